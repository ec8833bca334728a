(* From JSON to the certificate of proofs/coq/Statement.v. No obligation is tested here. *)
open Verdict
open Values
open Statement

(* The extracted functions recurse once for each row, step or digit. *)
let largest_count = 100_000

let limited_count node =
  if Z.gt (count node) (Z.of_int largest_count) then past_limit node largest_count else count node

let ball node =
  require_only node [ "mid"; "rad" ];
  { ball_mid = matrix (field node "mid"); ball_rad = number (field node "rad") }

let value node =
  require_keys node [ "mid"; "rad"; "multiplicity" ];
  { value_mid = number (field node "mid");
    value_rad = number (field node "rad");
    multiplicity = count (field node "multiplicity") }

let factor node =
  require_keys node [ "values"; "polynomial"; "null" ];
  { factor_values = list count (field node "values");
    factor_polynomial = list integer (field node "polynomial");
    factor_null = matrix (field node "null") }

let symmetry node =
  require_keys node [ "values"; "maps" ];
  { symmetry_values = list count (field node "values"); symmetry_maps = list matrix (field node "maps") }

let first_columns width table =
  { table with width; numerators = List.map (List.filteri (fun j _ -> Z.lt (Z.of_int j) width)) table.numerators }

(* A compact or full step is read as the lean step that is part of it. *)
let written_step ~lean q node =
  let rank = count (field node "rank") and witness = field node "witness" in
  require_keys node
    ([ "L"; "R"; "Rbar"; "rank"; "null_R"; "singular_values"; "U"; "V"; "witness" ]
    @ if lean then [ "rows"; "cols"; "null_Rt" ] else []);
  require_keys witness ("polynomial" :: (if node.reading.strict then [] else [ "factors"; "symmetries" ]));
  let size key = if lean then count (field node key) else q in
  let null key wanted = if wanted then Option.map matrix (optional node key) else None in
  let vectors key =
    let whole = ball (field node key) in
    if lean || Z.leq whole.ball_mid.width rank then whole
    else (
      leave ~part:"the null vectors in " (field node key);
      { whole with ball_mid = first_columns rank whole.ball_mid })
  in
  let step_U = vectors "U" in
  let step_V = vectors "V" in
  { step_rows = size "rows";
    step_cols = size "cols";
    step_L = matrix (field node "L");
    step_R = matrix (field node "R");
    step_Rbar = matrix (field node "Rbar");
    step_rank = rank;
    step_null_R = null "null_R" (lean || Z.lt rank q);
    step_null_Rt = null "null_Rt" lean;
    step_values = list value (field node "singular_values");
    step_U;
    step_V;
    step_polynomial = list integer (field witness "polynomial");
    step_factors = optional_list factor witness "factors";
    step_symmetries = optional_list symmetry witness "symmetries" }

let step ~lean q node =
  match optional node "same_as" with
  | None -> Written (written_step ~lean q node)
  | Some earlier ->
      require_only node [ "same_as" ];
      SameAs (count earlier)

let parameter_keys = [ "fixed"; "gauge"; "open" ]

let parameters node =
  let count_of key = count (field node key) in
  if List.for_all (fun key -> Option.is_none (optional node key)) parameter_keys then None
  else Some { fixed_count = count_of "fixed"; gauge_count = count_of "gauge"; open_count = count_of "open" }

let slice node =
  let count_of key = count (field node key) in
  require_keys node ([ "real"; "dim"; "first_class"; "second_class" ] @ parameter_keys);
  { slice_real = count_of "real";
    slice_dim = count_of "dim";
    first_class = count_of "first_class";
    second_class = count_of "second_class";
    slice_parameters = parameters node }

let gauge_solution node =
  require_keys node [ "from"; "x" ];
  { gauge_from = count (field node "from"); gauge_x = matrix (field node "x") }

let window node =
  require_keys node [ "from"; "to"; "x" ];
  { window_from = count (field node "from");
    window_to = count (field node "to");
    window_x = matrix (field node "x") }

let witness node =
  require_keys node [ "prime"; "gauge"; "windows" ];
  { witness_prime = integer (field node "prime");
    witness_gauge = list gauge_solution (field node "gauge");
    witness_windows = list window (field node "windows") }

let global ~with_witness node =
  require_keys node ([ "dim_solutions"; "propagating"; "slices" ] @ if with_witness then [ "witness" ] else []);
  { dim_solutions = count (field node "dim_solutions");
    propagating = count (field node "propagating");
    slices = list slice (field node "slices");
    global_witness = (if with_witness then Option.map witness (optional node "witness") else None) }

(* Latin or Greek letters, digits and _, and then perhaps indices. *)
let name_form =
  let greek = "\xCE[\x91-\xBF]\\|\xCF[\x80-\x89]" in
  Str.regexp (Printf.sprintf {|\([A-Za-z_]\|%s\)\([A-Za-z0-9_]\|%s\)*\(\[[0-9,]*]\)?|} greek greek)

let require_names q node =
  let names = list text node in
  let is_name name = Str.string_match name_form name 0 && Str.match_end () = String.length name in
  let has_q names = Z.equal q (Z.of_int (List.length names)) in
  if not (has_q names && has_q (List.sort_uniq compare names) && List.for_all is_name names) then
    reject node "is not q distinct names"

let top json key = match json with `Assoc members -> List.assoc_opt key members | _ -> None
let is_lean json = top json "version" <> Some (`Int 1) && top json "detail" = Some (`String "lean")

(* Every key of a lean certificate of version 2 is known here. In any other, a key that is not read is left. *)
let root json =
  if top json "format" <> Some (`String "dlce-certificate") then stop Unreadable "not a dlce certificate";
  match top json "version" with
  | Some (`Int ((1 | 2 | 3) as version)) -> root ~strict:(version = 2 && is_lean json) json
  | _ -> stop Unreadable "not version 1, 2 or 3 of the format"

let read_keys node =
  [ "format"; "version"; "detail"; "name"; "q"; "digits"; "steps"; "global"; "stability" ]
  @ if node.reading.strict then [] else [ "variables"; "periodic"; "claims" ]

(* These only add results. *)
let further_keys =
  [ "states"; "roots"; "spectra"; "period"; "ghosts"; "courses"; "boundaries"; "types"; "factors"; "surfaces"; "transformations"; "longer";
    "inverses"; "stencil" ]

(* The keys that may give the others another meaning, and the case another digest. With one, a failure is no rejection. *)
let foreign_keys node =
  let is_foreign key = key = "field" || not (node.reading.strict || List.mem key (further_keys @ read_keys node)) in
  List.filter is_foreign (List.map fst (members node))

let certificate node =
  let lean = is_lean node.json in
  require_keys node (read_keys node);
  if top node.json "version" = Some (`Int 1) then Option.iter leave (optional node "detail")
  else if not (List.mem (field node "detail").json [ `String "lean"; `String "compact"; `String "full" ]) then
    reject (field node "detail") "is not lean, compact or full";
  ignore (text (field node "name"));
  let cert_q = limited_count (field node "q") and cert_digits = limited_count (field node "digits") in
  Option.iter (require_names cert_q) (optional node "variables");
  let t = Array.length (items (field node "steps")) in
  if t > largest_count then past_limit (field node "steps") largest_count;
  if not lean then leave ~part:"all beyond a lean certificate" node;
  let cert_steps = list (step ~lean cert_q) (field node "steps") in
  let cert_global = global ~with_witness:(lean || t > 1) (field node "global") in
  Subjects.add_to
    { cert_q; cert_digits; cert_steps; cert_global; cert_stability = None; cert_periodic = None; cert_claims = [] }
    node

(* From JSON to the certificate of proofs/coq/Certificate.v. No obligation is tested here. *)
open Verdict
open Values
open Certificate

(* The extracted functions recurse once for each row, step or digit. *)
let largest_count = 100_000

let limited_count node =
  if Z.gt (count node) (Z.of_int largest_count) then past_limit node largest_count else count node

let ball node =
  require_keys node [ "mid"; "rad" ];
  { ball_mid = matrix (field node "mid"); ball_rad = number (field node "rad") }

let value node =
  require_keys node [ "mid"; "rad"; "multiplicity" ];
  { value_mid = number (field node "mid");
    value_rad = number (field node "rad");
    multiplicity = count (field node "multiplicity") }

let written_step node =
  require_keys node
    [ "rows"; "cols"; "L"; "R"; "Rbar"; "rank"; "null_R"; "null_Rt"; "singular_values"; "U"; "V"; "witness" ];
  require_keys (field node "witness") [ "polynomial" ];
  { step_rows = count (field node "rows");
    step_cols = count (field node "cols");
    step_L = matrix (field node "L");
    step_R = matrix (field node "R");
    step_Rbar = matrix (field node "Rbar");
    step_rank = count (field node "rank");
    step_null_R = Option.map matrix (optional node "null_R");
    step_null_Rt = Option.map matrix (optional node "null_Rt");
    step_values = list value (field node "singular_values");
    step_U = ball (field node "U");
    step_V = ball (field node "V");
    step_polynomial = list integer (field (field node "witness") "polynomial") }

let step node =
  match optional node "same_as" with
  | None -> Written (written_step node)
  | Some earlier ->
      require_keys node [ "same_as" ];
      SameAs (count earlier)

let slice node =
  let parameter_keys = [ "fixed"; "gauge"; "open" ] and count_of key = count (field node key) in
  require_keys node ([ "real"; "dim"; "first_class"; "second_class" ] @ parameter_keys);
  { slice_real = count_of "real";
    slice_dim = count_of "dim";
    first_class = count_of "first_class";
    second_class = count_of "second_class";
    slice_parameters =
      (if List.for_all (fun key -> Option.is_none (optional node key)) parameter_keys then None
       else Some { fixed_count = count_of "fixed"; gauge_count = count_of "gauge"; open_count = count_of "open" }) }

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

let global node =
  require_keys node [ "dim_solutions"; "propagating"; "slices"; "witness" ];
  { dim_solutions = count (field node "dim_solutions");
    propagating = count (field node "propagating");
    slices = list slice (field node "slices");
    global_witness = Option.map witness (optional node "witness") }

let require_covered node =
  let top key = match node.json with `Assoc members -> List.assoc_opt key members | _ -> None in
  let not_covered = stop Undecided "%s is not covered by the verified checker: use dlce-check" in
  if top "format" <> Some (`String "dlce-certificate") then stop Unreadable "not a dlce certificate";
  if top "version" = Some (`Int 1) then not_covered "a certificate that is not lean";
  if not (List.mem (top "version") [ Some (`Int 2); Some (`Int 3) ]) then stop Unreadable "not version 1, 2 or 3 of the format";
  (match (field node "detail").json with
  | `String "lean" -> ()
  | `String ("compact" | "full") -> not_covered "a certificate that is not lean"
  | _ -> reject (field node "detail") "is not lean, compact or full");
  [ "field"; "stability" ] |> List.iter (fun key -> if top key <> None then not_covered ("the key \"" ^ key ^ "\""))

let certificate json =
  let node = root json in
  require_covered node;
  require_keys node [ "format"; "version"; "detail"; "name"; "q"; "digits"; "steps"; "global" ];
  (match (field node "name").json with `String _ -> () | _ -> reject (field node "name") "is not a string");
  let cert_q = limited_count (field node "q") and cert_digits = limited_count (field node "digits") in
  if Array.length (items (field node "steps")) > largest_count then past_limit (field node "steps") largest_count;
  { cert_q; cert_digits; cert_steps = list step (field node "steps"); cert_global = global (field node "global") }

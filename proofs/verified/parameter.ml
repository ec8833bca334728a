(* From JSON to the certificate of proofs/coq/ParameterStatement.v, and what it proves in words. No obligation is tested here. *)
open Values
open ParameterStatement

(* Matrices and polynomials are stored with their zeros. *)
let largest_q = 256
let largest_power = 1_000

let at_most limit node = if Z.gt (count node) (Z.of_int limit) then past_limit node limit else Z.to_int (count node)
let below bound node = if Z.lt (count node) (Z.of_int bound) then Z.to_int (count node) else reject node "is too large"
let exactly length node = if Array.length (items node) = length then items node else reject node "has not %d items" length

let term coefficient power =
  if Z.sign (integer coefficient) = 0 then reject coefficient "is zero";
  (integer coefficient, at_most largest_power power)

(* It has no zero at its end. *)
let sum_of terms =
  let coefficients = Array.make (List.fold_left (fun size (_, power) -> max size (power + 1)) 0 terms) Z.zero in
  List.iter (fun (c, power) -> coefficients.(power) <- Z.add coefficients.(power) c) terms;
  Array.fold_right (fun c higher -> if higher = [] && Z.sign c = 0 then [] else c :: higher) coefficients []

let polynomial node = sum_of (list (fun node -> let part = exactly 2 node in term part.(0) part.(1)) node)
let rows_of read cells = Array.to_list (Array.map (fun row -> Array.to_list (Array.map read row)) cells)

let table rows columns node =
  let cells = Array.make_matrix rows columns [] in
  items node
  |> Array.iter (fun node ->
         let part = exactly 4 node in
         let i = below rows part.(0) and j = below columns part.(1) in
         cells.(i).(j) <- term part.(2) part.(3) :: cells.(i).(j));
  rows_of sum_of cells

let ratios q denominator node =
  let cells = Array.make_matrix q q { ratio_above = []; ratio_below = [ Z.one ]; ratio_cofactor = denominator } in
  let add last node =
    let part = exactly 5 node in
    let i = below q part.(0) and j = below q part.(1) and ratio_above = polynomial part.(2) in
    if (i, j) <= last then reject node "does not come after the entry before";
    if ratio_above = [] then reject node "is zero";
    cells.(i).(j) <- { ratio_above; ratio_below = polynomial part.(3); ratio_cofactor = polynomial part.(4) };
    (i, j)
  in
  ignore (Array.fold_left add (-1, 0) (items node));
  rows_of Fun.id cells

let kind q denominator node =
  require_only node [ "L"; "R"; "Rbar" ];
  let part key = ratios q denominator (field node key) in
  { kind_L = part "L"; kind_R = part "R"; kind_Rbar = part "Rbar" }

let ranked rows columns node =
  require_only node [ "rank"; "unit"; "inverse" ];
  { ranked_rank = count (field node "rank");
    ranked_unit = polynomial (field node "unit");
    ranked_inverse = table columns rows (field node "inverse") }

let passed q node =
  require_only node [ "steps"; "conditions"; "image"; "unit"; "states" ];
  { passed_steps = count (field node "steps");
    passed_conditions = ranked q (3 * q) (field node "conditions");
    passed_image = ranked (2 * q) (3 * q) (field node "image");
    passed_unit = polynomial (field node "unit");
    passed_states = table (2 * q) (2 * q) (field node "states") }

let sweeps q node =
  require_only node [ "ranks"; "past"; "future" ];
  { sweeps_ranks = list (ranked q q) (field node "ranks");
    sweeps_past = list (passed q) (field node "past");
    sweeps_future = list (passed q) (field node "future") }

let dimensions ~slice_keys node =
  require_only node [ "ranks"; "dim_solutions"; "propagating"; "slices" ];
  let dim slice = require_only slice ("dim" :: slice_keys); count (field slice "dim") in
  { kind_ranks = list count (field node "ranks");
    solution_count = count (field node "dim_solutions");
    propagating_count = count (field node "propagating");
    slice_dims = list dim (field node "slices") }

let classes node =
  { first_count = count (field node "first_class");
    second_count = count (field node "second_class");
    class_parameters = Reader.parameters node }

let at_wall q node =
  match node.json with
  | `Null -> NothingSaid
  | `String "pole" -> HasPole
  | _ ->
      require_only node [ "sweeps"; "counts" ];
      HasSweeps (sweeps q (field node "sweeps"), Option.map (dimensions ~slice_keys:[]) (optional node "counts"))

let wall_root node =
  let part = exactly 3 node in
  { root_wall = count part.(0); root_low = number part.(1); root_high = number part.(2) }

let read_keys =
  [ "format"; "version"; "name"; "q"; "parameters"; "variables"; "denominator"; "kinds"; "steps"; "sweeps"; "counts"; "special" ]

(* These only add results, or choose which to list. Any other key may change what the rest means. *)
let further_keys =
  [ "range"; "bulk"; "dispersion"; "intervals"; "formulas"; "periodic"; "surfaces"; "transformations"; "claims"; "stencil" ]

let is_family node = Option.is_some (optional node "kinds") && not (Reader.is_lean node.json)

let obstacles node =
  List.filter (fun key -> not (List.mem key (read_keys @ further_keys))) (List.map fst (members node))
  @ (if Array.length (items (field node "parameters")) > 1 then [ "several parameters" ] else [])
  @ if Option.is_none (optional node "special") then [ "a family without `special`" ] else []

let certificate node =
  require_keys node read_keys;
  if (field node "version").json <> `Int 3 then reject (field node "version") "is not 3";
  ignore (text (field node "name"));
  Reader.require_names Z.one (field node "parameters");
  let q = at_most largest_q (field node "q") and special = field node "special" and counts = field node "counts" in
  Option.iter (Reader.require_names (Z.of_int q)) (optional node "variables");
  let parameter = (items (field node "parameters")).(0) in
  let variables = Option.fold ~none:[] ~some:(list text) (optional node "variables") in
  if String.contains (text parameter) '[' || List.mem (text parameter) variables then reject parameter "could pass for a variable";
  require_only special [ "polynomials"; "roots"; "there" ];
  if Array.length (items (field node "steps")) > Reader.largest_count then past_limit (field node "steps") Reader.largest_count;
  let seen = ref 0 and family_denominator = polynomial (field node "denominator") in
  let step node = let k = below (!seen + 1) node in seen := max !seen (k + 1); Z.of_int k in
  { family_q = Z.of_int q;
    family_denominator;
    family_kinds = list (kind q family_denominator) (field node "kinds");
    family_steps = list step (field node "steps");
    family_sweeps = sweeps q (field node "sweeps");
    family_dimensions = dimensions ~slice_keys:([ "first_class"; "second_class" ] @ Reader.parameter_keys) counts;
    family_classes = list classes (field counts "slices");
    family_walls = list polynomial (field special "polynomials");
    family_roots = list wall_root (field special "roots");
    family_there = list (at_wall q) (field special "there") }

let digest family =
  Report.digest_of ~ending:"\000" @@ fun add ->
  let add_polynomial f = add (String.concat " " (Printf.sprintf "%d " (List.length f) :: List.map Z.to_string f)) in
  let add_entry k i j x =
    if x.ratio_above <> [] then (
      add (Printf.sprintf "%d %d %d" k i j);
      List.iter add_polynomial [ x.ratio_above; x.ratio_below ])
  in
  add (Printf.sprintf "parameter %s %d" (Z.to_string family.family_q) (List.length family.family_steps));
  List.iter (fun k -> add (Z.to_string k)) family.family_steps;
  List.concat_map (fun kind -> [ kind.kind_L; kind.kind_R; kind.kind_Rbar ]) family.family_kinds
  |> List.iteri (fun k -> List.iteri (fun i -> List.iteri (add_entry k i)))

let counts_text d =
  Printf.sprintf "dim S = %s, %s propagating, and R has rank %s" (Z.to_string d.solution_count)
    (Z.to_string d.propagating_count) (String.concat ", " (List.map Z.to_string d.kind_ranks))

let polynomial_text name f =
  let term power c =
    let size = Z.to_string (Z.abs c) and symbol = if power = 1 then name else Printf.sprintf "%s^%d" name power in
    if Z.sign c = 0 then ""
    else (if Z.sign c < 0 then " - " else " + ") ^ if power = 0 then size else if size = "1" then symbol else size ^ "*" ^ symbol
  in
  let sum = String.concat "" (List.rev (List.mapi term f)) in
  (if sum.[1] = '-' then "-" else "") ^ Str.string_after sum 3

(* The lines for an accepted certificate. Its ends are quoted as the file has them. *)
let theorem node family =
  let name = text (items (field node "parameters")).(0) and t = List.length family.family_steps in
  let line root listed =
    let k = Z.to_int root.root_wall and ends = items listed in
    let place =
      match List.nth family.family_walls k with
      | [ b; a ] -> Printf.sprintf "%s = %s" name (Q.to_string (Q.make (Z.neg b) a))
      | wall -> Printf.sprintf "the root of %s between %s and %s" (polynomial_text name wall) (text ends.(1)) (text ends.(2))
    in
    match List.nth family.family_there k with
    | NothingSaid -> [ Printf.sprintf "- Nothing is said about %s." place ]
    | HasPole -> [ Printf.sprintf "- There is a pole at %s." place ]
    | HasSweeps (_, Some d) -> [ Printf.sprintf "- At %s: %s." place (counts_text d) ]
    | HasSweeps (_, None) -> []
  in
  let named = List.concat (List.map2 line family.family_roots (list Fun.id (field (field node "special") "roots"))) in
  [ "The case is sha256:" ^ digest family;
    Printf.sprintf "It has %d step%s and q = %s. By the Coq theorem check_family_sound:" t (if t = 1 then "" else "s")
      (Z.to_string family.family_q);
    Printf.sprintf "- For generic %s: %s." name (counts_text family.family_dimensions);
    "- On each slice, dim D_n and the counts of constraints and free parameters are as given." ]
  @ named
  @ [ Printf.sprintf "- At every %sreal value of %s the ranks, dim S, what propagates and each dim D_n are generic."
        (if named = [] then "" else "other ") name ]

(* The first part of a rejected certificate that fails. *)
let fault family =
  let open ParameterCheck in
  if not (case_ok family) then "kinds: a cofactor is wrong, L or Rbar is not symmetric, or the steps do not use each kind"
  else if not (roots_ok family) then "special.roots: they are not all real roots of the walls, in order"
  else if not (generic_ok family) then "counts: the sweeps do not prove them off the walls"
  else "special.there: it does not prove what it says of each wall"

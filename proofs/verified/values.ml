(* The values of docs/certificate.md: counts, exact numbers and matrices. *)
open Verdict

(* What a reading leaves unchecked, newest first. Where `strict` is set, a key that is not read is a fault. *)
type reading = { strict : bool; mutable left : string list }

(* A JSON value and its path, such as .steps[0].U, which is built only for a message. *)
type node = { json : Yojson.Safe.t; path : string Lazy.t; reading : reading }

let root ~strict json = { json; path = lazy ""; reading = { strict; left = [] } }
let place node = match Lazy.force node.path with "" -> "" | path -> Str.string_after path 1

let fail status node =
  Printf.ksprintf (fun fault ->
      if place node = "" then stop status "%s" fault else stop status "%s: %s" (place node) fault)

let index_form = Str.regexp {|\[[0-9]+\]|}

(* The same key of all steps is named once, as steps[].pinv. *)
let leave ?(part = "") node =
  let name = part ^ Str.global_replace index_form "[]" (place node) in
  if not (List.mem name node.reading.left) then node.reading.left <- name :: node.reading.left

let reject node = fail Rejected node
let past_limit node limit = fail Undecided node "is past the limit of %d" limit
let members node = match node.json with `Assoc members -> members | _ -> reject node "is not an object"

let optional node key =
  List.assoc_opt key (members node)
  |> Option.map (fun json -> { node with json; path = lazy (Lazy.force node.path ^ "." ^ key) })

let field node key =
  match optional node key with Some value -> value | None -> reject node "the key \"%s\" is missing" key

let require_keys node keys =
  members node
  |> List.iter (fun (key, _) ->
         if List.mem key keys then ()
         else if node.reading.strict then reject node "the key \"%s\" does not belong here" key
         else leave (field node key))

(* An object that never has other keys, in any version. *)
let require_only node = require_keys { node with reading = { strict = true; left = [] } }

let items node =
  let item i json = { node with json; path = lazy (Printf.sprintf "%s[%d]" (Lazy.force node.path) i) } in
  match node.json with
  | `List values -> Array.mapi item (Array.of_list values)
  | _ -> reject node "is not an array"

let list read node = Array.to_list (Array.map read (items node))
let optional_list read node key = Option.fold ~none:[] ~some:(list read) (optional node key)

let count node =
  match node.json with
  | `Int n when n >= 0 -> Z.of_int n
  | `Intlit digits when digits.[0] <> '-' -> Z.of_string digits
  | _ -> reject node "is not a count"

let text node = match node.json with `String text -> text | _ -> reject node "is not a string"
let largest_exponent = 4_000_000
let quotient_form = Str.regexp {|\(-?[0-9]+\)/\([0-9]+\)|}
let decimal_form = Str.regexp {|\(-?[0-9]+\)\(\.\([0-9]+\)\)?\([eE]\([-+]?[0-9]+\)\)?|}

let rational node =
  let text = text node in
  let is form = Str.string_match form text 0 && Str.match_end () = String.length text in
  let group n = try Str.matched_group n text with Not_found -> "" in
  let decimal = Z.of_string_base 10 in
  if is quotient_form then (
    if Z.sign (decimal (group 2)) = 0 then reject node "divides by zero";
    Q.make (decimal (group 1)) (decimal (group 2)))
  else if is decimal_form then (
    let digits = decimal (group 1 ^ group 3) in
    let exponent = if group 5 = "" then Z.zero else decimal (group 5) in
    if Z.gt (Z.abs exponent) (Z.of_int largest_exponent) then past_limit node largest_exponent;
    let shift = Z.to_int exponent - String.length (group 3) in
    let power = Z.pow (Z.of_int 10) (abs shift) in
    if shift < 0 then Q.make digits power else Q.of_bigint (Z.mul digits power))
  else reject node "is not an exact number such as -3/2, 0.25 or 1e-31"

let number node =
  let x = rational node in
  QArith_base.{ coq_Qnum = Q.num x; coq_Qden = Q.den x }

let integer node =
  let x = rational node in
  if Z.equal (Q.den x) Z.one then Q.num x else reject node "is not an integer"

(* A table is stored with its zeros, up to the last entry of each row. *)
let most_cells = 50_000_000

(* The cells are (row, column, value), each place at most once. The denominator is the least one. *)
let table_of_cells node height width cells =
  let cells = List.filter (fun (_, _, x) -> Q.sign x <> 0) cells and room = ref most_cells in
  let claim size =
    if Z.gt size (Z.of_int !room) then fail Undecided node "needs more than %d cells" most_cells;
    room := !room - Z.to_int size;
    Z.to_int size
  in
  let lengths = Array.make (claim (List.fold_left (fun n (i, _, _) -> Z.(max n (succ i))) Z.zero cells)) Z.zero in
  List.iter (fun (i, j, _) -> lengths.(Z.to_int i) <- Z.max lengths.(Z.to_int i) (Z.succ j)) cells;
  let rows = Array.map (fun size -> Array.make size Z.zero) (Array.map claim lengths) in
  let denominator = List.fold_left (fun d (_, _, x) -> Z.lcm d (Q.den x)) Z.one cells in
  cells
  |> List.iter (fun (i, j, x) ->
         rows.(Z.to_int i).(Z.to_int j) <- Z.mul (Q.num x) (Z.divexact denominator (Q.den x)));
  { Statement.height; width; denominator; numerators = Array.to_list (Array.map Array.to_list rows) }

let dense_matrix node =
  let rows = Array.map items (items node) and cells = ref [] in
  let width = if Array.length rows = 0 then 0 else Array.length rows.(0) in
  if Array.exists (fun row -> Array.length row <> width) rows then reject node "has rows of different lengths";
  rows |> Array.iteri (fun i -> Array.iteri (fun j x -> cells := (Z.of_int i, Z.of_int j, rational x) :: !cells));
  table_of_cells node (Z.of_int (Array.length rows)) (Z.of_int width) !cells

let sparse_matrix node =
  require_only node [ "rows"; "cols"; "entries" ];
  let height = count (field node "rows") and width = count (field node "cols") in
  let index bound node = if Z.lt (count node) bound then count node else reject node "is outside the matrix" in
  let cell entry =
    match items entry with
    | [| i; j; x |] -> (index height i, index width j, rational x)
    | _ -> reject entry "is not a row, a column and a value"
  in
  let cells = list cell (field node "entries") in
  let places = List.sort_uniq compare (List.rev_map (fun (i, j, _) -> (i, j)) cells) in
  if List.compare_lengths places cells <> 0 then reject node "gives a place twice";
  table_of_cells node height width cells

let matrix node = match node.json with `Assoc _ -> sparse_matrix node | _ -> dense_matrix node

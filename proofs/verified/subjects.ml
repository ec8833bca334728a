(* From JSON to what a certificate says beyond its steps: stability, periodic solutions and claims. *)
open Values
open Statement

(* The file has the highest coefficient first. *)
let polynomial node =
  let numbers = list rational node in
  let common = List.fold_left (fun d x -> Z.lcm d (Q.den x)) Z.one numbers in
  { common; coefficients = List.rev_map (fun x -> Z.mul (Q.num x) (Z.divexact common (Q.den x))) numbers }

let power_verdict degree witness =
  Polynomially (degree, polynomial (field witness "fold"), list number (field witness "points"))

(* The verdict, and the keys that come with it in `stability` and in its witness. *)
let verdict node witness =
  match optional node "verdict" with
  | None -> (None, [], [])
  | Some _ when node.reading.strict -> (None, [], [])
  | Some { json = `String (("stable" | "power") as word); _ } ->
      let degree = count (field node "growth_degree") in
      if Z.sign degree = 0 <> (word = "stable") then reject (field node "growth_degree") "is not that of the verdict";
      (Some (power_verdict degree witness), [ "verdict"; "growth_degree" ], [ "fold"; "points" ])
  | Some { json = `String "exponential"; _ } ->
      let disc = field witness "outside" in
      require_only disc [ "re"; "im"; "rad" ];
      let part key = number (field disc key) in
      (Some (Exponentially (part "re", part "im", part "rad")), [ "verdict" ], [ "outside" ])
  | Some word -> reject word "is not stable, power or exponential"

let stability node =
  let witness = field node "witness" in
  let stability_verdict, keys, witness_keys = verdict node witness in
  require_keys node ([ "map"; "polynomial"; "modes"; "witness" ] @ keys);
  require_keys witness ([ "prime"; "reached"; "chain"; "summands" ] @ witness_keys);
  { stability_map = matrix (field node "map");
    stability_polynomial = polynomial (field node "polynomial");
    stability_modes = matrix (field node "modes");
    stability_prime = integer (field witness "prime");
    stability_reached = matrix (field witness "reached");
    stability_chain = matrix (field witness "chain");
    stability_summands = list polynomial (field witness "summands");
    stability_verdict }

(* The Hessian of the loop is stored with its zeros. *)
let longest_loop = 5_000

let periodic ~variables node =
  if Z.gt variables (Z.of_int longest_loop) then (
    leave ~part:(Printf.sprintf "with more than %d variables in all: " longest_loop) node;
    None)
  else
    let witness = field node "witness" in
    require_keys node [ "dim"; "witness" ];
    require_keys witness [ "prime"; "solutions" ];
    Some
      { periodic_dim = count (field node "dim");
        periodic_prime = integer (field witness "prime");
        periodic_solutions = matrix (field witness "solutions") }

(* What a claim is about, and the key that names its place. There is nothing for a result that is not checked here. *)
let count_key certificate node =
  let slice = Option.map count (optional node "slice") in
  match (text (field node "key"), certificate.cert_stability) with
  | "rank", _ -> Some (Rank (count (field node "step")), [ "step" ])
  | "dims", _ -> Some (Dims slice, [ "slice" ])
  | "first_class", _ -> Some (FirstClass slice, [ "slice" ])
  | "second_class", _ -> Some (SecondClass slice, [ "slice" ])
  | "dim_solutions", _ -> Some (DimSolutions, [])
  | "propagating", _ -> Some (Propagating, [])
  | "periodic", _ when certificate.cert_periodic <> None -> Some (PeriodicDim, [])
  | "growth_degree", Some { stability_verdict = Some (Polynomially _); _ } -> Some (GrowthDegree, [])
  | _ -> None

let claim certificate node =
  let is_plain places = List.for_all (fun (key, _) -> List.mem key ([ "key"; "line"; "value"; "holds" ] @ places)) in
  let is_flat = function `List values -> List.for_all (function `String _ -> true | _ -> false) values | _ -> false in
  match count_key certificate node with
  | Some (claim_key, places) when is_plain places (members node) && is_flat (field node "value").json ->
      Option.iter (fun line -> ignore (count line)) (optional node "line");
      let holds = field node "holds" in
      let claim_holds = match holds.json with `Bool holds -> holds | _ -> reject holds "is not true or false" in
      Some { claim_key; claim_value = list number (field node "value"); claim_holds }
  | _ ->
      leave ~part:(Printf.sprintf "%S in " (text (field node "key"))) node;
      None

let add_to certificate node =
  let variables = Z.mul certificate.cert_q (Z.of_int (List.length certificate.cert_steps)) in
  let certificate =
    { certificate with
      cert_stability = Option.map stability (optional node "stability");
      cert_periodic = Option.bind (optional node "periodic") (periodic ~variables) }
  in
  { certificate with cert_claims = List.filter_map Fun.id (optional_list (claim certificate) node "claims") }

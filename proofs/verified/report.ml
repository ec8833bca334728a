(* What has been established, or what failed, in words. Nothing here decides anything. *)
open Statement

(* The digest of the lines that `write` gives. Sha256 takes the length of a string modulo 2^32, so it gets pieces. *)
let digest_of ?(ending = "\n") write =
  let hash = Sha256.init () and piece = 65536 in
  let rec add text from =
    let length = min piece (String.length text - from) in
    Sha256.update_substring hash text from length;
    if length = piece then add text (from + piece)
  in
  write (fun line -> add (line ^ ending) 0);
  Sha256.to_hex (Sha256.finalize hash)

let step_digest step =
  digest_of @@ fun add_line ->
  let add_matrix (name, matrix) =
    let add_entry i j z =
      if Z.sign z <> 0 then add_line (Printf.sprintf "%d %d %s" i j (Q.to_string (Q.make z matrix.denominator)))
    in
    add_line name;
    List.iteri (fun i -> List.iteri (add_entry i)) matrix.numerators
  in
  List.iter add_matrix [ ("L", step.step_L); ("R", step.step_R); ("Rbar", step.step_Rbar) ]

let case_digest certificate =
  let digests = Array.make (List.length certificate.cert_steps) "" in
  certificate.cert_steps
  |> List.iteri (fun n listed ->
         digests.(n) <- (match listed with Written step -> step_digest step | SameAs m -> digests.(Z.to_int m)));
  digest_of @@ fun add_line ->
  add_line (Z.to_string certificate.cert_q);
  Array.iter add_line digests

let stability_lines stability =
  Printf.sprintf "- On the reduced phase space, of dimension %s, the steps act by the given map, with the given polynomial."
    (Z.to_string stability.stability_map.height)
  ::
  (match stability.stability_verdict with
  | None -> []
  | Some (Polynomially (k, _, _)) when Z.sign k = 0 -> [ "- Repeated for ever, the evolution is stable." ]
  | Some (Polynomially (k, _, _)) ->
      [ Printf.sprintf "- Repeated for ever, the evolution grows as the power %s of time." (Z.to_string k) ]
  | Some (Exponentially _) -> [ "- Repeated for ever, the evolution grows exponentially." ])

let periodic_lines periodic = [ Printf.sprintf "- The periodic solutions have dimension %s." (Z.to_string periodic.periodic_dim) ]

let claim_line claim =
  let on_slice name = function None -> name | Some n -> name ^ " of slice " ^ Z.to_string n in
  let name =
    match claim.claim_key with
    | Rank n -> "rank of step " ^ Z.to_string n
    | Dims n -> on_slice "dims" n
    | FirstClass n -> on_slice "first_class" n
    | SecondClass n -> on_slice "second_class" n
    | DimSolutions -> "dim_solutions"
    | Propagating -> "propagating"
    | PeriodicDim -> "periodic"
    | GrowthDegree -> "growth_degree"
  in
  let values = List.map (fun x -> Q.to_string (Q.make x.QArith_base.coq_Qnum x.coq_Qden)) claim.claim_value in
  Printf.sprintf "- The claim %s = %s %s." name
    (match values with [ value ] -> value | _ -> "[" ^ String.concat " " values ^ "]")
    (if claim.claim_holds then "holds" else "is REFUTED")

let theorem certificate =
  let t = List.length certificate.cert_steps and global = certificate.cert_global and show = Z.to_string in
  [ Printf.sprintf "It has %d step%s and q = %s. By the Coq theorem check_sound:" t
      (if t = 1 then "" else "s")
      (show certificate.cert_q);
    "- In every step R has the given rank, and one exact thin SVD of R lies in the balls.";
    Printf.sprintf "- Their radii are at most 1e-%s. The multiplicities are exact." (show certificate.cert_digits);
    "- Once the SVD is completed, Wdot and Wddot are symplectic and turn E into diag(1, 0, 1, 0).";
    Printf.sprintf "- The solutions have dimension %s, and the number of propagating degrees of freedom is %s."
      (show global.dim_solutions) (show global.propagating);
    "- omega is conserved. On each slice, dim D_n and the counts are as given." ]
  @ Option.fold ~none:[] ~some:stability_lines certificate.cert_stability
  @ Option.fold ~none:[] ~some:periodic_lines certificate.cert_periodic
  @ List.map claim_line certificate.cert_claims

let step_fault certificate step =
  let open StepCheck in
  [ (shapes_ok certificate.cert_q, "its sizes do not fit together");
    (symmetric_ok, "L or Rbar is not symmetric");
    (null_space_ok, "no marked null space shows that the rank is at most `rank`");
    (intervals_ok certificate.cert_digits, "the intervals or the radii fail obligation 1 or `digits`");
    (vectors_ok, "the singular vectors fail obligation 2 or 3");
    (factors_ok, "a factor fails obligation 5");
    (symmetries_ok, "a symmetry fails obligation 5");
    (polynomial_ok, "the polynomial fails obligation 5") ]
  |> List.find_map (fun (holds, fault) -> if holds step then None else Some fault)

let stability_fault q steps stability =
  let open RepeatCheck in
  [ ((fun w -> prime_ok q steps w.stability_prime), "the prime is not allowed");
    (sizes_ok q steps, "its sizes do not fit together");
    (modes_ok q steps, "the modes are not solutions that follow the map, with a regular omega");
    (reached_ok q steps, "the reached states do not leave room for the modes alone");
    (characteristic_ok, "the summands do not prove the polynomial");
    (growth_ok, "the witness does not prove the verdict") ]
  |> List.find_map (fun (holds, fault) -> if holds stability then None else Some ("stability: " ^ fault))

let later_fault certificate =
  let q = certificate.cert_q and steps = steps_of certificate in
  if not (GlobalCheck.check_global q steps certificate.cert_global) then
    "global: the counts are not those that the steps and the witness give"
  else
    match Option.bind certificate.cert_stability (stability_fault q steps) with
    | Some fault -> fault
    | None when List.for_all (Checker.claim_ok certificate) certificate.cert_claims ->
        "periodic: the witness does not prove the dimension"
    | None -> "claims: one has the wrong verdict, or is about a step or a slice that is not there"

(* The first part of a rejected certificate that fails. *)
let fault certificate =
  let rec from n = function
    | [] -> later_fault certificate
    | listed :: later -> (
        let found =
          match listed with
          | Written step -> step_fault certificate step
          | SameAs m when Checker.repeat_ok certificate (Z.of_int n) m -> None
          | SameAs _ -> Some "`same_as` is not an earlier step that is written out"
        in
        match found with Some fault -> Printf.sprintf "steps[%d]: %s" n fault | None -> from (n + 1) later)
  in
  if Checker.header_ok certificate then from 0 certificate.cert_steps else "q, digits or the number of steps is zero"

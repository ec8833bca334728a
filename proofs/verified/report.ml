(* What has been established, or what failed, in words. Nothing here decides anything. *)
open Statement

(* The digest of the lines that `write` gives. Sha256 takes the length of a string modulo 2^32, so it gets pieces. *)
let digest_of write =
  let hash = Sha256.init () and piece = 65536 in
  let rec add text from =
    let length = min piece (String.length text - from) in
    Sha256.update_substring hash text from length;
    if length = piece then add text (from + piece)
  in
  write (fun line -> add (line ^ "\n") 0);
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

(* The first part of a rejected certificate that fails. *)
let fault certificate =
  let rec from n = function
    | [] -> "global: the counts are not those that the steps and the witness give"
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

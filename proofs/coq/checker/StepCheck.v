(* The program that decides a lean step. It tests the obligations of
   docs/certificate.md, with the constants of src/check/svd.c. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect.
From Dlce Require Import Statement Fractions Tables.
Set Implicit Arguments.
Unset Strict Implicit.
Local Close Scope Q_scope.

Definition is_symmetric n A := table_is_zero n n (table_sub A (table_tr n A)).

(* N is a marked basis of d null vectors of the m x n matrix A. *)
Definition is_null_space m n A d N :=
  [&& has_shape n d N, is_marked n d N & table_is_zero m d (table_mul n A N)].

Definition no_value := Value 0 0 0.
Definition low v := Qminus (value_mid v) (value_rad v).
Definition high v := Qplus (value_mid v) (value_rad v).

Definition radius_ok tol rad := Qle_bool (Qnat 0) rad && Qle_bool rad tol.

Definition interval_ok tol v :=
  [&& 0 < multiplicity v, radius_ok tol (value_rad v), Qless (Qnat 0) (low v)
    & Qle_bool (value_rad v) (Qmult tol (low v))].

Section Step.
Variables (q digits : nat) (s : lean_step).
Local Notation m := (step_rows s).
Local Notation n := (step_cols s).
Local Notation r := (step_rank s).
Local Notation R := (step_R s).
Local Notation k := (size (step_values s)).

Definition value_at j := nth no_value (step_values s) j.
Definition sizes := map multiplicity (step_values s).
Definition least_radius := Qleast (ball_rad (step_U s)) (ball_rad (step_V s)).

Definition shapes_ok :=
  [&& (0 < m <= q) && (0 < n <= q), (r <= m) && (r <= n),
      [&& has_shape m m (step_L s), has_shape m n R & has_shape n n (step_Rbar s)]
    & has_shape m r (ball_mid (step_U s)) && has_shape n r (ball_mid (step_V s))].

Definition symmetric_ok := is_symmetric m (step_L s) && is_symmetric n (step_Rbar s).

Definition null_space_ok :=
  match step_null_R s, step_null_Rt s with
  | None, None => (r == m) || (r == n)
  | Some N, None => (r < n <= m) && is_null_space m n R (n - r) N
  | None, Some N => (r < m <= n) && is_null_space n m (table_tr n R) (m - r) N
  | Some _, Some _ => false
  end.

(* Obligation 1, and the radii that `digits` allows. *)
Definition intervals_ok :=
  let tol := tolerance digits in
  [&& all (interval_ok tol) (step_values s),
      sorted (fun a b => Qless (high b) (low a)) (step_values s), sumn sizes == r
    & radius_ok tol (ball_rad (step_U s)) && radius_ok tol (ball_rad (step_V s))].

(* The distance from the midpoint of value j to zero and to the other intervals. *)
Definition gap_at j :=
  let sigma := value_mid (value_at j) in
  let distance v := Qminus (Qdistance (value_mid v) sigma) (value_rad v) in
  foldr Qleast sigma
        (map distance (take j (step_values s) ++ drop j.+1 (step_values s))).

Definition block_at (vectors : table) j :=
  table_rows (sumn (take j sizes)) (nth 0 sizes j) vectors.

(* Obligations 2 and 3. Ut, Vt and Rt are transposes. *)
Definition value_ok Rt Ut Vt j :=
  let (p, sigma) := (nth 0 sizes j, value_mid (value_at j)) in
  let (u, v) := (block_at Ut j, block_at Vt j) in
  let residual :=
    Qplus (table_sqnorm p m (table_sub (table_mul n v Rt) (table_scale sigma u)))
          (table_sqnorm p n (table_sub (table_mul m u R) (table_scale sigma v))) in
  let gram := table_add (table_mul m u (table_tr m u)) (table_mul n v (table_tr n v)) in
  let defect := table_sub (table_scale (Qover (Qnat 1) 2) gram) (table_one p) in
  let gap := gap_at j in
  [&& Qless (value_rad (value_at j)) gap,
      Qle_bool residual (Qsquare (value_rad (value_at j))),
      Qle_bool residual (Qsquare (Qover (Qmult gap least_radius) 2))
    & Qle_bool (table_sqnorm p p defect) (Qsquare (Qover least_radius 4))].

Definition vectors_ok :=
  all (value_ok (table_tr n R) (table_tr r (ball_mid (step_U s)))
                (table_tr r (ball_mid (step_V s)))) (iota 0 k).

Definition folded Vt :=
  foldr (fun j => table_add (block_at Vt j)) (over (denominator Vt) [::]) (iota 0 k).

(* The rows W times f(G). *)
Definition horner_table f W :=
  let dR := over 1 (numerators R) in let dRt := table_tr n dR in
  foldr (fun a Y => table_add (table_mul m (table_mul n Y dRt) dR) (table_scale (inject_Z a) W))
        (over (denominator W) [::]) f.

Definition is_monic degree f := (size f == degree.+1) && Z.eqb (nth Z0 f degree) (Zpos 1).
Definition are_places named := sorted ltn named && all (fun j => j < k) named.

(* f at the eigenvalue of G that belongs to the singular value x. *)
Definition at_value f x :=
  let square := Qsquare (Qmult (inject_Z (Zpos (denominator R))) x) in
  foldr (fun a y => Qplus (Qmult y square) (inject_Z a)) (Qnat 0) f.

Definition factor_ok e :=
  let: Factor named f N := e in let p := sumn (map (nth 0 sizes) named) in
  [&& are_places named, is_monic (size named) f,
      all (fun j => Qle_bool (Qmult (at_value f (low (value_at j))) (at_value f (high (value_at j)))) (Qnat 0)) named,
      has_shape n p N && is_marked n p N & table_is_zero p n (horner_table f (table_tr p N))].

Local Notation h := (m + n).
Definition dilation_table :=
  table_beside m (table_tr h (table_beside m no_table R)) (table_tr h (table_beside m (table_tr n R) no_table)).

(* The transposes of the M_i. *)
Definition products maps := scanl (fun M K => table_mul h M (table_tr h K)) (table_one h) maps.

Definition commutes H K := table_is_zero h h (table_sub (table_mul h K H) (table_mul h H K)).

(* Each comes with its transpose. *)
Definition skew_pair (A B : table * table) :=
  table_is_zero h h (table_add (table_mul h A.1 B.2) (table_mul h B.1 A.2)).

Definition symmetry_ok H Ut Vt e :=
  let: Symmetry named maps := e in let Ms := products maps in let M := last (table_one h) Ms in
  let bound := Qmult (Qsquare least_radius) (table_sqnorm h h M) in
  let acts j := Qless bound (table_sqnorm (nth 0 sizes j) h (table_mul h (table_beside m (block_at Ut j)
    (block_at Vt j)) M)) in
  [&& are_places named, all (has_shape h h) maps && all (commutes H) maps,
      pairwise skew_pair [seq (M, table_tr h M) | M <- Ms]
    & all (fun j => (nth 0 sizes j == size maps) && acts j) named].

Definition factors_ok := all factor_ok (step_factors s).

Definition symmetries_ok :=
  nilp (step_symmetries s) ||
  all (symmetry_ok dilation_table (table_tr r (ball_mid (step_U s))) (table_tr r (ball_mid (step_V s))))
      (step_symmetries s).

Definition is_named j :=
  has (fun e => has (eqn j) (factor_values e)) (step_factors s) ||
  has (fun e => has (eqn j) (symmetry_values e)) (step_symmetries s).

Definition widest := foldr maxn 0 [seq nth 0 sizes j | j <- iota 0 k & ~~ is_named j].

Definition polynomial_ok :=
  let (f, w) := (step_polynomial s, widest) in
  if w <= 1 then nilp f else
  [&& is_monic k f, Qless (Qmult least_radius (Qnat k)) (Qnat 1)
    & table_is_zero w n (horner_table (Z0 :: f) (table_rows 0 w (folded (table_tr r (ball_mid (step_V s))))))].

(* Obligation 5. *)
Definition multiplicities_ok := [&& factors_ok, symmetries_ok & polynomial_ok].

Definition check_step :=
  [&& shapes_ok, symmetric_ok, null_space_ok, intervals_ok, vectors_ok & multiplicities_ok].

End Step.

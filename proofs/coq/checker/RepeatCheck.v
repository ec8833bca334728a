(* The functions that decide what a certificate says about steps that repeat: `stability` and `periodic`. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect.
From Dlce Require Import Statement Fractions Tables Coefficients Rows Elimination GlobalCheck.
Set Implicit Arguments.
Unset Strict Implicit.
Local Close Scope Q_scope.

(* The first m rows of the table, which has n columns, are independent modulo l. *)
Definition independent l m n A := rank_modulo l n (take m (numerators A)) == m.

Section Map.
Variables (n : nat) (Mt : table) (l : Z).

(* The sums of Horner's rule for the row v times f(Mt), the last first. *)
Definition horner_sums v f :=
  foldr (fun a sums => table_reduce (table_add (table_mul n (head no_table sums) Mt) (table_scale (Qmake a
    (common f)) v))
                       :: sums) [::] (coefficients f).

Definition unit_row i := over 1 [:: ncons i Z0 [:: Zpos 1]].

(* lemma:cyclic *)
Definition summands_ok summands :=
  let sums := [seq horner_sums (unit_row i) (nth no_polynomial summands i) | i <- iota 0 (size summands)] in
  [&& all (fun f => is_monic_polynomial f && (0 < degree f)) summands, sumn (map degree summands) == n,
      all (fun s => table_is_zero 1 n (head no_table s)) sums
    & rank_modulo l n [seq head [::] (numerators s) | s <- flatten (map behead sums)] == n].

End Map.

Definition polynomial_is_product f summands :=
  is_monic_polynomial f && proportional (coefficients f) (product (map coefficients summands)).

Definition changes_sign h a b :=
  Qless a b && Z.ltb (Z.mul (real_value h a) (real_value h b)) Z0.

Definition divide_all summands g := all (fun f => divides (coefficients f) g) summands.

(* lemma:verdict and lemma:disc *)
Definition verdict_ok f summands v :=
  match v with
  | Polynomially k h (a :: points) =>
      let c := circle_polynomial (coefficients h) in
      [&& [&& is_monic_polynomial h, degree h == size points, nonzero (head Z0 c) & size c <= (size points).*2.+3],
          Qle_bool (Qopp (Qnat 2)) a && Qle_bool (last a points) (Qnat 2), path (changes_sign (coefficients h)) a points,
          (k <= degree f) && all (fun f => nonzero (head Z0 (coefficients f))) summands
        & divide_all summands (product (nseq k.+1 c)) && ((k == 0) || ~~ divide_all summands (product (nseq k c)))]
  | Polynomially _ _ [::] => false
  | Exponentially re im radius =>
      let slope := squared_value (derivative (coefficients f)) re im in
      [&& Qle_bool (Qnat 0) radius, Qless (Qsquare (Qplus (Qnat 1) radius)) (Qplus (Qsquare re) (Qsquare im)),
          Qless (Qnat 0) slope
        & Qle_bool (Qmult (squared_value (coefficients f) re im) (Qsquare (Qnat (degree f)))) (Qmult
          (Qsquare radius) slope)]
  end.

Section Steps.
Variables (q : nat) (steps : seq lean_step).
Local Notation t := (size steps).

Definition prime_ok l := check_prime l && all (fun s => nonzero (Z.modulo (momenta_scale (momenta_of q s)) l)) steps.

(* Each step with the transpose of its R, and the rows of X from each slice on. *)
Definition step_at := lookup no_step (tree_of steps).
Definition slices_of X := lookup no_table (tree_of (traject (table_drop q) X t.+1)).
Definition closed (x : nat -> table) n := x (if n == t then 0 else n).

Section History.
Variables (s : nat -> lean_step) (x : nat -> table).

Definition pre_table n := table_add (table_mul q (step_L (s n)) (x n)) (table_mul q (step_R (s n)) (x n.+1)).
Definition post_table n :=
  table_sub (table_mul q (step_Rbar (s n)) (x n.+1)) (table_mul q (table_tr q (step_R (s n))) (x n)).

(* The difference of the two momenta on slice n + 1, if step `later` follows. *)
Definition jump n later := table_sub (post_table n) (pre_table later).
Definition solves d := all (fun n => table_is_zero q d (jump n n.+1)) (iota 0 t.-1).

(* The d first and last states, as rows. *)
Definition first_states d := table_beside q (table_tr d (table_rows 0 q (x 0))) (table_tr d (pre_table 0)).
Definition last_states d := table_beside q (table_tr d (x t)) (table_tr d (post_table t.-1)).

Definition loop_equations := [seq jump n (if n.+1 == t then 0 else n.+1) | n <- iota 0 t].

End History.

Definition omega_table d x p :=
  let xp := table_mul q (table_tr d (table_rows 0 q x)) p in table_sub xp (table_tr d xp).

Definition strictly_upper e N :=
  all (fun i => ~~ has nonzero (take i.+1 (nth [::] (numerators N) i))) (iota 0 e).

Section Stability.
Variable w : stability.
Local Notation M := (stability_map w).
Local Notation n := (height M).
Local Notation e := (q - n./2).
Local Notation l := (stability_prime w).

Definition sizes_ok :=
  [&& n + e + e == q + q, has_shape n n M && has_shape e e (stability_chain w),
      has_shape (t.+1 * q) n (stability_modes w) & has_shape (t.+1 * q) e (stability_reached w)].

(* lemma:transfer *)
Definition modes_ok :=
  let (s, x) := (step_at, slices_of (stability_modes w)) in
  [&& solves s x n, independent l n n (omega_table n (x 0) (pre_table s x 0))
    & table_is_zero n (q + q) (table_sub (last_states s x n) (table_mul n (table_tr n M) (first_states s x n)))].

Definition reached_ok :=
  let (s, x) := (step_at, slices_of (stability_reached w)) in let last := last_states s x e in
  [&& solves s x e, strictly_upper e (stability_chain w), independent l e (q + q) last
    & table_is_zero e (q + q) (table_sub (first_states s x e) (table_mul e (table_tr e (stability_chain w)) last))].

Definition characteristic_ok :=
  summands_ok n (table_tr n M) l (stability_summands w) &&
  polynomial_is_product (stability_polynomial w) (stability_summands w).

Definition growth_ok :=
  if stability_verdict w is Some v then verdict_ok (stability_polynomial w) (stability_summands w) v else true.

Definition check_stability := [&& prime_ok l && sizes_ok, modes_ok, reached_ok, characteristic_ok & growth_ok].

End Stability.

(* lemma:periodic *)
Definition check_periodic p :=
  let: Periodic d l X := p in let N := t * q in
  let equations X := loop_equations step_at (closed (slices_of X)) in
  [&& prime_ok l, has_shape N d X && (d <= N), all (table_is_zero q d) (equations X), independent l d N (table_tr d X)
    & rank_modulo l N (flatten [seq take q (numerators A) | A <- equations (table_one N)]) + d == N].

End Steps.

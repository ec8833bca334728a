(* The obligations 1, 2, 3 and 5 of docs/certificate.md, on an m x n matrix. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Frobenius.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* Value j has midpoint `centre j`, radius `radius j` and the multiplicity in
   place j. Entry i of column c of the midpoint of U is `left_mid c i`. *)
Record approximation (K : Type) := Approximation {
  multiplicities : seq nat;
  centre : nat -> K; radius : nat -> K; gap : nat -> K;
  left_mid : nat -> nat -> K; right_mid : nat -> nat -> K;
  epsilon : K }.

Notation value_count A := (size (multiplicities A)).
Notation block_size A j := (nth 0%N (multiplicities A) j).

Section Obligations.
Variables (K : realFieldType) (m n : nat) (R : 'M[K]_(m, n)).
Variable A : approximation K.
Local Notation k := (value_count A).
Local Notation eps := (epsilon A).

(* The vectors of value j, as rows. *)
Definition block p (mid : nat -> nat -> K) j : 'M_(block_size A j, p) :=
  \matrix_(a, i) mid (flatten_index (multiplicities A) j a) i.

Local Notation u := (block m (left_mid A)).
Local Notation v := (block n (right_mid A)).

Definition residual j :=
  sqnorm (v j *m R^T - centre A j *: u j) + sqnorm (u j *m R - centre A j *: v j).

Definition gram_defect j :=
  sqnorm (2%:R^-1 *: (u j *m (u j)^T + v j *m (v j)^T) - 1%:M).

Record value_obligations j : Prop := {
  block_nonempty : (0 < block_size A j)%N;
  radius_ge0 : 0 <= radius A j;
  radius_lt_gap : radius A j < gap A j;
  gap_to_zero : gap A j <= centre A j;
  gap_to_others : forall i, (i < k)%N -> i != j ->
    gap A j + radius A i <= `|centre A i - centre A j|;
  residual_le_radius : residual j <= radius A j ^+ 2;
  residual_le_gap : residual j <= (gap A j * eps / 2%:R) ^+ 2;
  nearly_orthonormal : gram_defect j <= (eps / 4%:R) ^+ 2 }.

(* W f(G) G by Horner's rule, for the coefficients f, constant first. *)
Definition horner_rows w (f : seq K) (G : 'M_n) (W : 'M_(w, n)) :=
  foldr (fun a Y => (Y + a *: W) *m G) 0 f.

Definition folded_blocks w : 'M_(w, n) :=
  \sum_(j < k) pid_mx (block_size A j) *m v j.

Inductive multiplicity_obligation : Prop :=
| AllSimple of forall j : 'I_k, block_size A j = 1%N
| ByPolynomial w f (d : K) of
    forall j : 'I_k, (block_size A j <= w)%N
  & eps *+ k < 1 & d != 0 & Poly f != 0 & (size f <= k.+1)%N
  & horner_rows f ((d *: R)^T *m (d *: R)) (folded_blocks w) = 0.

Record obligations : Prop := {
  epsilon_range : 0 <= eps <= 1;
  rank_bound : (\rank R <= sumn (multiplicities A))%N;
  each_value : forall j : 'I_k, value_obligations j;
  exact_multiplicities : multiplicity_obligation }.

End Obligations.

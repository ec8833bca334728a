(* The obligations 1, 2, 3 and 5 of docs/certificate.md, on an m x n matrix. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Frobenius Clusters.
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

(* W f(G) by Horner's rule, for the coefficients f, constant first, and G = d^2 R^T R. *)
Definition horner_rows w (f : seq K) (d : K) (W : 'M_(w, n)) :=
  foldr (fun a Y => Y *m (d *: R)^T *m (d *: R) + a *: W) 0 f.

Definition folded_blocks w : 'M_(w, n) :=
  \sum_(j < k) pid_mx (block_size A j) *m v j.

Definition polynomial_obligations w f d :=
  [/\ eps *+ k < 1, d != 0, Poly f != 0, (size f <= k.+1)%N & horner_rows (0 :: f) d (folded_blocks w) = 0].

(* The null vectors are the rows of N. *)
Record factor_obligations (named : seq nat) f d p (N : 'M_(p, n)) : Prop := {
  named_values : uniq named /\ {in named, forall j, j < k}%N;
  factor_degree : [/\ d != 0, Poly f != 0 & (size f <= (size named).+1)%N];
  factor_signs : {in named, forall j,
    (Poly f).[(d * (centre A j - radius A j)) ^+ 2] * (Poly f).[(d * (centre A j + radius A j)) ^+ 2] <= 0};
  factor_rank : \rank N = (\sum_(j <- named) block_size A j)%N;
  factor_annihilates : horner_rows f d N = 0 }.

(* M a is the transpose of the product of the first a + 1 maps. *)
Record symmetry_obligations j c (M : nat -> 'M_(m + n)) : Prop := {
  symmetry_count : block_size A j = c;
  symmetry_commutes : forall a, (a < c)%N -> M a *m dilation R = dilation R *m M a;
  symmetry_skew : forall a b, (a < b < c)%N -> M a *m (M b)^T + M b *m (M a)^T = 0;
  symmetry_chain : forall a, (a.+1 < c)%N -> exists X, M a.+1 = M a *m X;
  symmetry_acts : eps ^+ 2 * sqnorm (M c.-1) < sqnorm (row_mx (u j) (v j) *m M c.-1) }.

(* The ways to show that interval j holds one distinct value. The last is for the real form of a complex matrix. *)
Inductive multiplicity_obligation j : Prop :=
| Simple of (block_size A j <= 1)%N
| ByPolynomial w f d of (block_size A j <= w)%N & polynomial_obligations w f d
| ByFactor named f d p N of j \in named & @factor_obligations named f d p N
| BySymmetry c M of symmetry_obligations j c M
| ByPairs T of (block_size A j <= 2)%N & T^T = - T & T *m T = - 1%:M & T *m dilation R = dilation R *m T.

Record obligations : Prop := {
  epsilon_range : 0 <= eps <= 1;
  rank_bound : (\rank R <= sumn (multiplicities A))%N;
  each_value : forall j : 'I_k, value_obligations j;
  exact_multiplicities : forall j : 'I_k, multiplicity_obligation j }.

End Obligations.

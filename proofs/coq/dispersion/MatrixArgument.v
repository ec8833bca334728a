(* A matrix P of polynomials at a matrix argument A. It acts on the V with as many columns as A has, where the
   variable multiplies V by A from the right. *)
From mathcomp Require Import all_ssreflect ssralg zmodp poly polydiv matrix mxalgebra mxpoly.
From Dlce Require Import Compat Statement Matrices Dimension MatrixSpaces Smith.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section MatrixArgument.
Variables (K : fieldType) (d : nat) (A : 'M[K]_d.+1).

Definition apply_at m n (P : 'M_(m, n)) V := \matrix_i \sum_j row j V *m horner_mx A (P i j).

Definition nullity_at n (P : 'M_n) := (n * d.+1 - \rank (lin_mx (apply_at P)))%N.

Lemma apply_at_linear m n (P : 'M_(m, n)) : linear (apply_at P).
Proof.
move=> a U V; apply/row_matrixP => i; rewrite linearP /= !rowK scaler_sumr -big_split.
by apply: eq_bigr => j _; rewrite linearP mulmxDl -scalemxAl.
Qed.

Lemma apply_at_add m n V : {morph (@apply_at m n)^~ V : P Q / P + Q}.
Proof.
move=> P Q; apply/row_matrixP => i; rewrite linearD /= !rowK -big_split.
by apply: eq_bigr => j _; rewrite mxE rmorphD mulmxDr.
Qed.

Lemma apply_at_mul m n p (P : 'M_(m, n)) (Q : 'M_(n, p)) V : apply_at (P *m Q) V = apply_at P (apply_at Q V).
Proof.
apply/row_matrixP => i; rewrite !rowK; under [RHS]eq_bigr do rewrite rowK mulmx_suml.
rewrite exchange_big; apply: eq_bigr => k _; rewrite mxE rmorph_sum mulmx_sumr; apply: eq_bigr => j _.
by rewrite mulrC rmorphM mulmxA.
Qed.

Lemma apply_at_constant m n (C : 'M_(m, n)) V : apply_at (map_mx polyC C) V = C *m V.
Proof.
apply/row_matrixP => i; rewrite rowK row_mul mulmx_sum_row; apply: eq_bigr => j _.
by rewrite !mxE horner_mx_C mul_mx_scalar.
Qed.

Lemma apply_at_scale m n p (P : 'M_(m, n)) V : apply_at (p *: P) V = apply_at P V *m horner_mx A p.
Proof.
apply/row_matrixP => i; rewrite row_mul !rowK mulmx_suml; apply: eq_bigr => j _.
by rewrite mxE mulrC rmorphM mulmxA.
Qed.

Lemma apply_at_opp m n (P : 'M_(m, n)) V : apply_at (- P) V = - apply_at P V.
Proof. by rewrite -scaleN1r apply_at_scale rmorphN1 mulmxN mulmx1. Qed.

Lemma apply_at_sum m n I s (P : I -> 'M_(m, n)) V : apply_at (\sum_(i <- s) P i) V = \sum_(i <- s) apply_at (P i) V.
Proof.
by apply: (big_morph _ (apply_at_add V)); rewrite -(map_mx0 [rmorphism of @polyC K]) apply_at_constant mul0mx.
Qed.

Lemma apply_at_one n V : apply_at (1%:M : 'M_n) V = V.
Proof. by rewrite -(map_mx1 [rmorphism of @polyC K]) apply_at_constant mul1mx. Qed.

Lemma nullity_atP n (P : 'M_n) : has_mx_dim (fun V => apply_at P V = 0) (nullity_at P).
Proof. exact/mx_dim_kernel/apply_at_linear. Qed.

Lemma nullity_at_equivalent n (P Q : 'M_n) : equivalent P Q -> nullity_at P = nullity_at Q.
Proof.
have zero (S : 'M_n) : apply_at S 0 = 0 := linear0 (as_linear (apply_at_linear S)).
have undo (S : 'M_n) V : S \in unitmx -> apply_at S V = 0 -> V = 0.
  by move=> uS V0; rewrite -[V]apply_at_one -(mulVmx uS) apply_at_mul V0.
case=> S [T [uS uT ->]]; apply: (mx_dim_eq (nullity_atP P)) (fun=> iff_refl _).
apply: (mx_dim_iso (apply_at_linear T) (nullity_atP _)) => [V _|W]; first exact: undo.
split=> [[V + ->]|W0]; first by rewrite !apply_at_mul; apply: undo.
by exists (apply_at (invmx T) W); rewrite -apply_at_mul ?mulmxK ?mulmxV ?apply_at_one // apply_at_mul W0.
Qed.

Lemma nullity_at_diagonal n f : nullity_at (diagonal n f) = (\sum_(0 <= i < n) (d.+1 - \rank (horner_mx A (f i))))%N.
Proof.
rewrite big_mkord; apply: (mx_dim_eq (nullity_atP _) (mx_dim_rows _)) => V.
suff each i : row i (apply_at (diagonal n f) V) = row i V *m horner_mx A (f i).
  by rewrite -row_matrixP; split=> zero i; have := zero i; rewrite each row0.
rewrite rowK (bigD1 i) //= big1 => [|j]; rewrite !mxE ?eqxx ?addr0 // eq_sym => /negPf->.
by rewrite rmorph0 mulmx0.
Qed.

Lemma intertwiners_dim n (M : 'M_n) : has_mx_dim (fun C => M *m C = C *m A) (nullity_at (char_poly_mx M)).
Proof.
apply: mx_dim_ext (nullity_atP _) _ => C.
rewrite apply_at_add apply_at_opp apply_at_constant -scalemx1 apply_at_scale apply_at_one horner_mx_X.
by split=> [/subr0_eq|->]; rewrite ?subrr.
Qed.

End MatrixArgument.

Lemma nullity_at_scalar (K : fieldType) n (P : 'M[{poly K}]_n) z :
  nullity_at (z%:M : 'M_1) P = (n - \rank (map_mx (horner_eval z) P))%N.
Proof.
apply: (mx_dim_eq (nullity_atP _ _) (mx_dim_vectors (has_dim_kernel _))) => v.
suff -> : apply_at z%:M P v = map_mx (horner_eval z) P *m v by [].
apply/row_matrixP => i; rewrite rowK row_mul mulmx_sum_row; apply: eq_bigr => j _.
by rewrite !mxE /horner_mx /horner_morph horner_map mul_mx_scalar.
Qed.

(* lemma:block-form: `multiplication` gives each number of a field K its d x d matrix over a smaller field. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section BlockForm.
Variables (K F : fieldType) (d' : nat).
Local Notation d := d'.+1.
Variable multiplication : {rmorphism K -> 'M[F]_d}.

Definition block_form m n (A : 'M[K]_(m, n)) := \mxblock_(i < m, j < n) multiplication (A i j).

Theorem block_form_add m n (A B : 'M_(m, n)) : block_form (A + B) = block_form A + block_form B.
Proof. by rewrite -mxblockD; apply: eq_mxblock => i j; rewrite mxE rmorphD. Qed.

Theorem block_form_mul m n p (A : 'M_(m, n)) (B : 'M_(n, p)) :
  block_form (A *m B) = block_form A *m block_form B.
Proof.
rewrite mul_mxblock; apply: eq_mxblock => i j; rewrite mxE rmorph_sum.
by apply: eq_bigr => k _; rewrite rmorphM.
Qed.

Lemma block_form1 n : block_form (1%:M : 'M_n) = 1%:M.
Proof.
rewrite -[RHS]mxdiagZ; apply: eq_mxblock => i j; rewrite mxE rmorph_nat.
by case: eqP; rewrite ?conform_mx_id.
Qed.

Theorem block_form_rank m n (A : 'M_(m, n)) : \rank (block_form A) = (\rank A * d)%N.
Proof.
have /row_fullP[X left] := col_base_full A; have /row_freeP[Y right] := row_base_free A.
rewrite -{1}(mulmx_base A) block_form_mul mxrankMfree; last first.
  by apply/row_freeP; exists (block_form Y); rewrite -block_form_mul right block_form1.
have /eqP-> : row_full (block_form (col_base A)).
  by apply/row_fullP; exists (block_form X); rewrite -block_form_mul left block_form1.
by rewrite sum_nat_const card_ord.
Qed.

Theorem block_form_inj m n : injective (@block_form m n).
Proof.
move=> A B same; apply/matrixP => i j; apply: (fmorph_inj multiplication).
by have := congr1 (fun M => submxblock M i j) same; rewrite !mxblockK.
Qed.

End BlockForm.

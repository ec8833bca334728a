(* The omega-complement of an isotropic space is the direct sum of that space and a symplectic one. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Omega Dimension Counts.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Isotropic.
Variables (K : fieldType) (q : nat).
Local Notation J := (J K q).

Lemma form_tr m p (Y : 'M_(q + q, m)) (U : 'M_(q + q, p)) : Y^T *m J *m U = - (U^T *m J *m Y)^T.
Proof. by expand; rewrite trJ; expand. Qed.

Theorem symplectic_supplement e (Z : 'M_(q + q, e)) : \rank Z = e -> Z^T *m J *m Z = 0 ->
  exists n (B : 'M_(q + q, n)),
  [/\ (n + e + e = q + q)%N, invertible (B^T *m J *m B), Z^T *m J *m B = 0
    & forall m (Y : 'M_(q + q, m)), Z^T *m J *m Y = 0 -> exists A D, Y = B *m A + Z *m D].
Proof.
move=> rankZ ZZ; have freeJ : row_free J by apply/row_freeP; exists (- J); rewrite mulmxN JJ opprK.
have /row_freeP[W ZW] : row_free (Z^T *m J) by rewrite /row_free mxrankMfree // mxrank_tr rankZ.
have WZ : W^T *m J *m Z = - 1%:M by rewrite form_tr ZW trmx1.
pose both := col_mx (Z^T *m J) (W^T *m J); have /eqP rank_both : row_free both.
  apply/row_freeP; exists (row_mx (W + Z *m (W^T *m J *m W)) (- Z)).
  rewrite mul_col_row !mulmxDr !mulmxN !(mulmxA _ Z) ZZ ZW WZ; expand.
  by rewrite subrr -scalar_mx_block.
have [B rankB kernel] := has_dim_kernel both; exists _, B.
have /eq_col_mx[ZB WB] : col_mx (Z^T *m J *m B) (W^T *m J *m B) = col_mx 0 0.
  by rewrite -mul_col_mx col_mx0 kernel_mul0.
have decompose m (Y : 'M_(q + q, m)) : Z^T *m J *m Y = 0 -> exists A D, Y = B *m A + Z *m D.
  move=> ZY; have [|A YA] := kernel_factor (M := Y + Z *m (W^T *m J *m Y)) kernel.
    by rewrite mul_col_mx !mulmxDr !(mulmxA _ Z) ZY ZZ WZ; expand; rewrite subrr col_mx0.
  by exists A, (- (W^T *m J *m Y)); rewrite -YA mulmxN addrK.
split=> //; first by rewrite rank_both -addnA subnK // -rank_both rank_leq_col.
rewrite /invertible -row_free_unit; apply: inj_row_free => c null.
have [|A [D /(canRL (subrK _)) all]] := decompose _ (1%:M - W *m (Z^T *m J)).
  by rewrite mulmxBr (mulmxA _ W) ZW mulmx1 mul1mx subrr.
have freeB : row_free (B^T *m J) by rewrite /row_free mxrankMfree // mxrank_tr rankB.
apply: (row_free_inj freeB); rewrite -[B^T *m J]mulmx1 all !mulmxDr (mulmxA _ B) (mulmxA _ Z) (mulmxA _ W).
by rewrite (mulmxA c) null (form_tr B Z) (form_tr B W) ZB WB !(trmx0, oppr0, mul0mx, mulmx0).
Qed.

End Isotropic.

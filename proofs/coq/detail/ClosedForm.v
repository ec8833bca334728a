(* lemma:closed-form: rational tests decide the order of numbers a sqrt(b), and so prove an SVD in roots. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Dlce Require Import Compat Statement Matrices.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section ClosedForm.
Variable K : rcfType.
Implicit Types a b x : K.

Definition phi x := x * `|x|.

Lemma phi_mono : {mono phi : x y / x <= y}.
Proof.
apply: le_mono => x y xy; rewrite /phi; case: (lerP 0 x) => x0.
  by rewrite !ger0_norm ?ltr_pM // (le_trans x0) ?ltW.
case: (lerP 0 y) => y0.
  by rewrite (@lt_le_trans _ _ 0) ?mulr_ge0 // nmulr_rlt0 // normr_gt0 lt_eqF.
by rewrite !ltr0_norm // -ltrN2 -!mulNr ltr_pM ?ltrN2 // oppr_ge0 ltW.
Qed.

Lemma phi_root a b : 0 <= b -> phi (a * Num.sqrt b) = phi a * b.
Proof.
by move=> b0; rewrite /phi normrM (ger0_norm (sqrtr_ge0 b)) mulrACA -expr2 sqr_sqrtr.
Qed.

Theorem compare_roots a b a' b' : 0 <= b -> 0 <= b' ->
  (a * Num.sqrt b <= a' * Num.sqrt b') = (phi a * b <= phi a' * b') /\
  (a * Num.sqrt b == a' * Num.sqrt b') = (phi a * b == phi a' * b').
Proof. by move=> b0 b'0; rewrite -!phi_root // !eq_le !phi_mono. Qed.

Theorem root_in_ball a b mid rad : 0 <= b ->
  (`|a * Num.sqrt b - mid| <= rad) = (phi (mid - rad) <= phi a * b <= phi (mid + rad)).
Proof. by move=> b0; rewrite -phi_root // !phi_mono ler_distl. Qed.

Variable q : nat.
Implicit Types (M N : 'M[K]_q) (roots : 'rV[K]_q).

(* Column j of M times the square root of entry j. *)
Definition with_roots M roots := M *m diag_mx (map_mx Num.sqrt roots).

Lemma with_rootsE M roots i j : with_roots M roots i j = M i j * Num.sqrt (roots ord0 j).
Proof. by rewrite /with_roots mul_mx_diag !mxE. Qed.

Lemma with_roots_orthogonal M roots : (forall j, 0 <= roots ord0 j) ->
  diag_mx roots *m M^T *m M = 1%:M -> orthogonal_mx (with_roots M roots).
Proof.
move=> positive test; rewrite /orthogonal_mx trmx_mul tr_diag_mx mulmxA.
apply: mulmx1C; rewrite !mulmxA mulmx_diag -test; congr (diag_mx _ *m _ *m _).
by apply/rowP=> j; rewrite !mxE -expr2 sqr_sqrtr.
Qed.

(* `squares` holds the squares of the diagonal of Sigma, zeros included. *)
Theorem closed_form_svd (R M N : 'M_q) (left right squares : 'rV_q) :
  (forall j, [/\ 0 <= left ord0 j, 0 <= right ord0 j & 0 <= squares ord0 j]) ->
  diag_mx left *m M^T *m M = 1%:M -> diag_mx right *m N^T *m N = 1%:M ->
  (forall i j, phi ((R *m N) i j) * right ord0 j = phi (M i j) * left ord0 j * squares ord0 j) ->
  let U := with_roots M left in let V := with_roots N right in
  [/\ orthogonal_mx U, orthogonal_mx V & R = with_roots U squares *m V^T].
Proof.
move=> positive testU testV testR U V.
have UU : orthogonal_mx U by apply: with_roots_orthogonal => // j; case: (positive j).
have VV : orthogonal_mx V by apply: with_roots_orthogonal => // j; case: (positive j).
split=> //; suff <- : R *m V = with_roots U squares by rewrite -mulmxA (mulmx1C VV) mulmx1.
rewrite mulmxA -/(with_roots _ _); apply/matrixP=> i j; have [? ? ?] := positive j.
by apply: (inc_inj phi_mono); rewrite !with_rootsE !phi_root.
Qed.

End ClosedForm.

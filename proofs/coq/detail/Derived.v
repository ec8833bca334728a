(* lemma:derived: the balls of F, Fbar, Wdot and Wddot. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Dlce Require Import Compat Statement Matrices Step Adapted Svd.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* Each of their rows or columns is c v^T M, with an exact matrix M. *)
Theorem derived_formulas (K : fieldType) r s (L R Rbar U V : 'M[K]_(r + s)) sigma :
  svd R U V sigma -> let S := Sigmabar s sigma in
  [/\ (F Rbar (rsubmx V))^T = (rsubmx V)^T *m row_mx 1%:M Rbar^T,
      (Fbar L (rsubmx U))^T = (rsubmx U)^T *m row_mx 1%:M L^T,
      Wdot L U = col_mx (U^T *m row_mx (- L) 1%:M) (U^T *m row_mx (- 1%:M) 0)
    & Wddot Rbar (V *m invmx S)
      = col_mx (S *m V^T *m row_mx 1%:M 0) (invmx S *m V^T *m row_mx (- Rbar) 1%:M)].
Proof.
move=> RUV S; rewrite (svd_Wdot RUV) (svd_Wddot RUV) !tr_col_mx !mul_mx_row.
by split; expand.
Qed.

Section Derived.
Variable K : realFieldType.

Lemma affine_between (a b low high c bound : K) : low <= c <= high ->
  low * a + b <= bound -> high * a + b <= bound -> c * a + b <= bound.
Proof.
case/andP=> above below at_low at_high; case: (lerP 0 a) => [a0|/ltW a0].
  by rewrite (le_trans _ at_high) // lerD2r ler_wpM2r.
by rewrite (le_trans _ at_low) // lerD2r ler_wnM2r.
Qed.

Variables (m n : nat) (M : 'M[K]_(m, n)) (approximate : 'rV[K]_m) (e : K).
Variables (j : 'I_n) (mid rad : K).

Definition entry_test c :=
  `|c * (approximate *m M) ord0 j - mid| + c * (e * \sum_i `|M i j|) <= rad.

Lemma entry_test_between low high c :
  low <= c <= high -> entry_test low -> entry_test high -> entry_test c.
Proof.
rewrite /entry_test; move: (_ ord0 j) (e * _) => a w inside.
have sides x : (`|x * a - mid| + x * w <= rad)
               = (x * (w - a) + mid <= rad) && (x * (a + w) - mid <= rad).
  rewrite -lerBrDr ler_norml lerNl !lerBrDr opprB mulrBr mulrDr.
  by rewrite [X in X <= _]addrC addrA [x * a - _ + _]addrAC [x * w + _ - _]addrAC.
rewrite !sides => /andP[low1 low2] /andP[high1 high2].
by rewrite (affine_between inside low1 high1) (affine_between inside low2 high2).
Qed.

Theorem derived_entry (v : 'rV_m) low high c :
  (forall i, `|v ord0 i - approximate ord0 i| <= e) -> 0 <= low -> low <= c <= high ->
  entry_test low -> entry_test high -> `|c * (v *m M) ord0 j - mid| <= rad.
Proof.
move=> near low0 inside at_low /(entry_test_between inside at_low); apply: le_trans.
have c0 : 0 <= c by case/andP: inside => /(le_trans low0).
apply: le_trans (ler_distD (c * (approximate *m M) ord0 j) _ _) _.
rewrite addrC lerD2l -mulrBr normrM ger0_norm // ler_wpM2l // !mxE -sumrB mulr_sumr.
apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => i _.
by rewrite -mulrBl normrM ler_wpM2r.
Qed.

End Derived.

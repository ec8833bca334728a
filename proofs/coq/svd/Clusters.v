(* What approximate eigenvectors show about a symmetric matrix. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat Frobenius Calculus.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition within (K : numDomainType) (sigma delta : K) : pred K :=
  fun x => `|x - sigma| <= delta.

Section Clusters.
Variables (K : realFieldType) (n : nat) (H : 'M[K]_n) (B : eigenbasis H).

Lemma residual_outside (z : 'rV_n) sigma delta : 0 <= delta ->
  z *m projection B (within sigma delta) = 0 ->
  sqnorm (z *m (H - sigma%:M)) <= delta ^+ 2 * sqnorm z -> z = 0.
Proof.
move=> delta0 /(congr1 (@sqnorm _ _ _)); rewrite sqnorm0 sqnorm_fn => inside.
have zE : sqnorm z = \sum_i weight B z i.
  rewrite -{1}[z]mulmx1 -(fn_const B) sqnorm_fn.
  by under eq_bigr do rewrite expr1n mul1r.
rewrite (fn_shift B) sqnorm_fn zE mulr_sumr -subr_le0 -sumrB => small.
have term i : weight B z i = 0 \/ 0 < (spectrum B i - sigma) ^+ 2 - delta ^+ 2.
  case near: (within sigma delta (spectrum B i)); [left | right].
    rewrite -[RHS](psumr_eq0P _ inside (i := i)) ?near ?expr1n ?mul1r // => j _.
    by rewrite mulr_ge0 ?sqr_ge0 ?weight_ge0.
  by rewrite subr_gt0 ltNge; apply: contraFN near; apply: le_of_squares.
apply: sqnorm_le0; rewrite zE big1 // => i _; have [//|gap] := term i.
apply/eqP; rewrite eq_le weight_ge0 andbT -(pmulr_rle0 _ gap) mulrBl.
apply: le_trans small; rewrite (bigD1 i) //= lerDl sumr_ge0 // => j _.
rewrite -mulrBl; have [->|/ltW ?] := term j; first by rewrite mulr0.
by rewrite mulr_ge0 ?weight_ge0.
Qed.

Theorem count_eigenvalues p (Z : 'M_(p, n)) sigma delta : 0 <= delta ->
  sqnorm (Z *m Z^T - 1%:M) <= 2%:R^-1 ^+ 2 ->
  sqnorm (Z *m (H - sigma%:M)) <= delta ^+ 2 / 2%:R ->
  (p <= eigencount B (within sigma delta))%N.
Proof.
move=> delta0 gram residual; rewrite -rank_projection.
suff /eqP {1}<- : row_free (Z *m projection B (within sigma delta)).
  exact: mxrankM_maxr.
apply: inj_row_free => c; rewrite mulmxA => outside.
have half0 : 0 < 2%:R^-1 :> K by rewrite invr_gt0 ltr0n.
have := nearly_isometry c (ltW half0) gram.
rewrite {1}[1]splitr mul1r addrK => long.
apply: sqnorm_le0; rewrite -(pmulr_rle0 _ half0) (le_trans long) //.
rewrite (residual_outside delta0 outside) ?sqnorm0 // -mulmxA.
apply: le_trans (sqnorm_mul _ _) (le_trans _ (ler_wpM2l (sqr_ge0 _) long)).
by rewrite mulrA mulrC ler_wpM2r ?sqnorm_ge0.
Qed.

Lemma residual_over_gap p (Z : 'M_(p, n)) (S : pred K) sigma gap : 0 <= gap ->
  (forall i, ~~ S (spectrum B i) -> gap <= `|spectrum B i - sigma|) ->
  gap ^+ 2 * sqnorm (Z - Z *m projection B S) <= sqnorm (Z *m (H - sigma%:M)).
Proof.
move=> gap0 far; rewrite -sqnormZ -{1}[Z]mulmx1 -mulmxBr scalemxAr (fn_shift B).
rewrite -(fn_const B) fn_sub fn_scale; apply: sqnorm_fn_le => i.
case: (boolP (S _)) => [_|/far]; first by rewrite subrr mulr0 expr0n sqr_ge0.
by rewrite subr0 mulr1; apply: squares_of_le.
Qed.

End Clusters.

(* The positive eigenvalues of this matrix are the singular values of R. *)
Definition dilation (K : ringType) m n (R : 'M[K]_(m, n)) := block_mx 0 R R^T 0.

Section Dilation.
Variables (K : realFieldType) (m n : nat) (R : 'M[K]_(m, n)).

Lemma dilation_symmetric : (dilation R)^T = dilation R.
Proof. by rewrite tr_block_mx !trmx0 trmxK. Qed.

Lemma mul_dilation p (u : 'M_(p, m)) v :
  row_mx u v *m dilation R = row_mx (v *m R^T) (u *m R).
Proof. by rewrite mul_row_block !mulmx0 addr0 add0r. Qed.

Variable B : eigenbasis (dilation R).
Local Notation P := (projection B (> 0)).

Lemma equal_halves p p' (u : 'M_(p, m)) v (u' : 'M_(p', m)) v' :
  row_mx u v *m P = row_mx u v -> row_mx u' v' *m P = row_mx u' v' ->
  u *m u'^T = v *m v'^T.
Proof.
pose M : 'M[K]_(m + n) := block_mx 1%:M 0 0 (- 1%:M); move=> zP z'P.
have PMP : P *m M *m P = 0.
  apply: anticommute_positive; rewrite !mulmx_block opp_block_mx.
  by rewrite !(mulmx0, mul0mx, mulmxN, mulNmx, mulmx1, mul1mx, addr0, add0r,
               oppr0, opprK).
have : row_mx u v *m (P *m M *m P^T) *m (row_mx u' v')^T = 0.
  by rewrite fn_tr PMP mulmx0 mul0mx.
rewrite 2!(mulmxA (row_mx u v)) zP -mulmxA -trmx_mul z'P mul_row_block tr_row_mx.
by rewrite mul_row_col !mulmx0 mulmxN !mulmx1 addr0 add0r mulNmx => /subr0_eq.
Qed.

Lemma positive_eigenvalues : (eigencount B (> 0%R) <= \rank R)%N.
Proof.
have PE : P = fn B (fun x => (0 < x)%R%:R / x) *m dilation R.
  rewrite -[X in _ *m X](fn_id B) fn_mul; apply: eq_fn => i /=.
  by case: ltrP => [/gt_eqF/negbT/divfK->|]; rewrite ?mul0r.
have : (\rank (rsubmx P) <= \rank R)%N.
  by rewrite PE -[fn _ _]hsubmxK mul_dilation row_mxKr mxrankM_maxr.
apply: leq_trans; rewrite -rank_projection -{1}projection_idem.
rewrite -{2}[P]fn_tr -/P -{1 2}[P]hsubmxK tr_row_mx mul_row_col.
rewrite (@equal_halves _ _ _ (rsubmx P) _ (rsubmx P)) ?hsubmxK ?projection_idem //.
by rewrite -mulmxDr mxrankM_maxl.
Qed.

End Dilation.

(* lemma:weyl and lemma:radii-vectors, for the dilations H and H' of two matrices. The singular values are their
   positive eigenvalues. A complex matrix enters by its real form. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat Statement Matrices Frobenius Calculus Clusters Radii.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Perturbation.
Variable K : rcfType.

Definition stretches m n (X : 'M[K]_(m, n)) eta := forall z : 'rV_m, sqnorm (z *m X) <= eta ^+ 2 * sqnorm z.

Lemma norm_stretches m n (X : 'M[K]_(m, n)) eta : norm_at_most X eta -> stretches X^T eta.
Proof.
have columnE p (v : 'cV[K]_p) : \sum_i `|v i ord0| ^+ 2 = sqnorm v.
  by apply: eq_bigr => i _; rewrite big_ord1 real_normK ?num_real.
by move=> small z; have := small z^T; rewrite !columnE -sqnorm_tr trmx_mul trmxK sqnorm_tr.
Qed.

Lemma form_le m n (X : 'M[K]_(m, n)) eta z y a b : 0 <= eta * a * b -> stretches X eta ->
  sqnorm z <= a ^+ 2 -> sqnorm y <= b ^+ 2 -> `|\tr ((z : 'rV_m) *m X *m y^T)| <= eta * a * b.
Proof. by move=> ? small za; apply: inner_le; rewrite // exprMn (le_trans (small z)) // ler_wpM2l ?sqr_ge0. Qed.

Lemma stretches_tr m n (X : 'M[K]_(m, n)) eta : 0 <= eta -> stretches X eta -> stretches X^T eta.
Proof.
move=> eta0 small y; have root p (v : 'rV[K]_p) := sqr_sqrtr (sqnorm_ge0 v).
have [->|w0] := eqVneq (sqnorm (y *m X^T)) 0; first by rewrite mulr_ge0 ?sqr_ge0 ?sqnorm_ge0.
have := @form_le _ _ X eta (y *m X^T) y (Num.sqrt (sqnorm (y *m X^T))) (Num.sqrt (sqnorm y)).
rewrite !root !mulr_ge0 ?sqrtr_ge0 // => /(_ isT small (lexx _) (lexx _)).
rewrite -mulmxA -[X in X *m y^T]trmxK -trmx_mul -sqnormE ger0_norm ?sqnorm_ge0 // -{1}root expr2 mulrAC.
rewrite ler_pM2r ?sqrtr_gt0 ?lt_def ?w0 ?sqnorm_ge0 // -ler_sqr ?nnegrE ?mulr_ge0 ?sqrtr_ge0 //.
by rewrite exprMn !root.
Qed.

Theorem dilation_stretches m n (A A' : 'M[K]_(m, n)) eta :
  0 <= eta -> norm_at_most (A' - A) eta -> stretches (dilation A' - dilation A) eta.
Proof.
move=> eta0 /norm_stretches small z; have := stretches_tr eta0 small; rewrite trmxK => small'.
rewrite -[z]hsubmxK mulmxBr !mul_dilation opp_row_mx add_row_mx !sqnorm_row_mx -!mulmxBr -linearB mulrDr addrC.
exact: lerD.
Qed.

Section Symmetric.
Variables (n : nat) (H H' : 'M[K]_n) (eta : K).
Hypotheses (eta0 : 0 <= eta) (near : stretches (H' - H) eta).

Let formE G (B : eigenbasis G) f (z : 'rV[K]_n) : \tr (z *m fn B f *m z^T) = \sum_i f (spectrum B i) * weight B z i.
Proof.
rewrite /fn !mulmxA -mulmxA -[X in X *m z^T]trmxK -trmx_mul mul_mx_diag trace_inner big_ord1.
by apply: eq_bigr => i _; rewrite /weight big_ord1 mxE [X in _ * X * _]mxE mulrAC mulrC.
Qed.

Let no_weight G (B : eigenbasis G) S (z : 'rV[K]_n) i : z *m projection B S = 0 -> S (spectrum B i) -> weight B z i = 0.
Proof.
move=> /(fn_null (i := i)) zero Si; rewrite /weight big_ord1.
have /rowP/(_ ord0) : row i (eigenvectors B) *m z^T = 0 by rewrite zero // Si oner_eq0.
by rewrite -row_mul -[X in X *m z^T]trmxK -trmx_mul [LHS]mxE [LHS]mxE => ->; rewrite mxE expr0n.
Qed.

(* For each k, eigenvalue number k of H' is at least that of H less eta. *)
Theorem weyl (B : eigenbasis H) (B' : eigenbasis H') c : (eigencount B (>= c) <= eigencount B' (>= (c - eta)%R))%N.
Proof.
rewrite -!rank_projection; apply: leq_trans (mxrankM_maxr (projection B (>= c)) _).
apply: eq_leq; apply/esym/mxrank_injP/rowV0P => z; rewrite sub_capmx sub_kermx => /andP[/submxP[y zE] /eqP low].
have high : z *m projection B (< c) = 0 by rewrite zE -mulmxA projection_disjoint ?mulmx0 // => x; rewrite /= -leNgt.
have shifted G (b : eigenbasis G) a : \tr (z *m G *m z^T) - a * sqnorm z = \sum_i (spectrum b i - a) * weight b z i.
  by rewrite -(formE b (fun x => x - a)) -fn_shift mulmxBr mulmxBl linearB mul_mx_scalar -scalemxAl /= mxtraceZ sqnormE.
have above : 0 <= \tr (z *m H *m z^T) - c * sqnorm z.
  rewrite (shifted _ B) sumr_ge0 // => i _; have [/(no_weight high)->|?] := ltrP (spectrum B i) c;
    first by rewrite mulr0.
  by rewrite mulr_ge0 ?weight_ge0 ?subr_ge0.
have : 0 <= \tr (z *m H' *m z^T) - (c - eta) * sqnorm z.
  have root := sqr_sqrtr (sqnorm_ge0 z); have := @form_le _ _ _ eta z z (Num.sqrt (sqnorm z)) (Num.sqrt
    (sqnorm z)) _ near.
  rewrite -mulrA -expr2 root mulr_ge0 ?sqnorm_ge0 // => /(_ isT (lexx _) (lexx _)).
  rewrite mulmxBr mulmxBl linearB /= ler_distl => /andP[below _]; move: above.
  by rewrite !subr_ge0 mulrBl => above; apply: le_trans below; rewrite lerD2r.
have terms i : (spectrum B' i - (c - eta)) * weight B' z i <= 0 ?= iff (weight B' z i == 0).
  have [/(no_weight low)->|] := lerP (c - eta) (spectrum B' i); first by rewrite mulr0; split; rewrite ?eqxx.
  by rewrite -subr_lt0 => small; split; rewrite ?nmulr_rle0 ?weight_ge0 // mulf_eq0 (lt_eqF small).
rewrite (shifted _ B'); have := leif_sum (fun i (_ : true) => terms i); rewrite [X in _ <= X ?= iff _]big1 //.
move/ge_leif->; move=> /forallP zero; apply: sqnorm_le0; rewrite -[z]mulmx1 -(fn_const B') sqnorm_fn big1 // => i _.
by rewrite (eqP (zero i)) mulr0.
Qed.

(* An eigenvector z of H for sigma is near a unit vector in the span of the eigenvectors of H' that S selects. *)
Theorem nearby_vector (B' : eigenbasis H') (S : pred K) (z : 'rV_n) sigma gap :
  eta < gap -> (forall i, ~~ S (spectrum B' i) -> gap <= `|spectrum B' i - sigma|) ->
  z *m H = sigma *: z -> sqnorm z = 1 ->
  exists z', [/\ z' *m projection B' S = z', sqnorm z' = 1 & sqnorm (z - z') <= (eta / gap) ^+ 2 *+ 2].
Proof.
move=> wide far zH unit; have gap0 := le_lt_trans eta0 wide; pose y := z *m projection B' S.
have yP : y *m projection B' S = y by rewrite -mulmxA projection_idem.
have small : sqnorm (z - y) <= (eta / gap) ^+ 2.
  rewrite expr_div_n ler_pdivlMr ?exprn_gt0 // mulrC (le_trans (residual_over_gap z (ltW gap0) far)) //.
  by rewrite mulmxBr mul_mx_scalar -zH -mulmxBr (le_trans (near z)) // unit mulr1.
have apart a : sqnorm (z - a *: y) = sqnorm (z - y) + (1 - a) ^+ 2 * sqnorm y.
  rewrite -sqnormZ -pythagoras; first by rewrite scalerBl scale1r addrA subrK.
  by rewrite trmxZ -scalemxAr -{2}yP trmx_mul fn_tr mulmxA mulmxBl yP subrr mul0mx scaler0.
have := apart 0; rewrite scale0r !subr0 expr1n mul1r unit => total; clearbody y.
pose c := Num.sqrt (sqnorm y); have cE : sqnorm y = c ^+ 2 by rewrite sqr_sqrtr ?sqnorm_ge0.
have c0 : 0 < c.
  rewrite sqrtr_gt0 -(ltrD2l (sqnorm (z - y))) addr0 -total (le_lt_trans small) //.
  by rewrite expr_lt1 ?divr_ge0 ?(ltW gap0) // ltr_pdivrMr // mul1r.
have c1 : c <= 1 by rewrite -(@expr_le1 _ 2) ?(ltW c0) // -cE total lerDr sqnorm_ge0.
exists (c^-1 *: y); split; first by rewrite -scalemxAl yP.
  by rewrite sqnormZ cE -exprMn mulVf ?gt_eqF // expr1n.
rewrite apart mulr2n lerD // (le_trans _ small) // -[sqnorm (z - y)](addrK (sqnorm y)) -total cE -exprMn mulrBl.
rewrite mulVf ?gt_eqF // mul1r -sqrrN opprB -{2}(expr1n K 2) subr_sqr expr2 ler_wpM2l ?subr_ge0 //.
by rewrite lerD2l (le_trans _ (ltW c0)) // oppr_le0 ltW.
Qed.

End Symmetric.
End Perturbation.

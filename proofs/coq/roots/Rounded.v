(* lemma:rounded-roots: the residuals of a matrix with square roots, from those of a rational one near it.
   Vectors are rows, as in svd/. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix ring.
From Dlce Require Import Compat Statement Matrices Frobenius.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Rounded.
Variable K : realFieldType.

Theorem rounding_distance m n d (parts : 'I_d -> 'M[K]_(m, n)) (root rounded : 'I_d -> K) e :
  (forall s, `|root s - rounded s| <= e) ->
  sqnorm (\sum_s root s *: parts s - \sum_s rounded s *: parts s) <= e ^+ 2 *+ d * \sum_s sqnorm (parts s).
Proof.
move=> near; rewrite -sumrB [in X in _ <= X]exchange_big mulr_sumr; apply: ler_sum => i _.
rewrite [in X in _ <= X]exchange_big mulr_sumr; apply: ler_sum => j _; rewrite summxE.
under eq_bigr do rewrite -scalerBl mxE.
apply: le_trans (cauchy_schwarz _ _) (ler_wpM2r _ _); first by apply: sumr_ge0 => s _; apply: sqr_ge0.
rewrite -[X in _ *+ X]card_ord -sumr_const; apply: ler_sum => s _.
by rewrite -real_normK ?num_real // ler_sqr ?nnegrE // (le_trans _ (near s)).
Qed.

Lemma sqnormD_le m n (A B : 'M[K]_(m, n)) : sqnorm (A + B) <= (sqnorm A + sqnorm B) *+ 2.
Proof.
rewrite /sqnorm !pair_big -big_split -sumrMnl; apply: ler_sum => ij _; rewrite /= mxE.
by move: (A _ _) (B _ _) => x y; rewrite -subr_ge0 (_ : _ - _ = (x - y) ^+ 2) ?sqr_ge0 //; ring.
Qed.

Lemma rounded_image p m n (u : 'M[K]_(p, m)) (R R' : 'M_(m, n)) C eta2 : sqnorm (R - R') <= eta2 ->
  sqnorm (u *m R - C) <= (sqnorm (u *m R' - C) + sqnorm u * eta2) *+ 2.
Proof.
move=> near; rewrite -[R](subrK R') mulmxDr -addrA addrC (le_trans (sqnormD_le _ _)) //.
by rewrite ler_pMn2r // lerD2l (le_trans (sqnorm_mul _ _)) // ler_wpM2l ?sqnorm_ge0.
Qed.

Lemma trace_near_one p q (G : 'M[K]_p) : (p <= q)%N -> sqnorm (G - 1%:M) <= 2%:R^-1 ^+ 2 ->
  \tr G *+ 2 <= 3%:R * q%:R.
Proof.
move=> pq near; apply: le_trans (_ : 3%:R * p%:R <= _); last by rewrite ler_wpM2l ?ler0n ?ler_nat.
rewrite mulr_natr -[X in _ <= _ *+ X]card_ord -sumr_const -sumrMnl; apply: ler_sum => i _.
have /le_of_squares := le_trans (entry_le_sqnorm _ i i) near.
rewrite invr_ge0 ler0n !mxE eqxx ler_distl => /(_ isT)/andP[_].
have -> : 3%:R = (1 + 2%:R^-1) *+ 2 :> K by field.
by rewrite ler_pMn2r.
Qed.

Variables (m n p q : nat) (R R' : 'M[K]_(m, n)) (eta2 : K).
Hypotheses (near : sqnorm (R - R') <= eta2) (few : (p <= q)%N).

Let eta0 : 0 <= eta2. Proof. exact: le_trans (sqnorm_ge0 _) near. Qed.
Let six : 6%:R * q%:R * eta2 = (3%:R * q%:R * eta2) *+ 2. Proof. ring. Qed.

Theorem rounded_roots (u : 'M_(p, m)) (v : 'M_(p, n)) sigma :
  sqnorm (2%:R^-1 *: (u *m u^T + v *m v^T) - 1%:M) <= 2%:R^-1 ^+ 2 ->
  let residual A := sqnorm (v *m A^T - sigma *: u) + sqnorm (u *m A - sigma *: v) in
  residual R <= residual R' *+ 2 + 6%:R * q%:R * eta2.
Proof.
move=> /(trace_near_one few) short /=; have near' := near; rewrite -sqnorm_tr trmxD trmxN in near'.
apply: le_trans (lerD (rounded_image _ _ near') (rounded_image _ _ near)) _.
rewrite six -!mulrnDl ler_pMn2r // addrACA lerD2l -mulrDl ler_wpM2r // (le_trans _ short) //.
by rewrite mxtraceZ mxtraceD -!sqnormE -mulrnAl -mulr_natr mulVf ?pnatr_eq0 // mul1r addrC.
Qed.

Theorem rounded_null_vectors (u : 'M_(p, m)) : sqnorm (u *m u^T - 1%:M) <= 2%:R^-1 ^+ 2 ->
  sqnorm (u *m R) <= sqnorm (u *m R') *+ 2 + 6%:R * q%:R * eta2.
Proof.
move=> /(trace_near_one few) short; have := rounded_image u 0 near; rewrite !subr0 => /le_trans; apply.
rewrite six -mulrnDl ler_pMn2r // lerD2l ler_wpM2r // (le_trans _ short) //.
by rewrite -sqnormE mulr2n lerDl sqnorm_ge0.
Qed.

End Rounded.

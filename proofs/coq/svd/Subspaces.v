(* The rank of R, and exact bases of its singular subspaces near the midpoints. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat Statement Matrices Frobenius Calculus Polar Clusters Obligations.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Subspaces.
Variables (K : rcfType) (m n : nat) (R : 'M[K]_(m, n)) (A : approximation K).
Variable B : eigenbasis (dilation R).
Hypothesis met : obligations R A.
Local Notation k := (value_count A).
Local Notation eps := (epsilon A).
Local Notation u := (block A m (left_mid A)).
Local Notation v := (block A n (right_mid A)).
Local Notation d := (spectrum B).
Implicit Type j : 'I_k.

Definition interval_of j := within (centre A j) (radius A j).

Lemma interval_positive j x : interval_of j x -> 0 < x.
Proof.
have [_ _ small above _ _ _ _] := each_value met j.
rewrite /interval_of /within ler_distl => /andP[low _].
by rewrite (lt_le_trans _ low) // subr_gt0 (lt_le_trans small).
Qed.

Lemma interval_far j j' x :
  interval_of j' x -> j' != j -> gap A j <= `|x - centre A j|.
Proof.
move=> near /(gap_to_others (each_value met j) (ltn_ord j')) far.
rewrite -(lerD2r (radius A j')) (le_trans far) // (le_trans (ler_distD x _ _)) //.
by rewrite addrC lerD2l distrC.
Qed.

Lemma interval_unique j j' x : interval_of j x -> interval_of j' x -> j' = j.
Proof.
move=> near near'; apply: contraTeq (radius_lt_gap (each_value met j)).
by rewrite -leNgt => /(interval_far near')/le_trans; apply.
Qed.

Let half0 : 0 < 2%:R^-1 :> K. Proof. by rewrite invr_gt0 ltr0n. Qed.
Let c : K := Num.sqrt 2%:R^-1.
Let cc : c ^+ 2 = 2%:R^-1. Proof. by rewrite sqr_sqrtr ?ltW. Qed.
Let Z j := c *: row_mx (u j) (v j).

Let scaled_gram p (x : 'M_(p, m)) (y : 'M_(p, n)) :
  c *: row_mx x y *m (c *: row_mx x y)^T = 2%:R^-1 *: (x *m x^T + y *m y^T).
Proof.
by rewrite trmxZ -scalemxAl -scalemxAr scalerA -expr2 cc tr_row_mx mul_row_col.
Qed.

Let gramZ j : sqnorm (Z j *m (Z j)^T - 1%:M) <= (eps / 4%:R) ^+ 2.
Proof. by rewrite scaled_gram; apply: nearly_orthonormal (each_value met j). Qed.

Let residualZ j :
  sqnorm (Z j *m (dilation R - (centre A j)%:M)) = residual R A j / 2%:R.
Proof.
rewrite -scalemxAl sqnormZ cc mulrC mulmxBr mul_dilation mul_mx_scalar.
by rewrite scale_row_mx opp_row_mx add_row_mx sqnorm_row_mx.
Qed.

Let at_least j : (block_size A j <= eigencount B (interval_of j))%N.
Proof.
have [_ radius0 _ _ _ small _ _] := each_value met j.
apply: (@count_eigenvalues _ _ _ _ _ (Z j)); rewrite ?residualZ ?ler_pM2r //.
have /andP[eps0 eps1] := epsilon_range met.
rewrite (le_trans (gramZ j)) // squares_of_le ?divr_ge0 ?ler0n // gtr0_norm //.
rewrite -[X in _ <= X]mul1r ler_pM ?invr_ge0 ?ler0n //.
by rewrite lef_pV2 ?posrE ?ltr0n ?ler_nat.
Qed.

Let at_most_one x : (\sum_j interval_of j x <= (0 < x)%R)%N.
Proof.
case: (pickP (interval_of^~ x)) => [j near|none]; last first.
  by rewrite big1 // => j _; rewrite none.
rewrite (bigD1 j) //= near (interval_positive near) big1 // => j'.
by apply: contraNeq; rewrite eqb0 negbK => /(interval_unique near)->.
Qed.

(* A circle of inequalities, so each of them is an equality. *)
Theorem exact_rank :
  [/\ \rank R = sumn (multiplicities A),
      forall j, eigencount B (interval_of j) = block_size A j
    & forall i, 0 < d i -> exists j, interval_of j (d i)].
Proof.
have total : sumn (multiplicities A) = (\sum_(j < k) block_size A j)%N.
  by rewrite sumnE (big_nth 0%N) big_mkord.
have first := leqif_sum (fun j (_ : true) => leqif_eq (at_least j)).
have := leqif_sum (fun i (_ : true) => leqif_eq (at_most_one (d i))).
rewrite exchange_big /= => /(leqif_trans first); rewrite -total => both.
have third := positive_eigenvalues B; have fourth := rank_bound met.
have := leq_trans third fourth; rewrite (geq_leqif both).
case/andP=> /forallP sizes /forallP covered; split.
- by apply/eqP; rewrite eqn_leq fourth (leq_trans both).
- by move=> j; apply/esym/eqP/sizes.
move=> i positive; case: (pickP (interval_of^~ (d i))) => [j|none].
  by exists j.
by have := covered i; rewrite positive big1 // => j _; rewrite none.
Qed.

Definition in_subspace j p (x : 'M_(p, m)) y :=
  row_mx x y *m projection B (interval_of j) = row_mx x y.

Lemma subspace_halves j j' p p' (x : 'M_(p, m)) y (x' : 'M_(p', m)) y' :
  in_subspace j x y -> in_subspace j' x' y' -> x *m x'^T = y *m y'^T.
Proof.
move=> xy xy'; apply: (equal_halves (B := B)); [rewrite -xy | rewrite -xy'];
  by rewrite -mulmxA projection_sub // => ? /interval_positive.
Qed.

Let halve p p' (M : 'M[K]_(p, p')) : 2%:R^-1 *: (M + M) = M.
Proof. by rewrite -mulr2n -scaler_nat scalerK // pnatr_eq0. Qed.

Lemma subspaces_orthogonal j j' p p' (x : 'M_(p, m)) y (x' : 'M_(p', m)) y' :
  in_subspace j x y -> in_subspace j' x' y' -> j != j' -> y *m y'^T = 0.
Proof.
move=> xy xy' jj'; rewrite -[LHS]halve -{1}(subspace_halves xy xy').
rewrite -mul_row_col -tr_row_mx -xy -xy' trmx_mul fn_tr mulmxA.
rewrite -(mulmxA (row_mx x y)) projection_disjoint ?mulmx0 ?mul0mx ?scaler0 //.
by move=> s near; apply: contra jj' => /(interval_unique near)->.
Qed.

Definition exact_block j (x : 'M_(block_size A j, m)) y :=
  [/\ in_subspace j x y, orthonormal_rows y
    & sqnorm (x - u j) + sqnorm (y - v j) <= eps ^+ 2].

Theorem singular_subspace j :
  exists x y, @exact_block j x y /\ inherits (dilation R) (row_mx (u j) (v j)) (row_mx x y).
Proof.
have [_ radius0 small above _ _ residual _] := each_value met j.
have gap0 := le_lt_trans radius0 small; have [_ _ covered] := exact_rank.
have [|Y [YY YP near same]] := polar (fn_tr B _) (projection_idem B (interval_of j))
                                (epsilon_range met) (gramZ j).
  rewrite -(ler_pM2l (exprn_gt0 2 gap0)) -exprMn mulrA (le_trans _ residual) //.
  apply: le_trans (residual_over_gap (sigma := centre A j) _ (ltW gap0) _) _.
    move=> i outside; case: (ltrP 0 (d i)) => [/covered[j' near]|negative].
      by rewrite (interval_far near) //; apply: contraNneq outside => <-.
    by rewrite distrC ler_normr (le_trans above) // lerDl oppr_ge0.
  rewrite residualZ ler_piMr ?addr_ge0 ?sqnorm_ge0 //.
  by rewrite invf_le1 ?ltr0n ?ler1n.
have c0 : c != 0 by rewrite gt_eqF ?sqrtr_gt0.
have {same} : inherits (dilation R) (row_mx (u j) (v j)) (c^-1 *: Y).
  move=> S T skewS skewT /(fn_commute B) TP SZ; rewrite -scalemxAr -scalemxAl (same S T) //.
  by rewrite -scalemxAr -scalemxAl SZ.
move: YY YP near; rewrite -{1 2 3 4}(scalerKV c0 Y) -[c^-1 *: Y]hsubmxK.
move: (lsubmx _) (rsubmx _) => x y; rewrite /orthonormal_rows scaled_gram.
rewrite -scalemxAl -scalerBr sqnormZ cc mulrC ler_pM2r //.
rewrite opp_row_mx add_row_mx sqnorm_row_mx => YY /(scalerI c0) xy near.
by exists x, y; split=> //; split; rewrite // /orthonormal_rows -YY (subspace_halves xy xy) halve.
Qed.

Lemma exact_block_spans j x y : @exact_block j x y ->
  (projection B (interval_of j) <= row_mx x y)%MS.
Proof.
case=> xy /rank_orthonormal ranky _; have [_ sizes _] := exact_rank.
have inside : (row_mx x y <= projection B (interval_of j))%MS.
  by rewrite -xy submxMl.
rewrite -(geq_leqif (mxrank_leqif_sup inside)) rank_projection sizes -{1}ranky.
by rewrite -{1}(row_mxKr x y) -{1}[row_mx x y]mulmx1 -mulmx_rsub mxrankM_maxl.
Qed.

End Subspaces.

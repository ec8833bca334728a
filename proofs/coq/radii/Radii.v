(* lemma:radii-norm, lemma:radii-rank and lemma:radii-counts. The numbers may be real or complex. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix mxalgebra zify.
From Dlce Require Import Compat Statement Matrices Step Dimension Stacks Hessian Counts.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Norm.
Variable K : numFieldType.

Definition norm_at_most m n (X : 'M[K]_(m, n)) eta :=
  forall v : 'cV_n, \sum_i `|(X *m v) i ord0| ^+ 2 <= eta ^+ 2 * \sum_j `|v j ord0| ^+ 2.

Lemma weighted_mean n (w a : 'I_n -> K) : (forall j, 0 <= w j) -> (forall j, 0 <= a j) ->
  (\sum_j w j * a j) ^+ 2 <= (\sum_j w j) * \sum_j w j * a j ^+ 2.
Proof.
move=> w0 a0; rewrite -(ler_pMn2r (isT : 0 < 2)%N) [X in _ <= X]mulr2n expr2.
rewrite !big_distrlr /= [X in _ <= X + _]exchange_big -big_split -sumrMnl /=.
apply: ler_sum => i _; rewrite -big_split -sumrMnl; apply: ler_sum => j _ /=.
rewrite mulrACA (mulrCA (w j)) !(mulrA (w i) (w j)) -mulrDr -mulrnAr ler_wpM2l ?mulr_ge0 //.
by rewrite real_leif_mean_square_scaled ?ger0_real.
Qed.

Variables (m n : nat) (X D : 'M[K]_(m, n)) (eta : K).
Hypothesis within : forall i j, `|X i j| <= D i j.

Theorem radii_norm (x : 'cV_n) : (forall j, 0 < x j ord0) ->
  (forall j, (D^T *m (D *m x)) j ord0 <= eta ^+ 2 * x j ord0) -> norm_at_most X eta.
Proof.
move=> positive small v; have D0 i j := le_trans (normr_ge0 _) (within i j).
pose a j := `|v j ord0| / x j ord0; have a0 j : 0 <= a j by rewrite divr_ge0 // ltW.
have xa j : `|v j ord0| = x j ord0 * a j by rewrite mulrC divfK ?lt0r_neq0.
have w0 i j : 0 <= D i j * x j ord0 by rewrite mulr_ge0 // ltW.
have each i : `|(X *m v) i ord0| ^+ 2 <= \sum_j D i j * (D *m x) i ord0 * (x j ord0 * a j ^+ 2).
  under eq_bigr do rewrite mulrAC mulrA.
  rewrite -mulr_suml [X in _ <= X]mulrC !mxE (le_trans _ (weighted_mean (w0 i) a0)) //.
  rewrite ler_sqr ?nnegrE ?sumr_ge0 // => [|j _]; last exact: mulr_ge0.
  by rewrite (le_trans (ler_norm_sum _ _ _)) // ler_sum // => j _; rewrite normrM -mulrA -xa ler_wpM2r.
apply: le_trans (ler_sum _ (fun i _ => each i)) _; rewrite exchange_big mulr_sumr; apply: ler_sum => j _ /=.
have rest : 0 <= x j ord0 * a j ^+ 2 := mulr_ge0 (ltW (positive j)) (exprn_ge0 2 (a0 j)).
rewrite -mulr_suml xa [(x j ord0 * _) ^+ 2]exprMn (expr2 (x j ord0)) -(mulrA (x j ord0)) (mulrA (eta ^+ 2))
  (ler_wpM2r rest) //.
by apply: le_trans (small j); rewrite [X in _ <= X]mxE; apply: ler_sum => i _; rewrite [D^T _ _]mxE.
Qed.

Theorem equal_radii_norm rho : D = const_mx rho -> rho ^+ 2 *+ (m * n) <= eta ^+ 2 -> norm_at_most X eta.
Proof.
move=> DE small; apply: (@radii_norm (const_mx 1)) => j; rewrite !mxE ?ltr01 // mulr1 DE.
rewrite (eq_bigr (fun=> rho * (rho *+ n))) => [|i _]; first by rewrite sumr_const card_ord mulrnAr -mulrnA mulnC.
by rewrite !mxE (eq_bigr (fun=> rho)) ?sumr_const ?card_ord // => l _; rewrite !mxE mulr1.
Qed.

End Norm.

Section Rank.
Variable K : numFieldType.

Lemma rank_le_rows m n (A : 'M[K]_(m, n)) (S : pred 'I_m) : (forall i, ~~ S i -> row i A = 0) -> (\rank A <= #|S|)%N.
Proof.
move=> zero; pose B : 'M_(#|S|, n) := \matrix_k row (@enum_val _ (mem S) k) A.
apply: leq_trans (rank_leq_row B); apply/mxrankS/row_subP => i.
have [Si|/zero->] := boolP (S i); last exact: sub0mx.
by apply: (eq_row_sub (enum_rank_in (Si : i \in S) i)); rewrite rowK enum_rankK_in.
Qed.

(* For columns, transpose all three. *)
Theorem radii_rank m n (A A' D : 'M[K]_(m, n)) : (forall i j, `|(A' - A) i j| <= D i j) ->
  (\rank A' <= #|[pred i | (row i A != 0%R) || (row i D != 0%R)]|)%N /\
  (\rank A' <= \rank A + #|[pred i | row i D != 0%R]|)%N.
Proof.
move=> within; have same i : row i D = 0 -> row i (A' - A) = 0.
  by move/rowP => zero; apply/rowP => j; have := within i j; have := zero j; rewrite !mxE => ->;
    rewrite normr_le0 => /eqP.
split; first by apply: rank_le_rows => i /norP[/negPn/eqP Ai /negPn/eqP/same]; rewrite linearB /= Ai subr0.
rewrite -[A'](subrK A) addrC (leq_trans (mxrank_add _ _)) // leq_add2l.
by apply: rank_le_rows => i /negPn/eqP/same.
Qed.

End Rank.

(* With one_step and slice_counts, this leaves every count to the ranks. *)
Theorem regular_counts (K : fieldType) q (L R Rbar : nat -> 'M[K]_q) i j : (i <= j)%N ->
  (forall n, (i <= n < j)%N -> \rank (R n) = q) -> z L R Rbar i j = 0%N /\ k L R Rbar i j = 0%N.
Proof.
move=> ij regular; have zero b : nullity L R Rbar Zero b i j = 0%N.
  have [_ dim] := solutions_dim L R Rbar (b := b) ij (or_introl erefl).
  apply/eqP; rewrite -leqn0; apply: has_dim_le dim (has_dim_zero _ _) _ => v [sol start _]; apply/parts_eq0.
  elim=> [|n IH] /andP[]; first by rewrite leqn0 => /eqP i0 _; rewrite -[RHS]start; congr (part _ _ _ _ *m _).
  rewrite leq_eqVlt => /predU1P[<- //|later nj]; have inside : (i <= n < j)%N by lia.
  have [] := sol n inside; rewrite /unstack IH; last by lia.
  rewrite x_of0 p_of0 !mulmx0 !add0r -{1}(mulmx0 _ (R n)) => /(full_rank_inj (regular n inside)) x0 p0.
  by apply/state_eq0; rewrite p0 -x0 mulmx0.
by split; apply: zero.
Qed.

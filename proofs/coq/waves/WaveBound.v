(* lemma:wave-bound: the least nullity at enough primes, conjugates and values of the symbols is the true one. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp poly matrix mxalgebra zify.
From Dlce Require Import Compat Statement Matrices Hessian Special WaveSteps RootsOfUnity Monomials.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition scale_step (A : ringType) q c (s : wave_step A q) :=
  WaveStep (c *: wave_L s) (c *: wave_R s) (c *: wave_S s) (c *: wave_Rbar s).

Lemma wave_hessian_scale (K : fieldType) q (H : nat -> wave_step K q) c a b i j :
  wave_hessian (fun n => scale_step c (H n)) a b i j = c *: wave_hessian H a b i j.
Proof.
rewrite scaler_sumr; apply: eq_bigr => n _.
by rewrite /wave_pre /wave_post /= -scalerN -!scalemxAl -!scalerDr -!scalemxAr scalerBr.
Qed.

(* So a common denominator may be cleared, and with it the negative powers of the shifts. *)
Theorem wave_nullity_scale (K : fieldType) q (H : nat -> wave_step K q) c a b i j :
  c != 0 -> wave_nullity (fun n => scale_step c (H n)) a b i j = wave_nullity H a b i j.
Proof. by move=> c0; rewrite /wave_nullity wave_hessian_scale mxrank_scale_nz. Qed.

(* The m symbols x are unknowns: no polynomial over Z[z] vanishes there. *)
Definition unknowns_at m (K : fieldType) (z : K) x := forall (I : finType) (o : I -> nat) e c,
  terms_value m o e c z x = 0 -> forall d, zero_at (terms_coefficient m o e c d) z.

Lemma no_unknowns (K : fieldType) (z : K) x : unknowns_at 0 z x.
Proof.
move=> I o e c zero d; apply: (coefficients_by_grid (grid := fun=> [::])) => // y _.
by rewrite -zero; apply: eq_bigr => u _; rewrite /monomial !big_ord0.
Qed.

(* The steps are the sum of the integer steps h u, each times its monomial. At a wave vector of order n each shift is a
   power of a root z of that order, and the symbols are the parameters. With n = 1 the shifts are symbols too. *)
Section Bound.
Variables (m q : nat) (I : finType) (o : I -> nat) (e : I -> nat -> nat) (h : I -> nat -> wave_step int q).

Definition steps_at (K : fieldType) (z : K) x n :=
  let sum part := terms_matrix m o e (fun u => part (h u n)) z x : 'M_q in
  WaveStep (sum (@wave_L _ _)) (sum (@wave_R _ _)) (sum (@wave_S _ _)) (sum (@wave_Rbar _ _)).

Variables (a b : boundary) (i j : nat).
Local Notation hessians := (fun u => wave_hessian (h u) a b i j).
Local Notation nullity_at z x := (wave_nullity (steps_at z x) a b i j).

Lemma hessian_terms (K : fieldType) (z : K) x : wave_hessian (steps_at z x) a b i j = terms_matrix m o e hessians z x.
Proof.
rewrite /terms_matrix; under [RHS]eq_bigr do rewrite (map_wave_hessian [rmorphism of intr]) -wave_hessian_scale.
rewrite exchange_big; apply: eq_bigr => n _; rewrite sumrB -!mulmx_sumr !big_split -!mulmx_suml /= sumrN.
by [].
Qed.

Variable n : nat.

(* Nothing lower is found: this is lemma:wave-sweep for such steps. F may have any characteristic. *)
Theorem probe_no_lower (K : numFieldType) (F : fieldType) (z : K) (r : F) x y :
  n.-primitive_root z -> n.-primitive_root r -> unknowns_at m z x -> (nullity_at z x <= nullity_at r y)%N.
Proof.
move=> z_order r_order unknown; rewrite leq_sub2l // !hessian_terms.
have [f [g minor]] := largest_minor (terms_matrix m o e hessians r y); apply: (@minor_le_rank _ _ _ _ _ f g).
move: minor; rewrite !minor_value; apply: contra_neq => /unknown zero; apply: coefficients_zero => d.
exact: conjugate_zero z_order r_order (zero d).
Qed.

(* lemma:torus: conjugate wave vectors have the same profile. *)
Theorem conjugate_waves (K : numFieldType) (z z' : K) x :
  n.-primitive_root z -> n.-primitive_root z' -> unknowns_at m z x -> unknowns_at m z' x ->
    nullity_at z x = nullity_at z' x.
Proof. by move=> *; apply/eqP; rewrite eqn_leq !probe_no_lower. Qed.

(* N is t q. Each prime l has its grid of values. *)
Variables (N B : nat) (degree : nat -> nat) (ls : seq nat) (grid : forall l, nat -> seq 'F_l).
Hypotheses (few_columns : (unknowns q a b i j <= N)%N) (B0 : (0 < B)%N).
Hypothesis row_bound : forall row, (\sum_column \sum_u `|hessians u row column| <= B)%N.
Hypothesis degree_bound : forall u s, (e u s <= degree s)%N.
Hypotheses (distinct : uniq ls) (enough_primes : (B ^ N < \prod_(l <- ls) l)%N).
Hypothesis suits : forall l, l \in ls ->
  [/\ prime l, (n %| l.-1)%N & forall s, (s < m)%N -> uniq (grid l s) /\ (N * degree s < size (grid l s))%N].

Definition below_all_probes least :=
  forall l (r : 'F_l) y, l \in ls -> n.-primitive_root r -> on_grid m (grid l) y -> (least <= nullity_at r y)%N.

Lemma probes_reach (K : fieldType) (z : K) x least :
  n.-primitive_root z -> below_all_probes least -> (least <= nullity_at z x)%N.
Proof.
move=> z_order below; rewrite /wave_nullity hessian_terms; set A := terms_matrix _ _ _ _ _ _.
have [f [g]] := largest_minor A; move: (\rank A) f g (leq_trans (rank_leq_col A) few_columns) => k f g kN minor.
have g_inj : injective g.
  move=> c c' same; apply: contraNeq minor => differ; rewrite -det_tr (determinant_alternate differ) // => row.
  by rewrite !mxE same.
apply: contraNT minor => higher; rewrite minor_value; apply/eqP/coefficients_zero => d.
apply: (zero_by_primes (prim_order_gt0 z_order) z_order
  (coefficient_weighs _ _ _ d (minor_weight f g_inj row_bound)) _ distinct).
  by rewrite expn_gt0 B0 (leq_ltn_trans (leq_pexp2l B0 kN)).
move=> l l_in; have [l_prime order wide] := suits l_in; split=> // r r_order.
apply: (coefficients_by_grid (grid := grid l)) => [s /wide[? more]|y inside].
  split=> // v; apply: leq_ltn_trans more; apply: leq_trans (leq_mul kN (leqnn _)).
  by rewrite -[X in (X * _)%N](card_ord k) -sum_nat_const; apply: leq_sum.
rewrite -minor_value -hessian_terms; apply: contraNeq higher => /minor_le_rank large.
exact: leq_trans (below _ _ _ l_in r_order inside) (leq_sub2l _ large).
Qed.

(* The nullity at the wave vector is the largest number that no probe is below. *)
Theorem wave_bound (K : numFieldType) (z : K) x least :
  n.-primitive_root z -> unknowns_at m z x -> below_all_probes least <-> (least <= nullity_at z x)%N.
Proof.
move=> z_order unknown; split=> [|low l r y _ r_order _]; first exact: probes_reach.
exact: leq_trans low (probe_no_lower _ z_order r_order unknown).
Qed.

End Bound.

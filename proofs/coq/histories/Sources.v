(* lemma:sources: when linear terms in the action allow a solution, and its action. The two slices are 0 and t. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify ssrAC ring.
From Dlce Require Import Statement Matrices Entries Step Omega Dimension Stacks Hessian Counts Transfer GivenValues.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Sources.
Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q) (a b : nat -> 'cV[K]_q).
Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)) (t0 : (0 < t)%N).
Local Notation J := (J K q).
Local Notation solution := (solution L R Rbar 0 t).
Implicit Types y w : nat -> 'cV[K]_(q + q).

(* A solution with the sources. *)
Definition driven y := forall n, (0 <= n < t)%N ->
  p_of (y n)    =     L n *m x_of (y n) +    R n *m x_of (y n.+1) - a n /\
  p_of (y n.+1) = - (R n)^T *m x_of (y n) + Rbar n *m x_of (y n.+1) + b n.

(* The W of the lemma. *)
Definition work w := \sum_(0 <= n < t) ((x_of (w n))^T *m a n + (x_of (w n.+1))^T *m b n).

Let x_ofD (u v : 'cV[K]_(q + q)) : x_of (u + v) = x_of u + x_of v. Proof. exact: linearD. Qed.
Let p_ofD (u v : 'cV[K]_(q + q)) : p_of (u + v) = p_of u + p_of v. Proof. exact: linearD. Qed.

Theorem driven_difference y w : driven y -> driven (fun n => y n + w n) <-> solution w.
Proof.
have cancel (u v u' v' s p : 'cV[K]_q) : u + v + s + p = u + u' + (v + v') + s <-> p = u' + v'.
  by rewrite (addrACA u u') (addrAC (u + v) (u' + v')); split=> [/(addrI (u + v + s))|->].
by move=> dy; split=> sol n nt; have := sol n nt; rewrite /step !x_ofD !p_ofD (dy n nt).1 (dy n nt).2 !mulmxDr !cancel.
Qed.

Theorem omega_work w y : solution w -> driven y -> omega (w t) (y t) - omega (w 0%N) (y 0%N) = work w.
Proof.
move=> sol dy; rewrite -(telescope_sumr (fun n => omega (w n) (y n))) //; apply: eq_big_nat => n nt.
have : step (L n) (R n) (Rbar n) (y n + col_mx 0 (a n)) (y n.+1 + col_mx 0 (- b n)).
  by rewrite /step !x_ofD !p_ofD !x_of_col !p_of_col !addr0 (dy n nt).1 (dy n nt).2 subrK addrK.
move/(omega_step (sL n) (sRbar n) (sol n nt)); rewrite /omega !mulmxDr -!/(omega _ _) !(omegaE _ (col_mx _ _)).
by rewrite !x_of_col !p_of_col !mulmx0 !subr0 mulmxN => /subr_iff->; rewrite /omega; entries; ring.
Qed.

Let hessian_tr : (hessian L R Rbar Free Free 0 t)^T = hessian L R Rbar Zero Zero 0 t.
Proof.
rewrite linear_sum; apply: eq_bigr => n _; rewrite /= /pre /post; expand; rewrite sL sRbar.
by rewrite [LHS](ACl (4 * 2 * 3 * 1)%AC).
Qed.

Theorem driven_exists : (exists y, driven y) <-> forall w, solution w -> w 0%N = 0 -> w t = 0 -> work w = 0.
Proof.
split=> [[y dy] w sol w0 wt|balanced]; first by rewrite -(omega_work sol dy) w0 wt /omega trmx0 !mul0mx subrr.
pose r := stack 1 t (fun n => a n + b n.-1); suff [v vE] : in_range (hessian L R Rbar Free Free 0 t) (- r).
  pose x n := unknown K q Free Free 0 t n *m v.
  exists (fun n => col_mx (x n) (if (n < t)%N then pre L R x n - a n else post R Rbar x n.-1 + b n.-1)) => n /= nt.
  rewrite !x_of_col !p_of_col nt; split=> //; case: ifP => // inner.
  have := @hessian_block _ _ L R Rbar Free Free 0 t t0 _ v n.+1 inner; rewrite -vE mulmxN part_stack //= inner -/x.
  by move/esym/subr_iff; rewrite /post => ->; rewrite opprD addrA subrK.
apply: (annihilator_back (has_dim_range _)) => u kills; pose x n := unknown K q Zero Zero 0 t n *m u.
have null : hessian L R Rbar Zero Zero 0 t *m u = 0.
  by apply: rows_ext => c; apply: trmx_inj; rewrite -hessian_tr !trmx_mul !trmxK -mulmxA kills ?trmx0 ?mul0mx //;
    exists c.
have block n : (n <= t)%N -> (if (0 < n)%N then post R Rbar x n.-1 else 0) = (if (n < t)%N then pre L R x n else 0).
  by move=> nt; apply/subr0_eq; rewrite -(@hessian_block _ _ L R Rbar Zero Zero 0 t t0 _ u n nt) null mulmx0.
have [x0 xt] : x 0%N = 0 /\ x t = 0 by rewrite /x /unknown !part_outside ?mul0mx //= ltnn andbF.
have : work (fun n => col_mx (x n) (if (n < t)%N then pre L R x n else 0)) = 0.
  apply: balanced => [n /= nt||]; last by rewrite xt ltnn col_mx0.
    by rewrite /step !x_of_col !p_of_col -(block n.+1) // nt.
  by rewrite x0 -block // col_mx0.
rewrite /work; under eq_bigr do rewrite !x_of_col.
move=> zero; rewrite trmxN mulNmx -[r^T *m u]trmxK trmx_mul trmxK (_ : u^T *m r = 0) ?trmx0 ?oppr0 // -[RHS]zero.
rewrite mulmx_sumr; under eq_bigr do rewrite mulmxA -trmx_mul -/(x _) mulmxDr.
rewrite !big_split /= [in RHS]big_ltn // x0 trmx0 mul0mx add0r; congr (_ + _).
by rewrite big_add1 -[in RHS](prednK t0) big_nat_recr //= prednK // xt trmx0 mul0mx addr0.
Qed.

(* Any linear conditions on the first and the last state. *)
Theorem driven_values k (T T' : 'M_(k, q + q)) (v : 'cV_k) :
  (exists2 y, driven y & T *m y 0%N + T' *m y t = v) <->
  forall (u : 'cV_k) w, solution w -> w 0%N = J *m (T^T *m u) -> w t = J *m - (T'^T *m u) -> - (u^T *m v) = work w.
Proof.
have pairing (u : 'cV_k) w y : solution w -> driven y -> w 0%N = J *m (T^T *m u) -> w t = J *m - (T'^T *m u) ->
    - (u^T *m (T *m y 0%N + T' *m y t)) = work w.
  move=> sol dy w0 wt; rewrite -(omega_work sol dy) w0 wt /omega !(trmx_mul J) trJ -!(mulmxA _ _ J) mulNmx JJ.
  by expand; rewrite addrC.
split=> [[y dy <-] u w sol|balanced]; first exact: pairing.
have [y dy] : exists y, driven y.
  by apply/driven_exists => w sol w0 wt; rewrite -(balanced 0 w) ?(trmx0, mul0mx, mulmx0, oppr0).
have [_ [u [w [sol w0 wt]]|_ [_ [[w [sol <- <-]] rest]]]] :=
  given_values R sL sRbar t0 T T' (v - (T *m y 0%N + T' *m y t)).
  by rewrite mulmxBr (pairing u w) // -(balanced u w) // subrr.
by exists (fun n => y n + w n); [apply/driven_difference|rewrite !mulmxDr addrACA rest addrC subrK].
Qed.

Let omegaJ (u v : 'cV[K]_(q + q)) : omega (J *m u) v = u^T *m v.
Proof. by rewrite /omega trmx_mul trJ -(mulmxA u^T) mulNmx JJ opprK mulmx1. Qed.

Theorem driven_periodic : (exists2 y, driven y & y t = y 0%N) <-> forall w, solution w -> w t = w 0%N -> work w = 0.
Proof.
split=> [[y dy yt] w sol wt|balanced]; first by rewrite -(omega_work sol dy) yt wt subrr.
have [_ [u w sol|y dy]] := driven_values 1%:M (- 1%:M) 0; expand; last by move/subr0_eq; exists y.
by move=> <- /(balanced _ sol).
Qed.

Theorem driven_first_state v :
  (exists2 y, driven y & y 0%N = v) <-> forall w, solution w -> w t = 0 -> - omega (w 0%N) v = work w.
Proof.
split=> [[y dy <-] w sol wt|balanced]; first by rewrite -(omega_work sol dy) wt /omega trmx0 !mul0mx sub0r.
have [_ [u w sol|y dy]] := driven_values 1%:M 0 v; expand; last by exists y.
by move=> w0 /(balanced _ sol); rewrite w0 omegaJ.
Qed.

Theorem driven_last_state v :
  (exists2 y, driven y & y t = v) <-> forall w, solution w -> w 0%N = 0 -> omega (w t) v = work w.
Proof.
split=> [[y dy <-] w sol w0|balanced]; first by rewrite -(omega_work sol dy) w0 /omega trmx0 !mul0mx subr0.
have [_ [u w sol|y dy]] := driven_values 0 (- 1%:M) (- v); expand; last by move/oppr_inj; exists y.
by move=> /(balanced _ sol) + wt; rewrite wt omegaJ.
Qed.

Theorem driven_boundary x x' : (exists2 y, driven y & x_of (y 0%N) = x /\ x_of (y t) = x') <->
  forall w, solution w -> x_of (w 0%N) = 0 -> x_of (w t) = 0 -> (p_of (w 0%N))^T *m x - (p_of (w t))^T *m x' = work w.
Proof.
split=> [[y dy [<- <-]] w sol w0 wt|balanced].
  by rewrite -(omega_work sol dy) !omegaE w0 wt; expand; rewrite addrC.
have [_ [u w sol|y dy]] := driven_values (block_mx 1%:M 0 0 0) (block_mx 0 0 1%:M 0) (col_mx x x').
  rewrite -[u]vsubmxK !tr_block_mx !mul_block_col opp_col_mx !mul_block_col tr_col_mx mul_row_col; expand => w0 wt.
  by rewrite -balanced // ?w0 ?wt ?x_of_col // !p_of_col; expand.
rewrite {1}[y 0%N]state_split {1}[y t]state_split !mul_block_col add_col_mx; expand => /eq_col_mx.
by exists y.
Qed.

(* Twice the action without the sources, and with them. The constants add up to c. *)
Definition free_action y := let x n := x_of (y n) in
  \sum_(0 <= n < t) ((x n.+1)^T *m Rbar n *m x n.+1 - ((x n)^T *m L n *m x n + ((x n)^T *m R n *m x n.+1) *+ 2)).
Definition driven_action c y := free_action y + (work y + c) *+ 2.

Let variation w y := let x n := x_of (y n) in
  \sum_(0 <= n < t) ((x_of (w n.+1))^T *m post R Rbar x n - (x_of (w n))^T *m pre L R x n).

Let variationE w y : driven y ->
  variation w y + work w = (x_of (w t))^T *m p_of (y t) - (x_of (w 0%N))^T *m p_of (y 0%N).
Proof.
move=> dy; rewrite -(telescope_sumr (fun n => (x_of (w n))^T *m p_of (y n))) // -big_split.
apply: eq_big_nat => n /dy[-> ->] /=; rewrite (mulmxDr _ _ (b n)) (mulmxBr _ _ (a n)) opprD opprK.
by rewrite [RHS]addrACA (addrC (_ *m b n)).
Qed.

Let flip (u v : 'cV[K]_q) A : u^T *m A^T *m v = v^T *m A *m u.
Proof. by rewrite [LHS]mx11_scalar -tr_scalar_mx -mx11_scalar; expand. Qed.

Theorem driven_actionE c y : driven y ->
  driven_action c y = (x_of (y t))^T *m p_of (y t) - (x_of (y 0%N))^T *m p_of (y 0%N) + work y + c *+ 2.
Proof.
move=> /(variationE y)<-; rewrite /driven_action mulrnDl (mulr2n (work y)).
suff -> : free_action y = variation y y by rewrite !addrA.
by apply: eq_bigr => n _; rewrite /pre /post mulr2n; expand; rewrite flip; entries; ring.
Qed.

(* For a solution w without the sources, `free_action w` is the quadratic form of lemma:effective on its boundary
   values. *)
Theorem driven_action_shift c y w : driven y -> driven_action c (fun n => y n + w n)
  = driven_action c y + ((x_of (w t))^T *m p_of (y t) - (x_of (w 0%N))^T *m p_of (y 0%N)) *+ 2 + free_action w.
Proof.
move=> /(variationE w)<-; rewrite /driven_action.
have -> : work (fun n => y n + w n) = work y + work w.
  by rewrite -big_split; apply: eq_bigr => n _; rewrite !x_ofD !trmxD !mulmxDl addrACA.
have -> : free_action (fun n => y n + w n) = free_action y + variation w y *+ 2 + free_action w.
  rewrite -sumrMnl -!big_split; apply: eq_bigr => n _; rewrite /= /pre /post !x_ofD !mulr2n; expand.
  rewrite flip -(flip (x_of (w n)) (x_of (y n)) (L n)) -(flip (x_of (w n.+1)) (x_of (y n.+1)) (Rbar n)) sL sRbar.
  by entries; ring.
move: (free_action y) (free_action w) (work y) (work w) (variation w y) => ? ? ? ? ?.
by rewrite !mulr2n; entries; ring.
Qed.

(* If the solutions have the least dimension, there is no gauge solution, and any sources allow a solution. *)
Theorem driven_always : has_dim_on 0 t solution (2 * q) -> exists y, driven y.
Proof.
move=> /dim_on_eq/(_ (all_solutions_dim R sL sRbar t0) (fun=> iff_refl _)) least; apply/driven_exists => w sol w0 wt.
have [local] := solutions_nullity L R Rbar Zero Zero t0; rewrite -/(k _ _ _ _ _) (_ : k _ _ _ _ _ = 0%N); last by lia.
move/has_dim0/(_ (local _ _ (unstack_stack w) (And3 sol w0 wt))) => zero.
rewrite /work big_nat big1 // => n /= nt.
by rewrite -!(@part_stack _ _ 0 t.+1 _ w) ?zero ?mulmx0 ?x_of0 ?trmx0 ?mul0mx ?addr0 //= ltnW.
Qed.

End Sources.

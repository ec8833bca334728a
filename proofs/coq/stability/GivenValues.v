(* lemma:given-values: which states and boundary values belong to a solution. The two slices are 0 and t. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Step Omega Dimension Counts Transfer Lagrangian.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section GivenValues.
Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).
Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)) (t0 : (0 < t)%N).
Local Notation J := (J K q).
Local Notation period := (period t L R Rbar).

Let omegaJ (u y : 'cV[K]_(q + q)) : omega (J *m u) y = u^T *m y.
Proof. by rewrite /omega trmx_mul trJ -(mulmxA u^T) mulNmx JJ opprK mulmx1. Qed.

(* Any linear conditions on the first and the last state. *)
Theorem given_values k (T T' : 'M_(k, q + q)) (b : 'cV_k) :
  (exists y y', period y y' /\ T *m y + T' *m y' = b) <->
  forall u : 'cV_k, period (J *m (T^T *m u)) (J *m - (T'^T *m u)) -> u^T *m b = 0.
Proof.
have pairing (u : 'cV_k) y y' :
    u^T *m (T *m y + T' *m y') = omega (J *m (T^T *m u)) y - omega (J *m - (T'^T *m u)) y'.
  by rewrite !omegaJ; expand.
split=> [[y [y' [yy' <-]]] u ww'|orthogonal]; first by rewrite pairing (omega_period sL sRbar ww' yy') subrr.
have [_ [d [_ image _]]] := has_dim_split (row_mx T T') (period_dim R sL sRbar t0).
suff [v yy' ->] : image_of (row_mx T T') (fun v => period (usubmx v) (dsubmx v)) b.
  by exists (usubmx v), (dsubmx v); rewrite -mul_row_col vsubmxK.
apply: (annihilator_back image) => u kills; rewrite -[u]trmxK -trmx_mul orthogonal ?trmx0 //.
apply: period_maximal => // y y' yy'; apply/esym/subr0_eq; rewrite -pairing kills //.
by exists (col_mx y y'); rewrite ?mul_row_col ?col_mxKu ?col_mxKd.
Qed.

Theorem given_first_state y : (exists y', period y y') <-> forall w, period w 0 -> omega w y = 0.
Proof.
split=> [[y' yy'] w w0|orthogonal]; first by rewrite -(omega_period sL sRbar w0 yy') /omega trmx0 !mul0mx.
have [_ [u|v [y' []]]] := given_values 1%:M 0 y; last by rewrite mul1mx mul0mx addr0 => ? <-; exists y'.
by rewrite trmx1 trmx0 mul1mx mul0mx oppr0 mulmx0 -omegaJ => /orthogonal.
Qed.

Theorem given_last_state y' : (exists y, period y y') <-> forall w, period 0 w -> omega w y' = 0.
Proof.
split=> [[y yy'] w w0|orthogonal]; first by rewrite (omega_period sL sRbar w0 yy') /omega trmx0 !mul0mx.
have [_ [u|y [v []]]] := given_values 0 (- 1%:M) (- y').
  by expand => /orthogonal; rewrite omegaJ => ->; rewrite oppr0.
by expand => ? /oppr_inj<-; exists y.
Qed.

Theorem given_boundary x x' : (exists y y', [/\ period y y', x_of y = x & x_of y' = x']) <->
  forall p p', period (col_mx 0 p) (col_mx 0 p') -> p^T *m x = p'^T *m x'.
Proof.
have pairing (p : 'cV[K]_q) y : omega (col_mx 0 p) y = - (p^T *m x_of y) by rewrite omegaE x_of_col p_of_col; expand.
split=> [[y [y' [yy' <- <-]]] p p' ww'|balanced].
  by apply: oppr_inj; rewrite -!pairing (omega_period sL sRbar ww' yy').
have [_ [u|y [y' [yy']]]] := given_values (block_mx 1%:M 0 0 0) (block_mx 0 0 1%:M 0) (col_mx x x').
  rewrite -[u]vsubmxK !tr_block_mx !mul_block_col opp_col_mx !mul_block_col tr_col_mx mul_row_col; expand.
  by move/balanced; expand => <-; rewrite subrr.
rewrite {1}[y]state_split {1}[y']state_split !mul_block_col add_col_mx; expand => /eq_col_mx[? ?].
by exists y, y'.
Qed.

(* lemma:obstruction: twice the action of a solution. *)
Theorem solution_action y : solution L R Rbar 0 t y -> let x n := x_of (y n) in
  \sum_(0 <= n < t) ((x n.+1)^T *m Rbar n *m x n.+1 - ((x n)^T *m L n *m x n + ((x n)^T *m R n *m x n.+1) *+ 2))
  = (x t)^T *m p_of (y t) - (x 0%N)^T *m p_of (y 0%N).
Proof.
move=> sol x; rewrite -(telescope_sumr (fun n => (x n)^T *m p_of (y n))) //; apply: eq_big_nat => n /sol[-> ->].
have mixed : (x n.+1)^T *m (R n)^T *m x n = (x n)^T *m R n *m x n.+1.
  by rewrite [LHS]mx11_scalar -tr_scalar_mx -mx11_scalar; expand.
rewrite -!/(x _) !mulmxDr mulNmx mulmxN !mulmxA mixed mulr2n.
move: (_ *m Rbar n *m _) (_ *m L n *m _) (_ *m R n *m _) => a b c.
by rewrite (addrC (- c)) -addrA -opprD (addrCA c).
Qed.

End GivenValues.

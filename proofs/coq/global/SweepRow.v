(* The row with which a sweep takes a state over one step. *)
From mathcomp Require Import all_ssreflect ssralg matrix.
From Dlce Require Import Statement Matrices Step Dimension Hessian Counts.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section SweepRow.
Variables (F : fieldType) (q : nat) (L R Rbar : 'M[F]_q).

(* The row (p - Lx - Rx' | x', -R^T x + Rbar x') is state_part (x; p) + next_part x'. *)
Definition state_part : 'M_(q + (q + q), q + q) := col_mx (row_mx (- L) 1%:M) (col_mx 0 (row_mx (- R^T) 0)).
Definition next_part : 'M_(q + (q + q), q) := col_mx (- R) (col_mx 1%:M Rbar).

Lemma partsE v x' : state_part *m v + next_part *m x' =
  col_mx (p_of v - (L *m x_of v + R *m x')) (col_mx x' (- R^T *m x_of v + Rbar *m x')).
Proof. by rewrite {1}[v]state_split !mul_col_mx !mul_row_col !add_col_mx; expand; rewrite (addrC (p_of v)). Qed.

Lemma parts_step v x' v' : state_part *m v + next_part *m x' = col_mx 0 v' <-> x' = x_of v' /\ step L R Rbar v v'.
Proof.
rewrite partsE {1}[v']state_split !col_mx_iff subr_iff addr0 /step.
by split=> [[-> [-> <-]]|[-> [-> ->]]].
Qed.

End SweepRow.

(* What the shapes, balls, intervals and null spaces of a certificate say about real matrices and numbers. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Certificate Matrices.
Set Implicit Arguments.
Unset Strict Implicit.

(* Padding the step to q x q cuts nothing off. *)
Definition fits q s := let m := step_rows s in let n := step_cols s in
  [/\ 0 < m <= q, 0 < n <= q, has_shape m m (step_L s), has_shape m n (step_R s) & has_shape n n (step_Rbar s)].

Section Balls.
Variable K : realFieldType.
Local Open Scope ring_scope.

Definition in_ball tolerance m n (A : 'M[K]_(m, n)) B :=
  of_Q (ball_rad B) <= tolerance :> K /\
  forall i j, `|A i j - of_table m n (ball_mid B) i j| <= of_Q (ball_rad B).

Definition in_interval (tolerance x : K) v := let rad := of_Q (value_rad v) in
  [&& 0 < x, `|x - of_Q (value_mid v)| <= rad, rad <= tolerance, rad <= tolerance * x & (0 < multiplicity v)%N].

Definition null_basis m n (R : 'M[K]_(m, n)) d given :=
  if given is Some N then \rank (of_table n d N : 'M[K]__) = d /\ spans_kernel (of_table n d N) R else True.

End Balls.

(* The matrix H of a certificate's `bulk`. At a matrix argument A its null space consists of the solutions that one
   period multiplies by A. *)
From mathcomp Require Import all_ssreflect ssralg poly matrix mxalgebra mxpoly zify.
From Dlce Require Import Statement Matrices Dimension Stacks Hessian MatrixArgument WaveSteps.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Ring.
Variables (O : comRingType) (q T : nat) (H : nat -> wave_step O q).
Local Notation slice n := (map_mx (@polyC O) (part q 0 T n)).
Local Notation steps := (map_steps (@polyC O) H).

Definition period_slice n := if n == T then 'X *: slice 0 else slice n.

(* Row n says that the two momenta on slice n agree. *)
Definition period_row n :=
  (if n is m.+1 then 'X *: wave_post steps period_slice m else wave_post steps period_slice T.-1)
  - 'X *: wave_pre steps period_slice n.

Definition period_hessian := \sum_(0 <= n < T) map_mx (@polyC O) (part q 0 T n)^T *m period_row n.

End Ring.

Lemma map_period_hessian (O O' : comRingType) (f : {rmorphism O -> O'}) q T (H : nat -> wave_step O q) :
  map_mx (map_poly f) (period_hessian T H) = period_hessian T (map_steps f H).
Proof.
have constant m n (A : 'M_(m, n)) : map_mx (map_poly f) (map_mx polyC A) = map_mx polyC (map_mx f A).
  by apply/matrixP => i j; rewrite !mxE map_polyC.
have slices n : map_mx (map_poly f) (period_slice O q T n) = period_slice O' q T n.
  by rewrite /period_slice; case: ifP; rewrite ?map_mxZ /= ?map_polyX constant map_part.
rewrite raddf_sum; apply: eq_bigr => n _ /=; rewrite map_mxM constant -(map_trmx f) map_part; congr (_ *m _).
by case: n => [|n]; rewrite map_mxB !map_mxZ !map_mxD !map_mxM !map_mxN !constant !slices /= map_polyX.
Qed.

Section Twisted.
Variables (K : fieldType) (q T : nat) (H : nat -> wave_step K q) (d : nat) (A : 'M[K]_d.+1).
Hypotheses (T0 : (0 < T)%N) (uA : A \in unitmx).
Local Notation part := (@part K q 0 T).
Implicit Types (Y : nat -> 'M[K]_(q + q, d.+1)).

Definition solves_columns Y := forall w, wave_solution H 0 T (fun n => Y n *m w).

Let columnsP Y : solves_columns Y <-> forall n, (n < T)%N ->
  dsubmx (Y n) = wave_pre H (fun n => usubmx (Y n)) n /\ dsubmx (Y n.+1) = wave_post H (fun n => usubmx (Y n)) n.
Proof.
have stepE n w : relates (H n) (Y n *m w) (Y n.+1 *m w) <->
    dsubmx (Y n) *m w = wave_pre H (fun n => usubmx (Y n)) n *m w /\
    dsubmx (Y n.+1) *m w = wave_post H (fun n => usubmx (Y n)) n *m w.
  by rewrite wave_pre_mul wave_post_mul /wave_pre /wave_post !mul_usub_mx !mul_dsub_mx.
split=> [sol n nT|sol w n /sol[p p']]; last by rewrite stepE -p -p'.
by split; apply: mulmx_ext => w; have /stepE[] := sol w n nT.
Qed.

Definition continued_by V n := if n == T then part 0 *m V *m A else part n *m V.

Let kernel V (x := continued_by V) : apply_at A (period_hessian T H) V = 0 <-> forall n, (n < T)%N ->
  (if n is m.+1 then wave_post H x m *m A else wave_post H x T.-1) = wave_pre H x n *m A.
Proof.
have slices n : apply_at A (period_slice K q T n) V = x n.
  by rewrite /period_slice /x /continued_by; case: ifP; rewrite ?apply_at_scale apply_at_constant ?horner_mx_X.
have rows n : apply_at A (period_row T H n) V =
    (if n is m.+1 then wave_post H x m *m A else wave_post H x T.-1) - wave_pre H x n *m A.
  by case: n => [|n]; rewrite apply_at_add apply_at_opp !apply_at_scale !apply_at_add !apply_at_mul !slices /=
                              -!map_mxN !apply_at_constant horner_mx_X.
rewrite apply_at_sum; under eq_bigr do rewrite apply_at_mul apply_at_constant.
rewrite parts_eq0; split=> same n nT; have := same n nT; rewrite part_stack // rows; first exact: subr0_eq.
by move->; rewrite subrr.
Qed.

Theorem kernel_solves V (Y := wave_state H T (continued_by V)) : apply_at A (period_hessian T H) V = 0 ->
  [/\ solves_columns Y, Y T = Y 0%N *m A & V = stack 0 T (fun n => usubmx (Y n))].
Proof.
move/kernel=> same; split.
- apply/columnsP => n nT; rewrite /wave_pre /wave_post !col_mxKu !col_mxKd nT; split=> //.
  by case: ifP => // /same/(can_inj (mulmxK uA))<-.
- by rewrite /Y /wave_state ltnn T0 mul_col_mx -same // /continued_by eqxx (ltn_eqF T0).
by apply: parts_inj => n nT; rewrite part_stack // col_mxKu /continued_by ltn_eqF.
Qed.

Theorem solution_kernel Y (V := stack 0 T (fun n => usubmx (Y n))) : solves_columns Y -> Y T = Y 0%N *m A ->
  apply_at A (period_hessian T H) V = 0 /\ forall n, (n <= T)%N -> Y n = wave_state H T (continued_by V) n.
Proof.
move=> /columnsP sol closed; have xV n : (n <= T)%N -> continued_by V n = usubmx (Y n).
  rewrite /continued_by; case: ltngtP => // [nT|->] _; first exact: part_stack.
  by rewrite part_stack // closed mul_usub_mx.
have pre n : (n < T)%N -> wave_pre H (continued_by V) n = dsubmx (Y n).
  by move=> nT; rewrite (sol n nT).1 /wave_pre !xV // ltnW.
have post n : (n < T)%N -> wave_post H (continued_by V) n = dsubmx (Y n.+1).
  by move=> nT; rewrite (sol n nT).2 /wave_post !xV // ltnW.
split=> [|n nT].
  by apply/kernel => -[|n] nT; rewrite pre // post ?prednK // 1?ltnW // closed mul_dsub_mx.
rewrite /wave_state xV //; case: ifP => side; first by rewrite pre ?vsubmxK.
by rewrite post ?prednK ?vsubmxK //; lia.
Qed.

End Twisted.

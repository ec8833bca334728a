(* lemma:periodic, and the Hessian H(z) of lemma:dispersion: the solutions with y_t = z y_0 are its null space.
   The loop has z = 1. The proof also allows a matrix for z. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Dimension Stacks Hessian.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Periodic.
Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).
Local Notation part := (@part K q 0 t).
Local Notation pre := (pre L R).
Local Notation post := (post R Rbar).

Definition wrapped z n := if n == t then z *: part 0 else part n.

Definition loop_hessian z :=
  \sum_(0 <= n < t) ((wrapped z^-1 n.+1)^T *m post (wrapped z) n - (part n)^T *m pre (wrapped z) n).

Definition loop_nullity z := ((t - 0) * q - \rank (loop_hessian z))%N.

Definition twisted z y := solution L R Rbar 0 t y /\ y t = z *: y 0%N.

Hypothesis t0 : (0 < t)%N.

(* The factor z becomes a matrix A, which mixes d solutions. They are the columns of Y. *)
Section Twist.
Variables (d : nat) (A : 'M[K]_d).
Implicit Types (Y : nat -> 'M[K]_(q + q, d)) (x : nat -> 'M[K]_(q, d)).

Definition matrix_solution Y := forall n, (0 <= n < t)%N ->
  dsubmx (Y n) = pre (fun n => usubmx (Y n)) n /\ dsubmx (Y n.+1) = post (fun n => usubmx (Y n)) n.

Lemma matrix_solutionP Y : matrix_solution Y <-> forall w, solution L R Rbar 0 t (fun n => Y n *m w).
Proof.
have stepE n w : step (L n) (R n) (Rbar n) (Y n *m w) (Y n.+1 *m w) <->
    dsubmx (Y n) *m w = pre (fun n => usubmx (Y n)) n *m w /\
    dsubmx (Y n.+1) *m w = post (fun n => usubmx (Y n)) n *m w.
  by rewrite pre_mul post_mul /Hessian.pre /Hessian.post !mul_usub_mx !mul_dsub_mx.
split=> [sol w n /sol[p p']|sol n nt]; first by rewrite stepE -p -p'.
by split; apply: mulmx_ext => w; have /stepE[] := sol w n nt.
Qed.

Definition wrapped_by V (n : nat) := if n == t then part 0 *m V *m A else part n *m V.

Definition twisted_hessian V := let x := wrapped_by V in
  \sum_(0 <= n < t) ((if n.+1 == t then (part 0)^T *m post x n *m invmx A else (part n.+1)^T *m post x n)
                     - (part n)^T *m pre x n).

Definition twisted_state V (n : nat) :=
  let x := wrapped_by V in col_mx (x n) (if (n < t)%N then pre x n else post x n.-1).

Hypothesis uA : A \in unitmx.

Let before x n := if n is m.+1 then post x m else post x t.-1 *m invmx A.

Let kernel V : twisted_hessian V = 0 <-> forall n, (n < t)%N -> before (wrapped_by V) n = pre (wrapped_by V) n.
Proof.
have -> : twisted_hessian V = stack 0 t (before (wrapped_by V)) - stack 0 t (pre (wrapped_by V)).
  rewrite /twisted_hessian sumrB /stack; congr (_ - _); move: (wrapped_by V) => x.
  have periods (F : nat -> 'M[K]_((t - 0) * q, d)) : \sum_(0 <= n < t) F n = \sum_(0 <= n < t.-1.+1) F n.
    by rewrite prednK.
  rewrite !periods big_nat_recr // big_nat_recl //= prednK // eqxx mulmxA addrC; congr (_ + _).
  by apply: eq_big_nat => n nt; rewrite ifF //; lia.
rewrite parts_eq0; split=> same n nt; have := same n nt; rewrite mulmxBr !part_stack //; first exact: subr0_eq.
by move->; rewrite subrr.
Qed.

Lemma twisted_state_part V n : (n < t)%N -> usubmx (twisted_state V n) = part n *m V.
Proof. by rewrite col_mxKu /wrapped_by => /ltn_eqF->. Qed.

Lemma kernel_twisted V : twisted_hessian V = 0 ->
  matrix_solution (twisted_state V) /\ twisted_state V t = twisted_state V 0 *m A.
Proof.
move/kernel => same; split=> [n nt|].
  rewrite /Hessian.pre /Hessian.post !col_mxKu !col_mxKd (nt : (n < t)%N); split=> //.
  by case: ifP => // /same <-.
by rewrite /twisted_state ltnn t0 mul_col_mx -same // mulmxKV // /wrapped_by eqxx (ltn_eqF t0).
Qed.

Lemma twisted_kernel Y : matrix_solution Y -> Y t = Y 0%N *m A -> let V := stack 0 t (fun n => usubmx (Y n)) in
  twisted_hessian V = 0 /\ forall n, (n <= t)%N -> Y n = twisted_state V n.
Proof.
move=> sol closed V; have xV n : (n <= t)%N -> wrapped_by V n = usubmx (Y n).
  rewrite /wrapped_by; case: ltngtP => // [nt|->] _; first exact: part_stack.
  by rewrite part_stack // closed mul_usub_mx.
have pre_p n : (n < t)%N -> pre (wrapped_by V) n = dsubmx (Y n).
  by move=> nt; rewrite (sol n nt).1 /Hessian.pre !xV // ltnW.
have post_p n : (n < t)%N -> post (wrapped_by V) n = dsubmx (Y n.+1).
  by move=> nt; rewrite (sol n nt).2 /Hessian.post !xV // ltnW.
split=> [|n nt].
  apply/kernel => -[|n] nt; rewrite pre_p // /before post_p ?prednK // 1?ltnW //.
  by rewrite closed -mul_dsub_mx mulmxK.
rewrite /twisted_state xV //; case: ifP => side; first by rewrite pre_p ?vsubmxK.
by rewrite post_p ?prednK ?vsubmxK //; lia.
Qed.

End Twist.

Theorem loop_solutions z : z != 0 -> has_dim_on 0 t (twisted z) (loop_nullity z).
Proof.
move=> z0; have uz : (z%:M : 'M_1) \in unitmx by rewrite unitmxE det_scalar1 unitfE.
have wrappedE (v : 'cV__) n : wrapped z n *m v = wrapped_by z%:M v n.
  by rewrite /wrapped /wrapped_by mul_mx_scalar scalemxAl; case: ifP.
have preE (v : 'cV__) n : pre (wrapped z) n *m v = pre (wrapped_by z%:M v) n by rewrite pre_mul /Hessian.pre !wrappedE.
have postE (v : 'cV__) n : post (wrapped z) n *m v = post (wrapped_by z%:M v) n.
  by rewrite post_mul /Hessian.post !wrappedE.
have hessianE (v : 'cV__) : loop_hessian z *m v = twisted_hessian z%:M v.
  rewrite mulmx_suml; apply: eq_bigr => n _; rewrite mulmxBl -2!mulmxA preE postE /wrapped.
  by case: ifP; rewrite // invmx_scalar mul_mx_scalar trmxZ scalemxAl.
pose G n := col_mx (wrapped z n) (if (n < t)%N then pre (wrapped z) n else post (wrapped z) n.-1).
have stateE (v : 'cV__) n : G n *m v = twisted_state z%:M v n.
  by rewrite mul_col_mx wrappedE /twisted_state; case: ifP; rewrite ?preE ?postE.
apply: (dim_on_param (G := G) (has_dim_kernel _)) => [v _ v0|y].
  by apply/parts_eq0 => n nt; rewrite -(twisted_state_part z%:M) // -stateE v0 ?linear0 //= ltnW.
rewrite /twisted -mul_mx_scalar; split=> [[sol /(twisted_kernel uz sol)[]]|[v]].
  by set v := stack _ _ _ => v0 yv; exists v => [|n /yv]; rewrite ?hessianE ?stateE.
rewrite hessianE => /(kernel_twisted uz)[sol closed] yv.
by split=> [n nt|]; rewrite !yv ?stateE ?leqnn //; [apply: sol|apply: ltnW].
Qed.

End Periodic.

(* lemma:periodic, and the Hessian H(z) of lemma:dispersion: the solutions with y_t = z y_0 are its null space.
   The loop has z = 1. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Matrices Step Dimension Stacks Solutions Hessian.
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

Variable z : K.
Hypotheses (t0 : (0 < t)%N) (z0 : z != 0).
Local Notation X := (wrapped z).

Let before (x : nat -> 'cV_q) n := if n is m.+1 then post x m else z^-1 *: post x t.-1.
Let state d (x : nat -> 'M_(q, d)) n := col_mx (x n) (if (n < t)%N then pre x n else post x n.-1).

Let state_mul (v : 'cV__) n : state X n *m v = state (fun n => X n *m v) n.
Proof. by rewrite /state mul_col_mx; case: ifP; rewrite ?pre_mul ?post_mul. Qed.

Let block (v : 'cV__) n : (n < t)%N ->
  part n *m (loop_hessian z *m v) = before (fun n => X n *m v) n - pre (fun n => X n *m v) n.
Proof.
move=> nt; rewrite mulmx_suml mulmx_sumr.
under eq_bigr do rewrite mulmxBl mulmxBr -!mulmxA pre_mul post_mul !(mulmxA (part n)).
move: (fun n => X n *m v) => x; rewrite sumrB; congr (_ - _); last first.
  have := sum_at 0 t n (pre x); rewrite nt /= => <-; rewrite [RHS]big_mkcond.
  by apply: eq_bigr => k _; rewrite part_part // mul_scalar_mx scaler_nat mulrb eq_sym.
have := sum_at 0 t (if n is m.+1 then m else t.-1) (fun=> before x n).
rewrite ifT => [<-|]; last by case: (n) nt; lia.
rewrite [RHS]big_mkcond; apply: eq_big_nat => k kt; rewrite /wrapped.
have [last|early] := eqVneq k.+1 t.
  rewrite trmxZ -scalemxAr part_part // -scalemxAl mul_scalar_mx /before -last.
  by case: (n) nt => [|m] mt /=; rewrite ?eqxx ?scale1r // scale0r scaler0 ifF //; lia.
rewrite part_part // mul_scalar_mx scaler_nat mulrb /before; case: (n) => [|m] /=; first by rewrite ifF //; lia.
by rewrite eqSS eq_sym; case: eqP => // ->.
Qed.

Let kernel (v : 'cV__) : loop_hessian z *m v = 0 <->
  forall n, (n < t)%N -> before (fun n => X n *m v) n = pre (fun n => X n *m v) n.
Proof.
rewrite parts_eq0; split=> Hv n nt; have := Hv n nt; rewrite block //; first exact: subr0_eq.
by move->; rewrite subrr.
Qed.

Let inside n : (n < t)%N -> X n = part n.
Proof. by rewrite /wrapped => /ltn_eqF->. Qed.

Theorem loop_solutions : has_dim_on 0 t (twisted z) (loop_nullity z).
Proof.
apply: (dim_on_param (G := state X) (has_dim_kernel _)) => [v _ v0|y].
  apply/parts_eq0 => n nt; have := v0 n (ltnW nt).
  by rewrite state_mul state_eq0 x_of_col inside // => -[].
split=> [[sol closed]|[v /kernel same yv]]; last first.
  split=> [n nt|]; rewrite !yv ?leqnn ?state_mul //=; last 1 first.
  - rewrite /state ltnn t0 scale_col_mx -same // scalerKV // (inside t0).
    by rewrite {1}/wrapped eqxx scalemxAl.
  - rewrite /step !x_of_col !p_of_col (nt : (n < t)%N); split=> //.
    by case: ifP => // /same <-.
  exact: ltnW.
pose v := stack 0 t (fun n => x_of (y n)).
have xv n : (n <= t)%N -> X n *m v = x_of (y n).
  rewrite /wrapped; case: ltngtP => // [nt|->] _; first exact: part_stack.
  by rewrite -scalemxAl part_stack // closed /x_of linearZ.
have pre_p n : (n < t)%N -> pre (fun n => X n *m v) n = p_of (y n).
  by move=> nt; rewrite /Hessian.pre !xv -?(sol n nt).1 // ltnW.
have post_p n : (n < t)%N -> post (fun n => X n *m v) n = p_of (y n.+1).
  by move=> nt; rewrite /Hessian.post !xv -?(sol n nt).2 // ltnW.
exists v => [|n nt].
  apply/kernel => -[|n] nt; rewrite pre_p // /before post_p ?prednK // 1?ltnW //.
  by rewrite closed /p_of linearZ /= scalerK.
rewrite state_mul /state xv //; case: ifP => side; first by rewrite pre_p -?state_split.
by rewrite post_p ?prednK -?state_split //; lia.
Qed.

End Periodic.

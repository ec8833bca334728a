(* Powers of a square matrix of any size, zero included. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Powers.
Variables (K : fieldType) (n : nat).
Implicit Type N : 'M[K]_n.

Definition nilpotent N := exists k, power N k = 0.

Theorem triangular_nilpotent N : (forall i j : 'I_n, (j <= i)%N -> N i j = 0) -> nilpotent N.
Proof.
move=> upper; suff band k (i j : 'I_n) : (j < i + k)%N -> power N k i j = 0.
  by exists n; apply/matrixP => i j; rewrite band ?mxE // ltn_addl.
elim: k i => [|k IH] i /=; rewrite mxE; first by rewrite addn0 -val_eqE => /gtn_eqF->.
move=> near; apply: big1 => l _; case: (leqP l i) => [/upper->|il]; first exact: mul0r.
by rewrite IH ?mulr0 // (leq_trans near) // -addSnnS leq_add2r.
Qed.

End Powers.

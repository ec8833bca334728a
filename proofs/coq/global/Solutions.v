(* The spaces whose dimensions a certificate gives. Step n has the matrices L n, R n and Rbar n, and there are
   t steps. A history y gives each slice n its state y n. *)
From mathcomp Require Import all_ssreflect ssralg matrix.
From Dlce Require Import Step.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Solutions.
Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).

Definition solution i j y :=
  forall n, (i <= n < j)%N -> step (L n) (R n) (Rbar n) (y n) (y n.+1).

(* Y n holds the states on slice n of d solutions, which are a basis. *)
Definition solution_basis d (Y : nat -> 'M_(q + q, d)) :=
  (forall c, solution 0 t (fun n => Y n *m c)) /\
  forall y, solution 0 t y -> exists! c, forall n, (n <= t)%N -> y n = Y n *m c.

(* The space D_n, and the linear constraints that define it. *)
Definition reached n v := exists2 y, solution 0 t y & v = y n.
Definition constraint n (c : 'cV_(q + q)) := forall v, reached n v -> c^T *m v = 0.

(* The free values of step n that can be continued to a last state in P. *)
Definition continued n (P : _ -> Prop) x :=
  exists2 y, [/\ solution n t y, y n = 0 & P (y t)] & x = x_of (y n.+1).

(* Variable i of slice n occurs in a step next to that slice. *)
Definition occurs n i :=
  (n < t)%N && ((row i (L n) != 0) || (row i (R n) != 0)) ||
  (0 < n)%N && ((row i (Rbar n.-1) != 0) || (col i (R n.-1) != 0)).

End Solutions.

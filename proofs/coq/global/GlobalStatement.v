(* Statement 7 of proofs/soundness.md. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Matrices Step Omega Certificate.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Statement.
Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).

Definition solution i j y :=
  forall n, (i <= n < j)%N -> step (L n) (R n) (Rbar n) (y n) (y n.+1).

(* Column c of Y n is the state of the c-th solution on slice n. *)
Definition solution_basis d (Y : nat -> 'M_(q + q, d)) :=
  (forall c, solution 0 t (fun n => Y n *m c)) /\
  forall y, solution 0 t y -> exists! c, forall n, (n <= t)%N -> y n = Y n *m c.

(* The constraint c is c^T y = 0; two have the Poisson bracket c^T J c'. *)
Definition reached n v := exists2 y, solution 0 t y & v = y n.
Definition constraint n (c : 'cV_(q + q)) := forall v, reached n v -> c^T *m v = 0.

(* The free values of step n that can be continued to a y_t in P. *)
Definition continued n (P : _ -> Prop) x :=
  exists2 y, [/\ solution n t y, y n = 0 & P (y t)] & x = x_of (y n.+1).

Definition occurs n i :=
  (n < t)%N && ((row i (L n) != 0) || (row i (R n) != 0)) ||
  (0 < n)%N && ((row i (Rbar n.-1) != 0) || (col i (R n.-1) != 0)).

Definition parameters_hold n p :=
  [/\ has_dim (fun x => R n *m x = 0) (fixed_count p + open_count p + gauge_count p),
      has_dim (continued n (fun=> True)) (open_count p + gauge_count p)
    & has_dim (continued n (eq^~ 0)) (gauge_count p)].

Definition slice_holds n s :=
  [/\ #|occurs n| = slice_real s, has_dim (reached n) (slice_dim s),
      has_dim (constraint n) (first_class s + second_class s),
      has_dim (omega_null (constraint n)) (first_class s)
    & if slice_parameters s is Some p then parameters_hold n p else n = t].

Definition global_holds g :=
  [/\ forall y z n, solution 0 t y -> solution 0 t z -> (n <= t)%N ->
        omega (y n) (z n) = omega (y 0%N) (z 0%N),
      exists2 Y : nat -> 'M_(q + q, dim_solutions g), solution_basis Y
        & \rank ((Y 0%N)^T *m J K q *m Y 0%N) = (2 * propagating g)%N,
      size (slices g) = t.+1
    & forall n s, (n <= t)%N -> slice_holds n (nth s (slices g) n)].

End Statement.

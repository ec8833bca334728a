(* A lean certificate as data that a program can compute with, and the numbers
   and matrices that this data means. The fields are the keys of
   docs/certificate.md. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrint matrix ssrZ.
Set Implicit Arguments.
Unset Strict Implicit.
Local Close Scope Q_scope.

(* Rows of integers over one denominator. Zeros at the end of a row, and empty
   rows at the end, may be left out. *)
Record table := Table {
  height : nat; width : nat; denominator : positive; numerators : seq (seq Z) }.

Record ball := Ball { ball_mid : table; ball_rad : Q }.
Record value := Value { value_mid : Q; value_rad : Q; multiplicity : nat }.

Record lean_step := LeanStep {
  step_rows : nat; step_cols : nat;
  step_L : table; step_R : table; step_Rbar : table;
  step_rank : nat; step_null_R : option table; step_null_Rt : option table;
  step_values : seq value; step_U : ball; step_V : ball;
  step_polynomial : seq Z }.

Inductive listed_step := Written of lean_step | SameAs of nat.

Record parameters := Parameters {
  fixed_count : nat; gauge_count : nat; open_count : nat }.

(* The last slice has no parameters. *)
Record slice := Slice {
  slice_real : nat; slice_dim : nat; first_class : nat; second_class : nat;
  slice_parameters : option parameters }.

Record gauge_solution := GaugeSolution { gauge_from : nat; gauge_x : table }.
Record window := Window { window_from : nat; window_to : nat; window_x : table }.

Record witness := Witness {
  witness_prime : Z;
  witness_gauge : seq gauge_solution; witness_windows : seq window }.

Record global := Global {
  dim_solutions : nat; propagating : nat; slices : seq slice;
  global_witness : option witness }.

Record certificate := Certificate {
  cert_q : nat; cert_digits : nat;
  cert_steps : seq listed_step; cert_global : global }.

Definition no_table := Table 0 0 1 [::].
Definition no_step :=
  LeanStep 0 0 no_table no_table no_table 0 None None [::]
           (Ball no_table 0) (Ball no_table 0) [::].

Definition written_out s := if s is Written s then s else no_step.

(* The t steps, each `same_as` replaced by the step that it names. *)
Definition steps_of c :=
  [seq written_out (if s is SameAs n then nth s (cert_steps c) n else s)
  | s <- cert_steps c].

Definition entry (rows : seq (seq Z)) i j := nth Z0 (nth [::] rows i) j.

Definition has_shape m n M :=
  [&& height M == m, width M == n, size (numerators M) <= m
    & all (fun row => size row <= n) (numerators M)].

Section Meaning.
Variable K : fieldType.
Local Open Scope ring_scope.

Definition of_Z (z : Z) : K := (int_of_Z z)%:~R.
Definition of_Q (x : Q) : K := of_Z (Qnum x) / of_Z (Zpos (Qden x)).

(* A table that is smaller than m x n is padded with zeros. *)
Definition of_table m n (M : table) : 'M[K]_(m, n) :=
  \matrix_(i, j) of_Q (Qmake (entry (numerators M) i j) (denominator M)).

End Meaning.
Arguments of_Z {K}.
Arguments of_Q {K}.
Arguments of_table {K}.

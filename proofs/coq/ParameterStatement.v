(* What an accepted certificate with one parameter proves, at every value m in a real closed field K. With Statement.v this
   file has every definition that the statement needs beyond MathComp, and no proof. parameter/ParameterSound.v proves

       check_family_sound : forall K c, check_family c -> family_holds K c.

   f.[m] is the value of a polynomial, and \mu_m f the multiplicity of its root m. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polyorder matrix mxalgebra.
From Dlce Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Local Close Scope Q_scope.

(** * A certificate as data. The fields are the keys of docs/certificate-families.md. *)

(* A polynomial is its integer coefficients, constant first. A matrix is its rows. *)
Notation polynomial := (seq Z).
Notation polynomial_table := (seq (seq polynomial)).

Record ratio := Ratio { ratio_above : polynomial; ratio_below : polynomial; ratio_cofactor : polynomial }.
Record kind := Kind { kind_L : seq (seq ratio); kind_R : seq (seq ratio); kind_Rbar : seq (seq ratio) }.

Record ranked := Ranked { ranked_rank : nat; ranked_unit : polynomial; ranked_inverse : polynomial_table }.

Record passed := Passed {
  passed_steps : nat; passed_conditions : ranked; passed_image : ranked;
  passed_unit : polynomial; passed_states : polynomial_table }.

Record sweeps := Sweeps { sweeps_ranks : seq ranked; sweeps_past : seq passed; sweeps_future : seq passed }.

(* The rank of each kind, dim S, what propagates, and each dim D_n. *)
Record dimensions := Dimensions { kind_ranks : seq nat; solution_count : nat; propagating_count : nat; slice_dims : seq nat }.

Record classes := Classes { first_count : nat; second_count : nat; class_parameters : option parameters }.

Inductive at_wall := NothingSaid | HasPole | HasSweeps of sweeps & option dimensions.

Record wall_root := WallRoot { root_wall : nat; root_low : Q; root_high : Q }.

Record family := Family {
  family_q : nat; family_denominator : polynomial; family_kinds : seq kind; family_steps : seq nat;
  family_sweeps : sweeps; family_dimensions : dimensions; family_classes : seq classes;
  family_walls : seq polynomial; family_roots : seq wall_root; family_there : seq at_wall }.

Definition ratio_at rows i j := nth (Ratio [::] [:: Zpos 1] [::]) (nth [::] rows i) j.
Definition numbered_kind c k := nth (Kind [::] [::] [::]) (family_kinds c) k.
Definition kind_of c n := nth 0 (family_steps c) n.

(** * The statement *)

Section Meaning.
Variables (K : rcfType) (c : family).
Local Open Scope ring_scope.
Local Notation q := (family_q c).
Local Notation t := (size (family_steps c)).

Definition as_polynomial (f : polynomial) : {poly K} := Poly (map of_Z f).

Definition is_entry_of x := exists k (i j : 'I_q), let s := numbered_kind c k in
  k \in family_steps c /\ [\/ x = ratio_at (kind_L s) i j, x = ratio_at (kind_R s) i j | x = ratio_at (kind_Rbar s) i j].

Section Value.
Variable m : K.

Definition matrix_at part n : 'M[K]_q := \matrix_(i, j)
  let x := ratio_at (part (numbered_kind c (kind_of c n))) i j in
  (as_polynomial (ratio_above x)).[m] / (as_polynomial (ratio_below x)).[m].

Local Notation L := (matrix_at kind_L).
Local Notation R := (matrix_at kind_R).
Local Notation Rbar := (matrix_at kind_Rbar).

Definition has_pole := exists2 x, is_entry_of x &
  as_polynomial (ratio_above x) != 0 /\ (\mu_m (as_polynomial (ratio_above x)) < \mu_m (as_polynomial (ratio_below x)))%N.

Definition dimensions_hold d :=
  [/\ forall x, is_entry_of x -> (as_polynomial (ratio_below x)).[m] != 0,
      forall n, symmetric_mx (L n) /\ symmetric_mx (Rbar n),
      forall n, (n < t)%N -> \rank (R n) = nth 0%N (kind_ranks d) (kind_of c n),
      exists2 Y : nat -> 'M_(q + q, solution_count d),
        solution_basis t L R Rbar Y & \rank ((Y 0%N)^T *m J K q *m Y 0%N) = (2 * propagating_count d)%N
    & forall n, (n <= t)%N -> has_dim (reached t L R Rbar n) (nth 0%N (slice_dims d) n)].

(* The constraints and the free parameters of each slice. Nothing is said of how many variables occur. *)
Definition classes_hold := forall n s0, (n <= t)%N -> let s := nth s0 (family_classes c) n in
  slice_holds t L R Rbar n (Slice #|occurs t L R Rbar n| (nth 0%N (slice_dims (family_dimensions c)) n)
                                  (first_count s) (second_count s) (class_parameters s)).

Definition wall_holds there :=
  match there with
  | NothingSaid => True
  | HasPole => has_pole
  | HasSweeps _ None => dimensions_hold (family_dimensions c)
  | HasSweeps _ (Some d) => dimensions_hold d /\ d <> family_dimensions c
  end.

Definition is_listed r :=
  of_Q (root_low r) < m < of_Q (root_high r) /\ root (as_polynomial (nth [::] (family_walls c) (root_wall r))) m.

End Value.

(* Each listed root is one number, at which the word of its wall holds. All other values have the generic counts. *)
Definition family_holds :=
  (forall r, List.In r (family_roots c) ->
     exists2 x, forall m, is_listed m r <-> m = x & wall_holds x (nth NothingSaid (family_there c) (root_wall r))) /\
  forall m, (forall r, List.In r (family_roots c) -> ~ is_listed m r) -> dimensions_hold m (family_dimensions c) /\ classes_hold m.

End Meaning.

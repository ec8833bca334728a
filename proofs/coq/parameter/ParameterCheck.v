(* The function that decides the counts and the special values of a certificate with one parameter. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect.
From Dlce Require Import Statement ParameterStatement Fractions Coefficients Division SweepCheck.
Set Implicit Arguments.
Unset Strict Implicit.

Definition same_dimensions d e :=
  [&& kind_ranks d == kind_ranks e, solution_count d == solution_count e,
      propagating_count d == propagating_count e & slice_dims d == slice_dims e].

Section Check.
Variable c : family.
Local Notation q := (family_q c).
Local Notation t := (size (family_steps c)).
Local Notation count := (size (family_kinds c)).
Local Notation walls := (family_walls c).

Definition some_entry (test : pred ratio) k := let s := numbered_kind c k in
  has (fun i => has (fun j => [|| test (ratio_at (kind_L s) i j), test (ratio_at (kind_R s) i j)
                                | test (ratio_at (kind_Rbar s) i j)]) (iota 0 q)) (iota 0 q).

(* The step, times the common denominator. *)
Definition cleared_rule k :=
  let cleared rows := stored (tabulated q q (fun i j => let x := ratio_at rows i j in times (ratio_above x) (ratio_cofactor x))) in
  let s := numbered_kind c k in let R := cleared (kind_R s) in Rule (cleared (kind_L s)) R (transposed R) (cleared (kind_Rbar s)).

Definition kind_ok k :=
  let misses x := ~~ is_zero (minus (times (ratio_below x) (ratio_cofactor x)) (family_denominator c)) in
  let symmetric A := agree is_zero q q A (transposed A) in
  [&& ~~ some_entry misses k, symmetric (rule_L (cleared_rule k)), symmetric (rule_Rbar (cleared_rule k)) & k \in family_steps c].

Definition case_ok := [&& 0 < q, 0 < t, all (gtn count) (family_steps c) & all kind_ok (iota 0 count)].

Definition swept_on vanishes (is_unit : pred polynomial) w :=
  if is_unit (family_denominator c) then checked_sweeps q vanishes is_unit count cleared_rule (family_steps c) w else None.

(* lemma:counts. *)
Definition dimensions_from (found : seq nat * (nat -> nat * nat) * (nat -> nat * nat)) :=
  let: (ranks, past, future) := found in let: (z, k) := past t in
  Dimensions ranks (2 * q + k) (q + k - z) (mkseq (fun n => 2 * q + k - ((past n).1 + (future (t - n)).1)) t.+1).

Definition classes_ok (future : nat -> nat * nat) :=
  let d := family_dimensions c in
  let dim := indexed 0 (slice_dims d) in let kind := indexed 0 (family_steps c) in
  let slice_ok n s := let (here, next) := (future (t - n), future (t - n.+1)) in
    [&& first_count s + 2 * propagating_count d == dim n, first_count s + second_count s + dim n == q + q &
        if class_parameters s isn't Some p then n == t else
        [&& n < t, next.2 + gauge_count p == here.2, next.1 + (open_count p + gauge_count p) == here.1
          & fixed_count p + open_count p + gauge_count p == q - nth 0 (kind_ranks d) (kind n)]] in
  all2 slice_ok (iota 0 t.+1) (family_classes c).

Definition generic_ok :=
  if swept_on is_zero (is_made_of walls) (family_sweeps c) isn't Some found then false else
  same_dimensions (dimensions_from found) (family_dimensions c) && classes_ok found.2.

(* lemma:sturm. *)
Definition roots_ok :=
  let changes r := let f := nth [::] walls (root_wall r) in
    Qless (root_low r) (root_high r) && Z.ltb (Z.mul (real_value f (root_low r)) (real_value f (root_high r))) Z0 in
  let counted k := let f := nth [::] walls k in
    (1 < size (trimmed f)) && has_real_roots f (seq.count (fun r => root_wall r == k) (family_roots c)) in
  [&& pairwise (fun r s => Qless (root_high r) (root_low s)) (family_roots c), all changes (family_roots c)
    & all counted (iota 0 (size walls))].

Definition wall_ok k :=
  let wall := nth [::] walls k in
  match nth NothingSaid (family_there c) k with
  | NothingSaid => true
  | HasPole => has (some_entry (fun x => is_pole_of wall (size (ratio_above x)) (ratio_above x) (ratio_below x))) (iota 0 count)
  | HasSweeps w given =>
      if swept_on (fun f => isSome (quotient f wall)) (are_coprime wall) w isn't Some found then false else
      same_dimensions (dimensions_from found) (odflt (family_dimensions c) given) &&
      oapp (fun d => ~~ same_dimensions d (family_dimensions c)) true given
  end.

Definition check_family :=
  [&& case_ok, roots_ok, generic_ok, size (family_there c) == size walls & all wall_ok (iota 0 (size walls))].

End Check.

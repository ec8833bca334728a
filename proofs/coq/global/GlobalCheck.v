(* The function that decides the `global` of a lean certificate. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect.
From Dlce Require Import Statement Tables Rows Sweep Witness.
Set Implicit Arguments.
Unset Strict Implicit.

(* A list as a search tree, so that a long history costs no t^2. *)
Section Lookup.
Variables (T : Type) (default : T).

Inductive tree := Leaf of seq T | Node of nat & tree & tree.

Fixpoint split_at sizes s :=
  if sizes is n :: smaller then
    if size s <= n then split_at smaller s
    else Node n (split_at smaller (take n s)) (split_at smaller (drop n s))
  else Leaf s.

Definition tree_of := split_at (iter 16 (fun sizes => 2 * head 4 sizes :: sizes) [::]).

Fixpoint lookup b i :=
  match b with
  | Leaf s => nth default s i
  | Node n early late => if i < n then lookup early i else lookup late (i - n)
  end.

Lemma lookupE s i : lookup (tree_of s) i = nth default s i.
Proof.
rewrite /tree_of; elim: (iter _ _ _) s i => //= n smaller IH s i; case: ifP => //= _.
by rewrite !IH nth_drop; case: ltnP => side; rewrite ?nth_take ?subnKC.
Qed.

End Lookup.

(* The square of 46341 is past 2^31. *)
Definition divisors := Z.to_nat 46339.
Definition check_prime l :=
  [&& Z.ltb 1073741824 l, Z.ltb l 2147483648
    & all (fun d => nonzero (Z.modulo l (Z.of_nat d))) (iota 2 divisors)].

Definition used_rows M := map (has nonzero) (numerators M).
Definition used_columns M :=
  foldr (fun row => pointwise orb (map nonzero row)) [::] (numerators M).

Section Check.
Variables (q : nat) (steps : seq lean_step).

Definition real_variables before after :=
  count id (take q (pointwise orb
    (pointwise orb (used_rows (step_L after)) (used_rows (step_R after)))
    (pointwise orb (used_rows (step_Rbar before)) (used_columns (step_R before))))).

Definition free_count s := q - step_rank s.

(* The witness reaches the upper bounds z and k on [i, j]. Some step inside has
   `free` free parameters. *)
Definition bounds_reached w i j free (bounds : nat * nat) :=
  let widest := foldr (fun v a => if (i <= window_from v) && (window_to v <= j)
                                  then maxn (width (window_x v)) a else a)
                      free (witness_windows w) in
  (count (gauge_inside i j) (witness_gauge w) == bounds.2) && (widest + bounds.2 == bounds.1).

(* Entry n of the sweep belongs to the first n of these steps, which are the
   interval `span n`. *)
Definition sweep_reached w ordered (span : nat -> nat * nat) bounds :=
  let free := tree_of (0 :: scanl maxn 0 (map free_count ordered)) in
  let bounds := tree_of bounds in
  all (fun n => bounds_reached w (span n).1 (span n).2 (lookup 0 free n) (lookup (0, 0) bounds n))
      (iota 0 (size ordered).+1).

Definition check_witness w :=
  let l := witness_prime w in
  [&& check_prime l,
      all (fun s => nonzero (Z.modulo (momenta_scale (momenta_of q s)) l)) steps,
      all (check_gauge q steps) (witness_gauge w),
      sorted ltn (map (gauge_place q) (witness_gauge w))
    & all (check_window q steps l) (witness_windows w)].

(* (z, k) on each [0, n], and on each [t - n, t]. *)
Definition proved_dimensions witness :=
  match steps, witness with
  | [:: s], None => let both := [:: (0, 0); (free_count s, 0)] in Some (both, both)
  | _ :: _ :: _, Some w =>
      if check_witness w then
        let t := size steps in
        let past := sweep (witness_prime w) q (momenta_of q) steps in
        let future := sweep (witness_prime w) q (reverse_momenta \o momenta_of q) (rev steps) in
        if sweep_reached w steps (pair 0) past &&
           sweep_reached w (rev steps) (fun n => (t - n, t)) future
        then Some (past, future) else None
      else None
  | _, _ => None
  end.

(* lemma:counts, with no subtraction. *)
Definition check_slice g t (step : nat -> lean_step) (past future : nat -> nat * nat) n s :=
  [&& slice_real s == real_variables (if n is m.+1 then step m else no_step) (step n),
      (past n).1 + (future n).1 + slice_dim s == dim_solutions g,
      first_class s + 2 * propagating g == slice_dim s,
      first_class s + second_class s + slice_dim s == q + q &
      if slice_parameters s is Some p then
        [&& n < t, (future n.+1).2 + gauge_count p == (future n).2,
            (future n.+1).1 + (open_count p + gauge_count p) == (future n).1
          & fixed_count p + open_count p + gauge_count p == free_count (step n)]
      else n == t].

Definition check_global g :=
  if proved_dimensions (global_witness g) is Some (past, future) then
    let t := size steps in
    let: (steps, past, future) := (tree_of steps, tree_of past, tree_of future) in
    let: (z, k) := lookup (0, 0) past t in
    [&& dim_solutions g == 2 * q + k, propagating g + z == q + k &
        all2 (check_slice g t (lookup no_step steps) (lookup (0, 0) past)
                          (fun n => lookup (0, 0) future (t - n)))
             (iota 0 t.+1) (slices g)]
  else false.

End Check.

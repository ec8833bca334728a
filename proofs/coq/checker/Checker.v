(* The function that decides a lean certificate, and its theorem. *)
From Coq Require QArith.
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Statement Fractions StepCheck StepSound GlobalCheck GlobalSound RepeatCheck RepeatSound
  VerdictSound.
Set Implicit Arguments.
Unset Strict Implicit.

Definition header_ok c := [&& 0 < cert_q c, 0 < cert_digits c & 0 < size (cert_steps c)].

(* Step n may repeat an earlier step that is written out. *)
Definition repeat_ok c n earlier :=
  (earlier < n) && (if nth (SameAs 0) (cert_steps c) earlier is Written _ then true else false).

Definition listed_ok c (numbered : nat * listed_step) :=
  match numbered with
  | (_, Written s) => check_step (cert_q c) (cert_digits c) s
  | (n, SameAs earlier) => repeat_ok c n earlier
  end.

Definition steps_ok c := all (listed_ok c) (zip (iota 0 (size (cert_steps c))) (cert_steps c)).

Definition claim_ok c claim :=
  let is_count x n := QArith_base.Qle_bool x (Qnat n) && QArith_base.Qle_bool (Qnat n) x in
  if counts_of c (claim_key claim) isn't Some counts then false else
  claim_holds claim == all2 is_count (claim_value claim) counts.

Definition check c :=
  let (q, steps) := (cert_q c, steps_of c) in
  [&& header_ok c && steps_ok c, check_global q steps (cert_global c),
      oapp (check_stability q steps) true (cert_stability c), oapp (check_periodic q steps) true (cert_periodic c)
    & all (claim_ok c) (cert_claims c)].

Lemma claim_ok_sound (K : realFieldType) c claim : claim_ok c claim -> claim_judged K c claim.
Proof.
rewrite /claim_ok /claim_judged; case: counts_of => // counts /eqP->; apply/eqP.
elim: (claim_value claim) counts => [|x value IH] [|n counts] //.
by rewrite [RHS]eqseq_cons -IH Order.POrderTheory.eq_le -(of_Q_nat K) -!of_Q_le.
Qed.

Lemma steps_accepted c n : steps_ok c -> n < size (steps_of c) ->
  check_step (cert_q c) (cert_digits c) (nth no_step (steps_of c) n).
Proof.
move/(all_nthP (0, SameAs 0)); rewrite size_zip size_iota minnn size_map => ok nt.
have {}ok i : i < size (cert_steps c) -> listed_ok c (i, nth (SameAs 0) (cert_steps c) i).
  by move=> it; have := ok i it; rewrite nth_zip ?size_iota // nth_iota.
have := ok n nt; rewrite (nth_map (SameAs 0)) //.
case: (nth _ _ n) => // earlier /andP[/ltn_trans/(_ nt) et].
by have := ok _ et; rewrite (set_nth_default (SameAs 0) (SameAs earlier)) //; case: nth.
Qed.

Theorem check_sound (K : rcfType) c : check c -> certificate_holds K c.
Proof.
case/and5P=> /andP[/and3P[_ _ t0] /steps_accepted steps] global stable periodic claims.
have {}t0 : 0 < size (steps_of c) by rewrite size_map.
have proved n : n < size (steps_of c) -> step_proved K (cert_q c) (nth no_step (steps_of c) n).
  move=> /steps accepted; have [mq nq L R Rbar] := accepted_shapes accepted.
  have [sL sRbar] := accepted_symmetric K accepted (cert_q c).
  by split; rewrite ?L ?R ?Rbar ?mq ?nq ?(accepted_rank K accepted).
split=> [n nt||||].
- exact/check_step_sound/steps.
- exact: check_global_sound global.
- case: cert_stability stable => // w /and5P[/andP[/andP[prime_l _] sizes] modes reached polynomial growth].
  have [? ?] := growth_sound K prime_l polynomial growth; split=> //.
  by apply: map_sound => // n; have [] := all_proved proved n.
- by case: cert_periodic periodic => // p; apply: check_periodic_sound.
by apply: sub_all claims => claim; apply: claim_ok_sound.
Qed.

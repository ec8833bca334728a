(* The function that decides a lean certificate, and its theorem. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Statement StepCheck StepSound GlobalCheck GlobalSound.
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

Definition check c :=
  [&& header_ok c, steps_ok c & check_global (cert_q c) (steps_of c) (cert_global c)].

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
case/and3P=> _ /steps_accepted steps global; split=> [n nt|].
  exact/check_step_sound/steps.
apply: check_global_sound global.
move=> n /steps accepted; have [mq nq L R Rbar] := accepted_shapes accepted.
have [sL sRbar] := accepted_symmetric K accepted (cert_q c).
by split; rewrite ?L ?R ?Rbar ?mq ?nq ?(accepted_rank K accepted).
Qed.

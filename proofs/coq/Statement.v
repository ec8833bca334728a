(* What an accepted lean certificate claims, over the reals or any other real
   closed field K. checker/Checker.v proves it. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Certificate Matrices Evolution.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Statement.
Variables (K : rcfType) (q digits : nat).
Let tolerance : K := 10%:R ^- digits.

Definition in_ball m n (A : 'M[K]_(m, n)) B := of_Q (ball_rad B) <= tolerance /\
  forall i j, `|A i j - of_table m n (ball_mid B) i j| <= of_Q (ball_rad B).

Definition in_interval (x : K) v := let rad := of_Q (value_rad v) in
  [&& 0 < x, `|x - of_Q (value_mid v)| <= rad, rad <= tolerance & rad <= tolerance * x].

Definition null_basis m n (R : 'M[K]_(m, n)) d (given : option table) :=
  if given is Some N then \rank (of_table n d N : 'M[K]__) = d /\ spans_kernel (of_table n d N) R
  else True.

Definition step_holds (s : lean_step) :=
  let m := step_rows s in let n := step_cols s in let r := step_rank s in
  let R : 'M[K]_(m, n) := of_table m n (step_R s) in
  let padded : table -> 'M[K]_(r + (q - r)) := of_table _ _ in
  [/\ (r <= q)%N /\ \rank R = r,
      symmetric_mx (padded (step_L s)) /\ symmetric_mx (padded (step_Rbar s)),
      null_basis R (n - r) (step_null_R s), null_basis R^T (m - r) (step_null_Rt s)
    & exists (U : 'M_(m, r)) (V : 'M_(n, r)) (sigma : seq K),
      let repeated := flatten [seq nseq (multiplicity p.2) p.1 | p <- zip sigma (step_values s)] in
      let diagonal := \row_(c < r) repeated`_c in
      [/\ R = U *m diag_mx diagonal *m V^T, U^T *m U = 1%:M /\ V^T *m V = 1%:M,
          in_ball U (step_U s) /\ in_ball V (step_V s),
          [/\ sorted >%R sigma, all2 in_interval sigma (step_values s) & size repeated = r]
        & completions_evolve (padded (step_L s)) (padded (step_R s)) (padded (step_Rbar s))
                             (pid_mx m *m U) (pid_mx n *m V) diagonal]].

End Statement.

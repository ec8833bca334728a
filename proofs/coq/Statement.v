(* What an accepted lean certificate proves, over the reals or any other real closed field K. README.md lists the
   definitions that this uses. Checker.v proves   check_sound : forall K c, check c -> certificate_holds K c. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Certificate Balls Matrices Penrose Step Omega Adapted Coordinates Surfaces Svd Solutions.
Set Implicit Arguments. Unset Strict Implicit. Local Open Scope ring_scope.

Definition evolution_holds (K : fieldType) r s (L R Rbar U V : 'M[K]_(r + s)) sigma :=    (* statements 3 and 4 *)
  let X := V *m Sigmaplus s sigma *m U^T in let Cy0 := pre L R X in let Cbary0 := post R Rbar X in
  let W := Wdot L U in let W' := Wddot Rbar (V *m invmx (Sigmabar s sigma)) in
  [/\ svd R U V sigma /\ penrose R X, forall y y',
      (step L R Rbar y y' <-> Cy0 y /\ exists l, y' = E L R Rbar X *m y + F Rbar (rsubmx V) *m l) /\
      (step L R Rbar y y' <-> Cbary0 y' /\ exists l, y = Ebar L R Rbar X *m y' + Fbar L (rsubmx U) *m l),
      forall y y' z z', step L R Rbar y y' -> step L R Rbar z z' -> omega y' z' = omega y z,
      [/\ symplectic W, symplectic W' & W' *m E L R Rbar X *m invmx W = block_mx D 0 0 D]
    & [/\ zero_set Cy0 (r + s + r) W [:: a2], zero_set (omega_null Cy0) s W [:: a1; a2; b1]
        & zero_set (pre_rep L R) (r + r) W [:: a2; b2]] /\
      [/\ zero_set Cbary0 (r + s + r) W' [:: b2], zero_set (omega_null Cbary0) s W' [:: a1; b1; b2]
        & zero_set (post_rep L R Rbar X) (r + r) W' [:: a2; b2]]].

Definition step_holds (K : rcfType) q digits s :=                                  (* the rank and the thin SVD *)
  let m := step_rows s in let n := step_cols s in let r := step_rank s in let tol : K := 10%:R ^- digits in
  let R := of_table m n (step_R s) in let padded part : 'M[K]_(r + (q - r)) := of_table _ _ (part s) in
  [/\ fits q s, symmetric_mx (padded step_L) /\ symmetric_mx (padded step_Rbar), \rank R = r,
      null_basis R (n - r) (step_null_R s) /\ null_basis R^T (m - r) (step_null_Rt s)
    & exists (U1 : 'M_(m, r)) (V1 : 'M_(n, r)) (sigma : seq K),
      let repeated := flatten [seq nseq (multiplicity p.2) p.1 | p <- zip sigma (step_values s)] in
      let diagonal := \row_(c < r) repeated`_c in
      let U U2 : 'M_(r + (q - r)) := row_mx (pid_mx m *m U1) U2 in
      let V V2 : 'M_(r + (q - r)) := row_mx (pid_mx n *m V1) V2 in
      [/\ [/\ R = U1 *m diag_mx diagonal *m V1^T, U1^T *m U1 = 1%:M & V1^T *m V1 = 1%:M],
          in_ball tol U1 (step_U s) /\ in_ball tol V1 (step_V s),
          [/\ sorted >%R sigma, all2 (in_interval tol) sigma (step_values s) & size repeated = r],
          exists U2 V2, orthogonal_mx (U U2) /\ orthogonal_mx (V V2)
        & forall U2 V2, orthogonal_mx (U U2) -> orthogonal_mx (V V2) ->
          evolution_holds (padded step_L) (padded step_R) (padded step_Rbar) (U U2) (V V2) diagonal]].

Section AllSteps. Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).             (* statement 7 *)
Definition slice_holds n s := let constraints := constraint t L R Rbar n in
  [/\ #|occurs t L R Rbar n| = slice_real s, has_dim (reached t L R Rbar n) (slice_dim s),
      has_dim constraints (first_class s + second_class s), has_dim (omega_null constraints) (first_class s)
    & if slice_parameters s isn't Some p then n = t else
      [/\ has_dim (fun x => R n *m x = 0) (fixed_count p + open_count p + gauge_count p),
          has_dim (continued t L R Rbar n (fun=> True)) (open_count p + gauge_count p)
        & has_dim (continued t L R Rbar n (eq^~ 0)) (gauge_count p)]].
Definition global_holds g :=
  [/\ forall y z n, solution L R Rbar 0 t y -> solution L R Rbar 0 t z -> (n <= t)%N ->
        omega (y n) (z n) = omega (y 0%N) (z 0%N),
      exists2 Y : nat -> 'M_(q + q, dim_solutions g),
        solution_basis t L R Rbar Y & \rank ((Y 0%N)^T *m J K q *m Y 0%N) = (2 * propagating g)%N,
      size (slices g) = t.+1 & forall n s, (n <= t)%N -> slice_holds n (nth s (slices g) n)].
End AllSteps.

Definition certificate_holds (K : rcfType) c :=
  let q := cert_q c in let t := size (steps_of c) in let at_step n := nth no_step (steps_of c) n in
  let padded part n : 'M[K]_q := of_table q q (part (at_step n)) in
  (forall n, (n < t)%N -> step_holds K q (cert_digits c) (at_step n)) /\
  global_holds t (padded step_L) (padded step_R) (padded step_Rbar) (cert_global c).

(* Statements 3 and 4 of proofs/soundness.md in one place. They hold for every
   SVD of a step. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Matrices Penrose Step Omega Adapted Surfaces Svd.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Evolution.
Variables (K : fieldType) (r s : nat) (L R Rbar : 'M[K]_(r + s)).

Definition evolution_holds U V (sigma : 'rV_r) :=
  let X := V *m Sigmaplus s sigma *m U^T in
  let W := Wdot L U in let W' := Wddot Rbar (V *m invmx (Sigmabar s sigma)) in
  [/\ svd R U V sigma /\ penrose R X,
      forall y y',
        (step L R Rbar y y' <-> C L R X *m y = 0 /\
           exists lambda, y' = E L R Rbar X *m y + F Rbar (rsubmx V) *m lambda) /\
        (step L R Rbar y y' <-> Cbar R Rbar X *m y' = 0 /\
           exists mu, y = Ebar L R Rbar X *m y' + Fbar L (rsubmx U) *m mu),
      forall y y' z z', step L R Rbar y y' -> step L R Rbar z z' ->
        omega y' z' = omega y z,
      [/\ symplectic W, symplectic W'
        & W' *m E L R Rbar X *m invmx W = block_mx D 0 0 D]
    & [/\ has_dim (pre L R X) (r + s + r), has_dim (omega_null (pre L R X)) s
        & has_dim (pre_rep L R) (r + r)] /\
      [/\ has_dim (post R Rbar X) (r + s + r),
          has_dim (omega_null (post R Rbar X)) s
        & has_dim (post_rep L R Rbar X) (r + r)]].

(* U1 and V1 can be completed to orthogonal matrices, and any completion does. *)
Definition completions_evolve (U1 V1 : 'M_(r + s, r)) sigma :=
  (exists U2 V2, orthogonal_mx (row_mx U1 U2) /\ orthogonal_mx (row_mx V1 V2)) /\
  forall U2 V2, orthogonal_mx (row_mx U1 U2) -> orthogonal_mx (row_mx V1 V2) ->
    evolution_holds (row_mx U1 U2) (row_mx V1 V2) sigma.

Theorem svd_evolution U V sigma : symmetric_mx L -> symmetric_mx Rbar ->
  svd R U V sigma -> evolution_holds U V sigma.
Proof.
move=> sL sRbar RUV; have RX := svd_penrose RUV; have AB := svd_adapted RUV.
have [kerR kerRt] := svd_kernels RUV; have [uA uB _ _] := AB; split=> //.
- by move=> y y'; split; [apply: step_forward | apply: step_backward].
- by move=> y y' z z'; apply: omega_step.
- split; [exact: Wdot_symplectic | exact: Wddot_symplectic |].
  exact: adapted_evolution.
by split; [apply: pre_dimensions AB | apply: post_dimensions AB].
Qed.

End Evolution.

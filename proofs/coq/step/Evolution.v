(* Statements 3 and 4 of proofs/soundness.md hold for every SVD of a step. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Penrose Step Omega Adapted Coordinates Surfaces Svd.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Theorem svd_evolution (K : fieldType) r s (L R Rbar U V : 'M[K]_(r + s)) sigma :
  symmetric_mx L -> symmetric_mx Rbar -> svd R U V sigma -> evolution_holds L R Rbar U V sigma.
Proof.
move=> sL sRbar RUV; have RX := svd_penrose RUV; have AB := svd_adapted RUV.
have [kerR kerRt] := svd_kernels RUV; have [uA uB _ _] := AB; split=> //.
- by move=> y y'; split; [apply: step_forward | apply: step_backward].
- by move=> y y' z z'; apply: omega_step.
- split; [exact: Wdot_symplectic | exact: Wddot_symplectic |].
  exact: adapted_evolution.
have [? ? ?] := pre_dimensions sL RX AB; have [? ? ?] := post_dimensions sL sRbar RX AB.
split; split; split=> // y; rewrite /= andbT.
- by rewrite (pre_surface L RX AB); split=> /eqP.
- by rewrite (pre_null sL RX AB); split=> [[-> -> ->]|/and3P[/eqP ? /eqP ? /eqP ?]]; rewrite ?eqxx.
- by rewrite (pre_representative L RX AB); split=> [[-> ->]|/andP[/eqP ? /eqP ?]]; rewrite ?eqxx.
- by rewrite (post_surface Rbar RX AB); split=> /eqP.
- by rewrite (post_null sRbar RX AB); split=> [[-> -> ->]|/and3P[/eqP ? /eqP ? /eqP ?]]; rewrite ?eqxx.
by rewrite (post_representative sL sRbar RX AB); split=> [[-> ->]|/andP[/eqP ? /eqP ?]]; rewrite ?eqxx.
Qed.

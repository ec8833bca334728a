(* A tactic for linear identities between matrices. It leaves one entry, to `ring` or `field`. *)
From mathcomp Require Import all_ssreflect ssralg matrix.

(* Products count as unknown matrices. Naming each makes its copies equal in their hidden arguments too. *)
Ltac entries :=
  do ?move: (_ *m _)%R => ?; apply/matrixP => ? ?; rewrite !mxE; do ?move: (fun_of_matrix _ _ _) => ?.

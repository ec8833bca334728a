(* The symplectic form and its conservation. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Penrose Step.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Omega.
Variables (K : fieldType) (q : nat).
Implicit Types (y z : 'cV[K]_(q + q)) (W : 'M[K]_(q + q)).
Local Notation J := (J K q).

Lemma omegaE y z : omega y z = (x_of y)^T *m p_of z - (p_of y)^T *m x_of z.
Proof.
rewrite /omega {1}[y]state_split {1}[z]state_split.
by rewrite tr_col_mx mul_row_block mul_row_col; expand; rewrite addrC.
Qed.

Lemma symplectic_omega W y z :
  symplectic W -> omega (W *m y) (W *m z) = omega y z.
Proof. by move=> WJ; rewrite /omega -[in RHS]WJ; expand. Qed.

Lemma symplectic_invertible W : symplectic W -> invertible W.
Proof.
move=> WJ; suff /mulmx1_unit[] : J^T *m (W^T *m J) *m W = 1%:M by [].
rewrite -mulmxA WJ tr_block_mx mulmx_block; expand.
by rewrite -scalar_mx_block.
Qed.

Theorem omega_step (L R Rbar : 'M_q) y y' z z' :
  symmetric_mx L -> symmetric_mx Rbar ->
  step L R Rbar y y' -> step L R Rbar z z' ->
  omega y' z' = omega y z.
Proof.
move=> sL sRbar; rewrite !omegaE => -[-> ->] [-> ->]; expand; rewrite sL sRbar.
by rewrite [LHS]addrAC addrK [in RHS](addrAC (_ *m L *m _)) subrr add0r addrC.
Qed.

Theorem omega_history t (L R Rbar : nat -> 'M_q) (y z : nat -> 'cV[K]_(q + q)) :
  (forall n, (n < t)%N ->
     [/\ symmetric_mx (L n), symmetric_mx (Rbar n),
         step (L n) (R n) (Rbar n) (y n) (y n.+1)
       & step (L n) (R n) (Rbar n) (z n) (z n.+1)]) ->
  forall n, (n <= t)%N -> omega (y n) (z n) = omega (y 0%N) (z 0%N).
Proof.
move=> steps; elim=> // n IH nt; have [sL sRbar sy sz] := steps n nt.
by rewrite (omega_step sL sRbar sy sz) IH // ltnW.
Qed.

Section FreeParameters.
Variables (k : nat) (L R Rbar X : 'M[K]_q).
Hypotheses (sL : symmetric_mx L) (sRbar : symmetric_mx Rbar) (RX : penrose R X).

Theorem omega_forward (N : 'M_(q, k)) y z lambda mu :
  spans_kernel N R -> C L R X *m y = 0 -> C L R X *m z = 0 ->
  omega (E L R Rbar X *m y + F Rbar N *m lambda)
        (E L R Rbar X *m z + F Rbar N *m mu) = omega y z.
Proof.
move=> NR Cy Cz; apply: (omega_step (R := R) sL sRbar);
  by apply/(step_forward _ _ RX NR); split=> //; eexists.
Qed.

Theorem omega_backward (N' : 'M_(q, k)) y z lambda mu :
  spans_kernel N' R^T -> Cbar R Rbar X *m y = 0 -> Cbar R Rbar X *m z = 0 ->
  omega (Ebar L R Rbar X *m y + Fbar L N' *m lambda)
        (Ebar L R Rbar X *m z + Fbar L N' *m mu) = omega y z.
Proof.
move=> NR Cy Cz; apply/esym/(omega_step (R := R) sL sRbar);
  by apply/(step_backward _ _ RX NR); split=> //; eexists.
Qed.

End FreeParameters.
End Omega.

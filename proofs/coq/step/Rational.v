(* Adapted bases with no square roots. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Penrose Adapted.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* That A and B are invertible is part of the conclusion. *)
Theorem rational_adapted (K : fieldType) r s (R X : 'M[K]_(r + s))
    (A1 : 'M_(r + s, r)) (A2 B2 : 'M_(r + s, s)) :
  penrose R X ->
  spans_range A1 R -> spans_kernel A2 R^T -> spans_kernel B2 R ->
  let A := row_mx A1 A2 in
  let B := row_mx (X *m lsubmx (invmx A^T)) B2 in
  adapted R X A B.
Proof.
move=> RX A1R A2R B2R A B; have [RXR XRX sRX _] := RX.
have [G A1G] : exists G, A1 = R *m G by apply: range_factor => v /A1R.
have [H RH] : exists H, R = A1 *m H by apply: range_factor => v /A1R.
have uA : invertible A.
  have [_ normal] := penrose_normal_equations RX (kernel_mul0 B2R).
  have [Z PZ] := kernel_factor A2R normal.
  suff /mulmx1_unit[] : A *m col_mx (H *m X) (- Z) = 1%:M by [].
  by rewrite mul_row_col mulmxA -RH mulmxN -PZ opprB addrC subrK.
have uAt : A^T \in unitmx by rewrite unitmx_tr.
set T := invmx A^T in B *.
have ARX : A^T *m R *m X = D *m A^T.
  rewrite -mulmxA -sRX -trmx_mul mul_mx_row !tr_row_mx D_col.
  rewrite {1}A1G mulmxA RXR -A1G -sRX (trmx_mul R) -mulmxA.
  by rewrite (kernel_mul0 A2R) mulmx0 trmx0.
have BD : B *m D = X *m T *m D.
  rewrite -[X *m T]hsubmxK -mulmx_lsub !mul_row_block.
  by rewrite !mulmx0.
have XE : X = B *m D *m A^T.
  by rewrite BD -mulmxA -ARX !mulmxA mulmxKV.
have RB : R *m B = R *m B *m D.
  by rewrite mul_mx_row (kernel_mul0 B2R) mul_row_block; expand.
split=> //; last first.
  by rewrite -mulmxA RB -mulmxA BD !mulmxA ARX mulmxK // D_idem.
have [|Z QZ] := kernel_factor (M := 1%:M - X *m R) B2R.
  by expand; rewrite RXR subrr.
suff /mulmx1_unit[] : B *m (D *m A^T *m R + col_mx 0 Z) = 1%:M by [].
by rewrite mulmxDr !mulmxA -XE mul_row_col mulmx0 add0r -QZ addrC subrK.
Qed.

(* One time-step, solved forward and backward. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Penrose.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Formulas.
Variables (K : fieldType) (q : nat).
Implicit Types (L R Rbar X : 'M[K]_q) (y : 'cV[K]_(q + q)).

Lemma state_split y : y = col_mx (x_of y) (p_of y).
Proof. by rewrite vsubmxK. Qed.

Lemma x_of_col (x p : 'cV[K]_q) : x_of (col_mx x p) = x. Proof. exact: col_mxKu. Qed.
Lemma p_of_col (x p : 'cV[K]_q) : p_of (col_mx x p) = p. Proof. exact: col_mxKd. Qed.

(* Backward evolution is forward evolution of the reversed step. *)
Lemma step_reverse L R Rbar y y' :
  step L R Rbar y y' <-> step Rbar (- R^T) L y' y.
Proof.
rewrite /step trmxN trmxK opprK (addrC (R *m _)) (addrC (Rbar *m _)).
by split=> -[].
Qed.

Lemma Cbar_reverse R Rbar X :
  penrose R X -> Cbar R Rbar X = C Rbar (- R^T) (- X^T).
Proof.
by case=> _ _ _ XR; rewrite /C (mulNmx R^T) mulmxN opprK -trmx_mul XR.
Qed.

Lemma Ebar_reverse L R Rbar X : Ebar L R Rbar X = E Rbar (- R^T) L (- X^T).
Proof. by rewrite /Ebar /E; expand. Qed.

Lemma C_range L R X y :
  penrose R X -> C L R X *m y = 0 <-> in_range R (p_of y - L *m x_of y).
Proof.
move=> RX; rewrite -(penrose_projector RX) {1}[y]state_split mul_row_col.
by rewrite -mulmxA mulNmx addrC -mulmxBr.
Qed.

Lemma evolve_formula k L R Rbar X (N : 'M_(q, k)) y lambda :
  let x' := X *m (p_of y - L *m x_of y) + N *m lambda in
  E L R Rbar X *m y + F Rbar N *m lambda
  = col_mx x' (- R^T *m x_of y + Rbar *m x').
Proof.
rewrite /= {1}[y]state_split mul_block_col mul_col_mx add_col_mx.
by congr col_mx; expand; congr (_ + _); [rewrite addrC | rewrite addrAC].
Qed.

End Formulas.

Theorem step_forward (K : fieldType) q k (L R Rbar X : 'M[K]_q)
    (N : 'M_(q, k)) :
  penrose R X -> spans_kernel N R ->
  forall y y',
  step L R Rbar y y' <->
  C L R X *m y = 0 /\
  exists lambda, y' = E L R Rbar X *m y + F Rbar N *m lambda.
Proof.
move=> RX NR y y'; rewrite (C_range _ _ RX).
have solve := penrose_solve RX (x_of y') (p_of y - L *m x_of y) NR.
split=> [[/subr_iff/esym/solve[Rb [l x'E]] p'E]|[Rb [l]]].
  by split=> //; exists l; rewrite evolve_formula -x'E -p'E -state_split.
rewrite evolve_formula => y'E; split; last by rewrite y'E x_of_col p_of_col.
by apply/subr_iff/esym/solve; split=> //; exists l; rewrite y'E x_of_col.
Qed.

Theorem step_backward (K : fieldType) q k (L R Rbar X : 'M[K]_q)
    (N' : 'M_(q, k)) :
  penrose R X -> spans_kernel N' R^T ->
  forall y y',
  step L R Rbar y y' <->
  Cbar R Rbar X *m y' = 0 /\
  exists mu, y = Ebar L R Rbar X *m y' + Fbar L N' *m mu.
Proof.
move=> RX NR y y'; rewrite step_reverse Cbar_reverse // Ebar_reverse.
apply: step_forward => [|v]; first exact/penrose_opp/penrose_tr.
by rewrite -NR mulNmx -{1}oppr0; split=> [/oppr_inj|->].
Qed.

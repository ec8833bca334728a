(* lemma:effective: the Hessian is [Hbb Hib^T; Hib Hii], with b the boundary values and u the interior ones. *)
From mathcomp Require Import all_ssreflect ssralg matrix.
From Dlce Require Import Statement Matrices.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Effective.
Variables (K : fieldType) (m n c : nat).
Variables (Hbb : 'M[K]_m) (Hib T : 'M[K]_(n, m)) (Hii : 'M[K]_n) (Z Y : 'M[K]_(n, c)).
Local Notation Gamma := (Z^T *m Hib).
Hypotheses (sH : symmetric_mx Hii) (HZ : Hii *m Z = 0) (HT : Hii *m T + Hib = Y *m Gamma).

Definition stationary (b : 'cV_m) u := Hii *m u + Hib *m b = 0.

Theorem effective_constraints b : (exists u, stationary b u) <-> Gamma *m b = 0.
Proof.
split=> [[u /(congr1 (mulmx Z^T))]|free].
  by rewrite mulmxDr !mulmxA -{1}sH -trmx_mul HZ trmx0 mul0mx add0r mulmx0.
by exists (T *m b); rewrite /stationary mulmxA -mulmxDl HT -mulmxA free mulmx0.
Qed.

(* Each side is twice an action. *)
Theorem effective_action b u : stationary b u ->
  (col_mx b u)^T *m block_mx Hbb Hib^T Hib Hii *m col_mx b u = b^T *m (Hbb + Hib^T *m T) *m b.
Proof.
move=> solves; have free : Gamma *m b = 0 by apply/effective_constraints; exists u.
have force v : stationary b v -> Hib *m b = - (Hii *m v).
  by move/eqP; rewrite addrC addr_eq0 => /eqP.
have other : stationary b (T *m b).
  by rewrite /stationary mulmxA -mulmxDl HT -mulmxA free mulmx0.
rewrite -mulmxA mul_block_col (addrC (Hib *m b)) solves tr_col_mx mul_row_col mulmx0 addr0.
rewrite -mulmxA mulmxDl !mulmxDr; congr (_ + _).
rewrite -(mulmxA Hib^T) !(mulmxA b^T) -trmx_mul {1}(force _ solves) [in RHS](force _ solves).
rewrite trmxN trmx_mul sH -!(mulNmx _ Hii) -!(mulmxA _ Hii); congr (_ *m _).
by apply: oppr_inj; rewrite -!force.
Qed.

End Effective.

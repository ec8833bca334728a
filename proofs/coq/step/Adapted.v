(* Adapted bases in the general form that covers both the SVD and the
   rational construction, and the evolution in them. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Penrose Step Omega.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Transformations.
Variables (K : fieldType) (q : nat).
Implicit Types (L Rbar A B : 'M[K]_q).

Theorem Wdot_symplectic L A :
  symmetric_mx L -> invertible A -> symplectic (Wdot L A).
Proof.
move=> sL uA; rewrite /symplectic tr_block_mx !mulmx_block; expand.
by rewrite sL -trmx_mul mulmxK // mulmxV // trmx1 mul1mx addNr.
Qed.

Theorem Wddot_symplectic Rbar B :
  symmetric_mx Rbar -> invertible B -> symplectic (Wddot Rbar B).
Proof.
move=> sRbar uB; rewrite /symplectic tr_block_mx !mulmx_block; expand.
by rewrite sRbar -trmx_mul mulmxK // mulmxV // trmx1 mul1mx subrr.
Qed.

Lemma Wdot_inverse L A :
  invertible A -> invmx (Wdot L A) = block_mx 0 (- A) (invmx A^T) (- L *m A).
Proof.
move=> uA; apply: invmx_eq; rewrite mulmx_block; expand.
by rewrite subrr mulmxV ?unitmx_tr // mulVmx // -scalar_mx_block.
Qed.

Lemma Wdot_mul L A y :
  Wdot L A *m y = col_mx (A^T *m (p_of y - L *m x_of y)) (- invmx A *m x_of y).
Proof. by rewrite {1}[y]state_split mul_block_col; expand; rewrite addrC. Qed.

Lemma Wddot_mul Rbar B y :
  Wddot Rbar B *m y
  = col_mx (invmx B *m x_of y) (B^T *m (p_of y - Rbar *m x_of y)).
Proof. by rewrite {1}[y]state_split mul_block_col; expand; rewrite addrC. Qed.

End Transformations.

Section Adapted.
Variables (K : fieldType) (r s : nat).
Local Notation q := (r + s)%N.
Local Notation D := (@D K r s).

Definition adapted (R X A B : 'M[K]_q) :=
  [/\ invertible A, invertible B, A^T *m R *m B = D & X = B *m D *m A^T].

Lemma D_tr : D^T = D.
Proof. by rewrite tr_block_mx; expand. Qed.

Lemma D_col k (a : 'M_(r, k)) b : D *m col_mx a b = col_mx a 0.
Proof. by rewrite mul_block_col; expand. Qed.

Lemma D_idem : D *m D = D.
Proof. by rewrite mulmx_block; expand. Qed.

Lemma D_fixed (v : 'cV_q) : D *m v = v <-> dsubmx v = 0.
Proof.
by rewrite -{1 2}[v]vsubmxK D_col col_mx_iff; split=> [[]|].
Qed.

Variables (L R Rbar X A B : 'M[K]_q).
Hypothesis AB : adapted R X A B.

Lemma adapted_R : A^T *m R = D *m invmx B.
Proof. by have [_ uB <- _] := AB; rewrite mulmxK. Qed.

Lemma adapted_Rt : B^T *m R^T = D *m invmx A.
Proof.
by have [uA _ ARB _] := AB; rewrite -D_tr -ARB; expand; rewrite mulmxK.
Qed.

Theorem adapted_rank : \rank R = r.
Proof.
have [uA uB ARB _] := AB; have : \rank D = r.
  by rewrite /Statement.D -pid_mx_block rank_pid_mx ?leq_addr.
rewrite -ARB mxrankMfree ?row_free_unit //.
by rewrite eqmxMfull // row_full_unit unitmx_tr.
Qed.

Theorem adapted_evolution :
  Wddot Rbar B *m E L R Rbar X *m invmx (Wdot L A) = block_mx D 0 0 D.
Proof.
have [uA uB _ XE] := AB; rewrite Wdot_inverse // -mulmxA.
have -> : E L R Rbar X *m block_mx 0 (- A) (invmx A^T) (- L *m A)
          = block_mx (B *m D) 0 (Rbar *m B *m D) (R^T *m A).
  by rewrite mulmx_block; expand;
    rewrite subrr addrK XE !mulmxA !mulmxK ?unitmx_tr.
rewrite mulmx_block; expand.
by rewrite addNr adapted_Rt mulmxKV // mulVmx // mul1mx.
Qed.

End Adapted.

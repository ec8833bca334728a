(* lemma:conjugates: over a field that holds all the conjugates, the trace form is their direct sum.
   Embeddings.v gives a V that meets the hypotheses. *)
From mathcomp Require Import all_ssreflect ssralg zmodp matrix mxalgebra.
From Dlce Require Import Statement Matrices BlockForm TraceForm Induced.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Splitting.
Variables (K F C : fieldType) (d' q : nat).
Local Notation d := d'.+1.
Variables (multiplication : {rmorphism K -> 'M[F]_d}) (T : 'M[F]_d).
Hypotheses (sT : symmetric_mx T) (uT : invertible T).
Hypothesis self_adjoint : forall a, (multiplication a)^T *m T = T *m multiplication a.
Variables (base : {rmorphism F -> C}) (embedding : 'I_d -> {rmorphism K -> C}) (V : 'M[C]_d).
Hypothesis uV : V \in unitmx.
Hypothesis eigenvector : forall j a, row j V *m map_mx base (multiplication a) = embedding j a *: row j V.
Local Notation block A := (map_mx base (block_form multiplication A)).
Local Notation G := (map_mx base (metric T q)).

Let uG : G \in unitmx.
Proof.
rewrite map_unitmx -row_full_unit /row_full rank_mxdiag.
by under eq_bigr do rewrite mxrank_unit //.
Qed.

(* From the coordinates of q numbers to their conjugates, and back. *)
Definition to_conjugate j := \mxrow_(i < q) (delta_mx i ord0 *m row j V).
Definition from_conjugate j := \mxcol_(i < q) (col j (invmx V) *m delta_mx ord0 i).

Lemma to_from_conjugate i j : to_conjugate i *m from_conjugate j = (i == j)%:R%:M.
Proof.
have dual : row i V *m col j (invmx V) = (i == j)%:R%:M.
  by rewrite [LHS]mx11_scalar colE mulmxA -row_mul mulmxV // -colE !mxE.
rewrite mul_mxrow_mxcol [RHS]scalar_mx_sum_delta; apply: eq_bigr => k _.
by rewrite mulmxA -(mulmxA _ (row i V)) dual mul_mx_scalar -scalemxAl mul_delta_mx.
Qed.

Lemma from_to_conjugate : \sum_j from_conjugate j *m to_conjugate j = 1%:M.
Proof.
have dual : \sum_j col j (invmx V) *m row j V = 1%:M.
  rewrite -(mulVmx uV); apply/matrixP => r s; rewrite summxE mxE.
  by apply: eq_bigr => j _; rewrite mxE big_ord1 !mxE.
under [LHS]eq_bigr do rewrite mul_mxcol_mxrow.
rewrite -mxblock_sum -[RHS]mxdiagZ; apply: eq_mxblock => i k.
under eq_bigr do rewrite mulmxA -(mulmxA (col _ _)) mul_delta_mx_cond [delta_mx _ _]mx11_scalar mxE.
case: (i == k); last by rewrite big1 // => j _; rewrite mulmx0 mul0mx.
by under eq_bigr do rewrite mulmx1; rewrite conform_mx_id.
Qed.

Lemma to_conjugate_block j (A : 'M_q) : to_conjugate j *m block A = map_mx (embedding j) A *m to_conjugate j.
Proof.
have -> : block A = \mxblock_(i, k) map_mx base (multiplication (A i k)) by apply/matrixP => r s; rewrite !mxE.
rewrite mul_mxrow_mxblock mul_mxrow; apply: eq_mxrow => k.
rewrite mulmxA -colE [col _ _]matrix_sum_delta mulmx_suml; apply: eq_bigr => i _.
by rewrite -mulmxA eigenvector big_ord1 !mxE -scalemxAr scalemxAl.
Qed.

Lemma from_conjugate_block j (A : 'M_q) : block A *m from_conjugate j = from_conjugate j *m map_mx (embedding j) A.
Proof.
rewrite -[LHS]mul1mx -from_to_conjugate mulmx_suml.
under [LHS]eq_bigr do rewrite -mulmxA (mulmxA (to_conjugate _)) to_conjugate_block -mulmxA to_from_conjugate.
rewrite (bigD1 j) //= eqxx mulmx1 [X in _ + X]big1 ?addr0 // => i /negPf->.
by rewrite raddf0 !mulmx0.
Qed.

(* The momenta of the trace form are G times the coordinates of the momenta. *)
Definition conjugate_state j := block_mx (to_conjugate j) 0 0 (to_conjugate j *m invmx G).
Definition traced_state j := block_mx (from_conjugate j) 0 0 (G *m from_conjugate j).

Theorem states_apart i j : conjugate_state i *m traced_state j = (i == j)%:R%:M.
Proof. by rewrite mulmx_block; expand; rewrite mulmxKV // to_from_conjugate -scalar_mx_block. Qed.

Theorem states_whole : \sum_j traced_state j *m conjugate_state j = 1%:M.
Proof.
pose both X := block_mx X 0 0 (G *m X *m invmx G).
have bothD : {morph both : X Y / X + Y} by move=> X Y; rewrite /both add_block_mx; expand.
have both0 : both 0 = 0 by rewrite /both mulmx0 mul0mx block_mx0.
transitivity (both 1%:M); last by rewrite /both mulmx1 mulmxV // -scalar_mx_block.
rewrite -from_to_conjugate (big_morph _ bothD both0); apply: eq_bigr => j _.
by rewrite mulmx_block /both; expand.
Qed.

(* Multiplication by a number, on the states of the trace form. *)
Definition on_states a := let A := block_form multiplication (a%:M : 'M_q) in block_mx A 0 0 A^T.

Theorem on_conjugate_state a j : conjugate_state j *m map_mx base (on_states a) = embedding j a *: conjugate_state j.
Proof.
have adjoint : map_mx base (block_form multiplication (a%:M : 'M_q))^T = G *m block (a%:M : 'M_q) *m invmx G.
  by apply: (canRL (mulmxK uG)); rewrite -!map_mxM (block_tr self_adjoint) tr_scalar_mx.
rewrite map_block_mx map_mx0 adjoint mulmx_block scale_block_mx !scaler0 !(mul0mx, mulmx0, addr0, add0r) !mulmxA.
by rewrite mulmxKV // to_conjugate_block map_scalar_mx mul_scalar_mx scalemxAl.
Qed.

Variables (t : nat) (L R Rbar : nat -> 'M[K]_q).
Local Notation traced A := (fun n : nat => map_mx base (trace_form multiplication T (A n))).
Local Notation conjugate j A := (fun n : nat => map_mx (embedding j) (A n)).

Theorem conjugate_carries j :
  carries t (traced L) (traced R) (traced Rbar) (conjugate j L) (conjugate j R) (conjugate j Rbar) (conjugate_state j).
Proof.
apply: intertwiner_carries => n; rewrite !map_trmx (trace_form_tr sT self_adjoint) !map_mxM.
by rewrite !mulmxA mulmxKV // !to_conjugate_block.
Qed.

Theorem traced_carries j :
  carries t (conjugate j L) (conjugate j R) (conjugate j Rbar) (traced L) (traced R) (traced Rbar) (traced_state j).
Proof.
apply: intertwiner_carries => n; rewrite !map_trmx (trace_form_tr sT self_adjoint) !map_mxM.
by rewrite -!mulmxA !from_conjugate_block.
Qed.

End Splitting.

(* A singular value decomposition gives the pseudoinverse, the null spaces
   and adapted bases. Neither the order nor the signs of the singular values
   matter here. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Penrose Adapted.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Svd.
Variables (K : fieldType) (r s : nat).
Local Notation q := (r + s)%N.
Variables (R U V : 'M[K]_q) (sigma : 'rV[K]_r).
Local Notation Sigma := (Sigma s sigma).
Local Notation Sigmaplus := (Sigmaplus s sigma).
Local Notation Sigmabar := (Sigmabar s sigma).

Hypothesis RUV : svd R U V sigma.

Local Notation X := (V *m Sigmaplus *m U^T).
Local Notation B := (V *m invmx Sigmabar).

Let UU : U^T *m U = 1%:M. Proof. by case: RUV. Qed.
Let VV : V^T *m V = 1%:M. Proof. by case: RUV. Qed.
Let RE : R = U *m Sigma *m V^T. Proof. by case: RUV. Qed.

Let UK k (M : 'M_(k, q)) : M *m U^T *m U = M.
Proof. by rewrite -mulmxA UU mulmx1. Qed.
Let VK k (M : 'M_(k, q)) : M *m V^T *m V = M.
Proof. by rewrite -mulmxA VV mulmx1. Qed.

Let uS : diag_mx sigma \in unitmx.
Proof.
by case: RUV => _ _ nz _; rewrite unitmxE det_diag unitfE; apply/prodf_neq0.
Qed.

Let SbarK : Sigmabar *m block_mx (invmx (diag_mx sigma)) 0 0 1%:M = 1%:M.
Proof. by rewrite mulmx_block; expand; rewrite mulmxV // -scalar_mx_block. Qed.

Lemma Sigma_penrose : penrose Sigma Sigmaplus.
Proof.
by split; rewrite !mulmx_block ?tr_block_mx !(mulmx0, mul0mx, addr0, trmx0)
  ?mulmxV ?mulVmx ?mul1mx ?trmx1.
Qed.

Theorem svd_penrose : penrose R X.
Proof.
have [SPS PSP SP PS] := Sigma_penrose; rewrite RE.
split; rewrite !mulmxA ?(UK, VK).
- by rewrite -[in RHS]SPS !mulmxA.
- by rewrite -[in RHS]PSP !mulmxA.
- by rewrite -(mulmxA U) 2!trmx_mul SP trmxK !mulmxA.
- by rewrite -(mulmxA V) 2!trmx_mul PS trmxK !mulmxA.
Qed.

Theorem svd_adapted : adapted R X U B.
Proof.
have [_ uU] := mulmx1_unit UU; have [_ uV] := mulmx1_unit VV.
have [uSbar _] := mulmx1_unit SbarK.
split=> //; first by rewrite /invertible unitmx_mul uV unitmx_inv.
  rewrite RE !mulmxA VK UU mul1mx (invmx_eq SbarK) mulmx_block; expand.
  by rewrite mulmxV.
by rewrite -(mulmxA V _ D) (invmx_eq SbarK) mulmx_block; expand.
Qed.

(* The paper's dotW and ddotWorig. *)
Theorem svd_Wdot L :
  Wdot L U = block_mx (- U^T *m L)    U^T
                      (- U^T)         0.
Proof. by rewrite /Wdot (invmx_eq (mulmx1C UU)). Qed.

Theorem svd_Wddot Rbar :
  Wddot Rbar B
  = block_mx (Sigmabar *m V^T)                     0
             (- (invmx Sigmabar *m V^T) *m Rbar)   (invmx Sigmabar *m V^T).
Proof.
have [uSbar _] := mulmx1_unit SbarK.
have sSbar : Sigmabar^T = Sigmabar by rewrite tr_block_mx tr_diag_mx; expand.
rewrite /Wddot trmx_mul trmx_inv sSbar; congr block_mx.
by apply: invmx_eq; rewrite mulmxA mulmxKV // (mulmx1C VV).
Qed.

Let kernel (W : 'M[K]_q) (M : 'M_q) :
  W^T *m W = 1%:M -> \rank M = r -> rsubmx (M *m W) = 0 ->
  spans_kernel (rsubmx W) M.
Proof.
move=> WW rkM MW; apply: kernel_by_rank; first by rewrite mulmx_rsub.
rewrite rkM leq_add2l; apply: (@mulmx1_min_rank _ _ _ _ _ (dsubmx W^T) 1%:M).
rewrite mulmx1 mul_dsub_mx mulmx_rsub WW scalar_mx_block.
by rewrite block_mxEh row_mxKr col_mxKd.
Qed.

(* V2 and U2 may therefore stand for N and N' in F and Fbar. *)
Theorem svd_kernels :
  spans_kernel (rsubmx V) R /\ spans_kernel (rsubmx U) R^T.
Proof.
split; apply: kernel; rewrite // ?mxrank_tr ?(adapted_rank svd_adapted) // RE.
  by rewrite VK -mulmx_rsub /Statement.Sigma block_mxEh row_mxKr col_mx0 mulmx0.
expand; rewrite UK -mulmx_rsub tr_block_mx block_mxEh row_mxKr.
by rewrite !trmx0 col_mx0 mulmx0.
Qed.

End Svd.

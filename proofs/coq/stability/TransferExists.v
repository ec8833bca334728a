(* lemma:transfer: every system has a B, M, Z and N. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Omega Dimension Counts Powers Transfer Dispersion Lagrangian Isotropic.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section TransferExists.
Variable K : fieldType.

Lemma nilpotent_border e (N : 'M[K]_e) (k : 'cV_e) : nilpotent N -> nilpotent (block_mx N k 0 0).
Proof.
have powers j : power (block_mx N k 0 0) j.+1 = block_mx (power N j *m N) (power N j *m k) 0 0.
  elim: j => [|j /= ->]; first by rewrite /= mulmx1 !mul1mx.
  by rewrite mulmx_block; expand.
by case=> j N0; exists j.+1; rewrite powers N0 !mul0mx block_mx0.
Qed.

Lemma nilpotent_sylvester e n (N : 'M[K]_e) (A : 'M_n) D :
  nilpotent N -> invertible A -> exists X, X *m A = N *m X + D.
Proof.
case=> j N0 uA; suff [X [E XE]] : exists X E, X *m A + power N j *m E = N *m X + D.
  by exists X; rewrite -XE N0 mul0mx addr0.
elim: j {N0} => [|j [X [E XE]]]; first by exists 0, D; rewrite /=; expand.
exists (X + power N j *m E *m invmx A), (E *m invmx A).
by rewrite mulmxDl mulmxKV // XE mulmxDr addrAC !mulmxA.
Qed.

Variables (q t : nat) (L R Rbar : nat -> 'M[K]_q).
Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)) (t0 : (0 < t)%N).
Local Notation J := (J K q).
Local Notation period := (period t L R Rbar).

Lemma period_add y y' u u' : period y y' -> period u u' -> period (y + u) (y' + u').
Proof. by move=> yy' /(period_linear 1 yy'); rewrite !scale1r. Qed.

Definition isotropic_chain e (Z : 'M_(q + q, e)) N :=
  [/\ \rank Z = e, Z^T *m J *m Z = 0, nilpotent N & forall k, period (Z *m (N *m k)) (Z *m k)].

Definition holds_successors e (Z : 'M_(q + q, e)) := forall k y', period (Z *m k) y' -> in_range Z y'.

Lemma new_successor e (Z : 'M_(q + q, e)) :
  holds_successors Z \/ exists k y', period (Z *m k) y' /\ ~ in_range Z y'.
Proof.
have [X [X' [_ periodE]]] := period_basis R sL sRbar t0; have [G _ kernel] := has_dim_kernel (row_mx X (- Z)).
have pairs c k : X *m c = Z *m k <-> in_range G (col_mx c k).
  by rewrite -kernel mul_row_col mulNmx subr_iff addr0.
have [inside|/row_subPn[i outside]] := boolP ((X' *m usubmx G)^T <= Z^T)%MS; [left|right].
  move=> k y' /periodE[c [/esym/pairs[g ckg] ->]]; apply/in_rangeP/(submx_trans _ inside).
  by rewrite -(col_mxKu c k) ckg -mul_usub_mx mulmxA trmx_mul submxMl.
exists (dsubmx G *m delta_mx i ord0), (col i (X' *m usubmx G)); split; last by rewrite in_rangeP tr_col; apply/negP.
apply/periodE; exists (usubmx G *m delta_mx i ord0); split; last by rewrite colE mulmxA.
by apply/esym/pairs; rewrite -mul_col_mx vsubmxK; eexists.
Qed.

Lemma chain_extends e (Z : 'M_(q + q, e)) N k y' :
  isotropic_chain Z N -> period (Z *m k) y' -> ~ in_range Z y' -> isotropic_chain (row_mx Z y') (block_mx N k 0 0).
Proof.
case=> rankZ ZZ nilN chain ky' new.
have longer c : period (Z *m row_mx N k *m c) (row_mx Z y' *m c).
  rewrite -[c]vsubmxK -mulmxA !mul_row_col mulmxDr; apply: period_add => //.
  by rewrite [dsubmx c]mx11_scalar mulmxA !mul_mx_scalar; apply: period_scale.
split=> [|||c]; last by rewrite mulmxA mul_row_block !mulmx0 !addr0 -mul_mx_row.
- apply/eqP; rewrite eqn_leq rank_leq_col -mxrank_tr tr_row_mx -addsmxE addn1 -{1}rankZ -mxrank_tr.
  by apply: rank_ltmx; rewrite ltmxE addsmxSl addsmx_sub submx_refl; apply/negP => /in_rangeP.
- by rewrite (form_period sL sRbar longer longer) trmx_mul mulmxA -(mulmxA _ Z^T) -(mulmxA _ _ Z) ZZ mulmx0 mul0mx.
exact: nilpotent_border.
Qed.

Lemma longest_chain : exists e (Z : 'M_(q + q, e)) N, isotropic_chain Z N /\ holds_successors Z.
Proof.
suff [//|[Z [N [rankZ _ _ _]]]] : (exists e (Z : 'M_(q + q, e)) N, isotropic_chain Z N /\ holds_successors Z) \/
                                  exists (Z : 'M_(q + q, (q + q).+1)) N, isotropic_chain Z N.
  by have := rank_leq_row Z; rewrite rankZ ltnn.
elim: (q + q).+1 => [|e [|[Z [N chain]]]]; [right|by left|].
  exists 0, 0; split=> [|||k]; rewrite ?mxrank0 ?mulmx0 //; first by exists 1%N; apply: mul0mx.
  by rewrite !mul0mx; exists (fun=> 0); split=> //; apply: solution_zero.
have [closed|[k [y' [ky' new]]]] := new_successor Z; first by left; exists e, Z, N.
by right; rewrite -addn1; do 2!eexists; apply: chain_extends chain ky' new.
Qed.

(* A supplement B of Z has predecessors B A + Z D. Adding some Z X to B removes D. *)
Theorem transfer_exists :
  exists n e (B : 'M_(q + q, n)) M (Z : 'M_(q + q, e)) N, transfer_witness t L R Rbar B M Z N.
Proof.
have [e [Z [N [[rankZ ZZ nilN chain] closed]]]] := longest_chain.
have [n [B [sizes regular ZB decompose]]] := symplectic_supplement rankZ ZZ.
have [_ /decompose[A [D ->]] earlier] := complement_predecessors sL sRbar t0 closed ZB.
have same_form (Y : 'M_n) X : (B *m Y + Z *m X)^T *m J *m (B *m Y + Z *m X) = Y^T *m (B^T *m J *m B) *m Y.
  have ZY : Z^T *m J *m (B *m Y + Z *m X) = 0 by rewrite mulmxDr !mulmxA ZB ZZ !mul0mx addr0.
  have BY : B^T *m J *m (B *m Y + Z *m X) = B^T *m J *m B *m Y by rewrite mulmxDr !mulmxA (form_tr B Z) ZB; expand.
  rewrite trmxD !trmx_mul -[LHS]mulmxA mulmxDl.
  by rewrite -(mulmxA X^T) -(mulmxA Y^T B^T) (mulmxA Z^T) (mulmxA B^T) ZY BY; expand.
have uA : invertible A.
  by move: regular; rewrite (form_period sL sRbar earlier earlier) same_form /invertible unitmx_mul => /andP[].
have [X XA] := nilpotent_sylvester D nilN uA.
exists n, e, (B *m 1%:M + Z *m X), (invmx A), Z, N; split=> // [|c].
  by rewrite same_form trmx1 mul1mx mulmx1.
rewrite -{1}(mulKVmx uA c); move: (invmx A *m c) => {}c.
rewrite mulmx1 mulmxA (mulmxDl B) -(mulmxA Z) XA mulmxDr addrA addrAC mulmxDl [X in period _ X]mulmxDl -!mulmxA.
exact: period_add.
Qed.

End TransferExists.

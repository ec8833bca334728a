(* lemma:repeated-loop: a Fourier transform splits the Hessian of k periods into the H(z) with z^k = 1. *)
From mathcomp Require Import all_ssreflect ssralg poly matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Stacks Hessian Transfer Periodic Dispersion.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma sum_periods (V : zmodType) k t (f : nat -> V) :
  \sum_(0 <= n < k * t) f n = \sum_(a < k) \sum_(0 <= m < t) f (a * t + m)%N.
Proof.
elim: k => [|k IH]; first by rewrite big_ord0 big_geq.
rewrite big_ord_recr -IH mulSnr (@big_cat_nat _ _ _ (k * t)) ?leq_addr //=; congr (_ + _).
by rewrite -{1}[(k * t)%N]add0n big_addn addKn; apply: eq_bigr => m _; rewrite addnC.
Qed.

Section RepeatedLoop.
Variables (K : fieldType) (q t k : nat) (L R Rbar : nat -> 'M[K]_q) (root : K).
Hypotheses (t0 : (0 < t)%N) (primitive : k.-primitive_root root) (k0 : k%:R != 0 :> K).
Local Notation repeated A := (fun n => A (n %% t)%N).
Local Notation H := (loop_hessian (k * t) (repeated L) (repeated R) (repeated Rbar) 1).

Let wave (z : K) := stack 0 (k * t) (fun n => z ^+ (n %/ t) *: part q 0 t (n %% t)).

Let wave_at z (a : 'I_k) m : (m < t)%N -> part q 0 (k * t) (a * t + m) *m wave z = z ^+ a *: part q 0 t m.
Proof.
move=> mt; rewrite part_stack; last by have := ltn_ord a; nia.
by rewrite divnMDl // modnMDl divn_small // modn_small // addn0.
Qed.

Let wrapped_wave z (a : 'I_k) m : z ^+ k = 1 -> (m <= t)%N ->
  wrapped q (k * t) 1 (a * t + m)%N *m wave z = z ^+ a *: wrapped q t z m.
Proof.
move=> unity; have ak := ltn_ord a; rewrite /wrapped; case: ltngtP => // [mt|->] _.
  by rewrite ifF ?wave_at //; nia.
rewrite scalerA -exprSr -mulSnr eqn_pmul2r //; case: (ltngtP a.+1 k) ak => // [early|last] _.
  by have := @wave_at z (Ordinal early) 0%N t0; rewrite addn0.
by rewrite scale1r last unity; apply: (@wave_at z (Ordinal (prim_order_gt0 primitive)) 0%N t0).
Qed.

Let z (j : 'I_k) := root ^+ j.
Let unity j : z j ^+ k = 1. Proof. by rewrite exprAC (prim_expr_order primitive) expr1n. Qed.

Let z0 j : z j != 0.
Proof.
by apply: contra_eq_neq (unity j) => ->; rewrite expr0n gtn_eqF ?(prim_order_gt0 primitive) // eq_sym oner_eq0.
Qed.

Let orthogonal i j : \sum_(a < k) (z i)^-1 ^+ a * z j ^+ a = (i == j)%:R * k%:R.
Proof.
under eq_bigr do rewrite -exprMn; have [<-|ij] := eqVneq i j.
  by rewrite mulVf // mul1r; under eq_bigr do rewrite expr1n; rewrite sumr_const card_ord.
have /esym/eqP := subrX1 ((z i)^-1 * z j) k; rewrite exprMn exprVn !unity invr1 mulr1 subrr mulf_eq0 mul0r.
case/orP=> [|/eqP //]; rewrite subr_eq0 -(mulVf (z0 i)) (inj_eq (mulfI (invr_neq0 (z0 i)))).
by rewrite (eq_prim_root_expr primitive) !modn_small // val_eqE eq_sym (negPf ij).
Qed.

Let waves := \mxrow_j wave (z j).
Let duals := \mxcol_i (wave (z i)^-1)^T.

Let duals_waves : duals *m waves = k%:R%:M.
Proof.
rewrite mul_mxcol_mxrow -mxdiagZ; apply: eq_mxblock => i j.
transitivity (((i == j)%:R * k%:R) *: 1%:M : 'M[K]_((t - 0) * q)); last first.
  by case: eqP; rewrite ?conform_mx_id ?mul1r ?scalemx1 // mul0r raddf0.
have one : \sum_(0 <= m < t) (part q 0 t m)^T *m part q 0 t m = 1%:M :> 'M[K]__.
  by apply: parts_inj => n nt; rewrite mulmx1 part_stack.
rewrite {2}/wave /stack mulmx_sumr sum_periods -orthogonal scaler_suml; apply: eq_bigr => a _.
rewrite -one scaler_sumr; apply: eq_big_nat => m mt; rewrite mulmxA -trmx_mul wave_at //.
by rewrite divnMDl // modnMDl divn_small // modn_small // addn0 trmxZ -scalemxAl -scalemxAr scalerA.
Qed.

Let split_hessian : duals *m H *m waves = \mxdiag_j (k%:R *: loop_hessian t L R Rbar (z j)).
Proof.
rewrite mxcol_mul mul_mxcol_mxrow; apply: eq_mxblock => i j.
pose mixed := \sum_(0 <= m < t) ((wrapped q t (z i)^-1 m.+1)^T *m post R Rbar (wrapped q t (z j)) m
                                 - (part q 0 t m)^T *m pre L R (wrapped q t (z j)) m).
transitivity (((i == j)%:R * k%:R) *: mixed); last first.
  by rewrite /mixed; case: eqP => [<-|_]; rewrite ?conform_mx_id ?mul1r // mul0r scale0r.
have unity' : (z i)^-1 ^+ k = 1 by rewrite exprVn unity invr1.
rewrite [_ *m H]mulmx_sumr mulmx_suml sum_periods -orthogonal scaler_suml; apply: eq_bigr => a _.
rewrite scaler_sumr; apply: eq_big_nat => m /= mt; have mt' := ltnW mt.
rewrite mulmxBr mulmxBl !(mulmxA (wave _)^T) -!trmx_mul -2!mulmxA pre_mul post_mul /pre /post invr1 -addnS.
rewrite wave_at // !wrapped_wave // modnMDl modn_small // -!scalemxAr -!scalerDr !trmxZ.
by rewrite -!scalemxAl -!scalemxAr !scalerA -scalerBr.
Qed.

Theorem repeated_loop_nullity : loop_nullity (k * t) (repeated L) (repeated R) (repeated Rbar) 1
  = (\sum_(j < k) loop_nullity t L R Rbar (root ^+ j))%N.
Proof.
have sizes : (\sum_(j < k) (t - 0) * q = (k * t - 0) * q)%N by rewrite sum_nat_const card_ord !subn0 mulnA.
have rank : \rank (duals *m waves) = ((k * t - 0) * q)%N.
  by rewrite duals_waves -scalemx1 mxrank_scale_nz // mxrank1.
have free : row_free waves by rewrite -row_leq_rank -[X in (X <= _)%N]rank mxrankM_maxr.
have full : row_full duals by rewrite -col_leq_rank -[X in (X <= _)%N]rank mxrankM_maxl.
rewrite /loop_nullity [RHS]sumnB => [|j _]; last exact: rank_leq_row.
apply: f_equal2 => //; rewrite -(eqmxMfull _ full) -(mxrankMfree _ free) split_hessian rank_mxdiag.
by apply: eq_bigr => j _; rewrite mxrank_scale_nz.
Qed.

Theorem repeated_loop n e (B : 'M_(q + q, n)) M (Z : 'M_(q + q, e)) N :
  (forall n, symmetric_mx (L n)) -> (forall n, symmetric_mx (Rbar n)) -> transfer_witness t L R Rbar B M Z N ->
  let blocks x := (n - \rank (M - x%:M)%R)%N in
  loop_nullity (k * t) (repeated L) (repeated R) (repeated Rbar) 1
  = (k * (loop_nullity t L R Rbar 1 - blocks 1%R) + \sum_(j < k) blocks (root ^+ j))%N.
Proof.
move=> sL sRbar /(dispersion_blocks sL sRbar t0)[generic each] blocks.
rewrite repeated_loop_nullity each ?oner_eq0 // addnK (eq_bigr _ (fun j _ => each _ (z0 j))) big_split.
by rewrite sum_nat_const card_ord.
Qed.

End RepeatedLoop.

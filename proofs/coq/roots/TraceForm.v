(* lemma:trace-form: the trace form of a system of degree d has d times its ranks and nullities. Multiplication.v
   gives a `multiplication` and a T that meet the hypotheses. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Stacks Hessian BlockForm.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section TraceForm.
Variables (K F : fieldType) (d' : nat).
Local Notation d := d'.+1.
Variables (multiplication : {rmorphism K -> 'M[F]_d}) (T : 'M[F]_d).
Hypotheses (sT : symmetric_mx T) (uT : invertible T).
Hypothesis self_adjoint : forall a, (multiplication a)^T *m T = T *m multiplication a.
Local Notation block := (block_form multiplication).
Local Notation size n := (\sum_(i < n) d)%N.

Definition metric n : 'M_(size n) := \mxdiag_(i < n) T.
Definition trace_form m n (A : 'M_(m, n)) := metric m *m block A.

Lemma block_tr m n (A : 'M_(m, n)) : (block A)^T *m metric m = metric n *m block A^T.
Proof.
rewrite tr_mxblock mul_mxblock_mxdiag mul_mxdiag_mxblock.
by apply: eq_mxblock => i j; rewrite mxE.
Qed.

Theorem trace_form_tr m n (A : 'M_(m, n)) : (trace_form A)^T = trace_form A^T.
Proof. by rewrite trmx_mul tr_mxdiag sT block_tr. Qed.

Theorem trace_form_rank m n (A : 'M_(m, n)) : \rank (trace_form A) = (\rank A * d)%N.
Proof.
rewrite eqmxMfull ?block_form_rank // /row_full rank_mxdiag.
by under eq_bigr do rewrite mxrank_unit //.
Qed.

(* So a variable occurs exactly when each of its coordinates does. *)
Theorem trace_form_entry a : a != 0 -> invertible (T *m multiplication a).
Proof.
move=> a0; rewrite /invertible unitmx_mul; apply/andP; split=> //.
by apply: (rmorph_unit multiplication); rewrite unitfE.
Qed.

Let block0 m n : block (0 : 'M_(m, n)) = 0.
Proof. by apply: (addrI (block 0)); rewrite -block_form_add !addr0. Qed.

Let blockN m n (A : 'M_(m, n)) : block (- A) = - block A.
Proof. by apply: (addrI (block A)); rewrite -block_form_add !subrr block0. Qed.

Let block_sum m n s (A : nat -> 'M_(m, n)) : block (\sum_(k <- s) A k) = \sum_(k <- s) block (A k).
Proof. exact: (big_morph _ (@block_form_add _ _ _ _ m n)). Qed.

Variable q : nat.

(* It takes the coordinates of a stack to the stack of the coordinates. *)
Definition regroup i e := stack i e (fun n => block (part q i e n)).

Lemma part_regroup i e n : part (size q) i e n *m regroup i e = block (part q i e n).
Proof.
have [inside|out] := boolP (i <= n < e)%N; first exact: part_stack.
by rewrite !part_outside // mul0mx block0.
Qed.

Lemma regroup_free i e : row_free (regroup i e).
Proof.
apply/row_freeP; exists (\sum_(i <= n < e) block (part q i e n)^T *m part (size q) i e n).
apply: parts_inj => n inside; rewrite mulmxA part_regroup mulmx1 mulmx_sumr.
have := sum_at i e n (part (size q) i e); rewrite inside => <-; rewrite [RHS]big_mkcond.
apply: eq_bigr => k _; rewrite mulmxA -block_form_mul (part_part _ _ _ inside) eq_sym.
by case: eqP => _; [rewrite block_form1 mul1mx | rewrite raddf0 block0 mul0mx].
Qed.

Variables L R Rbar : nat -> 'M[K]_q.
Local Notation traced A := (fun n => trace_form (A n)).

Theorem trace_form_nullity a b i j :
  nullity (traced L) (traced R) (traced Rbar) a b i j = (nullity L R Rbar a b i j * d)%N.
Proof.
rewrite /nullity [RHS]mulnBl -trace_form_rank; apply: f_equal2.
  by rewrite big_const_ord iter_addn_0 (mulnC d) mulnA.
rewrite -(mxrankMfree _ (regroup_free _ _)) -mxrank_tr -(mxrankMfree _ (regroup_free _ _)) -mxrank_tr.
rewrite trmx_mul trmxK; congr (\rank _).
have term m n (X : 'M_(q, m)) A (Y : 'M_(q, n)) :
    (block X)^T *m (trace_form A *m block Y) = metric m *m block (X^T *m (A *m Y)).
  by rewrite !block_form_mul !mulmxA block_tr.
rewrite [RHS]/trace_form block_sum mulmx_suml !mulmx_sumr; apply: eq_bigr => n _.
rewrite mulmxBl mulmxBr -!mulmxA pre_mul post_mul !(mulmxA (regroup _ _)^T) -!trmx_mul /pre /post /unknown.
rewrite !part_regroup trace_form_tr !(mulNmx, mulmxDr, mulmxN) !term.
by rewrite !(block_form_add, blockN) !(mulmxDr, mulmxN).
Qed.

End TraceForm.

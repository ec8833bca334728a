(* Linear algebra in the column convention of the formulas. MathComp's
   subspaces are row spaces; the translation is confined to this file. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Matrices.
Variable K : fieldType.

Definition invertible n (A : 'M[K]_n) := A \in unitmx.

Definition spans_range m n k (A : 'M[K]_(m, k)) (R : 'M_(m, n)) :=
  forall v, in_range R v <-> in_range A v.

Lemma trmxD m n (A B : 'M[K]_(m, n)) : (A + B)^T = A^T + B^T.
Proof. exact: linearD. Qed.

Lemma trmxN m n (A : 'M[K]_(m, n)) : (- A)^T = - A^T.
Proof. exact: linearN. Qed.

Lemma trmxZ m n a (A : 'M[K]_(m, n)) : (a *: A)^T = a *: A^T.
Proof. exact: linearZ. Qed.

Lemma invmx_eq n (A B : 'M[K]_n) : A *m B = 1%:M -> invmx A = B.
Proof.
by move=> AB; have [uA _] := mulmx1_unit AB; rewrite -[LHS]mulmx1 -AB mulKmx.
Qed.

Lemma mulmx_cancel n k (A : 'M[K]_n) (u v : 'M_(n, k)) :
  invertible A -> A *m u = A *m v <-> u = v.
Proof. by move=> uA; split=> [/(can_inj (mulKmx uA))|->]. Qed.

Lemma col_mx_iff m n k (a c : 'M[K]_(m, k)) (b d : 'M_(n, k)) :
  col_mx a b = col_mx c d <-> a = c /\ b = d.
Proof. by split=> [/eq_col_mx|[-> ->]]. Qed.

Lemma subr_iff m n (a b c : 'M[K]_(m, n)) : a - b = c <-> a = b + c.
Proof. by split=> [<-|->]; rewrite addrC ?subrK ?addKr. Qed.

Lemma range_factor m n k (A : 'M[K]_(m, n)) (M : 'M_(m, k)) :
  (forall v, in_range M v -> in_range A v) -> exists G, M = A *m G.
Proof.
move=> MA; have /submxP[G MG] : (M^T <= A^T)%MS.
  apply/row_subP=> j; rewrite -tr_col.
  have [|c ->] := MA (col j M); first by exists (delta_mx j ord0); rewrite colE.
  by rewrite trmx_mul submxMl.
by exists G^T; rewrite -[M]trmxK MG trmx_mul trmxK.
Qed.

Section Kernel.
Variables (m n k : nat) (R : 'M[K]_(m, n)) (N : 'M[K]_(n, k)).

Lemma kernel_mul0 : spans_kernel N R -> R *m N = 0.
Proof.
move=> NR; have [|G ->] := @range_factor m 0 k 0 (R *m N); last exact: mul0mx.
by move=> _ [c ->]; exists 0; rewrite mulmx0 -mulmxA; apply/NR; exists c.
Qed.

Lemma kernel_factor p (M : 'M_(n, p)) :
  spans_kernel N R -> R *m M = 0 -> exists G, M = N *m G.
Proof.
move=> NR RM; apply: range_factor => _ [c ->].
by apply/NR; rewrite mulmxA RM mul0mx.
Qed.

(* A finite test for a statement about all vectors. *)
Theorem kernel_by_rank :
  R *m N = 0 -> (n <= \rank R + \rank N)%N -> spans_kernel N R.
Proof.
move=> RN ranks v; split=> [Rv|[c ->]]; last by rewrite mulmxA RN mul0mx.
have sub p (M : 'M_(n, p)) : R *m M = 0 -> (M^T <= kermx R^T)%MS.
  by move=> RM; apply/sub_kermxP; rewrite -trmx_mul RM trmx0.
have kerN : (kermx R^T <= N^T)%MS.
  rewrite -(geq_leqif (mxrank_leqif_sup (sub _ _ RN))).
  by rewrite mxrank_ker !mxrank_tr leq_subLR.
have /submxP[c vc] := submx_trans (sub _ _ Rv) kerN.
by exists c^T; rewrite -[v]trmxK vc trmx_mul trmxK.
Qed.

Lemma kernel_by_factors Y Z :
  R *m N = 0 -> Y *m R + N *m Z = 1%:M -> spans_kernel N R.
Proof.
move=> RN YZ v; split=> [Rv|[c ->]]; last by rewrite mulmxA RN mul0mx.
by exists (Z *m v); rewrite -[LHS]mul1mx -YZ mulmxDl -!mulmxA Rv mulmx0 add0r.
Qed.

End Kernel.

Lemma range_by_factors m n k (A : 'M[K]_(m, k)) (R : 'M_(m, n)) G H :
  A = R *m G -> R = A *m H -> spans_range A R.
Proof.
move=> AG RH v; split=> -[c ->].
  by exists (H *m c); rewrite mulmxA -RH.
by exists (G *m c); rewrite mulmxA -AG.
Qed.

Lemma has_dim_coordinates n d (W : 'M[K]_n) (M : 'M_(n, d)) S :
  invertible W -> \rank M = d ->
  (forall v, S v <-> in_range M (W *m v)) -> has_dim S d.
Proof.
move=> uW rkM SM; exists (invmx W *m M) => [|v].
  by rewrite eqmxMfull // row_full_unit unitmx_inv.
split=> [/SM[c Wv]|[c ->]]; first by exists c; rewrite -mulmxA -Wv mulKmx.
by apply/SM; exists c; rewrite -mulmxA mulKVmx.
Qed.

End Matrices.

(* Multiply out: a sum of left-nested products of single matrices. *)
Ltac expand :=
  rewrite ?(trmx_mul, trmxD, trmxN, trmxK, trmx0, trmx1);
  rewrite ?(mul0mx, mulmx0, mul1mx, mulmx1, mulNmx, mulmxN, mulmxDl, mulmxDr,
            mulmxA);
  rewrite ?(oppr0, opprK, opprD, addr0, add0r, addrA).

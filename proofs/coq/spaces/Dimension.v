(* How to compute with has_dim: kernels, images, inclusions. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra vector zify.
From Dlce Require Import Statement Matrices.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Dimension.
Variable K : fieldType.

Lemma mulmx_ext m n (A B : 'M[K]_(m, n)) :
  (forall c : 'cV_n, A *m c = B *m c) -> A = B.
Proof.
move=> AB; apply/trmx_inj/row_matrixP => j.
by rewrite -!tr_col !colE AB.
Qed.

Lemma in_rangeP m n (A : 'M[K]_(m, n)) v : in_range A v <-> (v^T <= A^T)%MS.
Proof.
split=> [[c ->]|/submxP[c vc]]; first by rewrite trmx_mul submxMl.
by exists c^T; rewrite -[v]trmxK vc trmx_mul trmxK.
Qed.

Lemma has_dim_ext n (S T : 'cV[K]_n -> Prop) d :
  has_dim S d -> (forall v, S v <-> T v) -> has_dim T d.
Proof. by case=> M rkM SM ST; exists M => // v; rewrite -ST. Qed.

Lemma has_dim_range m n (A : 'M[K]_(m, n)) : has_dim (in_range A) (\rank A).
Proof.
rewrite -mxrank_tr; exists (row_base A^T)^T => [|v].
  by rewrite mxrank_tr eq_row_base.
by rewrite !in_rangeP trmxK eq_row_base.
Qed.

Lemma has_dim_kernel m n (A : 'M[K]_(m, n)) :
  has_dim (fun v => A *m v = 0) (n - \rank A).
Proof.
rewrite -mxrank_tr -mxrank_ker -mxrank_tr.
apply: has_dim_ext (has_dim_range _) _ => v.
by rewrite in_rangeP trmxK sub_kermx -trmx_mul trmx_eq0; split=> /eqP.
Qed.

Lemma has_dim_le n (S T : 'cV[K]_n -> Prop) a b :
  has_dim S a -> has_dim T b -> (forall v, S v -> T v) -> (a <= b)%N.
Proof.
move=> [A rkA SA] [B rkB TB] ST.
have [G AG] : exists G, A = B *m G by apply: range_factor => v /SA/ST/TB.
by rewrite -rkA AG (leq_trans (mxrankM_maxl _ _)) ?rkB.
Qed.

Lemma has_dim_eq n (S T : 'cV[K]_n -> Prop) a b :
  has_dim S a -> has_dim T b -> (forall v, S v <-> T v) -> a = b.
Proof.
move=> Sa Tb ST; apply/eqP.
by rewrite eqn_leq (has_dim_le Sa Tb) ?(has_dim_le Tb Sa) // => v /ST.
Qed.

(* A subspace of the same dimension is the whole space. *)
Lemma has_dim_fills n (S T : 'cV[K]_n -> Prop) d :
  has_dim S d -> has_dim T d -> (forall v, S v -> T v) -> forall v, T v -> S v.
Proof.
move=> [A rkA SA] [B rkB TB] ST v /TB/in_rangeP vB; apply/SA/in_rangeP.
have [G AG] : exists G, A = B *m G by apply: range_factor => u /SA/ST/TB.
have AB : (A^T <= B^T)%MS by rewrite AG trmx_mul submxMl.
apply: submx_trans vB _.
by rewrite -(mxrank_leqif_sup AB).2 !mxrank_tr rkA rkB.
Qed.

Lemma has_dim_bound n (S : 'cV[K]_n -> Prop) d : has_dim S d -> (d <= n)%N.
Proof. by case=> M rkM _; rewrite -rkM rank_leq_row. Qed.

Lemma has_dim_zero n : has_dim (fun v : 'cV[K]_n => v = 0) 0.
Proof.
exists 0 => [|v]; first exact: mxrank0.
by split=> [->|[c ->]]; [exists 0|]; rewrite mul0mx.
Qed.

Lemma has_dim_all n : has_dim (fun v : 'cV[K]_n => True) n.
Proof. by exists 1%:M => [|v]; [apply: mxrank1|split=> //; exists v; rewrite mul1mx]. Qed.

Lemma has_dim0 n (S : 'cV[K]_n -> Prop) v : has_dim S 0 -> S v -> v = 0.
Proof. by case=> M _ SM /SM[c ->]; rewrite [c]flatmx0 mulmx0. Qed.

Lemma has_dim_closed n (S : 'cV[K]_n -> Prop) d :
  has_dim S d -> S 0 /\ forall a u v, S u -> S v -> S (a *: u + v).
Proof.
case=> M _ SM; split; first by apply/SM; exists 0; rewrite mulmx0.
move=> a _ _ /SM[u ->] /SM[v ->]; apply/SM; exists (a *: u + v).
by rewrite mulmxDr scalemxAr.
Qed.

Lemma full_rank_inj m n p (A : 'M[K]_(m, n)) (u v : 'M_(n, p)) :
  \rank A = n -> A *m u = A *m v -> u = v.
Proof. by move=> /eqP rkA; apply: row_full_inj. Qed.

Definition image_of m n (A : 'M[K]_(m, n)) (S : 'cV_n -> Prop) w :=
  exists2 v, S v & w = A *m v.

(* Rank and nullity of A on S. *)
Lemma has_dim_split m n (A : 'M[K]_(m, n)) S d : has_dim S d ->
  exists a b, [/\ has_dim (fun v => S v /\ A *m v = 0) a,
                  has_dim (image_of A S) b & d = (a + b)%N].
Proof.
case=> M rkM SM; exists (d - \rank (A *m M))%N, (\rank (A *m M)).
split; last by rewrite subnK ?rank_leq_col.
  have [N rkN kerN] := has_dim_kernel (A *m M).
  exists (M *m N) => [|v]; first by rewrite eqmxMfull // /row_full rkM.
  split=> [[/SM[c ->]]|[c ->]].
    by rewrite mulmxA => /kerN[e ->]; exists e; rewrite mulmxA.
  rewrite -mulmxA; split; first by apply/SM; eexists.
  by rewrite mulmxA; apply/kerN; eexists.
apply: has_dim_ext (has_dim_range _) _ => w.
split=> [[c ->]|[_ /SM[c ->] ->]]; last by exists c; rewrite mulmxA.
by exists (M *m c); rewrite ?mulmxA //; apply/SM; exists c.
Qed.

Lemma has_dim_inj m n (A : 'M[K]_(m, n)) S d : has_dim S d ->
  (forall v, S v -> A *m v = 0 -> v = 0) -> has_dim (image_of A S) d.
Proof.
move=> /(has_dim_split A)[a [b [Sa Sb ->]]] inj.
suff: (a <= 0)%N by case: a {Sa}.
by apply: has_dim_le Sa (has_dim_zero _) _ => v [/inj].
Qed.

(* The vectors orthogonal to S. *)
Lemma has_dim_annihilator n (S : 'cV[K]_n -> Prop) d : has_dim S d ->
  has_dim (fun c : 'cV_n => forall v, S v -> c^T *m v = 0) (n - d).
Proof.
case=> M rkM SM; have := has_dim_kernel M^T; rewrite mxrank_tr rkM.
move/has_dim_ext; apply=> c; rewrite -{1}[c]trmxK -trmx_mul; split.
  move=> /eqP; rewrite trmx_eq0 => /eqP cM _ /SM[e ->].
  by rewrite mulmxA cM mul0mx.
move=> cS; apply/eqP; rewrite trmx_eq0; apply/eqP/mulmx_ext => e.
by rewrite -mulmxA mul0mx cS //; apply/SM; exists e.
Qed.

Lemma annihilator_back n (S : 'cV[K]_n -> Prop) d u : has_dim S d ->
  (forall c : 'cV_n, (forall v, S v -> c^T *m v = 0) -> u^T *m c = 0) -> S u.
Proof.
move=> Sd; have := has_dim_annihilator (has_dim_annihilator Sd).
rewrite subKn ?(has_dim_bound Sd) // => /(has_dim_fills Sd); apply=> v Sv c.
by move=> /(_ v Sv) cv; rewrite -[c]trmxK -trmx_mul cv trmx0.
Qed.

End Dimension.

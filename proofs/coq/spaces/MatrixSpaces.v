(* The dimension of a space of matrices, which is that of their entries written in one column. *)
From mathcomp Require Import all_ssreflect ssralg zmodp matrix mxalgebra.
From Dlce Require Import Compat Statement Matrices Dimension.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section MatrixSpaces.
Variable K : fieldType.

Definition has_mx_dim m d (S : 'M[K]_(m, d) -> Prop) k := has_dim (fun v => S (vec_mx v^T)) k.

Lemma mx_dim_ext m d (S T : 'M_(m, d) -> Prop) k : has_mx_dim S k -> (forall V, S V <-> T V) -> has_mx_dim T k.
Proof. by move=> Sk ST; apply: has_dim_ext Sk _. Qed.

Lemma mx_dim_eq m d (S T : 'M_(m, d) -> Prop) a b :
  has_mx_dim S a -> has_mx_dim T b -> (forall V, S V <-> T V) -> a = b.
Proof. by move=> Sa Tb ST; apply: has_dim_eq Sa Tb _. Qed.

Section Linear.
Variables (m d m' d' : nat) (f : 'M[K]_(m, d) -> 'M[K]_(m', d')).
Hypothesis linear_f : linear f.

Let as_matrix v : (lin_mx f)^T *m v = (mxvec (f (vec_mx v^T)))^T.
Proof. by rewrite -(mul_rV_lin (as_linear linear_f)) trmx_mul trmxK. Qed.

Let kernel v : (lin_mx f)^T *m v = 0 <-> f (vec_mx v^T) = 0.
Proof. by rewrite as_matrix !(rwP eqP) trmx_eq0 mxvec_eq0. Qed.

Let image S w : image_of (lin_mx f)^T (fun v => S (vec_mx v^T)) w <-> exists2 V, S V & vec_mx w^T = f V.
Proof.
split=> [[v Sv ->]|[V SV wV]]; first by exists (vec_mx v^T); rewrite // as_matrix trmxK mxvecK.
by exists (mxvec V)^T; rewrite ?as_matrix trmxK mxvecK // -wV vec_mxK trmxK.
Qed.

Lemma mx_dim_kernel : has_mx_dim (fun V => f V = 0) (m * d - \rank (lin_mx f)).
Proof. by rewrite -mxrank_tr; apply: has_dim_ext (has_dim_kernel _) kernel. Qed.

(* Rank and nullity of f, which maps S onto T. *)
Lemma mx_dim_split S T k : has_mx_dim S k -> (forall W, (exists2 V, S V & W = f V) <-> T W) ->
  exists a b, [/\ has_mx_dim (fun V => S V /\ f V = 0) a, has_mx_dim T b & k = (a + b)%N].
Proof.
case/(has_dim_split (lin_mx f)^T) => a [b [Sa Sb ->]] onto; exists a, b; split=> //.
  by apply: has_dim_ext Sa _ => v; rewrite kernel.
by apply: has_dim_ext Sb _ => w; rewrite image.
Qed.

Lemma mx_dim_iso S T k : has_mx_dim S k -> (forall V, S V -> f V = 0 -> V = 0) ->
  (forall W, (exists2 V, S V & W = f V) <-> T W) -> has_mx_dim T k.
Proof.
move=> Sk inj onto; apply: has_dim_ext (has_dim_inj (A := (lin_mx f)^T) Sk _) _ => [v Sv|w]; last by rewrite image.
by move/kernel/(inj _ Sv)/eqP; rewrite vec_mx_eq0 trmx_eq0 => /eqP.
Qed.

End Linear.

Lemma mx_dim_vectors m (S : 'cV[K]_m -> Prop) k : has_dim S k -> has_mx_dim S k.
Proof.
move=> Sk; pose f (u : 'rV[K]_m) := mxvec u^T; have linear_f : linear f by move=> a u v; rewrite /f !linearP.
have fE v : (lin1_mx f)^T *m v = (mxvec v)^T.
  by rewrite -{1}[v]trmxK -trmx_mul (mul_rV_lin1 (as_linear linear_f)) /= /f trmxK.
apply: has_dim_ext (has_dim_inj (A := (lin1_mx f)^T) Sk _) _ => [v _ /eqP|w].
  by rewrite fE trmx_eq0 mxvec_eq0 => /eqP.
split=> [[v Sv ->]|Sw]; first by rewrite fE trmxK mxvecK.
by exists (vec_mx w^T); rewrite // fE vec_mxK trmxK.
Qed.

Lemma mx_dim_null p m d (T : 'M[K]_(p, m)) : has_mx_dim (fun V : 'M_(m, d) => T *m V = 0) ((m - \rank T) * d).
Proof.
have [G free GT] := has_dim_kernel T.
apply: (@mx_dim_iso _ _ _ _ (mulmx G) (linearP _) (fun=> True) _ _ (has_dim_all _ _)) => [V _|W].
  by rewrite -(mulmx0 _ G); apply: full_rank_inj.
by split=> [[V _ ->]|/(kernel_factor GT)[V ->]]; [rewrite mulmxA (kernel_mul0 GT) mul0mx|exists V].
Qed.

Lemma mx_dim_rows m d (G : 'I_m -> 'M[K]_d) :
  has_mx_dim (fun V => forall i, row i V *m G i = 0) (\sum_i (d - \rank (G i))).
Proof.
rewrite sumnB => [|i _]; last exact: rank_leq_row.
rewrite -rank_mxdiag -mxrank_tr; pose f (v : 'cV[K]_(\sum_(i < m) d)) := \matrix_i submxrow v^T i.
have kernel v : (\mxdiag_i G i)^T *m v = 0 <-> forall i, row i (f v) *m G i = 0.
  rewrite -{1}[v]trmxK -trmx_mul (rwP eqP) trmx_eq0 -(rwP eqP) -[v^T]submxrowK mul_mxrow_mxdiag -mxrow0 -eq_mxrowP.
  by split=> zero i; have := zero i; rewrite rowK.
apply: (mx_dim_iso (f := f) _ (mx_dim_vectors (has_dim_kernel _))) => [a u v|v _ v0|V].
- by apply/matrixP => i j; rewrite !mxE.
- by apply/trmx_inj/mxrowP => i; rewrite trmx0 submxrow0 -(row0 _ _ i) -v0 rowK.
split=> [[v /kernel v0 ->] //|V0]; pose v := (\mxrow_i row i V)^T.
have vV : f v = V by apply/row_matrixP => i; rewrite rowK trmxK mxrowK.
by exists v; rewrite ?kernel vV.
Qed.

End MatrixSpaces.

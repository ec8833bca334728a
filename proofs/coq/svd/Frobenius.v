(* The square of the Frobenius norm. Squares keep every bound rational. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Frobenius.
Variable K : realFieldType.

Lemma cauchy_schwarz (I : finType) (a b : I -> K) :
  (\sum_i a i * b i) ^+ 2 <= (\sum_i a i ^+ 2) * (\sum_i b i ^+ 2).
Proof.
rewrite -(ler_pMn2r (isT : 0 < 2)%N) [X in _ <= X]mulr2n expr2.
rewrite !big_distrlr /= [X in _ <= _ + X]exchange_big -big_split -sumrMnl /=.
apply: ler_sum => i _; rewrite -big_split -sumrMnl; apply: ler_sum => j _ /=.
rewrite -!exprMn (mulrC (a j) (b j)) mulrACA (mulrC (b i)).
exact: leif_mean_square_scaled.
Qed.

Lemma le_of_squares (x y : K) : 0 <= y -> x ^+ 2 <= y ^+ 2 -> `|x| <= y.
Proof. by move=> y0; rewrite -real_normK ?num_real // ler_sqr ?nnegrE. Qed.

Lemma squares_of_le (x y : K) : 0 <= x -> x <= `|y| -> x ^+ 2 <= y ^+ 2.
Proof.
by move=> x0; rewrite -[y ^+ 2]real_normK ?num_real // ler_sqr ?nnegrE.
Qed.

Definition sqnorm m n (A : 'M[K]_(m, n)) := \sum_i \sum_j A i j ^+ 2.

Section OneShape.
Variables m n : nat.
Implicit Types A B : 'M[K]_(m, n).

Lemma sqnorm_ge0 A : 0 <= sqnorm A.
Proof. by do 2!apply: sumr_ge0 => ? _; apply: sqr_ge0. Qed.

Lemma entry_le_sqnorm A i j : A i j ^+ 2 <= sqnorm A.
Proof.
rewrite /sqnorm pair_big (bigD1 (i, j)) //= lerDl.
by apply: sumr_ge0 => ? _; apply: sqr_ge0.
Qed.

Lemma sqnorm_le0 A : sqnorm A <= 0 -> A = 0.
Proof.
move=> A0; apply/matrixP=> i j; apply/eqP; rewrite mxE -normr_le0.
by rewrite le_of_squares // expr0n (le_trans (entry_le_sqnorm A i j)).
Qed.

Lemma sqnormZ a A : sqnorm (a *: A) = a ^+ 2 * sqnorm A.
Proof.
rewrite mulr_sumr; apply: eq_bigr => i _.
by rewrite mulr_sumr; apply: eq_bigr => j _; rewrite mxE exprMn.
Qed.

Lemma sqnorm0 : sqnorm (0 : 'M_(m, n)) = 0.
Proof. by rewrite -(scale0r 0) sqnormZ expr0n mul0r. Qed.

Lemma sqnormN A : sqnorm (- A) = sqnorm A.
Proof. by rewrite -scaleN1r sqnormZ sqrrN expr1n mul1r. Qed.

Lemma sqnorm_tr A : sqnorm A^T = sqnorm A.
Proof.
by rewrite /sqnorm exchange_big; do 2!apply: eq_bigr => ? _; rewrite mxE.
Qed.

Lemma trace_inner A B : \tr (A *m B^T) = \sum_i \sum_j A i j * B i j.
Proof.
by apply: eq_bigr => i _; rewrite mxE; apply: eq_bigr => j _; rewrite mxE.
Qed.

Lemma sqnormE A : sqnorm A = \tr (A *m A^T).
Proof. by rewrite trace_inner. Qed.

Lemma sqnormD A B :
  sqnorm (A + B) = sqnorm A + \tr (A *m B^T) *+ 2 + sqnorm B.
Proof.
rewrite trace_inner /sqnorm !pair_big -sumrMnl -!big_split.
by apply: eq_bigr => ij _; rewrite mxE sqrrD.
Qed.

Lemma pythagoras A B : A *m B^T = 0 -> sqnorm (A + B) = sqnorm A + sqnorm B.
Proof. by rewrite sqnormD => ->; rewrite mxtrace0 mul0rn addr0. Qed.

Lemma inner_le A B a b : 0 <= a * b ->
  sqnorm A <= a ^+ 2 -> sqnorm B <= b ^+ 2 -> `|\tr (A *m B^T)| <= a * b.
Proof.
move=> ab Aa Bb; rewrite le_of_squares // exprMn.
apply: le_trans (ler_pM (sqnorm_ge0 A) (sqnorm_ge0 B) Aa Bb).
by rewrite trace_inner /sqnorm !pair_big cauchy_schwarz.
Qed.

Lemma triangle A B a b : 0 <= a -> 0 <= b ->
  sqnorm A <= a ^+ 2 -> sqnorm B <= b ^+ 2 -> sqnorm (A + B) <= (a + b) ^+ 2.
Proof.
move=> a0 b0 Aa Bb; rewrite sqnormD sqrrD lerD // lerD // ler_pMn2r //.
by rewrite ler_normlW // inner_le // mulr_ge0.
Qed.

Lemma triangle_sum k (A : 'I_k -> 'M_(m, n)) a : 0 <= a ->
  (forall i, sqnorm (A i) <= a ^+ 2) -> sqnorm (\sum_i A i) <= (a *+ k) ^+ 2.
Proof.
move=> a0; elim: k A => [|k IH] A Aa; first by rewrite big_ord0 sqnorm0 sqr_ge0.
by rewrite big_ord_recl mulrS triangle ?mulrn_wge0 ?IH.
Qed.

End OneShape.

Lemma sqnorm_mul m n p (A : 'M_(m, n)) (B : 'M_(n, p)) :
  sqnorm (A *m B) <= sqnorm A * sqnorm B.
Proof.
rewrite [sqnorm B]exchange_big big_distrlr; do 2!apply: ler_sum => ? _.
by rewrite mxE cauchy_schwarz.
Qed.

Lemma sqnorm_row_mx m n p (A : 'M_(m, n)) (B : 'M_(m, p)) :
  sqnorm (row_mx A B) = sqnorm A + sqnorm B.
Proof. by rewrite !sqnormE tr_row_mx mul_row_col mxtraceD. Qed.

(* The first w rows of A, padded with zeros. *)
Lemma sqnorm_rows w m n (A : 'M_(m, n)) :
  sqnorm ((pid_mx m : 'M_(w, m)) *m A) = \sum_(i < m | (i < w)%N) \sum_j A i j ^+ 2.
Proof.
rewrite sqnormE trmx_mul mulmxA mxtrace_mulC !mulmxA tr_pid_mx mul_pid_mx minnn -mulmxA [RHS]big_mkcond.
apply: eq_bigr => i _; rewrite mxE (bigD1 i) //= [X in _ + X]big1 => [|l]; last first.
  by rewrite mxE eq_sym -val_eqE => /negPf->; rewrite mul0r.
rewrite !mxE eqxx leq_min ltn_ord andbT addr0 /=; case: ifP => _; rewrite ?mul0r // mul1r.
by apply: eq_bigr => j _; rewrite mxE.
Qed.

Lemma sqnorm_cut w m n (A : 'M_(m, n)) : sqnorm ((pid_mx m : 'M_(w, m)) *m A) <= sqnorm A.
Proof.
rewrite sqnorm_rows big_mkcond; apply: ler_sum => i _; case: ifP => // _.
by apply: sumr_ge0 => j _; apply: sqr_ge0.
Qed.

Lemma sqnorm_uncut w m n (A : 'M_(m, n)) :
  (forall (i : 'I_m) j, (w <= i)%N -> A i j = 0) -> sqnorm ((pid_mx m : 'M_(w, m)) *m A) = sqnorm A.
Proof.
move=> zero; rewrite sqnorm_rows big_mkcond; apply: eq_bigr => i _; case: ltnP => // late.
by rewrite big1 // => j _; rewrite zero ?expr0n.
Qed.

Definition orthonormal_rows m n (Q : 'M[K]_(m, n)) := Q *m Q^T = 1%:M.

Lemma sqnorm_isometry m n p (A : 'M_(m, n)) (Q : 'M_(n, p)) :
  orthonormal_rows Q -> sqnorm (A *m Q) = sqnorm A.
Proof. by move=> QQ; rewrite !sqnormE trmx_mul mulmxA -(mulmxA A) QQ mulmx1. Qed.

Lemma rank_orthonormal m n (Q : 'M_(m, n)) : orthonormal_rows Q -> \rank Q = m.
Proof. by move=> QQ; apply/eqP/row_freeP; exists Q^T. Qed.

(* Rows that are nearly orthonormal shorten no vector by much. *)
Lemma nearly_isometry m n (Z : 'M_(m, n)) (c : 'rV_m) a : 0 <= a ->
  sqnorm (Z *m Z^T - 1%:M) <= a ^+ 2 -> (1 - a) * sqnorm c <= sqnorm (c *m Z).
Proof.
move=> a0 Za; rewrite mulrBl mul1r lerBlDr -lerBlDl ler_normlW //.
have -> : sqnorm c - sqnorm (c *m Z)
          = - \tr ((Z *m Z^T - 1%:M) *m (c^T *m c)^T).
  rewrite !sqnormE !trmx_mul trmxK [in RHS]mulmxA [in RHS]mxtrace_mulC.
  by rewrite mulmxBl mul1mx mulmxBr linearB opprB /= !mulmxA.
rewrite normrN inner_le ?mulr_ge0 ?sqnorm_ge0 //.
by rewrite expr2 -{1}(sqnorm_tr c) sqnorm_mul.
Qed.

End Frobenius.

(* lemma:interpolation: Hadamard's inequality, by the method of Gram and Schmidt. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Hadamard.
Variable C : numClosedFieldType.

Let star m n (A : 'M[C]_(m, n)) := (map_mx (fun z => z^*) A)^T.
Let gram m n (A : 'M[C]_(m, n)) := A *m star A.

Let gram_diagonal m n (A : 'M_(m, n)) i : gram A i i = \sum_j `|A i j| ^+ 2.
Proof. by rewrite mxE; apply: eq_bigr => j _; rewrite !mxE normCK. Qed.

Let gram_ge0 m n (A : 'M_(m, n)) i : 0 <= gram A i i.
Proof. by rewrite gram_diagonal sumr_ge0 // => j _; rewrite exprn_ge0. Qed.

Let star_mul m n p (A : 'M_(m, n)) (B : 'M_(n, p)) : star (A *m B) = star B *m star A.
Proof. by rewrite /star map_mxM trmx_mul. Qed.

Let starK m n (A : 'M_(m, n)) : star (star A) = A.
Proof. by apply/matrixP => i j; rewrite !mxE conjCK. Qed.

Let project m n (a : 'rV_n) (B : 'M_(m, n)) : exists c D, B = c *m a + D /\ D *m star a = 0.
Proof.
suff [c same] : exists c, c *m gram a = B *m star a.
  by exists c, (B - c *m a); rewrite addrC subrK mulmxBl -mulmxA same subrr.
have [|a0] := eqVneq (gram a ord0 ord0) 0; last first.
  by exists ((gram a ord0 ord0)^-1 *: (B *m star a)); rewrite {2}[gram a]mx11_scalar mul_mx_scalar scalerKV.
rewrite gram_diagonal => /psumr_eq0P zero; exists 0; rewrite mul0mx (_ : star a = 0) ?mulmx0 //.
apply/colP => j; apply/eqP; rewrite !mxE conjC_eq0 -normr_eq0 -sqrf_eq0 zero // => l _.
by rewrite exprn_ge0.
Qed.

Let gram_bound m n (A : 'M_(m, n)) : \det (gram A) <= \prod_i gram A i i.
Proof.
elim: m A => [|m IH]; first by move=> A; rewrite det_mx00 big_ord0.
rewrite -[m.+1]/(1 + m)%N => A; rewrite -[A]vsubmxK; move: (usubmx A) (dsubmx A) => a B.
have [c [D [BE Da]]] := project a B.
have aD : a *m star D = 0 by rewrite -[a]starK -star_mul Da /star map_mx0 trmx0.
have blocks (X : 'M_(m, n)) : gram (col_mx a X) = block_mx (gram a) (a *m star X) (X *m star a) (gram X).
  by rewrite /gram /star map_col_mx tr_col_mx mul_col_row.
have -> : \det (gram (col_mx a B)) = gram a ord0 ord0 * \det (gram D).
  have -> : col_mx a B = block_mx 1%:M 0 c 1%:M *m col_mx a D by rewrite mul_block_col !mul1mx mul0mx addr0 BE.
  rewrite {1}/gram star_mul mulmxA -(mulmxA _ (col_mx _ _)) [col_mx _ _ *m _]blocks Da !det_mulmx det_tr det_map_mx.
  by rewrite det_lblock det_ublock !det1 !mul1r rmorph1 mulr1 det_mx11.
rewrite big_split_ord big_ord_recl big_ord0 /= mulr1 blocks block_mxEul /= ler_wpM2l // (le_trans (IH _)) //; apply: ler_prod => i _.
have caD : c *m a *m star D = 0 by rewrite -mulmxA aD mulmx0.
have Dca : D *m star (c *m a) = 0 by rewrite star_mul mulmxA Da mul0mx.
rewrite gram_ge0 block_mxEdr BE {2}/gram {1}/star map_mxD linearD /= mulmxDl !mulmxDr caD Dca addr0 add0r.
by rewrite [X in _ <= X]mxE lerDr gram_ge0.
Qed.

Theorem hadamard n (A : 'M[C]_n) : `|\det A| ^+ 2 <= \prod_j \sum_i `|A i j| ^+ 2.
Proof.
have := gram_bound A^T; rewrite det_mulmx /star !det_tr det_map_mx det_tr -normCK.
by under eq_bigr do [rewrite gram_diagonal; under eq_bigr do rewrite mxE].
Qed.

End Hadamard.

(* Squared lengths of complex vectors: the triangle inequality, adjoints, and orthonormal columns. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix mxalgebra ring.
From Dlce Require Import Compat Statement Matrices Radii Inertia.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Lengths.
Variable C : numClosedFieldType.

Definition scalar_product n (u v : 'cV[C]_n) := \tr (u^H *m v).

Lemma scalar_productC n (u v : 'cV_n) : scalar_product v u = (scalar_product u v)^*.
Proof. by rewrite /scalar_product -[u in LHS]adjointK -adjointM !trace_mx11 2!mxE. Qed.

Lemma length2_combination n a b (u v : 'cV[C]_n) : length2 (a *: u + b *: v)
  = a^* * a * length2 u + b^* * b * length2 v + a^* * b * scalar_product u v + b^* * a * (scalar_product u v)^*.
Proof.
rewrite -scalar_productC !length2E /scalar_product adjointD !adjointZ mulmxDl !mulmxDr -!scalemxAl -!scalemxAr.
by rewrite !mxtraceD !mxtraceZ; do 4!move: (\tr _) => ?; ring.
Qed.

Lemma length2Z n a (u : 'cV[C]_n) : length2 (a *: u) = `|a| ^+ 2 * length2 u.
Proof. by rewrite mulr_sumr; apply: eq_bigr => i _; rewrite mxE normrM exprMn. Qed.

Lemma entry_le_length n (u : 'cV[C]_n) i a : 0 <= a -> length2 u <= a ^+ 2 -> `|u i ord0| <= a.
Proof.
move=> a0 small; rewrite -ler_sqr ?nnegrE // (le_trans _ small) // /length2 (bigD1 i) //= lerDl.
by apply: sumr_ge0 => j _; rewrite exprn_ge0.
Qed.

Lemma scalar_product_le n (u v : 'cV_n) : `|scalar_product u v| ^+ 2 <= length2 u * length2 v.
Proof.
have := length2_ge0 u; rewrite le0r => /orP[/eqP u0|positive].
  by rewrite u0 [u]length2_le0 ?u0 // /scalar_product adjoint0 mul0mx mxtrace0 normr0 expr0n mul0r.
rewrite -subr_ge0 -(pmulr_rge0 _ positive) (le_trans (length2_ge0 (- scalar_product u v *: u + length2 u *: v))) //.
by rewrite length2_combination rmorphN /= (geC0_conj (ltW positive)) normCK le_eqVlt; apply/predU1l; ring.
Qed.

Lemma length2_triangle n (u v : 'cV[C]_n) a b l : 0 <= a -> 0 <= b -> 0 <= l ->
  length2 u <= a ^+ 2 * l -> length2 v <= b ^+ 2 * l -> length2 (u + v) <= (a + b) ^+ 2 * l.
Proof.
move=> a0 b0 l0 ua vb; have mixed : `|scalar_product u v| <= a * b * l.
  rewrite -ler_sqr ?nnegrE ?mulr_ge0 // (le_trans (scalar_product_le u v)) //.
  by rewrite (le_trans (ler_pM _ _ ua vb)) ?length2_ge0 // le_eqVlt; apply/predU1l; ring.
rewrite -(ger0_norm (length2_ge0 _)) -[u]scale1r -[v]scale1r length2_combination rmorph1 !mul1r sqrrD addrAC mulr2n.
rewrite !(mulrDl _ _ l) [X in _ <= X]addrAC addrA (le_trans (ler_normD _ _)) ?lerD // (le_trans (ler_normD _ _)) //.
by rewrite norm_conjC lerD // ger0_norm ?addr_ge0 ?length2_ge0 ?lerD.
Qed.

Lemma norm_at_mostE m n (X : 'M[C]_(m, n)) eta :
  norm_at_most X eta <-> forall v, length2 (X *m v) <= eta ^+ 2 * length2 v.
Proof. by []. Qed.

Lemma norm_adjoint m n (X : 'M[C]_(m, n)) eta : 0 <= eta -> norm_at_most X eta -> norm_at_most X^H eta.
Proof.
move=> eta0 /norm_at_mostE small; apply/norm_at_mostE => v; have := length2_ge0 (X^H *m v).
rewrite le0r => /predU1P[->|positive]; first by rewrite mulr_ge0 ?exprn_ge0 ?length2_ge0.
have := le_trans (scalar_product_le v (X *m (X^H *m v))) (ler_wpM2l (length2_ge0 v) (small _)).
by rewrite /scalar_product mulmxA -{1}[X]adjointK -adjointM -length2E gtr0_norm // expr2 mulrA ler_pM2r // mulrC.
Qed.

Section Isometry.
Variables (m r : nat) (U : 'M[C]_(m, r)).
Hypothesis UU : U^H *m U = 1%:M.

Lemma length2_isometry y : length2 (U *m y) = length2 y.
Proof. by rewrite -quadratic_squares UU /quadratic mulmx1 length2E. Qed.

Lemma length2_split y w : length2 (U *m y - w) = length2 (y - U^H *m w) + (length2 w - length2 (U^H *m w)).
Proof.
rewrite !length2E !adjointD !adjointN !adjointM adjointK !mulmxBl !mulmxBr !mulmxA -(mulmxA y^H U^H U) UU mulmx1.
by rewrite !linearB /=; do !move: (\tr _) => ?; ring.
Qed.

Lemma bessel w : length2 (U^H *m w) <= length2 w.
Proof. by have := length2_ge0 (U *m (U^H *m w) - w); rewrite length2_split subrr length2_zero add0r subr_ge0. Qed.

Lemma length2_column k : length2 (col k U) = 1.
Proof. by rewrite colE length2_isometry length2E /adjoint map_delta_mx trmx_delta mul_delta_mx trace_mx11 mxE. Qed.

Lemma distance_column k p u : `|p| = 1 -> length2 u = 1 ->
  length2 (p *: col k U - u) = 2%:R - p^* * (U^H *m u) k ord0 - p * ((U^H *m u) k ord0)^*.
Proof.
move=> phase unit; rewrite -scaleN1r length2_combination length2_column unit -normCKC phase rmorphN1.
suff -> : scalar_product (col k U) u = (U^H *m u) k ord0 by ring.
by rewrite /scalar_product trace_mx11 !mxE; apply: eq_bigr => i _; rewrite !mxE.
Qed.

End Isometry.
End Lengths.

(* Rows that are nearly orthonormal, and nearly in a subspace, are near
   orthonormal rows in that subspace. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat Statement Matrices Frobenius Calculus Spectral.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Polar.
Variable K : rcfType.

Lemma has_eigenbasis n (H : 'M[K]_n) : H^T = H -> inhabited (eigenbasis H).
Proof.
case/spectral=> Q [d [QQ QH]]; split; exists Q (d ord0) => //.
rewrite (_ : \row_i _ = d); last by apply/rowP=> i; rewrite mxE.
by rewrite -QH -[RHS]mulmxA (mulmx1C QQ) mulmx1.
Qed.

Lemma near_identity_free p n (A : 'M[K]_(p, n)) :
  sqnorm (A *m A^T - 1%:M) < 1 -> row_free A.
Proof.
move=> near1; apply: inj_row_free => c cA; apply: sqnorm_le0.
have := sqnorm_mul c (A *m A^T - 1%:M).
rewrite mulmxBr mulmxA cA mul0mx mulmx1 sub0r sqnormN.
by apply: contraTT; rewrite -!ltNge => /gtr_pMr->.
Qed.

Lemma fn_commute n (H X : 'M[K]_n) (B : eigenbasis H) f : X *m H = H *m X -> X *m fn B f = fn B f *m X.
Proof.
pose Q := eigenvectors B; have QQ : Q *m Q^T = 1%:M := eigenvectors_orthonormal B.
have inside g : X *m fn B g = fn B g *m X <-> let D := diag_mx (\row_i g (spectrum B i)) in
    Q *m X *m Q^T *m D = D *m (Q *m X *m Q^T).
  split=> [/(congr1 (fun Y => Q *m Y *m Q^T))|/(congr1 (fun Y => Q^T *m Y *m Q))]; rewrite /fn -/Q !mulmxA.
    by rewrite -(mulmxA _ Q Q^T) QQ mulmx1 mul1mx.
  by rewrite -(mulmxA _ Q^T Q) (mulmx1C QQ) mulmx1 mul1mx.
rewrite -{1 2}(fn_id B) !inside; move: (Q *m X *m _) => N /= /matrixP same; apply/matrixP => i j; have := same i j.
rewrite !mul_mx_diag !mul_diag_mx !mxE !(mulrC (N i j)); have [->|/mulIf cancel /cancel-> //] := eqVneq (N i j) 0.
by rewrite !mulr0.
Qed.

(* Y has each skew symmetry that P and Z share. That makes it the real form of a complex matrix, if they are. *)
Definition inherits p n (P : 'M[K]_n) (Z Y : 'M_(p, n)) :=
  forall S T, S^T = - S -> T^T = - T -> T *m P = P *m T -> S *m Z = Z *m T -> S *m Y = Y *m T.

(* The factor C is the inverse square root of the Gram matrix. *)
Lemma polar_factor p n (A : 'M[K]_(p, n)) : row_free A ->
  exists2 C : 'M_p, orthonormal_rows (C *m A)
    & sqnorm (C *m A - A) <= sqnorm (A *m A^T - 1%:M) /\ forall S, S *m (A *m A^T) = A *m A^T *m S -> S *m C = C *m S.
Proof.
have [|B] := @has_eigenbasis _ (A *m A^T); first by rewrite trmx_mul trmxK.
move=> free; have positive i : 0 < spectrum B i.
  have := sqnorm_eigenvector B i; have := eigenvector_fn B id i.
  rewrite fn_id; move: (row i _) => z eigen unit.
  have <- : sqnorm (z *m A) = spectrum B i.
    rewrite sqnormE trmx_mul mulmxA -(mulmxA z) eigen -scalemxAl mxtraceZ.
    by rewrite -sqnormE unit mulr1.
  rewrite ltNge; apply: contra_eqN unit => /sqnorm_le0/eqP.
  by rewrite mulmx_free_eq0 // => /eqP->; rewrite sqnorm0 eq_sym oner_eq0.
have gram f : fn B f *m A *m (fn B f *m A)^T = fn B (fun x => f x * x * f x).
  by rewrite trmx_mul fn_tr -!fn_mul fn_id !mulmxA.
pose root i := Num.sqrt (spectrum B i).
have root0 i : 0 < root i by rewrite sqrtr_gt0.
have rootK i : spectrum B i = root i * root i by rewrite -expr2 sqr_sqrtr ?ltW.
exists (fn B (fun x => (Num.sqrt x)^-1)).
  rewrite /orthonormal_rows gram -(fn_const B); apply: eq_fn => i.
  by rewrite -/(root i) rootK mulKf ?mulfV ?gt_eqF.
split=> [|S]; last exact: fn_commute.
have -> : sqnorm (fn B (fun x => (Num.sqrt x)^-1) *m A - A)
          = sqnorm (1%:M *m fn B (fun x => 1 - Num.sqrt x)).
  rewrite -[X in _ - X]mul1mx -mulmxBl mul1mx -(fn_const B) fn_sub !sqnormE.
  rewrite gram fn_tr fn_mul; congr (\tr _); apply: eq_fn => i.
  rewrite -/(root i) rootK mulrA -mulrA (mulrC (root i) (_ - _)).
  by rewrite [_ * root i]mulrBl mulVf ?gt_eqF // mul1r.
rewrite (fn_shift B) -[X in _ <= sqnorm X]mul1mx; apply: sqnorm_fn_le => i.
rewrite -/(root i) rootK -expr2 subr_sqr_1 exprMn -opprB sqrrN.
by rewrite ler_peMr ?sqr_ge0 // exprn_ege1 // lerDr ltW.
Qed.

Theorem polar p n (P : 'M[K]_n) (Z : 'M_(p, n)) eps :
  P^T = P -> P *m P = P -> 0 <= eps <= 1 ->
  sqnorm (Z *m Z^T - 1%:M) <= (eps / 4%:R) ^+ 2 ->
  sqnorm (Z - Z *m P) <= (eps / 2%:R) ^+ 2 ->
  exists Y, [/\ orthonormal_rows Y, Y *m P = Y, sqnorm (Y - Z) <= eps ^+ 2 / 2%:R & inherits P Z Y].
Proof.
move=> sP PP /andP[eps0 eps1]; set A := Z *m P; set X := Z - A => gramZ smallX.
have AP : A *m P = A by rewrite -mulmxA PP.
have XA : X *m A^T = 0.
  by rewrite trmx_mul sP mulmxA mulmxBl AP subrr mul0mx.
have AX : A *m X^T = 0 by rewrite -[A]trmxK -trmx_mul XA trmx0.
have ZE : Z = A + X by rewrite addrC subrK.
have four : 4%:R = 2%:R * 2%:R :> K by rewrite -natrM.
have quarter : (eps / 2%:R) ^+ 2 = eps ^+ 2 / 2%:R / 2%:R.
  by rewrite expr_div_n (expr2 2%:R) invfM mulrA.
have AE : A = Z *m P by [].
clearbody X A; have gramA : sqnorm (A *m A^T - 1%:M) <= (eps / 2%:R) ^+ 2.
  have -> : A *m A^T - 1%:M = Z *m Z^T - 1%:M - X *m X^T.
    by rewrite ZE trmxD mulmxDl !mulmxDr XA AX addr0 add0r [RHS]addrAC addrK.
  rewrite [eps / _]splitr -mulrA -invfM -four triangle ?divr_ge0 ?ler0n //.
  rewrite sqnormN (le_trans (sqnorm_mul _ _)) // sqnorm_tr -expr2.
  rewrite ler_sqr ?nnegrE ?sqnorm_ge0 ?divr_ge0 ?ler0n // (le_trans smallX) //.
  by rewrite quarter -mulrA -invfM -four ler_wpM2r ?invr_ge0 ?ler0n ?ler_iXnr.
have [|C orthonormal [near commutes]] := @polar_factor _ _ A.
  rewrite near_identity_free // (le_lt_trans gramA) // expr_lt1 ?divr_ge0 ?ler0n //.
  by rewrite ltr_pdivrMr ?ltr0n // mul1r (le_lt_trans eps1) ?ltr1n.
exists (C *m A); split=> // [||S T skewS skewT TP SZ]; first (by rewrite -mulmxA AP); last first.
  have SA : S *m A = A *m T by rewrite AE mulmxA SZ -!mulmxA TP.
  have /(congr1 trmx) := SA; rewrite !trmx_mul skewS skewT mulmxN mulNmx => /oppr_inj AS.
  by rewrite mulmxA commutes -?mulmxA ?SA // AS !mulmxA SA.
rewrite ZE opprD addrA pythagoras; last first.
  by rewrite trmxN mulmxN mulmxBl -mulmxA AX mulmx0 subrr oppr0.
by rewrite [X in _ <= X]splitr -quarter sqnormN lerD // (le_trans near).
Qed.

End Polar.

(* The spectral theorem over any real closed field. One eigenvector comes from
   the fundamental theorem of algebra, and a reflection splits it off. *)
From mathcomp Require Import all_ssreflect all_algebra complex.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Spectral.
Variable K : rcfType.

Lemma sym_eigen n (A : 'M[K]_n.+1) : A^T = A -> exists a, eigenvalue A a.
Proof.
move=> sA; pose f := [rmorphism of real_complex K]; pose B := map_mx f A.
have [a Ba] := Theorem7' B isT; have /eigenvalueP[v vB v0] := Ba.
pose w := (map_mx (@conjC _) v)^T.
have cB : map_mx (@conjC _) B = B.
  by apply/matrixP=> i j; rewrite !mxE; apply: conjc_real.
have Bw : B *m w = a^* *: w.
  have -> : B = B^T by rewrite /B map_trmx sA.
  by rewrite -trmx_mul -cB -map_mxM vB map_mxZ linearZ.
have s0 : (v *m w) 0 0 != 0.
  rewrite mxE; apply: contra v0; rewrite psumr_eq0 => [/allP z|i _]; last first.
    by rewrite !mxE mul_conjC_ge0.
  apply/eqP/rowP=> i; have /= := z i (mem_index_enum i).
  by rewrite !mxE mul_conjC_eq0 => /eqP.
have : (a^* *: (v *m w)) 0 0 = (a *: (v *m w)) 0 0.
  by rewrite scalemxAr -Bw mulmxA vB -scalemxAl.
rewrite [LHS]mxE [RHS]mxE => /(mulIf s0)/CrealP/RRe_real aE.
by exists (complex.Re a); rewrite -(eigenvalue_map f) /= aE.
Qed.

Definition dot n (u v : 'rV[K]_n) := (u *m v^T) 0 0.

Lemma dotE n (u v : 'rV_n) : u *m v^T = (dot u v)%:M.
Proof. exact: mx11_scalar. Qed.

Lemma dotC n (u v : 'rV_n) : dot u v = dot v u.
Proof. by rewrite /dot !mxE; apply: eq_bigr => i _; rewrite !mxE mulrC. Qed.

Lemma dotB n (u v w : 'rV_n) : dot (u - v) w = dot u w - dot v w.
Proof. by rewrite /dot mulmxBl [LHS]mxE [X in _ + X]mxE. Qed.

Lemma dotZ n a (u w : 'rV_n) : dot (a *: u) w = a * dot u w.
Proof. by rewrite /dot -scalemxAl [LHS]mxE. Qed.

Lemma dot_gt0 n (u : 'rV_n) : u != 0 -> 0 < dot u u.
Proof.
have p i : 0 <= u 0 i * u^T i 0 by rewrite mxE -expr2 sqr_ge0.
move=> u0; rewrite lt_def /dot mxE sumr_ge0 // andbT psumr_eq0 //.
apply: contra u0 => /allP z; apply/eqP/rowP=> i.
by have /= := z i (mem_index_enum i); rewrite !mxE mulf_eq0 orbb => /eqP.
Qed.

Lemma householder n (e u : 'rV[K]_n) : dot e e = dot u u ->
  exists H : 'M_n, [/\ H^T = H, H *m H = 1%:M & e *m H = u].
Proof.
move=> eu; have [->|] := eqVneq e u; first by exists 1%:M; rewrite trmx1 !mulmx1.
rewrite -subr_eq0 => /dot_gt0/lt0r_neq0; set w := e - u => w0.
have ww : dot w w = dot e w *+ 2.
  by rewrite {1}/w dotB mulr2n !(dotC _ w) !dotB eu (dotC u e) opprB.
have c0 : dot e w != 0 by apply: contra w0 => /eqP z; rewrite ww z mul0rn.
pose P := (dot e w)^-1 *: (w^T *m w).
have xP x : x *m P = ((dot e w)^-1 * dot x w) *: w.
  by rewrite -scalemxAr mulmxA dotE mul_scalar_mx scalerA.
have PP : P *m P = P + P.
  rewrite {1}/P -scalemxAl -mulmxA xP ww mulrnAr mulVf // scaler_nat.
  by rewrite mulr2n mulmxDr scalerDr.
exists (1%:M - P); split.
- by rewrite linearB /= trmx1 linearZ /= trmx_mul trmxK.
- by rewrite mulmxBl !mulmxBr !mul1mx mulmx1 PP opprB addrK subrK.
- by rewrite mulmxBr mulmx1 xP mulVf // scale1r opprB addrC subrK.
Qed.

Theorem spectral n (A : 'M[K]_n) : A^T = A ->
  exists (Q : 'M_n) d, Q *m Q^T = 1%:M /\ Q *m A *m Q^T = diag_mx d.
Proof.
elim: n A => [|n IH] A sA.
  by exists 1%:M, 0; split; apply/matrixP=> -[].
have [a /eigenvalueP[v vA /dot_gt0 v0]] := sym_eigen sA.
pose u := (Num.sqrt (dot v v))^-1 *: v; pose e : 'rV[K]_(1 + n) := row_mx 1%:M 0.
have [|H [sH HH eH]] := @householder (1 + n) e u.
  rewrite dotZ (dotC v) dotZ mulrA -expr2 exprVn sqr_sqrtr ?ltW // mulVf ?lt0r_neq0 //.
  by rewrite /dot tr_row_mx mul_row_col mul0mx addr0 trmx1 mulmx1 mxE.
pose B : 'M_(1 + n) := H *m A *m H.
have sB : B^T = B by rewrite !trmx_mul sH sA mulmxA.
have : e *m B = a *: e.
  have uA : u *m A = a *: u by rewrite -scalemxAl vA !scalerA mulrC.
  by rewrite !mulmxA eH uA -scalemxAl -eH -mulmxA HH mulmx1.
rewrite -{1}[B]submxK mul_row_block !mul1mx !mul0mx !addr0 scale_row_mx scaler0.
move=> /eq_row_mx[ul ur].
have dl : dlsubmx B = 0 by rewrite -sB -trmx_ursub ur trmx0.
have [|Q [d [QQ QB]]] := IH (drsubmx B); first by rewrite trmx_drsub sB.
pose G : 'M[K]_(1 + n) := block_mx 1%:M 0 0 Q.
exists (G *m H), (row_mx (const_mx a : 'rV_1) d); rewrite trmx_mul sH; split.
  rewrite mulmxA -(mulmxA G) HH mulmx1.
  have -> : G *m G^T = 1%:M; last by [].
  rewrite tr_block_mx mulmx_block !(trmx0, trmx1, mulmx0, mul0mx, mulmx1, addr0, add0r).
  by rewrite QQ -scalar_mx_block.
have : G *m B *m G^T = diag_mx (row_mx (const_mx a : 'rV_1) d); last by rewrite !mulmxA.
rewrite -[B]submxK ul ur dl tr_block_mx !mulmx_block.
rewrite !(trmx0, trmx1, mulmx0, mul0mx, mulmx1, mul1mx, addr0, add0r) QB.
by rewrite diag_mx_row diag_const_mx scalemx1.
Qed.

End Spectral.

(* lemma:values: where the roots of P are simple and symmetric about the circle, none reaches 1 or -1 or leaves them. So the
   half tangents of the others are the roots of a real polynomial that keeps its degree, and has no double root and not 0. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder separable matrix mxalgebra mxpoly complex zify.
From Dlce Require Import Compat Cyclic Tame Resultants Folding Gaps Vicinity Arcs Cayley.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma inverse_order (C : numClosedFieldType) n (M form : 'M[C]_n) z :
  form \in unitmx -> M^T *m form *m M = form -> \mu_(z^-1) (char_poly M) = \mu_z (char_poly M).
Proof.
move=> regular same; have uM : M \in unitmx by move: regular; rewrite -same unitmx_mul => /andP[].
have value (A : 'M[C]_n) x : (char_poly A).[x] = \det (x%:M - A).
  rewrite -horner_evalE -det_map_mx; congr (\det _); apply/matrixP => i j.
  by rewrite !mxE rmorphB rmorphMn /= !horner_evalE hornerX hornerC.
have chiE := root_listE (char_poly M); rewrite (monicP (char_poly_monic M)) scale1r in chiE.
have count : size (root_list (char_poly M)) = n by rewrite size_root_list ?size_char_poly // monic_neq0 ?char_poly_monic.
move: (root_list _) chiE count => s chiE count.
have product : \det (- M) = \prod_(y <- s) - y.
  by rewrite -[- M]add0r -(scale0r 1%:M) scalemx1 -value chiE horner_prod;
    under eq_bigr do rewrite hornerXsubC sub0r.
have det0 : \det (- M) != 0 by rewrite -unitfE -unitmxE -scaleN1r unitmxZ ?unitrN1.
suff inverted : char_poly M = \prod_(y <- map GRing.inv s) ('X - y%:P).
  by rewrite {1}inverted chiE !mu_factors count_map; apply: eq_count => y; rewrite /= (inj_eq invr_inj).
apply: eq_poly_nonzero => x x0; apply: (mulIf det0); transitivity (x ^+ n * (char_poly M).[x^-1]).
  have : (x%:M - M)^T *m form *m (- M) = form *m (x *: (x^-1%:M - M)).
    rewrite [_^T]linearB /= tr_scalar_mx mulmxN !mulmxBl same opprB scalerBr scale_scalar_mx divff // mulmxBr mulmx1.
    by rewrite mul_scalar_mx -scalemxAl scalemxAr.
  move/(congr1 determinant); rewrite !det_mulmx det_tr detZ -!value mulrAC [RHS]mulrC.
  by apply: mulIf; rewrite -unitfE.
move: det0; rewrite product chiE big_map !horner_prod -count {chiE count product}.
elim: s => [|y s IH]; rewrite ?big_nil // !big_cons mulf_eq0 oppr_eq0 => /norP[y0 /IH rest].
by rewrite exprS mulrACA rest [RHS]mulrACA !hornerXsubC; congr (_ * _); rewrite mulrBr divff // mulrN mulrBl mulVf // opprB.
Qed.

Section Tangents.
Variables (R : rcfType) (P : {poly {poly R}}) (U : R -> Prop) (a : R).
Local Notation embed := (to_complex R).
Local Notation at_real m := (map_poly (horner_eval m)).
Hypotheses (open : near a U) (symmetric : forall m, U m -> symmetric_at P m).

Let T := rotated (cayley (size P).-1 P).

Let facts m : U m -> let Tm := at_real m T in
  [/\ separable_poly Tm, ((size P).-1 <= size Tm <= size P)%N, forall k, Tm`_k != 0 -> odd k = odd (size Tm).-1
    & forall x, root Tm x = root (fibre embed (embed m) P) (turned (embed x))].
Proof.
case/symmetric=> /size_fibre sizeE /tangent_polynomial; rewrite sizeE {1 2 3 4 5 6}complex_fibre.
rewrite -!map_cayley -!map_rotated -/T (separable_map embed) size_map_poly => -[simple sizes parity roots].
split=> // [k|x]; first by rewrite -(fmorph_eq0 embed) -coef_map; apply: parity.
rewrite -(fmorph_root embed) roots ?complex_fibre //; apply: contra_eq_neq (turned_circle (to_complex_real x)) => zero.
by rewrite /turned zero invr0 mulr0 normr0 eq_sym oner_neq0.
Qed.

(* At some value no coefficient of T vanishes by chance. *)
Let typical : exists2 m, U m & forall k, ((at_real m T)`_k == 0) = (T`_k == 0).
Proof.
have [d /[dup] d0 /small_numbers[u distinct small] inside] := open.
have [||j] := @sequence_nonroot _ (fun j => a + u j) (\prod_(c <- T | c != 0) c); first by move=> i j /addrI/distinct.
  by rewrite prodf_seq_neq0; apply/allP => c _; apply/implyP.
rewrite /root horner_prod prodf_seq_neq0 => /(all_nthP 0) kept; exists (a + u j) => [|k].
  by apply: inside; case/andP: (small j) => ? ?; rewrite addrC addKr gtr0_norm.
rewrite coef_map; have [->|c0] := eqVneq T`_k 0; first by rewrite raddf0 eqxx.
by apply/negbTE/(implyP (kept k _) c0); apply: contraNT c0; rewrite -leqNgt => /(nth_default 0)->.
Qed.

Let shape : (size T <= size P)%N /\ forall k, T`_k != 0 -> odd k = odd (size T).-1.
Proof.
have [m /facts[/separable_poly_neq0 Tm0 /andP[_ small] parity _] same] := typical.
have keeps : horner_eval m (lead_coef T) != 0.
  by rewrite -coef_map same lead_coef_eq0; apply: contraNneq Tm0 => ->; rewrite rmorph0.
by rewrite -(size_map_poly_id0 keeps); split=> // k; rewrite -same; apply: parity.
Qed.

Let keeps m : U m -> (lead_coef T).[m] != 0.
Proof.
case/facts=> /separable_poly_neq0 Tm0 /andP[large _] _ _; have := Tm0; rewrite -lead_coef_eq0 {1}/lead_coef coef_map => top.
have /shape.2 parity : T`_(size (at_real m T)).-1 != 0 by apply: contraNneq top => ->; rewrite raddf0.
have small : (size (at_real m T) <= size T)%N := size_poly _ _; move: Tm0; rewrite -size_poly_gt0 => positive.
rewrite /lead_coef (_ : (size T).-1 = (size (at_real m T)).-1) //.
by move: shape.1 large small positive parity; move: (size (at_real m T)) (size T) (size P); lia.
Qed.

Theorem half_tangents : exists F : {poly {poly R}}, forall m, U m ->
  [/\ (lead_coef F).[m] != 0, separable_poly (at_real m F), ~~ root (at_real m F) 0
    & forall x, 0 < x -> root (at_real m F) x = root (fibre embed (embed m) P) (turned (embed x))].
Proof.
have [/eqP|T0] := eqVneq T`_0 0.
  rewrite -horner_coef0 => /factor_theorem[F]; rewrite subr0 => TE; exists F => m Um.
  have [+ _ _] := facts Um; have := keeps Um; rewrite TE lead_coefMX rmorphM /= map_polyX separable_mul coprimepX.
  by move=> ? /and3P[? _ ?] roots; split=> // x x0; rewrite -roots rootM rootX gt_eqF ?orbF.
exists T => m Um; have [simple _ _ roots] := facts Um; split=> //; first exact: keeps.
have linear : T`_1 = 0 by apply/eqP; apply: contraT => /shape.2; rewrite -(shape.2 _ T0).
apply/negP => /factor_theorem[G]; rewrite subr0 => TE; move: simple; rewrite TE separable_mul coprimepX => /and3P[_ _].
by rewrite /root horner_coef0 -[G`_0](coefMX G 1) -TE coef_map linear raddf0 eqxx.
Qed.

End Tangents.

(* lemma:intervals, the argument by degrees: a polynomial that an irreducible h divides at enough values of m is
   divisible by h. The outer variable of a polynomial in two variables is w or z, and the inner one is m. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum perm poly polydiv matrix mxalgebra mxpoly zify.
From Dlce Require Import Compat Remainders.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma size_det_le (K : comRingType) n (A : 'M[{poly K}]_n) (degree : 'I_n -> nat) :
  (forall i j, size (A i j) <= (degree i).+1)%N -> (size (\det A) <= (\sum_i degree i).+1)%N.
Proof.
move=> bound; apply: leq_trans (size_sum _ _ _) _; apply/bigmax_leqP => s _; rewrite size_Msign.
elim/big_rec2: _ => [|i d p _ small]; first by rewrite size_poly1.
by rewrite (leq_trans (size_mul_leq _ _)) // -subn1 leq_subLR add1n -addnS -addSn leq_add.
Qed.

Section Corank.
Variable C : fieldType.

Lemma corank_dvd_det n (A : 'M[{poly C}]_n) x : ('X - x%:P) ^+ (n - \rank (map_mx (horner_eval x) A)) %| \det A.
Proof.
set B := map_mx _ A; pose P := invmx (col_ebase B); pose E := map_mx polyC P *m A.
have P0 : \det P != 0 by rewrite -unitfE -unitmxE unitmx_inv col_ebase_unit.
rewrite -(dvdpZr _ _ P0) -mul_polyC -det_map_mx -det_mulmx -/E.
have vanish (i j : 'I_n) : (\rank B <= i)%N -> 'X - x%:P %| E i j.
  have : map_mx (horner_eval x) E = pid_mx (\rank B) *m row_ebase B.
    rewrite map_mxM -/B -[B in LHS]mulmx_ebase -map_mx_comp map_mx_id => [|c]; last exact: hornerC.
    by rewrite -mulmxA mulKmx ?col_ebase_unit.
  move: E => E /matrixP/(_ i j) + late; rewrite dvdp_XsubCl /root !mxE horner_evalE => ->.
  by rewrite big1 // => k _; rewrite mxE ltnNge late andbF mul0r.
apply: (big_ind (dvdp _)) => [||s _]; [exact: dvdp0|exact: dvdp_add|apply: dvdp_mull].
rewrite -prodr_const_nat big_geq_mkord big_mkcond /=.
elim/big_rec2: _ => // i p q _; apply: dvdp_mul.
by case: ifP => [/vanish|]; rewrite ?dvd1p.
Qed.

Lemma multiple_roots_size (p : {poly C}) k (xs : seq C) : p != 0 -> uniq xs ->
  {in xs, forall x, ('X - x%:P) ^+ k %| p} -> (size xs * k < size p)%N.
Proof.
move=> p0 distinct divides; suff /(dvdp_leq p0) : (\prod_(x <- xs) ('X - x%:P)) ^+ k %| p.
  by rewrite polySpred ?monic_neq0 ?monic_exp ?monic_prod_XsubC // size_exp size_prod_XsubC.
elim: xs distinct divides => [|x xs IH /andP[new distinct]] divides; first by rewrite big_nil expr1n dvd1p.
rewrite big_cons exprMn Gauss_dvdp ?divides ?mem_head ?IH // => [y ys|]; first by rewrite divides // inE ys orbT.
by rewrite coprimep_expl // coprimep_expr // coprimep_sym coprimep_XsubC root_prod_XsubC.
Qed.

End Corank.

Section Resultants.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}).
Implicit Types (h p q : {poly {poly K}}) (m : C).

Definition value_at m : {rmorphism {poly K} -> C} := [rmorphism of horner_eval m \o map_poly embed].
Definition fibre m : {rmorphism {poly {poly K}} -> {poly C}} := [rmorphism of map_poly (value_at m)].
Definition keeps_degree h m := value_at m (lead_coef h) != 0.
Definition degree_in_m p degree := forall i, (size (p`_i)%R <= degree.+1)%N.

Lemma value_atE m c : value_at m c = (map_poly embed c).[m]. Proof. by []. Qed.
Lemma fibreE m p : fibre m p = map_poly (value_at m) p. Proof. by []. Qed.
Lemma coef_fibre m p i : (fibre m p)`_i = value_at m p`_i. Proof. exact: coef_map. Qed.
Lemma size_fibre h m : keeps_degree h m -> size (fibre m h) = size h. Proof. exact: size_map_poly_id0. Qed.
Lemma size_fibre_le p m : (size (fibre m p) <= size p)%N. Proof. exact: size_poly. Qed.
Lemma fibre_deriv m p : fibre m p^`() = (fibre m p)^`(). Proof. by rewrite !fibreE deriv_map. Qed.

Lemma fibre_neq0 h m : keeps_degree h m -> fibre m h != 0.
Proof.
move=> keeps; rewrite -size_poly_eq0 size_fibre // size_poly_eq0.
by apply: contraNneq keeps => ->; rewrite lead_coef0 rmorph0.
Qed.

Lemma fibre_dvd h p m e : keeps_degree h m -> h ^+ e %| p -> fibre m h ^+ e %| fibre m p.
Proof. by move/dvdp_at; apply. Qed.

(* The rows of Sylvester's matrix at m are multiples of the common factor g. *)
Lemma resultant_order p q m (g : {poly C}) : fibre m p != 0 -> q != 0 -> g %| fibre m p -> g %| fibre m q ->
  ('X - m%:P) ^+ (size g).-1 %| map_poly embed (resultant p q).
Proof.
move=> p0 q0 gp gq; rewrite -det_map_mx; apply: dvdp_trans (corank_dvd_det _ m); apply: dvdp_exp2l.
have g0 : g != 0 by apply: contraNneq p0 => g0; rewrite -dvd0p -g0.
have small := leq_trans (dvdp_leq p0 gp) (size_fibre_le p m); set S := map_mx _ _.
pose n := ((size q).-1 + (size p).-1)%N.
suff : (\rank S <= n - (size g).-1)%N by move: (\rank S) small; rewrite /n; move: (size g) (size p) (size q) => a b c;
  lia.
pose B : 'M_(n - (size g).-1, n) := lin1_mx (poly_rV \o g \o* rVpoly).
have shifted f k : g %| fibre m f -> (k + size f <= n)%N -> (poly_rV ('X^k * fibre m f) <= B)%MS.
  move=> gf fits; apply/submxP; exists (poly_rV ('X^k * fibre m f %/ g)).
  rewrite mul_rV_lin1 /= poly_rV_K ?divpK ?dvdp_mull // size_divp // leq_sub2r //.
  by rewrite (leq_trans (size_mul_leq _ _)) // size_polyXn (leq_trans _ fits) // leq_add2l size_fibre_le.
apply: leq_trans (rank_leq_row B); apply/mxrankS/row_subP => i.
have -> : row i S = poly_rV (match split i with inl k => 'X^k * fibre m p | inr k => 'X^k * fibre m q end).
  apply/rowP => j; rewrite 3!mxE Sylvester_mxE mxE -[LHS]/(value_at m _).
  by case: split => k; rewrite coefXnM coef_fibre rmorphMn ltnNge; case: leqP.
by case: (split i) => -[k inside] /=; apply: shifted => //; rewrite /n; move: (size p) (size q) inside => a b; lia.
Qed.

Lemma size_resultant p q a b : degree_in_m p a -> degree_in_m q b ->
  (size (resultant p q) <= ((size q).-1 * a + (size p).-1 * b).+1)%N.
Proof.
move=> pa qb; apply: leq_trans (size_det_le (degree := fun i => if split i is inl _ then a else b) _) _.
  by move=> i j; rewrite Sylvester_mxE; case: split => k; case: (k <= j)%N; rewrite ?size_poly0 ?mulr1n.
rewrite big_split_ord /=; under eq_bigr do rewrite (unsplitK (inl _)).
by under [X in (_ + X)%N]eq_bigr do rewrite (unsplitK (inr _)); rewrite !sum_nat_const !card_ord.
Qed.

Lemma size_deriv_embedded p : size p^`() = (size p).-1.
Proof.
have [/size1_polyC->|large] := leqP (size p) 1; first by rewrite derivC size_poly0 size_polyC; case: eqP.
rewrite size_poly_eq // prednK -?subn1 ?subn_gt0 // subn1 -lead_coefE -scaler_nat scaler_eq0.
by rewrite -(fmorph_eq0 embed) rmorph_nat pnatr_eq0 lead_coef_eq0 -size_poly_eq0; case: (size p) large => [|[]].
Qed.

(* A root of c makes one of p and q vanish, so its coefficients share a factor with c. *)
Lemma cancel_content c h p q : c != 0 -> c *: h = p * q -> exists p' q', [/\ h = p' * q', p' %= p & q' %= q].
Proof.
have [k] := ubnP (size c); elim: k c p q => // k IH c p q small c0 product.
have [/eqP/size_poly1P[a a0 cE]|] := eqVneq (size c) 1%N.
  exists (a^-1%:P *: p), q; rewrite eqpxx eqp_scale ?polyC_eq0 ?invr_eq0 //.
  by rewrite -scalerAl -product scalerA cE -polyCM mulVf // scale1r.
rewrite -(size_map_poly embed) => /closed_rootP[x cx].
wlog px : p q product / fibre x p = 0.
  have /eqP : fibre x (c *: h) = 0 by rewrite fibreE map_polyZ [value_at x c](rootP cx) scale0r.
  rewrite product rmorphM mulf_eq0 => /pred2P[px|qx] claim; first exact: claim.
  by have [q' [p' [-> ? ?]]] := claim q p (mulrC p q) qx; exists p', q'; rewrite mulrC.
pose g := foldr (@gcdp _) c p.
have [gc gp gx] : [/\ g %| c, all (dvdp g) p & root (map_poly embed g) x].
  have : all (fun a => root (map_poly embed a) x) p.
    by apply/(all_nthP 0) => i _; rewrite /root -value_atE -coef_fibre px coef0.
  rewrite /g; elim: (polyseq p) => [|a s rest /andP[ax /rest[gc gs gx]]] /=; first by rewrite dvdpp.
  rewrite gcdp_map root_gcd ax dvdp_gcdl (dvdp_trans (dvdp_gcdr _ _)) //; split=> //.
  by apply: sub_all gs => b; apply/dvdp_trans/dvdp_gcdr.
have g0 := dvdpN0 gc c0; have large : (1 < size g)%N.
  by rewrite -(size_map_poly embed) (root_size_gt1 _ gx) ?map_poly_eq0.
pose p1 := \poly_(i < size p) (p`_i %/ g); have pE : p = g *: p1.
  by apply/polyP => i; rewrite coefZ coef_poly mulrC; case: ltnP => [/(all_nthP 0 gp)/divpK|/(nth_default 0)]->;
    rewrite ?mul0r.
have [|||p' [q' [hE p'E q'E]]] := IH (c %/ g) p1 q.
- by rewrite size_divp //; move: small large; rewrite (polySpred c0); move: (size c) (size g) => a b; lia.
- by rewrite dvdp_div_eq0.
- by apply: (@mulfI _ g%:P); rewrite ?polyC_eq0 // !mul_polyC scalerA mulrC divpK // scalerAl -pE.
by exists p', q'; rewrite (eqp_ltrans p'E) pE eqp_sym eqp_scale.
Qed.

(* Gauss's lemma. MathComp divides up to factors in m, so `irreducible_poly` is over the rational functions of m. *)
Theorem irreducible_over_functions h :
  (1 < size h)%N -> (forall p q, h = p * q -> size p = 1%N \/ size q = 1%N) -> irreducible_poly h.
Proof.
move=> large factors; split=> // q /eqP q_size /Pdiv.Idomain.dvdpP[[c p] /= c0].
case/(cancel_content c0) => p' [q' [hE _ q'E]]; case: (factors _ _ hE) => [/eqP|]; last by rewrite (eqp_size q'E).
by case/size_poly1P=> a a0 p'E; rewrite eqp_sym hE p'E mul_polyC (eqp_ltrans (eqp_scale _ a0)).
Qed.

Lemma irreducible_coprime h p : irreducible_poly h -> ~~ (h %| p) -> coprimep h p.
Proof. by case=> _ irreducible; apply: contraR => /irreducible/(_ (dvdp_gcdl _ _))/eqp_dvdl<-; apply: dvdp_gcdr. Qed.

Lemma irreducible_separable h : irreducible_poly h -> coprimep h h^`().
Proof.
move=> irreducible; apply: irreducible_coprime => //; case: irreducible => large _.
by rewrite gtNdvdp // -?size_poly_eq0 size_deriv_embedded; case: (size h) large => [|[]].
Qed.

(* That many samples are enough. The second case is that of lemma:grid. *)
Definition many_samples h mu delta rho count :=
  irreducible_poly h /\ (delta * (size h).-1 + rho * mu < count * (size h).-1)%N \/ (delta + rho * mu < count)%N.

Lemma many_samples_gt h mu delta rho count : many_samples h mu delta rho count -> (delta < count)%N.
Proof. by case=> [[_]|] /(leq_ltn_trans (leq_addr _ _)) //; rewrite ltn_mul2r => /andP[]. Qed.

Section Samples.
Variables (h : {poly {poly K}}) (mu delta rho : nat) (samples : seq C).
Hypotheses (large : (1 < size h)%N) (square_free : coprimep h h^`()) (h_degree : degree_in_m h mu).
Hypotheses (distinct : uniq samples) (regular : {in samples, forall m, keeps_degree h m}).
Hypothesis enough : many_samples h mu delta rho (size samples).

Lemma sampled_factor p : degree_in_m p delta -> (size p <= rho.+1)%N ->
  {in samples, forall m, fibre m h %| fibre m p} -> h %| p.
Proof.
move=> p_degree p_size divides; have [->|p0] := eqVneq p 0; first exact: dvdp0.
case: enough => [[irreducible many]|many]; last first.
  apply: (@grid_factor _ _ _ _ value_at _ (fun k c => size c <= (delta + k * mu).+1)%N rho _ _ _ regular) divides.
  - by rewrite -size_poly_gt0 ltnW.
  - by split=> [k a b|k i a /size_scale_step]; [apply: size_sub_le|apply].
  - move=> c small vanishes; apply/eqP; rewrite -(map_poly_eq0 embed); apply/eqP/(roots_geq_poly_eq0 _ distinct).
      by apply/allP => m /vanishes/rootP.
    by rewrite size_map_poly (leq_trans small).
  - by rewrite (leq_trans p_size) // -add1n leq_add2r ltn_predRL.
  by rewrite addn0.
apply: contraLR many => /(irreducible_coprime irreducible)/eqP coprime; rewrite -leqNgt -ltnS.
have nonzero : map_poly embed (resultant h p) != 0 by rewrite map_poly_eq0 resultant_eq0 coprime.
apply: leq_trans (multiple_roots_size nonzero distinct _) _ => [m sample|].
  by rewrite -(size_fibre (regular sample)) resultant_order ?fibre_neq0 ?regular ?divides.
rewrite size_map_poly (leq_trans (size_resultant h_degree p_degree)) // ltnS addnC mulnC leq_add2l leq_mul //.
by case: (size p) p_size.
Qed.

Theorem sampled_power e p : degree_in_m p delta -> (size p <= rho.+1)%N ->
  {in samples, forall m, fibre m h ^+ e %| fibre m p} -> h ^+ e %| p.
Proof.
move=> p_degree p_size; pose fits q := degree_in_m q delta /\ (size q <= rho.+1)%N.
apply: (@power_by_derivatives _ _ _ _ value_at _ square_free _ fits) => // [k|q [q_degree q_size]|q []].
- by rewrite -(map_poly_eq0 embed) rmorph_nat -(rmorph_nat [rmorphism of @polyC C]) polyC_eq0 pnatr_eq0.
- split=> [i|]; first by rewrite coef_deriv -scaler_nat (leq_trans (size_scale_leq _ _)).
  by rewrite size_deriv_embedded (leq_trans (leq_pred _)).
exact: sampled_factor.
Qed.

End Samples.
End Resultants.

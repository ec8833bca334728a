(* lemma:algebraic-field: a regular matrix of integers whose rows follow the powers of a root shows its degree. *)
From mathcomp Require Import all_ssreflect all_algebra ring.
From Dlce Require Import Compat Polynomials Power.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* The checker keeps the half at whose ends f is once positive and once not. *)
Theorem halving_keeps_root (K : rcfType) (f : {poly K}) a m b : a <= m <= b -> (0 < f.[a]) != (0 < f.[b]) ->
  let: (a', b') := if (0 < f.[m]) == (0 < f.[a]) then (m, b) else (a, m) in
  (0 < f.[a']) != (0 < f.[b']) /\ exists2 x, a' <= x <= b' & root f x.
Proof.
have has_root c d : c <= d -> (0 < f.[c]) != (0 < f.[d]) -> exists2 x, c <= x <= d & root f x.
  move=> cd signs; apply: sign_change cd _.
  by case: ltrP signs => fc; case: ltrP => // fd _; rewrite ?(pmulr_rle0 _ fc) ?(pmulr_lle0 _ fd).
case/andP=> am mb signs; case: ifP => [/eqP same|/negbT other]; [rewrite -same in signs|rewrite eq_sym in other].
  by split=> //; apply: has_root.
by split=> //; apply: has_root.
Qed.

Section Mignotte.
Variable C : numClosedFieldType.
Local Notation complex := (map_poly (intr : int -> C)).

Definition sum_norm n (p : {poly C}) := \sum_(i < n) `|p`_i|.

Lemma sum_norm_bound n a s : sum_norm n (with_roots a s) <= measure a s * 2%:R ^+ size s.
Proof.
elim: s n => [|z s IH] [|n]; try by rewrite /sum_norm big_ord0 mulr_ge0 ?measure_ge0 ?exprn_ge0 ?ler0n.
  by rewrite /with_roots /measure !big_nil !mulr1 /sum_norm big_ord_recl big1 ?coefC ?addr0 // => i _;
    rewrite coefC normr0.
rewrite /with_roots /measure !big_cons mulrCA [`|a| * _]mulrCA -/(with_roots a s) -/(measure a s).
have [one above] := at_least_oneP z; have bound0 : 0 <= measure a s * 2%:R ^+ size s by have := IH 0%N;
  rewrite /sum_norm big_ord0.
rewrite mulrBl /sum_norm; under eq_bigr do rewrite coefB coefXM (coefCM z).
rewrite (le_trans (ler_sum _ (fun i _ => ler_normB _ _))) // big_split exprSr mulrA mulr_natr mulr2n -mulrA /= lerD //.
  by rewrite big_ord_recl normr0 add0r (le_trans (IH n)) ?ler_peMl.
by under eq_bigr do rewrite normrM; rewrite -mulr_sumr ler_pM ?sumr_ge0 ?IH.
Qed.

Lemma integer_ge1 (k : int) : k != 0 -> 1 <= `|k%:~R : C|.
Proof. by rewrite -intr_norm ler1z -gtz0_ge1 normr_gt0. Qed.

Theorem mignotte n d (g h : {poly int}) : size (g * h) = d.+1 ->
  sum_norm n (complex g) <= 2%:R ^+ d * sum_norm d.+1 (complex (g * h)).
Proof.
move=> degree; have /andP[g0 h0] : (g != 0) && (h != 0) by rewrite -negb_or -mulf_eq0 -size_poly_eq0 degree.
have splits (p : {poly int}) : exists s, complex p = with_roots (lead_coef p)%:~R s.
  have [s] := closed_field_poly_normal (complex p).
  by rewrite (lead_coef_map_inj (@intr_inj _)) // -mul_polyC; exists s.
have [s gE] := splits g; have [r hE] := splits h; pose a : C := (lead_coef g)%:~R; pose b : C := (lead_coef h)%:~R.
have fE : complex (g * h) = with_roots (a * b) (s ++ r) by rewrite rmorphM /= gE hE /with_roots big_cat polyCM mulrACA.
have sizes : size (s ++ r) = d.
  apply: succn_inj; rewrite -degree -(size_map_inj_poly (@intr_inj C)) // fE size_Cmul ?size_prod_XsubC //.
  by rewrite mulf_neq0 // intr_eq0 lead_coef_eq0.
rewrite gE (le_trans (sum_norm_bound _ _ _)) // mulrC ler_pM ?measure_ge0 ?exprn_ge0 ?ler0n //.
  by rewrite -!natrX ler_nat leq_exp2l // -sizes size_cat leq_addr.
apply: (@le_trans _ _ (measure (a * b) (s ++ r))).
  rewrite {2}/measure big_cat normrM mulrACA ler_peMr ?measure_ge0 // mulr_ege1 ?integer_ge1 ?lead_coef_eq0 //.
  by apply: (big_ind (fun x => 1 <= x)) => // [x y|z _]; [apply: mulr_ege1|apply: (at_least_oneP z).1].
rewrite -ler_sqr ?nnegrE ?measure_ge0 ?sumr_ge0 // (le_trans (measure_le_norm _ _)) // -fE sizes /square_norm big_mkord.
by rewrite [X in _ <= X]expr2 mulr_suml ler_sum // => i _;
  rewrite expr2 ler_wpM2l // /sum_norm (bigD1 i) //= lerDl sumr_ge0.
Qed.

End Mignotte.

Section Field.
Variables (C : numClosedFieldType) (n : nat) (f : {poly int}) (theta : C) (Y : 'M[int]_n.+1) (near : 'I_n.+1 -> C).
Local Notation d := n.+1.
Local Notation complex := (map_poly (intr : int -> C)).
Local Notation at_theta g := (map_poly (ratr : rat -> C) g).[theta].
Let B := 2%:R ^+ d * sum_norm d.+1 (complex f).

(* `near j` is the computed value of theta^j. *)
Hypotheses (degree : size f = d.+1) (is_root : root (complex f) theta) (regular : \det Y != 0).
Hypothesis accurate : forall i j, B * `|(Y i ord0)%:~R * (near j - theta ^+ j)| <= 10%:R^-1.
Hypothesis follows : forall i j, B * `|(Y i j)%:~R - (Y i ord0)%:~R * near j| <= 2%:R^-1.

Lemma no_small_factor g h : f = g * h -> root (complex g) theta -> (d < size g)%N.
Proof.
move=> fE /eqP g_theta; rewrite ltnNge; apply/negP => small.
have bound : sum_norm d (complex g) <= B by rewrite /B fE mignotte // -fE.
suff Yg : Y *m (poly_rV g)^T = 0.
  have /eqP := congr1 (mulmx (\adj Y)) Yg; rewrite mulmxA mul_adj_mx mul_scalar_mx mulmx0 scalemx_eq0 (negPf regular)
    trmx_eq0.
  by move=> /eqP g0; move: degree; rewrite fE -(poly_rV_K small) g0 linear0 mul0r size_poly0.
apply/colP => i; rewrite [RHS]mxE; apply/eqP; apply: contraT => /(integer_ge1 C).
pose miss j : C := (Y i j)%:~R - (Y i ord0)%:~R * theta ^+ j.
have -> : ((Y *m (poly_rV g)^T) i ord0)%:~R = \sum_(j < d) (complex g)`_j * miss j.
  under eq_bigr do rewrite mulrBr (mulrCA _ (Y i ord0)%:~R).
  rewrite sumrB -mulr_sumr -horner_coef_wide ?(size_map_inj_poly (@intr_inj C)) // g_theta mulr0 subr0 mxE rmorph_sum.
  by apply: eq_bigr => j _; rewrite !mxE rmorphM coef_map mulrC.
move=> large; have B0 : 0 < B.
  rewrite (lt_le_trans _ bound) // lt_def sumr_ge0 // andbT; apply: contraTneq large => /psumr_eq0P zero.
  by rewrite big1 ?normr0 ?ler10 // => j _; rewrite (normr0_eq0 (zero _ _ _)) ?mul0r.
have each j : `|miss j| * B <= 3%:R / 5%:R.
  rewrite mulrC (le_trans (ler_wpM2l (ltW B0) (ler_distD ((Y i ord0)%:~R * near j) _ _))) // mulrDr -mulrBr.
  by rewrite (_ : 3%:R / _ = 2%:R^-1 + 10%:R^-1) ?lerD //; field.
suff : 1 * B <= B * (3%:R / 5%:R) by rewrite mulrC ler_pM2l // ler_pdivlMr ?ltr0n // mul1r ler_nat.
apply: le_trans (ler_wpM2r (ltW B0) (le_trans large (ler_norm_sum _ _ _))) (le_trans _ (ler_wpM2r _ bound)).
  by rewrite !mulr_suml ler_sum // => j _; rewrite normrM -mulrA ler_wpM2l.
by rewrite divr_ge0 ?ler0n.
Qed.

Let rational_complex (p : {poly int}) : map_poly ratr (map_poly intr p) = complex p.
Proof. by rewrite -map_poly_comp; apply: eq_map_poly => k; apply: ratr_int. Qed.

(* So theta has the degree d. *)
Theorem powers_independent (g : {poly rat}) : (size g <= d)%N -> at_theta g = 0 -> g = 0.
Proof.
move=> small g_theta; apply: contraTeq small => g0; rewrite -ltnNge.
have [a [c c0 aE] [h fE]] := dvdpP_rat_int (dvdp_gcdr g (map_poly intr f)).
apply: leq_trans (leq_gcdpl (map_poly intr f) g0); rewrite aE size_scale // (size_map_inj_poly (@intr_inj _)) //.
apply: no_small_factor fE _; rewrite -(@rootZ _ _ (ratr c)) ?fmorph_eq0 // -rational_complex -map_polyZ -aE gcdp_map.
by rewrite root_gcd /= rational_complex is_root andbT; apply/eqP.
Qed.

(* Row s of P has the coordinates of b_s in the powers of theta. Each element of Q(theta) is one combination of them. *)
Theorem algebraic_basis (P Q : 'M[rat]_d) g : Q *m P = 1%:M ->
  exists! c : 'rV_d, at_theta g = \sum_s ratr (c ord0 s) * at_theta (rVpoly (row s P)).
Proof.
move=> QP; have sumE (c : 'rV_d) : \sum_s ratr (c ord0 s) * at_theta (rVpoly (row s P)) = at_theta (rVpoly (c *m P)).
  by rewrite mulmx_sum_row linear_sum rmorph_sum horner_sum; apply: eq_bigr => s _;
    rewrite linearZ /= map_polyZ hornerZ.
pose F : {poly rat} := map_poly intr f; have sizeF : size F = d.+1 by rewrite (size_map_inj_poly (@intr_inj _)).
have gE : at_theta g = at_theta (rVpoly (poly_rV (g %% F) *m Q *m P)).
  rewrite -mulmxA QP mulmx1 poly_rV_K; last by rewrite -ltnS -sizeF ltn_modp -size_poly_eq0 sizeF.
  by rewrite {1}(divp_eq g F) rmorphD rmorphM hornerD hornerM /= rational_complex (eqP is_root) mulr0 add0r.
exists (poly_rV (g %% F) *m Q); split=> [|c]; rewrite sumE // gE => same.
apply: (can_inj (mulmxK (mulmx1_unit QP).2)); apply/(can_inj rVpolyK)/subr0_eq/powers_independent.
  by rewrite -linearB size_poly.
by rewrite rmorphB hornerD hornerN same subrr.
Qed.

End Field.

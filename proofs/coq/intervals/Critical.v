(* lemma:intervals: the critical values are finitely many, the number of roots on the circle is constant between
   them, and roots that meet are limits of roots on the circle. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder separable matrix mxalgebra mxpoly.
From Dlce Require Import Compat Minors Resultants Folding Tame Gaps FactorOrders Intervals.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Finite.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}).
Local Notation fibre := (fibre embed).

Definition almost_always (P : C -> Prop) := exists2 d, d != 0 & forall m, value_at embed m d != 0 -> P m.

Lemma almost_both P Q : almost_always P -> almost_always Q -> almost_always (fun m => P m /\ Q m).
Proof.
move=> [d d0 dP] [d' d'0 dQ]; exists (d * d') => [|m]; first exact: mulf_neq0.
by rewrite rmorphM mulf_eq0 => /norP[/dP ? /dQ].
Qed.

Lemma almost_weaken (P Q : C -> Prop) : almost_always P -> (forall m, P m -> Q m) -> almost_always Q.
Proof. by move=> [d d0 dP] PQ; exists d => // m /dP/PQ. Qed.

Lemma almost_all (I : finType) (P : I -> C -> Prop) :
  (forall i, almost_always (P i)) -> almost_always (fun m => forall i, P i m).
Proof.
case/fin_all_exists2=> d d0 dP; exists (\prod_i d i) => [|m]; first exact/prodf_neq0.
by rewrite rmorph_prod => /prodf_neq0 each i; apply/dP/each.
Qed.

Lemma almost_coprime p q : coprimep p q -> almost_always (fun m => coprimep (fibre m p) (fibre m q)).
Proof.
case/Bezout_coprimepP=> -[u v]; rewrite -size_poly_eq1 => /size_poly1P[d d0 bezout]; exists d => // m nonzero.
apply/Bezout_coprimepP; exists (fibre m u, fibre m v).
by rewrite -[_.1]/(fibre m u) -[_.2]/(fibre m v) -!rmorphM -rmorphD bezout fibreE map_polyC polyC_eqp1.
Qed.

(* The h_j are distinct, and so is w - 2 or w + 2 from those that are not it. *)
Theorem critical_finite (c : curve K) : let h := factor c in
  (forall j, h j != 0) -> (forall j, (1 < size (h j))%N -> coprimep (h j) (h j)^`()) ->
  (forall j k, j != k -> coprimep (h j) (h k)) -> (forall j, ~~ band_edge j -> coprimep (h j) ('X^2 - 2%:R ^+ 2)) ->
  almost_always (fun m => forall z, z != 0 -> has (fun p => ~~ root (fibre m p) z) (cofactors c)) ->
  almost_always (ordinary embed c).
Proof.
move=> h h0 square_free distinct inner rest; have always (P : C -> Prop) : (forall m, P m) -> almost_always P.
  by exists 1; rewrite ?oner_neq0.
have keeps j : almost_always (keeps_degree embed (h j)) by exists (lead_coef (h j)); rewrite ?lead_coef_eq0.
have alone : almost_always (apart embed c).
  apply: almost_all => j; apply: almost_all => k; have [->|/distinct/almost_coprime] := eqVneq j k; first exact: always.
  by move/almost_weaken; apply=> m coprime w /(coprimep_root coprime)/negP.
have each j : almost_always (fun m => plain embed m (j : 'I_(factor_count c))).
  have [edge|/inner/almost_coprime ends] := boolP (band_edge j); first by apply: always; left.
  have /almost_coprime simple : coprimep (h j) (h j)^`().
    have [/square_free//|small] := ltnP 1 (size (h j)).
    by rewrite (size1_polyC small) derivC coprimep0 polyC_eqp1 -polyC_eq0 -size1_polyC.
  apply: almost_weaken (almost_both (keeps j) (almost_both simple ends)) _ => m [kept [+ coprime]].
  rewrite fibre_deriv; right; split=> [//||w /(coprimep_root coprime)]; first by try rewrite unlock.
  by rewrite rmorphB !rmorphXn rmorph_nat fibreE map_polyX hornerD hornerN !horner_exp hornerX hornerMn hornerC
    subr_eq0.
apply: almost_weaken (almost_both (almost_both (almost_all keeps) rest) (almost_both alone (almost_all each))) _.
by move=> m [? []].
Qed.

(* So there are enough values that are not critical. *)
Theorem enough_exists (c : curve K) delta rho (mu : 'I_(factor_count c) -> nat) :
  almost_always (ordinary embed c) -> exists samples, enough embed delta rho mu samples.
Proof.
case=> d; rewrite -(map_poly_eq0 embed) => d0 good.
have many k : exists s : seq C, [/\ size s = k, uniq s & {in s, forall m, ordinary embed c m}].
  elim: k => [|k [s [<- distinct each]]]; first by exists [::].
  have /closed_nonrootP[m] := mulf_neq0 d0 (monic_neq0 (monic_prod_XsubC s xpredT id)).
  rewrite rootM root_prod_XsubC => /norP[/good ordinary_m new].
  by exists (m :: s); rewrite /= new; split=> // x /predU1P[->|/each].
have [s [sizeE distinct each]] := many (delta + (rho * \max_j mu j).+1)%N; exists s; split=> // j _.
by right; rewrite sizeE ltn_add2l ltnS leq_mul ?leq_bigmax.
Qed.

End Finite.

Section RealValues.
Variables (K : fieldType) (R : rcfType) (real : {rmorphism K -> R}) (c : curve K).
Local Notation embed := (complex_embedding real).
Local Notation curve_at m := (fibre embed (to_complex R m) (curve_poly c)).
Implicit Types a b m : R.

Theorem circle_count_constant a b : a <= b -> (forall m, a <= m <= b -> ordinary embed c (to_complex R m)) ->
  root_count (@on_circle _) (curve_at a) = root_count (@on_circle _) (curve_at b).
Proof.
move=> ab gap; have [aI bI] : a <= a <= b /\ a <= b <= b by rewrite !lexx ab.
have [regular_a _ plain_a] := gap a aI; have [regular_b _ plain_b] := gap b bI.
rewrite !fibre_curve // !root_count_prod => [|j|j]; last first.
- exact/unfolded_neq0/fibre_neq0/regular_a.1.
- exact/unfolded_neq0/fibre_neq0/regular_b.1.
apply: eq_bigr => j _; have [/(band_edgeP embed)[s _ hE]|/negP inner] := boolP (band_edge j); first by rewrite !hE.
have simple m : a <= m <= b -> simple_at embed (factor c j) (to_complex R m) by case/gap=> _ _ /(_ j)[].
by have [_ _ /circle_count->] := simple a aI; have [_ _ /circle_count->] := simple b bI; rewrite (gap_count ab).
Qed.

Variables (n r : nat) (H : 'M[{poly {poly K}}]_n) (delta rho : nat) (mu : 'I_(factor_count c) -> nat).
Hypothesis data : describes r H delta rho mu.

(* The side of a is that of b. *)
Theorem collision_on_circle a b : b != a -> regular embed c (to_complex R a) ->
  (forall t, 0 < t < 1 -> forall z, root (curve_at (a + t * (b - a))) z -> on_circle z) ->
  forall z, z != 0 -> root (minor_gcd r (hessian_at embed H (to_complex R a))) z -> on_circle z.
Proof.
move=> other regular_a side z z0; have keeps := curve_keeps_degree regular_a.
rewrite -mu_gt0; last by rewrite -(regular_rank data regular_a) minor_gcd_rank.
move/leq_trans/(_ (polynomial_divides data regular_a z0)); rewrite mu_gt0 ?(fibre_neq0 keeps) //.
apply: (circle_limit keeps) => d d0; pose P x := `|x - to_complex R a| < d.
have /near_real[e e0 close] : near (to_complex R a) P by exists d.
have width : 0 < `|b - a| by rewrite normr_gt0 subr_eq0.
have sum := addr_gt0 e0 width; pose t := e / (e + `|b - a|); have t0 : 0 < t by apply: divr_gt0.
exists (to_complex R (a + t * (b - a))); last by apply: side; rewrite t0 ltr_pdivrMr // mul1r ltrDl.
by apply: close; rewrite addrC addKr normrM gtr0_norm // mulrAC ltr_pdivrMr // ltr_pM2l // ltrDr.
Qed.

End RealValues.

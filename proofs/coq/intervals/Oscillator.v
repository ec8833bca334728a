(* The hypotheses of lemma:intervals are not empty. The oscillator with H = z^2 - mz + 1 meets them, and has a block
   of size 2 at m = 2. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp poly polydiv polyorder fraction separable.
From mathcomp Require Import matrix mxalgebra.
From Dlce Require Import Resultants Folding Gaps FactorOrders Intervals Critical Turning.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Oscillator.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}).

Let h : {poly {poly K}} := 'X - 'X%:P.
Definition oscillator_curve := @Curve K 1 (fun=> h) (fun=> 1%N) [:: 1].
Definition oscillator_hessian : 'M_1 := const_mx (unfolded h).
Local Notation c := oscillator_curve.
Local Notation H := oscillator_hessian.

Let curveE : curve_poly c = unfolded h. Proof. by rewrite /curve_poly big_ord1. Qed.
Let minorE (f g : 'I_1 -> 'I_1) : \det (mxsub f g H) = unfolded h. Proof. by rewrite det_mx11 !mxE. Qed.
Let fibre_h m : fibre embed m h = 'X - m%:P.
Proof. by rewrite rmorphB !fibreE map_polyX map_polyC /= map_polyX horner_evalE hornerX. Qed.

Let unfoldedE : unfolded h = Poly [:: 1; - 'X; 1].
Proof.
rewrite /unfolded size_XsubC !big_ord_recl big_ord0 !coefB !coefX !coefC /= !cons_poly_def.
rewrite sub0r subr0 scale1r mul0r add0r mul1r addr0 !mulr1 -mul_polyC mulrDl mul1r.
by rewrite addrA [X in X + 1]addrC.
Qed.

Lemma oscillator_describes : describes 1 H 1 1 (fun _ : 'I_(factor_count c) => 1%N).
Proof.
split=> // [|[|[|//]] f g _|p /[!inE]/eqP->|j _|j [|[|i]]].
- apply/mxrank_unit; rewrite unitmxE unitfE det_mx11 !mxE tofrac_eq0 -lead_coef_eq0 lead_unfolded.
  by rewrite lead_coefXsubC oner_eq0.
- exists 0%N, 1; rewrite det_mx00 mulr1 size_poly1; split=> // i.
  by rewrite coef1; case: eqP; rewrite ?size_poly1 ?size_poly0.
- exists 0%N, (unfolded h); rewrite minorE mul1r unfoldedE size_Poly; split=> // i.
  by rewrite coef_Poly; case: i => [|[|[|i]]]; rewrite /= ?nth_nil ?size_opp ?size_polyX ?size_poly1 ?size_poly0.
- exists (fun _ _ => 1); rewrite curveE mulr1; under eq_bigr do under eq_bigr do rewrite minorE mul1r.
  by rewrite !sumr_const !card_ffun !card_ord.
- by rewrite derivXsubC coprimep1.
- by rewrite coefB coefX coefC sub0r size_opp size_polyX.
- by rewrite coefB coefX coefC subr0 size_poly1.
by rewrite coefB coefX coefC subr0 size_poly0.
Qed.

Let regular_all m : regular embed c m.
Proof.
split=> [j|z _]; first by rewrite /keeps_degree lead_coefXsubC rmorph1 oner_eq0.
by rewrite has_seq1 rmorph1 root1.
Qed.

Let apart_all m : apart embed c m. Proof. by move=> j k; rewrite (ord1 j) (ord1 k). Qed.
Let simple m : separable_poly (fibre embed m h).
Proof. by rewrite fibre_h; set w := (X in 'X - X%:P); have := separable_prod_XsubC [:: w]; rewrite big_seq1. Qed.

Theorem oscillator_block : exists z, z != 0 /\ factor_order (hessian_at embed H 2%:R) z 0 = 2%N.
Proof.
pose samples : seq C := [seq k%:R | k <- [:: 0; 1; 3]%N].
have ordinary_samples m : m \in samples -> ordinary embed c m.
  case/mapP=> k listed ->; split=> // j; right; split; [exact: (regular_all _).1|exact: simple|move=> w].
  by rewrite fibre_h root_XsubC => /eqP->; rewrite -!natrX eqr_nat; move: k listed; apply/allP.
have enough_samples : enough embed 1 1 (fun _ : 'I_(factor_count c) => 1%N) samples.
  by split=> // [|j]; [|right]; rewrite // map_inj_uniq // => k l /eqP; rewrite eqr_nat => /eqP.
have inner (j : 'I_(factor_count c)) : ~~ band_edge j.
  apply/negP => /(band_edgeP embed)[s _ hE]; have := hE 0; rewrite -(hE 1) !fibre_h => /addrI/oppr_inj/polyC_inj/eqP.
  by rewrite eq_sym oner_eq0.
have := turning_value (c := c) (j := ord0) oscillator_describes enough_samples _ _ (regular_all 2%:R) (@apart_all _).
case=> [m _|m /ordinary_samples|k||[z [[|i] [z0 // _ two]]] _]; last by exists z.
- by apply: (full_rank_polynomial oscillator_describes (p := 1)); rewrite // det_mx11 mxE curveE mulr1.
- by apply: (simple_diagonalisable oscillator_describes) => j; rewrite inner.
- by rewrite (ord1 k).
right; split; first exact: simple.
exists 2%:R; rewrite fibre_h root_XsubC eqNr pnatr_eq0; split=> //.
by rewrite alongE rmorphB /= map_polyX map_polyC /= map_polyX hornerXsubC -opprB mu_opp mu_XsubC.
Qed.

End Oscillator.

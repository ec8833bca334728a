(* lemma:grid: division by a polynomial in z whose coefficients are polynomials in parameters. The remainder has
   bounded degrees in them, so it is zero if it vanishes at enough samples. *)
From mathcomp Require Import all_ssreflect ssralg poly polydiv.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Remainders.
Variables (O : idomainType) (f : {poly O}).
Implicit Types p q : {poly O}.

(* `small k` holds the coefficients whose degrees are at most those of the dividend and k times those of f. *)
Definition degree_scale (small : nat -> O -> Prop) :=
  (forall k a b, small k a -> small k b -> small k (a - b)) /\ forall k i a, small k a -> small k.+1 (a * f`_i).

Lemma remainder_small small steps k p : degree_scale small -> (size p <= (size f).-1 + steps)%N ->
  (forall i, small k p`_i) -> exists q rest,
  [/\ lead_coef f ^+ steps *: p = q * f + rest, (size rest <= (size f).-1)%N & forall i, small (k + steps)%N rest`_i].
Proof.
case=> subtract multiply; elim: steps k p => [|steps IH] k p fits each.
  by exists 0, p; rewrite scale1r mul0r add0r !addn0 in fits *.
pose top := p`_((size f).-1 + steps); have [|i|q [rest [pE ? ?]]] := IH k.+1 (lead_coef f *: p - top *: ('X^steps * f)).
- apply/leq_sizeP => i late; rewrite coefB !coefZ coefXnM ltnNge (leq_trans (leq_addl _ _) late) /=.
  move: late; rewrite leq_eqVlt => /predU1P[<-|late]; first by rewrite addnK mulrC subrr.
  rewrite !nth_default ?mulr0 ?subrr //; last by rewrite (leq_trans fits) // addnS.
  by rewrite (leq_trans (leqSpred _)) // ltn_subRL addnC.
- rewrite coefB !coefZ coefXnM mulrC; apply: (subtract); first exact: multiply.
  by case: ifP => _; [rewrite -(nth_default 0 (leqnn (size f)))|]; apply/multiply/each.
exists (q + (lead_coef f ^+ steps * top) *: 'X^steps), rest; split; rewrite -?addSnnS //.
by rewrite mulrDl addrAC -pE scalerBr !scalerA -scalerAl subrK exprSr.
Qed.

Lemma remainder_exists p : exists steps q rest,
  lead_coef f ^+ steps *: p = q * f + rest /\ (size rest <= (size f).-1)%N.
Proof.
have [||q [rest [? ? _]]] := @remainder_small (fun _ _ => True) (size p) 0 p _ (leq_addl _ _) => //.
by exists (size p), q, rest.
Qed.

Section Value.
Variables (C : fieldType) (value : {rmorphism O -> C}).
Hypothesis keeps : value (lead_coef f) != 0.

Lemma remainder_at steps p q rest : lead_coef f ^+ steps *: p = q * f + rest -> (size rest <= (size f).-1)%N ->
  (map_poly value f %| map_poly value p) = (map_poly value rest == 0).
Proof.
move=> /(congr1 (map_poly value)); rewrite map_polyZ rmorphD rmorphM rmorphXn /= => pE fits.
rewrite -(dvdpZr _ _ (expf_neq0 steps keeps)) pE dvdp_addr ?dvdp_mull //.
have [->|/gtNdvdp-> //] := eqVneq (map_poly value rest) 0; first exact: dvdp0.
rewrite (leq_ltn_trans (size_poly _ _)) // size_map_poly_id0 // (leq_ltn_trans fits) // ltn_predL size_poly_gt0.
by apply: contraNneq keeps => ->; rewrite lead_coef0 rmorph0.
Qed.

Lemma dvdp_at p e : f ^+ e %| p -> map_poly value f ^+ e %| map_poly value p.
Proof.
rewrite Pdiv.Idomain.dvdp_eq lead_coef_exp -exprM => /eqP/(congr1 (map_poly value)).
rewrite map_polyZ rmorphM !rmorphXn /= => multiple.
by rewrite -(dvdpZr _ _ (expf_neq0 (e * scalp p (f ^+ e)) keeps)) multiple dvdp_mull.
Qed.

End Value.

Variables (C : fieldType) (T : Type) (value : T -> {rmorphism O -> C}) (sample : T -> Prop).
Local Notation fibre m := (map_poly (value m)).

Theorem grid_factor small steps p : f != 0 -> degree_scale small ->
  (forall m, sample m -> value m (lead_coef f) != 0) ->
  (forall c, small steps c -> (forall m, sample m -> value m c = 0) -> c = 0) ->
  (size p <= (size f).-1 + steps)%N -> (forall i, small 0%N p`_i) ->
  (forall m, sample m -> fibre m f %| fibre m p) -> f %| p.
Proof.
move=> f0 scale keeps decides /(remainder_small scale)/[apply] -[q [rest [pE fits each]]] divides.
suff rest0 : rest = 0 by rewrite -(@dvdpZr _ (lead_coef f ^+ steps)) ?expf_neq0 ?lead_coef_eq0 //
  pE rest0 addr0 dvdp_mull.
apply/polyP => i; rewrite coef0; apply: decides (each i) _ => m sm.
by have := divides m sm; rewrite (remainder_at (keeps m sm) pE fits) -coef_map => /eqP->; rewrite coef0.
Qed.

Hypotheses (square_free : coprimep f f^`()) (characteristic0 : forall k, k.+1%:R != 0 :> O).

Lemma dvdp_next_power p e : f ^+ e.+1 %| p -> f ^+ e.+1 %| p^`() -> f ^+ e.+2 %| p.
Proof.
have f0 : f != 0 by apply: contraTneq square_free => ->; rewrite deriv0 coprimepp size_poly0.
move=> /Pdiv.Idomain.dvdpP[[c q] /= c0 pE].
rewrite -(dvdpZr _ _ c0) -(dvdpZr _ p c0) -derivZ pE derivM dvdp_addr; last exact: dvdp_mull.
rewrite deriv_exp /= mulrnAr -scaler_nat dvdpZr //.
by rewrite mulrA {1}exprS (exprS _ e.+1) !dvdp_mul2r ?expf_neq0 // Gauss_dvdpl.
Qed.

(* The derivative of p has no larger degrees, and one factor f less at the samples. *)
Theorem power_by_derivatives (fits : {poly O} -> Prop) : (forall p, fits p -> fits p^`()) ->
  (forall p, fits p -> (forall m, sample m -> fibre m f %| fibre m p) -> f %| p) ->
  forall e p, fits p -> (forall m, sample m -> fibre m f ^+ e %| fibre m p) -> f ^+ e %| p.
Proof.
move=> derived once [p|e]; first by rewrite dvd1p.
elim: e => // e IH p fits_p divides; apply: dvdp_next_power.
  by apply: IH => // m /divides; apply/dvdp_trans/dvdp_exp2l.
apply: IH (derived p fits_p) _ => m /divides/dvdpP[g pE].
by rewrite -deriv_map pE derivM deriv_exp -mulrnAl dvdp_add ?dvdp_mull ?dvdp_exp2l.
Qed.

End Remainders.

(* Degrees in one parameter. *)
Lemma size_scale_step (O : ringType) (a b : {poly O}) delta mu k :
  (size a <= (delta + k * mu).+1 -> size b <= mu.+1 -> size (a * b)%R <= (delta + k.+1 * mu).+1)%N.
Proof.
move=> sa sb; rewrite (leq_trans (size_mul_leq _ _)) // -subn1 leq_subLR mulSnr addnA add1n -addnS -addSn.
exact: leq_add.
Qed.

Lemma size_sub_le (O : ringType) (a b : {poly O}) k : (size a <= k -> size b <= k -> size (a - b)%R <= k)%N.
Proof. by move=> sa sb; rewrite (leq_trans (size_add _ _)) // geq_max size_opp sa. Qed.

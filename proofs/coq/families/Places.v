(* lemma:family-claims and lemma:values: comparing two isolated roots, a fraction that is constant, and the value of a
   fraction whose two parts may share a root. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder.
From Dlce Require Import Compat Polynomials Sturm.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Places.
Variable R : rcfType.
Implicit Types (f g : {poly R}) (a b x y : R).

Lemma odd_order f a b x : f != 0 -> a < x < b -> (forall y, a <= y <= b -> root f y -> y = x) ->
  (f.[a] * f.[b] < 0) = odd (\mu_x f).
Proof.
move=> f0 /andP[ax xb] only; have [g gx] := mu_spec x f0; move: (\mu_x f) => e fE.
have same : 0 < g.[a] * g.[b].
  rewrite ltNge; apply/negP => /(sign_change (ltW (lt_trans ax xb)))[y /only + gy].
  by rewrite fE rootM gy => /(_ isT) yx; rewrite -yx gy in gx.
rewrite fE !hornerM mulrACA pmulr_rlt0 // !horner_exp -exprMn !hornerXsubC.
have negative : (a - x) * (b - x) < 0 by rewrite nmulr_rlt0 ?subr_lt0 ?subr_gt0.
by case: (boolP (odd e)) => [/exprn_odd_lt0->|/exprn_even_lt0->].
Qed.

Definition isolates f ends x := [/\ changes_sign f ends, inside x ends & forall y, inside y ends -> root f y = (y == x)].

Let isolated f ends x : isolates f ends x ->
  [/\ f != 0, odd (\mu_x f) & forall y, ends.1 <= y <= ends.2 -> root f y -> y = x].
Proof.
case=> /andP[_ change] within one; have f0 : f != 0 by apply: contraTneq change => ->; rewrite horner0 mul0r ltxx.
suff only y : ends.1 <= y <= ends.2 -> root f y -> y = x by split; rewrite // -(odd_order f0 within).
case/andP=> ay yb fy; apply/eqP; rewrite -one // /inside !lt_neqAle ay yb !andbT; apply/andP.
by split; apply: contraTneq change => same; [rewrite same|rewrite -same]; rewrite (rootP fy) ?mul0r ?mulr0 ltxx.
Qed.

Theorem same_place f g a b a' b' x x' : isolates f (a, b) x -> isolates g (a', b') x' ->
  (x == x') = changes_sign (gcdp f g) (Num.max a a', Num.min b b').
Proof.
move=> /[dup] /isolated[f0 odd_f only_f] [_ /andP/=[ax xb] _] /[dup] /isolated[g0 odd_g only_g] [_ /andP/=[ax' xb'] _].
have common y : Num.max a a' <= y <= Num.min b b' -> root (gcdp f g) y -> y = x /\ y = x'.
  by rewrite leNgt lt_max negb_or -!leNgt le_min root_gcd => /andP[/andP[? ?] /andP[? ?]] /andP[? ?];
    split; [apply: only_f|apply: only_g]; rewrite //=; apply/andP.
apply/eqP/idP => [same|/root_inP/andP[+ /andP[/ltW low /ltW high]]]; last by case/common=> [|<-//]; apply/andP.
have within : Num.max a a' < x < Num.min b b' by rewrite gt_max lt_min ax xb same ax' xb'.
have gcd0 : gcdp f g != 0 by rewrite gcdp_eq0 (negPf f0).
rewrite /changes_sign (odd_order gcd0 within) => [|y /common/[apply] -[] //]; case/andP: within => /lt_trans/[apply] /= ->.
have order e : (e <= \mu_x (gcdp f g))%N = (e <= minn (\mu_x f) (\mu_x g))%N by rewrite leq_min -!root_le_mu // dvdp_gcd.
have /eqP-> : \mu_x (gcdp f g) == minn (\mu_x f) (\mu_x g) by rewrite eqn_leq order -order !leqnn.
by case: leqP => // _; rewrite same.
Qed.

End Places.

(* O holds the other symbols. On the left, f/g = b/a. *)
Theorem free_of_variable (O : idomainType) (f g : {poly O}) : g != 0 ->
  (exists a b, a != 0 /\ a *: f = b *: g) <-> lead_coef g *: f = f`_(size g).-1 *: g.
Proof.
move=> g0; split=> [[a [b [a0 /polyP same]]]|]; last by exists (lead_coef g), f`_(size g).-1; rewrite lead_coef_eq0.
have {}same i : a * f`_i = b * g`_i by rewrite -!coefZ.
by apply/polyP => i; apply: (mulfI a0); rewrite !coefZ mulrCA [RHS]mulrA !same mulrCA mulrA.
Qed.

Section Limit.
Variables (K : numFieldType) (x : K).
Implicit Types f g : {poly K}.

Lemma derivative_at_root f k : (f * ('X - x%:P) ^+ k)^`(k).[x] = f.[x] *+ k`!.
Proof.
elim: k f => [|k IH] f; first by rewrite mulr1.
rewrite derivSn derivM deriv_exp derivXsubC mul1r exprS mulrA mulrnAr -mulrnAl -mulrDl IH.
by rewrite hornerD hornerM hornerXsubC subrr mulr0 add0r hornerMn factS mulrnA.
Qed.

Lemma root_of_derivatives f k : (forall j, (j < k)%N -> root f^`(j) x) -> exists f1, f = f1 * ('X - x%:P) ^+ k.
Proof.
elim: k => [|k IH] zero; first by exists f; rewrite mulr1.
have [j /ltnW/zero //|f1 fE] := IH; have := zero k (leqnn _).
rewrite fE /root derivative_at_root mulrn_eq0 gtn_eqF ?fact_gt0 //= => /factor_theorem[f2 ->].
by exists f2; rewrite exprS mulrA.
Qed.

(* L'Hopital's rule: without their common factor, the two parts have the quotient v at x. *)
Theorem value_by_derivatives f g k v : (forall j, (j < k)%N -> root f^`(j) x /\ root g^`(j) x) ->
  ~~ (root f^`(k) x && root g^`(k) x) -> g^`(k).[x] * v = f^`(k).[x] ->
  exists f1 g1, [/\ f = f1 * ('X - x%:P) ^+ k, g = g1 * ('X - x%:P) ^+ k, g1.[x] != 0 & v = f1.[x] / g1.[x]].
Proof.
move=> zero; have [j /zero[] //|f1 ->] := @root_of_derivatives f k; have [j /zero[] //|g1 ->] := @root_of_derivatives g k.
rewrite /root !derivative_at_root mulrnAl => + /(pmulrnI (fact_gt0 k)) vE; rewrite -vE => first.
have g0 : g1.[x] != 0 by apply: contraNneq first => ->; rewrite mul0r mul0rn eqxx.
by exists f1, g1; rewrite -vE [_ * v]mulrC mulfK.
Qed.

End Limit.

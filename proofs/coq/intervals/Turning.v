(* lemma:intervals, statement 4: where one pair of roots meets and turns off its line, the largest block has size 2. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder separable matrix mxalgebra mxpoly zify.
From Dlce Require Import Compat Minors Resultants Folding Gaps FactorOrders Intervals.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma mu_derivative (C : numFieldType) (p : {poly C}) w : p != 0 -> root p w -> \mu_w p = (\mu_w p^`()).+1.
Proof.
move=> p0; rewrite -mu_gt0 //; have [q free] := mu_spec w p0; case: (\mu_w p) => // k -> _.
rewrite derivM deriv_exp derivXsubC mul1r exprS mulrA mulrnAr -mulrnAl -mulrDl cofactor_XsubC_mu //.
by rewrite /root hornerD hornerM hornerXsubC subrr mulr0 add0r hornerMn mulrn_eq0.
Qed.

Section SimpleZero.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}) (h : {poly {poly K}}) (a : C).
Hypothesis keeps : keeps_degree embed h a.
Local Notation fibre := (fibre embed).
Local Notation along := (along embed).
Let h0 : fibre a h != 0. Proof. exact: fibre_neq0. Qed.

(* The resultant is the discriminant times the leading coefficient, which is not zero at a. *)
Definition simple_discriminant := [/\ (2 < size h)%N, \mu_a (map_poly embed (resultant h h^`())) = 1%N
  & forall w, root (fibre a h) w -> w ^+ 2 != 2%:R ^+ 2].
Definition simple_end := separable_poly (fibre a h) /\
  exists w, [/\ w ^+ 2 = 2%:R ^+ 2, \mu_a (along w h) = 1%N & ~~ root (fibre a h) (- w)].

(* A double root z, at which the derivative in m is not zero. *)
Definition turns z := \mu_z (unfolded (fibre a h)) = 2%N /\ \mu_a (along (z + z^-1) h) = 1%N.
Definition turning := (exists2 z, z != 0 & turns z) /\
  forall z, z != 0 -> (1 < \mu_z (unfolded (fibre a h)))%N -> turns z.

Lemma mu_root (p : {poly C}) x : (0 < \mu_x p)%N -> p != 0 /\ root p x.
Proof. by have [->|p0] := eqVneq p 0; rewrite ?mu0 // mu_gt0. Qed.

Lemma simple_end_turning : simple_end -> turning.
Proof.
case=> simple [w [edge order other]]; have hw : root (fibre a h) w.
  by rewrite /root -horner_along; apply: (@mu_root _ a _).2; rewrite order.
have turn z : z != 0 -> z + z^-1 = w -> turns z.
  by move=> z0 zw; rewrite /turns mu_unfolded // -fold_edge // zw edge eqxx mu_separable.
split=> [|z z0]; first by have [z z0 /esym/(turn z z0)] := fold_onto w; exists z.
rewrite mu_unfolded // -fold_edge // -edge eqf_sqr.
have [hz|/muNroot->] := boolP (root (fibre a h) (z + z^-1)); last by rewrite muln0.
have [/(turn z z0)//|_] := eqVneq (z + z^-1) w; rewrite mu_separable //.
by case: eqP hz other => // -> ->.
Qed.

Section Discriminant.
Hypotheses (large : (2 < size h)%N) (order : \mu_a (map_poly embed (resultant h h^`())) = 1%N).

Let large' : (1 < size h^`())%N. Proof. by rewrite (size_deriv_embedded embed); case: (size h) large. Qed.
Let resultant0 : map_poly embed (resultant h h^`()) != 0. Proof. by apply: (@mu_root _ a _).1; rewrite order. Qed.
Let vanishes : value_at embed a (resultant h h^`()) == 0. Proof. by apply: (@mu_root _ a _).2; rewrite order. Qed.
Let keeps' : keeps_degree embed h^`() a.
Proof.
move: keeps; rewrite /keeps_degree !lead_coefE (size_deriv_embedded embed) coef_deriv rmorphMn mulrn_eq0.
by case: (size h) large => [|[]].
Qed.

Lemma double_root_exists : exists w, (1 < \mu_w (fibre a h))%N.
Proof.
have derived0 := fibre_neq0 keeps'.
move: vanishes; rewrite map_resultant // resultant_eq0 => /gtn_eqF/negbT/closed_rootP[w].
rewrite root_gcd => /andP[hw hw'].
by exists w; rewrite mu_derivative // ltnS -fibre_deriv mu_gt0.
Qed.

Lemma double_root_turns w : (1 < \mu_w (fibre a h))%N -> \mu_w (fibre a h) = 2%N /\ \mu_a (along w h) = 1%N.
Proof.
move=> multiple; have [_ hw] := mu_root (ltnW multiple); have derived := mu_derivative h0 hw.
rewrite -fibre_deriv in derived; have double : \mu_w (fibre a h^`()) = 1%N.
  have h'0 : h^`() != 0 by rewrite -size_poly_gt0 ltnW.
  have divides : ('X - w%:P) ^+ \mu_w (fibre a h^`()) %| fibre a h by rewrite root_le_mu // derived.
  have := resultant_order h0 h'0 divides (root_mu _ _); rewrite size_exp_XsubC root_le_mu // order.
  by move: multiple; rewrite derived; case: (\mu_w _) => [|[]].
split; first by rewrite derived double.
have [derived0 hw'] : fibre a h^`() != 0 /\ root (fibre a h^`()) w by apply: mu_root; rewrite double.
have [u [v bezout]] : exists u v, (resultant h h^`())%:P = u * h + v * h^`().
  by have [[u v] _ ->] := resultant_in_ideal (ltnW large) large'; exists u, v.
have vw : root (fibre a v) w.
  have : ('X - w%:P) ^+ 2 %| fibre a (v * h^`()).
    rewrite -(@dvdp_addr _ (fibre a (u * h))); last by rewrite rmorphM dvdp_mull // root_le_mu.
    by rewrite -rmorphD -bezout [fibre a _]map_polyC [X in _ %| X%:P](eqP vanishes) dvdp0.
  apply: contraLR => free; rewrite rmorphM Gauss_dvdpr ?root_le_mu ?double //.
  by rewrite coprimep_expl // coprimep_sym coprimep_XsubC.
have divides p : root (fibre a p) w -> 'X - a%:P %| along w p by rewrite dvdp_XsubCl /root horner_along.
have single : ~~ (('X - a%:P) ^+ 2 %| along w h).
  apply: contraTN (ltnSn 1) => twice; rewrite -leqNgt -[X in (_ <= X)%N]order -root_le_mu //.
  have -> : map_poly embed (resultant h h^`()) = along w (resultant h h^`())%:P by rewrite alongE map_polyC hornerC.
  by rewrite bezout rmorphD !rmorphM dvdp_add ?(dvdp_mull _ twice) // dvdp_mul ?divides.
by apply/eqP; rewrite eq_sym -muP ?single ?expr1 ?divides //; apply: contraNneq single => ->; rewrite dvdp0.
Qed.

End Discriminant.

Lemma simple_discriminant_turning : simple_discriminant -> turning.
Proof.
case=> large order inner; have turn z : z != 0 -> (1 < \mu_(z + z^-1) (fibre a h))%N -> turns z.
  move=> z0 /[dup]/ltnW/mu_root[_ /inner/negPf edge] /(double_root_turns large order)[double moves].
  by rewrite /turns mu_unfolded // -fold_edge // edge double.
split=> [|z z0].
  by have [w] := double_root_exists large order; have [z z0 -> /(turn z z0)] := fold_onto w; exists z.
rewrite mu_unfolded // -fold_edge //.
have [/inner/negPf->|/muNroot->] := boolP (root (fibre a h) (z + z^-1)); rewrite ?muln0 // mul1n.
exact: turn.
Qed.

End SimpleZero.

Section Turning.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}) (c : curve K).
Variables (n r : nat) (H : 'M[{poly {poly K}}]_n) (delta rho : nat) (mu : 'I_(factor_count c) -> nat).
Variables (samples : seq C) (a : C) (j : 'I_(factor_count c)).
Local Notation fibre := (fibre embed).
Local Notation along := (along embed).
Local Notation h := (factor c).
Local Notation e := (exponent c).
Local Notation A := (hessian_at embed H a).
Hypotheses (data : describes r H delta rho mu) (enough_samples : enough embed delta rho mu samples).
Hypothesis sampled_polynomial : {in samples, forall m, is_polynomial embed c r H m}.
Hypothesis sampled_diagonalisable : {in samples, forall m, diagonalisable embed r H m}.
Hypotheses (regular_a : regular embed c a) (alone : apart embed c a).

Let rankE : generic_rank A = r. Proof. exact: (regular_rank data). Qed.
Let factor0 k : fibre a (h k) != 0. Proof. exact/fibre_neq0/regular_a.1. Qed.

Let along_unfolded p z : z != 0 -> along z (unfolded p) = z ^+ (size p).-1 *: along (z + z^-1) p.
Proof.
move=> z0; have [->|p0] := eqVneq p 0; first by rewrite /unfolded size_poly0 big_ord0 !rmorph0 scaler0.
apply: (@eq_poly_outside _ (map_poly embed (lead_coef p))) => [|m keeps]; first by rewrite map_poly_eq0 lead_coef_eq0.
by rewrite hornerZ !horner_along fibre_unfolded // horner_unfolded // size_fibre.
Qed.

Section Root.
Variable z : C.
Hypotheses (z0 : z != 0) (turn : turns embed (h j) a z).

Let hz : root (fibre a (h j)) (z + z^-1).
Proof. by rewrite /root -horner_along; apply: (@mu_root _ _ a _).2; rewrite turn.2. Qed.

Lemma turning_inner : ~~ band_edge j.
Proof.
apply/negP => /(band_edgeP embed)[s _ hE]; have /closed_nonrootP[m] := (mu_root (eq_leq (esym turn.2))).1.
by rewrite /root horner_along hE -(hE a) (rootP hz) eqxx.
Qed.

(* One combination of the largest minors vanishes only to the order e_j in m. *)
Lemma few_blocks : minor_order A z (r - e j) = 0%N.
Proof.
apply/eqP; rewrite eqn0Ngt; apply/negP => vanish; have /hasP[p listed] := regular_a.2 z z0.
rewrite /root -horner_along -/(root _ _) => free.
have others k : k != j -> ~~ root (along z (unfolded (h k))) a.
  rewrite /root horner_along fibre_unfolded -/(root _ _) ?root_unfolded ?z0 //; last exact: regular_a.1.
  by apply: contra => /alone/(_ hz)->.
have : ('X - a%:P) ^+ (e j).+1 %| along z (curve_poly c) * along z p.
  apply: (dvdp_combination data listed) => f g; rewrite -det_map_mx.
  apply: dvdp_trans (corank_dvd_det _ a); apply: dvdp_exp2l; have := rank_below f g vanish.
  rewrite (_ : mxsub f g _ = map_mx (horner_eval a) (map_mx (along z) (mxsub f g H))).
    by move: (\rank _) (e j) => x y; lia.
  by apply/matrixP => x y; rewrite !mxE !horner_evalE horner_along.
have coprime q : ~~ root q a -> coprimep (('X - a%:P) ^+ (e j).+1) q.
  by move=> qa; rewrite coprimep_expl // coprimep_sym coprimep_XsubC.
rewrite Gauss_dvdpl ?coprime // rmorph_prod (bigD1 j) // Gauss_dvdpl ?coprime //; last first.
  by rewrite /root horner_prod; apply/prodf_neq0 => k /others; rewrite rmorphXn horner_exp; apply: expf_neq0.
have [nonzero _] := mu_root (eq_leq (esym turn.2)); have power0 := expf_neq0 (size (h j)).-1 z0.
rewrite rmorphXn along_unfolded // root_le_mu; last by rewrite expf_neq0 // scaler_eq0 negb_or power0.
by rewrite mu_exp mu_mulC // turn.2 mul1n ltnn.
Qed.

Lemma turning_blocks : (r - e j < r /\ factor_order A z (r - e j) = 2 /\ forall i, i < r -> factor_order A z i <= 2)%N.
Proof.
have weightE : weight j = e j by rewrite /weight (negPf turning_inner) muln1.
have := weight_le data enough_samples sampled_polynomial sampled_diagonalisable regular_a hz.
have := small_minors data enough_samples sampled_polynomial sampled_diagonalisable regular_a turning_inner hz.
rewrite weightE turn.1 => large er; have e0 := exponent_positive data j.
have first : (2 <= factor_order A z (r - e j))%N by rewrite /factor_order few_blocks subn0.
have inside : (r - e j < r)%N by rewrite ltn_subrL e0 (leq_trans e0).
have := @equal_blocks _ _ A z (e j) 2; rewrite rankE e0 er.
rewrite (polynomial_everywhere data enough_samples) // (mu_curve _ _ _ hz) // turn.1 => /(_ isT erefl first) all.
by do 2!split=> //; apply/eqP; rewrite eqn_leq all.
Qed.

End Root.

Theorem turning_value : (forall k, k != j -> plain embed a k) ->
  simple_discriminant embed (h j) a \/ simple_end embed (h j) a ->
  (exists z i, [/\ z != 0, (i < r)%N & factor_order A z i = 2%N]) /\
  forall z i, z != 0 -> (i < r -> factor_order A z i <= 2)%N.
Proof.
move=> others simple; have [[z z0 turn] each] : turning embed (h j) a.
  by case: simple; [apply: simple_discriminant_turning|apply: simple_end_turning]; apply: regular_a.1.
split=> [|y i y0 ir]; first by have [inside [two _]] := turning_blocks z0 turn; exists z, (r - e j)%N.
have [/(root_curve regular_a)[_ [k hy]]|free] := boolP (root (fibre a (curve_poly c)) y); last first.
  by rewrite (no_blocks data).
have single := plain_diagonalisable data enough_samples sampled_polynomial sampled_diagonalisable regular_a alone y0 hy.
have [kj|/others plain_k] := eqVneq k j; last by rewrite leqW // single ?mu_plain.
rewrite {k}kj in hy single; have [|small] := ltnP 1 (\mu_y (unfolded (fibre a (h j)))).
  by case/(each y y0)/(turning_blocks y0) => _ [_]; apply.
rewrite leqW // single // (negPf (turning_inner turn)); apply/eqP.
by rewrite eqn_leq small mu_gt0 ?unfolded_neq0 // root_unfolded // y0.
Qed.

End Turning.

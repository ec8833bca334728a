(* lemma:intervals, statements 1 to 3. H is the Hessian times z and the common denominator. By lemma:dispersion the
   map's polynomial at m is the greatest common divisor of the largest minors, up to a constant and a power of z, and
   its Jordan blocks at z are the `factor_order`s that are not zero. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder fraction separable.
From mathcomp Require Import matrix mxalgebra mxpoly zify.
From Dlce Require Import Compat Special Minors Resultants Folding Gaps FactorOrders.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma mu_separable (C : fieldType) (p : {poly C}) z : separable_poly p -> root p z -> \mu_z p = 1%N.
Proof.
move=> simple pz; apply/eqP; rewrite eq_sym -(muP _ _ (separable_poly_neq0 simple)) dvdp_XsubCl pz.
by rewrite separable_nosquare ?size_XsubC.
Qed.

(* G is the product of the unfolded h_j to the powers e_j. The C_i take in the power of z. *)
Record curve (K : fieldType) := Curve {
  factor_count : nat;
  factor : 'I_factor_count -> {poly {poly K}};
  exponent : 'I_factor_count -> nat;
  cofactors : seq {poly {poly K}} }.
Arguments factor {K} c j.
Arguments exponent {K} c j.

Section Curve.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}) (c : curve K).
Local Notation fibre := (fibre embed).
Local Notation h := (factor c).
Local Notation e := (exponent c).
Implicit Types (m w z : C) (j k : 'I_(factor_count c)).

Definition curve_poly := \prod_j unfolded (h j) ^+ e j.
Definition band_edge j := (h j == 'X - 2%:R) || (h j == 'X + 2%:R).

(* At a regular m only roots can meet. An ordinary m is one that is not critical. *)
Definition regular m :=
  (forall j, keeps_degree embed (h j) m) /\ forall z, z != 0 -> has (fun p => ~~ root (fibre m p) z) (cofactors c).
Definition apart m := forall j k w, root (fibre m (h j)) w -> root (fibre m (h k)) w -> j = k.
Definition plain m j := band_edge j \/ simple_at embed (h j) m.
Definition ordinary m := [/\ regular m, apart m & forall j, plain m j].

Lemma band_edgeP j : band_edge j -> exists2 s : C, s ^+ 2 = 1 & forall m, fibre m (h j) = 'X - (s + s^-1)%:P.
Proof.
case/pred2P=> ->; [exists 1|exists (-1)]; rewrite ?sqrrN ?expr1n // => m.
  by rewrite invr1 rmorphB rmorph_nat fibreE map_polyX polyCD.
by rewrite invrN1 -opprD polyCN opprK rmorphD rmorph_nat fibreE map_polyX polyCD.
Qed.

Section Regular.
Variable m : C.
Hypothesis regular_m : regular m.
Let factor0 j : fibre m (h j) != 0. Proof. exact/fibre_neq0/regular_m.1. Qed.

Lemma fibre_curve : fibre m curve_poly = \prod_j unfolded (fibre m (h j)) ^+ e j.
Proof. by rewrite rmorph_prod; apply: eq_bigr => j _; rewrite rmorphXn fibre_unfolded //; apply: regular_m.1. Qed.

Lemma curve_keeps_degree : keeps_degree embed curve_poly m.
Proof.
rewrite /keeps_degree (big_morph _ (@lead_coefM _) (lead_coef1 _)) rmorph_prod; apply/prodf_neq0 => j _.
by rewrite lead_coef_exp lead_unfolded rmorphXn expf_neq0 //; apply: regular_m.1.
Qed.

Lemma root_curve z : root (fibre m curve_poly) z -> z != 0 /\ exists j, root (fibre m (h j)) (z + z^-1).
Proof.
rewrite fibre_curve /root horner_prod => /prodf_eq0[j _]; rewrite horner_exp expf_eq0 -/(root _ _) root_unfolded //.
by case/and3P=> _ z0 hz; split=> //; exists j.
Qed.

Lemma mu_curve j z : apart m -> z != 0 -> root (fibre m (h j)) (z + z^-1) ->
  \mu_z (fibre m curve_poly) = (e j * \mu_z (unfolded (fibre m (h j))))%N.
Proof.
move=> alone z0 hz; have := fibre_neq0 curve_keeps_degree; rewrite fibre_curve => /mu_prod->.
rewrite (bigD1 j) //= big1 ?addn0 => [|k other]; first by rewrite mu_exp mulnC.
rewrite mu_exp muNroot // (root_unfolded _ (factor0 k)) z0.
by apply: contra other => /alone/(_ hz)->.
Qed.

Lemma mu_plain j z : plain m j -> z != 0 -> root (fibre m (h j)) (z + z^-1) ->
  \mu_z (unfolded (fibre m (h j))) = (band_edge j).+1.
Proof.
move=> plain_j z0 hz; rewrite mu_unfolded // -fold_edge //.
have [/band_edgeP[s unit /(_ m) hE]|inner] := boolP (band_edge j).
  have s0 : s != 0 by rewrite -sqrf_eq0 unit oner_eq0.
  by move: hz; rewrite hE root_XsubC => /eqP->; rewrite mu_XsubC fold_edge // unit eqxx.
by case: plain_j inner => [->//|[_ simple /(_ _ hz)/negPf->]]; rewrite mu_separable.
Qed.

End Regular.

Variables (n r : nat) (H : 'M[{poly {poly K}}]_n) (delta rho : nat) (mu : 'I_(factor_count c) -> nat).

Definition hessian_at m := map_mx (fibre m) H.
Definition combination D := exists a : {ffun 'I_r -> 'I_n} -> {ffun 'I_r -> 'I_n} -> {poly {poly K}},
  D = \sum_f \sum_g a f g * \det (mxsub f g H).

(* What the lemma assumes before any sample. A factor of size 1 depends on m alone. *)
Record describes : Prop := Describes {
  rank_hessian : \rank (map_mx (@FracField.tofrac _) H) = r;
  minors_bounded : forall l (f g : 'I_l -> 'I_n), (l <= r)%N -> bounded delta rho (\det (mxsub f g H));
  combinations : {in cofactors c, forall p, combination (curve_poly * p)};
  factor_square_free : forall j, (1 < size (h j))%N -> coprimep (h j) (h j)^`();
  factor_degree : forall j, degree_in_m (h j) (mu j);
  exponent_positive : forall j, (0 < e j)%N }.

(* Their number is more than delta + rho mu_j / deg_w h_j for an irreducible h_j, or than delta + rho mu_j. *)
Definition enough (samples : seq C) := [/\ uniq samples, {in samples, forall m, ordinary m} &
  forall j, (1 < size (h j))%N -> many_samples (h j) (mu j) delta rho (size samples)].

Definition is_polynomial m := forall z, z != 0 -> minor_order (hessian_at m) z r = \mu_z (fibre m curve_poly).
Definition diagonalisable m := forall z, z != 0 -> forall i, (i < r)%N -> (factor_order (hessian_at m) z i <= 1)%N.

Hypothesis data : describes.

Lemma minor_at m l (f g : 'I_l -> 'I_n) : \det (mxsub f g (hessian_at m)) = fibre m (\det (mxsub f g H)).
Proof. by rewrite -map_mxsub det_map_mx. Qed.

Lemma dvdp_combination (F : {rmorphism {poly {poly K}} -> {poly C}}) d p : p \in cofactors c ->
  (forall f g : 'I_r -> 'I_n, d %| F (\det (mxsub f g H))) -> d %| F curve_poly * F p.
Proof.
move=> /(combinations data)[a DE] divides; rewrite -rmorphM DE.
do 2![rewrite rmorph_sum; apply: (big_ind (dvdp d)) => [||? _]; [exact: dvdp0|exact: dvdp_add|]].
by rewrite rmorphM dvdp_mull.
Qed.

Local Lemma cofactor_at m z : regular m -> z != 0 -> exists p,
  [/\ ~~ root p z, fibre m curve_poly * p != 0 & minor_gcd r (hessian_at m) %| fibre m curve_poly * p].
Proof.
move=> regular_m /regular_m.2/hasP[p listed free]; exists (fibre m p); split=> //.
  by rewrite mulf_neq0 ?(fibre_neq0 (curve_keeps_degree _)) //; apply: contraNneq free => ->; rewrite root0.
by apply: dvdp_combination => // f g; rewrite -minor_at minor_gcd_dvdp.
Qed.

Theorem regular_rank m : regular m -> generic_rank (hessian_at m) = r.
Proof.
move=> /cofactor_at/(_ (oner_neq0 C))[p [_ nonzero /dvdpN0/(_ nonzero) gcd0]]; apply/eqP.
rewrite eqn_leq [(r <= _)%N]leqNgt (contra_neqN (@minor_gcd_above_rank _ _ _ _) gcd0) andbT -(rank_hessian data).
rewrite /generic_rank -map_mx_comp.
apply: (@special_rank _ _ _ [rmorphism of @FracField.tofrac _] [rmorphism of @FracField.tofrac _ \o fibre m]) => x /eqP.
by rewrite tofrac_eq0 => /eqP->; rewrite rmorph0.
Qed.

Theorem polynomial_divides m z : regular m -> z != 0 ->
  (minor_order (hessian_at m) z r <= \mu_z (fibre m curve_poly))%N.
Proof.
move=> regular_m /(cofactor_at regular_m)[p [free nonzero /(dvdp_mu z nonzero)]].
by rewrite mu_mul // (muNroot free) addn0.
Qed.

Lemma regular_gcd_neq0 m l : regular m -> (l <= r)%N -> minor_gcd l (hessian_at m) != 0.
Proof. by move=> /regular_rank {1}<-; apply: minor_gcd_neq0. Qed.

Local Lemma has_root m j w : regular m -> root (fibre m (h j)) w -> (1 < size (h j))%N.
Proof. by case=> /(_ j) keeps _; rewrite -(size_fibre keeps); apply/root_size_gt1/fibre_neq0. Qed.

(* Without gauge freedom there is one minor, and statement 1 needs no samples. *)
Theorem full_rank_polynomial m p : r = n -> \det H = curve_poly * p -> regular m -> is_polynomial m.
Proof.
move=> full detE regular_m z z0; apply/eqP; rewrite eqn_leq polynomial_divides // dvdp_mu ?regular_gcd_neq0 //.
by rewrite full (eqp_dvdr _ (minor_gcd_full _)) det_map_mx detE rmorphM dvdp_mulIl.
Qed.

Lemma factor_order_le m z i : regular m -> z != 0 -> (i < r)%N ->
  (factor_order (hessian_at m) z i <= \mu_z (fibre m curve_poly))%N.
Proof.
move=> regular_m z0 ir; apply: leq_trans (polynomial_divides regular_m z0).
by rewrite -(regular_rank regular_m) in ir *; apply: factor_order_le_order.
Qed.

(* Neither does statement 2 if G has no repeated root. *)
Theorem simple_diagonalisable m : (forall j, e j = 1%N /\ ~~ band_edge j) -> ordinary m -> diagonalisable m.
Proof.
move=> once [regular_m alone each] z z0 i /(factor_order_le regular_m z0)/leq_trans; apply.
have [/(root_curve regular_m)[_ [j hz]]|/muNroot->//] := boolP (root (fibre m curve_poly) z).
by rewrite (mu_curve _ _ _ hz) // mu_plain //; have [-> /negPf->] := once j.
Qed.

Section Samples.
Variable samples : seq C.
Hypothesis enough_samples : enough samples.

(* A power of h_j that divides the minors of size l at all samples does so at every regular m. *)
Lemma sampled_order j l (k : nat) : (l <= r)%N ->
  (forall m, m \in samples -> forall z, z != 0 -> root (fibre m (h j)) (z + z^-1) ->
     (k * \mu_z (unfolded (fibre m (h j))) <= minor_order (hessian_at m) z l)%N) ->
  forall m z, regular m -> root (fibre m (h j)) (z + z^-1) ->
    (k * \mu_z (unfolded (fibre m (h j))) <= minor_order (hessian_at m) z l)%N.
Proof.
move=> lr sampled m z regular_m /(has_root regular_m) large; have [distinct plain_samples many] := enough_samples.
rewrite mulnC -mu_exp dvdp_mu ?regular_gcd_neq0 //; apply/dvdp_minor_gcd => f g; rewrite minor_at.
apply: (sampled_divisor large (factor_square_free data large) (factor_degree data j) distinct _ (many j large)
          (minors_bounded data f g lr) _ (regular_m.1 j)) => s sample; have [regular_s _ _] := plain_samples s sample.
  exact: regular_s.1.
have h0 := fibre_neq0 (regular_s.1 j); rewrite -minor_at; apply: dvdp_trans (minor_gcd_dvdp _ f g).
apply: dvdp_by_mu; rewrite ?regular_gcd_neq0 ?expf_neq0 ?unfolded_neq0 // => y.
rewrite /root horner_exp expf_eq0 -/(root _ _) root_unfolded // mu_exp mulnC => /and3P[_ y0].
exact: sampled.
Qed.

Hypothesis sampled_polynomial : {in samples, forall m, is_polynomial m}.

Theorem polynomial_everywhere m : regular m -> apart m -> is_polynomial m.
Proof.
move=> regular_m alone z z0; apply/eqP; rewrite eqn_leq polynomial_divides //=.
have [/(root_curve regular_m)[_ [j hz]]|/muNroot->//] := boolP (root (fibre m curve_poly) z).
rewrite (mu_curve _ _ _ hz) //; apply: sampled_order => // s sample y y0 hy.
by have [_ /(_ s sample)[? ? _] _] := enough_samples; rewrite sampled_polynomial // (mu_curve _ _ _ hy).
Qed.

(* The number of Jordan blocks that a diagonalisable map has at a root of h_j. *)
Definition weight j := (e j * (band_edge j).+1)%N.

Lemma weight_gt0 j : (0 < weight j)%N. Proof. by rewrite muln_gt0 (exponent_positive data). Qed.

Lemma plain_blocks m j z : regular m -> apart m -> z != 0 -> root (fibre m (h j)) (z + z^-1) ->
  \mu_z (unfolded (fibre m (h j))) = (band_edge j).+1 ->
  (forall i, i < r -> factor_order (hessian_at m) z i <= 1)%N <->
  (weight j <= r /\ 0 < minor_order (hessian_at m) z (r - weight j).+1)%N.
Proof.
move=> regular_m alone z0 hz order; have := @simple_blocks _ _ (hessian_at m) z (weight j).
by rewrite regular_rank // polynomial_everywhere // (mu_curve _ _ _ hz) // order weight_gt0; apply.
Qed.

Lemma no_blocks m z i : regular m -> z != 0 -> ~~ root (fibre m curve_poly) z -> (i < r)%N ->
  factor_order (hessian_at m) z i = 0%N.
Proof. by move=> regular_m z0 /muNroot free ir; apply/eqP; rewrite -leqn0 -free factor_order_le. Qed.

Hypothesis sampled_diagonalisable : {in samples, forall m, diagonalisable m}.

Local Lemma sampled_blocks s j z : s \in samples -> z != 0 -> root (fibre s (h j)) (z + z^-1) ->
  (weight j <= r /\ 0 < minor_order (hessian_at s) z (r - weight j).+1)%N.
Proof.
move=> sample z0 hz; have [_ /(_ s sample)[regular_s alone each] _] := enough_samples.
exact/(plain_blocks regular_s alone z0 hz (mu_plain regular_s (each j) z0 hz))/sampled_diagonalisable.
Qed.

Lemma weight_le m j w : regular m -> root (fibre m (h j)) w -> (weight j <= r)%N.
Proof.
move=> /has_root/[apply] large; have [_ plain_samples /(_ j large)/many_samples_gt] := enough_samples.
move=> /(leq_ltn_trans (leq0n _))/(mem_nth 0); move: (samples`_0) => s sample.
have [[/(_ j) keeps _] _ _] := plain_samples s sample.
have /closed_rootP[v] : size (fibre s (h j)) != 1%N by rewrite size_fibre // gtn_eqF.
by have [z z0 ->] := fold_onto v; case/sampled_blocks.
Qed.

Lemma small_minors m j z : regular m -> ~~ band_edge j -> root (fibre m (h j)) (z + z^-1) ->
  (\mu_z (unfolded (fibre m (h j))) <= minor_order (hessian_at m) z (r - weight j).+1)%N.
Proof.
move=> regular_m /negPf inner hz; rewrite -[\mu_z _]mul1n; apply: sampled_order => // [|s sample y y0 hy].
  by have := weight_le regular_m hz; have := weight_gt0 j; lia.
have [_ /(_ s sample)[regular_s _ each] _] := enough_samples.
by rewrite mu_plain // inner; case: (sampled_blocks sample y0 hy).
Qed.

Lemma small_minors_edge m j z : regular m -> band_edge j -> z != 0 -> root (fibre m (h j)) (z + z^-1) ->
  (0 < minor_order (hessian_at m) z (r - weight j).+1)%N.
Proof.
move=> regular_m /band_edgeP[unit _ hE] z0 hz; have [distinct plain_samples many] := enough_samples.
have lr : (r - weight j < r)%N by have := weight_le regular_m hz; have := weight_gt0 j; lia.
rewrite mu_gt0 ?regular_gcd_neq0 // -dvdp_XsubCl; apply/dvdp_minor_gcd => f g; rewrite minor_at dvdp_XsubCl.
apply: (sampled_point z0 distinct _ (minors_bounded data f g lr)) => [|s sample].
  exact/many_samples_gt/many/(has_root regular_m hz).
have [regular_s _ _] := plain_samples s sample; rewrite -minor_at (root_dvdp (minor_gcd_dvdp _ f g)) //.
by rewrite -mu_gt0 ?regular_gcd_neq0 //; apply: (sampled_blocks sample z0 _).2; rewrite hE -(hE m).
Qed.

Lemma plain_diagonalisable m j z : regular m -> apart m -> z != 0 -> root (fibre m (h j)) (z + z^-1) ->
  \mu_z (unfolded (fibre m (h j))) = (band_edge j).+1 ->
  forall i, (i < r)%N -> (factor_order (hessian_at m) z i <= 1)%N.
Proof.
move=> regular_m alone z0 hz order; apply/(plain_blocks regular_m alone z0 hz order).
split; first exact: weight_le hz.
have [edge|inner] := boolP (band_edge j); first exact: small_minors_edge.
by apply: leq_trans (small_minors regular_m inner hz); rewrite order.
Qed.

Theorem diagonalisable_everywhere m : ordinary m -> diagonalisable m.
Proof.
case=> regular_m alone each z z0 i ir; have [|free] := boolP (root (fibre m curve_poly) z); last by rewrite no_blocks.
by case/(root_curve regular_m) => _ [j hz]; rewrite (plain_diagonalisable _ _ _ hz) ?mu_plain.
Qed.

End Samples.

Theorem rarely_diagonalisable samples m others : enough samples -> {in samples, forall s, is_polynomial s} ->
  ordinary m -> ~ diagonalisable m -> uniq others -> {in others, forall s, ordinary s /\ diagonalisable s} ->
  (size others < size samples)%N.
Proof.
move=> enough_samples sampled ordinary_m jordan distinct good; apply: contra_notT jordan; rewrite -leqNgt => more.
apply: (@diagonalisable_everywhere others) => // [|s /good[[? ? _] _]|s /good[]//].
  split=> // [s /good[]//|j]; have [_ _ many /many[[? bound]|bound]] := enough_samples.
    by left; rewrite (leq_trans bound) ?leq_mul.
  by right; apply: leq_trans more.
exact: (polynomial_everywhere enough_samples).
Qed.

End Curve.

(* lemma:gaps: what the branches say of the map at almost all values of the parameter, they say off the walls. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder separable matrix mxalgebra mxpoly zify.
From Dlce Require Import Compat Special Minors InvariantFactors Resultants Folding FactorOrders Intervals Critical.
From Dlce Require Import Diagonalisable IntervalMaps Branches Probes.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* The sizes descend and add up to e, so the first e are 1 exactly if the last of them is not zero. *)
Lemma unit_blocksP (K : fieldType) n (A : 'M[{poly K}]_n) d (M : 'M_d) z e : has_map A M -> z != 0 ->
  \mu_z (char_poly M) = e.+1 -> (forall i, block_size M z i <= 1)%N <-> root (minor_gcd (generic_rank A - e) A) z.
Proof.
move=> map z0 order; rewrite -mu_gt0 ?minor_gcd_neq0 ?leq_subr // [\mu_z _]map.2 //.
have descend : forall i j, (i <= j -> block_size M z j <= block_size M z i)%N.
  by apply: (homo_leq (r := fun a b => (b <= a)%N)) (block_size_decreasing M z) => // b a c /[swap]/leq_trans; apply.
have tail k : (k <= d -> e.+1 = \sum_(0 <= i < k) block_size M z i + \sum_(k <= i < d) block_size M z i)%N.
  by move=> kd; rewrite -big_cat_nat // -mu_characteristic.
have ed : (e < d)%N.
  by have := dvdp_leq (monic_neq0 (char_poly_monic M)) (root_mu _ z); rewrite order size_exp_XsubC size_char_poly.
split=> [small|positive i].
  have : (\sum_(0 <= i < e) block_size M z i <= \sum_(0 <= i < e) 1)%N by apply: leq_sum.
  by rewrite sum_nat_const_nat; move: (tail _ (ltnW ed)); lia.
have last : (0 < block_size M z e)%N.
  apply: contraTT positive; rewrite -!leqNgt => none; rewrite big_nat big1 // => j /andP[/descend/leq_trans/(_ none)].
  by rewrite leqn0 => /eqP.
have : (\sum_(0 <= j < e) 1 <= \sum_(0 <= j < e) block_size M z j.+1)%N.
  by rewrite !big_mkord; apply: leq_sum => j _; apply: leq_trans last (descend _ _ _).
by rewrite sum_nat_const_nat; move: (tail _ ed) (descend _ _ (leq0n i)); rewrite big_nat_recl //=; lia.
Qed.

Section Everywhere.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}).
Local Notation fibre := (fibre embed).
Local Notation almost_always := (almost_always embed).

Lemma almost_zero c : almost_always (fun m => value_at embed m c = 0) -> c = 0.
Proof.
case=> u u0 zero; apply/eqP; rewrite -(map_poly_eq0 embed); apply/eqP/(@eq_poly_outside _ (map_poly embed u)).
  by rewrite map_poly_eq0.
by move=> m /zero; rewrite horner0.
Qed.

Lemma almost_divides p x m : keeps_degree embed p m -> almost_always (fun a => fibre a p %| fibre a x) -> p %| x.
Proof.
move=> keeps divides; apply/eqP/polyP => i; rewrite coef0.
have l0 : lead_coef p != 0 by apply: contraNneq keeps => ->; rewrite rmorph0.
have kept : almost_always (keeps_degree embed p) by exists (lead_coef p).
apply: almost_zero; apply: almost_weaken (almost_both kept divides) _ => a [keeps_a px]; rewrite -coef_fibre.
suff -> : fibre a (x %% p) = 0 by rewrite coef0.
have : fibre a p %| fibre a (x %% p).
  rewrite -(dvdp_addr _ (dvdp_mulIr (fibre a (x %/ p)) _)) -rmorphM -rmorphD -Pdiv.Idomain.divp_eq.
  by rewrite -mul_polyC rmorphM dvdp_mull.
apply: contraTeq => /dvdp_leq/contra; apply; rewrite -ltnNge (size_fibre keeps_a) (leq_ltn_trans (size_fibre_le _ _ _))
  //.
by rewrite ltn_modp -lead_coef_eq0.
Qed.

Variables (n r d count : nat) (H : 'M[{poly {poly K}}]_n) (f : 'I_count -> {poly {poly K}}) (blocks : 'I_count ->
  seq nat).
Local Notation A m := (map_mx (fibre m) H).
Local Notation holds m M := (branches_hold blocks (fun k => fibre m (f k)) M).

(* What the obligations say at a value m off the walls, where M is the map. *)
Definition clear_with m (M : 'M_d) :=
  [/\ has_map (A m) M, generic_rank (A m) = r, forall k, keeps_degree embed (f k) m /\ ~~ root (fibre m (f k)) 0,
      forall k, separable_poly (fibre m (f k)) & forall j k z, root (fibre m (f j)) z -> root (fibre m (f k)) z ->
        j = k].

(* What is left of that where only roots meet. *)
Definition regular_with m (M : 'M_d) :=
  [/\ has_map (A m) M, generic_rank (A m) = r & forall k, keeps_degree embed (f k) m /\ ~~ root (fibre m (f k)) 0].

Definition in_minors p l := forall rows cols : 'I_l -> 'I_n, p %| \det (mxsub rows cols H).

Lemma minors_everywhere p l m : keeps_degree embed p m -> in_minors p l -> fibre m p %| minor_gcd l (A m).
Proof.
move=> keeps divides; apply/dvdp_minor_gcd => rows cols.
rewrite -map_mxsub det_map_mx; have := @fibre_dvd _ _ embed p (\det (mxsub rows cols H)) m 1 keeps.
by rewrite !expr1; apply; apply: divides.
Qed.

Hypothesis mostly_clear : almost_always (fun m => exists M, clear_with m M).
Hypothesis mostly_holds : almost_always (fun m => forall M, clear_with m M -> holds m M).
Hypothesis degree : (\sum_k (size (f k)).-1 * sumn (blocks k))%N = d.

Let mostly : almost_always (fun m => exists2 M, clear_with m M & holds m M).
Proof.
by apply: almost_weaken (almost_both mostly_clear mostly_holds) _ => m [[M ?] each]; exists M => //; apply: each.
Qed.

Let divides_minors p l m : keeps_degree embed p m ->
  (forall a M, clear_with a M -> holds a M -> fibre a p %| minor_gcd l (A a)) -> in_minors p l.
Proof.
move=> keeps divides rows cols; apply: almost_divides keeps _.
apply: almost_weaken mostly _ => a [M /divides/[apply]/dvdp_minor_gcd/(_ rows cols)].
by rewrite -map_mxsub det_map_mx.
Qed.

Local Notation product m := (\prod_k fibre m (f k) ^+ sumn (blocks k)).

Let productE m : fibre m (\prod_k f k ^+ sumn (blocks k)) = product m.
Proof. by rewrite rmorph_prod; under eq_bigr do rewrite rmorphXn. Qed.

Let factor0 m M k : clear_with m M -> fibre m (f k) != 0. Proof. by case=> _ _ /(_ k)[/fibre_neq0]. Qed.
Let nonzero m M k z : clear_with m M -> root (fibre m (f k)) z -> z != 0.
Proof. by case=> _ _ /(_ k)[_ ends] _ _; apply: contraTneq => ->. Qed.

Let root_product m z : root (product m) z -> exists k, root (fibre m (f k)) z.
Proof. by rewrite /root horner_prod => /prodf_eq0[k _]; rewrite horner_exp expf_eq0 => /andP[_]; exists k. Qed.

Let product0 m : (forall k, keeps_degree embed (f k) m /\ ~~ root (fibre m (f k)) 0) -> product m != 0.
Proof. by move=> ends; apply/prodf_neq0 => k _; apply/expf_neq0/fibre_neq0/(ends k).1. Qed.

Lemma regular_keeps m M : regular_with m M -> keeps_degree embed (\prod_k f k ^+ sumn (blocks k)) m.
Proof.
case=> _ _ ends; rewrite /keeps_degree (big_morph _ (@lead_coefM _) (lead_coef1 _)) rmorph_prod;
  apply/prodf_neq0 => k _.
by rewrite lead_coef_exp rmorphXn expf_neq0 //; case: (ends k).
Qed.

Lemma product_in_minors m M : regular_with m M -> in_minors (\prod_k f k ^+ sumn (blocks k)) r.
Proof.
move/regular_keeps/divides_minors; apply=> a N /[dup] clear [map <- /product0 ? _ _] [/eqpf_eq[c c0 chiE] _].
rewrite productE dvdp_by_mu ?minor_gcd_rank // => z /root_product[k /(nonzero clear) z0].
by rewrite [X in (_ <= X)%N](map_order map) // chiE mu_mulC.
Qed.

Theorem regular_polynomial m M : regular_with m M -> char_poly M %= product m.
Proof.
move=> /[dup] regular [map rank ends]; have chi0 := monic_neq0 (char_poly_monic M); rewrite eqp_sym -dvdp_size_eqp.
  rewrite size_char_poly size_powers => [|k]; last exact/fibre_neq0/(ends k).1.
  by rewrite -degree; apply/eqP; congr _.+1; apply: eq_bigr => k _; rewrite size_fibre //; case: (ends k).
have := minors_everywhere (regular_keeps regular) (product_in_minors regular).
rewrite productE -rank => divides; rewrite dvdp_by_mu ?product0 // => z /root_product[k fz].
by rewrite -(map_order map) ?dvdp_mu ?minor_gcd_rank //; apply: contraTneq fz => ->; case: (ends k).
Qed.

Theorem gap_polynomial m M : clear_with m M -> char_poly M %= product m.
Proof. by case=> map rank ends _ _; apply: regular_polynomial. Qed.

Lemma gap_order m M k z : clear_with m M -> root (fibre m (f k)) z -> \mu_z (char_poly M) = sumn (blocks k).
Proof.
move=> /[dup] clear [_ _ _ simple apart] fz; have /eqpf_eq[c c0 ->] := gap_polynomial clear.
rewrite mu_mulC // mu_prod; last by apply/prodf_neq0 => j _; apply/expf_neq0/(factor0 _ clear).
under eq_bigr do rewrite mu_exp; rewrite (bigD1 k) // mu_separable // big1 => [|j other];
  first by rewrite /= mul1n addn0.
by rewrite muNroot //; apply: contraNN other => /apart/(_ fz)->.
Qed.

(* At no value is the rank higher, on a wall or not. *)
Lemma rank_everywhere m z : (\rank (map_mx (horner_eval z) (A m)) <= r)%N.
Proof.
have [rows [cols]] := largest_minor (map_mx (horner_eval z) (A m)); move: (\rank _) rows cols => l rows cols.
rewrite -!map_mxsub !det_map_mx [X in X != 0]horner_evalE -horner_along => minor; have [u u0 clear] := mostly_clear.
have /closed_nonrootP[a] : map_poly embed u * along embed z (\det (mxsub rows cols H)) != 0.
  by rewrite mulf_neq0 ?map_poly_eq0 //; apply: contraNneq minor => ->; rewrite horner0.
rewrite rootM => /norP[/clear[M [_ <- _ _ _]]]; apply: contraNT; rewrite -ltnNge => /minor_gcd_above_rank zero.
by have := minor_gcd_dvdp (A a) rows cols; rewrite zero dvd0p -map_mxsub det_map_mx /root horner_along => /eqP->; rewrite horner0.
Qed.

Let large_block m M k z : clear_with m M -> holds m M -> root (fibre m (f k)) z ->
  (forall i, block_size M z i <= 1)%N <-> all (leq^~ 1%N) (blocks k).
Proof.
case=> _ _ _ simple _ [_ same] fz; have := perm_all (leq^~ 1%N) (same k z fz); rewrite mu_separable // !all_filter.
have zeros : [pred b | (0 < b) ==> (b <= 1)]%N =1 leq^~ 1%N by case.
rewrite !(eq_all zeros) (eq_map muln1) map_id => ->; rewrite all_map.
split=> [small|/allP small i]; first by apply/allP => i _; apply: small.
by case: (ltnP i d) => [inside|/block_size_late->//]; apply: small; rewrite mem_iota.
Qed.

Lemma factor_in_minors m k e :
  keeps_degree embed (f k) m -> all (leq^~ 1%N) (blocks k) -> sumn (blocks k) = e.+1 -> in_minors (f k) (r - e).
Proof.
move=> keeps units eE; apply: divides_minors keeps _ => a N /[dup] clear' [map' <- _ simple _] holds.
have gcd0 := minor_gcd_neq0 (leq_subr e (generic_rank (A a))).
rewrite dvdp_by_mu ?(factor0 _ clear') // => x fx; rewrite mu_separable // mu_gt0 //.
by apply/(unit_blocksP map' (nonzero clear' fx) (etrans (gap_order clear' fx) eE))/(large_block clear' holds fx).
Qed.

Theorem gap_diagonalisable m M : (forall k, all (leq^~ 1%N) (blocks k)) -> clear_with m M -> diagonalizable M.
Proof.
move=> units /[dup] clear [map rank ends _ _]; apply/diagonalizable_blocks => z.
have [none i|] := posnP (\mu_z (char_poly M)).
  case: (ltnP i d) => [inside|/block_size_late->//]; apply: leq_trans (leq0n 1); rewrite -none mu_characteristic.
  by rewrite (big_rem i) ?mem_index_iota ?leq_addr.
move=> /[dup] positive; rewrite mu_gt0 ?(monic_neq0 (char_poly_monic M)) // (eqp_root (gap_polynomial clear)).
case/root_product=> k fz; move: positive; rewrite (gap_order clear fz) => /prednK/esym eE.
apply/(unit_blocksP map (nonzero clear fz) (etrans (gap_order clear fz) eE)); apply: root_dvdp fz; rewrite rank.
exact: minors_everywhere (ends k).1 (factor_in_minors (ends k).1 (units k) eE).
Qed.

Theorem gap_jordan k : (1 < size (f k))%N -> ~~ all (leq^~ 1%N) (blocks k) ->
  almost_always (fun m => forall M, clear_with m M -> ~ diagonalizable M).
Proof.
move=> large /negP block; apply: almost_weaken mostly_holds _ => m each M /[dup] clear [_ _ /(_ k)[keeps _] _ _].
have /closed_rootP[z fz] : size (fibre m (f k)) != 1%N by rewrite size_fibre // gtn_eqF.
by move/diagonalizable_blocks/(_ z)/(large_block clear (each _ clear) fz).
Qed.

End Everywhere.

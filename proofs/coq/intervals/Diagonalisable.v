(* lemma:intervals: a map is diagonalisable exactly when its blocks have size 1, and then so are its conjugates. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder separable matrix mxalgebra mxpoly zify.
From Dlce Require Import Conjugates Minors Residues InvariantFactors Gaps FactorOrders.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Factors.
Variables (K : fieldType) (n : nat) (M : 'M[K]_n).
Local Notation factor := (invariant_factor (char_poly_mx M)).

Lemma characteristic_factors : char_poly M %= \prod_(0 <= i < n) factor i.
Proof.
have := @minor_gcd_factors _ _ (char_poly_mx M) n 0; rewrite characteristic_rank subn0 => /(_ (leqnn n)).
by apply: eqp_trans; rewrite eqp_sym minor_gcd_full.
Qed.

Lemma mu_characteristic z : \mu_z (char_poly M) = (\sum_(0 <= i < n) block_size M z i)%N.
Proof.
have /andP[up down] := characteristic_factors; have char0 := monic_neq0 (char_poly_monic M).
by have product0 := dvdpN0 down char0; rewrite -mu_prod //; apply/eqP; rewrite eqn_leq !dvdp_mu.
Qed.

Lemma block_size_late z i : (n <= i)%N -> block_size M z i = 0%N.
Proof.
rewrite -{1}(characteristic_rank M) => /invariant_factor_late; rewrite -size_poly_eq1 => /size_poly1P[a _ aE].
by rewrite /block_size aE mu_polyC.
Qed.

Lemma factor_degrees : (\sum_(0 <= i < n) (size (factor i)).-1)%N = n.
Proof.
apply: succn_inj; rewrite -(size_char_poly M) (eqp_size characteristic_factors).
elim/big_rec2: _ => [|i p k _ sizeE]; first by rewrite size_poly1.
by rewrite size_mul ?invariant_factor_neq0 -?size_poly_eq0 -?sizeE // addnS {2}polySpred ?invariant_factor_neq0.
Qed.

End Factors.

Lemma annihilatesE (K : fieldType) n (M : 'M[K]_n.+1) (f : {poly K}) : (1 < size f)%N ->
  (horner_mx M f == 0) = all (fun i => invariant_factor (char_poly_mx M) i %| f) (index_iota 0 n.+1).
Proof.
case sizeE: (size f) => [|[|d]] // _; have := residue_intertwiners sizeE M.
rewrite (residue_nullity_factors (rank_leq_row _) sizeE) characteristic_rank subnn add0n => nullity.
have swap g : common_degree f g = common_degree g f by rewrite /common_degree (eqp_size (gcdpC _ _)).
have [_] := @leqif_sum _ xpredT _ _ _
  (fun (i : 'I_n.+1) _ => common_degree_leqif f (invariant_factor_neq0 (char_poly_mx M) i)).
have := factor_degrees M; rewrite big_mkord => ->; under eq_bigr do rewrite -swap.
rewrite big_mkord in nullity; rewrite nullity -big_all big_mkord big_andE => <-.
by rewrite -mxrank_eq0; move: (\rank _) => k; lia.
Qed.

Section Closed.
Variable C : numClosedFieldType.

Theorem diagonalizable_blocks n (M : 'M[C]_n) : diagonalizable M <-> forall z i, (block_size M z i <= 1)%N.
Proof.
case: n M => [|n] M; first by split=> [_ z i|_]; [rewrite block_size_late|rewrite [M]flatmx0; apply: diagonalizable0].
have factor0 := invariant_factor_neq0 (char_poly_mx M).
have product0 (s : seq C) := monic_neq0 (monic_prod_XsubC s xpredT id).
split=> [/diagonalizableP[s distinct divides] z i|simple].
  have [/block_size_late->//|small] := leqP n.+1 i.
  have /eqP := mx_root_minpoly M; rewrite annihilatesE ?size_mxminpoly ?ltnS ?mxminpoly_nonconstant // => /allP/(_ i).
  rewrite mem_index_iota => /(_ small)/dvdp_trans/(_ divides)/(dvdp_mu z (product0 s))/leq_trans; apply.
  by rewrite mu_factors count_uniq_mem // leq_b1.
pose s := undup (0 :: root_list (char_poly M)); apply/diagonalizableP; exists s; first exact: undup_uniq.
apply/mxminpoly_min/eqP; rewrite annihilatesE; last first.
  by rewrite size_prod_XsubC ltnS -has_predT; apply/hasP; exists 0; rewrite // mem_undup mem_head.
apply/allP => i listed; apply: dvdp_by_mu => // z fz; apply: leq_trans (simple z i) _.
rewrite mu_gt0 // root_prod_XsubC mem_undup inE mem_root_list ?monic_neq0 ?char_poly_monic //.
by rewrite (eqp_root (characteristic_factors M)) (big_rem i) // rootM fz orbT.
Qed.

Lemma diagonalizable_separable n (M : 'M[C]_n.+1) :
  diagonalizable M <-> separable_poly (mxminpoly M).
Proof.
split=> [/diagonalizableP[s distinct /dvdp_separable]|/uniq_root_list distinct].
  by rewrite separable_prod_XsubC; apply.
apply/diagonalizableP; exists (root_list (mxminpoly M)) => //.
by rewrite {1}(root_listE (mxminpoly M)) (monicP (mxminpoly_monic M)) scale1r.
Qed.

(* M is the map over the field of a. So the summands of the trace form are all diagonalisable, or none is. *)
Theorem conjugates_diagonalisable (L : fieldType) (f g : {rmorphism L -> C}) n (M : 'M_n) :
  diagonalizable (map_mx f M) -> diagonalizable (map_mx g M).
Proof.
case: n M => [|n] M; first by rewrite !flatmx0.
move/diagonalizable_separable=> simple; apply/diagonalizable_separable.
by move: simple; rewrite !mxminpoly_map !separable_map.
Qed.

Lemma nullities_leqif n (M : 'M[C]_n) z : (generalised_nullity M z 1 <= generalised_nullity M z 2
  ?= iff [forall i : 'I_n, block_size M z i <= 1])%N.
Proof. by rewrite !block_sizeP !big_mkord; apply: leqif_sum => i _; split; move: (block_size _ _ _) => k; lia. Qed.

Lemma diagonalizable_nullities n (M : 'M[C]_n) :
  diagonalizable M <-> forall z, generalised_nullity M z 1 == generalised_nullity M z 2.
Proof.
apply: iff_trans (diagonalizable_blocks M) _; split=> [simple z|same z i].
  by rewrite nullities_leqif; apply/forallP.
have [/block_size_late->//|small] := leqP n i.
by have := same z; rewrite nullities_leqif => /forallP/(_ (Ordinal small)).
Qed.

(* T is the map of the trace form, and `conjugate_nullities` gives the hypothesis. *)
Theorem trace_diagonalisable (L : fieldType) d (embedding : 'I_d -> {rmorphism L -> C}) n (M : 'M_n) m (T : 'M_m) own :
  (forall z k, generalised_nullity T z k = \sum_j generalised_nullity (map_mx (embedding j) M) z k)%N ->
  diagonalizable T <-> diagonalizable (map_mx (embedding own) M).
Proof.
move=> sum.
have each z := (@leqif_sum _ xpredT _ _ _ (fun j _ => leqif_eq (nullities_leqif (map_mx (embedding j) M) z))).2.
split=> [/diagonalizable_nullities same|diagonal]; apply/diagonalizable_nullities => z.
  by have := same z; rewrite !sum each => /forallP/(_ own).
rewrite !sum each; apply/forallP => j.
by have /diagonalizable_nullities := conjugates_diagonalisable (embedding j) diagonal; apply.
Qed.

End Closed.

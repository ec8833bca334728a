(* Statements 1 and 2 of lemma:tower. Multiplication.v proves statement 3 for every basis. *)
From mathcomp Require Import all_ssreflect ssralg poly polydiv vector falgebra fieldext.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Tower.
Variables (F : fieldType) (L : fieldExtType F) (K : {subfield L}) (x : L).

Theorem tower_basis b : basis_of K b -> basis_of <<K; x>> [seq u * x ^+ j | j <- iota 0 (adjoin_degree K x), u <- b].
Proof.
move=> basis; rewrite basisEdim size_allpairs size_iota dim_Fadjoin -(span_basis basis) (eqP (basis_free basis)).
rewrite (span_basis basis) leqnn andbT Fadjoin_eq_sum; apply/subv_sumP => j _; apply/prodvP => u _ + /vlineP[a ->].
rewrite -{1}(span_basis basis) => /(@coord_span _ _ _ (in_tuple b))->; rewrite -scalerAr memvZ // mulr_suml.
apply: memv_suml => s _; rewrite -scalerAl memvZ // memv_span //.
by apply: (allpairs_f (fun j u => u * x ^+ j)); rewrite ?mem_iota ?ltn_ord ?mem_nth.
Qed.

(* So g is the minimal polynomial of x over K, which is irreducible. *)
Theorem tower_irreducible (g : {poly L}) y : g \is a polyOver K -> g \is monic -> root g x ->
  y \in <<K; x>>%VS -> adjoin_degree 1 y = ((size g).-1 * \dim K)%N -> g = minPoly K x.
Proof.
move=> over monic_g gx inside degree; have divides := minPoly_dvdp over gx.
apply/esym/eqP; rewrite -eqp_monic ?monic_minPoly // -dvdp_size_eqp // eqn_leq dvdp_leq ?monic_neq0 //=.
rewrite size_minPoly (leq_trans (leqSpred _)) // ltnS -(leq_pmul2r (adim_gt0 K)) -degree -dim_Fadjoin.
have := dim_Fadjoin (aspace1 L) y; rewrite dimv1 muln1 => <-.
by apply/dimvS/FadjoinP; rewrite sub1v.
Qed.

Theorem tower_factors (g h : {poly L}) :
  (root (g * h) x -> ~~ root h x -> root g x) /\ (root g x -> root h x -> root (gcdp g h) x).
Proof. by rewrite rootM root_gcd; split=> [/orP[|->]|->]. Qed.

End Tower.

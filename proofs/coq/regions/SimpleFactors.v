(* lemma:grid and lemma:definite, at one value of the parameters: if G is a product of powers of factors with simple
   roots, then divisibility of the minors tells whether it is the map's polynomial, and whether the map is
   diagonalisable. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder separable matrix mxalgebra mxpoly.
From Dlce Require Import Compat Minors InvariantFactors FactorOrders Intervals Diagonalisable IntervalMaps.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section SimpleFactors.
Variables (C : numClosedFieldType) (I : finType) (f : I -> {poly C}) (e : I -> nat).
Hypotheses (simple : separable_poly (\prod_j f j)) (no_zero : ~~ root (\prod_j f j) 0) (positive : forall j,
  (0 < e j)%N).
Local Notation G := (\prod_j f j ^+ e j).

Let divides j : f j %| \prod_j f j. Proof. by rewrite (bigD1 j) //= dvdp_mulIl. Qed.
Let simple_factor j : separable_poly (f j). Proof. exact: dvdp_separable simple. Qed.
Let f0 j : f j != 0. Proof. exact: separable_poly_neq0. Qed.
Let z0 j z : root (f j) z -> z != 0. Proof. by move/(root_dvdp (divides j)); apply: contraTneq => ->. Qed.

Lemma powers_neq0 : G != 0. Proof. by apply/prodf_neq0 => j _; rewrite expf_neq0. Qed.

Lemma root_powers z : root G z -> exists j, root (f j) z.
Proof. by rewrite /root horner_prod => /prodf_eq0[j _]; rewrite horner_exp expf_eq0 => /andP[_]; exists j. Qed.

Lemma mu_powers j z : root (f j) z -> \mu_z G = e j.
Proof.
move=> fz; rewrite (mu_prod _ powers_neq0) (bigD1 j) //= mu_exp mu_separable // mul1n big1 ?addn0 // => k other.
move: simple; rewrite (bigD1 j) //= (bigD1 k) //= separable_mul coprimepMr => /and3P[_ _ /andP[apart _]].
by rewrite mu_exp muNroot //; apply: coprimep_root fz.
Qed.

Lemma power_dvdP j k q : q != 0 -> f j ^+ k %| q <-> forall z, root (f j) z -> (k <= \mu_z q)%N.
Proof.
move=> q0; split=> [power z fz|each]; first by have := dvdp_mu z q0 power; rewrite mu_exp mu_separable ?mul1n.
apply: dvdp_by_mu; rewrite ?expf_neq0 // => z; rewrite /root horner_exp expf_eq0 => /andP[_ fz].
by rewrite mu_exp mu_separable ?mul1n ?each.
Qed.

Variables (n : nat) (A : 'M[{poly C}]_n) (d : nat) (M : 'M[C]_d).
Hypothesis map : has_map A M.
Local Notation r := (generic_rank A).

Theorem polynomial_by_minors : (forall z, z != 0 -> (minor_order A z r <= \mu_z G)%N) ->
  char_poly M %= G <-> forall j, f j ^+ e j %| minor_gcd r A.
Proof.
move=> upper; have char0 := monic_neq0 (char_poly_monic M); split=> [/andP[_ lower] j|each].
  apply/(power_dvdP _ _ (minor_gcd_rank A)) => z fz.
  by rewrite -/(minor_order _ _ _) (map_order map (z0 fz)) -(mu_powers fz) dvdp_mu.
apply/andP; split; apply: dvdp_by_mu; rewrite ?powers_neq0 // => z.
  move=> eigen; have nonzero : z != 0 by apply: contraTneq eigen => ->; apply: map_root0 map.
  by rewrite -(map_order map) ?upper.
case/root_powers=> j fz; rewrite (mu_powers fz) -(map_order map (z0 fz)).
by move: z fz; apply/(power_dvdP _ _ (minor_gcd_rank A)).
Qed.

Theorem diagonalisable_by_minors : char_poly M %= G ->
  diagonalizable M <-> forall j, (1 < size (f j))%N -> (e j <= r)%N && (f j %| minor_gcd (r - e j).+1 A).
Proof.
case/eqpf_eq=> c c0 charE; have orderE z : z != 0 -> minor_order A z r = \mu_z G.
  by move/(map_order map)->; rewrite charE mu_mulC.
have blocks j z (fz : root (f j) z) := simple_blocks (etrans (orderE z (z0 fz)) (mu_powers fz)) (positive j).
have gcd0 j : (e j <= r)%N -> minor_gcd (r - e j).+1 A != 0.
  by move=> small; rewrite minor_gcd_neq0 // ltn_subrL positive (leq_trans (positive j)).
apply: iff_trans (diagonalizable_blocks M) _; apply: iff_trans (iff_sym (map_blocks_le map 1)) _.
split=> [single j large|each z nonzero].
  have at_root z (fz : root (f j) z) := (blocks j z fz).1 (single z (z0 fz)).
  have /closed_rootP[z /at_root[small _]] : size (f j) != 1%N by rewrite gtn_eqF.
  by rewrite small; apply/(power_dvdP j 1 (gcd0 j small)) => x /at_root[].
have [/root_powers[j fz]|/muNroot none i /(factor_order_le_order z)] := boolP (root G z); last first.
  by rewrite orderE // none => /leq_trans; apply.
have /andP[small vanish] := each j (root_size_gt1 (f0 j) fz); apply/(blocks j z fz); split=> //.
exact: (power_dvdP j 1 (gcd0 j small)).1.
Qed.

End SimpleFactors.

(* lemma:definite: if R is symmetric, and definite at one value y of the parameters, then the map is diagonalisable
   wherever it is not critical. The Hessian times z and the common denominator is zA + (z^2 + 1)B. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder fraction separable.
From mathcomp Require Import matrix mxalgebra mxpoly complex.
From Dlce Require Import Compat Special Remainders Minors Gaps FactorOrders IntervalMaps Vicinity SimpleFactors Pencils.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Definite.
Variables (R : rcfType) (O : idomainType) (value : seq R -> {rmorphism O -> R}).
Hypothesis values : forall c, polynomial id (value^~ c).
Local Notation C := [the numClosedFieldType of R[i]].
Let at_point v : {rmorphism O -> C} := [rmorphism of to_complex R \o value v].
Local Notation fibre v := (map_poly (at_point v)).

Variables (n : nat) (A B : 'M[O]_n) (y : seq R) (sign : R).
Hypotheses (sA : A^T = A) (sB : B^T = B) (positive : definite sign (map_mx (value y) B)).
Local Notation H := (pencil A B).

Local Lemma nullity_near : around y (fun v => forall z, z ^+ 2 != 1 -> let Hv := map_mx (fibre v) H in
  \det Hv != 0 /\ (\rank (map_mx (horner_eval z) Hv) + \mu_z (\det Hv) <= n)%N).
Proof.
have /definite_around : continuous_mx y (fun v => map_mx (value v) B).
  by move=> i j; apply: continuous_ext (polynomial_continuous y (values (B i j))) _ => v; rewrite mxE.
rewrite map_trmx sB => /(_ _ erefl positive)/around_weaken; apply=> v nearby z inner.
rewrite map_pencil !(map_mx_comp (value v) (to_complex R)).
by apply: definite_pencil nearby inner; rewrite map_trmx ?sA ?sB.
Qed.

Section Factor.
Variables (f q : {poly O}) (e : nat) (m : seq R).
Hypotheses (sizeE : size m = size y) (e0 : (0 < e)%N) (detE : \det H = f ^+ e * q).
Hypotheses (keeps : at_point m (lead_coef f) != 0) (inner : forall z, root (fibre m f) z -> z ^+ 2 != 1).

Let power v : fibre v f ^+ e %| \det (map_mx (fibre v) H).
Proof. by rewrite det_map_mx detE rmorphM rmorphXn dvdp_mulIl. Qed.

(* What is not zero at m is not zero at some value near y. *)
Local Lemma near_value c : at_point m c != 0 -> exists v, let Hv := map_mx (fibre v) H in
  [/\ at_point v c != 0, at_point v (lead_coef f) != 0, \det Hv != 0 &
      forall z, root (fibre v f) z -> (\rank (map_mx (horner_eval z) Hv) + \mu_z (\det Hv) <= n)%N].
Proof.
move=> nonzero; pose all := c * (lead_coef f * (f.[1] * f.[-1])).
have allE v : (value v all != 0) =
    [&& at_point v c != 0, at_point v (lead_coef f) != 0, ~~ root (fibre v f) 1 & ~~ root (fibre v f) (-1)].
  rewrite -(fmorph_eq0 (to_complex R)) -[to_complex R _]/(at_point v all) !(rmorphM (at_point v)) !mulf_eq0 !negb_or.
  by rewrite -!horner_map rmorphN rmorph1.
have [|v nullity] := @nonzero_dense _ _ [rmorphism of @idfun R] _ _ _ _ (values all) sizeE _ nullity_near.
  by rewrite allE nonzero keeps !(contraNN (@inner _)) // ?sqrrN expr1n eqxx.
rewrite allE => /and4P[? ? ? ?]; exists v; split=> // [|z fz].
  by apply: (nullity 0 _).1; rewrite expr0n eq_sym oner_eq0.
by apply: (nullity z _).2; rewrite sqrf_eq1; apply: contraL fz => /pred2P[]->.
Qed.

Lemma definite_exponent : (1 < size f)%N -> (e <= n)%N.
Proof.
move=> large; have [v [_ kept det0 nullity]] := near_value keeps.
have /closed_rootP[z fz] : size (fibre v f) != 1%N by rewrite size_map_poly_id0 // gtn_eqF.
apply: leq_trans (nullity z fz); apply: leq_trans (leq_addl _ _); rewrite -(root_le_mu _ _ det0).
by apply: dvdp_trans (power v); rewrite dvdp_exp2r // dvdp_XsubCl.
Qed.

(* The remainder of such a minor vanishes on an open set, and so everywhere. *)
Lemma definite_minors : fibre m f %| minor_gcd (n - e).+1 (map_mx (fibre m) H).
Proof.
apply/dvdp_minor_gcd => rows columns.
have [steps [p [rest [pE fits]]]] := remainder_exists f (\det (mxsub rows columns H)).
have restE v : at_point v (lead_coef f) != 0 ->
    (fibre v f %| \det (mxsub rows columns (map_mx (fibre v) H))) = (fibre v rest == 0).
  by move=> kept; rewrite -map_mxsub det_map_mx (remainder_at kept pE fits).
rewrite restE //; apply/eqP/polyP => i; rewrite coef0 coef_map; apply/eqP/negPn/negP.
case/near_value=> v [+ kept det0 /(nullity_minors rows columns det0 e0 (power v))].
by rewrite restE // -coef_map => + /eqP rest0; rewrite rest0 coef0 eqxx.
Qed.

End Factor.

(* The determinant is G times a power of z and a polynomial c in the parameters. At m, G keeps its degree, and the
   roots of its factors are simple, distinct, and none of 0, 1 and -1. *)
Theorem definite_diagonalisable (I : finType) (f : I -> {poly O}) (e : I -> nat) c k m d (M : 'M_d) :
  size m = size y -> (forall j, 0 < e j)%N -> \det H = c *: 'X^k * \prod_j f j ^+ e j -> at_point m c != 0 ->
  (forall j, at_point m (lead_coef (f j)) != 0) -> separable_poly (\prod_j fibre m (f j)) ->
  (forall z, root (\prod_j fibre m (f j)) z -> z != 0 /\ z ^+ 2 != 1) ->
  has_map (map_mx (fibre m) H) M -> diagonalizable M.
Proof.
move=> sizeE e0 detE c0 keeps simple inner map; set Hm := map_mx _ H in map.
have no_zero : ~~ root (\prod_j fibre m (f j)) 0 by apply/negP => /inner[/eqP].
have detmE : \det Hm = at_point m c *: 'X^k * \prod_j fibre m (f j) ^+ e j.
  by rewrite det_map_mx detE rmorphM rmorph_prod /= map_polyZ map_polyXn; congr (_ * _); apply: eq_bigr => j _;
    rewrite rmorphXn.
have det0 : \det Hm != 0 by rewrite detmE mulf_neq0 ?powers_neq0 // scale_poly_eq0 negb_or c0 expf_neq0 ?polyX_eq0.
have full : generic_rank Hm = n.
  by apply/eqP; rewrite eqn_leq rank_leq_row (@minor_le_rank _ _ _ _ _ id id) // mxsub_id (det_map_mx _ Hm) tofrac_eq0.
have power j : fibre m (f j) ^+ e j %| \det Hm by rewrite detmE dvdp_mull // (bigD1 j) //= dvdp_mulIl.
have charE : char_poly M %= \prod_j fibre m (f j) ^+ e j.
  apply: (polynomial_by_minors simple no_zero map _).2; rewrite full.
    move=> z z0; have /andP[divides _] := minor_gcd_full Hm; rewrite (leq_trans (dvdp_mu z det0 divides)) //.
    by rewrite detmE mu_mul -?detmE // mu_mulC // mu_exp muNroot ?rootX.
  by move=> j; rewrite (eqp_dvdr _ (minor_gcd_full _)).
apply: (diagonalisable_by_minors simple no_zero e0 map charE).2 => j large; rewrite full.
have own z : root (fibre m (f j)) z -> z ^+ 2 != 1 by move=> fz; apply: (inner z _).2; rewrite (bigD1 j) //= rootM fz.
have split : \det H = f j ^+ e j * (c *: 'X^k * \prod_(l | l != j) f l ^+ e l) by rewrite detE (bigD1 j) //= mulrCA.
rewrite (size_map_poly_id0 (keeps j)) in large.
by rewrite (definite_exponent sizeE split (keeps j) own large) (definite_minors sizeE (e0 j) split (keeps j) own).
Qed.

End Definite.

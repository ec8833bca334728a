(* lemma:family-field. The other files take their coefficients from any ring. Two things are new over a number field:
   the units at a wave vector, and a probe in block form. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly polydiv cyclotomic matrix mxalgebra.
From Dlce Require Import Compat Special BlockForm RootsOfUnity InnerInverse Orbits.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* The rational polynomials O0 lie in those over the field, O. Each conjugate case has its own `parameters`. *)
Theorem rational_units (O0 O : comRingType) (rational : {rmorphism O0 -> O}) (K : fieldType) (parameters : {rmorphism O -> K}) n z :
  n.-primitive_root z -> point_of (on_cyclotomic O0 n) (at_root [rmorphism of parameters \o rational] z) ->
  point_of (Locus (vanishes_on (on_cyclotomic O n)) (fun u => exists2 v, unit_on (on_cyclotomic O0 n) v & u = map_poly rational v))
           (at_root parameters z).
Proof.
move=> primitive [char0 _ units]; split=> // [x|_ [v /units + ->]]; last by rewrite /= map_poly_comp.
by rewrite (at_root_remainder _ _ primitive) => ->; rewrite rmorph0.
Qed.

(* K and F are the rational functions over the field and over Q, and the ring Z holds N times the block form of A. *)
Theorem block_probe (K F P : fieldType) d (multiplication : {rmorphism K -> 'M[F]_d.+1}) (Z : comRingType)
    (generic : {rmorphism Z -> F}) (probe : {rmorphism Z -> P}) m n (A : 'M_(m, n)) B N r :
  injective generic -> map_mx generic B = N *: block_form multiplication A ->
  \rank (map_mx probe B) = (r * d.+1)%N -> (r <= \rank A)%N.
Proof.
move=> faithful BE rank; rewrite -(@leq_pmul2r d.+1) // -rank -(block_form_rank multiplication).
apply: leq_trans (mxrank_scale N _); rewrite -BE; apply: special_rank => x.
by rewrite -(rmorph0 generic) => /faithful->; rewrite rmorph0.
Qed.

(* lemma:intervals, for the maps themselves. It joins the theorems on minors with lemma:dispersion. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder fraction matrix mxalgebra mxpoly.
From Dlce Require Import Statement Matrices Transfer Smith Minors InvariantFactors HessianPolynomial DispersionMinors.
From Dlce Require Import Resultants Folding Gaps FactorOrders Intervals Critical Turning Diagonalisable.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section HasMap.
Variable K : fieldType.

(* What lemma:dispersion says of a Hessian A and its map M. *)
Definition has_map n (A : 'M[{poly K}]_n) d (M : 'M[K]_d) := M \in unitmx /\
  forall z k, z != 0 -> minor_order A z (generic_rank A - k) = (\sum_(k <= i < d) block_size M z i)%N.

(* The number a is the common denominator at a value that is no pole. *)
Theorem system_has_map q t (L R Rbar : nat -> 'M[K]_q) d e B (M : 'M_d) Z (N : 'M_e) a :
  (forall n, symmetric_mx (L n)) -> (forall n, symmetric_mx (Rbar n)) -> (0 < t)%N ->
  transfer_witness t L R Rbar B M Z N -> a != 0 -> has_map (a%:P *: hessian_polynomial t L R Rbar) M.
Proof.
move=> sL sRbar t0 witness a0; split=> [|z k z0].
  by have [_ [+ _] _ _ _] := witness; rewrite /invertible -(map_symplectic sL sRbar witness) unitmx_mul => /andP[].
rewrite -(dispersion_orders sL sRbar t0 witness) //; move: (hessian_polynomial _ _ _ _) => A.
have -> : generic_rank (a%:P *: A) = generic_rank A.
  by rewrite /generic_rank map_mxZ mxrank_scale_nz // tofrac_eq0 polyC_eq0.
have same : equivalent A (a%:P *: A).
  exists (a%:P *: 1%:M), 1%:M; rewrite mulmx1 -scalemxAl mul1mx unitmxZ ?unitmx1 //.
  by rewrite rmorph_unit // unitfE.
by have /eqpf_eq[b b0 ->] := minor_gcd_equivalent (generic_rank A - k) same; rewrite mu_mulC.
Qed.

Variables (n : nat) (A : 'M[{poly K}]_n) (d : nat) (M : 'M[K]_d).
Hypothesis map : has_map A M.
Local Notation r := (generic_rank A).

Lemma map_root0 : ~~ root (char_poly M) 0.
Proof. by rewrite /root horner_coef0 char_poly_det mulf_eq0 signr_eq0 -unitfE -unitmxE map.1. Qed.

Lemma map_order z : z != 0 -> minor_order A z r = \mu_z (char_poly M).
Proof. by move=> z0; rewrite mu_characteristic -map.2 ?subn0. Qed.

Lemma map_block z i : block_size M z i = if (z != 0) && (i < r)%N then factor_order A z (r - i.+1) else 0%N.
Proof.
have [->|z0] /= := eqVneq z 0.
  have [/block_size_late//|small] := leqP d i; have /eqP := muNroot map_root0.
  by rewrite mu_characteristic (big_rem i) ?mem_index_iota // addn_eq0 => /andP[/eqP].
have -> : block_size M z i = (minor_order A z (r - i) - minor_order A z (r - i.+1))%N.
  rewrite !map.2 //; have [late|small] := leqP d i; last by rewrite (big_ltn small) addnK.
  by rewrite block_size_late // big_geq.
by case: ltnP => [/subnSK<-//|late]; rewrite subnS (eqP late) subnn.
Qed.

Lemma map_factor z i : z != 0 -> (i < r)%N -> factor_order A z i = block_size M z (r - i.+1).
Proof. by move=> z0 ir; rewrite map_block z0 subnSK // leq_subr subKn // ltnW. Qed.

Lemma map_blocks_le t : (forall z, z != 0 -> forall i, (i < r -> factor_order A z i <= t)%N) <->
  forall z i, (block_size M z i <= t)%N.
Proof.
split=> [small z i|small z z0 i ir]; last by rewrite map_factor.
by rewrite map_block; case: andP => // -[z0 ir]; rewrite small // subnSK // leq_subr.
Qed.

End HasMap.

Section Statements.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}) (c : curve K).
Variables (n r : nat) (H : 'M[{poly {poly K}}]_n) (delta rho : nat) (mu : 'I_(factor_count c) -> nat).
Hypothesis data : describes r H delta rho mu.
Local Notation G m := (fibre embed m (curve_poly c)).
Local Notation map_at m M := (has_map (hessian_at embed H m) M).

Lemma polynomialP m d (M : 'M_d) : regular embed c m -> map_at m M ->
  is_polynomial embed c r H m <-> char_poly M %= G m.
Proof.
move=> regular_m map; have := map_order map; rewrite (regular_rank data regular_m) => orderE.
split=> [same|/eqpf_eq[a a0 charE] z z0]; last by rewrite orderE // charE mu_mulC.
have char0 := monic_neq0 (char_poly_monic M); have G0 := fibre_neq0 (curve_keeps_degree regular_m).
apply/andP; split; apply: dvdp_by_mu => // z; last by case/(root_curve regular_m) => z0 _; rewrite -same ?orderE.
by move=> eigen; rewrite -same ?orderE //; apply: contraTneq eigen => ->; apply: map_root0 map.
Qed.

Lemma diagonalisableP m d (M : 'M_d) : regular embed c m -> map_at m M ->
  diagonalisable embed r H m <-> diagonalizable M.
Proof.
move=> regular_m map; apply: iff_trans (iff_sym (diagonalizable_blocks M)).
by have := map_blocks_le map 1; rewrite (regular_rank data regular_m).
Qed.

Definition map_satisfies (P : forall d, 'M[C]_d -> Prop) m := exists d (M : 'M_d), map_at m M /\ P d M.

Variable samples : seq C.
Hypothesis enough_samples : enough embed delta rho mu samples.
Hypothesis sampled : {in samples, forall m, map_satisfies (fun _ M => char_poly M %= G m) m}.
Local Notation diagonal_at := (map_satisfies (fun _ M => diagonalizable M)).

Let regular_sample m : m \in samples -> regular embed c m. Proof. by case: enough_samples => _ each _ /each[]. Qed.

Let sampled_polynomial : {in samples, forall m, is_polynomial embed c r H m}.
Proof. by move=> m /[dup]/regular_sample regular_m /sampled[d [M [/(polynomialP regular_m)[]]]]. Qed.

Let from_map m : regular embed c m -> diagonal_at m -> diagonalisable embed r H m.
Proof. by move=> regular_m [d [M [/(diagonalisableP regular_m)[]]]]. Qed.

Variables (m : C) (d : nat) (M : 'M[C]_d).
Hypothesis map : map_at m M.

Theorem intervals_polynomial : ordinary embed c m -> char_poly M %= G m.
Proof.
by case=> regular_m alone _; apply/(polynomialP regular_m map)/(polynomial_everywhere data enough_samples).
Qed.

Theorem intervals_diagonalisable : {in samples, forall s, diagonal_at s} -> ordinary embed c m -> diagonalizable M.
Proof.
move=> each /[dup] -[regular_m _ _] ordinary_m; apply/(diagonalisableP regular_m map).
apply: (diagonalisable_everywhere data enough_samples) => // s sample.
exact/from_map/each/sample/regular_sample.
Qed.

Theorem intervals_jordan others : ordinary embed c m -> ~ diagonalizable M ->
  uniq others -> {in others, forall s, ordinary embed c s /\ diagonal_at s} -> (size others < size samples)%N.
Proof.
move=> /[dup] -[regular_m _ _] ordinary_m jordan distinct each.
apply: (rarely_diagonalisable data enough_samples sampled_polynomial ordinary_m) => //.
  by move/(diagonalisableP regular_m map).
by move=> s /each[/[dup] -[regular_s _ _] ? /(from_map regular_s)].
Qed.

Theorem intervals_turning j : {in samples, forall s, diagonal_at s} ->
  regular embed c m -> apart embed c m -> (forall k, k != j -> plain embed m k) ->
  simple_discriminant embed (factor c j) m \/ simple_end embed (factor c j) m ->
  (exists z i, block_size M z i = 2%N) /\ forall z i, (block_size M z i <= 2)%N.
Proof.
move=> each regular_m alone others simple; have rankE := regular_rank data regular_m.
have [|[z [i [z0 ir two]]] small] :=
  turning_value data enough_samples sampled_polynomial _ regular_m alone others simple.
  by move=> s sample; apply: from_map (regular_sample sample) (each s sample).
split; first by exists z, (r - i.+1)%N; rewrite -two (map_factor map) ?rankE.
by apply/(map_blocks_le map); rewrite rankE => y y0 k; apply: small.
Qed.

End Statements.

Theorem intervals_collision (K : fieldType) (R : rcfType) (real : {rmorphism K -> R}) (c : curve K) n r (H : 'M_n)
    delta rho (mu : 'I_(factor_count c) -> nat) (a b : R) d (M : 'M_d) :
  let embed := complex_embedding real in
  describes r H delta rho mu -> has_map (hessian_at embed H (to_complex R a)) M ->
  b != a -> regular embed c (to_complex R a) ->
  (forall t, 0 < t < 1 ->
     forall z, root (fibre embed (to_complex R (a + t * (b - a))) (curve_poly c)) z -> on_circle z) ->
  forall z, eigenvalue M z -> on_circle z.
Proof.
move=> embed data map other regular_a side z; rewrite eigenvalue_root_char => eigen.
have z0 : z != 0 by apply: contraTneq eigen => ->; apply: map_root0 map.
apply: (collision_on_circle data other regular_a side z0); rewrite -(regular_rank data regular_a).
by rewrite -mu_gt0 ?minor_gcd_rank // -/(minor_order _ _ _) (map_order map) // mu_gt0 ?monic_neq0 ?char_poly_monic.
Qed.

(* lemma:orbits: sweeps modulo a cyclotomic polynomial hold on a whole orbit of wave vectors, a probe shows that an orbit
   is generic, and the counts of a torus are the sums. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint finalg poly polydiv cyclotomic matrix mxalgebra zify.
From Dlce Require Import Compat Statement Hessian Bounds Special WaveSteps WaveCounts WaveSweep RootsOfUnity Torus.
From Dlce Require Import InnerInverse Passage Walls.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Pdiv.CommonRing.
Local Open Scope ring_scope.

Lemma below_cyclotomic (K : numFieldType) n (z : K) (p : {poly int}) :
  n.-primitive_root z -> zero_at p z -> (size p <= totient n)%N -> p = 0.
Proof.
move=> primitive zero; apply: contraTeq => p0; have sizeE := size_map_inj_poly (@intr_inj K) (mulr0z 1) p.
rewrite -ltnNge totient_count_coprime -big_mkcond sum1_count -size_filter -(size_map (fun k => z ^+ k)) -sizeE.
apply: max_poly_roots; first by rewrite -size_poly_eq0 sizeE size_poly_eq0.
  apply/allP => _ /mapP[k /[!mem_filter]/andP[coprime _] ->]; apply: (conjugate_zero primitive _ zero).
  by rewrite prim_root_exp_coprime // coprime_sym.
rewrite map_inj_in_uniq ?filter_uniq ?iota_uniq // => j k /[!(mem_filter, mem_index_iota)] /and3P[_ _ jn] /and3P[_ _ kn].
by move/eqP; rewrite (eq_prim_root_expr primitive) !modn_small // => /eqP.
Qed.

Section Orbits.
(* O holds the integer polynomials in the parameters, each of which has a coefficient for each monomial. *)
Variables (O : comRingType) (monomials : Type) (coefficient : monomials -> {additive O -> int}).
Hypothesis determined : forall x, (forall m, coefficient m x = 0) -> x = 0.

Definition on_cyclotomic n := let remainder (x : {poly O}) := rmodp x (map_poly intr 'Phi_n) in
  Locus (fun x => remainder x = 0) (fun u => remainder u != 0).

Definition at_root (F : fieldType) (values : {rmorphism O -> F}) r := [rmorphism of horner_eval r \o map_poly values].

Let monic_cyclotomic n : (map_poly intr 'Phi_n : {poly O}) \is monic. Proof. exact/monic_map/Cyclotomic_monic. Qed.

Lemma at_root_remainder (F : fieldType) (values : {rmorphism O -> F}) n r x : n.-primitive_root r ->
  at_root values r x = at_root values r (rmodp x (map_poly intr 'Phi_n)).
Proof.
move/cyclotomic_root/rootP=> zero; rewrite {1}(Pdiv.RingMonic.rdivp_eq (monic_cyclotomic n) x) rmorphD rmorphM.
rewrite [X in _ * X](_ : _ = 0) ?mulr0 ?add0r //= horner_evalE -map_poly_comp -[RHS]zero.
by congr _.[_]; apply: eq_map_poly => c; apply: rmorph_int.
Qed.

(* The parameters are generic: they meet no equation whose coefficients are sums of roots of unity. *)
Variables (K : numFieldType) (parameters : {rmorphism O -> K}).
Hypothesis unknowns : forall n z x, n.-primitive_root z -> at_root parameters z x = 0 ->
  forall m, zero_at (map_poly (coefficient m) x) z.

Theorem cyclotomic_point n z : n.-primitive_root z -> point_of (on_cyclotomic n) (at_root parameters z).
Proof.
move=> primitive; split=> [|x|u]; first exact: numbers_characteristic.
  by rewrite (at_root_remainder _ _ primitive) => ->; rewrite rmorph0.
rewrite (at_root_remainder _ _ primitive); apply: contra_neq => /(unknowns primitive) zero.
apply/polyP => i; rewrite coef0; apply: determined => m.
rewrite -coef_map (below_cyclotomic primitive (zero m)) ?coef0 // (leq_trans (size_poly _ _)) // -ltnS -size_Cyclotomic.
by rewrite (leq_trans (ltn_rmodpN0 _ (monic_neq0 (monic_cyclotomic n)))) ?size_poly.
Qed.

Variables (q t : nat) (Laurent : comRingType) (H : nat -> wave_step Laurent q).
Variables (F : fieldType) (generic : {rmorphism Laurent -> F}) (P0 : profile).
Hypotheses (faithful : injective generic) (generic_counts : has_counts (map_steps generic H) t P0).

(* Hz has the steps of one wave vector of order n, in its root z. The other roots of that order give its orbit. *)
Inductive orbit_accepted n (Hz : nat -> wave_step {poly O} q) : profile -> Prop :=
| exceptional_orbit P past future : sweeps_of (on_cyclotomic n) Hz t P past future -> orbit_accepted n Hz P
| probed_orbit (Fl : fieldType) (probe : {rmorphism O -> Fl}) r :
    n.-primitive_root r -> has_counts (map_steps (at_root probe r) Hz) t P0 -> orbit_accepted n Hz P0.

Theorem orbit_counts n z Hz P (at_k : {rmorphism Laurent -> K}) : n.-primitive_root z -> orbit_accepted n Hz P ->
  map_steps (at_root parameters z) Hz =1 map_steps at_k H -> has_counts (map_steps at_k H) t P.
Proof.
move=> /[dup] primitive /cyclotomic_point point [P' past future /(sweeps_at_point point) counts /counts_ext|].
  exact.
move=> Fl probe r primitive' [ranks counts] same.
have low x : generic x = 0 -> at_k x = 0 by rewrite -(rmorph0 generic) => /faithful->; rewrite rmorph0.
have high x : at_root parameters z x = 0 -> at_root probe r x = 0.
  case: point => _ _ /(_ x) unit /eqP zero; rewrite (at_root_remainder _ _ primitive').
  by rewrite (contraTeq unit zero) rmorph0.
have between a b i j e : wave_nullity (map_steps generic H) a b i j = e ->
    wave_nullity (map_steps (at_root probe r) Hz) a b i j = e -> wave_nullity (map_steps at_k H) a b i j = e.
  have := wave_nullity_le H a b i j low; have := wave_nullity_le Hz a b i j high; rewrite (nullity_ext _ _ _ _ same).
  by do 3!move: (wave_nullity _ _ _ _ _) => ?; lia.
split=> m mt; last by have [? ? ? ?] := counts m mt; have [? ? ? ?] := generic_counts.2 m mt; split; apply: between.
apply/anti_leq/andP; split; first by rewrite -(generic_counts.1 m mt); apply: (special_rank low).
by rewrite -(ranks m mt) -same; apply: (special_rank high).
Qed.

(* The torus, as in lemma:torus. Wave vector k sends the shifts to its w. *)
Variables (G : finZmodType) (w : 'I_#|G| -> G -> K) (L R Rbar : nat -> G -> 'M[K]_q) (P : 'I_#|G| -> profile).
Hypotheses (w0 : forall k, w k 0 = 1) (wD : forall k s d, w k (s + d) = w k s * w k d).
Hypothesis distinct : forall k l, w k =1 w l -> k = l.
Hypothesis covered : forall k, exists n z Hz (at_k : {rmorphism Laurent -> K}),
  [/\ n.-primitive_root z, orbit_accepted n Hz (P k), map_steps (at_root parameters z) Hz =1 map_steps at_k H
    & map_steps at_k H =1 steps_at_wave w L R Rbar k].

Theorem torus_counts n (torus := nullity (@on_torus _ _ _ \o L) (@on_torus _ _ _ \o R) (@on_torus _ _ _ \o Rbar)) :
  ((n < t)%N -> \rank (on_torus (R n)) = \sum_k rank_of (P k) n)%N /\
  ((n <= t)%N -> [/\ torus Zero Free 0 n = \sum_k past_z (P k) n, torus Zero Zero 0 n = \sum_k past_k (P k) n,
                     torus Free Zero n t = \sum_k future_z (P k) n & torus Zero Zero n t = \sum_k future_k (P k) n])%N.
Proof.
have each k : has_counts (steps_at_wave w L R Rbar k) t (P k).
  by have [m [z [Hz [at_k [primitive /(orbit_counts primitive)/[apply] + /counts_ext]]]]] := covered k => ?; apply.
have volume : #|G|%:R != 0 :> K by rewrite Num.Theory.pnatr_eq0 -lt0n; apply/card_gt0P; exists 0.
have sum := torus_nullity w0 wD distinct volume L R Rbar.
split=> nt; last by rewrite /torus !sum; split; apply: eq_bigr => k _; case: ((each k).2 n nt).
have := sum Zero Free n n.+1; rewrite [LHS](one_step _ _ _ n).2 /=; under eq_bigr do rewrite wave_z_step.
have : (\sum_k (q - \rank (wave_R (steps_at_wave w L R Rbar k n))) + \sum_k rank_of (P k) n = #|G| * q)%N.
  rewrite -big_split -[in RHS](card_ord #|G|) -sum_nat_const; apply: eq_bigr => k _.
  by rewrite -((each k).1 n nt) /= subnK ?rank_leq_row.
by move=> /[swap]<-; move: (\rank _) (rank_leq_row (on_torus (R n))) (\sum_k _)%N => r; rewrite subn0; move: (_ * q)%N; lia.
Qed.

End Orbits.

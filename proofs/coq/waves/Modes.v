(* lemma:modes: at a wave vector with the generic profile, the map is the value of the generic one. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv separable matrix mxalgebra mxpoly zify.
From Dlce Require Import Statement Matrices Dimension Stacks Hessian Special Cyclic Diagonalisable.
From Dlce Require Import WaveSteps WaveCounts WaveDuality Bulk WaveMap.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma separable_dvd_power (K : fieldType) (p g : {poly K}) e : separable_poly p -> p %| g ^+ e -> p %| g.
Proof.
move=> simple pg; have /dvdpP[u pE] := dvdp_gcdl p g; have up : u %| p by rewrite pE dvdp_mulIl.
have apart : coprimep u g.
  apply/coprimepP => d du dg; have /coprimepP : coprimep u (gcdp p g) by apply: separable_coprime simple _; rewrite -pE.
  by apply=> //; rewrite dvdp_gcd dg (dvdp_trans du).
have /coprimepP/(_ u (dvdpp u) (dvdp_trans up pg)) one := coprimep_expr e apart.
by rewrite pE (eqp_dvdl _ (eqp_mulr _ one)) mul1r dvdp_gcdr.
Qed.

Section Similar.
Variables (K : fieldType) (n n' : nat) (M : 'M[K]_n) (M' : 'M[K]_n').
Hypothesis same : similar_to_map M M'.

Lemma similar_polynomial : char_poly M = char_poly M'.
Proof. by have [sizes [P]] := same; apply: char_poly_similar. Qed.

Lemma similar_diagonalizable : diagonalizable M <-> diagonalizable M'.
Proof.
case: same => sizes; move: M'; rewrite sizes; case: n M => [|m] A B [P]; first by rewrite !flatmx0.
rewrite row_free_unit => regular /(canLR (mulmxK regular))/esym; rewrite -conjumx // => ->.
by split=> /diagonalizableP simple; apply/diagonalizableP; move: simple; rewrite mxminpoly_uconj.
Qed.

End Similar.

(* O holds the rational functions that are finite at the wave vector. `generic` embeds it in a field, and `value`
   evaluates. *)
Section Local.
Variables (O : comUnitRingType) (F : fieldType) (K : numClosedFieldType).
Variables (generic : {rmorphism O -> F}) (value : {rmorphism O -> K}).
Hypothesis local : forall x, value x != 0 -> x \is a GRing.unit.

Let keeps_zero x : generic x = 0 -> value x = 0.
Proof. by apply: contra_eq => /local/(rmorph_unit generic); rewrite unitfE. Qed.

Lemma local_frame m n (A : 'M_(m, n)) : exists r (C : 'M_(r, m)) E, C *m A *m E = 1%:M /\ \rank (map_mx value A) = r.
Proof.
have [f [g]] := largest_minor (map_mx value A); rewrite -map_mxsub det_map_mx => /local regular.
exists _, (invmx (mxsub f g A) *m rowsub f 1%:M), (colsub g 1%:M); split=> //.
by rewrite -(mulmxA (invmx _)) -rowsubE -mulmxA mulmx_colsub mulmx1 -mxsubcr mulVmx.
Qed.

Variables (q T s : nat) (H : nat -> wave_step O q) (star : {rmorphism O -> O}).
Hypotheses (T0 : (0 < T)%N) (periodic : forall n, H (T + n)%N = H n) (sH : forall n, self_adjoint star (H n)).
Local Notation t := ((s + s.+1) * T)%N.

Section OneField.
Variables (A : fieldType) (f : {rmorphism O -> A}) (starA : {rmorphism A -> A}).
Hypotheses (starK : involutive starA) (commutes : forall x, f (star x) = starA (f x)).

Lemma map_adjoint m n (X : 'M_(m, n)) : map_mx f (adjoint star X) = adjoint starA (map_mx f X).
Proof. by apply/matrixP => i j; rewrite !mxE. Qed.

Lemma map_self_adjoint n : self_adjoint starA (map_steps f H n).
Proof. by have [sL sR sRbar] := sH n; split; rewrite /= -map_adjoint ?sL ?sR ?sRbar. Qed.

Local Notation equations := (wave_hessian H Free Free 0 t).

(* The solutions, from a frame of their equations. *)
Definition frame_solutions r (C : 'M_(r, _)) E n :=
  wave_state H t (wave_unknown O q Free Free 0 t) n *m (1%:M - E *m (C *m equations)).

Lemma frame_spans r (C : 'M_(r, _)) E : C *m equations *m E = 1%:M -> \rank (map_mx f equations) = r ->
  spans_solutions (map_steps f H) 0 t (fun n => map_mx f (frame_solutions C E n)).
Proof.
move=> /(congr1 (map_mx f)); rewrite !map_mxM map_mx1 => frame rank y; have t0 : (0 < t)%N by lia.
have solE n (c : 'cV__) : map_mx f (frame_solutions C E n) *m c
    = wave_state (map_steps f H) t (wave_unknown A q Free Free 0 t) n
      *m (c - map_mx f E *m (map_mx f C *m map_mx f equations *m c)).
  by rewrite map_mxM map_wave_state -mulmxA map_mxB map_mx1 !map_mxM mulmxBl mul1mx -(mulmxA (map_mx f E)).
transitivity (wave_solutions (map_steps f H) Free Free 0 t y); first by split=> [|[]].
rewrite wave_solutionsP // -map_wave_hessian; split=> [[v null yv]|[c yc]].
  by exists v => n /yv->; rewrite solE -(mulmxA _ _ v) null !mulmx0 subr0.
eexists; last by move=> n /yc->; apply: solE.
by apply: (frame_kernel frame rank); rewrite mulmxBr (mulmxA _ (map_mx f E)) frame mul1mx subrr.
Qed.

Definition local_omega p (U V : 'M[O]_(q + q, p)) := adjoint star U *m block_mx 0 1%:M (- 1%:M) 0 *m V.

Lemma map_local_omega p (U V : 'M_(q + q, p)) : map_mx f (local_omega U V) = wave_omega starA (map_mx f U) (map_mx f V).
Proof. by rewrite !map_mxM map_adjoint map_block_mx map_mxN map_mx0 map_mx1. Qed.

End OneField.

Variables (starF : {rmorphism F -> F}) (starK : {rmorphism K -> K}).
Hypotheses (starFK : involutive starF) (starKK : involutive starK).
Hypothesis generic_star : forall x, generic (star x) = starF (generic x).
Hypothesis value_star : forall x, value (star x) = starK (value x).
Local Notation Hg := (map_steps generic H).
Local Notation Hk := (map_steps value H).
Hypothesis has_settled : settled T Hg s.
Hypothesis same_profile : forall b n, (n <= t)%N -> wave_nullity Hk Zero b 0 n = wave_nullity Hg Zero b 0 n.

Theorem local_map : exists n (M : 'M[O]_n),
  wave_map starF T Hg (map_mx generic M) /\ wave_map starK T Hk (map_mx value M).
Proof.
have t0 : (0 < t)%N by lia.
have sHg := map_self_adjoint generic_star; have sHk := map_self_adjoint value_star.
have [r [C [E [frame rank_k]]]] := local_frame (wave_hessian H Free Free 0 t); pose Y := frame_solutions C E.
have spans_k := frame_spans frame rank_k.
have spans_g : spans_solutions Hg 0 t (fun n => map_mx generic (Y n)).
  apply: (frame_spans frame); rewrite -rank_k; have := wave_Free_Free starFK sHg t0.
  rewrite -same_profile // -(wave_Free_Free starKK sHk t0).
  rewrite /wave_nullity -!map_wave_hessian => /(congr1 (subn (unknowns q Free Free 0 t))).
  by rewrite !subKn ?rank_leq_col.
pose G := local_omega (Y (s * T)%N) (Y (s * T)%N); have [r' [C' [E' [frame' rank']]]] := local_frame G.
have middle : (0 <= s * T <= t)%N by lia.
have rank : \rank (map_mx generic G) = r'.
  rewrite -rank' (map_local_omega generic_star) (map_local_omega value_star).
  have := wave_omega_rank starFK sHg spans_g t0 middle.
  by rewrite -!same_profile // -(wave_omega_rank starKK sHk spans_k t0 middle) => /addIn.
have repeats (A : Type) (f : O -> A) n : map_steps f H (T + n) = map_steps f H n by rewrite /map_steps periodic.
exists _, (C' *m local_omega (Y (s * T)%N) (Y (s * T + T)%N) *m E'); split; rewrite 2!map_mxM.
  rewrite (map_local_omega generic_star); apply: (frame_map starFK sHg (repeats _ _) has_settled spans_g);
  by rewrite -(map_local_omega generic_star) // -2!map_mxM frame' map_mx1.
rewrite (map_local_omega value_star); apply: (frame_map starKK sHk (repeats _ _) _ spans_k).
- by rewrite /settled !same_profile //; lia.
all: by rewrite -(map_local_omega value_star) // -2!map_mxM frame' map_mx1.
Qed.

(* Any matrices of the generic map and of the map at the wave vector, and the polynomial of the first. *)
Variables (m m' : nat) (Mg : 'M[F]_m) (Mk : 'M[K]_m') (chi : {poly O}).
Hypotheses (generic_map : wave_map starF T Hg Mg) (value_map : wave_map starK T Hk Mk).
Hypothesis polynomial : map_poly generic chi %= char_poly Mg.

Theorem modes_polynomial : map_poly value chi != 0 -> map_poly value chi %= char_poly Mk.
Proof.
have [n [M [/(wave_map_unique generic_map)/similar_polynomial Eg]]] := local_map.
move/(wave_map_unique value_map)/similar_polynomial->.
have /eqpf_eq[c _] := polynomial; rewrite Eg -!map_char_poly => chiE.
suff -> : map_poly value chi = value chi`_n *: map_poly value (char_poly M).
  by rewrite scale_poly_eq0 => /norP[/eqp_scale].
have top : (char_poly M)`_n = 1 by have /monicP := char_poly_monic M; rewrite lead_coefE size_char_poly.
apply/polyP => i; apply/subr0_eq; rewrite coefZ !coef_map /= -rmorphM -rmorphB; apply: keeps_zero.
by rewrite rmorphB rmorphM -!(coef_map generic) chiE !coefZ !coef_map /= top rmorph1 mulr1 subrr.
Qed.

(* Each factor of chi divides g. The field F may be algebraically closed. *)
Theorem modes_diagonalisable (g : {poly O}) e : map_poly generic chi %| map_poly generic g ^+ e ->
  diagonalizable Mg -> separable_poly (map_poly value g) -> diagonalizable Mk.
Proof.
have [n [M [/(wave_map_unique generic_map) Eg /(wave_map_unique value_map) Ek]]] := local_map.
rewrite (eqp_dvdl _ polynomial) (similar_polynomial Eg) => factors /(similar_diagonalizable Eg) diagonal simple.
apply/(similar_diagonalizable Ek); case: n M factors diagonal {Eg Ek} => [|n] M factors.
  by rewrite !flatmx0 => _; apply: diagonalizable0.
case/diagonalizableP=> roots distinct /dvdp_separable; rewrite separable_prod_XsubC => /(_ distinct) minimal.
have /dvdpP[h gE] := separable_dvd_power minimal (dvdp_trans (mxminpoly_dvd_char _) factors).
have /matrixP zero : map_mx generic (horner_mx M g) = 0 by rewrite map_horner_mx gE rmorphM /= mx_root_minpoly mulr0.
apply/diagonalizable_separable/(dvdp_separable _ simple)/mxminpoly_min; rewrite -map_horner_mx.
by apply/matrixP => i j; have := zero i j; rewrite ![map_mx _ _ _ _]mxE ![(0 : 'M__) _ _]mxE; apply: keeps_zero.
Qed.

End Local.

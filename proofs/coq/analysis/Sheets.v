(* lemma:sheets, statements 2 to 4: the nullities on the zeros of an irreducible polynomial g are those over its residue
   field, and which eliminations give them. O is the ring of the polynomials, and F the field of their fractions. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly matrix mxalgebra zify.
From Dlce Require Import Compat Statement Matrices Hessian Special Pivoting PivotSweep SpecialSweep.
From Dlce Require Import WaveSteps WaveBound SheetZeros.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* The steps are L / D, R / D and Rbar / D, for a common denominator D. *)
Section Steps.
Variables (O : comRingType) (q : nat) (D : O) (L R Rbar : nat -> 'M[O]_q).

Definition fraction_at (K : fieldType) (f : O -> K) (M : nat -> 'M_q) n := (f D)^-1 *: map_mx f (M n).
Definition nullity_by (K : fieldType) (f : O -> K) := nullity (fraction_at f L) (fraction_at f R) (fraction_at f Rbar).

Definition numerator_hessian := wave_hessian (fun n => WaveStep (L n) (R n) (R n)^T (Rbar n)).

Lemma nullity_by_rank (K : fieldType) (f : {rmorphism O -> K}) a b i j : f D != 0 ->
  nullity_by f a b i j = (unknowns q a b i j - \rank (map_mx f (numerator_hessian a b i j)))%N.
Proof.
move/invr_neq0=> regular; rewrite -(mxrank_scale_nz _ regular) map_wave_hessian -wave_hessian_scale.
by congr (_ - \rank _)%N; apply: eq_bigr => n _; rewrite /post /fraction_at trmxZ (map_trmx f (R n)).
Qed.

Section Pivots.
Variables (F K : fieldType) (generic : {rmorphism O -> F}) (value : {rmorphism O -> K}) (numerator denominator : F -> O).
Hypothesis generic_inj : injective generic.
Hypothesis fraction : forall x, x * generic (denominator x) = generic (numerator x).

(* `value` evaluates at a point, or takes the residue modulo g. *)
Definition fraction_takes x v := exists p d, [/\ value d != 0, x = generic p / generic d & v = value p / value d].

Let nonzero d : value d != 0 -> generic d != 0.
Proof. by apply: contra_neq; rewrite -(rmorph0 generic) => /generic_inj->; rewrite rmorph0. Qed.

Lemma fraction_evaluation : evaluation fraction_takes.
Proof.
split=> [|x y u v|x y u v|x u].
- by exists 1, 1; rewrite !rmorph1 !divr1 oner_neq0.
- move=> [p [d [d0 -> ->]]] [p' [d' [d'0 -> ->]]]; exists (p * d' - p' * d), (d * d').
  by rewrite -!mulNr !addf_div ?nonzero // !mulNr !rmorphB !rmorphM mulf_neq0.
- by move=> [p [d [d0 -> ->]]] [p' [d' [d'0 -> ->]]]; exists (p * p'), (d * d'); rewrite !mulf_div !rmorphM mulf_neq0.
by move=> [p [d [_ -> ->]]]; rewrite mulf_eq0 !invf_div => /norP[? _]; exists d, p.
Qed.

Let takes_numerator x v : fraction_takes x v -> value (numerator x) = v * value (denominator x).
Proof.
case=> p [d [d0 xE ->]]; rewrite mulrAC; apply: (canRL (mulfK d0)); rewrite -!rmorphM; congr (value _).
by apply: generic_inj; rewrite !rmorphM -fraction {1}xE mulrAC divfK ?nonzero.
Qed.

Variable t : nat.
Hypotheses (sL : forall n, (L n)^T = L n) (sRbar : forall n, (Rbar n)^T = Rbar n) (no_pole : value D != 0).

Definition gives_at (K' : fieldType) (f : O -> K') r := gives_nullities r t
  (fraction_at generic L) (fraction_at generic R) (fraction_at generic Rbar)
  (fraction_at f L) (fraction_at f R) (fraction_at f Rbar).

Let at_value r : suitable fraction_takes r -> gives_at value r.
Proof.
move=> suits; apply: (nullities_at_value fraction_evaluation suits) => n.
1,2: by rewrite /symmetric_mx trmxZ map_trmx ?sL ?sRbar.
all: by move=> _ i j; rewrite !mxE; eexists; exists D; split; rewrite // mulrC.
Qed.

(* Statement 2: no pivot has a numerator that g divides. As the fractions are in lowest terms, g does not divide both
   parts of one. *)
Definition sheet_rules := Rules (fun x => value (numerator x) != 0) (fun x => value (numerator x) == 0) eq_op.

Theorem sheet_pivots : (forall x, value (numerator x) = 0 -> value (denominator x) != 0) -> gives_at value sheet_rules.
Proof.
move=> lowest; apply: at_value; split=> [x v /takes_numerator vE|x v /takes_numerator vE /eqP zero|x y v ? /eqP<- //].
  by rewrite /= vE mulf_eq0 => /norP[].
by apply: (mulIf (lowest x zero)); rewrite mul0r -vE.
Qed.

(* Statement 3: the generic elimination, where no pivot's numerator has the value zero. *)
Definition plain_rules := Rules (fun x => (x != 0) && (value (numerator x) != 0)) (fun x => x == 0) eq_op.

Theorem sheet_generic_pivots : gives_at generic plain_rules /\ gives_at value plain_rules.
Proof.
split; last first.
  apply: at_value; split=> [x v /takes_numerator vE|x v [p [d [d0 -> ->]]]|x y v ? /eqP<- //] /=.
    by rewrite vE mulf_eq0 => /andP[_ /norP[]].
  by rewrite mulf_eq0 invr_eq0 (negPf (nonzero d0)) orbF -(rmorph0 generic) => /eqP/generic_inj->; rewrite rmorph0 mul0r.
apply: (@nullities_at_value _ _ eq) => //; try by split=> //; congruence.
  by split=> [x _ <- /andP[]|x _ <- /eqP|x y _ <- /eqP].
all: by move=> n; rewrite /symmetric_mx trmxZ map_trmx ?sL ?sRbar.
Qed.

End Pivots.
End Steps.

(* Statement 2, for the rings of SheetZeros.v. The nullity of R is that on one step, by one_step. *)
Section OnZeros.
Variables (C : rcfType) (A : idomainType) (value : seq C -> {rmorphism A -> C}).
Variables (g : {poly A}) (P : fieldType) (residue : {rmorphism {poly A} -> P}).
Hypotheses (holds_x : (1 < size g)%N) (kernel : forall h, residue h = 0 <-> exists u, h = u * g).
Variables (q : nat) (D : {poly A}) (L R Rbar : nat -> 'M[{poly A}]_q) (a b : boundary) (i j : nat).
Hypothesis no_pole : residue D != 0.
Local Notation nullity_by f := (nullity_by D L R Rbar f a b i j).
Local Notation point x y := (fun h => at_point value h x y).

Let evaluates x y : additive (point x y) /\ multiplicative (point x y).
Proof.
rewrite /at_point; split=> [h h'|]; first by rewrite rmorphB hornerD hornerN.
by split=> [h h'|]; rewrite ?rmorphM ?hornerM // rmorph1 hornerC.
Qed.

Theorem sheet_no_smaller x y : point x y g = 0 -> point x y D != 0 -> (nullity_by residue <= nullity_by (point x y))%N.
Proof.
move=> zero regular; pose f := as_rmorphism (evaluates x y).
rewrite nullity_by_rank // (nullity_by_rank _ _ _ (f := f)) // leq_sub2l // special_rank // => _ /kernel[u ->].
by rewrite rmorphM [f g]zero mulr0.
Qed.

Theorem sheet_nullity : codimension_two value g
  (fun x y => point x y g = 0 /\ (point x y D = 0 \/ nullity_by (point x y) != nullity_by residue)).
Proof.
pose H := numerator_hessian L R Rbar a b i j; have [rows [columns]] := largest_minor (map_mx residue H).
rewrite -map_mxsub det_map_mx => /(mulf_neq0 no_pole); rewrite -rmorphM => /(common_zeros value holds_x kernel).
move/codimension_two_sub; apply=> x y [zero odd]; split=> //; pose f := as_rmorphism (evaluates x y).
apply/eqP; rewrite -[at_point _ _ _ _]/(f _) rmorphM mulf_eq0; case: odd => [pole|]; first by rewrite [f D]pole eqxx.
apply: contraR => /norP[regular]; rewrite -det_map_mx map_mxsub => /minor_le_rank large.
by rewrite eqn_leq sheet_no_smaller // andbT (nullity_by_rank _ _ _ (f := f)) // nullity_by_rank // leq_sub2l.
Qed.

End OnZeros.

(* Statement 4. O holds the integer polynomials, and L, R and Rbar are the trace form. By trace_nullity_sum its nullity
   on g is the sum of those of the d conjugate systems. By Gauss's lemma what is zero on g is zero modulo the prime. *)
Theorem sheet_modulo (O : comRingType) (P Q : fieldType) (residue : {rmorphism O -> P}) (modulo : {rmorphism O -> Q})
    q D (L R Rbar : nat -> 'M[O]_q) a b i j d (conjugates : 'I_d -> nat) own generic :
  (forall h, residue h = 0 -> modulo h = 0) -> modulo D != 0 ->
  nullity_by D L R Rbar residue a b i j = (\sum_k conjugates k)%N -> (forall k, generic <= conjugates k)%N ->
  (conjugates own + d.-1 * generic <= nullity_by D L R Rbar modulo a b i j)%N.
Proof.
move=> keeps_zero regular sum low; apply: (@leq_trans (\sum_k conjugates k)).
  by rewrite (bigD1 own) //= leq_add2l -[X in X.-1](card_ord d) -(cardC1 own) -sum_nat_const; apply: leq_sum.
by rewrite -sum !nullity_by_rank ?leq_sub2l ?special_rank //; apply: contra_neq regular; apply: keeps_zero.
Qed.

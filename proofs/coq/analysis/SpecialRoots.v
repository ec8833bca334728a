(* lemma:special, statements 2 and 3, for rational functions over a field Q and a value a in a larger field. *)
From mathcomp Require Import all_ssreflect ssralg poly polydiv generic_quotient fraction matrix mxalgebra.
From Dlce Require Import Statement Matrices Special Pivoting PivotSweep SpecialSweep.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Functions.
Variable Q : fieldType.
Local Notation function := {fraction {poly Q}}.
Local Notation "p %:F" := (@FracField.tofrac _ p : function).
Implicit Types (x y : function) (f p d : {poly Q}).

Definition numerator x := \n_(repr x) %/ gcdp \n_(repr x) \d_(repr x).
Definition denominator x := \d_(repr x) %/ gcdp \n_(repr x) \d_(repr x).

Lemma lowest_terms x :
  [/\ coprimep (numerator x) (denominator x), denominator x != 0 & x = (numerator x)%:F / (denominator x)%:F].
Proof.
have : x * (\d_(repr x))%:F = (\n_(repr x))%:F.
  rewrite -{1}[x]reprK; move: (repr x) => s; unlock FracField.tofrac.
  rewrite -[_ * _]FracField.pi_mul; apply/eqmodP; rewrite /= FracField.equivfE /FracField.mulf.
  by rewrite !numden_Ratio ?mulf_neq0 ?oner_neq0 ?denom_ratioP // !mulr1 mulrC.
rewrite /numerator /denominator; move: (\n_ _) (\d_ _) (denom_ratioP (repr x)) => p d d0 xE.
have rest : d %/ gcdp p d != 0 by rewrite dvdp_div_eq0 ?dvdp_gcdr.
split=> //; first by rewrite coprimep_div_gcd // d0 orbT.
apply: (canRL (mulfK _)); rewrite ?tofrac_eq0 //; apply: (@mulIf _ (gcdp p d)%:F).
  by rewrite tofrac_eq0 gcdp_eq0 (negPf d0) andbF.
by rewrite -mulrA -!tofracM !divpK ?dvdp_gcdl ?dvdp_gcdr.
Qed.

(* The rules of statement 3. They name f, but none of its roots. *)
Definition root_rules f := Rules (fun x => ~~ (f %| numerator x)) (fun x => f %| numerator x)
  (fun x y => (x == y) || ~~ (f %| denominator y) && (f %| numerator (x - y))).

Variables (K : fieldType) (embed : {rmorphism Q -> K}) (a : K).
Local Notation at_a p := (map_poly embed p).[a].

Definition no_pole x := at_a (denominator x) != 0.
Definition value x := at_a (numerator x) / at_a (denominator x).
Definition has_value x v := no_pole x /\ value x = v.

(* The plain elimination, where a is a root of no pivot's numerator. *)
Definition generic_rules := Rules (fun x => (x != 0) && (at_a (numerator x) != 0)) (fun x => x == 0) eq_op.

Let at_mul p d : at_a (p * d) = at_a p * at_a d. Proof. by rewrite rmorphM hornerM. Qed.

Let nonzero d : at_a d != 0 -> d%:F != 0.
Proof. by rewrite tofrac_eq0; apply: contra_neq => ->; rewrite rmorph0 horner0. Qed.

Lemma has_valueP x v : has_value x v <-> exists p d, [/\ at_a d != 0, x = p%:F / d%:F & v = at_a p / at_a d].
Proof.
have [coprime den0 xE] := lowest_terms x; split=> [[? <-]|[p [d [d0 + ->]]]].
  by exists (numerator x), (denominator x).
rewrite {1}xE => /eqP.
have den : (denominator x)%:F != 0 by rewrite tofrac_eq0.
rewrite (eqr_div _ _ den (nonzero d0)) -(tofracM (numerator x)) -(tofracM p) tofrac_eq.
move=> /eqP/(congr1 (fun p => at_a p)); rewrite !at_mul => cross.
suff regular : no_pole x by split=> //; apply/eqP; rewrite eqr_div // cross.
move: coprime; rewrite -(coprimep_map embed) coprimep_sym => /coprimep_root/(_ _)-/(_ a) apart.
by apply/negP => pole; move/eqP: cross; rewrite (eqP pole) mulr0; apply/negP/mulf_neq0/d0/apart.
Qed.

Lemma has_value_evaluation : evaluation has_value.
Proof.
split=> [|x y u v|x y u v|x u]; rewrite !has_valueP.
- by exists 1, 1; rewrite !rmorph1 hornerC !divr1 oner_neq0.
- move=> [p [d [d0 -> ->]]] [p' [d' [d'0 -> ->]]]; exists (p * d' - p' * d), (d * d').
  rewrite -!mulNr !addf_div ?nonzero // !mulNr tofracB !tofracM rmorphB hornerD hornerN !at_mul.
  by rewrite mulf_neq0.
- move=> [p [d [d0 -> ->]]] [p' [d' [d'0 -> ->]]]; exists (p * p'), (d * d').
  by rewrite !mulf_div !tofracM !at_mul mulf_neq0.
by move=> [p [d [_ -> ->]]]; rewrite mulf_eq0 !invf_div => /norP[? _]; exists d, p.
Qed.

Lemma value_eq0 x v : has_value x v -> (v == 0) = (at_a (numerator x) == 0).
Proof. by case=> /negPf regular <-; rewrite mulf_eq0 invr_eq0 regular orbF. Qed.

Lemma generic_rules_suitable : suitable has_value generic_rules.
Proof.
split=> [x v /value_eq0-> /andP[] //|x v + /eqP x0|x y v ? /eqP<- //].
have [] := takes_sub has_value_evaluation (takes_one has_value_evaluation) (takes_one has_value_evaluation).
by rewrite !subrr x0 => _ <- [].
Qed.

Lemma root_rules_suitable f : irreducible_poly f -> root (map_poly embed f) a -> suitable has_value (root_rules f).
Proof.
move=> irreducible fa; have divides p : (f %| p) = (at_a p == 0) := irreducible_root p irreducible fa.
split=> [x v /value_eq0->|x v /value_eq0 vE|x y v xv] /=; rewrite !divides // -?vE; first by move/eqP.
case/predU1P=> [<- //|/andP[regular]]; have yv : has_value y (value y) by [].
by rewrite -(value_eq0 (takes_sub has_value_evaluation xv yv)) subr_eq0 => /eqP->.
Qed.

Variables (q t : nat) (L R Rbar : nat -> 'M[function]_q).
Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)).
Hypothesis no_poles : forall n i j, (n < t)%N -> [/\ no_pole (L n i j), no_pole (R n i j) & no_pole (Rbar n i j)].
Local Notation valued M := (map_mx value \o M).

Let at_value r : suitable has_value r -> gives_nullities r t L R Rbar (valued L) (valued R) (valued Rbar).
Proof.
move=> suits; apply: (nullities_at_value has_value_evaluation suits) => n.
1,2: by rewrite /symmetric_mx /= map_trmx ?sL ?sRbar.
all: by move=> nt i j; rewrite mxE; case: (no_poles i j nt).
Qed.

(* Statement 2: the same numbers are the generic nullities and those at a. *)
Theorem special_generic_pivots : gives_nullities generic_rules t L R Rbar L R Rbar /\
  gives_nullities generic_rules t L R Rbar (valued L) (valued R) (valued Rbar).
Proof.
split; last exact/at_value/generic_rules_suitable.
apply: (@nullities_at_value _ _ eq) => //; split=> //; try congruence.
- by move=> x _ <- /andP[].
- by move=> x _ <- /eqP.
by move=> x y _ <- /eqP.
Qed.

(* Statement 3. A sweep under its rules never gets stuck. *)
Lemma root_sweep_exists f : exists courses states, size courses = t /\ sweeps L R Rbar (root_rules f) courses states.
Proof. by apply: sweep_exists => x /=; rewrite ?eqxx ?negbK. Qed.

Theorem special_root_pivots f : irreducible_poly f -> root (map_poly embed f) a ->
  gives_nullities (root_rules f) t L R Rbar (valued L) (valued R) (valued Rbar).
Proof. by move=> irreducible fa; apply/at_value/root_rules_suitable. Qed.

End Functions.

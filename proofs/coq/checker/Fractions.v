(* The checker's integers and fractions compute what they mean. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect all_algebra ssrZ.
From Dlce Require Import Compat Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition Qless x y := ~~ Qle_bool y x.
Definition Qleast x y := if Qless x y then x else y.
Definition Qsquare x := Qmult x x.
Definition Qdistance x y := if Qle_bool y x then Qminus x y else Qminus y x.
Definition Qover x (d : positive) := Qmult x (Qmake (Zpos 1) d).
Definition Qnat (n : nat) := inject_Z (Z.of_nat n).
Definition tolerance (digits : nat) := Qmake (Zpos 1) (iter digits (Pos.mul 10) xH).

Section Integers.
Variable K : fieldType.
Local Notation of_Z := (@of_Z K).

Lemma of_Z0 : of_Z Z0 = 0. Proof. by []. Qed.
Lemma of_Z1 : of_Z (Zpos 1) = 1. Proof. by []. Qed.

Lemma of_Z_add a b : of_Z (Z.add a b) = of_Z a + of_Z b.
Proof. by rewrite /Statement.of_Z -rmorphD -(rmorphD [rmorphism of int_of_Z]). Qed.

Lemma of_Z_mul a b : of_Z (Z.mul a b) = of_Z a * of_Z b.
Proof. by rewrite /Statement.of_Z -rmorphM -(rmorphM [rmorphism of int_of_Z]). Qed.

Lemma of_Z_opp a : of_Z (Z.opp a) = - of_Z a.
Proof. by rewrite /Statement.of_Z -rmorphN -(rmorphN [rmorphism of int_of_Z]). Qed.

Lemma of_Z_nat n : of_Z (Z.of_nat n) = n%:R.
Proof. by rewrite /Statement.of_Z (Z_of_intK n). Qed.

Lemma of_positive_mul p p' : of_Z (Zpos (p * p')) = of_Z (Zpos p) * of_Z (Zpos p').
Proof. by rewrite -of_Z_mul. Qed.

End Integers.

Section Fractions.
Variable K : realFieldType.
Local Notation of_Z := (@of_Z K).
Local Notation of_Q := (@of_Q K).

Lemma of_positive_gt0 p : 0 < of_Z (Zpos p).
Proof. by rewrite ltr0n; apply/ssrnat.ltP/Pos2Nat.is_pos. Qed.

Lemma of_positive_neq0 p : of_Z (Zpos p) != 0.
Proof. exact/lt0r_neq0/of_positive_gt0. Qed.

Lemma of_Z_le a b : Z.leb a b = (of_Z a <= of_Z b).
Proof.
rewrite -subr_ge0 -of_Z_opp -of_Z_add ler0z (_ : Z.leb a b = Z.leb Z0 (Z.add b (Z.opp a))); first by case: (Z.add _ _).
by apply/Z.leb_spec0/Z.leb_spec0 => /Z.le_0_sub.
Qed.

Lemma of_Z_eq0 a : (of_Z a == 0) = Z.eqb a Z0.
Proof. by rewrite intr_eq0 -[0]/(int_of_Z Z0) (can_eq int_of_ZK). Qed.

Lemma of_Q_int a : of_Q (inject_Z a) = of_Z a.
Proof. exact: divr1. Qed.

Lemma of_Q_nat n : of_Q (Qnat n) = n%:R.
Proof. by rewrite of_Q_int of_Z_nat. Qed.

Lemma of_Q_mul x y : of_Q (Qmult x y) = of_Q x * of_Q y.
Proof. by rewrite /Statement.of_Q mulf_div -!of_Z_mul. Qed.

Lemma of_Q_add x y : of_Q (Qplus x y) = of_Q x + of_Q y.
Proof.
by rewrite /Statement.of_Q addf_div ?of_positive_neq0 // -!of_Z_mul -of_Z_add.
Qed.

Lemma of_Q_opp x : of_Q (Qopp x) = - of_Q x.
Proof. by rewrite /Statement.of_Q -mulNr -of_Z_opp. Qed.

Lemma of_Q_sub x y : of_Q (Qminus x y) = of_Q x - of_Q y.
Proof. by rewrite of_Q_add of_Q_opp. Qed.

Lemma of_Q_le x y : Qle_bool x y = (of_Q x <= of_Q y).
Proof.
rewrite /Qle_bool of_Z_le !of_Z_mul ler_pdivlMr ?of_positive_gt0 //.
by rewrite mulrAC ler_pdivrMr ?of_positive_gt0.
Qed.

Lemma of_Q_less x y : Qless x y = (of_Q x < of_Q y).
Proof. by rewrite /Qless of_Q_le ltNge. Qed.

Lemma of_Q_least x y : of_Q (Qleast x y) = Num.min (of_Q x) (of_Q y).
Proof. by rewrite /Qleast of_Q_less fun_if. Qed.

Lemma of_Q_square x : of_Q (Qsquare x) = of_Q x ^+ 2.
Proof. exact: of_Q_mul. Qed.

Lemma of_Q_distance x y : of_Q (Qdistance x y) = `|of_Q x - of_Q y|.
Proof. by rewrite /Qdistance of_Q_le fun_if !of_Q_sub; case: lerP. Qed.

Lemma of_Q_over x d : of_Q (Qover x d) = of_Q x / (Pos.to_nat d)%:R.
Proof. by rewrite of_Q_mul; congr (_ * _); apply: mul1r. Qed.

Lemma of_tolerance digits : of_Q (tolerance digits) = 10%:R ^- digits.
Proof.
rewrite /Statement.of_Q of_Z1 mul1r; congr (_^-1); rewrite /tolerance [Qden _]/=.
by elim: digits => // n IH; rewrite exprS -IH -[10%:R]/(of_Z (Zpos 10)) -of_Z_mul.
Qed.

End Fractions.

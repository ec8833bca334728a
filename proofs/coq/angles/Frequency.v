(* lemma:frequency: a rounded sum of the exponential series shows the angle of a root. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From Dlce Require Import Compat Series.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Frequency.
Variable C : numClosedFieldType.
Implicit Types x z : C.

(* z = exp(x). *)
Definition is_exponential x z := forall eps, 0 < eps -> exists n, forall m, (n <= m)%N -> `|series m x - z| <= eps.

(* S k is the value after the turn k of Horner's rule, in which each part is cut by at most u. *)
Definition rounded_horner x u N (S : nat -> C) := S N.+1 = 1 /\
  forall k, (0 < k <= N)%N -> let cut := S k - (1 + x * S k.+1 / k%:R) in `|'Re cut| <= u /\ `|'Im cut| <= u.

Lemma horner_error x u N S : 0 <= u -> `|x| <= 16%:R / 5%:R -> rounded_horner x u N S ->
  `|series N.+1 x - S 1%N| <= u *+ 64.
Proof.
move=> u0 small [last cuts]; pose bound k := nth 4%N [:: 64; 18; 10; 7; 6; 5]%N k.
suff each d k : (k + d = N)%N ->
    exists2 T, taylor k x * T = \sum_(k <= j < N.+1) taylor j x & `|T - S k.+1| <= u *+ bound k.
  by have [T] := each N 0%N erefl; rewrite taylor0 mul1r => ->.
elim: d k => [|d IH] k.
  by rewrite addn0 => ->; exists 1; rewrite ?big_nat1 ?mulr1 // last subrr normr0 mulrn_wge0.
rewrite -addSnnS => kN; have [T TE near] := IH _ kN; exists (1 + x * T / k.+1%:R).
  by rewrite big_ltn -?TE ?taylorS; [move: (taylor k x) k.+1%:R^-1 => ? ?; ring|lia].
have [|/= re im] := cuts k.+1; first by lia.
apply: le_trans (ler_distD (1 + x * S k.+2 / k.+1%:R) _ _) _; rewrite (distrC _ (S _)) [S _ - _]Crect.
apply: le_trans (lerD (lexx _) (ler_normD _ _)) _; rewrite normrM normCi mul1r.
have -> : 1 + x * T / k.+1%:R - (1 + x * S k.+2 / k.+1%:R) = x * (T - S k.+2) / k.+1%:R.
  by move: k.+1%:R^-1 => ?; ring.
rewrite normf_div normrM normr_nat.
apply: le_trans (lerD (ler_wpM2r _ (ler_pM _ _ small near)) (lerD re im)) _; rewrite ?invr_ge0 ?ler0n //.
have : (16 * bound k.+1 + 10 * k.+1 <= 5 * k.+1 * bound k)%N.
  by move: (k) => j; do 6!case: j => [//|j]; rewrite /bound /= !nth_nil; lia.
move: (bound k) (bound k.+1) => a b; have := ltn0Sn k; move: k.+1 => m m0; rewrite -(ler_nat C) -subr_ge0 => room.
apply: le_by (mulr_ge0 (mulr_ge0 u0 room) (fraction_ge0 _ 1 (5 * m))).
by rewrite -[u *+ a]mulr_natr -[u *+ b]mulr_natr natrD !natrM; field; rewrite pnatr_eq0 -lt0n.
Qed.

(* The root z has the angle phi. *)
Theorem frequency digits N S (theta phi c r z : C) (tau := (1 / 10%:R) ^+ digits) :
  (0 < digits)%N -> (digits + 3 <= N)%N -> (87 <= N)%N -> 0 <= theta <= 16%:R / 5%:R -> 0 <= phi <= 16%:R / 5%:R ->
  rounded_horner ('i * theta) (tau / 1000%:R) N S -> `|S 1%N - c| <= tau / 4%:R ->
  `|z| = 1 -> `|z - c| <= r -> r <= tau * `|c| / 10%:R -> is_exponential ('i * phi) z -> `|theta - phi| <= tau.
Proof.
move=> digits0 long far range_theta range_phi rounded near circle inside narrow limit.
have tenth0 : 0 < 1 / 10%:R :> C by rewrite divr_gt0 ?ltr01 ?ltr0n.
have tenth1 : 1 / 10%:R <= 1 :> C by rewrite (le_by _ (fraction_ge0 _ 9 10)) //; field.
have tau0 : 0 < tau by rewrite exprn_gt0.
pose u := tau / 1000%:R; have u0 : 0 < u by rewrite divr_gt0 ?ltr0n.
have norm (a : C) : 0 <= a <= 16%:R / 5%:R -> `|'i * a| <= 16%:R / 5%:R.
  by case/andP=> a0; rewrite normrM normCi mul1r ger0_norm.
have rest : (1 / 10%:R) ^+ N.+1 *+ 2 <= u.
  have /subnK<- : (digits + 4 <= N.+1)%N by rewrite addnS ltnS.
  rewrite (exprD (1 / 10%:R)) -mulrnAr.
  rewrite (le_trans (ler_piMl _ _)) ?mulrn_wge0 ?exprn_ge0 ?exprn_ile1 ?(ltW tenth0) // (exprD (1 / 10%:R)) -/tau.
  by rewrite (le_by _ (mulr_ge0 (ltW u0) (fraction_ge0 _ 4 5))) // /u; field.
have to_root : `|z - series N.+1 ('i * phi)| <= u *+ 2.
  have [n /(_ _ (leq_addr N.+1 n)) close] := limit u u0.
  rewrite (le_trans (ler_distD (series (n + N.+1) ('i * phi)) _ _)) // distrC lerD //.
  apply: le_trans (series_distance _ (leq_addl _ _)) (le_trans (far_tail _ _ tenth1 _) rest) => //.
  by rewrite (le_trans (norm _ range_phi)) // (le_by _ (lexx 0)) //; field.
have radius : r <= u *+ 112.
  have r0 := le_trans (normr_ge0 _) inside; have small : tau <= 1 / 10%:R by rewrite ler_iXnr ?(ltW tenth0).
  have modulus : `|c| <= 1 + r by rewrite -lerBlDl -circle (le_trans (lerB_dist _ _)) // distrC.
  have : r * 10%:R <= tau + 1 / 10%:R * r.
    rewrite ler_pdivlMr ?ltr0n // in narrow; rewrite (le_trans narrow) // (le_trans (ler_wpM2l (ltW tau0) modulus)) //.
    by rewrite mulrDr mulr1 lerD2l ler_wpM2r.
  rewrite -subr_ge0 => room.
  by apply: le_by (addr_ge0 (mulr_ge0 room (fraction_ge0 _ 10 99)) (mulr_ge0 (ltW u0) (fraction_ge0 _ 1088 99)));
    rewrite /u; field.
have : `|series N.+1 ('i * theta) - series N.+1 ('i * phi)| <= u *+ 64 + (tau / 4%:R + (u *+ 112 + u *+ 2)).
  apply: le_trans (ler_distD (S 1%N) _ _) (lerD (horner_error (ltW u0) (norm _ range_theta) rounded) _).
  apply: le_trans (ler_distD c _ _) (lerD near _); apply: le_trans (ler_distD z _ _) (lerD _ to_root).
  by rewrite distrC (le_trans inside).
move=> /lerD/(_ (ler_wMn2r 2 rest)); rewrite -mulrnA
  => /(le_trans (series_chord (far : 88 <= N.+1)%N range_theta range_phi)).
rewrite -ler_pdivlMr ?divr_gt0 ?ltr0n // => /le_trans; apply.
by apply: le_by (mulr_ge0 (ltW tau0) (fraction_ge0 _ 1 431)); rewrite /u; field.
Qed.

End Frequency.

(* lemma:planes: the levels that each kernel forms, and how far they are from the product. *)
From Coq Require Import ZArith.
From Coq Require Znumtheory.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint ssrZ zify ring.
From Dlce Require Import Compat Statement Fractions Digits.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Levels.
Variable beta : Z.
Implicit Types (a b : nat -> Z) (high : nat -> nat -> Z).

(* Level s of one term stands at beta^-(s+1). It takes the products of digits i and j with i + j = s - 1. *)
Definition whole_level a b s := \sum_(i < s) a i * b (s - i.+1)%N.

(* It takes only their low halves, and the high halves of those with i + j = s. *)
Definition low_part a b high i j := a i * b j - high i j * beta.
Definition split_level a b high s := \sum_(i < s.+1) high i (s - i)%N + \sum_(i < s) low_part a b high i (s - i.+1).

Definition ifma_level a b := split_level a b (fun i j => Z.div (a i * b j) beta).

Lemma ifma_low_part a b i j : low_part a b (fun i j => Z.div (a i * b j) beta) i j = Z.modulo (a i * b j) beta.
Proof. by rewrite /low_part; have := Z_div_mod_eq_full (a i * b j) beta; lia. Qed.

(* The sum of 1/8 - a'/2 over a line in units of the last level. Each a' is cut to l digits, and so is the sum. *)
Definition correction n (a : 'I_n -> nat -> Z) l :=
  Z.div (\sum_k (beta ^+ l - (\sum_(i < l) a k i * beta ^+ (l - i.+1)) *+ 4)) (Zpos 8).

Variable K : realFieldType.
Local Notation of_Z := (@of_Z K).
Local Notation u := (of_Z beta)^-1.
Local Notation half := (2%:R^-1 : K).
Hypothesis positive : 0 < beta.

Let embed : {rmorphism Z -> K} := [rmorphism of intr \o int_of_Z].
Let of_Z_sum n (term : 'I_n -> Z) : of_Z (\sum_i term i) = \sum_i of_Z (term i) := rmorph_sum embed _ _ _.
Let of_ZD x y : of_Z (x + y) = of_Z x + of_Z y := rmorphD embed x y.
Let of_ZB x y : of_Z (x - y) = of_Z x - of_Z y := rmorphB embed x y.
Let of_ZM x y : of_Z (x * y) = of_Z x * of_Z y := rmorphM embed x y.
Let of_ZX x i : of_Z (x ^+ i) = of_Z x ^+ i := rmorphXn embed i x.
Let of_ZMn x i : of_Z (x *+ i) = of_Z x *+ i := rmorphMn embed i x.

Let beta_gt0 : 0 < of_Z beta. Proof. by rewrite -[0]/(of_Z 0) ltNge -of_Z_le; lia. Qed.
Let beta_neq0 : of_Z beta != 0. Proof. exact: lt0r_neq0. Qed.
Let u_ge0 : 0 <= u. Proof. by rewrite invr_ge0 ltW. Qed.

Lemma of_Z_norm x : `|of_Z x| = of_Z (Z.abs x).
Proof. by rewrite -intr_norm; congr intr; lia. Qed.

Definition fraction (digit : nat -> Z) l := leading u (of_Z \o digit) l.
Definition signed x a := expansion u half x (of_Z \o a).
Definition unsigned x a := expansion u 1 x (of_Z \o a).
Definition has_digits x a p := fraction a p = x /\ forall i, (p <= i)%N -> a i = 0.

(* What a kernel gives for an entry: l levels, each summed over the inner size. *)
Definition entry n (level : 'I_n -> nat -> Z) l := fraction (fun s => \sum_k level k s) l.

Definition ifma_entry n (a b : 'I_n -> nat -> Z) l :=
  entry (fun k => ifma_level (a k) (b k)) l + of_Z (correction a l) * u ^+ l + of_Z (correction b l) * u ^+ l.

Lemma fraction_next a l : fraction a l.+1 = fraction a l + of_Z (a l) * u ^+ l.+1.
Proof. exact: big_ord_recr. Qed.

Lemma entryE n (level : 'I_n -> _) l : entry level l = \sum_k fraction (level k) l.
Proof. by rewrite exchange_big; apply: eq_bigr => s _; rewrite /= of_Z_sum mulr_suml. Qed.

Lemma whole_kept a b m : fraction (whole_level a b) m.+1 = kept u (of_Z \o a) (of_Z \o b) m.
Proof.
elim: m => [|m IH]; rewrite fraction_next; first by rewrite /fraction /leading /whole_level /kept !big_ord0 mul0r addr0.
rewrite IH of_Z_sum mulr_suml [RHS](eq_bigr (fun i : 'I_m.+1 =>
  of_Z (a i) * u ^+ i.+1 * fraction b (m - i) + of_Z (a i * b (m - i)%N) * u ^+ m.+2)) => [|[i /= im] _].
  by rewrite big_split [in X in _ = X + _]big_ord_recr /= subnn /fraction /leading big_ord0 mulr0 addr0.
by rewrite subSn // -/(fraction _ _) fraction_next mulrDr mulrACA -exprD addnS addSn subnKC // of_ZM.
Qed.

Lemma split_kept a b high l : fraction (split_level a b high) l
  = kept u (of_Z \o a) (of_Z \o b) l - \sum_(i < l) of_Z (low_part a b high i (l - i.+1)) * u ^+ l.+1.
Proof.
rewrite -whole_kept -mulr_suml -of_Z_sum; elim: l => [|l IH].
  by rewrite fraction_next /fraction /leading /whole_level !big_ord0 addrK.
rewrite [in RHS]fraction_next fraction_next {}IH /split_level; move: (\sum_(i < l) _) => lows.
rewrite /low_part sumrB -mulr_suml -/(whole_level a b l.+1) of_ZB of_ZM of_ZD !exprS.
set highs := \sum_(i < l.+1) high i (l - i)%N; rewrite -[X in of_Z X * of_Z beta]/highs.
by move: (u ^+ l) => w; field.
Qed.

Lemma sum_error n (error : 'I_n -> K) bound : (forall k, `|error k| <= bound) -> `|\sum_k error k| <= bound *+ n.
Proof.
move=> small; rewrite -[X in _ *+ X]card_ord -sumr_const.
by apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => k _.
Qed.

Lemma split_error c x y a b high l : expansion u c x (of_Z \o a) -> expansion u c y (of_Z \o b) ->
  (forall i j, `|of_Z (low_part a b high i j) * u| <= c) -> c <= 1 ->
  `|x * y - fraction (split_level a b high) l| <= u ^+ l *+ (2 * l + 1).
Proof.
move=> xa yb small c1; have c0 : 0 <= c := le_trans (normr_ge0 _) (small 0%N 0%N).
rewrite split_kept; apply: le_trans (planes_halves u_ge0 xa yb (fun i : 'I_l => small i (l - i.+1)%N)) _.
rewrite (_ : 2 * l + 1 = l.+1 + l)%N ?mulrnDr; last by lia.
by rewrite lerD // ler_wMn2r // ler_piMl ?exprn_ge0 ?mulr_ile1.
Qed.

Lemma digits_end x a p k : has_digits x a p -> (p <= k)%N -> fraction a k = x.
Proof.
case=> <- zero /subnK<-; elim: (k - p)%N => // i IH.
by rewrite addSn fraction_next zero ?leq_addl // mul0r addr0.
Qed.

Lemma kept_exact x y a b p p' m : has_digits x a p -> has_digits y b p' -> (0 < p')%N -> (p + p' <= m.+1)%N ->
  kept u (of_Z \o a) (of_Z \o b) m = x * y.
Proof.
move=> xa yb some enough; apply: (planes_exact u_ge0 some enough) => k late; last exact: digits_end yb late.
by split; [rewrite /= xa.2|apply: digits_end xa late].
Qed.

Lemma split_exact x y a b high p p' l : has_digits x a p -> has_digits y b p' -> (0 < p')%N -> (p + p' <= l)%N ->
  (forall i j, a i * b j = 0 -> high i j = 0) -> fraction (split_level a b high) l = x * y.
Proof.
move=> xa yb some enough none; rewrite split_kept (kept_exact xa yb) ?leqW // big1 ?subr0 // => -[i /= il] _.
suff zero : a i * b (l - i.+1)%N = 0 by rewrite /low_part none // zero !mul0r.
by have [/xa.2->|early] := leqP p i; rewrite ?mul0r // yb.2 ?mulr0 //; lia.
Qed.

Lemma correctionE n (a : 'I_n -> nat -> Z) l
    (sum := \sum_k (beta ^+ l - (\sum_(i < l) a k i * beta ^+ (l - i.+1)) *+ 4)) :
  of_Z (correction a l) * u ^+ l
  = \sum_k (8%:R^-1 - fraction (a k) l * half) - of_Z (Z.modulo sum (Zpos 8)) / 8%:R * u ^+ l.
Proof.
have -> : \sum_k (8%:R^-1 - fraction (a k) l * half) = of_Z sum * (u ^+ l / 8%:R).
  rewrite of_Z_sum mulr_suml; apply: eq_bigr => k _.
  have -> : fraction (a k) l = of_Z (\sum_(i < l) a k i * beta ^+ (l - i.+1)) * u ^+ l.
    rewrite of_Z_sum mulr_suml; apply: eq_bigr => i _; rewrite of_ZM of_ZX -mulrA.
    by rewrite -[X in _ * (_ * u ^+ X)](subnK (ltn_ord i)) exprD (mulrA (_ ^+ _)) -exprMn divff // expr1n mul1r.
  rewrite of_ZB of_ZX of_ZMn exprVn.
  by move: (of_Z beta ^+ l) (expf_neq0 l beta_neq0) => B B0; field.
rewrite /correction -/sum [in of_Z sum](Z_div_mod_eq_full sum (Zpos 8)) of_Z_add of_Z_mul -[of_Z (Zpos 8)]/(8%:R).
by move: (u ^+ l) => w; field.
Qed.

(* The cut digits cost half a unit for each term, and the cut sum one unit. *)
Theorem correction_error n x (a : 'I_n -> nat -> Z) l : (forall k, unsigned (x k) (a k)) ->
  `|\sum_k (8%:R^-1 - x k * half) - of_Z (correction a l) * u ^+ l| <= u ^+ l * half *+ n + u ^+ l.
Proof.
move=> xa; have half0 : 0 <= half by rewrite invr_ge0 ler0n.
rewrite correctionE opprB addrA addrAC -sumrB; apply: le_trans (ler_normD _ _) (lerD _ _).
  apply: sum_error => k; rewrite opprB addrC subrKA -mulrBl normrM (ger0_norm half0) ler_wpM2r // distrC.
  by rewrite -[u ^+ l]mul1r (xa k l).2.
rewrite !normrM (ger0_norm (exprn_ge0 l u_ge0)) ler_piMl ?exprn_ge0 // normfV normr_nat of_Z_norm.
rewrite ler_pdivrMr ?ltr0n // mul1r -[8%:R]/(of_Z (Zpos 8)) -of_Z_le; move: (\sum_k _) => sum.
by have := Z.mod_pos_bound sum (Zpos 8); lia.
Qed.

Theorem correction_exact n x (a : 'I_n -> nat -> Z) p l : Z.divide (Zpos 8) beta -> (p < l)%N ->
  (forall k, has_digits (x k) (a k) p) -> of_Z (correction a l) * u ^+ l = \sum_k (8%:R^-1 - x k * half).
Proof.
move=> eight pl xa; rewrite correctionE Znumtheory.Zdivide_mod ?mul0r ?subr0.
  by apply: eq_bigr => k _; rewrite (digits_end (xa k)) // ltnW.
have power j : (0 < j)%N -> Z.divide (Zpos 8) (beta ^+ j) by case: j => // j _; rewrite exprS; apply: Z.divide_mul_l.
have sums := @big_ind _ (Z.divide (Zpos 8)) 0 +%R (Z.divide_0_r _) (Z.divide_add_r _).
apply: (sums) => k _; apply: Z.divide_sub_r; first by apply: power; lia.
rewrite -mulr_natr; apply/Z.divide_mul_l/sums => i _.
by have [/(xa k).2->|early] := leqP p i; [apply: Z.divide_0_r|apply/Z.divide_mul_r/power; lia].
Qed.

Section Entry.
Variables (n : nat) (x y : 'I_n -> K) (a b : 'I_n -> nat -> Z) (l : nat).
Local Notation product := (\sum_k x k * y k).
Local Notation bound := (u ^+ l *+ (n * (2 * l + 4))).
Local Notation portable_entry := (entry (fun k => whole_level (a k) (b k)) l).

Theorem portable_error : (0 < l)%N -> (forall k, signed (x k) (a k) /\ signed (y k) (b k)) ->
  `|product - portable_entry| <= of_Z beta / 4%:R * bound.
Proof.
move=> some digits; rewrite entryE -sumrB mulnC mulrnA mulrnAr; apply: sum_error => k; have [xa yb] := digits k.
case: l some => // m _.
rewrite whole_kept; apply: le_trans (planes_left_out u_ge0 _ xa yb) _.
rewrite mulrnAr (_ : _ * u ^+ m.+1 = half * half * u ^+ m); last first.
  by rewrite exprS; move: (u ^+ m) => w; field.
by rewrite ler_wpMn2l ?mulr_ge0 ?exprn_ge0 ?u_ge0 ?invr_ge0 ?ler0n //; lia.
Qed.

(* The FMA kernel may take any high half that leaves a low half of at most beta / 2. *)
Variable high : 'I_n -> nat -> nat -> Z.
Local Notation fma_entry := (entry (fun k => split_level (a k) (b k) (high k)) l).
Local Notation nearest_high := (forall k i j, Z.le (Zpos 2 * Z.abs (low_part (a k) (b k) (high k) i j)) beta).

Theorem fma_error : nearest_high -> (forall k, signed (x k) (a k) /\ signed (y k) (b k)) ->
  `|product - fma_entry| <= bound.
Proof.
move=> small digits; rewrite entryE -sumrB mulnC mulrnA; apply: sum_error => k; have [xa yb] := digits k.
apply: le_trans (split_error l xa yb _ _) _ => [i j||].
- rewrite normrM (ger0_norm u_ge0) of_Z_norm ler_pdivrMr // ler_pdivlMl ?ltr0n //.
  by rewrite -[2%:R]/(of_Z (Zpos 2)) -of_ZM -of_Z_le; apply/Z.leb_le/small.
- by rewrite invf_le1 ?ltr0n ?ler1n.
by rewrite ler_wpMn2l ?exprn_ge0 ?leq_add2l.
Qed.

Let offset : product = \sum_k (x k + half) * (y k + half)
  + \sum_k (8%:R^-1 - (x k + half) * half) + \sum_k (8%:R^-1 - (y k + half) * half).
Proof. by rewrite -!big_split; apply: eq_bigr => k _ /=; field. Qed.

Theorem ifma_error : (0 < n)%N -> (forall k, unsigned (x k + half) (a k) /\ unsigned (y k + half) (b k)) ->
  `|product - ifma_entry a b l| <= bound.
Proof.
move=> some digits; have add (v v' w w' e f : K) : `|v - v'| <= e -> `|w - w'| <= f -> `|v + w - (v' + w')| <= e + f.
  by move=> ve wf; rewrite opprD addrACA (le_trans (ler_normD _ _)) ?lerD.
have levels : `|\sum_k (x k + half) * (y k + half) - entry (fun k => ifma_level (a k) (b k)) l|
    <= u ^+ l *+ (2 * l + 1) *+ n.
  rewrite entryE -sumrB; apply: sum_error => k; apply: split_error (digits k).1 (digits k).2 _ _ => // i j.
  rewrite ifma_low_part normrM (ger0_norm u_ge0) of_Z_norm ler_pdivrMr // mul1r -of_Z_le.
  by have := Z.mod_pos_bound (a k i * b k j) beta; lia.
have cut_a := correction_error l (fun k => (digits k).1); have cut_b := correction_error l (fun k => (digits k).2).
rewrite offset; apply: le_trans (add _ _ _ _ _ _ (add _ _ _ _ _ _ levels cut_a) cut_b) _.
rewrite [X in X <= _](_ : _ = u ^+ l *+ ((2 * l + 1) * n + n + 2)); last by move: (u ^+ l) => w; field.
by rewrite ler_wpMn2l ?exprn_ge0 //; lia.
Qed.

(* The factors have p and p' digits, and no level is left out. *)
Variables p p' : nat.
Hypotheses (some : (0 < p)%N) (some' : (0 < p')%N) (enough : (p + p' <= l)%N).

Theorem portable_exact : (forall k, has_digits (x k) (a k) p /\ has_digits (y k) (b k) p') -> portable_entry = product.
Proof.
move=> digits; rewrite entryE; apply: eq_bigr => k _; have [xa yb] := digits k.
by case: l enough => [|m] fits; [lia|rewrite whole_kept (kept_exact xa yb)].
Qed.

Theorem fma_exact : nearest_high -> (forall k, has_digits (x k) (a k) p /\ has_digits (y k) (b k) p') ->
  fma_entry = product.
Proof.
move=> small digits; rewrite entryE; apply: eq_bigr => k _; have [xa yb] := digits k.
by apply: split_exact xa yb _ _ _ => // i j zero; have := small k i j; rewrite /low_part zero; nia.
Qed.

Theorem ifma_exact : Z.divide (Zpos 8) beta ->
  (forall k, has_digits (x k + half) (a k) p /\ has_digits (y k + half) (b k) p') -> ifma_entry a b l = product.
Proof.
move=> eight digits; rewrite offset /ifma_entry (correction_exact eight _ (fun k => (digits k).1)); last by lia.
rewrite (correction_exact eight _ (fun k => (digits k).2)) ?entryE; last by lia.
congr (_ + _ + _); apply: eq_bigr => k _.
by apply: split_exact (digits k).1 (digits k).2 _ _ _ => // i j zero; rewrite [X in Z.div X]zero.
Qed.

End Entry.

End Levels.

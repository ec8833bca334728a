(* lemma:planes: the doubles and the IFMA instructions give the sums of the kernels exactly. Every number in a kernel
   is an integer far below the largest double, so the exponents have no limit here. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrZ zify.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope Z_scope.

Definition is_double x := exists m e, [/\ Z.abs m < 2 ^ 53, 0 <= e & x = m * 2 ^ e].

(* An operation whose exact result is x may give r. Either neighbour may win a tie. *)
Definition rounds x r := is_double r /\ forall d, is_double d -> Z.abs (x - r) <= Z.abs (x - d).

Lemma multiple_is_double m e : 0 <= e -> Z.abs m <= 2 ^ 53 -> is_double (m * 2 ^ e).
Proof.
move=> e0 small; have [?|?] := Z_lt_le_dec (Z.abs m) (2 ^ 53); first by exists m, e.
have [->|->] : m = 2 ^ 53 \/ m = - 2 ^ 53 by lia.
  by exists (2 ^ 52), (Z.succ e); rewrite Z.pow_succ_r //; split; lia.
by exists (- 2 ^ 52), (Z.succ e); rewrite Z.pow_succ_r //; split; lia.
Qed.

Lemma rounds_double x r : is_double x -> rounds x r -> r = x.
Proof. by move=> double [_ /(_ x double)]; lia. Qed.

Lemma rounds_small x r : rounds x r -> Z.abs x <= 2 ^ 53 -> r = x.
Proof. by move=> + /(multiple_is_double (Z.le_refl 0)); rewrite Z.mul_1_r => /rounds_double; apply. Qed.

Lemma large_double x e : 0 <= e -> is_double x -> 2 ^ 52 * 2 ^ e <= x -> exists m, x = m * 2 ^ e.
Proof.
move=> e0 [m [f [small f0 ->]]] large; have [fe|ef] := Z_lt_le_dec f e.
  have : 2 ^ Z.succ f <= 2 ^ e by apply: Z.pow_le_mono_r; lia.
  by rewrite Z.pow_succ_r //; have := Z.pow_pos_nonneg 2 f; nia.
by exists (m * 2 ^ (f - e)); rewrite -Z.mul_assoc -Z.pow_add_r ?Z.sub_add //; lia.
Qed.

(* In this range the doubles are the multiples of 2^e. *)
Lemma rounds_to_multiple x r e : 0 <= e -> 2 ^ 52 * 2 ^ e <= x <= 2 ^ 53 * 2 ^ e -> rounds x r ->
  exists2 m, r = m * 2 ^ e & 2 * Z.abs (x - r) <= 2 ^ e.
Proof.
move=> e0 range [double nearest]; have near m small := nearest _ (@multiple_is_double m e e0 small).
have [|m rE] := large_double e0 double; first by have := near (2 ^ 52); lia.
exists m => //; have : 0 < 2 ^ e by apply: Z.pow_pos_nonneg.
move: (2 ^ e) range near => unit range near positive {e0 rE nearest double}.
have := Z.div_mod x unit; have := Z.mod_pos_bound x unit positive.
move: (x / unit) (x mod unit) => below rest ? ?; have : 2 ^ 52 <= below <= 2 ^ 53 by nia.
by have := near below; have := near (below + 1); have [?|?] := Z.eq_dec below (2 ^ 53); subst; lia.
Qed.


(* Every operation has a result, so the theorems below are not empty. *)
Lemma rounds_exists x : exists r, rounds x r.
Proof.
have opposite d : is_double d -> is_double (- d) by case=> m [e [? ? ->]]; exists (- m), e; split; lia.
wlog positive : x / 0 <= x.
  move=> exist; have [/exist //|?] := Z_le_gt_dec 0 x; have [|r [/opposite ? nearest]] := exist (- x); first by lia.
  by exists (- r); split=> // d /opposite/nearest; lia.
have [?|large] := Z_lt_le_dec x (2 ^ 52); first by exists x; split=> [|d _]; [exists x, 0; split|]; lia.
have [e e0 range] : exists2 e, 0 <= e & 2 ^ 52 * 2 ^ e <= x < 2 ^ 53 * 2 ^ e.
  have := Z.log2_le_mono _ _ large; rewrite Z.log2_pow2 // => ?; exists (Z.log2 x - 52); first by lia.
  by rewrite -!Z.pow_add_r ?Zplus_minus 1?(_ : 53 + _ = Z.succ (Z.log2 x)); try apply: Z.log2_spec; lia.
have [m near] : exists m, 2 * Z.abs (x - m * 2 ^ e) <= 2 ^ e.
  move: (2 ^ e) range => unit ?; exists ((2 * x + unit) / (2 * unit)).
  by have := Z.div_mod (2 * x + unit) (2 * unit); have := Z.mod_pos_bound (2 * x + unit) (2 * unit); lia.
have small : 2 ^ 52 <= m <= 2 ^ 53 by move: (2 ^ e) range near; nia.
exists (m * 2 ^ e); split=> [|d double]; first by apply: multiple_is_double; lia.
have compared m' : Z.abs (x - m * 2 ^ e) <= Z.abs (x - m' * 2 ^ e).
  have : 0 < 2 ^ e by lia.
  by move: (2 ^ e) near => unit; have [?|[->|?]] := Z.lt_total m' m; nia.
by have [?|/(large_double e0 double)[m' ->] //] := Z_lt_le_dec d (2 ^ 52 * 2 ^ e); have := compared (2 ^ 52); lia.
Qed.

(* r is a sum of the terms in doubles, in any order and grouping. A term that is not rounded alone is fused. *)
Inductive sums_to : seq Z -> Z -> Prop :=
| sum_nothing : sums_to [::] 0
| sum_term x : sums_to [:: x] x
| sum_rounded terms x r : sums_to terms x -> rounds x r -> sums_to terms r
| sum_parts terms s s' x x' : perm_eq terms (s ++ s') -> sums_to s x -> sums_to s' x' -> sums_to terms (x + x').

Lemma sum_bound (terms : seq Z) most :
  {in terms, forall x, Z.abs x <= most} -> Z.abs (\sum_(x <- terms) x)%R <= Z.of_nat (size terms) * most.
Proof.
elim: terms => [|x terms IH] small; rewrite ?big_nil // big_cons [size _]/=.
by have := small x (mem_head _ _); have := IH (fun y later => small y (@mem_behead _ (x :: terms) y later)); lia.
Qed.

Lemma sums_exact terms r most : 0 <= most -> sums_to terms r -> {in terms, forall x, Z.abs x <= most} ->
  Z.of_nat (size terms) * most <= 2 ^ 53 -> r = (\sum_(x <- terms) x)%R.
Proof.
move=> most0; elim=> {terms r} [|x|terms x r _ IH rounded|terms s s' x x' parts _ IH _ IH'] small few.
- by rewrite big_nil.
- by rewrite big_seq1.
- by rewrite (rounds_small rounded) IH //; have := sum_bound small; lia.
rewrite (perm_size parts) size_cat -[Equality.sort _]/Z in few;
  rewrite (perm_big _ parts) big_cat -IH -?IH' //; try nia.
all: by move=> y part; apply: small; rewrite (perm_mem parts) mem_cat part ?orbT.
Qed.

Definition signed_digits bits (a : nat -> Z) := forall k, Z.abs (a k) <= 2 ^ (bits - 1).

Theorem portable_sum_exact a b n r : signed_digits 22 a -> signed_digits 22 b -> Z.of_nat n <= 2048 ->
  sums_to [seq a k * b k | k <- index_iota 0 n] r -> r = (\sum_(k < n) a k * b k)%R.
Proof.
move=> small_a small_b few sum; rewrite (@sums_exact _ _ (2 ^ 42) _ sum) //; first by rewrite big_map big_mkord.
  by move=> x /mapP[k _ ->]; rewrite Z.abs_mul; have := small_a k; have := small_b k; nia.
by rewrite size_map size_iota; lia.
Qed.

(* The 64 bits of a double that is at least 2^52, as an integer: its biased exponent, then its fraction. *)
Definition bits_of x := let e := Z.log2 x in (e + 1023) * 2 ^ 52 + (x / 2 ^ (e - 52) - 2 ^ 52).

Lemma bits_of_multiple m e : 0 <= e -> 2 ^ 52 <= m <= 2 ^ 53 -> bits_of (m * 2 ^ e) = (e + 1074) * 2 ^ 52 + m.
Proof.
have inside m' e' : 0 <= e' -> 2 ^ 52 <= m' < 2 ^ 53 -> bits_of (m' * 2 ^ e') = (e' + 1074) * 2 ^ 52 + m'.
  move=> e0 range; rewrite /bits_of Z.log2_mul_pow2 ?(@Z.log2_unique m' 52) ?Z.add_simpl_r ?Z.div_mul //; try lia.
move=> e0 range; have [->|?] := Z.eq_dec m (2 ^ 53); last by apply: inside; lia.
by rewrite (_ : 2 ^ 53 * _ = 2 ^ 52 * 2 ^ Z.succ e); [rewrite inside|rewrite Z.pow_succ_r]; lia.
Qed.

Lemma sum_next (term : nat -> Z) n : (\sum_(k < n.+1) term k)%R = (\sum_(k < n) term k)%R + term n.
Proof. exact: big_ord_recr. Qed.

Section Fma.
Local Notation beta := (2 ^ 47).
Definition low_start := 3 * 2 ^ 51.
Definition high_start := low_start * beta.

(* high k and low k are the two sums after k products. *)
Variables (a b high low : nat -> Z) (n : nat).
Hypotheses (small_a : signed_digits 47 a) (small_b : signed_digits 47 b).
Hypotheses (high0 : high 0%N = high_start) (low0 : low 0%N = low_start).
Hypothesis high_next : forall k, (k < n)%N -> rounds (a k * b k + high k) (high k.+1).
Hypothesis low_next : forall k, (k < n)%N -> exists difference rest,
  [/\ rounds (high k - high k.+1) difference, rounds (a k * b k + difference) rest & rounds (low k + rest) (low k.+1)].

Definition high_half k := (high k.+1 - high k) / beta.
Definition low_half k := a k * b k - high_half k * beta.

Let high_step k m : (k < n)%N -> high k = (low_start + m) * beta -> Z.abs m <= 63 * 2 ^ 45 ->
  [/\ high k.+1 = high k + high_half k * beta, Z.abs (high_half k) <= 2 ^ 45 & 2 * Z.abs (low_half k) <= beta].
Proof.
have : Z.abs (a k * b k) <= 2 ^ 92 by rewrite Z.abs_mul; have := @small_a k; have := @small_b k; nia.
rewrite /low_half /high_half /low_start => + /high_next; move: (a k * b k) => product small rounded highE room.
have [//||m' nextE near] := @rounds_to_multiple _ _ 47 _ _ rounded; first by lia.
by rewrite nextE highE -Z.mul_sub_distr_r Z.div_mul //; split; lia.
Qed.

Let high_sum k (sum := (\sum_(i < k) high_half i)%R) : (k <= n <= 64)%N ->
  high k = (low_start + sum) * beta /\ Z.abs sum <= Z.of_nat k * 2 ^ 45.
Proof.
rewrite {}/sum; elim: k => [|k IH] few; first by rewrite big_ord0 high0.
rewrite sum_next; case: IH => [|highE room]; first by lia.
by case: (high_step _ highE); lia.
Qed.

Let halves k : (k < n <= 64)%N ->
  [/\ high k.+1 = high k + high_half k * beta, Z.abs (high_half k) <= 2 ^ 45 & 2 * Z.abs (low_half k) <= beta].
Proof. by move=> few; have [|highE room] := @high_sum k; [|apply: high_step highE _]; lia. Qed.

Theorem fma_high_halves : (n <= 64)%N ->
  (forall k, (k < n)%N -> 2 * Z.abs (low_half k) <= beta) /\
  bits_of (high n) - bits_of high_start = (\sum_(k < n) high_half k)%R.
Proof.
move=> few; split=> [k kn|]; first by case: (@halves k); lia.
have [|-> room] := @high_sum n; first by lia.
by rewrite !bits_of_multiple /low_start; lia.
Qed.

Theorem fma_low_halves : (n <= 32)%N -> bits_of (low n) - bits_of low_start = (\sum_(k < n) low_half k)%R.
Proof.
move=> few; suff /(_ n (leqnn n))[-> room] k : (k <= n)%N ->
    let sum := (\sum_(i < k) low_half i)%R in low k = low_start + sum /\ Z.abs sum <= Z.of_nat k * 2 ^ 46.
  by rewrite -[low_start + _]Z.mul_1_r -{2}[low_start]Z.mul_1_r !(@bits_of_multiple _ 0) /low_start; lia.
elim: k => [|k IH] kn; first by rewrite big_ord0 low0.
rewrite sum_next; have [lowE room] := IH (ltnW kn); have [|nextE small_high small_low] := @halves k; first by lia.
have [difference [rest [subtracted fused added]]] := low_next kn.
have differenceE : difference = - high_half k * beta.
  by apply: rounds_double; [apply: multiple_is_double|rewrite (_ : _ * _ = high k - high k.+1) //]; lia.
have restE : rest = low_half k by rewrite /low_half in small_low *; rewrite (rounds_small fused); lia.
by rewrite (rounds_small added) lowE /low_start; lia.
Qed.

End Fma.

(* The instructions read the low 52 bits of each factor, and add one half of the product to a word. *)
Inductive instruction := AddLow of Z & Z | AddHigh of Z & Z.

Definition execute word step :=
  match step with
  | AddLow a b => (word + (a mod 2 ^ 52 * (b mod 2 ^ 52)) mod 2 ^ 52) mod 2 ^ 64
  | AddHigh a b => (word + a mod 2 ^ 52 * (b mod 2 ^ 52) / 2 ^ 52) mod 2 ^ 64
  end.

Definition on_digits step := let: (AddLow a b | AddHigh a b) := step in 0 <= a < 2 ^ 52 /\ 0 <= b < 2 ^ 52.

Definition half_of step := match step with AddLow a b => (a * b) mod 2 ^ 52 | AddHigh a b => a * b / 2 ^ 52 end.

(* 4000 terms leave room for a start of 96 digits: two of the corrections, and the carries from the level below. *)
Theorem ifma_sum_exact word steps : 0 <= word <= 96 * 2 ^ 52 -> Z.of_nat (size steps) <= 4000 ->
  List.Forall on_digits steps -> foldl execute word steps = word + (\sum_(step <- steps) half_of step)%R.
Proof.
move=> start few digits; have : 0 <= word /\ word + Z.of_nat (size steps) * (2 ^ 52 - 1) < 2 ^ 64 by lia.
elim: digits word {start few} => {steps} [|step steps digit _ IH] word; first by rewrite big_nil Z.add_0_r.
have [range exact] : 0 <= half_of step < 2 ^ 52 /\ execute word step = (word + half_of step) mod 2 ^ 64.
  rewrite /execute /half_of; case: step digit => a b [da db]; rewrite (Z.mod_small _ _ da) (Z.mod_small _ _ db).
    by split=> //; apply: Z.mod_pos_bound.
  by split=> //; split; [apply: Z.div_pos|apply: Z.div_lt_upper_bound]; nia.
by rewrite big_cons [size _]/= [foldl _ _ _]/= exact => room; rewrite Z.mod_small ?IH; lia.
Qed.

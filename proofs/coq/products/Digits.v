(* lemma:rows, lemma:planes and lemma:rounded-residual: products that are formed from digits. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv matrix zify ring.
From Dlce Require Import Compat Frobenius.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Rows.
Variable B : int.

Definition joined n (y : 'I_n -> int) := \sum_j y j * B ^+ j.

Theorem joined_product m n (x : 'rV_m) (Y : 'M_(m, n)) :
  joined ((x *m Y) ord0) = \sum_k x ord0 k * joined (Y k).
Proof.
rewrite /joined; under eq_bigr do rewrite mxE mulr_suml.
by rewrite exchange_big; apply: eq_bigr => k _; rewrite mulr_sumr; apply: eq_bigr => j _; rewrite mulrA.
Qed.

Theorem joined_determines n (y z : 'I_n -> int) c :
  (forall j, `|y j| * 2 < B /\ `|z j| * 2 < B) -> joined y = joined z + c * B ^+ n -> y =1 z.
Proof.
elim: n y z => [y z _ _ [] //|n IH y z small].
have split (x : 'I_n.+1 -> int) : joined x = x ord0 + joined (x \o lift ord0) * B.
  rewrite /joined big_ord_recl mulr1 mulr_suml; congr (_ + _).
  by apply: eq_bigr => j _; rewrite lift0 exprSr mulrA.
rewrite !split exprSr mulrA -addrA -mulrDl => same.
have [first later] : y ord0 = z ord0 /\ joined (y \o lift ord0) = joined (z \o lift ord0) + c * B ^+ n.
  move: (y ord0) (z ord0) (joined _) (joined _ + _) (small ord0) same => u v a b {IH small split} *.
  by have [ab|ab|ab] := ltgtP a b; nia.
by move=> j; case: (unliftP ord0 j) => [k|] -> //; apply: (IH _ _ _ later) => i; apply: small.
Qed.

End Rows.

Section Planes.
(* u is 1 / beta. The bound c is 1/2 for signed digits, and 1 for unsigned ones. *)
Variables (K : realFieldType) (u c : K).
Hypothesis u0 : 0 <= u.

Definition leading (digit : nat -> K) k := \sum_(i < k) digit i * u ^+ i.+1.

Definition expansion x digit := forall k, `|digit k * u| <= c /\ `|x - leading digit k| <= c * u ^+ k.

(* The products of digits i and j with i + j < m. *)
Definition kept (a b : nat -> K) m := \sum_(i < m) a i * u ^+ i.+1 * leading b (m - i).

Lemma left_outE x y a b m : x * y - kept a b m
  = \sum_(i < m) a i * u ^+ i.+1 * (y - leading b (m - i)) + (x - leading a m) * y.
Proof.
under eq_bigr do rewrite mulrBr.
by rewrite sumrB -mulr_suml -/(kept a b m) -/(leading a m); ring.
Qed.

Theorem planes_left_out x y a b m : expansion x a -> expansion y b ->
  `|x * y - kept a b m| <= (c * c * u ^+ m) *+ m.+1.
Proof.
move=> xa yb; rewrite left_outE mulrSr; apply: le_trans (ler_normD _ _) (lerD _ _).
  rewrite -[X in _ *+ X]card_ord -sumr_const; apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => i _.
  rewrite -[X in _ <= _ * u ^+ X](subnKC (ltnW (ltn_ord i))) exprD mulrACA exprS mulrA normrM.
  by rewrite ler_pM ?(yb _).2 // normrM (ger0_norm (exprn_ge0 _ u0)) ler_wpM2r ?exprn_ge0 ?(xa _).1.
rewrite mulrAC normrM ler_pM ?(xa _).2 //.
by have := (yb 0%N).2; rewrite /leading big_ord0 subr0 mulr1.
Qed.

(* A kernel that splits its products also leaves out the low halves of the last m. *)
Theorem planes_halves x y a b m (low : 'I_m -> K) :
  expansion x a -> expansion y b -> (forall i, `|low i * u| <= c) ->
  `|x * y - (kept a b m - \sum_i low i * u ^+ m.+1)| <= (c * c * u ^+ m) *+ m.+1 + (c * u ^+ m) *+ m.
Proof.
move=> xa yb small; rewrite opprD opprK addrA.
apply: le_trans (ler_normD _ _) (lerD (planes_left_out _ xa yb) _).
rewrite -[X in _ *+ X]card_ord -sumr_const; apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => i _.
by rewrite exprS mulrA normrM (ger0_norm (exprn_ge0 _ u0)) ler_wpM2r ?exprn_ge0.
Qed.

(* x has p digits, and y has p'. *)
Theorem planes_exact x y a b p p' m : (0 < p')%N -> (p + p' <= m.+1)%N ->
  (forall k, (p <= k)%N -> a k = 0 /\ leading a k = x) -> (forall k, (p' <= k)%N -> leading b k = y) ->
  kept a b m = x * y.
Proof.
move=> some enough xa yb; apply/esym/subr0_eq; rewrite left_outE (xa m _).2; last by lia.
rewrite subrr mul0r addr0 big1 // => i _; have [/xa[-> _]|early] := leqP p i; first by rewrite !mul0r.
by rewrite yb ?subrr ?mulr0 //; lia.
Qed.

Theorem planes_offset (x y : K) : let half := 2%:R^-1 in let quarter := 4%:R^-1 in
  x * y = (x + half) * (y + half) - (x + half - quarter) * half - (y + half - quarter) * half.
Proof. by rewrite /=; field. Qed.

End Planes.

(* P is near A, and C is sigma U. *)
Theorem rounded_residual (K : realFieldType) m n (A P C : 'M[K]_(m, n)) e :
  (forall i j, `|A i j - P i j| <= e) -> sqnorm (A - C) <= sqnorm (P - C) *+ 2 + (e ^+ 2 *+ (m * n)) *+ 2.
Proof.
move=> near; rewrite -mulrnDl /sqnorm !pair_big -[m in (m * n)%N]card_ord -[n in (_ * n)%N]card_ord.
rewrite -card_prod -sumr_const -big_split -sumrMnl; apply: ler_sum => -[i j] _; rewrite /= !mxE.
have -> : A i j - C i j = (P i j - C i j) + (A i j - P i j) by ring.
move: (P i j - _) (A i j - _) (near i j) => x y ye.
have : y ^+ 2 <= e ^+ 2 by rewrite -real_normK ?num_real // ler_sqr ?nnegrE // (le_trans _ ye).
rewrite -(lerD2l (x ^+ 2)) -(ler_pMn2r (isT : 0 < 2)%N); apply: le_trans.
by rewrite -subr_ge0 (_ : _ - _ = (x - y) ^+ 2) ?sqr_ge0 //; ring.
Qed.

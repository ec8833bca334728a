(* The partial sums of the exponential series: their tails, their products, and that they keep angles apart. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma factorial_large n : (88 <= n -> 32 ^ n <= n`!)%N.
Proof.
have binary m : Z.of_nat m`! = iteri m (fun k => Z.mul (Z.of_nat k.+1)) (Zpos 1).
  by elim: m => // m IH; rewrite factS iteriS -IH; lia.
elim: n => // n IH; rewrite leq_eqVlt => /predU1P[first|later]; last by rewrite expnS factS leq_mul ?IH //; lia.
suff : Z.le (Z.pow (Zpos 32) (Z.of_nat n.+1)) (Z.of_nat n.+1`!) by lia.
by rewrite binary -first; vm_compute.
Qed.

Section Series.
Variable C : numClosedFieldType.
Implicit Types x y r a b : C.

Definition taylor k x := x ^+ k / k`!%:R.
Definition series n x := \sum_(0 <= k < n) taylor k x.

Lemma le_by x y d : y = x + d -> 0 <= d -> x <= y.
Proof. by move->; rewrite lerDl. Qed.

Lemma fraction_ge0 m n : 0 <= m%:R / n%:R :> C.
Proof. by rewrite divr_ge0 ?ler0n. Qed.

Lemma taylor0 x : taylor 0 x = 1.
Proof. exact: divr1. Qed.

Lemma taylorS k x : taylor k.+1 x = taylor k x * (x / k.+1%:R).
Proof. by rewrite /taylor exprSr factS mulnC natrM invfM mulrACA. Qed.

Lemma norm_taylor k x : `|taylor k x| = taylor k `|x|.
Proof. by rewrite normf_div normrX normr_nat. Qed.

Lemma taylor_ge0 k x : 0 <= taylor k `|x|.
Proof. by rewrite -norm_taylor. Qed.

Lemma taylor_tail n m x : `|x| *+ 2 <= n%:R -> \sum_(n <= k < m) taylor k `|x| <= taylor n `|x| *+ 2.
Proof.
have [d] := ubnP (m - n); elim: d n => // d IH n few small.
have [mn|nm] := leqP m n; first by rewrite big_geq // mulrn_wge0 ?taylor_ge0.
have {}small : `|x| *+ 2 <= n.+1%:R by rewrite (le_trans small) ?ler_nat.
rewrite big_ltn // mulr2n lerD2l (le_trans (IH _ _ small)) //; first by lia.
by rewrite taylorS -mulrnAr ler_piMr ?taylor_ge0 // -mulrnAl ler_pdivrMr ?ltr0n // mul1r.
Qed.

Lemma far_tail n m x r : (88 <= n)%N -> r <= 1 -> `|x| <= r * 32%:R -> \sum_(n <= k < m) taylor k `|x| <= r ^+ n *+ 2.
Proof.
move=> far r1 small; have r0 : 0 <= r by rewrite -(pmulr_lge0 _ (ltr0Sn _ 31)) (le_trans _ small).
apply: le_trans (taylor_tail _ _) (ler_wMn2r 2 _).
  apply: le_trans (ler_wMn2r 2 (le_trans small (ler_piMl (ler0n _ _) r1))) _.
  by rewrite -mulrnA ler_nat (leq_trans _ far).
rewrite ler_pdivrMr ?ltr0n ?fact_gt0 // (@le_trans _ _ ((r * 32%:R) ^+ n)) //.
  by elim: (n) => // k IH; rewrite !exprS ler_pM ?exprn_ge0.
by rewrite exprMn ler_wpM2l ?exprn_ge0 // -natrX ler_nat factorial_large.
Qed.

Lemma series_split n m x : (n <= m)%N -> series m x - series n x = \sum_(n <= k < m) taylor k x.
Proof. by move=> nm; rewrite /series (big_cat_nat _ _ _ (leq0n n) nm) /= addrC addKr. Qed.

Lemma series_distance n m x : (n <= m)%N -> `|series m x - series n x| <= \sum_(n <= k < m) taylor k `|x|.
Proof. by move/series_split->; rewrite (le_trans (ler_norm_sum _ _ _)) // ler_sum // => k _; rewrite norm_taylor. Qed.

Lemma seriesD n x y : series n (x + y) = \sum_(0 <= i < n) taylor i x * series (n - i) y.
Proof.
elim: n => [|n IH]; first by rewrite /series !big_geq.
rewrite [RHS](eq_big_nat _ _ (F2 := fun i => taylor i x * series (n - i) y + taylor i x * taylor (n - i) y))
  => [|i /= ni].
  rewrite big_split /= big_nat_recr //= subnn [series 0 y]big_geq // mulr0 addr0 -IH [LHS]big_nat_recr //=;
    congr (_ + _).
  rewrite big_mkord {1}/taylor addrC exprDn mulr_suml; apply: eq_bigr => i _.
  rewrite -(bin_fact (leq_ord i)) !natrM -mulr_natr /taylor.
  move: (y ^+ _) (x ^+ _) => ? ?; field.
  by rewrite !pnatr_eq0 -!lt0n !fact_gt0 bin_gt0 leq_ord.
by rewrite subSn // /series big_nat_recr // mulrDr.
Qed.

Lemma series_mul n x y r : (88 <= n)%N -> r <= 1 -> `|x| + `|y| <= r * 32%:R ->
  `|series n x * series n y - series n (x + y)| <= r ^+ n *+ 2.
Proof.
move=> far r1; have norm := ger0_norm (addr_ge0 (normr_ge0 x) (normr_ge0 y)).
rewrite -norm => /(far_tail (n + n) far r1); apply: le_trans.
rewrite norm -series_split ?leq_addr // !seriesD (big_cat_nat _ _ _ (leq0n n) (leq_addr n n)) /=.
rewrite addrAC ler_wpDr ?sumr_ge0 // => [i _|]; first by rewrite mulr_ge0 ?taylor_ge0 ?sumr_ge0 // => k _;
  apply: taylor_ge0.
rewrite mulr_suml -!sumrB (le_trans (ler_norm_sum _ _ _)) // ler_sum_nat // => i /= ni.
rewrite -!mulrBr normrM norm_taylor ler_wpM2l ?taylor_ge0 // (le_trans (series_distance _ (leq_subr i n))) //.
rewrite series_split ?leq_sub2r ?leq_addr // [X in _ <= X](@big_cat_nat _ _ _ n) ?leq_subr //=; last by lia.
by rewrite lerDl sumr_ge0 // => k _; apply: taylor_ge0.
Qed.

(* On the imaginary axis this bounds the sine from below. *)
Lemma series_odd n x : (5 <= n)%N -> `|x| <= 8%:R / 5%:R -> `|x| * (227%:R / 250%:R) <= `|series n x - series n (- x)|.
Proof.
move=> far small; have square : `|x| ^+ 2 <= 13%:R / 5%:R.
  by rewrite expr2 (le_trans (ler_pM _ _ small small)) // (le_by _ (fraction_ge0 1 25)) //; field.
have tail y : `|y| = `|x| -> `|series n y - series 5 y| <= `|x| * (169%:R / 1500%:R).
  move=> same; apply: le_trans (series_distance _ far) (le_trans (taylor_tail _ _) _); rewrite same.
    by rewrite (le_trans (ler_wMn2r 2 small)) // (le_by _ (fraction_ge0 9 5)) //; field.
  rewrite [_ *+ 2](_ : _ = `|x| * (`|x| ^+ 2 * `|x| ^+ 2 / 60%:R)); last by rewrite /taylor -[5`!]/120%N; field.
  rewrite ler_wpM2l // ler_pdivrMr ?ltr0n // (le_trans (ler_pM _ _ square square)) ?exprn_ge0 //.
  by rewrite (le_by _ (lexx 0)) //; field.
have cube : `|x * (x ^+ 2 / 3%:R)| <= `|x| * (13%:R / 5%:R / 3%:R).
  by rewrite normrM normf_div normrX normr_nat ler_wpM2l // ler_pM2r // invr_gt0 ltr0n.
have : `|x *+ 2| <= `|series n x - series n (- x)| + `|series n (- x) - series 5 (- x)| + `|series n x - series 5 x|
                    + `|x * (x ^+ 2 / 3%:R)|.
  apply: le_trans (lerD (lerD (ler_normD _ _) (lexx _)) (lexx _)); apply: le_trans (lerD (ler_normB _ _) (lexx _)).
  apply: le_trans (ler_normB _ _); rewrite le_eqVlt; apply/predU1l; congr `|_|; move: (series n _) (series n _) => a b.
  by rewrite /series !big_nat_recr // !big_geq //= !taylorS !taylor0; field.
move/le_trans/(_ (lerD (lerD (lerD (lexx _) (tail _ (normrN x))) (tail _ erefl)) cube)).
by rewrite normrMn -!lerBlDr; apply: le_trans; rewrite (le_by _ (lexx 0)) //; field.
Qed.

Lemma series_circle n a : (88 <= n)%N -> 0 <= a <= 16%:R / 5%:R -> 19%:R / 20%:R <= `|series n ('i * a)|.
Proof.
move=> far /andP[a0 small]; have fifth : 1 / 5%:R <= 1 :> C by rewrite (le_by _ (fraction_ge0 4 5)) //; field.
have := @series_mul n ('i * a) (- ('i * a)) _ far fifth; rewrite normrN normrM normCi (mul1r `|a|) (ger0_norm a0) subrr.
have -> : series n (- ('i * a)) = (series n ('i * a))^*.
  rewrite rmorph_sum; apply: eq_bigr => k _.
  by rewrite rmorphM fmorphV rmorph_nat rmorphXn rmorphM /= conjCi geC0_conj // mulNr.
have -> : series n 0 = 1.
  by rewrite /series big_ltn ?(leq_trans _ far) // big_add1 big1 ?taylor0 ?addr0 // => k _; rewrite taylorS mul0r mulr0.
rewrite -normCK distrC => near; rewrite -ler_sqr ?nnegrE ?fraction_ge0 //.
have /near/(le_trans (lerB_dist _ _)) : a + a <= 1 / 5%:R * 32%:R.
  by rewrite (le_trans (lerD small small)) // (le_by _ (lexx 0)) //; field.
rewrite normr1 normrX normr_id lerBlDl -lerBlDr; apply: le_trans;
  rewrite lerBrDr -(subnK (leq_trans (isT : 2 <= 88)%N far)).
have power : (1 / 5%:R) ^+ (n - 2 + 2) <= (1 / 5%:R) ^+ 2 :> C.
  by rewrite exprD ler_piMl ?exprn_ile1 ?exprn_ge0 ?(fraction_ge0 1).
by rewrite (le_trans (lerD (lexx _) (ler_wMn2r 2 power))) // (le_by _ (fraction_ge0 7 400)) //; field.
Qed.

(* An arc is not much longer than its chord. *)
Theorem series_chord n a b : (88 <= n)%N -> 0 <= a <= 16%:R / 5%:R -> 0 <= b <= 16%:R / 5%:R ->
  `|a - b| * (431%:R / 1000%:R) <= `|series n ('i * a) - series n ('i * b)| + (1 / 10%:R) ^+ n *+ 4.
Proof.
move=> far; wlog ba : a b / b <= a => [ordered ra rb|/andP[a0 small] /andP[b0 _]].
  have /orP[] := real_leVge (ger0_real (andP rb).1) (ger0_real (andP ra).1); first by move/ordered; apply.
  by rewrite (distrC a) (distrC (series _ _)) => /ordered; apply.
pose m := (a + b) / 2%:R; pose h := (a - b) / 2%:R.
have [m0 h0] : 0 <= m /\ 0 <= h by rewrite !divr_ge0 ?ler0n ?subr_ge0 ?addr_ge0.
have [aE bE] : a = m + h /\ b = m - h by rewrite /m /h; split; field.
have norm y : 0 <= y -> `|'i * y| = y by move=> y0; rewrite normrM normCi mul1r ger0_norm.
have near y : `|y| = h -> `|series n ('i * m) * series n y - series n ('i * m + y)| <= (1 / 10%:R) ^+ n *+ 2.
  move=> yh; apply: series_mul => //; first by rewrite (le_by _ (fraction_ge0 9 10)) //; field.
  by rewrite norm // yh -aE (le_trans small) // (le_by _ (lexx 0)) //; field.
have := near (- ('i * h)); have := near ('i * h); rewrite normrN norm // -mulrBr -mulrDr -aE -bE.
move=> /(_ erefl) up /(_ erefl) down.
apply: (@le_trans _ _ `|series n ('i * m) * (series n ('i * h) - series n (- ('i * h)))|); last first.
  rewrite mulrBr (le_trans (ler_distD (series n ('i * a)) _ _)) // (mulrnDr _ 2 2) [X in _ <= X]addrCA lerD //.
  by rewrite (le_trans (ler_distD (series n ('i * b)) _ _)) // lerD2l distrC.
have circle : 19%:R / 20%:R <= `|series n ('i * m)| by rewrite series_circle // m0 (le_trans _ small) // aE lerDl.
have := @series_odd n ('i * h) (leq_trans (isT : 5 <= 88)%N far); rewrite norm // normrM => sine.
apply: le_trans (ler_pM _ _ circle (sine _)); rewrite ?fraction_ge0 ?(mulr_ge0 h0 (fraction_ge0 _ _)) //.
  by rewrite ger0_norm ?subr_ge0 // (le_by _ (mulr_ge0 h0 (mulr_ge0 (fraction_ge0 3 50) (fraction_ge0 1 100)))) // /h;
    field.
rewrite ler_pdivrMr ?ltr0n // lerBlDr ler_wpDr // (le_trans small) //.
by rewrite (le_by _ (lexx 0)) //; field.
Qed.

End Series.

(* lemma:minors: an elimination whose pivots have the lowest order at a prime p gives the rank, and how often p divides
   all minors of each size. O is the ring of the polynomials, and F that of their fractions. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Compat Special Minors.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* Different members of an ascending list add up to no less than as many first ones. *)
Lemma first_are_least (orders places : seq nat) : sorted leq orders -> uniq places -> all (gtn (size orders)) places ->
  (\sum_(0 <= i < size places) nth 0 orders i <= \sum_(i <- places) nth 0 orders i)%N.
Proof.
move=> ascending; move kE: (size places) => k; elim: k places kE => [|k IH] s kE distinct /allP small.
  by rewrite big_geq.
have /allPn[j js] : ~~ all (mem (iota 0 k)) s.
  by apply/negP => /allP/(uniq_leq_size distinct); rewrite size_iota kE ltnn.
rewrite /= mem_iota -leqNgt => late; rewrite big_nat_recr // (big_rem _ js) /= addnC leq_add //.
  by apply: (sorted_leq_nth leq_trans leqnn) => //; [apply: leq_ltn_trans late _|]; apply: small.
by rewrite IH ?rem_uniq ?size_rem ?kE //; apply/allP => i /mem_rem/small.
Qed.

Section Elimination.
Variables (O : comRingType) (F : fieldType) (embed : {rmorphism O -> F}) (p h : O).

Definition divides (a b : O) := exists c, b = a * c.

(* The factor is f = p h, where the prime p does not divide h. *)
Hypotheses (embeds : injective embed) (p0 : p != 0) (once : ~ divides p h).
Hypothesis prime : forall a b, ~ divides p a -> ~ divides p b -> ~ divides p (a * b).
Local Notation f := (embed (p * h)).

Definition integral x := exists a b, ~ divides p b /\ x * embed b = embed a.
Definition coprime_fraction x := [/\ x != 0, integral x & integral x^-1].

(* A pivot's row and column stay in the matrix, as zeros. *)
Inductive eliminates_with m n : 'M[F]_(m, n) -> seq nat -> Prop :=
| nothing_left : eliminates_with 0 [::]
| next_pivot (A : 'M_(m, n)) i j order orders :
    coprime_fraction (A i j / f ^+ order) -> (forall a b, integral (A a b / f ^+ order)) ->
    eliminates_with (A - col j A *m ((A i j)^-1 *: row i A)) orders -> eliminates_with A (order :: orders).

Let prime1 : ~ divides p 1. Proof. by case=> c pc; apply: once; exists (c * h); rewrite mulrA -pc mul1r. Qed.

Let nonzero b : ~ divides p b -> embed b != 0.
Proof. by rewrite (raddf_eq0 _ embeds); apply: contra_not_neq => ->; exists 0; rewrite mulr0. Qed.

Let embedded0 : embed p != 0. Proof. by rewrite (raddf_eq0 _ embeds). Qed.
Let f0 k : f ^+ k != 0. Proof. by rewrite expf_neq0 // rmorphM mulf_neq0 // nonzero. Qed.

Let whole a : integral (embed a). Proof. by exists a, 1; rewrite rmorph1 mulr1. Qed.
Let integral0 : integral 0. Proof. by rewrite -(rmorph0 embed). Qed.
Let integral1 : integral 1. Proof. by rewrite -(rmorph1 embed). Qed.

Let integralM x y : integral x -> integral y -> integral (x * y).
Proof.
move=> [a [b [pb xE]]] [c [d [pd yE]]]; exists (a * c), (b * d).
by rewrite !rmorphM mulrACA xE yE; split=> //; apply: prime.
Qed.

Let integralD x y : integral x -> integral y -> integral (x + y).
Proof.
move=> [a [b [pb xE]]] [c [d [pd yE]]]; exists (a * d + b * c), (b * d).
by rewrite rmorphD !rmorphM mulrDl mulrA xE mulrCA yE; split=> //; apply: prime.
Qed.

Let integralN x : integral x -> integral (- x).
Proof. by rewrite -mulN1r -(rmorphN1 embed); apply: integralM. Qed.

Let integral_power k : integral (f ^+ k). Proof. by rewrite -rmorphXn. Qed.

Let integral_det k (A : 'M_k) : (forall i j, integral (A i j)) -> integral (\det A).
Proof.
move=> entries; apply: big_ind => // s _; apply: integralM; last exact: big_ind.
by rewrite -(rmorph_sign embed).
Qed.

Let proper x : integral x -> ~ integral (x * f)^-1 \/ x = 0.
Proof.
have [|x0 ix] := eqVneq x 0; [by right|left] => /(integralM (integralM ix (whole h))).
rewrite rmorphM [embed p * _]mulrC mulrA invfM mulVKf ?mulf_neq0 ?nonzero // => -[a [b [pb bE]]].
by apply: pb; exists a; apply: embeds; rewrite rmorphM -bE mulVKf.
Qed.

Let lowest x k l : coprime_fraction (x / f ^+ l) -> integral (x / f ^+ k) -> (k <= l)%N.
Proof.
case=> x0 _ inverse /(integralM (integral_power (k - l.+1)))/proper; case: leqP => // lk.
have same : f ^+ (k - l.+1) * (x / f ^+ k) * f = x / f ^+ l.
  by rewrite -{2}(subnK lk) exprD exprSr mulrCA !invfM mulVKf // mulrA mulfVK // -[f]expr1.
by case=> [|zero]; [rewrite same|rewrite -same zero mul0r eqxx in x0].
Qed.

Section Factors.
Variables (m n : nat) (A : 'M[F]_(m, n)) (orders : seq nat).

(* A is the sum of the f^order u v. At the pivots' places, the u and the v are triangular, with units on the diagonal. *)
Definition triangular_factors (u : nat -> 'I_m -> F) (v : nat -> 'I_n -> F) (places : seq ('I_m * 'I_n)) :=
  [/\ size places = size orders, forall k, (forall a, integral (u k a)) /\ (forall b, integral (v k b)),
      forall a b, A a b = \sum_(k < size orders) u k a * (f ^+ nth 0%N orders k * v k b),
      forall k, (forall a, (forall b, A a b = 0) -> u k a = 0) /\ (forall b, (forall a, A a b = 0) -> v k b = 0)
    & forall k x (place := nth x places k), (k < size orders)%N ->
      [/\ coprime_fraction (u k place.1), v k place.2 = 1
        & forall l, (k < l)%N -> u l place.1 = 0 /\ v l place.2 = 0]].

End Factors.

Lemma elimination_factors m n (A : 'M_(m, n)) orders :
  eliminates_with A orders -> exists u v places, triangular_factors A orders u v places.
Proof.
elim=> {A orders} [|A i j e orders pivot entries _ [u [v [places [count integers sum zeros diagonal]]]]].
  by exists (fun _ _ => 0), (fun _ _ => 0), [::]; split=> // a b; rewrite big_ord0 mxE.
have [+ _ inverse] := pivot; rewrite mulf_eq0 negb_or => /andP[a0 _].
set B := A - _ in sum zeros; have BE a b : B a b = A a b - A a j * (A i b / A i j).
  by rewrite !mxE big_ord_recl big_ord0 addr0 !mxE [_^-1 * _]mulrC.
exists (fun k a => if k is l.+1 then u l a else A a j / f ^+ e).
exists (fun k b => if k is l.+1 then v l b else A i b / A i j), ((i, j) :: places); split.
- by rewrite /= count.
- case=> [|//]; split=> // b; have := integralM (entries i b) inverse.
  by rewrite invf_div mulrA mulfVK.
- by move=> a b; rewrite big_ord_recl /= -sum BE mulrA mulfVK // addrC subrK.
- case=> [|k]; split=> x zero; rewrite ?zero ?mul0r //; [apply: (zeros k).1|apply: (zeros k).2] => y;
    by rewrite BE !zero ?mul0r ?mulr0 subrr.
case=> [|k] x /=; last by case/(diagonal k x) => ? ? later; split=> // -[|l] // /later.
split; rewrite ?divff // => -[|l] // _; split; [apply: (zeros l).1|apply: (zeros l).2] => y; rewrite BE.
  by rewrite mulrC mulfVK ?subrr.
by rewrite divff // mulr1 subrr.
Qed.

Lemma orders_ascend m n (A : 'M_(m, n)) orders : eliminates_with A orders -> sorted leq orders.
Proof.
elim=> {A orders} // A i j e orders [+ _ inverse] entries rest /=; rewrite mulf_eq0 negb_or => /andP[a0 _].
have : forall a b, integral ((A - col j A *m ((A i j)^-1 *: row i A)) a b / f ^+ e).
  move=> a b; rewrite !mxE big_ord_recl big_ord0 addr0 !mxE mulrBl mulrAC; apply/integralD/integralN/integralM => //.
  by have := integralM (entries i b) inverse; rewrite invf_div mulrA mulfVK // mulrC.
by case: rest => // B a b e' later pivot _ _ /(_ a b)/(lowest pivot) /= ->.
Qed.

Section Minors.
Variables (m n : nat) (A : 'M[F]_(m, n)) (orders : seq nat).
Hypothesis course : eliminates_with A orders.
Local Notation r := (size orders).
Local Notation first k := (\sum_(0 <= i < k) nth 0 orders i)%N.

Lemma minors_integral k (rows : 'I_k -> _) cols : integral (\det (mxsub rows cols A) / f ^+ first k).
Proof.
have [u [v [_ [_ integers sum _ _]]]] := elimination_factors course.
have -> : mxsub rows cols A = \matrix_(a < _, l < r) u l (rows a) *m \matrix_(l < r, b < _) (f ^+ nth 0%N orders l * v l (cols b)).
  by apply/matrixP => a b; rewrite !mxE sum; apply: eq_bigr => l _; rewrite !mxE.
rewrite det_product_minors mulr_suml; apply: big_ind => // g _; rewrite -mulrA; apply: integralM.
  by apply: big_ind => // a _; rewrite mxE; apply: (integers _).1.
have [/injectiveP inj|/injectivePn[a [b ab same]]] := boolP (injectiveb g); last first.
  by rewrite (determinant_alternate ab) ?mul0r // => l; rewrite !mxE same.
rewrite (_ : rowsub _ _ = diag_mx (\row_a f ^+ nth 0%N orders (g a)) *m \matrix_(a, b) v (g a) (cols b)); last first.
  by apply/matrixP => a b; rewrite mul_diag_mx !mxE.
rewrite det_mulmx mulrAC det_diag; apply/integralM/integral_det => [|a b]; last by rewrite mxE; apply: (integers _).2.
under eq_bigr do rewrite mxE; rewrite prodrXr.
have := @first_are_least _ [seq val (g a) | a <- enum 'I_k] (orders_ascend course).
rewrite size_map size_enum_ord big_map big_enum /= => least; rewrite -(subnK (least _ _)) ?exprD ?mulfK //.
  by rewrite map_inj_uniq ?enum_uniq // => a b /val_inj/inj.
by apply/allP => _ /mapP[a _ ->] /=.
Qed.

Lemma pivot_minor k : (k <= r)%N ->
  exists (rows : 'I_k -> _) cols, coprime_fraction (\det (mxsub rows cols A) / f ^+ first k).
Proof.
move=> kr; have [u [v [places [count integers sum _ diagonal]]]] := elimination_factors course.
have small (a : 'I_k) : (a < r)%N := leq_trans (ltn_ord a) kr.
have listed (a : 'I_k) : (a < size places)%N by rewrite count.
pose place a := tnth (in_tuple places) (Ordinal (listed a)).
have {}diagonal (a : 'I_k) : [/\ coprime_fraction (u a (place a).1), v a (place a).2 = 1
    & forall l, (a < l)%N -> u l (place a).1 = 0 /\ v l (place a).2 = 0] := diagonal a _ (small a).
exists (fst \o place), (snd \o place).
have -> : mxsub (fst \o place) (snd \o place) A =
    \matrix_(a < k, l < k) u l (place a).1 *m (\matrix_(b < k, l < k) (f ^+ nth 0%N orders l * v l (place b).2))^T.
  apply/matrixP => a b; rewrite !mxE sum /=; under [RHS]eq_bigr do rewrite !mxE.
  rewrite (big_ord_widen _ (fun l => u l (place a).1 * (f ^+ nth 0%N orders l * v l (place b).2)) kr) [RHS]big_mkcond.
  apply: eq_bigr => l _; case: ltnP => // /(leq_trans (ltn_ord a)).
  by have [_ _ later] := diagonal a; case/later=> ->; rewrite mul0r.
rewrite det_mulmx det_tr !det_trig; try by apply/is_trig_mxP => a l; have [_ _ later] := diagonal a;
  case/later; rewrite mxE // => _ ->; rewrite mulr0.
rewrite [X in _ * X / _](eq_bigr (fun a : 'I_k => f ^+ nth 0%N orders a)) => [|a _]; last first.
  by rewrite mxE; have [_ -> _] := diagonal a; rewrite mulr1.
rewrite prodrXr big_mkord mulfK //; apply: big_ind => [|x y [x0 ? ?] [y0 ? ?]|a _].
- by split; rewrite ?invr1 ?oner_neq0.
- by split; rewrite ?mulf_neq0 ?invfM //; apply: integralM.
by rewrite mxE; case: (diagonal a).
Qed.

Theorem pivots_rank : \rank A = r.
Proof.
apply/eqP; rewrite eqn_leq; apply/andP; split.
  have [u [v [_ [_ _ sum _ _]]]] := elimination_factors course.
  suff -> : A = \matrix_(a < _, l < r) u l a *m \matrix_(l < r, b < _) (f ^+ nth 0%N orders l * v l b) by apply: mulmx_max_rank.
  by apply/matrixP => a b; rewrite !mxE sum; apply: eq_bigr => l _; rewrite !mxE.
have [rows [cols [+ _ _]]] := pivot_minor (leqnn r).
by rewrite mulf_eq0 negb_or => /andP[/minor_le_rank].
Qed.

End Minors.

Hypothesis decidable : forall a, divides p a \/ ~ divides p a.

Let divides_power k a : integral (embed a / f ^+ k) <-> divides (p ^+ k) a.
Proof.
split=> [|[c ->]]; last first.
  exists c, (h ^+ k); split; first by elim: k => // k; rewrite exprS; apply: prime.
  by rewrite !rmorphM !rmorphXn exprMn -mulf_div divff ?mul1r ?mulfVK // expf_neq0 // nonzero.
elim: k a => [|k IH] a high; first by exists a; rewrite mul1r.
have [[b aE]|free] := decidable a.
  have [|c bE] := IH b; last by exists c; rewrite aE bE exprS mulrA.
  have := integralM (whole h) high; rewrite aE exprS mulrA -rmorphM mulrA [h * p]mulrC [embed (_ * b)]rmorphM.
  by rewrite -mulf_div divff ?mul1r // -[f]expr1.
suff : (k.+1 <= 0)%N by [].
apply: lowest high; rewrite divr1; split; rewrite ?nonzero //.
by exists 1, a; rewrite rmorph1 mulVf ?nonzero.
Qed.

(* With k = r these are the largest minors. The last invariant factor is the quotient of the cases r and r - 1. *)
Theorem pivots_minors m n (A : 'M[O]_(m, n)) orders k e : eliminates_with (map_mx embed A) orders ->
  (k <= size orders)%N ->
  (forall (rows : 'I_k -> _) cols, divides (p ^+ e) (\det (mxsub rows cols A))) <->
  (e <= \sum_(0 <= i < k) nth 0 orders i)%N.
Proof.
move=> course kr; split=> [common|/subnK low rows cols].
  have [rows [cols /lowest]] := pivot_minor course kr; apply.
  by rewrite -map_mxsub det_map_mx divides_power.
have := minors_integral course rows cols; rewrite -map_mxsub det_map_mx divides_power -low => -[c ->].
by rewrite addnC exprD -mulrA; eexists.
Qed.

End Elimination.

(* lemma:bulk: the gauge solutions that start in the middle period, and their shifts by whole periods, are a basis of
   all gauge solutions. Time starts at slice 0, so "all" are those that start in that period or later. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Compat Statement Matrices Dimension Hessian WaveSteps WaveCounts.
From Dlce Require Import WaveDuality WaveSweep WaveWitness Bulk.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section GaugeBasis.
Variables (K : fieldType) (star : {rmorphism K -> K}) (q T s : nat) (H : nat -> wave_step K q).
Hypotheses (starK : involutive star) (sH : forall n, self_adjoint star (H n)) (periodic : forall n, H (T + n)%N = H n).
Hypotheses (T0 : (0 < T)%N) (s0 : (0 < s)%N) (has_settled : settled T H s).
Local Notation t := ((s + s.+1) * T)%N.

(* A gauge solution that is zero before slice i, and from slice j on. *)
Definition gauge_between i j (y : nat -> 'cV_(q + q)) :=
  [/\ forall n, relates (H n) (y n) (y n.+1), forall n, (n < i)%N -> y n = 0 & forall n, (j <= n)%N -> y n = 0].

(* The bars of the history, and the solutions g of those that are gauge and born in the middle period. *)
Variables (m : nat) (bars : m.-tuple bar) (g : 'I_m -> nat -> 'cV[K]_(q + q)).
Local Notation born u := (birth (tnth bars u)).
Definition given u := is_gauge (tnth bars u) && (s * T <= born u < s.+1 * T)%N.

Hypothesis code : barcode H t bars.
Hypothesis solved : forall u, given u -> bar_solution H (tnth bars u) (g u).
Hypothesis free : forall n, independent (fun u => x_of (g u (born u))) [pred u | given u && (born u == n)].

Let x_of_sum (I : finType) (P : pred I) c (v : I -> 'cV[K]_(q + q)) :
  x_of (\sum_(u | P u) c u *: v u) = \sum_(u | P u) c u *: x_of (v u).
Proof. by rewrite [LHS]linear_sum; apply: eq_bigr => u _; rewrite linearZ. Qed.

Lemma shifted_gauge u p : given u ->
  gauge_between (p * T + born u) (p * T + (last_slice (tnth bars u)).+1) (fun n => g u (n - p * T)%N).
Proof.
move=> is_given; have [before] := solved is_given; case/andP: is_given => -> /andP[late _] [sol after].
have positive : (0 < born u)%N by nia.
split=> n; [|by move=> ?; apply: before; lia|by move=> ?; apply: after; lia].
have [le|lt] := leqP (p * T) n; first by rewrite -{1}(subnKC le) (periodic_shift periodic) subSn.
by rewrite !before; [apply: relates0|lia..].
Qed.

Theorem gauge_independent N (c : nat -> 'I_m -> K) :
  (forall n, \sum_(p < N) \sum_(u | given u) c p u *: g u (n - p * T)%N = 0) ->
  forall p u, (p < N)%N -> given u -> c p u = 0.
Proof.
move=> zero p u; have [n] := ubnP (p * T + born u); elim: n p u => // n IH p u first pN is_given.
have other p' u' : (p' < N)%N -> given u' -> (p' != p) || (born u' != born u) ->
    c p' u' *: g u' (p * T + born u - p' * T)%N = 0.
  move=> p'N given' differs; case: (ltngtP (p' * T + born u') (p * T + born u)) => [sooner|later|same].
  - by rewrite IH ?scale0r //; lia.
  - by have [_ -> // _] := shifted_gauge p' given'; rewrite scaler0.
  case/andP: is_given given' => _ range /andP[_ range']; suff : p' = p by move=> pE; move: same; rewrite pE; lia.
  by move: same range range'; clear; nia.
apply: (@free (born u) (c p)); last by rewrite /= is_given /=.
have := zero (p * T + born u)%N; rewrite (bigD1 (Ordinal pN)) //= [X in _ + X]big1 => [|p' differs]; last first.
  by apply: big1 => u' given'; apply: other => //; apply/orP; left.
rewrite addr0 (bigID (fun u' => born u' == born u)) /= [X in _ + X]big1 => [|u' /andP[given' differs]]; last first.
  by apply: other; rewrite ?differs ?orbT.
move/(congr1 (@x_of _ _)); rewrite addr0 x_of_sum x_of0 addKn => sum0; rewrite -[RHS]sum0.
by apply: eq_bigr => u' /andP[_ /eqP->].
Qed.

(* The first value of a gauge solution is a combination of those of given ones that end no later. *)
Let first_value i j y : (s * T <= i.+1 < s.+1 * T)%N -> (i < j)%N -> wave_solutions H Zero Zero i j y ->
  exists c, x_of (y i.+1) = \sum_(u | starts Zero i (minn j t) (tnth bars u)) c u *: x_of (g u (born u)).
Proof.
move=> middle ij sol; have within : (i < minn j t <= t)%N by rewrite mulnDl; lia.
have is_given u : starts Zero i (minn j t) (tnth bars u) -> given u && (born u == i.+1).
  by case/and3P=> /eqP bE gauge _; rewrite /given gauge bE middle /=.
apply: (independent_spans (independent_sub (@free i.+1) is_given) (barcode_first_values Zero code within)).
- by move=> u begins; apply: bar_first_value (begins); apply: solved; case/andP: (is_given u begins).
- by rewrite count_tuple.
have [jt|tj] := leqP j t; first by exists y.
have /(passingP H Zero Zero)[|before [_ -> after]] : exists2 y', wave_solutions H Zero Zero i j y' & y i.+1 = y' i.+1.
- by exists y.
- by lia.
have /passingP[|y' sol' ->] : passing H Zero Zero i t i.+1 (y i.+1); [|lia|by exists y'].
by split=> //; exists 0 => //; apply: (gauge_settled periodic starK sH has_settled) after => //; lia.
Qed.

Theorem gauge_spans j y : gauge_between (s * T) j y ->
  exists2 terms : seq (K * nat * 'I_m), all (given \o snd) terms &
  forall n, y n = \sum_(w <- terms) w.1.1 *: g w.2 (n - w.1.2 * T)%N.
Proof.
move: {2 3}(s * T)%N (leqnn (s * T)) => b; have [fuel] := ubnP (j - b).
elim: fuel b y => // fuel IH b y + late [sol before after].
have [jb _|bj small] := leqP j b.
  by exists [::] => // n; rewrite big_nil; case: (ltnP n b) => ?; [apply: before|apply: after; lia].
have [p [i [bE middle]]] : exists p i, b = (p * T + i.+1)%N /\ (s * T <= i.+1 < s.+1 * T)%N.
  exists ((b - s * T) %/ T)%N, (s * T + (b - s * T) %% T).-1; have := divn_eq (b - s * T) T.
  have := ltn_pmod (b - s * T) T0; have : (0 < s * T)%N by rewrite muln_gt0 s0.
  by move: (_ %/ _)%N (_ %% _)%N; lia.
have [||c] := @first_value i (j - p * T) (fun n => y (p * T + n)%N) middle; first by lia.
  by split=> /= [n _||]; [rewrite -(periodic_shift periodic p) addnS|apply: before; lia|apply: after; lia].
pose P u := starts Zero i (minn (j - p * T) t) (tnth bars u); rewrite -bE => xE.
have is_given u : P u -> [/\ given u, born u = i.+1 & (last_slice (tnth bars u) < j - p * T)%N].
  by case/and3P=> /eqP uE gauge short; rewrite /given gauge uE middle; split=> //; lia.
pose rest n := \sum_(u | P u) - c u *: g u (n - p * T)%N + y n.
have [sol' before' after'] : gauge_between b j rest.
  split=> n; rewrite /rest.
  - apply: (big_rec2 (fun v v' => relates (H n) (v + _) (v' + _))) =>
    [|u v v' /is_given[/(shifted_gauge p)[? _ _] _ _]].
      by rewrite !add0r.
    by rewrite -!addrA; apply: relates_linear.
  - move=> early; rewrite before // addr0 big1 // => u /is_given[/(shifted_gauge p)[_ zero _] uE _].
    by rewrite zero ?scaler0 // uE -bE.
  move=> ended; rewrite after // addr0 big1 // => u /is_given[/(shifted_gauge p)[_ _ zero] _ short].
  by rewrite zero ?scaler0 //; lia.
have [|||terms all_given restE] := IH b.+1 rest; [lia|lia| |].
  split=> // n; rewrite ltnS leq_eqVlt => /predU1P[->|/before' //].
  have x0 : x_of (rest b) = 0.
    rewrite [LHS]linearD /= -!/(x_of _) x_of_sum xE -big_split big1 //= => u /is_given[_ -> _].
    by rewrite bE addKn scaleNr addNr.
  have [_] := sol' b.-1; rewrite (before' b.-1) ?prednK ?x0 ?x_of0 ?mulmx0 ?addr0; [|lia..].
  by move=> p0; apply/state_eq0.
exists ([seq (c u, p, u) | u <- index_enum _ & P u] ++ terms) => [|n].
  by rewrite all_cat all_given all_map all_filter andbT; apply/allP => u _; apply/implyP => /is_given[].
rewrite big_cat /= -restE big_map big_filter addrA -big_split big1 ?add0r //= => u _.
by rewrite scaleNr subrr.
Qed.

End GaugeBasis.

(* The remark after lemma:given-values: sequences that are independent slice by slice. *)
From mathcomp Require Import all_ssreflect ssralg matrix zify.
From Dlce Require Import Statement Bounds.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Staggered.
Variables (K : fieldType) (I : finType).

(* The members in S are independent, as far as the slices in T show them. *)
Definition independent_on q (x : I -> nat -> 'cV[K]_q) (S : pred I) (T : pred nat) :=
  forall c, (forall n, T n -> \sum_(i | S i) c i *: x i n = 0) -> forall i, S i -> c i = 0.

(* Each member is zero before its block, in the order in which the solver takes the slices. *)
Theorem independent_blocks q (x : I -> nat -> 'cV_q) (block : I -> nat) :
  (forall i n, (n < block i)%N -> x i n = 0) -> (forall n, independent_on x (fun i => block i == n) (pred1 n)) ->
  independent_on x predT predT.
Proof.
move=> early each c zero i _; have [n] := ubnP (block i); elim: n i => // n IH i.
rewrite ltnS leq_eqVlt => /orP[|/IH //]; apply: each => _ /eqP->; rewrite -[RHS](zero n) // big_mkcond.
by apply: eq_bigr => k _; case: ltngtP => // [/IH|/early]->; rewrite ?scale0r ?scaler0.
Qed.

Theorem starts_independent q (y : I -> nat -> 'cV[K]_(q + q)) place n :
  injective place -> (forall i, starts_at (y i) (place i)) ->
  independent_on (fun i m => x_of (y i m)) (fun i => place i %/ q == n)%N (pred1 n).
Proof.
move=> distinct starts c /(_ n (eqxx n)) zero i; have [p] := ubnP (place i); elim: p i => // p IH i small here.
have [[m [a [pE first]]] _] := starts i; have aq := ltn_ord a.
have mn : m = n by move/eqP: here; rewrite pE divnMDl ?divn_small //; lia.
move/colP/(_ a): zero; rewrite summxE (bigD1 i) //= big1 => [|k /andP[there ki]]; rewrite mxE -mn.
  by rewrite addr0 [RHS]mxE => /eqP; rewrite mulf_eq0 (negPf first) orbF => /eqP.
case: (ltngtP (place k) (place i)) => [less|more|/distinct/eqP]; last by rewrite (negPf ki).
  by rewrite IH ?mul0r // (leq_trans less).
by rewrite (starts k).2 -?pE ?mulr0.
Qed.

(* A combination that ends before slice n is one of the members that do. *)
Theorem ends_independent q (x : I -> nat -> 'cV_q) (last : I -> nat) n :
  (forall i m, (last i < m)%N -> x i m = 0) -> independent_on x predT predT ->
  (forall c, (forall m, (n <= m)%N -> \sum_i c i *: x i m = 0) ->
     exists2 e, (forall i, (n <= last i)%N -> e i = 0) & forall m, \sum_i c i *: x i m = \sum_i e i *: x i m) ->
  independent_on x (fun i => last i == n) (pred1 n).
Proof.
move=> late free spans c /(_ n (eqxx n)) zero i here; pose d k := if last k == n then c k else 0.
have [m|e early same] := spans d.
  rewrite leq_eqVlt => /predU1P[<-|after].
    by rewrite -[RHS]zero [RHS]big_mkcond; apply: eq_bigr => k _; rewrite /d; case: ifP; rewrite ?scale0r.
  by apply: big1 => k _; rewrite /d; case: eqP => [kn|]; rewrite ?scale0r // late ?kn ?scaler0.
have := free (fun k => d k - e k) _ i isT; rewrite early ?(eqP here) // subr0 {2}/d here; apply=> m _.
by under eq_bigr do rewrite scalerBl; rewrite sumrB same subrr.
Qed.

End Staggered.

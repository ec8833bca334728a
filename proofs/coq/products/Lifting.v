(* lemma:lifting: a null vector from its digits, and a basis from null vectors that start in the free columns. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Theorem lifted_null_vector (K : comRingType) m n N (p : K) (A : 'I_N -> 'M[K]_(m, n)) (x : 'I_N -> 'cV_n) c last :
  c 0%N = 0 -> c last = 0 ->
  (forall l, (l < last)%N -> p *: c l.+1 = c l + \sum_(jk : 'I_N * 'I_N | (jk.1 + jk.2 == l)%N) A jk.1 *m x jk.2) ->
  (forall j k : 'I_N, (last <= j + k)%N -> A j *m x k = 0) ->
  (\sum_(j < N) p ^+ j *: A j) *m (\sum_(k < N) p ^+ k *: x k) = 0.
Proof.
move=> start stop carry beyond; pose term (jk : 'I_N * 'I_N) := p ^+ (jk.1 + jk.2) *: (A jk.1 *m x jk.2).
have sofar l : (l <= last)%N -> \sum_(jk : 'I_N * 'I_N | (jk.1 + jk.2 < l)%N) term jk = p ^+ l *: c l.
  elim: l => [|l IH early]; first by rewrite start scaler0 big_pred0.
  rewrite exprSr -scalerA carry // scalerDr -IH 1?ltnW // scaler_sumr (bigID (fun jk :
    'I_N * 'I_N => jk.1 + jk.2 < l)%N) /=.
  by congr (_ + _); apply: eq_big => [jk|jk]; rewrite /term ltnS //; case: ltngtP => // ->.
have := sofar last (leqnn _); rewrite stop scaler0 => zero; rewrite -[RHS]zero [RHS]big_mkcond mulmx_suml.
under eq_bigr do rewrite mulmx_sumr.
rewrite pair_big; apply: eq_bigr => jk _ /=; rewrite -scalemxAl -scalemxAr scalerA -exprD.
by case: ltnP => // /beyond->; rewrite scaler0.
Qed.

Section Basis.
Variables (K : fieldType) (m n : nat) (A : 'M[K]_(m, n)) (free : pred 'I_n) (N : 'I_n -> 'cV[K]_n).

Definition starts (v : 'cV[K]_n) (j : 'I_n) := v j ord0 != 0 /\ forall i : 'I_n, (i < j)%N -> v i ord0 = 0.

(* The other columns are independent, which `rank_reduction` gives. *)
Hypothesis independent : forall v : 'cV_n, A *m v = 0 -> (forall j, free j -> v j ord0 = 0) -> v = 0.
Hypothesis null : forall j, free j -> A *m N j = 0 /\ starts (N j) j.

Let spans d (v : 'cV_n) : A *m v = 0 -> (forall j : 'I_n, free j -> (j + d < n)%N -> v j ord0 = 0) ->
  exists c, v = \sum_(j | free j && (n <= j + d)%N) c j *: N j.
Proof.
elim: d v => [|d IH] v Av zero.
  exists (fun=> 0); rewrite big1 => [|j _]; last exact: scale0r.
  by apply: independent => // j /zero; apply; rewrite addn0.
case: (pickP (fun j => free j && (j + d.+1 == n)%N)) => [j /andP[fj /eqP place]|none]; last first.
  have [|c ->] := IH v Av; first by move=> j fj early; apply: zero => //; have := none j; rewrite fj; lia.
  by exists c; apply: eq_bigl => j; have := none j; case: (free j) => //; lia.
have [ANj [lead before]] := null fj; pose a := v j ord0 / N j j ord0.
have [|i fi early|c rest] := IH (v - a *: N j); first by rewrite mulmxBr -scalemxAr Av ANj scaler0 subrr.
  rewrite !mxE; have [->|other] := eqVneq i j; first by rewrite divfK ?subrr.
  have ij : (i < j)%N by move: other; rewrite -val_eqE /=; lia.
  by rewrite zero ?before ?mulr0 ?subrr //; lia.
exists (fun i => if i == j then a else c i); rewrite (bigD1 j) /= ?fj ?place ?leqnn // eqxx.
rewrite -[v](subrK (a *: N j)) addrC rest; congr (_ + _); apply: eq_big => i.
  by rewrite -val_eqE /=; case: (free i) => //; lia.
by case: eqP => // -> /andP[_]; lia.
Qed.

Theorem lifted_basis :
  [/\ forall v, A *m v = 0 -> exists c, v = \sum_(j | free j) c j *: N j,
      forall c, \sum_(j | free j) c j *: N j = 0 -> forall j, free j -> c j = 0
    & forall v j, A *m v = 0 -> starts v j -> free j].
Proof.
split=> [v Av|c zero j|v j Av [lead before]].
- have [|c ->] := @spans n v Av; first by move=> j _; lia.
  by exists c; apply: eq_bigl => j; rewrite leq_addl andbT.
- have [k] := ubnP j; elim: k j => // k IH j jk fj; have [_ [lead _]] := null fj.
  apply: (mulIf lead); move/colP/(_ j): zero; rewrite summxE (bigD1 j) //= big1 => [|i /andP[fi other]].
    by rewrite addr0 !mxE mul0r.
  rewrite mxE; case: (ltngtP i j) => [ij|/(null fi).2.2->|/val_inj/eqP]; rewrite ?mulr0 ?(negPf other) //.
  by rewrite IH ?mul0r // (leq_trans ij).
have jn := ltn_ord j; apply: contraR lead => bound; have [|c ->] := @spans (n - j) v Av.
  by move=> i _ early; apply: before; lia.
rewrite summxE big1 // => i /andP[fi late]; rewrite mxE (null fi).2.2 ?mulr0 //.
by have := contraNneq (fun same : i = j => eq_ind i free fi j same) bound; rewrite -val_eqE /=; lia.
Qed.

End Basis.

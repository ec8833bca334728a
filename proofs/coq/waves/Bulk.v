(* lemma:bulk: once a period reaches no more states from zero, the middle of 2s + 1 periods feels neither end. *)
From mathcomp Require Import all_ssreflect ssralg zmodp matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Dimension Hessian WaveSteps WaveCounts WaveDuality.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Relations.
Variables (K : fieldType) (m n : nat) (related : 'cV[K]_m -> 'cV[K]_n -> Prop).

Definition linear_relation :=
  related 0 0 /\ forall a u u' v v', related u u' -> related v v' -> related (a *: u + v) (a *: u' + v').

(* A matrix can make the choices. *)
Lemma linear_choice : linear_relation -> (forall u, exists v, related u v) -> exists A, forall u, related u (A *m u).
Proof.
case=> zero closed total; have /fin_all_exists[v each] := fun j => total (delta_mx j ord0).
exists (\matrix_(i, j) v j i ord0) => u; rewrite [u]matrix_sum_delta mulmx_sumr; apply: big_rec2 => // j w w' _.
rewrite big_ord1 -scalemxAr -colE; apply: closed; rewrite (_ : col _ _ = v j) //.
by apply/colP => i; rewrite !mxE.
Qed.

End Relations.

Lemma endless_chain (K : fieldType) n (related : 'cV[K]_n -> 'cV[K]_n -> Prop) P d v :
  linear_relation related -> has_dim P d -> (forall v, P v -> exists2 w, P w & related v w) ->
  P v -> exists2 chain, chain 0%N = v & forall k, related (chain k) (chain k.+1).
Proof.
move=> [zero closed] [B _ PB] next /PB[c ->].
have [|u|A each] := @linear_choice _ _ _ (fun c c' => related (B *m c) (B *m c')).
- by split=> [|*]; rewrite ?mulmx0 // !mulmxDr -!scalemxAr; apply: closed.
- by have [|_ /PB[u' ->]] := next (B *m u); [apply/PB; exists u|exists u'].
by exists (fun k => B *m iter k (mulmx A) c) => // k; apply: each.
Qed.

Section Bulk.
Variables (K : fieldType) (star : {rmorphism K -> K}) (q T : nat) (H : nat -> wave_step K q).
Local Notation leads := (leads H).
Local Notation periods m := (leads 0 (m * T)).

Definition endless_past v := exists2 past, past 0%N = v & forall k, leads 0 T (past k.+1) (past k).
Definition endless_future v := exists2 future, future 0%N = v & forall k, leads 0 T (future k) (future k.+1).

(* D_n of the endless history, for a slice n of one period. *)
Definition endless_state n v :=
  (exists2 u, endless_past u & leads 0 n u v) /\ exists2 w, endless_future w & leads n T v w.

(* z - k is the same on [0, sT] and on [0, (s + 1)T]. *)
Definition settled s := (wave_z H 0 (s * T) + wave_k H 0 (s.+1 * T) = wave_z H 0 (s.+1 * T) + wave_k H 0 (s * T))%N.

Hypothesis periodic : forall n, H (T + n)%N = H n.

Lemma periodic_shift m n : H (m * T + n)%N = H n.
Proof. by elim: m => // m IH; rewrite mulSn -addnA periodic. Qed.

Lemma leads_shift m i j u v : leads (m * T + i) (m * T + j) u v <-> leads i j u v.
Proof.
split=> -[y [sol <- <-]].
  by exists (fun n => y (m * T + n)%N); split=> // n nij; rewrite -(periodic_shift m) addnS; apply: sol; lia.
exists (fun n => y (n - m * T)%N); rewrite !addKn; split=> // n nij; have late : (m * T <= n)%N by lia.
by rewrite -{1}(subnKC late) periodic_shift subSn //; apply: sol; lia.
Qed.

Lemma leads_after m n u v : leads 0 (m * T + n) u v <-> exists2 w, periods m u w & leads 0 n w v.
Proof.
rewrite (@leads_through _ _ _ _ (m * T)) ?leq_addr //.
by split=> -[w uw wv]; exists w => //; move: wv; rewrite -(leads_shift m 0) addn0.
Qed.

Let first_period m u v : periods m.+1 u v <-> exists2 w, leads 0 T u w & periods m w v.
Proof. by rewrite mulSn -{1}[T]mul1n leads_after mul1n. Qed.

Let last_period m u v : periods m.+1 u v <-> exists2 w, periods m u w & leads 0 T w v.
Proof. by rewrite mulSnr leads_after. Qed.

Variable s : nat.
Hypotheses (starK : involutive star) (sH : forall n, self_adjoint star (H n)) (has_settled : settled s).

Lemma reached_settled v : periods s.+1 0 v <-> periods s 0 v.
Proof.
have more u : periods s 0 u -> periods s.+1 0 u by move=> ?; apply/first_period; exists 0 => //; apply: leads0.
have [a Za aE] := reached_dim H (leq0n (s * T)); have [b Zb bE] := reached_dim H (leq0n (s.+1 * T)).
split=> [|/more //]; apply: (has_dim_fills Za _ more).
by rewrite (_ : a = b) //; move: has_settled; rewrite /settled; lia.
Qed.

Lemma ending_settled m v : periods (m + s) v 0 <-> periods s v 0.
Proof.
elim: m v => // m IH v; rewrite addSn first_period.
transitivity (periods s.+1 v 0); first by rewrite first_period; split=> -[w vw /IH]; exists w.
have more u : periods s u 0 -> periods s.+1 u 0 by move=> ?; apply/last_period; exists 0 => //; apply: leads0.
have [a Za] := ending_dim H (leq0n (s * T)); have [b Zb] := ending_dim H (leq0n (s.+1 * T)).
rewrite !(wave_Free_Zero starK sH) => bE aE; split=> [|/more //]; apply: (has_dim_fills Za _ more).
by rewrite (_ : a = b) //; move: has_settled; rewrite /settled; lia.
Qed.

Theorem endless_pastP v : endless_past v <-> wave_complement star (periods s 0) v.
Proof.
have pastE m w := past_complement starK sH w (leq0n (m * T)); split=> [[past <- each]|].
  apply/pastE; exists (past s); elim: (s) => [|m IH]; first exact/leads_point.
  by apply/first_period; exists (past m).
have [d /(wave_complement_dim starK) Pd _] := reached_dim H (leq0n (s * T)).
apply: (endless_chain (related := fun v u => leads 0 T u v) _ Pd) => [|w null].
  by split=> [|*]; [apply: leads0|apply: leads_linear].
have /pastE[u /last_period[w' uw' w'w]] : wave_complement star (periods s.+1 0) w by move=> u /reached_settled/null.
by exists w' => //; apply/pastE; exists u.
Qed.

Theorem endless_futureP v : endless_future v <-> wave_complement star (periods s ^~ 0) v.
Proof.
have futureE m w := future_complement starK sH w (leq0n (m * T)); split=> [[future <- each]|].
  apply/futureE; exists (future s); elim: (s) => [|m IH]; first exact/leads_point.
  by apply/last_period; exists (future m).
have [d /(wave_complement_dim starK) Pd _] := ending_dim H (leq0n (s * T)).
apply: (endless_chain _ Pd) => [|w null]; first by split=> [|*]; [apply: leads0|apply: leads_linear].
have /futureE[u /first_period[w' ww' w'u]] : wave_complement star (periods s.+1 ^~ 0) w.
  by move=> u /(ending_settled 1)/null.
by exists w' => //; apply/futureE; exists u.
Qed.

Theorem bulk_states n v : (n <= T)%N -> wave_states H 0 ((s + s.+1) * T) (s * T + n) v <-> endless_state n v.
Proof.
move=> nT; rewrite /wave_states mulnDl.
have pastE u : endless_past u <-> exists u', periods s u' u by rewrite endless_pastP (past_complement starK sH).
have futureE w : endless_future w <-> exists w', periods s w w' by rewrite endless_futureP (future_complement starK sH).
have later w w' : leads T (s.+1 * T) w w' <-> periods s w w' by rewrite -(leads_shift 1 0) mul1n addn0.
have inside : (n <= T <= s.+1 * T)%N by rewrite nT mulSn leq_addr.
split=> [[[u' /leads_after[u ? ?]] [w' /leads_shift/(leads_through _ _ _ inside)[w ? /later ?]]]|].
  by split; [exists u => //; apply/pastE; exists u'|exists w => //; apply/futureE; exists w'].
case=> -[u /pastE[u' ?] ?] [w /futureE[w' /later ?] ?].
by split; [exists u'; apply/leads_after; exists u|exists w'; apply/leads_shift/(leads_through _ _ _ inside); exists w].
Qed.

(* A state of the middle period that leads to zero does so within the history. *)
Theorem gauge_settled n j v : (0 < T)%N -> (n <= s.+1 * T)%N -> (n <= j)%N -> leads n j v 0 ->
  leads n ((s + s.+1) * T) v 0.
Proof.
move=> T0 early nj ends; have : leads n (s.+1 * T + (j + s) * T) v 0.
  by apply/(@leads_through _ _ _ _ j); [nia|exists 0 => //; apply: leads0].
rewrite (addnC s) (mulnDl s.+1) !(@leads_through _ _ _ n (s.+1 * T) (_ + _)) ?early ?leq_addr // => -[w vw w0].
by exists w => //; move: w0; rewrite -{1 3}[(s.+1 * T)%N]addn0 !leads_shift ending_settled.
Qed.

End Bulk.

(* The columns of V are states of gauge solutions, and those of W of solutions that start or end in zero. The numbers d
   and e are those that lemma:counts gives for D_n and the first class. *)
Theorem bulk_constraints (K : fieldType) (star : {rmorphism K -> K}) q (H : nat -> wave_step K q) t n d e f
    (V : 'M_(q + q, e)) (W : 'M_(q + q, f)) :
  involutive star -> (forall n, self_adjoint star (H n)) -> (0 < t)%N -> (n <= t)%N ->
  (2 * q + wave_k H 0 t = wave_z H 0 n + wave_z H n t + d)%N -> (d + 2 * wave_z H 0 t = e + 2 * (q + wave_k H 0 t))%N ->
  (forall a, leads H 0 n 0 (col a V) /\ leads H n t (col a V) 0) ->
  (forall a, leads H 0 n 0 (col a W) \/ leads H n t (col a W) 0) ->
  \rank (row_mx V W) = (e + f)%N -> (e + f + d = q + q)%N ->
  forall v, let D := wave_states H 0 t n in
  (wave_complement star D v <-> in_range (row_mx V W) v) /\ (wave_null star D v <-> in_range V v).
Proof.
move=> starK sH t0 nt dE eE gauge others free sizes v D.
have [d' [e' [_ Cd Ne d'E e'E]]] := wave_slice_counts starK sH t0 (nt : (0 <= n <= t)%N).
have constrains u : leads H 0 n 0 u \/ leads H n t u 0 -> wave_complement star D u.
  move=> zero w [/(past_complement starK sH _ (leq0n n)) past /(future_complement starK sH _ nt) future].
  by apply: (wave_omega_sym0 starK); case: zero => [/past|/future].
have basis S m (X : 'M[K]_(q + q, m)) : has_dim S m -> \rank X = m -> (forall a, S (col a X)) -> S v <-> in_range X v.
  move=> Sd full each; have [S0 closed] := has_dim_closed Sd; have inside u : in_range X u -> S u.
    case=> c ->; rewrite [c]matrix_sum_delta mulmx_sumr; apply: big_rec => // a w _.
    by rewrite big_ord1 -scalemxAr -colE; apply: closed.
  by split=> [|/inside //]; apply: (has_dim_fills _ Sd inside); exists X.
split; apply: basis => //.
- by rewrite (_ : e + f = q + q - d')%N //; lia.
- by move=> a; rewrite -[a]splitK; case: split => a'; rewrite ?colKl ?colKr; apply: constrains => //;
    case: (gauge a'); left.
- by rewrite (_ : e = e') //; lia.
- have := (mxrank_adds_leqif V^T W^T).1; rewrite addsmxE -tr_row_mx !mxrank_tr free.
  by have := rank_leq_col V; have := rank_leq_col W; lia.
move=> a; have [before after] := gauge a; split; last by apply: constrains; left.
by split; exists 0.
Qed.

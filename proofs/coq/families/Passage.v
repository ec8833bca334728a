(* lemma:passage: the sweeps of a certificate give z and k at every point of their locus. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Dimension Hessian WaveSteps WaveCounts WaveBound InnerInverse.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* The ranks of the steps, and z and k on [0, n] and on [n, t]. *)
Record profile := Profile { rank_of : nat -> nat; past_z : nat -> nat; past_k : nat -> nat;
                            future_z : nat -> nat; future_k : nat -> nat }.

Section Obligations.
Variables (O : comRingType) (place : locus O) (q : nat).
Implicit Types (s : wave_step O q) (H : nat -> wave_step O q).

Definition conditions_of s (Y : 'M_(q + q)) := row_mx (dsubmx Y - wave_L s *m usubmx Y) (- wave_R s).
Definition onward s (Y : 'M_(q + q)) := block_mx 0 1%:M (- wave_S s *m usubmx Y) (wave_Rbar s).

Inductive passage s Y c d (Y' : 'M_(q + q)) : Prop :=
  Passage u X B u' X' v of
    rank_witness place (conditions_of s Y) c u X & equal_on place B (onward s Y *m (u%:M - X *m conditions_of s Y))
  & rank_witness place B d u' X' & unit_on place v & equal_on place (B *m X') (v *: Y').

(* A passage of several steps stands here once for each. *)
Definition sweep_of H t (Y : nat -> 'M_(q + q)) (z k : nat -> nat) :=
  [/\ Y 0%N = 0, z 0%N = 0%N, k 0%N = 0%N & forall n, (n < t)%N ->
      exists c d, [/\ passage (H n) (Y n) c d (Y n.+1), (z n.+1 + c = z n + q)%N & (k n.+1 + d = z n.+1)%N]].

Definition mirrored s := WaveStep (- wave_Rbar s) (wave_S s) (wave_R s) (- wave_L s).

Definition sweeps_of H t P (past future : nat -> 'M_(q + q)) :=
  [/\ forall n, (n < t)%N -> exists u X, rank_witness place (wave_R (H n)) (rank_of P n) u X,
      sweep_of H t past (past_z P) (past_k P)
    & sweep_of (fun n => mirrored (H (t - n.+1)%N)) t (future \o subn t) (future_z P \o subn t) (future_k P \o subn t)].

End Obligations.

Section Field.
Variables (K : fieldType) (q : nat).
Implicit Types (s : wave_step K q) (H : nat -> wave_step K q).

(* On [n, t] this z counts the solutions that end in zero. By lemma:duality as many start from zero. *)
Definition has_counts H t P := (forall n, (n < t)%N -> \rank (wave_R (H n)) = rank_of P n) /\ forall n, (n <= t)%N ->
  [/\ wave_z H 0 n = past_z P n, wave_k H 0 n = past_k P n,
      wave_nullity H Free Zero n t = future_z P n & wave_k H n t = future_k P n].

Section Step.
Variables (s : wave_step K q) (Y : 'M[K]_(q + q)).
Local Notation A := (conditions_of s Y).

Lemma continues a x v : A *m col_mx a x = 0 /\ v = onward s Y *m col_mx a x <-> x = x_of v /\ relates s (Y *m a) v.
Proof.
rewrite mul_row_col mul_block_col mul0mx mul1mx add0r {1}[v]state_split col_mx_iff mulmxBl [- _ *m x]mulNmx.
rewrite -!mulmxA mul_usub_mx mul_dsub_mx -addrA -opprD subr_iff addr0.
by split=> [[p [xE p']]|[-> []]]; rewrite /relates ?xE.
Qed.

Lemma next_states v : image_of (onward s Y) (fun w => A *m w = 0) v <-> exists2 u, in_range Y u & relates s u v.
Proof.
split=> [[w]|[_ [a ->] /(conj (erefl (x_of v)))/continues[]]]; last by exists (col_mx a (x_of v)).
by rewrite -[w]vsubmxK => Aw /(conj Aw)/continues[_ ?]; exists (Y *m usubmx w) => //; eexists.
Qed.

Lemma conditions_count e d : has_dim (fun v => in_range Y v /\ relates s v 0) e ->
  has_dim (image_of (onward s Y) (fun w => A *m w = 0)) d -> (e + d + \rank A = \rank Y + q)%N.
Proof.
move=> vanishing next; have [l [d' [lost /has_dim_eq/(_ next)-> //]]] := has_dim_split (onward s Y) (has_dim_kernel A).
have lostP a x : A *m col_mx a x = 0 /\ onward s Y *m col_mx a x = 0 <-> x = 0 /\ relates s (Y *m a) 0.
  by rewrite -{2}(x_of0 K q) -continues; split=> -[-> /esym].
have first a x : row_mx Y 0 *m col_mx a (x : 'cV_q) = Y *m a by rewrite mul_row_col mul0mx addr0.
have [l' [e' [unused /has_dim_eq/(_ vanishing)->]]] := has_dim_split (row_mx Y 0) lost; last first.
  move=> v; split=> [[w + ->]|[[a ->] ?]]; last by exists (col_mx a 0); rewrite ?lostP ?first.
  by rewrite -[w]vsubmxK lostP first => -[_]; split=> //; eexists.
have padded (a : 'cV[K]_(q + q)) : col_mx 1%:M 0 *m a = col_mx a (0 : 'cV_q) by rewrite mul_col_mx mul1mx mul0mx.
suff -> : l' = (q + q - \rank Y)%N by move: (rank_leq_col A) (rank_leq_col Y); lia.
apply: has_dim_eq unused (has_dim_inj (A := col_mx 1%:M 0) (has_dim_kernel Y) _) _ => [a _|w].
  by rewrite padded -col_mx0 => /eq_col_mx[].
split=> [|[a Ya ->]]; last by rewrite padded lostP first Ya; do 2!split=> //; apply: relates0.
by rewrite -[w]vsubmxK lostP first => -[[-> _] Ya]; exists (usubmx w).
Qed.

End Step.

(* Multiplying the action by c multiplies p by c, and changes no count. *)
Definition scale_p c m (Y : 'M[K]_(q + q, m)) := col_mx (usubmx Y) (c *: dsubmx Y).

Lemma scale_pK c m : c != 0 -> cancel (@scale_p c m) (@scale_p c^-1 m).
Proof. by move=> c0 Y; rewrite /scale_p col_mxKu col_mxKd scalerK // vsubmxK. Qed.

Lemma scale_p_mul c m n (Y : 'M_(q + q, m)) (X : 'M_(m, n)) : scale_p c Y *m X = scale_p c (Y *m X).
Proof. by rewrite mul_col_mx -scalemxAl mul_usub_mx mul_dsub_mx. Qed.

Lemma relates_scaled c s u v : c != 0 -> relates (scale_step c s) (scale_p c u) (scale_p c v) <-> relates s u v.
Proof.
move=> c0; rewrite /relates !x_of_col !p_of_col /= -scalerN -!scalemxAl -!scalerDr.
by split=> -[]; [move=> /(scalerI c0) + /(scalerI c0)|rewrite /p_of => -> ->].
Qed.

Lemma nullity_scaled c H H' a b i j : c != 0 -> (forall n, H' n = scale_step c (H n)) ->
  wave_nullity H' a b i j = wave_nullity H a b i j.
Proof.
move=> c0 HE; rewrite -[RHS](wave_nullity_scale _ _ _ _ _ c0); congr (_ - \rank _)%N.
by apply: eq_bigr => n _; rewrite /wave_pre /wave_post HE.
Qed.

Lemma counts_scaled c H H' t P : c != 0 -> (forall n, H' n = scale_step c (H n)) -> has_counts H' t P -> has_counts H t P.
Proof.
move=> c0 HE [ranks counts]; split=> n; first by move/ranks; rewrite HE mxrank_scale_nz.
by move/counts; rewrite !(nullity_scaled _ _ _ _ c0 HE).
Qed.

Let scaled1 s : s = scale_step 1 s. Proof. by rewrite /scale_step !scale1r; case: s. Qed.

Lemma nullity_ext H H' a b i j : H' =1 H -> wave_nullity H' a b i j = wave_nullity H a b i j.
Proof. by move=> same; apply: (nullity_scaled _ _ _ _ (oner_neq0 _)) => n; rewrite same. Qed.

Lemma counts_ext H H' t P : H' =1 H -> has_counts H' t P -> has_counts H t P.
Proof. by move=> same; apply: (counts_scaled (oner_neq0 _)) => n; rewrite same. Qed.

End Field.

Section Point.
Variables (O : comRingType) (place : locus O) (q : nat) (K : fieldType) (point : {rmorphism O -> K}).
Hypothesis on_locus : point_of place point.
Local Notation at_point := (map_mx point).

Lemma passage_at_point (s : wave_step O q) Y c d Y' : passage place s Y c d Y' -> let s' := map_step point s in
  (forall v, in_range (at_point Y') v <-> exists2 u, in_range (at_point Y) u & relates s' u v) /\
  forall e, has_dim (fun v => in_range (at_point Y) v /\ relates s' v 0) e ->
    \rank (at_point Y') = d /\ (e + d + c = \rank (at_point Y) + q)%N.
Proof.
case=> u X B u' X' v /(witnessed_rank on_locus)[<- _ kernel] /(equal_at_point on_locus) BE.
move=> /(witnessed_rank on_locus)[<- image _] unit /(equal_at_point on_locus) YE s'.
have v0 : point v != 0 by case: on_locus => _ _; apply.
have AE : at_point (conditions_of s Y) = conditions_of s' (at_point Y).
  by rewrite map_row_mx map_mxB map_mxN map_mxM map_usubmx map_dsubmx.
rewrite map_mxM map_block_mx map_mx0 map_mx1 map_mxM map_mxN map_usubmx -/(onward s' _) in BE.
have same : spans_range (at_point Y') (at_point B).
  move=> w; rewrite image YE map_mxZ; split=> -[a ->]; first by exists (point v *: a); rewrite -scalemxAl scalemxAr.
  by exists ((point v)^-1 *: a); rewrite -scalemxAl scalemxAr scalerKV.
have next w : in_range (at_point B) w <-> image_of (onward s' (at_point Y)) (fun w => conditions_of s' (at_point Y) *m w = 0) w.
  rewrite -AE BE; split=> [[a ->]|[_ /kernel[a ->] ->]]; last by exists a; rewrite mulmxA.
  by rewrite -mulmxA; eexists=> //; apply/kernel; exists a.
split=> [w|e vanishing]; first by rewrite -same next next_states.
split; first exact/esym/(has_dim_eq (has_dim_range _) (has_dim_range _) same).
by rewrite AE; apply: conditions_count vanishing (has_dim_ext (has_dim_range _) next).
Qed.

Theorem sweep_at_point (H : nat -> wave_step O q) t Y z k n : sweep_of place H t Y z k -> (n <= t)%N ->
  [/\ wave_z (map_steps point H) 0 n = z n, wave_k (map_steps point H) 0 n = k n
    & forall v, leads (map_steps point H) 0 n 0 v <-> in_range (at_point (Y n)) v].
Proof.
case=> Y0 z0 k0 passages; set H' := map_steps _ _; elim: n => [_|n IH nt].
  rewrite !wave_nullity_point; try by left.
  by split=> // v; rewrite leads_point Y0 map_mx0; split=> [->|[a ->]]; [exists 0|]; rewrite mul0mx.
have {IH} [zE kE reached] := IH (ltnW nt); have [c [d [/passage_at_point[next count] z' k']]] := passages n nt.
have reached' v : leads H' 0 n.+1 0 v <-> in_range (at_point (Y n.+1)) v.
  by rewrite leads_next // next; split=> -[u /reached]; exists u.
have [e vanishing grows] := wave_k_next H' (leq0n n).
have [|dE sum] := count e; first by apply: has_dim_ext vanishing _ => v; rewrite reached.
have [b /has_dim_eq/(_ (has_dim_range _) reached) bE now] := reached_dim H' (leq0n n).
have [b' /has_dim_eq/(_ (has_dim_range _) reached') bE' later] := reached_dim H' (leq0n n.+1).
by split=> //; lia.
Qed.

Variables (H : nat -> wave_step O q) (t : nat) (P : profile) (past future : nat -> 'M[O]_(q + q)).
Hypothesis accepted : sweeps_of place H t P past future.
Local Notation H' := (map_steps point H).
Let backwards := map_steps point (fun n => mirrored (H (t - n.+1)%N)).

Let backwardsE n : backwards n = scale_step (-1) (reversed_step (H' (t - n.+1)%N)).
Proof. by rewrite /backwards /map_steps /map_step /scale_step /= !map_mxN !scaleN1r !opprK. Qed.

Let minus1 : -1 != 0 :> K. Proof. by rewrite oppr_eq0 oner_eq0. Qed.

Theorem sweeps_at_point : has_counts H' t P.
Proof.
have [ranks forth back] := accepted; split=> n nt; first by have [u [X /(witnessed_rank on_locus)[]]] := ranks n nt.
have [-> -> _] := sweep_at_point forth nt; have [+ + _] := sweep_at_point back (leq_subr n t).
by rewrite /= subKn // !(nullity_scaled _ _ _ _ minus1 backwardsE) !(wave_nullity_reversed (H := H')).
Qed.

(* The states of `future`, with p negated, span those that lead to zero. *)
Theorem states_at_point n v : (n <= t)%N ->
  (leads H' 0 n 0 v <-> in_range (at_point (past n)) v) /\
  (leads H' n t v 0 <-> in_range (scale_p (-1) (at_point (future n))) v).
Proof.
move=> nt; have [_ forth back] := accepted; split; first by case: (sweep_at_point forth nt).
have flipK m : involutive (@scale_p K q (-1) m) by move=> Y; rewrite -{1}invrN1 scale_pK.
have mirror m u : (m <= t)%N -> leads backwards 0 m 0 (scale_p (-1) u) <-> leads H' (t - m) t u 0.
  have flip0 : scale_p (-1) 0 = 0 :> 'cV[K]_(q + q) by rewrite /scale_p !linear0 col_mx0.
  elim: m u => [|m IH] u mt.
    by rewrite subn0 !leads_point; split=> [u0|<- //]; rewrite -[u]flipK u0.
  rewrite leads_next // (@leads_through _ _ _ _ (t - m.+1).+1) ?leqnSn /=; last by lia.
  split=> [[w]|[w /leads_step first]]; rewrite backwardsE.
    rewrite -[w]flipK relates_scaled // relates_reversed -leads_step (IH _ (ltnW mt)) => later first.
    by exists (scale_p (-1) w); rewrite // subnSK.
  by rewrite subnSK // -(IH _ (ltnW mt)) => later; exists (scale_p (-1) w); rewrite // relates_scaled // relates_reversed.
have [_ _ /= reached] := sweep_at_point back (leq_subr n t).
rewrite -{1}(subKn nt) -(mirror _ _ (leq_subr _ _)) reached subKn //.
by split=> -[a vE]; exists a; [rewrite scale_p_mul -vE|rewrite vE scale_p_mul]; rewrite flipK.
Qed.

End Point.

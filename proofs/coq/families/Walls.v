(* lemma:walls: the counts and the poles at every real value of one parameter. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly polydiv polyrcf matrix.
From Dlce Require Import Compat WaveSteps InnerInverse Passage Sturm.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma numbers_characteristic (K : numFieldType) : characteristic_zero K.
Proof. by move=> m n /eqP; rewrite eqr_nat => /eqP. Qed.

Section Roots.
Variables (R : rcfType) (walls : seq {poly R}).

(* Each listed root is the number of its wall, and an interval. *)
Variable listed : seq (nat * (R * R)).
Implicit Type e : nat * (R * R).

Definition roots_accepted :=
  [/\ pairwise (relpre snd (@before R)) listed, all (fun e => changes_sign walls`_e.1 e.2) listed
    & forall k, (k < size walls)%N -> walls`_k != 0 /\ sturm_sum walls`_k (walls`_k)^`() (count (fun e => e.1 == k) listed)].

Definition listed_root e := root_in walls`_e.1 e.2.

Hypothesis accepted : roots_accepted.

Lemma listed_rootP e : e \in listed -> root walls`_e.1 (listed_root e) && inside (listed_root e) e.2.
Proof. by have [_ /allP changes _] := accepted; move/changes/root_inP. Qed.

Theorem roots_listed k m : (k < size walls)%N -> root walls`_k m -> exists2 e, e \in listed & e.1 = k /\ m = listed_root e.
Proof.
have [disjoint /allP changes counts] := accepted; case/counts=> f0 count.
rewrite -mem_real_roots // (@sturm_isolates _ _ [seq e.2 | e <- listed & e.1 == k]) ?size_map ?size_filter //.
- by rewrite -map_comp => /mapP[e /[!mem_filter]/andP[/eqP<- ?] ->]; exists e.
- by rewrite pairwise_map pairwise_filter.
by apply/allP => _ /mapP[e /[!mem_filter]/andP[/eqP<- /changes ?] ->].
Qed.

(* Gap k lies below root k and above the earlier ones. *)
Definition in_gap k m := all (fun e => listed_root e < m) (take k listed) && all (fun e => m < listed_root e) (drop k listed).

Lemma gap_convex k a b m : in_gap k a -> in_gap k b -> a <= m <= b -> in_gap k m.
Proof.
move=> /andP[below _] /andP[_ over] /andP[am mb]; apply/andP.
by split; [apply: sub_all below => e /lt_le_trans|apply: sub_all over => e /(le_lt_trans mb)//]; apply.
Qed.

Lemma gap_clear k m : in_gap k m -> ~~ has (root^~ m) walls.
Proof.
case/andP=> /allP below /allP over; apply/(has_nthP 0) => -[j /roots_listed/[apply] -[e + [_ mE]]].
by rewrite -(cat_take_drop k listed) mem_cat => /orP[/below|/over]; rewrite mE ltxx.
Qed.

Definition gap_sample k := let ends j := (nth (0%N, (0, 0)) listed j).2 in if k is j.+1 then (ends j).2 else (ends 0%N).1.

Lemma gap_sampleP k : (k <= size listed)%N -> in_gap k (gap_sample k).
Proof.
have [disjoint _ _] := accepted; rewrite /in_gap /gap_sample; set e0 := (0%N, _).
have within e : e \in listed -> e.2.1 < listed_root e < e.2.2 by case/listed_rootP/andP.
case: k => [_|k small].
  rewrite take0 drop0; case: listed disjoint within => //= e s /andP[/allP later _] within.
  have /andP[low high] := within e (mem_head _ _); rewrite low; apply/allP => e' listed'.
  have /within/andP[low' _] : e' \in e :: s by rewrite inE listed' orbT.
  exact: lt_trans low (lt_trans high (lt_trans (later _ listed') low')).
have /andP[low high] := within _ (mem_nth e0 small); move: disjoint.
rewrite -{1}(cat_take_drop k listed) (drop_nth e0 small) (take_nth e0 small) pairwise_cat allrel_consr all_rcons high /=.
case/and4P=> /andP[/allP earlier _] _ /allP later _; apply/andP; split; apply/allP => e member.
  by have /andP[_ /lt_trans->] := within e (mem_take member); rewrite // (lt_trans (earlier _ member)) ?(lt_trans low).
by have /andP[+ _] := within e (mem_drop member); apply/lt_trans/later.
Qed.

End Roots.

Section Loci.
Variable K : fieldType.

Definition off_walls (walls : seq {poly K}) :=
  Locus (eq^~ 0) (fun u => exists2 factors, {subset factors <= walls} & u %= \prod_(f <- factors) f).

Definition on_wall (f : {poly K}) := Locus (fun x => f %| x) (coprimep f).

Variables (C : numFieldType) (embed : {rmorphism K -> C}) (m : C).
Local Notation at_m := [rmorphism of horner_eval m \o map_poly embed].

Lemma off_walls_point walls : ~~ has (fun f => root (map_poly embed f) m) walls -> point_of (off_walls walls) at_m.
Proof.
move/hasPn=> clear; split=> [|_ ->|u [factors listed]]; rewrite ?rmorph0 //; first exact: numbers_characteristic.
rewrite -(eqp_map embed) -[_ == 0]/(root _ m) => /eqp_root->; rewrite /root rmorph_prod horner_prod prodf_seq_neq0.
by apply/allP => f /listed/clear.
Qed.

Lemma on_wall_point f : root (map_poly embed f) m -> point_of (on_wall f) at_m.
Proof.
move=> fm; split=> [|x|u] /=; first exact: numbers_characteristic.
  by rewrite -(dvdp_map embed) => /dvdpP[c ->]; rewrite horner_evalE hornerM (rootP fm) mulr0.
by rewrite -(coprimep_map embed) => /coprimep_root; apply.
Qed.

End Loci.

Section Special.
Variables (K : fieldType) (R : rcfType) (real : {rmorphism K -> R}) (q t : nat).
Local Notation "f .[at m ]" := (map_poly real f).[m] (at level 2).

(* An entry f/g, with gc = D. *)
Record fraction_entry := FractionEntry { entry_f : {poly K}; entry_g : {poly K}; entry_c : {poly K} }.

Variables (D : {poly K}) (given : nat -> wave_step fraction_entry q).

Definition is_entry x := exists n i j, let s := given n in
  x = wave_L s i j \/ x = wave_R s i j \/ x = wave_S s i j \/ x = wave_Rbar s i j.

Definition cleared := map_steps (fun x => entry_f x * entry_c x) given.
Definition case_at m := map_steps (fun x => (entry_f x).[at m] / (entry_g x).[at m]) given.
Definition pole_at m := exists2 x, is_entry x & (entry_g x).[at m] = 0 /\ (entry_f x).[at m] != 0.
Definition counts_at m P := (forall x, is_entry x -> (entry_g x).[at m] != 0) /\ has_counts (case_at m) t P.

Definition swept place P := unit_on place D /\ exists past future, sweeps_of place cleared t P past future.

Inductive wall_verdict := Pole | Swept of profile | Silent.

Variables (walls : seq {poly K}) (listed : seq (nat * (R * R))) (generic : profile) (there : nat -> wall_verdict).
Hypothesis common : forall x, is_entry x -> entry_g x * entry_c x = D.
Hypotheses (roots : roots_accepted (map (map_poly real) walls) listed) (elsewhere : swept (off_walls walls) generic).
Hypothesis verdicts : forall k, (k < size walls)%N ->
  match there k with
  | Pole => exists2 x, is_entry x & (walls`_k %| entry_g x) && coprimep walls`_k (entry_f x)
  | Swept P => swept (on_wall walls`_k) P
  | Silent => True
  end.

Let swept_counts place P m : swept place P -> point_of place [rmorphism of horner_eval m \o map_poly real] -> counts_at m P.
Proof.
move=> [unit [past [future sweeps]]] point; have D0 : D.[at m] != 0 by case: point => _ _; apply.
have finite x : is_entry x -> (entry_g x).[at m] != 0.
  by move/common=> DE; move: D0; rewrite -DE rmorphM hornerM mulf_eq0 => /norP[].
split=> //; apply: counts_scaled D0 _ (sweeps_at_point point sweeps) => n.
have entry x : is_entry x -> (entry_f x * entry_c x).[at m] = D.[at m] * ((entry_f x).[at m] / (entry_g x).[at m]).
  by move=> isx; rewrite -(common isx) !rmorphM !hornerM [RHS]mulrC mulrA mulfVK ?finite.
by congr WaveStep; apply/matrixP => i j; rewrite !mxE; apply: entry; exists n, i, j => /=; tauto.
Qed.

Theorem walls_counts m :
  counts_at m generic \/ exists2 e, e \in listed & m = listed_root (map (map_poly real) walls) e /\
    match there e.1 with Pole => pole_at m | Swept P => counts_at m P | Silent => True end.
Proof.
have [/(has_nthP 0)[k wall fm]|/off_walls_point] := boolP (has (fun f => root (map_poly real f) m) walls); last first.
  by left; apply: swept_counts elsewhere _.
right; have [||e member [eE mE]] := @roots_listed _ _ _ roots k m; rewrite ?size_map ?(nth_map 0) //.
exists e; rewrite // eE; split=> //; have point := on_wall_point fm.
case: (there k) (verdicts wall) => [[x isx /andP[divides coprime]]|P /swept_counts/(_ point)|] //.
by case: point => _ zero unit; exists x => //; split; [apply: zero|apply: unit].
Qed.

End Special.

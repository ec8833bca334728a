(* What `check_family` accepts is true. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly polyorder matrix mxalgebra zify.
From Dlce Require Import Compat Statement ParameterStatement Dimension Hessian Counts Fractions Coefficients.
From Dlce Require Import WaveSteps Passage Sturm Walls Division SweepCheck ParameterCheck.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma same_dimensionsP d e : reflect (d = e) (same_dimensions d e).
Proof.
apply: (iffP idP) => [|->]; last by rewrite /same_dimensions !eqxx.
by case: d e => ? ? ? ? [? ? ? ?] /and4P[/= /eqP-> /eqP-> /eqP-> /eqP->].
Qed.

Lemma listed_map (T : Type) (U : eqType) (f : T -> U) s u : u \in map f s <-> exists2 r, List.In r s & u = f r.
Proof.
elim: s => [|a s IH] /=; first by split=> // -[].
split=> [/predU1P[->|/IH[r]]|[r [-> ->|? ?]]]; [by exists a; first left|by exists r; first right|exact: mem_head|].
by apply/predU1P; right; apply/IH; exists r.
Qed.

Section Sound.
Variables (K : rcfType) (c : family).
Local Notation q := (family_q c).
Local Notation t := (size (family_steps c)).
Local Notation count := (size (family_kinds c)).
Local Notation "[ 'poly' f ]" := (of_coefficients K f).
Hypothesis readable : case_ok c.

Let t0 : (0 < t)%N. Proof. by case/and4P: readable. Qed.
Let known : all (gtn count) (family_steps c). Proof. by case/and4P: readable. Qed.

Let kind_known n : (kind_of c n < count)%N.
Proof.
have [/(all_nthP 0%N known) //|late] := ltnP n t.
by rewrite /kind_of nth_default //; apply: leq_ltn_trans (leq0n _) (all_nthP 0%N known _ t0).
Qed.

Let kinds_ok k : (k < count)%N -> kind_ok c k.
Proof. by case/and4P: readable => _ _ _ /allP each small; apply: each; rewrite mem_iota. Qed.

Lemma some_entryP test : has (some_entry c test) (iota 0 count) <-> exists2 x, is_entry_of c x & test x.
Proof.
split=> [/hasP[k]|[x [k [i [j [/(allP known) small which]]]] holds]].
  rewrite mem_iota => /kinds_ok/and4P[_ _ _ used] /hasP[i + /hasP[j]]; rewrite !mem_iota => iq jq.
  by case/or3P=> holds; (eexists; last exact: holds); exists k, (Ordinal iq), (Ordinal jq); split=> //; constructor.
apply/hasP; exists k; rewrite ?mem_iota //; apply/hasP; exists (val i); rewrite ?mem_iota ?ltn_ord //.
by apply/hasP; exists (val j); rewrite ?mem_iota ?ltn_ord //; case: which => <-; rewrite holds ?orbT.
Qed.

Let common x : is_entry_of c x -> [poly ratio_below x] * [poly ratio_cofactor x] = [poly family_denominator c].
Proof.
move=> isx; apply/eqP; rewrite -subr_eq0 -of_times -of_minus -is_zeroE; apply: contraT => misses.
have [_ /(_ (ex_intro2 _ _ x isx misses))/hasP[k]] :=
  some_entryP (fun x => ~~ is_zero (minus (times (ratio_below x) (ratio_cofactor x)) (family_denominator c))).
by rewrite mem_iota => /kinds_ok/andP[/negP].
Qed.

Section Value.
Variables (m : K) (vanishes is_unit : pred polynomial) (w : sweeps) (ranks : seq nat) (past future : nat -> nat * nat).
Hypothesis vanishes_there : forall f, vanishes f -> root [poly f] m.
Hypothesis unit_there : forall f, is_unit f -> ~~ root [poly f] m.
Hypothesis accepted : swept_on c vanishes is_unit w = Some (ranks, past, future).
Local Notation L := (matrix_at c m kind_L).
Local Notation R := (matrix_at c m kind_R).
Local Notation Rbar := (matrix_at c m kind_Rbar).
Let D := [poly family_denominator c].[m].

Let D0 : D != 0. Proof. by apply: unit_there; move: accepted; rewrite /swept_on; case: is_unit. Qed.

Let finite x : is_entry_of c x -> [poly ratio_below x].[m] != 0.
Proof. by move/common=> DE; move: D0; rewrite /D -DE hornerM mulf_eq0 => /norP[]. Qed.

Let clearedE n (s := cleared_rule c (kind_of c n)) (at_m := fun A => map_mx (horner_eval m) (of_entries K q q A)) :
  [/\ at_m (rule_L s) = D *: L n, at_m (rule_R s) = D *: R n & at_m (rule_Rbar s) = D *: Rbar n].
Proof.
have /and4P[_ _ _ used] := kinds_ok (kind_known n).
have entry x : is_entry_of c x ->
    [poly times (ratio_above x) (ratio_cofactor x)].[m] = D * ([poly ratio_above x].[m] / [poly ratio_below x].[m]).
  by move=> isx; rewrite /D -(common isx) of_times !hornerM [RHS]mulrC mulrA mulfVK ?finite.
split; rewrite /at_m of_stored; apply/matrixP => i j; rewrite !mxE; apply: entry.
all: by exists (kind_of c n), i, j; split=> //; constructor.
Qed.

Let symmetric n : symmetric_mx (L n) /\ symmetric_mx (Rbar n).
Proof.
have equal A (M : 'M_q) : agree is_zero q q A (transposed A) -> map_mx (horner_eval m) (of_entries K q q A) = D *: M -> M^T = M.
  move/(agree_at (x := m))=> same ME; apply: (scalerI D0); rewrite -linearZ /= -ME map_trmx -of_transposed.
  apply/esym/subr0_eq; rewrite -map_mxB; apply/matrixP => i j; rewrite mxE [RHS]mxE; apply/rootP/same => f.
  by rewrite (is_zeroE K) => /eqP->; apply: root0.
by have /and4P[_ left right _] := kinds_ok (kind_known n); have [/(equal _ _ left) ? _ /(equal _ _ right)] := clearedE n.
Qed.

Let sL n := (symmetric n).1.
Let sRbar n := (symmetric n).2.

Let counts : (forall n, (n < t)%N -> \rank (R n) = nth 0%N ranks (kind_of c n)) /\ forall n, (n <= t)%N ->
  past n = (z L R Rbar 0 n, k L R Rbar 0 n) /\ future (t - n)%N = (z L R Rbar n t, k L R Rbar n t).
Proof.
move: accepted; rewrite /swept_on; case: is_unit => // /(checked_sweeps_sound vanishes_there unit_there)/(_ known).
case/(counts_scaled (H := fun n => WaveStep (L n) (R n) (R n)^T (Rbar n)) D0) => [n|ranksE nullities].
  have [LE RE RbarE] := clearedE n; congr WaveStep => //.
  by rewrite [wave_S _]/= of_transposed -map_trmx RE linearZ.
split=> // n /nullities[/= zE kE zE' kE']; rewrite -(nullity_Free_Zero R sL sRbar n) [past n]surjective_pairing.
by rewrite [future _]surjective_pairing -zE -kE -zE' -kE'.
Qed.

Local Notation found := (dimensions_from c (ranks, past, future)).

Let foundE : [/\ kind_ranks found = ranks, solution_count found = (2 * q + k L R Rbar 0 t)%N,
    (propagating_count found + z L R Rbar 0 t = q + k L R Rbar 0 t)%N
  & forall n, (n <= t)%N -> nth 0%N (slice_dims found) n = (2 * q + k L R Rbar 0 t - (z L R Rbar 0 n + z L R Rbar n t))%N].
Proof.
rewrite /dimensions_from (counts.2 t (leqnn t)).1; split=> // [|n nt]; last by rewrite nth_mkseq //; case: (counts.2 n nt) => -> ->.
by have [_ _ [Y [_ _]]] := duality R sL sRbar t0; move: (\rank _) => /= r; lia.
Qed.

Lemma swept_dimensions : dimensions_hold c m found.
Proof.
have [ranksE dimE piE dimsE] := foundE; split=> // [||n nt]; first by rewrite ranksE; apply: counts.1.
  rewrite dimE; have [_ _ [Y [Ysol Yall rank]]] := duality R sL sRbar t0.
  by exists Y => //; move: (\rank _) rank; lia.
by have [d [e [Dd _ _ dE _]]] := slice_counts R sL sRbar t0 nt; rewrite dimsE // dE addKn.
Qed.

Lemma swept_classes : found = family_dimensions c -> classes_ok c future -> classes_hold c m.
Proof.
move=> same; have := foundE; rewrite same /classes_ok all2E size_iota => -[ranksE _ piE dimsE].
case/andP=> /eqP sizeE /(all_nthP (0%N, _)) checked n s nt.
have := checked s n; rewrite size_zip size_iota -sizeE minnn nth_zip ?size_iota // nth_iota // => /(_ nt).
move: (nth s _ _) => {}s; rewrite add0n /= !indexedE (counts.2 n nt).2 ranksE.
have [d [e [Dd Cd Fe dE eE]]] := slice_counts R sL sRbar t0 nt; rewrite dimsE // dE addKn.
case/and3P=> /eqP firstE /eqP secondE parameters; split=> //=.
- by rewrite (_ : (_ + second_count s = q + q - d)%N) //; lia.
- by rewrite (_ : first_count s = e) //; lia.
case: (class_parameters s) parameters => [p /and4P[{}nt]|/eqP //].
rewrite (counts.2 _ nt).2 -counts.1 //= => /eqP kE /eqP zE /eqP sE; split; first by rewrite sE; apply: has_dim_kernel.
  by have [u Su] := continued_dim L R Rbar Free nt; rewrite -/(z _ _ _ n t) -zE => /addnI->.
by have [u Su] := continued_dim L R Rbar Zero nt; rewrite -/(k _ _ _ n t) -kE => /addnI->.
Qed.

End Value.

Local Notation wall k := [poly nth [::] (family_walls c) k].

Lemma generic_sound m : generic_ok c -> ~~ has (fun f => root [poly f] m) (family_walls c) ->
  dimensions_hold c m (family_dimensions c) /\ classes_hold c m.
Proof.
rewrite /generic_ok; case E: swept_on => [[[ranks past] future]|] // /andP[/same_dimensionsP same classes] clear.
have zero f : is_zero f -> root [poly f] m by rewrite (is_zeroE K) => /eqP->; apply: root0.
have unit f : is_made_of (family_walls c) f -> ~~ root [poly f] m by move/made_of_nonroot; apply.
by split; [rewrite -same; apply: swept_dimensions E|apply: swept_classes E same classes].
Qed.

Lemma wall_sound k m : wall_ok c k -> wall k != 0 -> root (wall k) m -> wall_holds c m (nth NothingSaid (family_there c) k).
Proof.
rewrite /wall_ok => + wall0 wm; case: (nth _ (family_there c) k) => // [/some_entryP[x isx /is_pole_order pole]|w given].
  by exists x => //; apply: pole.
case E: swept_on => [[[ranks past] future]|] // /andP[/same_dimensionsP same differs].
have : dimensions_hold c m (odflt (family_dimensions c) given).
  rewrite -same; apply: swept_dimensions E => f; last by move/coprime_nonroot; apply.
  by case F: quotient => [h|] // _; rewrite (quotient_root _ F) wm orbT.
by case: given differs {same} => //= d /same_dimensionsP.
Qed.

Let walls := map (of_coefficients K) (family_walls c).
Let interval r : nat * (K * K) := (root_wall r, (of_Q (root_low r), of_Q (root_high r))).

Let wallsE k : walls`_k = wall k.
Proof. by rewrite /walls; elim: (family_walls c) k => [|f s IH] [|k] /=. Qed.

Lemma roots_sound : roots_ok c -> roots_accepted walls (map interval (family_roots c)).
Proof.
case/and3P=> ascending changes /allP counted; split=> [||k].
- by rewrite pairwise_map; apply: sub_pairwise ascending => r s; rewrite (of_Q_less K).
- rewrite all_map; apply: sub_all changes => r /andP[]; rewrite /= /changes_sign (of_Q_less K) wallsE => -> /=.
  have [a a0 aE] := of_real_value K (nth [::] (family_walls c) (root_wall r)) (root_low r).
  have [b b0 bE] := of_real_value K (nth [::] (family_walls c) (root_wall r)) (root_high r).
  by rewrite (of_Z_less K) of_Z_mul of_Z0 -aE -bE mulrACA pmulr_llt0 ?mulr_gt0.
rewrite size_map wallsE count_map => small; have := counted k; rewrite mem_iota => /(_ small)/andP[/ltnW].
by rewrite (size_trimmed K) size_poly_gt0 => + /(has_real_rootsP K).
Qed.

Lemma family_sound : roots_ok c -> generic_ok c -> all (wall_ok c) (iota 0 (size (family_walls c))) -> family_holds K c.
Proof.
move=> /roots_sound roots generic /allP there; split=> [r listed|m unlisted]; last first.
  apply: generic_sound generic _; apply/(has_nthP [::]) => -[k small]; rewrite -wallsE.
  case/(roots_listed roots)=> [|e /[dup] /(listed_rootP roots)/andP[+ within] /listed_map[r /unlisted + rE] [_ mE]].
    by rewrite size_map.
  by rewrite -mE rE wallsE in within * => ?; apply.
have member : interval r \in map interval (family_roots c) by apply/listed_map; exists r.
have /andP[+ within] := listed_rootP roots member; rewrite wallsE => wm.
have [disjoint /allP/(_ _ member)/andP[_ change] counts] := roots.
have small : (root_wall r < size walls)%N.
  by apply: contraTT change; rewrite -leqNgt => /(nth_default 0)->; rewrite horner0 mul0r ltxx.
exists (listed_root walls (interval r)) => [m|]; last first.
  by apply: wall_sound wm; [apply: there; rewrite mem_iota -(size_map (of_coefficients K))|rewrite -wallsE; case: (counts _ small)].
split=> [[inner]|-> //]; rewrite /as_polynomial -/[poly _] -wallsE => /(roots_listed roots small)[e member' [_ mE]].
have /andP[_] := listed_rootP roots member'; rewrite -mE => inner'; rewrite mE; congr listed_root.
have apart a b : inside m a -> inside m b -> before a b -> False by move=> /inside_before/[apply]/[apply]; rewrite ltxx.
elim: (map _ _) disjoint member member' => //= a s IH /andP[/allP later /IH{}IH] /predU1P[rE|rs] /predU1P[eE|es]; auto.
- by rewrite rE.
- by case: (apart (interval r).2 _ inner inner'); move: (later _ es); rewrite -rE.
by case: (apart _ (interval r).2 inner' inner); move: (later _ rs); rewrite -eE.
Qed.

End Sound.

Theorem check_family_sound (K : rcfType) c : check_family c -> family_holds K c.
Proof. by case/and5P=> readable roots generic _; apply: family_sound. Qed.

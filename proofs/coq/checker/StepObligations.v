(* A step that the program accepts meets the obligations of the SVD theorem. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat Statement Matrices Frobenius Clusters Obligations Fractions Tables StepCheck.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma all_iota (P : pred nat) k : all P (iota 0 k) -> forall j, (j < k)%N -> P j.
Proof. by move/allP=> Pk j jk; apply: Pk; rewrite mem_iota. Qed.

Section Step.
Variable K : realFieldType.
Local Notation of_Q := (@of_Q K).
Local Notation of_table := (@of_table K).

Lemma null_space_sound m n A d N : is_null_space m n A d N ->
  \rank (of_table n d N) = d /\ of_table m n A *m of_table n d N = 0.
Proof.
by case/and3P=> _ /(marked_rank K) ? /(of_table_is_zero K); rewrite of_table_mul.
Qed.

Lemma null_space_bound m n A r N :
  (r <= n)%N -> is_null_space m n A (n - r)%N N -> (\rank (of_table m n A) <= r)%N.
Proof.
move=> rn /null_space_sound[rank /mulmx0_rank_max].
by rewrite rank -[X in (_ <= X)%N](subnKC rn) leq_add2r.
Qed.

Lemma least_le x l : of_Q (foldr Qleast x l) <= of_Q x /\
                     all (fun y => of_Q (foldr Qleast x l) <= of_Q y) l.
Proof.
elim: l => //= y l [lx ll]; rewrite of_Q_least !ge_min lexx lx orbT; split=> //.
by apply: sub_all ll => z lz; rewrite ge_min lz orbT.
Qed.

Variables (digits : nat) (s : lean_step).
Local Notation m := (step_rows s).
Local Notation n := (step_cols s).
Local Notation r := (step_rank s).
Local Notation k := (size (step_values s)).
Local Notation R := (of_table m n (step_R s)).
Local Notation Ut := (table_tr r (ball_mid (step_U s))).
Local Notation Vt := (table_tr r (ball_mid (step_V s))).

Definition approximation_of := Approximation (sizes s)
  (fun j => of_Q (value_mid (value_at s j))) (fun j => of_Q (value_rad (value_at s j)))
  (fun j => of_Q (gap_at s j)) (table_entry K Ut) (table_entry K Vt)
  (of_Q (least_radius s)).
Local Notation A := approximation_of.

Lemma size_sizes : size (sizes s) = k. Proof. exact: size_map. Qed.

Lemma of_block_at p M j :
  of_table (nth 0%N (sizes s) j) p (block_at s M j) = block A p (table_entry K M) j.
Proof. by apply/matrixP=> a i; rewrite !mxE entry_rows ltn_ord. Qed.

Lemma rank_at_most : null_space_ok s -> (\rank R <= r)%N.
Proof.
rewrite /null_space_ok; case: step_null_R step_null_Rt => [N|] [N'|] //.
- by case/andP=> /andP[/ltnW rn _]; apply: null_space_bound.
- case/andP=> /andP[/ltnW rm _] /(null_space_bound rm).
  by rewrite of_table_tr mxrank_tr.
by case/orP=> /eqP->; rewrite ?rank_leq_row ?rank_leq_col.
Qed.

Lemma gap_at_others i j : (i < k)%N -> (j < k)%N -> i != j ->
  gap A j + radius A i <= `|centre A i - centre A j|.
Proof.
move=> ik jk ij; rewrite -lerBrDr /= -of_Q_distance -of_Q_sub /gap_at.
set l := map _ _; have [_] := least_le (value_mid (value_at s j)) l.
rewrite {2}/l all_map all_cat => /andP[/(all_nthP no_value) before /(all_nthP no_value) after].
case: ltngtP ij => // ij _.
  by have := before i; rewrite size_take jk nth_take //; apply.
have := after (i - j.+1)%N; rewrite nth_drop subnKC // size_drop; apply.
by rewrite ltn_sub2r // (leq_ltn_trans ij).
Qed.

Lemma value_ok_sound j : intervals_ok digits s -> vectors_ok s -> (j < k)%N ->
  value_obligations R A j.
Proof.
case/and4P=> /(all_nthP no_value) intervals _ _ _ /all_iota values jk.
have /and4P[nonempty /andP[radius0 _] _ _] := intervals j jk.
have := values j jk; rewrite /value_ok (of_Q_less K) !(of_Q_le K) !of_Q_square !of_Q_over.
rewrite of_Q_mul of_Q_add !of_table_sqnorm !of_table_sub !of_table_scale of_table_add.
rewrite !of_table_mul !of_table_tr of_table_one !of_block_at of_Q_over of_Q_nat mul1r.
case/and4P=> *; split=> //.
- by rewrite /= (nth_map no_value).
- by move: radius0; rewrite (of_Q_le K) of_Q_nat.
- exact: (least_le _ _).1.
by move=> i; rewrite size_sizes => ik; apply: gap_at_others.
Qed.

Lemma of_folded w : of_table w n (folded s Vt) = folded_blocks n A w.
Proof.
rewrite /folded_blocks -(big_mkord xpredT (fun j => pid_mx (block_size A j) *m block A n _ j)).
rewrite /folded /index_iota subn0 size_sizes.
elim: (iota 0 k) => [|j l IH]; first by rewrite big_nil of_table_zero.
rewrite big_cons -IH [foldr _ _ _]/= of_table_add -of_block_at; congr (_ + _).
apply: of_table_pad_rows => i c; rewrite entry_rows ltnNge.
by move->.
Qed.

Local Notation d := (of_Z (Zpos (denominator (step_R s))) : K).

Lemma of_horner_table w f W : of_table w n (horner_table s f W) = horner_rows R (map of_Z f) d (of_table w n W).
Proof.
elim: f => [|a f /= <-]; first exact: of_table_zero.
by rewrite -of_table_numerators -of_table_tr -!of_table_mul -of_Q_int -of_table_scale -of_table_add.
Qed.

Lemma is_monic_sound degree f : is_monic degree f ->
  Poly (map of_Z f) != 0 :> {poly K} /\ (size (map (@of_Z K) f) <= degree.+1)%N.
Proof.
case/andP=> /eqP length /Z.eqb_spec monic; rewrite size_map length; split=> //.
by apply/eqP=> /polyP/(_ degree)/eqP; rewrite coef_Poly coef0 (nth_map Z0) ?length // monic oner_eq0.
Qed.

Lemma of_at_value f x : of_Q (at_value s f x) = (Poly (map of_Z f)).[(d * of_Q x) ^+ 2].
Proof.
elim: f => [|a f IH]; first by rewrite horner0 of_Q_nat.
by rewrite [Poly _]/= horner_cons -IH -!of_Q_int -of_Q_mul -of_Q_square -of_Q_mul -of_Q_add.
Qed.

Lemma factor_ok_sound e j : factor_ok s e -> j \in factor_values e -> multiplicity_obligation R A j.
Proof.
case: e => named f N /and5P[/andP[ordered /allP inside] /is_monic_sound[f0 degree] /allP signs /andP[_ marked]].
move/(of_table_is_zero K); rewrite of_horner_table of_table_tr => N0 jn;
  apply: ByFactor jn (Build_factor_obligations _ _ _ _ N0).
- by rewrite /= size_sizes (sorted_uniq ltn_trans ltnn ordered).
- by split=> //; apply: of_positive_neq0.
- by move=> i /signs; rewrite (of_Q_le K) of_Q_mul !of_at_value of_Q_nat of_Q_sub of_Q_add.
by rewrite mxrank_tr marked_rank // sumnE big_map.
Qed.

Local Notation h := (m + n)%N.

Lemma of_dilation_table : of_table h h (dilation_table s) = dilation R.
Proof.
rewrite of_table_beside !of_table_tr !of_table_beside of_table_tr !of_table_zero !tr_row_mx !trmx0 trmxK.
by rewrite -block_mxEh.
Qed.

Lemma symmetry_ok_sound e j :
  symmetry_ok s (dilation_table s) Ut Vt e -> j \in symmetry_values e -> multiplicity_obligation R A j.
Proof.
case: e => named maps /and4P[_ /andP[_ /(all_nthP no_table) commute] /(pairwiseP (no_table, no_table)) skew /allP each].
case/each/andP => /eqP count; rewrite (of_Q_less K) of_Q_mul of_Q_square !of_table_sqnorm of_table_mul.
rewrite of_table_beside !of_block_at (last_nth no_table) size_scanl => acts.
pose M a := of_table h h (nth no_table (table_one h :: products s maps) a).
have next a : (a < size maps)%N -> M a.+1 = M a *m (of_table h h (nth no_table maps a))^T.
  rewrite /M /products -of_table_tr -of_table_mul; elim: (maps) a (table_one h) => [|X later IH] [|a] //= Y.
  exact: IH.
apply: (@BySymmetry _ _ _ _ _ _ (size maps) (fun a => M (minn a.+1 (size maps)))); split=> //.
- move=> a ac; rewrite (minn_idPl ac); elim: a.+1 ac => [_|{}a IH ac]; first by rewrite /M of_table_one mul1mx mulmx1.
  have /(of_table_is_zero K) := commute a ac; rewrite of_table_sub !of_table_mul of_dilation_table.
  move=> /subr0_eq/(congr1 trmx); rewrite !trmx_mul dilation_symmetric => same.
  by rewrite next // -mulmxA -same !mulmxA IH // ltnW.
- move=> a b /andP[ab bc]; have ac := ltn_trans ab bc; rewrite (minn_idPl ac) (minn_idPl bc).
  have := skew a b; rewrite !inE size_map size_scanl !(nth_map no_table) ?size_scanl // => /(_ ac bc ab).
  by move/(of_table_is_zero K); rewrite of_table_add !of_table_mul !of_table_tr.
- by move=> a ac; rewrite (minn_idPl ac) (minn_idPl (ltnW ac)) next //; eexists.
by rewrite (minn_idPr (leqSpred _)).
Qed.

Lemma multiplicities_ok_sound j : multiplicities_ok s -> (j < k)%N -> multiplicity_obligation R A j.
Proof.
have member named : has (eqn j) named -> j \in named by case/hasP => i ? /eqnP->.
case/and3P=> factors symmetries polynomial jk; have [/orP[]|unnamed] := boolP (is_named s j).
- move: factors; rewrite /factors_ok; elim: (step_factors s) => //= e l IH /andP[ok /IH{}IH] /orP[/member|//].
  exact: factor_ok_sound.
- case/orP: symmetries => [/nilP-> //|]; elim: (step_symmetries s) => //= e l IH /andP[ok /IH{}IH] /orP[/member|//].
  exact: symmetry_ok_sound.
have wide : (block_size A j <= widest s)%N.
  rewrite /widest; have : j \in [seq i <- iota 0 k | ~~ is_named s i] by rewrite mem_filter unnamed mem_iota.
  by elim: (filter _ _) => //= i l IH /predU1P[<-|/IH]; rewrite leq_max ?leqnn // orbC => ->.
move: polynomial; rewrite /polynomial_ok; case: ifP => [/(leq_trans wide) simple _|_]; first exact: Simple.
case/and3P=> /is_monic_sound[f0 degree] small /(of_table_is_zero K).
rewrite of_horner_table of_table_top of_folded => fG; apply: ByPolynomial wide (And5 _ _ f0 _ fG).
- by move: small; rewrite (of_Q_less K) of_Q_mul !of_Q_nat mulr_natr /= size_sizes.
- exact: of_positive_neq0.
by rewrite /= size_sizes.
Qed.

Theorem check_step_obligations q : check_step q digits s -> obligations R A.
Proof.
case/and5P=> _ _ null intervals /andP[vectors exact].
have /and4P[_ _ /eqP total] := intervals.
rewrite /radius_ok !(of_Q_le K) of_Q_nat of_tolerance => /and3P[/andP[U0 U1] V0 _].
split; last by move=> j; apply: multiplicities_ok_sound; rewrite // -size_sizes; apply: ltn_ord.
- rewrite /= of_Q_least le_min U0 V0 ge_min (le_trans U1) //.
  by rewrite invf_le1 ?exprn_gt0 ?ltr0n // exprn_ege1 // ler1n.
- by rewrite /= total rank_at_most.
by move=> j; apply: value_ok_sound; rewrite // -size_sizes; apply: ltn_ord.
Qed.

End Step.

(* A step that the program accepts meets the obligations of the SVD theorem. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Certificate Matrices Frobenius Obligations.
From Dlce Require Import Fractions Tables StepCheck.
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
elim: l => //= y l [lx ll]; rewrite of_Q_least !le_minl lexx lx orbT; split=> //.
by apply: sub_all ll => z lz; rewrite le_minl lz orbT.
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
move=> ik jk ij; rewrite -ler_subr_addr /= -of_Q_distance -of_Q_sub /gap_at.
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

Lemma of_horner_table w M W f :
  of_table w n (horner_table s M (table_tr n M) W f)
  = horner_rows (map of_Z f) ((of_table m n M)^T *m of_table m n M) (of_table w n W).
Proof.
elim: f => [|a f IH] /=; first exact: of_table_zero.
by rewrite !of_table_mul of_table_add of_table_scale of_table_tr of_Q_int IH mulmxA.
Qed.

Lemma multiplicities_ok_sound : multiplicities_ok s -> multiplicity_obligation R A.
Proof.
rewrite /multiplicities_ok; case: ifP => [/(all_nthP 0%N) simple _|_].
  by apply: AllSimple => j; apply/esym/eqnP/simple/ltn_ord.
case/and4P=> /eqP degree /Z.eqb_spec monic small /(of_table_is_zero K).
rewrite of_horner_table of_folded of_table_numerators; apply: ByPolynomial.
- move=> j; rewrite /=; elim: (sizes s) (nat_of_ord j) => [|a l IH] [|i] //=.
    exact: leq_maxl.
  by rewrite leq_max IH orbT.
- by move: small; rewrite (of_Q_less K) of_Q_mul !of_Q_nat mulr_natr /= size_sizes.
- exact: of_positive_neq0.
- apply/eqP=> /polyP/(_ k)/eqP; rewrite coef_Poly coef0 (nth_map Z0) ?degree //.
  by rewrite monic oner_eq0.
by rewrite size_map degree /= size_sizes.
Qed.

Theorem check_step_obligations q : check_step q digits s -> obligations R A.
Proof.
case/and5P=> _ _ null intervals /andP[vectors exact].
have /and4P[_ _ /eqP total] := intervals.
rewrite /radius_ok !(of_Q_le K) of_Q_nat of_tolerance => /and3P[/andP[U0 U1] V0 _].
split; last exact: multiplicities_ok_sound.
- rewrite /= of_Q_least le_minr U0 V0 le_minl (le_trans U1) //.
  by rewrite invf_le1 ?exprn_gt0 ?ltr0n // exprn_ege1 // ler1n.
- by rewrite /= total rank_at_most.
by move=> j; apply: value_ok_sound; rewrite // -size_sizes; apply: ltn_ord.
Qed.

End Step.

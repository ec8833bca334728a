(* A step that the program accepts has every property that Statement.v claims. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat Statement Matrices Evolution Clusters Obligations Enclosure Completion Fractions Tables.
From Dlce Require Import StepCheck StepObligations.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma all2_nth S T (P : S -> T -> bool) x y l l' : size l = size l' ->
  (forall j, (j < size l')%N -> P (nth x l j) (nth y l' j)) -> all2 P l l'.
Proof.
elim: l l' => [|a l IH] [|b l'] //= [sizes] each.
by rewrite (each 0%N) // IH // => j; apply: (each j.+1).
Qed.

Section Padding.
Variable K : rcfType.

Lemma pad_orthonormal q m r (U : 'M[K]_(m, r)) : (m <= q)%N -> U^T *m U = 1%:M ->
  (pid_mx m *m U : 'M_(q, r))^T *m (pid_mx m *m U) = 1%:M.
Proof.
by move=> mq UU; rewrite trmx_mul tr_pid_mx mulmxA -(mulmxA U^T) pid_mx_id // pid_mx_1 mulmx1.
Qed.

Lemma pad_symmetric q n A : has_shape n n A -> is_symmetric n A ->
  symmetric_mx (of_table q q A : 'M[K]_q).
Proof.
move=> shape /(of_table_is_zero K); rewrite of_table_sub of_table_tr => /subr0_eq same.
by rewrite /symmetric_mx (has_shape_pad K q q shape) !trmx_mul !tr_pid_mx -same mulmxA.
Qed.

Lemma pad_rank q m n A : has_shape m n A -> (m <= q)%N -> (n <= q)%N ->
  \rank (of_table q q A : 'M[K]_q) = \rank (of_table m n A : 'M[K]_(m, n)).
Proof.
move=> shape mq nq; rewrite (has_shape_pad K q q shape).
by rewrite mxrankMfree ?eqmxMfull // /row_full /row_free rank_pid_mx.
Qed.

Lemma null_space_basis m n A r N : \rank (of_table m n A : 'M[K]_(m, n)) = r ->
  is_null_space m n A (n - r)%N N -> null_basis (of_table m n A : 'M[K]_(m, n)) (n - r) (Some N).
Proof.
move=> rank /(null_space_sound K)[rankN AN]; split=> //.
by apply: kernel_by_rank; rewrite // rank rankN -leq_subLR.
Qed.

End Padding.

Section Step.
Variables (K : rcfType) (q digits : nat) (s : lean_step).
Hypothesis accepted : check_step q digits s.
Local Notation m := (step_rows s).
Local Notation n := (step_cols s).
Local Notation r := (step_rank s).
Local Notation k := (size (step_values s)).
Local Notation R := (of_table m n (step_R s) : 'M[K]_(m, n)).
Local Notation A := (approximation_of K s).

Let shapes : shapes_ok q s. Proof. by case/andP: accepted. Qed.
Let intervals : intervals_ok digits s. Proof. by case/and5P: accepted. Qed.
Let total : sumn (multiplicities A) = r. Proof. by case/and4P: intervals => _ _ /eqP. Qed.
Let enclosure := thin_svd (check_step_obligations K accepted) total.

Lemma accepted_shapes :
  [/\ (m <= q)%N, (n <= q)%N, has_shape m m (step_L s), has_shape m n (step_R s)
    & has_shape n n (step_Rbar s)].
Proof. by case/and4P: shapes => /and3P[/andP[_ ?] _ ?] _ /and3P[]. Qed.

Lemma accepted_symmetric p :
  symmetric_mx (of_table p p (step_L s) : 'M[K]_p) /\
  symmetric_mx (of_table p p (step_Rbar s) : 'M[K]_p).
Proof.
have [_ _ L _ Rbar] := accepted_shapes; have /and3P[_ /andP[sL sRbar] _] := accepted.
by split; [apply: pad_symmetric sL | apply: pad_symmetric sRbar].
Qed.

Lemma accepted_rank : \rank (of_table q q (step_R s) : 'M[K]_q) = r.
Proof. by have [mq nq _ shape _] := accepted_shapes; rewrite (pad_rank K shape) // enclosure.1. Qed.

Lemma accepted_null_spaces :
  null_basis R (n - r) (step_null_R s) /\ null_basis R^T (m - r) (step_null_Rt s).
Proof.
have /and4P[_ _ + _] := accepted; have rank := enclosure.1.
rewrite /null_space_ok; case: step_null_R step_null_Rt => [N|] [N'|] // /andP[_ null].
  by split=> //; apply: null_space_basis.
by split=> //; rewrite -of_table_tr; apply: null_space_basis; rewrite // of_table_tr mxrank_tr.
Qed.

Lemma near_in_ball p (U : 'M[K]_(p, r)) B :
  radius_ok (tolerance digits) (ball_rad B) -> epsilon A <= of_Q (ball_rad B) ->
  near_mid A U (table_entry K (table_tr r (ball_mid B))) -> in_ball (10%:R ^- digits) U B.
Proof.
case/andP=> _; rewrite (of_Q_le K) of_tolerance => small least near; split=> // i c.
by apply: le_trans least; have := near i c; rewrite /table_entry entry_columns // mxE.
Qed.

Lemma within_low_high (x : K) v : within (of_Q (value_mid v)) (of_Q (value_rad v)) x ->
  of_Q (low v) <= x <= of_Q (high v).
Proof. by rewrite of_Q_sub of_Q_add -ler_distl. Qed.

Section Values.
Variable x : nat -> K.
Hypothesis inside : forall j, (j < k)%N -> within (centre A j) (radius A j) (x j).

Lemma values_in_intervals j : (j < k)%N -> in_interval (10%:R ^- digits) (x j) (value_at s j).
Proof.
move=> jk; have /andP[/(all_nthP no_value)/(_ j jk) + _] := intervals.
case/and4P=> some /andP[_]; rewrite (of_Q_less K) !(of_Q_le K) of_Q_mul of_Q_nat of_tolerance.
have /andP[above _] := within_low_high (inside jk); move=> small positive relative.
apply/and5P; split=> //; [exact: lt_le_trans above | exact: inside |].
by rewrite (le_trans relative) // ler_wpM2l // invr_ge0 exprn_ge0 ?ler0n.
Qed.

Lemma values_descend : sorted >%R (mkseq x k).
Proof.
have /and3P[_ /(sortedP no_value) descend _] := intervals.
apply/(sortedP 0) => j; rewrite size_mkseq => jk; have jk' := ltnW jk.
have /andP[above _] := within_low_high (inside jk').
have /andP[_ below] := within_low_high (inside jk).
by rewrite !nth_mkseq //= (le_lt_trans below) // (lt_le_trans _ above) // -of_Q_less descend.
Qed.

Let runs := [seq nseq (multiplicity p.2) p.1 | p <- zip (mkseq x k) (step_values s)].

Lemma shape_runs : shape runs = sizes s.
Proof.
rewrite /sizes -[in RHS](@unzip2_zip _ _ (mkseq x k) (step_values s)) ?size_mkseq //.
by rewrite /shape -!map_comp; apply: eq_map => p; apply: size_nseq.
Qed.

Lemma repeated_runs : \row_(c < r) (flatten runs)`_c = repeated A r x.
Proof.
apply/rowP=> c; rewrite !mxE nth_flatten shape_runs.
have cr : (c < sumn (sizes s))%N by rewrite [sumn _]total.
have := reshape_offsetP cr; have := reshape_indexP cr; rewrite size_sizes => jk.
rewrite (nth_map (0, no_value)) ?size_zip ?size_mkseq ?minnn // nth_zip ?size_mkseq //=.
by rewrite nth_nseq nth_mkseq // (nth_map no_value) // => ->.
Qed.

End Values.

Theorem check_step_sound : step_holds K q digits s.
Proof.
have [rank [U [V [x [[UU VV] RE nearU nearV]]]]] := enclosure.
rewrite size_sizes => inside; have [mq nq _ shape _] := accepted_shapes.
have rq : (r <= q)%N by rewrite -rank (leq_trans (rank_leq_row _)).
have fit : fits q s by case/and4P: shapes => /andP[? ?] _ /and3P[].
have [nullR nullRt] := accepted_null_spaces; have symmetric := accepted_symmetric (r + (q - r)).
split=> //; exists U, V, (mkseq x k); cbv zeta; rewrite repeated_runs; split=> //.
- have /and5P[_ _ _ radU radV] := intervals.
  by split; apply: near_in_ball; rewrite //= of_Q_least ge_min lexx ?orbT.
- split; [exact: values_descend | | by rewrite size_flatten shape_runs].
  apply: (@all2_nth _ _ _ 0 no_value) => [|j jk]; first exact: size_mkseq.
  by rewrite nth_mkseq // values_in_intervals.
- rewrite -(subnKC rq) in mq nq.
  have [U2 ?] := orthogonal_completion (pad_orthonormal mq UU).
  by have [V2 ?] := orthogonal_completion (pad_orthonormal nq VV); exists U2, V2.
move=> U2 V2 orthoU orthoV.
apply: svd_evolution symmetric.1 symmetric.2 _; apply: completed_svd => // [|c].
  by rewrite (has_shape_pad K _ _ shape) RE trmx_mul tr_pid_mx !mulmxA.
have /reshape_indexP : (c < sumn (multiplicities A))%N by rewrite total.
by rewrite mxE size_sizes => /(values_in_intervals inside)/andP[/lt0r_neq0].
Qed.

End Step.

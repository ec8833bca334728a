(* lemma:branches and lemma:stencils, from the obligations of `bulk`, `dispersion` and `stencils` to the steps at a point. *)
From mathcomp Require Import all_ssreflect ssralg poly fraction matrix mxalgebra zify.
From Dlce Require Import Compat Statement Matrices Hessian Special Minors IntervalMaps.
From Dlce Require Import WaveSteps WaveCounts WaveDuality Bulk WaveMap InnerInverse Passage Probes.
From Dlce Require Import BulkMap PeriodHessian BulkDispersion GaugeStencils ConstraintStencils.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Subjects.
(* `inverted` inverts each shift. *)
Variables (O : comRingType) (inverted : {rmorphism O -> O}) (place : locus O).
Variables (q T s g d : nat) (H : nat -> wave_step O q) (P : profile) (past future : nat -> 'M[O]_(q + q)).
Local Notation t := ((s + s.+1) * T)%N.

Record bulk_accepted : Prop := BulkAccepted {
  bulk_period : (0 < T)%N /\ forall n, H (T + n)%N = H n;
  bulk_adjoint : forall n, self_adjoint inverted (H n);
  bulk_sweeps : sweeps_of place H t P past future;
  bulk_settling : (past_z P (s * T) + past_k P (s.+1 * T) = past_z P (s.+1 * T) + past_k P (s * T))%N;
  bulk_gauge : g = (past_k P (s.+1 * T) - past_k P (s * T))%N;
  bulk_propagating : (d + future_z P 0 = q + future_k P 0)%N }.

(* Where the shifts have modulus 1, `star` is complex conjugation. *)
Definition point_with (K : fieldType) (point : {rmorphism O -> K}) (star : {rmorphism K -> K}) :=
  [/\ point_of place point, involutive star & forall x, point (inverted x) = star (point x)].

Hypothesis accepted : bulk_accepted.
Let T0 := (bulk_period accepted).1.

Section Point.
Variables (K : fieldType) (point : {rmorphism O -> K}) (star : {rmorphism K -> K}).
Hypothesis on_locus : point_with point star.
Local Notation H' := (map_steps point H).
Local Notation at_point := (map_mx point).

Let there : point_of place point. Proof. by case: on_locus. Qed.
Let starK : involutive star. Proof. by case: on_locus. Qed.
Let counts := (sweeps_at_point there (bulk_sweeps accepted)).2.
Let periodic n : H' (T + n)%N = H' n. Proof. by rewrite /map_steps (bulk_period accepted).2. Qed.

Let adjoint_at m n (A : 'M_(m, n)) : at_point (adjoint inverted A) = adjoint star (at_point A).
Proof. by case: on_locus => _ _ commute; apply/matrixP => i j; rewrite !mxE. Qed.

Let sH n : self_adjoint star (H' n).
Proof. by have [L R Rbar] := bulk_adjoint accepted n; split; rewrite /= -adjoint_at ?L ?R ?Rbar. Qed.

Let early : (s * T <= t)%N. Proof. by lia. Qed.
Let late : (s.+1 * T <= t)%N. Proof. by lia. Qed.

Let has_settled : settled T H' s.
Proof.
by rewrite /settled; have [-> -> _ _] := counts early; have [-> -> _ _] := counts late; apply: bulk_settling.
Qed.

Theorem bulk_has_map : exists M : 'M_(2 * d), wave_map star T H' M.
Proof.
have [n [M [map]]] := bulk_map_exists starK sH periodic T0 has_settled.
rewrite -(wave_Free_Zero starK sH); have [_ _ -> -> sum] := counts (leq0n t).
by rewrite (_ : 2 * d = n)%N; [exists M|move: (bulk_propagating accepted); lia].
Qed.

Theorem bulk_hessian n (M : 'M_n) (A := map_mx (map_poly point) (period_hessian T H)) : wave_map star T H' M ->
  has_map A M /\ (generic_rank A + g = (T - 0) * q)%N.
Proof.
move/(bulk_dispersion starK sH periodic T0 has_settled); rewrite /A map_period_hessian (bulk_gauge accepted) /gauge_growth.
by have [_ -> _ _] := counts early; have [_ -> _ _] := counts late.
Qed.

Lemma bulk_reflected n (M : 'M_n) z : wave_map star T H' M -> eigenvalue M z -> z != 0 /\ eigenvalue M (star z)^-1.
Proof. by move/(eigenvalue_reflected starK sH); apply. Qed.

(* From here on the point is generic. *)
Variables (F : fieldType) (probe : {rmorphism {poly O} -> F}).
Hypothesis generic : injective point.

Theorem certified_gauge (G : 'M_(_, g)) first copies (G' := map_mx (map_poly point) G) :
  period_hessian T H *m G = 0 -> \rank (map_mx probe G) = g -> (forall a, after_slice0 (first a) (col a G')) ->
  (forall a p n, (p < copies a)%N -> (t <= n)%N -> unrolled (first a + p) (col a G') n = 0) ->
  (\sum_a copies a)%N = past_k P t -> forall j y, gauge_until H' j y -> combination H' G' first y.
Proof.
move=> solves full starts within; have [_ <- _ _ count] := counts (leqnn t).
apply: (stencils_span T0 periodic has_settled _ _ starts within count) => [|c Gc].
  by rewrite -map_period_hessian -map_mxM solves map_mx0.
pose fractions := [rmorphism of @FracField.tofrac _ \o map_poly point].
have keeps f : fractions f = 0 -> probe f = 0.
  move/eqP; rewrite /= tofrac_eq0 -size_poly_eq0 size_map_inj_poly ?rmorph0 // size_poly_eq0 => /eqP->.
  exact: rmorph0.
have := special_rank keeps G; rewrite full col_leq_rank map_mx_comp => /row_full_inj inj.
have /inj/colP c0 : map_mx (@FracField.tofrac _) G' *m map_mx (@FracField.tofrac _) c = map_mx (@FracField.tofrac _) G' *m 0.
  by rewrite -map_mxM Gc map_mx0 mulmx0.
by apply/colP => i; move/eqP: (c0 i); rewrite !mxE tofrac_eq0 => /eqP.
Qed.

Theorem certified_constraints n m m' (first : 'M_(m, q + q)) (second : 'M_(m', q + q)) u X c :
  let slice := (s * T + n)%N in let C := col_mx first second in
  let Y := row_mx (past slice) (col_mx (usubmx (future slice)) (- dsubmx (future slice))) in
  (n < T)%N -> (m + m' + future_k P 0 = past_z P slice + future_z P slice)%N -> (m + m' + m + 2 * d = 2 * q)%N ->
  row_free (map_mx (probe \o polyC) C) -> first *m Y = 0 ->
  rank_witness place (col_mx C (adjoint inverted (block_mx 0 1%:M (- 1%:M) 0 *m Y))) (m + m') u X ->
  (constrains (endless_state T H' n) c <-> (c <= at_point C)%MS) /\
  (of_first_class star (endless_state T H' n) c <-> (c <= at_point first)%MS).
Proof.
move=> slice C Y nT all_count first_count free commutes /(witnessed_rank there)[+ _ _].
have inside : (slice <= t)%N by rewrite /slice; lia.
have YE : at_point Y = row_mx (at_point (past slice)) (scale_p (-1) (at_point (future slice))).
  by rewrite map_row_mx map_col_mx map_mxN map_usubmx map_dsubmx -scaleN1r.
rewrite map_col_mx adjoint_at map_mxM map_block_mx map_mxN map_mx1 map_mx0 YE map_col_mx => no_higher.
have [_ _ + kE] := counts (leq0n t); have [zE _ + _] := counts inside; rewrite !(wave_Free_Zero starK sH) => zE' zE0.
have spans v := states_at_point there (bulk_sweeps accepted) v inside.
apply: (stencil_constraints starK sH periodic has_settled nT spans _ _ _ no_higher); rewrite -/slice.
- by rewrite kE zE zE'.
- by move: (bulk_propagating accepted); lia.
- rewrite -map_col_mx -row_leq_rank -{1}(eqP free) (special_rank (value := [rmorphism of probe \o polyC])) // => x.
  by rewrite -(rmorph0 point) => /generic->; rewrite rmorph0.
by rewrite -YE -map_mxM commutes map_mx0.
Qed.

End Point.

Theorem certified_branches (F : fieldType) (probe : {rmorphism O -> F}) count (f : 'I_count -> _) blocks :
  dispersion_accepted probe g (2 * d) (period_hessian T H) f blocks ->
  (forall k, unit_on place ((f k)`_0 * lead_coef (f k))) ->
  generically probe (fun K point => forall star (M : 'M_(2 * d)), point_with point star ->
    wave_map star T (map_steps point H) M -> branches_hold blocks (map_poly point \o f) M).
Proof.
case/probed_branches=> u u0 holds units; exists u => // K point /holds{}holds star M there /(bulk_hessian there)[].
by apply: holds => k; case: there => -[_ _ +] _ _; apply.
Qed.

End Subjects.

(* lemma:wave-witness: if each bar of one sweep has a solution, the sweep has the generic profile. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Dimension Hessian Counts Special WaveSteps WaveCounts WaveSweep.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition columns (A : Type) (I : finType) (P : pred I) q (x : I -> 'cV[A]_q) :=
  \matrix_(a < q, j < #|P|) x (enum_val j) a ord0.

Section Families.
Variables (K : fieldType) (I : finType) (q : nat) (x : I -> 'cV[K]_q).
Implicit Type P : pred I.

Definition independent P := forall c, \sum_(u | P u) c u *: x u = 0 -> forall u, P u -> c u = 0.

Lemma independent_sub P P' : independent P -> subpred P' P -> independent P'.
Proof.
move=> free sub c zero u P'u; have := free (fun u => if P' u then c u else 0) _ u (sub u P'u); rewrite P'u; apply.
rewrite -[RHS]zero big_mkcond [RHS]big_mkcond; apply: eq_bigr => v _.
by case: (P' v) (sub v) => [->|_] //; rewrite scale0r if_same.
Qed.

Let columns_mul P c : columns P x *m (\col_j c (enum_val j)) = \sum_(u | P u) c u *: x u.
Proof. by apply/colP => a; rewrite mxE summxE [RHS]big_enum_val; apply: eq_bigr => j _; rewrite !mxE mulrC. Qed.

Let listed P (v : 'cV[K]_#|P|) : exists c, v = \col_j c (enum_val j).
Proof.
exists (fun u => \sum_(j | enum_val j == u) v j ord0); apply/colP => j.
by rewrite mxE (big_pred1 j) // => j'; apply: (inj_eq enum_val_inj).
Qed.

Lemma independentP P : independent P <-> \rank (columns P x) = #|P|.
Proof.
split=> [free|full c]; last first.
  rewrite -columns_mul -(mulmx0 _ (columns P x)) => /(full_rank_inj full)/colP zero u Pu.
  by have := zero (enum_rank_in (Pu : u \in P) u); rewrite !mxE enum_rankK_in.
rewrite -mxrank_tr; apply/eqP/inj_row_free => v /(congr1 trmx); rewrite trmx_mul trmxK trmx0.
have [c vc] := listed v^T; rewrite vc columns_mul => /free zero; apply: trmx_inj; rewrite vc.
by apply/colP => j; rewrite !mxE zero //; apply: (enum_valP j).
Qed.

Section Inside.
Variables (P : pred I) (S : 'cV[K]_q -> Prop) (d : nat).
Hypotheses (free : independent P) (Sd : has_dim S d) (members : forall u, P u -> S (x u)).

Let inside v : in_range (columns P x) v -> S v.
Proof.
have [S0 closed] := has_dim_closed Sd; case=> w ->; have [c ->] := listed w; rewrite columns_mul.
by apply: big_rec => // u ? /members; apply: closed.
Qed.

Lemma independent_le : (#|P| <= d)%N.
Proof. by have /independentP<- := free; apply: has_dim_le (has_dim_range _) Sd inside. Qed.

Lemma independent_spans v : #|P| = d -> S v -> exists c, v = \sum_(u | P u) c u *: x u.
Proof.
move=> many Sv; have /independentP full := free.
have := has_dim_range (columns P x); rewrite full [X in has_dim _ X]many.
by move/has_dim_fills/(_ Sd inside v Sv) => [w ->]; have [c ->] := listed w; exists c.
Qed.

End Inside.
End Families.

Lemma count_tuple (T : Type) m (s : m.-tuple T) (P : pred T) : count P s = #|[pred u | P (tnth s u)]|.
Proof. by rewrite -sum1_count big_tuple sum1_card. Qed.

(* The bars that are born on slice i + 1 and go on to slice j. *)
Definition starts b i j r := (birth r == i.+1) && lasts b j r.

Lemma counted_starts b i j bars : (i < j)%N ->
  count (counted b i j) bars = (count (counted b i.+1 j) bars + count (starts b i j) bars)%N.
Proof. by move=> ij; apply: count_sum (all_predT _) _ => r _; rewrite /counted /starts; case: lasts; lia. Qed.

Section Solutions.
Variables (K : fieldType) (q : nat) (H : nat -> wave_step K q).

(* It is zero before the birth, holds up to the last slice, and ends in zero if the bar vanishes. *)
Definition bar_solution r (y : nat -> 'cV_(q + q)) := (forall n, (n < birth r)%N -> y n = 0) /\
  if is_gauge r then (forall n, relates (H n) (y n) (y n.+1)) /\ forall n, (last_slice r < n)%N -> y n = 0
  else wave_solution H 0 (last_slice r) y.

Lemma bar_first_value b i j r y : bar_solution r y -> starts b i j r -> first_values H b i j (x_of (y (birth r))).
Proof.
case=> before sol /andP[/eqP born]; rewrite born in before *; rewrite /lasts => long; exists y => //.
case: (is_gauge r) sol long => [[sol after]|sol]; case: b => //= long; split=> //; try exact: before.
  exact: after.
exact: wave_solution_sub sol _ _.
Qed.

(* A solution extends through a step whose R is regular. *)
Theorem regular_extends i j x : (i < j)%N -> invertible (wave_R (H j)) ->
  first_values H Free i j x -> first_values H Free i j.+1 x.
Proof.
move=> ij regular [y [sol y0 _] ->]; pose s := H j.
pose x' := invmx (wave_R s) *m (p_of (y j) - wave_L s *m x_of (y j)).
have /leads_step[y' [sol' /esym same _]] : relates s (y j) (col_mx x' (- wave_S s *m x_of (y j) + wave_Rbar s *m x')).
  by rewrite /relates x_of_col p_of_col mulKVmx // addrC subrK.
exists (glue j y y'); last by rewrite glue_left.
by split=> //; [apply: wave_solution_glue|rewrite glue_left // ltnW].
Qed.

Lemma barcode_first_values t bars b i j :
  barcode H t bars -> (i < j <= t)%N -> has_dim (first_values H b i j) (count (starts b i j) bars).
Proof.
move=> code /andP[ij jt]; have [u Su] := first_values_dim H b ij.
by rewrite !code ?ij ?(ltnW ij) // counted_starts // => /addnI->.
Qed.

End Solutions.

(* O holds the polynomials, `generic` embeds it in a field, and `value` evaluates at the point of the sweep. *)
Section Witness.
Variables (O : comRingType) (F K : fieldType) (generic : {rmorphism O -> F}) (value : {rmorphism O -> K}).
Hypothesis keeps_zero : forall x, generic x = 0 -> value x = 0.

Lemma independent_generic (I : finType) (P : pred I) q (x : I -> 'cV_q) :
  independent (fun u => map_mx value (x u)) P -> independent (fun u => map_mx generic (x u)) P.
Proof.
have mapped (B : Type) (f : O -> B) : columns P (fun u => map_mx f (x u)) = map_mx f (columns P x).
  by apply/matrixP => a j; rewrite !mxE.
rewrite !independentP !mapped => full; apply/eqP; rewrite eqn_leq rank_leq_col -{1}full.
exact: special_rank.
Qed.

Variables (q t : nat) (H : nat -> wave_step O q).
Local Notation Hg := (map_steps generic H).

Section Bars.
Variable bars : seq bar.
Hypothesis sweep : barcode (map_steps value H) t bars.

Definition enough_solutions b i j := forall u, has_dim (first_values Hg b i j) u -> (count (starts b i j) bars <= u)%N.

Theorem enough_generic : (forall b i j, (i < j <= t)%N -> enough_solutions b i j) -> barcode Hg t bars.
Proof.
move=> enough b i j /andP[ij jt]; apply/eqP; rewrite eqn_leq -{1}sweep ?ij // wave_nullity_le //=.
have [m] : exists m, j = (m + i)%N by exists (j - i)%N; lia.
elim: m i {ij} => [|m IH] i jE;
  first by rewrite -sweep; [rewrite jE (wave_nullity_point (map_steps value H)) //; left|lia].
have ij : (i < j)%N by lia.
have [u Su ->] := first_values_dim Hg b ij; rewrite counted_starts // leq_add ?IH ?(enough b i j _ u) ?ij //; lia.
Qed.

(* Where lemma:wave-bound shows that the sweep has the generic nullity, the solutions need not be given. *)
Theorem settled_enough b i j : (i < j <= t)%N ->
  wave_nullity Hg Zero b i j = wave_nullity (map_steps value H) Zero b i j -> enough_solutions b i j.
Proof.
move=> /andP[ij jt] + u Su; have [u' /(has_dim_eq Su)<- // ->] := first_values_dim Hg b ij.
have := wave_nullity_le H Zero b i.+1 j keeps_zero; rewrite !sweep ?ij ?(ltnW ij) // (counted_starts _ _ ij); lia.
Qed.

End Bars.

Theorem wave_witness m (bars : m.-tuple bar) (x : 'I_m -> 'cV[O]_q) : barcode (map_steps value H) t bars ->
  (forall u, let r := tnth bars u in exists2 y, bar_solution Hg r y & x_of (y (birth r)) = map_mx generic (x u)) ->
  (forall n, independent (fun u => map_mx value (x u)) [pred u | birth (tnth bars u) == n]) ->
  barcode Hg t bars.
Proof.
move=> sweep solved free; apply: enough_generic => // b i j _ d Sd; rewrite count_tuple.
apply: (independent_le (independent_sub (independent_generic (free i.+1)) _) Sd) => [u /andP[] //|u].
by have [y sol <-] := solved u; apply: bar_first_value.
Qed.

End Witness.

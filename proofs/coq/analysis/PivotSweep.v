(* lemma:special: the sweep of lemma:modular as a series of eliminations, and that over any field its course alone
   gives z and k. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Dimension Span Hessian Counts Bounds SweepRow Pivoting.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* The places of a step's pivots: those in the first q columns, and those in the others. *)
Definition step_course q := (seq (nat * 'I_(q + (q + q))) * seq (nat * 'I_(q + q)))%type.

(* (z, k) after these steps. The latest comes first. *)
Fixpoint counted q (courses : seq (step_course q)) :=
  if courses is c :: earlier then let z := ((counted earlier).1 + q - size c.1)%N in (z, z - size c.2)%N
  else (0, 0)%N.

Section Advance.
Variables (F : fieldType) (q : nat) (L R Rbar : 'M[F]_q).
Local Notation state := 'cV[F]_(q + q).
Local Notation state_part := (state_part L R).
Local Notation next_part := (next_part R Rbar).

Definition step_rows (states : seq state) := rows_of next_part^T ++ map (mulmx state_part) states.

Definition advances r (c : step_course q) states next := exists rows conditions remaining rest,
  [/\ replaced r (step_rows states) rows,
      eliminates r (fun j : 'I_(q + (q + q)) => j < q)%N c.1 [::] rows conditions remaining
    & eliminates r predT c.2 [::] (map dsubmx remaining) next rest].

Lemma span_step_rows states u :
  span (step_rows states) u <-> exists x', exists2 v, span states v & u = state_part *m v + next_part *m x'.
Proof.
have nextE w : span (rows_of next_part^T) w <-> in_range next_part w by rewrite span_rows_of trmxK.
rewrite span_cat; split=> [[_ [_ [/nextE[x' ->] /span_map[v ? ->] ->]]]|[x' [v ? ->]]].
  by exists x', v; rewrite // addrC.
exists (next_part *m x'), (state_part *m v); rewrite addrC.
by split; [apply/nextE; exists x'|apply/span_map; exists v|].
Qed.

(* The rows have x' as their middle block, and those with x' = 0 are the images of the states. *)
Lemma step_rows_dim states b d : has_dim (span states) b -> has_dim (span (step_rows states)) d ->
  exists2 e, has_dim (fun v => span states v /\ step L R Rbar v 0) e & (b + q = e + d)%N.
Proof.
pose middle : 'M[F]_(q, q + (q + q)) := row_mx 0 (row_mx 1%:M 0).
have middleE (v : state) x' : middle *m (state_part *m v + next_part *m x') = x'.
  by rewrite partsE !mul_row_col; expand.
move=> /(has_dim_split state_part)[e [i [kernel image ->]]] /(has_dim_split middle)[i' [q' [kernel' image' ->]]].
exists e.
  apply: has_dim_ext kernel _ => v; have := parts_step L R Rbar v 0 0.
  by rewrite mulmx0 addr0 col_mx0 x_of0 => ->; intuition.
rewrite -addnA; congr (_ + (_ + _))%N.
  apply: has_dim_eq image kernel' _ => u; rewrite span_step_rows; split=> [[v ? ->]|[[x' [v ? ->]]]].
    by rewrite -[_ *m v]addr0 -(mulmx0 _ next_part) middleE; split=> //; exists 0, v.
  by rewrite middleE => ->; exists v; rewrite // mulmx0 addr0.
apply: has_dim_eq (has_dim_all _ _) image' _ => x'; split=> // _.
by exists (state_part *m 0 + next_part *m x'); rewrite ?middleE // span_step_rows; exists x', 0; first apply: span0.
Qed.

Theorem advances_correct c states next b : advances (exact_rules F) c states next -> has_dim (span states) b ->
  [/\ has_dim (span next) (size c.2),
      forall v', span next v' <-> exists2 v, span states v & step L R Rbar v v'
    & exists2 e, has_dim (fun v => span states v /\ step L R Rbar v 0) e & (b + q = e + (size c.1 + size c.2))%N].
Proof.
case=> _ [conditions [remaining [rest [/replaced_exact-> /eliminates_correct[_ _ remainingE dimE]]]]].
case/eliminates_basis=> _ dim nextE Yb; pose lower : 'M[F]_(q + q, q + (q + q)) := row_mx 0 1%:M.
have lowerE (u : 'cV__) : dsubmx u = lower *m u by rewrite -{2}[u]vsubmxK mul_row_col; expand.
have {}remainingE u : span remaining u <-> span (step_rows states) u /\ u = col_mx 0 (dsubmx u).
  rewrite remainingE; split=> -[? zero]; split=> //.
    by rewrite -{1}[u]vsubmxK; congr col_mx; apply/colP => j; rewrite !mxE; apply/zero/(ltn_ord j).
  by move=> j; rewrite unfold_in zero mxE; case: splitP => // i; rewrite mxE.
have lowered v' : span (map dsubmx remaining) v' <-> span remaining (col_mx 0 v').
  rewrite (eq_map lowerE) span_map; split=> [[u spanned ->]|?]; last first.
    by exists (col_mx 0 v'); rewrite // -lowerE col_mxKd.
  by case/remainingE: (spanned) => _; rewrite -lowerE => <-.
split=> [|v'|]; first by apply: has_dim_ext dim _ => v; rewrite nextE.
  rewrite nextE lowered remainingE col_mxKd span_step_rows.
  split=> [[[x' [v ? /esym/parts_step[_ ?]]] _]|[v ? ?]]; first by exists v.
  by split=> //; exists (x_of v'), v; last exact/esym/parts_step.
apply/(step_rows_dim Yb)/dimE.
have raiseE (v : state) : col_mx 0 1%:M *m v = col_mx 0 v :> 'cV_(q + _) by rewrite mul_col_mx; expand.
apply: has_dim_ext (has_dim_inj (A := col_mx 0 1%:M) dim _) _ => [v _|u].
  by rewrite raiseE -[RHS in _ = RHS -> _]col_mx0 => /eq_col_mx[].
split=> [[v /lowered ? ->]|spanned]; first by rewrite raiseE.
by case/remainingE: (spanned) => _ uE; exists (dsubmx u); rewrite ?raiseE // lowered -uE.
Qed.

End Advance.

Section Sweep.
Variables (F : fieldType) (q : nat) (L R Rbar : nat -> 'M[F]_q).

Inductive sweeps r : seq (step_course q) -> seq 'cV[F]_(q + q) -> Prop :=
| sweep_start : sweeps r [::] [::]
| sweep_step courses states c next : sweeps r courses states ->
    advances (L (size courses)) (R (size courses)) (Rbar (size courses)) r c states next ->
    sweeps r (c :: courses) next.

Theorem sweep_exists r t : reflexive (may_replace r) -> (forall x, ~~ may_pivot r x -> may_ignore r x) ->
  exists courses states, size courses = t /\ sweeps r courses states.
Proof.
move=> same ignored; elim: t => [|t [courses [states [tE swept]]]]; first by exists [::], [::]; split; last constructor.
pose rows := step_rows (L t) (R t) (Rbar t) states.
have [c1 [conditions [remaining ?]]] := elimination_exists (fun j : 'I__ => j < q)%N [::] rows same ignored.
have [c2 [next [rest ?]]] := elimination_exists predT [::] (map dsubmx remaining) same ignored.
exists ((c1, c2) :: courses), next; split; first by rewrite /= tE.
by apply: sweep_step swept _; rewrite tE; exists rows, conditions, remaining, rest; split; first apply: replaced_refl.
Qed.

Theorem sweeps_correct courses states : sweeps (exact_rules F) courses states ->
  counted courses = (z L R Rbar 0%N (size courses), k L R Rbar 0%N (size courses)).
Proof.
move=> swept; suff [] : counted courses = (z L R Rbar 0%N (size courses), k L R Rbar 0%N (size courses)) /\
    forall v, span states v <-> from_zero L R Rbar 0%N (size courses) v by [].
elim: swept => {courses states} [|courses states c next _ [/= -> YE] advanced] /=.
  rewrite /z /k !nullity_point; try by left.
  by split=> // v; rewrite from_zero_point; split=> [[]|->] //; apply: span0.
move: (size courses) YE advanced => n YE advanced; have [b Yb ->] := from_zero_dim L R Rbar (leq0n n).
have [|dim nextE [e Ne total]] := advances_correct (b := b) advanced; first by apply: has_dim_ext Yb _ => v; rewrite YE.
have Y'E v' : span next v' <-> from_zero L R Rbar 0%N n.+1 v'.
  by rewrite nextE from_zero_next //; split=> -[v /YE]; exists v.
have [b' Yb' ->] := from_zero_dim L R Rbar (leq0n n.+1).
rewrite -(has_dim_eq dim Yb' Y'E) (k_next (e := e) (leq0n n)); first by split=> //; congr pair; lia.
by apply: has_dim_ext Ne _ => v; rewrite YE.
Qed.

End Sweep.

(* The second sweep runs on these steps: the same from the last to the first, with p negated. *)
Definition backward (F : fieldType) q t (M : nat -> 'M[F]_q) n := M (t - n.+1)%N.

Theorem z_backward (F : fieldType) q (L R Rbar : nat -> 'M[F]_q) t n :
  (forall i, symmetric_mx (L i)) -> (forall i, symmetric_mx (Rbar i)) -> (n <= t)%N ->
  z (-%R \o backward t Rbar) (trmx \o backward t R) (-%R \o backward t L) 0%N (t - n)%N = z L R Rbar n t.
Proof.
move=> sL sRbar nt; rewrite -[RHS]nullity_Free_Zero //.
rewrite -(@nullity_reversed _ _ t L R Rbar (backward t Rbar) (fun i => - (backward t R i)^T) (backward t L)) //.
rewrite /z /nullity -mxrank_opp /hessian -sumrN; congr (_ - \rank _)%N; apply: eq_bigr => i _.
by rewrite /pre /post /=; expand.
Qed.

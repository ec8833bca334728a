(* lemma:special: the elimination of src/parameter/, pivot by pivot, and what it computes over a field. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Dimension Span.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* Which entries may be pivots, which count as zero once no pivot is left, and which may stand for which. *)
Record rules (F : Type) := Rules { may_pivot : pred F; may_ignore : pred F; may_replace : rel F }.

Definition exact_rules (F : fieldType) := Rules (fun x : F => x != 0) (fun x => x == 0) eq_op.

Section Pivoting.
Variables (F : fieldType) (w : nat).
Local Notation line := 'cV[F]_w.
Implicit Types (r : rules F) (columns : pred 'I_w) (rows done : seq line).

Definition replaced r := all2 (fun u v : line => [forall j, may_replace r (u j ord0) (v j ord0)]).

Definition without i rows := take i rows ++ drop i.+1 rows.
Definition normalized j (u : line) := (u j ord0)^-1 *: u.
Definition cleared j (pivot u : line) := u - u j ord0 *: pivot.

(* The course lists the row and column of each pivot. Its row is divided by it, clears its column in all other
   rows, and moves from `rows` to `done`. In the end `rest` counts as zero in the given columns. *)
Fixpoint eliminates r columns (course : seq (nat * 'I_w)) done rows pivots rest : Prop :=
  if course is (i, j) :: later then
    let pivot := normalized j rows`_i in
    [/\ (i < size rows)%N, columns j, may_pivot r (rows`_i j ord0) & exists done' rows',
      [/\ replaced r (rcons (map (cleared j pivot) done) pivot) done',
          replaced r (map (cleared j pivot) (without i rows)) rows'
        & eliminates r columns later done' rows' pivots rest]]
  else [/\ pivots = done, rest = rows & {in rows & columns, forall (u : line) j, may_ignore r (u j ord0)}].

Lemma mem_without i rows : (i < size rows)%N -> rows =i rows`_i :: without i rows.
Proof. by move=> inside u; rewrite -{1}(cat_take_drop i rows) (drop_nth 0) // !(mem_cat, in_cons) orbCA. Qed.

Lemma replaced_refl r rows : reflexive (may_replace r) -> replaced r rows rows.
Proof. by move=> same; elim: rows => //= u rows ->; rewrite andbT; apply/forallP. Qed.

Lemma replaced_exact rows rows' : replaced (exact_rules F) rows rows' -> rows' = rows.
Proof.
elim: rows rows' => [|u rows IH] [|v rows'] //= /andP[/forallP same /IH->]; congr cons.
by apply/esym/colP => j; apply/eqP/same.
Qed.

(* An elimination can always be carried through. *)
Theorem elimination_exists r columns done rows :
  reflexive (may_replace r) -> (forall x, ~~ may_pivot r x -> may_ignore r x) ->
  exists course pivots rest, eliminates r columns course done rows pivots rest.
Proof.
move=> same ignored; have [count] := ubnP (size rows); elim: count done rows => // count IH done rows few.
have [/(has_nthP 0)[i inside /exists_inP[j allowed usable]]|/hasPn none] :=
  boolP (has (fun u : line => [exists j in columns, may_pivot r (u j ord0)]) rows); last first.
  by exists [::], done, rows; split=> // u j /none/exists_inPn unusable /unusable/ignored.
pose pivot := normalized j rows`_i.
have [|course [pivots [rest ?]]] :=
  IH (rcons (map (cleared j pivot) done) pivot) (map (cleared j pivot) (without i rows)).
  by rewrite size_map size_cat size_take size_drop inside; move: (size rows) few inside; lia.
by exists ((i, j) :: course), pivots, rest; split=> //; do 2!eexists; split; try apply: replaced_refl.
Qed.

Lemma span_cleared j pivot rows v : span (pivot :: map (cleared j pivot) rows) v <-> span (pivot :: rows) v.
Proof.
have head X : span (pivot :: X) pivot by apply/span_mem/mem_head.
have tail X (u : line) : u \in X -> span (pivot :: X) u by move=> uX; apply/span_mem; rewrite in_cons uX orbT.
split; apply: span_sub => u /predU1P[-> //|].
  by case/mapP=> u' /tail ? ->; rewrite /cleared -scaleNr; apply/spanD/spanZ.
by move=> /(map_f (cleared j pivot))/tail ?; rewrite -[u](subrK (u j ord0 *: pivot)); apply/spanD/spanZ.
Qed.

Lemma span_pivot i j X rows v (pivot := normalized j rows`_i) : (i < size rows)%N -> rows`_i j ord0 != 0 ->
  span (pivot :: map (cleared j pivot) (X ++ without i rows)) v <-> span (X ++ rows) v.
Proof.
move=> inside nonzero; have memE u : (u \in X ++ rows) = (u \in rows`_i :: X ++ without i rows).
  by rewrite mem_cat (mem_without inside) !in_cons (mem_cat _ X) orbCA.
rewrite span_cleared; split; apply: span_sub => u; rewrite ?memE in_cons => /predU1P[->|other].
- by apply/spanZ/span_mem; rewrite memE mem_head.
- by apply/span_mem; rewrite memE in_cons other orbT.
- exact/(span_unscale (invr_neq0 nonzero))/span_mem/mem_head.
by apply/span_mem; rewrite in_cons other orbT.
Qed.

Theorem eliminates_correct columns course done rows pivots rest :
  eliminates (exact_rules F) columns course done rows pivots rest ->
  [/\ size pivots = (size done + size course)%N,
      forall v, span (pivots ++ rest) v <-> span (done ++ rows) v,
      forall v, span rest v <-> span rows v /\ {in columns, forall j, v j ord0 = 0}
    & forall d, has_dim (span rest) d -> has_dim (span rows) (size course + d)].
Proof.
elim: course done rows => [|[i j] later IH] done rows /=.
  case=> -> -> zero; rewrite addn0; split=> // v; split=> [spanned|[] //].
  by split=> // j allowed; apply: span_entry spanned => u ?; apply/eqP/zero.
case=> inside allowed nonzero [_ [_ [/replaced_exact-> /replaced_exact-> /IH[sizeE allE restE dimE]]]].
have rowsE v := @span_pivot i j [::] rows v inside nonzero.
have one : normalized j rows`_i j ord0 = 1 by rewrite mxE mulVf.
have zero v : span (map (cleared j (normalized j rows`_i)) (without i rows)) v -> v j ord0 = 0.
  by apply: span_entry => _ /mapP[u _ ->]; rewrite 3!mxE one mulr1 subrr.
split=> [|v|v|d /dimE dim].
- by rewrite sizeE size_rcons size_map addSnnS.
- rewrite allE -(span_pivot done v inside nonzero) map_cat.
  by split; apply: span_subset => u; rewrite -cat_cons !(mem_cat u) mem_rcons.
- rewrite restE -rowsE span_cons; split=> [[spanned ?]|[[c [u spanned vE]] vanishes]]; split=> //.
    by exists 0, v; rewrite // scale0r add0r.
  by have := vanishes j allowed; rewrite vE 2!mxE one mulr1 zero // addr0 => ->; rewrite scale0r add0r.
by apply: has_dim_ext (span_dim_cons dim _) rowsE => /zero/eqP; rewrite one oner_eq0.
Qed.

(* An elimination in all columns gives a basis. *)
Theorem eliminates_basis course rows pivots rest : eliminates (exact_rules F) predT course [::] rows pivots rest ->
  [/\ size pivots = size course, has_dim (span rows) (size course) & forall v, span pivots v <-> span rows v].
Proof.
case/eliminates_correct=> sizeE allE restE dimE.
have zero u : u \in rest -> u = 0 by case/span_mem/restE=> _ u0; apply/colP => j; rewrite mxE u0.
split=> // [|v]; first by rewrite -[size _]addn0; apply/dimE/span_dim0.
rewrite -allE; split; apply: span_sub => u; first by move=> up; apply: span_mem; rewrite mem_cat up.
by rewrite mem_cat => /orP[/span_mem //|/zero->]; apply: span0.
Qed.

Definition rows_of m (M : 'M[F]_(m, w)) := [seq col i M^T | i <- enum 'I_m].

Lemma span_rows_of m (M : 'M_(m, w)) v : span (rows_of M) v <-> in_range M^T v.
Proof.
rewrite (@span_range _ _ m) ?size_map -?enumT ?size_enum_ord // (_ : as_columns _ _ = M^T) //.
by apply/matrixP => j i; rewrite mxE (nth_map i) ?size_enum_ord // nth_ord_enum mxE.
Qed.

Theorem eliminates_rank m (M : 'M_(m, w)) course pivots rest :
  eliminates (exact_rules F) predT course [::] (rows_of M) pivots rest -> \rank M = size course.
Proof.
case/eliminates_basis=> _ dim _; rewrite -mxrank_tr; apply: has_dim_eq (has_dim_range _) dim _ => v.
exact: iff_sym (span_rows_of _ _).
Qed.

End Pivoting.

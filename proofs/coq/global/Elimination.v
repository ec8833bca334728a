(* Gaussian elimination modulo a prime, column by column and with no division. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrint matrix mxalgebra ssrZ zify.
From Dlce Require Import Statement Matrices Fractions Tables Dimension Span Rows.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Elimination.
Variable l : Z.

Definition residues := map (fun z => Z.modulo z l).
Definition leads row := nonzero (Z.modulo (head Z0 row) l).

Definition reduce_by pivot row :=
  residues (add_row (scale_row (head Z0 pivot) (behead row))
                    (scale_row (Z.opp (head Z0 row)) (behead pivot))).

(* The pivot rows of the first n columns, and what is left of the other rows
   after those columns. *)
Fixpoint eliminate n rows : seq (seq Z) * seq (seq Z) :=
  if n is n'.+1 then
    let leading := filter leads rows in
    let rest := [seq behead row | row <- rows & ~~ leads row] in
    let: (pivots, remaining) :=
      eliminate n' (map (reduce_by (head [::] leading)) (behead leading) ++ rest) in
    (take 1 leading ++ map (cons Z0) pivots, remaining)
  else ([::], rows).

Definition basis_modulo n rows := (eliminate n rows).1.
Definition rank_modulo n rows := size (basis_modulo n rows).

Variable F : fieldType.
Local Notation of_Z := (@of_Z F).
Hypothesis characteristic : forall z, (of_Z z != 0) = nonzero (Z.modulo z l).

Lemma of_Z_modulo z : of_Z (Z.modulo z l) = of_Z z.
Proof.
have /eqP l0 : of_Z l == 0 by rewrite -[_ == _]negbK characteristic Z_mod_same_full.
by rewrite {2}(Z_div_mod_eq_full z l) of_Z_add of_Z_mul l0 mul0r add0r.
Qed.

Lemma of_residues a i : of_Z (nth Z0 (residues a) i) = of_Z (nth Z0 a i).
Proof. by rewrite (@nth_map_default _ _ _ Z0) ?of_Z_modulo. Qed.

Lemma of_row_residues n a : of_row F n (residues a) = of_row F n a.
Proof. by apply/colP => i; rewrite !mxE of_residues. Qed.

Variable w : nat.

(* A row that has lost its first c columns. *)
Definition placed c a : 'cV[F]_w := of_row F w (ncons c Z0 a).
Local Notation rows_span c rows := (span (map (placed c) rows)).

Lemma placedE c a i :
  placed c a i ord0 = if (i < c)%N then 0 else of_Z (nth Z0 a (i - c)).
Proof. by rewrite mxE nth_ncons; case: ifP. Qed.

Lemma placed_behead c a : of_Z (head Z0 a) = 0 -> placed c.+1 (behead a) = placed c a.
Proof.
move=> a0; apply/colP => i; rewrite !placedE ltnS nth_behead.
by case: ltngtP => [|ci|->]; rewrite ?subnn ?nth0 ?subnSK.
Qed.

Lemma placed_reduce c p a :
  placed c.+1 (reduce_by p a)
  = of_Z (head Z0 p) *: placed c a - of_Z (head Z0 a) *: placed c p.
Proof.
apply/colP => i; rewrite !(placedE, mxE) ltnS of_residues nth_add_row !nth_scale_row.
rewrite of_Z_add !of_Z_mul of_Z_opp mulNr !nth_behead.
by case: ltngtP => [|ci|->]; rewrite ?subnSK // ?subnn ?nth0 ?mulr0 1?mulrC subrr.
Qed.

Lemma rows_span_early c rows v (i : 'I_w) : rows_span c rows v -> (i < c)%N -> v i ord0 = 0.
Proof. by move=> + ic; apply: span_entry => _ /mapP[a _ ->]; rewrite placedE ic. Qed.

Lemma clear_column c rows v (leading := filter leads rows)
    (rest := [seq behead row | row <- rows & ~~ leads row]) :
  rows_span c rows v <->
  span (map (placed c) (take 1 leading) ++
        map (placed c.+1) (map (reduce_by (head [::] leading)) (behead leading) ++ rest)) v.
Proof.
have unled a : ~~ leads a -> placed c.+1 (behead a) = placed c a.
  by rewrite /leads -characteristic negbK => /eqP/placed_behead.
have memE a : (a \in leading) = leads a && (a \in rows) by rewrite mem_filter.
rewrite map_cat; set X := _ ++ _; split; apply: span_sub.
  move=> _ /mapP[a arows ->]; have [la|la] := boolP (leads a); last first.
    rewrite -unled //; apply: span_mem.
    by rewrite !mem_cat (map_f _ (map_f _ _) : _ \in map _ rest) ?orbT // mem_filter la.
  have := memE a; rewrite la arows /X; case: (leading) (memE) => // p others /(_ p) /=.
  rewrite mem_head take0 /leads -characteristic => /esym/andP[p0 _].
  case/predU1P=> [->|ao]; first exact/span_mem/mem_head.
  apply: (span_unscale p0); rewrite -[_ *: _](subrK (of_Z (head Z0 a) *: placed c p)).
  apply: spanD; last exact/spanZ/span_mem/mem_head.
  rewrite -placed_reduce; apply: span_mem.
  by rewrite inE /= mem_cat (map_f (placed c.+1) (map_f (reduce_by p) (ao : a \in others))) orbT.
have old a : a \in leading -> rows_span c rows (placed c a).
  by rewrite memE => /andP[_ ?]; apply/span_mem/map_f.
move=> u; rewrite !mem_cat => /or3P[] /mapP[a].
- by move=> /mem_take/old ? ->.
- case/mapP=> b bo -> ->; rewrite placed_reduce -scaleNr.
  apply: spanD; apply/spanZ/old; first exact: mem_behead.
  by case: (leading) bo => //= *; apply: mem_head.
by case/mapP=> b; rewrite mem_filter => /andP[/unled E ?] -> ->; rewrite E; apply/span_mem/map_f.
Qed.

Theorem eliminate_correct n c rows (pivots := (eliminate n rows).1)
    (remaining := (eliminate n rows).2) : (c + n <= w)%N ->
  [/\ forall v, rows_span c rows v <->
                span (map (placed c) pivots ++ map (placed (c + n)) remaining) v,
      forall d, has_dim (rows_span (c + n) remaining) d ->
                has_dim (rows_span c rows) (size pivots + d)
    & forall v, rows_span c rows v ->
        (forall i : 'I_w, (i < c + n)%N -> v i ord0 = 0) -> rows_span (c + n) remaining v].
Proof.
rewrite {}/pivots {}/remaining; elim: n c rows => [|n IH] c rows; first by rewrite addn0.
rewrite -addSnnS => cw /=; have := clear_column c rows; rewrite /=.
have := filter_all leads rows; set rows' := _ ++ [seq behead _ | _ <- _].
have [] := IH c.+1 rows' cw; case: (eliminate n rows') => pivots remaining /=.
have shift : map (placed c) (map (cons Z0) pivots) = map (placed c.+1) pivots.
  by rewrite -map_comp; apply: eq_map => a; rewrite /= -placed_behead.
move: rows' => rows'; rewrite map_cat shift size_cat size_map.
case: (filter _ _) => [|p others] /= spanE dimE early.
  move=> _ E; split=> [v|d /dimE/has_dim_ext|v /E/early //]; first by rewrite E.
  by apply=> v; rewrite E.
rewrite take0 /leads -characteristic /= => /andP[p0 _] E.
have {}cw : (c < w)%N by lia.
have pc : placed c p (Ordinal cw) ord0 != 0 by rewrite placedE ltnn subnn nth0.
split=> [v|d /dimE dim'|v /E/span_cons[a [u ru ->]] v0].
- by rewrite E !span_cons; split=> -[a [u /spanE ru ->]]; exists a, u.
- apply: has_dim_ext (span_dim_cons (u := placed c p) dim' _) _ => [|v]; last by rewrite E.
  by move/rows_span_early => p00; rewrite p00 ?eqxx in pc.
suff a0 : a = 0 by move: v0; rewrite a0 scale0r add0r; apply: early.
have /v0/eqP : (Ordinal cw < c.+1 + n)%N by rewrite /=; lia.
by rewrite mxE mxE (rows_span_early ru) // addr0 mulf_eq0 (negPf pc) orbF => /eqP.
Qed.

Theorem basis_modulo_correct rows (X := map (of_row F w) (basis_modulo w rows)) :
  has_dim (span X) (rank_modulo w rows) /\
  forall v, span X v <-> span (map (of_row F w) rows) v.
Proof.
have [spanE dimE _] := @eliminate_correct w 0 rows (leqnn _).
have left0 remaining u : u \in map (placed (0 + w)) remaining -> u = 0.
  by case/mapP=> a _ ->; apply/colP => i; rewrite placedE ltn_ord mxE.
have XE v : span X v <-> span (map (of_row F w) rows) v.
  rewrite (spanE v); split; first by apply: span_subset => u uX; rewrite mem_cat uX.
  by apply: span_sub => u; rewrite mem_cat => /orP[/span_mem //|/left0->]; apply: span0.
split=> //; rewrite -[rank_modulo _ _]addn0.
by apply: has_dim_ext (dimE _ (span_dim0 (left0 _))) _ => v; rewrite XE.
Qed.

End Elimination.

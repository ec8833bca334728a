(* lemma:cells for one variable after another. Variable i has the walls P i, with the i variables and the point of U
   below it for parameters. If U is the point without coordinates, the cells are those of a box. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat poly polydiv polyrcf separable ring.
From Dlce Require Import Compat Vicinity Semialgebraic RootMotion Sectors.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Cylinders.
Variables (R : rcfType) (O : idomainType) (value : seq R -> {rmorphism O -> R}).
Hypothesis values : forall c, polynomial id (value^~ c).
Local Notation fibre y := (map_poly (value y)).
Variables (U : seq R -> Prop) (spans : nat -> span R) (P : nat -> {poly O}).
Implicit Types (y v m u : seq R) (E : seq R -> Prop).

(* The point lies within the first i spans, and on none of their walls. *)
Fixpoint off_walls i v := if i is j.+1 then
  if v is x :: y then [/\ off_walls j y, inside (spans j) x & ~~ root (fibre y (P j)) x] else False
  else U v.

(* The shadows are among the walls below (see `no_shadow_simple`), and the ends are among the walls. *)
Definition projected n := forall i y, (i < n)%N -> off_walls i y ->
  simple_above value (P i) y /\ forall x, is_end (spans i) x -> root (fibre y (P i)) x.

(* The cell of the point y. *)
Fixpoint cell i y := if i is j.+1 then
  sector value (P j) (cell j (behead y)) (below (rootsR (fibre (behead y) (P j))) y`_0) else U.

Definition somewhere_above i E m := exists u, [/\ size u = i, off_walls i (u ++ m) & E (u ++ m)].

Variable n : nat.
Hypotheses (open : is_open U) (whole : connected U) (shadows : projected n).

Let inside_steady i x y : (i < n)%N -> off_walls i y -> ~~ root (fibre y (P i)) x ->
  around (x :: y) (fun v => inside (spans i) v`_0 = inside (spans i) x).
Proof. by move=> small /(shadows small)[_ ends] /(contra (ends x));
  apply: (around_inside (continuous_nth (x :: y) 0)). Qed.

Lemma off_walls_open i : (i <= n)%N -> is_open (off_walls i).
Proof.
elim: i => // i IH small [|x y] // [off within free].
have := around_neq0 (polynomial_continuous (x :: y) (polynomial_fibre values (P i))) free.
move/(around_both (inside_steady small off free))/(around_both (around_behead x (IH (ltnW small) y off))).
by move/around_weaken; apply=> v [[vE ?] [same ?]]; rewrite vE; split; rewrite ?same.
Qed.

Theorem cell_connected i y : (i <= n)%N -> off_walls i y ->
  [/\ cell i y y, is_open (cell i y), connected (cell i y) & forall v, cell i y v -> off_walls i v].
Proof.
elim: i y => // i IH [|x y] // small [/(IH _ (ltnW small))[own open_y whole_y off] within free] /=.
have simple v : cell i y v -> simple_above value (P i) v by case/off/(shadows small).
set S := sector _ _ _ _; have here : S (x :: y) by split=> //; apply/andP.
have whole_S : connected S by apply: sector_connected.
split=> // [|[|x' v] // /[dup] there [/off ? /andP[? _]]]; first exact: sector_open.
split=> //; apply: (whole_S _ (semi_inside _) _ _ _ here there within) => -[|a w] // [/off below_w /andP[free_a _]].
exact: (steady_of is_true (inside_steady small below_w free_a)).
Qed.

(* Above any two points of U lie cells with the same property. *)
Theorem somewhere_constant i E m m' : (i <= n)%N -> semialgebraic E -> (forall y, off_walls i y -> steady E y) ->
  U m -> U m' -> somewhere_above i E m -> somewhere_above i E m'.
Proof.
move=> + + + Um Um'; elim: i E => [|i IH] E small sE local [[|x u] [] //].
  by move=> _ _ /(whole sE local Um Um'); exists [::].
move=> [sizeE] [off within free] here; pose Q v := inside (spans i) v`_0 /\ E v.
have sQ : semialgebraic Q := semi_and (semi_inside _) sE.
pose E' y := exists a, ~~ root (fibre y (P i)) a /\ Q (a :: y).
suff [w [wE off' [a [? [? ?]]]]] : somewhere_above i E' m' by exists (a :: w); split; rewrite //= wE.
apply: IH (ltnW small) (semi_exists (semi_and (semi_negb (semi_root values (P i))) sQ)) _ _; last first.
  by exists u; split=> //; exists x.
move=> y; apply: (some_sector_steady values (off_walls_open (ltnW small))) => //
  [v /(shadows small)[] //|a v off_v free_a].
have := inside_steady small off_v free_a; case within_a : (inside _ a) => same.
  apply: around_weaken (around_both same (local (a :: v) (And3 off_v within_a free_a))) _ => w [].
  by rewrite /Q /= within_a => -> ->.
by apply: around_weaken same _ => w; rewrite /Q /= within_a => ->; split=> -[].
Qed.

End Cylinders.

Section Points.
Variable R : rcfType.

Lemma point_open : is_open (eq^~ ([::] : seq R)).
Proof. by move=> _ ->; apply: around_always => v /size0nil. Qed.

Lemma point_connected : connected (eq^~ ([::] : seq R)).
Proof. by move=> Q _ _ _ _ -> ->. Qed.

(* The reals meet this hypothesis. *)
Hypothesis archimedean : forall x : R, exists k : nat, x < k%:R.

Lemma rational_near (x d : R) : 0 < d -> exists q, `|ratr q - x| < d.
Proof.
move=> d0; have [n large] := archimedean d^-1; have [shift positive] := archimedean (- (x * n%:R)).
have n0 : 0 < n%:R :> R by rewrite (lt_trans _ large) ?invr_gt0.
rewrite -subr_gt0 opprK in positive; case: (ex_minnP (archimedean (shift%:R + x * n%:R))) => -[/lt_gtF|k above least].
  by rewrite positive.
exists ((k.+1%:R - shift%:R) / n%:R); rewrite fmorph_div rmorphB /= !ratr_nat.
have -> : (k.+1%:R - shift%:R) / n%:R - x = (k.+1%:R - (shift%:R + x * n%:R)) / n%:R.
  by move: (k.+1%:R) (shift%:R) (n%:R) (lt0r_neq0 n0) => a b c c0; field.
rewrite gtr0_norm ?divr_gt0 ?subr_gt0 // ltr_pdivrMr // (@le_lt_trans _ _ 1) //.
  by rewrite lerBlDr mulrS lerD2l leNgt; apply/negP => /least; rewrite ltnn.
by rewrite mulrC -ltr_pdivrMr // mul1r.
Qed.

Theorem rational_point (y : seq R) Q : around y Q -> exists q : seq rat, Q (map ratr q).
Proof.
case=> d d0 dQ; suff [q /dQ] : exists q : seq rat, close d y (map ratr q) by exists q.
elim: (y) => [|x v [q [sizeE within]]]; first by exists [::]; split=> // i; rewrite subrr normr0.
by have [a ?] := rational_near x d0; exists (a :: q); split=> [|[]] //=; rewrite sizeE.
Qed.

End Points.

(* lemma:cells for one variable: above an open connected set on which a polynomial keeps its degree and has simple
   roots, the sets between neighbouring real roots are open and connected. A point is x :: y, with y below it. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum interval poly polydiv polyrcf separable mxpoly.
From Dlce Require Import Compat Tame Vicinity Semialgebraic RootMotion.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Lists.
Variable R : realFieldType.
Implicit Types (s : seq R) (x u : R).

Definition below s x := count (fun r => r < x) s.

Lemma below_first s u x : path <%R u s -> x <= u -> below s x = 0%N.
Proof.
move=> /(order_path_min lt_trans)/allP later xu; apply/eqP; rewrite -leqn0 leqNgt -has_count.
by apply/hasPn => r /later/(le_lt_trans xu)/lt_gtF->.
Qed.

Lemma below_le s u x : u <= x -> (below s u <= below s x)%N.
Proof. by move=> ux; apply: sub_count => r /lt_le_trans; apply. Qed.

Lemma below_lt s u x : u \in s -> u < x -> (below s u < below s x)%N.
Proof.
by move=> /perm_to_rem/permP same ux; rewrite /below !same /= ltxx ux ltnS; apply/below_le/ltW.
Qed.

Lemma below_gt s k x : sorted <%R s -> (k < below s x)%N <-> exists u, [&& u < x, u \in s & (k <= below s u)%N].
Proof.
move=> ascending; split=> [|[u /and3P[ux us /leq_ltn_trans]]]; last by apply; apply: below_lt.
elim: s k ascending => //= r s IH k ascending; have [rx|/(below_first ascending)->//] := ltP r x.
case: k => [_|k /(IH _ (path_sorted ascending))[u /and3P[ux us many]]]; first by exists r; rewrite rx mem_head.
by exists u; rewrite ux inE us orbT (allP (order_path_min lt_trans ascending)).
Qed.

Lemma gap_exists s k : sorted <%R s -> (k <= size s)%N -> exists2 x, x \notin s & below s x = k.
Proof.
have before r t x : path <%R r t -> x < r -> x \notin r :: t /\ below (r :: t) x = 0%N.
  move=> ascending xr; rewrite (@below_first _ x) /= ?xr //; split=> //.
  by apply/negP => /(allP (@order_path_min _ _ x (r :: t) lt_trans _)); rewrite ltxx /= xr => /(_ ascending).
have after r t l : path <%R r t -> (l <= size t)%N -> exists x, [/\ r < x, x \notin t & below t x = l].
  elim: t r l => [|u t IH] r l; first by case: l => //; exists (r + 1); rewrite ltrDl.
  case/andP=> ru ascending; case: l => [_|l /(IH _ _ ascending)[x [ux xt <-]]].
    by have [rx /(before _ _ _ ascending)[]] := midf_lt ru; exists ((r + u) / 2%:R).
  by exists x; rewrite (lt_trans ru) // inE gt_eqF //= ux.
case: s => [|r s] ascending; first by case: k => //; exists 0.
by case/(after (r - 1) (r :: s)) => [|x []]; [rewrite /= ltrBlDr ltrDl ltr01|exists x].
Qed.

(* An open interval, whose ends may be missing. *)
Definition span := (option R * option R)%type.
Definition inside (I : span) x := oapp (fun a => a < x) true I.1 && oapp (fun b => x < b) true I.2.
Definition is_end (I : span) x := (I.1 == Some x) || (I.2 == Some x).

Lemma around_inside (y : seq R) I f : continuous y f -> ~~ is_end I (f y) ->
  around y (fun v => inside I (f v) = inside I (f y)).
Proof.
case: I => a b cf /norP[/= fa fb]; rewrite /inside /=.
have left : around y (fun v => oapp (fun a => a < f v) true a = oapp (fun a => a < f y) true a).
  case: a fa => [a /(around_sign (continuous_const y a) cf)/around_weaken|_]; last exact: around_always.
  by apply=> v [].
have right : around y (fun v => oapp (fun b => f v < b) true b = oapp (fun b => f y < b) true b).
  case: b fb => [b|_]; last exact: around_always.
  by rewrite eq_sym => /(around_sign cf (continuous_const y b))/around_weaken; apply=> v [].
by apply: around_weaken (around_both left right) _ => v [-> ->].
Qed.

Lemma around_count (y : seq R) (s : seq R -> seq R) (S : seq R -> pred R) :
  around y (fun v => size (s v) = size (s y)) ->
  (forall i, (i < size (s y))%N -> around y (fun v => S v (s v)`_i = S y (s y)`_i)) ->
  around y (fun v => count (S v) (s v) = count (S y) (s y)).
Proof.
move=> sizes /around_all/(around_both sizes)/around_weaken; apply=> v [sizeE same].
rewrite -(mkseq_nth 0 (s v)) -(mkseq_nth 0 (s y)) !count_map sizeE.
by apply: eq_in_count => i; rewrite mem_iota => /same.
Qed.

End Lists.

Lemma semi_inside (R : rcfType) (I : span R) : semialgebraic (fun v => inside I v`_0).
Proof.
have [first const] := (polynomial_nth (@id R) 0, polynomial_const (@id R)).
by case: I => [[a|] [b|]]; apply: semi_andb; (exact: (semi_const _ true) || exact: semi_lt).
Qed.

Section Sectors.
Variables (R : rcfType) (O : idomainType) (value : seq R -> {rmorphism O -> R}).
Hypothesis values : forall c, polynomial id (value^~ c).
Local Notation fibre y := (map_poly (value y)).
Local Notation simple_above := (simple_above value).
Implicit Types (y v : seq R) (U Q : seq R -> Prop) (p q : {poly O}).

Lemma polynomial_fibre p : polynomial id (fun v => (fibre (behead v) p).[v`_0]).
Proof. exact: polynomial_horner (fun c => polynomial_behead (values c)) (polynomial_nth id 0). Qed.

Lemma semi_root p : semialgebraic (fun v => root (fibre (behead v) p) v`_0).
Proof. exact: semi_eq (polynomial_fibre p) (polynomial_const _ 0). Qed.

Lemma semi_fibre0 p : semialgebraic (fun y => fibre y p == 0).
Proof.
elim/poly_ind: p => [|p c IH]; first by apply: semi_ext (semi_const _ true) _ => y; rewrite rmorph0 eqxx.
apply: semi_ext (semi_andb IH (semi_eq (values c) (polynomial_const _ 0))) _ => y.
by rewrite rmorphD rmorphM /= map_polyX map_polyC -[X in _ <-> is_true X]size_poly_eq0 size_MXaddC; case: ifP.
Qed.

Lemma resultant_coprime y p q : fibre y p != 0 -> fibre y q != 0 -> value y (resultant p q) != 0 ->
  coprimep (fibre y p) (fibre y q).
Proof.
have constant r g : fibre y r != 0 -> (size r <= 1)%N -> coprimep (fibre y r) g.
  move=> r0 /(leq_trans (size_poly _ _ : (size (fibre y r) <= _)%N)) small.
  by rewrite (@eqp_coprimepl _ _ _ 1) ?coprime1p // -size_poly_eq1 eqn_leq small size_poly_gt0.
move=> p0 q0 nonzero; have [|large_p] := leqP (size p) 1; first exact: constant.
have [|large_q] := leqP (size q) 1; first by rewrite coprimep_sym; apply: constant.
have [[u w] _ /= bezout] := resultant_in_ideal large_p large_q; apply/Bezout_coprimepP; exists (fibre y u, fibre y w).
by rewrite /= -!rmorphM -rmorphD -bezout /= map_polyC polyC_eqp1.
Qed.

(* No leading coefficient, discriminant or resultant of two walls vanishes. *)
Definition no_shadow (walls : seq {poly O}) y :=
  all (fun p => (value y (lead_coef p) != 0) && ((size p == 1%N) || (value y (resultant p p^`()) != 0))) walls &&
  pairwise (fun p q => value y (resultant p q) != 0) walls.

Theorem no_shadow_simple walls y : no_shadow walls y -> simple_above (\prod_(p <- walls) p) y.
Proof.
have nonzero p : value y (lead_coef p) != 0 -> fibre y p != 0.
  by move=> keeps; rewrite -lead_coef_eq0 lead_coef_map_eq.
have separableE (g : {poly R}) : separable_poly g = coprimep g g^`() by try rewrite unlock.
elim: walls => [_|p walls IH]; first by rewrite big_nil /simple_above lead_coef1 !rmorph1 oner_eq0 separableE coprime1p.
rewrite /no_shadow /= andbACA => /andP[/andP[/andP[keeps alone] /allP apart] /[dup]/andP[/allP each _]
  /IH[kept simple]].
rewrite big_cons /simple_above lead_coefM !rmorphM mulf_neq0 // separable_mul simple; split=> //; apply/andP; split.
  have [|] := leqP (size (fibre y p)) 1; rewrite separableE.
    by move=> small; rewrite (@eqp_coprimepl _ _ _ 1) ?coprime1p // -size_poly_eq1 eqn_leq small size_poly_gt0 nonzero.
  move=> large; rewrite /= deriv_map resultant_coprime ?(nonzero p) //.
    by rewrite -deriv_map -size_poly_gt0 polyorder.size_deriv ltn_predRL.
  by move: alone; rewrite -(size_map_poly_id0 keeps) gtn_eqF.
rewrite rmorph_prod big_seq; apply: (big_ind (coprimep _)) => [|g h|q listed]; first exact: coprimep1.
  by rewrite coprimepMr => ->.
by rewrite resultant_coprime ?apart ?nonzero //; case/andP: (each q listed).
Qed.

Variable P : {poly O}.
Local Notation cuts y := (rootsR (fibre y P)).

Let ascending (g : {poly R}) : sorted <%R (rootsR g). Proof. exact: sorted_roots. Qed.

Lemma mem_cuts y x : simple_above P y -> (x \in cuts y) = root (fibre y P) x.
Proof. by case=> _ /separable_poly_neq0/mem_rootsR. Qed.

Lemma semi_below (S : pred R) k : semialgebraic (fun v => S v`_0) ->
  semialgebraic (fun v => k <= below (filter S (cuts (behead v))) v`_0)%N.
Proof.
move=> sS; elim: k => [|k IH]; first exact: (semi_const _ true).
have memE (g : {poly R}) x : (x \in rootsR g) = (g != 0) && root g x.
  by have [->|g0] := eqVneq g 0; [rewrite rootsR0|apply: mem_rootsR].
have drop_first := semi_comp (fun i => polynomial_behead (polynomial_nth (@id R) i)).
have := semi_andb (semi_andb sS (semi_andb (semi_negb (drop_first _ (semi_fibre0 P))) (semi_root P))) IH.
move/(semi_comp (s := fun v => v`_0 :: behead (behead v))) => skipped.
have /skipped rest : forall i, polynomial id (fun v => (v`_0 :: behead (behead v))`_i).
  by case=> [|i]; [apply: (polynomial_nth id)|apply: polynomial_behead (polynomial_behead (polynomial_nth id i))].
apply: semi_ext (semi_exists (semi_andb (semi_lt (polynomial_nth id 0) (polynomial_nth id 1)) rest)) _ => v.
rewrite below_gt ?(sorted_filter lt_trans) //.
by split=> -[u found]; exists u; move: found; rewrite mem_filter memE.
Qed.

Lemma semi_count (S : pred R) k : semialgebraic (fun v => S v`_0) -> semialgebraic (fun y => k <= count S (cuts y))%N.
Proof.
move/(semi_below k)/semi_exists/semi_ext; apply=> y /=; rewrite -size_filter.
split=> [[x /leq_trans]|/gap_exists[|x _ <-]];
  [by apply; apply: count_size|exact: (sorted_filter lt_trans)|by exists x].
Qed.

Lemma cuts_size y : simple_above P y -> around y (fun v => size (cuts v) = size (cuts y)).
Proof. by move/(roots_continuous values)/(_ ltr01)/around_weaken; apply=> v []. Qed.

Theorem cut_continuous y i : simple_above P y -> continuous y (fun v => (cuts v)`_i).
Proof. by move=> simple e /(roots_continuous values simple)/around_weaken; apply=> v []. Qed.

Lemma span_count_steady (I : span R) y : simple_above P y -> (forall x, is_end I x -> ~~ root (fibre y P) x) ->
  around y (fun v => count (inside I) (cuts v) = count (inside I) (cuts y)).
Proof.
move=> simple ends; apply: (around_count (s := fun v => cuts v) (S := fun=> inside I) (cuts_size simple)) => i.
move/(mem_nth 0); rewrite mem_cuts // => listed; apply: around_inside (cut_continuous i simple) _.
by apply: contraL listed; apply: ends.
Qed.

(* With no ends, this is the number of all real roots. *)
Theorem span_count_constant (I : span R) U : connected U ->
  (forall y, U y -> simple_above P y /\ forall x, is_end I x -> ~~ root (fibre y P) x) ->
  forall y v, U y -> U v -> count (inside I) (cuts y) = count (inside I) (cuts v).
Proof.
move=> whole each; apply: (connected_count whole) => [k|y /each[]]; last exact: span_count_steady.
exact/semi_count/semi_inside.
Qed.

(* The point lies on no root, and above k of them. *)
Definition in_sector k v := ~~ root (fibre (behead v) P) v`_0 && (below (cuts (behead v)) v`_0 == k).
Definition sector U k v := if v is _ :: y then U y /\ in_sector k v else False.

Lemma semi_sector k : semialgebraic (in_sector k).
Proof.
have above l := @semi_below predT l (semi_const _ true).
apply: semi_ext (semi_andb (semi_negb (semi_root P)) (semi_andb (semi_negb (above k.+1)) (above k))) _ => v.
by rewrite /in_sector filter_predT -leqNgt eqn_leq.
Qed.

Lemma sector_around k x y : simple_above P y -> in_sector k (x :: y) -> around (x :: y) (in_sector k).
Proof.
move=> simple /andP[/= free /eqP<-].
have nonroot := around_neq0 (polynomial_continuous (x :: y) (polynomial_fibre P)) free.
suff : around (x :: y) (fun v => below (cuts (behead v)) v`_0 = below (cuts y) x).
  by move/(around_both nonroot)/around_weaken; apply=> v [? /eqP ?]; apply/andP.
apply: (@around_count _ (x :: y) (fun v => cuts (behead v)) (fun v r => r < v`_0)) => [|i /(mem_nth 0) listed].
  by apply: around_weaken (around_behead x (cuts_size simple)) _ => v [].
have other : (cuts y)`_i != x by apply: contraNneq free => <-; rewrite -mem_cuts.
by apply: around_weaken (around_sign (continuous_behead x (cut_continuous i simple)) (continuous_nth _ 0) other) _ =>
  v [].
Qed.

Theorem sector_exists k y : simple_above P y -> (exists x, in_sector k (x :: y)) <-> (k <= size (cuts y))%N.
Proof.
move=> simple; split=> [[x /andP[_ /eqP<-]]|/(gap_exists (ascending _))[x]]; first exact: count_size.
by rewrite mem_cuts // => free <-; exists x; apply/andP.
Qed.

(* Above one point, a sector is an interval. *)
Lemma sector_fibre k Q y a b : simple_above P y -> semialgebraic Q ->
  (forall x, in_sector k (x :: y) -> steady Q (x :: y)) ->
  in_sector k (a :: y) -> in_sector k (b :: y) -> Q (a :: y) <-> Q (b :: y).
Proof.
move=> simple sQ local; wlog ab : a b / a <= b.
  by move=> claim sa sb; case/orP: (le_total a b) => /claim->.
move=> /andP[_ /eqP/= aE] /andP[/= free /eqP bE]; apply: segment_connected => // x /andP[ax xb]; apply: local.
have xE : below (cuts y) x = k by apply/eqP; rewrite eqn_leq -{1}bE -aE !below_le.
rewrite /in_sector /= xE eqxx andbT; move: xb; rewrite le_eqVlt => /predU1P[->//|xb].
by rewrite -mem_cuts //; apply/negP => /below_lt/(_ xb); rewrite xE bE ltnn.
Qed.

Variable U : seq R -> Prop.
Hypotheses (open : is_open U) (simple : forall y, U y -> simple_above P y).

Theorem sector_open k : is_open (sector U k).
Proof.
case=> // x y [Uy /(sector_around (simple Uy))/(around_both (around_behead x (open Uy)))/around_weaken].
by apply=> v [[-> ?] ?].
Qed.

Lemma sector_steady k Q y : semialgebraic Q -> (forall v, sector U k v -> steady Q v) -> U y ->
  steady (fun v => exists x, in_sector k (x :: v) /\ Q (x :: v)) y.
Proof.
move=> sQ local Uy; have [/(sector_exists _ (simple Uy))[a sa]|] := boolP (k <= size (cuts y))%N; last first.
  move/negP=> empty; apply: around_weaken (around_both (open Uy) (cuts_size (simple Uy))) _ => v [Uv sizeE].
  by split=> -[x [sx _]]; case: empty; [rewrite -sizeE|]; apply/sector_exists; try exact: simple; exists x.
have one v : U v -> in_sector k (a :: v) -> (exists x, in_sector k (x :: v) /\ Q (x :: v)) <-> Q (a :: v).
  move=> Uv sv; split=> [[x [sx]]|]; last by exists a.
  by rewrite (sector_fibre (simple Uv) sQ _ sx sv) // => u su; apply: local.
have := around_both (sector_open (conj Uy sa : sector U k (a :: y))) (local (a :: y) (conj Uy sa)).
by move/around_above/around_weaken; apply=> v [[Uv sv] same]; rewrite !one.
Qed.

Theorem sector_connected k : connected U -> connected (sector U k).
Proof.
move=> whole Q sQ local [|a y] // [|b v] // [Uy sa] [Uv sb] Qa.
have [|x [sx]] := whole _ (semi_exists (semi_and (semi_sector k) sQ)) (fun u => sector_steady sQ local) y v Uy Uv.
  by exists a.
by rewrite (sector_fibre (simple Uv) sQ _ sx sb) // => u su; apply: local.
Qed.

(* Whether a point of some sector above y has the property does not change near y. *)
Lemma some_sector_steady Q y : semialgebraic Q ->
  (forall x v, U v -> ~~ root (fibre v P) x -> steady Q (x :: v)) -> U y ->
  steady (fun v => exists x, ~~ root (fibre v P) x /\ Q (x :: v)) y.
Proof.
move=> sQ local Uy; have local' k v : sector U k v -> steady Q v by case: v => // x v [? /andP[? _]]; apply: local.
have /around_all each k (_ : (k < (size (cuts y)).+1)%N) := sector_steady sQ (local' k) Uy.
apply: around_weaken (around_both each (cuts_size (simple Uy))) _ => v [same sizeE].
have own u x : ~~ root (fibre u P) x -> in_sector (below (cuts u) x) (x :: u) by move=> ?; apply/andP.
have few u x : (below (cuts u) x < (size (cuts u)).+1)%N by apply: count_size.
split=> -[x [/own sx Qx]]; [have := few v x; rewrite sizeE => /same/iffLR|have /same/iffRL := few y x];
  by move/(_ (ex_intro _ x (conj sx Qx))) => [u [/andP[? _] ?]]; exists u.
Qed.

End Sectors.

Theorem sign_constant (R : rcfType) (U : seq R -> Prop) f : connected U -> polynomial id f ->
  (forall y, U y -> f y != 0) -> forall y v, U y -> U v -> Num.sg (f y) = Num.sg (f v).
Proof.
move=> whole pf nonzero; suff negative y v : U y -> U v -> f y < 0 -> f v < 0.
  by move=> y v Uy Uv; rewrite !sgr_def !nonzero // (sameP idP (iffP idP (negative v y Uv Uy) (negative y v Uy Uv))).
apply: (whole _ (semi_lt pf (polynomial_const _ 0))) => u /nonzero.
by move/(around_sign (polynomial_continuous u pf) (continuous_const u 0))/around_weaken; apply=> w [->].
Qed.

(* lemma:ghost-cells with wave vectors: where the rank drops only on a set of codimension two, that set separates no
   cell. Codimension two means that for each variable the set lies on a cylinder in its direction: on the zeros of a
   polynomial without that variable, such as a resultant of coprime minors. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly matrix mxalgebra complex.
From Dlce Require Import Compat Gaps Inertia Vicinity Semialgebraic RootMotion Sectors RootsWithin InertiaMotion.
From Dlce Require Import KreinFlow.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Generic.
Variables (R : rcfType) (n : nat).
Implicit Types (y v u : seq R) (d : seq R -> R) (P U : seq R -> Prop).

Definition nonzero_polynomial d := polynomial id d /\ exists2 y, size y = n & d y != 0.
Definition lacks_variable i d := forall y s, d (set_nth 0 y i s) = d y.

Lemma nonzero_near d y P : nonzero_polynomial d -> size y = n -> around y P -> exists2 v, P v & d v != 0.
Proof. by case=> pd [y1 <- nonzero] /esym sizeE;
  apply: (nonzero_dense (embed := [rmorphism of @idfun R]) pd sizeE). Qed.

(* What is locally constant off the zeros of d, even across them, is constant off them. *)
Theorem generic_constant U d P : connected U -> (forall y, U y -> size y = n) -> nonzero_polynomial d ->
  semialgebraic P ->
  (forall y, U y -> exists2 W, around y W & forall v u, W v -> W u -> d v != 0 -> d u != 0 -> P v -> P u) ->
  forall y v, U y -> U v -> d y != 0 -> d v != 0 -> P y -> P v.
Proof.
move=> whole sizes nonzero sP local.
pose Q y := ~ exists e, 0 < e /\ ~ exists2 u, size u = n & (forall i : 'I_n, `|u`_i - y`_i| < e) /\ d u != 0 /\ P u.
have sQ : semialgebraic Q.
  have coordinate := polynomial_nth (@id R); pose first v := mkseq (nth 0 v) n.
  have each i : polynomial id (fun v => (first v)`_i).
    have [small|late] := ltnP i n; first by apply: polynomial_ext (coordinate i) _ => v; rewrite nth_mkseq.
    by apply: polynomial_ext (polynomial_const _ 0) _ => v; rewrite nth_default ?size_mkseq.
  have within (i : 'I_n) : semialgebraic (fun v => `|v`_i - v`_(n + i.+1)| < v`_n).
    have gap := polynomialB (coordinate i) (coordinate (n + i.+1)%N).
    apply: semi_ext (semi_andb (semi_lt (polynomialB (polynomial_const _ 0) (coordinate n)) gap)
      (semi_lt gap (coordinate n))) _.
    by move=> v; rewrite ltr_norml sub0r.
  have rest := semi_comp each (semi_and (semi_negb (semi_eq nonzero.1 (polynomial_const _ 0))) sP).
  apply/semi_not/(semi_ext (semi_exists (semi_and (semi_lt (polynomial_const _ 0) (coordinate 0%N))
    (semi_not (semi_exists_many n (semi_and (semi_forall within) rest)))))) => y.
  have parts u e : size u = n -> first (u ++ e :: y) = u /\ forall i : 'I_n,
      (`|(u ++ e :: y)`_i - (u ++ e :: y)`_(n + i.+1)| < (u ++ e :: y)`_n) = (`|u`_i - y`_i| < e).
    move=> sizeE; split=> [|i]; last by rewrite !nth_cat sizeE ltn_ord ltnn subnn ltnNge leq_addr addKn.
    by apply: (@eq_from_nth _ 0) => [|i]; rewrite size_mkseq // => small; rewrite nth_mkseq // nth_cat sizeE small.
  split=> -[e [e0 none]]; exists e; split=> // -[u sizeE [all there]]; apply: none; exists u => //;
    have [firstE same] := parts u e sizeE; rewrite ?firstE in there *; split=> // i; by have := all i; rewrite same.
have QE y W v : size y = n -> around y W -> (forall v u, W v -> W u -> d v != 0 -> d u != 0 -> P v -> P u) ->
    W v -> d v != 0 -> Q y <-> P v.
  move=> sizeE nearby agree Wv dv; split=> [often|Pv [e [e0 []]]].
    case: (semi_decide v sP) => // none; case: often; have [e e0 eW] := nearby; exists e;
      split=> // -[u uE [all [du Pu]]].
    apply/none/(agree u v _ Wv du dv Pu)/eW; split=> [|i]; first by rewrite uE.
    by case: (ltnP i n) => [small|late]; [apply: (all (Ordinal small))|rewrite !nth_default ?uE ?sizeE // subrr normr0].
  have /(around_both nearby)/(nonzero_near nonzero sizeE)[u [Wu [uE all]] du] : around y (close e y) by exists e.
  by exists u; rewrite ?uE //; do 2!split=> //; apply: agree Pv.
have own y : U y -> d y != 0 -> Q y <-> P y.
  by move=> /[dup]/sizes sizeE /local[W nearby agree]; apply: QE agree (around_self nearby).
move=> y v Uy Uv dy dv; rewrite -!own //; apply: (whole Q sQ) => //
  {v Uy Uv dy dv} {}y /[dup]/sizes sizeE /local[W nearby agree].
have [v Wv dv] := nonzero_near nonzero sizeE nearby.
apply: around_weaken (around_both (around_open nearby) (around_always (fun _ => id))) _ => u [there uE].
by rewrite (QE u W v) ?(QE y W v) // uE.
Qed.

Variables (q r : nat) (A : seq R -> 'M[[the numClosedFieldType of R[i]]]_q).
Hypotheses (pA : polynomial_mx A) (hA : forall v, is_hermitian (A v)) (generic : forall v, (\rank (A v) <= r)%N).
Variables (y : seq R) (e : R).
Hypothesis sizeE : size y = n.

Local Lemma close_set v i s : (i < n)%N -> close e y v -> `|s - y`_i| < e -> close e y (set_nth 0 v i s).
Proof.
move=> small [vE within] near_s; split=> [|j]; first by rewrite size_set_nth vE sizeE; apply/maxn_idPr.
by rewrite nth_set_nth /=; case: eqP => [->|].
Qed.

Local Lemma same_along v i s t : (forall x, `|x - y`_i| < e -> \rank (A (set_nth 0 v i x)) = r) ->
  `|s - y`_i| < e -> `|t - y`_i| < e -> negatives (A (set_nth 0 v i s)) = negatives (A (set_nth 0 v i t)).
Proof.
move=> full; wlog st : s t / s <= t; first by move=> claim ? ?; case/orP: (le_total s t) => /claim->.
rewrite !ltr_distl => /andP[low _] /andP[_ high].
apply: (@negatives_segment _ _ (fun w => A (set_nth 0 v i w`_0)) _ (fun w => hA _) r (fun w => generic _) [::] s t st).
  move=> j k; apply: (polynomial_comp (f := fun w => A w j k) _ (pA j k)) => l; have [->|/negPf other] := eqVneq l i.
    by apply: polynomial_ext (polynomial_nth _ 0) _ => w; rewrite nth_set_nth /= eqxx.
  by apply: polynomial_ext (polynomial_const _ (to_complex R v`_l)) _ => w; rewrite nth_set_nth /= other.
by move=> u /andP[su ut]; apply: full; rewrite ltr_distl (lt_le_trans low su) (le_lt_trans ut high).
Qed.

(* In a box, one coordinate after another is moved along a line that misses the cylinder in its direction. *)
Theorem negatives_in_box : (forall i, (i < n)%N -> exists d,
    [/\ nonzero_polynomial d, lacks_variable i d & forall v, close e y v -> d v != 0 -> \rank (A v) = r]) ->
  forall v u, close e y v -> close e y u -> \rank (A v) = r -> \rank (A u) = r -> negatives (A v) = negatives (A u).
Proof.
move=> cylinders v u yv yu; have : forall j, (n <= j)%N -> v`_j = u`_j.
  by move=> j late; rewrite !nth_default ?yv.1 ?yu.1 ?sizeE.
have stays w : close e y w -> \rank (A w) = r ->
    around w (fun x => [/\ close e y x, \rank (A x) = r & negatives (A x) = negatives (A w)]).
  move=> [wE within] full; have /around_all box j (_ : (j < n)%N) : around w (fun x => `|x`_j - y`_j| < e).
    have := continuous_norm (continuousB (continuous_nth w j) (continuous_const w y`_j)).
    by move/around_lt/(_ (continuous_const w e) (within j))/around_weaken; apply=> x; apply; apply: num_real.
  have := around_both (rank_steady pA hA generic full) (negatives_steady pA hA generic full).
  move/(around_both (around_both box (around_always (fun _ => id))))/around_weaken; apply=> x [[all xE] [? ?]].
  split=> //; split=> [|j]; first by rewrite xE.
  by case: (ltnP j n) => [/all//|late]; have := within j; rewrite !nth_default ?xE ?wE ?sizeE.
elim: {-2}n (leqnn n) v u yv yu => [|i IH] small v u yv yu same full_v full_u.
  by rewrite (@eq_from_nth _ 0 v u) ?yv.1 ?yu.1 // => j _; apply: same.
have [vE uE] := (etrans yv.1 sizeE, etrans yu.1 sizeE); pose shifted x := mkseq (fun j => u`_j + (x`_j - v`_j)) n.
have shiftedE x j : size x = n -> (shifted x)`_j = u`_j + (x`_j - v`_j).
  by move=> xE; case: (ltnP j n) => ?; [rewrite nth_mkseq|rewrite !nth_default ?size_mkseq ?xE ?vE ?uE // subrr addr0].
have [c c0 near_u] := stays u yu full_u; have [d [nonzero lacks keeps]] := cylinders i small.
have /(around_both (stays v yv full_v))/(nonzero_near nonzero vE)[x [[yx _ <-] [xE vx]] dx] : around v (close c v) by
    exists c.
rewrite vE in xE; have [|yx' full' <-] := near_u (shifted x).
  by split=> [|j]; rewrite ?size_mkseq // shiftedE // addrC addKr.
have full s : `|s - y`_i| < e -> \rank (A (set_nth 0 x i s)) = r by move/(close_set small yx)/keeps; apply;
    rewrite lacks.
have own : set_nth 0 x i x`_i = x.
  apply: (@eq_from_nth _ 0) => [|j _]; first by rewrite size_set_nth xE; apply/maxn_idPr.
  by rewrite nth_set_nth /=; case: eqP => [->|].
rewrite -[in LHS]own (same_along full (yx.2 i) (yx'.2 i)).
apply: (IH (ltnW small) _ _ (close_set small yx (yx'.2 i)) yx' _ (full _ (yx'.2 i)) full') => j.
rewrite nth_set_nth /= leq_eqVlt eq_sym; case: eqP => [->//|_ later].
by rewrite shiftedE // (same j later) addrC subrK.
Qed.

End Generic.

Section Flow.
Variables (R : rcfType) (O : idomainType) (value : seq R -> {rmorphism O -> R}).
Hypothesis values : forall c, polynomial id (value^~ c).
Variables (folded : bool) (J : finType) (f : J -> {poly O}) (e : J -> nat).
Variables (q r : nat) (A : seq R -> 'M[[the numClosedFieldType of R[i]]]_q).
Hypotheses (pA : polynomial_mx A) (hA : forall v, is_hermitian (A v)) (generic : forall v, (\rank (A v) <= r)%N).
Local Notation h y := (\prod_j map_poly (value y) (f j) ^+ e j).
Local Notation angles := (angles R folded).
Local Notation tangent := (@half_tangent R folded).
Local Notation encloses := (@encloses R folded).
Local Notation nu := (nu folded A).

Variables (n : nat) (U : seq R -> Prop) (D : seq R -> R).
Hypotheses (open : is_open U) (whole : connected U) (sizes : forall y, U y -> size y = n).
Hypothesis positive : forall j, (0 < e j)%N.
Hypothesis walls : forall j y, U y ->
  simple_above value (f j) y /\ forall x, is_end angles x -> ~~ root (map_poly (value y) (f j)) x.
(* The cylinders in the direction of the angle, and in those of the other variables. *)
Hypotheses (nonzero : nonzero_polynomial n D) (full : forall y, U y -> D y != 0 -> keeps_rank value folded f e r A y).
Hypothesis cylinders : forall i, (i < n)%N -> exists d, [/\ nonzero_polynomial n.+1 d, lacks_variable i.+1 d &
  forall x y, U y -> inside angles x -> ~~ root (h y) x -> d (tangent x :: y) != 0 -> \rank (A (tangent x :: y)) = r].

Let good_angle k x := forall i, (i < k)%N -> exists d, [/\ nonzero_polynomial n d, lacks_variable i d &
  forall y, U y -> ~~ root (h y) x -> d y != 0 -> \rank (A (tangent x :: y)) = r].

Local Lemma most_angles k : (k <= n)%N ->
  exists2 p : {poly R}, p != 0 & forall x, inside angles x -> ~~ root p (tangent x) -> good_angle k x.
Proof.
elim: k => [|k IH] small; first by exists 1; rewrite ?oner_neq0.
have [p p0 good] := IH (ltnW small); have [d [[pd [[|t y] // [yE] dy]] lacks keeps]] := cylinders small.
have [g gE] := polynomial_first y pd; exists (g * p) => [|x Ix].
  by rewrite mulf_neq0 //; apply: contraNneq dy => g0; rewrite gE g0 horner0.
rewrite rootM => /norP[gx /(good x Ix) earlier] i; rewrite ltnS leq_eqVlt => /predU1P[->|/earlier//].
exists (fun v => d (tangent x :: v)); split=> [|v s|v Uv]; [|exact: (lacks (_ :: v))|exact: keeps].
by split; [apply: polynomial_cons|exists y; rewrite ?gE].
Qed.

Local Lemma good_ends y : U y -> exists a b, [/\ encloses (h y) a b, good_angle n a & good_angle n b].
Proof.
move=> Uy; have [a [b [Ia Ib ab all]]] := encloses_exists folded (cell_polynomial_neq0 e walls Uy).
have [p p0 good] := most_angles (leqnn n); have [t inj small] := small_numbers (half_tangent_gt0 Ia).
have [k] := sequence_nonroot inj p0; have [l] := sequence_nonroot (inj_comp (addrI (tangent b)) inj) p0.
have [/andP[/(half_tangent_onto folded)[a' Ia' ->] lower] /andP[step _]] := (small k, small l).
have : tangent b < tangent b + t l by rewrite ltrDl.
have [b' Ib' /= ->] := half_tangent_onto folded (addr_gt0 (half_tangent_gt0 Ib) step).
rewrite !half_tangent_lt // in lower * => higher /(good b' Ib') ? /(good a' Ia') ?; exists a', b'; do 2!split=> //.
  exact: lt_trans lower (lt_trans ab higher).
by move=> x Ix /(all x Ix)/andP[/(lt_trans lower)-> /lt_trans->].
Qed.

(* Statement 1 with wave vectors: nu is constant on the cell but for the zeros of D, as c is on all of it. *)
Theorem flow_generic y v a b a' b' : U y -> U v -> D y != 0 -> D v != 0 -> encloses (h y) a b -> encloses (h v) a' b' ->
  nu a y = nu a' v /\ nu b y = nu b' v.
Proof.
have limitE first k u (Uu : U u) Du c d := @at_limitE _ _ value folded _ f e _ r A pA hA generic first k u c d
    (full Uu Du).
have moves first k : forall y v, U y -> U v -> D y != 0 -> D v != 0 -> at_limit A first k y -> at_limit A first k v.
  apply: (generic_constant whole sizes nonzero (semi_at_limit pA hA first k)) => w Uw.
  have [c [d [within good_c good_d]]] := good_ends Uw; pose x := if first then c else d.
  have [z z0 box] := encloses_around values open whole positive walls Uw within.
  have [good Ix] : good_angle n x /\ inside angles x by rewrite /x; case: (first) within => -[].
  have free u : close z w u -> ~~ root (h u) x by case/box=> _ /encloses_nonroots[]; rewrite /x; case: (first).
  exists (close z w) => [|u u' wu wu' Du Du']; first by exists z.
  have [[Uu there] [Uu' there']] := (box u wu, box u' wu').
  rewrite (limitE _ _ _ Uu Du _ _ there) (limitE _ _ _ Uu' Du' _ _ there') -/x; congr (_ <= _)%N.
  apply: (@negatives_in_box _ n _ r (fun u => A (tangent x :: u)) (fun i j => polynomial_cons _ (pA i j)) (fun u =>
    hA _)
    (fun u => generic _) w z (sizes Uw) _ u u' wu wu' (full Uu Du Ix (free u wu)) (full Uu' Du' Ix (free u' wu'))).
  move=> i /good[g [? ? keeps]]; exists g; split=> // u'' /[dup]/box[Uu'' _] /free; exact: keeps.
move=> Uy Uv Dy Dv within within'.
suff same first : nu (if first then a else b) y = nu (if first then a' else b') v.
  by split; [apply: (same true)|apply: (same false)].
apply/eqP; rewrite eqn_leq; apply/andP; split.
  exact/(limitE _ _ _ Uv Dv _ _ within')/(moves _ _ y v Uy Uv Dy Dv)/(limitE _ _ _ Uy Dy _ _ within).
exact/(limitE _ _ _ Uy Dy _ _ within)/(moves _ _ v y Uv Uy Dv Dy)/(limitE _ _ _ Uv Dv _ _ within').
Qed.

End Flow.

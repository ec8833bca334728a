(* lemma:ghost-cells, statement 1: the three numbers of lemma:ghosts are constant on a cell. An angle between 0 and pi
   has the coordinate x, which is -2 cos if it is folded, and else the tangent of its half. A (t :: y) is the Hessian
   at the half tangent t, times a positive number. The point y may hold the coordinates of a wave vector. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum interval poly polydiv polyorder polyrcf separable.
From mathcomp Require Import matrix mxalgebra complex ring.
From Dlce Require Import Compat Gaps Inertia Vicinity Semialgebraic RootMotion Sectors RootsWithin InertiaMotion.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Angles.
Variables (R : rcfType) (folded : bool).
Implicit Types (a b x t : R) (p : {poly R}).

Definition angles : span R := if folded then from_to (- 2%:R) 2%:R else (Some 0, None).
Definition half_tangent x := if folded then Num.sqrt ((2%:R + x) / (2%:R - x)) else x.

Let sides x : inside (from_to (- 2%:R) 2%:R) x -> 0 < 2%:R + x /\ 0 < 2%:R - x.
Proof. by rewrite inside_from_to -(subr_gt0 _ x) opprK addrC (subr_gt0 x) => /andP. Qed.

Lemma half_tangent_gt0 x : inside angles x -> 0 < half_tangent x.
Proof. by rewrite /angles /half_tangent; case: folded => [/sides[? ?]|/andP[]//]; rewrite sqrtr_gt0 divr_gt0. Qed.

Lemma half_tangent_lt a b : inside angles a -> inside angles b -> (half_tangent a < half_tangent b) = (a < b).
Proof.
rewrite /angles /half_tangent; case: folded => // /sides[? ?] /sides[? ?].
rewrite ltr_sqrt ?divr_gt0 // ltr_pdivrMr // mulrAC ltr_pdivlMr // -subr_gt0.
by rewrite (_ : _ - _ = 4%:R * (b - a)) ?pmulr_rgt0 ?subr_gt0 ?ltr0n //; ring.
Qed.

Lemma half_tangent_onto t : 0 < t -> exists2 x, inside angles x & t = half_tangent x.
Proof.
rewrite /angles /half_tangent; case: folded => t0; last by exists t; rewrite // /inside /= t0.
have d0 : 0 < t ^+ 2 + 1 by apply: ltr_wpDl (sqr_ge0 t) ltr01.
have d1 := lt0r_neq0 d0; pose x := 2%:R * (t ^+ 2 - 1) / (t ^+ 2 + 1).
have plus : 2%:R + x = t ^+ 2 * (4%:R / (t ^+ 2 + 1)) by rewrite /x; field.
have minus : 2%:R - x = 4%:R / (t ^+ 2 + 1) by rewrite /x; field.
have part : 0 < 4%:R / (t ^+ 2 + 1) by rewrite divr_gt0 ?ltr0n.
exists x; last by rewrite plus minus mulfK ?gt_eqF // sqrtr_sqr gtr0_norm.
by rewrite inside_from_to -subr_gt0 opprK addrC plus -(subr_gt0 x) minus part mulr_gt0 ?exprn_gt0.
Qed.

Definition encloses p a b :=
  [/\ inside angles a, inside angles b, a < b & forall x, inside angles x -> root p x -> a < x < b].

Lemma encloses_nonroots p a b : encloses p a b -> ~~ root p a /\ ~~ root p b.
Proof. by case=> Ia Ib _ all; split; apply/negP; [move/(all a Ia)|move/(all b Ib)]; rewrite ltxx ?andbF. Qed.

Lemma encloses_exists p : p != 0 -> exists a b, encloses p a b.
Proof.
move=> p0; suff [s [t [s0 st all]]] : exists s t, [/\ 0 < s, s < t &
    forall x, inside angles x -> x \in rootsR p -> s < half_tangent x < t].
  have [a Ia aE] := half_tangent_onto s0; have [b Ib bE] := half_tangent_onto (lt_trans s0 st).
  exists a, b; split=> // [|x Ix]; first by rewrite -half_tangent_lt // -aE -bE.
  by rewrite -mem_rootsR // => /(all x Ix); rewrite aE bE !half_tangent_lt.
elim: (rootsR p) => [|u l [s [t [s0 st all]]]]; first by exists 1, 2%:R; rewrite ltr01 ltr1n.
have [/half_tangent_gt0/midf_lt[low0 low]|/negP outside] := boolP (inside angles u); last first.
  by exists s, t; split=> // x Ix /predU1P[xE|/all->] //; rewrite xE in Ix.
exists (Num.min s ((0 + half_tangent u) / 2%:R)), (Num.max t (half_tangent u + 1)).
split=> [||x Ix]; rewrite ?lt_min ?s0 // gt_min !lt_max ?st //.
by case/predU1P=> [->|/(all x Ix)/andP[-> ->]//]; rewrite low ltrDl ltr01 !orbT.
Qed.

Lemma encloses_all p a b : encloses p a b -> roots_in (from_to a b) p = roots_in angles p.
Proof.
move=> /[dup]/encloses_nonroots[free _] [Ia Ib _ all]; have p0 : p != 0 by apply: contraNneq free => ->; rewrite root0.
rewrite /roots_in big_seq_cond [RHS]big_seq_cond; apply: eq_bigl => x; apply: andb_id2l; rewrite mem_rootsR // => px.
by apply/idP/idP => [/(inside_between Ia Ib)|/all] //; apply.
Qed.

End Angles.

Section Flow.
Variables (R : rcfType) (O : idomainType) (value : seq R -> {rmorphism O -> R}).
Hypothesis values : forall c, polynomial id (value^~ c).
Variables (folded : bool) (J : finType) (f : J -> {poly O}) (e : J -> nat).
Variables (q r : nat) (A : seq R -> 'M[[the numClosedFieldType of R[i]]]_q).
Hypotheses (pA : polynomial_mx A) (hA : forall v, is_hermitian (A v)) (generic : forall v, (\rank (A v) <= r)%N).
Local Notation fibre y := (map_poly (value y)).
Local Notation angles := (angles R folded).
Local Notation tangent := (@half_tangent R folded).
Local Notation encloses := (@encloses R folded).
Local Notation h y := (\prod_j fibre y (f j) ^+ e j).
Implicit Types (y v : seq R) (a b x t : R).

Definition keeps_rank y := forall x, inside angles x -> ~~ root (h y) x -> \rank (A (tangent x :: y)) = r.
Definition nu x y := negatives (A (tangent x :: y)).

Lemma nu_around x y : keeps_rank y -> inside angles x -> ~~ root (h y) x -> around y (fun v => nu x v = nu x y).
Proof. by move=> /[apply]/[apply]/(negatives_steady pA hA generic)/around_above. Qed.

Local Lemma same_negatives y s t : keeps_rank y -> 0 < s <= t ->
  (forall x, inside angles x -> s <= tangent x <= t -> ~~ root (h y) x) ->
    negatives (A (s :: y)) = negatives (A (t :: y)).
Proof.
move=> full /andP[s0 st] free; apply: (negatives_segment pA hA generic st) => u /[dup]/andP[/(lt_le_trans s0) + _].
by case/(half_tangent_onto folded) => x Ix -> /(free x Ix); apply: full.
Qed.

(* There are k negative eigenvalues at angles as near to 0, or to pi, as one likes. *)
Definition beyond (first : bool) s t := if first then t < s else s < t.
Definition at_limit first k y := ~ exists s, 0 < s /\ ~ exists t,
  [&& 0 < t, beyond first s t & (k <= negatives (A (t :: y)))%N].

Lemma semi_at_limit first k : semialgebraic (at_limit first k).
Proof.
have coordinate := polynomial_nth (@id R); have positive := semi_lt (polynomial_const _ 0) (coordinate 0%N).
have far : semialgebraic (fun v => beyond first v`_1 v`_0) by rewrite /beyond; case: first; apply: semi_lt.
have many : semialgebraic (fun v => (k <= negatives (A ((v`_0)%R :: behead (behead v))))%N).
  apply: (semi_comp (s := fun v => v`_0 :: behead (behead v)) _ (semi_negatives pA hA k)) => -[|i];
    first exact: coordinate.
  exact: polynomial_behead (polynomial_behead (coordinate i)).
exact: semi_not (semi_exists (semi_and positive (semi_not (semi_exists (semi_andb positive (semi_andb far many)))))).
Qed.

Lemma at_limitE first k y a b : keeps_rank y -> encloses (h y) a b ->
  at_limit first k y <-> (k <= nu (if first then a else b) y)%N.
Proof.
move=> full [Ia Ib _ all]; set c := if first then a else b.
have c0 : 0 < tangent c by apply: half_tangent_gt0; rewrite /c; case: (first).
have same t : 0 < t -> beyond first (tangent c) t -> negatives (A (t :: y)) = nu c y.
  rewrite /c; case: (first) => t0 /ltW far; [|symmetry]; apply: same_negatives;
    rewrite ?t0 ?half_tangent_gt0 // => x Ix.
    by case/andP=> _; apply: contraL => /(all x Ix)/andP[ax _]; rewrite -ltNge half_tangent_lt.
  by case/andP=> + _; apply: contraL => /(all x Ix)/andP[_ xb]; rewrite -ltNge half_tangent_lt.
split=> [often|many [s [s0 []]]].
  by apply: contra_notT often => few; exists (tangent c); split=> // -[t /and3P[t0 /(same t t0)->]]; apply/negP.
suff [t [t0 far far']] : exists t, [/\ 0 < t, beyond first s t & beyond first (tangent c) t].
  by exists t; rewrite t0 far same.
rewrite /beyond; case: (first); last by exists (s + tangent c); rewrite addr_gt0 ?ltrDl ?ltrDr.
have /midf_lt[+ +] : 0 < Num.min s (tangent c) by rewrite lt_min s0.
by move: (_ / _) => t t0; rewrite lt_min => /andP[]; exists t.
Qed.

Variable U : seq R -> Prop.
Hypotheses (open : is_open U) (whole : connected U) (full : forall y, U y -> keeps_rank y).
Hypothesis positive : forall j, (0 < e j)%N.
Hypothesis walls : forall j y, U y -> simple_above value (f j) y /\ forall x, is_end angles x ->
  ~~ root (fibre y (f j)) x.

Let f0 y j : U y -> fibre y (f j) != 0. Proof. by case/(walls j)=> -[_ /separable_poly_neq0]. Qed.
Lemma cell_polynomial_neq0 y : U y -> h y != 0. Proof. by move=> Uy; apply/prodf_neq0 => j _;
  rewrite expf_neq0 ?f0. Qed.

Let roots_inE I y : U y -> roots_in I (h y) = (\sum_j count (inside I) (rootsR (fibre y (f j))) * e j)%N.
Proof.
move=> Uy; rewrite roots_in_prod => [|j]; last exact: f0.
by apply: eq_bigr => j _; have [[_ /roots_in_simple->]] := walls j Uy.
Qed.

Theorem pairs_constant y v : U y -> U v -> roots_in angles (h y) = roots_in angles (h v).
Proof.
by move=> Uy Uv; rewrite !roots_inE //; apply: eq_bigr => j _;
  rewrite (span_count_constant values whole (walls j) Uy Uv).
Qed.

Lemma encloses_around y a b : U y -> encloses (h y) a b -> around y (fun v => U v /\ encloses (h v) a b).
Proof.
move=> Uy /[dup] within /[dup]/encloses_nonroots[free_a free_b] [Ia Ib ab _].
have each j : around y (fun v => count (inside (from_to a b)) (rootsR (fibre v (f j)))
                                 = count (inside (from_to a b)) (rootsR (fibre y (f j)))).
  apply: (span_count_steady values (walls j Uy).1) => x ends.
  have : ~~ root (h y) x by case/pred2P: ends => -[<-].
  by apply: contra => fx; rewrite (bigD1 j) //= rootM -(prednK (positive j)) exprS rootM fx.
have all : around y (fun v => forall j, j \in enum J -> count (inside (from_to a b)) (rootsR (fibre v (f j)))
                                 = count (inside (from_to a b)) (rootsR (fibre y (f j)))).
  elim: (enum J) => [|j s IH]; first exact: around_always.
  by apply: around_weaken (around_both (each j) IH) _ => v [here later] k /predU1P[->|/later].
apply: around_weaken (around_both (open Uy) all) _ => v [Uv same]; do 2!split=> //; move=> x Ix hx.
have : (roots_in angles (h v) <= roots_in (from_to a b) (h v))%N.
  rewrite -(pairs_constant Uy Uv) -(encloses_all within) !roots_inE //.
  by apply: leq_sum => j _; rewrite same ?mem_enum.
apply: contraTT => outside; have h0 := cell_polynomial_neq0 Uv.
rewrite -ltnNge /roots_in !(big_rem x (_ : x \in rootsR _)) ?mem_rootsR //= Ix inside_from_to (negPf outside) -addSn.
rewrite leq_add ?mu_gt0 // big_mkcond [X in (_ <= X)%N]big_mkcond leq_sum // => u _.
by case: ifP => // /(inside_between Ia Ib)->.
Qed.

Theorem flow_constant y v a b a' b' : U y -> U v -> encloses (h y) a b -> encloses (h v) a' b' ->
  nu a y = nu a' v /\ nu b y = nu b' v.
Proof.
move=> Uy Uv within within'; have local first k u : U u -> steady (at_limit first k) u.
  move=> Uu; have [c [d there]] := encloses_exists folded (cell_polynomial_neq0 Uu).
  have : around u (fun w => nu (if first then c else d) w = nu (if first then c else d) u).
    by have [? ?] := encloses_nonroots there; case: there => ? ? _ _; case: first; apply: nu_around (full Uu) _ _.
  move/(around_both (encloses_around Uu there))/around_weaken; apply=> w [[Uw nearby] same].
  by rewrite (at_limitE _ _ (full Uw) nearby) (at_limitE _ _ (full Uu) there) same.
suff same first : nu (if first then a else b) y = nu (if first then a' else b') v by split;
  [apply: (same true)|apply: (same false)].
have moves k := whole (semi_at_limit first k) (local first k); apply/eqP; rewrite eqn_leq; apply/andP; split.
  exact/(at_limitE _ _ (full Uv) within')/(moves _ y v Uy Uv)/(at_limitE _ _ (full Uy) within).
exact/(at_limitE _ _ (full Uy) within)/(moves _ v y Uv Uy)/(at_limitE _ _ (full Uv) within').
Qed.

End Flow.

(* lemma:ghost-cells for one step without sites. The entries are polynomials in the parameters: the action is
   multiplied by the square of their common denominator. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum interval poly polydiv polyorder polyrcf.
From mathcomp Require Import matrix mxalgebra mxpoly complex ring zify.
From Dlce Require Import Compat Statement Matrices Counts Dimension Transfer Tame Gaps Inertia Eigenspaces Krein Arcs
  Ghosts.
From Dlce Require Import Vicinity Semialgebraic RootMotion Sectors RootsWithin InertiaMotion KreinFlow.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Subspaces.
Variables (C : numClosedFieldType) (n : nat) (M Omega : 'M[C]_n).

Lemma eigenspaces_spanned S : exists E : 'M_n, spans_eigenspaces M S E.
Proof.
case: n M => [|k] X; last by exists (eigenprojection X S); apply: projection_spans.
by exists 0 => v; rewrite [v]flatmx0; split=> _; [apply: belongs0|exists 0; rewrite mulmx0].
Qed.

Lemma ghosts_subset (S T : pred C) k l (E : 'M_(n, k)) (F : 'M_(n, l)) : is_hermitian (krein_form Omega) ->
  spans_eigenspaces M S E -> spans_eigenspaces M T F -> (forall z, S z -> T z) -> (ghosts Omega E <= ghosts Omega F)%N.
Proof.
move=> hermitian spansE spansF sub; have /fin_all_exists[x xE] j : exists x, col j E = F *m x.
  by apply/spansF/(belongs_sub _ sub)/spansE; exists (delta_mx j ord0); apply: colE.
have EE : E = F *m \matrix_(i, j) x j i ord0.
  by apply/matrixP => i j; have /colP/(_ i) := xE j; rewrite !mxE => ->; apply: eq_bigr => t _; rewrite mxE.
apply: (positives_pullback (X := \matrix_(i, j) x j i ord0)); try exact/hermitianN/hermitian_congruent.
by move=> v; rewrite !quadraticN !quadratic_congruent mulmxA -EE.
Qed.

End Subspaces.

Local Lemma cleared_entry (F : fieldType) (a b x s t : F) : a != 0 -> b != 0 ->
  a * b * x - a * a * s - b * b * t = a * b * (x - a / b * s - (a / b)^-1 * t).
Proof. by move=> a0 b0; field; rewrite a0 b0. Qed.

Local Lemma step_entry (C : numClosedFieldType) (T : Type) (f : T -> C) q (L R Rbar : 'M_q) z i j :
  Ghosts.hessian_at (map_mx f L) (map_mx f R) (map_mx f Rbar) z i j
  = f (Rbar i j) - f (L i j) - z * f (R i j) - z^-1 * f (R j i).
Proof. by rewrite !mxE. Qed.

Section Step.
Variables (R : rcfType) (O : idomainType) (value : seq R -> {rmorphism O -> R}).
Hypothesis values : forall c, polynomial id (value^~ c).
Local Notation C := [the numClosedFieldType of R[i]].
Local Notation complex := (to_complex R).
Variables (q : nat) (L Rm Rbar : 'M[O]_q) (folded : bool).
Hypotheses (sL : L^T = L) (sRbar : Rbar^T = Rbar).
Local Notation angles := (angles R folded).
Local Notation tangent := (@half_tangent R folded).
Implicit Types (y v : seq R) (a b x : R) (h : {poly R}).

Definition entries y (X : 'M[O]_q) : 'M[C]_q := map_mx (complex \o value y) X.
Definition step_hessian y := Ghosts.hessian_at (entries y L) (entries y Rm) (entries y Rbar).
Definition circle_point x : C := turned (complex (tangent x)).

Let real y X : is_real_mx (entries y X).
Proof. by apply/matrixP => i j; rewrite !mxE; apply/CrealP/to_complex_real. Qed.
Let symmetric y X : X^T = X -> symmetric_mx (entries y X).
Proof. by move=> sX; rewrite /symmetric_mx map_trmx sX. Qed.

Definition scaled_hessian v := complex (1 + v`_0 ^+ 2) *: step_hessian (behead v) (turned (complex v`_0)).

Let scale_gt0 (t : R) : 0 < complex (1 + t ^+ 2).
Proof. by rewrite -(rmorph0 complex) to_complex_lt addrC (ltr_wpDl (sqr_ge0 t) ltr01). Qed.
Let hermitian y (t : R) : is_hermitian (step_hessian y (turned (complex t))).
Proof. exact/hessian_hermitian/turned_circle/to_complex_real/real/real/real/symmetric/sRbar/symmetric. Qed.

Lemma scaled_hermitian v : is_hermitian (scaled_hessian v).
Proof. by rewrite /is_hermitian adjointZ hermitian geC0_conj ?ltW. Qed.

Lemma scaled_rank v : \rank (scaled_hessian v) = \rank (step_hessian (behead v) (turned (complex v`_0))).
Proof. by rewrite mxrank_scale_nz ?gt_eqF. Qed.

Lemma scaled_polynomial : polynomial_mx scaled_hessian.
Proof.
move=> i j; have entry c := polynomial_behead (polynomial_embed complex (values c)).
have side c := polynomialD (polynomial_const complex 1) (polynomialM (polynomial_const _ c) (polynomial_nth _ 0)).
have term c d X := polynomialM (polynomialM (side c) (side d)) (entry X).
apply: polynomial_ext (polynomialB (polynomialB (term 'i (- 'i) (Rbar i j - L i j)) (term 'i 'i (Rm i j)))
  (term (- 'i) (- 'i) (Rm j i))) _ => v.
have sidesE : complex (1 + v`_0 ^+ 2) = (1 + 'i * complex v`_0) * (1 - 'i * complex v`_0).
  rewrite (rmorphD complex) (rmorph1 complex) (rmorphXn complex); move: (complex v`_0) => t.
  by rewrite mulrC -subr_sqr exprMn sqrCi expr1n mulN1r opprK.
have := lt0r_neq0 (scale_gt0 v`_0); rewrite /scaled_hessian sidesE mulf_eq0 => /norP[left right].
rewrite (rmorphB (value (behead v))) (rmorphB complex (value _ (Rbar i j))) (mulNr 'i).
rewrite [RHS]mxE /step_hessian /entries step_entry.
exact: (cleared_entry _ _ _ left right).
Qed.

(* The map at y of lemma:transfer, whose roots on the upper half circle are those of h. *)
Record map_at y h := MapAt {
  dimension : nat; null_dimension : nat;
  basis : 'M[C]_(q + q, dimension); the_map : 'M[C]_dimension;
  null_basis : 'M[C]_(q + q, null_dimension); null_map : 'M[C]_null_dimension;
  map_witness : transfer_witness 1 (fun=> entries y L) (fun=> entries y Rm) (fun=> entries y Rbar)
    basis the_map null_basis null_map;
  map_real : [/\ is_real_mx basis, is_real_mx the_map & is_real_mx null_basis];
  map_roots : forall x, inside angles x -> \mu_(circle_point x) (char_poly the_map) = \mu_x h }.

Definition has_ghosts y h (m : map_at y h) g := exists k (E : 'M_(dimension m, k)),
  spans_eigenspaces (the_map m) upper_circle E /\ ghosts ((basis m)^T *m J C q *m basis m) E = g.

Local Notation nu := (nu folded scaled_hessian).
Let nuE x y : nu x y = negatives (step_hessian y (circle_point x)).
Proof. exact: negatives_scale. Qed.

Section Point.
Variables (y : seq R) (h : {poly R}) (m : map_at y h).
Hypothesis h0 : h != 0.
Local Notation M := (the_map m).

Let eigenE x : inside angles x -> eigenvalue M (circle_point x) = root h x.
Proof. by move=> Ix; rewrite eigenvalue_root_char -!mu_gt0 ?(monic_neq0 (char_poly_monic _)) // map_roots. Qed.

Let angle_of (t : C) : 0 < t -> exists2 x, inside angles x & t = complex (tangent x).
Proof.
move=> /[dup]/gtr0_real/complex_realP[s ->]; rewrite ltcR => /(half_tangent_onto folded)[x Ix ->].
by exists x.
Qed.

Let tangent_gt0 x : inside angles x -> 0 < complex (tangent x).
Proof. by move/half_tangent_gt0; rewrite ltcR. Qed.

Let tangent_lt a b : inside angles a -> inside angles b -> (complex (tangent a) < complex (tangent b)) = (a < b).
Proof. by move=> Ia Ib; rewrite to_complex_lt half_tangent_lt. Qed.

Let point_eq a b : inside angles a -> inside angles b -> (circle_point a == circle_point b) = (a == b).
Proof.
move=> Ia Ib; have [->|other] := eqVneq a b; first exact: eqxx.
apply/negbTE/turned_neq; rewrite ?to_complex_real //.
by case: (ltgtP a b) other => // + _; rewrite -tangent_lt //; [move/lt_eqF->|move/gt_eqF->].
Qed.

Let upper_point z : upper_circle z -> exists2 x, inside angles x & z = circle_point x.
Proof.
case/andP=> /eqP unit upper; have [|t real_t zE] := turned_onto unit.
  by apply: contraTneq upper => ->; rewrite (Creal_ImP _ _) ?ltxx // realN real1.
by move: upper; rewrite zE turned_upper // => /angle_of[x Ix ->]; exists x.
Qed.

Let point_upper x : inside angles x -> upper_circle (circle_point x).
Proof. by move=> Ix; rewrite /upper_circle turned_circle ?turned_upper ?to_complex_real ?eqxx ?tangent_gt0. Qed.

Local Lemma count_roots (P : pred C) I s : char_poly M = \prod_(z <- s) ('X - z%:P) ->
  (forall z, P z -> upper_circle z) -> (forall x, inside I x -> inside angles x) ->
  (forall x, inside angles x -> P (circle_point x) = inside I x) -> count P s = roots_in I h.
Proof.
move=> sE upper sub PE; rewrite /roots_in (eq_bigr (fun x => \sum_(z <- s) (z == circle_point x))%N); last first.
  move=> x /sub Ix.
  by rewrite -(map_roots m) // sE mu_factors -sum1_count big_mkcond.
rewrite [RHS]exchange_big -sum1_count [LHS]big_mkcond; apply: eq_big_seq => z listed /=;
  case: ifPn => [/[dup]/upper|outside]; last first.
  by rewrite big1 // => x within; case: eqP outside => // ->; rewrite PE ?within ?sub.
case/upper_point=> x Ix zE; rewrite zE PE // => within.
have : x \in rootsR h by rewrite mem_rootsR // -eigenE // eigenvalue_root_char sE root_prod_XsubC -zE.
move=> hx; rewrite big_mkcond (bigD1_seq x) ?uniq_roots //= within eqxx big1 // => u other.
by case: ifP => // /sub Iu; rewrite point_eq // eq_sym (negPf other).
Qed.

Lemma ghosts_by_flow g a b : has_ghosts m g -> encloses folded h a b -> (2 * g + nu a y = roots_in angles h + nu b y)%N.
Proof.
move=> [k [E [spans <-]]] [Ia Ib ab all]; have [s sE] := char_poly_splits M; have [rB rM rZ] := map_real m.
have <- : count upper_circle s = roots_in angles h by apply: (count_roots sE) => // x Ix; rewrite point_upper.
rewrite (nuE a) (nuE b).
apply: (ghost_count (symmetric y sL) (symmetric y sRbar) (real y L) (real y Rm) (real y Rbar) (map_witness m)
  rB rM rZ _ _ sE spans).
  by rewrite tangent_gt0 ?tangent_lt.
by move=> _ /angle_of[x Ix ->]; rewrite eigenE // !tangent_lt //; apply: all.
Qed.

Lemma no_ghost_on_arcs a b : has_ghosts m 0 -> inside angles a -> inside angles b -> a < b -> ~~ root h a ->
  ~~ root h b ->
  (roots_in (from_to a b) h + nu b y = nu a y)%N.
Proof.
move=> [k [F [spansF none]]] Ia Ib ab; rewrite -!eigenE // => no_a no_b.
have [s sE] := char_poly_splits M; have [rB rM rZ] := map_real m; pose arc := on_arc (circle_point a) (circle_point b).
have order : complex (tangent a) < complex (tangent b) by rewrite tangent_lt.
have upper z : arc z -> upper_circle z.
  move=> /[dup] on /andP[/eqP unit _]; have [|t real_t zE] := turned_onto unit.
    by apply: contraTneq on => ->; apply/on_arc_half_turn/order/to_complex_real.
  move: on; rewrite /arc zE on_arc_turned ?to_complex_real // =>
    /andP[/(lt_trans (tangent_gt0 Ia))/angle_of[x Ix ->] _].
  exact: point_upper.
have [E spansE] := eigenspaces_spanned M arc.
rewrite (nuE a) (nuE b) -(count_roots (I := from_to a b) sE upper) => [|x|x Ix]; first last.
- by rewrite /arc on_arc_turned ?to_complex_real // !tangent_lt.
- exact: inside_between.
have unit x : `|circle_point x| = 1 by apply/turned_circle/to_complex_real.
have apart : circle_point a != circle_point b by rewrite point_eq // lt_eqF.
rewrite -(ghosts_on_arc (symmetric y sL) (symmetric y sRbar) (real _ _) (real _ _) (real _ _) (unit a) (unit b) apart
  (map_witness m) rB rM rZ no_a no_b sE spansE).
suff /eqP-> : ghosts ((basis m)^T *m J C q *m basis m) E == 0%N by [].
rewrite -leqn0 -none (ghosts_subset _ spansE spansF upper) //; apply: krein_hermitian.
  have realJ : is_real_mx (J C q) by rewrite /is_real_mx /adjoint map_block_mx map_mxN map_mx0 map_mx1.
  by do 2!apply: real_mul => //; rewrite /is_real_mx adjoint_tr rB.
by rewrite !trmx_mul trmxK trJ mulNmx mulmxN mulmxA.
Qed.

End Point.

Variables (r : nat) (I : finType) (f : I -> {poly O}) (e : I -> nat).
Local Notation h y := (\prod_j map_poly (value y) (f j) ^+ e j).
Hypotheses (positive : forall j, (0 < e j)%N) (generic : forall y z, `|z| = 1 -> (\rank (step_hessian y z) <= r)%N).

Definition has_rank y := forall x, inside angles x -> ~~ root (h y) x -> \rank (step_hessian y (circle_point x)) = r.

Lemma scaled_generic v : (\rank (scaled_hessian v) <= r)%N.
Proof. by rewrite scaled_rank; apply/generic/turned_circle/to_complex_real. Qed.

Lemma scaled_keeps_rank y : has_rank y -> keeps_rank value folded f e r scaled_hessian y.
Proof. by move=> full x; rewrite scaled_rank; apply: full. Qed.

(* Statement 1. *)
Theorem ghosts_constant U y v (m : map_at y (h y)) (m' : map_at v (h v)) g g' : is_open U -> connected U ->
  (forall u, U u -> has_rank u) ->
  (forall j u, U u -> simple_above value (f j) u /\ forall x, is_end angles x ->
    ~~ root (map_poly (value u) (f j)) x) ->
  U y -> U v -> has_ghosts m g -> has_ghosts m' g' -> g = g'.
Proof.
move=> open whole full walls Uy Uv; have h0 u (Uu : U u) := cell_polynomial_neq0 e walls Uu.
have [a [b within]] := encloses_exists folded (h0 y Uy); have [a' [b' within']] := encloses_exists folded (h0 v Uv).
move=> /(ghosts_by_flow (h0 y Uy))/(_ within) + /(ghosts_by_flow (h0 v Uv))/(_ within').
have [-> ->] := flow_constant values scaled_polynomial scaled_hermitian scaled_generic open whole
  (fun u Uu => scaled_keeps_rank (full u Uu)) positive walls Uy Uv within within'.
by rewrite (pairs_constant values e whole walls Uy Uv) => <- /addIn/eqP; rewrite eqn_mul2l => /eqP.
Qed.

End Step.

Section OneParameter.
Variables (R : rcfType) (q r : nat) (L Rm Rbar : 'M[{poly R}]_q) (folded : bool).
Variables (I : finType) (f : I -> {poly {poly R}}) (e : I -> nat) (a : R).
Let value (y : seq R) : {rmorphism {poly R} -> R} := [rmorphism of horner_eval y`_0].
Let map_for (u : R) := map_at value L Rm Rbar folded [:: u] (\prod_j section (f j) u ^+ e j).
Let D := \prod_j resultant (f j) (f j)^`().

Let values c : polynomial id (value^~ c).
Proof.
have := @polynomial_horner _ _ id _ (fun=> [rmorphism of @idfun R]) c _ (polynomial_const _) (polynomial_nth _ 0).
by move/polynomial_ext; apply=> y; rewrite map_poly_id.
Qed.

(* Statement 2. *)
Theorem no_ghost_between (m : map_for a) g : L^T = L -> Rbar^T = Rbar -> (forall j, 0 < e j)%N ->
  (forall y z, `|z| = 1 -> (\rank (step_hessian value L Rm Rbar y z) <= r)%N) ->
  has_rank value L Rm Rbar folded r f e [:: a] ->
  (forall j, (lead_coef (f j)).[a] != 0) -> D != 0 -> (\mu_a D <= 1)%N ->
  near a (fun u => u != a -> exists m' : map_for u, has_ghosts m' 0) -> has_ghosts m g -> g = 0%N.
Proof.
move=> sL sRbar positive generic full keeps D0 simple beside.
have h0 : \prod_j section (f j) a ^+ e j != 0.
  by apply/prodf_neq0 => j _; rewrite expf_neq0 // -lead_coef_eq0 lead_coef_map_eq //; apply: keeps.
have [x [x' /[dup] within /[dup]/encloses_nonroots[free free'] [Ix Ix' order _]]] := encloses_exists folded h0.
move/(ghosts_by_flow sL sRbar h0)/(_ within); rewrite -(encloses_all within).
pose nu_at x u := nu folded (scaled_hessian value L Rm Rbar) x [:: u].
suff /(_ x x' Ix Ix' order free free') : flows_down f e (angles R folded) nu_at a.
  rewrite /nu_at => /[swap]<-; rewrite -[X in (_ <= X)%N]add0n leq_add2r leqn0 muln_eq0.
  by move/eqP.
apply: (flows_down_between positive keeps D0 simple) => [t It free_t|].
  have [d d0 same] := nu_around (scaled_polynomial values L Rm Rbar) (scaled_hermitian value Rm sL sRbar)
    (scaled_generic generic) (scaled_keeps_rank full) It free_t.
  exists d => [|u close]; first exact: d0.
  by apply: (same [:: u]); split=> [|[|i]]; [|exact: close|rewrite /= nth_nil subrr normr0].
apply: near_weaken beside _ => u /[apply] -[m' none] s t Is It st free_s free_t.
by rewrite (no_ghost_on_arcs sL sRbar _ none) //; apply: contraNneq free_s => ->; rewrite root0.
Qed.

End OneParameter.

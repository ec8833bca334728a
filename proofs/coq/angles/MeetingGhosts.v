(* lemma:turning: a limit of values without growth and without ghosts has no ghost. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv matrix mxalgebra mxpoly complex ring zify.
From Dlce Require Import Compat Statement Matrices Counts Transfer Resultants Folding Tame Gaps Cayley CircleLimits.
From Dlce Require Import Inertia Eigenspaces Krein Arcs Ghosts Vicinity RootMotion InertiaMotion GhostCells.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Arcs.
Variable C : numClosedFieldType.

Lemma arc_open (z w x : C) : `|z| = 1 -> `|w| = 1 -> z != w -> on_arc z w x ->
  near x (fun y => `|y| = 1 -> on_arc z w y).
Proof.
move=> /circle_conj[z0 zE] /circle_conj[w0 wE] apart /andP[/eqP unit positive]; have [x0 _] := circle_conj unit.
pose p := ('i / (z - w)) *: ((z%:P - 'X) * ('X - w%:P)) - arc_sign z w x *: 'X.
have pE y : y != 0 -> p.[y] = y * (arc_sign z w y - arc_sign z w x).
  move=> y0; rewrite !(hornerD, hornerN, hornerZ, hornerM, hornerC, hornerX); move: (arc_sign z w x) => s.
  by rewrite /arc_sign; field; rewrite y0 subr_eq0 apart.
apply: near_weaken (near_horner p x positive) _ => y + circle; have [y0 yE] := circle_conj circle.
rewrite !pE // subrr mulr0 subr0 normrM circle mul1r /on_arc circle eqxx real_ltr_distl ?subrr; first by case/andP.
rewrite rpredB ?(gtr0_real positive) //; apply/CrealP;
  rewrite /arc_sign !(rmorphM, fmorphV, rmorphB) /= conjCi zE wE yE.
by field; rewrite ?mulN1r !subr_eq0 y0 z0 w0 apart eq_sym apart.
Qed.

Lemma enclosing_arc (s : seq C) : exists a b, 0 < a < b /\ forall t, 0 < t -> turned t \in s -> a < t < b.
Proof.
pose size_of (x : C) := `|(x - 1) / (x + 1)|; pose b := 1 + 1 + \sum_(x <- s) (size_of x + (size_of x)^-1).
have each x : 0 <= size_of x + (size_of x)^-1 by rewrite addr_ge0 ?invr_ge0 ?normr_ge0.
have b1 : 1 < b by rewrite /b addrC ltr_wpDl ?sumr_ge0 // ltrDl ltr01.
have b0 := lt_trans ltr01 b1; exists b^-1, b; split=> [|t t0 listed];
  first by rewrite invr_gt0 b0 (lt_trans _ b1) ?invf_lt1.
have tE : size_of (turned t) = t.
  have := turned_circle (gtr0_real t0); rewrite /size_of /turned => /circle_conj[+ _];
    rewrite mulf_eq0 invr_eq0 => /norP[_ minus].
  rewrite [X in `|X|](_ : _ = 'i * t); first by rewrite normrM normCi mul1r gtr0_norm.
  by field; rewrite minus (_ : _ + _ = 2%:R) ?pnatr_eq0 //; ring.
have : t + t^-1 < b by rewrite /b (big_rem _ listed) /= tE addrCA ltrDl addrC ltr_wpDl ?sumr_ge0 ?addr_gt0 ?ltr01.
by move=> small; rewrite inverse_lt // ?(le_lt_trans _ small) // ?lerDl ?lerDr ?invr_ge0 ltW.
Qed.

Lemma arc_upper (a b x : C) : 0 < a < b -> on_arc (turned a) (turned b) x -> upper_circle x.
Proof.
case/andP=> a0 ab /[dup] on /andP[/eqP unit _]; have [|t real xE] := turned_onto unit.
  by apply: contraTneq on => ->; apply: on_arc_half_turn (gtr0_real a0) ab.
by move: on; rewrite /upper_circle unit eqxx xE on_arc_turned ?(gtr0_real a0) // turned_upper //
  => /andP[/(lt_trans a0)].
Qed.

Lemma modes_hermitian q n (B : 'M[C]_(q + q, n)) : is_real_mx B -> is_hermitian (krein_form (B^T *m J C q *m B)).
Proof.
move=> real; apply: krein_hermitian; last by rewrite !trmx_mul trmxK trJ mulNmx mulmxN mulmxA.
have realJ : is_real_mx (J C q) by rewrite /is_real_mx /adjoint map_block_mx map_mxN map_mx0 map_mx1.
by do 2!apply: real_mul => //; rewrite /is_real_mx adjoint_tr real.
Qed.

End Arcs.

Section MeetingGhosts.
Variables (R : rcfType) (q r : nat) (L Rm Rbar : 'M[{poly R}]_q) (G : {poly {poly R}}) (a : R).
Hypotheses (sL : L^T = L) (sRbar : Rbar^T = Rbar).
Local Notation C := [the numClosedFieldType of R[i]].
Local Notation complex := (to_complex R).
Local Notation G_at m := (fibre complex (complex m) G).

Let value (y : seq R) : {rmorphism {poly R} -> R} := [rmorphism of horner_eval y`_0].
Local Notation at_value m X := (entries value [:: m] X).
Local Notation H y := (step_hessian value L Rm Rbar y).

(* The step at m has the polynomial G, and this many ghosts. *)
Definition ghosts_with m number := exists n e l (B : 'M_(q + q, n)) M (Z : 'M_(q + q, e)) N (E : 'M_(n, l)),
  [/\ transfer_witness 1 (fun=> at_value m L) (fun=> at_value m Rm) (fun=> at_value m Rbar) B M Z N,
      [/\ is_real_mx B, is_real_mx M & is_real_mx Z], char_poly M %= G_at m, spans_eigenspaces M upper_circle E
    & ghosts (B^T *m J C q *m B) E = number].

Hypotheses (keeps : keeps_degree complex G (complex a)) (generic : forall y z, `|z| = 1 -> (\rank (H y z) <= r)%N).
Hypothesis full : forall z, `|z| = 1 -> ~~ root (G_at a) z -> \rank (H [:: a] z) = r.
Hypothesis side : forall d, 0 < d -> exists2 m, m != a /\ `|m - a| < d & all_on_circle (G_at m) /\ ghosts_with m 0.

Let real m (X : 'M_q) : is_real_mx (at_value m X).
Proof. by apply/matrixP => i j; rewrite !mxE; apply/CrealP/to_complex_real. Qed.
Let symmetric m (X : 'M_q) : X^T = X -> symmetric_mx (at_value m X).
Proof. by move=> sX; rewrite /symmetric_mx map_trmx sX. Qed.

Let rootsE n (M : 'M[C]_n) p : char_poly M %= p -> char_poly M = \prod_(x <- root_list p) ('X - x%:P).
Proof.
move=> same; apply/eqP; rewrite -eqp_monic ?char_poly_monic ?monic_prod_XsubC // (eqp_trans same) // {1}[p]root_listE.
by rewrite eqp_scale // lead_coef_eq0 -size_poly_eq0 -(eqp_size same) size_char_poly.
Qed.

Let steady t (z := turned (complex t)) : ~~ root (G_at a) z ->
  near a (fun m => ~~ root (G_at m) z /\ negatives (H [:: m] z) = negatives (H [:: a] z)).
Proof.
move=> free; have unit : `|z| = 1 by apply/turned_circle/to_complex_real.
apply: near_both.
  rewrite /root -horner_along -normr_gt0 in free.
  apply: near_weaken (near_real (near_horner (along complex z G) (complex a) free)) _ => m.
  by rewrite /root -(horner_along _ z G (complex m)); apply: contraTneq => ->; rewrite sub0r normrN ltxx.
have values c : polynomial id (value^~ c).
  have := @polynomial_horner _ _ id _ (fun=> [rmorphism of @idfun R]) c _ (polynomial_const _) (polynomial_nth _ 0).
  by move/polynomial_ext; apply=> y; rewrite map_poly_id.
have [d d0 same] := negatives_around (scaled_polynomial values L Rm Rbar) (scaled_hermitian value Rm sL sRbar) [:: t;
  a].
have unscaled m : negatives (scaled_hessian value L Rm Rbar [:: t; m]) = negatives (H [:: m] z).
  apply: negatives_scale; first exact: hessian_hermitian (symmetric m sL) (symmetric m sRbar) (real _ _) (real _ _)
    (real _ _) _ unit.
  by rewrite -(rmorph0 complex) to_complex_lt addrC (ltr_wpDl (sqr_ge0 t) ltr01).
exists d => [|m close]; first exact: d0.
apply: etrans (esym (unscaled m)) (etrans (same [:: t; m] _ _) (unscaled a)).
  by split=> [|[|[|i]]]; [| |exact: close|]; rewrite /= ?subrr ?normr0.
rewrite [X in (X <= _)%N]scaled_rank [X in (_ <= X)%N]scaled_rank [X in (_ <= X)%N](full unit free).
exact: generic unit.
Qed.

Let no_room g c u v g' c' u' v' :
  (2 * g + u = c + v -> 2 * g' + u' = c' + v' -> c <= c' -> g' <= 0 -> u' = u -> v' = v -> g = 0)%N.
Proof. by clear; lia. Qed.

Theorem meeting_ghosts number : ghosts_with a number -> number = 0%N.
Proof.
move=> [n [e [l [B [M [Z [N [E [witness [rB rM rZ] same spans <-]]]]]]]]]; have G0 := fibre_neq0 keeps.
have [x [y [/[dup] order /andP[x0 xy] enclosed]]] := enclosing_arc (root_list (G_at a)); have y0 := lt_trans x0 xy.
have [rx ry] := (gtr0_real x0, gtr0_real y0); have apart := turned_neq rx ry (negbT (lt_eqF xy)).
have [ux uy] := (turned_circle rx, turned_circle ry); pose arc := on_arc (turned x) (turned y).
have := ghost_count (symmetric a sL) (symmetric a sRbar) (real _ _) (real _ _) (real _ _) witness rB rM rZ order _
  (rootsE same) spans.
have inside t : 0 < t -> eigenvalue M (turned t) -> x < t < y.
  by rewrite eigenvalue_root_char (eqp_root same) -mem_root_list //; apply: enclosed.
move/(_ inside); have within : (count upper_circle (root_list (G_at a)) <= root_count arc (G_at a))%N.
  apply: sub_in_count => z listed /andP[/eqP unit upper]; have [|t rt zE] := turned_onto unit.
    by apply: contraTneq upper => ->; rewrite (Creal_ImP _ _) ?ltxx // rpredN1.
  by move: upper listed; rewrite /arc zE on_arc_turned // turned_upper //; apply: enclosed.
have nonroot t : 0 < t -> ~~ (x < t < y) -> near a (fun m =>
    ~~ root (G_at m) (turned t) /\ negatives (H [:: m] (turned t)) = negatives (H [:: a] (turned t))).
  move=> /[dup]/enclosed + /gtr0_real/complex_realP[s sE]; rewrite mem_root_list // sE => /contra/[apply].
  exact: steady.
have limit : approached (complex a) (fun m => all_on_circle (fibre complex m G)).
  move=> c /[dup]/gtr0_real/complex_realP[d ->]; rewrite ltcR => /side[m [other close] [circle _]].
  by exists (complex m); rewrite // (inj_eq (fmorph_inj _)) -rmorphB complex_norm to_complex_lt.
have out_x : ~~ (x < x < y) by rewrite ltxx.
have out_y : ~~ (x < y < y) by rewrite ltxx andbF.
have counted := near_real (near_open_count keeps limit (fun z => @arc_open _ _ _ z ux uy apart)).
have [d d0 nearby] := near_both (near_both (nonroot x x0 out_x) (nonroot y y0 out_y)) counted.
have [m [_ close] [circle there]] := side d0.
have [[[free_x nu_x] [free_y nu_y]] counts] := nearby m close; have {}counts := counts circle.
have [n' [e' [l' [B' [M' [Z' [N' [E' [witness' [rB' rM' rZ'] same' spans' none]]]]]]]]] := there.
have [F spansF] := eigenspaces_spanned M' arc; rewrite -!(eqp_root same') -!eigenvalue_root_char in free_x free_y.
have := ghosts_on_arc (symmetric m sL) (symmetric m sRbar) (real _ _) (real _ _) (real _ _) ux uy apart witness' rB'
  rM' rZ'
  free_x free_y (rootsE same') spansF.
move=> beside here; have fewer := ghosts_subset (modes_hermitian rB') spansF spans' (fun z => arc_upper order).
exact: (no_room here beside (leq_trans within counts) (leq_trans fewer (eq_leq none)) nu_x nu_y).
Qed.

End MeetingGhosts.

(* lemma:curve: whether some wave vector gives G a root off the circle is the same on a cell of the parameters, and
   shows at the point of some cell above. A real point is u ++ m, for the coordinates u of a wave vector w and the
   parameters m. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum interval poly polydiv polyrcf separable complex.
From Dlce Require Import Compat Gaps Vicinity Semialgebraic RootMotion Sectors Cylinders CircleCoordinates.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Spans.
Variable R : rcfType.
Local Notation complex := (to_complex R).

Definition span_of (folded : bool) : span R := if folded then (Some (- 2%:R), Some 2%:R) else (None, None).

Lemma in_spanE folded x : in_span folded (complex x) = inside (span_of folded) x.
Proof.
case: folded; last exact: to_complex_real.
by rewrite /in_span /within_two -(rmorph_nat complex) -rmorphN !to_complex_lt.
Qed.

Lemma in_span_real folded (t : R[i]) : in_span folded t -> exists x, t = complex x.
Proof. by move=> within; apply/complex_realP; case: folded within => // /andP[_ /ltW/ler_real->]; rewrite realn. Qed.

Lemma at_end_real folded (t : R[i]) : at_end folded t -> exists2 x, t = complex x & is_end (span_of folded) x.
Proof.
case: folded => //; rewrite /at_end eqf_sqr => /pred2P[]->; [exists 2%:R|exists (- 2%:R)];
  by rewrite ?rmorphN ?rmorph_nat // /is_end eqxx ?orbT.
Qed.

Lemma span_count folded (p : {poly R}) : separable_poly p ->
  count (inside (span_of folded)) (rootsR p) = root_count (in_span folded) (map_poly complex p).
Proof.
move/real_root_list/permP/(_ (in_span folded)); rewrite count_map (eq_count (in_spanE folded)) count_filter => ->.
by apply: eq_count => t /=; apply/andb_idr => /in_span_real[x ->]; apply: to_complex_real.
Qed.

Lemma span_count_small folded (p : {poly R}) : separable_poly p ->
  (count (inside (span_of folded)) (rootsR p) < (size p).-1)%N <->
  exists2 t, root (map_poly complex p) t & ~~ in_span folded t.
Proof.
move=> simple; have p0 : map_poly complex p != 0 by rewrite map_poly_eq0 separable_poly_neq0.
rewrite span_count // -(size_map_poly complex) -size_root_list // ltn_neqAle count_size andbT -all_count.
by split=> [/allPn[t]|[t]]; [rewrite mem_root_list //; exists t|rewrite -mem_root_list // => ? ?; apply/allPn;
  exists t].
Qed.

Variable folded : nat -> bool.

(* The wave vector w has the coordinates u. *)
Fixpoint placed (w : seq R[i]) (u : seq R) := match w, u with
  | z :: w', x :: u' => let f := folded (size u') in
    [&& has_coordinate f z, coordinate f z == complex x, inside (span_of f) x & placed w' u']
  | [::], [::] => true
  | _, _ => false end.

Lemma placed_torus w u : placed w u -> size w = size u /\ all (@on_circle _) w.
Proof.
elim: w u => [|z w IH] [|x u] //= /and4P[/coordinate_circle-> /eqP-> within /IH[-> ->]].
by rewrite in_spanE within.
Qed.

End Spans.

Section Curve.
Variables (R : rcfType) (O : idomainType) (value : seq R -> {rmorphism O -> R}).
Hypothesis values : forall c, polynomial id (value^~ c).
Local Notation C := [the numClosedFieldType of R[i]].
Local Notation complex := (to_complex R).
Local Notation fibre y := (map_poly (value y)).
Local Notation torus := (all (@on_circle C)).
Implicit Types (y u m : seq R) (w : seq C).

(* There are a shifts. `folded a` tells the coordinate of z. The real polynomial is the product of its content, of
   powers of the factors f j, and of factors that vanish only at the ends. Each f j has its own walls. *)
Variables (a : nat) (folded : nat -> bool) (G : seq R -> seq C -> {poly C}).
Variables (J : finType) (content : O) (f : J -> {poly O}) (walls : J -> nat -> {poly O}) (U : seq R -> Prop).
Let spans i := span_of R (folded i).
Local Notation off j := (off_walls value U spans (walls j)).

Definition real_form z y := complex (value y content) * \prod_j
  (map_poly complex (fibre y (f j))).[coordinate (folded a) z].
Definition grows m := exists w, [/\ size w = a, torus w & leaves_circle (G m w)].
(* What is tested at the point of a cell. *)
Definition escapes j y := (count (inside (spans a)) (rootsR (fibre y (f j))) < (size (f j)).-1)%N.

Hypotheses (open : is_open U) (whole : connected U) (smooth : forall m w, moves w (G m)).
Hypothesis same_roots : forall m w u z, size u = a -> placed folded w u -> ~~ on_circle z ->
  has_coordinate (folded a) z -> root (G m w) z = (real_form z (u ++ m) == 0).
Hypothesis last_coefficient : forall m, U m -> exists w, [/\ size w = a, torus w & ~~ root (G m w) 0].
Hypothesis shadows : forall j, projected value U spans (walls j) a.
Hypothesis factor_shadows : forall j y, off j a y ->
  simple_above value (f j) y /\ forall x, is_end (spans a) x -> ~~ root (fibre y (f j)) x.

Lemma placed_exists j u m : off j (size u) (u ++ m) -> exists w, placed folded w u.
Proof.
elim: u => [|x u IH [/IH[w there] within _]]; first by exists [::].
have [z has_z zE] := coordinate_onto (folded (size u)) (real_neq_i (to_complex_real x)).
by exists (z :: w); rewrite /= has_z zE eqxx there andbT.
Qed.

(* Near any wave vector is one in an open cell of every factor. *)
Lemma placed_dense m w Q : U m -> (size w <= a)%N -> torus w -> around w Q ->
  exists v u, [/\ Q v, size u = size w, placed folded v u & forall j, off j (size u) (u ++ m)].
Proof.
move=> Um; elim: w Q => [|x w IH] Q small; first by move=> _ /around_self; exists [::], [::].
case/andP=> circle /(IH _ (ltnW small)) {}IH /around_cons[d d0 /IH[v [u [Qv sizeE there each]]]].
rewrite /= -sizeE in small; pose q := \prod_j map_poly complex (fibre (u ++ m) (walls j (size u))).
have /(coordinate_avoids (folded (size u)))[p p0 avoids] : q != 0.
  by apply/prodf_neq0 => j _; have [[_ /separable_poly_neq0]] := shadows small (each j); rewrite map_poly_eq0.
have [z [unit /Qv Qz /avoids[z0 square free]]] := circle_nonroot p0 circle d0.
have has_z : has_coordinate (folded (size u)) z by move: square; rewrite sqrf_eq1 => /norP[]; case: (folded _).
have within : in_span (folded (size u)) (coordinate (folded (size u)) z).
  move: unit; rewrite (coordinate_circle has_z) /at_end; case: (folded _); rewrite ?orbF //=.
  by rewrite Folding.fold_edge // (negPf square) orbF.
have [t tE] := in_span_real within; rewrite tE in_spanE in within.
exists (z :: v), (t :: u); split=> //= [||j]; rewrite ?has_z ?tE ?eqxx ?within ?there ?sizeE //.
by split; rewrite -?sizeE //; move: free; rewrite tE /root horner_prod => /prodf_neq0/(_ j isT);
  rewrite horner_map fmorph_eq0.
Qed.

Lemma escapesP j y : off j a y ->
  escapes j y <-> exists2 t, root (map_poly complex (fibre y (f j))) t & ~~ in_span (folded a) t.
Proof. by case/factor_shadows=> -[keeps simple] _; rewrite -span_count_small // size_map_poly_id0. Qed.

Lemma escapes_steady j y : off j a y -> steady (escapes j) y.
Proof.
by case/factor_shadows=> simple /(span_count_steady values simple); apply: (steady_of (fun k => k < _)%N).
Qed.

Lemma semi_escapes j : semialgebraic (escapes j).
Proof.
by apply: semi_ext (semi_negb (semi_count values (f j) (size (f j)).-1 (semi_inside (spans a)))) _ => y;
  rewrite -ltnNge.
Qed.

Let has_off z : ~~ on_circle z -> (folded a -> z != 0) -> has_coordinate (folded a) (z : C).
Proof. by case: (folded a) => [_ /(_ isT)//|+ _]; apply: contraNneq => ->; rewrite /on_circle normrN1. Qed.

Let far_nonroot (p : {poly C}) : p != 0 -> exists z, [/\ z != 0, ~~ on_circle z & ~~ root p z].
Proof.
case/(@sequence_nonroot _ (fun k => k.+2%:R)) => [k l /eqP|k]; first by rewrite eqr_nat => /eqP[].
by exists k.+2%:R; rewrite /on_circle normr_nat pnatr_eq0 pnatr_eq1.
Qed.

Lemma grows_escapes m : U m -> grows m -> exists j, somewhere_above value U spans (walls j) a (escapes j) m.
Proof.
move=> Um [w [sizeE unit /(leaves_around (smooth m w))/(placed_dense Um (eq_leq sizeE) unit)]].
move=> [v [u [[/far_nonroot[x [x0 off_x free]] [z [z0 Gz off_z]]] + there]]]; rewrite sizeE => uE; rewrite uE => each.
have [has_x has_z] := (has_off off_x (fun=> x0), has_off off_z (fun=> z0)).
move: free Gz; rewrite !(same_roots m uE there) // !mulf_eq0 => /norP[/negPf-> _] /prodf_eq0[j _ fz].
exists j, u; split=> //; apply/escapesP => //; exists (coordinate (folded a) z) => //.
by move: off_z; rewrite (coordinate_circle has_z) => /norP[].
Qed.

(* At some coordinates the real form is not zero at z. If z is not folded, then z = 0 serves. *)
Lemma real_form_neq0 m : U m ->
  exists u z, [/\ size u = a, ~~ on_circle z, (z != 0) = folded a & real_form z (u ++ m) != 0].
Proof.
move=> Um; have [w [sizeE unit /(around_neq0 ((smooth m w).2 0))]] := last_coefficient Um.
case/(placed_dense Um (eq_leq sizeE) unit) => v [u [free + there _]]; rewrite sizeE => uE.
have [z [z0 off_z]] : exists z, [/\ (z != 0) = folded a, ~~ on_circle z & ~~ root (G m v) z].
  case: (folded a); last by exists 0; rewrite /on_circle normr0 eqxx eq_sym oner_eq0.
  by apply: far_nonroot; apply: contraNneq free => ->; rewrite horner0.
by rewrite (same_roots m uE there) ?has_off ?z0 //; exists u, z.
Qed.

Lemma real_form_polynomial z m : polynomial complex (fun u => real_form z (mkseq (nth 0 u) a ++ m)).
Proof.
have each c := polynomial_embed complex (values c); apply: (polynomial_comp (f := real_form z)) => [i|].
  have [small|late] := ltnP i a.
    by apply: polynomial_ext (polynomial_nth _ i) _ => u; rewrite nth_cat size_mkseq small nth_mkseq.
  by apply: polynomial_ext (polynomial_const _ (complex m`_(i - a))) _ => u; rewrite nth_cat size_mkseq ltnNge late.
apply: polynomialM (each _) (polynomial_prod _ _) => j.
apply: polynomial_ext (polynomial_horner (value := fun y => [rmorphism of complex \o value y]) (f j) each
  (polynomial_const _ (coordinate (folded a) z))) _ => y.
by rewrite -map_poly_comp.
Qed.

Lemma escapes_grows j m : U m -> somewhere_above value U spans (walls j) a (escapes j) m -> grows m.
Proof.
move=> Um [u0 [sizeE off0 escape0]]; have [u1 [x [u1E off_x x0 nonzero]]] := real_form_neq0 Um.
have := around_both (off_walls_open values open (@shadows j) (leqnn a) off0) (escapes_steady off0).
move/around_cat/(around_both (around_always (y := u0) (fun _ => id))).
case/(nonzero_dense (y1 := u1) (real_form_polynomial x m)); [by rewrite sizeE|by rewrite -u1E mkseq_nth|].
rewrite sizeE => u [uE [off_u /iffRL/(_ escape0)/(escapesP off_u) found]]; rewrite -{1}uE mkseq_nth.
have [w there] : exists w, placed folded w u by apply: (@placed_exists j u m); rewrite uE.
rewrite -(same_roots m uE there) ?has_off ?x0 // => free; have [wE unit] := placed_torus there.
have [t [ti ft outside]] : exists t, [/\ t != - 'i,
    root (map_poly complex (fibre (u ++ m) (f j))) t & ~~ in_span (folded a) t].
  case: found => t; have [-> /real_poly_conj|] := eqVneq t (- 'i); last by exists t.
  rewrite rmorphN conjCi opprK; exists 'i; split=> //; first by rewrite eq_sym eqNr neq0Ci.
  by apply: contraL isT => /in_span_real[r iE]; have := @nonRealCi C; rewrite iE to_complex_real.
have [z has_z zE] := coordinate_onto (folded a) ti; have off_z : ~~ on_circle z.
  rewrite (coordinate_circle has_z) zE negb_or outside; apply: contraL ft => /at_end_real[r ->].
  by rewrite fmorph_root; apply: (factor_shadows off_u).2.
have Gz : root (G m w) z by rewrite (same_roots m uE there) // mulf_eq0 zE; apply/orP; right; apply/prodf_eq0; exists j.
exists w; rewrite wE; split=> //; split; first by apply: contraNneq free => ->; rewrite root0.
exists z; split=> //; case: (folded a) has_z x0 => // _ /negbFE/eqP x0.
by apply: contraNneq free => z0; rewrite x0 -z0.
Qed.

Theorem grows_above m : U m -> grows m <-> exists j, somewhere_above value U spans (walls j) a (escapes j) m.
Proof. by move=> Um; split=> [|[j]]; [apply: grows_escapes|apply: escapes_grows]. Qed.

(* So one point of each cell is enough. *)
Theorem escapes_cell j y v : off j a y -> cell value U (walls j) a y v -> escapes j y = escapes j v.
Proof.
case/(cell_connected values open whole (@shadows j) (leqnn a)) => own _ joined each there.
by apply/idP/idP; apply: (joined _ (semi_escapes j)) => // x /each/escapes_steady.
Qed.

Theorem grows_constant m m' : U m -> U m' -> grows m -> grows m'.
Proof.
move=> Um Um' /(grows_escapes Um)[j found]; apply: (@escapes_grows j) => //.
exact: (somewhere_constant values open whole (@shadows j) (leqnn a) (semi_escapes j) (@escapes_steady j) Um).
Qed.

End Curve.

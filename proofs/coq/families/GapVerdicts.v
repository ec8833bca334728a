(* lemma:gaps: each verdict of `intervals` holds on its whole gap. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder separable matrix mxalgebra mxpoly complex zify.
From Dlce Require Import Compat Minors Resultants Gaps Critical IntervalMaps WaveSteps WaveMap.
From Dlce Require Import InnerInverse Passage Walls Probes PeriodHessian BulkSubjects Cayley GapMaps.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma root_product (K : fieldType) (I : finType) (p : I -> {poly K}) z : reflect (exists i, root (p i) z) (root (\prod_i p i) z).
Proof. by rewrite /root horner_prod; apply: (iffP (prodf_eq0 _ _)) => -[j]; exists j. Qed.

Lemma separable_product (K : closedFieldType) (I : finType) (p : I -> {poly K}) : (forall i, separable_poly (p i)) ->
  (forall i j z, root (p i) z -> root (p j) z -> i = j) -> separable_poly (\prod_i p i).
Proof.
move=> simple apart; elim: (index_enum I) (index_enum_uniq I) => [_|i s IH /andP[new /IH rest]].
  by have := @separable_prod_XsubC K [::]; rewrite !big_nil.
rewrite big_cons separable_mul simple rest; apply: Pdiv.ClosedField.root_coprimep => z /apart only.
by rewrite horner_prod prodf_seq_neq0; apply/allP => j member; apply: contraNN new => /only->.
Qed.

Section Verdicts.
(* O holds the certificate's polynomials in the parameter, and `function` reads them as real ones. *)
Variables (O : comRingType) (R : rcfType) (function : {rmorphism O -> {poly R}}) (F : fieldType) (probe : {rmorphism O -> F}).
Variables (walls : seq {poly R}) (listed : seq (nat * (R * R))).
Variables (q T s g d count : nat) (H : nat -> wave_step O q) (P : profile) (past future : nat -> 'M[O]_(q + q)).
Variables (f : 'I_count -> {poly O}) (blocks : 'I_count -> seq nat).
Local Notation C := [the numClosedFieldType of R[i]].
Local Notation embed := (to_complex R).

Definition between_walls := Locus (eq^~ 0) (fun u => unit_on (off_walls walls) (function u)).
Definition kept_apart (p p' : {poly O}) := exists a b u, a * p + b * p' = u%:P /\ unit_on between_walls u.

Hypotheses (faithful : injective function) (roots : roots_accepted walls listed).
Hypothesis bulk : bulk_accepted [rmorphism of idfun] between_walls T s g d H P past future.
Hypothesis dispersion : dispersion_accepted probe g (2 * d) (period_hessian T H) f blocks.
Hypothesis ends : forall k, unit_on between_walls ((f k)`_0 * lead_coef (f k)).
Hypothesis apart : forall k j : 'I_count, (j <= k)%N -> kept_apart (f k) (if j == k then (f k)^`() else f j).
Hypothesis positive : forall k, (1 < size (f k))%N /\ (0 < sumn (blocks k))%N.

Definition point_at (m : C) := [rmorphism of value_at embed m \o function].
Definition map_at m (M : 'M_(2 * d)) := wave_map [rmorphism of idfun] T (map_steps (point_at m) H) M.

Let real_f k := map_poly function (f k).
Let real_H := map_mx (map_poly function) (period_hessian T H).
Let clear (m : C) := ~~ has (fun w => root (map_poly embed w) m) walls.
Local Notation clear_with := (clear_with embed ((T - 0) * q - g) real_H real_f).

Let fibreE m p : fibre embed m (map_poly function p) = map_poly (point_at m) p. Proof. by rewrite map_poly_comp. Qed.

Let hessianE m : map_mx (fibre embed m) real_H = map_mx (map_poly (point_at m)) (period_hessian T H).
Proof. by apply/matrixP => i j; rewrite !mxE fibreE. Qed.

Let on_locus m : clear m -> point_with [rmorphism of idfun] between_walls (point_at m) [rmorphism of idfun].
Proof. by case/off_walls_point=> char0 _ units; do 2!split=> //; [move=> _ ->; rewrite rmorph0|move=> u /units]. Qed.

Let unit_at m u : clear m -> unit_on between_walls u -> point_at m u != 0.
Proof. by case/on_locus=> -[_ _ +] _ _; apply. Qed.

Let map_clear m M : clear m -> map_at m M -> clear_with m M.
Proof.
move=> off /(bulk_hessian bulk (on_locus off)); rewrite -hessianE => -[map rank].
have coprime p p' : kept_apart p p' -> coprimep (map_poly (point_at m) p) (map_poly (point_at m) p').
  case=> a [b [u [same /(unit_at off) u0]]]; apply/Bezout_coprimepP; exists (map_poly (point_at m) a, map_poly (point_at m) b).
  by rewrite [_.1]/= [_.2]/= -!rmorphM -rmorphD same [X in X %= _]map_polyC polyC_eqp1.
split=> // [|k|k|j k z]; rewrite ?fibreE; first by rewrite -[X in (X - g)%N]rank addnK.
- have := unit_at off (ends k); rewrite rmorphM mulf_eq0 /keeps_degree /root horner_coef0 coef_map.
  by rewrite lead_coef_map_inj ?rmorph0 // => /norP[].
- have separableE (p : {poly R[i]}) : separable_poly p = coprimep p p^`() by try rewrite unlock.
  by have /coprime := apart (leqnn k); rewrite eqxx -deriv_map separableE.
wlog less : j k / (j <= k)%N => [sym|]; first by case/orP: (leq_total j k) => /sym // flip ? /flip->.
by have /coprime := apart less; case: eqP => // _ /coprimep_root common fj /common/negP.
Qed.

Let mostly_off : almost_always embed clear.
Proof.
exists (\prod_(w <- walls) w) => [|m]; rewrite ?rmorph_prod prodf_seq_neq0; last by rewrite /clear -all_predC.
by apply/(all_nthP 0) => k; have [_ _ each] := roots; case/each.
Qed.

Let mostly_clear : almost_always embed (fun m => exists M : 'M_(2 * d), clear_with m M).
Proof.
apply: almost_weaken mostly_off _ => m off; have [M /(map_clear off)] := bulk_has_map bulk (on_locus off).
by exists M.
Qed.

Let mostly_holds : almost_always embed
  (fun m => forall M : 'M_(2 * d), clear_with m M -> branches_hold blocks (fun k => fibre embed m (real_f k)) M).
Proof.
have [u u0 holds] := probed_branches dispersion.
have nonzero : almost_always embed (fun m => point_at m u != 0).
  by exists (function u); rewrite // (raddf_eq0 _ faithful); apply: contraNneq u0 => ->; rewrite rmorph0.
apply: almost_weaken (almost_both mostly_off nonzero) _ => m [off /holds{}holds] M [+ _ _ _ _]; rewrite hessianE => map.
have [N /(bulk_hessian bulk (on_locus off))[_ rank]] := bulk_has_map bulk (on_locus off).
have [polynomial jordan] := holds M (fun k => unit_at off (ends k)) map rank.
by split=> [|k z]; [under eq_bigr do rewrite fibreE|rewrite fibreE; apply: jordan].
Qed.

Let size_real k : size (real_f k) = size (f k). Proof. by rewrite size_map_inj_poly ?rmorph0. Qed.

Let degree : (\sum_k (size (real_f k)).-1 * sumn (blocks k))%N = (2 * d)%N.
Proof. by under eq_bigr do rewrite size_real; case: dispersion. Qed.

Let gap_off k m : in_gap walls listed k m -> clear (embed m).
Proof. by move/(gap_clear roots); apply: contraNN; apply: sub_has => w; rewrite (fmorph_root embed). Qed.

Definition branch_product := \prod_k map_poly function (f k).

Let eigenvalueE m M z : clear m -> map_at m M -> eigenvalue M z = root (fibre embed m branch_product) z.
Proof.
move=> off /(map_clear off)/(gap_polynomial mostly_clear mostly_holds degree)/eqp_root same.
rewrite eigenvalue_root_char same rmorph_prod; apply/root_product/root_product => -[k fz]; exists k;
  by move: fz; rewrite /root horner_exp expf_eq0 (positive k).2.
Qed.

Let symmetric m : clear (embed m) -> symmetric_at branch_product m.
Proof.
move=> off; have [M map] := bulk_has_map bulk (on_locus off); have [_ _ keeps simple disjoint] := map_clear off map.
split; last split=> [|z].
- by rewrite /keeps_degree (big_morph _ (@lead_coefM _) (lead_coef1 _)) rmorph_prod; apply/prodf_neq0 => k _; case: (keeps k).
- by rewrite rmorph_prod; apply: separable_product.
by rewrite -!(eigenvalueE _ off map); apply: (bulk_reflected bulk (on_locus off) map).
Qed.

Lemma branch_rank m z :
  (\rank (map_mx (horner_eval z) (map_mx (map_poly (point_at m)) (period_hessian T H))) <= (T - 0) * q - g)%N.
Proof. by rewrite -hessianE (rank_everywhere mostly_clear). Qed.

Section Gap.
Variables (k : nat) (m : R).
Hypotheses (is_gap : (k <= size listed)%N) (inside : in_gap walls listed k m).

Theorem gap_has_map : exists M, map_at (embed m) M.
Proof. exact: (bulk_has_map bulk (on_locus (gap_off inside))). Qed.

Variable M : 'M[C]_(2 * d).
Hypothesis map : map_at (embed m) M.

(* Each root of the map is a simple root of one factor, whose multiplicity it has. *)
Lemma gap_factors (p := fun j => fibre embed (embed m) (map_poly function (f j))) :
  [/\ generic_rank (map_mx (map_poly (point_at (embed m))) (period_hessian T H)) = ((T - 0) * q - g)%N,
      forall j, keeps_degree embed (map_poly function (f j)) (embed m), separable_poly (\prod_j p j),
      forall z, eigenvalue M z = root (\prod_j p j) z & forall j z, root (p j) z -> \mu_z (char_poly M) = sumn (blocks j)].
Proof.
have off := gap_off inside; have clear_m := map_clear off map; have [_ rank keeps simple disjoint] := clear_m.
split=> [|j||z|j z]; [by rewrite -hessianE|by case: (keeps j)|exact: separable_product|
                       by rewrite (eigenvalueE _ off map) rmorph_prod|].
exact: (gap_order mostly_clear mostly_holds degree clear_m).
Qed.

(* The checker tests one value of the gap. *)
Theorem gap_spectrum : if circle_test (map_poly (horner_eval (gap_sample listed k)) branch_product)
  then forall z, eigenvalue M z -> `|z| = 1 else exists2 z, eigenvalue M z & 1 < `|z|.
Proof.
have off := gap_off inside; have sample := gap_sampleP roots is_gap; move: (gap_sample _ _) sample => a sample.
rewrite circle_testE -complex_fibre; last by case: (symmetric (gap_off sample)).
have same x y : in_gap walls listed k x -> in_gap walls listed k y ->
    all_on_circle (fibre embed (embed x) branch_product) = all_on_circle (fibre embed (embed y) branch_product).
  wlog xy : x y / x <= y => [sym|gx gy]; first by case/orP: (le_total x y) => /sym // flip ? /flip->.
  by apply: circle_constant xy _ => w /(gap_convex gx gy)/gap_off/symmetric.
have [/fibre_neq0 product0 _] := symmetric off; rewrite (same _ _ sample inside).
case: ifP => [/allP circle z|/allPn[z]]; first by rewrite (eigenvalueE _ off map) -mem_root_list // => /circle/eqP.
rewrite mem_root_list // -(eigenvalueE _ off map) /on_circle real_neqr_lt ?real1 ?normr_real // => Mz /orP[small|];
  last by exists z.
have [z0 inverse] := bulk_reflected bulk (on_locus off) map Mz.
by exists z^-1; rewrite // normfV invf_gt1 ?normr_gt0.
Qed.

Theorem gap_stable : (forall j, all (leq^~ 1%N) (blocks j)) -> diagonalizable M.
Proof. by move=> units; apply: (gap_diagonalisable mostly_clear mostly_holds degree units (map_clear (gap_off inside) map)). Qed.

End Gap.

(* With a larger block, the map is diagonalisable at the roots of one polynomial at most. *)
Theorem gap_spectral j : ~~ all (leq^~ 1%N) (blocks j) ->
  exists2 u : {poly R}, u != 0 & forall k m M, in_gap walls listed k m -> map_at (embed m) M -> diagonalizable M -> root u m.
Proof.
have := (positive j).1; rewrite -size_real => /(gap_jordan mostly_holds)/[apply] -[u u0 rare].
exists u => // k m M /gap_off/map_clear/[apply] clear_m; rewrite -(fmorph_root embed).
by apply: contraPT => /rare; apply.
Qed.

End Verdicts.

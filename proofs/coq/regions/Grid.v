(* lemma:grid: a grid of samples in two parameters decides divisibility and the generic rank. In a coefficient the
   inner variable is the first parameter, and the outer one the second. With one parameter, take degree 0 in the
   second. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyrcf fraction matrix mxalgebra complex.
From Dlce Require Import Compat Special Remainders Resultants Folding Minors Gaps.
From Dlce Require Import Vicinity Semialgebraic RootMotion Sectors Curve EveryWave GridMaps.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma smaller_minor (F : fieldType) m n (A : 'M[F]_(m, n)) k : (k <= \rank A)%N ->
  exists (rows : 'I_k -> _) columns, \det (mxsub rows columns A) != 0.
Proof.
move=> small; pose rows := maxrankfun A \o widen_ord small; have [f [g]] := largest_minor (rowsub rows A).
suff full : \rank (rowsub rows A) = k.
  by move: f g; rewrite full => f g; rewrite -mxsub_comp; exists (rows \o f), (id \o g).
rewrite rowsub_comp rowsubE mxrankMfree ?maxrowsub_free // -[RHS](@rank_pid_mx F k (\rank A)) //.
by congr (\rank _); apply/matrixP => i j; rewrite !mxE ltn_ord andbT.
Qed.

Section Grid.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}).
Local Notation O := {poly {poly K}}.
Implicit Types (c : O) (p : {poly O}) (m : C * C).

Definition value2 m : {rmorphism O -> C} := [rmorphism of horner_eval m.2 \o fibre embed m.1].
Local Notation fibre2 m := (map_poly (value2 m)).
Definition has_degrees a b c := degree_in_m c a /\ (size c <= b.+1)%N.

Variables (first : seq C) (second : C -> seq C).
Definition on_grid m := m.1 \in first /\ m.2 \in second m.1.
Definition grid_exceeds a b :=
  [/\ uniq first, (a < size first)%N & {in first, forall x, uniq (second x) /\ (b < size (second x))%N}].

Theorem grid_zero a b c : grid_exceeds a b -> has_degrees a b c -> (forall m, on_grid m -> value2 m c = 0) -> c = 0.
Proof.
move=> [distinct many each] [inner outer] vanishes; apply/polyP => i; apply/eqP; rewrite coef0 -(map_poly_eq0 embed).
apply/eqP/(roots_geq_poly_eq0 _ distinct); last by rewrite size_map_poly (leq_trans (inner i)).
apply/allP => x /[dup] listed /each[distinct' many']; rewrite /root -value_atE -coef_fibre.
suff -> : fibre embed x c = 0 by rewrite coef0.
apply: (roots_geq_poly_eq0 _ distinct'); first by apply/allP => y ?; apply/rootP/(vanishes (x, y)).
by rewrite (leq_trans (size_fibre_le _ _ _)) // (leq_trans outer).
Qed.

Lemma degrees_scale (f : {poly O}) a b a' b' : (forall i, has_degrees a' b' f`_i) ->
  degree_scale f (fun k => has_degrees (a + k * a') (b + k * b')).
Proof.
move=> each; split=> [k x y [xa xb] [ya yb]|k i x [xa xb]]; first by split=> [i|]; rewrite ?coefB size_sub_le.
have [fa fb] := each i; split=> [l|]; last exact: size_scale_step.
by rewrite coefM (leq_trans (size_sum _ _ _)) //; apply/bigmax_leqP => j _; apply: size_scale_step.
Qed.

(* Up to a power of z, the degrees are at most a and b in the parameters, and 2 rho in z. *)
Definition bounded2 a b rho p := exists k q, [/\ p = 'X^k * q, forall i,
  has_degrees a b q`_i & (size q <= rho.*2.+1)%N].

Theorem grid_divides (f : {poly O}) a b a' b' rho k p : (1 < size f)%N -> coprimep f f^`() ->
  (forall i, has_degrees a' b' f`_i) -> grid_exceeds (a + rho.*2 * a') (b + rho.*2 * b') ->
  (forall m, on_grid m -> value2 m (lead_coef f) != 0 /\ ~~ root (fibre2 m f) 0) ->
  bounded2 a b rho p -> (forall m, on_grid m -> fibre2 m f ^+ k %| fibre2 m p) -> f ^+ k %| p.
Proof.
move=> large square_free degrees enough plain [l [q [-> q_degrees q_size]]] divides; apply: dvdp_mull.
pose fits p := (forall i, has_degrees a b p`_i) /\ (size p <= rho.*2.+1)%N.
apply: (@power_by_derivatives _ _ _ _ value2 on_grid square_free _ fits) => // [j|p' [each small]|p' [each small]|m].
- by apply: contraTneq (ltr0Sn C j) => /(congr1 (value2 (0, 0))); rewrite rmorph_nat rmorph0 => ->; rewrite ltxx.
- split=> [i|]; last by rewrite (leq_trans (size_poly _ _)) // (leq_trans (leq_pred _)).
  have [inner outer] := each i.+1; rewrite coef_deriv.
  by split=> [j|]; rewrite ?coefMn -scaler_nat (leq_trans (size_scale_leq _ _)).
- apply: (grid_factor (steps := rho.*2) _ (degrees_scale a b degrees)) => [|m /plain[]//|c||].
  + by rewrite -size_poly_gt0 ltnW.
  + exact: grid_zero.
  + by rewrite (leq_trans small) // -add1n leq_add2r ltn_predRL.
  by rewrite !addn0.
move=> /[dup]/plain[_ free] /divides; rewrite rmorphM /= map_polyXn Gauss_dvdpr //.
by rewrite coprimep_expl // coprimep_expr // coprimepX.
Qed.

Variables (n r : nat) (H : 'M[{poly O}]_n) (a b rho : nat).

Theorem grid_decisive (I : finType) (f : I -> {poly O}) (a' b' : I -> nat) cofactors :
  (forall l (rows columns : 'I_l -> 'I_n), (l <= r)%N -> bounded2 a b rho (\det (mxsub rows columns H))) ->
  (forall j, (1 < size (f j))%N -> [/\ coprimep (f j) (f j)^`(), forall i, has_degrees (a' j) (b' j) (f j)`_i
                                     & grid_exceeds (a + rho.*2 * a' j) (b + rho.*2 * b' j)]) ->
  (forall m, on_grid m -> not_critical value2 f cofactors m) -> decisive value2 r H f on_grid.
Proof.
move=> minors factors plain j k l rows columns /(minors _ rows columns) fits /[dup] large
  /factors[simple degrees enough].
apply: (grid_divides large simple degrees enough _ fits) => m /plain[keeps _ free _]; split=> //.
by move: free; rewrite (bigD1 j) //= rootM => /norP[].
Qed.

Theorem grid_rank : grid_exceeds a b ->
  (forall (rows columns : 'I_r.+1 -> 'I_n) i, has_degrees a b (\det (mxsub rows columns H))`_i) ->
  (forall m, on_grid m -> generic_rank (map_mx (fibre2 m) H) = r) -> \rank (map_mx (@FracField.tofrac _) H) = r.
Proof.
move=> enough minors each; apply/eqP; rewrite eqn_leq; apply/andP; split; last first.
  have [_ /(leq_ltn_trans (leq0n _))/(mem_nth 0) listed /(_ _ listed)[_ /(leq_ltn_trans (leq0n _))/(mem_nth 0) above]]
    := enough.
  by rewrite -(each (_, _) (conj listed above)) generic_rank_le.
rewrite leqNgt; apply/negP => /smaller_minor[rows [columns]]; rewrite -map_mxsub det_map_mx tofrac_eq0 => /eqP; apply.
apply/polyP => i; rewrite coef0; apply: grid_zero enough (minors _ _ i) _ => m /each rankE.
have := minor_gcd_dvdp (map_mx (fibre2 m) H) rows columns.
by rewrite minor_gcd_above_rank ?rankE // dvd0p fibre_minor -coef_map => /eqP->; rewrite coef0.
Qed.

End Grid.

(* On a cell, a factor h(z + 1/z) keeps the number of its roots on the circle. *)
Theorem cell_circle_count (R : rcfType) (O : idomainType) (value : seq R -> {rmorphism O -> R}) U (h : {poly O}) :
  (forall c, polynomial id (value^~ c)) -> connected U ->
  (forall y, U y -> simple_above value h y /\ forall x, is_end (span_of R true) x ->
    ~~ root (map_poly (value y) h) x) ->
  let on_it y := root_count (@on_circle _) (unfolded (map_poly (to_complex R) (map_poly (value y) h))) in
  forall y v, U y -> U v -> on_it y = on_it v.
Proof.
move=> values whole each on_it y v Uy Uv.
suff countE u : U u -> on_it u = (count (inside (span_of R true)) (rootsR (map_poly (value u) h))).*2.
  by rewrite !countE // (span_count_constant values whole each Uy Uv).
case/each=> -[_ simple] ends; rewrite span_count // /on_it circle_count // => w.
by apply: contraL => /(@at_end_real _ true)[x -> /ends]; rewrite fmorph_root.
Qed.

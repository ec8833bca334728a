(* lemma:values: with a period of one step, a gap of `intervals` lies in a cell of lemma:ghost-cells. The factors of each
   multiplicity are taken together, since only their product need be symmetric about the circle. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder separable matrix mxalgebra mxpoly complex zify.
From Dlce Require Import Compat Statement Matrices Stacks Counts Transfer TransferExists Periodic Minors.
From Dlce Require Import HessianPolynomial DispersionMinors.
From Dlce Require Import Tame Resultants Gaps FactorOrders Intervals Inertia Eigenspaces Krein Arcs Ghosts.
From Dlce Require Import Vicinity Semialgebraic RootMotion Sectors KreinFlow GhostCells.
From Dlce Require Import WaveSteps WaveDuality WaveMap Modes InnerInverse Passage Walls Probes PeriodHessian BulkSubjects.
From Dlce Require Import Cayley Tangents GapVerdicts.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* One symmetric step, in the words of waves/. *)
Section OneStep.
Variables (K : fieldType) (q : nat) (L R Rbar : 'M[K]_q) (H : nat -> wave_step K q).
Hypotheses (sL : symmetric_mx L) (sRbar : symmetric_mx Rbar) (first : H 0%N = WaveStep L R R^T Rbar).

Lemma one_step_hessian : period_hessian 1 H = hessian_polynomial 1 (fun=> L) (fun=> R) (fun=> Rbar).
Proof.
rewrite /period_hessian /hessian_polynomial !big_nat1 /period_row /wave_pre /wave_post /map_steps /= first /=.
by rewrite mulmxBr -!map_trmx -scalemxAl; congr (_ - _); rewrite scalemxAr.
Qed.

Lemma one_step_map n e (B : 'M_(q + q, n)) M (Z : 'M_(q + q, e)) N :
  transfer_witness 1 (fun=> L) (fun=> R) (fun=> Rbar) B M Z N -> wave_map [rmorphism of idfun] 1 H M.
Proof.
case/(transfer (fun=> sL) (fun=> sRbar))=> modes null moves.
have periodE y y' : WaveCounts.leads H 0 1 y y' <-> period 1 (fun=> L) (fun=> R) (fun=> Rbar) y y'.
  by split=> -[s [sol ? ?]]; exists s; split=> // -[|] // _; have := sol 0%N isT; rewrite first.
have endlessE y : wave_endless 1 H y <-> endless 1 (fun=> L) (fun=> R) (fun=> Rbar) y.
  by split=> -[[p ? ?] [f ? ?]]; (split; [exists p|exists f]) => // k; apply/periodE.
have omegaE (u v : 'cV[K]_(q + q)) : wave_omega [rmorphism of idfun] u v = omega u v by rewrite /wave_omega /adjoint map_mx_id.
exists (coordinates B); split=> [c|y /endlessE Wy|y y' _ /periodE/moves //]; first by case: (modes c) => /endlessE; exists (B *m c).
rewrite -null //; split=> [each|[_ each] u /endlessE/each]; last by rewrite omegaE; apply: omega_sym0.
by split=> // u /endlessE/each; rewrite omegaE; apply: omega_sym0.
Qed.

End OneStep.

Section Gap.
(* The hypotheses are those of GapVerdicts.v. *)
Variables (O : comRingType) (R : rcfType) (function : {rmorphism O -> {poly R}}) (F : fieldType) (probe : {rmorphism O -> F}).
Variables (walls : seq {poly R}) (listed : seq (nat * (R * R))).
Variables (q s g d count : nat) (H : nat -> wave_step O q) (P : profile) (past future : nat -> 'M[O]_(q + q)).
Variables (f : 'I_count -> {poly O}) (blocks : 'I_count -> seq nat).
Hypotheses (faithful : injective function) (roots : roots_accepted walls listed).
Hypothesis bulk : bulk_accepted [rmorphism of idfun] (between_walls function walls) 1 s g d H P past future.
Hypothesis dispersion : dispersion_accepted probe g (2 * d) (period_hessian 1 H) f blocks.
Hypothesis ends : forall k, unit_on (between_walls function walls) ((f k)`_0 * lead_coef (f k)).
Hypothesis apart : forall k j : 'I_count, (j <= k)%N -> kept_apart function walls (f k) (if j == k then (f k)^`() else f j).
Hypothesis positive : forall k, (1 < size (f k))%N /\ (0 < sumn (blocks k))%N.
Variable k : nat.
Local Notation C := [the numClosedFieldType of R[i]].
Local Notation embed := (to_complex R).
Local Notation in_gap := (in_gap walls listed k).
Local Notation real part := (map_mx function (part (H 0%N))).
Local Notation L := (real (@wave_L _ _)).
Local Notation Rm := (real (@wave_R _ _)).
Local Notation Rbar := (real (@wave_Rbar _ _)).

Definition at_first (y : seq R) : {rmorphism {poly R} -> R} := [rmorphism of horner_eval y`_0].
Local Notation at_value y X := (entries at_first y X).
Local Notation witness_at y := (transfer_witness 1 (fun=> at_value y L) (fun=> at_value y Rm) (fun=> at_value y Rbar)).

(* The step at m, with the common denominator cleared, has this many ghosts. *)
Definition ghosts_at m number := exists n e l (B : 'M_(q + q, n)) M (Z : 'M_(q + q, e)) N (E : 'M_(n, l)),
  [/\ witness_at [:: m] B M Z N, [/\ is_real_mx B, is_real_mx M & is_real_mx Z], spans_eigenspaces M upper_circle E
    & ghosts (B^T *m J C q *m B) E = number].

Let transposes : [/\ L^T = L, Rm^T = real (@wave_S _ _) & Rbar^T = Rbar].
Proof. by have [] := bulk_adjoint bulk 0; rewrite /adjoint !map_mx_id // !map_trmx => -> -> ->. Qed.

Let sL y : symmetric_mx (at_value y L). Proof. by rewrite /symmetric_mx map_trmx; case: transposes => ->. Qed.
Let sRbar y : symmetric_mx (at_value y Rbar). Proof. by rewrite /symmetric_mx map_trmx; case: transposes => _ _ ->. Qed.

Let stepE y : map_steps (point_at function (embed y`_0)) H 0
  = WaveStep (at_value y L) (at_value y Rm) (at_value y Rm)^T (at_value y Rbar).
Proof.
rewrite map_trmx; have [_ -> _] := transposes.
by congr WaveStep; apply/matrixP => i j; rewrite !mxE; apply: horner_map.
Qed.

Let hessianE y : map_mx (map_poly (point_at function (embed y`_0))) (period_hessian 1 H)
  = hessian_polynomial 1 (fun=> at_value y L) (fun=> at_value y Rm) (fun=> at_value y Rbar).
Proof. by rewrite map_period_hessian (one_step_hessian (stepE y)). Qed.

Let bounded y z : `|z| = 1 -> (\rank (step_hessian at_first L Rm Rbar y z) <= (1 - 0) * q - g)%N.
Proof.
case/circle_conj=> z0 _; have := branch_rank faithful roots bulk ends apart (embed y`_0) z.
by rewrite hessianE hessian_polynomial_value // mxrank_scale_nz // loop_rank.
Qed.

(* The factors of multiplicity j + 1. *)
Let group (j : 'I_(2 * d)) := \prod_(l | sumn (blocks l) == j.+1) map_poly function (f l).

Section Value.
Variables (m : R) (n e : nat) (B : 'M[C]_(q + q, n)) (M : 'M[C]_n) (Z : 'M[C]_(q + q, e)) (N : 'M[C]_e).
Hypotheses (inside : in_gap m) (witness : witness_at [:: m] B M Z N).

Lemma group_roots : [/\ n = (2 * d)%N, forall j, symmetric_at (group j) m,
    forall j z, root (fibre embed (embed m) (group j)) z = (\mu_z (char_poly M) == j.+1)
  & forall z, z != 0 -> ~~ eigenvalue M z -> \rank (step_hessian at_first L Rm Rbar [:: m] z) = ((1 - 0) * q - g)%N].
Proof.
have [M' map] := gap_has_map roots bulk inside; have chi0 := monic_neq0 (char_poly_monic M).
have same := wave_map_unique map (one_step_map (sL _) (sRbar _) (stepE [:: m]) witness).
have [rank keeps simple eigen] := gap_factors faithful roots bulk dispersion ends apart positive inside map.
rewrite (similar_polynomial same) => order.
have rootE j z : root (fibre embed (embed m) (group j)) z = (\mu_z (char_poly M) == j.+1).
  rewrite rmorph_prod /root horner_prod; apply/prodf_eq0/eqP => [[l /eqP<- /order //]|mu].
  have /root_product[l fz] : root (\prod_l fibre embed (embed m) (map_poly function (f l))) z.
    by rewrite -eigen eigenvalue_root_char (similar_polynomial same) -mu_gt0 // mu.
  by exists l; rewrite // -(order _ _ fz) mu.
have symplectic := map_symplectic (fun=> sL _) (fun=> sRbar _) witness; have [_ [regular _] _ _ _] := witness.
split=> // [|j|z z0]; first by case: same.
  split; first by rewrite /keeps_degree (big_morph _ (@lead_coefM _) (lead_coef1 _)) rmorph_prod;
    apply/prodf_neq0 => l _; apply: keeps.
  split=> [|z]; first by apply: dvdp_separable simple;
    rewrite rmorph_prod [X in _ %| X](bigID (fun l => sumn (blocks l) == j.+1)) dvdp_mulIl.
  rewrite !rootE (inverse_order _ regular symplectic) => mu; split=> //; apply: contraTneq mu => ->; rewrite muNroot //.
  by move: regular; rewrite /invertible -symplectic unitmx_mul /root horner_coef0 char_poly_det mulf_eq0
    signr_eq0 -unitfE => /andP[].
rewrite /eigenvalue negbK kermx_eq0 => /eqP full; rewrite -rank (hessianE [:: m]).
by rewrite -(dispersion_rank (fun=> sL _) (fun=> sRbar _) (isT : 0 < 1)%N witness z0) full subnn addn0 loop_rank.
Qed.

End Value.

Let gap_open m : in_gap m -> near m in_gap.
Proof.
have beside x : x != m -> near m (fun u => (x < u) = (x < m) /\ (u < x) = (m < x)).
  rewrite -subr_eq0 -normr_gt0 => distance; exists `|x - m| => // u; rewrite ltr_distl.
  case: (ltgtP x m) distance => [xm|mx|->]; rewrite ?subrr ?normr0 ?ltxx // => _.
    by rewrite ltr0_norm ?subr_lt0 // opprK [m + _]addrC subrK => /andP[xu _]; rewrite xu lt_gtF.
  by rewrite gtr0_norm ?subr_gt0 // [m + (_ - _)]addrC subrK => /andP[_ ux]; rewrite ux lt_gtF.
case/andP=> /allP low /allP high; rewrite /Walls.in_gap; apply: near_weaken (near_both
  (near_all (fun e member => beside _ (negbT (lt_eqF (low e member)))))
  (near_all (fun e member => beside _ (negbT (gt_eqF (high e member)))))) _ => u [below over].
by apply/andP; split; apply/allP => e member; [rewrite (below _ member).1 low|rewrite (over _ member).2 high].
Qed.

Let U (y : seq R) := exists2 m, y = [:: m] & in_gap m.

Let U_open : is_open U.
Proof. by move=> _ [m -> /gap_open[e e0 near]]; exists e => // -[|u [|? ?]] [] // _ /(_ 0%N)/near; exists u. Qed.

Let U_connected : connected U.
Proof.
move=> Q semi steady _ _ [a -> ga] [b -> gb].
wlog ab : a b ga gb / a <= b => [sym|]; last first.
  by apply: (segment_connected semi ab _).1 => x /(gap_convex ga gb) ?; apply: steady; exists x.
have [/sym|/ltW ba] := lerP a b; first exact.
by apply: (segment_connected semi ba _).2 => x /(gap_convex gb ga) ?; apply: steady; exists x.
Qed.

Theorem gap_ghosts a b number number' : in_gap a -> in_gap b -> ghosts_at a number -> ghosts_at b number' -> number = number'.
Proof.
move=> ga gb; have witnessed m := transfer_exists (fun=> at_value [:: m] Rm) (fun=> sL [:: m]) (fun=> sRbar [:: m]) (isT : 0 < 1)%N.
have /fin_all_exists[T tangents] j := @half_tangents _ (group j) in_gap a (gap_open ga) ltac:(
  by move=> m /group_roots symmetric; have [n [e [B [M [Z [N /symmetric[]]]]]]] := witnessed m).
pose h y := \prod_(j < 2 * d) map_poly (at_first y) (T j) ^+ j.+1.
have h0 m : in_gap m -> h [:: m] != 0.
  by move=> gm; apply/prodf_neq0 => j _; have [_ /separable_poly_neq0/expf_neq0] := tangents j m gm.
have orders m n e (B : 'M_(q + q, n)) M (Z : 'M_(q + q, e)) N x : in_gap m -> witness_at [:: m] B M Z N ->
    Sectors.inside (angles R false) x -> \mu_(circle_point false x) (char_poly M) = \mu_x (h [:: m]).
  move=> gm /(group_roots gm)[nE _ rootE _] /andP[x0 _]; rewrite mu_prod ?h0 //.
  have := dvdp_leq (monic_neq0 (char_poly_monic M)) (root_mu _ (circle_point false x)).
  rewrite size_exp_XsubC size_char_poly ltnS {2}nE; set mu := \mu__ _ => small.
  transitivity (\sum_(j < 2 * d) (mu == j.+1) * j.+1)%N.
    case: mu small => [_|mu small]; first by rewrite big1.
    by rewrite (bigD1 (Ordinal small)) //= eqxx big1 ?mul1n ?addn0 // => j; rewrite -val_eqE eqSS eq_sym => /negPf->.
  apply: eq_bigr => j _; have [_ simple _ /(_ x x0) same] := tangents j m gm; rewrite mu_exp -rootE -same.
  by case: (boolP (root _ x)) => [/(mu_separable simple)|/muNroot] ->.
move=> [n [e [l [B [M [Z [N [E [witness is_real spans count_E]]]]]]]]].
move=> [n' [e' [l' [B' [M' [Z' [N' [E' [witness' is_real' spans' count_E']]]]]]]]].
have values c : polynomial id (at_first^~ c).
  have := @polynomial_horner _ _ id _ (fun=> [rmorphism of @idfun R]) c _ (polynomial_const _) (polynomial_nth _ 0).
  by move/polynomial_ext; apply=> y; rewrite map_poly_id.
have [symmetric_L _ symmetric_Rbar] := transposes.
apply: (ghosts_constant values symmetric_L symmetric_Rbar (f := T) (e := fun j => j.+1) (fun=> isT) bounded
  (m := MapAt witness is_real (fun x => orders _ _ _ _ _ _ _ x ga witness))
  (m' := MapAt witness' is_real' (fun x => orders _ _ _ _ _ _ _ x gb witness')) U_open U_connected).
- move=> _ [m -> gm] x within nonroot; have [p [i [Bm [Mm [Zm [Nm there]]]]]] := witnessed m.
  have [_ _ _] := group_roots gm there; apply; first by case: (circle_conj (turned_circle (to_complex_real x))).
  by rewrite eigenvalue_root_char -mu_gt0 ?(monic_neq0 (char_poly_monic _)) // (orders _ _ _ _ _ _ _ _ gm there) // muNroot.
- by move=> j _ [m -> /(tangents j)[? ? ? _]]; split=> // x /orP[/eqP[<-]|].
- by exists a.
- by exists b.
- by exists l, E.
by exists l', E'.
Qed.

End Gap.

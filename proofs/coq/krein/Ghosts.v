(* lemma:ghosts: the Hessians of one repeated step at two angles count the negative Krein signs between them. The form
   of
   Arcs.v on the step is the difference of the two Hessians, and it has the signature of that on the map. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly matrix mxalgebra mxpoly zify ring.
From Dlce Require Import Compat Statement Matrices Entries Step Dimension Stacks Hessian Counts Transfer Lagrangian
  Periodic.
From Dlce Require Import Dispersion Inertia Signature Eigenspaces Krein Arcs.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Ghosts.
Variables (C : numClosedFieldType) (q : nat) (L R Rbar : 'M[C]_q).
Hypotheses (sL : symmetric_mx L) (sRbar : symmetric_mx Rbar).
Hypotheses (realL : is_real_mx L) (realR : is_real_mx R) (realRbar : is_real_mx Rbar).
Local Notation J := (J C q).
Local Notation period := (period 1 (fun=> L) (fun=> R) (fun=> Rbar)).

Definition hessian_at z := Rbar - L - z *: R - z^-1 *: R^T.

(* The two states of the step between x and x'. *)
Let Y : 'M_(q + q) := block_mx 1%:M 0 L R.
Let Y' : 'M_(q + q) := block_mx 0 1%:M (- R^T) Rbar.

Let periodE y y' : period y y' <-> exists v, y = Y *m v /\ y' = Y' *m v.
Proof.
split=> [[s [/(_ 0%N isT)[p p'] <- <-]]|[v [-> ->]]].
  by exists (col_mx (x_of (s 0%N)) (x_of (s 1%N)));
    rewrite !mul_block_col -p -p' !mul1mx !mul0mx addr0 add0r -!state_split.
exists (fun k => if k is 0%N then Y *m v else Y' *m v); split=> // -[|//] _.
by rewrite /step -[v]vsubmxK !mul_block_col !x_of_col !p_of_col !mul1mx !mul0mx addr0 add0r.
Qed.

Let related v : period (Y *m v) (Y' *m v). Proof. by apply/periodE; exists v. Qed.

Let realJ : is_real_mx J.
Proof. by congr trmx; rewrite map_block_mx map_mxN map_mx0 map_mx1. Qed.

Lemma hessian_hermitian z : `|z| = 1 -> is_hermitian (hessian_at z).
Proof.
case/circle_conj=> _ zE; rewrite /is_hermitian !adjointD !adjointN !adjointZ adjoint_tr realL realR realRbar sL sRbar.
by rewrite fmorphV /= zE invrK trmxK addrAC.
Qed.

Lemma loop_rank z : z != 0 -> \rank (loop_hessian 1 (fun=> L) (fun=> R) (fun=> Rbar) z) = \rank (hessian_at z).
Proof.
move=> z0; pose P := @part C q 0 1 0.
have PP : P *m P^T = 1%:M by apply: part_part.
have -> : loop_hessian 1 (fun=> L) (fun=> R) (fun=> Rbar) z = P^T *m (hessian_at z *m P).
  rewrite /loop_hessian big_nat1 /pre /post /wrapped /= -/P trmxZ -scalemxAl scalemxAr -mulmxBr; congr (_ *m _).
  rewrite !mulmxBl mulNmx -!scalemxAr -!scalemxAl.
  by entries; field.
by rewrite eqmxMfull ?mxrankMfree //; [apply/row_freeP; exists P^T|apply/row_fullP; exists P].
Qed.

Section Arc.
Variables z w : C.
Hypotheses (circle_z : `|z| = 1) (circle_w : `|w| = 1) (apart : z != w).
Local Notation F := (arc_form z w J Y Y').

Let hF : is_hermitian F.
Proof.
apply: arc_hermitian; rewrite ?realJ ?trJ // /adjoint !map_block_mx map_mxN -map_trmx map_mx0 map_mx1.
rewrite (trmx_inj realL) (trmx_inj realR) (trmx_inj realRbar).
exact: (form_period (fun=> sL) (fun=> sRbar) related related).
Qed.

(* Each pair x, x' is a wave with x' = z x plus one with x' = w x. *)
Lemma step_signature : signature F = signature (hessian_at w) - signature (hessian_at z).
Proof.
have [z0 zE] := circle_conj circle_z; have [w0 wE] := circle_conj circle_w; have zw : z - w != 0 by rewrite subr_eq0.
pose waves : 'M[C]_(q + q) := block_mx 1%:M 1%:M z%:M w%:M.
have /mulmx1_unit[regular _] : waves *m ((z - w)^-1 *: block_mx (- w)%:M 1%:M z%:M (-1)%:M) = 1%:M.
  rewrite scale_block_mx mulmx_block !mul_scalar_mx [RHS]scalar_mx_block.
  by congr block_mx; apply/matrixP => i j; rewrite !mxE; case: (i == j); rewrite /= ?mulr0n ?mulr1n; field.
rewrite -(signature_congruent (X := waves) hF); last first.
  by rewrite mxrankMfree ?row_free_unit // eqmxMfull // /row_full rank_adjoint mxrank_unit.
suff -> : waves^H *m F *m waves = block_mx (- hessian_at z) 0 0 (hessian_at w).
  by rewrite signature_block ?signatureN 1?addrC //; [apply/hermitianN|]; apply: hessian_hermitian.
pose momentum a b := b *: Rbar - R^T - a *: (L + b *: R).
have shifted a : (Y' - a *: Y) *m waves = block_mx (z - a)%:M (w - a)%:M (momentum a z) (momentum a w).
  rewrite mulmxBl -scalemxAl !mulmx_block scale_block_mx opp_block_mx add_block_mx !mul0mx !mul1mx !mulmx1 !addr0
    !add0r.
  by rewrite !mul_mx_scalar !(addrC (- R^T)) scalemx1 -!raddfB.
rewrite -scalemxAr -scalemxAl !(mulmxA waves^H) -adjointM -(mulmxA _ _ waves) !shifted [X in X^H]block_mxEv adjoint_col
  !adjoint_row -block_mxEh.
rewrite !adjoint_scalar !mulmx_block !mulmx0 !mulmxN !mulmx1 !addr0 !add0r !mul_mx_scalar !mul_scalar_mx scale_block_mx.
rewrite !(adjointD, adjointN, adjointZ) adjoint_tr realL realR realRbar sL sRbar trmxK !rmorphB /= zE wE.
by congr block_mx; entries; field; rewrite ?z0 ?w0 ?zw.
Qed.

Variables (n e : nat) (B : 'M[C]_(q + q, n)) (M : 'M[C]_n) (Z : 'M[C]_(q + q, e)) (N : 'M[C]_e).
Hypothesis witness : transfer_witness 1 (fun=> L) (fun=> R) (fun=> Rbar) B M Z N.
Hypotheses (realB : is_real_mx B) (realM : is_real_mx M) (realZ : is_real_mx Z).
Hypotheses (no_z : ~~ eigenvalue M z) (no_w : ~~ eigenvalue M w).
Local Notation Omega := (B^T *m J *m B).
Local Notation X := (coordinates B).
Local Notation FM := (arc_form z w Omega 1%:M M).

Let regular : Omega \in unitmx. Proof. by case: witness => _ []. Qed.
Let symplectic := map_symplectic (fun=> sL) (fun=> sRbar) witness.
Let skew : Omega^T = - Omega. Proof. by expand; rewrite trJ; expand. Qed.
Let real : is_real_mx Omega. Proof. by do 2!apply: real_mul => //; rewrite /is_real_mx adjoint_tr realB. Qed.

Let reached_shift a (v : 'cV_(q + q)) :
  Z^T *m J *m ((Y' - a *: Y) *m v) = (N^T - a%:M) *m (Z^T *m J *m (Y *m v)).
Proof.
rewrite !mulmxBl mulmxBr mul_scalar_mx -scalemxAl -scalemxAr !mulmxA -trmx_mul.
by rewrite (form_period (fun=> sL) (fun=> sRbar) (Y := Z *m N) _ related) // => k; rewrite -mulmxA; case: witness.
Qed.

Let modes_shift a (v : 'cV_(q + q)) : X *m ((Y' - a *: Y) *m v) = (M - a *: 1%:M) *m (X *m (Y *m v)).
Proof.
rewrite !mulmxBl mulmxBr (coordinates_period (fun=> sL) (fun=> sRbar) witness (related v)).
by rewrite -(scalemxAl a) -scalemxAr scalemx1 mul_scalar_mx.
Qed.

(* On the omega-complement of Z, the form is that of the map. *)
Let descends (u v : 'cV_(q + q)) : Z^T *m J *m (Y *m u) = 0 -> Z^T *m J *m (Y *m v) = 0 ->
  u^H *m F *m v = (X *m (Y *m u))^H *m FM *m (X *m (Y *m v)).
Proof.
move=> Zu Zv; rewrite -!scalemxAr -!scalemxAl; congr (_ *: _).
have regroup m k (a b : 'cV[C]_k) (A A' : 'M_(m, k)) O : a^H *m (A^H *m O *m A') *m b = (A *m a)^H *m (O *m (A' *m b)).
  by rewrite adjointM !mulmxA.
rewrite !regroup -!modes_shift; have := reached_shift z u; have := reached_shift w v; rewrite Zu Zv !mulmx0.
move: (_ *m u) (_ *m v) => a b Zb /(complement_decomposes (fun=> sL) (fun=> sRbar) witness)[k {1}->].
rewrite adjointD (adjointM B) (adjointM Z) realB realZ mulmxDl -(mulmxA k^H) (mulmxA Z^T) Zb mulmx0 addr0.
by rewrite -mulmxA (mulmxA Omega) (mulKVmx regular) (mulmxA B^T).
Qed.

(* The pairs in Z are orthogonal only to that complement. *)
Let orthogonal_reached (v : 'cV_(q + q)) :
  (forall (u : 'cV_(q + q)) k, Y *m u = Z *m k -> u^H *m F *m v = 0) -> Z^T *m J *m (Y *m v) = 0.
Proof.
have [_ _ /(nilpotent_solve (d := 1)) solve _ chain] := witness; move=> orthogonal.
have [z0 _] := circle_conj circle_z; have [w0 _] := circle_conj circle_w.
have : Z^T *m J *m ((Y' - w *: Y) *m v) = 0.
  apply: rows_ext => h; have [k] := (solve z%:M).2 h^T^H; rewrite mul_mx_scalar => /subr_iff kE.
  have /periodE[u [uE uE']] := chain k; have /eqP := orthogonal _ _ (esym uE).
  rewrite -scalemxAr -scalemxAl scalemx_eq0 mulf_eq0 invr_eq0 subr_eq0 (negPf z0) (negPf apart) !(mulmxA u^H) -adjointM.
  by rewrite (mulmxBl Y') -scalemxAl -uE -uE' scalemxAr -mulmxBr kE adjointM adjointK realZ mulmx0 !mulmxA => /eqP.
rewrite reached_shift; move: (Z^T *m J *m _) => r /eqP; rewrite mulmxBl mul_scalar_mx subr_eq0 => /eqP Nr.
apply: rows_ext => h; have [k] := (solve w^-1%:M).2 h; rewrite mul_mx_scalar => /subr_iff<-.
by rewrite trmxD trmxN trmxZ trmx_mul mulmxBl -scalemxAl -mulmxA Nr -scalemxAr scalerK // subrr mulmx0.
Qed.

Lemma reduced_signature : signature F = signature FM.
Proof.
have hM : is_hermitian FM by apply: arc_hermitian; rewrite ?real // realM adjoint1 mul1mx mulmx1.
apply/subr0_eq; rewrite -signatureN -(signature_block hF (hermitianN hM)).
pose K := block_mx (Z^T *m J *m Y) 0 (X *m Y) (- 1%:M).
have KE (v : 'cV_(q + q)) c : K *m col_mx v c = 0 <-> Z^T *m J *m (Y *m v) = 0 /\ X *m (Y *m v) = c.
  by rewrite mul_block_col -col_mx0 col_mx_iff mul0mx addr0 mulNmx mul1mx subr_iff addr0 !mulmxA.
have formE (u v : 'cV_(q + q)) b c :
    (col_mx u b)^H *m block_mx F 0 0 (- FM) *m col_mx v c = u^H *m F *m v - b^H *m FM *m c.
  by rewrite adjoint_col mul_row_block mul_row_col !mulmx0 addr0 add0r mulmxN mulNmx.
apply: (signature_neutral (K := K) (hermitian_block hF (hermitianN hM))) => v; rewrite -[v]vsubmxK KE.
  by case=> Zv <-; rewrite formE descends // subrr.
move: (usubmx v) (dsubmx v) => {}v c orthogonal.
have {}orthogonal (u : 'cV_(q + q)) : Z^T *m J *m (Y *m u) = 0 -> u^H *m F *m v = (X *m (Y *m u))^H *m FM *m c.
  by move=> Zu; apply/subr0_eq; rewrite -formE orthogonal // KE.
have past := reached_orthogonal (fun=> sL) (fun=> sRbar) witness.
have Zv : Z^T *m J *m (Y *m v) = 0.
  apply: orthogonal_reached => u k uE; rewrite orthogonal uE; last exact/past/(reached_past witness).
  by rewrite (mulmxA X) (coordinates_reached (fun=> sL) (fun=> sRbar) witness) mul0mx adjoint0 !mul0mx.
split=> //; apply: (can_inj (mulKmx (arc_form_unit circle_z apart regular no_z no_w))); apply: rows_ext => b.
have [_ _ _ /(_ b^T^H)/periodE[u [uE _]] _] := witness.
have Zu : Z^T *m J *m (Y *m u) = 0 by rewrite -uE; apply/past/(modes_endless (fun=> sL) (fun=> sRbar) witness _).1.
have := orthogonal _ Zu; rewrite descends // -uE (mulmxA X B) (coordinates_modes witness) mul1mx adjointK.
by rewrite !(mulmxA b^T).
Qed.

(* The rank at z is the largest, and so the generic one. *)
Theorem ghosts_rank x : x != 0 -> (\rank (hessian_at x) + (n - \rank (M - x%:M)%R))%N = \rank (hessian_at z).
Proof.
have [g each] := dispersion_blocks (fun=> sL) (fun=> sRbar) (ltnSn 0) witness; have [z0 _] := circle_conj circle_z.
move=> x0; have := each x x0; have := each z z0; rewrite /loop_nullity !loop_rank //.
move: no_z; rewrite negbK kermx_eq0 => /eqP->.
by have := rank_leq_row (hessian_at x); have := rank_leq_row (hessian_at z); do 3!move: (\rank _) => ?; lia.
Qed.

Theorem ghosts_on_arc s k (E : 'M_(n, k)) :
  char_poly M = \prod_(x <- s) ('X - x%:P) -> spans_eigenspaces M (on_arc z w) E ->
  (2 * ghosts Omega E + negatives (hessian_at z) = count (on_arc z w) s + negatives (hessian_at w))%N.
Proof.
move=> roots /(arc_ghosts circle_z circle_w apart realM real skew regular symplectic no_z no_w roots).
have := ghosts_rank (circle_conj circle_w).1; move: (no_w); rewrite negbK kermx_eq0 => /eqP->.
rewrite -reduced_signature step_signature /signature -!(inertia_rank (hessian_hermitian _)) //.
by do 2!move: (positives _) (negatives _) => ? ?; move: (ghosts _ _) (count _ _) => ? ?; lia.
Qed.

End Arc.

(* The two angles have the half tangents a and b. *)
Theorem ghost_count n e (B : 'M_(q + q, n)) M (Z : 'M_(q + q, e)) N a b s k (E : 'M_(n, k)) :
  transfer_witness 1 (fun=> L) (fun=> R) (fun=> Rbar) B M Z N -> is_real_mx B -> is_real_mx M -> is_real_mx Z ->
  0 < a < b -> (forall t, 0 < t -> eigenvalue M (turned t) -> a < t < b) ->
  char_poly M = \prod_(x <- s) ('X - x%:P) -> spans_eigenspaces M upper_circle E ->
  (2 * ghosts (B^T *m J *m B) E + negatives (hessian_at (turned a))
   = count upper_circle s + negatives (hessian_at (turned b)))%N.
Proof.
move=> witness realB realM realZ /andP[a0 ab] enclosed roots spans; have b0 := lt_trans a0 ab.
have ra := gtr0_real a0; have rb := gtr0_real b0.
have same x : eigenvalue M x -> upper_circle x = on_arc (turned a) (turned b) x.
  have [/turned_onto onto|/negPf off] := eqVneq `|x| 1; last by rewrite /upper_circle /on_arc off.
  have [->|/onto[t rt ->] root] := eqVneq x (-1).
    by rewrite (negPf (on_arc_half_turn ra ab)) /upper_circle (Creal_ImP _ _) ?ltxx ?andbF // rpredN1.
  rewrite on_arc_turned // /upper_circle turned_circle // eqxx turned_upper //=.
  by apply/idP/idP => [/enclosed->|/andP[/(lt_trans a0)]].
rewrite (eq_in_count (a2 := on_arc (turned a) (turned b))) => [|x]; last first.
  by rewrite -root_prod_XsubC -roots -eigenvalue_root_char; apply: same.
apply: (ghosts_on_arc (turned_circle ra) (turned_circle rb) _ witness) => //.
- by rewrite turned_neq // lt_eqF.
- by apply/negP => /(enclosed _ a0); rewrite ltxx.
- by apply/negP => /(enclosed _ b0); rewrite ltxx andbF.
by move=> v; rewrite spans; split; apply: belongs_roots => x /same->.
Qed.

End Ghosts.

(* The sign of Krein's form is the right one: an oscillator with H = 2 - m - 2 cos(theta) has no ghost. *)
Lemma oscillator_sign (C : numClosedFieldType) (z : C) (y := col_mx 1%:M (1 - z^*)%:M : 'cV_(1 + 1)) :
  quadratic (krein_form (J C 1)) y = 'Im z *+ 2.
Proof.
rewrite /quadratic -scalemxAr -scalemxAl mxtraceZ adjoint_col !adjoint_scalar mul_row_block mul_row_col; expand.
by rewrite mul_scalar_mx trace_mx11 !mxE rmorphB rmorph1 /= conjCK ImE; field.
Qed.

(* For two points z and w of the unit circle, a Hermitian form on the pairs of states that a map or a step relates. For
   a
   map, its signature counts the Krein signs on the arc from z to w. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly matrix mxalgebra mxpoly ring.
From Dlce Require Import Compat Statement Matrices Entries Dimension Inertia Signature Eigenspaces Krein.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma circle_conj (C : numClosedFieldType) (z : C) : `|z| = 1 -> z != 0 /\ z^* = z^-1.
Proof. by move=> one; rewrite -normr_eq0 invC_norm one oner_eq0 expr1n invr1 mul1r. Qed.

Section Arcs.
Variables (C : numClosedFieldType) (z w : C).

Definition arc_form m n (Omega : 'M[C]_m) (Y Y' : 'M_(m, n)) :=
  (z / (z - w)) *: ((Y' - z *: Y)^H *m Omega *m (Y' - w *: Y)).

(* On the circle it is positive from z to w, counterclockwise, and negative from w to z. *)
Definition arc_sign x := 'i * (z - x) * (x - w) / (x * (z - w)).
Definition on_arc : pred C := fun x => (`|x| == 1) && (0 < arc_sign x).

Hypotheses (circle_z : `|z| = 1) (circle_w : `|w| = 1) (apart : z != w).
Let z0 := (circle_conj circle_z).1.
Let w0 := (circle_conj circle_w).1.
Let zE := (circle_conj circle_z).2.
Let wE := (circle_conj circle_w).2.

Lemma arc_hermitian m n (Omega : 'M_m) (Y Y' : 'M_(m, n)) :
  Omega^H = - Omega -> Y'^H *m Omega *m Y' = Y^H *m Omega *m Y -> is_hermitian (arc_form Omega Y Y').
Proof.
move=> skew conserved; rewrite /is_hermitian adjointZ !adjointM adjointK skew mulNmx mulmxN mulmxA /arc_form.
rewrite !adjointD !adjointN !adjointZ !mulmxBl !mulmxBr -!scalemxAl -!scalemxAr conserved.
rewrite rmorphM fmorphV rmorphB /= zE wE; entries.
by field; rewrite ?mulN1r !subr_eq0 z0 w0 apart eq_sym apart.
Qed.

Lemma arc_form_unit n (Omega M : 'M_n) :
  Omega \in unitmx -> ~~ eigenvalue M z -> ~~ eigenvalue M w -> arc_form Omega 1%:M M \in unitmx.
Proof.
rewrite !negbK !kermx_eq0 => regular; rewrite /arc_form unitmxZ ?unitfE ?mulf_neq0 ?invr_eq0 ?subr_eq0 //.
by rewrite !scalemx1 !unitmx_mul regular -!row_free_unit /row_free rank_adjoint => ->.
Qed.

Section Map.
Variables (n : nat) (M Omega : 'M[C]_n.+1).
Hypotheses (realM : is_real_mx M) (real : is_real_mx Omega) (skew : Omega^T = - Omega).
Hypotheses (regular : Omega \in unitmx) (symplectic : M^T *m Omega *m M = Omega).
Hypotheses (no_z : ~~ eigenvalue M z) (no_w : ~~ eigenvalue M w).
Local Notation G := (krein_form Omega).

Theorem arc_signature : signature (arc_form Omega 1%:M M) = signature (G *m eigenprojection M on_arc) *+ 2.
Proof.
have hG := krein_hermitian real skew; have uG := krein_unit regular; have conserved := krein_conserved realM symplectic.
have hF : is_hermitian (arc_form Omega 1%:M M) by apply: arc_hermitian; rewrite ?real // realM adjoint1 mul1mx mulmx1.
pose X := ('i * z / (z - w)) *: ((invmx M - z^-1%:M) *m (M - w%:M)).
have FE : arc_form Omega 1%:M M = G *m X.
  rewrite -scalemxAr mulmxA (mulmxBr G) -(conserving_adjoint uG conserved) scalar_mxC -mulmxBl -scalemxAr -scalemxAl
    scalerA.
  rewrite /arc_form !scalemx1 adjointD adjointN adjoint_scalar zE; congr (_ *: _).
  by rewrite [RHS]mulrC !mulrA mulNr -expr2 sqrCi opprK mul1r.
have whole : eigenprojection M (fun x => arc_sign x != 0) = 1%:M.
  rewrite -(scaling_const M); apply: eq_scaling => x root; have x0 := conserving_root uG conserved root.
  by rewrite !mulf_neq0 ?invr_eq0 ?mulf_neq0 ?neq0Ci // subr_eq0 //;
    [apply: contraNneq no_z => ->|apply: contraNneq no_w => <-].
rewrite -(krein_signature hG uG conserved (X := X)) -?FE ?whole ?mulmx1 //.
- by have := krein_real real skew (E := 1%:M); rewrite /is_real_mx adjoint1 trmx1 mul1mx mulmx1 => ->; rewrite ?addr0.
- rewrite -scalemxAl -scalemxAr; congr (_ *: _); apply: commrM; apply: commrB => //; try exact: scalar_mxC.
  exact: inverse_commutes uG conserved.
- move=> x; rewrite /arc_sign /mirror !(rmorphM, fmorphV, rmorphB) /= conjCi conjCK zE wE.
  have [->|x0] := eqVneq x 0; first by rewrite invr0 !mul0r invr0 !mulr0.
  by field; rewrite ?mulN1r !subr_eq0 x0 z0 w0 apart eq_sym apart.
move=> x v Mv; rewrite -scalemxAl -mulmxA (mulmxBl M) Mv mul_scalar_mx -scalerBl -scalemxAr mulmxBl.
rewrite (inverse_eigenvector uG conserved Mv) mul_scalar_mx -scalerBl !scalerA.
have [x0|x0] := eqVneq x 0; last by congr (_ *: _); rewrite /arc_sign; field; rewrite subr_eq0 apart x0 z0.
by rewrite -(mulKmx (conserving_unit uG conserved) v) Mv x0 scale0r mulmx0 !scaler0.
Qed.

End Map.

Theorem arc_ghosts n (M Omega : 'M[C]_n) s k (E : 'M_(n, k)) :
  is_real_mx M -> is_real_mx Omega -> Omega^T = - Omega -> Omega \in unitmx -> M^T *m Omega *m M = Omega ->
  ~~ eigenvalue M z -> ~~ eigenvalue M w -> char_poly M = \prod_(x <- s) ('X - x%:P) -> spans_eigenspaces M on_arc E ->
  (ghosts Omega E)%:Z *+ 4 = (count on_arc s)%:Z *+ 2 - signature (arc_form Omega 1%:M M).
Proof.
case: n => [|n] in M Omega E * => realM real skew regular symplectic no_z no_w roots spans;
  have hG := krein_hermitian real skew.
  have := size_char_poly M; rewrite roots size_prod_XsubC signature_flat => -[/size0nil->].
  have /eqP := inertia_rank (hermitian_congruent E hG); rewrite [X in \rank (_ *m X)]flatmx0 mulmx0 mxrank0.
  by rewrite /ghosts addn_eq0 => /andP[_ /eqP->].
rewrite arc_signature // -mulrnBl.
by rewrite -(krein_negatives hG (krein_unit regular) (krein_conserved realM symplectic) _ roots spans) -?mulrnA //
  => x /andP[/eqP].
Qed.

End Arcs.

Section HalfTangents.
Variable C : numClosedFieldType.
Implicit Types a b t x : C.

(* The point of the circle whose angle has the half tangent t. The upper half has t > 0. *)
Definition turned t := (1 + 'i * t) / (1 - 'i * t).

Let square : 'i * 'i = -1 :> C. Proof. by rewrite -expr2 sqrCi. Qed.

Let sides t : t \is Num.real -> [/\ (1 - 'i * t)^* = 1 + 'i * t, 0 < 1 + t ^+ 2, 1 + 'i * t != 0 & 1 - 'i * t != 0].
Proof.
move=> real; have positive : 0 < 1 + t ^+ 2 by rewrite addrC ltr_pwDr ?ltr01 -?realEsqr.
suff : (1 + 'i * t) * (1 - 'i * t) != 0.
  by rewrite mulf_eq0 rmorphB rmorphM rmorph1 /= conjCi (CrealP real) mulNr opprK => /norP[].
by rewrite (_ : _ * _ = 1 + t ^+ 2) ?lt0r_neq0 //; ring: square.
Qed.

Lemma turned_circle t : t \is Num.real -> `|turned t| = 1.
Proof. by case/sides=> conj _ _ minus; rewrite normf_div -conj norm_conjC mulfV ?normr_eq0. Qed.

Lemma turned_onto x : `|x| = 1 -> x != -1 -> exists2 t, t \is Num.real & x = turned t.
Proof.
case/circle_conj=> x0 xE; rewrite -addr_eq0 => x1; exists ('i * ((1 - x) / (x + 1))).
  apply/CrealP; rewrite !rmorphM fmorphV rmorphB rmorphD rmorph1 /= conjCi xE.
  by field; rewrite x0 x1.
rewrite /turned (mulrA 'i) square; field; rewrite x1 (_ : _ - _ = 2%:R) ?pnatr_eq0 //; ring.
Qed.

Lemma turned_upper t : t \is Num.real -> (0 < 'Im (turned t)) = (0 < t).
Proof.
move=> real; have [_ positive plus minus] := sides real; suff -> : 'Im (turned t) = t *+ 2 / (1 + t ^+ 2).
  by rewrite pmulr_lgt0 ?invr_gt0 // pmulrn_lgt0.
rewrite ImE (circle_conj (turned_circle real)).2 /turned.
by field: square; rewrite plus minus lt0r_neq0.
Qed.

Lemma turned_apart a b : a \is Num.real -> b \is Num.real ->
  turned a - turned b = 'i * (a - b) *+ 2 / ((1 - 'i * a) * (1 - 'i * b)).
Proof. by move=> /sides[_ _ _ ma] /sides[_ _ _ mb]; rewrite /turned; field; rewrite ma mb. Qed.

Lemma turned_neq a b : a \is Num.real -> b \is Num.real -> a != b -> turned a != turned b.
Proof.
move=> ra rb ab; have [_ _ _ ma] := sides ra; have [_ _ _ mb] := sides rb.
by rewrite -subr_eq0 turned_apart // mulf_neq0 ?invr_eq0 ?mulrn_eq0 ?mulf_neq0 ?neq0Ci ?subr_eq0 // -subr_eq0.
Qed.

Theorem on_arc_turned a b t : a \is Num.real -> a < b -> t \is Num.real ->
  on_arc (turned a) (turned b) (turned t) = (a < t < b).
Proof.
move=> ra ab rt; have rb : b \is Num.real by rewrite -(ler_real (ltW ab)).
have [_ _ _ ma] := sides ra; have [_ _ _ mb] := sides rb; have [_ positive plus minus] := sides rt.
rewrite /on_arc turned_circle // eqxx /=.
have -> : arc_sign (turned a) (turned b) (turned t) = (t - a) * (b - t) *+ 2 / ((1 + t ^+ 2) * (b - a)).
  rewrite /arc_sign !turned_apart // /turned; field: square.
  by rewrite ma mb plus minus neq0Ci (lt0r_neq0 positive) !subr_eq0 (lt_eqF ab) (gt_eqF ab).
rewrite pmulr_lgt0 ?invr_gt0 ?mulr_gt0 ?subr_gt0 // pmulrn_lgt0 //.
case: (real_ltP ra rt) => [at'|ta]; first by rewrite pmulr_rgt0 subr_gt0.
by rewrite mulrC pmulr_rgt0 subr_gt0 ?(le_gtF ta) ?(le_lt_trans ta).
Qed.

Lemma on_arc_half_turn a b : a \is Num.real -> a < b -> ~~ on_arc (turned a) (turned b) (-1).
Proof.
move=> ra ab; have rb : b \is Num.real by rewrite -(ler_real (ltW ab)).
have [_ _ _ ma] := sides ra; have [_ _ _ mb] := sides rb.
rewrite /on_arc (_ : arc_sign _ _ _ = 2%:R / (a - b));
  first by rewrite pmulr_rgt0 ?ltr0n // invr_gt0 subr_gt0 (lt_gtF ab) andbF.
by rewrite /arc_sign turned_apart // /turned; field; rewrite ma mb neq0Ci subr_eq0 (lt_eqF ab).
Qed.

End HalfTangents.

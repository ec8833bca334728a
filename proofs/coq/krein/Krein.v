(* Krein signs. M conserves a regular Hermitian form G. The signature of G f(M) adds up those of G on the generalised
   eigenspaces at the roots of modulus 1, each with the sign that f has there. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly matrix mxalgebra mxpoly zify ring.
From Dlce Require Import Compat Statement Matrices Dimension Inertia Signature Eigenspaces.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Krein.
Variables (C : numClosedFieldType) (n : nat) (M G : 'M[C]_n.+1).
Hypotheses (hG : is_hermitian G) (uG : G \in unitmx) (conserved : M^H *m G *m M = G).
Local Notation belongs := (belongs M).
Local Notation scaling := (scaling M).
Implicit Types (S : pred C) (f g : C -> C) (z : C) (u v : 'cV[C]_n.+1).

Lemma conserving_unit : M \in unitmx.
Proof. by have := uG; rewrite -conserved unitmx_mul => /andP[]. Qed.

Lemma conserving_adjoint : M^H *m G = G *m invmx M.
Proof. by rewrite -[in RHS]conserved mulmxK ?conserving_unit. Qed.

Lemma conserving_root z : eigenvalue M z -> z != 0.
Proof.
case/eigenvalueP=> v vM; apply: contraNneq => z0.
by rewrite -(mulmx_free_eq0 _ (B := M)) ?row_free_unit ?conserving_unit // vM z0 scale0r.
Qed.

Lemma inverse_commutes : M *m invmx M = invmx M *m M.
Proof. by rewrite mulmxV ?mulVmx ?conserving_unit. Qed.

Lemma inverse_eigenvector z v : M *m v = z *: v -> invmx M *m v = z^-1 *: v.
Proof.
move/(canRL (mulKmx conserving_unit)); rewrite -scalemxAr => vE; have [z0|z0] := eqVneq z 0.
  by rewrite vE z0 scale0r mulmx0 scaler0.
by rewrite [in RHS]vE scalerK.
Qed.

Lemma eigenspaces_orthogonal a b u v : belongs (pred1 a) u -> belongs (pred1 b) v -> a^* * b != 1 -> u^H *m G *m v = 0.
Proof.
move=> au + apart; elim: au v => [|_ {}u /eqP-> _ IH] v; first by rewrite adjoint0 !mul0mx.
elim=> [|_ {}v /eqP-> bv /eqP]; first by rewrite mulmx0.
rewrite mulmxBr subr_eq0 -scalemxAr => /eqP Mv.
have /IH/eqP : belongs (pred1 b) (M *m v) by apply/belongs_commute/(belongs_step _ bv) => /=.
rewrite adjointD adjointN adjointZ adjointM !mulmxBl -!scalemxAl Mv -!(mulmxA u^H) (mulmxA _ M) conserved scalerA.
by rewrite -[X in X - _]scale1r -scalerBl scalemx_eq0 subr_eq0 eq_sym (negPf apart) => /eqP.
Qed.

(* The reflection in the unit circle. *)
Definition mirror z := z^*^-1.
Definition mirrored f := forall z, (f (mirror z))^* = f z.

Lemma norm_mirror z : `|mirror z| = `|z|^-1.
Proof. by rewrite normfV norm_conjC. Qed.

Lemma mirror_circle z : `|z| = 1 -> mirror z = z.
Proof. by move=> one; rewrite /mirror invC_norm norm_conjC one expr1n invr1 mul1r conjCK. Qed.

Lemma mirroredM f g : mirrored f -> mirrored g -> mirrored (fun z => f z * g z).
Proof. by move=> mf mg z; rewrite rmorphM /= mf mg. Qed.

Lemma mirrored_set S : (forall z, S (mirror z) = S z) -> mirrored (fun z => (S z)%:R).
Proof. by move=> same z; rewrite same rmorph_nat. Qed.

Lemma circle_set S : (forall z, S z -> `|z| = 1) -> forall z, S (mirror z) = S z.
Proof.
move=> circle z; have [/mirror_circle-> //|off] := eqVneq `|z| 1.
by apply/idP/idP => /circle/eqP; rewrite ?norm_mirror ?invr_eq1 (negPf off).
Qed.

Lemma scaling_adjoint f : (scaling f)^H *m G = G *m scaling (fun z => (f (mirror z))^*).
Proof.
apply: (eigenspaces_ext (M := M)) => b v _ bv; apply: (can_inj (@adjointK _ _ _)).
apply: (eigenspaces_ext (M := M)) => a u _ au; apply: (can_inj (@adjointK _ _ _)).
rewrite ![(_ *m u)^H]adjointM !adjointK -(mulmxA G) (scalingE _ bv) !mulmxA -adjointM (scalingE _ au).
rewrite adjointZ -!scalemxAl -scalemxAr; have [one|/(eigenspaces_orthogonal au bv)->] := eqVneq (a^* * b) 1.
  by rewrite -(mulr1_eq one) /mirror fmorphV invrK conjCK.
by rewrite !scaler0.
Qed.

Lemma mirrored_adjoint f : mirrored f -> (scaling f)^H *m G = G *m scaling f.
Proof. by move=> mf; rewrite scaling_adjoint (eq_scaling (g := f)). Qed.

Lemma mirrored_hermitian f : mirrored f -> is_hermitian (G *m scaling f).
Proof. by rewrite /is_hermitian adjointM hG; apply: mirrored_adjoint. Qed.

Let weighted f := signature (G *m scaling f).

(* Off the circle only the zeros of f matter, and on it the signs. *)
Let weighted_eq f g : mirrored f -> mirrored g -> (forall z, (f z == 0) = (g z == 0)) ->
  (forall z, `|z| = 1 -> 0 <= f z / g z) -> weighted f = weighted g.
Proof.
move=> mf mg zeros signs; pose h z := if `|z| == 1 then sqrtC (f z / g z) else if `|z| < 1 then 1 else f z / g z.
have ratio z : f z / g z * g z = f z by have [g0|/divfK //] := eqVneq (g z) 0; apply/eqP;
  rewrite g0 mulr0 eq_sym zeros g0.
have fE : (scaling h)^H *m (G *m scaling g) *m scaling h = G *m scaling f.
  rewrite mulmxA scaling_adjoint -!mulmxA !scalingM; congr (_ *m _); apply: eq_scaling => z /conserving_root z0.
  rewrite (mulrC (g z)) mulrA -[RHS]ratio /h norm_mirror invr_eq1 invf_lt1 ?normr_gt0 //; congr (_ * _).
  case: (real_ltgtP (normr_real z) (real1 _)) => [_|_|one]; first by rewrite mulr1 rmorphM fmorphV /= mf mg.
    by rewrite rmorph1 mul1r.
  by rewrite mirror_circle // geC0_conj ?sqrtC_ge0 ?signs // -expr2 sqrtCK.
rewrite /weighted -fE signature_congruent ?fE //; first exact: mirrored_hermitian.
rewrite (eq_scaling (g := fun z => f z * (g z / f z))) => [|z _]; first by rewrite -scalingM mulmxA mxrankM_maxl.
by rewrite mulrC; have [f0|/divfK //] := eqVneq (f z) 0; apply/eqP; rewrite f0 mulr0 -zeros f0.
Qed.

Let weighted_split S f : (forall z, S (mirror z) = S z) -> mirrored f ->
  weighted f = weighted (fun z => f z * (S z)%:R) + weighted (fun z => f z * (~~ S z)%:R).
Proof.
move=> same mf; have mS := mirrored_set same; have mS' : mirrored (fun z => (~~ S z)%:R) by apply: mirrored_set => z;
  rewrite same.
rewrite /weighted; set A := G *m scaling (fun z => _ * _); set B := G *m scaling (fun z => _ * _).
have sum : G *m scaling f = A + B by rewrite /A /B -!scalingM -!mulmxDr projection_complement mulmx1.
rewrite sum signatureD //; try exact/mirrored_hermitian/mirroredM.
rewrite -sum -mxrank_disjoint_sum.
  rewrite mxrankS // addsmx_sub /A /B -!scalingM !(scaling_commute (X := scaling f)) ?(scaling_commute (X := M)) //.
  by rewrite !mulmxA -(mirrored_adjoint mS) -(mirrored_adjoint mS') -!mulmxA !submxMl.
apply/eqP/rowV0P => v; rewrite sub_capmx => /andP[/submxP[a aE] /submxP[b bE]].
transitivity (v *m eigenprojection M S); [rewrite aE|rewrite bE]; rewrite -!mulmxA scalingM.
  by congr (_ *m (_ *m _)); apply: eq_scaling => z _; case: (S z); rewrite ?mulr1 ?mulr0.
rewrite (eq_scaling (g := fun=> 0)) => [|z _]; last by case: (S z); rewrite ?mulr0 ?mul0r.
by rewrite scaling_const mul_mx_scalar scale0r mulmx0.
Qed.

Lemma projected_form S : (forall z, S (mirror z) = S z) ->
  (eigenprojection M S)^H *m G *m eigenprojection M S = G *m eigenprojection M S.
Proof.
move/mirrored_set/mirrored_adjoint->; rewrite -mulmxA scalingM; congr (_ *m _).
by apply: eq_scaling => z _; rewrite -natrM mulnb andbb.
Qed.

Lemma spans_projection S k (E : 'M_(n.+1, k)) : spans_eigenspaces M S E -> spans_range E (eigenprojection M S).
Proof. by move=> spans v; rewrite spans projection_spans. Qed.

Let weighted_signs f : mirrored f ->
  weighted f + weighted (fun z => (f z != 0)%:R) = weighted (fun z => ((`|z| == 1) && (0 < f z))%:R) *+ 2.
Proof.
move=> mf; pose S z := (`|z| == 1) && (0 < f z); have same : forall z, S (mirror z) = S z by apply: circle_set
  => z /andP[/eqP].
have mS := mirrored_set same; have mS' : mirrored (fun z => (~~ S z)%:R) by apply: mirrored_set => z; rewrite same.
have m0 : mirrored (fun z => (f z != 0)%:R) by apply: mirrored_set => z; rewrite -[in RHS]mf conjC_eq0.
have inside g : mirrored g -> (forall z, S z -> 0 < g z) ->
  weighted (fun z => g z * (S z)%:R) = weighted (fun z => (S z)%:R).
  move=> mg positive; apply: (weighted_eq (mirroredM mg mS) mS) => [z|z _]; case: (S z) (positive z);
    rewrite ?mulr0 ?mul0r //.
    by rewrite mulr1 oner_eq0 => /(_ isT)/gt_eqF.
  by rewrite divr1 mulr1 => /(_ isT)/ltW.
rewrite (weighted_split same mf) (weighted_split same m0) addrACA (inside _ mf); last by move=> z /andP[].
rewrite (inside _ m0); last by move=> z /andP[_ /gt_eqF->]; rewrite ltr0n.
rewrite -[RHS]addr0; congr (_ + _); apply/eqP; rewrite addr_eq0 -signatureN -mulmxN scalingN; apply/eqP.
apply: (weighted_eq (mirroredM mf mS')) => [z|z|z one]; first by rewrite rmorphN /= (mirroredM m0 mS').
  by rewrite oppr_eq0 !mulf_eq0 !pnatr_eq0; case: (f z == 0).
have real : f z \is Num.real by apply/CrealP; rewrite -[RHS]mf mirror_circle.
rewrite /S one eqxx /=; case: (real_ltgt0P real) => [_|/ltW|->] /=; rewrite ?mulr0 ?mul0r //.
by rewrite !mulr1 invrN1 mulrN1 oppr_ge0.
Qed.

(* X is a function of M with the values f, and is zero where f is. It differs from `scaling f` by a unipotent factor. *)
Theorem krein_signature X f : M *m X = X *m M -> is_hermitian (G *m X) -> mirrored f ->
  (forall z v, M *m v = z *: v -> X *m v = f z *: v) -> X *m eigenprojection M (fun z => f z != 0) = X ->
  signature (G *m X) + signature (G *m eigenprojection M (fun z => f z != 0))
  = signature (G *m eigenprojection M (fun z => (`|z| == 1) && (0 < f z))) *+ 2.
Proof.
move=> MX hX mf values support; rewrite -(weighted_signs mf); congr (_ + _); have hf := mirrored_hermitian mf.
pose Y := X - scaling f; pose N := scaling (fun z => (f z)^-1) *m Y.
have MY : M *m Y = Y *m M by rewrite mulmxBl mulmxBr MX (scaling_commute (X := M)).
have [|z v Mv|k N0] := @eigenvectors_nilpotent _ _ M N.
- by rewrite mulmxA (scaling_commute (X := M)) // -!mulmxA MY.
- by rewrite -mulmxA mulmxBl (values z) // (scalingE _ (belongs_eigenvector Mv)) subrr mulmx0.
have fN : G *m scaling f *m N = G *m X - G *m scaling f.
  rewrite -mulmxBr -mulmxA (mulmxA (scaling f)) scalingM -(scaling_commute _ MY) mulmxBl -[in RHS]support scalingM.
  by congr (_ *m (_ *m _ - _)); apply: eq_scaling => z _; have [->|/mulfV->] := eqVneq (f z) 0; rewrite ?mul0r ?mulr1.
rewrite /weighted -(signature_unipotent hf _ N0); first by rewrite fN addrC subrK.
by rewrite -{1}hf -adjointM fN; apply: hermitianD hX (hermitianN hf).
Qed.

(* The negative Krein signs at some roots on the circle, from their number and the signature. *)
Theorem krein_negatives S s k (E : 'M_(n.+1, k)) : (forall z, S z -> `|z| = 1) ->
  char_poly M = \prod_(z <- s) ('X - z%:P) -> spans_eigenspaces M S E ->
  (negatives (E^H *m G *m E))%:Z *+ 2 = (count S s)%:Z - signature (G *m eigenprojection M S).
Proof.
move=> /circle_set/projected_form form /(eigenspaces_dim S) dim /spans_projection same.
rewrite -form -(signature_range hG same) (has_dim_eq dim (has_dim_range _) (fun v => iff_sym (projection_spans M S v))).
suff -> : \rank (eigenprojection M S) = \rank (E^H *m G *m E).
  by rewrite -(inertia_rank (hermitian_congruent E hG)) /signature PoszD; ring.
by rewrite (rank_range _ same) form eqmxMfull // row_full_unit.
Qed.

End Krein.

(* Omega is the matrix of omega, and Krein's form is -i omega(conj u, v). *)
Section Form.
Variables (C : numClosedFieldType) (n : nat) (M Omega : 'M[C]_n).
Hypotheses (realM : is_real_mx M) (real : is_real_mx Omega) (skew : Omega^T = - Omega).

Definition krein_form := - 'i *: Omega.

(* The negative Krein signs at the roots whose generalised eigenspaces E spans. *)
Definition ghosts k (E : 'M_(n, k)) := negatives (E^H *m krein_form *m E).

Lemma krein_hermitian : is_hermitian krein_form.
Proof. by rewrite /is_hermitian adjointZ real skew rmorphN /= conjCi opprK scalerN -scaleNr. Qed.

Lemma krein_unit : Omega \in unitmx -> krein_form \in unitmx.
Proof. by rewrite unitmxZ // unitfE oppr_eq0 neq0Ci. Qed.

Lemma krein_conserved : M^T *m Omega *m M = Omega -> M^H *m krein_form *m M = krein_form.
Proof. by rewrite realM -scalemxAr -scalemxAl => ->. Qed.

Lemma krein_real k (E : 'M_(n, k)) : is_real_mx E -> signature (E^H *m krein_form *m E) = 0.
Proof.
move=> realE; apply: (signature_imaginary (hermitian_congruent E krein_hermitian)).
by rewrite realE !trmx_mul trmxK trmxZ skew scalerN mulNmx mulmxN mulmxA.
Qed.

End Form.

Definition upper_circle (C : numClosedFieldType) : pred C := fun z => (`|z| == 1) && (0 < 'Im z).
Arguments upper_circle {C}.

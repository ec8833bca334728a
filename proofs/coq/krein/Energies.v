(* lemma:energies: the number of ghosts, from the signature of one real quadratic form. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly matrix mxalgebra mxpoly ring.
From Dlce Require Import Compat Statement Matrices Dimension Inertia Signature Eigenspaces Krein.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Energies.
Variables (C : numClosedFieldType) (n : nat) (M Omega : 'M[C]_n.+1).
Hypotheses (realM : is_real_mx M) (real : is_real_mx Omega) (skew : Omega^T = - Omega).
Hypotheses (regular : Omega \in unitmx) (symplectic : M^T *m Omega *m M = Omega).
Local Notation G := (krein_form Omega).

Let hG := krein_hermitian real skew.
Let uG := krein_unit regular.
Let conserved := krein_conserved realM symplectic.

Definition at_ends : pred C := fun z => z ^+ 2 == 1.
Definition energy_form := M^T *m Omega - Omega *m M.

Lemma energy_hermitian : is_hermitian energy_form.
Proof.
rewrite /is_hermitian adjointD adjointN !adjointM adjoint_tr realM real skew trmxK mulNmx mulmxN opprK.
by rewrite addrC.
Qed.

Theorem energy_signature k (W : 'M_(n.+1, k)) : is_real_mx W -> spans_eigenspaces M (predC at_ends) W ->
  signature (W^H *m energy_form *m W) = signature (G *m eigenprojection M upper_circle) *+ 2.
Proof.
move=> realW /spans_projection same; pose f (z : C) := 'i * (z^-1 - z); pose N := 'i *: (invmx M - M).
pose P := eigenprojection M (fun z => f z != 0).
have mf : mirrored f by move=> z; rewrite /f /mirror invrK rmorphM rmorphB fmorphV /= conjCi !conjCK; ring.
have symmetric z : (f (mirror z) != 0) = (f z != 0) by rewrite -[in RHS]mf conjC_eq0.
rewrite (_ : eigenprojection _ _ = P) in same; last first.
  apply: eq_scaling => z /(conserving_root uG conserved) z0.
  by rewrite /f mulf_eq0 (negPf (neq0Ci C)) subr_eq0 -(inj_eq (mulfI z0)) mulfV // eq_sym.
have MN : M *m N = N *m M by rewrite -scalemxAl -scalemxAr mulmxBl mulmxBr (inverse_commutes uG conserved).
have SE : energy_form = G *m N.
  rewrite -scalemxAr mulmxBr -(conserving_adjoint uG conserved) realM -scalemxAr -scalemxAl -scalerBr scalerA.
  by rewrite mulrN -expr2 sqrCi opprK scale1r.
have PP : P *m P = P by rewrite scalingM; apply: eq_scaling => z _; rewrite -natrM mulnb andbb.
have projected : P^H *m energy_form *m P = G *m (N *m P).
  by rewrite SE (mulmxA P^H) (mirrored_adjoint conserved (mirrored_set symmetric)) -(mulmxA G) -(scaling_commute _ MN)
    -!mulmxA PP.
rewrite (signature_range energy_hermitian same) projected -[LHS]addr0 -(krein_real real skew realW).
rewrite (signature_range hG same) (projected_form conserved symmetric) (krein_signature hG uG conserved) //.
- congr (signature (_ *m _) *+ 2); apply: eq_scaling => z _; rewrite /upper_circle; case: eqP => //= one.
  by rewrite ImE /f invC_norm one expr1n invr1 mul1r (pmulr_lgt0 (_ * _)) ?invr_gt0 ?ltr0n.
- by rewrite mulmxA MN -!mulmxA (scaling_commute (X := M)).
- by rewrite -projected; apply/hermitian_congruent/energy_hermitian.
- move=> z v Mv; rewrite -mulmxA (scalingE _ (belongs_eigenvector Mv)) -scalemxAr -scalemxAl mulmxBl.
  rewrite (inverse_eigenvector uG conserved Mv) Mv -scalerBl !scalerA -mulrA -/(f z).
  by have [->|] := eqVneq (f z) 0; rewrite ?mulr0 ?mul1r.
by rewrite -mulmxA PP.
Qed.

(* The roots of M are s, and (M^2 - 1)^b is zero on its generalised eigenspaces at 1 and -1. *)
Theorem energies s b k (T : 'M_(n.+1, k)) (d : 'rV_k) e (E : 'M_(n.+1, e)) (W := (M ^+ 2 - 1) ^+ b *m T) :
  char_poly M = \prod_(z <- s) ('X - z%:P) -> (forall v, belongs M at_ends v -> (M ^+ 2 - 1) ^+ b *m v = 0) ->
  is_real_mx T -> (k + count at_ends s = n.+1)%N -> W^T *m energy_form *m W = diag_mx d -> diag_mx d \in unitmx ->
  spans_eigenspaces M upper_circle E ->
  (ghosts Omega E)%:Z *+ 4 = (count upper_circle s)%:Z *+ 2 - \sum_i sgz (d ord0 i).
Proof.
move=> roots blocks realT size diagonal invertible spans; have realW : is_real_mx W.
  apply: real_mul realT; apply: trmx_inj; rewrite !trmxK rmorphXn rmorphB rmorphXn rmorph1 /=.
  by rewrite (trmx_inj realM).
have inside v : in_range W v -> belongs M (predC at_ends) v.
  case=> c ->; rewrite -projection_kernel /W !mulmxA -scaling_commute -?mulmxA; first exact/blocks/belongs_projection.
  by apply/commrX/commrB; [apply/commrX/commr_refl|apply: commr1].
have rankW : \rank W = count (predC at_ends) s.
  have := size_char_poly M; rewrite roots size_prod_XsubC -(count_predC at_ends) -[in RHS]size addnC => -[/addIn->].
  by apply/anti_leq; rewrite rank_leq_col -{1}(mxrank_unit invertible) -diagonal mxrankM_maxr.
have := has_dim_range W; rewrite rankW => /has_dim_fills/(_ (eigenspaces_dim _ roots) inside) fills.
rewrite -realW in diagonal; rewrite -signature_diagonal => [|i]; last first.
  by apply/CrealP; have /matrixP/(_ i i) := hermitian_congruent W energy_hermitian; rewrite diagonal !mxE eqxx.
rewrite -diagonal energy_signature // => [|v]; last by split=> [/inside|/fills].
by rewrite -mulrnBl -(krein_negatives hG uG conserved _ roots spans) -?mulrnA // => z /andP[/eqP].
Qed.

End Energies.

(* The residues modulo a polynomial f, as columns of coefficients, and the matrix that multiplies them by the
   variable. *)
From mathcomp Require Import all_ssreflect ssralg zmodp poly polydiv matrix mxalgebra mxpoly.
From Dlce Require Import Compat Statement Matrices Dimension MatrixSpaces MatrixArgument.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition common_degree (K : fieldType) (f g : {poly K}) := (size (gcdp f g)).-1.

Section Residues.
Variables (K : fieldType) (d : nat) (f : {poly K}).
Hypothesis size_f : size f = d.+2.
Implicit Types g p : {poly K}.

Let f0 : f != 0. Proof. by rewrite -size_poly_eq0 size_f. Qed.
Let residue p : 'cV_d.+1 := (poly_rV (p %% f))^T.

Definition times_variable := (\matrix_(i < d.+1) poly_rV ('X^(i.+1) %% f) : 'M_d.+1)^T.
Local Notation A := times_variable.

Let short p : (size (p %% f)%R <= d.+1)%N. Proof. by rewrite -ltnS -size_f ltn_modp. Qed.

Let residue_linear : linear residue.
Proof. by move=> a p g; rewrite /residue modpD modpZl !linearP. Qed.

Let residue_eq0 p : (residue p == 0) = (f %| p).
Proof. by rewrite trmx_eq0 -(can_eq rVpolyK) linear0 poly_rV_K. Qed.

Let residue_onto v : v = residue (rVpoly v^T).
Proof. by rewrite /residue modp_small ?rVpolyK ?trmxK // size_f ltnS size_poly. Qed.

Let tabulated m k (F : {poly K} -> 'cV[K]_m) (v : 'cV_k) : linear F ->
  (\matrix_(i < k) (F 'X^i)^T)^T *m v = F (rVpoly v^T).
Proof.
move=> linear_F; rewrite -{1}[v]trmxK -trmx_mul mulmx_sum_row /rVpoly poly_def.
rewrite [RHS](linear_sum (as_linear linear_F)).
by rewrite [LHS]linear_sum; apply: eq_bigr => i _; rewrite valK rowK !linearZ /= trmxK.
Qed.

Let multiples_linear g : linear (fun p => residue (g * p)).
Proof. by move=> a p p'; rewrite mulrDr -scalerAr residue_linear. Qed.

Let residue_mul g p : horner_mx A g *m residue p = residue (g * p).
Proof.
have shift h : A *m residue h = residue ('X * h).
  have := tabulated (residue h) (multiples_linear 'X); rewrite trmxK poly_rV_K // /residue modp_mul => <-.
  by congr (_^T *m _); apply/row_matrixP => i; rewrite !rowK trmxK exprS.
elim/poly_ind: g p => [|g c IH] p; first by rewrite rmorph0 mul0mx mul0r [RHS](linear0 (as_linear residue_linear)).
rewrite rmorphD rmorphM /= horner_mx_X horner_mx_C mulmxDl -mulmxA shift IH mul_scalar_mx addrC -residue_linear.
by rewrite mulrDl mul_polyC mulrA addrC.
Qed.

(* The null vectors are the multiples of f / gcd(f, g). *)
Theorem residue_nullity g : (d.+1 - \rank (horner_mx A g))%N = common_degree f g.
Proof.
have [h fE] := dvdpP _ _ (dvdp_gcdl f g); rewrite /common_degree; set c := gcdp f g in fE *.
have /norP[h0 c0] : ~~ ((h == 0) || (c == 0)) by rewrite -mulf_eq0 -fE.
have kernel p : (horner_mx A g *m residue p == 0) = (h %| p).
  rewrite residue_mul residue_eq0 -(dvdp_mul2r h p c0) -fE (eqp_dvdr _ (mulp_gcdr _ _ _)).
  by rewrite dvdp_gcd dvdp_mulIr mulrC.
have image (v : 'cV_(size c).-1) := tabulated v (multiples_linear h).
apply: (has_dim_eq (has_dim_kernel _) (has_dim_inj (A := (\matrix_i (residue (h * 'X^i))^T)^T) (has_dim_all _ _) _)).
  move=> v _ /eqP; rewrite image residue_eq0 fE dvdp_mul2l // => divides; apply/trmx_inj/(can_inj rVpolyK)/eqP.
  rewrite !linear0; apply: contraTT divides => /gtNdvdp-> //.
  by rewrite (leq_ltn_trans (size_poly _ _)) // ltn_predL size_poly_gt0.
move=> v; split=> [/eqP|[u _ ->]]; last by apply/eqP; rewrite image kernel dvdp_mulIl.
rewrite [v]residue_onto kernel => /dvdpP[p ->]; exists (poly_rV (p %% c))^T => //.
rewrite image trmxK poly_rV_K; last by rewrite -ltnS -polySpred ?ltn_modp.
by rewrite /residue {1}(divp_eq p c) mulrDl -mulrA (mulrC c) -fE modpD modp_mull add0r mulrC.
Qed.

Lemma times_variable_unit : ~~ root f 0 -> A \in unitmx.
Proof.
rewrite -coprimepX -row_free_unit -row_leq_rank -subn_eq0 -{1}[A]horner_mx_X residue_nullity /common_degree.
by move/eqP->.
Qed.

(* A map from the residues that takes the variable to M is given by its value at 1, which f(M) annihilates. *)
Theorem residue_intertwiners n (M : 'M_n.+1) : nullity_at A (char_poly_mx M) = (n.+1 - \rank (horner_mx M f))%N.
Proof.
have powers C g : M *m C = C *m A -> C *m residue g = horner_mx M g *m (C *m residue 1).
  move=> MC; rewrite -{1}[g]mulr1 -residue_mul !mulmxA; congr (_ *m _).
  elim/poly_ind: g => [|g c IH]; first by rewrite !rmorph0 mulmx0 mul0mx.
  by rewrite !rmorphD !rmorphM /= !horner_mx_X !horner_mx_C mulmxDr mulmxDl scalar_mxC mulmxA IH -!mulmxA MC.
apply: (mx_dim_eq _ (mx_dim_vectors (has_dim_kernel _)) (fun=> iff_refl _)).
apply: (mx_dim_iso (linearP [linear of mulmxr (residue 1)]) (intertwiners_dim A M)) => /= [C MC C0|v].
  by apply: mulmx_ext => u; rewrite mul0mx [u]residue_onto powers // C0 mulmx0.
split=> [[C MC ->]|v0]; first by rewrite -powers // (eqP (etrans (residue_eq0 f) (dvdpp f))) mulmx0.
pose C := (\matrix_(i < d.+1) (horner_mx M 'X^i *m v)^T)^T.
have CE p : C *m residue p = horner_mx M p *m v.
  rewrite (@tabulated _ _ (fun p => horner_mx M p *m v)) => [|a g h]; last by rewrite linearP mulmxDl scalemxAl.
  by rewrite trmxK poly_rV_K // {2}(divp_eq p f) rmorphD rmorphM mulmxDl -mulmxA v0 mulmx0 add0r.
exists C; last by rewrite CE rmorph1 mul1mx.
apply: mulmx_ext => u; rewrite [u]residue_onto -!mulmxA -[A]horner_mx_X residue_mul !CE.
by rewrite rmorphM /= horner_mx_X mulmxA.
Qed.

End Residues.

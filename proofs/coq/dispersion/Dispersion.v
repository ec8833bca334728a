(* lemma:dispersion: at each invertible matrix argument, H(z) has the nullity of z - M, up to a constant for each
   column. So H(z) loses one rank for each Jordan block of the map at z. *)
From mathcomp Require Import all_ssreflect ssralg poly matrix mxalgebra mxpoly.
From Dlce Require Import Compat Statement Matrices Step Dimension Stacks Hessian Counts Powers Transfer Periodic.
From Dlce Require Import MatrixSpaces MatrixArgument HessianPolynomial.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma nilpotent_solve (K : fieldType) e d (N : 'M[K]_e) (A : 'M_d) :
  nilpotent N -> (forall k, k = N *m k *m A -> k = 0) /\ forall h, exists k, k = N *m k *m A + h.
Proof.
case=> j N0; split=> [k kE|h].
  suff [l ->] : exists l, k = power N j *m l by rewrite N0 mul0mx.
  by elim: j {N0} => [|j [l lE]]; [exists k; rewrite mul1mx|exists (l *m A); rewrite kE lE !mulmxA].
suff [k [l]] : exists k l, k + power N j *m l = N *m k *m A + h by rewrite N0 mul0mx addr0; exists k.
elim: j {N0} => [|j [k [l kE]]]; first by exists 0, h; rewrite mul1mx mulmx0 mul0mx.
by exists (k + power N j *m l), (l *m A); rewrite mulmxDr mulmxDl kE addrAC !mulmxA.
Qed.

Section Dispersion.
Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).
Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)) (t0 : (0 < t)%N).
Local Notation period := (period t L R Rbar).

Lemma period_linear a y y' u u' : period y y' -> period u u' -> period (a *: y + u) (a *: y' + u').
Proof.
move=> [s [sol <- <-]] [s' [sol' <- <-]]; exists (fun n => a *: s n + s' n); split=> // n nt.
have [p p'] := sol n nt; have [r r'] := sol' n nt.
have xE (v w : 'cV[K]_(q + q)) : x_of (a *: v + w) = a *: x_of v + x_of w by apply: linearP.
have pE (v w : 'cV[K]_(q + q)) : p_of (a *: v + w) = a *: p_of v + p_of w by apply: linearP.
by split; rewrite !xE pE ?p ?p' ?r ?r' scalerDr !mulmxDr -!scalemxAr addrACA.
Qed.

Lemma period_scale a y y' : period y y' -> period (a *: y) (a *: y').
Proof.
move=> yy'; rewrite -[a *: y]addr0 -[a *: y']addr0; apply: period_linear yy' _.
by exists (fun=> 0); split=> //; apply: solution_zero.
Qed.

Variables (n e : nat) (B : 'M[K]_(q + q, n)) (M : 'M[K]_n) (Z : 'M[K]_(q + q, e)) (N : 'M[K]_e).
Hypothesis witness : transfer_witness t L R Rbar B M Z N.
Local Notation H := (hessian_polynomial t L R Rbar).

Section Basis.
Variables (s : nat) (Y : nat -> 'M[K]_(q + q, s)).
Hypothesis basis : solution_basis t L R Rbar Y.

Let period_basis c : period (Y 0%N *m c) (Y t *m c).
Proof. by exists (fun m => Y m *m c); split=> //; apply: basis.1. Qed.

Let period_factor p (U U' : 'M_(q + q, p)) :
  (forall w, period (U *m w) (U' *m w)) -> exists C, Y 0%N *m C = U /\ Y t *m C = U'.
Proof.
move=> related; have [_ [w ->]|C] := @range_factor _ _ _ _ (col_mx (Y 0%N) (Y t)) (col_mx U U').
  by have [y [/basis.2[c [yc _]] y0 yt]] := related w; exists c; rewrite !mul_col_mx -y0 -yt !yc.
by rewrite mul_col_mx => /eq_col_mx[-> ->]; exists C.
Qed.

Let solution_factor p (S : nat -> 'M_(q + q, p)) :
  matrix_solution t L R Rbar S -> exists C, forall m, (m <= t)%N -> S m = Y m *m C.
Proof.
move/matrix_solutionP => sol; have [_ [w ->]|C SC] := @range_factor _ _ _ _ (stack 0 t.+1 Y) (stack 0 t.+1 S).
  have [c [Sc _]] := basis.2 _ (sol w); exists c.
  by apply: parts_inj => m mt; rewrite !mulmxA !part_stack // Sc.
by exists C => m mt; rewrite -(@part_stack _ _ 0 t.+1 _ S) // SC mulmxA part_stack.
Qed.

Let basis_free p (C : 'M_(s, p)) : (forall m, (m <= t)%N -> Y m *m C = 0) -> C = 0.
Proof.
move=> C0; have [c [_ only]] := basis.2 _ (@solution_zero _ _ L R Rbar 0 t); apply: mulmx_ext => w.
by rewrite -(only (C *m w)) ?(only (0 *m w)) // => m mt; rewrite mulmxA ?mulmx0 ?C0 ?mul0mx.
Qed.

Section Argument.
Variables (d : nat) (A : 'M[K]_d.+1).
Hypothesis uA : A \in unitmx.

Let closed C := Y t *m C = Y 0%N *m C *m A.

Let closed_dim : has_mx_dim closed (nullity_at A H).
Proof.
have [k Sk] : exists k, has_mx_dim closed k.
  have /mx_dim_kernel Sk : linear (fun C => Y t *m C - Y 0%N *m C *m A).
    by move=> a C C'; rewrite !mulmxDr mulmxDl -!scalemxAr -scalemxAl scalerBr opprD addrACA.
  by eexists; apply: mx_dim_ext Sk _ => C; split=> [/subr0_eq|->]; rewrite ?subrr.
pose X := stack 0 t (fun m => usubmx (Y m)).
have XE (C : 'M_(s, d.+1)) : X *m C = stack 0 t (fun m => usubmx (Y m *m C)).
  by apply: parts_inj => m mt; rewrite mulmxA !part_stack // mul_usub_mx.
have into C : closed C -> twisted_hessian L R Rbar A (X *m C) = 0 /\
    forall m, (m <= t)%N -> Y m *m C = twisted_state L R Rbar A (X *m C) m.
  rewrite XE; apply: (twisted_kernel t0 uA (Y := fun m => Y m *m C)); apply/matrix_solutionP => w m mt.
  by rewrite -!mulmxA; apply: basis.1.
rewrite -(mx_dim_eq (a := k) _ (nullity_atP A H) (fun=> iff_refl _)) //.
apply: (mx_dim_iso (linearP [linear of mulmx X]) Sk) => /= [C /into[_ state] C0|V].
  have /into[_ state0] : closed 0 by rewrite /closed !mulmx0 mul0mx.
  by apply: basis_free => m mt; rewrite state // C0 -(mulmx0 _ X) -state0 ?mulmx0.
rewrite hessian_polynomial_at //; split=> [[C /into[+ _] ->]|]; first by move->; rewrite mul0mx.
move/(canRL (mulmxK uA)); rewrite mul0mx => /(kernel_twisted t0 uA)[/solution_factor[C VC]].
rewrite !VC // => loop; exists C => //; apply: parts_inj => m mt.
by rewrite XE part_stack // -VC ?twisted_state_part // ltnW.
Qed.

Let reached_part C : closed C -> coordinates B *m Y 0%N *m C = 0 -> exists k, Y 0%N *m C = Z *m k.
Proof.
move=> loop C0; apply: range_factor => _ [w ->].
have [|k ->] := past_decomposes sL sRbar witness (y := Y 0%N *m C *m w).
  exists (fun j => Y 0%N *m C *m iter j (mulmx (invmx A)) w) => // j /=; set u := iter _ _ _.
  by have := period_basis (C *m (invmx A *m u)); rewrite !mulmxA loop mulmxK.
by exists k; rewrite !(mulmxA (coordinates B)) C0 mul0mx mulmx0 add0r.
Qed.

(* The null space of `gauge` holds the solutions that start in the span of Z and end in zero. A plays no part. *)
Definition gauge := col_mx ((cokermx Z^T)^T *m Y 0%N) (Y t).

Let gaugeP (G : 'M_(s, d.+1)) : gauge *m G = 0 <-> (exists h, Y 0%N *m G = Z *m h) /\ Y t *m G = 0.
Proof.
rewrite mul_col_mx -col_mx0 col_mx_iff -mulmxA -[Y 0%N *m G]trmxK -trmx_mul (rwP eqP) trmx_eq0 -submxE.
split=> [[/submxP[h ->] ->]|[[h] + ->]]; first by split=> //; exists h^T; rewrite trmx_mul trmxK.
by rewrite trmxK => ->; rewrite trmx_mul submxMl.
Qed.

Let null_part g : has_mx_dim (fun C => closed C /\ coordinates B *m Y 0%N *m C = 0) g ->
  g = ((s - \rank gauge) * d.+1)%N.
Proof.
have [_ [_ /eqP/row_fullP[X XZ]] /(nilpotent_solve A)[only solve] _ chain] := witness; move=> Sg.
have [w|D [D0 Dt]] := @period_factor _ (Z *m N) Z; first by rewrite -mulmxA.
have XK (k : 'M_(e, d.+1)) : X *m (Z *m k) = k by rewrite mulmxA XZ mul1mx.
pose F := 1%:M - D *m X *m Y t.
have FE C k : closed C -> Y 0%N *m C = Z *m k -> F *m C = C - D *m (k *m A).
  by move=> loop Ck; rewrite mulmxBl mul1mx -!mulmxA loop Ck -mulmxA XK.
apply: (mx_dim_eq _ (mx_dim_null _ gauge) (fun=> iff_refl _)).
apply: (mx_dim_iso (linearP [linear of mulmx F]) Sg) => /= [C [loop /(reached_part loop)[k Ck]]|G].
  rewrite (FE _ k) // => /subr0_eq CD; rewrite CD (only k) ?mul0mx ?mulmx0 //.
  by rewrite -[LHS]XK -Ck CD (mulmxA (Y _)) D0 -!mulmxA XK.
rewrite gaugeP; split=> [[C [loop /(reached_part loop)[k Ck]] ->]|[[h Gh] Gt]].
  rewrite (FE _ k) // !mulmxBr !(mulmxA (Y _)) D0 Dt loop Ck -!mulmxA -mulmxBr subrr.
  by split=> //; eexists.
have [k kE] := solve h; pose C := D *m (k *m A) + G.
have Ck : Y 0%N *m C = Z *m k by rewrite [in RHS]kE !mulmxDr !mulmxA D0 Gh.
have loop : closed C by rewrite /closed Ck mulmxDr !mulmxA Dt Gt addr0.
exists C; last by rewrite (FE _ k) // addrC addKr.
by rewrite -mulmxA Ck mulmxA (coordinates_reached sL sRbar witness) mul0mx.
Qed.

Lemma nullity_by_basis : nullity_at A H = ((s - \rank gauge) * d.+1 + nullity_at A (char_poly_mx M))%N.
Proof.
have [c|g [b [/null_part<- Sb ->]]] :=
  mx_dim_split (linearP [linear of mulmx (coordinates B *m Y 0%N)]) (T := fun c => M *m c = c *m A) closed_dim.
  rewrite /=; split=> [[C loop ->]|Mc].
    apply: mulmx_ext => w; have /(coordinates_period sL sRbar witness) := period_basis (C *m w).
    by rewrite (mulmxA (Y t)) loop !mulmxA.
  have [w|D [D0 Dt]] := @period_factor _ B (B *m M); first by rewrite -mulmxA; case: witness.
  exists (D *m c); first by rewrite /closed !mulmxA D0 Dt -!mulmxA Mc.
  by rewrite mulmxA -(mulmxA _ _ D) D0 (coordinates_modes witness) mul1mx.
by rewrite (mx_dim_eq Sb (intertwiners_dim A M)).
Qed.

End Argument.
End Basis.

Theorem dispersion_nullities : exists generic, forall d (A : 'M_d.+1),
  A \in unitmx -> nullity_at A H = (generic * d.+1 + nullity_at A (char_poly_mx M))%N.
Proof.
by have [Y basis] := dim_on_basis (all_solutions_dim R sL sRbar t0); eexists; apply: nullity_by_basis basis.
Qed.

(* A number z is a matrix argument of size 1. *)
Lemma nullities_scalar generic z : z != 0 ->
  (forall A : 'M_1, A \in unitmx -> nullity_at A H = generic * 1 + nullity_at A (char_poly_mx M))%N ->
  loop_nullity t L R Rbar z = (generic + (n - \rank (M - z%:M)%R))%N.
Proof.
move=> z0 /(_ z%:M); rewrite unitmxE det_scalar1 unitfE muln1 !nullity_at_scalar hessian_polynomial_value //.
rewrite mxrank_scale_nz // /loop_nullity => -> //; rewrite -mxrank_opp; congr (_ + (_ - \rank _))%N.
by apply/matrixP => i j; rewrite !mxE rmorphB rmorphMn /= !horner_evalE hornerX hornerC opprB.
Qed.

(* The constant is the nullity wherever z is no eigenvalue, so it is the generic one. *)
Theorem dispersion_blocks :
  exists generic, forall z, z != 0 -> loop_nullity t L R Rbar z = (generic + (n - \rank (M - z%:M)%R))%N.
Proof. by have [g each] := dispersion_nullities; exists g => z /nullities_scalar; apply; apply: each. Qed.

End Dispersion.

(* lemma:dispersion, its second half: H(z) loses one rank for each Jordan block of the map at z. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Matrices Step Dimension Stacks Solutions Hessian Counts Powers Transfer Periodic.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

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

Definition multiplied z y := period y (z *: y).

Lemma multiplied_dim z : z != 0 ->
  exists2 d, has_dim (multiplied z) d & loop_nullity t L R Rbar z = (k L R Rbar 0 t + d)%N.
Proof.
move=> z0; have [||d Sd ->] := dim_on_state (n := 0%N) (loop_solutions L R Rbar t0 z0)
                                 (solutions_nullity L R Rbar Zero Zero t0) => //.
  move=> y; split=> [[[sol loop] y0]|[sol /= y0 yt]]; first by split; rewrite //= loop y0 scaler0.
  by do 2?split; rewrite // y0 yt scaler0.
exists d => //; apply: has_dim_ext Sd _ => y.
by split=> [[s [sol loop] ->]|[s [sol <- loop]]]; exists s.
Qed.

Variables (n e : nat) (B : 'M[K]_(q + q, n)) (M : 'M[K]_n) (Z : 'M[K]_(q + q, e)) (N : 'M[K]_e).
Hypothesis witness : transfer_witness t L R Rbar B M Z N.

(* The states that come from zero and return to it. They do not depend on z. *)
Let gauge u := in_range Z u /\ period u 0.

Let null_part z g : z != 0 -> has_dim (fun y => multiplied z y /\ coordinates B *m y = 0) g -> has_dim gauge g.
Proof.
have [_ [_ /eqP/row_fullP[X XZ]] /(nilpotent_unit z) unit _ chain] := witness; move=> z0 Sg.
pose A := Z *m (1%:M - z *: N) *m X.
have AZ (c : 'cV_e) : A *m (Z *m c) = Z *m ((1%:M - z *: N) *m c) by rewrite -!mulmxA (mulmxA X) XZ mul1mx.
have shifted (c : 'cV_e) : Z *m ((1%:M - z *: N) *m c) = - z *: (Z *m (N *m c)) + Z *m c.
  by rewrite mulmxBl mul1mx mulmxBr -scalemxAl -scalemxAr scaleNr addrC.
have reached y : multiplied z y /\ coordinates B *m y = 0 -> in_range Z y.
  case=> zy y0; have [|c ->] := past_decomposes sL sRbar witness (y := y).
    exists (fun j => z^-1 ^+ j *: y) => [|j]; first exact: scale1r.
    by have := period_scale (z^-1 ^+ j.+1) zy; rewrite scalerA {2}exprSr divfK.
  by exists c; rewrite y0 mulmx0 add0r.
apply: has_dim_ext (has_dim_inj (A := A) Sg _) _ => [y /reached[c ->]|u].
  rewrite AZ => /(congr1 (mulmx X)); rewrite mulmxA XZ mul1mx mulmx0.
  by move/(canRL (mulKmx unit))->; rewrite !mulmx0.
split=> [[y Sy ->]|[[c ->] returns]].
  have [c yc] := reached y Sy; have [+ _] := Sy; rewrite yc AZ => zy; split; first by eexists.
  by have := period_linear (- z) (chain c) zy; rewrite shifted [- z *: (Z *m c)]scaleNr addNr.
rewrite -(mulKVmx unit c) in returns *; move: (invmx _ *m c) returns => {}c returns.
exists (Z *m c) => //; split; last by rewrite mulmxA (coordinates_reached sL sRbar witness) mul0mx.
by have := period_linear z (chain c) returns; rewrite shifted scaleNr addNKr addr0.
Qed.

Let split_nullity z : z != 0 ->
  exists2 g, has_dim gauge g & loop_nullity t L R Rbar z = (k L R Rbar 0 t + g + (n - \rank (M - z%:M)%R))%N.
Proof.
move=> z0; have [d /(has_dim_split (coordinates B))[g [b [Sg Sb ->]]] ->] := multiplied_dim z0.
exists g; first exact: null_part Sg.
rewrite addnA; congr addn; apply: has_dim_eq Sb (has_dim_kernel _) _ => c.
rewrite mulmxBl mul_scalar_mx; split=> [[y /(coordinates_period sL sRbar witness) My ->]|/subr0_eq Mc].
  by rewrite -My scalemxAr subrr.
exists (B *m c); last by rewrite mulmxA (coordinates_modes witness) mul1mx.
by rewrite /multiplied scalemxAr -Mc; case: witness.
Qed.

(* The constant is the nullity wherever z is no eigenvalue, so it is the generic one. *)
Theorem dispersion_blocks :
  exists generic, forall z, z != 0 -> loop_nullity t L R Rbar z = (generic + (n - \rank (M - z%:M)%R))%N.
Proof.
have [g Sg _] := split_nullity (oner_neq0 K); exists (k L R Rbar 0 t + g)%N => z.
by case/split_nullity=> g' Sg' ->; rewrite (has_dim_eq Sg Sg').
Qed.

End Dispersion.

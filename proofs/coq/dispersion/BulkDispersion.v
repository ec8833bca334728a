(* lemma:branches: lemma:dispersion holds with an adjoint, and the nullity of H is the growth of k over a period. *)
From mathcomp Require Import all_ssreflect ssralg poly polydiv polyorder matrix mxalgebra mxpoly zify.
From Dlce Require Import Compat Statement Matrices Dimension MatrixSpaces Stacks Hessian MatrixArgument Minors.
From Dlce Require Import InvariantFactors FactorOrders Diagonalisable IntervalMaps.
From Dlce Require Import WaveSteps WaveCounts WaveDuality Bulk WaveMap BulkMap PeriodHessian.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma map_by_nullities (K : fieldType) m (P : 'M[{poly K}]_m) n (M : 'M[K]_n) g : M \in unitmx ->
  (forall d (A : 'M_d.+1), A \in unitmx -> nullity_at A P = g * d.+1 + nullity_at A (char_poly_mx M))%N ->
  has_map P M /\ (generic_rank P + g)%N = m.
Proof.
move=> uM /factors_by_nullities[]; rewrite characteristic_rank subnn addn0 => <- same.
split; [split=> // z k z0|exact/subnKC/rank_leq_row].
have order i : \mu_z (invariant_factor P i) = block_size M z i.
  have compare e : (e <= \mu_z (invariant_factor P i))%N = (e <= block_size M z i)%N.
    rewrite -!root_le_mu ?invariant_factor_neq0 // same // /root horner_exp expf_neq0 //.
    by rewrite hornerXsubC sub0r oppr_eq0.
  by apply/eqP; rewrite eqn_leq -compare leqnn compare leqnn.
rewrite /minor_order; have /eqpf_eq[c c0 ->] := minor_gcd_factors (P := P) k (leq_addr n _).
rewrite mu_mulC // mu_prod; last by rewrite prodf_seq_neq0; apply/allP => i _; apply: invariant_factor_neq0.
rewrite [RHS](big_nat_widen _ _ _ _ _ (leq_addl (generic_rank P) n)) [RHS]big_mkcond; apply: eq_bigr => i _ /=.
by rewrite order; case: ltnP => // /block_size_late->.
Qed.

Section Dispersion.
Variables (K : fieldType) (star : {rmorphism K -> K}) (q T s : nat) (H : nat -> wave_step K q).
Hypotheses (starK : involutive star) (sH : forall n, self_adjoint star (H n)) (periodic : forall n, H (T + n)%N = H n).
Hypotheses (T0 : (0 < T)%N) (has_settled : settled T H s).
Variables (n : nat) (M : 'M[K]_n).
Hypothesis map : wave_map star T H M.
Local Notation period := (leads H 0 T).
Local Notation reached m := (leads H 0 (m * T) 0).

Definition gauge_growth := (wave_k H 0 (s.+1 * T) - wave_k H 0 (s * T))%N.

(* The solutions of one period that start from a reached state are the last periods of those from zero. *)
Lemma from_reached_dim e : has_dim (reached s) e ->
  has_dim_on 0 T (fun y => wave_solution H 0 T y /\ reached s (y 0%N)) (gauge_growth + e).
Proof.
have [e' + zE] := reached_dim H (leq0n (s * T)) => /has_dim_eq same /same/(_ (fun=> iff_refl _)) eE.
have from_zero := wave_solutions_dim H (a := Zero) (b := Free) (leq0n (s.+1 * T)) (or_introl erefl).
have [|a [b [early last sum]]] := dim_on_reindex (i' := 0%N) (j' := T) (g := addn (s * T)) from_zero; first by lia.
have aE : a = wave_k H 0 (s * T).
  apply: (dim_on_iso (g := id) early (wave_solutions_dim H (leq0n _) (or_introl erefl))) => [m|y|y [_ late] /= y0 m mT|y].
  - by lia.
  - case=> -[sol y0 _] /(_ 0%N isT); rewrite /= addn0; split=> //; apply: wave_solution_sub sol _ _; lia.
  - by case: (leqP m (s * T)) => [/y0//|/ltnW/subnKC<-]; apply: late; lia.
  case=> sol y0 /= yT; exists (Counts.glue (s * T) y (fun=> 0)) => [|m /andP[_ mT]]; last by rewrite /= Counts.glue_left.
  split=> [|m _]; last by rewrite /= Counts.glue_right ?leq_addr.
  by split=> //; apply: wave_solution_glue sol _ _ => //; apply: wave_solution0.
have [d _ grows] := passing_dim H Zero Zero (i := 0%N) (j := (s.+1 * T)%N) (n := (s * T)%N) ltac:(lia) ltac:(lia).
rewrite (_ : gauge_growth + e = b)%N; last by move: has_settled; rewrite /settled /gauge_growth; lia.
apply: dim_on_ext last _ => y; split=> [[w [sol w0 _] yw]|[sol [w [before w0 wT]]]].
  split=> [m mT|]; first by rewrite !yw /= -?(periodic_shift periodic s m) ?addnS; [apply: sol|..]; lia.
  by exists w; rewrite yw //= addn0; split=> //; apply: wave_solution_sub sol _ _; lia.
exists (Counts.glue (s * T) w (fun m => y (m - s * T)%N)) => [|m _]; last first.
  by rewrite /= Counts.glue_right ?addKn ?subnn ?leq_addr.
split=> //; apply: wave_solution_glue before _ _; rewrite ?subnn // => m /andP[late mT].
by rewrite -{1}(subnKC late) (periodic_shift periodic) subSn //; apply: sol; lia.
Qed.

Section Basis.
Variables (p : nat) (Y : nat -> 'M[K]_(q + q, p)) (d : nat) (A : 'M[K]_d.+1).
Hypothesis basis : (forall c, wave_solution H 0 T (fun m => Y m *m c)) /\
  forall y, wave_solution H 0 T y -> exists! c, agree 0 T y (fun m => Y m *m c).
Hypothesis uA : A \in unitmx.
Implicit Type C : 'M[K]_(p, d.+1).

Let basis_period c : period (Y 0%N *m c) (Y T *m c).
Proof. by exists (fun m => Y m *m c); split=> //; apply: basis.1. Qed.

Let basis_free k (C : 'M_(p, k)) : (forall m, (m <= T)%N -> Y m *m C = 0) -> C = 0.
Proof.
move=> C0; have [c [_ only]] := basis.2 _ (@wave_solution0 _ _ H 0 T); apply: mulmx_ext => w.
by rewrite -(only (C *m w)) ?(only (0 *m w)) // => m mT; rewrite mulmxA ?mulmx0 ?C0 ?mul0mx.
Qed.

Let closed C := Y T *m C = Y 0%N *m C *m A.
Let defect C := Y T *m C - Y 0%N *m C *m A.

Let defect_linear : linear defect.
Proof. by move=> a C C'; rewrite /defect !mulmxDr mulmxDl -!scalemxAr -scalemxAl scalerBr opprD addrACA. Qed.

Let defect0 C : defect C = 0 <-> closed C. Proof. by split=> [/subr0_eq //|loop]; rewrite /defect loop subrr. Qed.

Let closed_dim : has_mx_dim closed (nullity_at A (period_hessian T H)).
Proof.
have Sk := mx_dim_ext (mx_dim_kernel defect_linear) defect0; pose X := stack 0 T (fun m => usubmx (Y m)).
have XE C : X *m C = stack 0 T (fun m => usubmx (Y m *m C)).
  by apply: parts_inj => m mT; rewrite mulmxA !part_stack // mul_usub_mx.
have into C : closed C -> apply_at A (period_hessian T H) (X *m C) = 0 /\
    forall m, (m <= T)%N -> Y m *m C = wave_state H T (continued_by A (X *m C)) m.
  by rewrite XE => loop; apply: solution_kernel => // w m mT; rewrite -!mulmxA; apply: basis.1.
rewrite -(mx_dim_eq (mx_dim_iso (linearP [linear of mulmx X]) Sk _ (T := fun V => apply_at A _ V = 0) _)
                    (nullity_atP A (period_hessian T H)) (fun=> iff_refl _)) //= => [C /into[_ state] C0|V].
  have /into[_ state0] : closed 0 by rewrite /closed !mulmx0 mul0mx.
  by apply: basis_free => m mT; rewrite state // C0 -(mulmx0 _ X) -state0 ?mulmx0.
split=> [[C /into[+ _] ->] //|/(kernel_solves T0 uA)[]]; move: (wave_state _ _ _) => S sol loop ->.
have [_ [w ->]|C SC] := @range_factor _ _ _ _ (stack 0 T.+1 Y) (stack 0 T.+1 S).
  by have [c [Sc _]] := basis.2 _ (sol w); exists c; apply: parts_inj => m mT; rewrite !mulmxA !part_stack // Sc.
have SE m : (m <= T)%N -> S m = Y m *m C by move=> mT; rewrite -(@part_stack _ _ 0 T.+1 _ S) // SC mulmxA part_stack.
by exists C; rewrite /closed -?SE // XE; apply: parts_inj => m /andP[_ mT]; rewrite !part_stack // SE // ltnW.
Qed.

Let closed_endless C w : closed C -> wave_endless T H (Y 0%N *m C *m w).
Proof.
move=> loop; have next u : period (Y 0%N *m C *m u) (Y 0%N *m C *m (A *m u)).
  by rewrite mulmxA -loop -!mulmxA; apply: basis_period.
split; last by exists (fun j => Y 0%N *m C *m iter j (mulmx A) w) => // j; apply: next.
exists (fun j => Y 0%N *m C *m iter j (mulmx (invmx A)) w) => // j /=.
by rewrite -{2}[iter _ _ _](mulKVmx uA); apply: next.
Qed.

Let columns (P : 'cV[K]_(q + q) -> Prop) (U : 'M_(q + q, d.+1)) := forall w, P (U *m w).

(* If each column of U has a predecessor in a subspace, the basis gives them all. *)
Let predecessors (P : _ -> Prop) U : P 0 -> (forall a u v, P u -> P v -> P (a *: u + v)) ->
  columns (fun v => exists2 u, P u & period u v) U -> exists2 C, columns P (Y 0%N *m C) & Y T *m C = U.
Proof.
move=> P0 closure each; have [|w|C CE] := @linear_choice _ _ _ (fun w c => P (Y 0%N *m c) /\ Y T *m c = U *m w).
- split=> [|a u u' v v' [? uE] [? vE]]; first by rewrite !mulmx0.
  by rewrite !mulmxDr -!scalemxAr uE vE; split=> //; apply: closure.
- by have [u + [y [/basis.2[c [yc _]] y0 <-]]] := each w; exists c; rewrite -!yc ?y0 ?leqnn.
by exists C; [move=> w|apply: mulmx_ext => w]; rewrite -mulmxA; case: (CE w).
Qed.

Let reached_next u v : reached s u -> period u v -> reached s v.
Proof. by move=> ? ?; apply/(reached_settled periodic has_settled)/(periodsS periodic); exists u. Qed.

Let reached_earlier m v : (m <= s)%N -> reached m v -> reached s v.
Proof. by move/subnK=> {1}<- ?; rewrite mulnDl; apply/(leads_after periodic); exists 0 => //; apply: leads0. Qed.

(* Each period back leaves a defect that is reached one period sooner. *)
Let defect_onto U : columns (reached s) U -> exists2 C, columns (reached s) (Y 0%N *m C) & U = defect C.
Proof.
have : (s <= s)%N by []; elim: {1 3}s U => [|m IH] U small each.
  exists 0 => [w|]; first by rewrite mulmx0 mul0mx; apply: leads0.
  by rewrite /defect !mulmx0 mul0mx subr0; apply: mulmx_ext => w; have /leads_point-> := each w; rewrite mul0mx.
have [||w|C before <-] := @predecessors (reached m) U; [exact: leads0|..].
- by move=> a u v Zu /(leads_linear a Zu); rewrite scaler0 addr0.
- exact/(periodsS periodic).
have [|C' before' rest] := IH (Y 0%N *m C *m A) (ltnW small); first by move=> w; rewrite -mulmxA.
exists (1 *: C + C') => [w|]; last by rewrite defect_linear -rest scale1r subrK.
rewrite mulmxDr mulmxDl -scalemxAr -scalemxAl -[0]addr0 -{1}(scaler0 _ 1).
exact: leads_linear (reached_earlier (ltnW small) (before w)) (before' w).
Qed.

Let closed_reached_dim g : has_mx_dim (fun C => closed C /\ columns (reached s) (Y 0%N *m C)) g ->
  g = (gauge_growth * d.+1)%N.
Proof.
have [e /[dup] Ze [Z rankZ ZE] _] := reached_dim H (leq0n (s * T)); pose N := (cokermx Z^T)^T.
have NE v : N *m v = 0 <-> reached s v.
  by rewrite ZE in_rangeP submxE -trmx_eq0 trmx_mul trmxK; split=> /eqP.
have NU U : N *m U = 0 <-> columns (reached s) U.
  split=> [U0 w|each]; first by apply/NE; rewrite mulmxA U0 mul0mx.
  by apply: mulmx_ext => w; rewrite -mulmxA mul0mx NE.
have starts : has_mx_dim (fun C => columns (reached s) (Y 0%N *m C)) ((gauge_growth + e) * d.+1).
  suff <- : (p - \rank (N *m Y 0%N) = gauge_growth + e)%N.
    by apply: mx_dim_ext (mx_dim_null _ _) _ => C; rewrite -mulmxA.
  apply: dim_on_eq (from_reached_dim Ze) (fun=> iff_refl _).
  apply: (dim_on_param (G := Y) (has_dim_kernel _)) => [c _ c0|y]; first exact: basis_free.
  split=> [[/basis.2[c [yc _]]]|[c]]; first by exists c; rewrite // -mulmxA NE -yc.
  rewrite -mulmxA NE => Zc yc; rewrite yc //; split=> // m mT.
  by rewrite !yc; [apply: basis.1|lia..].
have [U|a [b [kernel image sum]]] := mx_dim_split defect_linear (T := columns (reached s)) starts.
  split=> [[C start ->] w|/defect_onto //]; rewrite mulmxBl -(mulmxA _ A) -[0]subr0; apply: leads_sub (start _).
  by apply: reached_next (start w) _; rewrite -!mulmxA.
have := mx_dim_eq (mx_dim_null d.+1 N) image NU; rewrite (has_dim_eq (has_dim_kernel N) Ze NE) => bE.
move/mx_dim_eq/(_ kernel)=> -> => [|C]; first by lia.
by rewrite defect0; split=> -[].
Qed.

Lemma bulk_nullities : nullity_at A (period_hessian T H) = (gauge_growth * d.+1 + nullity_at A (char_poly_mx M))%N.
Proof.
have [X [/endless_section[B section] null moves]] := map.
have nullP y : wave_endless T H y -> X *m y = 0 <-> reached s y.
  by move=> Wy; rewrite -null // (null_reached starK sH periodic has_settled).
have [c|g [b [kernel Sb ->]]] :=
  mx_dim_split (linearP [linear of mulmx (X *m Y 0%N)]) (T := fun c => M *m c = c *m A) closed_dim; last first.
  rewrite (mx_dim_eq Sb (intertwiners_dim A M)) // (@closed_reached_dim g) //; apply: mx_dim_ext kernel _ => C /=.
  split=> -[loop C0]; split=> //; [move=> w|apply: mulmx_ext => w]; have := nullP _ (closed_endless w loop).
    by move<-; rewrite !mulmxA C0 mul0mx.
  by rewrite mul0mx !mulmxA => ->.
split=> /= [[C loop ->]|Mc].
  apply: mulmx_ext => w; have := basis_period (C *m w); rewrite !mulmxA loop => /(moves _ _ (closed_endless w loop)).
  by rewrite !mulmxA.
have [||w|C start CE] := @predecessors (wave_endless T H) (B *m c *m A); [|exact: endless_linear|..].
- by split; exists (fun=> 0) => // k; apply: leads0.
- rewrite -!mulmxA; apply: endless_predecessor; exact: (section _).1.
have XC (w : 'cV_d.+1) : X *m (Y 0%N *m C *m w) = c *m w.
  apply: (can_inj (mulKmx (map_invertible starK sH map))).
  rewrite -(moves _ (Y T *m C *m w)) //; last by rewrite -!mulmxA.
  by rewrite CE -2!mulmxA (section _).2 !mulmxA Mc.
have [w|C' start' same] := @defect_onto (defect C).
  rewrite mulmxBl CE -(mulmxA _ A) -(mulmxA (Y _ *m C)) -(mulmxA B); apply/nullP.
    exact: endless_sub (section _).1 _.
  by rewrite mulmxBr XC (section _).2 subrr.
have loop : closed (C - C') by apply/defect0; rewrite addrC -scaleN1r defect_linear same scaleN1r addNr.
exists (C - C') => //; apply: mulmx_ext => w; rewrite -2!mulmxA (mulmxA (Y _)) -XC; apply/subr0_eq; rewrite -mulmxBr.
apply/nullP; first exact: endless_sub (closed_endless w loop).
by rewrite mulmxBr mulmxBl opprB addrC subrK.
Qed.

End Basis.

Theorem bulk_dispersion :
  has_map (period_hessian T H) M /\ (generic_rank (period_hessian T H) + gauge_growth = (T - 0) * q)%N.
Proof.
have [Y [solves spans]] := dim_on_basis (wave_solutions_nullity H Free Free T0).
apply: map_by_nullities (map_invertible starK sH map) _ => d A; apply: (bulk_nullities (Y := Y)).
by split=> [c|y sol]; [case: (solves c)|apply: spans].
Qed.

End Dispersion.

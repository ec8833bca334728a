(* lemma:stencils: the shifts of the given columns are a basis of all gauge solutions. *)
From mathcomp Require Import all_ssreflect ssralg poly matrix mxalgebra zify.
From Dlce Require Import Compat Statement Matrices Step Dimension Stacks Hessian Counts.
From Dlce Require Import WaveSteps WaveCounts Bulk BulkMap PeriodHessian.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Stencils.
Variables (K : fieldType) (q T : nat) (H : nat -> wave_step K q).
Hypotheses (T0 : (0 < T)%N) (periodic : forall n, H (T + n)%N = H n).
Local Notation part := (@part K q 0 T).
Implicit Types (G : 'cV[{poly K}]_((T - 0) * q)) (y : nat -> 'cV[K]_(q + q)).

(* Period p of the sequence has the coefficients of z^(N - p), and is zero for p > N. Each larger N is a later shift. *)
Definition in_period N p m (V : 'cV[{poly K}]_m) := map_mx (fun f => ('X * f)`_(N.+1 - p)) V.
Definition unrolled N G n := part (n %% T) *m in_period N (n %/ T) G.
Definition unrolled_state N G n := col_mx (unrolled N G n) (wave_pre H (unrolled N G) n).

Definition after_slice0 N G := (forall i, size (G i ord0) <= N.+1)%N /\ unrolled N G 0 = 0.
Definition gauge_until j y := [/\ y 0%N = 0, forall n, relates (H n) (y n) (y n.+1) & forall n, (j <= n)%N -> y n = 0].

Let periodD N p m (V W : 'cV_m) : in_period N p (V + W) = in_period N p V + in_period N p W.
Proof. by apply/colP => i; rewrite !mxE mulrDr coefD. Qed.

Let periodM N p m k (A : 'M_(m, k)) V : in_period N p (map_mx polyC A *m V) = A *m in_period N p V.
Proof. by apply/colP => i; rewrite !mxE mulr_sumr coef_sum; apply: eq_bigr => j _; rewrite !mxE mulrCA coefCM. Qed.

Let periodX N p m (V : 'cV_m) : in_period N p ('X *: V) = in_period N p.+1 V.
Proof. by apply/colP => i; rewrite !mxE [LHS]coefXM (subnS N.+1); case: (_ - _)%N => //; rewrite coefXM. Qed.

Let unrolledE N G p n : (n < T)%N -> unrolled N G (p * T + n) = part n *m in_period N p G.
Proof. by move=> nT; rewrite /unrolled modnMDl divnMDl // modn_small // divn_small // addn0. Qed.

Let sliceE N G p n : (n <= T)%N -> in_period N p (period_slice K q T n *m G) = unrolled N G (p * T + n).
Proof.
rewrite /period_slice; case: ltngtP => // [nT|->] _; first by rewrite periodM unrolledE.
by rewrite -scalemxAl periodX periodM -unrolledE // addn0 mulSnr.
Qed.

Let momenta N G p n (steps := map_steps polyC H) : (n < T)%N ->
  in_period N p (wave_pre steps (period_slice K q T) n *m G) = wave_pre H (unrolled N G) (p * T + n) /\
  in_period N p (wave_post steps (period_slice K q T) n *m G) = wave_post H (unrolled N G) (p * T + n).
Proof.
move=> nT; rewrite wave_pre_mul wave_post_mul /wave_pre /wave_post /= -map_mxN !periodD !periodM.
by rewrite !sliceE ?(ltnW nT) // addnS (periodic_shift periodic).
Qed.

Lemma unrolled_shift N G p n : after_slice0 N G -> unrolled (N + p) G n = unrolled N G (n - p * T).
Proof.
case=> small start; rewrite (divn_eq n T) unrolledE ?ltn_mod //; move: (n %/ T)%N (n %% T)%N (ltn_pmod n T0) => l m mT.
have [late|early] := leqP p l.
  have -> : (l * T + m - p * T = (l - p) * T + m)%N by nia.
  by rewrite unrolledE // /in_period (_ : (N + p).+1 - l = N.+1 - (l - p))%N //; lia.
rewrite (_ : l * T + m - p * T = 0)%N ?start; last by nia.
rewrite (_ : in_period _ _ _ = 0) ?mulmx0 //; apply/colP => i; rewrite !mxE coefXM nth_default ?if_same //.
by apply: leq_trans (small i) _; lia.
Qed.

Lemma unrolled_solves N G : period_hessian T H *m G = 0 -> after_slice0 N G ->
  unrolled_state N G 0 = 0 /\ forall n, relates (H n) (unrolled_state N G n) (unrolled_state N G n.+1).
Proof.
move=> solves start; have rows n : (n < T)%N -> period_row T H n *m G = 0.
  move=> nT; rewrite -(mulmx0 _ (map_mx polyC (part n))) -solves mulmxA mulmx_sumr; congr (_ *m _).
  under eq_bigr do rewrite mulmxA -map_mxM part_part // map_scalar_mx rmorph_nat mul_scalar_mx scaler_nat mulrb eq_sym.
  by rewrite -big_mkcond sum_at ifT.
have last : (T.-1 < T)%N by rewrite prednK.
have balance B n : wave_pre H (unrolled B.+1 G) (T + n).+1 = wave_post H (unrolled B.+1 G) (T + n) /\
                   wave_pre H (unrolled B.+1 G) T = wave_post H (unrolled B.+1 G) T.-1.
  have wraps p : wave_pre H (unrolled B.+1 G) (p.+1 * T) = wave_post H (unrolled B.+1 G) (p * T + T.-1).
    have := rows _ T0; rewrite mulmxBl -scalemxAl => /subr0_eq same.
    by rewrite -(momenta _ _ _ last).2 same periodX (momenta _ _ _ T0).1 addn0.
  split; last by have := wraps 0%N; rewrite mul1n.
  rewrite (divn_eq n T) addnA -mulSn; move: (n %/ T)%N (n %% T)%N (ltn_pmod n T0) => p m.
  rewrite leq_eqVlt => /predU1P[mE|mT]; first by rewrite -addnS mE -mulSnr wraps -mE.
  have := rows _ mT; rewrite mulmxBl -!scalemxAl => /subr0_eq same.
  by rewrite -addnS -(momenta _ _ _ mT).1 -(momenta _ _ _ (ltnW mT)).2 -!periodX same.
have back n : unrolled N.+1 G (T + n) = unrolled N G n by rewrite -(addn1 N) unrolled_shift // mul1n addKn.
have pre n : wave_pre H (unrolled N.+1 G) (T + n) = wave_pre H (unrolled N G) n by rewrite /wave_pre -addnS !back periodic.
split=> [|n]; last first.
  split; rewrite !x_of_col p_of_col // -pre addnS (balance _ _).1.
  by rewrite /wave_post -addnS !back periodic.
rewrite /unrolled_state -pre addn0 (balance N 0%N).2 /wave_post -(addn1 N) !unrolled_shift //.
by rewrite prednK // mul1n subnn (_ : T.-1 - T = 0)%N ?start.2 ?mulmx0 ?addr0 ?col_mx0 //; lia.
Qed.

Lemma state_shift N G p n : period_hessian T H *m G = 0 -> after_slice0 N G ->
  unrolled_state (N + p) G n = unrolled_state N G (n - p * T).
Proof.
move=> solves start; rewrite {1}/unrolled_state /wave_pre !unrolled_shift //; have [late|early] := leqP (p * T) n.
  by rewrite subSn // -[in H n](subnKC late) (periodic_shift periodic).
by rewrite (eqP early) (eqP (ltnW early)) (unrolled_solves solves start).1 start.2 !mulmx0 addr0 col_mx0.
Qed.

Lemma gauge_later j y p : gauge_until j y -> gauge_until (p * T + j) (fun n => y (n - p * T)%N).
Proof.
case=> y0 solves ends; split=> // [n|n late]; last by apply: ends; lia.
have [late|early] := leqP (p * T) n; first by rewrite subSn // -{1}(subnKC late) (periodic_shift periodic).
by rewrite (eqP early) (eqP (ltnW early)) y0; apply: relates0.
Qed.

Variables (s g : nat) (G : 'M[{poly K}]_((T - 0) * q, g)) (first copies : 'I_g -> nat).
Local Notation t := ((s + s.+1) * T)%N.

(* Column a is shifted by p periods from its earliest place in the run. *)
Definition stencil a p := unrolled_state (first a + p) (col a G).

Hypotheses (has_settled : settled T H s) (solves : period_hessian T H *m G = 0).
Hypothesis independent : forall c : 'cV_g, G *m c = 0 -> c = 0.
Hypothesis starts : forall a, after_slice0 (first a) (col a G).
Hypothesis within : forall a p n, (p < copies a)%N -> (t <= n)%N -> unrolled (first a + p) (col a G) n = 0.
Hypothesis count : (\sum_a copies a)%N = wave_k H 0 t.

Let column_solves a : period_hessian T H *m col a G = 0. Proof. by rewrite colE mulmxA solves mul0mx. Qed.

Let stencil_later a p l n : stencil a (p + l) n = stencil a p (n - l * T).
Proof. by rewrite /stencil !state_shift // mulnDl addnC subnDA. Qed.

Theorem stencil_gauge a p : (p < copies a)%N -> gauge_until t (stencil a p).
Proof.
move=> inside; have [start each] := unrolled_solves (column_solves a) (starts a).
split=> [|n|n late]; last by rewrite /stencil /unrolled_state /wave_pre !within ?(leqW late) // !mulmx0 addr0 col_mx0.
  by rewrite /stencil state_shift.
rewrite /stencil !state_shift //; have [late|early] := leqP (p * T) n.
  by rewrite subSn // -{1}(subnKC late) (periodic_shift periodic).
by rewrite (eqP early) (eqP (ltnW early)) start; apply: relates0.
Qed.

(* A combination of shifts is G times a column of polynomials. *)
Theorem stencils_independent (I : finType) (a : I -> 'I_g) (p : I -> nat) c : injective (fun i => (a i, p i)) ->
  (forall n, \sum_i c i *: stencil (a i) (p i) n = 0) -> forall i, c i = 0.
Proof.
move=> distinct zero i; pose B := \max_i (first (a i) + p i); pose e i := (B - (first (a i) + p i))%N.
have BE j : B = (first (a j) + p j + e j)%N by rewrite subnKC //; apply: leq_bigmax.
have /independent/colP/(_ (a i))/polyP/(_ (e i)) : G *m (\sum_j (c j *: 'X^(e j)) *: delta_mx (a j) ord0) = 0 :> 'cV__.
  rewrite mulmx_sumr; under eq_bigr do rewrite -scalemxAr -colE.
  apply/colP => r; apply/polyP => l; rewrite summxE coef_sum mxE coef0; have [lB|high] := leqP l B; last first.
    apply: big1 => j _; rewrite mxE -scalerAl coefZ coefXnM nth_default ?if_same ?mulr0 //.
    by apply: leq_trans ((starts _).1 r) _; move: (BE j); lia.
  have /colP/(_ r) : \sum_j c j *: in_period (first (a j) + p j) (B - l) (col (a j) G) = 0.
    apply/parts_eq0 => n nT; rewrite -[RHS](x_of0 K q) -(zero ((B - l) * T + n)%N) mulmx_sumr [RHS]linear_sum.
    by apply: eq_bigr => j _; rewrite -scalemxAr -unrolledE // [RHS]linearZ /= col_mxKu.
  rewrite summxE [RHS]mxE => sum; rewrite -[RHS]sum; apply: eq_bigr => j _.
  rewrite !mxE -scalerAl coefZ coefXnM coefXM; move: (BE j) => Bj.
  by rewrite (_ : (first (a j) + p j).+1 - (B - l) = l.+1 - e j)%N ?subn_eq0 ?subSKn //; lia.
rewrite summxE coef_sum (bigD1 i) //= big1 => [|j other]; first by rewrite !mxE !eqxx mulr1 coefZ coefXn eqxx mulr1 addr0 coef0.
rewrite !mxE eqxx andbT mulr_natr coefMn coefZ coefXn; case: eqP => [same|]; rewrite ?mulr0 ?mul0rn //.
case: eqP => // aE; case/eqP: other; apply: distinct; congr pair => //.
by move: (BE i) (BE j); rewrite aE; lia.
Qed.

Definition combination y := exists terms : seq (K * 'I_g * nat), forall n, y n = \sum_(w <- terms) w.1.1 *: stencil w.1.2 w.2 n.

Lemma within_run y : gauge_until t y -> combination y.
Proof.
pose I := [the finType of {a : 'I_g & 'I_(copies a)}]; pose copy (j : 'I_#|I|) := enum_val j.
pose Y n := \matrix_(r, j) stencil (tag (copy j)) (tagged (copy j)) n r ord0.
have YE n (c : 'cV_#|I|) : Y n *m c = \sum_j c j ord0 *: stencil (tag (copy j)) (tagged (copy j)) n.
  by apply/colP => r; rewrite summxE mxE; apply: eq_bigr => j _; rewrite [LHS]mulrC [RHS]mxE [Y _ _ _]mxE.
have gauge c : gauge_until t (fun n => Y n *m c).
  have each j := stencil_gauge (ltn_ord (tagged (copy j))).
  split=> [|n|n late]; rewrite !YE; try by apply: big1 => j _; have [start _ ends] := each j; rewrite ?start 1?ends ?scaler0.
  by elim/big_rec2: _ => [|j u v _]; [apply: relates0|apply: relates_linear; case: (each j)].
have bounded w : gauge_until t w -> wave_solutions H Zero Zero 0 t w by case=> ? ? ends; split=> //; apply: ends.
have [_ all] := wave_solutions_dim H (a := Zero) (b := Zero) (leq0n t) (or_introl erefl).
have [_ ours] : has_dim_on 0 t (fun w => exists2 c, True & agree 0 t w (fun n => Y n *m c)) (wave_k H 0 t).
  have <- : #|I| = wave_k H 0 t by rewrite -count card_tagged sumnE big_map big_enum; apply: eq_bigr => a _; apply: card_ord.
  apply: (dim_on_param (G := Y) (has_dim_all K _)) => // c _ zero; apply/colP => j; rewrite mxE; move: j.
  apply: (stencils_independent (a := tag \o copy) (p := fun j => tagged (copy j))) => [j j' same|n].
    apply: enum_val_inj; move: same; rewrite /= /copy; case: (enum_val j) (enum_val j') => a p [a' p'] /= [aE].
    by rewrite -aE in p' * => /val_inj->.
  by rewrite -YE; case: (leqP n t) => [/zero //|/ltnW]; case: (gauge c) => _ _; apply.
move=> gauge_y; have same := @unstack_stack _ _ 0 t y.
have [||c _ yc] := has_dim_fills ours all _ (v := stack 0 t.+1 y).
- by move=> v [c _ vc]; apply: wave_solutions_agree (bounded _ (gauge c)) => // n /vc.
- exact: wave_solutions_agree same (bounded _ gauge_y).
exists [seq (c j ord0, tag (copy j), val (tagged (copy j))) | j <- index_enum _] => n; rewrite big_map -YE.
by case: (leqP n t) => [nt|/ltnW late]; [rewrite same ?yc|case: gauge_y (gauge c) => _ _ -> // [_ _ ->]].
Qed.

(* The last period of a longer gauge solution is that of one within the run, since its first state is reached in s. *)
Theorem stencils_span j y : gauge_until j y -> combination y.
Proof.
have longer i l w : gauge_until i w -> (i <= l)%N -> gauge_until l w.
  by case=> ? ? ends il; split=> // n /(leq_trans il)/ends.
move/(longer _ ((j + s) * T)%N)=> /(_ ltac:(nia)); elim: j y => [|m IH] y gauge.
  by apply/within_run/(longer _ _ _ gauge); lia.
have [y0 each ends] := gauge.
have /(reached_later periodic has_settled)[w [before w0 wE]] : leads H 0 ((m + s) * T) 0 (y ((m + s) * T)%N).
  by exists y; split=> // n _.
pose u := glue (s * T) w (fun n => y (m * T + n)%N).
have uE n : (s * T <= n)%N -> u n = y (m * T + n)%N by apply: glue_right; rewrite -mulnDl.
have gauge_u : gauge_until (s.+1 * T) u.
  split=> // [n|n late]; last by rewrite uE ?ends //; lia.
  have [late|early] := leqP (s * T) n; first by rewrite !uE ?(leqW late) // addnS -(periodic_shift periodic m).
  by rewrite /u !glue_left ?(ltnW early) //; apply: before.
have [|terms uT] := within_run (longer _ _ _ gauge_u _); first by lia.
have [u0 each_u ends_u] := gauge_later m gauge_u; have [|rest restE] := IH (fun n => -1 *: u (n - m * T)%N + y n).
  split=> [|n|n late]; [by rewrite u0 y0 scaler0 addr0|exact: relates_linear|].
  by rewrite uE ?subnKC ?scaleN1r ?addNr //; lia.
exists ([seq (x.1, x.2 + m)%N | x <- terms] ++ rest) => n; rewrite big_cat big_map /= -restE.
by under eq_bigr do rewrite stencil_later; rewrite -uT scaleN1r addNKr.
Qed.

End Stencils.

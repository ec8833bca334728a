(* The solutions in `stability` and `periodic` prove what Statement.v says of them. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint matrix mxalgebra ssrZ zify.
From Dlce Require Import Compat Statement Matrices Step Dimension Stacks Hessian Powers Transfer Periodic.
From Dlce Require Import Fractions Tables Rows Elimination Witness GlobalCheck GlobalSound RepeatCheck.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Close Scope Q_scope.
Local Open Scope ring_scope.

Section Ranks.
Variables (K : realFieldType) (l : Z).
Hypothesis prime_l : check_prime l.

Lemma rank_modulo_rows m n rows (A : 'M[K]_(m, n)) :
  {in rows, forall a, ((of_row K n a)^T <= A)%MS} -> (rank_modulo l n rows <= \rank A)%N.
Proof.
move=> inside; have [F [characteristic prime_field]] := prime_field_exists prime_l.
by rewrite -mxrank_tr; apply: (rank_modulo_bound characteristic prime_field (has_dim_range _)) => a /inside;
  rewrite in_rangeP trmxK.
Qed.

Lemma row_inside m n A a : a \in take m (numerators A) -> ((of_row K n a)^T <= (of_table m n A : 'M[K]_(m, n)))%MS.
Proof.
case/(nthP [::]) => i; rewrite size_take -/(minn _ _) leq_min => /andP[im _] <-.
rewrite -(eqmx_scale (of_table _ _ _) (of_positive_neq0 K (denominator A))) -of_table_numerators.
by apply: (eq_row_sub (Ordinal im)); apply/rowP => j; rewrite !mxE of_Q_int nth_take.
Qed.

Lemma first_row_inside n A : ((of_row K n (head [::] (numerators A)))^T <= (of_table 1 n A : 'rV[K]_n))%MS.
Proof.
case E: (numerators A) => [|a rows]; first by rewrite of_row_nil trmx0 sub0mx.
by apply: row_inside; rewrite E mem_head.
Qed.

Lemma independent_rank m n A : independent l m n A -> \rank (of_table m n A : 'M[K]_(m, n)) = m.
Proof. by move/eqP => rank; apply/eqP; rewrite eqn_leq rank_leq_row -{1}rank rank_modulo_rows // => a /row_inside. Qed.

End Ranks.

Section Sound.
Variables (K : realFieldType) (q : nat) (steps : seq lean_step).
Local Notation t := (size steps).
Local Notation L := (matrices q steps K step_L).
Local Notation R := (matrices q steps K step_R).
Local Notation Rbar := (matrices q steps K step_Rbar).
Local Notation pre := (pre L R).
Local Notation post := (post R Rbar).
Local Notation of_table := (@of_table K).
Local Notation s := (step_at steps).
Hypothesis t0 : (0 < t)%N.

Section History.
Variables (d : nat) (x : nat -> table).
Definition positions n := of_table q d (x n).
Definition states n := col_mx (positions n) (if n is m.+1 then post positions m else pre positions 0).

Lemma of_pre_table n : of_table q d (pre_table q s x n) = pre positions n.
Proof. by rewrite of_table_add !of_table_mul /step_at lookupE. Qed.

Lemma of_post_table n : of_table q d (post_table q s x n) = post positions n.
Proof. by rewrite of_table_sub !of_table_mul of_table_tr /step_at lookupE addrC -mulNmx. Qed.

Lemma of_jump n later : of_table q d (jump q s x n later) = post positions n - pre positions later.
Proof. by rewrite of_table_sub of_pre_table of_post_table. Qed.

Lemma of_first_states : of_table d (q + q) (first_states q s x d) = (states 0)^T.
Proof. by rewrite of_table_beside !of_table_tr of_table_top of_pre_table tr_col_mx. Qed.

Lemma of_last_states : of_table d (q + q) (last_states q steps s x d) = (states t)^T.
Proof. by rewrite of_table_beside !of_table_tr of_post_table tr_col_mx; case: t t0. Qed.

Lemma states_solution : (forall n, (n.+1 < t)%N -> post positions n = pre positions n.+1) ->
  forall c, solution L R Rbar 0 t (fun n => states n *m c).
Proof.
move=> matched; apply/matrix_solutionP => n nt; rewrite /Hessian.pre /Hessian.post !col_mxKu !col_mxKd.
by split=> //; case: n nt.
Qed.

Lemma solves_period c : solves q steps s x d -> period t L R Rbar (states 0 *m c) (states t *m c).
Proof.
move/allP => zero; exists (fun n => states n *m c); split=> //; apply: states_solution => n nt.
by apply/subr0_eq; rewrite -of_jump; apply/of_table_is_zero/zero; rewrite mem_iota ltn_predRL.
Qed.

End History.

Lemma of_slices d X n : (n <= t)%N -> of_table q d (slices_of q steps X n) = of_slice q d X n.
Proof.
move=> nt; rewrite /slices_of lookupE (set_nth_default X) ?size_traject // nth_traject //.
apply/matrixP => i j; rewrite !mxE; elim: n (i : nat) {nt} => // n IH a.
by rewrite mulSnr -addnA -IH /entry /= nth_drop.
Qed.

Theorem map_sound w : (forall n, symmetric_mx (L n)) -> (forall n, symmetric_mx (Rbar n)) ->
  check_prime (stability_prime w) -> sizes_ok q steps w -> modes_ok q steps w -> reached_ok q steps w ->
  let n := height (stability_map w) in let x := of_slice q n (stability_modes w) in
  reduced_map t L R Rbar (col_mx (x 0%N) (L 0 *m x 0%N + R 0 *m x 1%N)) (of_table n n (stability_map w)).
Proof.
move=> sL sRbar prime_l /andP[/eqP sizes _] /and3P[modes regular forward] /and4P[reached upper free backward] n x.
have -> : col_mx (x 0%N) (L 0 *m x 0%N + R 0 *m x 1%N) = states n (slices_of q steps (stability_modes w)) 0.
  by rewrite /x -(of_slices _ _ t0) -(of_slices _ _ (leq0n _)).
move/(of_table_is_zero K): forward; move/(of_table_is_zero K): backward.
move: (fun c => solves_period c modes) (fun c => solves_period c reached) sizes upper.
move: (independent_rank K prime_l regular) (independent_rank K prime_l free); clear modes reached regular free x.
rewrite -/n; move: (q - n./2)%N (slices_of _ _ _) (slices_of _ _ _) => e Z X; clearbody n.
rewrite [of_table n n (omega_table _ _ _ _)]of_table_sub of_table_tr of_table_mul of_table_tr of_table_top of_pre_table.
move=> regular free modes reached sizes upper.
rewrite !of_table_sub !of_table_mul !of_table_tr !of_first_states !of_last_states -!trmx_mul.
move=> /subr0_eq/trmx_inj backward /subr0_eq/trmx_inj forward; rewrite of_last_states mxrank_tr in free.
exists (coordinates (states n X 0)); apply: (@transfer _ _ _ _ _ _ sL sRbar _ _ _ _ (states e Z t) (of_table e e
  (stability_chain w))).
split=> [//|||c|c].
- split; last exact: free.
  rewrite /invertible -row_free_unit; apply/eqP; apply: etrans regular; congr (\rank _).
  rewrite tr_col_mx mul_row_block mul_row_col.
  by rewrite !mulmx0 mulmxN !mulmx1 add0r addr0 addrC mulNmx trmx_mul trmxK.
- apply: triangular_nilpotent => i j ji; have /allP/(_ i) := upper; rewrite mem_iota ltn_ord => /(_ isT).
  move/(of_row_zero K e)/colP/(_ j); rewrite !mxE nth_take // /of_Q => ->; exact: mul0r.
- by rewrite mulmxA -forward; apply: modes.
by rewrite mulmxA -backward; apply: reached.
Qed.

(* The loop, in which slice t is slice 0. *)
Local Notation N := ((t - 0) * q)%N.
Let next n := if n == t then 0%N else n.
Let around d (V : 'M[K]_(N, d)) n := part q 0 t (next n) *m V.
Let equation d (x : nat -> 'M_(q, d)) n := post x n - pre x (next n.+1).
Let next_lt n : (n <= t)%N -> (next n < t)%N. Proof. by rewrite /next; case: ifP => //; lia. Qed.

Let of_closed d X n : (n <= t)%N -> positions d (closed steps (slices_of q steps X)) n = around (of_table N d X) n.
Proof.
move/next_lt => nt; rewrite /positions /closed of_slices ?(ltnW nt) // /around -/(next n); move: (next n) nt => {}n nt.
apply/matrixP => i j; have place : (n * q + i < N)%N by have := ltn_ord i; nia.
rewrite !mxE (bigD1 (Ordinal place)) //= big1 => [|b]; rewrite !mxE /= mul0n addn0; first by rewrite eqxx mul1r addr0.
by rewrite -val_eqE => /negPf->; rewrite mul0r.
Qed.

Let equation_ext d (x x' : nat -> 'M_(q, d)) n :
  (n < t)%N -> (forall m, (m <= t)%N -> x m = x' m) -> equation x n = equation x' n.
Proof. by move=> nt same; have later := next_lt nt; rewrite /equation /Hessian.pre /Hessian.post !same // ltnW. Qed.

Theorem check_periodic_sound p : check_periodic q steps p -> periodic_holds t L R Rbar (periodic_dim p).
Proof.
case: p => d l X; rewrite /check_periodic -{1 2 3 4 5 6}[t]subn0 /= => /and5P[/andP[prime_l _] _ solved free /eqP rank].
pose V := of_table N d X; have rankV : \rank V = d by rewrite -mxrank_tr -of_table_tr (independent_rank K prime_l).
pose Y := states d (closed steps (slices_of q steps X)).
have zero n : (n < t)%N -> equation (positions d (closed steps (slices_of q steps X))) n = 0.
  move=> nt; rewrite /equation -of_jump; apply: of_table_is_zero; move: solved; rewrite all_map => /allP; apply.
  by rewrite mem_iota.
have loops c : periodic_solution t L R Rbar (fun n => Y n *m c).
  split; first by apply: states_solution => n nt; have /subr0_eq := zero n (ltnW nt); rewrite /next ltn_eqF.
  congr (col_mx _ _ *m _); first by rewrite /positions /closed eqxx if_same.
  by case: t t0 (zero t.-1) (erefl : next t = if t == t then _ else _) => // m _ /(_ (ltnSn _))/subr0_eq/= ->;
    rewrite eqxx => ->.
exists Y => // y [sol closes].
pose H := (\sum_(n < t) <<equation (around 1%:M) n>>)%MS.
have kernel k (W : 'M_(N, k)) : (forall n, (n < t)%N -> equation (around W) n = 0) -> H *m W = 0.
  move=> W0; apply/sub_kermxP/sumsmx_subP => n _; rewrite genmxE; apply/sub_kermxP; rewrite -(W0 n) //.
  by rewrite mulmxBl pre_mul post_mul; apply: equation_ext => // m _; rewrite /around mulmx1.
have spans : spans_kernel V H.
  apply: kernel_by_rank; first by apply: kernel => n nt; rewrite -(zero n nt); apply: equation_ext => // m /of_closed->.
  rewrite rankV -{1}rank leq_add2r rank_modulo_rows // => a; rewrite -map_comp => /flatten_mapP[n].
  rewrite mem_iota add0n /comp => /andP[_ nt] /(@row_inside K q N) inside; apply: submx_trans inside _.
  apply: (sumsmx_sup (Ordinal nt) isT); rewrite genmxE of_jump.
  by have := equation_ext nt (of_closed N (table_one N)); rewrite of_table_one {1}/equation => ->.
pose v := stack 0 t (fun n => x_of (y n)).
have xE n : (n <= t)%N -> around v n = x_of (y n).
  by move/next_lt => nt; rewrite /around part_stack // /next; case: eqP => // ->; rewrite closes.
have /spans[c vE] : H *m v = 0.
  apply: kernel => n nt; rewrite (equation_ext nt xE) /equation /Hessian.pre /Hessian.post -(sol n nt).2.
  by rewrite -(sol _ (next_lt nt)).1 /next; case: eqP => [->|]; rewrite ?closes subrr.
have xY c' n : (n <= t)%N -> x_of (Y n *m c') = around (V *m c') n.
  by move=> nt; rewrite /x_of -mul_usub_mx col_mxKu of_closed // -mulmxA.
have same n : (n <= t)%N -> x_of (y n) = x_of (Y n *m c) by move=> nt; rewrite xY // -vE xE.
exists c; split=> [n nt|c' yc']; last first.
  apply: (full_rank_inj rankV); rewrite -vE; apply: parts_inj => n nt.
  by have := xE n (ltnW nt); rewrite yc' 1?ltnW // xY 1?ltnW // /around /next ltn_eqF.
rewrite [LHS]state_split [RHS]state_split same //; congr col_mx; have [sol' _] := loops c.
case: n nt => [_|n nt]; first by rewrite (sol 0%N t0).1 (sol' 0%N t0).1 !same.
by rewrite (sol n nt).2 (sol' n nt).2 !same // ltnW.
Qed.

End Sound.

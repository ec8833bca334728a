(* If check_global answers yes, then statement 7 holds. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp matrix mxalgebra ssrZ zify.
From Dlce Require Import Compat Statement Matrices Step Fractions Tables Dimension Stacks Hessian Counts Bounds Modular.
From Dlce Require Import Rows Sweep Witness GlobalCheck.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma check_prime_correct l : check_prime l -> exists2 p, prime p & l = Z.of_nat p.
Proof.
have count : Z.of_nat divisors = Zpos 46339 by rewrite Z2Nat.id.
rewrite /check_prime; move: divisors count => n count /and3P[large small /allP none].
exists (Z.to_nat l); last by lia.
apply/negPn/primePns => -[|[d [/prime_gt1 d1 square /dvdnP[c lE]]]]; first by lia.
have /none : d \in iota 2 n by rewrite mem_iota; nia.
by rewrite (_ : l = Z.mul (Z.of_nat c) (Z.of_nat d)) ?Z_mod_mult //; lia.
Qed.

Lemma prime_field_exists l : check_prime l -> exists F : fieldType,
  (forall z, (of_Z z != 0 :> F) = nonzero (Z.modulo z l)) /\
  forall x : F, exists n : int, n%:~R == x.
Proof.
case/check_prime_correct => p prime_p ->; exists [the fieldType of 'F_p : Type].
split=> [z|x]; last by exists (x : nat); apply/eqP/natr_Zp.
have p0 := prime_gt0 prime_p.
have [r rp rE] : exists2 r, (r < p)%N & Z.modulo z (Z.of_nat p) = Z.of_nat r.
  have [|low high] := Z.mod_pos_bound z (Z.of_nat p); first by lia.
  by move: (Z.modulo _ _) low high => r; exists (Z.to_nat r); lia.
rewrite {1}(Z_div_mod_eq_full z (Z.of_nat p)) rE of_Z_add of_Z_mul !of_Z_nat.
by rewrite char_Fp_0 // mul0r add0r -val_eqE /= val_Fp_nat // modn_small //; case: (r).
Qed.

Section Sound.
Variables (K : realFieldType) (q : nat) (steps : seq lean_step).
Local Notation t := (size steps).
Local Notation L := (matrices q steps K step_L).
Local Notation R := (matrices q steps K step_R).
Local Notation Rbar := (matrices q steps K step_Rbar).
Local Notation z := (z L R Rbar).
Local Notation k := (k L R Rbar).

Definition step_proved s :=
  [/\ has_shape (step_rows s) (step_rows s) (step_L s) && (step_rows s <= q)%N &&
      has_shape (step_rows s) (step_cols s) (step_R s) && (step_cols s <= q)%N &&
      has_shape (step_cols s) (step_cols s) (step_Rbar s),
      symmetric_mx (of_table q q (step_L s) : 'M[K]_q),
      symmetric_mx (of_table q q (step_Rbar s) : 'M[K]_q)
    & \rank (of_table q q (step_R s) : 'M[K]_q) = step_rank s].

Hypothesis proved : forall n, (n < t)%N -> step_proved (nth no_step steps n).

Lemma all_proved n : step_proved (nth no_step steps n).
Proof.
case: (ltnP n t) => [/proved //|/(nth_default no_step)->].
by split; rewrite //= of_table_zero /symmetric_mx ?trmx0 ?mxrank0.
Qed.

Let sL n : symmetric_mx (L n). Proof. by case: (all_proved n). Qed.
Let sRbar n : symmetric_mx (Rbar n). Proof. by case: (all_proved n). Qed.

Let free_countE n : free_count q (nth no_step steps n) = (q - \rank (R n))%N.
Proof. by have [_ _ _ ->] := all_proved n. Qed.

Section Witness.
Variables (w : witness) (F : fieldType).
Local Notation l := (witness_prime w).
Hypothesis checked : check_witness q steps w.
Hypothesis characteristic : forall z, (of_Z z != 0 :> F) = nonzero (Z.modulo z l).
Hypothesis prime_field : forall x : F, exists n : int, n%:~R == x.
Local Notation nullity_l :=
  (nullity (matrices q steps F step_L) (matrices q steps F step_R) (matrices q steps F step_Rbar)).

Let units n : of_Z (momenta_scale (momenta_of q (nth no_step steps n))) != 0 :> F.
Proof.
case: (ltnP n t) => [nt|/(nth_default no_step)->]; last exact: oner_neq0.
by have /and3P[_ /(all_nthP no_step)/(_ n nt)] := checked; rewrite characteristic.
Qed.

(* lemma:modular *)
Lemma upper_bounds a b i j : (nullity L R Rbar a b i j <= nullity_l a b i j)%N.
Proof.
have table M : of_Z (Zpos (denominator M)) != 0 :> F ->
    reduces (of_table q q M : 'M[K]_q) (of_table q q M : 'M[F]_q).
  move=> d0; exists (int_of_Z (Zpos (denominator M))).
  exists (\matrix_(i, j) int_of_Z (entry (numerators M) i j)).
  by split=> //; apply/matrixP => r c; rewrite !mxE mulrC divfK //; apply: of_positive_neq0.
apply: (nullity_reduction prime_field) => n; have := units n.
cbv beta iota zeta delta [momenta_of momenta_scale].
by rewrite !of_Z_mul !mulf_eq0 !negb_or => /and3P[/table ? /table ? /table ?].
Qed.

Let same_table_eq A B : same_table A B -> of_table q q A = of_table q q B :> 'M[F]_q.
Proof. by rewrite /of_table => /andP[/Z.eqb_eq[->] /eqP->]. Qed.

Lemma past_sweep n : (n <= t)%N ->
  nth (0, 0)%N (sweep l q (momenta_of q) steps) n
  = (nullity_l Zero Free 0%N n, nullity_l Zero Zero 0%N n).
Proof.
apply: (sweep_correct characteristic (L := of_table q q \o step_L)
         (R := of_table q q \o step_R) (Rbar := of_table q q \o step_Rbar)).
  by move=> m s _; apply/momenta_of_computes/units.
by move=> s s' /and3P[/same_table_eq ? /same_table_eq ? /same_table_eq ?].
Qed.

Lemma future_sweep n : (n <= t)%N ->
  nth (0, 0)%N (sweep l q (reverse_momenta \o momenta_of q) (rev steps)) n
  = (nullity_l Free Zero (t - n)%N t, nullity_l Zero Zero (t - n)%N t).
Proof.
move=> nt; rewrite (sweep_correct characteristic (L := of_table q q \o step_Rbar)
  (R := fun s => - (of_table q q (step_R s))^T) (Rbar := of_table q q \o step_L)).
- rewrite -[n in LHS](subKn nt).
  by congr pair; apply: nullity_reversed (leq_subr _ _) => m mt; rewrite /= nth_rev.
- move=> m /=; rewrite size_rev => mt; rewrite nth_rev //.
  exact/computes_reverse/momenta_of_computes/units.
- by move=> s s' /and3P[] /same_table_eq /= -> /same_table_eq-> /same_table_eq->.
by rewrite size_rev.
Qed.

(* lemma:gauge and lemma:window *)
Lemma bounds_reached_correct i j free bounds :
  (i <= j)%N -> bounds_reached w i j free bounds -> (free + k i j <= z i j)%N ->
  (z i j <= bounds.1)%N -> (k i j <= bounds.2)%N -> bounds = (z i j, k i j).
Proof.
have /and5P[_ _ gauge ordered windows] := checked.
move=> ij /andP[/eqP kE /eqP] + free_bound; set widest := foldr _ _ _.
have := gauge_count_bound K gauge ordered ij; rewrite {}kE.
suff: (widest + k i j <= z i j)%N by case: bounds => zl kl /= *; congr pair; lia.
rewrite /widest; elim: (witness_windows w) windows => //= v vs IH /andP[+ /IH].
case/(check_window_correct K characteristic prime_field) => ordered_v bound.
case: ifP => // /andP[iv vj]; rewrite addn_maxl geq_max => ->; rewrite andbT.
by apply: (window_bound sL sRbar) bound; rewrite ?iv.
Qed.

Lemma sweep_reached_correct ordered span bounds n i j :
  sweep_reached q w ordered span bounds -> span n = (i, j) ->
  (n <= size ordered)%N -> (i <= j)%N ->
  (forall m, (m < n)%N -> exists2 s, (i <= s < j)%N & nth no_step ordered m = nth no_step steps s) ->
  (z i j <= (nth (0, 0) bounds n).1)%N -> (k i j <= (nth (0, 0) bounds n).2)%N ->
  nth (0, 0)%N bounds n = (z i j, k i j).
Proof.
move=> /allP/(_ n) + spanE nt ij inside; rewrite mem_iota !lookupE {}spanE => /(_ nt) reached.
apply: bounds_reached_correct reached _ => //=.
suff grow a : (a + k i j <= z i j)%N ->
    (nth 0 (a :: scanl maxn a (map (free_count q) ordered)) n + k i j <= z i j)%N.
  by apply: grow; have [b _ ->] := from_zero_dim L R Rbar ij; apply: leq_addr.
elim: ordered n a nt inside => [|s ordered IH] [|n] a //= nt inside bound.
apply: IH => // [m /(inside m.+1) //|]; rewrite addn_maxl geq_max bound /=.
have [m /andP[im mj] /= ->] := inside 0%N isT.
apply: (window_bound sL sRbar (i := m) (j := m.+1)); rewrite ?im ?leqnSn //.
by have [-> ->] := one_step L R Rbar m; rewrite free_countE addn0.
Qed.

End Witness.

Theorem proved_dimensions_correct witness past future :
  proved_dimensions q steps witness = Some (past, future) ->
  (0 < t)%N /\ forall n, (n <= t)%N ->
  nth (0, 0)%N past n = (z 0 n, k 0 n) /\ nth (0, 0)%N future n = (z (t - n) t, k (t - n) t).
Proof.
rewrite /proved_dimensions; move: {-}(erefl steps); case: {2 3}steps => [|s [|s' later]] // stepsE.
  case: witness => // -[<- <-]; have -> : t = 1%N by rewrite stepsE.
  split=> // -[|[|]] // _.
  by have [-> ->] := one_step L R Rbar 0; rewrite -free_countE stepsE.
case: witness => // w; case: ifP => // checked; case: ifP => // /andP[early late] [<- <-].
split=> [|n nt]; first by rewrite stepsE.
have /andP[/prime_field_exists[F [characteristic prime_field]] _] := checked.
have upper := upper_bounds checked characteristic prime_field.
have reached := sweep_reached_correct checked characteristic prime_field.
split.
  apply: (reached _ _ _ n _ _ early); rewrite ?(past_sweep checked characteristic) ?upper //.
  by move=> m mn; exists m.
apply: (reached _ _ _ n _ _ late);
  rewrite ?(future_sweep checked characteristic) ?size_rev ?leq_subr ?upper //=.
  by move=> m mn; exists (t - m.+1)%N; rewrite ?nth_rev //; lia.
by rewrite -nullity_Free_Zero.
Qed.

Lemma table_entry_neq0 M (i j : 'I_q) :
  ((of_table q q M : 'M[K]_q) i j != 0) = nonzero (entry (numerators M) i j).
Proof. by rewrite mxE mulf_eq0 invr_eq0 (negPf (of_positive_neq0 _ _)) orbF of_Z_eq0. Qed.

Lemma used_rowsE m n M (i : 'I_q) : has_shape m n M -> (n <= q)%N ->
  nth false (used_rows M) i = (row i (of_table q q M : 'M[K]_q) != 0).
Proof.
case/and4P=> _ _ _ /(all_nthP [::]) narrow nq; rewrite (@nth_map_default _ _ _ [::]) //.
have {narrow}short : (size (nth [::] (numerators M) i) <= q)%N.
  by case: (ltnP i (size (numerators M))) => [/narrow/leq_trans|/(nth_default [::])]->.
apply/(has_nthP Z0)/rV0Pn => [[j /leq_trans/(_ short) jq nz]|[j]].
  by exists (Ordinal jq); rewrite mxE table_entry_neq0.
rewrite mxE table_entry_neq0 /entry => nz; exists j => //.
by rewrite ltnNge; apply: contraL nz => /(nth_default Z0)->.
Qed.

Lemma used_columnsE m n M (j : 'I_q) : has_shape m n M -> (m <= q)%N ->
  nth false (used_columns M) j = (col j (of_table q q M : 'M[K]_q) != 0).
Proof.
case/and4P=> _ _ /leq_trans short _ {}/short short.
have -> : nth false (used_columns M) j = has (fun row => nonzero (nth Z0 row j)) (numerators M).
  rewrite /used_columns; elim: (numerators M) => [|row rows /= <-]; first exact: nth_nil.
  by rewrite (nth_pointwise _ _ _ orFb orbF) (@nth_map_default _ _ _ Z0).
apply/(has_nthP [::])/cV0Pn => [[i /leq_trans/(_ short) iq nz]|[i]].
  by exists (Ordinal iq); rewrite mxE table_entry_neq0.
rewrite mxE table_entry_neq0 /entry => nz; exists i => //.
by rewrite ltnNge; apply: contraL nz => /(nth_default [::])->; rewrite nth_nil.
Qed.

Lemma real_variablesE n :
  real_variables q (if n is m.+1 then nth no_step steps m else no_step) (nth no_step steps n)
  = #|occurs t L R Rbar n|.
Proof.
have countE flags : count id (take q flags) = #|[pred i : 'I_q | nth false flags i]|.
  rewrite -sum1_card big_mkcond /=; elim: (q) flags => [|p IH] flags; first by rewrite take0 big_ord0.
  case: flags => [|b flags]; first by rewrite big1 // => i _; rewrite inE nth_nil.
  by rewrite big_ord_recl /= IH; case: b.
rewrite /real_variables countE; apply: eq_card => i.
rewrite inE !(nth_pointwise _ _ _ orFb orbF) unfold_in; congr orb.
  case: ltnP => [_|/(nth_default no_step)->]; last by rewrite nth_nil.
  have [/andP[/andP[/andP[/andP[hL rq] hR] cq] _] _ _ _] := all_proved n.
  by rewrite (used_rowsE _ hL) ?(used_rowsE _ hR).
case: n => [|n]; first by rewrite nth_nil.
have [/andP[/andP[/andP[/andP[_ rq] hR] cq] hRbar] _ _ _] := all_proved n.
by rewrite (used_rowsE _ hRbar) ?(used_columnsE _ hR).
Qed.

Theorem check_global_sound g : check_global q steps g -> global_holds t L R Rbar g.
Proof.
rewrite /check_global; case E: (proved_dimensions _ _ _) => [[past future]|] //.
have [t0 dims] := proved_dimensions_correct E.
have futureE n : (n <= t)%N -> nth (0, 0)%N future (t - n) = (z n t, k n t).
  by move=> nt; rewrite (dims _ (leq_subr _ _)).2 subKn.
cbv beta iota zeta; rewrite lookupE (dims t (leqnn _)).1 all2E size_iota.
case/and4P=> /eqP dimE /eqP piE /eqP sizeE /(all_nthP (0%N, _)) checked.
split=> [y y' n sol sol' nt|||n s nt] //; first exact: (omega_solutions sL sRbar sol sol').
  rewrite dimE; have [_ _ [Y [Ysol Yall rkY]]] := duality R sL sRbar t0.
  by exists Y => //; move: (\rank _) rkY; lia.
have := checked s n; rewrite size_zip size_iota -sizeE minnn nth_zip ?size_iota // nth_iota //.
move=> /(_ nt); move: (nth s _ _) => {}s; rewrite /check_slice add0n /= !lookupE (dims n nt).1 futureE //=.
case/and5P=> /eqP realE /eqP dE /eqP firstE /eqP secondE parameters.
have [d [e [Dd Cd Fe dE' eE]]] := slice_counts R sL sRbar t0 nt.
split.
- by rewrite -real_variablesE realE; case: (n) => // m; rewrite lookupE.
- by rewrite (_ : slice_dim s = d) //; lia.
- by rewrite (_ : (_ + second_class s = q + q - d)%N) //; lia.
- by rewrite (_ : first_class s = e) //; lia.
case: (slice_parameters s) parameters => [p /and4P[{}nt]|/eqP //].
rewrite futureE //= free_countE => /eqP kE /eqP zE /eqP sE.
split; first by rewrite sE; apply: has_dim_kernel.
  by have [u Su] := continued_dim L R Rbar Free nt; rewrite -/(z n t) -zE => /addnI->.
by have [u Su] := continued_dim L R Rbar Zero nt; rewrite -/(k n t) -kE => /addnI->.
Qed.

End Sound.

(* The sweep of lemma:modular, and that it computes z and k modulo the prime. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrint matrix mxalgebra ssrZ zify.
From Dlce Require Import Statement Matrices Step Fractions Tables Dimension Span Hessian Counts Bounds Rows Elimination.
From Dlce Require Import SweepRow.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition same_table A B :=
  Z.eqb (Zpos (denominator A)) (Zpos (denominator B)) && (numerators A == numerators B).

Definition same_matrices s s' :=
  [&& same_table (step_L s) (step_L s'), same_table (step_R s) (step_R s')
    & same_table (step_Rbar s) (step_Rbar s')].

Section Sweep.
Variables (l : Z) (q : nat).

(* (p - Lx - Rx' | x', p'), times the scale of the momenta. *)
Definition sweep_row m y x' :=
  let d := momenta_scale m in
  residues l (join_rows q (add_row (scale_row d (drop q y))
                                   (scale_row (Zneg 1) (pre_row m y x')))
             (join_rows q (scale_row d x') (post_row m y x'))).

(* The growth of k over one step, and a basis of the states after it. *)
Definition advance m basis :=
  let rows := [seq sweep_row m [::] x' | x' <- unit_rows q] ++
              [seq sweep_row m y [::] | y <- basis] in
  let: (conditions, remaining) := eliminate l q rows in
  let next := basis_modulo l (q + q) remaining in
  (size basis + q - (size conditions + size next), next)%N.

Definition same_span basis next :=
  (size next == size basis) && (rank_modulo l (q + q) (basis ++ next) == size basis).

(* (z, k) on each interval. `known` is the growth of k when the next step is
   known to leave the span of the basis as it is. *)
Fixpoint sweep_from (form : lean_step -> momenta) steps k basis known :=
  ((k + size basis)%N, k) ::
  if steps is s :: later then
    let: (growth, next) :=
      if known is Some growth then (growth, basis) else advance (form s) basis in
    let steady := (if later is s' :: _ then same_matrices s s' else false) &&
                  (isSome known || same_span basis next) in
    sweep_from form later (k + growth)%N next (if steady then Some growth else None)
  else [::].

Definition sweep form steps := sweep_from form steps 0 [::] None.

Lemma size_sweep form steps : size (sweep form steps) = (size steps).+1.
Proof.
rewrite /sweep; elim: steps 0%N [::] None => //= s later IH k basis known.
by case: (if known is Some _ then _ else _) => growth next; rewrite IH.
Qed.

Variable F : fieldType.
Hypothesis characteristic : forall z, (of_Z z != 0 :> F) = nonzero (Z.modulo z l).
Local Notation state := 'cV[F]_(q + q).
Local Notation states rows := (span (map (of_row F (q + q)) rows)).

Definition is_basis rows (Y : state -> Prop) :=
  has_dim Y (size rows) /\ forall v, states rows v <-> Y v.

Section Advance.
Variables (L R Rbar : 'M[F]_q) (Y : state -> Prop).

Definition stepped v' := exists2 v, Y v & step L R Rbar v v'.
Definition vanishing v := Y v /\ step L R Rbar v 0.

Local Notation A := (state_part L R).
Local Notation B := (next_part R Rbar).
Let swept w := exists x', exists2 v, Y v & w = A *m v + B *m x'.

Let swept_dim b : has_dim Y b ->
  exists e r, [/\ has_dim vanishing e, has_dim swept r & (b + q = e + r)%N].
Proof.
move=> [M rkM YM].
have : has_dim (fun u : 'cV_(q + q + q) => Y (usubmx u)) (b + q).
  exists (block_mx M 0 0 1%:M) => [|u]; first by rewrite rank_diag_block_mx rkM mxrank1.
  split=> [/YM[c uc]|[c ->]].
    by exists (col_mx c (dsubmx u)); rewrite mul_block_col -uc; expand; rewrite vsubmxK.
  by rewrite -[c]vsubmxK mul_block_col col_mxKu mul0mx addr0; apply/YM; eexists.
have AB (u : 'cV_(q + q + q)) : row_mx A B *m u = A *m usubmx u + B *m dsubmx u.
  by rewrite -mul_row_col vsubmxK.
have top (u : 'cV[F]_(q + q + q)) : row_mx 1%:M 0 *m u = usubmx u.
  by rewrite -{1}[u]vsubmxK mul_row_col; expand.
case/(has_dim_split (row_mx A B)) => e [r [Ne Wr ->]]; exists e, r; split=> //.
  apply: has_dim_ext (has_dim_inj (A := row_mx 1%:M 0 : 'M_(q + q, _)) Ne _) _ => [u [_]|v].
    rewrite AB top -{1}col_mx0 parts_step x_of0 => -[d0 _] u0.
    by rewrite -[u]vsubmxK u0 d0 col_mx0.
  split=> [[u [Yu]]|[Yv v0]]; first by rewrite AB top -{1}col_mx0 => /parts_step[_ ?] ->.
  exists (col_mx v 0); rewrite ?AB ?top col_mxKu // col_mxKd; split=> //.
  by rewrite -[RHS]col_mx0 parts_step x_of0.
apply: has_dim_ext Wr _ => w; split=> [[u Yu ->]|[x' [v Yv ->]]].
  by exists (dsubmx u), (usubmx u).
by exists (col_mx v x'); rewrite ?AB col_mxKu ?col_mxKd.
Qed.

Variable m : momenta.
Hypothesis mE : computes m L R Rbar.

Let of_sweep_row y x' : of_row F (q + (q + q)) (sweep_row m y x')
  = of_Z (momenta_scale m) *: (A *m of_row F (q + q) y + B *m of_row F q x').
Proof.
have [_ pre post] := mE; rewrite of_row_residues // !of_row_join of_row_add !of_row_scale.
by rewrite partsE of_row_split x_of_col p_of_col pre post !scale_col_mx scalerBr scaleN1r.
Qed.

Theorem advance_correct basis : is_basis basis Y ->
  has_dim vanishing (advance m basis).1 /\ is_basis (advance m basis).2 stepped.
Proof.
case=> Yb YE; have [d0 _ _] := mE; have [e [r [Ne Wr total]]] := swept_dim Yb.
rewrite /advance total; set rows := _ ++ _.
have rowsE w : span (map (of_row F (q + (q + q))) rows) w <-> swept w.
  split=> [|[x' [v /YE Yv ->]]].
    apply: span_least Wr _ => _ /mapP[a + ->]; rewrite mem_cat => /orP[] /mapP[y yb ->];
      rewrite of_sweep_row scalerDr !scalemxAr; do 2!eexists => //; apply/YE/spanZ.
      by rewrite of_row_nil; apply: span0.
    exact/span_mem/map_f.
  apply: spanD.
    apply: span_mul Yv => _ /mapP[y yb ->]; apply/(span_unscale d0)/span_mem/mapP.
    exists (sweep_row m y [::]); first by rewrite mem_cat (map_f _ yb) orbT.
    by rewrite of_sweep_row of_row_nil mulmx0 addr0.
  apply: span_mul (unit_rows_span x') => _ /mapP[x xu ->].
  apply/(span_unscale d0)/span_mem/mapP.
  exists (sweep_row m [::] x); first by rewrite mem_cat (map_f _ xu).
  by rewrite of_sweep_row of_row_nil mulmx0 add0r.
have [] := @eliminate_correct l F characteristic (q + (q + q)) q 0 rows (leq_addr _ _).
case: (eliminate l q rows) => conditions remaining /= spanE dimE early.
have [nextd nextE] := basis_modulo_correct characteristic (q + q) remaining.
pose lower : 'M[F]_(q + (q + q), q + q) := col_mx 0 1%:M.
have lowerE v : lower *m v = col_mx 0 v :> 'cV__ by rewrite mul_col_mx mul0mx mul1mx.
have leftE w : span (map (placed F _ (0 + q)) remaining) w <-> image_of lower (states remaining) w.
  rewrite -span_map -map_comp (@eq_map _ _ _ (mulmx lower \o of_row F (q + q))) // => a.
  apply/colP => i; rewrite placedE /= lowerE mxE add0n.
  by case: splitP => j iE; rewrite mxE // iE addKn.
have steppedE v' : states remaining v' <-> stepped v'.
  split=> [lv'|[v Yv vv']].
    have /rowsE[x' [v Yv /esym/parts_step[_ ?]]] : span (map (of_row F _) rows) (col_mx 0 v' : 'cV_(q + _)).
      apply/spanE/(@span_subset _ _ (map (placed F _ (0 + q)) remaining)) => [u ul|].
        by rewrite mem_cat ul orbT.
      by apply/leftE; exists v'.
    by exists v.
  have /leftE[u lu] : span (map (placed F (q + (q + q)) (0 + q)) remaining) (col_mx 0 v').
    apply: early => [|i]; first by apply/rowsE; exists (x_of v'), v; last exact/esym/parts_step.
    by rewrite mxE; case: splitP => // j _; rewrite mxE.
  by rewrite lowerE => /eq_col_mx[_ ->].
split; last first.
  by split=> [|v]; first apply: has_dim_ext nextd _ => v; rewrite nextE.
suff -> : (size conditions + size (basis_modulo l (q + q) remaining))%N = r by rewrite addnK.
apply: has_dim_eq (dimE _ _) Wr rowsE.
apply: has_dim_ext (has_dim_inj (A := lower) (has_dim_ext nextd nextE) _) _ => [v _|w].
  by rewrite lowerE -[RHS in _ = RHS -> _]col_mx0 => /eq_col_mx[].
by rewrite leftE.
Qed.

End Advance.

Lemma same_span_correct basis next Y Y' :
  is_basis basis Y -> is_basis next Y' -> same_span basis next -> forall v, Y v <-> Y' v.
Proof.
move=> [Yd YE] [Y'd Y'E] /andP[/eqP sizes /eqP rank]; rewrite {}sizes in Y'd.
have [] := basis_modulo_correct characteristic (q + q) (basis ++ next).
rewrite rank map_cat => /has_dim_ext Ud {}/Ud; set U := span _ => Ud.
have YU v : Y v -> U v by move/YE; apply: span_subset => u ub; rewrite mem_cat ub.
have Y'U v : Y' v -> U v by move/Y'E; apply: span_subset => u un; rewrite mem_cat un orbT.
by move=> v; split=> [/YU/(has_dim_fills Y'd Ud Y'U)|/Y'U/(has_dim_fills Yd Ud YU)].
Qed.

Variables (L R Rbar : lean_step -> 'M[F]_q) (form : lean_step -> momenta).
Variable steps : seq lean_step.
Hypothesis formE : forall n (s := nth no_step steps n),
  (n < size steps)%N -> computes (form s) (L s) (R s) (Rbar s).
Hypothesis sameE : forall s s',
  same_matrices s s' -> [/\ L s = L s', R s = R s' & Rbar s = Rbar s'].
Local Notation L' := (L \o nth no_step steps).
Local Notation R' := (R \o nth no_step steps).
Local Notation Rbar' := (Rbar \o nth no_step steps).

Theorem sweep_correct n : (n <= size steps)%N ->
  nth (0, 0)%N (sweep form steps) n = (z L' R' Rbar' 0%N n, k L' R' Rbar' 0%N n).
Proof.
pose Y := from_zero L' R' Rbar' 0%N.
pose steady i known := forall growth (s := nth no_step steps i), known = Some growth ->
  has_dim (vanishing (L s) (R s) (Rbar s) (Y i)) growth /\ forall v, Y i v <-> Y i.+1 v.
suff from i basis known : (i + n <= size steps)%N -> is_basis basis (Y i) -> steady i known ->
    nth (0, 0)%N (sweep_from form (drop i steps) (k L' R' Rbar' 0%N i) basis known) n
    = (z L' R' Rbar' 0%N (i + n)%N, k L' R' Rbar' 0%N (i + n)%N).
  move=> /(from 0%N [::] None); rewrite drop0 {1}/k nullity_point; last by left.
  have Y0 v : span [::] v <-> Y 0%N v.
    by rewrite /Y from_zero_point; split=> [[]|->] //; apply: span0.
  by apply=> //; split=> //; apply: has_dim_ext (span_dim0 _) Y0.
elim: n i basis known => [|n IH] i basis known it Yb same.
  have [b Yd zE] := from_zero_dim L' R' Rbar' (leq0n i).
  by rewrite addn0 zE (has_dim_eq Yd Yb.1) //; case: (drop _ _).
have i_t : (i < size steps)%N by lia.
rewrite (drop_nth no_step) //=; set s := nth _ _ i; set outcome := if known is Some _ then _ else _.
have nextE j v : Y j.+1 v <-> let s := nth no_step steps j in stepped (L s) (R s) (Rbar s) (Y j) v.
  exact: from_zero_next.
have basis_ext rows U V : is_basis rows U -> (forall v, U v <-> V v) -> is_basis rows V.
  by case=> Ud UE UV; split=> [|v]; [apply: has_dim_ext UV|rewrite UE].
have [] : has_dim (vanishing (L s) (R s) (Rbar s) (Y i)) outcome.1 /\ is_basis outcome.2 (Y i.+1).
  rewrite /outcome; case: (known) same => [g /(_ g erefl)[? /(basis_ext _ _ _ Yb)] //|_].
  have [? /basis_ext next] := advance_correct (formE i_t) Yb.
  by split=> //; apply: next => v; rewrite nextE.
case: outcome => growth next /= Ng Yn; rewrite -(k_next (leq0n i) Ng) -addSnnS.
apply: IH => //; first by rewrite addSnnS.
move=> g /=; case: ifP => // /andP[+ spans] [<-].
have {spans}YY : forall v, Y i v <-> Y i.+1 v.
  by case: (known) same spans => [g' /(_ g' erefl)[]|_ /(same_span_correct Yb Yn)].
case E: (drop _ _) => [|s' later] //= /sameE[LE RE RbarE].
have s'E : nth no_step steps i.+1 = s' by rewrite -[i.+1]addn0 -nth_drop E.
rewrite s'E -LE -RE -RbarE.
split=> [|v]; first by apply: has_dim_ext Ng _ => v; rewrite /vanishing YY.
rewrite !nextE /= s'E -LE -RE -RbarE.
by split=> -[u /YY Yu uv]; exists u.
Qed.

End Sweep.

(* lemma:curve: real coordinates on the unit circle. A folded variable z becomes z + 1/z, and any other becomes t with
   z = (1 + it)/(1 - it). No polynomial but zero vanishes on an arc. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv ring.
From Dlce Require Import Compat Circle Tame Folding Gaps Vicinity RootMotion.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section CircleCoordinates.
Variable C : numClosedFieldType.
Implicit Types (folded : bool) (z t x : C) (p q : {poly C}) (w : seq C).

Definition coordinate folded z := if folded then z + z^-1 else 'i * (1 - z) / (1 + z).
Definition has_coordinate folded z := if folded then z != 0 else z != -1.
Definition in_span folded t := if folded then within_two t else t \is Num.real.
Definition at_end folded t := folded && (t ^+ 2 == 2%:R ^+ 2).

Let plus_one z : (1 + z != 0) = (z != -1). Proof. by rewrite addrC addr_eq0. Qed.

Theorem coordinate_circle folded z : has_coordinate folded z ->
  on_circle z = in_span folded (coordinate folded z) || at_end folded (coordinate folded z).
Proof.
case: folded => /= z0.
  rewrite /at_end /within_two circle_fold // fold_edge //= /on_circle.
  case: (eqVneq (z ^+ 2) 1) => [square|_]; last by rewrite andbT orbF.
  by rewrite orbT -(sqrp_eq1 (normr_ge0 z)) -normrX square normr1 eqxx.
rewrite -plus_one in z0; have z0' : 1 + z^* != 0 by rewrite -conjC1 -rmorphD conjC_eq0.
rewrite orbF CrealE fmorph_div rmorphM rmorphB rmorphD rmorph1 conjCi eqr_div // -[RHS]subr_eq0.
have -> : - 'i * (1 - z^*) * (1 + z) - 'i * (1 - z) * (1 + z^*) = 2%:R * 'i * (z * z^* - 1).
  by move: ('i : C) (z^*) => i c; ring.
by rewrite !mulf_eq0 pnatr_eq0 (negPf (neq0Ci C)) subr_eq0 -normCK sqrp_eq1.
Qed.

Lemma tangent_inverse t : t != - 'i -> let z := ('i - t) / ('i + t) in z != -1 /\ coordinate false z = t.
Proof.
rewrite -addr_eq0 addrC /=; move: ('i : C) (neq0Ci C) => i i0 t0; rewrite -plus_one.
have -> : 1 + (i - t) / (i + t) = 2%:R * i / (i + t) by field.
by rewrite !mulf_neq0 ?invr_eq0 ?pnatr_eq0 //; split=> //; field; rewrite t0.
Qed.

Lemma coordinate_onto folded t : t != - 'i -> exists2 z, has_coordinate folded z & coordinate folded z = t.
Proof.
case: folded => [_|/tangent_inverse[]]; last by exists (('i - t) / ('i + t)).
by have [z z0 ->] := fold_onto t; exists z.
Qed.

Lemma real_neq_i t : t \is Num.real -> t != - 'i.
Proof. by apply: contraTneq => ->; rewrite realN nonRealCi. Qed.

(* Only finitely many z have a root of q for their coordinate. *)
Lemma coordinate_avoids folded q : q != 0 ->
  exists2 p, p != 0 & forall z, ~~ root p z -> [/\ z != 0, z ^+ 2 != 1 & ~~ root q (coordinate folded z)].
Proof.
have one t : exists2 p, p != 0 & forall z, z != 0 -> z != -1 -> coordinate folded z = t -> root p z.
  case: folded.
    by exists (unfolded ('X - t%:P)) => [|z z0 _ <-];
      rewrite ?unfolded_neq0 ?root_unfolded ?polyXsubC_eq0 // z0 root_XsubC /=.
  exists (t *: ('X + 1) + 'i *: ('X - 1)) => [|z _]; last first.
    by rewrite -plus_one /root !(hornerD, hornerZ, hornerN, hornerX, hornerC) => z0 <- /=; move: ('i : C) => i;
      apply/eqP; field.
  apply/eqP => /(congr1 (horner^~ (-1)))/eqP; rewrite !(hornerD, hornerZ, hornerN, hornerX, hornerC) addNr mulr0 add0r.
  by rewrite mulf_eq0 (negPf (neq0Ci C)) -opprD oppr_eq0 (pnatr_eq0 _ 2).
move=> q0; suff [p p0 free] : exists2 p, p != 0 &
    forall z, ~~ root p z -> [/\ z != 0, z ^+ 2 != 1 & coordinate folded z \notin root_list q].
  by exists p => // z /free; rewrite mem_root_list.
elim: (root_list q) => [|t s [p p0 free]].
  exists (\prod_(x <- [:: 0; 1; -1]) ('X - x%:P)) => [|z]; first exact/monic_neq0/monic_prod_XsubC.
  by rewrite root_prod_XsubC !inE sqrf_eq1 => /norP[].
have [g g0 found] := one t; exists (g * p) => [|z]; first exact: mulf_neq0.
rewrite rootM => /norP[gz /free[z0 square later]]; split=> //; move: square; rewrite sqrf_eq1 => /norP[_ z1].
by rewrite inE negb_or later andbT; apply: contraNneq gz; apply: found.
Qed.

Lemma circle_nonroot p x d : p != 0 -> on_circle x -> 0 < d -> exists z, [/\ on_circle z, `|z - x| < d & ~~ root p z].
Proof.
move=> p0 /eqP unit d0; have x0 : x != 0 by rewrite -normr_eq0 unit oner_eq0.
have [t inj small] := small_numbers (divr_gt0 d0 (ltr0Sn _ 1)); pose z k := ('i - t k) / ('i + t k).
have real k : t k \is Num.real by case/andP: (small k) => /gtr0_real.
have zE k : z k != -1 /\ coordinate false (z k) = t k by apply/tangent_inverse/real_neq_i.
have /(inj_comp (mulfI x0))/sequence_nonroot/(_ p0)[k free] : injective z.
  by move=> k l same; apply: inj; rewrite -(zE k).2 -(zE l).2 same.
have /eqP circle : on_circle (z k) by rewrite (@coordinate_circle false) ?(zE k).2 /= ?real ?(zE k).1.
exists (x * z k); rewrite /on_circle -{3}[x]mulr1 -mulrBr !(normrM x) unit circle !mul1r; split=> //.
case/andP: (small k) => t0; rewrite ltr_pdivlMr ?ltr0n //; apply: le_lt_trans.
have -> : `|z k - 1| = t k * `|1 + z k|.
  rewrite -(gtr0_norm t0) -{1}(zE k).2 /= -normrM divfK ?plus_one ?(zE k).1 //.
  by rewrite normrM normCi mul1r distrC.
by rewrite ler_pM2l // (le_trans (ler_normD _ _)) // circle normr1.
Qed.

Theorem torus_dense (f : seq C -> C) w w1 Q : polynomial id f -> size w1 = size w -> f w1 != 0 ->
  all (@on_circle C) w -> around w Q -> exists v, [/\ all (@on_circle C) v, Q v & f v != 0].
Proof.
elim: w w1 f Q => [|x w IH] [|x1 w1] // f Q pf; first by move=> _ ? _ /around_self; exists [::].
move=> [sizeE] nonzero /andP[circle torus] /around_cons[d d0 nearby]; have [q qE] := polynomial_first w1 pf.
have [|z [unit within free]] := @circle_nonroot q x d _ circle d0.
  by apply: contraNneq nonzero => q0; rewrite qE q0 horner0.
rewrite /root -qE in free; have [v [? Qv ?]] := IH w1 _ _ (polynomial_cons z pf) sizeE free torus nearby.
by exists (z :: v); rewrite /= unit; split=> //; apply: Qv.
Qed.

(* The polynomial is not zero, and has a root other than 0 off the circle. *)
Definition leaves_circle p := p != 0 /\ exists z, [/\ z != 0, root p z & ~~ on_circle z].

Theorem leaves_around w (p : seq C -> {poly C}) : moves w p -> leaves_circle (p w) ->
  around w (fun v => leaves_circle (p v)).
Proof.
move=> smooth [p0 [z [z0 pz off]]]; have [e e0 same] : near z (fun x => x != 0 /\ ~~ on_circle x).
  apply: near_both; [exists (`|z|) | exists (`| `|z| - 1|)]; rewrite ?normr_gt0 ?subr_eq0 // => x; apply: contraTneq.
    by move->; rewrite sub0r normrN ltxx.
  by move<-; rewrite le_gtF // (distrC x) ler_dist_dist.
apply: around_weaken (root_persists smooth p0 pz e0) _ => v [pv0 [x px]].
by rewrite distrC => /same[? ?]; split=> //; exists x.
Qed.

End CircleCoordinates.

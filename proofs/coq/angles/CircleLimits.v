(* For lemma:turning: the roots of a polynomial at a limit of values of its parameter at which all are on the circle. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder ring.
From Dlce Require Import Compat Resultants Folding Tame Gaps Intervals Turning Cayley.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma sub_in_count (T : eqType) (P Q : pred T) s : {in s, forall x, P x -> Q x} -> (count P s <= count Q s)%N.
Proof.
move=> PQ; rewrite (@eq_in_count _ P (predI P Q)); first by apply: sub_count => x /andP[].
by move=> x /PQ /=; case: (P x) => // ->.
Qed.

Section Circle.
Variable C : numClosedFieldType.
Implicit Types (p : {poly C}) (x y z : C).

Lemma inverse_lt x y : 0 < x -> x^-1 < y -> y^-1 < x.
Proof.
move=> x0 less; have y0 : 0 < y by rewrite (lt_trans _ less) ?invr_gt0.
by rewrite -(ltr_pM2l y0) mulfV ?gt_eqF // -ltr_pdivrMr // mul1r.
Qed.

(* P holds at other values as close to a as one likes. *)
Definition approached a (P : C -> Prop) := forall d, 0 < d -> exists2 m, m != a /\ `|m - a| < d & P m.

Lemma approached_near a P Q : approached a P -> near a Q -> exists m, [/\ m != a, P m & Q m].
Proof. by move=> often [d /often[m [other close] Pm] all]; exists m; split=> //; apply: all. Qed.

Lemma log_derivatives c s z (p := c *: \prod_(y <- s) ('X - y%:P)) : z \notin s ->
  p^`().[z] = p.[z] * (\sum_(y <- s) (z - y)^-1) /\
  p^`()^`().[z] = p.[z] * ((\sum_(y <- s) (z - y)^-1) ^+ 2 - \sum_(y <- s) (z - y)^-1 ^+ 2).
Proof.
rewrite {}/p; elim: s => [_|y s IH]; first by rewrite !big_nil alg_polyC derivC deriv0 horner0 expr0n subrr !mulr0.
rewrite inE -subr_eq0 !big_cons scalerAr => /norP[zy /IH]; move: (c *: _) => p [first second].
rewrite derivM derivXsubC mul1r derivD derivM derivXsubC mul1r !hornerD !hornerM hornerXsubC first second.
by move: p.[z] (\sum_(_ <- s) (_ - _)^-1) (\sum_(_ <- s) _ ^+ 2) (z - y) zy => ? ? ? w w0; split; field.
Qed.

(* So a root is near z only if a derivative is large against the value. *)
Lemma circle_distance p z y : `|z| = 1 -> all_on_circle p -> ~~ root p z -> root p y ->
  `|z - y|^-1 ^+ 2 <= (z * p^`().[z] * p.[z] + z ^+ 2 * (p^`()^`().[z] * p.[z] - p^`().[z] ^+ 2)) / p.[z] ^+ 2.
Proof.
move=> unit /allP circle free py; have p0 : p != 0 by apply: contraNneq free => ->; rewrite root0.
have zy x : root p x -> z - x != 0 by rewrite subr_eq0; apply: contraTneq => <-.
have := @log_derivatives (lead_coef p) (root_list p) z; rewrite -root_listE mem_root_list // => /(_ free)[-> ->].
rewrite [X in _ <= X](_ : _ = z * (\sum_(x <- root_list p) (z - x)^-1) - z ^+ 2 *
  (\sum_(x <- root_list p) (z - x)^-1 ^+ 2)).
  rewrite !mulr_sumr -sumrB (eq_big_seq (fun x => `|z - x|^-1 ^+ 2)) => [|x listed].
    by rewrite (big_rem y) ?mem_root_list //= lerDl sumr_ge0 // => x _; rewrite exprn_ge0 ?invr_ge0.
  have conj (w : C) : `|w| = 1 -> w != 0 /\ w^* = w^-1 by move=> one;
    rewrite -normr_eq0 invC_norm one oner_eq0 expr1n invr1 mul1r.
  have [[z0 zE] [x0 xE]] := (conj z unit, conj x (eqP (circle x listed))); rewrite mem_root_list // in listed.
  by rewrite [RHS]exprVn normCK rmorphB /= zE xE; field; rewrite ?mulN1r x0 z0 zy // -opprB oppr_eq0 zy.
rewrite /root in free; move: (\sum_(_ <- _) (_ - _)^-1) (\sum_(_ <- _) _ ^+ 2) => ? ?.
by move: p.[z] free => v v0; field.
Qed.

End Circle.

Section Limits.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}) (h : {poly {poly K}}) (a : C).
Local Notation fibre := (fibre embed).
Local Notation along := (along embed).
Hypothesis keeps : keeps_degree embed h a.

(* The unit u = A h + B h' has at most a simple zero at a. *)
Lemma moving_root A B u z : A * h + B * h^`() = u%:P -> u != 0 -> (\mu_a (map_poly embed u) <= 1)%N ->
  (1 < \mu_z (fibre a h))%N -> \mu_a (along z h) = 1%N.
Proof.
move=> bezout u0 simple multiple; have h0 := fibre_neq0 keeps; have hz : root (fibre a h) z by rewrite -mu_gt0 // ltnW.
have derived := mu_derivative h0 hz; have /mu_root[h'0 h'z] : (0 < \mu_z (fibre a h)^`())%N by rewrite -ltnS -derived.
have uE : map_poly embed u = along z A * along z h + along z B * along z h^`().
  by rewrite -!rmorphM -rmorphD bezout alongE map_polyC hornerC.
have divides p : root (fibre a p) z -> 'X - a%:P %| along z p by rewrite dvdp_XsubCl /root horner_along.
have /eqP ua : value_at embed a u == 0.
  by rewrite value_atE uE hornerD !hornerM !horner_along fibre_deriv (rootP hz) (rootP h'z) !mulr0 addr0.
have Bz : root (fibre a B) z.
  have : ('X - z%:P) ^+ \mu_z (fibre a h) %| fibre a (B * h^`()).
    rewrite -(@dvdp_addr _ (fibre a (A * h))); last by rewrite rmorphM dvdp_mull // root_mu.
    by rewrite -rmorphD bezout [fibre a _%:P]map_polyC [X in _ %| X%:P]ua dvdp0.
  have -> : fibre a (B * h^`()) = fibre a B * (fibre a h)^`() by rewrite -fibre_deriv; apply: rmorphM.
  rewrite derived; move: (fibre a B) (fibre a h)^`() h'0 => b p p0; apply: contraLR => free.
  by rewrite Gauss_dvdpr ?root_le_mu ?ltnn // coprimep_expl // coprimep_sym coprimep_XsubC.
have single : ~~ (('X - a%:P) ^+ 2 %| along z h).
  apply: contraTN simple => twice; rewrite -ltnNge -root_le_mu ?map_poly_eq0 // uE dvdp_add ?(dvdp_mull _ twice) //.
  by rewrite dvdp_mul ?divides ?fibre_deriv.
by apply/eqP; rewrite eq_sym -muP ?single ?expr1 ?divides //; apply: contraNneq single => ->; rewrite dvdp0.
Qed.

Hypothesis side : approached a (fun m => all_on_circle (fibre m h)).

Lemma limit_on_circle z : root (fibre a h) z -> `|z| = 1.
Proof.
move=> hz; apply/eqP/(circle_limit keeps _ hz) => d d0.
have [|m [_ /allP circle [close /fibre_neq0 h0]]] :=
  approached_near side (near_both (P := fun m => `|m - a| < d) _ (near_keeps keeps)).
  by exists d.
by exists m => // y; rewrite -mem_root_list //; apply: circle.
Qed.

(* At a triple root both derivatives would vanish as fast as the value, and no root could come near. *)
Theorem at_most_double z : \mu_a (along z h) = 1%N -> (\mu_z (fibre a h) <= 2)%N.
Proof.
move=> moves; rewrite leqNgt; apply/negP => triple; have [h0 hz] := mu_root (ltnW (ltnW triple)).
rewrite mu_derivative // ltnS in triple; have [h'0 h'z] := mu_root (ltnW triple).
rewrite mu_derivative // ltnS in triple; have [_ h''z] := mu_root triple.
have factor p : root (fibre a p) z -> exists q, forall m, (fibre m p).[z] = q.[m] * (m - a).
  rewrite /root -horner_along => /factor_theorem[q qE]; exists q => m.
  by rewrite -horner_along qE hornerM hornerXsubC.
rewrite -!fibre_deriv in h'z h''z; have [[q1 E1] [q2 E2]] := (factor _ h'z, factor _ h''z).
have [q0 free] := mu_spec a (@mu_root _ _ a (eq_leq (esym moves))).1; rewrite moves expr1 => E0.
pose N := z *: (q1 * q0) + z ^+ 2 *: (q2 * q0 - q1 * q1); pose v := `|(q0 * q0).[a]| / 2%:R.
have v0 : 0 < v by rewrite divr_gt0 ?ltr0n // normr_gt0 hornerM mulf_neq0.
pose bound := (`|N.[a]| + 1) / v; have bound0 : 0 < bound by rewrite divr_gt0 // ltr_wpDl ?ltr01.
have small : 0 < (sqrtC bound)^-1 by rewrite invr_gt0 sqrtC_gt0.
have [m [other circle [[/hasP[y listed close] /fibre_neq0 hm] [nearN near0]]]] := approached_near side
  (near_both (near_both (near_root keeps hz small) (near_keeps keeps))
    (near_both (near_horner N a ltr01) (near_horner (q0 * q0) a v0))).
have large : v <= `|(q0 * q0).[m]|.
  by rewrite -(lerD2r v) -splitr -lerBlDl (le_trans (lerB_dist _ _)) // distrC ltW.
have q0m : q0.[m] != 0 by apply: contraTneq large => zero; rewrite hornerM zero mul0r normr0 lt_geF.
have value : (fibre m h).[z] = q0.[m] * (m - a) by rewrite -horner_along E0 hornerM hornerXsubC.
rewrite -subr_eq0 in other; have nonroot : ~~ root (fibre m h) z by rewrite /root value mulf_neq0.
rewrite mem_root_list // in listed; have := circle_distance (limit_on_circle hz) circle nonroot listed.
rewrite -!fibre_deriv E1 E2 value [X in _ <= X](_ : _ = N.[m] / (q0 * q0).[m]); last first.
  by rewrite !(hornerD, hornerN, hornerZ, hornerM); move: q1.[m] q2.[m] q0.[m] q0m => ? ? w w0; field; rewrite w0 other.
have zy : 0 < `|z - y| by rewrite normr_gt0 subr_eq0; apply: contraNneq nonroot => ->.
move=> /[dup]/(le_trans (exprn_ge0 2 _)); rewrite invr_ge0 => /(_ (ltW zy))/ger0_norm<-; rewrite lt_geF //.
apply: (@le_lt_trans _ _ bound).
  rewrite normf_div ler_pM ?invr_ge0 // ?lef_pV2 ?posrE ?(lt_le_trans v0 large) //.
  by rewrite -lerBlDl (le_trans (lerB_dist _ _)) // ltW.
have root0 := sqrtC_gt0 bound; rewrite bound0 in root0.
by rewrite -[bound]sqrtCK ltr_sqr ?nnegrE ?invr_ge0 ?(ltW root0) // -[X in X < _]invrK inverse_lt ?invr_gt0 ?invrK.
Qed.

(* Just outside the circle, the size of the polynomial shows how many of its roots are near. *)
Lemma near_multiplicity x e : `|x| = 1 -> 0 < e <= 1 -> near a (fun m => all_on_circle (fibre m h) ->
  (count_mem x (root_list (fibre a h)) <= count (fun y => (`|x - y| < e + e)%R) (root_list (fibre m h)))%N).
Proof.
move=> unit /andP[e0 e1]; have [c c0 leads] := near_lead keeps; pose n := (size h).-1; set k := count_mem _ _.
pose B := `|lead_coef (fibre a h)| * 3%:R ^+ n + 1;
  have B0 : 0 < B by rewrite ltr_wpDl ?ltr01 ?mulr_ge0 ?exprn_ge0 ?ler0n.
have low0 : 0 < c * e ^+ n by rewrite mulr_gt0 ?exprn_gt0.
pose t := c * e ^+ n / (B + c * e ^+ n); have t0 : 0 < t by rewrite divr_gt0 // addr_gt0.
have t1 : t <= 1 by rewrite ler_pdivrMr ?(addr_gt0 B0) // mul1r lerDr ltW.
have Bt : B * t <= c * e ^+ n by rewrite mulrCA ler_piMr ?(ltW low0) // ler_pdivrMr ?(addr_gt0 B0) // mul1r lerDl ltW.
have et0 := mulr_gt0 e0 t0; pose u := x + e * t * x.
have ux : `|u - x| = e * t by rewrite addrC addKr normrM unit mulr1 gtr0_norm.
have outside : `|u| = 1 + e * t by rewrite /u -{1}[x]mul1r -mulrDl normrM unit mulr1 gtr0_norm // addr_gt0 ?ltr01.
have valueE m : keeps_degree embed h m -> size (root_list (fibre m h)) = n /\
    `|(fibre m h).[u]| = `|lead_coef (fibre m h)| * \prod_(y <- root_list (fibre m h)) `|u - y|.
  move=> kept; rewrite size_root_list ?fibre_neq0 // size_fibre //; split=> //.
  by rewrite {1}[fibre m h]root_listE hornerZ horner_prod normrM normr_prod; under eq_bigr do rewrite hornerXsubC.
have powers b (P : pred C) s : b ^+ size s * t ^+ count P s = \prod_(y <- s) (b * t ^+ P y).
  by elim: s => [|y s IH]; rewrite ?big_nil ?mulr1 // big_cons -IH /= exprS exprD mulrACA.
have above : `|(fibre a h).[u]| + t ^+ k <= B * t ^+ k.
  rewrite mulrDl mul1r lerD2r -mulrA; have [<- ->] := valueE _ keeps; rewrite ler_wpM2l // powers !big_seq ler_prod //
    => y.
  rewrite mem_root_list ?fibre_neq0 // normr_ge0 /= => /limit_on_circle circle; case: eqP => [->|_].
    by rewrite ux ler_pM2r // (le_trans e1) ?ler1n.
  by rewrite mulr1 (le_trans (ler_normB _ _)) // outside circle mulrSr lerD2r lerD2l mulr_ile1 ?(ltW e0) ?(ltW t0).
apply: near_weaken (near_both (near_both leads (near_keeps keeps)) (near_horner (along u h) a (exprn_gt0 k t0))) _.
move=> m [[lead kept]]; rewrite !horner_along => close /allP circle; rewrite leqNgt; set j := count _ _;
  apply/negP => few.
suff : B * t ^+ k <= `|(fibre m h).[u]|.
  by move/(le_trans above); rewrite lt_geF // -ltrBlDl (le_lt_trans (lerB_dist _ _)).
apply: (@le_trans _ _ (c * (e ^+ n * t ^+ j))).
  rewrite mulrA (le_trans _ (ler_wpM2r (exprn_ge0 j (ltW t0)) Bt)) // -mulrA -exprS ler_pM2l // -(subnK few) exprD.
  by rewrite ler_piMl ?exprn_ile1 ?exprn_ge0 ?(ltW t0).
have [<- ->] := valueE _ kept; rewrite ler_pM ?(ltW c0) ?mulr_ge0 ?exprn_ge0 ?(ltW e0) ?(ltW t0) //.
  by rewrite [lead_coef (fibre _ _)]lead_coef_map_eq // ltW.
rewrite powers !big_seq ler_prod // => y /circle/eqP on; rewrite mulr_ge0 ?exprn_ge0 ?(ltW e0) ?(ltW t0) //=.
case: (real_ltP (normr_real (x - y)) (gtr0_real (addr_gt0 e0 e0))) => [_|far].
  by rewrite (le_trans _ (lerB_dist _ _)) // outside on addrC addKr.
by rewrite mulr1 -(lerD2l e) (le_trans far) // (le_trans (ler_distD u _ _)) // lerD2r distrC ux ler_piMr ?(ltW e0).
Qed.

(* A set that is open in the circle loses no roots near a. *)
Theorem near_open_count (P : pred C) : (forall x, P x -> near x (fun y => `|y| = 1 -> P y)) ->
  near a (fun m => all_on_circle (fibre m h) -> (root_count P (fibre a h) <= root_count P (fibre m h))%N).
Proof.
move=> open; set s := root_list (fibre a h); have [e0 e00 apart] := separation s.
pose good e := [/\ e <= 1, e + e <= e0 & {in s, forall x, P x -> forall y, `|x - y| < e + e -> `|y| = 1 -> P y}].
have double d : 0 < d -> near (0 : C) (fun e => 0 < e -> e + e <= d).
  by exists (d / 2%:R) => [|e + /gtr0_norm eE]; rewrite ?divr_gt0 ?ltr0n // subr0 eE => /ltW ?; rewrite [d]splitr lerD.
have [e e_gt0 [e1 small inside]] : exists2 e, 0 < e & good e.
  have : {in s, forall x, near 0 (fun e => 0 < e -> P x -> forall y, `|x - y| < e + e -> `|y| = 1 -> P y)}.
    move=> x _; case Px: (P x); last by exists 1; rewrite ?ltr01.
    have [d /double/near_weaken + within] := open x Px; apply=> e /[apply] ed _ y close.
    by apply: within; rewrite distrC (lt_le_trans close).
  case/near_all/(near_both (near_both (double _ ltr01) (double _ e00))) => d d0 each.
  have [half0 half] : 0 < d / 2%:R /\ d / 2%:R < d by have := midf_lt d0; rewrite add0r => -[].
  have [|[/(_ half0) one /(_ half0) two] three] := each (d / 2%:R); first by rewrite subr0 gtr0_norm.
  by exists (d / 2%:R) => //; split=> // [|x /three/(_ half0) //]; rewrite (le_trans _ one) // lerDl ltW.
have /near_all/near_weaken : {in s, forall x, near a (fun m => all_on_circle (fibre m h) ->
    (count_mem x s <= count (fun y => (`|x - y| < e + e)%R) (root_list (fibre m h)))%N)}.
  by move=> x; rewrite mem_root_list ?fibre_neq0 // => /limit_on_circle/near_multiplicity; apply; rewrite e_gt0.
apply=> m each circle; rewrite /root_count -/s -!sum1_count -big_undup_iterop_count.
apply: (@leq_trans (\sum_(x <- undup s | P x) \sum_(y <- root_list (fibre m h) | (`|x - y| < e + e)%R) 1)%N).
  rewrite !(big_seq_cond P) leq_sum // => x; rewrite mem_undup Monoid.iteropE iter_addn_0 mul1n sum1_count
    => /andP[/each-> //].
rewrite (exchange_big_dep xpredT) //= [X in (_ <= X)%N]big_mkcond !big_seq leq_sum // => y /(allP circle)/eqP on.
rewrite sum1_count; have [->//|] := posnP (count (fun x => P x && (`|x - y| < e + e)) (undup s)).
rewrite -has_count => /hasP[x]; rewrite mem_undup => xs /andP[Px close]; rewrite (inside x) //.
apply: leq_trans (leq_b1 (x \in undup s)); rewrite -count_uniq_mem ?undup_uniq //.
apply: sub_in_count => x'; rewrite mem_undup => x's /andP[_ close']; apply/eqP/apart => //.
by rewrite (le_lt_trans (ler_distD y _ _)) // (distrC y) ltrD // (lt_le_trans _ small).
Qed.

End Limits.

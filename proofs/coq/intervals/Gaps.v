(* lemma:intervals: roots move continuously, so their number on the circle is constant between critical values,
   and a limit of roots on the circle is on the circle. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder polyrcf separable complex zify ring.
From Dlce Require Import Compat Circle Resultants Folding Tame.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Counts.
Variable C : numClosedFieldType.
Implicit Types (p q : {poly C}) (P : pred C) (w x y z : C).

Definition root_list p := sval (closed_field_poly_normal p).
(* The number of the roots in P, with their multiplicities. *)
Definition root_count P p := count P (root_list p).
Definition on_circle z := `|z| == 1.
Definition within_two w := - 2%:R < w < 2%:R.

Lemma root_listE p : p = lead_coef p *: \prod_(x <- root_list p) ('X - x%:P).
Proof. exact: svalP (closed_field_poly_normal p). Qed.

Lemma mem_root_list p x : p != 0 -> (x \in root_list p) = root p x.
Proof. by move=> p0; rewrite [in RHS](root_listE p) rootZ ?lead_coef_eq0 // root_prod_XsubC. Qed.

Lemma size_root_list p : p != 0 -> size (root_list p) = (size p).-1.
Proof. by move=> p0; rewrite [in RHS](root_listE p) size_scale ?lead_coef_eq0 // size_prod_XsubC. Qed.

Lemma uniq_root_list p : separable_poly p -> uniq (root_list p).
Proof.
move=> simple; rewrite -separable_prod_XsubC; apply: dvdp_separable simple.
by rewrite [X in _ %| X]root_listE -mul_polyC dvdp_mull.
Qed.

Lemma mu_factors (s : seq C) z : \mu_z (\prod_(x <- s) ('X - x%:P)) = count_mem z s.
Proof.
elim: s => [|x s IH]; first by rewrite big_nil mu_polyC.
have := monic_neq0 (monic_prod_XsubC (x :: s) xpredT id); rewrite big_cons /= => /mu_mul->; rewrite IH.
by have [->|other] := eqVneq z x; rewrite ?mu_XsubC // muNroot // root_XsubC.
Qed.

Lemma root_countE P c s : c != 0 -> root_count P (c *: \prod_(x <- s) ('X - x%:P)) = count P s.
Proof.
move=> c0; apply/permP/allP => z _ /=; rewrite -!mu_factors; apply/eqP; congr (\mu_z _).
apply: (scalerI c0); set p := c *: \prod_(x <- s) _.
by rewrite [RHS]root_listE lead_coefZ (monicP (monic_prod_XsubC _ _ _)) mulr1.
Qed.

Lemma root_countM P p q : p != 0 -> q != 0 -> root_count P (p * q) = (root_count P p + root_count P q)%N.
Proof.
move=> p0 q0; rewrite {1}(root_listE p) {1}(root_listE q) -scalerAl -scalerAr scalerA -big_cat.
by rewrite root_countE ?count_cat // mulf_neq0 ?lead_coef_eq0.
Qed.

Lemma root_countC P c : c != 0 -> root_count P c%:P = 0%N.
Proof. by move/(root_countE P [::]); rewrite big_nil alg_polyC. Qed.

Lemma root_count_prod P (I : Type) (s : seq I) (p : I -> {poly C}) (e : I -> nat) : (forall i, p i != 0) ->
  root_count P (\prod_(i <- s) p i ^+ e i) = (\sum_(i <- s) e i * root_count P (p i))%N.
Proof.
move=> p0; apply: (@proj2 (\prod_(i <- s) p i ^+ e i != 0)).
elim/big_rec2: _ => [|i n q _ [q0 <-]]; first by rewrite root_countC oner_neq0.
split; first by rewrite mulf_neq0 ?expf_neq0.
elim: (e i) => [|k IH]; first by rewrite mul1r.
by rewrite exprS -mulrA root_countM ?mulf_neq0 ?expf_neq0 // IH mulSn addnA.
Qed.

Theorem circle_count p : (forall w, root p w -> w ^+ 2 != 2%:R ^+ 2) ->
  root_count on_circle (unfolded p) = (root_count within_two p).*2.
Proof.
move=> inner; have p0 : p != 0 by apply: contraTneq isT => p0; have := inner 2%:R; rewrite p0 root0 eqxx; apply.
have : all (fun w => w ^+ 2 != 2%:R ^+ 2) (root_list p) by apply/allP => w; rewrite mem_root_list // => /inner.
rewrite {2}(root_listE p) -mul_polyC [root_count _ p]/root_count; rewrite -lead_coef_eq0 in p0.
elim: (root_list p) => [|w s IH]; first by rewrite big_nil mulr1 unfoldedC root_countC.
have [z z0 ->] := fold_onto w; rewrite /= fold_edge // => /andP[edge /IH {}IH].
rewrite big_cons mulrCA unfoldedM root_countM; last first.
- by rewrite unfolded_neq0 // mulf_neq0 ?polyC_eq0 // monic_neq0 ?monic_prod_XsubC.
- by rewrite unfolded_neq0 ?polyXsubC_eq0.
have := root_countE on_circle [:: z; z^-1] (oner_neq0 C); rewrite scale1r big_cons big_seq1 unfolded_XsubC // => ->.
by rewrite IH doubleD /within_two circle_fold // edge andbT /= /on_circle normfV invr_eq1 addn0 addnn.
Qed.

Lemma small_value_root p x e : 0 < e -> `|p.[x]| < `|lead_coef p| * e ^+ (size p).-1 ->
  has (fun y => `|x - y| < e) (root_list p).
Proof.
move=> e0; have [->|p0] := eqVneq p 0; first by rewrite horner0 lead_coef0 normr0 mul0r ltxx.
apply: contraTT => /hasPn far; rewrite le_gtF // -size_root_list // [in p.[x]](root_listE p) hornerZ normrM.
rewrite ler_wpM2l //; elim: (root_list p) far => [|y s IH] far; first by rewrite big_nil hornerC normr1.
rewrite big_cons hornerM hornerXsubC normrM exprS ler_pM ?exprn_ge0 ?(ltW e0) ?IH // => [|z zs].
  by rewrite real_leNgt ?normr_real ?gtr0_real ?far ?mem_head.
by rewrite far // inE zs orbT.
Qed.

Lemma separation (s : seq C) : exists2 e, 0 < e & {in s &, forall x y, `|x - y| < e + e -> x = y}.
Proof.
have [d d0 apart] : near (0 : C) (fun e => {in s, forall x, {in s, forall y, `|x - y| < `|e| -> x = y}}).
  apply: near_all => x _; apply: near_all => y _; have [->|other] := eqVneq x y; first by exists 1.
  by exists `|x - y| => [|e]; rewrite ?normr_gt0 ?subr_eq0 // subr0 => /lt_gtF->.
have [half0 half] := midf_lt d0; exists ((0 + d) / 2%:R / 2%:R) => [|x y xs ys]; first by rewrite divr_gt0 ?ltr0n.
by rewrite -splitr -(gtr0_norm half0); apply: apart; rewrite // subr0 gtr0_norm.
Qed.

(* Two lists that are closed under conjugation, with an entry of t close to each of s. *)
Lemma close_match (s t : seq C) e : uniq s -> {in s &, forall x y, `|x - y| < e + e -> x = y} -> size t = size s ->
  {in s, forall x, x^* \in s} -> {in t, forall y, y^* \in t} -> {in s, forall x, has (fun y => `|x - y| < e) t} ->
  exists2 f, perm_eq (map f s) t & {in s, forall x, `|x - f x| < e /\ (f x \is Num.real) = (x \is Num.real)}.
Proof.
move=> distinct apart sizeE s_closed t_closed close; pose f x := nth 0 t (find (fun y => `|x - y| < e) t).
have f_close x : x \in s -> `|x - f x| < e by move/close/(nth_find 0).
have f_in x : x \in s -> f x \in t by move/close; rewrite has_find; apply: mem_nth.
have only x y : x \in s -> y \in s -> `|x - f y| < e -> x = y.
  move=> xs ys xy; apply: apart => //.
  by rewrite (le_lt_trans (ler_distD (f y) _ _)) // ltrD // distrC f_close.
have injective : {in s &, injective f} by move=> x y xs ys xy; apply: only; rewrite // -xy f_close.
have onto : perm_eq (map f s) t.
  have images : uniq (map f s) by rewrite map_inj_in_uniq.
  have sub : {subset map f s <= t} by move=> _ /mapP[x /f_in + ->].
  have small : (size t <= size (map f s))%N by rewrite size_map sizeE.
  by rewrite uniq_perm ?(leq_size_uniq images) //; case: (uniq_min_size images sub small).
exists f => // x xs; split; first exact: f_close.
have conjugate := s_closed x xs; have f_conj : (f x)^* = f x^*.
  have := t_closed _ (f_in x xs); rewrite -(perm_mem onto) => /mapP[y ys yE].
  by rewrite yE (only x^* y) // -yE -rmorphB norm_conjC f_close.
by rewrite !CrealE f_conj (inj_in_eq injective).
Qed.

Lemma close_lists s : uniq s -> {in s, forall x, x^* \in s /\ x ^+ 2 != 2%:R ^+ 2} -> exists2 e, 0 < e &
  forall t, size t = size s -> {in t, forall y, y^* \in t} -> {in s, forall x, has (fun y => `|x - y| < e) t} ->
  count within_two t = count within_two s.
Proof.
move=> distinct s_closed; have [e e0 apart] := separation [:: 2%:R, - 2%:R & s]; exists e => // t sizeE t_closed close.
have listed x : x \in s -> x \in [:: 2%:R, - 2%:R & s] by rewrite !inE => ->; rewrite !orbT.
have [x /s_closed[]//|f onto matched] := close_match distinct (sub_in2 listed apart) sizeE _ t_closed close.
rewrite -(permP onto) count_map; apply: eq_in_count => x xs /=.
have [_ inner] := s_closed x xs; have [f_close realE] := matched x xs.
have real w : within_two w -> w \is Num.real by case/andP => _ /ltW/ler_real->; rewrite realn.
have [x_real|complex] := boolP (x \is Num.real); last by apply/idP/idP => /real; rewrite ?realE (negPf complex).
have side c : c \in [:: 2%:R; - 2%:R] -> (c < f x) = (c < x) /\ (f x < c) = (x < c).
  move=> edge; have c_real : c \is Num.real by move: edge; rewrite !inE => /pred2P[]->; rewrite ?realN realn.
  have other : c != x by apply: contraNneq inner => <-; move: edge; rewrite !inE => /pred2P[]->; rewrite ?sqrrN.
  have : `|x - f x| < `|x - c|.
    apply: lt_le_trans f_close _; rewrite real_leNgt ?normr_real ?gtr0_real // distrC.
    apply: contra other => cx; apply/eqP/apart; rewrite ?(listed x) ?ltr_pwDr ?ltW //.
    by rewrite (mem_cat c [:: _; _]) edge.
  rewrite real_ltr_norml ?rpredB ?realE // => /andP[]; case: (real_ltgtP c_real x_real) other => // cx _.
    by rewrite ltrD2l ltrN2 => _ cf; rewrite cf (lt_gtF cf).
  by rewrite opprB ltrD2l ltrN2 => fc _; rewrite fc (lt_gtF fc).
by rewrite /within_two (side (- 2%:R) _).1 ?(side 2%:R _).2 // !inE eqxx ?orbT.
Qed.

End Counts.

Section Continuity.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}).
Implicit Types (h : {poly {poly K}}) (a m x : C).
Local Notation fibre := (fibre embed).
Local Notation keeps_degree := (keeps_degree embed).

Lemma near_lead h a : keeps_degree h a -> exists2 c, 0 < c & near a (fun m => c < `|value_at embed m (lead_coef h)|).
Proof.
rewrite /keeps_degree -normr_gt0; set l := `|_| => l0; have half : 0 < l / 2%:R by rewrite divr_gt0 ?ltr0n.
exists (l / 2%:R) => //; apply: near_weaken (near_horner (map_poly embed (lead_coef h)) a half) _ => m.
by rewrite distrC => /(le_lt_trans (lerB_dist _ _)); rewrite -/l {1}(splitr l) ltrBlDr ltrD2l.
Qed.

Lemma near_keeps h a : keeps_degree h a -> near a (keeps_degree h).
Proof. by case/near_lead=> c c0 /near_weaken; apply=> m /(lt_trans c0); rewrite normr_gt0. Qed.

Lemma near_root h a x e : keeps_degree h a -> root (fibre a h) x -> 0 < e ->
  near a (fun m => has (fun y => `|x - y| < e) (root_list (fibre m h))).
Proof.
move=> /near_lead[c c0 large] /rootP hx e0; have power0 := exprn_gt0 (size h).-1 e0.
apply: near_weaken (near_both large (near_horner (along embed x h) a (mulr_gt0 c0 power0))) _ => m [lead].
have keeps : keeps_degree h m by rewrite /keeps_degree -normr_gt0 (lt_trans c0).
rewrite !horner_along hx subr0 => small; apply/(small_value_root e0)/(lt_trans small).
by rewrite size_fibre // ltr_pM2r // lead_coef_map_eq.
Qed.

Hypothesis real_entries : forall c, embed c \is Num.real.

Lemma root_conjugate h m x : m \is Num.real -> root (fibre m h) x -> root (fibre m h) x^*.
Proof.
move=> real; rewrite [root _ x^*]/root -conjC_eq0 -horner_map conjCK; congr (root _ x).
apply/esym/polyP => i; rewrite coef_map coef_fibre; apply/CrealP.
by rewrite value_atE rpred_horner //; apply/polyOverP => k; rewrite coef_map real_entries.
Qed.

(* The degree is kept, and no root w is double, 2 or -2. *)
Definition simple_at h m :=
  [/\ keeps_degree h m, separable_poly (fibre m h) & forall w, root (fibre m h) w -> w ^+ 2 != 2%:R ^+ 2].

Lemma near_count h a : a \is Num.real -> simple_at h a ->
  near a (fun m => m \is Num.real -> root_count (@within_two C) (fibre m h) = root_count (@within_two C) (fibre a h)).
Proof.
move=> real [keeps simple inner]; have h0 := fibre_neq0 keeps.
have [x|e e0 same] := close_lists (uniq_root_list simple).
  by rewrite !mem_root_list // => hx; rewrite root_conjugate ?inner.
have /near_all close x (listed : x \in root_list (fibre a h)) :=
  near_root keeps (etrans (esym (mem_root_list x h0)) listed) e0.
apply: near_weaken (near_both (near_keeps keeps) close) _ => m [keeps' close'] real'; have h0' := fibre_neq0 keeps'.
by apply: same => // [|y]; rewrite ?size_root_list ?size_fibre // !mem_root_list //; apply: root_conjugate.
Qed.

(* Here a is a limit of values m at which all roots are on the circle. *)
Lemma circle_limit h a z : keeps_degree h a ->
  (forall d, 0 < d -> exists2 m, `|m - a| < d & forall y, root (fibre m h) y -> on_circle y) ->
  root (fibre a h) z -> on_circle z.
Proof.
move=> keeps limit hz; apply: contraT; rewrite /on_circle -subr_eq0 -normr_gt0 => /(near_root keeps hz).
case/(near_both (near_keeps keeps)) => d /limit[m close circle] /(_ m close)[/fibre_neq0 h0 /hasP[y]].
by rewrite mem_root_list // => /circle/eqP<-; rewrite le_gtF // ler_dist_dist.
Qed.

End Continuity.

Section Gaps.
Variables (K : fieldType) (R : rcfType) (real : {rmorphism K -> R}).
Local Notation C := [the numClosedFieldType of R[i]].
Implicit Types (h : {poly {poly K}}) (a b m : R).

Definition to_complex : {rmorphism R -> C} := [rmorphism of real_complex R].
Definition complex_embedding : {rmorphism K -> C} := [rmorphism of to_complex \o real].
Local Notation fibre m := (fibre complex_embedding (to_complex m)).

Lemma to_complex_real m : to_complex m \is Num.real.
Proof. by apply/complex_realP; exists m. Qed.

Let real_entries c : complex_embedding c \is Num.real. Proof. exact: to_complex_real. Qed.

Lemma to_complex_lt a b : (to_complex a < to_complex b) = (a < b). Proof. exact: ltcR. Qed.

Lemma near_real a P : near (to_complex a) P -> near a (fun m => P (to_complex m)).
Proof.
case=> d d0; have /complex_realP[e eE] := gtr0_real d0; move: d0; rewrite eE ltcR => e0 close.
exists e => // m; rewrite ltr_norml => within; apply: close.
by rewrite -rmorphB real_ltr_norml ?to_complex_real // -(rmorphN to_complex) !to_complex_lt.
Qed.

Lemma real_count (p : {poly R}) : separable_poly (map_poly to_complex p) ->
  root_count (@within_two C) (map_poly to_complex p) = count (fun x => - 2%:R < x < 2%:R) (rootsR p).
Proof.
move=> simple; have p0 := separable_poly_neq0 simple.
have /roots_on_rootsR listed : p != 0 by rewrite map_poly_eq0 in p0.
have within x : within_two (to_complex x) = (- 2%:R < x < 2%:R).
  by rewrite /within_two -(rmorph_nat to_complex) -rmorphN !to_complex_lt.
rewrite -(eq_count within) -(count_map to_complex) /root_count -!size_filter; apply/perm_size/uniq_perm => [||w].
- exact/filter_uniq/uniq_root_list.
- by rewrite filter_uniq // map_inj_uniq ?uniq_roots //; apply: fmorph_inj.
rewrite !mem_filter mem_root_list //; apply: andb_id2l => /andP[_ /ltW/ler_real].
rewrite realn => /complex_realP[x ->].
by rewrite (fmorph_root to_complex) (mem_map (fmorph_inj to_complex)) -listed.
Qed.

Theorem gap_count h a b : a <= b -> (forall m, a <= m <= b -> simple_at complex_embedding h (to_complex m)) ->
  root_count (@within_two C) (fibre a h) = root_count (@within_two C) (fibre b h).
Proof.
move=> ab simple; pose p := map_poly (map_poly real) h; pose q : {poly {poly R}} := (2%:R ^+ 2)%:P%:P - 'X^2.
pose f m := count (fun x => 0 < (map_poly (horner_eval m) q).[x]) (rootsR (map_poly (horner_eval m) p)).
have fibre_real m : fibre m h = map_poly to_complex (map_poly (horner_eval m) p).
  by apply/polyP => i; rewrite coef_fibre !coef_map value_atE map_poly_comp horner_map.
have fE m : simple_at complex_embedding h (to_complex m) -> root_count (@within_two C) (fibre m h) = f m.
  case=> _ + _; rewrite fibre_real => /real_count->; apply: eq_count => x.
  rewrite rmorphB /= map_polyC map_polyXn hornerD hornerN hornerXn /= horner_evalE !hornerC.
  by rewrite subr_gt0 -ltr_norml -[x ^+ 2](real_normK (num_real x)) ltr_sqr ?nnegrE ?ler0n.
have [/simple/fE-> /simple/fE->] : a <= a <= b /\ a <= b <= b by rewrite !lexx ab.
apply: (tame_locally_constant (tame_count p q) ab) => m /simple here.
have /near_real/near_weaken := near_count real_entries (to_complex_real m) here.
by apply=> x /(_ (to_complex_real x)) + /simple there; rewrite !fE.
Qed.

End Gaps.

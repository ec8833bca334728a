(* lemma:gaps: Sturm's count decides whether all roots of a real polynomial are on the unit circle, and the answer
   stays the same while the roots are simple and symmetric about the circle. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv separable polyrcf complex ring zify.
From Dlce Require Import Compat Resultants Folding Tame Gaps Sturm.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Substitutions.
Variable A : comRingType.

(* (1 - s)^n p((1 + s)/(1 - s)). *)
Definition cayley n (p : {poly A}) := \sum_(k < n.+1) p`_k *: ((1 + 'X) ^+ k * (1 - 'X) ^+ (n - k)).

(* For an even or odd p this is p(it), up to a factor i. *)
Definition rotated (p : {poly A}) := \poly_(k < size p) ((-1) ^+ k./2 * p`_k).

Lemma coef_rotated p k : (rotated p)`_k = (-1) ^+ k./2 * p`_k.
Proof. by rewrite coef_poly; case: ltnP => // /leq_sizeP->; rewrite ?mulr0. Qed.

Lemma size_rotated p : size (rotated p) = size p.
Proof.
apply/eqP; rewrite eqn_leq size_poly; apply/leq_sizeP => k /(nth_default 0).
by rewrite coef_rotated => /(canRL (signrMK _))->; rewrite mulr0.
Qed.

End Substitutions.

Lemma map_cayley (A B : comRingType) (f : {rmorphism A -> B}) n p : map_poly f (cayley n p) = cayley n (map_poly f p).
Proof.
rewrite rmorph_sum; apply: eq_bigr => k _.
by rewrite /= map_polyZ coef_map rmorphM !rmorphXn rmorphB rmorphD rmorph1 /= map_polyX.
Qed.

Lemma map_rotated (A B : comRingType) (f : {rmorphism A -> B}) p : map_poly f (rotated p) = rotated (map_poly f p).
Proof. by apply/polyP => k; rewrite coef_rotated !coef_map coef_rotated /= rmorphM rmorph_sign. Qed.

Section Complex.
Variable C : numClosedFieldType.
Implicit Types (p : {poly C}) (x y z : C).

Definition reciprocal p := separable_poly p /\ forall z, root p z -> z != 0 /\ root p z^-1.
Definition all_on_circle p := all (@on_circle C) (root_list p).

Let image z := (z - 1) / (z + 1).
Let images p := [seq image z | z <- root_list p & z + 1 != 0].
Let imaginary x := x^* == - x.
Let two : 2%:R != 0 :> C. Proof. by rewrite pnatr_eq0. Qed.

Let cayley_roots p : p != 0 -> cayley (size p).-1 p %= \prod_(x <- images p) ('X - x%:P).
Proof.
move=> p0; have -> : cayley (size p).-1 p = lead_coef p *: \prod_(z <- root_list p) (1 + 'X - z *: (1 - 'X)).
  apply: (@eq_poly_outside _ ('X - 1%:P)) => [|s]; rewrite ?polyXsubC_eq0 // root_XsubC eq_sym -subr_eq0 => s1.
  transitivity (p.[(1 + s) / (1 - s)] * (1 - s) ^+ (size p).-1).
    rewrite horner_sum (horner_coef_wide _ (leqSpred _)) mulr_suml; apply: eq_bigr => k _.
    rewrite hornerZ hornerM !horner_exp !hornerD hornerN hornerX hornerC expr_div_n -!mulrA.
    by rewrite -[in (1 - s) ^+ (size p).-1](subnKC (leq_ord k)) exprD mulKf // expf_neq0.
  rewrite {1}[p]root_listE -size_root_list // !hornerZ -mulrA !horner_prod; congr (_ * _).
  elim: (root_list p) => [|z r IH]; rewrite ?big_nil ?mulr1 // !big_cons exprS mulrACA IH; congr (_ * _).
  by rewrite !(hornerD, hornerN, hornerZ, hornerX, hornerC) mulrBl mulfVK.
apply: eqp_trans (eqp_scale _ _) _; rewrite ?lead_coef_eq0 // big_map big_filter [X in _ %= X]big_mkcond.
elim/big_rec2: _ => [|z a b _ ab]; [exact: eqpxx|apply: eqp_trans (eqp_mull _ ab) (eqp_mulr _ _)].
have -> : 1 + 'X - z *: (1 - 'X) = (z + 1) *: 'X - (z - 1)%:P.
  by rewrite -!mul_polyC polyCB polyCD polyC1; move: (z%:P) ('X : {poly C}) => u v; ring.
have [z1|z1] /= := eqVneq (z + 1) 0.
  by rewrite z1 scale0r sub0r -polyCN polyC_eqp1 opprB -(addr0_eq z1) -opprD oppr_eq0 -[z]opprK (addr0_eq z1) -opprD oppr_eq0.
by rewrite -[z - 1](mulfVK z1) mulrC polyCM mul_polyC -scalerBr eqp_scale.
Qed.

Let images_uniq p : separable_poly p -> uniq (images p).
Proof.
move/uniq_root_list=> distinct; rewrite map_inj_in_uniq ?filter_uniq // => x y /[!mem_filter] /andP[x1 _] /andP[y1 _].
have imageE z : z + 1 != 0 -> image z = 1 - 2%:R / (z + 1) by move=> z1; rewrite /image; field.
by rewrite !imageE // => /addrI/oppr_inj/(mulfI two)/invr_inj/addIr.
Qed.

Let images_opposite p x : reciprocal p -> x \in images p -> - x \in images p.
Proof.
case=> /separable_poly_neq0 p0 inverse /mapP[z]; rewrite mem_filter mem_root_list // => /andP[z1 /inverse[z0 pz]] ->.
apply/mapP; exists z^-1; last by rewrite /image; field; rewrite z0 addrC z1.
by rewrite mem_filter mem_root_list // pz andbT -(mulIr_eq0 _ (mulIf z0)) mulrDl mulVf // mul1r addrC.
Qed.

Let imaginary_images p : all imaginary (images p) = all_on_circle p.
Proof.
rewrite all_map all_filter; apply: eq_all => z /=; rewrite /on_circle.
have [/eqP|z1] /= := eqVneq (z + 1) 0; first by rewrite addr_eq0 => /eqP->; rewrite normrN1 eqxx.
have z1' : z^* + 1 != 0 by rewrite -conjC1 -rmorphD conjC_eq0.
rewrite /imaginary -addr_eq0 -(@pexpr_eq1 _ _ 2) // normCK /image fmorph_div rmorphB rmorphD /= conjC1.
rewrite (_ : _ / _ + _ = (z * z^* - 1) * 2%:R / (z + 1) / (z^* + 1)); last first.
  by move: (z^*) z1' => y y1; field; rewrite z1 y1.
by rewrite !mulf_eq0 !invr_eq0 (negPf z1) (negPf z1') (negPf two) !orbF subr_eq0.
Qed.

(* Roots in pairs x, -x make a polynomial even or odd. *)
Let one_parity (Q : {poly C}) xs k : Q %= \prod_(x <- xs) ('X - x%:P) -> uniq xs -> {in xs, forall x, - x \in xs} ->
  Q`_k != 0 -> odd k = odd (size xs).
Proof.
move=> QE distinct opposite Q0; pose N := size xs.
have mirror : \poly_(k < size Q) (Q`_k * (-1) ^+ k) = (-1) ^+ N *: Q.
  apply: eq_poly_nonzero => s _; rewrite horner_poly hornerZ; transitivity Q.[- s].
    by rewrite horner_coef; apply: eq_bigr => j _; rewrite -mulrA -exprNn.
  have /eqpf_eq[c _ ->] := QE; rewrite !hornerZ mulrCA !horner_prod (perm_big (map -%R xs)) /N; last first.
    apply: uniq_perm => // [|x]; first by rewrite (map_inj_uniq oppr_inj).
    by rewrite -{2}[x]opprK (mem_map oppr_inj); apply/idP/idP => /opposite; rewrite ?opprK.
  congr (_ * _); elim: (xs) => [|x r IH] /=; rewrite ?big_nil ?mulr1 // !big_cons IH !hornerXsubC exprS.
  by rewrite mulrACA mulN1r -opprD.
have small : (k < size Q)%N by apply: contraNT Q0; rewrite -leqNgt => /(nth_default 0)->.
move/polyP/(_ k): mirror; rewrite coef_poly small coefZ [LHS]mulrC -signr_odd -[_ ^+ N]signr_odd.
by move/(mulIf Q0)/signr_inj.
Qed.

Let rotated_root (Q : {poly C}) xs t : Q %= \prod_(x <- xs) ('X - x%:P) -> uniq xs -> {in xs, forall x, - x \in xs} ->
  root (rotated Q) t = ('i * t \in xs).
Proof.
move=> QE distinct opposite; rewrite -root_prod_XsubC -(eqp_root QE); pose N := size xs.
suff same : Q.['i * t] = 'i ^+ odd N * (rotated Q).[t] by rewrite /root same mulf_eq0 expf_eq0 (negPf (@neq0Ci C)) andbF.
rewrite horner_coef horner_poly mulr_sumr; apply: eq_bigr => k _.
have [->|Q0] := eqVneq Q`_k 0; first by rewrite !(mul0r, mulr0).
rewrite -(one_parity QE distinct opposite Q0).
rewrite exprMn -{2}[val k]odd_double_half exprD -mul2n exprM sqrCi.
by move: (Q`_k) ('i ^+ _) (t ^+ _) (_ ^+ k./2) => a b c e; ring.
Qed.

(* The polynomial in t has simple roots, loses at most the root -1 of p, and is even or odd. *)
Theorem tangent_polynomial p (T := rotated (cayley (size p).-1 p)) : reciprocal p ->
  [/\ separable_poly T, ((size p).-1 <= size T <= size p)%N, forall k, T`_k != 0 -> odd k = odd (size T).-1
    & forall t, 1 - 'i * t != 0 -> root T t = root p ((1 + 'i * t) / (1 - 'i * t))].
Proof.
move=> symmetric; have p0 := separable_poly_neq0 symmetric.1; have QE := cayley_roots p0; have i0 := @neq0Ci C.
have distinct := images_uniq symmetric.1; have opposite x := @images_opposite p x symmetric.
have rootE t := rotated_root t QE distinct opposite.
have sizeE : size T = (size (images p)).+1 by rewrite size_rotated (eqp_size QE) size_prod_XsubC.
split=> [||k|t below].
- pose ts := map ( *%R 'i^-1) (images p); have different : uniq ts by rewrite (map_inj_uniq (mulfI _)) ?invr_eq0.
  have : \prod_(t <- ts) ('X - t%:P) %| T.
    by rewrite uniq_roots_dvdp ?uniq_rootsE //; apply/allP => _ /mapP[x ? ->]; rewrite rootE mulVKf.
  move/dvdp_size_eqp; rewrite size_prod_XsubC size_map sizeE eqxx => /esym/eqp_separable<-.
  by rewrite separable_prod_XsubC.
- rewrite sizeE size_map size_filter (polySpred p0) -size_root_list //= ltnS count_size andbT.
  rewrite -(count_predC (fun z => z + 1 != 0)) -addn1 leq_add2l (@eq_count _ _ (pred1 (-1))) => [|z];
    last by rewrite /= negbK addr_eq0.
  by rewrite count_uniq_mem ?leq_b1 // uniq_root_list //; case: symmetric.
- by rewrite coef_rotated mulf_eq0 sizeE => /norP[_]; apply: one_parity.
rewrite rootE -mem_root_list //; move: ('i * t) below => x x1.
have above : (1 + x) / (1 - x) + 1 = 2%:R / (1 - x) by field.
apply/mapP/idP => [[z /[!mem_filter]/andP[z1 listed] xE]|listed].
  by rewrite (_ : _ / _ = z) //; apply: (canLR (mulfK x1)); rewrite xE /image; field.
exists ((1 + x) / (1 - x)); first by rewrite mem_filter listed above mulf_neq0 ?invr_eq0.
by rewrite /image above; field.
Qed.

(* `reals` lists the real roots of the polynomial in t. *)
Lemma cayley_count p (reals : seq C) (T := rotated (cayley (size p).-1 p)) : reciprocal p -> uniq reals ->
  (T != 0 -> forall t, (t \in reals) = (t \is Num.real) && root T t) -> (size reals == (size T).-1) = all_on_circle p.
Proof.
move=> symmetric distinct; have QE := cayley_roots (separable_poly_neq0 symmetric.1).
have different := images_uniq symmetric.1; have i0 := @neq0Ci C.
rewrite -size_poly_eq0 size_rotated (eqp_size QE) size_prod_XsubC => /(_ isT) listed.
rewrite -imaginary_images all_count -size_filter -(size_map ( *%R 'i) reals); congr (_ == _); apply/perm_size/uniq_perm.
- by rewrite (map_inj_uniq (mulfI i0)).
- exact: filter_uniq.
move=> x; rewrite -[x](mulVKf i0) (mem_map (mulfI i0)) mem_filter listed (rotated_root _ QE) //; last first.
  by move=> y; apply: images_opposite.
by rewrite /imaginary [in RHS]rmorphM /= conjCi -mulNr (inj_eq (mulfI _)) ?oppr_eq0 // CrealE.
Qed.

(* Each point of s has one of t close by. The reflection of that one is close too, and so is the same. *)
Lemma close_to_circle s : uniq s -> all (@on_circle C) s -> exists2 e, 0 < e & forall t, size t = size s ->
  {in t, forall y, y != 0 /\ y^*^-1 \in t} -> {in s, forall x, has (fun y => `|x - y| < e) t} -> all (@on_circle C) t.
Proof.
move=> distinct /allP circle; have [e e0 apart] := separation (0 :: s).
have [d0 de] : 0 < e / 2%:R /\ e / 2%:R < e by have := midf_lt e0; rewrite add0r => -[].
exists (e / 2%:R) => // t sizes reflected close; pose partner x := nth 0 t (find (fun y => `|x - y| < e / 2%:R) t).
have near x : x \in s -> `|x - partner x| < e by move/close/(nth_find 0)/lt_trans; apply.
have only x x' y : x \in s -> x' \in s -> `|x - y| < e -> `|x' - y| < e -> x = x'.
  move=> xs xs' xy xy'; apply: apart; rewrite ?inE ?xs ?xs' ?orbT //.
  by rewrite (le_lt_trans (ler_distD y _ _)) // (distrC y) ltrD.
have [|||_ onto] := @uniq_min_size _ (map partner s) t; rewrite ?size_map ?sizes //.
- by rewrite map_inj_in_uniq // => x x' xs xs' same; apply: only (near _ xs) _; rewrite // same near.
- by move=> _ /mapP[x /close + ->]; rewrite has_find; apply: mem_nth.
apply/allP => y /[dup] /reflected[y0]; rewrite -!onto => /mapP[x' xs' yE'] /mapP[x xs yE].
suff same : x = x' by rewrite /on_circle -(@pexpr_eq1 _ _ 2) // normCK {1}yE same -yE' mulVf ?conjC_eq0.
apply: only (xs) (xs') _ (near _ xs'); rewrite -yE'; have /eqP x1 := circle x xs.
have xy : `|x - y| < e / 2%:R by rewrite yE; apply: (nth_find 0 (close x xs)).
have large : 2%:R^-1 < `|y|.
  have small : e + e <= 1.
    rewrite real_leNgt ?real1 ?gtr0_real ?addr_gt0 // -x1 -[x]subr0; apply/negP => /apart x0.
    by move/eqP: x1; rewrite x0 ?inE ?xs ?eqxx ?orbT // normr0 eq_sym oner_eq0.
  rewrite -(ltrD2l 2%:R^-1) -{1 2}div1r -splitr -{1}x1 -{1}[x](subrK y) (le_lt_trans (ler_normD _ _)) // ltrD2r.
  by rewrite (lt_trans xy) // (lt_le_trans de) // -div1r ler_pdivlMr ?ltr0n // mulr_natr.
have -> : x - y^*^-1 = x * (y - x)^* / y^* by rewrite rmorphB mulrBr -normCK x1 expr1n mulrBl mulfK ?conjC_eq0 ?mul1r.
rewrite !normrM normfV !norm_conjC x1 mul1r distrC ltr_pdivrMr ?normr_gt0 // (lt_trans xy) // ltr_pM2l //.
Qed.

End Complex.

Section Real.
Variable R : rcfType.
Local Notation embed := (to_complex R).
Local Notation at_real m := (map_poly (horner_eval m)).
Local Notation at_complex m := (fibre embed (embed m)).

(* The polynomial in t has as many real roots as its degree. *)
Definition circle_test (p : {poly R}) := let T := rotated (cayley (size p).-1 p) in size (rootsR T) == (size T).-1.

Theorem circle_testE p : reciprocal (map_poly embed p) -> circle_test p = all_on_circle (map_poly embed p).
Proof.
move/(@cayley_count _ _ (map embed (rootsR (rotated (cayley (size p).-1 p))))).
rewrite size_map_poly -map_cayley -map_rotated size_map_poly size_map map_poly_eq0; apply=> [|T0 t].
  by rewrite map_inj_uniq ?uniq_roots //; apply: fmorph_inj.
apply/mapP/andP => [[x + ->]|[/complex_realP[x ->]]]; rewrite (fmorph_root embed) -mem_real_roots //.
  by rewrite to_complex_real.
by exists x.
Qed.

Lemma complex_fibre m (P : {poly {poly R}}) : at_complex m P = map_poly embed (at_real m P).
Proof. by apply/polyP => i; rewrite coef_fibre !coef_map value_atE horner_map. Qed.

Variable P : {poly {poly R}}.

Definition symmetric_at m := keeps_degree embed P (embed m) /\ reciprocal (at_complex m P).

Lemma near_circle a : symmetric_at a ->
  near a (fun m => symmetric_at m -> all_on_circle (at_complex m P) = all_on_circle (at_complex a P)).
Proof.
case=> keeps [simple _]; have P0 := fibre_neq0 keeps.
have follow x e (listed : x \in root_list (at_complex a P)) :=
  @near_root _ _ _ _ _ x e keeps (etrans (esym (mem_root_list x P0)) listed).
have [circle|/allPn[x /follow{}follow]] := boolP (all_on_circle _); last first.
  rewrite /on_circle -subr_eq0 -normr_gt0 => /follow/near_real/near_weaken; apply=> m /hasP[y listed close] _.
  by apply/allPn; exists y => //; apply: contraTN close => /eqP<-; rewrite le_gtF // ler_dist_dist.
have [e e0 stay] := close_to_circle (uniq_root_list simple) circle.
have /near_all/near_real/near_weaken := fun x listed => follow x e listed e0; apply=> m close [keeps' [_ inverse]].
have P0' := fibre_neq0 keeps'; apply: stay => // [|y]; first by rewrite !size_root_list ?size_fibre.
rewrite !mem_root_list // => /inverse[y0 inverted]; rewrite -fmorphV; split=> //.
by apply: root_conjugate => //; [move=> c|]; apply: to_complex_real.
Qed.

Theorem circle_constant a b : a <= b -> (forall m, a <= m <= b -> symmetric_at m) ->
  all_on_circle (at_complex a P) = all_on_circle (at_complex b P).
Proof.
move=> ab symmetric; pose T := rotated (cayley (size P).-1 P).
pose test m := size (rootsR (at_real m T)) == (size (at_real m T)).-1.
have testE m : symmetric_at m -> all_on_circle (at_complex m P) = test m.
  case=> /size_fibre; rewrite complex_fibre size_map_poly => sizeE /circle_testE<-.
  by rewrite /test map_rotated map_cayley -sizeE.
have : tame test.
  have [T0|] := eqVneq T 0; first by apply: (@tame_constant _ _ _ (test 0)) => m; rewrite /test T0 !rmorph0.
  rewrite -lead_coef_eq0 => T0; have count := tame_count T 1.
  apply: (tame_combine (op := fun c _ => c == (size T).-1) T0 count count) => m keeps.
  by rewrite /test size_map_poly_id0 // rmorph1 (@eq_count _ _ predT) ?count_predT // => x; rewrite hornerC ltr01.
rewrite !testE; try by apply: symmetric; rewrite lexx ab.
move/tame_locally_constant; apply=> // m /symmetric here; apply: near_weaken (near_circle here) _ => x + /symmetric there.
by rewrite !testE //; apply.
Qed.

End Real.

(* lemma:intervals, from w = z + 1/z to z. Every polynomial in z and 1/z is A(w) + zB(w) in just one way. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder zify ring.
From Dlce Require Import Compat Circle Resultants.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* This is z^d h(z + 1/z), where d is the degree of h. *)
Definition unfolded (R : ringType) (h : {poly R}) :=
  \sum_(i < size h) h`_i *: ('X^((size h).-1 - i) * ('X^2 + 1) ^+ i).

Lemma lead_unfolded (R : idomainType) (h : {poly R}) : lead_coef (unfolded h) = lead_coef h.
Proof.
have [base size_base] : ('X^2 + 1 : {poly R}) \is monic /\ size ('X^2 + 1 : {poly R}) = 3%N.
  by rewrite monicE lead_coefDl ?size_addl ?size_polyXn ?size_poly1 ?lead_coefXn.
have term k i : size ('X^k * ('X^2 + 1) ^+ i : {poly R}) = (k + 2 * i).+1.
  have power0 := monic_neq0 (monic_exp i base).
  by rewrite size_monicM ?monicXn // size_polyXn polySpred // size_exp size_base addnS.
have [->|h0] := eqVneq h 0; first by rewrite /unfolded size_poly0 big_ord0.
rewrite /unfolded (polySpred h0) big_ord_recr /= -lead_coefE lead_coefDr.
  by rewrite lead_coefZ subnn mul1r (monicP (monic_exp _ base)) mulr1.
rewrite size_scale ?lead_coef_eq0 // term ltnS (leq_trans (size_sum _ _ _)) //; apply/bigmax_leqP => -[i small] _ /=.
by rewrite (leq_trans (size_scale_leq _ _)) // term; move: (size h) small => d; lia.
Qed.

Section Unfolded.
Variable C : numClosedFieldType.
Implicit Types (z w : C) (g h p q A B : {poly C}).

Lemma eq_poly_outside g p q : g != 0 -> (forall z, ~~ root g z -> p.[z] = q.[z]) -> p = q.
Proof.
move=> g0 same; apply/eqP; rewrite -subr_eq0; apply: contraT => /(mulf_neq0 g0)/closed_nonrootP[z].
by rewrite rootM negb_or => /andP[/same pq]; rewrite /root hornerD hornerN pq subrr eqxx.
Qed.

Lemma eq_poly_nonzero p q : (forall z, z != 0 -> p.[z] = q.[z]) -> p = q.
Proof. by move=> same; apply: (@eq_poly_outside 'X) => [|z]; rewrite ?polyX_eq0 // rootX => /same. Qed.

Lemma fold_onto w : exists2 z, z != 0 & w = z + z^-1.
Proof. by have [z z0 /(_ z z0)] := circle_pairs w; rewrite eqxx => /eqP<-; exists z. Qed.

Lemma fold_edge z : z != 0 -> ((z + z^-1) ^+ 2 == 2%:R ^+ 2) = (z ^+ 2 == 1).
Proof.
move=> z0; rewrite -subr_eq0 (_ : _ - _ = ((z ^+ 2 - 1) / z) ^+ 2); last by field.
by rewrite sqrf_eq0 mulf_eq0 invr_eq0 (negPf z0) orbF subr_eq0.
Qed.

Lemma horner_unfolded h z : z != 0 -> (unfolded h).[z] = z ^+ (size h).-1 * h.[z + z^-1].
Proof.
move=> z0; rewrite horner_sum [h.[_]]horner_coef mulr_sumr; apply: eq_bigr => -[i small] _ /=.
rewrite hornerZ hornerM !horner_exp hornerD hornerXn hornerX hornerC [RHS]mulrCA; congr (_ * _).
rewrite (_ : z ^+ 2 + 1 = z * (z + z^-1)); last by field.
by rewrite exprMn mulrA -exprD subnK //; case: (size h) small.
Qed.

Lemma unfolded_at0 h : (unfolded h).[0] = lead_coef h.
Proof.
rewrite horner_sum lead_coefE; case sizeE: (size h) => [|d]; first by rewrite big_ord0 nth_default ?sizeE.
rewrite big_ord_recr big1 => [|i _] /=; rewrite hornerZ hornerM !horner_exp hornerX.
  by rewrite subnn hornerD hornerXn hornerC !expr0n !add0r expr1n !mulr1.
by rewrite expr0n subn_eq0 leqNgt ltn_ord mul0r mulr0.
Qed.

Lemma unfolded_neq0 h : h != 0 -> unfolded h != 0.
Proof. by rewrite -lead_coef_eq0 -unfolded_at0; apply: contraNneq => ->; rewrite horner0. Qed.

Lemma root_unfolded h z : h != 0 -> root (unfolded h) z = (z != 0) && root h (z + z^-1).
Proof.
move=> h0; rewrite /root; have [->|z0] := eqVneq z 0; first by rewrite unfolded_at0 lead_coef_eq0 (negPf h0).
by rewrite horner_unfolded // mulf_eq0 expf_eq0 (negPf z0) andbF.
Qed.

Lemma unfoldedC c : unfolded c%:P = c%:P :> {poly C}.
Proof. by apply: eq_poly_nonzero => z z0; rewrite horner_unfolded // !hornerC size_polyC; case: eqP; rewrite mul1r. Qed.

Lemma unfoldedM g h : unfolded (g * h) = unfolded g * unfolded h.
Proof.
have [->|g0] := eqVneq g 0; first by rewrite mul0r unfoldedC mul0r.
have [->|h0] := eqVneq h 0; first by rewrite mulr0 unfoldedC mulr0.
apply: eq_poly_nonzero => z z0; rewrite hornerM !horner_unfolded // hornerM mulrACA -exprD size_mul //.
by rewrite (polySpred g0) (polySpred h0) addnS.
Qed.

Lemma unfoldedX h e : unfolded (h ^+ e) = unfolded h ^+ e.
Proof. by elim: e => [|e IH]; rewrite ?unfoldedC // !exprS unfoldedM IH. Qed.

Lemma unfolded_XsubC z : z != 0 -> unfolded ('X - (z + z^-1)%:P) = ('X - z%:P) * ('X - z^-1%:P).
Proof.
move=> z0; apply: eq_poly_nonzero => x x0; rewrite horner_unfolded // size_XsubC hornerM !hornerXsubC /=.
by field; rewrite x0 z0.
Qed.

Lemma mu_unfolded h z : h != 0 -> z != 0 -> \mu_z (unfolded h) = ((z ^+ 2 == 1%R).+1 * \mu_(z + z^-1) h)%N.
Proof.
move=> h0 z0; have [g rest hE] := mu_spec (z + z^-1) h0; have := unfolded_neq0 h0.
have g0 : g != 0 by apply: contraNneq rest => ->; rewrite root0.
rewrite {1 2}hE unfoldedM => /mu_mul->; rewrite muNroot ?root_unfolded ?z0 // unfoldedX mu_exp unfolded_XsubC //.
rewrite mu_mul ?mulf_neq0 ?polyXsubC_eq0 // mu_XsubC add0n add1n; congr (_.+1 * _)%N.
rewrite -(mulVf z0) expr2 (inj_eq (mulIf z0)); have [<-|other] := eqVneq z z^-1; first exact: mu_XsubC.
by rewrite muNroot // root_XsubC.
Qed.

Definition folds p n A B := forall z, z != 0 -> p.[z] = z ^+ n * (A.[z + z^-1] + z * B.[z + z^-1]).

Lemma folds_exists p n : exists A B, folds p n A B.
Proof.
elim: n => [|n [A [B pE]]]; last first.
  by exists (A * 'X + B), (- A) => z z0; rewrite pE // hornerD hornerN hornerMX (exprS z n); field.
elim/poly_ind: p => [|p c [A [B pE]]]; first by exists 0, 0 => z z0; rewrite !horner0; ring.
exists (c%:P - B), (A + B * 'X) => z z0; rewrite !hornerD hornerN !hornerMX !hornerC pE //.
by field.
Qed.

Lemma folds_unique p n A B A' B' : folds p n A B -> folds p n A' B' -> A = A' /\ B = B'.
Proof.
move=> pE pE'; have same z (z0 : z != 0) := mulfI (expf_neq0 n z0) (etrans (esym (pE z z0)) (pE' z z0)).
suff BE : B = B'.
  by split=> //; apply: eq_poly_nonzero => w _; have [z /same + ->] := fold_onto w; rewrite BE => /addIr.
apply: (@eq_poly_outside ('X^2 - (2%:R ^+ 2)%:P)) => [|w]; first by rewrite -size_poly_eq0 size_addl size_polyXn //
  size_opp size_polyC; case: eqP.
have [z z0 ->] := fold_onto w; rewrite /root hornerD hornerN hornerXn hornerC subr_eq0 fold_edge //.
rewrite -(mulVf z0) expr2 (inj_eq (mulIf z0)) -subr_eq0 => /mulfI; apply.
have := same _ (invr_neq0 z0); rewrite invrK [_ + z]addrC => /(congr2 (fun x y => x - y) (same z z0)).
by rewrite !opprD !(addrACA _ (z * _)) !subrr !add0r -!mulrBl.
Qed.

Lemma folds_dvd p n A B h : h != 0 -> folds p n A B -> (unfolded h %| p) = (h %| A) && (h %| B).
Proof.
move=> h0 pE; apply/idP/andP => [/dvdpP[q multiple]|[/dvdpP[A' AE] /dvdpP[B' BE]]].
  have [A' [B' qE]] := folds_exists (q * 'X^((size h).-1)) n.
  suff /(folds_unique pE)[-> ->] : folds p n (A' * h) (B' * h) by rewrite !dvdp_mull.
  move=> z z0; rewrite multiple hornerM horner_unfolded // mulrA -hornerXn -hornerM qE // !hornerM.
  by rewrite -mulrA mulrDl -mulrA.
pose a := (size A').-1; pose b := (size B').-1; pose d := (size h).-1.
have /Gauss_dvdpl<- : coprimep (unfolded h) ('X^a * 'X^b * 'X^d).
  by rewrite -!exprD coprimep_expr // coprimepX root_unfolded // eqxx.
apply/dvdpP; exists ('X^n * ('X^b * unfolded A' + 'X * 'X^a * unfolded B')); apply: eq_poly_nonzero => z z0.
rewrite !(hornerM, hornerD, hornerXn, hornerX) !horner_unfolded // pE // AE BE !hornerM -/a -/b -/d.
by move: (z ^+ n) (z ^+ a) (z ^+ b) (z ^+ d) (A'.[_]) (B'.[_]) (h.[_]) => x1 x2 x3 x4 y1 y2 y3; ring.
Qed.

End Unfolded.

Section Sampling.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}).
Implicit Types (h p : {poly {poly K}}) (m z : C).
Local Notation fibre := (fibre embed).
Local Notation keeps_degree := (keeps_degree embed).

Lemma fibre_unfolded h m : keeps_degree h m -> fibre m (unfolded h) = unfolded (fibre m h).
Proof.
move=> keeps; rewrite rmorph_sum /unfolded size_fibre //; apply: eq_bigr => i _.
by rewrite coef_fibre fibreE map_polyZ rmorphM !rmorphXn rmorphD rmorphXn rmorph1 /= map_polyX.
Qed.

Lemma power_folds rho i : (i <= rho.*2)%N -> exists UV : {poly K} * {poly K},
  [/\ size UV.1 <= rho.+1, size UV.2 <= rho.+1 & folds 'X^i rho (map_poly embed UV.1) (map_poly embed UV.2)]%N.
Proof.
elim: rho i => [|rho IH] i small.
  case: i small => // _; exists (1, 0); rewrite size_poly1 size_poly0 rmorph1 rmorph0; split=> // z _.
  by rewrite !hornerC; ring.
have grows (U V : {poly K}) : (size U <= rho.+1 -> size V <= rho.+1 -> size (U * 'X + V)%R <= rho.+2)%N.
  move=> sU /leqW sV; rewrite (leq_trans (size_add _ _)) // geq_max sV.
  by rewrite (leq_trans (size_mul_leq _ _)) // size_polyX addn2.
have : (i <= rho.*2 \/ i = rho.*2.+1 \/ i = rho.*2.+2)%N by lia.
case=> [/IH[[U V] /= [sU sV iE]]|[|]->].
- exists (U * 'X + V, - U); split; rewrite /= ?size_opp ?grows ?(leqW sU) // => z z0.
  by rewrite iE // rmorphN rmorphD rmorphM /= map_polyX hornerD hornerN hornerMX (exprS z rho); field.
- have [[U V] /= [sU sV iE]] := IH _ (leqnn _); exists (U, V); split; rewrite ?(leqW sU) ?(leqW sV) // => z z0.
  by rewrite exprS hornerM hornerX iE // exprS mulrA.
have [[U V] /= [sU sV iE]] := IH _ (leqnn _).
exists (- V, V * 'X + U); split; rewrite /= ?size_opp ?grows ?(leqW sV) // => z z0.
rewrite 2!exprSr 2!hornerMX iE // rmorphN rmorphD rmorphM /= map_polyX hornerD hornerN hornerMX (exprS z rho).
by field.
Qed.

(* Up to a power of z, the degree in m is at most delta, and the powers of z are between -rho and rho. *)
Definition bounded delta rho p := exists k q, [/\ p = 'X^k * q, degree_in_m q delta & (size q <= rho.*2.+1)%N].

Lemma bounded_folds delta rho p : degree_in_m p delta -> (size p <= rho.*2.+1)%N -> exists A B,
  [/\ degree_in_m A delta /\ (size A <= rho.+1)%N, degree_in_m B delta /\ (size B <= rho.+1)%N
    & forall m, folds (fibre m p) rho (fibre m A) (fibre m B)].
Proof.
move=> p_degree p_size; have [UV each] := fin_all_exists (fun i : 'I_rho.*2.+1 => power_folds (leq_ord i)).
pose mix (U : 'I_rho.*2.+1 -> {poly K}) := \sum_(i < rho.*2.+1) p`_i *: map_poly polyC (U i).
have small U : (forall i, size (U i : {poly K}) <= rho.+1)%N -> degree_in_m (mix U) delta /\ (size (mix U) <= rho.+1)%N.
  move=> sU; split=> [k|]; rewrite ?coef_sum; apply: leq_trans (size_sum _ _ _) _; apply/bigmax_leqP => i _.
    by rewrite coefZ coef_map /= mulrC mul_polyC (leq_trans (size_scale_leq _ _)).
  by rewrite (leq_trans (size_scale_leq _ _)) // size_map_polyC.
have mixE U m w : (fibre m (mix U)).[w] = \sum_(i < rho.*2.+1) (fibre m p)`_i * (map_poly embed (U i)).[w].
  rewrite rmorph_sum horner_sum; apply: eq_bigr => i _; rewrite coef_fibre fibreE map_polyZ hornerZ.
  by congr (_ * _.[w]); apply/polyP => k; rewrite !coef_map /= map_polyC; apply: hornerC.
exists (mix (fun i => (UV i).1)), (mix (fun i => (UV i).2)); split; try by apply: small => i; case: (each i).
move=> m z z0; rewrite !mixE (horner_coef_wide _ (leq_trans (size_fibre_le _ _ _) p_size)).
rewrite mulr_sumr -big_split mulr_sumr; apply: eq_bigr => i _; have [_ _ iE] := each i.
by rewrite -hornerXn iE //; move: (_`_i) => c /=; ring.
Qed.

Theorem sampled_divisor h mu delta rho (samples : seq C) p e :
  (1 < size h)%N -> coprimep h h^`() -> degree_in_m h mu -> uniq samples ->
  {in samples, forall m, keeps_degree h m} -> many_samples h mu delta rho (size samples) -> bounded delta rho p ->
  {in samples, forall m, unfolded (fibre m h) ^+ e %| fibre m p} ->
  forall m, keeps_degree h m -> unfolded (fibre m h) ^+ e %| fibre m p.
Proof.
move=> large square_free h_degree distinct regular enough [k [q [-> q_degree q_size]]] divides.
have [A [B [[A_degree A_size] [B_degree B_size] qE]]] := bounded_folds q_degree q_size.
have parts m : keeps_degree h m ->
    (unfolded (fibre m h) ^+ e %| fibre m ('X^k * q)) = (fibre m h ^+ e %| fibre m A) && (fibre m h ^+ e %| fibre m B).
  move/fibre_neq0=> h0; rewrite -(folds_dvd (expf_neq0 e h0) (qE m)) unfoldedX rmorphM Gauss_dvdpr //.
  by rewrite [fibre m 'X^k]map_polyXn coprimep_expl // coprimep_expr // coprimepX root_unfolded // eqxx.
have sampled := sampled_power large square_free h_degree distinct regular enough.
move=> m keeps; rewrite parts // !fibre_dvd // sampled // => s sample.
  by have := divides s sample; rewrite parts ?regular // => /andP[].
by have := divides s sample; rewrite parts ?regular // => /andP[].
Qed.

(* With z fixed, a polynomial in m is left. *)
Definition along z : {rmorphism {poly {poly K}} -> {poly C}} :=
  [rmorphism of horner_eval z%:P \o map_poly (map_poly embed)].

Lemma alongE z p : along z p = (map_poly (map_poly embed) p).[z%:P]. Proof. by []. Qed.

Lemma horner_along z p m : (along z p).[m] = (fibre m p).[z].
Proof. by rewrite alongE -horner_evalE -horner_map /= horner_evalE hornerC -map_poly_comp. Qed.

Theorem sampled_point delta rho (samples : seq C) p z : z != 0 -> uniq samples -> (delta < size samples)%N ->
  bounded delta rho p -> {in samples, forall m, root (fibre m p) z} -> forall m, root (fibre m p) z.
Proof.
move=> z0 distinct enough [k [q [-> q_degree _]]] vanishes.
have rootE m : root (fibre m ('X^k * q)) z = root (along z q) m.
  by rewrite rmorphM rootM [fibre m 'X^k]map_polyXn /root hornerXn expf_eq0 (negPf z0) andbF horner_along.
suff q0 : along z q = 0 by move=> m; rewrite rootE q0 root0.
apply: (roots_geq_poly_eq0 _ distinct); first by apply/allP => m /vanishes; rewrite rootE.
apply: leq_trans enough; rewrite alongE horner_coef (leq_trans (size_sum _ _ _)) //; apply/bigmax_leqP => i _.
by rewrite -rmorphXn mulrC mul_polyC (leq_trans (size_scale_leq _ _)) // coef_map size_map_poly.
Qed.

End Sampling.

(* lemma:circle: the roots of modulus 1 of an irreducible rational polynomial. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat poly polydiv zify ring.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Circle.
Variable C : numClosedFieldType.
Implicit Types (x z w : C) (f h : {poly rat}).
Local Notation complex := (map_poly [rmorphism of @ratr C]).

Lemma dickson j : exists h, forall x, x != 0 -> (complex h).[x + x^-1] = x ^+ j + x^-1 ^+ j.
Proof.
pose P j := exists h, forall x, x != 0 -> (complex h).[x + x^-1] = x ^+ j + x^-1 ^+ j.
suff [] : P j /\ P j.+1 by [].
elim: j => [|j [[h hE] [h' h'E]]]; split; [exists (1 + 1)|exists 'X|by exists h'|exists (h' * 'X - h)] => x x0.
- by rewrite rmorphD rmorph1 hornerD hornerC.
- by rewrite map_polyX hornerX.
rewrite rmorphB rmorphM /= map_polyX hornerD hornerN hornerMX hE // h'E // !exprS.
by move: (x ^+ j) (_ ^+ j) => a b; field.
Qed.

Definition reverse f := \poly_(i < size f) f`_(size f - i.+1).

Lemma hornerE f x : (complex f).[x] = \sum_(i < size f) ratr f`_i * x ^+ i.
Proof. by rewrite horner_coef size_map_poly; apply: eq_bigr => i _; rewrite coef_map. Qed.

Lemma horner_reverse f x : x != 0 -> (complex (reverse f)).[x] = x ^+ (size f).-1 * (complex f).[x^-1].
Proof.
move=> x0; rewrite (@horner_coef_wide _ (size f)) ?size_map_poly ?size_poly // hornerE mulr_sumr.
rewrite [RHS](reindex_inj rev_ord_inj); apply: eq_bigr => -[i small] _ /=.
rewrite coef_map coef_poly small mulrCA exprVn -expfB_cond ?(negPf x0); last by lia.
by congr (_ * x ^+ _); move: (size f) small => n; lia.
Qed.

Theorem circle_palindrome f z : irreducible_poly f -> (2 < size f)%N -> root (complex f) z -> `|z| = 1 ->
  exists n h, size f = n.*2.+1 /\ forall x, x != 0 -> (complex f).[x] = x ^+ n * (complex h).[x + x^-1].
Proof.
case=> _ irreducible large fz circle; have z0 : z != 0 by rewrite -normr_eq0 circle oner_eq0.
have no_root c : (complex f).[ratr c] != 0.
  rewrite horner_map fmorph_eq0; apply: contraTN large => /eqP/rootP; rewrite -dvdp_XsubCl.
  by move/irreducible; rewrite size_XsubC => /(_ isT)/eqp_size<-; rewrite size_XsubC.
have common : root (complex (reverse f)) z.
  rewrite /root horner_reverse // invC_norm circle expr1n invr1 mul1r mulf_eq0; apply/orP; right.
  rewrite -conjC_eq0 -(rootP fz) !hornerE rmorph_sum; apply/eqP/eq_bigr => i _.
  by rewrite rmorphM rmorphXn conjCK fmorph_rat.
have /dvdpP[g gE] : f %| reverse f.
  have /(irreducible _)/(_ (dvdp_gcdl _ _))/eqp_dvdl<- : ~~ coprimep f (reverse f); last exact: dvdp_gcdr.
  by rewrite -(coprimep_map [rmorphism of @ratr C]); apply: contraL common => /coprimep_root; apply.
have /size1_polyC constant : (size g <= 1)%N.
  have [->|g0] := eqVneq g 0; first by rewrite size_poly0.
  have := size_poly (size f) (fun i => f`_(size f - i.+1)); rewrite -/(reverse f) gE size_mul //.
    by move: (size g) (size f) large => a b; lia.
  by rewrite -size_poly_gt0 (ltn_trans _ large).
have mirror x : x != 0 -> x ^+ (size f).-1 * (complex f).[x^-1] = ratr g`_0 * (complex f).[x].
  by move=> x0; rewrite -horner_reverse // gE {1}constant rmorphM /= map_polyC hornerCM.
have one : ratr g`_0 = 1 :> C.
  by apply: (mulIf (no_root 1)); rewrite rmorph1 -mirror ?oner_eq0 // expr1n invr1.
have even : ~~ odd (size f).-1.
  have /mirror : -1 != 0 :> C by rewrite oppr_eq0 oner_eq0.
  have := no_root (-1); rewrite rmorphN1 invrN1 one => /mulIf/[apply].
  by rewrite -signr_odd; case: odd => // /eqP; rewrite expr1 eqNr oner_eq0.
have [n sizeE] : exists n, size f = n.*2.+1 by exists (size f).-1./2; move: (size f) large even => a; lia.
have [D DE] := fin_all_exists (fun i : 'I_(size f) => dickson ((i - n) + (n - i))).
exists n, (\sum_(i < size f) (f`_i / 2%:R)%:P * D i); split=> // x x0.
have -> : (complex f).[x] = ((complex f).[x] + x ^+ (n + n) * (complex f).[x^-1]) / 2%:R.
  by have := mirror x x0; rewrite one sizeE /= addnn => ->; field.
rewrite rmorph_sum horner_sum !hornerE !mulr_sumr -big_split mulr_suml; apply: eq_bigr => i _ /=.
rewrite rmorphM /= map_polyC hornerCM DE //= fmorph_div rmorph_nat /= !exprVn.
move: (ratr f`_i : C) (nat_of_ord i) => c {}i; have [/subnKC<-|/ltnW/subnKC<-] := leqP n i.
  move: (i - n)%N => j; rewrite addKn subnDA subnn sub0n addn0 !exprD.
  by move: (x ^+ n) (x ^+ j) (expf_neq0 n x0) (expf_neq0 j x0) => a b a0 b0; field; rewrite a0 b0.
move: (n - i)%N => j; rewrite addKn subnDA subnn sub0n add0n !exprD.
by move: (x ^+ i) (x ^+ j) (expf_neq0 i x0) (expf_neq0 j x0) => a b a0 b0; field; rewrite a0 b0.
Qed.

(* In this order, to lie between -2 and 2 is also to be real. *)
Theorem circle_fold z : z != 0 -> (- 2%:R < z + z^-1 < 2%:R) = (`|z| == 1) && (z ^+ 2 != 1).
Proof.
move=> z0; set w := z + z^-1; have discriminant : (z - z^-1) ^+ 2 = (w - 2%:R) * (w + 2%:R) by rewrite /w; field.
have edge : (z ^+ 2 == 1) = (z - z^-1 == 0) by rewrite subr_eq0 -[RHS](inj_eq (mulIf z0)) mulVf.
have circle : (`|z| == 1) = (z^* == z^-1) by rewrite -(inj_eq (mulfI z0) z^*) -normCK mulfV // sqrp_eq1.
apply/idP/idP => [/andP[above below]|/andP[unit inner]].
  have negative : (z - z^-1) ^+ 2 < 0 by rewrite discriminant nmulr_rlt0 ?subr_lt0 // -ltrBlDr sub0r.
  have /CrealP real : w \is Num.real by rewrite (ler_real (ltW below)) realn.
  have : (z^* - z) * (z^* - z^-1) == 0.
    have -> : (z^* - z) * (z^* - z^-1) = z^* * (w^* - w).
      by rewrite /w rmorphD fmorphV; move: (z^*) (conjC_eq0 z) => y y0; field; rewrite y0 z0.
    by rewrite real subrr mulr0.
  rewrite mulf_eq0 !subr_eq0 -circle -CrealE => /orP[real_z|->].
    have : z - z^-1 \is Num.real by rewrite rpredB ?rpredV.
    by rewrite realEsqr lt_geF.
  by rewrite edge; apply: contraTneq negative => ->; rewrite expr0n ltxx.
have conjugate : z^* = z^-1 by apply/eqP; rewrite -circle.
have real : w \is Num.real by rewrite CrealE rmorphD fmorphV conjugate invrK addrC.
rewrite -real_ltr_norml // -ltr_sqr ?nnegrE ?ler0n // real_normK // -subr_lt0 subr_sqr -discriminant.
rewrite -oppr_gt0 expr2 -mulrN opprB (_ : z^-1 - z = (z - z^-1)^*) ?mul_conjC_gt0 -?edge //.
by rewrite rmorphB fmorphV conjugate invrK.
Qed.

(* Each w comes from a z and its inverse, and from nothing else. They differ unless z is 1 or -1. *)
Theorem circle_pairs w : exists2 z, z != 0 & forall x, x != 0 -> (x + x^-1 == w) = (x == z) || (x == z^-1).
Proof.
pose r := sqrtC (w ^+ 2 - 4%:R); pose z := (w + r) / 2%:R.
have product : z * (w - z) = 1.
  have -> : z * (w - z) = (w ^+ 2 - r ^+ 2) / 4%:R by rewrite /z; field.
  by rewrite sqrtCK; field.
clearbody z; have z0 : z != 0 by apply: contra_eq_neq product => ->; rewrite mul0r eq_sym oner_eq0.
exists z => // x x0; have -> : w = z + z^-1 by rewrite -[z^-1]mulr1 -product mulKf // addrC subrK.
rewrite -[LHS]subr_eq0 -(subr_eq0 x z) -(subr_eq0 x z^-1) -mulf_eq0.
have -> : (x - z) * (x - z^-1) = x * (x + x^-1 - (z + z^-1)) by field; rewrite x0 z0.
by rewrite mulf_eq0 (negPf x0).
Qed.

End Circle.

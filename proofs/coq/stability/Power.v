(* lemma:power: the Jordan blocks of a power, and the polynomial of the powers of the roots. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly polydiv matrix mxalgebra mxpoly ring.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* On the generalised eigenspace of z, the two kernels that count Jordan blocks agree for each j. *)
Theorem power_blocks (K : numFieldType) n (M : 'M[K]_n.+1) z k j m (v : 'rV_n.+1) : z != 0 ->
  v *m (M - z%:M) ^+ m = 0 ->
  v *m (M ^+ k.+1 - (z ^+ k.+1)%:M) ^+ j = 0 <-> v *m (M - z%:M) ^+ j = 0.
Proof.
move=> z0; pose kills p := v *m horner_mx M p = 0.
have multiple p g : kills p -> kills (p * g) by rewrite /kills rmorphM mulmxA => ->; rewrite mul0mx.
have linear i : (M - z%:M) ^+ i = horner_mx M (('X - z%:P) ^+ i) by rewrite rmorphXn rmorphB /= horner_mx_X horner_mx_C.
have -> : M ^+ k.+1 - (z ^+ k.+1)%:M = horner_mx M ('X^(k.+1) - z%:P ^+ k.+1).
  by rewrite rmorphB !(rmorphXn [rmorphism of horner_mx M]) /= horner_mx_X horner_mx_C rmorphXn.
rewrite -[horner_mx _ _ ^+ j]rmorphXn !linear subrXX exprMn; set g := \sum_(i < _) _ => general.
split=> [killed|]; last exact: multiple.
have /Bezout_eq1_coprimepP[[a b] /= one] : coprimep (g ^+ j) (('X - z%:P) ^+ m).
  apply/coprimep_expl/coprimep_expr; rewrite coprimep_XsubC /root horner_sum.
  under eq_bigr => i _ do rewrite hornerM !horner_exp hornerX hornerC -exprD (subnK (leq_ord i)).
  by rewrite sumr_const card_ord mulrn_eq0 expf_neq0.
rewrite -[_ ^+ j]mulr1 -one mulrDr (mulrC a) (mulrC b) mulrA mulrCA rmorphD mulmxDr.
by rewrite (multiple _ _ killed) (multiple _ _ general) addr0.
Qed.

Section Polynomial.
Variable C : numClosedFieldType.
Implicit Types (z a : C) (s : seq C) (p : {poly C}).

Definition with_roots a s := a%:P * \prod_(z <- s) ('X - z%:P).
Definition at_least_one z := if `|z| <= 1 then 1 else `|z|.
Definition measure a s := `|a| * \prod_(z <- s) at_least_one z.
Definition square_norm n p := \sum_(0 <= i < n) `|p`_i| ^+ 2.

Lemma at_least_oneP z : 1 <= at_least_one z /\ `|z| <= at_least_one z.
Proof. by rewrite /at_least_one; case: (real_leP (normr_real z) (real1 _)) => // /ltW. Qed.

Lemma measure_ge0 a s : 0 <= measure a s.
Proof. by rewrite mulr_ge0 ?prodr_ge0 // => z _; apply: le_trans ler01 (at_least_oneP z).1. Qed.

Theorem coefficient_bound a s i : `|(with_roots a s)`_i| <= measure a s * 2%:R ^+ size s.
Proof.
elim: s i => [|z s IH] i.
  by rewrite /with_roots /measure !big_nil !mulr1 coefC; case: ifP; rewrite ?normr0.
rewrite /with_roots /measure !big_cons mulrCA [`|a| * _]mulrCA -/(with_roots a s) -/(measure a s).
have [one above] := at_least_oneP z; have bound0 := le_trans (normr_ge0 _) (IH 0%N).
rewrite mulrBl coefB coefXM (coefCM z) exprSr mulrA mulr_natr mulr2n -mulrA.
apply: le_trans (ler_normB _ _) (lerD _ _); last by rewrite normrM ler_pM.
by apply: le_trans (ler_peMl bound0 one); case: ifP; rewrite ?normr0.
Qed.

Theorem measure_power a s k : measure (a ^+ k.+1) [seq z ^+ k.+1 | z <- s] = measure a s ^+ k.+1.
Proof.
rewrite /measure big_map exprMn -prodrXl normrX; congr (_ * _); apply: eq_bigr => z _.
by rewrite /at_least_one normrX expr_le1 //; case: ifP; rewrite ?expr1n.
Qed.

Theorem measure_circle s : all (fun z => `|z| == 1) s -> measure 1 s = 1.
Proof.
by move/allP=> circle; rewrite /measure normr1 mul1r big1_seq // => z /circle/eqP one; rewrite /at_least_one one lexx.
Qed.

Lemma mirrored_root n p z : (size p <= n)%N ->
  square_norm n.+1 (p * ('X - z%:P)) = square_norm n.+1 (p * ((z^*)%:P * 'X - 1)).
Proof.
move=> small; apply/subr0_eq; rewrite -sumrB; pose F i := (`|z| ^+ 2 - 1) * `|(p * 'X)`_i| ^+ 2.
transitivity (F n.+1 - F 0%N); last by rewrite /F !coefMX /= nth_default ?subrr.
rewrite -telescope_sumr //; apply: eq_bigr => i _.
rewrite /F !mulrBr mulr1 mulrCA !coefB coefCM coefMC [(_ * 'X)`_i.+1]coefMX /=.
by move: (_ * 'X)`_i p`_i => x y; rewrite !normCK !rmorphB !rmorphM /= conjCK; ring.
Qed.

(* Landau's inequality. *)
Theorem measure_le_norm a s : measure a s ^+ 2 <= square_norm (size s).+1 (with_roots a s).
Proof.
suff general n p : (size p + size s <= n.+1)%N ->
    measure (lead_coef p) s ^+ 2 <= square_norm n.+1 (p * \prod_(z <- s) ('X - z%:P)).
  by rewrite -{1}(lead_coefC a) general // -add1n leq_add2r size_polyC_leq1.
elim: s p => [|z s IH] p /=.
  rewrite /measure !big_nil !mulr1 addn0 /square_norm big_mkord => small.
  have top : ((size p).-1 < n.+1)%N by case: size small.
  by rewrite (bigD1 (Ordinal top)) //= lerDl sumr_ge0 // => i _; rewrite exprn_ge0.
rewrite addnS ltnS => small; have shorter (g : {poly C}) : (size g <= 2)%N -> (size (p * g)%R + size s <= n.+1)%N.
  move=> linear; rewrite (leq_trans _ (small : _.+1 <= n.+1)%N) // -addSn leq_add2r.
  by rewrite (leq_trans (size_mul_leq _ _)) // -subn1 leq_subLR add1n -addn2 leq_add2l.
rewrite /measure !big_cons !mulrA /at_least_one; case: ifP => [_|outside].
  by rewrite mulr1 -(lead_coef_Mmonic p (monicXsubC z)) IH // shorter ?size_XsubC.
have z0 : z^* != 0 by rewrite conjC_eq0; apply: contraFneq outside => ->; rewrite normr0 ler01.
rewrite [p * _ * _]mulrAC mirrored_root; last first.
  by rewrite (leq_trans (size_mul_leq _ _)) // size_prod_XsubC addnS.
have -> : (z^*)%:P * 'X - 1 = z^* *: ('X - (z^*^-1)%:P) by rewrite -mul_polyC mulrBr -polyCM mulfV.
rewrite [p * _ * _]mulrAC; apply: le_trans (IH _ _); last by rewrite shorter // size_scale ?size_XsubC.
by rewrite /measure lead_coefM lead_coefZ lead_coefXsubC mulr1 normrM norm_conjC.
Qed.

(* It is the determinant of f(S), up to its sign, where S is the companion matrix of Y^k - X. *)
Theorem power_integral (f : {poly int}) a s k : map_poly intr f = with_roots a s ->
  exists g : {poly int}, map_poly intr g = with_roots (a ^+ k.+1) [seq z ^+ k.+1 | z <- s].
Proof.
move=> fE; have [S SE] : exists S : 'M[{poly int}]_k.+1, char_poly S = 'X^(k.+1) - 'X%:P.
  have lower : (size (- ('X : {poly int})%:P) < size ('X^(k.+1) : {poly {poly int}}))%N.
    by rewrite size_opp size_polyXn ltnS (leq_trans (size_polyC_leq1 _)).
  have /companionmxK : 'X^(k.+1) - ('X : {poly int})%:P \is monic by rewrite monicE lead_coefDl ?lead_coefXn.
  by move: (companionmx _); rewrite size_addl // size_polyXn => S; exists S.
pose embed := [rmorphism of map_poly (intr : int -> C)]; pose S' := map_mx embed S.
pose value p := \det (horner_mx S' (map_poly polyC p)).
have valueM : {morph value : p p' / p * p'} by move=> p p'; rewrite /value !rmorphM det_mulmx.
have valueC c : value c%:P = (c ^+ k.+1)%:P by rewrite /value map_polyC horner_mx_C det_scalar rmorphXn.
have value_root z : value ('X - z%:P) = (-1) ^+ k * ('X - (z ^+ k.+1)%:P).
  have : (char_poly S').[z%:P] = \det (z%:P%:M - S').
    rewrite -horner_evalE -det_map_mx; congr (\det _); apply/matrixP => i j.
    by rewrite !mxE rmorphB rmorphMn /= !horner_evalE hornerX hornerC.
  rewrite -map_char_poly SE rmorphB /= map_polyXn map_polyC /= map_polyX hornerD hornerN hornerXn hornerC.
  rewrite /value rmorphB /= map_polyX map_polyC rmorphB /= horner_mx_X horner_mx_C => characteristic.
  by rewrite -opprB -scaleN1r detZ -characteristic exprSr -mulrA mulN1r opprB rmorphXn.
exists (((-1) ^+ k) ^+ size s * \det (horner_mx S (map_poly polyC f))).
rewrite -[LHS]/(embed _) rmorphM !rmorphXn rmorphN1 -det_map_mx map_horner_mx -/S'.
have -> : map_poly embed (map_poly polyC f) = map_poly polyC (with_roots a s).
  by rewrite -fE; apply/polyP => i; rewrite !coef_map /= map_polyC.
rewrite -/(value _) valueM valueC mulrCA /with_roots big_map; congr (_ * _).
elim: s {fE} => [|z s IH]; first by rewrite !big_nil valueC expr1n mulr1.
by rewrite !big_cons valueM value_root [_ ^+ size _]exprS mulrACA IH signrMK.
Qed.

End Polynomial.

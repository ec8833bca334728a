(* lemma:irreducible: a factor over Q is a product of the lifted factors, and one value rules each such product out. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat zmodp poly polydiv intdiv matrix mxalgebra zify.
From Dlce Require Import Compat Berlekamp.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma zero_modulo N (x : int) : (1 < N)%N -> (x%:~R == 0 :> 'Z_N) = (N %| x)%Z.
Proof.
move=> N1; rewrite [in LHS](intEsign x) rmorphMsign mulr_sign (fun_if (eq_op^~ 0)) oppr_eq0 if_same.
by rewrite -val_eqE /= val_Zp_nat.
Qed.

Section Lifting.
Variables (l e : nat).
Hypothesis l_prime : prime l.
Local Notation N := (l ^ e.+1)%N.
Implicit Types G H P : {poly int}.

Definition modulo_prime G : {poly 'F_l} := map_poly intr G.
Definition modulo_power G : {poly 'Z_N} := map_poly intr G.

Let N1 : (1 < N)%N. Proof. by rewrite -(expn0 l) ltn_exp2l ?prime_gt1. Qed.

Let zero_modulo_prime (x : int) : (x%:~R == 0 :> 'F_l) = (l %| x)%Z.
Proof. by rewrite [in LHS](intEsign x) rmorphMsign mulf_eq0 signr_eq0 -(dvdn_charf (char_Fp l_prime)). Qed.

Let size_modulo G : ~~ (l %| lead_coef G)%Z -> size (modulo_prime G) = size G.
Proof. by rewrite -zero_modulo_prime; apply: size_map_poly_id0. Qed.

(* What is coprime modulo l is so modulo its power. *)
Lemma coprime_lifts P H : coprimep (modulo_prime P) (modulo_prime H) ->
  exists u v, u * modulo_power P + v * modulo_power H = 1.
Proof.
have lift (u : {poly 'F_l}) : exists U, u = modulo_prime U.
  by exists (map_poly (fun x : 'F_l => Posz x) u); apply/polyP => i; rewrite coef_map coef_map_id0 //= -[LHS]natr_Zp.
case/Bezout_eq1_coprimepP=> -[u v] /=; have [U ->] := lift u; have [V ->] := lift v => one.
pose D := U * P + V * H; have [W WE] : exists W, 1 - D = W *+ l.
  exists (map_poly (divz^~ l) (1 - D)); apply/polyP => i;
    rewrite coefMn coef_map_id0 ?div0z // -mulr_natr natz divzK //.
  by rewrite -zero_modulo_prime -(coef_map [rmorphism of intr]) rmorphB rmorph1 rmorphD !rmorphM /= one subrr coef0.
pose x := modulo_power (1 - D); have nilpotent : x ^+ e.+1 = 0.
  by rewrite /x WE [modulo_power _]rmorphMn exprMn_n -scaler_nat char_Zp // scale0r.
exists ((\sum_(i < e.+1) x ^+ i) * modulo_power U), ((\sum_(i < e.+1) x ^+ i) * modulo_power V).
apply: oppr_inj; rewrite -[RHS]add0r -[X in _ = X - _]nilpotent subrX1 -!mulrA -mulrDr mulrC -mulNr; congr (_ * _).
by rewrite /x /modulo_power rmorphB rmorph1 rmorphD !rmorphM addrAC subrr add0r.
Qed.

Lemma factor_lifts G H P C : P \is monic -> size P = size G -> coprimep (modulo_prime P) (modulo_prime H) ->
  modulo_power (G * H) = modulo_power P * C -> modulo_power G = (lead_coef G)%:~R *: modulo_power P.
Proof.
move=> monic_P sizes /coprime_lifts[u [v one]]; rewrite [LHS in LHS = _]rmorphM /= -!/(modulo_power _) => product.
have [w wE] : exists w, modulo_power (G - lead_coef G *: P) = w * modulo_power P.
  exists (u * modulo_power G + v * C - (lead_coef G)%:~R%:P); rewrite mulrBl mul_polyC [LHS]rmorphB /= map_polyZ.
  congr (_ - _); rewrite -[LHS]mul1r -one !mulrDl mulrAC; congr (_ + _).
  by rewrite -!mulrA mulrC [RHS]mulrC (mulrC C) -product (mulrC (modulo_power G)).
suff w0 : w = 0 by apply/subr0_eq; rewrite -map_polyZ -rmorphB [LHS]wE w0 mul0r.
have small : (size (G - lead_coef G *: P)%R <= (size P).-1)%N.
  apply/leq_sizeP => j; rewrite coefB coefZ leq_eqVlt => /predU1P[<-|late].
    by rewrite -lead_coefE (monicP monic_P) mulr1 sizes subrr.
  by rewrite !nth_default ?mulr0 ?subrr // -?sizes; apply: leq_trans (leqSpred _) late.
have {small} := leq_trans (size_poly _ _ : (size (modulo_power _) <= _)%N) small; apply: contraTeq => w0.
rewrite wE size_Mmonic ?monic_map // size_map_poly_id0 ?(monicP monic_P) ?oner_eq0 //.
have larger i j : (0 < i -> 0 < j -> ~~ ((i + j).-1 <= j.-1))%N by lia.
by apply: larger; rewrite size_poly_gt0 // monic_neq0.
Qed.

(* The r + 1 factors are g ord0 and the others. *)
Variables (F : {poly int}) (n r : nat) (g : 'I_r.+1 -> {poly int}) (m : int).
Local Notation a := (lead_coef F).
Local Notation Q := (frobenius_matrix n (modulo_prime F)).
Hypotheses (size_F : size F = n.+1) (lead : ~~ (l %| a)%Z).
Hypotheses (monic_g : forall i, g i \is monic) (proper_g : forall i, (1 < size (g i))%N).
Hypothesis congruent : forall k, (N %| (F - a *: \prod_i g i)`_k)%Z.
Hypotheses (regular : \rank Q = n) (fixed : (r.+1 + \rank (Q - 1%:M)%R = n)%N).
Hypothesis value : F.[m] != 0.
Hypothesis no_product : forall (A : {set 'I_r.+1}) (x : int), A != set0 -> ord0 \notin A ->
  (N %| a * \prod_(i in A) (g i).[m] - x)%Z -> (`|(a * F.[m])%R| < `|x|)%N.

Let size_f : size (modulo_prime F) = n.+1. Proof. by rewrite size_modulo. Qed.

Let size_monic P : P \is monic -> size (modulo_prime P) = size P.
Proof. by move/monicP=> one; rewrite size_map_poly_id0 // one oner_eq0. Qed.

Let factors : modulo_prime F %= \prod_i modulo_prime (g i).
Proof.
rewrite -rmorph_prod (_ : modulo_prime F = a%:~R *: modulo_prime (\prod_i g i)) ?eqp_scale ?zero_modulo_prime //.
apply/subr0_eq/polyP => k; rewrite -map_polyZ -rmorphB coef_map coef0; apply/eqP.
by rewrite /= zero_modulo_prime (dvdz_trans _ (congruent k)) // dvdzE dvdn_exp.
Qed.

Let side G H i : F = G * H ->
  coprimep (modulo_prime (g i)) (modulo_prime G) || coprimep (modulo_prime (g i)) (modulo_prime H).
Proof.
move=> FE; apply: (factor_side l_prime size_f regular (g := modulo_prime \o g)) => [|j||].
- by case/andP: factors.
- by rewrite /= size_monic // gtn_eqF.
- by rewrite card_ord fixed.
by rewrite -rmorphM -FE.
Qed.

Let no_factor G H : F = G * H -> coprimep (modulo_prime (g ord0)) (modulo_prime G) -> size G = 1%N.
Proof.
move=> FE first; pose A := [set i | ~~ coprimep (modulo_prime (g i)) (modulo_prime G)].
pose P := \prod_(i in A) g i; pose P' := \prod_(i | i \notin A) g i.
have all_g : \prod_i g i = P * P' by rewrite (bigID (mem A)).
have coprime_product (B : pred 'I_r.+1) X : (forall i, B i -> coprimep (modulo_prime (g i)) X) ->
    coprimep (modulo_prime (\prod_(i | B i) g i)) X.
  move=> each; rewrite [modulo_prime _]rmorph_prod; apply: (big_rec (fun p => coprimep p X)) => [|i p /each];
    first exact: coprime1p.
  by rewrite coprimepMl => ->.
have PH : coprimep (modulo_prime P) (modulo_prime H).
  by apply: coprime_product => i; rewrite inE; case/orP: (side i FE) => ->.
have P'G : coprimep (modulo_prime P') (modulo_prime G) by apply: coprime_product => i; rewrite inE negbK.
have monic_P : P \is monic by apply: monic_prod.
have sizes : size P = size G.
  rewrite -size_monic // -(@size_modulo G); last by apply: contra lead; rewrite FE lead_coefM; apply: dvdz_mulr.
  have := factors; rewrite -rmorph_prod all_g FE [modulo_prime _]rmorphM rmorphM /= => /andP[into back].
  apply/eqp_size/andP; split; first by rewrite -(Gauss_dvdpl _ PH) (dvdp_trans _ back) ?dvdp_mulIl.
  by rewrite coprimep_sym in P'G; rewrite -(Gauss_dvdpl _ P'G) (dvdp_trans _ into) ?dvdp_mulIl.
have [empty|nonempty] := eqVneq A set0; first by rewrite -sizes /P empty big_set0 size_poly1.
have /(congr1 (horner^~ m%:~R)) : modulo_power G = (lead_coef G)%:~R *: modulo_power P.
  apply: (factor_lifts (C := a%:~R *: modulo_power P') monic_P sizes PH).
  rewrite -FE -scalerAr -rmorphM -all_g; apply/subr0_eq/polyP => k; rewrite -map_polyZ -rmorphB coef_map coef0.
  by apply/eqP; rewrite /= zero_modulo.
rewrite /= hornerZ !(horner_map [rmorphism of intr]) /= => at_m.
have : (`|(a * F.[m])%R| < `|(lead_coef H * G.[m])%R|)%N.
  apply: no_product nonempty _ _; first by rewrite inE first.
  by rewrite -zero_modulo // -horner_prod FE lead_coefM rmorphB !rmorphM /= at_m mulrCA mulrA subrr.
have : a * F.[m] != 0 by rewrite mulf_neq0 // lead_coef_eq0 -size_poly_gt0 size_F.
rewrite -absz_gt0 ltnNge (ltnNge `|_|) -ltnNge => /dvdn_leq-> //.
by rewrite FE lead_coefM hornerM !abszM; apply: dvdn_mul; [apply: dvdn_mull|apply: dvdn_mulr].
Qed.

Theorem irreducible_by_lifting : irreducible_poly (map_poly intr F : {poly rat}).
Proof.
split=> [|p proper /dvdpP_rat_int[G [c c0 pE] [H FE]]]; first by rewrite size_rat_int_poly size_F -fixed.
case/orP: (side ord0 FE) => first;
  first by move: proper; rewrite pE size_scale // size_rat_int_poly (no_factor FE first).
have /eqP : size H = 1%N by apply: (@no_factor H G) first; rewrite mulrC.
rewrite -size_rat_int_poly size_poly_eq1 eqp_sym pE FE rmorphM /= (eqp_ltrans (eqp_scale _ c0)) => one.
by rewrite -[X in X %= _]mulr1 eqp_mull.
Qed.

End Lifting.

(* lemma:wave-bound: an integer polynomial with small coefficients is zero at a root of unity, if it is so modulo enough
   primes at all conjugates. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat finalg zmodp poly polydiv intdiv.
From mathcomp Require Import cyclic algC cyclotomic finfield zify.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Notation zero_at p x := (root (map_poly intr p) x).

Lemma cyclotomic_root (F : fieldType) n (r : F) : n.-primitive_root r -> zero_at 'Phi_n r.
Proof.
move=> primitive; have n0 := prim_order_gt0 primitive.
have unity d : (0 < d)%N -> (n %| d)%N = has (fun e => zero_at 'Phi_e r) (divisors d).
  move=> d0; rewrite (prim_order_dvd primitive) -subr_eq0
    -(prodf_seq_eq0 _ xpredT (fun e => (map_poly intr 'Phi_e).[r])).
  rewrite -horner_prod -rmorph_prod prod_Cyclotomic //.
  by rewrite rmorphB rmorph1 /= map_polyXn !hornerE ?hornerXn.
have /hasP[d] : has (fun e => zero_at 'Phi_e r) (divisors n) by rewrite -unity.
rewrite -dvdn_divisors // => dn zero; have d0 := dvdn_gt0 n0 dn; suff /eqP-> : n == d by [].
by rewrite eqn_dvd dn andbT unity //; apply/hasP; exists d; rewrite ?divisors_id.
Qed.

(* The cyclotomic polynomial is the minimal one. So what is zero at one root of order n is zero at all, in any field. *)
Theorem conjugate_zero (K : numFieldType) (F : fieldType) n (z : K) (r : F) (p : {poly int}) :
  n.-primitive_root z -> n.-primitive_root r -> zero_at p z -> zero_at p r.
Proof.
move=> primitive /cyclotomic_root Phi_r pz; suff /dvdpP_int[h ->] : 'Phi_n %| p.
  by rewrite zprimitive_monic ?Cyclotomic_monic // rmorphM rootM Phi_r.
have through (C : numFieldType) (f : {poly int}) : map_poly [rmorphism of @ratr C] (map_poly intr f) = map_poly intr f.
  by apply/polyP => i; rewrite !coef_map /= ratr_int.
rewrite -dvdp_rat_int; set Phi := map_poly _ 'Phi_n; set f := map_poly _ p.
have : ~~ coprimep Phi f.
  rewrite -(coprimep_map [rmorphism of @ratr K]) !through.
  by apply: contraL pz => /coprimep_root; apply; apply: cyclotomic_root.
rewrite /coprimep -(size_map_poly [rmorphism of ratr : rat -> algC]) gcdp_map => /closed_rootP[y]; rewrite root_gcd.
have [u order] := C_prim_root_exists (prim_order_gt0 primitive).
rewrite {1}through (Cintr_Cyclotomic order) (root_cyclotomic order) => /andP[conjugate fy].
have [g [gE _] minimal] := minCpolyP y; move: fy; rewrite minimal (_ : g = Phi) //.
by apply: (map_poly_inj [rmorphism of ratr : rat -> algC]);
  rewrite through -gE (minCpoly_cyclotomic conjugate) (Cintr_Cyclotomic conjugate).
Qed.

Lemma prime_has_root l n : prime l -> (n %| l.-1)%N -> exists r : 'F_l, n.-primitive_root r.
Proof.
move=> l_prime divides; have l1 := prime_gt1 l_prime.
have /hasP[g _ /dvdn_prim_root/(_ n divides) order] : has l.-1.-primitive_root (enum (predC1 (0 : 'F_l))); last first.
  by eexists; apply: order.
apply: has_prim_root; [lia| |exact: enum_uniq|by rewrite -cardE cardC1 card_Fp].
apply/allP => x; rewrite mem_enum inE unity_rootE => /mulfI/inj_eq<-.
by rewrite -exprS mulr1 prednK ?(ltnW l1) // -[X in x ^+ X](card_Fp l_prime) expf_card.
Qed.

Lemma power_outgrows B C : (0 < B)%N -> exists m, (C * B ^ m < B.+1 ^ m)%N.
Proof.
move=> B0; have bernoulli m : (B ^ m * (B + m) <= B * B.+1 ^ m)%N.
  by elim: m => [|m]; rewrite ?expnS; [lia|move: (B ^ m)%N (_ ^ m)%N; nia].
exists (C * B)%N; have := bernoulli (C * B)%N; have : (0 < B ^ (C * B))%N by rewrite expn_gt0 B0.
by move: (B ^ (C * B))%N (B.+1 ^ _)%N; nia.
Qed.

(* p is a sum of terms whose coefficients have absolute values that add up to at most B. *)
Definition weighs (p : {poly int}) B :=
  exists (I : finType) (c : I -> int) (o : I -> nat), p = \sum_u c u *: 'X^(o u) /\ (\sum_u `|c u| <= B)%N.

Lemma weighs_power p B m : weighs p B -> weighs (p ^+ m) (B ^ m).
Proof.
case=> I [c [o [-> small]]].
exists _, (fun f : {ffun 'I_m -> I} => \prod_i c (f i)), (fun f : {ffun _} => \sum_i o (f i))%N.
split; first rewrite -[X in _ ^+ X](card_ord m) -prodr_const bigA_distr_bigA.
  by apply: eq_bigr => f _; rewrite scaler_prod prodrXr.
under eq_bigr do rewrite (big_morph _ abszM (erefl 1%N : `|1|%N = _)).
by rewrite -(bigA_distr_bigA (fun _ u => `|c u|%N)) prod_nat_const card_ord; case: m => // m; rewrite leq_exp2r.
Qed.

Section Remainders.
Variable n : nat.
Hypothesis n0 : (0 < n)%N.
Import Pdiv.IdomainUnit.
Local Notation remainder p k := ((p %% 'Phi_n)`_k)%R.

Let unit : lead_coef 'Phi_n \is a GRing.unit. Proof. by rewrite (monicP (Cyclotomic_monic n)). Qed.

Let zero_remainder (F : fieldType) (r : F) p : n.-primitive_root r -> zero_at (p %% 'Phi_n) r = zero_at p r.
Proof.
move/cyclotomic_root/eqP=> zero.
by rewrite [in RHS](divp_eq unit p) rmorphD rmorphM /root hornerD hornerM zero mulr0 add0r.
Qed.

(* The powers of X have only n remainders. *)
Lemma remainder_bound k : exists C, forall p B, weighs p B -> (`|remainder p k| <= C * B)%N.
Proof.
have cycle : 'X^n %% 'Phi_n = 1 %% 'Phi_n.
  by rewrite -['X^n](subrK 1) -prod_Cyclotomic // (big_rem n) ?divisors_id // (modpD unit) modp_mulr add0r.
have wrap o : 'X^o %% 'Phi_n = 'X^(o %% n) %% 'Phi_n.
  rewrite {1}(divn_eq o n); elim: (o %/ n)%N => // m <-.
  by rewrite mulSn -addnA addnC [in LHS]exprD -(modp_mul unit) cycle (modp_mul unit) mulr1.
exists (\max_(o < n) `|remainder 'X^o k|)%N => _ B [I [c [o [-> small]]]].
apply: leq_trans (leq_mul (leqnn _) small); elim/big_rec2: _ => [|u b p _ bound]; first by rewrite mod0p coef0.
rewrite (modpD unit) (modpZl unit) coefD coefZ wrap mulnDr.
have /(leq_mul (leqnn `|c u|%N)) := @leq_bigmax _ (fun o : 'I_n => `|remainder 'X^o k|%N) (Ordinal (ltn_pmod (o u) n0)).
by rewrite /= -abszM; move: (c u * _) (p %% _)`_k (\max_(_ < _) _)%N bound; lia.
Qed.

(* The remainder has fewer coefficients than there are conjugates. *)
Lemma remainder_divisible l p k : prime l -> (n %| l.-1)%N ->
  (forall r : 'F_l, n.-primitive_root r -> zero_at p r) -> (l %| `|remainder p k|)%N.
Proof.
move=> l_prime /(prime_has_root l_prime)[r primitive] zero.
have divides (x : int) : (l %| `|x|)%N = (x%:~R == 0 :> 'F_l).
  by rewrite [in RHS](intEsign x) rmorphMsign mulf_eq0 signr_eq0 (dvdn_charf (char_Fp l_prime)).
rewrite divides -(coef_map [rmorphism of intr]).
suff -> : map_poly intr (p %% 'Phi_n) = 0 :> {poly 'F_l} by rewrite coef0.
apply: (@roots_geq_poly_eq0 _ _ [seq r ^+ j | j <- index_iota 0 n & coprime n j]).
- apply/allP => _ /mapP[j + ->]; rewrite mem_filter coprime_sym -(prim_root_exp_coprime _ primitive) => /andP[order _].
  by rewrite zero_remainder ?zero.
- rewrite map_inj_in_uniq ?filter_uniq ?iota_uniq // => i j;
    rewrite !mem_filter !mem_index_iota => /andP[_ i_n] /andP[_ j_n].
  by move/eqP; rewrite (eq_prim_root_expr primitive) !modn_small // => /eqP.
rewrite size_map size_filter -sum1_count big_mkcond -[X in (_ <= X)%N]totient_count_coprime.
by rewrite (leq_trans (size_poly _ _)) // -ltnS -size_Cyclotomic ltn_modp monic_neq0 ?Cyclotomic_monic.
Qed.

(* The remainder of p^m is a multiple of the m-th power of the primes, and for a large m it is smaller than that. *)
Theorem zero_by_primes (K : fieldType) (z : K) ls p B :
  n.-primitive_root z -> weighs p B -> (0 < B < \prod_(l <- ls) l)%N -> uniq ls ->
  (forall l, l \in ls -> [/\ prime l, (n %| l.-1)%N & forall r : 'F_l, n.-primitive_root r -> zero_at p r]) ->
  zero_at p z.
Proof.
move=> primitive small /andP[B0 large] distinct each; set P := (\prod_(l <- ls) l)%N in large.
have /dvdzP[d dE] : (P %| zcontents (p %% 'Phi_n))%Z.
  rewrite dvdz_contents; apply/polyOverP => k; rewrite dvdzE absz_nat {large}/P.
  elim: ls distinct each => [|l ls IH /andP[new distinct] each]; rewrite ?big_nil // big_cons.
  have others l' (l'in : l' \in ls) := each l' (@mem_behead _ (l :: ls) _ l'in).
  have [l_prime order zero] := each l (mem_head _ _); rewrite Gauss_dvd ?IH ?remainder_divisible //.
  rewrite prime_coprime // Euclid_dvd_prod // big_has; apply/hasPn => l' l'in; have [l'_prime _ _] := others l' l'in.
  by rewrite dvdn_prime2 //; apply: contraNneq new => ->.
have /fin_all_exists[C bound] := fun k : 'I_(size 'Phi_n) => remainder_bound k.
have [m outgrown] := power_outgrows (\max_k C k) B0.
suff : p ^+ m %% 'Phi_n = 0.
  move/(congr1 (fun f => zero_at f z)); rewrite zero_remainder // rmorph0 root0 rmorphXn /root horner_exp expf_eq0.
  by case/andP.
have [f fE] : exists f, p ^+ m %% 'Phi_n = (P ^ m)%N%:Z *: f.
  exists ((d *: zprimitive (p %% 'Phi_n)) ^+ m %% 'Phi_n);
    rewrite -(modpZl unit) -natz natrX natz -exprZn scalerA mulrC.
  rewrite -dE -zpolyEprim; elim: (m) => // j IH.
  by rewrite !exprS -(modp_mul unit) IH (modp_mul unit) mulrC -(modp_mul unit) mulrC.
apply/polyP => k; rewrite coef0; have [early|late] := ltnP k (size 'Phi_n); last first.
  by rewrite nth_default // (leq_trans _ late) // ltnW // ltn_modp monic_neq0 ?Cyclotomic_monic.
have := bound (Ordinal early) _ _ (weighs_power m small); rewrite /= fE coefZ abszM absz_nat.
have [->|] := eqVneq f`_k 0; first by rewrite mulr0.
have : (B.+1 ^ m <= P ^ m)%N by case: (m) => // j; rewrite leq_exp2r.
have := leq_mul (@leq_bigmax _ C (Ordinal early)) (leqnn (B ^ m)); rewrite -absz_gt0.
move=> most above nonzero /(leq_trans (leq_pmulr _ nonzero))/(leq_trans above)/leq_trans/(_ most).
by rewrite leqNgt outgrown.
Qed.

End Remainders.

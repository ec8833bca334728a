(* lemma:ghost-cells: the real roots in an interval, with their multiplicities. At a simple zero of the product of
   the discriminants they are no more than on one of its sides. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum interval poly polydiv polyorder polyrcf separable mxpoly.
From mathcomp Require Import complex ring zify.
From Dlce Require Import Compat Tame Resultants Folding Gaps FactorOrders Intervals Turning Vicinity RootMotion Sectors.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Within.
Variable R : rcfType.
Implicit Types (p q : {poly R}) (I : span R) (a b x : R).

Definition roots_in I p := (\sum_(x <- rootsR p | inside I x) \mu_x p)%N.
Definition from_to a b : span R := (Some a, Some b).

Lemma inside_from_to a b x : inside (from_to a b) x = (a < x < b). Proof. by []. Qed.

Lemma inside_between I a b x : inside I a -> inside I b -> a < x < b -> inside I x.
Proof.
move=> /andP[low _] /andP[_ high] /andP[ax xb]; apply/andP; split.
  by case: (I.1) low => //= l /lt_trans; apply.
by case: (I.2) high => //= u; apply: lt_trans.
Qed.

Lemma roots_in_list I p s : p != 0 -> uniq s -> (forall x, inside I x -> root p x -> x \in s) ->
  roots_in I p = (\sum_(x <- s | inside I x) \mu_x p)%N.
Proof.
move=> p0 distinct listed; have only t : (\sum_(x <- t | inside I x) \mu_x p
    = \sum_(x <- [seq x <- t | inside I x && root p x]) \mu_x p)%N.
  by rewrite [RHS]big_filter [RHS]big_mkcondr; apply: eq_bigr => x _; case: ifPn => // /muNroot.
rewrite /roots_in !only; apply/perm_big/uniq_perm => [||x]; rewrite ?filter_uniq ?uniq_roots // !mem_filter.
by apply: andb_id2l => /andP[within px]; rewrite listed // mem_rootsR.
Qed.

Lemma roots_in_prod I (J : finType) (f : J -> {poly R}) e : (forall j, f j != 0) ->
  roots_in I (\prod_j f j ^+ e j) = (\sum_j roots_in I (f j) * e j)%N.
Proof.
move=> f0; pose s := rootsR (\prod_j f j); have all0 : \prod_j f j != 0 by apply/prodf_neq0.
have listed j x : root (f j) x -> x \in s by rewrite mem_rootsR // (bigD1 j) //= rootM => ->.
have h0 : \prod_j f j ^+ e j != 0 by apply/prodf_neq0 => j _; rewrite expf_neq0.
rewrite (@roots_in_list _ _ s) ?uniq_roots // => [|x _]; last first.
  by rewrite /root horner_prod => /prodf_eq0[j _]; rewrite horner_exp expf_eq0 => /andP[_ /listed].
under eq_bigr do rewrite mu_prod //; rewrite exchange_big; apply: eq_bigr => j _.
rewrite (@roots_in_list _ _ s) ?uniq_roots // => [|x _ /listed //].
by rewrite big_distrl; apply: eq_bigr => x _; rewrite mu_exp.
Qed.

Lemma roots_in_simple I p : separable_poly p -> roots_in I p = count (inside I) (rootsR p).
Proof.
move=> simple; rewrite -sum1_count /roots_in big_seq_cond [RHS]big_seq_cond; apply: eq_bigr => x /andP[+ _].
by rewrite mem_rootsR ?separable_poly_neq0 //; apply: mu_separable.
Qed.

Let nonzero p x : ~~ root p x -> p != 0. Proof. by apply: contraNneq => ->; rewrite root0. Qed.

Lemma roots_in_split p a b x : a < x < b -> ~~ root p x ->
  roots_in (from_to a b) p = (roots_in (from_to a x) p + roots_in (from_to x b) p)%N.
Proof.
move=> /andP[ax xb] free; rewrite /roots_in !(big_mkcond (inside _)) -big_split; apply: eq_bigr => u _ /=.
rewrite !inside_from_to; case: (ltgtP u x) => [ux|xu|->]; last by rewrite muNroot // !if_same.
  by rewrite (lt_trans ux xb) addn0.
by rewrite (lt_trans ax xu).
Qed.

Lemma roots_in_gt0 I p x : p != 0 -> inside I x -> root p x -> (0 < roots_in I p)%N.
Proof. by move=> p0 within px; rewrite /roots_in (big_rem x) ?mem_rootsR //= within addn_gt0 mu_gt0 // px. Qed.

Lemma same_sign p a b : a <= b -> (forall x, a <= x <= b -> ~~ root p x) -> 0 < p.[a] * p.[b].
Proof.
move=> ab free; rewrite -sgr_gt0 sgrM (@polyrN0_itv _ `[a, b] p free b a) ?in_itv /= ?lexx ?ab //.
by rewrite -expr2 sqr_sg free ?ab ?lexx ?ltr01.
Qed.

Lemma sign_change p a b : a < b -> p.[a] * p.[b] < 0 -> (0 < roots_in (from_to a b) p)%N.
Proof.
move=> ab change; have /norP[pa pb] : ~~ (root p a || root p b) by rewrite -mulf_eq0 lt_eqF.
apply: contraTT change => none; rewrite -leNgt ltW // same_sign ?ltW // => x.
rewrite !le_eqVlt => /andP[/predU1P[<-//|ax] /predU1P[->//|xb]].
by apply: contra none; apply: roots_in_gt0 (nonzero pa) _; apply/andP.
Qed.

Lemma near_negative (g : {poly R}) m : g.[m] < 0 -> near m (fun u => g.[u] < 0).
Proof.
by rewrite -oppr_gt0 => /(near_horner g m)/near_weaken; apply=> u /ltr_normlW; rewrite ltrBlDr addNr.
Qed.

Lemma near_nonzero (g : {poly R}) m : g.[m] != 0 -> near m (fun u => g.[u] != 0).
Proof.
rewrite -normr_gt0 => /(near_horner g m)/near_weaken; apply=> u.
by apply: contraTneq => ->; rewrite sub0r normrN ltxx.
Qed.

(* The outer variable is x, and the inner one the parameter. *)
Definition section (f : {poly {poly R}}) m := map_poly (horner_eval m) f.

Lemma horner_section f m x : (section f m).[x] = f.[x%:P].[m].
Proof. by rewrite -[RHS]horner_evalE -horner_map /= horner_evalE hornerC. Qed.

Section OneRoot.
Variables (f : {poly {poly R}}) (m a x b : R).
Hypotheses (ax : a < x) (xb : x < b) (only : forall u, a <= u <= b -> root (section f m) u -> u = x).
Let ab := lt_trans ax xb.
Let f0 : section f m != 0.
Proof. by apply: (@nonzero _ a); apply: contraTN ax => /only->; rewrite ?ltxx // lexx ltW. Qed.

Lemma roots_in_one : roots_in (from_to a b) (section f m) = \mu_x (section f m).
Proof.
rewrite (@roots_in_list _ _ [:: x]) // => [|u /andP[/= au ub] /only->]; rewrite ?mem_head ?ltW //.
by rewrite big_cons big_nil inside_from_to ax xb addn0.
Qed.

Local Lemma rest_sign : exists q, [/\ section f m = q * ('X - x%:P) ^+ \mu_x (section f m), 0 < q.[a] * q.[x]
  & 0 < q.[a] * q.[b]].
Proof.
have [q free fE] := mu_spec x f0; exists q; have none u : a <= u <= b -> ~~ root q u.
  by move=> within; apply: contra free => qu; rewrite -(only within) // fE rootM qu.
split=> //; apply: same_sign; rewrite ?ltW // => u /andP[au ux].
by rewrite none // au (le_trans ux) ?ltW.
Qed.

Lemma simple_root_stays : \mu_x (section f m) = 1%N -> near m (fun u => 0 < roots_in (from_to a b) (section f u))%N.
Proof.
have [q [+ _ same]] := rest_sign => /[swap]-> fE.
suff /near_negative/near_weaken : (f.[a%:P] * f.[b%:P]).[m] < 0.
  by apply=> u; rewrite hornerM -!horner_section; apply: sign_change.
by rewrite hornerM -!horner_section fE !hornerM !hornerXsubC mulrACA pmulr_rlt0 // pmulr_llt0 ?subr_lt0 ?subr_gt0.
Qed.

(* On the side s the value at x has the other sign than those at a and b. *)
Lemma double_root_splits : \mu_x (section f m) = 2%N -> \mu_m f.[x%:P] = 1%N ->
  exists2 s, s != 0 & near m (fun u => 0 < s * (u - m) -> (1 < roots_in (from_to a b) (section f u))%N).
Proof.
have [q [+ _ same]] := rest_sign => /[swap]-> fE once.
have /(mu_spec m)[g free] : f.[x%:P] != 0 by apply: contra_eq_neq once => ->; rewrite mu0.
rewrite once expr1 => gE; have ends : 0 < f.[a%:P].[m] * f.[b%:P].[m].
  rewrite -!horner_section fE !(hornerM q) mulrACA mulr_gt0 // !horner_exp !hornerXsubC.
  by rewrite mulr_gt0 // exprn_even_gt0 //= subr_eq0; [rewrite lt_eqF|rewrite gt_eqF].
have /norP[fa _] : ~~ ((f.[a%:P].[m] == 0) || (f.[b%:P].[m] == 0)) by rewrite -mulf_eq0 gt_eqF.
pose s := - (g.[m] * f.[a%:P].[m]); exists s; first by rewrite oppr_eq0 mulf_neq0.
have side c : 0 < f.[a%:P].[m] * f.[c%:P].[m] ->
    near m (fun u => 0 < s * (u - m) -> (section f u).[x] * (section f u).[c] < 0).
  move=> agrees; suff /near_negative/near_weaken : (s *: (g * f.[c%:P])).[m] < 0.
    apply=> u; rewrite !horner_section gE hornerZ !hornerM hornerXsubC => negative positive.
    have s0 : 0 < s ^+ 2 by rewrite exprn_even_gt0 //= oppr_eq0 mulf_neq0.
    rewrite -(pmulr_rlt0 _ positive) mulrACA -expr2 (pmulr_rlt0 _ s0) in negative.
    by rewrite (mulrC g.[u]) -mulrA.
  by rewrite hornerZ hornerM mulNr oppr_lt0 mulrACA mulr_gt0 // -expr2 exprn_even_gt0.
have own : 0 < f.[a%:P].[m] * f.[a%:P].[m] by rewrite -expr2 exprn_even_gt0.
apply: near_weaken (near_both (side a own) (side b ends)) _ => u [left right] positive.
rewrite (@roots_in_split _ _ _ x) ?ax //; last by apply: contraTN (left positive) => /rootP->; rewrite mul0r ltxx.
by apply: (@leq_add 1 1); apply: sign_change; rewrite ?right // mulrC left.
Qed.

End OneRoot.

Local Notation complex := (to_complex R).

Lemma mu_complex p x : \mu_(complex x) (map_poly complex p) = \mu_x p.
Proof.
have [->|p0] := eqVneq p 0; first by rewrite rmorph0 !mu0.
have each k : (k <= \mu_(complex x) (map_poly complex p))%N = (k <= \mu_x p)%N.
  by rewrite -!root_le_mu ?map_poly_eq0 // -(dvdp_map complex) rmorphXn rmorphB /= map_polyX map_polyC.
by apply/eqP; rewrite eqn_leq each -[X in X && _]each !leqnn.
Qed.

(* A repeated root is a zero of the discriminant. If that is simple, the root is double and turns. *)
Lemma repeated_root (f : {poly {poly R}}) m x (D := resultant f f^`()) : (lead_coef f).[m] != 0 ->
  (1 < \mu_x (section f m))%N -> root D m /\ (\mu_m D = 1%N -> \mu_x (section f m) = 2%N /\ \mu_m f.[x%:P] = 1%N).
Proof.
move=> keeps repeated; have sizeE : size (section f m) = size f by apply: size_map_poly_id0.
have f0 : section f m != 0 by apply: contraTneq repeated => ->; rewrite mu0.
have square : ('X - x%:P) ^+ 2 %| section f m by rewrite root_le_mu.
have large : (2 < size f)%N by have := dvdp_leq f0 square; rewrite size_exp_XsubC sizeE.
split=> [|once].
  have := @resultant_coprime R _ (fun=> [rmorphism of horner_eval m]) [::] f f^`() f0; rewrite -deriv_map.
  rewrite -size_poly_gt0 size_deriv -/(section f m) sizeE ltn_predRL ltnW // => /(_ isT) coprime.
  by apply: contraLR square => /coprime simple; apply/negbT/separable_nosquare; rewrite ?size_XsubC //; rewrite unlock.
have fibreE : fibre complex (complex m) f = map_poly complex (section f m).
  by apply/polyP => i; rewrite coef_fibre value_atE horner_map !coef_map.
have := @double_root_turns _ _ complex f (complex m) _ large _ (complex x).
rewrite /keeps_degree value_atE horner_map fmorph_eq0 fibreE alongE -(map_polyC complex) horner_map !mu_complex.
exact.
Qed.

Variables (J : finType) (f : J -> {poly {poly R}}) (e : J -> nat) (m : R).
Local Notation h u := (\prod_j section (f j) u ^+ e j).
Let D j := resultant (f j) (f j)^`().
Hypotheses (positive : forall j, (0 < e j)%N) (keeps : forall j, (lead_coef (f j)).[m] != 0).
Hypotheses (D0 : \prod_j D j != 0) (simple_zero : (\mu_m (\prod_j D j) <= 1)%N).

Let kept u j : (lead_coef (f j)).[u] != 0 -> section (f j) u != 0.
Proof. by move=> lead; rewrite -lead_coef_eq0 lead_coef_map_eq. Qed.

Theorem roots_stay a x b : a < x -> x < b -> (forall u, a <= u <= b -> root (h m) u -> u = x) ->
  exists2 s, s != 0 & near m (fun u => 0 < s * (u - m) ->
    (roots_in (from_to a b) (h m) <= roots_in (from_to a b) (h u))%N).
Proof.
move=> ax xb only; pose stays s j := near m (fun u => 0 < s * (u - m) ->
  (\mu_x (section (f j) m) <= roots_in (from_to a b) (section (f j) u))%N).
have own j u : a <= u <= b -> root (section (f j) m) u -> u = x.
  by move=> within fu; rewrite -(only u) // (bigD1 j) //= rootM -(prednK (positive j)) exprS rootM fu.
have simple s j : (\mu_x (section (f j) m) <= 1)%N -> stays s j.
  rewrite /stays; case once : (\mu_x _) => [|[|//]] _; first by exists 1.
  exact: near_weaken (simple_root_stays ax xb (own j) once) _.
suff [s s0 each] : exists2 s, s != 0 & forall j, stays s j.
  exists s => //; have /near_all both j (_ : j \in enum J) := near_both (each j) (near_nonzero (keeps j)).
  apply: near_weaken both _ => u all side; have {}all j := all j (mem_enum _ j).
  rewrite !roots_in_prod => [|j|j]; [|exact/kept/(all j).2|exact: kept].
  by apply: leq_sum => j _; rewrite leq_mul // (roots_in_one ax xb (own j)) (all j).1.
have [j repeated|none] := pickP (fun j => 1 < \mu_x (section (f j) m))%N; last first.
  by exists 1 => [|j]; rewrite ?oner_neq0 //; apply: simple; rewrite leqNgt none.
have zero k : (1 < \mu_x (section (f k) m) -> 0 < \mu_m (D k))%N.
  by case/(repeated_root (keeps k)); rewrite mu_gt0 //; move/prodf_neq0: D0; apply.
have := simple_zero; rewrite mu_prod // (bigD1 j) //= => total.
have once : \mu_m (D j) = 1%N by apply/eqP; rewrite eqn_leq zero // (leq_trans (leq_addr _ _) total).
have [double turns] := (repeated_root (keeps j) repeated).2 once.
have [s s0 splits] := double_root_splits ax xb (own j) double turns; exists s => // k.
have [->|other] := eqVneq k j; first by rewrite /stays double.
apply: simple; rewrite leqNgt; apply: contraTN total => /zero also.
by rewrite -ltnNge once ltnS (bigD1 k) //= addn_gt0 also.
Qed.

(* By lemma:ghosts this says that no arc has a ghost, if nu counts the negative eigenvalues of the Hessian. *)
Definition flows_down I (nu : R -> R -> nat) u := forall a b, inside I a -> inside I b -> a < b ->
  ~~ root (h u) a -> ~~ root (h u) b -> (roots_in (from_to a b) (h u) + nu b u <= nu a u)%N.

Lemma near_nonroot x : ~~ root (h m) x -> near m (fun u => ~~ root (h u) x).
Proof.
have hE u : (h u).[x] = (\prod_j f j ^+ e j).[x%:P].[u].
  by rewrite -horner_section /section rmorph_prod; congr (_.[x]); apply: eq_bigr => j _; rewrite rmorphXn.
by rewrite /root hE => /near_nonzero/near_weaken; apply=> u; rewrite hE.
Qed.

Theorem flows_down_between I nu : (forall x, inside I x -> ~~ root (h m) x -> near m (fun u => nu x u = nu x m)) ->
  near m (fun u => u != m -> flows_down I nu u) -> flows_down I nu m.
Proof.
move=> same beside a b; have [n] := ubnP (roots_in (from_to a b) (h m)); elim: n a b => // n IH a b.
move=> few Ia Ib ab free_a free_b; have h0 := nonzero free_a.
pose s := [seq u <- rootsR (h m) | a < u < b]; pose x := head ((a + b) / 2%:R) s.
have sE u : (u \in s) = (a < u < b) && root (h m) u by rewrite mem_filter mem_rootsR.
have [/allP only|/allPn[u us]] := boolP (all (pred1 x) s).
  have /andP[ax xb] : a < x < b by rewrite /x; case: (s) sE => [_|u t /(_ u)/esym] /=;
    rewrite ?midf_lt // mem_head => /andP[].
  have [u|side side0 stay] := roots_stay ax xb.
    rewrite !le_eqVlt => /andP[/predU1P[<-|au]]; first by rewrite (negPf free_a).
    case/predU1P=> [->|ub hu]; first by rewrite (negPf free_b).
    by apply/eqP/only; rewrite sE au ub.
  have := near_both (near_both (near_nonroot free_a) (near_nonroot free_b))
    (near_both (same a Ia free_a) (same b Ib free_b)).
  case/(near_both (near_both stay beside)) => d d0 /(_ (m + Num.sg side * (d / 2%:R))).
  rewrite addrC addKr normrM normr_sg side0 mul1r gtr0_norm ?divr_gt0 ?gtr_pMr ?invf_lt1 ?ltr0n ?ltr1n //.
  case=> // -[more down] [[? ?] [<- <-]]; have step : 0 < side * (Num.sg side * (d / 2%:R)).
    by rewrite mulrA (mulrC side) -normrEsg mulr_gt0 ?normr_gt0 ?divr_gt0 ?ltr0n.
  apply: leq_trans (down _ a b _ _ _ _ _); rewrite ?leq_add2r ?more //.
  by rewrite -subr_eq0 addrC addKr; apply: contraTneq step => ->; rewrite mulr0 ltxx.
have xs : x \in s by rewrite /x; case: (s) us => // ? ? _; apply: mem_head.
move=> /= other; have [v [w [vw]]] : exists v w, [/\ v < w, v \in s & w \in s].
  by case: (ltgtP u x) other => // ? _; [exists u, x|exists x, u].
rewrite !sE -subr_gt0 in vw * => /andP[/andP[av _] hv] /andP[/andP[_ wb] hw]; have [t inj small] := small_numbers vw.
have [k /= free] := sequence_nonroot (inj_comp (addrI v) inj) h0.
have /andP[vc cw] : v < v + t k < w by rewrite ltrDl -{1}(subrK v w) (addrC v) ltrD2r small.
move: (v + t k) free vc cw => c free vc cw; have [ac cb] := (lt_trans av vc, lt_trans cw wb).
have within : a < c < b by rewrite ac.
have Ic := inside_between Ia Ib within; rewrite (roots_in_split within free) in few *.
have left : (0 < roots_in (from_to a c) (h m))%N by apply: roots_in_gt0 hv; rewrite // inside_from_to av.
have right : (0 < roots_in (from_to c b) (h m))%N by apply: roots_in_gt0 hw; rewrite // inside_from_to cw.
have := IH a c _ Ia Ic ac free_a free; have := IH c b _ Ic Ib cb free free_b.
move: (roots_in (from_to a c) (h m)) (roots_in (from_to c b) (h m)) (nu a m) (nu b m) (nu c m) left right few.
by clear; lia.
Qed.

End Within.

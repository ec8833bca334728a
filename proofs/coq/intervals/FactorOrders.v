(* lemma:intervals: the sizes of the Jordan blocks, read from the minors of a matrix of polynomials. *)
From mathcomp Require Import all_ssreflect ssralg poly polydiv polyorder matrix mxalgebra zify.
From Dlce Require Import Special Smith Minors.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma dvdp_mu (K : fieldType) (p q : {poly K}) z : q != 0 -> p %| q -> (\mu_z p <= \mu_z q)%N.
Proof. by move=> q0 pq; rewrite -root_le_mu // (dvdp_trans (root_mu _ _)). Qed.

Lemma root_dvdp (K : fieldType) (p q : {poly K}) z : p %| q -> root p z -> root q z.
Proof. by rewrite -!dvdp_XsubCl => pq /dvdp_trans; apply. Qed.

Lemma mu_prod (K : fieldType) I (s : seq I) (P : pred I) (p : I -> {poly K}) z : \prod_(i <- s | P i) p i != 0 ->
  \mu_z (\prod_(i <- s | P i) p i) = (\sum_(i <- s | P i) \mu_z (p i))%N.
Proof.
elim/big_rec2: _ => [_|i k q _ IH product]; first exact: mu_polyC.
by rewrite mu_mul // IH //; apply: contraNneq product => ->; rewrite mulr0.
Qed.

Lemma dvdp_by_mu (C : closedFieldType) (p q : {poly C}) : p != 0 -> q != 0 ->
  (forall z, root p z -> \mu_z p <= \mu_z q)%N -> p %| q.
Proof.
have [k] := ubnP (size p); elim: k p q => // k IH p q small p0 q0 below.
have [|/closed_rootP[z pz]] := eqVneq (size p) 1%N.
  by move/eqP; rewrite size_poly_eq1 => /eqp_dvdl->; rewrite dvd1p.
have : root q z by rewrite -mu_gt0 // (leq_trans _ (below z pz)) ?mu_gt0.
case/factor_theorem: pz => p' pE /factor_theorem[q' qE]; rewrite {p}pE {q}qE in small p0 q0 below *.
have [p'0 q'0] : p' != 0 /\ q' != 0 by move: p0 q0; rewrite !mulf_eq0 !negb_or => /andP[-> _] /andP[].
rewrite dvdp_mul // IH // => [|y py]; first by rewrite size_mul ?polyXsubC_eq0 // size_XsubC addn2 in small.
by have := below y; rewrite rootM py !mu_mul // leq_add2r; apply.
Qed.

Section FactorOrders.
Variables (K : fieldType) (n : nat) (A : 'M[{poly K}]_n) (z : K).

Definition minor_order k := \mu_z (minor_gcd k A).
(* The multiplicity of z in invariant factor i. Those that are not zero are the sizes of the Jordan blocks at z. *)
Definition factor_order i := (minor_order i.+1 - minor_order i)%N.

Local Notation r := (generic_rank A).

Lemma minor_gcd_neq0 k : (k <= r)%N -> minor_gcd k A != 0.
Proof.
move=> kr; have [d [_ _ product nonzero]] := smith_minors A; have kn := leq_trans kr (rank_leq_row _).
rewrite -size_poly_eq0 (eqp_size (product k kn)) size_poly_eq0 big_mkord; apply/prodf_neq0 => i _.
by rewrite nonzero (leq_trans (ltn_ord i)).
Qed.

Theorem factor_order_smith d : equivalent A (diagonal n d) -> (forall i, d i %| d i.+1) ->
  forall i, (i < r)%N -> d i != 0 /\ factor_order i = \mu_z (d i).
Proof.
move=> similar chain i ir; have orderE k : (k <= r)%N ->
    \prod_(0 <= i < k) d i != 0 /\ minor_order k = \mu_z (\prod_(0 <= i < k) d i).
  move=> kr; have kn := leq_trans kr (rank_leq_row _); have gcd0 := minor_gcd_neq0 kr.
  have /andP[up down] := eqp_trans (minor_gcd_equivalent k similar) (minor_gcd_diagonal chain kn).
  have product0 := dvdpN0 down gcd0; split=> //.
  by apply/eqP; rewrite eqn_leq !dvdp_mu.
rewrite /factor_order; have [_ ->] := orderE i (ltnW ir); have [+ ->] := orderE _ ir.
by rewrite big_nat_recr //= => product; rewrite mu_mul // addKn; move: product; rewrite mulf_eq0 => /norP[].
Qed.

Lemma factor_order_ascending i j : (i <= j < r)%N -> (factor_order i <= factor_order j)%N.
Proof.
case/andP=> ij jr; have [d similar chain] := smith_form A; have sizeE := factor_order_smith similar chain.
by have [_ ->] := sizeE i (leq_ltn_trans ij jr); have [d0 ->] := sizeE j jr; apply/(dvdp_mu _ d0)/chain_dvdp.
Qed.

Lemma minor_order0 : minor_order 0 = 0%N.
Proof.
apply/eqP; rewrite -leqn0 -{2}(mu_polyC 1 z) dvdp_mu ?oner_neq0 //.
by have := minor_gcd_dvdp A (widen_ord (leq0n n)) (widen_ord (leq0n n)); rewrite det_mx00.
Qed.

Lemma minor_orderS k : (k < r)%N -> minor_order k.+1 = (minor_order k + factor_order k)%N.
Proof.
move=> kr; rewrite subnKC // dvdp_mu ?minor_gcd_neq0 //; have [d [_ _ product _]] := smith_minors A.
have kn := leq_trans kr (rank_leq_row _).
by rewrite (eqp_dvdl _ (product k (ltnW kn))) (eqp_dvdr _ (product _ kn)) big_nat_recr //= dvdp_mulr.
Qed.

Lemma minor_order_growth k c t : (k + c <= r)%N -> (t <= factor_order k)%N ->
  (minor_order k + c * t <= minor_order (k + c))%N.
Proof.
move=> + large; elim: c => [|c IH]; first by rewrite !addn0.
rewrite addnS => inside; rewrite minor_orderS // mulSnr addnA (leq_add (IH (ltnW inside))) //.
by rewrite (leq_trans large) // factor_order_ascending // leq_addr.
Qed.

Lemma minor_order_ascending k l : (k <= l <= r)%N -> (minor_order k <= minor_order l)%N.
Proof. by case/andP=> /subnKC<- /minor_order_growth/(_ (leq0n _)); rewrite muln0 addn0. Qed.

Lemma factor_order_le_order i : (i < r)%N -> (factor_order i <= minor_order r)%N.
Proof. by move=> ir; rewrite (leq_trans (leq_subr _ _)) // minor_order_ascending // ir /=. Qed.

Lemma minor_order_eq0 k : (k < r)%N -> factor_order k = 0%N -> minor_order k.+1 = 0%N.
Proof.
elim: k => [|k IH] kr size0; rewrite minor_orderS // size0 ?minor_order0 // IH 1?ltnW //.
by apply/eqP; rewrite -leqn0 -size0 factor_order_ascending // leqnSn.
Qed.

(* The last c blocks have size t or more, and all sizes add up to ct. *)
Lemma equal_blocks c t : (0 < c <= r)%N -> minor_order r = (c * t)%N -> (t <= factor_order (r - c))%N ->
  forall i, (i < r)%N -> (factor_order i <= t)%N.
Proof.
move=> /andP[c0 cr] total large i ir; apply: leq_trans (@factor_order_ascending i r.-1 _) _; first by lia.
have := @minor_order_growth (r - c) c.-1 t _ large; rewrite (_ : r - c + c.-1 = r.-1)%N; last by lia.
by have := @minor_orderS r.-1; rewrite prednK ?total; nia.
Qed.

Theorem simple_blocks c : minor_order r = c -> (0 < c)%N ->
  (forall i, i < r -> factor_order i <= 1)%N <-> (c <= r /\ 0 < minor_order (r - c).+1)%N.
Proof.
move=> total c0; split=> [simple|[cr vanish]]; last first.
  apply: (@equal_blocks c); rewrite ?c0 ?muln1 // lt0n; apply: contraTneq vanish => /minor_order_eq0-> //.
  by lia.
have slow k l : (k + l <= r -> minor_order (k + l) <= minor_order k + l)%N.
  elim: l => [|l IH]; first by rewrite !addn0.
  by rewrite addnS => inside; rewrite minor_orderS //; have := simple _ inside; lia.
have cr : (c <= r)%N by have := slow 0%N r; rewrite minor_order0 !add0n total; apply.
by have := slow (r - c).+1 c.-1; rewrite (_ : (r - c).+1 + c.-1 = r)%N; lia.
Qed.

Lemma rank_below k l (f g : 'I_l -> 'I_n) : (0 < minor_order k)%N ->
  (\rank (mxsub f g (map_mx (horner_eval z) A)) < k)%N.
Proof.
set B := mxsub _ _ _; have [f' [g']] := largest_minor B; rewrite -mxsub_comp -map_mxsub det_map_mx.
move: (\rank B) f' g' => b f' g' /= nonzero; apply: contraTT; rewrite -!leqNgt => kb.
have free : ~~ root (minor_gcd b A) z by apply: contra nonzero; apply/root_dvdp/minor_gcd_dvdp.
rewrite -(muNroot free) minor_order_ascending // kb leqNgt /=.
by apply: contra free => /minor_gcd_above_rank->; rewrite root0.
Qed.

End FactorOrders.

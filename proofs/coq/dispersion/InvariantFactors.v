(* The invariant factors of a matrix of polynomials. Its nullities at matrix arguments determine them, and those of
   a characteristic matrix give the Jordan blocks. *)
From mathcomp Require Import all_ssreflect ssralg poly polydiv matrix mxalgebra mxpoly polyorder zify.
From Dlce Require Import Compat Statement Powers Conjugates Smith Minors MatrixArgument Residues.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section CommonDegree.
Variable K : fieldType.
Implicit Types f g h : {poly K}.

Lemma common_degree_eqp f g h : g %= h -> common_degree f g = common_degree f h.
Proof. by move/(eqp_gcdr f)/eqp_size; rewrite /common_degree => ->. Qed.

Lemma common_degree_leqif f g : f != 0 -> (common_degree f g <= (size f).-1 ?= iff (f %| g)%R)%N.
Proof.
move=> f0; have gcd0 : gcdp f g != 0 by rewrite gcdp_eq0 (negPf f0).
have := dvdp_size_eqp (dvdp_gcdl f g); have := dvdp_leq f0 (dvdp_gcdl f g).
by rewrite (polySpred gcd0) {1 2}(polySpred f0) eqSS /eqp dvdp_gcdl dvdp_gcd dvdpp.
Qed.

Lemma common_degree_power a k g : g != 0 -> common_degree (('X - a%:P) ^+ k) g = minn k (\mu_a g).
Proof.
move=> g0; rewrite /common_degree -[minn _ _]succnK -(size_exp_XsubC _ a); congr _.-1; apply/eqp_size/andP.
rewrite dvdp_gcd dvdp_exp2l ?geq_minl // root_le_mu // geq_minr; split=> //.
case: leqP => _; first exact: dvdp_gcdl.
have [h ha {1}->] := mu_spec a g0.
by rewrite (eqp_dvdl _ (Gauss_gcdpr _ _)) ?dvdp_gcdr // coprimep_expl // coprimep_sym coprimep_XsubC.
Qed.

(* Two chains of divisors with the same sums of common degrees have the same divisors, term by term. *)
Lemma chains_agree m (p q : nat -> {poly K}) : (forall i, p i.+1 %| p i) -> (forall i, q i.+1 %| q i) ->
  (forall f, ~~ root f 0 ->
     (\sum_(0 <= i < m) common_degree f (p i) = \sum_(0 <= i < m) common_degree f (q i))%N) ->
  forall i f, (i < m)%N -> ~~ root f 0 -> (f %| p i) = (f %| q i).
Proof.
move=> p_chain q_chain; elim: m => // m IH sums.
have full (s : nat -> {poly K}) f : (forall i, s i.+1 %| s i) -> ~~ root f 0 ->
    (f %| s m) = (\sum_(0 <= i < m.+1) common_degree f (s i) == \sum_(i < m.+1) (size f).-1)%N.
  move=> chain f0; have {}f0 : f != 0 by apply: contraNneq f0 => ->; rewrite root0.
  rewrite big_mkord (leqif_sum (fun (i : 'I_m.+1) _ => common_degree_leqif (s i) f0)).2.
  apply/idP/forallP => [/dvdp_trans divides i|/(_ ord_max) //]; apply: divides.
  exact: (homo_leq (r := fun g h => h %| g) (@dvdpp _) (rev_trans (@dvdp_trans _)) chain (leq_ord i)).
have last f : ~~ root f 0 -> (f %| p m) = (f %| q m) by move=> f0; rewrite !full ?sums.
move=> i f; rewrite ltnS leq_eqVlt => /predU1P[->|]; first exact: last.
apply: IH => g g0; have := sums g g0; rewrite !big_nat_recr //= {2 4}/common_degree.
suff /eqp_size-> : gcdp g (p m) %= gcdp g (q m) by move/addIn.
have gcd0 h : ~~ root (gcdp g h) 0 by rewrite root_gcd (negPf g0).
by rewrite /eqp !dvdp_gcd !dvdp_gcdl -last // dvdp_gcdr last // dvdp_gcdr.
Qed.

End CommonDegree.

Section InvariantFactors.
Variables (K : fieldType) (n : nat) (P : 'M[{poly K}]_n).
Local Notation r := (generic_rank P).

(* The largest comes first. From the generic rank on they are 1. *)
Definition invariant_factor i := minor_gcd (r - i) P %/ minor_gcd (r - i.+1) P.

Let rn : (r <= n)%N := rank_leq_row _.

Let smith : exists d,
  [/\ equivalent P (diagonal n d), forall i, d i %| d i.+1, forall i, (i < n)%N -> (d i != 0) = (i < r)%N,
      forall i, invariant_factor i %= if (i < r)%N then d (r - i.+1)%N else 1
    & forall i, minor_gcd (r - i) P = invariant_factor i * minor_gcd (r - i.+1) P].
Proof.
have [d [Pd chain /(_ _ (leq_trans (leq_subr _ _) rn)) minors nonzero]] := smith_minors P; exists d.
have quotient i : minor_gcd (r - i) P %= (if (i < r)%N then d (r - i.+1)%N else 1) * minor_gcd (r - i.+1) P.
  case: ltnP => ir; last by rewrite mul1r (_ : r - i = r - i.+1)%N ?eqpxx //; lia.
  by rewrite (eqp_ltrans (minors i)) -(subnSK ir) big_nat_recr //= mulrC eqp_mull // eqp_sym.
have minor0 i : minor_gcd (r - i) P != 0.
  rewrite -size_poly_eq0 (eqp_size (minors i)) size_poly_eq0 big_mkord; apply/prodf_neq0 => -[j /= jr] _.
  by rewrite nonzero; lia.
split=> // i; last by rewrite divpK // (eqp_dvdr _ (quotient i)) dvdp_mulIr.
by apply: eqp_trans (eqp_divl _ (quotient i)) _; rewrite mulpK ?eqpxx.
Qed.

Lemma invariant_factor_neq0 i : invariant_factor i != 0.
Proof.
have [d [_ _ nonzero factors _]] := smith; rewrite -size_poly_eq0 (eqp_size (factors i)) size_poly_eq0.
by case: ifP => ir; rewrite ?oner_eq0 // nonzero; lia.
Qed.

Lemma invariant_factor_dvdp i : invariant_factor i.+1 %| invariant_factor i.
Proof.
have [d [_ chain _ factors _]] := smith; rewrite (eqp_dvdl _ (factors _)) (eqp_dvdr _ (factors _)).
by case: ifP => ir; rewrite ?dvd1p // (ltnW ir) -(subnSK ir).
Qed.

Lemma invariant_factor_late i : (r <= i)%N -> invariant_factor i %= 1.
Proof. by have [d [_ _ _ /(_ i) + _]] := smith; case: ltnP. Qed.

Theorem minor_gcd_factors m k : (r <= m)%N -> minor_gcd (r - k) P %= \prod_(k <= i < m) invariant_factor i.
Proof.
have [_ [_ _ _ _ peel]] := smith; move=> rm; move lE: (m - k)%N => l; elim: l k lE => [|l IH] k lE.
  have [d [_ _ /(_ 0%N isT) + _]] := smith_minors P; rewrite !big_geq //; last by lia.
  by rewrite (_ : r - k = 0)%N //; lia.
by rewrite peel big_ltn ?eqp_mull ?IH //; lia.
Qed.

Theorem residue_nullity_factors m d (f : {poly K}) : (r <= m)%N -> size f = d.+2 ->
  nullity_at (times_variable d f) P = ((n - r) * d.+1 + \sum_(0 <= i < m) common_degree f (invariant_factor i))%N.
Proof.
have [s [Ps _ nonzero factors _]] := smith; move=> rm size_f.
rewrite (nullity_at_equivalent _ Ps) nullity_at_diagonal; under eq_bigr do rewrite residue_nullity //.
rewrite (big_cat_nat _ _ _ (leq0n r) rn) (big_cat_nat _ _ _ (leq0n r) rm) /= addnC; congr addn.
  rewrite -sum_nat_const_nat; apply: eq_big_nat => i /andP[ri /nonzero].
  by rewrite ltnNge ri => /negbFE/eqP->; rewrite /common_degree gcdp0 size_f.
rewrite [X in (_ + X)%N]big_nat [X in (_ + X)%N]big1 => [|i /andP[/invariant_factor_late one _]]; last first.
  by rewrite (common_degree_eqp _ one) /common_degree (eqP (coprimep1 f)).
by rewrite addn0 big_nat_rev; apply: eq_big_nat => i /= ir; rewrite (common_degree_eqp _ (factors i)) ir.
Qed.

End InvariantFactors.

(* If the nullities of P and Q differ by g at all invertible arguments, per column, then so do the generic ones, and
   their invariant factors differ only by constants and powers of the variable. *)
Theorem factors_by_nullities (K : fieldType) n n' (P : 'M[{poly K}]_n) (Q : 'M[{poly K}]_n') g :
  (forall d (A : 'M_d.+1), A \in unitmx -> nullity_at A P = g * d.+1 + nullity_at A Q)%N ->
  (n - generic_rank P = g + (n' - generic_rank Q))%N /\
  forall i f, ~~ root f 0 -> (f %| invariant_factor P i) = (f %| invariant_factor Q i).
Proof.
move=> nullities; pose total k (S : 'M[{poly K}]_k) m f := (\sum_(0 <= i < m) common_degree f (invariant_factor S i))%N.
have rP : (generic_rank P <= n)%N := rank_leq_row _; have rQ : (generic_rank Q <= n')%N := rank_leq_row _.
have sums m f : (n + n' <= m)%N -> ~~ root f 0 -> ((n - generic_rank P) * (size f).-1 + total _ P m f
                                                  = (g + (n' - generic_rank Q)) * (size f).-1 + total _ Q m f)%N.
  move=> large f0; case size_f: (size f) => [|[|d]].
  - by move/eqP: size_f f0; rewrite size_poly_eq0 => /eqP->; rewrite root0.
  - have constant h : common_degree f h = 0%N.
      by have [|+ _] := @common_degree_leqif _ f h; rewrite -?size_poly_eq0 size_f // leqn0 => /eqP.
    by rewrite /total !big1 ?muln0.
  by rewrite mulnDl -addnA -!residue_nullity_factors ?nullities ?times_variable_unit //; lia.
have generic : (n - generic_rank P = g + (n' - generic_rank Q))%N.
  pose bound k (S : 'M[{poly K}]_k) := (\sum_(0 <= i < n + n') \mu_1 (invariant_factor S i))%N.
  have bounded k (S : 'M_k) j : (total _ S (n + n') (('X - 1%:P) ^+ j)%R <= bound _ S)%N.
    by apply: leq_sum => i _; rewrite common_degree_power ?invariant_factor_neq0 ?geq_minr.
  pose j := (bound _ P + bound _ Q).+1; have /(sums _ _ (leqnn _)) : ~~ root (('X - 1%:P) ^+ j) (0 : K).
    by rewrite /root horner_exp hornerXsubC expf_neq0 // sub0r oppr_eq0 oner_eq0.
  move/(congr1 (divn^~ j)); rewrite size_exp_XsubC !divnMDl // !divn_small ?addn0 //.
    by rewrite ltnS (leq_trans (bounded _ _ _)) ?leq_addl.
  by rewrite ltnS (leq_trans (bounded _ _ _)) ?leq_addr.
split=> // i f; apply: (@chains_agree _ (n + n' + i.+1)); try exact: invariant_factor_dvdp; last exact: leq_addl.
by move=> h /(sums _ _ (leq_addr i.+1 _)); rewrite generic => /addnI.
Qed.

Section JordanBlocks.
Variables (K : fieldType) (n : nat) (M : 'M[K]_n).

Lemma characteristic_rank : generic_rank (char_poly_mx M) = n.
Proof.
apply/eqP; rewrite eqn_leq rank_leq_row leqNgt; apply: contraTN (minor_gcd_full (char_poly_mx M)).
by move/minor_gcd_above_rank->; rewrite eqp_sym eqp0 monic_neq0 ?char_poly_monic.
Qed.

(* The sizes of the Jordan blocks of M at a, with the largest first, and then zeros. *)
Definition block_size a i := \mu_a (invariant_factor (char_poly_mx M) i).

Lemma block_size_decreasing a i : (block_size a i.+1 <= block_size a i)%N.
Proof. by rewrite -root_le_mu ?invariant_factor_neq0 // (dvdp_trans (root_mu _ _)) ?invariant_factor_dvdp. Qed.

End JordanBlocks.

(* A block of size s adds min(k, s) to the nullity of the k-th power of M - a. This fixes the sizes. *)
Theorem block_sizeP (K : fieldType) n (M : 'M[K]_n) a k :
  generalised_nullity M a k = (\sum_(0 <= i < n) minn k (block_size M a i))%N.
Proof.
rewrite /generalised_nullity; case: n M => [|n] M; first by rewrite big_geq.
case: k => [|k]; first by rewrite mxrank1 subnn big1 // => i _; apply: min0n.
have -> : power (M - a%:M) k.+1 = horner_mx M (('X - a%:P) ^+ k.+1).
  by rewrite rmorphXn rmorphB /= horner_mx_X horner_mx_C; elim: k => /= [|k ->]; rewrite ?mulmx1 // [RHS]exprS.
rewrite -(residue_intertwiners (size_exp_XsubC _ _)) (residue_nullity_factors (rank_leq_row _)) ?size_exp_XsubC //.
by rewrite characteristic_rank subnn; apply: eq_bigr => i _; rewrite common_degree_power ?invariant_factor_neq0.
Qed.

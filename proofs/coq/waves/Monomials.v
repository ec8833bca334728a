(* Integer polynomials in a root of unity z and m symbols x, as sums of terms. What vanishes on a grid that exceeds its
   degrees has only zero coefficients, and a minor of a matrix of such sums is one again. *)
From mathcomp Require Import all_ssreflect fingroup perm ssralg ssrint poly matrix zify.
From Dlce Require Import Compat RootsOfUnity.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition on_grid (T : eqType) m (grid : nat -> seq T) x := forall a, (a < m)%N -> x a \in grid a.

Lemma grid_vanishes (K : fieldType) (I : finType) (c : I -> K) (e : I -> nat -> nat) grid m (P : pred I) d :
  (forall a, (a < m)%N -> uniq (grid a) /\ forall u, (e u a < size (grid a))%N) ->
  (forall x, on_grid m grid x -> \sum_(u | P u) c u * \prod_(a < m) x a ^+ e u a = 0) ->
  \sum_(u | P u && (mkseq (e u) m == d)) c u = 0.
Proof.
elim: m P d => [|m IH] P d wide zero.
  case: d => [|k d]; last by rewrite big_pred0 // => u; rewrite andbF.
  by rewrite -[RHS](zero (fun=> 0)) //; apply: eq_big => u; rewrite ?andbT // big_ord0 mulr1.
case/lastP: d => [|d k]; first by rewrite big_pred0 // => u; rewrite andbF.
rewrite -[RHS](IH (fun u => P u && (e u m == k)) d) => [|a /ltnW/wide //|x inside].
  by apply: eq_bigl => u; rewrite /mkseq -addn1 iotaD map_cat cats1 eqseq_rcons andbA andbAC.
have [distinct degrees] := wide m (ltnSn m); pose p := \sum_(u | P u) (c u * \prod_(a < m) x a ^+ e u a) *: 'X^(e u m).
suff /polyP/(_ k) : p = 0.
  rewrite coef_sum coef0 big_mkcondr => sum0; rewrite -[RHS]sum0.
  by apply: eq_bigr => u _; rewrite coefZ coefXn mulr_natr mulrb eq_sym.
apply: (roots_geq_poly_eq0 _ distinct); last first.
  apply: leq_trans (size_sum _ _ _) _; apply/bigmax_leqP => u _.
  by rewrite (leq_trans (size_scale_leq _ _)) // size_polyXn.
apply/allP => v v_in; apply/eqP; rewrite -[RHS](zero (fun a => if (a < m)%N then x a else v)) => [|a am].
  rewrite horner_sum; apply: eq_bigr => u _; rewrite hornerZ hornerXn big_ord_recr /= ltnn mulrA.
  by congr (_ * _ * _); apply: eq_bigr => a _; rewrite ltn_ord.
by case: ltnP => [/inside //|late]; rewrite (_ : a = m) //; lia.
Qed.

(* Term u has the power o u of z, and the power e u a of symbol a. *)
Section Terms.
Variables (m : nat) (I : finType) (o : I -> nat) (e : I -> nat -> nat).

Definition monomial (K : fieldType) (z : K) (x : nat -> K) u := z ^+ o u * \prod_(a < m) x a ^+ e u a.
Definition terms_value (c : I -> int) (K : fieldType) (z : K) x := \sum_u (c u)%:~R * monomial z x u.
Definition terms_matrix r s (A : I -> 'M[int]_(r, s)) (K : fieldType) (z : K) x :=
  \sum_u monomial z x u *: map_mx intr (A u).

(* The coefficient of the monomial in x with the exponents d, as a polynomial in z. *)
Definition terms_coefficient (c : I -> int) d : {poly int} := \sum_(u | mkseq (e u) m == d) c u *: 'X^(o u).

Variable c : I -> int.

Lemma coefficient_value (K : fieldType) (z : K) d :
  (map_poly intr (terms_coefficient c d)).[z] = \sum_(u | mkseq (e u) m == d) (c u)%:~R * z ^+ o u.
Proof. by rewrite rmorph_sum horner_sum; apply: eq_bigr => u _; rewrite /= map_polyZ map_polyXn hornerZ hornerXn. Qed.

Lemma coefficient_weighs d B : (\sum_u `|c u| <= B)%N -> weighs (terms_coefficient c d) B.
Proof.
move=> small; exists I, (fun u => if mkseq (e u) m == d then c u else 0), o; split.
  by rewrite [LHS]big_mkcond; apply: eq_bigr => u _; case: ifP; rewrite ?scale0r.
by apply: leq_trans small; apply: leq_sum => u _; case: ifP.
Qed.

Lemma coefficients_zero (K : fieldType) (z : K) x :
  (forall d, zero_at (terms_coefficient c d) z) -> terms_value c z x = 0.
Proof.
move=> zero; pose ds := undup [seq mkseq (e u) m | u <- enum I].
transitivity (\sum_(d <- ds) (map_poly intr (terms_coefficient c d)).[z] * \prod_(a < m) x a ^+ nth 0%N d a);
  last first.
  by apply: big1 => d _; rewrite (eqP (zero d)) mul0r.
under [RHS]eq_bigr do rewrite coefficient_value mulr_suml big_mkcond.
rewrite exchange_big; apply: eq_bigr => u _; rewrite (bigD1_seq (mkseq (e u) m)) ?undup_uniq //=; last first.
  by rewrite mem_undup (map_f (fun u => mkseq (e u) m)) ?mem_enum.
rewrite eqxx [X in _ + X]big1 => [|d]; last by rewrite eq_sym => /negPf->.
by rewrite addr0 mulrA; congr (_ * _); apply: eq_bigr => a _; rewrite nth_mkseq.
Qed.

Lemma coefficients_by_grid (K : fieldType) (z : K) grid d :
  (forall a, (a < m)%N -> uniq (grid a) /\ forall u, (e u a < size (grid a))%N) ->
  (forall x, on_grid m grid x -> terms_value c z x = 0) -> zero_at (terms_coefficient c d) z.
Proof.
move=> wide zero; rewrite /root coefficient_value; apply/eqP/(grid_vanishes (P := xpredT) d wide) => x /zero sum0.
by rewrite -[RHS]sum0; apply: eq_bigr => u _; rewrite mulrA.
Qed.

End Terms.

(* A term of a minor chooses a permutation, and a term in each row. *)
Section Minor.
Variables (m : nat) (I : finType) (o : I -> nat) (e : I -> nat -> nat) (r s k : nat) (A : I -> 'M[int]_(r, s)).
Variables (f : 'I_k -> 'I_r) (g : 'I_k -> 'I_s).
Implicit Type v : 'S_k * {ffun 'I_k -> I}.

Definition minor_factor v := (-1) ^+ v.1 * \prod_i A (v.2 i) (f i) (g (v.1 i)).
Definition minor_root_power v := (\sum_i o (v.2 i))%N.
Definition minor_power v a := (\sum_i e (v.2 i) a)%N.

Lemma minor_value (K : fieldType) (z : K) x :
  \det (mxsub f g (terms_matrix m o e A z x)) = terms_value m minor_root_power minor_power minor_factor z x.
Proof.
rewrite /terms_value -(pair_bigA _
  (fun p u => (minor_factor (p, u))%:~R * monomial m minor_root_power minor_power z x (p, u))).
apply: eq_bigr => p _; under eq_bigr do rewrite mxE summxE.
rewrite bigA_distr_bigA mulr_sumr; apply: eq_bigr => u _; under eq_bigr do rewrite !mxE mulrC.
rewrite rmorphM rmorph_sign rmorph_prod -mulrA !big_split /= prodrXr exchange_big; congr (_ * (_ * (_ * _))).
by apply: eq_bigr => a _; rewrite prodrXr.
Qed.

Lemma minor_weight B : injective g -> (forall i, \sum_j \sum_u `|A u i j| <= B)%N ->
  (\sum_v `|minor_factor v| <= B ^ k)%N.
Proof.
move=> distinct small; pose size (p : {ffun 'I_k -> 'I_s}) := (\prod_i \sum_u `|A u (f i) (p i)|)%N.
apply: (@leq_trans (\sum_p size p)); last first.
  rewrite -(bigA_distr_bigA (fun i j => \sum_u `|A u (f i) j|)%N) -[X in (B ^ X)%N](card_ord k) -prod_nat_const.
  exact: leq_prod.
pose chosen (p : 'S_k) := [ffun i => g (p i)].
rewrite [X in (_ <= X)%N](bigID (mem (chosen @: setT))) (leq_trans _ (leq_addr _ _)) //= big_imset =>
  [|p p' _ _ /ffunP same].
  rewrite -(pair_bigA _ (fun p u => `|minor_factor (p, u)|%N)); apply/eq_leq/eq_big => [p|p _]; first by rewrite inE.
  rewrite /size bigA_distr_bigA; apply: eq_bigr => u _; rewrite abszMsign (big_morph _ abszM (erefl 1%N : `|1|%N = _)).
  by apply: eq_bigr => i _; rewrite ffunE.
by apply/permP => i; apply: distinct; have := same i; rewrite !ffunE.
Qed.

End Minor.

(* The greatest common divisors of the minors of a matrix of polynomials, and their values in Smith's form. *)
From mathcomp Require Import all_ssreflect ssralg poly polydiv fraction perm matrix mxalgebra.
From Dlce Require Import Special Smith.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* The half of the Cauchy-Binet formula that divisibility needs. *)
Lemma det_product_minors (O : comRingType) k n (U : 'M[O]_(k, n)) P :
  \det (U *m P) = \sum_(f : {ffun 'I_k -> 'I_n}) (\prod_i U i (f i)) * \det (rowsub f P).
Proof.
under [RHS]eq_bigr do rewrite mulr_sumr; rewrite exchange_big; apply: eq_bigr => s _.
under eq_bigr do rewrite mxE; rewrite bigA_distr_bigA mulr_sumr; apply: eq_bigr => f _.
by rewrite big_split mulrCA; congr (_ * (_ * _)); apply: eq_bigr => i _; rewrite mxE.
Qed.

Section Minors.
Variables (K : fieldType) (n : nat).
Implicit Types (P Q : 'M[{poly K}]_n) (p : {poly K}).

Definition minor_gcd k P :=
  \big[@gcdp _/0]_(f : {ffun 'I_k -> 'I_n}) \big[@gcdp _/0]_(g : {ffun 'I_k -> 'I_n}) \det (mxsub f g P).

Definition generic_rank P := \rank (map_mx (@FracField.tofrac _) P).

Theorem dvdp_minor_gcd p k P : p %| minor_gcd k P <-> forall f g : 'I_k -> 'I_n, p %| \det (mxsub f g P).
Proof.
have each := big_morph (fun g => p %| g) (dvdp_gcd p) (dvdp0 p); rewrite each big_andE.
split=> [/forallP divides f g|divides]; last by apply/forallP => f; rewrite each big_andE; apply/forallP => g /=.
have := divides (finfun f); rewrite each big_andE => /forallP/(_ (finfun g)).
by rewrite (eq_mxsub _ _ (ffunE f) (ffunE g)).
Qed.

Lemma minor_gcd_dvdp k P (f g : 'I_k -> 'I_n) : minor_gcd k P %| \det (mxsub f g P).
Proof. by move: f g; apply/dvdp_minor_gcd. Qed.

Let minor_gcd_mul k U P : minor_gcd k P %| minor_gcd k (U *m P).
Proof.
apply/dvdp_minor_gcd => f g; rewrite mxsub_mul det_product_minors.
elim/big_ind: _ => [|a b|h _]; [exact: dvdp0|exact: dvdp_add|].
by rewrite -mxsubrc dvdp_mull ?minor_gcd_dvdp.
Qed.

Let minor_gcd_tr k P : minor_gcd k P %| minor_gcd k P^T.
Proof. by apply/dvdp_minor_gcd => f g; rewrite -trmx_mxsub det_tr minor_gcd_dvdp. Qed.

Lemma minor_gcd_equivalent k P Q : equivalent P Q -> minor_gcd k P %= minor_gcd k Q.
Proof.
suff half P' Q' : equivalent P' Q' -> minor_gcd k P' %| minor_gcd k Q'.
  by move=> PQ; rewrite /eqp !half //; apply: equivalent_sym.
case=> U [V [_ _ ->]]; rewrite -[_ *m V]trmxK trmx_mul; apply: dvdp_trans (minor_gcd_tr _ _).
exact: dvdp_trans (minor_gcd_mul _ U _) (dvdp_trans (minor_gcd_tr _ _) (minor_gcd_mul _ _ _)).
Qed.

Lemma minor_gcd_full P : minor_gcd n P %= \det P.
Proof.
rewrite /eqp -{2}[P]mxsub_id minor_gcd_dvdp; apply/dvdp_minor_gcd => f g.
by rewrite mxsubrc rowsubE -[P in colsub _ P]mulmx1 -mulmx_colsub !det_mulmx mulrCA dvdp_mulIl.
Qed.

Lemma minor_gcd_rank P : minor_gcd (generic_rank P) P != 0.
Proof.
have [f [g]] := largest_minor (map_mx (@FracField.tofrac _) P); rewrite -map_mxsub det_map_mx tofrac_eq0.
by apply: dvdpN0; apply: minor_gcd_dvdp.
Qed.

Lemma minor_gcd_above_rank k P : (generic_rank P < k)%N -> minor_gcd k P = 0.
Proof.
move=> large; apply/dvd0pP/dvdp_minor_gcd => f g; rewrite dvd0p; apply: contraTT large.
by rewrite -tofrac_eq0 -det_map_mx map_mxsub -leqNgt; apply: minor_le_rank.
Qed.

Section Chain.
Variable d : nat -> {poly K}.
Hypothesis chain : forall i, d i %| d i.+1.

Lemma chain_dvdp i j : (i <= j)%N -> d i %| d j.
Proof. exact: (homo_leq (@dvdpp _) (@dvdp_trans _) chain). Qed.

Let first_divide s : uniq s -> \prod_(0 <= i < size s) d i %| \prod_(i <- s) d i.
Proof.
move sE: (size s) => k; elim: k s sE => [|k IH] s sE distinct; first by rewrite big_geq ?dvd1p.
have /allPn[j js] : ~~ all (mem (iota 0 k)) s.
  by apply/negP => /allP/(uniq_leq_size distinct); rewrite size_iota sE ltnn.
rewrite /= mem_iota -leqNgt => /chain_dvdp late; rewrite big_nat_recr // (big_rem _ js) /= mulrC dvdp_mul //.
by rewrite IH ?rem_uniq // size_rem // sE.
Qed.

Lemma minor_gcd_diagonal k : (k <= n)%N -> minor_gcd k (diagonal n d) %= \prod_(0 <= i < k) d i.
Proof.
move=> kn; apply/andP; split.
  apply: dvdp_trans (minor_gcd_dvdp _ (widen_ord kn) (widen_ord kn)) _.
  rewrite (_ : mxsub _ _ _ = diagonal k d); last by apply/matrixP => i j; rewrite !mxE.
  by rewrite det_diag big_mkord; under eq_bigr do rewrite mxE.
apply/dvdp_minor_gcd => f g; have [/injectiveP inj|/injectivePn[i [j ij same]]] := boolP (injectiveb f); last first.
  by rewrite (determinant_alternate ij) ?dvdp0 // => l; rewrite !mxE same.
have -> : mxsub f g (diagonal n d) = diag_mx (\row_i d (f i)) *m mxsub f g 1%:M.
  by apply/matrixP => i j; rewrite mul_diag_mx !mxE mulr_natr.
rewrite det_mulmx det_diag dvdp_mulr //; under [X in _ %| X]eq_bigr do rewrite mxE.
have := @first_divide [seq val (f i) | i <- enum 'I_k]; rewrite size_map size_enum_ord big_map big_enum; apply.
by rewrite map_inj_uniq ?enum_uniq // => i j /val_inj/inj.
Qed.

End Chain.

Theorem smith_minors P : exists d,
  [/\ equivalent P (diagonal n d), forall i, d i %| d i.+1,
      forall k, (k <= n)%N -> minor_gcd k P %= \prod_(0 <= i < k) d i
    & forall i, (i < n)%N -> (d i != 0) = (i < generic_rank P)%N].
Proof.
have [d Pd chain] := smith_form P; exists d.
have minors k (kn : (k <= n)%N) := eqp_trans (minor_gcd_equivalent k Pd) (minor_gcd_diagonal chain kn).
have : \prod_(0 <= i < generic_rank P) d i != 0.
  by rewrite -size_poly_eq0 -(eqp_size (minors _ (rank_leq_row _))) size_poly_eq0 minor_gcd_rank.
move=> nonzero; split=> // i inside; case: ltnP => [early|late].
  by move: nonzero; rewrite big_mkord => /prodf_neq0/(_ (Ordinal early)); apply.
have := minors _ (leq_ltn_trans late inside); rewrite minor_gcd_above_rank // eqp_sym eqp0 big_nat_recr //.
by rewrite mulf_eq0 (negPf nonzero) => /eqP d0; have := chain_dvdp chain late; rewrite d0 dvd0p => ->.
Qed.

End Minors.

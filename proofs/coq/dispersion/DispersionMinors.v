(* lemma:dispersion: the minors of H(z) give the polynomial of the map and the sizes of its Jordan blocks. *)
From mathcomp Require Import all_ssreflect ssralg poly polydiv fraction matrix mxalgebra mxpoly polyorder zify.
From Dlce Require Import Statement Matrices Transfer Periodic Minors InvariantFactors HessianPolynomial Dispersion.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section DispersionMinors.
Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).
Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)) (t0 : (0 < t)%N).
Variables (n e : nat) (B : 'M[K]_(q + q, n)) (M : 'M[K]_n) (Z : 'M[K]_(q + q, e)) (N : 'M[K]_e).
Hypothesis witness : transfer_witness t L R Rbar B M Z N.
Local Notation H := (hessian_polynomial t L R Rbar).
Local Notation r := (generic_rank H).
Local Notation characteristic := (char_poly_mx M).

(* So r is the rank of H(z) over the rational functions of z. *)
Lemma hessian_generic_rank : let rational A m := map_mx (@FracField.tofrac _) (map_mx polyC (A m)) in
  r = \rank (loop_hessian t (rational L) (rational R) (rational Rbar) (FracField.tofrac 'X)).
Proof.
move=> rational; have z0 : FracField.tofrac ('X : {poly K}) != 0 by rewrite tofrac_eq0 polyX_eq0.
by rewrite -[RHS](mxrank_scale_nz _ z0) -(@hessian_polynomial_map _ _ _ L R Rbar).
Qed.

Let factor_root0 i : ~~ root (invariant_factor characteristic i) 0.
Proof.
have : ~~ root (char_poly M) 0.
  have [_ [+ _] _ _ _] := witness; rewrite /invertible -(map_symplectic sL sRbar witness) unitmx_mul => /andP[_].
  by rewrite /root horner_coef0 char_poly_det mulf_eq0 signr_eq0 unitmxE unitfE.
rewrite -!dvdp_XsubCl; apply: contra => /dvdp_trans; apply; rewrite -(eqp_dvdr _ (minor_gcd_full _)).
have := @minor_gcd_factors _ _ characteristic (n + i).+1 0; rewrite characteristic_rank subn0.
by move=> /(_ (leqW (leq_addr _ _)))/eqp_dvdr->; rewrite (big_rem i) ?dvdp_mulIl // mem_index_iota ltnS leq_addl.
Qed.

Theorem dispersion_factors i : exists j, invariant_factor H i %= 'X^j * invariant_factor characteristic i.
Proof.
have [g /factors_by_nullities[_ same]] := dispersion_nullities sL sRbar t0 witness.
have [p p0 pE] := mu_spec 0 (invariant_factor_neq0 H i); move: (\mu_0 _) pE => j; rewrite subr0 mulrC => pE.
exists j; rewrite pE eqp_mull // /eqp -same // {1}pE dvdp_mulIr /=.
by rewrite -(@Gauss_dvdpr _ _ 'X^j) -?pE ?same // coprimep_expr // coprimepX.
Qed.

Theorem dispersion_minors k : exists j, minor_gcd (r - k) H %= 'X^j * minor_gcd (n - k) characteristic.
Proof.
have := @minor_gcd_factors _ _ characteristic (r + n) k; rewrite characteristic_rank leq_addl => /(_ isT) factors.
suff [j jE] : exists j, \prod_(k <= i < r + n) invariant_factor H i
                        %= 'X^j * \prod_(k <= i < r + n) invariant_factor characteristic i.
  by exists j; rewrite (eqp_ltrans (minor_gcd_factors k (leq_addr n r))) (eqp_ltrans jE) eqp_mull // eqp_sym.
elim/big_rec2: _ => [|i p p' _ [j jE]]; first by exists 0%N; rewrite mul1r eqpxx.
have [l lE] := dispersion_factors i; exists (l + j)%N; rewrite exprD mulrACA.
exact: eqp_trans (eqp_mulr _ lE) (eqp_mull _ jE).
Qed.

(* The relation %= is equality up to a constant that is not zero. *)
Theorem dispersion_polynomial : exists j, minor_gcd r H %= 'X^j * char_poly M.
Proof.
have [j] := dispersion_minors 0; rewrite (subn0 r) (subn0 n) => jE; exists j.
by rewrite (eqp_ltrans jE) eqp_mull ?minor_gcd_full.
Qed.

(* At a, the minors of size r - k share the sum of the sizes of the Jordan blocks without the k largest. *)
Theorem dispersion_orders a k : a != 0 -> \mu_a (minor_gcd (r - k) H) = (\sum_(k <= i < n) block_size M a i)%N.
Proof.
move=> a0; have [j /eqp_trans] := dispersion_minors k.
have := @minor_gcd_factors _ _ characteristic n k (rank_leq_row _).
rewrite characteristic_rank => /(eqp_mull 'X^j) factors.
move=> /(_ _ factors)/eqpf_eq[c c0 ->]; rewrite mu_mulC //; set p := \prod_(_ <= _ < _) _.
have [p0 <-] : p != 0 /\ \mu_a p = (\sum_(k <= i < n) block_size M a i)%N.
  rewrite /p; elim/big_rec2: _ => [|i m g _ [g0 <-]]; first by rewrite oner_eq0 mu_polyC.
  by rewrite mu_mul mulf_neq0 ?invariant_factor_neq0.
by rewrite mu_mul ?mulf_neq0 ?expf_neq0 ?polyX_eq0 // mu_exp muNroot ?rootX.
Qed.

(* The number of Jordan blocks at z is r - rank H(z). *)
Theorem dispersion_rank z : z != 0 -> (\rank (loop_hessian t L R Rbar z) + (n - \rank (M - z%:M)%R))%N = r.
Proof.
have [g each] := dispersion_nullities sL sRbar t0 witness; have [+ _] := factors_by_nullities each.
rewrite characteristic_rank subnn addn0 => generic /nullities_scalar/(_ (each _)); rewrite /loop_nullity -generic.
have : (r <= (t - 0) * q)%N := rank_leq_row _; have := rank_leq_row (loop_hessian t L R Rbar z).
by move: (\rank _) (n - _)%N r => rank blocks generic'; lia.
Qed.

End DispersionMinors.

(* The Hessian H(z) of lemma:dispersion, multiplied by z, as a matrix of polynomials. *)
From mathcomp Require Import all_ssreflect ssralg poly matrix mxalgebra mxpoly.
From Dlce Require Import Statement Matrices Stacks Hessian Periodic MatrixArgument.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section HessianPolynomial.
Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).
Local Notation constant := (map_mx (@polyC K)).
Local Notation slice n := (constant (part q 0 t n)).

Definition hessian_polynomial :=
  let x n := if n == t then 'X *: slice 0 else slice n in
  \sum_(0 <= n < t) ((if n.+1 == t then (slice 0)^T else 'X *: (slice n.+1)^T)
                     *m (- (constant (R n))^T *m x n + constant (Rbar n) *m x n.+1)
                     - 'X *: (slice n)^T *m (constant (L n) *m x n + constant (R n) *m x n.+1)).

(* The variable may go to any z in any field over K. In the field of rational functions it can stay itself. *)
Theorem hessian_polynomial_map (F : fieldType) (f : {rmorphism {poly K} -> F}) L' R' Rbar' :
  (forall n, [/\ map_mx f (constant (L n)) = L' n, map_mx f (constant (R n)) = R' n
               & map_mx f (constant (Rbar n)) = Rbar' n]) ->
  f 'X != 0 -> map_mx f hessian_polynomial = f 'X *: loop_hessian t L' R' Rbar' (f 'X).
Proof.
move=> steps z0; have sliceE n : map_mx f (slice n) = part q 0 t n.
  by apply/matrixP => i j; rewrite !mxE !rmorph_nat.
rewrite raddf_sum scaler_sumr; apply: eq_bigr => n _ /=; rewrite /pre /post /wrapped; have [<- <- <-] := steps n.
rewrite map_mxB !map_mxM !map_mxD !map_mxM map_mxN !(fun_if (map_mx f)) !map_mxZ -!map_trmx !sliceE.
by rewrite scalerBr !scalemxAl; case: ifP; rewrite // trmxZ scalerKV.
Qed.

Lemma hessian_polynomial_value z :
  z != 0 -> map_mx (horner_eval z) hessian_polynomial = z *: loop_hessian t L R Rbar z.
Proof.
move=> z0; rewrite (@hessian_polynomial_map _ _ L R Rbar) /= ?horner_evalE ?hornerX // => n.
by split; apply/matrixP => i j; rewrite !mxE horner_evalE hornerC.
Qed.

Lemma hessian_polynomial_at d (A : 'M_d.+1) V :
  A \in unitmx -> apply_at A hessian_polynomial V = twisted_hessian L R Rbar A V *m A.
Proof.
move=> uA; rewrite apply_at_sum mulmx_suml; apply: eq_bigr => n _.
have wrappedE m : apply_at A (if m == t then 'X *: slice 0 else slice m) V = wrapped_by A V m.
  by rewrite /wrapped_by; case: ifP; rewrite ?apply_at_scale apply_at_constant ?horner_mx_X.
rewrite apply_at_add apply_at_opp !apply_at_mul !apply_at_add !apply_at_mul !wrappedE !map_trmx -map_mxN mulmxBl.
by case: ifP; rewrite !apply_at_scale !apply_at_constant horner_mx_X ?mulmxKV.
Qed.

End HessianPolynomial.

(* Any basis of a field over a smaller one gives the multiplication matrices and the form that BlockForm.v and
   TraceForm.v assume. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra vector falgebra fieldext.
From Dlce Require Import Statement Matrices.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Multiplication.
Variables (F : fieldType) (K : fieldExtType F) (d : nat) (b : d.+1.-tuple K).
Hypothesis basis : basis_of fullv b.

Definition multiplication (a : K) := \matrix_(s, t < d.+1) coord b s (a * b`_t).

(* The coefficient of the first basis element in the product of two. *)
Definition product_form := \matrix_(s, t < d.+1) coord b ord0 (b`_s * b`_t).

Let coordinates s t : coord b s b`_(t : 'I_d.+1) = (t == s)%:R.
Proof. exact/coord_free/basis_free/basis. Qed.

Let expand s a x : coord b s (a * x) = \sum_(t < d.+1) coord b s (a * b`_t) * coord b t x.
Proof.
rewrite {1}(coord_basis basis (memvf x)) mulr_sumr linear_sum; apply: eq_bigr => t _.
by rewrite -scalerAr linearZ; apply: mulrC.
Qed.

Theorem multiplication_morphism : additive multiplication /\ multiplicative multiplication.
Proof.
split=> [a a'|]; first by apply/matrixP => s t; rewrite !mxE mulrBl linearB.
split=> [a a'|]; apply/matrixP => s t; rewrite !mxE; last by rewrite mul1r coordinates eq_sym.
by rewrite -mulrA expand; apply: eq_bigr => u _; rewrite !mxE.
Qed.

Theorem product_form_adjoint :
  [/\ symmetric_mx product_form, invertible product_form
    & forall a, (multiplication a)^T *m product_form = product_form *m multiplication a].
Proof.
have formE a : product_form *m multiplication a = \matrix_(s, t < d.+1) coord b ord0 (b`_s * (a * b`_t)).
  by apply/matrixP => s t; rewrite !mxE expand; apply: eq_bigr => u _; rewrite !mxE.
have symmetric : symmetric_mx product_form by apply/matrixP => s t; rewrite !mxE mulrC.
split=> // [|a]; last first.
  rewrite -{1}symmetric -trmx_mul formE; apply/matrixP => s t.
  by rewrite !mxE mulrC mulrCA mulrA.
rewrite /invertible -row_free_unit; apply: inj_row_free => v /rowP null.
pose x := \sum_(s < d.+1) v ord0 s *: b`_s; suff x0 : x = 0.
  by apply/rowP => s; rewrite mxE -(coord_sum_free (v ord0) s (basis_free basis)) -/x x0 linear0.
apply: contra_eq (coordinates ord0 ord0) => /mulVKf/(_ b`_(@ord0 d))<-.
rewrite expand big1 ?eqxx 1?eq_sym ?oner_eq0 // => t _.
rewrite [X in X * _](_ : _ = (v *m product_form) ord0 t); first by rewrite null mxE mul0r.
by rewrite mxE mulr_suml linear_sum; apply: eq_bigr => s _; rewrite -scalerAl linearZ mxE.
Qed.

End Multiplication.

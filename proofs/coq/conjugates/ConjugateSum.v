(* lemma:conjugates: the reduced phase space of the trace form is the direct sum of those of the conjugates. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra vector falgebra fieldext.
From Dlce Require Import Compat Statement Matrices Multiplication TraceForm Transfer Conjugates Induced LargerField.
From Dlce Require Import Embeddings Splitting.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section ConjugateSum.
Variables (F C : fieldType) (K : fieldExtType F) (d' : nat).
Local Notation d := d'.+1.
Variable b : d.-tuple K.
Hypothesis basis : basis_of fullv b.
Local Notation rho := (as_rmorphism (multiplication_morphism basis)).

(* `product_form_adjoint` gives one such T. *)
Variable T : 'M[F]_d.
Hypotheses (sT : symmetric_mx T) (uT : invertible T).
Hypothesis self_adjoint : forall a, (multiplication b a)^T *m T = T *m multiplication b a.

(* The number theta has d different conjugates in C. `root_embedding` gives their embeddings. *)
Variables (base : {rmorphism F -> C}) (embedding : 'I_d -> {rmorphism K -> C}) (theta : K).
Hypotheses (extends : forall j x, embedding j x%:A = base x) (distinct : injective (fun j => embedding j theta)).

Variables (q t : nat) (L R Rbar : nat -> 'M[K]_q).
Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)).
Local Notation traced A := (fun n : nat => trace_form rho T (A n)).
Local Notation conjugate j A := (fun n : nat => map_mx (embedding j) (A n)).
Local Notation states := (\sum_(i < q) d + \sum_(i < q) d)%N.

Variables (n e : nat) (B : 'M[F]_(states, n)) (M : 'M[F]_n) (Z : 'M[F]_(states, e)) (N : 'M[F]_e).
Hypothesis witness : transfer_witness t (traced L) (traced R) (traced Rbar) B M Z N.

Definition Theta := induced B (on_states q rho theta) B.

Section AnyWitnesses.
Variables (n' e' : 'I_d -> nat) (B' : forall j, 'M[C]_(q + q, n' j)) (M' : forall j, 'M[C]_(n' j)).
Variables (Z' : forall j, 'M[C]_(q + q, e' j)) (N' : forall j, 'M[C]_(e' j)).
Hypothesis witness' :
  forall j, transfer_witness t (conjugate j L) (conjugate j R) (conjugate j Rbar) (B' j) (M' j) (Z' j) (N' j).

(* These are the hypotheses of Conjugates.v. *)
Theorem conjugate_sum : exists P : 'M_(\sum_j n' j, n),
  [/\ row_free P, row_full P, P *m map_mx base M = \mxdiag_j M' j *m P
    & P *m map_mx base Theta = \mxdiag_j ((embedding j theta)%:M : 'M_(n' j)) *m P].
Proof.
have uV := embedded_unit basis extends distinct; have eigenvector := embedded_eigenvector basis extends.
have traced_symmetric (A : 'M_q) : symmetric_mx A -> symmetric_mx (map_mx base (trace_form rho T A)).
  by move=> sA; apply: map_symmetric; rewrite /symmetric_mx trace_form_tr // sA.
rewrite 2!map_mxM map_coordinates; eexists.
apply: (reduced_direct_sum _ _ _ _ _ _ (states_apart q uT base uV) (states_whole q uT base uV)
                           (map_witness base witness) witness') => [m|m|j m|j m|j|j|j].
- exact: traced_symmetric.
- exact: traced_symmetric.
- exact: map_symmetric.
- exact: map_symmetric.
- exact: conjugate_carries.
- exact: traced_carries.
exact: on_conjugate_state.
Qed.

End AnyWitnesses.

(* The system itself has the map M', and so its conjugates have the conjugates of M'. *)
Variables (n' e' : nat) (B' : 'M[K]_(q + q, n')) (M' : 'M[K]_n') (Z' : 'M[K]_(q + q, e')) (N' : 'M[K]_e').
Hypothesis witness' : transfer_witness t L R Rbar B' M' Z' N'.
Variable c : C.
Local Notation shifted := (map_mx base M + c *: map_mx base Theta).

Let direct_sum := conjugate_sum (fun j => map_witness (embedding j) witness').

Theorem conjugate_nullities x k : generalised_nullity shifted x k =
  (\sum_j generalised_nullity (map_mx (embedding j) M') (x - c * embedding j theta) k)%N.
Proof. by have [P [free full PM PTheta]] := direct_sum; apply: (shifted_sum free full PM PTheta). Qed.

Theorem own_blocks x own :
  (forall j z, eigenvalue (map_mx base M) z -> x = z + c * embedding j theta -> j = own) ->
  forall k, generalised_nullity shifted x k =
            generalised_nullity (map_mx (embedding own) M') (x - c * embedding own theta) k.
Proof. by have [P [free full PM PTheta]] := direct_sum; apply: (unique_match free full PM PTheta). Qed.

Theorem own_eigenvalues_occur own z : eigenvalue (map_mx (embedding own) M') z ->
  eigenvalue (map_mx base M) z /\ eigenvalue shifted (z + c * embedding own theta).
Proof.
have [P [free full PM PTheta]] := direct_sum; move=> root.
split; first exact: (summand_eigenvalue free full PM PTheta root).
by rewrite (shifted_eigenvalue free full PM PTheta); apply/existsP; exists own; rewrite addrK.
Qed.

End ConjugateSum.

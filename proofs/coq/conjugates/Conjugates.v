(* lemma:conjugates, for a map that is a direct sum: the shift by Theta isolates the Jordan blocks of one summand.
   ConjugateSum.v gives a P that meets the hypotheses. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Powers.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Conjugates.
Variable K : fieldType.

(* As k varies, these numbers give the multiplicity of z and the sizes of its Jordan blocks. *)
Definition generalised_nullity n (A : 'M[K]_n) z k := (n - \rank (power (A - z%:M) k))%N.

Variables (d : nat) (size : 'I_d -> nat) (summand : forall j, 'M[K]_(size j)) (a : 'I_d -> K).
Variables (n : nat) (M Theta : 'M[K]_n) (P : 'M[K]_(\sum_j size j, n)).
Hypotheses (free : row_free P) (full : row_full P) (PM : P *m M = (\mxdiag_j summand j) *m P).
Hypothesis PTheta : P *m Theta = (\mxdiag_j ((a j)%:M : 'M_(size j))) *m P.

Let diagonal_mul (A B : forall j, 'M[K]_(size j)) : (\mxdiag_j A j) *m (\mxdiag_j B j) = \mxdiag_j (A j *m B j).
Proof.
rewrite [X in _ *m X]/mxdiag mul_mxdiag_mxblock; apply: eq_mxblock => i j.
by case: eqVneq => [<-|]; rewrite ?conform_mx_id ?mulmx0.
Qed.

Lemma summand_sizes : (\sum_j size j)%N = n.
Proof. by rewrite -(eqP free) (eqP full). Qed.

Theorem shifted_sum c x k :
  generalised_nullity (M + c *: Theta) x k = (\sum_j generalised_nullity (summand j) (x - c * a j) k)%N.
Proof.
have shifted : P *m (M + c *: Theta - x%:M) = (\mxdiag_j (summand j - (x - c * a j)%:M)) *m P.
  rewrite mulmxBr mulmxDr -scalemxAr PM PTheta scalar_mxC scalemxAl -mulmxDl -mulmxBl; congr (_ *m _).
  rewrite -mul_scalar_mx -!mxdiagZ diagonal_mul -mxdiagD -mxdiagB; apply: eq_mxdiag => j.
  by rewrite -scalar_mxM raddfB opprB addrA.
have powers : P *m power (M + c *: Theta - x%:M) k = (\mxdiag_j power (summand j - (x - c * a j)%:M) k) *m P.
  elim: k => [|k IH] /=; first by rewrite mxdiagZ mulmx1 mul1mx.
  by rewrite mulmxA shifted -mulmxA IH mulmxA diagonal_mul.
rewrite /generalised_nullity -(eqmxMfull _ full) powers mxrankMfree // rank_mxdiag.
by rewrite [RHS]sumnB ?summand_sizes // => j _; apply: rank_leq_row.
Qed.

Theorem own_eigenvalue c z own k :
  (forall j, j != own -> ~~ eigenvalue (summand j) (z + c * a own - c * a j)) ->
  generalised_nullity (M + c *: Theta) (z + c * a own) k = generalised_nullity (summand own) z k.
Proof.
move=> alone; rewrite shifted_sum (bigD1 own) //= addrK big1 ?addn0 // => j /alone.
rewrite negbK kermx_eq0 row_free_unit => unit; rewrite /generalised_nullity mxrank_unit ?subnn //.
by elim: k => [|k IH] /=; rewrite ?unitmx1 // unitmx_mul unit.
Qed.

Lemma eigenvalue_nullity m (A : 'M[K]_m) z : eigenvalue A z = (generalised_nullity A z 1 != 0%N).
Proof. by rewrite /generalised_nullity /= mulmx1 -mxrank_ker mxrank_eq0. Qed.

Theorem shifted_eigenvalue c x : eigenvalue (M + c *: Theta) x = [exists j, eigenvalue (summand j) (x - c * a j)].
Proof.
rewrite eigenvalue_nullity shifted_sum sum_nat_eq0 negb_forall.
by apply: eq_existsb => j; rewrite eigenvalue_nullity.
Qed.

Lemma summand_eigenvalue j z : eigenvalue (summand j) z -> eigenvalue M z.
Proof.
by move=> root; rewrite -[M]addr0 -(scale0r Theta) shifted_eigenvalue; apply/existsP; exists j; rewrite mul0r subr0.
Qed.

(* This hypothesis speaks of M alone, so it can be tested without the summands. *)
Theorem unique_match c x own : (forall j z, eigenvalue M z -> x = z + c * a j -> j = own) ->
  forall k, generalised_nullity (M + c *: Theta) x k = generalised_nullity (summand own) (x - c * a own) k.
Proof.
move=> unique k; rewrite -(@own_eigenvalue c) ?subrK // => j.
by apply: contra_neqN => /summand_eigenvalue/unique; apply; rewrite subrK.
Qed.

End Conjugates.

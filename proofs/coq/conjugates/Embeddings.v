(* lemma:conjugates: each conjugate of a generator gives an embedding of its field, and together the embeddings
   diagonalise the multiplication matrices. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra vector falgebra fieldext.
From Dlce Require Import Compat Multiplication.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Embeddings.
Variables (F C : fieldType) (K : fieldExtType F) (d : nat) (b : d.+1.-tuple K).
Hypothesis basis : basis_of fullv b.
Variable base : {rmorphism F -> C}.

(* The hypothesis on z says that it is a root of the minimal polynomial of theta. *)
Theorem root_embedding theta z : (forall s : 'I_d.+1, b`_s = theta ^+ s) ->
  z ^+ d.+1 = \sum_s base (coord b s (theta ^+ d.+1)) * z ^+ s ->
  {f : {rmorphism K -> C} | (forall x, f x%:A = base x) & f theta = z}.
Proof.
move=> powers root; pose f x := \sum_s base (coord b s x) * z ^+ s.
have fB : additive f by move=> x y; rewrite -sumrB; apply: eq_bigr => s _; rewrite linearB rmorphB mulrBl.
have fZ a x : f (a *: x) = base a * f x by rewrite mulr_sumr; apply: eq_bigr => s _; rewrite linearZ rmorphM mulrA.
have f_power (s : 'I_d.+1) : f (theta ^+ s) = z ^+ s.
  rewrite -powers /f; under eq_bigr do rewrite coord_free ?(basis_free basis) // rmorph_nat.
  by rewrite (bigD1 s) //= eqxx mul1r big1 ?addr0 // => u; rewrite eq_sym => /negPf->; rewrite mul0r.
have by_powers y w : (forall s : 'I_d.+1, f (theta ^+ s * y) = z ^+ s * w) -> forall x, f (x * y) = f x * w.
  move=> on_basis x; rewrite {1}(coord_basis basis (memvf x)) mulr_suml [LHS](raddf_sum (as_additive fB)) mulr_suml.
  by apply: eq_bigr => s _; rewrite /= -scalerAl fZ powers on_basis mulrA.
have shift : forall x, f (x * theta) = f x * z.
  apply: by_powers => s; rewrite -!exprSr; have := ltn_ord s; rewrite leq_eqVlt => /predU1P[-> //|small].
  exact: (f_power (Ordinal small)).
have f1 : f 1 = 1 := f_power ord0.
have morphism : additive f /\ multiplicative f.
  do 2!split=> //; move=> x y; apply: by_powers => -[s _] /=.
  by elim: s => [|s IH]; rewrite ?mul1r // !exprSr mulrAC shift IH mulrAC.
by exists (as_rmorphism morphism) => [x|] /=; [rewrite fZ f1 mulr1 | rewrite -[theta]mul1r shift f1 mul1r].
Qed.

Variable embedding : 'I_d.+1 -> {rmorphism K -> C}.
Hypothesis extends : forall j x, embedding j x%:A = base x.

Definition embedded_basis := \matrix_(j, s < d.+1) embedding j b`_s.

Let embeddingE j x : embedding j x = \sum_s embedded_basis j s * base (coord b s x).
Proof.
rewrite {1}(coord_basis basis (memvf x)) rmorph_sum; apply: eq_bigr => s _.
by rewrite -mulr_algr rmorphM extends mxE.
Qed.

Theorem embedded_eigenvector j a :
  row j embedded_basis *m map_mx base (multiplication b a) = embedding j a *: row j embedded_basis.
Proof. by apply/rowP => s; rewrite !mxE -rmorphM embeddingE; apply: eq_bigr => u _; rewrite !mxE. Qed.

Theorem embedded_unit theta : injective (fun j => embedding j theta) -> embedded_basis \in unitmx.
Proof.
move=> distinct; rewrite -row_free_unit; apply: inj_row_free => v /rowP null.
have vanishes (roots : seq C) x :
    \sum_j v ord0 j * embedding j x * \prod_(r <- roots) (embedding j theta - r) = 0.
  elim: roots x => [|r roots IH] x.
    under eq_bigr do rewrite big_nil mulr1 embeddingE mulr_sumr.
    rewrite exchange_big big1 // => s _; under eq_bigr do rewrite mulrA.
    by rewrite -mulr_suml; have := null s; rewrite !mxE => ->; rewrite mul0r.
  have := congr2 (fun u w => u - r * w) (IH (x * theta)) (IH x); rewrite mulr0 subrr mulr_sumr -sumrB => combined.
  rewrite -[RHS]combined; apply: eq_bigr => j _.
  by rewrite big_cons rmorphM mulrBl mulrBr (mulrCA _ r) !mulrA.
apply/rowP => i; have /eqP := vanishes [seq embedding j theta | j <- enum (predC1 i)] 1.
rewrite (bigD1 i) //= [X in _ + X]big1 => [|j ji]; rewrite big_map big_enum; last first.
  by rewrite (bigD1 j) //= subrr mul0r mulr0.
rewrite addr0 rmorph1 mulr1 mulf_eq0 mxE => /orP[/eqP //|/prodf_eq0[j]].
by rewrite subr_eq0 (inj_eq distinct) inE eq_sym => /negPf->.
Qed.

End Embeddings.

(* lemma:blocks. Each row and each column has the label of its block. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Dlce Require Import Frobenius.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Blocks.
Variables (K : realFieldType) (label : finType).

Definition in_blocks m n (f : 'I_m -> label) (g : 'I_n -> label) (A : 'M[K]_(m, n)) :=
  forall i j, f i != g j -> A i j = 0.

Definition select m (f : 'I_m -> label) b : 'M[K]_m := diag_mx (\row_i (f i == b)%:R).

Lemma selectE m n f b (A : 'M_(m, n)) i j : (select f b *m A) i j = (f i == b)%:R * A i j.
Proof. by rewrite mul_diag_mx !mxE. Qed.

Lemma select_select m (f : 'I_m -> label) b b' : select f b *m select f b' = (b == b')%:R *: select f b'.
Proof.
apply/matrixP => i j; rewrite selectE !mxE.
by have [->|] := eqVneq (f i) b'; rewrite 1?(eq_sym b) // mul0rn !mulr0.
Qed.

Lemma select_columns m n f g (A : 'M_(m, n)) b : in_blocks f g A -> select f b *m A = A *m select g b.
Proof.
move=> blocks; apply/matrixP => i j; rewrite selectE mul_mx_diag !mxE mulrC.
by have [->|/blocks->] := eqVneq (f i) (g j); rewrite ?mul0r.
Qed.

Lemma rank_apart m n (A B : 'M[K]_(m, n)) (P : 'M_m) (Q : 'M_n) :
  P *m A = A -> P *m B = 0 -> A *m Q = A -> B *m Q = 0 -> \rank (A + B)%R = (\rank A + \rank B)%N.
Proof.
move=> PA PB AQ BQ; have AS : (A <= (A + B)%R)%MS by apply/submxP; exists P; rewrite mulmxDr PA PB addr0.
rewrite -mxrank_disjoint_sum.
  apply/eqmx_rank/andP; rewrite addmx_sub_adds // addsmx_sub AS; split=> //=.
  by rewrite -{1}(addKr A B) addmx_sub ?eqmx_opp.
have /submxP[X XA] := capmxSl A B; have /submxP[Y YB] := capmxSr A B.
by rewrite XA -[A in X *m A]AQ mulmxA -XA YB -mulmxA BQ mulmx0.
Qed.

Theorem blocks_rank m n f g (A : 'M_(m, n)) :
  in_blocks f g A -> \rank A = (\sum_b \rank (select f b *m A))%N.
Proof.
move=> blocks; have {1}-> : A = \sum_b select f b *m A.
  apply/matrixP => i j; rewrite summxE (bigD1 (f i)) //= big1 => [|b]; rewrite selectE.
    by rewrite eqxx mul1r addr0.
  by rewrite eq_sym => /negPf->; rewrite mul0r.
have left b b' : select f b *m (select f b' *m A) = (b == b')%:R *: (select f b' *m A).
  by rewrite mulmxA select_select scalemxAl.
have right b b' : select f b' *m A *m select g b = (b == b')%:R *: (select f b' *m A).
  rewrite -mulmxA -(select_columns _ blocks) left eq_sym.
  by case: eqP => [->|]; rewrite ?scale0r.
elim: (index_enum _) (index_enum_uniq label) => [|b s IH]; first by rewrite !big_nil mxrank0.
case/andP=> new /IH; rewrite !big_cons => <-.
have other b' : b' \in s -> (b == b') = false by apply: contraTF => /eqP<-.
apply: (rank_apart (P := select f b) (Q := select g b)); rewrite ?left ?right ?eqxx ?scale1r //.
  by rewrite mulmx_sumr big1_seq // => b' /other; rewrite left => ->; rewrite scale0r.
by rewrite mulmx_suml big1_seq // => b' /other; rewrite right => ->; rewrite scale0r.
Qed.

Lemma blocks_sqnorm m n f (A : 'M_(m, n)) : sqnorm A = \sum_b sqnorm (select f b *m A).
Proof.
rewrite exchange_big; apply: eq_bigr => i _; rewrite exchange_big; apply: eq_bigr => j _.
rewrite (bigD1 (f i)) //= big1 => [|b]; rewrite selectE; first by rewrite eqxx mul1r addr0.
by rewrite eq_sym => /negPf->; rewrite mul0r expr0n.
Qed.

Lemma select_mul m n p f g (A : 'M_(m, n)) (B : 'M_(n, p)) b : in_blocks f g A ->
  select f b *m (A *m B) = (select f b *m A) *m (select g b *m B).
Proof.
move=> blocks; rewrite !mulmxA (select_columns _ blocks) -[in RHS](mulmxA A).
by rewrite select_select eqxx scale1r.
Qed.

(* Each norm in the obligations is that of some A B - C, or of A B + A' B' - C: R V - sigma U, or Gram matrices
   less the identity. *)
Theorem blocks_norms m n n' p f g g' (A : 'M_(m, n)) (A' : 'M_(m, n')) B B' (C : 'M_(m, p)) :
  in_blocks f g A -> in_blocks f g' A' ->
  sqnorm (A *m B + A' *m B' - C)
  = \sum_b sqnorm ((select f b *m A) *m (select g b *m B) + (select f b *m A') *m (select g' b *m B')
                   - select f b *m C).
Proof.
move=> blocks blocks'; rewrite (blocks_sqnorm f); apply: eq_bigr => b _.
by rewrite mulmxBr mulmxDr (select_mul _ _ blocks) (select_mul _ _ blocks').
Qed.

End Blocks.

(* lemma:irreducible: two ranks of the matrix of u |-> u^l bound the factors of a polynomial modulo the prime l. *)
From mathcomp Require Import all_ssreflect ssralg finalg zmodp poly polydiv matrix mxalgebra mxpoly finfield zify.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Berlekamp.
Variables (l n : nat) (f : {poly 'F_l}).
Hypotheses (l_prime : prime l) (size_f : size f = n.+1).
Implicit Types u v : {poly 'F_l}.

(* It acts on rows of coefficients. *)
Definition frobenius_matrix : 'M_n := \matrix_i poly_rV ('X^i ^+ l %% f).
Local Notation Q := frobenius_matrix.

Let f0 : f != 0. Proof. by rewrite -size_poly_gt0 size_f. Qed.
Let residue u : 'rV_n := poly_rV (u %% f).

Let residueK u : rVpoly (residue u) = u %% f.
Proof. by rewrite poly_rV_K // -ltnS -size_f ltn_modp. Qed.

Let residue_linear : linear residue.
Proof. by move=> a u v; rewrite /residue modpD modpZl linearP. Qed.

Let residue_sum (I : finType) c (u : I -> {poly 'F_l}) : residue (\sum_i c i *: u i) = \sum_i c i *: residue (u i).
Proof. by elim/big_rec2: _ => [|i v w _ <-]; [rewrite /residue mod0p linear0|apply: residue_linear]. Qed.

Let residue_eq u v : residue u = residue v <-> f %| u - v.
Proof.
rewrite /dvdp modpD modpN subr_eq0; split=> [same|/eqP]; last by rewrite /residue => ->.
by rewrite -!residueK same.
Qed.

Let residue0 u : residue u = 0 <-> f %| u.
Proof. by rewrite -[X in f %| X]subr0 -residue_eq {3}/residue mod0p linear0. Qed.

Lemma frobenius_residue u : residue u *m Q = residue (u ^+ l).
Proof.
transitivity (residue ((u %% f) ^+ l)); last first.
  by apply/residue_eq; rewrite subrXX dvdp_mulr // {2}(divp_eq u f) opprD addrCA subrr addr0 dvdpNr dvdp_mull.
have characteristic : l \in [char {poly 'F_l}] by apply: (rmorph_char [rmorphism of @polyC _]); apply: char_Fp.
rewrite -residueK /rVpoly poly_def -(Frobenius_autE characteristic) rmorph_sum /=.
under eq_bigr do rewrite Frobenius_autE exprZn valK -[X in _ ^+ X *: _](card_Fp l_prime) expf_card.
by rewrite residue_sum mulmx_sum_row; apply: eq_bigr => i _; rewrite rowK.
Qed.

Hypothesis regular : \rank Q = n.

(* No polynomial is nilpotent, so f has no repeated factor. *)
Lemma factors_coprime u v : u * v %| f -> coprimep u v.
Proof.
move=> divides; apply/coprimepP => d du dv; have /dvdpP[w fE] := dvdp_trans (dvdp_mul du dv) divides.
have : f %| w * d.
  apply/residue0/(row_free_inj (introT eqP regular)); rewrite /= mul0mx frobenius_residue; apply/residue0.
  by rewrite (dvdp_trans _ (dvdp_exp2l _ (prime_gt1 l_prime))) // fE mulrA dvdp_mul ?dvdp_mulIr.
have := f0; rewrite fE mulrA mulf_eq0 => /norP[wd _].
by rewrite -[X in _ %| X]mulr1 dvdp_mul2l // dvdp1 size_poly_eq1.
Qed.

(* Each factor has an idempotent. These are independent, and Q fixes them. *)
Theorem factor_count (I : finType) (h : I -> {poly 'F_l}) :
  \prod_i h i %| f -> (forall i, size (h i) != 1%N) -> (#|I| + \rank (Q - 1%:M)%R <= n)%N.
Proof.
case/dvdpP=> w fE proper.
have /fin_all_exists[e each] i : exists e, [/\ f %| e * (e - 1), h i %| e - 1 & forall j, j != i -> h j %| e].
  move: fE; rewrite (bigD1 i) //= mulrCA mulrC; set rest := w * _ => fE.
  have /Bezout_eq1_coprimepP[[a b] /= one] : coprimep rest (h i) by apply: factors_coprime; rewrite -fE.
  have near : h i %| a * rest - 1 by rewrite -one opprD addNKr dvdpNr dvdp_mulIr.
  exists (a * rest); split=> // [|j ji]; first by rewrite fE dvdp_mul ?dvdp_mulIr.
  by rewrite /rest (bigD1 j) //= !mulrA dvdp_mulr ?dvdp_mulIr.
pose E := \matrix_(k < #|I|) residue (e (enum_val k)).
have /eqP rankE : row_free E.
  apply: inj_row_free => c; rewrite mulmx_sum_row; under eq_bigr do rewrite rowK.
  rewrite -residue_sum => /residue0 zero; apply/rowP => k; rewrite mxE; have [_ own _] := each (enum_val k).
  have /dvdp_trans/(_ zero) : h (enum_val k) %| f by rewrite fE (bigD1 (enum_val k)) //= mulrCA dvdp_mulIl.
  rewrite (bigD1 k) //= dvdp_addl; last first.
    apply: (big_ind (dvdp _)) => [||j jk]; [exact: dvdp0|exact: dvdp_add|have [_ _ others] := each (enum_val j)].
    by rewrite -mul_polyC dvdp_mull // others // (inj_eq enum_val_inj) eq_sym.
  apply: contraTeq => c0; rewrite dvdpZr // -[e _](subrK 1) dvdp_addr // dvdp1.
  exact: proper.
rewrite -rankE; apply: mulmx0_rank_max; apply/row_matrixP => k; rewrite row_mul row0 rowK mulmxBr mulmx1.
apply/eqP; rewrite subr_eq0 frobenius_residue; apply/eqP/residue_eq; have [idempotent _ _] := each (enum_val k).
apply: dvdp_trans idempotent _; move: (e _) => u.
by rewrite -[X in u ^+ X](prednK (prime_gt0 l_prime)) exprS -[X in _ %| _ - X]mulr1 -mulrBr subrX1 mulrA dvdp_mulIl.
Qed.

(* So as many factors as that are irreducible, and each is coprime to one of any two cofactors. *)
Theorem factor_side (I : finType) (g : I -> {poly 'F_l}) G H i : \prod_i g i %| f -> (forall i, size (g i) != 1%N) ->
  (n <= #|I| + \rank (Q - 1%:M)%R)%N -> G * H %| f -> coprimep (g i) G || coprimep (g i) H.
Proof.
move=> divides proper many /factors_coprime apart; have /dvdpP[v gE] := dvdp_gcdl (g i) G.
have [//|common] := boolP (coprimep (g i) G); have [constant|vproper] := boolP (size v == 1%N).
  apply: coprimep_dvdr apart; move: constant; rewrite size_poly_eq1 {1}gE => /(eqp_mulr (gcdp (g i) G))/eqp_dvdl->.
  by rewrite mul1r dvdp_gcdr.
pose h j := match j with inl j => if j == i then v else g j | inr tt => gcdp (g i) G end.
suff : (#|{: I + unit}| + \rank (Q - 1%:M)%R <= n)%N by rewrite card_sum card_unit addn1 addSn ltnNge many.
apply: (@factor_count _ h) => [|[j|[]]] //=; last by case: ifP.
rewrite big_sumType (big_pred1 tt) /= => [|[] //]; rewrite (bigD1 i) //= eqxx mulrAC -gE.
by rewrite (eq_bigr g) => [|j /negPf-> //]; move: divides; rewrite (bigD1 i).
Qed.

End Berlekamp.

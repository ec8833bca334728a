(* lemma:weyl and lemma:radii-vectors: how singular values and vectors move with their matrix, real or complex. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix mxalgebra zify ring.
From Dlce Require Import Compat Statement Matrices Dimension Radii Inertia Lengths.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Perturbation.
Variable C : numClosedFieldType.

(* The singular values are the sigma k, in descending order and followed by zeros. *)
Record sorted_svd m n r (A : 'M[C]_(m, n)) (U : 'M_(m, r)) (V : 'M_(n, r)) (sigma : nat -> C) : Prop := {
  left_unitary : U^H *m U = 1%:M;
  right_unitary : V^H *m V = 1%:M;
  svd_product : A = U *m diag_mx (\row_i sigma i) *m V^H;
  values_descend : forall i j, (i <= j)%N -> sigma j <= sigma i;
  values_end : forall i, (r <= i)%N -> sigma i = 0 }.

Section OneMatrix.
Variables (m n r : nat) (A : 'M[C]_(m, n)) (U : 'M[C]_(m, r)) (V : 'M[C]_(n, r)) (sigma : nat -> C).
Hypothesis svd : sorted_svd A U V sigma.

Lemma value_ge0 k : 0 <= sigma k.
Proof. by rewrite -(values_end svd (leq_addl k r)) (values_descend svd) ?leq_addr. Qed.

Lemma svd_adjoint : sorted_svd A^H V U sigma.
Proof.
have [? ? -> ? ?] := svd; split=> //; rewrite !adjointM adjointK mulmxA [(diag_mx _)^H]/adjoint map_diag_mx tr_diag_mx.
by congr (_ *m diag_mx _ *m _); apply/rowP => i; rewrite !mxE geC0_conj ?value_ge0.
Qed.

Lemma svd_column k : A *m col k V = sigma k *: col k U.
Proof.
rewrite (svd_product svd) colE mulmxA -(mulmxA _ _ V) (right_unitary svd) mulmx1 -colE mul_mx_diag.
by apply/colP => i; rewrite !mxE mulrC.
Qed.

Lemma svd_length v : length2 (A *m v) = \sum_i sigma (i : 'I_r) ^+ 2 * `|(V^H *m v) i ord0| ^+ 2.
Proof.
rewrite (svd_product svd) -!mulmxA (length2_isometry (left_unitary svd)) mul_diag_mx; apply: eq_bigr => i _.
by rewrite 2!mxE normrM exprMn ger0_norm ?value_ge0.
Qed.

Lemma svd_rank k : 0 < sigma k -> (k < \rank A)%N.
Proof.
move=> positive; have kr : (k < r)%N by rewrite ltnNge; apply: contraTN positive => /(values_end svd)->; rewrite ltxx.
rewrite -(rank_pid_mx C kr kr) (_ : pid_mx _ = diag_mx (\row_(i < r) ((i <= k)%N%:R / sigma i)) *m (U^H *m A *m V)).
  by rewrite (leq_trans (mxrankM_maxr _ _)) // (leq_trans (mxrankM_maxl _ _)) ?mxrankM_maxr.
rewrite (svd_product svd) !(mulmxA U^H) (left_unitary svd) mul1mx -mulmxA (right_unitary svd) mulmx1 mulmx_diag.
apply/matrixP => i j; rewrite !mxE ltnS -val_eqE; case: leqP => [ik|_]; last by rewrite andbF !mul0r mul0rn.
by rewrite andbT divfK // gt_eqF // (lt_le_trans positive) ?(values_descend svd).
Qed.

End OneMatrix.

Lemma pid_entry r k (x : 'cV[C]_r) i : ((pid_mx k : 'M_r) *m x) i ord0 = (i < k)%N%:R * x i ord0.
Proof.
by rewrite mxE (bigD1 i) //= big1 => [|j]; rewrite mxE ?eqxx ?addr0 // eq_sym -val_eqE => /negPf->; rewrite mul0r.
Qed.

Lemma weyl_half m n r r' (A A' : 'M[C]_(m, n)) U V U' V' sigma sigma' eta k :
  @sorted_svd m n r A U V sigma -> @sorted_svd m n r' A' U' V' sigma' -> 0 <= eta -> norm_at_most (A - A') eta ->
  sigma k <= sigma' k + eta.
Proof.
move=> svd svd' eta0 /norm_at_mostE near; have value0 := value_ge0 svd; have value0' := value_ge0 svd'.
have [/(values_end svd)->|kr] := leqP r k; first exact: addr_ge0.
pose K := col_mx ((pid_mx k : 'M_r') *m V'^H *m V) (copid_mx k.+1).
have /rowV0Pn[y /sub_kermxP/(congr1 trmx)] : kermx K^T != 0.
  rewrite -mxrank_eq0 mxrank_ker mxrank_tr -addsmxE subn_eq0 -ltnNge (leq_ltn_trans (mxrank_adds_leqif _ _)) //.
  rewrite rank_copid_mx // -mulmxA -pid_mx_minh; have := mxrankM_maxl (pid_mx (minn r' k) : 'M_r') (V'^H *m V).
  by rewrite rank_pid_mx ?geq_minl //; move: (\rank _) => ?; lia.
rewrite trmx_mul trmxK trmx0 -trmx_eq0 mul_col_mx -col_mx0 -!mulmxA mulmxBl mul1mx;
  move: y^T => x /eq_col_mx[late /subr0_eq early] x0.
have positive : 0 < length2 x by rewrite lt_def length2_ge0 andbT; apply: contra_neq x0 => zero;
  rewrite [x]length2_le0 ?zero.
have vx := length2_isometry (right_unitary svd) x; rewrite -ler_sqr ?nnegrE ?addr_ge0 // -(ler_pM2r positive).
apply: (@le_trans _ _ (length2 (A *m (V *m x)))).
  rewrite (svd_length svd) mulmxA (right_unitary svd) mul1mx mulr_sumr; apply: ler_sum => i _.
  rewrite early pid_entry ltnS; case: leqP => [ik|_]; last by rewrite mul0r normr0 expr0n !mulr0.
  by rewrite ler_wpM2r ?exprn_ge0 // ler_sqr ?nnegrE // (values_descend svd).
rewrite -[A](subrK A') addrC mulmxDl -vx length2_triangle ?length2_ge0 //.
apply: le_trans (ler_wpM2l (exprn_ge0 2 (value0' k)) (bessel (right_unitary svd') _)).
rewrite (svd_length svd') mulr_sumr; apply: ler_sum => i _; move/colP/(_ i): late; rewrite pid_entry [RHS]mxE.
case: ltnP => [_|ki _]; first by rewrite mul1r => ->; rewrite normr0 expr0n !mulr0.
by rewrite ler_wpM2r ?exprn_ge0 // ler_sqr ?nnegrE // (values_descend svd').
Qed.

Variables (m n r r' : nat) (A A' : 'M[C]_(m, n)) (U : 'M[C]_(m, r)) (V : 'M[C]_(n, r)).
Variables (U' : 'M[C]_(m, r')) (V' : 'M[C]_(n, r')) (sigma sigma' : nat -> C) (eta : C).
Hypotheses (svd : sorted_svd A U V sigma) (svd' : sorted_svd A' U' V' sigma').
Hypotheses (eta0 : 0 <= eta) (near : norm_at_most (A' - A) eta).

Theorem weyl k : `|sigma' k - sigma k| <= eta.
Proof.
rewrite real_ler_distl ?rpredB ?ger0_real ?(value_ge0 svd) ?(value_ge0 svd') // lerBlDr (weyl_half k svd' svd) //.
rewrite (weyl_half k svd svd') //; apply/norm_at_mostE => v.
by rewrite -opprB mulNmx -scaleN1r length2Z normrN1 expr1n mul1r; apply: near.
Qed.

Theorem weyl_rank k : eta < sigma k -> (k < \rank A')%N.
Proof.
move=> large; apply: (svd_rank svd'); rewrite -subr_gt0 in large; apply: lt_le_trans large _.
by have := weyl k; rewrite real_ler_distl ?rpredB ?ger0_real ?(value_ge0 svd) ?(value_ge0 svd') // => /andP[].
Qed.

(* All other values are at least g away from value k, and so is zero, which is among them. *)
Variables (k : 'I_r) (g : C).
Hypotheses (wide : eta *+ 2 < g) (apart : forall i : nat, i != k -> g <= `|sigma i - sigma k|).

Let gap := g - eta.
Let narrow : eta < gap. Proof. by rewrite -subr_gt0 -addrA -opprD subr_gt0. Qed.
Let gap0 : 0 < gap := le_lt_trans eta0 narrow.

Let far (i : nat) : i != k -> gap <= `|sigma' i - sigma k|.
Proof.
by move/apart; rewrite lerBlDl => /le_trans; apply; rewrite (le_trans (ler_distD (sigma' i) _ _)) // lerD2r distrC weyl.
Qed.

Theorem radii_simple : 0 < sigma' k /\ forall i : nat, i != k -> sigma' i != sigma' k.
Proof.
have simple (i : nat) : i != k -> sigma' i != sigma' k.
  by move/far/(lt_le_trans narrow); apply: contraTneq => ->; rewrite le_gtF ?weyl.
split=> //; rewrite lt_def (value_ge0 svd') andbT eq_sym -(values_end svd' (leq_addl k.+1 r')) simple //.
by rewrite gtn_eqF ?leq_addr.
Qed.

(* The two residuals of the old vectors show that they lie mostly along the new ones. *)
Let overlap (j : 'I_r') (a := U'^H *m col k U) (b := V'^H *m col k V) :
  j = k :> nat -> gap ^+ 2 * (4%:R - `|a j ord0 + b j ord0| ^+ 2) <= eta ^+ 2 *+ 4.
Proof.
move=> jk; have value0 := value_ge0 svd; have value0' := value_ge0 svd'.
have large : gap <= sigma k.
  by have := @far (k.+1 + r')%N; rewrite (values_end svd') ?leq_addl // sub0r normrN ger0_norm // gtn_eqF ?leq_addr //;
    apply.
have residual p q (X X' : 'M_(p, q)) W Z W' Z' : sorted_svd X W Z sigma -> sorted_svd X' W' Z' sigma' ->
    norm_at_most (X' - X) eta -> forall x y, x = W'^H *m col k W -> y = Z'^H *m col k Z ->
    \sum_i (`|sigma' (i : 'I_r') * y i ord0 - sigma k * x i ord0| ^+ 2 - gap ^+ 2 * `|x i ord0| ^+ 2) + gap ^+ 2 <= eta
      ^+ 2.
  move=> old new /norm_at_mostE/(_ (col k Z)) + x y xE yE; rewrite (length2_column (right_unitary old)) mulr1;
    apply: le_trans.
  rewrite mulmxBl (svd_column old) (svd_product new) -!mulmxA (length2_split (left_unitary new)) -scalemxAr -xE -yE.
  rewrite sumrB -mulr_sumr -addrA lerD //; first by rewrite mul_diag_mx; apply: ler_sum => i _; rewrite !mxE.
  have unit := length2_column (left_unitary old) k.
  have rest : 0 <= 1 - length2 x by rewrite subr_ge0 xE -unit (bessel (left_unitary new)).
  rewrite !length2Z unit addrC -[X in X - _ <= _]mulr1 -!mulrBr; apply: (ler_wpM2r rest).
  by rewrite (ger0_norm (value0 k)) ler_sqr ?nnegrE ?(ltW gap0).
have := norm_adjoint eta0 near; rewrite adjointD adjointN.
move/(residual _ _ _ _ _ _ _ _ (svd_adjoint svd) (svd_adjoint svd'))/(_ b a erefl erefl).
move/(lerD (residual _ _ _ _ _ _ _ _ svd svd' near a b erefl erefl))/(ler_wMn2r 2); rewrite -mulr2n -mulrnA;
  apply: le_trans.
rewrite addrACA -big_split /= mulrnDl -sumrMnl -mulr2n -mulrnA mulrBr mulr_natr addrC lerD2r.
rewrite [X in X <= _](_ : _ = \sum_(i | i == j) - (gap ^+ 2 * `|a i ord0 + b i ord0| ^+ 2)); last first.
  by rewrite big_pred1_eq.
rewrite big_mkcond; apply: ler_sum => i _ /=.
move: (a i ord0) (b i ord0) => x y; rewrite -subr_ge0.
have -> : forall c, (`|sigma' i * y - sigma k * x| ^+ 2 - gap ^+ 2 * `|x| ^+ 2
      + (`|sigma' i * x - sigma k * y| ^+ 2 - gap ^+ 2 * `|y| ^+ 2)) *+ 2 - c
    = (`|sigma' i - sigma k| ^+ 2 - gap ^+ 2) * `|x + y| ^+ 2 - c + ((sigma' i + sigma k) ^+ 2 - gap ^+ 2) * `|x - y|
      ^+ 2.
  by move=> c; rewrite !normCK !(rmorphD, rmorphN, rmorphM) /= (geC0_conj (value0 k)) (geC0_conj (value0' i)); ring.
apply: addr_ge0; last first.
  by rewrite mulr_ge0 ?exprn_ge0 // subr_ge0 ler_sqr ?nnegrE ?(ltW gap0) // ler_wpDl.
case: eqP => [_|/eqP]; first by rewrite opprK -mulrDl subrK mulr_ge0 ?exprn_ge0.
by rewrite -val_eqE /= jk => /far ?; rewrite subr0 mulr_ge0 ?exprn_ge0 // subr_ge0 ler_sqr ?nnegrE ?(ltW gap0).
Qed.

Theorem radii_vectors : exists u v,
  [/\ A' *m v = sigma' k *: u /\ A'^H *m u = sigma' k *: v, length2 u = 1 /\ length2 v = 1,
      forall i, `|u i ord0 - U i k| <= eta *+ 2 / (g - eta), forall i, `|v i ord0 - V i k| <= eta *+ 2 / (g - eta)
    & is_real_mx U -> is_real_mx V -> is_real_mx U' -> is_real_mx V' -> is_real_mx u /\ is_real_mx v].
Proof.
have kr' : (k < r')%N by rewrite ltnNge; apply: contraTN radii_simple.1 => /(values_end svd')->; rewrite ltxx.
pose j := Ordinal kr'; have /= := @overlap j erefl; set w := _ + (_ *m _) _ _ => small.
have w0 : `|w| != 0.
  apply: contraTneq small => ->; rewrite expr0n subr0 mulr_natr ler_pMn2r // ler_sqr ?nnegrE ?(ltW gap0) //.
  by rewrite lt_geF.
pose p := w / `|w|; have phase : `|p| = 1 by rewrite normf_div normr_id mulfV.
have total : length2 (p *: col j U' - col k U) + length2 (p *: col j V' - col k V) = 2%:R * (2%:R - `|w|).
  have along : p^* * w = `|w| by rewrite rmorphM fmorphV /= (geC0_conj (normr_ge0 w)) mulrAC -normCKC mulfK.
  rewrite !distance_column ?length2_column ?(left_unitary svd) ?(right_unitary svd) ?(left_unitary svd')
    ?(right_unitary svd') //.
  transitivity (4%:R - p^* * w - (p^* * w)^*); last by rewrite along geC0_conj //; ring.
  by rewrite [(_ * w)^*]rmorphM /= conjCK [w^*]rmorphD /w /=; do 2!move: (fun_of_matrix _ _ _) => ?; ring.
have bound : 2%:R * (2%:R - `|w|) <= (eta *+ 2 / gap) ^+ 2.
  rewrite expr_div_n ler_pdivlMr ?exprn_gt0 // exprMn_n (le_trans _ small) // mulrC ler_wpM2l ?exprn_ge0 ?(ltW gap0) //.
  rewrite (natrX _ 2 2) subr_sqr (mulrC (_ - _)) ler_wpM2r ?lerDl // -(pmulr_rge0 _ (ltr0Sn _ 1)) -total.
  by rewrite addr_ge0 ?length2_ge0.
have radius0 : 0 <= eta *+ 2 / gap by rewrite divr_ge0 ?mulrn_wge0 ?(ltW gap0).
rewrite -total in bound; exists (p *: col j U'), (p *: col j V'); split=> [||i|i|].
- by rewrite -!scalemxAr (svd_column svd') (svd_column (svd_adjoint svd')) !scalerA mulrC.
- by rewrite !length2Z phase expr1n !mul1r (length2_column (left_unitary svd')) (length2_column (right_unitary svd')).
- by have := entry_le_length i radius0 (le_trans (ler_wpDr (length2_ge0 _) (lexx _)) bound); rewrite !mxE.
- by have := entry_le_length i radius0 (le_trans (ler_wpDl (length2_ge0 _) (lexx _)) bound); rewrite !mxE.
have entry a b (X : 'M[C]_(a, b)) : is_real_mx X -> forall x y, (X x y)^* = X x y by move=> /matrixP real x y;
  have := real y x; rewrite !mxE.
move=> /entry rU /entry rV /entry rU' /entry rV'; have real : p^* = p.
  rewrite rmorphM fmorphV /= (geC0_conj (normr_ge0 w)); congr (_ / _); rewrite /w rmorphD /= !mxE !rmorph_sum.
  by congr (_ + _); apply: eq_bigr => i _; rewrite !mxE rmorphM /= ?rU' ?rV' ?rU ?rV.
by split; apply/matrixP => x y; rewrite !mxE rmorphM /= real ?rU' ?rV'.
Qed.

End Perturbation.

(* lemma:interpolation: bounds on the degrees and the coefficients of a determinant of polynomials. *)
From mathcomp Require Import all_ssreflect cyclic ssralg ssrnum ssrint poly polydiv separable matrix algC cyclotomic.
From Dlce Require Import Compat Resultants Gaps Hadamard.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* The ring O holds the other variables. *)
Theorem determinant_degree (O : comRingType) n (A : 'M[{poly O}]_n) (of_row of_column : 'I_n -> nat) :
  (forall i j, size (A i j) <= (minn (of_row i) (of_column j)).+1)%N ->
  (size (\det A) <= (minn (\sum_i of_row i) (\sum_j of_column j)).+1)%N.
Proof.
move=> small; rewrite -minnSS leq_min -{2}det_tr.
by rewrite !size_det_le // => i j; rewrite ?mxE (leq_trans (small _ _)) // ltnS ?geq_minl ?geq_minr.
Qed.

(* The integer polynomials in v variables. A list of powers or of values starts with the outermost variable. *)
Fixpoint in_variables v : comRingType :=
  if v is u.+1 then [the comRingType of {poly in_variables u}] else [the comRingType of int : Type].

Fixpoint coefficient_of v (powers : seq nat) : in_variables v -> int :=
  if v is u.+1 then fun f : {poly in_variables u} => coefficient_of (behead powers) f`_(head 0%N powers) else id.

(* The sum of the absolute values of the coefficients. *)
Fixpoint absolute_sum v : in_variables v -> nat :=
  if v is u.+1 then fun f : {poly in_variables u} => (\sum_(k < size f) absolute_sum f`_k)%N else absz.

Section Cauchy.
Variable C : numClosedFieldType.

Lemma primitive_root_exists N : exists w : C, N.+1.-primitive_root w.
Proof.
have simple : separable_poly ('X^(N.+1) - 1 : {poly C}) by rewrite separable_Xn_sub_1 ?pnatr_eq0.
have p0 := separable_poly_neq0 simple.
suff /hasP[w _] : has N.+1.-primitive_root (root_list ('X^(N.+1) - 1 : {poly C})) by exists w.
apply: has_prim_root (uniq_root_list simple) _ => //.
  by apply/allP => w; rewrite mem_root_list.
by rewrite size_root_list // size_Xn_sub_1.
Qed.

(* A coefficient is a mean of values on the circle, up to phases. *)
Lemma coefficient_le_values (p : {poly C}) B k : (forall x, `|x| = 1 -> `|p.[x]| <= B) -> `|p`_k| <= B.
Proof.
move=> bounded; pose N := (k + size p).+1; have [w primitive] : exists w : C, N.-primitive_root w.
  exact: primitive_root_exists.
have unity : w ^+ N = 1 := prim_expr_order primitive.
have w1 : `|w| = 1 by apply/eqP; rewrite -(@pexpr_eq1 _ _ N) // -normrX unity normr1.
have wk0 : w ^+ k != 0 by rewrite -normr_eq0 normrX w1 expr1n oner_eq0.
have kN : (k < N)%N by rewrite ltnS leq_addr.
have mean : p`_k *+ N = \sum_(j < N) p.[w ^+ j] / w ^+ k ^+ j.
  under eq_bigr do rewrite (@horner_coef_wide _ N) ?leqW ?leq_addl // mulr_suml.
  rewrite exchange_big (bigD1 (Ordinal kN)) //= [X in _ + X]big1 ?addr0 => [|i other].
    by rewrite (eq_bigr (fun=> p`_k)) ?sumr_const ?card_ord // => j _; rewrite (exprAC w j) mulfK // expf_neq0.
  under eq_bigr => j _ do rewrite (exprAC w j) -mulrA -expr_div_n; rewrite -mulr_sumr.
  have /esym/eqP := subrX1 (w ^+ i / w ^+ k) N; rewrite expr_div_n ![_ ^+ _ ^+ N]exprAC unity !expr1n divr1 subrr.
  rewrite mulf_eq0 subr_eq0 => /orP[/eqP/divr1_eq/eqP|/eqP->]; last by rewrite mulr0.
  by rewrite (eq_prim_root_expr primitive) !modn_small // => same; case/negP: other.
rewrite -(@ler_pMn2r _ N) // -normrMn mean (le_trans (ler_norm_sum _ _ _)) // -[N in B *+ N]card_ord -sumr_const.
by apply: ler_sum => j _; rewrite normrM normfV !normrX w1 !expr1n divr1 bounded // normrX w1 expr1n.
Qed.

Fixpoint value_of v (x : seq C) : {rmorphism in_variables v -> C} :=
  if v is u.+1 then [rmorphism of horner_eval (head 1 x) \o map_poly (value_of u (behead x))]
  else [rmorphism of intmul (1 : C)].

Let on_torus := all (fun x : C => `|x| == 1).

Lemma value_le_sum v x f : on_torus x -> `|value_of v x f| <= (absolute_sum f)%:R.
Proof.
elim: v x f => [|v IH] x f torus /=; first by rewrite -intr_norm -abszE.
have [x1 rest] : `|head 1 x| = 1 /\ on_torus (behead x) by case: x torus => [|a x /andP[/eqP]]; rewrite ?normr1.
rewrite horner_evalE (horner_coef_wide _ (size_poly _ _)) natr_sum (le_trans (ler_norm_sum _ _ _)) //.
by apply: ler_sum => k _; rewrite coef_map normrM normrX x1 expr1n mulr1 IH.
Qed.

Lemma cauchy_estimate v f B powers :
  (forall x, on_torus x -> `|value_of v x f| <= B) -> `|(coefficient_of powers f)%:~R| <= B.
Proof.
elim: v f powers => [|v IH] f powers bounded; first exact: (bounded [::]).
apply: IH => x torus; rewrite -coef_map; apply: coefficient_le_values => a a1.
by apply: (bounded (a :: x)); rewrite /= a1 eqxx.
Qed.

(* The proof needs some field of complex numbers. *)
Lemma coefficients_by_torus v n (A : 'M[in_variables v]_n) powers :
  (`|coefficient_of powers (\det A)| ^ 2 <= \prod_j \sum_i absolute_sum (A i j) ^ 2)%N.
Proof.
set B := (\prod_j _)%N; rewrite -(ler_nat C) natrX natr_absz intr_norm -[B%:R]sqrtCK ler_sqr ?nnegrE ?sqrtC_ge0 ?ler0n //.
apply: cauchy_estimate => x torus; rewrite -ler_sqr ?nnegrE ?sqrtC_ge0 ?ler0n // sqrtCK -det_map_mx.
rewrite (le_trans (hadamard _)) // natr_prod; apply: ler_prod => j _.
rewrite sumr_ge0 => [|i _]; last exact: exprn_ge0.
by rewrite natr_sum; apply: ler_sum => i _; rewrite mxE natrX ler_sqr ?nnegrE ?ler0n ?value_le_sum.
Qed.

End Cauchy.

Theorem determinant_coefficients v n (A : 'M[in_variables v]_n) powers :
  (`|coefficient_of powers (\det A)| ^ 2 <= \prod_j \sum_i absolute_sum (A i j) ^ 2)%N.
Proof. exact: (coefficients_by_torus [the numClosedFieldType of algC]). Qed.

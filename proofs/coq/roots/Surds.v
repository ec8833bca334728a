(* lemma:surd-field: square roots of rationals are independent, unless two of them have a rational product. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat ring.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Surds.
Variable K : numFieldType.
Implicit Types (x y : K) (F : K -> Prop).

Definition rational x := exists c : rat, x = ratr c.

Record subfield F : Prop := Subfield {
  has_rationals : forall x, rational x -> F x;
  has_sums : forall x y, F x -> F y -> F (x + y);
  has_products : forall x y, F x -> F y -> F (x * y);
  has_inverses : forall x, F x -> F x^-1 }.

Lemma rational_subfield : subfield rational.
Proof.
split=> // [_ _ [a ->] [b ->]|_ _ [a ->] [b ->]|_ [a ->]].
- by exists (a + b); rewrite rmorphD.
- by exists (a * b); rewrite rmorphM.
by exists a^-1; rewrite fmorphV.
Qed.

Section Adjoin.
Variables (F : K -> Prop) (r : K).
Hypotheses (field : subfield F) (square : F (r * r)).

Definition adjoin x := exists u v, [/\ F u, F v & x = u + v * r].

Lemma has_zero : F 0.
Proof. by apply: (has_rationals field); exists 0; rewrite rmorph0. Qed.

Lemma has_opposites x : F x -> F (- x).
Proof.
rewrite -mulN1r; apply/(has_products field)/(has_rationals field).
by exists (-1); rewrite rmorphN1.
Qed.

Let sums := has_sums field.
Let products := has_products field.
Let inverses := has_inverses field.
Let zero := has_zero.
Let opposites := has_opposites.

Lemma adjoin_base x : F x -> adjoin x.
Proof. by exists x, 0; rewrite mul0r addr0. Qed.

Lemma adjoin_subfield : subfield adjoin.
Proof.
split=> [x /(has_rationals field)/adjoin_base //|||].
- move=> _ _ [u [v [? ? ->]]] [u' [v' [? ? ->]]].
  by exists (u + u'), (v + v'); split; auto; ring.
- move=> _ _ [u [v [? ? ->]]] [u' [v' [? ? ->]]].
  by exists (u * u' + v * v' * (r * r)), (u * v' + v * u'); split; auto; ring.
move=> _ [u [v [? ? ->]]]; have [/subr0_eq <-|conjugate] := eqVneq (u - v * r) 0.
  by apply: adjoin_base; auto.
pose norm := u * u - v * v * (r * r); have ? : F norm^-1 by rewrite /norm; auto 6.
exists (u / norm), (- v / norm); split; auto.
rewrite mulrAC -mulrDl mulNr (_ : norm = (u - v * r) * (u + v * r)); last by rewrite /norm; ring.
by rewrite invfM mulVKf.
Qed.

Hypothesis new : ~ F r.

Lemma new_coefficient v : F v -> F (v * r) -> v = 0.
Proof. by move=> Fv Fvr; have [//|v0] := eqVneq v 0; case: new; rewrite -(mulKf v0 r); auto. Qed.

Lemma adjoin_root x : adjoin x -> F (x * x) -> F x \/ exists2 v, F v & x = v * r.
Proof.
case=> u [v [Fu Fv ->]] Fxx; have /eqP : (u * v) + (u * v) = 0.
  apply: new_coefficient; first by auto.
  have -> : (u * v + u * v) * r = (u + v * r) * (u + v * r) - (u * u + v * v * (r * r)) by ring.
  by auto 7.
rewrite -mulr2n mulrn_eq0 /= mulf_eq0 => /orP[] /eqP->; last by left; rewrite mul0r addr0.
by right; exists v; rewrite ?add0r.
Qed.

End Adjoin.

Definition tower := foldr (fun r F => adjoin F r) rational.
Definition are_roots (s : seq K) := forall r, r \in s -> rational (r * r).

Lemma are_roots_cons r s : are_roots (r :: s) -> rational (r * r) /\ are_roots s.
Proof. by move=> roots; split=> [|x xs]; apply: roots; rewrite inE ?xs ?eqxx ?orbT. Qed.

Lemma tower_subfield s : are_roots s -> subfield (tower s).
Proof.
elim: s => [_|r s IH /are_roots_cons[square /IH field]]; first exact: rational_subfield.
exact/(adjoin_subfield field)/(has_rationals field).
Qed.

Lemma tower_roots s x : are_roots s -> x \in s -> tower s x.
Proof.
elim: s => // r s IH /are_roots_cons[_ roots]; have field := tower_subfield roots.
case/predU1P=> [->|/(IH roots)]; last exact: adjoin_base.
exists 0, 1; rewrite add0r mul1r; split=> //; first exact: has_zero.
by apply: (has_rationals field); exists 1; rewrite rmorph1.
Qed.

(* Sums of irrational square roots that lie in F. *)
Inductive irrational_sum F : K -> Prop :=
| no_term : irrational_sum F 0
| one_more x y : F x -> rational (x * x) -> (rational x -> x = 0) ->
    irrational_sum F y -> irrational_sum F (x + y).

Lemma irrational_sum_in F y : subfield F -> irrational_sum F y -> F y.
Proof. by move=> field; elim=> [|x z Fx _ _ _]; [apply: has_zero | apply: has_sums]. Qed.

Lemma irrational_sum_eq0 s y : are_roots s -> irrational_sum (tower s) y -> rational y -> y = 0.
Proof.
elim: s y => [|r s IH] y.
  by move=> _ sum _; elim: sum => // x z /[swap] _ /[swap] /[apply] -> _ ->; rewrite addr0.
case/are_roots_cons=> square roots sum ry; have field := tower_subfield roots.
have base := has_rationals field; apply/eqP/contraT => /eqP y0; exfalso.
have new : ~ tower s r.
  move=> old; apply/y0/IH => //; elim: sum => [|x z [u [v [Fu Fv xE]]] ? ? _ ?]; constructor => //.
  by rewrite xE; apply/(has_sums field)/(has_products field).
have [u [v [su Fv yE]]] : exists u v, [/\ irrational_sum (tower s) u, tower s v & y = u + v * r].
  elim: sum => [|x _ Fx xx irrational _ [u [v [su Fv ->]]]].
    by exists 0, 0; split; [constructor | apply: has_zero | ring].
  have [old|[w Fw ->]] := adjoin_root field (base _ square) new Fx (base _ xx).
    by exists (x + u), v; split; rewrite ?addrA //; constructor.
  by exists u, (w + v); split=> //; [apply: has_sums | ring].
have v0 : v = 0.
  apply: (new_coefficient field new Fv); rewrite -(addKr u (v * r)) -yE.
  exact: (has_sums field (has_opposites field (irrational_sum_in field su)) (base _ ry)).
by apply/y0/IH; rewrite // yE v0 mul0r addr0.
Qed.

Theorem roots_independent (I : finType) (root : I -> K) (c : I -> rat) :
  (forall i, rational (root i * root i)) -> (forall i, root i != 0) ->
  (forall i j, i != j -> ~ rational (root i * root j)) ->
  \sum_i ratr (c i) * root i = 0 -> forall j, c j = 0.
Proof.
move=> squares nonzero apart sum0 j; pose term i := ratr (c i) * (root i * root j).
have products := has_products rational_subfield; have coefficient i : rational (ratr (c i)) by eexists.
have term_square i : rational (term i * term i) by rewrite mulrACA (mulrACA (root i)); auto.
have roots : are_roots (codom term) by move=> _ /codomP[i ->].
have sumE : \sum_(i | i != j) term i = - term j.
  apply/eqP; rewrite -addr_eq0 addrC -(bigD1 j (P := predT)) //=.
  by under eq_bigr do rewrite /term mulrA; rewrite -mulr_suml sum0 mul0r.
suff /eqP : - term j = 0.
  by rewrite oppr_eq0 mulf_eq0 (mulf_eq0 (root j)) (negPf (nonzero j)) !orbF fmorph_eq0 => /eqP.
apply: (irrational_sum_eq0 roots); last exact/(has_opposites rational_subfield)/products.
rewrite -sumE; apply: (big_rec (irrational_sum _)) => [|i y ij sum]; constructor => //.
  exact/tower_roots/codom_f.
rewrite /term; have [->|c0 ri] := eqVneq (ratr (c i) : K) 0; first by rewrite mul0r.
by case: (apart i j ij); rewrite -(mulKf c0 (_ * _)); apply/products/ri/(has_inverses rational_subfield).
Qed.

Lemma rational_square x (n : nat) : rational x -> x * x = n%:R -> exists m, n = (m * m)%N.
Proof.
case=> c ->; rewrite -rmorphM -(rmorph_nat [rmorphism of @ratr K]) => /fmorph_inj cc.
have : numq c * numq c = n%:R * (denq c * denq c).
  by apply: (@intr_inj [the numDomainType of rat : Type]); rewrite !rmorphM rmorph_nat /= numqE -cc mulrACA.
move/(congr1 absz); rewrite !abszM natz !mulnn absz_nat => nE.
have /dvdnP[m mE] : (`|denq c| %| `|numq c|)%N by rewrite -(@dvdn_pexp2r _ _ 2) // nE dvdn_mull.
exists m; apply/eqP; rewrite -(@eqn_pmul2r (`|denq c| ^ 2)) ?expn_gt0 ?absz_gt0 ?denq_neq0 //.
by rewrite -nE mE expnMn.
Qed.

Theorem products_table k (root : 'I_k -> K) s t (basis := fun s : {set 'I_k} => \prod_(i in s) root i) :
  basis s * basis t = basis (s :&: t) * basis (s :&: t) * basis [set i | (i \in s) != (i \in t)].
Proof.
rewrite /basis !(big_mkcond (fun i => i \in _)) -!big_split; apply: eq_bigr => i _ /=.
by rewrite !inE; case: (i \in s) (i \in t) => -[] /=; rewrite ?mulr1 ?mul1r.
Qed.

(* The checker's test: no product of some of the integers a is a square. Then the field has degree 2^k. *)
Theorem products_independent k (a : 'I_k -> nat) (root : 'I_k -> K) (c : {set 'I_k} -> rat) :
  (forall i, root i * root i = (a i)%:R) ->
  (forall (s : {set 'I_k}) m, s != set0 -> \prod_(i in s) a i <> m * m)%N ->
  \sum_s ratr (c s) * \prod_(i in s) root i = 0 -> forall s, c s = 0.
Proof.
move=> roots no_square; pose basis (s : {set 'I_k}) := \prod_(i in s) root i.
have square s : basis s * basis s = (\prod_(i in s) a i)%:R.
  by rewrite -big_split natr_prod; apply: eq_bigr => i _; apply: roots.
have whole n : rational n%:R by exists n%:R; rewrite rmorph_nat.
have nonzero s : basis s != 0.
  apply/prodf_neq0 => i _; apply/eqP => root0; apply: (no_square [set i] 0%N).
    by apply/set0Pn; exists i; rewrite inE.
  by apply/eqP; rewrite big_set1 -(pnatr_eq0 K) -roots root0 mul0r.
apply: (roots_independent (root := basis)) => // [s|s t st]; first by rewrite square.
pose apart := [set i | (i \in s) != (i \in t)].
have -> : basis s * basis t = basis (s :&: t) * basis (s :&: t) * basis apart.
  exact: products_table.
move=> product; have : rational (basis apart).
  rewrite -(mulKf (mulf_neq0 (nonzero (s :&: t)) (nonzero (s :&: t))) (basis apart)).
  by apply: (has_products rational_subfield _ product); rewrite square; apply: (has_inverses rational_subfield).
case/rational_square/(_ (square _)) => m; apply: no_square; apply: contra_neq st => /setP same.
by apply/setP => i; have := same i; rewrite !inE => /negbFE/eqP.
Qed.

End Surds.

(* Sets that are given by the signs of polynomials. By Tarski's theorem their projections are such sets too. A real
   closed field need not be connected, so "connected" speaks of these sets alone. Over the reals, an open set that
   is connected in the usual sense is so in this one. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly ordered_qelim qe_rcf.
From Dlce Require Import Compat Tame Vicinity.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Semialgebraic.
Variable R : rcfType.
Implicit Types (y v : seq R) (f g : seq R -> R) (P Q U : seq R -> Prop).
Local Notation polynomial := (polynomial (@id R)).

Inductive semialgebraic : (seq R -> Prop) -> Prop :=
| semi_lt f g of polynomial f & polynomial g : semialgebraic (fun y => f y < g y)
| semi_not P of semialgebraic P : semialgebraic (fun y => ~ P y)
| semi_and P Q of semialgebraic P & semialgebraic Q : semialgebraic (fun y => P y /\ Q y)
| semi_ext P Q of semialgebraic P & (forall y, P y <-> Q y) : semialgebraic Q.

Lemma semi_decide P y : semialgebraic P -> P y \/ ~ P y.
Proof. by elim=> {P} [f g _ _|P _|P Q _ + _|P Q _ + /(_ y)]; try tauto; case: (_ < _); [left|right]. Qed.

Lemma semi_or P Q : semialgebraic P -> semialgebraic Q -> semialgebraic (fun y => P y \/ Q y).
Proof.
move=> sP sQ; apply: semi_ext (semi_not (semi_and (semi_not sP) (semi_not sQ))) _ => y.
by have := semi_decide y sP; have := semi_decide y sQ; tauto.
Qed.

Lemma semi_const (b : bool) : semialgebraic (fun=> b).
Proof.
by apply: semi_ext (semi_lt (polynomial_const _ 0) (polynomial_const _ b%:R)) _ => y; rewrite ltr0n lt0b.
Qed.

Lemma semi_negb (P : pred (seq R)) : semialgebraic P -> semialgebraic (fun y => ~~ P y).
Proof. by move/semi_not/semi_ext; apply=> y; apply: (rwP negP). Qed.

Lemma semi_andb (P Q : pred (seq R)) : semialgebraic P -> semialgebraic Q -> semialgebraic (fun y => P y && Q y).
Proof. by move=> sP /(semi_and sP)/semi_ext; apply=> y; apply: (rwP andP). Qed.

Lemma semi_orb (P Q : pred (seq R)) : semialgebraic P -> semialgebraic Q -> semialgebraic (fun y => P y || Q y).
Proof. by move=> sP /(semi_or sP)/semi_ext; apply=> y; apply: (rwP orP). Qed.

Lemma semi_eq f g : polynomial f -> polynomial g -> semialgebraic (fun y => f y == g y).
Proof.
by move=> pf pg; apply: semi_ext (semi_negb (semi_orb (semi_lt pf pg) (semi_lt pg pf))) _ => y; case: ltgtP.
Qed.

Lemma semi_comp (s : seq R -> seq R) P :
  (forall i, polynomial (fun y => (s y)`_i)) -> semialgebraic P -> semialgebraic (fun y => P (s y)).
Proof.
move=> each; elim=> {P} [f g pf pg|P _|P Q _ + _|P Q _ sP PQ]; [|exact: semi_not|exact: semi_and|].
  by apply: semi_lt; apply: polynomial_comp.
by apply: semi_ext sP _ => y; apply: PQ.
Qed.

Local Lemma polynomial_term f : polynomial f -> exists t, forall y, GRing.eval y t = f y.
Proof.
elim=> {f} [c|i|f g _ [s sE] _ [t tE]|f g _ [s sE] _ [t tE]|f g _ [t tE] fg];
  [exists (GRing.Const c)|exists (GRing.Var _ i)|exists (GRing.Add s t)|exists (GRing.Mul s t)|exists t];
  by move=> y /=; rewrite ?sE ?tE.
Qed.

Local Lemma term_polynomial t : GRing.rterm t -> polynomial (fun y => GRing.eval y t).
Proof.
elim: t => //= [i|c|n|s ps t pt /andP[/ps + /pt]|t pt /pt|t pt n /pt|s ps t pt /andP[/ps + /pt]|t pt n /pt];
  try by move=> *; constructor.
- by move=> _; apply: (polynomial_nth id).
- by move/(polynomialB (polynomial_const _ 0))/polynomial_ext; apply=> y; rewrite sub0r.
- by move/(polynomialM (polynomial_const _ n%:R))/polynomial_ext; apply=> y; rewrite mulr_natl.
move=> p; apply: polynomial_ext (polynomial_prod (index_iota 0 n) (fun=> p)) _ => y.
by rewrite prodr_const_nat subn0.
Qed.

Local Lemma semi_formula P : semialgebraic P -> exists F, forall y, ord.holds y F <-> P y.
Proof.
elim=> {P} [f g /polynomial_term[s sE] /polynomial_term[t tE]|P _ [F FE]|P Q _ [F FE] _ [G GE]|P Q _ [F FE] PQ];
  [exists (ord.Lt s t)|exists (ord.Not F)|exists (ord.And F G)|exists F];
  by move=> y /=; rewrite ?sE ?tE ?FE ?GE ?PQ.
Qed.

Local Lemma formula_semi F : semialgebraic (fun y => ord.holds y F).
Proof.
apply: (@semi_ext (fun y => rcf_sat y F)) => [|y]; last by split=> /rcf_satP.
have := ord.quantifier_elim_wf (@wf_QE_wproj R) (ord.to_rform_rformula F).
rewrite /rcf_sat /ord.proj_sat; move: (ord.quantifier_elim _ _) => G /andP[].
elim: G => //= [b _ _|s t _|s t _|s t _|G sG H sH|G sG H sH|G sG H sH|G sG]; first exact: semi_const.
1-3: case/andP=> /term_polynomial ps /term_polynomial pt.
4-6: move=> /andP[/sG {}sG /sH {}sH] /andP[/sG {}sG /sH {}sH].
- exact: semi_eq.
- exact: semi_lt.
- by apply: semi_ext (semi_negb (semi_lt pt ps)) _ => y; rewrite leNgt.
- exact: semi_andb.
- exact: semi_orb.
- by apply: semi_ext (semi_orb (semi_negb sG) sH) _ => y; rewrite implybE.
by move=> /sG/[apply]/semi_negb.
Qed.

Theorem semi_exists P : semialgebraic P -> semialgebraic (fun y => exists x, P (x :: y)).
Proof.
case/semi_formula=> F FE; have := formula_semi (ord.Exists 0 F).
move/(semi_comp (s := cons 0) (fun i => polynomial_cons 0 (polynomial_nth id i)))/semi_ext; apply=> y /=.
by split=> -[x /FE]; exists x.
Qed.

Definition steady P y := around y (fun v => P v <-> P y).
Definition connected U := forall P, semialgebraic P -> (forall y, U y -> steady P y) ->
  forall y v, U y -> U v -> P y -> P v.

Local Lemma semi_tame P y : semialgebraic P -> exists2 b : R -> bool, tame b & forall x, b x <-> P (x :: y).
Proof.
have combine := tame_combine (oner_neq0 [the ringType of {poly R}]).
elim=> {P} [f g pf pg|P _ [b tb bE]|P Q _ [b tb bE] _ [c tc cE]|P Q _ [b tb bE] PQ].
- have [q qE] := polynomial_first y (polynomialB pg pf); exists (fun x => 0 < Num.sg q.[x]).
    exact: (combine _ _ _ _ _ (fun s _ => 0 < s) _ (tame_sign q) (tame_sign q)).
  by move=> x; rewrite sgr_gt0 -qE subr_gt0.
- exists (fun x => ~~ b x); first exact: (combine _ _ _ _ _ (fun s _ => ~~ s) _ tb tb).
  by move=> x; rewrite -bE; split=> /negP.
- exists (fun x => b x && c x); first exact: (combine _ _ _ _ _ andb _ tb tc).
  by move=> x; rewrite -bE -cE; split=> /andP.
by exists b => // x; rewrite -PQ.
Qed.

Theorem segment_connected P y a b : semialgebraic P -> a <= b -> (forall x, a <= x <= b -> steady P (x :: y)) ->
  P (a :: y) <-> P (b :: y).
Proof.
case/(semi_tame y)=> c tc cE ab local; rewrite -!cE (tame_locally_constant tc ab) // => x /local.
case/around_cons=> d d0 /around_self same; exists d => // u /same; rewrite -!cE => -[? ?] _.
exact/idP/idP.
Qed.

Lemma steady_and P Q y : steady P y -> steady Q y -> steady (fun v => P v /\ Q v) y.
Proof. by move=> sP /(around_both sP)/around_weaken; apply=> v; tauto. Qed.

Lemma steady_of (T : Type) (h : seq R -> T) (S : T -> Prop) y :
  around y (fun v => h v = h y) -> steady (fun v => S (h v)) y.
Proof. by move/around_weaken; apply=> v ->. Qed.

(* A count that is locally constant on a connected set is constant. *)
Lemma connected_count U (h : seq R -> nat) : connected U -> (forall k, semialgebraic (fun y => k <= h y)%N) ->
  (forall y, U y -> around y (fun v => h v = h y)) -> forall y v, U y -> U v -> h y = h v.
Proof.
move=> whole semi local y v Uy Uv; have moves k := whole _ (semi k) (fun u Uu => steady_of (leq k) (local u Uu)).
by apply/eqP; rewrite eqn_leq (moves _ y v) // (moves _ v y).
Qed.

End Semialgebraic.

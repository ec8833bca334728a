(* lemma:sheets, statement 1: the real zeros of an irreducible polynomial g. It is read as one in a variable x that it
   holds, with coefficients in the ring A of the polynomials in the other n variables y. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv ring zify.
From Dlce Require Import Compat Polynomials Tame Vicinity.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Real.
Variable R : rcfType.

Definition in_box := all2 (fun (range : R * R) x => range.1 < x < range.2).

Let near_inside (lo hi x : R) : lo < x < hi -> near x (fun u => lo < u < hi).
Proof.
case/andP=> above below; exists (Num.min (x - lo) (hi - x)) => [|u]; first by rewrite lt_min !subr_gt0 above.
by rewrite lt_min !ltr_distl subKr [x + (hi - x)]addrC subrK => /andP[/andP[-> _] /andP[_ ->]].
Qed.

Let near_negative (p : {poly R}) x : p.[x] < 0 -> near x (fun u => p.[u] < 0).
Proof.
rewrite -oppr_gt0 => /(near_horner p x)/near_weaken; apply=> u.
by rewrite ltr_distl subrr => /andP[].
Qed.

(* What takes both signs in a box does so along one axis. For a sheet, x is that variable. *)
Theorem both_signs_on_axis box f (u v : seq R) : polynomial id f -> in_box box u -> in_box box v -> f u < 0 < f v ->
  exists before a b after, [/\ in_box box (before ++ a :: after), in_box box (before ++ b :: after)
                             & f (before ++ a :: after) < 0 < f (before ++ b :: after)].
Proof.
elim: box f u v => [|[lo hi] box IH] f [|a u] [|b v] // pf; first by rewrite lt_asym.
move=> /andP[/= a_in u_in] /andP[/= b_in v_in] /andP[negative positive].
have [p pE] := polynomial_first u pf; have [p' p'E] := polynomial_first v pf.
have p'0 : p' != 0 by apply: contraTneq positive => zero; rewrite p'E zero horner0 ltxx.
rewrite pE in negative; have [d d0 good] := near_both (near_inside a_in) (near_negative negative).
have [e distinct small] := small_numbers d0; have [k] := sequence_nonroot (inj_comp (addrI a) distinct) p'0.
have [|] := good (a + e k); first by case/andP: (small k) => e0; rewrite addrC addKr gtr0_norm.
rewrite /root /= -pE -p'E neq_lt; move: (a + e k) => c c_in first /orP[] second.
  by exists [::], c, b, v; rewrite /= c_in b_in second.
have [|before [a' [b' [after [? ? ?]]]]] := IH _ u v (polynomial_cons c pf) u_in v_in; first by rewrite first.
by exists (c :: before), a', b', after; rewrite /= c_in.
Qed.

Lemma double_root (p : {poly R}) lo hi x : lo < x < hi -> root p x ->
  (forall a b, lo < a < hi -> lo < b < hi -> 0 <= p.[a] * p.[b]) -> root p^`() x.
Proof.
move=> inside /factor_theorem[r ->] one_sign; rewrite /root derivM derivXsubC !hornerE subrr mulr0 add0r.
apply: contraT => r0; pose w := - (r * (r \Po ((x + x)%:P - 'X))).
have wE u : w.[u] = - (r.[u] * r.[x + x - u]) by rewrite hornerN hornerM horner_comp hornerD hornerN hornerC hornerX.
have /near_negative/(near_both (near_inside inside))[d /small_numbers[e _ /(_ 0%N)/andP[e0 ed]] good] : w.[x] < 0.
  by rewrite wE addrK oppr_lt0 -expr2 exprn_even_gt0.
move: (e 0%N) e0 ed => {}e e0 ed; have [|right] := good (x + e); first by rewrite addrC addKr gtr0_norm.
have [|left _] := good (x - e); first by rewrite addrC addKr normrN gtr0_norm.
have := one_sign _ _ right left; rewrite (_ : _ * _ = e * e * w.[x + e]) ?pmulr_rge0 ?mulr_gt0 //; first by case: ltgtP.
by rewrite wE !hornerM !hornerXsubC opprD addrA addrK; move: r.[_] r.[_] => ? ?; ring.
Qed.

Variables (A : idomainType) (n : nat) (value : seq R -> {rmorphism A -> R}).
Hypothesis polynomials : forall c, polynomial id (value^~ c).
Hypothesis faithful : forall c, c != 0 -> exists2 y, size y = n & value y c != 0.

Definition at_point (h : {poly A}) x y := (map_poly (value y) h).[x].

(* As g is irreducible, the polynomials modulo g lie in a field, its residue field. *)
Variables (g : {poly A}) (P : fieldType) (residue : {rmorphism {poly A} -> P}).
Hypotheses (holds_x : (1 < size g)%N) (kernel : forall h, residue h = 0 <-> exists u, h = u * g).

(* Z lies within the common zeros of g and a polynomial without x, which is coprime to g. *)
Definition codimension_two (Z : R -> seq R -> Prop) :=
  exists2 c, c != 0 & forall x y, Z x y -> at_point g x y = 0 /\ value y c = 0.

Lemma codimension_two_sub (Z Z' : R -> seq R -> Prop) :
  codimension_two Z -> (forall x y, Z' x y -> Z x y) -> codimension_two Z'.
Proof. by case=> c c0 within sub; exists c => // x y /sub/within. Qed.

Let g0 : g != 0. Proof. by rewrite -size_poly_gt0 ltnW. Qed.
Let residue_g : residue g = 0. Proof. by apply/kernel; exists 1; rewrite mul1r. Qed.

Let lower_degree (h : {poly A}) : h != 0 -> (size h < size g)%N -> residue h != 0.
Proof. by move=> h0; apply: contraTneq => /kernel[u hE]; rewrite -leqNgt dvdp_leq // hE dvdp_mulIr. Qed.

(* Euclid's algorithm ends in a polynomial without x. *)
Theorem common_zeros h : residue h != 0 -> codimension_two (fun x y => at_point g x y = 0 /\ at_point h x y = 0).
Proof.
have remainder p d x y : at_point p x y = 0 -> at_point d x y = 0 -> at_point (p %% d) x y = 0.
  have /(congr1 (fun f => at_point f x y)) := Pdiv.Idomain.divp_eq p d.
  rewrite /at_point map_polyZ rmorphD rmorphM hornerZ hornerD hornerM /= => + p0 d0.
  by rewrite p0 d0 !mulr0 add0r.
have [k] := ubnP (size h); elim: k h => // k IH h /[!ltnS] hk nonzero.
have h0 : h != 0 by apply: contraNneq nonzero => ->; rewrite rmorph0.
have [/size1_polyC hE|holds] := leqP (size h) 1.
  by exists h`_0 => [|x y []]; [rewrite -polyC_eq0 -hE|rewrite {1}hE /at_point map_polyC hornerC].
have [large|small] := leqP (size g) (size h).
  apply: codimension_two_sub (IH (h %% g) _ _) _ => [||x y [? ?]]; last by split=> //; apply: remainder.
    by rewrite (leq_trans _ (leq_trans large hk)) ?ltn_modp.
  have /(congr1 residue) := Pdiv.Idomain.divp_eq h g; rewrite -mul_polyC rmorphD !rmorphM residue_g mulr0 add0r => <-.
  rewrite mulf_neq0 // lower_degree ?polyC_eq0 ?lc_expn_scalp_neq0 //.
  exact: leq_ltn_trans (size_polyC_leq1 _) holds_x.
have shorter : (size (g %% h)%R < size h)%N by rewrite ltn_modp.
apply: codimension_two_sub (IH (g %% h) (leq_trans shorter hk) _) _ => [|x y [? ?]]; last first.
  by split=> //; apply: remainder.
apply: lower_degree (ltn_trans shorter small); apply/eqP => exact; have := Pdiv.Idomain.divp_eq g h.
rewrite exact addr0 -mul_polyC => /(congr1 residue)/esym/eqP; rewrite !rmorphM residue_g mulr0; apply/negP.
rewrite mulf_neq0 // lower_degree ?divpN0 ?(ltnW small) // size_divp //.
by rewrite ltn_subrL ltn_predRL holds ltnW.
Qed.

(* Where g changes its sign along x, it has a zero above each point nearby. So its zeros have codimension one. *)
Theorem sheet_zeros a b y : a <= b -> at_point g a y * at_point g b y < 0 ->
  around y (fun v => exists2 x, a <= x <= b & at_point g x v = 0).
Proof.
have at_x x : polynomial id (at_point g x) by apply: polynomial_horner (polynomial_const _ x).
move=> ab /(around_lt (polynomial_continuous y (polynomialM (at_x a) (at_x b))) (continuous_const y 0)).
by move/around_weaken; apply=> v /(_ (num_real _))/ltW/(sign_change ab)[x ? /eqP]; exists x.
Qed.

(* And no set of codimension two holds those above a neighbourhood N. *)
Theorem sheet_exceeds a b y N Z : size y = n -> a <= b -> at_point g a y * at_point g b y < 0 -> around y N ->
  codimension_two Z -> exists x v, [/\ a <= x <= b, N v, at_point g x v = 0 & ~ Z x v].
Proof.
move=> sizeE ab /(sheet_zeros ab) zeros /(around_both zeros) both [c /faithful[y' size' nonzero] within].
have [|v [[x ? ?] ?] off] := @nonzero_dense _ _ [rmorphism of idfun] _ y y' _ (polynomials c) _ nonzero both.
  by rewrite sizeE.
by exists x, v; split=> // /within[_ /eqP]; apply/negP.
Qed.

(* Where g keeps its sign, each zero is one of the derivative too. *)
Theorem no_sheet lo hi (box : seq R -> Prop) :
  (forall a b y, lo < a < hi -> lo < b < hi -> box y -> 0 <= at_point g a y * at_point g b y) ->
  codimension_two (fun x y => [/\ lo < x < hi, box y & at_point g x y = 0]).
Proof.
move=> one_sign; apply: codimension_two_sub (@common_zeros g^`() _) _ => [|x y [inside below zero]]; last first.
  by split=> //; rewrite /at_point -deriv_map; apply/eqP/(double_root inside) => [|*]; [apply/eqP|apply: one_sign].
apply: lower_degree (lt_size_deriv g0); have /faithful[y _] : lead_coef g != 0 by rewrite lead_coef_eq0.
apply: contra_neq => /polyP/(_ (size g).-2)/(congr1 (value y))/eqP; rewrite coef_deriv coef0 rmorphMn rmorph0 mulrn_eq0.
by rewrite /= prednK ?ltn_predRL // => /eqP.
Qed.

End Real.

(* Division, Sturm's sequence and common roots, for polynomials with integer coefficients. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly polydiv polyorder zify.
From Dlce Require Import Compat Statement ParameterStatement Fractions Tables Rows Coefficients Sturm.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Close Scope Q_scope.
Implicit Types f g : polynomial.

Definition is_zero f := ~~ has nonzero f.
Definition minus f g := difference (Zpos 1) f (Zpos 1) g.
Definition trimmed := foldr (fun a f => if nilp f && ~~ nonzero a then [::] else a :: f) [::].

(* Finds c f = h g + r. Nothing rests on it, since `division` tests the result. *)
Definition long_division f g :=
  let reduce (state : Z * polynomial * polynomial) :=
    let: (c, h, r) := state in
    if size r < size g then state else
    let common := Z.mul (Z.gcd (last Z0 r) (last Z0 g)) (Z.sgn (last Z0 g)) in
    let (a, b) := (Z.div (last Z0 g) common, Z.div (last Z0 r) common) in
    let raised := ncons (size r - size g) Z0 in
    (Z.mul a c, add_row (scale_row a h) (raised [:: b]), trimmed (difference a r b (raised g))) in
  iter (size f) reduce (Zpos 1, [::], trimmed f).

(* A positive multiple of the quotient, and a negative one of the remainder. *)
Definition division f g :=
  let: (c, h, r) := long_division f (trimmed g) in
  let e := Z.max (Zpos 1) (foldr Z.gcd Z0 r) in let next := [seq Z.opp (Z.div a e) | a <- r] in
  if [&& Z.ltb Z0 c, Z.ltb Z0 e, size next < size (trimmed g)
       & is_zero (add_row (scale_row c f) (difference e next (Zpos 1) (times h g)))]
  then Some (h, next) else None.

Definition quotient f g := if division f g is Some (h, r) then if is_zero r then Some h else None else None.

(* The positive and the negative terms of lemma:sturm, and the last member. *)
Fixpoint sturm_sequence fuel f g :=
  if is_zero g then Some (0, 0, f) else
  if fuel isn't rest.+1 then None else
  if division f g isn't Some (_, next) then None else
  if sturm_sequence rest g next isn't Some (plus, minus, final) then None else
  let sign := if odd (size (trimmed f) + size (trimmed g)) then Z.mul (last Z0 (trimmed f)) (last Z0 (trimmed g)) else Z0 in
  Some (Z.ltb Z0 sign + plus, Z.ltb sign Z0 + minus, final).

Definition has_real_roots f n :=
  if sturm_sequence (size f) f (derivative f) is Some (plus, minus, _) then plus == n + minus else false.
Definition are_coprime f g := if sturm_sequence (size g) f g is Some (_, _, final) then size (trimmed final) == 1 else false.

Fixpoint divided_out fuel f g := if fuel is rest.+1 then if quotient f g is Some h then divided_out rest h g else f else f.
Definition is_made_of walls f := size (trimmed (foldl (divided_out (size f)) f walls)) == 1.

(* Whether f/g has a pole at each root of the wall. *)
Fixpoint is_pole_of wall fuel f g :=
  if quotient g wall isn't Some g' then false else
  if (fuel, quotient f wall) is (rest.+1, Some f') then is_pole_of wall rest f' g' else are_coprime wall f && ~~ is_zero g.

Section Meaning.
Variable K : rcfType.
Local Open Scope ring_scope.
Local Notation "[ 'poly' f ]" := (of_coefficients K f).

Lemma is_zeroE f : is_zero f = ([poly f] == 0). Proof. by rewrite of_eq0. Qed.

Lemma of_minus f g : [poly minus f g] = [poly f] - [poly g]. Proof. by rewrite of_difference of_Z1 !scale1r. Qed.

Lemma of_Z_less a b : Z.ltb a b = (of_Z a < of_Z b :> K). Proof. by rewrite ltNge -of_Z_le Z.ltb_antisym. Qed.

Lemma trimmedE f : [poly f] = map of_Z (trimmed f) :> seq K.
Proof.
elim: f => [|a f IH]; first exact: polyseq0.
rewrite [[poly _]]/= polyseq_cons -/[poly f] IH /nilp size_map /= -/(nilp _); case: nilP => //= ->.
by rewrite polyseqC of_Z_eq0 negbK; case: Z.eqb.
Qed.

Lemma of_trimmed f : [poly trimmed f] = [poly f]. Proof. by rewrite {1}/of_coefficients -trimmedE polyseqK. Qed.
Lemma size_trimmed f : size (trimmed f) = size [poly f]. Proof. by rewrite trimmedE size_map. Qed.

Lemma last_trimmed f : of_Z (last Z0 (trimmed f)) = lead_coef [poly f].
Proof. by rewrite /lead_coef nth_last trimmedE -(of_Z0 K) last_map. Qed.

Lemma divisionP f g h r : division f g = Some (h, r) -> (size [poly r] < size [poly g])%N /\
  exists c e, [/\ 0 < c, 0 < e & c *: [poly f] = [poly h] * [poly g] - e *: [poly r]].
Proof.
rewrite /division; case: long_division => -[c h'] r'; move: (Z.max _ _) => e; case: and4P => // -[+ + small +] [<- <-].
rewrite !of_Z_less is_zeroE of_add of_scale of_difference of_times of_Z0 of_Z1 scale1r addr_eq0 opprB => c0 e0 /eqP same.
by rewrite -(size_trimmed g) (leq_ltn_trans (size_of _ _)) //; split=> //; exists (of_Z c), (of_Z e).
Qed.

Lemma quotientP f g h : quotient f g = Some h -> [poly f] %= [poly h] * [poly g].
Proof.
rewrite /quotient; case E: division => [[h' r]|] //; have [_ [c [e [c0 _ same]]]] := divisionP E.
by rewrite is_zeroE; case: eqP => // r0 [<-]; move: same; rewrite r0 scaler0 subr0 eqp_sym => <-; rewrite eqp_scale ?gt_eqF.
Qed.

Lemma sturm_sequenceP fuel f g plus minus final : sturm_sequence fuel f g = Some (plus, minus, final) ->
  sturm_sum [poly f] [poly g] (plus%:Z - minus%:Z) /\ coprimep [poly f] [poly g] = (size [poly final] == 1%N).
Proof.
elim: fuel f g plus minus => [|fuel IH] f g plus minus /=; rewrite is_zeroE; have [-> [<- <- <-]|g0 //] := eqVneq [poly g] 0;
  try by rewrite coprimep0 size_poly_eq1; split=> //; apply: sturm_end.
case E: division => [[h r]|] //; have [small [c [e [c0 e0 same]]]] := divisionP E.
case F: sturm_sequence => [[[plus' minus'] final']|] // [<- <- finalE]; rewrite finalE in F; have [sum <-] := IH _ _ _ _ F.
have negative : - (c / e) < 0 by rewrite oppr_lt0 divr_gt0.
have rE : [poly r] = - (c / e) *: ([poly f] %% [poly g]).
  rewrite mulrC scaleNr -scalerA -modpZl -(modpP same) ?scalerN ?opprK ?scalerK ?gt_eqF //.
  by rewrite size_opp size_scale ?gt_eqF.
split; last by rewrite rE coprimepZr ?lt_eqF // coprimep_modr coprimep_sym.
rewrite !PoszD opprD addrACA (_ : _ - _ = sturm_term [poly f] [poly g]); first by apply: sturm_next g0 negative _; rewrite -rE.
rewrite /sturm_term !size_trimmed; case: odd => //; rewrite !of_Z_less of_Z0 of_Z_mul !last_trimmed.
by case: sgzP.
Qed.

Lemma has_real_rootsP f n : has_real_roots f n -> sturm_sum [poly f] [poly f]^`() n.
Proof.
rewrite /has_real_roots; case E: sturm_sequence => [[[plus minus] final]|] // /eqP count.
by have [] := sturm_sequenceP E; rewrite of_derivative count PoszD addrK.
Qed.

Variable m : K.

Lemma coprime_nonroot f g : are_coprime f g -> root [poly f] m -> ~~ root [poly g] m.
Proof.
rewrite /are_coprime; case E: sturm_sequence => [[[plus minus] final]|] //.
by rewrite size_trimmed -(sturm_sequenceP E).2; apply: coprimep_root.
Qed.

Lemma quotient_root f g h : quotient f g = Some h -> root [poly f] m = root [poly h] m || root [poly g] m.
Proof. by move/quotientP/eqp_root->; rewrite rootM. Qed.

Lemma made_of_nonroot walls f : is_made_of walls f -> ~~ has (fun w => root [poly w] m) walls -> ~~ root [poly f] m.
Proof.
rewrite /is_made_of size_trimmed; move: (size f) => fuel; elim: walls f => [|w walls IH] f /=.
  by case/size_poly1P=> a a0 ->; rewrite rootC.
move=> /IH{}IH /norP[wm /IH]; apply: contra; elim: fuel f {IH} => //= fuel IH f.
by case E: quotient => [h|] //; rewrite (quotient_root E) (negPf wm) orbF; apply: IH.
Qed.

Lemma is_pole_order wall fuel f g : is_pole_of wall fuel f g -> [poly wall] != 0 -> root [poly wall] m ->
  [poly f] != 0 /\ (\mu_m [poly f] < \mu_m [poly g])%N.
Proof.
move=> + wall0 wm; have plain f' g' h : quotient g' wall = Some h -> are_coprime wall f' && ~~ is_zero g' ->
    [poly f'] != 0 /\ (\mu_m [poly f'] < \mu_m [poly g'])%N.
  rewrite is_zeroE => E /andP[/coprime_nonroot/(_ wm) fm g0]; rewrite muNroot // mu_gt0 // (quotient_root E) wm orbT.
  by split=> //; apply: contraNneq fm => ->; apply: root0.
have order f' h : quotient f' wall = Some h -> [poly h] != 0 ->
    [poly f'] != 0 /\ \mu_m [poly f'] = (\mu_m [poly h] + \mu_m [poly wall])%N.
  by case/quotientP/eqpf_eq=> a a0 -> h0; rewrite mu_mulC // mu_mul ?scale_poly_eq0 ?(negPf a0) /= mulf_neq0.
elim: fuel f g => [|fuel IH] f g /=; case G: (quotient g wall) => [g'|] //; first exact: plain G.
case F: quotient => [f'|]; last exact: plain G.
case/IH=> /(order _ _ F)[f0 ->] less; have [|_ ->] := order _ _ G; last by rewrite ltn_add2r.
by apply: contraTneq less => ->; rewrite mu0.
Qed.

End Meaning.

(* lemma:grid: statements 1 and 2 of lemma:intervals for any number of parameters, from samples that decide whether
   a power of a factor divides a minor. Grid.v shows that a grid does. G is the product of powers of the f j, which
   are polynomials in z: each h j(z + 1/z), with z - 1 or z + 1 in place of its square. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder fraction separable.
From mathcomp Require Import matrix mxalgebra mxpoly.
From Dlce Require Import Compat Remainders Minors FactorOrders IntervalMaps EveryWave SimpleFactors.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma minor_not_divided (K : fieldType) n (A : 'M[{poly K}]_n) k p : ~~ (p %| minor_gcd k A) ->
  exists f g : 'I_k -> 'I_n, ~~ (p %| \det (mxsub f g A)).
Proof.
have each := big_morph (fun g => p %| g) (dvdp_gcd p) (dvdp0 p); rewrite each big_andE => /forallPn[f].
by rewrite /= each big_andE => /forallPn[g]; exists f, g.
Qed.

Section GridMaps.
Variables (C : numClosedFieldType) (O : idomainType) (T : Type) (value : T -> {rmorphism O -> C}).
Variables (n r : nat) (H : 'M[{poly O}]_n) (I : finType) (f : I -> {poly O}) (e : I -> nat) (cofactors : seq {poly O}).
Local Notation fibre m := (map_poly (value m)).
Local Notation hessian m := (map_mx (fibre m) H).
Local Notation G := (\prod_j f j ^+ e j).

Definition not_critical m := [/\ forall j, value m (lead_coef (f j)) != 0, separable_poly (\prod_j fibre m (f j)),
  ~~ root (\prod_j fibre m (f j)) 0 & forall z, z != 0 -> has (fun p => ~~ root (fibre m p) z) cofactors].

Definition decisive (sample : T -> Prop) := forall j k l (rows columns : 'I_l -> 'I_n), (l <= r)%N ->
  (1 < size (f j))%N -> let p := \det (mxsub rows columns H) in
  (forall s, sample s -> fibre s (f j) ^+ k %| fibre s p) -> f j ^+ k %| p.

Hypotheses (rankE : \rank (map_mx (@FracField.tofrac _) H) = r) (positive : forall j, (0 < e j)%N).
Hypothesis combinations : {in cofactors, forall p, exists a : {ffun 'I_r -> 'I_n} -> {ffun 'I_r -> 'I_n} -> {poly O},
  G * p = \sum_rows \sum_columns a rows columns * \det (mxsub rows columns H)}.

Lemma fibre_minor m l (rows columns : 'I_l -> 'I_n) :
  \det (mxsub rows columns (hessian m)) = fibre m (\det (mxsub rows columns H)).
Proof. by rewrite -map_mxsub det_map_mx. Qed.

Lemma fibre_powers m : fibre m G = \prod_j fibre m (f j) ^+ e j.
Proof. by rewrite rmorph_prod; apply: eq_bigr => j _; rewrite rmorphXn. Qed.

Local Lemma cofactor_at m z : not_critical m -> z != 0 ->
  exists p, [/\ ~~ root p z, fibre m G * p != 0 & minor_gcd r (hessian m) %| fibre m G * p].
Proof.
case=> _ simple _ /[apply]/hasP[p /combinations[a DE] free]; exists (fibre m p); split=> //.
  by rewrite fibre_powers mulf_neq0 ?powers_neq0 //; apply: contraNneq free => ->; rewrite root0.
rewrite -rmorphM DE; do 2![rewrite rmorph_sum; apply: (big_ind (dvdp _)) => [||? _]; [exact: dvdp0|exact: dvdp_add|]].
by rewrite rmorphM dvdp_mull //= -fibre_minor minor_gcd_dvdp.
Qed.

Lemma kept_rank m : not_critical m -> generic_rank (hessian m) = r.
Proof.
move=> /cofactor_at/(_ (oner_neq0 C))[p [_ nonzero /dvdpN0/(_ nonzero) gcd0]]; apply/eqP.
by rewrite eqn_leq -{1}rankE generic_rank_le leqNgt (contra_neqN (@minor_gcd_above_rank _ _ _ _) gcd0).
Qed.

Section Point.
Variables (m : T) (d : nat) (M : 'M[C]_d).
Hypotheses (plain : not_critical m) (map : has_map (hessian m) M).

Lemma polynomial_at : char_poly M %= fibre m G <-> forall j, fibre m (f j) ^+ e j %| minor_gcd r (hessian m).
Proof.
have [_ simple no_zero _] := plain; have := polynomial_by_minors (e := e) simple no_zero map.
rewrite kept_rank // -fibre_powers; apply=> z /(cofactor_at plain)[p [free nonzero /(dvdp_mu z nonzero)]].
by rewrite mu_mul // (muNroot free) addn0.
Qed.

Lemma diagonalisable_at : char_poly M %= fibre m G -> diagonalizable M <->
  forall j, (1 < size (f j))%N -> (e j <= r)%N && (fibre m (f j) %| minor_gcd (r - e j).+1 (hessian m)).
Proof.
have [keeps simple no_zero _] := plain; rewrite fibre_powers => charE.
apply: iff_trans (diagonalisable_by_minors simple no_zero positive map charE) _; rewrite (kept_rank plain).
by split=> each j; have := each j; rewrite (size_map_poly_id0 (keeps j)).
Qed.

End Point.

Variable sample : T -> Prop.
Hypotheses (decides : decisive sample) (plain_samples : forall s, sample s -> not_critical s).
Hypothesis sampled : forall s, sample s -> exists d (M : 'M_d), has_map (hessian s) M /\ char_poly M %= fibre s G.

Lemma sampled_gcd m j k l : not_critical m -> (l <= r)%N ->
  (forall s, sample s -> fibre s (f j) ^+ k %| minor_gcd l (hessian s)) ->
    fibre m (f j) ^+ k %| minor_gcd l (hessian m).
Proof.
case=> /(_ j) keeps _ _ _ small each; have [/size1_polyC fE|large] := leqP (size (f j)) 1.
  by move: keeps; rewrite fE lead_coefC map_polyC -rmorphXn /= -alg_polyC => keeps; rewrite dvdpZl ?dvd1p ?expf_neq0.
apply/dvdp_minor_gcd => rows columns; rewrite fibre_minor; apply/(dvdp_at keeps)/decides => // s /each/dvdp_trans.
by apply; rewrite -fibre_minor minor_gcd_dvdp.
Qed.

Theorem grid_polynomial m d (M : 'M_d) : not_critical m -> has_map (hessian m) M -> char_poly M %= fibre m G.
Proof.
move=> plain map; apply/(polynomial_at plain map) => j; apply: sampled_gcd => // s /[dup]/plain_samples plain_s.
by case/sampled=> d' [M' [/(polynomial_at plain_s)->]].
Qed.

Let reading m d (M : 'M_d) plain map := diagonalisable_at plain map (@grid_polynomial m d M plain map).
Let smaller j : (e j <= r -> r - e j < r)%N.
Proof. by move=> small; rewrite ltn_subrL positive (leq_trans (positive j)). Qed.

Theorem grid_diagonalisable s0 m d (M : 'M_d) : sample s0 ->
  (forall s, sample s -> exists d (M : 'M_d), has_map (hessian s) M /\ diagonalizable M) ->
  not_critical m -> has_map (hessian m) M -> diagonalizable M.
Proof.
move=> first each plain map; apply/(reading plain map) => j large.
have there s : sample s -> (e j <= r)%N && (fibre s (f j) %| minor_gcd (r - e j).+1 (hessian s)).
  by move=> /[dup]/plain_samples plain_s /each[d' [M' [/(reading plain_s)->]]]; apply.
have /andP[small _] := there s0 first; rewrite small.
by apply: (@sampled_gcd m j 1 _ plain (smaller small)) => s /there/andP[].
Qed.

(* If the map is not diagonalisable at one value, then it is so only on the zeros of a polynomial c. *)
Theorem grid_jordan s d (M : 'M_d) : not_critical s -> has_map (hessian s) M -> ~ diagonalizable M ->
  exists2 c, c != 0 & forall m d' (M' : 'M_d'), not_critical m -> has_map (hessian m) M' -> diagonalizable M' ->
  value m c = 0.
Proof.
move=> plain map jordan; have /forall_inPn[j large] :
    ~~ [forall (j | (1 < size (f j))%N), (e j <= r)%N && (fibre s (f j) %| minor_gcd (r - e j).+1 (hessian s))].
  by apply/negP => /forall_inP/(reading plain map).
case/nandP=> [/negP many|/minor_not_divided[rows [columns]]].
  by exists 1 => [|m d' M' plain' /(reading plain')/iffLR/[apply]/(_ j large)/andP[]]; rewrite ?oner_neq0.
have [steps [q [rest [pE fits]]]] := remainder_exists (f j) (\det (mxsub rows columns H)).
have restE m : not_critical m -> (fibre m (f j) %| \det (mxsub rows columns (hessian m))) = (fibre m rest == 0).
  by case=> /(_ j) keeps _ _ _; rewrite fibre_minor (remainder_at keeps pE fits).
rewrite restE // => nonzero; exists (lead_coef rest).
  by rewrite lead_coef_eq0; apply: contraNneq nonzero => ->; rewrite rmorph0.
move=> m d' M' plain' /(reading plain')/iffLR/[apply]/(_ j large)/andP[_ /dvdp_minor_gcd/(_ rows columns)].
by rewrite restE // lead_coefE -coef_map => /eqP->; rewrite coef0.
Qed.

End GridMaps.

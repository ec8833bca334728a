(* lemma:types: three subspaces split the whole space into eight types of lines, and planes. Each subspace is
   the span of the rows of a matrix. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Types.
Variables (K : fieldType) (q : nat).
Implicit Types X Y Z : 'M[K]_q.

(* The rows of C are a basis of a complement of X in Y. *)
Definition complements d (C : 'M_(d, q)) X Y := (C + X :=: Y)%MS /\ (d + \rank X = \rank Y)%N.

Lemma complements_sub d (C : 'M_(d, q)) X Y Z : complements C X Y ->
  (Y <= Z)%MS = (C <= Z)%MS && (X <= Z)%MS.
Proof. by case=> sum _; rewrite -sum addsmx_sub. Qed.

Theorem complement_exists X Y : (X <= Y)%MS -> exists d (C : 'M_(d, q)), complements C X Y.
Proof.
move=> /capmx_idPr XY; exists _, (row_base (Y :\: X)%MS); split; last by rewrite -XY addnC mxrank_cap_compl.
exact: eqmx_trans (adds_eqmx (eq_row_base _) (eqmx_sym XY)) (addsmx_diff_cap_eq _ _).
Qed.

Theorem planes_exist X Y Z : exists m (x y : 'M_(m, q)),
  [/\ (x <= X)%MS, (y <= Y)%MS & complements (x + y) (X :&: Z + Y :&: Z)%MS (Z :&: (X + Y))%MS].
Proof.
have [|m [C planes]] := @complement_exists (X :&: Z + Y :&: Z)%MS (Z :&: (X + Y))%MS.
  by rewrite sub_capmx addsmxS ?capmxSl // addsmx_sub !capmxSr.
have := submx_refl (Z :&: (X + Y))%MS; rewrite (complements_sub _ planes) sub_capmx.
case/andP=> /andP[_ /sub_addsmxP[u CE]] _.
by exists m, (u.1 *m X), (u.2 *m Y); rewrite !submxMl -CE.
Qed.

Lemma three_ranks X Y Z :
  (\rank (X :&: (Y + Z)) + \rank (X + (Y + Z)) + \rank (Y :&: Z) = \rank X + \rank Y + \rank Z)%N.
Proof. by rewrite (addnC (\rank (X :&: _))) mxrank_sum_cap -addnA mxrank_sum_cap addnA. Qed.

(* What X shares with Y + Z lies in X :&: Y, in X :&: Z, and in its side of the planes. *)
Lemma side_of_planes m X Y Z (x y : 'M_(m, q)) (W : 'M_q) : (x <= X)%MS -> (y <= Y)%MS ->
  (Z :&: (X + Y) <= (x + y)%R + (X :&: Z + Y :&: Z))%MS ->
  (x <= W)%MS -> (X :&: Y <= W)%MS -> (X :&: Z <= W)%MS -> (X :&: (Y + Z) <= W)%MS.
Proof.
move=> xX yY planes xW XYW XZW; move: (capmxSl X (Y + Z)%MS) (capmxSr X (Y + Z)%MS).
move: (X :&: (Y + Z))%MS => V VX /sub_addsmxP[[c e] /= VE].
have /submx_trans/(_ planes) : (e *m Z <= Z :&: (X + Y))%MS.
  rewrite sub_capmx submxMl -(addKr (c *m Y) (e *m Z)) -VE addrC.
  by rewrite addmx_sub_adds // eqmx_opp submxMl.
case/sub_addsmxP=> -[g h] /=; have /sub_addsmxP[[u v] /= ->] := submxMl h (X :&: Z + Y :&: Z)%MS.
rewrite mulmxDr addrACA => eE.
have rest : V - (g *m x + u *m (X :&: Z)%MS) = c *m Y + (g *m y + v *m (Y :&: Z)%MS).
  by rewrite VE eE addrCA addrC addKr.
rewrite -(subrK (g *m x + u *m (X :&: Z)%MS) V) addmx_sub //; last by rewrite addmx_sub ?mulmx_sub.
apply: submx_trans XYW; rewrite sub_capmx {2}rest.
by rewrite !(addmx_sub, eqmx_opp) ?mulmx_sub ?capmxSl // !mulmx_sub ?capmxSl.
Qed.

Variables (B A H : 'M[K]_q) (t nBA nBH nAH nB nA nH n0 m : nat).
Variables (T : 'M[K]_(t, q)) (TBA : 'M[K]_(nBA, q)) (TBH : 'M[K]_(nBH, q)) (TAH : 'M[K]_(nAH, q)).
Variables (TB : 'M[K]_(nB, q)) (TA : 'M[K]_(nA, q)) (TH : 'M[K]_(nH, q)) (T0 : 'M[K]_(n0, q)).
Variables b a : 'M[K]_(m, q).
Local Notation common := (B :&: A :&: H)%MS.
Hypotheses (cT : complements T 0 common) (cBA : complements TBA common (B :&: A)%MS).
Hypotheses (cBH : complements TBH common (B :&: H)%MS) (cAH : complements TAH common (A :&: H)%MS).
Hypotheses (cB : complements TB (B :&: (A + H))%MS B) (cA : complements TA (A :&: (B + H))%MS A).
Hypotheses (cH : complements TH (H :&: (B + A))%MS H) (c0 : complements T0 (B + A + H)%MS 1%:M).
Hypotheses (bB : (b <= B)%MS) (aA : (a <= A)%MS).
Hypothesis planes : complements (b + a) (B :&: H + A :&: H)%MS (H :&: (B + A))%MS.

Theorem types_count :
  [/\ m + \rank (B :&: A) + \rank (B :&: H) + \rank (A :&: H) + \rank (B + A + H)
      = \rank B + \rank A + \rank H + \rank common,
      nB + \rank (B :&: A) + \rank (B :&: H) + m = \rank B + \rank common,
      nA + \rank (B :&: A) + \rank (A :&: H) + m = \rank A + \rank common,
      nH + \rank (B :&: H) + \rank (A :&: H) + m = \rank H + \rank common
    & t + nBA + nBH + nAH + nB + nA + nH + n0 + m + m = q]%N.
Proof.
have := mxrank_sum_cap (B :&: H)%MS (A :&: H)%MS.
have -> : \rank (B :&: H :&: (A :&: H)) = \rank common.
  by apply/eqmx_rank/rV_eqP => v; rewrite !sub_capmx; case: (v <= H)%MS; rewrite ?andbT ?andbF.
have := three_ranks B A H; have := three_ranks A B H; have := three_ranks H B A.
rewrite (addsmxC H) !addsmxA (addsmxC A B).
move: cT.2 cBA.2 cBH.2 cAH.2 cB.2 cA.2 cH.2 c0.2 planes.2; rewrite mxrank0 mxrank1.
by repeat move: (\rank _) => ?; move=> *; split; lia.
Qed.

Let common_sub (W : 'M_q) : (common <= W)%MS = (T <= W)%MS.
Proof. by rewrite (complements_sub _ cT) sub0mx andbT. Qed.

Let inside d (C : 'M_(d, q)) X Y Z : complements C X Y -> (Y <= Z)%MS -> (C <= Z)%MS.
Proof. by move/complements_sub=> -> /andP[]. Qed.

(* A space holds B exactly when it holds these five parts, so B is their sum. Likewise A and H. *)
Theorem types_span (W : 'M_q) :
  [/\ (B <= W) = [&& T <= W, TBA <= W, TBH <= W, TB <= W & b <= W],
      (A <= W) = [&& T <= W, TBA <= W, TAH <= W, TA <= W & a <= W]
    & (H <= W) = [&& T <= W, TBH <= W, TAH <= W, TH <= W & (b + a)%R <= W]]%MS.
Proof.
have pair d (C : 'M_(d, q)) Y : complements C common Y -> (Y <= W)%MS = (C <= W)%MS && (T <= W)%MS.
  by move/complements_sub->; rewrite common_sub.
have left X Y : (X <= W -> X :&: Y <= W)%MS by apply/submx_trans/capmxSl.
have right X Y : (Y <= W -> X :&: Y <= W)%MS by apply/submx_trans/capmxSr.
split; last 1 first.
- rewrite (complements_sub _ cH) (complements_sub _ planes) addsmx_sub (pair _ _ _ cBH) (pair _ _ _ cAH).
  by repeat case: (_ <= W)%MS.
- apply/idP/and5P => [BW|[TW BAW BHW TBW bW]].
    move: (left _ A BW) (left _ H BW); rewrite (pair _ _ _ cBA) (pair _ _ _ cBH) => /andP[? ?] /andP[? _].
    by split=> //; [apply: inside cB BW | apply: submx_trans BW].
  rewrite (complements_sub _ cB) TBW (side_of_planes bB aA) ?planes.1 //.
    by rewrite (pair _ _ _ cBA) BAW.
  by rewrite (pair _ _ _ cBH) BHW.
apply/idP/and5P => [AW|[TW BAW AHW TAW aW]].
  move: (right B _ AW) (left _ H AW); rewrite (pair _ _ _ cBA) (pair _ _ _ cAH) => /andP[? ?] /andP[? _].
  by split=> //; [apply: inside cA AW | apply: submx_trans AW].
rewrite (complements_sub _ cA) TAW (side_of_planes aA bB) //.
- by rewrite addrC (addsmxC A) (addsmxC (A :&: H)%MS) planes.1.
- by rewrite capmxC (pair _ _ _ cBA) BAW.
by rewrite (pair _ _ _ cAH) AHW.
Qed.

(* So the q rows of the ten parts span the whole space, and are a basis. *)
Theorem types_basis (W : 'M_q) :
  all id [:: T <= W; TBA <= W; TBH <= W; TAH <= W; TB <= W; TA <= W; TH <= W; T0 <= W; b <= W; a <= W]%MS ->
  (1%:M <= W)%MS.
Proof.
rewrite (complements_sub _ c0) !addsmx_sub; have [-> -> ->] := types_span W.
by case/and5P=> /= -> -> -> -> /and5P[-> -> -> -> /and3P[bW aW _]]; rewrite addmx_sub ?bW ?aW.
Qed.

End Types.

(* From a thin SVD to a square one: by any null vectors for a lean step, and by
   null vectors inside the balls for the others. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat Statement Matrices Svd Frobenius Polar Clusters Obligations Enclosure.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Completion.
Variables (K : rcfType) (r s : nat).
Local Notation q := (r + s)%N.

Lemma orthogonal_row_mx (V : 'M[K]_(q, r)) (Y : 'M_(s, q)) :
  V^T *m V = 1%:M -> orthonormal_rows Y -> Y *m V = 0 ->
  orthogonal_mx (row_mx V Y^T).
Proof.
move=> VV YY YV; rewrite /orthogonal_mx tr_row_mx mul_col_row -trmx_mul trmxK.
by rewrite VV YY YV trmx0 -scalar_mx_block.
Qed.

Theorem orthogonal_completion (V : 'M[K]_(q, r)) :
  V^T *m V = 1%:M -> exists V2, orthogonal_mx (row_mx V V2).
Proof.
move=> VV; have rank : \rank (kermx V) = s.
  by rewrite mxrank_ker -mxrank_tr rank_orthonormal ?addKn // /orthonormal_rows trmxK.
have /sub_kermxP : (row_base (kermx V) <= kermx V)%MS by rewrite eq_row_base.
move: (row_base _) (row_base_free (kermx V)); rewrite rank => N.
case/polar_factor=> C CN _ NV; exists (C *m N)^T; apply: orthogonal_row_mx => //.
by rewrite -mulmxA NV mulmx0.
Qed.

Lemma completed_svd (R : 'M[K]_q) (U V : 'M_(q, r)) U2 V2 (sigma : 'rV_r) :
  R = U *m diag_mx sigma *m V^T -> (forall c, sigma ord0 c != 0) ->
  orthogonal_mx (row_mx U U2) -> orthogonal_mx (row_mx V V2) ->
  svd R (row_mx U U2) (row_mx V V2) sigma.
Proof.
move=> -> nonzero UU VV; split=> //.
by rewrite mul_row_block tr_row_mx mul_row_col !mulmx0 !addr0 mul0mx addr0.
Qed.

(* Obligation 4 on the last s columns N of a midpoint. *)
Definition null_obligation (R : 'M[K]_q) (N : 'M_(q, s)) gap eps :=
  sqnorm (N^T *m N - 1%:M) <= (eps / 4%:R) ^+ 2 /\
  ((0 < r)%N -> sqnorm (R *m N) <= (gap * eps / 2%:R) ^+ 2).

Theorem null_vectors R (U V : 'M_(q, r)) (sigma : 'rV_r) N gap eps :
  U^T *m U = 1%:M -> V^T *m V = 1%:M -> R = U *m diag_mx sigma *m V^T ->
  0 <= eps <= 1 -> (forall c, 0 < gap <= sigma ord0 c) ->
  null_obligation R N gap eps ->
  exists V2, [/\ orthogonal_mx (row_mx V V2), sqnorm (V2 - N) <= eps ^+ 2 / 2%:R & inherits (1%:M - V *m V^T) N^T V2^T].
Proof.
move=> UU VV RE range above [gram small]; pose P := 1%:M - V *m V^T.
have PV : P *m V = 0 by rewrite mulmxBl mul1mx -mulmxA VV mulmx1 subrr.
have [||||Y [YY YP near same]] := @polar _ _ _ P N^T eps _ _ range.
- by rewrite trmxD trmxN trmx1 trmx_mul trmxK.
- by rewrite {2}/P mulmxBr mulmx1 mulmxA PV mul0mx subr0.
- by rewrite trmxK.
- rewrite mulmxBr mulmx1 opprB addrC subrK mulmxA.
  rewrite sqnorm_isometry /orthonormal_rows ?trmxK //.
  have [r0|r0] := posnP r.
    rewrite /sqnorm exchange_big big1 ?sqr_ge0 // => c.
    by have := ltn_ord c; rewrite {2}r0.
  have /andP[gap0 _] := above (Ordinal r0).
  rewrite -(ler_pM2l (exprn_gt0 2 gap0)) -exprMn mulrA (le_trans _ (small r0)) //.
  rewrite -[X in _ <= X]sqnorm_tr RE !trmx_mul trmxK tr_diag_mx !mulmxA.
  rewrite [X in _ <= X]sqnorm_isometry /orthonormal_rows ?trmxK //.
  rewrite -sqnormZ mul_mx_diag; move: (N^T *m V) => X.
  apply: ler_sum => a _; apply: ler_sum => c _; have /andP[_ gapc] := above c.
  rewrite !mxE (mulrC gap) !exprMn ler_wpM2l ?sqr_ge0 //.
  by rewrite squares_of_le ?(ltW gap0) // ler_normr gapc.
exists Y^T; split; rewrite ?trmxK //; last by rewrite -sqnorm_tr trmxD trmxN trmxK.
by apply: orthogonal_row_mx; rewrite // -YP -mulmxA PV mulmx0.
Qed.

Definition last_columns (mid : nat -> nat -> K) : 'M_(q, s) :=
  \matrix_(i, c) mid (r + c)%N i.

Lemma above_gap (A : approximation K) gap sigma : sumn (multiplicities A) = r ->
  (forall j, (j < value_count A)%N -> 0 < gap <= centre A j - radius A j) ->
  (forall j, (j < value_count A)%N -> within (centre A j) (radius A j) (sigma j)) ->
  forall c, 0 < gap <= repeated A r sigma ord0 c.
Proof.
move=> total lowest inside c; have /reshape_indexP jk : (c < sumn (multiplicities A))%N by rewrite total.
have /andP[-> /le_trans] := lowest _ jk; rewrite mxE; apply.
by have := inside _ jk; rewrite /within ler_distl => /andP[].
Qed.

(* The gap is the lower end of the lowest interval. *)
Theorem square_svd (R : 'M[K]_q) A gap :
  obligations R A -> sumn (multiplicities A) = r ->
  (forall j, (j < value_count A)%N -> 0 < gap <= centre A j - radius A j) ->
  null_obligation R^T (last_columns (left_mid A)) gap (epsilon A) ->
  null_obligation R (last_columns (right_mid A)) gap (epsilon A) ->
  exists U V sigma,
    [/\ svd R U V (repeated A r sigma),
        near_mid A U (left_mid A), near_mid A V (right_mid A)
      & forall j, (j < value_count A)%N ->
          within (centre A j) (radius A j) (sigma j)].
Proof.
move=> met total lowest nullU nullV; have range := epsilon_range met.
have [_ [U [V [sigma [[UU VV] RE nearU nearV inside]]]]] := thin_svd met total.
have above := above_gap total lowest inside.
have [V2 [orthoV nearV2 _]] := null_vectors UU VV RE range above nullV.
have [|U2 [orthoU nearU2 _]] := null_vectors VV UU _ range above nullU.
  by rewrite RE !trmx_mul trmxK tr_diag_mx mulmxA.
have joined X X2 mid : near_mid A X mid ->
    sqnorm (X2 - last_columns mid) <= epsilon A ^+ 2 / 2%:R ->
    near_mid A (row_mx X X2 : 'M_q) mid.
  move=> near near2 i c; rewrite mxE; case: splitP => c' ->; first exact: near.
  have /andP[eps0 _] := range; rewrite le_of_squares //.
  have := le_trans (entry_le_sqnorm _ i c') near2; rewrite !mxE => /le_trans; apply.
  by rewrite ler_piMr ?sqr_ge0 // invf_le1 ?ltr0n ?ler1n.
exists (row_mx U U2), (row_mx V V2), sigma; split=> //; try exact: joined.
apply: completed_svd => // c; have /andP[gap0 /(lt_le_trans gap0)] := above c.
exact: lt0r_neq0.
Qed.

End Completion.

(* lemma:complex: an SVD of a complex matrix lies in the balls, if its real form meets the obligations. *)
From mathcomp Require Import all_ssreflect all_algebra complex zify.
From Dlce Require Import Compat Statement Matrices Frobenius Calculus Polar Clusters Obligations Subspaces Enclosure.
From Dlce Require Import Completion Inertia RealForms.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Halves.
Variable sizes : seq nat.
Hypothesis even : all (fun k => ~~ odd k) sizes.

Lemma even_size j : ~~ odd (nth 0%N sizes j).
Proof. by have [/(all_nthP 0%N even)|/(nth_default 0%N)->] := ltnP j (size sizes). Qed.

Lemma sumn_halves j : sumn (take j sizes) = (sumn (take j (map half sizes))).*2.
Proof. by elim: sizes even j => // k s IH /andP[ek /IH rest] [|j] //=; rewrite rest; lia. Qed.

Lemma total_halves : sumn sizes = (sumn (map half sizes)).*2.
Proof. by have := sumn_halves (size sizes); rewrite !take_oversize ?size_map. Qed.

(* Column number c of the complex matrix has the same block as its two real columns. *)
Lemma place_halves (c : 'I_(sumn sizes)./2) : exists (j : 'I_(size sizes)) (a : 'I_(nth 0%N sizes j)./2),
  j = reshape_index (map half sizes) c :> nat /\ forall b, twice b c = flatten_index sizes j (twice b a) :> nat.
Proof.
have inside : (c < sumn (map half sizes))%N by rewrite (leq_trans (ltn_ord c)) // total_halves doubleK.
have := reshape_indexP inside; rewrite size_map => jk; have := reshape_offsetP inside;
  rewrite (nth_map 0%N) // => small.
exists (Ordinal jk), (Ordinal small); split=> // b; rewrite /= /flatten_index sumn_halves addnCA -doubleD.
by rewrite [(sumn _ + _)%N]reshape_indexK.
Qed.

Lemma stack_entry (K : realFieldType) p (x : forall j : 'I_(size sizes), 'M[K]_(nth 0%N sizes j, p))
  (c : 'I_(sumn sizes))
    (j : 'I_(size sizes)) (a : 'I_(nth 0%N sizes j)) i : c = flatten_index sizes j a :> nat -> stack x c i = x j a i.
Proof.
move=> cE; rewrite mxE; have : place_of c = a :> nat by rewrite /= cE flatten_indexKr.
have : block_of c = j by apply: val_inj; rewrite /= cE flatten_indexKl.
by move: (block_of c) (place_of c) => j' + jE; rewrite jE => a' /val_inj->.
Qed.

Lemma stack_form (K : rcfType) p x : (forall j, is_form (x j)) -> is_form (@stack K sizes p x).
Proof.
move=> form c i; have [j [a [_ place]]] := place_halves c.
by rewrite !(stack_entry _ _ (place _)); apply: form.
Qed.

Lemma index_halves b (c : 'I_(sumn sizes)./2) : reshape_index sizes (twice b c) = reshape_index (map half sizes) c.
Proof. by have [j [a [<- ->]]] := place_halves c; rewrite flatten_indexKl. Qed.

End Halves.

Section ComplexSvd.
Variables (K : rcfType) (A : approximation K).
Hypothesis even : all (fun k => ~~ odd k) (multiplicities A).
Local Notation eps := (epsilon A).
Local Notation r := (sumn (multiplicities A)).

Definition midpoint p w (mid : nat -> nat -> K) : 'M[K]_(p, w) := \matrix_(i, c) mid c i.

Let columns_near p w (U : 'M[K]_(p, w)) mid := forall c, \sum_i (U i c - midpoint p w mid i c) ^+ 2 <= eps ^+ 2.

Let even_rank : ~~ odd r. Proof. by rewrite (total_halves even) odd_double. Qed.

Let row_le_sqnorm p w (X : 'M[K]_(w, p)) c : \sum_i X c i ^+ 2 <= sqnorm X.
Proof. by rewrite /sqnorm (bigD1 c) //= lerDl; do 2!apply: sumr_ge0 => ? _; apply: sqr_ge0. Qed.

Let columns_form p w w' (mid : nat -> nat -> K) start : ~~ odd start -> (start + w' <= w)%N ->
  is_form (midpoint p w mid) -> is_form (midpoint p w' (fun c => mid (start + c)%N)).
Proof.
move=> even_start fits form i c; have inside : (start./2 + c < w./2)%N by have := ltn_ord c; move: (nat_of_ord c) => ?;
  lia.
have place (b : bool) : (start + (b + c.*2) = b + (start./2 + c).*2)%N by lia.
by have := form i (Ordinal inside); rewrite !mxE !place.
Qed.

Section Thin.
Variables (m n : nat) (R : 'M[K]_(m, n)).
Hypotheses (em : ~~ odd m) (en : ~~ odd n) (formR : is_form R).

Let T : 'M[K]_(m + n) := block_mx (times_i K m) 0 0 (times_i K n).

Let skewT : T^T = - T. Proof. by rewrite tr_block_mx opp_block_mx !times_i_skew !trmx0 !oppr0. Qed.

Let commutes : T *m dilation R = dilation R *m T.
Proof.
rewrite !mulmx_block !mul0mx !mulmx0 !addr0 !add0r.
by rewrite ((is_formP _ em en).1 formR) ((is_formP _ en em).1 (form_tr formR)).
Qed.

(* If m = 2, that takes the place of obligation 5. *)
Theorem pair_obligation j : block_size A j = 2%N -> multiplicity_obligation R A j.
Proof.
move=> /eq_leq pair; apply: (ByPairs pair skewT _ commutes).
by rewrite mulmx_block !times_i_square // scalar_mx_block opp_block_mx; expand.
Qed.

Hypotheses (met : obligations R A) (formU : is_form (midpoint m r (left_mid A)))
  (formV : is_form (midpoint n r (right_mid A))).

Lemma formed_svd : exists U V s, [/\ enclosed_svd R A (r := r) U V s, is_form U /\ is_form V,
  columns_near U (left_mid A) & columns_near V (right_mid A)].
Proof.
have [B] := has_eigenbasis (dilation_symmetric R).
have [x /fin_all_exists[y exact]] := fin_all_exists (singular_subspace B met).
have [s svd] := stacked_svd met (fun j => (exact j).1).
have block_form p mid (j : 'I_(value_count A)) : is_form (midpoint p r mid) -> is_form (block A p mid j).
  move/(@columns_form _ _ (block_size A j) _ (sumn (take j (multiplicities A)))) => form.
  rewrite (_ : block _ _ _ _ = (midpoint _ _ (fun c => mid (sumn (take j (multiplicities A)) + c)%N))^T).
    apply/form_tr/form; first by rewrite sumn_halves ?odd_double.
    by rewrite -[X in (_ <= sumn X)%N](cat_take_drop j) sumn_cat (drop_nth 0%N) //= addnA leq_addr.
  by apply/matrixP => a i; rewrite !mxE.
have forms j : is_form (x j) /\ is_form (y j).
  have ej := even_size even j; rewrite (is_formP _ ej em) (is_formP _ ej en); apply/eq_row_mx.
  rewrite -mul_mx_row ((exact j).2 _ _ (times_i_skew _ _) skewT commutes); rewrite mul_row_block !mulmx0 addr0 add0r //.
  by rewrite mul_mx_row; congr row_mx; apply/is_formP => //; apply: block_form.
have near p (z : forall j : 'I_(value_count A), 'M_(block_size A j, p)) mid :
    (forall j, sqnorm (z j - block A p mid j) <= eps ^+ 2) -> columns_near (stack z)^T mid.
  move=> small c; apply: le_trans (le_trans (row_le_sqnorm _ (place_of c)) (small (block_of c))).
  by apply: ler_sum => i _; rewrite !mxE reshape_indexK.
exists (stack x)^T, (stack y)^T, s; split=> //; first by split; apply/form_tr/(stack_form even) => j; case: (forms j).
  by apply: near => j; have [[_ _ +] _] := exact j; apply: le_trans; rewrite lerDl sqnorm_ge0.
by apply: near => j; have [[_ _ +] _] := exact j; apply: le_trans; rewrite lerDr sqnorm_ge0.
Qed.

End Thin.

(* The first r / 2 values are those of s, each half as often as its multiplicity, and the others are zero. *)
Definition complex_svd m n w (R : 'M[K]_(m, n)) (U : 'M_(m./2, w./2)) (V : 'M_(n./2, w./2)) (s : nat -> K) :=
  let sigma := \row_(c < w./2) real_complex K (if (c < r./2)%N then s (reshape_index (map half (multiplicities A)) c)
    else 0) in
  [/\ U^H *m U = 1%:M /\ V^H *m V = 1%:M, complex_of R = U *m diag_mx sigma *m V^H,
      forall i c, `|U i c - complex_of (midpoint m w (left_mid A)) i c| <= real_complex K eps,
      forall i c, `|V i c - complex_of (midpoint n w (right_mid A)) i c| <= real_complex K eps
    & forall j, (j < value_count A)%N -> within (centre A j) (radius A j) (s j)].

Let to_complex m n w (U : 'M_(m, w)) (V : 'M_(n, w)) (d : 'rV_w) s : ~~ odd m -> ~~ odd n -> ~~ odd w -> 0 <= eps ->
  (forall c, d ord0 c = if (c < r)%N then s (reshape_index (multiplicities A) c) else 0) ->
  is_form U -> is_form V -> U^T *m U = 1%:M -> V^T *m V = 1%:M -> columns_near U (left_mid A) ->
    columns_near V (right_mid A) ->
  (forall j, (j < value_count A)%N -> within (centre A j) (radius A j) (s j)) ->
  complex_svd (U *m diag_mx d *m V^T) (complex_of U) (complex_of V) s.
Proof.
move=> em en ew eps0 dE fU fV UU VV nearU nearV inside.
have halved b c : d ord0 (twice b c) = if (c < r./2)%N then s (reshape_index (map half (multiplicities A)) c) else 0.
  rewrite dE (_ : (twice b c < r) = (c < r./2))%N; last by move: even_rank => /=; move: r (nat_of_ord c) => ? ?;
    case: b; lia.
  by case: ifP => // early; rewrite (index_halves even b (Ordinal early)).
have fD : is_form (diag_mx d) by apply: form_diag => c; rewrite !halved.
split=> // [||i c|i c]; try exact: complex_of_near; first by rewrite !complex_of_orthonormal.
rewrite (complex_of_mul _ ew (form_mul ew fU fD)) complex_of_mul // complex_of_tr // complex_of_diag.
by congr (_ *m diag_mx _ *m _); apply/rowP => c; rewrite !mxE halved.
Qed.

Theorem complex_thin_svd m n (R : 'M[K]_(m, n)) : ~~ odd m -> ~~ odd n -> is_form R -> obligations R A ->
  is_form (midpoint m r (left_mid A)) -> is_form (midpoint n r (right_mid A)) ->
  exists U V s, @complex_svd m n r R U V s.
Proof.
move=> em en formR met formU formV; have /andP[eps0 _] := epsilon_range met.
have [U [V [s [[[UU VV] -> _ _ inside] [fU fV] nearU nearV]]]] := formed_svd em en formR met formU formV.
by exists (complex_of U), (complex_of V), s; apply: to_complex => // c; rewrite mxE ltn_ord.
Qed.

Theorem complex_square_svd k (R : 'M[K]_(r + k)) gap : ~~ odd k -> is_form R -> obligations R A ->
  is_form (midpoint (r + k) (r + k) (left_mid A)) -> is_form (midpoint (r + k) (r + k) (right_mid A)) ->
  (forall j, (j < value_count A)%N -> 0 < gap <= centre A j - radius A j) ->
  null_obligation R^T (last_columns r k (left_mid A)) gap eps ->
    null_obligation R (last_columns r k (right_mid A)) gap eps ->
  exists U V s, @complex_svd _ _ (r + k) R U V s.
Proof.
move=> ek formR met formU formV lowest nullU nullV; have range := epsilon_range met; have /andP[eps0 _] := range.
have eq : ~~ odd (r + k) by rewrite oddD (negPf even_rank).
have [U [V [s [[[UU VV] RE _ _ inside] [fU fV] nearU nearV]]]] :=
  formed_svd eq eq formR met (@columns_form _ _ r _ 0 isT (leq_addr _ _) formU)
    (@columns_form _ _ r _ 0 isT (leq_addr _ _) formV).
have above := above_gap erefl lowest inside.
have joined (X : 'M_(r + k, r)) X2 mid : is_form (midpoint (r + k) (r + k) mid) -> is_form X -> columns_near X mid ->
    sqnorm (X2 - last_columns r k mid) <= eps ^+ 2 / 2%:R -> inherits (1%:M - X *m X^T) (last_columns r k mid)^T X2^T ->
    is_form (row_mx X X2) /\ columns_near (row_mx X X2) mid.
  move=> /(columns_form even_rank (leqnn _))/form_tr/(is_formP _ ek eq) fN fX near near2 same; split=> [|c].
    apply/(form_row _ _ even_rank); split=> //; rewrite -[X2]trmxK; apply/form_tr/(is_formP _ ek eq).
    apply: same fN; rewrite ?times_i_skew // mulmxBl mulmxBr mul1mx mulmx1; congr (_ - _).
    exact/(is_formP _ eq eq)/(form_mul even_rank fX (form_tr fX)).
  rewrite -[c]splitK; case: (split c) => /= {}c.
    by apply: le_trans (near c); apply: ler_sum => i _; rewrite row_mxEl !mxE.
  rewrite -sqnorm_tr in near2; apply: le_trans (le_trans _ (le_trans (row_le_sqnorm _ c) near2)) _.
    by apply: ler_sum => i _; rewrite row_mxEr !mxE.
  by rewrite ler_piMr ?sqr_ge0 // invf_le1 ?ltr0n ?ler1n.
have [V2 [orthoV /(joined _ _ _ formV fV nearV) /[apply] -[? ?]]] := null_vectors UU VV RE range above nullV.
have [|U2 [orthoU /(joined _ _ _ formU fU nearU) /[apply] -[? ?]]] := null_vectors VV UU _ range above nullU.
  by rewrite RE !trmx_mul trmxK tr_diag_mx mulmxA.
exists (complex_of (row_mx U U2)), (complex_of (row_mx V V2)), s.
have -> : R = row_mx U U2 *m diag_mx (row_mx (repeated A r s) 0) *m (row_mx V V2)^T.
  by rewrite diag_mx_row linear0 mul_row_block tr_row_mx mul_row_col !mulmx0 !addr0 mul0mx addr0.
by apply: to_complex => // c; rewrite mxE; case: splitP => c' cE; rewrite mxE ?cE.
Qed.

End ComplexSvd.

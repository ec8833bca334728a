(* Each interval holds one distinct singular value: lemma:factor, lemma:symmetry and lemma:multiplicity. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat Statement Matrices Polynomials Frobenius Calculus Clusters Obligations Subspaces.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Multiplicity.
Variables (K : rcfType) (m n : nat) (R : 'M[K]_(m, n)) (A : approximation K).
Variable B : eigenbasis (dilation R).
Hypothesis met : obligations R A.
Local Notation k := (value_count A).
Local Notation eps := (epsilon A).
Local Notation d := (spectrum B).
Local Notation eigenvector i := (row i (eigenvectors B)).
Implicit Type j : 'I_k.

Definition single j := exists2 s, interval_of j s & forall i, interval_of j (d i) -> d i = s.

Lemma count_in_interval j s : interval_of j s ->
  (eigencount B (pred1 s) <= block_size A j ?= iff [forall i, interval_of j (d i) ==> (d i == s)])%N.
Proof.
move=> near; have [_ <- _] := exact_rank B met; apply: leqif_sum => i _ /=.
by have [->|_] := eqVneq (d i) s; rewrite ?near //; case: (interval_of _ _).
Qed.

Lemma single_by_count j s : interval_of j s -> (block_size A j <= eigencount B (pred1 s))%N -> single j.
Proof.
move=> near; rewrite (geq_leqif (count_in_interval near)) => /forall_inP same.
by exists s => // i /same/eqP.
Qed.

Lemma horner_rowsE w f a (W : 'M_(w, n)) :
  row_mx 0 (horner_rows R f a W) = row_mx 0 W *m fn B (fun s => (Poly f).[(a * s) ^+ 2]).
Proof.
elim: f => [|b f IH] /=.
  by rewrite (@eq_fn _ _ _ _ _ (fun=> 0)) => [|i]; rewrite ?horner0 // fn_const mul_mx_scalar scale0r row_mx0.
set F := fn B _ in IH; have -> : fn B (fun s => (cons_poly b (Poly f)).[(a * s) ^+ 2])
                                 = a ^+ 2 *: (F *m fn B id *m fn B id) + fn B (fun=> b).
  rewrite !fn_mul fn_scale fn_add; apply: eq_fn => i.
  by rewrite horner_cons -[_ * d i * d i]mulrA -expr2 [in RHS]mulrCA -exprMn.
clearbody F; rewrite fn_id fn_const mulmxDr -[in RHS]scalemxAr !mulmxA -IH !mul_dilation !mul0mx.
by rewrite mul_mx_scalar !scale_row_mx add_row_mx !scaler0 addr0 trmxZ -!scalemxAr -scalemxAl scalerA.
Qed.

Lemma horner_root w f a (W : 'M_(w, n)) i : horner_rows R f a W = 0 ->
  eigenvector i *m (row_mx 0 W)^T != 0 -> root (Poly f) ((a * d i) ^+ 2).
Proof.
move=> W0; apply: contraR => other; apply/eqP/(fn_null (f := fun s => (Poly f).[(a * s) ^+ 2])) => //.
by rewrite -horner_rowsE W0 row_mx0.
Qed.

(* If f has a root for each of as many intervals as its degree, then it has no other. *)
Lemma only_roots (f : {poly K}) a (named : seq 'I_k) s x :
  a != 0 -> f != 0 -> (size f <= (size named).+1)%N -> uniq named ->
  {in named, forall j, interval_of j (s j) /\ root f ((a * s j) ^+ 2)} ->
  0 <= x -> root f ((a * x) ^+ 2) -> exists2 j, j \in named & x = s j.
Proof.
move=> a0 f0 degree distinct each x0 fx.
have square u j : j \in named -> 0 <= u -> (a * u) ^+ 2 = (a * s j) ^+ 2 -> u = s j.
  case/each => /(interval_positive met)/ltW s0 _ u0; rewrite !exprMn => /(mulfI (expf_neq0 2 a0))/eqP.
  by rewrite eqrXn2 // => /eqP.
suff /mapP[j jn /(square _ _ jn x0)] : (a * x) ^+ 2 \in [seq (a * s j) ^+ 2 | j <- named] by exists j.
apply: roots_fill fx; rewrite ?size_map //; last by apply/allP => _ /mapP[j /each[_ ?] ->].
rewrite map_inj_in_uniq // => j j' /each[near _] jn /(square _ _ jn (ltW (interval_positive met near))) same.
by apply: (interval_unique met (each _ jn).1); rewrite -same.
Qed.

Theorem factor_single named f a p (N : 'M_(p, n)) j :
  factor_obligations R A named f a N -> (j : nat) \in named -> single j.
Proof.
case=> -[distinct inside] [a0 f0 /(leq_trans (size_Poly f)) degree] signs rank N0;
  pose places : seq 'I_k := pmap insub named.
have namedE : named = map val places.
  by rewrite (pmap_filter (insubK _)); apply/esym/all_filterP/allP => i /inside ik; rewrite insubT.
move: distinct degree rank signs; rewrite namedE (map_inj_uniq val_inj) size_map big_map (mem_map val_inj).
move: places {namedE inside} => places distinct degree rank signs jp.
have /fin_all_exists[s each] (i : 'I_k) : exists s, i \in places -> interval_of i s /\ root (Poly f) ((a * s) ^+ 2).
  have [/(map_f val)/signs /= change|] := boolP (i \in places); last by exists 0.
  have radius0 := radius_ge0 (each_value met i).
  have value u : (Poly f \Po (a *: 'X) ^+ 2).[u] = (Poly f).[(a * u) ^+ 2] by rewrite horner_comp horner_exp hornerZ
    hornerX.
  have ordered : centre A i - radius A i <= centre A i + radius A i by rewrite lerD2l (le_trans _ radius0) // oppr_le0.
  move: change; rewrite -!value => /(sign_change ordered)[u].
  by rewrite -ler_distl /root value; exists u.
pose S := [pred u | has (fun i => u == s i) places].
have enough : (\rank N <= eigencount B S)%N.
  rewrite -rank_projection -(rank_row_0mx m N); apply: leq_trans (mxrankM_maxr (row_mx 0 N) _).
  apply: eq_leq; apply/esym/mxrank_injP/rowV0P => z; rewrite sub_capmx sub_kermx => /andP[/submxP[c ->] /eqP zS].
  apply: (@negative_part _ _ _ B) => [i di|]; last first.
    by rewrite mul_mx_row mulmx0 mul_dilation tr_row_mx mul_row_col trmx0 !mul0mx mulmx0 addr0.
  have [Si|] := boolP (S (d i)); first by apply: fn_null zS _; rewrite Si oner_eq0.
  apply: contraNeq; rewrite trmx_mul mulmxA => meets.
  have [|i' ip ->] := only_roots a0 f0 degree distinct each di (horner_root N0 _); last by apply/hasP; exists i'.
  by apply: contraNneq meets => ->; rewrite mul0mx.
apply: (single_by_count (each j jp).1); move: enough; rewrite rank => /leq_trans enough.
have {}/enough : (eigencount B S <= \sum_(i <- places) eigencount B (pred1 (s i)))%N.
  rewrite exchange_big; apply: leq_sum => i _ /=; case: hasP => // -[i' ip same].
  by rewrite (bigD1_seq i') //= same.
rewrite !(bigD1_seq j) //= => /leq_trans enough; rewrite -(leq_add2r (\sum_(i <- places | i != j) block_size A i)).
apply: enough; rewrite leq_add2l big_seq_cond [X in (_ <= X)%N]big_seq_cond.
by apply: leq_sum => i /andP[/each[/count_in_interval[]]].
Qed.

Variables (x : forall j, 'M[K]_(block_size A j, m)) (y : forall j, 'M[K]_(block_size A j, n)).
Hypothesis exact : forall j, exact_block B (x j) (y j).

(* The maps take one eigenvector to c orthogonal ones. *)
Lemma single_by_maps j c (M : nat -> 'M_(m + n)) i : (block_size A j <= c)%N -> interval_of j (d i) ->
  (forall a, (a < c)%N -> M a *m dilation R = dilation R *m M a) ->
  (forall a b, (a < b < c)%N -> M a *m (M b)^T + M b *m (M a)^T = 0) ->
  (forall a, (a < c)%N -> eigenvector i *m M a != 0) -> single j.
Proof.
move=> count near commutes skew; have := eigenvector_fn B id i; rewrite fn_id; move: (eigenvector i) => z zH nonzero.
pose T := \matrix_(a < c) (z *m M a).
have gram (a b : 'I_c) : (T *m T^T) a b = \tr (z *m M a *m (z *m M b)^T).
  by rewrite trace_mx11 !mxE; apply: eq_bigr => l _; rewrite !mxE.
have orthogonal (a b : 'I_c) : a != b -> (T *m T^T) a b = 0.
  wlog ab : a b / (a < b)%N => [ordered|_].
    have [/ordered //|/ordered ba ab|/val_inj->] := ltngtP a b; last by rewrite eqxx.
    by rewrite -[T in T *m _]trmxK -trmx_mul mxE ba // eq_sym.
  suff /eqP : (T *m T^T) a b *+ 2 = 0 by rewrite mulrn_eq0 => /eqP.
  rewrite gram mulr2n -{2}mxtrace_tr -mxtraceD !trmx_mul !trmxK !mulmxA -mulmxDl.
  by rewrite -!mulmxA -mulmxDr skew ?ab ?ltn_ord // mulmx0 mul0mx mxtrace0.
apply: (single_by_count near); apply: leq_trans count (leq_trans _ (@eigenspace_rank _ _ _ B _ T _ _)); last first.
  by apply/row_matrixP => a; rewrite row_mul linearZ /= rowK -mulmxA commutes // mulmxA zH scalemxAl.
apply: leq_trans (mxrankM_maxl T T^T); rewrite mxrank_unit // unitmxE unitfE det_trig.
  by apply/prodf_neq0 => a _; rewrite gram -sqnormE; apply: contra_neq (nonzero a _) => // z0; apply: sqnorm_le0;
    rewrite z0.
by apply/is_trig_mxP => a b ab; rewrite orthogonal // -val_eqE ltn_eqF.
Qed.

Theorem symmetry_single j c M : symmetry_obligations R A j c M -> single j.
Proof.
case=> /eq_leq count commutes skew chain acts; have [xy _ close] := exact j.
have [|i near moved] := eigenvector_outside (M := M c.-1) xy.
  apply: contraTneq acts => Y0; rewrite -leNgt -sqnormN -[- _]add0r -Y0 -mulmxBl.
  by rewrite (le_trans (sqnorm_mul _ _)) // ler_wpM2r ?sqnorm_ge0 // opp_row_mx add_row_mx sqnorm_row_mx.
apply: single_by_maps count near commutes skew _ => a ac; move: (eigenvector i) moved => z.
apply: contraNneq => za; have : (a <= c.-1 < c)%N by case: (c) ac => //= ? ; rewrite ltnSn andbT.
elim: c.-1 => [|b IH] /andP[]; first by rewrite leqn0 => /eqP a0; move: za; rewrite a0 => ->.
rewrite leq_eqVlt => /predU1P[<-|ab bc]; first by rewrite za.
by have [X ->] := chain b bc; rewrite mulmxA (eqP (IH _)) ?mul0mx // -ltnS ab ltnW.
Qed.

(* No right singular vector that the cut keeps whole is orthogonal to W. *)
Lemma folded_blocks_meet w j (c : 'rV_(block_size A j)) :
  eps *+ k < 1 -> sqnorm ((pid_mx (block_size A j) : 'M_(w, _)) *m c^T) = sqnorm c ->
  c *m row_mx (x j) (y j) *m (row_mx 0 (folded_blocks n A w))^T = 0 -> c = 0.
Proof.
move=> small whole; have /andP[eps0 _] := epsilon_range met.
rewrite mul_mx_row tr_row_mx mul_row_col trmx0 mulmx0 add0r => /(congr1 trmx); rewrite trmx_mul trmxK trmx0.
pose pad j : 'M[K]_(w, block_size A j) := pid_mx (block_size A j).
pose error := \sum_j pad j *m (y j - block A n (right_mid A) j).
have errorS : sqnorm error <= (eps *+ k) ^+ 2.
  apply: triangle_sum => // j'; have [_ _] := exact j'; apply: le_trans.
  by rewrite ler_wpDl ?sqnorm_ge0 ?sqnorm_cut.
have [xy yy _] := exact j; move=> orthogonal.
have : error *m (c *m y j)^T = pad j *m c^T.
  rewrite /error; under eq_bigr do rewrite mulmxBr.
  rewrite sumrB mulmxBl orthogonal subr0 trmx_mul mulmxA mulmx_suml (bigD1 j) //=.
  rewrite -(mulmxA (pad j)) yy mulmx1 big1 ?addr0 // => j' j'j.
  have [xy' _ _] := exact j'.
  by rewrite -mulmxA (subspaces_orthogonal met xy' xy) ?mulmx0.
move=> errorE; have := sqnorm_mul error (c *m y j)^T.
rewrite errorE whole !sqnorm_tr sqnorm_isometry // => long; apply: sqnorm_le0.
move: long; apply: contraTT; rewrite -!ltNge => /gtr_pMl->.
by rewrite (le_lt_trans errorS) // expr_lt1 ?mulrn_wge0.
Qed.

Section Polynomial.
Variables (w : nat) (f : seq K) (a : K).
Hypotheses (tested : polynomial_obligations R A w f a) (w0 : (0 < w)%N).
Local Notation W := (row_mx (0 : 'M_(w, m)) (folded_blocks n A w)).

Let is_root j i : interval_of j (d i) -> eigenvector i *m W^T != 0 -> root (Poly f) ((a * d i) ^+ 2).
Proof.
have [_ a0 _ _ fG] := tested; move=> /(interval_positive met)/gt_eqF positive /(horner_root fG).
by rewrite /root horner_cons addr0 mulf_eq0 sqrf_eq0 mulf_eq0 (negPf a0) positive !orbF.
Qed.

(* lemma:spectrum: f has one root for each interval, which is a singular value. *)
Theorem polynomial_roots j : exists i,
  [/\ interval_of j (d i), root (Poly f) ((a * d i) ^+ 2)
    & forall s, interval_of j s -> root (Poly f) ((a * s) ^+ 2) -> s = d i].
Proof.
have [small a0 f0 degree _] := tested.
have /fin_all_exists2[pick near meets] j' : exists2 i, interval_of j' (d i) & eigenvector i *m W^T != 0.
  have [xy _ _] := exact j'; apply: eigenvector_outside xy _; apply/eqP => orthogonal.
  pose first := Ordinal (block_nonempty (each_value met j')); pose c : 'rV[K]__ := delta_mx ord0 first.
  suff /rowP/(_ first)/eqP : c = 0 by rewrite !mxE !eqxx oner_eq0.
  apply: (@folded_blocks_meet w) => //; last by rewrite -mulmxA orthogonal mulmx0.
  rewrite -(sqnorm_tr c) sqnorm_uncut // => l l'; rewrite !mxE -[l == _]val_eqE /=.
  by case: (l : nat) => [|?]; rewrite ?andbF // leqNgt w0.
have roots j' := is_root (near j') (meets j'); exists (pick j); split=> // s inside fs.
have [|||j' _ same] := @only_roots (Poly f) a (enum 'I_k) (d \o pick) s a0 f0 _ (enum_uniq _) _ _ fs.
- by rewrite size_enum_ord (leq_trans (size_Poly f)).
- by move=> j' _; split; [apply: near | apply: roots].
- exact: ltW (interval_positive met inside).
by rewrite same /= (@interval_unique _ _ _ _ _ met j j' s) // same; apply: near.
Qed.

Theorem polynomial_single j : (block_size A j <= w)%N -> single j.
Proof.
move=> wide; have [small _ _ _ _] := tested; have [first [near _ only]] := polynomial_roots j.
exists (d first) => // i inside; apply: (only _ inside (is_root inside _)).
have /submxP[c zE] : (eigenvector i <= row_mx (x j) (y j))%MS.
  apply: submx_trans (exact_block_spans met (exact j)); apply/submxP; exists (eigenvector i).
  by rewrite eigenvector_fn inside scale1r.
have /eqP := sqnorm_eigenvector B i; rewrite zE; apply: contraTneq => /folded_blocks_meet-> //.
  by rewrite mul0mx sqnorm0 eq_sym oner_eq0.
by rewrite -(sqnorm_tr c) sqnorm_uncut // => l l'; rewrite leqNgt (leq_trans (ltn_ord l)).
Qed.

End Polynomial.

Theorem one_value_each : exists s : 'I_k -> K,
  forall j, interval_of j (s j) /\ forall i, interval_of j (d i) -> d i = s j.
Proof.
suff /fin_all_exists2[s near only] : forall j, single j by exists s => j; split; [apply: near | apply: only].
move=> j; case: (pickP (fun i => interval_of j (d i))) => [i near|none]; last first.
  exists (centre A j) => [|i]; rewrite ?none // /interval_of /within subrr normr0.
  exact: radius_ge0 (each_value met j).
case: (exact_multiplicities met j) => [simple|w f a|named f a p N|c M /symmetry_single //|T pair skew TT commutes].
- by apply: (single_by_count near); rewrite (leq_trans simple) // /eigencount (bigD1 i) //= eqxx.
- by move=> wide /polynomial_single; apply=> //; apply: leq_trans (block_nonempty (each_value met j)) wide.
- by move=> jn /factor_single; apply.
apply: (single_by_maps (M := fun a => if a is 0%N then 1%:M else T) pair near) => [[|a] _ //|[|[|a]] [|[|b]]|a _];
  rewrite ?andbF ?trmx1 ?mul1mx ?mulmx1 ?skew ?addNr //.
have free : row_free T by apply/row_freeP; exists (- T); rewrite mulmxN TT opprK.
have : eigenvector i != 0 by apply: contra_eq_neq (sqnorm_eigenvector B i) => ->; rewrite sqnorm0 eq_sym oner_eq0.
by case: a; rewrite ?mulmx1 // mulmx_free_eq0.
Qed.

End Multiplicity.

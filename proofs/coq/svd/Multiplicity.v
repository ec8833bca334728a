(* Each interval holds one distinct singular value. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Matrices Frobenius Calculus Clusters Obligations.
From Dlce Require Import Subspaces.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma horner_eigenvector (K : realFieldType) n w f (G : 'M[K]_n) (W : 'M_(w, n))
    (y : 'cV_n) a :
  G *m y = a *: y -> horner_rows f G W *m y = ((Poly f).[a] * a) *: (W *m y).
Proof.
move=> Gy; elim: f => [|b f IH] /=; first by rewrite horner0 mul0r scale0r mul0mx.
rewrite -mulmxA Gy -scalemxAr mulmxDl IH -scalemxAl -scalerDl scalerA.
by rewrite horner_cons mulrC.
Qed.

Section Multiplicity.
Variables (K : rcfType) (m n : nat) (R : 'M[K]_(m, n)) (A : approximation K).
Variable B : eigenbasis (dilation R).
Hypothesis met : obligations R A.
Local Notation k := (value_count A).
Local Notation eps := (epsilon A).
Local Notation d := (spectrum B).
Implicit Type j : 'I_k.

Variables (x : forall j, 'M[K]_(block_size A j, m))
          (y : forall j, 'M[K]_(block_size A j, n)).
Hypothesis exact : forall j, exact_block B (x j) (y j).

(* No right singular vector is orthogonal to W. *)
Lemma folded_blocks_meet w j (c : 'rV_(block_size A j)) :
  (forall j, block_size A j <= w)%N -> eps *+ k < 1 ->
  folded_blocks n A w *m (c *m y j)^T = 0 -> c = 0.
Proof.
move=> wide small; have /andP[eps0 _] := epsilon_range met.
pose pad j : 'M[K]_(w, block_size A j) := pid_mx (block_size A j).
have padK j' p (M : 'M_(_, p)) : sqnorm (pad j' *m M) = sqnorm M.
  rewrite -sqnorm_tr trmx_mul sqnorm_isometry ?sqnorm_tr //.
  by rewrite /orthonormal_rows trmxK tr_pid_mx pid_mx_id ?pid_mx_1.
pose error := \sum_j pad j *m (y j - block A n (right_mid A) j).
have errorS : sqnorm error <= (eps *+ k) ^+ 2.
  apply: triangle_sum => // j'; have [_ _] := exact j'; apply: le_trans.
  by rewrite padK ler_addr sqnorm_ge0.
have [xy yy _] := exact j; move=> orthogonal.
have : error *m (c *m y j)^T = pad j *m c^T.
  rewrite /error; under eq_bigr do rewrite mulmxBr.
  rewrite sumrB mulmxBl orthogonal subr0 trmx_mul mulmxA mulmx_suml (bigD1 j) //=.
  rewrite -(mulmxA (pad j)) yy mulmx1 big1 ?addr0 // => j' j'j.
  have [xy' _ _] := exact j'.
  by rewrite -mulmxA (subspaces_orthogonal met xy' xy) ?mulmx0.
move=> errorE; have := sqnorm_mul error (c *m y j)^T.
rewrite errorE padK !sqnorm_tr sqnorm_isometry // => long; apply: sqnorm_le0.
move: long; apply: contraTT; rewrite -!ltNge => /gtr_pmull->.
by rewrite (le_lt_trans errorS) // expr_lt1 ?mulrn_wge0.
Qed.

Lemma value_is_root w f a j i :
  (forall j, block_size A j <= w)%N -> eps *+ k < 1 -> a != 0 ->
  horner_rows f ((a *: R)^T *m (a *: R)) (folded_blocks n A w) = 0 ->
  interval_of j (d i) -> root (Poly f) ((a * d i) ^+ 2).
Proof.
move=> wide small a0 annihilates near; pose z := row i (eigenvectors B).
have /submxP[c zE] : (z <= row_mx (x j) (y j))%MS.
  apply: submx_trans (exact_block_spans met (exact j)); apply/submxP; exists z.
  by rewrite eigenvector_fn near scale1r.
have := eigenvector_fn B id i; rewrite fn_id -/z zE mul_mx_row mul_dilation.
rewrite scale_row_mx => /eq_row_mx[yR xR].
have Gy : (a *: R)^T *m (a *: R) *m (c *m y j)^T = (a * d i) ^+ 2 *: (c *m y j)^T.
  move: (c *m y j) yR xR => v yR xR; apply: trmx_inj.
  rewrite !trmx_mul [RHS]trmxZ !trmxK trmxZ mulmxA.
  rewrite -!scalemxAr yR -!scalemxAl xR !scalerA; congr (_ *: _).
  by rewrite exprMn !expr2 !mulrA.
move/esym/eqP: (horner_eigenvector f (folded_blocks n A w) Gy).
rewrite annihilates mul0mx scaler_eq0 mulf_eq0 sqrf_eq0 mulf_eq0 (negPf a0).
rewrite (gt_eqF (interval_positive met near)) !orbF => /orP[//|/eqP].
move/(folded_blocks_meet wide small) => c0; have /eqP := sqnorm_eigenvector B i.
by rewrite -/z zE c0 mul0mx sqnorm0 eq_sym oner_eq0.
Qed.

Lemma interval_nonempty j : exists i, interval_of j (d i).
Proof.
case: (pickP (fun i => interval_of j (d i))) => [i|none]; first by exists i.
have [_ sizes _] := exact_rank B met; have := block_nonempty (each_value met j).
by rewrite -sizes /eigencount big1 // => i _; rewrite none.
Qed.

Theorem one_value_each : exists s : 'I_k -> K,
  forall j, interval_of j (s j) /\ forall i, interval_of j (d i) -> d i = s j.
Proof.
have [pick picked] := fin_all_exists interval_nonempty.
exists (fun j => d (pick j)) => j; split=> // i near.
case: (exact_multiplicities met) => [simple|w f a wide small a0 f0 degree fG].
  have [->//|other] := eqVneq i (pick j); have [_ /(_ j)] := exact_rank B met.
  by rewrite simple /eigencount (bigD1 (pick j)) // (bigD1 i) //= near picked.
pose g i := (a * d i) ^+ 2.
have g_inj j1 j2 i1 i2 : interval_of j1 (d i1) -> interval_of j2 (d i2) ->
    g i1 = g i2 -> d i1 = d i2 /\ j2 = j1.
  move=> near1 near2; rewrite /g !exprMn => /(mulfI (expf_neq0 2 a0))/eqP.
  rewrite eqr_expn2 ?ltW ?(interval_positive met near1) //; last first.
    exact: (interval_positive met near2).
  by move/eqP=> same; split=> //; apply: (interval_unique met near1); rewrite same.
pose roots := [seq g (pick j) | j <- enum 'I_k].
have : ~~ uniq (g i :: roots).
  apply: contraL (leq_trans (size_Poly f) degree) => /(max_poly_roots f0).
  rewrite -ltnNge /= size_map size_enum_ord; apply.
  rewrite (value_is_root wide small a0 fG near) all_map.
  by apply/allP=> j' _; apply: value_is_root wide small a0 fG (picked j').
rewrite /= map_inj_uniq ?enum_uniq; last first.
  by move=> j1 j2 /(g_inj _ _ _ _ (picked j1) (picked j2))[].
by rewrite andbT negbK => /mapP[j' _ /(g_inj _ _ _ _ near (picked j'))[-> ->]].
Qed.

End Multiplicity.

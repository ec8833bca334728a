(* One exact thin SVD lies in the balls. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat Statement Matrices Frobenius Calculus Polar Clusters Obligations Subspaces Multiplicity.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Stack.
Variables (K : realFieldType) (sizes : seq nat).
Local Notation k := (size sizes).
Local Notation r := (sumn sizes).
Local Notation blocks p := (forall j : 'I_k, 'M[K]_(nth 0%N sizes j, p)).

Definition block_of (c : 'I_r) : 'I_k := Ordinal (reshape_indexP (ltn_ord c)).
Definition place_of c : 'I_(nth 0%N sizes (block_of c)) :=
  Ordinal (reshape_offsetP (ltn_ord c)).

Definition stack p (x : blocks p) : 'M_(r, p) :=
  \matrix_(c, i) x (block_of c) (place_of c) i.

Lemma stack_orthonormal p (x : blocks p) :
  (forall j, orthonormal_rows (x j)) ->
  (forall j j', j != j' -> x j *m (x j')^T = 0) -> orthonormal_rows (stack x).
Proof.
move=> same other; apply/matrixP=> c c'.
pose inner j j' := x j *m (x j')^T.
have -> : (stack x *m (stack x)^T) c c'
          = inner (block_of c) (block_of c') (place_of c) (place_of c').
  by rewrite !mxE; apply: eq_bigr => i _; rewrite !mxE.
have index b : flatten_index sizes (block_of b) (place_of b) = b.
  exact: reshape_indexK.
have entries (j j' : 'I_k) (a : 'I_(nth 0%N sizes j)) (a' : 'I_(nth 0%N sizes j')) :
    flatten_index sizes j a != flatten_index sizes j' a' ->
    inner j j' a a' = 0.
  rewrite /inner; move: a a'; have [<- a a'|/other-> a a' _] := eqVneq j j'.
    by rewrite eqn_add2l same mxE val_eqE => /negPf->.
  by rewrite mxE.
have [<-|cc'] := eqVneq c c'; first by rewrite /inner same !mxE !eqxx.
by rewrite [RHS]mxE (negPf cc') entries // !index.
Qed.

Lemma stack_mul p p' (x : blocks p) (y : blocks p') M (s : 'I_k -> K) :
  (forall j, x j *m M = s j *: y j) ->
  stack x *m M = diag_mx (\row_c s (block_of c)) *m stack y.
Proof.
move=> xM; apply/matrixP=> c i; move/matrixP/(_ (place_of c) i): (xM (block_of c)).
by rewrite mul_diag_mx !mxE => <-; apply: eq_bigr => l _; rewrite mxE.
Qed.

End Stack.

Section Enclosure.
Variables (K : rcfType) (m n : nat) (R : 'M[K]_(m, n)) (A : approximation K).
Local Notation eps := (epsilon A).

(* Each of the distinct values s, as often as its multiplicity. *)
Definition repeated r (s : nat -> K) : 'rV_r :=
  \row_c s (reshape_index (multiplicities A) c).

Definition near_mid p r (U : 'M[K]_(p, r)) (mid : nat -> nat -> K) :=
  forall i c, `|U i c - mid c i| <= eps.

Definition enclosed_svd r (U : 'M_(m, r)) (V : 'M_(n, r)) s :=
  [/\ U^T *m U = 1%:M /\ V^T *m V = 1%:M,
      R = U *m diag_mx (repeated r s) *m V^T,
      near_mid U (left_mid A), near_mid V (right_mid A)
    & forall j, (j < value_count A)%N -> within (centre A j) (radius A j) (s j)].

Lemma stack_near p x mid : 0 <= eps ->
  (forall j, sqnorm (x j - block A p mid (nat_of_ord j)) <= eps ^+ 2) ->
  near_mid (@stack _ (multiplicities A) p x)^T mid.
Proof.
move=> eps0 near i c; rewrite le_of_squares // (le_trans _ (near (block_of c))) //.
apply: le_trans (entry_le_sqnorm _ (place_of c) i).
by rewrite !mxE reshape_indexK.
Qed.

Lemma stacked_svd (B : eigenbasis (dilation R)) x y : obligations R A ->
  (forall j : 'I_(value_count A), exact_block B (x j : 'M_(block_size A j, m)) (y j)) ->
  exists s, enclosed_svd (stack x)^T (stack y)^T s.
Proof.
move=> met exact; have [rank _ _] := exact_rank B met.
have [s single] := one_value_each met exact.
have xy j : in_subspace B j (x j) (y j) by case: (exact j).
have yy j : orthonormal_rows (y j) by case: (exact j).
have pairs j : y j *m R^T = s j *: x j /\ x j *m R = s j *: y j.
  apply/eq_row_mx; rewrite -mul_dilation -scale_row_mx -xy -mulmxA scalemxAr.
  rewrite -[X in projection _ _ *m X](fn_id B) fn_mul fn_scale.
  congr (_ *m _); apply: eq_fn => i; rewrite mulrC.
  by case near: (interval_of _ _); rewrite ?mulr0 // ((single j).2 _ near).
have VV : orthonormal_rows (stack y).
  by apply: stack_orthonormal => // j j'; apply: subspaces_orthogonal (xy j) (xy j').
have UU : orthonormal_rows (stack x).
  apply: stack_orthonormal => [j|j j']; rewrite /orthonormal_rows.
    by rewrite (subspace_halves met (xy j) (xy j)); apply: yy.
  rewrite (subspace_halves met (xy j) (xy j')).
  exact: subspaces_orthogonal (xy j) (xy j').
pose s' j := oapp s 0 (insub j); have /andP[eps0 _] := epsilon_range met.
have s'E (j : 'I__) : s' j = s j by rewrite /s' valK.
exists s'; split; rewrite ?trmxK //.
- have -> : repeated _ s' = \row_c s (block_of c).
    by apply/rowP=> c; rewrite !mxE -s'E.
  rewrite -mulmxA -(stack_mul (fun j => (pairs j).2)); apply: trmx_inj.
  have inside : (stack x <= R^T)%MS.
    apply/row_subP=> c; apply: (@submx_trans _ _ _ _ _ _ (x (block_of c))).
      by apply: (eq_row_sub (place_of c)); apply/rowP=> i; rewrite !mxE.
    have /lt0r_neq0 s0 := interval_positive met (single (block_of c)).1.
    by rewrite -(eqmx_scale _ s0) -(pairs _).1 submxMl.
  have /submxP[C RC] : (R^T <= stack x)%MS.
    rewrite -(geq_leqif (mxrank_leqif_sup inside)) mxrank_tr rank.
    by rewrite rank_orthonormal.
  by rewrite !trmx_mul trmxK RC -(mulmxA C) UU mulmx1.
- apply: stack_near => // j; have [_ _] := exact j; apply: le_trans.
  by rewrite lerDl sqnorm_ge0.
- apply: stack_near => // j; have [_ _] := exact j; apply: le_trans.
  by rewrite lerDr sqnorm_ge0.
by move=> j jk; rewrite (s'E (Ordinal jk)); apply: (single (Ordinal jk)).1.
Qed.

Theorem thin_svd r : obligations R A -> sumn (multiplicities A) = r ->
  \rank R = r /\ exists U V s, @enclosed_svd r U V s.
Proof.
move=> met <- {r}; have [B] := has_eigenbasis (dilation_symmetric R).
have [rank _ _] := exact_rank B met; split=> //.
have [x /fin_all_exists[y exact]] := fin_all_exists (singular_subspace B met).
by exists (stack x)^T, (stack y)^T; apply: stacked_svd met (fun j => (exact j).1).
Qed.

End Enclosure.

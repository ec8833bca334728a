(* Real forms: the real matrices with a block [a -b; b a] for each entry a + i b of a complex one. They are those that
   commute with the form of i, and sums, products and transposes carry over. *)
From mathcomp Require Import all_ssreflect all_algebra complex zify ring.
From Dlce Require Import Compat Statement Matrices Frobenius Inertia.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* The two places that stand for one complex index. *)
Lemma twice_subproof n (b : bool) (i : 'I_n./2) : (b + i.*2 < n)%N.
Proof. by have := ltn_ord i; move: (nat_of_ord i) => k; case: b; lia. Qed.
Definition twice n b i := Ordinal (@twice_subproof n b i).

Lemma twiceP n (k : 'I_n) : ~~ odd n -> exists b i, k = twice b i.
Proof.
move=> even; have small : (k./2 < n./2)%N by have := ltn_ord k; lia.
by exists (odd k), (Ordinal small); apply: val_inj; rewrite /= odd_double_half.
Qed.

Lemma twice_eq n b c (i j : 'I_n./2) : (twice b i == twice c j) = (b == c) && (i == j).
Proof. by rewrite -!val_eqE /=; move: (nat_of_ord i) (nat_of_ord j) => k l; case: b c => -[] /=; lia. Qed.

Lemma sum_twice (V : zmodType) n (F : 'I_n -> V) : ~~ odd n ->
  \sum_k F k = \sum_i (F (twice false i) + F (twice true i)).
Proof.
move=> even; rewrite (eq_bigr (fun i => \sum_b F (twice b i))) => [|i _]; last by rewrite big_bool addrC.
rewrite pair_big /= -(big_imset _ (h := fun p : 'I_n./2 * bool => twice p.2 p.1)) => [|[i b] [j c] _ _ /eqP] /=.
  by apply: eq_bigl => k; have [b [i ->]] := twiceP k even; apply/esym/imsetP; exists (i, b).
by rewrite twice_eq => /andP[/eqP-> /eqP->].
Qed.

Section RealForms.
Variable K : rcfType.

Definition is_form m n (X : 'M[K]_(m, n)) := forall i j,
  X (twice true i) (twice true j) = X (twice false i) (twice false j) /\
  X (twice false i) (twice true j) = - X (twice true i) (twice false j).

Definition complex_of m n (X : 'M[K]_(m, n)) : 'M[K[i]]_(m./2, n./2) :=
  \matrix_(i, j) Complex (X (twice false i) (twice false j)) (X (twice true i) (twice false j)).

(* The form of i times the identity. *)
Definition times_i n : 'M[K]_n := \matrix_(k, l) ((k./2 == l./2)%:R * ((odd k)%:R - (odd l)%:R)).

Lemma times_i_skew n : (times_i n)^T = - times_i n.
Proof. by apply/matrixP => k l; rewrite !mxE eq_sym -mulrN opprB. Qed.

Lemma times_i_left m n (X : 'M_(m, n)) b i l : ~~ odd m ->
  (times_i m *m X) (twice b i) l = if b then X (twice false i) l else - X (twice true i) l.
Proof.
move=> even; rewrite mxE sum_twice // (bigD1 i) //= big1 => [|j /negPf]; rewrite !mxE !half_bit_double.
  by rewrite /= !oddD !odd_double eqxx; case: b;
    rewrite /= !(subrr, subr0, sub0r, mulr0, mul0r, mul1r, mulN1r, addr0, add0r).
by rewrite eq_sym -val_eqE => ->; rewrite !mul0r addr0.
Qed.

Lemma times_i_right m n (X : 'M_(m, n)) b k j : ~~ odd n ->
  (X *m times_i n) k (twice b j) = if b then - X k (twice false j) else X k (twice true j).
Proof.
move=> even; rewrite -[X *m _]trmxK trmx_mul times_i_skew mulNmx 2!mxE times_i_left // !mxE.
by case: b; rewrite ?opprK.
Qed.

Lemma times_i_square n : ~~ odd n -> times_i n *m times_i n = - 1%:M.
Proof.
move=> even; apply/matrixP => k l; have [b [i ->]] := twiceP k even.
by rewrite times_i_left // -[times_i n]mulmx1 !times_i_left // !mxE; case: b.
Qed.

Theorem is_formP m n (X : 'M_(m, n)) : ~~ odd m -> ~~ odd n -> is_form X <-> times_i m *m X = X *m times_i n.
Proof.
move=> em en; split=> [form|/matrixP same i j].
  apply/matrixP => k l; have [b [i ->]] := twiceP k em; have [c [j ->]] := twiceP l en.
  by rewrite times_i_left // times_i_right //; case: b c => -[]; rewrite ?(form i j).1 ?(form i j).2.
have := same (twice true i) (twice false j); have := same (twice true i) (twice true j).
by rewrite !times_i_left // !times_i_right.
Qed.

Lemma form_tr m n (X : 'M_(m, n)) : is_form X -> is_form X^T.
Proof. by move=> form i j; rewrite !mxE (form j i).1 (form j i).2 opprK. Qed.

Lemma form_mul m n p (X : 'M_(m, n)) (Y : 'M_(n, p)) : ~~ odd n -> is_form X -> is_form Y -> is_form (X *m Y).
Proof.
move=> even fX fY i k; rewrite !mxE !(sum_twice _ even) -sumrN.
by split; apply: eq_bigr => j _; rewrite ?(fX i j).1 ?(fX i j).2 ?(fY j k).1 ?(fY j k).2;
  do !move: (fun_of_matrix _ _ _) => ?; ring.
Qed.

Lemma form_row m n p (X : 'M_(m, n)) (Y : 'M_(m, p)) : ~~ odd n -> is_form (row_mx X Y) <-> is_form X /\ is_form Y.
Proof.
move=> even; have sizes : ((n + p)./2 = n./2 + p./2)%N by lia.
pose left j := cast_ord (esym sizes) (lshift p./2 j); pose right j := cast_ord (esym sizes) (rshift n./2 j).
have leftE b j : twice b (left j) = lshift p (twice b j) by apply: val_inj.
have rightE b j : twice b (right j) = rshift n (twice b j) by apply: val_inj => /=; lia.
split=> [form|[fX fY] i j].
  by split=> i j; [have := form i (left j)|have := form i (right j)]; rewrite ?leftE ?rightE ?row_mxEl ?row_mxEr.
rewrite -(cast_ordK sizes j) -[cast_ord sizes j]splitK; case: (split _) => k; rewrite [unsplit _]/=.
  by rewrite !leftE !row_mxEl.
by rewrite !rightE !row_mxEr.
Qed.

Lemma form_diag n (d : 'rV_n) : (forall i, d ord0 (twice true i) = d ord0 (twice false i)) -> is_form (diag_mx d).
Proof. by move=> same i j; rewrite !mxE !twice_eq same /= oppr0. Qed.

Theorem complex_of_mul m n p (X : 'M_(m, n)) (Y : 'M_(n, p)) :
  ~~ odd n -> is_form X -> complex_of (X *m Y) = complex_of X *m complex_of Y.
Proof.
move=> even form; apply/matrixP => i k; rewrite !mxE !(sum_twice _ even).
apply: (big_rec3 (fun a b c => Complex a b = c)) => // j a b _ _ <-; rewrite !mxE (form i j).1 (form i j).2 mulNr.
by congr Complex; rewrite [X in X + _]addrC.
Qed.

Theorem complex_of_tr m n (X : 'M_(m, n)) : is_form X -> complex_of X^T = (complex_of X)^H.
Proof. by move=> form; apply/matrixP => i j; rewrite !mxE (form j i).2. Qed.

Lemma complex_of_diag n (d : 'rV_n) : complex_of (diag_mx d) = diag_mx (\row_i real_complex K (d ord0 (twice false i))).
Proof. by apply/matrixP => i j; rewrite !mxE !twice_eq /=; case: (i == j). Qed.

Lemma complex_of_orthonormal m n (U : 'M_(m, n)) :
  ~~ odd m -> is_form U -> U^T *m U = 1%:M -> (complex_of U)^H *m complex_of U = 1%:M.
Proof.
move=> even form UU; rewrite -complex_of_tr // -(complex_of_mul _ even (form_tr form)) UU.
by apply/matrixP => i j; rewrite !mxE !twice_eq /=; case: (i == j).
Qed.

(* The two parts of an entry stand in one column. *)
Lemma complex_of_near m n (X Y : 'M_(m, n)) eps i j : 0 <= eps -> (forall l, \sum_k (X k l - Y k l) ^+ 2 <= eps ^+ 2) ->
  `|complex_of X i j - complex_of Y i j| <= real_complex K eps.
Proof.
move=> eps0 near; rewrite !mxE normc_def lecR -[eps]ger0_norm // -sqrtr_sqr ler_wsqrtr //
  (le_trans _ (near (twice false j))) //.
rewrite (bigD1 (twice false i)) // (bigD1 (twice true i)) ?twice_eq //= addrA lerDl.
by apply: sumr_ge0 => k _; apply: sqr_ge0.
Qed.

End RealForms.

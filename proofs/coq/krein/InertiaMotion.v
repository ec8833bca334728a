(* lemma:ghost-cells: a Hermitian matrix that keeps its rank keeps the number of its negative eigenvalues nearby, and
   that number is a semialgebraic function. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly matrix mxalgebra complex.
From Dlce Require Import Compat Gaps Inertia Vicinity Semialgebraic RootMotion Pencils.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Positives.
Variables (C : numClosedFieldType) (n : nat) (A : 'M[C]_n).
Hypothesis hA : is_hermitian A.

Lemma positives_ge k (X : 'M_(n, k)) : (forall v, quadratic A (X *m v) <= 0 -> v = 0) -> (k <= positives A)%N.
Proof.
move=> definite; have [K null] := positives_attained hA.
suff /eqP<- : row_free (K *m X)^T by apply: rank_leq_col.
apply/inj_row_free => v /(congr1 trmx); rewrite trmx_mul trmxK trmx0 -mulmxA => /null/definite/(congr1 trmx).
by rewrite trmxK trmx0.
Qed.

Theorem positives_basis k : (k <= positives A)%N <-> exists X : 'M_(n, k), X^H *m A *m X = 1%:M.
Proof.
split=> [|[X XE]]; last first.
  apply: (@positives_ge _ X) => v; rewrite -quadratic_congruent XE /quadratic mulmx1 -length2E.
  exact: length2_le0.
rewrite /positives; case: (fewest_squares A) => p /= /(_ hA)[m [P [N AE]] few] small.
have /row_freeP[B] : row_free (col_mx P N).
  rewrite -row_leq_rank (leq_trans few) // AE -mulNmx -mul_row_col; apply: mxrankM_maxr.
rewrite -[B]hsubmxK mul_col_row scalar_mx_block => /eq_block_mx[one _ zero _]; exists (lsubmx B *m pid_mx k).
have square r (Q : 'M_(r, n)) (X : 'M_(n, k)) : X^H *m (Q^H *m Q) *m X = (Q *m X)^H *m (Q *m X).
  by rewrite adjointM !mulmxA.
rewrite AE mulmxBr mulmxBl !square (mulmxA P) (mulmxA N) one zero mul0mx mulmx0 subr0 mul1mx.
have -> : (pid_mx k : 'M[C]_(p, k))^H = (pid_mx k)^T by apply/matrixP => i j; rewrite !mxE conjC_nat.
by rewrite tr_pid_mx pid_mx_id // pid_mx_1.
Qed.

Lemma negatives_scale c : 0 < c -> negatives (c *: A) = negatives A.
Proof.
move=> c0; have hN := hermitianN hA; have hB : is_hermitian (- (c *: A)).
  by apply: hermitianN; rewrite /is_hermitian adjointZ hA geC0_conj ?ltW.
have same v : (quadratic (- (c *: A)) v <= 0) = (quadratic (- A) v <= 0).
  by rewrite -scalerN /quadratic -scalemxAr -scalemxAl mxtraceZ pmulr_rle0.
by apply/eqP; rewrite eqn_leq !(@positives_pullback _ _ _ 1%:M) // => v; rewrite mul1mx same.
Qed.

End Positives.

Section Motion.
Variable R : rcfType.
Local Notation C := [the numClosedFieldType of R[i]].
Local Notation complex := (to_complex R).
Implicit Types (y v : seq R) (f : seq R -> C).

Lemma complex_parts f : polynomial complex f ->
  exists a b, [/\ polynomial id a, polynomial id b & forall y, f y = Complex (a y) (b y)].
Proof.
elim=> {f} [[a b]|i|f g _ [a [b [? ? fE]]] _ [c [d [? ? gE]]]|f g _ [a [b [? ? fE]]] _ [c [d [? ? gE]]]|f g _
  [a [b [? ? fE]]] fg].
- by exists (fun=> a), (fun=> b); split=> //; apply: polynomial_const.
- by exists (fun y => y`_i), (fun=> 0); split=> //; [apply: (polynomial_nth id)|apply: polynomial_const].
- by exists (fun y => a y + c y), (fun y => b y + d y); split=> [||y]; rewrite ?fE ?gE //; apply: polynomialD.
- exists (fun y => a y * c y - b y * d y), (fun y => a y * d y + b y * c y); split=> [||y]; rewrite ?fE ?gE //.
    by apply: polynomialB; apply: polynomialM.
  by apply: polynomialD; apply: polynomialM.
by exists a, b; split=> // y; rewrite -fg.
Qed.

Lemma semi_complex f c : polynomial complex f -> semialgebraic (fun y => f y == c).
Proof.
case: c => c d /complex_parts[a [b [pa pb fE]]].
apply: semi_ext (semi_andb (semi_eq pa (polynomial_const _ c)) (semi_eq pb (polynomial_const _ d))) _ => y.
by rewrite fE eq_complex.
Qed.

Lemma complex_polynomial_continuous f y : polynomial complex f -> continuous y f.
Proof.
elim=> {f} [c|i|f g _ + _|f g _ + _|f g _]; [exact: continuous_const| |exact: continuousD|exact: continuousM|exact:
  continuous_ext].
exact/complex_continuous/continuous_nth.
Qed.

Lemma semi_forall (I : finType) (P : I -> pred (seq R)) :
  (forall i, semialgebraic (P i)) -> semialgebraic (fun y => forall i, P i y).
Proof.
move=> each; apply: (@semi_ext _ (fun y => all (P^~ y) (enum I))) => [|y].
  by elim: (enum I) => [|i s IH]; [apply: (semi_const _ true)|apply: semi_andb].
by split=> [/allP all i|all]; [apply/all/mem_enum|apply/allP].
Qed.

Lemma semi_exists_many k (P : seq R -> Prop) : semialgebraic P ->
  semialgebraic (fun y => exists2 u, size u = k & P (u ++ y)).
Proof.
elim: k P => [|k IH] P; first by move/semi_ext; apply=> y; split=> [|[u /size0nil->]] //; exists [::].
move/semi_exists/IH/semi_ext; apply=> y.
by split=> [[u <- [x ?]]|[[|x u] // [<-] ?]]; [exists (x :: u)|exists u => //; exists x].
Qed.

Definition polynomial_mx m n (A : seq R -> 'M[C]_(m, n)) := forall i j, polynomial complex (fun y => A y i j).

Lemma polynomial_mulmx m n p (A : seq R -> 'M_(m, n)) (B : seq R -> 'M_(n, p)) :
  polynomial_mx A -> polynomial_mx B -> polynomial_mx (fun y => A y *m B y).
Proof.
move=> pA pB i j; apply: (@polynomial_ext _ _ _ (fun y => \sum_k A y i k * B y k j)) => [|y]; last by rewrite mxE.
elim: (index_enum _) => [|k s IH]; first by apply: polynomial_ext (polynomial_const _ 0) _ => y; rewrite big_nil.
by apply: polynomial_ext (polynomialD (polynomialM (pA i k) (pB k j)) IH) _ => y; rewrite big_cons.
Qed.

Variables (n : nat) (A : seq R -> 'M[C]_n).
Hypotheses (pA : polynomial_mx A) (hA : forall y, is_hermitian (A y)).

(* The real and imaginary parts of a basis are further variables. *)
Lemma semi_positives k : semialgebraic (fun y => k <= positives (A y))%N.
Proof.
pose T := [the finType of ('I_n * 'I_k * bool)%type]; pose part v (t : T) := complex v`_(enum_rank t).
pose X (c : C) v := \matrix_(i, j) (part v (i, j, true) + c * part v (i, j, false)).
have pX c : polynomial_mx (X c).
  move=> i j; apply: polynomial_ext (polynomialD (polynomial_nth _ _)
    (polynomialM (polynomial_const _ c) (polynomial_nth _ _))) _.
  by move=> v; rewrite mxE.
have pX' : polynomial_mx (fun v => (X 'i v)^H).
  move=> j i; apply: polynomial_ext (pX (- 'i) i j) _ => v.
  by rewrite !mxE rmorphD rmorphM conjCi !(CrealP (to_complex_real _)).
have pA' : polynomial_mx (fun v => A (drop #|T| v)).
  move=> i j; apply: (polynomial_comp (f := fun y => A y i j)) => // l.
  by apply: polynomial_ext (polynomial_nth _ (#|T| + l)) _ => v; rewrite nth_drop.
have each (p : 'I_k * 'I_k) := semi_complex ((1%:M : 'M_k) p.1 p.2)
    (polynomial_mulmx (polynomial_mulmx pX' pA') (pX 'i) p.1 p.2).
apply: semi_ext (semi_exists_many #|T| (semi_forall each)) _ => y;
  apply: iff_trans (iff_sym (positives_basis (hA y) k)).
split=> [[u sizeE]|[Y YE]].
  by rewrite drop_size_cat // => same; exists (X 'i (u ++ y)); apply/matrixP => i j; apply/eqP/(same (i, j)).
pose entry (t : T) := let: Complex a b := Y t.1.1 t.1.2 in if t.2 then a else b.
have sizeE : size (codom entry) = #|T| by apply: size_codom.
exists (codom entry) => //; rewrite drop_size_cat //; suff -> : X 'i (codom entry ++ y) = Y by rewrite YE.
apply/matrixP => i j; rewrite mxE /part !nth_cat sizeE !ltn_ord !nth_codom !enum_rankK /entry /=.
by case: (Y i j) => a b; rewrite [RHS]complexE.
Qed.

Lemma positives_around y : around y (fun v => positives (A y) <= positives (A v))%N.
Proof.
have [X XE] := (positives_basis (hA y) _).1 (leqnn _).
have cA : continuous_mx y A by move=> i j; apply: complex_polynomial_continuous.
have := continuous_mulmx (continuous_mulmx (continuous_const_mx y X^H) cA) (continuous_const_mx y X).
move/near_identity/(_ XE)/around_weaken; apply=> v within; apply: (@positives_ge _ _ _ (hA v) _ X) => x.
rewrite -quadratic_congruent /quadratic trace_mx11; move: (X^H *m _ *m X) within => B within negative.
apply/eqP/negPn/negP => /(within x^H); rewrite -/(length2 x) mulmxBr mulmxBl mulmx1 mxE [X in _ + X]mxE.
rewrite -(trace_mx11 (x^H *m x)) -length2E ler0_norm ?subr_le0 ?(le_trans negative (length2_ge0 _)) //.
by rewrite opprB ltrBlDr ltrDl le_gtF // => /(_ _)/notF; apply=> i; rewrite !mxE norm_conjC.
Qed.

End Motion.

Section Negatives.
Variables (R : rcfType) (n : nat) (A : seq R -> 'M[[the numClosedFieldType of R[i]]]_n).
Hypotheses (pA : polynomial_mx A) (hA : forall y, is_hermitian (A y)).

Let pN : polynomial_mx (fun y => - A y).
Proof. by move=> i j; apply: polynomial_ext (polynomialB (polynomial_const _ 0) (pA i j)) _ => y;
  rewrite mxE sub0r. Qed.
Let hN y := hermitianN (hA y).

Lemma semi_negatives k : semialgebraic (fun y => k <= negatives (A y))%N.
Proof. exact: (semi_positives pN hN). Qed.

Theorem negatives_around y : around y (fun v => (\rank (A v) <= \rank (A y))%N -> negatives (A v) = negatives (A y)).
Proof.
apply: around_weaken (around_both (positives_around pA hA y) (positives_around pN hN y)) _ => v [more more'].
rewrite -!inertia_rank // => same; apply/eqP; rewrite eqn_leq more' andbT.
by rewrite -(leq_add2l (positives (A v))) (leq_trans same) // leq_add2r.
Qed.

Variable r : nat.
Hypothesis generic : forall v, (\rank (A v) <= r)%N.

Lemma negatives_steady v : \rank (A v) = r -> around v (fun u => negatives (A u) = negatives (A v)).
Proof. by move=> full; apply: around_weaken (negatives_around v) _ => u; apply; rewrite full. Qed.

Lemma rank_steady v : \rank (A v) = r -> around v (fun u => \rank (A u) = r).
Proof.
move=> full; apply: around_weaken (around_both (positives_around pA hA v) (positives_around pN hN v)) _ => u [? ?].
by apply/eqP; rewrite eqn_leq generic -full -!inertia_rank // leq_add.
Qed.

Theorem negatives_segment y s t : s <= t -> (forall u, s <= u <= t -> \rank (A (u :: y)) = r) ->
  negatives (A (s :: y)) = negatives (A (t :: y)).
Proof.
move=> st full; suff same k : (k <= negatives (A (s :: y)))%N <-> (k <= negatives (A (t :: y)))%N.
  by apply/eqP; rewrite eqn_leq ((same _).1 (leqnn _)) ((same _).2 (leqnn _)).
by apply: (segment_connected (semi_negatives k) st) => u /full/negatives_steady; apply: (steady_of (leq k)).
Qed.

End Negatives.

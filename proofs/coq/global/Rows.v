(* Lists of integers as vectors, over any field. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrint matrix ssrZ.
From Dlce Require Import Statement Matrices Step Fractions Tables Span.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition add_row := pointwise Z.add.

Fixpoint dot n a b :=
  match n, a, b with
  | n'.+1, x :: a', y :: b' => Z.add (Z.mul x y) (dot n' a' b')
  | _, _, _ => Z0
  end.

(* The first n entries of a, and then b. *)
Fixpoint join_rows n a b :=
  if n is n'.+1 then head Z0 a :: join_rows n' (behead a) b else b.

Definition unit_rows n := mkseq (fun i => ncons i Z0 [:: Zpos 1]) n.

(* The two momenta of a step, times an integer, as functions of x and x'. *)
Record momenta := Momenta {
  momenta_scale : Z;
  pre_row : seq Z -> seq Z -> seq Z; post_row : seq Z -> seq Z -> seq Z }.

Definition momenta_of q s :=
  let times M x := map (dot q x) (numerators M) in
  let l := Zpos (denominator (step_L s)) in
  let r := Zpos (denominator (step_R s)) in
  let b := Zpos (denominator (step_Rbar s)) in
  Momenta (Z.mul l (Z.mul r b))
    (fun x x' => add_row (scale_row (Z.mul r b) (times (step_L s) x))
                         (scale_row (Z.mul l b) (times (step_R s) x')))
    (fun x x' => add_row (scale_row (Z.opp (Z.mul l b))
                                    (combine_rows q x (numerators (step_R s))))
                         (scale_row (Z.mul l r) (times (step_Rbar s) x'))).

Definition reverse_momenta m :=
  Momenta (momenta_scale m) (fun x x' => post_row m x' x) (fun x x' => pre_row m x' x).

Lemma nth_join_rows n a b i :
  nth Z0 (join_rows n a b) i = if (i < n)%N then nth Z0 a i else nth Z0 b (i - n).
Proof.
elim: n a i => [|n IH] a i /=; first by rewrite subn0.
by case: i => [|i] /=; rewrite ?nth0 // IH nth_behead.
Qed.

Section Meaning.
Variable K : fieldType.
Local Notation of_Z := (@of_Z K).

Definition of_row n a : 'cV[K]_n := \col_i of_Z (nth Z0 a i).

Lemma of_row_nil n : of_row n [::] = 0.
Proof. by apply/colP => i; rewrite !mxE nth_nil. Qed.

Lemma of_row_zero n a : ~~ has nonzero a -> of_row n a = 0.
Proof.
move=> a0; apply/colP => i; rewrite !mxE -[0]/(of_Z Z0); congr of_Z; apply/Z.eqb_eq.
by elim: a (i : nat) a0 => [|x a IH] [|j] //= /norP[/negbNE // _]; apply: IH.
Qed.

Lemma of_row_add n a b : of_row n (add_row a b) = of_row n a + of_row n b.
Proof. by apply/colP => i; rewrite !mxE nth_add_row of_Z_add. Qed.

Lemma of_row_scale n c a : of_row n (scale_row c a) = of_Z c *: of_row n a.
Proof. by apply/colP => i; rewrite !mxE nth_scale_row of_Z_mul. Qed.

Lemma of_row_split m n a : of_row (m + n) a = col_mx (of_row m a) (of_row n (drop m a)).
Proof. by apply/colP => i; rewrite !mxE; case: splitP => j ->; rewrite mxE ?nth_drop. Qed.

Lemma of_row_join m n a b :
  of_row (m + n) (join_rows m a b) = col_mx (of_row m a) (of_row n b).
Proof. by apply/colP => i; rewrite !mxE nth_join_rows; case: splitP => j ->; rewrite mxE ?addKn. Qed.

Lemma of_unit_rows n (i : 'I_n) : of_row n (nth [::] (unit_rows n) i) = delta_mx i ord0.
Proof.
apply/colP => j; rewrite !mxE nth_mkseq // nth_ncons andbT -val_eqE /=.
case: ltngtP => [//|ij|->]; last by rewrite subnn.
by rewrite nth_default //= subn_gt0.
Qed.

Lemma unit_rows_span n (v : 'cV[K]_n) : span (map (of_row n) (unit_rows n)) v.
Proof.
rewrite [v]matrix_sum_delta; apply: big_ind => [||i _]; [exact: span0|exact: spanD|].
rewrite big_ord_recl big_ord0 addr0 -of_unit_rows.
by apply/spanZ/span_mem/map_f/mem_nth; rewrite size_mkseq.
Qed.

Lemma of_dot n a b : of_Z (dot n a b) = \sum_(i < n) of_Z (nth Z0 a i) * of_Z (nth Z0 b i).
Proof.
elim: n a b => [|n IH] a b; first by rewrite big_ord0.
case: a => [|x a]; first by rewrite big1 // => i _; rewrite nth_nil mul0r.
case: b => [|y b]; first by rewrite big1 // => i _; rewrite nth_nil mulr0.
by rewrite big_ord_recl /= of_Z_add of_Z_mul IH.
Qed.

Definition computes q m (L R Rbar : 'M[K]_q) :=
  let d := of_Z (momenta_scale m) in
  [/\ d != 0,
      forall x x', of_row q (pre_row m x x') = d *: (L *m of_row q x + R *m of_row q x')
    & forall x x',
      of_row q (post_row m x x') = d *: (- R^T *m of_row q x + Rbar *m of_row q x')].

Lemma computes_reverse q m (L R Rbar : 'M_q) :
  computes m L R Rbar -> computes (reverse_momenta m) Rbar (- R^T) L.
Proof.
by case=> d0 pre post; split=> //= x x'; rewrite (pre, post) addrC // trmxN trmxK opprK.
Qed.

Section Table.
Variables (q : nat) (M : table).
Local Notation d := (of_Z (Zpos (denominator M))).
Hypothesis d0 : d != 0.

Lemma of_row_times x :
  of_row q (map (dot q x) (numerators M)) = d *: (of_table q q M *m of_row q x).
Proof.
apply/colP => i; rewrite !mxE (@nth_map_default _ _ _ [::]); last by case: (q) x => [|?] [].
by rewrite of_dot mulr_sumr; apply: eq_bigr => j _; rewrite !mxE mulrA (mulrC d) divfK // mulrC.
Qed.

Lemma of_row_combine x :
  of_row q (combine_rows q x (numerators M)) = d *: ((of_table q q M)^T *m of_row q x).
Proof.
apply/colP => i; rewrite !mxE of_combine_rows mulr_sumr; apply: eq_bigr => j _.
by rewrite !mxE mulrA (mulrC d) divfK // mulrC.
Qed.

End Table.

Lemma momenta_of_computes q s : of_Z (momenta_scale (momenta_of q s)) != 0 ->
  computes (momenta_of q s) (of_table q q (step_L s)) (of_table q q (step_R s))
           (of_table q q (step_Rbar s)).
Proof.
rewrite /computes; cbv beta iota zeta delta [momenta_of momenta_scale pre_row post_row].
move=> d0; move: (d0); rewrite !of_Z_mul !mulf_eq0 !negb_or => /and3P[l0 r0 b0].
split=> [|x x'|x x']; first exact/and3P.
  rewrite of_row_add !of_row_scale !of_row_times // !of_Z_mul !scalerA scalerDr.
  by congr (_ *: _ + _ *: _); rewrite mulrC // mulrCA.
rewrite of_row_add !of_row_scale of_row_times // of_row_combine // of_Z_opp !of_Z_mul.
rewrite scalerDr mulNmx scalerN scaleNr !scalerA.
by congr (- (_ *: _) + _ *: _); rewrite mulrA // mulrAC.
Qed.

End Meaning.

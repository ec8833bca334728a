(* Reduction modulo a prime cannot raise a rank, so it cannot lower z or k
   (lemma:modular). K has characteristic zero, and F is any field. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint matrix mxalgebra.
From Dlce Require Import Compat Statement Matrices Stacks Hessian.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* A relation between matrices over two fields that sums and products keep, the Hessian keeps too. *)
Section Related.
Variables (K F : fieldType) (related : forall m n, 'M[K]_(m, n) -> 'M[F]_(m, n) -> Prop).
Hypothesis integers : forall m n (M : 'M[int]_(m, n)), related (map_mx intr M) (map_mx intr M).
Hypothesis sums : forall m n (A A' : 'M_(m, n)) B B',
  related A B -> related A' B' -> related (A + A') (B + B').
Hypothesis products : forall m n p (A : 'M_(m, n)) (A' : 'M_(n, p)) B B',
  related A B -> related A' B' -> related (A *m A') (B *m B').
Hypothesis opposites : forall m n (A : 'M_(m, n)) B, related A B -> related (- A) (- B).
Hypothesis transposes : forall m n (A : 'M_(m, n)) B, related A B -> related A^T B^T.

Lemma part_related m i e n : related (part m i e n) (part m i e n).
Proof.
have lift (T : fieldType) : part m i e n = map_mx intr (part m i e n) :> 'M[T]_(_, _).
  by apply/matrixP => a b; rewrite !mxE rmorph_nat.
by rewrite (lift F) (lift K).
Qed.

Lemma hessian_related q (L R Rbar : nat -> 'M[K]_q) (L' R' Rbar' : nat -> 'M[F]_q) a b i j :
  (forall n, [/\ related (L n) (L' n), related (R n) (R' n) & related (Rbar n) (Rbar' n)]) ->
  related (hessian L R Rbar a b i j) (hessian L' R' Rbar' a b i j).
Proof.
move=> steps; apply: (big_ind2 (@related _ _)) => [||n _].
- by rewrite -(map_mx0 [rmorphism of intr : int -> K]) -(map_mx0 [rmorphism of intr : int -> F]).
- by move=> *; apply: sums.
have [? ? ?] := steps n; rewrite /pre /post /unknown.
by repeat match goal with
  | |- related (_ + _) _ => apply: sums
  | |- related (- _) _ => apply: opposites
  | |- related (_ *m _) _ => apply: products
  | |- related _^T _ => apply: transposes
  | |- related (part _ _ _ _) _ => apply: part_related
  end.
Qed.

End Related.

Section Reduction.
Variables (K : numFieldType) (F : fieldType).

(* A and B are the same integer matrix over a denominator that is a unit of F. *)
Definition reduces m n (A : 'M[K]_(m, n)) (B : 'M[F]_(m, n)) :=
  exists (d : int) (M : 'M[int]_(m, n)),
  [/\ d%:~R != 0 :> F, d%:~R *: A = map_mx intr M & d%:~R *: B = map_mx intr M].

Lemma reduces_int m n (M : 'M[int]_(m, n)) : reduces (map_mx intr M) (map_mx intr M).
Proof. by exists 1, M; rewrite !scale1r oner_eq0. Qed.

Lemma reduces_add m n (A A' : 'M_(m, n)) B B' :
  reduces A B -> reduces A' B' -> reduces (A + A') (B + B').
Proof.
move=> [d [M [d0 AM BM]]] [e [N [e0 AN BN]]]; exists (d * e), (e *: M + d *: N).
rewrite !intrM mulf_neq0 // !map_mxD !map_mxZ -AM -BM -AN -BN !scalerA !scalerDr.
by rewrite !(mulrC e%:~R).
Qed.

Lemma reduces_mul m n p (A : 'M_(m, n)) (A' : 'M_(n, p)) B B' :
  reduces A B -> reduces A' B' -> reduces (A *m A') (B *m B').
Proof.
move=> [d [M [d0 AM BM]]] [e [N [e0 AN BN]]]; exists (d * e), (M *m N).
by rewrite !intrM mulf_neq0 // !map_mxM -AM -BM -AN -BN -!scalemxAl -!scalemxAr !scalerA.
Qed.

Lemma reduces_opp m n (A : 'M_(m, n)) B : reduces A B -> reduces (- A) (- B).
Proof. by case=> d [M [d0 AM BM]]; exists d, (- M); rewrite !scalerN !map_mxN AM BM. Qed.

Lemma reduces_tr m n (A : 'M_(m, n)) B : reduces A B -> reduces A^T B^T.
Proof. by case=> d [M [d0 AM BM]]; exists d, M^T; rewrite -!trmxZ AM BM !map_trmx. Qed.

(* Every element of F is an integer, as in Z / l. *)
Hypothesis prime_field : forall x : F, exists n : int, n%:~R == x.

Theorem rank_reduction m n (A : 'M_(m, n)) B : reduces A B -> (\rank B <= \rank A)%N.
Proof.
case=> d [M [d0 AM BM]]; apply: leq_trans (mxrank_scale d%:~R A).
rewrite -(mxrank_scale_nz B d0) {}AM {}BM; set B' := map_mx _ M.
have lift p r (X : 'M[F]_(p, r)) : exists N, X = map_mx intr N.
  exists (map_mx (fun x => xchoose (prime_field x)) X); apply/matrixP => a b.
  by rewrite !mxE (eqP (xchooseP (prime_field _))).
have /row_fullP[X] := col_base_full B'; have /row_freeP[Y] := row_base_free B'.
have [N {X}->] := lift _ _ X; have [N' {Y}->] := lift _ _ Y => right_inverse left_inverse.
have one : map_mx intr (N *m M *m N') = 1%:M :> 'M[F]_(\rank B').
  rewrite !map_mxM -/B' -[X in _ *m X *m _]mulmx_base mulmxA left_inverse.
  by rewrite mul1mx.
have /mxrank_unit <- : (map_mx intr (N *m M *m N') : 'M[K]_(\rank B')) \in unitmx.
  rewrite unitmxE unitfE det_map_mx intr_eq0; apply: contra_neq (oner_neq0 F).
  by rewrite -(det1 F (\rank B')) -one det_map_mx => ->.
by rewrite !map_mxM (leq_trans (mxrankM_maxl _ _)) // mxrankM_maxr.
Qed.

Theorem nullity_reduction q (L R Rbar : nat -> 'M[K]_q) (L' R' Rbar' : nat -> 'M[F]_q) :
  (forall n, [/\ reduces (L n) (L' n), reduces (R n) (R' n) & reduces (Rbar n) (Rbar' n)]) ->
  forall a b i j, (nullity L R Rbar a b i j <= nullity L' R' Rbar' a b i j)%N.
Proof.
move=> steps a b i j; apply/leq_sub2l/rank_reduction; apply: (hessian_related (related := reduces)) => //.
- exact: reduces_int.
- exact: reduces_add.
- exact: reduces_mul.
- exact: reduces_opp.
exact: reduces_tr.
Qed.

End Reduction.

(* B, M, Z and N of lemma:transfer serve over every larger field as well. *)
From mathcomp Require Import all_ssreflect ssralg zmodp matrix mxalgebra.
From Dlce Require Import Statement Matrices Step Omega Counts Powers Transfer Dispersion.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section LargerField.
Variables (K C : fieldType) (f : {rmorphism K -> C}) (q t : nat).
Local Notation mapped A := (fun n : nat => map_mx f (A n)).

Lemma map_symmetric (A : 'M[K]_q) : symmetric_mx A -> symmetric_mx (map_mx f A).
Proof. by rewrite /symmetric_mx map_trmx => ->. Qed.

Lemma map_J : map_mx f (J K q) = J C q.
Proof. by rewrite map_block_mx map_mxN map_mx0 map_mx1. Qed.

Lemma map_coordinates n (B : 'M_(q + q, n)) : map_mx f (coordinates B) = coordinates (map_mx f B).
Proof. by rewrite !map_mxM map_invmx !map_mxM map_J -map_trmx. Qed.

Variables L R Rbar : nat -> 'M[K]_q.

Lemma map_period y y' :
  period t L R Rbar y y' -> period t (mapped L) (mapped R) (mapped Rbar) (map_mx f y) (map_mx f y').
Proof.
case=> s [sol <- <-]; exists (mapped s); split=> // n /sol[p p'].
rewrite /step /p_of /x_of -!map_usubmx -!map_dsubmx map_trmx -map_mxN -!map_mxM -!map_mxD.
by split; congr map_mx.
Qed.

Lemma map_columns m (Y Y' : 'M_(q + q, m)) : (forall c, period t L R Rbar (Y *m c) (Y' *m c)) ->
  forall c, period t (mapped L) (mapped R) (mapped Rbar) (map_mx f Y *m c) (map_mx f Y' *m c).
Proof.
move=> YY' c; rewrite [c]matrix_sum_delta !mulmx_sumr; apply: big_rec2 => [|i y y' _].
  by exists (fun=> 0); split=> //; apply: solution_zero.
by rewrite big_ord1 -!scalemxAr -(map_delta_mx f) -!map_mxM; apply/period_linear/map_period.
Qed.

Theorem map_witness n e (B : 'M_(q + q, n)) M (Z : 'M_(q + q, e)) N : transfer_witness t L R Rbar B M Z N ->
  transfer_witness t (mapped L) (mapped R) (mapped Rbar) (map_mx f B) (map_mx f M) (map_mx f Z) (map_mx f N).
Proof.
case=> sizes [regular rankZ] [j N0] modes chain; split=> // [||c|k].
- by rewrite /invertible map_trmx -map_J -!map_mxM map_unitmx mxrank_map.
- exists j; rewrite -(map_mx0 f) -N0.
  by elim: j {N0} => [|j /= ->]; rewrite ?map_mxM //= map_mx1.
- by rewrite mulmxA -map_mxM; apply: map_columns => {}c; rewrite -mulmxA.
by rewrite mulmxA -map_mxM; apply: map_columns => c; rewrite -mulmxA.
Qed.

End LargerField.

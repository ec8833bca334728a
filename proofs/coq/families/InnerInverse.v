(* lemma:inner-inverse: one witness gives the rank, the image and the kernel of a matrix at every point of a locus. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition characteristic_zero (K : fieldType) := injective (fun n => n%:R : K).

Section Field.
Variable K : fieldType.

Lemma projector_trace n (P : 'M[K]_n) : P *m P = P -> \tr P = (\rank P)%:R.
Proof.
have [B BK] := row_fullP (col_base_full P); have [C KC] := row_freeP (row_base_free P).
move: (col_base P) (row_base P) (mulmx_base P) BK KC; move: (\rank P) B C => r B C U V <- BU VC.
move/(congr1 (fun M => B *m M *m C)); rewrite !mulmxA BU mul1mx -[_ *m V *m C]mulmxA VC mulmx1 mxtrace_mulC => ->.
exact: mxtrace1.
Qed.

Theorem inner_inverse m n (A : 'M[K]_(m, n)) X u r : characteristic_zero K -> u != 0 ->
  A *m X *m A = u *: A -> \tr (A *m X) = u * r%:R ->
  [/\ \rank A = r, spans_range (A *m X) A & spans_kernel (u%:M - X *m A) A].
Proof.
move=> char0 u0 inner trace; pose P := A *m (u^-1 *: X).
have PA : P *m A = A by rewrite /P -scalemxAr -scalemxAl inner scalerK.
split.
- have -> : \rank A = \rank P by apply/eqP; rewrite eqn_leq -{1}PA !mxrankM_maxl.
  apply: char0; rewrite /= -projector_trace; last by rewrite {2}/P mulmxA PA.
  by rewrite /P -scalemxAr mxtraceZ trace mulKf.
- by apply: (range_by_factors (G := X) (H := u^-1 *: A)); rewrite // -scalemxAr inner scalerK.
move=> v; split=> [Av|[c ->]]; last by rewrite mulmxA mulmxBr mulmxA inner mul_mx_scalar subrr mul0mx.
by exists (u^-1 *: v); rewrite -scalemxAr mulmxBl -mulmxA Av mulmx0 subr0 mul_scalar_mx scalerK.
Qed.

End Field.

(* O is the ring of the polynomials in the symbols. A locus says which of them count as zero, and which as units. *)
Record locus (O : Type) := Locus { vanishes_on : O -> Prop; unit_on : O -> Prop }.

Section Locus.
Variables (O : comRingType) (place : locus O).

Definition equal_on m n (A B : 'M[O]_(m, n)) := forall i j, vanishes_on place ((A - B) i j).

Definition rank_witness m n (A : 'M_(m, n)) (r : nat) u X :=
  [/\ unit_on place u, equal_on (A *m X *m A) (u *: A) & vanishes_on place (\tr (A *m X) - u * r%:R)].

(* A point is the evaluation of the polynomials there. *)
Variables (K : fieldType) (point : {rmorphism O -> K}).

Definition point_of := [/\ characteristic_zero K, forall x, vanishes_on place x -> point x = 0
                         & forall u, unit_on place u -> point u != 0].

Hypothesis on_locus : point_of.
Local Notation at_point := (map_mx point).

Lemma equal_at_point m n (A B : 'M_(m, n)) : equal_on A B -> at_point A = at_point B.
Proof.
case: on_locus => _ zero _ AB; apply: subr0_eq; rewrite -map_mxB.
by apply/matrixP => i j; rewrite mxE [RHS]mxE; apply/zero/AB.
Qed.

Theorem witnessed_rank m n (A : 'M_(m, n)) r u X : rank_witness A r u X ->
  [/\ \rank (at_point A) = r, spans_range (at_point (A *m X)) (at_point A)
    & spans_kernel (at_point (u%:M - X *m A)) (at_point A)].
Proof.
case: on_locus => char0 zero units [/units u0 /equal_at_point inner /zero].
rewrite rmorphB rmorphM rmorph_nat -trace_map_mx map_mxB map_scalar_mx !map_mxM => /subr0_eq.
by apply: inner_inverse; rewrite // -!map_mxM inner map_mxZ.
Qed.

End Locus.

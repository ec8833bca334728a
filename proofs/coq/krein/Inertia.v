(* Sylvester's law of inertia. A Hermitian form is a sum of squares less another, and the fewest squares that will do
   are as many as its positive and its negative eigenvalues. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp matrix mxalgebra zify.
From Dlce Require Import Compat Statement Matrices Dimension.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition adjoint (C : numClosedFieldType) m n (A : 'M[C]_(m, n)) := (map_mx (fun z => z^*) A)^T.
Notation "A ^H" := (adjoint A) (at level 8, format "A ^H") : ring_scope.

Section Adjoint.
Variable C : numClosedFieldType.

Definition is_hermitian n (A : 'M[C]_n) := A^H = A.
Definition is_real_mx m n (A : 'M[C]_(m, n)) := A^H = A^T.

Lemma adjointK m n (A : 'M[C]_(m, n)) : A^H^H = A.
Proof. by apply/matrixP => i j; rewrite !mxE conjCK. Qed.

Lemma adjointM m n p (A : 'M[C]_(m, n)) (B : 'M_(n, p)) : (A *m B)^H = B^H *m A^H.
Proof. by rewrite /adjoint map_mxM trmx_mul. Qed.

Lemma adjointD m n (A B : 'M[C]_(m, n)) : (A + B)^H = A^H + B^H.
Proof. by rewrite /adjoint map_mxD trmxD. Qed.

Lemma adjointN m n (A : 'M[C]_(m, n)) : (- A)^H = - A^H.
Proof. by rewrite /adjoint map_mxN trmxN. Qed.

Lemma adjointZ m n a (A : 'M[C]_(m, n)) : (a *: A)^H = a^* *: A^H.
Proof. by rewrite /adjoint map_mxZ trmxZ. Qed.

Lemma adjoint0 m n : (0 : 'M[C]_(m, n))^H = 0.
Proof. by rewrite /adjoint map_mx0 trmx0. Qed.

Lemma adjoint_scalar n a : (a%:M : 'M[C]_n)^H = a^*%:M.
Proof. by rewrite /adjoint map_scalar_mx tr_scalar_mx. Qed.

Lemma adjoint1 n : (1%:M : 'M[C]_n)^H = 1%:M.
Proof. by rewrite adjoint_scalar rmorph1. Qed.

Lemma adjoint_col m n p (A : 'M[C]_(m, p)) (B : 'M_(n, p)) : (col_mx A B)^H = row_mx A^H B^H.
Proof. by rewrite /adjoint map_col_mx tr_col_mx. Qed.

Lemma adjoint_row m n p (A : 'M[C]_(p, m)) (B : 'M_(p, n)) : (row_mx A B)^H = col_mx A^H B^H.
Proof. by rewrite /adjoint map_row_mx tr_row_mx. Qed.

Lemma adjoint_tr m n (A : 'M[C]_(m, n)) : A^T^H = A^H^T.
Proof. by rewrite /adjoint -map_trmx. Qed.

Lemma rank_adjoint m n (A : 'M[C]_(m, n)) : \rank A^H = \rank A.
Proof. by rewrite mxrank_tr mxrank_map. Qed.

Lemma real_mul m n p (A : 'M[C]_(m, n)) (B : 'M_(n, p)) : is_real_mx A -> is_real_mx B -> is_real_mx (A *m B).
Proof. by rewrite /is_real_mx adjointM trmx_mul => -> ->. Qed.

Lemma hermitianN n (A : 'M[C]_n) : is_hermitian A -> is_hermitian (- A).
Proof. by rewrite /is_hermitian adjointN => ->. Qed.

Lemma hermitianD n (A B : 'M[C]_n) : is_hermitian A -> is_hermitian B -> is_hermitian (A + B).
Proof. by rewrite /is_hermitian adjointD => -> ->. Qed.

Lemma hermitian_congruent m n (X : 'M[C]_(n, m)) A : is_hermitian A -> is_hermitian (X^H *m A *m X).
Proof. by rewrite /is_hermitian !adjointM adjointK mulmxA => ->. Qed.

Definition quadratic n (A : 'M[C]_n) (v : 'cV_n) := \tr (v^H *m A *m v).
Definition length2 n (v : 'cV[C]_n) := \sum_i `|v i ord0| ^+ 2.

Lemma length2E n (v : 'cV_n) : length2 v = \tr (v^H *m v).
Proof. by rewrite trace_mx11 mxE; apply: eq_bigr => i _; rewrite !mxE normCKC. Qed.

Lemma length2_ge0 n (v : 'cV_n) : 0 <= length2 v.
Proof. by apply: sumr_ge0 => i _; rewrite exprn_ge0. Qed.

Lemma length2_zero n : length2 (0 : 'cV_n) = 0.
Proof. by rewrite length2E mulmx0 mxtrace0. Qed.

Lemma length2_le0 n (v : 'cV_n) : length2 v <= 0 -> v = 0.
Proof.
move=> small; have /psumr_eq0P zero : length2 v = 0 by apply/le_anti; rewrite small length2_ge0.
by apply/colP => i; apply/eqP; rewrite mxE -normr_eq0 -sqrf_eq0 zero // => j _; rewrite exprn_ge0.
Qed.

Lemma quadraticD n (A B : 'M_n) v : quadratic (A + B) v = quadratic A v + quadratic B v.
Proof. by rewrite /quadratic mulmxDr mulmxDl mxtraceD. Qed.

Lemma quadraticN n (A : 'M_n) v : quadratic (- A) v = - quadratic A v.
Proof. by rewrite /quadratic mulmxN mulNmx linearN. Qed.

Lemma quadratic_congruent m n (X : 'M_(n, m)) A v : quadratic (X^H *m A *m X) v = quadratic A (X *m v).
Proof. by rewrite /quadratic adjointM !mulmxA. Qed.

Lemma quadratic_squares m n (P : 'M_(m, n)) v : quadratic (P^H *m P) v = length2 (P *m v).
Proof. by rewrite length2E /quadratic adjointM !mulmxA. Qed.

End Adjoint.

Section Inertia.
Variable C : numClosedFieldType.

Definition has_squares n (A : 'M[C]_n) p m :=
  exists (P : 'M_(p, n)) (N : 'M_(m, n)), A = P^H *m P - N^H *m N.

Lemma anisotropic n (A : 'M[C]_n) : is_hermitian A -> A != 0 -> exists v, quadratic A v != 0.
Proof.
move=> hA /matrix0Pn[i [j Aij]]; pose e k : 'cV[C]_n := delta_mx k ord0.
have entry k l : \tr ((e k)^H *m A *m e l) = A k l.
  by rewrite /adjoint map_delta_mx trmx_delta -rowE -colE trace_mx11 !mxE.
have [Aii|] := eqVneq (A i i) 0; last by exists (e i); rewrite /quadratic entry.
have [Ajj|] := eqVneq (A j j) 0; last by exists (e j); rewrite /quadratic entry.
have Aji : A j i = (A i j)^* by rewrite -{1}hA !mxE.
exists (A i j *: e i + e j); rewrite /quadratic adjointD adjointZ !mulmxDl !mulmxDr -!scalemxAl -!scalemxAr.
by rewrite !mxtraceD !mxtraceZ !entry Aii Ajj Aji !mulr0 add0r addr0 mulrC -mulr2n mulrn_eq0 mul_conjC_eq0.
Qed.

(* Lagrange's method: each square that is taken away lowers the rank. *)
Lemma fewest_squares n (A : 'M[C]_n) :
  {p | is_hermitian A -> exists2 m, has_squares A p m & (p + m <= \rank A)%N}.
Proof.
have [r] := ubnP (\rank A); elim: r A => // r IH A bound.
have [hA|/eqP] := eqVneq A^H A; last by exists 0%N.
have [->|/(anisotropic hA)/sigW[v]] := eqVneq A 0.
  by exists 0%N; exists 0%N => //; exists 0, 0; rewrite subrr.
set a := quadratic A v => a0; pose u := v^H *m A; pose B := A - a^-1 *: (u^H *m u).
have uv : u *m v = a%:M by rewrite /a /quadratic trace_mx11 -mx11_scalar.
have uH : u^H = A *m v by rewrite adjointM adjointK hA.
have real : a \is Num.real.
  by apply/CrealP; have /rowP/(_ ord0) := hermitian_congruent v hA; rewrite uv !mxE.
have lower : (\rank B < \rank A)%N.
  apply: rank_ltmx; rewrite ltmxE addmx_sub ?eqmx_opp ?scalemx_sub ?mulmxA ?submxMl //=.
  have Bv : B *m v = 0 by rewrite mulmxBl -scalemxAl -mulmxA uv mul_mx_scalar scalerK // uH subrr.
  by apply: contra a0 => /submxP[X AX]; rewrite /a /quadratic AX -!mulmxA Bv !mulmx0 mxtrace0.
have hB : is_hermitian B by rewrite /is_hermitian adjointD adjointN adjointZ adjointM adjointK hA fmorphV (CrealP real).
have square b : 0 <= b -> (sqrtC b *: u)^H *m (sqrtC b *: u) = b *: (u^H *m u).
  by move=> b0; rewrite adjointZ -scalemxAl -scalemxAr scalerA geC0_conj ?sqrtC_ge0 // -expr2 sqrtCK.
have [p /(_ hB) rest] := IH B (leq_trans lower bound).
exists (if 0 <= a then (p + 1)%N else p) => _; have [m [P [N BE]] few] := rest.
rewrite -[A in has_squares A](subrK (a^-1 *: (u^H *m u))) -/B BE.
case: (real_leP (real0 _) real) => sign; [exists m|exists (m + 1)%N]; try lia.
  by exists (col_mx P (sqrtC a^-1 *: u)), N; rewrite adjoint_col mul_row_col square ?invr_ge0 // addrAC.
exists P, (col_mx N (sqrtC (- a^-1) *: u)).
by rewrite adjoint_col mul_row_col square ?oppr_ge0 ?invr_le0 ?ltW // scaleNr opprD opprK addrA.
Qed.

Definition positives n (A : 'M[C]_n) := sval (fewest_squares A).
Definition negatives n (A : 'M[C]_n) := positives (- A).
Definition signature n (A : 'M[C]_n) : int := (positives A)%:Z - (negatives A)%:Z.

Section OneForm.
Variables (n : nat) (A : 'M[C]_n).
Hypothesis hA : is_hermitian A.

Lemma squares_bound p m k (K : 'M_(k, n)) (B : 'M_n) : has_squares B p m -> (p + m <= \rank B)%N ->
  (forall v, K *m v = 0 -> quadratic B v <= 0) -> (p <= \rank K)%N.
Proof.
move=> [P [N BE]] few nonpositive; have /row_freeP[X] : row_free (col_mx P N).
  by rewrite -row_leq_rank (leq_trans few) // BE -mulNmx -mul_row_col mxrankM_maxr.
rewrite -[X]hsubmxK mul_col_row scalar_mx_block => /eq_block_mx[PX _ NX _].
apply: leq_trans (mxrankM_maxl K (lsubmx X)); rewrite -subn_eq0 -leqn0.
apply: has_dim_le (has_dim_kernel _) (has_dim_zero _ _) _ => c; rewrite -mulmxA => /nonpositive.
rewrite BE quadraticD quadraticN !quadratic_squares !mulmxA PX NX mul0mx mul1mx length2_zero subr0.
exact: length2_le0.
Qed.

(* The two halves of Sylvester's law. *)
Theorem positives_le k (K : 'M_(k, n)) : (forall v, K *m v = 0 -> quadratic A v <= 0) -> (positives A <= \rank K)%N.
Proof. by have [m] := svalP (fewest_squares A) hA; apply: squares_bound. Qed.

Theorem positives_attained : exists K : 'M_(positives A, n), forall v, K *m v = 0 -> quadratic A v <= 0.
Proof.
have [m [P [N AE]] _] := svalP (fewest_squares A) hA; exists P => v Pv.
by rewrite AE quadraticD quadraticN !quadratic_squares Pv length2_zero subr_le0 length2_ge0.
Qed.

End OneForm.

Theorem inertia_rank n (A : 'M[C]_n) : is_hermitian A -> (positives A + negatives A = \rank A)%N.
Proof.
move=> hA; have [m [P [N AE]] few] := svalP (fewest_squares A) hA; rewrite -/(positives A) in P AE few.
have [K below] := positives_attained (hermitianN hA).
have most : (\rank A <= positives A + m)%N.
  by rewrite [X in \rank X]AE -mulNmx -mul_row_col (leq_trans (mxrankM_maxr _ _)) ?rank_leq_row.
suff : (negatives A <= \rank N)%N /\ (m <= \rank K)%N.
  by have := rank_leq_row N; have : (\rank K <= negatives A)%N := rank_leq_row K; lia.
split; [apply: (positives_le (hermitianN hA))|apply: (@squares_bound _ _ (positives A) _ _ (- A))].
- by move=> v Nv; rewrite AE opprB quadraticD quadraticN !quadratic_squares Nv length2_zero subr_le0 length2_ge0.
- by exists N, P; rewrite -opprB -AE.
- by rewrite mxrank_opp addnC.
exact: below.
Qed.

Lemma positives_pullback m n (X : 'M[C]_(n, m)) A B : is_hermitian A -> is_hermitian B ->
  (forall v, quadratic A (X *m v) <= 0 -> quadratic B v <= 0) -> (positives B <= positives A)%N.
Proof.
move=> /positives_attained[K below] hB follows; apply: leq_trans (rank_leq_row (K *m X)).
by apply: positives_le => // v; rewrite -mulmxA => /below/follows.
Qed.

Lemma positives_add n (A B : 'M[C]_n) :
  is_hermitian A -> is_hermitian B -> (positives (A + B) <= positives A + positives B)%N.
Proof.
move=> hA hB; have [K belowA] := positives_attained hA; have [K' belowB] := positives_attained hB.
apply: leq_trans (rank_leq_row (col_mx K K')); apply: (positives_le (hermitianD hA hB)) => v.
by rewrite mul_col_mx -col_mx0 quadraticD => /eq_col_mx[/belowA a /belowB b]; rewrite -[0]addr0 lerD.
Qed.

Lemma signatureN n (A : 'M[C]_n) : signature (- A) = - signature A.
Proof. by rewrite /signature /negatives opprK opprB. Qed.

Theorem signature_congruent m n (X : 'M[C]_(n, m)) A :
  is_hermitian A -> (\rank A <= \rank (X^H *m A *m X))%N -> signature (X^H *m A *m X) = signature A.
Proof.
have fewer B : is_hermitian B -> (positives (X^H *m B *m X) <= positives B)%N.
  by move=> hB; apply: (positives_pullback (X := X) hB (hermitian_congruent X hB)) => v; rewrite quadratic_congruent.
move=> hA; rewrite -(inertia_rank hA) -(inertia_rank (hermitian_congruent X hA)) /signature /negatives.
by have := fewer _ hA; have := fewer _ (hermitianN hA); rewrite mulmxN mulNmx; do 4!move: (positives _) => ?; lia.
Qed.

Lemma rank_congruent m n (X : 'M[C]_(n, m)) A : (\rank (X^H *m A *m X) <= \rank A)%N.
Proof. by rewrite (leq_trans (mxrankM_maxl _ _)) ?mxrankM_maxr. Qed.

Let compose k m n (X : 'M[C]_(n, m)) (U : 'M_(m, k)) A : (X *m U)^H *m A *m (X *m U) = U^H *m (X^H *m A *m X) *m U.
Proof. by rewrite adjointM !mulmxA. Qed.

(* The form on a space does not depend on the columns that span it. *)
Lemma rank_range k m n (X : 'M[C]_(n, k)) (Y : 'M_(n, m)) A :
  spans_range X Y -> \rank (X^H *m A *m X) = \rank (Y^H *m A *m Y).
Proof.
move=> same; have [U XE] := range_factor (fun v => (same v).2); have [V YE] := range_factor (fun v => (same v).1).
by apply/anti_leq/andP; split; [rewrite XE|rewrite YE]; rewrite compose rank_congruent.
Qed.

Lemma signature_range k m n (X : 'M[C]_(n, k)) (Y : 'M_(n, m)) A : is_hermitian A -> spans_range X Y ->
  signature (X^H *m A *m X) = signature (Y^H *m A *m Y).
Proof.
move=> hA same; have [U XE] := range_factor (fun v => (same v).2).
rewrite XE compose signature_congruent //; first exact: hermitian_congruent.
by rewrite -compose -XE (rank_range _ same).
Qed.

Theorem signatureD n (A B : 'M[C]_n) : is_hermitian A -> is_hermitian B ->
  (\rank A + \rank B <= \rank (A + B)%R)%N -> signature (A + B) = signature A + signature B.
Proof.
move=> hA hB; rewrite -(inertia_rank hA) -(inertia_rank hB) -(inertia_rank (hermitianD hA hB)) /signature /negatives.
by have := positives_add hA hB; have := positives_add (hermitianN hA) (hermitianN hB); rewrite -opprD;
  do 6!move: (positives _) => ?; lia.
Qed.

End Inertia.

(* The signatures of some Hermitian matrices: block diagonal, diagonal, imaginary, and with a large null subspace. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp poly matrix mxalgebra mxpoly zify ring.
From Dlce Require Import Compat Statement Matrices Dimension Inertia.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Signature.
Variable C : numClosedFieldType.

Lemma signature_flat (A : 'M[C]_0) : signature A = 0.
Proof. by have := signatureN A; rewrite [- A]flatmx0 -(flatmx0 A); lia. Qed.

Lemma hermitian_block m n (A : 'M[C]_m) (B : 'M_n) :
  is_hermitian A -> is_hermitian B -> is_hermitian (block_mx A 0 0 B).
Proof. by rewrite /is_hermitian {1}block_mxEv adjoint_col !adjoint_row !adjoint0 block_mxEh => -> ->. Qed.

Theorem signature_block m n (A : 'M[C]_m) (B : 'M_n) :
  is_hermitian A -> is_hermitian B -> signature (block_mx A 0 0 B) = signature A + signature B.
Proof.
move=> hA hB; pose X : 'M[C]_(m, m + n) := row_mx 1%:M 0; pose Y : 'M[C]_(n, m + n) := row_mx 0 1%:M.
have XE : X^H *m A *m X = block_mx A 0 0 0 by rewrite adjoint_row adjoint1 adjoint0 mul_col_mx mul_col_row; expand.
have YE : Y^H *m B *m Y = block_mx 0 0 0 B by rewrite adjoint_row adjoint1 adjoint0 mul_col_mx mul_col_row; expand.
rewrite -(signature_congruent (X := X) hA) -?(signature_congruent (X := Y) hB) -?signatureD;
  try exact: hermitian_congruent; rewrite ?XE ?YE ?add_block_mx ?addr0 ?add0r //.
all: by rewrite !rank_diag_block_mx !mxrank0 ?addn0.
Qed.

Theorem signature_diagonal n (d : 'rV[C]_n) :
  (forall i, d ord0 i \is Num.real) -> signature (diag_mx d) = \sum_i sgz (d ord0 i).
Proof.
have hermitian m (e : 'rV[C]_m) : (forall i, e ord0 i \is Num.real) -> is_hermitian (diag_mx e).
  by move=> real; rewrite /is_hermitian /adjoint map_diag_mx tr_diag_mx; congr diag_mx; apply/rowP => i;
    rewrite mxE (CrealP _).
have positive (a : C) : 0 <= a -> signature (a%:M : 'M_1) = sgz a.
  move=> a0; have ha : is_hermitian (a%:M : 'M_1) by rewrite /is_hermitian adjoint_scalar geC0_conj.
  have := inertia_rank ha; rewrite /signature (_ : negatives _ = 0%N) => [|]; last first.
    apply/eqP; rewrite -leqn0 -[X in (_ <= X)%N](mxrank0 C 1 1) (positives_le (hermitianN ha)) // => v _.
    by rewrite quadraticN /quadratic mul_mx_scalar -scalemxAl mxtraceZ -length2E oppr_le0 mulr_ge0 ?length2_ge0.
  rewrite addn0 subr0 => ->; rewrite -scalemx1; move: a0; rewrite le0r => /predU1P[->|a0].
    by rewrite scale0r mxrank0 sgz0.
  by rewrite mxrank_scale_nz ?lt0r_neq0 // mxrank1 gtr0_sgz.
elim: n d => [|n IH] d real; first by rewrite big_ord0 signature_flat.
have := diag_mx_row (@lsubmx _ 1 1 n d) (@rsubmx _ 1 1 n d); rewrite hsubmxK => /(congr1 (@signature _ _)) ->.
rewrite signature_block; try by apply: hermitian => i; rewrite mxE.
rewrite IH => [|i]; last by rewrite mxE.
rewrite (big_split_ord _ (m := 1)) big_ord1 /=; congr (_ + _); last by apply: eq_bigr => i _; rewrite mxE.
rewrite [diag_mx _]mx11_scalar !mxE mulr1n; set a := d _ _; have /orP[/positive //|] : a \is Num.real := real _.
rewrite le_eqVlt => /predU1P[->|a0]; first exact: positive.
by rewrite -{1}[a]opprK raddfN signatureN /= positive ?oppr_ge0 ?ltW // gtr0_sgz ?oppr_gt0 // ltr0_sgz.
Qed.

(* Conjugation keeps the signature, and takes this matrix to its negative. *)
Theorem signature_imaginary n (A : 'M[C]_n) : is_hermitian A -> A^T = - A -> signature A = 0.
Proof.
suff fewer (B : 'M[C]_n) : is_hermitian B -> B^T = - B -> (negatives B <= positives B)%N.
  move=> hA skew; have := fewer _ hA skew; have := fewer _ (hermitianN hA).
  by rewrite trmxN skew /signature /negatives opprK => /(_ erefl); lia.
move=> hB skew; have [K below] := positives_attained hB; apply: leq_trans (rank_leq_row K^H^T).
apply: (positives_le (hermitianN hB)) => v Kv; rewrite -skew /quadratic -mxtrace_tr !trmx_mul trmxK mulmxA.
have := below v^H^T; rewrite /quadratic adjoint_tr adjointK; apply.
by rewrite -[K]trmxK -trmx_mul -[K^T]adjointK -adjointM adjoint_tr Kv adjoint0 trmx0.
Qed.

(* The form vanishes on the null space of K, and that space holds all that is orthogonal to it. *)
Theorem signature_neutral k n (A : 'M[C]_n) (K : 'M_(k, n)) : is_hermitian A ->
  (forall v : 'cV_n, K *m v = 0 -> v^H *m A *m v = 0) ->
  (forall v : 'cV_n, (forall u : 'cV_n, K *m u = 0 -> u^H *m A *m v = 0) -> K *m v = 0) -> signature A = 0.
Proof.
move=> hA neutral maximal; have half B : is_hermitian B -> B = A \/ B = - A -> (positives B <= \rank K)%N.
  by move=> hB BE; apply: positives_le => // v /neutral v0; case: BE => ->;
    rewrite ?quadraticN /quadratic v0 mxtrace0 ?oppr0.
suff : (2 * \rank K <= \rank A)%N.
  have := half _ hA (or_introl erefl); have := half _ (hermitianN hA) (or_intror erefl).
  by rewrite -(inertia_rank hA) /signature /negatives; lia.
have [W rankW kernel] := has_dim_kernel K.
have inside (v : 'cV_n) : W^H *m A *m v = 0 -> K *m v = 0.
  by move=> v0; apply: maximal => _ /kernel[c ->]; rewrite adjointM -!mulmxA (mulmxA W^H) v0 mulmx0.
have := has_dim_le (has_dim_kernel _) (has_dim_kernel _) inside;
  rewrite -[\rank (_ *m _)]rank_adjoint adjointM adjointK hA.
have [a [b [radical image]]] := has_dim_split A (has_dim_kernel K).
have : (n - \rank A <= a)%N.
  by apply: has_dim_le (has_dim_kernel _) radical _ => v Av; rewrite inside // -mulmxA Av mulmx0.
have : (\rank (A *m W) <= b)%N.
  by apply: has_dim_le (has_dim_range _) image _ => _ [c ->]; exists (W *m c);
    rewrite mulmxA // (kernel_mul0 kernel) mul0mx.
by have := rank_leq_col K; have := rank_leq_col A; move: (\rank (A *m W)) => r; lia.
Qed.

(* 1 + N has a square root that is a real polynomial in N. *)
Theorem signature_unipotent n (A N : 'M[C]_n.+1) k :
  is_hermitian A -> N^H *m A = A *m N -> N ^+ k = 0 -> signature (A + A *m N) = signature A.
Proof.
move=> hA selfadjoint N0; pose conj := map_poly (fun z : C => z^*).
have [p [r [real p0 square]]] : exists p r, [/\ conj p = p, p.[0] = 1 & p * p = 1 + 'X + r * 'X^(k.+1)].
  elim: k {N0} => [|k [p [r [real p0 square]]]].
    by exists 1, (-1); rewrite /conj rmorph1 hornerC; split=> //; ring.
  have /(congr1 (horner^~ 0)) : conj r = r.
    have := congr1 conj square; rewrite /conj !rmorphD !rmorphM rmorph1 /= map_polyXn map_polyX -/conj real square.
    by move/addrI/(mulIf (monic_neq0 (monicXn _ _))).
  rewrite !horner_coef0 coef_map -horner_coef0 /= => rreal; pose c := - r.[0] / 2%:R.
  have /factor_theorem[r' r'E] : root (r + c%:P * p *+ 2 + c%:P * c%:P * 'X^(k.+1)) 0.
    by rewrite /root !mulr2n !hornerD !hornerM !hornerC hornerXn p0 expr0n /c /=; apply/eqP; field.
  exists (p + c%:P * 'X^(k.+1)), r'; split.
  - by rewrite /conj rmorphD rmorphM /= map_polyXn map_polyC -/conj real /= rmorphM rmorphN fmorphV rmorph_nat rreal.
  - by rewrite hornerD hornerM hornerXn expr0n mulr0 addr0.
  rewrite subr0 in r'E; rewrite (exprS _ k.+1) mulrA -r'E; move: 'X^(k.+1) (c%:P) square => x y square.
  by rewrite -[1 + 'X](addrK (r * x)) -square; ring.
have moves f : (horner_mx N f)^H *m A = A *m horner_mx N (conj f).
  elim/poly_ind: f => [|f a IH]; first by rewrite /conj !rmorph0 adjoint0 mul0mx mulmx0.
  rewrite /conj [in RHS]mulrC !rmorphD !rmorphM /= map_polyX map_polyC !horner_mx_X !horner_mx_C adjointD adjointM.
  by rewrite mulmxDl mulmxDr adjoint_scalar scalar_mxC -mulmxA IH !mulmxA selfadjoint.
have UE : (horner_mx N p)^H *m A *m horner_mx N p = A *m (1 + N).
  rewrite moves real -mulmxA mulmxE -rmorphM square !rmorphD rmorphM rmorphXn rmorph1 /= horner_mx_X.
  by rewrite exprS N0 !mulr0 addr0.
rewrite -{1}[A]mulmx1 -mulmxDr -UE signature_congruent // UE mxrankMfree //; apply/row_freeP.
exists (\sum_(i < k) (- N) ^+ i); apply: oppr_inj; rewrite -mulNmx opprD addrC mulmxE -subrX1.
by rewrite exprNn N0 mulr0 sub0r.
Qed.

End Signature.

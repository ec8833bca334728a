(* The hypotheses are not vacuous: they hold in two irregular examples of the
   paper, and the definitions give the matrices printed there. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat Statement Matrices Penrose Step Omega Adapted Coordinates Surfaces Svd Rational.
From Dlce Require Import Literals.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* Example 6.2, with r = 1 and s = 2, by the rational route. *)
Section Example62.
Local Notation q := (1 + 2)%N.
Local Notation mx := (literal [the numFieldType of rat : Type]).

Let L    := mx q q 2 [:: [:: -2; -1; -1]; [:: -1; -2; -1]; [:: -1; -1; -2]].
Let R    := mx q q 1 [:: [:: 0; 2; 0]; [:: 0; 2; 0]; [:: 0; 2; 0]].
Let Rbar := mx q q 1 [:: [:: 0; 0; 0]; [:: 0; 6; 0]; [:: 0; 0; 0]].
Let X    := mx q q 6 [:: [:: 0; 0; 0]; [:: 1; 1; 1]; [:: 0; 0; 0]].
Let N    := mx q 2 1 [:: [:: 0; 1]; [:: 0; 0]; [:: 1; 0]].
Let N'   := mx q 2 1 [:: [:: 1; 1]; [:: -1; 0]; [:: 0; -1]].
Let A1   := mx q 1 1 [:: [:: 1]; [:: 1]; [:: 1]].
Let A    := row_mx A1 N'.
Let B    := row_mx (X *m lsubmx (invmx A^T)) N.

Theorem example62_hypotheses :
  [/\ symmetric_mx L /\ symmetric_mx Rbar,
      spans_kernel N R, spans_kernel N' R^T, penrose R X & adapted R X A B].
Proof.
have NR : spans_kernel N R.
  by apply: (kernel_by_factors (Y := X) (Z := N^T)); rewrite /X /R /N;
    by_entries.
have N'R : spans_kernel N' R^T.
  pose Z := mx 2 q 3 [:: [:: 1; -2; 1]; [:: 1; 1; -2]].
  by apply: (kernel_by_factors (Y := X^T) (Z := Z));
    rewrite /X /R /N' /Z; by_entries.
have RX : penrose R X.
  by apply: (normal_equations_penrose NR); rewrite /X /R /N; by_entries.
split=> //; first by split; rewrite /symmetric_mx /L /Rbar; by_entries.
apply: rational_adapted => //.
pose G := mx q 1 2 [:: [:: 0]; [:: 1]; [:: 0]].
pose H := mx 1 q 1 [:: [:: 0; 2; 0]].
by apply: (range_by_factors (G := G) (H := H)); rewrite /A1 /R /G /H;
  by_entries.
Qed.

Theorem example62_matrices :
  [/\ C L R X = - mx q (q + q) 6 [:: [:: -2;  1;  1; -4;  2;  2];
                                     [::  1; -2;  1;  2; -4;  2];
                                     [::  1;  1; -2;  2;  2; -4]],
      E L R Rbar X = mx (q + q) (q + q) 6 [:: [:: 0; 0; 0; 0; 0; 0];
                                              [:: 2; 2; 2; 1; 1; 1];
                                              [:: 0; 0; 0; 0; 0; 0];
                                              [:: 0; 0; 0; 0; 0; 0];
                                              [:: 0; 0; 0; 6; 6; 6];
                                              [:: 0; 0; 0; 0; 0; 0]]
    & F Rbar N = mx (q + q) 2 1 [:: [:: 0; 1]; [:: 0; 0]; [:: 1; 0];
                                    [:: 0; 0]; [:: 0; 0]; [:: 0; 0]]].
Proof. by split; rewrite /C /E /F /L /R /Rbar /X /N; by_entries. Qed.

Theorem example62_dimensions :
  [/\ has_dim (meets_pre L R X) 4, has_dim (omega_null (meets_pre L R X)) 2
    & has_dim (pre_rep L R) 2].
Proof.
have [[sL _] _ _ RX AB] := example62_hypotheses.
exact: pre_dimensions sL RX AB.
Qed.

End Example62.

(* Example 6.4, with r = s = 1, by its SVD; h is 1 / sqrt 2. *)
Section Example64.
Variable K : rcfType.
Local Notation q := (1 + 1)%N.
Local Notation mx := (literal K).

Let h : K := (Num.sqrt 2%:R)^-1.
Let L     := mx q q 1 [:: [:: -3; -1]; [:: -1; -3]].
Let R     := mx q q 1 [:: [:: 2; 2]; [:: 2; 2]].
Let Rbar  := mx q q 1 [:: [:: 3; 1]; [:: 1; 3]].
Let U     := h *: mx q q 1 [:: [:: 1; -1]; [:: 1; 1]].
Let V     := U.
Let sigma := mx 1 1 1 [:: [:: 4]].

Let hh : h * h = ratr 2%:R^-1.
Proof. by rewrite -invfM -expr2 sqr_sqrtr ?ler0n // fmorphV /= ratr_nat. Qed.

Ltac collect_h :=
  rewrite ?trmxZ -?scalerN; do 2 rewrite -?scalemxAl -?scalemxAr;
  rewrite ?scalerA ?hh.

Theorem example64_hypotheses :
  [/\ symmetric_mx L, symmetric_mx Rbar & svd R U V sigma].
Proof.
split; try by rewrite /symmetric_mx /L /Rbar; by_entries.
have UU : orthogonal_mx U by rewrite /orthogonal_mx /U; collect_h; by_entries.
split=> // [i|]; first by rewrite (ord1 i) mxE fmorph_eq0.
by rewrite /V /U /R /Sigma /sigma; collect_h; by_entries.
Qed.

(* The paper's two matrices, with row 2, column 2 left open. *)
Let Wdot_with a := h *: mx (q + q) (q + q) 1
  [:: [::  4;  4;  1; 1];
      [:: -2;  a; -1; 1];
      [:: -1; -1;  0; 0];
      [::  1; -1;  0; 0]].
Let Wddot_with a := h *: mx (q + q) (q + q) 4
  [:: [:: 16;    16;  0; 0];
      [:: -4; 4 * a;  0; 0];
      [:: -4;    -4;  1; 1];
      [::  8;    -8; -4; 4]].

Theorem example64_bases :
  Wdot L U = Wdot_with 2 /\
  Wddot Rbar (V *m invmx (Sigmabar 1 sigma)) = Wddot_with 1.
Proof.
have [_ _ RUV] := example64_hypotheses.
rewrite (svd_Wdot RUV) (svd_Wddot RUV).
have -> : invmx (Sigmabar 1 sigma) = mx q q 4 [:: [:: 1; 0]; [:: 0; 4]].
  by apply: invmx_eq; rewrite /Sigmabar /sigma; by_entries.
rewrite /V /U -(scaler0 _ h) trmxZ -!scalemxAr -!scalerN -!scalemxAl.
by rewrite -!scale_block_mx; split; congr (_ *: _);
  rewrite /L /Rbar /Sigmabar /sigma; by_entries.
Qed.

Theorem example64_misprints :
  ~ symplectic (Wdot_with (-2)) /\ ~ symplectic (Wddot_with (-1)).
Proof.
by split; rewrite /symplectic /J /Wdot_with /Wddot_with; collect_h; tabulate;
  move/table_eqP; vm_compute.
Qed.

End Example64.

(* The pseudoinverse X of R, and the checker's test for it. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Penrose.
Variables (K : fieldType) (m n : nat) (R : 'M[K]_(m, n)).

Theorem penrose_unique X Y : penrose R X -> penrose R Y -> X = Y.
Proof.
move=> [RXR XRX RX XR] [RYR YRY RY YR].
have RXY : R *m X = R *m Y.
  by rewrite -RX -{1}RYR -mulmxA trmx_mul RX RY mulmxA RXR.
have XYR : X *m R = Y *m R.
  by rewrite -XR -{1}RYR -mulmxA mulmxA trmx_mul XR YR -mulmxA (mulmxA R) RXR.
by rewrite -XRX XYR -mulmxA RXY mulmxA.
Qed.

Theorem normal_equations_penrose k (N : 'M_(n, k)) X :
  spans_kernel N R -> N^T *m X = 0 -> R^T *m (R *m X - 1%:M) = 0 ->
  penrose R X.
Proof.
move=> NR NX; rewrite mulmxBr mulmx1 => /subr0_eq normal.
have gram p (P : 'M[K]_p) : P^T *m P = P -> P^T = P.
  by move=> PP; rewrite -{1}PP trmx_mul trmxK.
have RXR' : (R *m X)^T *m R = R.
  by apply: trmx_inj; rewrite trmx_mul trmxK.
have RX : (R *m X)^T = R *m X by apply: gram; rewrite mulmxA RXR'.
have RXR : R *m X *m R = R by rewrite -RX.
(* The columns of 1 - X R lie in ker R, so they are orthogonal to X. *)
have [|G QG] := kernel_factor (M := 1%:M - X *m R) NR.
  by expand; rewrite RXR subrr.
have XRX' : (X *m R)^T *m X = X.
  have : (1%:M - X *m R)^T *m X = 0 by rewrite QG trmx_mul -mulmxA NX mulmx0.
  by expand => /subr0_eq.
have XR : (X *m R)^T = X *m R by apply: gram; rewrite mulmxA XRX'.
by split; rewrite // -XR.
Qed.

Variable X : 'M[K]_(n, m).
Hypothesis RX : penrose R X.

(* The test never rejects the true pseudoinverse. *)
Theorem penrose_normal_equations k (N : 'M_(n, k)) :
  R *m N = 0 -> N^T *m X = 0 /\ R^T *m (R *m X - 1%:M) = 0.
Proof.
have [RXR XRX sRX sXR] := RX; move=> RN; split.
  by rewrite -XRX -sXR mulmxA -trmx_mul -mulmxA RN mulmx0 trmx0 mul0mx.
by rewrite mulmxBr mulmx1 -sRX -trmx_mul RXR subrr.
Qed.

Lemma penrose_tr : penrose R^T X^T.
Proof.
have [RXR XRX sRX sXR] := RX.
by split; rewrite -!trmx_mul ?mulmxA ?RXR ?XRX ?sRX ?sXR.
Qed.

Lemma penrose_opp : penrose (- R) (- X).
Proof.
by case: RX; split; rewrite !(mulNmx, mulmxN, opprK) //; congr (- _).
Qed.

Lemma penrose_range v : in_range R v <-> R *m X *m v = v.
Proof.
have [RXR _ _ _] := RX; split=> [[c ->]|<-]; first by rewrite mulmxA RXR.
by exists (X *m v); rewrite mulmxA.
Qed.

Lemma penrose_projector v : (1%:M - R *m X) *m v = 0 <-> in_range R v.
Proof.
rewrite penrose_range mulmxBl mul1mx.
by split=> [/subr0_eq|->]; rewrite ?subrr.
Qed.

Lemma penrose_solve k (N : 'M_(n, k)) x b : spans_kernel N R ->
  R *m x = b <-> in_range R b /\ exists lambda, x = X *m b + N *m lambda.
Proof.
have [RXR _ _ _] := RX; move=> NR; split=> [<-|[/penrose_range Rb [l ->]]].
  split; first by exists x.
  have /NR[l /subr_iff xl] : R *m (x - X *m (R *m x)) = 0.
    by expand; rewrite RXR subrr.
  by exists l.
by expand; rewrite Rb (kernel_mul0 NR) mul0mx addr0.
Qed.

End Penrose.

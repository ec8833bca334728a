(* The four groups of adapted components, and the subspaces on which some of
   them vanish. In the paper's indices, E = 1..r and M = r+1..q. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Step Omega.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Coordinates.
Variables (K : fieldType) (r s : nat).
Local Notation q := (r + s)%N.
Implicit Types (w : 'cV[K]_(q + q)) (S : 'cV[K]_(q + q) -> Prop).

Definition join4 k (a : 'M[K]_(r, k)) (b : 'M_(s, k))
    (c : 'M_(r, k)) (d : 'M_(s, k)) :=
  col_mx (col_mx a b) (col_mx c d).

Lemma join4_at w : w = join4 (at_E w) (at_M w) (at_Eq w) (at_Mq w).
Proof. by rewrite /join4 !vsubmxK. Qed.

Lemma at_join4 a b c d (w := join4 a b c d) :
  (at_E w = a) * (at_M w = b) * (at_Eq w = c) * (at_Mq w = d).
Proof.
by rewrite /at_E /at_M /at_Eq /at_Mq x_of_col p_of_col !col_mxKu !col_mxKd.
Qed.

Lemma omega_join4 w a b c d :
  omega w (join4 a b c d) = (at_E w)^T *m c + (at_M w)^T *m d
                            - ((at_Eq w)^T *m a + (at_Mq w)^T *m b).
Proof.
by rewrite omegaE x_of_col p_of_col -!mul_row_col -!tr_col_mx !vsubmxK.
Qed.

Lemma dot_eq0 n (a : 'cV[K]_n) : (forall u : 'cV_n, a^T *m u = 0) -> a = 0.
Proof.
move=> a0; apply/matrixP=> i j;
  have /matrixP/(_ j ord0) := a0 (delta_mx i ord0).
by rewrite -colE !mxE.
Qed.

Lemma null_M w :
  omega_null (fun u => at_M u = 0) w <->
  [/\ at_E w = 0, at_Eq w = 0 & at_M w = 0].
Proof.
split=> [[wM null]|[wE wEq wM]].
  split=> //; apply: dot_eq0 => u.
    by have := null (join4 0 0 u 0); rewrite at_join4 omega_join4; expand;
      apply.
  apply: oppr_inj; have := null (join4 u 0 0 0).
  by rewrite at_join4 omega_join4; expand; apply.
by split=> // u uM; rewrite [u]join4_at omega_join4 wE wEq wM uM; expand.
Qed.

Lemma null_Mq w :
  omega_null (fun u => at_Mq u = 0) w <->
  [/\ at_E w = 0, at_Eq w = 0 & at_Mq w = 0].
Proof.
split=> [[wMq null]|[wE wEq wMq]].
  split=> //; apply: dot_eq0 => u.
    by have := null (join4 0 0 u 0); rewrite at_join4 omega_join4; expand;
      apply.
  apply: oppr_inj; have := null (join4 u 0 0 0).
  by rewrite at_join4 omega_join4; expand; apply.
by split=> // u uMq; rewrite [u]join4_at omega_join4 wE wEq wMq uMq; expand.
Qed.

Lemma null_transport W S T z :
  symplectic W -> (forall u, S u <-> T (W *m u)) ->
  omega_null S z <-> omega_null T (W *m z).
Proof.
move=> WJ ST; have uW := symplectic_invertible WJ.
split=> -[/ST Sz null]; split=> // u.
  by rewrite -(mulKVmx uW u) symplectic_omega // => /ST/null.
by move/ST/null; rewrite symplectic_omega.
Qed.

(* Dimensions are counted one half of the state at a time. *)
Lemma has_dim_halves W S m n (P : 'cV_q -> Prop) (Q : 'cV_q -> Prop) :
  invertible W -> has_dim P m -> has_dim Q n ->
  (forall u, S u <-> P (x_of (W *m u)) /\ Q (p_of (W *m u))) ->
  has_dim S (m + n).
Proof.
move=> uW [M rkM PM] [N rkN QN] SPQ.
apply: (has_dim_coordinates (M := block_mx M 0 0 N) uW) => [|u].
  by rewrite rank_diag_block_mx rkM rkN.
rewrite SPQ PM QN; move: (W *m u) => w; split=> [[[a xa] [b pb]]|[c ->]].
  by exists (col_mx a b); rewrite mul_block_col [w]state_split xa pb; expand.
rewrite -[c]vsubmxK mul_block_col x_of_col p_of_col; expand.
by split; eexists.
Qed.

Lemma dim_all : has_dim (fun _ : 'cV[K]_q => True) q.
Proof.
by exists 1%:M => [|v]; rewrite ?mxrank1 //; split=> //; exists v; expand.
Qed.

Lemma dim_zero : has_dim (fun v : 'cV[K]_q => usubmx v = 0 /\ dsubmx v = 0) 0.
Proof.
exists 0 => [|v]; first exact: mxrank0.
split=> [[u0 d0]|[c ->]]; last by rewrite mul0mx !linear0.
by exists 0; rewrite -[v]vsubmxK u0 d0 col_mx0 mul0mx.
Qed.

Lemma dim_upper : has_dim (fun v : 'cV[K]_q => dsubmx v = 0) r.
Proof.
exists (col_mx 1%:M 0) => [|v]; first by rewrite rank_col_mx0 mxrank1.
split=> [d0|[c ->]]; last by rewrite mul_col_mx col_mxKd mul0mx.
by exists (usubmx v); rewrite mul_col_mx mul1mx mul0mx -d0 vsubmxK.
Qed.

Lemma dim_lower : has_dim (fun v : 'cV[K]_q => usubmx v = 0) s.
Proof.
exists (col_mx 0 1%:M) => [|v]; first by rewrite rank_col_0mx mxrank1.
split=> [u0|[c ->]]; last by rewrite mul_col_mx col_mxKu mul0mx.
by exists (dsubmx v); rewrite mul_col_mx mul1mx mul0mx -u0 vsubmxK.
Qed.

End Coordinates.

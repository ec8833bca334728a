(* A linear map that takes the period of one system to that of another induces a map of their reduced phase spaces.
   So a system that is a direct sum has the direct sum of the reduced phase spaces. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Step Dimension Powers Transfer.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition induced (K : fieldType) q q' n n' (B' : 'M[K]_(q' + q', n')) S (B : 'M_(q + q, n)) :=
  coordinates B' *m S *m B.

Section Carries.
Variables (K : fieldType) (t q q' : nat) (L R Rbar : nat -> 'M[K]_q) (L' R' Rbar' : nat -> 'M[K]_q').

Definition carries S := forall y y', period t L R Rbar y y' -> period t L' R' Rbar' (S *m y) (S *m y').

(* X acts on x, and P on p. *)
Lemma intertwiner_carries X P :
  (forall n, [/\ P *m L n = L' n *m X, P *m R n = R' n *m X, P *m (R n)^T = (R' n)^T *m X
               & P *m Rbar n = Rbar' n *m X]) -> carries (block_mx X 0 0 P).
Proof.
move=> intertwines _ _ [s [sol <- <-]]; exists (fun n => block_mx X 0 0 P *m s n); split=> // n /sol[p p'].
have [PL PR PRt PRbar] := intertwines n; rewrite [s n]state_split [s n.+1]state_split !mul_block_col /step.
by rewrite !x_of_col !p_of_col p p' !mul0mx; expand; rewrite PL PR PRt PRbar.
Qed.

Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)).
Hypotheses (sL' : forall n, symmetric_mx (L' n)) (sRbar' : forall n, symmetric_mx (Rbar' n)).
Variables (n e : nat) (B : 'M[K]_(q + q, n)) (M : 'M[K]_n) (Z : 'M[K]_(q + q, e)) (N : 'M[K]_e).
Variables (n' e' : nat) (B' : 'M[K]_(q' + q', n')) (M' : 'M[K]_n') (Z' : 'M[K]_(q' + q', e')) (N' : 'M[K]_e').
Hypotheses (witness : transfer_witness t L R Rbar B M Z N) (witness' : transfer_witness t L' R' Rbar' B' M' Z' N').
Variable S : 'M[K]_(q' + q', q + q).
Hypothesis carried : carries S.

Lemma carried_past c : has_past t L' R' Rbar' (S *m B *m c).
Proof.
have [[past start earlier] _] := modes_endless sL sRbar witness c.
by exists (fun k => S *m past k) => [|k]; [rewrite start mulmxA | apply: carried].
Qed.

Let advances m (Y Y' : 'M_(q + q, m)) : (forall c, period t L R Rbar (Y *m c) (Y' *m c)) ->
  coordinates B' *m S *m Y' = M' *m (coordinates B' *m S *m Y).
Proof.
by move=> YY'; apply: mulmx_ext => c; have := coordinates_period sL' sRbar' witness' (carried (YY' c)); rewrite !mulmxA.
Qed.

Theorem induced_commutes : induced B' S B *m M = M' *m induced B' S B.
Proof. by rewrite -mulmxA; apply: advances => c; rewrite -mulmxA; case: witness. Qed.

Let reached_null : coordinates B' *m S *m Z = 0.
Proof.
have [_ _ [j N0] _ chain] := witness.
suff [X ->] : exists X, coordinates B' *m S *m Z = X *m (coordinates B' *m S *m (Z *m power N j)).
  by rewrite N0 !mulmx0.
elim: j {N0} => [|j [X ->]]; first by exists 1%:M; rewrite /= mulmx1 mul1mx.
by exists (X *m M'); rewrite -(mulmxA X) -(@advances _ _ (Z *m power N j)) // => c; rewrite -!mulmxA.
Qed.

Theorem induced_coordinates m (Y : 'M_(q + q, m)) : (forall c, has_past t L R Rbar (Y *m c)) ->
  induced B' S B *m (coordinates B *m Y) = coordinates B' *m S *m Y.
Proof.
move=> past; apply: mulmx_ext => c; have [k Yc] := past_decomposes sL sRbar witness (past c).
by rewrite -[RHS]mulmxA Yc mulmxDr (mulmxA _ Z) reached_null mul0mx addr0 /induced !mulmxA.
Qed.

End Carries.

Section DirectSum.
Variables (K : fieldType) (t q d : nat) (L R Rbar : nat -> 'M[K]_q).
Variables (q' : nat) (L' R' Rbar' : 'I_d -> nat -> 'M[K]_q').
Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)).
Hypotheses (sL' : forall j n, symmetric_mx (L' j n)) (sRbar' : forall j n, symmetric_mx (Rbar' j n)).

Variables (project : 'I_d -> 'M[K]_(q' + q', q + q)) (inject : 'I_d -> 'M[K]_(q + q, q' + q')).
Hypothesis projected : forall j, carries t L R Rbar (L' j) (R' j) (Rbar' j) (project j).
Hypothesis injected : forall j, carries t (L' j) (R' j) (Rbar' j) L R Rbar (inject j).
Hypothesis apart : forall i j, project i *m inject j = (i == j)%:R%:M.
Hypothesis whole : \sum_j inject j *m project j = 1%:M.

Variables (n e : nat) (B : 'M[K]_(q + q, n)) (M : 'M[K]_n) (Z : 'M[K]_(q + q, e)) (N : 'M[K]_e).
Variables (n' e' : 'I_d -> nat) (B' : forall j, 'M[K]_(q' + q', n' j)) (M' : forall j, 'M[K]_(n' j)).
Variables (Z' : forall j, 'M[K]_(q' + q', e' j)) (N' : forall j, 'M[K]_(e' j)).
Hypothesis witness : transfer_witness t L R Rbar B M Z N.
Hypothesis witness' : forall j, transfer_witness t (L' j) (R' j) (Rbar' j) (B' j) (M' j) (Z' j) (N' j).

Let down j := induced (B' j) (project j) B.
Let up j := induced B (inject j) (B' j).

Let down_up i j : down i *m up j = (i == j)%:R *: (coordinates (B' i) *m B' j).
Proof.
rewrite /up [induced _ _ _]/induced -(mulmxA (coordinates B)).
rewrite (induced_coordinates sL sRbar (sL' i) (sRbar' i) witness (witness' i) (@projected i)).
  by rewrite mulmxA -(mulmxA _ (project i)) apart mul_mx_scalar scalemxAl.
exact: (carried_past (sL' j) (sRbar' j) (witness' j) (@injected j)).
Qed.

Let up_down j : up j *m down j = coordinates B *m (inject j *m project j) *m B.
Proof.
rewrite /down [induced _ _ _]/induced -(mulmxA (coordinates (B' j))).
rewrite (induced_coordinates (sL' j) (sRbar' j) sL sRbar (witness' j) witness (@injected j)) ?mulmxA //.
exact: (carried_past sL sRbar witness (@projected j)).
Qed.

(* It takes the coordinates of a state to those of its parts. *)
Definition to_summands := \mxcol_j induced (B' j) (project j) B.

Let right_inverse : to_summands *m \mxrow_j up j = 1%:M.
Proof.
rewrite mul_mxcol_mxrow -[RHS]mxdiagZ; apply: eq_mxblock => i j; rewrite down_up.
by case: eqVneq => [<-|_]; rewrite ?scale0r // scale1r conform_mx_id (coordinates_modes (witness' i)).
Qed.

Let weighted (a : 'I_d -> K) : \mxrow_j up j *m (\mxdiag_j ((a j)%:M : 'M_(n' j)) *m to_summands)
                               = induced B (\sum_j inject j *m (a j *: project j)) B.
Proof.
rewrite mul_mxdiag_mxcol mul_mxrow_mxcol [RHS]/induced mulmx_sumr mulmx_suml; apply: eq_bigr => j _.
by rewrite mul_scalar_mx -!scalemxAr up_down !scalemxAl.
Qed.

(* The operator A acts on part j as the number a j. *)
Theorem reduced_direct_sum A (a : 'I_d -> K) : (forall j, project j *m A = a j *: project j) ->
  [/\ row_free to_summands, row_full to_summands, to_summands *m M = \mxdiag_j M' j *m to_summands
    & to_summands *m induced B A B = \mxdiag_j ((a j)%:M : 'M_(n' j)) *m to_summands].
Proof.
move=> scalars; split; first by apply/row_freeP; exists (\mxrow_j up j).
- apply/row_fullP; exists (\mxrow_j up j); rewrite mul_mxrow_mxcol (eq_bigr _ (fun j _ => up_down j)).
  by rewrite -mulmx_suml -mulmx_sumr whole mulmx1 (coordinates_modes witness).
- rewrite mxcol_mul mul_mxdiag_mxcol; apply: eq_mxcol => j.
  exact: (induced_commutes (sL' j) (sRbar' j) witness (witness' j) (@projected j)).
rewrite -[A]mul1mx -whole mulmx_suml; under [X in induced _ X]eq_bigr do rewrite -mulmxA scalars.
by rewrite -weighted mulmxA right_inverse mul1mx.
Qed.

End DirectSum.

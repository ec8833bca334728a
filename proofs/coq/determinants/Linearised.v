(* lemma:interpolation: the determinant of a matrix of polynomials is that of 1 - tC for a block companion matrix C. *)
From mathcomp Require Import all_ssreflect ssralg poly matrix zify.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma det_swap_factors (O : comRingType) m n (A : 'M[O]_(m, n)) B : \det (1%:M + A *m B) = \det (1%:M + B *m A).
Proof.
have : block_mx (1%:M + A *m B) (- A) 0 1%:M *m block_mx 1%:M 0 B 1%:M
     = block_mx 1%:M 0 B 1%:M *m block_mx 1%:M (- A) 0 (1%:M + B *m A).
  by rewrite !mulmx_block !(mulmx1, mul1mx, mulmx0, mul0mx, add0r, addr0) mulNmx mulmxN addrK [- _ + _]addrC addrK.
by move/(congr1 determinant); rewrite !det_mulmx det_lblock !det_ublock !det1 !mulr1 !mul1r.
Qed.

Section Linearised.
Variables (K : fieldType) (n states : nat).
Local Notation constant := (map_mx (@polyC K)).

(* State s is t^(power s) times variable (column s). The states of a variable follow each other. *)
Variables (column : nat -> nat) (power : nat -> nat).
Hypothesis consecutive : forall s, (s < states -> 0 < power s ->
  [/\ 0 < s, column s.-1 = column s & power s.-1 = (power s).-1])%N.

Definition state_values : 'M[{poly K}]_(states, n) := \matrix_(s, j) ('X^(power s) *+ (column s == j)).
Let first_states : 'M[K]_(states, n) := \matrix_(s, j) ((power s == 0%N) && (column s == j))%:R.
Let shift : 'M[K]_states := \matrix_(s, s') ((0 < power s)%N && (s == s'.+1 :> nat))%:R.

Definition block_companion (Q : 'M_(n, states)) := shift - first_states *m Q.

Let triangular : \det (1%:M - 'X *: constant shift) = 1.
Proof.
rewrite det_trig; first by rewrite big1 // => s _; rewrite !mxE eqxx (ltn_eqF (ltnSn s)) andbF mulr0 subr0.
apply/is_trig_mxP => s s' less.
by rewrite !mxE -val_eqE /= (ltn_eqF less) (ltn_eqF (leqW less)) andbF mulr0 subr0.
Qed.

Let eliminated : (1%:M - 'X *: constant shift) *m state_values = constant first_states.
Proof.
rewrite mulmxBl mul1mx -scalemxAl; apply/matrixP => s j; rewrite !mxE rmorph_nat.
have [first|later] := posnP (power s).
  by rewrite big1 => [|s' _]; rewrite ?mxE first ?mul0r // mulr0 subr0.
have [s0 same lower] := consecutive (ltn_ord s) later.
rewrite (bigD1 (Ordinal (leq_ltn_trans (leq_pred s) (ltn_ord s)))) //= big1 => [|s' other].
  by rewrite !mxE /= later prednK // eqxx mul1r addr0 same lower mulrnAr -exprS prednK // subrr.
by rewrite !mxE (_ : (s == s'.+1 :> nat) = false) ?andbF ?mul0r //; move: other; rewrite -val_eqE /=; lia.
Qed.

(* Column s of `higher` holds the coefficients of t^(power s + 1) in that column of P(t). *)
Theorem determinant_linearised (P0 : 'M_n) higher : P0 \in unitmx ->
  \det (constant P0 + 'X *: constant higher *m state_values)
  = (\det P0)%:P * \det (1%:M - 'X *: constant (block_companion (invmx P0 *m higher))).
Proof.
move=> regular; rewrite -{1}[higher](mulKVmx regular) map_mxM scalemxAr; move: (invmx P0 *m _) => Q.
rewrite -{1}[constant P0]mulmx1 -mulmxA -mulmxDr det_mulmx det_map_mx det_swap_factors; congr (_ * _).
rewrite -[LHS]mul1r -{1}triangular -det_mulmx mulmxDr mulmx1 mulmxA eliminated -scalemxAr.
by rewrite map_mxB map_mxM scalerBr opprB addrA addrAC.
Qed.

End Linearised.

(* lemma:transfer: the matrix of the map that one period induces on the reduced phase space. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Omega Dimension Counts Powers.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Transfer.
Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).
Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)).
Local Notation J := (J K q).
Local Notation period := (period t L R Rbar).
Local Notation has_past := (has_past t L R Rbar).
Local Notation endless := (endless t L R Rbar).

Lemma omega_period y y' u u' : period y y' -> period u u' -> omega y' u' = omega y u.
Proof. by move=> [s [sol <- <-]] [s' [sol' <- <-]]; rewrite (omega_solutions sL sRbar sol sol') //= leqnn. Qed.

Variables (n e : nat) (B : 'M[K]_(q + q, n)) (M : 'M[K]_n) (Z : 'M[K]_(q + q, e)) (N : 'M[K]_e).

Definition transfer_witness :=
  [/\ (n + e + e = q + q)%N, invertible (B^T *m J *m B) /\ \rank Z = e, nilpotent N,
      forall c, period (B *m c) (B *m (M *m c)) & forall k, period (Z *m (N *m k)) (Z *m k)].

Definition coordinates := invmx (B^T *m J *m B) *m (B^T *m J).

Hypothesis witness : transfer_witness.
Let regular : B^T *m J *m B \in unitmx. Proof. by case: witness => _ []. Qed.
Let modes c : period (B *m c) (B *m (M *m c)). Proof. by case: witness. Qed.
Let chain k : period (Z *m (N *m k)) (Z *m k). Proof. by case: witness. Qed.

Lemma rows_ext m (u v : 'cV[K]_m) : (forall c : 'cV_m, c^T *m u = c^T *m v) -> u = v.
Proof. by move=> uv; apply/trmx_inj/mulmx_ext => c; apply: trmx_inj; rewrite !trmx_mul !trmxK. Qed.

Lemma modes_conserve y y' : period y y' -> M^T *m (B^T *m J *m y') = B^T *m J *m y.
Proof.
by move=> yy'; apply: rows_ext => c; have := omega_period (modes c) yy'; rewrite /omega; expand.
Qed.

Lemma map_symplectic : M^T *m (B^T *m J *m B) *m M = B^T *m J *m B.
Proof. by apply: mulmx_ext => c; have := modes_conserve (modes c); rewrite !mulmxA. Qed.

Let uM : M \in unitmx.
Proof. by have := regular; rewrite -map_symplectic unitmx_mul => /andP[]. Qed.

Lemma modes_endless c : endless (B *m c).
Proof.
split; first exists (fun k => B *m iter k (mulmx (invmx M)) c) => // k.
  by rewrite -[X in period _ (B *m X)](mulKVmx uM).
by exists (fun k => B *m iter k (mulmx M) c) => // k; apply: modes.
Qed.

Lemma reached_past k : has_past (Z *m k).
Proof. by exists (fun j => Z *m iter j (mulmx N) k) => // j; apply: chain. Qed.

Lemma reached_orthogonal y : has_past y -> Z^T *m J *m y = 0.
Proof.
case=> past <- earlier; have [_ _ [j N0] _ _] := witness; apply: rows_ext => k.
suff : omega (Z *m k) (past 0%N) = omega (Z *m (power N j *m k)) (past j) by rewrite N0 /omega; expand.
elim: j {N0} => [|j ->] /=; first by rewrite mul1mx.
by rewrite -mulmxA; apply: omega_period.
Qed.

Let ZB : Z^T *m J *m B = 0.
Proof. by apply: mulmx_ext => c; rewrite mul0mx -mulmxA (reached_orthogonal (modes_endless c).1). Qed.

Lemma coordinates_modes : coordinates *m B = 1%:M.
Proof. by rewrite -mulmxA mulVmx. Qed.

Lemma coordinates_reached : coordinates *m Z = 0.
Proof.
rewrite -mulmxA (_ : B^T *m J *m Z = - (Z^T *m J *m B)^T); first by rewrite ZB trmx0 oppr0 mulmx0.
by rewrite !trmx_mul trJ trmxK mulNmx mulmxN opprK mulmxA.
Qed.

Lemma complement_decomposes (y : 'cV_(q + q)) : Z^T *m J *m y = 0 -> exists k, y = B *m (coordinates *m y) + Z *m k.
Proof.
have [sizes [_ rankZ] _ _ _] := witness; have /eqP/row_fullP[X XZ] := rankZ.
have [||to _] := @kernel_by_rank _ _ _ _ (Z^T *m J) (row_mx B Z) _ _ y.
- rewrite mul_mx_row ZB -row_mx0; congr row_mx; apply: mulmx_ext => k.
  by rewrite mul0mx -mulmxA (reached_orthogonal (reached_past k)).
- have /eqP-> : row_full (row_mx B Z).
    apply/row_fullP; exists (col_mx coordinates (X - X *m B *m coordinates)).
    rewrite mul_col_row !mulmxBl -!(mulmxA (X *m B)) coordinates_modes coordinates_reached XZ.
    by rewrite mulmx1 subrr mulmx0 subr0 -scalar_mx_block.
  have freeJ : row_free J by apply/row_freeP; exists (- J); rewrite mulmxN JJ opprK.
  by rewrite mxrankMfree // mxrank_tr rankZ -sizes addnC.
move=> /to[c ->]; exists (dsubmx c); rewrite -{1 2}[c]vsubmxK mul_row_col.
by rewrite mulmxDr !(mulmxA coordinates) coordinates_modes coordinates_reached mul1mx mul0mx addr0.
Qed.

Lemma past_decomposes y : has_past y -> exists k, y = B *m (coordinates *m y) + Z *m k.
Proof. by move/reached_orthogonal/complement_decomposes. Qed.

Lemma coordinates_period y y' : period y y' -> coordinates *m y' = M *m (coordinates *m y).
Proof.
move/modes_conserve => conserved; have uMt : M^T \in unitmx by rewrite unitmx_tr.
apply: (can_inj (mulKmx regular)); apply: (can_inj (mulKmx uMt)).
rewrite [RHS]mulmxA [RHS]mulmxA map_symplectic -!(mulmxA (invmx _)).
by rewrite !(mulKVmx regular).
Qed.

(* `coordinates` takes W onto all columns, with the omega-null space as its kernel, and the period to M. *)
Theorem transfer :
  [/\ forall c, endless (B *m c) /\ coordinates *m (B *m c) = c,
      forall y, endless y -> omega_null endless y <-> coordinates *m y = 0
    & forall y y', period y y' -> coordinates *m y' = M *m (coordinates *m y)].
Proof.
split=> [c|y Wy|]; last exact: coordinates_period.
  by rewrite mulmxA coordinates_modes mul1mx; split=> //; apply: modes_endless.
split=> [[_ null]|y0].
  rewrite -mulmxA (_ : _ *m y = 0) ?mulmx0 //; apply: rows_ext => c.
  by have /omega_sym0 := null _ (modes_endless c); rewrite /omega; expand.
split=> // u [/reached_orthogonal Zu _]; have [k ->] := past_decomposes Wy.1.
by rewrite y0 mulmx0 add0r /omega trmx_mul -!mulmxA (mulmxA Z^T) Zu mulmx0.
Qed.

End Transfer.

(* lemma:torus: the Fourier transform splits the Hessian of a torus into those of its wave vectors. *)
From mathcomp Require Import all_ssreflect ssralg finalg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Stacks Hessian WaveSteps WaveSweep.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section DirectSum.
Variables (K : fieldType) (N q Q : nat).
Hypothesis sizes : Q = (N * q)%N.
Implicit Types (to : 'I_N -> 'M[K]_(q, Q)) (from : 'I_N -> 'M[K]_(Q, q)).

(* The blocks of X in these two frames are the Y k on the diagonal, and zero elsewhere. *)
Definition splits to from X (Y : 'I_N -> 'M_q) := forall k l, to k *m X *m from l = (k == l)%:R *: Y l.

Let on_slices (F : 'M[K]_(Q, q)) i e := stack i e (fun n => F *m part q i e n).

Let part_on_slices F i e n : part Q i e n *m on_slices F i e = F *m part q i e n.
Proof.
have [inside|out] := boolP (i <= n < e)%N; first exact: part_stack.
by rewrite !part_outside // mul0mx mulmx0.
Qed.

Let rows to i e := \mxcol_k (on_slices (to k)^T i e)^T.
Let cols from i e := \mxrow_k on_slices (from k) i e.

Let diagonal m n (Y : 'I_N -> 'M[K]_(m, n)) : \rank (\mxblock_(k, l) ((k == l)%:R *: Y l)) = (\sum_k \rank (Y k))%N.
Proof.
elim: N Y => [|M IH] Y; first by apply/eqP;
  rewrite [RHS in _ == RHS]big_ord0 -leqn0 (leq_trans (rank_leq_row _)) ?big_ord0.
have cast a b a' b' (same : (a = a') * (b = b')) (X : 'M[K]__) : \rank (castmx same X) = \rank X.
  by case: same => ea eb; case: _ / ea; case: _ / eb.
rewrite mxblock_recul cast /= scale1r [RHS]big_ord_recl -IH -rank_diag_block_mx; congr (\rank (block_mx _ _ _ _)).
- by rewrite -mxrow0; apply: eq_mxrow => l; rewrite scale0r.
by rewrite -mxcol0; apply: eq_mxcol => l; rewrite scale0r.
Qed.

Let frames to from i e : splits to from 1%:M (fun=> 1%:M) -> row_full (rows to i e) /\ row_free (cols from i e).
Proof.
move=> dual; suff rank : \rank (rows to i e *m cols from i e) = ((e - i) * Q)%N.
  by rewrite -col_leq_rank -row_leq_rank; split; rewrite -[X in (X <= _)%N]rank ?mxrankM_maxl ?mxrankM_maxr.
transitivity (\sum_(k < N) \rank (1%:M : 'M[K]_((e - i) * q)))%N;
  last by rewrite mxrank1 sum_nat_const card_ord sizes mulnCA.
rewrite -diagonal mul_mxcol_mxrow; congr (\rank _); apply: eq_mxblock => k l.
have <- : \sum_(i <= n < e) (part q i e n)^T *m part q i e n = 1%:M :> 'M[K]__.
  by apply: parts_inj => n inside; rewrite mulmx1 part_stack.
rewrite [_ *m _]mulmx_sumr scaler_sumr; apply: eq_bigr => n _; rewrite mulmxA -trmx_mul part_on_slices trmx_mul trmxK.
by rewrite -mulmxA (mulmxA (to k)) -[to k]mulmx1 dual -scalemxAl mul1mx scalemxAr.
Qed.

Theorem direct_sum_nullity to to' from from' (H : nat -> wave_step K Q) (Hk : 'I_N -> nat -> wave_step K q) a b i j :
  splits to from' 1%:M (fun=> 1%:M) -> splits to' from 1%:M (fun=> 1%:M) ->
  (forall n, [/\ splits to from (wave_L (H n)) (fun k => wave_L (Hk k n)),
                 splits to from (wave_R (H n)) (fun k => wave_R (Hk k n)),
                 splits to from (wave_S (H n)) (fun k => wave_S (Hk k n))
               & splits to from (wave_Rbar (H n)) (fun k => wave_Rbar (Hk k n))]) ->
  wave_nullity H a b i j = (\sum_k wave_nullity (Hk k) a b i j)%N.
Proof.
move=> dual dual' steps; rewrite /wave_nullity [RHS]sumnB => [|k _]; last exact: rank_leq_col.
apply: f_equal2; first by rewrite sum_nat_const card_ord sizes mulnCA.
rewrite -(eqmxMfull _ (frames _ _ dual).1) -(mxrankMfree _ (frames _ _ dual').2) -diagonal mxcol_mul mul_mxcol_mxrow.
congr (\rank _); apply: eq_mxblock => k l.
have term X Y m n (U : 'M_(q, m)) (V : 'M_(q, n)) : splits to from X Y ->
    ((to k)^T *m U)^T *m (X *m (from l *m V)) = (k == l)%:R *: (U^T *m (Y l *m V)).
  by move=> XY; rewrite trmx_mul trmxK -mulmxA (mulmxA (to k)) (mulmxA (to k *m X)) XY -scalemxAl -scalemxAr.
rewrite [_^T *m _]mulmx_sumr mulmx_suml scaler_sumr; apply: eq_bigr => n _; have [sL sR sS sRbar] := steps n.
rewrite mulmxBr mulmxBl !(mulmxA (on_slices _ _ _)^T) -!trmx_mul -2!mulmxA wave_pre_mul wave_post_mul.
rewrite /wave_pre /wave_post /wave_unknown !part_on_slices !(mulNmx, mulmxDr, mulmxN).
by rewrite !(term _ _ _ _ _ _ sL, term _ _ _ _ _ _ sR, term _ _ _ _ _ _ sS, term _ _ _ _ _ _ sRbar)
  !(scalerDr, scalerN).
Qed.

End DirectSum.

(* The sites are a finite abelian group. A stencil A has a matrix for each offset d. *)
Section Torus.
Variables (K : fieldType) (G : finZmodType) (q : nat).
Implicit Types (A : G -> 'M[K]_q) (s d : G).

Definition site s := @part K q 0 #|G| (enum_rank s).
Definition on_torus A := \sum_s \sum_d (site s)^T *m A d *m site (s + d).

(* w d is exp(i k d). *)
Definition at_wave (w : G -> K) A := \sum_d w d *: A d.
Definition mirrored A d := (A (- d))^T.

Lemma on_torus_tr A : (on_torus A)^T = on_torus (mirrored A).
Proof.
rewrite /on_torus exchange_big [RHS]exchange_big linear_sum (reindex_inj oppr_inj); apply: eq_bigr => d _ /=.
by rewrite linear_sum (reindex_inj (addIr d)); apply: eq_bigr => s _ /=; rewrite addrK !trmx_mul trmxK mulmxA.
Qed.

(* There are as many distinct wave vectors as sites. *)
Variable w : 'I_#|G| -> G -> K.
Hypotheses (w0 : forall k, w k 0 = 1) (wD : forall k s d, w k (s + d) = w k s * w k d).
Hypotheses (distinct : forall k l, w k =1 w l -> k = l) (volume : #|G|%:R != 0 :> K).

Let wNr k s : w k (- s) * w k s = 1. Proof. by rewrite -wD addNr. Qed.

Lemma waves_orthogonal k l : \sum_s w k (- s) * w l s = (k == l)%:R * #|G|%:R.
Proof.
have [<-|kl] := eqVneq k l; first by rewrite (eq_bigr _ (fun s _ => wNr k s)) sumr_const mul1r.
have /forallPn[d differs] : ~~ [forall d, w k d == w l d]
  by apply: contra kl => /forallP same; apply/eqP/distinct => d; apply/eqP.
rewrite mul0r; apply: contraNeq differs => /mulIf cancel; apply/eqP/cancel.
rewrite {1}(reindex_inj (addIr d)) !mulr_sumr; apply: eq_bigr => s _ /=.
by rewrite mulrA -wD opprD addrCA subrr addr0 wD mulrA mulrC.
Qed.

(* The Fourier transform, and its inverse. *)
Definition to_wave k := #|G|%:R^-1 *: \sum_s w k (- s) *: site s.
Definition from_wave k := \sum_s w k s *: (site s)^T.

Let site_from s k : site s *m from_wave k = (w k s)%:M.
Proof.
have dual s' : site s *m (site s')^T = (s == s')%:R%:M by rewrite part_part /= ?val_eqE ?(inj_eq enum_rank_inj).
rewrite mulmx_sumr (bigD1 s) //= big1 => [|s' other]; rewrite -scalemxAr dual; first by rewrite eqxx scalemx1 addr0.
by rewrite eq_sym (negPf other) raddf0 scaler0.
Qed.

Lemma waves_apart k l : to_wave k *m from_wave l = (k == l)%:R%:M.
Proof.
rewrite -scalemxAl mulmx_suml; under eq_bigr do rewrite -scalemxAl site_from -scalemx1 scalerA.
by rewrite -scaler_suml waves_orthogonal scalerA mulrC mulfK // scalemx1.
Qed.

Lemma torus_on_wave A k : on_torus A *m from_wave k = from_wave k *m at_wave (w k) A.
Proof.
rewrite [LHS]mulmx_suml [RHS]mulmx_suml; apply: eq_bigr => s _; rewrite mulmx_suml [RHS]mulmx_sumr;
  apply: eq_bigr => d _.
by rewrite -[LHS]mulmxA site_from mul_mx_scalar wD -[RHS]scalemxAl -scalemxAr scalerA.
Qed.

Let dual : splits to_wave from_wave 1%:M (fun=> 1%:M).
Proof. by move=> k l; rewrite mulmx1 waves_apart scalemx1. Qed.

Let fourier A : splits to_wave from_wave (on_torus A) (fun k => at_wave (w k) A).
Proof. by move=> k l; rewrite -mulmxA torus_on_wave mulmxA waves_apart mul_scalar_mx. Qed.

Variables L R Rbar : nat -> G -> 'M[K]_q.

Definition steps_at_wave k n :=
  WaveStep (at_wave (w k) (L n)) (at_wave (w k) (R n)) (at_wave (w k) (mirrored (R n))) (at_wave (w k) (Rbar n)).

Theorem torus_nullity a b i j :
  nullity (on_torus \o L) (on_torus \o R) (on_torus \o Rbar) a b i j
  = (\sum_k wave_nullity (steps_at_wave k) a b i j)%N.
Proof.
pose H n := WaveStep (on_torus (L n)) (on_torus (R n)) (on_torus (R n))^T (on_torus (Rbar n)).
apply: (direct_sum_nullity _ (H := H) a b i j dual dual) => [|n]; first by rewrite subn0.
by rewrite /= on_torus_tr; split; apply: fourier.
Qed.

End Torus.

(* O holds the polynomials on a face. They are sent to its rational functions, to a wave vector on it, and modulo a
   prime. *)
Theorem face_nullity (O : comRingType) (F K P : fieldType) (generic : {rmorphism O -> F}) (value : {rmorphism O -> K})
    (residue : {rmorphism O -> P}) q (H : nat -> wave_step O q) a b i j :
  (forall x, generic x = 0 -> value x = 0) -> (forall x, value x = 0 -> residue x = 0) ->
  wave_nullity (map_steps residue H) a b i j = wave_nullity (map_steps generic H) a b i j ->
  wave_nullity (map_steps value H) a b i j = wave_nullity (map_steps generic H) a b i j.
Proof. by move=> first second same; apply/eqP; rewrite eqn_leq -{1}same !wave_nullity_le. Qed.

(* lemma:transfer: the pairs of states that the period relates are a Lagrangian subspace. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Omega Dimension Stacks Hessian Counts Transfer.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Lagrangian.
Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).
Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)) (t0 : (0 < t)%N).
Local Notation J := (J K q).
Local Notation period := (period t L R Rbar).

Lemma period_dim : has_dim (fun v => period (usubmx v) (dsubmx v)) (q + q).
Proof.
pose ends := col_mx (@part K (q + q) 0 t.+1 0) (part (q + q) 0 t.+1 t).
have [local /(has_dim_split ends)[a [b [Sa Sb sizes]]]] := all_solutions_dim R sL sRbar t0.
have ak : a = k L R Rbar 0 t.
  apply: has_dim_eq Sa (solutions_nullity L R Rbar Zero Zero t0).2 _ => v.
  by rewrite mul_col_mx -col_mx0 col_mx_iff; split=> [[? []]|[]].
have bq : b = (q + q)%N by lia.
rewrite bq in Sb; apply: has_dim_ext Sb _ => w; split=> [[v sol ->]|[s [sol first last]]].
  by rewrite mul_col_mx col_mxKu col_mxKd; exists (unstack v).
exists (stack 0 t.+1 s); first exact: local (unstack_stack s) sol.
by rewrite mul_col_mx !part_stack //= first last vsubmxK.
Qed.

Lemma period_basis : exists X X' : 'M_(q + q),
  \rank (col_mx X X') = (q + q)%N /\ forall y y', period y y' <-> exists c, y = X *m c /\ y' = X' *m c.
Proof.
have [G rankG spans] := period_dim; exists (usubmx G), (dsubmx G); rewrite vsubmxK; split=> // y y'.
have := spans (col_mx y y'); rewrite col_mxKu col_mxKd => ->.
by split=> -[c yc]; exists c; move: yc; rewrite -col_mx_iff -mul_col_mx vsubmxK.
Qed.

Lemma form_period m p (Y Y' : 'M_(q + q, m)) (U U' : 'M_(q + q, p)) :
  (forall c, period (Y *m c) (Y' *m c)) -> (forall c, period (U *m c) (U' *m c)) ->
  Y'^T *m J *m U' = Y^T *m J *m U.
Proof.
move=> YY' UU'; apply: mulmx_ext => c; apply: rows_ext => b.
by have := omega_period sL sRbar (YY' b) (UU' c); rewrite /omega; expand.
Qed.

Theorem period_maximal y y' : (forall u u', period u u' -> omega y' u' = omega y u) -> period y y'.
Proof.
move=> conserved; pose flip := block_mx J 0 0 (- J); have := has_dim_annihilator period_dim.
pose conserving (v : 'cV_(q + q + (q + q))) := forall u u', period u u' -> omega (dsubmx v) u' = omega (usubmx v) u.
have flipE v u u' : v^T *m flip *m col_mx u u' = omega (usubmx v) u - omega (dsubmx v) u'.
  by rewrite -{1}[v]vsubmxK tr_col_mx mul_row_block mul_row_col /omega; expand.
have flipK : flip *m flip^T = 1%:M.
  by rewrite tr_block_mx mulmx_block; expand; rewrite trJ mulmxN JJ opprK -scalar_mx_block.
rewrite addnK => /(has_dim_inj (A := flip)) dim; have {dim} : has_dim conserving (q + q).
  apply: has_dim_ext (dim _) _ => [v _ v0|v]; first by rewrite -[v]mul1mx -(mulmx1C flipK) -mulmxA v0 mulmx0.
  split=> [[c null ->] u u' uu'|cv].
    by apply/esym/subr0_eq; rewrite -flipE trmx_mul -(mulmxA c^T) (mulmx1C flipK) mulmx1 null ?col_mxKu ?col_mxKd.
  exists (flip^T *m v) => [w /cv same|]; last by rewrite mulmxA flipK mul1mx.
  by rewrite trmx_mul trmxK -[w]vsubmxK flipE same subrr.
move/(has_dim_fills period_dim)/(_ _ (col_mx y y')); rewrite /conserving col_mxKu col_mxKd; apply=> // v vv' u u'.
exact: omega_period.
Qed.

(* If the period takes the range of Z only into itself, each state of its complement has a predecessor there. *)
Theorem complement_predecessors e n (Z : 'M_(q + q, e)) (B : 'M_(q + q, n)) :
  (forall k y', period (Z *m k) y' -> in_range Z y') -> Z^T *m J *m B = 0 ->
  exists2 Y, Z^T *m J *m Y = 0 & forall c, period (Y *m c) (B *m c).
Proof.
move=> closed ZB; have [X [X' [_ periodE]]] := period_basis.
suff /range_factor[G] : forall v, in_range (col_mx B 0) v -> in_range (col_mx X' (Z^T *m J *m X)) v.
  rewrite mul_col_mx => /eq_col_mx[-> ZXG]; exists (X *m G) => [|c]; first by rewrite mulmxA.
  by apply/periodE; exists (G *m c); rewrite !mulmxA.
move=> _ [c ->]; apply: (annihilator_back (has_dim_range _)) => r; rewrite -[r]vsubmxK.
move: (usubmx r) (dsubmx r) => b a null; have [|k bk] := closed a (J^T *m b).
  apply: period_maximal => _ _ /periodE[g [-> ->]]; have := null _ (ex_intro _ g erefl).
  rewrite mul_col_mx tr_col_mx mul_row_col /omega; expand => /addr0_eq <-.
  by rewrite -(mulmxA b^T J) JJ; expand.
have -> : b = J *m (Z *m k) by rewrite -bk mulmxA trJ mulmxN JJ opprK mul1mx.
apply: trmx_inj; rewrite trmx_mul trmxK mul_col_mx tr_col_mx mul_row_col !trmx_mul trJ.
by rewrite mul0mx mulmx0 addr0 mulmxN mulNmx -(mulmxA k^T) -mulmxA (mulmxA _ B) ZB; expand.
Qed.

End Lagrangian.

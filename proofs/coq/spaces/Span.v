(* The span of a list of vectors. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Dimension.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Span.
Variables (K : fieldType) (n : nat).
Implicit Types (X Y : seq 'cV[K]_n) (u v w : 'cV[K]_n).

Inductive span X : 'cV[K]_n -> Prop :=
| span0 : span X 0
| span_step a u v : u \in X -> span X v -> span X (a *: u + v).

Lemma span_mem X u : u \in X -> span X u.
Proof. by move/(span_step 1)/(_ (span0 X)); rewrite scale1r addr0. Qed.

Lemma spanD X u v : span X u -> span X v -> span X (u + v).
Proof.
by move=> + Xv; elim=> [|a w u' Xw _]; rewrite ?add0r // -addrA; apply: span_step.
Qed.

Lemma spanZ X a u : span X u -> span X (a *: u).
Proof.
elim=> [|b w v Xw _]; first by rewrite scaler0; apply: span0.
by rewrite scalerDr scalerA; apply: span_step.
Qed.

Lemma span_unscale X a u : a != 0 -> span X (a *: u) -> span X u.
Proof. by move=> a0 /(spanZ a^-1); rewrite scalerK. Qed.

Lemma span_sub X Y v : (forall u, u \in X -> span Y u) -> span X v -> span Y v.
Proof.
by move=> XY; elim=> [|a u w /XY Yu _]; [apply: span0|apply/spanD/spanZ].
Qed.

Lemma span_subset X Y v : {subset X <= Y} -> span X v -> span Y v.
Proof. by move=> XY; apply: span_sub => u /XY/span_mem. Qed.

Lemma span_least X S d v :
  has_dim S d -> (forall u, u \in X -> S u) -> span X v -> S v.
Proof. by case/has_dim_closed=> S0 SD XS; elim=> // a u w /XS Su _; apply: SD. Qed.

Lemma span_entry X i v : (forall u, u \in X -> u i ord0 = 0) -> span X v -> v i ord0 = 0.
Proof.
by move=> X0; elim=> [|a u w /X0 u0 _ w0]; rewrite !mxE // u0 w0 mulr0 addr0.
Qed.

Lemma span_cons X u v : span (u :: X) v <-> exists a, exists2 w, span X w & v = a *: u + w.
Proof.
split=> [|[a [w Xw ->]]]; last first.
  by apply: span_step (mem_head _ _) (span_subset _ Xw) => x; apply: (@mem_behead _ (u :: X)).
elim=> [|a x _ /predU1P[->|Xx] _ [b [w Xw ->]]].
- by exists 0, 0; [apply: span0|rewrite scale0r addr0].
- by exists (a + b), w; rewrite // scalerDl addrA.
by exists b, (a *: x + w); [apply: span_step|rewrite addrCA].
Qed.

Lemma span_cat X Y v : span (X ++ Y) v <-> exists u u', [/\ span X u, span Y u' & v = u + u'].
Proof.
split=> [|[u [u' [first second ->]]]]; last first.
  by apply: spanD; [apply: span_subset first|apply: span_subset second] => x part; rewrite mem_cat part ?orbT.
elim=> [|c x _ + _ [u [u' [? ? ->]]]]; first by exists 0, 0; rewrite addr0; split=> //; apply: span0.
rewrite mem_cat => /orP[] ?; first by exists (c *: x + u), u'; rewrite addrA; split=> //; apply: span_step.
by exists u, (c *: x + u'); rewrite addrCA; split=> //; apply: span_step.
Qed.

Definition as_columns d X : 'M[K]_(n, d) := \matrix_(i, j) X`_j i ord0.

Lemma span_range d X v : size X = d -> span X v <-> in_range (as_columns d X) v.
Proof.
move=> <-; split=> [|[c ->]].
  apply: span_least (has_dim_range _) _ => u; rewrite -index_mem => uX.
  exists (delta_mx (Ordinal uX) ord0); rewrite -colE; apply/colP => i.
  by rewrite !mxE nth_index // -index_mem.
have -> : as_columns (size X) X *m c = \sum_j c j ord0 *: X`_j.
  by apply/colP => i; rewrite mxE summxE; apply: eq_bigr => j _; rewrite !mxE mulrC.
apply: (big_ind (span X)) => [||j _]; [exact: span0|exact: spanD|].
exact/spanZ/span_mem/mem_nth.
Qed.

Lemma span_dim d X : size X = d -> has_dim (span X) (\rank (as_columns d X)).
Proof. by move=> Xd; apply: has_dim_ext (has_dim_range _) _ => v; rewrite (span_range v Xd). Qed.

Lemma span_dim_cons X u d :
  has_dim (span X) d -> ~ span X u -> has_dim (span (u :: X)) d.+1.
Proof.
move=> Xd Xu; have [M _ XM] := Xd.
have Ur : has_dim (span (u :: X)) (\rank (row_mx u M)).
  apply: has_dim_ext (has_dim_range _) _ => v; rewrite span_cons.
  split=> [[c ->]|[a [_ /XM[c ->] ->]]].
    rewrite -[c]vsubmxK mul_row_col [usubmx c]mx11_scalar mul_mx_scalar.
    by eexists; exists (M *m dsubmx c) => //; apply/XM; eexists.
  by exists (col_mx a%:M c); rewrite mul_row_col mul_mx_scalar.
have more v : span X v -> span (u :: X) v.
  by apply: span_subset => x; apply: (@mem_behead _ (u :: X)).
suff <- : \rank (row_mx u M) = d.+1 by [].
apply/eqP; rewrite eqn_leq rank_leq_col ltn_neqAle (has_dim_le Xd Ur more) andbT.
apply/eqP => same; rewrite -same in Ur.
exact/Xu/(has_dim_fills Xd Ur more)/span_mem/mem_head.
Qed.

Lemma span_dim0 X : (forall u, u \in X -> u = 0) -> has_dim (span X) 0.
Proof.
move=> X0; apply: has_dim_ext (has_dim_zero _ _) _ => v.
by split=> [->|]; [apply: span0|apply: span_least (has_dim_zero _ _) X0].
Qed.

End Span.

Lemma span_mul (K : fieldType) m n (A : 'M[K]_(m, n)) X Y v :
  (forall u, u \in X -> span Y (A *m u)) -> span X v -> span Y (A *m v).
Proof.
move=> XY; elim=> [|a u w /XY Yu _]; first by rewrite mulmx0; apply: span0.
by rewrite mulmxDr -scalemxAr; apply/spanD/spanZ.
Qed.

Lemma span_map (K : fieldType) m n (A : 'M[K]_(m, n)) X w :
  span (map (mulmx A) X) w <-> image_of A (span X) w.
Proof.
split=> [|[v Xv ->]]; last by apply: span_mul Xv => u uX; apply/span_mem/map_f.
elim=> [|a _ _ /mapP[u uX ->] _ [v Xv ->]].
  by exists 0; rewrite ?mulmx0 //; apply: span0.
by exists (a *: u + v); [apply: span_step|rewrite mulmxDr scalemxAr].
Qed.

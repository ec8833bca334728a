(* Sequences of vectors, stacked into one vector, and the dimension of a space
   of such sequences. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Dimension.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* A stack holds the vectors i, ..., e - 1, each of length m. Multiplying it
   by `part i e n` gives vector n, or zero if there is none. *)
Definition part {K : ringType} m i e n : 'M[K]_(m, (e - i) * m) :=
  \matrix_(a, b) (b + i * m == n * m + a)%N%:R.

Section Stacks.
Variables (K : fieldType) (m i e : nat).
Local Notation part := (@part K m i e).

Definition stack d (Y : nat -> 'M_(m, d)) := \sum_(i <= n < e) (part n)^T *m Y n.

Lemma part_outside n : ~~ (i <= n < e)%N -> part n = 0.
Proof.
move=> out; apply/matrixP => -[a am] [b bm]; rewrite !mxE /=.
by case: eqP => // ab; exfalso; nia.
Qed.

Lemma part_part n k : (i <= n < e)%N -> part n *m (part k)^T = (n == k)%:R%:M.
Proof.
move=> ine; apply/matrixP => a a'; have am := ltn_ord a; have am' := ltn_ord a'.
have inside : ((n - i) * m + a < (e - i) * m)%N by nia.
have place : ((n - i) * m + a + i * m = n * m + a)%N by nia.
rewrite mxE (bigD1 (Ordinal inside)) //= big1 => [|b]; rewrite !mxE /=.
  rewrite place eqxx mul1r addr0 -mulrnA mulnb -val_eqE /=; congr (nat_of_bool _)%:R.
  by case: (ltngtP n k) => [||->]; rewrite ?eqn_add2l //=; nia.
by rewrite -place eqn_add2r -val_eqE => /negbTE /= ->; rewrite mul0r.
Qed.

Lemma part_stack d (Y : nat -> 'M_(m, d)) n :
  (i <= n < e)%N -> part n *m stack Y = Y n.
Proof.
move=> ine; rewrite mulmx_sumr (bigD1_seq n) ?mem_index_iota ?iota_uniq //=.
rewrite big1 => [|k]; rewrite mulmxA part_part //.
  by rewrite eqxx mul1mx addr0.
by rewrite eq_sym => /negbTE ->; rewrite mul_scalar_mx scale0r.
Qed.

Lemma parts_inj d (u v : 'M_((e - i) * m, d)) :
  (forall n, (i <= n < e)%N -> part n *m u = part n *m v) -> u = v.
Proof.
move=> uv; apply/row_matrixP => b; have bm := ltn_ord b.
have m0 : (0 < m)%N by nia.
have bq : (b %/ m < e - i)%N by rewrite ltn_divLR.
have /uv : (i <= b %/ m + i < e)%N by rewrite leq_addl addnC -ltn_subRL.
move/(congr1 (row (Ordinal (ltn_pmod b m0)))); rewrite !row_mul.
suff -> : row (Ordinal (ltn_pmod b m0)) (part (b %/ m + i)) = delta_mx ord0 b.
  by rewrite -!rowE.
by apply/rowP => c; rewrite !mxE /= mulnDl addnAC -divn_eq eqn_add2r.
Qed.

Lemma parts_eq0 d (u : 'M_((e - i) * m, d)) :
  u = 0 <-> forall n, (i <= n < e)%N -> part n *m u = 0.
Proof.
by split=> [-> n _|u0]; [|apply: parts_inj => n /u0 ->]; rewrite mulmx0.
Qed.

End Stacks.

Section Sequences.
Variable K : fieldType.

Definition agree m i j (y z : nat -> 'cV[K]_m) :=
  forall n, (i <= n <= j)%N -> y n = z n.

Definition unstack m i j (v : 'cV[K]__) n : 'cV_m := part m i j.+1 n *m v.

(* S speaks of the vectors i, ..., j alone, and they form a space of dimension d. *)
Definition has_dim_on m i j (S : (nat -> 'cV[K]_m) -> Prop) d :=
  (forall y z, agree i j y z -> S y -> S z) /\
  has_dim (fun v => S (@unstack m i j v)) d.

Section Interval.
Variables (m i j : nat).
Implicit Types S T : (nat -> 'cV[K]_m) -> Prop.

Lemma unstack_stack (y : nat -> 'cV_m) : agree i j y (unstack (stack i j.+1 y)).
Proof. by move=> n inj; rewrite /unstack part_stack. Qed.

Lemma dim_on_ext S T d :
  has_dim_on i j S d -> (forall y, S y <-> T y) -> has_dim_on i j T d.
Proof.
case=> local Sd ST; split; last by apply: has_dim_ext Sd _.
by move=> y z yz /ST/(local _ _ yz)/ST.
Qed.

Lemma dim_on_le S T a b : has_dim_on i j S a -> has_dim_on i j T b ->
  (forall y, S y -> T y) -> (a <= b)%N.
Proof. by case=> _ Sa [_ Tb] ST; apply: has_dim_le Sa Tb _ => v /ST. Qed.

Lemma dim_on_eq S T a b : has_dim_on i j S a -> has_dim_on i j T b ->
  (forall y, S y <-> T y) -> a = b.
Proof. by case=> _ Sa [_ Tb] ST; apply: has_dim_eq Sa Tb _. Qed.

(* The sequences that depend linearly on a vector of P, and determine it. *)
Lemma dim_on_param p (P : 'cV_p -> Prop) (G : nat -> 'M_(m, p)) S d :
  has_dim P d ->
  (forall v, P v -> agree i j (fun n => G n *m v) (fun=> 0) -> v = 0) ->
  (forall y, S y <-> exists2 v, P v & agree i j y (fun n => G n *m v)) ->
  has_dim_on i j S d.
Proof.
move=> Pd inj SP; split=> [y z yz /SP[v Pv yv]|].
  by apply/SP; exists v => // n nij; rewrite -yz ?yv.
apply: has_dim_ext (has_dim_inj (A := stack i j.+1 G) Pd _) _ => [v Pv|w].
  move/parts_eq0=> v0; apply: inj => // n nij.
  by rewrite -(v0 n) // mulmxA part_stack.
rewrite SP; split=> -[v Pv wv]; exists v => //.
  by move=> n nij; rewrite /unstack wv mulmxA part_stack.
by apply: parts_inj => n nij; rewrite mulmxA part_stack // -wv.
Qed.

Lemma dim_on_basis S d : has_dim_on i j S d ->
  exists Y : nat -> 'M_(m, d), (forall c, S (fun n => Y n *m c)) /\
  forall y, S y -> exists! c, agree i j y (fun n => Y n *m c).
Proof.
case=> local [M rkM SM]; exists (fun n => part m i j.+1 n *m M); split=> [c|y].
  apply: (local (unstack (M *m c))); last by apply/SM; exists c.
  by move=> n _; rewrite -mulmxA.
move/(local _ _ (unstack_stack y))/SM => [c yc].
exists c; split=> [n nij|c' yc']; first by rewrite -mulmxA -yc part_stack.
apply: (full_rank_inj rkM); rewrite -yc; apply: parts_inj => n nij.
by rewrite part_stack // mulmxA yc'.
Qed.

(* Rank and nullity of y |-> A y_n. *)
Lemma dim_on_at p (A : 'M_(p, m)) n S d :
  has_dim_on i j S d -> (i <= n <= j)%N ->
  exists a b, [/\ has_dim_on i j (fun y => S y /\ A *m y n = 0) a,
    has_dim (fun w => exists2 y, S y & w = A *m y n) b & d = (a + b)%N].
Proof.
case=> local /(has_dim_split (A *m part m i j.+1 n))[a [b [Sa Sb ->]]] nij.
exists a, b; split=> //.
  split=> [y z yz [/(local _ _ yz)]|]; first by rewrite yz.
  by apply: has_dim_ext Sa _ => v; rewrite -mulmxA.
apply: has_dim_ext Sb _ => w; split=> [[v Sv ->]|[y Sy ->]].
  by exists (unstack v); rewrite // -mulmxA.
exists (stack i j.+1 y); first exact: local (unstack_stack y) Sy.
by rewrite -mulmxA part_stack.
Qed.

(* Rank and nullity of y |-> y o g, on [i', j']. *)
Lemma dim_on_reindex i' j' (g : nat -> nat) S d :
  has_dim_on i j S d -> (forall n, i' <= n <= j' -> i <= g n <= j)%N ->
  exists a b,
  [/\ has_dim_on i j (fun y => S y /\ agree i' j' (y \o g) (fun=> 0)) a,
      has_dim_on i' j' (fun z => exists2 y, S y & agree i' j' z (y \o g)) b
    & d = (a + b)%N].
Proof.
pose A := stack i' j'.+1 (fun n => @part K m i j.+1 (g n)).
have partA n (v : 'cV__) :
    (i' <= n <= j')%N -> part m i' j'.+1 n *m (A *m v) = unstack v (g n).
  by move=> nij; rewrite mulmxA part_stack.
case=> local /(has_dim_split A)[a [b [Sa Sb ->]]] inside.
exists a, b; split=> //; split.
- move=> y z yz [/(local _ _ yz) Sz y0]; split=> // n nij /=.
  by rewrite -yz ?inside //; apply: y0.
- apply: has_dim_ext Sa _ => v; rewrite parts_eq0.
  by split=> -[Sv v0]; split=> // n nij; rewrite -(v0 n nij) partA.
- by move=> z z' zz' [y Sy zy]; exists y => // n nij; rewrite -zz' ?zy.
apply: has_dim_ext Sb _ => w; split=> [[v Sv ->]|[y Sy wy]].
  by exists (unstack v) => // n; apply: partA.
exists (stack i j.+1 y); first exact: local (unstack_stack y) Sy.
apply: parts_inj => n nij; rewrite partA // -unstack_stack ?inside //.
exact: wy.
Qed.

Lemma dim_on_zero S d : has_dim_on i j S d ->
  (forall y, S y -> agree i j y (fun=> 0)) -> d = 0%N.
Proof.
case=> _ Sd S0; apply/eqP; rewrite -leqn0.
by apply: has_dim_le Sd (has_dim_zero _ _) _ => v /S0 v0; apply/parts_eq0.
Qed.

End Interval.

(* Two spaces that y |-> y o g maps one to one onto each other. *)
Lemma dim_on_iso m i j i' j' g (S T : (nat -> 'cV[K]_m) -> Prop) a b :
  has_dim_on i j S a -> has_dim_on i' j' T b ->
  (forall n, i' <= n <= j' -> i <= g n <= j)%N ->
  (forall y, S y -> T (y \o g)) ->
  (forall y, S y -> agree i' j' (y \o g) (fun=> 0) -> agree i j y (fun=> 0)) ->
  (forall z, T z -> exists2 y, S y & agree i' j' z (y \o g)) -> a = b.
Proof.
move=> Sa Tb /(dim_on_reindex Sa)[c [e [Sc Se ->]]] into inj onto.
rewrite (dim_on_zero Sc) => [|y [/inj]] //; apply: (dim_on_eq Se Tb) => z.
by split=> [[y /into Ty zy]|/onto //]; apply: Tb.1 Ty => n /zy.
Qed.

End Sequences.

(* lemma:family: the solutions with A y_0 + B y_t = 0, their dimension modulo a prime, and the sweep that finds it. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Dimension Stacks Hessian Counts Modular.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Family.
Variables (K : fieldType) (q k : nat) (L R Rbar : nat -> 'M[K]_q) (A B : 'M[K]_(k, q + q)).
Local Notation solution := (solution L R Rbar 0).

Definition in_family t y := solution t y /\ A *m y 0%N + B *m y t = 0.

(* All the equations, on the stacked states. *)
Definition family_equations t := let y := part (q + q) 0 t.+1 in
  let x n := row_mx 1%:M 0 *m y n in let p n := row_mx 0 1%:M *m y n in
  col_mx (col_mx (stack 0 t (fun n => p n - pre L R x n)) (stack 0 t (fun n => p n.+1 - post R Rbar x n)))
         (A *m y 0%N + B *m y t).

Definition family_dim t := ((t.+1 - 0) * (q + q) - \rank (family_equations t))%N.

Theorem family_nullity t : has_dim_on 0 t (in_family t) (family_dim t).
Proof.
split=> [y z yz [sol ends]|].
  by split=> [n nt|]; rewrite -!yz ?leqnn //; [apply: sol|apply: ltnW].
apply: has_dim_ext (has_dim_kernel _) _ => v; have halves n :
    row_mx 1%:M 0 *m part (q + q) 0 t.+1 n *m v = x_of (unstack v n) /\
    row_mx 0 1%:M *m part (q + q) 0 t.+1 n *m v = p_of (unstack v n).
  by rewrite -!mulmxA -/(unstack v n) [unstack v n]state_split !mul_row_col x_of_col p_of_col; expand.
have blocks (F : nat -> 'M_(q, _)) : stack 0 t F *m v = 0 <-> forall n, (0 <= n < t)%N -> F n *m v = 0.
  by rewrite parts_eq0; split=> zero n nt; have := zero n nt; rewrite mulmxA part_stack.
rewrite !mul_col_mx -!col_mx0 !col_mx_iff !blocks mulmxDl -!mulmxA.
split=> [[[p p'] ends]|[sol ends]]; split=> //; [move=> n nt; have := conj (p n nt) (p' n nt)|split=> n /sol];
  by rewrite !mulmxBl !subr_iff !addr0 ?pre_mul ?post_mul /pre /post !(halves _).1 !(halves _).2 => -[].
Qed.

(* The space Y_n of the sweep, and the first block of its rows. *)
Definition carried n (v : 'cV_(q + q + k)) := exists2 y, solution n y & v = col_mx (y n) (A *m y 0%N).
Definition mismatches n (m : 'cV_q) :=
  exists y u x', carried n (col_mx y u) /\ m = p_of y - (L n *m x_of y + R n *m x').

Theorem carried_first y u : carried 0 (col_mx y u) <-> u = A *m y.
Proof. by split=> [[z _ /eq_col_mx[-> ->]]|->] //; exists (fun=> y). Qed.

Theorem first_dim : has_dim_on 0 0 (solution 0) (q + q).
Proof.
apply: (dim_on_param (G := fun=> 1%:M) (has_dim_all K _)) => [v _ /(_ 0%N isT)|y]; first by rewrite mul1mx.
by split=> // _; exists (y 0%N) => // -[|//] _; rewrite mul1mx.
Qed.

Theorem carried_next n y' u :
  carried n.+1 (col_mx y' u) <-> exists2 y, carried n (col_mx y u) & step (L n) (R n) (Rbar n) y y'.
Proof.
split=> [[y sol /eq_col_mx[-> ->]]|[_ [y sol /eq_col_mx[-> ->]] last]].
  by exists (y n); [exists y => //; apply: solution_sub sol _ _|apply: sol => /=].
exists (glue n y (fun=> y')); rewrite /glue ?ltnn // => m /=; rewrite ltnS => mn; rewrite mn.
by case: ltngtP mn => // [mn|->] _ //; apply: sol.
Qed.

Theorem next_dim n d c : has_dim_on 0 n (solution n) d -> has_dim (mismatches n) c ->
  has_dim_on 0 n.+1 (solution n.+1) (d + q - c).
Proof.
move=> /dim_on_basis[Y [Ysol Yall]] conditions; pose T := row_mx (dsubmx (Y n) - L n *m usubmx (Y n)) (- R n).
have TE e (x' : 'cV_q) : T *m col_mx e x' = p_of (Y n *m e) - (L n *m x_of (Y n *m e) + R n *m x').
  by rewrite mul_row_col /p_of /x_of -mul_dsub_mx -mul_usub_mx; expand.
have -> : c = \rank T.
  apply: has_dim_eq conditions (has_dim_range T) _ => m; split=> [[_ [_ [x' [[y sol /eq_col_mx[-> _]] ->]]]]|[v ->]].
    by have [e [ye _]] := Yall _ sol; exists (col_mx e x'); rewrite TE ye /=.
  by rewrite -[v]vsubmxK TE; do 3!eexists; split=> //; exists (fun m => Y m *m usubmx v).
pose G m := if (m <= n)%N then row_mx (Y m) 0 else block_mx 0 1%:M (- (R n)^T *m usubmx (Y n)) (Rbar n).
have GE m e (x' : 'cV_q) : G m *m col_mx e x'
    = if (m <= n)%N then Y m *m e else col_mx x' (- (R n)^T *m x_of (Y n *m e) + Rbar n *m x').
  by rewrite /G /x_of -mul_usub_mx; case: ifP; rewrite ?mul_block_col ?mul_row_col; expand.
apply: (dim_on_param (G := G) (has_dim_kernel T)) => [v _|y].
  rewrite -[v]vsubmxK => zero; have := zero n.+1 (leqnn _); rewrite GE ltnn -col_mx0 => /eq_col_mx[-> _].
  have [e [_ only]] := Yall _ (@solution_zero _ _ L R Rbar 0 n); rewrite -(only (usubmx v)) => [|m /= mn].
    by rewrite (only 0) ?col_mx0 // => m _; rewrite mulmx0.
  by rewrite -(zero m (leqW mn)) GE mn.
split=> [sol|[v]].
  have [e [ye _]] := Yall _ (solution_sub sol (leqnn 0) (leqnSn n)); have [p p'] := sol n (leqnn _).
  exists (col_mx e (x_of (y n.+1))) => [|m /= mn]; first by rewrite TE -ye /= ?p ?subrr.
  rewrite GE; case: leqP => [/ye //|nm]; rewrite -ye //= -p' -state_split.
  by congr y; lia.
rewrite -[v]vsubmxK TE => /subr0_eq p yv m /= mn; rewrite !yv //= 1?ltnW // !GE (mn : (m <= n)%N).
move: mn; rewrite ltnS; case: ltngtP => // [mn|->] _; first exact: Ysol.
by rewrite /step x_of_col p_of_col.
Qed.

Theorem last_dim t d r : has_dim_on 0 t (solution t) d -> has_dim (image_of (row_mx B 1%:M) (carried t)) r ->
  family_dim t = (d - r)%N.
Proof.
case=> local /(has_dim_split (A *m part (q + q) 0 t.+1 0 + B *m part (q + q) 0 t.+1 t))[a [b [kernel image ->]]]
  conditions.
suff -> : r = b by rewrite addnK; apply: has_dim_eq (family_nullity t).2 kernel _ => v; rewrite mulmxDl -!mulmxA.
apply: has_dim_eq conditions image _ => w; split=> [[_ [y sol ->] ->]|[v sol ->]].
  exists (stack 0 t.+1 y); first exact: local (unstack_stack y) sol.
  by rewrite mul_row_col mul1mx mulmxDl -!mulmxA !part_stack //= addrC.
exists (col_mx (unstack v t) (A *m unstack v 0)); first by exists (unstack v).
by rewrite mul_row_col mul1mx mulmxDl -!mulmxA addrC.
Qed.

End Family.

Section Reduction.
Variables (K : numFieldType) (F : fieldType) (q k t : nat).
Variables (L R Rbar : nat -> 'M[K]_q) (L' R' Rbar' : nat -> 'M[F]_q) (A B : 'M[K]_(k, q + q))
  (A' B' : 'M[F]_(k, q + q)).
Hypothesis prime_field : forall x : F, exists n : int, n%:~R == x.
Hypothesis steps : forall n, [/\ reduces (L n) (L' n), reduces (R n) (R' n) & reduces (Rbar n) (Rbar' n)].
Hypotheses (AA' : reduces A A') (BB' : reduces B B').

Theorem family_reduction : (family_dim L R Rbar A B t <= family_dim L' R' Rbar' A' B' t)%N.
Proof.
have zero m n : reduces (0 : 'M[K]_(m, n)) (0 : 'M[F]_(m, n)) by have := reduces_int K F (0 : 'M_(m, n));
  rewrite !map_mx0.
have one n : reduces (1%:M : 'M[K]_n) (1%:M : 'M[F]_n) by have := reduces_int K F (1%:M : 'M_n); rewrite !map_mx1.
have column m n p (X : 'M[K]_(m, p)) (Y : 'M_(n, p)) (X' : 'M[F]__) Y' :
    reduces X X' -> reduces Y Y' -> reduces (col_mx X Y) (col_mx X' Y').
  have := reduces_int K F (col_mx 1%:M 0 : 'M_(m + n, m)); have := reduces_int K F (col_mx 0 1%:M : 'M_(m + n, n)).
  rewrite !map_col_mx !map_mx0 !map_mx1 => lower upper /(reduces_mul upper) + /(reduces_mul lower).
  by move/reduces_add/[apply]; rewrite !mul_col_mx !add_col_mx; expand.
have row m n p (X : 'M[K]_(p, m)) (Y : 'M_(p, n)) (X' : 'M[F]__) Y' :
    reduces X X' -> reduces Y Y' -> reduces (row_mx X Y) (row_mx X' Y').
  by move=> /reduces_tr/column + /reduces_tr => /[apply]/reduces_tr; rewrite !tr_col_mx !trmxK.
apply/leq_sub2l/(rank_reduction prime_field); rewrite /family_equations /stack /pre /post.
by repeat match goal with
  | |- reduces (col_mx _ _) _ => apply: (column)
  | |- reduces (row_mx _ _) _ => apply: (row)
  | |- reduces (\sum_(_ <- _) _) _ => apply: (big_ind2 (@reduces K F _ _)) => [|? ? ? ? ? ?|n _];
    last case: (steps n) => ? ? ?
  | |- reduces (_ + _) _ => apply: reduces_add
  | |- reduces (- _) _ => apply: reduces_opp
  | |- reduces (_ *m _) _ => apply: reduces_mul
  | |- reduces _^T _ => apply: reduces_tr
  | |- reduces (part _ _ _ _) _ => apply: (part_related (@reduces_int K F))
  end.
Qed.

(* As many independent members as the dimension modulo the prime are a basis. *)
Theorem family_basis d (Y : nat -> 'M_(q + q, d)) : (forall c, in_family L R Rbar A B t (fun n => Y n *m c)) ->
  \rank (stack 0 t.+1 Y) = d -> (family_dim L' R' Rbar' A' B' t <= d)%N ->
  forall y, in_family L R Rbar A B t y -> exists! c, agree 0 t y (fun n => Y n *m c).
Proof.
move=> members free /(leq_trans family_reduction) many y member; have [local dim] := family_nullity L R Rbar A B t.
have inside v : in_range (stack 0 t.+1 Y) v -> in_family L R Rbar A B t (unstack v).
  by case=> c ->; apply: local (members c) => n nt; rewrite /unstack mulmxA part_stack.
have range := has_dim_range (stack 0 t.+1 Y); rewrite free in range.
have /eqP dE : family_dim L R Rbar A B t == d by rewrite eqn_leq many (has_dim_le range dim).
rewrite dE in dim; have [c yc] := has_dim_fills range dim inside (local _ _ (unstack_stack y) member).
exists c; split=> [n nt|c' yc']; first by rewrite -(part_stack Y (nt : (0 <= n < t.+1)%N)) -mulmxA -yc part_stack.
by apply: (full_rank_inj free); rewrite -yc; apply: parts_inj => n nt; rewrite mulmxA !part_stack // yc'.
Qed.

End Reduction.

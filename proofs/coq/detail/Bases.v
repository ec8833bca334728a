(* lemma:solutions and lemma:directions: enough independent vectors are a basis. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint matrix mxalgebra.
From Dlce Require Import Statement Matrices Omega Dimension Stacks Modular.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Bases.
Variable K : fieldType.

(* Each column has a row in which it alone is not zero. *)
Definition marked n d (N : 'M[K]_(n, d)) := forall j, exists i, forall j', (N i j' != 0) = (j' == j).

Theorem marked_independent n d (N : 'M_(n, d)) : marked N -> \rank N = d.
Proof.
move=> marks; rewrite -mxrank_tr; apply/eqP/inj_row_free => c /rowP cN; apply/rowP => j.
have [i alone] := marks j; have := cN i; rewrite !mxE (bigD1 j) //= big1 => [|j']; rewrite mxE.
  by move/eqP; rewrite addr0 mulf_eq0 -[N i j == 0]negbK alone eqxx orbF => /eqP.
by rewrite -alone negbK => /eqP->; rewrite mulr0.
Qed.

Lemma basis_by_count n d (S : 'cV[K]_n -> Prop) (N : 'M_(n, d)) :
  has_dim S d -> \rank N = d -> (forall c, S (N *m c)) -> forall v, S v <-> in_range N v.
Proof.
move=> Sd rank inside v; have := has_dim_range N; rewrite rank => Nd.
by split=> [|[c ->] //]; apply: has_dim_fills Nd Sd _ v => _ [c ->].
Qed.

Variables (q t : nat) (L R Rbar : nat -> 'M[K]_q).
Local Notation reached := (reached t L R Rbar).

(* The stack holds each solution as one column. *)
Theorem solutions_basis d (Y : nat -> 'M_(q + q, d)) :
  has_dim_on 0 t (solution L R Rbar 0 t) d -> (forall c, solution L R Rbar 0 t (fun n => Y n *m c)) ->
  \rank (stack 0 t.+1 Y) = d -> solution_basis t L R Rbar Y.
Proof.
case=> local Sd solves rank; split=> // y /(local _ _ (unstack_stack y)).
have inside c : solution L R Rbar 0 t (unstack (stack 0 t.+1 Y *m c)).
  by apply: local (solves c) => n nt; rewrite /unstack mulmxA part_stack.
case/(basis_by_count Sd rank inside) => c yc; exists c; split=> [n nt|c' yc'].
  by rewrite -(@part_stack _ _ 0 t.+1 _ y n) // yc mulmxA part_stack.
apply: (full_rank_inj rank); rewrite -yc; apply: parts_inj => n nt.
by rewrite mulmxA !part_stack // yc'.
Qed.

(* B is the `basis` of slice n, and N its `null`. *)
Theorem slice_bases n d e p (Y : nat -> 'M_(q + q, p)) (B : 'M_(q + q, d)) (N : 'M_(q + q, e)) G H :
  (n <= t)%N -> solution_basis t L R Rbar Y ->
  has_dim (reached n) d -> has_dim (omega_null (reached n)) e ->
  marked B -> Y n = B *m G -> marked N -> N = B *m H -> N^T *m J K q *m B = 0 ->
  (forall v, reached n v <-> in_range B v) /\ (forall v, omega_null (reached n) v <-> in_range N v).
Proof.
move=> nt [_ every] Dd Ne /marked_independent rankB YB /marked_independent rankN NB null.
have into v : reached n v -> in_range B v.
  by case=> y /every[c [yc _]] ->; exists (G *m c); rewrite yc // YB mulmxA.
have onto v : in_range B v -> reached n v.
  by apply: has_dim_fills Dd _ into v; rewrite -[X in has_dim _ X]rankB; apply: has_dim_range.
split=> [v|]; first by split=> [/into|/onto].
apply: basis_by_count => // c; split=> [|_ /into[c' ->]].
  by apply: onto; exists (H *m c); rewrite NB mulmxA.
by rewrite /omega trmx_mul mulmxA -2!(mulmxA c^T) null mulmx0 mul0mx.
Qed.

End Bases.

Section Modulo.
(* M' is M modulo a prime. *)
Variables (K : numFieldType) (F : fieldType) (m n d : nat).
Variables (M : 'M[K]_(m, n)) (M' : 'M[F]_(m, n)) (N : 'M[K]_(n, d)).
Hypotheses (prime_field : forall x : F, exists k : int, k%:~R == x) (reduced : reduces M M').
Hypotheses (marks : marked N) (null : M *m N = 0) (enough : (n <= \rank M' + d)%N).

Theorem rank_by_null_vectors : (\rank M + d)%N = n.
Proof.
apply/eqP; rewrite eqn_leq (leq_trans enough) ?leq_add2r ?(rank_reduction prime_field) // andbT.
by rewrite -[X in (_ + X)%N](marked_independent marks) mulmx0_rank_max.
Qed.

Theorem directions_basis : \rank N = d /\ spans_kernel N M.
Proof.
have rank := marked_independent marks; split=> //.
by apply: kernel_by_rank; rewrite // rank rank_by_null_vectors.
Qed.

End Modulo.

(* The dimension of the solutions on [i, j] is the nullity of a part of the
   Hessian of the action. Everything here holds over every field. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra ssrAC zify.
From Dlce Require Import Statement Matrices Step Dimension Stacks.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* The state at an end of the interval is free, or is held at zero. *)
Inductive boundary := Free | Zero.
Definition opposite a := if a is Free then Zero else Free.

(* The x_n that can differ from zero are those with first_slice <= n < end_slice. *)
Definition first_slice a i := if a is Zero then i.+1 else i.
Definition end_slice b j := if b is Free then j.+1 else j.
Notation unknowns q a b i j := ((end_slice b j - first_slice a i) * q)%N.

Lemma sum_at (V : zmodType) i j n (F : nat -> V) :
  \sum_(i <= m < j | m == n) F m = if (i <= n < j)%N then F n else 0.
Proof.
rewrite -mem_index_iota -big_filter; case: ifP => [nij|/negbT out].
  by rewrite (filter_pred1_uniq (iota_uniq _ _) nij) big_seq1.
by rewrite big_filter big_hasC ?has_pred1.
Qed.

Section Hessian.
Variables (K : fieldType) (q : nat) (L R Rbar : nat -> 'M[K]_q).

Definition meets a (v : 'cV[K]_(q + q)) := if a is Zero then v = 0 else True.

Definition solutions a b i j y :=
  [/\ solution L R Rbar i j y, meets a (y i) & meets b (y j)].

Definition pre d (x : nat -> 'M_(q, d)) n := L n *m x n + R n *m x n.+1.
Definition post d (x : nat -> 'M_(q, d)) n := - (R n)^T *m x n + Rbar n *m x n.+1.

Definition unknown a b i j := @part K q (first_slice a i) (end_slice b j).

(* The columns are the unknowns, and the rows those of the opposite boundaries. *)
Definition hessian a b i j :=
  let X := unknown a b i j in let X' := unknown (opposite a) (opposite b) i j in
  \sum_(i <= n < j) ((X' n.+1)^T *m post X n - (X' n)^T *m pre X n).

Definition nullity a b i j := (unknowns q a b i j - \rank (hessian a b i j))%N.

Lemma state_eq0 (y : 'cV[K]_(q + q)) : y = 0 <-> x_of y = 0 /\ p_of y = 0.
Proof. by rewrite {1}[y]state_split -{1}col_mx0 col_mx_iff. Qed.

Lemma x_of0 : x_of (0 : 'cV[K]_(q + q)) = 0. Proof. exact: linear0. Qed.
Lemma p_of0 : p_of (0 : 'cV[K]_(q + q)) = 0. Proof. exact: linear0. Qed.

Lemma solutions_agree a b i j y z :
  (i <= j)%N -> agree i j y z -> solutions a b i j y -> solutions a b i j z.
Proof.
move=> ij yz [sol ai bj]; split; rewrite -?yz ?leqnn ?ij // => n nij.
by rewrite -!yz; [apply: sol|lia..].
Qed.

Section Interval.
Variables (a b : boundary) (i j : nat).
Hypothesis ij : (i < j)%N.
Local Notation X := (unknown a b i j).
Local Notation equation n :=
  (first_slice (opposite a) i <= n < end_slice (opposite b) j)%N.

Let before d (x : nat -> 'M_(q, d)) n := if (i < n)%N then post x n.-1 else 0.
Let after d (x : nat -> 'M_(q, d)) n := if (n < j)%N then pre x n else 0.
Let state d (x : nat -> 'M_(q, d)) n :=
  col_mx (x n) (if (n < j)%N then pre x n else post x n.-1).

Lemma pre_mul p d (x : nat -> 'M_(q, p)) (v : 'M_(p, d)) n :
  pre x n *m v = pre (fun n => x n *m v) n.
Proof. by rewrite mulmxDl -!mulmxA. Qed.

Lemma post_mul p d (x : nat -> 'M_(q, p)) (v : 'M_(p, d)) n :
  post x n *m v = post (fun n => x n *m v) n.
Proof. by rewrite mulmxDl -!mulmxA. Qed.

Let state_mul (v : 'cV__) n : state X n *m v = state (fun n => X n *m v) n.
Proof. by rewrite /state mul_col_mx; case: ifP; rewrite ?pre_mul ?post_mul. Qed.

(* A block of H x is the difference of the two momenta on its slice. *)
Lemma hessian_block d (v : 'M_(_, d)) n : equation n ->
  unknown (opposite a) (opposite b) i j n *m (hessian a b i j *m v)
  = before (fun n => X n *m v) n - after (fun n => X n *m v) n.
Proof.
move=> nE; rewrite mulmx_suml mulmx_sumr.
under eq_bigr => k _.
  rewrite mulmxBl mulmxBr -!mulmxA pre_mul post_mul !(mulmxA (unknown _ _ _ _ _)).
  rewrite !part_part // !mul_scalar_mx !scaler_nat !mulrb ![n == _]eq_sym.
  over.
have nij : (i <= n <= j)%N by case: a b nE => -[] /=; lia.
rewrite sumrB -!big_mkcond /= /before /after; congr (_ - _).
  case: n {nE} nij => [|n] nij; first by rewrite big_pred0.
  by rewrite (sum_at i j n); congr (if _ then _ else _); lia.
by rewrite sum_at; congr (if _ then _ else _); lia.
Qed.

Let kernel (v : 'cV__) : hessian a b i j *m v = 0 <->
  forall n, equation n ->
  before (fun n => X n *m v) n = after (fun n => X n *m v) n.
Proof.
rewrite parts_eq0; split=> Hv n nE; have := Hv n nE; rewrite hessian_block //.
  exact: subr0_eq.
by move->; rewrite subrr.
Qed.

Let kernel_solves (v : 'cV__) :
  hessian a b i j *m v = 0 -> solutions a b i j (state (fun n => X n *m v)).
Proof.
have outside n : ~~ (first_slice a i <= n < end_slice b j)%N -> X n *m v = 0.
  by move=> out; rewrite /unknown part_outside ?mul0mx.
move/kernel; set x := fun n => X n *m v.
have {outside} : forall n, ~~ (first_slice a i <= n < end_slice b j)%N -> x n = 0 by [].
move: x => x outside; rewrite /before /after /state => same; split.
- move=> n /andP[ni nj]; rewrite /step !x_of_col !p_of_col nj; split=> //.
  case: ifP => // n1j; have := same n.+1; rewrite n1j ltnS ni => <- //.
  by case: (a) (b) => -[] /=; lia.
- have := same i; have := outside i; rewrite ltnn ij.
  by case: (a) (b) => -[] //= -> => [<-||<-|]; rewrite ?col_mx0 //; lia.
have := same j; have := outside j; rewrite ltnn ij.
by case: (a) (b) => -[] //= -> => [->||->|]; rewrite ?col_mx0 //; lia.
Qed.

Let solution_in_kernel y : solutions a b i j y ->
  exists2 v, hessian a b i j *m v = 0 & agree i j y (fun n => state X n *m v).
Proof.
case=> sol ai bj.
pose v := stack (first_slice a i) (end_slice b j) (fun n => x_of (y n)).
have xv n : (i <= n <= j)%N -> X n *m v = x_of (y n).
  move=> nij; have [|out] := boolP (first_slice a i <= n < end_slice b j)%N.
    exact: part_stack.
  suff -> : y n = 0 by rewrite /unknown part_outside // mul0mx x_of0.
  have [|] := eqVneq n i; have [|] := eqVneq n j;
    by case: (a) (b) ai bj out => -[] /= ai bj out nj ni; try congruence; lia.
have pre_p n : (i <= n < j)%N -> pre (fun n => X n *m v) n = p_of (y n).
  by move=> nij; rewrite /pre !xv -?(sol n nij).1 //; lia.
have post_p n : (i < n <= j)%N -> post (fun n => X n *m v) n.-1 = p_of (y n).
  by case: n => // n nij; rewrite /post /= !xv -?(sol n nij).2 //; lia.
exists v => [|n nij]; last first.
  rewrite state_mul /state xv //.
  by case: ifP => nj; [rewrite pre_p|rewrite post_p]; rewrite -?state_split //; lia.
apply/kernel => n nE; have nij : (i <= n <= j)%N by case: (a) (b) nE => -[] /=; lia.
transitivity (p_of (y n)); rewrite /before /after; case: ifP => side.
- by rewrite post_p //; lia.
- have -> : n = i by lia.
  by case: (a) ai nE => /= [|->]; rewrite ?p_of0 //; lia.
- by rewrite pre_p //; lia.
have -> : n = j by lia.
by case: (b) bj nE => /= [|->]; rewrite ?p_of0 //; lia.
Qed.

Theorem solutions_nullity : has_dim_on i j (solutions a b i j) (nullity a b i j).
Proof.
apply: (dim_on_param (G := state X) (has_dim_kernel _)) => [v _ v0|y].
  apply/parts_eq0 => n nX; have := v0 n; rewrite state_mul state_eq0 x_of_col.
  by case=> //; case: (a) (b) nX => -[] /=; lia.
split=> [/solution_in_kernel //|[v /kernel_solves sol yv]].
by apply: solutions_agree sol => [|n nij]; rewrite ?yv ?state_mul // ltnW.
Qed.

End Interval.

(* z(i, j) and k(i, j) of proofs/soundness.md. *)
Definition z := nullity Zero Free.
Definition k := nullity Zero Zero.

Lemma nullity_point a b i : a = Zero \/ b = Zero -> nullity a b i i = 0%N.
Proof. by rewrite /nullity; move: (\rank _); case: a b => -[] r [] //= _; lia. Qed.

Lemma solutions_dim a b i j : (i <= j)%N -> a = Zero \/ b = Zero ->
  has_dim_on i j (solutions a b i j) (nullity a b i j).
Proof.
rewrite leq_eqVlt => /predU1P[<- ab|ij _]; last exact: solutions_nullity.
rewrite nullity_point //.
apply: (dim_on_param (G := fun=> 0) (has_dim_zero K 0)) => // y.
split=> [[_ ai bi]|[v _ /(_ i)]].
  exists 0 => // n ni; rewrite mulmx0 (_ : n = i); last by lia.
  by case: ab ai bi => ->.
rewrite mul0mx leqnn => y0; split; rewrite ?y0 //; [|by case: (a)|by case: (b)].
by move=> n; lia.
Qed.

Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)).

Lemma hessian_rank a b i j :
  \rank (hessian (opposite a) (opposite b) i j) = \rank (hessian a b i j).
Proof.
have tr r c n (X : nat -> 'M_(q, c)) (X' : nat -> 'M_(q, r)) :
    ((X' n.+1)^T *m post X n - (X' n)^T *m pre X n)^T
    = (X n.+1)^T *m post X' n - (X n)^T *m pre X' n.
  rewrite /pre /post; expand; rewrite sL sRbar.
  by rewrite [LHS](ACl (4 * 2 * 3 * 1)%AC).
by case: a b => -[]; rewrite -[RHS]mxrank_tr linear_sum; under [in RHS]eq_bigr do rewrite /= tr.
Qed.

(* The first two parts of lemma:duality. *)
Lemma nullity_Free_Zero i j : nullity Free Zero i j = z i j.
Proof. by rewrite /z /nullity (hessian_rank Zero Free). Qed.

Lemma nullity_Free_Free i j : (i < j)%N -> nullity Free Free i j = (2 * q + k i j)%N.
Proof.
move=> ij; rewrite /k /nullity (hessian_rank Zero Zero).
by move: (\rank _) (rank_leq_col (hessian Zero Zero i j)) => r /=; nia.
Qed.

End Hessian.

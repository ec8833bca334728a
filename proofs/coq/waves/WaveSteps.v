(* Steps with a fourth matrix S in the place of R^T, as at a wave vector or modulo a prime. Their solutions are the null
   space of a part of the Hessian, as in Hessian.v. No symmetry is assumed. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Dimension Stacks Hessian.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Record wave_step (A : Type) q :=
  WaveStep { wave_L : 'M[A]_q; wave_R : 'M[A]_q; wave_S : 'M[A]_q; wave_Rbar : 'M[A]_q }.

Definition map_step (A B : Type) (f : A -> B) q (s : wave_step A q) :=
  WaveStep (map_mx f (wave_L s)) (map_mx f (wave_R s)) (map_mx f (wave_S s)) (map_mx f (wave_Rbar s)).
Definition map_steps (A B : Type) (f : A -> B) q (H : nat -> wave_step A q) n := map_step f (H n).
Section Ring.
Variables (A : ringType) (q : nat) (H : nat -> wave_step A q).

(* The momenta before and after step n. *)
Definition wave_pre d (x : nat -> 'M_(q, d)) n := wave_L (H n) *m x n + wave_R (H n) *m x n.+1.
Definition wave_post d (x : nat -> 'M_(q, d)) n := - wave_S (H n) *m x n + wave_Rbar (H n) *m x n.+1.

Definition wave_state j d (x : nat -> 'M_(q, d)) n :=
  col_mx (x n) (if (n < j)%N then wave_pre x n else wave_post x n.-1).

Definition wave_unknown a b i j := @part A q (first_slice a i) (end_slice b j).

Definition wave_hessian a b i j :=
  let X := wave_unknown a b i j in let X' := wave_unknown (opposite a) (opposite b) i j in
  \sum_(i <= n < j) ((X' n.+1)^T *m wave_post X n - (X' n)^T *m wave_pre X n).

Lemma wave_pre_mul p d (x : nat -> 'M_(q, p)) (v : 'M_(p, d)) n : wave_pre x n *m v = wave_pre (fun n => x n *m v) n.
Proof. by rewrite mulmxDl -!mulmxA. Qed.

Lemma wave_post_mul p d (x : nat -> 'M_(q, p)) (v : 'M_(p, d)) n : wave_post x n *m v = wave_post (fun n => x n *m v) n.
Proof. by rewrite mulmxDl -!mulmxA. Qed.

Lemma wave_state_mul j p d (x : nat -> 'M_(q, p)) (v : 'M_(p, d)) n :
  wave_state j x n *m v = wave_state j (fun n => x n *m v) n.
Proof. by rewrite /wave_state mul_col_mx; case: ifP; rewrite ?wave_pre_mul ?wave_post_mul. Qed.

End Ring.

Section Map.
Variables (A B : ringType) (f : {rmorphism A -> B}) (q : nat) (H : nat -> wave_step A q).

Lemma map_part m i e n : map_mx f (part m i e n) = part m i e n.
Proof. by apply/matrixP => a b; rewrite !mxE rmorph_nat. Qed.

Lemma map_wave_state j i e n :
  map_mx f (wave_state H j (part q i e) n) = wave_state (map_steps f H) j (part q i e) n.
Proof. by rewrite map_col_mx /wave_state; case: ifP; rewrite !(map_mxD, map_mxM, map_mxN, map_part). Qed.

Lemma map_wave_hessian a b i j : map_mx f (wave_hessian H a b i j) = wave_hessian (map_steps f H) a b i j.
Proof.
rewrite raddf_sum; apply: eq_bigr => n _ /=.
by rewrite !(map_mxD, map_mxM, map_mxN) -!map_trmx !map_part.
Qed.

End Map.

Section Field.
Variables (K : fieldType) (q : nat).
Implicit Type u v : 'cV[K]_(q + q).

Definition relates (s : wave_step K q) u v :=
  p_of u = wave_L s *m x_of u + wave_R s *m x_of v /\ p_of v = - wave_S s *m x_of u + wave_Rbar s *m x_of v.

Variable H : nat -> wave_step K q.

Definition wave_solution i j y := forall n, (i <= n < j)%N -> relates (H n) (y n) (y n.+1).
Definition wave_solutions a b i j y := [/\ wave_solution i j y, meets a (y i) & meets b (y j)].

Definition wave_nullity a b i j := (unknowns q a b i j - \rank (wave_hessian H a b i j))%N.

Lemma wave_solutions_agree a b i j y z :
  (i <= j)%N -> agree i j y z -> wave_solutions a b i j y -> wave_solutions a b i j z.
Proof.
move=> ij yz [sol ai bj]; split; rewrite -?yz ?leqnn ?ij // => n nij.
by rewrite -!yz; [apply: sol|lia..].
Qed.

Section Interval.
Variables (a b : boundary) (i j : nat).
Hypothesis ij : (i < j)%N.
Local Notation X := (wave_unknown K q a b i j).
Local Notation equation n := (first_slice (opposite a) i <= n < end_slice (opposite b) j)%N.

(* The Hessian asks that the two momenta on a slice agree. A missing one is zero. *)
Let balanced (x : nat -> 'cV_q) n :=
  (if (i < n)%N then wave_post H x n.-1 else 0) = (if (n < j)%N then wave_pre H x n else 0).

Let kernel (v : 'cV__) : wave_hessian H a b i j *m v = 0 <-> forall n, equation n -> balanced (fun n => X n *m v) n.
Proof.
rewrite parts_eq0; suff block n : equation n ->
    wave_unknown K q (opposite a) (opposite b) i j n *m (wave_hessian H a b i j *m v) = 0 <->
      balanced (fun n => X n *m v) n.
  by split=> each n nE; apply/(block n nE)/each.
move=> nE; rewrite mulmx_suml mulmx_sumr.
under eq_bigr => k _.
  rewrite mulmxBl mulmxBr -!mulmxA wave_pre_mul wave_post_mul !(mulmxA (wave_unknown _ _ _ _ _ _ _)).
  rewrite !part_part // !mul_scalar_mx !scaler_nat !mulrb ![n == _]eq_sym.
  over.
have {nE} : (i <= n <= j)%N by case: a b nE => -[] /=; lia.
rewrite sumrB -!big_mkcond /= subr_iff addr0 sum_at /balanced.
case: n => [|n] /andP[ni nj]; first by rewrite big_pred0 // ni.
by rewrite (sum_at i j n) ni nj andbT.
Qed.

Theorem wave_solutionsP y : wave_solutions a b i j y <->
  exists2 v, wave_hessian H a b i j *m v = 0 & agree i j y (fun n => wave_state H j X n *m v).
Proof.
split=> [[sol ai bj]|[v /kernel same yv]]; last first.
  apply: (wave_solutions_agree (y := wave_state H j (fun n => X n *m v))) (ltnW ij) _ _ => [n nij|].
    by rewrite yv ?wave_state_mul.
  have outside n : ~~ (first_slice a i <= n < end_slice b j)%N -> X n *m v = 0.
    by move=> out; rewrite /wave_unknown part_outside ?mul0mx.
  rewrite /balanced in same; rewrite /wave_state; split.
  - move=> n /andP[ni nj]; rewrite /relates !x_of_col !p_of_col nj; split=> //.
    case: ifP => // n1j; have := same n.+1; rewrite n1j ltnS ni => <- //.
    by case: (a) (b) => -[] /=; lia.
  - have := same i; have := outside i; rewrite ltnn ij; move: (X i *m v) (wave_pre _ _ _) => x p.
    by case: (a) (b) => -[] //= -> => [<-||<-|]; rewrite ?col_mx0 //; lia.
  have := same j; have := outside j; rewrite ltnn ij; move: (X j *m v) (wave_post _ _ _) => x p.
  by case: (a) (b) => -[] //= -> => [->||->|]; rewrite ?col_mx0 //; lia.
pose v := stack (first_slice a i) (end_slice b j) (fun n => x_of (y n)).
have xv n : (i <= n <= j)%N -> X n *m v = x_of (y n).
  move=> nij; have [|out] := boolP (first_slice a i <= n < end_slice b j)%N; first exact: part_stack.
  suff -> : y n = 0 by rewrite /wave_unknown part_outside // mul0mx x_of0.
  have [|] := eqVneq n i; have [|] := eqVneq n j;
    by case: (a) (b) ai bj out => -[] /= ai bj out nj ni; try congruence; lia.
have pre_p n : (i <= n < j)%N -> wave_pre H (fun n => X n *m v) n = p_of (y n).
  by move=> nij; rewrite /wave_pre !xv -?(sol n nij).1 //; lia.
have post_p n : (i < n <= j)%N -> wave_post H (fun n => X n *m v) n.-1 = p_of (y n).
  by case: n => // n nij; rewrite /wave_post /= !xv -?(sol n nij).2 //; lia.
exists v => [|n nij]; last first.
  rewrite wave_state_mul /wave_state xv //.
  by case: ifP => nj; [rewrite pre_p|rewrite post_p]; rewrite -?state_split //; lia.
apply/kernel => n nE; have nij : (i <= n <= j)%N by case: (a) (b) nE => -[] /=; lia.
transitivity (p_of (y n)); case: ifP => side.
- by rewrite post_p //; lia.
- have -> : n = i by lia.
  by case: (a) ai nE => /= [|->]; rewrite ?p_of0 //; lia.
- by rewrite pre_p //; lia.
have -> : n = j by lia.
by case: (b) bj nE => /= [|->]; rewrite ?p_of0 //; lia.
Qed.

Theorem wave_solutions_nullity : has_dim_on i j (wave_solutions a b i j) (wave_nullity a b i j).
Proof.
apply: dim_on_param (has_dim_kernel _) _ wave_solutionsP => v _ v0.
apply/parts_eq0 => n nX; have := v0 n; rewrite wave_state_mul state_eq0 x_of_col.
by case=> //; case: (a) (b) nX => -[] /=; lia.
Qed.

End Interval.

Lemma wave_nullity_point a b i : a = Zero \/ b = Zero -> wave_nullity a b i i = 0%N.
Proof. by rewrite /wave_nullity; move: (\rank _); case: a b => -[] r [] //= _; lia. Qed.

Lemma wave_solutions_dim a b i j : (i <= j)%N -> a = Zero \/ b = Zero ->
  has_dim_on i j (wave_solutions a b i j) (wave_nullity a b i j).
Proof.
rewrite leq_eqVlt => /predU1P[<- ab|ij _]; last exact: wave_solutions_nullity.
rewrite wave_nullity_point //; apply: (dim_on_param (G := fun=> 0) (has_dim_zero K 0)) => // y.
split=> [[_ ai bi]|[v _ /(_ i)]].
  exists 0 => // n ni; rewrite mulmx0 (_ : n = i); last by lia.
  by case: ab ai bi => ->.
rewrite mul0mx leqnn => y0; split; rewrite ?y0 //; [|by case: (a)|by case: (b)].
by move=> n; lia.
Qed.

End Field.

Notation wave_z H := (wave_nullity H Zero Free).
Notation wave_k H := (wave_nullity H Zero Zero).

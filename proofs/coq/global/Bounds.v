(* Lower bounds of z and k from exact solutions (lemma:gauge, lemma:window), and
   how z and k change with the interval (lemma:modular). Over every field. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Dimension Stacks Hessian Counts.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Bounds.
Variables (K : fieldType) (q : nat) (L R Rbar : nat -> 'M[K]_q).
Local Notation solution := (solution L R Rbar).
Local Notation solutions := (solutions L R Rbar).
Local Notation from_zero := (from_zero L R Rbar).
Local Notation to_zero := (to_zero L R Rbar).
Local Notation step n := (step (L n) (R n) (Rbar n)).
Local Notation z := (z L R Rbar).
Local Notation k := (k L R Rbar).
Implicit Type y : nat -> 'cV[K]_(q + q).

(* The first entry of x that is not zero has this place, counted slice by slice. *)
Definition starts_at y place :=
  (exists n (a : 'I_q), place = (n * q + a)%N /\ x_of (y n) a ord0 != 0) /\
  forall n (a : 'I_q), (n * q + a < place)%N -> x_of (y n) a ord0 = 0.

(* Sequences that start in different places are independent. *)
Lemma independent_starts i j (places : seq nat) S d :
  has_dim_on i j S d -> sorted ltn places ->
  (forall p, p \in places ->
     exists y, [/\ S y, starts_at y p & forall n, y n != 0 -> (i <= n <= j)%N]) ->
  (size places <= d)%N.
Proof.
elim: places S d => // p places IH S d Sd /=.
rewrite (path_sortedE ltn_trans) => /andP[/allP later ordered] starts.
have [y [Sy [[n [a [pE ya]]] _] inside]] := starts p (mem_head _ _).
have /inside nij : y n != 0 by apply: contraNneq ya => ->; rewrite x_of0 mxE.
pose A : 'M[K]_(1, q + q) := delta_mx ord0 (lshift q a).
have A0 (v : 'cV_(q + q)) : A *m v = 0 <-> x_of v a ord0 = 0.
  rewrite -rowE mxE; split=> [/rowP/(_ ord0)|v0]; first by rewrite !mxE.
  by apply/rowP => c; rewrite [c]ord1 !mxE.
have [e [[|b] [Se Sb ->]]] := dim_on_at A Sd nij.
  by case/eqP: ya; apply/A0/(has_dim0 Sb); exists y.
suff : (size places <= e)%N by lia.
apply: IH Se ordered _ => p' p'in; have [|y' [Sy' starts' inside']] := starts p'.
  by rewrite inE p'in orbT.
by exists y'; split=> //; split=> //; apply/A0/starts'.2; rewrite -pE; apply: later.
Qed.

Theorem gauge_bound i j (places : seq nat) : (i <= j)%N -> sorted ltn places ->
  (forall p, p \in places ->
     exists y, [/\ solution i j y, starts_at y p & forall n, y n != 0 -> (i < n < j)%N]) ->
  (size places <= k i j)%N.
Proof.
move=> ij ordered starts.
apply: independent_starts (solutions_dim _ _ _ ij _) ordered _; first by left.
move=> p /starts[y [sol yp inside]]; exists y; split=> // [|n /inside]; last by lia.
by split=> //; apply/eqP/contraT => /inside; lia.
Qed.

Lemma from_zero_point i v : from_zero i i v <-> v = 0.
Proof.
split=> [[y [_ y0 _] ->] //|->].
by exists (fun=> 0) => //; split=> //; apply: solution_zero.
Qed.

Lemma from_zero_next i j v' : (i <= j)%N ->
  from_zero i j.+1 v' <-> exists2 v, from_zero i j v & step j v v'.
Proof.
move=> ij; split=> [[y [sol y0 _] ->]|[_ [y [sol y0 _] ->] yv']].
  exists (y j); last by apply: sol; lia.
  by exists y => //; split=> //; apply: solution_sub sol _ _.
exists (glue j y (fun=> v')); last by rewrite /glue ltnn.
split=> //; last by rewrite glue_left.
move=> n nij; rewrite /glue (_ : (n <= j)%N); last by lia.
by case: ltnP => nj; [apply: sol; lia|have -> : n = j by lia].
Qed.

Lemma k_next i j e : (i <= j)%N ->
  has_dim (fun v => from_zero i j v /\ step j v 0) e -> k i j.+1 = (k i j + e)%N.
Proof.
move=> ij Ne; have Kd := solutions_nullity L R Rbar Zero Zero (ij : (i < j.+1)%N).
have [|a [b [Sa Sb]]] := dim_on_reindex (i' := i) (j' := j) (g := id) Kd; first by lia.
rewrite (dim_on_zero Sa) => [|y [[_ _ y1] y0] n nij]; last first.
  by case: (leqP n j) => nj; [apply: y0; lia|have -> : n = j.+1 by lia].
have {}Sb : has_dim_on i j (fun y => solutions Zero Free i j y /\ step j (y j) 0) b.
  apply: dim_on_ext Sb _ => y; split=> [[y' [sol y0 /= y1] yy']|[[sol y0 _] yj]].
    split; last by rewrite yy' -?y1; [apply: sol|]; lia.
    apply: (solutions_agree (y := y')) => // [n /yy' //|].
    by split=> //; apply: solution_sub sol _ _.
  exists (glue j y (fun=> 0)) => [|n nij] /=; last by rewrite glue_left //; lia.
  split; [|by rewrite glue_left|by rewrite /glue ltnn].
  move=> n nij; rewrite /glue (_ : (n <= j)%N); last by lia.
  by case: ltnP => nj; [apply: sol; lia|have -> : n = j by lia].
have Kj := solutions_dim L R Rbar ij (or_introl (Zero = Zero) (erefl Zero)).
have [||e' Ne' ->] := dim_on_state (n := j) Sb Kj; first by lia.
  move=> y; split=> [[[[]]] //|[sol y0 /= ->]].
  by split=> //; split; [split|apply: step_zero].
rewrite /Hessian.k add0n => ->; congr addn; apply: has_dim_eq Ne' Ne _ => v.
by split=> [[y [sol yj] ->]|[[y sol ->] yj]]; [split=> //|]; exists y.
Qed.

Lemma one_step n : k n n.+1 = 0%N /\ z n n.+1 = (q - \rank (R n))%N.
Proof.
have k0 : k n n.+1 = 0%N by rewrite /Hessian.k /nullity; move: (\rank _) => r /=; lia.
split=> //; have [b Yb ->] := from_zero_dim L R Rbar (leqnSn n); rewrite k0.
have xE (x : 'cV_q) : col_mx 1%:M (Rbar n) *m x = col_mx x (Rbar n *m x).
  by rewrite mul_col_mx mul1mx.
apply: has_dim_eq Yb (has_dim_inj (A := col_mx 1%:M (Rbar n)) (has_dim_kernel _) _) _.
  by move=> x _; rewrite xE state_eq0 x_of_col => -[].
move=> v; rewrite from_zero_next //; split=> [[_ /from_zero_point ->]|[x Rx ->]].
  rewrite /Statement.step x_of0 p_of0 !mulmx0 !add0r => -[Rx pE].
  by exists (x_of v); rewrite // xE -pE -state_split.
exists 0; first exact/from_zero_point.
by rewrite xE /Statement.step x_of0 p_of0 x_of_col p_of_col !mulmx0 !add0r.
Qed.

Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)).

(* z - k cannot fall when the interval grows, so pi cannot grow. *)
Theorem window_bound i j i' j' a : (i' <= i <= j)%N -> (j <= j')%N ->
  (a + k i j <= z i j)%N -> (a + k i' j' <= z i' j')%N.
Proof.
move=> /andP[i'i ij] jj'; have i'j := leq_trans i'i ij.
have [b1 Y1 ->] := from_zero_dim L R Rbar ij.
have [b2 Y2 E2] := from_zero_dim L R Rbar i'j.
have [b3 Y3 E3] := to_zero_dim R sL sRbar i'j.
have [b4 Y4 ->] := to_zero_dim R sL sRbar (leq_trans i'j jj').
suff: (b1 <= b2)%N /\ (b3 <= b4)%N by lia.
split.
  apply: has_dim_le Y1 Y2 _ => _ [y [sol /esym y0 _] ->].
  exists (glue i (fun=> 0) y); last by rewrite glue_right.
  by split=> //; [apply: solution_glue sol _ => //; apply: solution_zero|rewrite glue_left].
apply: has_dim_le Y3 Y4 _ => _ [y [sol _ /= y0] ->].
exists (glue j y (fun=> 0)); last by rewrite glue_left.
by split=> //; [apply: solution_glue sol _ _ => //; apply: solution_zero|rewrite glue_right].
Qed.

End Bounds.

(* The steps in the opposite order, each of them reversed. *)
Section Reversal.
Variables (K : fieldType) (q t : nat) (L R Rbar L' R' Rbar' : nat -> 'M[K]_q).
Hypothesis reversed : forall n, (n < t)%N ->
  [/\ L' n = Rbar (t - n.+1), R' n = - (R (t - n.+1))^T & Rbar' n = L (t - n.+1)].

Lemma nullity_reversed b n : (n <= t)%N ->
  nullity L' R' Rbar' Zero b 0 (t - n) = nullity L R Rbar b Zero n t.
Proof.
move=> nt; have mirror m : (m <= t -> t - (t - m) = m)%N by lia.
apply/esym/(dim_on_iso (g := subn t) (solutions_dim _ _ _ nt _) (solutions_dim _ _ _ (leq0n _) _)).
- by right.
- by left.
- by move=> m; lia.
- move=> y [sol yn yt]; split; rewrite /= ?subn0 ?mirror // => m mt.
  have [|-> -> ->] := @reversed m; first by lia.
  by rewrite -step_reverse /= -(subnSK (m := m)); [apply: sol|]; lia.
- by move=> y _ y0 m mt; rewrite -(mirror m); [apply: y0|]; lia.
move=> y [sol y0 yn]; exists (y \o subn t) => [|m mt] /=; last by rewrite mirror //; lia.
split; rewrite /= ?subnn // => m mt; rewrite step_reverse /=.
have [|] := @reversed (t - m.+1); first by lia.
by rewrite subnSK ?mirror; [move=> <- <- <-; rewrite -(subnSK (m := m)); first apply: sol|..]; lia.
Qed.

End Reversal.

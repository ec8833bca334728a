(* lemma:duality and lemma:counts: every count of statement 7 in terms of z and
   k. Everything here holds over every field. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Omega Dimension Stacks Hessian.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Form.
Variables (K : fieldType) (q : nat).
Local Notation J := (J K q).
Implicit Type S : 'cV[K]_(q + q) -> Prop.

Lemma trJ : J^T = - J.
Proof. by rewrite tr_block_mx opp_block_mx; expand. Qed.

Lemma JJ : J *m J = - 1%:M.
Proof. by rewrite mulmx_block scalar_mx_block opp_block_mx; expand. Qed.

Lemma J_inj (v : 'cV_(q + q)) : J *m v = 0 -> v = 0.
Proof. by move/(congr1 (mulmx (- J))); rewrite mulmxA mulNmx JJ; expand. Qed.

Lemma omega_tr (u v : 'cV[K]_(q + q)) : omega u v = - (omega v u)^T.
Proof. by rewrite /omega; expand; rewrite trJ; expand. Qed.

Lemma omega_sym0 (u v : 'cV[K]_(q + q)) : omega u v = 0 -> omega v u = 0.
Proof. by rewrite (omega_tr v) => ->; rewrite trmx0 oppr0. Qed.

Definition complement S v := forall u, S u -> omega v u = 0.

Lemma complement_dim S d : has_dim S d -> has_dim (complement S) (q + q - d).
Proof.
move/has_dim_annihilator => Sd.
apply: has_dim_ext (has_dim_inj (A := J) Sd _) _ => [c _ /J_inj //|v].
split=> [[c cS ->] u /cS|vS].
  by rewrite /omega trmx_mul -(mulmxA c^T) trJ mulNmx JJ; expand.
exists (J^T *m v) => [u /vS|]; first by rewrite trmx_mul trmxK.
by rewrite mulmxA trJ mulmxN JJ; expand.
Qed.

(* The rank of omega on the range of Y, and the dimension of its null space. *)
Lemma omega_null_dim p (Y : 'M_(q + q, p)) S d :
  has_dim S d -> (forall v, S v <-> in_range Y v) ->
  exists2 e, has_dim (omega_null S) e & d = (e + \rank (Y^T *m J *m Y))%N.
Proof.
move=> Sd SY; have [e [r [Se Sr ->]]] := has_dim_split (Y^T *m J) Sd.
exists e; last first.
  congr addn; apply: has_dim_eq Sr (has_dim_range _) _ => w.
  split=> [[_ /SY[c ->] ->]|[c ->]]; first by exists c; rewrite mulmxA.
  by exists (Y *m c); rewrite ?mulmxA //; apply/SY; exists c.
apply: has_dim_ext Se _ => v; split=> -[Sv v0]; split=> //.
  move=> _ /SY[c ->]; apply: omega_sym0.
  by rewrite /omega trmx_mul -!mulmxA (mulmxA Y^T) v0 mulmx0.
apply/trmx_inj/mulmx_ext => c; have := v0 (Y *m c); rewrite /omega.
expand; rewrite trJ; expand => ->; rewrite ?oppr0 //.
by apply/SY; exists c.
Qed.

(* First class constraints correspond to null vectors. *)
Lemma first_class_dim S d e : has_dim S d -> has_dim (omega_null S) e ->
  has_dim (omega_null (fun c => forall v, S v -> c^T *m v = 0)) e.
Proof.
move=> Sd Se; apply: has_dim_ext (has_dim_inj (A := J^T) Se _) _ => [v _|c].
  by rewrite trJ mulNmx => /eqP; rewrite oppr_eq0 => /eqP/J_inj.
split=> [[v [Sv v0] ->]|[cS c0]].
  split=> [u /v0|c' /(_ v Sv) c'v]; rewrite /omega trmx_mul trmxK //.
  by rewrite -(mulmxA v^T) JJ; expand; rewrite -[c']trmxK -trmx_mul c'v trmx0 oppr0.
exists (J *m c); last by rewrite mulmxA trJ mulNmx JJ; expand.
split=> [|u /cS]; last by rewrite /omega trmx_mul -(mulmxA c^T) trJ mulNmx JJ; expand.
apply: (annihilator_back Sd) => c' /c0; rewrite /omega trmx_mul trJ.
by expand => ->; rewrite oppr0.
Qed.

End Form.

Section Counts.
Variables (K : fieldType) (q : nat) (L R Rbar : nat -> 'M[K]_q).
Local Notation solution := (solution L R Rbar).
Local Notation solutions := (solutions L R Rbar).
Local Notation nullity := (nullity L R Rbar).
Local Notation z := (z L R Rbar).
Local Notation k := (k L R Rbar).
Implicit Type y : nat -> 'cV[K]_(q + q).

Lemma step_zero (A B C : 'M[K]_q) : step A B C 0 0.
Proof. by rewrite /step x_of0 p_of0 !mulmx0 addr0. Qed.

Lemma solution_zero i j : solution i j (fun=> 0).
Proof. by move=> n _; apply: step_zero. Qed.

Lemma solution_sub i j i' j' y :
  solution i j y -> (i <= i')%N -> (j' <= j)%N -> solution i' j' y.
Proof. by move=> sol ii' jj' n nij; apply: sol; lia. Qed.

Definition glue n y y' m := if (m <= n)%N then y m else y' m.

Lemma glue_left n y y' m : (m <= n)%N -> glue n y y' m = y m.
Proof. by rewrite /glue => ->. Qed.

Lemma glue_right n y y' m : y n = y' n -> (n <= m)%N -> glue n y y' m = y' m.
Proof. by rewrite /glue; case: ltngtP => // ->. Qed.

Lemma solution_glue i n j y y' :
  solution i n y -> solution n j y' -> y n = y' n -> solution i j (glue n y y').
Proof.
move=> sol sol' yy' m mij; case: (ltnP m n) => mn.
  by rewrite !glue_left //; [apply: sol|]; lia.
by rewrite !glue_right //; [apply: sol'|]; lia.
Qed.

(* The last states of the solutions that start from zero, and the reverse. *)
Definition from_zero i j v := exists2 y, solutions Zero Free i j y & v = y j.
Definition to_zero i j v := exists2 y, solutions Free Zero i j y & v = y i.

Lemma dim_on_state i j n S N d a : has_dim_on i j S d -> has_dim_on i j N a ->
  (i <= n <= j)%N -> (forall y, S y /\ y n = 0 <-> N y) ->
  exists2 b, has_dim (fun v => exists2 y, S y & v = y n) b & d = (a + b)%N.
Proof.
move=> Sd Na /(dim_on_at 1%:M Sd)[a' [b [Sa Sb ->]]] SN; exists b.
  by apply: has_dim_ext Sb _ => v; split=> -[y Sy ->]; exists y; rewrite ?mul1mx.
by congr addn; apply: dim_on_eq Sa Na _ => y; rewrite mul1mx.
Qed.

Lemma from_zero_dim i j : (i <= j)%N ->
  exists2 b, has_dim (from_zero i j) b & z i j = (k i j + b)%N.
Proof.
move=> ij; apply: dim_on_state (solutions_dim _ _ _ ij _) (solutions_dim _ _ _ ij _) _ _;
  [by left|by left|lia|].
by move=> y; split=> [[[]]|[]].
Qed.

(* Dropping a first step on which the solution is zero. *)
Lemma zero_prefix_dim i n j b S a : (i <= n <= j)%N -> has_dim_on i j S a ->
  (forall y, S y <-> solutions Zero b n j y /\ agree i n y (fun=> 0)) ->
  a = nullity Zero b n j.
Proof.
move=> /andP[ni nj] Sa SE.
apply: (dim_on_iso (g := id) Sa (solutions_dim _ _ _ nj _)); first by left.
- by move=> m; lia.
- by move=> y /SE[].
- move=> y /SE[_ early] late m mij.
  by case: (leqP m n) => mn; [apply: early|apply: late]; lia.
move=> y sol; have [_ /esym y0 _] := sol.
have same : agree n j y (glue n (fun=> 0) y).
  by move=> m mnj; rewrite glue_right //; lia.
exists (glue n (fun=> 0) y) => //; apply/SE; split; first exact: solutions_agree sol.
by move=> m mn; rewrite glue_left //; lia.
Qed.

(* The free values of step n that can be continued. *)
Theorem continued_dim t n b : (n < t)%N ->
  exists2 u, has_dim (continued t L R Rbar n (meets b)) u
    & nullity Zero b n t = (nullity Zero b n.+1 t + u)%N.
Proof.
move=> nt; have xE (v : 'cV[K]_(q + q)) : row_mx 1%:M 0 *m v = x_of v.
  by rewrite {1}[v]state_split mul_row_col; expand.
have [|a [u [Sa Su ->]]] :=
  dim_on_at (n := n.+1) (row_mx 1%:M 0 : 'M_(q, q + q)) (solutions_nullity L R Rbar Zero b nt).
  by lia.
exists u.
  by apply: has_dim_ext Su _ => x; split=> -[y sol ->]; exists y; rewrite ?xE.
congr addn; apply: zero_prefix_dim Sa _ => [|y]; first by lia.
rewrite xE; split=> [[[sol /= y0 bt] x0]|[[sol /= y1 bt] y0]].
  have y1 : y n.+1 = 0.
    by apply/state_eq0; rewrite (sol n _).2 ?x0 ?y0 ?x_of0 ?mulmx0 ?addr0 //; lia.
  split=> [|m mn]; first by split=> //; apply: solution_sub sol _ _.
  by have [->|->] : m = n \/ m = n.+1 by lia.
rewrite y1 x_of0; split=> //; split=> // [m mn|]; last by apply: y0; lia.
by case: (ltnP n m) => nm; [apply: sol|rewrite !y0; first exact: step_zero]; lia.
Qed.

Hypotheses (sL : forall n, symmetric_mx (L n)) (sRbar : forall n, symmetric_mx (Rbar n)).

Lemma omega_solutions i j y y' n : solution i j y -> solution i j y' ->
  (i <= n <= j)%N -> omega (y n) (y' n) = omega (y i) (y' i).
Proof.
move=> sol sol' /andP[]; elim: n => [|n IH]; first by rewrite leqn0 => /eqP->.
rewrite leq_eqVlt => /predU1P[-> //|ni] nj.
by rewrite (omega_step (sL n) (sRbar n) (sol n _) (sol' n _)) ?IH //; lia.
Qed.

Lemma to_zero_dim i j : (i <= j)%N ->
  exists2 b, has_dim (to_zero i j) b & z i j = (k i j + b)%N.
Proof.
move=> ij; rewrite -nullity_Free_Zero //.
apply: dim_on_state (solutions_dim _ _ _ ij _) (solutions_dim _ _ _ ij _) _ _;
  [by right|by left|lia|].
by move=> y; split=> [[[]]|[]].
Qed.

Definition states i j n v := exists2 y, solution i j y & v = y n.

Lemma all_solutions_dim i j : (i < j)%N -> has_dim_on i j (solution i j) (2 * q + k i j).
Proof.
move=> ij; rewrite -nullity_Free_Free //.
by apply: dim_on_ext (solutions_nullity _ _ _ _ _ ij) _ => y; split=> [[]|].
Qed.

Theorem states_dim i j n : (i < j)%N -> (i <= n <= j)%N ->
  exists2 d, has_dim (states i j n) d & (2 * q + k i j = z i n + z n j + d)%N.
Proof.
move=> ij nij; have /andP[ni nj] := nij; have Sd := all_solutions_dim ij.
have [a [_ [Sa _ _]]] := dim_on_at 1%:M Sd nij.
suff <- : a = (z i n + z n j)%N.
  by apply: dim_on_state Sd Sa nij _ => y; rewrite mul1mx.
have [|late [early [Sl Se ->]]] := dim_on_reindex (i' := i) (j' := n) (g := id) Sa.
  by move=> m; lia.
rewrite addnC; congr addn.
  rewrite -nullity_Free_Zero //.
  apply: (dim_on_eq Se (solutions_dim _ _ _ ni _)) => [|y]; first by right.
  split=> [[y' [sol]]|[sol _ /= y0]].
    rewrite mul1mx => y0 yy'; apply: (solutions_agree (y := y')) => // [m /yy' //|].
    by split=> //; apply: solution_sub sol _ _.
  exists (glue n y (fun=> 0)) => [|m mn] /=; last by rewrite glue_left //; lia.
  by rewrite mul1mx glue_left //; split=> //; apply: solution_glue (@solution_zero _ _) _.
apply: zero_prefix_dim Sl _ => // y; rewrite mul1mx.
split=> [[[sol y0] y00]|[[sol y0 _] y00]]; do 2!split=> //.
  exact: solution_sub sol _ _.
move=> m mij; case: (leqP n m) => nm; first by apply: sol; lia.
by rewrite !y00; [apply: step_zero|lia..].
Qed.

(* The omega-null first states are those that can be continued to zero. *)
Theorem null_states i j v : (i < j)%N -> complement (states i j i) v <-> to_zero i j v.
Proof.
move=> ij; have [|d Td dE] := @states_dim i j i ij; first by lia.
have [b Yb bE] := to_zero_dim (ltnW ij).
have into u : to_zero i j u -> complement (states i j i) u.
  case=> y [sol _ /= y0] -> _ [y' sol' ->].
  by rewrite -(omega_solutions (n := j) sol sol') ?y0 /omega ?trmx0 ?mul0mx //; lia.
split=> [|/into //]; apply: (has_dim_fills Yb _ into).
rewrite (_ : b = q + q - d)%N; first exact: complement_dim.
by move: dE; rewrite {1}/Hessian.z nullity_point; [lia|left].
Qed.

(* Twice the pi of proofs/soundness.md is the rank of omega on the solutions. *)
Section Basis.
Variables (i j d : nat) (Y : nat -> 'M[K]_(q + q, d)).
Hypothesis Ysol : forall c, solution i j (fun n => Y n *m c).
Hypothesis Yall :
  forall y, solution i j y -> exists! c, agree i j y (fun n => Y n *m c).

Lemma states_range n v : (i <= n <= j)%N -> states i j n v <-> in_range (Y n) v.
Proof.
move=> nij; split=> [[y /Yall[c [yc _]] ->]|[c ->]]; first by exists c; apply: yc.
by exists (fun n => Y n *m c).
Qed.

Lemma omega_basis n : (i <= n <= j)%N ->
  (Y n)^T *m J K q *m Y n = (Y i)^T *m J K q *m Y i.
Proof.
move=> nij; apply: mulmx_ext => c; apply/trmx_inj/mulmx_ext => e.
have /(congr1 trmx) := omega_solutions (Ysol e) (Ysol c) nij.
by rewrite /omega; expand.
Qed.

Theorem omega_rank : (i < j)%N ->
  (\rank ((Y i)^T *m J K q *m Y i) + 2 * z i j = 2 * (q + k i j))%N.
Proof.
move=> ij; have iij : (i <= i <= j)%N by lia.
have [e Te eE] := states_dim ij iij; have [b Yb bE] := to_zero_dim (ltnW ij).
have [b' Nb' rE] := omega_null_dim Te (fun v => states_range v iij).
have bb' : b' = b.
  apply: has_dim_eq Nb' Yb _ => v; split=> [[_ /(null_states _ ij)] //|v0].
  by split; [case: v0 => y [sol _ _] ->; exists y|apply/(null_states _ ij)].
by move: eE; rewrite {1}/Hessian.z nullity_point; [lia|left].
Qed.

End Basis.

Theorem duality i j : (i < j)%N ->
  [/\ has_dim_on i j (solutions Free Zero i j) (z i j),
      has_dim_on i j (solution i j) (2 * q + k i j)
    & exists Y : nat -> 'M_(q + q, 2 * q + k i j),
      [/\ forall c, solution i j (fun n => Y n *m c),
          forall y, solution i j y -> exists! c, agree i j y (fun n => Y n *m c)
        & \rank ((Y i)^T *m J K q *m Y i) + 2 * z i j = 2 * (q + k i j)]%N].
Proof.
move=> ij; have Sd := all_solutions_dim ij; split=> //.
  by rewrite -nullity_Free_Zero //; apply: solutions_nullity.
have [Y [Ysol Yall]] := dim_on_basis Sd.
by exists Y; split=> //; apply: omega_rank.
Qed.

(* The constraints of a slice, and those of the first class. *)
Theorem slice_counts t n : (0 < t)%N -> (n <= t)%N -> exists d e,
  [/\ has_dim (reached t L R Rbar n) d,
      has_dim (constraint t L R Rbar n) (q + q - d),
      has_dim (omega_null (constraint t L R Rbar n)) e,
      (2 * q + k 0 t = z 0 n + z n t + d)%N
    & (d + 2 * z 0 t = e + 2 * (q + k 0 t))%N].
Proof.
move=> t0 nt; have [d Dd dE] := @states_dim 0 t n t0 nt.
have [_ _ [Y [Ysol Yall rkY]]] := duality t0.
have [e Ne] := omega_null_dim Dd (fun v => states_range (n := n) Ysol Yall v nt).
rewrite (omega_basis Ysol) // => eE; exists d, e; split=> //.
- exact: has_dim_annihilator Dd.
- exact: first_class_dim Dd Ne.
by rewrite -rkY addnA -eE.
Qed.

End Counts.

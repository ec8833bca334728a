(* Both constraint surfaces in adapted coordinates: the paper's ob:ad1 and
   ob:ad2. The six spaces are defined with no reference to A and B, so the
   SVD and the rational bases describe the same spaces. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Penrose Step Omega Adapted Coordinates.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Surfaces.
Variables (K : fieldType) (r s : nat).
Local Notation q := (r + s)%N.
Variables (L R Rbar X A B : 'M[K]_q).
Implicit Types (u v y : 'cV[K]_(q + q)).
Local Notation pre := (meets_pre L R X).
Local Notation post := (meets_post R Rbar X).
Local Notation pre_rep := (pre_rep L R).
Local Notation post_rep := (post_rep L R Rbar X).

Hypotheses (sL : symmetric_mx L) (sRbar : symmetric_mx Rbar).
Hypotheses (RX : penrose R X) (AB : adapted R X A B).

Local Notation dot u := (Wdot L A *m u).
Local Notation ddot v := (Wddot Rbar B *m v).

Let uA : invertible A. Proof. by case: AB. Qed.
Let uB : invertible B. Proof. by case: AB. Qed.

Let fixed (M P : 'M[K]_q) (w : 'cV_q) :
  invertible M -> M *m P = D *m M -> P *m w = w <-> dsubmx (M *m w) = 0.
Proof. by move=> uM MP; rewrite -D_fixed mulmxA -MP -mulmxA mulmx_cancel. Qed.

Let A_RX : A^T *m (R *m X) = D *m A^T.
Proof. by have [_ _ ARB ->] := AB; rewrite !mulmxA ARB D_idem. Qed.

Lemma range_At (w : 'cV_q) : in_range R w <-> dsubmx (A^T *m w) = 0.
Proof.
by rewrite (penrose_range RX); apply: fixed; rewrite // /invertible unitmx_tr.
Qed.

Lemma range_Ainv (w : 'cV_q) : in_range R w <-> dsubmx (invmx A *m w) = 0.
Proof.
rewrite (penrose_range RX); apply: fixed;
  first by rewrite /invertible unitmx_inv.
have [_ _ sRX _] := RX; have := congr1 trmx A_RX.
rewrite trmx_mul sRX trmx_mul trmxK D_tr => /(canRL (mulmxK uA)) ->.
by rewrite -mulmxA mulKmx.
Qed.

Lemma range_Bt (w : 'cV_q) : X *m R *m w = w <-> dsubmx (B^T *m w) = 0.
Proof.
apply: fixed; first by rewrite /invertible unitmx_tr.
have [_ _ _ <-] := RX; rewrite trmx_mul mulmxA (adapted_Rt AB).
by have [_ _ _ ->] := AB; expand; rewrite mulmxKV // D_tr D_idem.
Qed.

Theorem pre_surface u : pre u <-> at_M (dot u) = 0.
Proof. by rewrite /meets_pre (C_range _ _ RX) range_At Wdot_mul /at_M x_of_col. Qed.

Theorem pre_null u :
  omega_null pre u <->
  [/\ at_E (dot u) = 0, at_Eq (dot u) = 0 & at_M (dot u) = 0].
Proof.
by rewrite -null_M; apply: null_transport pre_surface; apply: Wdot_symplectic.
Qed.

Theorem pre_representative u :
  pre_rep u <-> at_M (dot u) = 0 /\ at_Mq (dot u) = 0.
Proof.
rewrite Wdot_mul /at_M /at_Mq x_of_col p_of_col mulNmx -range_At linearN /=.
split=> [[rho [theta [/range_Ainv Rrho Rtheta ->]]]|[Rtheta]].
  by rewrite x_of_col p_of_col Rrho oppr0 addrC addKr.
move/eqP; rewrite oppr_eq0 => /eqP/range_Ainv Rrho.
exists (x_of u), (p_of u - L *m x_of u).
by rewrite (addrC (L *m _)) subrK -state_split.
Qed.

(* The paper prints M here; post_surface_misprint refutes that. *)
Theorem post_surface v : post v <-> at_Mq (ddot v) = 0.
Proof.
rewrite Wddot_mul /at_Mq p_of_col -range_Bt /meets_post {1}[v]state_split mul_row_col.
rewrite -mulmxA mulNmx addrC -mulmxBr mulmxBl mul1mx.
by split=> [/subr0_eq/esym|->]; rewrite ?subrr.
Qed.

Theorem post_null v :
  omega_null post v <->
  [/\ at_E (ddot v) = 0, at_Eq (ddot v) = 0 & at_Mq (ddot v) = 0].
Proof.
rewrite -null_Mq; apply: null_transport post_surface.
exact: Wddot_symplectic.
Qed.

Let uWdot : invertible (Wdot L A).
Proof. exact/symplectic_invertible/Wdot_symplectic. Qed.
Let uWddot : invertible (Wddot Rbar B).
Proof. exact/symplectic_invertible/Wddot_symplectic. Qed.

Theorem post_surface_misprint :
  (0 < s)%N -> exists2 v, post v & at_M (ddot v) <> 0.
Proof.
move=> s0; exists (invmx (Wddot Rbar B) *m join4 0 (const_mx 1) 0 0).
  by apply/post_surface; rewrite mulKVmx // at_join4.
rewrite mulKVmx // at_join4 => /matrixP/(_ (Ordinal s0) ord0)/eqP.
by rewrite !mxE oner_eq0.
Qed.

Lemma ddot_E u :
  ddot (E L R Rbar X *m u) = join4 (at_E (dot u)) 0 (at_Eq (dot u)) 0.
Proof.
rewrite -{1}(mulKmx uWdot u); move: (dot u) => w.
rewrite !mulmxA adapted_evolution // {1}[w]join4_at mul_block_col !D_col.
by expand.
Qed.

Theorem post_representative v :
  post_rep v <-> at_M (ddot v) = 0 /\ at_Mq (ddot v) = 0.
Proof.
split=> [[u _ ->]|[vM vMq]]; first by rewrite ddot_E !at_join4.
exists (invmx (Wdot L A) *m ddot v); first by apply/pre_surface;
  rewrite mulKVmx.
apply/(mulmx_cancel _ _ uWddot).
by rewrite ddot_E mulKVmx // {1}[ddot v]join4_at vM vMq.
Qed.

(* The paper's uddotX to uddotMq: the components M of y' and M + q of y are
   free, and the step says nothing else. *)
Theorem adapted_step y y' :
  step L R Rbar y y' <->
  [/\ at_E (ddot y') = at_E (dot y), at_Eq (ddot y') = at_Eq (dot y),
      at_M (dot y) = 0 & at_Mq (ddot y') = 0].
Proof.
have uAt : invertible A^T by rewrite /invertible unitmx_tr.
have uBt : invertible B^T by rewrite /invertible unitmx_tr.
have -> : step L R Rbar y y' <->
          x_of (dot y) = D *m x_of (ddot y') /\
          p_of (ddot y') = D *m p_of (dot y).
  rewrite Wdot_mul Wddot_mul !x_of_col !p_of_col !(mulmxA D) (mulmxN D).
  rewrite -(adapted_R AB) -(adapted_Rt AB) -(mulmxN B^T).
  rewrite -!mulmxA !mulmx_cancel //.
  by rewrite !subr_iff (addrC (Rbar *m _)).
move: (dot y) (ddot y') => w w'.
rewrite {1 2}[w]join4_at {1 2}[w']join4_at !x_of_col !p_of_col !D_col.
rewrite !col_mx_iff.
by split=> [[[? ?] [? ?]]|[]].
Qed.

(* The free parameters sweep out exactly the null space. *)
Theorem post_null_free k (N : 'M_(q, k)) v :
  spans_kernel N R -> omega_null post v <-> in_range (F Rbar N) v.
Proof.
move=> NR; have := adapted_step 0 v.
rewrite post_null (step_forward _ _ RX NR) !mulmx0.
rewrite /at_E /at_M /at_Eq /at_Mq /x_of /p_of !linear0 => -[to from].
split=> [[? ? ?]|[l vl]]; first by case: from => // _ [l ->]; exists l; expand.
by case: to => //; split=> //; exists l; expand.
Qed.

Theorem pre_null_free k (N' : 'M_(q, k)) u :
  spans_kernel N' R^T -> omega_null pre u <-> in_range (Fbar L N') u.
Proof.
move=> NR; have := adapted_step u 0.
rewrite pre_null (step_backward _ _ RX NR) !mulmx0.
rewrite /at_E /at_M /at_Eq /at_Mq /x_of /p_of !linear0 => -[to from].
split=> [[? ? ?]|[l ul]]; first by case: from => // _ [l ->]; exists l; expand.
by case: to => //; split=> //; exists l; expand.
Qed.

Theorem pre_dimensions :
  [/\ has_dim pre (q + r), has_dim (omega_null pre) s
    & has_dim pre_rep (r + r)].
Proof.
split.
- rewrite [X in has_dim _ X]addnC.
  apply: (has_dim_halves uWdot (dim_upper K r s) (dim_all K r s)) => u.
  by rewrite pre_surface; split=> [|[]].
- apply: (has_dim_halves uWdot (dim_zero K r s) (dim_lower K r s)) => u.
  by rewrite pre_null; split=> [[]|[[]]].
- apply: (has_dim_halves uWdot (dim_upper K r s) (dim_upper K r s)).
  exact: pre_representative.
Qed.

Theorem post_dimensions :
  [/\ has_dim post (q + r), has_dim (omega_null post) s
    & has_dim post_rep (r + r)].
Proof.
split.
- apply: (has_dim_halves uWddot (dim_all K r s) (dim_upper K r s)) => v.
  by rewrite post_surface; split=> [|[]].
- rewrite -[X in has_dim _ X]addn0.
  apply: (has_dim_halves uWddot (dim_lower K r s) (dim_zero K r s)) => v.
  by rewrite post_null; split=> [[]|[? []]].
- apply: (has_dim_halves uWddot (dim_upper K r s) (dim_upper K r s)).
  exact: post_representative.
Qed.

End Surfaces.

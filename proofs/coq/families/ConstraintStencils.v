(* lemma:stencils: the given forms are a basis of the constraints of a slice, and the first ones of the first class. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Dimension Hessian Counts WaveSteps WaveCounts WaveDuality Bulk.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Forms.
Variables (K : fieldType) (star : {rmorphism K -> K}) (q : nat).
Hypothesis starK : involutive star.
Local Notation J := (J K q).
Local Notation adjoint := (adjoint star).
Implicit Types (S : 'cV[K]_(q + q) -> Prop) (c : 'rV[K]_(q + q)).

Definition constrains S c := forall v, S v -> c *m v = 0.
Definition of_first_class S c := constrains S c /\ forall c', constrains S c' -> c *m J *m adjoint c' = 0.

(* The form c is omega(v, .) for this v. *)
Let vector m (C : 'M_(m, q + q)) := J *m adjoint C.

Let adjointJ : adjoint J = - J.
Proof. by rewrite -trJ /WaveDuality.adjoint map_block_mx map_mxN map_mx1 map_mx0. Qed.

Let vectorE m (C : 'M_(m, q + q)) n (U : 'M_(q + q, n)) : wave_omega star (vector C) U = C *m U.
Proof. by rewrite /wave_omega adjointM adjointK // adjointJ -(mulmxA C) mulNmx JJ opprK mulmx1. Qed.

Let vectorK m (V : 'M_(q + q, m)) : vector (adjoint V *m J) = V.
Proof. by rewrite /vector adjointM adjointK // adjointJ mulmxA mulmxN JJ opprK mul1mx. Qed.

Let rank_vector m (C : 'M_(m, q + q)) : \rank (vector C) = \rank C.
Proof.
rewrite eqmxMfull ?rank_adjoint //; apply/row_fullP; exists (- J).
by rewrite mulNmx JJ opprK.
Qed.

Let range_vector m (C : 'M_(m, q + q)) c : in_range (vector C) (vector c) <-> (c <= C)%MS.
Proof.
split=> [[a same]|/submxP[a ->]]; last by exists (adjoint a); rewrite /vector adjointM mulmxA.
by apply/submxP; exists (adjoint a); rewrite -[c]mulmx1 -vectorE same -[1%:M]mulmx1 wave_omega_mul vectorE !mulmx1.
Qed.

Let constrainsP S c : constrains S c <-> wave_complement star S (vector c).
Proof.
split=> each v /each; first by rewrite -vectorE; apply: wave_omega_sym0.
by move/(wave_omega_sym0 starK); rewrite vectorE.
Qed.

Variables (H : nat -> wave_step K q) (T s n k l m m' : nat).
Variables (past : 'M[K]_(q + q, k)) (future : 'M[K]_(q + q, l)) (first : 'M[K]_(m, q + q)) (second : 'M[K]_(m', q + q)).
Local Notation t := ((s + s.+1) * T)%N.
Local Notation slice := (s * T + n)%N.
Local Notation Y := (row_mx past future).
Local Notation C := (col_mx first second).

Hypotheses (sH : forall n, self_adjoint star (H n)) (periodic : forall n, H (T + n)%N = H n).
Hypotheses (has_settled : settled T H s) (nT : (n < T)%N).

(* The states of the two sweeps, and the counts that lemma:counts gives. *)
Hypothesis spans : forall v, (leads H 0 slice 0 v <-> in_range past v) /\ (leads H slice t v 0 <-> in_range future v).
Hypothesis all_count : (m + m' + wave_k H 0 t = wave_z H 0 slice + wave_z H slice t)%N.
Hypothesis first_count : (m + m' + m + 2 * wave_k H 0 t = 2 * wave_z H 0 t)%N.

Hypotheses (independent : row_free C) (no_higher : \rank (col_mx C (adjoint (J *m Y))) = (m + m')%N).
Hypothesis commutes : first *m Y = 0.

Theorem stencil_constraints c :
  (constrains (endless_state T H n) c <-> (c <= C)%MS) /\ (of_first_class (endless_state T H n) c <-> (c <= first)%MS).
Proof.
have inside : (0 <= slice <= t)%N by lia.
have [|d [e [Dd Cd Ne dE eE]]] := wave_slice_counts starK sH _ inside; first by lia.
have same v := bulk_states periodic starK sH has_settled v (ltnW nT); set D := wave_states _ _ _ _ in Dd Cd Ne same.
have DE v : D v <-> wave_omega star Y v = 0.
  rewrite /D /wave_states (past_complement starK sH) // (future_complement starK sH); last by lia.
  rewrite (wave_complement_range starK _ (fun v => (spans v).1)) (wave_complement_range starK _ (fun v => (spans v).2)).
  by rewrite /wave_omega /WaveDuality.adjoint map_row_mx tr_row_mx !mul_col_mx -col_mx0 col_mx_iff.
have WE : adjoint (J *m Y) = - (adjoint Y *m J) by rewrite adjointM adjointJ mulmxN.
have /submxP[a aE] : (adjoint Y *m J <= C)%MS.
  have /eqP rankC := independent; have := (mxrank_leqif_sup (addsmxSl C (adjoint (J *m Y)))).2.
  by rewrite addsmxE no_higher rankC eqxx addsmx_sub submx_refl WE eqmx_opp => /esym.
have kernel v : C *m v = 0 <-> D v.
  have into u : C *m u = 0 -> D u by move=> Cu; rewrite DE /wave_omega aE -mulmxA Cu mulmx0.
  split=> [/into //|]; apply: (has_dim_fills _ Dd into).
  by rewrite (_ : d = q + q - \rank C)%N; [apply: has_dim_kernel|rewrite (eqP independent); lia].
have forms c' : constrains (endless_state T H n) c' <-> constrains D c' by split=> each v /same/each.
have spanned c' : constrains D c' <-> (c' <= C)%MS.
  split=> [each|/submxP[b ->] v /kernel Cv]; last by rewrite -mulmxA Cv mulmx0.
  by rewrite submxE; apply/eqP/mulmx_ext => w; rewrite mul0mx -mulmxA; apply/each/kernel; rewrite mulmxA mulmx_coker mul0mx.
split; first by rewrite forms.
have nullP c' : of_first_class (endless_state T H n) c' <-> wave_null star D (vector c').
  have bracket (x y : 'rV_(q + q)) : x *m J *m adjoint y = wave_omega star (vector x) (vector y) by rewrite vectorE mulmxA.
  rewrite /of_first_class /wave_null forms constrainsP -(wave_complementK starK _ Dd).
  split=> -[]; [move=> ? each|move=> each ?]; split=> // u.
    by rewrite -[u]vectorK -constrainsP -forms => /each; rewrite bracket; apply: wave_omega_sym0.
  by rewrite forms constrainsP bracket => /each; apply: wave_omega_sym0.
have into v : in_range (vector first) v -> wave_null star D v.
  case=> b ->; rewrite -[b](adjointK _ starK) -mulmxA -adjointM -/(vector _); split.
    by rewrite DE (wave_omega_skew starK) vectorE -mulmxA commutes mulmx0 adjoint0 oppr0.
  by rewrite -constrainsP spanned mulmx_sub // -addsmxE addsmxSl.
rewrite nullP -range_vector; split=> [|/into //]; apply: (has_dim_fills _ Ne into).
suff -> : e = \rank (vector first) by apply: has_dim_range.
have : (\rank C <= \rank first + \rank second)%N by rewrite -addsmxE; apply: mxrank_adds_leqif.
by rewrite rank_vector (eqP independent); move: (rank_leq_row first) (rank_leq_row second); lia.
Qed.

End Forms.

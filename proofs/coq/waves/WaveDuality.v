(* lemma:omega, lemma:duality and lemma:counts over a field with an involution, with the adjoint for the transpose. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra ssrAC zify.
From Dlce Require Import Statement Matrices Step Omega Dimension Stacks Hessian Counts WaveSteps WaveCounts.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Adjoint.
Variables (A : comRingType) (star : {rmorphism A -> A}).

Definition adjoint m n (X : 'M[A]_(m, n)) := (map_mx star X)^T.

Definition self_adjoint q (s : wave_step A q) :=
  [/\ adjoint (wave_L s) = wave_L s, adjoint (wave_R s) = wave_S s & adjoint (wave_Rbar s) = wave_Rbar s].

Lemma adjoint0 m n : adjoint (0 : 'M_(m, n)) = 0.
Proof. by rewrite /adjoint map_mx0 trmx0. Qed.

Lemma adjointD m n (X Y : 'M_(m, n)) : adjoint (X + Y) = adjoint X + adjoint Y.
Proof. by rewrite /adjoint map_mxD linearD. Qed.

Lemma adjointN m n (X : 'M_(m, n)) : adjoint (- X) = - adjoint X.
Proof. by rewrite /adjoint map_mxN linearN. Qed.

Lemma adjointM m n p (X : 'M_(m, n)) (Y : 'M_(n, p)) : adjoint (X *m Y) = adjoint Y *m adjoint X.
Proof. by rewrite /adjoint map_mxM trmx_mul. Qed.

Lemma adjointK m n (X : 'M_(m, n)) : involutive star -> adjoint (adjoint X) = X.
Proof. by move=> starK; apply/matrixP => i j; rewrite !mxE starK. Qed.

End Adjoint.

Section Form.
Variables (K : fieldType) (star : {rmorphism K -> K}) (q : nat).
Hypothesis starK : involutive star.
Local Notation J := (J K q).
Local Notation adjoint := (adjoint star).
Implicit Types (S : 'cV[K]_(q + q) -> Prop) (u v : 'cV[K]_(q + q)).

Definition wave_omega m n (U : 'M_(q + q, m)) (V : 'M_(q + q, n)) := adjoint U *m J *m V.
Definition wave_complement S v := forall u, S u -> wave_omega u v = 0.
Definition wave_null S v := S v /\ wave_complement S v.

Lemma rank_adjoint m n (X : 'M_(m, n)) : \rank (adjoint X) = \rank X.
Proof. by rewrite mxrank_tr mxrank_map. Qed.

Lemma adjoint_ext m n (X Y : 'M_(m, n)) : (forall c : 'cV_m, adjoint c *m X = adjoint c *m Y) -> X = Y.
Proof.
move=> XY; rewrite -(adjointK X starK) -(adjointK Y starK); congr (adjoint _); apply: mulmx_ext => c.
by rewrite -(adjointK c starK) -!adjointM XY.
Qed.

Lemma wave_omega_mul m n m' n' (U : 'M_(q + q, m)) (V : 'M_(q + q, n)) (C : 'M_(m, m')) (E : 'M_(n, n')) :
  wave_omega (U *m C) (V *m E) = adjoint C *m wave_omega U V *m E.
Proof. by rewrite /wave_omega adjointM !mulmxA. Qed.

Lemma wave_omega_skew m n (U : 'M_(q + q, m)) (V : 'M_(q + q, n)) : wave_omega V U = - adjoint (wave_omega U V).
Proof.
rewrite /wave_omega !adjointM adjointK // (_ : adjoint J = - J); first by expand.
by rewrite -trJ /WaveDuality.adjoint map_block_mx map_mxN map_mx0 map_mx1.
Qed.

Lemma wave_omega_sym0 u v : wave_omega u v = 0 -> wave_omega v u = 0.
Proof. by rewrite (wave_omega_skew u v) => ->; rewrite adjoint0 oppr0. Qed.

Lemma wave_complement_range p (Y : 'M_(q + q, p)) S v :
  (forall u, S u <-> in_range Y u) -> wave_complement S v <-> wave_omega Y v = 0.
Proof.
have mul c : wave_omega (Y *m c : 'cV__) v = adjoint c *m wave_omega Y v by rewrite /wave_omega adjointM !mulmxA.
move=> SY; split=> [null|null _ /SY[c ->]]; last by rewrite mul null mulmx0.
by apply: adjoint_ext => c; rewrite -mul mulmx0 null //; apply/SY; exists c.
Qed.

Lemma wave_complement_dim S d : has_dim S d -> has_dim (wave_complement S) (q + q - d).
Proof.
case=> Y rankY SY; have := has_dim_kernel (adjoint Y *m J).
rewrite mxrankMfree ?rank_adjoint ?rankY; last by apply/row_freeP; exists (- J); rewrite mulmxN JJ opprK.
by move/has_dim_ext; apply=> v; rewrite (wave_complement_range v SY).
Qed.

Lemma wave_complementK S d v : has_dim S d -> wave_complement (wave_complement S) v <-> S v.
Proof.
move=> Sd; have into u : S u -> wave_complement (wave_complement S) u by move=> Su w /(_ u Su)/wave_omega_sym0.
split=> [|/into //]; apply: (has_dim_fills Sd _ into).
by rewrite -(subKn (has_dim_bound Sd)); do 2!apply: wave_complement_dim.
Qed.

(* The rank of omega on the range of Y, and the dimension of its null space. *)
Lemma wave_null_dim p (Y : 'M_(q + q, p)) S d : has_dim S d -> (forall v, S v <-> in_range Y v) ->
  exists2 e, has_dim (wave_null S) e & d = (e + \rank (wave_omega Y Y))%N.
Proof.
move=> Sd SY; have [e [r [Se Sr ->]]] := has_dim_split (adjoint Y *m J) Sd.
exists e; first by apply: has_dim_ext Se _ => v; rewrite /wave_null (wave_complement_range v SY).
congr addn; apply: has_dim_eq Sr (has_dim_range _) _ => w.
split=> [[_ /SY[c ->] ->]|[c ->]]; first by exists c; rewrite mulmxA.
by exists (Y *m c); rewrite ?mulmxA //; apply/SY; exists c.
Qed.

Theorem wave_omega_step s u u' v v' :
  self_adjoint star s -> relates s u u' -> relates s v v' -> wave_omega u' v' = wave_omega u v.
Proof.
have parts w w' : wave_omega w w' = adjoint (x_of w) *m p_of w' - adjoint (p_of w) *m x_of w' :> 'M_1.
  by rewrite [LHS]omegaE /x_of /p_of -map_usubmx -map_dsubmx.
case=> sL sR sRbar; rewrite !parts => -[-> ->] [-> ->].
rewrite !(adjointD, adjointM, adjointN) -sR adjointK // sL sRbar; expand.
by rewrite [LHS]addrAC addrK [in RHS](addrAC (_ *m wave_L s *m _)) subrr add0r addrC.
Qed.

Variable H : nat -> wave_step K q.
Hypothesis sH : forall n, self_adjoint star (H n).

Theorem wave_omega_leads i j u u' v v' :
  (i <= j)%N -> leads H i j u u' -> leads H i j v v' -> wave_omega u' v' = wave_omega u v.
Proof.
move/subnKC<-; elim: (j - i)%N u' v' => [|n IH] u' v'; first by rewrite addn0 !leads_point => -> ->.
by rewrite addnS !leads_next ?leq_addr // => -[a /IH ua au'] [b /ua<-]; apply: wave_omega_step.
Qed.

Lemma wave_hessian_rank a b i j : \rank (wave_hessian H (opposite a) (opposite b) i j) = \rank (wave_hessian H a b i j).
Proof.
have turn i1 e1 i2 e2 n (X := @part K q i1 e1) (X' := @part K q i2 e2) :
    adjoint ((X' n.+1)^T *m wave_post H X n - (X' n)^T *m wave_pre H X n)
    = (X n.+1)^T *m wave_post H X' n - (X n)^T *m wave_pre H X' n.
  have [sL sR sRbar] := sH n; rewrite /wave_pre /wave_post !(adjointD, adjointM, adjointN) -sR adjointK // sL sRbar.
  move: (adjoint (wave_R _)) => S; rewrite /WaveDuality.adjoint -!map_trmx !map_part; expand.
  by rewrite [LHS](ACl (4 * 2 * 3 * 1)%AC).
rewrite -[RHS]rank_adjoint (big_morph _ (@adjointD _ star _ _) (adjoint0 _ _ _)).
by case: a b => -[]; under [in RHS]eq_bigr do rewrite turn.
Qed.

(* The solutions with y_j = 0 have dimension z, and all solutions 2q + k. *)
Theorem wave_Free_Zero i j : wave_nullity H Free Zero i j = wave_z H i j.
Proof. by rewrite /wave_nullity (wave_hessian_rank Zero Free). Qed.

Theorem wave_Free_Free i j : (i < j)%N -> wave_nullity H Free Free i j = (2 * q + wave_k H i j)%N.
Proof.
move=> ij; rewrite /wave_nullity (wave_hessian_rank Zero Zero).
by move: (\rank _) (rank_leq_col (wave_hessian H Zero Zero i j)) => r /=; nia.
Qed.

(* D_n in the history [i, j]. *)
Definition wave_states i j n v := (exists u, leads H i n u v) /\ exists w, leads H n j v w.

Theorem wave_states_dim i j n : (i < j)%N -> (i <= n <= j)%N ->
  exists2 d, has_dim (wave_states i j n) d & (2 * q + wave_k H i j = wave_z H i n + wave_z H n j + d)%N.
Proof.
move=> ij /(passing_dim H Free Free ij)[d Dd]; rewrite wave_Free_Free // wave_Free_Zero; exists d => //.
by apply: has_dim_ext Dd _ => v; split=> [[[u _ ?] [w _ ?]]|[[u ?] [w ?]]]; split; by [exists u|exists w].
Qed.

Let fills (Y P : 'cV[K]_(q + q) -> Prop) b d : has_dim Y b -> has_dim P d -> (b + d = q + q)%N ->
  (forall u v, Y u -> P v -> wave_omega u v = 0) -> forall v, P v <-> wave_complement Y v.
Proof.
move=> /wave_complement_dim Yb Pd sizes apart v; rewrite -{2}sizes addKn in Yb.
by split=> [Pv u Yu|]; [apply: apart|apply: (has_dim_fills Pd Yb) => w Pw u Yu; apply: apart].
Qed.

Let no_steps i v : wave_complement (eq^~ 0) v /\ leads H i i v v.
Proof. by split=> [_ ->|]; [rewrite /wave_omega adjoint0 !mul0mx|apply/leads_point]. Qed.

(* The states with a past are the omega-complement of those that are reached from zero. *)
Theorem past_complement i j v : (i <= j)%N -> (exists u, leads H i j u v) <-> wave_complement (leads H i j 0) v.
Proof.
move=> le; have := le; rewrite leq_eqVlt => /predU1P[<-|ij].
  by have [null same] := no_steps i v; split=> [_ u /leads_point/null|]; last exists v.
have [b Yb bE] := reached_dim H le; have [|d Pd] := @wave_states_dim i j j ij; first by lia.
rewrite (@wave_nullity_point _ _ H Zero Free j); [move=> dE|by left].
rewrite -(fills Yb Pd); [|lia|].
  by split=> [|[]] //; split=> //; exists v; apply/leads_point.
by move=> u w /(wave_omega_leads le) same [[w0 /same->] _]; rewrite /wave_omega adjoint0 !mul0mx.
Qed.

Theorem future_complement i j v : (i <= j)%N -> (exists w, leads H i j v w) <-> wave_complement (leads H i j ^~ 0) v.
Proof.
move=> le; have := le; rewrite leq_eqVlt => /predU1P[<-|ij].
  by have [null same] := no_steps i v; split=> [_ u /leads_point/esym/null|]; last exists v.
have [b Yb] := ending_dim H le; rewrite wave_Free_Zero => bE; have [|d Pd] := @wave_states_dim i j i ij; first by lia.
rewrite (@wave_nullity_point _ _ H Zero Free i); [move=> dE|by left].
rewrite -(fills Yb Pd); [|lia|].
  by split=> [|[]] //; split=> //; exists v; apply/leads_point.
by move=> u w /(wave_omega_leads le) same [_ [w0 /same<-]]; rewrite /wave_omega adjoint0 !mul0mx.
Qed.

(* Y n holds the states on slice n of solutions on [i, j] that span all. *)
Definition spans_solutions i j p (Y : nat -> 'M_(q + q, p)) :=
  forall y, wave_solution H i j y <-> exists c, agree i j y (fun n => Y n *m c).

Section Spanning.
Variables (i j p : nat) (Y : nat -> 'M[K]_(q + q, p)).
Hypothesis spans : spans_solutions i j Y.

Lemma spanning_leads m n c : (i <= m)%N -> (n <= j)%N -> leads H m n (Y m *m c) (Y n *m c).
Proof.
by move=> im nj; exists (fun n => Y n *m c); split=> //; apply: wave_solution_sub im nj; apply/spans; exists c.
Qed.

Lemma spanning_states n v : (i <= n <= j)%N -> wave_states i j n v <-> in_range (Y n) v.
Proof.
move=> nij; split=> [[[u uv] [w vw]]|[c ->]]; last by split; eexists; apply: spanning_leads; lia.
have /(passingP H _ _ _ nij)[y [/spans[c yc] _ _] ->] : passing H Free Free i j n v by split; [exists u|exists w].
by exists c; apply: yc.
Qed.

Lemma spanning_omega n : (i <= n <= j)%N -> wave_omega (Y n) (Y n) = wave_omega (Y i) (Y i).
Proof.
case/andP=> ni nj; apply: mulmx_ext => c; apply: adjoint_ext => e; rewrite [LHS]mulmxA [RHS]mulmxA -!wave_omega_mul.
by apply: wave_omega_leads ni _ _; apply: spanning_leads.
Qed.

(* The rank of omega on the solutions is 2 (q - z + k). *)
Theorem wave_omega_rank n : (i < j)%N -> (i <= n <= j)%N ->
  (\rank (wave_omega (Y n) (Y n)) + 2 * wave_z H i j = 2 * (q + wave_k H i j))%N.
Proof.
move=> ij /spanning_omega->; have le := ltnW ij; have iij : (i <= i <= j)%N by lia.
have [d Td] := wave_states_dim ij iij; rewrite (@wave_nullity_point _ _ H Zero Free i); [move=> dE|by left].
have [b Yb] := ending_dim H le; rewrite wave_Free_Zero => bE.
have [e Ne rE] := wave_null_dim Td (fun v => spanning_states v iij); suff : e = b by lia.
have first v : wave_states i j i v <-> wave_complement (leads H i j ^~ 0) v.
  by rewrite -future_complement //; split=> [[]|] //; split=> //; exists v; apply/leads_point.
apply: (has_dim_eq Ne Yb) => v; split=> [[_ null]|v0]; first by apply/(wave_complementK _ Yb) => u /first/null.
split=> [|u /first/(_ v v0)/wave_omega_sym0 //].
by split; [exists v; apply/leads_point|exists 0].
Qed.

End Spanning.

Lemma spanning_exists i j : (i < j)%N -> exists p (Y : nat -> 'M_(q + q, p)), spans_solutions i j Y.
Proof.
move=> ij; have [Y [sol all]] := dim_on_basis (wave_solutions_nullity H Free Free ij); exists _, Y => y.
split=> [ysol|[c yc]]; first by have [|c []] := all y; last exists c.
by have [|] := wave_solutions_agree (z := y) (ltnW ij) _ (sol c) => // n /yc.
Qed.

(* A constraint of D_n is omega(v, .) for v in its complement, and is first class if v is in D_n too. *)
Theorem wave_slice_counts i j n : (i < j)%N -> (i <= n <= j)%N -> let D := wave_states i j n in exists d e,
  [/\ has_dim D d, has_dim (wave_complement D) (q + q - d), has_dim (wave_null D) e,
      (2 * q + wave_k H i j = wave_z H i n + wave_z H n j + d)%N
    & (d + 2 * wave_z H i j = e + 2 * (q + wave_k H i j))%N].
Proof.
move=> ij nij; have [d Dd dE] := wave_states_dim ij nij; have [p [Y spans]] := spanning_exists ij.
have [e Ne eE] := wave_null_dim Dd (fun v => spanning_states spans v nij).
exists d, e; split=> //; first exact: wave_complement_dim.
by rewrite -(wave_omega_rank spans ij nij) addnA -eE.
Qed.

End Form.

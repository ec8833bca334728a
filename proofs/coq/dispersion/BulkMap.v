(* lemma:branches: the map of a period that has settled has dimension 2d and conserves omega. The omega-null endless
   states are reached from zero. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Dimension WaveSteps WaveCounts WaveDuality Bulk WaveMap.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma leads_sub (K : fieldType) q (H : nat -> wave_step K q) i j u u' v v' :
  leads H i j u u' -> leads H i j v v' -> leads H i j (u - v) (u' - v').
Proof. by move=> uu' vv'; rewrite ![_ - _]addrC -!scaleN1r; apply: leads_linear. Qed.

Section BulkMap.
Variables (K : fieldType) (star : {rmorphism K -> K}) (q T s : nat) (H : nat -> wave_step K q).
Hypotheses (starK : involutive star) (sH : forall n, self_adjoint star (H n)) (periodic : forall n, H (T + n)%N = H n).
Hypotheses (T0 : (0 < T)%N) (has_settled : settled T H s).
Local Notation t := ((s + s.+1) * T)%N.
Local Notation period := (leads H 0 T).
Local Notation periods m := (leads H 0 (m * T)).
Local Notation endless := (wave_endless T H).
Local Notation omega := (wave_omega star).

Lemma periodsS m u v : periods m.+1 u v <-> exists2 w, periods m u w & period w v.
Proof. by rewrite mulSnr (leads_after periodic). Qed.

Lemma reached_later m v : periods (m + s) 0 v <-> periods s 0 v.
Proof.
elim: m v => // m IH v; rewrite -(reached_settled periodic has_settled) addSn !periodsS.
by split=> -[w /IH]; exists w.
Qed.

Lemma past_predecessor v : endless_past T H v -> exists2 u, endless_past T H u & period u v.
Proof. by case=> p <- each; exists (p 1%N) => //; exists (fun k => p k.+1). Qed.

Lemma endless_successor u : endless u -> exists2 v, endless v & period u v.
Proof.
case=> -[p pE past] [f fE future]; exists (f 1%N); rewrite -?fE //; split; last by exists (fun k => f k.+1).
by exists (fun k => if k is l.+1 then p l else f 1%N) => // -[|k] //; rewrite pE -fE.
Qed.

Lemma endless_predecessor v : endless v -> exists2 u, endless u & period u v.
Proof.
case=> /past_predecessor[u past uv] [f fE future]; exists u => //; split=> //.
by exists (fun k => if k is l.+1 then f l else u) => // -[|k] //; rewrite fE.
Qed.

Lemma endless_sub u v : endless u -> endless v -> endless (u - v).
Proof. by move=> ? ?; rewrite addrC -scaleN1r; apply: endless_linear. Qed.

(* A state with a past comes from an endless one, s periods earlier. *)
Theorem null_reached y : endless y -> wave_complement star endless y <-> periods s 0 y.
Proof.
have pastP := endless_pastP periodic starK sH has_settled.
move=> Wy; split=> [null|Zy u [/pastP/(_ _ Zy) + _]]; last exact: wave_omega_sym0.
have earlier m v : endless_past T H v -> exists2 u, endless_past T H u & periods m u v.
  elim: m v => [v|m IH v /past_predecessor[w /IH[u ? ?] ?]]; first by exists v => //; apply/leads_point.
  by exists u => //; apply/periodsS; exists w.
have later m u : endless u -> exists2 v, endless v & periods m u v.
  move=> Wu; elim: m => [|m [w /endless_successor[v ? ?] ?]]; first by exists u => //; apply/leads_point.
  by exists v => //; apply/periodsS; exists w.
have [e Ze _] := reached_dim H (leq0n (s * T)); apply/(wave_complementK starK y Ze) => u /pastP/(earlier s)[w past wu].
have [x _ xy] := earlier s _ Wy.1; have [|u' Wu' wu'] := later s w.
  by split=> //; apply/(endless_futureP periodic starK sH has_settled)/(future_complement starK sH) => //; exists u.
by rewrite (wave_omega_leads starK sH _ wu xy) // -(wave_omega_leads starK sH _ wu' xy) ?null.
Qed.

Theorem bulk_map_exists : exists n (M : 'M_n), wave_map star T H M /\ (n + 2 * wave_z H 0 t = 2 * (q + wave_k H 0 t))%N.
Proof.
have t0 : (0 < t)%N by rewrite muln_gt0 T0 addnS.
have [p [Y spans]] := spanning_exists H t0; pose A := omega (Y (s * T)%N) (Y (s * T)%N).
have [C CU] := row_fullP (col_base_full A); have [E VE] := row_freeP (row_base_free A).
have frame : C *m A *m E = 1%:M by rewrite -[A in C *m A]mulmx_base mulmxA CU mul1mx.
exists (\rank A); eexists; split; first exact: (frame_map starK sH periodic has_settled spans frame).
by apply: (wave_omega_rank starK sH spans) => //; lia.
Qed.

Variables (n : nat) (M : 'M[K]_n).
Hypothesis map : wave_map star T H M.

Theorem bulk_dimension : (n + 2 * wave_z H 0 t = 2 * (q + wave_k H 0 t))%N.
Proof. by have [m [M' [/(wave_map_unique map)[same _]]]] := bulk_map_exists; rewrite same. Qed.

Lemma endless_section (X : 'M_(n, q + q)) : (forall c, exists2 y, endless y & X *m y = c) ->
  exists B, forall c, endless (B *m c) /\ X *m (B *m c) = c.
Proof.
move=> onto; apply: (linear_choice (related := fun c y => endless y /\ X *m y = c)) => [|c]; last first.
  by have [y] := onto c; exists y.
split=> [|a u u' v v' [? <-] [? <-]]; last by rewrite mulmxDr scalemxAr; split=> //; apply: endless_linear.
by rewrite mulmx0; do 2!split=> //; exists (fun=> 0) => // k; apply: leads0.
Qed.

Theorem map_conserves : exists2 form, form \in unitmx & adjoint star M *m form *m M = form.
Proof.
have [X [/endless_section[B section] null moves]] := map; have WB c := (section c).1; have XB c := (section c).2.
have same u v : endless u -> endless v -> omega u v = omega u (B *m (X *m v)).
  move=> Wu Wv; apply/subr0_eq; rewrite -mulmxBr; apply: (null _ (endless_sub Wv (WB _))).2 Wu.
  by rewrite mulmxBr XB subrr.
have reduced u v : endless u -> endless v -> omega u v = adjoint star (X *m u) *m omega B B *m (X *m v).
  by move=> Wu Wv; rewrite same // (wave_omega_skew starK) same // -(wave_omega_skew starK) wave_omega_mul.
exists (omega B B).
  rewrite -unitmx_tr -row_free_unit; apply: inj_row_free => c /(congr1 trmx); rewrite trmx_mul trmxK trmx0 => c0.
  apply: trmx_inj; rewrite trmx0 -[c^T]XB; apply/null => // u Wu.
  by rewrite reduced // XB -mulmxA c0 mulmx0.
apply: mulmx_ext => c; apply: (adjoint_ext starK) => a.
have [u Wu au] := endless_successor (WB a); have [v Wv cv] := endless_successor (WB c).
have := wave_omega_leads starK sH (leq0n _) au cv.
by rewrite !reduced // (moves _ _ _ au) // (moves _ _ _ cv) // !XB adjointM !mulmxA.
Qed.

Lemma map_invertible : M \in unitmx.
Proof. by have [form + same] := map_conserves; rewrite -same unitmx_mul => /andP[]. Qed.

Theorem eigenvalue_reflected z : eigenvalue M z -> z != 0 /\ eigenvalue M (star z)^-1.
Proof.
case/eigenvalueP=> v vM v0; have z0 : z != 0.
  by apply: contraNneq v0 => z0; rewrite -[v](mulmxK map_invertible) vM z0 scale0r mul0mx.
split=> //; have [form regular same] := map_conserves.
have : \rank (z%:M - M) != n.
  by apply: contraNN v0 => /mulmx_free_eq0<-; rewrite mulmxBr vM mul_mx_scalar subrr.
rewrite -mxrank_tr -/(row_free _) -kermx_eq0 => /rowV0Pn[w /sub_kermxP/(congr1 trmx)].
rewrite trmx_mul trmxK trmx0 mulmxBl mul_scalar_mx => /subr0_eq Mw w0; apply/eigenvalueP; exists (adjoint star w^T *m form).
  rewrite -{2}same !mulmxA -adjointM -Mw /adjoint map_mxZ trmxZ -!scalemxAl scalerK // fmorph_eq0 //.
by rewrite mulmx_free_eq0 ?row_free_unit // trmx_eq0 map_mx_eq0 trmx_eq0.
Qed.

End BulkMap.

(* The map that one period of steps with an adjoint induces on the reduced phase space. Its matrix is unique up to
   similarity, and the solutions of the history of lemma:bulk give one. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Dimension WaveSteps WaveCounts WaveDuality Bulk.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition similar_to_map (K : fieldType) n n' (M : 'M[K]_n) (M' : 'M[K]_n') :=
  n' = n /\ exists2 P, row_free P & P *m M = M' *m P.

Lemma frame_kernel (K : fieldType) m n r (A : 'M[K]_(m, n)) (C : 'M_(r, m)) E (v : 'cV_n) :
  C *m A *m E = 1%:M -> \rank A = r -> C *m A *m v = 0 -> A *m v = 0.
Proof.
move=> frame rankA; have /eqP rankCA : row_free (C *m A) by apply/row_freeP; exists E.
have := has_dim_kernel (C *m A); rewrite rankCA -[X in (_ - X)%N]rankA => /(has_dim_fills (has_dim_kernel A));
  apply=> u Au.
by rewrite -mulmxA Au mulmx0.
Qed.

Section WaveMap.
Variables (K : fieldType) (star : {rmorphism K -> K}) (q T : nat) (H : nat -> wave_step K q).
Local Notation period := (leads H 0 T).
Local Notation omega := (wave_omega star).

Definition wave_endless y := endless_past T H y /\ endless_future T H y.

(* X takes the endless states onto all columns, with the omega-null ones as its kernel, and the period to M. *)
Definition wave_map n (M : 'M_n) := exists X : 'M_(n, q + q),
  [/\ forall c, exists2 y, wave_endless y & X *m y = c,
      forall y, wave_endless y -> wave_complement star wave_endless y <-> X *m y = 0
    & forall y y', wave_endless y -> period y y' -> X *m y' = M *m (X *m y)].

Lemma endless_linear a u v : wave_endless u -> wave_endless v -> wave_endless (a *: u + v).
Proof.
case=> -[p <- ?] [f fE ?] [[p' <- ?] [f' f'E ?]].
by split; [exists (fun k => a *: p k + p' k)|exists (fun k => a *: f k + f' k)]; rewrite ?fE ?f'E // => k;
  apply: leads_linear.
Qed.

Theorem wave_map_unique n n' (M : 'M_n) (M' : 'M_n') : wave_map M -> wave_map M' -> similar_to_map M M'.
Proof.
have change m m' (X : 'M_(m, q + q)) (X' : 'M_(m', q + q)) : (forall c, exists2 y, wave_endless y & X *m y = c) ->
    (forall y, wave_endless y -> X *m y = 0 -> X' *m y = 0) ->
    exists P, forall y, wave_endless y -> X' *m y = P *m (X *m y).
  move=> onto kernel; have [|c|B each] := @linear_choice _ _ _ (fun c y => wave_endless y /\ X *m y = c).
  - split=> [|a u u' v v' [? <-] [? <-]]; last by rewrite mulmxDr scalemxAr; split=> //; apply: endless_linear.
    by rewrite mulmx0; do 2!split=> //; exists (fun=> 0) => // k; apply: leads0.
  - by have [y] := onto c; exists y.
  exists (X' *m B) => y Wy; have [WB XB] := each (X *m y); apply/subr0_eq; rewrite -mulmxA -mulmxBr.
  by apply: kernel; [rewrite addrC -scaleN1r; apply: endless_linear|rewrite mulmxBr XB subrr].
case=> X [onto null moves] [X' [onto' null' moves']].
have [y Wy /(null y Wy)/(null' y Wy) //|P PE] := change _ _ X X' onto.
have [y Wy /(null' y Wy)/(null y Wy) //|Q QE] := change _ _ X' X onto'.
have PQ : P *m Q = 1%:M by apply: mulmx_ext => c; have [y Wy <-] := onto' c; rewrite mul1mx -mulmxA -QE -?PE.
have QP : Q *m P = 1%:M by apply: mulmx_ext => c; have [y Wy <-] := onto c; rewrite mul1mx -mulmxA -PE -?QE.
split; first by apply/eqP; rewrite eqn_leq (mulmx1_min PQ) (mulmx1_min QP).
exists P; first by apply/row_freeP; exists Q.
apply: mulmx_ext => c; have [y Wy <-] := onto c; have [[p pE past] [f fE future]] := Wy.
have step : period y (f 1%N) by rewrite -fE.
rewrite -!mulmxA -(moves _ _ Wy step) -!PE ?(moves' _ _ Wy step) //; split; last by exists (fun k => f k.+1).
by exists (fun k => if k is k'.+1 then p k' else f 1%N) => // -[|k] //; rewrite pE.
Qed.

Variables (s p : nat) (Y : nat -> 'M[K]_(q + q, p)).
Hypotheses (starK : involutive star) (sH : forall n, self_adjoint star (H n)) (periodic : forall n, H (T + n)%N = H n).
Hypotheses (has_settled : settled T H s) (spans : spans_solutions H 0 ((s + s.+1) * T) Y).
Local Notation U := (Y (s * T)%N).
Local Notation U' := (Y (s * T + T)%N).

Let endless_ranges y : (wave_endless y <-> in_range U y) /\ (wave_endless y <-> in_range U' y).
Proof.
have middle n (nT : (n <= T)%N) := bulk_states periodic starK sH has_settled y nT.
rewrite -(addn0 (s * T)%N) -addnA add0n -!(spanning_states spans) ?middle //; [|lia..].
split; split=> [[past future]|[[u past uy] [w future yw]]].
- split; first by exists y => //; apply/leads_point.
  by case: future => f <- each; exists (f 1%N) => //; exists (fun k => f k.+1).
- move/leads_point: uy => uy; split; first by rewrite uy.
  by case: future yw => f <- each yw; exists (fun k => if k is k'.+1 then f k' else y) => // -[].
- split; last by exists y => //; apply/leads_point.
  by case: past => f <- each; exists (f 1%N) => //; exists (fun k => f k.+1).
move/leads_point: yw => <- in uy *; split=> //.
by case: past uy => f <- each uy; exists (fun k => if k is k'.+1 then f k' else w) => // -[].
Qed.

(* C and E pick a largest regular part of omega on the solutions. *)
Theorem frame_map n (C : 'M_(n, p)) E :
  C *m omega U U *m E = 1%:M -> \rank (omega U U) = n -> wave_map (C *m omega U U' *m E).
Proof.
move=> frame rank; have range y := (endless_ranges y).1; have range' y := (endless_ranges y).2.
have XE (V : 'M_(q + q, p)) (c : 'cV_p) : C *m (adjoint star U *m J K q) *m (V *m c) = C *m omega U V *m c.
  by rewrite !mulmxA.
have moves c : period (U *m c) (U' *m c).
  by rewrite -(leads_shift periodic s) addn0; apply: (spanning_leads spans); lia.
exists (C *m (adjoint star U *m J K q)); split=> [c|_ /range[c ->]|_ y' /range[c ->] step]; rewrite ?XE.
- by exists (U *m (E *m c)); [apply/range; eexists|rewrite XE mulmxA frame mul1mx].
- rewrite (wave_complement_range starK _ range) [omega _ _]mulmxA -/(omega U U).
  by split=> [null|/(frame_kernel frame rank) //]; rewrite -mulmxA null mulmx0.
pose e := E *m (C *m omega U U *m c); rewrite -[RHS]mulmxA -/e -XE; apply/subr0_eq; rewrite -mulmxBr -mulmxA.
suff /(wave_complement_range starK _ range) null : wave_complement star wave_endless (y' - U' *m e).
  by rewrite [X in C *m X]null mulmx0.
move=> _ /range'[d ->]; rewrite (wave_omega_leads starK sH _ (moves d) (v := U *m (c - e))) //; last first.
  by rewrite mulmxBr ![_ - _]addrC -!scaleN1r; apply: leads_linear.
rewrite wave_omega_mul -mulmxA (frame_kernel frame rank) ?mulmx0 //.
by rewrite mulmxBr (mulmxA _ E) frame mul1mx subrr.
Qed.

End WaveMap.

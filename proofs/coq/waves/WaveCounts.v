(* The states that steps with a fourth matrix reach from zero, and how z and k grow. No symmetry is assumed. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Dimension Stacks Hessian Counts WaveSteps.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section OneStep.
Variables (K : fieldType) (q : nat) (s : wave_step K q).

Lemma relates0 : relates s 0 0.
Proof. by rewrite /relates x_of0 p_of0 !mulmx0 addr0. Qed.

Lemma relates_linear a u u' v v' : relates s u u' -> relates s v v' -> relates s (a *: u + v) (a *: u' + v').
Proof.
have xE (w w' : 'cV[K]_(q + q)) : x_of (a *: w + w') = a *: x_of w + x_of w' by apply: linearP.
have pE (w w' : 'cV[K]_(q + q)) : p_of (a *: w + w') = a *: p_of w + p_of w' by apply: linearP.
by move=> [p p'] [r r']; split; rewrite !xE pE ?p ?p' ?r ?r' scalerDr !mulmxDr -!scalemxAr addrACA.
Qed.

(* The same step backwards in time. *)
Definition reversed_step := WaveStep (wave_Rbar s) (- wave_S s) (- wave_R s) (wave_L s).

Lemma relates_reversed u v : relates reversed_step v u <-> relates s u v.
Proof. by rewrite /relates /= opprK (addrC (wave_R s *m _)) (addrC (wave_Rbar s *m _)); split=> -[]. Qed.

End OneStep.

Section Counts.
Variables (K : fieldType) (q : nat) (H : nat -> wave_step K q).
Local Notation solution := (wave_solution H).
Local Notation solutions := (wave_solutions H).
Implicit Type y : nat -> 'cV[K]_(q + q).

Lemma wave_solution0 i j : solution i j (fun=> 0).
Proof. by move=> n _; apply: relates0. Qed.

Lemma wave_solution_sub i j i' j' y : solution i j y -> (i <= i')%N -> (j' <= j)%N -> solution i' j' y.
Proof. by move=> sol ii' jj' n nij; apply: sol; lia. Qed.

Lemma wave_solution_glue i n j y y' : solution i n y -> solution n j y' -> y n = y' n -> solution i j (glue n y y').
Proof.
move=> sol sol' yy' m mij; case: (ltnP m n) => mn; first by rewrite !glue_left //; [apply: sol|]; lia.
by rewrite !glue_right //; [apply: sol'|]; lia.
Qed.

(* A solution on [i, j] leads from u to v. *)
Definition leads i j u v := exists y, [/\ solution i j y, y i = u & y j = v].

Lemma leads0 i j : leads i j 0 0.
Proof. by exists (fun=> 0); split=> //; apply: wave_solution0. Qed.

Lemma leads_point i u v : leads i i u v <-> v = u.
Proof. by split=> [[y [_ <- <-]] //|->]; exists (fun=> u); split=> // n; lia. Qed.

Lemma leads_step n u v : leads n n.+1 u v <-> relates (H n) u v.
Proof.
split=> [[y [sol <- <-]]|uv]; first by apply: sol; lia.
exists (glue n (fun=> u) (fun=> v)); rewrite /glue leqnn ltnn; split=> // m mn.
by rewrite (_ : m = n) ?leqnn ?ltnn //; lia.
Qed.

Lemma leads_through i n j u v : (i <= n <= j)%N -> leads i j u v <-> exists2 w, leads i n u w & leads n j w v.
Proof.
case/andP=> ni nj; split=> [[y [sol <- <-]]|[w [y [sol <- <-]] [y' [sol' /esym yy' <-]]]].
  by exists (y n); exists y; split=> //; apply: wave_solution_sub sol _ _.
by exists (glue n y y'); split; [apply: wave_solution_glue|apply: glue_left|apply: glue_right].
Qed.

Lemma leads_next i j u v : (i <= j)%N -> leads i j.+1 u v <-> exists2 w, leads i j u w & relates (H j) w v.
Proof.
by move=> ij; rewrite (@leads_through i j) ?ij /=; first by split=> -[w uw /leads_step]; exists w.
Qed.

Lemma leads_linear i j a u u' v v' : leads i j u u' -> leads i j v v' -> leads i j (a *: u + v) (a *: u' + v').
Proof.
move=> [y [sol <- <-]] [y' [sol' <- <-]]; exists (fun n => a *: y n + y' n); split=> // n nij.
exact: relates_linear (sol n nij) (sol' n nij).
Qed.

(* The states that are reached from zero have dimension z - k. *)
Lemma reached_dim i j : (i <= j)%N -> exists2 b, has_dim (leads i j 0) b & wave_z H i j = (wave_k H i j + b)%N.
Proof.
move=> ij; have dim b := wave_solutions_dim H ij (or_introl (b = Zero) erefl).
have [||b Yb ->] := dim_on_state (n := j) (dim Free) (dim Zero); [lia|by move=> y; split=> [[[]]|[]]|].
by exists b => //; apply: has_dim_ext Yb _ => v; split=> [[y [? ? _] ->]|[y [? ? <-]]]; exists y.
Qed.

(* So have those that lead to zero, with the nullity of the other corner of the Hessian for z. *)
Lemma ending_dim i j : (i <= j)%N ->
  exists2 b, has_dim (leads i j ^~ 0) b & wave_nullity H Free Zero i j = (wave_k H i j + b)%N.
Proof.
move=> ij; have dim a := wave_solutions_dim H ij (or_intror (a = Zero) erefl).
have [||b Yb ->] := dim_on_state (n := i) (dim Free) (dim Zero); [lia|by move=> y; split=> [[[]]|[]]|].
by exists b => //; apply: has_dim_ext Yb _ => v; split=> [[y [? _ ?] ->]|[y [? <- ?]]]; exists y.
Qed.

(* The solutions that are zero on slice n are pairs of one before and one after. *)
Lemma split_at_zero a b i n j S d : (i <= n <= j)%N -> has_dim_on i j S d ->
  (forall y, S y <-> solutions a b i j y /\ y n = 0) -> d = (wave_nullity H a Zero i n + wave_nullity H Zero b n j)%N.
Proof.
move=> /andP[ni nj] Sd SE; have meets0 c : meets c (0 : 'cV[K]_(q + q)) by case: c.
have [|late [early [Sl Se ->]]] := dim_on_reindex (i' := i) (j' := n) (g := id) Sd; first by move=> m; lia.
rewrite addnC; congr addn.
  apply: (dim_on_eq Se (wave_solutions_dim H ni _)) => [|y]; first by right.
  split=> [[y' /SE[[sol ai _] y0] yy']|[sol ai /= y0]].
    apply: (wave_solutions_agree (y := y')) => // [m /yy' //|].
    by split=> //; apply: wave_solution_sub sol _ _.
  exists (glue n y (fun=> 0)) => [|m mn] /=; last by rewrite glue_left //; lia.
  apply/SE; split; last by rewrite glue_left.
  by split; [apply: wave_solution_glue (@wave_solution0 _ _) _|rewrite glue_left|rewrite glue_right].
apply: (dim_on_iso (g := id) Sl (wave_solutions_dim H nj _)); [by left|by move=> m; lia|..].
- by move=> y [/SE[[sol _ bj] y0] _]; split=> //; apply: wave_solution_sub sol _ _.
- by move=> y [_ before] after m mij; case: (leqP m n) => mn; [apply: before|apply: after]; lia.
move=> y [sol /esym y0 bj]; exists (glue n (fun=> 0) y) => [|m mn] /=; last by rewrite glue_right //; lia.
split=> [|m mn] /=; last by rewrite glue_left //; lia.
apply/SE; split; last by rewrite glue_left.
by split; [apply: wave_solution_glue (@wave_solution0 _ _) _ _|rewrite glue_left|rewrite glue_right].
Qed.

(* The states on slice n of the solutions on [i, j] with these boundaries. *)
Definition passing a b i j n v := (exists2 u, meets a u & leads i n u v) /\ exists2 w, meets b w & leads n j v w.

Lemma passingP a b i j n v : (i <= n <= j)%N -> passing a b i j n v <-> exists2 y, solutions a b i j y & v = y n.
Proof.
case/andP=> ni nj; split=> [[[u au [y [sol yu <-]]] [w bw [y' [sol' /esym yy' yw]]]]|[y [sol ai bj] ->]].
  exists (glue n y y'); last by rewrite glue_left.
  by split; [apply: wave_solution_glue|rewrite glue_left ?yu|rewrite glue_right ?yw].
by split; [exists (y i)|exists (y j)] => //; exists y; split=> //; apply: wave_solution_sub sol _ _.
Qed.

Theorem passing_dim a b i j n : (i < j)%N -> (i <= n <= j)%N -> exists2 d, has_dim (passing a b i j n) d &
  wave_nullity H a b i j = (wave_nullity H a Zero i n + wave_nullity H Zero b n j + d)%N.
Proof.
move=> ij nij; have [e [d [Se Sd ->]]] := dim_on_at 1%:M (wave_solutions_nullity H a b ij) nij.
exists d; last by congr addn; apply: split_at_zero Se _ => // y; rewrite mul1mx.
by apply: has_dim_ext Sd _ => v; rewrite passingP //; split=> -[y sol ->]; exists y; rewrite ?mul1mx.
Qed.

Lemma wave_k_step n : wave_k H n n.+1 = 0%N.
Proof. by rewrite /wave_nullity; move: (\rank _) => r /=; lia. Qed.

(* k grows by the dimension of the states that vanish. *)
Theorem wave_k_next i j : (i <= j)%N ->
  exists2 e, has_dim (fun v => leads i j 0 v /\ relates (H j) v 0) e & wave_k H i j.+1 = (wave_k H i j + e)%N.
Proof.
move=> ij; have [|e Ne ->] := @passing_dim Zero Zero i j.+1 j ij; first by lia.
exists e; last by rewrite wave_k_step addn0.
apply: has_dim_ext Ne _ => v; rewrite -leads_step.
by split=> [[[_ -> ?] [_ -> ?]] //|[]]; split; exists 0.
Qed.

(* The first values x_(i+1) of the solutions from y_i = 0. *)
Definition first_values b i j x := exists2 y, solutions Zero b i j y & x = x_of (y i.+1).

Theorem first_values_dim b i j : (i < j)%N ->
  exists2 u, has_dim (first_values b i j) u & wave_nullity H Zero b i j = (wave_nullity H Zero b i.+1 j + u)%N.
Proof.
move=> ij; have [|u Su ->] := @passing_dim Zero b i j i.+1 ij; first by lia.
exists u; last by rewrite wave_k_step.
have xE (v : 'cV[K]_(q + q)) : row_mx 1%:M 0 *m v = x_of v by rewrite {1}[v]state_split mul_row_col; expand.
have inside : (i <= i.+1 <= j)%N by lia.
apply: has_dim_ext (has_dim_inj (A := row_mx 1%:M 0 : 'M_(q, q + q)) Su _) _ => [v [[_ -> /leads_step[_ pE]] _]|x].
  by rewrite xE state_eq0 pE x_of0 => ->; rewrite !mulmx0 addr0.
split=> [[v /(passingP _ _ _ inside)[y sol ->] ->]|[y sol ->]]; first by exists y.
by exists (y i.+1) => //; apply/passingP => //; exists y.
Qed.

(* So the nullity of R is a z too. *)
Theorem wave_z_step n : wave_z H n n.+1 = (q - \rank (wave_R (H n)))%N.
Proof.
have [u Su ->] := first_values_dim Free (ltnSn n); rewrite wave_nullity_point; last by left.
apply: has_dim_eq Su (has_dim_kernel _) _ => x; split=> [[y [sol /= y0 _] ->]|Rx].
  by have [|] := sol n; [lia|rewrite y0 x_of0 p_of0 mulmx0 add0r].
have /leads_step[y [sol y0 y1]] : relates (H n) 0 (col_mx x (wave_Rbar (H n) *m x)).
  by rewrite /relates x_of0 p_of0 x_of_col p_of_col !mulmx0 !add0r.
by exists y; rewrite // y1 x_of_col.
Qed.

End Counts.

(* The steps in the opposite order, each of them reversed. *)
Theorem wave_nullity_reversed (K : fieldType) q t (H H' : nat -> wave_step K q) b n :
  (forall n, (n < t)%N -> H' n = reversed_step (H (t - n.+1)%N)) -> (n <= t)%N ->
  wave_nullity H' Zero b 0 (t - n) = wave_nullity H b Zero n t.
Proof.
move=> reversed nt; have mirror m : (m <= t -> t - (t - m) = m)%N by lia.
apply/esym/(dim_on_iso (g := subn t) (wave_solutions_dim _ nt _) (wave_solutions_dim _ (leq0n _) _));
  [by right|by left|by move=> m; lia|..].
- move=> y [sol yn yt]; split; rewrite /= ?subn0 ?mirror // => m mt.
  by rewrite reversed ?relates_reversed /= -?(subnSK (m := m)); [apply: sol|..]; lia.
- by move=> y _ y0 m mt; rewrite -(mirror m); [apply: y0|]; lia.
move=> y [sol y0 yn]; exists (y \o subn t) => [|m mt] /=; last by rewrite mirror //; lia.
split; rewrite /= ?subnn // => m mt; apply/relates_reversed.
by have := sol (t - m.+1)%N; rewrite reversed ?subnSK ?mirror; [apply|..]; lia.
Qed.

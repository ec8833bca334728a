(* The exact solutions in a certificate's witness, and what they prove
   (lemma:gauge, lemma:window). *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint matrix mxalgebra ssrZ zify.
From Dlce Require Import Statement Matrices Step Fractions Tables Dimension Span Hessian Counts Bounds Modular Rows.
From Dlce Require Import Elimination.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Witness.
Variables (q : nat) (steps : seq lean_step).
Local Notation t := (size steps).

(* Starts from the state (x, p / e) and takes the values xs on the next slices.
   If that is a solution, the result is a multiple of its last state. *)
Fixpoint follow later x p e xs {struct xs} :=
  match xs, later with
  | [::], _ => Some (join_rows q (scale_row e x) p)
  | x' :: xs', s :: later' =>
      let m := momenta_of q s in
      if has nonzero (add_row (scale_row (momenta_scale m) p)
                              (scale_row (Z.opp e) (pre_row m x x'))) then None
      else follow later' x' (post_row m x x') (momenta_scale m) xs'
  | _, [::] => None
  end.

Definition last_state i xs := follow (drop i steps) [::] [::] (Zpos 1) xs.

Definition gauge_to g := (gauge_from g + width (gauge_x g))%N.
Definition gauge_slices g := columns (width (gauge_x g)) (numerators (gauge_x g)).

Definition first_entry xs :=
  let n := find (has nonzero) xs in (n, find nonzero (nth [::] xs n)).

Definition gauge_place g :=
  let start := first_entry (gauge_slices g) in ((gauge_from g + start.1) * q + start.2)%N.

Definition check_gauge g :=
  [&& 0 < gauge_from g, gauge_to g <= t, has_shape q (width (gauge_x g)) (gauge_x g) &
      let xs := gauge_slices g in let start := first_entry xs in
      [&& start.2 < q, nonzero (entry xs start.1 start.2) &
          if last_state (gauge_from g).-1 (rcons xs [::]) is Some y
          then ~~ has nonzero y else false]]%N.

Definition gauge_inside i j g := (i < gauge_from g)%N && (gauge_to g <= j)%N.

Definition check_window l w :=
  let: Window i j x := w in
  [&& i < j, j <= t, width x <= q, has_shape ((j - i) * q) (width x) x &
      let ends := pmap (last_state i \o reshape (nseq (j - i) q))
                       (columns (width x) (numerators x)) in
      rank_modulo l (q + q) ends == width x]%N.

Variable K : realFieldType.
Definition matrices (T : fieldType) (part : lean_step -> table) n : 'M[T]_q :=
  of_table q q (part (nth no_step steps n)).
Local Notation L := (matrices K step_L).
Local Notation R := (matrices K step_R).
Local Notation Rbar := (matrices K step_Rbar).
Local Notation solution := (solution L R Rbar).
Local Notation of_row := (of_row K).

Lemma follow_correct xs i x p e v :
  follow (drop i steps) x p e xs = Some v -> of_Z e != 0 :> K ->
  exists y, [/\ solution i (i + size xs) y,
    y i = col_mx (of_row q x) ((of_Z e)^-1 *: of_row q p),
    forall n, (n <= size xs)%N -> x_of (y (i + n)%N) = of_row q (nth [::] (x :: xs) n)
  & exists2 c, c != 0 & of_row (q + q) v = c *: y (i + size xs)%N].
Proof.
elim: xs i x p e => [|x' xs IH] i x p e.
  move=> [<-] e0; exists (fun=> col_mx (of_row q x) ((of_Z e)^-1 *: of_row q p)).
  split=> [n /=||[] //|] //; [lia|by rewrite x_of_col|].
  by exists (of_Z e); rewrite // of_row_join of_row_scale scale_col_mx scalerKV.
case: (ltnP i t) => [it|/drop_oversize-> //]; rewrite (drop_nth no_step it).
have [|d0 pre post] := @momenta_of_computes K q (nth no_step steps i).
  exact: of_positive_neq0.
cbn [follow]; move: (momenta_of _ _) d0 pre post => m d0 pre post.
case: ifPn => // /(of_row_zero K q) same /IH/(_ d0)[y [sol yi xE last]] e0.
have later n : (i < n)%N -> forall u, glue i (fun=> u) y n = y n.
  by move=> ni u; rewrite /glue leqNgt ni.
exists (glue i (fun=> col_mx (of_row q x) ((of_Z e)^-1 *: of_row q p)) y).
rewrite /= -addSnnS; split; last by rewrite later ?leq_addr.
- move=> n /andP[]; rewrite leq_eqVlt => /predU1P[<- _|ni nj]; last first.
    by rewrite !later //; [apply: sol|]; lia.
  rewrite glue_left // later // yi /step !x_of_col !p_of_col post scalerK //.
  split=> //; apply: (scalerI d0); rewrite -pre scalerA mulrC -scalerA.
  apply: (canLR (scalerK e0)); apply/subr0_eq.
  by rewrite -same of_row_add !of_row_scale of_Z_opp scaleNr.
- by rewrite glue_left.
case=> [_|n /xE]; first by rewrite addn0 glue_left // x_of_col.
by rewrite -addSnnS later ?leq_addr.
Qed.

Lemma last_state_correct i xs v : last_state i xs = Some v ->
  exists y, [/\ solution i (i + size xs) y, y i = 0,
    forall n, (n < size xs)%N -> x_of (y (i.+1 + n)%N) = of_row q (nth [::] xs n)
  & exists2 c, c != 0 & of_row (q + q) v = c *: y (i + size xs)%N].
Proof.
case/follow_correct/(_ (oner_neq0 K)) => y [sol yi xE last]; exists y; split=> //.
  by rewrite yi of_row_nil scaler0 col_mx0.
by move=> n /xE; rewrite addSnnS.
Qed.

Lemma before_first_entry xs n a :
  (n < (first_entry xs).1)%N \/ n = (first_entry xs).1 /\ (a < (first_entry xs).2)%N ->
  ~~ nonzero (entry xs n a).
Proof.
case=> [/(before_find [::])|[-> /(before_find Z0)/negbT //]]; rewrite /entry.
by elim: (nth _ _ _) a => [|z row IH] [|a] //= /norP[// _ /negPf/IH].
Qed.

Lemma check_gauge_correct g : check_gauge g ->
  exists y, [/\ forall i j, solution i j y, starts_at y (gauge_place g)
              & forall n, y n != 0 -> (gauge_from g <= n < gauge_to g)%N].
Proof.
rewrite /check_gauge /gauge_place /gauge_to => /and4P[+ _ _].
have <- : size (gauge_slices g) = width (gauge_x g).
  by rewrite /gauge_slices; elim: (width _) (numerators _) => //= n IH rows; rewrite IH.
case: (gauge_from g) (gauge_slices g) => // i xs _.
case: (first_entry xs) (@before_first_entry xs) => n0 a0 /= first /and3P[a0q nz].
case E: (last_state _ _) => [v|] // /(of_row_zero K (q + q)) v0.
have [y []] := last_state_correct E; rewrite size_rcons -addSnnS v0.
move=> sol yi xE [c c0 /esym/eqP]; rewrite scaler_eq0 (negPf c0) => /eqP yj.
pose y' n := if (i < n < i.+1 + size xs)%N then y n else 0.
have y'E n : (i <= n <= i.+1 + size xs)%N -> y' n = y n.
  rewrite /y'; case: ifPn => // out nij.
  by have [->|->] : n = i \/ n = (i.+1 + size xs)%N by lia.
have entryE n (a : 'I_q) : x_of (y' (i.+1 + n)%N) a ord0 = of_Z (entry xs n a).
  rewrite /y' /entry ltn_add2l leq_addr /=; case: ltnP => [small|large].
    by rewrite xE ?nth_rcons ?small ?mxE // ltnW.
  by rewrite x_of0 mxE (nth_default [::]) ?nth_nil.
exists y'; split=> [i' j' n _||n]; last by rewrite /y'; case: ifP; rewrite ?eqxx.
  have [nij|out] := boolP (i <= n < i.+1 + size xs)%N.
    by rewrite !y'E; [apply: sol|lia..].
  by rewrite /y' !ifN; [apply: step_zero|lia..].
split=> [|n a].
  by exists (i.+1 + n0)%N, (Ordinal a0q); rewrite entryE of_Z_eq0.
case: (ltnP i n) => [/subnKC <- early|ni _]; last by rewrite /y' ltnNge ni x_of0 mxE.
apply/eqP; rewrite entryE of_Z_eq0; apply/negbNE/first.
by move: (n - i.+1)%N (a : nat) early => m b; nia.
Qed.

(* lemma:gauge *)
Theorem gauge_count_bound gauge i j :
  all check_gauge gauge -> sorted ltn (map gauge_place gauge) -> (i <= j)%N ->
  (count (gauge_inside i j) gauge <= k L R Rbar i j)%N.
Proof.
move=> checked ordered ij; rewrite -size_filter -(size_map gauge_place).
apply: gauge_bound => //.
  by move: ordered; rewrite !sorted_map; apply: sorted_filter => ? ? ?; apply: ltn_trans.
elim: gauge checked {ordered} => //= g gauge IH /andP[/check_gauge_correct[y [sol yp inside]]].
move=> /IH{}IH p; case: ifP => [/andP[ig gj]|_ /IH //] /predU1P[->|/IH //].
by exists y; split=> // n /inside; lia.
Qed.

Variables (l : Z) (F : fieldType).
Hypothesis characteristic : forall z, (of_Z z != 0 :> F) = nonzero (Z.modulo z l).
Hypothesis prime_field : forall x : F, exists n : int, n%:~R == x.

(* Rows that are independent modulo the prime are independent. *)
Lemma rank_modulo_bound n rows S d :
  has_dim S d -> (forall a, a \in rows -> S (of_row n a)) -> (rank_modulo l n rows <= d)%N.
Proof.
move=> Sd rowsS; have [Fd FE] := basis_modulo_correct characteristic n rows.
rewrite (has_dim_eq Fd (span_dim (size_map _ rows)) FE).
apply: leq_trans (has_dim_le (span_dim (size_map (of_row n) rows)) Sd _); last first.
  by move=> v; apply: span_least Sd _ => _ /mapP[a /rowsS ? ->].
apply: (rank_reduction prime_field).
pose M := \matrix_(i < n, j < size rows) int_of_Z (entry rows j i).
have lift (T : fieldType) : as_columns (size rows) (map (Rows.of_row T n) rows) = map_mx intr M.
  by apply/matrixP => i j; rewrite !mxE (nth_map [::]) // mxE.
by rewrite !lift; apply: reduces_int.
Qed.

Theorem check_window_correct w (i := window_from w) (j := window_to w) :
  check_window l w -> (i <= j)%N /\ (width (window_x w) + k L R Rbar i j <= z L R Rbar i j)%N.
Proof.
case: w @i @j => i j x /= /and5P[/ltnW ij _ _ _ /eqP rank]; split=> //.
have [b Yb ->] := from_zero_dim L R Rbar ij; rewrite addnC leq_add2l -rank.
apply: (rank_modulo_bound Yb) => v; rewrite mem_pmap => /mapP[c _ /esym/last_state_correct[y []]].
rewrite size_reshape size_nseq subnKC // => sol yi _ [a _ ->].
have [Y0 closed] := has_dim_closed Yb; rewrite -[_ *: _]addr0.
by apply: closed => //; exists y.
Qed.

End Witness.

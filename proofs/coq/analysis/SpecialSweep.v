(* lemma:special, statements 2 and 3: an elimination on functions whose pivots are not zero at a value takes the same
   course at that value, and so gives the nullities there. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra.
From Dlce Require Import Statement Matrices Hessian Pivoting PivotSweep.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Course.
(* `takes x v` says that the function x has no pole at the value, and is v there. *)
Variables (F K : fieldType) (takes : F -> K -> Prop).

Record evaluation := Evaluation {
  takes_one : takes 1 1;
  takes_sub x y u v : takes x u -> takes y v -> takes (x - y) (u - v);
  takes_mul x y u v : takes x u -> takes y v -> takes (x * y) (u * v);
  takes_inv x u : takes x u -> u != 0 -> takes x^-1 u^-1 }.

Record suitable (r : rules F) := Suitable {
  pivot_nonzero x v : takes x v -> may_pivot r x -> v != 0;
  ignored_zero x v : takes x v -> may_ignore r x -> v = 0;
  replaced_same x y v : takes x v -> may_replace r x y -> takes y v }.

Definition takes_mx m n (M : 'M[F]_(m, n)) (N : 'M[K]_(m, n)) := forall i j, takes (M i j) (N i j).

Definition takes_rows w (rows : seq 'cV_w) rows' := size rows = size rows' /\ forall i, takes_mx rows`_i rows'`_i.

Variable r : rules F.
Hypotheses (evaluates : evaluation) (suits : suitable r).

Let takes0 : takes 0 0.
Proof. by rewrite -(subrr 1) -(subrr (1 : K)); apply: takes_sub; try apply: takes_one. Qed.

Let takes_opp x v : takes x v -> takes (- x) (- v).
Proof. by rewrite -sub0r -[- v]sub0r; apply: takes_sub. Qed.

Let takes_mx0 m n : @takes_mx m n 0 0. Proof. by move=> i j; rewrite !mxE. Qed.

Let takes_mx1 n : @takes_mx n n 1%:M 1%:M.
Proof. by move=> i j; rewrite !mxE; case: eqP => // _; apply: takes_one. Qed.

Lemma takes_mx_opp m n M N : @takes_mx m n M N -> takes_mx (- M) (- N).
Proof. by move=> MN i j; rewrite !mxE; apply: takes_opp. Qed.

Lemma takes_mx_tr m n M N : @takes_mx m n M N -> takes_mx M^T N^T.
Proof. by move=> MN i j; rewrite !mxE. Qed.

Let takes_mx_mul m n p A A' B B' : @takes_mx m n A A' -> @takes_mx n p B B' -> takes_mx (A *m B) (A' *m B').
Proof.
move=> AA' BB' i j; rewrite !mxE; apply: big_ind2 => // [x u y v xu /takes_opp yv|k _]; last exact: takes_mul.
by rewrite -[y]opprK -[v]opprK; apply: takes_sub.
Qed.

Let takes_col m m' n A A' B B' : @takes_mx m n A A' -> @takes_mx m' n B B' -> takes_mx (col_mx A B) (col_mx A' B').
Proof. by move=> AA' BB' i j; rewrite !mxE; case: split. Qed.

Let takes_row m n n' A A' B B' : @takes_mx m n A A' -> @takes_mx m n' B B' -> takes_mx (row_mx A B) (row_mx A' B').
Proof. by move=> AA' BB' i j; rewrite !mxE; case: split. Qed.

Let takes_nil w : @takes_rows w [::] [::]. Proof. by split=> // i; rewrite !nth_nil. Qed.

Let takes_cat w s s' t t' : @takes_rows w s s' -> takes_rows t t' -> takes_rows (s ++ t) (s' ++ t').
Proof. by case=> sE ss' [tE tt']; split=> [|i]; rewrite ?size_cat ?nth_cat sE ?tE //; case: ifP. Qed.

Let takes_map w w' f f' s s' : @takes_rows w s s' -> (forall u u', takes_mx u u' -> takes_mx (f u) (f' u')) ->
  @takes_rows w' (map f s) (map f' s').
Proof.
case=> sE ss' ff'; split=> [|i]; first by rewrite !size_map.
by case: (ltnP i (size s)) => ?; [rewrite !(nth_map 0) -?sE //; apply: ff'|rewrite !nth_default ?size_map -?sE].
Qed.

Let takes_without w i s s' : @takes_rows w s s' -> takes_rows (without i s) (without i s').
Proof.
case=> sE ss'; apply: takes_cat; split=> [|k]; rewrite ?size_drop ?nth_drop ?size_take ?sE //.
case: (ltnP k i) => ki; first by rewrite !nth_take.
by rewrite !nth_default // size_take; case: ltnP => // /leq_trans; apply.
Qed.

Let takes_replaced w s t s' : replaced r s t -> @takes_rows w s s' -> takes_rows t s'.
Proof.
elim: s t s' => [|u s IH] [|v t] [|u' s'] //; first by move=> _ [].
move=> /andP[/forallP uv /IH later] [[sE] ss'].
have [tE ts'] := later s' (conj sE (fun i => ss' i.+1)); split=> [|[|i] //=]; first by rewrite /= tE.
by move=> j k; rewrite [k]ord1; apply: (replaced_same suits (ss' 0%N j ord0)).
Qed.

Let takes_rows_of m w M N : @takes_mx m w M N -> takes_rows (rows_of M) (rows_of N).
Proof.
rewrite /rows_of => MN; elim: (enum _) => [|i s [sE ss']]; first exact: takes_nil.
split=> [|[|k] //= j l]; first by rewrite /= sE.
by rewrite !mxE.
Qed.

Let unchanged w (s : seq 'cV[K]_w) : replaced (exact_rules K) s s := replaced_refl (r := exact_rules K) s (@eqxx _).

(* No entry gets a pole, and the values of the entries go through the plain elimination with the same pivots. *)
Theorem same_course w columns course done rows pivots rest done' rows' :
  eliminates r columns course done rows pivots rest -> @takes_rows w done done' -> takes_rows rows rows' ->
  exists pivots' rest', [/\ eliminates (exact_rules K) columns course done' rows' pivots' rest',
                            takes_rows pivots pivots' & takes_rows rest rest'].
Proof.
elim: course done rows done' rows' => [|[i j] later IH] done rows done' rows' /=.
  case=> -> -> ignored ? rr'; exists done', rows'; do 2!split=> //; move=> u j /(nthP 0)[i inside <-] allowed.
  by apply/eqP/(ignored_zero suits (rr'.2 i j ord0))/ignored; rewrite // mem_nth ?rr'.1.
case=> inside allowed usable [d [s [dE sE /IH run]]] dd' rr'; have pivot := rr'.2 i j ord0.
have nonzero := pivot_nonzero suits pivot usable; set p := normalized j rows`_i; set p' := normalized j rows'`_i.
have pp' : takes_mx p p' by move=> k l; rewrite !mxE; apply: takes_mul (rr'.2 _ _ _) => //; apply: takes_inv.
have clears u u' : takes_mx u u' -> takes_mx (cleared j p u) (cleared j p' u').
  by move: (p) (p') pp' => v v' vv' uu' k l; rewrite !mxE; apply: takes_sub => //; apply: takes_mul.
have [||pivots' [rest' [? ? ?]]] := run (rcons (map (cleared j p') done') p') (map (cleared j p') (without i rows')).
- apply: takes_replaced dE _; rewrite -!cats1; apply: takes_cat (takes_map dd' clears) _.
  by split=> // -[|k] //=; rewrite !nth_nil.
- exact: takes_replaced sE (takes_map (takes_without i rr') clears).
exists pivots', rest'; do 2!split=> //; first by rewrite -rr'.1.
by do 2!eexists; split; try apply: unchanged.
Qed.

Theorem rank_at_value m n M N course pivots rest : @takes_mx m n M N ->
  eliminates r predT course [::] (rows_of M) pivots rest -> \rank N = size course.
Proof. by move=> /takes_rows_of MN /same_course/(_ (takes_nil _) MN)[? [? [/eliminates_rank]]]. Qed.

Definition takes_steps q t (M : nat -> 'M_q) N := forall n, (n < t)%N -> takes_mx (M n) (N n).

Variables (q t : nat) (L R Rbar : nat -> 'M[F]_q) (L' R' Rbar' : nat -> 'M[K]_q).
Hypotheses (LL' : takes_steps t L L') (RR' : takes_steps t R R') (RbarRbar' : takes_steps t Rbar Rbar').

Theorem same_sweep courses states : sweeps L R Rbar r courses states -> (size courses <= t)%N ->
  exists2 states', sweeps L' R' Rbar' (exact_rules K) courses states' & takes_rows states states'.
Proof.
elim=> {courses states} [|courses states c next _ IH]; first by exists [::]; [apply: sweep_start|apply: takes_nil].
move=> [rows [conditions [remaining [rest [rowsE first second]]]]] early; have [states' swept ss'] := IH (ltnW early).
pose n := size courses; have [|conditions' [remaining' [first' _ rr']]] :=
  same_course (rows' := step_rows (L' n) (R' n) (Rbar' n) states') first (takes_nil _).
  have := LL' early; have := RR' early; have := RbarRbar' early => *.
  apply: takes_replaced rowsE (takes_cat (takes_rows_of (takes_mx_tr _)) (takes_map ss' _)) => [|u u'].
    by apply: takes_col; auto using takes_mx_opp.
  by apply/takes_mx_mul/takes_col; auto using takes_mx_opp, takes_mx_tr.
have [|next' [rest' [second' ? _]]] := same_course (rows' := map dsubmx remaining') second (takes_nil _).
  by apply: takes_map rr' _ => u u' uu' i j; rewrite !mxE.
by exists next' => //; apply: sweep_step swept _; do 4!eexists; split; [apply: unchanged|apply: first'|apply: second'].
Qed.

Theorem sweep_at_value courses states : sweeps L R Rbar r courses states -> (size courses <= t)%N ->
  counted courses = (z L' R' Rbar' 0%N (size courses), k L' R' Rbar' 0%N (size courses)).
Proof. by move=> /same_sweep swept /swept[states' /sweeps_correct]. Qed.

End Course.

(* Under these rules, the eliminations for the system (L, R, Rbar) give the nullities of (L', R', Rbar'). *)
Definition gives_nullities (F K : fieldType) r q t (L R Rbar : nat -> 'M[F]_q) (L' R' Rbar' : nat -> 'M[K]_q) :=
  [/\ forall n course pivots rest, (n < t)%N ->
        eliminates r predT course [::] (rows_of (R n)) pivots rest -> \rank (R' n) = size course,
      forall courses states (n := size courses), (n <= t)%N ->
        sweeps L R Rbar r courses states -> counted courses = (z L' R' Rbar' 0%N n, k L' R' Rbar' 0%N n)
    & forall courses states (n := size courses), (n <= t)%N ->
        sweeps (-%R \o backward t Rbar) (trmx \o backward t R) (-%R \o backward t L) r courses states ->
        (counted courses).1 = z L' R' Rbar' (t - n) t].

Theorem nullities_at_value (F K : fieldType) (takes : F -> K -> Prop) r q t L R Rbar (L' R' Rbar' : nat -> 'M_q) :
  evaluation takes -> suitable takes r -> (forall n, symmetric_mx (L' n)) -> (forall n, symmetric_mx (Rbar' n)) ->
  takes_steps takes t L L' -> takes_steps takes t R R' -> takes_steps takes t Rbar Rbar' ->
  gives_nullities r t L R Rbar L' R' Rbar'.
Proof.
move=> evaluates suits sL sRbar LL' RR' RbarRbar'; split=> [n course pivots rest /RR'|courses states n nt swept|].
- exact: rank_at_value.
- exact: (sweep_at_value evaluates suits LL' RR' RbarRbar' swept).
move=> courses states n nt swept; rewrite -z_backward ?leq_subr // subKn //.
have mirror i : (i < t -> t - i.+1 < t)%N by move=> it; rewrite subnSK // leq_subr.
apply: (congr1 fst (sweep_at_value evaluates suits _ _ _ swept nt)).
- by move=> i /mirror/RbarRbar'; apply: takes_mx_opp.
- by move=> i /mirror/RR'; apply: takes_mx_tr.
by move=> i /mirror/LL'; apply: takes_mx_opp.
Qed.

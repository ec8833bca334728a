(* lemma:wave-sweep: one step of the sweep. Each state carries its slice of birth, and is reduced only by younger
   ones. *)
From mathcomp Require Import all_ssreflect ssralg zmodp matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Step Dimension Span Hessian SweepRow WaveSteps.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition born_after i (T : Type) (items : seq (nat * T)) := [seq item <- items | (i < item.1)%N].

Section Elimination.
Variables (K : fieldType) (q : nat).
Local Notation state := 'cV[K]_(q + q).
Local Notation spanned items := (span (unzip2 items)).

(* The rows, the states that survive, and the others with whether they vanished. The oldest row is the first in the
   list, and is reduced by the rest. It becomes zero, or keeps a pivot in its first block, or only a later one. *)
Inductive eliminated : seq (nat * 'cV[K]_(q + (q + q))) -> seq (nat * state) -> seq (nat * bool) -> Prop :=
| no_rows : eliminated [::] [::] [::]
| row_vanishes b r rows next ended : eliminated rows next ended ->
  spanned rows r -> eliminated ((b, r) :: rows) next ((b, true) :: ended)
| row_fixed b r rows next ended : eliminated rows next ended ->
  (forall v, ~ spanned rows (r - col_mx 0 v)) -> eliminated ((b, r) :: rows) next ((b, false) :: ended)
| row_survives b r v rows next ended : eliminated rows next ended ->
  ~ spanned rows r -> spanned rows (r - col_mx 0 v) -> eliminated ((b, r) :: rows) ((b, v) :: next) ended.

Lemma eliminated_exists rows : exists next ended, eliminated rows next ended.
Proof.
elim: rows => [|[b r] rows [next [ended rest]]]; first by do 2!eexists; apply: no_rows.
have rowsE w := span_range w (erefl (size (unzip2 rows))); set X := as_columns _ _ in rowsE.
have [/in_rangeP/rowsE zero|/negP] := boolP (r^T <= X^T)%MS; first by do 2!eexists; apply: row_vanishes rest zero.
rewrite -in_rangeP -rowsE => new; have [/in_rangeP[c top]|/negP top] := boolP ((usubmx r)^T <= (usubmx X)^T)%MS.
  do 2!eexists; apply: (row_survives _ (v := dsubmx (r - X *m c)) rest new); apply/rowsE; exists c.
  by rewrite -(subrr (usubmx r)) {2}top mul_usub_mx -linearB vsubmxK subKr.
do 2!eexists; apply: row_fixed rest _ => v /rowsE[c rc]; apply/top/in_rangeP; exists c.
by rewrite mul_usub_mx -rc linearB /= col_mxKu subr0.
Qed.

Section Outcome.
Variables (rows : seq (nat * 'cV[K]_(q + (q + q)))) (next : seq (nat * state)) (ended : seq (nat * bool)).
Hypothesis outcome : eliminated rows next ended.

Lemma eliminated_count P : count P (unzip1 rows) = (count P (unzip1 next) + count P (unzip1 ended))%N.
Proof. by elim: outcome => //= *; lia. Qed.

Lemma eliminated_order : subseq (unzip1 next) (unzip1 rows).
Proof.
elim: outcome => // [b r ? ? ? _ sub _|b r ? ? ? _ sub _|b r v ? ? ? _ sub _ _]; last by rewrite /= eqxx.
all: exact: subseq_trans sub (subseq_cons _ _).
Qed.

(* The younger rows do not feel the older ones. *)
Lemma eliminated_after i :
  sorted leq (unzip1 rows) -> eliminated (born_after i rows) (born_after i next) (born_after i ended).
Proof.
have whole b (rest : seq (nat * 'cV[K]_(q + (q + q)))) :
  path leq b (unzip1 rest) -> (i < b)%N -> born_after i rest = rest.
  move=> /(order_path_min leq_trans); rewrite all_map => later ib; apply/all_filterP.
  by apply: sub_all later => item; apply: leq_trans.
elim: outcome => [_|b r ? ? ? _ IH zero|b r ? ? ? _ IH pivot|b r v ? ? ? _ IH new reduced]; first exact: no_rows.
all: move=> /= order; have {IH} := IH (path_sorted order); case: ifP => // /(whole _ _ order)-> rest; by constructor.
Qed.

Lemma eliminated_rank : exists2 r, has_dim (spanned rows) r & size rows = (r + count snd ended)%N.
Proof.
elim: outcome => [|b r rest ? ? _ [d dim /= ->] zero|b r rest ? ? _ [d dim /= ->] pivot
  |b r v rest ? ? _ [d dim /= ->] new _].
- by exists 0%N => //; apply: span_dim0.
- exists d; last by lia.
  apply: has_dim_ext dim _ => w; rewrite span_cons; split=> [old|[a [u old ->]]]; last exact/spanD/old/spanZ.
  by exists 0, w; rewrite // scale0r add0r.
- by exists d.+1 => //; apply: span_dim_cons dim _; have := pivot 0; rewrite col_mx0 subr0.
by exists d.+1 => //; apply: span_dim_cons.
Qed.

(* The survivors are a basis of the rows whose first block is zero. *)
Lemma eliminated_basis : has_dim (spanned next) (size next) /\ forall v, spanned next v <-> spanned rows (col_mx 0 v).
Proof.
elim: outcome => [|b r rest ? ? _ [dim same] zero|b r rest ? ? _ [dim same] pivot
  |b r v rest ? ? _ [dim same] new reduced] /=.
- have nil m (w : 'cV[K]_m) : span [::] w <-> w = 0 by split=> [[]|->] //; apply: span0.
  by split=> [|v]; [apply: span_dim0|rewrite !nil -[RHS in _ <-> _ = RHS]col_mx0 col_mx_iff; split=> [|[]]].
- split=> // v; rewrite same span_cons; split=> [old|[a [u old ->]]]; last exact/spanD/old/spanZ.
  by exists 0, (col_mx 0 v); rewrite // scale0r add0r.
- split=> // v; rewrite same span_cons; split=> [old|[a [u old]]];
    first by exists 0, (col_mx 0 v); rewrite // scale0r add0r.
  have [->|a0 vE] := eqVneq a 0; first by rewrite scale0r add0r => ->.
  case: (pivot (a^-1 *: v)); apply: (span_unscale a0).
  by rewrite scalerBr scale_col_mx scaler0 scalerKV // vE opprD addNKr -scaleN1r; apply: spanZ.
split=> [|w]; first by apply: span_dim_cons dim _ => /same/(spanD reduced); rewrite subrK.
have lower a u : col_mx 0 (a *: v + u) = a *: r + (col_mx 0 u - a *: (r - col_mx 0 v)) :> 'cV_(q + _).
  by rewrite addrCA scalerBr subKr scale_col_mx scaler0 add_col_mx addr0 addrC.
rewrite !span_cons; split=> [[a [u /same old ->]]|[a [u old]]].
  by exists a; eexists; last exact: lower; rewrite -scaleNr; apply/(spanD old)/spanZ.
rewrite -(subrK (a *: v) w) addrC lower => /addrI/(canRL (subrK _)) wE.
by exists a, (w - a *: v) => //; apply/same; rewrite wE; apply/(spanD old)/spanZ.
Qed.

End Outcome.

Variable s : wave_step K q.

(* A state v and a next position x' give the row A v + B x' = (p - L x - R x' | x', - S x + Rbar x'). *)
Local Notation A := (state_part (wave_L s) (wave_S s)^T).
Local Notation B := (next_part (wave_R s) (wave_Rbar s)).

Let rowE v x' : A *m v + B *m x' = col_mx (p_of v - (wave_L s *m x_of v + wave_R s *m x'))
                                         (col_mx x' (- wave_S s *m x_of v + wave_Rbar s *m x')).
Proof.
by rewrite {1}[v]state_split !mul_col_mx !mul_row_col !add_col_mx; expand; rewrite (addrC (p_of v)).
Qed.

Let row_relates v x' v' : A *m v + B *m x' = col_mx 0 v' <-> x' = x_of v' /\ relates s v v'.
Proof.
rewrite rowE {1}[v']state_split !col_mx_iff subr_iff addr0 /relates.
by split=> [[-> [-> <-]]|[-> [-> ->]]].
Qed.

(* The rows of the states, and then those of x', which are born on slice n + 1. *)
Definition step_rows n (alive : seq (nat * state)) :=
  [seq (item.1, A *m item.2) | item <- alive] ++ [seq (n.+1, B *m delta_mx a ord0) | a <- enum 'I_q].

Lemma step_rows_births n alive : unzip1 (step_rows n alive) = unzip1 alive ++ nseq q n.+1.
Proof.
rewrite /unzip1 map_cat -map_comp; congr (_ ++ _); rewrite -[in RHS](size_enum_ord q).
by elim: (enum _) => //= _ ? ->.
Qed.

Lemma step_rows_after i n alive : (i <= n)%N -> born_after i (step_rows n alive) = step_rows n (born_after i alive).
Proof.
move=> le; rewrite /born_after filter_cat filter_map; congr (_ ++ _).
by apply/all_filterP/allP => _ /mapP[a _ ->].
Qed.

Let step_rows_span n alive w :
  spanned (step_rows n alive) w <-> exists2 v, spanned alive v & exists x', w = A *m v + B *m x'.
Proof.
have -> : unzip2 (step_rows n alive)
          = map (mulmx A) (unzip2 alive) ++ map (mulmx B) [seq delta_mx a ord0 | a <- enum 'I_q].
  by rewrite /unzip2 map_cat -!map_comp.
rewrite span_cat; split=> [[_ [_ [/span_map[v old ->] /span_map[x' _ ->] ->]]]|[v old [x' ->]]].
  by exists v; last exists x'.
exists (A *m v), (B *m x'); split=> //; apply/span_map; [by exists v|exists x' => //].
rewrite [x']matrix_sum_delta; apply: big_ind => [||a _]; [exact: span0|exact: spanD|].
by rewrite big_ord1; apply/spanZ/span_mem/(map_f (fun a => delta_mx a ord0)); rewrite mem_enum.
Qed.

Theorem step_eliminated n alive next ended (Y : state -> Prop) :
  has_dim Y (size alive) -> (forall v, spanned alive v <-> Y v) -> eliminated (step_rows n alive) next ended ->
  [/\ has_dim (spanned next) (size next), forall v', spanned next v' <-> exists2 v, Y v & relates s v v'
    & has_dim (fun v => Y v /\ relates s v 0) (count snd ended)].
Proof.
move=> Yd YE outcome; have [dim nextE] := eliminated_basis outcome; split=> // [v'|].
  rewrite nextE step_rows_span; split=> [[v /YE Yv [x' /esym/row_relates[_ ?]]]|[v /YE Yv vv']]; exists v => //.
  by exists (x_of v'); apply/esym/row_relates.
have [e [a [Ne Aa sizeE]]] := has_dim_split A Yd; suff -> : count snd ended = e.
  apply: has_dim_ext Ne _ => v; have := row_relates v 0 0; rewrite mulmx0 addr0 col_mx0 x_of0.
  by tauto.
pose middle : 'M[K]_(q, q + (q + q)) := row_mx 0 (row_mx 1%:M 0).
have middleE v (x' : 'cV_q) : middle *m (A *m v + B *m x') = x' by rewrite rowE !mul_row_col !mul0mx mul1mx addr0 add0r.
have [_ /(has_dim_split middle)[a' [q' [Aa' onto ->]]]] := eliminated_rank outcome.
rewrite size_cat size_map [size (map _ _)]size_map size_enum_ord sizeE; suff : a' = a /\ q' = q by lia.
split; [apply: has_dim_eq Aa' Aa _ => w|apply: has_dim_eq onto (has_dim_all _ _) _ => x'].
  rewrite step_rows_span; split=> [[[v /YE Yv [x' ->]]]|[v /YE Yv ->]].
    by rewrite middleE => ->; exists v; rewrite // mulmx0 addr0.
  by split; [exists v; last exists 0|have := middleE v 0]; rewrite ?mulmx0 ?addr0.
split=> // _; exists (A *m 0 + B *m x'); last by rewrite middleE.
by apply/step_rows_span; exists 0; [apply: span0|exists x'].
Qed.

End Elimination.

(* lemma:wave-sweep: a homomorphism cannot lower a nullity, and the bars of one sweep give z and k on every interval. *)
From mathcomp Require Import all_ssreflect ssralg matrix mxalgebra zify.
From Dlce Require Import Statement Matrices Dimension Span Hessian Special WaveSteps WaveCounts WaveElimination.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* The ring O holds the entries. Each of the three inequalities takes two of: its field of fractions, the value at a
   wave vector, and the value modulo a prime. The profile consists of such nullities, by wave_z_step. *)
Theorem wave_nullity_le (O : comRingType) (F K : fieldType) (generic : {rmorphism O -> F}) (value : {rmorphism O -> K})
    q (H : nat -> wave_step O q) a b i j : (forall x, generic x = 0 -> value x = 0) ->
  (wave_nullity (map_steps generic H) a b i j <= wave_nullity (map_steps value H) a b i j)%N.
Proof. by move=> keeps_zero; rewrite leq_sub2l // -!map_wave_hessian special_rank. Qed.

(* The life of a state. After its last slice it is zero if it is gauge, and otherwise it cannot go on. *)
Record bar := Bar { birth : nat; last_slice : nat; is_gauge : bool }.

(* Whether it goes on to slice j, with this boundary there. *)
Definition lasts b j r := if b is Zero then is_gauge r && (last_slice r < j)%N else is_gauge r || (j <= last_slice r)%N.
Definition counted b i j r := (i < birth r <= j)%N && lasts b j r.

Definition barcode (K : fieldType) q (H : nat -> wave_step K q) t bars :=
  forall b i j, (i <= j <= t)%N -> wave_nullity H Zero b i j = count (counted b i j) bars.

Lemma count_sum (T : Type) (P Q R : pred T) (known : pred T) s :
  all known s -> (forall x, known x -> P x = Q x + R x :> nat)%N -> count P s = (count Q s + count R s)%N.
Proof. by move=> + each; elim: s => //= x s IH /andP[/each-> /IH->]; rewrite addnACA. Qed.

Lemma count_same (T : Type) (P Q known : pred T) s :
  all known s -> (forall x, known x -> P x = Q x) -> count P s = count Q s.
Proof. by move=> + each; elim: s => //= x s IH /andP[/each-> /IH->]. Qed.

Section Sweep.
Variables (K : fieldType) (q : nat) (H : nat -> wave_step K q).
Implicit Type alive : seq (nat * 'cV[K]_(q + q)).

(* The states on slice n, and the bars that ended before it. A row of x' that is fixed at once is no bar. *)
Inductive swept : nat -> seq (nat * 'cV[K]_(q + q)) -> seq bar -> Prop :=
| swept0 : swept 0 [::] [::]
| swept_next n alive bars next ended : swept n alive bars -> eliminated (step_rows (H n) n alive) next ended ->
  swept n.+1 next (bars ++ [seq Bar e.1 n e.2 | e <- ended & (e.1 <= n)%N]).

Definition open_bars n alive := [seq Bar b n false | b <- unzip1 alive].

Theorem swept_exists t : exists alive bars, swept t alive bars.
Proof.
elim: t => [|n [alive [bars before]]]; first by do 2!eexists; apply: swept0.
have [next [ended outcome]] := eliminated_exists (step_rows (H n) n alive).
by do 2!eexists; apply: swept_next before outcome.
Qed.

(* The states that were born after slice i are a basis of what is reached from y_i = 0. *)
Definition sweep_basis n alive := [/\ sorted leq (unzip1 alive), all (leq^~ n) (unzip1 alive) & forall i, (i <= n)%N ->
  has_dim (leads H i n 0) (size (born_after i alive)) /\
  forall v, span (unzip2 (born_after i alive)) v <-> leads H i n 0 v].

Let unborn n alive : all (leq^~ n) (unzip1 alive) ->
  has_dim (leads H n n 0) (size (born_after n alive)) /\
  forall v, span (unzip2 (born_after n alive)) v <-> leads H n n 0 v.
Proof.
move=> old; have -> : born_after n alive = [::] by elim: alive old => //= item ? IH /andP[/leq_gtF->].
have nil v : span [::] v <-> leads H n n 0 v by rewrite leads_point; split=> [[]|->] //; apply: span0.
by split=> //; apply: has_dim_ext (span_dim0 _) nil.
Qed.

Lemma sweep_basis_next n alive next ended : sweep_basis n alive -> eliminated (step_rows (H n) n alive) next ended ->
  sweep_basis n.+1 next /\ forall i, (i <= n)%N -> wave_k H i n.+1 = (wave_k H i n + count snd (born_after i ended))%N.
Proof.
case=> order old basis outcome; have sub := eliminated_order outcome.
have [order' old'] : sorted leq (unzip1 (step_rows (H n) n alive)) /\
  all (leq^~ n.+1) (unzip1 (step_rows (H n) n alive)).
  have {old} : all (leq^~ n.+1) (unzip1 alive) by apply: sub_all old => b; apply: leqW.
  rewrite step_rows_births all_cat all_nseq leqnn orbT andbT => old; split=> //.
  elim: (unzip1 _) order old => [_ _|b births IH] /=; first by case: (q) => //= m; elim: m => //= m ->; rewrite leqnn.
  by rewrite !(path_sortedE leq_trans) all_cat all_nseq => /andP[-> /IH order] /andP[-> /order->]; rewrite orbT.
have part i (le : (i <= n)%N) := step_eliminated (basis i le).1 (basis i le).2
  (eq_ind _ (fun rows => eliminated rows _ _) (eliminated_after outcome i order') _ (step_rows_after _ _ le)).
have old_next : all (leq^~ n.+1) (unzip1 next) by apply/allP => b /(mem_subseq sub)/(allP old').
split=> [|i le]; last first.
  by have [e Ne ->] := wave_k_next H le; have [_ _ /(has_dim_eq Ne)->] := part i le.
split=> // [|i]; first exact: (subseq_sorted leq_trans sub).
rewrite leq_eqVlt ltnS => /predU1P[->|le]; first exact: unborn.
have [dim spans _] := part i le; split=> [|v]; first apply: has_dim_ext dim _ => v.
all: by rewrite spans leads_next.
Qed.

Theorem wave_sweep_correct t alive bars : swept t alive bars -> barcode H t (bars ++ open_bars t alive).
Proof.
move=> sweep; suff [] : [/\ sweep_basis t alive, all (fun r => birth r <= last_slice r < t)%N bars
                          & barcode H t (bars ++ open_bars t alive)] by [].
have point b i rs : wave_nullity H Zero b i i = count (counted b i i) rs.
  by rewrite wave_nullity_point; [rewrite (@eq_count _ _ pred0) ?count_pred0 // => r; rewrite /counted /=; lia|left].
elim: {t alive bars} sweep => [|n alive bars next ended _ [basis early code] outcome].
  split=> // [|b i j ij]; last by rewrite (_ : j = i) -?point //; lia.
  by split=> // i; rewrite leqn0 => /eqP->; apply: unborn.
have [basis' growth] := sweep_basis_next basis outcome; set ending := map _ (filter _ _).
have ends : all (fun r => birth r <= last_slice r < n.+1)%N (bars ++ ending).
  rewrite all_cat all_map all_filter (sub_all _ early) => [|r]; last by lia.
  by apply/allP => e _ /=; lia.
have open_k m states i j : count (counted Zero i j) (open_bars m states) = 0%N.
  by rewrite count_map (@eq_count _ _ pred0) ?count_pred0 // => b; apply: andbF.
have open_z m states i j : (j <= m)%N ->
    count (counted Free i j) (open_bars m states) = count (fun b => i < b <= j)%N (unzip1 states).
  by move=> jm; rewrite count_map; apply: eq_count => b; rewrite /= /counted /= jm andbT.
have last_k i : (i <= n)%N -> wave_k H i n.+1 = count (counted Zero i n.+1) (bars ++ ending).
  move=> le; rewrite growth // code ?le /= // !count_cat open_k addn0; congr addn.
    by apply: count_same early _ => r; rewrite /counted /=; lia.
  have none : count snd (born_after n ended) = 0%N by have := growth n (leqnn n); rewrite wave_k_step; lia.
  rewrite -[RHS]addn0 -[X in (_ + X)%N]none count_map !count_filter.
  by apply: count_sum (all_predT _) _ => e _; rewrite /= /counted /=; lia.
split=> // b i j /andP[ij]; rewrite leq_eqVlt ltnS => /predU1P[jE|jn]; last first.
  rewrite code ?ij // !count_cat -addnA; congr addn; rewrite [count _ ending]count_map count_filter; case: b.
    rewrite !open_z ?(leqW jn) //; have := eliminated_count outcome (fun b => i < b <= j)%N.
    rewrite step_rows_births count_cat count_nseq (leq_gtF jn) andbF addn0 addnC => ->; congr addn.
    by rewrite count_map; apply: eq_count => e; rewrite /= /counted /=; lia.
  by rewrite !open_k (@eq_count _ _ pred0) ?count_pred0 // => e; rewrite /= /counted /=; lia.
move: ij; rewrite {j}jE leq_eqVlt ltnS => /predU1P[-> //|le]; rewrite count_cat.
case: b; last by rewrite open_k addn0 last_k.
have [_ old /(_ i (leqW le))[dim _]] := basis'; have [d /(has_dim_eq dim)<- // ->] := reached_dim H (leqW le).
rewrite last_k // open_z //; congr addn; first by apply: count_same ends _ => r; rewrite /counted /=; lia.
by rewrite size_filter -(count_map fst (leq i.+1)); apply: count_same old _ => b ->; rewrite andbT.
Qed.

End Sweep.

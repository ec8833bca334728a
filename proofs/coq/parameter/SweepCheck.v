(* The function that decides the sweeps of a certificate with one parameter, and what it gives at a value. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum poly matrix mxalgebra ssrZ zify.
From Dlce Require Import Compat Statement ParameterStatement Fractions Tables Rows Coefficients GlobalCheck.
From Dlce Require Import WaveSteps InnerInverse Passage Walls Division.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

(** * A matrix of polynomials is a function of its two indices. Only products are stored. *)

Notation entries := (nat -> nat -> polynomial).
Implicit Types A B : entries.

Definition stored (rows : polynomial_table) i j := nth [::] (nth [::] rows i) j.
Definition tabulated m n A := mkseq (fun i => mkseq (A i) n) m.
Definition sum_of := foldr add_row [::].

Definition product_of m k n A B :=
  let dot row column := trimmed (sum_of [seq times f.1 f.2 | f <- zip row column & ~~ nilp f.1 && ~~ nilp f.2]) in
  let columns := tabulated n k (fun j i => B i j) in
  [seq map (dot row) columns | row <- tabulated m k A].

Definition less A B i j := minus (A i j) (B i j).
Definition negated A i j := scale_row (Zneg 1) (A i j).
Definition multiple f A i j := times (A i j) f.
Definition scalar (f : polynomial) (i j : nat) := if i == j then f else [::].
Definition transposed A i j := A j i.
Definition lower m A i := A (m + i).
Definition beside n A B i j := if j < n then A i j else B i (j - n).
Definition over m A B i := if i < m then A i else B (i - m).

Record rule := Rule { rule_L : entries; rule_R : entries; rule_S : entries; rule_Rbar : entries }.

Definition mirrored_rule s := Rule (negated (rule_Rbar s)) (rule_S s) (rule_R s) (negated (rule_L s)).

Definition no_rank := Ranked 0 [::] [::].

Definition owners_of passages := flatten [seq nseq (passed_steps p.2) p.1 | p <- zip (iota 0 (size passages)) passages].

(* `nth`, without walking along the list. *)
Definition indexed (T : Type) (default : T) s : nat -> T := lookup default (tree_of s).
Lemma indexedE (T : Type) (default : T) s n : indexed default s n = nth default s n. Proof. exact: lookupE. Qed.
Global Opaque indexed.

Section Check.
(* The two tests are those of the locus. *)
Variables (q : nat) (vanishes is_unit : pred polynomial).

Definition agree m n A B := all (all vanishes) (tabulated m n (less A B)).

Definition rank_ok m n A w :=
  let u := ranked_unit w in let projector := stored (product_of m n m A (stored (ranked_inverse w))) in
  [&& is_unit u, agree m n (stored (product_of m m n projector A)) (multiple u A)
    & vanishes (minus (sum_of (mkseq (fun i => projector i i) m)) (scale_row (Z.of_nat (ranked_rank w)) u))].

Definition passage_ok s Y p :=
  let w := q + q + q in let first := passed_conditions p in let second := passed_image p in
  let A := beside (q + q) (less (lower q Y) (stored (product_of q q (q + q) (rule_L s) Y))) (negated (rule_R s)) in
  let next := over q (beside (q + q) (fun _ _ => [::]) (scalar [:: Zpos 1]))
                     (beside (q + q) (stored (product_of q q (q + q) (negated (rule_S s)) Y)) (rule_Rbar s)) in
  let kernel := less (scalar (ranked_unit first)) (stored (product_of w q w (stored (ranked_inverse first)) A)) in
  let B := stored (product_of (q + q) w w next kernel) in
  [&& rank_ok q w A first, rank_ok (q + q) w B second, is_unit (passed_unit p)
    & agree (q + q) (q + q) (stored (product_of (q + q) w (q + q) B (stored (ranked_inverse second))))
                            (multiple (passed_unit p) (stored (passed_states p)))].

Section Sweep.
(* Step n is of the kind `kind n`, and belongs to the passage with the number `owner n`. *)
Variables (rule_of : nat -> rule) (kind owner : nat -> nat) (numbered : nat -> passed).

Definition conditions_at n := ranked_rank (passed_conditions (numbered (owner n))).
Definition image_at n := ranked_rank (passed_image (numbered (owner n))).
Definition states_at n := if n is m.+1 then passed_states (numbered (owner m)) else tabulated (q + q) (q + q) (fun _ _ => [::]).

(* (z, k) after each number of steps. *)
Definition swept_counts t :=
  scanl (fun (zk : nat * nat) n => let z := zk.1 + q - conditions_at n in (z, z - image_at n)) (0, 0) (iota 0 t).

(* A passage is tested only at its first step. *)
Definition swept_ok (counts : nat -> nat * nat) n :=
  [&& (counts n.+1).1 + conditions_at n == (counts n).1 + q, (counts n.+1).2 + image_at n == (counts n.+1).1
    & if (0 < n) && (owner n == owner n.-1) then (kind n == kind n.-1) && (states_at n == states_at n.-1)
      else passage_ok (rule_of (kind n)) (stored (states_at n)) (numbered (owner n))].

End Sweep.

Definition checked_sweep rule_of (kinds : seq nat) (passages : seq passed) :=
  if ~~ (all (fun p => 0 < passed_steps p) passages && (sumn (map passed_steps passages) == size kinds)) then None else
  let owner := indexed 0 (owners_of passages) in let numbered := indexed (Passed 0 no_rank no_rank [::] [::]) passages in
  let counts := indexed (0, 0) ((0, 0) :: swept_counts owner numbered (size kinds)) in
  if all (swept_ok rule_of (indexed 0 kinds) owner numbered counts) (iota 0 (size kinds)) then Some counts else None.

(* The rank of each kind, and z and k on [0, n] and on [t - n, t]. *)
Definition checked_sweeps count rule_of kinds w :=
  let rank_of_kind k := rank_ok q q (rule_R (rule_of k)) (nth no_rank (sweeps_ranks w) k) in
  if ~~ ((size (sweeps_ranks w) == count) && all rank_of_kind (iota 0 count)) then None else
  if checked_sweep rule_of kinds (sweeps_past w) isn't Some past then None else
  if checked_sweep (mirrored_rule \o rule_of) (rev kinds) (sweeps_future w) isn't Some future then None else
  Some (map ranked_rank (sweeps_ranks w), past, future).

End Check.

Section Meaning.
Variable K : rcfType.
Local Open Scope ring_scope.
Local Notation "[ 'poly' f ]" := (of_coefficients K f).

Definition of_entries m n A := \matrix_(i < m, j < n) [poly A i j].

Lemma stored_tabulated m n A i j : (i < m)%N -> (j < n)%N -> stored (tabulated m n A) i j = A i j.
Proof. by move=> im jn; rewrite /stored !nth_mkseq. Qed.

Lemma of_stored m n A : of_entries m n (stored (tabulated m n A)) = of_entries m n A.
Proof. by apply/matrixP => i j; rewrite !mxE stored_tabulated. Qed.

Lemma of_sum fs : [poly sum_of fs] = \sum_(f <- fs) [poly f].
Proof. by elim: fs => [|f fs IH]; rewrite ?big_nil // big_cons of_add IH. Qed.

Lemma of_product_of m k n A B : of_entries m n (stored (product_of m k n A B)) = of_entries m k A *m of_entries k n B.
Proof.
apply/matrixP => i j; rewrite !mxE /stored !(nth_map [::]) ?size_mkseq // !nth_mkseq // of_trimmed of_sum.
rewrite zip_map big_map big_filter big_map big_mkcond -{1}(subn0 k) big_mkord; apply: eq_bigr => l _.
by rewrite !mxE of_times /=; case: nilP => [->|_]; [rewrite mul0r|case: nilP => [->|]; rewrite ?mulr0].
Qed.

Lemma of_less m n A B : of_entries m n (less A B) = of_entries m n A - of_entries m n B.
Proof. by apply/matrixP => i j; rewrite !mxE of_minus. Qed.

Lemma of_negated m n A : of_entries m n (negated A) = - of_entries m n A.
Proof. by apply/matrixP => i j; rewrite !mxE of_scale -scaleN1r. Qed.

Lemma of_multiple m n f A : of_entries m n (multiple f A) = [poly f] *: of_entries m n A.
Proof. by apply/matrixP => i j; rewrite !mxE of_times mulrC. Qed.

Lemma of_scalar n f : of_entries n n (scalar f) = [poly f]%:M.
Proof. by apply/matrixP => i j; rewrite !mxE /scalar -val_eqE; case: eqP. Qed.

Lemma of_nothing m n : of_entries m n (fun _ _ => [::]) = 0.
Proof. by apply/matrixP => i j; rewrite !mxE. Qed.

Lemma of_transposed m n A : of_entries m n (transposed A) = (of_entries n m A)^T.
Proof. by apply/matrixP => i j; rewrite !mxE. Qed.

Lemma of_halves m n A :
  usubmx (of_entries (m + m) n A) = of_entries m n A /\ dsubmx (of_entries (m + m) n A) = of_entries m n (lower m A).
Proof. by split; apply/matrixP => i j; rewrite !mxE. Qed.

Lemma of_beside m n n' A B : of_entries m (n + n') (beside n A B) = row_mx (of_entries m n A) (of_entries m n' B).
Proof. by apply/matrixP => i j; rewrite !mxE /beside; case: splitP => l ->; rewrite mxE ?addKn. Qed.

Lemma of_over m m' n A B : of_entries (m + m') n (over m A B) = col_mx (of_entries m n A) (of_entries m' n B).
Proof. by apply/matrixP => i j; rewrite !mxE /over; case: splitP => l ->; rewrite mxE ?addKn. Qed.

Variables (q : nat) (vanishes is_unit : pred polynomial) (x : K).
Hypothesis vanishes_there : forall f, vanishes f -> root [poly f] x.
Hypothesis unit_there : forall f, is_unit f -> ~~ root [poly f] x.

Let place := Locus (fun f : {poly K} => root f x) (fun f => ~~ root f x).

Definition of_rule s := WaveStep (of_entries q q (rule_L s)) (of_entries q q (rule_R s))
                                 (of_entries q q (rule_S s)) (of_entries q q (rule_Rbar s)).

Lemma agree_at m n A B : agree vanishes m n A B -> forall i j, root ((of_entries m n A - of_entries m n B) i j) x.
Proof.
move=> + i j; rewrite -of_less mxE /agree all_map => /allP/(_ i); rewrite mem_iota /= all_map => /(_ (ltn_ord i))/allP/(_ j).
by rewrite mem_iota => /(_ (ltn_ord j))/vanishes_there.
Qed.

Lemma rank_ok_sound m n A w : rank_ok vanishes is_unit m n A w ->
  rank_witness place (of_entries m n A) (ranked_rank w) [poly ranked_unit w] (of_entries n m (stored (ranked_inverse w))).
Proof.
case/and3P=> /unit_there unit /agree_at inner /vanishes_there; rewrite !of_product_of of_multiple in inner.
rewrite of_minus of_sum big_map of_scale of_Z_nat scaler_nat -[_ *+ _]mulr_natr -{1}(subn0 m) big_mkord => trace.
by split=> //; rewrite -of_product_of /mxtrace; under eq_bigr do rewrite mxE.
Qed.

Lemma passage_ok_sound s Y p : passage_ok q vanishes is_unit s Y p ->
  passage place (of_rule s) (of_entries _ _ Y) (ranked_rank (passed_conditions p)) (ranked_rank (passed_image p))
          (of_entries _ _ (stored (passed_states p))).
Proof.
rewrite /passage_ok; set A := beside _ (less _ _) _; set B := stored (product_of _ _ _ (over _ _ _) _).
have [xE pE] := of_halves q (q + q) Y.
have AE : of_entries q (q + q + q) A = conditions_of (of_rule s) (of_entries _ _ Y).
  by rewrite of_beside of_less of_negated of_product_of -xE -pE.
case/and4P=> /rank_ok_sound + /rank_ok_sound second /unit_there unit /agree_at; rewrite AE of_product_of of_multiple.
move=> first next; apply: (Passage first _ second unit next) => i j.
rewrite of_product_of of_over !of_beside of_less !of_scalar !of_product_of of_negated of_nothing AE -xE.
by rewrite [[poly [:: _]]]of_cons mul0r add0r subrr mxE; apply: root0.
Qed.

Lemma checked_sweep_sound rule_of kinds passages counts : checked_sweep q vanishes is_unit rule_of kinds passages = Some counts ->
  exists Y, sweep_of place (fun n => of_rule (rule_of (nth 0%N kinds n))) (size kinds) Y (fst \o counts) (snd \o counts).
Proof.
rewrite /checked_sweep; case: negb => //; move: (indexed (Passed _ _ _ _ _) _) (indexed _ (owners_of _)) => numbered owner.
set counts' := indexed (0, 0)%N _; have start : counts' 0%N = (0, 0)%N by rewrite /counts' indexedE.
move: counts' start => counts' start; case: allP => // steps [<-].
have {}steps n : (n < size kinds)%N -> _ := fun nt => steps n (etrans (mem_iota 0 (size kinds) n) nt).
exists (fun n => of_entries _ _ (stored (states_at q owner numbered n))).
split=> [|||n nt]; rewrite /= ?start ?of_stored ?of_nothing //.
have /and3P[/eqP zE /eqP kE _] := steps n nt; do 2!eexists; split; [apply: passage_ok_sound|exact: zE|exact: kE].
elim: n nt {zE kE} => [|n IH] nt; have /and3P[_ _] := steps _ nt; rewrite !indexedE //=.
by case: eqP => // -> /andP[/eqP-> /eqP->]; apply/IH/ltnW.
Qed.

Theorem checked_sweeps_sound count rule_of kinds w ranks past future (t := size kinds) :
  checked_sweeps q vanishes is_unit count rule_of kinds w = Some (ranks, past, future) -> all (gtn count) kinds ->
  has_counts (map_steps (horner_eval x) (fun n => of_rule (rule_of (nth 0%N kinds n)))) t
    (Profile (fun n => nth 0%N ranks (nth 0%N kinds n)) (fst \o past) (snd \o past)
             (fun n => (future (t - n)%N).1) (fun n => (future (t - n)%N).2)).
Proof.
rewrite /checked_sweeps; case: andP => // -[/eqP sizeE /allP ranked].
case E: checked_sweep => [past'|] //; case F: checked_sweep => [future'|] // [<- <- <-] /(all_nthP 0%N) known.
have [Y forth] := checked_sweep_sound E; have [Y' [Y0 z0 k0 back]] := checked_sweep_sound F.
have point : point_of place [rmorphism of horner_eval x] by split=> // [|f /rootP //]; apply: numbers_characteristic.
apply: (sweeps_at_point point (past := Y) (future := Y' \o subn t)); split=> // [n /known /= small|].
  by rewrite (nth_map no_rank) ?sizeE //; do 2!eexists; apply/rank_ok_sound/ranked; rewrite mem_iota.
split=> [|||n nt] /=; rewrite ?subn0 ?subnn // !subKn ?(ltnW nt) //.
by have := back n; rewrite size_rev nth_rev // /of_rule /= !of_negated; apply.
Qed.

End Meaning.

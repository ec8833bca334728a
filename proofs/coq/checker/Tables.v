(* Arithmetic on tables, and its meaning. Each operation is told the sizes that
   it needs, so no lemma asks that a table be well formed. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Statement Frobenius Fractions.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* Where one list has ended, the rest of the other is kept. *)
Fixpoint pointwise T (f : T -> T -> T) a b :=
  match a, b with
  | x :: a', y :: b' => f x y :: pointwise f a' b'
  | [::], _ => b
  | _, [::] => a
  end.

Definition nonzero z := ~~ Z.eqb z Z0.
Definition scale_row c a := if nonzero c then map (Z.mul c) a else [::].

Fixpoint combine_rows p a (rows : seq (seq Z)) :=
  match p, a, rows with
  | p'.+1, c :: a', row :: rows' =>
      pointwise Z.add (scale_row c row) (combine_rows p' a' rows')
  | _, _, _ => [::]
  end.

Fixpoint columns n (rows : seq (seq Z)) :=
  if n is n'.+1 then map (head Z0) rows :: columns n' (map behead rows) else [::].

Fixpoint sum_first T n (f : T -> Z) a :=
  match n, a with n'.+1, x :: a' => Z.add (f x) (sum_first n' f a') | _, _ => Z0 end.

(* The height and the width of a computed table are not used. *)
Definition over d rows := Table 0 0 d rows.

Definition table_scale x A :=
  over (Qden x * denominator A) (map (scale_row (Qnum x)) (numerators A)).

Definition table_add A B :=
  let add := pointwise (pointwise Z.add) in
  let times d M := map (scale_row (Zpos d)) (numerators M) in
  let (a, b) := (denominator A, denominator B) in
  if Z.eqb (Zpos a) (Zpos b) then over a (add (numerators A) (numerators B))
  else over (a * b) (add (times b A) (times a B)).

Definition table_sub A B := table_add A (table_scale (Qopp (Qnat 1)) B).

(* A has p columns. *)
Definition table_mul p A B :=
  over (denominator A * denominator B)
       [seq combine_rows p a (numerators B) | a <- numerators A].

(* A has n columns. *)
Definition table_tr n A := over (denominator A) (columns n (numerators A)).

Definition table_rows first count A :=
  over (denominator A) (take count (drop first (numerators A))).

Definition table_drop first A := over (denominator A) (drop first (numerators A)).

(* The same matrix over its least denominator. *)
Definition table_reduce A :=
  let g := foldr (fun row g => foldr Z.gcd g row) (Zpos (denominator A)) (numerators A) in
  over (Z.to_pos (Z.div (Zpos (denominator A)) g)) (map (map (Z.div^~ g)) (numerators A)).

(* A has m columns, and B stands to its right. *)
Definition table_beside m A B :=
  table_add (over (denominator A) (map (take m) (numerators A)))
            (over (denominator B) (map (ncons m Z0) (numerators B))).

Definition table_one n := over 1 (mkseq (fun i => ncons i Z0 [:: Zpos 1]) n).

Definition table_sqnorm m n A :=
  Qmake (sum_first m (sum_first n (fun z => Z.mul z z)) (numerators A))
        (denominator A * denominator A).

Definition table_is_zero m n A := Qle_bool (table_sqnorm m n A) (Qnat 0).

(* Each of the n columns has a row, among the first m, in which it alone is not
   zero. *)
Definition is_marked m n A :=
  let marks := [seq find nonzero a | a <- take m (numerators A)
                                   & count nonzero a == 1%N] in
  all (fun j => has (eqn j) marks) (iota 0 n).

Lemma nth_pointwise T (f : T -> T -> T) e a b i :
  left_id e f -> right_id e f -> nth e (pointwise f a b) i = f (nth e a i) (nth e b i).
Proof.
move=> fl fr; elim: a b i => [|x a IH] [|y b] [|i] /=; rewrite ?fl ?fr //.
Qed.

Lemma nth_map_default S T (f : S -> T) e e' s i :
  f e = e' -> nth e' (map f s) i = f (nth e s i).
Proof. by move=> <-; elim: s i => [|x s IH] [|i] /=. Qed.

Lemma nth_add_row a b j : nth Z0 (pointwise Z.add a b) j = Z.add (nth Z0 a j) (nth Z0 b j).
Proof. exact/nth_pointwise/Z.add_0_r. Qed.

Lemma nth_scale_row c a j : nth Z0 (scale_row c a) j = Z.mul c (nth Z0 a j).
Proof.
rewrite /scale_row /nonzero; case: Z.eqb_spec => [->|_] /=; first by rewrite nth_nil.
exact/nth_map_default/Z.mul_0_r.
Qed.

Lemma entry_add A B i j :
  entry (pointwise (pointwise Z.add) A B) i j = Z.add (entry A i j) (entry B i j).
Proof. by rewrite /entry nth_pointwise ?nth_add_row // => -[]. Qed.

Lemma entry_scale c A i j : entry (map (scale_row c) A) i j = Z.mul c (entry A i j).
Proof.
by rewrite /entry (@nth_map_default _ _ _ [::]) ?nth_scale_row // /scale_row if_same.
Qed.

Lemma entry_columns n A i j : (j < n)%N -> entry (columns n A) j i = entry A i j.
Proof.
rewrite /entry; elim: n A j => // n IH A [|j] jn /=.
  by rewrite (@nth_map_default _ _ _ [::]) // nth0.
by rewrite IH // (@nth_map_default _ _ _ [::]) // nth_behead.
Qed.

Lemma size_columns n A : size (columns n A) = n.
Proof. by elim: n A => //= n IH A; rewrite IH. Qed.

Lemma entry_rows first count A i j :
  entry (take count (drop first A)) i j
  = if (i < count)%N then entry A (first + i) j else Z0.
Proof.
rewrite /entry; case: ltnP => [?|large]; first by rewrite nth_take // nth_drop.
rewrite (@nth_default _ [::]) ?nth_nil // (leq_trans _ large) // size_take.
by case: ltnP.
Qed.

Lemma of_combine_rows (K : fieldType) p a B j :
  of_Z (nth Z0 (combine_rows p a B) j)
  = \sum_(l < p) of_Z (nth Z0 a l) * of_Z (entry B l j) :> K.
Proof.
elim: p a B => [|p IH] a B; first by rewrite big_ord0 nth_nil.
case: a => [|c a]; first by rewrite nth_nil big1 // => l _; rewrite nth_nil mul0r.
case: B => [|b B].
  by rewrite nth_nil big1 // => l _; rewrite /entry !nth_nil mulr0.
by rewrite big_ord_recl /= nth_add_row nth_scale_row of_Z_add of_Z_mul IH.
Qed.

Section Meaning.
Variable K : realFieldType.
Local Notation of_Z := (@of_Z K).
Local Notation of_table := (@of_table K).

Definition table_entry A i j : K :=
  of_Z (entry (numerators A) i j) / of_Z (Zpos (denominator A)).

Lemma of_tableE m n A i j : of_table m n A i j = table_entry A i j.
Proof. by rewrite mxE. Qed.

Lemma of_table_scale m n x A : of_table m n (table_scale x A) = of_Q x *: of_table m n A.
Proof. by apply/matrixP=> i j; rewrite !mxE entry_scale -of_Q_mul. Qed.

Lemma of_table_add m n A B :
  of_table m n (table_add A B) = of_table m n A + of_table m n B.
Proof.
apply/matrixP=> i j; rewrite !mxE /table_add; case: Z.eqb_spec => [[<-]|_].
  by rewrite entry_add /of_Q of_Z_add mulrDl.
by rewrite entry_add !entry_scale -of_Q_add !(Z.mul_comm (Zpos _)).
Qed.

Lemma of_table_sub m n A B :
  of_table m n (table_sub A B) = of_table m n A - of_table m n B.
Proof. by rewrite of_table_add of_table_scale of_Q_opp of_Q_nat scaleN1r. Qed.

Lemma of_table_mul m p n A B :
  of_table m n (table_mul p A B) = of_table m p A *m of_table p n B.
Proof.
apply/matrixP=> i j; rewrite of_tableE mxE /table_entry /entry.
rewrite (@nth_map_default _ _ _ [::]); last by case: (p).
rewrite of_combine_rows mulr_suml; apply: eq_bigr => l _.
by rewrite !of_tableE mulf_div -of_positive_mul.
Qed.

Lemma of_table_tr m n A : of_table n m (table_tr n A) = (of_table m n A)^T.
Proof. by apply/matrixP=> i j; rewrite !mxE entry_columns. Qed.

Lemma of_table_zero m n d : of_table m n (over d [::]) = 0.
Proof. by apply/matrixP=> i j; rewrite !mxE /entry !nth_nil /of_Q mul0r. Qed.

Lemma of_table_reduce m n A : of_table m n (table_reduce A) = of_table m n A.
Proof.
rewrite /table_reduce; set g := foldr _ _ _.
have in_row row h (d := foldr Z.gcd h row) :
    Z.le Z0 h -> [/\ Z.le Z0 d, Z.divide d h & forall j, Z.divide d (nth Z0 row j)].
  move=> h0; elim: row @d => [|a row [_ dh each]] /=.
    by split=> [//||j]; rewrite ?nth_nil; [apply: Z.divide_refl | apply: Z.divide_0_r].
  have later := Z.divide_trans _ _ _ (Z.gcd_divide_r a (foldr Z.gcd h row)).
  by split=> [||[|j]]; [apply: Z.gcd_nonneg | apply: later | apply: Z.gcd_divide_l | apply/later/each].
have [g0 [d dE] each] :
    [/\ Z.le Z0 g, Z.divide g (Zpos (denominator A)) & forall i j, Z.divide g (entry (numerators A) i j)].
  rewrite /g /entry; elim: (numerators A) => [|row rows [/(in_row row)[? dh first] whole each]] /=.
    by split=> [//||i j]; rewrite ?nth_nil; [apply: Z.divide_refl | apply: Z.divide_0_r].
  by split=> [//||[|i] j] //; apply: Z.divide_trans dh _ => //; apply: each.
case: g d g0 dE each => [|g|//] [|d|d] // _ dE each; apply/matrixP => i j; rewrite !mxE; have [a aE] := each i j.
rewrite {1}/entry [numerators _]/= (@nth_map_default _ _ _ [::]) // (@nth_map_default _ _ _ Z0) // -/(entry _ _ _).
rewrite /of_Q [Qnum _]/= [Qnum _]/= [Qden (Qmake _ (denominator A))]/= aE dE !Z.div_mul // !of_Z_mul.
by rewrite -mulf_div divff ?of_positive_neq0 ?mulr1.
Qed.

Lemma of_table_top m n A : of_table m n (table_rows 0 m A) = of_table m n A.
Proof. by apply/matrixP=> i j; rewrite !mxE entry_rows ltn_ord. Qed.

Lemma of_table_beside p m n A B :
  of_table p (m + n) (table_beside m A B) = row_mx (of_table p m A) (of_table p n B).
Proof.
have before rows i j : entry (map (take m) rows) i j = if (j < m)%N then entry rows i j else Z0.
  rewrite /entry (@nth_map_default _ _ _ [::]) //; case: ltnP => [/(nth_take Z0)-> //|large].
  by rewrite nth_default // (leq_trans _ large) // size_take; case: ltnP.
have after rows i j : entry (map (ncons m Z0) rows) i j = if (j < m)%N then Z0 else entry rows i (j - m).
  by rewrite /entry; elim: rows i => [|a rows IH] [|i] /=; rewrite ?nth_nil ?if_same ?nth_ncons.
rewrite of_table_add; apply/matrixP=> i j; rewrite !mxE /= before after.
by case: splitP => l ->; rewrite mxE /of_Q mul0r ?addr0 ?add0r ?addKn.
Qed.

Lemma of_table_one n : of_table n n (table_one n) = 1%:M.
Proof.
apply/matrixP=> i j; rewrite !mxE of_Q_int /entry nth_mkseq // nth_ncons -val_eqE /=.
case: ltngtP => [//|ij|->]; last by rewrite subnn.
by rewrite nth_default //= subn_gt0.
Qed.

Lemma of_table_numerators m n A :
  of_table m n (over 1 (numerators A)) = of_Z (Zpos (denominator A)) *: of_table m n A.
Proof. by apply/matrixP=> i j; rewrite !mxE of_Q_int mulrC divfK ?of_positive_neq0. Qed.

Lemma of_sum_first T n (f : T -> Z) e a : f e = Z0 ->
  of_Z (sum_first n f a) = \sum_(i < n) of_Z (f (nth e a i)).
Proof.
move=> fe; elim: n a => [|n IH] [|x a]; rewrite ?big_ord0 //.
  by rewrite big1 // => i _; rewrite nth_nil fe.
by rewrite big_ord_recl /= of_Z_add IH.
Qed.

Lemma of_table_sqnorm m n A : of_Q (table_sqnorm m n A) = sqnorm (of_table m n A).
Proof.
rewrite /of_Q (@of_sum_first _ _ _ [::]) ?mulr_suml; last by case: (n).
apply: eq_bigr => i _; rewrite (@of_sum_first _ _ _ Z0) // mulr_suml.
by apply: eq_bigr => j _; rewrite mxE -of_Q_square.
Qed.

Lemma of_table_is_zero m n A : table_is_zero m n A -> of_table m n A = 0.
Proof. by rewrite /table_is_zero (of_Q_le K) of_table_sqnorm of_Q_nat => /sqnorm_le0. Qed.

Lemma of_table_pad_rows m m' n A :
  (forall i j, (m <= i)%N -> entry (numerators A) i j = Z0) ->
  of_table m' n A = pid_mx m *m of_table m n A.
Proof.
move=> outside; apply/matrixP=> i j; rewrite of_tableE mxE.
case: (leqP m i) => [large|small].
  rewrite /table_entry outside // mul0r big1 // => l _.
  by rewrite mxE ltnNge large andbF mul0r.
rewrite (bigD1 (Ordinal small)) //= of_tableE mxE eqxx small mul1r big1 ?addr0 // => l.
by rewrite mxE eq_sym -val_eqE => /negPf->; rewrite mul0r.
Qed.

Lemma has_shape_pad m n m' n' A : has_shape m n A ->
  of_table m' n' A = pid_mx m *m of_table m n A *m pid_mx n.
Proof.
case/and4P=> _ _ short /(all_nthP [::]) narrow.
rewrite (@of_table_pad_rows m) => [|i j large]; last first.
  by rewrite /entry (@nth_default _ [::]) ?nth_nil // (leq_trans short).
rewrite -mulmxA; congr (_ *m _); apply: trmx_inj.
rewrite trmx_mul tr_pid_mx -(of_table_tr m n) -of_table_pad_rows => [|j i large]; last first.
  by rewrite /entry (@nth_default _ [::]) ?nth_nil //= size_columns.
apply/matrixP=> j i; rewrite !mxE; case: (ltnP j n) => large; first by rewrite entry_columns.
rewrite [in RHS]/entry (@nth_default _ [::]) /= ?size_columns // nth_nil /entry.
case: (ltnP i (size (numerators A))) => [/narrow inside|?].
  by rewrite nth_default // (leq_trans inside).
by rewrite (@nth_default _ [::]) ?nth_nil.
Qed.

Lemma only_nonzero a j :
  count nonzero a = 1%N -> nonzero (nth Z0 a j) = (j == find nonzero a).
Proof.
elim: a j => //= z a IH; case nz: (nonzero z) => -[|j] //=; last exact: IH.
by case; elim: a j {IH} => [|y a IH] [|j] //=; case: (nonzero y) => //; apply: IH.
Qed.

Lemma marked_rank m n A : is_marked m n A -> \rank (of_table m n A) = n.
Proof.
move/allP=> marked; rewrite -mxrank_tr; apply/eqP/inj_row_free => c /rowP cA.
apply/rowP=> j; have := marked j; rewrite mem_iota ltn_ord => /(_ isT).
rewrite has_map has_count count_filter -has_count => /(has_nthP [::])[i].
rewrite size_take -/(minn _ _) leq_min => /andP[im _].
rewrite nth_take // => /andP[/eqnP jE /eqP single].
have zero (l : 'I_n) : ((of_table m n A)^T l (Ordinal im) == 0) = (l != j).
  rewrite !mxE mulf_eq0 invr_eq0 (negPf (of_positive_neq0 _ _)) orbF of_Z_eq0.
  by rewrite -[LHS]negbK -/(nonzero _) only_nonzero // -jE.
move/eqP: (cA (Ordinal im)); rewrite mxE (bigD1 j) //= big1 => [|l].
  by rewrite addr0 ![(0 : 'rV__) _ _]mxE mulf_eq0 zero eqxx orbF => /eqP.
by rewrite -zero => /eqP->; rewrite mulr0.
Qed.

End Meaning.

(* lemma:branches, for any matrix H of polynomials that has a map: vectors v with f^b dividing H v give the map's
   polynomial and its Jordan blocks. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder matrix mxalgebra mxpoly zify.
From Dlce Require Import Compat Smith Minors InvariantFactors FactorOrders Diagonalisable IntervalMaps.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* How many of the blocks exceed b. These counts determine the blocks that are not zero. *)
Definition above b (blocks : seq nat) := count (fun s => b < s)%N blocks.

Lemma sum_above N blocks : (sumn blocks <= N -> \sum_(0 <= b < N) above b blocks = sumn blocks)%N.
Proof.
elim: blocks => [|s blocks IH] /= small; first by rewrite big1.
rewrite big_split /= IH; last by lia.
congr addn; transitivity (\sum_(0 <= b < s) 1)%N; last by rewrite sum_nat_const_nat subn0 muln1.
by rewrite [RHS](big_nat_widen _ _ N) 1?[RHS]big_mkcond //; lia.
Qed.

Lemma above_leqif s t : (forall b, above b s <= above b t)%N ->
  (sumn s <= sumn t)%N /\ (sumn t <= sumn s -> forall b, above b s = above b t)%N.
Proof.
move=> fewer; have compare b := @leqif_sum [the finType of 'I_(b.+1 + sumn s + sumn t)] predT _ _ _
  (fun i _ => leqif_eq (fewer i)).
split=> [|+ b]; [have := compare 0%N|have := compare b];
  rewrite -!(big_mkord predT (above^~ _)) !sum_above; try lia; first by case.
move/geq_leqif=> -> /forallP same; have small : (b < b.+1 + sumn s + sumn t)%N by lia.
exact/eqP/(same (Ordinal small)).
Qed.

Lemma above_perm s t : (forall b, above b s = above b t) -> perm_eq [seq b <- s | 0 < b]%N [seq b <- t | 0 < b]%N.
Proof.
move=> same; apply/allP => -[|b] _; rewrite /= !count_filter.
  by rewrite !(@eq_count _ _ pred0) ?count_pred0 // => -[].
have split_off u : above b u = (count (predI (pred1 b.+1) (leq 1)) u + above b.+1 u)%N.
  by elim: u => //= x u ->; lia.
by have := same b; rewrite !split_off same => /addIn->.
Qed.

Lemma size_powers (K : fieldType) (I : finType) (f : I -> {poly K}) e : (forall i, f i != 0) ->
  size (\prod_i f i ^+ e i) = (\sum_i (size (f i)).-1 * e i).+1.
Proof.
move=> f0; elim/big_rec2: _ => [|i d p _ pE]; first exact: size_poly1.
have power0 := expf_neq0 (e i) (f0 i).
by rewrite size_mul // -?size_poly_eq0 pE // -size_exp (polySpred power0) addnS.
Qed.

Section Local.
Variables (K : fieldType) (n : nat) (H : 'M[{poly K}]_n) (z : K).
Local Notation r := (generic_rank H).
Local Notation at_z := (map_mx (horner_eval z)).

Lemma rank_by_rows c (A : 'M[K]_(n, c)) (P : pred 'I_n) : (forall i j, ~~ P i -> A i j = 0) -> (\rank A <= #|P|)%N.
Proof.
move=> zero; apply: leq_trans (rank_leq_row (rowsub (@enum_val _ (mem P)) A)); apply/mxrankS/row_subP => i.
have [Pi|outside] := boolP (P i); last by rewrite (_ : row i A = 0) ?sub0mx //; apply/rowP => j; rewrite !mxE zero.
by rewrite -(enum_rankK_in (A := mem P) Pi Pi) -row_rowsub row_sub.
Qed.

(* In Smith's coordinates such vectors are zero at z wherever the diagonal has an order of at most b. *)
Lemma divisible_rank c (V : 'M_(n, c)) b : (forall i j, ('X - z%:P) ^+ b.+1 %| (H *m V) i j) ->
  (\rank (at_z V) <= n - r + above b (mkseq (factor_order H z) r))%N.
Proof.
move=> divides; have [d Hd chain] := smith_form H; have order := factor_order_smith z Hd chain.
case: Hd => U [W [_ uW dE]]; rewrite -[V](mulKVmx uW) map_mxM (leq_trans (mxrankM_maxr _ _)) //.
pose P i := (r <= i)%N || (b < factor_order H z i)%N; apply: leq_trans (@rank_by_rows _ _ (P \o val) _) _.
  move=> i j; rewrite /= negb_or -ltnNge => /andP[/order[d0 ->]]; rewrite mxE; apply: contraNeq => nonroot.
  have : ('X - z%:P) ^+ b.+1 %| (diagonal n d *m (invmx W *m V)) i j.
    rewrite dE mulmxA mulmxK // -mulmxA mxE.
    by elim/big_ind: _ => [|? ?|l _]; [exact: dvdp0|exact: dvdp_add|exact: dvdp_mull].
  rewrite mul_diag_mx mxE [X in X * _]mxE Gauss_dvdpl ?root_le_mu //.
  by rewrite coprimep_expl // coprimep_sym coprimep_XsubC.
rewrite -sum1_card (eq_bigl (P \o val)) // -(big_mkord P (fun=> 1%N)) sum1_count /index_iota subn0.
rewrite -{1}(subnKC (rank_leq_row _ : (r <= n)%N)) iotaD count_cat addnC leq_add //.
  by rewrite (leq_trans (count_size _ _)) ?size_iota.
by rewrite /above count_map; apply/eq_leq/eq_in_count => i; rewrite mem_iota /P /=; lia.
Qed.

Variables (d : nat) (M : 'M[K]_d).
Hypotheses (map : has_map H M) (z0 : z != 0).

Definition jordan_blocks := mkseq (block_size M z) d.

Lemma sum_jordan_blocks : sumn jordan_blocks = \mu_z (char_poly M).
Proof. by rewrite mu_characteristic sumnE big_map /index_iota subn0. Qed.

Lemma above_orders b : above b (mkseq (factor_order H z) r) = above b jordan_blocks.
Proof.
have pad m e : (forall i, m <= i -> block_size M z i = 0)%N ->
    above b (mkseq (block_size M z) (m + e)) = above b (mkseq (block_size M z) m).
  move=> late; rewrite /above !count_map iotaD count_cat addnC (@eq_in_count _ _ pred0) ?count_pred0 //.
  by move=> i /[!mem_iota]/andP[/late /= ->].
rewrite -(pad d r) => [|i]; last exact: block_size_late.
rewrite addnC pad => [|i late]; last by rewrite (map_block map) ltnNge late andbF.
rewrite /above -count_rev; congr count; apply: (@eq_from_nth _ 0%N) => [|i]; rewrite size_rev !size_mkseq // => ir.
by rewrite nth_rev size_mkseq // !nth_mkseq ?(map_block map) ?z0 ?ir //; lia.
Qed.

(* The first g columns of V solve H, and the column for a block b does so modulo f^b. *)
Definition solves_modulo g f (blocks : seq nat) (V : 'M_(n, g + size blocks)) :=
  H *m lsubmx V = 0 /\ forall i (j : 'I_(size blocks)), f ^+ nth 0%N blocks j %| (H *m rsubmx V) i j.

Theorem blocks_at_least g f blocks V b : (r + g)%N = n -> f != 0 -> @solves_modulo g f blocks V ->
  \rank (at_z V) = (g + size blocks)%N -> (above b [seq s * \mu_z f | s <- blocks] <= above b jordan_blocks)%N.
Proof.
move=> nullity f0 [gauge divides] /eqP full; pose large (j : 'I_(size blocks)) := (b < nth 0 blocks j * \mu_z f)%N.
pose pick (j : 'I_(g + #|large|)) := unsplit (match split j with inl a => inl a | inr a => inr (enum_val a) end).
have inj : injective pick.
  move=> i j /(can_inj unsplitK) same; apply: (can_inj splitK).
  by case: (split i) (split j) same => a [] a' // [] => [|/enum_val_inj] ->.
have -> : above b [seq s * \mu_z f | s <- blocks]%N = #|large|.
  by rewrite /above count_map -sum1_count (big_nth 0%N) big_mkord sum1_card.
rewrite -above_orders -(leq_add2l g) {2}(_ : g = n - r)%N; last by lia.
apply: leq_trans (@divisible_rank _ (colsub pick V) _ _) => [|i j].
  rewrite map_mxsub -[at_z V]mulmx1 -mulmx_colsub eqmxMfull //; apply/mulmx1_min_rank.
  rewrite (_ : 1%:M = rowsub pick 1%:M *m colsub pick 1%:M *m 1%:M :> 'M[K]_(g + #|large|)) //.
  by rewrite mulmx1 -mxsub_mul mulmx1; apply/matrixP => i j; rewrite !mxE inj_eq.
rewrite mulmx_colsub mxE -[V]hsubmxK mul_mx_row gauge /pick; case: split => a /=.
  by rewrite row_mxEl mxE dvdp0.
by rewrite row_mxEr (dvdp_trans _ (divides _ _)) // root_le_mu ?expf_neq0 // mu_exp mulnC; apply: (enum_valP a).
Qed.

End Local.
Arguments solves_modulo {K n} H g f blocks V.

Section Branches.
Variables (C : closedFieldType) (n : nat) (H : 'M[{poly C}]_n) (d : nat) (M : 'M[C]_d) (g : nat).
Variables (I : finType) (f : I -> {poly C}) (blocks : I -> seq nat) (V : forall i, 'M[{poly C}]_(n, g + size (blocks i))).
Hypotheses (map : has_map H M) (nullity : (generic_rank H + g)%N = n).
Hypotheses (ends : forall i, ~~ root (f i) 0) (solves : forall i, solves_modulo H g (f i) (blocks i) (V i)).
Hypothesis independent : forall i z, root (f i) z -> \rank (map_mx (horner_eval z) (V i)) = (g + size (blocks i))%N.
Hypothesis apart : forall i j z, root (f i) z -> root (f j) z -> i = j.
Hypothesis degree : (\sum_i (size (f i)).-1 * sumn (blocks i))%N = d.

Let product := \prod_i f i ^+ sumn (blocks i).
Let f0 i : f i != 0. Proof. by apply: contraNneq (ends i) => ->; apply: root0. Qed.
Let product0 : product != 0. Proof. by apply/prodf_neq0 => i _; apply: expf_neq0. Qed.

Let order i z : root (f i) z -> \mu_z product = sumn [seq s * \mu_z (f i) | s <- blocks i]%N.
Proof.
move=> fz; rewrite mu_prod // (bigD1 i) //= big1 => [|j other].
  by rewrite addn0 mu_exp mulnC !sumnE big_map big_distrl.
by rewrite mu_exp muNroot //; apply: contraNN other => /apart/(_ fz)->.
Qed.

Let nonzero i z : root (f i) z -> z != 0. Proof. by apply: contraTneq => ->. Qed.

Let compare i z (fz : root (f i) z) :=
  above_leqif (fun b => blocks_at_least map (nonzero fz) b nullity (f0 i) (solves i) (independent fz)).

Theorem branches_polynomial : char_poly M %= \prod_i f i ^+ sumn (blocks i).
Proof.
rewrite eqp_sym -dvdp_size_eqp.
  by rewrite size_char_poly size_powers // degree.
apply: dvdp_by_mu => // [|z]; first exact/monic_neq0/char_poly_monic.
rewrite /root horner_prod => /prodf_eq0[i _]; rewrite horner_exp expf_eq0 => /andP[_ fz].
by rewrite (order fz) -sum_jordan_blocks (compare fz).1.
Qed.

Lemma branches_order z : \mu_z (char_poly M) = \mu_z (\prod_i f i ^+ sumn (blocks i)).
Proof. by have /eqpf_eq[c c0 ->] := branches_polynomial; rewrite mu_mulC. Qed.

Lemma branches_above i z b : root (f i) z -> above b [seq s * \mu_z (f i) | s <- blocks i]%N = above b (jordan_blocks z M).
Proof. by move=> fz; apply: (compare fz).2; rewrite sum_jordan_blocks branches_order (order fz). Qed.

(* At a simple root of f the Jordan blocks are the given ones. *)
Theorem branches_blocks i z : root (f i) z ->
  perm_eq [seq b <- [seq s * \mu_z (f i) | s <- blocks i] | 0 < b]%N [seq b <- jordan_blocks z M | 0 < b]%N.
Proof. by move=> fz; apply: above_perm => b; apply: branches_above. Qed.

End Branches.

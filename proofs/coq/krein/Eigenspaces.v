(* The generalised eigenspaces of a complex matrix, their dimensions, and the matrices that are a number on each. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv matrix mxalgebra mxpoly.
From Dlce Require Import Compat Statement Matrices Dimension Cyclic.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Belongs.
Variables (K : fieldType) (n : nat) (M : 'M[K]_n).
Implicit Types (S T U : pred K) (u v : 'cV[K]_n).

(* The sum of the generalised eigenspaces at the numbers in S: a product of factors M - z with z in S takes v to zero.
   *)
Inductive belongs S : 'cV[K]_n -> Prop :=
| belongs0 : belongs S 0
| belongs_step z v : S z -> belongs S (M *m v - z *: v) -> belongs S v.

Definition spans_eigenspaces S k (E : 'M_(n, k)) := forall v, in_range E v <-> belongs S v.

Lemma belongs_commute S X v : M *m X = X *m M -> belongs S v -> belongs S (X *m v).
Proof.
move=> MX; elim=> [|z u Sz _ IH]; first by rewrite mulmx0; apply: belongs0.
by apply: (belongs_step Sz); rewrite mulmxA MX -mulmxA scalemxAr -mulmxBr.
Qed.

Lemma belongsZ S a v : belongs S v -> belongs S (a *: v).
Proof. by rewrite -mul_scalar_mx; apply/belongs_commute/scalar_mxC. Qed.

Lemma belongs_shift S z v : belongs S v -> belongs S (M *m v - z *: v).
Proof. by rewrite -mul_scalar_mx -mulmxBl; apply: belongs_commute; rewrite mulmxBl mulmxBr scalar_mxC. Qed.

Lemma belongsD S u v : belongs S u -> belongs S v -> belongs S (u + v).
Proof.
move=> Su; elim: Su v => [|z w Sz _ IH] v Sv; first by rewrite add0r.
by apply: (belongs_step Sz); rewrite mulmxDr scalerDr opprD addrACA; apply/IH/belongs_shift.
Qed.

Lemma belongs_cancel T U z v : belongs T v -> ~~ T z -> belongs U (M *m v - z *: v) -> belongs U v.
Proof.
move=> + other; elim=> [_|t u Tt _ IH Uu]; first exact: belongs0.
have apart : t - z != 0 by rewrite subr_eq0; apply: contraNneq other => <-.
have -> : u = (t - z)^-1 *: (M *m u - z *: u + -1 *: (M *m u - t *: u)).
  by rewrite scaleN1r opprB [X in _ *: X]addrC addrA subrK -scalerBl scalerK.
apply/belongsZ/(belongsD Uu)/belongsZ/IH; have := belongs_shift t Uu.
by rewrite !mulmxBr !scalerBr -!scalemxAr !scalerA (mulrC t) !opprD addrACA.
Qed.

Lemma belongs_meet S T U v : belongs S v -> belongs T v -> (forall z, S z -> T z -> U z) -> belongs U v.
Proof.
move=> + + both; elim=> [_|z u Sz _ IH Tu]; first exact: belongs0.
have := IH (belongs_shift z Tu); have [/(both _ Sz)|] := boolP (T z); [exact: belongs_step|exact: belongs_cancel].
Qed.

Lemma belongs_sub S T v : belongs S v -> (forall z, S z -> T z) -> belongs T v.
Proof. by move=> Sv ST; apply: (belongs_meet Sv Sv) => z /ST. Qed.

Lemma belongs_apart S T v : belongs S v -> belongs T v -> (forall z, S z -> ~~ T z) -> v = 0.
Proof. by move=> Sv Tv ST; have [z /ST/negPf->||] := belongs_meet (U := pred0) Sv Tv. Qed.

Lemma belongs_eigenvector z v : M *m v = z *: v -> belongs (pred1 z) v.
Proof. by move=> Mv; apply: (@belongs_step _ z); rewrite /= ?Mv ?subrr //; apply: belongs0. Qed.

End Belongs.

Section Eigenspaces.
Variables (C : numClosedFieldType) (n : nat) (M : 'M[C]_n.+1).
Local Notation belongs := (belongs M).
Implicit Types (S : pred C) (f g : C -> C) (v : 'cV[C]_n.+1).

Lemma char_poly_splits m (A : 'M[C]_m) : {s | char_poly A = \prod_(z <- s) ('X - z%:P)}.
Proof. by have [s] := closed_field_poly_normal (char_poly A); rewrite (eqP (char_poly_monic A)) scale1r; exists s. Qed.

Let roots := sval (char_poly_splits M).
Let rootsE : char_poly M = \prod_(z <- roots) ('X - z%:P) := svalP (char_poly_splits M).

Lemma belongs_product S s v : horner_mx M (\prod_(z <- s | S z) ('X - z%:P)) *m v = 0 -> belongs S v.
Proof.
elim: s v => [|z s IH] v; first by rewrite big_nil rmorph1 mul1mx => ->; apply: belongs0.
rewrite big_cons; case: ifP => [Sz|_ /IH //]; rewrite mulrC rmorphM rmorphB /= horner_mx_X horner_mx_C -mulmxA.
by rewrite mulmxBl mul_scalar_mx => /IH; apply: belongs_step.
Qed.

Lemma belongs_all v : belongs (eigenvalue M) v.
Proof.
apply: (@belongs_product _ roots); rewrite big_seq_cond (eq_bigl (mem roots)) => [|z].
  by rewrite -big_seq -rootsE Cayley_Hamilton mul0mx.
by rewrite eigenvalue_root_char rootsE root_prod_XsubC andbb.
Qed.

Lemma projection_exists S : {P : 'M_n.+1 | forall v, belongs S (P *m v) /\ belongs (predC S) (v - P *m v)}.
Proof.
pose part (T : pred C) := \prod_(z <- roots | T z) ('X - z%:P).
have /Bezout_eq1_coprimepP/sig_eqW[[a b] /= one] : coprimep (part S) (part (predC S)).
  apply: (big_ind (coprimep _)) => [|f g|z other]; [exact: coprimep1|by rewrite coprimepMr => ->|].
  by rewrite coprimep_XsubC /part -big_filter root_prod_XsubC mem_filter negb_and [~~ _]other.
have zero h : horner_mx M (part S * part (predC S) * h) = 0.
  by rewrite rmorphM /= -[part S * _](bigID S xpredT) -rootsE Cayley_Hamilton mul0r.
exists (horner_mx M (b * part (predC S))) => v; split; apply: (@belongs_product _ roots); rewrite -/(part _).
  by rewrite mulmxA mulmxE -rmorphM (mulrC b) mulrA /= zero mul0mx.
rewrite -{1}[v]mul1mx -mulmxBl mulmxA mulmxE idmxE -(rmorph1 [rmorphism of horner_mx M]) -rmorphB -rmorphM -one addrK.
by rewrite mulrC -mulrA mulrC /= zero mul0mx.
Qed.

Let onto z := sval (projection_exists (pred1 z)).

Lemma by_eigenspaces (P : 'cV_n.+1 -> Prop) : P 0 -> (forall u v, P u -> P v -> P (u + v)) ->
  (forall z v, eigenvalue M z -> belongs (pred1 z) v -> P v) -> forall v, P v.
Proof.
move=> P0 PD each v; have : belongs (mem roots) v.
  by apply: belongs_sub (belongs_all v) _ => z; rewrite eigenvalue_root_char rootsE root_prod_XsubC.
have one z u : belongs (pred1 z) u -> P u.
  have [|other zu] := boolP (eigenvalue M z); first exact: each.
  by rewrite (belongs_apart zu (belongs_all u)) // => _ /eqP->.
elim: (roots) v => [|z s IH] v sv; first by rewrite (belongs_apart sv sv).
have [own rest] := svalP (projection_exists (pred1 z)) v; rewrite -(subrK (onto z *m v) v).
apply/PD/(one z)/own/IH; apply: (belongs_meet (T := mem (z :: s)) rest) => [|w /= /negPf]; last by rewrite inE => ->.
by rewrite -scaleN1r; apply/(belongsD sv)/belongsZ/(belongs_sub own) => _ /eqP->; apply: mem_head.
Qed.

Lemma eigenspaces_ext m (A B : 'M_(m, n.+1)) :
  (forall z v, eigenvalue M z -> belongs (pred1 z) v -> A *m v = B *m v) -> A = B.
Proof.
by move=> same; apply: mulmx_ext; elim/by_eigenspaces=> [|u v|]; rewrite ?mulmx0 // !mulmxDr => -> ->.
Qed.

Lemma scaling_exists f : {F : 'M_n.+1 | forall z v, belongs (pred1 z) v -> F *m v = f z *: v}.
Proof.
exists (\sum_(z <- undup roots) f z *: onto z) => z v zv; have [|other] := boolP (eigenvalue M z); last first.
  by rewrite (belongs_apart zv (belongs_all v)) ?mulmx0 ?scaler0 // => _ /eqP->.
have ontoE w : onto w *m v = if w == z then v else 0.
  have [own rest] := svalP (projection_exists (pred1 w)) v; rewrite -/(onto w) in own rest; case: eqP => [wz|/eqP wz].
    apply/esym/subr0_eq/(belongs_apart (S := pred1 w) _ rest) => [|x /= -> //].
    by rewrite -scaleN1r; apply/belongsD/belongsZ/own; rewrite wz.
  apply: (belongs_apart (T := predC (pred1 w)) own) => [|x /= -> //].
  rewrite -[_ *m v](subKr v) -scaleN1r; apply/belongsD/belongsZ/rest/(belongs_sub zv) => _ /eqP-> /=.
  by rewrite eq_sym.
rewrite eigenvalue_root_char rootsE root_prod_XsubC -mem_undup => root.
rewrite mulmx_suml (bigD1_seq z) ?undup_uniq //= big1 => [|w /negPf wz]; rewrite -scalemxAl ontoE ?wz ?scaler0 //.
by rewrite eqxx addr0.
Qed.

(* It is the number f z on the generalised eigenspace at z. *)
Definition scaling f := sval (scaling_exists f).
Definition eigenprojection S := scaling (fun z => (S z)%:R).

Lemma scalingE f z v : belongs (pred1 z) v -> scaling f *m v = f z *: v.
Proof. exact: (svalP (scaling_exists f)). Qed.

Lemma eq_scaling f g : (forall z, eigenvalue M z -> f z = g z) -> scaling f = scaling g.
Proof. by move=> fg; apply: eigenspaces_ext => z v /fg same zv; rewrite !(scalingE _ zv) same. Qed.

Lemma scaling_const a : scaling (fun=> a) = a%:M.
Proof. by apply: eigenspaces_ext => z v _ zv; rewrite (scalingE _ zv) mul_scalar_mx. Qed.

Lemma scalingD f g : scaling f + scaling g = scaling (fun z => f z + g z).
Proof. by apply: eigenspaces_ext => z v _ zv; rewrite mulmxDl !(scalingE _ zv) scalerDl. Qed.

Lemma scalingN f : - scaling f = scaling (fun z => - f z).
Proof. by apply: eigenspaces_ext => z v _ zv; rewrite mulNmx !(scalingE _ zv) scaleNr. Qed.

Lemma scalingM f g : scaling f *m scaling g = scaling (fun z => f z * g z).
Proof.
by apply: eigenspaces_ext => z v _ zv; rewrite -mulmxA !(scalingE _ zv) -scalemxAr (scalingE _ zv) scalerA mulrC.
Qed.

Lemma scaling_commute X f : M *m X = X *m M -> X *m scaling f = scaling f *m X.
Proof.
move=> MX; apply: eigenspaces_ext => z v _ zv.
by rewrite -!mulmxA (scalingE _ zv) (scalingE _ (belongs_commute MX zv)) scalemxAr.
Qed.

Lemma belongs_projection S v : belongs S (eigenprojection S *m v).
Proof.
elim/by_eigenspaces: v => [|u v|z v _ zv]; rewrite ?mulmx0 ?mulmxDr ?(scalingE _ zv);
  [exact: belongs0|exact: belongsD|].
by case Sz: (S z); rewrite ?scale0r ?scale1r; [apply: belongs_sub zv _ => _ /eqP->|apply: belongs0].
Qed.

Lemma projection_complement S : eigenprojection S + eigenprojection (predC S) = 1%:M.
Proof. by rewrite scalingD -scaling_const; apply: eq_scaling => z _ /=; case: (S z); rewrite ?addr0 ?add0r. Qed.

Lemma projection_kernel S v : eigenprojection S *m v = 0 <-> belongs (predC S) v.
Proof.
split=> [v0|other].
  by rewrite -[v]mul1mx -(projection_complement S) mulmxDl v0 add0r; apply: belongs_projection.
by apply: belongs_apart (belongs_projection S v) (belongs_commute (scaling_commute _ _) other) _ => // z /= ->.
Qed.

Theorem projection_spans S : spans_eigenspaces M S (eigenprojection S).
Proof.
move=> v; split=> [[c ->]|Sv]; first exact: belongs_projection.
exists v; rewrite -[LHS]mul1mx -(projection_complement S) mulmxDl [X in _ + X](projection_kernel _ _).2 ?addr0 //.
by apply: belongs_sub Sv _ => z /= ->.
Qed.

(* What commutes with M and takes each eigenvector to zero is nilpotent. *)
Lemma eigenvectors_nilpotent N : M *m N = N *m M -> (forall z v, M *m v = z *: v -> N *m v = 0) -> exists k, N ^+ k = 0.
Proof.
move=> MN kills; have more k l v : (k <= l)%N -> N ^+ k *m v = 0 -> N ^+ l *m v = 0.
  by move=> /subnK<- v0; rewrite exprD -mulmxA v0 mulmx0.
suff dies v : exists k, N ^+ k *m v = 0.
  have [k each] := fin_all_exists (fun j => dies (delta_mx j ord0)).
  by exists (\max_j k j)%N; apply/trmx_inj/row_matrixP => j; rewrite -!tr_col !colE (more _ _ _ (leq_bigmax j)) ?mul0mx.
elim: (belongs_all v) => [|z u _ _ [k u0]]; first by exists 0%N; rewrite mulmx0.
exists k.+1; rewrite exprS -mulmxA (kills z) // mulmxA [M *m _](commrX k MN) -mulmxA scalemxAr.
by apply/subr0_eq; rewrite -mulmxBr.
Qed.

Let same_roots (s r : seq C) : \prod_(z <- s) ('X - z%:P) = \prod_(z <- r) ('X - z%:P) -> perm_eq s r.
Proof.
elim: s r => [[] // z r /(congr1 (root^~ z))|z s IH r same]; first by rewrite !root_prod_XsubC mem_head.
have /perm_to_rem zr : z \in r by rewrite -root_prod_XsubC -same root_prod_XsubC mem_head.
rewrite (permPr zr) perm_cons IH //; apply: (mulfI (monic_neq0 (monicXsubC z))).
by rewrite (perm_big _ zr) !big_cons in same.
Qed.

Let restricted S k : has_dim (belongs S) k -> exists (E : 'M_(n.+1, k)) (A : 'M_k) s,
  [/\ spans_eigenspaces M S E, M *m E = E *m A, char_poly A = \prod_(z <- s) ('X - z%:P) & all S s].
Proof.
case=> E rankE spans; have [_ [c ->]|A ME] := @range_factor _ _ _ _ E (M *m E).
  by rewrite -mulmxA -spans; apply: belongs_commute => //; apply/spans; exists c.
have [s sE] := char_poly_splits A; exists E, A, s; split=> // [v|]; first by rewrite spans.
apply/allP => z; rewrite -root_prod_XsubC -sE /char_poly -det_tr linearB /= tr_scalar_mx map_trmx.
rewrite -eigenvalue_root_char.
case/eigenvalueP=> c /(congr1 trmx); rewrite trmx_mul trmxK trmxZ => Ac; apply: contraR => other.
rewrite -trmx_eq0; apply/eqP/(full_rank_inj rankE); rewrite mulmx0.
apply: (@belongs_apart _ _ M (pred1 z) S) => [||_ /eqP-> //]; last by apply/spans; exists c^T.
by apply: belongs_eigenvector; rewrite mulmxA ME -mulmxA Ac scalemxAr.
Qed.

Theorem eigenspaces_dim S s : char_poly M = \prod_(z <- s) ('X - z%:P) -> has_dim (belongs S) (count S s).
Proof.
move=> sE; have [a [b [kernel image sizes]]] := has_dim_split (eigenprojection S) (has_dim_all C n.+1).
have {}image : has_dim (belongs S) b by apply: has_dim_ext image _ => v; rewrite -projection_spans; split=> -[c];
  exists c.
have /restricted[E [A [r [spans MA rE out]]]] : has_dim (belongs (predC S)) a.
  by apply: has_dim_ext kernel _ => v; rewrite projection_kernel; split=> [[]|].
have [E' [A' [r' [spans' MA' rE' inside]]]] := restricted image; suff -> : count S s = b by [].
have /same_roots/permP-> : \prod_(z <- s) ('X - z%:P) = \prod_(z <- r ++ r') ('X - z%:P).
  rewrite -sE big_cat /= -rE -rE' -(@char_poly_similar _ _ _ (row_mx E E') (block_mx A 0 0 A') M sizes).
  - by rewrite /char_poly char_block_diag_mx det_ublock.
  - have [v _|X XE] := @range_factor _ _ _ _ (row_mx E E') 1%:M; last by apply/row_freeP; exists X.
    have /spans[c cE] := belongs_projection (predC S) v; have /spans'[c' cE'] := belongs_projection S v.
    by exists (col_mx c c'); rewrite mul_row_col -cE -cE' addrC -mulmxDl projection_complement mul1mx.
  by rewrite mul_row_block mul_mx_row MA MA'; expand.
have := size_char_poly A'; rewrite rE' size_prod_XsubC count_cat => -[<-].
by move: out inside; rewrite all_predC has_count -eqn0Ngt all_count => /eqP-> /eqP.
Qed.

End Eigenspaces.

Lemma belongs_roots (C : numClosedFieldType) n (M : 'M[C]_n) (S T : pred C) v :
  (forall z, eigenvalue M z -> S z -> T z) -> belongs M S v -> belongs M T v.
Proof.
case: n => [|n] in M v * => ST; first by rewrite [v]flatmx0 => _; apply: belongs0.
by move/(belongs_meet (belongs_all M v)); apply.
Qed.

(* lemma:block-form: each matrix has one reduced echelon form, and the block form keeps it. *)
From mathcomp Require Import all_ssreflect fingroup perm ssralg matrix mxalgebra zify.
From Dlce Require Import BlockForm.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Echelon.
Variables (K : fieldType) (m n : nat).
Implicit Types (M E : 'M[K]_(m, n)) (i : 'I_m) (j : 'I_n).

(* The first entry of row i that is not zero is in column j. *)
Definition leads_at E i j := E i j != 0 /\ forall j', (j' < j)%N -> E i j' = 0.

(* The entry is 1 and alone in its column, and each row above it leads further left. *)
Definition reduced_at E i j :=
  (forall i', E i' j = (i' == i)%:R) /\ forall i', (i' < i)%N -> exists2 j' : 'I_n, (j' < j)%N & leads_at E i' j'.

Definition reduced_echelon E := forall i j, leads_at E i j -> reduced_at E i j.

(* E has the row space of M. *)
Definition echelon_form_of M E := reduced_echelon E /\ (E :=: M)%MS.

Lemma leads_exists E i j : E i j != 0 -> exists2 j' : 'I_n, (j' <= j)%N & leads_at E i j'.
Proof.
move=> Eij; have [first ? least] := @arg_minnP _ j (fun j => E i j != 0) val Eij.
by exists first; [apply: least|split=> // j'; apply: contraTeq => /least; rewrite -leqNgt].
Qed.

Lemma leads_unique E i j j' : leads_at E i j -> leads_at E i j' -> j = j'.
Proof. by move=> [/eqP ? early] [/eqP ? early']; case: (ltngtP j j') => [/early'|/early|/val_inj]. Qed.

Lemma pivot_coefficient E (C : 'M_m) i k j : reduced_echelon E -> leads_at E k j -> (C *m E) i j = C i k.
Proof.
move=> reduced /reduced[alone _]; rewrite mxE (bigD1 k) //= alone eqxx mulr1 big1 ?addr0 // => k' /negPf other.
by rewrite alone other mulr0.
Qed.

Lemma leads_in_span M E i j : reduced_echelon E -> (M <= E)%MS -> leads_at M i j -> exists k, leads_at E k j.
Proof.
move=> reduced /submxP[C ->] [+ early]; rewrite mxE.
have [k|none] := pickP (fun k => C i k * E k j != 0); last by rewrite big1 ?eqxx // => k _; apply/eqP/negbFE/none.
rewrite mulf_eq0 negb_or => /andP[/eqP Cik /leads_exists[j' + lead]] _.
rewrite leq_eqVlt => /predU1P[/val_inj<-|/early]; first by exists k.
by rewrite (pivot_coefficient _ _ reduced lead).
Qed.

Lemma same_leads E E' i j :
  reduced_echelon E -> reduced_echelon E' -> (E :=: E')%MS -> leads_at E i j -> leads_at E' i j.
Proof.
have [c] := ubnP j; elim: c E E' i j => // c IH E E' i j jc reduced reduced' same lead.
have [|i' lead'] := leads_in_span reduced' _ lead; first by rewrite same.
case: (ltngtP i i') => [/(reduced' _ _ lead').2|/(reduced _ _ lead).2|/val_inj-> //] [j' less other].
  have /(leads_unique lead) jj' := IH _ _ _ _ (leq_trans less jc) reduced' reduced (eqmx_sym same) other.
  by rewrite jj' ltnn in less.
by have := less; rewrite (leads_unique lead' (IH _ _ _ _ (leq_trans less jc) reduced reduced' same other)) ltnn.
Qed.

Theorem echelon_form_unique M E E' : echelon_form_of M E -> echelon_form_of M E' -> E = E'.
Proof.
move=> [reduced EM] [reduced' E'M]; have same := eqmx_trans E'M (eqmx_sym EM).
have /submxP[C EC] : (E <= E')%MS by rewrite same.
rewrite -[RHS]mul1mx EC; apply/matrixP => i j; rewrite !mxE; apply: eq_bigr => k _.
have [->|/leads_exists[j' _ lead]] := eqVneq (E' k j) 0; first by rewrite !mulr0.
by rewrite -(pivot_coefficient _ _ reduced' lead) -EC (reduced _ _ (same_leads reduced' reduced same lead)).1 mxE.
Qed.

(* Row operations make column j a unit vector. They change no column that is zero in row i. *)
Lemma unit_column E i j : E i j != 0 -> exists E',
  [/\ (E' :=: E)%MS, forall k, E' k j = (k == i)%:R & forall k j', E i j' = 0 -> E' k j' = E k j'].
Proof.
move=> pivot; pose w := \col_k (E k j - (k == i)%:R); pose E' := E - w *m ((E i j)^-1 *: row i E).
have entry k j' : E' k j' = E k j' - (E k j - (k == i)%:R) * (E i j' / E i j).
  by rewrite !mxE big_ord_recl big_ord0 addr0 !mxE [_^-1 * _]mulrC.
exists E'; split=> [|k|k j' zero]; last 2 first.
- by rewrite entry divff // mulr1 subKr.
- by rewrite entry zero mul0r mulr0 subr0.
apply/eqmxP; rewrite addmx_sub ?eqmx_opp ?mulmx_sub ?scalemx_sub ?row_sub //=.
suff {1}-> : E = E' + w *m row i E' by rewrite addmx_sub // mulmx_sub // row_sub.
rewrite (_ : row i E' = (E i j)^-1 *: row i E) ?subrK //; apply/rowP => j'.
by rewrite mxE entry !mxE eqxx mulrBl mul1r [E i j * _]mulrC divfK // subKr mulrC.
Qed.

Theorem echelon_form_exists M : exists E, echelon_form_of M E.
Proof.
suff /(_ n)[E ? reduced] c : exists2 E, (E :=: M)%MS & forall i j, (j < c)%N -> leads_at E i j -> reduced_at E i j.
  by exists E; split=> // i j; apply: reduced.
elim: c => [|c [E EM reduced]]; first by exists M.
pose unled i := [forall (j : 'I_n | (j < c)%N), E i j == 0].
have [[low j] /and3P[/= /eqP jc low_unled pivot]|none] :=
  pickP (fun p : 'I_m * 'I_n => [&& p.2 == c :> nat, unled p.1 & E p.1 p.2 != 0]); last first.
  exists E => // i j; rewrite ltnS leq_eqVlt => /predU1P[jc [Eij early]|/reduced]; last exact.
  by case/and3P: (none (i, j)); rewrite /= Eij jc; split=> //; apply/forall_inP => j'; rewrite -jc => /early->.
have [top top_unled highest] := arg_minnP val low_unled.
have zero i j' : unled i -> (j' < c)%N -> E i j' = 0 by move=> /forall_inP all /all/eqP.
have [|E' [E'E alone kept]] := @unit_column (xrow top low E) top j; first by rewrite mxE tpermL.
have {}kept i j' : (j' < c)%N -> E' i j' = E i j'.
  by move=> less; rewrite kept mxE ?tpermL; [case: tpermP => // ->; rewrite !zero|apply: zero].
have leadsE i j' : (j' < c)%N -> leads_at E' i j' <-> leads_at E i j'.
  move=> less; rewrite /leads_at kept //.
  by split=> -[? early]; split=> // k kj; rewrite -(early k kj) kept // (ltn_trans kj).
exists E' => [|i j'].
  by apply: eqmx_trans E'E (eqmx_trans _ EM); rewrite xrowE; apply: eqmxMfull; rewrite row_full_unit unitmx_perm.
rewrite ltnS leq_eqVlt -{1}jc => /predU1P[/val_inj-> [+ _]|less].
  rewrite alone; have [-> _|] := eqVneq i top; last by rewrite eqxx.
  split=> // i' above; have /forall_inPn[k kc /leads_exists[k' k'k]] : ~~ unled i'.
    by apply: contraTN above => /highest; rewrite -leqNgt.
  by have less := leq_ltn_trans k'k kc; exists k'; rewrite ?jc ?leadsE.
case/(leadsE _ _ less)/(reduced _ _ less) => column above; split=> [i'|i' /above[k kj ?]]; first by rewrite kept.
by exists k; rewrite // leadsE // (ltn_trans kj).
Qed.

End Echelon.

Section BlockEchelon.
Variables (K F : fieldType) (d' : nat).
Local Notation d := d'.+1.
Variable multiplication : {rmorphism K -> 'M[F]_d}.
Local Notation block_form := (block_form multiplication).

(* Line s of block i. *)
Let line m (i : 'I_m) (s : 'I_d) : 'I_(\sum_(k < m) d) := @tagnat.Rank m (fun=> d) i s.

Let lineP m (r : 'I_(\sum_(k < m) d)) : exists i s, r = line i s.
Proof. by exists (tagnat.sig1 r), (tagnat.sig2 r); rewrite /line tagnat.sig2K. Qed.

Let line_lt m (i i' : 'I_m) s s' : (line i s < line i' s')%N = (i < i')%N || (i == i') && (s < s')%N.
Proof.
have place (k : 'I_m) t : line k t = (k * d + t)%N :> nat.
  by rewrite tagnat.RankEsum (big_ord_narrow (ltnW (ltn_ord k))) sum_nat_const card_ord.
by rewrite !place -val_eqE /=; have := ltn_ord s; have := ltn_ord s'; case: (ltngtP i i') => /=; nia.
Qed.

Let entry m n (A : 'M_(m, n)) i j s t : block_form A (line i s) (line j t) = multiplication (A i j) s t.
Proof. by rewrite -[in RHS](mxblockK (fun i j => multiplication (A i j)) i j) [RHS]mxE. Qed.

Theorem block_form_reduced m n (E : 'M_(m, n)) : reduced_echelon E -> reduced_echelon (block_form E).
Proof.
move=> reduced; have column i j i' s t : leads_at E i j ->
    block_form E (line i' s) (line j t) = ((i' == i) && (s == t))%:R.
  by case/reduced=> alone _; rewrite entry alone; case: eqP; rewrite ?rmorph1 ?rmorph0 mxE.
have leads i j s : leads_at E i j -> leads_at (block_form E) (line i s) (line j s).
  move=> lead; split=> [|c]; first by rewrite (column i) // !eqxx oner_neq0.
  have [j' [t ->]] := lineP c; rewrite line_lt => /orP[/lead.2 zero|/andP[/eqP-> ts]].
    by rewrite entry zero rmorph0 mxE.
  by rewrite (column i) // eqxx -val_eqE gtn_eqF.
move=> r c; have [i [s ->]] := lineP r; move=> lead_rc.
have [j lead] : exists j, leads_at E i j.
  have [j [t cE]] := lineP c; suff /leads_exists[j' _ ?] : E i j != 0 by exists j'.
  by apply: contraNneq lead_rc.1 => zero; rewrite cE entry zero rmorph0 mxE.
rewrite (leads_unique lead_rc (leads _ _ s lead)); split=> r'; have [i' [s' ->]] := lineP r'.
  by rewrite (column i) // -[line _ _ == _]val_eqE tagnat.eq_Rank.
rewrite line_lt => /orP[/(reduced _ _ lead).2[j' less /leads ?]|/andP[/eqP-> above]].
  by exists (line j' s'); rewrite // line_lt less.
by exists (line j s'); [rewrite line_lt eqxx above orbT|apply: leads].
Qed.

Theorem block_form_echelon m n (M E : 'M_(m, n)) N :
  echelon_form_of M E -> echelon_form_of (block_form M) N <-> N = block_form E.
Proof.
case=> /block_form_reduced reduced /eqmxP/andP[/submxP[C EC] /submxP[D MD]].
suff form : echelon_form_of (block_form M) (block_form E) by split=> [/echelon_form_unique|->]; first apply.
by split=> //; apply/eqmxP/andP; split; [rewrite EC|rewrite {1}MD]; rewrite block_form_mul submxMl.
Qed.

End BlockEchelon.

(* lemma:sign and lemma:claims: what bounds on a number say about it. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Comparisons.
Variable K : realFieldType.

(* The second part makes the test succeed for every small e. *)
Theorem rounded_sign d (c b cut : 'I_d -> K) e : (forall s, `|b s - cut s| <= e) ->
  let x := \sum_s c s * b s in let near := \sum_s c s * cut s in let error := (\sum_s `|c s|) * e in
  (error < `|near| -> Num.sg x = Num.sg near) /\ (error + error < `|x| -> error < `|near|).
Proof.
move=> close x near error; have small : `|x - near| <= error.
  rewrite -sumrB (le_trans (ler_norm_sum _ _ _)) // /error mulr_suml ler_sum // => s _.
  by rewrite -mulrBr normrM ler_wpM2l.
split=> [/(le_lt_trans small)|large]; last first.
  by rewrite -(ltrD2r error) (lt_le_trans large) // -lerBlDl (le_trans (lerB_dist _ _)).
rewrite ltr_distl; have [positive|negative|zero] := ltrgt0P near.
- by rewrite subrr => /andP[above _]; rewrite !gtr0_sg.
- by rewrite subrr => /andP[_ below]; rewrite !ltr0_sg.
by rewrite subr0 addr0 lt_asym.
Qed.

Theorem claim_by_bounds (x a b v r : K) : a <= x <= b ->
  ((b < v - r) || (v + r < a) -> ~~ (`|x - v| <= r)) /\ ((v - r <= a) && (b <= v + r) -> `|x - v| <= r).
Proof.
case/andP => ax xb; rewrite ler_distl negb_and -!ltNge.
by split=> [/orP[/(le_lt_trans xb)|/lt_le_trans/(_ ax)]->|/andP[/le_trans-> // /(le_trans xb)]]; rewrite ?orbT.
Qed.

End Comparisons.

Theorem claim_by_factor (K : fieldType) (f g : {poly K}) z k : root g z -> g %| f \Po 'X^k -> root f (z ^+ k).
Proof. by rewrite -dvdp_XsubCl => /dvdp_trans/[apply]; rewrite dvdp_XsubCl /root horner_comp hornerXn. Qed.

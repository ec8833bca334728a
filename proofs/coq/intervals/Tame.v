(* lemma:intervals: a real closed field need not be connected. But by Sturm's theorem a count of real roots changes
   only at the roots of one polynomial in the parameter, so it is constant wherever it is locally so. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint interval poly polydiv polyrcf qe_rcf_th zify.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Near.
Variable C : numFieldType.
Implicit Types (a x : C) (P Q : C -> Prop).

Definition near a P := exists2 d, 0 < d & forall x, `|x - a| < d -> P x.

Lemma near_both a P Q : near a P -> near a Q -> near a (fun x => P x /\ Q x).
Proof.
move=> [d d0 dP] [e e0 eQ]; have /orP[de|ed] := real_leVge (gtr0_real d0) (gtr0_real e0).
  by exists d => // x close; split; [apply: dP|apply/eQ/(lt_le_trans close)].
by exists e => // x close; split; [apply/dP/(lt_le_trans close)|apply: eQ].
Qed.

Lemma near_weaken a P Q : near a P -> (forall x, P x -> Q x) -> near a Q.
Proof. by move=> [d d0 dP] PQ; exists d => // x /dP/PQ. Qed.

Lemma near_all (T : eqType) (s : seq T) a (P : T -> C -> Prop) :
  {in s, forall i, near a (P i)} -> near a (fun x => {in s, forall i, P i x}).
Proof.
elim: s => [|i s IH] each; first by exists 1.
have /IH rest : {in s, forall j, near a (P j)} by move=> j js; apply: each; rewrite inE js orbT.
by apply: near_weaken (near_both (each i (mem_head _ _)) rest) _ => x [Pi Ps] j /predU1P[->|/Ps].
Qed.

Lemma near_horner (p : {poly C}) a e : 0 < e -> near a (fun x => `|p.[x] - p.[a]| < e).
Proof.
move=> e0; have /factor_theorem[q qE] : root (p - p.[a]%:P) a by rewrite /root !hornerE subrr.
have [b bound] := poly_disk_bound q (1 + `|a|).
have b0 : 0 < b + 1 by rewrite ltr_wpDl // (le_trans _ (bound 0 _)) // normr0 addr_ge0.
have ball d : 0 < d -> near a (fun x => `|x - a| < d) by exists d.
apply: near_weaken (near_both (ball _ ltr01) (ball _ (divr_gt0 e0 b0))) _ => x [/ltW within].
rewrite ltr_pdivlMr // mulrC; apply: le_lt_trans.
have := congr1 (horner^~ x) qE; rewrite /= hornerM hornerXsubC !hornerE => ->.
rewrite normrM ler_wpM2r // ler_wpDr // bound // -[x](subrK a).
by rewrite (le_trans (ler_normD _ _)) // lerD2r.
Qed.

End Near.

Section Tame.
Variable R : rcfType.
Implicit Types (a b m : R) (c : {poly R}) (p q : {poly {poly R}}).
Local Notation fibre m := (map_poly (horner_eval m)).

Definition tame T (f : R -> T) := exists2 c, c != 0 & forall a b, a <= b -> {in `[a, b], forall m, ~~ root c m} ->
  f a = f b.

Lemma tame_combine c S T U (f : R -> S) (g : R -> T) (op : S -> T -> U) h :
  c != 0 -> tame f -> tame g -> (forall m, ~~ root c m -> h m = op (f m) (g m)) -> tame h.
Proof.
move=> c0 [d d0 df] [e e0 eg] hE; exists (c * (d * e)) => [|a b ab free]; first by rewrite !mulf_neq0.
have each m : m \in `[a, b] -> [/\ ~~ root c m, ~~ root d m & ~~ root e m].
  by move/free; rewrite !rootM !negb_or => /and3P.
have [aI bI] : a \in `[a, b] /\ b \in `[a, b] by rewrite !in_itv /= !lexx ab.
by case/each: aI => /hE-> _ _; case/each: bI => /hE-> _ _; congr op; [apply: df|apply: eg] => // m /each[].
Qed.

Lemma tame_constant T (f : R -> T) t : (forall m, f m = t) -> tame f.
Proof. by move=> fE; exists 1 => [|a b]; rewrite ?oner_eq0 ?fE. Qed.

Lemma tame_sign c : tame (fun m => Num.sg c.[m]).
Proof.
have [->|c0] := eqVneq c 0; first by apply: (@tame_constant _ _ 0) => m; rewrite horner0 sgr0.
by exists c => // a b ab /polyrN0_itv; apply; rewrite in_itv /= lexx ab.
Qed.

Lemma tame_cross p : tame (fun m => crossR (fibre m p)).
Proof.
have [->|] := eqVneq p 0; first by apply: (@tame_constant _ _ 0) => m; rewrite rmorph0 crossR0.
rewrite -lead_coef_eq0 => p0; have sign := tame_sign (lead_coef p).
apply: (tame_combine (op := fun s => variation (Num.sg ((-1) ^+ (size p).-1) * s)) p0 sign sign) => m keeps.
by rewrite /crossR /sgp_minfty /sgp_pinfty size_map_poly_id0 // lead_coef_map_eq // sgrM.
Qed.

Lemma cindexR_scale a (u v : {poly R}) : cindexR (a *: u) v = sgz a * cindexR u v.
Proof. by rewrite mulr_sumr; apply: eq_bigr => x _; rewrite jump_mulCp. Qed.

Lemma cindexR_step a (u v w r : {poly R}) : a != 0 -> a *: u = w * v + r -> (size r < size v)%N ->
  cindexR v u = crossR (u * v) - sgz a * cindexR r v.
Proof.
move=> a0 uE small; rewrite cindexR_rec; congr (_ + _).
have l0 := lc_expn_rscalp_neq0 u v; have v0 : v != 0 by rewrite -size_poly_gt0 (leq_trans _ small).
rewrite /next_mod (modpP (Pdiv.ComRing.rdivp_eq v u)) ?Pdiv.Ring.ltn_rmodp //.
rewrite (modpP uE small) !modpZl !cindexR_scale sgzN mulNr !mulrA.
by rewrite !mulz_sg l0 a0.
Qed.

Lemma tame_cindex p q : tame (fun m => cindexR (fibre m q) (fibre m p)).
Proof.
have [n] := ubnP (size q); elim: n p q => // n IH p q small.
have [->|q0] := eqVneq q 0; first by apply: (@tame_constant _ _ 0) => m; rewrite rmorph0 cindexR0p.
have smaller : (size (p %% q)%R < size q)%N by rewrite ltn_modp.
have l0 : lead_coef q != 0 by rewrite lead_coef_eq0.
pose c := lead_coef q ^+ scalp p q.
have rest : tame (fun m => sgz c.[m] * cindexR (fibre m (p %% q)) (fibre m q)).
  apply: (tame_combine (op := fun s i => sgz s * i) l0 (tame_sign c) (IH q _ (leq_trans smaller small))).
  by move=> m _; rewrite sgz_sgr.
apply: (tame_combine (op := fun i j => i - j) l0 (tame_cross (p * q)) rest) => m keeps.
rewrite rmorphM; apply: (@cindexR_step _ _ _ (fibre m (p %/ q))); first by rewrite horner_exp expf_neq0.
  by rewrite -rmorphM -rmorphD -Pdiv.Idomain.divp_eq /= map_polyZ.
by rewrite [X in (_ < X)%N]size_map_poly_id0 // (leq_ltn_trans (size_poly _ _)).
Qed.

Theorem tame_count p q : tame (fun m => count (fun x => 0 < (fibre m q).[x]) (rootsR (fibre m p))).
Proof.
have query g : tame (fun m => taq (rootsR (fibre m p)) (fibre m g)).
  apply: (tame_combine (op := fun i _ => i) (oner_neq0 _) (tame_cindex p (p^`() * g)) (tame_sign 0)) => m _.
  by rewrite taq_taqR /taqR changes_mods_cindex rmorphM deriv_map.
apply: (tame_combine (op := fun i j => `|(i + j)%R|./2) (oner_neq0 _) (query q) (query (q * q))) => m _.
rewrite rmorphM /=; move: (rootsR _) (fibre m q) => s g.
suff -> : taq s g + taq s (g * g) = (count (fun x => 0 < g.[x]) s).*2 by rewrite doubleK.
rewrite /taq -big_split; elim: s => [|x s IH]; rewrite ?big_nil // big_cons IH /= doubleD PoszD hornerM sgzM.
by case: sgzP.
Qed.

Theorem tame_locally_constant T (f : R -> T) a b :
  tame f -> a <= b -> (forall m, a <= m <= b -> near m (fun x => a <= x <= b -> f x = f m)) -> f a = f b.
Proof.
move=> [c c0 constant].
have gap u v : u <= v -> {in `]u, v[, forall m, ~~ root c m} ->
    near u (fun x => u <= x <= v -> f x = f u) -> near v (fun x => u <= x <= v -> f x = f v) -> f u = f v.
  rewrite le_eqVlt => /predU1P[->//|uv] free [d d0 left] [e e0 right].
  have [ut tv] := midf_lt uv; move: (_ / _) ut tv => t ut tv.
  have [d1 d2] := midf_lt d0; have [e1 e2] := midf_lt e0; move: (_ / _) d1 d2 (_ / _) e1 e2 => d' d1 d2 e' e1 e2.
  pose x := Num.min t (u + d'); pose y := Num.max t (v - e').
  have ux : u < x by rewrite lt_min ut ltrDl.
  have yv : y < v by rewrite gt_max tv ltrBlDr ltrDl.
  have xy : x <= y by rewrite ge_min le_max lexx.
  rewrite -(left x) -?(right y) ?(ltW ux) ?(ltW yv) ?(le_trans xy (ltW yv)) ?(le_trans (ltW ux) xy) //.
  - apply: constant => // m /[!in_itv]/andP[xm my].
    by rewrite free // in_itv /= (lt_le_trans ux) ?(le_lt_trans my).
  - by rewrite distrC gtr0_norm ?subr_gt0 // ltrBlDl -ltrBlDr lt_max ltrD2l ltrN2 e2 orbT.
  by rewrite gtr0_norm ?subr_gt0 // ltrBlDl gt_min ltrD2l d2 orbT.
have : {in `]a, b[, forall m, root c m -> m \in roots c a b} by apply: root_in_roots.
move: (roots c a b) => s; elim: s a b => [|t s IH] a b listed ab local.
  by apply: gap => // [m /listed/contra->||] //; apply: local; rewrite lexx ab.
have part u v : a <= u -> u <= v -> v <= b -> t \notin `]u, v[ -> f u = f v.
  move=> au uv vb outside; apply: IH => // [m inside /listed|m inside].
    case/(_ _)/predU1P => // [|mt]; last by rewrite -mt inside in outside.
    by move: inside; rewrite !in_itv /= => /andP[/(le_lt_trans au)-> /lt_le_trans->].
  have wider x : u <= x <= v -> a <= x <= b by case/andP => /(le_trans au)-> /le_trans->.
  by apply: near_weaken (local m (wider m inside)) _ => x same /wider.
have [/[!in_itv]/andP[/ltW a_t /ltW tb]|] := boolP (t \in `]a, b[); last exact: part.
by rewrite (part a t) ?(part t b) // in_itv /= ltxx ?andbF.
Qed.

End Tame.

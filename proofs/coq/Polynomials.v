(* Two facts about roots. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma roots_fill (K : fieldType) (f : {poly K}) s x :
  f != 0 -> (size f <= (size s).+1)%N -> uniq s -> all (root f) s -> root f x -> x \in s.
Proof.
move=> f0 degree distinct roots fx; apply: contraLR degree => new.
by rewrite -ltnNge (@max_poly_roots _ _ (x :: s)) //= ?fx ?new.
Qed.

Lemma sign_change (K : rcfType) (f : {poly K}) a b : a <= b -> f.[a] * f.[b] <= 0 -> exists2 x, a <= x <= b & root f x.
Proof.
move=> ab; wlog fa : f / f.[a] <= 0 => [below|].
  have [/below //|/ltW fa] := lerP f.[a] 0; rewrite -mulrNN -!hornerN.
  by case/below => [|x]; rewrite ?hornerN ?oppr_le0 // rootN; exists x.
move: fa; rewrite le_eqVlt => /orP[fa _|fa]; first by exists a; rewrite ?lexx.
by rewrite nmulr_rle0 // => fb; apply: poly_ivt; rewrite ?(ltW fa).
Qed.

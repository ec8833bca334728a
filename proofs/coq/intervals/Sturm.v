(* lemma:sturm: the number of real roots of a polynomial, and intervals that hold them all. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly polydiv polyrcf qe_rcf_th.
From Dlce Require Import Compat Polynomials Tame.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Sturm.
Variable R : rcfType.
Implicit Types (f g : {poly R}) (x : R).

Definition sturm_term f g : int := if odd (size f + size g) then sgz (lead_coef f * lead_coef g) else 0.

(* The sum of the terms along a sequence that starts with f and g. *)
Inductive sturm_sum : {poly R} -> {poly R} -> int -> Prop :=
| sturm_end f : sturm_sum f 0 0
| sturm_next f g c n : g != 0 -> c < 0 -> sturm_sum g (c *: (f %% g)) n -> sturm_sum f g (sturm_term f g + n).

Lemma cross_term f g : crossR (f * g) = sturm_term f g.
Proof.
rewrite /sturm_term -lead_coefM; have [->|fg0] := eqVneq (f * g) 0; first by rewrite crossR0 lead_coef0 sgz0 if_same.
have -> : odd (size f + size g) = odd (size (f * g)).-1.
  move: fg0; rewrite mulf_eq0 negb_or => /andP[f0 g0].
  by rewrite size_mul // (polySpred f0) (polySpred g0) addSn addnS /= negbK.
rewrite /crossR /variation /sgp_minfty /sgp_pinfty -sgrM sgr_lt0 sgz_sgr -mulrA -signr_odd mulr_sign.
have : 0 < lead_coef (f * g) ^+ 2 by rewrite exprn_even_gt0 //= lead_coef_eq0.
by case: ifP => _ positive; rewrite ?oppr_lt0 ?positive ?mulr1 // lt_gtF ?mulr0.
Qed.

Lemma sturm_index f g n : sturm_sum f g n -> n = cindexR g f.
Proof.
elim=> {f g n} [f|f g c n g0 c0 _ ->]; first by rewrite cindexR0p.
rewrite [RHS](@cindexR_step _ 1 _ _ (f %/ g) (f %% g)) ?oner_neq0 ?scale1r -?divp_eq ?ltn_modp //.
by rewrite cross_term cindexR_scale sgz1 ltr0_sgz // mulNr.
Qed.

Lemma mem_real_roots f x : f != 0 -> (x \in rootsR f) = root f x.
Proof. by move/roots_on_rootsR/(_ x) <-. Qed.

Theorem sturm_count f n : sturm_sum f f^`() n -> n = size (rootsR f).
Proof.
move/sturm_index->; rewrite -changes_mods_cindex -[f^`()]mulr1 -/(taqR _ _) -taq_taqR /taq.
by elim: (rootsR f) => [|x s IH]; rewrite ?big_nil // big_cons IH hornerC sgz1.
Qed.

(* An interval is the pair of its ends. *)
Definition inside x (ends : R * R) := ends.1 < x < ends.2.
Definition changes_sign f (ends : R * R) := (ends.1 < ends.2) && (f.[ends.1] * f.[ends.2] < 0).
Definition before (a b : R * R) := a.2 < b.1.

Definition root_in f ends := head 0 [seq x <- rootsR f | inside x ends].

Lemma root_inP f ends : changes_sign f ends -> root f (root_in f ends) && inside (root_in f ends) ends.
Proof.
case/andP=> /ltW ab change; have [x /andP[ax xb] fx] := sign_change ab (ltW change).
have f0 : f != 0 by apply: contraTneq change => ->; rewrite horner0 mul0r ltxx.
rewrite -mem_real_roots // andbC -(mem_filter (inside^~ ends)) /root_in -nth0 mem_nth // size_filter -has_count.
apply/hasP; exists x; rewrite ?mem_real_roots // /inside !lt_neqAle ax xb !andbT; apply/andP.
by split; apply: contraTneq change => same; [rewrite same|rewrite -same]; rewrite (rootP fx) ?mul0r ?mulr0 ltxx.
Qed.

Lemma inside_before x y a b : inside x a -> inside y b -> before a b -> x < y.
Proof. by move=> /andP[_ xa] /andP[b_y _] ab; apply: lt_trans xa (lt_trans ab b_y). Qed.

(* The real roots are those in the intervals, one in each. *)
Theorem sturm_isolates f intervals : f != 0 -> sturm_sum f f^`() (size intervals) ->
  pairwise before intervals -> all (changes_sign f) intervals -> rootsR f = map (root_in f) intervals.
Proof.
move=> f0 /sturm_count[count] disjoint changes.
have ascending : sorted <%R (map (root_in f) intervals).
  apply: pairwise_sorted; rewrite pairwise_map; apply: sub_in_pairwise changes disjoint => a b.
  by move=> /root_inP/andP[_ +] /root_inP/andP[_]; apply: inside_before.
apply/esym/(lt_sorted_eq ascending (sorted_roots _ _ _)).
have [|||//] := @uniq_min_size _ (map (root_in f) intervals) (rootsR f); first exact: lt_sorted_uniq.
  by move=> _ /mapP[a /(allP changes)/root_inP/andP[+ _] ->]; rewrite mem_real_roots.
by rewrite size_map count.
Qed.

End Sturm.

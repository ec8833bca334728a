(* lemma:cells and lemma:curve: roots move continuously. No root vanishes suddenly, even where the degree drops. If the
   degree is kept and the roots are simple, the real ones keep their number and their order. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum interval poly polydiv polyrcf separable complex.
From Dlce Require Import Compat Tame Gaps Vicinity.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Hurwitz.
Variables (F : numFieldType) (C : numClosedFieldType).

(* Each root is at most twice as far from x as from z. *)
Lemma far_roots (p : {poly C}) n x z e : (size p <= n)%N -> 0 < e -> `|x - z| <= e ->
  2%:R ^+ n * `|p.[z]| < `|p.[x]| -> has (fun y => `|z - y| < e) (root_list p).
Proof.
move=> small e0 within; have [->|p0] := eqVneq p 0; first by rewrite !horner0 normr0 mulr0 ltxx.
have : (size (root_list p) <= n)%N by rewrite size_root_list // (leq_trans (leq_pred _)).
move=> {}small; apply: contraTT => /hasPn far; rewrite le_gtF // (root_listE p) !hornerZ !normrM mulrCA ler_wpM2l //.
elim: (root_list p) n small far => [|y s IH] n; first by rewrite big_nil !hornerC normr1 mulr1 exprn_ege1 ?ler1n.
case: n => // n small far; rewrite big_cons !hornerM !hornerXsubC !normrM exprS mulrACA ler_pM ?IH // => [|u us].
  rewrite (le_trans (ler_distD z _ _)) // mulr_natl mulr2n lerD2r (le_trans within) //.
  by rewrite real_leNgt ?normr_real ?gtr0_real ?far ?mem_head.
by rewrite far // inE us orbT.
Qed.

Definition moves y (p : seq F -> {poly C}) :=
  (exists n, forall v, (size (p v) <= n)%N) /\ forall x, continuous y (fun v => (p v).[x]).

Theorem root_persists y p z e : moves y p -> p y != 0 -> root (p y) z -> 0 < e ->
  around y (fun v => p v != 0 /\ exists2 x, root (p v) x & `|z - x| < e).
Proof.
move=> [[n small] smooth] p0 /rootP pz e0; have [u inj inside] := small_numbers e0.
have [k free] := sequence_nonroot (inj_comp (addrI z) inj) p0; have /andP[u0 ue] := inside k.
have := continuousM (continuous_const y (2%:R ^+ n)) (continuous_norm (smooth z)).
move/around_lt/(_ (continuous_norm (smooth (z + u k)))); rewrite pz normr0 mulr0 normr_gt0 => /(_ free)/around_weaken.
apply=> v; rewrite rpredB ?rpredM ?rpredX ?realn ?normr_real // => /(_ isT) larger.
have pv0 : p v != 0 by apply: contraTneq larger => ->; rewrite !horner0 normr0 mulr0 ltxx.
have /(far_roots (small v) e0)/(_ larger)/hasP[x] : `|z + u k - z| <= e by rewrite addrC addKr gtr0_norm ?ltW.
by rewrite mem_root_list //; split=> //; exists x.
Qed.

End Hurwitz.

Section RealRoots.
Variable R : rcfType.
Local Notation C := [the numClosedFieldType of R[i]].
Local Notation complex := (to_complex R).
Implicit Types (p q : {poly R}) (y v : seq R).

Lemma mem_rootsR p x : p != 0 -> (x \in rootsR p) = root p x.
Proof. by move/roots_on_rootsR<-. Qed.

Lemma complex_norm (x : R) : `|complex x| = complex `|x|.
Proof.
have order a : (0 <= complex a) = (0 <= a) by apply: ler0c.
by case: (ger0P x) => x0; [rewrite ger0_norm ?order|rewrite rmorphN -normrN -rmorphN ger0_norm // order oppr_ge0 ltW].
Qed.

Lemma complex_continuous y f : continuous y f -> continuous y (fun v => complex (f v)).
Proof.
move=> cf _ /[dup]/gtr0_real/complex_realP[e ->]; rewrite ltcR => /cf/around_weaken; apply=> v.
by rewrite -rmorphB complex_norm to_complex_lt.
Qed.

Lemma real_poly_conj p z : root (map_poly complex p) z -> root (map_poly complex p) z^*.
Proof.
rewrite [root _ z^*]/root -conjC_eq0 -horner_map conjCK; congr (root _ z).
by apply/esym/polyP => i; rewrite !coef_map; apply/CrealP/to_complex_real.
Qed.

Lemma real_root_list p : separable_poly p ->
  perm_eq (map complex (rootsR p)) [seq z <- root_list (map_poly complex p) | z \is Num.real].
Proof.
move=> simple; have p0 := separable_poly_neq0 simple; apply: uniq_perm => [||z].
- by rewrite map_inj_uniq ?uniq_roots //; apply: fmorph_inj.
- by apply/filter_uniq/uniq_root_list; rewrite separable_map.
rewrite mem_filter mem_root_list ?map_poly_eq0 //; apply/mapP/andP => [[x + ->]|[/complex_realP[x ->]]].
  by rewrite to_complex_real fmorph_root mem_rootsR.
by rewrite (fmorph_root complex) -mem_rootsR //; exists x.
Qed.

(* If q has a root close to each of p, then its real roots are close to those of p. *)
Lemma close_roots p d : separable_poly p -> 0 < d -> exists2 e : C, 0 < e & forall q, size q = size p ->
  (forall z, root (map_poly complex p) z -> exists2 x, root (map_poly complex q) x & `|z - x| < e) ->
  close d (rootsR p) (rootsR q).
Proof.
move=> simple d0; have p0 := separable_poly_neq0 simple; set P := map_poly complex p.
have P0 : P != 0 by rewrite map_poly_eq0.
have [e [e0 ed apart]] : exists e, [/\ 0 < e, e <= d &
    {in root_list P &, forall x z, `|x - z| < complex e + complex e -> x = z}].
  have [e1 + apart] := separation (root_list P) => /[dup]/gtr0_real/complex_realP[e eE]; rewrite eE ltcR => e0.
  exists (Num.min d e); rewrite lt_min d0 ge_min lexx; split=> // x z xs zs within; apply: apart => //.
  by rewrite (lt_le_trans within) // eE lerD // lecR ge_min lexx orbT.
exists (complex e) => [|q sizeE nearby]; first by rewrite ltcR.
have q0 : q != 0 by rewrite -size_poly_eq0 sizeE size_poly_eq0.
set Q := map_poly complex q in nearby; have Q0 : Q != 0 by rewrite map_poly_eq0.
have distinct : uniq (root_list P) by apply: uniq_root_list; rewrite separable_map.
have [|z|z|z|f onto matched] := @close_match _ _ (root_list Q) _ distinct apart; rewrite ?mem_root_list //.
- by rewrite !size_root_list // !size_map_poly sizeE.
- exact: real_poly_conj.
- exact: real_poly_conj.
- by case/nearby=> x ? ?; apply/hasP; exists x; rewrite ?mem_root_list.
have listed x : x \in rootsR p -> complex x \in root_list P by rewrite mem_root_list // fmorph_root mem_rootsR.
pose g x := complex.Re (f (complex x)).
have gE x : x \in rootsR p -> f (complex x) = complex (g x) /\ `|x - g x| < e.
  case/listed/matched=> within; rewrite to_complex_real => /complex_realP[u uE].
  by move: within; rewrite /g uE -(rmorphB complex) complex_norm to_complex_lt.
suff -> : rootsR q = map g (rootsR p).
  split=> [|i]; first exact: size_map.
  have [inside|late] := ltnP i (size (rootsR p)); last by rewrite !nth_default ?size_map // subrr normr0.
  by rewrite (nth_map 0) // distrC (lt_le_trans (gE _ (mem_nth 0 inside)).2).
apply: lt_sorted_eq => [||x]; first exact: sorted_roots.
  apply: (homo_sorted_in (P := mem (rootsR p))) (sorted_roots _ _ _); last exact/allP.
  move=> a b ap bp ab; rewrite ltNge; apply: contraTN (ab) => ba.
  rewrite (@fmorph_inj _ _ complex a b) ?ltxx //; apply: apart; rewrite ?listed //.
  rewrite -rmorphB -rmorphD complex_norm to_complex_lt distrC gtr0_norm ?subr_gt0 //.
  have [[_ /ltr_normlW bg] [_]] := (gE b bp, gE a ap); rewrite distrC => /ltr_normlW/(ltrD bg).
  by apply: le_lt_trans; rewrite addrA lerD2r -addrA lerDl addrC subr_ge0.
rewrite mem_rootsR // -(fmorph_root complex) -mem_root_list // -(perm_mem onto).
apply/mapP/mapP => [[z zP xE]|[a ap ->]]; last by exists (complex a); rewrite ?listed ?(gE a ap).1.
have /complex_realP[a zE] : z \is Num.real by rewrite -(matched z zP).2 -xE to_complex_real.
by exists a; [rewrite mem_rootsR // -(fmorph_root complex) -mem_root_list //
  -[complex a]zE|rewrite /g -[complex a]zE -xE].
Qed.

Variables (O : ringType) (value : seq R -> {rmorphism O -> R}).
Hypothesis values : forall c, polynomial id (value^~ c).
Local Notation fibre y := (map_poly (value y)).

Definition simple_above (P : {poly O}) y := value y (lead_coef P) != 0 /\ separable_poly (fibre y P).

Lemma fibre_moves y P : moves y (fun v => map_poly complex (fibre v P)).
Proof.
split=> [|x]; first by exists (size P) => v; rewrite size_map_poly; apply: size_poly.
have each (i : 'I_(size P)) := continuousM (complex_continuous (polynomial_continuous y (values P`_i)))
  (continuous_const y (x ^+ i)).
apply: continuous_ext (continuous_sum (index_enum _) each) _ => v.
rewrite (@horner_coef_wide _ (size P)) ?size_map_poly ?size_poly //.
by apply: eq_bigr => i _; rewrite !coef_map.
Qed.

(* The list of the real roots, in ascending order, is a continuous function. *)
Theorem roots_continuous P y d : simple_above P y -> 0 < d ->
  around y (fun v => close d (rootsR (fibre y P)) (rootsR (fibre v P))).
Proof.
move=> [keeps simple] /(close_roots simple)[e e0 enough]; set s := root_list (map_poly complex (fibre y P)).
have P0 : map_poly complex (fibre y P) != 0 by rewrite map_poly_eq0 separable_poly_neq0.
have /around_all each i (inside : (i < size s)%N) :=
  root_persists (fibre_moves y P) P0 (etrans (esym (mem_root_list _ P0)) (mem_nth 0 inside)) e0.
apply: around_weaken (around_both each (around_neq0 (polynomial_continuous y (values _)) keeps)) _ => v [all kept].
by apply: enough => [|z]; rewrite ?size_map_poly_id0 // -mem_root_list // => /(nthP 0)[i /all[_ +] <-].
Qed.

End RealRoots.

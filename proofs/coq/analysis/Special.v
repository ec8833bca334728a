(* lemma:special: how ranks change when a parameter gets a value. The ring O holds the functions with no pole
   there, `generic` embeds it in the field of all functions, and `value` evaluates. The same theorems serve
   for statement 4, where `generic` evaluates at a and `value` does so modulo a prime. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat poly polydiv intdiv matrix mxalgebra zify.
From Dlce Require Import Compat Statement Matrices Hessian Modular.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Minors.
Variables (K : fieldType) (m n : nat) (A : 'M[K]_(m, n)).

Lemma largest_minor : exists (f : 'I_(\rank A) -> _) g, \det (mxsub f g A) != 0.
Proof.
have full : row_full (rowsub (maxrankfun A) A)^T by rewrite /row_full mxrank_tr; apply: maxrowsub_free.
exists (maxrankfun A), (fullrankfun full); have := fullrowsub_unit full.
by rewrite unitmxE unitfE -det_tr; congr (\det _ != 0); apply/matrixP => i j; rewrite !mxE.
Qed.

Lemma minor_le_rank r (f : 'I_r -> _) g : \det (mxsub f g A) != 0 -> (r <= \rank A)%N.
Proof.
rewrite -unitfE -unitmxE => /mxrank_unit {1}<-.
rewrite mxsubrc (leq_trans (mxrankS (rowsub_sub _ _))) //.
by rewrite -[A in colsub _ A]mulmx1 -mulmx_colsub mxrankM_maxl.
Qed.

End Minors.

Section Special.
Variables (O : comRingType) (F K : fieldType).
Variables (generic : {rmorphism O -> F}) (value : {rmorphism O -> K}).
Hypothesis keeps_zero : forall x, generic x = 0 -> value x = 0.

Theorem special_rank m n (M : 'M_(m, n)) : (\rank (map_mx value M) <= \rank (map_mx generic M))%N.
Proof.
have [f [g minor]] := largest_minor (map_mx value M); apply: (@minor_le_rank _ _ _ _ _ f g).
by move: minor; rewrite -!map_mxsub !det_map_mx; apply/contra_neq/keeps_zero.
Qed.

Theorem special_nullity q (L R Rbar : nat -> 'M[O]_q) a b i j :
  let over (T : fieldType) (f : O -> T) := nullity (map_mx f \o L) (map_mx f \o R) (map_mx f \o Rbar) a b i j in
  (over _ generic <= over _ value)%N.
Proof.
pose related m n A B := exists2 M : 'M_(m, n), A = map_mx generic M & B = map_mx value M.
apply: leq_sub2l; set A := hessian _ _ _ _ _ _ _; set B := hessian _ _ _ _ _ _ _.
suff [M -> ->] : related _ _ B A by apply: special_rank.
apply: (hessian_related (related := related)) => [m n M|||||n].
- by exists (map_mx intr M); apply/matrixP => x y; rewrite !mxE rmorph_int.
- by move=> m n _ _ _ _ [M -> ->] [N -> ->]; exists (M + N); rewrite map_mxD.
- by move=> m n p _ _ _ _ [M -> ->] [N -> ->]; exists (M *m N); rewrite map_mxM.
- by move=> m n _ _ [M -> ->]; exists (- M); rewrite map_mxN.
- by move=> m n _ _ [M -> ->]; exists M^T; rewrite map_trmx.
by split; eexists.
Qed.

End Special.

Lemma irreducible_root (Q K : fieldType) (embed : {rmorphism Q -> K}) (f g : {poly Q}) a :
  irreducible_poly f -> root (map_poly embed f) a -> (f %| g) = root (map_poly embed g) a.
Proof.
case=> _ irreducible fa; apply/idP/idP => [|ga]; first by case/dvdpP=> h ->; rewrite rmorphM rootM fa orbT.
suff /(irreducible _)/(_ (dvdp_gcdl _ _))/eqp_dvdl<- : ~~ coprimep f g by apply: dvdp_gcdr.
by rewrite -(coprimep_map embed); apply: contraL ga => /coprimep_root; apply.
Qed.

(* Gauss's lemma gives `keeps_zero` for statement 4. *)
Theorem special_modulo (K : numFieldType) (F : fieldType) (f g : {poly int}) (a : K) (r : F) :
  irreducible_poly (map_poly intr f : {poly rat}) -> zcontents f = 1 ->
  root (map_poly intr f) a -> root (map_poly intr f) r -> root (map_poly intr g) a -> root (map_poly intr g) r.
Proof.
move=> irreducible primitive fa fr ga; suff /dvdpP_int[h ->] : f %| g.
  by rewrite -[zprimitive f]scale1r -primitive -zpolyEprim rmorphM rootM fr.
rewrite -dvdp_rat_int; have through (p : {poly int}) : map_poly [rmorphism of @ratr K]
  (map_poly intr p) = map_poly intr p.
  by apply/polyP => i; rewrite !coef_map /= ratr_int.
by rewrite (@irreducible_root _ _ [rmorphism of @ratr K] _ _ a) ?through.
Qed.

(* The formulas of lemma:counts for dim S and dim D_n. The primed numbers are those at the value. *)
Theorem special_counts (q k past future d k' past' future' d' : nat) :
  (k <= k' -> past <= past' -> future <= future' ->
   2 * q + k = past + future + d -> 2 * q + k' = past' + future' + d' ->
   2 * q + k = 2 * q + k' /\ d = d' <-> k = k' /\ past = past' /\ future = future')%N.
Proof. lia. Qed.

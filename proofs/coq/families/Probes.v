(* lemma:branches: what holds at a probe modulo a prime holds wherever one polynomial is not zero. *)
From mathcomp Require Import all_ssreflect ssralg poly polydiv polyorder matrix mxalgebra mxpoly zify.
From Dlce Require Import Compat Special Minors IntervalMaps Branches.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section System.
Variables (O : comRingType) (n c : nat) (V : 'M[{poly O}]_(n, c)) (f : {poly O}) (d e : nat).
Let unknown := [the finType of ('I_c * 'I_d + 'I_n * 'I_e)%type].

Let term (x : unknown) i := match x with inl (j, k) => V i j * 'X^k | inr (j, k) => f * 'X^k *+ (i == j) end.

(* The linear system V a + f b = 0 has a row for each of the d coefficients of an entry of a, and the e of one of b. *)
Definition division_system := let row_of x := mxvec (\matrix_(i < n, k < d + e) (term x i)`_k) in
  \matrix_(x < #|unknown|, l < n * (d + e)) row_of (enum_val x) ord0 l.

Lemma free_system_injective (K : fieldType) (point : {rmorphism O -> K}) z :
  (size f <= d.+1)%N -> (forall i j, size (V i j) <= e.+1)%N -> row_free (map_mx point division_system) ->
  map_poly point f != 0 -> root (map_poly point f) z ->
  \rank (map_mx (horner_eval z) (map_mx (map_poly point) V)) = c.
Proof.
move=> small_f small_V free f0 /factor_theorem[f1 fE]; rewrite -mxrank_tr; apply/eqP/inj_row_free => a Va.
have lower (p : {poly K}) m : (size (p * ('X - z%:P))%R <= m.+1)%N -> (size p <= m)%N.
  by have [->|p0] := eqVneq p 0; rewrite ?size_poly0 // size_Mmonic ?monicXsubC // size_XsubC addn2.
have expand (p : {poly K}) m : (size p <= m)%N -> \sum_(k < m) p`_k *: 'X^k = p.
  by move=> small; rewrite -poly_def; apply/polyP => k; rewrite coef_poly; case: ltnP => // /(leq_trans small)/leq_sizeP->.
pose image i := \sum_j a ord0 j *: map_poly point (V i j); pose b i := image i %/ ('X - z%:P).
have bE i : b i * ('X - z%:P) = image i.
  rewrite divpK // dvdp_XsubCl /root horner_sum; move/rowP/(_ i): Va; rewrite !mxE => {2}<-.
  by apply/eqP/eq_bigr => j _; rewrite hornerZ !mxE.
have small_b i : (size (b i) <= e)%N.
  apply: lower; rewrite bE (leq_trans (size_sum _ _ _)) //; apply/bigmax_leqP => j _.
  by rewrite (leq_trans (size_scale_leq _ _)) // (leq_trans (size_poly _ _)).
have small_f1 : (size f1 <= d)%N by apply: lower; rewrite -fE (leq_trans (size_poly _ _)).
pose w (x : unknown) := match x with inl (j, k) => a ord0 j * f1`_k | inr (j, k) => - (b j)`_k end.
have solves i : \sum_x w x *: map_poly point (term x i) = 0.
  have pairs (A B : finType) (F : A * B -> {poly K}) : \sum_x F x = \sum_j \sum_k F (j, k).
    by rewrite pair_bigA; apply: eq_bigr => -[].
  rewrite big_sumType !pairs /=; transitivity (image i * f1 - map_poly point f * b i); last first.
    by rewrite -bE fE mulrC mulrA mulrAC subrr.
  congr (_ + _).
    rewrite mulr_suml; apply: eq_bigr => j _; rewrite -[in RHS](expand _ _ small_f1) mulr_sumr; apply: eq_bigr => k _.
    by rewrite rmorphM /= map_polyXn -scalerAl -scalerAr scalerA.
  rewrite (bigD1 i) //= [X in _ + X]big1 ?addr0 => [|j other]; last first.
    by rewrite big1 // => k _; rewrite eq_sym (negPf other) rmorph0 scaler0.
  rewrite -[in RHS](expand _ _ (small_b i)) mulr_sumr -sumrN; apply: eq_bigr => k _.
  by rewrite eqxx rmorphM /= map_polyXn scaleNr scalerAr.
have /eqP : \row_x w (enum_val x) *m map_mx point division_system = 0.
  apply/rowP => l; case/mxvec_indexP: l => i k; rewrite !mxE -[RHS](coef0 _ k) -(solves i) coef_sum.
  rewrite [RHS](reindex _ (onW_bij _ (@enum_val_bij unknown))).
  by apply: eq_bigr => x _; rewrite !mxE mxvecE mxE coefZ coef_map.
rewrite mulmx_free_eq0 // => /eqP/rowP zero; apply/rowP => j.
have f10 : f1 != 0 by apply: contraNneq f0 => f10; rewrite fE f10 mul0r.
have top : ((size f1).-1 < d)%N by rewrite -polySpred.
move/eqP: (zero (enum_rank (inl (j, Ordinal top) : unknown))).
by rewrite !mxE enum_rankK /= mulf_eq0 lead_coef_eq0 (negPf f10) orbF => /eqP.
Qed.

End System.

Section Probe.
Variables (O : comRingType) (F : fieldType) (probe : {rmorphism O -> F}).

Definition property := forall K : closedFieldType, {rmorphism O -> K} -> Prop.

(* P holds off the zeros of a polynomial that is not zero, even at the probe. *)
Definition generically (P : property) :=
  exists2 u, probe u != 0 & forall (K : closedFieldType) (point : {rmorphism O -> K}), point u != 0 -> P K point.

Lemma generically_all (I : finType) (P : I -> property) :
  (forall i, generically (P i)) -> generically (fun K point => forall i, P i K point).
Proof.
case/fin_all_exists2=> u u0 holds; exists (\prod_i u i) => [|K point]; rewrite rmorph_prod; first exact/prodf_neq0.
by move=> /prodf_neq0 nonzero i; apply/holds/nonzero.
Qed.

Lemma probed_rank m n (A : 'M_(m, n)) : exists2 u, probe u != 0 & forall (K : fieldType) (point : {rmorphism O -> K}),
  point u != 0 -> (\rank (map_mx probe A) <= \rank (map_mx point A))%N.
Proof.
have [f [g]] := largest_minor (map_mx probe A); rewrite -map_mxsub det_map_mx => minor.
by exists (\det (mxsub f g A)) => // K point; rewrite -det_map_mx map_mxsub; apply: minor_le_rank.
Qed.

Definition injective_at n c (V : 'M[{poly O}]_(n, c)) (f : {poly O}) := exists2 e,
  forall i j, (size (V i j) <= e.+1)%N & row_free (map_mx probe (division_system V f (size f).-1 e)).

Theorem probed_injective n c (V : 'M_(n, c)) f : injective_at V f -> generically (fun K point => forall z,
  map_poly point f != 0 -> root (map_poly point f) z -> \rank (map_mx (horner_eval z) (map_mx (map_poly point) V)) = c).
Proof.
case=> e small /eqP free; have [u u0 larger] := probed_rank (division_system V f (size f).-1 e).
exists u => // K point /larger; rewrite free row_leq_rank => free' z.
exact: free_system_injective (leqSpred _) small free'.
Qed.

(* The obligations of `dispersion`. The checker divides by f up to powers of its first coefficient. *)
Variables (n g d count : nat) (H : 'M[{poly O}]_n) (f : 'I_count -> {poly O}) (blocks : 'I_count -> seq nat).

Definition dispersion_accepted := (\sum_k (size (f k)).-1 * sumn (blocks k))%N = d /\ forall k : 'I_count,
  (forall j : 'I_count, (j < k)%N -> injective_at ((f j)%:M : 'M_1) (f k)) /\ exists V : 'M_(n, g + size (blocks k)),
  [/\ H *m lsubmx V = 0, injective_at V (f k) & forall i (j : 'I_(size (blocks k))),
      exists e w, lead_coef (f k) ^+ e *: (H *m rsubmx V) i j = w * f k ^+ nth 0%N (blocks k) j].

Definition ends_kept (K : fieldType) (point : {rmorphism O -> K}) := forall k, point ((f k)`_0 * lead_coef (f k)) != 0.

Definition branches_hold (K : fieldType) (p : 'I_count -> {poly K}) (M : 'M[K]_d) :=
  char_poly M %= \prod_k p k ^+ sumn (blocks k) /\ forall k z, root (p k) z ->
  perm_eq [seq b <- [seq s * \mu_z (p k) | s <- blocks k] | 0 < b]%N [seq b <- jordan_blocks z M | 0 < b]%N.

Theorem probed_branches : dispersion_accepted -> generically (fun K point => forall M : 'M_d,
  let A := map_mx (map_poly point) H in ends_kept point -> has_map A M -> (generic_rank A + g)%N = n ->
  branches_hold (map_poly point \o f) M).
Proof.
case=> degree each; have /fin_all_exists[V vectors] k := (each k).2.
have /generically_all[u u0 independent] k := probed_injective (let: And3 _ inj _ := vectors k in inj).
have /generically_all[v v0 coprime] (p : {p : 'I_count * 'I_count | (p.1 < p.2)%N}) :=
  probed_injective ((each (val p).2).1 _ (valP p)).
exists (u * v) => [|K point]; rewrite rmorphM; first exact: mulf_neq0.
rewrite mulf_eq0; case/norP=> /independent{}independent /coprime{}coprime M /= kept map nullity; set p := _ \o f.
have [ends leads] : (forall k, ~~ root (p k) 0) /\ forall k, point (lead_coef (f k)) != 0.
  by split=> k; have := kept k; rewrite rmorphM mulf_eq0 /root ?horner_coef0 ?coef_map => /norP[].
have p0 k : p k != 0 by apply: contraNneq (ends k) => ->; apply: root0.
have solves k : solves_modulo (map_mx (map_poly point) H) g (p k) (blocks k) (map_mx (map_poly point) (V k)).
  have [gauge _ divides] := vectors k; split=> [|i j]; first by rewrite -map_lsubmx -map_mxM gauge map_mx0.
  have [e [w /(congr1 (map_poly point))]] := divides i j; rewrite map_polyZ rmorphM !rmorphXn => same.
  by rewrite -map_rsubmx -map_mxM mxE -(dvdpZr _ _ (expf_neq0 e (leads k))) same dvdp_mulIr.
have apart j k z : root (p j) z -> root (p k) z -> j = k.
  wlog less : j k / (j < k)%N => [sym|/rootP pj].
    by case: (ltngtP j k) => [/sym//|/sym flip pj /flip->|/val_inj].
  move/(coprime (exist _ (j, k) less) z (p0 k)); rewrite !map_scalar_mx /= horner_evalE pj raddf0.
  by rewrite mxrank0.
have sizes : (\sum_k (size (p k)).-1 * sumn (blocks k))%N = d.
  by rewrite -degree; apply: eq_bigr => k _; rewrite size_map_poly_id0.
have full k z := independent k z (p0 k).
by split; [apply: branches_polynomial map _ _ solves full _ _|apply: branches_blocks map _ _ solves full _ _].
Qed.

End Probe.

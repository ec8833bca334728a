(* Arithmetic on polynomials with integer coefficients, constant first, and its meaning. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly polydiv ssrZ ring.
From Dlce Require Import Compat Statement Fractions Tables Rows.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Close Scope Q_scope.
Local Open Scope ring_scope.

Definition no_polynomial := Coefficients 1 [::].
Definition degree f := (size (coefficients f)).-1.
Definition is_monic_polynomial f := Z.eqb (last Z0 (coefficients f)) (Zpos (common f)).

Definition times f g := foldr (fun a h => add_row (scale_row a g) (Z0 :: h)) [::] f.
Definition product := foldr times [:: Zpos 1].
Definition difference a f b g := add_row (scale_row a f) (scale_row (Z.opp b) g).
Definition proportional f g := ~~ has nonzero (difference (last Z0 g) f (last Z0 f) g) && nonzero (last Z0 g).
Definition derivative f := mkseq (fun i => Z.mul (nth Z0 f i.+1) (Z.of_nat i.+1)) (size f).-1.

(* Division from the constant end, for an f with f(0) != 0. *)
Definition divides f g :=
  ~~ has nonzero (iter (size g) (fun g => behead (difference (head Z0 f) g (head Z0 g) f)) g).

(* z^n h(z + 1/z) for h of degree n, and that times z^2 - 1. *)
Fixpoint unfolded h :=
  if h is a :: later then
    let u := unfolded later in add_row (ncons (size later) Z0 [:: a]) (if nilp later then [::] else add_row u [:: Z0,
      Z0 & u])
  else [::].
Definition circle_polynomial h := let u := unfolded h in difference (Zpos 1) [:: Z0, Z0 & u] (Zpos 1) u.

(* f at (x + i y) / d: the real and the imaginary part, and their denominator. *)
Definition complex_value f x y d :=
  foldr (fun a '(re, im, e) => let e' := Pos.mul d e in
           (Z.add (Z.add (Z.mul re x) (Z.opp (Z.mul im y))) (Z.mul a (Zpos e')), Z.add (Z.mul re y) (Z.mul im x), e'))
        (Z0, Z0, xH) f.

(* A positive multiple of f(a). *)
Definition real_value f a := (complex_value f (Qnum a) Z0 (Qden a)).1.1.

(* The squared modulus of f(a + i b). *)
Definition squared_value f a b :=
  let: (re, im, e) := complex_value f (Z.mul (Qnum a) (Zpos (Qden b))) (Z.mul (Qnum b) (Zpos (Qden a)))
    (Qden a * Qden b) in
  Qmake (Z.add (Z.mul re re) (Z.mul im im)) (e * e).

Section Field.
Variable K : fieldType.
Local Notation of_Z := (@of_Z K).

Definition of_coefficients f : {poly K} := Poly (map of_Z f).
Local Notation "[ 'poly' f ]" := (of_coefficients f).

Lemma coef_of f i : [poly f]`_i = of_Z (nth Z0 f i).
Proof. by rewrite coef_Poly (@nth_map_default _ _ _ Z0). Qed.

Lemma of_cons a f : [poly a :: f] = [poly f] * 'X + (of_Z a)%:P.
Proof. exact: cons_poly_def. Qed.

Lemma of_shift f : [poly Z0 :: f] = [poly f] * 'X.
Proof. by rewrite of_cons addr0. Qed.

Lemma of_add f g : [poly add_row f g] = [poly f] + [poly g].
Proof. by apply/polyP => i; rewrite coefD !coef_of nth_add_row of_Z_add. Qed.

Lemma of_scale a f : [poly scale_row a f] = of_Z a *: [poly f].
Proof. by apply/polyP => i; rewrite coefZ !coef_of nth_scale_row of_Z_mul. Qed.

Lemma of_difference a f b g : [poly difference a f b g] = of_Z a *: [poly f] - of_Z b *: [poly g].
Proof. by rewrite of_add !of_scale of_Z_opp scaleNr. Qed.

Lemma of_times f g : [poly times f g] = [poly f] * [poly g].
Proof.
elim: f => [|a f IH]; first by rewrite mul0r.
by rewrite [times _ _]/= of_add of_scale of_shift of_cons IH mulrDl mul_polyC addrC mulrAC.
Qed.

Lemma of_product fs : [poly product fs] = \prod_(f <- fs) [poly f].
Proof.
elim: fs => [|f fs IH]; first by rewrite big_nil of_cons mul0r add0r.
by rewrite big_cons -IH of_times.
Qed.

Lemma of_power k f : [poly product (nseq k f)] = [poly f] ^+ k.
Proof. by rewrite of_product; elim: k => [|k IH]; rewrite ?big_nil // big_cons IH exprS. Qed.

Lemma of_derivative f : [poly derivative f] = [poly f]^`().
Proof.
apply/polyP => i; rewrite coef_deriv !coef_of; case: (ltnP i (size f).-1) => [small|large].
  by rewrite nth_mkseq // of_Z_mul of_Z_nat mulr_natr.
by rewrite !nth_default ?size_mkseq ?mul0rn // (leq_trans (leqSpred _)).
Qed.

Lemma size_of f : (size [poly f] <= size f)%N.
Proof. by rewrite (leq_trans (size_Poly _)) ?size_map. Qed.

Lemma unfolded_value h z : z != 0 -> [poly unfolded h].[z] = z ^+ (size h).-1 * [poly h].[z + z^-1].
Proof.
move=> z0; elim: h => [|a h IH]; first by rewrite !horner0 mulr0.
have monomial k : [poly ncons k Z0 [:: a]].[z] = of_Z a * z ^+ k.
  by elim: k => [|k IHk]; rewrite ?of_shift ?hornerMX ?IHk ?exprSr ?mulrA // of_cons mul0r add0r hornerC mulr1.
rewrite [unfolded _]/= of_add of_cons !hornerD monomial hornerMX hornerC [(size _).-1]/=.
case: h IH => [_|b h IH]; first by rewrite !horner0 mul0r addr0 add0r mulrC.
rewrite [nilp _]/= of_add !of_shift hornerD !hornerMX IH [size _]/= exprS succnK.
by move: (z ^+ _) (of_Z a) (_.[_]) => u v w; field.
Qed.

Lemma circle_value h z : z != 0 ->
  [poly circle_polynomial h].[z] = (z ^+ 2 - 1) * (z ^+ (size h).-1 * [poly h].[z + z^-1]).
Proof.
move=> z0; rewrite of_difference !scale1r !of_shift hornerD hornerN !hornerMX unfolded_value //.
by rewrite mulrBl mul1r -[_ * z * z]mulrA mulrC.
Qed.

End Field.

Lemma map_of_coefficients (K F : fieldType) (e : {rmorphism K -> F}) f :
  map_poly e (of_coefficients K f) = of_coefficients F f.
Proof. by apply/polyP => i; rewrite coef_map !coef_of; apply: rmorph_int. Qed.

Section Values.
Variables (K : numFieldType) (i : K).
Hypothesis imaginary : i * i = -1.

Lemma of_complex_value f x y d : let: (re, im, e) := complex_value f x y d in
  (of_coefficients K f).[(of_Z x + i * of_Z y) / of_Z (Zpos d)] = (of_Z re + i * of_Z im) / of_Z (Zpos e).
Proof.
have positive p : of_Z (Zpos p) != 0 :> K by rewrite pnatr_eq0 -lt0n; apply/ssrnat.ltP/Pos2Nat.is_pos.
elim: f => [|a f]; first by rewrite /= horner0 mulr0 addr0 mul0r.
rewrite of_cons hornerD hornerMX hornerC [complex_value (_ :: _) _ _ _]/=; case: complex_value => -[re im] e ->.
rewrite !of_Z_add of_Z_opp !of_Z_mul of_positive_mul -[- _]mulN1r -imaginary.
by move: (of_Z (Zpos d)) (of_Z (Zpos e)) (positive d) (positive e) => u v u0 v0; field; rewrite u0 v0.
Qed.

End Values.

Section Ordered.
Variable K : realFieldType.
Local Notation of_Z := (@of_Z K).
Local Notation "[ 'poly' f ]" := (of_coefficients K f).

Lemma of_eq0 f : ([poly f] == 0) = ~~ has nonzero f.
Proof.
apply/eqP/hasPn => [f0 _ /(nthP Z0)[j _ <-]|zero]; first by rewrite negbK -(of_Z_eq0 K) -coef_of f0 coef0.
apply/polyP => j; rewrite coef_of coef0; case: (ltnP j (size f)) => [|/(nth_default Z0)-> //].
by move/(mem_nth Z0)/zero; rewrite negbK -(of_Z_eq0 K) => /eqP.
Qed.

Lemma of_real_value f a : exists2 e, 0 < e & [poly f].[of_Q a] * e = of_Z (real_value f a).
Proof.
suff : let: (re, im, e) := complex_value f (Qnum a) Z0 (Qden a) in im = Z0 /\
  [poly f].[of_Q a] * of_Z (Zpos e) = of_Z re.
  by rewrite /real_value; case: complex_value => -[re im] e [_ value]; exists (of_Z (Zpos e)); rewrite ?of_positive_gt0.
elim: f => [|b f]; first by rewrite /= horner0 mul0r.
rewrite of_cons hornerD hornerMX hornerC [complex_value (_ :: _) _ _ _]/=; case: complex_value => -[re im] e [-> value].
rewrite Z.mul_0_r !of_Z_add !of_Z_mul of_positive_mul -value addr0 mulrDl mulrA; split=> //; congr (_ + _).
have -> : of_Z (Qnum a) = of_Q a * of_Z (Zpos (Qden a)) by rewrite divfK ?of_positive_neq0.
by move: (_.[_]) (of_Z (Zpos e)) (of_Z (Zpos (Qden a))) => u v w; ring.
Qed.

Lemma dividesE f g : nonzero (head Z0 f) -> divides f g = ([poly f] %| [poly g]).
Proof.
rewrite /nonzero -(of_Z_eq0 K) => constant; rewrite /divides -of_eq0; set next := fun g => behead _.
have f0 : [poly f] != 0 by apply: contraNneq constant => f0; rewrite -nth0 -coef_of f0 coef0.
have nextE h : [poly next h] * 'X = of_Z (head Z0 f) *: [poly h] - of_Z (head Z0 h) *: [poly f].
  rewrite -of_difference; apply/polyP => -[|j]; rewrite coefMX /=; last by rewrite !coef_of nth_behead.
  by rewrite of_difference coefB !coefZ !coef_of !nth0 mulrC subrr.
have same h : ([poly f] %| [poly next h]) = ([poly f] %| [poly h]).
  rewrite -(@Gauss_dvdpl _ _ 'X) ?coprimepX /root ?horner_coef0 ?coef_of ?nth0 //.
  by rewrite nextE dvdp_subl ?(dvdpZr _ _ constant) // -mul_polyC dvdp_mull.
apply/eqP/idP => [zero|/dvdpP[u gE]].
  by move: (dvdp0 [poly f]); rewrite -{1}zero; elim: (size g) => // k IH; rewrite iterS same.
have : (size u <= size g)%N.
  by have [->|u0] := eqVneq u 0; rewrite ?size_poly0 // (leq_trans _
    (size_of K g)) // gE dvdp_leq ?mulf_neq0 ?dvdp_mulIl.
move: (size g) => k; elim: k g u gE => [|k IH] h u hE; first by rewrite size_poly_leq0 /= hE => /eqP->; rewrite mul0r.
move=> small; rewrite iterSr; have /dvdpP[v vE] : [poly f] %| [poly next h] by rewrite same hE dvdp_mulIr.
apply: (IH _ v vE); have [->|v0] := eqVneq v 0; first by rewrite size_poly0.
have := nextE h; rewrite vE hE mulrAC scalerAl -[_ *: [poly f]]mul_polyC -mulrBl => /(mulIf f0) uE.
rewrite -ltnS -size_mulX // uE (leq_trans (size_add _ _)) // geq_max size_opp size_scale // small.
by rewrite (leq_trans (size_polyC_leq1 _)).
Qed.

Lemma of_polynomialE f : of_polynomial f = (of_Z (Zpos (common f)))^-1 *: [poly coefficients f].
Proof.
by apply/polyP => j; rewrite coefZ coef_of coef_Poly (@nth_map_default _ _ _ Z0) /of_Q ?mul0r // mulrC.
Qed.

Lemma of_polynomial_eqp f : of_polynomial f %= [poly coefficients f].
Proof. by rewrite of_polynomialE eqp_scale // invr_eq0 of_positive_neq0. Qed.

Lemma monic_size f : is_monic_polynomial f -> of_polynomial f \is @monic K /\ size (of_polynomial f :
  {poly K}) = (degree f).+1.
Proof.
case: f => d f /Z.eqb_spec /= lead; have one : last 0 [seq of_Q (Qmake a d) | a <- f] = 1 :> K.
  by rewrite -nth_last size_map (@nth_map_default _ _ _ Z0) /of_Q ?mul0r // nth_last lead mulfV ?of_positive_neq0.
by rewrite monicE lead_coefE /of_polynomial (@PolyK _ 0) ?nth_last ?one ?oner_eq0 // size_map /degree; case: (f) lead.
Qed.

Lemma proportional_eqp f g : proportional f g -> nonzero (last Z0 f) -> [poly f] %= [poly g].
Proof.
rewrite /proportional -of_eq0 of_difference subr_eq0 /nonzero -!(of_Z_eq0 K) => /andP[/eqP same g0] f0.
by apply/eqpP; exists (of_Z (last Z0 g), of_Z (last Z0 f)); rewrite ?g0.
Qed.

End Ordered.

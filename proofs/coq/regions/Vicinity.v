(* Points with several coordinates, what holds around one, and polynomial functions. These are continuous, and one
   that is not zero has no zeros but on a set without interior. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly ring.
From Dlce Require Import Compat Tame.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Around.
Variable F : numFieldType.
Implicit Types (y v : seq F) (P Q : seq F -> Prop).

Definition close d y v := size v = size y /\ forall i, `|v`_i - y`_i| < d.
Definition around y P := exists2 d, 0 < d & forall v, close d y v -> P v.
Definition is_open P := forall y, P y -> around y P.

Lemma around_self y P : around y P -> P y.
Proof. by case=> d d0; apply; split=> // i; rewrite subrr normr0. Qed.

Lemma around_always y P : (forall v, size v = size y -> P v) -> around y P.
Proof. by move=> always; exists 1 => // v [/always]. Qed.

Lemma around_weaken y P Q : around y P -> (forall v, P v -> Q v) -> around y Q.
Proof. by move=> [d d0 dP] PQ; exists d => // v /dP/PQ. Qed.

Lemma around_both y P Q : around y P -> around y Q -> around y (fun v => P v /\ Q v).
Proof.
have wider d e v : d <= e -> close d y v -> close e y v by move=> de [? within]; split=> // i; apply: lt_le_trans de.
move=> [d d0 dP] [e e0 eQ]; have /orP[de|ed] := real_leVge (gtr0_real d0) (gtr0_real e0).
  by exists d => // v near_v; split; [apply: dP|apply/eQ/(wider d)].
by exists e => // v near_v; split; [apply/dP/(wider e)|apply: eQ].
Qed.

Lemma around_all n y (P : nat -> seq F -> Prop) :
  (forall i, (i < n)%N -> around y (P i)) -> around y (fun v => forall i, (i < n)%N -> P i v).
Proof.
elim: n => [|n IH] each; first exact: around_always.
apply: around_weaken (around_both (each n (ltnSn n)) (IH (fun i small => each i (leqW small)))) _.
by move=> v [last rest] i; rewrite ltnS leq_eqVlt => /predU1P[->|/rest].
Qed.

Lemma around_cons x y P : around (x :: y) P ->
  exists2 d, 0 < d & around y (fun v => forall u, `|u - x| < d -> P (u :: v)).
Proof. by case=> d d0 dP; do 2!exists d => //; move=> v [sizeE ?] u ?; apply: dP; split=> [|[]] //=; rewrite sizeE. Qed.

Lemma around_above x y P : around (x :: y) P -> around y (fun v => P (x :: v)).
Proof. by case/around_cons=> d d0 /around_weaken; apply=> v; apply; rewrite subrr normr0. Qed.

Lemma around_behead x y P : around y P -> around (x :: y) (fun v => v = v`_0 :: behead v /\ P (behead v)).
Proof.
by case=> d d0 dP; exists d => // -[|u v] [] //= [sizeE] within; split=> //; apply: dP; split=> // i;
  apply: (within i.+1).
Qed.

Lemma around_cat y m P : around (y ++ m) P -> around y (fun v => P (v ++ m)).
Proof.
case=> d d0 dP; exists d => // v [sizeE within]; apply: dP; split=> [|i]; first by rewrite !size_cat sizeE.
by rewrite !nth_cat sizeE; case: ifP; rewrite // subrr normr0.
Qed.

Lemma around_open y P : around y P -> around y (fun v => around v P).
Proof.
case=> d d0 dP; have half : 0 < d / 2%:R by rewrite divr_gt0 ?ltr0n.
exists (d / 2%:R) => // v [vE yv]; exists (d / 2%:R) => // u [uE vu]; apply: dP; split=> [|i]; first by rewrite uE.
by rewrite (le_lt_trans (ler_distD v`_i _ _)) // (splitr d) ltrD.
Qed.

Variable G : numFieldType.
Implicit Types f g : seq F -> G.

Definition continuous y f := forall e, 0 < e -> around y (fun v => `|f v - f y| < e).

Lemma continuous_near y f (P : G -> Prop) : continuous y f -> near (f y) P -> around y (fun v => P (f v)).
Proof. by move=> cf [d /cf/around_weaken weaken dP]; apply: weaken => v /dP. Qed.

Lemma continuous_ext y f g : continuous y f -> f =1 g -> continuous y g.
Proof. by move=> cf fg e /cf/around_weaken; apply=> v; rewrite !fg. Qed.

Lemma continuous_const y c : continuous y (fun=> c).
Proof. by move=> e e0; apply: around_always => v; rewrite subrr normr0. Qed.

Lemma continuousD y f g : continuous y f -> continuous y g -> continuous y (fun v => f v + g v).
Proof.
move=> cf cg e e0; have half : 0 < e / 2%:R by rewrite divr_gt0 ?ltr0n.
apply: around_weaken (around_both (cf _ half) (cg _ half)) _ => v [? ?].
by rewrite opprD addrACA (le_lt_trans (ler_normD _ _)) // (splitr e) ltrD.
Qed.

Lemma continuous_horner y f (p : {poly G}) : continuous y f -> continuous y (fun v => p.[f v]).
Proof. by move=> cf e /(near_horner p (f y))/(continuous_near cf). Qed.

(* A product is a sum of squares. *)
Lemma continuousM y f g : continuous y f -> continuous y g -> continuous y (fun v => f v * g v).
Proof.
move=> cf cg; have square c h (ch : continuous y h) := continuous_horner (c *: 'X^2) ch.
have := square (- 2%:R^-1) _ cf; have := square (- 2%:R^-1) _ cg; have := square 2%:R^-1 _ (continuousD cf cg).
move=> /continuousD/[apply]/continuousD/[apply]/continuous_ext; apply=> v; rewrite !hornerZ !hornerXn.
by move: (f v) (g v) => a b; field.
Qed.

Lemma continuous_sum y (I : Type) (s : seq I) (f : I -> seq F -> G) :
  (forall i, continuous y (f i)) -> continuous y (fun v => \sum_(i <- s) f i v).
Proof.
move=> each; elim: s => [|i s IH]; first by apply: continuous_ext (continuous_const y 0) _ => v; rewrite big_nil.
by apply: continuous_ext (continuousD (each i) IH) _ => v; rewrite big_cons.
Qed.

Lemma continuous_norm y f : continuous y f -> continuous y (fun v => `|f v|).
Proof. by move=> cf e /cf/around_weaken; apply=> v; apply/le_lt_trans/ler_dist_dist. Qed.

Lemma continuousB y f g : continuous y f -> continuous y g -> continuous y (fun v => f v - g v).
Proof. by move=> cf cg; apply: continuousD cf _ => e /cg/around_weaken; apply=> v; rewrite -opprD normrN. Qed.

Lemma around_neq0 y f : continuous y f -> f y != 0 -> around y (fun v => f v != 0).
Proof.
rewrite -normr_gt0 => /[apply]/around_weaken; apply=> v.
by apply: contraTneq => ->; rewrite sub0r normrN ltxx.
Qed.

Lemma around_lt y f g : continuous y f -> continuous y g -> f y < g y ->
  around y (fun v => g v - f v \is Num.real -> f v < g v).
Proof.
move=> cf cg; rewrite -subr_gt0 => gap; apply: around_weaken (continuousB cg cf gap) _ => v + real.
by rewrite real_ltr_norml ?(rpredB real (gtr0_real gap)) // ltrDr subr_gt0 => /andP[].
Qed.

End Around.

Lemma continuous_nth (F : numFieldType) (y : seq F) i : continuous y (fun v => v`_i).
Proof. by move=> e e0; exists e => // v []. Qed.

Lemma continuous_behead (F G : numFieldType) (x : F) y (f : seq F -> G) :
  continuous y f -> continuous (x :: y) (fun v => f (behead v)).
Proof. by move=> cf e /cf/(around_behead x)/around_weaken; apply=> v []. Qed.

Lemma around_sign (F : numFieldType) (R : realFieldType) (y : seq F) (f g : seq F -> R) :
  continuous y f -> continuous y g -> f y != g y -> around y (fun v => (f v < g v) = (f y < g y) /\ f v != g v).
Proof.
move=> cf cg; case: (ltgtP (f y)) => // [/(around_lt cf cg)|/(around_lt cg cf)] /around_weaken weaken _;
  by apply: weaken => v /(_ (num_real _)); case: ltgtP.
Qed.

Lemma sequence_avoids (T : eqType) (u : nat -> T) (s : seq T) : injective u -> exists k, u k \notin s.
Proof.
move=> inj; have /allPn[_ /mapP[k _ ->]] : ~~ all (mem s) (mkseq u (size s).+1); last by exists k.
by apply/negP => /allP/(uniq_leq_size (mkseq_uniq _ inj)); rewrite size_mkseq ltnn.
Qed.

Lemma sequence_nonroot (G : idomainType) (u : nat -> G) q : injective u -> q != 0 -> exists k, ~~ root q (u k).
Proof.
move=> inj q0; have /allPn[_ /mapP[k _ ->]] : ~~ all (root q) (mkseq u (size q)); last by exists k.
by apply/negP => /(max_poly_roots q0)/(_ (mkseq_uniq _ inj)); rewrite size_mkseq ltnn.
Qed.

(* Infinitely many numbers between 0 and d. *)
Lemma small_numbers (F : numFieldType) (d : F) : 0 < d -> exists2 u : nat -> F, injective u & forall k, 0 < u k < d.
Proof.
move=> d0; exists (fun k => d / k.+2%:R) => [k l /(mulfI (lt0r_neq0 d0))/invr_inj/eqP|k].
  by rewrite eqr_nat => /eqP[].
by rewrite divr_gt0 ?gtr_pMr ?invf_lt1 ?ltr0n ?ltr1n.
Qed.

Section Polynomial.
Variables (F G : numFieldType) (embed : F -> G).
Implicit Types (f g : seq F -> G) (y v : seq F).

(* A coordinate that a point does not have is 0. *)
Inductive polynomial : (seq F -> G) -> Prop :=
| polynomial_const c : polynomial (fun=> c)
| polynomial_nth i : polynomial (fun y => embed y`_i)
| polynomialD f g of polynomial f & polynomial g : polynomial (fun y => f y + g y)
| polynomialM f g of polynomial f & polynomial g : polynomial (fun y => f y * g y)
| polynomial_ext f g of polynomial f & f =1 g : polynomial g.

Lemma polynomialB f g : polynomial f -> polynomial g -> polynomial (fun y => f y - g y).
Proof.
by move=> pf /(polynomialM (polynomial_const (-1)))/(polynomialD pf)/polynomial_ext; apply=> y; rewrite mulN1r.
Qed.

Lemma polynomial_prod (I : Type) (s : seq I) (f : I -> seq F -> G) :
  (forall i, polynomial (f i)) -> polynomial (fun y => \prod_(i <- s) f i y).
Proof.
move=> each; elim: s => [|i s IH]; first by apply: polynomial_ext (polynomial_const 1) _ => y; rewrite big_nil.
by apply: polynomial_ext (polynomialM (each i) IH) _ => y; rewrite big_cons.
Qed.

Lemma polynomial_horner (O : ringType) (value : seq F -> {rmorphism O -> G}) p f :
  (forall c, polynomial (value^~ c)) -> polynomial f -> polynomial (fun y => (map_poly (value y) p).[f y]).
Proof.
move=> each pf; elim/poly_ind: p => [|p c IH].
  by apply: polynomial_ext (polynomial_const 0) _ => y; rewrite rmorph0 horner0.
apply: polynomial_ext (polynomialD (polynomialM IH pf) (each c)) _ => y.
by rewrite rmorphD rmorphM /= map_polyX map_polyC hornerMXaddC.
Qed.

Lemma polynomial_comp (s : seq F -> seq F) f :
  (forall i, polynomial (fun y => embed (s y)`_i)) -> polynomial f -> polynomial (fun y => f (s y)).
Proof.
move=> each; elim=> {f} [c|//|f g _ + _|f g _ + _|f g _ pf fg]; try by constructor.
by apply: polynomial_ext pf _ => y; apply: fg.
Qed.

Lemma polynomial_cons x f : polynomial f -> polynomial (fun y => f (x :: y)).
Proof. by apply: polynomial_comp => -[|i] /=; constructor. Qed.

Lemma polynomial_behead f : polynomial f -> polynomial (fun y => f (behead y)).
Proof. by apply: polynomial_comp => i; apply: polynomial_ext (polynomial_nth i.+1) _ => y; rewrite nth_behead. Qed.

Lemma polynomial_nths f y v : polynomial f -> (forall i, y`_i = v`_i) -> f y = f v.
Proof. by move=> + same; elim=> {f} [//|i|f g _ -> _ ->|f g _ -> _ ->|f g _ + fg]; rewrite ?same ?fg. Qed.

(* Along a curve whose coordinates are polynomials. *)
Lemma polynomial_along (s : F -> seq F) f : (forall i, exists q, forall t, embed (s t)`_i = q.[embed t]) ->
  polynomial f -> exists q, forall t, f (s t) = q.[embed t].
Proof.
move=> each; elim=> {f} [c|//|f g _ [p pE] _ [q qE]|f g _ [p pE] _ [q qE]|f g _ [q qE] fg].
- by exists c%:P => t; rewrite hornerC.
- by exists (p + q) => t; rewrite hornerD pE qE.
- by exists (p * q) => t; rewrite hornerM pE qE.
by exists q => t; rewrite -fg.
Qed.

Lemma polynomial_first f y : polynomial f -> exists q, forall x, f (x :: y) = q.[embed x].
Proof.
by apply: polynomial_along => -[|i] /=; [exists 'X|exists (embed y`_i)%:P] => x; rewrite ?hornerX ?hornerC.
Qed.

End Polynomial.

Lemma polynomial_continuous (F : numFieldType) (f : seq F -> F) y : polynomial id f -> continuous y f.
Proof.
elim=> {f} [c|i|f g _ + _|f g _ + _|f g _];
  [exact: continuous_const|exact: continuous_nth|exact: continuousD|exact: continuousM|exact: continuous_ext].
Qed.

Lemma polynomial_embed (F G : numFieldType) (embed : {rmorphism F -> G}) f :
  polynomial id f -> polynomial embed (fun y => embed (f y)).
Proof.
elim=> {f} [c|i|f g _ pf _ pg|f g _ pf _ pg|f g _ pf fg]; try by constructor.
- by apply: polynomial_ext (polynomialD pf pg) _ => y; rewrite rmorphD.
- by apply: polynomial_ext (polynomialM pf pg) _ => y; rewrite rmorphM.
by apply: polynomial_ext pf _ => y; rewrite fg.
Qed.

(* A polynomial that is not zero at some point is not zero at one near y, on the line through the two. *)
Theorem nonzero_dense (F G : numFieldType) (embed : {rmorphism F -> G}) f (y y1 : seq F) P :
  polynomial embed f -> size y1 = size y -> f y1 != 0 -> around y P -> exists2 v, P v & f v != 0.
Proof.
move=> pf sizeE nonzero [d d0 dP]; pose s t := mkseq (fun i => y`_i + t * (y1`_i - y`_i)) (size y).
have sE t i : (s t)`_i = y`_i + t * (y1`_i - y`_i).
  by case: (ltnP i (size y)) => ?; [rewrite nth_mkseq|rewrite !nth_default ?size_mkseq ?sizeE // subrr mulr0 addr0].
have [i|q qE] := polynomial_along (s := s) _ pf.
  exists ((embed y`_i)%:P + embed (y1`_i - y`_i) *: 'X) => t.
  by rewrite sE hornerD hornerC hornerZ hornerX rmorphD rmorphM mulrC.
have q0 : q != 0.
  apply: contraNneq nonzero => q0; rewrite (polynomial_nths (v := s 1) pf) ?qE ?q0 ?horner0 // => i.
  by rewrite sE mul1r addrC subrK.
have [e e0 small] : near 0 (fun t => {in iota 0 (size y), forall i, `|t * (y1`_i - y`_i)| < d}).
  apply: near_all => i _; apply: near_weaken (near_horner ('X * (y1`_i - y`_i)%:P) 0 d0) _ => t.
  by rewrite !hornerM !hornerX hornerC mul0r subr0.
have [u inj inside] := small_numbers e0; have [k] := sequence_nonroot (inj_comp (fmorph_inj embed) inj) q0.
rewrite /root -qE; exists (s (u k)) => //; apply: dP; split=> [|i]; first exact: size_mkseq.
case: (ltnP i (size y)) => ?; last by rewrite !nth_default ?size_mkseq // subrr normr0.
by case/andP: (inside k) => u0 ue; rewrite sE addrC addKr small ?mem_iota // subr0 gtr0_norm.
Qed.

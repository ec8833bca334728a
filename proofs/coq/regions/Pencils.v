(* lemma:definite at one value: a definite matrix stays so nearby, and a symmetric pencil with a definite matrix is
   diagonal in some basis. So the nullity of the Hessian at a root is its multiplicity. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder matrix mxalgebra mxpoly ring zify.
From Dlce Require Import Compat Spectral Resultants FactorOrders Vicinity.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section NearIdentity.
Variables (F G : numFieldType) (y : seq F).

Definition continuous_mx m n (A : seq F -> 'M[G]_(m, n)) := forall i j, continuous y (fun v => A v i j).

Lemma continuous_mulmx m n p (A : seq F -> 'M_(m, n)) (B : seq F -> 'M_(n, p)) :
  continuous_mx A -> continuous_mx B -> continuous_mx (fun v => A v *m B v).
Proof.
move=> cA cB i j; apply: continuous_ext (continuous_sum (index_enum _) (fun k => continuousM (cA i k) (cB k j))) _ => v.
by rewrite mxE.
Qed.

Lemma continuous_const_mx m n (A : 'M[G]_(m, n)) : continuous_mx (fun=> A).
Proof. by move=> i j; apply: continuous_const. Qed.

(* Near a point at which A is 1, its form differs from that of 1 by less than that. Here u is x or its conjugate. *)
Theorem near_identity n (A : seq F -> 'M_n) : continuous_mx A -> A y = 1%:M -> around y (fun v =>
  forall (u : 'rV_n) (x : 'cV_n), x != 0 -> (forall i, `|u ord0 i| = `|x i ord0|) ->
  `|(u *m (A v - 1%:M) *m x) ord0 ord0| < \sum_i `|x i ord0| ^+ 2).
Proof.
move=> cA one; pose distance v := \sum_j \sum_i `|(A v - 1%:M) i j|.
have /(_ 1 ltr01)/around_weaken : continuous y distance.
  do 2![apply: continuous_sum => ?]; apply/continuous_norm/(continuous_ext
    (continuousB (cA _ _) (continuous_const y _))).
  by move=> v; rewrite [RHS]mxE [X in _ = _ + X]mxE.
have -> : distance y = 0 by do 2![apply: big1 => ? _]; rewrite one subrr mxE normr0.
apply=> v; rewrite subr0 ger0_norm; last by do 2![apply: sumr_ge0 => ? _].
move=> small u x x0 same; set s := \sum_i _; have part i : `|x i ord0| ^+ 2 <= s.
  by rewrite /s (bigD1 i) //= lerDl sumr_ge0 // => j _; apply: exprn_ge0.
have s0 : 0 < s.
  by case/matrix0Pn: x0 => i [j]; rewrite (ord1 j) => xi; apply: lt_le_trans (part i); rewrite exprn_gt0 ?normr_gt0.
apply: (@le_lt_trans _ _ (s * distance v)); last by rewrite gtr_pMr.
rewrite mxE mulr_sumr (le_trans (ler_norm_sum _ _ _)) //; apply: ler_sum => j _.
rewrite mxE mulr_suml mulr_sumr (le_trans (ler_norm_sum _ _ _)) //; apply: ler_sum => i _.
rewrite mulrAC !normrM same ler_wpM2r //.
case/orP: (real_leVge (normr_real (x i ord0)) (normr_real (x j ord0))) => order.
  by rewrite (le_trans _ (part j)) // expr2 ler_wpM2r.
by rewrite (le_trans _ (part i)) // expr2 ler_wpM2l.
Qed.

End NearIdentity.

Lemma rank_diag_le (F : fieldType) n (d : 'rV[F]_n) : (\rank (diag_mx d) <= \sum_i (d ord0 i != 0%R))%N.
Proof.
rewrite diag_mx_sum_delta; elim/big_rec2: _ => [|i k A _ small]; first by rewrite mxrank0.
rewrite (leq_trans (mxrank_add _ _)) // leq_add //.
by have [->|?] := eqVneq (d ord0 i) 0; rewrite ?scale0r ?mxrank0 // mxrank_scale_nz ?mxrank_delta.
Qed.

Definition pencil (O : ringType) n (A B : 'M[O]_n) := 'X *: map_mx polyC A + ('X^2 + 1) *: map_mx polyC B.

Lemma map_pencil (O O' : ringType) (f : {rmorphism O -> O'}) n (A B : 'M_n) :
  map_mx (map_poly f) (pencil A B) = pencil (map_mx f A) (map_mx f B).
Proof.
by apply/matrixP => i j; rewrite !mxE !(rmorphD, rmorphM, rmorph1) /= map_polyX !map_polyC.
Qed.

Section Diagonal.
Variable C : fieldType.

Lemma mu_quadratic (a z : C) (p := 'X * a%:P + ('X^2 + 1)) : z ^+ 2 != 1 -> (\mu_z p <= root p z)%N.
Proof.
move=> inner; have [pz|/muNroot->//] := boolP (root p z); have [->|p0] := eqVneq p 0; first by rewrite mu0.
rewrite leqNgt -root_le_mu //; apply: contra inner => /dvdpP[q pE].
have : p^`().[z] = 0 by rewrite pE derivM deriv_exp !(hornerD, hornerM, hornerMn, hornerN, hornerX,
    hornerC) subrr !(mulr0, addr0).
move: (rootP pz); rewrite /p !derivD derivM derivXn derivX !derivC.
rewrite !(hornerD, hornerM, hornerMn, hornerX, hornerC) => value slope.
by rewrite -subr_eq0 -[X in _ == X](subr0 0) -{2}value -[X in _ == X - _](mulr0 z) -[X in _ == _ * X - _]slope;
  apply/eqP; ring.
Qed.

Lemma diagonal_nullity n (A B P Q : 'M[C]_n) a z : P *m B *m Q = 1%:M -> P *m A *m Q = diag_mx a -> z ^+ 2 != 1 ->
  \det (pencil A B) != 0 /\ (\rank (map_mx (horner_eval z) (pencil A B)) + \mu_z (\det (pencil A B)) <= n)%N.
Proof.
move=> BE AE inner; pose d := \row_i ('X * (a ord0 i)%:P + ('X^2 + 1)).
have [/[!unitmx_mul]/andP[unitP _] unitQ] := mulmx1_unit BE.
have : map_mx polyC P *m pencil A B *m map_mx polyC Q = diag_mx d.
  rewrite mulmxDr mulmxDl -!scalemxAr -!scalemxAl -!map_mxM AE BE; apply/matrixP => i j; rewrite !mxE.
  by case: eqP; rewrite ?mulr1n ?mulr0n ?mulr1 ?mulr0 ?addr0.
move: (pencil A B) => H HE; have d0 : \prod_i d ord0 i != 0.
  apply/prodf_neq0 => i _; apply: contra_neq (oner_neq0 C) => /(congr1 (horner^~ 0)).
  by rewrite mxE !(hornerD, hornerM, hornerX, hornerC) !mul0r !add0r.
have divides : \det H %| \prod_i d ord0 i by rewrite -det_diag -HE !det_mulmx dvdp_mulr ?dvdp_mull.
split; first exact: dvdpN0 d0.
have constant X : map_mx (horner_eval z) (map_mx polyC X) = X :> 'M_n by apply/matrixP => i j; rewrite !mxE;
    apply: hornerC.
have := congr1 (fun X => \rank (map_mx (horner_eval z) X)) HE; rewrite /= !map_mxM !constant map_diag_mx.
rewrite mxrankMfree ?row_free_unit // eqmxMfull ?row_full_unit // => ->.
apply: leq_trans (leq_add (rank_diag_le _) (dvdp_mu z d0 divides)) _.
rewrite mu_prod // -big_split /= -[X in (_ <= X)%N]card_ord -sum1_card leq_sum // => i _; rewrite !mxE.
by rewrite (leq_trans (leq_add (leqnn _) (mu_quadratic _ inner))) // addn_negb.
Qed.

End Diagonal.

Section Definite.
Variables (R : rcfType) (n : nat).
Implicit Types A B : 'M[R]_n.

(* With c = -1 it is negative definite. *)
Definition definite c B := forall x : 'rV_n, x != 0 -> 0 < (x *m (c *: B) *m x^T) ord0 ord0.

Lemma definite_basis c B : B^T = B -> definite c B -> exists P : 'M_n, P *m (c *: B) *m P^T = 1%:M.
Proof.
move=> sB positive; have [|Q [d [orthogonal QE]]] := @spectral _ _ (c *: B); first by rewrite linearZ /= sB.
have d0 i : 0 < d ord0 i.
  have entry (X : 'M_n) : (row i Q *m X *m (row i Q)^T) ord0 ord0 = (Q *m X *m Q^T) i i.
    by rewrite -row_mul !mxE; apply: eq_bigr => j _; rewrite ![row _ _ _ _]mxE ![_^T _ _]mxE [row _ _ _ _]mxE.
  have := positive (row i Q); rewrite entry QE mxE eqxx; apply; apply: contra_neq (oner_neq0 R) => none.
  by have := entry 1%:M; rewrite none !mul0mx mulmx1 orthogonal !mxE eqxx.
pose D := diag_mx (\row_i (Num.sqrt (d ord0 i))^-1); exists (D *m Q).
rewrite trmx_mul mulmxA -(mulmxA D) -(mulmxA D) QE tr_diag_mx mul_mx_diag mul_diag_mx.
apply/matrixP => i j; rewrite !mxE; case: eqP => [<-|_]; last by rewrite mulr0 mul0r.
by rewrite !mulr1n mulrAC -invfM -expr2 sqr_sqrtr ?ltW // mulVf ?gt_eqF.
Qed.

Theorem definite_around (y : seq R) c (B : seq R -> 'M_n) : continuous_mx y B -> (B y)^T = B y -> definite c (B y) ->
  around y (fun v => definite c (B v)).
Proof.
move=> cB sB /(definite_basis sB)[P PE]; have [_ /[!unitmx_tr] unit] := mulmx1_unit PE.
have scaled : continuous_mx y (fun v => c *: B v).
  by move=> i j; apply: continuous_ext (continuousM (continuous_const y c) (cB i j)) _ => v; rewrite mxE.
have := continuous_mulmx (continuous_mulmx (continuous_const_mx y P) scaled) (continuous_const_mx y P^T).
move/near_identity/(_ PE)/around_weaken; apply=> v within x; rewrite -(mulmxKV unit x); move: (x *m invmx P) => u u0.
have /(within u) : u^T != 0 by rewrite trmx_eq0; apply: contraNneq u0 => ->; rewrite mul0mx.
have -> : \sum_i `|u^T i ord0| ^+ 2 = (u *m u^T) ord0 ord0.
  by rewrite mxE; apply: eq_bigr => i _; rewrite real_normK ?num_real // mxE.
rewrite mulmxBr mulmxBl mulmx1 trmx_mul !mulmxA; move: (_ *m u^T) (u *m u^T) => a b.
by rewrite !mxE ltr_norml ltrDr => /(_ _)/andP[] // i; rewrite mxE.
Qed.

Theorem definite_pencil (C : fieldType) (embed : {rmorphism R -> C}) c A B z : A^T = A -> B^T = B -> definite c B ->
  z ^+ 2 != 1 -> let H := pencil (map_mx embed A) (map_mx embed B) in
  \det H != 0 /\ (\rank (map_mx (horner_eval z) H) + \mu_z (\det H) <= n)%N.
Proof.
move=> sA sB /(definite_basis sB)[P PE]; have [|Q [a [orthogonal QE]]] := @spectral _ _ (P *m (c *: A) *m P^T).
  by rewrite !trmx_mul trmxK linearZ /= sA mulmxA.
have product X : c *: (Q *m P) *m X *m (P^T *m Q^T) = Q *m (P *m (c *: X) *m P^T) *m Q^T.
  by rewrite -scalemxAl -(mulmxA Q) !scalemxAr !mulmxA.
apply: (@diagonal_nullity _ _ _ _ (map_mx embed (c *: (Q *m P))) (map_mx embed (P^T *m Q^T)) (map_mx embed a)).
  by rewrite -!map_mxM product PE mulmx1 orthogonal map_mx1.
by rewrite -!map_mxM product QE map_diag_mx.
Qed.

End Definite.

(* If the nullity at each root of f is the multiplicity, and f^e divides the determinant, then f divides the minors
   of size n - e + 1. *)
Theorem nullity_minors (C : closedFieldType) n (H : 'M[{poly C}]_n) (f : {poly C}) e
    (rows columns : 'I_(n - e).+1 -> 'I_n) : \det H != 0 -> (0 < e)%N -> f ^+ e %| \det H ->
  (forall z, root f z -> \rank (map_mx (horner_eval z) H) + \mu_z (\det H) <= n)%N -> f %| \det (mxsub rows columns H).
Proof.
move=> det0 e0 divides nullity; have [->|minor0] := eqVneq (\det (mxsub rows columns H)) 0; first exact: dvdp0.
have f0 : f != 0 by have := dvdpN0 divides det0; rewrite expf_eq0 e0.
apply: dvdp_by_mu => // z fz; have := corank_dvd_det (mxsub rows columns H) z; rewrite root_le_mu // map_mxsub.
apply: leq_trans; have := nullity z fz; have := dvdp_mu z det0 divides; rewrite -mu_gt0 // in fz; rewrite mu_exp.
move: (map_mx _ H) => A; have : (\rank (mxsub rows columns A) <= \rank A)%N.
  rewrite mxsubrc (leq_trans (mxrankS (rowsub_sub _ _))) //.
  by rewrite -[A in colsub _ A]mulmx1 -mulmx_colsub mxrankM_maxl.
move: (\rank _) (\rank A) (\mu_z f) (\mu_z (\det H)) fz => a b [//|k] l _; have := leq_pmulr k e0.
by rewrite mulSn; move: (k * e)%N => ke; lia.
Qed.

(* How fast the powers of a complex matrix grow, from a polynomial that annihilates it or from an eigenvalue. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv matrix mxalgebra mxpoly.
From Dlce Require Import Compat Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Magnitude.
Variable K : numFieldType.

Lemma magnitude_ge0 m n (A : 'M[K]_(m, n)) : 0 <= magnitude A.
Proof. by do 2!apply: sumr_ge0 => ? _. Qed.

Lemma row_le_magnitude m n (A : 'M[K]_(m, n)) i : \sum_j `|A i j| <= magnitude A.
Proof. by rewrite /magnitude (bigD1 i) //= lerDl; do 2!apply: sumr_ge0 => ? _. Qed.

Lemma entry_le_magnitude m n (A : 'M[K]_(m, n)) i j : `|A i j| <= magnitude A.
Proof. by apply: le_trans (row_le_magnitude A i); rewrite (bigD1 j) //= lerDl sumr_ge0. Qed.

Lemma magnitude_tr m n (A : 'M[K]_(m, n)) : magnitude A^T = magnitude A.
Proof. by rewrite /magnitude exchange_big; do 2!apply: eq_bigr => ? _; rewrite mxE. Qed.

Lemma magnitudeD m n (A B : 'M[K]_(m, n)) : magnitude (A + B) <= magnitude A + magnitude B.
Proof. by do 2!(rewrite -big_split; apply: ler_sum => ? _ /=); rewrite mxE ler_normD. Qed.

Lemma magnitudeZ m n a (A : 'M[K]_(m, n)) : magnitude (a *: A) = `|a| * magnitude A.
Proof. by do 2!(rewrite mulr_sumr; apply: eq_bigr => ? _); rewrite mxE normrM. Qed.

Lemma magnitudeM m n p (A : 'M[K]_(m, n)) (B : 'M_(n, p)) : magnitude (A *m B) <= magnitude A * magnitude B.
Proof.
rewrite mulr_suml; apply: ler_sum => i _; rewrite mulr_suml.
apply: le_trans (ler_sum _ (fun l _ => ler_wpM2l (normr_ge0 (A i l)) (row_le_magnitude B l))).
under [X in _ <= X]eq_bigr do rewrite mulr_sumr.
rewrite exchange_big; apply: ler_sum => j _; rewrite mxE (le_trans (ler_norm_sum _ _ _)) //.
by apply: ler_sum => l _; rewrite normrM.
Qed.

Lemma magnitude_gt0 m n (A : 'M[K]_(m, n)) : A != 0 -> 0 < magnitude A.
Proof. by case/matrix0Pn => i [j]; rewrite -normr_gt0 => /lt_le_trans; apply; apply: entry_le_magnitude. Qed.

End Magnitude.

Section Growth.
Variables (K : numFieldType) (n : nat) (M : 'M[K]_n.+1).
Local Notation at_M := (horner_mx M).
Implicit Types (p g : {poly K}) (z : K).

Let at_mul p g : at_M (p * g) = at_M p *m at_M g. Proof. exact: rmorphM. Qed.
Let at_add p g : at_M (p + g) = at_M p + at_M g. Proof. exact: rmorphD. Qed.
Let kills g p : at_M p = 0 -> at_M (g * p) = 0. Proof. by rewrite at_mul => ->; rewrite mulmx0. Qed.

Lemma power_horner j : power M j = at_M 'X^j.
Proof. by elim: j => [|j /= ->]; rewrite ?rmorph1 // exprS at_mul horner_mx_X. Qed.

Let slow k p := exists c, forall j, magnitude (at_M (p * 'X^j)) <= c * (j.+1 ^ k)%:R.

Let slow_combination k p p' g g' : slow k p -> slow k p' -> slow k (g * p + g' * p').
Proof.
move=> [c small] [c' small']; exists (magnitude (at_M g) * c + magnitude (at_M g') * c') => j.
rewrite !mulrDl at_add -!mulrA (le_trans (magnitudeD _ _)) // lerD //;
  by rewrite at_mul (le_trans (magnitudeM _ _)) // ler_wpM2l ?magnitude_ge0.
Qed.

Let next z p j : `|z| = 1 ->
  magnitude (at_M (p * 'X^(j.+1))) <= magnitude (at_M (p * 'X^j)) + magnitude (at_M (p * ('X - z%:P) * 'X^j)).
Proof.
move=> circle; rewrite -[X in X + _]mul1r -circle -magnitudeZ -horner_mxZ (le_trans _ (magnitudeD _ _)) // -at_add.
by rewrite -mul_polyC mulrCA -mulrA -mulrDr -mulrDl addrC subrK -exprS.
Qed.

Let slow_root z k p : `|z| = 1 -> at_M (p * ('X - z%:P) ^+ k.+1) = 0 -> slow k p.
Proof.
move=> circle; elim: k p => [|k IH] p.
  move=> zero; exists (magnitude (at_M (p * 1))) => j; rewrite [X in _ <= X]mulr1; elim: j => // j; apply: le_trans.
  by rewrite (le_trans (next p j circle)) // (at_mul (_ * _)) zero mul0mx -(scale0r 0) magnitudeZ normr0 mul0r addr0.
rewrite exprS mulrA => /IH[c small].
have c0 : 0 <= c by have := le_trans (magnitude_ge0 _) (small 0%N); rewrite exp1n mulr1.
have [b cb start] : exists2 b, c <= b & magnitude (at_M (p * 1)) <= b.
  by exists (c + magnitude (at_M (p * 1))); rewrite ?lerDl ?lerDr ?magnitude_ge0.
exists b; elim=> [|j sofar]; first by rewrite exp1n [b * _]mulr1.
apply: le_trans (next p j circle) (le_trans (lerD sofar (le_trans (small j) (ler_wpM2r (ler0n _ _) cb))) _).
rewrite -mulrDr -natrD ler_wpM2l ?(le_trans c0) // ler_nat !expnS -mulSnr leq_mul2l /=.
by case: (k) => // i; rewrite leq_exp2r.
Qed.

Local Notation vanishing s := (\prod_(z <- s) ('X - z%:P)).

Let bezout z s a b : z \notin s -> exists u v, u * ('X - z%:P) ^+ a + v * vanishing s ^+ b = 1.
Proof.
move=> new; suff /Bezout_eq1_coprimepP[[u v] one] : coprimep (('X - z%:P) ^+ a) (vanishing s ^+ b) by exists u, v.
by apply/coprimep_expl/coprimep_expr; rewrite coprimep_sym coprimep_XsubC root_prod_XsubC.
Qed.

Theorem powers_at_most s k :
  uniq s -> {in s, forall z, `|z| = 1} -> at_M (vanishing s ^+ k.+1) = 0 -> grows_at_most M k.
Proof.
suff general p : uniq s -> {in s, forall z, `|z| = 1} -> at_M (p * vanishing s ^+ k.+1) = 0 -> slow k p.
  move=> distinct circle zero; have [|c small] := general 1 distinct circle; rewrite ?mul1r //.
  by exists c => j; rewrite power_horner -['X^j]mul1r.
elim: s p => [|z s IH] p.
  rewrite big_nil expr1n mulr1 => _ _ zero; exists 0 => j.
  by rewrite mulrC kills // -(scale0r 0) magnitudeZ normr0 !mul0r.
rewrite big_cons exprMn mulrA => /andP[/(bezout k.+1 k.+1)[u [v one]] distinct] circle zero.
rewrite -[p]mulr1 -one mulrDr (mulrCA p u) (mulrCA p v); apply: slow_combination.
  by apply: IH => // y ys; apply/circle/mem_behead.
by apply: (slow_root (circle z (mem_head _ _))); rewrite mulrAC.
Qed.

(* A Jordan chain of k + 1 vectors gives a linear form whose value on the power j is a binomial coefficient. *)
Let chain z k p : `|z| = 1 ->
  at_M (p * ('X - z%:P) ^+ k.+1) = 0 -> at_M (p * ('X - z%:P) ^+ k) != 0 -> grows_at_least M k.
Proof.
move=> circle; set N := 'X - z%:P => zero /matrix0Pn[a [b alive]]; pose form g i : K := at_M (g * p * N ^+ i) a b.
have late g i : (k < i)%N -> form g i = 0.
  by move/subnK<-; rewrite /form exprD -mulrA (mulrCA p) (kills g (kills _ zero)) mxE.
have [g dual] : exists g, forall i, (k - k <= i)%N -> form g i = (i == k)%:R.
  elim: {2}k => [|l [g dual]].
    exists (at_M (p * N ^+ k) a b)^-1%:P => i; rewrite subn0; case: ltngtP => // [/late //|<-] _.
    by rewrite /form -mulrA mul_polyC horner_mxZ mxE mulVf.
  have [early|done] := ltnP l k; last by exists g => i _; rewrite dual // (eqnP done).
  exists (g - form g (k - l.+1)%N *: (g * N ^+ l.+1)) => i above.
  rewrite {1}/form !mulrBl -!scalerAl rmorphB /= horner_mxZ [LHS]mxE [X in _ + X]mxE [X in _ - X]mxE.
  rewrite (mulrAC g (N ^+ l.+1)) -[_ * N ^+ l.+1 * _]mulrA -exprD -!/(form _ _); move: above;
    rewrite leq_eqVlt => /predU1P[<-|above].
    by rewrite subnKC // (dual k) ?leq_subr // eqxx mulr1 subrr ltn_eqF // ltn_subrL (leq_trans _ early).
  by rewrite (late g (_ + _)%N) -?ltn_subLR // mulr0 subr0 dual // -subnSK.
have value j : 'C(j, k)%:R = `|(at_M (g * p) *m power M j) a b|.
  rewrite power_horner -at_mul -['X](subrK z%:P) addrC exprDn mulr_sumr rmorph_sum summxE.
  rewrite (eq_bigr (fun i : 'I_j.+1 => if i == k :> nat then z ^+ (j - i) *+ 'C(j, i) else 0)) => [|i _]; last first.
    rewrite -rmorphXn mul_polyC scalerMnl -scalerAr /= horner_mxZ mxE -/(form _ _) dual ?subnn //.
    by case: eqP; rewrite ?mulr1 ?mulr0.
  rewrite -big_mkcond /=; have [jk|kj] := ltnP j k.
    by rewrite bin_small // big1 ?normr0 // => i /eqP ik; have := ltn_ord i; rewrite ik ltnNge jk.
  by rewrite (big_pred1 (Ordinal (kj : (k < j.+1)%N))) //= normrMn normrX circle expr1n.
have bound j : 'C(j, k)%:R <= magnitude (at_M (g * p)) * magnitude (power M j).
  by rewrite value (le_trans (entry_le_magnitude _ _ _)) // magnitudeM.
have positive : 0 < magnitude (at_M (g * p)).
  by rewrite lt_def magnitude_ge0 andbT; apply: contraTneq (bound k) => ->; rewrite binn mul0r ler10.
by exists (magnitude (at_M (g * p)))^-1 => [|j]; rewrite ?invr_gt0 // -(ler_pM2l positive) mulVKf ?lt0r_neq0.
Qed.

Theorem powers_at_least s k : uniq s -> {in s, forall z, `|z| = 1} ->
  at_M (vanishing s ^+ k.+1) = 0 -> at_M (vanishing s ^+ k) != 0 -> grows_at_least M k.
Proof.
suff general p : uniq s -> {in s, forall z, `|z| = 1} ->
    at_M (p * vanishing s ^+ k.+1) = 0 -> at_M (p * vanishing s ^+ k) != 0 -> grows_at_least M k.
  by have := general 1; rewrite !mul1r.
elim: s p => [|z s IH] p.
  by rewrite big_nil !expr1n => _ _ ->; rewrite eqxx.
rewrite big_cons !exprMn !mulrA => /andP[/(bezout 1 1)[u [v one]] distinct] circle zero alive.
have [first|] := eqVneq (at_M (p * vanishing s ^+ k.+1 * ('X - z%:P) ^+ k)) 0; last first.
  by apply: (chain (circle z (mem_head _ _))); rewrite mulrAC.
apply: IH distinct _ zero _ => [y ys|]; first exact/circle/mem_behead.
apply: contra_neq alive => second; rewrite -[_ * _]mulr1 -[X in at_M (_ * X)]one mulrDr at_add (mulrCA _ u)
  (mulrCA _ v) !expr1.
rewrite (kills u); last by rewrite mulrAC -(mulrA p) -exprSr.
rewrite add0r; apply: kills; move: (vanishing s) first => g.
by rewrite -(mulrA _ _ g) -exprSr mulrAC.
Qed.

Theorem powers_exponential z : eigenvalue M z -> 1 < `|z| -> grows_exponentially M.
Proof.
case/eigenvalueP => v vM /magnitude_gt0 v0 outside; exists `|z| => // j.
rewrite -(ler_pM2l v0) mulrC -normrX -magnitudeZ (le_trans _ (magnitudeM _ _)) // (_ : v *m _ = z ^+ j *: v) //.
by elim: j => [|j IH] /=; rewrite ?mulmx1 ?scale1r // mulmxA vM -scalemxAl IH scalerA exprS.
Qed.

End Growth.

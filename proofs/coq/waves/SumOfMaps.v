(* lemma:modes: if an action is a sum of actions in separate variables, its map is the direct sum of theirs. So it is
   for a torus, and for the real case of k and -k. *)
From mathcomp Require Import all_ssreflect ssralg finalg matrix mxalgebra zify.
From Dlce Require Import Compat Statement Matrices Step Dimension Counts WaveSteps.
From Dlce Require Import WaveCounts WaveDuality Bulk WaveMap Torus.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Carried.
Variables (K : fieldType) (q q' T : nat) (H : nat -> wave_step K q) (H' : nat -> wave_step K q').
Variable f : 'cV[K]_(q + q) -> 'cV[K]_(q' + q').
Hypothesis carried : forall n u v, relates (H n) u v -> relates (H' n) (f u) (f v).

Lemma leads_carried u v : leads H 0 T u v -> leads H' 0 T (f u) (f v).
Proof. by case=> y [sol <- <-]; exists (f \o y); split=> // n /sol/carried. Qed.

Lemma endless_carried y : wave_endless T H y -> wave_endless T H' (f y).
Proof.
by case=> -[p pE ?] [g gE ?]; split; [exists (f \o p)|exists (f \o g)]; rewrite /= ?pE ?gE // => k;
  apply: leads_carried.
Qed.

End Carried.

Section Maps.
Variables (K : fieldType) (star : {rmorphism K -> K}) (T : nat).
Hypothesis starK : involutive star.
Local Notation adjoint := (adjoint star).
Local Notation bar := (map_mx star).

Let barK m n (X : 'M_(m, n)) : bar (bar X) = X.
Proof. by apply/matrixP => i j; rewrite !mxE starK. Qed.

Let relates_bar q (s : wave_step K q) u v : relates (map_step star s) (bar u) (bar v) <-> relates s u v.
Proof.
rewrite /relates /p_of /x_of /= -!map_usubmx -!map_dsubmx -map_mxN -!map_mxM -!map_mxD.
by split=> [[/map_mx_inj-> /map_mx_inj->]|[<- <-]].
Qed.

(* At -k the steps are the conjugates, and so is the map. *)
Theorem conjugate_map q (H : nat -> wave_step K q) n (M : 'M_n) :
  wave_map star T H M -> wave_map star T (map_steps star H) (bar M).
Proof.
have there m u v : relates (H m) u v -> relates (map_steps star H m) (bar u) (bar v) by move/relates_bar.
have back m u v : relates (map_steps star H m) u v -> relates (H m) (bar u) (bar v)
  by rewrite -(relates_bar (H m)) !barK.
have omega_bar (u v : 'cV_(q + q)) : wave_omega star (bar u) (bar v) = bar (wave_omega star u v).
  by rewrite !map_mxM -map_trmx map_block_mx map_mxN map_mx0 map_mx1.
case=> X [onto null moves]; exists (bar X); split=> [c|y /(endless_carried back) Wy|y y' /(endless_carried back) Wy].
- have [y /(endless_carried there) Wy yc] := onto (bar c).
  by exists (bar y); rewrite // -map_mxM yc barK.
- rewrite -[y in _ *m y]barK -map_mxM (rwP eqP) map_mx_eq0 -(rwP eqP) -null //.
  split=> [zero u /(endless_carried there)/zero|zero u /(endless_carried back)/zero] /(congr1 bar);
    by rewrite -omega_bar ?barK map_mx0.
by move/(leads_carried back)/(moves _ _ Wy)/(congr1 bar); rewrite !map_mxM !barK.
Qed.

Definition real_steps q (L R Rbar : nat -> 'M[K]_q) n := WaveStep (L n) (R n) (R n)^T (Rbar n).

(* For real steps, the map of lemma:transfer is the one with the adjoint. *)
Theorem real_map q (L R Rbar : nat -> 'M[K]_q) n (B : 'M_(q + q, n)) M :
  (forall n, [/\ bar (L n) = L n, bar (R n) = R n & bar (Rbar n) = Rbar n]) ->
  reduced_map T L R Rbar B M -> wave_map star T (real_steps L R Rbar) M.
Proof.
move=> real [X [onto null moves]]; exists X; split=> [c|y Wy|y y' _ /moves //].
  by have [] := onto c; exists (B *m c).
have closed u : endless T L R Rbar u -> endless T L R Rbar (bar u).
  apply: (@endless_carried _ _ _ T (real_steps L R Rbar) (real_steps L R Rbar)) => m v w /relates_bar.
  by rewrite /map_step /= -map_trmx; have [-> -> ->] := real m.
rewrite -(null y Wy); split=> [zero|[_ zero] u /closed/zero/omega_sym0 //].
by split=> // u /closed/zero; rewrite /wave_omega /WaveDuality.adjoint barK; apply: omega_sym0.
Qed.

(* Summand k has the variables E k x, and x is the sum of the F k times those. *)
Section Sum.
Variables (N q Q : nat) (E : 'I_N -> 'M[K]_(q, Q)) (F : 'I_N -> 'M[K]_(Q, q)) (c : K).
Hypotheses (sizes : Q = (N * q)%N) (apart : forall k l, E k *m F l = (k == l)%:R%:M).
Hypotheses (c0 : c != 0) (real_c : star c = c).

Definition sum_of (X : 'I_N -> 'M_q) := \sum_k c *: adjoint (E k) *m X k *m E k.

Definition sum_step (s : 'I_N -> wave_step K q) :=
  WaveStep (sum_of (fun k => wave_L (s k))) (sum_of (fun k => wave_R (s k))) (sum_of (fun k => wave_S (s k)))
           (sum_of (fun k => wave_Rbar (s k))).

Let pick m n (X : 'I_N -> 'M[K]_(m, n)) l : \sum_k (k == l)%:R *: X k = X l.
Proof. by rewrite (bigD1 l) //= eqxx scale1r big1 ?addr0 // => k /negPf->; rewrite scale0r. Qed.

Lemma summands_whole : \sum_k F k *m E k = 1%:M.
Proof.
have inverse : \mxcol_k E k *m \mxrow_k F k = 1%:M.
  by rewrite mul_mxcol_mxrow -mxdiagZ; apply: eq_mxblock => k l; rewrite apart; case: eqP;
    rewrite ?conform_mx_id ?raddf0.
have /eqP rank : row_free (\mxcol_k E k) by apply/row_freeP; eexists; apply: inverse.
apply: (@full_rank_inj _ _ _ _ (\mxcol_k E k)); first by rewrite rank sum_nat_const card_ord.
by rewrite -mul_mxrow_mxcol mulmxA inverse mul1mx mulmx1.
Qed.

Let E' k := c^-1 *: adjoint (F k).
Let F' k := c *: adjoint (E k).
Let adjoint_scalar m x : adjoint (x%:M : 'M_m) = (star x)%:M.
Proof. by rewrite /WaveDuality.adjoint map_scalar_mx tr_scalar_mx. Qed.

Let apart' k l : E' k *m F' l = (l == k)%:R%:M.
Proof. by rewrite -scalemxAl -scalemxAr scalerK // -adjointM apart adjoint_scalar rmorph_nat. Qed.

Let up k := block_mx (F k) 0 0 (F' k).
Let down k := block_mx (E k) 0 0 (E' k).

Let diagonal m n (A B : 'M[K]_(m, n)) (y : 'cV_(n + n)) : block_mx A 0 0 B *m y = col_mx (A *m x_of y) (B *m p_of y).
Proof. by rewrite {1}[y]state_split mul_block_col !mul0mx addr0 add0r. Qed.

Let relates_up s k u v : relates (s k) u v -> relates (sum_step s) (up k *m u) (up k *m v).
Proof.
have move_up X : sum_of X *m F k = F' k *m X k.
  by rewrite mulmx_suml; under eq_bigr do rewrite -[_ *m F k]mulmxA apart mul_mx_scalar; rewrite pick.
rewrite /relates !diagonal !x_of_col !p_of_col /= => -[-> ->].
by rewrite !mulmxDr !mulNmx mulmxN !mulmxA !move_up.
Qed.

Let relates_down s k u v : relates (sum_step s) u v -> relates (s k) (down k *m u) (down k *m v).
Proof.
have move_down X : E' k *m sum_of X = X k *m E k.
  by rewrite mulmx_sumr; under eq_bigr do rewrite !mulmxA apart' mul_scalar_mx -scalemxAl; rewrite pick.
rewrite /relates !diagonal !x_of_col !p_of_col /= => -[-> ->].
by rewrite !mulmxDr !mulNmx mulmxN !mulmxA !move_down.
Qed.

Let down_up k l y : down k *m (up l *m y) = (l == k)%:R *: y :> 'cV__.
Proof.
by rewrite !diagonal x_of_col p_of_col !mulmxA apart apart' eq_sym !mul_scalar_mx -scale_col_mx -state_split.
Qed.

Let omega_up k (u y : 'cV__) : wave_omega star (up k *m u) y = c *: wave_omega star u (down k *m y).
Proof.
rewrite /wave_omega adjointM -!mulmxA scalemxAr; congr (_ *m _); rewrite !mulmxA scalemxAl; congr (_ *m _).
rewrite {1}/WaveDuality.adjoint map_block_mx tr_block_mx map_mx0 !trmx0 map_mxZ trmxZ real_c -/(adjoint (adjoint _)).
by rewrite adjointK // !mulmx_block; expand; rewrite scale_block_mx scaler0 scalerKV // scalerN.
Qed.

Let up_down (y : 'cV__) : \sum_k up k *m (down k *m y) = y.
Proof.
have whole' : \sum_k F' k *m E' k = 1%:M.
  rewrite -(rmorph1 star) -adjoint_scalar -summands_whole (big_morph _ (@adjointD _ star _ _) (adjoint0 _ _ _)).
  by apply: eq_bigr => k _; rewrite -scalemxAl -scalemxAr scalerKV // adjointM.
rewrite [RHS]state_split -[x_of y]mul1mx -[p_of y]mul1mx -{1}summands_whole -whole'.
elim/big_rec3: _ => [|k ? ? ? _ ->]; first by rewrite !mul0mx col_mx0.
by rewrite !diagonal x_of_col p_of_col add_col_mx !mulmxDl !mulmxA.
Qed.

Theorem sum_map (H : 'I_N -> nat -> wave_step K q) Hsum (n : 'I_N -> nat) (M : forall k, 'M_(n k)) :
  (forall m, Hsum m = sum_step (H^~ m)) -> (forall k, wave_map star T (H k) (M k)) ->
    wave_map star T Hsum (\mxdiag_k M k).
Proof.
move=> sumE /fin_all_exists[X each].
have rises k m u v : relates (H k m) u v -> relates (Hsum m) (up k *m u) (up k *m v)
  by rewrite sumE; apply: (@relates_up (H^~ m)).
have falls k m u v : relates (Hsum m) u v -> relates (H k m) (down k *m u) (down k *m v)
  by rewrite sumE; apply: relates_down.
exists (\mxcol_k (X k *m down k)); split=> [a|y Wy|y y' Wy step]; rewrite ?mxcol_mul.
- have /fin_all_exists2[y Wy ya] k : exists2 y, wave_endless T (H k) y & X k *m y = submxcol a k by case: (each k).
  exists (\sum_l up l *m y l).
    apply: big_rec => [|l w _]; first by split; exists (fun=> 0) => // ?; apply: leads0.
    by rewrite -[_ *m _]scale1r; apply/endless_linear/(endless_carried (rises l)).
  rewrite mxcol_mul -[RHS]submxcolK; apply: eq_mxcol => k; rewrite -mulmxA mulmx_sumr.
  by under eq_bigr do rewrite down_up; rewrite pick.
- have null k : wave_complement star (wave_endless T (H k)) (down k *m y) <-> X k *m down k *m y = 0.
    by have [_ /(_ _ (endless_carried (falls k) Wy))] := each k; rewrite mulmxA.
  rewrite -[RHS in _ = RHS]mxcol0 -eq_mxcolP; split=> [zero k|zero u Wu].
    by apply/null => u /(endless_carried (rises k))/zero/eqP; rewrite omega_up scaler_eq0 (negPf c0) => /eqP.
  rewrite -[u]up_down; apply: (big_rec (fun w : 'cV__ => wave_omega star w y = 0)) => [|k w _ w0].
    by rewrite /wave_omega adjoint0 !mul0mx.
  rewrite /wave_omega adjointD !mulmxDl [X in _ + X]w0 addr0 [LHS]omega_up ((null k).2 (zero k)) ?scaler0 //.
  exact: (endless_carried (falls k)).
rewrite mul_mxdiag_mxcol; apply: eq_mxcol => k; have [_ _ moves] := each k; rewrite -!mulmxA.
exact: moves (endless_carried (falls k) Wy) (leads_carried (falls k) step).
Qed.

End Sum.

(* With x = x1 + z x2 at k and its conjugate at -k, and c = 1/2, the sum is the real part of the action. *)
Theorem pair_apart q z : star z != z -> let root (k : 'I_2) := if k == ord0 then z else star z in
  exists F, forall k l, row_mx 1%:M (root k)%:M *m F l = (k == l)%:R%:M :> 'M_q.
Proof.
move=> complex root; pose other (l : 'I_2) := if l == ord0 then star z else z.
exists (fun l => (root l - other l)^-1 *: col_mx (- (other l)%:M) 1%:M) => k l.
rewrite -scalemxAr mul_row_col mul1mx mulmx1 [_ + (root k)%:M]addrC -raddfB scale_scalar_mx; congr _%:M.
by case: k l => -[|[|k]] // ? [[|[|l]] ?] //; rewrite /root /other /= ?subrr ?mulr0 // mulVf // subr_eq0 // eq_sym.
Qed.

(* The hypotheses on the wave vectors w are those of Torus.v, and they have modulus 1. *)
Theorem torus_map (G : finZmodType) q (w : 'I_#|G| -> G -> K) (L R Rbar : nat -> G -> 'M_q) n (M : forall k, 'M_(n k)) :
  (forall k, w k 0 = 1) -> (forall k s d, w k (s + d) = w k s * w k d) -> (forall k l, w k =1 w l -> k = l) ->
  #|G|%:R != 0 :> K -> (forall k s, star (w k (- s)) = w k s) ->
  (forall k, wave_map star T (steps_at_wave w L R Rbar k) (M k)) ->
  wave_map star T (real_steps (fun m => on_torus (L m)) (fun m => on_torus (R m)) (fun m => on_torus (Rbar m)))
    (\mxdiag_k M k).
Proof.
move=> w0 wD distinct volume modulus; have sizes : ((#|G| - 0) * q = #|G| * q)%N by rewrite subn0.
have apart := waves_apart q w0 wD distinct volume; apply: (sum_map sizes apart volume (rmorph_nat _ _)) => m.
suff sumE A : on_torus A = sum_of (to_wave q w) #|G|%:R (fun k => at_wave (w k) A)
  by rewrite /real_steps on_torus_tr !sumE.
rewrite -[LHS]mulmx1 -(summands_whole sizes apart) mulmx_sumr; apply: eq_bigr => k _; rewrite mulmxA torus_on_wave //.
congr (_ *m _ *m _); rewrite /WaveDuality.adjoint map_mxZ trmxZ fmorphV rmorph_nat scalerKV // raddf_sum linear_sum.
by apply: eq_bigr => s _; rewrite /= map_mxZ trmxZ modulus map_part.
Qed.

End Maps.

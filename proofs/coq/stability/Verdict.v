(* lemma:verdict and lemma:disc: the growth of the powers of a real matrix. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv matrix mxalgebra mxpoly complex.
From Dlce Require Import Compat Statement Polynomials Circle Growth.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Complex.
Variable C : numClosedFieldType.
Implicit Types (z w : C) (p : {poly C}).

Lemma circle_points (ws : seq C) : uniq ws -> {in ws, forall w, - 2%:R < w < 2%:R} ->
  exists s : seq C, [/\ uniq s, size s = (size ws).*2.+2
                      & {in s, forall z, `|z| = 1 /\ (z ^+ 2 == 1) || (z + z^-1 \in ws)}].
Proof.
elim: ws => [_ _|w ws IH /andP[new distinct] inside].
  exists [:: -1; 1]; split=> //= [|z]; first by rewrite inE eqNr oner_eq0.
  by rewrite !inE => /pred2P[]->; rewrite ?sqrrN ?normrN normr1 expr1n eqxx.
have [|s [once count each]] := IH distinct; first by move=> v vs; apply/inside/mem_behead.
have [z z0 fibre] := circle_pairs w; have z0' := invr_neq0 z0.
have over y : (y == z) || (y == z^-1) -> [/\ y + y^-1 = w, `|y| = 1, y ^+ 2 != 1 & y \notin s].
  move=> yz; have y0 : y != 0 by case/pred2P: yz => ->.
  move: yz (inside w (mem_head _ _)); rewrite -fibre // => /eqP yw;
    rewrite -{1 2}yw circle_fold // => /andP[/eqP ? edge].
  by split=> //; apply/negP => /each[_]; rewrite yw (negPf edge) (negPf new).
have [|zw circle edge zs] := over z; rewrite ?eqxx //; have [|zw' circle' _ zs'] := over z^-1; rewrite ?eqxx ?orbT //.
exists [:: z, z^-1 & s]; split=> [||y]; rewrite /= ?count //.
  by rewrite inE negb_or zs zs' once !andbT; apply: contraNneq edge => same; rewrite expr2 {2}same mulfV.
rewrite !inE => /predU1P[->|/predU1P[->|/each[-> /orP[]->]]]; by rewrite ?zw ?zw' ?eqxx ?orbT.
Qed.

(* A Newton step, times the degree, reaches a root. *)
Theorem root_near p z (radius : C) : 0 <= radius -> p^`().[z] != 0 ->
  `|p.[z]| *+ (size p).-1 <= radius * `|p^`().[z]| -> exists2 w, root p w & `|z - w| <= radius.
Proof.
move=> radius0 slope; have p0 : lead_coef p != 0 by rewrite lead_coef_eq0; apply: contraNneq slope => ->;
  rewrite deriv0 horner0.
have [s pE] := closed_field_poly_normal p; move: (lead_coef p) p0 pE slope => c c0 ->.
rewrite derivZ !hornerZ size_scale // size_prod_XsubC mulf_eq0
  (negPf c0) !normrM -mulrnAr mulrCA ler_pM2l ?normr_gt0 //=.
move=> slope small; suff /hasP[w ws near] : has (fun w => `|z - w| <= radius) s by exists w;
  rewrite // rootZ // root_prod_XsubC.
apply: contraLR small => /hasPn far.
suff [_ _ /(_ _)/lt_geF->] : let f := \prod_(w <- s) ('X - w%:P) in
    [/\ 0 < `|f.[z]|, radius * `|f^`().[z]| <= `|f.[z]| *+ size s & s != [::] -> radius * `|f^`().[z]| < `|f.[z]| *+
      size s].
- by [].
- by apply: contraNneq slope => ->; rewrite big_nil derivC horner0.
elim: s far {slope} => [_|w s IH far] /=; first by rewrite big_nil derivC !hornerC normr0 normr1 mulr0.
have [|f0 bound _] := IH; first by move=> v vs; apply/far/mem_behead.
have away : radius < `|z - w| by rewrite real_ltNge ?normr_real ?ger0_real // far ?mem_head.
rewrite big_cons derivM derivXsubC mul1r hornerD !hornerM hornerXsubC normrM; set f := \prod_(_ <- _) _ in f0 bound *.
suff strict : radius * `|f.[z] + (z - w) * f^`().[z]| < `|z - w| * `|f.[z]| *+ (size s).+1.
  by split; rewrite ?(ltW strict) // mulr_gt0 // (le_lt_trans radius0).
apply: le_lt_trans (ler_wpM2l radius0 (ler_normD _ _)) _.
by rewrite mulrDr mulrS ltr_leD ?ltr_pM2r // normrM mulrCA -mulrnAr ler_wpM2l.
Qed.

End Complex.

Section Real.
Variable K : rcfType.
Local Notation C := [the numClosedFieldType of K[i]].
Definition embed : {rmorphism K -> C} := [rmorphism of real_complex K].

Lemma embed_le x y : (embed x <= embed y) = (x <= y). Proof. exact: lecR. Qed.
Lemma embed_lt x y : (embed x < embed y) = (x < y). Proof. exact: ltcR. Qed.

Lemma embed_norm x : `|embed x| = embed `|x|.
Proof.
have [x0|/ltW x0] := lerP 0 x; first by rewrite !ger0_norm // -(rmorph0 embed) embed_le.
by rewrite !ler0_norm ?rmorphN // -(rmorph0 embed) embed_le.
Qed.

Lemma embed_onto (c : C) : 0 <= c -> exists x, c = embed x.
Proof. by move/ger0_real/complex_realP. Qed.

Definition alternates (h : {poly K}) := [rel a b | (a < b) && (h.[a] * h.[b] < 0)].

Lemma alternation_roots h a points : path (alternates h) a points ->
  exists ws, [/\ uniq ws, size ws = size points, a <= last a points & {in ws, forall w, root h w /\
    a < w < last a points}].
Proof.
elim: points a => [|b points IH] a; first by exists [::]; split=> //=.
case/andP => /andP[ab signs] /IH[ws [distinct count ordered each]].
have [w /andP[aw wb] hw] := sign_change (ltW ab) (ltW signs).
have {}aw : a < w by rewrite lt_def aw andbT; apply: contraTneq signs => <-; rewrite (rootP hw) mul0r ltxx.
have {}wb : w < b by rewrite lt_def wb andbT; apply: contraTneq signs => ->; rewrite (rootP hw) mulr0 ltxx.
exists (w :: ws); split; rewrite /= ?count ?(le_trans (ltW ab)) //.
  by rewrite distinct andbT; apply/negP => /each[_]; rewrite lt_gtF.
by move=> v /predU1P[->|/each[? /andP[/(lt_trans ab)-> ->]]] //; rewrite aw (lt_le_trans wb).
Qed.

(* c is (z^2 - 1) z^n h(z + 1/z), and h has n roots between -2 and 2. *)
Definition on_circle (c : {poly K}) := exists h a points,
  [/\ c != 0 /\ (size c <= (size points).*2.+3)%N, path (alternates h) a points, - 2%:R <= a /\ last a points <= 2%:R
    & forall z, z != 0 -> (z ^+ 2 == 1) || root (map_poly embed h) (z + z^-1) -> root (map_poly embed c) z].

Lemma circle_roots c : on_circle c ->
  exists s, [/\ uniq s, {in s, forall z : C, `|z| = 1} & map_poly embed c %= \prod_(z <- s) ('X - z%:P)].
Proof.
case=> h [a [points [[c0 degree] /alternation_roots[ws [distinct count _ each]] [low high] roots]]].
have [||s [once total circle]] := @circle_points _ (map embed ws); first by rewrite (map_inj_uniq (fmorph_inj _)).
  move=> _ /mapP[w /each[_ /andP[aw wb]] ->].
  by rewrite -(rmorph_nat embed) -rmorphN !embed_lt (le_lt_trans low) // (lt_le_trans wb).
exists s; split=> // [z /circle[] //|]; have divides : \prod_(z <- s) ('X - z%:P) %| map_poly embed c.
  apply: uniq_roots_dvdp; rewrite ?uniq_rootsE //; apply/allP => z /circle[unit kind].
  apply: roots; first by rewrite -normr_eq0 unit oner_eq0.
  by case/orP: kind => [-> //|/mapP[w /each[hw _] ->]]; rewrite fmorph_root hw orbT.
rewrite eqp_sym -dvdp_size_eqp // eqn_leq dvdp_leq ?map_poly_eq0 //.
by rewrite size_map_poly size_prod_XsubC total size_map count.
Qed.

Variables (n : nat) (M : 'M[K]_n.+1).
Local Notation M' := (map_mx embed M).

Let magnitudeE j : magnitude (power M' j) = embed (magnitude (power M j)).
Proof.
rewrite !power_horner -(map_polyXn embed) -map_horner_mx /magnitude.
by do 2!(rewrite rmorph_sum; apply: eq_bigr => ? _); rewrite mxE embed_norm.
Qed.

Let annihilates c f k : map_poly embed c %= f -> (horner_mx M' (f ^+ k) == 0) = (horner_mx M (c ^+ k) == 0).
Proof.
move/(eqp_exp k)/eqp_dvdr => same; rewrite -(map_mx_eq0 embed) map_horner_mx (rmorphXn [rmorphism of map_poly embed]).
by rewrite -!dvd_mxminpoly same.
Qed.

Theorem circle_growth c k : on_circle c -> horner_mx M (c ^+ k.+1) = 0 ->
  grows_at_most M k /\ (horner_mx M (c ^+ k) != 0 -> grows_at_least M k).
Proof.
case/circle_roots => s [distinct circle /annihilates same] /eqP; rewrite -!same => /eqP zero; split.
  have [b small] := powers_at_most distinct circle zero.
  have [|x bx] := @embed_onto b; first by have := le_trans (magnitude_ge0 _) (small 0%N); rewrite exp1n mulr1.
  by exists x => j; rewrite -embed_le rmorphM rmorph_nat -bx -magnitudeE.
case/(powers_at_least distinct circle zero) => b /[dup] /ltW/embed_onto[x ->] positive large.
by exists x => [|j]; [rewrite -embed_lt rmorph0 | rewrite -embed_le rmorphM rmorph_nat -magnitudeE].
Qed.

Theorem outside_growth (z radius : C) (p := map_poly embed (char_poly M)) :
  0 <= radius -> 1 + radius < `|z| -> p^`().[z] != 0 -> `|p.[z]| *+ n.+1 <= radius * `|p^`().[z]| ->
  grows_exponentially M.
Proof.
move=> radius0 outside slope small; have [|w] := root_near radius0 slope; first by rewrite size_map_poly size_char_poly.
rewrite /p map_char_poly -eigenvalue_root_char => /powers_exponential grows near.
have [|g large below] := grows.
  by rewrite -(ltrD2r radius) (lt_le_trans outside) // -lerBlDl (le_trans (lerB_dist _ _)).
have [x gx] := embed_onto (le_trans ler01 (ltW large)).
by exists x => [|j]; [rewrite -embed_lt rmorph1 -gx | rewrite -embed_le rmorphXn -gx -magnitudeE].
Qed.

End Real.

(* The summands prove the polynomial of the map, and with the witness of the verdict they prove its growth. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp poly polydiv matrix mxalgebra mxpoly ssrZ complex.
From Dlce Require Import Compat Statement Cyclic Growth Verdict.
From Dlce Require Import Fractions Tables Coefficients Rows Elimination GlobalCheck RepeatCheck RepeatSound.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Close Scope Q_scope.
Local Open Scope ring_scope.

Section Sound.
Variable K : rcfType.
Local Notation of_table := (@of_table K).
Local Notation of_polynomial := (@of_polynomial K).
Local Notation "[ 'poly' f ]" := (of_coefficients K f).

Section Summands.
Variables (n : nat) (Mt : table) (l : Z) (summands : seq coefficient_list).
Hypotheses (prime_l : check_prime l) (checked : summands_ok n.+1 Mt l summands).
Local Notation A := (of_table n.+1 n.+1 Mt).

Lemma of_horner_sums v f k : of_table 1 n.+1 (nth no_table (horner_sums n.+1 Mt v f) k) =
  of_table 1 n.+1 v *m horner_mx A (of_polynomial (Coefficients (common f) (drop k (coefficients f)))).
Proof.
case: f => d; rewrite /horner_sums /= => f; elim: f k => [|a f IH] k.
  by rewrite nth_nil of_table_zero rmorph0 mulmx0.
case: k => [|k]; last exact: IH.
rewrite [LHS]of_table_reduce of_table_add of_table_mul of_table_scale -nth0 IH drop0 [in RHS]/Statement.of_polynomial /=.
by rewrite cons_poly_def rmorphD rmorphM /= horner_mx_X horner_mx_C mulmxDr mul_mx_scalar -mulmxA.
Qed.

Theorem summands_sound : char_poly A = \prod_(f <- summands) of_polynomial f /\
  forall g, horner_mx A g = 0 <-> all (fun f => of_polynomial f %| g) summands.
Proof.
have /and4P[/(all_nthP no_polynomial) monics /eqP degrees zero /eqP rank] := checked.
pose f (i : 'I_(size summands)) := of_polynomial (nth no_polynomial summands i).
pose v (i : 'I_(size summands)) := of_table 1 n.+1 (unit_row i).
have monic_f i : f i \is monic /\ size (f i) = (degree (nth no_polynomial summands i)).+1.
  by have /andP[/(monic_size K)] := monics i (ltn_ord i).
have annihilate i : v i *m horner_mx A (f i) = 0.
  move: zero; rewrite all_map => /allP/(_ i); rewrite mem_iota ltn_ord => /(_ isT)/(of_table_is_zero K).
  by rewrite -nth0 of_horner_sums drop0.
have total : (\sum_i (size (f i)).-1)%N = n.+1.
  by rewrite -degrees sumnE big_map (big_nth no_polynomial) big_mkord; apply: eq_bigr => i _; rewrite (monic_f i).2.
have free : row_free (\mxcol_i \matrix_(k < (size (f i)).-1) (v i *m horner_mx A 'X^k)).
  rewrite -row_leq_rank {1}total -{1}rank rank_modulo_rows // => a;
    rewrite -map_comp map_flatten -map_comp => /flatten_mapP[j].
  rewrite mem_iota => inside; pose i : 'I_(size summands) := Ordinal inside.
  case/(nthP [::]) => k; rewrite size_map => early <-; rewrite (nth_map no_table) // nth_behead eqmx_col.
  apply: (sumsmx_sup i) => //; rewrite genmxE; apply: submx_trans (first_row_inside K _ _) _.
  rewrite of_horner_sums; set g := of_polynomial _; have small : (size g <= (size (f i)).-1)%N.
    by rewrite (monic_f i).2 (leq_trans (size_Poly _)) // size_map size_drop succnK /degree -subn1 leq_sub2l.
  rewrite -(poly_rV_K small) /rVpoly poly_def rmorph_sum mulmx_sumr; apply: summx_sub => c _.
  by rewrite /= horner_mxZ -scalemxAr scalemx_sub // (eq_row_sub c) // rowK.
have sizes (i : 'I_(size summands)) k : (size ('X^k : {poly K}) <= k.+1)%N by rewrite size_polyXn.
split=> [|g].
  by rewrite (cyclic_characteristic (fun i => (monic_f i).1) annihilate total sizes free) [RHS](big_nth no_polynomial)
    big_mkord.
rewrite (cyclic_minimal (fun i => (monic_f i).1) annihilate total sizes free).
split=> [each|/(all_nthP no_polynomial) each i]; last exact: each.
by apply/(all_nthP no_polynomial) => i inside; apply: (each (Ordinal inside)).
Qed.

End Summands.

Lemma product_sound f summands : all is_monic_polynomial summands -> polynomial_is_product f summands ->
  of_polynomial f = \prod_(g <- summands) of_polynomial g.
Proof.
move=> monics /andP[monic_f /(proportional_eqp K) same].
have [product_monic product_eqp] : \prod_(g <- summands) of_polynomial g \is monic /\
                                   [poly product (map coefficients summands)] %= \prod_(g <- summands) of_polynomial g.
  rewrite of_product; elim: summands monics {same} => [|g later IH]; first by rewrite !big_nil monic1 eqpxx.
  case/andP => /(monic_size K)[monic_g _] /IH[? rest]; rewrite !big_cons monicMl //; split=> //.
  by rewrite (eqp_trans (eqp_mull _ rest)) // eqp_mulr // eqp_sym of_polynomial_eqp.
apply/eqP; rewrite -eqp_monic ?(monic_size K monic_f).1 // (eqp_trans (of_polynomial_eqp K f)) // (eqp_trans
  (same _)) //.
by move/Z.eqb_spec: monic_f => ->.
Qed.

Local Notation embed := (embed K).

Lemma embed_Z z : embed (of_Z z) = of_Z z. Proof. exact: rmorph_int. Qed.

Lemma squared_modulus (a b : K) : `|embed a + 'i * embed b| ^+ 2 = embed (a ^+ 2 + b ^+ 2).
Proof. by rewrite normC2_rect ?rmorphD ?rmorphXn //; apply/complex_realP; eexists. Qed.

Lemma of_squared_value f a b :
  embed (of_Q (squared_value f a b)) = `|(map_poly embed [poly f]).[embed (of_Q a) + 'i * embed (of_Q b)]| ^+ 2.
Proof.
rewrite /squared_value map_of_coefficients; set x := Z.mul _ _; set y := Z.mul _ _.
have point re im e : (of_Z re + 'i * of_Z im) / of_Z (Zpos e) = embed (of_Q (Qmake re e)) + 'i * embed (of_Q
  (Qmake im e)).
  by rewrite !fmorph_div !embed_Z mulrDl mulrA.
have := of_complex_value (mulCii [the numClosedFieldType of K[i]]) f x y (Qden a * Qden b);
  case: complex_value => -[re im] e.
have widen c d : of_Q (Qmake (Z.mul (Qnum c) (Zpos d)) (Qden c * d)) = of_Q c :> K.
  by rewrite /of_Q [Qnum _]/= [Qden _]/= of_Z_mul of_positive_mul -mulf_div divff ?of_positive_neq0 ?mulr1.
rewrite !point widen Pos.mul_comm widen => ->; rewrite squared_modulus; congr (embed _).
by rewrite -!of_Q_square /of_Q -mulrDl -of_Z_add.
Qed.

Lemma circle_sound h a points (c := circle_polynomial h) :
  nonzero (head Z0 c) -> (size c <= (size points).*2.+3)%N ->
  Qle_bool (Qopp (Qnat 2)) a && Qle_bool (last a points) (Qnat 2) -> path
    (changes_sign h) a points -> on_circle [poly c].
Proof.
move=> c0 small ends signs; exists [poly h], (of_Q a), [seq of_Q b | b <- points]; split.
- by rewrite size_map of_eq0 negbK (leq_trans (size_of K c)) //; case: (c) c0 => //= ? ? ->.
- rewrite path_map; apply: sub_path signs => u v /andP[]; rewrite (of_Q_less K) /= => ->.
  rewrite Z.ltb_antisym (of_Z_le K) -ltNge of_Z_mul; have [e e0 <-] := of_real_value K h u;
    have [e' e'0 <-] := of_real_value K h v.
  by rewrite mulrACA pmulr_llt0 // mulr_gt0.
- by apply/andP; move: ends; rewrite last_map !(of_Q_le K) of_Q_opp of_Q_nat.
move=> z z0; rewrite !map_of_coefficients /root circle_value // !mulf_eq0 subr_eq0.
by case/orP => ->; rewrite ?orbT.
Qed.

Lemma verdict_sound n (A : 'M[K]_n.+1) f summands v : is_monic_polynomial f -> char_poly A = of_polynomial f ->
  (forall g, horner_mx A g = 0 <-> all (fun f => of_polynomial f %| g) summands) ->
  verdict_ok f summands v -> verdict_holds A v.
Proof.
move=> monic_f characteristic minimal; case: v => [k h [|a points]|re im radius] //.
  case/and5P => /and4P[_ _ c0 small] ends /(circle_sound c0 small ends) circle /andP[_ regular].
  have divideE j : divide_all summands (product (nseq j (circle_polynomial (coefficients h)))) =
                   (horner_mx A ([poly circle_polynomial (coefficients h)] ^+ j) == 0).
    rewrite -of_power; move: (product _) => g; suff -> : divide_all summands g = all (fun f =>
      of_polynomial f %| [poly g]) summands.
      by apply/idP/eqP => /minimal.
    by elim: (summands) regular => //= u later IH /andP[/(dividesE K)-> /IH->];
      rewrite (eqp_dvdl _ (of_polynomial_eqp K u)).
  rewrite !divideE => /andP[/eqP/(circle_growth circle)[upper lower] alive]; split=> // k0.
  by apply: lower; rewrite eqn0Ngt k0 in alive.
rewrite /verdict_ok !(of_Q_less K) !(of_Q_le K) !(of_Q_mul K (squared_value _ _ _)) (of_Q_mul K (Qsquare _)).
rewrite of_Q_add !of_Q_square of_Q_add !of_Q_nat -!(embed_lt (K := K)) -!(embed_le (K := K)) -squared_modulus.
rewrite !(rmorphXn embed, rmorphM embed (_ ^+ 2), rmorphM embed (of_Q (squared_value _ _ _))) !of_squared_value.
rewrite of_derivative -deriv_map rmorphD !rmorph_nat -!exprMn; set z := _ + 'i * _;
  case/and4P => radius0 outside slope small.
have scale0 : embed (of_Z (Zpos (common f)))^-1 != 0 by rewrite fmorph_eq0 invr_eq0 of_positive_neq0.
apply: (@outside_growth _ _ _ z _ radius0); rewrite ?characteristic ?of_polynomialE ?map_polyZ ?derivZ ?hornerZ.
- by rewrite -ltr_sqr ?nnegrE ?addr_ge0 ?ler01.
- by rewrite mulf_neq0 // -normr_eq0 -sqrf_eq0 gt_eqF.
have [_] := monic_size K monic_f; rewrite -characteristic size_char_poly => -[->].
rewrite !normrM -mulrnAr mulrCA ler_wpM2l // -mulr_natr.
by move: small; rewrite ler_sqr ?nnegrE ?mulr_ge0 ?ler0n.
Qed.

Lemma verdict_tr n (A : 'M[K]_n) v : verdict_holds A^T v -> verdict_holds A v.
Proof.
have same j : magnitude (power A^T j) = magnitude (power A j).
  rewrite -magnitude_tr; congr magnitude; elim: j => [|j /=]; rewrite ?trmx1 // trmx_mul trmxK => ->.
  by elim: j => [|j /= IH]; rewrite ?mul1mx ?mulmx1 // -mulmxA IH.
case: v => [k h points [[c upper] lower]|re im radius [g large lower]]; last by exists g => // j; rewrite -same.
by split=> [|/lower[b positive below]]; [exists c | exists b => //] => j; rewrite -same.
Qed.

Theorem growth_sound w (n := height (stability_map w)) (M := of_table n n (stability_map w)) :
  check_prime (stability_prime w) -> characteristic_ok w -> growth_ok w ->
  char_poly M = of_polynomial (stability_polynomial w) /\ if stability_verdict w is Some v then verdict_holds M v else
    True.
Proof.
case: w @n @M => M f modes l reached chain summands verdict; rewrite /characteristic_ok /growth_ok /=.
move: (height M) => n prime_l /andP[checked /[dup] /andP[monic_f _] /product_sound product] growth.
have {}product : of_polynomial f = \prod_(g <- summands) of_polynomial g.
  by apply: product; case/andP: checked => + _; apply: sub_all => g /andP[].
case: n checked => [|n] checked.
  have none : summands = [::] by case: (summands) checked => // g later /and3P[/andP[/andP[_]]] /=; case: degree.
  rewrite none big_nil in product; split; first by rewrite product; apply: det_mx00.
  have [_] := monic_size K monic_f; rewrite product size_poly1 => -[/esym constant].
  case: verdict growth => // -[k h [|a points]|re im radius] //.
    case/and5P => _ _ _ /andP[]; rewrite constant leqn0 => /eqP-> _ _; split=> //.
    by exists 0 => j; rewrite /magnitude big_ord0 mul0r.
  by rewrite /verdict_ok /derivative -/(degree f) constant => /and4P[].
have [characteristic minimal] := summands_sound prime_l checked; rewrite of_table_tr -product in characteristic minimal.
split; last by case: verdict growth => // v /(verdict_sound monic_f characteristic minimal)/verdict_tr.
by rewrite -characteristic /char_poly -det_tr /char_poly_mx linearB /= tr_scalar_mx map_trmx.
Qed.

End Sound.

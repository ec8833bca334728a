(* lemma:every-wave. The parameters are fixed, and `wave w` evaluates the coefficients at the shifts w. The cofactor
   takes in the powers of z and the shifts that make the Hessian a matrix of polynomials. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder fraction matrix mxalgebra mxpoly.
From Dlce Require Import Compat Special Minors Gaps FactorOrders IntervalMaps Vicinity RootMotion CircleCoordinates.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma generic_rank_le (O : idomainType) (C : fieldType) (value : {rmorphism O -> C}) n (H : 'M[{poly O}]_n) :
  (generic_rank (map_mx (map_poly value) H) <= \rank (map_mx (@FracField.tofrac _) H))%N.
Proof.
rewrite /generic_rank -map_mx_comp.
apply: (@special_rank _ _ _ [rmorphism of @FracField.tofrac _] [rmorphism of @FracField.tofrac _ \o map_poly value]).
by move=> x /eqP; rewrite tofrac_eq0 => /eqP->; rewrite rmorph0.
Qed.

Section EveryWave.
Variables (C : numClosedFieldType) (O : idomainType) (wave : seq C -> {rmorphism O -> C}).
Hypothesis values : forall c, polynomial id (wave^~ c).
Local Notation fibre w := (map_poly (wave w)).
Local Notation torus := (all (@on_circle C)).
Implicit Types (w v : seq C) (p q : {poly O}).

Lemma polynomial_moves w p : moves w (fun v => fibre v p).
Proof.
split=> [|x]; first by exists (size p) => v; apply: size_poly.
exact/polynomial_continuous/(polynomial_horner p values (polynomial_const _ x)).
Qed.

Variables (n r : nat) (H : 'M[{poly O}]_n) (G cofactor : {poly O}) (rows columns : 'I_r -> 'I_n).
Hypothesis rankE : \rank (map_mx (@FracField.tofrac _) H) = r.
Hypothesis common : forall f g : 'I_r -> 'I_n, exists q, \det (mxsub f g H) = G * q.
Hypothesis minorE : \det (mxsub rows columns H) = G * cofactor.
Local Notation hessian w := (map_mx (fibre w) H).

(* The map's polynomial is a multiple of G, and divides the minor. *)
Theorem wave_polynomial w d (M : 'M_d) z : fibre w (G * cofactor) != 0 -> has_map (hessian w) M -> z != 0 ->
  (\mu_z (fibre w G) <= \mu_z (char_poly M) <= \mu_z (fibre w (G * cofactor)))%N.
Proof.
move=> minor0 map z0; have divides : minor_gcd r (hessian w) %| fibre w (G * cofactor).
  by rewrite -minorE -det_map_mx map_mxsub minor_gcd_dvdp.
have gcd0 := dvdpN0 divides minor0; have full : generic_rank (hessian w) = r.
  apply/eqP; rewrite eqn_leq -{1}rankE generic_rank_le leqNgt.
  by apply: contra_neqN gcd0; apply: minor_gcd_above_rank.
rewrite -(map_order map z0) full !dvdp_mu //; apply/dvdp_minor_gcd => f g; have [q qE] := common f g.
by rewrite -map_mxsub det_map_mx qE rmorphM dvdp_mulIl.
Qed.

Definition wave_grows d (M : 'M[C]_d) := exists2 z, eigenvalue M z & ~~ on_circle z.

Let char0 d (M : 'M[C]_d) : char_poly M != 0. Proof. exact/monic_neq0/char_poly_monic. Qed.

(* Statement 1. *)
Theorem open_waves_grow w1 w : size w1 = size w -> fibre w1 (G * cofactor) != 0 -> torus w ->
  leaves_circle (fibre w G) ->
  exists2 w', torus w' & around w' (fun v => forall d (M : 'M_d), has_map (hessian v) M -> wave_grows M).
Proof.
move=> sizeE /closed_nonrootP[x free] unit /(leaves_around (polynomial_moves w G))/around_open.
case/(torus_dense (polynomial_horner (G * cofactor) values (polynomial_const _ x)) sizeE free unit) => w' [? leaves].
move/(around_neq0 ((polynomial_moves w' _).2 x))/(around_both leaves) => nearby; exists w' => //.
apply: around_weaken nearby _ => v [[G0 [z [z0 Gz off]]] nonzero] d M map; exists z => //.
have minor0 : fibre v (G * cofactor) != 0 by apply: contraNneq nonzero => ->; rewrite horner0.
have /andP[lower _] := wave_polynomial minor0 map z0.
by rewrite eigenvalue_root_char -mu_gt0 // (leq_trans _ lower) ?mu_gt0.
Qed.

(* Statement 2. *)
Theorem no_wave_grows w d (M : 'M_d) : ~ leaves_circle (fibre w G) -> ~ leaves_circle (fibre w cofactor) ->
  fibre w (G * cofactor) != 0 -> has_map (hessian w) M -> ~ wave_grows M.
Proof.
move=> quiet quiet' minor0 map [z]; rewrite eigenvalue_root_char => eigen off.
have z0 : z != 0 by apply: contraTneq eigen => ->; apply: map_root0 map.
have /andP[_] := wave_polynomial minor0 map z0; rewrite -mu_gt0 // in eigen; move/(leq_trans eigen).
rewrite mu_gt0 //; move: minor0; rewrite rmorphM rootM mulf_eq0 => /norP[? ?] /orP[] ?; [apply: quiet|apply: quiet'];
  by split=> //; exists z.
Qed.

(* What comes from the coefficients of p by resultants in a shift s, and by dropping a factor s. *)
Inductive eliminant (shift : O -> Prop) p : O -> Prop :=
| eliminant_coefficient i : eliminant shift p p`_i
| eliminant_unit s c of shift s & eliminant shift p (s * c) : eliminant shift p c
| eliminant_resultant s (f g : {poly O}) of (1 < size f)%N & (1 < size g)%N &
    eliminant shift p f.[s] & eliminant shift p g.[s] : eliminant shift p (resultant f g).

(* Statement 3. *)
Theorem never_zero (shift : O -> Prop) w (factors : seq {poly O}) : (forall s, shift s -> wave w s != 0) ->
  {in factors, forall p, exists2 c, eliminant shift p c & wave w c != 0} -> fibre w (\prod_(p <- factors) p) != 0.
Proof.
move=> unit each; rewrite rmorph_prod prodf_seq_neq0; apply/allP => p /each[c derived]; apply: contra_neq => /= p0.
elim: derived => {c} [i|s c /unit s0 _|s f g large_f large_g _ f0 _ g0]; first by rewrite -coef_map p0 coef0.
  by rewrite rmorphM => /eqP; rewrite mulf_eq0 (negPf s0) => /eqP.
have [[u v] _ /(congr1 (horner^~ s))] := resultant_in_ideal large_f large_g.
by rewrite hornerC hornerD !hornerM => ->; rewrite rmorphD !rmorphM f0 g0 !mulr0 addr0.
Qed.

End EveryWave.

(* lemma:turning: the growth at a value of the parameter where roots of the map meet. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv polyorder separable matrix mxalgebra mxpoly zify.
From Dlce Require Import Compat Minors InvariantFactors Resultants Folding Tame Gaps FactorOrders Intervals Turning
  Critical.
From Dlce Require Import Diagonalisable IntervalMaps Branches Probes Cayley GapMaps GapVerdicts CircleLimits.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Meeting.
Variables (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}).
Variables (n r d count : nat) (H : 'M[{poly {poly K}}]_n) (f : 'I_count -> {poly {poly K}}) (blocks : 'I_count ->
  seq nat).
Local Notation fibre := (fibre embed).
Local Notation along := (along embed).
Local Notation A m := (map_mx (fibre m) H).
Local Notation e k := (sumn (blocks k)).
Local Notation clear_with := (clear_with embed r H f).
Local Notation regular_with := (regular_with embed r H f).

(* As in lemma:gaps. *)
Hypothesis mostly_clear : almost_always embed (fun m => exists M : 'M_d, clear_with m M).
Hypothesis mostly_holds :
  almost_always embed (fun m => forall M : 'M_d, clear_with m M -> branches_hold blocks (fun k => fibre m (f k)) M).
Hypotheses (degree : (\sum_k (size (f k)).-1 * e k)%N = d) (positive : forall k, (0 < e k)%N).

Variables (a : C) (M : 'M[C]_d).
Hypothesis regular : regular_with a M.
Hypothesis spectral_side :
  approached a (fun m => exists2 N : 'M_d, regular_with m N & forall z, eigenvalue N z -> `|z| = 1).

Let polynomial := regular_polynomial mostly_clear mostly_holds degree.
Let keeps m (N : 'M_d) k : regular_with m N -> keeps_degree embed (f k) m. Proof. by case=> _ _ /(_ k)[]. Qed.

Let eigenvalueP m (N : 'M_d) z : regular_with m N -> reflect (exists k, root (fibre m (f k)) z) (eigenvalue N z).
Proof.
move/polynomial/eqp_root; rewrite eigenvalue_root_char => ->; apply: (iffP (root_product _ _)) => -[k fz]; exists k;
  by move: fz; rewrite /root horner_exp expf_eq0 positive.
Qed.

Let side k : approached a (fun m => all_on_circle (fibre m (f k))).
Proof.
move=> c /spectral_side[m close [N there circle]]; exists m => //; apply/allP => z.
by rewrite mem_root_list ?fibre_neq0 ?(keeps _ there) // => fz; apply/eqP/circle/(eigenvalueP _ there); exists k.
Qed.

Theorem meeting_spectral z : eigenvalue M z -> `|z| = 1.
Proof. by case/(eigenvalueP _ regular) => k; apply: (limit_on_circle (keeps k regular) (@side k)). Qed.

Hypothesis units : forall k, all (leq^~ 1%N) (blocks k).
Hypothesis apart : forall j k z, root (fibre a (f j)) z -> root (fibre a (f k)) z -> j = k.
Hypothesis simply : forall k, exists X Y u, [/\ X * f k + Y * (f k)^`() = u%:P,
  u != 0 & (\mu_a (map_poly embed u) <= 1)%N].

Section Root.
Variables (k : 'I_count) (z : C).
Hypothesis fz : root (fibre a (f k)) z.
Local Notation G := (\prod_j f j ^+ e j).

Let z0 : z != 0. Proof. by apply: contraTneq fz => ->; case: regular => _ _ /(_ k)[]. Qed.
Let f0 j : fibre a (f j) != 0 := fibre_neq0 (keeps j regular).
Let others j : j != k -> ~~ root (fibre a (f j)) z. Proof. by apply: contraNN => /apart/(_ fz)->. Qed.

Let orders l : minor_order (A a) z (r - l) = (\sum_(l <= i < d) block_size M z i)%N.
Proof. by case: regular => -[_ map] <- _; apply: map. Qed.

Let order : \mu_z (char_poly M) = (\mu_z (fibre a (f k)) * e k)%N.
Proof.
have /eqpf_eq[c c0 ->] := polynomial regular; rewrite mu_mulC // mu_prod; last by apply/prodf_neq0 => j _;
  apply: expf_neq0.
by under eq_bigr do rewrite mu_exp; rewrite (bigD1 k) // big1 => [|j /others/muNroot->]; rewrite /= ?addn0.
Qed.

Let small_minors : (\mu_z (fibre a (f k)) <= minor_order (A a) z (r - (e k).-1))%N.
Proof.
have [_ rank _] := regular; rewrite dvdp_mu ?minor_gcd_neq0 ?rank ?leq_subr // minors_everywhere ?(keeps _ regular) //.
by apply: (factor_in_minors mostly_clear mostly_holds degree (keeps k regular)); rewrite ?prednK.
Qed.

(* Otherwise each largest minor would vanish to a higher order in the parameter than G, and so in z too. *)
Let few_blocks : \mu_a (along z (f k)) = 1%N -> minor_order (A a) z (r - e k) = 0%N.
Proof.
move=> moves; apply/eqP; rewrite eqn0Ngt; apply/negP => vanish; have [map rank _] := regular.
have kept := regular_keeps blocks regular; have G0 := fibre_neq0 kept.
suff : ('X - z%:P) * fibre a G %| minor_gcd r (A a).
  rewrite -rank => /(dvdp_mu z (minor_gcd_rank _)); rewrite [X in (_ <= X)%N](map_order map) //.
  have /eqpf_eq[c c0 ->] := polynomial regular;
    rewrite mu_mulC // mu_mul ?mulf_neq0 ?polyXsubC_eq0 // mu_XsubC rmorph_prod.
  by under eq_bigr do rewrite rmorphXn; rewrite ltnn.
apply/dvdp_minor_gcd => rows cols; rewrite -map_mxsub det_map_mx.
have := product_in_minors mostly_clear mostly_holds regular rows cols; rewrite Pdiv.Idomain.dvdp_eq -mul_polyC.
move: (_ %/ _) (scalp _ _) => Q power /eqP QE.
suff Qz : root (fibre a Q) z.
  rewrite -(@dvdpZr _ (value_at embed a (lead_coef G) ^+ power)) ?expf_neq0 // -rmorphXn -mul_polyC.
  by rewrite -(map_polyC (value_at embed a)) -rmorphM QE rmorphM dvdp_mul ?dvdp_XsubCl.
have : ('X - a%:P) ^+ (e k).+1 %| along z Q * along z G.
  rewrite -rmorphM -QE rmorphM dvdp_mull // -det_map_mx.
  apply: dvdp_trans (corank_dvd_det _ a); apply: dvdp_exp2l; have := rank_below rows cols vanish.
  rewrite (_ : mxsub rows cols _ = map_mx (horner_eval a) (map_mx (along z) (mxsub rows cols H))).
    by move: (\rank _) (e k) => x y; clear; lia.
  by apply/matrixP => x y; rewrite !mxE !horner_evalE horner_along.
have coprime q : ~~ root q a -> coprimep (('X - a%:P) ^+ (e k).+1) q.
  by move=> qa; rewrite coprimep_expl // coprimep_sym coprimep_XsubC.
rewrite /root -horner_along; apply: contraLR => /coprime/Gauss_dvdpr->.
rewrite rmorph_prod (bigD1 k) // Gauss_dvdpl ?coprime //; last first.
  by rewrite /root horner_prod; apply/prodf_neq0 => j /others; rewrite rmorphXn horner_exp horner_along;
    apply: expf_neq0.
have [nonzero _] := mu_root (eq_leq (esym moves)).
by rewrite rmorphXn root_le_mu ?expf_neq0 // mu_exp moves mul1n ltnn.
Qed.

Lemma meeting_blocks : (block_size M z 0 = \mu_z (fibre a (f k)) /\ \mu_z (fibre a (f k)) <= 2)%N.
Proof.
have descend : forall i j, (i <= j -> block_size M z j <= block_size M z i)%N.
  by apply: (homo_leq (r := fun a b => (b <= a)%N)) (block_size_decreasing M z) => // b x c /[swap]/leq_trans; apply.
have late l : (\sum_(l <= i < d) block_size M z i = block_size M z l + \sum_(l.+1 <= i < d) block_size M z i)%N.
  by case: (ltnP l d) => ld; [rewrite big_ltn|rewrite (big_geq ld) (big_geq (leqW ld)) block_size_late].
have early l : (\mu_z (char_poly M) >= block_size M z 0 + l * block_size M z l + \sum_(l.+1 <= i < d) block_size M z
  i)%N.
  elim: l => [|l /(leq_trans _)-> //]; first by rewrite mu_characteristic (late 0%N) addn0.
  by rewrite (late l.+1) mulSnr !addnA !leq_add2r leq_add2l leq_mul2l descend ?orbT.
have := small_minors; have := early (e k).-1; rewrite order orders (late (e k).-1) prednK //.
have : (0 < \mu_z (fibre a (f k)))%N by rewrite mu_gt0.
rewrite leq_eqVlt => /predU1P[simple|multiple].
  have [map rank _] := regular; have once : \mu_z (char_poly M) = (e k).-1.+1 by rewrite order -simple mul1n prednK.
  move=> _ _; rewrite -simple; split=> //; apply/anti_leq/andP; split.
    by apply: (unit_blocksP map z0 once).2; rewrite -mu_gt0 ?minor_gcd_neq0 ?leq_subr // rank simple.
  rewrite lt0n; apply: contra_eq_neq once => none; rewrite mu_characteristic big1 // => i _.
  by apply/eqP; rewrite -leqn0 -none descend.
have [X [Y [u [bezout u0 simple]]]] := simply k; have moves := moving_root (keeps k regular) bezout u0 simple multiple.
have := at_most_double (keeps k regular) (@side k) moves; rewrite -orders few_blocks //.
move: multiple (descend _ _ (leq0n (e k).-1)) (positive k); move: (\mu_z _) => mu; do 2!move: (block_size _ _ _) => ?.
move: (e k) => size.
by clear; nia.
Qed.

End Root.

Hypothesis growing_side : approached a (fun m => exists2 N : 'M_d, regular_with m N &
  (forall z, eigenvalue N z -> eigenvalue N z^*^-1) /\ exists2 z, eigenvalue N z & `|z| != 1).

Lemma roots_meet : exists k z, (1 < \mu_z (fibre a (f k)))%N.
Proof.
pose P := \prod_k f k; have kept m (N : 'M_d) : regular_with m N -> keeps_degree embed P m.
  by move=> there; rewrite /keeps_degree (big_morph _ (@lead_coefM _) (lead_coef1 _)) rmorph_prod;
    apply/prodf_neq0 => k _; apply: keeps there.
have listed m (N : 'M_d) z : regular_with m N -> (z \in root_list (fibre m P)) = eigenvalue N z.
  by move=> there; rewrite mem_root_list ?fibre_neq0 ?(kept _ _ there) // rmorph_prod;
    apply/root_product/(eigenvalueP _ there).
have [/forallP simple|/forallPn[k]] := boolP [forall k, separable_poly (fibre a (f k))]; last first.
  have f0 := fibre_neq0 (keeps k regular); rewrite {1}[fibre a _]root_listE (eqp_separable (eqp_scale _ _))
    ?lead_coef_eq0 //.
  rewrite separable_prod_XsubC => /(uniqPn 0)[i [j [ij js same]]]; exists k, (root_list (fibre a (f k)))`_j.
  rewrite [X in \mu__ X]root_listE mu_mulC ?lead_coef_eq0 // mu_factors; move: (root_list _) js same => s js same.
  rewrite -[X in count_mem _ X](cat_take_drop j) count_cat (drop_nth 0) //= eqxx add1n addnS ltnS ltn_addr //
    -has_count has_pred1.
  by rewrite -same -(nth_take 0 ij) mem_nth // size_take js.
have distinct : uniq (root_list (fibre a P)) by rewrite uniq_root_list // rmorph_prod separable_product.
have [|c c0 stay] := close_to_circle distinct; first by apply/allP => z;
  rewrite (listed _ _ _ regular) => /meeting_spectral/eqP.
have /near_all/(approached_near growing_side)[m [_ [N there [mirror [z Nz off]]] close]] :
    {in root_list (fibre a P), forall x, near a (fun m => has (fun y => `|x - y| < c) (root_list (fibre m P)))}.
  by move=> x; have keeps_a := kept _ _ regular; rewrite mem_root_list ?fibre_neq0 // => /(near_root keeps_a); apply.
case/negP: off; rewrite -(listed _ _ _ there) in Nz; apply: (allP (stay _ _ _ close)) Nz => [|y].
  by rewrite !size_root_list ?fibre_neq0 ?size_fibre ?(kept _ _ there) ?(kept _ _ regular).
rewrite !(listed _ _ _ there) => Ny; split; last exact: mirror.
by apply: contraTneq Ny => ->; rewrite eigenvalue_root_char; case: there => /map_root0.
Qed.

(* Block 0 is the largest at its root. *)
Theorem meeting_linear : (exists z, block_size M z 0 = 2%N) /\ forall z, eigenvalue M z -> (block_size M z 0 <= 2)%N.
Proof.
split=> [|z /(eigenvalueP _ regular)[k /meeting_blocks[->]] //]; have [k [z multiple]] := roots_meet.
by have [_ /meeting_blocks[size small]] := mu_root (ltnW multiple); exists z; apply/anti_leq; rewrite size small.
Qed.

End Meeting.

(* lemma:roots: discs that hold all roots of a real polynomial, one each, and what they show about them. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly matrix mxalgebra mxpoly ring.
From Dlce Require Import Compat Discs.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section AllRoots.
Variables (C : numClosedFieldType) (I J : finType) (g : J -> {poly C}) (factor : I -> J) (c r z : I -> C).
Hypotheses (monics : forall j, g j \is monic) (reals : forall j, map_poly (fun x => x^*) (g j) = g j).

(* Disc i has the centre c i, the radius r i, and the root z i of the polynomial g (factor i). *)
Hypotheses (is_root : forall i, root (g (factor i)) (z i)) (inside : forall i, `|z i - c i| <= r i).
Hypothesis upper : forall i, 'Im (c i) = 0 \/ r i *+ 6 < 'Im (c i).
Hypothesis apart : forall i k, i != k -> (r i + r k) *+ 6 < `|c i - c k|.
Hypothesis as_many : forall j, (\sum_(i | factor i == j) (1 + ('Im (c i) != 0%R)))%N = (size (g j)).-1.

(* The discs and their conjugates. *)
Let discs := [pred d : I * bool | d.2 ==> ('Im (c d.1) != 0)].
Let flip (b : bool) (x : C) := if b then x^* else x.
Let root_of d := flip d.2 (z d.1).
Let product := \prod_j g j.

Let r0 i : 0 <= r i := le_trans (normr_ge0 _) (inside i).
Let six i : r i <= r i *+ 6 := ler_wpMn2l (r0 i) (isT : 1 <= 6)%N.
Let root_conj j x : root (g j) x^* = root (g j) x. Proof. by rewrite -{1}reals fmorph_root. Qed.
Let norm_flip b x y : `|flip b x - flip b y| = `|x - y|. Proof. by case: b; rewrite //= -rmorphB norm_conjC. Qed.

Let centres_apart d e : d \in discs -> e \in discs -> d != e ->
  (r d.1 + r e.1) *+ 6 < `|flip d.2 (c d.1) - flip e.2 (c e.1)|.
Proof.
have above i : 0 <= 'Im (c i) by case: (upper i) => [->|/ltW/(le_trans _)->]; rewrite ?mulrn_wge0.
have mirrored i k : (i == k) ==> ('Im (c i) != 0) -> (r i + r k) *+ 6 < `|c i - (c k)^*|.
  have [<- /= off|/apart/lt_le_trans-> //] := eqVneq i k.
    have [/eqP|high] := upper i; first by rewrite (negPf off).
    rewrite (_ : c i - _ = 'i * ('Im (c i) *+ 2)); last by rewrite ImE mulrnAr mulrA (mulrA 'i) -expr2 sqrCi; field.
    by rewrite normrM normCi mul1r ger0_norm ?mulrn_wge0 // mulrnDl ltrD.
  rewrite -ler_sqr ?nnegrE // !normC2_Re_Im !raddfB /= Re_conj Im_conj lerD2l opprK -subr_ge0.
  by rewrite [X in _ <= X](_ : _ = 'Im (c i) * 'Im (c k) *+ 4) ?mulrn_wge0 ?mulr_ge0 //; ring.
case: d e => i [] [k []]; rewrite !inE xpair_eqE /= ?andbT => di dk ik.
- by rewrite (norm_flip true) apart.
- by rewrite distrC addrC mirrored //; apply/implyP => /eqP->.
- by rewrite mirrored //; apply/implyP => /eqP->.
exact: apart.
Qed.

Let own d e : d \in discs -> e \in discs -> `|root_of e - flip d.2 (c d.1)| <= r d.1 *+ 6 -> d = e.
Proof.
move=> dd de near; apply/eqP; apply: contraT => /(centres_apart dd de)/lt_geF <-.
by rewrite (le_trans (ler_distD (root_of e) _ _)) // distrC mulrnDl lerD // norm_flip (le_trans (inside _)).
Qed.

Let roots := [seq root_of d | d in discs].

Let distinct : uniq roots.
Proof.
rewrite map_inj_in_uniq ?enum_uniq // => d e; rewrite !mem_enum => dd de same.
by apply: own; rewrite // -same norm_flip (le_trans (inside _)).
Qed.

Let root_product x : root product x = [exists j, root (g j) x].
Proof. by rewrite /root horner_prod; apply/prodf_eq0/existsP => -[j]; exists j. Qed.

Let productE : product = \prod_(x <- roots) ('X - x%:P).
Proof.
rewrite [LHS](@all_roots_prod_XsubC _ _ roots) ?uniq_rootsE ?(eqP (monic_prod _ _)) ?scale1r //.
  have -> : size product = (\sum_j (size (g j)).-1).+1%N.
    apply: (big_rec2 (fun (p : {poly C}) n => size p = n.+1)) => [|j p n _ pn]; first exact: size_poly1.
    by rewrite size_monicM -?size_poly_eq0 ?pn // {1}(polySpred (monic_neq0 (monics j))) addSn addnS.
  rewrite size_image -sum1_card -(pair_big_dep xpredT (fun i b => (i, b) \in discs) (fun _ _ => 1%N)) /=.
  rewrite [in RHS](partition_big factor xpredT) //=; congr _.+1; apply: eq_bigr => j _; rewrite -as_many.
  by apply: eq_bigr => i _; rewrite big_mkcond big_bool !inE /= addnC.
apply/allP => _ /imageP[[i b] _ ->]; rewrite root_product; apply/existsP; exists (factor i).
by case: b; rewrite /root_of /= ?root_conj.
Qed.

Let listed j x : root (g j) x -> exists2 d, d \in discs & x = root_of d.
Proof. by move=> gx; apply/imageP; rewrite -root_prod_XsubC -productE root_product; apply/existsP; exists j. Qed.

Theorem discs_hold_all j x : root (g j) x -> exists i, x = z i \/ x = (z i)^*.
Proof. by case/listed=> -[i []] _ ->; exists i; [right|left]. Qed.

Theorem disc_holds_one i j x : root (g j) x -> `|x - c i| <= r i *+ 6 -> x = z i.
Proof. by case/listed=> d dd -> /(@own (i, false) d isT dd)<-. Qed.

Theorem discs_distinct : injective z.
Proof.
move=> i k same; suff [] : (i, false) = (k, false) by [].
by apply: own; rewrite // /root_of /= -same (le_trans (inside _)).
Qed.

(* This is for each summand, and so gives the largest Jordan block by lemma:cyclic, and for the map's polynomial. *)
Theorem disc_multiplicity i (e : J -> nat) :
  exists2 h, \prod_j g j ^+ e j = ('X - (z i)%:P) ^+ e (factor i) * h & ~~ root h (z i).
Proof.
have /factor_theorem[q gE] := is_root i; have zi : z i \in roots by apply/imageP; exists (i, false).
have : ~~ root (q * \prod_(j | j != factor i) g j) (z i).
  have := productE; rewrite /product (bigD1 (factor i)) //= gE mulrAC (big_rem _ zi) /= [RHS]mulrC.
  by move/(mulIf (monic_neq0 (monicXsubC _)))->; rewrite root_prod_XsubC mem_rem_uniqF.
rewrite rootM /root horner_prod => /norP[q0 /prodf_neq0 others].
exists (q ^+ e (factor i) * \prod_(j | j != factor i) g j ^+ e j);
  first by rewrite (bigD1 (factor i)) //= gE exprMn mulrCA mulrA.
by rewrite hornerM horner_exp horner_prod mulf_neq0 ?expf_neq0 //; apply/prodf_neq0 => j /others ?;
  rewrite horner_exp expf_neq0.
Qed.

Theorem disc_real i : (z i \is Num.real) = (c i \is Num.real).
Proof.
apply/idP/idP => [/CrealP real|real].
  apply/Creal_ImP/eqP/contraT => off; suff : (i, false) = (i, true) by [].
  by apply: own; rewrite // /root_of /= real (le_trans (inside _)).
by apply/CrealP/(@disc_holds_one i (factor i)); rewrite ?root_conj // (le_trans (disc_conjugate real (inside i))).
Qed.

(* M is symplectic, and each factor occurs in its polynomial. *)
Theorem disc_circle n (M G : 'M[C]_n) (e : J -> nat) i : G \in unitmx -> M *m G *m M^T = G ->
  char_poly M = \prod_j g j ^+ (e j).+1 -> r i *+ 100 <= `|c i| ->
  `|z i| = 1 <-> exists2 u, `|u - c i| <= r i & `|u| = 1.
Proof.
move=> regular conserved polynomial small; split=> [|[u meets circle]]; first by exists (z i).
have [near] := disc_reflection small (inside i) meets circle; apply.
have : eigenvalue M (z i)^*.
  rewrite eigenvalue_root_char polynomial /root horner_prod; apply/prodf_eq0; exists (factor i) => //.
  by rewrite horner_exp expf_eq0 [_ == 0]root_conj is_root.
move/(symplectic_inverse regular conserved); rewrite eigenvalue_root_char /char_poly -det_tr linearB /= tr_scalar_mx.
rewrite map_trmx trmxK [\det _]polynomial /root horner_prod => /prodf_eq0[j _]; rewrite horner_exp expf_eq0.
by move/disc_holds_one; apply.
Qed.

(* A root x of the largest modulus. *)
Theorem largest_modulus j x : root (g j) x -> (forall k y, root (g k) y -> `|y| <= `|x|) ->
  (forall i, `|c i| - r i <= `|x|) /\ exists2 i, `|x| = `|z i| & `|x| <= `|c i| + r i.
Proof.
move=> /discs_hold_all[i xi] largest; split=> [k|].
  by rewrite (le_trans _ (largest _ _ (is_root k))) // lerBlDl -lerBlDr (le_trans (lerB_dist _ _)) // distrC.
have -> : `|x| = `|z i| by case: xi => ->; rewrite ?norm_conjC.
by exists i; rewrite // -lerBlDl (le_trans (lerB_dist _ _)).
Qed.

Theorem modulus_polynomial i (f := g (factor i)) :
  if z i \is Num.real then root f `|z i| || root f (- `|z i|) else (size f == 3%N) ==> (`|z i| ^+ 2 == f.[0]).
Proof.
case: ifP => [real|/CrealP/eqP unreal]; first by case: (real_ge0P real) => _; rewrite ?opprK is_root ?orbT.
apply/implyP => /eqP quadratic; rewrite (@all_roots_prod_XsubC _ f [:: (z i)^*; z i]) ?uniq_rootsE /= ?root_conj
  ?is_root ?inE ?unreal //.
by rewrite (eqP (monics _)) scale1r !big_cons big_nil mulr1 hornerM !hornerXsubC !sub0r mulrNN normCKC.
Qed.

End AllRoots.

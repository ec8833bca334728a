(* lemma:cyclic. Vectors are rows here, so M stands for the transpose of the map, which has the same polynomials. *)
From mathcomp Require Import all_ssreflect ssralg zmodp poly polydiv matrix mxalgebra mxpoly.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Similar.
Variable K : fieldType.

Lemma char_poly_similar m n (P : 'M[K]_(m, n)) A B :
  m = n -> row_free P -> P *m A = B *m P -> char_poly A = char_poly B.
Proof.
move=> mn; case: n / mn in P A *; rewrite row_free_unit unitmxE unitfE => regular PA.
apply: (@mulfI _ (\det P)%:P); first by rewrite polyC_eq0.
rewrite [RHS]mulrC -det_map_mx -!det_mulmx mulmxBr mulmxBl -!map_mxM PA.
by rewrite scalar_mxC.
Qed.

Lemma char_poly_diagonal m (p : 'I_m -> nat) (A : forall i, 'M[K]_(p i)) :
  char_poly (\mxdiag_i A i) = \prod_i char_poly (A i).
Proof.
have cast a b (ab : a = b) (X : 'M[K]_a) : char_poly (castmx (ab, ab) X) = char_poly X by case: b / ab.
elim: m p A => [|m IH] p A.
  by rewrite [RHS]big_ord0; move: (\mxdiag_i _); rewrite big_ord0 => X; apply: det_mx00.
by rewrite [RHS]big_ord_recl -IH mxdiag_recl cast /char_poly char_block_diag_mx det_ublock.
Qed.

End Similar.

Section Cyclic.
Variables (K : fieldType) (n m : nat) (M : 'M[K]_n.+1) (v : 'I_m -> 'rV[K]_n.+1) (f : 'I_m -> {poly K}).
Local Notation degree i := (size (f i)).-1.
Local Notation applied i g := (v i *m horner_mx M g).

(* `partial i k` is the polynomial of the k-th partial sum of Horner's rule. *)
Variable partial : 'I_m -> nat -> {poly K}.
Hypotheses (monics : forall i, f i \is monic) (annihilate : forall i, applied i (f i) = 0).
Hypotheses (degrees : (\sum_i degree i)%N = n.+1) (partial_size : forall i k, (size (partial i k) <= k.+1)%N).
Hypothesis independent : row_free (\mxcol_i \matrix_(k < degree i) applied i (partial i k)).

Let krylov i := \matrix_(k < degree i) applied i 'X^k.
Let P := \mxcol_i krylov i.

Let horner_mul g h : horner_mx M (g * h) = horner_mx M g *m horner_mx M h.
Proof. exact: rmorphM. Qed.

Let krylovE i (g : {poly K}) : (size g <= degree i)%N -> poly_rV g *m krylov i = applied i g.
Proof.
move=> /poly_rV_K {2}<-; rewrite mulmx_sum_row /rVpoly poly_def rmorph_sum mulmx_sumr.
by apply: eq_bigr => k _; rewrite valK rowK /= horner_mxZ scalemxAr.
Qed.

Let full : row_full P.
Proof.
rewrite -col_leq_rank -{1}degrees -{1}(eqP independent) mxrankS // eqmx_col /P eqmx_col.
apply: sumsmxS => i _; rewrite !genmxE; apply/row_subP => k.
by rewrite rowK -krylovE ?submxMl // (leq_trans (partial_size _ _)).
Qed.

Let free : row_free P.
Proof. by rewrite /row_free (eqP full) degrees. Qed.

Let companion i : krylov i *m M = companionmx (f i) *m krylov i.
Proof.
apply/row_matrixP => k; rewrite !row_mul rowK -mulmxA -[X in _ *m (_ *m X)](horner_mx_X M).
rewrite -horner_mul -exprSr; have [early|late] := ltnP k.+1 (degree i).
  rewrite -krylovE ?size_polyXn //; congr (_ *m _); apply/rowP => j.
  rewrite !mxE coefXn (eq_sym (j : nat)) ifF //; apply: ltn_eqF.
  by rewrite ltn_predRL.
have last : degree i = k.+1 by apply/eqP; rewrite eqn_leq late ltn_ord.
have lead : (f i)`_k.+1 = 1 by rewrite -last; apply/monicP.
rewrite -[LHS]subr0 -(annihilate i) -mulmxBr -rmorphB -krylovE.
  congr (_ *m _); apply/rowP => j; rewrite !mxE coefB coefXn -last (ltn_eqF (ltn_ord j)) sub0r.
  by rewrite ifT //; apply/eqP; move: (nat_of_ord k) last => x ->.
apply/leq_sizeP => j; rewrite [X in (X <= _)%N]last coefB coefXn.
case: (ltngtP k.+1 j) => // [above|<-] _; last by rewrite lead subrr.
by rewrite nth_default ?subrr // polySpred ?monic_neq0 // last.
Qed.

Theorem cyclic_characteristic : char_poly M = \prod_i f i.
Proof.
rewrite (@char_poly_similar _ _ _ P _ (\mxdiag_i companionmx (f i))) //.
  by rewrite char_poly_diagonal; apply: eq_bigr => i _; apply: companionmxK.
by rewrite mxcol_mul mul_mxdiag_mxcol; apply: eq_mxcol => i; apply: companion.
Qed.

(* So the minimal polynomial, whose multiplicities are the largest Jordan blocks, is their least common multiple. *)
Theorem cyclic_minimal g : horner_mx M g = 0 <-> forall i, f i %| g.
Proof.
have multiple i h : applied i (h * f i) = 0 by rewrite mulrC horner_mul mulmxA annihilate mul0mx.
split=> [g0 i|divides]; last first.
  apply: (row_full_inj full); rewrite mulmx0 mxcol_mul -mxcol0; apply: eq_mxcol => i.
  apply/row_matrixP => k; rewrite row_mul rowK row0 -mulmxA -horner_mul.
  by have /dvdpP[h ->] := divides i; rewrite mulrA multiple.
pose rest j := if j == i then g %% f j else 0.
have small j : (size (rest j) <= degree j)%N.
  rewrite /rest; case: ifP; rewrite ?size_poly0 // -ltnS -polySpred ?ltn_modp ?monic_neq0 //.
have : (\mxrow_j (poly_rV (rest j) : 'rV_(degree j))) *m P = 0.
  rewrite mul_mxrow_mxcol big1 // => j _; rewrite krylovE // /rest; case: ifP; rewrite ?rmorph0 ?mulmx0 //.
  by have := congr1 (mulmx (v j)) g0; rewrite {1}(divp_eq g (f j)) rmorphD mulmxDr multiple add0r mulmx0.
move/eqP; rewrite mulmx_free_eq0 // => /eqP/(congr1 (fun r => rVpoly (submxrow r i))).
by rewrite mxrowK poly_rV_K // submxrow0 linear0 /rest eqxx => /modp_eq0P.
Qed.

End Cyclic.

(* lemma:traces: the polynomial of a power of M follows from any factors of the polynomial of M. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly matrix mxpoly.
From Dlce Require Import Compat Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma characteristic_value (K : fieldType) n (A : 'M[K]_n) t : (char_poly A).[t] = \det (t%:M - A).
Proof.
rewrite -horner_evalE -det_map_mx; congr (\det _); apply/matrixP => i j.
by rewrite !mxE rmorphB rmorphMn /= !horner_evalE hornerX hornerC.
Qed.

(* The r are the roots of t - X^k. *)
Lemma power_value (C : closedFieldType) k (t : C) : exists c roots, forall n (A : 'M_n),
  (char_poly (power A k)).[t] = c ^+ n * \prod_(r <- roots) (char_poly A).[r].
Proof.
have [roots] := closed_field_poly_normal (t%:P - 'X^k); move: (lead_coef _) => a splits.
exists (a * (-1) ^+ size roots), roots => -[|n] A.
  by rewrite /char_poly !det_mx00 hornerC big1 ?mulr1 // => r _; rewrite hornerC.
rewrite characteristic_value (_ : _ - _ = horner_mx A (t%:P - 'X^k)); last first.
  rewrite rmorphB rmorphXn /= horner_mx_C horner_mx_X; congr (_ - _).
  by elim: (k) => //= j ->; rewrite exprS.
rewrite {}splits linearZ /= detZ exprMn -mulrA; congr (_ * _).
elim: roots => [|r roots IH]; first by rewrite !big_nil rmorph1 det1 expr1n mulr1.
rewrite !big_cons rmorphM /= detM IH rmorphB /= horner_mx_X horner_mx_C -opprB -scaleN1r detZ -characteristic_value.
by rewrite mulrACA -exprMn -exprS.
Qed.

Theorem power_factors (K : fieldType) (C : numClosedFieldType) (embed : {rmorphism K -> C}) n (M : 'M_n) factors k :
  all (fun g : {poly K} => g \is monic) factors -> char_poly M = \prod_(g <- factors) g ->
  char_poly (power M k) = \prod_(g <- factors) char_poly (power (companionmx g) k).
Proof.
move=> monics product; apply/(map_poly_inj embed)/subr0_eq; set p := _ - _.
suff zero t : root p t.
  apply: (@roots_geq_poly_eq0 _ _ (mkseq (fun i => i%:R) (size p))); rewrite ?size_mkseq //; first exact/allP.
  by apply: mkseq_uniq => i j /eqP; rewrite eqr_nat => /eqP.
have [c [roots each]] := power_value k t; rewrite /root hornerD hornerN subr_eq0 rmorph_prod horner_prod; apply/eqP.
pose value (g : {poly K}) := c ^+ (size g).-1 * \prod_(r <- roots) (map_poly embed g).[r].
have valueE m (A : 'M_m) : (map_poly embed (char_poly (power A k))).[t] = value (char_poly A).
  rewrite /value size_char_poly !map_char_poly -each; congr (char_poly _).[t].
  by elim: (k) => [|j /= <-]; rewrite ?map_mxM //= map_mx1.
rewrite valueE {}product {p}; elim: factors monics => [_|g factors IH /andP[monic_g monics]].
  by rewrite !big_nil /value size_poly1 big1 ?mulr1 // => r _; rewrite rmorph1 hornerC.
have /monic_neq0 rest : \prod_(h <- factors) h \is monic by rewrite big_seq; apply/monic_prod/allP.
rewrite !big_cons -IH // [X in _ = X * _]valueE companionmxK // /value mulrACA -exprD -big_split size_monicM //.
congr (c ^+ _ * _); first by rewrite (polySpred rest) (polySpred (monic_neq0 monic_g)) addnS.
by apply: eq_bigr => r _; rewrite rmorphM hornerM.
Qed.

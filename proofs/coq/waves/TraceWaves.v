(* lemma:torus over a number field K: at a wave vector the trace form is the direct sum of the conjugate cases, and so
   has d times the nullities of the case over a whole orbit. *)
From mathcomp Require Import all_ssreflect ssralg poly matrix mxalgebra zify.
From Dlce Require Import Compat Statement Matrices Hessian BlockForm TraceForm Splitting WaveSteps Torus.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma wave_nullity_map (K C : fieldType) (f : {rmorphism K -> C}) q (H : nat -> wave_step K q) H' a b i j :
  H' =1 map_steps f H -> wave_nullity H' a b i j = wave_nullity H a b i j.
Proof.
move=> same; rewrite /wave_nullity -(mxrank_map f) map_wave_hessian; congr (_ - \rank _)%N.
by apply: eq_bigr => n _; rewrite /wave_pre /wave_post same.
Qed.

(* The hypotheses are those of Splitting.v. *)
Section TraceWaves.
Variables (K F C : fieldType) (d' q : nat).
Local Notation d := d'.+1.
Variables (multiplication : {rmorphism K -> 'M[F]_d}) (T : 'M[F]_d).
Variables (base : {rmorphism F -> C}) (embedding : 'I_d -> {rmorphism K -> C}) (V : 'M[C]_d).
Hypotheses (uT : invertible T) (uV : V \in unitmx).
Hypothesis eigenvector : forall k x, row k V *m map_mx base (multiplication x) = embedding k x *: row k V.

(* The steps are a sum of terms h u. At the wave vector z, term u has the factor z^(o u). *)
Variables (I : finType) (o : I -> nat) (h : I -> nat -> wave_step K q) (a b : boundary) (i j : nat).

Definition written_at Q (write : 'M[K]_q -> 'M[C]_Q) z n :=
  let sum part := \sum_u z ^+ o u *: write (part (h u n)) in
  WaveStep (sum (@wave_L _ _)) (sum (@wave_R _ _)) (sum (@wave_S _ _)) (sum (@wave_Rbar _ _)).

Definition case_nullity k z := wave_nullity (written_at (map_mx (embedding k)) z) a b i j.
Definition trace_nullity z :=
  wave_nullity (written_at (fun A => map_mx base (trace_form multiplication T A)) z) a b i j.

Theorem trace_nullity_sum z : trace_nullity z = (\sum_k case_nullity k z)%N.
Proof.
pose G := map_mx base (metric T q); pose to := to_conjugate q V; pose from := from_conjugate q V.
have uG : G \in unitmx by rewrite map_unitmx -row_full_unit /row_full rank_mxdiag;
  under eq_bigr do rewrite mxrank_unit //.
have dual k l : to k *m from l = (k == l)%:R *: 1%:M by rewrite scalemx1 to_from_conjugate.
have each (A : I -> 'M_q) : splits (fun k => to k *m invmx G) from
    (\sum_u z ^+ o u *: map_mx base (trace_form multiplication T (A u)))
      (fun k => \sum_u z ^+ o u *: map_mx (embedding k) (A u)).
  move=> k l; rewrite mulmx_sumr mulmx_suml scaler_sumr; apply: eq_bigr => u _.
  rewrite -scalemxAr -scalemxAl map_mxM mulmxA mulmxKV // -mulmxA (from_conjugate_block uV eigenvector) mulmxA dual.
  by rewrite -scalemxAl mul1mx !scalerA mulrC.
apply: (@direct_sum_nullity _ _ _ _ _ (fun k => to k *m invmx G) to from (fun k => G *m from k)) => [|k l|k l|n].
- by rewrite sum_nat_const card_ord mulnC.
- by rewrite mulmx1 mulmxA mulmxKV.
- by rewrite mulmx1.
by split; apply: each.
Qed.

Variable own : 'I_d.

(* On a face no conjugate case is below the generic nullity. *)
Theorem trace_on_face z least : (forall k, least <= case_nullity k z)%N -> trace_nullity z = (d * least)%N ->
  case_nullity own z = least.
Proof.
move=> /(_ _)/leqif_eq low; rewrite trace_nullity_sum -[X in (X * _)%N](card_ord d) -sum_nat_const => /esym/eqP.
by rewrite (leqif_sum (fun k _ => low k)) => /forallP/(_ own)/eqP.
Qed.

Lemma moved_case (move : {rmorphism C -> C}) k z :
  (forall x, move (embedding own x) = embedding k x) -> case_nullity k (move z) = case_nullity own z.
Proof.
move=> moves; apply: (wave_nullity_map (f := move)) => n; congr WaveStep; rewrite /= raddf_sum;
  apply: eq_bigr => u _ /=.
all: by apply/matrixP => r s; rewrite !mxE rmorphM moves -rmorphXn.
Qed.

(* The orbit lists the roots of order n. Automorphisms of C take the case to each conjugate. *)
Variables (n : nat) (orbit : seq C) (move : 'I_d -> {rmorphism C -> C}).
Hypotheses (distinct : uniq orbit) (orbitE : orbit =i n.-primitive_root).
Hypothesis moves : forall k x, move k (embedding own x) = embedding k x.

Let permutes k : perm_eq (map (move k) orbit) orbit.
Proof.
have moved : uniq (map (move k) orbit) by rewrite (map_inj_uniq (fmorph_inj _)).
apply/(uniq_perm moved distinct)/(uniq_min_size moved _ _).2; last by rewrite size_map.
by move=> _ /mapP[z + ->]; rewrite !orbitE -!topredE /= fmorph_primitive_root.
Qed.

Theorem trace_on_orbit : (\sum_(z <- orbit) trace_nullity z = d * \sum_(z <- orbit) case_nullity own z)%N.
Proof.
rewrite (eq_bigr _ (fun z _ => trace_nullity_sum z)) exchange_big -[X in (X * _)%N](card_ord d) -sum_nat_const.
by apply: eq_bigr => k _; rewrite -(perm_big _ (permutes k)) big_map; apply: eq_bigr => z _; apply: moved_case.
Qed.

(* K is real, and the orbit holds only z and its complex conjugate. *)
Theorem trace_on_pair (bar : {rmorphism C -> C}) z : (forall x, bar (embedding own x) = embedding own x) ->
  z \in orbit -> {subset orbit <= [:: z; bar z]} -> trace_nullity z = (d * case_nullity own z)%N.
Proof.
move=> real inside small; rewrite trace_nullity_sum -[X in (X * _)%N](card_ord d) -sum_nat_const; apply: eq_bigr => k _.
move: inside; rewrite -(perm_mem (permutes k)) => /mapP[y /small either zE].
by rewrite [in LHS]zE (moved_case _ (moves k)); move: either; rewrite !inE => /orP[] /eqP-> //; apply: moved_case.
Qed.

End TraceWaves.

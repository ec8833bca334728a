(* lemma:traces: the traces of Horner's partial sums at M determine its characteristic polynomial. *)
From mathcomp Require Import all_ssreflect fingroup perm ssralg poly matrix mxpoly zify.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma deriv_product (A : comRingType) n (p : 'I_n -> {poly A}) :
  (\prod_i p i)^`() = \sum_i (p i)^`() * \prod_(j | i != j) p j.
Proof.
elim: n p => [|n IH] p; first by rewrite !big_ord0 derivC.
rewrite !big_ord_recl derivM IH mulr_sumr; congr (_ * _ + _); first by rewrite [RHS]big_mkcond big_ord_recl /= mul1r.
by apply: eq_bigr => i _; rewrite mulrCA [in RHS]big_mkcond big_ord_recl big_mkcond.
Qed.

Section Traces.
Variables (K : fieldType) (n : nat) (M : 'M[K]_n).
Local Notation adjugate := (\adj (char_poly_mx M)).

Lemma adjugate_trace : \tr adjugate = (char_poly M)^`().
Proof.
rewrite [RHS]raddf_sum /=.
under [RHS]eq_bigr do rewrite mulr_sign (fun_if (@deriv _)) derivN -mulr_sign deriv_product mulr_sumr.
rewrite exchange_big; apply: eq_bigr => i _; rewrite mxE expand_cofactor [LHS]big_mkcond /=.
apply: eq_bigr => s _.
by rewrite !mxE derivB derivMn derivX derivC subr0 eq_sym; case: eqP; rewrite ?mul1r // mul0r mulr0.
Qed.

(* S_k, for a polynomial of degree n. *)
Fixpoint partial_sum (f : {poly K}) k : 'M_n := if k is j.+1 then M *m partial_sum f j + f`_(n - k)%:M else 1%:M.

Definition meets_traces f := forall k, (k < n)%N -> \tr (M *m partial_sum f k) + f`_(n - k.+1) *+ k.+1 = 0.

Let part j := map_mx (coefp j) adjugate.

Let part_next j : (if j is i.+1 then part i else 0) = M *m part j + (char_poly M)`_j%:M.
Proof.
apply/matrixP => a b; have /matrixP/(_ a b) := mul_mx_adj (char_poly_mx M).
rewrite /part {1}/char_poly_mx mulmxBl mul_scalar_mx -/(char_poly M); move: adjugate (char_poly M) => A chi.
rewrite !mxE -coefMn => <-; rewrite coefB coefXM coef_sum addrC.
under [X in _ - X]eq_bigr do rewrite mxE coefCM; under [X in _ + X]eq_bigr do rewrite mxE.
by rewrite subrK; case: j => [|j]; rewrite !mxE.
Qed.

Let part_top : part n = 0.
Proof.
pose top := (\max_a \max_b size (adjugate a b))%N.
suff down d j : (n <= j)%N -> (top <= j + d)%N -> part j = 0 by apply: (down top); rewrite ?leq_addl.
elim: d j => [|d IH] j nj high; last first.
  by rewrite (part_next j.+1) IH ?nth_default ?size_char_poly ?mulmx0 ?raddf0 ?addr0 //; lia.
apply/matrixP => a b; rewrite [LHS]mxE [RHS]mxE /= nth_default // -[j]addn0 (leq_trans _ high) //.
exact: leq_trans (leq_bigmax b) (leq_bigmax a).
Qed.

Let monic_top (f : {poly K}) : f \is monic -> size f = n.+1 -> f`_n = 1.
Proof. by move=> /monicP + sizeE; rewrite lead_coefE sizeE. Qed.

Lemma characteristic_traces : meets_traces (char_poly M).
Proof.
have sums k : (k <= n)%N -> partial_sum (char_poly M) k = if (n - k)%N is j.+1 then part j else 0.
  rewrite part_next; elim: k => [_|k IH kn] /=.
    by rewrite subn0 part_top mulmx0 add0r monic_top ?char_poly_monic ?size_char_poly.
  by rewrite IH 1?ltnW // -part_next -subnSK.
move=> k kn; have /(congr1 mxtrace) := sums k.+1 kn; rewrite /= mxtraceD mxtrace_scalar.
have -> : \tr (if (n - k.+1)%N is j.+1 then part j else 0) = (char_poly M)`_(n - k.+1) *+ (n - k.+1).
  case: (n - k.+1)%N => [|j]; first exact: mxtrace0.
  by rewrite -coef_deriv -adjugate_trace coef_sum; apply: eq_bigr => a _; rewrite mxE.
by move: (_`_ _) => c; rewrite -[X in _ + c *+ X](subnKC kn) mulrnDr addrA -[RHS in _ = RHS]add0r => /addIr.
Qed.

Theorem traces_characteristic (f : {poly K}) : (forall k, k.+1%:R != 0 :> K) ->
  f \is monic -> size f = n.+1 -> meets_traces f -> f = char_poly M.
Proof.
move=> characteristic0 monic_f size_f traces.
have next k : (k < n)%N -> partial_sum f k = partial_sum (char_poly M) k -> f`_(n - k.+1) = (char_poly M)`_(n - k.+1).
  move=> kn same; apply/(mulIf (characteristic0 k))/(addrI (\tr (M *m partial_sum f k))).
  by rewrite !mulr_natr traces // same characteristic_traces.
have sums k : (k < n)%N -> partial_sum f k = partial_sum (char_poly M) k.
  by elim: k => // k IH /ltnW kn /=; rewrite next ?IH.
apply/polyP => i; case: (ltngtP i n) => [low|high|->].
- by rewrite (_ : i = n - (n - i.+1).+1)%N; [apply/next/sums|]; lia.
- by rewrite !nth_default ?size_char_poly ?size_f.
by rewrite !monic_top ?char_poly_monic ?size_char_poly.
Qed.

End Traces.

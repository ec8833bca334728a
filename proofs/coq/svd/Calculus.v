(* Functions of a symmetric matrix. A predicate on the eigenvalues gives the
   projection on their eigenvectors. Vectors are rows in this folder. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Frobenius.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma rank_diag (K : fieldType) n (d : 'rV[K]_n) :
  \rank (diag_mx d) = (\sum_i (d ord0 i != 0)%R)%N.
Proof.
elim: n d => [|n IH] d; first by rewrite big_ord0 flatmx0 mxrank0.
rewrite (big_split_ord _ (m := 1)) big_ord1 /=.
have := diag_mx_row (@lsubmx _ 1 1 n d) (@rsubmx _ 1 1 n d).
rewrite hsubmxK => /(congr1 mxrank); rewrite rank_diag_block_mx rank_rV IH => ->.
congr (_ + _)%N; last first.
  by apply: eq_bigr => i _; rewrite mxE.
congr (nat_of_bool (~~ _)); apply/eqP/eqP => [/rowP/(_ 0)|d0].
  by rewrite !mxE.
by apply/rowP=> i; rewrite ord1 !mxE.
Qed.

(* Row i of `eigenvectors` belongs to the value `spectrum i`. *)
Record eigenbasis (K : realFieldType) n (H : 'M[K]_n) := Eigenbasis {
  eigenvectors : 'M[K]_n;
  spectrum : 'I_n -> K;
  eigenvectors_orthonormal : orthonormal_rows eigenvectors;
  eigenvectorsP : eigenvectors *m H = diag_mx (\row_i spectrum i) *m eigenvectors
}.

Section Calculus.
Variables (K : realFieldType) (n : nat) (H : 'M[K]_n) (B : eigenbasis H).
Local Notation Q := (eigenvectors B).
Local Notation d := (spectrum B).
Implicit Types (f g : K -> K) (S T : pred K).

Definition fn f := Q^T *m diag_mx (\row_i f (d i)) *m Q.
Definition projection S := fn (fun x => (S x)%:R).
Definition eigencount S := (\sum_i S (d i))%N.

Let QQ : Q *m Q^T = 1%:M := eigenvectors_orthonormal B.
Let QtQ : Q^T *m Q = 1%:M := mulmx1C QQ.

Lemma eq_fn f g : (forall i, f (d i) = g (d i)) -> fn f = fn g.
Proof. by move=> fg; congr (_ *m diag_mx _ *m _); apply/rowP=> i; rewrite !mxE. Qed.

Lemma fn_id : fn id = H.
Proof. by rewrite /fn -mulmxA -eigenvectorsP mulmxA QtQ mul1mx. Qed.

Lemma fn_const a : fn (fun=> a) = a%:M.
Proof.
rewrite /fn (_ : \row_i a = const_mx a); last by apply/rowP=> i; rewrite !mxE.
by rewrite diag_const_mx scalar_mxC -mulmxA QtQ mulmx1.
Qed.

Lemma fn_sub f g : fn f - fn g = fn (fun x => f x - g x).
Proof.
rewrite -mulmxBl -mulmxBr -linearB /=; congr (_ *m diag_mx _ *m _).
by apply/rowP=> i; rewrite !mxE.
Qed.

Lemma fn_mul f g : fn f *m fn g = fn (fun x => f x * g x).
Proof.
rewrite /fn !mulmxA -(mulmxA _ Q) QQ mulmx1 -(mulmxA Q^T) mulmx_diag.
by congr (_ *m diag_mx _ *m _); apply/rowP=> i; rewrite !mxE.
Qed.

Lemma fn_tr f : (fn f)^T = fn f.
Proof. by rewrite !trmx_mul trmxK tr_diag_mx mulmxA. Qed.

Lemma fn_shift a : H - a%:M = fn (fun x => x - a).
Proof. by rewrite -fn_sub fn_id fn_const. Qed.

Lemma eigenvector_fn f i : row i Q *m fn f = f (d i) *: row i Q.
Proof.
rewrite -row_mul !mulmxA QQ mul1mx mul_diag_mx.
by apply/rowP=> j; rewrite !mxE.
Qed.

Lemma sqnorm_eigenvector i : sqnorm (row i Q) = 1.
Proof.
rewrite rowE sqnorm_isometry // sqnormE trmx_delta mul_delta_mx trace_mx11.
by rewrite mxE.
Qed.

(* How much of Z lies along eigenvector i. *)
Definition weight p (Z : 'M_(p, n)) i := \sum_a (Z *m Q^T) a i ^+ 2.

Lemma weight_ge0 p (Z : 'M_(p, n)) i : 0 <= weight Z i.
Proof. by apply: sumr_ge0 => a _; apply: sqr_ge0. Qed.

Lemma sqnorm_fn p (Z : 'M_(p, n)) f :
  sqnorm (Z *m fn f) = \sum_i f (d i) ^+ 2 * weight Z i.
Proof.
rewrite !mulmxA sqnorm_isometry // mul_mx_diag /sqnorm exchange_big.
apply: eq_bigr => i _; rewrite mulr_sumr; apply: eq_bigr => a _.
by rewrite mxE [X in _ * X]mxE exprMn mulrC.
Qed.

Lemma sqnorm_fn_le p (Z : 'M_(p, n)) f g :
  (forall i, f (d i) ^+ 2 <= g (d i) ^+ 2) ->
  sqnorm (Z *m fn f) <= sqnorm (Z *m fn g).
Proof.
move=> fg; rewrite !sqnorm_fn; apply: ler_sum => i _.
by rewrite ler_wpmul2r ?weight_ge0.
Qed.

Lemma fn_scale a f : a *: fn f = fn (fun x => a * f x).
Proof. by rewrite -mul_scalar_mx -fn_const fn_mul. Qed.

Lemma projection_sub S T : {subset S <= T} ->
  projection S *m projection T = projection S.
Proof.
move=> ST; rewrite fn_mul; apply: eq_fn => i.
by case Si: (S _); rewrite ?mul0r // [T _]ST ?mulr1.
Qed.

Lemma projection_idem S : projection S *m projection S = projection S.
Proof. exact: projection_sub. Qed.

Lemma projection_disjoint S T : (forall x, S x -> ~~ T x) ->
  projection S *m projection T = 0.
Proof.
move=> ST; rewrite fn_mul -(raddf0 (scalar_mx_additive K n)) /= -fn_const.
by apply: eq_fn => i; case Si: (S _); rewrite ?mul0r // (negPf (ST _ Si)) mulr0.
Qed.

Lemma rank_projection S : \rank (projection S) = eigencount S.
Proof.
have [uQ uQt] := mulmx1_unit QQ.
rewrite mxrankMfree ?row_free_unit // eqmxMfull ?row_full_unit // rank_diag.
by apply: eq_bigr => i _; rewrite mxE pnatr_eq0; case: (S _).
Qed.

(* A matrix that anticommutes with H takes each eigenvalue to its negative. *)
Lemma anticommute_positive M (P := projection (> 0)) :
  H *m M = - (M *m H) -> P *m M *m P = 0.
Proof.
move=> HM; pose N := Q *m M *m Q^T; pose D f := diag_mx (\row_i f (d i)).
have sH : H^T = H by rewrite -fn_id fn_tr.
have DN : D id *m N = - (N *m D id).
  rewrite /N !mulmxA -eigenvectorsP -(mulmxA Q) HM mulmxN mulNmx -!mulmxA.
  by rewrite -{2}sH -trmx_mul eigenvectorsP trmx_mul tr_diag_mx.
pose E := D (fun x => (0 < x)%R%:R).
have -> : P *m M *m P = Q^T *m (E *m N *m E) *m Q by rewrite !mulmxA.
suff -> : E *m N *m E = 0 by rewrite mulmx0 mul0mx.
move: N DN => N /matrixP DN; apply/matrixP=> i j; move/eqP: (DN i j).
rewrite !mul_diag_mx !mul_mx_diag !mxE -addr_eq0 mulrC -mulrDr mulf_eq0.
case/orP=> [/eqP->|]; first by rewrite mulr0 mul0r.
case: (ltrP 0 (d i)) => di; last by rewrite !mul0r.
by case: (ltrP 0 (d j)) => dj; rewrite ?mulr0 // gt_eqF ?addr_gt0.
Qed.

End Calculus.

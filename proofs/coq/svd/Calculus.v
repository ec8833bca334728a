(* Functions of a symmetric matrix. A predicate on the eigenvalues gives the
   projection on their eigenvectors. Vectors are rows in this folder. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Dlce Require Import Compat Frobenius.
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
by rewrite ler_wpM2r ?weight_ge0.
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
move=> ST; rewrite fn_mul -(scale0r 1%:M) scalemx1 -fn_const.
by apply: eq_fn => i; case Si: (S _); rewrite ?mul0r // (negPf (ST _ Si)) mulr0.
Qed.

Lemma rank_projection S : \rank (projection S) = eigencount S.
Proof.
have [uQ uQt] := mulmx1_unit QQ.
rewrite mxrankMfree ?row_free_unit // eqmxMfull ?row_full_unit // rank_diag.
by apply: eq_bigr => i _; rewrite mxE pnatr_eq0; case: (S _).
Qed.

Lemma fn_add f g : fn f + fn g = fn (fun x => f x + g x).
Proof.
rewrite -mulmxDl -mulmxDr -linearD /=; congr (_ *m diag_mx _ *m _).
by apply/rowP=> i; rewrite !mxE.
Qed.

Lemma fn_null p (Z : 'M_(p, n)) f i : Z *m fn f = 0 -> f (d i) != 0 -> row i Q *m Z^T = 0.
Proof.
move=> Z0 /scalerI; apply; rewrite scalemxAl -eigenvector_fn -mulmxA -fn_tr -trmx_mul Z0.
by rewrite trmx0 mulmx0 scaler0.
Qed.

(* What does not kill a sum of eigenvectors does not kill them all. *)
Lemma eigenvector_outside S p r (Z : 'M_(p, n)) (M : 'M_(n, r)) :
  Z *m projection S = Z -> Z *m M != 0 -> exists2 i, S (d i) & row i Q *m M != 0.
Proof.
move=> <- ZM; suff /existsP[i /andP[]] : [exists i, S (d i) && (row i Q *m M != 0)] by exists i.
apply: contraR ZM => /existsPn none; rewrite -mulmxA (_ : _ *m M = 0) ?mulmx0 //.
rewrite -[LHS]mul1mx -QtQ -mulmxA (_ : Q *m _ = 0) ?mulmx0 //; apply/row_matrixP => i.
rewrite row_mul mulmxA eigenvector_fn row0 -scalemxAl.
by case: (S _) (none i) => [/negPn/eqP->|]; rewrite ?scaler0 ?scale0r.
Qed.

Lemma eigenspace_rank p (Z : 'M_(p, n)) s : Z *m H = s *: Z -> (\rank Z <= eigencount (pred1 s))%N.
Proof.
move=> ZH; rewrite -rank_projection; apply: leq_trans (mxrankM_maxr Z _); apply: eq_leq; congr (\rank _).
apply/subr0_eq; rewrite -{1}[Z]mulmx1 -mulmxBr -fn_const fn_sub.
rewrite (@eq_fn _ (fun x => (x - s) * (x - s)^-1)) => [|i /=]; last first.
  by rewrite -subr_eq0; have [->|/mulfV->] := eqVneq (d i - s) 0; rewrite ?subrr ?subr0 ?mul0r.
by rewrite -fn_mul -fn_shift mulmxA mulmxBr ZH mul_mx_scalar subrr mul0mx.
Qed.

(* A vector with no part along an eigenvalue >= 0 has a negative quadratic form. *)
Lemma negative_part (z : 'rV_n) :
  (forall i, 0 <= d i -> row i Q *m z^T = 0) -> z *m H *m z^T = 0 -> z = 0.
Proof.
move=> parts; pose c := Q *m z^T.
have -> : z *m H *m z^T = c^T *m (diag_mx (\row_i d i) *m c).
  by rewrite trmx_mul trmxK -[in LHS]fn_id !mulmxA.
have c0 i : 0 <= d i -> c i ord0 = 0 by move/parts; rewrite -row_mul -/c => /rowP/(_ ord0); rewrite [LHS]mxE [RHS]mxE.
suff zero : c^T *m (diag_mx (\row_i d i) *m c) = 0 -> c = 0.
  by move/zero => cE; apply: trmx_inj; rewrite -[LHS]mul1mx -QtQ -mulmxA -/c cE mulmx0 trmx0.
clearbody c => /rowP/(_ ord0)/eqP; rewrite mul_diag_mx !mxE -oppr_eq0 -sumrN.
under eq_bigr do rewrite !mxE mulrCA -mulNr -expr2.
rewrite psumr_eq0 => [/allP terms|i _]; last first.
  by have [/c0->|/ltW ?] := lerP 0 (d i); rewrite ?expr0n ?mulr0 // mulr_ge0 ?sqr_ge0 ?oppr_ge0.
apply/colP => i; rewrite mxE; have [/c0 //|/ltr0_neq0/negPf di] := lerP 0 (d i).
by have /= := terms i (mem_index_enum i); rewrite mulf_eq0 oppr_eq0 di sqrf_eq0 => /eqP.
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

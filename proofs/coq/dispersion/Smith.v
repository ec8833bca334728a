(* Smith's form of a square matrix of polynomials over a field. *)
From mathcomp Require Import all_ssreflect ssralg zmodp poly polydiv perm matrix.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Equivalent.
Variables (O : comUnitRingType) (n : nat).
Implicit Types P Q S : 'M[O]_n.

Definition equivalent P Q := exists U V, [/\ U \in unitmx, V \in unitmx & Q = U *m P *m V].

Lemma equivalent_refl P : equivalent P P.
Proof. by exists 1%:M, 1%:M; rewrite unitmx1 mul1mx mulmx1. Qed.

Lemma equivalent_sym P Q : equivalent P Q -> equivalent Q P.
Proof.
by case=> U [V [uU uV ->]]; exists (invmx U), (invmx V); rewrite !unitmx_inv -(mulmxA U) mulKmx // mulmxK.
Qed.

Lemma equivalent_trans P Q S : equivalent P Q -> equivalent Q S -> equivalent P S.
Proof.
case=> U [V [uU uV ->]] [U' [V' [uU' uV' ->]]]; exists (U' *m U), (V *m V').
by rewrite !unitmx_mul uU uV uU' uV' !mulmxA.
Qed.

Lemma equivalent_tr P Q : equivalent P^T Q -> equivalent P Q^T.
Proof. by case=> U [V [uU uV ->]]; exists V^T, U^T; rewrite !unitmx_tr !trmx_mul trmxK mulmxA. Qed.

Lemma equivalent_scale c P Q : equivalent P Q -> equivalent (c *: P) (c *: Q).
Proof. by case=> U [V [uU uV ->]]; exists U, V; rewrite -scalemxAr -scalemxAl. Qed.

Lemma equivalent_swap P i i' j j' : equivalent P (xcol j j' (xrow i i' P)).
Proof. by exists (tperm_mx i i'), (tperm_mx j j'); rewrite !unitmx_perm xcolE xrowE. Qed.

Lemma add_row P i i' c : i != i' -> exists2 Q, equivalent P Q & forall j, Q i' j = P i' j + c * P i j.
Proof.
move=> other; pose E : 'M_n := c *: delta_mx i' i; exists ((1%:M + E) *m P) => [|j].
  suff /mulmx1_unit[uE _] : (1%:M + E) *m (1%:M - E) = 1%:M by exists (1%:M + E), 1%:M; rewrite unitmx1 mulmx1.
  by rewrite mulmxBr mulmx1 mulmxDl mul1mx -scalemxAl -scalemxAr mul_delta_mx_0 // !scaler0 addr0 addrK.
rewrite mulmxDl mul1mx -scalemxAl -(mul_delta_mx (0 : 'I_1)) -mulmxA -rowE !mxE big_ord1 !mxE.
by rewrite !eqxx mul1r.
Qed.

End Equivalent.

Lemma equivalent_corner (O : comUnitRingType) n u v (P Q : 'M[O]_n) :
  equivalent (P - v *m u) Q -> equivalent (block_mx (1%:M : 'M_1) u v P) (block_mx 1%:M 0 0 Q).
Proof.
case=> U [V [uU uV ->]]; exists (block_mx 1%:M 0 (- (U *m v)) U), (block_mx 1%:M (- (u *m V)) 0 V).
split; try by rewrite unitmxE ?det_lblock ?det_ublock det1 mul1r.
rewrite !mulmx_block !(mul1mx, mulmx1, addNr, mul0mx, mulmx0, addr0, add0r).
by rewrite mulNmx mulmxBr mulmxA addrC.
Qed.

Section Smith.
Variable K : fieldType.

Let remainder n (P : 'M[{poly K}]_n) i i' j : ~~ (P i j %| P i' j) ->
  exists2 Q, equivalent P Q & Q i' j = P i' j %% P i j.
Proof.
move=> rest; have [|Q PQ QE] := @add_row _ _ P i i' (- (P i' j %/ P i j)); first by apply: contraNneq rest => ->.
by exists Q; rewrite // QE {1}(divp_eq (P i' j) (P i j)) mulNr addrC addKr.
Qed.

(* An entry that does not divide all others leaves a remainder, after at most two operations. *)
Let smaller_entry n (P : 'M[{poly K}]_n) i j i' j' : ~~ (P i j %| P i' j') ->
  exists Q a b c, [/\ equivalent P Q, ~~ (P i j %| c) & Q a b = c %% P i j].
Proof.
move=> rest; have [/dvdpP[c cE]|below] := boolP (P i j %| P i' j); last first.
  by have [Q PQ QE] := remainder below; exists Q, i', j, (P i' j).
suff [Q [a [PQ <- beside]]] : exists Q a, [/\ equivalent P Q, Q a j = P i j & ~~ (Q a j %| Q a j')].
  have [|S /equivalent_tr QS] := @remainder _ Q^T j j' a; rewrite !mxE // => SE.
  by exists S^T, a, j', (Q a j'); rewrite mxE; split=> //; apply: equivalent_trans QS.
have [beside|] := boolP (P i j %| P i j'); last by exists P, i; split=> //; apply: equivalent_refl.
have [|Q PQ QE] := @add_row _ _ P i i' (1 - c); first by apply: contraNneq rest => <-.
by exists Q, i'; rewrite !QE cE -mulrDl addrC subrK mul1r dvdp_addl // dvdp_mull.
Qed.

Let dividing_entry n (P : 'M[{poly K}]_n) i j : P i j != 0 ->
  exists Q a b, [/\ equivalent P Q, Q a b != 0 & forall i' j', Q a b %| Q i' j'].
Proof.
have [s] := ubnP (size (P i j)); elim: s P i j => // s IH P i j small nonzero.
have [/'forall_forallP divides|] := boolP [forall i', forall j', P i j %| P i' j'].
  by exists P, i, j; split=> //; apply: equivalent_refl.
case/forallPn=> i' /forallPn[j' /smaller_entry[Q [a [b [c [PQ rest QE]]]]]].
have [||S [a' [b' [/(equivalent_trans PQ) PS S0 divides]]]] := IH Q a b; rewrite ?QE //; last by exists S, a', b'.
by rewrite (leq_trans _ (small : _ <= s)%N) ?ltn_modp.
Qed.

Definition diagonal n (d : nat -> {poly K}) := diag_mx (\row_(i < n) d i).

Theorem smith_form n (P : 'M[{poly K}]_n) : exists2 d, equivalent P (diagonal n d) & forall i, d i %| d i.+1.
Proof.
elim: n P => [|n IH] P.
  by exists (fun=> 0) => //; rewrite [P]flatmx0 [diagonal _ _]flatmx0; apply: equivalent_refl.
have [->|/matrix0Pn[i [j /dividing_entry[Q [a [b [PQ]]]]]]] := eqVneq P 0.
  exists (fun=> 0) => //; rewrite (_ : diagonal _ _ = 0); first exact: equivalent_refl.
  by apply/matrixP => i j; rewrite !mxE mul0rn.
set p := Q a b => p0 divides; pose S : 'M_(1 + n) := map_mx (fun c => c %/ p) (xcol 0 b (xrow 0 a Q)).
have corner : ulsubmx S = 1%:M by rewrite [LHS]mx11_scalar !mxE lshift0 !tpermL divpp.
have [d /equivalent_corner] := IH (drsubmx S - dlsubmx S *m ursubmx S); rewrite -{1}corner submxK.
move=> /(equivalent_scale p) Sd chain; exists (fun k => if k is l.+1 then p * d l else p); last first.
  by case=> [|k]; rewrite ?dvdp_mulIl ?dvdp_mul2l.
apply: equivalent_trans PQ (equivalent_trans (equivalent_swap Q 0 a 0 b) _).
congr equivalent: Sd; apply/matrixP => k l; first by rewrite !mxE mulrC divpK.
rewrite [RHS]mxE -val_eqE /= !mxE.
by case: (splitP k) => k' ->; rewrite mxE; case: (splitP l) => l' ->; rewrite ?ord1 !mxE ?mulr0 ?mulr1 ?mulrnAr.
Qed.

End Smith.

(* For lemma:roots: the conjugate of a root in a disc, and its reflection in the unit circle. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly matrix mxalgebra mxpoly.
From Dlce Require Import Compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Discs.
Variable C : numClosedFieldType.
Implicit Types z c r : C.

Theorem disc_conjugate z c r : c \is Num.real -> `|z - c| <= r -> `|z^* - c| <= r.
Proof. by move=> /CrealP {2}<-; rewrite -rmorphB norm_conjC. Qed.

(* A map that conserves a regular form has 1 / z with each eigenvalue z. *)
Theorem symplectic_inverse n (M G : 'M[C]_n) z : G \in unitmx -> M *m G *m M^T = G -> eigenvalue M z -> eigenvalue M^T
  z^-1.
Proof.
move=> regular conserved /eigenvalueP[v vM v0]; have w0 : v *m G != 0 by rewrite mulmx_free_eq0 ?row_free_unit.
have moved : z *: (v *m G *m M^T) = v *m G by rewrite -[in RHS]conserved !mulmxA vM !scalemxAl.
have z0 : z != 0 by apply: contraNneq w0 => z0; rewrite -moved z0 scale0r.
by apply/eigenvalueP; exists (v *m G); rewrite // -[in RHS]moved scalerK.
Qed.

(* If the disc meets the circle in u, then the reflection of its root is within 6 r of the centre. *)
Theorem disc_reflection z c r u : r *+ 100 <= `|c| -> `|z - c| <= r -> `|u - c| <= r -> `|u| = 1 ->
  `|z^*^-1 - c| <= r *+ 6 /\ (z^*^-1 = z -> `|z| = 1).
Proof.
move=> small near meets circle; have r0 := le_trans (normr_ge0 _) near.
have sixth : r *+ 6 <= 1.
  rewrite -(lerD2r r) -mulrSr (le_trans (ler_wpMn2l r0 (isT : 7 <= 100)%N)) // (le_trans small) //.
  by rewrite -lerBlDl -circle (le_trans (lerB_dist _ _)) // distrC.
have radial : `| `|z| - 1| <= r *+ 2.
  by rewrite -circle (le_trans (ler_dist_dist _ _)) // (le_trans (ler_distD c _ _)) // (distrC c) lerD.
have large : 2%:R <= `|z| *+ 3.
  have : 1 - r *+ 2 <= `|z| by move: radial; rewrite real_ler_distl ?rpredB ?normr_real ?rpred1 // => /andP[].
  by move/(ler_wMn2r 3); apply: le_trans; rewrite mulrnBl -mulrnA lerBrDr [X in _ <= X]mulrSr lerD2l.
have z0 : 0 < `|z| by rewrite -(pmulrn_lgt0 _ (isT : 0 < 3)%N) (lt_le_trans _ large) ?ltr0n.
have conj0 : z^* != 0 by rewrite conjC_eq0 -normr_gt0.
split=> [|fixed]; last by apply/eqP; rewrite -sqrp_eq1 // normCK -{1}fixed mulVf.
rewrite (le_trans (ler_distD z _ _)) // mulrSr lerD // distrC -(ler_pM2r z0) -{1}(norm_conjC z) -normrM.
rewrite mulrBl mulVf // -normCK subr_sqr_1 normrM (le_trans (ler_wpM2r (normr_ge0 _) radial)) //.
rewrite ger0_norm ?addr_ge0 ?ler01 // !mulrnAl -!mulrnAr ler_wpM2l // mulrnDl (mulrnDr _ 2 3).
by rewrite lerD2l.
Qed.

End Discs.

(* The module Compat on MathComp 1: the names of MathComp 2 that the proofs use. mathcomp2.v is its twin. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Definition as_additive (U V : zmodType) (f : U -> V) (fB : additive f) := Additive fB.
Definition as_linear (R : ringType) (U V : lmodType R) (f : U -> V) (fL : linear f) := Linear fL.
Definition as_rmorphism (R S : ringType) (f : R -> S) (fM : additive f /\ multiplicative f) :=
  RMorphism (GRing.RMorphism.Class fM.1 fM.2).

Notation eqrXn2 := eqr_expn2 (only parsing).
Notation ge_min := le_minl (only parsing).
Notation gt_max := lt_maxl (only parsing).
Notation gt_min := lt_minl (only parsing).
Notation gtr_pMl := gtr_pmull (only parsing).
Notation gtr_pMr := gtr_pmulr (only parsing).
Notation le_max := le_maxr (only parsing).
Notation le_min := le_minr (only parsing).
Notation lef_pV2 := lef_pinv (only parsing).
Notation lerB_dist := ler_sub_dist (only parsing).
Notation lerBlDl := ler_subl_addl (only parsing).
Notation lerBlDr := ler_subl_addr (only parsing).
Notation lerBrDr := ler_subr_addr (only parsing).
Notation lerD := ler_add (only parsing).
Notation lerD2l := ler_add2l (only parsing).
Notation lerD2r := ler_add2r (only parsing).
Notation lerDl := ler_addl (only parsing).
Notation lerDr := ler_addr (only parsing).
Notation lerNl := ler_oppl (only parsing).
Notation ler_distD := ler_dist_add (only parsing).
Notation ler_iXnr := ler_iexpr (only parsing).
Notation ler_normB := ler_norm_sub (only parsing).
Notation ler_normD := ler_norm_add (only parsing).
Notation ler_pM := ler_pmul (only parsing).
Notation ler_pM2l := ler_pmul2l (only parsing).
Notation ler_pM2r := ler_pmul2r (only parsing).
Notation ler_pMn2r := ler_pmuln2r (only parsing).
Notation ler_pdivlMl := ler_pdivl_mull (only parsing).
Notation ler_pdivlMr := ler_pdivl_mulr (only parsing).
Notation ler_pdivrMr := ler_pdivr_mulr (only parsing).
Notation ler_peMl := ler_pemull (only parsing).
Notation ler_peMr := ler_pemulr (only parsing).
Notation ler_piMl := ler_pimull (only parsing).
Notation ler_piMr := ler_pimulr (only parsing).
Notation ler_wMn2r := ler_wmuln2r (only parsing).
Notation ler_wnM2r := ler_wnmul2r (only parsing).
Notation ler_wpDl := ler_paddl (only parsing).
Notation ler_wpDr := ler_paddr (only parsing).
Notation ler_wpM2l := ler_wpmul2l (only parsing).
Notation ler_wpM2r := ler_wpmul2r (only parsing).
Notation ler_wpMn2l := ler_wpmuln2l (only parsing).
Notation lt_max := lt_maxr (only parsing).
Notation lt_min := lt_minr (only parsing).
Notation ltrBlDl := ltr_subl_addl (only parsing).
Notation ltrBlDr := ltr_subl_addr (only parsing).
Notation ltrD := ltr_add (only parsing).
Notation ltrD2l := ltr_add2l (only parsing).
Notation ltrDl := ltr_addl (only parsing).
Notation ltrDr := ltr_addr (only parsing).
Notation ltrN2 := ltr_opp2 (only parsing).
Notation ltr_leD := ltr_le_add (only parsing).
Notation ltrD2r := ltr_add2r (only parsing).
Notation ltr_pM := ltr_pmul (only parsing).
Notation ltr_pM2l := ltr_pmul2l (only parsing).
Notation ltr_pM2r := ltr_pmul2r (only parsing).
Notation ltr_pdivlMr := ltr_pdivl_mulr (only parsing).
Notation ltr_pdivrMr := ltr_pdivr_mulr (only parsing).
Notation ltr_pwDr := ltr_spaddr (only parsing).
Notation ltr_wpDl := ltr_paddl (only parsing).
Notation rmorphXn := rmorphX (only parsing).

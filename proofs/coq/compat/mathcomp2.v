(* The module Compat on MathComp 2: the ways to name a morphism that the proofs use. mathcomp1.v is its twin. *)
From HB Require Import structures.
From mathcomp Require Import all_ssreflect ssralg.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition as_additive (U V : zmodType) (f : U -> V) (fB : additive f) : {additive U -> V} :=
  HB.pack f (GRing.isAdditive.Build U V f fB).
Definition as_linear (R : ringType) (U V : lmodType R) (f : U -> V) (fL : linear f) : {linear U -> V} :=
  HB.pack f (GRing.isLinear.Build R U V *:%R f fL).
Definition as_rmorphism (R S : ringType) (f : R -> S) (fM : additive f /\ multiplicative f) : {rmorphism R -> S} :=
  HB.pack f (GRing.isAdditive.Build R S f fM.1) (GRing.isMultiplicative.Build R S f fM.2).

Notation "[ 'rmorphism' 'of' f ]" := (GRing.RMorphism.clone _ _ f%function _) (at level 0) : form_scope.
Notation "[ 'linear' 'of' f ]" := (GRing.Linear.clone _ _ _ _ f%function _) (at level 0) : form_scope.

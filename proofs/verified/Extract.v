(* Writes `check`, `check_family` and what they call as OCaml. Coq's own two files map its integers to Zarith's. The constants
   below are the only other code that replaces a proved definition. *)
From Coq Require Import ZArith Extraction ExtrOcamlBasic ExtrOcamlNatBigInt ExtrOcamlZBigInt.
From mathcomp Require ssrnat.
From Dlce Require Checker ParameterCheck.

Extract Inlined Constant ssrnat.eqn => "Big_int_Z.eq_big_int".
Extract Constant Z.of_nat => "(fun n -> n)".
Extract Constant Z.to_nat => "Big_int_Z.max_big_int Big_int_Z.zero_big_int".
Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".

Extraction Blacklist List Seq Bool Q.
Separate Extraction Checker.check ParameterCheck.check_family.

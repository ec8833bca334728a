(* Matrices written out entry by entry. MathComp's matrices do not compute,
   so each operation is restated on tables of rationals, which do. *)
From mathcomp Require Import all_ssreflect all_algebra.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Literals.
Variable K : numFieldType.
Implicit Types f g : nat -> nat -> rat.

Fact table_key : unit. Proof. by []. Qed.
Definition table m n f : 'M[K]_(m, n) := \matrix[table_key]_(i, j) ratr (f i j).

Lemma table_mul m n p f g :
  table m n f *m table n p g
  = table m p (fun i k => foldr (fun j a => f i j * g j k + a) 0 (iota 0 n)).
Proof.
apply/matrixP=> i k; rewrite !mxE; under eq_bigr do rewrite !mxE -rmorphM.
rewrite -rmorph_sum -(big_mkord xpredT (fun j => f i j * g j k)).
by rewrite unlock /index_iota subn0.
Qed.

Lemma table_add m n f g :
  table m n f + table m n g = table m n (fun i j => f i j + g i j).
Proof. by apply/matrixP=> i j; rewrite !mxE rmorphD. Qed.

Lemma table_opp m n f : - table m n f = table m n (fun i j => - f i j).
Proof. by apply/matrixP=> i j; rewrite !mxE rmorphN. Qed.

Lemma table_scale m n a f :
  ratr a *: table m n f = table m n (fun i j => a * f i j).
Proof. by apply/matrixP=> i j; rewrite !mxE rmorphM. Qed.

Lemma table_tr m n f : (table m n f)^T = table n m (fun i j => f j i).
Proof. by apply/matrixP=> i j; rewrite !mxE. Qed.

Lemma table0 m n : 0 = table m n (fun _ _ => 0).
Proof. by apply/matrixP=> i j; rewrite !mxE rmorph0. Qed.

Lemma table1 n : 1%:M = table n n (fun i j => (i == j)%:R).
Proof. by apply/matrixP=> i j; rewrite !mxE ratr_nat. Qed.

Lemma table_diag n f :
  diag_mx (table 1 n f) = table n n (fun i j => f 0%N i *+ (i == j)).
Proof. by apply/matrixP=> i j; rewrite !mxE rmorphMn. Qed.

Lemma table_row m n p f g :
  row_mx (table m n f) (table m p g)
  = table m (n + p) (fun i j => if (j < n)%N then f i j else g i (j - n)%N).
Proof.
by apply/matrixP=> i j; rewrite !mxE; case: splitP => k ->; rewrite mxE ?addKn.
Qed.

Lemma table_col m n p f g :
  col_mx (table m p f) (table n p g)
  = table (m + n) p (fun i j => if (i < m)%N then f i j else g (i - m)%N j).
Proof.
by apply/matrixP=> i j; rewrite !mxE; case: splitP => k ->; rewrite mxE ?addKn.
Qed.

Lemma table_eqP m n f g :
  reflect (table m n f = table m n g)
          (all (fun i => all (fun j => f i j == g i j) (iota 0 n)) (iota 0 m)).
Proof.
apply: (iffP allP) => [fg|/matrixP fg i].
  apply/matrixP=> i j; rewrite !mxE; congr ratr; apply/eqP.
  by apply: (allP (fg i _)); rewrite mem_iota /=.
rewrite mem_iota /= => im; apply/allP=> j; rewrite mem_iota /= => jn.
by have := fg (Ordinal im) (Ordinal jn); rewrite !mxE => /fmorph_inj/eqP.
Qed.

(* The m x n matrix with these integer rows, divided by d. *)
Definition literal m n (d : nat) (rows : seq (seq int)) :=
  table m n (fun i j => (nth 0 (nth [::] rows i) j)%:~R / d%:R).

End Literals.

Ltac tabulate :=
  rewrite /literal /block_mx ?table1 ?table0;
  rewrite ?(table_tr, table_opp, table_diag, table_mul, table_add, table_scale,
            table_row, table_col).

(* Decides an equation between expressions in literals. *)
Ltac by_entries := tabulate; apply/table_eqP; vm_compute; reflexivity.

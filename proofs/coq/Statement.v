(* What an accepted lean certificate proves, over the reals or any other real closed field K. This file has every
   definition that the statement needs beyond MathComp, and no proof. checker/Checker.v proves

       check_sound : forall K c, check c -> certificate_holds K c.

   A *m B is a product, A^T a transpose, 1%:M the identity and invmx A an inverse. row_mx A B is (A B), col_mx A B is
   (A; B) and block_mx A B C D is [A B; C D]. usubmx, dsubmx and rsubmx are an upper, a lower and a right part.
   pid_mx m *m U pads U with zero rows. [/\ P, Q & R] is a conjunction. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly matrix mxalgebra mxpoly ssrZ.
Set Implicit Arguments.
Unset Strict Implicit.
Local Close Scope Q_scope.

(** * A certificate as data. The fields are the keys of docs/certificate.md. *)

(* Rows of integers over one denominator. Zeros at the end of a row, and empty
   rows at the end, may be left out. *)
Record table := Table {
  height : nat; width : nat; denominator : positive; numerators : seq (seq Z) }.

Record ball := Ball { ball_mid : table; ball_rad : Q }.
Record value := Value { value_mid : Q; value_rad : Q; multiplicity : nat }.

Record factor := Factor { factor_values : seq nat; factor_polynomial : seq Z; factor_null : table }.
Record symmetry := Symmetry { symmetry_values : seq nat; symmetry_maps : seq table }.

Record lean_step := LeanStep {
  step_rows : nat; step_cols : nat;
  step_L : table; step_R : table; step_Rbar : table;
  step_rank : nat; step_null_R : option table; step_null_Rt : option table;
  step_values : seq value; step_U : ball; step_V : ball;
  step_polynomial : seq Z; step_factors : seq factor; step_symmetries : seq symmetry }.

Inductive listed_step := Written of lean_step | SameAs of nat.

Record parameters := Parameters {
  fixed_count : nat; gauge_count : nat; open_count : nat }.

(* The last slice has no parameters. *)
Record slice := Slice {
  slice_real : nat; slice_dim : nat; first_class : nat; second_class : nat;
  slice_parameters : option parameters }.

Record gauge_solution := GaugeSolution { gauge_from : nat; gauge_x : table }.
Record window := Window { window_from : nat; window_to : nat; window_x : table }.

Record witness := Witness {
  witness_prime : Z;
  witness_gauge : seq gauge_solution; witness_windows : seq window }.

Record global := Global {
  dim_solutions : nat; propagating : nat; slices : seq slice;
  global_witness : option witness }.

(* Integer coefficients, constant first, over one denominator. *)
Record coefficient_list := Coefficients { common : positive; coefficients : seq Z }.

(* "stable" is Polynomially 0. *)
Inductive verdict :=
| Polynomially (growth_degree : nat) (fold : coefficient_list) (points : seq Q)
| Exponentially (re im radius : Q).

Record stability := Stability {
  stability_map : table; stability_polynomial : coefficient_list; stability_modes : table;
  stability_prime : Z; stability_reached : table; stability_chain : table; stability_summands : seq coefficient_list;
  stability_verdict : option verdict }.

Record periodic := Periodic { periodic_dim : nat; periodic_prime : Z; periodic_solutions : table }.

(* What a claim is about: the rank of a step, a count of one slice or of all, or a count of all steps. *)
Inductive count_key :=
| Rank of nat | Dims of option nat | FirstClass of option nat | SecondClass of option nat
| DimSolutions | Propagating | PeriodicDim | GrowthDegree.

Record claim := Claim { claim_key : count_key; claim_value : seq Q; claim_holds : bool }.

Record certificate := Certificate {
  cert_q : nat; cert_digits : nat;
  cert_steps : seq listed_step; cert_global : global;
  cert_stability : option stability; cert_periodic : option periodic; cert_claims : seq claim }.

Definition no_table := Table 0 0 1 [::].
Definition no_step :=
  LeanStep 0 0 no_table no_table no_table 0 None None [::]
           (Ball no_table 0) (Ball no_table 0) [::] [::] [::].

Definition written_out s := if s is Written s then s else no_step.

(* The t steps, each `same_as` replaced by the step that it names. *)
Definition steps_of c :=
  [seq written_out (if s is SameAs n then nth s (cert_steps c) n else s)
  | s <- cert_steps c].

(* The counts that the certificate gives under a key. *)
Definition counts_of c key :=
  let one_of counts n := if n < size counts then Some [:: nth 0 counts n] else None in
  let g := cert_global c in
  let on_slices count := oapp (one_of (map count (slices g))) (Some (map count (slices g))) in
  match key with
  | Rank n => one_of (map step_rank (steps_of c)) n
  | Dims n => on_slices slice_dim n
  | FirstClass n => on_slices first_class n
  | SecondClass n => on_slices second_class n
  | DimSolutions => Some [:: dim_solutions g]
  | Propagating => Some [:: propagating g]
  | PeriodicDim => omap (fun p => [:: periodic_dim p]) (cert_periodic c)
  | GrowthDegree => if obind stability_verdict (cert_stability c) is Some (Polynomially k _ _) then Some [:: k] else None
  end.

Definition entry (rows : seq (seq Z)) i j := nth Z0 (nth [::] rows i) j.

Definition has_shape m n M :=
  [&& height M == m, width M == n, size (numerators M) <= m
    & all (fun row => size row <= n) (numerators M)].

Section Meaning.
Variable K : fieldType.
Local Open Scope ring_scope.

Definition of_Z (z : Z) : K := (int_of_Z z)%:~R.
Definition of_Q (x : Q) : K := of_Z (Qnum x) / of_Z (Zpos (Qden x)).

(* A table that is smaller than m x n is padded with zeros. *)
Definition of_table m n (M : table) : 'M[K]_(m, n) :=
  \matrix_(i, j) of_Q (Qmake (entry (numerators M) i j) (denominator M)).

(* Slice i of the n solutions that are the columns of X, with q variables on each slice. *)
Definition of_slice q n (X : table) i : 'M[K]_(q, n) :=
  \matrix_(a, j) of_Q (Qmake (entry (numerators X) (i * q + a) j) (denominator X)).

Definition of_polynomial f : {poly K} := Poly [seq of_Q (Qmake a (common f)) | a <- coefficients f].

End Meaning.
Arguments of_Z {K}.
Arguments of_Q {K}.
Arguments of_table {K}.
Arguments of_slice {K}.
Arguments of_polynomial {K}.

Local Open Scope ring_scope.

(** * Matrices. Vectors are columns. *)

Section Matrices.
Variable K : fieldType.

Definition symmetric_mx n (A : 'M[K]_n) := A^T = A.
Definition orthogonal_mx n (U : 'M[K]_n) := U^T *m U = 1%:M.
Definition in_range m n (A : 'M[K]_(m, n)) (v : 'cV_m) := exists c, v = A *m c.
Definition spans_kernel m n k (N : 'M[K]_(n, k)) (R : 'M_(m, n)) := forall v, R *m v = 0 <-> in_range N v.

(* S is a linear subspace with a basis of d vectors. *)
Definition has_dim n (S : 'cV[K]_n -> Prop) d :=
  exists2 M : 'M_(n, d), \rank M = d & forall v, S v <-> in_range M v.

(* X is the pseudoinverse of R. *)
Definition penrose m n (R : 'M[K]_(m, n)) (X : 'M_(n, m)) :=
  [/\ R *m X *m R = R, X *m R *m X = X, (R *m X)^T = R *m X & (X *m R)^T = X *m R].

End Matrices.

(** * One step. A state is y = (x; p), and X stands for the pseudoinverse of R. *)

Section Step.
Variables (K : fieldType) (q : nat).
Implicit Types (L R Rbar X A B : 'M[K]_q) (y z : 'cV[K]_(q + q)).

Definition x_of y := usubmx y.
Definition p_of y := dsubmx y.

Definition step L R Rbar y y' :=
  p_of y  =     L *m x_of y +    R *m x_of y' /\
  p_of y' = - R^T *m x_of y + Rbar *m x_of y'.

Definition C L R X := let P := 1%:M - R *m X in row_mx (- P *m L) P.
Definition E L R Rbar X := block_mx (- X *m L) X (- R^T - Rbar *m X *m L) (Rbar *m X).
Definition F k Rbar (N : 'M_(q, k)) := col_mx N (Rbar *m N).

Definition Cbar R Rbar X := let Q := 1%:M - X *m R in row_mx (- Q *m Rbar) Q.
Definition Ebar L R Rbar X := block_mx (X^T *m Rbar) (- X^T) (R + L *m X^T *m Rbar) (- L *m X^T).
Definition Fbar k L (N' : 'M_(q, k)) := col_mx N' (L *m N').

Definition Wdot L A := block_mx (- A^T *m L) A^T (- invmx A) 0.
Definition Wddot Rbar B := block_mx (invmx B) 0 (- B^T *m Rbar) B^T.

(* The value of omega is a 1 x 1 matrix. *)
Definition J : 'M[K]_(q + q) := block_mx 0 1%:M (- 1%:M) 0.
Definition omega y z := y^T *m J *m z.
Definition symplectic (W : 'M[K]_(q + q)) := W^T *m J *m W = J.
Definition omega_null (S : 'cV_(q + q) -> Prop) z := S z /\ forall u, S u -> omega z u = 0.

(* The two constraint surfaces, and their representative spaces as the paper chooses them. *)
Definition meets_pre L R X y := C L R X *m y = 0.
Definition meets_post R Rbar X y := Cbar R Rbar X *m y = 0.
Definition pre_rep L R y :=
  exists rho theta, [/\ in_range R rho, in_range R theta & y = col_mx rho (L *m rho + theta)].
Definition post_rep L R Rbar X z := exists2 y, meets_pre L R X y & z = E L R Rbar X *m y.

End Step.

(* R has rank r, and s = q - r. *)
Section Adapted.
Variables (K : fieldType) (r s : nat).
Local Notation q := (r + s)%N.
Implicit Types (sigma : 'rV[K]_r) (w : 'cV[K]_(q + q)).

Definition D               : 'M[K]_q := block_mx 1%:M 0 0 0.
Definition Sigma     sigma : 'M_q := block_mx (diag_mx sigma) 0 0 0.
Definition Sigmaplus sigma : 'M_q := block_mx (invmx (diag_mx sigma)) 0 0 0.
Definition Sigmabar  sigma : 'M_q := block_mx (diag_mx sigma) 0 0 1%:M.

Definition svd (R U V : 'M[K]_q) sigma :=
  [/\ orthogonal_mx U, orthogonal_mx V, forall i, sigma ord0 i != 0 & R = U *m Sigma sigma *m V^T].

(* The paper's components E, M, E + q and M + q. proofs/soundness.md writes them a1, a2, b1 and b2. *)
Definition at_E  w := usubmx (x_of w).
Definition at_M  w := dsubmx (x_of w).
Definition at_Eq w := usubmx (p_of w).
Definition at_Mq w := dsubmx (p_of w).
Inductive components := a1 | a2 | b1 | b2.

Definition vanishes w c :=
  match c with a1 => at_E w == 0 | a2 => at_M w == 0 | b1 => at_Eq w == 0 | b2 => at_Mq w == 0 end.

(* S has dimension d, and is the set where these components of W y vanish. *)
Definition zero_set (S : 'cV[K]_(q + q) -> Prop) d (W : 'M_(q + q)) cs :=
  has_dim S d /\ forall y, S y <-> all (vanishes (W *m y)) cs.

End Adapted.
Arguments D {K r s}.

(** * All steps. Step n has the matrices L n, R n and Rbar n. A history y gives each slice n its state y n. *)

Section Solutions.
Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).

Definition solution i j y :=
  forall n, (i <= n < j)%N -> step (L n) (R n) (Rbar n) (y n) (y n.+1).

(* Y n holds the states on slice n of d solutions, which are a basis. *)
Definition solution_basis d (Y : nat -> 'M_(q + q, d)) :=
  (forall c, solution 0 t (fun n => Y n *m c)) /\
  forall y, solution 0 t y -> exists! c, forall n, (n <= t)%N -> y n = Y n *m c.

(* The space D_n, and the linear constraints that define it. *)
Definition reached n v := exists2 y, solution 0 t y & v = y n.
Definition constraint n (c : 'cV_(q + q)) := forall v, reached n v -> c^T *m v = 0.

(* The free values of step n that can be continued to a last state in P. *)
Definition continued n (P : _ -> Prop) x :=
  exists2 y, [/\ solution n t y, y n = 0 & P (y t)] & x = x_of (y n.+1).

(* Variable i of slice n occurs in a step next to that slice. *)
Definition occurs n i :=
  (n < t)%N && ((row i (L n) != 0) || (row i (R n) != 0)) ||
  (0 < n)%N && ((row i (Rbar n.-1) != 0) || (col i (R n.-1) != 0)).

(* Now the t steps repeat for ever. *)
Definition period y y' := exists s, [/\ solution 0 t s, s 0%N = y & s t = y'].
Definition has_past y := exists2 past, past 0%N = y & forall k, period (past k.+1) (past k).
Definition has_future y := exists2 future, future 0%N = y & forall k, period (future k) (future k.+1).
Definition endless y := has_past y /\ has_future y.

(* The reduced phase space is that of the endless states, modulo the omega-null ones. The columns of B are a basis of
   it, X gives the coordinates in that basis, and the period acts on them by M. *)
Definition reduced_map n (B : 'M_(q + q, n)) (M : 'M_n) := exists X : 'M_(n, q + q),
  [/\ forall c, endless (B *m c) /\ X *m (B *m c) = c,
      forall y, endless y -> omega_null endless y <-> X *m y = 0
    & forall y y', period y y' -> X *m y' = M *m (X *m y)].

Definition periodic_solution y := solution 0 t y /\ y t = y 0%N.

(* The periodic solutions have a basis of d. *)
Definition periodic_holds d := exists2 Y : nat -> 'M_(q + q, d),
  forall c, periodic_solution (fun n => Y n *m c) &
  forall y, periodic_solution y -> exists! c, forall n, (n <= t)%N -> y n = Y n *m c.

End Solutions.

(** * The growth of the powers of a matrix. The binomial coefficient 'C(j, k) is about j^k / k!. *)

Fixpoint power (K : fieldType) n (M : 'M[K]_n) j : 'M_n := if j is i.+1 then M *m power M i else 1%:M.

Section Growth.
Variable K : numFieldType.

Definition magnitude m n (A : 'M[K]_(m, n)) := \sum_i \sum_j `|A i j|.
Definition grows_at_most n (M : 'M_n) k := exists c, forall j, magnitude (power M j) <= c * (j.+1 ^ k)%:R.
Definition grows_at_least n (M : 'M_n) k := exists2 c, 0 < c & forall j, c * 'C(j, k)%:R <= magnitude (power M j).
Definition grows_exponentially n (M : 'M_n) := exists2 g, 1 < g & forall j, g ^+ j <= magnitude (power M j).

Definition verdict_holds n (M : 'M_n) v :=
  if v is Polynomially k _ _ then grows_at_most M k /\ ((0 < k)%N -> grows_at_least M k) else grows_exponentially M.

End Growth.

(** * Shapes, balls and intervals *)

(* Padding the step to q x q cuts nothing off. *)
Definition fits q s := let m := step_rows s in let n := step_cols s in
  [/\ (0 < m <= q)%N, (0 < n <= q)%N,
      has_shape m m (step_L s), has_shape m n (step_R s) & has_shape n n (step_Rbar s)].

Section Balls.
Variable K : realFieldType.

Definition in_ball tolerance m n (A : 'M[K]_(m, n)) B :=
  of_Q (ball_rad B) <= tolerance :> K /\
  forall i j, `|A i j - of_table m n (ball_mid B) i j| <= of_Q (ball_rad B).

Definition in_interval (tolerance x : K) v := let rad := of_Q (value_rad v) in
  [&& 0 < x, `|x - of_Q (value_mid v)| <= rad, rad <= tolerance, rad <= tolerance * x & (0 < multiplicity v)%N].

Definition null_basis m n (R : 'M[K]_(m, n)) d given :=
  if given is Some N then \rank (of_table n d N : 'M[K]__) = d /\ spans_kernel (of_table n d N) R else True.

End Balls.

(** * The statement. The numbers are those of the theorem in proofs/soundness.md. *)

Definition evolution_holds (K : fieldType) r s (L R Rbar U V : 'M[K]_(r + s)) sigma :=    (* statements 3 and 4 *)
  let X := V *m Sigmaplus s sigma *m U^T in let Cy0 := meets_pre L R X in let Cbary0 := meets_post R Rbar X in
  let W := Wdot L U in let W' := Wddot Rbar (V *m invmx (Sigmabar s sigma)) in
  [/\ svd R U V sigma /\ penrose R X, forall y y',
      (step L R Rbar y y' <-> Cy0 y /\ exists l, y' = E L R Rbar X *m y + F Rbar (rsubmx V) *m l) /\
      (step L R Rbar y y' <-> Cbary0 y' /\ exists l, y = Ebar L R Rbar X *m y' + Fbar L (rsubmx U) *m l),
      forall y y' z z', step L R Rbar y y' -> step L R Rbar z z' -> omega y' z' = omega y z,
      [/\ symplectic W, symplectic W' & W' *m E L R Rbar X *m invmx W = block_mx D 0 0 D]
    & [/\ zero_set Cy0 (r + s + r) W [:: a2], zero_set (omega_null Cy0) s W [:: a1; a2; b1]
        & zero_set (pre_rep L R) (r + r) W [:: a2; b2]] /\
      [/\ zero_set Cbary0 (r + s + r) W' [:: b2], zero_set (omega_null Cbary0) s W' [:: a1; b1; b2]
        & zero_set (post_rep L R Rbar X) (r + r) W' [:: a2; b2]]].

Definition step_holds (K : rcfType) q digits s :=                                  (* the rank and the thin SVD *)
  let m := step_rows s in let n := step_cols s in let r := step_rank s in let tol : K := 10%:R ^- digits in
  let R := of_table m n (step_R s) in let padded part : 'M[K]_(r + (q - r)) := of_table _ _ (part s) in
  [/\ fits q s, symmetric_mx (padded step_L) /\ symmetric_mx (padded step_Rbar), \rank R = r,
      null_basis R (n - r) (step_null_R s) /\ null_basis R^T (m - r) (step_null_Rt s)
    & exists (U1 : 'M_(m, r)) (V1 : 'M_(n, r)) (sigma : seq K),
      let repeated := flatten [seq nseq (multiplicity p.2) p.1 | p <- zip sigma (step_values s)] in
      let diagonal := \row_(c < r) repeated`_c in
      let U U2 : 'M_(r + (q - r)) := row_mx (pid_mx m *m U1) U2 in
      let V V2 : 'M_(r + (q - r)) := row_mx (pid_mx n *m V1) V2 in
      [/\ [/\ R = U1 *m diag_mx diagonal *m V1^T, U1^T *m U1 = 1%:M & V1^T *m V1 = 1%:M],
          in_ball tol U1 (step_U s) /\ in_ball tol V1 (step_V s),
          [/\ sorted >%R sigma, all2 (in_interval tol) sigma (step_values s) & size repeated = r],
          exists U2 V2, orthogonal_mx (U U2) /\ orthogonal_mx (V V2)
        & forall U2 V2, orthogonal_mx (U U2) -> orthogonal_mx (V V2) ->
          evolution_holds (padded step_L) (padded step_R) (padded step_Rbar) (U U2) (V V2) diagonal]].

Section AllSteps. Variables (K : fieldType) (q t : nat) (L R Rbar : nat -> 'M[K]_q).             (* statement 7 *)
Definition slice_holds n s := let constraints := constraint t L R Rbar n in
  [/\ #|occurs t L R Rbar n| = slice_real s, has_dim (reached t L R Rbar n) (slice_dim s),
      has_dim constraints (first_class s + second_class s), has_dim (omega_null constraints) (first_class s)
    & if slice_parameters s isn't Some p then n = t else
      [/\ has_dim (fun x => R n *m x = 0) (fixed_count p + open_count p + gauge_count p),
          has_dim (continued t L R Rbar n (fun=> True)) (open_count p + gauge_count p)
        & has_dim (continued t L R Rbar n (eq^~ 0)) (gauge_count p)]].
Definition global_holds g :=
  [/\ forall y z n, solution L R Rbar 0 t y -> solution L R Rbar 0 t z -> (n <= t)%N ->
        omega (y n) (z n) = omega (y 0%N) (z 0%N),
      exists2 Y : nat -> 'M_(q + q, dim_solutions g),
        solution_basis t L R Rbar Y & \rank ((Y 0%N)^T *m J K q *m Y 0%N) = (2 * propagating g)%N,
      size (slices g) = t.+1 & forall n s, (n <= t)%N -> slice_holds n (nth s (slices g) n)].
End AllSteps.

Definition stability_holds (K : numFieldType) q t (L R Rbar : nat -> 'M[K]_q) w :=                (* statement 10 *)
  let n := height (stability_map w) in let M := of_table n n (stability_map w) in
  let x := of_slice q n (stability_modes w) in
  [/\ reduced_map t L R Rbar (col_mx (x 0%N) (L 0%N *m x 0%N + R 0%N *m x 1%N)) M,
      char_poly M = of_polynomial (stability_polynomial w)
    & if stability_verdict w is Some v then verdict_holds M v else True].

(* The claim is said to hold exactly if it has the counts that the rest of the statement makes true. *)
Definition claim_judged (K : numFieldType) c claim :=
  if counts_of c (claim_key claim) isn't Some counts then false else
  claim_holds claim == ([seq of_Q x | x <- claim_value claim] == [seq n%:R | n <- counts] :> seq K).

Definition certificate_holds (K : rcfType) c :=
  let q := cert_q c in let t := size (steps_of c) in let at_step n := nth no_step (steps_of c) n in
  let padded part n : 'M[K]_q := of_table q q (part (at_step n)) in
  let L := padded step_L in let R := padded step_R in let Rbar := padded step_Rbar in
  [/\ forall n, (n < t)%N -> step_holds K q (cert_digits c) (at_step n),
      global_holds t L R Rbar (cert_global c),
      if cert_stability c is Some w then stability_holds t L R Rbar w else True,
      if cert_periodic c is Some p then periodic_holds t L R Rbar (periodic_dim p) else True
    & all (claim_judged K c) (cert_claims c)].

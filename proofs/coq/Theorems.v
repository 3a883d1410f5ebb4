(** The theorems, in the words of Definitions.v alone. The other files are loaded but not opened,
    so they cannot change what a name means here. Examples.v has instances of every hypothesis. *)

From Fixbound Require Import Definitions.
From Fixbound Require Attainment Mann TwoSteps Halpern Shift Affine LOne LowerBound MeanRates.

(** * The general model *)

Theorem general_costs_exist : forall M, valid_model M -> exists c, costs M c.
Proof. exact @Costs.costs_exist. Qed.

(** No maps do worse than W(v). *)
Theorem general_upper_bound : forall M c (X : NormedSpace) (C : X -> Prop) T node k v w,
  valid_model M -> costs M c -> run M C T node -> moving_cost c k v w ->
  norm (combination k v node) <= w.
Proof. exact Attainment.moving_costs_hold. Qed.

(** One run in l-infinity attains W(v), for all v at once. *)
Theorem general_tightness : forall M c, valid_model M -> costs M c ->
  exists (X : NormedSpace) I (coord : X -> I -> R) T node,
    l_infinity coord /\ run M (if per_diameter M then cube coord else whole_space) T node /\
    forall k v, (0 < k)%nat -> weights k v 0 -> moving_cost c k v (norm (combination k v node)).
Proof. exact Attainment.moving_costs_attained. Qed.

(** * Section 2.1 and Theorem 2.1 *)

Theorem bounds_are_defined : forall pi, scheme pi -> exists! d, bounds pi d.
Proof. exact Mann.bounds_exist_uniquely. Qed.

Theorem bounds_are_a_pseudometric : forall pi d, scheme pi -> bounds pi d ->
  forall i j l, d i i = 0 /\ d i j = d j i /\ 0 <= d i j <= 1 /\ d i l <= d i j + d j l.
Proof. exact Mann.bounds_metric. Qed.

Theorem mann_upper_bound : forall pi, scheme pi -> forall d, bounds pi d ->
  forall (X : NormedSpace) C T x, setting C T (x O) -> mann pi X T x ->
    (forall m n, norm (x m -: x n) <= d (S m) (S n)) /\
    (forall n, residual T (x n) <= residual_bound pi d n).
Proof. exact @Mann.mann_upper_bound. Qed.

Theorem mann_tightness : forall pi, scheme pi -> forall d, bounds pi d ->
  exists (X : NormedSpace) I (coord : X -> I -> R) T x,
    l_infinity coord /\ setting (cube coord) T (x O) /\ mann pi X T x /\
    (forall m n, norm (x m -: x n) = d (S m) (S n)) /\
    (forall n, residual T (x n) = residual_bound pi d n).
Proof. exact @Mann.mann_attained. Qed.

Theorem mann_worst_case : forall pi, scheme pi -> forall d, bounds pi d ->
  forall n w, worst_case (mann pi) n w <-> w = residual_bound pi d n.
Proof. exact @Mann.mann_worst_case. Qed.

(** * Section 2.5

    The weight on y0 is what the other weights of a row leave. Each minimum is over all rows; where
    the best row is monotone, it solves (ms) too. Examples.v has the rows that attain them. *)

Theorem best_first_row : forall pi, scheme pi -> forall w, worst_case (mann pi) 1 w ->
  3 / 4 <= w /\ (w = 3 / 4 <-> pi 1%nat 1%nat = 1 / 2) /\ (w = 3 / 4 -> monotone_step pi 0).
Proof. exact @TwoSteps.best_first_row. Qed.

Theorem best_second_row : forall pi, scheme pi ->
  forall w, pi 1%nat 1%nat = 1 / 2 -> worst_case (mann pi) 2 w ->
  17 / 28 <= w /\ (w = 17 / 28 <-> pi 2%nat 1%nat = 1 / 14 /\ pi 2%nat 2%nat = 8 / 14) /\
  (w = 17 / 28 -> monotone_step pi 1).
Proof. exact @TwoSteps.best_second_row. Qed.

Theorem best_two_rows : let s := sqrt 6 in 30 - 12 * s < 17 / 28 /\
  forall pi, scheme pi -> forall w, worst_case (mann pi) 2 w -> 30 - 12 * s <= w /\
  (w = 30 - 12 * s <-> pi 1%nat 1%nat = 3 - s /\ pi 2%nat 1%nat = 5 - 2 * s /\ pi 2%nat 2%nat = 3 - s).
Proof. exact (conj TwoSteps.horizon_beats_sequence (@TwoSteps.best_two_rows)). Qed.

(** * Proposition 3.1 *)

Theorem shift_lower_bound : forall (X : NormedSpace) coord, l_infinity coord ->
  forall T, right_shift coord T -> forall pi, scheme pi ->
  forall x, (forall i, coord (x O) i = 1) -> mann pi X T x ->
  forall n, 1 / (INR n + 1) <= residual T (x n).
Proof. exact @Shift.shift_lower_bound. Qed.

Theorem shift_distance : forall (X : NormedSpace) coord, l_infinity coord ->
  forall T, right_shift coord T -> forall pi, scheme pi ->
  forall x, (forall i, coord (x O) i = 1) -> mann pi X T x ->
  forall n star, T star = star -> norm (x n -: star) = 1.
Proof. exact @Shift.shift_distance. Qed.

(** * Theorem 4.1 and Remark 2 *)

Theorem halpern_is_mann : forall beta X T x, halpern beta X T x <-> mann (halpern_rows beta) X T x.
Proof. exact Halpern.halpern_is_mann. Qed.

Theorem halpern_distance : forall beta, steps beta -> forall d, bounds (halpern_rows beta) d ->
  forall m n, d (S m) (S n) = Rabs (beta m - beta n) + Rmin (beta m) (beta n) * d m n.
Proof. exact @Halpern.halpern_distance. Qed.

Theorem halpern_recursion : forall beta, steps beta -> (forall n, beta n <= beta (S n)) ->
  exists w : nat -> R, (forall n, worst_case (halpern beta) n (w n)) /\
    (forall n, w (S n) = (1 - beta (S n)) ^ 2 + beta (S n) * w n) /\
    (forall n, w n = 1 - sum n (fun k => (1 - beta (S k)) * product beta k n)).
Proof. exact @Halpern.halpern_product. Qed.

Theorem best_steps_recursion : forall n,
  best_step n < best_step (S n) /\ worst_case (halpern best_step) n (best_rate n).
Proof. exact Halpern.best_recursion. Qed.

(** At each horizon they are the only best steps, so (fh) and (s) have the same solution.
    Their rows meet the constraints of (ms), which therefore has it too. *)
Theorem best_steps_are_optimal :
  (forall beta n w, steps beta -> worst_case (halpern beta) n w ->
     best_rate n <= w /\ (w = best_rate n -> forall k, (k <= n)%nat -> beta k = best_step k)) /\
  (forall n, worst_case (halpern best_step) n (best_rate n)) /\
  steps best_step /\ forall n, monotone_step (halpern_rows best_step) n.
Proof. exact (conj Halpern.best_is_optimal (conj Halpern.best_worst_case Halpern.best_is_feasible)). Qed.

Theorem best_steps_tightness : exists (X : NormedSpace) C T x,
  setting C T (x O) /\ halpern best_step X T x /\
  forall n, worst_case (halpern best_step) n (residual T (x n)).
Proof. exact Halpern.best_rate_attained. Qed.

Theorem best_steps_rate : forall n,
  worst_case (halpern best_step) n (best_rate n) /\ best_rate n <= 4 / (INR n + 4).
Proof. exact (fun n => conj (Halpern.best_worst_case n) (Halpern.best_rate_bound n)). Qed.

Theorem best_steps_limits : (forall n, worst_case (halpern best_step) n (best_rate n)) /\
  Un_cv (fun n => (INR n + 4) * best_rate n) 4 /\
  Un_cv (fun n => 1 / best_rate (S n) - 1 / best_rate n) (1 / 4).
Proof. exact (conj Halpern.best_worst_case (conj Halpern.best_rate_limit Halpern.best_slope_limit)). Qed.

Theorem sabach_shtern_worst_case : forall n, worst_case (halpern (fun k => INR k / (INR k + 2))) n
  (4 * (1 - harmonic (S (S n)) / (INR n + 2)) / (INR n + 1)).
Proof. exact Halpern.sabach_shtern_worst_case. Qed.

Theorem sabach_shtern_rate : forall n w,
  worst_case (halpern (fun k => INR k / (INR k + 2))) n w -> w <= 4 / (INR n + 1).
Proof. exact Halpern.sabach_shtern_rate. Qed.

Theorem harmonic_worst_case : forall n,
  worst_case (halpern (fun k => INR k / (INR k + 1))) n (harmonic (S n) / (INR n + 1)).
Proof. exact Halpern.harmonic_worst_case. Qed.

(** * Theorem 4.4, Proposition 4.5 and Theorem 4.6 *)

Theorem theta_worst_case : forall beta n, steps beta ->
  (forall (X : NormedSpace) T x star,
     linear T -> lipschitz 1 whole_space T -> T star = star -> halpern beta X T x ->
     residual T (x n) <= theta beta n * norm (x O -: star)) /\
  exists (X : NormedSpace) T x star,
    linear T /\ lipschitz 1 whole_space T /\ T star = star /\ halpern beta X T x /\
    norm (x O -: star) = 1 /\ residual T (x n) = theta beta n.
Proof. exact Affine.theta_worst_case. Qed.

(** The paper's own map attains it: the right shift of l1, from (1, 0, 0, ...). *)
Theorem theta_on_l_1 : forall (X : NormedSpace) coord, l_1 coord -> forall T, right_shift coord T ->
  linear T /\ lipschitz 1 whole_space T /\ T zero = zero /\
  forall beta x, steps beta -> (forall i, coord (x O) i = if i =? 0 then 1 else 0) -> halpern beta X T x ->
    norm (x O) = 1 /\ forall n, residual T (x n) = theta beta n.
Proof. exact @LOne.theta_on_l_1. Qed.

Theorem theta_minimum : forall n, theta (fun k => INR k / (INR k + 1)) n = 2 / (INR n + 1) /\
  forall beta, steps beta -> 2 / (INR n + 1) <= theta beta n.
Proof. exact (fun n => conj (Affine.theta_minimum n) (fun beta => Affine.theta_lower_bound beta n)). Qed.

Theorem affine_mean_and_rate : forall (X : NormedSpace) T x n,
  affine T -> halpern (fun k => INR k / (INR k + 1)) X T x ->
  x n = / (INR n + 1) *: vsum (S n) (fun k => Nat.iter k T (x O)) /\
  forall star, lipschitz 1 whole_space T -> T star = star ->
    residual T (x n) <= 2 * norm (x O -: star) / (INR n + 1).
Proof. exact Affine.affine_mean_and_rate. Qed.

(** * Not in the paper *)

Theorem mann_lower_bound : forall pi, scheme pi ->
  forall n w, worst_case (mann pi) n w -> 3 / (2 * INR n + 3) <= w.
Proof. exact @LowerBound.mann_lower_bound. Qed.

Theorem anchored_mean_rate : exists pi, scheme pi /\
  (forall X T x, anchored_mean 1 2 X T x <-> mann pi X T x) /\
  forall n w, worst_case (mann pi) n w -> w <= 15 / (4 * (INR n + 3)).
Proof. exact MeanRates.plain_rate. Qed.

Theorem tuned_mean_rate : exists pi, scheme pi /\
  (forall X T x, anchored_mean (21 / 20) (7 / 4) X T x <-> mann pi X T x) /\
  forall n w, worst_case (mann pi) n w -> w <= 93 / (25 * (INR n + 3)).
Proof. exact MeanRates.tuned_rate. Qed.

(** Instances of every hypothesis of Theorems.v, so that no theorem there is vacuous, and a few
    things that the definitions must refuse. *)

From Fixbound Require Import TwoSteps LOne LowerBound MeanRates.
From Fixbound Require Export RealLine.

(** * Spaces, sets and maps *)

Definition flip (x : line) : line := 1 - x.

Example flip_setting start : interval start -> setting interval flip start.
Proof.
  unfold setting, convex, diameter_at_most_1, lipschitz, interval, flip. simpl.
  intros. repeat split; intros; try piecewise; nra.
Qed.

Example flip_is_affine : affine flip /\ lipschitz 1 whole_space flip /\ flip (1 / 2) = 1 / 2.
Proof. unfold affine, lipschitz, flip. simpl. repeat split; intros; piecewise. Qed.

Example flip_is_not_linear : ~ linear flip.
Proof. intros H. specialize (H 0 0 0 0). unfold flip in H. simpl in H. lra. Qed.

Example flip_is_no_contraction : ~ lipschitz (1 / 2) interval flip.
Proof. intros [_ H]. specialize (H 0 1). unfold interval, flip in H. simpl in H. piecewise. Qed.

Example two_points_are_not_convex : ~ convex (fun x : line => x = 0 \/ x = 1).
Proof. intros H. specialize (H 0 1 (1 / 2)). simpl in H. lra. Qed.

(** The paper asks for a diameter of exactly 1, which the cube has. *)
Example cube_has_diameter_1 (X : NormedSpace) I (coord : X -> I -> R) (i : I) : l_infinity coord ->
  convex (cube coord) /\ diameter_at_most_1 (cube coord) /\
  exists x y, cube coord x /\ cube coord y /\ norm (x -: y) = 1.
Proof.
  intros L. split; [apply (cube_convex L)|]. split; [apply (cube_diameter L)|].
  destruct (proj2 (proj2 (proj2 L)) (fun _ => 1) 1) as [x E]; [intros; piecewise|].
  assert (Cx : cube coord x) by (intros j; rewrite E; lra).
  assert (C0 : cube coord zero) by (intros j; rewrite (coord_zero L); lra).
  exists x, zero. do 2 (split; [easy|]). apply Rle_antisym; [now apply (cube_diameter L)|].
  pose proof (coord_le_distance L x zero i) as H. rewrite E, (coord_zero L) in H. piecewise.
Qed.

(** * Iterates *)

Example every_scheme_runs pi (X : NormedSpace) T start : scheme pi -> exists x, x O = start /\ mann pi X T x.
Proof. intros Rows. now apply scheme_runs. Qed.

Example every_scheme_has_a_worst_case pi n : scheme pi -> exists w, worst_case (mann pi) n w.
Proof. apply worst_case_exists. Qed.

Example all_steps_run beta (X : NormedSpace) T start : exists x, x O = start /\ halpern beta X T x.
Proof. now exists (halpern_run beta T start). Qed.

Example the_shift_runs pi : scheme pi -> exists (X : NormedSpace) coord T x,
  l_infinity coord /\ right_shift coord T /\ (forall i, coord (x O) i = 1) /\ mann pi X T x /\
  T zero = zero /\ setting (cube coord) T (x O).
Proof.
  intros Rows. pose proof sequences_l_infinity as L. pose proof shift_right_spec as Shift.
  destruct (shift_runs Rows) as (x & Ones & Mann).
  exists sequences, term, shift_right, x. do 4 (split; [assumption|]).
  split; [now apply (shift_fixed_point L Shift)|now apply (shift_setting L Shift)].
Qed.

Example the_shift_of_l_1_runs beta : exists (X : NormedSpace) coord T x,
  l_1 coord /\ right_shift coord T /\ (forall i, coord (x O) i = if i =? 0 then 1 else 0) /\ halpern beta X T x.
Proof.
  exists summable_sequences, entry, shift_on,
    (halpern_run (X := summable_sequences) beta shift_on (of_sequence (dirac O))).
  split; [apply summable_l_1|]. split; [apply shift_on_spec|]. split; [|easy].
  intros. apply (entry_of (dirac O) 1), unit_sums.
Qed.

(** * Schemes *)

Example steps_are_a_scheme beta : steps beta -> scheme (halpern_rows beta).
Proof. exact halpern_scheme. Qed.

Example rising_steps : let beta n := INR n / (INR n + 1) in steps beta /\ forall n, beta n <= beta (S n).
Proof. split; [apply ratio_steps|intros; apply ratio_steps_rise]; lra. Qed.

(** Row 1 is (1-b, b), and every later row is (1-q-r, q, r). *)
Definition two_rows b q r (n i : nat) : R :=
  match n, i with
  | 0%nat, 0%nat => 1
  | 1%nat, 0%nat => 1 - b
  | 1%nat, 1%nat => b
  | S (S _), 0%nat => 1 - q - r
  | S (S _), 1%nat => q
  | S (S _), 2%nat => r
  | _, _ => 0
  end.

Lemma two_rows_scheme b q r : 0 <= b <= 1 -> 0 <= q -> 0 <= r -> q + r <= 1 -> scheme (two_rows b q r).
Proof.
  intros ? ? ? ? n. split.
  - destruct n as [|[|n]]; [| |apply (weights_widen 3); [|lia]];
      (split; [simpl; lra|]); intros [|[|[|i]]] ?; easy || lia.
  - intros [|[|[|i]]]; destruct n as [|[|n]]; simpl; lra.
Qed.

Example sequential_rows : let pi := two_rows (1 / 2) (1 / 14) (8 / 14) in
  scheme pi /\ worst_case (mann pi) 1 (3 / 4) /\ worst_case (mann pi) 2 (17 / 28).
Proof.
  intros pi. assert (Rows : scheme pi) by (apply two_rows_scheme; lra).
  destruct (worst_case_exists pi 1 Rows) as [v V], (worst_case_exists pi 2 Rows) as [w W].
  split; [easy|]. split.
  - replace (3 / 4) with v; [easy|]. now apply (best_first_row Rows V).
  - replace (17 / 28) with w; [easy|]. now apply (best_second_row Rows eq_refl W).
Qed.

Example fixed_horizon_rows : let s := sqrt 6 in let pi := two_rows (3 - s) (5 - 2 * s) (3 - s) in
  scheme pi /\ worst_case (mann pi) 2 (30 - 12 * s).
Proof.
  intros s pi. assert (Rows : scheme pi) by (pose proof sqrt6; apply two_rows_scheme; unfold s; lra).
  destruct (worst_case_exists pi 2 Rows) as [w W]. split; [easy|].
  replace (30 - 12 * s) with w; [easy|]. now apply (best_two_rows Rows W).
Qed.

(** A value that the solver prints too. *)
Example four_halpern_steps : worst_case (halpern (fun k => INR k / (INR k + 2))) 4 (71 / 150).
Proof.
  replace (71 / 150) with (4 * (1 - harmonic 6 / (INR 4 + 2)) / (INR 4 + 1)).
  - apply sabach_shtern_worst_case.
  - unfold harmonic. simpl. field.
Qed.

(** R(1) of the scheme that beats Halpern's constant, by the very rows that [mean_is_mann] names. *)
Example anchored_mean_first_step : scheme (mean_rows 1 2) /\ worst_case (mann (mean_rows 1 2)) 1 (3 / 4).
Proof.
  assert (Rows : scheme (mean_rows 1 2)) by apply mean_scheme, plain_signs.
  destruct (worst_case_exists _ 1 Rows) as [w W]. split; [easy|]. replace (3 / 4) with w; [easy|].
  apply (best_first_row Rows W). unfold mean_rows, newest, anchor, share, total, mass, dirac. simpl. field.
Qed.

(** * Models. Each valid one has costs and a run, by [general_costs_exist] and [general_tightness]. *)

Example papers_model pi : scheme pi -> valid_model (mann_model pi).
Proof. exact mann_model_valid. Qed.

(** Per diameter, from a free start: node 0 is y0, node 1 is x(0), and node n + 2 is T x(n), where
    x(n+1) = (y0 + T x(n))/2 and T is 2-Lipschitz. *)
Definition free_start : Model := {|
  per_diameter := true; constant := fun _ => 2; near := fun _ => None;
  image := fun k => match k with
    | 0 | 1 => None
    | 2 => Some (O, dirac 1)
    | S j => Some (O, fun i => (dirac O i * (1 / 2) + dirac j i * (1 / 2))%R)
    end%nat |}.

Lemma weights_mix k j l s t : (j < k)%nat -> (l < k)%nat -> s + t = 1 ->
  weights k (fun i => dirac j i * s + dirac l i * t) 1.
Proof.
  intros J L E. split; [|intros; rewrite !dirac_off by lia; lra].
  rewrite sum_plus, !sum_times, (proj1 (weights_dirac k j J)), (proj1 (weights_dirac k l L)). lra.
Qed.

Example free_start_valid : valid_model free_start.
Proof.
  split; simpl; try easy; [intros; lra|]. intros [|[|[|k]]] m p [= <- <-]; split.
  - apply weights_dirac. lia.
  - auto using dirac_nonneg.
  - apply weights_mix; lia || lra.
  - intros _ i. pose proof (dirac_nonneg O i). pose proof (dirac_nonneg (S (S k)) i). lra.
Qed.

(** Per distance. Nodes 1 and 2 are y0 and a free x(0). Map 0 is nonexpansive and fixes x* (node 3).
    Map 1 is a 1/2-contraction with the drift 1/4 (node 4). Node 5 is map 0 at x(0), and node 6 is
    that with an error of 1/10. Each later node is map 1 at twice the last node minus y0. *)
Definition two_maps : Model := {|
  per_diameter := false;
  constant := fun m => if m =? 0 then 1 else 1 / 2;
  near := fun k => match k with
    | 1 | 2 => Some (O, 1%R) | 3 => Some (O, 0%R) | 4 => Some (O, (1 / 4)%R) | 6 => Some (5, (1 / 10)%R)
    | _ => None
    end%nat;
  image := fun k => match k with
    | 0 | 1 | 2 | 6 => None
    | 3 => Some (0, dirac 0) | 4 => Some (1, dirac 0) | 5 => Some (0, dirac 2)
    | S j => Some (1, fun i => (dirac j i * 2 + dirac 1 i * -1)%R)
    end%nat |}.

Example two_maps_valid : valid_model two_maps.
Proof.
  split.
  - intros [|m]; simpl; lra.
  - intros [|[|[|[|[|[|[|k]]]]]]] j b [= <- <-]; split; lia || lra.
  - intros [|[|[|[|[|[|[|k]]]]]]] m p [= <- <-]; (split; [|easy]);
      (apply weights_dirac || apply weights_mix); lia || lra.
  - intros [|[|[|[|[|[|[|k]]]]]]] m p [= <- <-] ([|[|[|[|j]]]] & q & J & E); easy || lia.
  - intros _ [|[|[|[|[|[|[|k]]]]]]] ? [=]; try lia; do 2 eexists; (split; [reflexivity|]).
    + exists 3%nat, (dirac 0). split; [lia|easy].
    + exists 4%nat, (dirac 0). split; [lia|easy].
Qed.

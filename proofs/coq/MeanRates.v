(** Two choices of steps for AnchoredMean.v, each with its invariant. A linear program found the
    coefficients. *)

From Coq Require Import List.
From Fixbound Require Export AnchoredMean RationalSigns.
Import ListNotations.

Lemma from_one (P : R -> Prop) : (forall x, 0 <= x -> P (x + 1)) -> forall n, 1 <= n -> P n.
Proof. intros H n N. replace n with (n - 1 + 1) by lra. apply H. lra. Qed.

Lemma in_order (P : R -> R -> Prop) : (forall x y, 0 <= x -> 0 <= y -> P (x + 1) (x + y + 2)) ->
  forall m n, 1 <= m -> m + 1 <= n -> P m n.
Proof.
  intros H m n M N. replace n with (m - 1 + (n - m - 1) + 2) by lra.
  replace m with (m - 1 + 1) at 1 by lra. apply H; lra.
Qed.

Ltac spell_out :=
  cbv [nested_cost residual_cost leftover series fold_right fst snd head tail ratio
       newest share anchor total mass];
  rewrite ?INR_IZR_INZ; repeat split.

Ltac for_each_step :=
  refine (from_one _ _); intros x X; pose (y := 0); spell_out; by_signs x y X (Rle_refl y) 0%nat.
Ltac for_each_pair power := refine (in_order _ _); intros x y X Y; spell_out; by_signs x y X Y power.

Lemma plain_signs : forall n, 1 <= n -> 0 <= anchor 1 n /\ 0 <= share 2 n /\ 0 <= newest 1 2 n.
Proof. for_each_step. Qed.

Theorem plain_rate : exists pi, scheme pi /\
  (forall X T x, anchored_mean 1 2 X T x <-> mann pi X T x) /\
  forall n w, worst_case (mann pi) n w -> w <= 15 / (4 * (INR n + 3)).
Proof.
  apply (mean_rate 1 2 plain_signs
    [(0%nat, 1); (1%nat, -391 / 1000); (2%nat, -257 / 1000); (4%nat, -1570 / 1000);
     (5%nat, 2123 / 1000); (6%nat, -905 / 1000)]
    (fun n => 15 / (4 * (n + 3)))).
  - simpl. lia.
  - for_each_pair 0%nat.
  - for_each_step.
  - for_each_pair 0%nat.
  - for_each_step.
  - lra.
Qed.

Theorem tuned_rate : exists pi, scheme pi /\
  (forall X T x, anchored_mean (21 / 20) (7 / 4) X T x <-> mann pi X T x) /\
  forall n w, worst_case (mann pi) n w -> w <= 93 / (25 * (INR n + 3)).
Proof.
  refine (mean_rate (21 / 20) (7 / 4) _
    [(0%nat, 1); (1%nat, -41993 / 100000); (2%nat, -24498 / 100000); (4%nat, -173649 / 100000);
     (5%nat, 303082 / 100000); (6%nat, 77508 / 100000); (7%nat, -1524127 / 100000); (8%nat, 3480666 / 100000);
     (9%nat, -3977471 / 100000); (10%nat, 2361614 / 100000); (11%nat, -581132 / 100000)]
    (fun n => 93 / (25 * (n + 3))) _ _ _ _ _ _).
  - for_each_step.
  - simpl. lia.
  - for_each_pair 0%nat.
  - for_each_step.
  - for_each_pair 24%nat.
  - for_each_step.
  - lra.
Qed.

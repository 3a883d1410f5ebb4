(** No Mann scheme gets below 3/(2n+3). The shift punishes a scheme that applies T often, and a
    translation one that does so seldom. *)

From Fixbound Require Export Shift RealLine.

Lemma line_combination n p (x : nat -> line) : combination n p x = dot n p x.
Proof. unfold combination, dot. induction n; simpl; [easy|]. now f_equal. Qed.

Lemma translation_setting v : 0 <= v -> setting interval (fun x : line => Rmin (x + v) 1) 0.
Proof.
  unfold setting, convex, diameter_at_most_1, lipschitz, interval. simpl.
  intros. repeat split; intros; try piecewise; nra.
Qed.

Section Scheme.
  Context {pi : nat -> nat -> R} (rows : scheme pi).

  Section Iterates.
    Context {X : NormedSpace} (T : X -> X) (start : X).

    Fixpoint nodes_up_to n (i : nat) : X :=
      match n with
      | O => start
      | S k => if i =? n then T (combination n (pi k) (nodes_up_to k)) else nodes_up_to k i
      end.

    Lemma nodes_stay i n : (i <= n)%nat -> nodes_up_to n i = nodes_up_to i i.
    Proof. induction 1; [easy|]. cbn [nodes_up_to]. destruct (Nat.eqb_spec i (S m)); [lia|easy]. Qed.

    Lemma scheme_runs : exists x, x O = start /\ mann pi X T x.
    Proof.
      set (x n := combination (S n) (pi n) (nodes_up_to n)).
      assert (Start : x O = start).
      { destruct (rows O) as [[Sum _] _]. unfold x, combination. simpl in *. coefficients. lra. }
      exists x. split; [easy|]. intros n. apply vsum_ext. intros i I. f_equal. rewrite nodes_stay by lia.
      destruct i; [easy|]. cbn [nodes_up_to]. now rewrite Nat.eqb_refl.
    Qed.
  End Iterates.

  Lemma shift_runs : exists x, (forall i, term (x O) i = 1) /\ mann pi sequences shift_right x.
  Proof.
    destruct (scheme_runs shift_right (of_function (fun _ => 1))) as (x & Start & Mann). exists x.
    split; [|easy]. intros. rewrite Start. apply (at_function (fun _ => 1) 1). intros. piecewise.
  Qed.

  (** How often T has been applied in x(n), on average: the run of x + 1 from 0. *)
  Section Depth.
    Context {depth : nat -> line} (none : depth O = 0) (deeper : mann pi line (fun x => x + 1) depth).
    Let node i := match i with O => 0 | S k => depth k + 1 end.

    Lemma depth_mean n : depth n = dot (S n) (pi n) node :> R.
    Proof. now rewrite deeper, line_combination, none. Qed.

    Lemma depth_nonneg n : 0 <= depth n.
    Proof.
      induction n as [n IH] using lt_wf_ind. rewrite depth_mean. apply sum_nonneg. intros i I.
      apply Rmult_le_pos; [apply rows|]. destruct i; simpl; [lra|]. specialize (IH i ltac:(lia)). lra.
    Qed.

    Lemma translation_bound n w : worst_case (mann pi) n w -> 1 <= w * (depth n + 1).
    Proof.
      intros [_ Worst]. pose proof (depth_nonneg n). set (v := 1 / (depth n + 1)).
      assert (V : v * (depth n + 1) = 1) by (unfold v; field; lra). assert (0 <= v) by nra.
      set (T (x : line) := Rmin (x + v) 1 : line). destruct (scheme_runs T 0) as (x & Start & Mann).
      assert (Slow : forall k, x k <= depth k * v).
      { induction k as [k IH] using lt_wf_ind. rewrite Mann, line_combination, depth_mean, Start.
        unfold dot. rewrite <- sum_times. apply sum_le. intros i I. rewrite Rmult_assoc.
        apply Rmult_le_compat_l; [apply rows|]. destruct i; simpl; [lra|].
        specialize (IH i ltac:(lia)). unfold T. piecewise. }
      enough (v <= w) by nra. apply Worst. exists line, interval, T, x. rewrite Start.
      split; [now apply translation_setting|]. split; [easy|].
      specialize (Slow n). unfold residual, T. simpl. rewrite Rmin_left by lra. piecewise.
    Qed.

    Section Shift.
      Context {x : nat -> sequences} (ones : forall i, term (x O) i = 1).
      Context (iterates : mann pi sequences shift_right x).
      Let first y := proj1 (shift_right_spec y).
      Let later y := proj2 (shift_right_spec y).

      Lemma shifted_sum y K : sum (S K) (term (shift_right y)) = sum K (term y).
      Proof. induction K; cbn [sum] in *; [rewrite first|rewrite later]; lra. Qed.

      Lemma head_sum n : forall K, (n <= K)%nat -> sum K (term (x n)) = INR K - depth n.
      Proof.
        induction n as [n IH] using lt_wf_ind. intros K N.
        rewrite iterates, (sum_ext _ _ _ (fun i _ => coord_combination sequences_l_infinity _ _ _ i)).
        unfold dot. rewrite sum_swap, depth_mean.
        rewrite <- (Rmult_1_l (INR K)), <- (proj1 (proj1 (rows n))), <- sum_times.
        unfold dot. rewrite <- sum_minus. apply sum_ext. intros i I.
        rewrite (sum_ext _ _ _ (fun j _ => Rmult_comm _ _)), sum_times. destruct i; simpl node.
        - rewrite (sum_ext _ _ _ (fun j _ => ones j)), sum_const. lra.
        - destruct K; [lia|]. rewrite shifted_sum, IH, S_INR by lia. lra.
      Qed.

      (** t^2 - s^2 <= r (t + s) for neighbouring coordinates, added up. *)
      Lemma shift_bound n w : worst_case (mann pi) n w -> 1 <= w * (1 + 2 * (INR n - depth n)).
      Proof.
        intros [_ Worst]. pose proof (shift_setting sequences_l_infinity shift_right_spec ones) as Setting.
        pose proof (mann_inside rows Setting iterates n) as Inside.
        assert (Step : forall i, term (x n) i - term (shift_right (x n)) i <= w).
        { intros i. eapply Rle_trans; [apply Rle_abs|].
          eapply Rle_trans; [apply (coord_le_distance sequences_l_infinity)|].
          apply Worst. now exists sequences, (cube term), shift_right, x. }
        assert (Climb : forall i, term (x n) i ^ 2 <= w * (term (x n) i + 2 * sum i (term (x n)))).
        { induction i; cbn [sum].
          - specialize (Step O). rewrite first in Step. specialize (Inside O). nra.
          - specialize (Step (S i)). rewrite later in Step.
            pose proof (Inside i). pose proof (Inside (S i)). nra. }
        specialize (Climb n). rewrite head_sum in Climb by lia.
        rewrite (tail_of_ones sequences_l_infinity shift_right_spec rows ones iterates) in Climb by lia. lra.
      Qed.
    End Shift.
  End Depth.

  Theorem mann_lower_bound n w : worst_case (mann pi) n w -> 3 / (2 * INR n + 3) <= w.
  Proof.
    intros Worst. destruct (@scheme_runs line (fun x => x + 1) 0) as (depth & None & Deeper).
    destruct shift_runs as (x & Ones & Mann). pose proof (pos_INR n).
    pose proof (translation_bound None Deeper n w Worst).
    pose proof (shift_bound None Deeper Ones Mann n w Worst). apply div_le; lra.
  Qed.
End Scheme.

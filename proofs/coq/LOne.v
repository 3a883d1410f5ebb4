(** The space l1, whose right shift attains Theta, as in Theorem 4.4. *)

From Fixbound Require Export Affine.

Definition partial (f : nat -> R) n := sum n (fun i => Rabs (f i)).

Lemma partial_shift f g n : (forall i, f (S i) = g i) -> partial f (S n) = Rabs (f O) + partial g n.
Proof. intros E. unfold partial. induction n; cbn [sum] in *; rewrite ?E; lra. Qed.

Lemma partial_last f n : Rabs (f n) <= partial f (S n).
Proof. pose proof (sum_nonneg n _ (fun i _ => Rabs_pos (f i))). unfold partial. simpl. lra. Qed.

Lemma unit_sums n : partial (dirac O) n <= 1.
Proof.
  destruct n; [unfold partial; simpl; lra|]. rewrite (partial_shift _ (fun _ => 0)) by easy.
  unfold partial. rewrite dirac_on, sum_zero; intros; piecewise.
Qed.

(** * The construction *)

Definition summable f := exists r, forall n, partial f n <= r.
Definition series_space := {f | summable f}.
Definition entry (x : series_space) : nat -> R := proj1_sig x.

Lemma zero_summable : summable (fun _ => 0).
Proof. exists 0. intros. right. apply sum_zero. intros. apply Rabs_R0. Qed.

(** The vector with the coordinates f, or 0 if f is not summable. *)
Definition of_sequence f : series_space :=
  match decide (summable f) with left B => exist _ f B | right _ => exist _ _ zero_summable end.

Lemma entry_of f r i : (forall n, partial f n <= r) -> entry (of_sequence f) i = f i.
Proof. intros. unfold of_sequence. destruct (decide _) as [|N]; [easy|]. destruct N. now exists r. Qed.

Lemma same_entries x y : (forall i, entry x i = entry y i) -> x = y.
Proof.
  destruct x as [f F], y as [g G]. simpl. intros <-%functional_extensionality. f_equal. apply proof_irrelevance.
Qed.

Definition sum_norm x := sup (fun _ => True) (partial (entry x)).

Lemma sum_norm_ge x n : partial (entry x) n <= sum_norm x.
Proof. destruct (proj2_sig x) as [r B]. apply (sup_spec (fun _ => True) (partial (entry x)) n r); auto. Qed.

Lemma sum_norm_le x r : (forall n, partial (entry x) n <= r) -> sum_norm x <= r.
Proof. intros. apply (sup_spec _ _ O r); auto. Qed.

Definition entrywise_add x y := of_sequence (fun i => entry x i + entry y i).
Definition entrywise_scale a x := of_sequence (fun i => a * entry x i).

Lemma partial_add x y n : partial (fun i => entry x i + entry y i) n <= sum_norm x + sum_norm y.
Proof.
  eapply Rle_trans; [apply sum_le; intros; apply Rabs_triang|]. rewrite sum_plus.
  apply Rplus_le_compat; apply sum_norm_ge.
Qed.

Lemma partial_scale a f n : partial (fun i => a * f i) n = Rabs a * partial f n.
Proof. unfold partial. induction n; simpl; rewrite ?IHn, ?Rabs_mult; ring. Qed.

Lemma entry_add x y : entry (entrywise_add x y) = fun i => entry x i + entry y i.
Proof. extensionality i. exact (entry_of _ _ i (partial_add x y)). Qed.

Lemma entry_scale a x : entry (entrywise_scale a x) = fun i => a * entry x i.
Proof.
  extensionality i. apply (entry_of (fun i => a * entry x i) (Rabs a * sum_norm x)). intros.
  rewrite partial_scale. apply Rmult_le_compat_l; [apply Rabs_pos|apply sum_norm_ge].
Qed.

Lemma sum_norm_scale a x : sum_norm (entrywise_scale a x) = Rabs a * sum_norm x.
Proof.
  pose proof (sum_norm_ge (entrywise_scale a x)) as H. rewrite entry_scale in H. apply Rle_antisym.
  - apply sum_norm_le. intros. rewrite entry_scale, partial_scale.
    apply Rmult_le_compat_l; [apply Rabs_pos|apply sum_norm_ge].
  - destruct (Rabs_pos a) as [A|<-]; [|specialize (H O); unfold partial in H; simpl in H; lra].
    enough (B : sum_norm x <= sum_norm (entrywise_scale a x) / Rabs a).
    { apply (Rmult_le_compat_l (Rabs a)) in B; [|lra]. eapply Rle_trans; [apply B|]. right. field. lra. }
    apply sum_norm_le. intros n. specialize (H n). rewrite partial_scale in H. apply le_div; lra.
Qed.

Definition summable_sequences : NormedSpace.
Proof.
  refine {| vector := series_space; zero := exist _ _ zero_summable; add := entrywise_add;
            scale := entrywise_scale; norm := sum_norm; norm_scale := sum_norm_scale |};
    try (intros; apply same_entries; intros; repeat rewrite ?entry_add, ?entry_scale; simpl; ring).
  - intros x Z. apply same_entries. intros i. pose proof (sum_norm_ge x (S i)).
    pose proof (partial_last (entry x) i). simpl. piecewise.
  - intros x y. apply sum_norm_le. intros. rewrite entry_add. apply partial_add.
Defined.

Lemma summable_l_1 : @l_1 summable_sequences entry.
Proof.
  split; [intros; simpl; now rewrite entry_add|]. split; [intros; simpl; now rewrite entry_scale|]. split.
  - intros x. split; [apply sum_norm_ge|apply sum_norm_le].
  - intros f r B. exists (of_sequence f). intros. now apply (entry_of f r).
Qed.

Definition shift_on (x : summable_sequences) : summable_sequences :=
  of_sequence (fun i => match i with O => 0 | S k => entry x k end).

Lemma shift_on_spec : @right_shift summable_sequences entry shift_on.
Proof.
  intros x. unfold shift_on.
  assert (B : forall n, partial (fun i => match i with O => 0 | S k => entry x k end) n <= sum_norm x).
  { intros [|n]; [apply (sum_norm_ge x O)|]. rewrite (partial_shift _ (entry x)) by easy.
    pose proof (sum_norm_ge x n). piecewise. }
  split; intros; now rewrite (entry_of _ _ _ B).
Qed.

(** * The shift attains Theta *)

Section Shift.
  Context {X : NormedSpace} {coord : X -> nat -> R} (space : l_1 coord).
  Context {T : X -> X} (shift : right_shift coord T).
  Let on_add := proj1 space.
  Let on_scale := proj1 (proj2 space).
  Let is_sum := proj1 (proj2 (proj2 space)).
  Let first x := proj1 (shift x).
  Let later x := proj2 (shift x).

  Lemma on_zero i : coord zero i = 0.
  Proof. rewrite <- (scale_0 zero), on_scale. lra. Qed.

  Lemma equal_entries x y : (forall i, coord x i = coord y i) -> x = y.
  Proof.
    intros E. replace x with ((x -: y) +: y) by coefficients. enough (x -: y = zero) as -> by coefficients.
    apply norm_definite, Rle_antisym; [|apply norm_nonneg]. apply is_sum. intros. right.
    apply sum_zero. intros. rewrite on_add, on_scale, E. piecewise.
  Qed.

  Lemma norm_split x y : (forall i, coord x (S i) = coord y i) -> norm x = Rabs (coord x O) + norm y.
  Proof.
    intros E. pose proof (fun n => partial_shift _ _ n E) as P. unfold partial in P. apply Rle_antisym.
    - apply is_sum. intros [|n]; [pose proof (norm_nonneg y); simpl; piecewise|].
      rewrite P. apply Rplus_le_compat_l, is_sum.
    - enough (norm y <= norm x - Rabs (coord x O)) by lra. apply is_sum. intros n.
      pose proof (proj1 (is_sum x) (S n)) as H. rewrite P in H. lra.
  Qed.

  Lemma l_1_shift_linear : linear T.
  Proof. intros a b x y. apply equal_entries. intros [|i]; repeat rewrite ?first, ?later, ?on_add, ?on_scale; lra. Qed.

  Lemma l_1_shift_isometry x : norm (T x) = norm x.
  Proof. rewrite (norm_split _ _ (later x)), first. piecewise. Qed.

  Theorem theta_on_l_1 : linear T /\ lipschitz 1 whole_space T /\ T zero = zero /\
    forall beta x, steps beta -> (forall i, coord (x O) i = if i =? 0 then 1 else 0) -> halpern beta X T x ->
      norm (x O) = 1 /\ forall n, residual T (x n) = theta beta n.
  Proof.
    pose proof l_1_shift_linear as Linear.
    assert (Fixed : T zero = zero) by (apply norm_definite; now rewrite l_1_shift_isometry, norm_zero).
    split; [easy|]. split; [|split; [easy|]].
    { split; [easy|]. intros x y _ _.
      rewrite <- (linear_scale Linear), <- (linear_add Linear), l_1_shift_isometry. lra. }
    intros beta x Valid Start Iterates.
    assert (Apart : forall a u, norm (a *: x O +: T u) = Rabs a + norm u).
    { intros. rewrite (norm_split _ u); intros; rewrite on_add, on_scale, Start, ?first, ?later; simpl; piecewise. }
    assert (Norm : norm (x O) = 1).
    { pose proof (Apart 1 zero) as H. rewrite Fixed, add_zero, scale_one, norm_zero in H. piecewise. }
    assert (Tail : forall n, exists u, @tail beta X T x zero n = T u /\ norm u = theta_tail beta n).
    { induction n as [|n (u & E & N)].
      - exists (-1 *: x O). rewrite (tail_first Valid Linear Fixed), scale_zero, add_zero.
        rewrite (linear_scale Linear), norm_scale. split; [easy|simpl; piecewise].
      - exists (bend beta n *: x O +: T (beta (S n) *: u)). destruct (proj2 Valid (S n)).
        rewrite (tail_next Linear Fixed Iterates), E, scale_zero, add_zero, Apart, norm_scale, N.
        rewrite (linear_add Linear), !(linear_scale Linear), (Rabs_pos_eq (beta (S n))); easy. }
    split; [easy|]. intros n. destruct (Tail n) as (u & E & N), (proj2 Valid n). unfold residual.
    replace (x n -: T (x n)) with ((1 - beta n) *: x O +: T u) by (rewrite <- E; unfold tail; coefficients).
    rewrite Apart, N, theta_split. piecewise.
  Qed.
End Shift.

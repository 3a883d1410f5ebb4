(** Rates below Halpern's constant 4, for [anchored_mean].

    Node 0 is x(0) and node j is T x(j-1). By induction, nodes k < l are within psi(k,l), a sum of
    multiples of k (k+1) ... (k+q-1) / (l (l+1) ... (l+q-1)). Its sums over the nested plan of
    Proposition 2.2 telescope, which leaves inequalities between rational functions. *)

From Coq Require Import List.
From Fixbound Require Export Mann.

(** z(n) gives node j the weight [mass j / total n]. *)
Definition mass j := j * (j + 1).
Definition total n := n * (n + 1) * (n + 1 + 1) / 3.

(** * The sums *)

Fixpoint ratio (q : nat) k l := match q with O => 1 | S p => k / l * ratio p (k + 1) (l + 1) end.

Lemma ratio_above q : forall k l, 0 < l -> k * ratio q (k + 1) l = (k + INR q) * ratio q k l.
Proof.
  induction q; intros k l L; [simpl; lra|]. rewrite S_INR. cbn [ratio].
  transitivity (k / l * ((k + 1) * ratio q (k + 1 + 1) (l + 1))); [|rewrite IHq by lra]; field; lra.
Qed.

Lemma ratio_below q : forall k l, 0 < l -> l * ratio q k l = (l + INR q) * ratio q k (l + 1).
Proof.
  induction q; intros k l L; [simpl; lra|]. rewrite S_INR. cbn [ratio].
  transitivity (k / (l + 1) * ((l + 1) * ratio q (k + 1) (l + 1))); [|rewrite IHq by lra]; field; lra.
Qed.

Lemma ratio_same q : forall k, 0 < k -> ratio q k k = 1.
Proof. induction q; intros; simpl; [easy|]. rewrite IHq by lra. field. lra. Qed.

(** The sum of mass(j) ratio(j,l) over 1 <= j <= m. *)
Definition head (q : nat) m l := let p := INR q in
  ((m + p + 1) * (m + p + 2) / (p + 3) - 2 * p * (m + p + 1) / (p + 2) + p * (p - 1) / (p + 1)) *
  ((m + p) * ratio q m l).

(** The sum of mass(j) ratio(m,j) over m < j <= n. At q = 3 that would be a harmonic sum. *)
Definition tail (q : nat) m n := 3 * (total n * ratio q m n - total m) / (3 - INR q).

Lemma head_first q l : head q 0 l = 0.
Proof. unfold head. destruct q; cbn [ratio]; [simpl INR|]; unfold Rdiv; ring. Qed.

Lemma head_next q m l : 0 < l -> head q (m + 1) l = head q m l + mass (m + 1) * ratio q (m + 1) l.
Proof. intros. unfold head, mass. rewrite <- (ratio_above q m) by easy. pose proof (pos_INR q). field. lra. Qed.

Lemma tail_first q m : 0 < m -> tail q m m = 0.
Proof. intros. unfold tail. rewrite ratio_same by easy. unfold Rdiv. ring. Qed.

Lemma tail_next q m n : q <> 3%nat -> 0 < n -> tail q m (n + 1) = tail q m n + mass (n + 1) * ratio q m (n + 1).
Proof.
  intros Q%not_INR N. unfold tail, total, mass.
  replace (ratio q m n) with (n * ratio q m n / n) by (field; lra). rewrite ratio_below by easy.
  simpl in Q. field. lra.
Qed.

(** A term is an order q and its coefficient. *)
Definition series (terms : list (nat * R)) (f : nat -> R -> R -> R) k l :=
  fold_right (fun term rest => snd term * f (fst term) k l + rest) 0 terms.

Lemma series_zero terms f k l : (forall q, f q k l = 0) -> series terms f k l = 0.
Proof. intros H. induction terms; simpl; [easy|]. rewrite H, IHterms. lra. Qed.

Lemma series_next terms f k l k' l' w : ~ In 3%nat (map fst terms) ->
  (forall q, q <> 3%nat -> f q k' l' = f q k l + w * ratio q k' l') ->
  series terms f k' l' = series terms f k l + w * series terms ratio k' l'.
Proof. intros N H. induction terms; simpl in *; [lra|]. rewrite H, IHterms by tauto. lra. Qed.

Lemma norm_add_le {X : NormedSpace} (u v : X) a r s :
  norm u <= r -> 0 <= a -> norm v <= s -> norm (u +: a *: v) <= r + a * s.
Proof. intros. eapply Rle_trans; [apply norm_triangle|]. rewrite norm_scale, Rabs_pos_eq by easy. nra. Qed.

Lemma bound_by {X : NormedSpace} {u v : X} {r s} : norm u <= r -> v = u -> s = r -> norm v <= s.
Proof. now intros ? -> ->. Qed.

Lemma sum_scaled n a f : sum n (fun i => a * f i) = a * sum n f.
Proof. induction n; simpl; lra. Qed.

Section Scheme.
  Context (a b : R).

  (** Row n has [anchor n] on node 0, [share n * mass j] on each node j >= 1, and [newest n] more on n. *)
  Definition anchor n := a / (n + 1).
  Definition share n := b / (n + 1 + 1 + 1) / total n.
  Definition newest n := 1 - anchor n - b / (n + 1 + 1 + 1).

  (** * It is a Mann scheme *)

  Section Nodes.
    Context {X : NormedSpace} (y : nat -> X).

    Definition weighed n := combination (S n) (fun j => mass (INR j)) y.
    Definition point n := let r := INR n in anchor r *: y O +: share r *: weighed n +: newest r *: y n.

    Lemma weighed_first : weighed O = zero.
    Proof. unfold weighed, combination, mass. simpl. coefficients. Qed.

    Lemma weighed_next n : weighed (S n) = weighed n +: mass (INR n + 1) *: y (S n).
    Proof. now rewrite <- S_INR. Qed.
  End Nodes.

  Lemma closed_form X T x : anchored_mean a b X T x <-> forall k, x (S k) = point (mann_nodes T x) (S k).
  Proof.
    set (y := mann_nodes T x). unfold point, share, newest, anchor. split.
    - intros [z Run] k. cbv zeta in Run.
      assert (Mean : forall n, weighed y n = total (INR n) *: z n).
      { unfold total. induction n; [rewrite weighed_first; simpl; coefficients; lra|].
        rewrite weighed_next, IHn, (proj1 (Run n)), S_INR. pose proof (pos_INR n).
        unfold mass. simpl y. coefficients; field; lra. }
      rewrite Mean, (proj2 (Run k)), S_INR. pose proof (pos_INR k).
      unfold total. simpl y. coefficients; field; lra.
    - intros Run. exists (fun n => / total (INR n) *: weighed y n). intros k. cbv zeta.
      rewrite Run, weighed_next, S_INR. pose proof (pos_INR k). unfold total, mass. simpl y.
      split; [|coefficients; field; lra].
      destruct k; [rewrite weighed_first; simpl; coefficients; lra|].
      rewrite S_INR. pose proof (pos_INR k). coefficients; field; lra.
  Qed.

  Definition mean_rows (n j : nat) := let r := INR n in
    if n =? 0 then dirac O j
    else anchor r * dirac O j + share r * (if j <=? n then mass (INR j) else 0) + newest r * dirac n j.

  Lemma rows_give_points {X : NormedSpace} (y : nat -> X) k :
    combination (S (S k)) (mean_rows (S k)) y = point y (S k).
  Proof.
    unfold mean_rows, point. cbn [Nat.eqb]. cbv zeta.
    rewrite !combination_plus, !combination_times, !combination_dirac by lia. do 3 f_equal.
    apply combination_ext. intros j J. destruct (Nat.leb_spec j (S k)); [easy|lia].
  Qed.

  Lemma mean_is_mann X T x : anchored_mean a b X T x <-> mann mean_rows X T x.
  Proof.
    rewrite closed_form. split; intros Run.
    - intros [|k]; [now rewrite (combination_dirac 1 0) by lia|]. now rewrite rows_give_points.
    - intros k. now rewrite Run, rows_give_points.
  Qed.

  Hypothesis signs : forall n, 1 <= n -> 0 <= anchor n /\ 0 <= share n /\ 0 <= newest n.

  Lemma mass_nonneg n : 0 <= n -> 0 <= mass n.
  Proof. unfold mass. nra. Qed.

  Lemma positive_step k : 1 <= INR (S k).
  Proof. rewrite S_INR. pose proof (pos_INR k). lra. Qed.

  Lemma mean_scheme : scheme mean_rows.
  Proof.
    intros [|k]; [split; [apply (weights_dirac 1 0); lia|apply dirac_nonneg]|].
    pose proof (positive_step k) as K. destruct (signs _ K) as (? & ? & ?).
    assert (Total : forall n, sum (S n) (fun j => mass (INR j)) = total (INR n)).
    { unfold mass, total. induction n; [simpl; lra|]. cbn [sum] in *. rewrite IHn, S_INR. lra. }
    unfold mean_rows. cbn [Nat.eqb]. cbv zeta. repeat split.
    - rewrite !sum_plus, !sum_scaled, !(fun j J => proj1 (weights_dirac _ j J)) by lia.
      rewrite (sum_ext _ _ (fun j => mass (INR j))), Total.
      + unfold share, newest, total. field. lra.
      + intros j J. destruct (Nat.leb_spec j (S k)); [easy|lia].
    - intros j J. rewrite !dirac_off by lia. destruct (Nat.leb_spec j (S k)); [lia|lra].
    - intros j. repeat apply Rplus_le_le_0_compat; apply Rmult_le_pos; auto using dirac_nonneg.
      destruct (j <=? S k); [apply mass_nonneg, pos_INR|lra].
  Qed.

  (** * The induction *)

  Context (terms : list (nat * R)) (rate : R -> R).
  Let psi := series terms ratio.

  (** From row m to row n, node m fills the nodes between them. It has this much left for node n. *)
  Definition leftover m n := newest m + (share m - share n) * mass m - share n * (total n - total m).

  Definition nested_cost m n :=
    anchor m - anchor n + (share m - share n) * series terms head m n + share n * series terms tail m n +
    (newest m - share n * (total n - total m)) * psi m n.

  Definition residual_cost n :=
    anchor n + share n * series terms head n (n + 1) + newest n * psi n (n + 1).

  Hypothesis no_harmonic_term : ~ In 3%nat (map fst terms).
  Hypothesis feasible : forall m n, 1 <= m -> m + 1 <= n ->
    anchor n <= anchor m /\ share n <= share m /\ 0 <= leftover m n.
  Hypothesis from_start : forall n, 1 <= n -> 1 - anchor n <= psi 1 (n + 1).
  Hypothesis invariant : forall m n, 1 <= m -> m + 1 <= n -> nested_cost m n <= psi (m + 1) (n + 1).
  Hypothesis conclusion : forall n, 1 <= n -> residual_cost n <= rate n.

  Section Run.
    Context {X : NormedSpace} {C : X -> Prop} {T : X -> X} {x : nat -> X}.
    Hypotheses (place : setting C T (x O)) (iterates : anchored_mean a b X T x).
    Let y := mann_nodes T x.
    Let inside := mann_inside mean_scheme place (proj1 (mean_is_mann X T x) iterates).

    Lemma nodes_within_1 i j : norm (y i -: y j) <= 1.
    Proof.
      pose proof place as (_ & Diameter & [Maps _] & _).
      apply Diameter; [destruct i|destruct j]; simpl; auto using inside.
    Qed.

    Lemma head_bound v l m : 0 < l -> (forall j, (1 <= j <= m)%nat -> norm (y j -: v) <= psi (INR j) l) ->
      norm (weighed y m -: total (INR m) *: v) <= series terms head (INR m) l.
    Proof.
      intros L. induction m; intros Near.
      - rewrite series_zero by (intros; apply head_first).
        rewrite weighed_first, <- (@norm_zero X). right. f_equal. unfold total. simpl. coefficients; lra.
      - pose proof (Near (S m) ltac:(lia)) as Last. pose proof (pos_INR m). rewrite S_INR in *.
        rewrite (series_next terms head (INR m) l _ _ (mass (INR m + 1))) by auto using head_next.
        apply (bound_by (norm_add_le _ _ _ _ _ (IHm ltac:(intros; apply Near; lia))
                                      (mass_nonneg (INR m + 1) ltac:(lra)) Last)); [|easy].
        rewrite weighed_next. unfold total, mass. coefficients; field.
    Qed.

    Lemma tail_bound m n : 0 < INR m -> (m <= n)%nat ->
      (forall j, (m < j <= n)%nat -> norm (y m -: y j) <= psi (INR m) (INR j)) ->
      norm ((total (INR n) - total (INR m)) *: y m -: (weighed y n -: weighed y m)) <=
      series terms tail (INR m) (INR n).
    Proof.
      intros M. induction 1 as [|n Later IH]; intros Near.
      - rewrite series_zero by auto using tail_first. rewrite <- (@norm_zero X). right. f_equal. coefficients.
      - pose proof (Near (S n) ltac:(lia)) as Last. pose proof (le_INR _ _ Later). rewrite S_INR in *.
        rewrite (series_next terms tail (INR m) (INR n) _ _ (mass (INR n + 1)))
          by (easy || intros; apply tail_next; easy || lra).
        apply (bound_by (norm_add_le _ _ _ _ _ (IH ltac:(intros; apply Near; lia))
                                      (mass_nonneg (INR n + 1) ltac:(lra)) Last)); [|easy].
        rewrite weighed_next. unfold total, mass. coefficients; field.
    Qed.

    Lemma start_bound k : norm (x O -: x (S k)) <= 1 - anchor (INR (S k)).
    Proof.
      pose proof (positive_step k) as K. destruct (signs _ K) as (_ & Share & Newest).
      assert (Mean : forall n, norm (total (INR n) *: y O -: weighed y n) <= total (INR n)).
      { unfold total. induction n.
        - rewrite weighed_first. replace (_ -: _) with (@zero X) by (simpl; coefficients; lra).
          rewrite norm_zero. simpl. lra.
        - pose proof (pos_INR n). assert (M : 0 <= mass (INR n + 1)) by (apply mass_nonneg; lra).
          pose proof (norm_add_le _ _ _ _ _ IHn M (nodes_within_1 O (S n))) as H'.
          rewrite weighed_next, S_INR. unfold mass in *. apply (bound_by H'); [coefficients|]; field. }
      rewrite (proj1 (closed_form X T x) iterates). fold y. change (x O) with (y O).
      apply (bound_by (norm_add_le _ _ _ _ _ (norm_add_le _ _ _ _ _ (Req_le _ _ norm_zero) Share (Mean (S k)))
                                    Newest (nodes_within_1 O (S k))));
        unfold point, share, newest, total; [coefficients|]; field; lra.
    Qed.

    Lemma plan_bound i k : let m := S i in let n := S k in (m < n)%nat ->
      (forall j l, (1 <= j < l)%nat -> (l <= n)%nat -> norm (y j -: y l) <= psi (INR j) (INR l)) ->
      norm (x m -: x n) <= nested_cost (INR m) (INR n).
    Proof.
      intros m n Less Near. pose proof (positive_step i) as M. pose proof (positive_step k) as N.
      pose proof (le_INR _ _ Less) as Gap. rewrite (S_INR m) in Gap. fold m n in M, N.
      destruct (feasible _ _ M Gap) as (Anchor & Share & Left), (signs _ N) as (_ & Fill & _).
      pose proof (Req_le _ _ (@norm_zero X)) as H.
      apply (fun H => norm_add_le _ _ (anchor (INR m) - anchor (INR n)) _ _ H ltac:(lra) (nodes_within_1 O n)) in H.
      apply (fun H => norm_add_le _ _ (share (INR m) - share (INR n)) _ _ H ltac:(lra)
        (head_bound (y n) (INR n) i ltac:(lra) ltac:(intros; apply Near; lia))) in H.
      apply (fun H => norm_add_le _ _ _ _ _ H Fill
        (tail_bound m n ltac:(lra) ltac:(lia) ltac:(intros; apply Near; lia))) in H.
      apply (fun H => norm_add_le _ _ _ _ _ H Left (Near m n ltac:(lia) ltac:(lia))) in H.
      apply (bound_by H); clear H.
      - unfold m at 1, n at 1. rewrite !(proj1 (closed_form X T x) iterates). fold y m n.
        unfold point, m. rewrite (weighed_next y i), (S_INR i). unfold m in M. rewrite S_INR in M.
        unfold leftover, newest, share, total, mass. coefficients; field; lra.
      - unfold nested_cost, leftover, m, psi. rewrite (S_INR i).
        rewrite (series_next terms head (INR i) (INR n) (INR i + 1) _ (mass (INR i + 1)))
          by (easy || intros; apply head_next; lra). ring.
    Qed.

    Lemma nodes_near l : forall j, (1 <= j < l)%nat -> norm (y j -: y l) <= psi (INR j) (INR l).
    Proof.
      induction l as [l IH] using lt_wf_ind. intros [|m] J; [lia|]. destruct l as [|[|k]]; try lia.
      pose proof place as (_ & _ & [_ Lipschitz] & _). pose proof (positive_step k).
      eapply Rle_trans; [apply Lipschitz; apply inside|]. rewrite Rmult_1_l, (S_INR m), (S_INR (S k)).
      destruct m as [|i].
      - eapply Rle_trans; [apply start_bound|]. change (INR O) with 0. rewrite Rplus_0_l. now apply from_start.
      - eapply Rle_trans; [apply plan_bound; [lia|intros; apply IH; lia]|].
        apply invariant; [apply positive_step|]. rewrite <- S_INR. apply le_INR. lia.
    Qed.

    Lemma residual_rate k : residual T (x (S k)) <= rate (INR (S k)).
    Proof.
      pose proof (positive_step k) as N. set (n := S k) in *. destruct (signs _ N) as (Anchor & Share & Newest).
      eapply Rle_trans; [|now apply conclusion]. pose proof (Req_le _ _ (@norm_zero X)) as H.
      apply (fun H => norm_add_le _ _ _ _ _ H Anchor (nodes_within_1 O (S n))) in H.
      apply (fun H => norm_add_le _ _ _ _ _ H Share (head_bound (y (S n)) (INR (S n)) n
        ltac:(rewrite S_INR; lra) ltac:(intros; apply nodes_near; lia))) in H.
      apply (fun H => norm_add_le _ _ _ _ _ H Newest (nodes_near (S n) n ltac:(lia))) in H.
      apply (bound_by H); clear H; [|unfold residual_cost; rewrite (S_INR n); ring].
      change (T (x n)) with (y (S n)). unfold n at 1. rewrite (proj1 (closed_form X T x) iterates). fold y n.
      unfold point, newest, share, total. coefficients; field; lra.
    Qed.
  End Run.

  Theorem mean_rate : 1 <= rate 0 -> exists pi, scheme pi /\
    (forall X T x, anchored_mean a b X T x <-> mann pi X T x) /\
    forall n w, worst_case (mann pi) n w -> w <= rate (INR n).
  Proof.
    intros First. exists mean_rows. split; [apply mean_scheme|]. split; [apply mean_is_mann|].
    intros n w [(X & C & T & x & Place & Run%mean_is_mann & ->) _].
    destruct n; [|exact (residual_rate Place Run n)].
    eapply Rle_trans; [exact (nodes_within_1 Place Run 0 1)|exact First].
  Qed.
End Scheme.

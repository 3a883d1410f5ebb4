(** The bounds on the tracked distances. Each follows by the triangle inequality from the hypotheses,
    and from bounds at an earlier n or earlier in its block. *)

From Fixbound Require Export Passes.
Local Open Scope Z_scope.

(** A vector, and a bound on its norm. *)
Definition Estimate := (weighting * quotient)%type.
Definition Proved := list (text * moment * Estimate).

Section Checks.
  Variables (m : Method) (F : Frame) (o : Outline) (sources : Sources) (errors : list Error).

  Definition ends_of name t :=
    do (p, q) <- present (lookup_name name (distances o)) "a distance is not known";
    do u <- vector_at F sources t p; do v <- vector_at F sources t q; give (u, v).

  Definition proved_bound (proved : Proved) name t :=
    do estimate <- present (lookup_at name t proved) "a distance has no earlier bound"; give (snd estimate).

  (** The bound at n + k, for k < 0. That is an earlier n from the start on, or else a base case. *)
  Definition assumed_bound proved name k :=
    do b <- present (find (fun b => same_text (bound_name b) name) (late_block o)) "a distance has no bound at n";
    do _ <- for_each (counting (start F + k) (start F)) (fun base =>
      do u <- proved_bound proved name (Fixed base); do v <- number_at F sources (Fixed base) (limit b);
      require (q_at_most (signs F) u v) "a base case is not shown");
    number_at F sources (Shifted k) (limit b).

  Definition known_bound proved name t :=
    match t with Shifted (Zneg k) => assumed_bound proved name (Zneg k) | _ => proved_bound proved name t end.

  Definition error_number k :=
    present (if (1 <=? k) && (k <=? Z.of_nat (length errors)) then nth_error errors (Z.to_nat (k - 1)) else None)
            "an inexact value does not exist".

  Definition point_of t f :=
    match f with Inexact k => do e <- error_number k; give (inexact_value e) | _ => vector_at F sources t f end.

  Fixpoint drift_of (p star : weighting) (names : list text) :=
    match names with
    | [] => refuse Wrong "per distance, the first point must be y0, x0 or an image of star"
    | name :: names => do image <- image_under F name star;
                       if w_same p image then do constants <- constants_of F name; give (snd constants)
                       else drift_of p star names
    end.

  Definition apart_by p q :=
    if is_per_distance m then
      do star <- star_symbol; do y0 <- anchor_symbol; do x0 <- start_symbol;
      do _ <- require (w_same q star) "per distance, the second point must be star";
      if w_same p y0 || w_same p x0 then give (of_Z 1) else drift_of p star (map fst (map_constants F))
    else do _ <- require_in_domain F p; do _ <- require_in_domain F q; give (of_Z 1).

  Definition estimate_of proved t a : action Estimate :=
    match a with
    | Tracked name lag =>
        do known <- known_bound proved name (later_by (- lag) t); do (u, v) <- ends_of name (later_by (- lag) t);
        give (w_minus u v, known)
    | Mapped f name lag =>
        do known <- known_bound proved name (later_by (- lag) t); do (u, v) <- ends_of name (later_by (- lag) t);
        do fu <- image_under F f u; do fv <- image_under F f v; do constants <- constants_of F f;
        give (w_minus fu fv, q_times (fst constants) known)
    | Apart p q => do u <- point_of t p; do v <- point_of t q; do gap <- apart_by u v; give (w_minus u v, gap)
    | ErrorOf k => do e <- error_number k; give (w_minus (inexact_value e) (exact_value e), error_bound e)
    end.

  Definition add_summand proved t (total : Estimate) (summand : term * atom) : action Estimate :=
    do c <- number_at F sources t (fst summand); do part <- estimate_of proved t (snd summand);
    do size <- present (q_absolute (signs F) c) "a coefficient is not shown >= 0 or <= 0";
    give (plus_multiple (fst total) c (fst part), q_plus (snd total) (q_times size (snd part))).

  Definition check_bound t (proved : Proved) b : action Proved :=
    about (fun _ => bound_name b ++ ascii " at " ++ show_moment t) (
    do total <- in_turn (add_summand proved t) (summands b) ([], of_Z 0); do (u, v) <- ends_of (bound_name b) t;
    do _ <- require (w_same (fst total) (w_minus u v)) "the terms do not add up to the distance";
    do bound <- number_at F sources t (limit b);
    do _ <- require (q_at_most (signs F) (snd total) bound) "the bound less that of its terms is not shown >= 0";
    give (proved ++ [(bound_name b, t, (fst total, bound))])).

  Definition check_block t := in_turn (check_bound t).
End Checks.

Local Open Scope R_scope.

Section Invariant.
  Context {X : NormedSpace} (m : Method) (W : World X) (E : Elements X) (o : Outline).

  Definition has_ends name k x y := exists p q,
    lookup_name name (distances o) = Some (p, q) /\ has_point m W E k p x /\ has_point m W E k q y.

  Definition distance_at_most name k r := forall x y, has_ends name k x y -> norm (x -: y) <= r.

  Definition bound_holds k b := exists r, has_number m W E k (limit b) r /\ distance_at_most (bound_name b) k r.

  Lemma has_ends_unique name k x y x' y' : has_ends name k x y -> has_ends name k x' y' -> x = x' /\ y = y'.
  Proof.
    intros (p & q & Line & P & Q) (p' & q' & Line' & P' & Q'). rewrite Line in Line'. injection Line' as <- <-.
    eauto using has_point_unique.
  Qed.
End Invariant.

Section Meaning.
  Context {X : NormedSpace} (I : Instance X) (m : Method) (E : Elements X) (F : Frame) (o : Outline).
  Notation W := (world I).
  Notation when := (when I).
  Notation yields := (yields I).
  Notation spans := (spans I).
  Notation stands := (stands (variable_value I)).

  Definition true_estimate (e : Estimate) := exists x r, spans (fst e) x /\ stands (snd e) r /\ norm x <= r.
  Definition bounds_distance name k a := exists r, stands a r /\ distance_at_most m W E o name k r.

  Definition all_true (proved : Proved) :=
    forall name t e, In (name, t, e) proved -> true_estimate e /\ bounds_distance name (when t) (snd e).

  Variables (sources : Sources) (errors : list Error).
  Hypotheses (Sound : sound_frame I F) (Source : sound_sources I m E sources) (Errors : Forall (true_error I) errors).
  Hypotheses (Model : in_model m W) (Space : in_whole_space F = is_per_distance m).
  Hypothesis Earlier : forall k b, (start F <= k < now I)%Z -> In b (late_block o) -> bound_holds m W E o k b.
  Let Signs := frame_signs _ _ Sound.

  Lemma ends_of_yields name t : yields (ends_of F o sources name t)
    (fun ends => exists x y, has_ends m W E o name (when t) x y /\ spans (fst ends) x /\ spans (snd ends) y).
  Proof.
    found [p q] Line. step vector_at_yields as u (x & P & U). step vector_at_yields as v (y & Q & V).
    apply yields_give. exists x, y. split; [now exists p, q|easy].
  Qed.

  Lemma proved_bound_yields proved name t :
    all_true proved -> yields (proved_bound proved name t) (bounds_distance name (when t)).
  Proof. intros All. found e [_ Bound]%lookup_at_in%All. now apply yields_give. Qed.

  Lemma assumed_bound_yields proved name k : all_true proved -> (k < 0)%Z ->
    yields (assumed_bound F o sources proved name k) (bounds_distance name (now I + k)).
  Proof.
    intros All Before. found b [Listed <-%same_text_eq]%find_some. eapply yields_then.
    - apply yields_for_each with (P := fun base => bound_holds m W E o base b). intros base _.
      step proved_bound_yields as u (r & U & Bound). step number_at_yields as v (s & S & V).
      eapply yields_weaken; [apply yields_insist|]. intros _ Order%(q_at_most_sound _ _ Signs _ _ _ _ U V).
      exists s. split; [easy|]. intros x y Ends%Bound. lra.
    - intros [] Base. eapply yields_weaken; [apply number_at_yields; eauto|]. intros a (s & S & A). exists s. split; [easy|].
      assert (bound_holds m W E o (now I + k) b) as (r & R & Bound).
      { pose proof (frame_start _ _ Sound).
        destruct (Z_lt_le_dec (now I + k) (start F)); [apply Base, in_counting|apply Earlier]; auto; lia. }
      now rewrite (has_number_unique _ _ _ _ _ _ _ S R).
  Qed.

  Lemma known_bound_yields proved name t :
    all_true proved -> yields (known_bound F o sources proved name t) (bounds_distance name (when t)).
  Proof. intros All. destruct t as [|[| |k]]; try now apply proved_bound_yields. now apply assumed_bound_yields. Qed.

  Lemma error_number_yields k : yields (error_number errors k) (true_error I).
  Proof.
    eapply yields_weaken; [apply yields_present|]. destruct (_ && _); [|easy].
    intros e Listed%nth_error_In. revert e Listed. now apply Forall_forall.
  Qed.

  Lemma point_of_yields t f : yields (point_of F sources errors t f) (fun v => exists x, spans v x).
  Proof.
    destruct f; try (eapply yields_weaken; [apply vector_at_yields; eauto|intros v (x & _ & V); now exists x]).
    step error_number_yields as e (y & _ & _ & V & _). apply yields_give. now exists y.
  Qed.

  Lemma drift_of_yields p star x names : is_per_distance m = true -> spans p x -> spans star (fixed_point W) ->
    yields (drift_of F p star names) (fun a => exists r, stands a r /\ norm (x -: fixed_point W) <= r).
  Proof.
    intros Whole P Star. induction names as [|name names IH]; [apply yields_refuse|]. cbn [drift_of].
    step image_under_yields as image [_ Image]. destruct (w_same p image) eqn:Same; [|easy].
    step constants_of_yields as constants (rho & drift & _ & D & _ & _ & Drift). apply yields_give. exists drift.
    rewrite (w_same_sound _ _ _ _ _ P Image Same). split; [easy|]. apply Drift. congruence.
  Qed.

  Lemma apart_by_yields p q x y : spans p x -> spans q y ->
    yields (apart_by m F p q) (fun a => exists r, stands a r /\ norm (x -: y) <= r).
  Proof.
    intros P Q. pose proof (model_domain _ _ Model) as Domain. pose proof drift_of_yields as Drift. unfold apart_by.
    destruct (is_per_distance m).
    - step star_symbol_yields as star Star. step anchor_symbol_yields as y0 Anchor. step start_symbol_yields as x0 Start.
      checked ->%(w_same_sound _ _ _ _ _ Q Star). destruct (_ || _) eqn:A_start; [|now apply Drift].
      apply yields_give. exists 1. split; [apply of_Z_stands|].
      apply orb_prop in A_start as [->%(w_same_sound _ _ _ _ _ P Anchor)| ->%(w_same_sound _ _ _ _ _ P Start)]; apply Domain.
    - step (require_in_domain_yields _ _ Sound _ _ P) as _ InsideP.
      step (require_in_domain_yields _ _ Sound _ _ Q) as _ InsideQ.
      apply yields_give. exists 1. split; [apply of_Z_stands|now apply Domain].
  Qed.

  Lemma give_estimate u v a x y r : spans u x -> spans v y -> stands a r -> norm (x -: y) <= r ->
    yields (give (w_minus u v, a)) true_estimate.
  Proof. intros. apply yields_give. exists (x -: y), r. split; [now apply w_minus_spans|easy]. Qed.

  Lemma estimate_of_yields proved t a : all_true proved -> yields (estimate_of m F o sources errors proved t a) true_estimate.
  Proof.
    intros All. destruct a as [name lag|f name lag|p q|k]; cbn [estimate_of].
    - step known_bound_yields as known (r & R & Bound). step ends_of_yields as [u v] (x & y & Ends%Bound & U & V).
      now apply (give_estimate _ _ _ x y r).
    - step known_bound_yields as known (r & R & Bound). step ends_of_yields as [u v] (x & y & Ends%Bound & U & V).
      step (image_under_yields _ _ Sound f _ _ U) as fu [InsideX FU].
      step (image_under_yields _ _ Sound f _ _ V) as fv [InsideY FV].
      step constants_of_yields as constants (rho & _ & Rho & _ & Nonneg & [_ Lipschitz] & _).
      apply (give_estimate _ _ _ _ _ (rho * r) FU FV); [auto with stands|]. specialize (Lipschitz x y InsideX InsideY). nra.
    - step point_of_yields as u [x U]. step point_of_yields as v [y V].
      step (apart_by_yields _ _ _ _ U V) as gap (r & R & Close).
      now apply (give_estimate _ _ _ x y r).
    - step error_number_yields as e (y & x & r & ? & ? & ? & ?). now apply (give_estimate _ _ _ y x r).
  Qed.

  Lemma add_summand_yields proved t total summand : all_true proved -> true_estimate total ->
    yields (add_summand m F o sources errors proved t total summand) true_estimate.
  Proof.
    intros All (x & r & V & R & Total). step number_at_yields as c (s & _ & C).
    step estimate_of_yields as part (y & b & U & B & Part). found size Size%(q_absolute_stands _ _ Signs _ _ _ C).
    apply yields_give. exists (x +: s *: y), (r + Rabs s * b). cbn [fst snd]. split; [now apply plus_multiple_spans|].
    split; [auto with stands|]. pose proof (norm_triangle _ x (s *: y)) as Triangle. rewrite norm_scale in Triangle.
    pose proof (Rabs_pos s). nra.
  Qed.

  Lemma check_bound_yields t proved b : all_true proved ->
    yields (check_bound m F o sources errors t proved b) (fun more => all_true more /\ bound_holds m W E o (when t) b).
  Proof.
    intros All. apply yields_about. eapply yields_then.
    { apply (yields_in_turn _ _ (fun _ => true_estimate)); [|intros; now apply add_summand_yields].
      exists zero, 0. rewrite norm_zero. split; [easy|]. split; [apply of_Z_stands|lra]. }
    intros total (z & r & Vector & R & Total). step ends_of_yields as [u v] (x & y & Ends & U & V).
    checked Same%(w_same_sound _ _ _ _ _ Vector (w_minus_spans _ _ _ _ _ U V)). step number_at_yields as bound (s & Limit & S).
    checked Order%(q_at_most_sound _ _ Signs _ _ _ _ R S).
    assert (Bound : distance_at_most m W E o (bound_name b) (when t) s).
    { intros x' y' [<- <-]%(has_ends_unique _ _ _ _ _ _ _ _ _ _ Ends). rewrite <- Same. lra. }
    apply yields_give. split; [|now exists s]. intros name t' e [|[[= <- <- <-]|[]]]%in_app_or; [auto|].
    split; [|now exists s]. exists z, s. do 2 (split; [easy|]). lra.
  Qed.

  Lemma check_block_yields t block proved : all_true proved -> yields (check_block m F o sources errors t block proved)
    (fun more => all_true more /\ forall b, In b block -> bound_holds m W E o (when t) b).
  Proof.
    intros All. apply (yields_in_turn _ _
        (fun done more => all_true more /\ forall b, In b done -> bound_holds m W E o (when t) b)); [easy|].
    intros done b later before _ [Before Done]. eapply yields_weaken; [now apply check_bound_yields|].
    intros more [More Holds]. split; [easy|]. intros b' [|[<-|[]]]%in_app_or; auto.
  Qed.
End Meaning.

(** The check of the kind recurrence, and the theorem that an accepted claim is true.

    Each part of the check was proved right for one n, given what holds before it. Here they are
    joined by four inductions on n: for the closed sums, for the memory, for the existence of runs,
    and for the bounds. *)

From Fixbound Require Export Conclusion Region RunExists Samples.
Local Open Scope Z_scope.

Section Checks.
  Variables (c : Rate) (o : Outline) (region : Region).
  Notation m := (rate_method c).
  Let F := frame_of c o region.

  Definition all_but_the_last_claim :=
    do (early, late) <- both_runs m F o;
    let first := with_store no_sources early in let second := with_store (old_sources m F o) late in
    let check_early proved block := check_block m F o first (errors_made early) (Fixed (fst block)) (snd block) proved in
    do proved <- in_turn check_early (early_blocks o) [];
    do proved <- check_block m F o second (errors_made late) (Shifted 0) (late_block o) proved;
    do _ <- for_each (counting (rate_from c) (induction_start o)) (fun k =>
      do _ <- require (existsb (fun block => fst block =? k) (early_blocks o)) "the claim needs a block that is missing";
      check_claim m F first proved (Fixed k) c);
    give (second, proved).

  Definition whole_proof :=
    do (sources, proved) <- all_but_the_last_claim;
    check_claim m (frame_from c o (Z.max (rate_from c) (induction_start o)) region) sources proved (Shifted 0) c.
End Checks.

Definition check_rate c o : result Rate :=
  check (1 <=? induction_start o) && (0 <=? back o) && (0 <=? ahead o) &&
        (first_pass (rate_method c) + back o <=? induction_start o)
    else Malformed "the induction must start at least BACK passes after the first";
  check defines_once (rate_method c) else Wrong "an element would get a second value";
  let! found_bases := find_bases c o in let! region := perform (make_region c o found_bases) in
  check samples_suit (combine (map ranged (ranges c)) (samples o)) c else Wrong "a value after 'at' is not in its range";
  let! _ := perform (closed_at_first (frame_of c o region) o) in
  let! _ := perform (closed_lines_grow (frame_of c o region) o) in
  let! _ := perform (whole_proof c o region) in Ok c.

Lemma induction_from (P : Z -> Prop) first :
  (forall n, first <= n -> (forall k, first <= k < n -> P k) -> P n) -> forall n, first <= n -> P n.
Proof. intros Step. apply Zlt_lower_bound_ind. auto. Qed.

(** The choices of a run, one for each line and pass, and no errors after its end. *)
Lemma run_has_choices {X} m (W : World X) E beyond n : is_run m W E (beyond - 1) -> exists near, forall variables old values,
  let I := Build_Instance X W n variables old near values in
  obeys_before I m E beyond /\ forall t, beyond <= when I t -> makes_no_error I (Some t).
Proof.
  intros [Givens Rules].
  set (keys := list_prod (givens m) [None] ++ list_prod (rules m) (map Some (counting (first_pass m) beyond))).
  destruct (finite_choice (fun key choose => let e := fst key in exists w,
      E (defined e) match snd key with Some k => k + offset e | None => offset e end = Some w /\
      follows m W E (snd key) choose (right_side e) w) (fun _ x => x) keys) as [choice Chosen].
  { intros [e pass] [[Listed [<-|[]]]%in_prod_iff|[Listed (k & <- & K%in_counting)%in_map_iff]%in_prod_iff]%in_app_or.
    - destruct (Givens e Listed) as (w & Value & [choose Follows]%value_has_choices). now exists choose, w.
    - destruct (Rules k e) as (w & Value & [choose Follows]%value_has_choices); [lia|easy|]. now exists choose, w. }
  exists (fun e pass => choice (e, option_map (fun t => match t with Fixed k => k | Shifted k => n + k end) pass)).
  intros variables old values I. split; [split|].
  - intros e Listed. apply (Chosen (e, None)), in_or_app. left. auto using in_prod, in_eq.
  - intros t e T Listed. unfold obeys. cbn [index_of]. rewrite when_later. apply (Chosen (e, Some (when I t))), in_or_app.
    right.
    now apply in_prod, in_map, in_counting.
  - intros t T e place x. change (choice (e, Some (when I t)) place x = x). rewrite (proj2 (Chosen _)); [easy|].
    intros [[_ [[=]|[]]]%in_prod_iff|[_ (k & [= ->] & K%in_counting)%in_map_iff]%in_prod_iff]%in_app_or. lia.
Qed.

Section Soundness.
  Context {X : NormedSpace} (c : Rate) (o : Outline) (found_bases : list quotient) (region : Region) (W : World X).
  Notation m := (rate_method c).
  Notation N0 := (induction_start o).
  Notation F := (frame_of c o region).
  Hypotheses (Ranges : Forall (in_range m W) (ranges c)) (Model : in_model m W).
  Hypotheses (Start : 1 <= N0) (Window : 0 <= back o /\ 0 <= ahead o /\ first_pass m + back o <= N0).
  Hypothesis Once : defines_once m = true.
  Hypothesis Made : perform (make_region c o found_bases) = Ok region.
  Hypotheses (Closed_first : succeeds (closed_at_first F o)) (Closed_grow : succeeds (closed_lines_grow F o)).
  Hypothesis Whole : succeeds (whole_proof c o region).

  Let at_n (E : Elements X) n :=
    instance c o W n found_bases (fun name k => match E name (n + k) with Some (Point x) => x | _ => zero end).

  Lemma frames_at E n near values floor :
    1 <= floor <= n -> N0 <= n -> sound_frame (at_n E n near values) (frame_from c o floor region).
  Proof. intros. now apply region_is_sound. Qed.

  Lemma frame_at E n near values : N0 <= n -> sound_frame (at_n E n near values) F.
  Proof. intros. now apply frames_at. Qed.

  Lemma by_success {A} (a : action A) E n near (P : Prop) :
    succeeds a -> (forall values, yields (at_n E n near values) a (fun _ => P)) -> P.
  Proof. intros [answer Done]. now apply (performed _ _ _ _ _ _ _ (fun _ => P) Done). Qed.

  Let no_error (_ : Equation) (_ : option moment) (_ : list bool) (x : X) := x.

  Lemma most_succeeds : succeeds (all_but_the_last_claim c o region).
  Proof. exact (first_succeeds _ _ Whole). Qed.

  Lemma runs_succeed : succeeds (both_runs m F o).
  Proof. exact (first_succeeds _ _ most_succeeds). Qed.

  Lemma passes_succeed : succeeds (all_passes m F o).
  Proof. exact (first_succeeds _ _ runs_succeed). Qed.

  Lemma first_run_succeeds : succeeds (first_run m F o).
  Proof. exact (first_succeeds _ _ passes_succeed). Qed.

  Lemma closed_lines_always E : forall k, N0 - back o - 1 <= k -> closed_lines_hold m W E o k.
  Proof.
    apply induction_from. intros k K Earlier. destruct (Z_lt_le_dec k (N0 + ahead o)).
    - apply (by_success _ E N0 no_error _ Closed_first). intros values.
      eapply yields_weaken; [apply (closed_at_first_yields _ m E), frame_at; lia|]. intros [] Hold. now apply Hold, in_counting.
    - replace k with (k - ahead o + ahead o) by lia. apply (by_success _ E (k - ahead o) no_error _ Closed_grow). intros values.
      apply (closed_lines_grow_yields (at_n E (k - ahead o) no_error values)); [apply frame_at; lia|apply Earlier; simpl; lia].
  Qed.

  Lemma so_far E n near values : N0 <= n -> kept m W E o (n + ahead o) -> hypothesis_of_runs (at_n E n near values) m E o.
  Proof.
    intros Later Kept. constructor; [simpl; now intros name k x ->| |exact Kept]. intros k K. apply closed_lines_always.
    simpl in K. lia.
  Qed.

  Lemma always_kept E n : N0 <= n -> is_run m W E (n + ahead o - 1) -> kept m W E o (n + ahead o).
  Proof.
    revert n. refine (Z.le_ind _ _ _ _ _).
    - intros [near Choices]%(run_has_choices _ _ _ _ N0). apply (by_success _ E N0 near _ first_run_succeeds). intros values.
      eapply yields_weaken; [apply (first_run_yields _ m E); [now apply frame_at|easy|easy|apply Choices]|now intros ? []].
    - intros n Later IH. replace (Z.succ n + ahead o) with (n + ahead o + 1) by lia. intros Run.
      destruct (run_has_choices _ _ _ _ n Run) as [near Choices]. apply (by_success _ E n near _ runs_succeed). intros values.
      eapply yields_weaken; [apply (both_runs_yields _ m E);
        [now apply frame_at|easy|easy| |apply Choices]|now intros ? (_ & _ & ?)].
      apply so_far, IH; [easy|]. revert Run. apply is_run_shorter. lia.
  Qed.

  Lemma bare_runs_exist n : N0 <= n -> exists E, bare_run m W E (n + ahead o).
  Proof.
    revert n. refine (Z.le_ind _ _ _ _ _).
    - apply (by_success _ (fun _ _ => None) N0 no_error _ (first_succeeds _ _ first_run_succeeds)). intros values.
      eapply yields_weaken; [apply first_passes_build; [now apply frame_at|easy|easy|simpl; lia]|].
      intros store (E & Run & _). now exists E.
    - intros n Later [E Run]. replace (Z.succ n + ahead o) with (n + ahead o + 1) by lia.
      destruct (run_has_choices _ _ _ _ n (proj1 Run)) as [near Choices]. apply (by_success _ E n near _ passes_succeed).
      intros values.
      apply (all_passes_build (at_n E n near values) m F o (frame_at _ _ _ _ Later) Once E); try easy; try now apply Choices.
      apply so_far, always_kept, Run; easy.
  Qed.

  Section OneRun.
    Variable E : Elements X.
    Definition bounds_hold k := forall b, In b (late_block o) -> bound_holds m W E o k b.
    Definition early_claims := forall k, rate_from c <= k < N0 -> rate_holds_at c W E k.

    Lemma most_yields n : N0 <= n -> is_run m W E (n + ahead o) -> (forall k, N0 <= k < n -> bounds_hold k) ->
      exists near, forall values, let I := at_n E n near values in
      yields I (all_but_the_last_claim c o region)
             (fun answer => bounds_hold n /\ early_claims /\ sound_sources I m E (fst answer) /\ all_true I m E o (snd answer)).
    Proof.
      intros Later Run Earlier. destruct (run_has_choices m W E (n + ahead o + 1) n) as [near Choices];
        [now rewrite Z.add_simpl_r|].
      exists near. intros values I. pose proof (frame_at E n near values Later : sound_frame I F) as Sound.
      assert (So_far : hypothesis_of_runs I m E o) by (apply so_far, always_kept; auto; revert Run; apply is_run_shorter; lia).
      eapply yields_then; [apply (both_runs_yields I m E); auto; apply Choices|].
      intros [early late] ([Early Errors] & [Late Errors'] & _).
      apply (with_store_sound _ _ _ _ _ (no_sources_sound I m E)) in Early.
      eapply (with_store_sound I m E (old_sources m F o)) in Late; [|now apply old_sources_sound]. cbn [fst snd] in *.
      assert (Block : forall sources errors t block proved, sound_sources I m E sources -> Forall (true_error I) errors ->
        all_true I m E o proved -> yields I (check_block m F o sources errors t block proved)
          (fun more => all_true I m E o more /\ forall b, In b block -> bound_holds m W E o (when I t) b)).
      { intros. apply (check_block_yields I); auto. intros k b K. now apply Earlier. }
      eapply yields_then; [apply (yields_in_turn _ _ (fun _ => all_true I m E o)); [easy|]|intros early_proved Early_proved].
      { intros _ block _ proved _ Proved. eapply yields_weaken; [now apply Block|now intros ? []]. }
      step Block as proved [Proved Bounds]. eapply yields_then.
      - apply yields_for_each with (P := rate_holds_at c W E). intros k _. checked _.
        now apply (check_claim_yields I m E F o _ _ (Fixed k)).
      - intros [] Claims. apply yields_give. cbn [when] in Bounds. rewrite Z.add_0_r in Bounds.
        split; [exact Bounds|]. split; [|easy]. intros k K. now apply Claims, in_counting.
    Qed.

    Lemma bounds_always n : N0 <= n -> is_run m W E (n + ahead o) -> bounds_hold n /\ early_claims.
    Proof.
      revert n. refine (induction_from _ _ _). intros n Later IH Run. destruct (most_yields n Later Run) as [near Yields].
      - intros k K. apply IH; [easy|]. revert Run. apply is_run_shorter. lia.
      - apply (by_success _ E n near _ most_succeeds). intros values. apply (yields_weaken _ _ _ _ (Yields values)). tauto.
    Qed.

    Lemma late_claim n : N0 <= n -> rate_from c <= n -> is_run m W E (n + ahead o) -> rate_holds_at c W E n.
    Proof.
      intros Later From Run. destruct (most_yields n Later Run) as [near Yields].
      - intros k K. apply bounds_always; [easy|]. revert Run. apply is_run_shorter. lia.
      - apply (by_success _ E n near _ Whole). intros values.
        step (Yields values) as [sources proved] (_ & _ & Source & Proved).
        eapply yields_weaken; [apply (check_claim_yields _ m E _ o) with (2 := Source); auto; apply frames_at; lia|].
        intros []. simpl. now rewrite Z.add_0_r.
    Qed.
  End OneRun.

  Lemma rate_in_one_world : (forall last, exists E, is_run m W E last) /\
    forall n, rate_from c <= n -> exists last, forall E, is_run m W E last -> rate_holds_at c W E n.
  Proof.
    split.
    - intros last. destruct (bare_runs_exist (Z.max N0 (last + 1))) as (E & Run & _); [lia|]. exists E. revert Run.
      apply is_run_shorter. lia.
    - intros n From. destruct (Z_lt_le_dec n N0).
      + exists (N0 + ahead o). intros E Run. now apply (bounds_always E N0).
      + exists (n + ahead o). intros E. now apply late_claim.
  Qed.
End Soundness.

Theorem check_rate_sound c o accepted : check_rate c o = Ok accepted -> rate_is_true accepted.
Proof.
  unfold check_rate. intros Done. succeeded Done. injection Done as <-.
  split; [eauto using samples_suit_sound|]. intros X W [Ranges Model].
  eapply (rate_in_one_world c o); unfold succeeds; eauto; lia.
Qed.

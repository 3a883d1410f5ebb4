(** The two runs of the kind recurrence.

    They are an induction on the pass, of the statement [kept]: the settled and memory lines are true
    so far. The first run shows it up to N0 + AHEAD - 1. The second assumes it up to n + AHEAD - 1,
    and shows it for one pass more. *)

From Fixbound Require Export Inexact ClosedSums.
Local Open Scope Z_scope.

Record Store := { stored : list (text * moment * symbolic); errors_made : list Error }.

Definition lookup_at {A} name t (entries : list (text * moment * A)) :=
  option_map snd (find (fun e => same_moment t (snd (fst e)) && same_text name (fst (fst e))) entries).

Lemma lookup_at_in {A} name t entries (a : A) : lookup_at name t entries = Some a -> In (name, t, a) entries.
Proof.
  unfold lookup_at. destruct (find _ _) as [[[other s] b]|] eqn:Found; [|easy]. intros [= <-].
  now apply find_some in Found as [Listed [->%same_moment_eq ->%same_text_eq]%andb_prop].
Qed.

Definition with_store (base : Sources) store := {|
  element_at name t := match lookup_at name t (stored store) with Some s => give s | None => element_at base name t end;
  closed_at := closed_at base |}.

Definition with_element store name t s errors :=
  {| stored := (name, t, s) :: stored store; errors_made := errors_made store ++ errors |}.
Definition about_element {A} name t : action A -> action A := about (fun _ => name ++ ascii "[" ++ show_moment t ++ ascii "]").

Definition index_of e pass := match pass with Some t => later_by (offset e) t | None => Fixed (offset e) end.

Inductive settling := Ignore | Confirm | Assume.

Section Checks.
  Variables (m : Method) (F : Frame) (o : Outline).

  Definition run_line base pass store e := about_element (defined e) (index_of e pass) (
    do (s, errors) <- line_value F (with_store base store) pass (Near e pass) (right_side e);
    give (with_element store (defined e) (index_of e pass) s errors)).

  Definition require_same s t :=
    match s, t with
    | Scalar a, Scalar b => require (q_same a b) "the settled formula does not equal the rule"
    | Combination u, Combination v => require (w_same u v) "the settled formula does not equal the rule"
    | Scalar a, Combination [] => refuse NotCovered "a number that is settled by a vector is not covered"
    | _, _ => refuse Wrong "the settled formula does not equal the rule"
    end.

  Definition confirm_settled base t before after e g := about_element (defined e) (index_of e (Some t)) (
    do s <- element_at (with_store base after) (defined e) (index_of e (Some t));
    do s' <- value_of F (with_store base before) (Some t) g; require_same s s').

  Definition run_rule base use t store e :=
    match use, lookup_name (defined e) (settled_lines o) with
    | Assume, Some g => about_element (defined e) (index_of e (Some t)) (
        do s <- value_of F (with_store base store) (Some t) g; give (with_element store (defined e) (index_of e (Some t)) s []))
    | Confirm, Some g => do after <- run_line base (Some t) store e; do _ <- confirm_settled base t store after e g; give after
    | _, _ => run_line base (Some t) store e
    end.

  Definition run_pass base use t := in_turn (run_rule base use t) (rules m).

  Definition require_fit sources name sort t := about_element name t (
    do s <- element_at sources name t;
    match sort, s with
    | Is f, _ => do a <- as_scalar s; do b <- number_at F sources t f;
      require (q_same a b) "the value is not that of the memory line"
    | _, Scalar a =>
        if is_zero a then refuse NotCovered "a memory that holds the number 0 for a vector is not covered; try fixbound-check"
        else refuse Wrong "a number stands where a vector is needed"
    | Inside, Combination v => do _ <- require (negb (in_whole_space F)) "inside exists per diameter only";
      require_in_domain F v
    | Total f, Combination v => do a <- total_of v; do b <- number_at F sources t f;
                                require (q_same a b) "the total is not that of the memory line"
    end).

  Definition each_memory (test : Equation -> Z -> memory_sort -> action unit) := for_each (rules m) (fun e =>
    match lookup_name (defined e) (memory_lines o) with Some (from, sort) => test e from sort | None => give tt end).

  Definition first_passes :=
    do store <- in_turn (run_line no_sources None) (givens m) {| stored := []; errors_made := [] |};
    in_turn (fun store k => run_pass no_sources (if start F - back o <=? k then Confirm else Ignore) (Fixed k) store)
            (counting (first_pass m) (start F + ahead o)) store.

  Definition first_run :=
    do store <- first_passes;
    do _ <- each_memory (fun e from sort => let beyond := start F + ahead o + offset e in
      do _ <- require ((from <=? beyond) && (beyond - from <=? Z.of_nat (length (stored store))))
          "a memory begins too late or too soon";
      for_each (counting from beyond) (fun k => require_fit (with_store no_sources store) (defined e) sort (Fixed k)));
    give store.

  (** The elements from before the second run. *)
  Definition old_element name t :=
    match t, find (fun e => same_text (defined e) name) (rules m), lookup_name name (memory_lines o) with
    | Shifted k, Some e, Some (from, sort) =>
      do _ <- require ((k <? offset e - back o) && (from <=? start F + k))
          "an element has no value, and no memory line covers it";
      let symbol inside total := do v <- symbol_for (Old name k) inside total; give (Combination v) in
      match sort with
      | Inside => symbol true (of_Z 1)
      | Total f => do total <- number_at F (closed_sources F o) t f; symbol false total
      | Is f => do a <- number_at F (closed_sources F o) t f; give (Scalar a)
      end
    | _, _, _ => refuse Wrong "an element has no value, and no memory line covers it"
    end.

  Definition old_sources := {| element_at := old_element; closed_at := closed_at (closed_sources F o) |}.

  Definition middle_passes early :=
    in_turn (fun store k => run_pass old_sources Assume (Shifted k) store) (counting (- back o) (ahead o))
            {| stored := stored early; errors_made := [] |}.

  Definition all_passes :=
    do early <- first_run; do store <- middle_passes early;
    do late <- run_pass old_sources Confirm (Shifted (ahead o)) store; give (early, late).

  Definition both_runs :=
    do (early, late) <- all_passes;
    do _ <- each_memory (fun e _ sort =>
      require_fit (with_store old_sources late) (defined e) sort (Shifted (ahead o + offset e)));
    give (early, late).
End Checks.

Section Kept.
  Context {X : NormedSpace} (m : Method) (W : World X) (E : Elements X) (o : Outline).

  Definition fits name sort k :=
    match sort with
    | Inside => exists x, E name k = Some (Point x) /\ domain W x
    | Total _ => exists x, E name k = Some (Point x)
    | Is f => exists r, E name k = Some (Number r) /\ has_number m W E k f r
    end.

  Definition settles k e := forall g, lookup_name (defined e) (settled_lines o) = Some g ->
    exists w, E (defined e) (k + offset e) = Some w /\ has_value m W E (Some k) g w.

  Definition settled_before beyond := forall k e, induction_start o - back o <= k < beyond -> In e (rules m) -> settles k e.

  Definition remembered_before beyond := forall e from sort k, In e (rules m) ->
    lookup_name (defined e) (memory_lines o) = Some (from, sort) -> from <= k < beyond + offset e -> fits (defined e) sort k.

  Definition kept beyond := settled_before beyond /\ remembered_before beyond.
End Kept.

Section Meaning.
  Context {X : NormedSpace} (I : Instance X) (m : Method) (E : Elements X) (F : Frame) (o : Outline).
  Hypothesis Sound : sound_frame I F.
  Notation W := (world I).
  Notation n := (now I).
  Notation when := (when I).
  Notation yields := (yields I).

  Definition true_elements store :=
    forall name t s, In (name, t, s) (stored store) -> exists w, E name (when t) = Some w /\ represents I s w.

  Definition true_store store := true_elements store /\ Forall (true_error I) (errors_made store).

  Lemma with_store_sound base store :
    sound_sources I m E base -> true_elements store -> sound_sources I m E (with_store base store).
  Proof.
    intros [Elements Closed] Stored. split; [|exact Closed]. intros name t. cbn [element_at with_store].
    destruct (lookup_at _ _ _) eqn:Found; [|apply Elements]. now apply yields_give, Stored, lookup_at_in.
  Qed.

  Lemma with_element_true store name t s w errors : true_store store -> E name (when t) = Some w -> represents I s w ->
    Forall (true_error I) errors -> true_store (with_element store name t s errors).
  Proof. intros [Stored Errors] Value S More. split; [|now apply Forall_app]. intros ? ? ? [[= <- <- <-]|]; eauto. Qed.

  (** The run solves this line, with the choices that the symbols stand for. *)
  Definition obeys pass e := exists w, E (defined e) (when (index_of e pass)) = Some w /\
    follows m W E (option_map when pass) (near_value I e pass) (right_side e) w.

  Definition obeys_before beyond :=
    (forall e, In e (givens m) -> obeys None e) /\
    forall t e, first_pass m <= when t < beyond -> In e (rules m) -> obeys (Some t) e.

  Section Base.
    Variable base : Sources.
    Hypothesis Base : sound_sources I m E base.

    Lemma run_line_yields pass store e : obeys pass e -> true_store store -> yields (run_line F base pass store e) true_store.
    Proof.
      intros (w & Value & Follows) Stored. apply yields_about. eapply yields_then.
      - apply (line_value_follows I m E F _ pass Sound (with_store_sound _ _ Base (proj1 Stored))) with (2 := Follows).
        intros place v x V. now exists x.
      - intros [s errors] [S Errors]. apply yields_give. eapply with_element_true; eauto.
    Qed.

    Lemma require_same_yields s t u v : represents I s u -> represents I t v -> yields (require_same s t) (fun _ => u = v).
    Proof.
      destruct s, u; try easy; destruct t as [|weights], v; try easy; intros S T; cbn [require_same].
      - eapply yields_weaken; [apply yields_insist|]. now intros _ ->%(q_same_sound _ _ _ _ _ S T).
      - destruct weights; apply yields_refuse.
      - eapply yields_weaken; [apply yields_insist|]. now intros _ ->%(w_same_sound _ _ _ _ _ S T).
    Qed.

    Lemma confirm_settled_yields t before after e g : true_elements before -> true_elements after ->
      yields (confirm_settled F base t before after e g)
             (fun _ => exists w, E (defined e) (when t + offset e) = Some w /\ has_value m W E (Some (when t)) g w).
    Proof.
      intros Before%(with_store_sound _ _ Base) [After _]%(with_store_sound _ _ Base). apply yields_about.
      step After as s (u & U & S). step (value_of_finds I m E F _ Sound Before) as s' (v & V & S').
      apply (yields_weaken _ _ _ _ (require_same_yields _ _ _ _ S S')). intros _ <-. exists u. now rewrite <- when_later.
    Qed.

    Lemma run_rule_yields use t store e :
      obeys (Some t) e -> (use = Assume -> settles m W E o (when t) e) -> true_store store ->
      yields (run_rule F o base use t store e) (fun after => true_store after /\ (use = Confirm -> settles m W E o (when t) e)).
    Proof.
      intros Obeys Assumed Stored. pose proof (run_line_yields _ _ _ Obeys Stored) as Plain. unfold run_rule, settles in *.
      destruct use, (lookup_name _ _) as [g|]; try now apply (yields_weaken _ _ _ _ Plain).
      - step Plain as after After. step (confirm_settled_yields t _ _ e g (proj1 Stored) (proj1 After)) as _ Settles.
        apply yields_give. split; [easy|]. now intros _ ? [= <-].
      - destruct (Assumed eq_refl g eq_refl) as (w & Value & [_ Settles]). apply yields_about.
        step (value_of_finds I m E F _ Sound (with_store_sound _ _ Base (proj1 Stored))) as s (v & V & S).
        rewrite (has_value_unique _ _ _ _ _ _ _ V Settles) in S. rewrite <- when_later in Value.
        apply yields_give. split; [|easy]. eapply with_element_true; eauto.
    Qed.

    Lemma run_pass_yields use t store :
      (forall e, In e (rules m) -> obeys (Some t) e /\ (use = Assume -> settles m W E o (when t) e)) ->
      true_store store -> yields (run_pass m F o base use t store)
        (fun after => true_store after /\ (use = Confirm -> forall e, In e (rules m) -> settles m W E o (when t) e)).
    Proof.
      intros Rules Stored.
      apply (yields_in_turn _ _ (fun done after => true_store after /\
        (use = Confirm -> forall e, In e done -> settles m W E o (when t) e)));
        [easy|].
      intros done e later before Split [Before Done]. destruct (Rules e) as [Obeys Assumed]; [rewrite Split; apply in_elt|].
      eapply yields_weaken; [now apply run_rule_yields|]. intros after [After Settles]. split; [easy|].
      intros Use e' [|[<-|[]]]%in_app_or; auto.
    Qed.

    Lemma require_fit_yields name sort t : yields (require_fit F base name sort t) (fun _ => fits m W E name sort (when t)).
    Proof.
      apply yields_about. step (proj1 Base) as s (w & Value & S). destruct sort as [|f|f].
      1, 2: destruct s as [a|v]; [destruct (is_zero a); apply yields_refuse|destruct w as [|x]; [easy|]].
      - checked _. apply (yields_weaken _ _ _ _ (require_in_domain_yields _ _ Sound _ _ S)). now exists x.
      - step total_of_yields as a _. step number_at_yields as b _. eapply yields_weaken; [apply yields_insist|]. now exists x.
      - step as_scalar_yields as a (r & -> & A). step number_at_yields as b (r' & R & B).
        eapply yields_weaken; [apply yields_insist|]. intros _ <-%(q_same_sound _ _ _ _ _ A B). now exists r.
    Qed.
  End Base.

  Lemma each_memory_yields test (P : Equation -> Z -> memory_sort -> Prop) :
    (forall e from sort, yields (test e from sort) (fun _ => P e from sort)) -> yields (each_memory m o test)
      (fun _ => forall e, In e (rules m) -> forall from sort, lookup_name (defined e) (memory_lines o) = Some (from, sort) ->
        P e from sort).
  Proof.
    intros Each. apply yields_for_each. intros e _. destruct (lookup_name _ _) as [[from sort]|]; [|now apply yields_give].
    apply (yields_weaken _ _ _ _ (Each e from sort)). now intros _ Holds ? ? [= <- <-].
  Qed.

  Hypothesis Start : start F = induction_start o.
  Hypothesis Window : 0 <= back o /\ 0 <= ahead o /\ first_pass m + back o <= induction_start o.

  Lemma first_run_yields : obeys_before (induction_start o + ahead o) ->
    yields (first_run m F o) (fun store => true_store store /\ kept m W E o (induction_start o + ahead o)).
  Proof.
    intros [Givens Rules]. pose proof (no_sources_sound I m E) as Base. unfold first_run, first_passes. rewrite Start.
    apply yields_then with (fun store => true_store store /\ settled_before m W E o (induction_start o + ahead o)).
    - eapply yields_then; [apply (yields_in_turn _ _ (fun _ => true_store)); [split; [easy|constructor]|]|intros given Given].
      { intros done e later store Split. apply run_line_yields; [easy|]. apply Givens. rewrite Split. apply in_elt. }
      apply (yields_counting _ _ (fun k store => true_store store /\ settled_before m W E o k));
        [lia|split; [easy|intros k e; lia]|].
      intros k store K [Stored Settled]. eapply yields_weaken; [apply run_pass_yields; auto|].
      + intros e Listed. split; [now apply Rules|now destruct (_ <=? k)].
      + intros after [After Settles]. split; [easy|]. intros j e J. destruct (Z.eq_dec j k) as [->|]; [|apply Settled; lia].
        apply Settles. now destruct (Z.leb_spec (induction_start o - back o) k); [|lia].
    - intros store [Stored Settled]. eapply yields_then.
      + apply each_memory_yields with (P := fun e from sort =>
          forall k, In k (counting from (induction_start o + ahead o + offset e)) -> fits m W E (defined e) sort k).
        intros e from sort. checked _. apply yields_for_each. intros k _.
        apply (require_fit_yields _ (with_store_sound _ _ Base (proj1 Stored)) _ _ (Fixed k)).
      + intros [] Fit. apply yields_give. do 2 (split; [easy|]). intros e from sort k Listed Line K%in_counting. eauto.
  Qed.

  (** What the second run assumes. *)
  Record hypothesis_of_runs : Prop := {
    old_values : forall name k x, E name (n + k) = Some (Point x) -> old_value I name k = x;
    closed_for_ever : forall k, n - back o <= k -> closed_lines_hold m W E o k;
    kept_so_far : kept m W E o (n + ahead o) }.

  Hypothesis So_far : hypothesis_of_runs.

  Lemma old_sources_sound : sound_sources I m E (old_sources m F o).
  Proof.
    destruct So_far as [Olds Closed%(closed_sources_sound I m E F o Sound) [_ Remembered]]. pose proof (frame_start _ _ Sound).
    split; [|apply Closed]. intros name [k|k]; [apply yields_refuse|]. cbn [element_at old_sources old_element].
    destruct (find _ _) as [e|] eqn:Rule; [|apply yields_refuse]. apply find_some in Rule as [Listed <-%same_text_eq].
    destruct (lookup_name _ _) as [[from sort]|] eqn:Line; [|apply yields_refuse]. checked Covered.
    assert (Fits : fits m W E (defined e) sort (n + k)) by (apply (Remembered e from); auto; lia). destruct sort as [|f|f].
    - destruct Fits as (x & Value & Inside). eapply yields_then; [apply (symbol_for_yields _ _ _ _ x); [symmetry|]; auto|].
      intros v V. now apply (give_combination _ _ _ _ V).
    - destruct Fits as (x & Value). step number_at_yields as total _.
      eapply yields_then; [apply (symbol_for_yields _ _ _ _ x); [symmetry; auto|easy]|]. intros v V.
      now apply (give_combination _ _ _ _ V).
    - destruct Fits as (r & Value & R). step number_at_yields as a (s & S & A). apply (give_scalar _ _ _ _ A).
      now rewrite (has_number_unique _ _ _ _ _ _ _ S R).
  Qed.

  Lemma obeys_earlier beyond sooner : obeys_before beyond -> sooner <= beyond -> obeys_before sooner.
  Proof. intros [Givens Rules] Sooner. split; [easy|]. intros t e T. apply Rules. lia. Qed.

  Lemma middle_passes_yields early :
    obeys_before (n + ahead o) -> true_store early -> yields (middle_passes m F o early) true_store.
  Proof.
    intros [_ Rules] [Early _]. pose proof (frame_start _ _ Sound).
    apply (yields_counting _ _ (fun _ => true_store)); [lia|split; [easy|constructor]|].
    intros k store K Stored. eapply yields_weaken; [apply (run_pass_yields _ old_sources_sound); [|easy]|now intros ? []].
    intros e Listed. split; [apply Rules|intros _; apply So_far]; auto; simpl; lia.
  Qed.

  Lemma both_runs_yields : obeys_before (n + ahead o + 1) ->
    yields (both_runs m F o) (fun stores => true_store (fst stores) /\ true_store (snd stores) /\
      kept m W E o (n + ahead o + 1)).
  Proof.
    intros Obeys. pose proof (frame_start _ _ Sound). destruct (kept_so_far So_far) as [Settled Remembered].
    apply yields_then with (fun stores => true_store (fst stores) /\ true_store (snd stores) /\
      settled_before m W E o (n + ahead o + 1)).
    - eapply yields_then; [apply first_run_yields, (obeys_earlier _ _ Obeys); lia|]. intros early [Early _].
      eapply yields_then; [apply middle_passes_yields; [apply (obeys_earlier _ _ Obeys); lia|easy]|]. intros store Stored.
      eapply yields_then; [apply (run_pass_yields _ old_sources_sound); [|easy]|].
      { intros e Listed. split; [|easy]. apply Obeys; [simpl; lia|easy]. }
      intros late [Late Settles]. apply yields_give. do 2 (split; [easy|]). intros k e K.
      destruct (Z.eq_dec k (n + ahead o)) as [->|]; [now apply Settles|apply Settled; lia].
    - intros [early late] (Early & Late & Settles). eapply yields_then.
      + apply each_memory_yields. intros e from sort.
        apply (require_fit_yields _ (with_store_sound _ _ old_sources_sound (proj1 Late))).
      + intros [] Fit. apply yields_give. do 3 (split; [easy|]). intros e from sort k Listed Line K.
        destruct (Z.eq_dec k (n + (ahead o + offset e))) as [->|];
          [now apply (Fit e Listed from)|apply (Remembered e from); auto; lia].
  Qed.
End Meaning.

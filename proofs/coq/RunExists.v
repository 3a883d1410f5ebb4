(** A method that passes the two runs has runs of any length: each line has a value, and it goes to
    an element that has none yet. *)

From Fixbound Require Export Passes.
Local Open Scope Z_scope.

Fixpoint all_differ {A} (same : A -> A -> bool) (items : list A) :=
  match items with [] => true | a :: rest => negb (existsb (same a) rest) && all_differ same rest end.

Definition same_sequence e e' := same_text (defined e) (defined e').

Definition defines_once m :=
  all_differ (fun e e' => same_sequence e e' && (offset e =? offset e')) (givens m) && all_differ same_sequence (rules m) &&
  forallb (fun e => forallb (fun g => negb (same_sequence g e) || (offset g <? first_pass m + offset e)) (givens m)) (rules m).

Lemma all_differ_sound {A B} (key : A -> B) same items : (forall a b, key a = key b -> same a b = true) ->
  all_differ same items = true -> NoDup (map key items).
Proof.
  intros Same. induction items as [|a items IH]; [constructor|]. intros [New%Bool.negb_true_iff Rest%IH]%andb_prop.
  constructor; [|easy]. intros (b & Key & Listed)%in_map_iff. rewrite (proj2 (existsb_exists _ _)) in New; [easy|eauto].
Qed.

Lemma same_key {A B} (key : A -> B) items a b : NoDup (map key items) -> In a items -> In b items -> key a = key b -> a = b.
Proof.
  induction items as [|c items IH]; [easy|]. intros [New Rest]%NoDup_cons_iff [->|Has_a] [->|Has_b] Key; auto; destruct New;
    [rewrite Key|rewrite <- Key]; now apply in_map.
Qed.

Section Extension.
  Context {X : NormedSpace} (m : Method) (W : World X).
  Implicit Types E : Elements X.

  Definition extends E E' := forall name k w, E name k = Some w -> E' name k = Some w.

  Lemma solves_extends E E' pass e k : extends E E' -> solves m W E pass e k -> solves m W E' pass e k.
  Proof. intros More (w & Value & Means). exists w. eauto using means_monotone. Qed.

  Lemma is_run_shorter E last sooner : sooner <= last -> is_run m W E last -> is_run m W E sooner.
  Proof. intros Sooner [Givens Rules]. split; [easy|]. intros k e K. apply Rules. lia. Qed.

  (** A run of the passes before [beyond], in which no later element has a value. *)
  Definition bare_run E beyond := is_run m W E (beyond - 1) /\ forall name k, E name k <> None ->
    (exists g, In g (givens m) /\ defined g = name /\ offset g = k) \/
    exists e, In e (rules m) /\ defined e = name /\ k < beyond + offset e.
End Extension.

Section Building.
  Context {X : NormedSpace} (I : Instance X) (m : Method) (F : Frame) (o : Outline).
  Hypotheses (Sound : sound_frame I F) (Once : defines_once m = true).
  Notation W := (world I).
  Notation when := (when I).
  Notation yields := (yields I).

  Lemma sources_extend E E' sources : extends E E' -> sound_sources I m E sources -> sound_sources I m E' sources.
  Proof.
    intros More [Elements Closed].
    split; intros; (eapply finds_weaken; [auto|]); intros w; [apply More|now apply means_monotone].
  Qed.

  Lemma elements_extend E E' store : extends E E' -> true_elements I E store -> true_elements I E' store.
  Proof. intros More Stored name t s (w & Value%More & S)%Stored. eauto. Qed.

  Definition makes_no_error pass := forall e place x, near_value I e pass place x = x.

  Section OnePass.
    Variables (base : Sources) (pass : option moment).
    Hypothesis Exact : makes_no_error pass.
    Let index e := when (index_of e pass).
    Let target e := (defined e, index e).

    (** E' adds to E the elements that these lines define, and no others. *)
    Definition adds lines E E' := extends E E' /\ (forall e, In e lines -> solves m W E' (option_map when pass) e (index e)) /\
      forall name k, E' name k <> None -> E name k <> None \/ In (name, k) (map target lines).

    Definition builds (next : Store -> Equation -> action Store) := forall E store e,
      sound_sources I m E base -> true_elements I E store -> E (defined e) (index e) = None ->
      yields (next store e) (fun after => exists E', adds [e] E E' /\ true_elements I E' after).

    Lemma run_line_builds : builds (run_line F base pass).
    Proof.
      intros E store e Base Stored New. apply yields_about. eapply yields_then.
      { apply (line_value_exists I m E F _ pass Sound (with_store_sound _ _ _ _ _ Base Stored)).
        intros place v x V. exists x. now rewrite Exact. }
      intros [s errors] (w & Means & S). apply yields_give.
      set (E' name k := if decide ((name, k) = target e) then Some w else E name k). exists E'.
      assert (More : extends E E') by (intros name k v Value; unfold E'; destruct (decide _) as [[= -> ->]|]; congruence).
      assert (Value : E' (defined e) (index e) = Some w) by (unfold E'; now destruct (decide _)).
      split; [split; [easy|split]|].
      - intros ? [<-|[]]. exists w. eauto using means_monotone.
      - intros name k. unfold E'. destruct (decide _); simpl; auto.
      - intros name t s' [[= <- <- <-]|Listed]; [now exists w|now apply (elements_extend _ _ _ More Stored)].
    Qed.

    Lemma lines_build next lines E store : builds next -> NoDup (map target lines) ->
      sound_sources I m E base -> true_elements I E store -> (forall e, In e lines -> E (defined e) (index e) = None) ->
      yields (in_turn next lines store) (fun after => exists E', adds lines E E' /\ true_elements I E' after).
    Proof.
      intros Builds Differ Base Stored New.
      apply (yields_in_turn _ _ (fun done after => exists E', adds done E E' /\ true_elements I E' after)).
      { exists E. unfold adds, extends. simpl. tauto || intuition. }
      intros done e later before -> (E1 & (More & Solved & Only) & Before). eapply yields_weaken.
      - apply (Builds E1); eauto using sources_extend. destruct (E1 (defined e) (index e)) eqn:Value; [exfalso|easy].
        destruct (Only (defined e) (index e)) as [Old|Done]; [congruence|apply Old, New, in_elt|].
        rewrite map_app in Differ. apply NoDup_remove_2 in Differ. auto using in_or_app.
      - intros after (E2 & (More' & Solved' & Only') & After). exists E2. split; [|easy]. split; [unfold extends; auto|split].
        + intros e' [|]%in_app_or; eauto using solves_extends.
        + intros name k [[|]%Only|]%Only'; rewrite map_app; auto using in_or_app.
    Qed.
  End OnePass.

  Lemma run_rule_builds base use t : makes_no_error (Some t) -> use <> Assume -> builds base (Some t) (run_rule F o base use t).
  Proof.
    intros Exact Use E store e Base Stored New. pose proof (run_line_builds base _ Exact E store e Base Stored New) as Plain.
    unfold run_rule. destruct use; try easy. destruct (lookup_name _ _) as [g|]; [|easy].
    step Plain as after (E' & Adds & After). pose proof (proj1 Adds) as More.
    step (confirm_settled_yields I m E' F Sound _ (sources_extend _ _ _ More Base) t _ _ e g
                                 (elements_extend _ _ _ More Stored) After) as _ _.
    apply yields_give. now exists E'.
  Qed.

  Lemma run_pass_builds base use t E store : makes_no_error (Some t) -> use <> Assume -> first_pass m <= when t ->
    sound_sources I m E base -> true_elements I E store -> bare_run m W E (when t) ->
    yields (run_pass m F o base use t store) (fun after => exists E', bare_run m W E' (when t + 1) /\ true_elements I E' after).
  Proof.
    intros Exact Use Begun Base Stored [[Givens Rules] Only]. apply andb_prop in Once as [[_ Names]%andb_prop Before].
    eapply yields_weaken; [apply (lines_build base (Some t) _ _ E); auto using run_rule_builds|].
    - apply all_differ_sound with (2 := Names). intros e e' [= Name _]. now apply same_text_eq.
    - intros e Listed. cbn [index_of]. rewrite when_later. destruct (E _ _) eqn:Value; [exfalso|easy].
      destruct (Only (defined e) (when t + offset e))
        as [(g & Given & Name%same_text_eq & Index)|(e' & Listed' & Name & Index)]; [congruence| |].
      + rewrite forallb_forall in Before. apply Before in Listed. rewrite forallb_forall in Listed. apply Listed in Given.
        unfold same_sequence in Given. rewrite Name in Given. apply Z.ltb_lt in Given. lia.
      + apply (all_differ_sound defined) in Names; [|intros ? ?; apply same_text_eq].
        rewrite (same_key _ _ _ _ Names Listed' Listed Name) in Index. lia.
    - intros after (E' & (More & Solved & Only') & After). exists E'. split; [|easy]. split; [split|].
      + eauto using solves_extends.
      + intros k e K Listed. destruct (Z.eq_dec k (when t)) as [->|]; [rewrite <- when_later; now apply Solved|].
        apply (solves_extends _ _ _ _ _ _ _ More), Rules; [lia|easy].
      + intros name k [[|(e & ? & ? & ?)]%Only|(e & [= <- <-] & Listed)%in_map_iff]%Only'; [now left| |]; right; exists e;
          rewrite ?when_later; repeat split; easy || lia.
  Qed.

  Lemma first_passes_build : (forall pass, makes_no_error pass) -> first_pass m <= start F + ahead o ->
    yields (first_passes m F o) (fun store => exists E, bare_run m W E (start F + ahead o) /\ true_elements I E store).
  Proof.
    intros Exact Window. eapply yields_then.
    - apply (lines_build no_sources None _ _ (fun _ _ => None)); auto using run_line_builds, no_sources_sound; [|easy].
      apply andb_prop in Once as [[Differ _]%andb_prop _]. apply all_differ_sound with (2 := Differ).
      intros e e' [= Name%same_text_eq Index]. unfold same_sequence. now rewrite Name, Index, Z.eqb_refl.
    - intros store (E & (_ & Solved & Only) & Stored).
      apply (yields_counting _ _ (fun k store => exists E, bare_run m W E k /\ true_elements I E store)); [easy| |].
      + exists E. split; [|easy]. split; [split; [exact Solved|lia]|].
        intros name k [|(g & [= <- <-] & Listed)%in_map_iff]%Only; [easy|left; now exists g].
      + intros k before K (E' & Run & Before).
        apply (run_pass_builds _ _ (Fixed k) E'); auto using no_sources_sound; [|simpl; lia].
        now destruct (_ <=? k).
  Qed.

  (** The passes before the last are followed in the run that exists already. *)
  Lemma all_passes_build E :
    start F = induction_start o -> 0 <= back o /\ 0 <= ahead o /\ first_pass m + back o <= induction_start o ->
    makes_no_error (Some (Shifted (ahead o))) -> bare_run m W E (now I + ahead o) ->
    obeys_before I m E (now I + ahead o) -> hypothesis_of_runs I m E o ->
    yields (all_passes m F o) (fun _ => exists E', bare_run m W E' (now I + ahead o + 1)).
  Proof.
    intros Start Window Exact Run Obeys So_far. pose proof (frame_start _ _ Sound).
    eapply yields_then; [apply (first_run_yields I m E); auto; apply (obeys_earlier _ _ _ _ _ Obeys); lia|].
    intros early [Early _].
    step (middle_passes_yields I m E) as store [Stored _]. eapply yields_then.
    - apply (run_pass_builds _ _ _ E); auto using old_sources_sound; [easy|simpl; lia].
    - intros late (E' & Longer & _). apply yields_give. now exists E'.
  Qed.
End Building.

(** The closed lines: a sum equals its closed form at first, and both grow by the same term. *)

From Fixbound Require Export Symbolic Outline.
Local Open Scope Z_scope.

Definition is_pass f := match f with Pass => true | _ => false end.
Definition same_term (f g : term) : {f = g} + {f <> g}.
Proof. repeat (apply Z.eq_dec || decide equality). Defined.

Section Checks.
  Variables (F : Frame) (o : Outline).
  Let number := number_at F no_sources.

  Definition closed_at_first := for_each (counting (start F - back o - 1) (start F + ahead o)) (fun k =>
    for_each (closed_lines o) (fun line =>
      do a <- number (Fixed k) (fst line); do b <- number (Fixed k) (snd line);
      require (q_same a b) "a sum does not equal its closed form")).

  Definition closed_line_grows (line : term * term) :=
    match fst line with
    | Sum i a b t =>
      let now := Shifted (ahead o) in let before := Shifted (ahead o - 1) in
      let index at_pass f := index_from (value_of F no_sources (Some at_pass) f) in
      do _ <- require (negb (mentions is_pass a || mentions is_pass t)) "n may stand only in the upper end of a closed sum";
      do lowest <- index now a; do highest <- index now b; do earlier <- index before b;
      do _ <- require (same_moment highest (later_by 1 earlier) && q_at_most (signs F) (of_moment lowest) (of_moment highest))
                      "a closed sum is not shown to gain a term";
      do gain <- number_from (symbolic_value F no_sources (Some now) [(i, highest)] t);
      do new <- number now (snd line); do old <- number before (snd line);
      require (q_same new (q_plus old gain)) "a closed form does not grow by the last term"
    | _ => refuse Malformed "a closed line must begin with a sum"
    end.

  Definition closed_lines_grow := for_each (closed_lines o) closed_line_grows.

  (** Sources that know the closed sums, and no element. *)
  Definition closed_sources := {|
    element_at := element_at no_sources;
    closed_at f t :=
      do _ <- require match t with Shifted k => (- back o <=? k) && (k <=? ahead o) | _ => false end
                      "a sum is outside the passes of the second run";
      do line <- present (find (fun line => if same_term (fst line) f then true else false) (closed_lines o))
                         "a sum whose length varies has no closed line";
      do a <- number t (snd line); give (Scalar a) |}.
End Checks.

Lemma means_without_pass {X} m (W : World X) E pass pass' f : mentions is_pass f = false ->
  forall names w, means m W E pass names f w -> means m W E pass' names f w.
Proof.
  induction f; cbn [mentions is_pass orb]; rewrite ?Bool.orb_false_iff; intros Free; try easy;
    repeat match goal with IH : _ = false -> _ |- _ => specialize (IH ltac:(tauto)) end; clear Free;
    intros names w; try destruct h; cbn [means]; unfold point_in; intros H; try decompose [ex and or] H; try solve [eauto 20].
  do 2 eexists. do 2 (split; [eauto|]). eapply adds_up_monotone; [|eassumption]. simpl. auto.
Qed.

Definition closed_line_holds {X} m (W : World X) E k (line : term * term) :=
  exists r, has_number m W E k (fst line) r /\ has_number m W E k (snd line) r.

Definition closed_lines_hold {X} m (W : World X) E o k :=
  forall line, In line (closed_lines o) -> closed_line_holds m W E k line.

Section Meaning.
  Context {X : NormedSpace} (I : Instance X) (m : Method) (E : Elements X) (F : Frame) (o : Outline).
  Hypothesis Sound : sound_frame I F.
  Notation W := (world I).
  Notation n := (now I).
  Let None_needed := no_sources_sound I m E.
  Let number_yields := number_at_yields I m E F _ Sound None_needed.

  Lemma closed_at_first_yields : yields I (closed_at_first F o)
    (fun _ => forall k, In k (counting (start F - back o - 1) (start F + ahead o)) -> closed_lines_hold m W E o k).
  Proof.
    apply yields_for_each. intros k _. apply yields_for_each. intros line _.
    step number_yields as a (r & R & A). step number_yields as b (s & S & B). eapply yields_weaken; [apply yields_insist|].
    intros _ <-%(q_same_sound _ _ _ _ _ A B). now exists r.
  Qed.

  Lemma closed_lines_grow_yields : closed_lines_hold m W E o (n + ahead o - 1) ->
    yields I (closed_lines_grow F o) (fun _ => closed_lines_hold m W E o (n + ahead o)).
  Proof.
    intros Before. apply yields_for_each. intros [sum form] (r & Sum & Form)%Before. unfold closed_line_grows.
    cbn [fst snd] in *.
    destruct sum as [| | | | | | | | | | | | | | | | | | |i a b t]; try apply yields_refuse.
    pose proof (fun pass f =>
      index_from_yields _ _ Sound _ _ (value_of_finds I m E F _ Sound None_needed pass f)) as index_yields.
    checked [FreeA FreeT]%Bool.negb_true_iff%Bool.orb_false_elim.
    step index_yields as lowest Low. step index_yields as highest High. step index_yields as earlier Earlier.
    checked [->%same_moment_eq Order]%andb_prop.
    apply (q_at_most_sound _ _ (frame_signs _ _ Sound) _ _ _ _ (of_moment_stands _ _ Sound _) (of_moment_stands _ _ Sound _)),
      le_IZR in Order.
    step (number_from_yields _ _ _ (symbolic_value_finds I m E F _ Sound None_needed _ t _)) as gain (g & Gain & G).
    step number_yields as new (s & New & S). step number_yields as old (r' & Old & R).
    cbn [option_map names_with fold_right fst snd] in *. rewrite when_later in *.
    cbn [when] in Low, High, Earlier, Gain, New, Old.
    rewrite Z.add_sub_assoc in *. rewrite (has_number_unique _ _ _ _ _ _ _ Old Form) in R.
    eapply yields_weaken; [apply yields_insist|]. intros _ Grows%(q_same_sound _ _ _ _ _ S (q_plus_stands _ _ _ _ _ R G)).
    (* The sum at the pass before has the same lower end and the same terms, and lacks the last. *)
    destruct Sum as [Exact (j & k & J & K & Adds)]. apply (means_without_pass _ _ _ _ (Some (n + ahead o)) _ FreeA) in J.
    injection (has_value_unique _ _ _ _ _ _ _ Low J) as <-%eq_IZR.
    injection (has_value_unique _ _ _ _ _ _ _ Earlier K) as <-%eq_IZR.
    exists s. split; [|easy]. split; [easy|]. exists (when I lowest), (when I earlier + 1). split; [easy|].
    split; [apply High|].
    replace (Z.to_nat _) with (Datatypes.S (Z.to_nat (when I earlier - when I lowest + 1))) by lia.
    exists (Number r), (Number g). split; [|split].
    - revert Adds. apply adds_up_monotone. intros k v. now apply means_without_pass.
    - now replace (when I lowest + _) with (when I earlier + 1) by lia.
    - exists s. split; [now left|easy].
  Qed.

  Lemma closed_sources_sound :
    (forall k, n - back o <= k -> closed_lines_hold m W E o k) -> sound_sources I m E (closed_sources F o).
  Proof.
    intros Hold. split; intros f t; [apply yields_refuse|]. cbn [closed_at closed_sources]. checked Near.
    found line [Listed Same]%find_some. destruct (same_term (fst line) f) as [<-|]; [|easy].
    step number_yields as a (s & Form & A). destruct (Hold (when I t)) with line as (r & [_ Sum] & Form'); [|easy|].
    - destruct t; simpl; lia.
    - apply (give_scalar _ _ _ _ A). now rewrite (has_number_unique _ _ _ _ _ _ _ Form Form').
  Qed.
End Meaning.

(** A formula without [within] has at most one value. *)

From Fixbound Require Export ProgramFacts.
Local Open Scope R_scope.

Definition is_within f := match f with Within _ _ => true | _ => false end.

Lemma operates_unique o s t r r' : operates o s t r -> operates o s t r' -> r = r'.
Proof.
  intros [A|(-> & Broken & Root)] B.
  - symmetry. now apply (operates_as_applies _ _ _ _ _ A).
  - destruct B as [(k & K & _)|(_ & _ & Root')]; [now destruct (Broken k)|]. intuition (subst; lra).
Qed.

Section Unique.
  Context {X : NormedSpace}.
  Implicit Types u v w : quantity X.

  Definition single {A} (P : A -> Prop) := forall a b, P a -> P b -> a = b.

  Lemma as_point_unique v : single (as_point v).
  Proof. destruct v; simpl; intros a b; [intros [_ ->] [_ ->]|intros -> ->]; easy. Qed.

  Lemma combines_unique o u v : single (combines o u v).
  Proof.
    intros w w' H H'. destruct o, u, v; cbn [combines] in *; try easy; decompose [ex and] H; decompose [ex and] H'; subst;
      try easy; f_equal; eauto using operates_unique; repeat f_equal; eapply as_point_unique; eauto.
  Qed.

  Lemma adds_up_unique summand lowest count : (forall k, single (summand k)) -> single (@adds_up X summand lowest count).
  Proof.
    intros Single. induction count as [|count IH]; intros w w'; cbn [adds_up]; [congruence|].
    intros (u & v & U & V & H) (u' & v' & U' & V' & H'). rewrite (IH u u'), (Single _ v v' V V') in H by easy.
    now apply (combines_unique Plus u' v').
  Qed.

  (** Identifies any two values that the hypotheses give to one part of the formula. *)
  Ltac identify := repeat match goal with
    | H : Number _ = Number _ |- _ => injection H as H
    | H : IZR _ = IZR _ |- _ => apply eq_IZR in H
    | H : ?a = ?b |- _ => subst a || subst b
    | IH : forall names, single (means _ _ _ _ names ?f), H : means _ _ _ _ _ ?f _, H' : means _ _ _ _ _ ?f _ |- _ =>
        apply (IH _ _ _ H) in H'
    | H : ?e = Some _, H' : ?e = Some _ |- _ => rewrite H in H'; injection H' as H'
    | H : as_point ?v _, H' : as_point ?v _ |- _ => apply (as_point_unique _ _ _ H) in H'
    | H : floor_is ?r _, H' : floor_is ?r _ |- _ => apply (floor_unique _ _ _ H) in H'
    | H : combines ?o ?u ?v _, H' : combines ?o ?u ?v _ |- _ => apply (combines_unique _ _ _ _ _ H) in H'
    end.

  Lemma means_unique m (W : World X) E pass f : mentions is_within f = false -> forall names, single (means m W E pass names f).
  Proof.
    induction f; cbn [mentions is_within orb]; rewrite ?Bool.orb_false_iff; intros Exact; try easy;
      repeat match goal with IH : _ = false -> _ |- _ => specialize (IH ltac:(tauto)) end; clear Exact;
      intros names w w'; try destruct h; cbn [means]; unfold iterate_is, point_in; try congruence;
      intros H H'; try (progress decompose [ex and or] H; decompose [ex and or] H'; clear H H'); identify; try congruence;
        try easy.
    eapply adds_up_unique; [|eassumption..]. intros k. apply IHf3.
  Qed.
End Unique.

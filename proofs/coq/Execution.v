(** From single formulas to whole runs: what the answers of [execute] say about every run of the method. *)

From Fixbound Require Export Simulation Claims.
Local Open Scope R_scope.

Lemma in_schedule m last pass e k : In (pass, e, k) (schedule m last) <->
  pass = None /\ In e (givens m) /\ k = offset e \/
  exists n, pass = Some n /\ (first_pass m <= n <= last)%Z /\ In e (rules m) /\ k = (n + offset e)%Z.
Proof.
  unfold schedule. rewrite in_app_iff, in_map_iff. apply ZifyClasses.or_morph.
  { split; [now intros (? & [= <- <- <-] & ?)|intros (-> & ? & ->); eauto]. }
  destruct (rules m) as [|first others]; [split; [easy|now intros (? & _ & _ & [] & _)]|].
  generalize (first :: others). intros all. rewrite gathered_eq, in_flat_map. split.
  - intros (n & ?%in_range & (? & [= <- <- <-] & ?)%in_map_iff). eauto.
  - intros (n & -> & ? & ? & ->). exists n. rewrite in_range, in_map_iff. eauto.
Qed.

Lemma stored_storing store name k a other j :
  stored (storing store name k a) other j = if (j =? k)%Z && same_text other name then Some a else stored store other j.
Proof.
  unfold stored, storing, lookup_or at 1. rewrite lookup_put. destruct (Z.eqb_spec j k) as [->|]; [|easy].
  simpl. now destruct (same_text other name).
Qed.

Section Runs.
  Context {X : NormedSpace} (m : Method) (W : World X) (table : tree Origin).
  Hypotheses (Model : in_model m W) (Valid : valid_table m table).
  Notation N := (horizon_value W).

  Definition solves_all E (todo : list (option Z * Equation * Z)) :=
    forall pass e k, In (pass, e, k) todo -> solves m W E pass e k.

  Lemma run_as_schedule E last : is_run m W E last <-> solves_all E (schedule m last).
  Proof.
    split.
    - intros [Givens Rules] pass e k [(-> & ? & ->)|(n & -> & ? & ? & ->)]%in_schedule; auto.
    - intros All. split; intros; apply All, in_schedule; eauto 8.
  Qed.

  (** Since the log itself can serve as the table, it only grows. *)
  Lemma log_grows roots store pass f s a s' : value_of m N roots store pass [] f s = Ok (a, s') ->
    part_of_table table (logged s') -> part_of_table (logged s') (logged s).
  Proof.
    intros H Part. assert (Own : valid_table m (logged s')) by (intros k o ?; auto).
    now apply (every_formula_simulated m W (logged s') (fun _ _ => None) store Model Own roots pass f [] s a s' H).
  Qed.

  (** Each valuation that holds the later store solves the lines, and each solution can be forced. *)
  Definition defines E store s todo store' s' :=
    part_of_table table (logged s') ->
    part_of_table table (logged s) /\
    (forall node, lawful m W table node -> holds_store E store' node -> holds_store E store node /\ solves_all E todo) /\
    (solves_all E todo -> can_force m W table (logged s) (holds_store E store) ->
                          can_force m W table (logged s') (holds_store E store')).

  Lemma define_sound E store pass e k s store' s' :
    define m N store pass e k s = Ok (store', s') -> defines E store s [(pass, e, k)] store' s'.
  Proof.
    unfold define. intros H Part. destruct (stored store (defined e) k) eqn:Fresh; [easy|].
    destruct (value_of _ _ _ _ _ _ _ _) as [[c s1]|] eqn:Value; [|easy].
    assert (exists a, c = of_stored a /\ store' = storing store (defined e) k a /\ s1 = s') as (a & -> & -> & ->).
    { destruct c as [q|v|]; [exists (inl q)|exists (inr v)|easy]; now injection H as <- <-. }
    assert (Stands : forall (node : Z -> X) w, stands node (of_stored a) w <-> w = stored_value node a) by now destruct a.
    destruct (every_formula_simulated m W table E store Model Valid _ _ _ _ _ _ _ Value Part) as (Before & Sound & Forced).
    split; [easy|]. split.
    - intros node Lawful Holds. assert (Earlier : holds_store E store node).
      { intros name j b Found. apply Holds. rewrite stored_storing.
        destruct (Z.eqb_spec j k), (same_text_spec name (defined e)); simpl; congruence. }
      split; [easy|]. intros ? ? ? [[= <- <- <-]|[]]. exists (stored_value node a). split.
      + apply Holds. now rewrite stored_storing, Z.eqb_refl, (proj2 (same_text_eq _ _)).
      + now apply (Sound node), Stands.
    - intros Solves Force. destruct (Solves pass e k) as (w & Element & Means); [now left|].
      eapply can_force_weaken; [apply (Forced (fun _ => True) w Means), (can_force_weaken _ _ _ _ _ _ Force); auto|].
      intros node _ (Holds & _ & ->%Stands) name j b. rewrite stored_storing.
      destruct (Z.eqb_spec j k), (same_text_spec name (defined e)); simpl; auto. congruence.
  Qed.

  Lemma define_all_sound E todo : forall store s store' s',
    define_all m N store todo s = Ok (store', s') -> defines E store s todo store' s'.
  Proof.
    induction todo as [|[[pass e] k] rest IH]; cbn [define_all]; intros store s store' s' H Part.
    - now injection H as <- <-.
    - destruct (named_on_failure _ _) as [[store1 s1]|] eqn:First; [|easy]. apply named_on_failure_ok in First.
      destruct (IH _ _ _ _ H Part) as (Middle & Sound2 & Forced2).
      destruct (define_sound E _ _ _ _ _ _ _ First Middle) as (Before & Sound1 & Forced1). split; [easy|]. split.
      + intros node Lawful [[Holds One]%(Sound1 _ Lawful) Rest]%(Sound2 _ Lawful). split; [easy|].
        intros ? ? ? [Same|]; [apply One; now left|auto].
      + intros All Force. apply Forced2, Forced1; [intros ? ? ? ?; apply All; now right| |easy].
        intros ? ? ? [Same|[]]. apply All. now left.
  Qed.

  Definition query_means E (q : Query) := means m W E (fst q) (parameter W) (snd q).

  (** In this valuation, what the answer stands for is a value of the query. *)
  Definition realised E node q a := forall w, stands node a w -> query_means E q w.

  (** Each value of the query is what the answer stands for in some valuation. *)
  Definition covered E q a := forall w, query_means E q w -> exists node, complete m W table node /\ stands node a w.

  Lemma answer_all_sound E roots store queries : forall earlier s all s',
    answer_all m N roots store queries earlier s = Ok (all, s') -> part_of_table table (logged s') ->
    exists answers, all = rev_append earlier answers /\ part_of_table table (logged s) /\
    (forall node, lawful m W table node -> holds_store E store node -> Forall2 (realised E node) queries answers) /\
    (can_force m W table (logged s) (holds_store E store) -> Forall2 (covered E) queries answers).
  Proof.
    induction queries as [|q rest IH]; cbn [answer_all]; intros earlier s all s' H Part.
    - injection H as <- <-. exists []. auto.
    - destruct (named_on_failure _ _) as [[a s1]|] eqn:First; [|easy]. apply named_on_failure_ok in First.
      destruct (IH _ _ _ _ H Part) as (later & -> & Middle & Realised & Covered). exists (a :: later). split; [easy|].
      destruct (every_formula_simulated m W table E store Model Valid _ _ _ _ _ _ _ First Middle)
        as (Before & Sound & Forced).
      split; [easy|]. split; [intros node Lawful Holds; constructor; [intros w; now apply Sound|auto]|].
      intros Force. constructor;
        [|exact (Covered (can_force_later _ _ _ _ _ _ (log_grows _ _ _ _ _ _ _ First Middle) Force))].
      intros w Means. apply (forced_somewhere m W table Model Valid _ _ Middle).
      eapply can_force_weaken; [apply (Forced (fun _ => True) w Means), (can_force_weaken _ _ _ _ _ _ Force); auto|].
      now intros node _ (_ & _ & Stands).
  Qed.

  Variables (last : Z) (roots : bool) (queries : list Query) (d : Directory) (answers : list symbolic) (log : tree Origin).
  Hypotheses (Executed : execute m N last roots queries d = Ok (answers, log)) (Part : part_of_table table log).

  Lemma execute_steps : exists store s s', define_all m N Empty (schedule m last) (machine_with d) = Ok (store, s) /\
    answer_all m N roots store queries [] s = Ok (answers, s') /\ part_of_table table (logged s').
  Proof. unfold execute in Executed. succeeded Executed. injection Executed as <- <-. eauto 6. Qed.

  (** Each lawful valuation gives a run. *)
  Theorem valuation_gives_run node : lawful m W table node ->
    exists E, is_run m W E last /\ Forall2 (realised E node) queries answers.
  Proof.
    intros Lawful. destruct execute_steps as (store & s & s' & Defined & Answered & Last).
    set (E name k := option_map (stored_value node) (stored store name k)). exists E.
    assert (Holds : holds_store E store node) by (intros name k a Found; unfold E; now rewrite Found).
    destruct (answer_all_sound E _ _ _ _ _ _ _ Answered Last) as (found & -> & Middle & Realised & _). split; [|auto].
    apply run_as_schedule. now apply (define_all_sound E _ _ _ _ _ Defined Middle) with (node := node).
  Qed.

  (** Each run comes from a valuation. *)
  Theorem run_gives_valuation E : is_run m W E last ->
    Forall2 (covered E) queries answers /\ exists node, complete m W table node /\ Forall2 (realised E node) queries answers.
  Proof.
    intros Run%run_as_schedule. destruct execute_steps as (store & s & s' & Defined & Answered & Last).
    destruct (answer_all_sound E _ _ _ _ _ _ _ Answered Last) as (found & -> & Middle & Realised & Covered).
    assert (Force : can_force m W table (logged s) (holds_store E store)).
    { apply (define_all_sound E _ _ _ _ _ Defined Middle); [easy|]. now exists (fun _ => None). }
    split; [auto|]. destruct (forced_somewhere m W table Model Valid _ _ Middle Force) as (node & Complete & Holds).
    exists node. split; [easy|]. apply Realised; [apply Complete|easy].
  Qed.

  Corollary run_exists : exists E, is_run m W E last.
  Proof.
    destruct (complete_exists m W table Model Valid) as (node & (E & Run & _)%valuation_gives_run & _). eauto.
  Qed.

  (** What both kinds use: what holds of an answer in all valuations holds of its query in all runs. *)
  Definition transfers E q a := forall good : R -> Prop,
    (forall node, complete m W table node -> always (fun r => stands node a (Number r)) good) ->
    always (number_is m W E (fst q) (snd q)) good.

  Corollary answers_transfer E : is_run m W E last -> Forall2 (transfers E) queries answers.
  Proof.
    intros (Covered & node & Complete & Realised)%run_gives_valuation. clear Executed.
    induction Covered as [|q a ? ? Here _ IH]; inversion_clear Realised as [|? ? ? ? Value]; constructor; [|auto].
    intros good Good. split.
    - destruct (Good node Complete) as [[r Stands] _]. exists r. now apply Value.
    - intros r (other & Other & Stands)%Here. now apply (Good other).
  Qed.
End Runs.

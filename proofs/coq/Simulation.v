(** The value that Evaluator.v gives a formula stands for just the values that Program.v gives it.

    One way is plain: in a lawful valuation, the symbolic value is a value of the formula. The other
    way must find a valuation for a given run. It chooses each inexact node as the run does, and keeps
    what it has learnt true whatever is chosen later. [links] says both at once, and follows the shape
    of [means]. *)

From Fixbound Require Export Evaluator.
Local Open Scope R_scope.

Lemma use_node_spec o s k s' : use_node o s = Ok (k, s') ->
  lookup (logged s') k = Some o /\ (forall j a, lookup (logged s) j = Some a -> lookup (logged s') j = Some a) /\
  (is_image o = false -> lookup (logged s) k = None).
Proof.
  unfold use_node. intros H. succeeded H; injection H as <- <-; cbn [logged].
  - apply andb_true_iff in Passed2 as [-> ->%same_origin_eq]. easy.
  - rewrite lookup_put, Z.eqb_refl. repeat split; auto. intros j b. rewrite lookup_put.
    destruct (Z.eqb_spec j z); congruence.
Qed.

Section Links.
  Context {X : NormedSpace} (m : Method) (W : World X) (table : tree Origin).
  Implicit Types (node : Z -> X) (l : tree Origin).

  Definition part_of_table l := forall k o, lookup l k = Some o -> lookup table k = Some o.

  (** Some choice of the logged inexact values keeps their errors, and makes Q true whatever the others are. *)
  Definition can_force l (Q : (Z -> X) -> Prop) := exists choice : Z -> option X,
    (forall k, choice k <> None -> exists e j, lookup l k = Some (Near e j)) /\
    forall node, exact_on_images m W table node -> follows choice node ->
      Q node /\ forall k, choice k <> None -> keeps_error W table node k.

  Lemma can_force_weaken l (Q Q' : (Z -> X) -> Prop) :
    can_force l Q -> (forall node, exact_on_images m W table node -> Q node -> Q' node) -> can_force l Q'.
  Proof.
    intros (choice & Chosen & Forced) H. exists choice. split; [easy|]. intros node A B. destruct (Forced node A B). auto.
  Qed.

  Lemma can_force_later l l' Q : (forall j a, lookup l j = Some a -> lookup l' j = Some a) -> can_force l Q ->
    can_force l' Q.
  Proof. intros More (choice & Chosen & Forced). exists choice. split; [|easy]. intros k (e & j & ?)%Chosen. eauto. Qed.

  Hypotheses (Model : in_model m W) (Valid : valid_table m table).

  Lemma forced_somewhere l Q : part_of_table l -> can_force l Q -> exists node, complete m W table node /\ Q node.
  Proof.
    intros Part (choice & Chosen & Forced).
    destruct (completion m W table Model Valid choice) as (node & Complete & Follows).
    - intros k (e & j & ?)%Chosen. eauto.
    - intros. now apply Forced.
    - exists node. split; [easy|]. apply Forced; [apply Complete|easy].
  Qed.

  (** What is known of every valuation in hand. *)
  Variable base : (Z -> X) -> Prop.

  (** As the log grows from l to l', the b that are [symbolic] are the b that are [actual]. *)
  Definition links {B} l l' (symbolic : (Z -> X) -> B -> Prop) (actual : B -> Prop) :=
    part_of_table l' ->
    part_of_table l /\
    (forall node b, lawful m W table node -> base node -> symbolic node b -> actual b) /\
    (forall Q b, actual b -> can_force l (fun node => base node /\ Q node) ->
                 can_force l' (fun node => base node /\ Q node /\ symbolic node b)).

  Lemma links_now {B} l (p : _ -> B -> Prop) R :
    (forall node b, exact_on_images m W table node -> base node -> p node b <-> R b) -> links l l p R.
  Proof.
    intros H Part. split; [easy|]. split.
    - intros node b [Exact _] Base. now apply H.
    - intros Q b Actual Force. apply (can_force_weaken _ _ _ Force). intros node ? []. now rewrite H.
  Qed.

  Lemma links_map {B C} (F : B -> C -> Prop) l l' p R p' R' : links l l' p R ->
    (forall c, R' c <-> exists b, R b /\ F b c) ->
    (part_of_table l' -> forall node c, exact_on_images m W table node -> base node ->
                         p' node c <-> exists b, p node b /\ F b c) ->
    links l l' p' R'.
  Proof.
    intros L Actual Symbolic Part. specialize (Symbolic Part). destruct (L Part) as (Before & Sound & Forced).
    split; [easy|]. split.
    - intros node c Lawful Base (b & ? & ?)%Symbolic; [apply Actual; eauto|apply Lawful|easy].
    - intros Q c (b & ? & ?)%Actual Force. eapply can_force_weaken; [now apply (Forced Q b)|].
      intros node ? (? & ? & ?). rewrite Symbolic by easy. eauto.
  Qed.

  Lemma links_same {B} l l' p (R R' : B -> Prop) : links l l' p R -> (forall b, R' b <-> R b) -> links l l' p R'.
  Proof.
    intros L H. apply (links_map eq _ _ _ _ _ _ L); intros; rewrite ?H; (split; [eauto|now intros (? & ? & <-)]).
  Qed.

  Lemma links_pair {B C} l l1 l2 p1 (R1 : B -> Prop) p2 (R2 : C -> Prop) : links l l1 p1 R1 -> links l1 l2 p2 R2 ->
    links l l2 (fun node b => p1 node (fst b) /\ p2 node (snd b)) (fun b => R1 (fst b) /\ R2 (snd b)).
  Proof.
    intros L1 L2 Part. destruct (L2 Part) as (Middle & Sound2 & Forced2), (L1 Middle) as (Before & Sound1 & Forced1).
    split; [easy|]. split; [intros node b ? ? []; eauto|]. intros Q b [First Second] Force.
    apply (can_force_weaken _ _ _ (Forced2 _ _ Second (Forced1 _ _ First Force))). tauto.
  Qed.

  Lemma links_map2 {A B C} (F : A -> B -> C -> Prop) l l1 l2 p1 R1 p2 R2 p R : links l l1 p1 R1 -> links l1 l2 p2 R2 ->
    (forall c, R c <-> exists a b, R1 a /\ R2 b /\ F a b c) ->
    (forall node c, p node c <-> exists a b, p1 node a /\ p2 node b /\ F a b c) -> links l l2 p R.
  Proof.
    intros L1 L2 Actual Symbolic.
    apply (links_map (fun b => F (fst b) (snd b)) _ _ _ _ _ _ (links_pair _ _ _ _ _ _ _ L1 L2));
      intros; rewrite ?Actual, ?Symbolic;
        (split; [intros (a & b & ?); now exists (a, b)|intros ([a b] & ?); now exists a, b]).
  Qed.

  (** A number is the same in every valuation, so what follows may depend on it. *)
  Lemma links_given {B C} l l1 l2 (known : B) R1 p (R2 : B -> C -> Prop) :
    links l l1 (fun _ b => b = known) R1 -> links l1 l2 p (R2 known) -> links l l2 p (fun c => exists b, R1 b /\ R2 b c).
  Proof.
    intros L1 L2 Part. destruct (L2 Part) as (Middle & Sound2 & Forced2), (L1 Middle) as (Before & Sound1 & Forced1).
    split; [easy|]. split; [intros node c ? ? ?; exists known; eauto|]. intros Q c (b & First & Second) Force.
    apply (Forced1 _ _ First) in Force. destruct (forced_somewhere _ _ Middle Force) as (_ & _ & _ & _ & ->).
    apply (can_force_weaken _ _ _ (Forced2 _ _ Second Force)). tauto.
  Qed.

  (** * Nodes *)

  Lemma links_image {B} name v s k s' l (p : _ -> B -> Prop) R :
    use_node (ImageOf name v) s = Ok (k, s') -> links l (logged s) p R ->
    links l (logged s') p R /\
    (part_of_table (logged s') -> forall node, exact_on_images m W table node -> node k = map_named W name (located node v)).
  Proof.
    intros (Here & More & _)%use_node_spec L. split; [|intros Part node Exact; now apply Exact, Part].
    intros Part. destruct L as (Before & Sound & Forced); [red; auto|]. do 2 (split; [easy|]).
    intros. eapply can_force_later; eauto.
  Qed.

  (** The node is new, so it can be chosen as the run chose it. *)
  Lemma links_inexact e j s k s' l R : use_node (Near e j) s = Ok (k, s') ->
    links l (logged s) (fun node x => x = node j) R ->
    links l (logged s') (fun node y => y = node k) (fun y => exists x, R x /\ norm (y -: x) <= Q2R e /\ domain W y).
  Proof.
    intros (Here & More & New)%use_node_spec L Part. destruct L as (Before & Sound & Forced); [red; auto|].
    split; [easy|]. split.
    - intros node y Lawful Base ->. exists (node j). split; [eauto|]. now apply Lawful, Part.
    - intros Q y (x & Actual & Close) Force. destruct (Forced Q x Actual Force) as (choice & Chosen & Holds).
      assert (Free : choice k = None).
      { destruct (choice k) eqn:C; [|easy]. destruct (Chosen k) as (? & ? & G); [congruence|]. now rewrite New in G. }
      exists (fun i => if (i =? k)%Z then Some y else choice i). split.
      + intros i. destruct (Z.eqb_spec i k) as [->|]; [eauto|]. intros (? & ? & ?)%Chosen. eauto.
      + intros node Exact Follows. assert (At : node k = y) by (apply Follows; now rewrite Z.eqb_refl).
        destruct (Holds node Exact) as [(? & ? & ->) Kept].
        { intros i z C. apply Follows. destruct (Z.eqb_spec i k); congruence. }
        split; [easy|]. intros i. destruct (Z.eqb_spec i k) as [->|]; [|apply Kept].
        intros _ e' j'. rewrite (Part _ _ Here), At. now intros [= <- <-].
  Qed.

  (** * Operands *)

  Definition faithful (s : Machine) (r : Outcome symbolic) (R : quantity X -> Prop) :=
    forall a s', r = Ok (a, s') -> links (logged s) (logged s') (fun node => stands node a) R.

  Lemma number_links s r R q s' : faithful s r R -> number_of r = Ok (q, s') ->
    links (logged s) (logged s') (fun _ x => x = Q2R q) (fun x => R (Number x)).
  Proof.
    unfold number_of. intros F H. succeeded H. injection H as <- <-. apply as_exact_eq in Passed1 as ->.
    apply (links_map (fun w x => w = Number x) _ _ _ _ _ _ (F _ _ eq_refl)); intros; simpl.
    - split; [eauto|now intros (? & ? & <-)].
    - split; [intros ->; eauto|now intros (? & -> & [=])].
  Qed.

  Lemma whole_links s r R k s' : faithful s r R -> whole_of r = Ok (k, s') ->
    links (logged s) (logged s') (fun _ j => j = k) (fun j => R (Number (IZR j))).
  Proof.
    unfold whole_of. intros F H. succeeded H. injection H as <- <-.
    apply (links_map (fun x j => x = IZR j) _ _ _ _ _ _ (number_links _ _ _ _ _ F Passed)); intros.
    - split; [eauto|now intros (? & ? & <-)].
    - rewrite (whole_sound _ Passed1). split; [intros ->; eauto|now intros (? & -> & ?%eq_IZR)].
  Qed.

  Lemma vector_links s r R v s' : faithful s r R -> vector_of r = Ok (v, s') ->
    links (logged s) (logged s') (fun node x => x = located node v) (point_in R).
  Proof.
    unfold vector_of. intros F H. succeeded H. injection H as <- <-.
    apply (links_map as_point _ _ _ _ _ _ (F _ _ eq_refl)); [easy|]. intros. symmetry. now apply as_vector_point.
  Qed.

  Lemma sum_links summand (R : Z -> quantity X -> Prop) lowest s : (forall k s, faithful s (summand k s) (R k)) ->
    forall count i c s', Nat.iter count (add_term summand) (Ok (lowest, Exact 0, s)) = Ok (i, c, s') ->
    i = (lowest + Z.of_nat count)%Z /\ links (logged s) (logged s') (fun node => stands node c) (adds_up R lowest count).
  Proof.
    intros F. induction count as [|count IH]; intros i c s' H.
    - injection H as <- <- <-. split; [lia|]. apply links_now. intros. simpl. now rewrite Q2R_0.
    - change (add_term summand (Nat.iter count (add_term summand) (Ok (lowest, Exact 0, s))) = Ok (i, c, s')) in H.
      unfold add_term at 1 in H. succeeded H. injection H as <- <- <-. destruct (IH _ _ _ eq_refl) as [-> Earlier].
      split; [lia|]. apply (links_map2 (combines Plus) _ _ _ _ _ _ _ _ _ Earlier (F _ _ _ _ Passed2)); [easy|].
      intros. eapply operate_stands; eassumption.
  Qed.
End Links.

(** * Formulas *)

Section Formulas.
  Context {X : NormedSpace} (m : Method) (W : World X) (table : tree Origin) (E : Elements X) (store : Store).
  Hypotheses (Model : in_model m W) (Valid : valid_table m table).

  Definition stored_value (node : Z -> X) (a : Q + sparse) : quantity X :=
    match a with inl q => Number (Q2R q) | inr v => Point (located node v) end.

  Definition holds_store node := forall name k a, stored store name k = Some a -> E name k = Some (stored_value node a).

  Lemma element_stands name k a node : element store name k = Ok a -> holds_store node ->
    forall w, stands node a w <-> E name k = Some w.
  Proof.
    unfold element. intros H Holds w. succeeded H. injection H as <-. rewrite (Holds _ _ _ Passed0).
    destruct s; simpl; split; congruence.
  Qed.

  Lemma iterate_stands k v node : iterate_at m store k = Ok v -> holds_store node ->
    forall x, iterate_is m E k x <-> x = located node v.
  Proof.
    unfold iterate_at. intros H Holds x. succeeded H. rewrite <- (as_vector_point node _ _ H).
    unfold iterate_is, point_in. now setoid_rewrite (element_stands _ _ _ _ Passed Holds).
  Qed.

  Definition names_of (counters : list (text * Z)) :=
    fold_right (fun c => bind (fst c) (IZR (snd c))) (parameter W) counters.

  Lemma counter_value counters name c :
    find (fun e => same_text name (fst e)) counters = Some c -> names_of counters name = IZR (snd c).
  Proof. induction counters as [|d rest IH]; [easy|]. simpl. unfold bind. destruct (same_text _ _); [congruence|easy]. Qed.

  Lemma norm_stands (node : Z -> X) i v w : stands node (Real (NormOf i v)) w <-> w = Number (norm (located node v)).
  Proof. simpl. split; [now intros (r & -> & ->)|eauto]. Qed.

  Notation linked := (links m W table holds_store).
  Notation true_to := (faithful m W table holds_store).

  (** For two ways to nest the same quantifiers. *)
  Ltac rearranged := intros; cbv beta; split; intros Shape; try decompose [ex and] Shape; subst; solve [eauto 20].

  Variables (roots : bool) (pass : option Z).
  Notation value counters := (value_of m (horizon_value W) roots store pass counters).
  Notation meaning counters := (means m W E pass (names_of counters)).

  Definition simulated f := forall counters s, true_to s (value counters f s) (meaning counters f).

  Lemma image_simulated name a : simulated a -> simulated (Image name a).
  Proof.
    intros IH counters s c s' H. cbn [value_of] in H. succeeded H. injection H as <- <-.
    destruct (links_image _ _ _ _ _ _ _ _ _ _ _ _ Passed1 (vector_links _ _ _ _ _ _ _ _ _ (IH _ _) Passed)) as [L At].
    eapply (links_map _ _ _ _ (fun x w => w = Point (map_named W name x))); [exact L|easy|].
    intros Part node w Exact _. cbn [stands]. rewrite located_single, (At Part node Exact). rearranged.
  Qed.

  Lemma within_simulated e a : simulated e -> simulated a -> simulated (Within e a).
  Proof.
    intros IHe IHa counters s c s' H. cbn [value_of] in H. cbv zeta in H. succeeded H. injection H as <- <-.
    apply (vector_links _ _ _ _ _ _ _ _ _ (IHa _ _)) in Passed1. apply same_sparse_eq in Passed3.
    eapply links_same; [eapply links_given with
      (R2 := fun r w => exists y, (exists x, point_in (meaning counters a) x /\ norm (y -: x) <= r /\ domain W y) /\
        w = Point y);
      [easy|easy|exact (number_links _ _ _ _ _ _ _ _ _ (IHe _ _) Passed)|]|cbn [means]; rearranged].
    eapply (links_map _ _ _ _ (fun y w => w = Point y));
      [eapply links_inexact with (R := point_in (meaning counters a)); [exact Passed4|]|easy|].
    - eapply (links_map _ _ _ _ eq); [exact Passed1|rearranged|]. intros _ node x _ _. cbv beta.
      rewrite <- (located_single node), <- Passed3. split; [eauto|now intros (? & -> & <-)].
    - intros _ node w _ _. cbn [stands]. rewrite located_single. rearranged.
  Qed.

  (** An operand that is an index, and then whatever depends on it. *)
  Lemma after_whole a counters s k s1 l p (R2 : Z -> quantity X -> Prop) R : simulated a ->
    whole_of (value counters a s) = Ok (k, s1) -> linked (logged s1) l p (R2 k) ->
    (forall w, R w <-> exists j, meaning counters a (Number (IZR j)) /\ R2 j w) -> linked (logged s) l p R.
  Proof.
    intros IH H L Shape. eapply links_same; [|exact Shape].
    now apply (links_given _ _ _ Model Valid _ _ _ _ _ _ _ _ (whole_links _ _ _ _ _ _ _ _ _ (IH _ _) H)).
  Qed.

  Lemma residual_simulated a : simulated a -> simulated (Call1 Residual a).
  Proof.
    intros IH counters s c s' H. cbn [value_of] in H. succeeded H. injection H as <- <-.
    eapply (after_whole _ _ _ _ _ _ _
      (fun k w => exists x, iterate_is m E k x /\ w = Number (residual (map_named W main_map) x)));
      [exact IH|eassumption| |cbn [means]; rearranged].
    destruct (links_image m W table holds_store _ _ _ _ _ (logged m0) (fun node x => x = located node a1) (iterate_is m E z)
      Passed2)
      as [L At].
    { apply links_now. intros. symmetry. now apply iterate_stands. }
    eapply (links_map _ _ _ _ (fun x w => w = Number (residual (map_named W main_map) x))); [exact L|easy|].
    intros Part node w Exact _. rewrite norm_stands, located_minus, located_single, (At Part node Exact). rearranged.
  Qed.

  Lemma call1_simulated h a : simulated a -> simulated (Call1 h a).
  Proof.
    intros IH. destruct h; try now apply residual_simulated.
    all: intros counters s c s' H; cbn [value_of] in H; cbv zeta in H; succeeded H; injection H as <- <-;
      cbn [counting logged].
    (* The functions of a number. *)
    1-5: match goal with C : call1 ?h _ = Ok _ |- _ =>
      eapply (links_map _ _ _ _ (fun u w => exists s, u = Number s /\ exists r, gives1 h s r /\ w = Number r));
        [exact (IH _ _ _ _ Passed)|cbn [means gives1]; rearranged|intros; rewrite (call1_stands _ _ _ _ C); rearranged] end.
    - eapply (links_map _ _ _ _ (fun x w => w = Number (norm x)));
        [exact (vector_links _ _ _ _ _ _ _ _ _ (IH _ _) Passed)|easy|].
      intros. rewrite norm_stands. rearranged.
    - eapply (after_whole _ _ _ _ _ _ _ (fun k w => exists x, iterate_is m E k x /\ w = Number (norm (x -: fixed_point W))));
        [exact IH|eassumption| |cbn [means]; rearranged].
      apply links_now. intros node w Exact Holds. setoid_rewrite (iterate_stands _ _ _ Passed1 Holds).
      rewrite norm_stands, located_minus, located_single, (at_star _ _ _ _ Exact) by easy. rearranged.
  Qed.

  Lemma call2_simulated h a b : simulated a -> simulated b -> simulated (Call2 h a b).
  Proof.
    intros IHa IHb counters s c s' H. destruct h; cbn [value_of] in H; succeeded H; injection H as <- <-.
    1-3: match goal with C : call2 ?h _ _ = Ok _ |- _ =>
      eapply (links_map2 _ _ _ _
        (fun u v w => exists s t, u = Number s /\ v = Number t /\ exists r, gives2 h s t r /\ w = Number r));
        [exact (IHa _ _ _ _ Passed)|exact (IHb _ _ _ _ Passed1)|cbn [means gives2]; rearranged|
         intros; rewrite (call2_stands _ _ _ _ _ C); rearranged] end.
    set (apart j k w := exists x y, iterate_is m E j x /\ iterate_is m E k y /\ w = Number (X := X) (norm (x -: y))).
    eapply (after_whole _ _ _ _ _ _ _ (fun j w => exists k, meaning counters b (Number (IZR k)) /\ apart j k w));
      [exact IHa|eassumption| |unfold apart; cbn [means]; rearranged].
    eapply (after_whole _ _ _ _ _ _ _ (apart z)); [exact IHb|eassumption| |easy].
    apply links_now. intros node w _ Holds. unfold apart. setoid_rewrite (iterate_stands _ _ _ Passed3 Holds).
    setoid_rewrite (iterate_stands _ _ _ Passed4 Holds). rewrite norm_stands, located_minus. rearranged.
  Qed.

  Lemma if_simulated o a b yes no : simulated a -> simulated b -> simulated yes -> simulated no ->
    simulated (If o a b yes no).
  Proof.
    intros IHa IHb IHyes IHno counters s c s' H. cbn [value_of] in H.
    destruct (number_of (value counters a s)) as [[p s1]|] eqn:A; [|easy].
    destruct (number_of (value counters b s1)) as [[q s2]|] eqn:B; [|easy].
    set (chosen x y w := compares o x y /\ meaning counters yes w \/ ~ compares o x y /\ meaning counters no w).
    eapply links_same; [eapply links_given with (R2 := fun x w => exists y, meaning counters b (Number y) /\ chosen x y w);
      [easy|easy|exact (number_links _ _ _ _ _ _ _ _ _ (IHa _ _) A)|]|unfold chosen; cbn [means]; rearranged].
    eapply links_given; [easy|easy|exact (number_links _ _ _ _ _ _ _ _ _ (IHb _ _) B)|]. unfold chosen.
    destruct (compare_by_spec o p q); (eapply links_same; [now apply (IHyes _ _ _ _ H) || apply (IHno _ _ _ _ H)|tauto]).
  Qed.

  Lemma sum_simulated i a b t : simulated a -> simulated b -> simulated t -> simulated (Sum i a b t).
  Proof.
    intros IHa IHb IHt counters s c s' H. cbn [value_of] in H. cbv zeta in H. succeeded H. injection H as <- <-.
    set (total lowest highest := adds_up (fun k => meaning ((i, k) :: counters) t) lowest (Z.to_nat (highest - lowest + 1))).
    eapply (after_whole _ _ _ _ _ _ _ (fun j w => exists k, meaning counters b (Number (IZR k)) /\ total j k w));
      [exact IHa|eassumption| |unfold total; cbn [means]; rearranged].
    eapply (after_whole _ _ _ _ _ _ _ (total z)); [exact IHb|eassumption| |easy].
    rewrite iter_as_nat in Passed4. eapply sum_links in Passed4; [apply Passed4|]. intros. apply IHt.
  Qed.

  Theorem every_formula_simulated f : simulated f.
  Proof.
    induction f; auto using image_simulated, within_simulated, call1_simulated, call2_simulated, if_simulated, sum_simulated;
      intros counters s c s' H; cbn [value_of] in H; unfold start_at, needs, malformed in H.
    (* The atoms that hold no formula. *)
    1-9: succeeded H; injection H as <- <-; apply links_now; intros node w Exact _; cbn [stands means real_is];
      rewrite ?located_single; autorewrite with real; try easy.
    - unfold Q2R. cbn [Qnum Qden]. now rewrite Pos2Z.inj_pow.
    - destruct pass; [injection Passed as ->|easy]. split; [eauto|now intros (n & [= ->] & ->)].
    - now rewrite (at_anchor _ _ _ _ Exact).
    - now rewrite (at_start _ _ _ _ Exact).
    - now rewrite (at_star _ _ _ _ Exact).
    - rearranged.
    - destruct (find _ _) eqn:Found; [injection Passed as ->|easy]. now rewrite (counter_value _ _ _ Found).
    - (* Element *) succeeded H. injection H as <- <-.
      eapply (after_whole _ _ _ _ _ _ _ (fun k w => E sequence k = Some w)); [exact IHf|eassumption| |easy].
      apply links_now. intros. now apply element_stands.
    - (* Inexact *) easy.
    - (* Negate *) succeeded H. injection H as <- <-.
      eapply (links_map _ _ _ _ (combines Minus (Number 0))); [exact (IHf _ _ _ _ Passed)|easy|].
      intros _ node w _ _. rewrite (operate_stands _ _ _ _ _ _ Passed1). unfold combination_of. cbn [stands]. rewrite Q2R_0.
      rearranged.
    - (* Binary *) succeeded H. injection H as <- <-.
      eapply (links_map2 _ _ _ _ (combines o)); [exact (IHf1 _ _ _ _ Passed)|exact (IHf2 _ _ _ _ Passed1)|easy|].
      intros. eapply operate_stands; eassumption.
  Qed.
End Formulas.

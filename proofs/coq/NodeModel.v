(** A table of nodes is a model in the sense of Definitions.v, and its valuations are the runs of that model.
    So the theorems of Attainment.v apply to it. *)

From Fixbound Require Export Nodes.
From Fixbound Require Import Attainment.
Local Open Scope R_scope.

(** * The maps, by number *)

Fixpoint place_of name (names : list text) : nat :=
  match names with [] => O | first :: rest => if same_text first name then O else S (place_of name rest) end.

Definition number_of_map m name := place_of name (map map_name (maps m)).
Definition name_of_map m i := nth i (map map_name (maps m)) [].

Lemma name_of_number m name c : constants_of m name = Some c -> name_of_map m (number_of_map m name) = name.
Proof.
  unfold constants_of, name_of_map, number_of_map. induction (maps m) as [|l rest IH]; [easy|]. simpl.
  now destruct (same_text_spec (map_name l) name).
Qed.

(** A name that is no map stands for the identity. *)
Definition rho_of m name := match constants_of m name with Some (rho, _) => rho | None => 1%Q end.
Definition drift_of m name := match constants_of m name with Some (_, drift) => drift | None => 0%Q end.

Lemma constants_nonneg m name : 0 <= Q2R (rho_of m name) /\ 0 <= Q2R (drift_of m name).
Proof.
  unfold rho_of, drift_of. destruct (constants_of m name) as [[]|] eqn:C; [now apply constants_of_spec in C|].
  rewrite Q2R_0, Q2R_1. lra.
Qed.

Section Table.
  Variables (m : Method) (table : tree Origin).

  (** Per distance, each map has a node for its image of x*, even if its drift is 0. *)
  Definition is_drift p := is_per_distance m && same_sparse p (single star_node).

  Definition near_of k : option (Z * Q) :=
    match lookup table k with
    | Some (Near e j) => Some (j, e)
    | Some (ImageOf name p) => if is_drift p then Some (star_node, drift_of m name) else None
    | None => if is_per_distance m && (0 <? k)%Z
              then Some (if (k =? star_node)%Z then start_node else star_node, 1%Q) else None
    end.

  (** The images of the map before node k, with their points. *)
  Definition images_before name k : list (Z * sparse) :=
    flat_map (fun j => match lookup table j with
                       | Some (ImageOf other p) => if same_text other name then [(j, p)] else []
                       | _ => []
                       end) (range 0 (k - 1)).

  Lemma in_images_before name k j p :
    In (j, p) (images_before name k) <-> (0 <= j < k)%Z /\ lookup table j = Some (ImageOf name p).
  Proof.
    unfold images_before. rewrite in_flat_map. split.
    - intros (i & I%in_range & H). destruct (lookup table i) as [[other q|]|] eqn:Found; try easy.
      destruct (same_text_spec other name) as [->|]; [|easy]. destruct H as [[= <- <-]|[]]. split; [lia|easy].
    - intros [J Found]. exists j. rewrite in_range, Found, (proj2 (same_text_eq _ _)) by easy. split; [lia|now left].
  Qed.

  (** Per distance, the first image of each map, and no other, is that of x*. *)
  Definition check_drifts : result unit :=
    check negb (is_per_distance m) ||
          forallb (fun '(k, o) => match o with
                                  | ImageOf name p => Bool.eqb (is_drift p) (if images_before name k then true else false)
                                  | Near _ _ => true
                                  end) (entries table) &&
          forallb (fun l => existsb (fun k => match lookup table k with
                                              | Some o => same_origin o (ImageOf (map_name l) (single star_node))
                                              | None => false
                                              end) (map fst (entries table))) (maps m)
      else Malformed "the nodes of the drifts are not first"; Ok tt.

  Definition model_of : Model := {|
    per_diameter := negb (is_per_distance m);
    constant := fun i => Q2R (rho_of m (name_of_map m i));
    near := fun k => option_map (fun '(j, b) => (Z.to_nat j, Q2R b)) (near_of (Z.of_nat k));
    image := fun k => match lookup table (Z.of_nat k) with
                      | Some (ImageOf name p) => Some (number_of_map m name, weight p)
                      | _ => None
                      end |}.

  Hypotheses (Valid : valid_table m table) (Drifts : check_drifts = Ok tt).

  Lemma no_start_is_listed k : (k < 3)%Z -> lookup table k = None.
  Proof. intros K. destruct (lookup table k) eqn:Found; [apply Valid in Found as []; lia|easy]. Qed.

  Lemma listed_name k name p : lookup table k = Some (ImageOf name p) -> name_of_map m (number_of_map m name) = name.
  Proof. now intros (_ & [c C%name_of_number] & _)%Valid. Qed.

  Lemma image_of_listed k name p : lookup table k = Some (ImageOf name p) ->
    image model_of (Z.to_nat k) = Some (number_of_map m name, weight p).
  Proof. intros Found. destruct (Valid _ _ Found). simpl. now rewrite Z2Nat.id, Found by lia. Qed.

  Lemma image_is_listed k i w : image model_of k = Some (i, w) ->
    exists p, lookup table (Z.of_nat k) = Some (ImageOf (name_of_map m i) p) /\ w = weight p /\
      number_of_map m (name_of_map m i) = i.
  Proof.
    simpl. destruct (lookup table _) as [[name p|]|] eqn:Found; try easy. intros [= <- <-].
    rewrite (listed_name _ _ _ Found). eauto.
  Qed.

  Lemma near_of_earlier k j b : near_of k = Some (j, b) -> (0 <= j < k)%Z /\ 0 <= Q2R b.
  Proof.
    unfold near_of, star_node, start_node. destruct (lookup table k) as [[name p|]|] eqn:Found.
    - apply Valid in Found as [? _]. destruct (is_drift p); intros [= <- <-]. split; [lia|apply constants_nonneg].
    - intros [= <- <-]. apply (Valid _ _ Found).
    - destruct (_ && _) eqn:Far; intros [= <- <-]. rewrite Q2R_1. split; [destruct (Z.eqb_spec k 1); lia|lra].
  Qed.

  Lemma drift_is_first k name p : is_per_distance m = true -> lookup table k = Some (ImageOf name p) ->
    is_drift p = true <-> images_before name k = [].
  Proof.
    intros D Found%in_entries. unfold check_drifts in Drifts. succeeded Drifts. rewrite D in Passed.
    apply andb_true_iff in Passed as [All _]. apply (proj1 (forallb_forall _ _) All), Bool.eqb_prop in Found as ->.
    now destruct (images_before name k).
  Qed.

  Lemma drift_is_listed l : is_per_distance m = true -> In l (maps m) ->
    exists k, lookup table k = Some (ImageOf (map_name l) (single star_node)).
  Proof.
    intros D Listed. unfold check_drifts in Drifts. succeeded Drifts. rewrite D in Passed.
    apply andb_true_iff in Passed as [_ All].
    apply (proj1 (forallb_forall _ _) All), existsb_exists in Listed as (k & _ & H).
    exists k. destruct (lookup table k); [now apply same_origin_eq in H as ->|easy].
  Qed.

  Theorem model_of_valid : valid_model model_of.
  Proof.
    split.
    - intros i. apply constants_nonneg.
    - simpl. intros k j b. destruct (near_of _) as [[]|] eqn:Near; intros [= <- <-].
      apply near_of_earlier in Near as []. split; [lia|easy].
    - intros k i w (p & (_ & _ & _ & Sum & Sign)%Valid & -> & _)%image_is_listed. rewrite Nat2Z.id in Sum.
      split; [easy|]. now intros D%negb_true_iff; apply Sign.
    - intros k i w (p & Found & _)%image_is_listed (j & w' & J & (q & Earlier & _)%image_is_listed).
      simpl. unfold near_of. rewrite Found. destruct (is_drift p) eqn:Drift; [|easy].
      apply (drift_is_first _ _ _ (proj1 (proj1 (andb_true_iff _ _) Drift)) Found) in Drift.
      enough (H : In (Z.of_nat j, q) []) by easy. rewrite <- Drift. apply in_images_before. split; [lia|easy].
    - intros D%negb_false_iff k K. cbn [near model_of]. unfold near_of.
      destruct (lookup table _) as [[name p|]|] eqn:Found; [|easy|now rewrite D, (proj2 (Z.ltb_lt _ _)) by lia].
      pose proof (drift_is_first _ _ _ D Found) as First. destruct (is_drift p); [easy|]. intros _.
      destruct (images_before name _) as [|[j q] later] eqn:Before; [now destruct First as [_ [=]%(fun F => F eq_refl)]|].
      assert (In (j, q) (images_before name (Z.of_nat k))) as [J Earlier%image_of_listed]%in_images_before
        by (rewrite Before; now left).
      apply image_of_listed in Found. rewrite Nat2Z.id in Found. do 2 eexists. split; [exact Found|].
      exists (Z.to_nat j), (weight q). split; [lia|easy].
  Qed.

  (** * A valuation is a run *)

  Section FromWorld.
    Context {X : NormedSpace} (W : World X) (node : Z -> X).
    Hypotheses (Model : in_model m W) (Complete : complete m W table node).

    Lemma near_holds k j b : near_of k = Some (j, b) -> norm (node k -: node j) <= Q2R b.
    Proof.
      destruct Complete as ([Exact Errors] & Start & _ & Spare). unfold near_of.
      destruct (lookup table k) as [[name p|e i]|] eqn:Found.
      - destruct (is_drift p) eqn:Drift; intros [= <- <-]. apply andb_true_iff in Drift as [D ->%same_sparse_eq].
        rewrite (at_image _ _ _ _ Exact _ _ _ Found), located_single, (at_star _ _ _ _ Exact D).
        destruct (Valid _ _ Found) as (_ & [[rho drift] C] & _). unfold drift_of. rewrite C.
        now apply (constants_of_spec _ _ _ _ C).
      - intros [= <- <-]. now apply Errors.
      - destruct (_ && _) eqn:Far; intros [= <- <-]. apply andb_true_iff in Far as [D K].
        pose proof (model_domain m W Model) as Close. rewrite D in Close. rewrite Q2R_1.
        destruct (Z.eqb_spec k star_node) as [->|Other]; rewrite (at_star _ _ _ _ Exact D).
        + now rewrite Start, distance_sym.
        + now rewrite Spare by (easy || unfold star_node in Other; lia).
    Qed.

    Lemma valuation_is_run : exists T, run model_of (domain W) T (fun i => node (Z.of_nat i)).
    Proof.
      exists (fun i => if constants_of m (name_of_map m i) then map_named W (name_of_map m i) else fun x => x). split.
      - pose proof (model_domain m W Model) as D. simpl. now destruct (is_per_distance m).
      - intros i. simpl. unfold rho_of. destruct (constants_of _ _) as [[rho drift]|] eqn:C.
        + now apply (constants_of_spec _ _ _ _ C).
        + split; [easy|]. intros. rewrite Q2R_1. lra.
      - intros k. apply Complete.
      - simpl. intros k j b. destruct (near_of _) as [[]|] eqn:Near; intros [= <- <-].
        rewrite Z2Nat.id by apply (near_of_earlier _ _ _ Near). now apply near_holds.
      - intros k i w (p & Found & -> & _)%image_is_listed. destruct (Valid _ _ Found) as (_ & [c ->] & Below & _).
        rewrite <- (Nat2Z.id k) at 2. rewrite <- located_as_combination by easy. now apply Complete.
    Qed.
  End FromWorld.

  (** * A run is a valuation *)

  Section FromRun.
    Context {X : NormedSpace} (C : X -> Prop) (T : nat -> X -> X) (y : nat -> X) (N : Z).
    Hypotheses (Run : run model_of C T y) (Maps : check_maps m = Ok tt).

    Let node k := y (Z.to_nat k).

    Definition world_of : World X := {|
      domain := C; map_named := fun name => T (number_of_map m name);
      anchor := node anchor_node; free_start := node (if has_free_start m then start_node else anchor_node);
      fixed_point := node star_node; parameter := fun _ => 0; horizon_value := N |}.

    Lemma located_in_run K v : lies_below K v = true -> located node v = combination (Z.to_nat K) (weight v) y.
    Proof.
      intros Below. rewrite (located_as_combination K) by easy. f_equal. extensionality i. unfold node. now rewrite Nat2Z.id.
    Qed.

    Lemma near_in_run k j b : near_of k = Some (j, b) -> norm (node k -: node j) <= Q2R b.
    Proof.
      intros Near. destruct (near_of_earlier _ _ _ Near). apply (run_near _ _ _ _ Run). simpl.
      now rewrite Z2Nat.id, Near by lia.
    Qed.

    Lemma run_is_lawful : lawful m world_of table node.
    Proof.
      split; [split; simpl; try easy|].
      - now intros ->.
      - intros k name p Found. rewrite (located_in_run k) by apply (Valid _ _ Found).
        now apply (run_image _ _ _ _ Run), image_of_listed.
      - intros k e j Found. split; [|apply Run]. apply near_in_run. unfold near_of. now rewrite Found.
    Qed.

    Lemma world_of_in_model : in_model m world_of.
    Proof.
      split; cbn [world_of domain anchor free_start fixed_point map_named].
      - pose proof (run_domain _ _ _ _ Run) as Domain. simpl in Domain.
        destruct (Bool.bool_dec (is_per_distance m) true) as [D|D%not_true_is_false]; rewrite D in *;
          [|repeat split; apply Domain || apply Run].
        assert (norm (node anchor_node -: node star_node) <= 1 /\ norm (node star_node -: node start_node) <= 1) as [? Free].
        { rewrite <- Q2R_1. split; apply near_in_run; unfold near_of; now rewrite no_start_is_listed, D. }
        rewrite distance_sym in Free. now destruct (has_free_start m).
      - now intros ->.
      - intros l Listed. destruct (check_maps_sound _ _ _ Maps Listed) as (rho & drift & Constants & Values).
        exists (Q2R rho), (Q2R drift). do 2 (split; [apply Values|]). split.
        + pose proof (run_maps _ _ _ _ Run (number_of_map m (map_name l))) as Lipschitz. simpl in Lipschitz.
          unfold rho_of in Lipschitz. now rewrite (name_of_number _ _ _ Constants), Constants in Lipschitz.
        + intros D. destruct (drift_is_listed l D Listed) as [k Found].
          pose proof (at_image _ _ _ _ (proj1 run_is_lawful) _ _ _ Found) as At. rewrite located_single in At.
          cbn [world_of map_named] in At. rewrite <- At. apply near_in_run.
          unfold near_of, is_drift, drift_of. now rewrite Found, D, Constants.
    Qed.
  End FromRun.

  (** * W is the worst case *)

  Variable c : nat -> nat -> R.
  Hypothesis Rule : costs model_of c.

  Definition is_balanced K v := (0 < K)%Z /\ lies_below K v = true /\ weights (Z.to_nat K) (weight v) 0.

  Theorem no_valuation_exceeds {X} (world : World X) node K v : in_model m world -> complete m world table node ->
    is_balanced K v -> norm (located node v) <= W c (Z.to_nat K) (weight v).
  Proof.
    intros Model Complete (Some & Below & Sum). destruct (valuation_is_run world node Model Complete) as [T Run].
    rewrite (located_as_combination K) by easy. apply (norm_le_W model_of_valid Rule _ _ _ _ _ _ Run); [lia|easy].
  Qed.

  Theorem one_valuation_attains N : check_maps m = Ok tt -> exists X (world : World X) node,
    in_model m world /\ horizon_value world = N /\ lawful m world table node /\
    forall K v, is_balanced K v -> norm (located node v) = W c (Z.to_nat K) (weight v).
  Proof.
    intros Maps. destruct (costs_attained model_of_valid Rule) as (X & I & coord & T & y & _ & Run & Attained).
    eexists X, _, _. split; [exact (world_of_in_model _ _ _ N Run Maps)|]. split; [easy|].
    split; [exact (run_is_lawful _ _ _ N Run)|]. intros K v (Some & Below & Sum).
    rewrite (located_in_run y K) by easy. apply Attained; [lia|easy].
  Qed.
End Table.

(** Tables of nodes, which the kinds general and upper share. A valuation puts each node at a point
    of the space. The main lemma completes any choice of inexact values to a valuation. *)

From Fixbound Require Export Sparse.
Local Open Scope R_scope.

(** Every table has the nodes x0, x* and y0, though a model may have no use for the first two. *)
Definition start_node := 0%Z.
Definition star_node := 1%Z.
Definition anchor_node := 2%Z.
Definition first_node := 3%Z.

Inductive Origin := ImageOf (name : text) (p : sparse) | Near (e : Q) (j : Z).

Definition same_origin a b :=
  match a, b with
  | ImageOf f p, ImageOf g q => same_text f g && same_sparse p q
  | Near e j, Near e' j' => same_fraction e e' && Z.eqb j j'
  | _, _ => false
  end.

Lemma same_origin_eq a b : same_origin a b = true -> a = b.
Proof.
  destruct a, b; try easy; simpl; rewrite andb_true_iff.
  - now intros [->%same_text_eq ->%same_sparse_eq].
  - now intros [->%same_fraction_eq ->%Z.eqb_eq].
Qed.

(** * The constants of the maps *)

Definition fraction_of f : option Q :=
  match f with
  | Literal a => if (0 <=? a)%Z then Some (inject_Z a) else None
  | Binary Over (Literal a) (Literal (Zpos b)) => if (0 <=? a)%Z then Some (a # b) else None
  | _ => None
  end.

Lemma fraction_of_spec f q : fraction_of f = Some q ->
  0 <= Q2R q /\ forall X m (W : World X) r, constant_is m W f r <-> r = Q2R q.
Proof.
  unfold fraction_of, constant_is. intros H.
  repeat match type of H with match ?a with _ => _ end = _ => destruct a eqn:?; try discriminate H end;
    injection H as <-; (split; [rewrite <- Q2R_0; apply Qle_Rle; unfold Qle; simpl; lia|]); intros; cbn [means].
  - rewrite Q2R_integer. split; congruence.
  - split.
    + intros (u & v & -> & -> & s & [[_ ->]|[[=] _]] & [= ->]). easy.
    + intros ->. do 2 eexists. do 2 (split; [easy|]). eexists. split; [left|easy]. split; [now apply not_0_IZR|easy].
Qed.

(** The Lipschitz constant and the drift. *)
Definition constants_of (m : Method) name : option (Q * Q) :=
  let? l := find (fun l => same_text (map_name l) name) (maps m) in
  let? rho := fraction_of (map_constant l) in let? drift := fraction_of (map_drift l) in Some (rho, drift).

Lemma constants_of_spec m name rho drift : constants_of m name = Some (rho, drift) ->
  0 <= Q2R rho /\ 0 <= Q2R drift /\ forall X (W : World X), in_model m W ->
  lipschitz (Q2R rho) (domain W) (map_named W name) /\
  (is_per_distance m = true -> norm (map_named W name (fixed_point W) -: fixed_point W) <= Q2R drift).
Proof.
  unfold constants_of. destruct (find _ _) as [l|] eqn:Found; [|easy]. apply find_some in Found as [Listed <-%same_text_eq].
  destruct (fraction_of (map_constant l)) eqn:Rho, (fraction_of (map_drift l)) eqn:Drift; try easy. intros [= <- <-].
  apply fraction_of_spec in Rho as [? Rho], Drift as [? Drift]. do 2 (split; [easy|]). intros X W Model.
  now destruct (model_maps m W Model l Listed) as (r & d & ->%Rho & ->%Drift & ?).
Qed.

(** Each line of a map has constants, and they are those that its name finds. *)
Definition check_maps (m : Method) : result unit :=
  check forallb (fun l => match constants_of m (map_name l), fraction_of (map_constant l), fraction_of (map_drift l) with
                          | Some (rho, drift), Some rho', Some drift' => same_fraction rho rho' && same_fraction drift drift'
                          | _, _, _ => false
                          end) (maps m)
    else Malformed "the constants of a map are not fractions"; Ok tt.

Lemma check_maps_sound m u l : check_maps m = Ok u -> In l (maps m) -> exists rho drift,
  constants_of m (map_name l) = Some (rho, drift) /\
  forall X (W : World X), constant_is m W (map_constant l) (Q2R rho) /\ constant_is m W (map_drift l) (Q2R drift).
Proof.
  unfold check_maps. intros H Listed. succeeded H. apply (proj1 (forallb_forall _ _) Passed) in Listed.
  destruct (constants_of _ _) as [[rho drift]|], (fraction_of (map_constant l)) eqn:Rho,
    (fraction_of (map_drift l)) eqn:Drift; try easy.
  apply andb_true_iff in Listed as [<-%same_fraction_eq <-%same_fraction_eq]. exists rho, drift. split; [easy|].
  split; [now apply (fraction_of_spec _ _ Rho)|now apply (fraction_of_spec _ _ Drift)].
Qed.

(** * Valid tables *)

Definition check_origin (m : Method) (k : Z) (o : Origin) : result unit :=
  check (first_node <=? k)%Z else Malformed "a start is listed as a node";
  match o with
  | ImageOf name p =>
      check (if constants_of m name then true else false) else Malformed "unknown map";
      check lies_below k p else Malformed "a point has weight on a later node";
      check Qeq_bool (total_weight p) 1 else Wrong "the weights of a point do not sum to 1";
      check is_per_distance m || has_no_negative p else Wrong "a weight of a point is negative"; Ok tt
  | Near e j =>
      check ((0 <=? j) && (j <? k))%Z else Malformed "an inexact value is of a later node";
      check negb (is_negative e) else Wrong "an error is negative"; Ok tt
  end.

Definition valid_origin m k o :=
  (3 <= k)%Z /\
  match o with
  | ImageOf name p => (exists c, constants_of m name = Some c) /\ lies_below k p = true /\
      weights (Z.to_nat k) (weight p) 1 /\ (is_per_distance m = false -> forall i, 0 <= weight p i)
  | Near e j => (0 <= j < k)%Z /\ 0 <= Q2R e
  end.

Lemma check_origin_sound m k o u : check_origin m k o = Ok u -> valid_origin m k o.
Proof.
  unfold check_origin, first_node. intros H. succeeded H; (split; [lia|]).
  - split; [destruct (constants_of m name); [eauto|easy]|]. split; [easy|]. split.
    + rewrite <- Q2R_1, <- (equal_sound _ _ Passed3). now apply weights_of_sparse.
    + intros D i. rewrite D in Passed4. now apply weight_nonneg.
  - split; [lia|]. apply Rnot_lt_le. intros N%negative_spec. now rewrite N in Passed2.
Qed.

Definition valid_table m (table : tree Origin) := forall k o, lookup table k = Some o -> valid_origin m k o.

(** Stops at the first fault. *)
Fixpoint check_each {A} (test : A -> result unit) (all : list A) : result unit :=
  match all with [] => Ok tt | a :: rest => let! _ := test a in check_each test rest end.

Lemma check_each_sound {A} test (all : list A) u a : check_each test all = Ok u -> In a all -> test a = Ok tt.
Proof. induction all as [|b rest IH]; [easy|]. simpl. destruct (test b) as [[]|] eqn:B; [|easy]. intros H [<-|]; auto. Qed.

(** The name is made only if it is needed. *)
Definition named_on_failure {A} (name : unit -> text) (r : result A) :=
  match r with Ok _ => r | _ => labelled (name tt) r end.

Lemma named_on_failure_ok {A} name r (a : A) : named_on_failure name r = Ok a -> r = Ok a.
Proof. now destruct r. Qed.

Definition check_table m (name : Z -> text) (table : tree Origin) :=
  check_each (fun '(k, o) => named_on_failure (fun _ => name k) (check_origin m k o)) (entries table).

Lemma check_table_sound m name table u : check_table m name table = Ok u -> valid_table m table.
Proof.
  intros H k o Found%in_entries. apply (check_each_sound _ _ _ _ H), named_on_failure_ok in Found.
  exact (check_origin_sound _ _ _ _ Found).
Qed.

(** * Valuations *)

Lemma recursion_on_nodes {A} (a : A) (F : (Z -> A) -> Z -> A) :
  (forall f g k, (forall j, (0 <= j < k)%Z -> f j = g j) -> F f k = F g k) -> exists f, forall k, f k = F f k.
Proof.
  intros Local. set (stage n := Nat.iter n F (fun _ => a)).
  assert (Stable : forall n n' k, (Z.to_nat k < n)%nat -> (Z.to_nat k < n')%nat -> stage n k = stage n' k).
  { induction n as [|n IH]; intros [|n'] k ? ?; try lia. apply Local. intros. apply IH; lia. }
  exists (fun k => stage (S (Z.to_nat k)) k). intros k. apply Local. intros. apply Stable; lia.
Qed.

Section Valuations.
  Context {X : NormedSpace} (m : Method) (W : World X) (table : tree Origin).
  Implicit Type node : Z -> X.

  Record exact_on_images node : Prop := {
    at_anchor : node anchor_node = anchor W;
    at_start : has_free_start m = true -> node start_node = free_start W;
    at_star : is_per_distance m = true -> node star_node = fixed_point W;
    at_image : forall k name p, lookup table k = Some (ImageOf name p) -> node k = map_named W name (located node p) }.

  Definition keeps_error node k :=
    forall e j, lookup table k = Some (Near e j) -> norm (node k -: node j) <= Q2R e /\ domain W (node k).

  Definition lawful node := exact_on_images node /\ forall k, keeps_error node k.

  (** Even the nodes that the model has no use for are where the costs take them to be. *)
  Definition complete node :=
    lawful node /\ node start_node = free_start W /\ (forall k, domain W (node k)) /\
    forall k, (2 <= k)%Z -> lookup table k = None -> node k = anchor W.

  Definition follows (choice : Z -> option X) node := forall k x, choice k = Some x -> node k = x.

  Hypotheses (Model : in_model m W) (Valid : valid_table m table).

  Lemma point_inside node k name p : lookup table k = Some (ImageOf name p) ->
    (forall j, (0 <= j < k)%Z -> domain W (node j)) -> domain W (located node p).
  Proof.
    intros (_ & _ & Below & [Sum _] & Nonneg)%Valid Inside. pose proof (model_domain m W Model) as D.
    destruct (is_per_distance m); [apply D|]. rewrite (located_as_combination k) by easy.
    apply convex_combination; try easy; auto. intros. apply Inside. lia.
  Qed.

  (** An inexact value that is not chosen is taken to be exact. *)
  Definition filled (choice : Z -> option X) node k : X :=
    match lookup table k with
    | Some (ImageOf name p) => map_named W name (located node p)
    | Some (Near _ j) => match choice k with Some x => x | None => node j end
    | None => if (k =? start_node)%Z then free_start W
              else if (k =? star_node)%Z && is_per_distance m then fixed_point W else anchor W
    end.

  Lemma completion choice :
    (forall k, choice k <> None -> exists e j, lookup table k = Some (Near e j)) ->
    (forall node k, exact_on_images node -> follows choice node -> choice k <> None -> keeps_error node k) ->
    exists node, complete node /\ follows choice node.
  Proof.
    intros Chosen Kept. destruct (recursion_on_nodes zero (filled choice)) as [node Rule].
    { intros f g k Same. unfold filled. destruct (lookup table k) as [[]|] eqn:Found; try easy; apply Valid in Found.
      - f_equal. apply (located_local k); [apply Found|easy].
      - now rewrite Same by apply Found. }
    unfold filled in Rule.
    assert (Starts : forall k, (k < 3)%Z -> lookup table k = None).
    { intros k K. destruct (lookup table k) eqn:Found; [apply Valid in Found as []; lia|easy]. }
    assert (Start : node start_node = free_start W) by now rewrite Rule, Starts.
    assert (Exact : exact_on_images node).
    { split; [now rewrite Rule, Starts|easy|intros D; now rewrite Rule, Starts, D|intros k name p I; now rewrite Rule, I]. }
    assert (Follows : follows choice node).
    { intros k x C. destruct (Chosen k) as (e & j & I); [congruence|]. now rewrite Rule, I, C. }
    assert (Inside : forall k, domain W (node k)).
    { intros k. induction k as [k IH] using (well_founded_ind (Z.lt_wf 0)).
      destruct (lookup table k) as [[name p|e j]|] eqn:Found.
      - rewrite Rule, Found. destruct (Valid _ _ Found) as (_ & [[] Constants%constants_of_spec] & _).
        apply (proj2 (proj2 Constants) X W Model). now apply (point_inside node k name).
      - destruct (choice k) eqn:C; [apply (Kept node k Exact Follows) in Found; easy || congruence|].
        rewrite Rule, Found, C. apply IH, (Valid _ _ Found).
      - rewrite Rule, Found. pose proof (model_domain m W Model) as D.
        destruct (is_per_distance m); [apply D|]. rewrite andb_false_r. now destruct (k =? _)%Z. }
    assert (Spare : forall k, (2 <= k)%Z -> lookup table k = None -> node k = anchor W).
    { intros k K Found. rewrite Rule, Found. unfold start_node, star_node.
      destruct (Z.eqb_spec k 0), (Z.eqb_spec k 1); easy || lia. }
    exists node. split; [|easy]. split; [|easy]. split; [easy|]. intros k.
    destruct (choice k) eqn:C; [apply Kept; easy || congruence|]. intros e j Found. split; [|easy].
    rewrite (Rule k), Found, C, distance_self. apply (Valid _ _ Found).
  Qed.

  Lemma complete_exists : exists node, complete node.
  Proof. destruct (completion (fun _ => None)) as (node & ? & _); [easy..|eauto]. Qed.
End Valuations.

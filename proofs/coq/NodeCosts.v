(** The costs between listed nodes, row by row. Each row is the one that the cost rule of Definitions.v gives. *)

From Fixbound Require Export NodeModel Duality Values.
From Fixbound Require Import Costs.
Local Open Scope R_scope.

(** Row k has the costs from node k to the earlier nodes. *)
Definition Rows := tree (tree Q).

Definition cost_in (rows : Rows) i j : Q :=
  if (i =? j)%Z then 0%Q else
  if (j <? i)%Z then lookup_or 0%Q (lookup_or Empty rows i) j else lookup_or 0%Q (lookup_or Empty rows j) i.

Fixpoint least_of (first : Q) (others : list Q) :=
  match others with [] => first | q :: rest => least_of (smaller first q) rest end.

Lemma least_of_spec others : forall first, least (fun r => In r (map Q2R (first :: others))) (Q2R (least_of first others)).
Proof.
  induction others as [|q rest IH]; intros first; [split; [now left|intros r [<-|[]]; simpl; lra]|].
  destruct (IH (smaller first q)) as [Member Least]. cbn [map In least_of] in *. rewrite Q2R_smaller in *. split.
  - destruct Member as [<-|]; [|auto]. apply Rmin_case; auto.
  - pose proof (Least _ (or_introl eq_refl)). intros r [<-|[<-|]]; [piecewise..|auto].
Qed.

Section Rows.
  Variables (m : Method) (table : tree Origin) (name_of_node : Z -> text).
  (** The d lines after each node. *)
  Variable distances : Z -> list Optimum.

  (** The ties of an image with the point p to the earlier images of its map. *)
  Fixpoint image_ties rows k (rho : Q) p (earlier : list (Z * sparse)) (proofs : list Optimum) : result (list (Z * Q)) :=
    match earlier, proofs with
    | [], _ => Ok []
    | (j, q) :: earlier, e :: proofs =>
        let! _ := named_on_failure (title e) (check_transport (cost_in rows) k (minus p q) e) in
        let! later := image_ties rows k rho p earlier proofs in Ok ((j, reduce (rho * amount e)) :: later)
    | _, [] => malformed "a d line is missing"
    end.

  Definition direct_ties rows k : result (list (Z * Q)) :=
    match lookup table k with
    | Some (ImageOf name p) =>
        let earlier := images_before table name k in
        if existsb (fun e => same_sparse (snd e) p) earlier
        then Refused Wrong (name_of_node k ++ ascii ": an earlier node is the image of the same point")
        else image_ties rows k (rho_of m name) p earlier (distances k)
    | _ => Ok []
    end.

  Definition offers rows (ties : list (Z * Q)) q : list Q :=
    (if is_per_distance m then [] else [1%Q]) ++ map (fun '(j, b) => b + cost_in rows j q)%Q ties.

  (** Between two images of one map the direct tie is the least, which saves a factor of k in time. *)
  Definition new_cost rows (direct : tree Q) ties q : Q :=
    match lookup direct q with
    | Some b => if is_per_distance m then b else smaller 1 b
    | None => match offers rows ties q with [] => 0%Q | first :: others => reduce (least_of first others) end
    end.

  Definition add_row (rows : Rows) k : result Rows :=
    let! direct := direct_ties rows k in
    let ties := match near_of m table k with Some tie => tie :: direct | None => direct end in
    Ok (put rows k (tabulate (new_cost rows (tree_of direct) ties) (range 0 (k - 1)))).

  (** The costs between the first K nodes. *)
  Definition all_rows (K : Z) : result (Z * Rows) :=
    Z.iter K (fun before => let! (k, rows) := before in let! rows := add_row rows k in Ok ((k + 1)%Z, rows))
      (Ok (0%Z, Empty)).

  Hypotheses (Valid : valid_table m table) (Drifts : check_drifts m table = Ok tt).
  Notation M := (model_of m table).
  Variable c : nat -> nat -> R.
  Hypothesis Rule : costs M c.

  Let valid := model_of_valid m table Valid Drifts.
  Let metric := costs_pseudometric valid Rule.

  Section OneRow.
    Variables (rows : Rows) (k : Z).
    Hypotheses (Positive : (0 <= k)%Z) (Agree : agrees (cost_in rows) k c).

    Lemma image_ties_sound rho p earlier : (0 < k)%Z ->
      forall proofs ties, image_ties rows k rho p earlier proofs = Ok ties ->
      forall j r, (exists b, In (j, b) ties /\ r = Q2R b) <->
                  exists q, In (j, q) earlier /\ r = Q2R rho * gap c (Z.to_nat k) (weight p) (weight q).
    Proof.
      intros K. induction earlier as [|[i q] earlier IH]; intros proofs ties H j r.
      { injection H as <-. split; now intros (? & [] & _). }
      destruct proofs as [|e proofs]; [easy|]. cbn [image_ties] in H. succeeded H. injection H as <-.
      apply named_on_failure_ok, (check_transport_sound _ _ (metric _) K Agree) in Passed as (_ & _ & Amount).
      rewrite weight_minus in Amount. specialize (IH _ _ Passed0 j r).
      assert (Here : Q2R (reduce (rho * amount e)) = Q2R rho * gap c (Z.to_nat k) (weight p) (weight q))
        by now rewrite Q2R_reduce, Q2R_mult, Amount.
      split.
      - intros (b & [[= <- <-]|Later] & E); [exists q; split; [now left|congruence]|].
        destruct (proj1 IH) as (x & ? & ?); [eauto|]. exists x. split; [now right|easy].
      - intros (b & [[= <- <-]|Later] & E); [eexists; split; [now left|congruence]|].
        destruct (proj2 IH) as (x & ? & ?); [eauto|]. exists x. split; [now right|easy].
    Qed.

    Definition is_image_tie j r := exists i p q, (0 <= j < k)%Z /\ image M (Z.to_nat k) = Some (i, p) /\
      image M (Z.to_nat j) = Some (i, q) /\ r = constant M i * gap c (Z.to_nat k) p q.

    Lemma direct_ties_sound ties : direct_ties rows k = Ok ties ->
      forall j r, (exists b, In (j, b) ties /\ r = Q2R b) <-> is_image_tie j r.
    Proof.
      unfold direct_ties, is_image_tie. intros H j r. destruct (lookup table k) as [[name p|]|] eqn:Found.
      2,3: injection H as <-; split; [now intros (? & [] & _)|];
        intros (i & p & q & _ & (? & F & _)%(image_is_listed _ _ Valid) & _);
        now rewrite Z2Nat.id, Found in F.
      cbv zeta in H. succeeded H. destruct (Valid _ _ Found) as [K _].
      rewrite (image_ties_sound _ _ _ ltac:(lia) _ _ H), (image_of_listed _ _ Valid _ _ _ Found). cbn [constant model_of].
      pose proof (listed_name _ _ Valid _ _ _ Found) as Name. split.
      - intros (q & [J Earlier%(image_of_listed _ _ Valid)]%in_images_before & ->).
        exists (number_of_map m name), (weight p), (weight q). now rewrite Name.
      - intros (i & ? & ? & J & [= <- <-] & (q & Earlier & -> & _)%(image_is_listed _ _ Valid) & ->).
        rewrite Name, Z2Nat.id in * by lia. exists q. now rewrite in_images_before.
    Qed.

    Variable direct : list (Z * Q).
    Hypothesis Direct : direct_ties rows k = Ok direct.
    Let ties := match near_of m table k with Some tie => tie :: direct | None => direct end.

    Lemma in_ties j b : In (j, b) ties <-> near_of m table k = Some (j, b) \/ In (j, b) direct.
    Proof. unfold ties. destruct (near_of m table k); simpl; intuition congruence. Qed.

    Lemma listed_tie_is_tie j b : In (j, b) ties -> (0 <= j < k)%Z /\ tie M c (Z.to_nat k) (Z.to_nat j) (Q2R b).
    Proof.
      intros [Near|Image]%in_ties.
      - split; [apply (near_of_earlier _ _ Valid _ _ _ Near)|]. left. simpl. now rewrite Z2Nat.id, Near.
      - destruct (proj1 (direct_ties_sound _ Direct j (Q2R b))) as (i & p & q & J & A & B & ->); [eauto|].
        split; [easy|]. apply (image_tie valid); auto. lia.
    Qed.

    Lemma tie_is_listed j r : tie M c (Z.to_nat k) j r -> exists i b, In (i, b) ties /\ j = Z.to_nat i /\ r = Q2R b.
    Proof.
      intros Tie. pose proof (tie_earlier valid _ _ _ _ Tie).
      destruct (tie_cases valid c _ _ _ _ (metric _) (le_n _) Tie) as [Near|(i & p & q & A & B & E)].
      - simpl in Near. rewrite Z2Nat.id in Near by easy. destruct (near_of m table k) as [[i b]|] eqn:Found in Near; [|easy].
        injection Near as <- <-. exists i, b. rewrite in_ties. auto.
      - destruct (proj2 (direct_ties_sound _ Direct (Z.of_nat j) r)) as (b & ? & ?).
        { exists i, p, q. rewrite Nat2Z.id. split; [lia|easy]. }
        exists (Z.of_nat j), b. rewrite in_ties, Nat2Z.id. auto.
    Qed.

    Lemma offers_complete q r : (0 <= q < k)%Z ->
      In r (map Q2R (offers rows ties q)) <-> offer M c (Z.to_nat k) (Z.to_nat q) r.
    Proof.
      intros Q. unfold offers, offer. rewrite map_app, in_app_iff, map_map, (in_map_iff _ ties). apply ZifyClasses.or_morph.
      { simpl. destruct (is_per_distance m); simpl; rewrite ?Q2R_1; intuition congruence. }
      split.
      - intros ([j b] & <- & [J Tie]%listed_tie_is_tie). rewrite Q2R_plus, Agree by easy. eauto.
      - intros (? & ? & (j & b & Listed & -> & ->)%tie_is_listed & ->). exists (j, b).
        now rewrite Q2R_plus, Agree by (easy || apply (listed_tie_is_tie _ _ Listed)).
    Qed.

    Lemma new_cost_sound q : (0 <= q < k)%Z -> Q2R (new_cost rows (tree_of direct) ties q) = c (Z.to_nat k) (Z.to_nat q).
    Proof.
      intros Q. unfold new_cost. destruct (lookup (tree_of direct) q) as [b|] eqn:Found.
      - apply lookup_tree_of in Found.
        destruct (proj1 (direct_ties_sound _ Direct q (Q2R b))) as (i & p & p' & _ & A & B & E); [eauto|].
        rewrite (image_costs valid Rule (Z.to_nat k) i _ _ p p'), <- E by (easy || lia). unfold capped. simpl.
        destruct (is_per_distance m); simpl; now autorewrite with real.
      - destruct (proj2 (proj2 Rule) (Z.to_nat k) (Z.to_nat q)) as [Offered Least]; [lia|].
        setoid_rewrite <- (fun r => offers_complete q r Q) in Least. apply (offers_complete _ _ Q) in Offered.
        destruct (offers rows ties q) as [|first others]; [easy|]. rewrite Q2R_reduce.
        now apply (least_unique _ _ _ (least_of_spec others first)).
    Qed.
  End OneRow.

  Lemma add_row_sound rows k rows' : (0 <= k)%Z -> agrees (cost_in rows) k c -> add_row rows k = Ok rows' ->
    agrees (cost_in rows') (k + 1) c.
  Proof.
    unfold add_row. intros K Agree H. succeeded H. injection H as <-. set (rows' := put rows k _).
    assert (Below : forall i j, (0 <= j < i)%Z -> (i <= k)%Z ->
                    Q2R (lookup_or 0%Q (lookup_or Empty rows' i) j) = c (Z.to_nat i) (Z.to_nat j)).
    { intros i j J I. unfold rows', lookup_or at 2. rewrite lookup_put. destruct (Z.eqb_spec i k) as [->|].
      - unfold lookup_or. rewrite lookup_tabulate by (apply in_range; lia). now apply new_cost_sound.
      - rewrite <- Agree by lia. unfold cost_in. now rewrite (proj2 (Z.eqb_neq i j)), (proj2 (Z.ltb_lt j i)) by lia. }
    intros i j I J. unfold cost_in. destruct (Z.eqb_spec i j) as [->|]; [now rewrite Q2R_0, (proj1 Rule)|].
    destruct (Z.ltb_spec j i); [|rewrite (proj1 (proj2 Rule))]; apply Below; lia.
  Qed.

  Theorem all_rows_sound K k rows : all_rows K = Ok (k, rows) -> (0 <= k)%Z /\ agrees (cost_in rows) k c.
  Proof.
    unfold all_rows. rewrite iter_as_nat. revert k rows. induction (Z.to_nat K) as [|n IH]; intros k rows H.
    - injection H as <- <-. split; [easy|]. intros i j. lia.
    - cbn [Nat.iter nat_rect] in H.
      destruct (nat_rect _ _ _ n) as [[before old]|] eqn:Before in H; [|easy]. destruct (IH _ _ Before).
      succeeded H. injection H as <- <-. split; [lia|now apply (add_row_sound old)].
  Qed.
End Rows.

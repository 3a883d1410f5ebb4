(** The costs of the kind upper. A recipe gives a cost from the costs of other pairs. With the true distances
    in place of those costs, and no rounding, each recipe is a true bound. Since a recipe only grows with its
    costs, every cost that is derived is true, in whatever order that happens. *)

From Fixbound Require Export Masses NodeModel.
Local Open Scope Z_scope.

(** [Affine a b r] is a r + b, rounded up. *)
Inductive recipe :=
| Units (z : Z) | Paid (moves : list Move) | Both (r s : recipe) | Lesser (r s : recipe) | Affine (a b : Q) (r : recipe).

(** The costs so far, by the later node and then the earlier one. *)
Definition Memo := tree (tree Z).

Definition recalled (memo : Memo) i j := if i =? j then Some 0 else if i <? j then lookup2 memo j i else lookup2 memo i j.

Definition ceiling_of (q : Q) := - floor_of (- q).

Fixpoint paid_onto memo (moves : list Move) (so_far : Z) : option Z :=
  match moves with
  | [] => Some so_far
  | (s, t, z) :: rest => let? cost := recalled memo s t in paid_onto memo rest (so_far + Z.abs z * cost)
  end.

(** There is none while a cost is missing. *)
Fixpoint worth memo r : option Z :=
  match r with
  | Units z => Some z
  | Paid moves => paid_onto memo moves 0
  | Both r s => let? y := worth memo r in let? z := worth memo s in Some (y + z)
  | Lesser r s => let? y := worth memo r in let? z := worth memo s in Some (Z.min y z)
  | Affine a b r => let? z := worth memo r in if is_negative a then None else Some (ceiling_of (a * inject_Z z + b))
  end.

Fixpoint lacking memo r (later : list (Z * Z)) :=
  match r with
  | Units _ => later
  | Paid moves => fold_left (fun later '(s, t, _) => if recalled memo s t then later else (Z.max s t, Z.min s t) :: later)
      moves later
  | Both r s | Lesser r s => lacking memo r (lacking memo s later)
  | Affine _ _ r => lacking memo r later
  end.

(** [step] is repeated up to 2^depth times, until the state is done. *)
Fixpoint repeated {A} (depth : nat) (step : A -> result A) (is_done : A -> bool) (a : A) : result A :=
  if is_done a then Ok a else
  match depth with O => step a | S depth => let! b := repeated depth step is_done a in repeated depth step is_done b end.

Lemma repeated_keeps {A} (P : A -> Prop) step is_done depth : (forall a b, P a -> step a = Ok b -> P b) ->
  forall a b, P a -> repeated depth step is_done a = Ok b -> P b.
Proof.
  intros Step. induction depth as [|depth IH]; intros a b Holds H; cbn [repeated] in H; succeeded H; try congruence; eauto.
Qed.

Definition rounded_points U := tree_map (fun o => round_down U 1 match o with ImageOf _ p => p | Near _ _ => [] end).

Section Rules.
  Variables (m : Method) (table : tree Origin) (unit : positive) (points : tree Rounded).
  (** The moves of the line "d J K", given K and J. *)
  Variable listed_for : Z -> Z -> list ListedMove.
  Notation U := (Zpos unit).

  Definition is_node_of name k :=
    match match lookup table k with Some (Near _ j) => lookup table j | other => other end with
    | Some (ImageOf other _) => same_text other name
    | _ => false
    end.

  Definition sweeps := map (fun l => is_node_of (map_name l)) (maps m) ++ [fun _ => true].

  Definition in_units moves := Affine (1 # unit) 0 (Paid moves).

  (** B(p, q) *)
  Definition apart listed (p q : Rounded) : result recipe :=
    let! moves := all_moves listed sweeps (whole_part p) (whole_part q) in
    Ok (Both (in_units moves) (Both (in_units (to_anchor (cut_nodes p))) (in_units (to_anchor (cut_nodes q))))).

  Definition cap r := if is_per_distance m then r else Lesser r (Units U).
  Definition point_of k := lookup_or (round_down U 0 []) points k.

  Definition through_image (e : Q) image other := cap (Affine 1 (inject_Z U * e) (Paid [(image, other, 1)])).

  (** h(k), for a node that is no inexact value. *)
  Definition to_star k : result recipe :=
    match lookup table k with
    | Some (ImageOf name _) => let! r := apart (listed_for k star_node) (point_of k) (round_down U 1 (single star_node)) in
                               Ok (Affine (rho_of m name) (inject_Z U * drift_of m name) r)
    | Some (Near _ _) => malformed "an inexact value has no point"
    | None => check 0 <=? k else Malformed "there is no such node"; Ok (Units U)
    end.

  Definition unrelated j i : result recipe :=
    if negb (is_per_distance m) then Ok (Units U) else if i =? star_node then to_star j else if j =? star_node then to_star i
    else Ok (Paid [(j, star_node, 1); (i, star_node, 1)]).

  (** c(j, i), where j is the later node. *)
  Definition recipe_of j i : result recipe :=
    match lookup table j, lookup table i with
    | Some (Near e image), _ => Ok (through_image e image i)
    | _, Some (Near e image) => Ok (through_image e image j)
    | Some (ImageOf name _), Some (ImageOf other _) =>
        if same_text name other
        then let! r := apart (listed_for j i) (point_of j) (point_of i) in Ok (cap (Affine (rho_of m name) 0 r))
        else unrelated j i
    | _, _ => unrelated j i
    end.

  (** The chain of needs is as long as the run, too long for the machine's stack. So the wanted pairs are in a list. *)
  Definition derive_next (now : Memo * list (Z * Z)) : result (Memo * list (Z * Z)) :=
    match now with
    | (_, []) => Ok now
    | (memo, ((j, i) :: rest) as wanted) =>
        if lookup2 memo j i then Ok (memo, rest) else
        let! r := recipe_of j i in
        Ok match worth memo r with Some z => (put2 memo j i z, rest) | None => (memo, lacking memo r wanted) end
    end.

  Definition doublings := 60%nat.

  (** Derives the costs that the recipe needs. *)
  Definition prepare (memo : Memo) r : result Memo :=
    let! (memo, _) := repeated doublings derive_next (fun now => if snd now then true else false)
                               (memo, lacking memo r []) in Ok memo.

  Definition norm_recipe listed (v : sparse) : result recipe :=
    check is_zero (total_weight v) else Wrong "the weights of a norm do not sum to 0";
    apart listed (round_down U 0 v) (round_down U 0 []).

  (** * Soundness *)

  Local Open Scope R_scope.
  Context {X : NormedSpace} (W : World X) (node : Z -> X).

  Definition true_memo (memo : Memo) := forall j i z, lookup2 memo j i = Some z -> IZR U * norm (node j -: node i) <= IZR z.

  Fixpoint ideal r : R :=
    match r with
    | Units z => IZR z
    | Paid moves => IZR U * effort node moves
    | Both r s => ideal r + ideal s
    | Lesser r s => Rmin (ideal r) (ideal s)
    | Affine a b r => Q2R a * ideal r + Q2R b
    end.

  (** The recipe bounds the norm of x. *)
  Definition bounds_norm r (x : X) := IZR U * norm x <= ideal r.

  Let U_positive : 0 < IZR U := IZR_lt 0 U eq_refl.

  Lemma paid_onto_sound memo moves : true_memo memo -> forall so_far z, paid_onto memo moves so_far = Some z ->
    IZR so_far + IZR U * effort node moves <= IZR z.
  Proof.
    intros Truth. induction moves as [|[[s t] y] rest IH]; cbn [paid_onto effort]; intros so_far z H;
      [injection H as ->; lra|].
    destruct (recalled memo s t) as [cost|] eqn:Recalled; [|easy]. apply IH in H. rewrite plus_IZR, mult_IZR in H.
    assert (IZR U * norm (node s -: node t) <= IZR cost).
    { unfold recalled in Recalled.
      destruct (Z.eqb_spec s t) as [->|]; [injection Recalled as <-; rewrite distance_self; lra|].
      destruct (s <? t)%Z; [rewrite distance_sym|]; auto. }
    pose proof (IZR_le _ _ (Z.abs_nonneg y)). nra.
  Qed.

  Lemma worth_sound memo r : true_memo memo -> forall z, worth memo r = Some z -> ideal r <= IZR z.
  Proof.
    intros Truth. induction r as [y|moves|r IHr s IHs|r IHr s IHs|a b r IH]; cbn [worth ideal]; intros z H.
    - injection H as ->. lra.
    - apply paid_onto_sound in H; [lra|easy].
    - destruct (worth memo r), (worth memo s); try easy. injection H as <-. rewrite plus_IZR. auto using Rplus_le_compat.
    - destruct (worth memo r), (worth memo s); try easy. injection H as <-.
      specialize (IHr _ eq_refl). specialize (IHs _ eq_refl). apply Z.min_case; piecewise.
    - destruct (worth memo r) as [y|]; [specialize (IH _ eq_refl)|easy]. destruct (is_negative a) eqn:Sign; [easy|].
      injection H as <-. assert (0 <= Q2R a) by (apply Rnot_lt_le; intros N%negative_spec; congruence).
      unfold ceiling_of. rewrite opp_IZR. destruct (floor_of_spec (- (a * inject_Z y + b))) as [Floor _].
      autorewrite with real in Floor. nra.
  Qed.

  Lemma ideal_in_units moves : ideal (in_units moves) = effort node moves.
  Proof. unfold in_units. cbn [ideal]. unfold Q2R. cbn [Qnum Qden]. field. lra. Qed.

  (** U (x - y) is what the moves carry, plus what rounding took from x, minus what it took from y. *)
  Lemma apart_sound listed p q r x y : apart listed p q = Ok r -> rounds node U x p -> rounds node U y q ->
    bounds_norm r (x -: y).
  Proof.
    unfold apart, rounds, bounds_norm. intros H P Q.
    destruct (all_moves _ _ _ _) as [moves|] eqn:Moves; [injection H as <-|easy].
    cbn [ideal]. rewrite !ideal_in_units. pose proof (carried_at_most node moves) as Carried.
    rewrite (all_moves_sound node _ _ _ _ _ Moves) in Carried. rewrite distance_sym in Q.
    pose proof (distance_triangle (IZR U *: x) (placed node (whole_part p)) (IZR U *: y)).
    pose proof (distance_triangle (placed node (whole_part p)) (placed node (whole_part q)) (IZR U *: y)).
    enough (IZR U * norm (x -: y) = norm (IZR U *: x -: IZR U *: y)) by lra.
    rewrite <- (Rabs_pos_eq (IZR U)), <- norm_scale at 1 by lra. f_equal. coefficients.
  Qed.

  Theorem norm_recipe_sound listed v r : norm_recipe listed v = Ok r -> bounds_norm r (located node v).
  Proof.
    unfold norm_recipe. intros H. destruct (is_zero_spec (total_weight v)); [|easy].
    replace (located node v) with (located node v -: located node []) by (cbn [located]; coefficients).
    apply (apart_sound _ _ _ _ _ _ H); apply round_down_sound; [easy|apply Q2R_0].
  Qed.

  Hypotheses (Model : in_model m W) (Valid : valid_table m table) (Complete : complete m W table node).
  Hypothesis Points : points = rounded_points U table.

  Lemma point_of_rounds k name p : lookup table k = Some (ImageOf name p) -> rounds node U (located node p) (point_of k).
  Proof.
    intros Found. unfold point_of, lookup_or. rewrite Points. unfold rounded_points. rewrite lookup_map, Found.
    apply round_down_sound. destruct (Valid _ _ Found) as (_ & _ & Below & [<- _] & _). symmetry.
    now apply weights_of_sparse.
  Qed.

  Lemma within_diameter j i : is_per_distance m = false -> bounds_norm (Units U) (node j -: node i).
  Proof.
    intros D. pose proof (model_domain m W Model) as Domain. rewrite D in Domain.
    enough (norm (node j -: node i) <= 1) by (red; simpl; nra). apply Domain; apply Complete.
  Qed.

  Lemma cap_sound r j i : bounds_norm r (node j -: node i) -> bounds_norm (cap r) (node j -: node i).
  Proof.
    unfold cap. pose proof (within_diameter j i) as Diameter. destruct (is_per_distance m); [easy|].
    intros Bound. apply Rmin_glb; [exact Bound|now apply Diameter].
  Qed.

  Lemma bounds_either_way r (x y : X) : bounds_norm r (x -: y) -> bounds_norm r (y -: x).
  Proof. unfold bounds_norm. now rewrite distance_sym. Qed.

  Lemma through_image_sound k e image other : lookup table k = Some (Near e image) ->
    bounds_norm (through_image e image other) (node k -: node other).
  Proof.
    intros [Error _]%(proj2 (proj1 Complete)). apply cap_sound. red. cbn [ideal effort Z.abs]. autorewrite with real.
    pose proof (distance_triangle (node k) (node image) (node other)). nra.
  Qed.

  (** An image is at most L times as far from the image of y as its point is from y. *)
  Lemma image_moves_little k name p y r : lookup table k = Some (ImageOf name p) -> domain W y ->
    bounds_norm r (located node p -: y) ->
    IZR U * norm (node k -: map_named W name y) <= Q2R (rho_of m name) * ideal r.
  Proof.
    intros Found Inside Apart. rewrite (at_image _ _ _ _ (proj1 (proj1 Complete)) _ _ _ Found).
    destruct (Valid _ _ Found) as (_ & [[rho drift] Constants] & _). unfold rho_of. rewrite Constants.
    destruct (constants_of_spec _ _ _ _ Constants) as (Sign & _ & Maps). destruct (Maps X W Model) as [[_ Lipschitz] _].
    assert (Point : domain W (located node p))
      by (apply (point_inside m W table Model Valid _ _ _ _ Found); intros; apply Complete).
    specialize (Lipschitz _ _ Point Inside). red in Apart. nra.
  Qed.

  Lemma to_star_sound k r : is_per_distance m = true -> to_star k = Ok r -> bounds_norm r (node k -: node star_node).
  Proof.
    intros D H. pose proof (model_domain m W Model) as Domain. rewrite D in Domain.
    pose proof (at_star _ _ _ _ (proj1 (proj1 Complete)) D) as Star.
    unfold to_star in H. destruct (lookup table k) as [[name p|]|] eqn:Found; [|easy|]; succeeded H; injection H as <-; red;
      cbn [ideal].
    - apply (apart_sound _ _ _ _ (located node p) (located node (single star_node))) in Passed;
        [|now apply (point_of_rounds k name)|now apply round_down_sound, Q2R_1].
      rewrite located_single, Star in *. apply (image_moves_little _ _ _ _ _ Found (proj1 Domain _)) in Passed.
      destruct (Valid _ _ Found) as (_ & [[rho drift] Constants] & _). unfold drift_of.
      rewrite Constants, Q2R_mult, Q2R_integer.
      pose proof (proj2 (proj2 (proj2 (constants_of_spec _ _ _ _ Constants)) X W Model) D).
      pose proof (distance_triangle (node k) (map_named W name (fixed_point W)) (fixed_point W)). nra.
    - enough (norm (node k -: node star_node) <= 1) by nra. destruct Complete as (_ & Start & _ & Spare).
      assert (k = start_node \/ k = star_node \/ (2 <= k)%Z) as [->|[->|]] by (unfold start_node, star_node; lia).
      + now rewrite Start, Star.
      + rewrite distance_self. lra.
      + now rewrite Star, Spare.
  Qed.

  Lemma unrelated_sound j i r : unrelated j i = Ok r -> bounds_norm r (node j -: node i).
  Proof.
    unfold unrelated. destruct (is_per_distance m) eqn:D; cbn [negb]; [|intros [= <-]; now apply within_diameter].
    destruct (Z.eqb_spec i star_node) as [->|_]; [now apply to_star_sound|].
    destruct (Z.eqb_spec j star_node) as [->|_]; [intros; now apply bounds_either_way, to_star_sound|].
    intros [= <-]. red. cbn [ideal effort Z.abs]. rewrite (distance_sym (node i)).
    pose proof (distance_triangle (node j) (node star_node) (node i)). nra.
  Qed.

  Theorem recipe_of_sound j i r : recipe_of j i = Ok r -> bounds_norm r (node j -: node i).
  Proof.
    unfold recipe_of. destruct (lookup table j) as [[name p|]|] eqn:Later; [| intros [= <-]; now apply through_image_sound|];
      destruct (lookup table i) as [[other q|]|] eqn:Earlier; try apply unrelated_sound;
      try (intros [= <-]; now apply bounds_either_way, through_image_sound).
    (* Two images. *)
    destruct (same_text_spec name other) as [<-|]; [|apply unrelated_sound]. intros H. succeeded H. injection H as <-.
    apply cap_sound. red. cbn [ideal]. rewrite Q2R_0, Rplus_0_r, (at_image _ _ _ _ (proj1 (proj1 Complete)) _ _ _ Earlier).
    apply (image_moves_little _ _ _ _ _ Later).
    - apply (point_inside m W table Model Valid _ _ _ _ Earlier). intros. apply Complete.
    - eauto using apart_sound, point_of_rounds.
  Qed.

  Lemma derive_next_sound now next : true_memo (fst now) -> derive_next now = Ok next -> true_memo (fst next).
  Proof.
    destruct now as [memo [|[j i] rest]]; cbn [derive_next fst]; intros Truth H; succeeded H; injection H as <-; try easy.
    destruct (worth memo _) as [z|] eqn:Worth; [|easy]. intros j' i' y. cbn [fst]. rewrite lookup2_put2.
    destruct (Z.eqb_spec j' j) as [->|], (Z.eqb_spec i' i) as [->|]; try apply Truth. intros [= <-].
    exact (Rle_trans _ _ _ (recipe_of_sound _ _ _ Passed0) (worth_sound _ _ Truth _ Worth)).
  Qed.

  Theorem prepare_sound memo r memo' : true_memo memo -> prepare memo r = Ok memo' -> true_memo memo'.
  Proof.
    unfold prepare. intros Truth H. destruct (repeated _ _ _ _) as [[found wanted]|] eqn:Derived; [injection H as <-|easy].
    now apply (repeated_keeps (fun now => true_memo (fst now)) _ _ _ derive_next_sound) in Derived.
  Qed.
End Rules.

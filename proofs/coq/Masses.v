(** Vectors in whole units of 1/U, and the moves that take one to 0, as in docs/upper.md. No cost is known
    here. Each step keeps the vector equal to what is left plus the moves so far. *)

From Fixbound Require Export Nodes.
Local Open Scope Z_scope.

(** By rising node, with no 0. As in Sparse.v, no lemma relies on that. *)
Definition masses := list (Z * Z).

Definition with_mass k z (v : masses) : masses := if z =? 0 then v else (k, z) :: v.

Fixpoint merged (u : masses) : masses -> masses :=
  fix onto v :=
    match u, v with
    | [], _ => v
    | _, [] => u
    | (j, y) :: u', (k, z) :: v' =>
        if j <? k then (j, y) :: merged u' v else if j =? k then with_mass j (y + z) (merged u' v') else (k, z) :: onto v'
    end.

Definition negated (v : masses) : masses := map (fun '(k, z) => (k, - z)) v.
Definition add_mass k z v := merged (with_mass k z []) v.

Fixpoint mass_at (v : masses) k :=
  match v with [] => 0 | (j, z) :: v => if j <? k then mass_at v k else if j =? k then z else 0 end.

(** A mass that went from one node to the other; in a sweep a negative one went back. *)
Definition Move := (Z * Z * Z)%type.

(** What is left, and the moves so far. *)
Definition Moving := (masses * list Move)%type.

(** A move of the file. Without a mass it takes as much as both nodes have left. *)
Definition ListedMove := (Z * Z * option Z)%type.

Definition move_listed (now : Moving) (listed : ListedMove) : Moving :=
  let '(v, moves) := now in let '(s, t, given) := listed in
  let z := match given with Some z => z | None => Z.max 0 (Z.min (mass_at v s) (- mass_at v t)) end in
  if z =? 0 then now else (add_mass s (- z) (add_mass t z v), (s, t, z) :: moves).

(** The nested rule, for node j with the mass z and a stack. *)
Fixpoint settle j z (stack : masses) (moves : list Move) : Moving :=
  match stack with
  | (k, y) :: below =>
      if (0 <? z) && (y <? 0) || (z <? 0) && (0 <? y) then
        if Z.abs y <=? Z.abs z then settle j (z + y) below ((k, j, y) :: moves)
        else ((k, y + z) :: below, (j, k, z) :: moves)
      else (with_mass j z stack, moves)
  | [] => (with_mass j z [], moves)
  end.

Definition sweep (now : Moving) (takes : Z -> bool) : Moving :=
  let '(taken, others) := partition (fun e => takes (fst e)) (fst now) in
  let '(stack, moves) := fold_left (fun '(stack, moves) '(j, z) => settle j z stack moves) taken ([], snd now) in
  (merged (rev' stack) others, moves).

Definition all_moves (listed : list ListedMove) (sweeps : list (Z -> bool)) (p q : masses) : result (list Move) :=
  let '(rest, moves) := fold_left sweep sweeps (fold_left move_listed listed (merged p (negated q), [])) in
  check (if rest then true else false) else Wrong "the weights of a norm do not sum to 0"; Ok moves.

(** * Rounding *)

(** The nodes that lost a fraction are cut. *)
Record Rounded := { whole_part : masses; cut_nodes : list Z }.

(** Without y0, and with the sum of the masses. *)
Fixpoint floors (U : Z) (p : sparse) : masses * list Z * Z :=
  match p with
  | [] => ([], [], 0)
  | (k, q) :: rest =>
      let '(v, cut, total) := floors U rest in
      if k =? anchor_node then (v, cut, total) else
      let '(z, remainder) := Z.div_eucl (U * Qnum q) (Zpos (Qden q)) in
      (with_mass k z v, if remainder =? 0 then cut else k :: cut, total + z)
  end.

(** [weights] is the sum of the weights of p. *)
Definition round_down U (weights : Z) p : Rounded :=
  let '(v, cut, total) := floors U p in {| whole_part := add_mass anchor_node (U * weights - total) v; cut_nodes := cut |}.

Local Open Scope R_scope.

Section Placed.
  Context {X : NormedSpace} (node : Z -> X).

  Fixpoint placed (v : masses) : X := match v with [] => zero | (k, z) :: v => IZR z *: node k +: placed v end.

  Fixpoint carried (moves : list Move) : X :=
    match moves with [] => zero | (s, t, z) :: rest => IZR z *: (node s -: node t) +: carried rest end.

  Definition whole (now : Moving) := placed (fst now) +: carried (snd now).

  Lemma placed_with k z v : placed (with_mass k z v) = IZR z *: node k +: placed v.
  Proof. unfold with_mass. destruct (Z.eqb_spec z 0) as [->|]; [coefficients|easy]. Qed.

  Lemma placed_merged u : forall v, placed (merged u v) = placed u +: placed v.
  Proof.
    induction u as [|[j y] u IH]; [intros []; cbn [merged]; change (placed []) with (zero : X); coefficients|].
    induction v as [|[k z] v IHv]; [cbn [merged placed]; coefficients|]. cbn [merged] in *.
    destruct (j <? k)%Z; [|destruct (Z.eqb_spec j k) as [->|]].
    - cbn [placed]. rewrite IH. cbn [placed]. coefficients.
    - rewrite placed_with, IH, plus_IZR. cbn [placed]. coefficients.
    - cbn [placed] in *. rewrite IHv. coefficients.
  Qed.

  Lemma placed_negated v : placed (negated v) = -1 *: placed v.
  Proof. unfold negated. induction v as [|[k z] v IH]; cbn [map placed]; rewrite ?IH, ?opp_IZR; coefficients. Qed.

  Lemma placed_add k z v : placed (add_mass k z v) = IZR z *: node k +: placed v.
  Proof. unfold add_mass. rewrite placed_merged, placed_with. cbn [placed]. coefficients. Qed.

  Lemma placed_reversed u : forall v, placed (rev_append u v) = placed u +: placed v.
  Proof. induction u as [|[k z] u IH]; intros v; cbn [rev_append]; rewrite ?IH; cbn [placed]; coefficients. Qed.

  Lemma placed_partition test v : placed v = placed (fst (partition test v)) +: placed (snd (partition test v)).
  Proof.
    induction v as [|[k z] v IH]; cbn [partition placed fst snd]; [coefficients|]. rewrite IH.
    destruct (partition test v), (test (k, z)); cbn [placed fst snd]; coefficients.
  Qed.

  Lemma move_listed_keeps now listed : whole (move_listed now listed) = whole now.
  Proof.
    destruct now as [v moves], listed as [[s t] given]. cbn [move_listed]. destruct (_ =? 0)%Z; [easy|].
    unfold whole. cbn [fst snd carried]. rewrite !placed_add, opp_IZR. coefficients.
  Qed.

  Lemma settle_keeps j stack : forall z moves, whole (settle j z stack moves) = IZR z *: node j +: whole (stack, moves).
  Proof.
    induction stack as [|[k y] below IH]; intros z moves; cbn [settle]; [|destruct (_ || _); [destruct (_ <=? _)%Z|]];
      rewrite ?IH; unfold whole; cbn [fst snd]; rewrite ?placed_with; cbn [placed carried]; rewrite ?plus_IZR; coefficients.
  Qed.

  Lemma sweep_keeps now takes : whole (sweep now takes) = whole now.
  Proof.
    unfold sweep. unfold whole at 2. rewrite (placed_partition (fun e => takes (fst e)) (fst now)).
    destruct (partition _ _) as [taken others]. cbn [fst snd]. set (step := fun '(stack, moves) '(j, z) => _).
    assert (Folded : forall start, whole (fold_left step taken start) = placed taken +: whole start).
    { induction taken as [|[j z] taken IH]; intros [stack moves]; cbn [fold_left placed]; [coefficients|].
      rewrite IH. cbn [step]. rewrite settle_keeps. coefficients. }
    specialize (Folded ([], snd now)). destruct (fold_left step _ _) as [stack moves].
    transitivity (whole (stack, moves) +: placed others); [|rewrite Folded]; unfold whole, rev'; cbn [fst snd];
      rewrite ?placed_merged, ?placed_reversed; cbn [placed]; coefficients.
  Qed.

  Lemma fold_keeps {A} (step : Moving -> A -> Moving) all : (forall now a, whole (step now a) = whole now) ->
    forall now, whole (fold_left step all now) = whole now.
  Proof. intros Keeps. induction all as [|a all IH]; intros now; simpl; now rewrite ?IH. Qed.

  Theorem all_moves_sound listed sweeps p q moves : all_moves listed sweeps p q = Ok moves ->
    carried moves = placed p -: placed q.
  Proof.
    unfold all_moves. intros H. destruct (fold_left sweep _ _) as [[|] found] eqn:Swept; [injection H as ->|easy].
    apply (f_equal whole) in Swept. rewrite !fold_keeps in Swept by auto using sweep_keeps, move_listed_keeps.
    transitivity (whole ([], moves)); [|etransitivity; [symmetry; exact Swept|]]; unfold whole; cbn [fst snd carried];
      rewrite ?placed_merged, ?placed_negated; cbn [placed]; coefficients.
  Qed.

  (** The sum of the masses times the distances. *)
  Fixpoint effort (moves : list Move) : R :=
    match moves with [] => 0 | (s, t, z) :: rest => IZR (Z.abs z) * norm (node s -: node t) + effort rest end.

  Lemma carried_at_most moves : norm (carried moves) <= effort moves.
  Proof.
    induction moves as [|[[s t] z] rest IH]; cbn [carried effort]; [rewrite norm_zero; lra|].
    eapply Rle_trans; [apply norm_triangle|]. rewrite norm_scale, abs_IZR. lra.
  Qed.

  Definition to_anchor (cut : list Z) : list Move := map (fun k => (k, anchor_node, 1%Z)) cut.

  Lemma fraction_lost U q z remainder : Z.div_eucl (U * Qnum q) (Zpos (Qden q)) = (z, remainder) ->
    Rabs (IZR U * Q2R q - IZR z) <= if (remainder =? 0)%Z then 0 else 1.
  Proof.
    intros H. pose proof (Zdiv.Z_div_mod (U * Qnum q) (Zpos (Qden q)) eq_refl) as D. rewrite H in D.
    destruct D as [E%(f_equal IZR) [Low%IZR_le High%IZR_lt]]. rewrite plus_IZR, !mult_IZR in E.
    replace (IZR U * Q2R q - IZR z) with (IZR remainder / IZR (Zpos (Qden q)))
      by (unfold Q2R; rewrite <- Rmult_assoc, E; field; lra).
    rewrite Rabs_pos_eq by (apply le_div; lra). destruct (Z.eqb_spec remainder 0) as [->|]; apply div_le; lra.
  Qed.

  (** What rounding takes is a sum of fractions below 1 times a node minus y0. *)
  Lemma floors_sound U p : let '(v, cut, total) := floors U p in
    norm (IZR U *: located node p -: placed v -: (IZR U * Q2R (total_weight p) - IZR total) *: node anchor_node)
      <= effort (to_anchor cut).
  Proof.
    unfold total_weight. induction p as [|[k q] p IH]; cbn [floors located pairing]; autorewrite with real.
    { simpl. rewrite <- (norm_zero (X := X)) at 3. right. f_equal. coefficients. }
    destruct (floors U p) as [[v cut] total]. set (lost := _ -: _ *: node anchor_node) in IH.
    destruct (Z.eqb_spec k anchor_node) as [->|_].
    { eapply Rle_trans; [right|exact IH]. f_equal. unfold lost. coefficients. }
    destruct (Z.div_eucl _ _) as [z remainder] eqn:Lost. apply fraction_lost in Lost. rewrite placed_with, plus_IZR.
    apply Rle_trans with (norm ((IZR U * Q2R q - IZR z) *: (node k -: node anchor_node) +: lost)).
    { right. f_equal. unfold lost. coefficients. }
    eapply Rle_trans; [apply norm_triangle|]. rewrite norm_scale. pose proof (norm_nonneg (node k -: node anchor_node)).
    unfold to_anchor in *. destruct (remainder =? 0)%Z; cbn [map effort Z.abs]; nra.
  Qed.

  (** r is U x, up to the distances from its cut nodes to y0. *)
  Definition rounds U (x : X) r := norm (IZR U *: x -: placed (whole_part r)) <= effort (to_anchor (cut_nodes r)).

  Theorem round_down_sound U weights p : Q2R (total_weight p) = IZR weights ->
    rounds U (located node p) (round_down U weights p).
  Proof.
    intros Total. pose proof (floors_sound U p) as H. unfold rounds, round_down. destruct (floors U p) as [[v cut] total].
    cbn [whole_part cut_nodes]. eapply Rle_trans; [right|exact H]. f_equal.
    rewrite placed_add, minus_IZR, mult_IZR, Total. coefficients.
  Qed.
End Placed.

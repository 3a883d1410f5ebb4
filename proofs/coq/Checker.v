(** The check of one step of a certificate, and the theorem that checked steps give a true statement. *)

From Fixbound Require Export Lines RowModel.
Local Open Scope R_scope.

Record Step := {
  row_label : text; row : list Q; distances : list Evidence; radius : option Evidence; final : Evidence }.

(** Line k of the table has the costs from node k to the earlier nodes, as RowModel.v numbers them. *)
Record Progress := {
  done : list (list Q); table : list (list Q); last_alpha : Q; last_beta : Q; last_value : Q }.

Definition lookup (table : list (list Q)) i j : Q :=
  match Nat.compare i j with
  | Eq => 0 | Lt => nth i (nth j table []) 0 | Gt => nth j (nth i table []) 0
  end%Q.

Definition mix (terms : list (Q * list Q)) := fold_right (fun t v => add_multiple v (fst t) (snd t)) [] terms.

Definition row_of_family f (rows : list (list Q)) (n : nat) (a b : Q) :=
  let e := unit_vector in let last := nth (n - 1) rows [1%Q] in let older := nth (n - 2) rows [1%Q] in
  mix match f with
  | Halpern => [(1 - b, e O); (b, e n)]
  | KM => [(1 - a, last); (a, e n)]
  | TH => [(1 - a - b, e O); (b, e (n - 1)%nat); (a, e n)]
  | TKM => [(1 - a - b, last); (b, e (n - 1)%nat); (a, e n)]
  | KMH => [(1 - a - b, e O); (b, last); (a, e n)]
  | EKM => [(1 - a - b, older); (b, last); (a, e n)]
  | Ishikawa => if Nat.odd n then [(1 - b, last); (b, e n)] else [(1 - a, older); (a, e n)]
  end%Q.

Section Checks.
  Variable h : Header.

  Definition start : Progress := {|
    done := []; table := [[]; [if per_distance h then 0 else 1]; [1; 1]];
    last_alpha := 0; last_beta := 0; last_value := 0 |}%Q.

  Definition check_header : result Progress :=
    check is_positive (rho h) else Malformed "the Lipschitz constant is not positive";
    check negb (per_distance h && start_is_free h) else Malformed "no free start exists per distance";
    Ok start.

  Definition check_row n (v : list Q) : result unit :=
    check (length v <=? S n)%nat else Malformed "a node is past the row";
    check Qeq_bool (total (S n) (fun i => nth i v 0%Q)) 1 else Wrong "the weights do not sum to 1";
    check per_distance h || forallb (Qle_bool 0) v else Wrong "a weight is negative";
    Ok tt.

  (** It returns the steps that made the row. *)
  Definition check_family (p : Progress) v : result (Q * Q) :=
    match length (done p) with
    | O => Ok (0, 0)%Q
    | S k =>
      let! a := next_step (alpha h) k (last_alpha p) in
      let! b := next_step (beta h) k (last_beta p) in
      check match its_family h with
            | Some f => is_null (difference v (row_of_family f (done p) (S k) a b))
            | None => true
            end else Wrong "it is not the row of the family";
      Ok (a, b)
    end.

  Definition point_vector (rows : list (list Q)) n :=
    if start_is_free h && (n =? 0)%nat then unit_vector 0 else (0 :: 0 :: nth n rows [1])%Q.

  Definition check_gap table K p q e :=
    labelled (label e) (check_value (lookup table) K (difference p q) e).

  Definition cap (q : Q) : Q := if per_distance h || Qle_bool q 1 then q else 1.

  (** The costs from T x(n) to T x(m), T x(m+1), ... *)
  Fixpoint costs_to_images table rows n m (proofs : list Evidence) : result (list Q) :=
    match proofs with
    | [] => Ok []
    | e :: rest =>
      let! _ := check_gap table (3 + n) (point_vector rows n) (point_vector rows m) e in
      let! later := costs_to_images table rows n (S m) rest in
      Ok (cap (reduce (rho h * claimed e)) :: later)
    end.

  (** The costs from T x(n) to nodes 0 and 1, and to y0. *)
  Definition costs_to_first table rows n (proof : option Evidence) : result (Q * Q) :=
    match per_distance h, proof with
    | false, _ => Ok (1, 1)%Q
    | true, None => Refused Malformed (ascii "r(n) is missing")
    | true, Some e =>
      let! _ := check_gap table (3 + n) (point_vector rows n) (unit_vector 0) e in
      let r := reduce (rho h * claimed e) in Ok (r, 1 + r)%Q
    end.

  Definition check_step (p : Progress) (s : Step) : result Progress :=
    let n := length (done p) in let rows := done p ++ [row s] in
    let! _ := labelled (row_label s) (check_row n (row s)) in
    let! (a, b) := labelled (row_label s) (check_family p (row s)) in
    check (length (distances s) =? n)%nat else Malformed "a d(m,n) is missing";
    let! images := costs_to_images (table p) rows n 0 (distances s) in
    let! (fixed, anchor) := costs_to_first (table p) rows n (radius s) in
    let wider := table p ++ [fixed :: fixed :: anchor :: images] in
    let! _ := check_gap wider (4 + n) (unit_vector (3 + n)) (point_vector rows n) (final s) in
    Ok {| done := rows; table := wider; last_alpha := a; last_beta := b; last_value := claimed (final s) |}.

  Inductive checked : Progress -> Prop :=
  | checked_header p : check_header = Ok p -> checked p
  | checked_step p s p' : checked p -> check_step p s = Ok p' -> checked p'.

  Definition statement_of p := {| header := h; rows := done p; value := last_value p |}.

  (** * The rows are valid *)

  Lemma check_row_sound n v u : check_row n v = Ok u -> valid_row h n (entry v).
  Proof.
    unfold check_row. intros H. succeeded H. apply Nat.leb_le in Passed.
    apply equal_sound in Passed0. rewrite Q2R_total, Q2R_1 in Passed0. split.
    - split; [easy|]. intros. apply entry_beyond. lia.
    - intros D. rewrite D in Passed1. apply (all_entries _ (fun r => 0 <= r) _ Passed1); [lra|].
      intros q ?%Qle_bool_iff%Qle_Rle. now rewrite <- Q2R_0.
  Qed.

  Definition weights_of (rows : list (list Q)) n := entry (nth n rows [1%Q]).

  Lemma weights_beyond rows n : (length rows <= n)%nat -> weights_of rows n = dirac 0.
  Proof. intros. unfold weights_of. rewrite nth_overflow by easy. exact (entry_unit 0). Qed.

  Lemma checked_valid p : checked p -> valid_header h /\ forall n, valid_row h n (weights_of (done p) n).
  Proof.
    assert (Default : forall n, valid_row h n (dirac 0)).
    { split; [apply weights_dirac; lia|auto using dirac_nonneg]. }
    induction 1 as [p H|p s p' _ [Header Rows] H].
    - unfold check_header in H. succeeded H. injection H as <-. split.
      + split; [now apply positive_spec|]. now destruct (per_distance h), (start_is_free h).
      + intros. now rewrite weights_beyond by (simpl; lia).
    - unfold check_step in H. cbv zeta in H. succeeded H. injection H as <-. split; [easy|].
      intros n. cbn [done]. destruct (lt_eq_lt_dec n (length (done p))) as [[| ->]|].
      + unfold weights_of. rewrite app_nth1 by easy. apply Rows.
      + unfold weights_of. rewrite nth_middle. eauto using check_row_sound, labelled_ok.
      + now rewrite weights_beyond by (rewrite app_length; simpl; lia).
  Qed.

  (** * The table holds the costs, for any rows that go on from the checked ones *)

  Section Invariant.
    Variables (pi c : nat -> nat -> R).
    Hypotheses (good_header : valid_header h) (good_rows : forall n, valid_row h n (pi n)).
    Hypothesis rule : costs (row_model h pi) c.
    Let metric := costs_pseudometric (row_model_valid h pi good_header good_rows) rule.

    Definition extends rows := forall n, (n < length rows)%nat -> weights_of rows n = pi n.
    Definition holds_costs table := forall k q, (q < k < length table)%nat -> entry (nth k table []) q = c k q.

    Lemma check_gap_sound table K p q e u : holds_costs table -> length table = K -> (0 < K)%nat ->
      weights K (entry p) 1 -> weights K (entry q) 1 ->
      check_gap table K p q e = Ok u -> Q2R (claimed e) = gap c K (entry p) (entry q).
    Proof.
      intros Table <- Pos P Q H%labelled_ok. refine (check_value_sound _ _ (metric _) Pos _ _ _ _ _ P Q H).
      intros i j I J. unfold lookup. destruct (Nat.compare_spec i j) as [->| |].
      - now rewrite Q2R_0, (proj1 rule).
      - rewrite (proj1 (proj2 rule)). now apply Table.
      - now apply Table.
    Qed.

    Lemma entry_point rows n : extends rows -> (n < length rows)%nat -> entry (point_vector rows n) = point h pi n.
    Proof.
      intros E N. unfold point_vector, point. destruct (_ && _); [apply entry_unit|].
      rewrite <- E by easy. extensionality i. destruct i as [|[|i]]; easy || apply Q2R_0.
    Qed.

    Section NewLine.
      Variables (costs_so_far rows : list (list Q)) (n : nat).
      Hypotheses (Table : holds_costs costs_so_far) (Lines : length costs_so_far = (3 + n)%nat).
      Hypotheses (Rows : extends rows) (Count : length rows = S n).

      Lemma costs_to_images_sound proofs : forall m line, (m + length proofs <= n)%nat ->
        costs_to_images costs_so_far rows n m proofs = Ok line ->
        forall i, (i < length proofs)%nat -> entry line i = c (3 + n)%nat (3 + (m + i))%nat.
      Proof.
        induction proofs as [|e rest IH]; cbn [length costs_to_images]; intros m line L H i I; [lia|].
        succeeded H. injection H as <-. destruct i as [|i].
        - apply check_gap_sound in Passed; rewrite ?entry_point in * by (easy || lia);
            try apply point_weights; try easy; try lia.
          rewrite Nat.add_0_r, (cost_between_images h pi good_header good_rows rule), <- Passed by lia.
          unfold entry, cap, capped. cbn [nth row_model per_diameter].
          pose proof (at_most_spec (reduce (rho h * claimed e)) 1) as Cap.
          destruct (per_distance h), (Qle_bool _ 1); cbn [orb negb]; autorewrite with real in *; piecewise.
        - replace (m + S i)%nat with (S m + i)%nat by lia. refine (IH (S m) _ _ Passed0 i _); lia.
      Qed.

      Lemma costs_to_first_sound proof fixed anchor :
        costs_to_first costs_so_far rows n proof = Ok (fixed, anchor) ->
        Q2R fixed = c (3 + n)%nat O /\ Q2R fixed = c (3 + n)%nat 1%nat /\ Q2R anchor = c (3 + n)%nat 2%nat.
      Proof.
        unfold costs_to_first. cbv zeta. intros H. succeeded H; injection H as <- <-; autorewrite with real.
        - apply check_gap_sound in Passed1; rewrite ?entry_point, ?entry_unit in * by (easy || lia);
            try apply point_weights; try apply weights_dirac; try easy; try lia.
          now rewrite (cost_to_start h pi), (cost_of_fixed_point h pi), (cost_to_fixed_point h pi), Passed1.
        - now rewrite !(cost_per_diameter h pi good_header good_rows rule) by (easy || lia).
      Qed.
    End NewLine.

    Lemma start_holds_costs : holds_costs (table start).
    Proof.
      assert (c 1 0 = (if per_distance h then 0 else 1)%R /\ c 2 0 = 1%R /\ c 2 1 = 1%R)%nat as (A & B & C).
      { destruct (per_distance h) eqn:D.
        - rewrite (proj1 (proj2 rule)), !(cost_of_fixed_point h pi), (cost_of_start h pi), (proj1 rule); easy.
        - now rewrite !(cost_per_diameter h pi good_header good_rows rule) by (easy || lia). }
      intros [|[|[|k]]] [|[|q]] L; simpl in L; try lia; rewrite ?A, ?B, ?C; try apply Q2R_1.
      unfold entry. simpl. destruct (per_distance h); [apply Q2R_0|apply Q2R_1].
    Qed.

    Lemma row_of_family_sound f rows n a b i : extends rows -> (0 < n <= length rows)%nat ->
      entry (row_of_family f rows n a b) i = family_row f pi n (Q2R a) (Q2R b) i.
    Proof.
      intros E N. unfold row_of_family, family_row. cbv zeta. rewrite <- !E by lia. unfold weights_of.
      destruct f; try destruct (Nat.odd n); cbn [mix fold_right fst snd];
        rewrite !entry_add_multiple, entry_nil, !entry_unit; autorewrite with real; unfold dirac; ring.
    Qed.

    Record invariant p n : Prop := {
      lines : length (table p) = (3 + n)%nat;
      true_costs : holds_costs (table p);
      true_steps : step_is (alpha h) (n - 1) (Q2R (last_alpha p)) /\ step_is (beta h) (n - 1) (Q2R (last_beta p));
      true_family : forall k, (1 <= k < n)%nat -> follows_family h pi k;
      true_value : forall N, n = S N -> Q2R (last_value p) = gap c (4 + N) (dirac (3 + N)) (point h pi N) }.

    Lemma check_family_sound p v a b (n := length (done p)) :
      extends (done p) -> entry v = pi n -> invariant p n -> check_family p v = Ok (a, b) ->
      (step_is (alpha h) n (Q2R a) /\ step_is (beta h) n (Q2R b)) /\ ((1 <= n)%nat -> follows_family h pi n).
    Proof.
      intros E V [_ _ Steps _ _] H. unfold check_family in H. subst n. destruct (length (done p)) as [|k] eqn:N.
      { injection H as <- <-. split; [split; apply Q2R_0|lia]. }
      replace (S k - 1)%nat with k in Steps by lia. destruct Steps as [A B]. succeeded H. injection H as <- <-.
      apply (next_step_sound _ _ _ _ A) in Passed. apply (next_step_sound _ _ _ _ B) in Passed0.
      split; [easy|]. intros _ f F. rewrite F in Passed1. do 2 eexists. do 2 (split; [eassumption|]). intros i.
      pose proof (null_sound _ Passed1 i) as Z. rewrite entry_difference, V, row_of_family_sound in Z by (easy || lia).
      lra.
    Qed.

    Lemma checked_invariant p : checked p -> extends (done p) -> invariant p (length (done p)).
    Proof.
      induction 1 as [p H|p s p' _ IH H]; intros E.
      { unfold check_header in H. succeeded H. injection H as <-.
        split; [easy|apply start_holds_costs|split; apply Q2R_0|simpl; lia|easy]. }
      unfold check_step in H. cbv zeta in H. succeeded H. injection H as <-. cbn [done] in E.
      assert (Count : length (done p ++ [row s]) = S (length (done p))) by (rewrite app_length; simpl; lia).
      assert (Before : extends (done p)).
      { intros k K. rewrite <- E by lia. unfold weights_of. now rewrite app_nth1. }
      assert (Row : entry (row s) = pi (length (done p))).
      { rewrite <- E by lia. unfold weights_of. now rewrite nth_middle. }
      specialize (IH Before). apply labelled_ok in Passed0.
      destruct (check_family_sound _ _ _ _ Before Row IH Passed0) as [Steps Family].
      destruct IH as [Lines Table _ Earlier _]. apply Nat.eqb_eq in Passed2.
      set (wider := table p ++ _) in *.
      assert (Lines' : length wider = (4 + length (done p))%nat) by (unfold wider; rewrite app_length; simpl; lia).
      assert (Table' : holds_costs wider).
      { intros k j L. unfold wider. destruct (Nat.eq_dec k (length (table p))) as [->|].
        - rewrite nth_middle, Lines. apply costs_to_first_sound in Passed4; try easy.
          destruct j as [|[|[|j]]]; try apply Passed4.
          refine (costs_to_images_sound _ _ _ Table Lines E Count _ O _ _ Passed3 j _); lia.
        - rewrite app_nth1 by lia. apply Table. lia. }
      split; cbn [done table last_alpha last_beta last_value]; rewrite ?Count; try easy.
      - now rewrite Nat.sub_succ, Nat.sub_0_r.
      - intros k K. destruct (Nat.eq_dec k (length (done p))) as [->|]; [apply Family|apply Earlier]; lia.
      - intros N [= <-]. apply check_gap_sound in Passed6; rewrite ?entry_point, ?entry_unit in * by (easy || lia);
          try apply point_weights; try apply weights_dirac; easy || lia.
    Qed.
  End Invariant.

  Theorem checked_is_true p : checked p -> done p <> [] -> is_true_of_all_maps (statement_of p).
  Proof.
    intros Checked Nonempty. destruct (checked_valid p Checked) as [Header Rows].
    destruct (costs_exist (row_model_valid h _ Header Rows)) as [c Rule].
    destruct (checked_invariant _ c Header Rows Rule p Checked (fun _ _ => eq_refl)) as [_ _ _ Family Value].
    assert (Count : length (done p) = S (horizon (statement_of p))).
    { unfold horizon. simpl. destruct (done p); [easy|simpl; lia]. }
    split; [|split].
    - destruct (Rows O) as [[Sum Zero] _]. simpl in Sum. unfold weights_of in *. cbn [rows statement_of].
      intros [|i]; [change (entry [1%Q] 0) with (Q2R 1); rewrite Q2R_1; lra|].
      rewrite Zero, entry_beyond; simpl; easy || lia.
    - intros. apply Family. lia.
    - cbn [value statement_of]. rewrite (Value _ Count). apply (rows_worst_case h _ Header Rows Rule).
      intros. apply weights_beyond. lia.
  Qed.
End Checks.

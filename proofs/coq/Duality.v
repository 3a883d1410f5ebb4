(** The check of one value of the kind general: a plan and potentials show that it is W(v).
    Evidence.v does this for the dense rows of version 1. Here the work does not grow with the unused nodes. *)

From Fixbound Require Export Nodes.
Local Open Scope R_scope.

(** The title names the value in a message. *)
Record Optimum := { title : unit -> text; amount : Q; its_plan : list (Z * Z * Q); its_potentials : list (Z * Q) }.

Section OneValue.
  Variables (cost : Z -> Z -> Q) (K : Z).

  Definition is_node k := ((0 <=? k) && (k <? K))%Z.

  Definition allowed (masses : tree Q) '((s, t, mass) : Z * Z * Q) :=
    is_node s && is_node t && is_positive mass && is_positive (lookup_or 0%Q masses s) &&
      is_negative (lookup_or 0%Q masses t).

  Fixpoint remainder (plan : list (Z * Z * Q)) (v : sparse) :=
    match plan with [] => v | (s, t, mass) :: rest => remainder rest (plus (plus v [(s, (- mass)%Q)]) [(t, mass)]) end.

  Fixpoint price (plan : list (Z * Z * Q)) : Q :=
    match plan with [] => 0 | (s, t, mass) :: rest => reduce (price rest + mass * cost s t) end.

  Definition is_feasible (v : sparse) (f : Z -> Q) :=
    let side (test : Q -> bool) := map (fun e => (fst e, f (fst e))) (filter (fun e => test (snd e)) v) in
    let sinks := side is_negative in
    forallb (fun '(s, at_s) => forallb (fun '(t, at_t) => Qle_bool (at_s - at_t) (cost s t)) sinks) (side is_positive).

  Definition check_transport (v : sparse) (e : Optimum) : result unit :=
    let masses := tree_of v in let f := lookup_or 0%Q (tree_of (its_potentials e)) in
    check lies_below K v else Wrong "a vector has weight on a node that is not listed";
    check is_zero (total_weight v) else Wrong "the weights do not sum to 0";
    check forallb (allowed masses) (its_plan e) else Wrong "a move is not of a positive mass from a source to a sink";
    check same_sparse (remainder (its_plan e) v) [] else Wrong "the plan has a wrong marginal";
    check Qeq_bool (amount e) (price (its_plan e)) else Wrong "the plan does not cost the claimed value";
    check same_text (map fst (its_potentials e)) (map fst v) else Wrong "the potentials are not on the sources and sinks";
    check is_feasible v f else Wrong "the potentials are infeasible";
    check Qeq_bool (amount e) (pairing v f) else Wrong "the potentials do not give the claimed value";
    Ok tt.

  Definition agrees (c : nat -> nat -> R) :=
    forall i j, (0 <= i < K)%Z -> (0 <= j < K)%Z -> Q2R (cost i j) = c (Z.to_nat i) (Z.to_nat j).

  Context {c : nat -> nat -> R} (metric : pseudometric c (Z.to_nat K)) (nonempty : (0 < K)%Z) (agree : agrees c).

  Lemma dot_plus_one v k q f : (0 <= k < K)%Z ->
    dot (Z.to_nat K) (weight (plus v [(k, q)])) f = dot (Z.to_nat K) (weight v) f + Q2R q * f (Z.to_nat k).
  Proof.
    intros. rewrite <- (dot_dirac (Z.to_nat K) (Z.to_nat k) f), !(dot_comm _ _ f), <- dot_linear by lia.
    apply sum_ext. intros. rewrite weight_plus. simpl. lra.
  Qed.

  (** Each move changes the value of a potential by at most its cost. *)
  Lemma price_bounds_potential masses f plan : potential c (Z.to_nat K) f -> forallb (allowed masses) plan = true ->
    forall v, remainder plan v = [] -> dot (Z.to_nat K) (weight v) f <= Q2R (price plan).
  Proof.
    intros F. induction plan as [|[[s t] mass] rest IH]; cbn [forallb remainder price]; intros Allowed v Null;
      autorewrite with real.
    - right. subst v. apply sum_zero. intros. simpl. lra.
    - unfold allowed at 1, is_node in Allowed. rewrite !andb_true_iff, positive_spec in Allowed.
      destruct Allowed as [[[[[S T] Mass] _] _] Rest]. specialize (IH Rest _ Null).
      rewrite !dot_plus_one, Q2R_opp in IH by lia. rewrite agree by lia.
      specialize (F (Z.to_nat s) (Z.to_nat t) ltac:(lia) ltac:(lia)). nra.
  Qed.

  Lemma is_feasible_sound v f : lies_below K v = true -> is_feasible v f = true ->
    forall s t, 0 < weight v s -> weight v t < 0 -> Q2R (f (Z.of_nat s)) - Q2R (f (Z.of_nat t)) <= c s t.
  Proof.
    unfold is_feasible. rewrite lies_below_spec, forallb_forall. intros Below All s t Source Sink.
    destruct (signed_entry 1 v s) as (j & p & J & <- & P), (signed_entry (-1) v t) as (k & q & L & <- & N); try lra.
    pose proof (Below _ _ J). pose proof (Below _ _ L).
    rewrite !Z2Nat.id, <- agree, <- Q2R_minus by lia. apply Qle_Rle, Qle_bool_iff.
    refine (proj1 (forallb_forall _ _) (All (j, f j) _) (k, f k) _); apply in_map_iff.
    - exists (j, p). rewrite filter_In, positive_spec. simpl. repeat split; [easy|lra].
    - exists (k, q). rewrite filter_In, negative_spec. simpl. repeat split; [easy|lra].
  Qed.

  Theorem check_transport_sound v e u : check_transport v e = Ok u ->
    lies_below K v = true /\ weights (Z.to_nat K) (weight v) 0 /\ Q2R (amount e) = W c (Z.to_nat K) (weight v).
  Proof.
    unfold check_transport. cbv zeta. intros H. succeeded H.
    assert (V : weights (Z.to_nat K) (weight v) 0).
    { destruct (is_zero_spec (total_weight v)) as [<-|]; [now apply weights_of_sparse|easy]. }
    do 2 (split; [easy|]). apply Rle_antisym.
    - rewrite (equal_sound _ _ Passed6), (pairing_as_dot K) by easy.
      apply (le_W_on_support metric); [lia|easy|now apply is_feasible_sound].
    - rewrite (equal_sound _ _ Passed3). apply (W_le metric). intros f F.
      now apply (price_bounds_potential _ _ _ F Passed1), same_sparse_eq.
  Qed.
End OneValue.

(** Vectors of nodes, as lists of their weights that are not 0, by rising node. The operations keep
    that form, but no lemma relies on it. *)

From Fixbound Require Export ProgramFacts Lookup.
From Fixbound Require Export Vectors.
Local Open Scope R_scope.

Definition sparse := list (Z * Q).

Definition is_zero (q : Q) := Z.eqb (Qnum q) 0.

Lemma is_zero_spec q : reflect (Q2R q = 0) (is_zero q).
Proof.
  unfold is_zero. destruct (Z.eqb_spec (Qnum q) 0) as [E|N]; constructor.
  - unfold Q2R. rewrite E. lra.
  - rewrite <- Q2R_0. intros E%eqR_Qeq. unfold Qeq in E. simpl in E. lia.
Qed.

Definition single (k : Z) : sparse := [(k, 1%Q)].

Fixpoint plus (u : sparse) : sparse -> sparse :=
  fix onto v :=
    match u, v with
    | [], _ => v
    | _, [] => u
    | (j, p) :: u', (k, q) :: v' =>
      match Z.compare j k with
      | Lt => (j, p) :: plus u' v
      | Gt => (k, q) :: onto v'
      | Eq => let r := (p + q)%Q in if is_zero r then plus u' v' else (j, reduce r) :: plus u' v'
      end
    end.

Definition times (s : Q) (v : sparse) : sparse :=
  if is_zero s then [] else map (fun '(k, q) => (k, reduce (s * q))) v.

Definition opposite (v : sparse) : sparse := map (fun '(k, q) => (k, (- q)%Q)) v.
Definition minus u v := plus u (opposite v).

(** The sum of v(k) f(k). *)
Fixpoint pairing (v : sparse) (f : Z -> Q) : Q :=
  match v with [] => 0 | (k, q) :: v => reduce (pairing v f + q * f k) end.

Definition total_weight v := pairing v (fun _ => 1%Q).

Definition lies_below (K : Z) (v : sparse) := forallb (fun '(k, _) => (0 <=? k) && (k <? K))%Z v.

Lemma lies_below_spec K v : lies_below K v = true <-> forall k q, In (k, q) v -> (0 <= k < K)%Z.
Proof.
  unfold lies_below. rewrite forallb_forall. split.
  - intros H k q I%H. lia.
  - intros H [k q] I%H. lia.
Qed.

Definition same_fraction (p q : Q) := Z.eqb (Qnum p) (Qnum q) && Z.eqb (Zpos (Qden p)) (Zpos (Qden q)).

Lemma same_fraction_eq p q : same_fraction p q = true -> p = q.
Proof. destruct p as [a b], q as [c d]. unfold same_fraction. cbn [Qnum Qden]. intros. f_equal; lia. Qed.

Fixpoint same_sparse (u v : sparse) :=
  match u, v with
  | [], [] => true
  | (j, p) :: u, (k, q) :: v => Z.eqb j k && same_fraction p q && same_sparse u v
  | _, _ => false
  end.

Lemma same_sparse_eq u : forall v, same_sparse u v = true -> u = v.
Proof.
  induction u as [|[j p] u IH]; intros [|[k q] v]; try easy. simpl. rewrite !andb_true_iff.
  now intros [[->%Z.eqb_eq ->%same_fraction_eq] ->%IH].
Qed.

(** * The point that a vector stands for *)

Section Located.
  Context {X : NormedSpace} (node : Z -> X).

  Fixpoint located (v : sparse) : X := match v with [] => zero | (k, q) :: v => Q2R q *: node k +: located v end.

  Lemma located_single k : located (single k) = node k.
  Proof. simpl. rewrite Q2R_1. coefficients. Qed.

  Lemma located_plus u : forall v, located (plus u v) = located u +: located v.
  Proof.
    induction u as [|[j p] u IH]; [intros []; cbn [plus]; change (located []) with (zero : X); coefficients|].
    induction v as [|[k q] v IHv]; [cbn [plus located]; coefficients|]. cbn [plus] in *.
    destruct (Z.compare_spec j k) as [->| |].
    - destruct (is_zero_spec (p + q)) as [Z|]; cbn [located]; rewrite IH; autorewrite with real in *; coefficients. lra.
    - cbn [located]. rewrite IH. cbn [located]. coefficients.
    - cbn [located] in *. rewrite IHv. coefficients.
  Qed.

  Lemma located_times s v : located (times s v) = Q2R s *: located v.
  Proof.
    unfold times. destruct (is_zero_spec s) as [->|_]; [now rewrite scale_0|].
    induction v as [|[k q] v IH]; cbn [map located]; rewrite ?IH; autorewrite with real; coefficients.
  Qed.

  Lemma located_opposite v : located (opposite v) = -1 *: located v.
  Proof.
    unfold opposite. induction v as [|[k q] v IH]; cbn [map located]; rewrite ?IH; autorewrite with real; coefficients.
  Qed.

  Lemma located_minus u v : located (minus u v) = located u -: located v.
  Proof. unfold minus. now rewrite located_plus, located_opposite. Qed.
End Located.

Lemma located_local {X : NormedSpace} K v (node node' : Z -> X) : lies_below K v = true ->
  (forall k, (0 <= k < K)%Z -> node k = node' k) -> located node v = located node' v.
Proof.
  rewrite lies_below_spec. intros Below Same. induction v as [|[k q] v IH]; simpl in *; [easy|].
  rewrite IH, Same; eauto.
Qed.

(** * The weights as a function, which is how Definitions.v has them *)

Fixpoint weight (v : sparse) (i : nat) : R :=
  match v with [] => 0 | (k, q) :: v => Q2R q * dirac (Z.to_nat k) i + weight v i end.

Lemma weight_single k : weight (single k) = dirac (Z.to_nat k).
Proof. extensionality i. simpl. rewrite Q2R_1. lra. Qed.

Lemma weight_plus i u : forall v, weight (plus u v) i = weight u i + weight v i.
Proof.
  induction u as [|[j p] u IH]; [intros []; simpl; lra|].
  induction v as [|[k q] v IHv]; [simpl; lra|]. cbn [plus] in *. destruct (Z.compare_spec j k) as [->| |].
  - destruct (is_zero_spec (p + q)); cbn [weight]; rewrite IH; autorewrite with real in *; nra.
  - cbn [weight]. rewrite IH. simpl. lra.
  - cbn [weight] in *. rewrite IHv. lra.
Qed.

Lemma weight_minus u v : weight (minus u v) = fun i => weight u i - weight v i.
Proof.
  extensionality i. unfold minus, opposite. rewrite weight_plus.
  induction v as [|[k q] v IH]; cbn [map weight]; autorewrite with real; lra.
Qed.

Section Below.
  Variables (K : Z) (v : sparse).
  Hypothesis Below : lies_below K v = true.

  Lemma pairing_as_dot f : Q2R (pairing v f) = dot (Z.to_nat K) (weight v) (fun i => Q2R (f (Z.of_nat i))).
  Proof.
    induction v as [|[k q] u IH]; cbn [pairing weight]; autorewrite with real.
    - symmetry. apply sum_zero. intros. simpl. lra.
    - apply andb_true_iff in Below as [Here Rest]. rewrite (IH Rest).
      rewrite <- (Z2Nat.id k) at 1 by lia.
      rewrite <- (dot_dirac (Z.to_nat K) (Z.to_nat k) (fun i => Q2R (f (Z.of_nat i)))) by lia.
      rewrite !(dot_comm _ _ (fun i => Q2R _)), <- dot_linear. apply sum_ext. intros. simpl. lra.
  Qed.

  Lemma weights_of_sparse : weights (Z.to_nat K) (weight v) (Q2R (total_weight v)).
  Proof.
    split.
    - unfold total_weight. rewrite pairing_as_dot. apply sum_ext. intros. rewrite Q2R_1. lra.
    - intros i I. induction v as [|[k q] u IH]; [easy|]. apply andb_true_iff in Below as [Here Rest].
      simpl. rewrite (IH Rest), dirac_off by lia. lra.
  Qed.

  Lemma located_as_combination {X : NormedSpace} (node : Z -> X) :
    located node v = combination (Z.to_nat K) (weight v) (fun i => node (Z.of_nat i)).
  Proof.
    induction v as [|[k q] u IH]; cbn [located weight].
    - symmetry. apply vsum_zero. intros. apply scale_0.
    - apply andb_true_iff in Below as [Here Rest].
      now rewrite combination_plus, combination_times, combination_dirac, Z2Nat.id, (IH Rest) by lia.
  Qed.
End Below.

(** A weight has its sign from some entry. *)
Lemma signed_entry (sign : R) v i : 0 < sign * weight v i -> exists k q, In (k, q) v /\ Z.to_nat k = i /\ 0 < sign * Q2R q.
Proof.
  induction v as [|[k q] v IH]; simpl; intros H; [lra|]. destruct (Rlt_dec 0 (sign * weight v i)) as [Later|].
  - destruct (IH Later) as (j & p & ? & ?). exists j, p. tauto.
  - exists k, q. unfold dirac in H. destruct (Nat.eqb_spec i (Z.to_nat k)); [|lra]. repeat split; auto. lra.
Qed.

Definition has_no_negative (v : sparse) := forallb (fun '(_, q) => negb (is_negative q)) v.

Lemma weight_nonneg v i : has_no_negative v = true -> 0 <= weight v i.
Proof.
  unfold has_no_negative. rewrite forallb_forall. intros All. apply Rnot_lt_le. intros Negative.
  destruct (signed_entry (-1) v i) as (k & q & I%All & _ & S); [lra|].
  now rewrite (proj2 (negative_spec q)) in I by lra.
Qed.

(** Facts about Program.v that every kind of version 2 uses, and its functions on fractions. *)

From Coq Require Qround.
From Fixbound Require Export Program Lines.
Local Open Scope R_scope.

Lemma same_text_spec s : forall t, reflect (s = t) (same_text s t).
Proof.
  induction s as [|a s IH]; intros [|b t]; simpl; try now constructor.
  destruct (Z.eqb_spec a b), (IH t); constructor; congruence.
Qed.

Lemma same_text_eq s t : same_text s t = true <-> s = t.
Proof. symmetry. apply reflect_iff, same_text_spec. Qed.

(** * Numbers *)

Lemma operates_plain o s t r : (o = Power -> exists k, t = IZR k) -> operates o s t r <-> applies o s t r.
Proof.
  intros Whole. split; [|now left]. intros [|(O & Broken & _)]; [easy|]. destruct (Whole O) as [k K]. now destruct (Broken k).
Qed.

Lemma applies_unique o s t r r' : applies o s t r -> applies o s t r' -> r = r'.
Proof.
  destruct o; simpl; try (intuition congruence).
  intros (k & -> & _ & ->) (k' & ->%eq_IZR & _ & ->). easy.
Qed.

Lemma operates_as_applies o s t r r' : applies o s t r -> operates o s t r' <-> r' = r.
Proof.
  intros A. rewrite operates_plain.
  - split; [eauto using applies_unique|now intros ->].
  - intros ->. destruct A as (k & K & _). eauto.
Qed.

Lemma floor_unique r j k : floor_is r j -> floor_is r k -> j = k.
Proof.
  unfold floor_is. rewrite <- !plus_IZR. intros [] [].
  assert (j < k + 1 /\ k < j + 1)%Z by (split; apply lt_IZR; lra). lia.
Qed.

Definition floor_of (q : Q) : Z := (Qnum q / Zpos (Qden q))%Z.

Lemma floor_of_spec q : floor_is (Q2R q) (floor_of q).
Proof.
  unfold floor_is. rewrite <- plus_IZR, <- !Q2R_integer. destruct q as [a b].
  split; [apply Qle_Rle, (Qround.Qfloor_le (a # b))|apply Qlt_Rlt, (Qround.Qlt_floor (a # b))].
Qed.

Definition compare_by o (p q : Q) : bool :=
  match o with
  | Less => negb (Qle_bool q p) | AtMost => Qle_bool p q | Equal => Qle_bool p q && Qle_bool q p
  | AtLeast => Qle_bool q p | Greater => negb (Qle_bool p q)
  end.

Lemma compare_by_spec o p q : reflect (compares o (Q2R p) (Q2R q)) (compare_by o p q).
Proof.
  pose proof (at_most_spec p q). pose proof (at_most_spec q p).
  destruct o; simpl; destruct (Qle_bool p q), (Qle_bool q p); constructor; lra.
Qed.

(** [Z.iter] needs little stack, and no count in unary. *)
Lemma iter_as_nat {A} n (f : A -> A) a : Z.iter n f a = Nat.iter (Z.to_nat n) f a.
Proof. destruct n; [easy| |easy]. apply Pos2Nat.inj_iter. Qed.

Definition harmonic_of (k : Z) : Q :=
  snd (Z.iter k (fun '(i, h) => (Pos.succ i, reduce (h + (1 # i)))) (1%positive, 0%Q)).

Lemma harmonic_of_spec k : Q2R (harmonic_of k) = harmonic (Z.to_nat k).
Proof.
  unfold harmonic_of. rewrite iter_as_nat. set (step := fun '(i, h) => _). generalize (Z.to_nat k). intros n.
  enough (H : IZR (Zpos (fst (Nat.iter n step (1%positive, 0%Q)))) = INR n + 1 /\
              Q2R (snd (Nat.iter n step (1%positive, 0%Q))) = harmonic n) by apply H.
  induction n as [|n IH]; [split; [simpl; lra|apply Q2R_0]|].
  change (Nat.iter (S n) step ?a) with (step (Nat.iter n step a)).
  destruct (Nat.iter n step _) as [i h], IH as [I H]. cbn [step fst snd] in *.
  rewrite Pos2Z.inj_succ, succ_IZR, S_INR, Q2R_reduce, Q2R_plus, H. split; [lra|].
  unfold Q2R, harmonic. simpl. now rewrite I.
Qed.

(** * More elements leave each value a value *)

Lemma adds_up_monotone {X} (f g : Z -> quantity X -> Prop) lowest count :
  (forall k v, f k v -> g k v) -> forall w, adds_up f lowest count w -> adds_up g lowest count w.
Proof. intros H. induction count; simpl; [easy|]. intros w (u & v & ? & ? & ?). exists u, v. auto. Qed.

Lemma means_monotone {X} m (W : World X) (E E' : Elements X) pass f :
  (forall name k v, E name k = Some v -> E' name k = Some v) ->
  forall names w, means m W E pass names f w -> means m W E' pass names f w.
Proof.
  intros More. induction f; intros names w; try destruct h; cbn [means]; unfold iterate_is, point_in; try easy;
    intros H; try decompose [ex and or] H; try solve [eauto 20].
  do 2 eexists. do 2 (split; [eauto|]). eapply adds_up_monotone; [|eassumption]. simpl. auto.
Qed.

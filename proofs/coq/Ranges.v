(** Intervals with rational ends, for the claims of the kind upper. If the operands lie in their
    intervals, each operation is defined, and its value lies in the result. *)

From Coq Require Machin.
From Fixbound Require Export Values Claims.
Local Open Scope R_scope.

Record Range := { low : Q; high : Q }.

Definition holds (a : Range) r := Q2R (low a) <= r <= Q2R (high a).

Lemma always_single {A} (such good : A -> Prop) a : (forall b, such b <-> b = a) -> good a -> always such good.
Proof. intros H G. split; [exists a; now apply H|now intros b ->%H]. Qed.

Lemma at_most_sound p q : Qle_bool p q = true -> Q2R p <= Q2R q.
Proof. intros H. pose proof (at_most_spec p q) as S. now rewrite H in S. Qed.

(** * Arithmetic *)

Definition between p q := {| low := reduce p; high := reduce q |}.

Definition range_times a b :=
  let p := (low a * low b)%Q in let q := (low a * high b)%Q in
  let r := (high a * low b)%Q in let s := (high a * high b)%Q in
  between (smaller (smaller p q) (smaller r s)) (larger (larger p q) (larger r s)).

Lemma product_between a b s t : a <= s <= b -> Rmin (a * t) (b * t) <= s * t <= Rmax (a * t) (b * t).
Proof.
  intros. assert (a * t <= s * t <= b * t \/ b * t <= s * t <= a * t) by (destruct (Rle_dec 0 t); [left|right]; nra).
  piecewise.
Qed.

Lemma range_times_sound a b s t : holds a s -> holds b t -> holds (range_times a b) (s * t).
Proof.
  unfold holds. intros S T. cbn [range_times between low high]. autorewrite with real.
  pose proof (product_between _ _ _ t S) as [Above Below].
  pose proof (product_between _ _ _ (Q2R (low a)) T) as L. pose proof (product_between _ _ _ (Q2R (high a)) T) as H.
  rewrite !(Rmult_comm _ (Q2R (low a))) in L. rewrite !(Rmult_comm _ (Q2R (high a))) in H.
  revert L H. generalize (Rmin (Q2R (low a) * Q2R (low b)) (Q2R (low a) * Q2R (high b))),
    (Rmin (Q2R (high a) * Q2R (low b)) (Q2R (high a) * Q2R (high b))),
    (Rmax (Q2R (low a) * Q2R (low b)) (Q2R (low a) * Q2R (high b))),
    (Rmax (Q2R (high a) * Q2R (low b)) (Q2R (high a) * Q2R (high b))). intros. piecewise.
Qed.

Definition reciprocal a : result Range :=
  check is_positive (low a) || is_negative (high a) else Wrong "a divisor may be 0";
  Ok {| low := / high a; high := / low a |}.

Lemma Q2R_reciprocal q : Q2R q <> 0 -> Q2R (/ q) = / Q2R q.
Proof. intros N. apply Q2R_inv. intros E%Qeq_eqR. now rewrite Q2R_0 in E. Qed.

Lemma reciprocal_sound a c s : reciprocal a = Ok c -> holds a s -> s <> 0 /\ holds c (/ s).
Proof.
  unfold reciprocal, holds. intros H S. succeeded H. injection H as <-. cbn [low high].
  apply orb_true_iff in Passed as [P%positive_spec|N%negative_spec]; (split; [lra|]); rewrite !Q2R_reciprocal by lra.
  - split; apply Rinv_le_contravar; lra.
  - split; apply Ropp_le_cancel; rewrite <- !Rinv_opp; apply Rinv_le_contravar; lra.
Qed.

Definition range_abs a := {| low := larger 0 (larger (low a) (- high a)); high := larger (- low a) (high a) |}.

Lemma range_abs_sound a s : holds a s -> holds (range_abs a) (Rabs s).
Proof.
  unfold holds. cbn [range_abs low high]. autorewrite with real. intros. split; [repeat apply Rmax_lub|]; piecewise.
Qed.

(** * Whole powers *)

Definition raised (q : Q) (k : Z) := calculate Power q (inject_Z k).

Lemma raised_sound q k r : (0 <= k)%Z -> raised q k = Ok r -> Q2R r = Q2R q ^ Z.to_nat k.
Proof.
  unfold raised. intros K (j & E & _ & ->)%calculate_sound. rewrite Q2R_integer in E. apply eq_IZR in E as <-.
  now rewrite pow_powerRZ, Z2Nat.id.
Qed.

Lemma even_power s j : s ^ (2 * j) = Rabs s ^ (2 * j).
Proof. now rewrite !pow_mult, pow2_abs. Qed.

Lemma odd_power_rises s t j : s <= t -> s ^ S (2 * j) <= t ^ S (2 * j).
Proof.
  intros. rewrite <- !tech_pow_Rmult, (even_power s), (even_power t).
  pose proof (pow_le _ (2 * j) (Rabs_pos s)). pose proof (pow_le _ (2 * j) (Rabs_pos t)).
  destruct (Rle_dec 0 s), (Rle_dec 0 t); try nra.
  - pose proof (pow_incr (Rabs s) (Rabs t) (2 * j) ltac:(piecewise)). nra.
  - pose proof (pow_incr (Rabs t) (Rabs s) (2 * j) ltac:(piecewise)). nra.
Qed.

Definition natural_power a k : result Range :=
  let a := if Z.even k then range_abs a else a in let! p := raised (low a) k in let! q := raised (high a) k in
  Ok (between p q).

Lemma natural_power_sound a k c s : (0 <= k)%Z -> natural_power a k = Ok c -> holds a s -> holds c (s ^ Z.to_nat k).
Proof.
  unfold natural_power. cbv zeta. intros K H Holds. succeeded H. injection H as <-. unfold holds. cbn [between low high].
  rewrite !Q2R_reduce, (raised_sound _ _ _ K Passed), (raised_sound _ _ _ K Passed0).
  pose proof (Zdiv.Zmod_even k) as Parity. pose proof (Z.div_mod k 2 ltac:(easy)). destruct (Z.even k).
  - replace (Z.to_nat k) with (2 * Z.to_nat (k / 2))%nat by lia. rewrite (even_power s).
    destruct (range_abs_sound _ _ Holds). split; apply pow_incr; (split; [|easy]); [|apply Rabs_pos].
    cbn [range_abs low]. rewrite Q2R_larger, Q2R_0. apply Rmax_l.
  - replace (Z.to_nat k) with (S (2 * Z.to_nat (k / 2))) by lia. split; apply odd_power_rises, Holds.
Qed.

Definition whole_power a k : result Range :=
  if (k <? 0)%Z then let! b := reciprocal a in natural_power b (- k) else natural_power a k.

Lemma whole_power_sound a k c s : whole_power a k = Ok c -> holds a s -> (s <> 0 \/ (0 <= k)%Z) /\ holds c (powerRZ s k).
Proof.
  unfold whole_power. intros H Holds. destruct (Z.ltb_spec k 0).
  - succeeded H. destruct (reciprocal_sound _ _ _ Passed Holds) as [N Inverse]. split; [now left|].
    apply (natural_power_sound _ (- k) _ _ ltac:(lia) H) in Inverse. destruct k; try easy. simpl in *.
    now rewrite <- pow_inv.
  - split; [now right|]. rewrite <- (Z2Nat.id k), <- pow_powerRZ by easy. now apply (natural_power_sound a).
Qed.

(** * Roots

    Newton's method finds the ends, and their powers are then checked. So nothing is proved of it. *)

Fixpoint newton (fuel : nat) (m a x : Z) : Z :=
  match fuel with O => x | S fuel =>
    let next := (((m - 1) * x + a / x ^ (m - 1)) / m)%Z in if (next <? x)%Z then newton fuel m a next else x
  end.

Definition newton_steps := 1000%nat.
Definition whole_root (m a : Z) : Z := if (a =? 0)%Z then 0%Z else newton newton_steps m a (Z.shiftl 1 (Z.log2 a / m + 1)).

Definition root_of_end (up : bool) (m : Z) (q : Q) : Q :=
  let q := reduce q in let scale := Z.shiftl (Zpos (Qden q)) 64 in
  let a := (Qnum q * scale ^ m / Zpos (Qden q))%Z in let x := whole_root m a in
  reduce ((if up && (x ^ m <? a)%Z then x + 1 else x)%Z # Z.to_pos scale).

Definition range_root (m : Z) a : result Range :=
  check Qle_bool 0 (low a) else Wrong "the argument of a root may be negative";
  let p := root_of_end false m (low a) in let q := root_of_end true m (high a) in
  let! below := raised p m in let! above := raised q m in
  check Qle_bool 0 q && Qle_bool below (low a) && Qle_bool (high a) above else Wrong "a root was not found";
  Ok {| low := p; high := q |}.

Definition real_root (m : Z) s := if Rlt_dec 0 s then Rpower s (/ IZR m) else 0.

Lemma real_root_spec m s : (0 < m)%Z -> 0 <= s -> 0 <= real_root m s /\ real_root m s ^ Z.to_nat m = s.
Proof.
  intros M S. unfold real_root. destruct (Rlt_dec 0 s); [|rewrite pow_i by lia; lra]. split; [left; apply exp_pos|].
  rewrite <- Rpower_pow, Rpower_mult, INR_IZR_INZ, Z2Nat.id, Rinv_l by (apply exp_pos || (try apply not_0_IZR; lia)).
  now apply Rpower_1.
Qed.

Lemma base_at_most n s t : (0 < n)%nat -> 0 <= t -> s ^ n <= t ^ n -> s <= t.
Proof.
  intros N T H. apply Rnot_lt_le. intros Larger. destruct n as [|n]; [lia|]. simpl in H.
  pose proof (pow_incr t s n ltac:(lra)). pose proof (pow_lt s n ltac:(lra)). nra.
Qed.

Lemma range_root_sound m a c s : (0 < m)%Z -> range_root m a = Ok c -> holds a s -> 0 <= s /\ holds c (real_root m s).
Proof.
  unfold range_root, holds. cbv zeta. intros M H S. succeeded H. injection H as <-. cbn [low high].
  rewrite !andb_true_iff in Passed2. destruct Passed2 as [[Sign%at_most_sound Below%at_most_sound] Above%at_most_sound].
  apply at_most_sound in Passed. apply raised_sound in Passed0, Passed1; try lia. rewrite Q2R_0 in *.
  destruct (real_root_spec m s M); [lra|]. split; [lra|]. split; apply (base_at_most (Z.to_nat m)); lia || lra.
Qed.

Lemma sqrt_as_root s : 0 <= s -> sqrt s = real_root 2 s.
Proof. intros [S|<-]; unfold real_root; destruct (Rlt_dec _ _); try lra; [now rewrite Rpower_sqrt|apply sqrt_0]. Qed.

Definition range_power a (e : Q) : result Range :=
  let k := Qnum e in let m := Zpos (Qden e) in
  if is_whole e then whole_power a k else
  check (m <=? 100)%Z && negb (k mod m =? 0)%Z else Malformed "the denominator of an exponent is past the limit of 100";
  let! b := range_root m a in whole_power b k.

Lemma broken_power k m s : (0 < m)%Z -> (k mod m <> 0)%Z -> 0 <= s -> real_root m s <> 0 \/ (0 <= k)%Z ->
  forall r, operates Power s (IZR k * / IZR m) r <-> r = powerRZ (real_root m s) k.
Proof.
  intros M Broken S Defined r. pose proof (IZR_lt _ _ M) as Positive.
  assert (Never : forall j, IZR k * / IZR m <> IZR j).
  { intros j E. apply Broken. replace k with (j * m)%Z; [apply Zdiv.Z_mod_mult|].
    apply eq_IZR. rewrite mult_IZR, <- E. field. lra. }
  transitivity (0 < s /\ r = Rpower s (IZR k * / IZR m) \/ s = 0 /\ 0 < IZR k * / IZR m /\ r = 0).
  { split; [intros [(j & []%Never & _)|]; tauto|now right]. }
  unfold real_root in *. destruct (Rlt_dec 0 s).
  - rewrite powerRZ_Rpower, Rpower_mult, (Rmult_comm (/ _)) by apply exp_pos. split; [intros [|]|]; tauto || lra.
  - destruct Defined as [|K]; [easy|]. destruct k as [|k|]; try easy. simpl powerRZ. rewrite pow_i by lia.
    pose proof (Rmult_lt_0_compat _ _ (IZR_lt 0 (Zpos k) eq_refl) (Rinv_0_lt_compat _ Positive)). split; [tauto|right; lra].
Qed.

Lemma range_power_sound a e c s : range_power a e = Ok c -> holds a s -> always (operates Power s (Q2R e)) (holds c).
Proof.
  unfold range_power. cbv zeta. intros H S. succeeded H.
  - destruct (whole_power_sound _ _ _ _ H S) as [Defined Holds]. eapply always_single; [|exact Holds]. intros r.
    apply operates_as_applies. exists (Qnum e). auto using whole_sound.
  - apply (range_root_sound _ _ _ s) in Passed1 as [Sign Root]; [|easy..].
    destruct (whole_power_sound _ _ _ _ H Root) as [Defined Holds]. eapply always_single; [|exact Holds].
    apply broken_power; easy || lia.
Qed.

(** * Logarithms: 1 - 1/y <= ln y <= y - 1, which is close once square roots have brought y near 1 *)

Fixpoint range_log (roots : nat) a : result Range :=
  check is_positive (low a) else Wrong "the argument of a logarithm may not be positive";
  match roots with
  | O => Ok (between (1 - / low a) (high a - 1))
  | S roots => let! b := range_root 2 a in let! c := range_log roots b in Ok (between (2 * low c) (2 * high c))
  end.

Lemma ln_at_most y : 0 < y -> ln y <= y - 1.
Proof. intros Y. pose proof (exp_ineq1_le (ln y)) as H. rewrite exp_ln in H; lra. Qed.

Lemma range_log_sound roots : forall a c s, range_log roots a = Ok c -> holds a s -> 0 < s /\ holds c (ln s).
Proof.
  induction roots as [|roots IH]; cbn [range_log]; intros a c s H Holds; succeeded H; injection H as <-;
    apply positive_spec in Passed; assert (S : 0 < s) by (destruct Holds; lra); (split; [easy|]);
    unfold holds; cbn [between low high]; autorewrite with real.
  - destruct Holds as [Low High]. rewrite Q2R_reciprocal by lra. pose proof (ln_at_most s S).
    pose proof (ln_at_most _ (Rinv_0_lt_compat _ S)) as Inverse. rewrite ln_Rinv in Inverse by easy.
    pose proof (Rinv_le_contravar _ _ Passed Low). lra.
  - apply (range_root_sound _ _ _ s) in Passed0 as [_ Root]; [|easy..]. destruct (IH _ _ _ Passed1 Root) as [_ Half].
    unfold real_root, holds in Half. destruct (Rlt_dec 0 s); [|easy]. rewrite ln_Rpower in Half.
    change 2%Q with (inject_Z 2). rewrite Q2R_integer. lra.
Qed.

(** * Pi, by Machin's formula with 1/3 and 1/7 *)

Definition range_of_pi := between (314159265 # 100000000) (314159266 # 100000000).

Lemma range_of_pi_sound : holds range_of_pi PI.
Proof.
  unfold holds, range_of_pi. cbn [between low high]. rewrite !Q2R_reduce. pose proof (Machin.PI_2_3_7_ineq 5) as H.
  unfold tg_alt, Machin.PI_2_3_7_tg, Ratan_seq in H. cbn [sum_f_R0 Nat.mul Nat.add] in H. rewrite !INR_IZR_INZ in H.
  simpl Z.of_nat in H. unfold Q2R. cbn [Qnum Qden]. lra.
Qed.

(** * Whole formulas *)

Definition range_operation o a (b : Range) : result Range :=
  match o with
  | Plus => Ok (between (low a + low b) (high a + high b))
  | Minus => Ok (between (low a - high b) (high a - low b))
  | Times => Ok (range_times a b)
  | Over => let! c := reciprocal b in Ok (range_times a c)
  | Power => Refused Wrong (ascii "an exponent is not exact")
  end.

Lemma range_operation_sound o a b c s t : range_operation o a b = Ok c -> holds a s -> holds b t ->
  always (operates o s t) (holds c).
Proof.
  intros H S T. enough (exists r, applies o s t r /\ holds c r) as (r & A & Holds)
    by (eapply always_single; [intros; now apply operates_as_applies, A|easy]).
  destruct o; cbn [range_operation applies] in *; try discriminate; succeeded H; injection H as <-.
  1,2: eexists; split; [easy|]; unfold holds in *; cbn [between low high]; autorewrite with real; lra.
  - eauto using range_times_sound.
  - destruct (reciprocal_sound _ _ _ Passed T). exists (s / t). split; [easy|now apply range_times_sound].
Qed.

Definition roots_for_log := 32%nat.

Definition range_function1 h a : result Range :=
  match h with
  | Abs => Ok (range_abs a) | Sqrt => range_root 2 a | Log => range_log roots_for_log a
  | _ => Refused Wrong (ascii "an argument is not exact")
  end.

Lemma range_function1_sound h a c s : range_function1 h a = Ok c -> holds a s -> always (gives1 h s) (holds c).
Proof.
  intros H S. destruct h; cbn [range_function1] in H; try discriminate.
  - injection H as <-. now apply (always_single _ _ (Rabs s)), range_abs_sound.
  - apply (range_root_sound _ _ _ s) in H as [Sign Root]; [|easy..]. rewrite <- sqrt_as_root in Root by easy.
    apply (always_single _ _ (sqrt s)); [simpl; tauto|easy].
  - destruct (range_log_sound _ _ _ _ H S). apply (always_single _ _ (ln s)); [simpl; tauto|easy].
Qed.

Definition range_function2 h a b : result Range :=
  match h with
  | Min => Ok {| low := smaller (low a) (low b); high := smaller (high a) (high b) |}
  | Max => Ok {| low := larger (low a) (low b); high := larger (high a) (high b) |}
  | _ => Refused Wrong (ascii "an argument is not exact")
  end.

Lemma range_function2_sound h a b c s t : range_function2 h a b = Ok c -> holds a s -> holds b t ->
  always (gives2 h s t) (holds c).
Proof.
  intros H S T. destruct h; try discriminate; injection H as <-; (eapply always_single; [intros; apply iff_refl|]);
    unfold holds in *; cbn [low high]; autorewrite with real; piecewise.
Qed.

Lemma always_then {A B} (such good : A -> Prop) (next : A -> B -> Prop) (fine : B -> Prop) :
  always such good -> (forall a, good a -> always (next a) fine) -> always (fun b => exists a, such a /\ next a b) fine.
Proof.
  intros [[a Such] Good] Next. split.
  - destruct (Next a (Good a Such)) as [[b ?] _]. eauto.
  - intros b (x & X%Good%Next & ?). now apply X.
Qed.

Lemma always_same {A} (such such' good : A -> Prop) : always such good -> (forall a, such' a <-> such a) ->
  always such' good.
Proof. unfold always. intros H Same. now setoid_rewrite Same. Qed.

Lemma always_then2 (P Q : R -> Prop) (next : R -> R -> R -> Prop) a b c : always P (holds a) -> always Q (holds b) ->
  (forall s t, holds a s -> holds b t -> always (next s t) (holds c)) ->
    always (fun r => exists s t, P s /\ Q t /\ next s t r) (holds c).
Proof.
  intros A B Next. eapply always_same; [apply (always_then _ _ (fun s r => exists t, Q t /\ next s t r) _ A)|].
  - intros s S. apply (always_then _ _ _ _ B). auto.
  - intros r. split; intros H; decompose [ex and] H; eauto.
Qed.

Section Formulas.
  Variable norm_bound : Occasion -> sparse -> result Q.

  Fixpoint range_of (e : real) : result Range :=
    match e with
    | Known q => Ok {| low := q; high := q |}
    | ThePi => Ok range_of_pi
    | NormOf occasion v => let! b := norm_bound occasion v in Ok {| low := 0; high := b |}
    | Operation o a b =>
        let! s := range_of a in
        match o, b with
        | Power, Known q => range_power s q
        | _, _ => let! t := range_of b in range_operation o s t
        end
    | Function1 h a => let! s := range_of a in range_function1 h s
    | Function2 h a b => let! s := range_of a in let! t := range_of b in range_function2 h s t
    end.

  Context {X : NormedSpace} (node : Z -> X).
  Hypothesis Bounded : forall occasion v b, norm_bound occasion v = Ok b -> norm (located node v) <= Q2R b.

  Theorem range_of_sound e : forall c, range_of e = Ok c -> always (real_is node e) (holds c).
  Proof.
    induction e as [q| |occasion v|o a IHa b IHb|h a IHa|h a IHa b IHb]; cbn [range_of]; intros c H.
    - injection H as <-. apply (always_single _ _ (Q2R q)); [easy|split; simpl; lra].
    - injection H as <-. now apply (always_single _ _ PI), range_of_pi_sound.
    - succeeded H. injection H as <-. eapply always_single; [intros; apply iff_refl|].
      split; simpl; [rewrite Q2R_0; apply norm_nonneg|eauto].
    - destruct (range_of a) as [first|]; [specialize (IHa _ eq_refl)|easy].
      assert ((exists q, o = Power /\ b = Known q /\ range_power first q = Ok c) \/
              (let! t := range_of b in range_operation o first t) = Ok c) as [(q & -> & -> & Raised)|Plain]
        by (destruct o; auto; destruct b; eauto).
      + apply (always_then2 _ _ _ _ _ _ IHa (IHb _ eq_refl)). intros s t S [Low High].
        rewrite (Rle_antisym _ _ High Low). now apply (range_power_sound first).
      + succeeded Plain. apply (always_then2 _ _ _ _ _ _ IHa (IHb _ eq_refl)). eauto using range_operation_sound.
    - succeeded H. apply (always_then _ _ _ _ (IHa _ eq_refl)). eauto using range_function1_sound.
    - succeeded H. apply (always_then2 _ _ _ _ _ _ (IHa _ eq_refl) (IHb _ eq_refl)). eauto using range_function2_sound.
  Qed.
End Formulas.

(** Any two numbers of the intervals compare so. *)
Definition ranges_compare o a b : bool :=
  match o with
  | Less | AtMost => compare_by o (high a) (low b)
  | AtLeast | Greater => compare_by o (low a) (high b)
  | Equal => false
  end.

Lemma ranges_compare_sound o a b s t : ranges_compare o a b = true -> holds a s -> holds b t -> compares o s t.
Proof.
  unfold holds. intros H S T. destruct o; cbn [ranges_compare] in H; try discriminate;
    apply (reflect_iff _ _ (compare_by_spec _ _ _)) in H; simpl in *; lra.
Qed.

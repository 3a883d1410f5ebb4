(** The operations of a formula on symbolic values: numbers that hold n, H(n), the parameters and
    powers, and combinations of symbols. Each gives the true value at any one n from the start on. *)

From Fixbound Require Export Symbols Determinism.
Local Open Scope Z_scope.

Definition later_by (j : Z) t := match t with Fixed k => Fixed (k + j) | Shifted k => Shifted (k + j) end.
Definition same_moment s t := match s, t with Fixed j, Fixed k | Shifted j, Shifted k => j =? k | _, _ => false end.

Definition show_moment t :=
  match t with
  | Fixed k => show_Z k
  | Shifted k => ascii "n" ++ only_if (0 <? k) (ascii "+") ++ only_if (negb (k =? 0)) (show_Z k)
  end.

(** The variables are n, H(n), the parameters, and then one for each base of a power. *)
Definition the_pass := 0%nat.
Definition the_harmonic := 1%nat.

Definition linear_in_n k j := q_plus (q_times (of_Z k) (of_variable the_pass)) (of_Z j).
Definition of_moment t := match t with Fixed k => of_Z k | Shifted k => linear_in_n 1 k end.

(** The whole k and j of k n + j. They are guessed from the coefficients, and then checked. *)
Definition as_linear (a : quotient) : option (Z * Z) :=
  let whole p := match as_constant p with Some c => Qnum c | None => 0 end in
  let parts := split_off the_pass (top a) in let k := whole (snd parts) in let j := whole (fst parts) in
  if q_same a (linear_in_n k j) then Some (k, j) else None.

Definition as_moment a := let? (k, j) := as_linear a in
  if k =? 0 then Some (Fixed j) else if k =? 1 then Some (Shifted j) else None.

Inductive symbolic := Scalar (a : quotient) | Combination (v : weighting).

Definition lookup_name {A} name (entries : list (text * A)) := option_map snd (find (fun e => same_text name (fst e)) entries).

Lemma lookup_name_in {A} name entries (a : A) : lookup_name name entries = Some a -> In (name, a) entries.
Proof.
  unfold lookup_name. destruct (find _ _) as [[other b]|] eqn:Found; [|easy]. intros [= <-].
  now apply find_some in Found as [Listed ->%same_text_eq].
Qed.

(** What the operations need to know of the certificate. The variable of a base B stands for B^(n - start). *)
Record Frame := {
  signs : SignTest; start : Z; in_whole_space : bool;
  parameter_variables : list (text * nat);
  power_variables : list (quotient * nat);
  map_constants : list (text * (quotient * quotient)) }.

Section Operations.
  Variable F : Frame.

  Definition as_scalar s := match s with Scalar a => give a | _ => refuse Wrong "a vector stands where a number is needed" end.

  Definition as_combination s :=
    match s with
    | Combination v => give v
    | Scalar a => do _ <- require (is_zero a) "a number stands where a vector is needed"; give []
    end.

  Definition reciprocal a := present (q_reciprocal (signs F) a) "a divisor is not shown > 0 or < 0".

  Definition whole_power a k :=
    do _ <- insist Malformed (Z.abs k <=? 10000) "an exponent is past the limit of 10,000";
    match k with Z0 => give (of_Z 1) | Zpos k => give (q_power a k) | Zneg k => do b <- reciprocal a; give (q_power b k) end.

  Definition holds_pass a := existsb (fun p => 0 <? degree the_pass p + degree the_harmonic p)%nat (top a :: bottom a).

  (** B^(k n + j) is z^k B^(k start + j). *)
  Definition power_by_variable base k j :=
    do _ <- require (negb (holds_pass base)) "the base of a power varies with n, as its exponent does";
    do _ <- require (q_positive (signs F) base || q_nonneg (signs F) base && (0 <=? k) && (0 <=? k * start F + j))
                    "the base of a power is not shown >= 0, or > 0 for a negative exponent";
    match find (fun p => q_same base (fst p)) (power_variables F) with
    | Some (_, z) => do a <- whole_power (of_variable z) k; do b <- whole_power base (k * start F + j); give (q_times a b)
    | None => refuse NotCovered "a power whose base is not written in numbers and parameters is not covered; try fixbound-check"
    end.

  Definition power_of base exponent :=
    do (k, j) <- present (as_linear exponent) "an exponent is not k n + j with whole k and j";
    if k =? 0 then whole_power base j
    else if q_same base (of_Z 1) then give (of_Z 1)
    else if q_at_most (signs F) (of_Z 1) base then do b <- reciprocal base; power_by_variable b (- k) (- j)
    else power_by_variable base k j.

  Definition operate o a b :=
    match o with
    | Plus => give (q_plus a b) | Minus => give (q_minus a b) | Times => give (q_times a b)
    | Over => do c <- reciprocal b; give (q_times a c)
    | Power => power_of a b
    end.

  Definition combine_values o s t :=
    let add sign := do u <- as_combination s; do v <- as_combination t; give (Combination (plus_multiple u (of_Z sign) v)) in
    match o, s, t with
    | _, Scalar a, Scalar b => do c <- operate o a b; give (Scalar c)
    | Plus, _, _ => add 1
    | Minus, _, _ => add (-1)
    | Times, Scalar a, Combination v | Times, Combination v, Scalar a => give (Combination (plus_multiple [] a v))
    | Over, Combination v, Scalar b => do a <- reciprocal b; give (Combination (plus_multiple [] a v))
    | _, _, _ => refuse Wrong "a vector stands where a number is needed"
    end.

  (** H(n + count) or H(n - count), from H(n). *)
  Fixpoint harmonic_near (upward : bool) (count : nat) :=
    match count with
    | O => give (of_variable the_harmonic)
    | S nearer => do h <- harmonic_near upward nearer;
        do a <- reciprocal (of_moment (Shifted (if upward then Z.of_nat count else - Z.of_nat nearer)));
        give (if upward then q_plus h a else q_minus h a)
    end.

  Definition harmonic_at t :=
    let k := match t with Fixed k | Shifted k => k end in
    do _ <- insist Malformed (k <=? 100000) "an argument of H is past the limit of 100,000";
    match t with
    | Fixed _ => do _ <- require (0 <=? k) "an argument of H is negative"; give (of_Q (harmonic_of k))
    | Shifted _ => do _ <- require (0 <=? start F + k) "an argument of H is negative"; harmonic_near (0 <=? k) (Z.abs_nat k)
    end.

  (** Whether the comparison holds, if it or its negation is shown. *)
  Definition decide_order o a b :=
    let either (yes no : bool) := if yes then Some true else if no then Some false else None in
    let less := q_less (signs F) in let at_most := q_at_most (signs F) in
    match o with
    | Less => either (less a b) (at_most b a) | AtMost => either (at_most a b) (less b a)
    | Greater => either (less b a) (at_most a b) | AtLeast => either (at_most b a) (less a b)
    | Equal => either (q_same a b) (less a b || less b a)
    end.

  Definition in_order a b :=
    if q_at_most (signs F) a b then give (a, b)
    else do _ <- require (q_at_most (signs F) b a) "neither argument of min or max is shown to be the larger"; give (b, a).

  Definition floor_of_constant a := do c <- present (constant_of a) "floor and mod take constants only"; give (floor_of c).

  Definition anchor_symbol := symbol_for TheAnchor true (of_Z 1).
  Definition start_symbol := symbol_for TheFreeStart true (of_Z 1).
  Definition star_symbol := symbol_for TheStar false (of_Z 1).

  Definition require_in_domain v := if in_whole_space F then give tt else require_inside (signs F) v.

  Definition constants_of name := present (lookup_name name (map_constants F)) "a map is not known".

  Definition image_under name v :=
    do total <- total_of v; do _ <- require (q_same total (of_Z 1)) "the weights of a map's argument do not sum to 1";
    do _ <- require_in_domain v; do (_, drift) <- constants_of name; do star <- star_symbol;
    if in_whole_space F && is_zero drift && w_same v star then give star else symbol_for (ImageOf name v) true (of_Z 1).
End Operations.

Local Open Scope R_scope.

Definition harmonic_number (k : Z) := harmonic (Z.to_nat k).

Lemma harmonic_number_step k : (0 < k)%Z -> harmonic_number k = harmonic_number (k - 1) + / IZR k.
Proof.
  intros K. unfold harmonic_number. replace (Z.to_nat k) with (S (Z.to_nat (k - 1))) by lia. unfold harmonic. cbn [sum].
  rewrite INR_IZR_INZ, <- plus_IZR. replace (Z.of_nat _ + 1)%Z with k by lia. lra.
Qed.

Lemma powerRZ_linear base k (count : nat) j : base <> 0 \/ (0 <= k)%Z /\ (0 <= j)%Z ->
  powerRZ base (k * Z.of_nat count + j) = powerRZ (base ^ count) k * powerRZ base j.
Proof.
  intros [Nonzero|[K J]].
  - induction count as [|count IH]; [rewrite Z.mul_0_r; simpl; now rewrite powerRZ_R1, Rmult_1_l|].
    replace (k * _ + j)%Z with (k + (k * Z.of_nat count + j))%Z by lia.
    rewrite powerRZ_add, IH by easy. cbn [pow]. rewrite powerRZ_mult. ring.
  - rewrite <- (Z2Nat.id k), <- (Z2Nat.id j), <- Nat2Z.inj_mul, <- Nat2Z.inj_add, <- !pow_powerRZ by easy.
    now rewrite pow_add, Nat.mul_comm, pow_mult.
Qed.

Section Meaning.
  Context {X : NormedSpace} (I : Instance X).
  Notation W := (world I).
  Notation n := (now I).
  Notation stands := (stands (variable_value I)).
  Notation spans := (spans I).
  Notation yields := (yields I).

  Definition when t := match t with Fixed k => k | Shifted k => (n + k)%Z end.

  Lemma when_later j t : when (later_by j t) = (when t + j)%Z.
  Proof. destruct t; simpl; lia. Qed.

  Lemma same_moment_eq s t : same_moment s t = true -> s = t.
  Proof. destruct s, t; try easy; now intros ->%Z.eqb_eq. Qed.

  Definition represents s (w : quantity X) :=
    match s, w with Scalar a, Number r => stands a r | Combination v, Point x => spans v x | _, _ => False end.

  Definition has_constants name (constants : quotient * quotient) (whole_space : bool) := exists rho drift,
    stands (fst constants) rho /\ stands (snd constants) drift /\ 0 <= rho /\ lipschitz rho (domain W) (map_named W name) /\
    (whole_space = true -> norm (map_named W name (fixed_point W) -: fixed_point W) <= drift).

  Record sound_frame F : Prop := {
    frame_signs : sound_test (variable_value I) (signs F);
    frame_start : (0 <= start F <= n)%Z;
    frame_pass : variable_value I the_pass = IZR n;
    frame_harmonic : variable_value I the_harmonic = harmonic_number n;
    frame_domain : if in_whole_space F then forall x, domain W x
                   else convex (domain W) /\ domain W (anchor W) /\ domain W (free_start W);
    frame_parameters : forall name x, In (name, x) (parameter_variables F) -> variable_value I x = parameter W name;
    frame_powers : forall base z, In (base, z) (power_variables F) ->
      exists r, stands base r /\ variable_value I z = r ^ Z.to_nat (n - start F);
    frame_maps : forall name constants, In (name, constants) (map_constants F) ->
      has_constants name constants (in_whole_space F) }.

  Variable F : Frame.
  Hypothesis Sound : sound_frame F.
  Let Signs := frame_signs F Sound.

  Lemma linear_in_n_stands k j : stands (linear_in_n k j) (IZR (k * n + j)).
  Proof. rewrite plus_IZR, mult_IZR, <- (frame_pass F Sound). unfold linear_in_n. auto with stands. Qed.

  Lemma of_moment_stands t : stands (of_moment t) (IZR (when t)).
  Proof. destruct t; [apply of_Z_stands|]. eapply stands_as; [apply linear_in_n_stands|]. cbn [when]. f_equal. lia. Qed.

  Lemma as_linear_sound a r k j : stands a r -> as_linear a = Some (k, j) -> r = IZR (k * n + j).
  Proof.
    unfold as_linear. intros A. destruct (q_same _ _) eqn:Same; [|easy]. intros [= <- <-].
    exact (q_same_sound _ _ _ _ _ A (linear_in_n_stands _ _) Same).
  Qed.

  Lemma as_moment_sound a r t : stands a r -> as_moment a = Some t -> r = IZR (when t).
  Proof.
    unfold as_moment. intros A. destruct (as_linear a) as [[k j]|] eqn:Linear; [|easy].
    rewrite (as_linear_sound _ _ _ _ A Linear).
    destruct (Z.eqb_spec k 0); [|destruct (Z.eqb_spec k 1)]; intros [= <-]; cbn [when]; f_equal; lia.
  Qed.

  Lemma as_scalar_yields s w : represents s w -> yields (as_scalar s) (fun a => exists r, w = Number r /\ stands a r).
  Proof. destruct s, w; try easy. intros. apply yields_give. eauto. Qed.

  Lemma as_combination_yields s w : represents s w -> yields (as_combination s) (fun v => exists x, as_point w x /\ spans v x).
  Proof.
    destruct s, w as [r|x]; try easy; intros S; cbn [as_combination].
    - checked Zero. apply yields_give. exists zero. simpl. eauto using is_zero_sound.
    - apply yields_give. now exists x.
  Qed.

  Lemma reciprocal_yields a r : stands a r -> yields (reciprocal F a) (fun b => r <> 0 /\ stands b (/ r)).
  Proof. intros A. eapply yields_weaken; [apply yields_present|]. intros b. now apply q_reciprocal_stands. Qed.

  Lemma whole_power_yields a r k : stands a r ->
    yields (whole_power F a k) (fun b => (r <> 0 \/ (0 <= k)%Z) /\ stands b (powerRZ r k)).
  Proof.
    intros A. unfold whole_power. checked _. destruct k as [|k|k].
    - apply yields_give. split; [now right|apply of_Z_stands].
    - apply yields_give. split; [now right|now apply q_power_stands].
    - step reciprocal_yields as b [Nonzero B]. apply yields_give. split; [now left|]. simpl. rewrite <- pow_inv.
      now apply q_power_stands.
  Qed.

  Lemma power_by_variable_yields base r k j : stands base r ->
    yields (power_by_variable F base k j) (fun a => (r <> 0 \/ (0 <= k * n + j)%Z) /\ stands a (powerRZ r (k * n + j))).
  Proof.
    intros Base. pose proof (frame_start F Sound). unfold power_by_variable. checked _. checked Shown.
    assert (Defined : r <> 0 \/ (0 <= k)%Z /\ (0 <= k * start F + j)%Z).
    { apply orb_prop in Shown as [Positive|Shown]; [apply (q_positive_sound _ _ Signs _ _ Base) in Positive; lra|right; lia]. }
    destruct (find _ _) as [[b z]|] eqn:Found; [|easy].
    apply find_some in Found as [(s & B & Power)%(frame_powers F Sound) Same].
    rewrite <- (q_same_sound _ _ _ _ _ Base B Same) in Power. clear s B.
    step whole_power_yields as u [_ U]. step whole_power_yields as v [_ V]. apply yields_give.
    split; [destruct Defined; [now left|right; nia]|].
    replace (k * n + j)%Z with (k * Z.of_nat (Z.to_nat (n - start F)) + (k * start F + j))%Z by (rewrite Z2Nat.id; lia).
    rewrite powerRZ_linear, <- Power by easy. now apply q_times_stands.
  Qed.

  Lemma power_of_yields a b r s : stands a r -> stands b s ->
    yields (power_of F a b) (fun c => exists p, applies Power r s p /\ stands c p).
  Proof.
    intros A B. unfold power_of. found [k j] Linear. rewrite (as_linear_sound _ _ _ _ B Linear).
    apply yields_weaken with (fun c => (r <> 0 \/ (0 <= k * n + j)%Z) /\ stands c (powerRZ r (k * n + j))).
    2: { intros c [Defined C]. eexists. split; [|exact C]. now exists (k * n + j)%Z. }
    destruct (Z.eqb_spec k 0) as [->|_]; [now apply whole_power_yields|]. destruct (q_same a _) eqn:One.
    { rewrite (q_same_sound _ _ _ _ _ A (of_Z_stands _ 1) One), powerRZ_R1. apply yields_give. split; [lra|apply of_Z_stands]. }
    destruct (q_at_most _ _ _); [|now apply power_by_variable_yields].
    step reciprocal_yields as inverse [Nonzero Inverse]. eapply yields_weaken; [now apply (power_by_variable_yields _ (/ r))|].
    intros c [_ C]. split; [now left|]. replace (- k * n + - j)%Z with (- (k * n + j))%Z in C by lia.
    now rewrite powerRZ_neg', powerRZ_inv', Rinv_inv in C.
  Qed.

  Lemma operate_yields o a b r s : stands a r -> stands b s ->
    yields (operate F o a b) (fun c => exists p, applies o r s p /\ stands c p).
  Proof.
    intros A B. destruct o; cbn [operate]; try (apply yields_give; eexists; split; [reflexivity|auto with stands]).
    - step reciprocal_yields as c [Nonzero C]. apply yields_give. exists (r / s). split; [easy|now apply q_times_stands].
    - now apply power_of_yields.
  Qed.

  Lemma multiple_spans a v r x : stands a r -> spans v x -> spans (plus_multiple [] a v) (r *: x).
  Proof. intros A V. apply (spans_as _ _ (zero +: r *: x)); [now apply plus_multiple_spans|coefficients]. Qed.

  Lemma combine_values_yields o s t u v : represents s u -> represents t v ->
    yields (combine_values F o s t) (fun c => exists w, combines o u v w /\ represents c w).
  Proof.
    intros S T.
    assert (Added : forall sign, yields
      (do a <- as_combination s; do b <- as_combination t; give (Combination (plus_multiple a (of_Z sign) b)))
      (fun c => exists w, (exists x y, as_point u x /\ as_point v y /\ w = Point (x +: IZR sign *: y)) /\ represents c w)).
    { intros sign. step as_combination_yields as a (x & U & A). step as_combination_yields as b (y & V & B).
      apply yields_give. eexists. split; [now exists x, y|]. apply plus_multiple_spans; auto with stands. }
    pose proof (Added 1%Z) as Sum. eapply yields_weaken with (Q := fun c => exists w,
      (exists x y, as_point u x /\ as_point v y /\ w = Point (x +: y)) /\ represents c w) in Sum.
    2: { intros c (w & (x & y & H) & C). rewrite scale_one in H. eauto. }
    destruct s as [a|a], u as [r|x]; try easy; destruct t as [b|b], v as [r'|y]; try easy; cbn [represents] in S, T.
    { replace (combine_values _ _ _ _) with (do c <- operate F o a b; give (Scalar c)) by now destruct o.
      step operate_yields as c (p & P & C). apply yields_give. exists (Number p). split; [|easy].
      destruct o; exists p; (split; [now left|easy]). }
    all: destruct o; try exact Sum; try exact (Added (-1)%Z); try apply yields_refuse; cbn [combine_values].
    1, 2: apply yields_give; eexists; split; [reflexivity|now apply multiple_spans].
    step reciprocal_yields as c [Nonzero C]. apply yields_give. eexists. split; [now split|now apply multiple_spans].
  Qed.

  Lemma harmonic_near_yields (upward : bool) count : (0 <= if upward then n else n - Z.of_nat count)%Z ->
    yields (harmonic_near F upward count)
           (fun h => stands h (harmonic_number (if upward then n + Z.of_nat count else n - Z.of_nat count))).
  Proof.
    induction count as [|count IH]; intros Defined; cbn [harmonic_near].
    - apply yields_give. rewrite Z.add_0_r, Z.sub_0_r. destruct upward; rewrite <- (frame_harmonic F Sound); auto with stands.
    - eapply yields_then; [apply IH; destruct upward; lia|]. intros h H.
      step (reciprocal_yields _ _ (of_moment_stands _)) as a [_ A]. apply yields_give. cbn [when] in A. destruct upward.
      + rewrite harmonic_number_step by lia. replace (_ - 1)%Z with (n + Z.of_nat count)%Z by lia. auto with stands.
      + eapply stands_as; [apply q_minus_stands; eauto|]. rewrite harmonic_number_step by lia.
        replace (_ - 1)%Z with (n - Z.of_nat (S count))%Z by lia. unfold Z.sub. ring.
  Qed.

  Lemma harmonic_at_yields t : yields (harmonic_at F t) (fun h => (0 <= when t)%Z /\ stands h (harmonic_number (when t))).
  Proof.
    pose proof (frame_start F Sound). unfold harmonic_at. checked _. destruct t as [k|k]; checked Defined; cbn [when].
    - apply yields_give. split; [lia|]. unfold harmonic_number. rewrite <- harmonic_of_spec. apply of_Q_stands.
    - eapply yields_weaken; [apply harmonic_near_yields; destruct (Z.leb_spec 0 k); lia|]. intros h Value. split; [lia|].
      apply (stands_as _ _ _ _ Value). f_equal. destruct (Z.leb_spec 0 k); lia.
  Qed.

  Lemma decide_order_sound o a b r s answer : stands a r -> stands b s -> decide_order F o a b = Some answer ->
    if answer then compares o r s else ~ compares o r s.
  Proof.
    intros A B. pose proof (q_less_sound _ _ Signs _ _ _ _ A B) as L. pose proof (q_less_sound _ _ Signs _ _ _ _ B A) as G.
    pose proof (q_at_most_sound _ _ Signs _ _ _ _ A B) as LE. pose proof (q_at_most_sound _ _ Signs _ _ _ _ B A) as GE.
    pose proof (q_same_sound _ _ _ _ _ A B) as E.
    destruct o; cbn [decide_order compares];
      repeat match goal with H : ?test = true -> _ |- context [?test] => destruct test; [specialize (H eq_refl)|clear H] end;
      intros [= <-]; lra.
  Qed.

  Lemma in_order_yields a b r s : stands a r -> stands b s ->
    yields (in_order F a b) (fun pair => stands (fst pair) (Rmin r s) /\ stands (snd pair) (Rmax r s)).
  Proof.
    intros A B. unfold in_order. destruct (q_at_most _ a b) eqn:Order; [|clear Order; checked Order]; apply yields_give;
      (eapply q_at_most_sound in Order; [|eassumption..]).
    - now rewrite Rmin_left, Rmax_right.
    - now rewrite Rmin_right, Rmax_left.
  Qed.

  Lemma floor_of_constant_yields a r : stands a r -> yields (floor_of_constant a) (floor_is r).
  Proof.
    intros A. unfold floor_of_constant. found c C. apply yields_give. rewrite (constant_of_sound _ _ _ _ A C).
    apply floor_of_spec.
  Qed.

  Lemma starts_in_domain : domain W (anchor W) /\ domain W (free_start W).
  Proof. pose proof (frame_domain F Sound). destruct (in_whole_space F); intuition. Qed.

  Lemma anchor_symbol_yields : yields anchor_symbol (fun v => spans v (anchor W)).
  Proof. apply symbol_for_yields; [easy|intros _; apply starts_in_domain]. Qed.

  Lemma start_symbol_yields : yields start_symbol (fun v => spans v (free_start W)).
  Proof. apply symbol_for_yields; [easy|intros _; apply starts_in_domain]. Qed.

  Lemma star_symbol_yields : yields star_symbol (fun v => spans v (fixed_point W)).
  Proof. now apply symbol_for_yields. Qed.

  Lemma require_in_domain_yields v x : spans v x -> yields (require_in_domain F v) (fun _ => domain W x).
  Proof.
    intros V. pose proof (frame_domain F Sound). unfold require_in_domain.
    destruct (in_whole_space F); [now apply yields_give|now apply require_inside_yields].
  Qed.

  Lemma constants_of_yields name : yields (constants_of F name) (fun c => has_constants name c (in_whole_space F)).
  Proof. eapply yields_weaken; [apply yields_present|]. now intros c Listed%lookup_name_in%(frame_maps F Sound). Qed.

  Lemma image_under_yields name v x : spans v x ->
    yields (image_under F name v) (fun u => domain W x /\ spans u (map_named W name x)).
  Proof.
    intros V. unfold image_under. step total_of_yields as total _. checked _. step require_in_domain_yields as _ Inside.
    step constants_of_yields as [rho drift] (r & d & _ & D & _ & [Keeps _] & Drift). step star_symbol_yields as star Star.
    destruct (_ && _) eqn:Fixes.
    - apply andb_prop in Fixes as [[Whole%Drift Zero]%andb_prop Same]. apply yields_give. split; [easy|].
      rewrite (is_zero_sound _ _ _ D Zero) in Whole. rewrite (w_same_sound _ _ _ _ _ V Star Same).
      apply (spans_as _ _ _ _ Star).
      set (y := map_named W name (fixed_point W)) in *. replace y with ((y -: fixed_point W) +: fixed_point W) by coefficients.
      rewrite (norm_definite _ (y -: fixed_point W)) by auto using Rle_antisym, norm_nonneg. coefficients.
    - eapply yields_weaken; [apply (symbol_for_yields _ _ _ _ (map_named W name x)); simpl; eauto|easy].
  Qed.
End Meaning.

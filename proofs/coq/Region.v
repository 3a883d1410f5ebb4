(** The ranges of the variables: n, H(n), the parameters and the powers. With the constants of the
    maps, they make the frame in which formulas are evaluated. *)

From Fixbound Require Export Symbolic Outline.
Local Open Scope Z_scope.

Fixpoint numbered {A} (from : nat) (items : list A) :=
  match items with [] => [] | a :: items => (a, from) :: numbered (S from) items end.

(** 1 + s + s^2/2 + s^3/6 *)
Definition q_growth s :=
  fold_right (fun k rest => q_plus (of_Z 1) (q_times (q_times (of_Q (1 # k)) s) rest)) (of_Z 1) [1; 2; 3]%positive.

Definition pass_charts (floor : Z) (p : polynomial) :=
  if (degree the_harmonic p =? 0)%nat then [half_line_chart the_pass true (of_Z floor, true)] else
  let least := of_Q (harmonic_of floor) in
  [half_line_chart the_pass true (q_times (of_Z floor) (q_growth (q_minus (of_variable the_harmonic) least)), true);
   half_line_chart the_harmonic true (least, true)].

(** No point lies on an end at which the positive polynomial p would be 0. *)
Definition opened_by p (c : Chart) :=
  let form := form_of c (degree (charted c) p) p in
  let stays (coefficient : polynomial) := match coefficient with [] => false | _ => true end in
  {| charted := charted c; chart_top := chart_top c; chart_bottom := chart_bottom c;
     closed_start := closed_start c && stays (hd [] form); closed_end := closed_end c && stays (last form []) |}.

Record Region := {
  charts : list Chart; roots : list polynomial;
  bases : list (quotient * nat); constants : list (text * (quotient * quotient)) }.

Section Checks.
  Variables (c : Rate) (o : Outline).

  Definition first_power := (2 + length (ranges c))%nat.

  (** Signs are shown for all n from [floor] on. *)
  Definition frame_from (floor : Z) region := {|
    signs := sign_test (fun p => charts region ++ pass_charts floor p) (roots region);
    start := induction_start o; in_whole_space := is_per_distance (rate_method c);
    parameter_variables := numbered 2 (map ranged (ranges c));
    power_variables := bases region; map_constants := constants region |}.

  Definition frame_of := frame_from (induction_start o).
  Definition bare_frame charts roots := frame_of {| charts := charts; roots := roots; bases := []; constants := [] |}.
  Definition constant_in F f := number_from (value_of F no_sources None f).

  Definition end_value F (bound : option (term * bool)) :=
    match bound with None => give None | Some (f, closed) => do a <- constant_in F f; give (Some (a, closed)) end.

  Definition add_range (charts : list Chart) (entry : Range * nat) := about (fun _ => ranged (fst entry)) (
    let F := bare_frame charts [] in let x := snd entry in
    do low <- end_value F (low_end (fst entry)); do high <- end_value F (high_end (fst entry));
    match low, high with
    | Some low, Some high =>
        let narrows := negb (snd low && snd high) && (length (bottom (fst low) ++ bottom (fst high)) =? 0)%nat in
        give (bounded_chart x low high ::
              if narrows then map (opened_by (top (q_minus (fst high) (fst low)))) charts else charts)
    | Some low, None => give (half_line_chart x true low :: charts)
    | None, Some high => give (half_line_chart x false high :: charts)
    | None, None => give charts
    end).

  Definition parameter_charts := in_turn add_range (numbered 2 (ranges c)) [].

  Definition add_root F (roots : list polynomial) f :=
    do a <- number_at F no_sources (Shifted 0) f;
    do _ <- require match bottom a, constant_of a with [], None => true | _, _ => false end
                    "a square must be a polynomial that is not constant";
    give (roots ++ [top a]).

  Definition add_map F (constants : list (text * (quotient * quotient))) l := about (fun _ => map_name l) (
    do rho <- constant_in F (map_constant l); do drift <- constant_in F (map_drift l);
    do _ <- require (q_nonneg (signs F) rho && q_nonneg (signs F) drift) "a constant of a map is not shown >= 0";
    do _ <- require (is_zero drift || in_whole_space F && negb (same_text (map_name l) main_map))
                    "the drift must be 0 for T, and per diameter";
    give (constants ++ [(map_name l, (rho, drift))])).

  Definition suits_as_base signs base := q_below first_power base && q_well_formed signs base && q_nonneg signs base.

  Definition power_chart signs (entry : quotient * nat) :=
    let low := (of_Z 0, negb (q_positive signs (fst entry))) in
    if q_at_most signs (fst entry) (of_Z 1) then bounded_chart (snd entry) low (of_Z 1, true)
    else half_line_chart (snd entry) true low.

  (** The bases may come from any search. *)
  Definition make_region (found : list quotient) :=
    do charts <- parameter_charts; do roots <- in_turn (add_root (bare_frame charts [])) (squares o) [];
    let F := bare_frame charts roots in
    do constants <- in_turn (add_map F) (maps (rate_method c)) [];
    do _ <- require (forallb (suits_as_base (signs F)) found) "the base of a power is not shown >= 0";
    let bases := numbered first_power found in
    give {| charts := rev (map (power_chart (signs F)) bases) ++ charts; roots := roots; bases := bases;
            constants := constants |}.

  (** * The search for bases, which needs no proof *)

  Fixpoint bases_in f : list term :=
    match f with
    | Binary Power a b =>
        let may_vary g := match g with Pass | Named _ => true | _ => false end in
        (if mentions may_vary b then [a] else []) ++ bases_in a ++ bases_in b
    | Element _ a | Image _ a | Brackets a | Negate a | Call1 _ a => bases_in a
    | Within a b | Binary _ a b | Call2 _ a b => bases_in a ++ bases_in b
    | Sum _ a b t => bases_in a ++ bases_in b ++ bases_in t
    | If _ a b yes no => bases_in a ++ bases_in b ++ bases_in yes ++ bases_in no
    | _ => []
    end.

  Definition formulas_at_n :=
    let both (pair : term * term) := [fst pair; snd pair] in
    let of_summand s := fst s :: match snd s with Apart p q => [p; q] | _ => [] end in
    smaller c :: larger c :: map right_side (rules (rate_method c)) ++ flat_map both (closed_lines o) ++
    map snd (settled_lines o) ++
    flat_map (fun line => match snd (snd line) with Total f | Is f => [f] | Inside => [] end) (memory_lines o) ++
    flat_map both (map snd (distances o)) ++ flat_map (fun b => limit b :: flat_map of_summand (summands b)) (late_block o).

  Definition find_bases :=
    let! region := perform (make_region []) in let F := frame_of region in
    let at_most_1 f := do a <- constant_in F f; if q_at_most (signs F) (of_Z 1) a then reciprocal F a else give a in
    let add found f :=
      match perform (at_most_1 f) with
      | Ok a => if suits_as_base (signs F) a && negb (existsb (q_same a) found) then found ++ [a] else found
      | _ => found
      end in
    Ok (fold_left add (flat_map bases_in formulas_at_n) []).
End Checks.

Local Open Scope R_scope.

Lemma numbered_spec {A} (a : A) x items : forall from, In (a, x) (numbered from items) ->
  exists i, x = (from + i)%nat /\ nth_error items i = Some a.
Proof.
  induction items as [|b items IH]; [easy|].
  intros from [[= -> <-]|(i & -> & Place)%IH]; [exists O|exists (S i)]; split; easy || lia.
Qed.

Definition growth s := 1 + s + s ^ 2 / 2 + s ^ 3 / 6.

(** A step of h = 1/(n+1) in s multiplies the growth by at most 1/(1-h), which is (n+1)/n. *)
Lemma harmonic_growth floor n : (1 <= floor)%Z -> (floor <= n)%Z ->
  let s := harmonic_number n - harmonic_number floor in 0 <= s /\ IZR floor * growth s <= IZR n.
Proof.
  intros Floor. revert n. apply Z.le_ind; [now intros ? ? ->|unfold growth; simpl; lra|]. intros n Later [Nonneg Grows].
  rewrite (harmonic_number_step (Z.succ n)) by lia. replace (Z.succ n - 1)%Z with n by lia. rewrite succ_IZR.
  apply IZR_le in Floor, Later. set (s := harmonic_number n - _) in *. set (h := / (IZR n + 1)).
  replace (harmonic_number n + h - _) with (s + h) by (unfold s; ring).
  assert (Step : 0 < h) by (apply Rinv_0_lt_compat; lra). split; [lra|].
  assert (Convex : (1 - h) * growth (s + h) <= growth s).
  { replace (growth s) with ((1 - h) * growth (s + h) + h * ((s + h) ^ 3 / 6 + h * (1 + s) / 2 + h ^ 2 / 3))
      by (unfold growth; field).
    assert (0 <= (s + h) ^ 3) by (apply pow_le; lra). enough (0 <= (s + h) ^ 3 / 6 + h * (1 + s) / 2 + h ^ 2 / 3); nra. }
  replace (1 - h) with (IZR n * h) in Convex by (unfold h; field; lra).
  assert (Inverse : (IZR n + 1) * h = 1) by (unfold h; field; lra).
  apply (Rmult_le_reg_r (IZR n * h)); nra.
Qed.

Lemma opened_by_sound at_ p chart : 0 < poly_value at_ p -> in_chart at_ chart -> in_chart at_ (opened_by p chart).
Proof.
  intros Positive (u & t & Chart & Start & End). exists u, t. split; [exact Chart|]. cbn [opened_by closed_start closed_end].
  destruct (form_of_spec at_ u t chart (degree (charted chart) p) Chart p) as [_ Value]. destruct Chart as (_ & _ & Bottom & _).
  assert (Nonzero : form_value at_ u t (form_of chart (degree (charted chart) p) p) <> 0).
  { rewrite Value. apply Rgt_not_eq, Rmult_lt_0_compat; auto using pow_lt. }
  clear Value. split; intros Zero; [rewrite Start by easy|rewrite End by easy]; subst.
  - destruct (form_of _ _ _) as [|[|] form]; try easy; destruct Nonzero; simpl; ring.
  - induction (form_of _ _ _) as [|b [|b' form] IH]; [easy| |].
    + destruct b; [destruct Nonzero; simpl; ring|easy].
    + apply IH. intros Zero. apply Nonzero. cbn [form_value length pow] in *. rewrite Zero. ring.
Qed.

Section Meaning.
  Context {X : NormedSpace} (c : Rate) (o : Outline) (W : World X) (n : Z) (found_bases : list quotient).
  Notation m := (rate_method c).
  Hypotheses (Ranges : Forall (in_range m W) (ranges c)) (Model : in_model m W) (Start : (1 <= induction_start o <= n)%Z).

  Let plain x := nth x (IZR n :: harmonic_number n :: map (parameter W) (map ranged (ranges c))) 0.

  Definition variables x :=
    if (x <? first_power c)%nat then plain x
    else quotient_value plain (nth (x - first_power c) found_bases (of_Z 0)) ^ Z.to_nat (n - induction_start o).

  Notation stands := (stands variables).
  Notation true_charts := (Forall (in_chart variables)).

  Lemma parameter_variable i name : nth_error (map ranged (ranges c)) i = Some name -> variables (2 + i) = parameter W name.
  Proof.
    intros Place. assert (i < length (map ranged (ranges c)))%nat as Short by (apply nth_error_Some; congruence).
    rewrite map_length in Short. unfold variables, first_power. destruct (Nat.ltb_spec (2 + i) (2 + length (ranges c))); [|lia].
    now apply (nth_error_nth (map _ _)), map_nth_error.
  Qed.

  Lemma pass_charts_sound floor p : (1 <= floor <= n)%Z -> true_charts (pass_charts floor p).
  Proof.
    intros [Floor Later]. destruct (harmonic_growth floor n Floor Later) as [Nonneg Grows].
    assert (Least : stands (of_Q (harmonic_of floor)) (harmonic_number floor)).
    { unfold harmonic_number. rewrite <- harmonic_of_spec. apply of_Q_stands. }
    unfold pass_charts. destruct (_ =? _)%nat; repeat constructor.
    - apply half_line_chart_sound with (IZR floor); [apply of_Z_stands|now apply IZR_le].
    - eapply half_line_chart_sound; [cbn [fst q_growth fold_right]; eauto 20 with stands|].
      eapply Rle_trans; [right|exact Grows]. change (variables the_harmonic) with (harmonic_number n). unfold growth, Q2R.
      simpl. field.
    - apply half_line_chart_sound with (harmonic_number floor); [easy|]. change (harmonic_number floor <= harmonic_number n).
      lra.
  Qed.

  Definition instance old near values := Build_Instance X W n variables old near values.

  Definition true_base (entry : quotient * nat) :=
    exists r, stands (fst entry) r /\ variables (snd entry) = r ^ Z.to_nat (n - induction_start o).

  Section InOneInstance.
    Context {old : text -> Z -> X} {near : Equation -> option moment -> list bool -> X -> X} {values : nat -> X}.
    Notation I := (instance old near values).

    Definition true_constants := Forall (fun entry => has_constants I (fst entry) (snd entry) (is_per_distance m)).
    Definition true_region region :=
      true_charts (charts region) /\ Forall true_base (bases region) /\ true_constants (constants region).

    Lemma frame_from_sound floor region :
      (1 <= floor <= n)%Z -> true_region region -> sound_frame I (frame_from c o floor region).
    Proof.
      intros Floor (Charts & Bases & Constants). constructor; try reflexivity.
      - apply sign_test_sound. intros p. apply Forall_app. auto using pass_charts_sound.
      - simpl. lia.
      - pose proof (model_domain _ _ Model). simpl. destruct (is_per_distance m); tauto.
      - intros name x (i & -> & Place)%numbered_spec. now apply parameter_variable.
      - intros base z. apply (proj1 (Forall_forall _ _) Bases (base, z)).
      - intros name pair. apply (proj1 (Forall_forall _ _) Constants (name, pair)).
    Qed.

    Lemma bare_frame_sound charts roots : true_charts charts -> sound_frame I (bare_frame c o charts roots).
    Proof. intros Charts. apply frame_from_sound; [easy|]. split; [easy|]. split; constructor. Qed.

    Lemma constant_in_yields F f r : sound_frame I F -> constant_is m W f r -> yields I (constant_in F f) (fun a => stands a r).
    Proof.
      intros Sound R. eapply yields_weaken.
      - apply number_from_yields, (value_of_finds I m (fun _ _ => None) F _ Sound (no_sources_sound _ _ _)).
      - intros a (s & S & A). now injection (has_value_unique _ _ _ _ _ _ _ S R) as <-.
    Qed.

    Lemma end_value_yields F bound (P : bool -> R -> Prop) : sound_frame I F ->
      (forall f closed, bound = Some (f, closed) -> exists r, constant_is m W f r /\ P closed r) ->
      yields I (end_value F bound) (fun answer => forall e, answer = Some e -> exists r, stands (fst e) r /\ P (snd e) r).
    Proof.
      intros Sound Bound. destruct bound as [[f closed]|]; [|now apply yields_give].
      destruct (Bound f closed eq_refl) as (r & R & Holds).
      step constant_in_yields as a A. apply yields_give. intros e [= <-]. now exists r.
    Qed.

    Lemma add_range_yields charts range x : In (range, x) (numbered 2 (ranges c)) -> true_charts charts ->
      yields I (add_range c o charts (range, x)) true_charts.
    Proof.
      intros (i & Variable_is & Place)%numbered_spec Charts. pose proof (bare_frame_sound _ [] Charts) as Sound.
      destruct (proj1 (Forall_forall _ _) Ranges range (nth_error_In _ _ Place)) as [Above Below].
      rewrite <- (parameter_variable i), <- Variable_is in Above, Below by now apply map_nth_error. clear Variable_is.
      apply yields_about. cbn [fst snd].
      step (end_value_yields _ _ (fun closed r => precedes closed r (variables x)) Sound Above) as low Low.
      step (end_value_yields _ _ (fun closed r => precedes closed (variables x) r) Sound Below) as high High.
      destruct low as [low|]; [destruct (Low _ eq_refl) as (r & R & After)|];
        (destruct high as [high|]; [destruct (High _ eq_refl) as (s & S & Before)|]); apply yields_give.
      - constructor; [now apply bounded_chart_sound with r s|]. destruct (negb _) eqn:Open; [|easy].
        destruct (_ =? _)%nat; [|easy].
        apply Forall_map. revert Charts. apply Forall_impl. intros chart. apply opened_by_sound.
        destruct (q_minus_stands _ _ _ _ _ S R) as [Bottom%product_positive ->]. apply Rmult_lt_0_compat; [|easy].
        destruct (snd low), (snd high); simpl in *; easy || lra.
      - constructor; [now apply half_line_chart_sound with r|easy].
      - constructor; [now apply half_line_chart_sound with s|easy].
      - easy.
    Qed.

    Lemma add_map_yields F constants l : sound_frame I F -> In l (maps m) -> true_constants constants ->
      yields I (add_map F constants l) true_constants.
    Proof.
      intros Sound (rho & drift & Rho & Drift & Map)%(model_maps _ _ Model) Constants. apply yields_about.
      step (constant_in_yields _ _ _ Sound Rho) as a A. step (constant_in_yields _ _ _ Sound Drift) as b B.
      checked [Nonneg%(q_nonneg_sound _ _ (frame_signs _ _ Sound) _ _ A) _]%andb_prop. checked _.
      apply yields_give, Forall_app. split; [easy|]. constructor; [now exists rho, drift|constructor].
    Qed.

    Lemma power_chart_sound signs entry : sound_test variables signs -> forallb (suits_as_base c signs) found_bases = true ->
      In entry (numbered (first_power c) found_bases) -> true_base entry /\ in_chart variables (power_chart signs entry).
    Proof.
      destruct entry as [base z]. intros Signs Suit (i & -> & Place)%numbered_spec. rewrite forallb_forall in Suit.
      specialize (Suit _ (nth_error_In _ _ Place)). apply andb_prop in Suit as [[Below Base]%andb_prop Nonneg].
      apply (q_well_formed_stands _ _ Signs) in Base. apply (q_nonneg_sound _ _ Signs _ _ Base) in Nonneg.
      assert (Power : variables (first_power c + i) = quotient_value variables base ^ Z.to_nat (n - induction_start o)).
      { unfold variables at 1. destruct (Nat.ltb_spec (first_power c + i) (first_power c)); [lia|].
        rewrite Nat.add_comm, Nat.add_sub, (nth_error_nth _ _ _ Place). f_equal. apply q_below_value with (2 := Below).
        intros x Plain%Nat.ltb_lt. unfold variables. now rewrite Plain. }
      split; [now exists (quotient_value variables base)|]. unfold power_chart. cbn [fst snd].
      assert (Low : precedes (negb (q_positive signs base)) 0 (variables (first_power c + i))).
      { rewrite Power. destruct (q_positive signs base) eqn:Positive; [apply pow_lt|now apply pow_le].
        eauto using q_positive_sound. }
      destruct (q_at_most _ _ _) eqn:Small; [|apply half_line_chart_sound with 0; auto; apply of_Z_stands].
      apply (q_at_most_sound _ _ Signs _ _ _ _ Base (of_Z_stands _ 1)) in Small.
      apply bounded_chart_sound with 0 1; try apply of_Z_stands; [easy|]. cbn [precedes snd].
      rewrite Power, <- (pow1 (Z.to_nat (n - induction_start o))). now apply pow_incr.
    Qed.

    Lemma make_region_yields : yields I (make_region c o found_bases) true_region.
    Proof.
      eapply yields_then; [apply (yields_in_turn _ _ (fun _ => true_charts)); [constructor|]|intros charts Charts].
      { intros done [range x] later charts Split. apply add_range_yields. rewrite Split. apply in_elt. }
      eapply yields_then; [apply (yields_in_turn _ _ (fun _ _ => True)); [easy|]|intros roots _].
      { intros _ f _ roots _ _.
        step (number_at_yields I m (fun _ _ => None) _ _ (bare_frame_sound _ [] Charts) (no_sources_sound _ _ _)) as a _.
        checked _. now apply yields_give. }
      pose proof (bare_frame_sound _ roots Charts) as Sound.
      eapply yields_then; [apply (yields_in_turn _ _ (fun _ => true_constants)); [constructor|]|intros constants Constants].
      { intros done l later constants Split. apply add_map_yields; [easy|]. rewrite Split. apply in_elt. }
      checked Suit. pose proof (fun entry => power_chart_sound _ entry (frame_signs _ _ Sound) Suit) as Powers.
      apply yields_give. split; [|split; [|easy]].
      - apply Forall_app. split; [|easy]. apply Forall_rev, Forall_map, Forall_forall. intros entry. apply Powers.
      - apply Forall_forall. intros entry. apply Powers.
    Qed.
  End InOneInstance.

  Lemma region_is_sound region : perform (make_region c o found_bases) = Ok region ->
    forall floor old near values, (1 <= floor <= n)%Z -> sound_frame (instance old near values) (frame_from c o floor region).
  Proof.
    intros Made floor old near values Floor. apply frame_from_sound; [easy|].
    apply (performed W n variables old near _ _ _ Made). intros others. exact make_region_yields.
  Qed.
End Meaning.

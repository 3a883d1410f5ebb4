(** The sign test of docs/recurrence.md.

    A variable in its range is (a0 u + a1 t)/(b0 u + b1 t) for some u, t >= 0. Put that for it and
    clear the denominator: a polynomial becomes a form in u and t, whose coefficients hold one
    variable less. If none of those is negative, neither is the polynomial. *)

From Fixbound Require Export Polynomials.
Local Open Scope R_scope.

(** t is 0 only at a closed start, and u only at a closed end. *)
Record Chart := {
  charted : nat; chart_top : polynomial * polynomial; chart_bottom : polynomial * polynomial;
  closed_start : bool; closed_end : bool }.

(** A form is the list of its coefficients, from that of u^D to that of t^D. *)
Fixpoint times_linear (a : polynomial * polynomial) (carry : polynomial) (form : list polynomial) :=
  match form with
  | [] => [carry]
  | b :: form => poly_plus carry (poly_times (fst a) b) :: times_linear a (poly_times (snd a) b) form
  end.

Fixpoint form_plus (f g : list polynomial) :=
  match f, g with a :: f, b :: g => poly_plus a b :: form_plus f g | _, _ => [] end.

Fixpoint form_of (c : Chart) (D : nat) (p : polynomial) : list polynomial :=
  match D with
  | O => [p]
  | S lower => let parts := split_off (charted c) p in
      form_plus (Nat.iter D (times_linear (chart_bottom c) []) [fst parts])
                (times_linear (chart_top c) [] (form_of c lower (snd parts)))
  end.

Definition highest_degree c (all : list polynomial) := fold_left (fun d p => Nat.max d (degree (charted c) p)) all O.
Definition constant_passes (test : Q -> bool) p := match as_constant p with Some c => test c | None => false end.

Fixpoint none_negative (region : list Chart) (all : list polynomial) : bool :=
  match region with
  | [] => forallb (constant_passes (Qle_bool 0)) all
  | c :: region => none_negative region (flat_map (form_of c (highest_degree c all)) all)
  end.

(** Of the polynomials [some], which are among [all], one is positive at each point. *)
Fixpoint one_positive (region : list Chart) (all some : list polynomial) : bool :=
  match region with
  | [] => existsb (constant_passes is_positive) some
  | c :: region =>
    let D := highest_degree c all in
    let among_these := one_positive region (flat_map (form_of c D) all) in
    if (D =? 0)%nat then among_these some else
    (negb (closed_start c) || among_these (map (fun p => hd [] (form_of c D p)) some)) &&
    (negb (closed_end c) || among_these (map (fun p => last (form_of c D p) []) some)) &&
    (closed_start c || closed_end c || among_these (flat_map (form_of c D) some))
  end.

(** Divides by f as often as that leaves a polynomial. *)
Fixpoint divide_out (fuel : nat) (f p : polynomial) :=
  match fuel, exact_quotient p f with S fuel, Some (t :: q) => divide_out fuel f (t :: q) | _, _ => p end.

Definition without_squares (roots : list polynomial) (p : polynomial) :=
  fold_right (fun root => divide_out longest_quotient (poly_times root root)) p roots.

Record SignTest := { shows_nonneg : polynomial -> bool; shows_positive : polynomial -> bool }.

(** The region may be chosen to suit the polynomial. *)
Definition sign_test (region : polynomial -> list Chart) (roots : list polynomial) := {|
  shows_nonneg p := none_negative (region p) [p] ||
                    match roots with [] => false | _ => let q := without_squares roots p in none_negative (region q) [q] end;
  shows_positive p := none_negative (region p) [p] && one_positive (region p) [p] [p] |}.

Section AtAPoint.
  Variable at_ : nat -> R.
  Notation value := (poly_value at_).

  Definition linear_value (a : polynomial * polynomial) u t := value (fst a) * u + value (snd a) * t.

  Definition coordinates c u t :=
    0 <= u /\ 0 <= t /\ 0 < linear_value (chart_bottom c) u t /\
    at_ (charted c) * linear_value (chart_bottom c) u t = linear_value (chart_top c) u t.

  Definition in_chart c :=
    exists u t, coordinates c u t /\ (t = 0 -> closed_start c = true) /\ (u = 0 -> closed_end c = true).

  Section Forms.
    Variables u t : R.

    Fixpoint form_value (form : list polynomial) :=
      match form with [] => 0 | b :: form => value b * u ^ length form + t * form_value form end.

    Lemma times_linear_length a form : forall carry, length (times_linear a carry form) = S (length form).
    Proof. induction form; simpl; auto. Qed.

    Lemma times_linear_value a form : forall carry,
      form_value (times_linear a carry form) = value carry * u ^ length form + linear_value a u t * form_value form.
    Proof.
      unfold linear_value. induction form as [|b form IH]; intros carry; simpl; [ring|].
      rewrite IH, times_linear_length. autorewrite with real. simpl. ring.
    Qed.

    Lemma form_plus_spec f : forall g, length f = length g ->
      length (form_plus f g) = length g /\ form_value (form_plus f g) = form_value f + form_value g.
    Proof.
      induction f as [|a f IH]; intros [|b g]; try easy; simpl; [split; [easy|ring]|intros [= Same]].
      destruct (IH g Same) as [-> ->]. rewrite poly_plus_value, Same. split; [easy|ring].
    Qed.

    Lemma linear_power_spec a p D : let form := Nat.iter D (times_linear a []) [p] in
      length form = S D /\ form_value form = linear_value a u t ^ D * value p.
    Proof.
      induction D as [|D [Length Value]]; simpl; [split; [easy|ring]|].
      rewrite times_linear_length, times_linear_value, Length, Value. simpl. split; [easy|ring].
    Qed.

    Lemma form_of_spec c D : coordinates c u t -> forall p,
      length (form_of c D p) = S D /\ form_value (form_of c D p) = linear_value (chart_bottom c) u t ^ D * value p.
    Proof.
      intros (_ & _ & _ & Chart). induction D as [|D IH]; intros p; [simpl; split; [easy|ring]|]. cbn [form_of].
      destruct (linear_power_spec (chart_bottom c) (fst (split_off (charted c) p)) (S D)) as [Length Value].
      destruct (IH (snd (split_off (charted c) p))) as [Length' Value'].
      edestruct form_plus_spec as [-> ->]; rewrite times_linear_length, Length'; [easy|].
      rewrite Value, times_linear_value, Value', <- Chart, (split_off_value at_ (charted c) p). simpl. split; [easy|ring].
    Qed.

    Hypotheses (U : 0 <= u) (T : 0 <= t).

    Lemma form_nonneg form : (forall b, In b form -> 0 <= value b) -> 0 <= form_value form.
    Proof.
      induction form as [|b form IH]; simpl; intros All; [lra|].
      apply Rplus_le_le_0_compat; apply Rmult_le_pos; auto using pow_le.
    Qed.

    (** A positive coefficient makes the form positive, unless its term holds a u or t that is 0. *)
    Lemma form_positive before b later : (forall a, In a (before ++ b :: later) -> 0 <= value a) -> 0 < value b ->
      (before = [] \/ 0 < t) -> (later = [] \/ 0 < u) -> 0 < form_value (before ++ b :: later).
    Proof.
      intros All B Before Later. induction before as [|a before IH]; simpl in *.
      - apply Rplus_lt_le_0_compat; [|apply Rmult_le_pos; auto using form_nonneg].
        apply Rmult_lt_0_compat; [easy|]. destruct Later as [->|]; [simpl; lra|now apply pow_lt].
      - destruct Before; [easy|].
        apply Rplus_le_lt_0_compat; [apply Rmult_le_pos; auto using pow_le|apply Rmult_lt_0_compat; auto].
    Qed.
  End Forms.

  Lemma none_negative_sound region : Forall in_chart region -> forall all, none_negative region all = true ->
    forall p, In p all -> 0 <= value p.
  Proof.
    induction 1 as [|c region (u & t & Chart & _) _ IH]; simpl; intros all Shown p Listed.
    - rewrite forallb_forall in Shown. apply Shown in Listed. unfold constant_passes in Listed.
      destruct (as_constant p) as [k|] eqn:K; [|easy]. rewrite (as_constant_value _ _ _ K), <- Q2R_0.
      now apply Qle_Rle, Qle_bool_iff.
    - destruct (form_of_spec u t c (highest_degree c all) Chart p) as [_ Value]. destruct Chart as (U & T & Bottom & _).
      apply (pow_lt _ (highest_degree c all)) in Bottom.
      enough (0 <= form_value u t (form_of c (highest_degree c all) p)) by nra.
      apply form_nonneg; auto. intros b B. apply (IH _ Shown), in_flat_map. eauto.
  Qed.

  Lemma one_positive_sound region : Forall in_chart region -> forall all some, none_negative region all = true ->
    incl some all -> one_positive region all some = true -> exists p, In p some /\ 0 < value p.
  Proof.
    induction 1 as [|c region (u & t & Chart & Start & End) Region IH]; simpl; intros all some Signs Among Shown.
    { apply existsb_exists in Shown as (p & Listed & P). exists p. split; [easy|]. unfold constant_passes in P.
      destruct (as_constant p) as [k|] eqn:K; [|easy]. rewrite (as_constant_value _ _ _ K). now apply positive_spec. }
    set (D := highest_degree c all) in *. specialize (IH (flat_map (form_of c D) all)).
    destruct (Nat.eqb_spec D 0) as [Zero|_].
    { apply IH; auto. intros p P. apply in_flat_map. exists p. rewrite Zero. simpl. auto. }
    (* It is enough that each coefficient of a positive group has a term that survives. *)
    assert (Group : forall group, one_positive region (flat_map (form_of c D) all) group = true ->
      (forall b, In b group -> exists p before later, In p some /\ form_of c D p = before ++ b :: later /\
         (before = [] \/ 0 < t) /\ (later = [] \/ 0 < u)) -> exists p, In p some /\ 0 < value p).
    { intros group Positive Survive. destruct (IH group) as (b & Listed & B); auto.
      - intros b (p & before & later & P & Form & _)%Survive. apply in_flat_map. exists p. rewrite Form. auto using in_elt.
      - destruct (Survive b Listed) as (p & before & later & P & Form & Before & Later). exists p. split; [easy|].
        destruct (form_of_spec u t c D Chart p) as [_ Value]. destruct Chart as (U & T & Bottom%(pow_lt _ D) & _).
        enough (0 < form_value u t (form_of c D p)) by nra. rewrite Form. apply form_positive; auto.
        rewrite <- Form. intros a A. apply (none_negative_sound _ Region _ Signs), in_flat_map. eauto. }
    assert (Filled : forall p, form_of c D p <> []).
    { intros p Empty. destruct (form_of_spec u t c D Chart p) as [Length _]. now rewrite Empty in Length. }
    apply andb_prop in Shown as [[First Last]%andb_prop Any]. destruct Chart as (U & T & Bottom & _).
    assert (Cases : closed_start c = true /\ 0 < u \/ closed_end c = true /\ 0 < t \/
                    closed_start c || closed_end c = false /\ 0 < u /\ 0 < t).
    { unfold linear_value in Bottom. destruct U as [U| <-], T as [T| <-]; auto; [|lra].
      destruct (closed_start c), (closed_end c); auto. }
    destruct Cases as [[Closed ?]|[[Closed ?]|(Closed & ? & ?)]]; rewrite Closed in *.
    - apply (Group _ First). intros b (p & <- & P)%in_map_iff. exists p, [], (tl (form_of c D p)).
      specialize (Filled p). destruct (form_of c D p); [easy|auto].
    - apply (Group _ Last). intros b (p & <- & P)%in_map_iff. exists p, (removelast (form_of c D p)), [].
      auto 6 using app_removelast_last.
    - apply (Group _ Any). intros b (p & P & (before & later & Form)%in_split)%in_flat_map. exists p, before, later. auto.
  Qed.

  Lemma without_squares_sound roots p : 0 <= value (without_squares roots p) -> 0 <= value p.
  Proof.
    unfold without_squares. generalize longest_quotient. intros fuel.
    induction roots as [|root roots IH]; [easy|]. cbn [fold_right]. intros H. apply IH. clear IH. revert H.
    generalize (fold_right (fun root => divide_out fuel (poly_times root root)) p roots).
    induction fuel as [|fuel IH]; intros q; cbn [divide_out]; [easy|].
    destruct (exact_quotient q _) as [[|]|] eqn:Q; try easy. intros H%IH.
    rewrite (exact_quotient_value _ _ _ _ Q), poly_times_value. apply Rmult_le_pos; [easy|apply Rle_0_sqr].
  Qed.

  Definition sound_test (s : SignTest) :=
    forall p, (shows_nonneg s p = true -> 0 <= value p) /\ (shows_positive s p = true -> 0 < value p).

  Lemma sign_test_sound region roots : (forall p, Forall in_chart (region p)) -> sound_test (sign_test region roots).
  Proof.
    intros Region p. split; cbn [shows_nonneg shows_positive sign_test].
    - intros [Shown|Shown]%orb_prop.
      + apply (none_negative_sound _ (Region p) _ Shown), in_eq.
      + apply (without_squares_sound roots). destruct roots; [easy|]. apply (none_negative_sound _ (Region _) _ Shown), in_eq.
    - intros [Signs Shown]%andb_prop.
      now destruct (one_positive_sound _ (Region p) _ _ Signs (incl_refl _) Shown) as (q & [<-|[]] & Q).
  Qed.
End AtAPoint.

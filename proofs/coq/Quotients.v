(** The numbers of the kind recurrence: quotients of polynomials, whose denominator is a product of
    positive factors. So the numerator has the sign of the number, and no gcd is needed. *)

From Fixbound Require Export Signs Rate.
Local Open Scope R_scope.

Record quotient := { top : polynomial; bottom : list polynomial }.

Definition of_poly p := {| top := p; bottom := [] |}.
Definition of_Q c := of_poly (poly_constant c).
Definition of_Z k := of_Q (inject_Z k).
Definition of_variable x := of_poly (poly_variable x).
Definition is_zero a := match top a with [] => true | _ => false end.

Definition constant_of a : option Q := match bottom a with [] => as_constant (top a) | _ => None end.

Fixpoint cancel (p : polynomial) (factors : list polynomial) : quotient :=
  match factors with
  | [] => of_poly p
  | f :: factors => match exact_quotient p f with
                    | Some q => cancel q factors
                    | None => let a := cancel p factors in {| top := top a; bottom := f :: bottom a |}
                    end
  end.

Fixpoint without_factor (f : polynomial) (factors : list polynomial) : option (list polynomial) :=
  match factors with
  | [] => None
  | g :: rest => if poly_same f g then Some rest else option_map (cons g) (without_factor f rest)
  end.

(** The factors of each list that the other lacks. *)
Fixpoint unshared (these those : list polynomial) : list polynomial * list polynomial :=
  match these with
  | [] => ([], those)
  | f :: these => match without_factor f those with
                  | Some those => unshared these those
                  | None => let (mine, yours) := unshared these those in (f :: mine, yours)
                  end
  end.

Definition q_plus a b :=
  if is_zero a then b else if is_zero b then a else
  let (mine, yours) := unshared (bottom a) (bottom b) in
  cancel (poly_plus (poly_times (top a) (poly_product yours)) (poly_times (top b) (poly_product mine))) (bottom a ++ yours).

Definition q_times a b :=
  let a' := cancel (top a) (bottom b) in let b' := cancel (top b) (bottom a) in
  cancel (poly_times (top a') (top b')) (bottom a' ++ bottom b').

Definition q_opposite a := {| top := poly_opposite (top a); bottom := bottom a |}.
Definition q_minus a b := q_plus a (q_opposite b).
Definition q_same a b := is_zero (q_minus a b).

Fixpoint q_power a (k : positive) :=
  match k with
  | xH => a
  | xO k => let half := q_power a k in q_times half half
  | xI k => let half := q_power a k in q_times a (q_times half half)
  end.

Section WithSigns.
  Variable signs : SignTest.

  Definition q_nonneg a := shows_nonneg signs (top a).
  Definition q_positive a := shows_positive signs (top a).
  Definition q_at_most a b := q_nonneg (q_minus b a).
  Definition q_less a b := q_positive (q_minus b a).

  Definition q_absolute a := if q_nonneg a then Some a else if q_nonneg (q_opposite a) then Some (q_opposite a) else None.

  (** Every division comes through here, so no pole can cancel unseen. The new factor is scaled to
      begin with 1 or -1, so that its multiples share it. *)
  Definition q_reciprocal a :=
    let leading := snd (hd ([], 1%Q) (top a)) in
    let scaled_by c :=
      let f := term_times [] c (top a) in
      if shows_positive signs f then Some (cancel (term_times [] c (poly_product (bottom a))) [f]) else None in
    match scaled_by (/ leading)%Q with None => scaled_by (- / leading)%Q | found => found end.

  (** For a quotient that comes from a search. *)
  Definition q_well_formed a := forallb (shows_positive signs) (bottom a).
End WithSigns.

(** An end of a range, and whether it is closed. *)
Definition bounded_chart x (low high : quotient * bool) :=
  let b := poly_product (bottom (fst low)) in let d := poly_product (bottom (fst high)) in let bd := poly_times b d in
  {| charted := x; chart_top := (poly_times (top (fst low)) d, poly_times (top (fst high)) b); chart_bottom := (bd, bd);
     closed_start := snd low; closed_end := snd high |}.

Definition half_line_chart x (upward : bool) (from : quotient * bool) :=
  let b := poly_product (bottom (fst from)) in
  {| charted := x; chart_top := (top (fst from), if upward then b else poly_opposite b); chart_bottom := (b, []);
     closed_start := snd from; closed_end := false |}.

Section AtAPoint.
  Variable at_ : nat -> R.
  Notation value := (poly_value at_).

  Definition product_value := fold_right (fun f r => value f * r) 1.
  Definition all_positive := Forall (fun f => 0 < value f).
  Definition quotient_value a := value (top a) / product_value (bottom a).

  (** The quotient a has no pole here, and is r. *)
  Definition stands a (r : R) := all_positive (bottom a) /\ value (top a) = r * product_value (bottom a).

  Lemma product_positive factors : all_positive factors -> 0 < product_value factors.
  Proof. induction 1; simpl; [lra|now apply Rmult_lt_0_compat]. Qed.

  Lemma product_app these those : product_value (these ++ those) = product_value these * product_value those.
  Proof. induction these; simpl; rewrite ?IHthese; ring. Qed.

  Lemma poly_product_value factors : value (poly_product factors) = product_value factors.
  Proof. induction factors; cbn [poly_product fold_right]; autorewrite with real; [easy|]. simpl. now f_equal. Qed.

  Lemma stands_value a r : stands a r -> quotient_value a = r.
  Proof. intros [P%product_positive E]. unfold quotient_value. rewrite E. field. lra. Qed.

  Lemma stands_as a r s : stands a r -> r = s -> stands a s.
  Proof. now intros H <-. Qed.

  Lemma of_poly_stands p : stands (of_poly p) (value p).
  Proof. split; [constructor|simpl; ring]. Qed.

  Lemma of_Q_stands c : stands (of_Q c) (Q2R c).
  Proof. rewrite <- (poly_constant_value at_). apply of_poly_stands. Qed.

  Lemma of_Z_stands k : stands (of_Z k) (IZR k).
  Proof. rewrite <- Q2R_integer. apply of_Q_stands. Qed.

  Lemma of_variable_stands x : stands (of_variable x) (at_ x).
  Proof. rewrite <- poly_variable_value. apply of_poly_stands. Qed.

  Lemma is_zero_sound a r : stands a r -> is_zero a = true -> r = 0.
  Proof. unfold is_zero. intros [P%product_positive E]. destruct (top a); [|easy]. simpl in E. nra. Qed.

  Lemma constant_of_sound a r c : stands a r -> constant_of a = Some c -> r = Q2R c.
  Proof.
    unfold constant_of. intros [_ E]. destruct (bottom a); [|easy]. intros <-%(as_constant_value at_). simpl in E. lra.
  Qed.

  Lemma cancel_stands factors : all_positive factors ->
    forall p r, value p = r * product_value factors -> stands (cancel p factors) r.
  Proof.
    induction 1 as [|f factors F _ IH]; cbn [cancel]; intros p r E; [split; [constructor|easy]|]. simpl in E.
    destruct (exact_quotient p f) as [q|] eqn:Q.
    - apply IH. rewrite (exact_quotient_value _ _ _ _ Q) in E. apply (Rmult_eq_reg_r (value f)); lra.
    - destruct (IH p (r * value f)) as [P E']; [lra|]. split; [now constructor|]. simpl. lra.
  Qed.

  Lemma without_factor_spec f factors : all_positive factors -> forall rest, without_factor f factors = Some rest ->
    all_positive rest /\ product_value factors = value f * product_value rest.
  Proof.
    induction 1 as [|g factors G All IH]; [easy|]. simpl. intros rest. destruct (poly_same f g) eqn:Same.
    - intros [= <-]. now rewrite (poly_same_value _ _ _ Same).
    - destruct (without_factor f factors) as [others|]; [|easy]. intros [= <-]. destruct (IH others eq_refl) as [P ->].
      split; [now constructor|simpl; ring].
  Qed.

  Lemma unshared_spec these : forall those, all_positive those -> let (mine, yours) := unshared these those in
    all_positive yours /\ product_value these * product_value yours = product_value those * product_value mine.
  Proof.
    induction these as [|f these IH]; simpl; intros those P; [split; [easy|ring]|].
    destruct (without_factor f those) as [rest|] eqn:Found.
    - destruct (without_factor_spec _ _ P _ Found) as [P' ->]. specialize (IH rest P').
      destruct (unshared these rest), IH as [? E]. split; [easy|]. now rewrite !Rmult_assoc, E.
    - specialize (IH those P). destruct (unshared these those), IH as [? E]. split; [easy|]. rewrite Rmult_assoc, E. simpl.
      ring.
  Qed.

  Lemma q_plus_stands a b r s : stands a r -> stands b s -> stands (q_plus a b) (r + s).
  Proof.
    intros A B. unfold q_plus. destruct (is_zero a) eqn:ZeroA; [now rewrite (is_zero_sound a r), Rplus_0_l|].
    destruct (is_zero b) eqn:ZeroB; [now rewrite (is_zero_sound b s), Rplus_0_r|]. destruct A as [PA EA], B as [PB EB].
    pose proof (unshared_spec (bottom a) _ PB) as U. destruct (unshared _ _) as [mine yours], U as [P E].
    apply cancel_stands; [now apply Forall_app|]. autorewrite with real.
    rewrite !poly_product_value, product_app, EA, EB, (Rmult_assoc s), <- E. ring.
  Qed.

  Lemma q_times_stands a b r s : stands a r -> stands b s -> stands (q_times a b) (r * s).
  Proof.
    intros [PA EA] [PB EB]. pose proof (product_positive _ PA). pose proof (product_positive _ PB).
    destruct (cancel_stands _ PB (top a) (value (top a) / product_value (bottom b))) as [PA' EA']; [field; lra|].
    destruct (cancel_stands _ PA (top b) (value (top b) / product_value (bottom a))) as [PB' EB']; [field; lra|].
    apply cancel_stands; [now apply Forall_app|]. rewrite poly_times_value, product_app, EA', EB', EA, EB. field. lra.
  Qed.

  Lemma q_opposite_stands a r : stands a r -> stands (q_opposite a) (- r).
  Proof. intros [P E]. split; [easy|]. cbn [top bottom q_opposite]. rewrite poly_opposite_value, E. ring. Qed.

  Lemma q_minus_stands a b r s : stands a r -> stands b s -> stands (q_minus a b) (r - s).
  Proof. intros. now apply q_plus_stands, q_opposite_stands. Qed.

  Lemma q_same_sound a b r s : stands a r -> stands b s -> q_same a b = true -> r = s.
  Proof. intros A B Same. apply Rminus_diag_uniq. exact (is_zero_sound _ _ (q_minus_stands _ _ _ _ A B) Same). Qed.

  Lemma q_power_stands a r k : stands a r -> stands (q_power a k) (r ^ Pos.to_nat k).
  Proof.
    intros A. induction k; cbn [q_power]; rewrite ?Pos2Nat.inj_xI, ?Pos2Nat.inj_xO; simpl;
      rewrite ?Nat.add_0_r, ?pow_add, ?Rmult_1_r; auto using q_times_stands.
  Qed.

  Section Signs.
    Variable signs : SignTest.
    Hypothesis Sound : sound_test at_ signs.

    Lemma q_nonneg_sound a r : stands a r -> q_nonneg signs a = true -> 0 <= r.
    Proof. intros [P%product_positive E] Shown%Sound. nra. Qed.

    Lemma q_positive_sound a r : stands a r -> q_positive signs a = true -> 0 < r.
    Proof. intros [P%product_positive E] Shown%Sound. nra. Qed.

    Lemma q_at_most_sound a b r s : stands a r -> stands b s -> q_at_most signs a b = true -> r <= s.
    Proof. intros A B Shown. apply (q_nonneg_sound _ _ (q_minus_stands _ _ _ _ B A)) in Shown. lra. Qed.

    Lemma q_less_sound a b r s : stands a r -> stands b s -> q_less signs a b = true -> r < s.
    Proof. intros A B Shown. apply (q_positive_sound _ _ (q_minus_stands _ _ _ _ B A)) in Shown. lra. Qed.

    Lemma q_absolute_stands a b r : stands a r -> q_absolute signs a = Some b -> stands b (Rabs r).
    Proof.
      intros A. pose proof (q_opposite_stands _ _ A) as Opposite. unfold q_absolute.
      destruct (q_nonneg signs a) eqn:Plus; [|destruct (q_nonneg signs (q_opposite a)) eqn:Minus]; intros [= <-].
      - rewrite Rabs_pos_eq; eauto using q_nonneg_sound.
      - rewrite <- Rabs_Ropp, Rabs_pos_eq; eauto using q_nonneg_sound.
    Qed.

    Lemma q_reciprocal_stands a b r : stands a r -> q_reciprocal signs a = Some b -> r <> 0 /\ stands b (/ r).
    Proof.
      intros [_ E].
      assert (Scaled : forall c, shows_positive signs (term_times [] c (top a)) = true ->
        r <> 0 /\ stands (cancel (term_times [] c (poly_product (bottom a))) [term_times [] c (top a)]) (/ r)).
      { intros c P%Sound. assert (r <> 0) by (intros ->; rewrite term_times_value, E in P; lra). split; [easy|].
        apply cancel_stands; [now repeat constructor|]. cbn [product_value fold_right].
        rewrite !term_times_value, poly_product_value, E. now field. }
      unfold q_reciprocal. destruct (shows_positive _ _) eqn:First; [intros [= <-]; now apply Scaled|].
      clear First. destruct (shows_positive _ _) eqn:Second; [intros [= <-]; now apply Scaled|easy].
    Qed.

    Lemma q_well_formed_stands a : q_well_formed signs a = true -> stands a (quotient_value a).
    Proof.
      intros Shown. assert (P : all_positive (bottom a)).
      { apply Forall_forall. intros f F. apply Sound. revert f F. now apply forallb_forall. }
      split; [easy|]. apply product_positive in P. unfold quotient_value. field. lra.
    Qed.
  End Signs.

  Lemma half_line_chart_sound x (upward : bool) from r : stands (fst from) r ->
    (if upward then precedes (snd from) r (at_ x) else precedes (snd from) (at_ x) r) ->
    in_chart at_ (half_line_chart x upward from).
  Proof.
    intros [P%product_positive E] Range. exists 1, (if upward then at_ x - r else r - at_ x).
    unfold coordinates, linear_value. cbn [half_line_chart charted chart_top chart_bottom closed_start closed_end fst snd].
    destruct upward, (snd from); rewrite ?poly_opposite_value, !poly_product_value, E; simpl in *;
      repeat split; intros; try easy; lra.
  Qed.

  Lemma bounded_chart_sound x low high r s : stands (fst low) r -> stands (fst high) s ->
    precedes (snd low) r (at_ x) -> precedes (snd high) (at_ x) s -> in_chart at_ (bounded_chart x low high).
  Proof.
    intros [B%product_positive EL] [D%product_positive EH] Low High. pose proof (Rmult_lt_0_compat _ _ B D) as BD.
    assert (Between : exists u t, 0 <= u /\ 0 <= t /\ 0 < u + t /\ at_ x * (u + t) = r * u + s * t /\
                                  (t = 0 -> snd low = true) /\ (u = 0 -> snd high = true)).
    { destruct (Req_dec r s); [exists 1, 1|exists (s - at_ x), (at_ x - r)];
        destruct (snd low), (snd high); simpl in *; repeat split; intros; try easy; lra. }
    destruct Between as (u & t & U & T & Sum & Mean & Closed). exists u, t. split; [|easy].
    unfold coordinates, linear_value. cbn [bounded_chart charted chart_top chart_bottom fst snd].
    rewrite !poly_times_value, !poly_product_value, EL, EH, <- Rmult_plus_distr_l.
    repeat split; auto using Rmult_lt_0_compat. rewrite Rmult_comm, Rmult_assoc, (Rmult_comm (u + t)), Mean. ring.
  Qed.
End AtAPoint.

Global Hint Resolve of_Q_stands of_Z_stands of_variable_stands q_plus_stands q_times_stands q_opposite_stands
  q_minus_stands q_power_stands : stands.

Definition q_below count a := forallb (poly_below count) (top a :: bottom a).

Lemma q_below_value f g count a : (forall x, (x < count)%nat -> f x = g x) -> q_below count a = true ->
  quotient_value f a = quotient_value g a.
Proof.
  intros Same [Top Bottom]%andb_prop. unfold quotient_value. f_equal; [now apply (poly_below_value f g count)|].
  induction (bottom a) as [|p rest IH]; [easy|]. apply andb_prop in Bottom as [P Rest]. simpl.
  now rewrite (poly_below_value f g count), IH.
Qed.

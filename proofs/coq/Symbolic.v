(** Evaluates a formula on symbols. If it gets a value, then at each n from the start on the formula
    is defined and has that value. *)

From Fixbound Require Export Operations.
Local Open Scope Z_scope.

(** Where the values of elements come from, and those of sums whose length varies. *)
Record Sources := { element_at : text -> moment -> action symbolic; closed_at : term -> moment -> action symbolic }.

Definition no_sources := {|
  element_at _ _ := refuse Wrong "an element has no value";
  closed_at _ _ := refuse NotCovered "a sum whose length varies is not covered in this line; try fixbound-check" |}.

Definition span_between lowest highest :=
  match lowest, highest with Fixed j, Fixed k | Shifted j, Shifted k => Some (k - j + 1) | _, _ => None end.

Section Evaluation.
  Variables (F : Frame) (sources : Sources).

  Definition number_from (c : action symbolic) := do s <- c; as_scalar s.
  Definition vector_from (c : action symbolic) := do s <- c; as_combination s.
  Definition index_from c := do a <- number_from c; present (as_moment a) "an index is not whole, nor n plus a whole number".

  (** The [count] terms before [beyond]. *)
  Fixpoint add_terms (summand : moment -> action symbolic) beyond (count : nat) :=
    match count with
    | O => give (Scalar (of_Z 0))
    | S k => let last := later_by (-1) beyond in do s <- add_terms summand last k; do t <- summand last; combine_values F Plus s t
    end.

  Definition named (counters : list (text * moment)) name :=
    match lookup_name name counters with
    | Some t => give (of_moment t)
    | None => do x <- present (lookup_name name (parameter_variables F)) "a name is not known"; give (of_variable x)
    end.

  Definition remainder a b :=
    do c <- reciprocal F b; do _ <- floor_of_constant b; do k <- floor_of_constant (q_times a c);
    do _ <- floor_of_constant a; give (q_minus a (q_times b (of_Z k))).

  Fixpoint symbolic_value (pass : option moment) (counters : list (text * moment)) f {struct f} : action symbolic :=
    let value g := symbolic_value pass counters g in
    let scalar c := do a <- c; give (Scalar a) in
    let combination c := do v <- c; give (Combination v) in
    match f with
    | Literal k => give (Scalar (of_Z k))
    | Pass => do t <- present pass "n may not stand in this line"; give (Scalar (of_moment t))
    | Anchor => combination anchor_symbol
    | FreeStart => combination start_symbol
    | Star => combination star_symbol
    | Named name => scalar (named counters name)
    | Element name a => do t <- index_from (value a); element_at sources name t
    | Image name a => do v <- vector_from (value a); combination (image_under F name v)
    | Brackets a => value a
    | Negate a => do t <- value a; combine_values F Minus (Scalar (of_Z 0)) t
    | Binary o a b => do s <- value a; do t <- value b; combine_values F o s t
    | Call1 Abs a => do s <- number_from (value a);
        scalar (present (q_absolute (signs F) s) "the argument of abs is not shown >= 0 or <= 0")
    | Call1 Floor a => do s <- number_from (value a); do k <- floor_of_constant s; give (Scalar (of_Z k))
    | Call1 Harmonic a => do t <- index_from (value a); scalar (harmonic_at F t)
    | Call2 Min a b => do s <- number_from (value a); do t <- number_from (value b); do p <- in_order F s t;
      give (Scalar (fst p))
    | Call2 Max a b => do s <- number_from (value a); do t <- number_from (value b); do p <- in_order F s t;
      give (Scalar (snd p))
    | Call2 Mod a b => do s <- number_from (value a); do t <- number_from (value b); scalar (remainder s t)
    | If o a b yes no => do s <- number_from (value a); do t <- number_from (value b);
        do answer <- present (decide_order F o s t) "neither the comparison of an if nor its negation is shown";
        if answer then value yes else value no
    | Sum i a b t => do lowest <- index_from (value a); do highest <- index_from (value b);
        match span_between lowest highest, counters, pass with
        | Some count, _, _ =>
            do _ <- insist Malformed (count <=? 100000) "a sum is past the limit of 100,000 terms";
            add_terms (fun k => symbolic_value pass ((i, k) :: counters) t) (later_by (Z.max 0 count) lowest) (Z.to_nat count)
        | None, [], Some at_pass => closed_at sources f at_pass
        | _, _, _ => refuse NotCovered "a closed sum inside another sum is not covered; try fixbound-check"
        end
    | Call1 Sqrt _ => refuse Wrong "sqrt may stand only as a factor or divisor of the right side"
    | _ => refuse NotCovered "pi, inexact or a norm is not covered in this place; try fixbound-check"
    end.

  Definition value_of pass f :=
    do _ <- insist NotCovered (negb (mentions is_within f)) "within is not covered in this place; try fixbound-check";
    symbolic_value pass [] f.

  Definition number_at t f := number_from (value_of (Some t) f).
  Definition vector_at t f := vector_from (value_of (Some t) f).
End Evaluation.

Local Open Scope R_scope.

Section Values.
  Context {X : NormedSpace} (m : Method) (W : World X) (E : Elements X).

  (** w is the only value of f. *)
  Definition has_value pass f w := mentions is_within f = false /\ means m W E pass (parameter W) f w.
  Definition has_number k f r := has_value (Some k) f (Number r).
  Definition has_point k f := point_in (has_value (Some k) f).

  Lemma has_value_unique pass f v w : has_value pass f v -> means m W E pass (parameter W) f w -> v = w.
  Proof. intros [Exact V]. now apply (means_unique m W E pass f Exact). Qed.

  Lemma has_number_unique k f r s : has_number k f r -> has_number k f s -> r = s.
  Proof. intros R [_ S]. now injection (has_value_unique _ _ _ _ R S). Qed.

  Lemma has_point_unique k f x y : has_point k f x -> has_point k f y -> x = y.
  Proof. intros (v & V & P) (w & [_ <-%(has_value_unique _ _ _ _ V)] & Q). now apply (as_point_unique v). Qed.
End Values.

Section Meaning.
  Context {X : NormedSpace} (I : Instance X) (m : Method) (E : Elements X).
  Notation W := (world I).
  Notation stands := (stands (variable_value I)).
  Notation yields := (yields I).
  Notation when := (when I).

  (** The action gives a value that has the property P. *)
  Definition finds (c : action symbolic) (P : quantity X -> Prop) := yields c (fun s => exists w, P w /\ represents I s w).

  Definition sound_sources sources :=
    (forall name t, finds (element_at sources name t) (fun w => E name (when t) = Some w)) /\
    forall f t, finds (closed_at sources f t) (means m W E (Some (when t)) (parameter W) f).

  Lemma no_sources_sound : sound_sources no_sources.
  Proof. split; intros; apply yields_refuse. Qed.

  Lemma finds_weaken c (P Q : quantity X -> Prop) : finds c P -> (forall w, P w -> Q w) -> finds c Q.
  Proof. intros Finds Weaker. apply (yields_weaken _ _ _ _ Finds). intros s (w & ? & ?). eauto. Qed.

  Lemma give_scalar a r (P : quantity X -> Prop) : stands a r -> P (Number r) -> finds (give (Scalar a)) P.
  Proof. intros. apply yields_give. now exists (Number r). Qed.

  Lemma give_combination v x (P : quantity X -> Prop) : spans I v x -> P (Point x) -> finds (give (Combination v)) P.
  Proof. intros. apply yields_give. now exists (Point x). Qed.

  Lemma number_from_yields c P : finds c P -> yields (number_from c) (fun a => exists r, P (Number r) /\ stands a r).
  Proof.
    intros Finds. step Finds as s (w & Pw & S). apply (yields_weaken _ _ _ _ (as_scalar_yields _ _ _ S)).
    intros a (r & -> & A). eauto.
  Qed.

  Lemma vector_from_yields c P : finds c P -> yields (vector_from c) (fun v => exists x, point_in P x /\ spans I v x).
  Proof.
    intros Finds. step Finds as s (w & Pw & S). apply (yields_weaken _ _ _ _ (as_combination_yields _ _ _ S)).
    intros v (x & ? & ?). exists x. split; [now exists w|easy].
  Qed.

  Variables (F : Frame) (sources : Sources).
  Hypotheses (Sound : sound_frame I F) (Source : sound_sources sources).

  Lemma index_from_yields c P : finds c P -> yields (index_from c) (fun t => P (Number (IZR (when t)))).
  Proof.
    intros Finds. step number_from_yields as a (r & Pr & A). eapply yields_weaken; [apply yields_present|].
    now intros t <-%(as_moment_sound _ _ Sound _ _ _ A).
  Qed.

  Lemma add_terms_finds summand P lowest count : (forall t, finds (summand t) (P (when t))) ->
    forall beyond, when beyond = (lowest + Z.of_nat count)%Z -> finds (add_terms F summand beyond count) (adds_up P lowest count).
  Proof.
    intros Each. induction count as [|k IH]; intros beyond Beyond; cbn [add_terms adds_up].
    { now apply (give_scalar _ _ _ (of_Z_stands _ 0)). }
    assert (Last : when (later_by (-1) beyond) = (lowest + Z.of_nat k)%Z) by (rewrite when_later; lia).
    step IH as s (u & U & S). step Each as t (v & V & T). rewrite Last in V.
    eapply finds_weaken; [apply (combine_values_yields _ _ Sound); eauto|]. eauto.
  Qed.

  Definition names_with (counters : list (text * moment)) :=
    fold_right (fun c => bind (fst c) (IZR (when (snd c)))) (parameter W) counters.

  Lemma named_yields counters name : yields (named F counters name) (fun a => stands a (names_with counters name)).
  Proof.
    unfold named. induction counters as [|[i t] counters IH].
    - found x Listed%lookup_name_in. apply yields_give. simpl. rewrite <- (frame_parameters _ _ Sound _ _ Listed).
      auto with stands.
    - unfold lookup_name at 1. cbn [find names_with fold_right fst snd]. unfold bind at 1.
      destruct (same_text name i); [|exact IH]. apply yields_give. now apply (of_moment_stands _ F).
  Qed.

  Lemma remainder_yields a b r s : stands a r -> stands b s ->
    yields (remainder F a b) (fun c => exists k, s <> 0 /\ floor_is (r / s) k /\ stands c (r - s * IZR k)).
  Proof.
    intros A B. step reciprocal_yields as c [Nonzero C]. step floor_of_constant_yields as _ _.
    step floor_of_constant_yields as k Floor. step floor_of_constant_yields as _ _. apply yields_give. eauto 7 with stands.
  Qed.

  Lemma symbolic_value_finds pass f : forall counters,
    finds (symbolic_value F sources pass counters f) (means m W E (option_map when pass) (names_with counters) f).
  Proof.
    induction f; intros counters; try destruct h; cbn [symbolic_value]; try apply yields_refuse.
    - (* a count *) now apply (give_scalar _ _ _ (of_Z_stands _ k)).
    - (* n *) found t ->. apply (give_scalar _ _ _ (of_moment_stands _ _ Sound t)). now exists (when t).
    - (* y0 *) step anchor_symbol_yields as v V. now apply (give_combination _ _ _ V).
    - (* x0 *) step start_symbol_yields as v V. now apply (give_combination _ _ _ V).
    - (* star *) step star_symbol_yields as v V. now apply (give_combination _ _ _ V).
    - (* a name *) step named_yields as a A. now apply (give_scalar _ _ _ A).
    - (* an element *) step index_from_yields as t T. eapply finds_weaken; [apply Source|]. simpl. eauto.
    - (* an image *) step vector_from_yields as v (x & P & V). step image_under_yields as u [_ U].
      apply (give_combination _ _ _ U). now exists x.
    - (* brackets *) apply IHf.
    - (* a minus sign *) step IHf as t (v & V & T).
      eapply finds_weaken; [apply (combine_values_yields _ _ Sound Minus (Scalar _) t (Number 0) v (of_Z_stands _ 0) T)|].
      intros w. now exists v.
    - (* an operator *) step IHf1 as s (u & U & S). step IHf2 as t (v & V & T).
      eapply finds_weaken; [apply (combine_values_yields _ _ Sound); eauto|]. intros w. now exists u, v.
    - (* abs *) step number_from_yields as a (r & R & A). found b B.
      apply (give_scalar _ _ _ (q_absolute_stands _ _ (frame_signs _ _ Sound) _ _ _ A B)). now exists r.
    - (* floor *) step number_from_yields as a (r & R & A). step floor_of_constant_yields as k K.
      apply (give_scalar _ _ _ (of_Z_stands _ k)). now exists r, k.
    - (* H *) step index_from_yields as t T. step harmonic_at_yields as h [Nonneg H].
      apply (give_scalar _ _ _ H). now exists (when t).
    - (* min *) step number_from_yields as a (r & R & A). step number_from_yields as b (s & S & B).
      step in_order_yields as p [Least _]. apply (give_scalar _ _ _ Least). now exists r, s.
    - (* max *) step number_from_yields as a (r & R & A). step number_from_yields as b (s & S & B).
      step in_order_yields as p [_ Most]. apply (give_scalar _ _ _ Most). now exists r, s.
    - (* mod *) step number_from_yields as a (r & R & A). step number_from_yields as b (s & S & B).
      step remainder_yields as c (k & Nonzero & K & C). apply (give_scalar _ _ _ C). now exists r, s, k.
    - (* if *) step number_from_yields as a (r & R & A). step number_from_yields as b (s & S & B).
      found answer Order%(decide_order_sound _ _ Sound _ _ _ _ _ _ A B).
      destruct answer; (eapply finds_weaken; [auto|]); intros w; exists r, s; auto.
    - (* a sum *) step index_from_yields as lowest Low. step index_from_yields as highest High.
      destruct (span_between lowest highest) as [count|] eqn:Span.
      + checked _. eapply finds_weaken.
        * apply (add_terms_finds _ (fun k => means m W E (option_map when pass) (bind counter (IZR k) (names_with counters)) f3)
                                 (when lowest)); [|rewrite when_later; lia].
          intros t. apply (IHf3 ((counter, t) :: counters)).
        * intros w Adds. exists (when lowest), (when highest). replace (_ + 1)%Z with count; [easy|].
          destruct lowest, highest; try easy; injection Span as <-; simpl; lia.
      + destruct counters, pass; try apply yields_refuse. apply Source.
  Qed.

  Lemma value_of_finds pass f : finds (value_of F sources pass f) (has_value m W E (option_map when pass) f).
  Proof. checked Exact%Bool.negb_true_iff. apply (finds_weaken _ _ _ (symbolic_value_finds pass f [])). now split. Qed.

  Lemma number_at_yields t f :
    yields (number_at F sources t f) (fun a => exists r, has_number m W E (when t) f r /\ stands a r).
  Proof. exact (number_from_yields _ _ (value_of_finds (Some t) f)). Qed.

  Lemma vector_at_yields t f :
    yields (vector_at F sources t f) (fun v => exists x, has_point m W E (when t) f x /\ spans I v x).
  Proof. exact (vector_from_yields _ _ (value_of_finds (Some t) f)). Qed.
End Meaning.

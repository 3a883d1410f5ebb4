(** The right sides of given and rule lines, which may hold [within].

    A run picks one point at each place where [within] stands. Once those choices are named, the line
    has one value again, and each choice is a symbol. *)

From Fixbound Require Export Symbolic.
Local Open Scope R_scope.

(** One evaluation of [within]. *)
Record Error := { inexact_value : weighting; exact_value : weighting; error_bound : quotient }.

(** A place is the way from the top of a formula down to a part. *)
Definition below {A} (side : bool) (at_place : list bool -> A) := fun place => at_place (side :: place).

Fixpoint line_value F sources pass (origin_at : list bool -> weighting -> origin) f : action (symbolic * list Error) :=
  let part side g := line_value F sources pass (below side origin_at) g in
  match f with
  | Within e a =>
      do bound <- number_from (value_of F sources pass e);
      do _ <- require (q_nonneg (signs F) bound) "an error is not shown >= 0";
      do (s, errors) <- part false a; do exact <- as_combination s; do _ <- require_in_domain F exact;
      do v <- symbol_for (origin_at [] exact) true (of_Z 1);
      give (Combination v, errors ++ [{| inexact_value := v; exact_value := exact; error_bound := bound |}])
  | Image name a =>
      do (s, errors) <- part false a; do v <- as_combination s; do u <- image_under F name v; give (Combination u, errors)
  | Brackets a => part false a
  | Negate a => do (t, errors) <- part false a; do c <- combine_values F Minus (Scalar (of_Z 0)) t; give (c, errors)
  | Binary o a b =>
      do (s, errors) <- part false a; do (t, more) <- part true b; do c <- combine_values F o s t; give (c, errors ++ more)
  | _ => do s <- value_of F sources pass f; give (s, [])
  end.

Section Choices.
  Context {X : NormedSpace} (m : Method) (W : World X) (E : Elements X) (pass : option Z).

  (** w is the value of f, if [choose place x] is the inexact value of x at that place. *)
  Fixpoint follows (choose : list bool -> X -> X) f w : Prop :=
    let part side g := follows (below side choose) g in
    match f with
    | Within e a => exists r x, means m W E pass (parameter W) e (Number r) /\ point_in (part false a) x /\
                      norm (choose [] x -: x) <= r /\ domain W (choose [] x) /\ w = Point (choose [] x)
    | Image name a => exists x, point_in (part false a) x /\ w = Point (map_named W name x)
    | Brackets a => part false a w
    | Negate a => exists v, part false a v /\ combines Minus (Number 0) v w
    | Binary o a b => exists u v, part false a u /\ part true b v /\ combines o u v w
    | _ => means m W E pass (parameter W) f w
    end.

  Definition joined (here : X -> X) (left right : list bool -> X -> X) place :=
    match place with [] => here | false :: place => left place | true :: place => right place end.

  Lemma value_has_choices f : forall w, means m W E pass (parameter W) f w -> exists choose, follows choose f w.
  Proof.
    induction f; intros w Value; try (exists (fun _ x => x); exact Value); cbn [means] in Value.
    - destruct Value as (x & (v & [c V]%IHf & P) & ->). exists (joined (fun x => x) c c), x. split; [now exists v|easy].
    - destruct Value as (r & x & y & R & (v & [c V]%IHf2 & P) & Close). exists (joined (fun _ => y) c c), r, x.
      split; [easy|]. split; [now exists v|easy].
    - apply IHf in Value as [c V]. now exists (joined (fun x => x) c c).
    - destruct Value as (v & [c V]%IHf & Combines). now exists (joined (fun x => x) c c), v.
    - destruct Value as (u & v & [c U]%IHf1 & [d V]%IHf2 & Combines). now exists (joined (fun x => x) c d), u, v.
  Qed.
End Choices.

Section Meaning.
  Context {X : NormedSpace} (I : Instance X) (m : Method) (E : Elements X) (F : Frame) (sources : Sources).
  Variable pass : option moment.
  Hypotheses (Sound : sound_frame I F) (Source : sound_sources I m E sources).
  Notation W := (world I).
  Notation at_pass := (option_map (when I) pass).

  Definition true_error e := exists y x r,
    spans I (inexact_value e) y /\ spans I (exact_value e) x /\ stands (variable_value I) (error_bound e) r /\
      norm (y -: x) <= r.

  Definition names_choices (origin_at : list bool -> weighting -> origin) (choose : list bool -> X -> X) :=
    forall place v x, spans I v x -> origin_is I (origin_at place v) (choose place x).

  Lemma names_choices_below side origin_at choose :
    names_choices origin_at choose -> names_choices (below side origin_at) (below side choose).
  Proof. intros Names place. apply Names. Qed.

  Let exact_finds := value_of_finds I m E F sources Sound Source pass.

  (** The symbolic value is that of the run which made these choices. *)
  Lemma line_value_follows f : forall origin_at choose w, names_choices origin_at choose -> follows m W E at_pass choose f w ->
    yields I (line_value F sources pass origin_at f)
        (fun answer => represents I (fst answer) w /\ Forall true_error (snd answer)).
  Proof.
    induction f; intros origin_at choose w Names Value; cbn [line_value];
      pose proof (names_choices_below false _ _ Names) as Left; pose proof (names_choices_below true _ _ Names) as Right;
      try (step exact_finds as s (v & V & S); apply yields_give;
           rewrite <- (has_value_unique _ _ _ _ _ _ w V Value); exact (conj S (Forall_nil _))).
    - destruct Value as (x & (u & U & P) & ->). step IHf as [s errors] [S Errors].
      step as_combination_yields as v (y & <-%(as_point_unique _ _ _ P) & V). step image_under_yields as image [_ Image].
      now apply yields_give.
    - destruct Value as (r & x & R & (u & U & P) & Close & Inside & ->).
      step (number_from_yields _ _ _ (exact_finds f1)) as bound (r' & R' & Bound).
      injection (has_value_unique _ _ _ _ _ _ _ R' R) as ->. checked _. step IHf2 as [s errors] [S Errors].
      step as_combination_yields as exact (y & <-%(as_point_unique _ _ _ P) & Exact). step require_in_domain_yields as _ _.
      step (symbol_for_yields _ _ _ _ _ (Names [] _ _ Exact)) as v V. apply yields_give. split; [easy|].
      apply Forall_app. split; [easy|]. repeat constructor. now exists (choose [] x), x, r.
    - now apply (IHf _ _ _ Left).
    - destruct Value as (v & V & Combines). step IHf as [t errors] [T Errors].
      step (combine_values_yields _ _ Sound Minus (Scalar _) t (Number 0) v (of_Z_stands _ 0) T) as c (w' & Same & C).
      apply yields_give. now rewrite (combines_unique _ _ _ _ _ Combines Same).
    - destruct Value as (u & v & U & V & Combines). step (IHf1 _ _ _ Left U) as [s errors] [S Errors].
      step (IHf2 _ _ _ Right V) as [t more] [T More]. step (combine_values_yields _ _ Sound o _ _ _ _ S T) as c (w' & Same & C).
      apply yields_give. rewrite (combines_unique _ _ _ _ _ Combines Same). split; [easy|now apply Forall_app].
  Qed.

  (** The line has a value: the one in which no error is made. *)
  Lemma line_value_exists f : forall origin_at, names_choices origin_at (fun _ x => x) ->
    yields I (line_value F sources pass origin_at f)
           (fun answer => exists w, means m W E at_pass (parameter W) f w /\ represents I (fst answer) w).
  Proof.
    induction f; intros origin_at Names; cbn [line_value];
      pose proof (names_choices_below false _ _ Names) as Left; pose proof (names_choices_below true _ _ Names) as Right;
      try (step exact_finds as s (v & [_ V] & S); apply yields_give; now exists v).
    - step (IHf _ Left) as [s errors] (u & U & S). step as_combination_yields as v (x & P & V).
      step image_under_yields as image [_ Image]. apply yields_give. exists (Point (map_named W map x)).
      split; [|easy]. exists x. split; [now exists u|easy].
    - step (number_from_yields _ _ _ (exact_finds f1)) as bound (r & [_ R] & Bound).
      checked Nonneg%(q_nonneg_sound _ _ (frame_signs _ _ Sound) _ _ Bound). step (IHf2 _ Left) as [s errors] (u & U & S).
      step as_combination_yields as exact (x & P & Exact). step require_in_domain_yields as _ Inside.
      step (symbol_for_yields _ _ _ _ _ (Names [] _ _ Exact)) as v V. apply yields_give. exists (Point x). split; [|easy].
      exists r, x, x. rewrite distance_self. split; [easy|]. split; [now exists u|easy].
    - now apply IHf.
    - step (IHf _ Left) as [t errors] (v & V & T).
      step (combine_values_yields _ _ Sound Minus (Scalar _) t (Number 0) v (of_Z_stands _ 0) T) as c (w & Combines & C).
      apply yields_give. exists w. split; [now exists v|easy].
    - step (IHf1 _ Left) as [s errors] (u & U & S). step (IHf2 _ Right) as [t more] (v & V & T).
      step (combine_values_yields _ _ Sound o _ _ _ _ S T) as c (w & Combines & C).
      apply yields_give. exists w. split; [now exists u, v|easy].
  Qed.
End Meaning.

Lemma finite_choice {A B} (P : A -> B -> Prop) (otherwise : B) keys : (forall a, In a keys -> exists b, P a b) ->
  exists f, forall a, (In a keys -> P a (f a)) /\ (~ In a keys -> f a = otherwise).
Proof.
  induction keys as [|key keys IH]; intros Each; [now exists (fun _ => otherwise)|].
  destruct (Each key (in_eq _ _)) as [b Pb], IH as [f Chosen]; [auto using in_cons|].
  exists (fun a => if decide (key = a) then b else f a). intros a. specialize (Chosen a). simpl.
  destruct (decide (key = a)) as [<-|]; tauto.
Qed.

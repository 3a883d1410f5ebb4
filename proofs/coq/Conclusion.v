(** From the bounds to the claim. A norm lies between 0 and its bound, and pi between two fractions;
    so each side lies in an interval whose ends are quotients. *)

From Coq Require Machin.
From Fixbound Require Export Distances.

Definition Interval := (quotient * quotient)%type.

Definition pi_interval : Interval := (of_Q (314159265 # 100000000), of_Q (314159266 # 100000000)).
Definition is_root f := match f with Call1 Sqrt _ => true | _ => false end.
Definition is_norm f := match f with Call1 (Norm | Residual | Radius) _ | Call2 Distance _ _ => true | _ => false end.
Definition is_enclosed f := match f with Pi => true | _ => is_norm f end.

Fixpoint count_pi f : nat :=
  match f with Pi => 1 | Brackets a | Negate a | Call1 _ a => count_pi a | Binary _ a b => count_pi a + count_pi b | _ => 0 end.

Section Checks.
  Variables (m : Method) (F : Frame) (sources : Sources) (proved : Proved) (t : moment).

  Definition norm_interval (v : weighting) : action Interval :=
    let suits (e : text * moment * Estimate) :=
      same_moment t (snd (fst e)) && (w_same (fst (snd e)) v || w_same (fst (snd e)) (w_minus [] v)) in
    match v with
    | [] => give (of_Z 0, of_Z 0)
    | _ => do e <- present (find suits proved) "a norm is of no distance that the block bounds"; give (of_Z 0, snd (snd e))
    end.

  Definition iterate_at f := do k <- index_from (value_of F sources (Some t) f); vector_from (element_at sources (iterate m) k).

  Definition from_zero_up (a : Interval) :=
    insist NotCovered (q_nonneg (signs F) (fst a))
           "a norm or pi beside a factor or divisor that is not shown positive is not covered; try fixbound-check".

  Definition interval_times (a b : Interval) : action Interval :=
    do _ <- from_zero_up a; do _ <- from_zero_up b; give (q_times (fst a) (fst b), q_times (snd a) (snd b)).

  Definition interval_over (a b : Interval) : action Interval :=
    do low <- reciprocal F (fst b); do _ <- from_zero_up b; do high <- reciprocal F (snd b); interval_times a (high, low).

  Definition interval_minus (a b : Interval) : Interval := (q_minus (fst a) (snd b), q_minus (snd a) (fst b)).

  Fixpoint interval_of f : action Interval :=
    if negb (mentions is_enclosed f) then do a <- number_at F sources t f; give (a, a) else
    match f with
    | Pi => give pi_interval
    | Brackets a => interval_of a
    | Negate a => do u <- interval_of a; give (interval_minus (of_Z 0, of_Z 0) u)
    | Binary Plus a b => do u <- interval_of a; do v <- interval_of b; give (q_plus (fst u) (fst v), q_plus (snd u) (snd v))
    | Binary Minus a b => do u <- interval_of a; do v <- interval_of b; give (interval_minus u v)
    | Binary Times a b => do u <- interval_of a; do v <- interval_of b; interval_times u v
    | Binary Over a b => do u <- interval_of a; do v <- interval_of b; interval_over u v
    | Binary Power a (Literal (Zpos k)) => do u <- interval_of a; do _ <- from_zero_up u;
        do low <- whole_power F (fst u) (Zpos k); do high <- whole_power F (snd u) (Zpos k); give (low, high)
    | Call1 Norm a => do v <- vector_at F sources t a; norm_interval v
    | Call1 Residual a => do x <- iterate_at a; do y <- image_under F main_map x; norm_interval (w_minus x y)
    | Call1 Radius a => do x <- iterate_at a; do y <- star_symbol; norm_interval (w_minus x y)
    | Call2 Distance a b => do x <- iterate_at a; do y <- iterate_at b; norm_interval (w_minus x y)
    | Call1 Sqrt _ => refuse Wrong "sqrt may stand only as a factor or divisor of the right side"
    | _ => refuse NotCovered "a norm or pi is not covered in this place; try fixbound-check"
    end.

  Definition nonneg_interval f :=
    do u <- interval_of f; do _ <- require (q_nonneg (signs F) (fst u)) "a factor or an argument of sqrt is not shown >= 0";
    give u.

  (** For the square of a product whose factors are at least 0. *)
  Fixpoint square_interval f : action Interval :=
    match f with
    | Brackets a => square_interval a
    | Binary Times a b => do u <- square_interval a; do v <- square_interval b; interval_times u v
    | Binary Over a b => do u <- square_interval a; do v <- square_interval b; interval_over u v
    | Call1 Sqrt a => nonneg_interval a
    | _ => do u <- nonneg_interval f; interval_times u u
    end.

  Definition q_precedes (or_equals : bool) := if or_equals then q_at_most (signs F) else q_less (signs F).

  (** Intervals lose the fact that pi is the same number in two places. *)
  Definition require_order c a b :=
    if (count_pi (smaller c) + count_pi (larger c) <=? 1)%nat
    then require (q_precedes (may_equal c) a b) "the right side less the left is not shown to have its sign"
    else insist NotCovered (q_precedes (may_equal c) a b) "this claim with pi in two places is not covered; try fixbound-check".

  Definition check_claim c := about (fun _ => ascii "the claim at " ++ show_moment t) (
    do u <- interval_of (smaller c);
    if mentions is_root (larger c)
    then do v <- square_interval (larger c); do _ <- require_order c (q_times (fst u) (fst u)) (fst v);
         require_order c (q_times (snd u) (snd u)) (fst v)
    else do v <- interval_of (larger c); require_order c (snd u) (fst v)).
End Checks.

Local Open Scope R_scope.

(** Ten terms of Machin's series for 2 atan(1/3) + atan(1/7). *)
Lemma pi_digits : Q2R (314159265 # 100000000) <= PI <= Q2R (314159266 # 100000000).
Proof.
  pose proof (Machin.PI_2_3_7_ineq 4) as Series.
  unfold tg_alt, Machin.PI_2_3_7_tg, Ratan_seq in Series. cbn [sum_f_R0 Nat.mul Nat.add] in Series.
  rewrite !INR_IZR_INZ in Series. unfold Q2R. simpl in *. lra.
Qed.

Section Meaning.
  Context {X : NormedSpace} (I : Instance X) (m : Method) (E : Elements X) (F : Frame) (o : Outline).
  Variables (sources : Sources) (proved : Proved) (t : moment).
  Hypotheses (Sound : sound_frame I F) (Source : sound_sources I m E sources) (All : all_true I m E o proved).
  Notation W := (world I).
  Notation yields := (yields I).
  Notation stands := (stands (variable_value I)).
  Notation number f r := (means m W E (Some (when I t)) (parameter W) f (Number r)).
  Let Signs := frame_signs _ _ Sound.

  Definition encloses (a : Interval) r := exists low high, stands (fst a) low /\ stands (snd a) high /\ low <= r <= high.

  Lemma enclosed a b low high r : stands a low -> stands b high -> low <= r <= high -> encloses (a, b) r.
  Proof. now exists low, high. Qed.

  Lemma norm_interval_yields v x : spans I v x -> yields (norm_interval proved t v) (fun a => encloses a (norm x)).
  Proof.
    intros V. pose proof (norm_nonneg x). pose proof (of_Z_stands (variable_value I) 0) as Zero. destruct v as [|term v].
    { apply yields_give, (enclosed _ _ _ _ _ Zero Zero). rewrite V, norm_zero. lra. }
    found [[name s] e] [[(y & r & Y & R & Bound) _]%All [_ Same]%andb_prop]%find_some.
    apply yields_give, (enclosed _ _ _ _ _ Zero R). split; [easy|]. apply orb_prop in Same as [Same|Same].
    - now rewrite <- (w_same_sound _ _ _ _ _ Y V Same).
    - rewrite (w_same_sound _ _ _ _ _ Y (w_minus_spans I [] _ _ _ eq_refl V) Same), distance_sym in Bound.
      now replace x with (x -: zero) by coefficients.
  Qed.

  Lemma iterate_at_yields f :
    yields (iterate_at m F sources t f) (fun v => exists k x, number f (IZR k) /\ iterate_is m E k x /\ spans I v x).
  Proof.
    step (index_from_yields _ _ Sound _ _ (value_of_finds I m E F _ Sound Source (Some t) f)) as k [_ K].
    eapply yields_weaken; [apply vector_from_yields, Source|]. intros v (x & P & V). now exists (when I k), x.
  Qed.

  Lemma interval_times_yields a b r s :
    encloses a r -> encloses b s -> yields (interval_times F a b) (fun c => encloses c (r * s)).
  Proof.
    intros (l & h & L & H & R) (l' & h' & L' & H' & S).
    checked P%(q_nonneg_sound _ _ Signs _ _ L). checked P'%(q_nonneg_sound _ _ Signs _ _ L').
    apply yields_give, (enclosed _ _ (l * l') (h * h')); auto with stands. nra.
  Qed.

  Lemma interval_over_yields a b r s : encloses a r -> encloses b s ->
    yields (interval_over F a b) (fun c => 0 < s /\ encloses c (r / s)).
  Proof.
    intros A (l & h & L & H & S). step (reciprocal_yields _ _ Sound _ _ L) as low [Nonzero Low].
    checked P%(q_nonneg_sound _ _ Signs _ _ L). step (reciprocal_yields _ _ Sound _ _ H) as high [_ High].
    eapply yields_weaken; [apply (interval_times_yields _ _ _ (/ s) A)|split; [lra|eassumption]].
    apply (enclosed _ _ _ _ _ High Low). split; apply Rinv_le_contravar; lra.
  Qed.

  Lemma interval_minus_encloses a b r s : encloses a r -> encloses b s -> encloses (interval_minus a b) (r - s).
  Proof. intros (l & h & L & H & R) (l' & h' & L' & H' & S). apply (enclosed _ _ (l - h') (h - l')); auto with stands. lra. Qed.

  Lemma number_binary op f g r s p : number f r -> number g s -> applies op r s p -> number (Binary op f g) p.
  Proof. intros. exists (Number r), (Number s). do 2 (split; [easy|]). destruct op; exists p; (split; [now left|easy]). Qed.

  Definition encloses_term f a := exists r, number f r /\ encloses a r.

  Lemma exact_interval_yields f : yields (do a <- number_at F sources t f; give (a, a)) (encloses_term f).
  Proof.
    step number_at_yields as a (r & [_ R] & A). apply yields_give. exists r. split; [easy|].
    apply (enclosed _ _ r r); auto. lra.
  Qed.

  Lemma norm_term_yields f v x : spans I v x -> number f (norm x) -> yields (norm_interval proved t v) (encloses_term f).
  Proof. intros V Value. apply (yields_weaken _ _ _ _ (norm_interval_yields _ _ V)). now exists (norm x). Qed.

  Lemma interval_of_yields f : yields (interval_of m F sources proved t f) (encloses_term f).
  Proof.
    induction f as [| | | | | | | | | | | | |f IH|f IH|op f IHf g IHg|h f _|h f _ g _| |]; cbn [interval_of];
      (destruct (negb _); [apply exact_interval_yields|]); try destruct h; try apply yields_refuse.
    - (* pi *) apply yields_give. exists PI. split; [easy|].
      exact (enclosed _ _ _ _ _ (of_Q_stands _ _) (of_Q_stands _ _) pi_digits).
    - (* brackets *) exact IH.
    - (* a minus sign *) step IH as u (r & R & U). apply yields_give. exists (0 - r). split.
      + exists (Number r). split; [easy|]. exists (0 - r). split; [now left|easy].
      + apply interval_minus_encloses; [|easy]. apply (enclosed _ _ 0 0); auto with stands. lra.
    - destruct op; [step IHf as u (r & R & U); step IHg as v (s & S & V)..|].
      + apply yields_give. exists (r + s). split; [now apply (number_binary _ _ _ r s)|].
        destruct U as (l & h & ? & ? & ?), V as (l' & h' & ? & ? & ?).
        apply (enclosed _ _ (l + l') (h + h')); auto with stands. lra.
      + apply yields_give. exists (r - s). split; [now apply (number_binary _ _ _ r s)|now apply interval_minus_encloses].
      + apply (yields_weaken _ _ _ _ (interval_times_yields _ _ _ _ U V)). exists (r * s).
        split; [now apply (number_binary _ _ _ r s)|easy].
      + apply (yields_weaken _ _ _ _ (interval_over_yields _ _ _ _ U V)). intros c [Positive C]. exists (r / s).
        split; [|easy]. apply (number_binary _ _ _ r s); auto. split; lra.
      + destruct g as [[|k|]| | | | | | | | | | | | | | | | | | |]; try apply yields_refuse.
        step IHf as u (r & R & l & h & L & H & Between). checked P%(q_nonneg_sound _ _ Signs _ _ L).
        step (whole_power_yields _ _ Sound _ _ _ L) as low [_ Low].
        step (whole_power_yields _ _ Sound _ _ _ H) as high [_ High].
        apply yields_give. exists (powerRZ r (Zpos k)). split.
        * apply (number_binary _ _ _ r (IZR (Zpos k))); try easy. exists (Zpos k). split; [easy|]. split; [now right|easy].
        * apply (enclosed _ _ _ _ _ Low High). split; apply pow_incr; lra.
    - (* norm *) step vector_at_yields as v (x & (w & [_ Value] & P) & V). apply (norm_term_yields _ _ _ V). exists x.
      split; [now exists w|easy].
    - (* R *) step iterate_at_yields as u (k & x & K & P & U). step image_under_yields as v [_ V].
      apply (norm_term_yields _ _ _ (w_minus_spans _ _ _ _ _ U V)). now exists k, x.
    - (* r *) step iterate_at_yields as u (k & x & K & P & U). step star_symbol_yields as v V.
      apply (norm_term_yields _ _ _ (w_minus_spans _ _ _ _ _ U V)). now exists k, x.
    - (* d *) step iterate_at_yields as u (j & x & J & P & U). step iterate_at_yields as v (k & y & K & Q & V).
      apply (norm_term_yields _ _ _ (w_minus_spans _ _ _ _ _ U V)). now exists j, k, x, y.
  Qed.

  Lemma nonneg_interval_yields f :
    yields (nonneg_interval m F sources proved t f) (fun a => exists r, number f r /\ 0 <= r /\ encloses a r).
  Proof.
    step interval_of_yields as u (r & R & U). pose proof U as (l & h & L & _ & Between).
    checked P%(q_nonneg_sound _ _ Signs _ _ L). apply yields_give. exists r. split; [easy|]. split; [lra|easy].
  Qed.

  Definition encloses_square f a := exists r, number f r /\ 0 <= r /\ encloses a (r * r).

  Lemma square_interval_yields f : yields (square_interval m F sources proved t f) (encloses_square f).
  Proof.
    assert (Factor : forall g,
      yields (do u <- nonneg_interval m F sources proved t g; interval_times F u u) (encloses_square g)).
    { intros g. step nonneg_interval_yields as u (r & R & P & U).
      apply (yields_weaken _ _ _ _ (interval_times_yields _ _ _ _ U U)). now exists r. }
    induction f as [| | | | | | | | | | | | |f IH| |[] f IHf g IHg|[] f _| | |]; cbn [square_interval]; try apply Factor.
    - exact IH.
    - step IHf as u (r & R & P & U). step IHg as v (s & S & Q & V).
      apply (yields_weaken _ _ _ _ (interval_times_yields _ _ _ _ U V)). intros c C. exists (r * s).
      split; [now apply (number_binary _ _ _ r s)|]. split; [nra|].
      now replace (r * s * (r * s)) with (r * r * (s * s)) by ring.
    - step IHf as u (r & R & P & U). step IHg as v (s & S & Q & V).
      apply (yields_weaken _ _ _ _ (interval_over_yields _ _ _ _ U V)). intros c [Positive C]. assert (0 < s) by nra.
      exists (r / s).
      split; [apply (number_binary _ _ _ r s); auto; split; lra|]. split; [apply le_div; lra|].
      now replace (r / s * (r / s)) with (r * r / (s * s)) by (field; lra).
    - apply (yields_weaken _ _ _ _ (nonneg_interval_yields f)). intros a (r & R & P & A). exists (sqrt r).
      rewrite sqrt_sqrt by easy. split; [now exists r|]. split; [apply sqrt_pos|easy].
  Qed.

  Lemma require_order_yields c a b r s :
    stands a r -> stands b s -> yields (require_order F c a b) (fun _ => precedes (may_equal c) r s).
  Proof.
    intros A B. unfold require_order. destruct (_ <=? _)%nat; (eapply yields_weaken; [apply yields_insist|]); intros [];
      destruct (may_equal c); simpl; eauto using q_at_most_sound, q_less_sound.
  Qed.

  Lemma check_claim_yields c :
    rate_method c = m -> yields (check_claim m F sources proved t c) (fun _ => rate_holds_at c W E (when I t)).
  Proof.
    intros Method. unfold rate_holds_at. rewrite Method. apply yields_about.
    step interval_of_yields as u (r & R & l & h & Low & H & Between). destruct (mentions _ _).
    - step square_interval_yields as v (s & S & P & l' & h' & L & _ & Between').
      step (require_order_yields c _ _ _ _ (q_times_stands _ _ _ _ _ Low Low) L) as _ _.
      apply (yields_weaken _ _ _ _ (require_order_yields c _ _ _ _ (q_times_stands _ _ _ _ _ H H) L)).
      intros _ Order. exists r, s. do 2 (split; [easy|]).
      destruct (may_equal c); simpl in *; [assert (h <= s)|assert (h < s)]; nra.
    - step interval_of_yields as v (s & S & l' & h' & L & _ & Between').
      apply (yields_weaken _ _ _ _ (require_order_yields c _ _ _ _ H L)).
      intros _ Order. exists r, s. do 2 (split; [easy|]). destruct (may_equal c); simpl in *; lra.
  Qed.
End Meaning.

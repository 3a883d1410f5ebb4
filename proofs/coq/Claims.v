(** What a VERIFIED line of the kinds general and upper says, and how it is printed. Read it after
    Program.v. Nothing is proved here. *)

From Fixbound Require Export Program.
Local Open Scope R_scope.

(** There is such a value, and each one is good. *)
Definition always {A} (such good : A -> Prop) := (exists a, such a) /\ forall a, such a -> good a.

(** r is a value of f, in the run E and with this n. *)
Definition number_is {X} m (W : World X) E n f r := means m W E n (parameter W) f (Number r).

(** For all spaces, maps and starts that meet the hypotheses, the method can be run up to the pass
    [last], and each such run is good. *)
Definition in_every_run m (N last : Z) (good : forall X, World X -> Elements X -> Prop) :=
  forall X (W : World X), in_model m W -> horizon_value W = N -> always (fun E => is_run m W E last) (good X W).

Definition uses_horizon (m : Method) (more : list term) :=
  existsb (mentions (fun f => match f with Horizon => true | _ => false end))
          (map right_side (givens m ++ rules m) ++ more).

(** * The kind general *)

Record WorstCase := {
  worst_method : Method; worst_horizon : Z; worst_passes : Z; worst_residual : Q; worst_measure : option (term * Q) }.

(** R(N), and the norm of the measure, each with its claimed value. *)
Definition worst_values c : list (term * Q) :=
  (Call1 Residual (Literal (worst_horizon c)), worst_residual c) ::
  match worst_measure c with Some (f, q) => [(Call1 Norm f, q)] | None => [] end.

(** No run exceeds the values, and one run attains them both. *)
Definition is_worst_case c :=
  let m := worst_method c in let N := worst_horizon c in
  in_every_run m N (worst_passes c) (fun X W E =>
    forall f q, In (f, q) (worst_values c) -> always (number_is m W E (Some N) f) (fun r => r <= Q2R q)) /\
  exists X (W : World X) E, in_model m W /\ horizon_value W = N /\ is_run m W E (worst_passes c) /\
    forall f q, In (f, q) (worst_values c) -> number_is m W E (Some N) f (Q2R q).

Definition show_worst_case c : text :=
  let N := worst_horizon c in
  ascii "R(" ++ show_Z N ++ ascii ") = " ++ show_Q (worst_residual c) ++
  match worst_measure c with
  | Some (f, q) => ascii " and " ++ show_term (Call1 Norm f) ++ ascii " = " ++ show_Q q ++ ascii " at n = " ++ show_Z N
  | None => []
  end ++ ascii " for " ++
  show_method (worst_method c) (if uses_horizon (worst_method c) (map fst (worst_values c)) then Some N else None).

(** * The kind upper *)

Record Inequality := { left_formula : term; its_ordering : ordering; right_formula : term; its_range : option (Z * Z) }.

Record UpperBounds := { upper_method : Method; upper_horizon : Z; upper_passes : Z; inequalities : list Inequality }.

Definition is_claimed_at i (n : option Z) :=
  match its_range i with Some (a, b) => exists k, n = Some k /\ (a <= k <= b)%Z | None => n = None end.

(** Some maps meet the hypotheses. In every run both sides have values, which compare as claimed. *)
Definition are_upper_bounds c :=
  let m := upper_method c in
  (exists X (W : World X), in_model m W /\ horizon_value W = upper_horizon c) /\
  in_every_run m (upper_horizon c) (upper_passes c) (fun X W E =>
    forall i n, In i (inequalities c) -> is_claimed_at i n ->
      always (number_is m W E n (left_formula i)) (fun s =>
      always (number_is m W E n (right_formula i)) (fun t => compares (its_ordering i) s t))).

Definition show_inequality i : text :=
  show_term (left_formula i) ++ ascii " " ++ ascii (ordering_sign (its_ordering i)) ++ ascii " " ++
  show_term (right_formula i) ++
  match its_range i with
  | Some (a, b) => if (a =? b)%Z then ascii " at n = " ++ show_Z a
                   else ascii " for all n from " ++ show_Z a ++ ascii " to " ++ show_Z b
  | None => []
  end.

Definition show_upper_bounds c : text :=
  let sides := flat_map (fun i => [left_formula i; right_formula i]) (inequalities c) in
  skipn 5 (flat_map (fun i => ascii " and " ++ show_inequality i) (inequalities c)) ++ ascii " for " ++
  show_method (upper_method c) (if uses_horizon (upper_method c) sides then Some (upper_horizon c) else None).

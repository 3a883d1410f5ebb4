(** What a statement of version 2 means: the value of a formula in a normed space, the hypotheses,
    and a run of the method. Read it after Definitions.v and Formula.v. Nothing is proved here.

    The lines of a method are read as equations, as in a paper: a run is any solution of them. So
    there is no order of evaluation to audit, and the theorem of each kind says that a run exists. *)

From Fixbound Require Export Formula.
Local Open Scope R_scope.

(** All that a statement leaves open. Only the hypotheses below restrict it. *)
Record World (X : NormedSpace) := {
  domain : X -> Prop;
  map_named : text -> X -> X;
  anchor : X; free_start : X; fixed_point : X;
  parameter : text -> R;
  horizon_value : Z }.
Arguments domain {X}. Arguments map_named {X}. Arguments anchor {X}. Arguments free_start {X}.
Arguments fixed_point {X}. Arguments parameter {X}. Arguments horizon_value {X}.

Inductive quantity (X : NormedSpace) := Number (r : R) | Point (x : X).
Arguments Number {X}. Arguments Point {X}.

(** The value of each element NAME[k], if it has one. *)
Definition Elements X := text -> Z -> option (quantity X).

Definition floor_is (r : R) (k : Z) := IZR k <= r < IZR k + 1.

Definition compares o (s t : R) :=
  match o with Less => s < t | AtMost => s <= t | Equal => s = t | AtLeast => s >= t | Greater => s > t end.

(** r is s o t. Beyond Statement.v, an exponent that is not whole may stand on a base s >= 0. *)
Definition operates o (s t r : R) :=
  applies o s t r \/
  o = Power /\ (forall k, t <> IZR k) /\ (0 < s /\ r = Rpower s t \/ s = 0 /\ 0 < t /\ r = 0).

Definition bind (name : text) (r : R) (names : text -> R) other := if same_text other name then r else names other.

Section Meaning.
  Context {X : NormedSpace}.
  Implicit Types u v w : quantity X.

  (** The number 0 serves as the zero vector. *)
  Definition as_point v (x : X) := match v with Point y => x = y | Number r => r = 0 /\ x = zero end.

  (** w is u o v. *)
  Definition combines o u v w :=
    match o, u, v with
    | _, Number s, Number t => exists r, operates o s t r /\ w = Number r
    | Plus, _, _ => exists x y, as_point u x /\ as_point v y /\ w = Point (x +: y)
    | Minus, _, _ => exists x y, as_point u x /\ as_point v y /\ w = Point (x -: y)
    | Times, Number s, Point x | Times, Point x, Number s => w = Point (s *: x)
    | Over, Point x, Number t => t <> 0 /\ w = Point (/ t *: x)
    | _, _, _ => False
    end.

  (** w is a sum of [count] terms, for the counter lowest, lowest + 1, ... *)
  Fixpoint adds_up (summand : Z -> quantity X -> Prop) (lowest : Z) (count : nat) w :=
    match count with
    | O => w = Number 0
    | S k => exists u v, adds_up summand lowest k u /\ summand (lowest + Z.of_nat k)%Z v /\ combines Plus u v w
    end.

  Definition point_in (values : quantity X -> Prop) x := exists v, values v /\ as_point v x.

  Variables (m : Method) (W : World X) (E : Elements X).

  (** x(k) *)
  Definition iterate_is k x := point_in (fun v => E (iterate m) k = Some v) x.

  (** w is a value of f. Only [Within] gives a formula more than one. A given line has no pass. *)
  Fixpoint means (pass : option Z) (names : text -> R) (f : term) w {struct f} : Prop :=
    let value g := means pass names g in
    let number g r := value g (Number r) in
    let whole g k := number g (IZR k) in
    let point g := point_in (value g) in
    match f with
    | Literal k => w = Number (IZR k)
    | Decimal digits places => w = Number (IZR (Z.of_N digits) / IZR (10 ^ Zpos places))
    | Pass => exists n, pass = Some n /\ w = Number (IZR n)
    | Horizon => w = Number (IZR (horizon_value W))
    | Anchor => w = Point (anchor W)
    | FreeStart => w = Point (free_start W)
    | Star => w = Point (fixed_point W)
    | Pi => w = Number PI
    | Named name => w = Number (names name)
    | Element name a => exists k, whole a k /\ E name k = Some w
    | Image name a => exists x, point a x /\ w = Point (map_named W name x)
    | Within e a => exists r x y, number e r /\ point a x /\ norm (y -: x) <= r /\ domain W y /\ w = Point y
    | Inexact _ => False (* It stands in proofs only. *)
    | Brackets a => value a w
    | Negate a => exists v, value a v /\ combines Minus (Number 0) v w
    | Binary o a b => exists u v, value a u /\ value b v /\ combines o u v w
    | Call1 Abs a => exists s, number a s /\ w = Number (Rabs s)
    | Call1 Floor a => exists s k, number a s /\ floor_is s k /\ w = Number (IZR k)
    | Call1 Harmonic a => exists k, whole a k /\ (0 <= k)%Z /\ w = Number (harmonic (Z.to_nat k))
    | Call1 Sqrt a => exists s, number a s /\ 0 <= s /\ w = Number (sqrt s)
    | Call1 Log a => exists s, number a s /\ 0 < s /\ w = Number (ln s)
    | Call1 Norm a => exists x, point a x /\ w = Number (norm x)
    | Call1 Residual a => exists k x, whole a k /\ iterate_is k x /\ w = Number (residual (map_named W main_map) x)
    | Call1 Radius a => exists k x, whole a k /\ iterate_is k x /\ w = Number (norm (x -: fixed_point W))
    | Call2 Min a b => exists s t, number a s /\ number b t /\ w = Number (Rmin s t)
    | Call2 Max a b => exists s t, number a s /\ number b t /\ w = Number (Rmax s t)
    | Call2 Mod a b => exists s t k, number a s /\ number b t /\ t <> 0 /\ floor_is (s / t) k /\ w = Number (s - t * IZR k)
    | Call2 Distance a b =>
        exists j k x y, whole a j /\ whole b k /\ iterate_is j x /\ iterate_is k y /\ w = Number (norm (x -: y))
    | If o a b yes no =>
        exists s t, number a s /\ number b t /\ (compares o s t /\ value yes w \/ ~ compares o s t /\ value no w)
    | Sum i a b t => exists lowest highest, whole a lowest /\ whole b highest /\
        adds_up (fun k => means pass (bind i (IZR k) names) t) lowest (Z.to_nat (highest - lowest + 1)) w
    end.

  (** The element [defined e][k] has a value, which is a value of the right side. *)
  Definition solves pass e k := exists v, E (defined e) k = Some v /\ means pass (parameter W) (right_side e) v.

  (** E is a run of the method up to the pass [last]. *)
  Definition is_run (last : Z) :=
    (forall e, In e (givens m) -> solves None e (offset e)) /\
    forall n e, (first_pass m <= n <= last)%Z -> In e (rules m) -> solves (Some n) e (n + offset e).
End Meaning.

(** A constant of a map is a formula that needs no pass and no element. *)
Definition constant_is {X} m (W : World X) f r := means m W (fun _ _ => None) None (parameter W) f (Number r).

(** The hypotheses. Per diameter x* plays no part, and neither do the values of a map outside the domain. *)
Record in_model {X} (m : Method) (W : World X) : Prop := {
  model_domain :
    if is_per_distance m
    then (forall x, domain W x) /\ norm (anchor W -: fixed_point W) <= 1 /\ norm (free_start W -: fixed_point W) <= 1
    else convex (domain W) /\ diameter_at_most_1 (domain W) /\ domain W (anchor W) /\ domain W (free_start W);
  model_start : has_free_start m = false -> free_start W = anchor W;
  model_maps : forall l, In l (maps m) -> exists rho drift,
    constant_is m W (map_constant l) rho /\ constant_is m W (map_drift l) drift /\
    lipschitz rho (domain W) (map_named W (map_name l)) /\
    (is_per_distance m = true -> norm (map_named W (map_name l) (fixed_point W) -: fixed_point W) <= drift) }.

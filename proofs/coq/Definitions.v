(** Every notion that Theorems.v uses, beyond Coq's real numbers. Nothing is proved here.
    Numbered results are those of Contreras and Cominetti. *)

From Coq Require Export Reals.
Open Scope R_scope.

(** * Numbers *)

(** f(0) + ... + f(n-1) *)
Fixpoint sum (n : nat) (f : nat -> R) : R :=
  match n with O => 0 | S k => sum k f + f k end.

Definition least (P : R -> Prop) (w : R) := P w /\ forall r, P r -> w <= r.
Definition greatest (P : R -> Prop) (w : R) := P w /\ forall r, P r -> r <= w.

(** * Real normed spaces *)

Record NormedSpace := {
  vector :> Type;
  zero : vector;
  add : vector -> vector -> vector;
  scale : R -> vector -> vector;
  norm : vector -> R;
  add_assoc : forall x y z, add x (add y z) = add (add x y) z;
  add_comm : forall x y, add x y = add y x;
  add_zero : forall x, add x zero = x;
  add_opposite : forall x, add x (scale (-1) x) = zero;
  scale_one : forall x, scale 1 x = x;
  scale_scale : forall a b x, scale a (scale b x) = scale (a * b) x;
  scale_add : forall a x y, scale a (add x y) = add (scale a x) (scale a y);
  scale_plus : forall a b x, scale (a + b) x = add (scale a x) (scale b x);
  norm_definite : forall x, norm x = 0 -> x = zero;
  norm_scale : forall a x, norm (scale a x) = Rabs a * norm x;
  norm_triangle : forall x y, norm (add x y) <= norm x + norm y }.

Arguments zero {_}. Arguments add {_}. Arguments scale {_}. Arguments norm {_}.
Notation "a *: x" := (scale a x) (at level 40).
Notation "x +: y" := (add x y) (at level 50, left associativity).
Notation "x -: y" := (add x (scale (-1) y)) (at level 50, left associativity).

Section InOneSpace.
  Context {X : NormedSpace}.

  Fixpoint vsum (n : nat) (x : nat -> X) : X :=
    match n with O => zero | S k => vsum k x +: x k end.

  (** p(0) x(0) + ... + p(n-1) x(n-1) *)
  Definition combination n (p : nat -> R) (x : nat -> X) := vsum n (fun i => p i *: x i).

  Definition convex (C : X -> Prop) :=
    forall x y t, C x -> C y -> 0 <= t <= 1 -> C ((1 - t) *: x +: t *: y).

  Definition diameter_at_most_1 (C : X -> Prop) := forall x y, C x -> C y -> norm (x -: y) <= 1.

  Definition whole_space (x : X) := True.

  (** T sends C to C, and is rho-Lipschitz there. Its values outside C play no part. *)
  Definition lipschitz (rho : R) (C : X -> Prop) (T : X -> X) :=
    (forall x, C x -> C (T x)) /\
    forall x y, C x -> C y -> norm (T x -: T y) <= rho * norm (x -: y).

  Definition affine (T : X -> X) :=
    forall x y t, T ((1 - t) *: x +: t *: y) = (1 - t) *: T x +: t *: T y.

  Definition linear (T : X -> X) := forall a b x y, T (a *: x +: b *: y) = a *: T x +: b *: T y.

  (** The paper's setting: a nonexpansive map of a convex set, and a start in that set. *)
  Definition setting (C : X -> Prop) (T : X -> X) (start : X) :=
    convex C /\ diameter_at_most_1 C /\ lipschitz 1 C T /\ C start.

  Definition residual (T : X -> X) (x : X) := norm (x -: T x).

  (** X is the space of all bounded real functions on I, with the supremum norm. *)
  Definition l_infinity {I : Type} (coord : X -> I -> R) :=
    (forall x y i, coord (x +: y) i = coord x i + coord y i) /\
    (forall a x i, coord (a *: x) i = a * coord x i) /\
    (forall x, least (fun r => forall i, Rabs (coord x i) <= r) (norm x)) /\
    (forall f r, (forall i, Rabs (f i) <= r) -> exists x, forall i, coord x i = f i).

  (** X is the space of all absolutely summable real sequences, with the sum as its norm. *)
  Definition l_1 (coord : X -> nat -> R) :=
    (forall x y i, coord (x +: y) i = coord x i + coord y i) /\
    (forall a x i, coord (a *: x) i = a * coord x i) /\
    (forall x, least (fun r => forall n, sum n (fun i => Rabs (coord x i)) <= r) (norm x)) /\
    (forall f r, (forall n, sum n (fun i => Rabs (f i)) <= r) -> exists x, forall i, coord x i = f i).

  Definition cube {I : Type} (coord : X -> I -> R) (x : X) := forall i, 0 <= coord x i <= 1.

  Definition right_shift (coord : X -> nat -> R) (T : X -> X) :=
    forall x, coord (T x) O = 0 /\ forall i, coord (T x) (S i) = coord x i.
End InOneSpace.

(** * Iterations, from x(0) = y0, and their worst case *)

Definition Iteration := forall X : NormedSpace, (X -> X) -> (nat -> X) -> Prop.

(** p has n entries, and they add up to s. *)
Definition weights n (p : nat -> R) s := sum n p = s /\ forall i, (n <= i)%nat -> p i = 0.

(** Row n of pi is a probability distribution on 0, ..., n. *)
Definition scheme (pi : nat -> nat -> R) :=
  forall n, weights (S n) (pi n) 1 /\ forall i, 0 <= pi n i.

(** x(n) = pi(n,0) x(0) + pi(n,1) T x(0) + ... + pi(n,n) T x(n-1) *)
Definition mann (pi : nat -> nat -> R) : Iteration := fun X T x =>
  forall n, x n = combination (S n) (pi n) (fun i => match i with O => x O | S k => T (x k) end).

Definition halpern (beta : nat -> R) : Iteration := fun X T x =>
  forall n, x (S n) = (1 - beta (S n)) *: x O +: beta (S n) *: T (x n).

(** Halpern's iteration with one more vector, a mean z of the images. z(0) has the weight 0. *)
Definition anchored_mean (a b : R) : Iteration := fun X T x =>
  exists z : nat -> X, forall k, let n := INR (S k) in
    z (S k) = (n - 1) / (n + 2) *: z k +: 3 / (n + 2) *: T (x k) /\
    x (S k) = a / (n + 1) *: x O +: b / (n + 3) *: z (S k) +: (1 - a / (n + 1) - b / (n + 3)) *: T (x k).

(** No iterate uses beta(0). The paper's formulas take it to be 0. *)
Definition steps (beta : nat -> R) := beta O = 0 /\ forall n, 0 <= beta n <= 1.

(** w is the largest residual of x(n), over all spaces, sets, maps and starts. *)
Definition worst_case (method : Iteration) (n : nat) (w : R) :=
  greatest (fun r => exists (X : NormedSpace) C T x,
              setting C T (x O) /\ method X T x /\ r = residual T (x n)) w.

(** * The transport bounds of Section 2.1 *)

(** z moves the masses a(0), ..., a(m-1) onto b(0), ..., b(n-1). *)
Definition plan m n (a b : nat -> R) (z : nat -> nat -> R) :=
  (forall i j, 0 <= z i j) /\
  (forall i, (i < m)%nat -> sum n (fun j => z i j) = a i) /\
  (forall j, (j < n)%nat -> sum m (fun i => z i j) = b j).

Definition plan_cost (c : nat -> nat -> R) m n (z : nat -> nat -> R) :=
  sum m (fun i => sum n (fun j => z i j * c i j)).

Definition transport c m n a b (w : R) :=
  least (fun r => exists z, plan m n a b z /\ r = plan_cost c m n z) w.

(** The paper counts from -1, so its d(m,n) is [d (S m) (S n)] here. *)
Definition bounds (pi d : nat -> nat -> R) :=
  d O O = 0 /\ (forall n, d O (S n) = 1 /\ d (S n) O = 1) /\
  forall m n, transport d (S m) (S n) (pi m) (pi n) (d (S m) (S n)).

(** R(n) *)
Definition residual_bound (pi d : nat -> nat -> R) n := sum (S n) (fun i => pi n i * d i (S n)).

(** Row n + 1 meets the constraints of (ms) in Section 2.4. *)
Definition monotone_step (pi : nat -> nat -> R) n :=
  1 / 2 <= pi (S n) (S n) /\ forall i, (i <= n)%nat -> pi (S n) i <= pi n i.

(** * The sequences of Section 4 *)

Definition halpern_rows (beta : nat -> R) (n i : nat) :=
  (if i =? 0 then 1 - beta n else 0) + (if i =? n then beta n else 0).

Fixpoint best_step n := match n with O => 0 | S k => (1 + best_step k ^ 2) / 2 end.
Fixpoint best_rate n := match n with O => 1 | S k => best_rate k - best_rate k ^ 2 / 4 end.

Definition harmonic n := sum n (fun k => 1 / (INR k + 1)).

(** beta(k+1) ... beta(n), which is 1 for k >= n *)
Fixpoint product (beta : nat -> R) (k n : nat) :=
  match n with O => 1 | S l => if k <=? l then product beta k l * beta n else 1 end.

Definition theta (beta : nat -> R) n :=
  1 - beta n + product beta 0 n +
  sum n (fun k => Rabs ((2 - beta k) * beta (S k) - 1) * product beta (S k) n).

(** * The general model of docs/models.md

    A run is a sequence of vectors, the nodes, and a sequence of maps. Per distance, node 0 is x*.
    A start, or an inexact image, is a node that is near an earlier one. A map with the drift D has
    a node that is both its image of x* and within D of x*; with D = 0, it fixes x*. *)

Record Model := {
  per_diameter : bool;
  (** The Lipschitz constant of each map. *)
  constant : nat -> R;
  (** [near k = Some (j, b)]: node k is within b of node j. *)
  near : nat -> option (nat * R);
  (** [image k = Some (m, p)]: node k is map m at the combination p of earlier nodes. *)
  image : nat -> option (nat * (nat -> R)) }.

Definition used_before (M : Model) m k := exists j p, (j < k)%nat /\ image M j = Some (m, p).

Record valid_model (M : Model) : Prop := {
  constant_nonneg : forall m, 0 <= constant M m;
  near_earlier : forall k j b, near M k = Some (j, b) -> (j < k)%nat /\ 0 <= b;
  argument_weights : forall k m p, image M k = Some (m, p) ->
    weights k p 1 /\ (per_diameter M = true -> forall i, 0 <= p i);
  (** Only a map's first image may have a drift. *)
  drift_first : forall k m p, image M k = Some (m, p) -> used_before M m k -> near M k = None;
  (** Per distance, something bounds each node after x*. *)
  anchored : per_diameter M = false -> forall k, (0 < k)%nat -> near M k = None ->
    exists m p, image M k = Some (m, p) /\ used_before M m k }.

Record run M {X : NormedSpace} (C : X -> Prop) (T : nat -> X -> X) (node : nat -> X) : Prop := {
  run_domain : if per_diameter M then convex C /\ diameter_at_most_1 C else forall x, C x;
  run_maps : forall m, lipschitz (constant M m) C (T m);
  run_inside : forall k, C (node k);
  run_near : forall k j b, near M k = Some (j, b) -> norm (node k -: node j) <= b;
  run_image : forall k m p, image M k = Some (m, p) -> node k = T m (combination k p node) }.

(** w = W(v): the least cost of moving the positive part of v onto its negative part. *)
Definition moving_cost c k (v : nat -> R) (w : R) :=
  transport c k k (fun i => Rmax (v i) 0) (fun i => Rmax (- v i) 0) w.

(** The hypotheses put node k within b of the earlier node j. *)
Definition tie (M : Model) c k j b :=
  near M k = Some (j, b) \/
  exists m p p' w, (j < k)%nat /\ image M k = Some (m, p) /\ image M j = Some (m, p') /\
    moving_cost c k (fun i => p i - p' i) w /\ b = constant M m * w.

Definition offer (M : Model) c k q (r : R) :=
  (per_diameter M = true /\ r = 1) \/ exists j b, tie M c k j b /\ r = b + c j q.

Definition costs (M : Model) (c : nat -> nat -> R) :=
  (forall k, c k k = 0) /\ (forall k q, c k q = c q k) /\
  forall k q, (q < k)%nat -> least (offer M c k q) (c k q).

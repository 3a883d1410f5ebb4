(** The values with which the checker runs a statement, and its operations on them. Each operation
    comes with a lemma that it stands for just what Program.v says. *)

From Fixbound Require Export Nodes.
Local Open Scope R_scope.

(** When a norm was evaluated: its count among the norms, and the first node that was not made yet. *)
Record Occasion := { norm_count : Z; first_unmade : Z }.

(** A number that is not known exactly. *)
Inductive real :=
| Known (q : Q) | ThePi | NormOf (occasion : Occasion) (v : sparse)
| Operation (o : operator) (a b : real) | Function1 (h : function1) (a : real) | Function2 (h : function2) (a b : real).

Inductive symbolic := Exact (q : Q) | Vector (v : sparse) | Real (e : real).

Definition as_exact a : result Q :=
  match a with
  | Exact q => Ok q
  | _ => Refused Wrong (ascii "a vector or an inexact number stands where an exact number is needed")
  end.

Definition as_real a : result real :=
  match a with
  | Exact q => Ok (Known q)
  | Real e => Ok e
  | Vector _ => Refused Wrong (ascii "a vector stands where a number is needed")
  end.

Definition as_vector a : result sparse :=
  match a with
  | Vector v => Ok v
  | Exact q => check is_zero q else Wrong "a number stands where a vector is needed"; Ok []
  | Real _ => Refused Wrong (ascii "a number stands where a vector is needed")
  end.

Definition is_whole (q : Q) := Z.eqb (Zpos (Qden q)) 1.

Lemma whole_sound q : is_whole q = true -> Q2R q = IZR (Qnum q).
Proof. unfold is_whole, Q2R. intros ->%Z.eqb_eq. lra. Qed.

Definition short_number (q : Q) : result symbolic :=
  check (bits q <=? most_bits)%Z else Malformed "a number is past the limit of 10^7 digits"; Ok (Exact q).

Definition short_vector (v : sparse) : result symbolic :=
  check forallb (fun '(_, q) => bits q <=? most_bits)%Z v else Malformed "a weight is past the limit of 10^7 digits";
  Ok (Vector v).

(** With [roots], an exponent need not be whole. *)
Definition operate (roots : bool) o (a b : symbolic) : result symbolic :=
  match a, b with
  | Exact s, Exact t =>
      if match o with Power => roots && negb (is_whole t) | _ => false end then Ok (Real (Operation o (Known s) (Known t)))
      else let! r := calculate o s t in short_number (reduce r)
  | Vector _, _ | _, Vector _ =>
      match o, a, b with
      | Plus, _, _ => let! u := as_vector a in let! v := as_vector b in short_vector (plus u v)
      | Minus, _, _ => let! u := as_vector a in let! v := as_vector b in short_vector (minus u v)
      | Times, Exact s, Vector v | Times, Vector v, Exact s => short_vector (times s v)
      | Over, Vector v, Exact t => check negb (Qeq_bool t 0) else Wrong "a pole: division by 0"; short_vector (times (/ t) v)
      | _, _, _ => Refused Wrong (ascii "a vector stands where a number is needed")
      end
  | _, _ => let! s := as_real a in let! t := as_real b in Ok (Real (Operation o s t))
  end.

Definition magnitude (q : Q) : Q := if Qle_bool 0 q then q else - q.
Definition smaller (p q : Q) := if Qle_bool p q then p else q.
Definition larger (p q : Q) := if Qle_bool p q then q else p.

Lemma Q2R_magnitude q : Q2R (magnitude q) = Rabs (Q2R q).
Proof. unfold magnitude. pose proof (at_most_spec 0 q). destruct (Qle_bool 0 q); autorewrite with real in *; piecewise. Qed.

Lemma Q2R_smaller p q : Q2R (smaller p q) = Rmin (Q2R p) (Q2R q).
Proof. unfold smaller. pose proof (at_most_spec p q). destruct (Qle_bool p q); piecewise. Qed.

Lemma Q2R_larger p q : Q2R (larger p q) = Rmax (Q2R p) (Q2R q).
Proof. unfold larger. pose proof (at_most_spec p q). destruct (Qle_bool p q); piecewise. Qed.

Global Hint Rewrite Q2R_magnitude Q2R_smaller Q2R_larger : real.

(** * The functions of numbers *)

Definition gives1 h (s r : R) :=
  match h with
  | Abs => r = Rabs s
  | Floor => exists k, floor_is s k /\ r = IZR k
  | Harmonic => exists k, s = IZR k /\ (0 <= k)%Z /\ r = harmonic (Z.to_nat k)
  | Sqrt => 0 <= s /\ r = sqrt s
  | Log => 0 < s /\ r = ln s
  | _ => False
  end.

Definition gives2 h (s t r : R) :=
  match h with
  | Min => r = Rmin s t
  | Max => r = Rmax s t
  | Mod => exists k, t <> 0 /\ floor_is (s / t) k /\ r = s - t * IZR k
  | Distance => False
  end.

Definition call1 h (a : symbolic) : result symbolic :=
  match h, a with
  | Abs, Exact q => Ok (Exact (magnitude q))
  | Floor, _ => let! q := as_exact a in Ok (Exact (inject_Z (floor_of q)))
  | Harmonic, _ => let! q := as_exact a in
      check is_whole q && (0 <=? Qnum q)%Z else Wrong "the argument of H is negative or not whole";
      Ok (Exact (harmonic_of (Qnum q)))
  | _, _ => let! e := as_real a in Ok (Real (Function1 h e))
  end.

Definition call2 h (a b : symbolic) : result symbolic :=
  match h, a, b with
  | Min, Exact s, Exact t => Ok (Exact (smaller s t))
  | Max, Exact s, Exact t => Ok (Exact (larger s t))
  | Mod, _, _ => let! s := as_exact a in let! t := as_exact b in
      check negb (Qeq_bool t 0) else Wrong "a pole: division by 0";
      short_number (reduce (s - t * inject_Z (floor_of (s / t))))
  | _, _, _ => let! s := as_real a in let! t := as_real b in Ok (Real (Function2 h s t))
  end.

(** * What the values stand for *)

Section Standing.
  Context {X : NormedSpace} (node : Z -> X).

  Fixpoint real_is e (r : R) : Prop :=
    match e with
    | Known q => r = Q2R q
    | ThePi => r = PI
    | NormOf _ v => r = norm (located node v)
    | Operation o a b => exists s t, real_is a s /\ real_is b t /\ operates o s t r
    | Function1 h a => exists s, real_is a s /\ gives1 h s r
    | Function2 h a b => exists s t, real_is a s /\ real_is b t /\ gives2 h s t r
    end.

  Definition stands a (w : quantity X) :=
    match a with
    | Exact q => w = Number (Q2R q)
    | Vector v => w = Point (located node v)
    | Real e => exists r, real_is e r /\ w = Number r
    end.

  Lemma as_exact_eq a q : as_exact a = Ok q -> a = Exact q.
  Proof. destruct a; simpl; congruence. Qed.

  Lemma as_real_stands a e : as_real a = Ok e -> forall w, stands a w <-> exists r, real_is e r /\ w = Number r.
  Proof. destruct a; intros [= <-] w; simpl; [|easy]. split; [eauto|now intros (r & -> & ->)]. Qed.

  Lemma as_real_number a e : as_real a = Ok e -> forall r, stands a (Number r) <-> real_is e r.
  Proof. intros H r. rewrite (as_real_stands _ _ H). split; [now intros (s & ? & [= ->])|eauto]. Qed.

  Lemma as_vector_stands a v : as_vector a = Ok v ->
    exists w, (forall u, stands a u <-> u = w) /\ forall x, as_point w x <-> x = located node v.
  Proof.
    destruct a; unfold as_vector; intros H; succeeded H; try discriminate H; injection H as <-;
      eexists; (split; [intros; apply iff_refl|]); [|easy].
    destruct (is_zero_spec q); [simpl; tauto|easy].
  Qed.

  Lemma as_vector_point a v : as_vector a = Ok v -> forall x, point_in (stands a) x <-> x = located node v.
  Proof.
    intros (w & Only & Points)%as_vector_stands x. rewrite <- Points. split; [now intros (u & ->%Only & ?)|].
    exists w. now rewrite Only.
  Qed.

  Definition combination_of o a b w := exists u v, stands a u /\ stands b v /\ combines o u v w.

  Lemma combines_numbers o s t (w : quantity X) :
    combines o (Number s) (Number t) w = exists r, operates o s t r /\ w = Number r.
  Proof. now destruct o. Qed.

  Lemma operation_stands o a b s t w : as_real a = Ok s -> as_real b = Ok t ->
    stands (Real (Operation o s t)) w <-> combination_of o a b w.
  Proof.
    intros A B. unfold combination_of. setoid_rewrite (as_real_stands _ _ A). setoid_rewrite (as_real_stands _ _ B). split.
    - intros (r & (x & y & ? & ? & ?) & ->). exists (Number x), (Number y). rewrite combines_numbers. eauto 12.
    - intros (u & v & (x & ? & ->) & (y & ? & ->) & C). rewrite combines_numbers in C. destruct C as (r & ? & ->).
      simpl. eauto 8.
  Qed.

  Lemma combination_of_plain o a b u v w : (forall x, stands a x <-> x = u) -> (forall y, stands b y <-> y = v) ->
    combination_of o a b w <-> combines o u v w.
  Proof. intros A B. split; [now intros (x & y & ->%A & ->%B & ?)|]. exists u, v. now rewrite A, B. Qed.

  Lemma sum_stands (f : X -> X -> X) (u v w : quantity X) x y :
    (forall z, as_point u z <-> z = x) -> (forall z, as_point v z <-> z = y) ->
    w = Point (f x y) <-> exists x y, as_point u x /\ as_point v y /\ w = Point (f x y).
  Proof. intros U V. split; [exists x, y; now rewrite U, V|now intros (? & ? & ->%U & ->%V & ?)]. Qed.

  Lemma operate_stands roots o a b c : operate roots o a b = Ok c -> forall w, stands c w <-> combination_of o a b w.
  Proof.
    intros H w. destruct a as [s|u|], b as [t|v|]; cbn [operate as_real] in H;
      try (injection H as <-; now apply operation_stands).
    1: { (* Two exact numbers. *)
      unfold short_number in H. succeeded H; injection H as <-; [now apply operation_stands|].
      rewrite combination_of_plain, combines_numbers by (intros; apply iff_refl). simpl. rewrite Q2R_reduce.
      setoid_rewrite (operates_as_applies _ _ _ _ _ (calculate_sound _ _ _ _ Passed0)).
      split; [eauto|now intros (r & -> & ->)]. }
    (* One operand is a vector. *)
    all: destruct o; unfold short_vector in H; succeeded H; try discriminate; injection H as <-;
      rewrite combination_of_plain by (intros; apply iff_refl); cbn [stands combines].
    all: try (apply as_vector_stands in Passed as (? & U & ?), Passed0 as (? & V & ?);
              pose proof (proj1 (U _) eq_refl); pose proof (proj1 (V _) eq_refl); subst).
    all: rewrite ?located_plus, ?located_minus, ?located_times.
    all: try now apply (sum_stands (fun x y => x +: y)).
    all: try now apply (sum_stands (fun x y => x -: y)).
    all: try easy.
    apply nonzero_sound in Passed as []. rewrite Q2R_inv by easy. tauto.
  Qed.

  Lemma exact_gives (P : R -> Prop) q w : (forall r, P r <-> r = Q2R q) ->
    stands (Exact q) w <-> exists r, P r /\ w = Number r.
  Proof. intros H. setoid_rewrite H. simpl. split; [eauto|now intros (r & -> & ->)]. Qed.

  Lemma call1_stands h a c : call1 h a = Ok c ->
    forall w, stands c w <-> exists s, stands a (Number s) /\ exists r, gives1 h s r /\ w = Number r.
  Proof.
    intros H w.
    assert (Cases : (exists e, as_real a = Ok e /\ c = Real (Function1 h e)) \/
                    exists p q, a = Exact p /\ c = Exact q /\ forall r, gives1 h (Q2R p) r <-> r = Q2R q).
    { destruct h, a; cbn [call1 as_exact as_real] in H; succeeded H; try discriminate H; injection H as <-;
        try solve [left; simpl; eauto]; right; do 2 eexists; do 2 (split; [reflexivity|]); intros r; simpl gives1.
      - now rewrite Q2R_magnitude.
      - rewrite Q2R_integer. pose proof (floor_of_spec q) as F. split; [|eauto].
        intros (k & K & ->). now rewrite (floor_unique _ _ _ K F).
      - apply andb_true_iff in Passed as [->%whole_sound ?%Z.leb_le]. rewrite harmonic_of_spec.
        split; [now intros (k & <-%eq_IZR & _ & ->)|eauto]. }
    destruct Cases as [(e & A & ->)|(p & q & -> & -> & Gives)].
    - setoid_rewrite (as_real_number _ _ A). simpl. firstorder.
    - rewrite (exact_gives _ _ _ Gives). split; [now exists (Q2R p)|now intros (s & [= ->] & ?)].
  Qed.

  Lemma call2_stands h a b c : call2 h a b = Ok c ->
    forall w, stands c w <->
      exists s t, stands a (Number s) /\ stands b (Number t) /\ exists r, gives2 h s t r /\ w = Number r.
  Proof.
    intros H w.
    assert (Cases : (exists e f, as_real a = Ok e /\ as_real b = Ok f /\ c = Real (Function2 h e f)) \/
      exists s t q, a = Exact s /\ b = Exact t /\ c = Exact q /\ forall r, gives2 h (Q2R s) (Q2R t) r <-> r = Q2R q).
    { destruct h, a as [s| |], b as [t| |]; cbn [call2 as_exact as_real] in H; unfold short_number in H; succeeded H;
        try discriminate H; injection H as <-; try solve [left; simpl; eauto];
        right; do 3 eexists; do 3 (split; [reflexivity|]); intros r; simpl gives2; autorewrite with real; try easy.
      apply nonzero_sound in Passed as []. pose proof (floor_of_spec (s / t)) as F. rewrite Q2R_div in F by easy.
      split; [|eauto]. intros (k & _ & K & ->). now rewrite (floor_unique _ _ _ K F). }
    destruct Cases as [(e & f & A & B & ->)|(s & t & q & -> & -> & -> & Gives)].
    - setoid_rewrite (as_real_number _ _ A). setoid_rewrite (as_real_number _ _ B). simpl.
      split; intros G; decompose [ex and] G; eauto 8.
    - rewrite (exact_gives _ _ _ Gives). split; [now exists (Q2R s), (Q2R t)|now intros (? & ? & [= ->] & [= ->] & ?)].
  Qed.
End Standing.

(** A test, by computation, that a rational function of x, y >= 0 is nonnegative: over a common
    denominator, and times a power of x + y + 2, it has no negative coefficient. *)

From Coq Require Import List ZArith.
From Fixbound Require Export Sums.
Import ListNotations.

(** * Polynomials, as lists of coefficients *)

Section Coefficients.
  Context {A : Type} (none : A) (plus times : A -> A -> A) (test : A -> bool).

  Fixpoint list_plus p q :=
    match p, q with [], _ => q | _, [] => p | a :: p, b :: q => plus a b :: list_plus p q end.

  Fixpoint list_times p q :=
    match p with [] => [] | a :: p => list_plus (map (times a) q) (none :: list_times p q) end.

  Context (value : A -> R) (t : R).
  Fixpoint horner p := match p with [] => 0 | a :: p => value a + t * horner p end.

  Hypothesis value_none : value none = 0.
  Hypothesis value_plus : forall a b, value (plus a b) = value a + value b.
  Hypothesis value_times : forall a b, value (times a b) = value a * value b.

  Lemma horner_plus p : forall q, horner (list_plus p q) = horner p + horner q.
  Proof. induction p; intros [|b q]; simpl; rewrite ?value_plus, ?IHp; ring. Qed.

  Lemma horner_times p q : horner (list_times p q) = horner p * horner q.
  Proof.
    assert (H : forall a, horner (map (times a) q) = value a * horner q).
    { intros. induction q; simpl; rewrite ?value_times, ?IHq; ring. }
    induction p; simpl; [ring|]. rewrite horner_plus, H. simpl. rewrite IHp, value_none. ring.
  Qed.

  Lemma horner_nonneg p : 0 <= t -> (forall a, test a = true -> 0 <= value a) ->
    forallb test p = true -> 0 <= horner p.
  Proof. intros T H. induction p; simpl; [lra|]. intros [?%H ?%IHp]%andb_prop. nra. Qed.
End Coefficients.

Definition polynomial := list (list Z).
Definition poly_plus : polynomial -> polynomial -> polynomial := list_plus (list_plus Z.add).
Definition poly_times : polynomial -> polynomial -> polynomial :=
  list_times [] (list_plus Z.add) (list_times 0%Z Z.add Z.mul).
Definition poly_opp := poly_times [[(-1)%Z]].
Definition no_negative : polynomial -> bool := forallb (forallb (Z.leb 0)).
Definition is_positive (p : polynomial) := no_negative (poly_plus p [[(-1)%Z]]).

(** * Quotients, whose denominator is a list of positive factors *)

Definition quotient : Type := polynomial * list polynomial.

Fixpoint without (p : polynomial) l :=
  match l with
  | [] => None
  | q :: l => if list_eq_dec (list_eq_dec Z.eq_dec) p q then Some l else option_map (cons q) (without p l)
  end.

(** A factor of both denominators is taken once. *)
Fixpoint quotient_plus a l b k : quotient :=
  match l with
  | [] => (poly_plus (fold_right poly_times a k) b, k)
  | p :: l =>
    let (c, rest) := match without p k with
                     | Some k => quotient_plus a l b k
                     | None => quotient_plus a l (poly_times p b) k
                     end in (c, p :: rest)
  end.

Inductive formula :=
  Whole (k : Z) | First | Second | Plus (e f : formula) | Times (e f : formula) | Opp (e : formula) | Inv (e : formula).

Definition both (join : quotient -> quotient -> quotient) u v :=
  match u, v with Some u, Some v => Some (join u v) | _, _ => None end.

Definition reciprocal (u : option quotient) : option quotient :=
  match u with
  | Some (p, []) => if is_positive p then Some ([[1%Z]], [p])
                    else if is_positive (poly_opp p) then Some ([[(-1)%Z]], [poly_opp p]) else None
  | _ => None
  end.

(** Of e, or of 1/e. A divisor is taken apart into its factors. *)
Fixpoint as_quotient (inverted : bool) e : option quotient :=
  let finish u := if inverted then reciprocal u else u in
  match e with
  | Whole k => finish (Some ([[k]], []))
  | First => finish (Some ([[]; [1%Z]], []))
  | Second => finish (Some ([[0%Z; 1%Z]], []))
  | Plus e f => finish (both (fun u v => quotient_plus (fst u) (snd u) (fst v) (snd v))
                             (as_quotient false e) (as_quotient false f))
  | Opp e => finish (option_map (fun u => (poly_opp (fst u), snd u)) (as_quotient false e))
  | Times e f => both (fun u v => (poly_times (fst u) (fst v), snd u ++ snd v))
                      (as_quotient inverted e) (as_quotient inverted f)
  | Inv e => as_quotient (negb inverted) e
  end.

Definition sign_test power e :=
  match as_quotient false e with
  | Some (p, _) => no_negative (Nat.iter power (poly_times [[2; 1]; [1]]%Z) p)
  | None => false
  end.

(** * The test is sound *)

Section Values.
  Context (x y : R).

  Fixpoint formula_value e :=
    match e with
    | Whole k => IZR k | First => x | Second => y
    | Plus e f => formula_value e + formula_value f | Times e f => formula_value e * formula_value f
    | Opp e => - formula_value e | Inv e => / formula_value e
    end.

  Hypotheses (X : 0 <= x) (Y : 0 <= y).
  Let value : polynomial -> R := horner (horner IZR y) x.
  Let below l := fold_right (fun p r => value p * r) 1 l.
  Let all_positive := Forall (fun p => 0 < value p).
  Let stands_for (u : quotient) r := all_positive (snd u) /\ value (fst u) = r * below (snd u).

  Lemma value_plus p q : value (poly_plus p q) = value p + value q.
  Proof. apply horner_plus, horner_plus, plus_IZR. Qed.

  Lemma value_times p q : value (poly_times p q) = value p * value q.
  Proof. apply horner_times; [easy|apply horner_plus|apply horner_times]; auto using plus_IZR, mult_IZR. Qed.

  Lemma value_whole k : value [[k]] = IZR k.
  Proof. unfold value. simpl. ring. Qed.

  Lemma value_opp p : value (poly_opp p) = - value p.
  Proof. unfold poly_opp. rewrite value_times, value_whole. ring. Qed.

  Lemma value_nonneg p : no_negative p = true -> 0 <= value p.
  Proof. apply horner_nonneg; [easy|]. intros q. apply horner_nonneg; [easy|]. now intros k ?%Z.leb_le%IZR_le. Qed.

  Lemma value_positive p : is_positive p = true -> 0 < value p.
  Proof. intros H%value_nonneg. rewrite value_plus, value_whole in H. lra. Qed.

  Lemma without_spec p l : forall k, without p l = Some k -> all_positive l ->
    all_positive k /\ below l = value p * below k.
  Proof.
    induction l as [|q l IH]; simpl; [easy|]. intros k E [Q L]%Forall_cons_iff.
    destruct (list_eq_dec _ p q) as [->|]; [now injection E as <-|].
    destruct (without p l) as [k'|]; [|easy]. injection E as <-. destruct (IH k' eq_refl L) as [K ->].
    split; [now constructor|simpl; ring].
  Qed.

  Lemma quotient_plus_spec a l : forall b k r s, stands_for (a, l) r -> stands_for (b, k) s ->
    stands_for (quotient_plus a l b k) (r + s).
  Proof.
    induction l as [|p l IH]; intros b k r s [L A] [K B]; simpl in *.
    - split; [easy|]. simpl. rewrite value_plus, B.
      enough (value (fold_right poly_times a k) = r * below k) by lra.
      clear K B. induction k; simpl; [easy|]. rewrite value_times, IHk. ring.
    - apply Forall_cons_iff in L as [P L].
      assert (Rest : forall b k, stands_for (b, k) (s * value p) ->
                stands_for (let (c, rest) := quotient_plus a l b k in (c, p :: rest)) (r + s)).
      { intros b' k' H. apply (IH _ _ (r * value p)) in H; [|split; [easy|simpl; lra]].
        destruct (quotient_plus a l b' k'), H. split; [now constructor|simpl in *; lra]. }
      destruct (without p k) as [k'|] eqn:E; apply Rest.
      + destruct (without_spec _ _ _ E K) as [K' F]. split; [easy|]. simpl. rewrite B, F. ring.
      + split; [easy|]. simpl. rewrite value_times, B. ring.
  Qed.

  Let sound (u : option quotient) r := match u with Some u => stands_for u r | None => True end.

  Lemma reciprocal_spec (inverted : bool) u r : sound u r ->
    sound (if inverted then reciprocal u else u) (if inverted then / r else r).
  Proof.
    destruct inverted; [|easy]. destruct u as [[p [|]]|]; try easy. intros [_ E]. simpl in E. unfold reciprocal.
    destruct (is_positive p) eqn:P; [|clear P; destruct (is_positive (poly_opp p)) eqn:P; [|easy]];
      apply value_positive in P; (split; [now repeat constructor|]); cbn [fst snd below fold_right];
      rewrite value_whole, ?value_opp, E in *; field; lra.
  Qed.

  Lemma as_quotient_spec e : forall inverted,
    sound (as_quotient inverted e) (if inverted then / formula_value e else formula_value e).
  Proof.
    induction e as [k| | |e IHe f IHf|e IHe f IHf|e IHe|e IHe]; intros inverted; cbn [as_quotient formula_value].
    1-3: apply reciprocal_spec; (split; [constructor|]); unfold value; simpl; ring.
    - apply reciprocal_spec. specialize (IHe false). specialize (IHf false).
      destruct (as_quotient false e) as [[]|], (as_quotient false f) as [[]|]; try easy.
      now apply quotient_plus_spec.
    - specialize (IHe inverted). specialize (IHf inverted).
      destruct (as_quotient inverted e) as [[a l]|], (as_quotient inverted f) as [[b k]|]; try easy.
      destruct IHe as [L A], IHf as [K B]. split; [now apply Forall_app|]. cbn [fst snd] in *.
      assert (E : below (l ++ k) = below l * below k) by (clear; induction l; simpl; rewrite ?IHl; ring).
      rewrite value_times, A, B, E. destruct inverted; rewrite ?Rinv_mult; ring.
    - apply reciprocal_spec. specialize (IHe false). destruct (as_quotient false e) as [[a l]|]; [|easy].
      destruct IHe as [L A]. split; [easy|]. cbn [fst snd] in *. rewrite value_opp, A. ring.
    - specialize (IHe (negb inverted)). destruct inverted; now rewrite ?Rinv_inv.
  Qed.

  Lemma sign_test_sound power e : sign_test power e = true -> 0 <= formula_value e.
  Proof.
    unfold sign_test. pose proof (as_quotient_spec e false) as H.
    destruct (as_quotient false e) as [[p l]|]; [|easy]. destruct H as [L E]. intros P%value_nonneg.
    cbn [fst snd] in *. assert (0 < below l) by (clear E; induction L; simpl; nra).
    enough (0 <= value p) by nra. induction power; [easy|]. apply IHpower.
    cbn [Nat.iter nat_rect] in P. rewrite value_times in P.
    assert (0 < value [[2; 1]; [1]]%Z) by now apply value_positive. unfold Nat.iter. nra.
  Qed.
End Values.

Ltac formula_of x y t :=
  lazymatch t with
  | x => uconstr:(First)
  | y => uconstr:(Second)
  | IZR ?k => uconstr:(Whole k)
  | ?a + ?b => let e := formula_of x y a in let f := formula_of x y b in uconstr:(Plus e f)
  | ?a - ?b => let e := formula_of x y a in let f := formula_of x y b in uconstr:(Plus e (Opp f))
  | ?a * ?b => let e := formula_of x y a in let f := formula_of x y b in uconstr:(Times e f)
  | ?a / ?b => let e := formula_of x y a in let f := formula_of x y b in uconstr:(Times e (Inv f))
  end.

(** Proves a <= b from X : 0 <= x and Y : 0 <= y. *)
Ltac by_signs x y X Y power :=
  apply Rge_le, Rminus_ge, Rle_ge;
  lazymatch goal with |- 0 <= ?t =>
    let e := formula_of x y t in
    refine (sign_test_sound x y X Y power e _); vm_compute; reflexivity
  end.

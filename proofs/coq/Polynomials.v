(** Polynomials over Q in the variables 0, 1, 2, ..., and their values at a real point.

    The terms are kept in falling order, so that equal polynomials look alike. Soundness never needs
    that: each lemma says only that an operation has the right value. *)

From Fixbound Require Export Evidence.
Local Open Scope R_scope.

(** The exponents, with no 0 at the end. *)
Definition monomial := list nat.
Definition polynomial := list (monomial * Q).

Fixpoint compare_monomials (a b : monomial) :=
  match a, b with
  | [], [] => Eq | [], _ => Lt | _, [] => Gt
  | i :: a, j :: b => match Nat.compare i j with Eq => compare_monomials a b | other => other end
  end.

Fixpoint monomial_times (a b : monomial) : monomial :=
  match a, b with i :: a, j :: b => (i + j)%nat :: monomial_times a b | [], _ => b | _, [] => a end.

Definition with_exponent (e : nat) (m : monomial) : monomial := match e, m with O, [] => [] | _, _ => e :: m end.

Fixpoint monomial_over (a b : monomial) : option monomial :=
  match a, b with
  | _, [] => Some a
  | i :: a, j :: b => if (j <=? i)%nat then option_map (with_exponent (i - j)) (monomial_over a b) else None
  | [], _ => None
  end.

Definition lone (x : nat) : monomial := repeat O x ++ [1%nat].
Definition is_nought (c : Q) := Z.eqb (Qnum c) 0.

Definition poly_constant (c : Q) : polynomial := if is_nought c then [] else [([], c)].
Definition poly_variable x : polynomial := [(lone x, 1%Q)].

Fixpoint poly_plus (p : polynomial) : polynomial -> polynomial :=
  match p with
  | [] => fun q => q
  | (a, c) :: p' => fix merge q :=
    match q with
    | [] => p
    | (b, d) :: q' =>
      match compare_monomials a b with
      | Gt => (a, c) :: poly_plus p' q
      | Lt => (b, d) :: merge q'
      | Eq => let s := reduce (c + d) in if is_nought s then poly_plus p' q' else (a, s) :: poly_plus p' q'
      end
    end
  end.

Definition term_times a c (p : polynomial) : polynomial := map (fun t => (monomial_times a (fst t), reduce (c * snd t))) p.
Definition poly_opposite := term_times [] (-1).
Definition poly_times (p q : polynomial) : polynomial := fold_right (fun t => poly_plus (term_times (fst t) (snd t) q)) [] p.
Definition poly_product := fold_right poly_times (poly_constant 1).

Fixpoint poly_same (p q : polynomial) :=
  match p, q with
  | [], [] => true
  | (a, c) :: p, (b, d) :: q => match compare_monomials a b with Eq => Qeq_bool c d && poly_same p q | _ => false end
  | _, _ => false
  end.

Definition as_constant (p : polynomial) : option Q := match p with [] => Some 0%Q | [([], c)] => Some c | _ => None end.
Definition degree x (p : polynomial) := fold_left (fun d t => Nat.max d (nth x (fst t) O)) p O.

(** p is c + x r, where c does not hold the variable x. *)
Fixpoint split_off x (p : polynomial) : polynomial * polynomial :=
  match p with
  | [] => ([], [])
  | (a, c) :: p => let (free, rest) := split_off x p in
                   match monomial_over a (lone x) with Some b => (free, (b, c) :: rest) | None => ((a, c) :: free, rest) end
  end.

(** Long division, which succeeds if nothing remains. *)
Fixpoint long_division (fuel : nat) (p f : polynomial) : option polynomial :=
  match p, f, fuel with
  | [], _, _ => Some []
  | (a, c) :: _, (b, d) :: _, S fuel =>
      let? e := monomial_over a b in let k := reduce (c / d) in
      option_map (cons (e, k)) (long_division fuel (poly_plus p (term_times e (- k) f)) f)
  | _, _, _ => None
  end.

Definition longest_quotient := Z.to_nat 20000.
Definition exact_quotient := long_division longest_quotient.

Definition poly_below (count : nat) (p : polynomial) := forallb (fun t => length (fst t) <=? count)%nat p.

Section Values.
  Variable at_ : nat -> R.

  Fixpoint monomial_value (x : nat) (m : monomial) :=
    match m with [] => 1 | e :: m => at_ x ^ e * monomial_value (S x) m end.

  Fixpoint poly_value (p : polynomial) :=
    match p with [] => 0 | t :: p => Q2R (snd t) * monomial_value O (fst t) + poly_value p end.

  Lemma compare_monomials_eq a : forall b, compare_monomials a b = Eq -> a = b.
  Proof.
    induction a as [|i a IH]; intros [|j b]; try easy. simpl.
    destruct (Nat.compare_spec i j); try easy. intros ->%IH. congruence.
  Qed.

  Lemma monomial_times_value a : forall b x,
    monomial_value x (monomial_times a b) = monomial_value x a * monomial_value x b.
  Proof. induction a as [|i a IH]; intros [|j b] x; simpl; rewrite ?IH, ?pow_add; ring. Qed.

  Lemma monomial_over_value a : forall b c x, monomial_over a b = Some c ->
    monomial_value x a = monomial_value x b * monomial_value x c.
  Proof.
    induction a as [|i a IH]; intros [|j b] c x; simpl; try easy; try (intros [= <-]; simpl; ring).
    destruct (Nat.leb_spec j i); [|easy]. destruct (monomial_over a b) as [d|] eqn:D; [|easy]. intros [= <-].
    replace (monomial_value x _) with (at_ x ^ (i - j) * monomial_value (S x) d) by (destruct (i - j)%nat, d; simpl; ring).
    rewrite (IH _ _ _ D). replace i with (j + (i - j))%nat at 1 by lia. rewrite pow_add. ring.
  Qed.

  Lemma lone_value x : forall y, monomial_value y (lone x) = at_ (x + y).
  Proof. unfold lone. induction x; intros y; simpl; rewrite ?IHx, ?Nat.add_succ_r; ring. Qed.

  Lemma is_nought_value c : is_nought c = true -> Q2R c = 0.
  Proof. unfold is_nought, Q2R. intros ->%Z.eqb_eq. ring. Qed.

  Lemma poly_constant_value c : poly_value (poly_constant c) = Q2R c.
  Proof. unfold poly_constant. destruct (is_nought c) eqn:N; simpl; [now rewrite is_nought_value|ring]. Qed.

  Lemma poly_variable_value x : poly_value (poly_variable x) = at_ x.
  Proof. simpl. rewrite lone_value, Q2R_1, Nat.add_0_r. ring. Qed.

  Lemma poly_plus_value p : forall q, poly_value (poly_plus p q) = poly_value p + poly_value q.
  Proof.
    induction p as [|[a c] p IHp]; [intros; simpl; ring|]. induction q as [|[b d] q IHq]; [simpl; ring|].
    cbn [poly_plus] in *. destruct (compare_monomials a b) eqn:C.
    - apply compare_monomials_eq in C as <-.
      assert (S : Q2R (reduce (c + d)) = Q2R c + Q2R d) by now autorewrite with real.
      destruct (is_nought _) eqn:N; simpl; rewrite IHp; [apply is_nought_value in N|]; nra.
    - cbn [poly_value] in *. rewrite IHq. ring.
    - cbn [poly_value]. rewrite IHp. simpl. ring.
  Qed.

  Lemma term_times_value a c p : poly_value (term_times a c p) = Q2R c * monomial_value O a * poly_value p.
  Proof. induction p as [|t p IH]; simpl; rewrite ?IH, ?monomial_times_value, ?Q2R_reduce, ?Q2R_mult; ring. Qed.

  Lemma poly_opposite_value p : poly_value (poly_opposite p) = - poly_value p.
  Proof. unfold poly_opposite. rewrite term_times_value. unfold Q2R. simpl. field. Qed.

  Lemma poly_times_value p q : poly_value (poly_times p q) = poly_value p * poly_value q.
  Proof. induction p as [|t p IH]; simpl; rewrite ?poly_plus_value, ?term_times_value, ?IH; ring. Qed.

  Lemma poly_same_value p : forall q, poly_same p q = true -> poly_value p = poly_value q.
  Proof.
    induction p as [|[a c] p IH]; intros [|[b d] q]; try easy. simpl. destruct (compare_monomials a b) eqn:C; try easy.
    apply compare_monomials_eq in C as <-. now intros [->%equal_sound ->%IH]%andb_prop.
  Qed.

  Lemma as_constant_value p c : as_constant p = Some c -> poly_value p = Q2R c.
  Proof. destruct p as [|[[|] d] [|]]; try easy; intros [= <-]; simpl; rewrite ?Q2R_0; ring. Qed.

  Lemma split_off_value x p : poly_value p = poly_value (fst (split_off x p)) + at_ x * poly_value (snd (split_off x p)).
  Proof.
    induction p as [|[a c] p IH]; simpl; [ring|]. destruct (split_off x p) as [free rest]. rewrite IH.
    destruct (monomial_over a (lone x)) eqn:D; simpl; [|ring].
    rewrite (monomial_over_value _ _ _ _ D), lone_value, Nat.add_0_r. ring.
  Qed.

  Lemma exact_quotient_value p f q : exact_quotient p f = Some q -> poly_value p = poly_value q * poly_value f.
  Proof.
    unfold exact_quotient. generalize longest_quotient. intros fuel. revert p q.
    induction fuel as [|fuel IH]; intros [|[a c] p] q; cbn [long_division]; try (intros [= <-]; simpl; ring);
      destruct f as [|[b d] f]; try easy.
    destruct (monomial_over a b) as [e|]; [|easy]. destruct (long_division _ _ _) eqn:D; [|easy]. intros [= <-].
    apply IH in D. rewrite poly_plus_value, term_times_value, Q2R_opp in D. cbn [poly_value fst snd] in *. lra.
  Qed.
End Values.

Global Hint Rewrite poly_constant_value poly_variable_value poly_plus_value poly_opposite_value poly_times_value : real.

Lemma poly_below_value f g count p : (forall x, (x < count)%nat -> f x = g x) -> poly_below count p = true ->
  poly_value f p = poly_value g p.
Proof.
  intros Same.
  assert (M : forall m x, (x + length m <= count)%nat -> monomial_value f x m = monomial_value g x m).
  { induction m as [|e m IH]; simpl; intros x Short; [easy|]. now rewrite Same, IH by lia. }
  induction p as [|t p IH]; [easy|]. simpl. intros [Short%Nat.leb_le ->%IH]%andb_prop. now rewrite M.
Qed.

(** Vectors as combinations of symbols, and the table that numbers the symbols.

    A step of the checker is an [action]: it reads the table and may add to it. Its proof takes the
    values of all the symbols of the last table as given, so nothing has to be carried from one table
    to the next. [symbols_have_values] then says that such values exist. *)

From Fixbound Require Export Quotients ProgramFacts Vectors.
Local Open Scope R_scope.

(** * Combinations *)

(** The symbols whose weight is not 0, by their places in the table. *)
Definition weighting := list (nat * quotient).

Definition with_weight i c (v : weighting) := if is_zero c then v else (i, c) :: v.

Fixpoint add_weight i c (v : weighting) : weighting :=
  match v with
  | [] => with_weight i c []
  | (j, d) :: v => if (i =? j)%nat then with_weight j (q_plus c d) v else (j, d) :: add_weight i c v
  end.

(** u + c v *)
Definition plus_multiple (u : weighting) c (v : weighting) := fold_right (fun t => add_weight (fst t) (q_times c (snd t))) u v.
Definition w_minus u v := plus_multiple u (of_Z (-1)) v.
Definition w_same u v := match w_minus u v with [] => true | _ => false end.

(** * The table *)

(** A whole number k, or n + k. *)
Inductive moment := Fixed (k : Z) | Shifted (k : Z).

Inductive origin :=
| TheAnchor | TheFreeStart | TheStar
| ImageOf (map : text) (p : weighting)
(** The element name[n + k], of which only its memory line is known. *)
| Old (name : text) (k : Z)
(** The inexact value of p at this place of a line, in this pass. *)
| Near (line : Equation) (pass : option moment) (place : list bool) (p : weighting).

(** Totals only serve to refuse what docs/recurrence.md refuses. Soundness needs nothing of them. *)
Record Symbol := { origin_of : origin; is_inside : bool; its_total : quotient }.

Definition same_origin a b :=
  match a, b with
  | TheAnchor, TheAnchor | TheFreeStart, TheFreeStart | TheStar, TheStar => true
  | ImageOf f p, ImageOf g q => same_text f g && w_same p q
  | Old f j, Old g k => same_text f g && (j =? k)%Z
  | _, _ => false
  end.

Definition holds_only_earlier i o :=
  match o with ImageOf _ p | Near _ _ _ p => forallb (fun t => fst t <? i)%nat p | _ => true end.

Fixpoint place_of o (table : list Symbol) : option nat :=
  match table with [] => None | s :: rest => if same_origin o (origin_of s) then Some O else option_map S (place_of o rest) end.

(** * Actions *)

(** It returns the symbols that it adds. *)
Definition action A := list Symbol -> result (A * list Symbol).

Definition give {A} (a : A) : action A := fun _ => Ok (a, []).
Definition refuse {A} f (reason : string) : action A := fun _ => Refused f (ascii reason).

Definition and_then {A B} (first : action A) (second : A -> action B) : action B := fun table =>
  let! (a, added) := first table in
  let! (b, more) := second a (match added with [] => table | _ => table ++ added end) in Ok (b, added ++ more).

Notation "'do' x <- a ; b" := (and_then a (fun x => b)) (at level 200, x pattern, a at level 100, b at level 200).

Definition insist f (condition : bool) reason := if condition then give tt else refuse f reason.
Definition require := insist Wrong.
Definition present {A} (a : option A) reason := match a with Some x => give x | None => refuse Wrong reason end.

(** Puts the subject before the reason of a refusal. *)
Definition about {A} (subject : unit -> text) (a : action A) : action A := fun table =>
  match a table with Refused f reason => Refused f (subject tt ++ ascii ": " ++ reason) | done => done end.

Definition in_turn {A S} (next : S -> A -> action S) : list A -> S -> action S :=
  fix loop items s := match items with [] => give s | a :: items => do s <- next s a; loop items s end.

Definition for_each {A} (items : list A) (test : A -> action unit) := in_turn (fun _ => test) items tt.

(** lowest, lowest + 1, ..., up to just before [beyond] *)
Definition counting (lowest beyond : Z) := map (fun i => lowest + Z.of_nat i)%Z (seq 0 (Z.to_nat (beyond - lowest))).

Lemma in_counting lowest beyond k : In k (counting lowest beyond) <-> (lowest <= k < beyond)%Z.
Proof.
  unfold counting. rewrite in_map_iff. split.
  - intros (i & <- & I%in_seq). lia.
  - intros K. exists (Z.to_nat (k - lowest)). rewrite in_seq. lia.
Qed.

Definition symbol_for o inside total : action weighting := fun table =>
  match place_of o table with
  | Some i => Ok ([(i, of_Z 1)], [])
  | None => check holds_only_earlier (length table) o else Wrong "a symbol is used before it is made";
            Ok ([(length table, of_Z 1)], [{| origin_of := o; is_inside := inside; its_total := total |}])
  end.

Definition total_of (v : weighting) : action quotient := fun table =>
  let total i := match nth_error table i with Some s => its_total s | None => of_Z 0 end in
  Ok (fold_right (fun t => q_plus (q_times (snd t) (total (fst t)))) (of_Z 0) v, []).

Definition weight_sum (v : weighting) := fold_right (fun t => q_plus (snd t)) (of_Z 0) v.

Definition require_inside signs (v : weighting) : action unit := fun table =>
  let inside i := match nth_error table i with Some s => is_inside s | None => false end in
  check forallb (fun t => inside (fst t) && q_nonneg signs (snd t)) v && q_same (weight_sum v) (of_Z 1)
    else Wrong "a point is not shown to be a convex combination of points of the set";
  Ok (tt, []).

(** * Their meaning *)

(** One n, with a value for each variable and each symbol. *)
Record Instance {X : NormedSpace} := {
  world : World X; now : Z; variable_value : nat -> R; old_value : text -> Z -> X;
  near_value : Equation -> option moment -> list bool -> X -> X; symbol_value : nat -> X }.
Arguments Instance : clear implicits.

Section Meaning.
  Context {X : NormedSpace} (I : Instance X).
  Notation W := (world I).
  Notation stands := (stands (variable_value I)).

  Fixpoint spans (v : weighting) (x : X) :=
    match v with
    | [] => x = zero
    | t :: v => exists r y, stands (snd t) r /\ spans v y /\ x = r *: symbol_value I (fst t) +: y
    end.

  Lemma spans_as v x y : spans v x -> x = y -> spans v y.
  Proof. now intros H <-. Qed.

  Lemma with_weight_spans i c r v x : stands c r -> spans v x -> spans (with_weight i c v) (r *: symbol_value I i +: x).
  Proof.
    intros C V. unfold with_weight. destruct (is_zero c) eqn:Zero; [|now exists r, x].
    rewrite (is_zero_sound _ _ _ C Zero). apply (spans_as _ _ _ V). coefficients.
  Qed.

  Lemma add_weight_spans i c r v : stands c r -> forall x, spans v x -> spans (add_weight i c v) (r *: symbol_value I i +: x).
  Proof.
    intros C. induction v as [|[j d] v IH]; cbn [add_weight]; [intros; now apply with_weight_spans|].
    intros x (s & y & D & V & ->). cbn [fst snd] in *. destruct (Nat.eqb_spec i j) as [->|_].
    - eapply spans_as; [apply with_weight_spans; eauto with stands|coefficients].
    - exists s, (r *: symbol_value I i +: y). cbn [fst snd]. split; [easy|]. split; [auto|coefficients].
  Qed.

  Lemma plus_multiple_spans u c v x r y : spans u x -> stands c r -> spans v y -> spans (plus_multiple u c v) (x +: r *: y).
  Proof.
    intros U C. revert y. induction v as [|t v IH]; cbn [plus_multiple fold_right].
    - intros y ->. apply (spans_as _ _ _ U). coefficients.
    - intros y (s & z & D & V & ->). eapply spans_as; [apply add_weight_spans; [|apply IH]; eauto with stands|coefficients].
  Qed.

  Lemma w_minus_spans u v x y : spans u x -> spans v y -> spans (w_minus u v) (x -: y).
  Proof. intros. apply plus_multiple_spans; auto with stands. Qed.

  Lemma w_same_sound u v x y : spans u x -> spans v y -> w_same u v = true -> x = y.
  Proof.
    intros U V. pose proof (w_minus_spans _ _ _ _ U V) as Difference. unfold w_same. destruct (w_minus u v); [|easy].
    intros _. replace x with ((x -: y) +: y) by coefficients. rewrite Difference. coefficients.
  Qed.

  Definition origin_is o (x : X) :=
    match o with
    | TheAnchor => x = anchor W | TheFreeStart => x = free_start W | TheStar => x = fixed_point W
    | ImageOf name p => exists y, spans p y /\ x = map_named W name y
    | Old name k => x = old_value I name k
    | Near line pass place p => exists y, spans p y /\ x = near_value I line pass place y
    end.

  Lemma same_origin_sound a b x y : origin_is a x -> origin_is b y -> same_origin a b = true -> x = y.
  Proof.
    destruct a, b; simpl; try congruence.
    - intros (x' & P & ->) (y' & Q & ->) [->%same_text_eq Same]%andb_prop. f_equal. eauto using w_same_sound.
    - now intros -> -> [->%same_text_eq ->%Z.eqb_eq]%andb_prop.
  Qed.

  Definition weighted (values : nat -> X) (v : weighting) :=
    fold_right (fun t y => quotient_value (variable_value I) (snd t) *: values (fst t) +: y) zero v.

  Definition origin_value values o :=
    match o with
    | TheAnchor => anchor W | TheFreeStart => free_start W | TheStar => fixed_point W
    | ImageOf name p => map_named W name (weighted values p)
    | Old name k => old_value I name k
    | Near line pass place p => near_value I line pass place (weighted values p)
    end.

  Lemma origin_is_value o x : origin_is o x -> x = origin_value (symbol_value I) o.
  Proof.
    assert (Weighted : forall p y, spans p y -> y = weighted (symbol_value I) p).
    { induction p as [|t p IH]; [easy|]. intros y (r & z & C & P & ->). simpl. now rewrite (stands_value _ _ _ C), <- (IH z). }
    destruct o; try easy; now intros (y & ->%Weighted & ->).
  Qed.

  (** Each symbol has the value that its origin prescribes. *)
  Definition prescribed values (table : list Symbol) := forall i s, nth_error table i = Some s ->
    holds_only_earlier i (origin_of s) = true -> values i = origin_value values (origin_of s).

  Lemma symbols_have_values table : exists values, prescribed values table.
  Proof.
    induction table as [|s table [values IH]] using rev_ind; [exists (fun _ => zero); now intros [|]|].
    set (more i := if (i =? length table)%nat then origin_value values (origin_of s) else values i).
    assert (Earlier : forall i o, (i <= length table)%nat -> holds_only_earlier i o = true ->
                                  origin_value more o = origin_value values o).
    { intros i o Short.
      enough (Same : forall p, forallb (fun t => fst t <? i)%nat p = true -> weighted more p = weighted values p)
        by (destruct o; try easy; simpl; now intros ->%Same).
      intros p All. induction p as [|t p IHp]; [easy|].
      apply andb_prop in All as [T%Nat.ltb_lt All]. simpl. rewrite IHp by easy. unfold more.
      now destruct (Nat.eqb_spec (fst t) (length table)); [lia|]. }
    exists more. intros i s' Place Scoped.
    assert (Short : (i < length (table ++ [s]))%nat) by (apply nth_error_Some; congruence). rewrite app_length in Short.
    rewrite (Earlier i) by (easy || simpl in Short; lia). unfold more. destruct (Nat.eqb_spec i (length table)) as [->|].
    - rewrite nth_error_app2, Nat.sub_diag in Place by easy. now injection Place as <-.
    - rewrite nth_error_app1 in Place by (simpl in Short; lia). now apply IH.
  Qed.

  Definition truthful (table : list Symbol) := forall i s, nth_error table i = Some s ->
    origin_is (origin_of s) (symbol_value I i) /\ (is_inside s = true -> domain W (symbol_value I i)).

  (** If the action succeeds, its answer has the property P. *)
  Definition yields {A} (c : action A) (P : A -> Prop) := forall table a added, c table = Ok (a, added) ->
    prescribed (symbol_value I) (table ++ added) -> truthful table -> truthful (table ++ added) /\ P a.

  Lemma yields_give {A} (a : A) (P : A -> Prop) : P a -> yields (give a) P.
  Proof. intros H table b added [= <- <-]. now rewrite app_nil_r. Qed.

  Lemma yields_refuse {A} f reason (P : A -> Prop) : yields (refuse f reason) P.
  Proof. easy. Qed.

  Lemma yields_then {A B} (first : action A) (second : A -> action B) P Q :
    yields first P -> (forall a, P a -> yields (second a) Q) -> yields (and_then first second) Q.
  Proof.
    intros First Second table b all H. unfold and_then in H. destruct (first table) as [[a added]|] eqn:F; [|easy].
    replace (match added with [] => table | _ => _ end) with (table ++ added) in H by (destruct added; auto using app_nil_r).
    destruct (second a _) as [[b' more]|] eqn:S; [|easy]. injection H as -> <-. rewrite app_assoc. intros Values Table.
    destruct (First _ _ _ F) as [Table' Pa]; [|easy|now apply (Second a Pa)].
    intros i s Place. apply Values. rewrite nth_error_app1; [easy|]. apply nth_error_Some. congruence.
  Qed.

  Lemma yields_weaken {A} (c : action A) (P Q : A -> Prop) : yields c P -> (forall a, P a -> Q a) -> yields c Q.
  Proof. intros H Weaker table a added Done Values Table. destruct (H _ _ _ Done Values Table). auto. Qed.

  Lemma yields_insist f condition reason : yields (insist f condition reason) (fun _ => condition = true).
  Proof. destruct condition; [now apply yields_give|easy]. Qed.

  Lemma yields_present {A} (o : option A) reason : yields (present o reason) (fun a => o = Some a).
  Proof. destruct o; [now apply yields_give|easy]. Qed.

  Lemma yields_about {A} subject (c : action A) P : yields c P -> yields (about subject c) P.
  Proof. intros H table a added Done. apply H. unfold about in Done. now destruct (c table). Qed.

  (** The invariant speaks of the items that are done. *)
  Lemma yields_in_turn {A S} (next : S -> A -> action S) (invariant : list A -> S -> Prop) items s :
    invariant [] s ->
    (forall done a later s, items = done ++ a :: later -> invariant done s -> yields (next s a) (invariant (done ++ [a]))) ->
    yields (in_turn next items s) (invariant items).
  Proof.
    intros Start Next.
    enough (Rest : forall later done s, items = done ++ later -> invariant done s ->
      yields (in_turn next later s) (invariant items))
      by now apply (Rest items []).
    induction later as [|a later IH]; intros done t Split Holds; cbn [in_turn].
    - rewrite Split, app_nil_r. now apply yields_give.
    - eapply yields_then; [eapply Next; eauto|]. intros u. apply IH. now rewrite <- app_assoc.
  Qed.

  Lemma yields_counting {S} (next : S -> Z -> action S) (invariant : Z -> S -> Prop) lowest beyond s :
    (lowest <= beyond)%Z -> invariant lowest s ->
    (forall k s, (lowest <= k < beyond)%Z -> invariant k s -> yields (next s k) (invariant (k + 1)%Z)) ->
    yields (in_turn next (counting lowest beyond) s) (invariant beyond).
  Proof.
    intros Order Start Next. unfold counting.
    enough (Rest : forall count done s, (lowest + Z.of_nat (done + count) = beyond)%Z ->
      invariant (lowest + Z.of_nat done)%Z s ->
      yields (in_turn next (map (fun i => lowest + Z.of_nat i)%Z (seq done count)) s) (invariant beyond))
      by (apply Rest; [lia|now rewrite Z.add_0_r]).
    induction count as [|count IH]; intros done t Total Holds; cbn [in_turn map seq].
    - apply yields_give. now rewrite <- Total, Nat.add_0_r.
    - eapply yields_then; [apply Next; [lia|easy]|]. intros u Later. apply IH; [lia|]. now rewrite Nat2Z.inj_succ, Z.add_succ_r.
  Qed.

  Lemma yields_for_each {A} (items : list A) test (P : A -> Prop) :
    (forall a, In a items -> yields (test a) (fun _ => P a)) ->
      yields (for_each items test) (fun _ => forall a, In a items -> P a).
  Proof.
    intros Each. apply (yields_in_turn _ (fun done _ => forall a, In a done -> P a)); [easy|].
    intros done a later _ -> Earlier. apply (yields_weaken _ _ _ (Each a (in_elt _ _ _))).
    intros _ Pa b [|[<-|[]]]%in_app_or; auto.
  Qed.

  Lemma total_of_yields v : yields (total_of v) (fun _ => True).
  Proof. intros table a added [= _ <-]. now rewrite app_nil_r. Qed.

  Lemma place_of_spec o table : forall i, place_of o table = Some i ->
    exists s, nth_error table i = Some s /\ same_origin o (origin_of s) = true.
  Proof.
    induction table as [|s table IH]; [easy|]. simpl. intros i.
    destruct (same_origin _ _) eqn:Same; [intros [= <-]; now exists s|].
    destruct (place_of o table); [|easy]. intros [= <-]. now apply IH.
  Qed.

  Lemma symbol_for_yields o inside total x : origin_is o x -> (inside = true -> domain W x) ->
    yields (symbol_for o inside total) (fun v => spans v x).
  Proof.
    intros Origin Inside table v added Done Values Table. unfold symbol_for in Done.
    assert (Alone : forall i, x = symbol_value I i -> spans [(i, of_Z 1)] x).
    { intros i ->. exists 1, zero. split; [apply of_Z_stands|]. split; [easy|cbn [fst]; coefficients]. }
    destruct (place_of o table) as [i|] eqn:Place.
    - injection Done as <- <-. rewrite app_nil_r. split; [easy|]. apply place_of_spec in Place as (s & [S _]%Table & Same).
      eauto using same_origin_sound.
    - succeeded Done. injection Done as <- <-. set (s := {| origin_of := o |}) in *.
      assert (New : x = symbol_value I (length table)).
      { rewrite (Values _ s); [now apply origin_is_value|now rewrite nth_error_app2, Nat.sub_diag|easy]. }
      split; [|auto]. intros i s'. destruct (le_lt_dec (length table) i); [|rewrite nth_error_app1 by easy; apply Table].
      rewrite nth_error_app2 by easy. destruct (i - length table)%nat as [|[|]] eqn:Last; try easy. intros [= <-].
      replace i with (length table) by lia. now rewrite <- New.
  Qed.

  (** A combination with weights of at least 0 is their sum times a point of the set. *)
  Lemma require_inside_yields signs v x : sound_test (variable_value I) signs -> convex (domain W) -> domain W (anchor W) ->
    spans v x -> yields (require_inside signs v) (fun _ => domain W x).
  Proof.
    intros Signs Convex Anchor V table [] added Done _ Table. unfold require_inside in Done. succeeded Done.
    injection Done as <-. rewrite app_nil_r. split; [easy|]. apply andb_prop in Passed as [All One].
    enough (exists s z, stands (weight_sum v) s /\ 0 <= s /\ domain W z /\ x = s *: z) as (s & z & S & _ & Z & ->)
      by now rewrite (q_same_sound _ _ _ _ _ S (of_Z_stands _ 1) One), scale_one.
    clear One. revert x V. induction v as [|t v IH]; intros x.
    { intros ->. exists 0, (anchor W). rewrite scale_0. split; [apply of_Z_stands|auto using Rle_refl]. }
    intros (r & y & C & V & ->). apply andb_prop in All as [[Inside Sign]%andb_prop All].
    destruct (IH All y V) as (s & z & S & Nonneg & Z & ->). destruct (nth_error table (fst t)) as [symbol|] eqn:Place; [|easy].
    apply (Table _ _ Place) in Inside. pose proof (q_plus_stands _ _ _ _ _ C S) as Sum. exists (r + s).
    destruct (q_nonneg_sound _ _ Signs _ _ C Sign) as [Positive| <-].
    - exists ((1 - r / (r + s)) *: z +: r / (r + s) *: symbol_value I (fst t)). split; [easy|]. split; [lra|]. split.
      + apply Convex; auto. split; [apply le_div|apply div_le]; lra.
      + coefficients; field; lra.
    - exists z. split; [easy|]. split; [lra|]. split; [easy|coefficients].
  Qed.
End Meaning.

(** Runs an action from the empty table. *)
Definition perform {A} (c : action A) : result A := let! (a, _) := c [] in Ok a.
Definition succeeds {A} (c : action A) := exists a, perform c = Ok a.

Lemma first_succeeds {A B} (first : action A) (second : A -> action B) : succeeds (and_then first second) -> succeeds first.
Proof. unfold succeeds, perform, and_then. destruct (first []) as [[a added]|]; [eauto|now intros []]. Qed.

Lemma performed {X A} (W : World X) n variables old near (c : action A) a (P : A -> Prop) : perform c = Ok a ->
  (forall values, yields (Build_Instance X W n variables old near values) c P) -> P a.
Proof.
  unfold perform. destruct (c []) as [[b table]|] eqn:Done; [|easy]. intros [= ->] Yields.
  destruct (symbols_have_values (Build_Instance X W n variables old near (fun _ => zero)) table) as [values Values].
  apply (Yields values _ _ _ Done Values). now intros [|].
Qed.

(** [step H as a P] passes the first action of a chain, by H. It names the answer and what is known of it. *)
Tactic Notation "step" uconstr(lemma) "as" simple_intropattern(answer) simple_intropattern(fact) :=
  eapply yields_then; [eapply lemma; eauto with stands|cbv beta; intros answer fact].
Tactic Notation "checked" simple_intropattern(fact) := step yields_insist as _ fact.
Tactic Notation "found" simple_intropattern(answer) simple_intropattern(fact) := step yields_present as answer fact.

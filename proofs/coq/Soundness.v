(** fixbound-formal, as a fold over the bytes of a file, and the theorem that it is sound. *)

From Fixbound Require Export Verdict Lines.
From Fixbound Require Import Bounds.
From Fixbound Require General Upper RecurrenceReader.

(** * The kinds *)

Definition concluding {A} (verdict : A -> Verdict) (k : Kind A) : Kind Verdict := {|
  kind_start := kind_start k; kind_read := kind_read k;
  kind_conclude := fun s => let! a := kind_conclude k s in Ok (verdict a) |}.

Lemma concluding_sound {A} (verdict : A -> Verdict) k :
  sound_kind (fun a => verdict_is_true (verdict a)) k -> sound_kind verdict_is_true (concluding verdict k).
Proof.
  intros (invariant & Start & Read & Conclude). exists invariant. split; [easy|]. split; [easy|].
  simpl. intros s v Holds H. succeeded H. injection H as <-. eauto.
Qed.

(** Each with its version and its name. *)
Definition kinds : list (string * string * Kind Verdict) :=
  ("1", "bounds", concluding OfBounds bounds_kind)%string ::
  ("2", "general", concluding OfGeneral General.general_kind)%string ::
  ("2", "upper", concluding OfUpper Upper.upper_kind)%string ::
  ("2", "recurrence", concluding OfRecurrence RecurrenceReader.recurrence_kind)%string ::
  [].

Lemma kinds_sound : Forall (fun k => sound_kind verdict_is_true (snd k)) kinds.
Proof.
  repeat apply Forall_cons; try apply Forall_nil; apply concluding_sound.
  - exact bounds_kind_sound.
  - exact General.general_kind_sound.
  - exact Upper.upper_kind_sound.
  - exact RecurrenceReader.recurrence_kind_sound.
Qed.

(** * Lines and bytes *)

Inductive stage := AtVersion | AtKind (version : text) | InKind (k : Kind Verdict) (s : kind_state k).

Definition read_line (now : stage) (l : Line) : result stage :=
  match now with
  | AtVersion => at_line l (let! version := argument "fixbound-certificate" (line_words l) in
                            let! _ := count version in Ok (AtKind version))
  | AtKind version => at_line l (
      let! name := argument "kind" (line_words l) in
      match find (fun k => is version (fst (fst k)) && is name (snd (fst k))) kinds with
      | Some (_, k) => Ok (InKind k (kind_start k))
      | None => Refused NotCovered (ascii "this kind is not covered; try fixbound-check")
      end)
  | InKind k s => let! s := kind_read k s l in Ok (InKind k s)
  end.

(** The bytes of the line so far come last first. *)
Record State := { pending : text; lines_read : Z; reading : result stage }.

Definition initial := {| pending := []; lines_read := 0; reading := Ok AtVersion |}.
Definition line_feed := 10%Z.

(** No check is needed for stray spaces or for bytes that are not text, since no word that is
    accepted is empty or has one. *)
Definition words_of (reversed : text) :=
  split_reversed 32 (if Z.eqb (hd 0%Z reversed) 13 then tl reversed else reversed) [] [].

Definition feed (s : State) (byte : Z) : State :=
  match reading s with
  | Refused _ _ => s
  | Ok now =>
    if Z.eqb byte line_feed then
      let l := {| line_number := lines_read s + 1; line_words := words_of (pending s) |} in
      {| pending := []; lines_read := line_number l; reading := read_line now l |}
    else {| pending := byte :: pending s; lines_read := lines_read s; reading := reading s |}
  end.

Definition finish (s : State) : result Verdict :=
  let! now := reading s in
  match now, pending s with
  | InKind k s, [] => kind_conclude k s
  | _, _ => malformed "the file is empty or cut"
  end.

Definition check_file (bytes : text) := finish (fold_left feed bytes initial).

(** * Soundness *)

(** Whatever lines are still to come, the verdict will be true. *)
Definition safe (r : result stage) :=
  match r with
  | Ok (InKind k s) =>
      sound_kind verdict_is_true {| kind_start := s; kind_read := kind_read k; kind_conclude := kind_conclude k |}
  | _ => True
  end.

Lemma read_line_safe now l : safe (Ok now) -> safe (read_line now l).
Proof.
  intros Safe. destruct (read_line now l) as [next|] eqn:H; [|easy]. destruct now; unfold read_line in H.
  - apply at_line_ok in H. succeeded H. now injection H as <-.
  - apply at_line_ok in H. succeeded H. injection H as <-. apply find_some in Passed0 as [Listed _].
    exact (proj1 (Forall_forall _ _) kinds_sound _ Listed).
  - succeeded H. injection H as <-. destruct Safe as (invariant & Now & Read & Conclude).
    exists invariant. split; [exact (Read _ _ _ Now Passed)|easy].
Qed.

Lemma feed_safe bytes : forall s, safe (reading s) -> safe (reading (fold_left feed bytes s)).
Proof.
  induction bytes as [|byte rest IH]; intros s Safe; [easy|]. apply IH. unfold feed.
  destruct (reading s) eqn:E; [|now rewrite E]. destruct (Z.eqb byte line_feed); [now apply read_line_safe|easy].
Qed.

(** Whatever the bytes are, an accepted verdict is true. *)
Theorem checker_is_sound : forall bytes v, check_file bytes = Ok v -> verdict_is_true v.
Proof.
  intros bytes v H. pose proof (feed_safe bytes initial I) as Safe. unfold check_file, finish, malformed in H.
  succeeded H. destruct Safe as (invariant & Now & _ & Conclude). exact (Conclude _ _ Now H).
Qed.

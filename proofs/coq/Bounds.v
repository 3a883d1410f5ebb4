(** The kind bounds: Reader.v hands each step to Checker.v. *)

From Fixbound Require Export Reader.

(** After a wrong value the rest is still read, since a malformed file is reported as that. *)
Inductive judgement := Waiting | Going (h : Header) (p : Progress) | Failed (f : fault) (reason : text).

Definition judge (j : judgement) (e : event) : judgement :=
  let go h r := match r with Ok p => Going h p | Refused f reason => Failed f reason end in
  match j, e with
  | Waiting, Begin h => go h (check_header h)
  | Going h p, Next s => go h (check_step h p s)
  | _, _ => j
  end.

Definition bounds_kind : Kind Statement := {|
  kind_start := (AtModel, Waiting);
  kind_read := fun '(now, j) l =>
    let! (next, e) := at_line l (read_words (line_number l) now (line_words l)) in Ok (next, judge j e);
  kind_conclude := fun '(now, j) =>
    match now, j with
    | AtEnd, Going h p => if done p then malformed "there is no row" else Ok (statement_of h p)
    | AtEnd, Failed f reason => Refused f reason
    | _, _ => malformed "the file is cut"
    end |}.

Definition sound_judgement (j : judgement) := match j with Going h p => checked h p | _ => True end.

Lemma judge_sound j e : sound_judgement j -> sound_judgement (judge j e).
Proof.
  destruct j as [|h p|], e as [|h'|s]; try easy; unfold judge; intros Sound.
  - destruct (check_header h') eqn:E; [now apply checked_header|easy].
  - destruct (check_step h p s) eqn:E; [exact (checked_step _ _ _ _ Sound E)|easy].
Qed.

Theorem bounds_kind_sound : sound_kind is_true_of_all_maps bounds_kind.
Proof.
  exists (fun s => sound_judgement (snd s)). split; [easy|]. split; cbn [bounds_kind kind_read kind_conclude].
  - intros [now j] l s' Sound H. succeeded H. injection H as <-. now apply judge_sound.
  - intros [now j] s Sound H. unfold malformed in H. succeeded H. injection H as <-.
    apply checked_is_true; [easy|congruence].
Qed.

(** What the readers of all kinds share: words, lines, and what a kind is. *)

From Fixbound Require Export Evidence.
Local Open Scope Z_scope.

Definition labelled {A} (name : text) (r : result A) :=
  match r with Refused f reason => Refused f (name ++ ascii ": " ++ reason) | _ => r end.

Lemma labelled_ok {A} name r (a : A) : labelled name r = Ok a -> r = Ok a.
Proof. now destruct r. Qed.

Definition malformed {A} (reason : string) : result A := Refused Malformed (ascii reason).
Definition needs {A} (a : option A) reason := match a with Some x => Ok x | None => malformed reason end.

(** * Words *)

Definition count word := needs (parse_count word) "a count must be digits with no leading zero".

Definition rational (word : text) : result Q :=
  let negative := hd 0 word =? 45 in
  let! (top, bottom) :=
    match split_at 47 (if negative then tl word else word) with
    | [top] => let! top := count top in Ok (top, 1)
    | [top; bottom] => let! top := count top in let! bottom := count bottom in
                       check 1 <? bottom else Malformed "a denominator must be above 1"; Ok (top, bottom)
    | _ => malformed "a rational number has one bar at most"
    end in
  check (Z.gcd top bottom =? 1) && negb (negative && (top =? 0)) else Malformed "a number is not in lowest terms";
  Ok (Qmake (if negative then - top else top) (Z.to_pos bottom)).

Fixpoint skip_words (expected words : list text) : option (list text) :=
  match expected, words with
  | [], _ => Some words
  | e :: expected, w :: words => if same_text e w then skip_words expected words else None
  | _, [] => None
  end.

Definition on_line (line : Z) (subject : text) := ascii "line " ++ show_Z line ++ ascii ": " ++ subject.

Definition argument (keyword : string) (words : list text) : result text :=
  match skip_words [ascii keyword] words with
  | Some [word] => Ok word
  | _ => Refused Malformed (ascii "expected '" ++ ascii keyword ++ ascii "' and one word")
  end.

(** * Lines *)

Record Line := { line_number : Z; line_words : list text }.

Definition at_line {A} (l : Line) (r : result A) :=
  match r with Refused f reason => Refused f (on_line (line_number l) reason) | _ => r end.

Lemma at_line_ok {A} l r (a : A) : at_line l r = Ok a -> r = Ok a.
Proof. now destruct r. Qed.

Definition starts_with (keyword : text) (l : Line) := same_text (hd [] (line_words l)) keyword.
Definition next_is (keyword : string) (lines : list Line) :=
  match lines with l :: _ => starts_with (ascii keyword) l | [] => false end.

(** In a pattern, "_" stands for one word and a last "..." for any number. This returns those words. *)
Fixpoint match_words (pattern words : list text) : option (list text) :=
  match pattern, words with
  | [], [] => Some []
  | [], _ => None
  | p :: pattern, _ =>
    if same_text p [46; 46; 46] then Some words else
    match words with
    | [] => None
    | w :: words => let? rest := match_words pattern words in
                    if same_text p [95] then Some (w :: rest) else if same_text p w then Some rest else None
    end
  end.

Definition fields (pattern : string) (l : Line) : result (list text) :=
  match match_words (split_at 32 (ascii pattern)) (line_words l) with
  | Some found => Ok found
  | None => Refused Malformed (ascii "expected '" ++ ascii pattern ++ ascii "'")
  end.

Definition field (k : nat) (found : list text) := nth k found [].

(** Reads the next line, and returns the lines after it too. *)
Definition take {A} pattern (read : list text -> result A) (lines : list Line) : result (A * list Line) :=
  match lines with
  | [] => malformed "the file is cut"
  | l :: rest => at_line l (let! found := fields pattern l in let! a := read found in Ok (a, rest))
  end.

(** Reads all the next lines that begin as the pattern does. [read] is given the earlier results, last first. *)
Definition take_all {A} pattern (read : list A -> list text -> result A) : list Line -> result (list A * list Line) :=
  let keyword := hd [] (split_at 32 (ascii pattern)) in
  (fix loop earlier lines :=
     match lines with
     | l :: rest => if starts_with keyword l
                    then let! a := at_line l (let! found := fields pattern l in read earlier found) in
                         loop (a :: earlier) rest
                    else Ok (rev' earlier, lines)
     | [] => Ok (rev' earlier, [])
     end) [].

Definition take_end (lines : list Line) : result unit :=
  let! (_, rest) := take "end" (fun _ => Ok tt) lines in
  match rest with [] => Ok tt | l :: _ => at_line l (malformed "there is text after 'end'") end.

Definition count_up_to (most : Z) word :=
  let! k := count word in
  if k <=? most then Ok k else Refused Malformed (ascii "a count is past the limit of " ++ show_Z most).

(** * Kinds *)

(** A kind is given each line after "kind", with "end" and whatever follows that. At the end of the
    file it concludes an A. It holds back a wrong value until then, since malformed wins over wrong. *)
Record Kind (A : Type) := {
  kind_state : Type;
  kind_start : kind_state;
  kind_read : kind_state -> Line -> result kind_state;
  kind_conclude : kind_state -> result A }.
Arguments kind_state {A}. Arguments kind_start {A}. Arguments kind_read {A}. Arguments kind_conclude {A}.

Definition sound_kind {A} (true_claim : A -> Prop) (k : Kind A) :=
  exists invariant : kind_state k -> Prop,
    invariant (kind_start k) /\
    (forall s l s', invariant s -> kind_read k s l = Ok s' -> invariant s') /\
    forall s a, invariant s -> kind_conclude k s = Ok a -> true_claim a.

(** A kind whose files are short may take all its lines at once. *)
Definition whole_file {A} (check_lines : list Line -> result A) : Kind A := {|
  kind_start := []; kind_read := fun earlier l => Ok (l :: earlier);
  kind_conclude := fun lines => check_lines (rev' lines) |}.

Lemma whole_file_sound {A} (true_claim : A -> Prop) check_lines :
  (forall lines a, check_lines lines = Ok a -> true_claim a) -> sound_kind true_claim (whole_file check_lines).
Proof. intros Sound. exists (fun _ => True). simpl. eauto. Qed.

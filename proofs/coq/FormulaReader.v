(** From the lines of a statement of version 2 to its tree. Soundness needs nothing of this file,
    since the theorem is about the tree, and the VERIFIED line is printed from the tree. *)

From Fixbound Require Export Lines Formula.
Local Open Scope Z_scope.

(** * Formulas *)

(** What a formula may use. The extras are some of star, pi, sqrt, log, norm, R, r, d, inexact,
    and "." for decimals. *)
Record Vocabulary := {
  known_maps : list text; known_sequences : list text; known_parameters : list text;
  allows_x0 : bool; allows_pass : bool; extras : list string }.

(** A name, a count, or one other character. The spelling is for quick comparison with keywords. *)
Record Token := { letters : text; spelling : string }.

Definition token (t : text) :=
  {| letters := t; spelling := string_of_list_ascii (map (fun a => Ascii.ascii_of_N (Z.to_N a)) (firstn 8 t)) |}.

Fixpoint tokens_of (reversed word : text) (later : list Token) : list Token :=
  let with_word _ := match word with [] => later | _ => token word :: later end in
  match reversed with
  | [] => with_word tt
  | a :: rest => if is_name_letter a then tokens_of rest (a :: word) later
                 else tokens_of rest [] (token [a] :: with_word tt)
  end.

Definition skip (s : string) (ts : list Token) : option (list Token) :=
  match ts with t :: rest => if (spelling t =? s)%string then Some rest else None | [] => None end.

Definition expect (s : string) ts : result (list Token) :=
  match skip s ts with Some rest => Ok rest | None => Refused Malformed (ascii "a formula needs '" ++ ascii s ++ ascii "'") end.

Definition refuse_word {A} (reason : string) (word : text) : result A :=
  Refused Malformed (ascii reason ++ ascii " '" ++ firstn 60 word ++ ascii "'").

Definition require_name word : result unit := if is_name word then Ok tt else refuse_word "no name, or a reserved one:" word.

Definition read_ordering ts : result (ordering * list Token) :=
  let or_equal strict weak ts := Ok match skip "=" ts with Some ts => (weak, ts) | None => (strict, ts) end in
  match skip "<" ts, skip ">" ts, skip "=" ts with
  | Some ts, _, _ => or_equal Less AtMost ts
  | _, Some ts, _ => or_equal Greater AtLeast ts
  | _, _, Some ts => Ok (Equal, ts)
  | _, _, _ => malformed "a formula needs a relation"
  end.

Fixpoint without_brackets f := match f with Brackets g => without_brackets g | _ => f end.

Inductive part := WholeSum | SumAfter (f : term) | WholeProduct | ProductAfter (f : term) | WholePower | OneAtom.

Section Atoms.
  Variable v : Vocabulary.
  (** It reads a sum inside brackets, where these counters are known. *)
  Variable inner : list text -> list Token -> result (term * list Token).
  Variable counters : list text.

  Definition is_extra (s : string) := existsb (String.eqb s) (extras v).

  Definition sum_before (closing : string) ts :=
    let! (f, ts) := inner counters ts in let! ts := expect closing ts in Ok (f, ts).

  Definition read_symbol (t : Token) : result term :=
    let spelt := String.eqb (spelling t) in
    if spelt "y0"%string then Ok Anchor
    else if spelt "x0"%string then check allows_x0 v else Malformed "x0 exists with a free start only"; Ok FreeStart
    else if spelt "n"%string then check allows_pass v else Malformed "n may not stand in this line"; Ok Pass
    else if spelt "N"%string then Ok Horizon
    else if spelt "star"%string && is_extra "star" then Ok Star
    else if spelt "pi"%string && is_extra "pi" then Ok Pi
    else if among (letters t) counters || among (letters t) (known_parameters v) then Ok (Named (letters t))
    else refuse_word "unknown symbol" (letters t).

  Definition read_sum_call ts : result (term * list Token) :=
    let i := match ts with t :: _ => letters t | [] => [] end in
    let! _ := require_name i in
    if existsb (among i) [counters; known_maps v; known_sequences v; known_parameters v]
    then refuse_word "a counter has a name that is in use:" i else
    let! ts := expect "," (tl ts) in let! (a, ts) := sum_before "," ts in let! (b, ts) := sum_before "," ts in
    let! (f, ts) := inner (i :: counters) ts in let! ts := expect ")" ts in Ok (Sum i a b f, ts).

  (** What follows "NAME(". *)
  Definition read_call (t : Token) ts : result (term * list Token) :=
    let spelt := String.eqb (spelling t) in
    if among (letters t) (known_maps v) then let! (p, ts) := sum_before ")" ts in Ok (Image (letters t) p, ts)
    else if negb (among (letters t) reserved || is_extra (spelling t)) then refuse_word "unknown map or function" (letters t)
    else if spelt "sum"%string then read_sum_call ts
    else if spelt "if"%string then
      let! (a, ts) := inner counters ts in let! (o, ts) := read_ordering ts in let! (b, ts) := sum_before "," ts in
      let! (yes, ts) := sum_before "," ts in let! (no, ts) := sum_before ")" ts in Ok (If o a b yes no, ts)
    else if spelt "within"%string then
      let! (e, ts) := sum_before "," ts in let! (p, ts) := sum_before ")" ts in
      match without_brackets p with
      | Image _ _ => Ok (Within e p, ts)
      | _ => malformed "the second argument of within must be the value of a map"
      end
    else if spelt "inexact"%string then
      let! (k, ts) := sum_before ")" ts in
      match without_brackets k with Literal k => Ok (Inexact k, ts) | _ => malformed "the argument of inexact must be a count" end
    else match find (fun h => spelt (function1_name h)) [Abs; Floor; Harmonic; Sqrt; Log; Norm; Residual; Radius],
               find (fun h => spelt (function2_name h)) [Min; Max; Mod; Distance] with
    | Some h, _ => let! (a, ts) := sum_before ")" ts in Ok (Call1 h a, ts)
    | _, Some h => let! (a, ts) := sum_before "," ts in let! (b, ts) := sum_before ")" ts in Ok (Call2 h a b, ts)
    | _, _ => refuse_word "unknown map or function" (letters t)
    end.

  Definition read_number (t : Token) ts : result (term * list Token) :=
    let! k := count (letters t) in
    match skip "." ts with
    | Some (fraction :: ts) =>
      check is_extra "." else Malformed "a decimal may not stand in this line";
      let! digits := needs (digits_of (letters t ++ letters fraction) []) "a decimal has a letter" in
      Ok (Decimal (Z.to_N (join_digits digits 10 digits)) (Pos.of_nat (length (letters fraction))), ts)
    | _ => Ok (Literal k, ts)
    end.

  Definition read_atom ts : result (term * list Token) :=
    match ts with
    | [] => malformed "a formula ends too soon"
    | t :: ts =>
      let initial := hd 0 (letters t) in
      if (spelling t =? "(")%string then let! (f, ts) := sum_before ")" ts in Ok (Brackets f, ts)
      else if is_digit initial then read_number t ts
      else if negb (is_name_letter initial) then malformed "a formula needs a count, a name or '('"
      else match skip "[" ts, skip "(" ts with
      | Some ts, _ => if among (letters t) (known_sequences v)
                      then let! (k, ts) := sum_before "]" ts in Ok (Element (letters t) k, ts)
                      else refuse_word "no given line and no rule defines" (letters t)
      | _, Some ts => read_call t ts
      | _, _ => let! f := read_symbol t in Ok (f, ts)
      end
    end.
End Atoms.

Definition most_brackets := 200.

(** By recursive descent. It returns the tokens that are left. *)
Fixpoint descend v (fuel : nat) (depth : Z) (counters : list text) (wanted : part) ts : result (term * list Token) :=
  match fuel with O => malformed "a formula is too long" | S fuel =>
    let next := descend v fuel depth counters in
    let continue more o f operand ts := let! (g, ts) := next operand ts in next (more (Binary o f g)) ts in
    match wanted with
    | WholeSum =>
        check depth <=? most_brackets else Malformed "the brackets are past the limit of 200";
        match skip "-" ts with
        | Some ts => let! (f, ts) := next WholeProduct ts in next (SumAfter (Negate f)) ts
        | None => let! (f, ts) := next WholeProduct ts in next (SumAfter f) ts
        end
    | SumAfter f => match skip "+" ts, skip "-" ts with
                    | Some ts, _ => continue SumAfter Plus f WholeProduct ts
                    | _, Some ts => continue SumAfter Minus f WholeProduct ts
                    | _, _ => Ok (f, ts)
                    end
    | WholeProduct => let! (f, ts) := next WholePower ts in next (ProductAfter f) ts
    | ProductAfter f => match skip "*" ts, skip "/" ts with
                        | Some ts, _ => continue ProductAfter Times f WholePower ts
                        | _, Some ts => continue ProductAfter Over f WholePower ts
                        | _, _ => Ok (f, ts)
                        end
    | WholePower => let! (f, ts) := next OneAtom ts in
                    match skip "^" ts with
                    | Some ts => let! (g, ts) := next OneAtom ts in Ok (Binary Power f g, ts)
                    | None => Ok (f, ts)
                    end
    | OneAtom => read_atom v (fun counters => descend v fuel (depth + 1) counters WholeSum) counters ts
    end
  end.

Definition read_term (v : Vocabulary) (word : text) : result term :=
  let ts := tokens_of (rev' word) [] [] in
  let! (f, rest) := descend v (fold_left (fun fuel _ => 5 + fuel) ts 5)%nat 0 [] WholeSum ts in
  match rest with [] => Ok f | t :: _ => refuse_word "a formula should end before" (letters t) end.

(** * Statements *)

(** Whether the start is free, and whether the model is per distance. *)
Definition read_setting : list Line -> result (bool * bool * list Line) :=
  take "model space normed start _ per _" (fun found =>
    let start := field 0 found in let unit := field 1 found in
    check is start "free" || is start "anchored" else Malformed "the start must be anchored or free";
    check is unit "distance" || is unit "diameter" else Malformed "the unit must be diameter or distance";
    Ok (is start "free", is unit "distance")).

(** [read_constants] is told whether the map is T, and given the words of its constant and its drift. *)
Definition read_maps (read_constants : bool -> text -> text -> result (term * term)) lines :=
  let pattern := "map _ lipschitz _ drift _"%string in
  let! _ := take pattern (fun _ => Ok tt) lines in
  take_all pattern (fun earlier found =>
    let name := field 0 found in let is_first := (length earlier =? 0)%nat in
    let! _ := require_name name in
    check (length earlier <? 100)%nat else Malformed "the maps are past the limit of 100";
    check negb (among name (map map_name earlier)) else Malformed "a map is repeated";
    check negb is_first || same_text name main_map else Malformed "the first map must be named T";
    let! (rho, drift) := read_constants is_first (field 1 found) (field 2 found) in
    Ok {| map_name := name; map_constant := rho; map_drift := drift |}) lines.

Definition largest_index := 2 ^ 60.
Definition largest_horizon := 10000000.

Definition read_index word : result Z :=
  let! q := rational word in
  check Zpos (Qden q) =? 1 else Malformed "an index is not whole";
  check Z.abs (Qnum q) <=? largest_index else Malformed "an index is past the limit of 2^60"; Ok (Qnum q).

Definition read_shift (word : text) : result Z :=
  if is word "n" then Ok 0 else
  check is (firstn 2 word) "n+" || is (firstn 2 word) "n-" else Malformed "expected n, n+K or n-K";
  let! k := count_up_to 1000 (skipn 2 word) in
  check 0 <? k else Malformed "a shift must be at least 1"; Ok (if is (firstn 2 word) "n+" then k else - k).

Definition read_equation v (read_offset : text -> result Z) (found : list text) : result Equation :=
  match split_at 91 (field 0 found) with
  | [name; inside] =>
    check last inside 0 =? 93 else Malformed "expected NAME[INDEX]";
    let! _ := require_name name in
    if among name (known_maps v ++ known_parameters v) then refuse_word "a sequence has a name that is in use:" name else
    let! k := read_offset (removelast inside) in let! f := read_term v (field 1 found) in
    Ok {| defined := name; offset := k; right_side := f |}
  | _ => malformed "expected NAME[INDEX]"
  end.

Definition add_name (names : list text) name := if among name names then names else name :: names.
Definition given_word := ascii "given".
Definition rule_word := ascii "rule".

(** A formula may name a sequence that a later line defines, so the names are gathered first. *)
Fixpoint sequences_ahead (lines : list Line) (names : list text) :=
  match lines with
  | l :: rest => if starts_with given_word l || starts_with rule_word l
                 then sequences_ahead rest (add_name names (hd [] (split_at 91 (field 1 (line_words l)))))
                 else names
  | [] => names
  end.

(** The lines from the first "given" to "first". *)
Definition read_method (free per_distance : bool) (parameters : list text) (declared : list MapLine) lines
    : result (Method * list Line) :=
  let sequences := sequences_ahead lines [] in
  let v pass := {| known_maps := map map_name declared; known_sequences := sequences; known_parameters := parameters;
                   allows_x0 := free; allows_pass := pass; extras := [] |} in
  let! (given_lines, lines) := take_all "given _ = _" (fun _ => read_equation (v false) read_index) lines in
  let! (rule_lines, lines) := take_all "rule _ = _" (fun earlier found =>
    let! e := read_equation (v true) read_shift found in
    if among (defined e) (map defined earlier) then refuse_word "a second rule for" (defined e) else Ok e) lines in
  let! (x, lines) := take "iterate _" (fun found =>
    let x := field 0 found in
    check among x sequences else Malformed "the iterate has no given line and no rule";
    check forallb (fun e => negb (same_text (defined e) x) || (offset e =? 0)) rule_lines
      else Malformed "the rule of the iterate must define its element n"; Ok x) lines in
  let! (first, lines) := take "first _" (fun found =>
    let! k := count_up_to largest_horizon (field 0 found) in
    check 0 <? k else Malformed "the first pass must be at least 1"; Ok k) lines in
  Ok ({| has_free_start := free; is_per_distance := per_distance; maps := declared;
         givens := given_lines; rules := rule_lines; iterate := x; first_pass := first |}, lines).

(** For a formula about the method, such as a measure or a claim. *)
Definition vocabulary_of (m : Method) (parameters : list text) (more : list string) := {|
  known_maps := map map_name (maps m); known_parameters := parameters;
  known_sequences := fold_left (fun names e => add_name names (defined e)) (givens m) (map defined (rules m));
  allows_x0 := has_free_start m; allows_pass := true; extras := more |}.

(** For a formula in numbers and parameters alone. *)
Definition bare_vocabulary (parameters : list text) (pass : bool) := {|
  known_maps := []; known_sequences := []; known_parameters := parameters;
  allows_x0 := false; allows_pass := pass; extras := [] |}.

(** The statement of a kind that has no parameters, where each constant is a Q. *)
Definition read_statement lines : result (Method * list Line) :=
  let! (free, per_distance, lines) := read_setting lines in
  let! (declared, lines) := read_maps (fun is_first rho_word drift_word =>
    let! rho := rational rho_word in let! drift := rational drift_word in
    check negb (is_negative rho || is_negative drift) else Malformed "a constant of a map is negative";
    check negb is_first || is_positive rho else Malformed "the Lipschitz constant of T is not positive";
    check negb (is_positive drift) || per_distance && negb is_first
      else Malformed "a drift exists per distance only, and not for T";
    let! rho := read_term (bare_vocabulary [] false) rho_word in
    let! drift := read_term (bare_vocabulary [] false) drift_word in Ok (rho, drift)) lines in
  read_method free per_distance [] declared lines.

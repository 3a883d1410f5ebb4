(** From the lines of a certificate of the kind recurrence to its claim and its outline. Soundness
    needs nothing of the reading, since the theorem is about the claim that is printed. *)

From Fixbound Require Export Recurrence FormulaReader.
Local Open Scope Z_scope.

(** * Formulas *)

Definition is_taken (parameters : list text) name :=
  among name (map ascii ["star"; "norm"; "pi"; "sqrt"; "inexact"]%string) || among name parameters.

Definition require_free parameters name : result unit :=
  let! _ := require_name name in if is_taken parameters name then refuse_word "a name is reserved or in use:" name else Ok tt.

Definition without (test : term -> bool) (reason : string) (formula : result term) :=
  let! f := formula in if mentions test f then malformed reason else Ok f.

Definition is_foreign f := match f with Horizon => true | Sum i _ _ _ => is_taken [] i | _ => false end.
Definition foreign_reason := "N, or a counter with a reserved name, may not stand in this kind"%string.

Definition read_arithmetic parameters (with_pass : bool) word :=
  without (fun f => match f with Literal _ | Pass | Named _ | Brackets _ | Negate _ | Binary _ _ _ => false | _ => true end)
          "this formula may hold only numbers and parameters" (read_term (bare_vocabulary parameters with_pass) word).

Fixpoint has_inner_norm f :=
  match f with
  | Brackets a | Negate a | Call1 Sqrt a => has_inner_norm a
  | Binary _ a b => has_inner_norm a || has_inner_norm b
  | Call1 _ a => mentions is_norm a
  | Call2 _ a b => mentions is_norm a || mentions is_norm b
  | _ => mentions is_norm f
  end.

Section AfterTheMethod.
  Variables (m : Method) (parameters : list text).

  Definition read_formula (more : list string) word :=
    let v := vocabulary_of m parameters (if is_per_distance m then "star"%string :: more else more) in
    without is_within "within may stand in given and rule lines only" (without is_foreign foreign_reason (read_term v word)).

  Definition read_scalar word :=
    without (fun f => match f with Element _ _ | Image _ _ | Anchor | FreeStart | Star => true | _ => false end)
            "this formula may hold no element, map or point" (read_formula [] word).

  Definition read_side word :=
    let calls := ["pi"; "sqrt"; "norm"; "R"; "d"]%string in
    let! f := read_formula (if is_per_distance m then "r"%string :: calls else calls) word in
    check negb (has_inner_norm f) else Malformed "a norm may not stand in a sum, an if, an index or a call other than sqrt";
    Ok f.

  (** * Lines *)

  Definition read_closed (found : list text) : result (term * term) :=
    let! sum := read_scalar (field 0 found) in
    let! form := without (fun f => match f with Sum _ _ _ _ => true | _ => false end) "a closed form may hold no sum"
                         (read_scalar (field 1 found)) in
    match without_brackets sum with
    | Sum _ a b t as sum =>
      check match without_brackets b with Pass | Binary (Plus | Minus) Pass (Literal _) => true | _ => false end
        else Malformed "a closed sum must end at n, n+COUNT or n-COUNT";
      check negb (mentions is_pass a || mentions is_pass t) else Malformed "n may stand only in the upper end of a closed sum";
      Ok (sum, form)
    | _ => malformed "a closed line must begin with a sum"
    end.

  Definition require_rule {A} (earlier : list (text * A)) name : result unit :=
    if negb (among name (map defined (rules m))) then refuse_word "there is no rule for" name
    else if among name (map fst earlier) then refuse_word "a second line for" name else Ok tt.

  Definition read_memory earlier (found : list text) : result (text * (Z * memory_sort)) :=
    let! _ := require_rule (A := Z * memory_sort) earlier (field 0 found) in let! from := read_index (field 1 found) in
    let! sort := match skipn 2 found with
                 | [word] => if is word "inside" then Ok Inside else malformed "expected 'inside'"
                 | [word; f] => let! f := read_scalar f in
                     if is word "total" then Ok (Total f) else if is word "is" then Ok (Is f)
                     else malformed "expected 'total' or 'is'"
                 | _ => malformed "a memory line must end in 'inside', 'total F' or 'is F'"
                 end in
    Ok (field 0 found, (from, sort)).

  Definition read_distance (earlier : list (text * (term * term))) (found : list text) :=
    let name := field 0 found in
    if is_digit (hd 48 name) || negb (forallb is_name_letter name) || among name (map fst earlier)
    then refuse_word "no name, or that of an earlier distance:" name else
    let! p := read_formula [] (field 1 found) in let! q := read_formula [] (field 2 found) in Ok (name, (p, q)).

  Variable declared : list text.

  Definition require_declared name : result unit := if among name declared then Ok tt else refuse_word "unknown distance" name.

  Definition read_summand (found : list text) : result (term * atom) :=
    let formula := read_formula ["inexact"%string] in
    let lag name word := let! _ := require_declared name in count_up_to 1000 word in
    let other := malformed "a term must end in 'distance NAME LAG', 'image MAP NAME LAG', 'apart F F' or 'error K'" in
    let! c := formula (field 0 found) in
    match tl found with
    | [word; k] => if is word "error" then let! k := count k in Ok (c, ErrorOf k) else other
    | [word; a; b] => if is word "distance" then let! k := lag a b in Ok (c, Tracked a k)
                      else if is word "apart" then let! p := formula a in let! q := formula b in Ok (c, Apart p q) else other
    | [word; f; a; b] => if negb (is word "image") then other
                         else if among f (map map_name (maps m)) then let! k := lag a b in Ok (c, Mapped f a k)
                         else refuse_word "unknown map" f
    | _ => other
    end.

  (** Any list that is as long as the lines serves as fuel. *)
  Fixpoint read_bounds (fuel : list Line) (earlier : list Bound) lines : result (list Bound * list Line) :=
    match fuel, next_is "bound" lines with
    | _ :: fuel, true =>
      let! (name, f, lines) := take "bound _ _" (fun found =>
        let name := field 0 found in let! _ := require_declared name in
        if among name (map bound_name earlier) then refuse_word "a second bound in this block for" name else
        let! f := read_formula [] (field 1 found) in Ok (name, f)) lines in
      let! (terms, lines) := take_all "term _ ..." (fun _ => read_summand) lines in
      read_bounds fuel ({| bound_name := name; limit := f; summands := terms |} :: earlier) lines
    | _, _ => Ok (rev' earlier, lines)
    end.

  Fixpoint read_blocks (fuel : list Line) start (earlier : list (Z * list Bound)) lines :=
    let! (pass, lines) := take "at _" (fun found =>
      if is (field 0 found) "n" then Ok None else
      let! k := count_up_to (start - 1) (field 0 found) in
      check fst (hd (-1, []) earlier) <? k else Malformed "the blocks must rise"; Ok (Some k)) lines in
    let! (block, lines) := read_bounds lines [] lines in
    match pass, fuel with
    | Some k, _ :: fuel => read_blocks fuel start ((k, block) :: earlier) lines
    | _, _ => Ok (rev' earlier, block, lines)
    end.
End AfterTheMethod.

Definition read_end parameters (open closed : string) (words : list text) : result (option (term * bool) * list text) :=
  match words with
  | sign :: f :: rest => if is sign open || is sign closed
                         then let! f := read_arithmetic parameters false f in Ok (Some (f, is sign closed), rest)
                         else Ok (None, words)
  | _ => Ok (None, words)
  end.

Definition read_range (earlier : list (Range * Q)) (found : list text) : result (Range * Q) :=
  let parameters := map (fun p => ranged (fst p)) earlier in
  let! _ := require_free parameters (field 0 found) in
  check (length earlier <? 20)%nat else Malformed "the parameters are past the limit of 20";
  let! (low, words) := read_end parameters ">" ">=" (tl found) in let! (high, words) := read_end parameters "<" "<=" words in
  check (3 <? length found)%nat else Malformed "a parameter needs one end or two";
  let! sample := argument "at" words in let! sample := rational sample in
  Ok ({| ranged := field 0 found; low_end := low; high_end := high |}, sample).

(** The lines from "model" to "claim", and the values after "at". *)
Definition read_rate lines : result (Rate * list Q * list Line) :=
  let! (free, per_distance, lines) := read_setting lines in
  let! (ranges, lines) := take_all "parameter _ ..." read_range lines in
  let parameters := map (fun p => ranged (fst p)) ranges in
  let! (declared, lines) := read_maps (fun _ rho drift =>
    let! rho := read_arithmetic parameters false rho in let! drift := read_arithmetic parameters false drift in
    Ok (rho, drift)) lines in
  let! (m, lines) := read_method free per_distance parameters declared lines in
  let equations := givens m ++ rules m in
  check negb (existsb (is_taken (parameters ++ map ascii ["R"; "r"; "d"]%string)) (map map_name declared) ||
              existsb (is_taken parameters) (map defined equations))
    else Malformed "a map or a sequence has a name that is reserved or in use";
  check negb (existsb (mentions is_foreign) (map right_side equations)) else Malformed foreign_reason;
  take "claim _ _ _ from _" (fun found =>
    let sign := field 1 found in
    check is sign "<" || is sign "<=" else Malformed "the relation must be <= or <";
    let! f := read_side m parameters (field 0 found) in let! g := read_side m parameters (field 2 found) in
    let! from := count_up_to 100000 (field 3 found) in
    Ok ({| rate_method := m; ranges := map fst ranges; smaller := f; may_equal := is sign "<="; larger := g;
           rate_from := from |}, map snd ranges)) lines.

Definition read_outline c samples lines : result Outline :=
  let m := rate_method c in let parameters := map ranged (ranges c) in
  let! (start, back, ahead, lines) := take "induction _ back _ ahead _" (fun found =>
    let! start := count_up_to 1000 (field 0 found) in let! back := count_up_to 100 (field 1 found) in
    let! ahead := count_up_to 8 (field 2 found) in
    check first_pass m + back <=? start else Malformed "the induction must start at least BACK passes after the first";
    Ok (start, back, ahead)) lines in
  let! (squares, lines) := take_all "square _" (fun _ found => read_arithmetic parameters true (field 0 found)) lines in
  let! (closed, lines) := take_all "closed _ = _" (fun _ => read_closed m parameters) lines in
  let! (settled, lines) := take_all "settled _ = _" (fun earlier found =>
    let! _ := require_rule m earlier (field 0 found) in let! f := read_formula m parameters [] (field 1 found) in
    Ok (field 0 found, f)) lines in
  let! (memory, lines) := take_all "memory _ _ ..." (read_memory m parameters) lines in
  if next_is "cite" lines then
    let! (_, lines) := take "cite cominetti-soto-vaisman step _ sum _" (fun found =>
      let! _ := read_formula m parameters [] (field 0 found) in read_formula m parameters [] (field 1 found)) lines in
    let! _ := take_end lines in Refused NotCovered (ascii "a cited theorem is not covered; try fixbound-check")
  else
  let! (distances, lines) := take_all "distance _ _ _" (read_distance m parameters) lines in
  let! (early, late, lines) := read_blocks m parameters (map fst distances) lines start [] lines in
  let! _ := take_end lines in
  Ok {| samples := samples; induction_start := start; back := back; ahead := ahead; squares := squares; closed_lines := closed;
        settled_lines := settled; memory_lines := memory; distances := distances; early_blocks := early; late_block := late |}.

Definition recurrence_kind : Kind Rate := whole_file (fun lines =>
  let! (c, samples, lines) := read_rate lines in let! o := read_outline c samples lines in check_rate c o).

Lemma recurrence_kind_sound : sound_kind rate_is_true recurrence_kind.
Proof. apply whole_file_sound. intros lines c Done. succeeded Done. eauto using check_rate_sound. Qed.

(** From the lines of the kind general to its data. Soundness needs nothing of this file: whatever it
    hands on, General.v checks. *)

From Fixbound Require Export FormulaReader Duality NodeModel.
Local Open Scope Z_scope.

(** * The numbers of the nodes

    Per distance, the table has a node for the drift of each map, and the file only for those above 0. *)

Record Numbering := { names_x0 : bool; names_star : bool; drift_nodes : list (Z * text); after_drifts : Z }.

Definition drifts_of (m : Method) : list (Z * text) :=
  if is_per_distance m then combine (range first_node (2 + Z.of_nat (length (maps m)))) (map map_name (maps m)) else [].

Definition numbering_of m := {|
  names_x0 := has_free_start m; names_star := is_per_distance m;
  drift_nodes := filter (fun d => is_positive (drift_of m (snd d))) (drifts_of m);
  after_drifts := first_node + Z.of_nat (length (drifts_of m)) |}.

Definition x0_word := ascii "x0".
Definition star_word := ascii "*".

Section Numbered.
  Variable numbering : Numbering.
  Let drifting := Z.of_nat (length (drift_nodes numbering)).

  Definition read_node (word : text) : result Z :=
    if same_text word x0_word && names_x0 numbering then Ok start_node
    else if same_text word star_word
    then check names_star numbering else Malformed "the node * exists per distance only"; Ok star_node
    else let! k := count_up_to (largest_horizon + 1) word in
         Ok (if k =? 0 then anchor_node
             else if k <=? drifting then fst (nth (Z.to_nat (k - 1)) (drift_nodes numbering) (0, []))
             else k - drifting - 1 + after_drifts numbering).

  (** The word for an image or an inexact value. *)
  Definition node_word k : text :=
    if after_drifts numbering <=? k then show_Z (k - after_drifts numbering + drifting + 1)
    else if existsb (fun d => fst d =? k) (drift_nodes numbering)
         then show_nat (length (filter (fun d => fst d <=? k) (drift_nodes numbering))) else star_word.

  (** * A value and its proof *)

  Definition move_keyword := ascii "move".
  Definition potential_keyword := ascii "potential".

  Definition read_move (earlier : list (Z * Z * Q)) (l : Line) :=
    match line_words l with
    | [_; s; t; q] =>
        let! s := read_node s in let! t := read_node t in let! q := rational q in
        check match earlier with (s0, t0, _) :: _ => (s0 <? s) || (s0 =? s) && (t0 <? t) | [] => true end
          else Malformed "the move is repeated or out of order"; Ok (s, t, q)
    | _ => malformed "expected 'move NODE NODE Q'"
    end.

  Definition read_potential (earlier : list (Z * Q)) (l : Line) :=
    match line_words l with
    | [_; k; q] =>
        let! k := read_node k in let! q := rational q in
        check match earlier with (k0, _) :: _ => k0 <? k | [] => true end
          else Malformed "the potential is repeated or out of order"; Ok (k, q)
    | _ => malformed "expected 'potential NODE Q'"
    end.

  (** As [take_all], without a pattern to match on each of the many lines. *)
  Fixpoint take_while {A} keyword (read : list A -> Line -> result A) earlier lines : result (list A * list Line) :=
    match lines with
    | l :: rest => if starts_with keyword l
                   then let! a := at_line l (read earlier l) in take_while keyword read (a :: earlier) rest
                   else Ok (rev' earlier, lines)
    | [] => Ok (rev' earlier, [])
    end.

  Definition take_after (head : list text) (lines : list Line) : result (Line * list text * list Line) :=
    match lines with
    | [] => malformed "the file is cut"
    | l :: rest =>
      match skip_words head (line_words l) with
      | Some words => Ok (l, words, rest)
      | None => at_line l (Refused Malformed (ascii "expected '" ++ tl (flat_map (cons 32) head) ++ ascii "'"))
      end
    end.

  Definition read_optimum (letter : text) (indices : list text) lines : result (Optimum * list Line) :=
    let! (l, words, lines) := take_after (letter :: indices) lines in
    let! q := at_line l match words with [q] => rational q | _ => malformed "expected one value" end in
    let! (plan, lines) := take_while move_keyword read_move [] lines in
    let! (potentials, lines) := take_while potential_keyword read_potential [] lines in
    let line := line_number l in
    Ok ({| title := fun _ => on_line line (show_call letter indices); amount := q;
           its_plan := plan; its_potentials := potentials |}, lines).

  (** * Nodes *)

  Record Listing := {
    listed_table : tree Origin; node_titles : tree text; listed_distances : tree (list Optimum); next_node : Z }.

  Fixpoint read_point k lowest (words : list text) : result sparse :=
    match words with
    | [] => Ok []
    | word :: rest =>
      match split_at 58 word with
      | [j; q] => let! j := read_node j in let! q := rational q in
        check (lowest <=? j) && (j <? k) else Malformed "the nodes of a point must rise, and be earlier ones";
        check (j =? start_node) || (j =? anchor_node) || (after_drifts numbering <=? j)
          else Malformed "a point may have no weight on * or a drift";
        check negb (is_zero q) else Malformed "a weight of 0 is listed";
        let! later := read_point k (j + 1) rest in Ok ((j, q) :: later)
      | _ => malformed "expected NODE:WEIGHT"
      end
    end.

  Definition read_origin (m : Method) (so_far : Listing) (words : list text) : result Origin :=
    match skip_words [ascii "image"] words, match_words (split_at 32 (ascii "within _ of _")) words with
    | Some (name :: weights), _ =>
        if among name (map map_name (maps m)) then let! p := read_point (next_node so_far) 0 weights in Ok (ImageOf name p)
        else refuse_word "unknown map" name
    | _, Some [e; j] =>
        let! e := rational e in let! j := read_node j in
        check (after_drifts numbering <=? j) &&
              match lookup (listed_table so_far) j with Some (ImageOf _ _) => true | _ => false end
          else Malformed "an inexact value must be of an earlier image"; Ok (Near e j)
    | _, _ => malformed "expected 'image MAP ...' or 'within ERROR of NODE'"
    end.

  Fixpoint read_distances (word : text) (earlier : list (Z * sparse)) lines : result (list Optimum * list Line) :=
    match earlier with
    | [] => Ok ([], lines)
    | (j, _) :: earlier => let! (e, lines) := read_optimum (ascii "d") [node_word j; word] lines in
                           let! (later, lines) := read_distances word earlier lines in Ok (e :: later, lines)
    end.

  Definition read_listed_node m (so_far : Listing) lines : result (Listing * list Line) :=
    let k := next_node so_far in let word := node_word k in
    let! (l, words, lines) := take_after [ascii "node"; word] lines in
    let! o := at_line l (check k - after_drifts numbering + drifting <? 10000
                           else Malformed "the nodes are past the limit of 10000";
                         read_origin m so_far words) in
    let earlier := match o with ImageOf name _ => images_before (listed_table so_far) name k | Near _ _ => [] end in
    let! (proofs, lines) := read_distances word earlier lines in
    Ok ({| listed_table := put (listed_table so_far) k o;
           node_titles := put (node_titles so_far) k (on_line (line_number l) (ascii "node " ++ word));
           listed_distances := put (listed_distances so_far) k proofs; next_node := k + 1 |}, lines).

  Fixpoint read_listed_nodes m (fuel : nat) so_far lines : result (Listing * list Line) :=
    match fuel with O => malformed "there are too many nodes" | S fuel =>
      if next_is "node" lines
      then let! (so_far, lines) := read_listed_node m so_far lines in read_listed_nodes m fuel so_far lines
      else Ok (so_far, lines)
    end.

  Fixpoint read_drifts (drifts : list (Z * text)) lines : result (list Line) :=
    match drifts with
    | [] => Ok lines
    | (k, name) :: rest =>
        let! (l, words, lines) := take_after [ascii "node"; node_word k; ascii "drift"; name] lines in
        match words with [] => read_drifts rest lines | _ => at_line l (malformed "there is text after the map") end
    end.
End Numbered.

(** * The file *)

Record General := {
  general_method : Method; general_horizon : Z; general_passes : Z; listing : Listing;
  residual_proof : Optimum; measure_proof : option (term * Optimum) }.

Definition read_general (lines : list Line) : result General :=
  let! (m, lines) := read_statement lines in
  let! (N, lines) := take "horizon _" (fun found =>
    let! N := count_up_to largest_horizon (field 0 found) in
    check first_pass m - 1 <=? N else Malformed "the horizon is before the first pass"; Ok N) lines in
  let! (last, lines) := take "passes _" (fun found =>
    let! last := count (field 0 found) in
    check (last =? N) || (last =? N + 1) else Malformed "the last pass must be the horizon, or one more"; Ok last) lines in
  let! (measure, lines) :=
    if next_is "measure" lines
    then take "measure _" (fun found => let! f := read_term (vocabulary_of m [] []) (field 0 found) in Ok (Some f)) lines
    else Ok (None, lines) in
  let numbering := numbering_of m in
  let! lines := read_drifts numbering (drift_nodes numbering) lines in
  let drifts := {| listed_table := tree_of (map (fun '(k, name) => (k, ImageOf name (single star_node))) (drifts_of m));
                   node_titles := Empty; listed_distances := Empty; next_node := after_drifts numbering |} in
  let! (nodes, lines) := read_listed_nodes numbering m (Z.to_nat 10002) drifts lines in
  let! (residual, lines) := read_optimum numbering (ascii "R") [show_Z N] lines in
  let! (measured, lines) :=
    match measure with
    | Some f => let! (e, lines) := read_optimum numbering (ascii "M") [show_Z N] lines in Ok (Some (f, e), lines)
    | None => Ok (None, lines)
    end in
  let! _ := take_end lines in
  Ok {| general_method := m; general_horizon := N; general_passes := last; listing := nodes;
        residual_proof := residual; measure_proof := measured |}.

(** From the lines of the kind upper to its data. Soundness needs nothing of this file: whatever it
    hands on, Upper.v checks. *)

From Fixbound Require Export GeneralReader Masses Claims.
Local Open Scope Z_scope.

Record Plan := { plan_line : Z; plan_moves : list ListedMove }.

Record Upper := {
  upper_claim : UpperBounds; upper_unit : positive;
  (** The lines "d J K", each with K and J. *)
  pair_plans : list (Z * Z * Plan);
  norm_plans : list (Z * Plan) }.

(** * Claims *)

Definition more_reserved := map ascii ["star"; "norm"; "pi"; "sqrt"; "log"]%string.

Definition has_reserved_counter := mentions (fun f => match f with Sum i _ _ _ => among i more_reserved | _ => false end).

Definition uses_reserved (m : Method) :=
  existsb (fun l => among (map_name l) (more_reserved ++ map ascii ["R"; "r"; "d"]%string)) (maps m) ||
  existsb (fun e => among (defined e) more_reserved || has_reserved_counter (right_side e)) (givens m ++ rules m).

Definition read_side (m : Method) (has_range : bool) word : result term :=
  let atoms := ["."; "pi"; "sqrt"; "log"; "norm"; "R"; "d"]%string ++
               if is_per_distance m then ["star"; "r"]%string else [] in
  let! f := read_term (vocabulary_of m [] atoms) word in
  check has_range || negb (mentions (fun f => match f with Pass => true | _ => false end) f)
    else Malformed "n stands in a claim without a range";
  check negb (has_reserved_counter f) else Malformed "a counter has a reserved name"; Ok f.

Definition read_range (words : list text) : result (option (Z * Z)) :=
  match words, match_words (split_at 32 (ascii "from _ to _")) words with
  | [], _ => Ok None
  | _, Some [a; b] => let! a := count_up_to largest_horizon a in let! b := count_up_to largest_horizon b in
                      check a <=? b else Malformed "the range is empty"; Ok (Some (a, b))
  | _, _ => malformed "expected 'from A to B' after the claim"
  end.

Definition read_inequality m (found : list text) : result Inequality :=
  let! o := needs (find (fun o => is (field 1 found) (ordering_sign o)) [Less; AtMost; AtLeast; Greater])
                  "the relation must be <, <=, >= or >" in
  let! span := read_range (skipn 3 found) in let has_range := if span then true else false in
  let! f := read_side m has_range (field 0 found) in let! g := read_side m has_range (field 2 found) in
  Ok {| left_formula := f; its_ordering := o; right_formula := g; its_range := span |}.

(** * Moves *)

Definition made_numbering (m : Method) :=
  {| names_x0 := has_free_start m; names_star := is_per_distance m; drift_nodes := []; after_drifts := first_node |}.

Definition read_listed_move numbering (word : text) : result ListedMove :=
  let! (route, mass) := match split_at 58 word with
                        | [route] => Ok (route, None)
                        | [route; z] => let! z := count z in Ok (route, Some z)
                        | _ => malformed "a move has one colon at most"
                        end in
  match split_at 62 route with
  | [s; t] => let! s := read_node numbering s in let! t := read_node numbering t in Ok (s, t, mass)
  | _ => malformed "expected NODE>NODE or NODE>NODE:COUNT"
  end.

Fixpoint read_moves numbering (words : list text) : result (list ListedMove) :=
  match words with
  | [] => Ok []
  | word :: rest => let! move := read_listed_move numbering word in
                    let! later := read_moves numbering rest in Ok (move :: later)
  end.

Definition read_pair_plan numbering (earlier : list (Z * Z * Plan)) (l : Line) :=
  match line_words l with
  | _ :: j :: k :: ((_ :: _) as moves) =>
      let! j := read_node numbering j in let! k := read_node numbering k in
      check j <? k else Malformed "the first node must come before the second";
      check match earlier with (k0, j0, _) :: _ => (k0 <? k) || (k0 =? k) && (j0 <? j) | [] => true end
        else Malformed "the line is repeated or out of order";
      let! moves := read_moves numbering moves in Ok (k, j, {| plan_line := line_number l; plan_moves := moves |})
  | _ => malformed "expected 'd NODE NODE MOVE ...'"
  end.

Definition read_norm_plan numbering (earlier : list (Z * Plan)) (l : Line) :=
  match line_words l with
  | _ :: i :: ((_ :: _) as moves) =>
      let! i := count_up_to largest_index i in
      check match earlier with (before, _) :: _ => before | [] => 0 end <? i
        else Malformed "the numbers of the norms must rise from 1";
      let! moves := read_moves numbering moves in Ok (i, {| plan_line := line_number l; plan_moves := moves |})
  | _ => malformed "expected 'norm COUNT MOVE ...'"
  end.

(** * The file *)

Definition read_upper (lines : list Line) : result Upper :=
  let! (m, lines) := read_statement lines in
  check negb (uses_reserved m) else Malformed "a map, a sequence or a counter has a name that is reserved in this kind";
  let! (N, lines) := take "horizon _" (fun found => count_up_to largest_horizon (field 0 found)) lines in
  let! (last, lines) := take "passes _" (fun found =>
    let! last := count_up_to largest_horizon (field 0 found) in
    check first_pass m - 1 <=? last else Malformed "the last pass is too early"; Ok last) lines in
  let claim := "claim _ _ _ ..."%string in
  let! _ := take claim (fun _ => Ok tt) lines in
  let! (claims, lines) := take_all claim (fun _ => read_inequality m) lines in
  let! (U, lines) := take "unit _" (fun found =>
    let! U := count (field 0 found) in check 0 <? U else Malformed "the unit must be above 0"; Ok (Z.to_pos U)) lines in
  let! (pairs, lines) := take_while (ascii "d") (read_pair_plan (made_numbering m)) [] lines in
  let! (norms, lines) := take_while (ascii "norm") (read_norm_plan (made_numbering m)) [] lines in
  let! _ := take_end lines in
  Ok {| upper_claim := {| upper_method := m; upper_horizon := N; upper_passes := last; inequalities := claims |};
        upper_unit := U; pair_plans := pairs; norm_plans := norms |}.

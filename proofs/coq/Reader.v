(** From the lines of the kind bounds to its header and steps. Soundness needs nothing of this file:
    whatever it hands on, Checker.v checks. *)

From Fixbound Require Export Checker Lines.
Local Open Scope Z_scope.

(** * Words *)

(** As RowModel.v numbers the nodes. *)
Definition node (h : Header) word : result Z :=
  if same_text word [42] then check per_distance h else Malformed "the node * exists per distance only"; Ok 0
  else let! k := count word in check k <=? 10000001 else Malformed "a node is past the limit"; Ok (k + 2).

Fixpoint read_weights (n lowest : Z) (words : list text) : result (list Q) :=
  match words with
  | [] => Ok []
  | word :: rest =>
    match split_at 58 word with
    | [k; q] => let! k := count k in let! q := rational q in
      check (lowest <=? k) && (k <=? n) else Malformed "the nodes must rise within the row";
      check negb (Qeq_bool q 0) else Malformed "a weight of 0 is listed";
      let! later := read_weights n (k + 1) rest in Ok (repeat 0%Q (Z.to_nat (k - lowest)) ++ q :: later)
    | _ => malformed "expected NODE:WEIGHT"
    end
  end.

(** * Steps *)

(** A value and the lines after it so far, the last first. *)
Record Claim := { name : text; stated : Q; move_lines : list (Z * Z * Q); potential_lines : list (Z * Q) }.

(** Step [index] so far, with its last claim first. *)
Record Body := { model : Header; last_index : Z; index : Z; row_name : text; listed : list Q; claims : list Claim }.

Definition with_claims b cs := {|
  model := model b; last_index := last_index b; index := index b; row_name := row_name b;
  listed := listed b; claims := cs |}.

(** A node that does not exist yet becomes the first such, which keeps its unary form short. *)
Definition evidence_of (b : Body) (c : Claim) : Evidence :=
  let rename k :=
    if start_is_free (model b) && (index b =? 0) && (k =? 2) then O else Z.to_nat (Z.min k (index b + 4)) in
  {| label := name c; claimed := stated c;
     moves := rev' (map (fun '(s, t, q) => (rename s, rename t, q)) (move_lines c));
     potentials := rev' (map (fun '(k, q) => (rename k, q)) (potential_lines c)) |}.

(** With a free start the file has no proof of d(0,n) = 1. This is one: move all of row n to x(0). *)
Definition free_evidence (b : Body) (e : Evidence) : Evidence :=
  let sources := filter (fun p => is_positive (snd p)) (combine (seq 2 (length (listed b))) (listed b)) in
  {| label := label e; claimed := claimed e; moves := map (fun '(k, q) => (k, O, q)) sources;
     potentials := (O, 0%Q) :: map (fun '(k, _) => (k, 1%Q)) sources |}.

Definition step_of (b : Body) : result Step :=
  let h := model b in let n := Z.to_nat (index b) in
  let all := rev' (map (evidence_of b) (claims b)) in
  let ds := match firstn n all with
            | e :: rest => (if start_is_free h then free_evidence b e else e) :: rest
            | [] => []
            end in
  let! (r, e) := match skipn n all, per_distance h with
                 | [e], false => Ok (None, e)
                 | [r; e], true => Ok (Some r, e)
                 | _, _ => malformed "a d, r or R line is missing"
                 end in
  Ok {| row_label := row_name b; row := listed b; distances := ds; radius := r; final := e |}.

(** The letter and the indices of the next claim. *)
Definition next_claim (b : Body) : option (string * list Z) :=
  let n := index b in let j := Z.of_nat (length (claims b)) in
  if j <? n then Some ("d"%string, [j; n])
  else if (j =? n) && per_distance (model b) then Some ("r"%string, [n])
  else if j =? (if per_distance (model b) then n + 1 else n) then Some ("R"%string, [n])
  else None.

Definition read_row line h N n (words : list text) : result Body :=
  let! rest := needs (skip_words [ascii "row"; show_Z n] words) "expected the next row" in
  let! weights := read_weights n 0 rest in
  Ok {| model := h; last_index := N; index := n; row_name := on_line line (ascii "row " ++ show_Z n);
        listed := weights; claims := [] |}.

Definition read_claim line (b : Body) letter indices words : result Body :=
  match skip_words (ascii letter :: map show_Z indices) words with
  | Some [q] => let! q := rational q in
    let subject := ascii letter ++ ascii "(" ++ tl (flat_map (fun k => 44 :: show_Z k) indices) ++ ascii ")" in
    Ok (with_claims b ({| name := on_line line subject; stated := q; move_lines := []; potential_lines := [] |}
                         :: claims b))
  | _ => malformed "expected the next d, r or R line"
  end.

Definition move_word := ascii "move".
Definition potential_word := ascii "potential".

Definition read_proof_line (b : Body) (words : list text) : result Body :=
  let h := model b in
  match claims b with
  | [] => malformed "a proof has no value before it"
  | c :: earlier =>
    check negb (start_is_free h && (0 <? index b) && (length earlier =? 0)%nat)
      else Malformed "with a free start, this value takes no proof";
    let! (ms, ps) :=
      match same_text (hd [] words) move_word, words, potential_lines c with
      | true, [_; s; t; q], [] =>
        let! s := node h s in let! t := node h t in let! q := rational q in
        check match move_lines c with (s0, t0, _) :: _ => (s0 <? s) || (s0 =? s) && (t0 <? t) | [] => true end
          else Malformed "the move is repeated or out of order";
        Ok ((s, t, q) :: move_lines c, [])
      | false, [_; k; q], before =>
        let! k := node h k in let! q := rational q in
        check match before with (k0, _) :: _ => k0 <? k | [] => true end
          else Malformed "the potential is repeated or out of order";
        Ok (move_lines c, (k, q) :: before)
      | _, _, _ => malformed "expected 'move NODE NODE Q', and then 'potential NODE Q'"
      end in
    Ok (with_claims b ({| name := name c; stated := stated c; move_lines := ms; potential_lines := ps |} :: earlier))
  end.

(** * Lines *)

(** What the next line must be. *)
Inductive phase :=
| AtModel | AtScheme (h : Header) | AtAlpha (h : Header)
| AtBeta (h : Header) | AtHorizon (h : Header) | AtFirstRow (h : Header) (N : Z) | InStep (b : Body) | AtEnd.

Inductive event := Nothing | Begin (h : Header) | Next (s : Step).

Definition with_scheme h f a b := {|
  rho := rho h; start_is_free := start_is_free h; per_distance := per_distance h;
  its_family := f; alpha := a; beta := b |}.

Definition read_steps keyword words :=
  let! t := argument keyword words in
  check forallb (fun part => if parse_formula part then true else false) (split_at 44 t)
    else Malformed "a formula is not in the grammar";
  Ok t.

Definition read_model (words : list text) : result Header :=
  match words with
  | [w1; w2; q; w3; start; w4; unit] =>
    check is w1 "model" && is w2 "lipschitz" && is w3 "start" && is w4 "per" &&
          (is start "free" || is start "anchored") && (is unit "distance" || is unit "diameter")
      else Malformed "expected 'model lipschitz Q start anchored|free per diameter|distance'";
    let! q := rational q in
    Ok {| rho := q; start_is_free := is start "free"; per_distance := is unit "distance";
          its_family := None; alpha := ascii "0"; beta := ascii "0" |}
  | _ => malformed "expected the model"
  end.

Definition read_words (line : Z) (now : phase) (words : list text) : result (phase * event) :=
  match now with
  | AtModel => let! h := read_model words in Ok (AtScheme h, Nothing)
  | AtScheme h => let! word := argument "scheme" words in
    if is word "rows" then Ok (AtHorizon h, Nothing) else
    let! f := needs (find (fun f => is word (family_name f)) [Halpern; KM; TH; TKM; KMH; EKM; Ishikawa])
                    "unknown family" in
    let h := with_scheme h (Some f) (alpha h) (beta h) in
    Ok (match f with Halpern => AtBeta h | _ => AtAlpha h end, Nothing)
  | AtAlpha h => let! a := read_steps "alpha" words in
    let h := with_scheme h (its_family h) a (beta h) in
    Ok (match its_family h with Some KM => AtHorizon h | _ => AtBeta h end, Nothing)
  | AtBeta h => let! b := read_steps "beta" words in
    Ok (AtHorizon (with_scheme h (its_family h) (alpha h) b), Nothing)
  | AtHorizon h => let! word := argument "horizon" words in let! N := count word in
    Ok (AtFirstRow h N, Begin h)
  | AtFirstRow h N => let! b := read_row line h N 0 words in Ok (InStep b, Nothing)
  | InStep b =>
    if same_text (hd [] words) move_word || same_text (hd [] words) potential_word then
      let! b := read_proof_line b words in Ok (InStep b, Nothing)
    else match next_claim b with
    | Some (letter, indices) => let! b := read_claim line b letter indices words in Ok (InStep b, Nothing)
    | None => let! s := step_of b in
      if index b <? last_index b then
        let! b := read_row line (model b) (last_index b) (index b + 1) words in Ok (InStep b, Next s)
      else check match words with [word] => is word "end" | _ => false end else Malformed "expected 'end'";
        Ok (AtEnd, Next s)
    end
  | AtEnd => malformed "there is text after 'end'"
  end.

(** Runs a statement on vectors of nodes, for the kinds general and upper. It logs the origin of each
    node that it uses. Simulation.v proves that this is the run in every normed space. *)

From Fixbound Require Export Values FormulaReader.
Local Open Scope Z_scope.

(** * Finding nodes

    The directory only suggests a node, so nothing is proved of it. *)

Record Directory := {
  (** The images, and the inexact values that are not yet taken, by the last node that they name. *)
  shelves : tree (list (Origin * Z));
  (** The next node, if the run makes its own. *)
  to_make : option Z }.

Definition shelf_of o := match o with ImageOf _ p => fst (last p (0, 0%Q)) | Near _ j => j end.
Definition is_image o := match o with ImageOf _ _ => true | Near _ _ => false end.

Definition shelve (all : tree (list (Origin * Z))) o k := put all (shelf_of o) (lookup_or [] all (shelf_of o) ++ [(o, k)]).
Definition shelved (all : tree (list (Origin * Z))) o :=
  find (fun e => same_origin (fst e) o) (lookup_or [] all (shelf_of o)).

Definition suggest (d : Directory) o : result (Z * Directory) :=
  match shelved (shelves d) o, to_make d with
  | Some (_, k), _ =>
      if is_image o then Ok (k, d) else
      let rest := filter (fun e => negb (snd e =? k)) (lookup_or [] (shelves d) (shelf_of o)) in
      Ok (k, {| shelves := put (shelves d) (shelf_of o) rest; to_make := to_make d |})
  | None, Some k =>
      check k <? 1000000 + first_node else Malformed "the nodes are past the limit of 10^6";
      check match o with ImageOf _ p => forallb (fun e => negb (fst e =? star_node)) p | _ => true end
        else Wrong "a point has weight on star";
      Ok (k, {| shelves := if is_image o then shelve (shelves d) o k else shelves d; to_make := Some (k + 1) |})
  | None, None => Refused Wrong (ascii (if is_image o then "no node is the image of this point"
                                        else "no unused node is within this error of this image"))
  end.

Record Machine := { logged : tree Origin; directory : Directory; terms_added : Z; norms_taken : Z }.

Definition machine_with d := {| logged := Empty; directory := d; terms_added := 0; norms_taken := 0 |}.

(** Only an image may be used again. Two inexact values that shared a node would have the same error. *)
Definition use_node o (s : Machine) : result (Z * Machine) :=
  let! (k, d) := suggest (directory s) o in
  match lookup (logged s) k with
  | Some old => check is_image o && same_origin old o else Wrong "a node is used twice"; Ok (k, s)
  | None => Ok (k, {| logged := put (logged s) k o; directory := d;
                      terms_added := terms_added s; norms_taken := norms_taken s |})
  end.

Definition counting (terms norms : Z) (s : Machine) := {|
  logged := logged s; directory := directory s;
  terms_added := terms_added s + Z.max 0 terms; norms_taken := norms_taken s + norms |}.

Definition most_terms := 10000000.
Definition few_terms s := terms_added s <=? most_terms.

(** * Elements *)

Definition Store := tree (list (text * (Q + sparse))).

Definition stored (store : Store) name k : option (Q + sparse) :=
  option_map snd (find (fun e => same_text name (fst e)) (lookup_or [] store k)).

Definition storing (store : Store) name k a : Store := put store k ((name, a) :: lookup_or [] store k).

Definition of_stored (a : Q + sparse) := match a with inl q => Exact q | inr v => Vector v end.

Definition element_name name k := name ++ ascii "[" ++ show_Z k ++ ascii "]".

Definition element store name k : result symbolic :=
  check Z.abs k <=? largest_index else Malformed "an index is past the limit of 2^60";
  match stored store name k with
  | Some a => Ok (of_stored a)
  | None => Refused Wrong (element_name name k ++ ascii " has no value")
  end.

(** * Formulas *)

Definition Outcome A := result (A * Machine).

Definition number_of (r : Outcome symbolic) : Outcome Q := let! (a, s) := r in let! q := as_exact a in Ok (q, s).
Definition vector_of (r : Outcome symbolic) : Outcome sparse := let! (a, s) := r in let! v := as_vector a in Ok (v, s).
Definition whole_of (r : Outcome symbolic) : Outcome Z :=
  let! (q, s) := number_of r in check is_whole q else Wrong "an index or an end of a sum is not whole"; Ok (Qnum q, s).

Definition occasion_of s :=
  {| norm_count := norms_taken s; first_unmade := match to_make (directory s) with Some k => k | None => 0 end |}.

Definition norm_of v s : Outcome symbolic := let s := counting 0 1 s in Ok (Real (NormOf (occasion_of s) v), s).

(** One more term of a sum: the counter and the total so far. *)
Definition add_term (summand : Z -> Machine -> Outcome symbolic) (r : Outcome (Z * symbolic)) : Outcome (Z * symbolic) :=
  let! (i, a, s) := r in let! (b, s) := summand i s in let! c := operate false Plus a b in Ok (i + 1, c, s).

Section Formulas.
  Variables (m : Method) (N : Z) (roots : bool) (store : Store) (pass : option Z).

  Definition iterate_at k := let! a := element store (iterate m) k in as_vector a.

  Definition start_at (exists_here : bool) k s : Outcome symbolic :=
    check exists_here else Wrong "the model lacks x0 or star"; Ok (Vector (single k), s).

  Fixpoint value_of (counters : list (text * Z)) f (s : Machine) {struct f} : Outcome symbolic :=
    match f with
    | Literal k => Ok (Exact (inject_Z k), s)
    | Decimal digits places => Ok (Exact (reduce (Z.of_N digits # 10 ^ places)), s)
    | Pass => let! n := needs pass "n stands in a given line" in Ok (Exact (inject_Z n), s)
    | Horizon => Ok (Exact (inject_Z N), s)
    | Anchor => start_at true anchor_node s
    | FreeStart => start_at (has_free_start m) start_node s
    | Star => start_at (is_per_distance m) star_node s
    | Pi => Ok (Real ThePi, s)
    | Named name => let! e := needs (find (fun e => same_text name (fst e)) counters) "unknown symbol" in
                    Ok (Exact (inject_Z (snd e)), s)
    | Element name a => let! (k, s) := whole_of (value_of counters a s) in let! c := element store name k in Ok (c, s)
    | Image name a => let! (p, s) := vector_of (value_of counters a s) in
                      let! (k, s) := use_node (ImageOf name p) s in Ok (Vector (single k), s)
    | Within e a =>
        let! (error, s) := number_of (value_of counters e s) in let! (p, s) := vector_of (value_of counters a s) in
        let j := fst (hd (0, 0%Q) p) in
        check same_sparse p (single j) else Malformed "an inexact value is not of an image";
        let! (k, s) := use_node (Near error j) s in Ok (Vector (single k), s)
    | Inexact _ => malformed "inexact stands in a statement"
    | Brackets a => value_of counters a s
    | Negate a => let! (b, s) := value_of counters a s in let! c := operate roots Minus (Exact 0) b in Ok (c, s)
    | Binary o a b => let! (u, s) := value_of counters a s in let! (v, s) := value_of counters b s in
                      let! c := operate roots o u v in Ok (c, s)
    | Call1 Norm a => let! (v, s) := vector_of (value_of counters a s) in norm_of v s
    | Call1 Residual a =>
        let! (k, s) := whole_of (value_of counters a s) in let! x := iterate_at k in
        let! (image, s) := use_node (ImageOf main_map x) s in norm_of (minus x (single image)) s
    | Call1 Radius a =>
        let! (k, s) := whole_of (value_of counters a s) in let! x := iterate_at k in
        check is_per_distance m else Wrong "r exists per distance only"; norm_of (minus x (single star_node)) s
    | Call1 h a =>
        let! (u, s) := value_of counters a s in
        let s := counting (match h, u with Harmonic, Exact q => if is_whole q then Qnum q else 0 | _, _ => 0 end) 0 s in
        check few_terms s else Malformed "the run is past the limit of 10^7 terms"; let! c := call1 h u in Ok (c, s)
    | Call2 Distance a b =>
        let! (j, s) := whole_of (value_of counters a s) in let! (k, s) := whole_of (value_of counters b s) in
        let! x := iterate_at j in let! y := iterate_at k in norm_of (minus x y) s
    | Call2 h a b => let! (u, s) := value_of counters a s in let! (v, s) := value_of counters b s in
                     let! c := call2 h u v in Ok (c, s)
    | If o a b yes no =>
        let! (p, s) := number_of (value_of counters a s) in let! (q, s) := number_of (value_of counters b s) in
        if compare_by o p q then value_of counters yes s else value_of counters no s
    | Sum i a b t =>
        let! (lowest, s) := whole_of (value_of counters a s) in let! (highest, s) := whole_of (value_of counters b s) in
        let s := counting (highest - lowest + 1) 0 s in
        check few_terms s else Malformed "the run is past the limit of 10^7 terms";
        let! (_, c, s) := Z.iter (highest - lowest + 1) (add_term (fun k => value_of ((i, k) :: counters) t))
                                 (Ok (lowest, Exact 0, s)) in Ok (c, s)
    end.
End Formulas.

(** * Runs *)

(** Each element that the run defines, in order: the pass, the line and the index. *)
Definition schedule (m : Method) (last : Z) : list (option Z * Equation * Z) :=
  map (fun e => (None, e, offset e)) (givens m) ++
  match rules m with
  | [] => []
  | _ => gathered (fun n => map (fun e => (Some n, e, n + offset e)) (rules m)) (range (first_pass m) last)
  end.

Definition define m N (store : Store) pass e k s : Outcome Store :=
  check (if stored store (defined e) k then false else true) else Wrong "this element has a value already";
  let! (c, s) := value_of m N false store pass [] (right_side e) s in
  let! a := match c with
            | Exact q => Ok (inl q) | Vector v => Ok (inr v) | Real _ => malformed "an element is not exact"
            end in
  Ok (storing store (defined e) k a, s).

Fixpoint define_all m N (store : Store) todo s : Outcome Store :=
  match todo with
  | [] => Ok (store, s)
  | (pass, e, k) :: rest =>
      let! (store, s) := named_on_failure (fun _ => element_name (defined e) k) (define m N store pass e k s) in
      define_all m N store rest s
  end.

(** A query is a formula about the run, with a value for its n. *)
Definition Query := (option Z * term)%type.

Definition query_name (q : Query) :=
  show_term (snd q) ++ match fst q with Some n => ascii " at n = " ++ show_Z n | None => [] end.

Fixpoint answer_all m N roots store (queries : list Query) (earlier : list symbolic) s : Outcome (list symbolic) :=
  match queries with
  | [] => Ok (rev' earlier, s)
  | q :: rest => let! (a, s) := named_on_failure (fun _ => query_name q) (value_of m N roots store (fst q) [] (snd q) s) in
                 answer_all m N roots store rest (a :: earlier) s
  end.

(** The values of the queries after the run, and the nodes that were used. *)
Definition execute m N last roots queries (d : Directory) : result (list symbolic * tree Origin) :=
  check Z.of_nat (length (givens m)) + Z.of_nat (length (rules m)) * (last - first_pass m + 1) <=? 1000000
    else Malformed "the run is past the limit of 10^6 elements";
  let! (store, s) := define_all m N Empty (schedule m last) (machine_with d) in
  let! (answers, s) := answer_all m N roots store queries [] s in Ok (answers, logged s).

(** The formulas and statements of version 2 as trees, and how a VERIFIED line prints them.
    Program.v says what they mean. Nothing is proved here. docs/certificates-2.md has the format. *)

From Fixbound Require Export Statement.
Local Open Scope Z_scope.

(** * Trees *)

Inductive function1 := Abs | Floor | Harmonic | Sqrt | Log | Norm | Residual | Radius.
Inductive function2 := Min | Max | Mod | Distance.
Inductive ordering := Less | AtMost | Equal | AtLeast | Greater.

Inductive term :=
| Literal (k : Z)
(** 0.0933 has the digits 933 and 4 places. *)
| Decimal (digits : N) (places : positive)
| Pass | Horizon | Anchor | FreeStart | Star | Pi
(** A parameter, or the counter of a sum. *)
| Named (name : text)
| Element (sequence : text) (index : term)
| Image (map : text) (argument : term)
| Within (error exact : term)
| Inexact (k : Z)
| Brackets (f : term)
| Negate (f : term)
| Binary (o : operator) (f g : term)
| Call1 (h : function1) (f : term)
| Call2 (h : function2) (f g : term)
| If (o : ordering) (f g yes no : term)
| Sum (counter : text) (lowest highest summand : term).

Record MapLine := { map_name : text; map_constant : term; map_drift : term }.

(** A given line defines defined[offset], and a rule defines defined[n + offset] in each pass n. *)
Record Equation := { defined : text; offset : Z; right_side : term }.

Record Method := {
  has_free_start : bool; is_per_distance : bool; maps : list MapLine;
  givens : list Equation; rules : list Equation; iterate : text; first_pass : Z }.

Definition main_map := ascii "T".

(** Some part of the formula, or all of it, passes the test. *)
Fixpoint mentions (test : term -> bool) f : bool :=
  test f ||
  match f with
  | Element _ a | Image _ a | Brackets a | Negate a | Call1 _ a => mentions test a
  | Within a b | Binary _ a b | Call2 _ a b => mentions test a || mentions test b
  | Sum _ a b c => mentions test a || mentions test b || mentions test c
  | If _ a b c d => mentions test a || mentions test b || mentions test c || mentions test d
  | _ => false
  end.

(** * Printing a formula

    A text has one reading, whatever tree it comes from: brackets are added where the grammar needs
    them, and what is no name is printed as a question mark. The tree of a file needs neither, and
    so is printed as the file has it. *)

Definition is_digit a := (48 <=? a) && (a <=? 57).
Definition is_name_letter a := is_digit a || (65 <=? a) && (a <=? 90) || (97 <=? a) && (a <=? 122) || (a =? 95).
Definition among (t : text) (texts : list text) := existsb (same_text t) texts.

Definition reserved :=
  map ascii ["n"; "N"; "x0"; "y0"; "abs"; "floor"; "H"; "min"; "max"; "mod"; "if"; "sum"; "within"]%string.

Definition is_name (t : text) :=
  match t with [] => false | a :: _ => negb (is_digit a) && forallb is_name_letter t && negb (among t reserved) end.

Definition show_name t := if is_name t then t else ascii "?".

Definition operator_sign o : string :=
  match o with Plus => "+" | Minus => "-" | Times => "*" | Over => "/" | Power => "^" end.
Definition ordering_sign o : string :=
  match o with Less => "<" | AtMost => "<=" | Equal => "=" | AtLeast => ">=" | Greater => ">" end.
Definition function1_name h : string :=
  match h with
  | Abs => "abs" | Floor => "floor" | Harmonic => "H" | Sqrt => "sqrt" | Log => "log"
  | Norm => "norm" | Residual => "R" | Radius => "r"
  end.
Definition function2_name h : string := match h with Min => "min" | Max => "max" | Mod => "mod" | Distance => "d" end.

(** 0 for a sum, 1 for a product, 2 for a power and 3 for an atom. *)
Definition level f :=
  match f with
  | Negate _ | Binary (Plus | Minus) _ _ => 0
  | Binary (Times | Over) _ _ => 1
  | Binary Power _ _ => 2
  | Literal k => if k <? 0 then 0 else 3
  | _ => 3
  end.

Definition bracketed (t : text) := ascii "(" ++ t ++ ascii ")".
Definition at_level least f (t : text) := if level f <? least then bracketed t else t.
Definition show_call (name : text) (arguments : list text) :=
  name ++ bracketed (tl (flat_map (fun a => ascii "," ++ a) arguments)).

Fixpoint show_term f : text :=
  match f with
  | Literal k => show_Z k
  | Decimal digits places => let unit := 10 ^ Zpos places in
      show_Z (Z.of_N digits / unit) ++ ascii "." ++ tl (show_Z (unit + Z.of_N digits mod unit))
  | Pass => ascii "n" | Horizon => ascii "N" | Anchor => ascii "y0" | FreeStart => ascii "x0"
  | Star => ascii "star" | Pi => ascii "pi"
  | Named name => show_name name
  | Element name k => show_name name ++ ascii "[" ++ show_term k ++ ascii "]"
  | Image name p => show_call (show_name name) [show_term p]
  | Within e p => show_call (ascii "within") [show_term e; show_term p]
  | Inexact k => show_call (ascii "inexact") [show_Z k]
  | Brackets a => bracketed (show_term a)
  | Negate a => ascii "-" ++ at_level 1 a (show_term a)
  | Binary o a b => at_level (match o with Power => 3 | _ => level f end) a (show_term a) ++
                    ascii (operator_sign o) ++ at_level (level f + 1) b (show_term b)
  | Call1 h a => show_call (ascii (function1_name h)) [show_term a]
  | Call2 h a b => show_call (ascii (function2_name h)) [show_term a; show_term b]
  | If o a b yes no =>
      show_call (ascii "if") [show_term a ++ ascii (ordering_sign o) ++ show_term b; show_term yes; show_term no]
  | Sum i a b t => show_call (ascii "sum") [show_name i; show_term a; show_term b; show_term t]
  end.

(** * Printing a method *)

Definition only_if (condition : bool) (t : text) := if condition then t else [].

Definition show_equation (index : text) e :=
  show_name (defined e) ++ ascii "[" ++ index ++ ascii "] = " ++ show_term (right_side e).

Definition show_given e := show_equation (show_Z (offset e)) e.

Definition show_rule e :=
  show_equation (ascii "n" ++ only_if (0 <? offset e) (ascii "+") ++ only_if (negb (offset e =? 0)) (show_Z (offset e))) e.

Definition show_map m :=
  show_name (map_name m) ++ ascii " " ++
  match map_constant m with
  | Literal 1 => ascii "nonexpansive"
  | (Named _ | Literal _ | Binary Over (Literal _) (Literal _)) as f => show_term f ++ ascii "-Lipschitz"
  | f => bracketed (show_term f) ++ ascii "-Lipschitz"
  end ++
  match map_drift m with Literal 0 => [] | f => ascii " and drift " ++ show_term f end.

Definition most_givens_shown := 24%nat.

(** The parts "method", "names", "maps" and "model" of a verdict, with the horizon if it is to be named. *)
Definition show_method (m : Method) (horizon : option Z) : text :=
  let hidden := length (skipn most_givens_shown (givens m)) in
  flat_map (fun e => show_given e ++ ascii "; ") (firstn most_givens_shown (givens m)) ++
  only_if (0 <? hidden)%nat (ascii "and " ++ show_nat hidden ++ ascii " more given lines; ") ++
  only_if (0 <? length (rules m))%nat (ascii "from n = " ++ show_Z (first_pass m) ++ ascii ", ") ++
  flat_map (fun e => show_rule e ++ ascii "; ") (rules m) ++ ascii "with " ++
  only_if (negb (is (iterate m) "x")) (ascii "iterate " ++ show_name (iterate m) ++ ascii ", ") ++
  match horizon with Some N => ascii "N = " ++ show_Z N ++ ascii ", " | None => [] end ++
  flat_map (fun l => show_map l ++ ascii ", ") (maps m) ++
  only_if (has_free_start m) (ascii "free start, ") ++
  ascii (if is_per_distance m then "per distance" else "per diameter").

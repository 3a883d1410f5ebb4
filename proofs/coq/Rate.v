(** What a VERIFIED line of the kind recurrence says, and how it is printed. Read it after Program.v.
    Nothing is proved here. docs/recurrence.md has the format. *)

From Fixbound Require Export Program.
Local Open Scope R_scope.

(** Each end of a range is a formula, and is closed or not. *)
Record Range := { ranged : text; low_end : option (term * bool); high_end : option (term * bool) }.

Record Rate := {
  rate_method : Method; ranges : list Range;
  smaller : term; may_equal : bool; larger : term; rate_from : Z }.

Definition precedes (or_equals : bool) (r s : R) := if or_equals then r <= s else r < s.

Definition in_range {X} m (W : World X) range :=
  let value := parameter W (ranged range) in
  (forall f closed, low_end range = Some (f, closed) -> exists r, constant_is m W f r /\ precedes closed r value) /\
  (forall f closed, high_end range = Some (f, closed) -> exists r, constant_is m W f r /\ precedes closed value r).

(** Both sides are defined at n, and are in order. *)
Definition rate_holds_at {X} c (W : World X) E n :=
  let side f r := means (rate_method c) W E (Some n) (parameter W) f (Number r) in
  exists r s, side (smaller c) r /\ side (larger c) s /\ precedes (may_equal c) r s.

Definition meets_hypotheses {X} c (W : World X) := Forall (in_range (rate_method c) W) (ranges c) /\ in_model (rate_method c) W.

(** Some parameters, spaces, maps and starts meet the hypotheses. For all that do, the method has runs
    of any length, and at each n the claim holds in every run that is long enough. *)
Definition rate_is_true c :=
  let m := rate_method c in
  (exists X (W : World X), meets_hypotheses c W) /\
  forall X (W : World X), meets_hypotheses c W ->
    (forall last, exists E, is_run m W E last) /\
    forall n, (rate_from c <= n)%Z -> exists last, forall E, is_run m W E last -> rate_holds_at c W E n.

(** * The line *)

Definition show_order (sign : string) (or_equals : bool) :=
  ascii " " ++ ascii sign ++ only_if or_equals (ascii "=") ++ ascii " ".

Definition show_range range :=
  let name := show_name (ranged range) in
  match low_end range, high_end range with
  | Some (f, closed), None => name ++ show_order ">" closed ++ show_term f
  | low, high =>
      match low with Some (f, closed) => show_term f ++ show_order "<" closed | None => [] end ++ name ++
      match high with Some (f, closed) => show_order "<" closed ++ show_term f | None => [] end
  end.

Definition show_rate c : text :=
  show_term (smaller c) ++ show_order "<" (may_equal c) ++ show_term (larger c) ++
  ascii " for all n >= " ++ show_Z (rate_from c) ++ only_if (0 <? length (ranges c))%nat (ascii " and all") ++
  flat_map (fun range => ascii " " ++ show_range range ++ ascii ",") (ranges c) ++
  ascii " for " ++ show_method (rate_method c) None.

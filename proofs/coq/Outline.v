(** The lines of a certificate of the kind recurrence that follow its claim. They guide the checker,
    and the theorem says nothing of them. *)

From Fixbound Require Export Rate.

Inductive memory_sort := Inside | Total (f : term) | Is (f : term).

Inductive atom :=
| Tracked (distance : text) (lag : Z) | Mapped (map distance : text) (lag : Z) | Apart (p q : term) | ErrorOf (k : Z).

Record Bound := { bound_name : text; limit : term; summands : list (term * atom) }.

Record Outline := {
  (** The values after "at", in the order of the ranges. *)
  samples : list Q;
  induction_start : Z; back : Z; ahead : Z;
  squares : list term;
  closed_lines : list (term * term);
  settled_lines : list (text * term);
  memory_lines : list (text * (Z * memory_sort));
  distances : list (text * (term * term));
  early_blocks : list (Z * list Bound);
  late_block : list Bound }.

(** What fixbound-formal can conclude: for each kind, the line that it prints and what that line says.
    Nothing is proved here. *)

From Fixbound Require Export Statement.
From Fixbound Require Export Claims.

Inductive Verdict :=
| OfBounds (s : Statement)
| OfGeneral (c : WorstCase)
| OfUpper (c : UpperBounds)
.

Definition show_verdict v : text :=
  match v with
  | OfBounds s => show_statement s
  | OfGeneral c => show_worst_case c
  | OfUpper c => show_upper_bounds c
  end.

Definition verdict_is_true v : Prop :=
  match v with
  | OfBounds s => is_true_of_all_maps s
  | OfGeneral c => is_worst_case c
  | OfUpper c => are_upper_bounds c
  end.

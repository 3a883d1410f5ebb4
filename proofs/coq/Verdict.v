(** What fixbound-formal can conclude: for each kind, the line that it prints and what that line says.
    Nothing is proved here. *)

From Fixbound Require Export Statement.
From Fixbound Require Export Claims.
From Fixbound Require Rate.

Inductive Verdict :=
| OfBounds (s : Statement)
| OfGeneral (c : WorstCase)
| OfUpper (c : UpperBounds)
| OfRecurrence (c : Rate.Rate)
.

Definition show_verdict v : text :=
  match v with
  | OfBounds s => show_statement s
  | OfGeneral c => show_worst_case c
  | OfUpper c => show_upper_bounds c
  | OfRecurrence c => Rate.show_rate c
  end.

Definition verdict_is_true v : Prop :=
  match v with
  | OfBounds s => is_true_of_all_maps s
  | OfGeneral c => is_worst_case c
  | OfUpper c => are_upper_bounds c
  | OfRecurrence c => Rate.rate_is_true c
  end.

(** The theorem of the checker is not vacuous: it accepts a certificate of each kind. *)

From Fixbound Require Import Soundness.

Definition prints (lines : list string) (theorem : string) :=
  (let! v := check_file (flat_map (fun l => ascii l ++ [line_feed]) lines) in Ok (show_verdict v)) = Ok (ascii theorem).

(** The first certificate of docs/certificates.md. *)
Example bounds_is_accepted : prints [
  "fixbound-certificate 1"; "kind bounds"; "model lipschitz 1 start anchored per diameter";
  "scheme km"; "alpha 1/2"; "horizon 1";
  "row 0 0:1"; "R 0 1"; "move 1 0 1"; "potential 0 0"; "potential 1 1";
  "row 1 0:1/2 1:1/2"; "d 0 1 1/2"; "move 1 0 1/2"; "potential 0 0"; "potential 1 1";
  "R 1 3/4"; "move 2 0 1/2"; "move 2 1 1/2"; "potential 0 0"; "potential 1 1/2"; "potential 2 1";
  "end"]%string "R(1) = 3/4 for km, alpha = 1/2".
Proof. vm_compute. reflexivity. Qed.

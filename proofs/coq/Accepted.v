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

(** Two inexact values of one image have errors of their own. *)
Example general_is_accepted : prints [
  "fixbound-certificate 2"; "kind general"; "model space normed start anchored per diameter";
  "map T lipschitz 1 drift 0"; "given x[0] = y0"; "given a[0] = within(1/4,T(y0))"; "given a[1] = within(1/4,T(y0))";
  "iterate x"; "first 1"; "horizon 0"; "passes 0"; "measure a[0]-a[1]"; "node 1 image T 0:1";
  "node 2 within 1/4 of 1"; "node 3 within 1/4 of 1"; "R 0 1"; "move 1 0 1"; "potential 0 0"; "potential 1 1";
  "M 0 1/2"; "move 2 3 1"; "potential 2 1/2"; "potential 3 0"; "end"]%string
  ("R(0) = 1 and norm(a[0]-a[1]) = 1/2 at n = 0 for x[0] = y0; a[0] = within(1/4,T(y0)); " ++
   "a[1] = within(1/4,T(y0)); with T nonexpansive, per diameter").
Proof. vm_compute. reflexivity. Qed.

(** The certificate of docs/upper.md, with a second claim that needs a root and pi. *)
Example upper_is_accepted : prints [
  "fixbound-certificate 2"; "kind upper"; "model space normed start anchored per diameter";
  "map T lipschitz 1 drift 0"; "given x[0] = y0"; "rule x[n] = 2/3*x[n-1]+1/3*T(x[n-1])"; "iterate x"; "first 1";
  "horizon 1"; "passes 1"; "claim R(n) <= 0.8 from 1 to 1"; "claim d(0,1) < 1/sqrt(pi)"; "unit 100"; "end"]%string
  ("R(n) <= 0.8 at n = 1 and d(0,1) < 1/sqrt(pi) for x[0] = y0; from n = 1, x[n] = 2/3*x[n-1]+1/3*T(x[n-1]); " ++
   "with T nonexpansive, per diameter").
Proof. vm_compute. reflexivity. Qed.

(** Banach's rate, as in docs/recurrence.md. *)
Example recurrence_is_accepted : prints [
  "fixbound-certificate 2"; "kind recurrence"; "model space normed start anchored per distance";
  "parameter rho > 0 < 1 at 1/2"; "map T lipschitz rho drift 0"; "given x[0] = y0"; "rule x[n] = T(x[n-1])"; "iterate x";
  "first 1"; "claim R(n) <= (1+rho)*rho^n from 0"; "induction 1 back 0 ahead 0"; "memory x 0 total 1";
  "distance r x[n] star"; "distance R x[n] T(x[n])";
  "at 0"; "bound r 1"; "term 1 apart y0 star"; "bound R 1+rho"; "term 1 distance r 0"; "term -1 image T r 0";
  "at n"; "bound r rho^n"; "term 1 image T r 1"; "bound R (1+rho)*rho^n"; "term 1 distance r 0"; "term -1 image T r 0";
  "end"]%string
  ("R(n) <= (1+rho)*rho^n for all n >= 0 and all 0 < rho < 1, for x[0] = y0; from n = 1, x[n] = T(x[n-1]); " ++
   "with T rho-Lipschitz, per distance").
Proof. vm_compute. reflexivity. Qed.

(** Writes the checker as OCaml, with Zarith's integers. main.ml is its driver. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Fixbound Require Import Soundness.

(** The stock extraction leaves these bit by bit. Soundness holds whatever they return: [reduce]
    checks its quotients, and the other uses only refuse a file. *)
Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".
Extract Constant Z.log2 => "(fun x -> Z.of_int (Stdlib.max 0 (Z.numbits x - 1)))".

Set Warnings "-extraction-opaque-accessed".
Extraction "formal.ml" initial feed finish show_verdict.

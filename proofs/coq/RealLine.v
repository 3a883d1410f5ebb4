(** The real numbers as a normed space. *)

From Fixbound Require Export Sums.

Definition line : NormedSpace.
Proof.
  refine {| vector := R; zero := 0; add := Rplus; scale := Rmult; norm := Rabs;
            norm_scale := Rabs_mult |}; intros; piecewise.
Defined.

Definition interval (x : line) := 0 <= x <= 1.

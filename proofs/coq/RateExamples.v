(** The statement of the kind recurrence is not vacuous: some maps meet its hypotheses, and it is
    false of a claim that they break. *)

From Fixbound Require Import Sums Examples Rate.
Local Open Scope R_scope.

(** r(n) <= bound for all n >= 0 and all 0 < rho < 1, for Picard's iteration per distance. *)
Definition picard_claim (bound : term) :=
  let x := ascii "x" in let rho := ascii "rho" in
  {| rate_method := {|
       has_free_start := false; is_per_distance := true; iterate := x; first_pass := 1;
       maps := [{| map_name := main_map; map_constant := Named rho; map_drift := Literal 0 |}];
       givens := [{| defined := x; offset := 0; right_side := Anchor |}];
       rules := [{| defined := x; offset := 0; right_side := Image main_map (Element x (Binary Minus Pass (Literal 1))) |}] |};
     ranges := [{| ranged := rho; low_end := Some (Literal 0, false); high_end := Some (Literal 1, false) |}];
     smaller := Call1 Radius Pass; may_equal := true; larger := bound; rate_from := 0 |}.

Definition halving : World line := Build_World line whole_space (fun _ x => x / 2) 1 1 0 (fun _ => 1 / 2) 0.

Example halving_meets_the_hypotheses bound : meets_hypotheses (picard_claim bound) halving.
Proof.
  split.
  - constructor; [|constructor]. split; intros f closed [= <- <-]; eexists; (split; [reflexivity|simpl; lra]).
  - constructor; [|easy|].
    + simpl. repeat split; piecewise.
    + intros l [<-|[]]. exists (1 / 2), 0. repeat split; simpl; intros; piecewise.
Qed.

Example a_false_rate_is_false : ~ rate_is_true (picard_claim (Literal 0)).
Proof.
  intros [_ Claim]. destruct (Claim line halving (halving_meets_the_hypotheses _)) as [Runs Holds], (Holds 0%Z) as [last At_0]; [easy|].
  destruct (Runs last) as [E Run], (At_0 E Run) as (r & s & (k & x & Index & (v & Value & Is_x) & [= ->]) & [= ->] & Order).
  destruct Index as (n & [= <-] & [= ->%eq_IZR]). destruct (proj1 Run _ (in_eq _ _)) as (w & Given & ->).
  injection (eq_trans (eq_sym Given) Value) as <-. simpl in *. subst x. piecewise.
Qed.

(** The hypotheses of a claim can be met: the values after "at" lie in their ranges, the constants of
    the maps are at least 0 there, and so constant maps will do. *)

From Fixbound Require Export Operations.
From Fixbound Require LInfinity.
Local Open Scope R_scope.

Section AtTheSamples.
  Variable samples : list (text * Q).

  Definition sample_of name := match lookup_name name samples with Some q => q | None => 0%Q end.

  Fixpoint sampled f : result Q :=
    match f with
    | Literal k => Ok (inject_Z k)
    | Named name => Ok (sample_of name)
    | Brackets a => sampled a
    | Negate a => let! t := sampled a in calculate Minus (inject_Z 0) t
    | Binary o a b => let! s := sampled a in let! t := sampled b in let! r := calculate o s t in Ok (reduce r)
    | _ => malformed "this formula may hold only numbers and parameters"
    end.

  (** The formula has a value, which passes the test. *)
  Definition sampled_passes (test : Q -> bool) f := match sampled f with Ok q => test q | _ => false end.

  Definition sample_in_range range :=
    let value := sample_of (ranged range) in
    let order (closed : bool) := compare_by (if closed then AtMost else Less) in
    match low_end range with Some (f, closed) => sampled_passes (fun q => order closed q value) f | None => true end &&
    match high_end range with Some (f, closed) => sampled_passes (order closed value) f | None => true end.

  Definition has_nonneg_constants l := sampled_passes (Qle_bool 0) (map_constant l) && sampled_passes (Qle_bool 0) (map_drift l).

  Definition samples_suit c := forallb sample_in_range (ranges c) && forallb has_nonneg_constants (maps (rate_method c)).

  Section Meaning.
    Context {X : NormedSpace} (m : Method).

    Definition constant_world := {|
      domain := fun x : X => is_per_distance m = false -> x = zero; map_named := fun _ _ => zero;
      anchor := zero; free_start := zero; fixed_point := zero; parameter := fun name => Q2R (sample_of name);
      horizon_value := 0 |}.

    Lemma sampled_sound f : forall q, sampled f = Ok q -> constant_is m constant_world f (Q2R q).
    Proof.
      unfold constant_is. induction f; intros q Value; try discriminate Value; cbn [sampled] in Value.
      - injection Value as <-. now rewrite Q2R_integer.
      - now injection Value as <-.
      - now apply IHf.
      - succeeded Value. apply calculate_sound in Value. rewrite Q2R_integer in Value. exists (Number (Q2R a)).
        split; [auto|]. exists (Q2R q). split; [now left|easy].
      - succeeded Value. injection Value as <-. apply calculate_sound in Passed1. rewrite Q2R_reduce.
        exists (Number (Q2R a)), (Number (Q2R a0)). do 2 (split; [auto|]). destruct o; eexists; (split; [left; eassumption|easy]).
    Qed.

    Lemma sampled_passes_sound test f :
      sampled_passes test f = true -> exists q, constant_is m constant_world f (Q2R q) /\ test q = true.
    Proof. unfold sampled_passes. destruct (sampled f) as [q|] eqn:Value; [|easy]. eauto using sampled_sound. Qed.

    Lemma sample_in_range_sound range : sample_in_range range = true -> in_range m constant_world range.
    Proof.
      assert (Order : forall (closed : bool) p q,
        compare_by (if closed then AtMost else Less) p q = true -> precedes closed (Q2R p) (Q2R q)).
      { intros closed p q Compares%(Bool.reflect_iff _ _ (compare_by_spec _ p q)). now destruct closed. }
      intros [Low High]%andb_prop. split; intros f closed End; [rewrite End in Low|rewrite End in High].
      - apply sampled_passes_sound in Low as (q & Value & Before%Order). now exists (Q2R q).
      - apply sampled_passes_sound in High as (q & Value & After%Order). now exists (Q2R q).
    Qed.

    Lemma constant_world_in_model :
      (forall l, In l (maps m) -> has_nonneg_constants l = true) -> in_model m constant_world.
    Proof.
      intros Maps. constructor; cbn [constant_world domain map_named anchor free_start fixed_point]; [|easy|].
      - rewrite distance_self. destruct (is_per_distance m); repeat split; try easy; try lra.
        + intros x y t -> -> _ _; [coefficients|easy..].
        + intros x y -> ->; [rewrite distance_self; lra|easy..].
      - intros l [(rho & Rho & P)%sampled_passes_sound (drift & Drift & Q)%sampled_passes_sound]%Maps%andb_prop.
        apply Qle_bool_iff, Qle_Rle in P, Q. rewrite Q2R_0 in P, Q. exists (Q2R rho), (Q2R drift). do 2 (split; [easy|]).
        split; [split; [easy|]|]; intros; rewrite distance_self; auto using Rmult_le_pos, norm_nonneg.
    Qed.
  End Meaning.

  Lemma samples_suit_sound c : samples_suit c = true -> exists X (W : World X), meets_hypotheses c W.
  Proof.
    intros [Ranges Maps]%andb_prop. rewrite forallb_forall in Ranges, Maps.
    exists (LInfinity.bounded_functions tt), (constant_world (rate_method c)).
    split; [apply Forall_forall; auto using sample_in_range_sound|now apply constant_world_in_model].
  Qed.
End AtTheSamples.

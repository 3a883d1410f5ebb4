(** The kind general. The nodes give the costs, the run gives the vectors, and each value is W of its vector. *)

From Fixbound Require Export GeneralReader NodeCosts Execution.
From Fixbound Require Import Costs.
Local Open Scope R_scope.

(** A query, whether the file proves the opposite of its vector, and that proof. *)
Definition Target := (term * bool * Optimum)%type.

Definition goals_of (g : General) : list Target :=
  (Call1 Residual (Literal (general_horizon g)), true, residual_proof g) ::
  match measure_proof g with Some (f, e) => [(Call1 Norm f, false, e)] | None => [] end.

Definition claim_of (g : General) := {|
  worst_method := general_method g; worst_horizon := general_horizon g; worst_passes := general_passes g;
  worst_residual := amount (residual_proof g);
  worst_measure := option_map (fun '(f, e) => (f, amount e)) (measure_proof g) |}.

Definition directory_of (table : tree Origin) :=
  {| shelves := fold_left (fun all k => match lookup table k with Some o => shelve all o k | None => all end)
                          (range 0 (fold_left Z.max (map fst (entries table)) 0%Z)) Empty;
     to_make := None |}.

(** The directory is not trusted, so each node that the run used is compared with the table. *)
Definition is_listed (table : tree Origin) '((k, o) : Z * Origin) :=
  match lookup table k with Some listed => same_origin listed o | None => false end.

Fixpoint check_goals rows K (goals : list Target) (answers : list symbolic) : result unit :=
  match goals, answers with
  | [], _ => Ok tt
  | (_, flipped, e) :: goals, Real (NormOf _ v) :: answers =>
      let! _ := named_on_failure (title e) (check_transport (cost_in rows) K (if flipped then opposite v else v) e) in
      check_goals rows K goals answers
  | _, _ => malformed "a value is no norm"
  end.

Definition check_general (g : General) : result WorstCase :=
  let m := general_method g in let N := general_horizon g in let table := listed_table (listing g) in
  let name_of_node := lookup_or [] (node_titles (listing g)) in
  let! _ := check_maps m in let! _ := check_table m name_of_node table in let! _ := check_drifts m table in
  let! (K, rows) := all_rows m table name_of_node (lookup_or [] (listed_distances (listing g))) (next_node (listing g)) in
  check (0 <? K)%Z else Malformed "there is no node";
  let! (answers, log) :=
    execute m N (general_passes g) false (map (fun '(f, _, _) => (Some N, f)) (goals_of g)) (directory_of table) in
  check forallb (is_listed table) (entries log) else Wrong "the run uses a node that is not listed";
  let! _ := check_goals rows K (goals_of g) answers in Ok (claim_of g).

Definition general_kind : Kind WorstCase := whole_file (fun lines => let! g := read_general lines in check_general g).

(** * Soundness *)

Lemma listed_log table log : forallb (is_listed table) (entries log) = true -> part_of_table table log.
Proof.
  intros All k o Found%in_entries%(proj1 (forallb_forall _ _) All). simpl in Found.
  destruct (lookup table k); [now apply same_origin_eq in Found as ->|easy].
Qed.

Lemma values_are_goals g f q : In (f, q) (worst_values (claim_of g)) ->
  exists flipped e, In (f, flipped, e) (goals_of g) /\ q = amount e.
Proof.
  unfold worst_values, goals_of. simpl. intros [[= <- <-]|Measure]; [eauto|].
  destruct (measure_proof g) as [[h e]|]; [|easy]. destruct Measure as [[= <- <-]|[]]. simpl. eauto 6.
Qed.

(** In every valuation the answer is the norm of a vector whose W is q. *)
Definition has_worst_case c K (a : symbolic) (q : Q) := exists v,
  is_balanced K v /\ Q2R q = W c (Z.to_nat K) (weight v) /\
  forall (X : NormedSpace) (node : Z -> X) r, stands node a (Number r) <-> r = norm (located node v).

Lemma check_goals_sound c rows K N (P : Query -> symbolic -> Prop) goals f flipped e :
  pseudometric c (Z.to_nat K) -> (0 < K)%Z -> agrees (cost_in rows) K c -> In (f, flipped, e) goals ->
  forall answers u, check_goals rows K goals answers = Ok u ->
    Forall2 P (map (fun '(f, _, _) => (Some N, f)) goals) answers ->
  exists a, P (Some N, f) a /\ has_worst_case c K a (amount e).
Proof.
  intros Metric Positive Agree. induction goals as [|[[h sign] proof] goals IH]; [easy|]. intros Listed answers u H All.
  cbn [check_goals] in H. unfold malformed in H. succeeded H. inversion_clear All as [|? ? ? ? Here Later].
  destruct Listed as [[= -> -> ->]|]; [|eauto]. eexists. split; [exact Here|].
  match goal with C : named_on_failure _ _ = Ok _ |- _ =>
    apply named_on_failure_ok, (check_transport_sound _ _ Metric Positive Agree) in C as (Below & Sum & Amount) end.
  exists (if flipped then opposite v else v). do 2 (split; [easy|]). intros X node value.
  replace (norm (located node (if flipped then opposite v else v))) with (norm (located node v)).
  - rewrite norm_stands. split; congruence.
  - destruct flipped; [|easy]. rewrite located_opposite, norm_scale, Rabs_left; lra.
Qed.

Theorem check_general_sound g claim : check_general g = Ok claim -> is_worst_case claim.
Proof.
  unfold check_general. cbv zeta. set (m := general_method g). set (table := listed_table _). intros H.
  destruct (check_maps m) as [[]|] eqn:Maps; [|easy].
  destruct (check_table _ _ _) eqn:Valid; [apply check_table_sound in Valid|easy].
  destruct (check_drifts m table) as [[]|] eqn:Drifts; [|easy].
  destruct (all_rows _ _ _ _ _) as [[K rows]|] eqn:Rows; [|easy]. destruct (Z.ltb_spec 0 K) as [Positive|]; [|easy].
  destruct (execute _ _ _ _ _ _) as [[answers log]|] eqn:Executed; [|easy].
  destruct (forallb _ _) eqn:Part; [apply listed_log in Part|easy].
  destruct (check_goals _ _ _ _) eqn:Goals; [|easy]. injection H as <-.
  pose proof (model_of_valid m table Valid Drifts) as Model. destruct (costs_exist Model) as [c Rule].
  apply (all_rows_sound _ _ _ _ Valid Drifts c Rule) in Rows as [_ Agree].
  pose proof (fun P f flipped e Listed => check_goals_sound c rows K (general_horizon g) P _ f flipped e
                (costs_pseudometric Model Rule _) Positive Agree Listed _ _ Goals) as Answer.
  split; cbn [claim_of worst_method worst_horizon worst_passes]; fold m.
  - (* No run exceeds the values, since no valuation does. *)
    intros X world Assumed Horizon. rewrite <- Horizon in Executed at 1.
    split; [exact (run_exists _ _ _ Assumed Valid _ _ _ _ _ _ Executed Part)|].
    intros E Run f q (flipped & e & Listed & ->)%values_are_goals.
    destruct (Answer _ _ _ _ Listed (answers_transfer _ _ _ Assumed Valid _ _ _ _ _ _ Executed Part E Run))
      as (answer & Transfers & v & Balanced & -> & Stands).
    apply Transfers. intros node Complete. split; [eexists; now apply Stands|]. intros r ->%Stands.
    now apply (no_valuation_exceeds m table Valid Drifts c Rule world).
  - (* The valuation that attains each W gives a run. *)
    destruct (one_valuation_attains m table Valid Drifts c Rule (general_horizon g) Maps)
      as (X & world & node & Assumed & Horizon & Lawful & Attained).
    rewrite <- Horizon in Executed at 1.
    destruct (valuation_gives_run _ _ _ Assumed Valid _ _ _ _ _ _ Executed Part node Lawful) as (E & Run & Realised).
    exists X, world, E. do 3 (split; [easy|]). intros f q (flipped & e & Listed & ->)%values_are_goals.
    destruct (Answer _ _ _ _ Listed Realised) as (answer & Value & v & Balanced & -> & Stands).
    apply Value, Stands. symmetry. now apply Attained.
Qed.

Theorem general_kind_sound : sound_kind is_worst_case general_kind.
Proof. apply whole_file_sound. intros lines claim H. succeeded H. exact (check_general_sound _ _ H). Qed.

(** The kind upper. The run makes the nodes, each norm lies between 0 and the worth of its recipe, and the
    claims must hold for all such numbers. *)

From Fixbound Require Export UpperReader Recipes Ranges Execution.
From Fixbound Require Import LInfinity.
Local Open Scope Z_scope.

(** * The claims, at each n *)

Definition cases_of (all : list Inequality) : list (Inequality * option Z) :=
  gathered (fun i => match its_range i with
                     | Some (a, b) => gathered (fun n => [(i, Some n)]) (range a b)
                     | None => [(i, None)]
                     end) all.

Definition sides_of '((i, n) : Inequality * option Z) : list Query := [(n, left_formula i); (n, right_formula i)].

Definition case_name (i : Inequality) (n : option Z) :=
  show_inequality {| left_formula := left_formula i; its_ordering := its_ordering i; right_formula := right_formula i;
                     its_range := option_map (fun n => (n, n)) n |}.

Definition range_of_answer bound (a : symbolic) := let! e := as_real a in range_of bound e.

Fixpoint check_cases bound (cases : list (Inequality * option Z)) (answers : list symbolic) : result unit :=
  match cases, answers with
  | [], _ => Ok tt
  | (i, n) :: cases, a :: b :: answers =>
      let! _ := named_on_failure (fun _ => case_name i n) (
        let! s := range_of_answer bound a in let! t := range_of_answer bound b in
        check ranges_compare (its_ordering i) s t else Wrong "this is not shown"; Ok tt) in
      check_cases bound cases answers
  | _, _ => malformed "a side has no value"
  end.

(** * The norms *)

Fixpoint norms_onto (e : real) (earlier : list (Occasion * sparse)) :=
  match e with
  | NormOf occasion v => (occasion, v) :: earlier
  | Operation _ a b | Function2 _ a b => norms_onto b (norms_onto a earlier)
  | Function1 _ a => norms_onto a earlier
  | _ => earlier
  end.

Definition norms_in (answers : list symbolic) :=
  rev' (fold_left (fun earlier a => match a with Real e => norms_onto e earlier | _ => earlier end) answers []).

Definition moves_in (plan : option Plan) := match plan with Some p => plan_moves p | None => [] end.

Definition check_plan (p : Plan) (has_subject : bool) (too_late : Z) : result unit :=
  named_on_failure (fun _ => ascii "line " ++ show_Z (plan_line p)) (
    check has_subject else Wrong "the run has no such norm, or no such images of one map";
    check forallb (fun '(s, t, _) => Z.max s t <? too_late) (plan_moves p)
      else Wrong "a move names a node that comes too late"; Ok tt).

(** Soundness does not need this. It makes each cost rest on earlier ones, so that their derivation ends. *)
Definition check_plans (u : Upper) (table : tree Origin) (norms : list (Occasion * sparse)) : result unit :=
  let made := tree_of (gathered (fun '(o, _) => [(norm_count o, first_unmade o)]) norms) in
  let! _ := check_each (fun '(k, j, p) => check_plan p
              match lookup table k, lookup table j with
              | Some (ImageOf name _), Some (ImageOf other _) => same_text name other
              | Some (ImageOf _ _), _ => j =? star_node
              | _, _ => false
              end k) (pair_plans u) in
  check_each (fun '(i, p) => check_plan p (if lookup made i then true else false) (lookup_or 0 made i)) (norm_plans u).

Section Norms.
  Variables (m : Method) (table : tree Origin) (U : positive) (points : tree Rounded).
  Variables (of_pairs : tree (tree Plan)) (of_norms : tree Plan).

  Definition recipe_at occasion := norm_recipe m table U (moves_in (lookup of_norms (norm_count occasion))).

  Fixpoint prepare_all (memo : Memo) (norms : list (Occasion * sparse)) : result Memo :=
    match norms with
    | [] => Ok memo
    | (occasion, v) :: rest =>
        let! r := named_on_failure (fun _ => ascii "norm " ++ show_Z (norm_count occasion)) (recipe_at occasion v) in
        let! memo := prepare m table U points (fun k j => moves_in (lookup2 of_pairs k j)) memo r in prepare_all memo rest
    end.

  Definition norm_bound memo occasion v : result Q :=
    let! r := recipe_at occasion v in let! z := needs (worth memo r) "a cost is missing" in Ok (reduce (z # U)).

  Context {X : NormedSpace} (W : World X) (node : Z -> X).
  Hypotheses (Model : in_model m W) (Valid : valid_table m table) (Complete : complete m W table node).
  Hypothesis Points : points = rounded_points (Zpos U) table.

  Lemma prepare_all_sound norms : forall memo memo', true_memo U node memo -> prepare_all memo norms = Ok memo' ->
    true_memo U node memo'.
  Proof.
    induction norms as [|[occasion v] rest IH]; cbn [prepare_all]; intros memo memo' Truth H; [now injection H as <-|].
    succeeded H. eauto using prepare_sound.
  Qed.

  Lemma norm_bound_sound memo occasion v b : true_memo U node memo -> norm_bound memo occasion v = Ok b ->
    (norm (located node v) <= Q2R b)%R.
  Proof.
    unfold norm_bound. intros Truth H. destruct (recipe_at occasion v) as [r|] eqn:Recipe; [|easy].
    destruct (worth memo r) as [z|] eqn:Worth; [injection H as <-|easy]. rewrite Q2R_reduce.
    apply le_div; [now apply IZR_lt|]. rewrite Rmult_comm.
    exact (Rle_trans _ _ _ (norm_recipe_sound _ _ _ node _ _ _ Recipe) (worth_sound _ _ _ _ Truth _ Worth)).
  Qed.
End Norms.

Definition check_upper (u : Upper) : result UpperBounds :=
  let c := upper_claim u in let m := upper_method c in let U := upper_unit u in
  let! _ := check_maps m in
  let cases := cases_of (inequalities c) in
  let! (answers, table) :=
    execute m (upper_horizon c) (upper_passes c) true (gathered sides_of cases)
            {| shelves := Empty; to_make := Some first_node |} in
  let! _ := check_table m (fun k => ascii "node " ++ node_word (made_numbering m) k) table in
  let norms := norms_in answers in
  let! _ := check_plans u table norms in
  let of_pairs := fold_left (fun all '(k, j, p) => put2 all k j p) (pair_plans u) Empty in
  let of_norms := tree_of (norm_plans u) in
  let! memo := prepare_all m table U (rounded_points (Zpos U) table) of_pairs of_norms Empty norms in
  let! _ := check_cases (norm_bound m table U of_norms memo) cases answers in Ok c.

Definition upper_kind : Kind UpperBounds := whole_file (fun lines => let! u := read_upper lines in check_upper u).

(** * Soundness *)

Local Open Scope R_scope.

(** Constant maps meet all hypotheses. *)
Lemma model_is_inhabited m N : check_maps m = Ok tt -> exists X (W : World X), in_model m W /\ horizon_value W = N.
Proof.
  intros Maps. set (X := bounded_functions tt). exists X.
  exists {| domain := fun x : X => is_per_distance m = false -> x = zero; map_named := fun _ _ => zero;
            anchor := zero; free_start := zero; fixed_point := zero; parameter := fun _ => 0; horizon_value := N |}.
  clearbody X. split; [|easy]. split; cbn [domain map_named anchor free_start fixed_point]; [|easy|].
  - rewrite distance_self. destruct (is_per_distance m); repeat split; try easy; try lra.
    + intros x y t -> -> _ _; [coefficients|easy..].
    + intros x y -> ->; [rewrite distance_self; lra|easy..].
  - intros l Listed. destruct (check_maps_sound _ _ _ Maps Listed)
      as (rho & drift & (Rho & Drift & _)%constants_of_spec & Values).
    exists (Q2R rho), (Q2R drift). do 2 (split; [apply Values|]).
    split; [split; [easy|]|]; intros; rewrite distance_self; [|easy].
    apply Rmult_le_pos; auto using norm_nonneg.
Qed.

Lemma in_cases all i n : In i all -> is_claimed_at i n -> In (i, n) (cases_of all).
Proof.
  unfold is_claimed_at, cases_of. intros Listed At. rewrite gathered_eq. apply in_flat_map. exists i. split; [easy|].
  destruct (its_range i) as [[a b]|]; [|subst; now left]. destruct At as (k & -> & K%in_range).
  rewrite gathered_eq. apply in_flat_map. exists k. simpl. auto.
Qed.

Lemma check_cases_sound bound (P : Query -> symbolic -> Prop) cases i n : In (i, n) cases ->
  forall answers u, check_cases bound cases answers = Ok u -> Forall2 P (flat_map sides_of cases) answers ->
  exists a b s t, P (n, left_formula i) a /\ P (n, right_formula i) b /\
    range_of_answer bound a = Ok s /\ range_of_answer bound b = Ok t /\ ranges_compare (its_ordering i) s t = true.
Proof.
  induction cases as [|[j k] cases IH]; [easy|]. intros Listed [|a [|b answers]] u H All; try easy. cbn [check_cases] in H.
  destruct (named_on_failure _ _) eqn:Here; [apply named_on_failure_ok in Here|easy].
  inversion_clear All as [|? ? ? ? Left Rest]. inversion_clear Rest as [|? ? ? ? Right Later].
  destruct Listed as [[= -> ->]|]; [|eauto]. succeeded Here. exists a, b. eauto 8.
Qed.

Lemma always_weaken {A} (such good better : A -> Prop) : always such good -> (forall a, good a -> better a) ->
  always such better.
Proof. intros []. split; auto. Qed.

Theorem check_upper_sound u claim : check_upper u = Ok claim -> are_upper_bounds claim.
Proof.
  unfold check_upper. cbv zeta. set (c := upper_claim u). set (m := upper_method c). intros H.
  destruct (check_maps m) as [[]|] eqn:Maps; [|easy].
  destruct (execute _ _ _ _ _ _) as [[answers table]|] eqn:Executed; [|easy].
  destruct (check_table _ _ _) eqn:Valid; [apply check_table_sound in Valid|easy]. destruct (check_plans _ _ _); [|easy].
  destruct (prepare_all _ _ _ _ _ _ _ _) as [memo|] eqn:Prepared; [|easy]. set (bound := norm_bound _ _ _ _ _) in H.
  destruct (check_cases _ _ _) eqn:Cases; [injection H as <-|easy].
  split; [now apply model_is_inhabited|]. intros X W Model Horizon. rewrite <- Horizon, gathered_eq in Executed.
  assert (Part : part_of_table table table) by easy.
  split; [exact (run_exists _ _ _ Model Valid _ _ _ _ _ _ Executed Part)|]. intros E Run i n Listed At.
  (* A range holds its answer in every valuation, and so its side in every run. *)
  assert (Enclosed : forall q answer s, transfers m W table E q answer -> range_of_answer bound answer = Ok s ->
                                        always (number_is m W E (fst q) (snd q)) (holds s)).
  { unfold range_of_answer. intros q answer s Transfers Found. destruct (as_real answer) as [e|] eqn:Real; [|easy].
    apply Transfers. intros node Complete. eapply always_same; [|apply (as_real_number node _ _ Real)].
    apply (range_of_sound bound); [|easy]. intros occasion v b. apply norm_bound_sound.
    now apply (prepare_all_sound _ _ _ _ _ _ W node Model Valid Complete eq_refl) in Prepared. }
  destruct (check_cases_sound _ _ _ _ _ (in_cases _ _ _ Listed At) _ _ Cases
              (answers_transfer _ _ _ Model Valid _ _ _ _ _ _ Executed Part E Run))
    as (first & second & s & t & Left & Right & S & T & Compared).
  apply (always_weaken _ _ _ (Enclosed _ _ _ Left S)). intros x Here.
  apply (always_weaken _ _ _ (Enclosed _ _ _ Right T)). intros y. now apply (ranges_compare_sound _ s t).
Qed.

Theorem upper_kind_sound : sound_kind are_upper_bounds upper_kind.
Proof. apply whole_file_sound. intros lines claim H. succeeded H. exact (check_upper_sound _ _ H). Qed.

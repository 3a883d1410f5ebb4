(** Tables with integer keys, and ranges of integers. Zarith compares two integers at once, but takes
    them apart bit by bit, so the standard library's tries would be slow. *)

From Coq Require Import ZArith Bool List Lia.
Import ListNotations.
Local Open Scope Z_scope.

Inductive tree (A : Type) := Empty | Entry (key : Z) (a : A) (rest : tree A) | Fork (pivot : Z) (below above : tree A).
Arguments Empty {A}. Arguments Entry {A}. Arguments Fork {A}.

Section Trees.
  Context {A : Type}.

  Fixpoint lookup (t : tree A) k : option A :=
    match t with
    | Empty => None
    | Entry key a rest => if k =? key then Some a else lookup rest k
    | Fork pivot below above => if k <? pivot then lookup below k else lookup above k
    end.

  (** The keys here should lie from [low] to below [high], where a [high] of 0 is no limit. That only
      chooses the pivots, so that key k lies at a depth of about 1.3 log2 k. *)
  Fixpoint put_between (fuel : nat) low high (t : tree A) k a : tree A :=
    match fuel with O => Entry k a t | S fuel =>
      let descend pivot below above :=
        if k <? pivot then Fork pivot (put_between fuel low pivot below k a) above
        else Fork pivot below (put_between fuel pivot high above k a) in
      match t with
      | Fork pivot below above => descend pivot below above
      | Entry key _ rest => Entry k a (if k =? key then rest else t)
      | Empty => if high =? 0 then descend (8 * low + 64) Empty Empty
                 else if high - low <=? 2 then Entry k a Empty else descend ((low + high) / 2) Empty Empty
      end
    end.

  Definition greatest_depth := 100%nat.
  Definition put := put_between greatest_depth 0 0.

  Lemma lookup_put t k a j : lookup (put t k a) j = if j =? k then Some a else lookup t j.
  Proof.
    unfold put. generalize 0 at 1 as low. generalize 0 as high. revert t.
    induction greatest_depth as [|fuel IH]; intros t high low; [easy|].
    assert (Descend : forall pivot below above,
      lookup (if k <? pivot then Fork pivot (put_between fuel low pivot below k a) above
           else Fork pivot below (put_between fuel pivot high above k a)) j =
      if j =? k then Some a else lookup (Fork pivot below above) j).
    { intros. destruct (Z.ltb_spec k pivot); simpl; rewrite IH;
        destruct (Z.ltb_spec j pivot), (Z.eqb_spec j k); easy || lia. }
    destruct t as [|key b rest|]; cbn [put_between]; [| |apply Descend].
    - destruct (high =? 0), (high - low <=? 2); rewrite ?Descend; cbn [lookup]; try easy; now destruct (j <? _).
    - simpl. destruct (Z.eqb_spec k key) as [<-|]; [now destruct (j =? k)|easy].
  Qed.

  Fixpoint entries_onto (t : tree A) (later : list (Z * A)) :=
    match t with
    | Empty => later
    | Entry key a rest => (key, a) :: entries_onto rest later
    | Fork _ below above => entries_onto below (entries_onto above later)
    end.

  Definition entries t := entries_onto t [].

  Lemma in_entries t k a : lookup t k = Some a -> In (k, a) (entries t).
  Proof.
    enough (H : forall later, lookup t k = Some a \/ In (k, a) later -> In (k, a) (entries_onto t later))
      by (intros; apply H; auto).
    induction t as [|key b rest IH|pivot below IHb above IHa]; simpl; intros later.
    - now intros [|].
    - destruct (Z.eqb_spec k key) as [->|]; [intros [[= ->]|]|]; auto.
    - destruct (k <? pivot); intros [|]; auto.
  Qed.

  Definition lookup_or (default : A) t k := match lookup t k with Some a => a | None => default end.

  Definition tree_of (pairs : list (Z * A)) := fold_left (fun t '(k, a) => put t k a) pairs Empty.

  Lemma lookup_tree_of pairs k a : lookup (tree_of pairs) k = Some a -> In (k, a) pairs.
  Proof.
    unfold tree_of. induction pairs as [|[j b] pairs IH] using rev_ind; [easy|].
    rewrite fold_left_app, in_app_iff. cbn [fold_left In]. rewrite lookup_put.
    destruct (Z.eqb_spec k j) as [->|]; [intros [= ->]|]; auto.
  Qed.

  Definition tabulate (f : Z -> A) (keys : list Z) := fold_right (fun k t => put t k (f k)) Empty keys.

  Lemma lookup_tabulate f keys k : In k keys -> lookup (tabulate f keys) k = Some (f k).
  Proof.
    induction keys as [|j keys IH]; [easy|]. cbn [tabulate fold_right]. rewrite lookup_put.
    destruct (Z.eqb_spec k j) as [->|]; [easy|]. intros [|]; [congruence|auto].
  Qed.
End Trees.

Global Opaque put.

Fixpoint tree_map {A B} (f : A -> B) (t : tree A) : tree B :=
  match t with
  | Empty => Empty
  | Entry key a rest => Entry key (f a) (tree_map f rest)
  | Fork pivot below above => Fork pivot (tree_map f below) (tree_map f above)
  end.

Lemma lookup_map {A B} (f : A -> B) t k : lookup (tree_map f t) k = option_map f (lookup t k).
Proof. induction t; simpl; [easy|now destruct (k =? _)|now destruct (k <? _)]. Qed.

(** A table with two keys. *)
Definition lookup2 {A} (t : tree (tree A)) j k := lookup (lookup_or Empty t j) k.
Definition put2 {A} (t : tree (tree A)) j k a := put t j (put (lookup_or Empty t j) k a).

Lemma lookup2_put2 {A} t j k (a : A) j' k' :
  lookup2 (put2 t j k a) j' k' = if (j' =? j) && (k' =? k) then Some a else lookup2 t j' k'.
Proof.
  unfold lookup2, put2, lookup_or at 1. rewrite lookup_put. destruct (Z.eqb_spec j' j) as [->|]; [apply lookup_put|easy].
Qed.

(** first, first + 1, ..., last *)
Definition range first last : list Z :=
  snd (Z.iter (last - first + 1) (fun '(k, later) => (k - 1, k :: later)) (last, [])).

Lemma in_range first last k : In k (range first last) <-> first <= k <= last.
Proof.
  unfold range. destruct (Z_lt_le_dec last first).
  { destruct (last - first + 1) eqn:E; simpl; lia. }
  set (step := fun '(k, later) => _).
  enough (H : forall p, let r := Pos.iter step (last, []) p in
                        fst r = last - Zpos p /\ (In k (snd r) <-> last - Zpos p < k <= last)).
  { destruct (last - first + 1) as [|p|] eqn:E; try lia. simpl. rewrite (proj2 (H p)). lia. }
  induction p as [|p IH] using Pos.peano_ind; [simpl; lia|]. rewrite Pos.iter_succ.
  destruct (Pos.iter step _ p), IH as [Next Members]. cbn [step fst snd In] in *. rewrite Members. lia.
Qed.

(** [flat_map] for a long list, with little stack. *)
Definition gathered {A B} (f : A -> list B) (all : list A) := rev' (fold_left (fun done a => rev_append (f a) done) all []).

Lemma gathered_eq {A B} (f : A -> list B) all : gathered f all = flat_map f all.
Proof.
  unfold gathered, rev'. rewrite <- rev_alt. induction all as [|a all IH] using rev_ind; [easy|].
  rewrite fold_left_app, flat_map_app. simpl. now rewrite rev_append_rev, rev_app_distr, rev_involutive, IH, app_nil_r.
Qed.

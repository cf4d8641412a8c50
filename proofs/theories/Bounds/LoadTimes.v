(** The time of a load in a solution is a sum of times of distinct items. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Export Bounds.Sums Bounds.SubsetSums.
From Albp Require Import Flat.Tables.
Import ListNotations.
Local Open Scope Z_scope.

(** The times of all items, with [task_time] for those of the tasks. *)
Definition item_times (p : problem) (task_time : N -> Z) : list Z :=
  let increments := group (all_increments (pairs p)) in
  flat_map (fun t => task_time t :: map (fun i => time p (snd i)) (group_at increments t))
           (tasks_in (choices p)).

Lemma item_times_nonnegative p task_time : well_formed p -> (forall t, 0 <= task_time t) ->
  Forall (Z.le 0) (item_times p task_time).
Proof.
  intros Hp H. apply Forall_flat_map, Forall_forall. intros t _. constructor; [easy|].
  apply Forall_map, Forall_forall. intros i _. apply Hp.
Qed.

Lemma time_le_duration p order t : well_formed p -> time p t <= duration p order t.
Proof.
  intros Hp. apply Z.le_sub_le_add_l. rewrite Z.sub_diag. apply sum_nonnegative.
  intros [partner item] _. destruct (earlier _ _ _); [apply Hp|easy].
Qed.

Lemma work_split loads l :
  In l loads -> exists before after, work loads = before ++ tasks l ++ after.
Proof. intros (a & b & ->)%in_split. rewrite work_app, work_cons. eauto. Qed.

Lemma load_in_work loads l t : In l loads -> In t (tasks l) -> In t (work loads).
Proof. intros. apply in_flat_map. eauto. Qed.

Section Load.
  Variables (p : problem) (loads : list load) (l : load).
  Hypotheses (Hp : well_formed p) (Hsolution : solution p loads) (Hl : In l loads).

  Lemma load_distinct : NoDup (tasks l).
  Proof.
    destruct Hsolution as [(chosen & H%process_distinct & E) _ _ _]; [|apply Hp].
    destruct (work_split _ _ Hl) as (before & after & Hsplit). rewrite E, Hsplit in H.
    now apply nodup_app in H as (_ & (? & _)%nodup_app & _).
  Qed.

  Lemma load_in_tree : incl (tasks l) (tasks_in (choices p)).
  Proof.
    destruct Hsolution as [(chosen & H & E) _ _ _]. intros t Ht. apply (process_in _ _ _ H).
    rewrite E. eauto using load_in_work.
  Qed.

  Lemma load_is_subset_sum task_time : subset_sum (item_times p task_time)
    (sum (fun t => task_time t + (duration p (work loads) t - time p t)) (tasks l)).
  Proof.
    rewrite (sum_among _ _ _ load_distinct (tasks_distinct _ Hp) load_in_tree).
    apply subset_sum_flat_map. intros t. destruct (among _ t); [|apply subset_sum_zero].
    unfold duration. rewrite Z.add_simpl_l, grouped_increments. apply sum_with, subset_sum_map.
    intros [partner item]. destruct (earlier _ _ _); auto.
  Qed.
End Load.

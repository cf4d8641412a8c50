(** Weights: no load weighs more than W, so r loads hold at most r·W (rule 1). *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Bounds.Least.
From Albp Require Import Flat.Tables Bounds.Costs Bounds.Knapsack.
Import ListNotations.
Local Open Scope Z_scope.

(** Times are rounded down to multiples of this, which only admits more loads. *)
Definition time_unit (p : problem) : Z := cycle_time p / 32768 + 1.

Definition heaviest_of_type (p : problem) (w : N -> Z) (k : workplace_type) : Z :=
  let unit := time_unit p in
  knapsack (capacity k / unit) (fun item => time p item / unit) w
           (group_at (group (all_increments (pairs p))))
           (filter (fun t => serves k (line_of p t)) (tasks_in (choices p))).

(** W, for the vector [w]. *)
Definition heaviest (p : problem) (w : N -> Z) : Z :=
  fold_right (fun k => Z.max (heaviest_of_type p w k)) 0 (types p).

Lemma heaviest_of_type_le p w k : In k (types p) -> heaviest_of_type p w k <= heaviest p w.
Proof.
  unfold heaviest. induction (types p) as [|k' ks IH]; [easy|]. cbn [fold_right].
  intros [->|?%IH]; lia.
Qed.

Lemma rounded_down qs first v unit t : 0 < unit ->
  unit * with_increments qs first (fun item => v item / unit) t <= with_increments qs first v t.
Proof.
  intros H. unfold with_increments. rewrite Z.mul_add_distr_l, <- sum_scale.
  apply Z.add_le_mono; [now apply Z.mul_div_le|]. apply sum_le. intros [partner item] _.
  destruct (first partner); [now apply Z.mul_div_le|lia].
Qed.

(** No load weighs more than [most], whatever has been placed before it. *)
Definition bounds_loads (p : problem) (net : network) (w : N -> Z) (most : Z) : Prop :=
  forall s placed l, placeable net s (start p) placed ->
  load_fits p net s (leaves net (start p) placed) l ->
  total_cost net s w (leaves net (start p) placed) (tasks l) <= most.

Section Described.
  Variables (p : problem) (net : network).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Theorem heaviest_sound w : bounds_loads p net w (heaviest p w).
  Proof.
    intros s placed l _. set (R := leaves net (start p) placed).
    assert (HR : subset R (start p) = true) by apply subset_spec, leaves_subset.
    intros [Htype Hlines Horder Htime]. rewrite <- (heaviest_of_type_le _ _ _ Htype).
    pose proof (placeable_distinct _ _ _ _ Horder) as Hdistinct.
    assert (Hunit : 0 < time_unit p).
    { apply Hp in Htype. pose proof (Z.div_pos (cycle_time p) 32768). unfold time_unit. lia. }
    set (served := filter (fun t => serves (type_of l) (line_of p t)) (tasks_in (choices p))).
    set (paid t (i : N * N) := works_first s R (tasks l) t (fst i)).
    set (increments_of := group_at (group (all_increments (pairs p)))).
    assert (Hcost : forall v, total_cost net s v R (tasks l) = sum (fun t =>
      if among (tasks l) t
      then v t + sum (fun i => if paid t i then v (snd i) else 0) (increments_of t)
      else 0) served).
    { intros v. rewrite (total_cost_by_tasks p), <- sum_among; try easy.
      - apply sum_ext. intros t _. unfold increments_of. rewrite grouped_increments.
        apply Z.add_cancel_l, sum_ext. now intros [].
      - apply NoDup_filter, Hp.
      - intros t Ht. apply filter_In. eauto using subset_start, placeable_in. }
    rewrite Hcost. unfold heaviest_of_type.
    refine (knapsack_sound _ _ w _ increments_of served (among (tasks l)) paid _).
    - intros item. apply Z.div_pos; [apply Hp|easy].
    - rewrite <- (Hcost (fun item => time p item / time_unit p)).
      apply Z.div_le_lower_bound; [easy|].
      rewrite <- Htime, !(total_cost_by_tasks p), <- sum_scale by easy.
      apply sum_le. intros t _. now apply rounded_down.
  Qed.

  (** Rule 1. *)
  Theorem weight_bound s w most placed loads : bounds_loads p net w most ->
    placeable net s (start p) placed -> completes p net s (leaves net (start p) placed) loads ->
    least p s w (leaves net (start p) placed) <= Z.of_nat (length loads) * most.
  Proof.
    intros Hmost. revert placed. induction loads as [|l loads IH]; intros placed Hplaced.
    - intros ->. now rewrite least_empty.
    - intros [Hl H]. pose proof (fits_order _ _ _ _ _ Hl) as Horder.
      rewrite <- leaves_app in H. apply IH in H; [|now apply placeable_app].
      apply (least_order p net Hp Hnet s w) in Horder; [|apply subset_spec, leaves_subset].
      rewrite leaves_app in H. pose proof (Hmost s placed l Hplaced Hl). cbn [length]. lia.
  Qed.
End Described.

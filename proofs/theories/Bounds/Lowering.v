(** Lowering the cycle time to the longest that a workplace can attain. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Bounds.LoadTimes.
Import ListNotations.
Local Open Scope Z_scope.

(** The largest sum of item times and one type's changeovers that does not exceed the cycle time. *)
Definition attainable (p : problem) : Z :=
  let times := item_times p (time p) in
  fold_right (fun k => Z.max (largest_sum (capacity k) times + (cycle_time p - capacity k)))
             0 (types p).

Definition shortened (by_time : Z) (k : workplace_type) : workplace_type :=
  {| first_line := first_line k; second_line := second_line k; capacity := capacity k - by_time |}.

Definition lowered (p : problem) : problem :=
  if longest_sum <? cycle_time p then p else
  let c := attainable p in
  {| task_count := task_count p; time := time p; line_of := line_of p; choices := choices p;
     arcs := arcs p; pairs := pairs p; cycle_time := c;
     types := map (shortened (cycle_time p - c)) (types p); line_limit := line_limit p |}.

Lemma attainable_covers p k : In k (types p) ->
  largest_sum (capacity k) (item_times p (time p)) + (cycle_time p - capacity k) <= attainable p.
Proof.
  unfold attainable. induction (types p) as [|k' ks IH]; [easy|]. cbn [fold_right].
  intros [->|?%IH]; lia.
Qed.

Lemma lowered_well_formed p : well_formed p -> well_formed (lowered p).
Proof.
  intros Hp. unfold lowered. destruct (_ <? _); [easy|]. split; try apply Hp.
  intros ? (k & <- & Hk)%in_map_iff. cbn [shortened capacity cycle_time].
  pose proof (attainable_covers p k Hk). apply Hp in Hk.
  enough (0 <= largest_sum (capacity k) (item_times p (time p))) by lia.
  apply Z.min_glb; [easy|apply N2Z.is_nonneg].
Qed.

Lemma lowered_described p net : describes p net -> describes (lowered p) net.
Proof. intros H. unfold lowered. destruct (_ <? _); [easy|]. split; apply H. Qed.

Theorem lowering_sound p m : well_formed p -> solvable p m -> solvable (lowered p) m.
Proof.
  intros Hp (loads & H & Hm). unfold lowered. destruct (_ <? _); [now exists loads|].
  set (retyped l := {| type_of := shortened (cycle_time p - attainable p) (type_of l);
                       station := station l; tasks := tasks l |}).
  assert (Hwork : work (map retyped loads) = work loads).
  { unfold work. now rewrite !flat_map_concat_map, map_map. }
  exists (map retyped loads). rewrite map_length. split; [|easy].
  split; rewrite ?Hwork; try apply H.
  - intros ? (l & <- & Hl)%in_map_iff. destruct (loads_valid _ _ H l Hl) as (Hk & Hlines & Htime).
    split; [exact (in_map _ _ _ Hk)|]. split; [easy|].
    change (sum (duration p (work loads)) (tasks l)
            <= capacity (type_of l) - (cycle_time p - attainable p)).
    apply attainable_covers in Hk.
    apply (largest_sum_sound _ (item_times p (time p))) in Htime; [lia|..].
    + apply item_times_nonnegative; apply Hp || easy.
    + erewrite sum_ext; [now apply (load_is_subset_sum p loads)|]. cbn beta. lia.
  - intros limit [Hstations Horder]%(keeps_limit _ _ H). split; [|now apply ordered_map].
    intros ? (l & <- & Hl)%in_map_iff. now apply (Hstations l).
Qed.

(** Lifting: raising a task's time by the idle time that every load with it has anyway. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Bounds.LoadTimes Bounds.FastLeast.
Import ListNotations.
Local Open Scope Z_scope.

Definition with_time (p : problem) (new_time : N -> Z) : problem :=
  {| task_count := task_count p; time := new_time; line_of := line_of p; choices := choices p;
     arcs := arcs p; pairs := pairs p; cycle_time := cycle_time p; types := types p;
     line_limit := line_limit p |}.

Definition between (net : network) (t u : N) : mask :=
  N.lor (N.land (ahead net Front t) (ahead net Back u))
        (N.land (ahead net Front u) (ahead net Back t)).

(** Tasks that every process performs. The tree does not show a subprocess of one alternative, so
    [outside] tells the tasks outside all subprocesses. It is a hint, and any will do. *)
Definition certain_tasks (p : problem) (net : network) (outside : N -> bool) : list N :=
  filter (fun t => outside t && (rivals net t =? 0)%N) (tasks_in (choices p)).

(** A task's time if it can share a load with [j], and 0 if not. Two tasks share a load only
    together with all that lies between them. *)
Definition time_beside (p : problem) (net : network) (outside : N -> bool) (j : N) : N -> Z :=
  let time_of := fast_sum (time p) (certain_tasks p net outside) in
  fun t =>
    let idle := cycle_time p - time p j - time p t in
    if (0 <=? idle) && negb (removes net j t) && (time_of (between net j t) <=? idle)
    then time p t else 0.

Definition lifted_time (p : problem) (net : network) (outside : N -> bool) (j : N) : Z :=
  cycle_time p
  - largest_sum (cycle_time p - time p j) (item_times p (time_beside p net outside j)).

(** There are no changeovers, [j] is no increment, and the room beside it can be tabulated. *)
Definition liftable (p : problem) (j : N) : bool :=
  forallb (fun k => capacity k =? cycle_time p) (types p)
  && forallb (fun q => negb (low_pays q =? j)%N && negb (high_pays q =? j)%N) (pairs p)
  && (j <? task_count p)%N && (time p j <? cycle_time p)
  && (cycle_time p - time p j <=? longest_sum).

Definition lift (net : network) (outside : N -> bool) (p : problem) (j : N) : problem :=
  if liftable p j then
    let raised := lifted_time p net outside j in
    with_time p (tabulate (task_count p + 2 * N.of_nat (length (pairs p)))
                          (fun item => if (item =? j)%N then raised else time p item))
  else p.

Lemma lift_well_formed p net outside j : well_formed p -> well_formed (lift net outside p j).
Proof.
  intros Hp. unfold lift. destruct (liftable p j); [|easy]. split; try apply Hp.
  intros item. cbn [with_time time]. rewrite tabulate_eq. destruct (item =? j)%N; [|apply Hp].
  unfold lifted_time. pose proof (times_nonnegative _ Hp j).
  pose proof (largest_sum_fits (cycle_time p - time p j)
                               (item_times p (time_beside p net outside j))). lia.
Qed.

Lemma lift_described p net outside j : describes p net -> describes (lift net outside p j) net.
Proof. intros H. unfold lift. destruct (liftable p j); [|easy]. split; apply H. Qed.

Section Load.
  Variables (p : problem) (net : network) (outside : N -> bool) (loads : list load) (l : load).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).
  Hypotheses (Hsolution : solution p loads) (Hl : In l loads).

  Lemma between_in_load t u x :
    In t (tasks l) -> In u (tasks l) -> In x (certain_tasks p net outside) ->
    mem x (N.land (ahead net Front t) (ahead net Back u)) = true ->
    In x (tasks l) /\ x <> t /\ x <> u.
  Proof.
    intros Ht Hu [Hx [_ Hnone%N.eqb_eq]%andb_true_iff]%filter_In.
    rewrite mem_land. intros [Hxt Hxu]%andb_true_iff.
    split; [|split; intros ->; now rewrite (ahead_irreflexive _ _ Hnet) in *].
    rewrite (ahead_opposite _ _ Hnet) in Hxu. cbn [opposite] in Hxu.
    destruct Hsolution as [(chosen & Hchosen & E) Harcs _ _].
    apply (ahead_kept _ _ Hnet _ _ Hchosen E) in Harcs.
    destruct (process_maximal _ _ x Hchosen Hx) as [H|(y & _ & H%rival_sym%(rivals_spec _ _ Hnet))];
      [|now rewrite Hnone, mem_0 in H].
    destruct (work_split _ _ Hl) as (before & after & Hsplit). rewrite E, Hsplit in *.
    apply ordered_app in Harcs as (_ & (_ & _ & Hafter)%ordered_app & Hbefore).
    apply in_app_iff in H as [H|[H|H]%in_app_iff]; [|easy|].
    - rewrite Hbefore in Hxu; auto using in_or_app. easy.
    - now rewrite Hafter in Hxt.
  Qed.

  Lemma load_time_le_cycle : sum (duration p (work loads)) (tasks l) <= cycle_time p.
  Proof. destruct (loads_valid _ _ Hsolution l Hl) as (?%Hp & _ & ?). lia. Qed.

  Lemma time_beside_in_load j t : In j (tasks l) -> In t (tasks l) ->
    time_beside p net outside j t = if (j =? t)%N then 0 else time p t.
  Proof.
    intros Hj Ht. unfold time_beside.
    destruct (N.eqb_spec j t) as [<-|Hne]; [now rewrite removes_self, andb_false_r|].
    assert (Hcertain : NoDup (certain_tasks p net outside)) by apply NoDup_filter, Hp.
    replace (removes net j t) with false.
    2:{ symmetry. apply orb_false_iff. split; [now apply N.eqb_neq, not_eq_sym|].
        destruct Hsolution as [(chosen & Hchosen & E) _ _ _].
        apply not_true_is_false. rewrite (rivals_spec _ _ Hnet).
        apply (process_without_rivals _ _ _ _ Hchosen); [apply Hp|..];
          rewrite E; eauto using load_in_work. }
    rewrite fast_sum_eq by easy. unfold sum_in. rewrite <- sum_filter.
    set (inner := filter _ (certain_tasks p net outside)).
    assert (0 <= sum (time p) inner) by (apply sum_nonnegative; intros; apply Hp).
    enough (time p j + time p t + sum (time p) inner <= cycle_time p)
      by now rewrite !(proj2 (Z.leb_le _ _)) by lia.
    assert (Hinner : forall x, In x inner -> In x (tasks l) /\ x <> j /\ x <> t).
    { intros x [Hx G]%filter_In. unfold between in G. rewrite mem_lor in G.
      apply orb_true_iff in G as [G|G]; apply between_in_load in G; tauto. }
    rewrite <- Z.add_assoc, <- !sum_cons, <- load_time_le_cycle.
    transitivity (sum (time p) (tasks l)); [|auto using sum_le, time_le_duration].
    apply sum_incl; [apply Hp| |now apply (load_distinct p loads)|].
    - repeat constructor; [intros [|?%Hinner]; intuition congruence|now intros ?%Hinner|].
      now apply NoDup_filter.
    - now intros x [<-|[<-|?%Hinner]].
  Qed.

  Lemma lifted_load_fits j : In j (tasks l) ->
    sum (duration p (work loads)) (tasks l) + (lifted_time p net outside j - time p j)
    <= cycle_time p.
  Proof.
    intros Hj.
    pose proof (load_is_subset_sum p loads l Hp Hsolution Hl (time_beside p net outside j)) as H.
    rewrite (sum_ext _ (fun t =>
      duration p (work loads) t + if (j =? t)%N then - time p t else 0)) in H.
    2:{ intros t Ht. rewrite time_beside_in_load by easy. destruct (j =? t)%N; lia. }
    rewrite sum_add, sum_single in H by now apply (load_distinct p loads).
    destruct (among_spec (tasks l) j); [|easy]. pose proof load_time_le_cycle. unfold lifted_time.
    apply (largest_sum_sound (cycle_time p - time p j)) in H; [lia| |lia].
    apply item_times_nonnegative; [easy|]. intros t. unfold time_beside.
    destruct (_ && _); [apply Hp|easy].
  Qed.
End Load.

Theorem lifting_sound p net outside j loads : well_formed p -> describes p net ->
  solution p loads -> solution (lift net outside p j) loads.
Proof.
  intros Hp Hnet H. unfold lift. destruct (liftable p j) eqn:E; [|easy]. unfold liftable in E.
  rewrite !andb_true_iff, !forallb_forall in E. destruct E as ((((Hfull & Hitems) & _) & _) & _).
  split; try apply H. intros l Hl. destruct (loads_valid _ _ H l Hl) as (Hk & Hlines & Htime).
  split; [easy|]. split; [easy|].
  rewrite (sum_ext _ (fun t => duration p (work loads) t
                               + if (j =? t)%N then lifted_time p net outside j - time p t else 0)).
  - rewrite sum_add, sum_single by now apply (load_distinct p loads).
    destruct (among_spec (tasks l) j); [|lia]. apply Hfull, Z.eqb_eq in Hk as ->.
    now apply lifted_load_fits.
  - intros t _. unfold duration. cbn [with_time time pairs]. rewrite tabulate_eq, (N.eqb_sym j).
    set (paid := fun '(partner, item) => if earlier _ partner t then time p item else 0).
    rewrite (sum_ext _ paid); [destruct (t =? j)%N; lia|].
    intros [partner item] (q & Hq%Hitems & Hitem)%in_increments. rewrite tabulate_eq.
    rewrite andb_true_iff, !negb_true_iff in Hq. destruct Hq as [Hlow Hhigh].
    destruct Hitem as [(_ & _ & <-)|(_ & _ & <-)]; now rewrite ?Hlow, ?Hhigh.
Qed.

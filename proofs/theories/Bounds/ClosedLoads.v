(** Closed weights: a load holds no rivals, and has room for all that lies between its tasks. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Flat.Tables Bounds.Costs Bounds.Knapsack Bounds.FastLeast Bounds.Weights.
From Albp Require Import Bounds.LoadSearch.
From Albp Require Format.Sorting.
Import ListNotations.
Local Open Scope Z_scope.

(** Some tasks of a load, with all their predecessors and all their successors. *)
Record part := { inside : mask; preceding : mask; following : mask }.

Section ClosedLoads.
  Variables (p : problem) (net : network).

  Definition sure_tasks : list N := filter (fun t => (rivals net t =? 0)%N) (tasks_in (choices p)).

  Definition join (time_of : mask -> Z) (x : part) (t : N) (room : Z) : option part :=
    let y := {| inside := N.lor (inside x) (single t);
                preceding := N.lor (preceding x) (ahead net Front t);
                following := N.lor (following x) (ahead net Back t) |} in
    let between := N.ldiff (N.land (preceding y) (following y)) (inside y) in
    if disjoint (rivals net t) (inside x) && ((between =? 0)%N || (time_of between <=? room))
    then Some y else None.

  (** The task with any of its increments. A way that weighs nothing is of no use. *)
  Definition ways_of (w : N -> Z) (room : Z) (t : N) : list filling :=
    filter (fun way => 0 <? snd way)
      (any_of (fun i => adding room (time p) w (snd i)) (increments_of net t)
              (adding room (time p) w t [(0, 0)])).

  (** Long tasks come first, since they leave few branches. *)
  Definition heaviest_closed_of_type (w : N -> Z) (k : workplace_type) : Z :=
    let served := Sorting.sort (fun t u => time p u ?= time p t)
                    (filter (fun t => serves k (line_of p t)) (tasks_in (choices p))) in
    let unit := Z.max 0 (capacity k) / 1024 + 1 in
    let time_of := fast_sum (time p) sure_tasks in
    search (join time_of) unit
           (entries (ways_of w (capacity k)) unit (Z.to_N (capacity k / unit + 1)) served)
           {| inside := 0%N; preceding := 0%N; following := 0%N |} (capacity k) 0 0.

  (** W, for the closed vector [w]. *)
  Definition heaviest_closed (w : N -> Z) : Z :=
    fold_right (fun k => Z.max (heaviest_closed_of_type w k)) 0 (types p).

  Lemma heaviest_closed_of_type_le w k :
    In k (types p) -> heaviest_closed_of_type w k <= heaviest_closed w.
  Proof.
    unfold heaviest_closed. induction (types p) as [|k' ks IH]; [easy|]. cbn [fold_right].
    intros [->|?%IH]; lia.
  Qed.

  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Lemma sure_task_removed x t : In x sure_tasks -> removes net t x = true -> t = x.
  Proof.
    intros [_ Hx%N.eqb_eq]%filter_In. unfold removes.
    rewrite (rivals_sym p), Hx, mem_0, orb_false_r by easy. now intros ->%N.eqb_eq.
  Qed.

  Lemma sure_task_placed R order x : In x sure_tasks -> mem x R = true ->
    mem x (leaves net R order) = false -> In x order.
  Proof.
    intros Hx HR. rewrite mem_leaves, HR. intros (t & Ht & H)%negb_false_iff%existsb_exists.
    now rewrite <- (sure_task_removed x t).
  Qed.

  (** A sure task between two tasks of a load is not placed before the load, nor after it. *)
  Lemma between_placed s placed order a b x : placeable net s (start p) (placed ++ order) ->
    In a order -> In b order -> In x sure_tasks ->
    mem a (ahead net s x) = true -> mem x (ahead net s b) = true -> In x order.
  Proof.
    intros H Ha (front & back & E)%in_split Hx Hax Hxb.
    pose proof (placeable_ordered _ _ _ _ H) as (_ & _ & Hordered)%ordered_app.
    rewrite E, app_assoc in H. apply placeable_app in H as (_ & [_ Hb]%available_spec & _).
    apply Hb, sure_task_placed, in_app_iff in Hxb as [Hearly|?]; [..|easy|].
    - destruct (Hordered x a Hearly Ha). congruence.
    - rewrite E. auto using in_or_app.
    - apply mem_members. now apply filter_In in Hx.
  Qed.

  Section Load.
    Variables (s : side) (placed order : list N) (w : N -> Z) (capacity : Z).
    Hypothesis Horder : placeable net s (start p) (placed ++ order).

    (** The value of a task of the load, with the increments that it pays. *)
    Let value (v : N -> Z) (t : N) : Z :=
      with_increments (pairs p) (works_first s (leaves net (start p) placed) order t) v t.

    Hypothesis Hfits : sum (value (time p)) order <= capacity.

    Lemma order_distinct : NoDup order.
    Proof. apply placeable_app in Horder as [_ H]. eauto using placeable_distinct. Qed.

    Lemma time_le_value t : 0 <= time p t <= value (time p) t.
    Proof.
      split; [apply Hp|]. apply Z.le_sub_le_add_l. rewrite Z.sub_diag. apply sum_nonnegative.
      intros [partner item] _. destruct (works_first _ _ _ _ _); [apply Hp|easy].
    Qed.

    Lemma way_exists t : In t order -> 0 < value w t -> exists size weight,
      In (size, weight) (ways_of w capacity t) /\ size <= value (time p) t /\ value w t <= weight.
    Proof.
      intros Ht Hpositive.
      assert (Hroom : value (time p) t <= capacity).
      { rewrite <- Hfits. apply term_le_sum; [|easy]. intros u _. pose proof (time_le_value u). lia. }
      set (paid (i : N * N) := works_first s (leaves net (start p) placed) order t (fst i)).
      assert (E : forall v, value v t =
        0 + v t + sum (fun i => if paid i then v (snd i) else 0) (increments_of net t)).
      { intros v. rewrite (increments_spec _ _ Hnet). apply Z.add_cancel_l, sum_ext. now intros []. }
      assert (H : beats (any_of (fun i => adding capacity (time p) w (snd i)) (increments_of net t)
                           (adding capacity (time p) w t [(0, 0)])) (value (time p) t) (value w t)).
      { pose proof (time_le_value t). rewrite !E.
        apply (any_of_beats capacity _ paid (fun i => time p (snd i)) (fun i => w (snd i))).
        - intros i. apply Hp.
        - intros i fs size weight. apply adding_beats.
        - apply adding_beats; [now left|lia].
        - now rewrite <- E. }
      apply Exists_exists in H as ([size weight] & Hin & Hsize & Hweight). exists size, weight.
      split; [|easy]. apply filter_In. split; [easy|]. apply Z.ltb_lt. lia.
    Qed.

    Definition of_load (x : part) : Prop :=
      (forall t, mem t (inside x) = true -> In t order) /\
      (forall t, mem t (preceding x) = true -> exists u, In u order /\ mem t (ahead net Front u) = true) /\
      (forall t, mem t (following x) = true -> exists u, In u order /\ mem t (ahead net Back u) = true).

    (** The time of the load's tasks that are not in the set. *)
    Let time_outside (A : mask) : Z := sum (fun t => if mem t A then 0 else value (time p) t) order.

    Lemma between_fits x : of_load x ->
      fast_sum (time p) sure_tasks (N.ldiff (N.land (preceding x) (following x)) (inside x))
      <= time_outside (inside x).
    Proof.
      intros (_ & Hpreceding & Hfollowing).
      assert (Hsure : NoDup sure_tasks) by apply NoDup_filter, Hp.
      rewrite fast_sum_eq by easy. unfold sum_in. rewrite <- sum_filter.
      transitivity (sum (time p) (filter (fun t => negb (mem t (inside x))) order)).
      - apply sum_incl; auto using NoDup_filter, order_distinct; [apply Hp|].
        intros t [Ht H]%filter_In. rewrite mem_ldiff, mem_land, !andb_true_iff in H.
        destruct H as [[(a & Ha & Hta)%Hpreceding (b & Hb & Htb)%Hfollowing] ?].
        apply filter_In. split; [|easy]. destruct s.
        + apply (between_placed Front placed order b a); auto. now rewrite (ahead_opposite _ _ Hnet).
        + apply (between_placed Back placed order a b); auto. now rewrite (ahead_opposite _ _ Hnet).
      - rewrite sum_filter. apply sum_le. intros t _. destruct (mem t _); [easy|apply time_le_value].
    Qed.

    Lemma load_without_rivals t u : In t order -> In u order -> mem u (rivals net t) = false.
    Proof.
      intros Ht Hu. apply placeable_app in Horder as [_ H%placeable_ordered].
      destruct (ForallOrdPairs_In H t u Ht Hu) as [<-|[[[_ ?]%orb_false_iff _]|[[_ ?]%orb_false_iff _]]];
        [now apply (rivals_irreflexive p)|easy|now rewrite (rivals_sym p)].
    Qed.

    Lemma join_succeeds x t room : of_load x -> In t order ->
      time_outside (N.lor (inside x) (single t)) <= room -> exists y,
      join (fast_sum (time p) sure_tasks) x t room = Some y /\ of_load y /\
      inside y = N.lor (inside x) (single t).
    Proof.
      intros (Hinside & Hpreceding & Hfollowing) Ht Hroom. unfold join. set (y := Build_part _ _ _).
      assert (Hy : of_load y).
      { repeat split; intros u; cbn [y inside preceding following];
          rewrite mem_lor, orb_true_iff, ?mem_single, ?N.eqb_eq; intros [?|?]; subst; eauto. }
      exists y. split; [|easy]. rewrite (proj2 (disjoint_spec _ _)), (proj2 (Z.leb_le _ _)).
      - now rewrite orb_true_r.
      - now rewrite between_fits.
      - intros u Hu. apply not_true_is_false. intros ?%Hinside.
        now rewrite load_without_rivals in Hu.
    Qed.

    Lemma time_outside_nonnegative A : 0 <= time_outside A.
    Proof.
      apply sum_nonnegative. intros t _. pose proof (time_le_value t). destruct (mem t A); lia.
    Qed.

    Lemma time_outside_step A t : In t order -> mem t A = false ->
      time_outside A = time_outside (N.lor A (single t)) + value (time p) t.
    Proof.
      intros Ht HA. pose proof (sum_single (value (time p)) t order order_distinct) as E.
      destruct (among_spec order t); [|easy]. unfold time_outside. rewrite <- E, <- sum_add.
      apply sum_ext. intros u _. rewrite mem_lor, mem_single, (N.eqb_sym u).
      destruct (N.eqb_spec t u) as [<-|]; [now rewrite HA|]. destruct (mem u A); cbn [orb]; lia.
    Qed.

    Lemma load_attained ts : NoDup ts -> forall x room, of_load x ->
      (forall t, In t ts -> mem t (inside x) = false) -> time_outside (inside x) <= room ->
      exists total, attains (join (fast_sum (time p) sure_tasks)) (ways_of w capacity) ts x room total /\
                    sum (fun t => if among order t then value w t else 0) ts <= total.
    Proof.
      induction 1 as [|t ts Hnew _ IH]; intros x room Hx Hts Hroom; [exists 0; split; [constructor|easy]|].
      rewrite sum_cons. destruct (Z.le_gt_cases (if among order t then value w t else 0) 0) as [|Hgain].
      { destruct (IH x room) as (total & ? & ?); auto using in_cons.
        exists total. split; [now constructor|lia]. }
      destruct (among_spec order t) as [Ht|]; [|easy].
      destruct (way_exists t Ht Hgain) as (size & weight & Hway & Hsize & Hweight).
      rewrite (time_outside_step _ t) in Hroom by auto using in_eq.
      pose proof (time_outside_nonnegative (N.lor (inside x) (single t))).
      destruct (join_succeeds x t (room - size)) as (y & Hjoin & Hy & E); [easy|easy|lia|].
      destruct (IH y (room - size)) as (total & ? & ?); [easy| |rewrite E; lia|].
      - intros u Hu. rewrite E, mem_lor, mem_single, Hts by now right. apply N.eqb_neq. congruence.
      - exists (weight + total). split; [|lia]. eapply attains_with; eauto. lia.
    Qed.
  End Load.

  Theorem heaviest_closed_sound w : bounds_loads p net w (heaviest_closed w).
  Proof.
    intros s placed l Hplaced [Htype Hlines Horder Htime].
    rewrite <- (heaviest_closed_of_type_le _ _ Htype). unfold heaviest_closed_of_type.
    pose proof (placeable_distinct _ _ _ _ Horder) as Hdistinct.
    rewrite (total_cost_by_tasks p) in * by easy. set (served := Sorting.sort _ _).
    assert (Hserved : NoDup served).
    { unfold served. rewrite Sorting.sort_permutes. apply NoDup_filter, Hp. }
    rewrite (sum_among _ _ served); [|easy..|].
    2:{ intros t Ht. unfold served. rewrite Sorting.sort_permutes. apply filter_In. split; [|auto].
        apply mem_members. eauto using leaves_subset, placeable_in. }
    assert (Hwhole : placeable net s (start p) (placed ++ tasks l)) by now apply placeable_app.
    destruct (load_attained s placed (tasks l) w _ Hwhole Htime served Hserved
                {| inside := 0%N; preceding := 0%N; following := 0%N |} (capacity (type_of l)))
      as (total & Hattains & ->).
    - repeat split; intros t; cbn [inside preceding following]; now rewrite mem_0.
    - intros t _. apply mem_0.
    - rewrite <- Htime. apply sum_le. intros t _. cbn [inside]. now rewrite mem_0.
    - apply search_sound with (weight := 0) (2 := Hattains); [|now apply Hp|easy].
      pose proof (Z.div_pos (Z.max 0 (capacity (type_of l))) 1024). lia.
  Qed.
End ClosedLoads.

(** * From an assignment of tasks to a flat solution

    A flat solution is a sequence of loads, each with an order of work. The formats only say where
    each task is. This file builds the sequence: it groups the tasks by their *slot*, a number that
    stands for their station or workplace, and orders each group by a *rank*. Slots without a task
    are left out, which is why the number of stations may be cut to the number of tasks. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Flat.Table Flat.Network.
Import ListNotations.

(** ** Lists in order *)

Lemma ordered_cons {A} (R : A -> A -> Prop) x l :
  ForallOrdPairs R (x :: l) <-> (forall y, In y l -> R x y) /\ ForallOrdPairs R l.
Proof. rewrite <- Forall_forall. split; [now inversion 1 | now constructor]. Qed.

Lemma ordered_app {A} (R : A -> A -> Prop) l k :
  ForallOrdPairs R l -> ForallOrdPairs R k -> (forall x y, In x l -> In y k -> R x y) ->
  ForallOrdPairs R (l ++ k).
Proof.
  induction l as [|x l IH]; [easy|]. simpl. rewrite !ordered_cons. intros [Hx Hl] Hk H.
  split; [intros y [|]%in_app_or|]; auto.
Qed.

Lemma ordered_map {A B} (R : A -> A -> Prop) (S : B -> B -> Prop) (f : A -> B) l :
  (forall x y, In x l -> In y l -> R x y -> S (f x) (f y)) ->
  ForallOrdPairs R l -> ForallOrdPairs S (map f l).
Proof.
  induction l as [|x l IH]; [constructor|]. simpl. rewrite !ordered_cons. intros H [Hx Hl].
  split; [intros _ (y & <- & Hy)%in_map_iff|]; auto.
Qed.

Lemma ordered_weaken {A} (R S : A -> A -> Prop) l :
  (forall x y, In x l -> In y l -> R x y -> S x y) -> ForallOrdPairs R l -> ForallOrdPairs S l.
Proof. intros H Hl. rewrite <- map_id. eapply ordered_map; eassumption. Qed.

Lemma can_be_sorted {A} (key : A -> N) l :
  exists sorted, Permutation sorted l /\ ForallOrdPairs (fun a b => (key a <= key b)%N) sorted.
Proof.
  induction l as [|x l (sorted & Hsame & Hsorted)]; [exists []; repeat constructor|].
  setoid_rewrite <- Hsame. clear l Hsame. induction sorted as [|y rest IH].
  - exists [x]. repeat constructor.
  - pose proof Hsorted as [Hy Hrest]%ordered_cons. destruct (N.le_gt_cases (key x) (key y)).
    + exists (x :: y :: rest). split; [reflexivity|]. apply ordered_cons. split; [|exact Hsorted].
      intros z [<-|Hz%Hy]; lia.
    + destruct (IH Hrest) as (tail & Hsame & Htail). exists (y :: tail).
      split; [rewrite Hsame; apply perm_swap|]. apply ordered_cons. split; [|exact Htail].
      intros z. rewrite Hsame. intros [<-|Hz%Hy]; lia.
Qed.

Lemma rising_enumeration (l : list N) :
  exists rising, NoDup rising /\ (forall x, In x rising <-> In x l) /\ ForallOrdPairs N.lt rising.
Proof.
  destruct (can_be_sorted (fun x => x) (nodup N.eq_dec l)) as (rising & Hsame & Hsorted).
  assert (Hdistinct : NoDup rising) by (rewrite Hsame; apply NoDup_nodup).
  exists rising. split; [exact Hdistinct|]. split; [intros x; rewrite Hsame; apply nodup_In|].
  clear Hsame. induction Hdistinct as [|x rest Hx _ IH]; [constructor|].
  rewrite ordered_cons in *. destruct Hsorted as [Hle Hrest]. split; [|auto].
  intros y Hy. specialize (Hle y Hy). assert (x <> y) by congruence. lia.
Qed.

Lemma groups_partition {A} (key : A -> N) keys : NoDup keys -> forall l,
  (forall x, In x l -> In (key x) keys) ->
  Permutation (flat_map (fun k => filter (fun x => (key x =? k)%N) l) keys) l.
Proof.
  intros Hkeys. induction l as [|x l IH]; intros Hl; [clear; now induction keys|].
  etransitivity; [|apply perm_skip, IH; auto using in_cons].
  specialize (Hl x (or_introl eq_refl)). clear IH.
  induction Hkeys as [|k keys Hk _ IH]; [easy|]. cbn [flat_map].
  cbn [filter]. destruct (N.eqb_spec (key x) k) as [<-|Hother].
  - apply perm_skip, Permutation_app_head. rewrite !flat_map_concat_map.
    erewrite map_ext_in; [reflexivity|]. intros k Hin. cbn beta.
    destruct (N.eqb_spec (key x) k); congruence.
  - rewrite Permutation_middle. apply Permutation_app_head, IH. destruct Hl; congruence.
Qed.

Lemma filtered_sum {A} (f : A -> Z) test l k :
  Permutation l k -> sum f (filter test l) = sum f (filter test k).
Proof.
  induction 1 as [|x|x y|]; simpl; try destruct (test x); try destruct (test y); simpl; lia.
Qed.

Lemma earlier_ordered (R : N -> N -> Prop) order a b :
  ForallOrdPairs R order -> In b order -> earlier order a b = true -> In a order /\ R a b.
Proof.
  induction order as [|t order IH]; [easy|]. rewrite ordered_cons. simpl. intros [Ht Horder] Hb.
  destruct (N.eqb_spec t b); [discriminate|]. destruct Hb as [|Hb]; [contradiction|].
  intros [->%N.eqb_eq | H]%orb_prop; [auto | intuition].
Qed.

Lemma solvable_more p m m' : solvable p m -> (m <= m')%Z -> solvable p m'.
Proof. intros (loads & H & Hm) Hle. exists loads. split; [exact H | lia]. Qed.

(** ** The construction *)

Section Assignment.
  Variables (p : problem) (chosen : list N) (slot rank : N -> N).
  Variables (type_at : N -> workplace_type) (station_at : N -> Z).

  Definition not_after (a b : N) : Prop := (slot a < slot b \/ slot a = slot b /\ rank a <= rank b)%N.

  Record assignment : Prop := {
    assigns_process : process (choices p) chosen;
    assigns_tasks : forall t, In t chosen -> (t < task_count p)%N;
    assigns_arcs : forall a b, In a chosen -> In b chosen -> In (a, b) (arcs p) -> ~ not_after b a;
    assigns_types : forall t, In t chosen ->
      In (type_at (slot t)) (types p) /\ serves (type_at (slot t)) (line_of p t) = true;
    assigns_times : forall order,
      (forall a b, In b chosen -> earlier order a b = true -> In a chosen /\ not_after a b) ->
      forall t, In t chosen ->
      (sum (duration p order) (filter (fun u => (slot u =? slot t)%N) chosen)
       <= capacity (type_at (slot t)))%Z;
    assigns_stations : forall limit, line_limit p = Some limit -> forall a, In a chosen ->
      (1 <= station_at (slot a) <= limit)%Z /\
      forall b line, In b chosen -> (slot a < slot b)%N ->
        serves (type_at (slot a)) line = true -> serves (type_at (slot b)) line = true ->
        (station_at (slot a) < station_at (slot b))%Z;
  }.

  Section Loads.
    Variables sorted used : list N.
    Hypothesis sorted_chosen : Permutation sorted chosen.
    Hypothesis sorted_by_rank : ForallOrdPairs (fun a b => (rank a <= rank b)%N) sorted.
    Hypothesis used_distinct : NoDup used.
    Hypothesis used_slots : forall k, In k used <-> In k (map slot chosen).
    Hypothesis used_rising : ForallOrdPairs N.lt used.

    Let group k := filter (fun t => (slot t =? k)%N) sorted.
    Let loads := map (fun k => {| type_of := type_at k; station := station_at k; tasks := group k |}) used.

    Lemma work_groups : work loads = flat_map group used.
    Proof. unfold work, loads. now rewrite !flat_map_concat_map, map_map. Qed.

    Lemma work_chosen : Permutation (work loads) chosen.
    Proof.
      rewrite work_groups, <- sorted_chosen. apply groups_partition; [exact used_distinct|].
      intros t Ht. apply used_slots, in_map. now rewrite <- sorted_chosen.
    Qed.

    Lemma work_ordered : ForallOrdPairs not_after (work loads).
    Proof.
      rewrite work_groups. clear - sorted_by_rank used_rising.
      induction used as [|k later IH]; [constructor|]. apply ordered_cons in used_rising as [Hk Hlater].
      apply ordered_app; [|auto|].
      - clear - sorted_by_rank. unfold group. induction sorted as [|t rest IH]; [constructor|].
        apply ordered_cons in sorted_by_rank as [Ht Hrest]. simpl.
        destruct (N.eqb_spec (slot t) k); [|auto]. apply ordered_cons. split; [|auto].
        intros u [Hu%Ht ?%N.eqb_eq]%filter_In. unfold not_after. lia.
      - intros a b [_ ?%N.eqb_eq]%filter_In (k' & ?%Hk & [_ ?%N.eqb_eq]%filter_In)%in_flat_map.
        unfold not_after. lia.
    Qed.

    Lemma loads_solve : assignment -> solution p loads.
    Proof.
      intros [Hprocess _ Harcs Htypes Htimes Hstations].
      assert (Hused : forall k, In k used -> exists t, slot t = k /\ In t chosen)
        by (intros k; now rewrite used_slots, in_map_iff).
      split.
      - exists chosen. now rewrite work_chosen.
      - eapply ordered_weaken; [|exact work_ordered]. intros a b. rewrite work_chosen.
        intros Ha Hb Hab Harc. now apply (Harcs b a).
      - intros _ (k & <- & (t & <- & Ht)%Hused)%in_map_iff. repeat split; cbn [type_of tasks].
        + now apply Htypes.
        + intros u [Hu <-%N.eqb_eq]%filter_In. apply Htypes. now rewrite <- sorted_chosen.
        + unfold group. rewrite (filtered_sum _ _ _ _ sorted_chosen).
          apply Htimes; [|exact Ht]. intros a b. rewrite <- work_chosen.
          apply earlier_ordered, work_ordered.
      - intros limit Hlimit. specialize (Hstations limit Hlimit). split.
        + intros _ (k & <- & (t & <- & Ht)%Hused)%in_map_iff _. now apply Hstations.
        + eapply ordered_map; [|exact used_rising].
          intros _ _ (a & <- & Ha)%Hused (b & <- & Hb)%Hused Hab _ _ line. now apply Hstations.
    Qed.
  End Loads.

  (** The tasks need no more loads than there are slots, and no more than there are tasks. *)
  Theorem assignment_solvable slots :
    assignment -> (forall t, In t chosen -> In (slot t) slots) ->
    solvable p (Z.of_N (N.min (N.of_nat (length slots)) (task_count p))).
  Proof.
    intros Hassignment Hslots.
    destruct (can_be_sorted rank chosen) as (sorted & Hsame & Hsorted).
    destruct (rising_enumeration (map slot chosen)) as (used & Hdistinct & Hused & Hrising).
    eexists. split; [apply (loads_solve sorted used); assumption|]. rewrite map_length.
    assert (Hfew : forall more, (forall t, In t chosen -> In (slot t) more) -> length used <= length more).
    { intros more H. apply NoDup_incl_length; [exact Hdistinct|].
      intros _ (t & <- & Ht)%Hused%in_map_iff. auto. }
    pose proof (Hfew slots Hslots).
    assert (Htasks : length used <= length (map slot (range (task_count p)))).
    { apply Hfew. intros t Ht. now apply in_map, in_range, Hassignment. }
    rewrite range_seq, !map_length, seq_length in Htasks. lia.
  Qed.
End Assignment.

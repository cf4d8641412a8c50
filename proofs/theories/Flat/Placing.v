(** What placing tasks does to a state, and when an order of work can be placed. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Export Flat.States Flat.Lists Flat.Choices.
Import ListNotations.
Local Open Scope Z_scope.

Lemma work_app loads loads' : work (loads ++ loads') = work loads ++ work loads'.
Proof. apply flat_map_app. Qed.

Lemma work_cons l loads : work (l :: loads) = tasks l ++ work loads.
Proof. reflexivity. Qed.

Section Tables.
  Variable net : network.

  (** Placing [t] removes [u]. *)
  Definition removes (t u : N) : bool := (u =? t)%N || mem u (rivals net t).

  Lemma removes_self t : removes t t = true.
  Proof. unfold removes. now rewrite N.eqb_refl. Qed.

  Lemma mem_place R t u : mem u (place net R t) = mem u R && negb (removes t u).
  Proof. unfold place. now autorewrite with mask. Qed.

  Lemma leaves_cons R t order : leaves net R (t :: order) = leaves net (place net R t) order.
  Proof. reflexivity. Qed.

  Lemma leaves_app R a b : leaves net R (a ++ b) = leaves net (leaves net R a) b.
  Proof. apply fold_left_app. Qed.

  Lemma mem_leaves R order u :
    mem u (leaves net R order) = mem u R && negb (existsb (fun t => removes t u) order).
  Proof.
    revert R. induction order as [|t order IH]; intros R; [symmetry; apply andb_true_r|].
    rewrite leaves_cons, IH, mem_place. cbn [existsb]. now rewrite negb_orb, andb_assoc.
  Qed.

  Lemma in_leaves R order u : mem u (leaves net R order) = true <->
    mem u R = true /\ forall t, In t order -> removes t u = false.
  Proof.
    rewrite mem_leaves, andb_true_iff, negb_true_iff, <- not_true_iff_false, existsb_exists.
    setoid_rewrite <- not_true_iff_false. firstorder.
  Qed.

  Lemma leaves_subset R order u : mem u (leaves net R order) = true -> mem u R = true.
  Proof. now intros H%in_leaves. Qed.

  Lemma place_subset R t u : mem u (place net R t) = true -> mem u R = true.
  Proof. apply (leaves_subset R [t]). Qed.

  Lemma leaves_same_tasks R a b : (forall t, In t a <-> In t b) -> leaves net R a = leaves net R b.
  Proof.
    intros H. apply mask_ext. intros u. apply eq_true_iff_eq. rewrite !in_leaves. firstorder.
  Qed.

  Lemma leaves_permutation R a b : Permutation a b -> leaves net R a = leaves net R b.
  Proof. intros H. apply leaves_same_tasks. intros t. now rewrite H. Qed.

  Lemma leaves_rev R order : leaves net R (rev order) = leaves net R order.
  Proof. apply leaves_permutation. symmetry. apply Permutation_rev. Qed.

  Lemma place_leaves R order t :
    place net (leaves net R order) t = leaves net (place net R t) order.
  Proof.
    rewrite <- leaves_cons, (leaves_permutation _ _ _ (Permutation_cons_append order t)).
    now rewrite leaves_app.
  Qed.

  Lemma leaves_empty order : leaves net 0%N order = 0%N.
  Proof. apply mask_ext. intros u. now rewrite mem_leaves, mem_0. Qed.

  Variable s : side.

  Lemma available_spec R t : available net s R t = true <->
    mem t R = true /\ forall u, mem u (ahead net s t) = true -> mem u R = false.
  Proof. unfold available. now rewrite andb_true_iff, disjoint_spec. Qed.

  Lemma placeable_app R a b :
    placeable net s R (a ++ b) <-> placeable net s R a /\ placeable net s (leaves net R a) b.
  Proof.
    revert R. induction a as [|t a IH]; intros R; cbn [app placeable]; [tauto|].
    rewrite IH, leaves_cons. tauto.
  Qed.

  Lemma placeable_in R order t : placeable net s R order -> In t order -> mem t R = true.
  Proof.
    revert R. induction order as [|u order IH]; [easy|].
    intros R [Hu%available_spec H] [<-|Ht]; [easy|eauto using place_subset].
  Qed.

  Lemma total_cost_app v R a b :
    total_cost net s v R (a ++ b) = total_cost net s v R a + total_cost net s v (leaves net R a) b.
  Proof.
    revert R. induction a as [|t a IH]; intros R; cbn [app total_cost]; [reflexivity|].
    rewrite IH, leaves_cons. lia.
  Qed.

  Lemma cost_at_least v R t : (forall item, 0 <= v item) -> v t <= cost net s v R t.
  Proof.
    intros Hv. unfold cost. apply Z.le_sub_le_add_l. rewrite Z.sub_diag. apply sum_nonnegative.
    intros [partner item] _. now destruct (comes_first _ _ _).
  Qed.

  Lemma cost_nonnegative v R t : (forall item, 0 <= v item) -> 0 <= cost net s v R t.
  Proof. intros Hv. rewrite <- cost_at_least; auto. Qed.

  Lemma total_cost_nonnegative v R order :
    (forall item, 0 <= v item) -> 0 <= total_cost net s v R order.
  Proof.
    intros Hv. revert R. induction order; intros R; cbn [total_cost]; [reflexivity|].
    auto using Z.add_nonneg_nonneg, cost_nonnegative.
  Qed.

  (** The order of work leaves nothing of [R]. *)
  Definition finishes (R : mask) (order : list N) : Prop :=
    placeable net s R order /\ leaves net R order = 0%N.

  Lemma finishes_app R a b :
    finishes R (a ++ b) <-> placeable net s R a /\ finishes (leaves net R a) b.
  Proof. unfold finishes. rewrite placeable_app, leaves_app. tauto. Qed.

  Lemma completes_finishes p R loads : completes p net s R loads -> finishes R (work loads).
  Proof.
    revert R. induction loads as [|l loads IH]; intros R; [now split|].
    intros [[] H]. rewrite work_cons. apply finishes_app. auto.
  Qed.

  Lemma leaves_nothing R order u : leaves net R order = 0%N -> mem u R = true ->
    exists t, In t order /\ removes t u = true.
  Proof.
    intros H%(f_equal (mem u)) Hu. rewrite mem_leaves, mem_0, Hu in H.
    now apply negb_false_iff, existsb_exists in H.
  Qed.

  (** [u] may be placed after [t]. *)
  Definition may_follow (t u : N) : Prop := removes t u = false /\ mem u (ahead net s t) = false.

  Lemma placeable_ordered R order : placeable net s R order -> ForallOrdPairs may_follow order.
  Proof.
    revert R. induction order as [|t order IH]; [constructor|].
    intros R [[_ Ht]%available_spec H]. apply ordered_cons. split; [|eauto].
    intros u Hu. apply (placeable_in _ _ _ H) in Hu.
    rewrite mem_place, andb_true_iff, negb_true_iff in Hu. split; [easy|].
    apply not_true_is_false. intros E%Ht. intuition congruence.
  Qed.

  Lemma placeable_distinct R order : placeable net s R order -> NoDup order.
  Proof.
    intros H%placeable_ordered. apply nodup_ordered. revert H. apply ordered_weaken.
    intros t u _ _ [H _] ->. now rewrite removes_self in H.
  Qed.
End Tables.

Section Described.
  Variables (p : problem) (net : network).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Lemma rivals_sym t u : mem u (rivals net t) = mem t (rivals net u).
  Proof. apply eq_true_iff_eq. rewrite !(rivals_spec _ _ Hnet). split; apply rival_sym. Qed.

  Lemma rivals_irreflexive t : mem t (rivals net t) = false.
  Proof.
    apply not_true_is_false. rewrite (rivals_spec _ _ Hnet). apply rival_irreflexive, Hp.
  Qed.

  Lemma removes_sym t u : removes net t u = removes net u t.
  Proof. unfold removes. now rewrite N.eqb_sym, rivals_sym. Qed.

  (** A partner is another task, has no rivals, and has this task as its partner. *)
  Lemma partner_spec t partner item : In (partner, item) (increments_of net t) ->
    partner <> t /\ mem partner (start p) = true /\
    (forall u, removes net u partner = (partner =? u)%N) /\
    exists item', In (t, item') (increments_of net partner).
  Proof.
    rewrite !(increments_spec _ _ Hnet). setoid_rewrite in_increments. intros (q & Hq & H).
    assert (partner <> t /\ certain p partner) as (? & ? & Hnone).
    { destruct (pairs_certain _ Hp q Hq) as (? & ? & ?).
      destruct H as [(<- & <- & _)|(<- & <- & _)]; auto. }
    repeat split; [easy|now apply mem_members|..].
    - intros u. unfold removes. destruct (mem _ _) eqn:E; [|apply orb_false_r].
      now apply (rivals_spec _ _ Hnet), rival_sym, Hnone in E.
    - destruct H as [(? & ? & _)|(? & ? & _)]; eauto 8.
  Qed.

  (** Availability need not be stated: it follows from the order among the tasks performed. *)
  Lemma finishes_spec s R order : finishes net s R order <->
    (forall t, In t order -> mem t R = true) /\ ForallOrdPairs (may_follow net s) order /\
    leaves net R order = 0%N.
  Proof.
    split; [intros []; eauto using placeable_in, placeable_ordered|].
    intros (Hin & Hord & Hend). split; [|easy]. revert R Hin Hord Hend.
    induction order as [|t order IH]; [easy|]. intros R Hin [Ht Hord]%ordered_cons Hend. split.
    - apply available_spec. split; [apply Hin; now left|]. intros u Hu.
      apply not_true_is_false. intros (w & Hw & Hwu)%(leaves_nothing _ _ _ _ Hend).
      assert (mem w (ahead net s t) = false /\ mem w (rivals net t) = false) as [Ha Hr].
      { destruct Hw as [<-|[[_ ?]%orb_false_iff ?]%Ht]; [|easy].
        split; [apply Hnet|apply rivals_irreflexive]. }
      apply orb_true_iff in Hwu as [->%N.eqb_eq|Hwu]; [congruence|]. rewrite rivals_sym in Hwu.
      destruct (ahead_of_rival _ _ Hnet _ _ _ _ Hu Hwu); congruence.
    - apply IH; [|easy..]. intros u Hu. rewrite mem_place, Hin by now right.
      now destruct (Ht u Hu) as [-> _].
  Qed.
End Described.

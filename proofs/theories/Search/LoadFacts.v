(** What can be said of one load before its order of work is known. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Search.Exchange.
Import ListNotations.
Local Open Scope Z_scope.

(** [x] is the sum of some of the amounts. *)
Inductive some_of : list Z -> Z -> Prop :=
| some_of_none : some_of [] 0
| some_of_skip a amounts x : 0 <= a -> some_of amounts x -> some_of (a :: amounts) x
| some_of_take a amounts x : 0 <= a -> some_of amounts x -> some_of (a :: amounts) (a + x).

Definition all_of (amounts : list Z) : Z := sum (fun amount => amount) amounts.

Lemma some_of_range amounts x : some_of amounts x -> 0 <= x <= all_of amounts.
Proof. unfold all_of. induction 1; rewrite ?sum_cons; [easy|lia..]. Qed.

Section Load.
  Variables (p : problem) (net : network) (s : side) (R : mask).

  (** The task's time with its increments, but for those whose partners lie in [open]. *)
  Definition base_time (open : mask) (t : N) : Z :=
    time p t +
    sum (fun '(partner, item) =>
           if mem partner open then 0 else if comes_first s R partner then time p item else 0)
        (increments_of net t).

  (** The times of those increments. *)
  Definition doubts (open : mask) (t : N) : list Z :=
    flat_map (fun '(partner, item) => if mem partner open then [time p item]
    else []) (increments_of net t).

  (** A load can only hold [t] together with [u], given that [u] remains and is ahead of it. *)
  Definition irreplaceable (u t : N) : bool :=
    let others := rivals net u in (others =? 0)%N || subset (N.land others R) (rivals net t).

  (** The state in which [t] is placed. *)
  Fixpoint state_at (X : mask) (order : list N) (t : N) : mask :=
    match order with
    | u :: later => if (u =? t)%N then X else state_at (place net X u) later t
    | [] => X
    end.

  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Lemma total_cost_by_task X order : NoDup order ->
    total_cost net s (time p) X order
      = sum (fun t => cost net s (time p) (state_at X order t) t) order.
  Proof.
    intros H. revert X. induction H as [|u order Hu _ IH]; [easy|]. intros X.
    rewrite sum_cons. cbn [total_cost state_at]. rewrite N.eqb_refl, IH. f_equal. apply sum_ext.
    intros t Ht. now destruct (N.eqb_spec u t) as [->|].
  Qed.

  Lemma state_at_partner X order t partner item : In (partner, item) (increments_of net t) ->
    (In partner order -> mem partner X = false) -> mem partner (state_at X order t) = mem partner X.
  Proof.
    intros (_ & _ & Hremoves & _)%(partner_spec p net Hp Hnet).
    revert X. induction order as [|u order IH]; [easy|]. intros X H. cbn [state_at].
    destruct (u =? t)%N; [easy|]. rewrite IH by eauto using in_cons with placing.
    rewrite mem_place, Hremoves. destruct (N.eqb_spec partner u) as [->|]; [|apply andb_true_r].
    now rewrite H by now left.
  Qed.

  Lemma base_time_nonnegative open t : 0 <= base_time open t.
  Proof.
    unfold base_time. apply Z.add_nonneg_nonneg, sum_nonnegative; [apply Hp|].
    intros [u item] _.
    destruct (mem u open), (comes_first s R u); easy || apply Hp.
  Qed.

  Lemma base_time_steady open t : within open R -> steady net R t = true ->
    base_time open t = cost net s (time p) R t.
  Proof.
    unfold base_time. rewrite steady_spec. intros Hopen H. unfold cost. f_equal. apply sum_ext.
    intros [u item] Hu%H. now rewrite (within_false _ _ _ Hopen Hu).
  Qed.

  Variable order : list N.
  Hypothesis Horder : placeable net s R order.

  Definition time_in_load (t : N) : Z := cost net s (time p) (state_at R order t) t.

  Lemma load_time : total_cost net s (time p) R order = sum time_in_load order.
  Proof. eapply total_cost_by_task, placeable_distinct, Horder. Qed.

  Lemma time_in_load_nonnegative t : 0 <= time_in_load t.
  Proof. apply cost_nonnegative, Hp. Qed.

  Lemma time_in_load_parts open t : (forall u, In u order -> mem u open = true) ->
    some_of (doubts open t) (time_in_load t - base_time open t).
  Proof.
    intros Hopen. unfold base_time. unfold time_in_load, cost, doubts.
    rewrite Z.add_add_simpl_l_l.
    pose proof (state_at_partner R order t) as Hsame.
    induction (increments_of net t) as [|[u item] some IH]; [constructor|].
    specialize (IH (fun a b H => Hsame a b (or_intror H))).
    specialize (Hsame u item (or_introl eq_refl)).
    rewrite !sum_cons. cbn [flat_map]. destruct (mem u open) eqn:E; cbn [app].
    - destruct (comes_first s (state_at R order t) u); [|constructor; [apply Hp|easy]].
      rewrite <- Z.add_sub_assoc. apply some_of_take; [apply Hp|easy].
    - replace (comes_first s (state_at R order t) u) with (comes_first s R u);
        [now rewrite Z.add_add_simpl_l_l|].
      unfold comes_first. rewrite Hsame; [easy|]. intros ?%Hopen. congruence.
  Qed.

  Lemma load_without_rivals t u : In t order -> In u order -> removes net t u = true -> t = u.
  Proof.
    intros Ht Hu H.
    destruct (ForallOrdPairs_In (placeable_ordered _ _ _ _ Horder) _ _ Ht Hu) as [|[[? _]|[? _]]];
      [easy|congruence|rewrite (removes_sym p net Hnet) in H; congruence].
  Qed.

  Lemma not_taken_remains taken others t : Permutation order (taken ++ others) -> In t others ->
    mem t (leaves net R taken) = true.
  Proof.
    intros Hperm Ht. assert (Hin : In t order) by (rewrite Hperm; auto using in_or_app).
    apply in_leaves. split; [eapply placeable_in; eauto|]. intros w Hw. apply not_true_is_false.
    intros ->%load_without_rivals; [|rewrite Hperm; auto using in_or_app|easy].
    pose proof (placeable_distinct _ _ _ _ Horder) as H. rewrite Hperm in H.
    apply nodup_app in H as (_ & _ & H). now apply (H t).
  Qed.

  (** What remains ahead of a task of the load is removed by an earlier one, which is ahead
      of it too. *)
  Lemma removed_earlier front t back u : order = front ++ t :: back ->
    mem u (ahead net s t) = true -> mem u R = true ->
    exists w, In w front /\ removes net w u = true /\ mem w (ahead net s t) = true.
  Proof.
    intros E Hu HR. pose proof Horder as H. rewrite E in H.
    apply placeable_app in H as (_ & [Ht Hfree]%available_spec & _).
    specialize (Hfree u Hu). rewrite mem_leaves, HR in Hfree.
    apply negb_false_iff, existsb_exists in Hfree as (w & Hw & Hremoves). exists w.
    do 2 (split; [easy|]). apply orb_true_iff in Hremoves as [->%N.eqb_eq|Hr]; [easy|].
    apply in_leaves in Ht as [_ Ht]. apply Ht, orb_false_iff in Hw as [_ Hw].
    rewrite (rivals_sym p net Hnet) in Hr, Hw.
    destruct (ahead_of_rival _ _ Hnet _ _ _ _ Hu Hr); congruence.
  Qed.

  Lemma irreplaceable_spec t u : In t order -> mem u (N.land (ahead net s t) R) = true ->
    irreplaceable u t = true -> In u order.
  Proof.
    rewrite mem_land. intros Ht [Hu HR]%andb_prop H.
    destruct (in_split _ _ Ht) as (front & back & E).
    destruct (removed_earlier _ _ _ _ E Hu HR) as (w & Hw & Hremoves & Hahead).
    assert (Hin : In w order) by (rewrite E; auto using in_or_app).
    apply orb_true_iff in Hremoves as [->%N.eqb_eq|Hr]; [easy|].
    rewrite (rivals_sym p net Hnet) in Hr.
    apply orb_true_iff in H as [H%N.eqb_eq|H]; [now rewrite H, mem_0 in Hr|].
    rewrite subset_spec in H. rewrite <- (load_without_rivals t w) in Hahead; auto.
    - now rewrite (ahead_irreflexive _ _ Hnet) in Hahead.
    - apply orb_true_iff. right. apply H. rewrite mem_land, Hr. eapply placeable_in; eauto.
  Qed.
End Load.

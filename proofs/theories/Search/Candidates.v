(** The tasks that the next load may hold, depth first and in an order that keeps precedence. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Search.Exchange Search.LoadFacts Search.View.
Import ListNotations.
Local Open Scope Z_scope.

(** Up to [length fuel] members of a mask, from the highest down. *)
Fixpoint elements (fuel : list N) (A : mask) : list N :=
  match fuel with
  | _ :: fuel => if (A =? 0)%N then [] else let t := N.log2 A in t :: elements fuel (slice A 0 t)
  | [] => []
  end.

Lemma mem_slice A from count t : mem t (slice A from count) = mem (t + from) A && (t <? count)%N.
Proof.
  unfold slice, mem. rewrite N.land_spec, N.shiftr_spec'. f_equal.
  destruct (N.ltb_spec t count); [now apply N.ones_spec_low|now apply N.ones_spec_high].
Qed.

Lemma elements_spec fuel A :
  NoDup (elements fuel A) /\ forall t, In t (elements fuel A) -> mem t A = true.
Proof.
  revert A. induction fuel as [|x fuel IH]; intros A; cbn [elements]; [|destruct (N.eqb_spec A 0)];
    [split; [constructor|easy]..|].
  destruct (IH (slice A 0 (N.log2 A))) as [? H]. setoid_rewrite mem_slice in H. split.
  - constructor; [|easy]. intros [_ ?%N.ltb_lt]%H%andb_prop. lia.
  - intros t [<-|[Ht _]%H%andb_prop]; [now apply N.bit_log2|now rewrite N.add_0_r in Ht].
Qed.

Lemma sum_of_part (f : N -> Z) part all :
  (forall t, 0 <= f t) -> NoDup part -> incl part all -> sum f part <= sum f all.
Proof.
  intros Hf H. revert all. induction H as [|t part Ht _ IH]; intros all Hincl.
  - now apply sum_nonnegative.
  - apply incl_cons_inv in Hincl as [(a & b & ->)%in_split Hincl].
    rewrite <- (sum_permutation _ _ _ (Permutation_middle a b t)), !sum_cons.
    apply Z.add_le_mono_l, IH.
    intros u Hu. specialize (Hincl u Hu). rewrite in_app_iff in *. cbn in *. intuition congruence.
Qed.

Fixpoint any_in (ts : list N) (R : mask) : bool :=
  match ts with [] => false | t :: others => mem t R || any_in others R end.

(** Those of the tasks [ts] that lie in [R] and have no direct predecessor in [waiting]. *)
Fixpoint unblocked (v : view) (R waiting : mask) (ts others : list N) : list N :=
  match ts with
  | [] => others
  | t :: ts =>
      if mem t R && negb (any_in (directly_before v t) waiting)
      then t :: unblocked v R waiting ts others else unblocked v R waiting ts others
  end.

Section Candidates.
  Variables (p : problem) (net : network) (s : side) (v : view) (R : mask) (k : workplace_type).

  (** The least time of a load that holds the task, which waits for the tasks [waits]. *)
  Definition head (t : N) (waits : mask) : Z :=
    base_time p net s R R t +
    sum (fun u => if irreplaceable net R u t then base_time p net s R R u else 0)
        (elements (all_tasks v) waits).

  (** A task that fits no load hides all that follow it, unless an alternative can replace it.
      The result is the list, last task first, and a mask that holds it. It is [None] if a task was
      missed, so nothing needs to be proved about the stack. *)
  Fixpoint explore (fuel stack listed : list N) (unvisited hidden : mask) :
    option (list N * mask) :=
    match fuel, stack with
    | _ :: fuel, t :: stack =>
        let waits := N.land (ahead net s t) R in
        if mem t unvisited && disjoint waits unvisited then
          let fits := serves k (line_of p t) && (head t waits <=? capacity k) in
          if negb fits && sure net R t then
            explore fuel stack listed unvisited (N.lor hidden (from_here v t))
          else
            let unvisited := N.lxor unvisited (single t) in
            explore fuel (unblocked v R unvisited (directly_after v t) stack)
                    (if fits then t :: listed else listed) unvisited hidden
        else explore fuel stack listed unvisited hidden
    | _, _ => if subset unvisited hidden then Some (listed, N.ldiff R unvisited) else None
    end.

  (** Starts from the available tasks. *)
  Definition listing (first : list N) : option (list N * mask) :=
    explore (all_tasks v) first [] R 0.

  (** [t] may be listed before [u]. *)
  Definition may_precede (t u : N) : Prop := u <> t /\ mem u (ahead net s t) = false.

  Hypotheses (Hp : well_formed p) (Hnet : describes p net) (Hv : view_of_side p net s v).

  Variable order : list N.
  Hypothesis Horder : placeable net s R order.
  Hypothesis Hlines : forall t, In t order -> serves k (line_of p t) = true.
  Hypothesis Htime : total_cost net s (time p) R order <= capacity k.

  Lemma load_tasks_fit t : In t order ->
    serves k (line_of p t) && (head t (N.land (ahead net s t) R) <=? capacity k) = true.
  Proof.
    intros Ht. rewrite Hlines by easy. apply Z.leb_le. rewrite <- Htime. unfold head.
    destruct (elements_spec (all_tasks v) (N.land (ahead net s t) R)) as [? Hin].
    rewrite <- (sum_filter _ (fun u => irreplaceable net R u t)), <- sum_cons, load_time by easy.
    etransitivity; [apply sum_le with (g := time_in_load p net s R order)|apply sum_of_part].
    - intros u _. apply Z.le_0_sub.
      eapply some_of_range, time_in_load_parts; eauto using placeable_in.
    - intros u. now apply time_in_load_nonnegative.
    - constructor; [|now apply NoDup_filter]. intros [E%Hin _]%filter_In.
      now rewrite mem_land, (ahead_irreflexive _ _ Hnet) in E.
    - intros u [<-|[?%Hin ?]%filter_In]; eauto using irreplaceable_spec.
  Qed.

  Lemma followers_hidden t u : ~ In t order -> mem t R = true -> sure net R t = true ->
    In u order -> mem u (from_here v t) = false.
  Proof.
    intros Hout HR Hsure Hu. rewrite (from_here_spec _ _ _ _ Hv), <- (ahead_opposite _ _ Hnet).
    apply orb_false_iff. split; [apply N.eqb_neq; congruence|]. apply not_true_is_false.
    intros Hahead.
    eapply Hout, irreplaceable_spec; eauto; [now rewrite mem_land, Hahead|].
    apply N.eqb_eq in Hsure. unfold irreplaceable. rewrite Hsure. apply orb_true_r.
  Qed.

  Record exploring (listed : list N) (unvisited hidden : mask) : Prop := {
    unvisited_remain : within unvisited R;
    load_not_lost : forall t, In t order ->
      mem t hidden = false /\ (mem t unvisited = false -> In t listed);
    listed_in_order : ForallOrdPairs (fun u t => may_precede t u) listed;
    listed_first : forall t, In t listed ->
      serves k (line_of p t) = true /\ forall u, mem u unvisited = true -> may_precede t u;
  }.

  Lemma visit_exploring listed unvisited hidden t fits :
    exploring listed unvisited hidden -> mem t unvisited = true ->
    disjoint (N.land (ahead net s t) R) unvisited = true ->
    fits = serves k (line_of p t) && (head t (N.land (ahead net s t) R) <=? capacity k) ->
    exploring (if fits then t :: listed else listed) (N.lxor unvisited (single t)) hidden.
  Proof.
    intros [Hremain Hload Hord Hfirst] Ht Hfree Hfits.
    assert (Hmem :
      forall u, mem u (N.lxor unvisited (single t)) = negb (u =? t)%N && mem u unvisited).
    { intros u. unfold mem at 1. rewrite N.lxor_spec. fold (mem u unvisited) (mem u (single t)).
      rewrite mem_single. destruct (N.eqb_spec u t) as [->|]; [now rewrite Ht|apply xorb_false_r]. }
    split; unfold within; try setoid_rewrite Hmem.
    - intros u [_ ?]%andb_prop. auto.
    - intros u Hu. destruct (Hload u Hu) as [? ?]. split; [easy|].
      destruct (N.eqb_spec u t) as [->|]; [|destruct fits; cbn; auto].
      rewrite Hfits, load_tasks_fit by easy. now left.
    - destruct fits; [|easy]. apply ordered_cons. split; [|easy]. intros u Hu. now apply Hfirst.
    - intros u Hu. assert (u = t /\ fits = true \/ In u listed) as [[-> ->]|[? Hall]%Hfirst].
      + destruct fits; cbn in Hu; intuition.
      + split; [now apply andb_true_eq in Hfits|].
        intros w [?%negb_true_iff%N.eqb_neq Hw]%andb_prop.
        split; [easy|]. apply not_true_is_false. intros Hahead. rewrite disjoint_spec in Hfree.
        rewrite Hfree in Hw; [easy|]. rewrite mem_land, Hahead. now apply Hremain.
      + split; [easy|]. intros w [_ ?]%andb_prop. auto.
  Qed.

  (** The list holds the load, and so does the mask. *)
  Record covers_load (listed : list N) (open : mask) : Prop := {
    load_listed : incl order listed;
    open_remain : within open R;
    load_open : forall t, In t order -> mem t open = true;
    list_in_order : ForallOrdPairs may_precede (rev listed);
    list_served : forall t, In t listed -> serves k (line_of p t) = true;
  }.

  Lemma explored listed unvisited hidden : exploring listed unvisited hidden ->
    subset unvisited hidden = true -> covers_load listed (N.ldiff R unvisited).
  Proof.
    intros [_ Hload Hord%ordered_rev Hfirst] Hall. rewrite subset_spec in Hall.
    assert (Hvisited : forall t, In t order -> mem t unvisited = false).
    { intros t [? _]%Hload. eapply within_false; eauto. }
    split; [..|easy|apply Hfirst].
    - intros t Ht. apply Hload; auto.
    - intros t. rewrite mem_ldiff. now intros ?%andb_prop.
    - intros t Ht. now rewrite mem_ldiff, Hvisited, (placeable_in _ _ _ _ _ Horder).
  Qed.

  Theorem listing_complete first listed open :
    listing first = Some (listed, open) -> covers_load listed open.
  Proof.
    assert (Hstart : exploring [] R 0).
    { split; [easy| |constructor|easy]. intros t Ht.
      now rewrite mem_0, (placeable_in _ _ _ _ _ Horder). }
    unfold listing. revert first Hstart. generalize (@nil N) as so_far, 0%N as hidden.
    generalize R at 1 2 as unvisited.
    induction (all_tasks v) as [|x fuel IH]; intros unvisited so_far hidden [|t stack] H;
      cbn [explore].
    1-3: destruct (subset _ _) eqn:E; [|easy]; intros [= <- <-]; eauto using explored.
    destruct (mem t unvisited && _) eqn:Ht; [|now apply IH]. apply andb_prop in Ht as [Ht Hfree].
    destruct (negb _ && _) eqn:E; apply IH; [|now apply visit_exploring].
    apply andb_prop in E as [Hmisfit Hsure]. destruct H as [Hremain Hload ? ?]. split; try easy.
    intros u Hu. rewrite mem_lor, followers_hidden, orb_false_r; auto.
    intros Hin. now rewrite load_tasks_fit in Hmisfit.
  Qed.
End Candidates.

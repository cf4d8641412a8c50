(** A new level holds only states that some loads reach, and loses no goal of the old one. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Search.Dominance Search.View Search.Candidates Search.Walk.
From Albp Require Import Search.WalkComplete Search.StateSet Search.Level Bounds.Least.
Import ListNotations.
Local Open Scope Z_scope.

Section Sound.
  Variables (p : problem) (net : network) (s : side) (v : view) (bounds : limits).
  Variables (simple : mask) (task_key : N -> Z).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net) (Hv : view_of_side p net s v).

  Notation leads_to := (leads_to p net s v).
  Notation record_load := (record_load p net s v bounds).
  Notation expand := (expand p net s v bounds).
  Notation dominated := (dominated p net s v task_key).
  Notation advance := (advance p net s v bounds simple task_key).
  Notation rank := (rank v).
  Let Hrank := rank_positive _ _ _ _ Hv.

  (** [depth] stations are filled, and [later] are left after the one that is filled now. *)
  Record limits_hold (depth later : nat) : Prop := {
    admits_plans : forall y loads, reached p net s (S depth) y -> plan p net s y loads ->
      length loads = later -> admits bounds y = true;
    allows_plans : forall x l loads, reached p net s depth x -> plan p net s x (l :: loads) ->
      length loads = later ->
      let R := remaining x in
      let '(limit, slack) := allowance bounds x (type_of l) in
      capacity (type_of l) - total_cost net s (time p) R (tasks l) <= limit /\
      capacity (type_of l) - (least p s (time p) R - least p s (time p) (leaves net R (tasks l)))
        <= slack;
  }.

  Definition level_at (depth : nat) (level : state_set) : Prop :=
    faithful level /\
    forall x, In x (states level) -> reached p net s depth x /\ remaining x <> 0%N.

  Lemma leads_to_spec k R order room rest :
    subset R (start p) = true -> leads_to k R order room rest = true ->
    (forall t, In t order -> serves k (line_of p t) = true) /\ placeable net s R order /\
    total_cost net s (time p) R order <= room /\ leaves net R order = rest.
  Proof.
    revert R room. induction order as [|t order IH]; intros R room Hstart;
      cbn [Level.leads_to placeable total_cost].
    - now intros [?%Z.leb_le ?%N.eqb_eq]%andb_prop.
    - rewrite (kept_by_spec _ _ _ _ Hv) by easy.
      intros [[? ?]%andb_prop (? & ? & ? & ?)%IH]%andb_prop; [|now apply subset_place].
      repeat split; try easy; [intros u [<-|]; auto|lia].
  Qed.

  Variables (depth later : nat).
  Hypothesis Hbounds : limits_hold depth later.

  Definition grows (found found' : state_set) : Prop :=
    level_at (S depth) found' /\ incl (states found) (states found').

  (** If each step adds what it is [wanted] for, the whole fold does. *)
  Lemma fold_collects {A} step (wanted : A -> state -> Prop) xs :
    (forall found x found', In x xs -> level_at (S depth) found -> step found x = Some found' ->
       grows found found' /\ forall y, wanted x y -> In y (states found')) ->
    forall found found', level_at (S depth) found -> fold_until_none step xs found = Some found' ->
    grows found found' /\ forall x y, In x xs -> wanted x y -> In y (states found').
  Proof.
    induction xs as [|x xs IH]; intros Hstep found found' Hfound; cbn [fold_until_none].
    - now intros [= <-].
    - destruct (step found x) as [next|] eqn:E; [|easy].
      apply Hstep in E as [[Hnext ?] ?]; [|now left|easy].
      intros [[? ?] ?]%IH; [|eauto using in_cons|easy].
      split; [split; [easy|eauto using incl_tran]|]. intros ? y [<-|]; eauto.
  Qed.

  Lemma record_load_spec x k last found o found' :
    reached p net s depth x -> In k (types p) -> occupy p (last_stations x) k = Some last ->
    level_at (S depth) found -> record_load (remaining x) k last found o = Some found' ->
    let y := {| remaining := fst o; last_stations := last |} in
    grows found found' /\ (admits bounds y = true -> In y (states found')).
  Proof.
    intros Hx Hk Hlast Hfound. destruct o as [rest order]. cbn [Level.record_load fst].
    set (y := Build_state _ _).
    destruct (N.eqb_spec rest 0); [easy|]. destruct (_ || _) eqn:E.
    - intros [= <-]. split; [easy|]. intros Hy. rewrite Hy, orb_false_r in E.
      eapply contains_sound, E. apply Hfound.
    - destruct (leads_to _ _ _ _ _) eqn:Hload; [|easy]. intros [= <-].
      apply leads_to_spec in Hload as (? & ? & ? & <-); [|eauto using reached_subset].
      destruct Hfound as [Hfaithful Hall].
      destruct (insert_spec found (key_of y) y Hfaithful) as [? Hin]. unfold grows, level_at, incl.
      setoid_rewrite Hin. split; [split; [split|]|]; auto. intros z [<-|]; [|auto]. split; [|easy].
      eapply reached_step; eauto. now split.
  Qed.

  (** [y] is left by a load that starts a plan of [x] and cannot be improved. *)
  Definition successor (x : state) (k : workplace_type) (y : state) : Prop :=
    exists l loads, type_of l = k /\ plan p net s x (l :: loads) /\ length loads = later /\
      tasks l <> [] /\ ~ improvable p net s rank (remaining x) k (tasks l) /\
      occupy p (last_stations x) k = Some (last_stations y) /\
      remaining y = leaves net (remaining x) (tasks l) /\ plan p net s y loads.

  Lemma expand_spec near found x found' :
    reached p net s depth x -> level_at (S depth) found -> expand near found x = Some found' ->
    grows found found' /\ forall k y, In k (types p) -> successor x k y -> In y (states found').
  Proof.
    intros Hx. apply fold_collects. clear found found'. intros found k found' Hk Hfound.
    destruct (occupy _ _ _) as [last|] eqn:Hlast.
    2:{ intros [= <-]. split; [easy|]. intros y (? & ? & _ & _ & _ & _ & _ & ? & _). congruence. }
    destruct (allowance bounds x k) as [limit slack] eqn:Hallowed.
    destruct (walk _ _ _ _ _ _ _ _ _) as [outcomes|] eqn:Hwalk; [|easy]. intros H.
    apply fold_collects with
      (wanted := fun o y => y = Build_state (fst o) last /\ admits bounds y = true)
      in H as [? Hall]; [|..|easy].
    2:{ intros ? o ? _ ? [? ?]%record_load_spec; [|easy..]. split; [easy|]. intros y [-> ?]. auto. }
    split; [easy|].
    intros [rest last'] (l & loads & <- & Hplan & Hlength & Hl & Hbest & E & Erest & Hplan').
    cbn in E, Erest. assert (last' = last) as -> by congruence. subst rest.
    pose proof (allows_plans _ _ Hbounds _ _ _ Hx Hplan Hlength) as Hlimit.
    cbv zeta in Hlimit. rewrite Hallowed in Hlimit.
    destruct Hplan as [[[] _] _], Hlimit.
    eapply walk_complete with (order := tasks l), in_map_iff in Hwalk as (o & Eo & Ho);
      eauto using reached_subset.
    apply (Hall o); [easy|]. split; [now rewrite Eo|]. eapply admits_plans; eauto.
    eapply reached_step; eauto. now split.
  Qed.

  Lemma dominated_spec near movable found key x : level_at (S depth) found -> In x (states found) ->
    dominated near movable found key x = true ->
    exists y, In y (states found) /\ dominates p net s rank y x.
  Proof.
    intros [Hfaithful Hall] Hx.
    assert (Hstart : forall y, In y (states found) -> subset (remaining y) (start p) = true).
    { intros y [? _]%Hall. eauto using reached_subset. }
    intros [H|H]%orb_prop; apply existsb_exists in H as (i & _ & H).
    - apply has_sound in H as ([S last] & Hy & H); [|easy]. eexists. split; [exact Hy|].
      apply andb_prop in H as [[E%same_stations_eq Hi%andb_prop]%andb_prop ES%N.eqb_eq].
      cbn in E, ES. subst. apply one_more_task; auto.
    - apply existsb_exists in H as (j & Hj%elements_spec & ([S last] & Hy & H)%has_sound); [|easy].
      rewrite mem_land in Hj. apply andb_prop in Hj as [Hj%(weaker_spec _ _ _ _ Hv) _].
      unfold has_exchanged in H. rewrite !andb_true_iff in H.
      destruct H as [[[[E%same_stations_eq Hi%andb_prop] [? [? ?]%andb_prop]%andb_prop] ?%N.eqb_eq]
        ?%Z.leb_le].
      eexists. split; [exact Hy|]. apply Hstart in Hy. cbn in *. subst last.
      apply stronger_task with (i := i) (j := j); auto. split; auto.
  Qed.

  Section Goal.
    Variables (target : Z) (ahead behind : nat).
    Hypothesis Hlater : (ahead + behind)%nat = later.

    Lemma good_successor x : reached p net s depth x -> target < backlog p s (remaining x) ->
      (forall k y, In k (types p) -> successor x k y ->
         rank_of_state p rank (remaining y) < rank_of_state p rank (remaining x) ->
         ~ good p net s target ahead behind y) ->
      ~ good p net s target (S ahead) behind x.
    Proof.
      intros Hstart%reached_subset Htarget Hnone.
      apply unimprovable_loads_suffice with (rank := rank); auto.
      intros l front back Hfront Hback Hl Hbest [Hplan Hleft].
      pose proof Hplan as [[[Hk _ Horder _] ?] Hstations].
      destruct (occupy_complete _ _ _ _ Hstations Hl) as (last & ? & ?).
      apply (Hnone (type_of l) (Build_state (leaves net (remaining x) (tasks l)) last) Hk).
      - exists l, (front ++ back). rewrite app_length. do 7 (split; [easy || lia|]). now split.
      - cbn [remaining]. destruct (tasks l) as [|t order]; [easy|].
        destruct Horder as [Ht%available_mem _].
        pose proof (rank_of_state_place p net Hp rank Hrank _ _ Hstart Ht).
        pose proof (rank_of_state_within p rank Hrank _ _
          (within_leaves net (place net (remaining x) t) order)).
        specialize (Hrank t). rewrite leaves_cons. lia.
      - exists front, back. rewrite work_cons, leaves_app in Hleft. now repeat (split; [easy|]).
    Qed.

    (** Rule 8: were a state of the old level good in the new one, so would be a smaller one. *)
    Lemma fewer_stations x : reached p net s depth x -> remaining x <> 0%N ->
      target < backlog p s (remaining x) ->
      (forall k y, In k (types p) -> successor x k y ->
         rank_of_state p rank (remaining y) < rank_of_state p rank (remaining x) ->
         ~ good p net s target ahead behind y) ->
      ~ good p net s target ahead behind x.
    Proof. intros ? ? ? ? ?%good_with_spare_load; [|easy..]. now apply (good_successor x). Qed.
  End Goal.

  (** If no state of the new level is good, none of the old one is, unless it has met the target. *)
  Theorem advance_sound level level' : level_at depth level -> advance level = Some level' ->
    level_at (S depth) level' /\
    forall target ahead behind, (ahead + behind)%nat = later ->
      (forall x, In x (states level) -> target < backlog p s (remaining x)) ->
      (forall y, In y (states level') -> ~ good p net s target ahead behind y) ->
      forall x, In x (states level) -> ~ good p net s target (S ahead) behind x.
  Proof.
    intros [Hfaithful Hlevel]. unfold Level.advance. destruct (spread level).
    destruct (fold_until_none _ _ _) as [found|] eqn:E; [|easy].
    apply fold_collects with (wanted := fun x y => exists k, In k (types p) /\ successor x k y)
      in E as [[Hfound _] Hall]; [..|split; [apply empty_set_faithful|easy]].
    2:{ intros ? x ? [Hx _]%Hlevel ? [? ?]%expand_spec; [|easy..]. split; [easy|].
        intros y (k & ? & ?). eauto. }
    destruct (spread found) as [some all]. set (beaten := dominated _ _).
    set (kept := fold_left _ _ _). intros [= <-].
    destruct (set_of_spec kept (count found)) as [? Hset].
    assert (Hkept : forall y, In y kept <->
      In y (states found) /\ contains level (key_of y) y || beaten found (key_of y) y = false).
    { intros y. unfold kept. rewrite <- fold_left_rev_right, (in_rev (states found)).
      induction (rev (states found)) as [|z zs IH]; cbn [fold_right In]; [tauto|].
      destruct (contains level (key_of z) z || _) eqn:Ez; cbn [In]; rewrite IH;
        intuition congruence. }
    split; [split; [easy|]; intros y [? _]%Hset%Hkept; now apply Hfound|].
    intros target ahead behind Hlater Htarget Hnone.
    assert (Hnone' : forall y, In y (states found) -> ~ good p net s target ahead behind y).
    { intros y. remember (rank_of_state p rank (remaining y)) as r eqn:Er. revert y Er.
      induction r as [r IH] using (well_founded_ind (Z.lt_wf 0)). intros y -> Hy.
      pose proof (rank_of_state_nonnegative p rank Hrank) as Hpositive.
      destruct (contains level (key_of y) y || beaten found (key_of y) y) eqn:Hdropped;
        [|now apply Hnone, Hset, Hkept].
      apply orb_prop in Hdropped as [Hold%contains_sound|(z & Hz & Hless & Hgood)%dominated_spec];
        try easy.
      - destruct (Hlevel _ Hold). apply fewer_stations; auto. intros k z ? ? ?. eapply IH; eauto.
      - intros ?%Hgood. eapply IH; eauto. }
    intros x Hx. destruct (Hlevel _ Hx). apply good_successor; eauto 6.
  Qed.
End Sound.

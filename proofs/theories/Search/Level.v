(** One more station at one end: from a level of states to the next, with rules 6 to 8. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Search.Dominance Search.Candidates Search.Walk Search.StateSet.
Import ListNotations.
Local Open Scope Z_scope.

(** Stops at the first step that fails. *)
Fixpoint fold_until_none {A B} (step : B -> A -> option B) (xs : list A) (b : B) : option B :=
  match xs with
  | [] => Some b
  | x :: later => match step b x with Some b => fold_until_none step later b | None => None end
  end.

(** What the bounds allow while one station is filled. *)
Record limits := {
  admits : state -> bool;  (** for a state of the new level *)
  allowance : state -> workplace_type -> Z * (mask -> Z);
  (** for a load that follows a state of the old one: its most idle time, and the walk's [still_due] *)
}.

Section Level.
  Variables (p : problem) (net : network) (s : side) (v : view) (bounds : limits).

  (** The tasks in no choice and no pair, and each task's key. They only guide the look-ups. *)
  Variables (simple : mask) (task_key : N -> Z).

  (** Tests that the tasks can be placed in this order within [room], and leave [rest]. *)
  Fixpoint leads_to (k : workplace_type) (R : mask) (order : list N) (room : Z) (rest : mask) : bool :=
    match order with
    | [] => (0 <=? room) && (R =? rest)%N
    | t :: later =>
        serves k (line_of p t) && available net s R t &&
        leads_to k (N.ldiff R (removed_by v t)) later (room - cost net s (time p) R t) rest
    end.

  (** Fails if the load leaves nothing. *)
  Definition record_load (R : mask) (k : workplace_type) (last : list Z) (found : state_set) (o : outcome) :=
    let '(rest, order) := o in
    let y := {| remaining := rest; last_stations := last |} in
    let key := key_of y in
    if (rest =? 0)%N then None
    else if contains found key y || negb (admits bounds y) then Some found
    else if leads_to k R order (capacity k) rest then Some (insert found key y) else None.

  Definition expand (found : state_set) (x : state) : option state_set :=
    let R := remaining x in
    let first := available_tasks v R in
    let allowed := allowance bounds x in
    fold_until_none (fun found k =>
      match occupy p (last_stations x) k with
      | None => Some found
      | Some last =>
          let '(limit, still_due) := allowed k in
          match walk p net s v R k still_due first limit with
          | Some outcomes => fold_until_none (record_load R k last) outcomes found
          | None => None
          end
      end) (types p) found.

  (** Rules 6 and 7. *)
  Definition dominated (found : state_set) (key : Z) (x : state) : bool :=
    let R := remaining x in
    let first := filter (fun i => plain net R i && available net s R i) (available_tasks v R) in
    let gone := N.ldiff simple R in
    existsb (fun i => contains found ((key - task_key i) mod key_modulus)
                        {| remaining := N.ldiff R (removed_by v i); last_stations := last_stations x |}) first ||
    existsb (fun i => existsb (fun j =>
      has found ((key - task_key i + task_key j) mod key_modulus) (fun y =>
        let S := remaining y in
        same_stations (last_stations y) (last_stations x) && (place net S j =? place net R i)%N &&
        available net s S j && plain net S j && (cost net s (time p) S j <=? cost net s (time p) R i)))
      (elements (all_tasks v) (N.land (weaker v i) gone))) first.

  Definition advance (level : state_set) : option state_set :=
    match fold_until_none expand (states level) (empty_set 61) with
    | None => None
    | Some found =>
        let keep kept x :=
          let key := key_of x in if contains level key x || dominated found key x then kept else x :: kept in
        Some (set_of (fold_left keep (states found) []) (count found))
    end.

  Hypotheses (Hp : well_formed p) (Hnet : describes p net) (Hv : view_of_side p net s v).
  Variable rank : N -> Z.
  Hypothesis Hrank : forall t, 0 < rank t.
  Hypothesis Hweaker : forall i j, mem j (weaker v i) = true -> stronger p net s rank i j.

  (** [depth] stations are filled, and [later] are left after the one that is filled now. *)
  Record limits_hold (depth later : nat) : Prop := {
    admits_plans : forall y loads, reached p net s (S depth) y -> plan p net s y loads ->
      length loads = later -> admits bounds y = true;
    allows_plans : forall x l loads, reached p net s depth x -> plan p net s x (l :: loads) ->
      length loads = later ->
      let '(limit, still_due) := allowance bounds x (type_of l) in
      capacity (type_of l) - total_cost net s (time p) (remaining x) (tasks l) <= limit /\
      forall some others, Permutation (tasks l) (some ++ others) ->
        still_due (leaves net (remaining x) some) <= sum (time_in_load p net s (remaining x) (tasks l)) others;
  }.

  Definition level_at (depth : nat) (level : state_set) : Prop :=
    faithful level /\ forall x, In x (states level) -> reached p net s depth x /\ remaining x <> 0%N.

  Lemma leads_to_spec k R order room rest : leads_to k R order room rest = true ->
    (forall t, In t order -> serves k (line_of p t) = true) /\ placeable net s R order /\
    total_cost net s (time p) R order <= room /\ leaves net R order = rest.
  Proof.
    revert R room. induction order as [|t order IH]; intros R room; cbn [leads_to placeable total_cost].
    - now intros [?%Z.leb_le ?%N.eqb_eq]%andb_prop.
    - rewrite (removed_by_spec _ _ _ _ Hv). intros [[? ?]%andb_prop (? & ? & ? & ?)%IH]%andb_prop.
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
    intros Hx Hk Hlast Hfound. destruct o as [rest order]. cbn [record_load fst]. set (y := Build_state _ _).
    destruct (N.eqb_spec rest 0); [easy|]. destruct (_ || _) eqn:E.
    - intros [= <-]. split; [easy|]. intros Hy. rewrite Hy, orb_false_r in E.
      eapply contains_sound, E. apply Hfound.
    - destruct (leads_to _ _ _ _ _) eqn:Hload; [|easy]. intros [= <-].
      apply leads_to_spec in Hload as (? & ? & ? & <-). destruct Hfound as [Hfaithful Hall].
      destruct (insert_spec found (key_of y) y Hfaithful) as [? Hin]. unfold grows, level_at, incl.
      setoid_rewrite Hin. split; [split; [split|]|]; auto. intros z [<-|]; [|auto]. split; [|easy].
      eapply reached_step; eauto. now split.
  Qed.

  (** [y] is left by a load that starts a plan of [x] and cannot be improved. *)
  Definition successor (x : state) (k : workplace_type) (y : state) : Prop :=
    exists l loads, type_of l = k /\ plan p net s x (l :: loads) /\ length loads = later /\ tasks l <> [] /\
      ~ improvable p net s rank (remaining x) k (tasks l) /\
      occupy p (last_stations x) k = Some (last_stations y) /\
      remaining y = leaves net (remaining x) (tasks l) /\ plan p net s y loads.

  Lemma expand_spec found x found' :
    reached p net s depth x -> level_at (S depth) found -> expand found x = Some found' ->
    grows found found' /\ forall k y, In k (types p) -> successor x k y -> In y (states found').
  Proof.
    intros Hx. apply fold_collects. clear found found'. intros found k found' Hk Hfound.
    destruct (occupy _ _ _) as [last|] eqn:Hlast.
    2:{ intros [= <-]. split; [easy|]. intros y (? & ? & _ & _ & _ & _ & _ & ? & _). congruence. }
    destruct (allowance bounds x k) as [limit still_due] eqn:Hallowed.
    destruct (walk _ _ _ _ _ _ _ _ _) as [outcomes|] eqn:Hwalk; [|easy]. intros H.
    apply fold_collects with
      (wanted := fun o y => y = {| remaining := fst o; last_stations := last |} /\ admits bounds y = true)
      in H as [? Hall]; [|..|easy].
    2:{ intros ? o ? _ ? [? ?]%record_load_spec; [|easy..]. split; [easy|]. intros y [-> ?]. auto. }
    split; [easy|]. intros [rest last'] (l & loads & <- & Hplan & Hlength & Hl & Hbest & E & Erest & Hplan').
    cbn in E, Erest. assert (last' = last) as -> by congruence. subst rest.
    pose proof (allows_plans _ _ Hbounds _ _ _ Hx Hplan Hlength) as Hlimit. rewrite Hallowed in Hlimit.
    destruct Hplan as [[[] _] _], Hlimit.
    eapply walk_complete with (order := tasks l), in_map_iff in Hwalk as (o & Eo & Ho);
      eauto using reached_subset.
    apply (Hall o); [easy|]. split; [now rewrite Eo|]. eapply admits_plans; eauto.
    eapply reached_step; eauto. now split.
  Qed.

  Lemma dominated_spec found key x : level_at (S depth) found -> In x (states found) ->
    dominated found key x = true -> exists y, In y (states found) /\ dominates p net s rank y x.
  Proof.
    intros [Hfaithful Hall] Hx.
    assert (Hstart : forall y, In y (states found) -> subset (remaining y) (start p) = true).
    { intros y [? _]%Hall. eauto using reached_subset. }
    intros [H|H]%orb_prop;
      apply existsb_exists in H as (i & [_ [Hplain Hi]%andb_prop]%filter_In & H).
    - apply contains_sound in H; [|easy]. rewrite (removed_by_spec _ _ _ _ Hv) in H.
      eexists. split; [exact H|]. apply one_more_task; auto. now split.
    - apply existsb_exists in H as (j & Hj%elements_spec & (y & Hy & H)%has_sound); [|easy].
      rewrite mem_land in Hj. apply andb_prop in Hj as [Hj%Hweaker _]. rewrite !andb_true_iff in H.
      destruct H as [[[[E%same_stations_eq ?%N.eqb_eq] ?] [? ?]%andb_prop] ?%Z.leb_le].
      exists y. split; [easy|]. pose proof (Hstart _ Hy). destruct y as [S last]. cbn in *. subst last.
      apply stronger_task with (i := i) (j := j); auto. split; auto. now split.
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
      intros Hstart%reached_subset Htarget Hnone. apply unimprovable_loads_suffice with (rank := rank); auto.
      intros l front back Hfront Hback Hl Hbest [Hplan Hleft]. pose proof Hplan as [[[Hk _ Horder _] ?] Hstations].
      destruct (occupy_complete _ _ _ _ Hstations Hl) as (last & ? & ?).
      apply (Hnone (type_of l) {| remaining := leaves net (remaining x) (tasks l); last_stations := last |} Hk).
      - exists l, (front ++ back). rewrite app_length. do 7 (split; [easy || lia|]). now split.
      - cbn [remaining]. destruct (tasks l) as [|t order]; [easy|]. destruct Horder as [Ht%available_mem _].
        pose proof (rank_of_state_place p net Hp rank Hrank _ _ Hstart Ht).
        pose proof (rank_of_state_within p rank Hrank _ _ (within_leaves net (place net (remaining x) t) order)).
        specialize (Hrank t). rewrite leaves_cons. lia.
      - exists front, back. rewrite work_cons, leaves_app in Hleft. now repeat (split; [easy|]).
    Qed.

    (** Rule 8: were a state of the old level good in the new one, a smaller successor would be too. *)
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
    intros [Hfaithful Hlevel]. unfold advance. destruct (fold_until_none _ _ _) as [found|] eqn:E; [|easy].
    apply fold_collects with (wanted := fun x y => exists k, In k (types p) /\ successor x k y)
      in E as [[Hfound _] Hall]; [..|split; [apply empty_set_faithful|easy]].
    2:{ intros ? x ? [Hx _]%Hlevel ? [? ?]%expand_spec; [|easy..]. split; [easy|]. intros y (k & ? & ?). eauto. }
    set (kept := fold_left _ _ _). intros [= <-]. destruct (set_of_spec kept (count found)) as [? Hset].
    assert (Hkept : forall y, In y kept <->
      In y (states found) /\ contains level (key_of y) y || dominated found (key_of y) y = false).
    { intros y. unfold kept. rewrite <- fold_left_rev_right, (in_rev (states found)).
      induction (rev (states found)) as [|z zs IH]; cbn [fold_right In]; [tauto|].
      destruct (contains level (key_of z) z || _) eqn:Ez; cbn [In]; rewrite IH; intuition congruence. }
    split; [split; [easy|]; intros y [? _]%Hset%Hkept; now apply Hfound|].
    intros target ahead behind Hlater Htarget Hnone.
    assert (Hnone' : forall y, In y (states found) -> ~ good p net s target ahead behind y).
    { intros y. remember (rank_of_state p rank (remaining y)) as r eqn:Er. revert y Er.
      induction r as [r IH] using (well_founded_ind (Z.lt_wf 0)). intros y -> Hy.
      pose proof (rank_of_state_nonnegative p rank Hrank) as Hpositive.
      destruct (contains level (key_of y) y || dominated found (key_of y) y) eqn:Hdropped;
        [|now apply Hnone, Hset, Hkept].
      apply orb_prop in Hdropped as [Hold%contains_sound|(z & Hz & Hless & Hgood)%dominated_spec]; try easy.
      - destruct (Hlevel _ Hold). apply fewer_stations; auto. intros k z ? ? ?. eapply IH; eauto.
      - intros ?%Hgood. eapply IH; eauto. }
    intros x Hx. destruct (Hlevel _ Hx). apply good_successor; eauto 6.
  Qed.
End Level.

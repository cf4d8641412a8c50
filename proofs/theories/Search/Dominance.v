(** Rules 4 to 7 of docs/certificates.md. Each keeps every goal within reach. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Export Search.Exchange.
From Albp Require Import Bounds.Least.
Import ListNotations.
Local Open Scope Z_scope.

Section Dominance.
  Variables (p : problem) (net : network) (s : side).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  (** Any positive ranks will do. They make sure that the moves end. *)
  Variable rank : N -> Z.
  Hypothesis Hrank : forall t, 0 < rank t.

  Notation cost := (cost net s (time p)).
  Notation total_cost := (total_cost net s (time p)).
  Notation ready := (ready net s).
  Notation meets := (meets p net s).
  Notation good := (good p net s).

  Definition stronger (i j : N) : Prop := rank j < rank i /\ covers p net s i j.

  (** * Rules between loads *)

  (** Rules 4 and 5 drop a load, and so does a quicker order of the same tasks. *)
  Inductive improvable (R : mask) (k : workplace_type) (order : list N) : Prop :=
  | one_more_fits i : ready (leaves net R order) i -> serves k (line_of p i) = true ->
      total_cost R order + cost (leaves net R order) i <= capacity k -> improvable R k order
  | stronger_fits i j : ready (leaves net R order) i -> In j order -> steady net R j = true ->
      stronger i j ->
      0 <= cost (leaves net R order) i - cost R j <= capacity k - total_cost R order ->
      improvable R k order
  | quicker_order order' : Permutation order order' -> placeable net s R order' ->
      total_cost R order' < total_cost R order -> improvable R k order.

  Lemma replacing_lowers_ranks i instead order : sum rank instead < rank i -> In i order ->
    sum rank (flat_map (replacing i instead) order) < sum rank order.
  Proof.
    intros Hless. enough (H : sum rank (flat_map (replacing i instead) order) <= sum rank order /\
      (In i order -> sum rank (flat_map (replacing i instead) order) < sum rank order)) by apply H.
    induction order as [|u order [? IH]]; [easy|]. cbn [flat_map In]. rewrite sum_app, sum_cons.
    unfold replacing at 1 3. destruct (N.eqb_spec u i) as [->|]; [lia|]. rewrite sum_cons.
    change (sum rank []) with 0. split; [|intros [|?%IH]]; lia.
  Qed.

  (** The goal is also met with these tasks as the first load, and lower ranks after it. *)
  Definition improves target x l (front back : list load) (order : list N) : Prop :=
    exists front' back', length front' = length front /\ length back' = length back /\
      meets target x (with_tasks l order :: front') back' /\
      sum rank (work (front' ++ back')) < sum rank (work (front ++ back)).

  Lemma improving_move target x l front back order i instead related :
    meets target x (l :: front) back -> tasks l <> [] ->
    keeps_pace p net s (replacing i instead) related -> sum rank instead < rank i ->
    ready (leaves net (remaining x) (tasks l)) i ->
    related (leaves net (remaining x) (tasks l)) (leaves net (remaining x) order) ->
    load_fits p net s (remaining x) (with_tasks l order) ->
    improves target x l front back order.
  Proof.
    intros [[[_ Hdone] Hstations] Hleft] Hl Hpace Hless Hi Hrelated Hfits.
    destruct (pace_front p net s Hp _ _ Hpace _ _ _ _ Hrelated Hdone).
    exists (rewritten (replacing i instead) front), (rewritten (replacing i instead) back).
    do 2 (split; [apply map_length|]). split; [split; [split|]|].
    - now split.
    - revert Hstations. apply keeps_stations_same_places. constructor; [easy|].
      apply Forall2_app; apply rewritten_places.
    - rewrite work_cons, leaves_app in *. cbn [with_tasks tasks]. lia.
    - unfold rewritten. rewrite <- map_app. fold (rewritten (replacing i instead) (front ++ back)).
      rewrite work_rewritten. apply replacing_lowers_ranks; [easy|].
      eapply ready_performed, completes_finishes; eauto.
  Qed.

  (** Rule 4. *)
  Lemma maximal_loads target x l front back i :
    let R := remaining x in let rest := leaves net R (tasks l) in
    subset R (start p) = true -> meets target x (l :: front) back -> tasks l <> [] ->
    ready rest i -> serves (type_of l) (line_of p i) = true ->
    total_cost R (tasks l) + cost rest i <= capacity (type_of l) ->
    improves target x l front back (tasks l ++ [i]).
  Proof.
    intros R rest Hstart Hmeets Hl Hi Hserves Htime.
    eapply improving_move; eauto using placing_early_keeps_pace.
    - left. rewrite leaves_app. split; [now apply subset_leaves|easy].
    - destruct Hmeets as [[[[] _] _] _]. split; cbn [with_tasks type_of tasks]; [easy|..].
      + intros t [?|[<-|[]]]%in_app_iff; auto.
      + apply placeable_app. repeat split; [easy|apply Hi].
      + rewrite total_cost_app. cbn [States.total_cost]. subst R rest. lia.
  Qed.

  (** Rule 5. *)
  Lemma jackson target x l front back i j before after :
    let R := remaining x in let rest := leaves net R (tasks l) in
    subset R (start p) = true -> meets target x (l :: front) back ->
    tasks l = before ++ j :: after ->
    ready rest i -> steady net R j = true -> stronger i j ->
    0 <= cost rest i - cost R j <= capacity (type_of l) - total_cost R (tasks l) ->
    improves target x l front back (before ++ after ++ [i]).
  Proof.
    intros R rest Hstart Hmeets El Hi Hsteady [Hless Hcovers] Htime.
    pose proof Hmeets as [[[[Hk Hlines Horder _] _] _] _]. fold R in Horder.
    rewrite El in Horder, Hlines. apply placeable_app in Horder as (Hbefore & Hj & Hafter).
    set (Y := leaves net R before) in *. set (Y' := leaves net Y after).
    assert (Erest : rest = leaves net (place net Y j) after)
      by (unfold rest; now rewrite El, leaves_app).
    assert (HY : within Y R) by apply within_leaves.
    assert (HY' : within Y' R) by (intros u H; eapply HY, leaves_subset, H).
    assert (HS : within (place net Y' i) R) by (intros u H; eapply HY', place_subset, H).
    pose proof (available_mem _ _ _ _ (proj1 Hi)) as Hmem.
    destruct (postponing p net s Hp Hnet i j after Y) as (Hafter' & Hj' & Ecost);
      [eauto using steady_within; congruence..|].
    rewrite <- place_leaves in Erest. fold Y' in Erest, Hj'.
    destruct (overtakes p net s Hp Hnet Y' j i) as (Hi' & Ecost' & Hj''); eauto using steady_within.
    { rewrite <- Erest. apply Hi. } { eapply covered_not_ahead; eauto. apply Hi. }
    eapply improving_move; eauto using exchanging_keeps_pace;
      [rewrite El; now destruct before|cbn; lia|..].
    - left. fold R rest. rewrite !leaves_app. fold Y Y'. cbn [leaves fold_left].
      split; eauto using steady_within.
      + now apply subset_leaves.
      + apply subset_place. now do 2 apply subset_leaves.
      + now rewrite place_comm, Erest.
      + rewrite (cost_steady p net s _ R j) by easy. lia.
    - split; cbn [with_tasks type_of tasks]; [easy|..]; fold R.
      + intros t. rewrite !in_app_iff. setoid_rewrite in_app_iff in Hlines. cbn [In] in *.
        intros [?|[?|[<-|[]]]]; auto. rewrite (proj2 Hcovers); auto.
      + rewrite !placeable_app. now repeat split.
      + rewrite El in Htime. rewrite !total_cost_app in *. cbn [States.total_cost] in *.
        fold Y in Htime. fold Y Y'. rewrite (cost_steady p net s Y R j), Erest in Htime by easy.
        lia.
  Qed.

  Lemma meets_reordered target x l front back order :
    meets target x (l :: front) back -> Permutation (tasks l) order ->
    placeable net s (remaining x) order ->
    total_cost (remaining x) order <= total_cost (remaining x) (tasks l) ->
    meets target x (with_tasks l order :: front) back.
  Proof.
    intros [[[[] Hdone] Hstations] Hleft] Hperm Horder Htime. unfold Goals.meets, plan.
    rewrite work_cons, leaves_app in *. cbn [app completes with_tasks tasks].
    rewrite <- (leaves_permutation _ _ _ _ Hperm). split; [split; [split|]|]; try easy.
    - split; cbn [with_tasks type_of tasks]; try easy; [|lia]. intros t. rewrite <- Hperm. auto.
    - revert Hstations. apply keeps_stations_same_places. cbn [app]. constructor.
      + repeat split. intros E. rewrite E in Hperm. now apply Permutation_nil.
      + induction (front ++ back) in |- *; now constructor.
  Qed.

  (** Rules 4 and 5 together: it is enough to try first loads that cannot be improved. *)
  Theorem unimprovable_loads_suffice target ahead behind x :
    subset (remaining x) (start p) = true -> target < backlog p s (remaining x) ->
    (forall l front back, length front = ahead -> length back = behind -> tasks l <> [] ->
       ~ improvable (remaining x) (type_of l) (tasks l) -> ~ meets target x (l :: front) back) ->
    ~ good target (S ahead) behind x.
  Proof.
    intros Hstart Htarget Htried (front0 & back & Hahead & Hbehind & Hplan & Hleft).
    destruct (busy_load_first p net s Hp _ _ _ Hplan)
      as (l & front & Hl & Hplan' & Elength & Ework).
    { intros E. rewrite E in Hleft. cbn [leaves fold_left] in Hleft. lia. }
    assert (Hmeets : meets target x (l :: front) back) by (split; now rewrite ?Ework).
    assert (Hfront : length front = ahead) by lia. clear dependent front0. clear Hplan'.
    remember (sum rank (work (front ++ back))) as ranks eqn:Eranks.
    revert l front back Hl Hmeets Hfront Hbehind Eranks.
    induction ranks as [ranks Lower] using (well_founded_ind (Z.lt_wf 0)). intros l front back.
    remember (total_cost (remaining x) (tasks l)) as spent eqn:Espent. revert l Espent.
    induction spent as [spent Quicker] using (well_founded_ind (Z.lt_wf 0)).
    intros l -> Hl Hmeets Hfront Hbehind ->. apply (Htried l front back); auto.
    assert (Hbest : forall order, order <> [] -> ~ improves target x l front back order).
    { intros order Horder (front' & back' & ? & ? & Hmeets' & ?).
      eapply Lower with (3 := Hmeets'); [|easy|lia|lia|reflexivity].
      split; [|easy]. apply sum_nonnegative. intros t _. apply Z.lt_le_incl, Hrank. }
    intros [i ? ? ?|i j ? (before & after & ?)%in_split ? ? ?|order Hperm ? ?].
    - eapply Hbest, maximal_loads; eauto. now destruct (tasks l).
    - eapply Hbest, jackson; eauto. now destruct before, after.
    - apply (Quicker (total_cost (remaining x) order)) with (l := with_tasks l order); auto.
      + split; [|easy]. apply total_cost_nonnegative, Hp.
      + cbn. intros ->. now apply Permutation_sym, Permutation_nil in Hperm.
      + apply meets_reordered; auto. lia.
  Qed.

  (** * Rules between states *)

  Definition rank_of_state (R : mask) : Z :=
    sum (fun t => if mem t R then rank t else 0) (tasks_in (choices p)).

  Lemma rank_of_state_nonnegative R : 0 <= rank_of_state R.
  Proof. apply sum_nonnegative. intros t _. specialize (Hrank t). destruct (mem t R); lia. Qed.

  Lemma rank_of_state_within R' R : within R' R -> rank_of_state R' <= rank_of_state R.
  Proof.
    intros H. apply sum_le. intros t _. specialize (H t). specialize (Hrank t).
    destruct (mem t R'); [now rewrite H|destruct (mem t R); lia].
  Qed.

  Lemma rank_of_state_less R t : subset R (start p) = true -> mem t R = true ->
    rank_of_state R = rank t + rank_of_state (N.ldiff R (single t)).
  Proof.
    intros Hstart Ht. pose proof (tasks_distinct _ Hp) as Hdistinct. unfold rank_of_state.
    destruct (in_split _ _ (subset_start _ _ _ Hstart Ht)) as (a & b & E). rewrite E in *.
    rewrite <- !(sum_permutation _ _ _ (Permutation_middle a b t)), !sum_cons.
    autorewrite with mask. rewrite Ht, N.eqb_refl. cbn [andb negb]. f_equal. apply sum_ext.
    intros u Hu. autorewrite with mask. apply NoDup_remove_2 in Hdistinct.
    destruct (N.eqb_spec u t) as [->|]; [easy|now rewrite andb_true_r].
  Qed.

  Lemma rank_of_state_place R t : subset R (start p) = true -> mem t R = true ->
    rank t + rank_of_state (place net R t) <= rank_of_state R.
  Proof.
    intros Hstart Ht. rewrite (rank_of_state_less R t) by easy.
    apply Z.add_le_mono_l, rank_of_state_within. intros u. unfold place. autorewrite with mask.
    now destruct (mem u R), (u =? t)%N.
  Qed.

  (** [y] is good for every goal that [x] is good for, and has the lower sum of ranks. *)
  Definition dominates (y x : state) : Prop :=
    rank_of_state (remaining y) < rank_of_state (remaining x) /\
    forall target ahead behind, good target ahead behind x -> good target ahead behind y.

  (** Rule 6. *)
  Lemma one_more_task x i : subset (remaining x) (start p) = true -> ready (remaining x) i ->
    dominates {| remaining := place net (remaining x) i; last_stations := last_stations x |} x.
  Proof.
    intros Hstart Hi. split.
    - pose proof (rank_of_state_place _ _ Hstart (available_mem _ _ _ _ (proj1 Hi))).
      specialize (Hrank i). cbn [remaining]. lia.
    - intros target ahead behind.
      apply (pace_good p net s Hp _ _ (placing_early_keeps_pace p net s Hp Hnet i)). now left.
  Qed.

  (** Rule 7. [S] holds [j] in the place of [i], and neither has a rival left. *)
  Lemma stronger_task x i j S : stronger i j -> exchanged p net s i j (remaining x) S ->
    sure net S j = true -> dominates {| remaining := S; last_stations := last_stations x |} x.
  Proof.
    intros [Hless Hcovers] Hex Hsure. split.
    - destruct Hex as [HR HS [Hi%available_mem _] Hj%available_mem _ Hrest _]. cbn [remaining].
      pose proof (rank_of_state_place _ _ HR Hi). rewrite (rank_of_state_less S j) by easy.
      enough (rank_of_state (N.ldiff S (single j)) <= rank_of_state (place net (remaining x) i))
        by lia.
      rewrite <- Hrest. apply rank_of_state_within. intros u. autorewrite with mask.
      intros [? ?%negb_true_iff%N.eqb_neq]%andb_prop. now apply mem_place_sure.
    - intros target ahead behind. eapply pace_good; eauto using exchanging_keeps_pace. now left.
  Qed.
End Dominance.

(** The walk finds every load that cannot be improved and keeps within the limits. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Search.Dominance Search.LoadFacts Search.View Search.Ordering.
From Albp Require Import Search.Candidates Search.Agenda Search.Walk.
From Albp Require Import Bounds.Least Bounds.Behind Bounds.LoadRegret.
Import ListNotations.
Local Open Scope Z_scope.

Section Complete.
  Variables (p : problem) (net : network) (s : side) (v : view) (R : mask) (k : workplace_type).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net) (Hv : view_of_side p net s v).
  Hypothesis Hstart : subset R (start p) = true.

  Variables (order : list N) (slack : Z).
  Hypothesis Horder : placeable net s R order.
  Hypothesis Hbusy : order <> [].
  Hypothesis Htime : total_cost net s (time p) R order <= capacity k.
  Hypothesis Hbest : ~ improvable p net s (rank v) R k order.

  Notation spent := (time_in_load p net s R order).
  Notation idle := (capacity k - total_cost net s (time p) R order).
  Notation after := (leaves net R order).
  Notation extend := (extend p net s v R k slack).

  Hypothesis Hslack : capacity k - (least p s (time p) R - least p s (time p) after) <= slack.

  Lemma extend_keeps a rest taken left_out room unsure spare limit found x :
    In x found -> In x (extend a rest taken left_out room unsure spare limit found).
  Proof.
    clear. revert rest taken left_out room unsure spare limit found.
    induction a as [|c ? ? next IHnext skip IHskip]; intros; cbn [Walk.extend].
    - unfold finish. destruct (fold_left _ _ _); [easy|].
      destruct (unsure =? 0); [|destruct (settle _ _ _ _ _ _ _ _ _ _)]; cbn; auto.
    - destruct (may_finish _ skip _ _ _); [apply IHskip|];
        (destruct (_ && (_ <=? room)); [destruct (may_finish _ next _ _ _)|]); auto.
  Qed.

  Lemma regrets_within_slack behind taken others :
    within behind R -> (forall t, In t order -> mem t behind = false) ->
    Permutation order (taken ++ others) -> idle + load_regret p net s R behind taken <= slack.
  Proof.
    intros Hremain Hout Hperm.
    eapply load_regret_sound with (behind := behind) in Hperm; eauto; [lia|].
    intros u Hu. split; [auto|]. intros ?%Hout. congruence.
  Qed.

  (** * A complete load *)

  Lemma load_is_gone t : In t order -> mem t after = false.
  Proof.
    intros Ht. apply not_true_is_false. intros [_ H]%in_leaves.
    specialize (H t Ht). now rewrite removes_self in H.
  Qed.

  Lemma pair_regrets_within behind taken :
    sum (regret_of_pairs v behind) taken <= load_regret p net s R behind taken.
  Proof.
    rewrite (regret_of_pairs_spec _ _ _ _ Hv). induction taken as [|t taken IH]; [easy|].
    rewrite sum_cons. cbn [load_regret].
    pose proof (choice_regret_nonnegative p (leaves net R taken) t). lia.
  Qed.

  Lemma settle_finds ts limit : Permutation order ts -> idle <= limit ->
    settle p net s v R k slack after ts limit <> None.
  Proof.
    intros Hperm Hlimit. unfold settle. rewrite <- !(sum_permutation _ _ _ Hperm).
    set (inside := N.ldiff R after). set (limit' := Z.min _ _).
    assert (Hinside : forall t, In t order -> mem t inside = true).
    { intros t Ht. unfold inside.
      now rewrite mem_ldiff, (placeable_in _ _ _ _ _ Horder), load_is_gone. }
    assert (Hlimit' : idle <= limit').
    { pose proof (regrets_within_slack after order []) as Hregret. rewrite app_nil_r in Hregret.
      pose proof (pair_regrets_within after order). unfold limit'.
      enough (idle + load_regret p net s R after order <= slack) by lia.
      apply Hregret; [apply within_leaves|exact load_is_gone|easy]. }
    pose proof (spent_range p net s v R inside 0 Hp Hnet order Hinside) as Hrange. cbn in Hrange.
    pose proof (sum_le _ _ order (fun t _ => proj1 (Hrange t))) as Hlow.
    pose proof (sum_le _ _ order (fun t _ => proj2 (Hrange t))) as Hhigh.
    rewrite sum_add in Hhigh. rewrite <- load_time in Hlow, Hhigh by easy.
    rewrite !(proj2 (Z.ltb_ge _ _)) by lia. cbn [orb].
    destruct (_ =? 0); [easy|]. destruct (quickest _ _ _ _ _) as [[least best]|] eqn:E; [|easy].
    apply (quickest_spec p net s Hp Hnet _ _ order) in E as (? & ? & ? & ?); [|easy..].
    assert (~ least < total_cost net s (time p) R order).
    { intros ?. apply Hbest, (quicker_order _ _ _ _ _ _ _ best); auto. lia. }
    now rewrite !(proj2 (Z.leb_le _ _)) by lia.
  Qed.

  (** * Tasks that are left out *)

  Definition passed_over (t : N) : Prop := ready net s after t /\ steady net R t = true.

  Lemma left_out_passed_over taken others t : Permutation order (taken ++ others) -> ~ In t order ->
    available net s (leaves net R taken) t = true -> sure net (leaves net R taken) t = true ->
    steady net R t = true -> passed_over t.
  Proof.
    intros Hperm Hout Ht Hsure Hsteady. split; [|easy].
    assert (E : after = leaves net (leaves net R taken) others).
    { now rewrite (leaves_permutation _ _ _ _ Hperm), leaves_app. }
    split.
    - rewrite E. eapply available_within; [apply within_leaves| |easy].
      apply in_leaves. split; [eauto using available_mem|]. intros w Hw.
      pose proof (not_taken_remains p net s R Hnet _ Horder _ _ _ Hperm Hw) as Hmem.
      apply (mem_place_sure net _ t) in Hmem; [|easy|].
      + rewrite mem_place, (removes_sym p net Hnet) in Hmem.
        now apply andb_prop in Hmem as [_ ?%negb_true_iff].
      + intros ->. apply Hout. rewrite Hperm. auto using in_or_app.
    - apply andb_true_iff. split; [rewrite E|]; eauto using sure_within, steady_within with placing.
  Qed.

  Lemma none_in_spec A taken :
    none_in (N.land A R) (leaves net R taken) = disjoint A (leaves net R taken).
  Proof.
    unfold none_in. replace (disjoint A _) with (disjoint (N.land A R) (leaves net R taken)).
    - destruct (N.eqb_spec (N.land A R) 0) as [->|]; easy.
    - unfold disjoint. f_equal. apply mask_ext. intros u. rewrite !mem_land, mem_leaves.
      now destruct (mem u A), (mem u R).
  Qed.

  Lemma next_task_available taken t later : Permutation order (taken ++ t :: later) ->
    (forall u, In u later -> may_precede net s t u) ->
    available net s (leaves net R taken) t = true.
  Proof.
    intros Hperm Hfirst. apply available_spec.
    split; [eapply not_taken_remains; eauto using in_eq|].
    intros u Hu. apply not_true_is_false. intros [HR Hkept]%in_leaves.
    destruct (in_split t order) as (front & back & E); [rewrite Hperm; apply in_elt|].
    destruct (removed_earlier p net s R Hnet order Horder _ _ _ _ E Hu HR) as (w & Hw & ? & Hahead).
    assert (Hin : In w order) by (rewrite E; auto using in_or_app).
    rewrite Hperm in Hin. apply in_app_iff in Hin as [?%Hkept|[<-|[_ ?]%Hfirst]]; try congruence.
    now rewrite (ahead_irreflexive _ _ Hnet) in Hahead.
  Qed.

  Section Listed.
    Variable open : mask.
    Hypothesis Hremain : within open R.
    Hypothesis Hopen : forall t, In t order -> mem t open = true.

    Notation behind := (N.ldiff R open).
    Notation cand := (candidate_of p net s v R open behind).
    Notation well_built := (well_built p net s v R k open behind order).
    Notation to_take := (to_take order).

    Lemma passed_over_time t : passed_over t -> base (cand t) = cost net s (time p) after t.
    Proof.
      intros [_ H]. cbn. rewrite base_time_steady by easy. symmetry. apply cost_steady; [|easy].
      apply within_leaves.
    Qed.

    (** Rule 5 as a limit on the idle time. *)
    Lemma forbid_spec i j limit :
      passed_over i -> In j order -> idle <= limit -> idle <= forbid (cand i) (cand j) limit.
    Proof.
      intros Hi Hj Hlimit. unfold forbid. rewrite (passed_over_time _ Hi).
      destruct (_ && _) eqn:E; [|easy]. cbn in *. rewrite !andb_true_iff in E.
      destruct E as [[[? _] Hsteady] ?%(weaker_spec _ _ _ _ Hv)].
      rewrite base_time_steady in * by easy.
      apply Z.nlt_ge. intros ?.
      apply Hbest, (stronger_fits _ _ _ _ _ _ _ i j); try easy; [apply Hi|lia].
    Qed.

    Lemma limit_taking_spec t left_out limit : In t order -> Forall passed_over left_out ->
      idle <= limit -> idle <= limit_taking (cand t) (map cand left_out) limit.
    Proof.
      intros Ht H. revert limit. induction H; cbn [map limit_taking]; auto using forbid_spec.
    Qed.

    Lemma limit_leaving_spec t taken limit : passed_over t -> incl taken order ->
      idle <= limit -> idle <= limit_leaving (cand t) (map cand taken) limit.
    Proof.
      intros Ht. revert limit. induction taken; [easy|]. intros limit [? ?]%incl_cons_inv.
      cbn [map limit_leaving]. auto using forbid_spec.
    Qed.

    (** * The branch that takes the load *)

    Record on_course (a : agenda) (taken : list N) (room unsure spare : Z) : Prop := {
      course_tasks : Permutation order (taken ++ to_take a);
      course_room : room - unsure <= capacity k - sum spent taken <= room /\ room <= capacity k;
      course_spare : slack - load_regret p net s R behind taken <= spare;
    }.

    Lemma idle_on_course a taken room unsure spare : on_course a taken room unsure spare ->
      room - unsure <= idle + sum spent (to_take a) <= room /\ idle <= spare.
    Proof.
      intros [Hperm ? ?]. assert (idle + load_regret p net s R behind taken <= slack).
      { apply regrets_within_slack with (3 := Hperm); intros t; rewrite mem_ldiff.
        - now intros ?%andb_prop.
        - intros ->%Hopen. apply andb_false_r. }
      pose proof (load_time p net s R order Horder) as E.
      rewrite (sum_permutation _ _ _ Hperm), sum_app in E. lia.
    Qed.

    Lemma may_finish_on_course a taken room unsure spare limit :
      well_built a -> on_course a taken room unsure spare -> idle <= limit ->
      may_finish (capacity k) a room unsure limit = true.
    Proof.
      intros Hbuilt Hcourse Hlimit.
      eapply may_finish_complete with (idle := idle); eauto; [lia|apply Hcourse|].
      eapply idle_on_course, Hcourse.
    Qed.

    Lemma finish_finds taken unsure limit found : Permutation order taken -> idle <= limit ->
      In after (map fst
        (finish p net s v R k slack (leaves net R taken) (map cand taken) unsure limit found)).
    Proof.
      intros Hperm Hlimit. unfold finish. rewrite <- (leaves_permutation _ _ _ _ Hperm).
      replace (fold_left _ _ []) with (rev taken).
      2:{ rewrite rev_alt. generalize (@nil N). clear. induction taken; cbn; auto. }
      rewrite (Permutation_rev taken) in Hperm. pose proof (settle_finds _ _ Hperm Hlimit).
      destruct (rev taken); [now apply Permutation_sym, Permutation_nil in Hperm|].
      destruct (unsure =? 0); [|destruct (settle _ _ _ _ _ _ _ _ _ _); [|easy]]; now left.
    Qed.

    Lemma extend_finds a taken left_out room unsure spare limit found :
      well_built a -> on_course a taken room unsure spare -> Forall passed_over left_out ->
      idle <= limit ->
      In after (map fst (extend a (leaves net R taken) (map cand taken) (map cand left_out)
                                room unsure spare limit found)).
    Proof.
      revert taken left_out room unsure spare limit found.
      induction a as [|c most marks next IHnext skip IHskip];
        intros taken left_out room unsure spare limit found Hbuilt Hcourse Hleft Hlimit.
      { apply finish_finds; [|easy]. rewrite <- (app_nil_r taken). apply Hcourse. }
      destruct Hbuilt as (_ & Ec & Hserves & Hfirst & Hsame & Hnext & Hskip).
      destruct Hcourse as [Hperm Hroom Hspare]. unfold Agenda.to_take in Hperm.
      cbn [tasks_of filter] in Hperm. fold (to_take next) in Hperm.
      remember (task c) as t eqn:Et. clear Et. subst c. cbn [Walk.extend].
      set (rest := leaves net R taken).
      replace (none_in (waits_for (cand t)) rest && _) with (available net s rest t)
        by (unfold available, rest; cbn; now rewrite none_in_spec, andb_comm).
      replace (none_in _ rest) with (sure net rest t) by (symmetry; apply none_in_spec).
      replace (N.land rest _) with (leaves net R (t :: taken)).
      2:{ cbn [keeps candidate_of]. rewrite (kept_by_spec _ _ _ _ Hv) by now apply subset_leaves.
          symmetry. apply place_leaves. }
      destruct (in_load_spec order t) as [Hin|Hout].
      - (* The load holds the task. *)
        set (spare' := spare - _ - _).
        assert (Hcourse :
          on_course next (t :: taken) (room - base (cand t)) (unsure + doubt (cand t)) spare').
        { split; [apply (Permutation_trans Hperm), Permutation_sym, Permutation_middle|..].
          - rewrite sum_cons.
            pose proof (spent_range p net s v R open behind Hp Hnet order Hopen t).
            assert (0 <= base (cand t)) by now apply base_time_nonnegative. lia.
          - unfold spare'. cbn [load_regret regret task candidate_of]. fold rest.
            rewrite (regret_of_choice_spec _ _ _ _ Hv), (regret_of_pairs_spec _ _ _ _ Hv).
            pose proof (choice_regret_nonnegative p rest t). destruct (_ && _); lia. }
        destruct (idle_on_course _ _ _ _ _ Hcourse). clearbody spare'.
        pose proof (spent_nonnegative p net s R Hp order (to_take next)).
        unfold rest. rewrite (next_task_available _ _ _ Hperm) by (intros u [? _]%filter_In; auto).
        rewrite (proj2 (Z.leb_le (base _) room)) by lia. cbn [andb].
        set (limit' := limit_taking _ _ _).
        assert (Hlimit' : idle <= limit') by (apply limit_taking_spec; easy || lia).
        rewrite (may_finish_on_course _ _ _ _ _ _ Hnext Hcourse Hlimit').
        specialize (IHnext _ _ _ _ _ _ found Hnext Hcourse Hleft Hlimit').
        destruct (may_finish _ skip _ _ _); [|easy].
        apply in_map_iff in IHnext as (x & <- & Hx). now apply in_map, extend_keeps.
      - (* It does not. If the task is plain, rules 4 and 5 lower the limit. *)
        assert (Hcourse : on_course skip taken room unsure spare) by (split; now rewrite ?Hsame).
        set (found' := if _ && (_ <=? room) then _ else _). clearbody found'.
        destruct (_ && is_steady _) eqn:Hplain.
        2:{ rewrite (may_finish_on_course _ _ _ _ _ _ Hskip Hcourse Hlimit). now apply IHskip. }
        apply andb_prop in Hplain as [[? ?]%andb_prop ?].
        assert (Ht : passed_over t) by (eapply left_out_passed_over; eauto).
        set (limit' := limit_leaving _ _ _).
        assert (Hlimit' : idle <= limit').
        { apply limit_leaving_spec;
            [easy|intros u Hu; eapply Permutation_in, in_or_app; [symmetry|]; eauto|].
          apply Z.min_glb; [easy|]. rewrite (passed_over_time _ Ht). apply Z.nlt_ge. intros ?.
          apply Hbest, (one_more_fits _ _ _ _ _ _ _ t); [apply Ht|easy|lia]. }
        rewrite (may_finish_on_course _ _ _ _ _ _ Hskip Hcourse Hlimit').
        apply (IHskip taken (t :: left_out)); auto.
    Qed.
  End Listed.

  Theorem walk_complete first limit found :
    (forall t, In t order -> serves k (line_of p t) = true) -> idle <= limit ->
    walk p net s v R k slack first limit = Some found -> In after (map fst found).
  Proof.
    intros Hlines Hlimit. unfold walk.
    pose proof (least_order p net Hp Hnet s (time p) _ _ Hstart Horder).
    rewrite (proj2 (Z.ltb_ge _ 0)) by lia.
    destruct (listing _ _ _ _ _ _ _) as [[listed open]|] eqn:E; [|easy]. intros [= <-].
    apply listing_complete with (order := order) in E as [Hall Hremain Hopen Hord Hserves];
      [|easy..].
    edestruct (agenda_well_built p net s v R k open (N.ldiff R open)) as [Hbuilt Etasks]; eauto.
    apply (extend_finds open Hremain Hopen _ [] []); auto. split; [|cbn; lia..].
    unfold to_take. rewrite Etasks. apply NoDup_Permutation; [eapply placeable_distinct; eauto|..].
    - apply NoDup_filter, nodup_ordered. revert Hord. apply ordered_weaken. intros t u _ _ []. auto.
    - intros t. cbn [app]. rewrite filter_In, <- in_rev. specialize (Hall t).
      destruct (in_load_spec order t); intuition easy.
  Qed.
End Complete.

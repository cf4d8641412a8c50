(** A flat solution is a plan of the origin, and its mirror image is a plan from the other end. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Search.Plans.
Import ListNotations.
Local Open Scope Z_scope.

Lemma earlier_spec front t back u :
  ~ In t front -> earlier (front ++ t :: back) u t = true <-> In u front.
Proof.
  induction front as [|a front IH]; cbn; [now rewrite N.eqb_refl|]. intros H.
  destruct (N.eqb_spec a t); [tauto|]. rewrite orb_true_iff, N.eqb_eq, IH; tauto.
Qed.

Section Solutions.
  Variables (p : problem) (net : network).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Lemma partner_remains t partner item placed : In (partner, item) (increments_of net t) ->
    mem partner (leaves net (start p) placed) = false <-> In partner placed.
  Proof.
    intros (_ & Hstart & Hremoves & _)%(partner_spec p net Hp Hnet).
    rewrite mem_leaves, Hstart. cbn. rewrite negb_false_iff, existsb_exists.
    setoid_rewrite Hremoves. setoid_rewrite N.eqb_eq. split; [now intros (? & ? & ->)|eauto].
  Qed.

  Lemma total_cost_durations front ts back : NoDup (front ++ ts ++ back) ->
    total_cost net Front (time p) (leaves net (start p) front) ts =
    sum (duration p (front ++ ts ++ back)) ts.
  Proof.
    revert front. induction ts as [|t ts IH]; [easy|]. intros front H.
    rewrite sum_cons. cbn [total_cost]. f_equal.
    - unfold cost, duration. f_equal. rewrite <- (increments_spec _ _ Hnet). apply sum_ext.
      intros [partner item] Hin. replace (earlier _ _ _) with
        (comes_first Front (leaves net (start p) front) partner); [easy|].
      apply eq_true_iff_eq. cbn.
      rewrite negb_true_iff, earlier_spec; [eauto using partner_remains|].
      apply NoDup_remove_2 in H. rewrite in_app_iff in H. tauto.
    - specialize (IH (front ++ [t])). rewrite <- app_assoc, leaves_app in IH. auto.
  Qed.

  Theorem solution_plan loads : solution p loads -> plan p net Front (origin p) loads.
  Proof.
    intros [(chosen & Hchosen & Hperm) Harcs Hloads Hlimit].
    assert (Hdistinct : NoDup (work loads)).
    { rewrite <- Hperm. apply (process_distinct _ _ Hchosen), Hp. }
    split.
    - apply completes_spec. split; [apply (finishes_spec p net Hp Hnet); repeat split|].
      + intros t. rewrite <- Hperm. intros Ht. apply mem_members. eauto using process_in.
      + pose proof (ahead_kept _ _ Hnet _ _ Hchosen Hperm Harcs) as Hahead.
        apply ordered_by_splits. intros front t back u E Hu. rewrite E in *. split.
        * apply orb_false_iff. split.
          -- apply N.eqb_neq. intros ->. apply NoDup_remove_2 in Hdistinct. auto using in_or_app.
          -- apply not_true_is_false. rewrite (rivals_spec _ _ Hnet).
             apply (process_without_rivals _ _ _ _ Hchosen); [apply Hp|..];
               rewrite Hperm, in_app_iff; cbn; auto.
        * apply ordered_app in Hahead as (_ & [H _]%ordered_cons & _). auto.
      + apply empty_spec. intros t. apply not_true_is_false. intros [Ht%mem_members H]%in_leaves.
        setoid_rewrite <- Hperm in H.
        destruct (process_maximal _ _ _ Hchosen Ht) as [Hin%H|(u & Hin%H & Hr)].
        * now rewrite removes_self in Hin.
        * apply (rivals_spec _ _ Hnet) in Hr. unfold removes in Hin.
          now rewrite Hr, orb_true_r in Hin.
      + intros front l back ->. destruct (Hloads l (in_elt _ _ _)) as (? & ? & Htime).
        rewrite work_app, work_cons in *. now rewrite <- total_cost_durations in Htime.
    - intros limit [Hrange Hord]%Hlimit. split; [|easy]. intros l line Hin Hl _.
      specialize (Hrange l Hin Hl). unfold last_at. cbn. destruct (N.to_nat line); lia.
  Qed.

  (** * The mirror image *)

  Definition mirrored (l : load) : load :=
    {| type_of := type_of l;
       station := match line_limit p with Some limit => limit + 1 - station l | None => 0 end;
       tasks := rev (tasks l) |}.

  Definition mirror (loads : list load) : list load := rev (map mirrored loads).

  Lemma work_mirror loads : work (mirror loads) = rev (work loads).
  Proof.
    unfold mirror. induction loads as [|l loads IH]; [easy|]. cbn [map rev].
    now rewrite work_app, !work_cons, rev_app_distr, IH, app_nil_r.
  Qed.

  Lemma total_cost_mirror s v front ts back : finishes net s (start p) (front ++ ts ++ back) ->
    total_cost net (opposite s) v (leaves net (start p) back) (rev ts) =
    total_cost net s v (leaves net (start p) front) ts.
  Proof.
    revert front. induction ts as [|t ts IH]; [easy|]. intros front H.
    cbn [rev]. rewrite total_cost_app, (IH (front ++ [t])), leaves_app by now rewrite <- app_assoc.
    cbn [total_cost leaves fold_left]. rewrite Z.add_0_r, Z.add_comm. f_equal.
    rewrite <- leaves_app. unfold cost. f_equal. apply sum_ext. intros [partner item] Hin.
    enough (E : mem partner (leaves net (start p) (back ++ rev ts)) =
                negb (mem partner (leaves net (start p) front))).
    { destruct s; cbn [opposite comes_first]; now rewrite E, ?negb_involutive. }
    destruct H as [Hdistinct%placeable_distinct Hend%(f_equal (mem partner))].
    rewrite mem_0, (partner_remains _ _ _ _ Hin) in Hend.
    apply nodup_app in Hdistinct as (_ & _ & Hapart). specialize (Hapart partner).
    pose proof (partner_remains _ _ _ front Hin) as Hfront.
    pose proof (partner_remains _ _ _ (back ++ rev ts) Hin) as Hback.
    apply (partner_spec p net Hp Hnet) in Hin as [Hother _].
    rewrite !in_app_iff, <- ?in_rev in *. cbn [In] in *.
    destruct (mem partner _), (mem partner _); cbn; intuition congruence.
  Qed.

  Lemma finishes_mirror s R order :
    finishes net s R order -> finishes net (opposite s) R (rev order).
  Proof.
    rewrite !(finishes_spec p net Hp Hnet), leaves_rev. intros (Hin & Hord%ordered_rev & Hend).
    repeat split; [intros t Ht%in_rev; auto| |easy]. revert Hord. apply ordered_weaken.
    intros t u _ _ [? ?]. split; [now rewrite (removes_sym p net Hnet)|].
    now rewrite <- (ahead_opposite _ _ Hnet).
  Qed.

  Theorem plan_mirror s loads :
    plan p net s (origin p) loads -> plan p net (opposite s) (origin p) (mirror loads).
  Proof.
    intros [[Hdone Hloads]%completes_spec Hstations]. split.
    - apply completes_spec. rewrite work_mirror. split; [now apply finishes_mirror|].
      intros front l back E%(f_equal (@rev _)). unfold mirror in E.
      rewrite rev_involutive, rev_app_distr in E. cbn [rev] in E. rewrite <- app_assoc in E.
      apply map_eq_app in E
        as (a & ? & -> & _ & (l' & b & -> & <- & E%(f_equal (@rev _)))%map_eq_cons).
      rewrite rev_involutive in E. subst front. fold (mirror b).
      destruct (Hloads a l' b eq_refl) as (? & ? & ?). cbn [mirrored type_of tasks].
      repeat split; [easy|intros t Ht%in_rev; auto|]. rewrite work_app, work_cons in Hdone.
      now rewrite work_mirror, leaves_rev, (total_cost_mirror _ _ _ _ _ Hdone).
    - assert (Hbusy : forall l, tasks (mirrored l) <> [] -> tasks l <> []).
      { intros l H E. cbn in H. now rewrite E in H. }
      intros limit Hlimit. destruct (Hstations _ Hlimit) as [Hrange Hord]. split.
      + intros ? line (l & <- & Hin)%in_rev%in_map_iff Hl%Hbusy Hs.
        specialize (Hrange l line Hin Hl Hs). unfold last_at in *. cbn in *. rewrite Hlimit.
        destruct (N.to_nat line); lia.
      + unfold mirror. rewrite <- map_rev. apply ordered_map. apply ordered_rev in Hord.
        revert Hord.
        apply ordered_weaken. intros l l' _ _ H Hl%Hbusy Hl'%Hbusy line Hs Hs'.
        specialize (H Hl' Hl line Hs' Hs). cbn. rewrite Hlimit. lia.
  Qed.

  (** Empty loads make up the number. *)
  Lemma plan_padded s loads m : plan p net s (origin p) loads -> (length loads <= m)%nat ->
    start p <> 0%N -> exists loads', plan p net s (origin p) loads' /\ length loads' = m.
  Proof.
    intros H Hm Hstart.
    induction Hm as [|m _ ([|l later] & Hplan & <-)]; [eauto|now destruct Hplan|].
    exists (with_tasks l [] :: l :: later). split; [|easy].
    apply (plan_empty p net s _ []); [easy|apply Hplan|easy..].
  Qed.
End Solutions.

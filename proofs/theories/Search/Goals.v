(** What the search must not lose: a plan whose first loads leave little work.

    Dominance is proved for every such goal at once. With all loads and nothing left, that is plain
    completeness. With fewer loads, it gives the other end's waste. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Search.Plans.
From Albp Require Import Bounds.Least.
Import ListNotations.
Local Open Scope Z_scope.

Section Goals.
  Variables (p : problem) (net : network) (s : side).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  (** The least time that remains. It is -1 once nothing does, since tasks may take no time. *)
  Definition backlog (R : mask) : Z := if (R =? 0)%N then -1 else least p s (time p) R.

  Lemma backlog_at_most R : backlog R <= least p s (time p) R.
  Proof.
    unfold backlog. destruct (N.eqb_spec R 0) as [->|]; [rewrite least_empty|]; lia.
  Qed.

  Lemma backlog_busy R : R <> 0%N -> backlog R = least p s (time p) R.
  Proof. unfold backlog. now destruct (N.eqb_spec R 0). Qed.

  Lemma backlog_mem R t : mem t R = true -> backlog R = least p s (time p) R.
  Proof. intros H. apply backlog_busy. intros ->. now rewrite mem_0 in H. Qed.

  Lemma backlog_finished R : backlog R <= -1 -> R = 0%N.
  Proof.
    unfold backlog. destruct (N.eqb_spec R 0); [easy|].
    pose proof (least_nonnegative p s (time p) R (times_nonnegative _ Hp)). lia.
  Qed.

  Definition meets (target : Z) (x : state) (front back : list load) : Prop :=
    plan p net s x (front ++ back) /\ backlog (leaves net (remaining x) (work front)) <= target.

  (** The state has a plan of [ahead + behind] loads, whose first [ahead] leave at most [target]. *)
  Definition good (target : Z) (ahead behind : nat) (x : state) : Prop :=
    exists front back, length front = ahead /\ length back = behind /\ meets target x front back.

  Lemma busy_load_first x front back : plan p net s x (front ++ back) -> work front <> [] ->
    exists l front', tasks l <> [] /\ plan p net s x (l :: front' ++ back) /\
      length front = S (length front') /\ work (l :: front') = work front.
  Proof.
    induction front as [|e front IH]; [easy|]. rewrite work_cons. intros H Hwork.
    destruct (tasks e) eqn:E; [|exists e, front; rewrite work_cons; now rewrite E].
    assert (Hk : In (type_of e) (types p)) by apply H.
    apply -> (plan_empty p net s x [] e (front ++ back) Hp Hk E) in H.
    destruct (IH H Hwork) as (l & front' & ? & ? & ? & <-). exists l, (e :: front').
    rewrite !work_cons, E. cbn [length]. split; [easy|]. split; [|auto].
    now apply (plan_empty p net s x [l] e _ Hp Hk E).
  Qed.

  (** A state is no worse for having a load to spare. *)
  Lemma good_with_spare_load target ahead behind x :
    remaining x <> 0%N -> good target ahead behind x -> good target (S ahead) behind x.
  Proof.
    intros Hbusy (front & back & <- & <- & Hplan & Hleft).
    assert (exists l, In (type_of l) (types p)) as [l Hk].
    { destruct (front ++ back) as [|l ?]; [now destruct Hplan|exists l; apply Hplan]. }
    exists (with_tasks l [] :: front), back. do 2 (split; [easy|]). split; [|easy].
    now apply (plan_empty p net s x []).
  Qed.

  (** * Rewriting a plan task by task *)

  Definition rewritten (g : N -> list N) (loads : list load) : list load :=
    map (fun l => with_tasks l (flat_map g (tasks l))) loads.

  Lemma work_rewritten g loads : work (rewritten g loads) = flat_map g (work loads).
  Proof.
    induction loads as [|l loads IH]; [easy|]. cbn [rewritten map].
    rewrite !work_cons, flat_map_app. now f_equal.
  Qed.

  (** Where [R] places [u], a related state [S] can place the tasks [g u] in no more time. *)
  Record keeps_pace (g : N -> list N) (related : mask -> mask -> Prop) : Prop := {
    pace_step : forall R S u, related R S -> available net s R u = true ->
      placeable net s S (g u) /\ total_cost net s (time p) S (g u) <= cost net s (time p) R u /\
      related (place net R u) (leaves net S (g u));
    pace_lines : forall k u t, In k (types p) -> In t (g u) ->
      serves k (line_of p u) = true -> serves k (line_of p t) = true;
    pace_backlog : forall R S, related R S -> backlog S <= backlog R;
  }.

  Section Pace.
    Variables (g : N -> list N) (related : mask -> mask -> Prop).
    Hypothesis Hpace : keeps_pace g related.

    Lemma pace_order order R S : related R S -> placeable net s R order ->
      placeable net s S (flat_map g order) /\
      total_cost net s (time p) S (flat_map g order) <= total_cost net s (time p) R order /\
      related (leaves net R order) (leaves net S (flat_map g order)).
    Proof.
      revert R S. induction order as [|u order IH]; [easy|]. intros R S H [Hu Horder].
      destruct (pace_step _ _ Hpace _ _ _ H Hu) as (? & ? & H').
      destruct (IH _ _ H' Horder) as (? & ? & ?). cbn [flat_map total_cost].
      rewrite placeable_app, total_cost_app, leaves_app. repeat split; easy || lia.
    Qed.

    Lemma pace_completes loads R S :
      related R S -> completes p net s R loads -> completes p net s S (rewritten g loads).
    Proof.
      revert R S. induction loads as [|l loads IH]; intros R S H.
      - intros ->. now apply backlog_finished, (pace_backlog _ _ Hpace _ _ H).
      - intros [[Hk Hlines Horder Htime] Hlater].
        destruct (pace_order _ _ _ H Horder) as (? & ? & ?).
        split; [split|]; cbn [with_tasks type_of tasks]; eauto; [|lia].
        intros t (u & Hu & Ht)%in_flat_map. eapply (pace_lines _ _ Hpace); eauto.
    Qed.

    Lemma rewritten_places loads : Forall2 same_place loads (rewritten g loads).
    Proof. induction loads; constructor; [|easy]. repeat split. cbn. now intros ->. Qed.

    Lemma pace_front R S front back : related R S -> completes p net s R (front ++ back) ->
      completes p net s S (rewritten g front ++ rewritten g back) /\
      backlog (leaves net S (work (rewritten g front))) <= backlog (leaves net R (work front)).
    Proof.
      intros H Hdone. split; [unfold rewritten; rewrite <- map_app; eapply pace_completes; eauto|].
      apply completes_finishes in Hdone. rewrite work_app in Hdone. apply finishes_app in Hdone.
      rewrite work_rewritten. now apply (pace_backlog _ _ Hpace), pace_order.
    Qed.

    Lemma pace_good target ahead behind x S :
      related (remaining x) S -> good target ahead behind x ->
      good target ahead behind {| remaining := S; last_stations := last_stations x |}.
    Proof.
      intros H (front & back & <- & <- & [Hdone Hstations] & Hleft).
      destruct (pace_front _ _ _ _ H Hdone). exists (rewritten g front), (rewritten g back).
      do 2 (split; [apply map_length|]). split; [split|cbn [remaining]; lia]; [easy|].
      revert Hstations. apply keeps_stations_same_places, Forall2_app; apply rewritten_places.
    Qed.
  End Pace.
End Goals.

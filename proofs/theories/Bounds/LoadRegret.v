(** The regret that a load is sure to cause once some of its tasks are known: that of the choices
    which those tasks make, and of the pairs whose partner stays behind. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Export Bounds.Behind.
Import ListNotations.
Local Open Scope Z_scope.

(** For each task of [a]: the tasks of the choice, and what preferring [a] to [b] costs. *)
Definition preferring (v : N -> Z) (a b : tree) : list (N * (mask * Z)) :=
  let all := members (Either a b) in
  let entry := (all, least_tasks v a all - least_tasks v (Either a b) all) in
  map (fun t => (t, entry)) (tasks_in a).

Fixpoint preferences (v : N -> Z) (s : tree) : list (N * (mask * Z)) :=
  match s with
  | Task _ => []
  | Both a b => preferences v a ++ preferences v b
  | Either a b => (preferring v a b ++ preferences v a) ++ (preferring v b a ++ preferences v b)
  end.

Definition if_untouched (R : mask) (e : mask * Z) : Z :=
  if subset (fst e) R then Z.max 0 (snd e) else 0.

(** The regret of the choices that placing the task makes. Apply it to the problem once. *)
Definition choice_regret (p : problem) : mask -> N -> Z :=
  let by_task := group (preferences (time p) (choices p)) in
  let dear :=
    tabulate (task_count p) (fun t => filter (fun e => 0 <? snd e) (group_at by_task t)) in
  fun R t => sum (if_untouched R) (dear t).

(** [taken] lists the last task first. *)
Fixpoint load_regret (p : problem) (net : network) (s : side) (R behind : mask)
                     (taken : list N) : Z :=
  match taken with
  | [] => 0
  | t :: earlier =>
      choice_regret p (leaves net R earlier) t + regret_behind p s behind t
      + load_regret p net s R behind earlier
  end.

Lemma choice_regret_nonnegative p R t : 0 <= choice_regret p R t.
Proof. apply sum_nonnegative. intros e _. unfold if_untouched. destruct (subset _ _); lia. Qed.

Section Step.
  Variables (v : N -> Z) (R R' : mask) (t : N).
  Hypothesis Ht : mem t R = true.

  Definition regret_among (entries : list (N * (mask * Z))) : Z :=
    sum (fun e => if (fst e =? t)%N then if_untouched R (snd e) else 0) entries.

  Lemma regret_among_app es es' : regret_among (es ++ es') = regret_among es + regret_among es'.
  Proof. apply sum_app. Qed.

  Lemma preferring_elsewhere a b : ~ In t (tasks_in a) -> regret_among (preferring v a b) = 0.
  Proof.
    intros H. apply sum_zero. intros ? (u & <- & ?)%in_map_iff. cbn [fst].
    destruct (N.eqb_spec u t); congruence.
  Qed.

  Lemma preferences_elsewhere s : ~ In t (tasks_in s) -> regret_among (preferences v s) = 0.
  Proof.
    induction s as [|a IHa b IHb|a IHa b IHb]; [easy|..]; cbn [tasks_in preferences];
      rewrite in_app_iff; intros H;
      rewrite !regret_among_app, ?preferring_elsewhere, IHa, IHb; tauto.
  Qed.

  Lemma preferring_here a b : NoDup (tasks_in a) -> In t (tasks_in a) ->
    least_tasks v (Either a b) R + regret_among (preferring v a b) <= least_tasks v a R.
  Proof.
    intros Hdistinct Ha. unfold regret_among, preferring. rewrite sum_map. cbn [fst snd].
    erewrite sum_ext by (intros u _; now rewrite N.eqb_sym).
    rewrite (sum_single (fun _ => _)) by easy. pose proof (least_either_le v a b R t Ha Ht).
    destruct (among _ t); [|lia]. unfold if_untouched. cbn [fst snd].
    destruct (subset _ R) eqn:E; [|lia]. rewrite subset_spec in E.
    assert (Hsame : forall u, In u (tasks_in (Either a b)) ->
      mem u (members (Either a b)) = mem u R).
    { intros u Hu%mem_members. now rewrite Hu, E. }
    rewrite (least_tasks_agree v _ _ R Hsame), (least_tasks_agree v a (members _) R); [lia|].
    intros u Hu. apply Hsame, in_or_app. now left.
  Qed.

  Let pays (s : tree) : Prop := In t (tasks_in s) -> left_by s [t] R R' ->
    least_tasks v s R + regret_among (preferences v s) <= v t + least_tasks v s R'.

  Lemma apart_untouched a b : apart a b -> In t (tasks_in a) -> untouched b [t].
  Proof. intros Hab Ha ? [<-|[]]. auto. Qed.

  Lemma scope_pays a b : apart a b -> pays a -> In t (tasks_in a) ->
    left_by a [t] R R' -> left_by b [t] R R' ->
    least_tasks v a R + least_tasks v b R
    + (regret_among (preferences v a) + regret_among (preferences v b))
    <= v t + (least_tasks v a R' + least_tasks v b R').
  Proof.
    intros Hab IH Hin Ha Hb. specialize (IH Hin Ha).
    rewrite (preferences_elsewhere b), (least_tasks_agree v b R' R); [lia|..];
      eauto using left_by_untouched, apart_untouched.
  Qed.

  Lemma choice_pays a b : NoDup (tasks_in a) -> apart a b -> pays a -> In t (tasks_in a) ->
    left_by (Either a b) [t] R R' ->
    least_tasks v (Either a b) R + regret_among (preferences v (Either a b))
    <= v t + least_tasks v (Either a b) R'.
  Proof.
    intros Hdistinct Hab IH Hin H.
    specialize (IH Hin (left_by_chosen _ _ _ _ _ Hab H (apart_untouched _ _ Hab Hin))).
    pose proof (preferring_here a b Hdistinct Hin). cbn [preferences].
    rewrite !regret_among_app, (preferring_elsewhere b), (preferences_elsewhere b),
      (least_either_decided v a b R'); [lia|..]; eauto using left_by_rejected, in_eq.
  Qed.

  Lemma placing_pays s : NoDup (tasks_in s) -> pays s.
  Proof.
    induction s as [u|a IHa b IHb|a IHa b IHb]; intros Hs.
    - intros Hin H. rewrite Z.add_0_r. now apply least_tasks_step.
    - apply nodup_app in Hs as (Ha%IHa & Hb%IHb & Hab).
      intros Hin%in_app_iff [La Lb]%left_by_both; [|easy].
      cbn [least_tasks preferences]. rewrite regret_among_app. destruct Hin as [Hin|Hin].
      + now apply scope_pays.
      + pose proof (scope_pays b a (apart_sym _ _ Hab) Hb Hin Lb La). lia.
    - apply nodup_app in Hs as (Ha & Hb & Hab).
      intros [Hin|Hin]%in_app_iff H; [auto using choice_pays|].
      apply left_by_swap, (choice_pays b a Hb (apart_sym _ _ Hab) (IHb Hb) Hin) in H.
      rewrite !(least_either_swap v a b). cbn [preferences] in *.
      rewrite regret_among_app in *. lia.
  Qed.
End Step.

Lemma choice_regret_eq p R t :
  choice_regret p R t = regret_among R t (preferences (time p) (choices p)).
Proof.
  unfold choice_regret. rewrite tabulate_eq, sum_filter, sum_group. apply sum_ext. intros e _.
  unfold if_untouched. destruct (_ =? t)%N; [|easy].
  destruct (subset _ R), (_ <? _) eqn:E; rewrite ?Z.ltb_ge in E; lia.
Qed.

Section Described.
  Variables (p : problem) (net : network) (s : side) (R behind : mask).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net) (HR : subset R (start p) = true).

  (** The tasks remain in [R], and no two are the same or rivals. *)
  Definition compatible (ts : list N) : Prop :=
    NoDup ts /\ forall t, In t ts -> mem t R = true /\ forall u, In u ts -> ~ rival (choices p) u t.

  Lemma placeable_compatible order : placeable net s R order -> compatible order.
  Proof.
    intros H. split; [eauto using placeable_distinct|]. intros t Ht.
    split; [eauto using placeable_in|]. intros u Hu Hr%(rivals_spec _ _ Hnet).
    destruct (ForallOrdPairs_In (placeable_ordered _ _ _ _ H) u t Hu Ht)
      as [->|[[[_ E]%orb_false_iff _]|[[_ E]%orb_false_iff _]]];
      [rewrite (rivals_irreflexive p) in Hr|..|rewrite (rivals_sym p) in E]; easy || congruence.
  Qed.

  Lemma choice_regrets_paid taken : compatible taken ->
    least_tasks (time p) (choices p) R + load_regret p net s R behind taken
    <= sum (time p) taken + least_tasks (time p) (choices p) (leaves net R taken)
       + sum (regret_behind p s behind) taken.
  Proof.
    induction taken as [|t earlier IH]; [cbn; lia|]. intros [[Hnew Hdistinct]%NoDup_cons_iff H].
    assert (Hearlier : compatible earlier).
    { split; [easy|]. intros u Hu. destruct (H u (in_cons _ _ _ Hu)). auto using in_cons. }
    destruct (H t (in_eq _ _)) as [Ht Hrivals]. pose proof (subset_start _ _ _ HR Ht) as Htree.
    assert (Hleft : mem t (leaves net R earlier) = true).
    { apply (leaves_left_by p net Hnet); [easy|]. split; [easy|]. intros u Hu.
      split; [congruence|auto using in_cons]. }
    pose proof (placing_pays (time p) _ _ t Hleft _ (tasks_distinct _ Hp) Htree
                  (leaves_left_by p net Hnet (leaves net R earlier) [t])) as Hpays.
    change (leaves net ?S [t]) with (place net S t) in Hpays. rewrite place_leaves in Hpays.
    cbn [load_regret]. rewrite !sum_cons, choice_regret_eq, leaves_cons.
    specialize (IH Hearlier). lia.
  Qed.

  Lemma load_regret_grows taken later :
    load_regret p net s R behind taken <= load_regret p net s R behind (later ++ taken).
  Proof.
    induction later as [|t later IH]; [easy|]. cbn [app load_regret].
    pose proof (choice_regret_nonnegative p (leaves net R (later ++ taken)) t).
    pose proof (regret_behind_nonnegative p s behind t). lia.
  Qed.

  Theorem load_regret_sound order taken others : placeable net s R order ->
    Permutation order (taken ++ others) ->
    (forall u, mem u behind = true -> mem u R = true /\ ~ In u order) ->
    least p s (time p) R + load_regret p net s R behind taken
    <= total_cost net s (time p) R order + least p s (time p) (leaves net R order).
  Proof.
    intros H E Hbehind. rewrite Permutation_app_comm in E.
    assert (Hall : compatible (others ++ taken)).
    { unfold compatible. setoid_rewrite <- E. now apply placeable_compatible. }
    apply choice_regrets_paid in Hall.
    rewrite <- !(sum_permutation _ _ _ E), <- (leaves_permutation _ _ _ _ E) in Hall.
    apply (regret_behind_order p net s behind Hp Hnet) in H.
    - pose proof (load_regret_grows taken others). unfold least. cbn beta in H. lia.
    - intros u Hu [Hin Hout]%Hbehind. rewrite (leaves_certain p), Hin by easy.
      now destruct (among_spec order u).
  Qed.
End Described.

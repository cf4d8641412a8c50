(** least(v, R): the least sum of values that performing the state's items can have.

    Placing a task lowers it by at most the task's cost, and by exactly that if the task is plain.
    Bounds/FastLeast.v computes it. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Bounds.Sums.
Import ListNotations.
Local Open Scope Z_scope.

(** The tasks' share. A choice counts as its cheapest alternative that has tasks left. *)
Fixpoint least_tasks (v : N -> Z) (s : tree) (R : mask) : Z :=
  match s with
  | Task t => if mem t R then v t else 0
  | Both a b => least_tasks v a R + least_tasks v b R
  | Either a b =>
      if disjoint (members a) R then least_tasks v b R
      else if disjoint (members b) R then least_tasks v a R
      else Z.min (least_tasks v a R) (least_tasks v b R)
  end.

(** A pair's share. Once one task is placed, the other's increment is due if it comes second. *)
Definition least_pair (s : side) (v : N -> Z) (R : mask) (q : task_pair) : Z :=
  match mem (low q) R, mem (high q) R, s with
  | true, true, _ => Z.min (v (low_pays q)) (v (high_pays q))
  | true, false, Front => v (low_pays q)
  | false, true, Front => v (high_pays q)
  | _, _, _ => 0
  end.

Definition least (p : problem) (s : side) (v : N -> Z) (R : mask) : Z :=
  least_tasks v (choices p) R + sum (least_pair s v R) (pairs p).

(** * The tree of choices *)

Lemma alive_spec s R :
  BoolSpec (forall t, In t (tasks_in s) -> mem t R = false)
           (exists t, In t (tasks_in s) /\ mem t R = true) (disjoint (members s) R).
Proof.
  destruct (disjoint _ _) eqn:E; constructor; setoid_rewrite <- mem_members;
    [now apply disjoint_spec|now apply disjoint_false].
Qed.

Lemma disjoint_agree s R R' : (forall t, In t (tasks_in s) -> mem t R = mem t R') ->
  disjoint (members s) R = disjoint (members s) R'.
Proof.
  intros H. apply eq_true_iff_eq. rewrite !disjoint_spec. setoid_rewrite mem_members.
  split; intros G t Ht; specialize (G t Ht); specialize (H t Ht); congruence.
Qed.

Lemma least_tasks_agree v s R R' : (forall t, In t (tasks_in s) -> mem t R = mem t R') ->
  least_tasks v s R = least_tasks v s R'.
Proof.
  induction s as [t|a IHa b IHb|a IHa b IHb]; cbn [least_tasks tasks_in]; intros H.
  - now rewrite H by now left.
  - rewrite IHa, IHb; auto using in_or_app.
  - rewrite IHa, IHb, (disjoint_agree a R R'), (disjoint_agree b R R'); auto using in_or_app.
Qed.

Lemma least_tasks_none v s R :
  (forall t, In t (tasks_in s) -> mem t R = false) -> least_tasks v s R = 0.
Proof.
  induction s as [t|a IHa b IHb|a IHa b IHb]; cbn [least_tasks tasks_in]; intros H.
  - now rewrite H by now left.
  - rewrite IHa, IHb; auto using in_or_app.
  - rewrite IHa, IHb; auto using in_or_app. now repeat destruct (disjoint _ _).
Qed.

Lemma least_tasks_nonnegative v s R : (forall t, 0 <= v t) -> 0 <= least_tasks v s R.
Proof.
  intros Hv. induction s as [t| |]; cbn [least_tasks]; [now destruct (mem t R)|lia|].
  repeat destruct (disjoint _ _); lia.
Qed.

Lemma least_either_swap v a b R : least_tasks v (Either a b) R = least_tasks v (Either b a) R.
Proof.
  cbn [least_tasks]. destruct (alive_spec a R), (alive_spec b R); try lia.
  now rewrite !least_tasks_none.
Qed.

Lemma least_either_decided v a b R : (forall t, In t (tasks_in b) -> mem t R = false) ->
  least_tasks v (Either a b) R = least_tasks v a R.
Proof.
  intros H. rewrite least_either_swap. cbn [least_tasks].
  destruct (alive_spec b R) as [|(t & Ht%H & ?)]; congruence.
Qed.

Lemma least_either_le v a b R t : In t (tasks_in a) -> mem t R = true ->
  least_tasks v (Either a b) R <= least_tasks v a R.
Proof.
  intros Ha Ht. cbn [least_tasks]. destruct (alive_spec a R) as [H|_]; [now rewrite H in Ht|].
  destruct (disjoint _ _); lia.
Qed.

(** Induction over trees without repeated tasks, for claims that do not mind which branch is the
    left one. A step may then assume, for instance, that a given task lies on the left. *)
Definition apart (a b : tree) : Prop := forall t, In t (tasks_in a) -> ~ In t (tasks_in b).

Lemma distinct_tree_ind (P : tree -> Prop) :
  (forall t, P (Task t)) ->
  (forall a b, apart a b -> P a -> P b -> P (Both a b)) ->
  (forall a b, apart a b -> P a -> P b -> P (Either a b)) ->
  forall s, NoDup (tasks_in s) -> P s.
Proof. intros ? ? ?. induction s; [easy|..]; intros (? & ? & ?)%nodup_app; auto. Qed.

(** Within the tree, [R'] is what remains of [R] once the tasks [placed] are. *)
Definition left_by (s : tree) (placed : list N) (R R' : mask) : Prop :=
  forall u, In u (tasks_in s) ->
  mem u R' = true <-> mem u R = true /\ forall t, In t placed -> u <> t /\ ~ rival s t u.

Definition untouched (s : tree) (placed : list N) : Prop :=
  forall t, In t placed -> ~ In t (tasks_in s).

Lemma apart_sym a b : apart a b -> apart b a.
Proof. firstorder. Qed.

Lemma left_by_untouched s placed R R' : left_by s placed R R' -> untouched s placed ->
  forall u, In u (tasks_in s) -> mem u R' = mem u R.
Proof.
  intros H Hout u Hu. apply eq_true_iff_eq. rewrite (H u Hu). split; [easy|]. split; [easy|].
  intros t Ht%Hout. split; [congruence|now intros ?%rival_in].
Qed.

Lemma left_by_part s a placed R R' : left_by s placed R R' -> incl (tasks_in a) (tasks_in s) ->
  (forall t u, In t placed -> In u (tasks_in a) -> rival s t u <-> rival a t u) ->
  left_by a placed R R'.
Proof.
  intros H Hincl Hsame u Hu. rewrite (H u (Hincl u Hu)).
  split; intros [? G]; (split; [easy|]); intros t Ht;
    specialize (G t Ht); specialize (Hsame t u Ht Hu); tauto.
Qed.

Lemma left_by_both a b placed R R' : apart a b -> left_by (Both a b) placed R R' ->
  left_by a placed R R' /\ left_by b placed R R'.
Proof.
  intros Hab H. split; apply (left_by_part _ _ _ _ _ H); cbn; auto with datatypes; intros t u _;
    pose proof (Hab u); pose proof (rival_in a t u); pose proof (rival_in b t u); tauto.
Qed.

Lemma left_by_swap a b placed R R' :
  left_by (Either a b) placed R R' -> left_by (Either b a) placed R R'.
Proof.
  intros H. apply (left_by_part _ _ _ _ _ H); cbn; [auto with datatypes|tauto].
Qed.

Lemma left_by_chosen a b placed R R' : apart a b -> left_by (Either a b) placed R R' ->
  untouched b placed -> left_by a placed R R'.
Proof.
  intros Hab H Hb. apply (left_by_part _ _ _ _ _ H); cbn; auto with datatypes.
  intros t u Ht%Hb. pose proof (Hab u). pose proof (rival_in b t u). tauto.
Qed.

Lemma left_by_rejected a b placed R R' t : left_by (Either a b) placed R R' ->
  In t placed -> In t (tasks_in a) -> forall u, In u (tasks_in b) -> mem u R' = false.
Proof.
  intros H Ht Ha u Hb. apply not_true_is_false. rewrite (H u) by (cbn; auto using in_or_app).
  intros [_ G]. apply (G t Ht). cbn. tauto.
Qed.

Lemma least_tasks_step v t R R' s : mem t R = true -> NoDup (tasks_in s) ->
  In t (tasks_in s) -> left_by s [t] R R' ->
  least_tasks v s R <= v t + least_tasks v s R' /\
  ((forall u, rival s t u -> mem u R = false) -> least_tasks v s R = v t + least_tasks v s R').
Proof.
  intros Ht. revert s.
  assert (Hout : forall a b, apart a b -> In t (tasks_in a) -> untouched b [t]).
  { intros a b Hab Ha ? [<-|[]]. auto. }
  assert (Hsame : forall a b, apart a b -> In t (tasks_in a) -> left_by b [t] R R' ->
    least_tasks v b R' = least_tasks v b R).
  { eauto using least_tasks_agree, left_by_untouched. }
  assert (Hchoice : forall a b, apart a b -> In t (tasks_in a) -> left_by (Either a b) [t] R R' ->
    left_by a [t] R R' /\ least_tasks v (Either a b) R' = least_tasks v a R' /\
    least_tasks v (Either a b) R <= least_tasks v a R).
  { intros a b Hab Ha H. split; [eauto using left_by_chosen|].
    split; [apply least_either_decided|]; eauto using least_either_le, left_by_rejected, in_eq. }
  refine (distinct_tree_ind _ _ _ _).
  - intros ? [->|[]] H. cbn [least_tasks]. rewrite Ht. destruct (mem t R') eqn:E; [|lia].
    apply H in E as [_ E]; [|now left]. now destruct (E t (in_eq _ _)).
  - intros a b Hab IHa IHb [Hin|Hin]%in_app_iff [Ha Hb]%left_by_both; try easy;
      cbn [least_tasks rival].
    + rewrite (Hsame a b) by easy. destruct (IHa Hin Ha) as [? E].
      split; [lia|]. intros G. rewrite E by auto. lia.
    + rewrite (Hsame b a) by auto using apart_sym. destruct (IHb Hin Hb) as [? E].
      split; [lia|]. intros G. rewrite E by auto. lia.
  - intros a b Hab IHa IHb [Hin|Hin]%in_app_iff H; cbn [rival].
    + destruct (Hchoice a b Hab Hin H) as (Ha & -> & ?), (IHa Hin Ha) as [? E].
      split; [lia|]. intros G. rewrite least_either_decided; auto 7.
    + rewrite !(least_either_swap v a b). apply left_by_swap in H. apply apart_sym in Hab.
      destruct (Hchoice b a Hab Hin H) as (Hb & -> & ?), (IHb Hin Hb) as [? E].
      split; [lia|]. intros G. rewrite least_either_decided; auto 7.
Qed.

(** * States *)

Lemma least_empty p s v : least p s v 0%N = 0.
Proof.
  unfold least. rewrite least_tasks_none, sum_zero; auto using mem_0.
Qed.

Lemma least_nonnegative p s v R : (forall item, 0 <= v item) -> 0 <= least p s v R.
Proof.
  intros Hv. apply Z.add_nonneg_nonneg; [now apply least_tasks_nonnegative|].
  apply sum_nonnegative. intros q _. unfold least_pair.
  destruct (mem (low q) R), (mem (high q) R), s; auto using Z.min_glb; easy.
Qed.

Lemma subset_leaves p net R order :
  subset R (start p) = true -> subset (leaves net R order) (start p) = true.
Proof. rewrite !subset_spec. eauto using leaves_subset. Qed.

Lemma subset_start p R t :
  subset R (start p) = true -> mem t R = true -> In t (tasks_in (choices p)).
Proof. rewrite subset_spec, <- mem_members. auto. Qed.

Lemma least_start p s s' v : well_formed p -> least p s v (start p) = least p s' v (start p).
Proof.
  intros Hp. unfold least. f_equal. apply sum_ext. intros q Hq.
  apply Hp in Hq as (_ & [Hl%mem_members _] & [Hh%mem_members _]).
  unfold least_pair, start. now rewrite Hl, Hh.
Qed.

Section Described.
  Variables (p : problem) (net : network).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Lemma leaves_left_by R order : left_by (choices p) order R (leaves net R order).
  Proof.
    intros u _. rewrite in_leaves. unfold removes. setoid_rewrite orb_false_iff.
    setoid_rewrite N.eqb_neq. setoid_rewrite <- not_true_iff_false.
    now setoid_rewrite (rivals_spec _ _ Hnet).
  Qed.

  Lemma removes_certain t u : certain p u -> removes net t u = (u =? t)%N.
  Proof.
    intros [_ H]. unfold removes. destruct (mem _ _) eqn:E; [|apply orb_false_r].
    now apply (rivals_spec _ _ Hnet), rival_sym, H in E.
  Qed.

  Lemma leaves_certain R order u : certain p u ->
    mem u (leaves net R order) = mem u R && negb (among order u).
  Proof.
    intros Hu. rewrite mem_leaves. do 2 f_equal. induction order as [|t order IH]; [easy|].
    cbn [existsb]. now rewrite IH, removes_certain.
  Qed.

  Lemma least_tasks_place v R t : In t (tasks_in (choices p)) -> mem t R = true ->
    least_tasks v (choices p) R <= v t + least_tasks v (choices p) (place net R t).
  Proof. intros. apply least_tasks_step; [easy|apply Hp|easy|apply (leaves_left_by R [t])]. Qed.

  Lemma least_tasks_order s v R order : subset R (start p) = true -> placeable net s R order ->
    least_tasks v (choices p) R <= sum v order + least_tasks v (choices p) (leaves net R order).
  Proof.
    revert R. induction order as [|t order IH]; [easy|]. intros R HR [[Ht _]%available_spec H].
    apply IH in H; [|now apply (subset_leaves p net R [t])]. rewrite sum_cons, leaves_cons.
    pose proof (least_tasks_place v R t (subset_start _ _ _ HR Ht) Ht). lia.
  Qed.

  Lemma least_tasks_finish s v R order : subset R (start p) = true -> finishes net s R order ->
    least_tasks v (choices p) R <= sum v order.
  Proof.
    intros HR [H E]. rewrite (least_tasks_order s v R order), E, least_tasks_none;
      auto using mem_0. lia.
  Qed.

  Lemma least_pairs_step s v R t : mem t R = true ->
    let paid := cost net s v R t - v t in
    let later := sum (least_pair s v (place net R t)) (pairs p) in
    sum (least_pair s v R) (pairs p) <= paid + later /\
    (steady net R t = true -> sum (least_pair s v R) (pairs p) = paid + later).
  Proof.
    intros Ht. cbn zeta. unfold cost, steady.
    rewrite Z.add_simpl_l, (increments_spec _ _ Hnet), sum_increments, <- sum_add, forallb_forall.
    split; [apply sum_le|intros Hsteady; apply sum_ext]; intros q Hq;
      destruct (pairs_certain _ Hp q Hq) as (? & ? & ?);
      unfold least_pair, comes_first; rewrite !mem_place, !removes_certain by easy.
    - destruct (N.eqb_spec (low q) t), (N.eqb_spec (high q) t), s,
        (mem (low q) R) eqn:?, (mem (high q) R) eqn:?; cbn; congruence || lia.
    - assert (Hlow : low q = t -> negb (mem (high q) R) = true).
      { intros E. apply (Hsteady (_, low_pays q)), in_increments. eauto 6. }
      assert (Hhigh : high q = t -> negb (mem (low q) R) = true).
      { intros E. apply (Hsteady (_, high_pays q)), in_increments. eauto 6. }
      destruct (N.eqb_spec (low q) t), (N.eqb_spec (high q) t), s,
        (mem (low q) R) eqn:?, (mem (high q) R) eqn:?; cbn in *; congruence || lia.
  Qed.

  Lemma least_place s v R t : subset R (start p) = true -> mem t R = true ->
    least p s v R <= cost net s v R t + least p s v (place net R t).
  Proof.
    intros HR Ht. pose proof (least_tasks_place v R t (subset_start _ _ _ HR Ht) Ht).
    destruct (least_pairs_step s v R t Ht) as [? _]. unfold least. lia.
  Qed.

  Lemma least_plain s v R t : subset R (start p) = true -> mem t R = true -> plain net R t = true ->
    least p s v R = cost net s v R t + least p s v (place net R t).
  Proof.
    intros HR Ht [Hsure Hsteady]%andb_true_iff. unfold least.
    destruct (least_pairs_step s v R t Ht) as [_ ->]; [|easy].
    destruct (least_tasks_step v t R (place net R t) (choices p)) as [_ ->];
      [easy|apply Hp|eauto using subset_start|apply (leaves_left_by R [t])|lia|].
    intros u Hu%(rivals_spec _ _ Hnet). revert u Hu. now apply disjoint_spec.
  Qed.

  Lemma least_order s v R order : subset R (start p) = true -> placeable net s R order ->
    least p s v R <= total_cost net s v R order + least p s v (leaves net R order).
  Proof.
    revert R. induction order as [|t order IH]; [easy|]. intros R HR [[Ht _]%available_spec H].
    apply IH in H; [|now apply (subset_leaves p net R [t])]. cbn [total_cost]. rewrite leaves_cons.
    pose proof (least_place s v R t HR Ht). lia.
  Qed.

  (** Any completion of [R] weighs at least least(v, R). *)
  Theorem least_sound s v R order : subset R (start p) = true -> finishes net s R order ->
    least p s v R <= total_cost net s v R order.
  Proof. intros HR [H E]. rewrite (least_order s v R order), E, least_empty by easy. lia. Qed.
End Described.

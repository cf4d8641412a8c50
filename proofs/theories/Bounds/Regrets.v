(** The regret inequality behind the other end's waste.

    Each end of the line counts the regrets of the choices that it has made. Both count a choice
    only if each places a part of it, and then this end has made the choice but not finished it. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Bounds.Least.
From Albp Require Import Bounds.Costs.
Import ListNotations.
Local Open Scope Z_scope.

(** A regret that is open while one of the tasks [waiting] remains, and none of the tasks [gone]. *)
Record regret := { waiting : mask; gone : mask; excess : Z }.

Definition if_open (R : mask) (r : regret) : Z :=
  if disjoint (gone r) R && negb (disjoint (waiting r) R) then Z.max 0 (excess r) else 0.

Definition branch_regret (v : N -> Z) (all : mask) (a b : tree) : regret :=
  {| waiting := members a; gone := members b;
     excess := least_tasks v a all - least_tasks v (Either a b) all |}.

Fixpoint choice_regrets (v : N -> Z) (all : mask) (s : tree) : list regret :=
  match s with
  | Task _ => []
  | Both a b => choice_regrets v all a ++ choice_regrets v all b
  | Either a b =>
      branch_regret v all a b :: branch_regret v all b a
      :: choice_regrets v all a ++ choice_regrets v all b
  end.

(** The regret of the order in which [high] comes first. *)
Definition pair_regret (s : side) (v : N -> Z) (q : task_pair) : regret :=
  let (placed, other) := match s with Front => (high q, low q) | Back => (low q, high q) end in
  {| waiting := single other; gone := single placed; excess := v (low_pays q) - v (high_pays q) |}.

Definition regrets (p : problem) (s : side) : list regret :=
  choice_regrets (time p) (start p) (choices p)
  ++ flat_map (fun q => [pair_regret s (time p) q; pair_regret s (time p) (flip q)]) (pairs p).

(** The regret of the choices that this end has made and that the other end may count too. *)
Definition open_regret (p : problem) (s : side) : mask -> Z :=
  let positive := filter (fun r => 0 <? excess r) (regrets p s) in
  fun R => sum (if_open R) positive.

Lemma if_open_nonnegative R r : 0 <= if_open R r.
Proof. unfold if_open. destruct (_ && _); lia. Qed.

Lemma open_nonnegative R rs : 0 <= sum (if_open R) rs.
Proof. auto using sum_nonnegative, if_open_nonnegative. Qed.

Lemma open_regret_eq p s R : open_regret p s R = sum (if_open R) (regrets p s).
Proof.
  unfold open_regret. rewrite sum_filter. apply sum_ext. intros r _. unfold if_open.
  destruct (Z.ltb_spec 0 (excess r)), (_ && _); lia.
Qed.

Lemma touched_or_not s placed : untouched s placed \/ exists t, In t placed /\ In t (tasks_in s).
Proof.
  destruct (existsb (among (tasks_in s)) placed) eqn:E.
  - apply existsb_exists in E as (t & ? & E). destruct (among_spec (tasks_in s) t); [eauto|easy].
  - left. intros t Ht Hs. apply not_true_iff_false in E. apply E, existsb_exists. exists t.
    now destruct (among_spec (tasks_in s) t).
Qed.

Section Choices.
  (** This end has placed [here] and left [R]; the other has placed [there] and left [R']. *)
  Variables (v : N -> Z) (all R R' : mask) (here there : list N).
  Hypothesis there_remains : forall t, In t there -> mem t R = true.

  Let counted_twice (s : tree) : Z :=
    least_tasks v s R + least_tasks v s R' - least_tasks v s all - least_tasks v s (N.land R R').

  Let bounded (s : tree) : Prop := left_by s here all R -> left_by s there all R' ->
    counted_twice s <= sum (if_open R) (choice_regrets v all s).

  Lemma one_end_counts_once s : left_by s here all R -> left_by s there all R' ->
    untouched s here \/ untouched s there -> counted_twice s = 0.
  Proof.
    unfold counted_twice. intros HR HR' [H|H].
    - pose proof (left_by_untouched _ _ _ _ HR H) as E.
      rewrite (least_tasks_agree v s R all E), (least_tasks_agree v s (N.land R R') R'); [lia|].
      intros t Ht. rewrite mem_land, E by easy. destruct (mem t R') eqn:G; [|apply andb_false_r].
      now apply HR' in G as [-> _].
    - pose proof (left_by_untouched _ _ _ _ HR' H) as E.
      rewrite (least_tasks_agree v s R' all E), (least_tasks_agree v s (N.land R R') R); [lia|].
      intros t Ht. rewrite mem_land, E by easy. destruct (mem t R) eqn:G; [|easy].
      now apply HR in G as [-> _].
  Qed.

  Lemma both_ends_in_branch a b t u : apart a b -> bounded a ->
    left_by (Either a b) here all R -> left_by (Either a b) there all R' ->
    In t here -> In t (tasks_in a) -> In u there -> In u (tasks_in a) \/ In u (tasks_in b) ->
    counted_twice (Either a b)
    <= if_open R (branch_regret v all a b) + sum (if_open R) (choice_regrets v all a).
  Proof.
    intros Hab IH HR HR' Ht Hta Hu Hua.
    pose proof (left_by_rejected _ _ _ _ _ _ HR Ht Hta) as Hgone.
    assert (Hthere : untouched b there) by (intros w ?%there_remains ?%Hgone; congruence).
    destruct Hua as [Hua|?%Hthere]; [|easy..].
    assert (Hhere : untouched b here).
    { intros w Hw Hwb. apply there_remains in Hu.
      now rewrite (left_by_rejected _ _ _ _ _ _ (left_by_swap _ _ _ _ _ HR) Hw Hwb) in Hu. }
    specialize (IH (left_by_chosen _ _ _ _ _ Hab HR Hhere)
      (left_by_chosen _ _ _ _ _ Hab HR' Hthere)).
    unfold counted_twice in *. unfold if_open at 1. cbn [branch_regret waiting gone excess].
    rewrite (least_either_decided v a b R), (least_either_decided v a b R'),
      (least_either_decided v a b (N.land R R')); eauto using left_by_rejected.
    - destruct (alive_spec b R) as [_|(w & ?%Hgone & ?)]; [|congruence].
      destruct (alive_spec a R) as [H|_]; [|cbn [andb negb]; lia].
      apply there_remains in Hu. now rewrite H in Hu.
    - intros w Hw. now rewrite mem_land, Hgone.
  Qed.

  Lemma choices_counted_twice s : NoDup (tasks_in s) -> bounded s.
  Proof.
    assert (Hboth : forall s, (forall t u, In t here -> In t (tasks_in s) ->
      In u there -> In u (tasks_in s) -> bounded s) -> bounded s).
    { intros s' H HR HR'.
      destruct (touched_or_not s' here) as [|(t & ? & ?)],
        (touched_or_not s' there) as [|(u & ? & ?)];
        [rewrite one_end_counts_once; auto using open_nonnegative..|now apply (H t u)]. }
    revert s. apply distinct_tree_ind.
    - intros t. apply Hboth. intros ? ? Ht [<-|[]] Hu%there_remains [<-|[]] HR _.
      apply HR in Hu as [_ H]; [|now left]. now apply H in Ht.
    - intros a b Hab IHa IHb [Ha Hb]%left_by_both [Ha' Hb']%left_by_both; try easy.
      specialize (IHa Ha Ha'). specialize (IHb Hb Hb'). unfold counted_twice in *.
      cbn [least_tasks choice_regrets]. rewrite sum_app. lia.
    - intros a b Hab IHa IHb. apply Hboth. intros t u Ht Hts%in_app_iff Hu Hus%in_app_iff HR HR'.
      cbn [choice_regrets]. rewrite !sum_cons, sum_app.
      pose proof (if_open_nonnegative R (branch_regret v all a b)).
      pose proof (if_open_nonnegative R (branch_regret v all b a)).
      pose proof (open_nonnegative R (choice_regrets v all a)).
      pose proof (open_nonnegative R (choice_regrets v all b)).
      destruct Hts; [rewrite (both_ends_in_branch a b t u) by easy; lia|].
      replace (counted_twice (Either a b)) with (counted_twice (Either b a))
        by (unfold counted_twice; now rewrite !(least_either_swap v a b)).
      rewrite (both_ends_in_branch b a t u); auto using apart_sym, left_by_swap; [lia|tauto].
  Qed.
End Choices.

Lemma disjoint_single t R : disjoint (single t) R = negb (mem t R).
Proof.
  apply eq_true_iff_eq. rewrite disjoint_spec, negb_true_iff. setoid_rewrite mem_single.
  setoid_rewrite N.eqb_eq. split; [auto|congruence].
Qed.

Section Described.
  Variables (p : problem) (net : network) (s : side) (here between there : list N).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).
  Hypothesis Hfinishes : finishes net s (start p) (here ++ between ++ there).

  Let R := leaves net (start p) here.
  Let R' := leaves net (start p) there.

  Lemma least_tasks_between v S order : subset S (start p) = true ->
    finishes net s S (order ++ there) ->
    least_tasks v (choices p) (leaves net S there) <= sum v order.
  Proof.
    revert S. induction order as [|t order IH]; intros S HS [H E].
    - cbn [app] in E. now rewrite E, least_tasks_none by auto using mem_0.
    - pose proof (placeable_ordered _ _ _ _ H) as [Hlater _]%ordered_cons.
      destruct H as [[Ht _]%available_spec H].
      rewrite sum_cons, (least_tasks_place p net Hp Hnet v _ t), place_leaves.
      + apply Z.add_le_mono_l, IH; [now apply (subset_leaves p net S [t])|now split].
      + eauto using subset_start.
      + apply in_leaves. split; [easy|]. intros u Hu. rewrite (removes_sym p) by easy.
        apply Hlater, in_or_app. now right.
  Qed.

  Lemma choices_share v :
    least_tasks v (choices p) R + least_tasks v (choices p) R' - least_tasks v (choices p) (start p)
    <= sum v between + sum (if_open R) (choice_regrets v (start p) (choices p)).
  Proof.
    pose proof Hfinishes as [_ H]%finishes_app.
    assert (Hthere : forall t, In t there -> mem t R = true).
    { intros t Ht. eapply placeable_in; [apply H|auto using in_or_app]. }
    apply (least_tasks_between v) in H; [|now apply subset_leaves, subset_spec].
    replace (leaves net _ there) with (N.land R R') in H.
    - pose proof (choices_counted_twice v (start p) R R' here there Hthere _ (tasks_distinct _ Hp)
        (leaves_left_by p net Hnet _ _) (leaves_left_by p net Hnet _ _)) as Htwice.
      cbn beta in Htwice. lia.
    - apply mask_ext. intros t. unfold R, R'. rewrite mem_land, !mem_leaves.
      now destruct (mem t (start p)).
  Qed.

  (** A task without rivals lies in exactly one of the three parts. *)
  Lemma certain_part t : certain p t -> mem t (start p) = true /\
    (among between t = mem t R && mem t R') /\ (mem t R || mem t R' = true).
  Proof.
    intros Ht. pose proof (certain_performed p net Hnet _ _ _ t Hfinishes Ht) as H.
    assert (Hstart : mem t (start p) = true) by apply mem_members, Ht.
    unfold R, R'. rewrite !(leaves_certain p), Hstart in * by easy.
    destruct Hfinishes as [(_ & (_ & _ & Hbt)%nodup_app & Hh)%placeable_distinct%nodup_app _].
    specialize (Hbt t). specialize (Hh t).
    destruct (among_spec (here ++ between ++ there) t) as [Hin|]; [|easy]. rewrite !in_app_iff in *.
    destruct (among_spec here t), (among_spec between t), (among_spec there t); tauto.
  Qed.

  Lemma pair_share v q : In q (pairs p) ->
    least_pair s v R q + least_pair (opposite s) v R' q - least_pair s v (start p) q
    <= pair_cost s v R between q
       + sum (if_open R) [pair_regret s v q; pair_regret s v (flip q)].
  Proof.
    intros (Hne & (Sl & Bl & Ol)%certain_part & (Sh & Bh & Oh)%certain_part)%Hp.
    pose proof (position_distinct between (low q) (high q)).
    pose proof (position_absent between (low q) (high q)).
    pose proof (position_absent between (high q) (low q)).
    rewrite !sum_cons, sum_nil. unfold least_pair, pair_cost, low_cost, works_first, if_open.
    rewrite Sl, Sh. cbn [flip low high low_pays].
    destruct s; cbn [pair_regret opposite flip low high low_pays high_pays waiting gone excess];
      rewrite !disjoint_single;
      destruct (mem (low q) R), (mem (low q) R'); try discriminate;
      destruct (mem (high q) R), (mem (high q) R'); try discriminate;
      destruct (among_spec between (low q)); try discriminate;
      destruct (among_spec between (high q)); try discriminate; cbn [andb negb]; try lia;
      repeat match goal with |- context [?x <=? ?y] => destruct (Z.leb_spec x y) end;
      cbn [negb]; intuition lia.
  Qed.

  (** What both ends leave, less the start, is work in between or a regret that both count. *)
  Theorem regret_inequality :
    least p s (time p) R + least p (opposite s) (time p) R' - least p s (time p) (start p)
    <= total_cost net s (time p) R between + open_regret p s R.
  Proof.
    rewrite open_regret_eq, (total_cost_by_pairs p); try easy.
    - unfold least, regrets. rewrite sum_app, sum_flat_map. pose proof (choices_share (time p)).
      pose proof (fun q Hq => proj1 (Z.le_sub_le_add_r _ _ _) (pair_share (time p) q Hq)) as Hpairs.
      apply sum_le in Hpairs. rewrite !sum_add in Hpairs. lia.
    - now destruct Hfinishes as [(_ & (? & _)%nodup_app & _)%placeable_distinct%nodup_app _].
  Qed.
End Described.

(** * Facts about the stations of a solution on one line *)

From Coq Require Import String List NArith Bool Lia Permutation.
From Albp Require Import Flat.Table Definitions Format.Lists.
Import ListNotations.
Local Open Scope N_scope.

Lemma count_range m : count (range m) = m.
Proof. unfold count. rewrite range_seq, map_length, seq_length. lia. Qed.

Lemma count_map {A B} (f : A -> B) l : count (map f l) = count l.
Proof. unfold count. now rewrite map_length. Qed.

Lemma task_times_eq tasks group :
  task_times tasks group = sum_if (fun t => among group (task_id t)) task_time tasks.
Proof. reflexivity. Qed.

Lemma assigned tasks groups t : each_once tasks groups -> In t tasks -> In (task_id t) (concat groups).
Proof. unfold each_once. intros ->. apply in_map. Qed.

(** The station of an assigned task exists, and it holds all tasks with that station number. *)
Lemma station_found stations x : In x (concat stations) ->
  station_of stations x < count stations /\
  exists station, In station stations /\
    forall y, station_of stations y = station_of stations x -> among station y = true.
Proof.
  unfold station_of, count. induction stations as [|first rest IH]; [easy|].
  cbn [concat position length]. rewrite in_app_iff, <- among_iff. destruct (among first x).
  - intros _. split; [lia|]. exists first. split; [now left|]. intros y. destruct (among first y); lia.
  - intros [|(Hcount & station & Hin & H)%IH]; [discriminate|]. split; [lia|].
    exists station. split; [now right|]. intros y. destruct (among first y); [lia|]. intros. apply H. lia.
Qed.

Lemma position_app ids more x :
  if among ids x then position (String.eqb x) (ids ++ more) < count ids
  else position (String.eqb x) (ids ++ more) = count ids + position (String.eqb x) more.
Proof.
  unfold count, among. induction ids as [|y ids IH]; cbn [existsb app position length]; [lia|].
  destruct (x =? y)%string; cbn [orb]; [lia|]. destruct (existsb _ _); lia.
Qed.

(** The order of work runs through the stations in turn. *)
Lemma earlier_station stations a b :
  station_of stations a < station_of stations b -> earlier stations a b = true.
Proof.
  unfold earlier, station_of. rewrite N.ltb_lt. induction stations as [|first rest IH]; [easy|].
  cbn [concat position].
  generalize (position_app first (concat rest) a), (position_app first (concat rest) b).
  destruct (among first a), (among first b); lia.
Qed.

(** ** The loads of SALBP add up to the total time *)

Lemma sum_task_times tasks groups :
  NoDup (map task_id tasks) -> each_once tasks groups ->
  sum (map (task_times tasks) groups) = sum (map task_time tasks).
Proof.
  intros Hdistinct Honce. transitivity (task_times tasks (concat groups)).
  - rewrite <- Honce in Hdistinct. clear Honce. induction groups as [|group rest IH].
    + clear. now induction tasks.
    + simpl in *. assert (Hrest : NoDup (concat rest) /\ forall x, In x group -> ~ In x (concat rest)).
      { clear IH. induction group as [|y group IH]; [easy|].
        apply NoDup_cons_iff in Hdistinct as [Hy [? ?]%IH]. rewrite in_app_iff in Hy.
        split; [|intros x [<-|]]; auto. }
      destruct Hrest as [->%IH Hapart]. rewrite !task_times_eq. clear - Hapart.
      induction tasks as [|t tasks IH]; [reflexivity|]. rewrite !sum_if_cons.
      specialize (Hapart (task_id t)). rewrite <- !among_iff in Hapart.
      unfold among in *. rewrite existsb_app.
      destruct (existsb (String.eqb (task_id t)) group), (existsb (String.eqb (task_id t)) (concat rest));
        cbn [orb]; [now destruct Hapart | lia..].
  - rewrite task_times_eq, <- sum_if_true. apply sum_if_ext. intros t Ht. split; [|reflexivity].
    eapply among_iff, assigned; eassumption.
Qed.

Lemma task_within_largest tasks groups t :
  each_once tasks groups -> In t tasks -> task_time t <= largest (map (task_times tasks) groups).
Proof.
  intros Honce Ht. destruct (proj1 (in_concat _ _) (assigned _ _ _ Honce Ht)) as (group & Hgroup & H).
  etransitivity; [|apply le_largest, in_map, Hgroup]. now apply le_sum_if, among_iff.
Qed.

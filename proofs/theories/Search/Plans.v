(** States of the search and their plans: the loads that complete them within the line limit. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Export Flat.Placing.
Import ListNotations.
Local Open Scope Z_scope.

(** [last_stations] is by line, and stays empty unless there is a line limit. *)
Record state := { remaining : mask; last_stations : list Z }.

Definition last_at (last : list Z) (line : N) : Z := nth (N.to_nat line) last 0.

Fixpoint set_nth (index : nat) (x : Z) (l : list Z) : list Z :=
  match index with
  | O => x :: tl l
  | S index => hd 0 l :: set_nth index x (tl l)
  end.

Lemma nth_set_nth index x l k :
  nth k (set_nth index x l) 0 = if (k =? index)%nat then x else nth k l 0.
Proof.
  revert k l. induction index as [|index IH]; intros [|k] [|y l]; cbn; rewrite ?IH; auto;
    now destruct k.
Qed.

Definition next_station (last : list Z) (k : workplace_type) : Z :=
  Z.max (last_at last (first_line k)) (last_at last (second_line k)) + 1.

Definition occupied (last : list Z) (k : workplace_type) : list Z :=
  let here := next_station last k in
  set_nth (N.to_nat (first_line k)) here (set_nth (N.to_nat (second_line k)) here last).

Lemma last_at_occupied last k line :
  last_at (occupied last k) line = if serves k line then next_station last k else last_at last line.
Proof.
  unfold last_at at 1, occupied, serves. rewrite !nth_set_nth.
  destruct (Nat.eqb_spec (N.to_nat line) (N.to_nat (first_line k))),
    (Nat.eqb_spec (N.to_nat line) (N.to_nat (second_line k)));
    destruct (N.eqb_spec line (first_line k)), (N.eqb_spec line (second_line k)); easy || lia.
Qed.

Lemma next_station_spec last k here :
  next_station last k <= here <-> forall line, serves k line = true -> last_at last line < here.
Proof.
  unfold next_station, serves. setoid_rewrite orb_true_iff. setoid_rewrite N.eqb_eq. split.
  - intros H line [->| ->]; lia.
  - intros H. pose proof (H _ (or_introl eq_refl)). pose proof (H _ (or_intror eq_refl)). lia.
Qed.

Lemma serves_first k : serves k (first_line k) = true.
Proof. unfold serves. now rewrite N.eqb_refl. Qed.

Definition with_tasks (l : load) (ts : list N) : load :=
  {| type_of := type_of l; station := station l; tasks := ts |}.

Section Plans.
  Variables (p : problem) (net : network).

  (** The last stations after one more workplace of this type, if the limit allows it. *)
  Definition occupy (last : list Z) (k : workplace_type) : option (list Z) :=
    match line_limit p with
    | None => Some last
    | Some limit => if next_station last k <=? limit then Some (occupied last k) else None
    end.

  Definition keeps_stations (last : list Z) (loads : list load) : Prop :=
    forall limit, line_limit p = Some limit -> stations_fit limit (last_at last) loads.

  Definition plan (s : side) (x : state) (loads : list load) : Prop :=
    completes p net s (remaining x) loads /\ keeps_stations (last_stations x) loads.

  Definition origin : state := {| remaining := start p; last_stations := [] |}.

  (** The earliest station is as good as any. *)
  Lemma occupy_complete last l later : keeps_stations last (l :: later) -> tasks l <> [] ->
    exists last', occupy last (type_of l) = Some last' /\ keeps_stations last' later.
  Proof.
    unfold keeps_stations, occupy. destruct (line_limit p) as [limit|]; [|now exists last].
    intros H Hl. destruct (H _ eq_refl) as [Hrange [Hfirst Hlater]%ordered_cons].
    assert (Hnext : next_station last (type_of l) <= station l).
    { apply next_station_spec. intros line Hs. apply Hrange; cbn; auto. }
    pose proof (Hrange l _ (or_introl eq_refl) Hl (serves_first _)).
    destruct (Z.leb_spec (next_station last (type_of l)) limit); [|lia].
    eexists. split; [reflexivity|]. intros ? [= <-]. split; [|easy].
    intros l' line Hin Hl' Hs. rewrite last_at_occupied.
    specialize (Hrange l' line (or_intror Hin) Hl' Hs).
    destruct (serves (type_of l) line) eqn:E; [|easy].
    specialize (Hfirst l' Hin Hl Hl' line E Hs). lia.
  Qed.

  Lemma occupy_sound last k last' ts later :
    occupy last k = Some last' -> keeps_stations last' later ->
    keeps_stations last ({| type_of := k; station := next_station last k; tasks := ts |} :: later).
  Proof.
    unfold occupy. intros E H limit Hlimit. rewrite Hlimit in E.
    destruct (Z.leb_spec (next_station last k) limit); [injection E as <-|easy].
    destruct (H _ Hlimit) as [Hrange Hlater].
    pose proof (proj1 (next_station_spec last k _) (Z.le_refl _)) as Hnext. split.
    - intros l line [<-|Hin] Hl Hs; [cbn in *; auto|]. specialize (Hrange l line Hin Hl Hs).
      rewrite last_at_occupied in Hrange. specialize (Hnext line). destruct (serves k line); lia.
    - apply ordered_cons. split; [|easy]. intros l Hin _ Hl line Hk Hs.
      specialize (Hrange l line Hin Hl Hs). cbn in *. now rewrite last_at_occupied, Hk in Hrange.
  Qed.

  (** The same workplace, which holds tasks only if it did before. *)
  Definition same_place (l l' : load) : Prop :=
    type_of l' = type_of l /\ station l' = station l /\ (tasks l = [] -> tasks l' = []).

  Lemma keeps_stations_same_places last loads loads' :
    Forall2 same_place loads loads' -> keeps_stations last loads -> keeps_stations last loads'.
  Proof.
    assert (Hin :
      forall a b l', Forall2 same_place a b -> In l' b -> exists l, In l a /\ same_place l l').
    { induction 1 as [|l ? ? ? ? _ IH]; [easy|]. intros [<-|(? & ? & ?)%IH]; cbn; eauto. }
    intros Hsame H limit [Hrange Hord]%H. split.
    - intros l' line (l & Hl & -> & -> & ?)%(Hin _ _ _ Hsame) ?. auto.
    - clear H Hrange. induction Hsame as [|l l' a b (Ht & Hs & He) Hsame IH]; [easy|].
      apply ordered_cons in Hord as [Hfirst Hord]. apply ordered_cons. split; [|auto].
      intros k' (k & Hk & Kt & Ks & Ke)%(Hin _ _ _ Hsame) ? ?. rewrite Ht, Hs, Kt, Ks.
      apply Hfirst; auto.
  Qed.

  Lemma keeps_stations_empty last front l back : tasks l = [] ->
    keeps_stations last (front ++ l :: back) <-> keeps_stations last (front ++ back).
  Proof.
    intros Hl. enough (E : forall limit, stations_fit limit (last_at last) (front ++ l :: back) <->
      stations_fit limit (last_at last) (front ++ back))
        by (unfold keeps_stations; now setoid_rewrite E).
    intros limit. unfold stations_fit. rewrite !ordered_app, ordered_cons.
    setoid_rewrite in_app_iff. cbn [In].
    assert (forall l', in_station_order l l') by easy.
    assert (forall l', in_station_order l' l) by easy.
    split; intros (Hrange & Hord); (split; [intros; apply Hrange|]);
      intuition (subst; easy || auto).
  Qed.

  (** An empty load can be put in or taken out anywhere. *)
  Lemma plan_empty s x front l back : well_formed p -> In (type_of l) (types p) -> tasks l = [] ->
    plan s x (front ++ l :: back) <-> plan s x (front ++ back).
  Proof.
    intros Hp Hk Hl. unfold plan. rewrite keeps_stations_empty by easy. apply and_iff_compat_r.
    generalize (remaining x). induction front as [|f front IH]; intros R; cbn [app completes].
    - rewrite Hl. split; [easy|]. repeat split; rewrite ?Hl; try easy. now apply Hp.
    - now rewrite IH.
  Qed.

  Lemma completes_app s R front back : completes p net s R (front ++ back) ->
    completes p net s (leaves net R (work front)) back.
  Proof.
    revert R. induction front as [|l front IH]; [easy|]. intros R [_ H].
    rewrite work_cons, leaves_app. auto.
  Qed.

  Lemma completes_spec s R loads : completes p net s R loads <->
    finishes net s R (work loads) /\
    forall front l back, loads = front ++ l :: back ->
      In (type_of l) (types p) /\
      (forall t, In t (tasks l) -> serves (type_of l) (line_of p t) = true) /\
      total_cost net s (time p) (leaves net R (work front)) (tasks l) <= capacity (type_of l).
  Proof.
    split.
    - intros H. split; [eauto using completes_finishes|]. intros front l back ->.
      now apply completes_app in H as [[] _].
    - revert R. induction loads as [|l loads IH]; intros R [Hdone H]; [apply Hdone|].
      rewrite work_cons in Hdone. apply finishes_app in Hdone as [? ?]. split.
      + now destruct (H [] l loads eq_refl) as (? & ? & ?).
      + apply IH. split; [easy|]. intros front l' back ->. rewrite <- leaves_app.
        now apply (H (l :: front) l' back).
  Qed.

  (** Some [depth] loads lead from the origin to the state, so each of its plans ends a solution. *)
  Definition reached (s : side) (depth : nat) (x : state) : Prop :=
    exists front, length front = depth /\ leaves net (start p) (work front) = remaining x /\
      forall back, plan s x back -> plan s origin (front ++ back).

  Lemma reached_origin s : reached s 0 origin.
  Proof. now exists []. Qed.

  Lemma reached_step s depth x k ts last : reached s depth x ->
    occupy (last_stations x) k = Some last ->
    load_fits p net s (remaining x)
      {| type_of := k; station := next_station (last_stations x) k; tasks := ts |} ->
    reached s (S depth) {| remaining := leaves net (remaining x) ts; last_stations := last |}.
  Proof.
    intros (front & Hlength & Hleaves & Hplan) Hlast. set (l := Build_load _ _ _). intros Hfits.
    exists (front ++ [l]). rewrite app_length, work_app, leaves_app, Hleaves. cbn.
    rewrite app_nil_r. split; [lia|]. split; [easy|]. intros back [? ?]. rewrite <- app_assoc.
    apply Hplan. split; [now split|]. eapply occupy_sound; eauto.
  Qed.

  Lemma reached_subset s depth x : reached s depth x -> subset (remaining x) (start p) = true.
  Proof. intros (front & _ & <- & _). apply subset_spec, leaves_subset. Qed.
End Plans.

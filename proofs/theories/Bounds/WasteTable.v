(** The least that one line wastes on its remaining tasks, for all sets that can remain.

    [price] says what a load costs by its idle time. Line prices use the same table, with the price
    in the place of waste.

    A set's entry links to those of the sets that placing one task leaves, so that trying the loads
    needs no look-up. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Bounds.Sums Bounds.Cardinal Bounds.Memo.
Import ListNotations.
Local Open Scope Z_scope.

(** The available tasks of a set, each with its time, the waste after it and the moves from
    there. *)
Inductive moves := NoMove | Move (t : N) (task_time waste : Z) (next others : moves).

Fixpoint movable (ms : moves) : list N :=
  match ms with NoMove => [] | Move t _ _ _ others => t :: movable others end.

Fixpoint listed (t : N) (ts : list N) : bool :=
  match ts with [] => false | u :: others => (t =? u)%N || listed t others end.

(** The least price and later waste over all loads that fit [room] and avoid [skipped], or [best] if
    that is less. A task that has been tried is skipped from then on, so each load comes up once. *)
Fixpoint cheapest (price : Z -> Z) (ms : moves) (skipped : list N) (room best : Z) : Z :=
  match ms with
  | NoMove => best
  | Move t task_time waste next others =>
      if best <=? 0 then best
      else if (room <? task_time) || listed t skipped then cheapest price others skipped room best
      else
        let idle := room - task_time in
        let best := cheapest price next skipped idle (Z.min best (price idle + waste)) in
        cheapest price others (t :: skipped) room best
  end.

Lemma cheapest_le_best price ms :
  forall skipped room best, cheapest price ms skipped room best <= best.
Proof.
  induction ms as [|t x w next IHn others IHo]; intros; cbn [cheapest]; [easy|].
  destruct (best <=? 0); [easy|]. destruct (_ || _); [easy|]. rewrite IHo, IHn. lia.
Qed.

Section Line.
  Variables (net : network) (s : side) (times : N -> Z) (c : Z).
  Variables (price : Z -> Z) (dearest : Z) (line : list N).

  Definition entry : Type := Z * moves.

  Fixpoint moves_from (visit : mask -> memo entry -> entry * memo entry) (R : mask) (ts : list N)
                      (known : memo entry) : moves * memo entry :=
    match ts with
    | [] => (NoMove, known)
    | t :: later =>
        if available net s R t then
          let '((waste, next), known) := visit (place net R t) known in
          let (others, known) := moves_from visit R later known in
          (Move t (times t) waste next others, known)
        else moves_from visit R later known
    end.

  (** The entry of [R], which has fewer than [depth] tasks. No load costs more than [dearest]. *)
  Fixpoint visit (depth : nat) (R : mask) (known : memo entry) : entry * memo entry :=
    match recall known R, depth with
    | Some found, _ => (found, known)
    | None, O => ((0, NoMove), known)
    | None, S less =>
        let (ms, known) := moves_from (visit less) R line known in
        let fresh := (cheapest price ms [] c (cardinal R * dearest), ms) in
        (fresh, remember known R fresh)
    end.

  Definition waste_table : memo entry :=
    let all := mask_of line in snd (visit (S (Z.to_nat (cardinal all))) all Blank).

  Definition waste_in (table : memo entry) (R : mask) : Z :=
    match recall table R with Some (waste, _) => waste | None => 0 end.

  (** * Soundness *)

  Hypothesis no_rivals : forall t, rivals net t = 0%N.
  Hypothesis times_nonnegative : forall t, 0 <= times t.
  Hypothesis price_nonnegative : forall idle, 0 <= idle -> 0 <= price idle.

  (** The tasks can be cut into loads of this total price. *)
  Inductive wastes : mask -> Z -> Prop :=
  | wastes_nothing : wastes 0%N 0
  | wastes_load R order later : order <> [] -> placeable net s R order -> sum times order <= c ->
      wastes (leaves net R order) later -> wastes R (price (c - sum times order) + later).

  Definition wastes_at_least (R : mask) (bound : Z) : Prop := forall w, wastes R w -> bound <= w.

  Definition complete (R : mask) (ms : moves) : Prop :=
    forall t, available net s R t = true -> In t (movable ms).

  Fixpoint faithful (R : mask) (ms : moves) : Prop :=
    match ms with
    | NoMove => True
    | Move t task_time waste next others =>
        let R' := place net R t in
        available net s R t = true /\ task_time = times t /\
        (wastes_at_least R' waste /\ complete R' next /\ faithful R' next) /\ faithful R others
    end.

  Definition correct (R : mask) (e : entry) : Prop :=
    wastes_at_least R (fst e) /\ complete R (snd e) /\ faithful R (snd e).

  Lemma wastes_nonnegative R w : wastes R w -> 0 <= w.
  Proof. induction 1; [easy|]. apply Z.add_nonneg_nonneg; [apply price_nonnegative; lia|easy]. Qed.

  Lemma mem_place_alone R t u : mem u (place net R t) = mem u R && negb (u =? t)%N.
  Proof. rewrite mem_place. unfold removes. now rewrite no_rivals, mem_0, orb_false_r. Qed.

  Lemma placed_first t after before : forall R, placeable net s R (before ++ t :: after) ->
    placeable net s (place net R t) (before ++ after).
  Proof.
    induction before as [|u before IH]; intros R H; [apply H|].
    pose proof (placeable_distinct _ _ _ _ H) as [Hnew _]%NoDup_cons_iff.
    destruct H as [[Hu Hahead]%available_spec H%IH]. split.
    - apply available_spec. setoid_rewrite mem_place_alone. split.
      + rewrite Hu. destruct (N.eqb_spec u t) as [->|]; [|easy]. destruct Hnew. apply in_elt.
      + now intros x ->%Hahead.
    - replace (place net (place net R t) u) with (place net (place net R u) t); [easy|].
      apply (place_leaves net R [u] t).
  Qed.

  Lemma cheapest_sound ms : forall R order skipped room best later,
    faithful R ms -> placeable net s R order -> sum times order <= room ->
    (forall t, In t order -> listed t skipped = false) ->
    (exists t, In t order /\ In t (movable ms)) ->
    wastes (leaves net R order) later ->
    cheapest price ms skipped room best <= price (room - sum times order) + later.
  Proof.
    induction ms as [|t x waste next IHnext others IHothers];
      intros R order skipped room best later;
      [now intros _ _ _ _ (? & _ & [])|].
    intros (Ht & -> & (Hwaste & Hcomplete & Hnext) & Hothers).
    intros Horder Hroom Hskipped (u & Hu & Hmove) Hlater.
    cbn [cheapest]. destruct (Z.leb_spec best 0).
    { apply wastes_nonnegative in Hlater.
      pose proof (price_nonnegative (room - sum times order)). lia. }
    destruct (in_dec N.eq_dec t order) as [Hin|Hout].
    - pose proof (term_le_sum times order t (fun t _ => times_nonnegative t) Hin).
      rewrite (Hskipped t Hin). destruct (Z.ltb_spec room (times t)); [lia|]. cbn [orb].
      rewrite cheapest_le_best. apply in_split in Hin as (before & after & ->).
      pose proof (Permutation_sym (Permutation_middle before after t)) as E.
      rewrite (sum_permutation _ _ _ E), sum_cons in *.
      rewrite (leaves_permutation _ _ _ _ E), leaves_cons in Hlater.
      setoid_rewrite E in Hskipped. apply placed_first in Horder. rewrite Z.sub_add_distr.
      destruct (before ++ after) as [|v rest].
      + apply Hwaste in Hlater. rewrite cheapest_le_best, sum_nil, Z.sub_0_r. lia.
      + apply (IHnext (place net R t)); auto using in_cons; [lia|].
        exists v. split; [now left|apply Hcomplete, Horder].
    - destruct Hmove as [->|Hmove]; [easy|]. destruct (_ || _); apply (IHothers R); eauto.
      intros v Hv. cbn [listed]. rewrite Hskipped by easy.
      destruct (N.eqb_spec v t); [congruence|easy].
  Qed.

  Lemma fresh_correct R ms : complete R ms -> faithful R ms ->
    correct R (cheapest price ms [] c (cardinal R * dearest), ms).
  Proof.
    intros Hcomplete Hfaithful. split; [|easy]. intros w H. cbn [fst].
    destruct H as [|R [|t order] later Hsome Horder]; [apply cheapest_le_best|easy|].
    apply (cheapest_sound ms R); auto. exists t.
    split; [now left|apply Hcomplete, Horder].
  Qed.

  Lemma moves_from_correct (visit : mask -> memo entry -> entry * memo entry) R :
    (forall t known, available net s R t = true -> all_entries correct known ->
       let (e, known') := visit (place net R t) known in
       correct (place net R t) e /\ all_entries correct known') ->
    forall ts known, all_entries correct known ->
    let (ms, known') := moves_from visit R ts known in
    movable ms = filter (available net s R) ts /\ faithful R ms /\ all_entries correct known'.
  Proof.
    intros Hvisit. induction ts as [|t ts IH]; intros known H; [easy|]. cbn [moves_from filter].
    destruct (available net s R t) eqn:Ht; [|now apply IH].
    specialize (Hvisit t known Ht H). destruct (visit _ known) as [[waste next] known'].
    destruct Hvisit as [He H'%IH]. destruct (moves_from _ _ _ _) as [others known''].
    destruct H' as (<- & ? & ?). cbn [movable faithful]. auto 6.
  Qed.

  Lemma visit_correct depth : forall R known, cardinal R < Z.of_nat depth ->
    (forall t, mem t R = true -> In t line) -> all_entries correct known ->
    let (e, known') := visit depth R known in correct R e /\ all_entries correct known'.
  Proof.
    induction depth as [|depth IH]; intros R known Hdepth Hline H;
      [pose proof (cardinal_nonnegative R); lia|].
    cbn [visit]. destruct (recall known R) eqn:E; [now apply (recall_sound correct) in E|].
    apply (moves_from_correct (visit depth) R) with (ts := line) in H.
    - destruct (moves_from _ _ _ _) as [ms known'], H as (Hmovable & ? & ?).
      enough (Hcomplete : complete R ms).
      { split; [|apply remember_sound]; auto using fresh_correct. }
      intros t Ht. rewrite Hmovable, filter_In. split; [|easy].
      now apply Hline, (available_spec net s).
    - intros t known' [Ht _]%available_spec. apply IH; [|eauto using place_subset].
      rewrite (cardinal_insert t (place net R t) R) in Hdepth; [lia|..]; intros;
        rewrite mem_place_alone; [now rewrite N.eqb_refl, Ht|].
      destruct (N.eqb_spec u t) as [->|]; [easy|now rewrite andb_true_r].
  Qed.

  Theorem waste_table_sound R : wastes_at_least R (waste_in waste_table R).
  Proof.
    unfold waste_in, waste_table. set (depth := S _).
    destruct (recall _ R) as [[waste ms]|] eqn:E; [|exact (wastes_nonnegative R)].
    apply (recall_sound correct) in E; [apply E|].
    pose proof (visit_correct depth (mask_of line) Blank) as H.
    destruct (visit _ _ _). apply H; [lia|apply (fun t => proj1 (mem_mask_of t line))|easy].
  Qed.
End Line.

(** Checks one refutation: the flat problem has no solution of at most m loads. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Flat.Tables Search.Plans Search.Solutions Search.Pruning Search.Replay.
From Albp Require Import Bounds.FastLeast Bounds.Weights Bounds.Cycles.
From Albp Require Import Bounds.ClosedLoads Bounds.LineWaste Bounds.LinePrices Bounds.Prepare.
Import ListNotations.
Local Open Scope Z_scope.

Definition weighed (most : (N -> Z) -> Z) : list (list Z) -> list ((N -> Z) * Z) :=
  map (fun weights => let w := table weights (fun _ => 0) in (w, most w)).

Definition evidence_of (p : problem) (net : network) (h : hints) : evidence := {|
  vectors := weighed (heaviest p) (hint_weights h)
             ++ weighed (heaviest_closed p net) (hint_closed_weights h);
  cycles := hint_cycles h;
  wasteful_lines := hint_line_waste h;
  pricing := hint_line_prices h |}.

(** Whether the start is too much for [m] stations, by time, by some weights or by prices. *)
Definition overloaded (p : problem) (net : network) (m : Z) (e : evidence) : bool :=
  (m * cycle_time p <? fast_least p Front (time p) (start p) + owed (cycles e) (start p))
  || existsb (fun '(w, most) => m * most <? fast_least p Front w (start p)) (vectors e)
  || existsb (fun '(bill, whole) => m * whole <? bill (start p)) (bills p net Front (pricing e)).

Definition refutes_prepared (p : problem) (m : Z) (h : hints) : bool :=
  match network_of p with
  | None => false
  | Some net =>
      let e := evidence_of p net h in
      cycles_ok p net (cycles e) && pricing_ok p (pricing e) &&
      ((m <=? 0) || overloaded p net m e || replay p net m e (hint_replay h))
  end.

Definition refutes (p : problem) (m : Z) (h : hints) : bool :=
  match prepare_for p (hint_outside_subprocesses h) (hint_lift h) with
  | None => true
  | Some p => refutes_prepared p m h
  end.

Lemma overloaded_sound p net e loads : well_formed p -> describes p net -> evidence_ok p net e ->
  overloaded p net (Z.of_nat (length loads)) e = true -> ~ completes p net Front (start p) loads.
Proof.
  intros Hp Hnet (Hvectors & Hcycles & Hprices) H Hdone.
  assert (Hstart : subset (start p) (start p) = true) by now apply subset_spec.
  apply orb_prop in H as [H|([bill whole] & Hbill & H)%existsb_exists];
    [|eapply bills_sound in Hbill; eauto; lia].
  apply orb_prop in H as [H|([w most] & Hmost%Hvectors & H)%existsb_exists];
    rewrite fast_least_eq in H by easy.
  - pose proof (loads_time_le _ _ _ _ _ Hp Hdone). apply completes_finishes in Hdone.
    eapply owed_sound in Hdone; eauto. lia.
  - apply (weight_bound p net Hp Hnet Front w most [] _ Hmost I) in Hdone.
    cbn [leaves fold_left] in Hdone. lia.
Qed.

Lemma refutes_prepared_sound p m h : (forall item, 0 <= time p item) ->
  refutes_prepared p m h = true -> ~ solvable p m.
Proof.
  intros Htime. unfold refutes_prepared. destruct (network_of p) as [net|] eqn:E; [|easy].
  apply network_of_sound in E as [Hp Hnet]; [|easy].
  intros [[Hcycles Hprices]%andb_prop H]%andb_prop (some & Hsolution & Hm).
  assert (He : evidence_ok p net (evidence_of p net h)).
  { split; [|easy]. intros w most [H'|H']%in_app_iff; apply in_map_iff in H' as (? & [= <- <-] & _);
      auto using heaviest_sound, heaviest_closed_sound. }
  destruct (plan_padded p net Hp Front some (Z.to_nat m)) as (loads & Hplan & Hlength);
    [now apply solution_plan|lia|apply start_not_empty|].
  replace m with (Z.of_nat (length loads)) in H by lia.
  assert (0 < length loads)%nat
    by (destruct loads; [now destruct Hplan as [?%start_not_empty]|cbn; lia]).
  apply orb_prop in H as [[H|H]%orb_prop|H]; [lia|..].
  - eapply overloaded_sound; eauto. apply Hplan.
  - eapply replay_sound; eauto.
Qed.

Theorem refutes_sound p m h :
  (forall item, 0 <= time p item) -> refutes p m h = true -> ~ solvable p m.
Proof.
  intros Htime H Hsolvable.
  apply (preparation_sound _ (hint_outside_subprocesses h) (hint_lift h)) in Hsolvable
    as (p' & E & Hsolvable & Htime'); [|easy].
  unfold refutes in H. rewrite E in H. now apply refutes_prepared_sound in H.
Qed.

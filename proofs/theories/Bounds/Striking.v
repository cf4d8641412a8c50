(** Striking out the alternatives that hold a task longer than the cycle time. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Bounds.LoadTimes.
Import ListNotations.
Local Open Scope Z_scope.

(** The tree of the processes whose tasks all fit, if there are any. *)
Fixpoint usable (fits : N -> bool) (s : tree) : option tree :=
  match s with
  | Task t => if fits t then Some s else None
  | Both a b =>
      match usable fits a, usable fits b with
      | Some a', Some b' => Some (Both a' b')
      | _, _ => None
      end
  | Either a b =>
      match usable fits a, usable fits b with
      | Some a', Some b' => Some (Either a' b')
      | Some a', None => Some a'
      | None, other => other
      end
  end.

Definition with_choices (p : problem) (s : tree) : problem :=
  {| task_count := task_count p; time := time p; line_of := line_of p; choices := s;
     arcs := arcs p; pairs := pairs p; cycle_time := cycle_time p; types := types p;
     line_limit := line_limit p |}.

Definition struck (p : problem) : option problem :=
  option_map (with_choices p) (usable (fun t => time p t <=? cycle_time p) (choices p)).

Lemma usable_process fits s ts : process s ts -> (forall t, In t ts -> fits t = true) ->
  exists s', usable fits s = Some s' /\ process s' ts.
Proof.
  induction 1 as [t|a b ts us _ IHa _ IHb|a b ts _ IH|a b ts _ IH]; cbn [usable]; intros Hfits.
  - rewrite Hfits by now left. eauto using process.
  - destruct IHa as (a' & -> & ?); [auto using in_or_app|].
    destruct IHb as (b' & -> & ?); eauto using in_or_app, process.
  - destruct (IH Hfits) as (a' & -> & ?), (usable fits b); eauto using process.
  - destruct (IH Hfits) as (b' & -> & ?), (usable fits a); eauto using process.
Qed.

Theorem striking_sound p loads : well_formed p -> solution p loads ->
  exists p', struck p = Some p' /\ solution p' loads.
Proof.
  intros Hp H. destruct (performs_process _ _ H) as (chosen & Hchosen & E). unfold struck.
  apply (usable_process (fun t => time p t <=? cycle_time p)) in Hchosen as (s & -> & Hs).
  - eexists. split; [easy|]. split; [eauto|apply H..].
  - intros t. rewrite E. intros (l & (Hk%Hp & _ & Htime)%(loads_valid _ _ H) & Ht)%in_flat_map.
    apply Z.leb_le. rewrite (time_le_duration p (work loads)) by easy.
    rewrite (term_le_sum (duration p (work loads)) (tasks l) t); [lia| |easy].
    intros u _. rewrite <- time_le_duration by easy. apply Hp.
Qed.

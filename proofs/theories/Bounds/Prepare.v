(** Preparing a refutation: lower the cycle time, lift tasks, and strike out alternatives. *)

From Coq Require Import List ZArith.
From Albp Require Import Flat.Tables Bounds.Sums Bounds.Lowering Bounds.Lifting Bounds.Striking.
Local Open Scope Z_scope.

(** [None] says that there is no solution. A malformed problem is left as it is. *)
Definition prepare_for (p : problem) (outside : N -> bool) (tasks_to_lift : list N) :=
  match network_of p with
  | Some net => struck (fold_left (lift net outside) tasks_to_lift (lowered p))
  | None => Some p
  end.

Theorem preparation_sound p outside tasks_to_lift m :
  (forall item, 0 <= time p item) -> solvable p m ->
  exists p', prepare_for p outside tasks_to_lift = Some p' /\
             solvable p' m /\ forall item, 0 <= time p' item.
Proof.
  intros Htime H. unfold prepare_for. destruct (network_of p) as [net|] eqn:E; [|eauto].
  apply network_of_sound in E as [Hp Hnet%lowered_described]; [|easy].
  apply lowering_sound in H as (loads & H & Hm); [|easy]. apply lowered_well_formed in Hp.
  revert Hp Hnet H. generalize (lowered p). clear p Htime.
  induction tasks_to_lift as [|j later IH]; intros p Hp Hnet H; cbn [fold_left].
  - destruct (striking_sound p loads Hp H) as (p' & E & H'). exists p'.
    split; [easy|]. split; [now exists loads|].
    unfold struck in E. destruct (usable _ _); [|easy]. injection E as <-. apply Hp.
  - auto using lift_well_formed, lift_described, lifting_sound.
Qed.

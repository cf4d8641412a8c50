(** All predecessors of each task. A depth-first search finds them, and a proved test follows. *)

From Coq Require Import List ZArith Bool Lia FMapPositive Relations Wf_nat.
From Albp Require Import Flat.States Flat.Lists.
Import ListNotations.

(** The tasks [direct] together with what [all] lists for them. *)
Definition gather (all : N -> mask) (direct : list N) : mask :=
  fold_right (fun u => N.lor (N.lor (single u) (all u))) 0%N direct.

Lemma mem_gather all direct t : mem t (gather all direct) = true <->
  exists u, In u direct /\ (t = u \/ mem t (all u) = true).
Proof.
  induction direct as [|u direct IH]; cbn [gather fold_right In]; autorewrite with mask.
  - firstorder easy.
  - fold (gather all direct). rewrite !orb_true_iff, N.eqb_eq, IH. firstorder (subst; auto).
Qed.

Definition found (known : PositiveMap.t mask) (t : N) : mask :=
  match PositiveMap.find (N.succ_pos t) known with Some all => all | None => 0%N end.

Fixpoint visit (direct : N -> list N) (depth : nat) (known : PositiveMap.t mask) (t : N) :=
  match depth, PositiveMap.find (N.succ_pos t) known with
  | S depth, None =>
      let known := fold_left (visit direct depth) (direct t) known in
      PositiveMap.add (N.succ_pos t) (gather (found known) (direct t)) known
  | _, _ => known
  end.

(** Takes the direct predecessors of each task. Fails if they form a cycle. *)
Definition closure (count : N) (direct : N -> list N) : option (N -> mask) :=
  let numbers := range count in
  let known := fold_left (visit direct (length numbers)) numbers (PositiveMap.empty _) in
  let all := tabulate count (fun t => if (t <? count)%N then found known t else 0%N) in
  if forallb (fun t => (all t =? gather all (direct t))%N && negb (mem t (all t))) numbers
  then Some all else None.

Section Closure.
  Variables (count : N) (direct : N -> list N) (all : N -> mask).
  Hypothesis Hdirect : forall t u, In u (direct t) -> (t < count)%N.
  Hypothesis Hall : closure count direct = Some all.

  Lemma closure_equation t : all t = gather all (direct t) /\ mem t (all t) = false.
  Proof.
    unfold closure in Hall. destruct (forallb _ _) eqn:Test; [|easy]. injection Hall as E.
    rewrite E, forallb_forall in Test. destruct (N.ltb_spec t count) as [Ht|Ht].
    - now apply in_range, Test, andb_true_iff in Ht as [?%N.eqb_eq ?%negb_true_iff].
    - assert (all t = 0%N) as ->.
      { rewrite <- E, tabulate_eq. now apply N.ltb_ge in Ht as ->. }
      split; [|apply mem_0]. specialize (Hdirect t). destruct (direct t) as [|u ?]; [easy|].
      specialize (Hdirect u (or_introl eq_refl)). lia.
  Qed.

  Lemma closure_step t u : mem u (all t) = true <->
    exists x, In x (direct t) /\ (u = x \/ mem u (all x) = true).
  Proof. now rewrite (proj1 (closure_equation t)), mem_gather. Qed.

  Lemma closure_smaller t u : In u (direct t) -> (all u < all t)%N.
  Proof.
    intros Hu. apply N.le_neq. split.
    - apply N.ldiff_le, N.eqb_eq, subset_spec. intros x Hx. apply closure_step. eauto.
    - intros E. enough (mem u (all u) = true) by (destruct (closure_equation u); congruence).
      rewrite E. apply closure_step. eauto.
  Qed.

  Lemma closure_spec t u :
    mem u (all t) = true <-> clos_trans N (fun a b => In a (direct b)) u t.
  Proof.
    split.
    - induction t as [t IH] using
        (well_founded_ind (well_founded_ltof _ (fun t => N.to_nat (all t)))).
      intros (x & Hx & [->|Hu])%closure_step; [now constructor|].
      apply t_trans with x; [|now constructor]. apply IH; [|easy].
      apply closure_smaller in Hx. unfold ltof. lia.
    - intros H%clos_trans_tn1. induction H; apply closure_step; eauto.
  Qed.
End Closure.

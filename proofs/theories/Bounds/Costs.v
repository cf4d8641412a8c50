(** The cost of an order of work, task by task and pair by pair, without the states in between. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Bounds.Least.
Import ListNotations.
Local Open Scope Z_scope.

(** The number of tasks that are placed before [t]; all of them if [t] is not placed. *)
Fixpoint position (order : list N) (t : N) : Z :=
  match order with
  | [] => 0
  | u :: later => if (t =? u)%N then 0 else 1 + position later t
  end.

Lemma position_nonnegative order t : 0 <= position order t.
Proof. induction order; cbn [position]; [|destruct (_ =? _)%N]; lia. Qed.

Lemma position_distinct order t u : In t order -> t <> u -> position order t <> position order u.
Proof.
  induction order as [|w order IH]; [easy|]. intros H Hne. cbn [position].
  pose proof (position_nonnegative order t). pose proof (position_nonnegative order u).
  destruct (N.eqb_spec t w), (N.eqb_spec u w); try lia. destruct H as [|?%IH]; congruence || lia.
Qed.

Lemma position_absent order t u : In t order -> ~ In u order -> position order t < position order u.
Proof.
  induction order as [|w order IH]; [easy|]. intros H [? Hu]%not_in_cons. cbn [position].
  pose proof (position_nonnegative order u).
  destruct (N.eqb_spec t w), (N.eqb_spec u w); try lia. destruct H as [|?%IH]; congruence || lia.
Qed.

Lemma position_ordered (P : N -> N -> Prop) order t u : ForallOrdPairs P order -> In u order ->
  position order t < position order u -> P t u.
Proof.
  induction order as [|w order IH]; [easy|]. intros [Hw H]%ordered_cons Hu. cbn [position].
  pose proof (position_nonnegative order t).
  destruct (N.eqb_spec t w) as [->|], (N.eqb_spec u w); try lia; intros;
    (destruct Hu; [congruence|]); [auto|apply IH; auto; lia].
Qed.

(** Whether the partner works before [t] when the order is placed from the state [R]. *)
Definition works_first (s : side) (R : mask) (order : list N) (t partner : N) : bool :=
  let waits := mem partner R && (position order t <=? position order partner) in
  match s with Front => negb waits | Back => waits end.

(** The value of [t] with the increments of the partners that work [first]. *)
Definition with_increments (qs : list task_pair) (first : N -> bool) (v : N -> Z) (t : N) : Z :=
  v t + sum (fun '(partner, item) => if first partner then v item else 0) (increments qs t).

(** What the pair's task [low] pays in this order. *)
Definition low_cost (s : side) (v : N -> Z) (R : mask) (order : list N) (q : task_pair) : Z :=
  if among order (low q) && works_first s R order (low q) (high q) then v (low_pays q) else 0.

Definition pair_cost s v R order q : Z := low_cost s v R order q + low_cost s v R order (flip q).

Section Described.
  Variables (p : problem) (net : network).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Lemma total_cost_by_tasks s v R order : NoDup order -> total_cost net s v R order =
    sum (fun t => with_increments (pairs p) (works_first s R order t) v t) order.
  Proof.
    intros H. revert R. induction H as [|t order Hnew _ IH]; [easy|]. intros R.
    cbn [total_cost]. rewrite sum_cons, IH. unfold cost, with_increments. f_equal.
    - rewrite (increments_spec _ _ Hnet). f_equal. apply sum_ext. intros [partner item] _.
      unfold works_first, comes_first. replace (_ <=? _) with true; [now rewrite andb_true_r|].
      symmetry. apply Z.leb_le.
      rewrite <- (position_nonnegative (t :: order) partner). cbn [position].
      now rewrite N.eqb_refl.
    - apply sum_ext. intros u Hu. f_equal. apply sum_ext. intros [partner item] Hpartner.
      rewrite <- (increments_spec _ _ Hnet) in Hpartner.
      apply (partner_spec _ _ Hp Hnet) in Hpartner as (_ & _ & Hremoves & _).
      unfold works_first. rewrite mem_place, Hremoves, <- andb_assoc.
      replace (negb (partner =? t)%N && _)
        with (position (t :: order) u <=? position (t :: order) partner);
        [easy|].
      cbn [position]. pose proof (position_nonnegative order u).
      destruct (N.eqb_spec u t); [congruence|]. destruct (partner =? t)%N; cbn [negb andb].
      + apply Z.leb_gt. lia.
      + apply eq_true_iff_eq. rewrite !Z.leb_le. lia.
  Qed.

  Lemma total_cost_by_pairs s v R order : NoDup order ->
    total_cost net s v R order = sum v order + sum (pair_cost s v R order) (pairs p).
  Proof.
    intros H. rewrite total_cost_by_tasks by easy. unfold with_increments. rewrite sum_add. f_equal.
    erewrite sum_ext by (intros; apply sum_increments). rewrite sum_swap.
    apply sum_ext. intros q _. rewrite sum_add, !sum_single by easy.
    unfold pair_cost, low_cost. cbn [flip low high low_pays].
    now destruct (among order (low q)), (among order (high q)).
  Qed.

  (** A task without rivals is placed by every order that finishes a state that holds it. *)
  Lemma certain_performed s R order t : finishes net s R order -> certain p t ->
    among order t = mem t R.
  Proof.
    intros [H E] Ht. apply (f_equal (mem t)) in E. rewrite mem_0, (leaves_certain p) in E by easy.
    destruct (among_spec order t); [symmetry; eauto using placeable_in|now destruct (mem t R)].
  Qed.
End Described.

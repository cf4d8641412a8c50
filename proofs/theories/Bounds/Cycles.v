(** SDALBP: cycles of orders, each of which forces some pair into its dearer order. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Bounds.Least.
From Albp Require Import Bounds.Costs.
Import ListNotations.
Local Open Scope Z_scope.

(** Tasks and an amount. *)
Definition cycle : Type := list N * Z.

Fixpoint path (from : N) (via : list N) (to : N) : list (N * N) :=
  match via with
  | [] => [(from, to)]
  | t :: later => (from, t) :: path t later to
  end.

(** From each task to the next, and from the last to the first. *)
Definition steps (ts : list N) : list (N * N) :=
  match ts with [] => [] | t :: later => path t later t end.

(** Each pair both ways round. A step follows one of them if it leads from [low] to [high]. *)
Definition orders (p : problem) : list task_pair := flat_map (fun q => [q; flip q]) (pairs p).

Definition follows (q : task_pair) (step : N * N) : bool :=
  (fst step =? low q)%N && (snd step =? high q)%N.

(** What it costs to put [high] first. *)
Definition reversal (p : problem) (q : task_pair) : Z := time p (low_pays q) - time p (high_pays q).

(** The part of that cost to which the cycle lays claim. *)
Definition claim (q : task_pair) (c : cycle) : Z :=
  sum (fun step => if follows q step then snd c else 0) (steps (fst c)).

Definition step_ok (p : problem) (net : network) (step : N * N) : bool :=
  (fst step =? snd step)%N || mem (fst step) (ahead net Front (snd step))
  || existsb (fun q => follows q step && (0 <=? reversal p q)) (orders p).

Definition cycle_ok (p : problem) (net : network) (c : cycle) : bool :=
  let all := start p in
  (0 <=? snd c)
  && forallb (fun t => (t <? task_count p)%N && mem t all && (rivals net t =? 0)%N) (fst c)
  && existsb (fun step => negb (fst step =? snd step)%N) (steps (fst c))
  && forallb (step_ok p net) (steps (fst c)).

Definition cycles_ok (p : problem) (net : network) (cs : list cycle) : bool :=
  forallb (cycle_ok p net) cs
  && forallb (fun q => sum (claim q) cs <=? Z.max 0 (reversal p q)) (orders p).

(** The amounts of the cycles whose tasks all remain. *)
Definition owed (cs : list cycle) : mask -> Z :=
  let masks := map (fun c => (mask_of (fst c), snd c)) cs in
  fun R => sum (fun c => if subset (fst c) R then snd c else 0) masks.

Lemma steps_in ts step : In step (steps ts) -> In (fst step) ts /\ In (snd step) ts.
Proof.
  destruct ts as [|t ts]; [easy|]. cbn [steps].
  enough (H : forall from, In step (path from ts t) ->
    In (fst step) (from :: ts) /\ In (snd step) (t :: ts)) by apply H.
  induction ts as [|u ts IH]; intros from [<-|H]; cbn; try tauto. apply IH in H. cbn in H. tauto.
Qed.

(** No ranking rises along all steps of a cycle that does not stay at one task. *)
Lemma some_step_falls (rank : N -> Z) ts step : In step (steps ts) ->
  rank (fst step) <> rank (snd step) ->
  exists step, In step (steps ts) /\ rank (snd step) < rank (fst step).
Proof.
  set (rise (x : N * N) := rank (snd x) - rank (fst x)). intros Hstep Hne.
  assert (Hround : sum rise (steps ts) = 0).
  { destruct ts as [|t ts]; [easy|]. cbn [steps]. rewrite <- (Z.sub_diag (rank t)). clear Hstep.
    generalize t at 1 4. induction ts as [|u ts IH]; intros from; cbn [path];
      rewrite sum_cons, ?sum_nil, ?IH; unfold rise; cbn [fst snd]; lia. }
  destruct (Forall_Exists_dec _ (fun x => Z_le_dec 0 (rise x)) (steps ts)) as [H|H].
  - rewrite Forall_forall in H. pose proof (term_le_sum rise _ _ H Hstep). apply H in Hstep.
    unfold rise in *. lia.
  - apply Exists_exists in H as (x & ? & ?). exists x. unfold rise in *. split; [easy|lia].
Qed.

Section Described.
  Variables (p : problem) (net : network) (s : side) (R : mask) (order : list N).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net) (Hfinishes : finishes net s R order).

  (** Rises in the order of work. *)
  Let rank (t : N) : Z := match s with Front => position order t | Back => - position order t end.

  (** The pair is open, and the order of work puts [high] first. *)
  Let reversed (q : task_pair) : bool :=
    mem (low q) R && mem (high q) R && (rank (high q) <? rank (low q)).

  Lemma rank_of_predecessor t u : In t order -> In u order ->
    mem t (ahead net Front u) = true -> rank t <= rank u.
  Proof.
    intros Ht Hu H. pose proof (placeable_ordered _ _ _ _ (proj1 Hfinishes)) as Hordered.
    apply Z.nlt_ge. unfold rank. destruct s; intros Hlt.
    - destruct (position_ordered _ _ u t Hordered); [easy..|congruence].
    - rewrite (ahead_opposite _ _ Hnet) in H. cbn in H.
      destruct (position_ordered _ _ t u Hordered); [easy|lia|congruence].
  Qed.

  Lemma cycle_reverses_pair c : cycle_ok p net c = true -> subset (mask_of (fst c)) R = true ->
    exists q step, In q (orders p) /\ In step (steps (fst c)) /\
                   follows q step = true /\ reversed q = true.
  Proof.
    unfold cycle_ok. rewrite !andb_true_iff, !forallb_forall, existsb_exists, subset_spec.
    setoid_rewrite mem_mask_of. intros (((_ & Hcertain) & moving & Hmoving & Hne) & Hsteps) HR.
    assert (Hplaced : forall t, In t (fst c) -> In t order).
    { intros t Ht. apply (reflect_iff _ _ (among_spec order t)).
      rewrite (certain_performed p net Hnet s R); auto.
      apply Hcertain in Ht as [[_ ?%mem_members]%andb_true_iff E%N.eqb_eq]%andb_true_iff.
      split; [easy|]. intros u Hu%(rivals_spec _ _ Hnet). now rewrite E, mem_0 in Hu. }
    destruct (some_step_falls rank _ _ Hmoving) as (step & Hstep & Hfalls).
    { apply negb_true_iff, N.eqb_neq, (position_distinct order) in Hne;
        [unfold rank; destruct s; lia|now apply Hplaced, steps_in]. }
    destruct (steps_in _ _ Hstep) as [Hfrom Hto].
    pose proof (Hsteps _ Hstep) as [[E%N.eqb_eq|H]%orb_true_iff|H]%orb_true_iff.
    - rewrite E in Hfalls. lia.
    - apply rank_of_predecessor in H; auto. lia.
    - apply existsb_exists in H as (q & Hq & [H _]%andb_true_iff). exists q, step.
      repeat split; try easy. apply andb_true_iff in H as [El%N.eqb_eq Eh%N.eqb_eq].
      unfold reversed. rewrite <- El, <- Eh, !HR by easy. now apply Z.ltb_lt.
  Qed.

  Lemma owed_by_reversals cs : cycles_ok p net cs = true ->
    owed cs R <= sum (fun q => if reversed q then Z.max 0 (reversal p q) else 0) (orders p).
  Proof.
    unfold cycles_ok, owed. rewrite andb_true_iff, !forallb_forall, sum_map.
    intros [Hcycles Hclaims].
    transitivity (sum (fun c => sum (fun q => if reversed q then claim q c else 0) (orders p)) cs).
    - apply sum_le. intros c Hc%Hcycles. cbn [fst snd].
      assert (Hamount : forall b : bool, 0 <= if b then snd c else 0).
      { unfold cycle_ok in Hc. rewrite !andb_true_iff, Z.leb_le in Hc. now intros []. }
      assert (Hshare : forall q, 0 <= if reversed q then claim q c else 0).
      { intros q. destruct (reversed q); [now apply sum_nonnegative|easy]. }
      destruct (subset _ R) eqn:HR; [|now apply sum_nonnegative].
      destruct (cycle_reverses_pair c Hc HR) as (q & step & Hq & Hstep & Hfollows & Hreversed).
      rewrite <- (term_le_sum _ _ q), Hreversed by easy. unfold claim.
      now rewrite <- (term_le_sum _ _ step), Hfollows.
    - rewrite sum_swap. apply sum_le. intros q Hq%Hclaims%Z.leb_le.
      destruct (reversed q); [easy|now rewrite sum_zero].
  Qed.

  Lemma pair_pays_reversal q : In q (pairs p) ->
    least_pair s (time p) R q
    + sum (fun q => if reversed q then Z.max 0 (reversal p q) else 0) [q; flip q]
    <= pair_cost s (time p) R order q.
  Proof.
    intros (Hne & Hlow & Hhigh)%Hp.
    apply (certain_performed p net Hnet _ _ _ _ Hfinishes) in Hlow, Hhigh.
    pose proof (position_distinct order (low q) (high q)).
    rewrite !sum_cons, sum_nil.
    unfold least_pair, pair_cost, low_cost, works_first, reversed, reversal, rank.
    cbn [flip low high low_pays high_pays]. rewrite <- Hlow, <- Hhigh.
    destruct s, (among_spec order (low q)), (among_spec order (high q)); cbn [andb negb]; try lia;
      repeat match goal with
             | |- context [?x <=? ?y] => destruct (Z.leb_spec x y)
             | |- context [?x <? ?y] => destruct (Z.ltb_spec x y)
             end; cbn [negb]; intuition lia.
  Qed.

  (** Any completion of [R] takes at least least(t, R) + owed(R). *)
  Theorem owed_sound cs : cycles_ok p net cs = true -> subset R (start p) = true ->
    least p s (time p) R + owed cs R <= total_cost net s (time p) R order.
  Proof.
    intros H%owed_by_reversals HR. unfold orders in H. rewrite sum_flat_map in H.
    rewrite (total_cost_by_pairs p); [|easy..|eapply placeable_distinct, Hfinishes].
    pose proof (least_tasks_finish p net Hp Hnet s (time p) R order HR Hfinishes).
    pose proof (sum_le _ _ _ pair_pays_reversal) as Hpairs. rewrite sum_add in Hpairs.
    unfold least. lia.
  Qed.
End Described.

(** The regret of the pairs that a load decides by leaving the partner behind.

    It is part of the load's waste whatever the order within the load, so the load walk may take it
    off the idle time that rule 2 allows. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Bounds.Least.
Import ListNotations.
Local Open Scope Z_scope.

(** What placing [low] while [high] remains costs beyond the pair's cheaper order. *)
Definition placing_regret (s : side) (v : N -> Z) (q : task_pair) : Z :=
  Z.max 0 match s with
          | Front => v (high_pays q) - v (low_pays q)
          | Back => v (low_pays q) - v (high_pays q)
          end.

(** Apply it to the first two arguments once. *)
Definition regret_behind (p : problem) (s : side) : mask -> N -> Z :=
  let entry q := (low q, (high q, placing_regret s (time p) q)) in
  let by_task := group (flat_map (fun q => [entry q; entry (flip q)]) (pairs p)) in
  let partners :=
    tabulate (task_count p) (fun t => filter (fun e => 0 <? snd e) (group_at by_task t)) in
  fun behind t => sum (fun e => if mem (fst e) behind then snd e else 0) (partners t).

Lemma sum_group {A} (f : A -> Z) entries key :
  sum f (group_at (group entries) key)
  = sum (fun e => if (fst e =? key)%N then f (snd e) else 0) entries.
Proof.
  induction entries as [|[k x] entries IH]; [now rewrite group_nil|].
  rewrite group_cons, sum_app, sum_cons, IH. cbn [fst snd]. destruct (k =? key)%N; cbn; lia.
Qed.

Lemma regret_behind_eq p s behind t :
  let share q := if (low q =? t)%N && mem (high q) behind then placing_regret s (time p) q else 0 in
  regret_behind p s behind t = sum (fun q => share q + share (flip q)) (pairs p).
Proof.
  cbn zeta. unfold regret_behind. rewrite tabulate_eq, sum_filter, sum_group, sum_flat_map.
  apply sum_ext. intros q _. rewrite !sum_cons, sum_nil, Z.add_0_r. cbn [fst snd].
  f_equal; (destruct (_ =? t)%N; [|easy]); cbn [andb];
    unfold placing_regret; destruct (mem _ behind), (_ <? _) eqn:E; rewrite ?Z.ltb_ge in E; lia.
Qed.

Lemma regret_behind_nonnegative p s behind t : 0 <= regret_behind p s behind t.
Proof.
  rewrite regret_behind_eq. apply sum_nonnegative. intros q _. unfold placing_regret.
  repeat destruct (_ && _); lia.
Qed.

Section Described.
  Variables (p : problem) (net : network) (s : side) (behind : mask).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Let least_pairs (R : mask) : Z := sum (least_pair s (time p) R) (pairs p).

  Lemma regret_behind_place R t : mem t R = true ->
    (forall u, certain p u -> mem u behind = true -> mem u R = true) ->
    least_pairs R + regret_behind p s behind t
    <= cost net s (time p) R t - time p t + least_pairs (place net R t).
  Proof.
    intros Ht Hbehind. unfold cost, least_pairs.
    rewrite Z.add_simpl_l, (increments_spec _ _ Hnet), sum_increments.
    rewrite regret_behind_eq, <- !sum_add. apply sum_le. intros q (? & Hlow & Hhigh)%Hp.
    unfold least_pair, comes_first, placing_regret. cbn [flip low high low_pays high_pays].
    rewrite !mem_place, !(removes_certain p) by easy.
    pose proof (Hbehind _ Hlow) as Bl. pose proof (Hbehind _ Hhigh) as Bh.
    destruct (mem (low q) behind), (mem (high q) behind);
      try specialize (Bl eq_refl); try specialize (Bh eq_refl);
      destruct (N.eqb_spec (low q) t), (N.eqb_spec (high q) t), s,
        (mem (low q) R) eqn:?, (mem (high q) R) eqn:?; cbn; congruence || lia.
  Qed.

  Lemma regret_behind_order R order : placeable net s R order ->
    (forall u, certain p u -> mem u behind = true -> mem u (leaves net R order) = true) ->
    least_pairs R + sum (regret_behind p s behind) order
    <= total_cost net s (time p) R order - sum (time p) order + least_pairs (leaves net R order).
  Proof.
    revert R. induction order as [|t order IH]; [cbn; lia|].
    intros R [[Ht _]%available_spec H] Hbehind. apply IH in H; [|easy].
    pose proof (regret_behind_place R t Ht
                  (fun u Hc Hu => leaves_subset _ _ _ _ (Hbehind u Hc Hu))).
    cbn [total_cost]. rewrite !sum_cons, leaves_cons. lia.
  Qed.
End Described.

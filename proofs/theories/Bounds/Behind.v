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

(** The partners of [t] that it is dearer to leave behind, each with that regret. *)
Definition dear_partners (p : problem) (s : side) (t : N) : list (N * Z) :=
  let entry q := if (low q =? t)%N then [(high q, placing_regret s (time p) q)] else [] in
  filter (fun e => 0 <? snd e) (flat_map (fun q => entry q ++ entry (flip q)) (pairs p)).

(** Apply it to the first two arguments once. *)
Definition regret_behind (p : problem) (s : side) : mask -> N -> Z :=
  let partners := tabulate (task_count p) (dear_partners p s) in
  fun behind t => sum (fun e => if mem (fst e) behind then snd e else 0) (partners t).

Lemma regret_behind_eq p s behind t :
  let share q := if (low q =? t)%N && mem (high q) behind then placing_regret s (time p) q else 0 in
  regret_behind p s behind t = sum (fun q => share q + share (flip q)) (pairs p).
Proof.
  cbn zeta. unfold regret_behind. rewrite tabulate_eq. unfold dear_partners.
  rewrite sum_filter, sum_flat_map. apply sum_ext. intros q _. rewrite sum_app.
  f_equal; (destruct (_ =? t)%N; [|easy]); rewrite sum_cons, sum_nil; cbn [fst snd andb];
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

  Lemma regret_behind_place R t : subset R (start p) = true -> mem t R = true ->
    (forall u, mem u behind = true -> mem u R = true) ->
    least p s (time p) R + regret_behind p s behind t
    <= cost net s (time p) R t + least p s (time p) (place net R t).
  Proof.
    intros HR Ht Hbehind.
    pose proof (least_tasks_place p net Hp Hnet (time p) R t (subset_start _ _ _ HR Ht) Ht).
    enough (sum (least_pair s (time p) R) (pairs p) + regret_behind p s behind t <=
            cost net s (time p) R t - time p t
            + sum (least_pair s (time p) (place net R t)) (pairs p))
      by (unfold least; lia).
    unfold cost. rewrite Z.add_simpl_l, (increments_spec _ _ Hnet), sum_increments.
    rewrite regret_behind_eq, <- !sum_add. apply sum_le. intros q (? & ? & ?)%Hp.
    unfold least_pair, comes_first, placing_regret. cbn [flip low high low_pays high_pays].
    rewrite !mem_place, !(removes_certain p) by easy.
    destruct (mem (low q) behind) eqn:Hlow, (mem (high q) behind) eqn:Hhigh;
      try apply Hbehind in Hlow; try apply Hbehind in Hhigh;
      destruct (N.eqb_spec (low q) t), (N.eqb_spec (high q) t), s,
        (mem (low q) R) eqn:?, (mem (high q) R) eqn:?; cbn; congruence || lia.
  Qed.

  Theorem regret_behind_sound R order : subset R (start p) = true -> placeable net s R order ->
    (forall u, mem u behind = true -> mem u (leaves net R order) = true) ->
    least p s (time p) R + sum (regret_behind p s behind) order
    <= total_cost net s (time p) R order + least p s (time p) (leaves net R order).
  Proof.
    revert R. induction order as [|t order IH]; [cbn; lia|].
    intros R HR [[Ht _]%available_spec H] Hbehind.
    apply IH in H; [|now apply (subset_leaves p net R [t])|easy].
    pose proof (regret_behind_place R t HR Ht (fun u Hu => leaves_subset _ _ _ _ (Hbehind u Hu))).
    cbn [total_cost]. rewrite sum_cons, leaves_cons. lia.
  Qed.
End Described.

(** Ranks the tasks as seen from one end, and builds the tables that the search reads. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Search.Dominance Bounds.Cardinal Bounds.Behind Bounds.LoadRegret.
Import ListNotations.
Local Open Scope Z_scope.

(** What one end of the line knows about each task. The three lists only guide the search. *)
Record view := {
  all_tasks : list N;  (** by falling rank *)
  directly_before : N -> list N;
  directly_after : N -> list N;
  from_here : N -> mask;  (** the task and all its followers *)
  kept_by : N -> mask;  (** all but the task and its rivals *)
  rank : N -> Z;
  weaker : N -> mask;
  regret_of_choice : mask -> N -> Z;
  regret_of_pairs : mask -> N -> Z;
}.

Record view_of_side (p : problem) (net : network) (s : side) (v : view) : Prop := {
  from_here_spec : forall t u,
    mem u (from_here v t) = (u =? t)%N || mem u (ahead net (opposite s) t);
  kept_by_spec : forall R t, subset R (start p) = true -> N.land R (kept_by v t) = place net R t;
  rank_positive : forall t, 0 < rank v t;
  weaker_spec : forall i j, mem j (weaker v i) = true -> stronger p net s (rank v) i j;
  regret_of_choice_spec : regret_of_choice v = choice_regret p;
  regret_of_pairs_spec : regret_of_pairs v = regret_behind p s;
}.

Fixpoint insert_by (rank : N -> Z) (t : N) (ts : list N) : list N :=
  match ts with
  | u :: later => if rank t <? rank u then u :: insert_by rank t later else t :: ts
  | [] => [t]
  end.

Section View.
  Variables (p : problem) (net : network) (s : side).

  (** Longer time, then more followers, then lower number. *)
  Definition rank_of (t : N) : Z :=
    let n := Z.of_N (task_count p) + 1 in
    Z.max 1 ((time p t * n + cardinal (ahead net (opposite s) t)) * n + n - Z.of_N t).

  Definition served_alike (i j : N) : bool :=
    (line_of p i =? line_of p j)%N ||
    forallb (fun k => Bool.eqb (serves k (line_of p i)) (serves k (line_of p j))) (types p).

  (** For each task, the others that the steps lead to. *)
  Definition neighbours (steps : list (N * N)) : N -> list N :=
    let grouped := group steps in
    tabulate (task_count p) (fun t => nodup N.eq_dec (group_at grouped t)).

  Definition view_from : view :=
    let count := task_count p in
    let everything := start p in
    let ranks := tabulate count rank_of in
    let followers := ahead net (opposite s) in
    let all := fold_right (insert_by ranks) [] (tasks_in (choices p)) in
    let forward := filter (fun '(a, b) => mem a everything && mem b everything) (arcs p) in
    let backward := map (fun '(a, b) => (b, a)) forward in
    let next := neighbours match s with Front => forward | Back => backward end in
    let is_weaker i :=
      let after := followers i in
      (* The first two tests only save time. A follower of [i] is never placed while [i] remains. *)
      fun j => negb (mem j after) && forallb (fun u => mem u after) (next j) &&
               (ranks j <? ranks i) && subset (followers j) after && served_alike i j in
    {| all_tasks := all;
       directly_before := neighbours match s with Front => backward | Back => forward end;
       directly_after := next;
       from_here := tabulate count (fun t => N.lor (single t) (followers t));
       kept_by := tabulate count (place net everything);
       rank := ranks;
       weaker := tabulate count (fun i => mask_of (filter (is_weaker i) all));
       regret_of_choice := choice_regret p;
       regret_of_pairs := regret_behind p s |}.

  Lemma view_from_spec : describes p net -> view_of_side p net s view_from.
  Proof.
    intros Hnet. split; [..|reflexivity|reflexivity]; cbn [view_from from_here kept_by rank weaker].
    - intros t u. now rewrite tabulate_eq, mem_lor, mem_single.
    - intros R t Hstart. apply mask_ext. intros u. rewrite tabulate_eq, mem_land, !mem_place.
      rewrite subset_spec in Hstart. destruct (mem u R) eqn:E; [now rewrite Hstart|easy].
    - intros t. rewrite tabulate_eq. unfold rank_of. lia.
    - intros i j. rewrite (tabulate_eq _ _ i), mem_mask_of, filter_In, !andb_true_iff, subset_spec.
      intros (_ & ((_ & ?%Z.ltb_lt) & Hfollowers) & Halike). split; [easy|]. split.
      + intros u. rewrite !(ahead_opposite _ _ Hnet s u). apply Hfollowers.
      + apply orb_prop in Halike as [->%N.eqb_eq|Hall]; [easy|]. rewrite forallb_forall in Hall.
        intros k Hk. now apply eqb_prop, Hall.
  Qed.
End View.

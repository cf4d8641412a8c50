(** Ranks the tasks as seen from one end, and builds the tables that the search reads. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Search.Dominance Search.Candidates Bounds.Cardinal.
Import ListNotations.
Local Open Scope Z_scope.

Fixpoint insert_by (rank : N -> Z) (t : N) (ts : list N) : list N :=
  match ts with
  | u :: later => if rank t <? rank u then u :: insert_by rank t later else t :: ts
  | [] => [t]
  end.

Definition by_falling (rank : N -> Z) (ts : list N) : list N := fold_right (insert_by rank) [] ts.

Lemma in_by_falling rank ts t : In t ts -> In t (by_falling rank ts).
Proof.
  assert (H : forall u l, In t (u :: l) -> In t (insert_by rank u l)).
  { induction l; cbn; [easy|]. destruct (_ <? _); cbn in *; tauto. }
  induction ts; [easy|]. intros Hin. apply H. cbn in *. tauto.
Qed.

Section View.
  Variables (p : problem) (net : network) (s : side).

  (** Longer time, then more followers, then lower number. *)
  Definition ranks : N -> Z :=
    let n := Z.of_N (task_count p) + 1 in
    tabulate (task_count p)
      (fun t => Z.max 1 ((time p t * n + cardinal (ahead net (opposite s) t)) * n + n - Z.of_N t)).

  Lemma ranks_positive t : 0 < ranks t.
  Proof. unfold ranks. rewrite tabulate_eq. lia. Qed.

  Definition served_alike (i j : N) : bool :=
    (line_of p i =? line_of p j)%N ||
    forallb (fun k => Bool.eqb (serves k (line_of p i)) (serves k (line_of p j))) (types p).

  Definition view_from : view :=
    let count := task_count p in
    let rank := ranks in
    let first := ahead net s in
    let later := ahead net (opposite s) in
    let all := by_falling rank (tasks_in (choices p)) in
    let steps := filter (fun '(t, u) => mem u (first t))
                        (map (fun '(a, b) => match s with Front => (b, a) | Back => (a, b) end) (arcs p)) in
    let neighbours steps := let g := group steps in tabulate count (fun t => nodup N.eq_dec (group_at g t)) in
    {| all_tasks := all;
       before := first;
       directly_before := neighbours steps;
       directly_after := neighbours (map (fun '(t, u) => (u, t)) steps);
       removed_by := tabulate count (fun t => N.lor (single t) (rivals net t));
       weaker := tabulate count (fun i =>
         mask_of (filter (fun j => (rank j <? rank i) && subset (later j) (later i) && served_alike i j) all)) |}.

  Lemma view_from_spec : view_of_side p net s view_from.
  Proof.
    split; cbn [view_from all_tasks before directly_before removed_by].
    - intros t Ht%mem_members. now apply in_by_falling.
    - easy.
    - intros t u. now rewrite tabulate_eq, nodup_In, in_group, filter_In.
    - intros R t. now rewrite tabulate_eq.
  Qed.

  Lemma weaker_spec i j : describes p net -> mem j (weaker view_from i) = true -> stronger p net s ranks i j.
  Proof.
    intros Hnet. cbn [view_from weaker]. rewrite tabulate_eq, mem_mask_of, filter_In, !andb_true_iff, subset_spec.
    intros (_ & (?%Z.ltb_lt & Hlater) & Halike). split; [easy|]. split.
    - intros u. rewrite !(ahead_opposite _ _ Hnet s u). apply Hlater.
    - apply orb_prop in Halike as [->%N.eqb_eq|Hall]; [easy|]. rewrite forallb_forall in Hall.
      intros k Hk. now apply eqb_prop, Hall.
  Qed.
End View.

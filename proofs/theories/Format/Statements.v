(** * From the claim to statements

    A statement [(m, c)] says that no solution has at most [m] stations at cycle time [c]. *)

From Coq Require Import String List NArith Bool Lia.
From Albp Require Import Flat.Table Definitions Format.Lists Format.Nesting Format.Stations.
Import ListNotations.
Local Open Scope N_scope.

(** C: the sum of all times, plus twice the longest changeover. *)
Definition ample_cycle_time (pr : problem) : N :=
  match pr with
  | SALBP tasks _ => sum (map task_time tasks)
  | ASALBP top => time_within any top
  | SDALBP tasks _ increments => sum (map task_time tasks) + sum (map increment_time increments)
  | MPALBP products changeover_times _ =>
      sum (map task_time (flat_map product_tasks products)) + 2 * largest changeover_times
  end.

Lemma loads_within_ample pr s : largest (loads pr s) <= ample_cycle_time pr.
Proof.
  apply largest_le. destruct pr; intros _ (group & <- & _)%in_map_iff.
  - apply sum_if_le_sum.
  - etransitivity; [apply sum_if_le_sum | apply time_within_any].
  - apply N.add_le_mono; apply sum_if_le_sum.
  - apply N.add_le_mono; [apply sum_if_le_sum|]. unfold changeover.
    destruct (entry _ _) eqn:E; [apply entry_in in E as [?%le_largest _]; destruct (is_split _ _ _)|]; lia.
Qed.

(** Type E. Statements that the total time or the longest task settles are left out. *)
Definition idle_time_statements (tasks : list task) (fewest most : N) (bound : option N) : list (N * N) :=
  let total := sum (map task_time tasks) in
  let longest := largest (map task_time tasks) in
  filter (fun '(m, c) => (fewest <=? m) && (total <=? m * c) && (longest <=? c))
    (map (fun m => (m, match bound with Some L => (total + L - 1) / m | None => total end))
         (range (most + 1))).

(** What the claim needs of an instance with [n] flat tasks; [None] if the problem does not take
    the objective. *)
Definition statements (i : instance) (n : N) (bound : option N) : option (list (N * N)) :=
  let below_bound otherwise := match bound with Some L => L - 1 | None => otherwise end in
  if match bound with Some L => L =? 0 | None => false end then Some [] else
  match instance_objective i, instance_problem i with
  | MinStations c, _ => Some [(below_bound n, c)]
  | MinCycleTime m, pr => Some [(m, below_bound (ample_cycle_time pr))]
  | Feasibility c m, _ => Some [(m, c)]
  | MinIdleTime fewest most, SALBP tasks _ => Some (idle_time_statements tasks fewest most bound)
  | MinIdleTime _ _, _ => None
  end.

(** The statement, with the stations of a solution cut to the number of tasks. *)
Definition statement_holds (pr : problem) (n m c : N) : Prop :=
  forall s, problem_rules pr s -> N.min (count (loads pr s)) n <= m -> largest (loads pr s) <= c -> False.

Lemma idle_time_statement tasks arcs fewest most bound s :
  let i := Instance (SALBP tasks arcs) (MinIdleTime fewest most) in
  let all := loads (SALBP tasks arcs) s in
  NoDup (map task_id tasks) -> valid i s -> (forall L, bound = Some L -> value i s < L) ->
  exists c, largest all <= c /\ In (count all, c) (idle_time_statements tasks fewest most bound).
Proof.
  intros i all Hdistinct [[[Honce _] _] Hrange] Hbound.
  change (fewest <= count all <= most) in Hrange.
  change (value i s) with (count all * largest all - sum all) in Hbound.
  unfold idle_time_statements. rewrite <- (sum_task_times _ _ Hdistinct Honce). fold all.
  change (map (task_times tasks) (stations s)) with all. pose proof (sum_le_count_largest all) as Hsum.
  set (c := match bound with Some L => (sum all + L - 1) / count all | None => sum all end).
  assert (Hc : largest all <= c).
  { subst c. destruct bound as [L|]; [|clear; induction all; simpl; lia]. specialize (Hbound L eq_refl).
    destruct (N.eq_dec (count all) 0); [destruct all; [apply N.le_0_l | discriminate]|].
    apply N.div_le_lower_bound; lia. }
  exists c. split; [exact Hc|]. apply filter_In. split.
  - apply in_map_iff. exists (count all). rewrite in_range. split; [reflexivity | lia].
  - rewrite !andb_true_iff, !N.leb_le. repeat split; [lia | nia |].
    apply largest_le. intros _ (t & <- & Ht)%in_map_iff. rewrite <- Hc. now apply task_within_largest.
Qed.

Theorem statements_suffice i n bound needed :
  (forall tasks arcs, instance_problem i = SALBP tasks arcs -> NoDup (map task_id tasks)) ->
  statements i n bound = Some needed ->
  (forall m c, In (m, c) needed -> statement_holds (instance_problem i) n m c) ->
  claim_holds i bound.
Proof.
  intros Hdistinct Hneeded Hhold.
  enough (H : forall s, valid i s -> (forall L, bound = Some L -> value i s < L) -> False).
  { destruct bound as [L|]; intros s Hs; [apply N.nlt_ge; intros ?|]; apply (H s Hs); congruence. }
  intros s Hvalid Hbound. unfold statements in Hneeded.
  replace (match bound with Some L => L =? 0 | None => false end) with false in Hneeded.
  2: { destruct bound as [L|]; [specialize (Hbound L eq_refl); symmetry; apply N.eqb_neq; lia | reflexivity]. }
  pose proof Hvalid as [Hrules Hobjective]. pose proof (loads_within_ample (instance_problem i) s) as Hample.
  destruct i as [pr [c | m | fewest most | c m]]; cbn [instance_problem instance_objective] in *.
  3: { destruct pr; try discriminate. injection Hneeded as <-.
       destruct (idle_time_statement _ _ _ _ bound s (Hdistinct _ _ eq_refl) Hvalid Hbound) as (c & Hc & Hin).
       apply (Hhold _ _ Hin s Hrules); [apply N.le_min_l | exact Hc]. }
  all: injection Hneeded as <-; unfold value in Hbound; simpl in Hbound, Hobjective;
    apply (Hhold _ _ (or_introl eq_refl) s Hrules);
    (destruct bound as [L|]; [specialize (Hbound L eq_refl)|]); lia.
Qed.

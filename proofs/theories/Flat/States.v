(** Filling the line from one end.

    A state is the set of tasks that remain. It also says which increments remain, since a task
    of a pair that does not remain has been placed. *)

From Coq Require Import List ZArith Bool Permutation.
From Albp Require Export Flat.Table Flat.Mask Flat.Network.
Import ListNotations.
Local Open Scope Z_scope.

Fixpoint members (s : tree) : mask :=
  match s with
  | Task t => single t
  | Both a b | Either a b => N.lor (members a) (members b)
  end.

Definition start (p : problem) : mask := members (choices p).

(** The two tasks lie in different alternatives of one choice. *)
Fixpoint rival (s : tree) (t u : N) : Prop :=
  match s with
  | Task _ => False
  | Both a b => rival a t u \/ rival b t u
  | Either a b => rival a t u \/ rival b t u \/
      In t (tasks_in a) /\ In u (tasks_in b) \/ In t (tasks_in b) /\ In u (tasks_in a)
  end.

(** A task that every process performs. *)
Definition certain (p : problem) (t : N) : Prop :=
  In t (tasks_in (choices p)) /\ forall u, ~ rival (choices p) t u.

Record well_formed (p : problem) : Prop := {
  tasks_distinct : NoDup (tasks_in (choices p));
  tasks_numbered : forall t, In t (tasks_in (choices p)) -> (t < task_count p)%N;
  times_nonnegative : forall item, 0 <= time p item;
  pairs_certain : forall q, In q (pairs p) ->
    low q <> high q /\ certain p (low q) /\ certain p (high q);
  capacities_in_cycle : forall k, In k (types p) -> 0 <= capacity k <= cycle_time p;
}.

(** Tables per task. They depend on neither times nor workplace types. *)
Record network := {
  rivals : N -> mask;
  ahead : side -> N -> mask;  (** all predecessors from the front, all successors from the back *)
  increments_of : N -> list (N * N);
}.

Record describes (p : problem) (net : network) : Prop := {
  rivals_spec : forall t u, mem u (rivals net t) = true <-> rival (choices p) t u;
  increments_spec : forall t, increments_of net t = increments (pairs p) t;
  ahead_opposite : forall s t u, mem u (ahead net s t) = mem t (ahead net (opposite s) u);
  ahead_irreflexive : forall s t, mem t (ahead net s t) = false;
  (** What follows one alternative follows them all. *)
  ahead_of_rival : forall s t u u', mem u (ahead net s t) = true -> mem u' (rivals net u) = true ->
    mem u' (ahead net s t) = true \/ mem u' (rivals net t) = true;
  (** Every order of work that keeps the arcs keeps [ahead]. *)
  ahead_kept : forall chosen order, process (choices p) chosen -> Permutation chosen order ->
    ForallOrdPairs (fun a b => ~ In (b, a) (arcs p)) order ->
    ForallOrdPairs (fun a b => mem b (ahead net Front a) = false) order;
}.

Section Placing.
  Variables (p : problem) (net : network) (s : side).

  Definition available (R : mask) (t : N) : bool := mem t R && disjoint (ahead net s t) R.

  (** Placing a task removes it and its rivals. *)
  Definition place (R : mask) (t : N) : mask := N.ldiff R (N.lor (single t) (rivals net t)).

  Definition leaves (R : mask) (order : list N) : mask := fold_left place order R.

  Fixpoint placeable (R : mask) (order : list N) : Prop :=
    match order with
    | [] => True
    | t :: later => available R t = true /\ placeable (place R t) later
    end.

  (** Whether the partner works before a task that is placed now. *)
  Definition comes_first (R : mask) (partner : N) : bool :=
    match s with Front => negb (mem partner R) | Back => mem partner R end.

  (** For values [v] per item: the value of a task that is placed now, with its increments. *)
  Definition cost (v : N -> Z) (R : mask) (t : N) : Z :=
    v t + sum (fun '(partner, item) => if comes_first R partner then v item else 0)
              (increments_of net t).

  Fixpoint total_cost (v : N -> Z) (R : mask) (order : list N) : Z :=
    match order with
    | [] => 0
    | t :: later => cost v R t + total_cost v (place R t) later
    end.

  (** The task has no rival left. *)
  Definition sure (R : mask) (t : N) : bool := disjoint (rivals net t) R.

  (** The task has no open pair. *)
  Definition steady (R : mask) (t : N) : bool :=
    forallb (fun '(partner, _) => negb (mem partner R)) (increments_of net t).

  Definition plain (R : mask) (t : N) : bool := sure R t && steady R t.

  (** The load can be the next one from this end. Its tasks are listed as they are placed. *)
  Record load_fits (R : mask) (l : load) : Prop := {
    fits_type : In (type_of l) (types p);
    fits_lines : forall t, In t (tasks l) -> serves (type_of l) (line_of p t) = true;
    fits_order : placeable R (tasks l);
    fits_time : total_cost (time p) R (tasks l) <= capacity (type_of l);
  }.

  (** The loads, some of which may be empty, leave nothing of [R]. *)
  Fixpoint completes (R : mask) (loads : list load) : Prop :=
    match loads with
    | [] => R = 0%N
    | l :: later => load_fits R l /\ completes (leaves R (tasks l)) later
    end.
End Placing.

(** The loads keep to the limit if each line is taken up to the station [last line]. *)
Definition stations_fit (limit : Z) (last : N -> Z) (loads : list load) : Prop :=
  (forall l line, In l loads -> tasks l <> [] -> serves (type_of l) line = true ->
     last line < station l <= limit) /\
  ForallOrdPairs in_station_order loads.

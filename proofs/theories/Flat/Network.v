(** The four problems in one flat form, and what a solution of it is.

    Items are the tasks and then the increments, numbered as in docs/certificates.md. *)

From Coq Require Import List ZArith Bool Permutation.
Import ListNotations.
Local Open Scope Z_scope.

Definition sum {A} (f : A -> Z) (l : list A) : Z := fold_right (fun x total => f x + total) 0 l.

(** * Problems *)

(** A scope joins its tasks and subprocesses by [Both], and a subprocess its alternatives by
    [Either]. No tree is empty, since an empty alternative has a task of time 0. *)
Inductive tree := Task (t : N) | Both (a b : tree) | Either (a b : tree).

(** Two tasks whose order matters. [low] pays the item [low_pays] if [high] comes first, and [high]
    pays [high_pays] if [low] comes first. *)
Record task_pair := { low : N; high : N; low_pays : N; high_pays : N }.

(** A workplace for one line, named twice, or for two. [capacity] is its time for tasks. *)
Record workplace_type := { first_line : N; second_line : N; capacity : Z }.

Record problem := {
  task_count : N;
  time : N -> Z;  (** per item *)
  line_of : N -> N;  (** per task *)
  choices : tree;
  arcs : list (N * N);
  (** An arc of a subprocess is listed for all tasks inside it, at any depth. *)
  pairs : list task_pair;
  cycle_time : Z;
  types : list workplace_type;
  line_limit : option Z;  (** the most stations that a line may have *)
}.

Fixpoint tasks_in (s : tree) : list N :=
  match s with
  | Task t => [t]
  | Both a b | Either a b => tasks_in a ++ tasks_in b
  end.

(** The tasks that are performed under some choice of alternatives. *)
Inductive process : tree -> list N -> Prop :=
| process_task t : process (Task t) [t]
| process_both a b ts us : process a ts -> process b us -> process (Both a b) (ts ++ us)
| process_left a b ts : process a ts -> process (Either a b) ts
| process_right a b ts : process b ts -> process (Either a b) ts.

(** The task's partners, each with the item that the task pays if that partner comes first. *)
Definition increments (qs : list task_pair) (t : N) : list (N * N) :=
  flat_map (fun q => (if (low q =? t)%N then [(high q, low_pays q)] else [])
                  ++ (if (high q =? t)%N then [(low q, high_pays q)] else [])) qs.

Definition serves (k : workplace_type) (line : N) : bool :=
  (line =? first_line k)%N || (line =? second_line k)%N.

(** * Solutions *)

(** A workplace with its tasks in their order of work. [station] matters only under a line limit. *)
Record load := { type_of : workplace_type; station : Z; tasks : list N }.

Definition work (loads : list load) : list N := flat_map tasks loads.

(** Whether [a] occurs in the order, and ahead of any [b]. *)
Fixpoint earlier (order : list N) (a b : N) : bool :=
  match order with
  | [] => false
  | t :: later => if (t =? b)%N then false else (t =? a)%N || earlier later a b
  end.

(** The task's time with the increments that it pays in this order of work. *)
Definition duration (p : problem) (order : list N) (t : N) : Z :=
  time p t + sum (fun '(partner, item) => if earlier order partner t then time p item else 0)
                 (increments (pairs p) t).

Definition load_valid (p : problem) (order : list N) (l : load) : Prop :=
  In (type_of l) (types p) /\
  (forall t, In t (tasks l) -> serves (type_of l) (line_of p t) = true) /\
  sum (duration p order) (tasks l) <= capacity (type_of l).

(** Workplaces that share a line stand at rising stations. An empty load occupies none. *)
Definition in_station_order (l l' : load) : Prop :=
  tasks l <> [] -> tasks l' <> [] ->
  forall line, serves (type_of l) line = true -> serves (type_of l') line = true ->
  station l < station l'.

Definition within_limit (p : problem) (loads : list load) : Prop :=
  forall limit, line_limit p = Some limit ->
  (forall l, In l loads -> tasks l <> [] -> 1 <= station l <= limit) /\
  ForallOrdPairs in_station_order loads.

Record solution (p : problem) (loads : list load) : Prop := {
  performs_process : exists chosen, process (choices p) chosen /\ Permutation chosen (work loads);
  keeps_arcs : ForallOrdPairs (fun a b => ~ In (b, a) (arcs p)) (work loads);
  loads_valid : forall l, In l loads -> load_valid p (work loads) l;
  keeps_limit : within_limit p loads;
}.

(** There is a solution of at most [m] loads. *)
Definition solvable (p : problem) (m : Z) : Prop :=
  exists loads, solution p loads /\ Z.of_nat (length loads) <= m.

(** * Hints *)

Inductive side := Front | Back.

Definition opposite (s : side) : side := match s with Front => Back | Back => Front end.

(** Line prices. A workplace costs [price_rate * price_cycle_time]. *)
Record prices := {
  price_rate : Z;
  price_cycle_time : Z;  (** the one that the shares are made for; the problem's may be shorter *)
  priced_lines : list N;
  price_shares : list (list Z);  (** per split workplace type *)
}.

(** The fields of a refutation that speak of the flat form. *)
Record hints := {
  hint_weights : list (list Z);
  hint_closed_weights : list (list Z);
  hint_replay : list side;
  hint_lift : list N;
  hint_outside_subprocesses : N -> bool;  (** the tasks that lifting counts between two others *)
  hint_cycles : list (list N * Z);  (** tasks and amount *)
  hint_line_waste : list N;  (** lines *)
  hint_line_prices : option prices;
}.

(** * Instances, valid solutions and their values

    This file restates docs/formats.md and follows its headings. It is all that a reader needs in
    order to understand the theorem in Soundness.v, and it uses the standard library alone.

    Numbers are unbounded ([N]), and an id is the bytes of its UTF-8 text. Nothing here rules out
    the instances that the format calls errors, such as those with a cycle: the theorem holds for
    them too. *)

From Coq Require Import String List NArith Relations Permutation.
Import ListNotations.
Local Open Scope N_scope.

(** ** Words for lists *)

Notation id := string (only parsing).

Definition sum (numbers : list N) : N := fold_right N.add 0 numbers.
Definition largest (numbers : list N) : N := fold_right N.max 0 numbers.
Definition count {A} (things : list A) : N := N.of_nat (length things).
Definition among (ids : list id) (x : id) : bool := existsb (String.eqb x) ids.

(** How many things come before the first one that passes the test. *)
Fixpoint position {A} (test : A -> bool) (things : list A) : N :=
  match things with
  | [] => 0
  | thing :: rest => if test thing then 0 else 1 + position test rest
  end.

(** Entry number [h] of a list, counted from 1. *)
Fixpoint entry {A} (h : N) (things : list A) : option A :=
  match things with
  | [] => None
  | thing :: rest => if h =? 1 then Some thing else entry (h - 1) rest
  end.

(** ** Instances *)

Record task := Task { task_id : id; task_time : N }.

(** [(a, b)]: [a] is performed before [b]. *)
Definition arc : Type := id * id.

(** ASALBP: the top level, or an alternative. A subprocess is its id and its alternatives, each of
    which is an id and a process. *)
Inductive process :=
  Process (tasks : list task) (precedences : list arc)
          (subprocesses : list (id * list (id * process))).

Definition subprocess : Type := id * list (id * process).

(** SDALBP: [increment_task] takes [increment_time] longer if [increment_before] is earlier. *)
Record increment := Increment { increment_before : id; increment_task : id; increment_time : N }.

(** MPALBP: the work of one line. *)
Record product :=
  Product { product_id : id; product_tasks : list task; product_precedences : list arc }.

Inductive problem :=
| SALBP (tasks : list task) (precedences : list arc)
| ASALBP (top : process)
| SDALBP (tasks : list task) (precedences : list arc) (increments : list increment)
| MPALBP (products : list product) (changeover_times : list N) (max_stations_per_line : option N).

Inductive objective :=
| MinStations (cycle_time : N)
| MinCycleTime (stations : N)
| MinIdleTime (min_stations max_stations : N)
| Feasibility (cycle_time stations : N).

Record instance := Instance { instance_problem : problem; instance_objective : objective }.

(** ** Solutions *)

Record workplace :=
  Workplace { workplace_line : N; workplace_station : N; workplace_tasks : list id }.

(** A field that the file leaves out is empty. *)
Record solution := Solution {
  stations : list (list id);
  choices : list (id * id);  (* a subprocess, and its alternative *)
  lines : list id;
  workplaces : list workplace
}.

(** ** Rules that the problems share *)

(** The groups, which are stations or workplaces, hold each of the tasks once, and nothing else. *)
Definition each_once (tasks : list task) (groups : list (list id)) : Prop :=
  Permutation (concat groups) (map task_id tasks).

(** The time of those tasks that a group holds. *)
Definition task_times (tasks : list task) (group : list id) : N :=
  sum (map task_time (filter (fun t => among group (task_id t)) tasks)).

Definition station_of (stations : list (list id)) (t : id) : N :=
  position (fun station => among station t) stations.

(** ** SALBP

    Any order inside a station is accepted. *)

Definition salbp_rules (tasks : list task) (precedences : list arc) (s : solution) : Prop :=
  each_once tasks (stations s) /\
  forall a b, In (a, b) precedences -> station_of (stations s) a <= station_of (stations s) b.

(** ** ASALBP *)

Definition tasks_of (p : process) := let 'Process tasks _ _ := p in tasks.
Definition precedences_of (p : process) := let 'Process _ precedences _ := p in precedences.
Definition subprocesses_of (p : process) : list subprocess := let 'Process _ _ subs := p in subs.

(** A process and those within it, at any depth, by way of the alternatives that pass the test. *)
Fixpoint within (test : id -> id -> bool) (p : process) : list process :=
  let 'Process _ _ subprocesses := p in
  p :: flat_map (fun '(sub, alternatives) =>
         flat_map (fun '(name, inner) => if test sub name then within test inner else [])
                  alternatives)
       subprocesses.

Section Choices.
  Variable choices : list (id * id).

  Definition is_chosen (sub name : id) : bool :=
    existsb (fun '(s, n) => andb (String.eqb sub s) (String.eqb name n)) choices.

  Definition chosen_alternatives '((sub, alternatives) : subprocess) : list process :=
    map snd (filter (fun '(name, _) => is_chosen sub name) alternatives).

  Definition reached (p : process) : list process := within is_chosen p.

  Definition performed (p : process) : list task := flat_map tasks_of (reached p).

  (** A node of [p] is one of its tasks, or a subprocess, which stands for all tasks of the chosen
      alternative. *)
  Definition stands_for (p : process) (node : id) : list id :=
    filter (String.eqb node) (map task_id (tasks_of p)) ++
    map task_id (flat_map performed (flat_map chosen_alternatives
      (filter (fun sub => String.eqb node (fst sub)) (subprocesses_of p)))).
End Choices.

(** There is a chain of one or more arcs from [a] to [b]. *)
Definition precedes (precedences : list arc) : id -> id -> Prop :=
  clos_trans id (fun a b => In (a, b) precedences).

Definition all_subprocesses (top : process) : list subprocess :=
  flat_map subprocesses_of (within (fun _ _ => true) top).

Definition asalbp_rules (top : process) (s : solution) : Prop :=
  (* A choice names an alternative of the instance, even where it has no effect. *)
  (forall sub name, In (sub, name) (choices s) ->
     exists alternatives,
       In (sub, alternatives) (all_subprocesses top) /\ In name (map fst alternatives)) /\
  (* Exactly one alternative of each reached subprocess is performed. *)
  (forall p sub, In p (reached (choices s) top) -> In sub (subprocesses_of p) ->
     length (chosen_alternatives (choices s) sub) = 1%nat) /\
  each_once (performed (choices s) top) (stations s) /\
  (* Chains count, so precedence passes through an empty alternative. *)
  (forall p a b, In p (reached (choices s) top) -> precedes (precedences_of p) a b ->
     forall x y, In x (stands_for (choices s) p a) -> In y (stands_for (choices s) p b) ->
       station_of (stations s) x <= station_of (stations s) y).

(** ** SDALBP

    The order of work runs through the stations, and through each station as it is listed. *)

Definition earlier (stations : list (list id)) (a b : id) : bool :=
  position (String.eqb a) (concat stations) <? position (String.eqb b) (concat stations).

Definition sdalbp_rules (tasks : list task) (precedences : list arc) (s : solution) : Prop :=
  each_once tasks (stations s) /\
  forall a b, In (a, b) precedences -> earlier (stations s) a b = true.

(** The increments that the tasks of one station pay. *)
Definition increment_times (increments : list increment) (s : solution) (station : list id) : N :=
  sum (map increment_time
    (filter (fun i => andb (among station (increment_task i))
                           (earlier (stations s) (increment_before i) (increment_task i)))
            increments)).

(** ** MPALBP *)

Section Lines.
  Variables (products : list product) (s : solution).

  Definition tasks_of_line (h : N) : list id :=
    match entry h (lines s) with
    | Some name => map task_id (flat_map product_tasks
                     (filter (fun p => String.eqb name (product_id p)) products))
    | None => []
    end.

  Definition is_split (w : workplace) : bool :=
    existsb (among (tasks_of_line (workplace_line w + 1))) (workplace_tasks w).

  (** Pairs of a line and a station. *)
  Definition occupies (w : workplace) : list (N * N) :=
    (workplace_line w, workplace_station w) ::
    if is_split w then [(workplace_line w + 1, workplace_station w)] else [].

  Definition workplace_rules (max_stations_per_line : option N) (w : workplace) : Prop :=
    1 <= workplace_station w /\
    (forall limit, max_stations_per_line = Some limit -> workplace_station w <= limit) /\
    (exists t, In t (workplace_tasks w) /\ In t (tasks_of_line (workplace_line w))) /\
    (forall t, In t (workplace_tasks w) ->
       In t (tasks_of_line (workplace_line w)) \/ In t (tasks_of_line (workplace_line w + 1))).

  Definition mpalbp_rules (max_stations_per_line : option N) : Prop :=
    Permutation (lines s) (map product_id products) /\
    each_once (flat_map product_tasks products) (map workplace_tasks (workplaces s)) /\
    (forall w, In w (workplaces s) -> workplace_rules max_stations_per_line w) /\
    (* No station of any line is occupied twice. *)
    NoDup (flat_map occupies (workplaces s)) /\
    (forall a b v w, In (a, b) (flat_map product_precedences products) ->
       In v (workplaces s) -> In a (workplace_tasks v) ->
       In w (workplaces s) -> In b (workplace_tasks w) ->
       workplace_station v <= workplace_station w).

  (** A split workplace pays twice its gap's time. Gap [h] lies between lines [h] and [h + 1]. *)
  Definition changeover (changeover_times : list N) (w : workplace) : N :=
    match entry (workplace_line w) changeover_times with
    | Some time => if is_split w then 2 * time else 0
    | None => 0
    end.
End Lines.

(** ** The four problems

    A solution has no fields of another problem. *)

Definition problem_rules (p : problem) (s : solution) : Prop :=
  match p with
  | SALBP tasks precedences =>
      salbp_rules tasks precedences s /\ choices s = [] /\ lines s = [] /\ workplaces s = []
  | ASALBP top =>
      asalbp_rules top s /\ lines s = [] /\ workplaces s = []
  | SDALBP tasks precedences _ =>
      sdalbp_rules tasks precedences s /\ choices s = [] /\ lines s = [] /\ workplaces s = []
  | MPALBP products _ limit =>
      mpalbp_rules products s limit /\ stations s = [] /\ choices s = []
  end.

(** One load for each station or workplace. Loads include increments and changeover times, and
    empty stations count. *)
Definition loads (p : problem) (s : solution) : list N :=
  match p with
  | SALBP tasks _ => map (task_times tasks) (stations s)
  | ASALBP top => map (task_times (performed (choices s) top)) (stations s)
  | SDALBP tasks _ increments =>
      map (fun station => task_times tasks station + increment_times increments s station)
          (stations s)
  | MPALBP products changeover_times _ =>
      map (fun w => task_times (flat_map product_tasks products) (workplace_tasks w) +
                    changeover products s changeover_times w)
          (workplaces s)
  end.

(** ** Objectives *)

Definition objective_rules (o : objective) (loads : list N) : Prop :=
  match o with
  | MinStations c => largest loads <= c
  | MinCycleTime m => count loads <= m
  | MinIdleTime fewest most => fewest <= count loads <= most
  | Feasibility c m => largest loads <= c /\ count loads <= m
  end.

(** [min_idle_time] is for SALBP, where the loads add up to the total time. *)
Definition objective_value (o : objective) (loads : list N) : N :=
  match o with
  | MinStations _ => count loads
  | MinCycleTime _ => largest loads
  | MinIdleTime _ _ => count loads * largest loads - sum loads
  | Feasibility _ _ => 0
  end.

(** ** Valid solutions, their values, and what a certificate claims *)

Definition valid (i : instance) (s : solution) : Prop :=
  problem_rules (instance_problem i) s /\
  objective_rules (instance_objective i) (loads (instance_problem i) s).

Definition value (i : instance) (s : solution) : N :=
  objective_value (instance_objective i) (loads (instance_problem i) s).

(** The meaning of [lower_bound]: [Some bound] for a number, and [None] for null. *)
Definition claim_holds (i : instance) (lower_bound : option N) : Prop :=
  match lower_bound with
  | Some bound => forall s, valid i s -> bound <= value i s
  | None => forall s, ~ valid i s
  end.

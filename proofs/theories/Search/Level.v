(** One more station at one end: from a level of states to the next, with rules 6 to 8. *)

From Coq Require Import List ZArith Bool.
From Albp Require Import Search.Plans Search.View Search.Candidates Search.Walk Search.StateSet.
Import ListNotations.
Local Open Scope Z_scope.

(** Stops at the first step that fails. *)
Fixpoint fold_until_none {A B} (step : B -> A -> option B) (xs : list A) (b : B) : option B :=
  match xs with
  | [] => Some b
  | x :: later => match step b x with Some b => fold_until_none step later b | None => None end
  end.

(** What the bounds allow while one station is filled. *)
Record limits := {
  admits : state -> bool;  (** for a state of the new level *)
  allowance : state -> workplace_type -> Z * Z;
  (** for a load that follows a state of the old one: its most idle time, and the most that idle
      time and regrets together may reach *)
}.

(** The tasks that remain in some state of a set, and those that remain in all. *)
Definition spread (set : state_set) : mask * mask :=
  match states set with
  | [] => (0%N, 0%N)
  | x :: others =>
      fold_left (fun '(some, all) y => (N.lor some (remaining y), N.land all (remaining y)))
                others (remaining x, remaining x)
  end.

Section Level.
  Variables (p : problem) (net : network) (s : side) (v : view) (bounds : limits).

  (** The tasks in no choice and no pair, and each task's key. They only guide the look-ups. *)
  Variables (simple : mask) (task_key : N -> Z).

  (** Tests that the tasks can be placed in this order within [room], and leave [rest]. *)
  Fixpoint leads_to (k : workplace_type) (R : mask) (order : list N) (room : Z) (rest : mask) :=
    match order with
    | [] => (0 <=? room) && (R =? rest)%N
    | t :: later =>
        serves k (line_of p t) && available net s R t &&
        leads_to k (N.land R (kept_by v t)) later (room - cost net s (time p) R t) rest
    end.

  (** Fails if the load leaves nothing. *)
  Definition record_load (R : mask) (k : workplace_type) (last : list Z)
      (found : state_set) (o : outcome) : option state_set :=
    let '(rest, order) := o in
    let y := {| remaining := rest; last_stations := last |} in
    let key := key_of y in
    if (rest =? 0)%N then None
    else if contains found key y || negb (admits bounds y) then Some found
    else if leads_to k R order (capacity k) rest then Some (insert found key y) else None.

  (** [near] lists the tasks that may be available. *)
  Definition expand (near : list N) (found : state_set) (x : state) : option state_set :=
    let R := remaining x in
    let first := unblocked v R R near [] in
    let allowed := allowance bounds x in
    fold_until_none (fun found k =>
      match occupy p (last_stations x) k with
      | None => Some found
      | Some last =>
          let '(limit, slack) := allowed k in
          match walk p net s v R k slack first limit with
          | Some outcomes => fold_until_none (record_load R k last) outcomes found
          | None => None
          end
      end) (types p) found.

  Definition is_ready (R : mask) (i : N) : bool := available net s R i && plain net R i.

  (** Rule 6: [y] is [x] less the plain available task [i]. *)
  Definition has_placed (x : state) (i : N) (y : state) : bool :=
    same_stations (last_stations y) (last_stations x) && is_ready (remaining x) i &&
    (remaining y =? place net (remaining x) i)%N.

  (** Rule 7: [y] has the task [j] left instead. *)
  Definition has_exchanged (x : state) (i j : N) (y : state) : bool :=
    let R := remaining x in let S := remaining y in
    same_stations (last_stations y) (last_stations x) && is_ready R i && is_ready S j &&
    (place net S j =? place net R i)%N && (cost net s (time p) S j <=? cost net s (time p) R i).

  (** Looks for [i] among the tasks [near], and for [j] among the tasks [movable]. *)
  Definition dominated (near : list N) (movable : mask) (found : state_set) (key : Z) (x : state) :=
    let R := remaining x in
    let first := unblocked v R R near [] in
    let placed := N.ldiff movable R in
    existsb (fun i => has found (key_less key (task_key i)) (has_placed x i)) first ||
    existsb (fun i =>
      let key := key_less key (task_key i) in
      existsb (fun j => has found (key_plus key (task_key j)) (has_exchanged x i j))
              (elements (all_tasks v) (N.land (weaker v i) placed))) first.

  Definition advance (level : state_set) : option state_set :=
    let '(some, all) := spread level in
    let near := unblocked v some all (all_tasks v) [] in
    match fold_until_none (expand near) (states level) (empty_set 61) with
    | None => None
    | Some found =>
        let '(some, all) := spread found in
        let near := unblocked v (N.ldiff some all) all (all_tasks v) [] in
        let movable := N.land simple some in
        let keep kept x :=
          let key := key_of x in
          if contains level key x || dominated near movable found key x then kept else x :: kept in
        Some (set_of (fold_left keep (states found) []) (count found))
    end.
End Level.

(** Lists what remains after each load that cannot be improved and does not waste too much.

    The walk takes or leaves out one candidate after the other. It gives up a branch once no sum of
    the times to come can bring the idle time within its limit. Regrets lower that limit, and so
    does a task that is left out, by rules 4 and 5. WalkComplete.v proves that no load is missed.
    Soundness needs no proof, since Level.v checks the load of each new state. *)

From Coq Require Import List ZArith Bool.
From Albp Require Import Flat.States.
From Albp Require Import Search.LoadFacts Search.View Search.Ordering.
From Albp Require Import Search.Candidates Search.Agenda.
Import ListNotations.
Local Open Scope Z_scope.

(** What a load leaves, and its order of work. *)
Definition outcome : Type := mask * list N.

(** If [strong] is left out and [weak] is in, the exchange must not fit. *)
Definition forbid (strong weak : candidate) (limit : Z) : Z :=
  let gap := base strong - base weak in
  if (0 <=? gap) && (gap <=? limit) && is_steady weak && mem (task weak) (weaker_tasks strong)
  then gap - 1 else limit.

Fixpoint limit_taking (c : candidate) (left_out : list candidate) (limit : Z) : Z :=
  match left_out with
  | [] => limit
  | strong :: others => limit_taking c others (forbid strong c limit)
  end.

Fixpoint limit_leaving (c : candidate) (taken : list candidate) (limit : Z) : Z :=
  match taken with
  | [] => limit
  | weak :: others => limit_leaving c others (forbid c weak limit)
  end.

Definition none_in (A rest : mask) : bool := (A =? 0)%N || disjoint A rest.

Section Walk.
  Variables (p : problem) (net : network) (s : side) (v : view) (R : mask) (k : workplace_type).

  (** What idle time and regrets together may reach. *)
  Variable slack : Z.

  (** A complete load whose time depends on its pairs. Only those within it leave a doubt now. *)
  Definition settle (rest : mask) (order : list N) (limit : Z) : option (list N) :=
    let inside := N.ldiff R rest in
    let room := capacity k - sum (base_time p net s R inside) order in
    let unsure := sum (fun t => all_of (doubts p net inside t)) order in
    let limit := Z.min limit (slack - sum (regret_of_pairs v rest) order) in
    if (room <? 0) || (limit <? 0) || (limit <? room - unsure) then None
    else if unsure =? 0 then Some order
    else match quickest p net s R order with
         | Some (least, best) =>
             if (least <=? capacity k) && (capacity k - least <=? limit) then Some best else None
         | None => Some order
         end.

  Definition finish (rest : mask) (taken : list candidate) (unsure limit : Z)
      (found : list outcome) : list outcome :=
    match fold_left (fun order c => task c :: order) taken [] with
    | [] => found
    | order =>
        if unsure =? 0 then (rest, order) :: found
        else match settle rest order limit with
             | Some best => (rest, best) :: found
             | None => found
             end
    end.

  (** [room] is idle so far, and less by up to [unsure]. [spare] is the slack less the regrets so
      far. [left_out] holds plain available tasks. *)
  Fixpoint extend (a : agenda) (rest : mask) (taken left_out : list candidate)
      (room unsure spare limit : Z) (found : list outcome) : list outcome :=
    match a with
    | Done _ => finish rest taken unsure limit found
    | Next c _ _ next skip =>
        let can_take := none_in (waits_for c) rest && mem (task c) rest in
        let is_sure := can_take && none_in (rivals_left c) rest in
        let found :=
          if can_take && (base c <=? room) then
            let room := room - base c in
            let unsure := unsure + doubt c in
            let spare := spare - regret c - if is_sure then 0
              else regret_of_choice v rest (task c) in
            let limit := limit_taking c left_out (Z.min limit spare) in
            if may_finish (capacity k) next room unsure limit
            then extend next (N.land rest (keeps c)) (c :: taken) left_out
                        room unsure spare limit found
            else found
          else found in
        let is_plain := is_sure && is_steady c in
        let limit := if is_plain then limit_leaving c taken (Z.min limit (base c - 1)) else limit in
        let left_out := if is_plain then c :: left_out else left_out in
        if may_finish (capacity k) skip room unsure limit
        then extend skip rest taken left_out room unsure spare limit found
        else found
    end.

  (** Takes the available tasks, and the most idle time that a load may have. *)
  Definition walk (first : list N) (limit : Z) : option (list outcome) :=
    if Z.min limit slack <? 0 then Some [] else
    match listing p net s v R k first with
    | None => None
    | Some (listed, open) =>
        let a := agenda_of p net s v R k open (N.ldiff R open) listed in
        Some (extend a R [] [] (capacity k) 0 slack limit [])
    end.
End Walk.

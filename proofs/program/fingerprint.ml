(* The fingerprint of docs/formats.md. It catches a certificate that was meant for another instance.
   The theorem does not rest on it, since every argument is redone on the instance that was read. *)

open Definitions
open Json

let text id = String (Reading.string_of_id id)
let sorted_by key each things = List (List.map each (List.sort (fun a b -> compare (key a) (key b)) things))

let graph tasks others arcs =
  let reduced = Graph.reduction (Graph.make "precedences" (List.map (fun t -> t.task_id) tasks @ others) arcs) in
  [ "tasks", sorted_by (fun t -> t.task_id) (fun t -> List [ text t.task_id; Whole t.task_time ]) tasks;
    "precedences", List (List.map (fun (a, b) -> List [ String a; String b ]) reduced) ]

let rec scope (Process (tasks, arcs, subprocesses)) =
  let alternative (name, inner) = Object (("id", text name) :: scope inner) in
  let subprocess (name, options) = Object [ "id", text name; "alternatives", sorted_by fst alternative options ] in
  ("subprocesses", sorted_by fst subprocess subprocesses) :: graph tasks (List.map fst subprocesses) arcs

let problem = function
  | SALBP (tasks, arcs) -> ("problem", String "salbp") :: graph tasks [] arcs
  | ASALBP top -> ("problem", String "asalbp") :: scope top
  | SDALBP (tasks, arcs, increments) ->
      let increment i = List [ text i.increment_before; text i.increment_task; Whole i.increment_time ] in
      ("problem", String "sdalbp")
      :: ("increments", sorted_by (fun i -> i.increment_before, i.increment_task) increment increments)
      :: graph tasks [] arcs
  | MPALBP (products, changeover_times, limit) ->
      let product p = Object (("id", text p.product_id) :: graph p.product_tasks [] p.product_precedences) in
      [ "problem", String "mpalbp";
        "products", sorted_by (fun p -> p.product_id) product products;
        "changeover_times", List (List.map (fun time -> Whole time) changeover_times);
        "max_stations_per_line", match limit with Some most -> Whole most | None -> Null ]

let objective = function
  | MinStations c -> [ "kind", String "min_stations"; "cycle_time", Whole c ]
  | MinCycleTime m -> [ "kind", String "min_cycle_time"; "stations", Whole m ]
  | MinIdleTime (fewest, most) ->
      [ "kind", String "min_idle_time"; "min_stations", Whole fewest; "max_stations", Whole most ]
  | Feasibility (c, m) -> [ "kind", String "feasibility"; "cycle_time", Whole c; "stations", Whole m ]

let of_instance (i : instance) : string =
  Sha256.hex (canonical (Object (("objective", Object (objective i.instance_objective)) :: problem i.instance_problem)))

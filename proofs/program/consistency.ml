(* Refuses, with place and cause, the instances that docs/formats.md calls errors. The theorem does
   not rest on this: the proved checker tests what it needs itself. *)

open Definitions
module Ids = Set.Make (struct type t = char list let compare = compare end)

let fail = Fields.fail
let quoted id = Fields.quoted (Reading.string_of_id id)
let entry path key position = Printf.sprintf "%s[%d]" (Fields.inside path key) position
let task_ids = List.map (fun t -> t.task_id)

let add_new path what taken id =
  if Ids.mem id taken then fail path "the %s id %s is repeated" what (quoted id) else Ids.add id taken

let add_all path what = List.fold_left (add_new path what)

let graph path tasks others arcs =
  ignore (add_all (Fields.inside path "tasks") "task" Ids.empty (task_ids tasks));
  Graph.make (Fields.inside path "precedences") (task_ids tasks @ others) arcs

let task_count tasks =
  let count = List.length tasks in
  if count > 20_000 then fail "" "%d tasks are more than the limit of 20000" count

let alternatives top =
  let all_tasks = List.concat_map tasks_of (within (fun _ _ -> true) top) in
  task_count all_tasks;
  let taken = ref (Ids.of_list (task_ids all_tasks)) in
  (* Returns the ids of the tasks at any depth. *)
  let rec scope path (Process (tasks, arcs, subprocesses)) =
    let performed = ref (Ids.of_list (task_ids tasks)) in
    subprocesses |> List.iteri (fun position (name, options) ->
        let path = entry path "subprocesses" position in
        taken := add_new path "subprocess" !taken name;
        ignore (add_all (Fields.inside path "alternatives") "alternative" Ids.empty (List.map fst options));
        let inside = List.mapi (fun i (_, inner) -> scope (entry path "alternatives" i) inner) options in
        performed := add_all path "task" !performed (Ids.elements (List.fold_left Ids.union Ids.empty inside)));
    ignore (graph path tasks (List.map fst subprocesses) arcs);
    !performed
  in
  ignore (scope "" top);
  if Alternatives.can_be_empty top then fail "" "every choice of alternatives must leave at least one task"

let increments graph listed =
  let seen = Hashtbl.create 64 in
  listed |> List.iteri (fun position { increment_before = before; increment_task = task; _ } ->
      let path = entry "" "increments" position in
      let number id = match Graph.number graph id with Some t -> t | None -> fail path "unknown task %s" (quoted id) in
      let pair = number before, number task in
      if before = task then fail path "task %s cannot be performed before itself" (quoted task);
      if Hashtbl.mem seen pair then fail path "a second increment for %s before %s" (quoted before) (quoted task);
      if Graph.follows graph ~later:(fst pair) ~earlier:(snd pair) then
        fail path "the increment can never apply: %s always follows %s" (quoted before) (quoted task);
      Hashtbl.add seen pair ())

let products listed changeover_times =
  let tasks = List.concat_map (fun p -> p.product_tasks) listed in
  task_count tasks;
  ignore (add_all "products" "product" Ids.empty (List.map (fun p -> p.product_id) listed));
  List.iteri (fun i p -> ignore (graph (entry "" "products" i) p.product_tasks [] p.product_precedences)) listed;
  ignore (add_all "products" "task" Ids.empty (task_ids tasks));
  let gaps = List.length listed - 1 and found = List.length changeover_times in
  if found <> gaps then
    fail "changeover_times" "expected one time per gap between lines, %d in all, but found %d" gaps found

(* Raises [Json.Unusable] at the first error. *)
let check { instance_problem; instance_objective } =
  (match instance_objective, instance_problem with
   | MinIdleTime (fewest, most), SALBP _ -> if Z.gt fewest most then fail "objective" "the station range is empty"
   | MinIdleTime _, _ -> fail "objective" "min_idle_time is defined for salbp only"
   | _ -> ());
  match instance_problem with
  | SALBP (tasks, arcs) -> task_count tasks; ignore (graph "" tasks [] arcs)
  | ASALBP top -> alternatives top
  | SDALBP (tasks, arcs, listed) -> task_count tasks; increments (graph "" tasks [] arcs) listed
  | MPALBP (listed, changeover_times, _) -> products listed changeover_times

(* From JSON to the types of Definitions.v and Checker.v, field by field as docs/formats.md and
   docs/certificates.md list them. *)

open Definitions
open Fields

(* Coq's strings are lists of bytes. *)
let id_of_string text : char list = List.of_seq (String.to_seq text)
let string_of_id (id : char list) = String.of_seq (List.to_seq id)

let id path json =
  let text = string path json in
  let characters = String.fold_left (fun n c -> if Char.code c land 0xC0 = 0x80 then n else n + 1) 0 text in
  if characters < 1 || characters > 200 then fail path "an id has 1 to 200 characters, not %d" characters;
  id_of_string text

let time = between 0 1_000_000_000
let cycle_time = between 1 100_000_000_000_000
let station_count = between 1 20_000

let header fields format =
  required fields "format" (exactly (String format));
  let version = required fields "version" natural in
  if not (Z.equal version Z.one) then
    fail "version" "this program reads version 1 of the format, not version %s" (Z.to_string version)

(* Instances *)

let task = record (fun f -> { task_id = required f "id" id; task_time = required f "time" time })

let arc path json =
  match list id path json with
  | [ before; after ] -> before, after
  | ids -> fail path "expected two ids, found %d" (List.length ids)

let some_tasks f = required f "tasks" (list ~least:1 task)
let precedences f = optional f "precedences" (list ~most:500_000 arc) ~default:[]

let rec process depth f =
  if depth > 40 then fail f.path "subprocesses nest deeper than the limit of 40";
  let alternative = record (fun f -> let name = required f "id" id in name, process (depth + 1) f) in
  let subprocess =
    record (fun f -> let name = required f "id" id in name, required f "alternatives" (list ~least:1 alternative))
  in
  let tasks = optional f "tasks" (list task) ~default:[] in
  let subprocesses =
    if depth = 0 then required f "subprocesses" (list subprocess)
    else optional f "subprocesses" (list subprocess) ~default:[]
  in
  Process (tasks, precedences f, subprocesses)

let increment =
  record (fun f ->
      { increment_before = required f "before" id;
        increment_task = required f "task" id;
        increment_time = required f "time" time })

let product =
  record (fun f ->
      { product_id = required f "id" id; product_tasks = some_tasks f; product_precedences = precedences f })

let problem f =
  match required f "problem" string with
  | "salbp" -> SALBP (some_tasks f, precedences f)
  | "asalbp" -> ASALBP (process 0 f)
  | "sdalbp" -> SDALBP (some_tasks f, precedences f, required f "increments" (list increment))
  | "mpalbp" ->
      let products = required f "products" (list ~least:1 ~most:100 product) in
      let zeros = List.map (fun _ -> Z.zero) (List.tl products) in
      let changeover_times = Option.value (nullable f "changeover_times" (list time)) ~default:zeros in
      MPALBP (products, changeover_times, nullable f "max_stations_per_line" station_count)
  | other -> fail "problem" "expected salbp, asalbp, sdalbp or mpalbp, found %s" (quoted other)

let objective =
  record (fun f ->
      match required f "kind" string with
      | "min_stations" -> MinStations (required f "cycle_time" cycle_time)
      | "min_cycle_time" -> MinCycleTime (required f "stations" station_count)
      | "min_idle_time" ->
          MinIdleTime (required f "min_stations" station_count, required f "max_stations" station_count)
      | "feasibility" -> Feasibility (required f "cycle_time" cycle_time, required f "stations" station_count)
      | other ->
          fail (inside f.path "kind")
            "expected min_stations, min_cycle_time, min_idle_time or feasibility, found %s" (quoted other))

(* Name, units and provenance do not define the problem. *)
let units =
  record (fun f ->
      ignore (optional f "scale" (between 1 1_000_000) ~default:Z.one);
      ignore (nullable f "name" string))

let instance : instance reader =
  record (fun f ->
      header f "albp-instance";
      ignore (required f "name" string);
      ignore (nullable f "units" units);
      ignore (nullable f "provenance" entries);
      { instance_problem = problem f; instance_objective = required f "objective" objective })

(* Solutions *)

let workplace =
  record (fun f ->
      { workplace_line = required f "line" natural;
        workplace_station = required f "station" natural;
        workplace_tasks = required f "tasks" (list id) })

let choice_list path json =
  List.map (fun (key, name) -> id path (String key), id (inside path (quoted key)) name) (entries path json)

(* A solution with the fingerprint and the value that it claims, if any. *)
let solution : (solution * string option * Z.t option) reader =
  record (fun f ->
      header f "albp-solution";
      let stations = nullable f "stations" (list (list id)) in
      let workplaces = nullable f "workplaces" (list workplace) in
      if stations = None && workplaces = None then
        fail "" "a solution needs \"stations\", or \"lines\" and \"workplaces\"";
      let or_empty field = Option.value field ~default:[] in
      ( { stations = or_empty stations;
          choices = or_empty (nullable f "choices" choice_list);
          lines = or_empty (nullable f "lines" (list id));
          workplaces = or_empty workplaces },
        nullable f "instance" string,
        nullable f "value" natural ))

(* Certificates *)

let fingerprint path json =
  let text = string path json in
  if String.length text = 64 && String.for_all (String.contains "0123456789abcdef") text then text
  else expected "a fingerprint of 64 lower-case hex digits" path json

let replay path json =
  let side = function
    | 'F' -> Network.Front
    | 'B' -> Network.Back
    | _ -> expected "the letters F and B" path json
  in
  List.map side (id_of_string (string path json))

let cycle = record (fun f -> required f "tasks" (list ~least:2 natural), required f "amount" natural)
let vectors = list (list (between 0 65_536))
let product_name path json = id_of_string (string path json)

let line_prices =
  record (fun f ->
      { Checker.rate = required f "rate" (between 1 65_536);
        priced_products = required f "products" (list product_name);
        shares = required f "shares" (list (list ~least:2 ~most:65_537 (between 0 65_536))) })

let refutation =
  record (fun f ->
      { Checker.refuted_stations = required f "stations" natural;
        refuted_cycle_time = required f "cycle_time" natural;
        weights = optional f "weights" vectors ~default:[];
        closed_weights = optional f "closed_weights" vectors ~default:[];
        replay = optional f "replay" replay ~default:[];
        lift = optional f "lift" (list natural) ~default:[];
        cycles = optional f "cycles" (list cycle) ~default:[];
        refuted_lines = nullable f "lines" (list product_name);
        keeps_line_limit = optional f "line_limit" bool ~default:false;
        line_waste = optional f "line_waste" (list product_name) ~default:[];
        line_prices = nullable f "line_prices" line_prices })

(* A certificate with the fingerprint of its instance. *)
let certificate : (Checker.certificate * string) reader =
  record (fun f ->
      header f "albp-certificate";
      ( { Checker.lower_bound = required f "lower_bound" (or_null natural);
          proof = optional f "proof" (list refutation) ~default:[] },
        required f "instance" fingerprint ))

(* A precedence graph on ids, for the fingerprint and for messages about faulty instances. The
   theorem does not rest on it. *)

type t = {
  ids : string array;  (* sorted *)
  index : (string, int) Hashtbl.t;
  successors : int list array;  (* sorted, each once *)
  followers : Z.t array;  (* as bit masks *)
}

(* Raises [Json.Unusable] for an unknown id or a cycle in the arcs at [path]. *)
let make path nodes arcs : t =
  let ids = Array.of_list (List.sort String.compare (List.map Reading.string_of_id nodes)) in
  let index = Hashtbl.create (Array.length ids) in
  Array.iteri (fun i id -> Hashtbl.replace index id i) ids;
  let direct = Array.map (fun _ -> []) ids in
  arcs |> List.iteri (fun position (a, b) ->
      let number id =
        let id = Reading.string_of_id id in
        try Hashtbl.find index id
        with Not_found ->
          Fields.fail (Printf.sprintf "%s[%d]" path position)
            "unknown id %s: an arc joins ids that are listed beside it" (Fields.quoted id)
      in
      let a = number a in
      direct.(a) <- number b :: direct.(a));
  let successors = Array.map (List.sort_uniq Int.compare) direct in
  let followers = Array.map (fun _ -> Z.zero) ids and progress = Array.map (fun _ -> `New) ids in
  let rec visit a =
    if progress.(a) = `Open then
      Fields.fail path "the precedence relations have a cycle through %s" (Fields.quoted ids.(a));
    if progress.(a) = `New then (
      progress.(a) <- `Open;
      successors.(a) |> List.iter (fun b ->
          visit b;
          followers.(a) <- Z.(followers.(a) lor followers.(b) lor shift_left one b));
      progress.(a) <- `Done)
  in
  Array.iteri (fun a _ -> visit a) ids;
  { ids; index; successors; followers }

let number graph id = Hashtbl.find_opt graph.index (Reading.string_of_id id)
let follows graph ~later ~earlier = Z.testbit graph.followers.(earlier) later

(* The sorted arcs of the transitive reduction. *)
let reduction graph : (string * string) list =
  List.concat (List.init (Array.length graph.ids) (fun a ->
      let implied = List.fold_left (fun all b -> Z.logor all graph.followers.(b)) Z.zero graph.successors.(a) in
      graph.successors.(a)
      |> List.filter_map (fun b -> if Z.testbit implied b then None else Some (graph.ids.(a), graph.ids.(b)))))

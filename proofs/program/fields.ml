(* Typed access to JSON values. A reader takes the path of a value, for its messages, and the value. *)

type 'a reader = string -> Json.t -> 'a

let fail path format = Printf.ksprintf (fun cause -> raise (Json.Unusable (path, cause))) format
let quoted text = Json.canonical (String text)

let expected what path (found : Json.t) =
  let written = match found with List _ -> "a list" | Object _ -> "an object" | _ -> Json.canonical found in
  fail path "expected %s, found %s" what (if String.length written > 80 then "a long value" else written)

let bool : bool reader = fun path -> function Bool b -> b | x -> expected "true or false" path x
let string : string reader = fun path -> function String s -> s | x -> expected "a string in quotes" path x

let natural : Z.t reader = fun path -> function
  | Whole n when Z.sign n >= 0 -> n
  | x -> expected "a whole number from 0" path x

let between least most : Z.t reader = fun path -> function
  | Whole n when Z.leq (Z.of_int least) n && Z.leq n (Z.of_int most) -> n
  | x -> expected (Printf.sprintf "a whole number from %d to %d" least most) path x

let exactly (wanted : Json.t) : unit reader = fun path x ->
  if x <> wanted then expected (Json.canonical wanted) path x

let or_null (read : 'a reader) : 'a option reader = fun path -> function
  | Null -> None
  | x -> Some (read path x)

let list ?(least = 0) ?(most = max_int) (read : 'a reader) : 'a list reader = fun path -> function
  | List elements ->
      let length = List.length elements in
      if length < least then fail path "expected %d or more entries, found %d" least length;
      if length > most then fail path "%d entries are more than the limit of %d" length most;
      List.mapi (fun i -> read (path ^ "[" ^ string_of_int i ^ "]")) elements
  | x -> expected "a list" path x

let inside path key = if path = "" then key else path ^ "." ^ key

let entries : (string * Json.t) list reader = fun path -> function
  | Object entries -> entries
  | x -> expected "an object" path x

(* The fields of an object that have not been read yet. *)
type t = { path : string; mutable unread : (string * Json.t) list }

(* Reads an object. A field that [read] does not ask for is an error. *)
let record (read : t -> 'a) : 'a reader = fun path json ->
  let fields = { path; unread = entries path json } in
  let result = read fields in
  match fields.unread with [] -> result | (key, _) :: _ -> fail path "unknown field %s" (quoted key)

let required fields key (read : 'a reader) : 'a =
  match List.assoc_opt key fields.unread with
  | None -> fail (inside fields.path key) "missing"
  | Some json ->
      fields.unread <- List.remove_assoc key fields.unread;
      read (inside fields.path key) json

let optional fields key (read : 'a reader) ~(default : 'a) : 'a =
  if List.mem_assoc key fields.unread then required fields key read else default

(* A field that may be absent or null. *)
let nullable fields key read = optional fields key (or_null read) ~default:None

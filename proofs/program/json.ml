(* JSON as RFC 8259 has it, in UTF-8, and nothing more. The usual libraries also take comments, bare
   keys, repeated keys and broken text, any of which another reader might understand otherwise. *)

type t =
  | Null
  | Bool of bool
  | Whole of Z.t
  | Decimal of string  (* a number with a point or an exponent, as it is written *)
  | String of string
  | List of t list
  | Object of (string * t) list

(* The place in the file, and the cause. *)
exception Unusable of string * string

(* The canonical text of docs/formats.md: no spaces, sorted keys, and the escapes of RFC 8785. *)
let canonical (json : t) : string =
  let buffer = Buffer.create 1024 in
  let add = Buffer.add_string buffer in
  let character = function
    | '"' -> add "\\\"" | '\\' -> add "\\\\" | '\b' -> add "\\b" | '\012' -> add "\\f"
    | '\n' -> add "\\n" | '\r' -> add "\\r" | '\t' -> add "\\t"
    | c when c < ' ' -> Printf.bprintf buffer "\\u%04x" (Char.code c)
    | c -> Buffer.add_char buffer c
  in
  let separated each = List.iteri (fun i x -> if i > 0 then add ","; each x) in
  let rec write = function
    | Null -> add "null"
    | Bool b -> add (string_of_bool b)
    | Whole n -> add (Z.to_string n)
    | Decimal written -> add written
    | String s -> add "\""; String.iter character s; add "\""
    | List elements -> add "["; separated write elements; add "]"
    | Object fields ->
        add "{";
        List.sort (fun (a, _) (b, _) -> String.compare a b) fields
        |> separated (fun (key, x) -> write (String key); add ":"; write x);
        add "}"
  in
  write json;
  Buffer.contents buffer

let deepest = 1000

let parse (text : string) : t =
  let size = String.length text and at = ref 0 in
  let fail cause =
    let line = ref 1 in
    String.iteri (fun i c -> if i < !at && c = '\n' then incr line) text;
    raise (Unusable (Printf.sprintf "line %d" !line, cause))
  in
  let expected what = fail (if !at < size then "expected " ^ what else "the text ends before " ^ what) in
  let next_is test = !at < size && test text.[!at] in
  let accept c = next_is (Char.equal c) && (incr at; true) in
  let accept_word word =
    let length = String.length word in
    !at + length <= size && String.sub text !at length = word && (at := !at + length; true)
  in
  let skip test = while next_is test do incr at done in
  let skip_space () = skip (String.contains " \t\r\n") in
  let is_digit c = '0' <= c && c <= '9' in
  let digits () = if next_is is_digit then skip is_digit else expected "a digit" in

  let number () =
    let start = !at in
    let written () = String.sub text start (!at - start) in
    ignore (accept '-');
    if not (accept '0') then digits ();
    let end_of_whole = !at in
    if accept '.' then digits ();
    if accept 'e' || accept 'E' then (ignore (accept '+' || accept '-'); digits ());
    if !at = end_of_whole then Whole (Z.of_string_base 10 (written ())) else Decimal (written ())
  in

  let code_unit () =
    let start = !at in
    for _ = 1 to 4 do
      if next_is (String.contains "0123456789abcdefABCDEF") then incr at else expected "four hex digits"
    done;
    int_of_string ("0x" ^ String.sub text start 4)
  in
  let escaped () =
    match List.find_opt (fun (letter, _) -> accept letter)
            [ '"', 0x22; '\\', 0x5C; '/', 0x2F; 'b', 8; 'f', 12; 'n', 10; 'r', 13; 't', 9 ] with
    | Some (_, code) -> code
    | None ->
        let first = if accept 'u' then code_unit () else expected "an escape such as \\n" in
        if first < 0xD800 || first > 0xDFFF then first
        else
          let second = if first < 0xDC00 && accept_word "\\u" then code_unit () else 0 in
          if second < 0xDC00 || second > 0xDFFF then fail "a string holds half a surrogate pair";
          0x10000 + ((first - 0xD800) lsl 10) + (second - 0xDC00)
  in
  let character () =
    let broken () = fail "the text is not UTF-8" in
    let lead = Char.code text.[!at] in
    let more, bits, least =
      if lead < 0x20 then fail "a string holds a control character, or lacks its closing quote"
      else if lead < 0x80 then 0, lead, 0
      else if lead land 0xE0 = 0xC0 then 1, lead land 0x1F, 0x80
      else if lead land 0xF0 = 0xE0 then 2, lead land 0x0F, 0x800
      else if lead land 0xF8 = 0xF0 then 3, lead land 0x07, 0x10000
      else broken ()
    in
    let code = ref bits in
    incr at;
    for _ = 1 to more do
      if not (next_is (fun c -> Char.code c land 0xC0 = 0x80)) then broken ();
      code := (!code lsl 6) lor (Char.code text.[!at] land 0x3F);
      incr at
    done;
    if !code >= least && Uchar.is_valid !code then !code else broken ()
  in
  let string () =
    if not (accept '"') then expected "a string in quotes";
    let buffer = Buffer.create 16 in
    while not (accept '"') do
      if !at = size then expected "the closing quote";
      Buffer.add_utf_8_uchar buffer (Uchar.of_int (if accept '\\' then escaped () else character ()))
    done;
    Buffer.contents buffer
  in

  let sequence close element =
    let rec more elements =
      let elements = element () :: elements in
      skip_space ();
      if accept ',' then more elements
      else if accept close then List.rev elements
      else expected (Printf.sprintf "',' or '%c'" close)
    in
    skip_space ();
    if accept close then [] else more []
  in
  let rec value depth =
    if depth > deepest then fail "the values are nested too deeply";
    skip_space ();
    if accept '[' then List (sequence ']' (fun () -> value (depth + 1)))
    else if accept '{' then (
      let keys = Hashtbl.create 8 in
      Object (sequence '}' (fun () -> field keys depth)))
    else if next_is (Char.equal '"') then String (string ())
    else if next_is (fun c -> c = '-' || is_digit c) then number ()
    else if accept_word "null" then Null
    else if accept_word "true" then Bool true
    else if accept_word "false" then Bool false
    else expected "a JSON value"
  and field keys depth =
    skip_space ();
    let key = string () in
    if Hashtbl.mem keys key then fail ("the key " ^ canonical (String key) ^ " is repeated");
    Hashtbl.add keys key ();
    skip_space ();
    if not (accept ':') then expected "':'";
    key, value (depth + 1)
  in

  if String.contains text '\000' then fail "the text is not UTF-8";
  ignore (accept_word "\xEF\xBB\xBF");
  let whole = value 0 in
  skip_space ();
  if !at < size then fail "there is text after the end of the JSON value";
  whole

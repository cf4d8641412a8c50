(* The command line of albp-formal. *)

let usage =
  {|usage: albp-formal [--memory-limit MB] INSTANCE.json CERTIFICATE.json
       albp-formal --validate INSTANCE.json SOLUTION.json

Checks a certificate with the proved checker and prints its bound, or judges a
solution with the proved validator and prints its value. The memory limit is
4000 MB unless it is given.

Exit status: 0 proved or valid, 1 rejected, 2 unusable input or arguments,
3 out of memory, which says nothing about the claim.|}

(* Ends the program with this status and message. *)
exception Stop of int * string

let stop status format = Printf.ksprintf (fun message -> raise (Stop (status, message))) format
let rejected format = stop 1 ("rejected: " ^^ format)
let largest_file = 64 * 1024 * 1024

let contents file =
  let channel = open_in_bin file and buffer = Buffer.create 65536 in
  (try
     while Buffer.length buffer <= largest_file do Buffer.add_channel buffer channel 65536 done;
     stop 2 "%s: the file is larger than the limit of 64 MB" file
   with End_of_file -> close_in channel);
  Buffer.contents buffer

let read (reader : 'a Fields.reader) file : 'a =
  try reader "" (Json.parse (contents file)) with
  | Sys_error cause when String.starts_with ~prefix:file cause -> stop 2 "%s" cause
  | Sys_error cause | Json.Unusable ("", cause) -> stop 2 "%s: %s" file cause
  | Json.Unusable (place, cause) -> stop 2 "%s: %s: %s" file place cause

let read_instance =
  read (fun path json ->
      let instance = Reading.instance path json in
      Consistency.check instance;
      instance)

let explain : Checker.fault -> string = function
  | BadLines ->
      "'lines' must name one product or each product once, and 'line_limit' needs a line order and \
       'max_stations_per_line'"
  | BadWeights -> "a vector of 'weights' or 'closed_weights' does not have one entry for each item"
  | BadLift -> "'lift' takes the instance's tasks, and no changeover times"
  | BadLineWaste -> "'line_waste' names a product that is not among the lines"
  | BadLinePrices ->
      "'line_prices' needs two or more lines, products among them, a workplace's price from 1 to \
       65536, and shares that never fall and do not exceed it"
  | NotRefuted -> "the hints do not refute its stations at its cycle time"

let verify instance_file certificate_file =
  let instance = read_instance instance_file in
  let certificate, fingerprint = read Reading.certificate certificate_file in
  if fingerprint <> Fingerprint.of_instance instance then
    rejected "the certificate is for another instance: the fingerprints differ";
  match Soundness.check instance certificate, certificate.lower_bound with
  | Accepted, Some bound -> "proved: no solution has a value below " ^ Z.to_string bound
  | Accepted, None -> "proved: there is no solution"
  | BadInstance, _ -> stop 2 "%s: the instance does not meet the checker's conditions" instance_file
  | Uncovered (m, c), _ ->
      rejected "the claim needs a proof that %s stations do not suffice at cycle time %s, and the certificate has none"
        (Z.to_string m) (Z.to_string c)
  | Faulty (position, fault), _ -> rejected "proof[%s]: %s" (Z.to_string position) (explain fault)

let validate instance_file solution_file =
  let instance = read_instance instance_file in
  let solution, fingerprint, claimed = read Reading.solution solution_file in
  if fingerprint <> None && fingerprint <> Some (Fingerprint.of_instance instance) then
    rejected "the solution is for another instance: the fingerprints differ";
  match Validator.validate instance solution, claimed with
  | None, _ -> rejected "the solution is not valid; `albp validate` names the violations"
  | Some value, Some claimed when not (Z.equal value claimed) ->
      rejected "the solution claims the value %s, but has %s" (Z.to_string claimed) (Z.to_string value)
  | Some value, _ -> Z.to_string value

(* Status 0 means "proved" or "valid" and nothing else, so even a call for help ends with 2. *)
let rec run action megabytes files = function
  | "--validate" :: rest -> run validate megabytes files rest
  | "--memory-limit" :: size :: rest -> (
      match int_of_string_opt size with
      | Some megabytes when 0 < megabytes && megabytes < 1 lsl 40 -> run action megabytes files rest
      | _ -> stop 2 "--memory-limit takes a positive number of megabytes, not %s" (Fields.quoted size))
  | ("-h" | "--help") :: _ -> stop 2 "expected two files\n%s" usage
  | option :: _ when String.starts_with ~prefix:"--" option -> stop 2 "cannot use the option %s\n%s" option usage
  | file :: rest -> run action megabytes (files @ [ file ]) rest
  | [] -> (
      match files with
      | [ instance_file; other_file ] ->
          Resources.limit_memory ~megabytes;
          action instance_file other_file
      | _ -> stop 2 "expected two files\n%s" usage)

let () =
  Resources.enlarge_stack ();
  let status, message =
    try 0, run verify 4000 [] (List.tl (Array.to_list Sys.argv)) with
    | Stop (status, message) -> status, message
    | Out_of_memory | Z.Overflow -> 3, "not checked within the memory limit"
    | Stack_overflow -> 3, "not checked within the limit of the stack"
  in
  Sys.set_signal Sys.sigvtalrm Signal_ignore;
  if status <= 1 then print_endline message else prerr_endline ("albp-formal: " ^ message);
  exit status

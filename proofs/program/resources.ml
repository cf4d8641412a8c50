(* Stack and memory. The extracted code recurses along its lists, and OCaml aborts when the system
   refuses memory during a collection. So the stack is made large, and the heap is watched. *)

(* Set in the environment once the stack limit has been raised. *)
let marker = "ALBP_FORMAL_LARGE_STACK"

(* A new stack limit holds from the next program start, so the program starts itself again. Where
   that fails, it goes on with the stack that it has. *)
let enlarge_stack () =
  if Sys.getenv_opt marker = None then (
    Unix.putenv marker "1";
    let script = {|{ ulimit -S -s unlimited || ulimit -S -s "$(ulimit -H -s)"; } 2>/dev/null; exec "$0" "$@"|} in
    let arguments = Array.sub Sys.argv 1 (Array.length Sys.argv - 1) in
    try Unix.execv "/bin/sh" (Array.append [| "sh"; "-c"; script; Sys.executable_name |] arguments)
    with Unix.Unix_error _ -> ())

(* The limit of `ulimit -v` in bytes, where Linux tells it. *)
let address_space () : int option =
  match open_in "/proc/self/limits" with
  | exception Sys_error _ -> None
  | channel ->
      let rec search () =
        match List.filter (( <> ) "") (String.split_on_char ' ' (input_line channel)) with
        | "Max" :: "address" :: "space" :: limit :: _ -> int_of_string_opt limit
        | _ -> search ()
        | exception End_of_file -> None
      in
      Fun.protect search ~finally:(fun () -> close_in channel)

(* From now on, raises [Out_of_memory] soon after the heap passes this size, or half the address space. *)
let limit_memory ~megabytes =
  let megabytes =
    match address_space () with Some bytes -> min megabytes (bytes / 2 / (1024 * 1024)) | None -> megabytes
  in
  let words = megabytes * (1024 * 1024 / 8) in
  (* A minor heap of 1 MB stays in the cache. *)
  Gc.set { (Gc.get ()) with minor_heap_size = min (1 lsl 17) (words / 16); space_overhead = 200 };
  let watch _ =
    if (Gc.quick_stat ()).heap_words > words then (
      Sys.set_signal Sys.sigvtalrm Signal_ignore;
      raise Out_of_memory)
  in
  Sys.set_signal Sys.sigvtalrm (Signal_handle watch);
  ignore (Unix.setitimer ITIMER_VIRTUAL { it_interval = 0.01; it_value = 0.01 })

(* SHA-256 as in FIPS 180-4, which OCaml's standard library lacks. A word is the low 32 bits of an int. *)

let word x = x land 0xFFFF_FFFF
let rotate x n = word ((x lsr n) lor (x lsl (32 - n)))

(* The first 32 bits after the point in the roots of the first primes. *)
let constants ~root count =
  let prime = ref Z.one in
  Array.init count (fun _ ->
      prime := Z.nextprime !prime;
      word (Z.to_int (Z.root (Z.shift_left !prime (32 * root)) root)))

let round_constants = constants ~root:3 64

let padded text =
  let size = String.length text in
  let bytes = Bytes.make ((size + 8) / 64 * 64 + 64) '\000' in
  Bytes.blit_string text 0 bytes 0 size;
  Bytes.set bytes size '\x80';
  Bytes.set_int64_be bytes (Bytes.length bytes - 8) (Int64.of_int (8 * size));
  bytes

let absorb hash bytes offset =
  let w = Array.make 64 0 and v = Array.copy hash in
  for t = 0 to 63 do
    w.(t) <- word (
        if t < 16 then Int32.to_int (Bytes.get_int32_be bytes (offset + 4 * t))
        else
          let x = w.(t - 15) and y = w.(t - 2) in
          w.(t - 16) + (rotate x 7 lxor rotate x 18 lxor (x lsr 3))
          + w.(t - 7) + (rotate y 17 lxor rotate y 19 lxor (y lsr 10)));
    let a = v.(0) and e = v.(4) in
    let choice = (e land v.(5)) lxor (lnot e land v.(6)) in
    let majority = (a land v.(1)) lxor (a land v.(2)) lxor (v.(1) land v.(2)) in
    let t1 = v.(7) + (rotate e 6 lxor rotate e 11 lxor rotate e 25) + choice + round_constants.(t) + w.(t) in
    let t2 = (rotate a 2 lxor rotate a 13 lxor rotate a 22) + majority in
    for i = 7 downto 1 do v.(i) <- v.(i - 1) done;
    v.(4) <- word (v.(4) + t1);
    v.(0) <- word (t1 + t2)
  done;
  Array.iteri (fun i x -> hash.(i) <- word (hash.(i) + x)) v

(* The hash in lower-case hex. *)
let hex (text : string) : string =
  let hash = constants ~root:2 8 and bytes = padded text in
  for block = 0 to Bytes.length bytes / 64 - 1 do absorb hash bytes (64 * block) done;
  String.concat "" (List.map (Printf.sprintf "%08x") (Array.to_list hash))

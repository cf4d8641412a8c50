(* The OCaml side of Directives.v: Coq's numbers on Zarith's, with Coq's answers at the edges.

   Zarith keeps a number that fits a machine word as a plain [int]. The tests on [small] only save a
   call into C. *)

type t = Z.t

let[@inline] small (x : t) = Obj.is_int (Obj.repr x)
let[@inline] word (x : t) : int = Obj.magic x

let zero = Z.of_int 0
let one = Z.of_int 1
let[@inline] same (x : t) = x

(* Comparisons *)

let[@inline] equal x y = if small x && small y then word x = word y else Z.equal x y
let[@inline] less x y = if small x && small y then word x < word y else Z.compare x y < 0
let[@inline] at_most x y = if small x && small y then word x <= word y else Z.compare x y <= 0
let[@inline] min x y = if at_most x y then x else y
let[@inline] max x y = if at_most x y then y else x

(* Arithmetic. In Coq, x / 0 = 0, x mod 0 = x, log2 0 = 0, and subtraction in N stops at 0. *)

let neg = Z.neg
let add = Z.add
let sub = Z.sub
let mul = Z.mul
let succ = Z.succ
let[@inline] at_least_zero x = max zero x
let[@inline] sub_n x y = at_least_zero (sub x y)
let[@inline] pred_n x = sub_n x one
let div x y = if equal y zero then zero else if at_most zero x && less zero y then Z.div x y else Z.fdiv x y
let modulo x y = if at_most zero x && less zero y then Z.rem x y else sub x (mul y (div x y))
let log2 x = if at_most x zero then zero else Z.of_int (Z.numbits x - 1)

(* Bits of numbers from 0. A shift that is too long for a word raises Z.Overflow. *)

let[@inline] logand x y = if small x && small y then Z.of_int (word x land word y) else Z.logand x y
let[@inline] logor x y = if small x && small y then Z.of_int (word x lor word y) else Z.logor x y
let[@inline] logxor x y = if small x && small y then Z.of_int (word x lxor word y) else Z.logxor x y
let[@inline] logdiff x y = logxor x (logand x y)
let[@inline] testbit x i = small i && Z.testbit x (word i)
let shift_left x k = Z.shift_left x (Z.to_int k)
let shift_right x k = Z.shift_right x (Z.to_int k)
let slice x from count = if equal count zero then zero else Z.extract x (Z.to_int from) (Z.to_int count)
let popcount x = Z.of_int (Z.popcount x)

(* The constructors of Coq's binary numbers, and matching on them. *)

let[@inline] twice x = if small x && word x < max_int / 2 then Z.of_int (2 * word x) else add x x
let[@inline] twice_plus_one x = logor (twice x) one

let[@inline] match_positive if_odd if_even if_one x =
  if equal x one then if_one ()
  else if equal (logand x one) one then if_odd (Z.shift_right x 1)
  else if_even (Z.shift_right x 1)

let[@inline] match_n if_zero if_positive x = if equal x zero then if_zero () else if_positive x

let[@inline] match_z if_zero if_positive if_negative x =
  if equal x zero then if_zero () else if less zero x then if_positive x else if_negative (neg x)

(* The array is built as soon as the first two arguments are given. *)
let table entries otherwise =
  let entries = Array.of_list entries in
  Sys.opaque_identity (fun i ->
      if small i && word i < Array.length entries then entries.(word i) else otherwise i)

(* Coq's primitive arrays. An index is a number modulo 2^63, so a negative [int] is a large one.
   The newest version owns the cells, and an older one says how it differs from the next. *)

let index x = if small x then word x else Z.to_int (Z.signed_extract x 0 63)

type 'a versioned = { mutable version : 'a version; length : int; default : 'a }
and 'a version = Newest of 'a array | Older of int * 'a * 'a versioned

let make length default =
  let longest = 4194303 in
  let length = if 0 <= length && length <= longest then length else longest in
  { version = Newest (Array.make length default); length; default }

let rec get a i =
  if i < 0 || i >= a.length then a.default
  else match a.version with
    | Newest cells -> cells.(i)
    | Older (j, x, next) -> if i = j then x else get next i

let set a i x =
  if i < 0 || i >= a.length then a
  else match a.version with
    | Newest cells ->
        let next = { a with version = a.version } in
        a.version <- Older (i, cells.(i), next);
        cells.(i) <- x;
        next
    | Older _ -> { a with version = Older (i, x, a) }

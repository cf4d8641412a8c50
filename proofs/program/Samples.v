(** * A test of the replacements in Directives.v

    [results] applies every replaced function to numbers on both sides of the machine word's limits.
    Coq computes a checksum of them by the definitions. The build computes it again with the
    extracted code, and stops if the two differ. *)

From Coq Require Import List ZArith.
From Coq Require Uint63 PArray.
From Albp Require Import Flat.Table Flat.Mask Bounds.Cardinal.
Import ListNotations.

Definition small : list N := [0; 1; 2; 3; 7; 31; 61; 62; 63; 64; 65; 130]%N.
Definition naturals : list N := [0; 1; 2; 5; 1000; 2^31; 2^61; 2^62 - 1; 2^62; 2^63 + 1; 2^64 - 1; 3^90]%N.
Definition integers : list Z := map Z.of_N naturals ++ map (fun n => Z.opp (Z.of_N n)) (tl naturals).

Definition on_pairs {A B} (xs : list A) (ys : list B) (f : A -> B -> list Z) : list Z :=
  flat_map (fun x => flat_map (f x) ys) xs.

Definition of_comparison (c : comparison) : Z := match c with Lt => -1 | Eq => 0 | Gt => 1 end.

(** Takes a number apart by the constructors, and builds another from them. *)
Fixpoint reversed (p digits : positive) : positive :=
  match p with xH => digits | xO p => reversed p (xO digits) | xI p => reversed p (xI digits) end.

(** Writes at [i] and again at 1, and reads all three versions of the array at [j]. *)
Definition array_reads (i j : Z) : list Z :=
  let first := PArray.make (Uint63.of_Z 3) 7%Z in
  let second := PArray.set first (Uint63.of_Z i) 8%Z in
  let third := PArray.set second (Uint63.of_Z 1) 9%Z in
  map (fun a => PArray.get a (Uint63.of_Z j)) [third; first; second; PArray.set first (Uint63.of_Z 2) 10%Z].

Definition results (_ : unit) : list Z :=
  on_pairs integers integers array_reads ++
  on_pairs integers integers (fun x y =>
    [x + y; x - y; x * y; x / y; x mod y; Z.min x y; Z.max x y;
     Z.b2z (x =? y); Z.b2z (x <=? y); Z.b2z (x <? y); of_comparison (x ?= y)]%Z) ++
  flat_map (fun x =>
    [- x; Z.log2 x; Z.of_N (Z.to_N x);
     match x with Z0 => 0 | Zpos p => Zneg (reversed p 1) | Zneg p => Zpos (reversed p 1) end]%Z) integers ++
  on_pairs naturals naturals (fun x y =>
    map Z.of_N [x + y; x - y; x * y; x / y; x mod y; N.min x y; N.max x y;
                N.land x y; N.lor x y; N.lxor x y; N.ldiff x y; if N.eq_dec x y then 1 else 0]%N ++
    [Z.b2z (x =? y)%N; Z.b2z (x <=? y)%N; Z.b2z (x <? y)%N; of_comparison (x ?= y)%N;
     Z.b2z (N.testbit x y)]) ++
  flat_map (fun x =>
    cardinal x :: map Z.of_N [N.succ x; Npos (N.succ_pos x); N.pred x; N.log2 x;
                              match x with N0 => 0 | Npos p => Npos (reversed p 1) end]%N) naturals ++
  on_pairs naturals small (fun x k =>
    Z.b2z (N.testbit x k) ::
    map Z.of_N ([N.shiftl x k; N.shiftr x k; table naturals N.succ k] ++ map (slice x k) [0; 1; 8; 62; 70]%N)).

Definition checksum (_ : unit) : Z :=
  fold_left (fun total x => (total * 1009 + x) mod (2^89 - 1))%Z (results tt) 0%Z.

Definition expected : Z := Eval vm_compute in checksum tt.

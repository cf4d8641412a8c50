(** * What extraction replaces

    Everything here is trusted. [Prim] is program/prim.ml, and Samples.v holds each replacement
    against what Coq computes. *)

From Coq Require Import ZArith.
From Coq Require Uint63 PArray.
From Coq Require Export ExtrOcamlBasic ExtrOcamlString.
From Albp Require Flat.Table Flat.Mask Bounds.Cardinal.

Extraction Blacklist List String Bool Array Z.

(** Binary numbers are Zarith's integers. *)
Extract Inductive positive => "Prim.t"
  [ "Prim.twice_plus_one" "Prim.twice" "Prim.one" ] "Prim.match_positive".
Extract Inductive N => "Prim.t" [ "Prim.zero" "" ] "Prim.match_n".
Extract Inductive Z => "Prim.t" [ "Prim.zero" "" "Prim.neg" ] "Prim.match_z".

Extract Inlined Constant Z.of_N => "Prim.same".
Extract Inlined Constant Z.to_N => "Prim.at_least_zero".
Extract Inlined Constant Z.opp => "Prim.neg".
Extract Inlined Constant Z.add => "Prim.add".
Extract Inlined Constant Z.sub => "Prim.sub".
Extract Inlined Constant Z.mul => "Prim.mul".
Extract Inlined Constant Z.div => "Prim.div".
Extract Inlined Constant Z.modulo => "Prim.modulo".
Extract Inlined Constant Z.min => "Prim.min".
Extract Inlined Constant Z.max => "Prim.max".
Extract Inlined Constant Z.eqb => "Prim.equal".
Extract Inlined Constant Z.leb => "Prim.at_most".
Extract Inlined Constant Z.ltb => "Prim.less".
Extract Inlined Constant Z.log2 => "Prim.log2".
Extract Constant Z.compare => "(fun x y -> if Prim.less x y then Lt else if Prim.equal x y then Eq else Gt)".

Extract Inlined Constant N.succ => "Prim.succ".
Extract Inlined Constant N.succ_pos => "Prim.succ".
Extract Inlined Constant N.pred => "Prim.pred_n".
Extract Inlined Constant N.add => "Prim.add".
Extract Inlined Constant N.sub => "Prim.sub_n".
Extract Inlined Constant N.mul => "Prim.mul".
Extract Inlined Constant N.div => "Prim.div".
Extract Inlined Constant N.modulo => "Prim.modulo".
Extract Inlined Constant N.min => "Prim.min".
Extract Inlined Constant N.max => "Prim.max".
Extract Inlined Constant N.eqb => "Prim.equal".
Extract Inlined Constant N.eq_dec => "Prim.equal".
Extract Inlined Constant N.leb => "Prim.at_most".
Extract Inlined Constant N.ltb => "Prim.less".
Extract Inlined Constant N.log2 => "Prim.log2".
Extract Constant N.compare => "(fun x y -> if Prim.less x y then Lt else if Prim.equal x y then Eq else Gt)".

(** Masks. *)
Extract Inlined Constant N.land => "Prim.logand".
Extract Inlined Constant N.lor => "Prim.logor".
Extract Inlined Constant N.lxor => "Prim.logxor".
Extract Inlined Constant N.ldiff => "Prim.logdiff".
Extract Inlined Constant N.testbit => "Prim.testbit".
Extract Inlined Constant N.shiftl => "Prim.shift_left".
Extract Inlined Constant N.shiftr => "Prim.shift_right".
Extract Inlined Constant Mask.slice => "Prim.slice".
Extract Inlined Constant Cardinal.cardinal => "Prim.popcount".

(** A list that is read by index is an array. *)
Extract Inlined Constant Table.table => "Prim.table".

(** Coq's primitive arrays, and their indices. *)
Extract Inlined Constant PrimInt63.int => "int".
Extract Inlined Constant Uint63.of_Z => "Prim.index".
Extract Constant PArray.array "'a" => "'a Prim.versioned".
Extract Inlined Constant PArray.make => "Prim.make".
Extract Inlined Constant PArray.get => "Prim.get".
Extract Inlined Constant PArray.set => "Prim.set".

(** This replaces nothing: it puts the definition in the place of the name. *)
Extraction Inline Mask.mem.

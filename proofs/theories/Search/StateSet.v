(** A hash table of states. All that is proved of it: what it finds has been put in. *)

From Coq Require Import List ZArith Bool Uint63 PArray.
From Albp Require Import Search.Plans.
Import ListNotations.
Local Open Scope Z_scope.

(** Keys are linear modulo a prime, so that a neighbouring state's key costs one addition. *)
Definition key_modulus : Z := 2147483629.

Definition key_of_mask (R : mask) : Z := (Z.of_N R mod key_modulus * 1327217885) mod key_modulus.

Definition key_of (x : state) : Z :=
  match last_stations x with
  | [] => key_of_mask (remaining x)
  | last =>
      let stations := fold_left (fun key here => (key + here) * 48271 mod key_modulus) last 0 in
      (key_of_mask (remaining x) + stations) mod key_modulus
  end.

Definition key_plus (key other : Z) : Z :=
  let total := key + other in if total <? key_modulus then total else total - key_modulus.

Definition key_less (key other : Z) : Z := key_plus key (key_modulus - other).

Fixpoint same_stations (a b : list Z) : bool :=
  match a, b with
  | [], [] => true
  | x :: a, y :: b => (x =? y) && same_stations a b
  | _, _ => false
  end.

Lemma same_stations_eq a b : same_stations a b = true -> a = b.
Proof.
  revert b. induction a as [|x a IH]; intros [|y b]; try easy.
  now intros [->%Z.eqb_eq ->%IH]%andb_prop.
Qed.

Inductive bucket := Vacant | Entry (key : Z) (x : state) (others : bucket).

Fixpoint bucket_has (b : bucket) (key : Z) (test : state -> bool) : bool :=
  match b with
  | Vacant => false
  | Entry key' x others => (key' =? key) && test x || bucket_has others key test
  end.

Record state_set := {
  states : list state;
  count : Z;
  width : Z;
  buckets : array bucket;
  sieve_width : Z;
  sieve : array mask;  (** one bit per key; it stays in the cache and answers most look-ups *)
}.

Definition slot (width key : Z) : int := of_Z (key mod width).

Definition sieve_bits : Z := 61.
Definition sieve_bit (key : Z) : N := Z.to_N (key mod sieve_bits).

Definition empty_set (width : Z) : state_set :=
  let sieve_width := sieve_bits * (width / 256) + 1 in
  {| states := []; count := 0; width := width;
     buckets := make (of_Z width) Vacant;
     sieve_width := sieve_width; sieve := make (of_Z sieve_width) 0%N |}.

Definition has (set : state_set) (key : Z) (test : state -> bool) : bool :=
  mem (sieve_bit key) (get (sieve set) (slot (sieve_width set) key)) &&
  bucket_has (get (buckets set) (slot (width set) key)) key test.

Definition contains (set : state_set) (key : Z) (x : state) : bool :=
  has set key (fun y =>
    (remaining y =? remaining x)%N && same_stations (last_stations y) (last_stations x)).

Definition enter (set : state_set) (key : Z) (x : state) : state_set :=
  let i := slot (width set) key in
  let j := slot (sieve_width set) key in
  {| states := x :: states set; count := count set + 1; width := width set;
     buckets := PArray.set (buckets set) i (Entry key x (get (buckets set) i));
     sieve_width := sieve_width set;
     sieve := PArray.set (sieve set) j (N.lor (get (sieve set) j) (single (sieve_bit key))) |}.

(** Coq's arrays hold fewer than 2^22 entries. *)
Definition widest : Z := 4194301.

(** The table is laid out for [expected] states. *)
Definition set_of (xs : list state) (expected : Z) : state_set :=
  fold_left (fun set x => enter set (key_of x) x) xs (empty_set (Z.min widest (2 * expected + 1))).

Definition insert (set : state_set) (key : Z) (x : state) : state_set :=
  let crowded := (width set <? count set) && (width set <? widest) in
  enter (if crowded then set_of (states set) (4 * count set) else set) key x.

Definition faithful (set : state_set) : Prop :=
  forall i key test, bucket_has (get (buckets set) i) key test = true ->
  exists x, In x (states set) /\ test x = true.

Lemma has_sound set key test : faithful set -> has set key test = true ->
  exists x, In x (states set) /\ test x = true.
Proof. intros H [_ Hfound]%andb_prop. eapply H, Hfound. Qed.

Lemma contains_sound set key x : faithful set -> contains set key x = true -> In x (states set).
Proof.
  intros H (y & Hy & [E%N.eqb_eq E'%same_stations_eq]%andb_prop)%has_sound; [|easy].
  destruct x, y. cbn in *. congruence.
Qed.

Lemma empty_set_faithful width : faithful (empty_set width).
Proof. intros i key test. cbn [empty_set buckets]. now rewrite get_make. Qed.

Lemma get_after_set (t : array bucket) i j b :
  get (PArray.set t i b) j = get t j \/ j = i /\ get (PArray.set t i b) j = b.
Proof.
  destruct (Uint63.eqs i j) as [<-|]; [|left; now apply get_set_other].
  destruct (i <? PArray.length t)%uint63 eqn:E; [right; now rewrite get_set_same|left].
  now rewrite !get_out_of_bounds, default_set by now rewrite ?length_set.
Qed.

Lemma enter_faithful set key x : faithful set -> faithful (enter set key x).
Proof.
  intros H j key' test. cbn [enter buckets states In]. set (i := slot (width set) _).
  destruct (get_after_set (buckets set) i j (Entry key x (get (buckets set) i))) as [->|[_ ->]].
  - intros (y & ? & ?)%H. eauto.
  - cbn [bucket_has]. intros [[_ ?]%andb_prop|(y & ? & ?)%H]%orb_prop; eauto.
Qed.

Lemma set_of_spec xs width :
  faithful (set_of xs width) /\ forall x, In x (states (set_of xs width)) <-> In x xs.
Proof.
  unfold set_of. rewrite <- fold_left_rev_right with (f := fun x set => enter set (key_of x) x).
  setoid_rewrite (in_rev xs). induction (rev xs) as [|y ys [? IH]]; cbn [fold_right].
  - split; [apply empty_set_faithful|easy].
  - split; [now apply enter_faithful|]. intros x. cbn [enter states In]. now rewrite IH.
Qed.

Lemma insert_spec set key x : faithful set ->
  faithful (insert set key x) /\ forall y, In y (states (insert set key x)) <->
    x = y \/ In y (states set).
Proof.
  intros H. unfold insert. destruct (set_of_spec (states set) (4 * count set)) as [? E].
  destruct (_ && _); (split; [now apply enter_faithful|]); intros y; cbn [enter states In];
    now rewrite ?E.
Qed.

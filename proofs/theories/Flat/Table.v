(** Lists read by index, and functions whose values are worked out in advance.

    Extraction turns [table] into an array. Write [let f := table l g in ...], with the index left
    off, so that the array is built once. *)

From Coq Require Import List NArith Lia.
Import ListNotations.

Definition table {A} (entries : list A) (otherwise : N -> A) (index : N) : A :=
  match nth_error entries (N.to_nat index) with
  | Some entry => entry
  | None => otherwise index
  end.

(** [0; 1; ...; count - 1] *)
Definition range (count : N) : list N :=
  snd (N.iter count (fun '(next, later) => (N.pred next, N.pred next :: later)) (count, [])).

Definition tabulate {A} (count : N) (f : N -> A) : N -> A := table (map f (range count)) f.

Lemma range_seq count : range count = map N.of_nat (seq 0 (N.to_nat count)).
Proof.
  unfold range. set (step := fun '(next, later) => _).
  enough (H : forall k, (k <= count)%N -> N.iter k step (count, []) =
    ((count - k)%N, map N.of_nat (seq (N.to_nat (count - k)) (N.to_nat k)))).
  { now rewrite H, N.sub_diag by lia. }
  induction k as [|k IH] using N.peano_ind; intros Hk; [now rewrite N.sub_0_r|].
  rewrite N.iter_succ, IH, Nnat.N2Nat.inj_succ by lia. cbn.
  f_equal; [lia|]. f_equal; [lia|]. do 2 f_equal. lia.
Qed.

Lemma in_range count i : In i (range count) <-> (i < count)%N.
Proof.
  rewrite range_seq, in_map_iff. split.
  - intros (k & <- & H%in_seq). lia.
  - intros H. exists (N.to_nat i). rewrite in_seq. lia.
Qed.

Lemma tabulate_eq {A} count (f : N -> A) i : tabulate count f i = f i.
Proof.
  unfold tabulate, table. rewrite range_seq, map_map, nth_error_map.
  destruct (nth_error _ _) as [k|] eqn:E; [|reflexivity]. cbn. f_equal.
  assert (H : N.to_nat i < length (seq 0 (N.to_nat count))) by (apply nth_error_Some; congruence).
  rewrite seq_length in H. apply (nth_error_nth _ _ 0) in E. rewrite seq_nth in E; lia.
Qed.

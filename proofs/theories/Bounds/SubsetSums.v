(** The largest sum of some of the times that fits a given room, by shifted bit masks. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Bounds.Sums.
Import ListNotations.
Local Open Scope Z_scope.

Inductive subset_sum : list Z -> Z -> Prop :=
| sum_of_none : subset_sum [] 0
| sum_without t ts x : subset_sum ts x -> subset_sum (t :: ts) x
| sum_with t ts x : subset_sum ts x -> subset_sum (t :: ts) (t + x).

Lemma subset_sum_zero ts : subset_sum ts 0.
Proof. induction ts; now constructor. Qed.

Lemma subset_sum_app ts us x y :
  subset_sum ts x -> subset_sum us y -> subset_sum (ts ++ us) (x + y).
Proof. induction 1; intros; rewrite <- ?Z.add_assoc; cbn [app]; auto using subset_sum. Qed.

Lemma subset_sum_flat_map {A} (times : A -> list Z) (f : A -> Z) l :
  (forall a, subset_sum (times a) (f a)) -> subset_sum (flat_map times l) (sum f l).
Proof. intros H. induction l; [constructor|now apply subset_sum_app]. Qed.

Lemma subset_sum_map {A} (time f : A -> Z) l :
  (forall a, f a = time a \/ f a = 0) -> subset_sum (map time l) (sum f l).
Proof.
  intros H. induction l as [|a l]; [constructor|]. rewrite sum_cons.
  destruct (H a) as [->| ->]; [now apply sum_with|now apply sum_without].
Qed.

Lemma subset_sum_nonnegative ts x : subset_sum ts x -> Forall (Z.le 0) ts -> 0 <= x.
Proof. induction 1; [easy|..]; intros [? ?%IHsubset_sum]%Forall_cons_iff; lia. Qed.

(** Sums of times are tabulated up to this. *)
Definition longest_sum : Z := 1048576.

(** [sums] has a bit for each sum so far. The search ends once the room is filled. *)
Fixpoint add_times (room : Z) (window : mask) (times : list Z) (sums : mask) : mask :=
  match times with
  | [] => sums
  | t :: later =>
      if mem (Z.to_N room) sums then sums
      else add_times room window later
             (if (0 <? t) && (t <=? room) then N.lor sums (N.land (N.shiftl sums (Z.to_N t)) window)
              else sums)
  end.

Definition largest_sum (room : Z) (times : list Z) : Z :=
  Z.min room (Z.of_N (N.log2 (add_times room (N.ones (Z.to_N room + 1)) times 1%N))).

Lemma highest_bit x sums : mem (Z.to_N x) sums = true -> x <= Z.of_N (N.log2 sums).
Proof.
  intros H. apply Z.nlt_ge. intros ?. unfold mem in H. rewrite N.bits_above_log2 in H; [easy|lia].
Qed.

Lemma add_times_sound room times x : subset_sum times x -> Forall (Z.le 0) times ->
  forall sums y, 0 <= y -> mem (Z.to_N y) sums = true -> y + x <= room ->
  y + x <= Z.of_N (N.log2 (add_times room (N.ones (Z.to_N room + 1)) times sums)).
Proof.
  induction 1 as [|t ts x Hx IH|t ts x Hx IH]; cbn [add_times];
    [intros _ sums y _ ?%highest_bit; lia|..];
    intros [Ht Hts]%Forall_cons_iff sums y Hy Hbit Hroom;
    (destruct (mem (Z.to_N room) sums) eqn:Hfull; [apply highest_bit in Hfull; lia|]).
  - apply IH; try easy. destruct (_ && _); [now rewrite mem_lor, Hbit|easy].
  - apply subset_sum_nonnegative in Hx; [|easy]. rewrite Z.add_assoc. apply IH; [easy|lia| |lia].
    destruct (Z.ltb_spec 0 t); [|now replace (y + t) with y by lia].
    destruct (Z.leb_spec t room); [|lia]. cbn [andb]. rewrite mem_lor, mem_land. unfold mem at 2 3.
    rewrite N.ones_spec_low, N.shiftl_spec_high' by lia.
    replace (Z.to_N (y + t) - Z.to_N t)%N with (Z.to_N y) by lia.
    unfold mem in Hbit. rewrite Hbit. apply orb_true_r.
Qed.

Theorem largest_sum_sound room times x : Forall (Z.le 0) times ->
  subset_sum times x -> x <= room -> x <= largest_sum room times.
Proof.
  intros Htimes Hx Hroom. apply Z.min_glb; [easy|].
  now apply (add_times_sound room times x Hx Htimes 1%N 0).
Qed.

Lemma largest_sum_fits room times : largest_sum room times <= room.
Proof. apply Z.le_min_l. Qed.

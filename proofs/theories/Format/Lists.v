(** * Facts about the list functions of Definitions.v *)

From Coq Require Import String List NArith Bool Lia Permutation.
From Albp Require Import Definitions.
Import ListNotations.
Local Open Scope N_scope.

Global Arguments N.add : simpl never.
Global Arguments N.mul : simpl never.
Global Arguments N.sub : simpl never.

Definition is_empty {A} (l : list A) : bool := match l with [] => true | _ => false end.

Lemma is_empty_iff {A} (l : list A) : is_empty l = true <-> l = [].
Proof. destruct l; simpl; split; congruence. Qed.

Lemma among_iff ids x : among ids x = true <-> In x ids.
Proof.
  unfold among. rewrite existsb_exists. split.
  - intros (y & Hy & ->%String.eqb_eq). exact Hy.
  - intros H. exists x. now rewrite String.eqb_refl.
Qed.

Lemma among_false ids x : among ids x = false <-> ~ In x ids.
Proof. now rewrite <- among_iff, not_true_iff_false. Qed.

(** ** Sums and maxima *)

Lemma sum_cons x l : sum (x :: l) = x + sum l.
Proof. reflexivity. Qed.

Lemma sum_app l k : sum (l ++ k) = sum l + sum k.
Proof. induction l; simpl; lia. Qed.

Lemma sum_permutation l k : Permutation l k -> sum l = sum k.
Proof. induction 1; simpl; lia. Qed.

Lemma largest_le l c : largest l <= c <-> forall x, In x l -> x <= c.
Proof.
  induction l as [|y l IH]; simpl.
  - split; [tauto | lia].
  - rewrite N.max_lub_iff, IH. split; [intros [] x [<-|]; auto | auto].
Qed.

Lemma le_largest l x : In x l -> x <= largest l.
Proof. now apply largest_le. Qed.

Lemma sum_le_count_largest l : sum l <= count l * largest l.
Proof. unfold count. induction l; cbn [sum largest fold_right length]; [lia|]. fold (sum l) (largest l). nia. Qed.

(** The sum of [value] over the things that pass the test. *)
Definition sum_if {A} (test : A -> bool) (value : A -> N) (l : list A) : N :=
  sum (map value (filter test l)).

Lemma sum_if_cons {A} test value (x : A) l :
  sum_if test value (x :: l) = (if test x then value x else 0) + sum_if test value l.
Proof. unfold sum_if. simpl. destruct (test x); simpl; lia. Qed.

Lemma sum_if_app {A} test value (l k : list A) :
  sum_if test value (l ++ k) = sum_if test value l + sum_if test value k.
Proof. unfold sum_if. now rewrite filter_app, map_app, sum_app. Qed.

Lemma sum_if_map {A B} test value (f : A -> B) l :
  sum_if test value (map f l) = sum_if (fun x => test (f x)) (fun x => value (f x)) l.
Proof. induction l; [reflexivity|]. simpl. now rewrite !sum_if_cons, IHl. Qed.

Lemma sum_if_permutation {A} test value (l k : list A) :
  Permutation l k -> sum_if test value l = sum_if test value k.
Proof. induction 1; rewrite ?sum_if_cons; lia. Qed.

Lemma sum_if_le {A} (test test' : A -> bool) (value value' : A -> N) l :
  (forall x, In x l -> (if test x then value x else 0) <= (if test' x then value' x else 0)) ->
  sum_if test value l <= sum_if test' value' l.
Proof.
  induction l as [|x l IH]; intros H; [reflexivity|]. rewrite !sum_if_cons.
  apply N.add_le_mono; [apply H | apply IH; intros; apply H]; simpl; auto.
Qed.

Lemma sum_if_le_sum {A} test value (l : list A) : sum_if test value l <= sum (map value l).
Proof. induction l as [|x l IH]; [reflexivity|]. rewrite sum_if_cons. simpl. destruct (test x); lia. Qed.

Lemma le_sum_if {A} test value (l : list A) x :
  In x l -> test x = true -> value x <= sum_if test value l.
Proof.
  intros (l1 & l2 & ->)%in_split H. rewrite sum_if_app, sum_if_cons, H. lia.
Qed.

Lemma sum_if_ext {A} (test test' : A -> bool) (value value' : A -> N) l :
  (forall x, In x l -> test x = test' x /\ value x = value' x) ->
  sum_if test value l = sum_if test' value' l.
Proof. intros H. apply N.le_antisymm; apply sum_if_le; intros x [-> ->]%H; reflexivity. Qed.

Lemma sum_if_true {A} (value : A -> N) l : sum_if (fun _ => true) value l = sum (map value l).
Proof. induction l; [reflexivity|]. now rewrite sum_if_cons, IHl. Qed.

Lemma sum_if_flat_map {A B} test value (f : A -> list B) l :
  sum_if test value (flat_map f l) = sum (map (fun x => sum_if test value (f x)) l).
Proof. induction l; [reflexivity|]. simpl. now rewrite sum_if_app, IHl. Qed.

Lemma sum_map_le {A} (f g : A -> N) l :
  (forall x, In x l -> f x <= g x) -> sum (map f l) <= sum (map g l).
Proof. rewrite <- !sum_if_true. apply (sum_if_le (fun _ => true) (fun _ => true)). Qed.

Lemma sum_map_add {A} (f g : A -> N) l :
  sum (map (fun x => f x + g x) l) = sum (map f l) + sum (map g l).
Proof. induction l; simpl; lia. Qed.

Lemma sum_map_zero {A} (l : list A) : sum (map (fun _ => 0) l) = 0.
Proof. induction l; simpl; lia. Qed.

(** ** Positions and entries *)

Lemma position_holds {A} (test : A -> bool) l :
  existsb test l = true ->
  exists x, nth_error l (N.to_nat (position test l)) = Some x /\ test x = true.
Proof.
  induction l as [|x l IH]; [discriminate|]. cbn [existsb position].
  destruct (test x) eqn:E; [now exists x|]. intros (y & H)%IH. exists y.
  now replace (N.to_nat _) with (S (N.to_nat (position test l))) by lia.
Qed.

Lemma position_injective ids a b :
  In a ids -> position (String.eqb a) ids = position (String.eqb b) ids -> a = b.
Proof.
  induction ids as [|x ids IH]; [easy|]. cbn [position In].
  destruct (String.eqb_spec a x), (String.eqb_spec b x); try lia; [congruence|].
  intros [|] ?; [congruence | apply IH; [assumption | lia]].
Qed.

Lemma entry_nth {A} (l : list A) : forall h x,
  entry h l = Some x <-> 1 <= h /\ nth_error l (N.to_nat (h - 1)) = Some x.
Proof.
  induction l as [|y l IH]; intros h x; cbn [entry]; [now destruct (N.to_nat _)|].
  destruct (N.eqb_spec h 1) as [->|]; [simpl; intuition lia|]. rewrite IH.
  destruct (N.eq_dec h 0); [split; lia|].
  replace (N.to_nat (h - 1)) with (S (N.to_nat (h - 1 - 1))) by lia. simpl. intuition lia.
Qed.

Lemma entry_in {A} (l : list A) h x : entry h l = Some x -> In x l /\ 1 <= h <= count l.
Proof.
  intros [? H]%entry_nth. split; [eapply nth_error_In, H|].
  assert (N.to_nat (h - 1) < length l)%nat by (apply nth_error_Some; congruence). unfold count. lia.
Qed.

Lemma entry_injective {A} (l : list A) h k x :
  NoDup l -> entry h l = Some x -> entry k l = Some x -> h = k.
Proof.
  intros Hl [? Hh]%entry_nth [? Hk]%entry_nth. enough (N.to_nat (h - 1) = N.to_nat (k - 1)) by lia.
  apply (proj1 (NoDup_nth_error l) Hl); [apply nth_error_Some|]; congruence.
Qed.

(** ** Tests *)

Fixpoint all_different (ids : list id) : bool :=
  match ids with [] => true | x :: rest => negb (among rest x) && all_different rest end.

Lemma all_different_sound ids : all_different ids = true -> NoDup ids.
Proof.
  induction ids; simpl; [constructor|].
  intros [H%negb_true_iff%among_false ?]%andb_prop. constructor; auto.
Qed.

(** The ids without the first [x]. *)
Fixpoint others (x : id) (ids : list id) : list id :=
  match ids with
  | [] => []
  | y :: rest => if (x =? y)%string then rest else y :: others x rest
  end.

Lemma others_permute x ids : In x ids -> Permutation ids (x :: others x ids).
Proof.
  induction ids as [|y ids IH]; [easy|]. simpl. destruct (String.eqb_spec x y) as [->|]; [reflexivity|].
  intros [|H%IH]; [congruence|]. rewrite perm_swap. now apply perm_skip.
Qed.

(** The lists hold the same ids, in any order. *)
Fixpoint same_ids (ids more : list id) : bool :=
  match ids with
  | [] => is_empty more
  | x :: rest => among more x && same_ids rest (others x more)
  end.

Lemma same_ids_iff ids : forall more, same_ids ids more = true <-> Permutation ids more.
Proof.
  induction ids as [|x ids IH]; intros more; simpl.
  - rewrite is_empty_iff. split; [now intros -> | apply Permutation_nil].
  - rewrite andb_true_iff, among_iff, IH. split.
    + intros [Hx%others_permute ->]. now symmetry.
    + intros H. assert (Hx : In x more) by (rewrite <- H; now left). split; [exact Hx|].
      apply (Permutation_cons_inv (a := x)). now rewrite H, <- others_permute.
Qed.

Fixpoint same_numbers (l k : list N) : bool :=
  match l, k with
  | [], [] => true
  | x :: l, y :: k => (x =? y) && same_numbers l k
  | _, _ => false
  end.

Lemma same_numbers_sound l : forall k, same_numbers l k = true -> l = k.
Proof.
  induction l; intros [|]; try easy. intros [->%N.eqb_eq ?]%andb_prop. f_equal. auto.
Qed.

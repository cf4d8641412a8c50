(** Rearranging sums, as the bounds need it. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Flat.Placing.
Import ListNotations.
Local Open Scope Z_scope.

Lemma sum_nil {A} (f : A -> Z) : sum f [] = 0.
Proof. reflexivity. Qed.

Lemma sum_zero {A} (f : A -> Z) l : (forall x, In x l -> f x = 0) -> sum f l = 0.
Proof. intros H. rewrite (sum_ext _ _ _ H). clear H. now induction l. Qed.

Lemma sum_map {A B} (f : B -> Z) (g : A -> B) l : sum f (map g l) = sum (fun x => f (g x)) l.
Proof. induction l as [|x l IH]; [easy|]. cbn [map]. now rewrite !sum_cons, IH. Qed.

Lemma sum_flat_map {A B} (f : B -> Z) (g : A -> list B) l :
  sum f (flat_map g l) = sum (fun x => sum f (g x)) l.
Proof. induction l as [|x l IH]; [easy|]. cbn [flat_map]. now rewrite sum_app, sum_cons, IH. Qed.

Lemma sum_scale {A} k (f : A -> Z) l : sum (fun x => k * f x) l = k * sum f l.
Proof. induction l; rewrite ?sum_cons, ?sum_nil; lia. Qed.

Lemma sum_swap {A B} (f : A -> B -> Z) xs ys :
  sum (fun x => sum (f x) ys) xs = sum (fun y => sum (fun x => f x y) xs) ys.
Proof.
  induction xs as [|x xs IH]; [symmetry; now apply sum_zero|].
  now rewrite sum_cons, IH, <- sum_add.
Qed.

Lemma term_le_sum {A} (f : A -> Z) l x : (forall y, In y l -> 0 <= f y) -> In x l -> f x <= sum f l.
Proof.
  intros H (a & b & ->)%in_split. rewrite sum_app, sum_cons.
  enough (0 <= sum f a /\ 0 <= sum f b) by lia.
  split; apply sum_nonnegative; auto using in_or_app, in_cons.
Qed.

(** * Sums over some of the tasks *)

Definition among (ts : list N) (t : N) : bool := existsb (N.eqb t) ts.

Lemma among_cons u ts t : among (u :: ts) t = (t =? u)%N || among ts t.
Proof. reflexivity. Qed.

Lemma among_spec ts t : reflect (In t ts) (among ts t).
Proof.
  apply iff_reflect. unfold among. rewrite existsb_exists. setoid_rewrite N.eqb_eq.
  split; [eauto|now intros (? & ? & ->)].
Qed.

Lemma sum_single (f : N -> Z) u ts : NoDup ts ->
  sum (fun t => if (u =? t)%N then f t else 0) ts = if among ts u then f u else 0.
Proof.
  induction 1 as [|t ts Ht _ IH]; [easy|]. rewrite sum_cons, among_cons, IH.
  destruct (N.eqb_spec u t) as [->|]; [|easy]. destruct (among_spec ts t); [easy|cbn; lia].
Qed.

Lemma sum_among (f : N -> Z) ts all : NoDup ts -> NoDup all -> incl ts all ->
  sum f ts = sum (fun t => if among ts t then f t else 0) all.
Proof.
  intros Hts Hall Hincl. rewrite <- sum_filter.
  apply sum_permutation, Permutation.NoDup_Permutation;
    [easy|now apply NoDup_filter|].
  intros t. rewrite filter_In. destruct (among_spec ts t); intuition (auto; easy).
Qed.

Lemma sum_incl (f : N -> Z) ts all : (forall t, 0 <= f t) -> NoDup ts -> NoDup all ->
  incl ts all -> sum f ts <= sum f all.
Proof.
  intros Hf Hts Hall Hincl. rewrite (sum_among f ts all) by easy. apply sum_le.
  intros t _. now destruct (among ts t).
Qed.

(** * Sums over increments *)

(** The same pair with its tasks exchanged. *)
Definition flip (q : task_pair) : task_pair :=
  {| low := high q; high := low q; low_pays := high_pays q; high_pays := low_pays q |}.

Lemma sum_increments (f : N * N -> Z) qs t : sum f (increments qs t) =
  sum (fun q => (if (low q =? t)%N then f (high q, low_pays q) else 0)
              + (if (high q =? t)%N then f (low q, high_pays q) else 0)) qs.
Proof.
  unfold increments. rewrite sum_flat_map. apply sum_ext. intros q _. rewrite sum_app.
  destruct (low q =? t)%N, (high q =? t)%N; rewrite ?sum_cons, ?sum_nil; lia.
Qed.

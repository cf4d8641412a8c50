(** Facts about sums and ordered pairs of lists. *)

From Coq Require Import List ZArith Lia Permutation FMapPositive.
From Albp Require Import Flat.Network.
Import ListNotations.
Local Open Scope Z_scope.

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> Z) (l : list A).

  Lemma sum_cons f x l : sum f (x :: l) = f x + sum f l.
  Proof. reflexivity. Qed.

  Lemma sum_app f l l' : sum f (l ++ l') = sum f l + sum f l'.
  Proof. induction l; cbn [app]; rewrite ?sum_cons; cbn; lia. Qed.

  Lemma sum_le f g l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
  Proof.
    induction l as [|x l IH]; intros H; [reflexivity|]. rewrite !sum_cons.
    apply Z.add_le_mono; [|apply IH; intros]; apply H; cbn; auto.
  Qed.

  Lemma sum_ext f g l : (forall x, In x l -> f x = g x) -> sum f l = sum g l.
  Proof. intros H. apply Z.le_antisymm; apply sum_le; intros x Hx; rewrite H; easy. Qed.

  Lemma sum_nonnegative f l : (forall x, In x l -> 0 <= f x) -> 0 <= sum f l.
  Proof.
    induction l as [|x l IH]; intros H; [reflexivity|]. rewrite sum_cons.
    apply Z.add_nonneg_nonneg; [|apply IH; intros]; apply H; cbn; auto.
  Qed.

  Lemma sum_permutation f l l' : Permutation l l' -> sum f l = sum f l'.
  Proof. induction 1; rewrite ?sum_cons; lia. Qed.

  Lemma sum_rev f l : sum f (rev l) = sum f l.
  Proof. apply sum_permutation. symmetry. apply Permutation_rev. Qed.

  Lemma sum_add f g l : sum (fun x => f x + g x) l = sum f l + sum g l.
  Proof. induction l; rewrite ?sum_cons; cbn; lia. Qed.

  Lemma sum_filter f keep l : sum f (filter keep l) = sum (fun x => if keep x then f x else 0) l.
  Proof.
    induction l as [|x l IH]; [reflexivity|]. cbn [filter]. rewrite sum_cons, <- IH.
    now destruct (keep x).
  Qed.
End Sums.

Section OrderedPairs.
  Context {A : Type}.
  Implicit Types (P Q : A -> A -> Prop) (l : list A).

  Lemma ordered_cons P x l :
    ForallOrdPairs P (x :: l) <-> (forall y, In y l -> P x y) /\ ForallOrdPairs P l.
  Proof. rewrite <- Forall_forall. split; [now inversion 1|now constructor]. Qed.

  Lemma ordered_app P l l' : ForallOrdPairs P (l ++ l') <->
    ForallOrdPairs P l /\ ForallOrdPairs P l' /\ forall x y, In x l -> In y l' -> P x y.
  Proof.
    induction l as [|a l IH]; cbn [app].
    - split; [|tauto]. repeat split; [constructor|easy..].
    - rewrite !ordered_cons, IH. setoid_rewrite in_app_iff. cbn [In]. intuition (subst; auto).
  Qed.

  Lemma ordered_weaken P Q l : (forall x y, In x l -> In y l -> P x y -> Q x y) ->
    ForallOrdPairs P l -> ForallOrdPairs Q l.
  Proof.
    induction l as [|a l IH]; [constructor|]. rewrite !ordered_cons. cbn [In]. intuition.
  Qed.

  Lemma ordered_rev P l : ForallOrdPairs P l -> ForallOrdPairs (fun x y => P y x) (rev l).
  Proof.
    induction l as [|a l IH]; [constructor|]. intros [Ha Hl]%ordered_cons. cbn [rev].
    apply ordered_app. repeat split; [auto|repeat constructor|].
    intros x y Hx%in_rev [<-|[]]. auto.
  Qed.

  Lemma ordered_by_splits P l :
    (forall front x back y, l = front ++ x :: back -> In y back -> P x y) -> ForallOrdPairs P l.
  Proof.
    induction l as [|a l IH]; intros H; [constructor|]. apply ordered_cons. split.
    - intros y. now apply (H []).
    - apply IH. intros front x back y ->. now apply (H (a :: front)).
  Qed.

  Lemma nodup_ordered l : NoDup l <-> ForallOrdPairs (fun x y => x <> y) l.
  Proof.
    induction l as [|a l IH]; [split; constructor|].
    rewrite NoDup_cons_iff, ordered_cons, IH. intuition (subst; eauto).
  Qed.

  Lemma nodup_app l l' :
    NoDup (l ++ l') <-> NoDup l /\ NoDup l' /\ forall x, In x l -> ~ In x l'.
  Proof. rewrite !nodup_ordered, ordered_app. intuition (subst; eauto). Qed.
End OrderedPairs.

Lemma ordered_map {A B} (f : A -> B) P l :
  ForallOrdPairs P (map f l) <-> ForallOrdPairs (fun x y => P (f x) (f y)) l.
Proof.
  induction l as [|a l IH]; [split; constructor|]. cbn [map].
  now rewrite !ordered_cons, IH, <- !Forall_forall, Forall_map.
Qed.

(** * Entries grouped by a number *)

Definition groups (A : Type) : Type := PositiveMap.t (list A).

Definition group_at {A} (g : groups A) (key : N) : list A :=
  match PositiveMap.find (N.succ_pos key) g with Some entries => entries | None => [] end.

Definition group {A} (entries : list (N * A)) : groups A :=
  fold_right (fun '(key, x) g => PositiveMap.add (N.succ_pos key) (x :: group_at g key) g)
             (PositiveMap.empty _) entries.

Lemma group_cons {A} k (x : A) entries key : group_at (group ((k, x) :: entries)) key =
  (if (k =? key)%N then [x] else []) ++ group_at (group entries) key.
Proof.
  unfold group_at at 1. cbn [group fold_right]. destruct (N.eqb_spec k key) as [->|Hk].
  - now rewrite PositiveMap.gss.
  - rewrite PositiveMap.gso; [reflexivity|]. intros E%(f_equal Pos.pred_N).
    rewrite !N.pos_pred_succ in E. congruence.
Qed.

Lemma group_nil {A} key : group_at (@group A []) key = [].
Proof. unfold group_at. cbn. now rewrite PositiveMap.gempty. Qed.

Lemma in_group {A} (entries : list (N * A)) key x :
  In x (group_at (group entries) key) <-> In (key, x) entries.
Proof.
  induction entries as [|[k y] entries IH]; [now rewrite group_nil|].
  rewrite group_cons, in_app_iff, IH. destruct (N.eqb_spec k key); cbn; intuition congruence.
Qed.

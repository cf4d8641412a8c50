(** The knapsack, as a list of the fillings that no other beats.

    The lists are sorted by size, which keeps them short. No proof relies on that. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Bounds.Sums.
Import ListNotations.
Local Open Scope Z_scope.

(** A size and a weight. *)
Definition filling : Type := Z * Z.

(** Some filling of the list is no larger and no lighter. *)
Definition beats (fs : list filling) (size weight : Z) : Prop :=
  Exists (fun f => fst f <= size /\ weight <= snd f) fs.

Fixpoint merge (fs : list filling) : list filling -> list filling :=
  match fs with
  | [] => fun gs => gs
  | f :: fs' =>
      fix insert gs :=
        match gs with
        | [] => fs
        | g :: gs' => if fst f <=? fst g then f :: merge fs' gs else g :: insert gs'
        end
  end.

Lemma merge_beats fs gs size weight :
  beats fs size weight \/ beats gs size weight -> beats (merge fs gs) size weight.
Proof.
  unfold beats. revert gs. induction fs as [|f fs IHf]; intros gs; [rewrite Exists_nil; tauto|].
  induction gs as [|g gs IHg]; [rewrite Exists_nil; tauto|]. cbn [merge].
  specialize (IHf (g :: gs)). rewrite !Exists_cons in *.
  destruct (_ <=? _); rewrite Exists_cons; tauto.
Qed.

(** Drops the fillings that the last one kept beats. *)
Fixpoint unbeaten (last : filling) (fs : list filling) : list filling :=
  match fs with
  | [] => [last]
  | f :: fs' =>
      if (snd f <=? snd last) && (fst last <=? fst f) then unbeaten last fs'
      else if (fst f <=? fst last) && (snd last <=? snd f) then unbeaten f fs'
      else last :: unbeaten f fs'
  end.

Lemma unbeaten_beats last fs size weight :
  beats (last :: fs) size weight -> beats (unbeaten last fs) size weight.
Proof.
  unfold beats. revert last. induction fs as [|f fs IH]; intros last; [easy|]. cbn [unbeaten].
  pose proof (IH last) as Hlast. specialize (IH f). rewrite !Exists_cons in *.
  destruct (_ && _) eqn:E; [|clear E; destruct (_ && _) eqn:E]; rewrite ?Exists_cons;
    rewrite ?andb_true_iff, ?Z.leb_le in E; intros [?|[?|?]]; auto;
    (apply Hlast + apply IH); left; lia.
Qed.

Definition union (fs gs : list filling) : list filling :=
  match merge fs gs with [] => [] | f :: rest => unbeaten f rest end.

Lemma union_beats fs gs size weight :
  beats fs size weight \/ beats gs size weight -> beats (union fs gs) size weight.
Proof.
  intros H%merge_beats. unfold union. destruct (merge fs gs); auto using unbeaten_beats.
Qed.

Section Knapsack.
  Variables (room : Z) (size weight : N -> Z).
  Hypothesis size_nonnegative : forall item, 0 <= size item.

  Definition adding (item : N) (fs : list filling) : list filling :=
    let (s, w) := (size item, weight item) in
    filter (fun f => fst f <=? room) (map (fun f => (fst f + s, snd f + w)) fs).

  Lemma adding_beats item fs s w : beats fs s w -> s + size item <= room ->
    beats (adding item fs) (s + size item) (w + weight item).
  Proof.
    unfold beats, adding. rewrite !Exists_exists. intros (f & Hf & ?) ?.
    exists (fst f + size item, snd f + weight item). rewrite filter_In, Z.leb_le, in_map_iff.
    cbn [fst snd]. split; [split; [eauto|]|]; lia.
  Qed.

  (** Each of the things [xs] may be added once, by [add]. *)
  Definition any_of {A} (add : A -> list filling -> list filling) (xs : list A) fs :=
    fold_left (fun fs x => union fs (add x fs)) xs fs.

  Lemma any_of_beats {A} add (taken : A -> bool) (x_size x_weight : A -> Z) xs :
    (forall x, 0 <= x_size x) ->
    (forall x fs s w, beats fs s w -> s + x_size x <= room ->
       beats (add x fs) (s + x_size x) (w + x_weight x)) ->
    forall fs s w, beats fs s w ->
    let total f := sum (fun x => if taken x then f x else 0) xs in
    s + total x_size <= room -> beats (any_of add xs fs) (s + total x_size) (w + total x_weight).
  Proof.
    intros Hsize Hadd. cbn zeta.
    induction xs as [|x xs IH]; intros fs s w H; [now rewrite !sum_nil, !Z.add_0_r|].
    rewrite !sum_cons, !Z.add_assoc. intros Hroom. apply IH; [|easy]. apply union_beats.
    destruct (taken x); [right|left; now rewrite !Z.add_0_r]. apply Hadd; [easy|].
    enough (0 <= sum (fun x => if taken x then x_size x else 0) xs) by lia.
    apply sum_nonnegative. intros y _. now destruct (taken y).
  Qed.

  (** The most weight of some of the tasks, each with any of its increments. *)
  Definition knapsack (increments : N -> list (N * N)) (ts : list N) : Z :=
    let add_task t fs := any_of (fun i => adding (snd i)) (increments t) (adding t fs) in
    fold_left (fun most f => Z.max most (snd f)) (any_of add_task ts [(0, 0)]) 0.

  Lemma heaviest_filling (fs : list filling) most :
    let result := fold_left (fun most f => Z.max most (snd f)) fs most in
    most <= result /\ forall s w, beats fs s w -> w <= result.
  Proof.
    revert most. induction fs as [|f fs IH]; intros most; [now split|]. cbn [fold_left].
    destruct (IH (Z.max most (snd f))) as [? H]. split; [lia|].
    intros s w [?|?%H]%Exists_cons; lia.
  Qed.

  Theorem knapsack_sound increments ts (taken : N -> bool) (paid : N -> N * N -> bool) :
    let value v t := v t + sum (fun i => if paid t i then v (snd i) else 0) (increments t) in
    let total v := sum (fun t => if taken t then value v t else 0) ts in
    total size <= room -> total weight <= knapsack increments ts.
  Proof.
    intros value total Hroom. apply heaviest_filling with (s := total size).
    assert (Hextra : forall t,
      0 <= sum (fun i => if paid t i then size (snd i) else 0) (increments t)).
    { intros t. apply sum_nonnegative. intros i _. now destruct (paid t i). }
    apply (any_of_beats _ taken (value size) (value weight)) with (s := 0) (w := 0);
      [..|now left|easy]; unfold value.
    - auto using Z.add_nonneg_nonneg.
    - intros t fs s w H. rewrite !Z.add_assoc. intros Hfits.
      apply (any_of_beats _ (paid t) (fun i => size (snd i)) (fun i => weight (snd i)));
        auto using adding_beats.
      apply adding_beats; [easy|]. specialize (Hextra t). lia.
  Qed.
End Knapsack.

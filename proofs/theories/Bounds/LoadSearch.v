(** The heaviest set of tasks that passes a test, by branch and bound.

    A knapsack over the tasks still to be decided bounds each branch. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Flat.Table Bounds.Knapsack.
Import ListNotations.
Local Open Scope Z_scope.

Section Search.
  (** [P] describes the tasks taken so far. [join] adds one that leaves this much room, or refuses.
      A task is taken in one of its [ways]. The knapsack counts sizes in [unit]s. *)
  Context {P : Type} (join : P -> N -> Z -> option P) (ways : N -> list filling).
  Variables (unit : Z) (columns : N).
  Hypothesis unit_positive : 0 < unit.

  (** Some of the tasks can join the part, and weigh this much. *)
  Inductive attains : list N -> P -> Z -> Z -> Prop :=
  | attains_nothing part room : attains [] part room 0
  | attains_without t ts part room total :
      attains ts part room total -> attains (t :: ts) part room total
  | attains_with t ts part part' room size weight total :
      In (size, weight) (ways t) -> size <= room -> join part t (room - size) = Some part' ->
      attains ts part' (room - size) total -> attains (t :: ts) part room (weight + total).

  (** [most] is the knapsack of this task and the later ones. *)
  Record entry := { task : N; own_ways : list filling; most : N -> Z }.

  Definition ceiling (es : list entry) (units : Z) : Z :=
    match es with [] => 0 | e :: _ => most e (Z.to_N units) end.

  Definition widened (own : list filling) (later : list entry) (units : Z) : Z :=
    fold_right (fun '(size, weight) best =>
                  let rest := units - size / unit in
                  if 0 <=? rest then Z.max (weight + ceiling later rest) best else best)
               (ceiling later units) own.

  Fixpoint entries (ts : list N) : list entry :=
    match ts with
    | [] => []
    | t :: ts =>
        let (own, later) := (ways t, entries ts) in
        {| task := t; own_ways := own;
           most := tabulate columns (fun units => widened own later (Z.of_N units)) |} :: later
    end.

  Lemma widened_spec own later units : ceiling later units <= widened own later units /\
    forall size weight, In (size, weight) own -> size / unit <= units ->
    weight + ceiling later (units - size / unit) <= widened own later units.
  Proof.
    unfold widened. induction own as [|[s w] own [IH IH']]; [now split|]. cbn [fold_right].
    destruct (Z.leb_spec 0 (units - s / unit)); (split; [lia|]);
      intros size weight [[= -> ->]|Hin] Hfits; try specialize (IH' _ _ Hin Hfits); lia.
  Qed.

  Lemma ceiling_sound ts part room total : attains ts part room total ->
    forall units, 0 <= room < (units + 1) * unit -> total <= ceiling (entries ts) units.
  Proof.
    induction 1 as [|t ts part room total _ IH|t ts part part' room size weight total Hway ? _ _ IH];
      intros units Hunits; [easy|..]; cbn [entries ceiling most];
      rewrite tabulate_eq, Z2N.id by nia;
      destruct (widened_spec (ways t) (entries ts) units) as [Hwithout Hwith].
    - specialize (IH _ Hunits). lia.
    - pose proof (Z.mul_div_le size unit unit_positive).
      rewrite <- (Hwith _ _ Hway) by nia. apply Z.add_le_mono_l, IH. nia.
  Qed.

  (** The most that the part, which weighs [weight], can be brought to, or [best] if that is more. *)
  Fixpoint search (es : list entry) (part : P) (room weight best : Z) : Z :=
    match es with
    | [] => best
    | e :: later =>
        if weight + ceiling es (room / unit) <=? best then best else
        let try best (way : filling) :=
          let (room, weight) := (room - fst way, weight + snd way) in
          if (0 <=? room) && (best <? weight + ceiling later (room / unit)) then
            match join part (task e) room with
            | Some part => search later part room weight (Z.max best weight)
            | None => best
            end
          else best in
        search later part room weight (fold_left try (own_ways e) best)
    end.

  Lemma fold_rises {A} (try : Z -> A -> Z) xs : (forall best x, best <= try best x) ->
    forall best, best <= fold_left try xs best.
  Proof.
    intros H. induction xs as [|x xs IH]; intros best; [easy|]. cbn [fold_left].
    now rewrite <- IH.
  Qed.

  Lemma search_rises es : forall part room weight best, best <= search es part room weight best.
  Proof.
    induction es as [|e later IH]; intros; [easy|]. cbn [search]. destruct (_ <=? best); [easy|].
    rewrite <- IH. apply fold_rises. intros best' way. destruct (_ && _); [|easy].
    destruct (join _ _ _); [rewrite <- IH|]; lia.
  Qed.

  Theorem search_sound ts part room total : attains ts part room total -> 0 <= room ->
    forall weight best, weight <= best -> weight + total <= search (entries ts) part room weight best.
  Proof.
    assert (Hceiling : forall ts part room total, attains ts part room total -> 0 <= room ->
                       total <= ceiling (entries ts) (room / unit)).
    { intros ? ? r ? H ?. apply (ceiling_sound _ _ _ _ H).
      pose proof (Z.mul_succ_div_gt r unit unit_positive). lia. }
    revert part room total. induction ts as [|t ts IH]; intros part room total H Hroom weight best ?.
    { inversion H. cbn. lia. }
    pose proof (Hceiling _ _ _ _ H Hroom). cbn [entries search] in *.
    destruct (Z.leb_spec (weight + ceiling ({| task := t; own_ways := ways t; most :=
      tabulate columns (fun units => widened (ways t) (entries ts) (Z.of_N units)) |} :: entries ts)
      (room / unit)) best); [lia|]. cbn [task own_ways].
    set (try := fun (best : Z) (way : filling) => _).
    assert (Htry : forall best way, best <= try best way).
    { intros best' way. unfold try. destruct (_ && _); [|easy].
      destruct (join _ _ _); [rewrite <- search_rises|]; lia. }
    inversion H as [|? ? ? ? ? Hrest|? ? ? part' ? size gain rest Hway Hsize Hjoin Hrest]; subst.
    - apply IH; [easy..|]. now rewrite <- fold_rises.
    - apply in_split in Hway as (first & others & ->).
      rewrite <- search_rises, fold_left_app. cbn [fold_left]. rewrite <- fold_rises by easy.
      generalize (fold_left try first best). intros best'. unfold try. cbn [fst snd].
      rewrite Hjoin, Z.add_assoc. pose proof (Hceiling _ _ _ _ Hrest).
      destruct (_ && _) eqn:E; [apply IH; easy || lia|].
      apply andb_false_iff in E as [?%Z.leb_gt|?%Z.ltb_ge]; lia.
  Qed.
End Search.

(** The replay: levels from both ends of the line, each of which bounds the other's waste. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Search.Goals Search.Solutions Search.StateSet Search.View Search.Level.
From Albp Require Import Search.LevelSound Search.Pruning Bounds.FastLeast.
Import ListNotations.
Local Open Scope Z_scope.

Record line_end := {
  filled : nat;
  level : state_set;
  lowest : Z;  (** the least time left in any state of this level or an earlier one *)
  wastes : list (nat * Z);  (** what so many stations at this end must waste, deepest first *)
}.

(** Fills one more station, given the stations left after it and the other end's waste. *)
Definition stepper : Type := Z -> Z -> state_set -> option state_set.

Inductive progress := Refuted | Failed | Going (e : line_end).

Section Replay.
  Variables (p : problem) (net : network) (m : Z).

  Definition stepper_from (e : evidence) (s : side) : stepper :=
    let v := view_from p net s in
    let g := gauges_of p net s e in
    let everything := start p in
    let simple := mask_of (filter (plain net everything) (tasks_in (choices p))) in
    let task_key := tabulate (task_count p) (fun t => key_of_mask (single t)) in
    fun later reserve => advance p net s v (limits_of p g later reserve) simple task_key.

  Definition fresh_end (s : side) : line_end :=
    {| filled := 0; level := set_of [origin p] 1;
       lowest := fast_least p s (time p) (start p); wastes := [] |}.

  Definition reserve_of (other : line_end) (later : Z) : Z :=
    match find (fun w => Z.of_nat (fst w) <=? later) (wastes other) with
    | Some w => snd w
    | None => 0
    end.

  Definition fill (step : stepper) (time_left : mask -> Z) (this other : line_end) : progress :=
    let count := S (filled this) in
    let later := m - Z.of_nat count in
    match step later (reserve_of other later) (level this) with
    | None => Failed
    | Some next =>
        match states next with
        | [] => Refuted
        | all =>
            if later =? 0 then Refuted else
            let least :=
              fold_left (fun least x => Z.min least (time_left (remaining x))) all (lowest this) in
            let waste := Z.of_nat count * cycle_time p - (time_left (start p) - least) in
            Going {| filled := count; level := next;
                     lowest := least; wastes := (count, waste) :: wastes this |}
        end
    end.

  (** The last letter repeats. *)
  Fixpoint run (fill_front fill_back : line_end -> line_end -> progress) (fuel : nat)
      (letters : list side) (front back : line_end) : bool :=
    match fuel, letters with
    | S fuel, letter :: others =>
        let others := match others with [] => letters | _ => others end in
        let result :=
          match letter with Front => fill_front front back | Back => fill_back back front end in
        match result, letter with
        | Refuted, _ => true
        | Failed, _ => false
        | Going front, Front => run fill_front fill_back fuel others front back
        | Going back, Back => run fill_front fill_back fuel others front back
        end
    | _, _ => false
    end.

  Definition same_side (a b : side) : bool :=
    match a, b with Front, Front | Back, Back => true | _, _ => false end.

  (** An end that no letter names needs no tables. *)
  Definition filler (e : evidence) (letters : list side) (s : side) :
    line_end -> line_end -> progress :=
    if existsb (same_side s) letters then fill (stepper_from e s) (fast_least p s (time p))
    else fun _ _ => Failed.

  (** Each station takes a task from every state, so the fuel is never short. *)
  Definition replay (e : evidence) (letters : list side) : bool :=
    run (filler e letters Front) (filler e letters Back) (2 * length (tasks_in (choices p))) letters
        (fresh_end Front) (fresh_end Back).
End Replay.

Section Soundness.
  Variables (p : problem) (net : network) (m : nat) (e : evidence).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net) (He : evidence_ok p net e).

  (** No goal below [lowest] has been lost so far. *)
  Definition keeps_goals (s : side) (filled : nat) (level : state_set) (lowest : Z) : Prop :=
    0 <= lowest /\ (forall x, In x (states level) -> lowest <= backlog p s (remaining x)) /\
    forall target ahead behind, (filled + ahead + behind)%nat = m -> target < lowest ->
      (forall x, In x (states level) -> ~ good p net s target ahead behind x) ->
      ~ good p net s target (filled + ahead) behind (origin p).

  Record sound_end (s : side) (this : line_end) : Prop := {
    end_open : (filled this < m)%nat;
    end_level : level_at p net s (filled this) (level this);
    end_goals : keeps_goals s (filled this) (level this) (lowest this);
    end_wastes : forall w, In w (wastes this) -> wastes_at_least p net m s (fst w) (snd w);
  }.

  Definition no_plan (s : side) : Prop :=
    forall loads, length loads = m -> ~ plan p net s (origin p) loads.

  (** The other end's waste: no solution's first loads leave less than the running minimum. *)
  Theorem running_minimum_bounds_waste s count level lowest : keeps_goals s count level lowest ->
    wastes_at_least p net m s count
      (Z.of_nat count * cycle_time p - (least p s (time p) (start p) - lowest)).
  Proof.
    intros (_ & Hlevel & Hgoals) front back Hplan Hfront Hm. set (R := leaves _ _ _).
    enough (~ backlog p s R < lowest) by (pose proof (backlog_at_most p s R); lia).
    intros Hless. apply (Hgoals (backlog p s R) 0%nat (length back)); [lia|easy|..].
    - intros x Hx%Hlevel ([|] & ? & [=] & _ & _ & H). cbn [work flat_map leaves fold_left] in H.
      lia.
    - exists front, back. split; [lia|]. now split.
  Qed.

  Lemma nothing_left s count level lowest : keeps_goals s count level lowest -> (count <= m)%nat ->
    states level = [] \/ count = m -> no_plan s.
  Proof.
    intros (? & Hlevel & Hgoals) Hcount Hend loads Hm Hplan.
    apply (Hgoals (-1) (m - count)%nat 0%nat); [lia|lia|..].
    - destruct Hend as [->| ->]; [easy|]. rewrite Nat.sub_diag.
      intros x Hx%Hlevel ([|] & ? & [=] & _ & _ & Hleft).
      cbn [work flat_map leaves fold_left] in Hleft. lia.
    - exists loads, []. do 2 (split; [easy || lia|]). split; [now rewrite app_nil_r|].
      now destruct (completes_finishes _ _ _ _ _ (proj1 Hplan)) as [_ ->].
  Qed.

  Lemma reserve_of_sound s other later : sound_end s other ->
    exists count, (count <= later)%nat /\
      wastes_at_least p net m s count (reserve_of other (Z.of_nat later)).
  Proof.
    intros Hother. unfold reserve_of. destruct (find _ _) as [w|] eqn:E.
    - apply find_some in E as [Hw ?]. exists (fst w). split; [lia|now apply Hother].
    - exists 0%nat. split; [lia|]. intros [|] back _ [=] _. cbn [work flat_map leaves fold_left].
      lia.
  Qed.

  Lemma running_minimum (f : state -> Z) xs first : 0 <= first -> (forall x, 0 <= f x) ->
    let least := fold_left (fun least x => Z.min least (f x)) xs first in
    0 <= least <= first /\ forall x, In x xs -> least <= f x.
  Proof.
    intros Hfirst Hf. revert first Hfirst. induction xs as [|x xs IH]; [easy|]. intros first Hfirst.
    specialize (Hf x). destruct (IH (Z.min first (f x))) as [? ?]; [lia|]. cbn [fold_left].
    split; [lia|]. intros y [<-|]; [lia|auto].
  Qed.

  Definition sound_filler (s : side) (filler : line_end -> line_end -> progress) : Prop :=
    forall this other, sound_end s this -> sound_end (opposite s) other ->
    match filler this other with
    | Refuted => no_plan s
    | Failed => True
    | Going next => sound_end s next
    end.

  Lemma fill_sound s :
    sound_filler s (fill p (Z.of_nat m) (stepper_from p net e s) (fast_least p s (time p))).
  Proof.
    intros this other [Hopen Hlevel (Hlowest & Hold & Hgoals) Hwastes] Hother. unfold fill.
    set (later := (m - S (filled this))%nat). replace (Z.of_nat m - _) with (Z.of_nat later) by lia.
    destruct (reserve_of_sound _ _ later Hother) as (count & Hcount & Hreserve).
    destruct (stepper_from _ _ _ _ _ _ _) as [next|] eqn:E; [|easy].
    apply advance_sound with (depth := filled this) (later := later) in E as [Hnext Hstep];
      auto using view_from_spec.
    2:{ eapply limits_of_hold; eauto. lia. }
    destruct (running_minimum (fun x => fast_least p s (time p) (remaining x)) (states next) _
                              Hlowest) as [Hrange Hall].
    { intros x. rewrite fast_least_eq by easy. apply least_nonnegative, Hp. }
    set (least := fold_left _ _ _) in Hrange, Hall.
    assert (Hkeeps : keeps_goals s (S (filled this)) next least).
    { split; [easy|]. split.
      - intros x Hx. rewrite backlog_busy, <- fast_least_eq by now try apply Hnext. auto.
      - intros target ahead behind Hm Htarget Hnone. rewrite Nat.add_succ_comm.
        apply Hgoals; [lia..|].
        apply Hstep; [lia| |easy]. intros x Hx%Hold. lia. }
    destruct (states next) eqn:Estates; [eapply nothing_left; eauto|].
    destruct (Z.eqb_spec (Z.of_nat later) 0); [eapply nothing_left; eauto; lia|].
    split; cbn [filled level lowest wastes]; [lia|easy..|]. intros w [<-|]; [|auto].
    rewrite (fast_least_eq _ _ _ (start p)) by easy. eapply running_minimum_bounds_waste, Hkeeps.
  Qed.

  Lemma run_sound fill_front fill_back fuel letters front back :
    sound_filler Front fill_front -> sound_filler Back fill_back -> sound_end Front front ->
    sound_end Back back ->
    run fill_front fill_back fuel letters front back = true -> no_plan Front \/ no_plan Back.
  Proof.
    intros Hf Hb. revert letters front back.
    induction fuel as [|fuel IH]; [easy|].
    intros [|[] letters] front back Hfront Hback; [easy|..]; cbn [run].
    - specialize (Hf _ _ Hfront Hback). destruct (fill_front _ _); [auto|easy|now apply IH].
    - specialize (Hb _ _ Hback Hfront). destruct (fill_back _ _); [auto|easy|now apply IH].
  Qed.

  Lemma start_not_empty : start p <> 0%N.
  Proof.
    unfold start. induction (choices p); cbn [members]; [|now intros []%N.lor_eq_0_iff..].
    unfold single. now rewrite N.shiftl_eq_0_iff.
  Qed.

  Lemma fresh_end_sound s : (0 < m)%nat -> sound_end s (fresh_end p s).
  Proof.
    intros Hm. destruct (set_of_spec [origin p] 1) as [? Hin]. pose proof start_not_empty.
    split; cbn [fresh_end filled level lowest wastes]; [easy|..|easy].
    - split; [easy|]. intros x [<-|[]]%Hin. auto using reached_origin.
    - rewrite fast_least_eq by easy. split; [apply least_nonnegative, Hp|]. split.
      + intros x [<-|[]]%Hin. now rewrite backlog_busy.
      + intros target ahead behind _ _ Hnone. apply Hnone, Hin. now left.
  Qed.

  Theorem replay_sound letters :
    (0 < m)%nat -> replay p net (Z.of_nat m) e letters = true -> no_plan Front.
  Proof.
    intros Hm [H|H]%run_sound; auto using fresh_end_sound.
    2,3: unfold filler; destruct (existsb _ _); [apply fill_sound|easy].
    intros loads <- Hplan%(plan_mirror p net Hp Hnet). revert Hplan. apply H.
    unfold mirror. now rewrite rev_length, map_length.
  Qed.
End Soundness.

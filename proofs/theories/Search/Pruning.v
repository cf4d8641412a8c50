(** Rules 1 to 3 as limits on the states of a level and on the idle time of the loads. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Search.Exchange Search.Solutions Search.Level Search.LevelSound.
From Albp Require Import Bounds.FastLeast Bounds.Weights Bounds.Cycles Bounds.Regrets.
From Albp Require Import Bounds.LineLimit Bounds.LineWaste Bounds.LinePrices.
Import ListNotations.
Local Open Scope Z_scope.

(** The hints that serve as bounds. *)
Record evidence := {
  vectors : list ((N -> Z) * Z);  (** weights, and their heaviest load *)
  cycles : list cycle;
  wasteful_lines : list N;
  pricing : option prices;
}.

Definition evidence_ok (p : problem) (net : network) (e : evidence) : Prop :=
  (forall w most, In (w, most) (vectors e) -> bounds_loads p net w most) /\
  cycles_ok p net (cycles e) = true /\ pricing_ok p (pricing e) = true.

(** The bounds as functions of a state, with their tables built. *)
Record gauges := {
  time_left : mask -> Z;
  weights_left : list ((mask -> Z) * Z);  (** line prices have this form too *)
  regret_owed : mask -> Z;
  regret_open : mask -> Z;
  line_wastes : list (N * (mask -> Z));
  lines_fit : state -> bool;
}.

Section Pruning.
  Variables (p : problem) (net : network) (s : side).

  Definition gauges_of (e : evidence) : gauges := {|
    time_left := fast_least p s (time p);
    weights_left :=
      map (fun '(w, most) => (fast_least p s w, most)) (vectors e) ++ bills p net s (pricing e);
    regret_owed := owed (cycles e);
    regret_open := open_regret p s;
    line_wastes :=
      map (fun line => let waste := line_waste p net s line in let own := line_tasks p line in
                       (line, fun R => waste (N.land R own)))
          (if fixed_times p then nodup N.eq_dec (wasteful_lines e) else []);
    lines_fit :=
      match line_limit p with
      | None => fun _ => true
      | Some limit =>
          let fits := line_fits p limit in
          (* The first test never fails. It spares the proof an invariant. *)
          fun x => negb (forallb (fun here => here <=? limit) (0 :: last_stations x))
                   || fits (last_at (last_stations x)) (remaining x)
      end |}.

  Definition waste_on (lines : list (N * (mask -> Z))) (R : mask) : Z :=
    sum (fun line => snd line R) lines.

  (** [later] stations are left after this one, and those at the other end waste [reserve]. *)
  Definition limits_of (g : gauges) (later reserve : Z) : limits :=
    let room := later * cycle_time p in
    let regret_to_come R := Z.max (regret_owed g R) (reserve - regret_open g R) in
    {| admits y :=
         let R := remaining y in
         forallb (fun '(weight, most) => weight R <=? later * most) (weights_left g)
         && (time_left g R + Z.max (regret_to_come R) (waste_on (line_wastes g) R) <=? room)
         && lines_fit g y;
       allowance x :=
         let R := remaining x in
         let spare := room - time_left g R in
         let regret := regret_to_come R in
         fun k =>
           let elsewhere :=
             waste_on (filter (fun line => negb (serves k (fst line))) (line_wastes g)) R in
           (capacity k + spare - Z.max regret elsewhere, capacity k + spare - elsewhere) |}.

  (** In every solution of exactly [m] loads, the first [count] from the end [s'] waste [amount]. *)
  Definition wastes_at_least (m : nat) (s' : side) (count : nat) (amount : Z) : Prop :=
    forall front back, plan p net s' (origin p) (front ++ back) ->
    length front = count -> (count + length back)%nat = m ->
    amount <= Z.of_nat count * cycle_time p
              - (least p s' (time p) (start p) - least p s' (time p)
                  (leaves net (start p) (work front))).

  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Lemma time_of_loads R front back : completes p net s R (front ++ back) ->
    total_cost net s (time p) R (work front) <= Z.of_nat (length front) * cycle_time p.
  Proof.
    revert R. induction front as [|l front IH]; [easy|]. intros R [[Hk _ _ Hl] H%IH].
    apply (capacities_in_cycle _ Hp) in Hk. rewrite work_cons, total_cost_app. cbn [length]. lia.
  Qed.

  Lemma time_of_plan R first loads : completes p net s R (first ++ loads) ->
    total_cost net s (time p) R (work (first ++ loads))
    <= total_cost net s (time p) R (work first) + Z.of_nat (length loads) * cycle_time p.
  Proof.
    intros H%completes_app. rewrite work_app, total_cost_app. apply Z.add_le_mono_l.
    now apply loads_time_le.
  Qed.

  (** Rule 2 with the other end's waste. The loads [first] count with their true time. *)
  Lemma other_end_bound m count reserve depth x first loads :
    wastes_at_least m (opposite s) count reserve -> reached p net s depth x ->
    plan p net s x (first ++ loads) -> (depth + length first + length loads)%nat = m ->
    (count <= length loads)%nat ->
    least p s (time p) (remaining x) + (reserve - open_regret p s (remaining x))
    <= total_cost net s (time p) (remaining x) (work first) + Z.of_nat (length loads) * cycle_time
      p.
  Proof.
    intros Hwaste (here & <- & Hleaves & Hwhole) Hplan Hm Hcount.
    assert (exists between there, loads = between ++ there /\ length there = count)
      as (between & there & -> & <-).
    { exists (firstn (length loads - count) loads), (skipn (length loads - count) loads).
      rewrite firstn_skipn, skipn_length. split; [easy|lia]. }
    specialize (Hwhole _ Hplan). rewrite app_length in *.
    pose proof (completes_finishes _ _ _ _ _ (proj1 Hwhole)) as Hdone.
    rewrite (app_assoc first), work_app, work_app in Hdone.
    apply (regret_inequality p net s _ _ _ Hp Hnet) in Hdone. cbn [origin remaining] in Hdone.
    rewrite Hleaves, work_app, total_cost_app in Hdone.
    apply (plan_mirror p net Hp Hnet) in Hwhole. rewrite !app_assoc in Hwhole.
    unfold mirror in Hwhole.
    rewrite map_app, rev_app_distr in Hwhole.
    specialize (Hwaste _ _ Hwhole). rewrite !rev_length, !map_length, !app_length in Hwaste.
    fold (mirror p there) in Hwaste.
    rewrite work_mirror, leaves_rev, (least_start p _ s) in Hwaste by easy.
    destruct Hplan as [Hbetween%completes_app%time_of_loads _]. lia.
  Qed.

  Variable e : evidence.
  Hypothesis He : evidence_ok p net e.

  Let g := gauges_of e.

  Lemma line_wastes_bound keep R loads : subset R (start p) = true -> completes p net s R loads ->
    least p s (time p) R + waste_on (filter (fun line => keep (fst line)) (line_wastes g)) R
    <= Z.of_nat (length loads) * cycle_time p.
  Proof.
    intros Hstart Hdone. cbn [g gauges_of line_wastes].
    set (lines := if fixed_times p then _ else _).
    assert (Hlines : NoDup (filter keep lines)).
    { apply NoDup_filter. subst lines. destruct (fixed_times p); [apply NoDup_nodup|constructor]. }
    rewrite <- (line_waste_sound p net s Hp Hnet R loads _ Hstart Hlines Hdone).
    apply Z.add_le_mono; [eauto using least_sound, completes_finishes|]. unfold waste_on.
    rewrite !sum_filter.
    clear. induction lines; [easy|]. cbn [map]. rewrite !sum_cons. now apply Z.add_le_mono_l.
  Qed.

  Lemma other_lines_untouched R l : subset R (start p) = true -> load_fits p net s R l ->
    let others := filter (fun line => negb (serves (type_of l) (fst line))) (line_wastes g) in
    waste_on others (leaves net R (tasks l)) = waste_on others R.
  Proof.
    intros Hstart [_ Hlines Horder _]. apply sum_ext. cbn [g gauges_of line_wastes].
    intros ? [(line & <- & Hin)%in_map_iff Hother%negb_true_iff]%filter_In. cbn [fst snd] in *.
    destruct (fixed_times p) eqn:Hfixed; [|easy]. f_equal. apply mask_ext. intros t.
    rewrite !mem_land.
    destruct (mem t (line_tasks p line)) eqn:E; [|now rewrite !andb_false_r]. f_equal.
    apply mem_line_tasks in E as [_ <-]. apply eq_true_iff_eq. rewrite in_leaves. split; [easy|].
    intros Ht. split; [easy|]. intros u Hu%Hlines. unfold removes.
    erewrite fixed_no_rivals, mem_0, orb_false_r by eauto. apply N.eqb_neq. congruence.
  Qed.

  Lemma lines_fit_plans x loads : subset (remaining x) (start p) = true -> plan p net s x loads ->
    lines_fit g x = true.
  Proof.
    intros Hstart [Hdone Hstations]. cbn [g gauges_of lines_fit].
    destruct (line_limit p) as [limit|] eqn:Hlimit; [|easy]. destruct (forallb _ _) eqn:E; [|easy].
    eapply line_limit_bound; eauto. intros line. apply Z.leb_le. rewrite forallb_forall in E.
    apply E.
    unfold last_at. destruct (nth_in_or_default (N.to_nat line) (last_stations x) 0); cbn; auto.
  Qed.

  Theorem limits_of_hold m count reserve depth later :
    wastes_at_least m (opposite s) count reserve -> (count <= later)%nat ->
    (S depth + later)%nat = m ->
    limits_hold p net s (limits_of g (Z.of_nat later) reserve) depth later.
  Proof.
    intros Hwaste Hcount Hm. destruct He as (Hvectors & Hcycles & Hprices).
    assert (Hregret : forall depth' x first loads, reached p net s depth' x ->
      plan p net s x (first ++ loads) -> (depth' + length first)%nat = S depth ->
      length loads = later ->
      let R := remaining x in
      least p s (time p) R + Z.max (regret_owed g R) (reserve - regret_open g R)
      <= total_cost net s (time p) R (work first) + Z.of_nat later * cycle_time p).
    { intros depth' x first loads Hx Hplan ? <-. cbn [g gauges_of regret_owed regret_open].
      pose proof (other_end_bound _ _ _ _ _ _ _ Hwaste Hx Hplan). destruct Hplan as [Hdone _].
      pose proof (time_of_plan _ _ _ Hdone). apply completes_finishes in Hdone.
      eapply owed_sound in Hdone; eauto using reached_subset. lia. }
    assert (Hleast : forall R, time_left g R = least p s (time p) R)
      by (intros; now apply fast_least_eq).
    split; cbn [limits_of admits allowance].
    - intros y loads Hy Hplan <-. pose proof (reached_subset _ _ _ _ _ Hy) as Hstart.
      erewrite lines_fit_plans, andb_true_r by eauto. apply andb_true_iff. split.
      + apply forallb_forall. intros [left price] [Hin|Hin]%in_app_iff;
          [|apply Z.leb_le; eapply bills_sound; eauto; apply Hplan].
        apply in_map_iff in Hin as ([w most] & [= <- <-] & Hmost%Hvectors).
        rewrite fast_least_eq by easy. apply Z.leb_le. destruct Hy as (front & _ & E & Hwhole).
        destruct (Hwhole _ Hplan) as [Hall%completes_finishes _], Hplan as [Hdone _].
        rewrite work_app in Hall. apply finishes_app in Hall as [Hfront _].
        rewrite <- E in *. now apply weight_bound with (net := net).
      + specialize (Hregret _ y [] loads Hy Hplan).
        cbn [length work flat_map total_cost] in Hregret.
        pose proof (line_wastes_bound (fun _ => true) _ _ Hstart (proj1 Hplan)) as Hlines.
        unfold waste_on in *. rewrite sum_filter in Hlines. rewrite Hleast. cbv zeta in Hregret.
        lia.
    - intros x l loads Hx Hplan <-. pose proof (reached_subset _ _ _ _ _ Hx) as Hstart.
      specialize (Hregret _ x [l] loads Hx Hplan). cbn [length work flat_map] in Hregret.
      rewrite app_nil_r in Hregret. destruct Hplan as [[Hfits Hdone] _].
      apply (line_wastes_bound (fun line => negb (serves (type_of l) line))) in Hdone;
        [|now apply subset_leaves].
      rewrite other_lines_untouched in Hdone by easy. rewrite Hleast. cbv zeta in Hregret.
      pose proof (least_order p net Hp Hnet s (time p) _ _ Hstart (fits_order _ _ _ _ _ Hfits)).
      lia.
  Qed.
End Pruning.

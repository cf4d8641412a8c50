(** Rule 3: under a line limit, each line's remaining time must fit its remaining stations. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Bounds.Least.
From Albp Require Import Bounds.FastLeast.
Import ListNotations.
Local Open Scope Z_scope.

Definition lines (p : problem) : list N :=
  nodup N.eq_dec (flat_map (fun k => [first_line k; second_line k]) (types p)).

Definition time_on (p : problem) (line t : N) : Z :=
  if (line_of p t =? line)%N then time p t else 0.

(** Whether the state [R] may fit if each line is taken up to the station [last line]. *)
Definition line_fits (p : problem) (limit : Z) : (N -> Z) -> mask -> bool :=
  let times := map (fun line => (line, fast_least_tasks (time_on p line) (choices p))) (lines p) in
  fun last R =>
    forallb (fun '(line, remaining) => remaining R <=? (limit - last line) * cycle_time p) times.

Lemma times_le_total_cost net s v R order :
  (forall item, 0 <= v item) -> sum v order <= total_cost net s v R order.
Proof.
  intros Hv. revert R. induction order as [|t order IH]; [easy|]. intros R.
  apply Z.add_le_mono; [now apply cost_at_least|apply IH].
Qed.

Section Described.
  Variables (p : problem) (net : network) (s : side).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Lemma time_on_load line R l : load_fits p net s R l ->
    sum (time_on p line) (tasks l) <= capacity (type_of l).
  Proof.
    intros [_ _ _ <-]. rewrite <- times_le_total_cost by apply Hp. apply sum_le. intros t _.
    unfold time_on. destruct (_ =? _)%N; [easy|apply Hp].
  Qed.

  Lemma time_on_other_line line R l : load_fits p net s R l -> serves (type_of l) line = false ->
    sum (time_on p line) (tasks l) = 0.
  Proof.
    intros [_ Hlines _ _] H. apply sum_zero. intros t Ht%Hlines. unfold time_on.
    destruct (N.eqb_spec (line_of p t) line); congruence.
  Qed.

  Lemma time_on_stations line limit loads : 0 <= cycle_time p -> forall R last,
    completes p net s R loads -> ForallOrdPairs in_station_order loads -> last <= limit ->
    (forall l, In l loads -> tasks l <> [] -> serves (type_of l) line = true ->
       last < station l <= limit) ->
    sum (time_on p line) (work loads) <= (limit - last) * cycle_time p.
  Proof.
    intros Hc. induction loads as [|l loads IH]; intros R last; [cbn; nia|].
    intros [Hl Hlater] [Hnext Horder]%ordered_cons Hlast Hstations. rewrite work_cons, sum_app.
    pose proof (IH _ last Hlater Horder Hlast (fun l' H => Hstations l' (in_cons _ _ _ H))).
    destruct (serves (type_of l) line) eqn:Hserves; [|now rewrite (time_on_other_line line R)].
    destruct (list_eq_dec N.eq_dec (tasks l) []) as [->|Hbusy]; [easy|].
    pose proof (Hstations l (in_eq _ _) Hbusy Hserves). pose proof (time_on_load line _ _ Hl).
    pose proof (capacities_in_cycle _ Hp _ (fits_type _ _ _ _ _ Hl)).
    enough (sum (time_on p line) (work loads) <= (limit - station l) * cycle_time p) by nia.
    apply (IH _ _ Hlater Horder); [easy|].
    intros l' Hl' ? ?. split; [now apply Hnext with line|apply Hstations; auto using in_cons].
  Qed.

  (** Rule 3. *)
  Theorem line_limit_bound limit last R loads : subset R (start p) = true ->
    completes p net s R loads -> stations_fit limit last loads ->
    (forall line, last line <= limit) ->
    line_fits p limit last R = true.
  Proof.
    intros HR H [Hstations Horder] Hlast. apply forallb_forall.
    intros ? (line & <- & (k & Hk%Hp & _)%nodup_In%in_flat_map)%in_map_iff. apply Z.leb_le.
    rewrite fast_least_tasks_eq by apply Hp.
    rewrite (least_tasks_finish p net Hp Hnet s _ R (work loads)) by eauto using completes_finishes.
    apply time_on_stations with R; auto. lia.
  Qed.
End Described.

(** Line waste: what the lines of an MPALBP state must still waste, each on its own. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Bounds.Least.
From Albp Require Import Bounds.Memo Bounds.WasteTable.
Import ListNotations.
Local Open Scope Z_scope.

Definition tasks_on (p : problem) (line : N) (ts : list N) : list N :=
  filter (fun t => (line_of p t =? line)%N) ts.

Definition line_tasks (p : problem) (line : N) : mask :=
  mask_of (tasks_on p line (tasks_in (choices p))).

(** What a load with this idle time costs its line, if a changeover takes [d]. *)
Definition piece_waste (d idle : Z) : Z := if idle <? d + d then idle else d.

(** What a workplace costs one line, at this price by idle time. *)
Definition charged (p : problem) (price : Z -> Z) (l : load) (line : N) : Z :=
  match tasks_on p line (tasks l) with
  | [] => 0
  | own => price (cycle_time p - sum (time p) own)
  end.

Definition splits (line : N) (k : workplace_type) : bool :=
  negb (first_line k =? second_line k)%N && serves k line.

(** The shortest changeover of the line's split workplaces; too long for any if it has none. *)
Definition changeover (p : problem) (line : N) : Z :=
  fold_right (fun k => Z.min ((cycle_time p - capacity k) / 2)) (Z.max 0 (cycle_time p + 1))
             (filter (splits line) (types p)).

Fixpoint without_choices (s : tree) : bool :=
  match s with
  | Task _ => true
  | Both a b => without_choices a && without_choices b
  | Either _ _ => false
  end.

(** Every task is performed, and in a time that does not depend on the order. *)
Definition fixed_times (p : problem) : bool :=
  match pairs p with [] => without_choices (choices p) | _ => false end.

(** Applying it to the first four arguments works out the line's table. *)
Definition line_waste (p : problem) (net : network) (s : side) (line : N) : mask -> Z :=
  let table :=
    if fixed_times p
    then waste_table net s (time p) (cycle_time p) (piece_waste (changeover p line)) (cycle_time p)
                     (tasks_on p line (tasks_in (choices p)))
    else Blank in
  fun R => waste_in table R.

Lemma mem_line_tasks p line t :
  mem t (line_tasks p line) = true <-> In t (tasks_in (choices p)) /\ line_of p t = line.
Proof. unfold line_tasks, tasks_on. now rewrite mem_mask_of, filter_In, N.eqb_eq. Qed.

Lemma changeover_nonnegative p line : well_formed p -> 0 <= changeover p line.
Proof.
  intros [_ _ _ _ H]. unfold changeover. induction (types p) as [|k ks IH]; [cbn; lia|].
  cbn [filter]. destruct (splits line k); [apply Z.min_glb|]; auto using in_cons.
  apply Z.div_pos; [|easy]. specialize (H k (in_eq _ _)). lia.
Qed.

Lemma changeover_shortest p line k : In k (types p) -> splits line k = true ->
  2 * changeover p line <= cycle_time p - capacity k.
Proof.
  intros Hk Hsplit. rewrite <- (Z.mul_div_le (cycle_time p - capacity k) 2) by easy.
  apply Z.mul_le_mono_nonneg_l; [easy|]. unfold changeover.
  induction (types p) as [|k' ks IH]; [easy|]. cbn [filter]. destruct Hk as [->|?%IH].
  - rewrite Hsplit. apply Z.le_min_l.
  - destruct (splits line k'); cbn [fold_right]; lia.
Qed.

Lemma loads_time_le p net s R loads : well_formed p -> completes p net s R loads ->
  total_cost net s (time p) R (work loads) <= Z.of_nat (length loads) * cycle_time p.
Proof.
  intros Hp. revert R. induction loads as [|l loads IH]; [easy|]. intros R [[Hk%Hp _ _ ?] ?%IH].
  rewrite work_cons, total_cost_app. cbn [length]. lia.
Qed.

Section Described.
  Variables (p : problem) (net : network) (s : side).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Let share (l : load) (line : N) : Z := charged p (piece_waste (changeover p line)) l line.

  Section Fixed.
    Hypothesis Hfixed : fixed_times p = true.

    Lemma fixed_no_rivals t : rivals net t = 0%N.
    Proof.
      apply empty_spec. intros u. apply not_true_is_false. rewrite (rivals_spec _ _ Hnet).
      unfold fixed_times in Hfixed. destruct (pairs p); [|easy]. revert Hfixed.
      induction (choices p); cbn; rewrite ?andb_true_iff; intuition easy.
    Qed.

    Lemma fixed_cost v R order : total_cost net s v R order = sum v order.
    Proof.
      revert R. induction order as [|t order IH]; [easy|]. intros R. cbn [total_cost]. unfold cost.
      rewrite IH, sum_cons, (increments_spec _ _ Hnet). unfold fixed_times in Hfixed.
      destruct (pairs p); [cbn; lia|easy].
    Qed.

    Lemma placed_on_line line order :
      forall R, subset R (start p) = true -> placeable net s R order ->
      let own := line_tasks p line in
      placeable net s (N.land R own) (tasks_on p line order) /\
      leaves net (N.land R own) (tasks_on p line order) = N.land (leaves net R order) own.
    Proof.
      cbn zeta. induction order as [|t order IH]; [easy|].
      intros R HR [[Ht Hahead]%available_spec H%IH]; [|now apply (subset_leaves p net R [t])].
      assert (Hown : mem t (line_tasks p line) = (line_of p t =? line)%N).
      { apply eq_true_iff_eq. rewrite mem_line_tasks, N.eqb_eq.
        intuition eauto using subset_start. }
      assert (E : N.land (place net R t) (line_tasks p line) =
        if (line_of p t =? line)%N then place net (N.land R (line_tasks p line)) t
        else N.land R (line_tasks p line)).
      { apply mask_ext. intros u. destruct (line_of p t =? line)%N;
          repeat rewrite ?mem_land, ?(mem_place_alone net fixed_no_rivals);
          destruct (N.eqb_spec u t) as [->|]; rewrite ?Hown; cbn [negb];
          now rewrite ?andb_false_r, ?andb_true_r. }
      rewrite E in H. cbn [tasks_on filter]. destruct (line_of p t =? line)%N; [|exact H].
      split; [split|]; try apply H. apply available_spec. setoid_rewrite mem_land.
      rewrite Ht, Hown. split; [easy|]. now intros u ->%Hahead.
    Qed.

    Lemma time_on_line_le line order : sum (time p) (tasks_on p line order) <= sum (time p) order.
    Proof.
      unfold tasks_on. rewrite sum_filter. apply sum_le. intros t _.
      destruct (_ =? _)%N; [easy|apply Hp].
    Qed.

    (** The workplaces, cut down to one line's tasks, are a way to cut that line. *)
    Lemma line_is_cut price line loads :
      forall R, subset R (start p) = true -> completes p net s R loads ->
      wastes net s (time p) (cycle_time p) price (N.land R (line_tasks p line))
             (sum (fun l => charged p price l line) loads).
    Proof.
      induction loads as [|l loads IH]; intros R HR; [intros ->; constructor|].
      intros [[Hk%Hp _ Horder Htime] H%IH]; [|now apply subset_leaves].
      destruct (placed_on_line line _ _ HR Horder) as [Hown E]. rewrite <- E in H.
      rewrite fixed_cost in Htime. pose proof (time_on_line_le line (tasks l)).
      rewrite sum_cons. unfold charged at 1. destruct (tasks_on p line (tasks l)); [exact H|].
      apply wastes_load; [easy|easy|lia|easy].
    Qed.

    (** A workplace of one line wastes what its load costs, and a split one two changeovers. *)
    Lemma workplace_pays_shares R l lines : NoDup lines -> load_fits p net s R l ->
      sum (share l) lines <= cycle_time p - sum (time p) (tasks l).
    Proof.
      intros Hlines [Hk Hserves _ Htime]. rewrite fixed_cost in Htime. set (k := type_of l) in *.
      set (idle := cycle_time p - sum (time p) (tasks l)).
      assert (Hidle : 0 <= idle) by (apply Hp in Hk; lia).
      enough (2 * sum (share l) lines <= sum (fun line =>
        (if (first_line k =? line)%N then idle else 0)
                + (if (second_line k =? line)%N then idle else 0)) lines) as H.
      { rewrite sum_add, !(sum_single (fun _ => idle)) in H by easy.
        repeat destruct (among _ _); lia. }
      rewrite <- sum_scale. apply sum_le. intros line _. unfold share, charged.
      pose proof (time_on_line_le line (tasks l)) as Hpart.
      destruct (tasks_on p line (tasks l)) as [|t own] eqn:E; [repeat destruct (_ =? _)%N; lia|].
      assert (Hline : serves k line = true).
      { pose proof (in_eq t own) as H. rewrite <- E in H.
        apply filter_In in H as [?%Hserves <-%N.eqb_eq]. easy. }
      pose proof (changeover_shortest p line k Hk) as Hsplit. unfold splits in Hsplit.
      rewrite Hline in Hsplit. unfold serves in Hline, Hserves. rewrite <- E in *. unfold piece_waste.
      destruct (N.eqb_spec (first_line k) (second_line k)) as [Esame|Hne].
      - rewrite <- Esame, orb_diag in *. apply N.eqb_eq in Hline as ->. rewrite N.eqb_refl.
        replace (sum (time p) (tasks_on p (first_line k) (tasks l))) with (sum (time p) (tasks l)).
        + pose proof (changeover_nonnegative p (first_line k) Hp). fold idle.
          destruct (Z.ltb_spec idle (changeover p (first_line k) + changeover p (first_line k)));
            lia.
        + unfold tasks_on. rewrite sum_filter. apply sum_ext. intros u Hu%Hserves.
          rewrite orb_diag in Hu. now rewrite Hu.
      - specialize (Hsplit eq_refl). rewrite (proj2 (Z.ltb_ge _ _)) by lia.
        rewrite !(N.eqb_sym _ line).
        destruct (line =? first_line k)%N, (line =? second_line k)%N; easy || lia.
    Qed.

    Lemma loads_pay_shares lines loads : NoDup lines -> forall R, completes p net s R loads ->
      sum (time p) (work loads) + sum (fun l => sum (share l) lines) loads
      <= Z.of_nat (length loads) * cycle_time p.
    Proof.
      intros Hlines. induction loads as [|l loads IH]; [easy|].
      intros R [?%(workplace_pays_shares R l lines Hlines) ?%IH].
      rewrite work_cons, sum_app, sum_cons. cbn [length]. lia.
    Qed.
  End Fixed.

  (** The lines' wastes are still to come in any completion. *)
  Theorem line_waste_sound R loads lines : subset R (start p) = true -> NoDup lines ->
    completes p net s R loads ->
    total_cost net s (time p) R (work loads)
    + sum (fun line => line_waste p net s line (N.land R (line_tasks p line))) lines
    <= Z.of_nat (length loads) * cycle_time p.
  Proof.
    intros HR Hlines H. unfold line_waste. destruct (fixed_times p) eqn:Hfixed.
    - rewrite <- (loads_pay_shares Hfixed lines loads Hlines R H), fixed_cost, sum_swap by easy.
      apply Z.add_le_mono_l, sum_le. intros line _.
      apply waste_table_sound; [now apply fixed_no_rivals|apply Hp| |now apply line_is_cut].
      intros idle ?. unfold piece_waste. destruct (_ <? _); auto using changeover_nonnegative.
    - rewrite sum_zero, Z.add_0_r by easy. now apply loads_time_le.
  Qed.
End Described.

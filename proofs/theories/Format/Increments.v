(** * A solution of SDALBP gives a flat solution

    An increment whose [before] is a predecessor is added to its task's time. The others make pairs,
    whose items follow the tasks. *)

From Coq Require Import String List ZArith Bool Lia Permutation.
From Albp Require Import Flat.Table Flat.Mask Flat.Network Format.Assignment.
From Albp Require Flat.Lists.
From Albp Require Import Definitions Format.Lists Format.Sorting Format.Nesting
  Format.Layout Format.Stations.
Import ListNotations.
Local Open Scope N_scope.

(** ** Pairs *)

(** Two tasks, and what each pays if the other comes first. *)
Record order_times := { lower : N; higher : N; lower_time : N; higher_time : N }.

Definition compare_pairs (e f : order_times) : comparison :=
  then_by (lower e ?= lower f) (higher e ?= higher f).

(** Joins neighbours that are about the same two tasks. *)
Fixpoint join_pairs (entries : list order_times) : list order_times :=
  match entries with
  | [] => []
  | e :: rest =>
      match join_pairs rest with
      | f :: later =>
          if (lower e =? lower f) && (higher e =? higher f)
          then {| lower := lower e; higher := higher e; lower_time := lower_time e + lower_time f;
                  higher_time := higher_time e + higher_time f |} :: later
          else e :: f :: later
      | [] => [e]
      end
  end.

Fixpoint number_pairs (next : N) (entries : list order_times) : list task_pair :=
  match entries with
  | [] => []
  | e :: rest => {| low := lower e; high := higher e; low_pays := next; high_pays := next + 1 |}
                 :: number_pairs (next + 2) rest
  end.

Definition pair_times (entries : list order_times) : list N :=
  flat_map (fun e => [lower_time e; higher_time e]) entries.

(** What task [t] pays, where [first] says which tasks come before it. *)
Definition pays (first : N -> bool) (t : N) (e : order_times) : N :=
  (if (lower e =? t) && first (higher e) then lower_time e else 0) +
  (if (higher e =? t) && first (lower e) then higher_time e else 0).

Lemma join_pairs_pays first t entries :
  sum (map (pays first t) (join_pairs entries)) = sum (map (pays first t) entries).
Proof.
  induction entries as [|e rest IH]; [reflexivity|]. simpl. rewrite <- IH.
  destruct (join_pairs rest) as [|f later]; [reflexivity|].
  destruct (_ && _) eqn:E; [|reflexivity]. apply andb_prop in E as [El%N.eqb_eq Eh%N.eqb_eq].
  simpl. rewrite N.add_assoc. f_equal. unfold pays. simpl. rewrite <- El, <- Eh.
  repeat destruct (_ && _); lia.
Qed.

Lemma table_app {A} (l k : list A) d i : table (l ++ k) (fun _ => d) (count l + i) = table k (fun _ => d) i.
Proof. unfold table, count. rewrite nth_error_app2 by lia. now replace (_ - _)%nat with (N.to_nat i) by lia. Qed.

Lemma number_pairs_pays (times : N -> N) (first : N -> bool) t entries : forall next,
  (forall i, times (next + i) = table (pair_times entries) (fun _ => 0) i) ->
  Network.sum (fun '(partner, i) => if first partner then Z.of_N (times i) else 0%Z)
              (increments (number_pairs next entries) t) =
  Z.of_N (sum (map (pays first t) entries)).
Proof.
  induction entries as [|e rest IH]; intros next Htimes; [reflexivity|].
  cbn [map]. rewrite sum_cons, N2Z.inj_add, <- (IH (next + 2)).
  - assert (Hlow : times next = lower_time e) by (rewrite <- (N.add_0_r next); apply Htimes).
    assert (Hhigh : times (next + 1) = higher_time e) by apply Htimes.
    unfold pays. simpl. destruct (lower e =? t), (higher e =? t); simpl;
      destruct (first (higher e)), (first (lower e)); lia.
  - intros i. rewrite <- N.add_assoc, Htimes. apply (table_app [_; _]).
Qed.

(** ** The times of all items *)

Record numbered_increment := { cause : N; payer : N; amount : N }.

Definition as_pair (i : numbered_increment) : order_times :=
  if payer i <? cause i
  then {| lower := payer i; higher := cause i; lower_time := amount i; higher_time := 0 |}
  else {| lower := cause i; higher := payer i; lower_time := 0; higher_time := amount i |}.

Lemma group_filter {A} (entries : list (N * A)) key :
  Flat.Lists.group_at (Flat.Lists.group entries) key = map snd (filter (fun e => fst e =? key) entries).
Proof.
  induction entries as [|[k x] entries IH]; [apply Flat.Lists.group_nil|].
  rewrite Flat.Lists.group_cons, IH. simpl. now destruct (k =? key).
Qed.

Section Times.
  Variables (L : layout) (listed : list increment).

  Definition number_increment (i : increment) : numbered_increment :=
    {| cause := number L (Own (increment_before i)); payer := number L (Own (increment_task i));
       amount := increment_time i |}.

  Definition always (i : numbered_increment) : bool := mem (cause i) (ancestors L (payer i)).

  Definition sometimes (i : numbered_increment) : bool :=
    negb (always i) && (0 <? amount i) && negb (mem (payer i) (ancestors L (cause i))).

  (** The time of each item, and the pairs. *)
  Definition with_increments : list N * list task_pair :=
    let numbered := map number_increment listed in
    let added := Flat.Lists.group (map (fun i => (payer i, amount i)) (filter always numbered)) in
    let entries := join_pairs (sort compare_pairs (map as_pair (filter sometimes numbered))) in
    (map (fun t => own_times L t + sum (Flat.Lists.group_at added t)) (range (size L)) ++ pair_times entries,
     number_pairs (size L) entries).

  Definition sdalbp_problem (c : N) : Network.problem :=
    one_line L (table (fst with_increments) (fun _ => 0)) (snd with_increments) c.

  Lemma duration_bounded c order t : t < size L ->
    (duration (sdalbp_problem c) order t <=
     Z.of_N (own_times L t +
             sum_if (fun i => (payer i =? t)%N && (always i || Network.earlier order (cause i) t))
                    amount (map number_increment listed)))%Z.
  Proof.
    intros Ht. unfold duration, sdalbp_problem, with_increments.
    cbn [one_line flat_problem time pairs fst snd].
    generalize (map number_increment listed). intros numbered.
    set (own_time := fun t => own_times L t + _).
    rewrite (number_pairs_pays _ (fun u => Network.earlier order u t)).
    2: { intros i. rewrite <- (table_app (map own_time (range (size L))) (pair_times _)).
         now rewrite count_map, count_range. }
    replace (table _ _ t) with (own_time t).
    2: { rewrite <- (tabulate_eq (size L) own_time). unfold tabulate, table.
         assert (N.to_nat t < length (map own_time (range (size L))))%nat
           by (rewrite range_seq, !map_length, seq_length; lia).
         rewrite nth_error_app1 by assumption. now rewrite (nth_error_nth' _ 0). }
    rewrite join_pairs_pays, <- sum_if_true, (sum_if_permutation _ _ _ _ (sort_permutes _ _)), sum_if_true.
    unfold own_time. rewrite group_filter, <- N2Z.inj_add, <- N.add_assoc. apply N2Z.inj_le, N.add_le_mono_l.
    clear own_time. induction numbered as [|i numbered IH]; [reflexivity|].
    assert (Hpays : pays (fun u => Network.earlier order u t) t (as_pair i) =
                    if (payer i =? t) && Network.earlier order (cause i) t then amount i else 0).
    { unfold pays, as_pair. destruct (_ <? _); simpl; repeat destruct (_ && _); lia. }
    rewrite sum_if_cons. cbn [filter]. unfold sometimes at 1. destruct (always i); simpl.
    - destruct (payer i =? t); simpl; lia.
    - destruct ((0 <? amount i) && _); simpl; lia.
  Qed.
End Times.

(** ** The flat solution *)

Lemma earlier_irreflexive order t : Network.earlier order t t = false.
Proof. induction order as [|u order IH]; [reflexivity|]. simpl. now destruct (u =? t). Qed.

(** Each increment is paid by one task at most. *)
Lemma increments_by_task (due : increment -> bool) group tasks listed :
  NoDup (map task_id tasks) ->
  sum_if (fun t => among group (task_id t))
         (fun t => sum_if (fun i => (increment_task i =? task_id t)%string && due i) increment_time listed)
         tasks
  <= sum_if (fun i => among group (increment_task i) && due i) increment_time listed.
Proof.
  intros Hdistinct.
  transitivity (sum_if (fun i => among (map task_id tasks) (increment_task i) &&
                                 (among group (increment_task i) && due i)) increment_time listed).
  2: { apply sum_if_le. intros i _. destruct (among (map _ _) _); simpl; lia. }
  induction tasks as [|t tasks IH]; [apply N.le_0_l|].
  apply NoDup_cons_iff in Hdistinct as [Ht%among_false Htasks%IH]. rewrite sum_if_cons.
  etransitivity; [apply N.add_le_mono_l, Htasks|]. clear - Ht.
  induction listed as [|i listed IH]; [now destruct (among group _)|]. rewrite !sum_if_cons.
  change (among (map task_id (t :: tasks)) (increment_task i))
    with ((increment_task i =? task_id t)%string || among (map task_id tasks) (increment_task i)).
  destruct (String.eqb_spec (increment_task i) (task_id t)) as [->|]; [fold (map task_id tasks) in Ht; rewrite Ht|];
    destruct (among group (task_id t)), (due i); cbn [andb orb]; lia.
Qed.

Section Solution.
  Variables (tasks : list task) (precedences : list arc) (listed : list increment).
  Variables (L : layout) (s : solution).
  Hypothesis some_task : tasks <> [].
  Hypothesis layout_ok : laid_out (plain tasks precedences) L.
  Hypothesis rules : sdalbp_rules tasks precedences s.

  Let name (t : N) : id := match fst (item_at L t) with Own x => x | _ => EmptyString end.
  Let slot (t : N) : N := station_of (stations s) (name t).
  Let rank (t : N) : N := position (String.eqb (name t)) (concat (stations s)).
  Let number_of (t : task) : N := number L (Own (task_id t)).
  Let chosen : list N := map number_of tasks.

  Lemma name_number x : number L (Own x) < size L -> name (number L (Own x)) = x.
  Proof. intros H. unfold name. now rewrite (place_at_number _ _ _ layout_ok H). Qed.

  Lemma task_numbered t : In t tasks ->
    number_of t < size L /\ name (number_of t) = task_id t /\ own_times L (number_of t) = task_time t.
  Proof.
    intros Ht. destruct (items_numbered _ _ layout_ok (own t)) as [Hsize Hitem].
    - rewrite items_plain by exact some_task. now apply in_map.
    - unfold name, own_times, number_of. simpl in *. now rewrite Hitem.
  Qed.

  Lemma rank_rises a b : In (a, b) (layout_arcs L) -> rank a < rank b.
  Proof.
    intros H. destruct (arcs_rise _ _ layout_ok _ _ H) as (Ha & Hb & _).
    rewrite (arcs_eq _ _ layout_ok), arcs_of_plain in H. apply in_map_iff in H as ([x y] & [= <- <-] & H).
    unfold rank. rewrite !name_number by assumption. now apply N.ltb_lt, rules.
  Qed.

  Lemma not_after_rank a b : not_after slot rank a b -> rank a <= rank b.
  Proof. intros [H%earlier_station%N.ltb_lt | [_ H]]; [now apply N.lt_le_incl | exact H]. Qed.

  (** A task pays no more in the flat solution than in the solution. *)
  Lemma duration_within c order t :
    (forall a b, In b chosen -> Network.earlier order a b = true -> In a chosen /\ not_after slot rank a b) ->
    In t tasks ->
    (duration (sdalbp_problem L listed c) order (number_of t) <=
     Z.of_N (task_time t +
             sum_if (fun i => (increment_task i =? task_id t)%string &&
                              earlier (stations s) (increment_before i) (increment_task i))
                    increment_time listed))%Z.
  Proof.
    intros Horder Ht. destruct (task_numbered t Ht) as (Hsize & Hname & <-).
    etransitivity; [apply duration_bounded, Hsize|]. apply N2Z.inj_le, N.add_le_mono_l.
    rewrite sum_if_map. apply sum_if_le. intros i _. unfold always. cbn [number_increment payer cause amount].
    destruct (N.eqb_spec (number L (Own (increment_task i))) (number_of t)) as [E|]; [|apply N.le_0_l].
    assert (increment_task i = task_id t) as -> by (rewrite <- Hname, <- E, name_number; congruence).
    fold (number_of t). set (b := number L (Own (increment_before i))).
    destruct (_ || _) eqn:Hdue; [|apply N.le_0_l].
    assert (b < size L /\ rank b < rank (number_of t)) as [Hb Hrank].
    { apply orb_prop in Hdue as [H|H].
      - exact (ancestors_rise _ _ layout_ok _ rank_rises _ _ H).
      - destruct (Horder _ _ (in_map _ _ _ Ht) H) as [(u & Eu & Hu)%in_map_iff Hle%not_after_rank].
        rewrite <- Eu in *. destruct (task_numbered u Hu) as (? & Hname' & _). split; [assumption|].
        apply N.le_neq. split; [exact Hle|]. unfold rank. rewrite Hname, Hname'.
        intros Hsame%position_injective; [|apply (assigned tasks); [apply rules | exact Hu]].
        unfold number_of in H. now rewrite Hsame, earlier_irreflexive in H. }
    unfold rank, b in Hrank. rewrite Hname, name_number in Hrank by exact Hb.
    apply N.ltb_lt in Hrank. unfold earlier. now rewrite String.eqb_refl, Hrank.
  Qed.

  Theorem sdalbp_flattens c :
    largest (loads (SDALBP tasks precedences listed) s) <= c ->
    solvable (sdalbp_problem L listed c)
             (Z.of_N (N.min (count (loads (SDALBP tasks precedences listed) s)) (size L))).
  Proof.
    intros Hloads. cbn [loads] in *. rewrite count_map, <- (count_range (count (stations s))).
    pose proof (fun t Ht => station_found _ _ (assigned _ _ t (proj1 rules) Ht)) as Hfound.
    apply (assignment_solvable (sdalbp_problem L listed c) chosen slot rank
             (fun _ => normal_type c 0) (fun _ => 0%Z)).
    2: { intros _ (t & <- & Ht)%in_map_iff. apply in_range. unfold slot.
         destruct (task_numbered t Ht) as (_ & -> & _). now apply Hfound. }
    split.
    - cbn. rewrite (tree_eq _ _ layout_ok). generalize (plain_process (number L) _ precedences some_task).
      now rewrite map_map.
    - intros _ (t & <- & Ht)%in_map_iff. now apply task_numbered.
    - intros a b _ _ Harc%rank_rises Hback%not_after_rank. lia.
    - simpl. auto.
    - intros order Horder _ (t & <- & Ht)%in_map_iff. destruct (Hfound t Ht) as (_ & group & Hgroup & Hholds).
      etransitivity; [apply flat_sum with (g := fun u => Z.to_N (duration (sdalbp_problem L listed c) order u)); lia|].
      apply N2Z.inj_le. etransitivity; [|exact Hloads]. etransitivity; [|apply le_largest, in_map, Hgroup].
      etransitivity; [|apply N.add_le_mono_l, (increments_by_task _ group tasks listed),
                              (plain_ids_distinct _ _ _ some_task layout_ok)].
      unfold task_times, sum_if at 2. rewrite <- sum_map_add. unfold chosen. rewrite sum_if_map.
      apply sum_if_le. intros u Hu. pose proof (duration_within c order u Horder Hu). unfold slot.
      destruct (task_numbered t Ht) as (_ & -> & _), (task_numbered u Hu) as (_ & -> & _).
      destruct (N.eqb_spec (station_of (stations s) (task_id u)) (station_of (stations s) (task_id t)))
        as [->%Hholds|]; lia.
    - discriminate.
  Qed.
End Solution.

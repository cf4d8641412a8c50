(** The tasks that the next load may hold, in an order that keeps precedence.

    A depth-first search lists them. Nothing is proved about it: [listing] tests its result. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Search.Exchange.
Import ListNotations.
Local Open Scope Z_scope.

(** Up to [length fuel] members of a mask, from the highest down. *)
Fixpoint elements (fuel : list N) (A : mask) : list N :=
  match fuel with
  | _ :: fuel => if (A =? 0)%N then [] else let t := N.log2 A in t :: elements fuel (slice A 0 t)
  | [] => []
  end.

Lemma mem_slice A from count t : mem t (slice A from count) = mem (t + from) A && (t <? count)%N.
Proof.
  unfold slice, mem. rewrite N.land_spec, N.shiftr_spec'. f_equal.
  destruct (N.ltb_spec t count); [now apply N.ones_spec_low|now apply N.ones_spec_high].
Qed.

Lemma elements_spec fuel A : NoDup (elements fuel A) /\ forall t, In t (elements fuel A) -> mem t A = true.
Proof.
  revert A. induction fuel as [|x fuel IH]; intros A; cbn [elements]; [|destruct (N.eqb_spec A 0)];
    [split; [constructor|easy]..|].
  destruct (IH (slice A 0 (N.log2 A))) as [? H]. setoid_rewrite mem_slice in H. split.
  - constructor; [|easy]. intros [_ ?%N.ltb_lt]%H%andb_prop. lia.
  - intros t [<-|[Ht _]%H%andb_prop]; [now apply N.bit_log2|now rewrite N.add_0_r in Ht].
Qed.

Lemma sum_incl (f : N -> Z) part all :
  (forall t, 0 <= f t) -> NoDup part -> incl part all -> sum f part <= sum f all.
Proof.
  intros Hf H. revert all. induction H as [|t part Ht _ IH]; intros all Hincl.
  - now apply sum_nonnegative.
  - apply incl_cons_inv in Hincl as [(a & b & ->)%in_split Hincl].
    rewrite <- (sum_permutation _ _ _ (Permutation_middle a b t)), !sum_cons. apply Z.add_le_mono_l, IH.
    intros u Hu. specialize (Hincl u Hu). rewrite in_app_iff in *. cbn in *. intuition congruence.
Qed.

(** [x] is the sum of some of the amounts. *)
Inductive some_of : list Z -> Z -> Prop :=
| some_of_none : some_of [] 0
| some_of_skip a amounts x : some_of amounts x -> some_of (a :: amounts) x
| some_of_take a amounts x : 0 <= a -> some_of amounts x -> some_of (a :: amounts) (a + x).

Definition all_of (amounts : list Z) : Z := sum Z.abs amounts.

Lemma some_of_range amounts x : some_of amounts x -> 0 <= x <= all_of amounts.
Proof. unfold all_of. induction 1; rewrite ?sum_cons; [easy|lia..]. Qed.

(** What one end of the line knows about each task. *)
Record view := {
  all_tasks : list N;  (** longest first *)
  before : N -> mask;
  directly_before : N -> list N;
  directly_after : N -> list N;
  removed_by : N -> mask;  (** the task and its rivals *)
  weaker : N -> mask;
}.

Record view_of_side (p : problem) (net : network) (s : side) (v : view) : Prop := {
  all_tasks_spec : forall t, mem t (start p) = true -> In t (all_tasks v);
  before_spec : forall t, before v t = ahead net s t;
  directly_before_spec : forall t u, In u (directly_before v t) -> mem u (ahead net s t) = true;
  removed_by_spec : forall R t, N.ldiff R (removed_by v t) = place net R t;
}.

Fixpoint any_in (ts : list N) (R : mask) : bool :=
  match ts with [] => false | t :: others => mem t R || any_in others R end.

Section Candidates.
  Variables (p : problem) (net : network) (s : side) (v : view) (R : mask).

  (** The task's time with its increments, but for those whose partners lie in [open]. *)
  Definition base_time (open : mask) (t : N) : Z :=
    match increments_of net t with
    | [] => time p t
    | some => time p t + sum (fun '(partner, item) =>
                if mem partner open then 0 else if comes_first s R partner then time p item else 0) some
    end.

  Definition doubts (open : mask) (t : N) : list Z :=
    flat_map (fun '(partner, item) => if mem partner open then [time p item] else []) (increments_of net t).

  (** A load can only hold [t] together with [u], given that [u] remains and is ahead of it. *)
  Definition irreplaceable (u t : N) : bool :=
    let others := rivals net u in (others =? 0)%N || subset (N.land others R) (rivals net t).

  (** The least time of a load that holds the task. *)
  Definition head (t : N) : Z :=
    base_time R t + sum (fun u => if irreplaceable u t then base_time R u else 0)
                        (elements (all_tasks v) (N.land (before v t) R)).

  Definition available_tasks : list N :=
    filter (fun t => mem t R && negb (any_in (directly_before v t) R)) (all_tasks v).

  Variable k : workplace_type.

  (** The list comes out last task first. A task that is too long hides all that follow it, unless
      another alternative can replace it. *)
  Fixpoint explore (fuel stack : list N) (unvisited : mask) (listed : list N) : list N :=
    match fuel, stack with
    | _ :: fuel, t :: stack =>
        let fits := serves k (line_of p t) && (head t <=? capacity k) in
        if negb fits && ((rivals net t =? 0)%N || sure net R t) then explore fuel stack unvisited listed
        else
          let unvisited := N.ldiff unvisited (single t) in
          let push stack u :=
            if mem u R && negb (any_in (directly_before v u) unvisited) && disjoint (before v u) unvisited
            then u :: stack else stack in
          explore fuel (fold_left push (directly_after v t) stack) unvisited
                  (if fits then t :: listed else listed)
    | _, _ => listed
    end.

  (** Given last task first: the tasks as a mask, if the type serves them and none is ahead of an
      earlier one. *)
  Fixpoint in_order (listed : list N) (later : mask) : option mask :=
    match listed with
    | [] => Some later
    | t :: earlier =>
        if serves k (line_of p t) && negb (mem t later) && disjoint (before v t) later
        then in_order earlier (N.lor (single t) later) else None
    end.

  (** No task outside the list can be the first of those in a load. *)
  Definition nothing_missed (listed : list N) (inside : mask) : bool :=
    let outside := N.ldiff R inside in
    let blocking := fold_left (fun R t => if (rivals net t =? 0)%N then R else place net R t) listed outside in
    forallb (fun t => negb (mem t outside) || any_in (directly_before v t) blocking
                      || negb (serves k (line_of p t)) || negb (disjoint (before v t) blocking)
                      || (capacity k <? head t)) (all_tasks v).

  Definition listing (available : list N) : option (list N * mask) :=
    let listed := explore (all_tasks v) available R [] in
    match in_order listed 0 with
    | Some inside => if nothing_missed listed inside then Some (listed, N.land inside R) else None
    | None => None
    end.

  Hypotheses (Hp : well_formed p) (Hnet : describes p net) (Hv : view_of_side p net s v).

  (** [t] may be listed before [u]. *)
  Definition may_precede (t u : N) : Prop := u <> t /\ mem u (ahead net s t) = false.

  Lemma in_order_spec listed later inside : in_order listed later = Some inside ->
    (forall t, mem t inside = true <-> In t listed \/ mem t later = true) /\
    ForallOrdPairs (fun u t => may_precede t u) listed /\
    forall t, In t listed -> serves k (line_of p t) = true /\ forall u, mem u later = true -> may_precede t u.
  Proof.
    revert later. induction listed as [|t listed IH]; intros later; cbn [in_order In].
    - intros [= ->]. split; [tauto|]. split; [constructor|easy].
    - destruct (_ && _) eqn:E; [|easy]. intros (Hinside & Hord & Hall)%IH.
      rewrite !andb_true_iff, negb_true_iff, disjoint_spec, (before_spec _ _ _ _ Hv) in E.
      destruct E as [[? ?] Hfree].
      assert (Hmem : forall u, mem u (N.lor (single t) later) = true <-> t = u \/ mem u later = true).
      { intros u. autorewrite with mask. now rewrite orb_true_iff, N.eqb_sym, N.eqb_eq. }
      setoid_rewrite Hmem in Hinside. setoid_rewrite Hmem in Hall.
      split; [intros u; rewrite Hinside; tauto|]. split.
      + apply ordered_cons. split; [|easy]. intros u Hu. apply Hall; auto.
      + intros u [<-|[? ?]%Hall]; [|auto]. split; [easy|]. intros u Hu. split; [congruence|].
        apply not_true_is_false. intros ?%Hfree. congruence.
  Qed.

  Lemma any_in_spec ts A : any_in ts A = true -> exists t, In t ts /\ mem t A = true.
  Proof. induction ts; [easy|]. cbn. intros [?|(? & ? & ?)%IHts]%orb_true_iff; eauto. Qed.

  (** * Facts about one load *)

  (** The state in which [t] is placed. *)
  Fixpoint state_at (X : mask) (order : list N) (t : N) : mask :=
    match order with
    | u :: later => if (u =? t)%N then X else state_at (place net X u) later t
    | [] => X
    end.

  Lemma total_cost_by_task X order : NoDup order ->
    total_cost net s (time p) X order = sum (fun t => cost net s (time p) (state_at X order t) t) order.
  Proof.
    intros H. revert X. induction H as [|u order Hu _ IH]; [easy|]. intros X.
    rewrite sum_cons. cbn [total_cost state_at]. rewrite N.eqb_refl, IH. f_equal. apply sum_ext.
    intros t Ht. now destruct (N.eqb_spec u t) as [->|].
  Qed.

  Lemma state_at_partner X order t partner item : In (partner, item) (increments_of net t) ->
    (In partner order -> mem partner X = false) -> mem partner (state_at X order t) = mem partner X.
  Proof.
    intros (_ & _ & Hremoves & _)%(partner_spec p net Hp Hnet).
    revert X. induction order as [|u order IH]; [easy|]. intros X H. cbn [state_at].
    destruct (u =? t)%N; [easy|]. rewrite IH by eauto using in_cons with placing.
    rewrite mem_place, Hremoves. destruct (N.eqb_spec partner u) as [->|]; [|apply andb_true_r].
    now rewrite H by now left.
  Qed.

  Lemma base_time_eq open t : base_time open t = time p t + sum (fun '(partner, item) =>
    if mem partner open then 0 else if comes_first s R partner then time p item else 0) (increments_of net t).
  Proof. unfold base_time. destruct (increments_of net t); [cbn; lia|easy]. Qed.

  Lemma base_time_nonnegative open t : 0 <= base_time open t.
  Proof.
    rewrite base_time_eq. apply Z.add_nonneg_nonneg, sum_nonnegative; [apply Hp|]. intros [u item] _.
    destruct (mem u open), (comes_first s R u); easy || apply Hp.
  Qed.

  Lemma base_time_steady open t : within open R -> steady net R t = true ->
    base_time open t = cost net s (time p) R t.
  Proof.
    rewrite base_time_eq, steady_spec. intros Hopen H. unfold cost. f_equal. apply sum_ext.
    intros [u item] Hu%H. now rewrite (within_false _ _ _ Hopen Hu).
  Qed.

  Variable order : list N.
  Hypothesis Horder : placeable net s R order.

  Definition time_in_load (t : N) : Z := cost net s (time p) (state_at R order t) t.

  Lemma load_time : total_cost net s (time p) R order = sum time_in_load order.
  Proof. eapply total_cost_by_task, placeable_distinct, Horder. Qed.

  Lemma time_in_load_nonnegative t : 0 <= time_in_load t.
  Proof. apply cost_nonnegative, Hp. Qed.

  Lemma time_in_load_parts open t : (forall u, In u order -> mem u open = true) ->
    some_of (doubts open t) (time_in_load t - base_time open t).
  Proof.
    intros Hopen. rewrite base_time_eq. unfold time_in_load, cost, doubts. rewrite Z.add_add_simpl_l_l.
    pose proof (state_at_partner R order t) as Hsame.
    induction (increments_of net t) as [|[u item] some IH]; [constructor|].
    specialize (IH (fun a b H => Hsame a b (or_intror H))). specialize (Hsame u item (or_introl eq_refl)).
    rewrite !sum_cons. cbn [flat_map]. destruct (mem u open) eqn:E; cbn [app].
    - destruct (comes_first s (state_at R order t) u); [|now constructor].
      rewrite <- Z.add_sub_assoc. apply some_of_take; [apply Hp|easy].
    - replace (comes_first s (state_at R order t) u) with (comes_first s R u);
        [now rewrite Z.add_add_simpl_l_l|].
      unfold comes_first. rewrite Hsame; [easy|]. intros ?%Hopen. congruence.
  Qed.

  Lemma load_without_rivals t u : In t order -> In u order -> removes net t u = true -> t = u.
  Proof.
    intros Ht Hu H.
    destruct (ForallOrdPairs_In (placeable_ordered _ _ _ _ Horder) _ _ Ht Hu) as [|[[? _]|[? _]]];
      [easy|congruence|rewrite (removes_sym p net Hnet) in H; congruence].
  Qed.

  Lemma not_taken_remains taken others t : Permutation order (taken ++ others) -> In t others ->
    mem t (leaves net R taken) = true.
  Proof.
    intros Hperm Ht. assert (Hin : In t order) by (rewrite Hperm; auto using in_or_app).
    apply in_leaves. split; [eapply placeable_in; eauto|]. intros w Hw. apply not_true_is_false.
    intros ->%load_without_rivals; [|rewrite Hperm; auto using in_or_app|easy].
    pose proof (placeable_distinct _ _ _ _ Horder) as H. rewrite Hperm in H.
    apply nodup_app in H as (_ & _ & H). now apply (H t).
  Qed.

  (** What remains ahead of a task of the load is removed by an earlier one, which is ahead of it too. *)
  Lemma removed_earlier front t back u : order = front ++ t :: back ->
    mem u (ahead net s t) = true -> mem u R = true ->
    exists w, In w front /\ removes net w u = true /\ mem w (ahead net s t) = true.
  Proof.
    intros E Hu HR. pose proof Horder as H. rewrite E in H.
    apply placeable_app in H as (_ & [Ht Hfree]%available_spec & _).
    specialize (Hfree u Hu). rewrite mem_leaves, HR in Hfree.
    apply negb_false_iff, existsb_exists in Hfree as (w & Hw & Hremoves). exists w.
    do 2 (split; [easy|]). apply orb_true_iff in Hremoves as [->%N.eqb_eq|Hr]; [easy|].
    apply in_leaves in Ht as [_ Ht]. apply Ht, orb_false_iff in Hw as [_ Hw].
    rewrite (rivals_sym p net Hnet) in Hr, Hw. destruct (ahead_of_rival _ _ Hnet _ _ _ _ Hu Hr); congruence.
  Qed.

  Lemma irreplaceable_spec t u : In t order -> mem u (N.land (before v t) R) = true ->
    irreplaceable u t = true -> In u order.
  Proof.
    rewrite mem_land, (before_spec _ _ _ _ Hv). intros Ht [Hu HR]%andb_prop H.
    destruct (in_split _ _ Ht) as (front & back & E).
    destruct (removed_earlier _ _ _ _ E Hu HR) as (w & Hw & Hremoves & Hahead).
    assert (Hin : In w order) by (rewrite E; auto using in_or_app).
    apply orb_true_iff in Hremoves as [->%N.eqb_eq|Hr]; [easy|]. rewrite (rivals_sym p net Hnet) in Hr.
    apply orb_true_iff in H as [H%N.eqb_eq|H]; [now rewrite H, mem_0 in Hr|].
    rewrite subset_spec in H. rewrite <- (load_without_rivals t w) in Hahead; auto.
    - now rewrite (ahead_irreflexive _ _ Hnet) in Hahead.
    - apply orb_true_iff. right. apply H. rewrite mem_land, Hr. eapply placeable_in; eauto.
  Qed.

  Lemma head_at_most t : In t order -> head t <= total_cost net s (time p) R order.
  Proof.
    intros Ht. unfold head. destruct (elements_spec (all_tasks v) (N.land (before v t) R)) as [? Hin].
    rewrite <- (sum_filter (base_time R) (fun u => irreplaceable u t)), <- sum_cons, load_time.
    etransitivity; [apply sum_le with (g := time_in_load)|apply sum_incl].
    - intros u _. pose proof (time_in_load_parts R u (fun w => placeable_in _ _ _ _ w Horder)) as P.
      apply some_of_range in P. lia.
    - apply time_in_load_nonnegative.
    - constructor; [|now apply NoDup_filter]. intros [E%Hin _]%filter_In.
      now rewrite mem_land, (before_spec _ _ _ _ Hv), (ahead_irreflexive _ _ Hnet) in E.
    - intros u [<-|[?%Hin ?]%filter_In]; eauto using irreplaceable_spec.
  Qed.

  Hypothesis Hstart : subset R (start p) = true.
  Hypothesis Hlines : forall t, In t order -> serves k (line_of p t) = true.
  Hypothesis Htime : total_cost net s (time p) R order <= capacity k.

  Lemma nothing_missed_spec listed inside : (forall t, mem t inside = true <-> In t listed) ->
    nothing_missed listed inside = true -> incl order listed.
  Proof.
    intros Hinside. unfold nothing_missed. set (blocking := fold_left _ _ _). rewrite forallb_forall. intros H.
    assert (Hblocking : forall u, mem u blocking = true ->
      mem u R = true /\ forall w, In w listed -> removes net w u = false).
    { assert (Hfold : forall u ts X,
        mem u (fold_left (fun R t => if (rivals net t =? 0)%N then R else place net R t) ts X) = true ->
        mem u X = true /\ forall w, In w ts -> mem u (rivals net w) = false).
      { intros u. induction ts as [|t ts IH]; [easy|]. intros X [Hu ?]%IH.
        enough (mem u X = true /\ mem u (rivals net t) = false) as [? ?] by (split; [|intros ? [<-|]]; auto).
        destruct (N.eqb_spec (rivals net t) 0) as [->|]; [now rewrite mem_0|]. rewrite mem_place in Hu.
        now apply andb_prop in Hu as [? ?%negb_true_iff%orb_false_iff]. }
      intros u [Hu Hr]%Hfold. rewrite mem_ldiff in Hu. apply andb_prop in Hu as [? ?%negb_true_iff].
      split; [easy|]. intros w Hw. apply orb_false_iff. split; [|auto]. apply N.eqb_neq. intros ->.
      apply Hinside in Hw. congruence. }
    enough (G : forall front back, order = front ++ back -> incl front listed)
      by (apply (G _ []); now rewrite app_nil_r).
    induction front as [|t front IH] using rev_ind; [easy|]. intros back E. rewrite <- app_assoc in E.
    specialize (IH _ E). apply incl_app; [easy|]. intros ? [<-|[]].
    assert (Ht : In t order) by (rewrite E; apply in_elt).
    assert (Hfree : forall u, mem u (ahead net s t) = true -> mem u blocking = true -> False).
    { intros u Hu [HR Hkept]%Hblocking.
      destruct (removed_earlier _ _ _ _ E Hu HR) as (w & ?%IH%Hkept & ? & _). congruence. }
    pose proof (placeable_in _ _ _ _ _ Horder Ht) as HR.
    specialize (H t (all_tasks_spec _ _ _ _ Hv _ (proj1 (subset_spec _ _) Hstart _ HR))).
    rewrite mem_ldiff, HR, (Hlines _ Ht), (before_spec _ _ _ _ Hv), !orb_true_iff, !negb_true_iff in H.
    destruct H as [[[[H|(u & ? & ?)%any_in_spec]|]|(u & ? & ?)%disjoint_false]|H%Z.ltb_lt].
    - now apply Hinside, negb_false_iff.
    - exfalso. eauto using directly_before_spec.
    - easy.
    - exfalso. eauto.
    - pose proof (head_at_most _ Ht). lia.
  Qed.

  Theorem listing_spec available listed open : listing available = Some (listed, open) ->
    incl order listed /\ within open R /\ (forall t, In t order -> mem t open = true) /\
    ForallOrdPairs may_precede (rev listed) /\ forall t, In t listed -> serves k (line_of p t) = true.
  Proof.
    unfold listing. destruct (in_order _ _) as [inside|] eqn:E; [|easy].
    destruct (nothing_missed _ _) eqn:Hall; [|easy]. intros [= El <-]. rewrite El in *.
    apply in_order_spec in E as (E & Hord%ordered_rev & Hserves).
    assert (Hinside : forall t, mem t inside = true <-> In t listed).
    { intros t. rewrite E, mem_0. intuition easy. }
    apply (nothing_missed_spec _ _ Hinside) in Hall. repeat split; [easy|..|easy|apply Hserves].
    - intros u. rewrite mem_land. now intros ?%andb_prop.
    - intros t Ht. rewrite mem_land, (placeable_in _ _ _ _ _ Horder Ht), andb_true_r. apply Hinside; auto.
  Qed.
End Candidates.

(** Lists what remains after each load that cannot be improved and is not too idle.

    The walk takes or leaves out one candidate after the other. It gives up a branch once no sum of
    the times to come can bring the idle time within its limit. A task that is left out lowers that
    limit, by rules 4 and 5. Only completeness is proved, since each new state is checked. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Search.Dominance Search.Ordering Search.Candidates.
Import ListNotations.
Local Open Scope Z_scope.

Record candidate := {
  task : N;
  base : Z;  (** its time in the load, but for the increments that depend on the order of work *)
  doubt : Z;  (** the sum of those increments *)
  waits_for : mask;
  rivals_left : mask;
  removed : mask;
  is_steady : bool;
  weaker_tasks : mask;
}.

(** The candidates to come. They add at most [most], and a time that is marked in [sums]. Leaving
    out the first one leads to [skip], past those that need it. *)
Inductive agenda :=
| Done
| Next (c : candidate) (most : Z) (sums : mask) (next skip : agenda).

Definition most_of (a : agenda) : Z := match a with Done => 0 | Next _ most _ _ _ => most end.
Definition sums_of (a : agenda) : mask := match a with Done => 1%N | Next _ _ sums _ _ => sums end.

Fixpoint tasks_of (a : agenda) : list N :=
  match a with Done => [] | Next c _ _ next _ => task c :: tasks_of next end.

Definition adding (amount : Z) (sums : mask) : mask := N.shiftl sums (Z.to_N amount).

Definition adding_some (amounts : list Z) (sums : mask) : mask :=
  fold_right (fun amount sums => N.lor sums (adding amount sums)) sums amounts.

Lemma mem_adding amount x sums : 0 <= amount -> 0 <= x ->
  mem (Z.to_N (amount + x)) (adding amount sums) = mem (Z.to_N x) sums.
Proof. intros. unfold mem, adding. rewrite N.shiftl_spec_high' by lia. f_equal. lia. Qed.

Lemma mem_adding_some amounts y x sums : some_of amounts y -> 0 <= x ->
  mem (Z.to_N x) sums = true -> mem (Z.to_N (y + x)) (adding_some amounts sums) = true.
Proof.
  intros H Hx Hsums. induction H as [|a amounts y _ IH|a amounts y Ha H%some_of_range IH]; [easy|..];
    cbn [adding_some fold_right]; fold (adding_some amounts sums); rewrite mem_lor.
  - now rewrite IH.
  - now rewrite <- Z.add_assoc, mem_adding, IH, orb_true_r by lia.
Qed.

Section Walk.
  Variables (p : problem) (net : network) (s : side) (v : view) (R : mask) (k : workplace_type).

  (** A lower bound on the time that a load must still take, given what remains so far. It is asked
      whenever a task decides an alternative. *)
  Variable still_due : mask -> Z.

  Definition candidate_of (open : mask) (t : N) : candidate :=
    {| task := t;
       base := base_time p net s R open t;
       doubt := all_of (doubts p net open t);
       waits_for := N.land (before v t) R;
       rivals_left := N.land (rivals net t) R;
       removed := removed_by v t;
       is_steady := steady net R t;
       weaker_tasks := weaker v t |}.

  Fixpoint past (t : N) (a : agenda) : agenda :=
    match a with
    | Next c _ _ _ skip => if mem t (waits_for c) && irreplaceable net R t (task c) then past t skip else a
    | Done => Done
    end.

  (** Sums are tabulated only for capacities below 2^17. *)
  Definition tabulated : bool := capacity k <? 131072.

  Definition prepend (open : mask) (next : agenda) (t : N) : agenda :=
    let c := candidate_of open t in
    let skip := past t next in
    let most := base c + doubt c + most_of next in
    let sums :=
      if tabulated then
        let all := N.lor (adding (base c) (adding_some (doubts p net open t) (sums_of next))) (sums_of skip) in
        if most <=? capacity k then all else slice all 0 (Z.to_N (capacity k + 1))
      else 0%N in
    Next c most sums next skip.

  (** Whether the candidates to come might leave at most [limit] of [room] idle. *)
  Definition may_finish (marked : bool) (a : agenda) (room unsure limit : Z) : bool :=
    (0 <=? limit) &&
    let low := room - unsure - limit in
    (low <=? 0) ||
    (low <=? most_of a) &&
    (negb marked || negb (slice (sums_of a) (Z.to_N low) (Z.to_N (room - low + 1)) =? 0)%N).

  (** If [strong] is left out and [weak] is in, the exchange must not fit. *)
  Definition forbid (strong weak : candidate) (limit : Z) : Z :=
    let gap := base strong - base weak in
    if (0 <=? gap) && (gap <=? limit) && is_steady weak && mem (task weak) (weaker_tasks strong)
    then gap - 1 else limit.

  Fixpoint limit_taking (c : candidate) (left_out : list candidate) (limit : Z) : Z :=
    match left_out with [] => limit | strong :: others => limit_taking c others (forbid strong c limit) end.

  Fixpoint limit_leaving (c : candidate) (taken : list candidate) (limit : Z) : Z :=
    match taken with [] => limit | weak :: others => limit_leaving c others (forbid c weak limit) end.

  Definition none_in (A rest : mask) : bool := (A =? 0)%N || disjoint A rest.

  (** What a load leaves, and its order of work. *)
  Definition outcome : Type := mask * list N.

  Definition finish (rest : mask) (taken : list candidate) (unsure limit : Z) (found : list outcome) :=
    match taken with
    | [] => found
    | _ =>
        let order := fold_left (fun order c => task c :: order) taken [] in
        match (if unsure =? 0 then None else quickest p net s R order) with
        | None => (rest, order) :: found
        | Some (least, best) =>
            if (least <=? capacity k) && (capacity k - least <=? limit) then (rest, best) :: found else found
        end
    end.

  (** [room] is idle so far, and less by up to [unsure]. [left_out] holds plain available tasks. *)
  Fixpoint extend (marked : bool) (a : agenda) (rest : mask) (taken left_out : list candidate)
      (room unsure limit : Z) (found : list outcome) : list outcome :=
    match a with
    | Done => finish rest taken unsure limit found
    | Next c _ _ next skip =>
        let can_take := none_in (waits_for c) rest && mem (task c) rest in
        let is_sure := can_take && none_in (rivals_left c) rest in
        let found :=
          if can_take && (base c <=? room) then
            let room := room - base c in
            let unsure := unsure + doubt c in
            let limit := if is_sure then limit
                         else Z.min limit (room - still_due (N.ldiff rest (removed c))) in
            let limit := limit_taking c left_out limit in
            if may_finish marked next room unsure limit
            then extend marked next (N.ldiff rest (removed c)) (c :: taken) left_out room unsure limit found
            else found
          else found in
        let is_plain := is_sure && is_steady c in
        let limit := if is_plain then limit_leaving c taken (Z.min limit (base c - 1)) else limit in
        if may_finish marked skip room unsure limit
        then extend marked skip rest taken (if is_plain then c :: left_out else left_out) room unsure limit found
        else found
    end.

  Definition walk (available : list N) (limit : Z) : option (list outcome) :=
    if limit <? 0 then Some [] else
    match listing p net s v R k available with
    | None => None
    | Some (listed, open) =>
        Some (extend tabulated (fold_left (prepend open) listed Done) R [] [] (capacity k) 0 limit [])
    end.

  Lemma extend_keeps marked a rest taken left_out room unsure limit found x :
    In x found -> In x (extend marked a rest taken left_out room unsure limit found).
  Proof.
    revert rest taken left_out room unsure limit found.
    induction a as [|c ? ? next IHnext skip IHskip]; intros; cbn [extend].
    - unfold finish. destruct taken; [easy|].
      destruct (if unsure =? 0 then _ else _) as [[]|]; [destruct (_ && _)|]; cbn; auto.
    - destruct (may_finish _ skip _ _ _); [apply IHskip|];
        (destruct (_ && (_ <=? room)); [destruct (may_finish _ next _ _ _)|]); auto.
  Qed.

  (** * The walk finds a given load *)

  Hypotheses (Hp : well_formed p) (Hnet : describes p net) (Hv : view_of_side p net s v).
  Variable rank : N -> Z.
  Hypothesis Hweaker : forall i j, mem j (weaker v i) = true -> stronger p net s rank i j.

  Variable order : list N.
  Hypothesis Horder : placeable net s R order.
  Hypothesis Hbusy : order <> [].
  Hypothesis Htime : total_cost net s (time p) R order <= capacity k.
  Hypothesis Hbest : ~ improvable p net s rank R k order.

  Let spent := time_in_load p net s R order.
  Let idle := capacity k - total_cost net s (time p) R order.
  Let after := leaves net R order.

  Hypothesis Hdue : forall some others,
    Permutation order (some ++ others) -> still_due (leaves net R some) <= sum spent others.

  Definition in_load (t : N) : bool := if in_dec N.eq_dec t order then true else false.

  Lemma in_load_spec t : reflect (In t order) (in_load t).
  Proof. unfold in_load. destruct (in_dec _ _ _); now constructor. Qed.

  Definition to_take (a : agenda) : list N := filter in_load (tasks_of a).

  Section Listed.
    Variable open : mask.
    Hypothesis Hopen : within open R.
    Hypothesis Hinside : forall t, In t order -> mem t open = true.

    Let cand := candidate_of open.

    Lemma spent_range t : base (cand t) <= spent t <= base (cand t) + doubt (cand t).
    Proof.
      pose proof (time_in_load_parts p net s R Hp Hnet order open t Hinside) as H.
      apply some_of_range in H. cbn. unfold spent. lia.
    Qed.

    Lemma spent_nonnegative ts : 0 <= sum spent ts.
    Proof. apply sum_nonnegative. intros t _. now apply time_in_load_nonnegative. Qed.

    Definition foresees (a : agenda) : Prop :=
      let to_come := sum spent (to_take a) in
      to_come <= most_of a /\
      (tabulated = true -> to_come <= capacity k -> mem (Z.to_N to_come) (sums_of a) = true).

    Fixpoint well_built (a : agenda) : Prop :=
      foresees a /\
      match a with
      | Done => True
      | Next c _ _ next skip =>
          c = cand (task c) /\ serves k (line_of p (task c)) = true /\
          (forall u, In u (tasks_of next) -> may_precede net s (task c) u) /\
          (~ In (task c) order -> to_take skip = to_take next) /\
          well_built next /\ well_built skip
      end.

    Lemma well_built_foresees a : well_built a -> foresees a.
    Proof. destruct a; now intros []. Qed.

    Lemma past_spec t a : well_built a ->
      well_built (past t a) /\ (~ In t order -> to_take (past t a) = to_take a).
    Proof.
      induction a as [|c most sums next _ skip IH]; [easy|]. intros H. cbn [past].
      destruct (_ && _) eqn:E; [|easy]. destruct H as (_ & Ec & _ & _ & Hskip & _ & [? Hpast]%IH).
      split; [easy|]. intros Ht. rewrite Ec in E. apply andb_prop in E as [? ?].
      assert (Hout : ~ In (task c) order) by (intros ?; eapply Ht, irreplaceable_spec; eauto).
      rewrite Hpast, Hskip by easy. unfold to_take. cbn. now destruct (in_load_spec (task c)).
    Qed.

    Lemma prepend_well_built next t : well_built next -> serves k (line_of p t) = true ->
      (forall u, In u (tasks_of next) -> may_precede net s t u) -> well_built (prepend open next t).
    Proof.
      intros Hnext Hserves Hfirst. destruct (past_spec t _ Hnext) as [Hskip Hsame].
      split; [|now repeat (split; [easy|])]. apply well_built_foresees in Hnext as [? Hnext], Hskip as [_ Hskip].
      unfold foresees, to_take. cbn [prepend tasks_of filter most_of sums_of]. fold (to_take next) (cand t).
      change (task (cand t)) with t. pose proof (spent_range t). pose proof (spent_nonnegative (to_take next)).
      assert (0 <= base (cand t)) by now apply base_time_nonnegative.
      split; [destruct (in_load t); rewrite ?sum_cons; lia|]. intros Htab Hfits. rewrite Htab.
      set (all := N.lor _ _). set (to_come := sum _ _) in Hfits |- *.
      enough (E : mem (Z.to_N to_come) all = true).
      { destruct (_ <=? _); [easy|]. rewrite mem_slice, N.add_0_r, E. apply N.ltb_lt.
        assert (0 <= to_come) by apply spent_nonnegative. lia. }
      subst all to_come. rewrite mem_lor. apply orb_true_iff. destruct (in_load_spec t) as [|Hout].
      - left. rewrite sum_cons in *.
        replace (spent t + _) with (base (cand t) + (spent t - base (cand t) + sum spent (to_take next))) by lia.
        rewrite mem_adding by lia. apply mem_adding_some; [now apply time_in_load_parts|easy|].
        apply Hnext; [easy|lia].
      - right. rewrite <- (Hsame Hout) in *. auto.
    Qed.

    Lemma agenda_well_built ts :
      ForallOrdPairs (may_precede net s) ts -> (forall t, In t ts -> serves k (line_of p t) = true) ->
      let a := fold_right (fun t a => prepend open a t) Done ts in well_built a /\ tasks_of a = ts.
    Proof.
      induction ts as [|t ts IH]; [now repeat split|]. intros [? Hord]%ordered_cons Hserves.
      destruct IH as [? E]; auto using in_cons. cbn [fold_right]. split; [|cbn; now f_equal].
      apply prepend_well_built; [easy|apply Hserves; now left|now rewrite E].
    Qed.

    (** The branch has taken the load's tasks up to the agenda. *)
    Record on_course (a : agenda) (taken : list N) (room unsure : Z) : Prop := {
      course_tasks : Permutation order (taken ++ to_take a);
      course_room : room - unsure <= capacity k - sum spent taken <= room;
    }.

    Lemma idle_on_course a taken room unsure : on_course a taken room unsure ->
      0 <= idle /\ room - unsure <= idle + sum spent (to_take a) <= room.
    Proof.
      intros [Hperm ?]. pose proof (load_time p net s R order Horder) as E. fold spent in E.
      rewrite (sum_permutation _ _ _ Hperm), sum_app in E. unfold idle. lia.
    Qed.

    Lemma may_finish_on_course a taken room unsure limit :
      well_built a -> on_course a taken room unsure -> idle <= limit ->
      may_finish tabulated a room unsure limit = true.
    Proof.
      intros [Hmost Hsums]%well_built_foresees Hcourse Hlimit.
      destruct (idle_on_course _ _ _ _ Hcourse). unfold may_finish.
      rewrite (proj2 (Z.leb_le 0 limit)) by lia. set (low := room - unsure - limit).
      destruct (Z.leb_spec low 0); [easy|]. rewrite (proj2 (Z.leb_le low _)) by lia.
      destruct tabulated; [|easy]. apply negb_true_iff, N.eqb_neq.
      intros E%(f_equal (mem (Z.to_N (sum spent (to_take a) - low)))).
      rewrite mem_0, mem_slice, <- Z2N.inj_add, Z.sub_add, Hsums in E; try easy; try lia.
      - apply N.ltb_ge in E. lia.
      - pose proof (load_time p net s R order Horder) as Et. fold spent in Et.
        rewrite (sum_permutation _ _ _ (course_tasks _ _ _ _ Hcourse)), sum_app in Et.
        pose proof (spent_nonnegative taken). lia.
    Qed.

    Definition passed_over (t : N) : Prop := ready net s after t /\ steady net R t = true.

    Lemma passed_over_time t : passed_over t -> base (cand t) = cost net s (time p) after t.
    Proof.
      intros [_ H]. cbn. rewrite base_time_steady by easy. symmetry. apply cost_steady; [|easy].
      apply within_leaves.
    Qed.

    Lemma forbid_spec i j limit :
      passed_over i -> In j order -> idle <= limit -> idle <= forbid (cand i) (cand j) limit.
    Proof.
      intros Hi Hj Hlimit. unfold forbid. rewrite (passed_over_time _ Hi).
      destruct (_ && _) eqn:E; [|easy]. cbn in *. rewrite !andb_true_iff in E.
      destruct E as [[[? _] Hsteady] ?%Hweaker]. rewrite base_time_steady in * by easy.
      apply Z.nlt_ge. intros ?. apply Hbest, (stronger_fits _ _ _ _ _ _ _ i j); try easy; [apply Hi|].
      unfold idle, after in *. lia.
    Qed.

    Lemma limit_taking_spec t left_out limit : In t order -> Forall passed_over left_out ->
      idle <= limit -> idle <= limit_taking (cand t) (map cand left_out) limit.
    Proof. intros Ht H. revert limit. induction H; cbn [map limit_taking]; auto using forbid_spec. Qed.

    Lemma limit_leaving_spec t taken limit : passed_over t -> incl taken order ->
      idle <= limit -> idle <= limit_leaving (cand t) (map cand taken) limit.
    Proof.
      intros Ht. revert limit. induction taken; [easy|]. intros limit [? ?]%incl_cons_inv.
      cbn [map limit_leaving]. auto using forbid_spec.
    Qed.

    Lemma none_in_spec A taken :
      none_in (N.land A R) (leaves net R taken) = disjoint A (leaves net R taken).
    Proof.
      unfold none_in. replace (disjoint A _) with (disjoint (N.land A R) (leaves net R taken)).
      - destruct (N.eqb_spec (N.land A R) 0) as [->|]; easy.
      - unfold disjoint. f_equal. apply mask_ext. intros u. rewrite !mem_land, mem_leaves.
        now destruct (mem u A), (mem u R).
    Qed.

    Lemma next_task_available taken t later : Permutation order (taken ++ t :: later) ->
      (forall u, In u later -> may_precede net s t u) -> available net s (leaves net R taken) t = true.
    Proof.
      intros Hperm Hfirst. apply available_spec. split; [eapply not_taken_remains; eauto using in_eq|].
      intros u Hu. apply not_true_is_false. intros [HR Hkept]%in_leaves.
      destruct (in_split t order) as (front & back & E); [rewrite Hperm; apply in_elt|].
      destruct (removed_earlier p net s R Hnet order Horder _ _ _ _ E Hu HR) as (w & Hw & ? & Hahead).
      assert (Hin : In w order) by (rewrite E; auto using in_or_app).
      rewrite Hperm in Hin. apply in_app_iff in Hin as [?%Hkept|[<-|[_ ?]%Hfirst]]; try congruence.
      now rewrite (ahead_irreflexive _ _ Hnet) in Hahead.
    Qed.

    Lemma left_out_passed_over taken others t : Permutation order (taken ++ others) -> ~ In t order ->
      available net s (leaves net R taken) t = true -> sure net (leaves net R taken) t = true ->
      steady net R t = true -> passed_over t.
    Proof.
      intros Hperm Hout Ht Hsure Hsteady. split; [|easy].
      assert (E : after = leaves net (leaves net R taken) others).
      { unfold after. now rewrite (leaves_permutation _ _ _ _ Hperm), leaves_app. }
      split.
      - rewrite E. eapply available_within; [apply within_leaves| |easy].
        apply in_leaves. split; [eauto using available_mem|]. intros w Hw.
        pose proof (not_taken_remains p net s R Hnet _ Horder _ _ _ Hperm Hw) as Hmem.
        apply (mem_place_sure net _ t) in Hmem; [|easy|intros ->; apply Hout; rewrite Hperm; auto using in_or_app].
        rewrite mem_place, (removes_sym p net Hnet) in Hmem. now apply andb_prop in Hmem as [_ ?%negb_true_iff].
      - apply andb_true_iff. split; [rewrite E|unfold after];
          eauto using sure_within, steady_within with placing.
    Qed.

    Lemma finish_finds taken unsure limit found : Permutation order taken -> idle <= limit ->
      In after (map fst (finish (leaves net R taken) (map cand taken) unsure limit found)).
    Proof.
      intros Hperm Hlimit. unfold finish. rewrite <- (leaves_permutation _ _ _ _ Hperm).
      replace (fold_left _ _ []) with (rev taken).
      2:{ rewrite rev_alt. generalize (@nil N). clear. induction taken; cbn; auto. }
      destruct taken as [|t taken]; [now apply Permutation_sym, Permutation_nil in Hperm|]. cbn [map].
      destruct (unsure =? 0); [now left|]. destruct (quickest _ _ _ _ _) as [[least best]|] eqn:E; [|now left].
      apply (quickest_spec p net s Hp Hnet _ _ order) in E as (? & ? & ? & ?);
        [|now rewrite <- Permutation_rev|easy].
      assert (~ least < total_cost net s (time p) R order).
      { intros ?. apply Hbest, (quicker_order _ _ _ _ _ _ _ best); auto. lia. }
      unfold idle in Hlimit. rewrite !(proj2 (Z.leb_le _ _)) by lia. now left.
    Qed.

    Lemma extend_finds a taken left_out room unsure limit found :
      well_built a -> on_course a taken room unsure -> Forall passed_over left_out -> idle <= limit ->
      In after (map fst (extend tabulated a (leaves net R taken) (map cand taken) (map cand left_out)
                                room unsure limit found)).
    Proof.
      revert taken left_out room unsure limit found.
      induction a as [|c most sums next IHnext skip IHskip];
        intros taken left_out room unsure limit found Hbuilt Hcourse Hleft Hlimit.
      { apply finish_finds; [|easy]. now rewrite (course_tasks _ _ _ _ Hcourse), app_nil_r. }
      destruct Hbuilt as (_ & Ec & Hserves & Hfirst & Hsame & Hnext & Hskip).
      destruct Hcourse as [Hperm Hroom]. unfold to_take in Hperm. cbn [tasks_of filter] in Hperm.
      fold (to_take next) in Hperm. remember (task c) as t eqn:Et. clear Et. subst c. cbn [extend].
      set (rest := leaves net R taken).
      replace (none_in (waits_for (cand t)) rest && _) with (available net s rest t)
        by (unfold available, rest; cbn; now rewrite none_in_spec, (before_spec _ _ _ _ Hv), andb_comm).
      replace (none_in _ rest) with (sure net rest t) by (symmetry; apply none_in_spec).
      replace (N.ldiff rest _) with (leaves net R (t :: taken))
        by (cbn [removed cand candidate_of]; rewrite (removed_by_spec _ _ _ _ Hv); symmetry; apply place_leaves).
      destruct (in_load_spec t) as [Hin|Hout].
      - assert (Hcourse : on_course next (t :: taken) (room - base (cand t)) (unsure + doubt (cand t))).
        { split; [now rewrite Hperm, <- Permutation_middle|]. rewrite sum_cons. pose proof (spent_range t). lia. }
        destruct (idle_on_course _ _ _ _ Hcourse). pose proof (spent_nonnegative (to_take next)).
        unfold rest. rewrite (next_task_available _ _ _ Hperm) by (intros u [? _]%filter_In; auto).
        rewrite (proj2 (Z.leb_le (base _) room)) by lia. cbn [andb].
        set (limit' := limit_taking _ _ _).
        assert (Hlimit' : idle <= limit').
        { apply limit_taking_spec; [easy..|]. destruct (sure _ _ _); [easy|].
          pose proof (Hdue _ _ (course_tasks _ _ _ _ Hcourse)). lia. }
        rewrite (may_finish_on_course _ _ _ _ _ Hnext Hcourse Hlimit').
        specialize (IHnext _ _ _ _ _ found Hnext Hcourse Hleft Hlimit').
        destruct (may_finish _ skip _ _ _); [|easy].
        apply in_map_iff in IHnext as (x & <- & Hx). now apply in_map, extend_keeps.
      - assert (Hcourse : on_course skip taken room unsure) by (split; now rewrite ?Hsame).
        set (found' := if _ && (_ <=? room) then _ else _). clearbody found'.
        destruct (_ && is_steady _) eqn:Hplain.
        2:{ rewrite (may_finish_on_course _ _ _ _ _ Hskip Hcourse Hlimit). now apply IHskip. }
        apply andb_prop in Hplain as [[? ?]%andb_prop ?].
        assert (Ht : passed_over t) by (eapply left_out_passed_over; eauto).
        set (limit' := limit_leaving _ _ _).
        assert (Hlimit' : idle <= limit').
        { apply limit_leaving_spec; [easy|intros u; rewrite Hperm; auto using in_or_app|].
          apply Z.min_glb; [easy|]. rewrite (passed_over_time _ Ht). apply Z.nlt_ge. intros ?.
          apply Hbest, (one_more_fits _ _ _ _ _ _ _ t); [apply Ht|easy|]. unfold idle, after in *. lia. }
        rewrite (may_finish_on_course _ _ _ _ _ Hskip Hcourse Hlimit').
        apply (IHskip taken (t :: left_out)); auto.
    Qed.
  End Listed.

  Theorem walk_complete available limit found :
    subset R (start p) = true -> (forall t, In t order -> serves k (line_of p t) = true) ->
    idle <= limit -> walk available limit = Some found -> In after (map fst found).
  Proof.
    intros Hstart Hlines Hlimit. unfold walk. destruct (Z.ltb_spec limit 0); [unfold idle in *; lia|].
    destruct (listing _ _ _ _ _ _ _) as [[listed open]|] eqn:E; [|easy]. intros [= <-].
    apply listing_spec with (order := order) in E as (Hall & Hopen & Hinside & Hord & Hserves); [|easy..].
    rewrite <- fold_left_rev_right with (f := fun t a => prepend open a t).
    destruct (agenda_well_built open Hinside _ Hord) as [Hbuilt Etasks]; [intros t ?%in_rev; auto|].
    apply (extend_finds open Hopen Hinside _ [] []); auto. split; [|cbn; lia].
    unfold to_take. rewrite Etasks. apply NoDup_Permutation; [eapply placeable_distinct; eauto|..].
    - apply NoDup_filter, nodup_ordered. revert Hord. apply ordered_weaken. intros t u _ _ []. auto.
    - intros t. cbn [app]. rewrite filter_In, <- in_rev. specialize (Hall t).
      destruct (in_load_spec t); intuition easy.
  Qed.
End Walk.

(** The candidates that a walk has yet to decide, with the sums of time that they might add. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Search.Exchange Search.LoadFacts Search.View Search.Candidates.
Import ListNotations.
Local Open Scope Z_scope.

Record candidate := {
  task : N;
  base : Z;  (** its time in the load, but for the increments that depend on the order of work *)
  doubt : Z;  (** the sum of those increments *)
  regret : Z;  (** of its pairs whose other task is no candidate *)
  waits_for : mask;
  rivals_left : mask;
  keeps : mask;
  is_steady : bool;
  weaker_tasks : mask;
}.

(** The candidates add at most [most]. For each time that they might add, [marks] has the bit at
    the capacity less that time. Leaving out the first leads to [skip], past those that need it. *)
Inductive agenda :=
| Done (marks : mask)
| Next (c : candidate) (most : Z) (marks : mask) (next skip : agenda).

Definition most_of (a : agenda) : Z := match a with Done _ => 0 | Next _ most _ _ _ => most end.
Definition marks_of (a : agenda) : mask :=
  match a with Done marks | Next _ _ marks _ _ => marks end.

Fixpoint tasks_of (a : agenda) : list N :=
  match a with Done _ => [] | Next c _ _ next _ => task c :: tasks_of next end.

Definition adding (amount : Z) (marks : mask) : mask := N.shiftr marks (Z.to_N amount).

Definition adding_some (amounts : list Z) (marks : mask) : mask :=
  fold_right (fun amount marks => N.lor marks (adding amount marks)) marks amounts.

Lemma mem_adding amount x marks : 0 <= amount -> 0 <= x ->
  mem (Z.to_N x) (adding amount marks) = mem (Z.to_N (x + amount)) marks.
Proof. intros. unfold mem, adding. rewrite N.shiftr_spec'. f_equal. lia. Qed.

Lemma mem_adding_some amounts y x marks : some_of amounts y -> 0 <= x ->
  mem (Z.to_N (x + y)) marks = true -> mem (Z.to_N x) (adding_some amounts marks) = true.
Proof.
  intros H. revert x. induction H as [|a amounts y _ _ IH|a amounts y Ha _ IH]; intros x Hx Hmarks;
    [now rewrite Z.add_0_r in Hmarks|..];
    cbn [adding_some fold_right]; fold (adding_some amounts marks); rewrite mem_lor.
  - now rewrite IH.
  - rewrite mem_adding, (IH (x + a)), orb_true_r; rewrite <- ?Z.add_assoc; easy || lia.
Qed.

(** Whether the candidates might fill [room], which may be less by up to [unsure], so that at most
    [limit] stays idle. An agenda without marks allows every time. *)
Definition may_finish (capacity : Z) (a : agenda) (room unsure limit : Z) : bool :=
  let least := room - unsure - limit in
  (0 <=? limit) &&
  ((least <=? 0) ||
   (least <=? most_of a) &&
   ((marks_of a =? 0)%N ||
    negb (slice (marks_of a) (Z.to_N (capacity - room)) (Z.to_N (room - least + 1)) =? 0)%N)).

(** Sums are tabulated only for capacities below this. *)
Definition longest_table : Z := 131072.

Section Agenda.
  Variables (p : problem) (net : network) (s : side) (v : view) (R : mask) (k : workplace_type).

  (** [open] holds the load, and [behind] is the rest of the state. *)
  Variables (open behind : mask).

  Definition candidate_of (t : N) : candidate :=
    {| task := t;
       base := base_time p net s R open t;
       doubt := all_of (doubts p net open t);
       regret := regret_of_pairs v behind t;
       waits_for := N.land (ahead net s t) R;
       rivals_left := N.land (rivals net t) R;
       keeps := kept_by v t;
       is_steady := steady net R t;
       weaker_tasks := weaker v t |}.

  Fixpoint past (t : N) (a : agenda) : agenda :=
    match a with
    | Next c _ _ _ skip =>
        if mem t (waits_for c) && irreplaceable net R t (task c) then past t skip else a
    | Done _ => a
    end.

  Definition prepend (next : agenda) (t : N) : agenda :=
    let c := candidate_of t in
    let skip := past t next in
    let taking := adding (base c) (adding_some (doubts p net open t) (marks_of next)) in
    Next c (base c + doubt c + most_of next) (N.lor taking (marks_of skip)) next skip.

  Definition tabulated : bool := capacity k <? longest_table.

  (** Takes the candidates last first. *)
  Definition agenda_of (listed : list N) : agenda :=
    fold_left prepend listed (Done (if tabulated then single (Z.to_N (capacity k)) else 0%N)).

  (** * The agenda foresees a given load *)

  Hypotheses (Hp : well_formed p) (Hnet : describes p net).
  Variable order : list N.
  Hypothesis Horder : placeable net s R order.
  Hypothesis Hopen : forall t, In t order -> mem t open = true.

  Notation spent := (time_in_load p net s R order).

  Definition in_load (t : N) : bool := if in_dec N.eq_dec t order then true else false.

  Lemma in_load_spec t : reflect (In t order) (in_load t).
  Proof. unfold in_load. destruct (in_dec _ _ _); now constructor. Qed.

  Definition to_take (a : agenda) : list N := filter in_load (tasks_of a).

  Lemma spent_range t :
    base (candidate_of t) <= spent t <= base (candidate_of t) + doubt (candidate_of t).
  Proof.
    pose proof (time_in_load_parts p net s R Hp Hnet order open t Hopen) as H.
    apply some_of_range in H. cbn. lia.
  Qed.

  Lemma spent_nonnegative ts : 0 <= sum spent ts.
  Proof. apply sum_nonnegative. intros t _. now apply time_in_load_nonnegative. Qed.

  Definition foresees (a : agenda) : Prop :=
    let to_come := sum spent (to_take a) in
    to_come <= most_of a /\
    if tabulated then to_come <= capacity k ->
    mem (Z.to_N (capacity k - to_come)) (marks_of a) = true
    else marks_of a = 0%N.

  Fixpoint well_built (a : agenda) : Prop :=
    foresees a /\
    match a with
    | Done _ => True
    | Next c _ _ next skip =>
        c = candidate_of (task c) /\ serves k (line_of p (task c)) = true /\
        (forall u, In u (tasks_of next) -> may_precede net s (task c) u) /\
        (~ In (task c) order -> to_take skip = to_take next) /\
        well_built next /\ well_built skip
    end.

  Lemma well_built_foresees a : well_built a -> foresees a.
  Proof. destruct a; now intros []. Qed.

  Lemma past_spec t a : well_built a ->
    well_built (past t a) /\ (~ In t order -> to_take (past t a) = to_take a).
  Proof.
    induction a as [|c most marks next _ skip IH]; [easy|]. intros H. cbn [past].
    destruct (_ && _) eqn:E; [|easy]. destruct H as (_ & Ec & _ & _ & Hskip & _ & [? Hpast]%IH).
    split; [easy|]. intros Ht. rewrite Ec in E. apply andb_prop in E as [? ?].
    assert (Hout : ~ In (task c) order) by (intros ?; eapply Ht, irreplaceable_spec; eauto).
    rewrite Hpast, Hskip by easy. unfold to_take. cbn. now destruct (in_load_spec (task c)).
  Qed.

  Lemma prepend_foresees next t : well_built next -> foresees (prepend next t).
  Proof.
    intros Hnext. destruct (past_spec t _ Hnext) as [Hskip Hsame].
    apply well_built_foresees in Hnext as [? Hnext], Hskip as [_ Hskip].
    unfold foresees, to_take. cbn [prepend tasks_of filter most_of marks_of]. fold (to_take next).
    change (task (candidate_of t)) with t.
    pose proof (spent_range t). pose proof (spent_nonnegative (to_take next)).
    assert (0 <= base (candidate_of t)) by now apply base_time_nonnegative.
    split; [destruct (in_load t); rewrite ?sum_cons; lia|]. destruct tabulated.
    - intros Hfits. rewrite mem_lor. apply orb_true_iff. destruct (in_load_spec t) as [|Hout].
      + left. rewrite sum_cons in *. rewrite mem_adding by lia.
        eapply mem_adding_some; [apply (time_in_load_parts p net s R Hp Hnet order), Hopen|lia|].
        rewrite <- Hnext by lia. cbn [base candidate_of]. do 2 f_equal. lia.
      + right. rewrite <- (Hsame Hout) in *. auto.
    - rewrite Hnext, Hskip.
      replace (adding_some _ 0) with 0%N; [unfold adding; now rewrite N.shiftr_0_l|].
      induction (doubts _ _ _ _) as [|a ? IH]; [easy|]. cbn [adding_some fold_right].
      unfold adding_some in IH. rewrite <- IH. unfold adding. now rewrite N.shiftr_0_l.
  Qed.

  Theorem agenda_well_built listed : ForallOrdPairs (may_precede net s) (rev listed) ->
    (forall t, In t listed -> serves k (line_of p t) = true) ->
    well_built (agenda_of listed) /\ tasks_of (agenda_of listed) = rev listed.
  Proof.
    unfold agenda_of. rewrite <- fold_left_rev_right with (f := fun t a => prepend a t).
    setoid_rewrite (in_rev listed). induction (rev listed) as [|t ts IH]; cbn [fold_right].
    - intros _ _. repeat split; [easy|]. destruct tabulated; [intros _|easy].
      cbn [marks_of to_take tasks_of filter sum fold_right].
      now rewrite Z.sub_0_r, mem_single, N.eqb_refl.
    - intros [? Hord]%ordered_cons Hserves. destruct IH as [Hnext E]; auto using in_cons.
      split; [|cbn; now f_equal]. split; [now apply prepend_foresees|].
      destruct (past_spec t _ Hnext). rewrite E. repeat (split; [auto using in_eq|]). easy.
  Qed.

  Lemma may_finish_complete a room unsure limit idle : well_built a -> 0 <= idle <= limit ->
    room <= capacity k -> room - unsure <= idle + sum spent (to_take a) <= room ->
    may_finish (capacity k) a room unsure limit = true.
  Proof.
    intros [Hmost Hmarks]%well_built_foresees Hidle Hroom Hcourse. unfold may_finish.
    rewrite (proj2 (Z.leb_le 0 limit)) by lia. set (least := room - unsure - limit).
    destruct (Z.leb_spec least 0); [easy|]. rewrite (proj2 (Z.leb_le least _)) by lia.
    destruct tabulated; [|now rewrite Hmarks]. cbn [andb orb].
    apply orb_true_iff. right. apply negb_true_iff, N.eqb_neq.
    intros E%(f_equal (mem (Z.to_N (room - sum spent (to_take a))))). rewrite mem_0, mem_slice in E.
    replace (_ + _)%N with (Z.to_N (capacity k - sum spent (to_take a))) in E by lia.
    rewrite Hmarks in E by lia. apply N.ltb_ge in E. lia.
  Qed.
End Agenda.

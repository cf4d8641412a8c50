(** The two moves behind all dominance: a plain task is placed at once, or it is placed at once
    and a weaker task takes over its place. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Search.Goals.
From Albp Require Import Bounds.Least.
Import ListNotations.
Local Open Scope Z_scope.

Definition within (R' R : mask) : Prop := forall u, mem u R' = true -> mem u R = true.

Lemma within_false R' R u : within R' R -> mem u R = false -> mem u R' = false.
Proof. intros H. specialize (H u). destruct (mem u R'); [now rewrite H|easy]. Qed.

Lemma within_place net R t : within (place net R t) R.
Proof. intros u. apply place_subset. Qed.

Lemma within_leaves net R order : within (leaves net R order) R.
Proof. intros u. apply leaves_subset. Qed.

#[export] Hint Resolve within_false within_place within_leaves : placing.

Definition replacing (i : N) (instead : list N) (u : N) : list N :=
  if (u =? i)%N then instead else [u].

Section Exchange.
  Variables (p : problem) (net : network) (s : side).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Notation available := (available net s).
  Notation place := (place net).
  Notation cost := (cost net s (time p)).

  (** * States that shrink *)

  Lemma available_mem R t : available R t = true -> mem t R = true.
  Proof. now intros H%available_spec. Qed.

  Lemma available_within R' R t :
    within R' R -> mem t R' = true -> available R t = true -> available R' t = true.
  Proof. rewrite !available_spec. intuition eauto with placing. Qed.

  Lemma steady_spec R t : steady net R t = true <->
    forall partner item, In (partner, item) (increments_of net t) -> mem partner R = false.
  Proof.
    unfold steady. rewrite forallb_forall.
    split; [intros H ? ? ?%H|intros H [] ?]; apply negb_true_iff; eauto.
  Qed.

  Lemma steady_within R' R t : within R' R -> steady net R t = true -> steady net R' t = true.
  Proof. rewrite !steady_spec. eauto with placing. Qed.

  Lemma sure_within R' R t : within R' R -> sure net R t = true -> sure net R' t = true.
  Proof. unfold sure. rewrite !disjoint_spec. eauto with placing. Qed.

  Lemma plain_within R' R t : within R' R -> plain net R t = true -> plain net R' t = true.
  Proof.
    unfold plain. rewrite !andb_true_iff. intuition eauto using steady_within, sure_within.
  Qed.

  Lemma cost_same R' R t :
    (forall partner item, In (partner, item) (increments_of net t) ->
    mem partner R' = mem partner R) ->
    cost R' t = cost R t.
  Proof.
    intros H. unfold States.cost. f_equal. apply sum_ext. intros [partner item] E%H.
    unfold comes_first. now rewrite E.
  Qed.

  Lemma cost_steady R' R t : within R' R -> steady net R t = true -> cost R' t = cost R t.
  Proof.
    rewrite steady_spec. intros Hin H. apply cost_same. intros ? ? E%H. rewrite E.
    eauto with placing.
  Qed.

  Lemma cost_after_steady R t u : steady net R t = true -> mem u R = true ->
    cost (place R t) u = cost R u.
  Proof.
    rewrite steady_spec. intros Ht Hu. apply cost_same.
    intros partner item (_ & _ & Hremoves & ? & Hback)%(partner_spec p net Hp Hnet).
    rewrite mem_place, Hremoves. destruct (N.eqb_spec partner t) as [->|]; [|apply andb_true_r].
    apply Ht in Hback. congruence.
  Qed.

  Lemma place_comm R t u : place (place R t) u = place (place R u) t.
  Proof. apply (place_leaves net R [t]). Qed.

  Lemma mem_place_swap R t u :
    mem t R = true -> mem u (place R t) = true -> mem t (place R u) = true.
  Proof. rewrite !mem_place, (removes_sym p net Hnet u t). now intros -> [_ ->]%andb_true_iff. Qed.

  Lemma mem_place_sure R t u : sure net R t = true -> mem u R = true -> u <> t ->
    mem u (place R t) = true.
  Proof.
    unfold sure. rewrite disjoint_spec, mem_place, <- N.eqb_neq. unfold removes. intros H Hu ->.
    specialize (H u). rewrite Hu in *. destruct (mem u (rivals net t)); [|easy].
    now specialize (H eq_refl).
  Qed.

  Lemma mem_place_self R t : mem t (place R t) = false.
  Proof. now rewrite mem_place, removes_self, andb_false_r. Qed.

  Lemma subset_place R t : subset R (start p) = true -> subset (place R t) (start p) = true.
  Proof. apply (subset_leaves p net R [t]). Qed.

  (** A task that does not follow [j] need not wait for it, even if [j] decides an alternative. *)
  Lemma overtakes R j u : available R j = true -> steady net R j = true ->
    available (place R j) u = true -> mem j (ahead net s u) = false ->
    available R u = true /\ cost R u = cost (place R j) u /\ available (place R u) j = true.
  Proof.
    intros Hj Hsteady [Hu Hfree]%available_spec Hafter. repeat split.
    - apply available_spec. split; [eauto using place_subset|]. intros w Hw.
      specialize (Hfree w Hw). rewrite mem_place in Hfree, Hu.
      apply andb_false_iff in Hfree as [?|[->%N.eqb_eq|Hr]%negb_false_iff%orb_true_iff];
        [easy|congruence|].
      apply andb_true_iff in Hu as [_ [_ Hu]%negb_true_iff%orb_false_iff].
      rewrite (rivals_sym p net Hnet) in Hr, Hu.
      destruct (ahead_of_rival _ _ Hnet _ _ _ _ Hw Hr); congruence.
    - symmetry. eauto using cost_after_steady, place_subset.
    - eauto using available_within, mem_place_swap, available_mem with placing.
  Qed.

  (** * Placing a plain task at once *)

  Definition ready (R : mask) (i : N) : Prop := available R i = true /\ plain net R i = true.

  Lemma ready_step R i u : ready R i -> available R u = true -> u <> i ->
    ready (place R u) i /\ available (place R i) u = true /\ cost (place R i) u = cost R u.
  Proof.
    intros [Hi Hplain] Hu Hne. destruct (andb_prop _ _ Hplain) as [Hsure Hsteady].
    pose proof (mem_place_sure _ _ _ Hsure (available_mem _ _ Hu) Hne).
    repeat split; eauto using available_within, plain_within, mem_place_swap, available_mem,
      cost_after_steady with placing.
  Qed.

  (** A plain task is performed by every plan. *)
  Lemma ready_performed R i order : ready R i -> finishes net s R order -> In i order.
  Proof.
    revert R. induction order as [|u order IH]; intros R Hi [Horder Hend].
    - cbn in Hend. destruct Hi as [Hi%available_mem _]. now rewrite Hend, mem_0 in Hi.
    - destruct (N.eq_dec u i) as [|Hne]; [now left|right]. destruct Horder as [Hu ?].
      apply (IH (place R u)); [now apply ready_step|easy].
  Qed.

  (** Once [R] has placed [i] too, the two states are the same. *)
  Definition until_placed (i : N) (related : mask -> mask -> Prop) (R S : mask) : Prop :=
    related R S \/ S = R /\ mem i R = false.

  Lemma pace_after_placed i instead related R u : mem i R = false -> available R u = true ->
    placeable net s R (replacing i instead u) /\
    total_cost net s (time p) R (replacing i instead u) <= cost R u /\
    until_placed i related (place R u) (leaves net R (replacing i instead u)).
  Proof.
    intros Hi Hu. unfold replacing. destruct (N.eqb_spec u i) as [->|].
    - apply available_mem in Hu. congruence.
    - cbn [placeable total_cost]. split; [easy|]. split; [lia|]. right. eauto with placing.
  Qed.

  Definition placed_early (i : N) (R S : mask) : Prop :=
    subset R (start p) = true /\ ready R i /\ S = place R i.

  Lemma placing_early_keeps_pace i :
    keeps_pace p net s (replacing i []) (until_placed i (placed_early i)).
  Proof.
    pose proof (fun R t => cost_nonnegative net s _ R t (times_nonnegative _ Hp)) as Hcost. split.
    - intros R S u [(Hstart & Hi & ->)|[-> Hi]] Hu; [|now apply pace_after_placed].
      unfold replacing. destruct (N.eqb_spec u i) as [->|Hne]; cbn [placeable total_cost].
      + repeat split; [easy|]. right. auto using mem_place_self.
      + destruct (ready_step _ _ _ Hi Hu Hne) as (? & ? & ?). split; [easy|]. split; [lia|].
        left. split; [now apply subset_place|]. split; [easy|apply place_comm].
    - intros k u t _. unfold replacing. destruct (u =? i)%N; [easy|]. now intros [<-|[]].
    - intros R S [(Hstart & [Hi%available_mem Hplain] & ->)|[-> _]]; [|easy].
      rewrite backlog_at_most, (backlog_mem _ _ _ _ Hi), (least_plain p net Hp Hnet s _ R i)
        by easy.
      specialize (Hcost R i). lia.
  Qed.

  (** * Giving its place to a weaker task *)

  (** All that follows [j] follows [i], and the same workplace types serve them. *)
  Definition covers (i j : N) : Prop :=
    (forall u, mem j (ahead net s u) = true -> mem i (ahead net s u) = true) /\
    forall k, In k (types p) -> serves k (line_of p i) = serves k (line_of p j).

  Lemma covered_not_ahead i j R u : covers i j -> mem i R = true -> available R u = true ->
    mem j (ahead net s u) = false.
  Proof.
    intros [H _] Hi [_ Hu]%available_spec. apply not_true_is_false. intros E%H%Hu. congruence.
  Qed.

  (** [S] has [j] left to do where [R] has [i]. *)
  Record exchanged (i j : N) (R S : mask) : Prop := {
    exchanged_from : subset R (start p) = true;
    exchanged_to : subset S (start p) = true;
    exchanged_strong : ready R i;
    exchanged_weak : available S j = true;
    exchanged_steady : steady net S j = true;
    exchanged_rest : place S j = place R i;
    exchanged_time : cost S j <= cost R i;
  }.

  Lemma exchanging_keeps_pace i j : covers i j ->
    keeps_pace p net s (replacing i [j]) (until_placed i (exchanged i j)).
  Proof.
    intros Hcovers. split.
    - intros R S u [[HR HS Hi Hj Hsteady Hrest Htime]|[-> Hi]] Hu; [|now apply pace_after_placed].
      unfold replacing. destruct (N.eqb_spec u i) as [->|Hne]; cbn [placeable total_cost].
      + split; [easy|]. split; [lia|]. right. auto using mem_place_self.
      + destruct (ready_step _ _ _ Hi Hu Hne) as (? & Hu' & ?). rewrite <- Hrest in *.
        destruct Hi as [Hi%available_mem [_ Hsteady']%andb_prop].
        destruct (overtakes S j u) as (? & ? & ?); eauto using covered_not_ahead.
        split; [easy|]. split; [lia|]. left. cbn [leaves fold_left].
        split; eauto using subset_place, steady_within with placing.
        * now rewrite place_comm, Hrest, place_comm.
        * now rewrite (cost_steady _ S j), (cost_steady (place R u) R i) by auto with placing.
    - intros k u t Hk. unfold replacing.
      destruct (N.eqb_spec u i) as [->|]; intros [<-|[]]; [|easy].
      now rewrite (proj2 Hcovers).
    - intros R S [[HR HS [Hi%available_mem Hplain] Hj%available_mem _ Hrest Htime]|[-> _]]; [|easy].
      rewrite backlog_at_most, (backlog_mem _ _ _ _ Hi), (least_plain p net Hp Hnet s _ R i),
        (least_place p net Hp Hnet s _ S j), Hrest by easy. lia.
  Qed.

  (** The tasks after [j] in a load can do without it, while a task that covers it still remains. *)
  Lemma postponing i j order R : covers i j -> available R j = true -> steady net R j = true ->
    placeable net s (place R j) order -> mem i (leaves net (place R j) order) = true ->
    placeable net s R order /\ available (leaves net R order) j = true /\
    total_cost net s (time p) R order = total_cost net s (time p) (place R j) order.
  Proof.
    intros Hcovers. revert R. induction order as [|u order IH]; [easy|].
    intros R Hj Hsteady [Hu Horder] Hi.
    destruct (overtakes R j u) as (? & ? & ?); eauto using covered_not_ahead, leaves_subset.
    rewrite leaves_cons in *. cbn [placeable total_cost]. rewrite (place_comm R j u) in *.
    destruct (IH (place R u)) as (? & ? & ?); eauto using steady_within with placing.
    repeat split; easy || lia.
  Qed.
End Exchange.

(** Builds a problem's network, and tests what the search assumes of the problem. *)

From Coq Require Import List ZArith Bool Lia Relations Permutation Wf_nat.
From Albp Require Import Flat.Placing Flat.Closure.
Import ListNotations.

(** * Rivals *)

(** For each [Either], the tasks of its two sides, both ways round. *)
Fixpoint forks (s : tree) (others : list (list N * list N)) : list (list N * list N) :=
  match s with
  | Task _ => others
  | Both a b => forks a (forks b others)
  | Either a b =>
      let A := tasks_in a in let B := tasks_in b in (A, B) :: (B, A) :: forks a (forks b others)
  end.

Definition as_masks (fs : list (list N * list N)) : list (mask * mask) :=
  map (fun '(A, B) => (mask_of A, mask_of B)) fs.

Lemma as_masks_cons A B fs : as_masks ((A, B) :: fs) = (mask_of A, mask_of B) :: as_masks fs.
Proof. reflexivity. Qed.

Definition across (fs : list (mask * mask)) (t : N) : mask :=
  fold_right (fun '(A, B) found => if mem t A then N.lor B found else found) 0%N fs.

Lemma mem_across_cons A B fs t u :
  mem u (across ((A, B) :: fs) t) = mem t A && mem u B || mem u (across fs t).
Proof. cbn [across fold_right]. now destruct (mem t A); autorewrite with mask. Qed.

Lemma mem_across fs t u : mem u (across fs t) = true ->
  exists A B, In (A, B) fs /\ mem t A = true /\ mem u B = true.
Proof.
  induction fs as [|[A B] fs IH]; [cbn [across fold_right]; now rewrite mem_0|].
  rewrite mem_across_cons, orb_true_iff, andb_true_iff. cbn [In].
  intros [?|(A' & B' & ? & ?)%IH]; eauto.
Qed.

Lemma across_forks s t u others :
  mem u (across (as_masks (forks s others)) t) = true <->
  rival s t u \/ mem u (across (as_masks others) t) = true.
Proof.
  revert others. induction s as [|a IHa b IHb|a IHa b IHb]; intros others; cbn [forks rival];
    rewrite ?as_masks_cons, ?mem_across_cons, ?orb_true_iff, ?andb_true_iff, ?mem_mask_of, ?IHa,
      ?IHb;
    tauto.
Qed.

(** Tests that a task that follows one alternative follows them all. *)
Definition follows_all (count : N) (fs : list (list N * list N)) (rivals before : N -> mask) :=
  forallb (fun t =>
    let first := before t in let settled := N.lor first (rivals t) in
    forallb (fun '(A, B) => negb (existsb (fun u => mem u first) A)
                            || forallb (fun u => mem u settled) B) fs) (range count).

Lemma follows_all_spec count fs rivals before t u u' :
  follows_all count fs rivals before = true -> (t < count)%N ->
  mem u (before t) = true -> mem u' (across (as_masks fs) u) = true ->
  mem u' (before t) = true \/ mem u' (rivals t) = true.
Proof.
  intros H Ht%in_range Hu (? & ? & ([A B] & [= <- <-] & Hf)%in_map_iff & HA & HB)%mem_across.
  apply mem_mask_of in HA, HB.
  eapply forallb_forall in H; [|exact Ht]. eapply forallb_forall in H; [|exact Hf].
  apply orb_true_iff in H as [H|H].
  - apply negb_true_iff, not_true_iff_false in H. destruct H. apply existsb_exists. eauto.
  - rewrite forallb_forall in H. apply orb_true_iff. rewrite <- mem_lor. auto.
Qed.

(** * Distinct tasks *)

(** The tree's tasks, unless one occurs twice. *)
Fixpoint distinct_members (s : tree) : option mask :=
  match s with
  | Task t => Some (single t)
  | Both a b | Either a b =>
      match distinct_members a, distinct_members b with
      | Some A, Some B => if disjoint A B then Some (N.lor A B) else None
      | _, _ => None
      end
  end.

Lemma distinct_members_spec s all :
  distinct_members s = Some all -> all = members s /\ NoDup (tasks_in s).
Proof.
  revert all. induction s as [t|a IHa b IHb|a IHa b IHb]; cbn [distinct_members tasks_in];
    [intros ? [= <-]; repeat constructor; easy|..];
    destruct (distinct_members a), (distinct_members b); try easy;
    destruct (IHa _ eq_refl) as [-> ?], (IHb _ eq_refl) as [-> ?];
    destruct (disjoint _ _) eqn:E; intros ? [= <-]; rewrite disjoint_spec in E;
    (split; [easy|]); apply nodup_app; repeat split; auto;
    intros t Ha%mem_members%E Hb%mem_members; congruence.
Qed.

(** * The network *)

Definition all_increments (qs : list task_pair) : list (N * (N * N)) :=
  flat_map (fun q => [(low q, (high q, low_pays q)); (high q, (low q, high_pays q))]) qs.

Lemma grouped_increments qs t : group_at (group (all_increments qs)) t = increments qs t.
Proof.
  induction qs as [|q qs IH]; [apply group_nil|].
  cbn [all_increments increments flat_map app]. rewrite !group_cons, <- app_assoc.
  now do 2 f_equal.
Qed.

Definition network_of (p : problem) : option network :=
  match distinct_members (choices p) with
  | None => None
  | Some all =>
      let count := task_count p in
      let fs := forks (choices p) [] in
      let rivals := tabulate count (across (as_masks fs)) in
      let certain t := mem t all && (rivals t =? 0)%N in
      let inner := filter (fun '(a, b) => mem a all && mem b all) (arcs p) in
      let predecessors := tabulate count (group_at (group (map (fun '(a, b) => (b, a)) inner))) in
      let successors := tabulate count (group_at (group inner)) in
      match closure count predecessors, closure count successors with
      | Some before, Some after =>
          if (N.log2 all <? count)%N
             && forallb (fun q => negb (low q =? high q)%N && certain (low q) && certain (high q))
                        (pairs p)
             && forallb (fun k => (0 <=? capacity k)%Z && (capacity k <=? cycle_time p)%Z) (types p)
             && follows_all count fs rivals (fun t => mask_of (predecessors t))
             && follows_all count fs rivals before
             && follows_all count fs rivals after
          then Some {| rivals := rivals;
                       ahead := fun s => match s with Front => before | Back => after end;
                       increments_of :=
                         tabulate count (group_at (group (all_increments (pairs p)))) |}
          else None
      | _, _ => None
      end
  end.

(** Precedence passes through tasks that are not performed, because a rival stands in for each. *)
Lemma closure_kept s (direct : N -> list N) (before : N -> mask) chosen order :
  NoDup (tasks_in s) -> process s chosen -> Permutation chosen order ->
  (forall t u, In u (direct t) -> u <> t /\ In u (tasks_in s)) ->
  (forall t u, mem u (before t) = true ->
     exists x, In x (direct t) /\ (u = x \/ mem u (before x) = true)) ->
  (forall t x x', In x (direct t) -> rival s x x' -> In x' (direct t) \/ rival s t x') ->
  (forall u x x', mem u (before x) = true -> rival s x x' ->
     mem u (before x') = true \/ rival s u x') ->
  ForallOrdPairs (fun a b => ~ In b (direct a)) order ->
  ForallOrdPairs (fun a b => mem b (before a) = false) order.
Proof.
  intros Hs Hchosen Hperm Hdirect Hstep Hinto Hout Hkept.
  assert (Hpeace : forall t u, In t order -> In u order -> ~ rival s t u).
  { intros t u. rewrite <- Hperm. now apply process_without_rivals. }
  assert (Hfirst : forall front t back x,
    order = front ++ t :: back -> In x order -> In x (direct t) -> In x front).
  { intros front t back x -> [?|[<-|Hx]]%in_app_iff Hxt; [easy|now apply Hdirect in Hxt|].
    apply ordered_app in Hkept as (_ & [H _]%ordered_cons & _). now apply H in Hx. }
  assert (Hall : forall front t back u,
    order = front ++ t :: back -> In u order -> mem u (before t) = true -> In u front).
  { induction front as [front IH] using (well_founded_ind (well_founded_ltof _ (@length N))).
    intros t back u E Hu (x & Hx & [->|Hux])%Hstep; [eauto|].
    assert (Ht : In t order) by (rewrite E; apply in_elt).
    assert (exists y, In y front /\ mem u (before y) = true) as (y & (a & b & ->)%in_split & Huy).
    { destruct (process_maximal _ _ x Hchosen) as [H|(y & H & Hr%rival_sym)];
        [eapply Hdirect, Hx|rewrite Hperm in H; eauto..].
      destruct (Hinto _ _ _ Hx Hr) as [?|?%Hpeace]; [|easy..].
      destruct (Hout _ _ _ Hux Hr) as [?|?%Hpeace]; [eauto|easy..]. }
    apply in_app_iff. left. rewrite <- app_assoc in E. eapply IH; [|exact E|easy..].
    unfold ltof. rewrite app_length. cbn. lia. }
  apply ordered_by_splits. intros front t back u E Hu. apply not_true_is_false. intros Hut.
  apply (Hall _ _ _ _ E) in Hut; [|rewrite E, in_app_iff; cbn; auto].
  assert (H : NoDup order) by (rewrite <- Hperm; eauto using process_distinct).
  rewrite E in H. apply nodup_app in H as (_ & _ & H). apply (H u); cbn; auto.
Qed.

Theorem network_of_sound p net : (forall item, (0 <= time p item)%Z) ->
  network_of p = Some net -> well_formed p /\ describes p net.
Proof.
  intros Htime. unfold network_of. destruct (distinct_members _) as [all|] eqn:E; [|easy].
  apply distinct_members_spec in E as [-> Hdistinct].
  set (inner := filter _ (arcs p)). set (rivals := tabulate _ (across _)).
  set (predecessors := tabulate _ (group_at (group (map _ inner)))).
  set (successors := tabulate _ (group_at (group inner))).
  destruct (closure _ predecessors) as [before|] eqn:Hbefore; [|easy].
  destruct (closure _ successors) as [after|] eqn:Hafter; [|easy].
  destruct (_ && _) eqn:Tests; [|easy]. intros [= <-]. rewrite !andb_true_iff in Tests.
  destruct Tests as (((((Hcount%N.ltb_lt & Hpairs) & Htypes) & Fdirect) & Fbefore) & Fafter).
  rewrite forallb_forall in Hpairs, Htypes.
  assert (Hacross : forall t u,
    mem u (across (as_masks (forks (choices p) [])) t) = true <-> rival (choices p) t u).
  { intros t u. rewrite across_forks. cbn [across as_masks map fold_right]. rewrite mem_0.
    intuition easy. }
  assert (Hrivals : forall t u, mem u (rivals t) = true <-> rival (choices p) t u).
  { intros t u. unfold rivals. now rewrite tabulate_eq. }
  assert (Hnumber : forall t, In t (tasks_in (choices p)) -> (t < task_count p)%N).
  { intros t Ht%mem_members. apply N.le_lt_trans with (2 := Hcount), N.le_ngt.
    intros H%N.bits_above_log2. unfold mem in Ht. congruence. }
  assert (Hsucc : forall a b, In b (successors a) <->
    In (a, b) (arcs p) /\ In a (tasks_in (choices p)) /\ In b (tasks_in (choices p))).
  { intros a b. unfold successors, inner.
    now rewrite tabulate_eq, in_group, filter_In, andb_true_iff, !mem_members. }
  assert (Hpred : forall a b, In a (predecessors b) <-> In b (successors a)).
  { intros a b. unfold predecessors, successors. rewrite !tabulate_eq, !in_group, in_map_iff.
    split; [now intros ([] & [= -> ->] & ?)|now exists (a, b)]. }
  assert (Nsucc : forall t u, In u (successors t) -> (t < task_count p)%N).
  { intros t u H%Hsucc. now apply Hnumber. }
  assert (Npred : forall t u, In u (predecessors t) -> (t < task_count p)%N).
  { intros t u H%Hpred%Hsucc. now apply Hnumber. }
  pose proof (closure_step _ _ _ Npred Hbefore) as Sbefore.
  pose proof (closure_step _ _ _ Nsucc Hafter) as Safter.
  assert (Hmirror : forall t u, mem u (before t) = mem t (after u)).
  { intros t u. apply eq_true_iff_eq.
    rewrite (closure_spec _ _ _ Npred Hbefore), (closure_spec _ _ _ Nsucc Hafter).
    split; (induction 1; [now apply t_step, Hpred|eauto using t_trans]). }
  assert (Mafter : forall t u u', mem u (after t) = true -> rival (choices p) u u' ->
    mem u' (after t) = true \/ mem u' (rivals t) = true).
  { intros t u u' Hu Hr%Hacross. eapply follows_all_spec; eauto.
    apply Safter in Hu as (? & ? & _). eauto. }
  split; split; cbn [States.rivals ahead increments_of]; auto.
  - intros q H%Hpairs.
    rewrite !andb_true_iff, negb_true_iff, N.eqb_neq, !N.eqb_eq, !mem_members in H.
    destruct H as ((? & ? & Hlow) & ? & Hhigh).
    repeat split; auto; intros u Hu%Hrivals; now rewrite ?Hlow, ?Hhigh, mem_0 in Hu.
  - intros k H%Htypes. lia.
  - intros t. now rewrite tabulate_eq, grouped_increments.
  - intros [] t u; cbn; now rewrite Hmirror.
  - intros [] t; [eapply (closure_equation _ _ _ Npred)|eapply (closure_equation _ _ _ Nsucc)];
      easy.
  - intros [] t u u' Hu Hr%Hrivals; [|eauto]. apply Hacross in Hr. eapply follows_all_spec; eauto.
    apply Sbefore in Hu as (? & ? & _). eauto.
  - intros chosen order Hchosen Hperm Hkept.
    apply (closure_kept (choices p) predecessors before chosen); auto.
    + intros t u H. split; [|now apply Hpred, Hsucc in H]. intros ->.
      apply (closure_smaller _ _ _ Npred Hbefore) in H. lia.
    + apply Sbefore.
    + intros t x x' Hx Hr%Hacross. rewrite <- mem_mask_of, <- Hrivals.
      apply (follows_all_spec _ _ _ _ t x x' Fdirect); [eauto|now apply mem_mask_of|easy].
    + intros u x x'. rewrite !Hmirror, <- (Hrivals u). apply Mafter.
    + revert Hkept. apply ordered_weaken. now intros a b _ _ H H'%Hpred%Hsucc.
Qed.

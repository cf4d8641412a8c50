(** * The tasks of a nested process, their tree and their arcs

    A task id may repeat in alternatives that exclude each other, so the flat form knows a task by
    its *place*: the alternatives around it, and then its id. The other three problems are processes
    without subprocesses. *)

From Coq Require Import String List NArith Bool Lia.
From Albp Require Flat.Network.
From Albp Require Import Definitions Format.Lists Format.Sorting.
Import ListNotations.
Local Open Scope N_scope.

(** [Filler] is the task of time 0 that an empty alternative gets. *)
Inductive place := Own (t : id) | Filler | Inside (sub name : id) (k : place).

(** The canonical order: a scope's tasks by id, then its subprocesses and alternatives by id. *)
Fixpoint compare_places (k l : place) : comparison :=
  match k, l with
  | Own t, Own u => String.compare t u
  | Own _, _ => Lt
  | _, Own _ => Gt
  | Filler, Filler => Eq
  | Filler, _ => Lt
  | _, Filler => Gt
  | Inside s n k, Inside s' n' l =>
      then_by (String.compare s s') (then_by (String.compare n n') (compare_places k l))
  end.

Lemma compare_places_eq k : forall l, compare_places k l = Eq -> k = l.
Proof.
  induction k as [t| |s n k IH]; intros [u| |s' n' l]; try easy; simpl.
  - now intros ->%String.compare_eq_iff.
  - destruct (s ?= s')%string eqn:Hs; try easy. destruct (n ?= n')%string eqn:Hn; try easy.
    apply String.compare_eq_iff in Hs, Hn. intros ->%IH. congruence.
Qed.

(** A place with its time. *)
Definition item : Type := place * N.

Definition own (t : task) : item := (Own (task_id t), task_time t).
Definition inside (sub name : id) (i : item) : item := (Inside sub name (fst i), snd i).

Definition own_items (tasks : list task) (subprocesses : list subprocess) : list item :=
  if is_empty tasks && is_empty subprocesses then [(Filler, 0)] else map own tasks.

(** The items at any depth, by way of the alternatives that pass the test. *)
Fixpoint items (test : id -> id -> bool) (p : process) : list item :=
  let 'Process tasks _ subprocesses := p in
  own_items tasks subprocesses ++
  flat_map (fun '(sub, alternatives) =>
    flat_map (fun '(name, inner) =>
      if test sub name then map (inside sub name) (items test inner) else []) alternatives)
    subprocesses.

Definition any (_ _ : id) : bool := true.

Lemma process_induction (P : process -> Prop) :
  (forall tasks arcs subs,
     (forall sub alternatives name inner,
        In (sub, alternatives) subs -> In (name, inner) alternatives -> P inner) ->
     P (Process tasks arcs subs)) ->
  forall p, P p.
Proof.
  intros step. fix IH 1. intros [tasks arcs subs]. apply step.
  induction subs as [|[s options] subs IHsubs]; intros sub alternatives name inner; [intros []|].
  intros [E|H]; [|exact (IHsubs _ _ _ _ H)]. replace alternatives with options by congruence. clear E.
  induction options as [|[n q] options IHoptions]; [intros []|].
  intros [E|H]; [|exact (IHoptions H)]. replace inner with q by congruence. apply IH.
Qed.

Lemma in_alternatives {A} (f : id -> id -> process -> list A) (subs : list subprocess) x :
  In x (flat_map (fun '(sub, alternatives) =>
          flat_map (fun '(name, inner) => f sub name inner) alternatives) subs) <->
  exists sub alternatives name inner,
    In (sub, alternatives) subs /\ In (name, inner) alternatives /\ In x (f sub name inner).
Proof.
  rewrite in_flat_map. split.
  - intros ([sub alternatives] & ? & ([name inner] & ? & ?)%in_flat_map). eauto 8.
  - intros (sub & alternatives & name & inner & ? & ? & ?). exists (sub, alternatives).
    split; [assumption|]. apply in_flat_map. now exists (name, inner).
Qed.

Lemma items_any test p : incl (items test p) (items any p).
Proof.
  induction p as [tasks arcs subs IH] using process_induction. apply incl_app_app; [apply incl_refl|].
  intros x. rewrite !in_alternatives. intros (sub & alternatives & name & inner & H1 & H2 & H).
  exists sub, alternatives, name, inner. destruct (test sub name); [|easy].
  repeat split; try assumption. eapply incl_map; eauto.
Qed.

Lemma within_any test p : incl (within test p) (within any p).
Proof.
  induction p as [tasks arcs subs IH] using process_induction. intros x [<-|H]; [now left | right].
  rewrite in_alternatives in *. destruct H as (sub & alternatives & name & inner & H1 & H2 & H).
  exists sub, alternatives, name, inner. destruct (test sub name); [|easy].
  repeat split; try assumption. eapply IH; eassumption.
Qed.

(** The time of the tasks at any depth. *)
Definition time_within (test : id -> id -> bool) (p : process) : N :=
  sum (map task_time (flat_map tasks_of (within test p))).

Lemma time_within_any test p : time_within test p <= time_within any p.
Proof.
  unfold time_within. rewrite <- !sum_if_true, !sum_if_flat_map, <- !sum_if_true.
  induction p as [tasks arcs subs IH] using process_induction. cbn [within].
  rewrite !sum_if_cons, !sum_if_flat_map. apply N.add_le_mono_l, sum_map_le.
  intros [sub alternatives] Hsub. rewrite !sum_if_flat_map. apply sum_map_le.
  intros [name inner] Hname. destruct (test sub name); [eapply IH; eassumption | apply N.le_0_l].
Qed.

(** ** The tree *)

(** The format allows no subprocess without alternatives, and no solution reaches one. *)
Fixpoint join (node : Network.tree -> Network.tree -> Network.tree) (trees : list Network.tree) :=
  match trees with
  | [] => Network.Task 0
  | [last] => last
  | first :: rest => node first (join node rest)
  end.

Fixpoint tree_of (number : place -> N) (p : process) : Network.tree :=
  let 'Process tasks _ subprocesses := p in
  join Network.Both
    (map (fun i => Network.Task (number (fst i))) (own_items tasks subprocesses) ++
     map (fun '(sub, alternatives) =>
            join Network.Either
              (map (fun '(name, inner) => tree_of (fun k => number (Inside sub name k)) inner)
                   alternatives))
         subprocesses).

Lemma join_both trees lists :
  Forall2 Network.process trees lists -> trees <> [] ->
  Network.process (join Network.Both trees) (concat lists).
Proof.
  induction 1 as [|tree l trees lists H Hrest IH]; [easy|]. intros _. destruct Hrest.
  - simpl. now rewrite app_nil_r.
  - apply Network.process_both; [exact H | now apply IH].
Qed.

Lemma join_either trees tree l :
  In tree trees -> Network.process tree l -> Network.process (join Network.Either trees) l.
Proof.
  intros Hin H. induction trees as [|first [|second rest] IH]; [easy | now destruct Hin as [->|[]] |].
  destruct Hin as [->|Hin]; [now apply Network.process_left | now apply Network.process_right, IH].
Qed.

(** ** The arcs *)

(** An arc of a subprocess is listed for all tasks of all its alternatives. *)
Fixpoint arcs_of (number : place -> N) (p : process) : list (N * N) :=
  let 'Process _ precedences subprocesses := p in
  let members := map (fun '(sub, alternatives) =>
    (sub, flat_map (fun '(name, inner) =>
            map (fun i => number (Inside sub name (fst i))) (items any inner)) alternatives))
    subprocesses in
  let tasks_at node :=
    match find (fun m => String.eqb node (fst m)) members with
    | Some m => snd m
    | None => [number (Own node)]
    end in
  flat_map (fun '(a, b) => list_prod (tasks_at a) (tasks_at b)) precedences ++
  flat_map (fun '(sub, alternatives) =>
    flat_map (fun '(name, inner) => arcs_of (fun k => number (Inside sub name k)) inner) alternatives)
    subprocesses.

Definition node_of (k : place) : option id :=
  match k with Own t => Some t | Filler => None | Inside sub _ _ => Some sub end.

(** An arc of the process, at some depth, leads from the first place to the second. *)
Inductive linked : process -> place -> place -> Prop :=
| linked_here p a b k l :
    In (a, b) (precedences_of p) -> node_of k = Some a -> node_of l = Some b -> linked p k l
| linked_inside p sub alternatives name inner k l :
    In (sub, alternatives) (subprocesses_of p) -> In (name, inner) alternatives ->
    linked inner k l -> linked p (Inside sub name k) (Inside sub name l).

Lemma arcs_of_linked p : forall number x y,
  In (x, y) (arcs_of number p) -> exists k l, x = number k /\ y = number l /\ linked p k l.
Proof.
  induction p as [tasks arcs subs IH] using process_induction. intros number x y. cbn [arcs_of].
  set (members := map _ subs).
  assert (Hnode : forall node z,
    In z match find (fun m => String.eqb node (fst m)) members with
         | Some m => snd m | None => [number (Own node)] end ->
    exists k, z = number k /\ node_of k = Some node).
  { intros node z. destruct (find _ _) eqn:E; [|intros [<-|[]]; now exists (Own node)].
    apply find_some in E as [([sub alternatives] & <- & _)%in_map_iff ->%String.eqb_eq].
    intros ([name inner] & _ & (i & <- & _)%in_map_iff)%in_flat_map. now eexists. }
  intros [([a b] & Harc & [(k & -> & ?)%Hnode (l & -> & ?)%Hnode]%in_prod_iff)%in_flat_map | H]%in_app_or.
  - exists k, l. eauto using linked_here.
  - apply in_alternatives in H as (sub & alternatives & name & inner & H1 & H2 & H).
    eapply IH in H as (k & l & -> & -> & H); [|eassumption..].
    exists (Inside sub name k), (Inside sub name l). eauto using linked_inside.
Qed.

(** ** Processes without subprocesses *)

Definition plain (tasks : list task) (arcs : list arc) : process := Process tasks arcs [].

Lemma items_plain test tasks arcs : tasks <> [] -> items test (plain tasks arcs) = map own tasks.
Proof. destruct tasks; [easy|]. intros _. apply app_nil_r. Qed.

Lemma arcs_of_plain number tasks arcs :
  arcs_of number (plain tasks arcs) = map (fun '(a, b) => (number (Own a), number (Own b))) arcs.
Proof. cbn. rewrite app_nil_r. induction arcs as [|[a b] arcs IH]; simpl; congruence. Qed.

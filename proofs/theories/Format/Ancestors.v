(** * The ancestors of each task, by a depth-first search

    They say which increments always apply. Read as a number, the mask of ancestors also rises along
    every arc of a graph without cycles, so it serves as a topological rank. *)

From Coq Require Import List NArith Bool FMapPositive.
From Albp Require Import Flat.Table Flat.Mask.
Import ListNotations.
Local Open Scope N_scope.

Definition get {A} (m : PositiveMap.t A) (t : N) : option A := PositiveMap.find (N.succ_pos t) m.
Definition put {A} (m : PositiveMap.t A) (t : N) (x : A) := PositiveMap.add (N.succ_pos t) x m.
Definition get_or {A} (otherwise : A) (m : PositiveMap.t A) (t : N) : A :=
  match get m t with Some x => x | None => otherwise end.

Lemma get_or_put {A} (d : A) m t x u : get_or d (put m t x) u = if u =? t then x else get_or d m u.
Proof.
  unfold get_or, get, put. destruct (N.eqb_spec u t) as [->|H]; [now rewrite PositiveMap.gss|].
  rewrite PositiveMap.gso; [reflexivity|]. intros E%(f_equal Pos.pred_N).
  now rewrite !N.pos_pred_succ in E.
Qed.

Lemma get_or_empty {A} (d : A) t : get_or d (PositiveMap.empty A) t = d.
Proof. unfold get_or, get. now rewrite PositiveMap.gempty. Qed.

(** For each key, the values that are listed with it. *)
Definition buckets {A} (entries : list (N * A)) : PositiveMap.t (list A) :=
  fold_right (fun '(key, x) m => put m key (x :: get_or [] m key)) (PositiveMap.empty _) entries.

Lemma buckets_eq {A} (entries : list (N * A)) key :
  get_or [] (buckets entries) key = map snd (filter (fun e => key =? fst e) entries).
Proof.
  induction entries as [|[k x] entries IH]; simpl; [apply get_or_empty|].
  rewrite get_or_put. destruct (N.eqb_spec key k) as [->|]; simpl; congruence.
Qed.

(** A task is marked on entry, so the search is linear even if there is a cycle. *)
Fixpoint visit (predecessors : N -> list N) (depth : nat) (known : PositiveMap.t mask) (t : N) :=
  match depth, get known t with
  | S depth, None =>
      let direct := predecessors t in
      let known := fold_left (visit predecessors depth) direct (put known t 0) in
      put known t (fold_right (fun u => N.lor (N.lor (single u) (get_or 0 known u))) 0 direct)
  | _, _ => known
  end.

Definition ancestor_masks (count : N) (arcs : list (N * N)) : list mask :=
  let predecessors := buckets (map (fun '(a, b) => (b, a)) arcs) in
  let tasks := range count in
  let known := fold_left (visit (get_or [] predecessors) (length tasks)) tasks (PositiveMap.empty _) in
  map (get_or 0 known) tasks.

Section Soundness.
  Variables (arcs : list (N * N)) (rank : N -> N).
  Hypothesis rises : forall a b, In (a, b) arcs -> rank a < rank b.

  Let sound known := forall a b, mem a (get_or 0 known b) = true -> rank a < rank b.

  Lemma visit_sound predecessors :
    (forall a b, In a (predecessors b) -> In (a, b) arcs) ->
    forall depth tasks known, sound known -> sound (fold_left (visit predecessors depth) tasks known).
  Proof.
    intros Hdirect. induction depth as [|depth IH]; induction tasks as [|t tasks IHtasks];
      intros known Hknown; try exact Hknown; apply IHtasks; [exact Hknown|].
    cbn [visit]. destruct (get known t); [exact Hknown|]. set (later := fold_left _ _ _).
    assert (Hlater : sound later).
    { apply IH. intros a b. rewrite get_or_put. destruct (b =? t); [now rewrite mem_0 | apply Hknown]. }
    intros a b. rewrite get_or_put. destruct (N.eqb_spec b t) as [->|]; [|apply Hlater].
    clearbody later. specialize (fun a => Hdirect a t).
    induction (predecessors t) as [|u direct IHdirect]; cbn [fold_right];
      autorewrite with mask; [discriminate|].
    assert (Hu : rank u < rank t) by (apply rises, Hdirect; now left).
    intros [[->%N.eqb_eq | H%Hlater]%orb_prop | H]%orb_prop.
    - exact Hu.
    - etransitivity; eassumption.
    - apply IHdirect; auto using in_cons.
  Qed.

  (** Whatever rises along the arcs rises from an ancestor to its task. *)
  Lemma ancestors_sound count a b :
    mem a (table (ancestor_masks count arcs) (fun _ => 0) b) = true -> rank a < rank b.
  Proof.
    unfold ancestor_masks. set (known := fold_left _ _ _). intros H.
    assert (Hknown : sound known).
    { apply visit_sound.
      - intros x y. rewrite buckets_eq.
        intros (e & <- & [([] & <- & He)%in_map_iff ->%N.eqb_eq]%filter_In)%in_map_iff. exact He.
      - intros x y. now rewrite get_or_empty, mem_0. }
    apply Hknown. rewrite <- (tabulate_eq count (get_or 0 known)). unfold tabulate, table in *.
    destruct (nth_error _ _); [exact H | now rewrite mem_0 in H].
  Qed.
End Soundness.

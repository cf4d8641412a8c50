(** * A solution of ASALBP or SALBP gives a flat solution

    The performed tasks keep their stations. What takes work is the filler of an empty alternative:
    it goes to the latest station of anything that precedes a subprocess around it. *)

From Coq Require Import String List ZArith Bool Lia Relations.
From Albp Require Import Flat.Table Flat.Network.
From Albp Require Import Definitions Format.Lists Format.Reach Format.Nesting Format.Layout Format.Stations.
Import ListNotations.
Local Open Scope N_scope.

(** ** What the checker asks of the instance *)

Fixpoint can_be_empty (p : process) : bool :=
  let 'Process tasks _ subprocesses := p in
  is_empty tasks &&
  forallb (fun '(_, alternatives) => existsb (fun '(_, inner) => can_be_empty inner) alternatives)
          subprocesses.

Definition process_ok (top : process) : bool :=
  negb (can_be_empty top) &&
  forallb (fun p => all_different (map fst (subprocesses_of p))) (within any top).

Section Choices.
  Variables (choices : list (id * id)) (station : id -> N).

  Notation selected := (items (is_chosen choices)).
  Notation performed := (performed choices).
  Notation stands_for := (stands_for choices).

  (** ** The chosen alternative *)

  Definition options (s : subprocess) : list (id * process) :=
    filter (fun '(name, _) => is_chosen choices (fst s) name) (snd s).
  Definition pick (s : subprocess) : id * process := hd (EmptyString, plain [] []) (options s).
  Notation picked s := (snd (pick s)).

  Definition decided (p : process) : Prop :=
    forall s, In s (subprocesses_of p) -> options s = [pick s].

  Definition ordered (p : process) : Prop :=
    forall a b, precedes (precedences_of p) a b ->
    forall x y, In x (stands_for p a) -> In y (stands_for p b) -> station x <= station y.

  (** The rules of ASALBP in a form that suits induction. *)
  Inductive obeyed (p : process) : Prop := Obeyed :
    NoDup (map fst (subprocesses_of p)) -> decided p -> ordered p ->
    (forall s, In s (subprocesses_of p) -> obeyed (picked s)) -> obeyed p.

  Lemma pick_in s : options s = [pick s] -> In (pick s) (snd s) /\ is_chosen choices (fst s) (fst (pick s)) = true.
  Proof.
    intros H. assert (Hin : In (pick s) (options s)) by (rewrite H; now left).
    apply filter_In in Hin. now destruct (pick s).
  Qed.

  Lemma through_picks {A} (f : id -> id -> process -> list A) p : decided p ->
    flat_map (fun '(sub, alternatives) =>
      flat_map (fun '(name, inner) => if is_chosen choices sub name then f sub name inner else [])
               alternatives) (subprocesses_of p) =
    flat_map (fun s => f (fst s) (fst (pick s)) (picked s)) (subprocesses_of p).
  Proof.
    intros Hdecided. rewrite !flat_map_concat_map. f_equal. apply map_ext_in. intros s Hs%Hdecided.
    transitivity (flat_map (fun a => f (fst s) (fst a) (snd a)) (options s)).
    - clear Hs. destruct s as [sub alternatives]. unfold options. simpl.
      induction alternatives as [|[name inner] rest IH]; [reflexivity|]. simpl.
      destruct (is_chosen choices sub name); simpl; congruence.
    - rewrite Hs. apply app_nil_r.
  Qed.

  Lemma reached_eq p : decided p ->
    reached choices p = p :: flat_map (fun s => reached choices (picked s)) (subprocesses_of p).
  Proof. destruct p. intros H. apply (f_equal (cons _)), (through_picks (fun _ _ => reached choices) _ H). Qed.

  Lemma performed_eq p : decided p ->
    performed p = tasks_of p ++ flat_map (fun s => performed (picked s)) (subprocesses_of p).
  Proof.
    intros H. unfold Definitions.performed. rewrite reached_eq by exact H. simpl. f_equal.
    induction (subprocesses_of p) as [|s subs IH]; [reflexivity|]. simpl. now rewrite flat_map_app, IH.
  Qed.

  Lemma selected_eq p : decided p ->
    selected p = own_items (tasks_of p) (subprocesses_of p) ++
      flat_map (fun s => map (inside (fst s) (fst (pick s))) (selected (picked s))) (subprocesses_of p).
  Proof.
    destruct p. intros H.
    apply (f_equal (app _)), (through_picks (fun sub name q => map (inside sub name) (selected q)) _ H).
  Qed.

  Lemma chosen_alternatives_eq s : chosen_alternatives choices s = map snd (options s).
  Proof. now destruct s. Qed.

  Lemma rules_obeyed p :
    (forall q, In q (reached choices p) ->
       NoDup (map fst (subprocesses_of q)) /\ ordered q /\
       forall s, In s (subprocesses_of q) -> length (chosen_alternatives choices s) = 1%nat) ->
    obeyed p.
  Proof.
    induction p as [tasks arcs subs IH] using process_induction. intros H.
    destruct (H _ (or_introl eq_refl)) as (Hdistinct & Hordered & Hone).
    assert (Hdecided : decided (Process tasks arcs subs)).
    { intros s Hs%Hone. rewrite chosen_alternatives_eq in Hs. unfold pick.
      now destruct (options s) as [|? []]. }
    constructor; try assumption. intros s Hs. apply (IH (fst s) (snd s) (fst (pick s))).
    - now rewrite <- surjective_pairing.
    - rewrite <- surjective_pairing. now apply pick_in, Hdecided.
    - intros q Hq. apply H. rewrite reached_eq by exact Hdecided. right. apply in_flat_map. eauto.
  Qed.

  Lemma in_selected p i : decided p -> In i (selected p) ->
    i = (Filler, 0) \/ (exists t, In t (tasks_of p) /\ i = own t) \/
    exists s j, In s (subprocesses_of p) /\ In j (selected (picked s)) /\ i = inside (fst s) (fst (pick s)) j.
  Proof.
    intros H. rewrite selected_eq by exact H. unfold own_items.
    intros [Hi | (s & Hs & (j & <- & Hj)%in_map_iff)%in_flat_map]%in_app_or; [|eauto 8].
    destruct (_ && _); [destruct Hi as [<-|[]] | apply in_map_iff in Hi as (t & <- & Ht)]; eauto.
  Qed.

  Lemma in_stands_for p node x : decided p ->
    In x (stands_for p node) <->
    (exists t, In t (tasks_of p) /\ x = task_id t /\ node = task_id t) \/
    exists s t, In s (subprocesses_of p) /\ In t (performed (picked s)) /\ x = task_id t /\ node = fst s.
  Proof.
    intros Hdecided. unfold Definitions.stands_for. rewrite in_app_iff, filter_In, !in_map_iff, String.eqb_eq.
    apply Morphisms_Prop.or_iff_morphism; split.
    - intros [(t & <- & Ht) ->]. eauto.
    - intros (t & Ht & -> & ->). eauto.
    - intros (t & <- & (q & (s & [Hs ->%String.eqb_eq]%filter_In & Hq)%in_flat_map & Ht)%in_flat_map).
      rewrite chosen_alternatives_eq, (Hdecided s Hs) in Hq. destruct Hq as [<-|[]]. eauto 6.
    - intros (s & t & Hs & Ht & -> & ->). exists t. split; [reflexivity|].
      apply in_flat_map. exists (picked s). split; [|exact Ht]. apply in_flat_map. exists s.
      rewrite filter_In, String.eqb_refl, chosen_alternatives_eq, (Hdecided s Hs). simpl. auto.
  Qed.

  Lemma performs_something p : obeyed p -> performed p = [] -> can_be_empty p = true.
  Proof.
    induction 1 as [p _ Hdecided _ _ IH]. rewrite performed_eq by exact Hdecided.
    intros [Htasks Hsubs]%app_eq_nil. destruct p as [tasks arcs subs]. simpl in *. subst tasks.
    apply forallb_forall. intros s Hs. destruct (pick_in s (Hdecided s Hs)) as [Hpick _].
    assert (Hempty : can_be_empty (picked s) = true).
    { apply IH; [exact Hs|]. apply incl_l_nil. rewrite <- Hsubs. intros t Ht. apply in_flat_map. eauto. }
    destruct s as [sub alternatives]. apply existsb_exists. eexists. split; [exact Hpick|].
    now destruct (pick _).
  Qed.

  (** The selected items are a process of the tree. *)
  Lemma selected_process p : obeyed p -> forall number,
    Network.process (tree_of number p) (map (fun i => number (fst i)) (selected p)).
  Proof.
    induction 1 as [p _ Hdecided _ _ IH]. intros number. rewrite selected_eq by exact Hdecided.
    destruct p as [tasks arcs subs]. unfold decided in Hdecided. cbn [tree_of tasks_of subprocesses_of] in *.
    set (f := fun i : place * N => number (fst i)).
    replace (map f _) with (concat (map (fun i => [f i]) (own_items tasks subs) ++
      map (fun s => map f (map (inside (fst s) (fst (pick s))) (selected (picked s)))) subs)).
    2: { rewrite concat_app, map_app, flat_map_concat_map, concat_map, map_map. f_equal.
         induction (own_items tasks subs); simpl; congruence. }
    apply join_both; [apply Forall2_app | now destruct tasks, subs].
    - induction (own_items tasks subs); repeat constructor. assumption.
    - induction subs as [|s subs IHsubs]; constructor; [|apply IHsubs; auto using in_cons].
      destruct (pick_in s (Hdecided s (or_introl eq_refl))) as [Hpick _].
      specialize (IH s (or_introl eq_refl)). destruct (pick s) as [name inner], s as [sub alternatives].
      apply (join_either _ (tree_of (fun k => number (Inside sub name k)) inner)).
      + apply in_map_iff. now exists (name, inner).
      + rewrite map_map. apply (IH (fun k => number (Inside sub name k))).
  Qed.

  (** ** Stations for all places *)

  (** The latest station of a task that must precede the node. *)
  Definition release (p : process) (node : id) : N :=
    largest (map station (flat_map (stands_for p)
      (filter (fun a => precedes_test (precedences_of p) a node) (map fst (precedences_of p))))).

  Lemma release_le p node z : release p node <= z <->
    forall a x, precedes (precedences_of p) a node -> In x (stands_for p a) -> station x <= z.
  Proof.
    unfold release. rewrite largest_le. split.
    - intros H a x Ha Hx. apply H, in_map, in_flat_map. exists a. split; [|exact Hx].
      apply filter_In. split; [|now apply precedes_test_iff].
      apply precedes_iff in Ha as (b & Hb & _). apply (in_map fst _ _ Hb).
    - intros H _ (x & <- & (a & [_ Ha%precedes_test_iff]%filter_In & Hx)%in_flat_map)%in_map_iff. eauto.
  Qed.

  Definition inner_of (p : process) (sub : id) : process :=
    match find (fun s => String.eqb sub (fst s)) (subprocesses_of p) with
    | Some s => picked s
    | None => p
    end.

  Lemma inner_of_eq p s :
    NoDup (map fst (subprocesses_of p)) -> In s (subprocesses_of p) -> inner_of p (fst s) = picked s.
  Proof.
    unfold inner_of. induction (subprocesses_of p) as [|first rest IH]; [easy|]. simpl.
    intros [Hfirst Hrest]%NoDup_cons_iff [->|Hs]; [now rewrite String.eqb_refl|].
    destruct (String.eqb_spec (fst s) (fst first)) as [E|]; [|auto].
    destruct Hfirst. rewrite <- E. now apply in_map.
  Qed.

  Fixpoint slot (p : process) (k : place) : N :=
    match k with
    | Own t => station t
    | Filler => 0
    | Inside sub _ k => N.max (release p sub) (slot (inner_of p sub) k)
    end.

  Lemma slot_bounded p z : obeyed p -> (forall t, In t (performed p) -> station (task_id t) <= z) ->
    forall i, In i (selected p) -> slot p (fst i) <= z.
  Proof.
    induction 1 as [p Hdistinct Hdecided _ _ IH]. rewrite performed_eq by exact Hdecided.
    setoid_rewrite in_app_iff. setoid_rewrite in_flat_map. intros Hz i Hi.
    apply in_selected in Hi as [-> | [(t & Ht & ->) | (s & j & Hs & Hj & ->)]]; [..|exact Hdecided]; simpl.
    - apply N.le_0_l.
    - auto.
    - rewrite inner_of_eq by assumption. apply N.max_lub; [|apply IH; eauto].
      apply release_le. intros a x _ Hx.
      apply in_stands_for in Hx as [(t & ? & -> & _) | (s' & t & ? & ? & -> & _)]; eauto.
  Qed.

  Lemma slot_follows_arcs p k l : linked p k l -> obeyed p ->
    forall i j, In i (selected p) -> In j (selected p) -> fst i = k -> fst j = l -> slot p k <= slot p l.
  Proof.
    induction 1 as [p a b k l Harc Hk Hl | p sub alternatives name inner k l Hsub Hname _ IH];
      intros [Hdistinct Hdecided Hordered Hinner] i j Hi Hj Ei Ej;
      apply in_selected in Hi, Hj; try exact Hdecided.
    - subst k l. assert (Hab : precedes (precedences_of p) a b) by now apply t_step.
      pose proof (proj1 (release_le p b _) (N.le_refl _)) as Hrelease. transitivity (release p b).
      + destruct Hi as [-> | [(t & Ht & ->) | (s & i' & Hs & Hi & ->)]]; [discriminate|..];
          injection Hk as <-; simpl.
        * apply (Hrelease _ _ Hab), in_stands_for; eauto.
        * rewrite inner_of_eq by assumption. apply N.max_lub.
          -- apply release_le. intros a x Ha. apply Hrelease. eapply t_trans; eassumption.
          -- apply slot_bounded; auto. intros t Ht. apply (Hrelease _ _ Hab), in_stands_for; eauto 8.
      + destruct Hj as [-> | [(t & Ht & ->) | (s & j' & Hs & Hj & ->)]]; [discriminate|..];
          injection Hl as <-; simpl; [|apply N.le_max_l].
        apply release_le. intros a' x Ha Hx. apply (Hordered _ _ Ha _ _ Hx), in_stands_for; eauto.
    - assert (Hinside : forall i k,
        i = (Filler, 0) \/ (exists t, In t (tasks_of p) /\ i = own t) \/
        (exists s j, In s (subprocesses_of p) /\ In j (selected (picked s)) /\
                     i = inside (fst s) (fst (pick s)) j) ->
        fst i = Inside sub name k ->
        inner_of p sub = inner /\ obeyed inner /\ exists j, In j (selected inner) /\ fst j = k).
      { clear - Hdistinct Hdecided Hinner Hsub Hname.
        intros i k [-> | [(t & _ & ->) | (s & j & Hs & Hj & ->)]] [= <- <- <-].
        assert (Hpick : In (fst (pick s), inner) (options (fst s, alternatives))).
        { apply filter_In. split; [exact Hname | apply (pick_in s), Hdecided, Hs]. }
        rewrite (Hdecided _ Hsub) in Hpick. destruct Hpick as [Hpick|[]].
        pose proof (inner_of_eq p _ Hdistinct Hsub) as E. rewrite Hpick in E. simpl in E.
        split; [exact E|]. rewrite <- E, inner_of_eq by assumption. eauto. }
      destruct (Hinside i k Hi Ei) as (E & Hobeyed & i' & Hi' & Ei').
      destruct (Hinside j l Hj Ej) as (_ & _ & j' & Hj' & Ej').
      simpl. rewrite E. apply N.max_le_compat_l. now apply (IH Hobeyed i' j').
  Qed.

  (** Fillers take no time, and every other item is in the station of its task. *)
  Lemma slot_times p k : obeyed p ->
    forall floor, (forall t, In t (performed p) -> floor <= station (task_id t)) ->
    sum_if (fun i => N.max floor (slot p (fst i)) =? k) snd (selected p) <=
    sum_if (fun t => station (task_id t) =? k) task_time (performed p).
  Proof.
    induction 1 as [p Hdistinct Hdecided Hordered _ IH]. intros floor.
    rewrite performed_eq, selected_eq by exact Hdecided.
    setoid_rewrite in_app_iff. setoid_rewrite in_flat_map. intros Hfloor.
    rewrite !sum_if_app, !sum_if_flat_map. apply N.add_le_mono.
    - unfold own_items. destruct (_ && _); [rewrite sum_if_cons; destruct (_ =? _); apply N.le_0_l|].
      rewrite sum_if_map. apply sum_if_le. intros t Ht. simpl. rewrite N.max_r by auto. reflexivity.
    - apply sum_map_le. intros s Hs. etransitivity; [|apply (IH s Hs (N.max floor (release p (fst s))))].
      + rewrite sum_if_map. apply sum_if_le. intros i _. simpl. now rewrite inner_of_eq, N.max_assoc.
      + intros t Ht. apply N.max_lub; [eauto|]. apply release_le. intros a x Ha Hx.
        apply (Hordered _ _ Ha _ _ Hx), in_stands_for; eauto 8.
  Qed.
End Choices.

(** ** The flat solution *)

Theorem asalbp_flattens top L s c :
  process_ok top = true -> laid_out top L -> asalbp_rules top s ->
  largest (loads (ASALBP top) s) <= c ->
  solvable (one_line L (own_times L) [] c) (Z.of_N (N.min (count (loads (ASALBP top) s)) (size L))).
Proof.
  intros [Hnonempty Hsubs]%andb_prop HL (_ & Hone & Honce & Hordered) Hloads.
  cbn [loads] in *. rewrite count_map, <- (count_range (count (stations s))).
  set (station := station_of (stations s)) in *.
  assert (Hobeyed : obeyed (choices s) station top).
  { apply rules_obeyed. intros q Hq. split; [|split; [unfold ordered|]; eauto].
    rewrite forallb_forall in Hsubs. eapply all_different_sound, Hsubs, within_any, Hq. }
  pose proof (fun t Ht => station_found _ _ (assigned _ _ t Honce Ht)) as Hfound. fold station in Hfound.
  apply (one_line_solvable top L (items (is_chosen (choices s)) top) (slot (choices s) station top)).
  - exact HL.
  - apply items_any.
  - eapply selected_process, Hobeyed.
  - intros i j Hi Hj Hlinked. now apply (slot_follows_arcs _ _ _ _ _ Hlinked Hobeyed i j).
  - intros i Hi. apply in_range. assert (0 < count (stations s)).
    { destruct (performed (choices s) top) as [|t rest] eqn:E.
      - now rewrite (performs_something _ _ _ Hobeyed E) in Hnonempty.
      - destruct (Hfound t (or_introl eq_refl)). lia. }
    enough (slot (choices s) station top (fst i) <= count (stations s) - 1) by lia.
    apply slot_bounded; try assumption. intros t [? _]%Hfound. lia.
  - intros i _. generalize (slot (choices s) station top (fst i)). intros k.
    transitivity (sum_if (fun t => station (task_id t) =? k) task_time (performed (choices s) top)).
    + etransitivity; [|apply (slot_times _ _ _ _ Hobeyed 0); intros; apply N.le_0_l].
      apply sum_if_le. intros j _. now rewrite N.max_0_l.
    + destruct (find (fun t => station (task_id t) =? k) (performed (choices s) top)) as [t|] eqn:E.
      * apply find_some in E as [(_ & group & Hgroup & Hholds)%Hfound <-%N.eqb_eq].
        rewrite <- Hloads. etransitivity; [|apply le_largest, in_map, Hgroup]. apply sum_if_le. intros u _.
        destruct (N.eqb_spec (station (task_id u)) (station (task_id t))) as [->%Hholds|]; lia.
      * transitivity (sum_if (fun _ => true) (fun _ => 0) (performed (choices s) top)).
        -- apply sum_if_le. intros t Ht. now rewrite (find_none _ _ E t Ht).
        -- rewrite sum_if_true, sum_map_zero. apply N.le_0_l.
Qed.

(** SALBP is ASALBP without subprocesses. *)
Lemma salbp_as_asalbp tasks arcs s :
  problem_rules (SALBP tasks arcs) s ->
  asalbp_rules (plain tasks arcs) s /\ loads (SALBP tasks arcs) s = loads (ASALBP (plain tasks arcs)) s.
Proof.
  intros ([Honce Harcs] & Hchoices & _).
  assert (Hperformed : performed (choices s) (plain tasks arcs) = tasks) by apply app_nil_r.
  cbn [loads]. unfold asalbp_rules. rewrite Hperformed, Hchoices. repeat split; try easy.
  - now intros p sub [<-|[]].
  - intros p a b [<-|[]] Hab x y. unfold stands_for. simpl. rewrite !app_nil_r.
    intros [_ <-%String.eqb_eq]%filter_In [_ <-%String.eqb_eq]%filter_In.
    induction Hab; [auto | etransitivity; eassumption].
Qed.

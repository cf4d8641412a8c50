(** * Numbering the tasks

    A layout numbers the items of a process in a given order, and holds the tree and the arcs in
    those numbers. [lay_out] refuses repeated ids, arcs with unknown ids, and cycles.

    Read as a number, a task's mask of ancestors rises along every arc. So it also serves as a
    topological rank. *)

From Coq Require Import String List ZArith Bool Lia Permutation.
From Albp Require Import Flat.Table Flat.Mask Flat.Network Flat.Closure Format.Assignment.
From Albp Require Flat.Lists.
From Albp Require Import Definitions Format.Lists Format.Sorting Format.Nesting.
Import ListNotations.
Local Open Scope N_scope.

Record layout := {
  size : N;
  item_at : N -> item;
  number : place -> N;  (** [size] for a place that does not exist *)
  layout_tree : tree;
  layout_arcs : list (N * N);
  ancestors : N -> mask;
}.

Definition canonical_items (p : process) : list item :=
  sort (fun i j => compare_places (fst i) (fst j)) (items any p).

Definition lay_out (p : process) (listed : list item) : option layout :=
  let size := count listed in
  let numbers := range size in
  let index := dictionary_of compare_places (combine (map fst listed) numbers) in
  let number k := match look_up compare_places index k with Some t => t | None => size end in
  let arcs := arcs_of number p in
  let predecessors := Flat.Lists.group (map (fun '(a, b) => (b, a)) arcs) in
  if same_numbers (map (fun i => number (fst i)) listed) numbers &&
     forallb (fun '(a, b) => (a <? size) && (b <? size)) arcs
  then option_map (fun ancestors =>
         {| size := size; item_at := table listed (fun _ => (Filler, 0)); number := number;
            layout_tree := tree_of number p; layout_arcs := arcs; ancestors := ancestors |})
       (closure size (Flat.Lists.group_at predecessors))
  else None.

Record laid_out (p : process) (L : layout) : Prop := {
  tree_eq : layout_tree L = tree_of (number L) p;
  arcs_eq : layout_arcs L = arcs_of (number L) p;
  size_eq : size L = count (items any p);
  places_distinct : NoDup (map fst (items any p));
  items_numbered : forall i, In i (items any p) ->
    number L (fst i) < size L /\ item_at L (number L (fst i)) = i;
  numbers_known : forall k, number L k < size L -> In k (map fst (items any p));
  arcs_rise : forall a b, In (a, b) (layout_arcs L) ->
    a < size L /\ b < size L /\ ancestors L a < ancestors L b;
  ancestors_rise : forall rank, (forall a b, In (a, b) (layout_arcs L) -> rank a < rank b) ->
    forall a b, mem a (ancestors L b) = true -> a < size L /\ rank a < rank b;
}.

Lemma numbered_in_turn {A} (f : A -> N) (l : list A) otherwise x :
  map f l = range (count l) -> In x l -> f x < count l /\ table l otherwise (f x) = x.
Proof.
  intros Hnumbers Hx. split; [apply in_range; rewrite <- Hnumbers; now apply in_map|].
  apply In_nth_error in Hx as (k & Hk).
  assert (Hlength : (k < length l)%nat) by (apply nth_error_Some; congruence).
  pose proof (nth_error_nth _ _ (N.of_nat 0) (map_nth_error f _ _ Hk)) as H.
  unfold count in Hnumbers. rewrite Hnumbers, range_seq, map_nth, seq_nth in H by lia.
  unfold table. rewrite <- H, Nnat.Nat2N.id. simpl. now rewrite Hk.
Qed.

Lemma lay_out_sound p listed L :
  Permutation listed (items any p) -> lay_out p listed = Some L -> laid_out p L.
Proof.
  intros Hlisted. unfold lay_out. set (index := dictionary_of _ _). cbv zeta.
  destruct (_ && _) eqn:E; [|discriminate].
  apply andb_prop in E as [Hnumbers%same_numbers_sound Harcs]. rewrite forallb_forall in Harcs.
  set (arcs := arcs_of _ p) in *. set (direct := Flat.Lists.group_at _).
  assert (Hdirect : forall a b, In a (direct b) <-> In (a, b) arcs).
  { intros a b. unfold direct. rewrite Flat.Lists.in_group, in_map_iff.
    split; [now intros ([] & [= -> ->] & H) | now exists (a, b)]. }
  assert (Hknown : forall a b, In (a, b) arcs -> a < count listed /\ b < count listed).
  { intros a b H%Harcs. now rewrite andb_true_iff, !N.ltb_lt in H. }
  assert (Hsize : forall b a, In a (direct b) -> b < count listed) by now intros b a ?%Hdirect%Hknown.
  destruct (closure _ _) as [all|] eqn:Hclosure; [intros [= <-] | discriminate].
  split; cbn [size item_at number layout_tree layout_arcs ancestors]; try reflexivity.
  - unfold count. now rewrite Hlisted.
  - rewrite <- Hlisted. eapply NoDup_map_inv.
    erewrite map_map with (g := fun k => match look_up compare_places index k with
                                         | Some t => t | None => count listed end).
    unfold item in *. rewrite Hnumbers, range_seq.
    apply FinFun.Injective_map_NoDup; [exact Nnat.Nat2N.inj | apply seq_NoDup].
  - intros i. rewrite <- Hlisted. apply (numbered_in_turn _ _ _ _ Hnumbers).
  - intros k. destruct (look_up _ _ _) eqn:E; [intros _ | lia]. rewrite <- Hlisted.
    eapply in_combine_l, look_up_sound; [exact compare_places_eq | exact E].
  - intros a b H. destruct (Hknown a b H). repeat split; try assumption.
    now apply (closure_smaller _ _ _ Hsize Hclosure), Hdirect.
  - intros rank Hrises a b H%(closure_spec _ _ _ Hsize Hclosure).
    induction H as [a b H%Hdirect|]; [split; [apply (Hknown a b H) | auto] | lia].
Qed.

Lemma place_at_number p L k : laid_out p L -> number L k < size L -> fst (item_at L (number L k)) = k.
Proof.
  intros HL (i & <- & Hi)%(numbers_known _ _ HL)%in_map_iff.
  now destruct (items_numbered _ _ HL i Hi) as [_ ->].
Qed.

(** ** Flat problems on a layout *)

Definition flat_problem (L : layout) (times line_of : N -> N) (pairs : list task_pair)
    (c : N) (types : list workplace_type) (limit : option N) : Network.problem :=
  {| task_count := size L; time := fun i => Z.of_N (times i); line_of := line_of;
     Network.choices := layout_tree L; arcs := layout_arcs L; pairs := pairs;
     cycle_time := Z.of_N c; types := types; line_limit := option_map Z.of_N limit |}.

Definition own_times (L : layout) (t : N) : N := snd (item_at L t).

Definition normal_type (c line : N) : workplace_type :=
  {| first_line := line; second_line := line; capacity := Z.of_N c |}.

Definition one_line (L : layout) (times : N -> N) (pairs : list task_pair) (c : N) :=
  flat_problem L times (fun _ => 0) pairs c [normal_type c 0] None.

Lemma flat_sum {A} (f : A -> Z) (g : A -> N) (test : A -> bool) l :
  (forall x, In x l -> test x = true -> (f x <= Z.of_N (g x))%Z) ->
  (Network.sum f (filter test l) <= Z.of_N (sum_if test g l))%Z.
Proof.
  induction l as [|x l IH]; intros H; [reflexivity|]. rewrite sum_if_cons. simpl.
  specialize (IH (fun y Hy => H y (or_intror Hy))). specialize (H x (or_introl eq_refl)).
  destruct (test x); simpl; lia.
Qed.

(** Without increments it is enough to give each performed item a slot. *)
Section WithoutIncrements.
  Variables (p : process) (L : layout) (selected : list item) (slot : place -> N) (slots : list N).
  Hypothesis layout_ok : laid_out p L.
  Hypothesis selected_items : incl selected (items any p).
  Hypothesis selected_process :
    Network.process (tree_of (number L) p) (map (fun i => number L (fst i)) selected).
  Hypothesis slots_follow_arcs : forall i j, In i selected -> In j selected ->
    linked p (fst i) (fst j) -> slot (fst i) <= slot (fst j).
  Hypothesis slots_listed : forall i, In i selected -> In (slot (fst i)) slots.

  Definition slot_load (k : N) : N := sum_if (fun i => slot (fst i) =? k) snd selected.

  Lemma slots_solvable line_of c types limit (type_at : N -> workplace_type) (station_at : N -> N) :
    (forall i, In i selected -> let k := slot (fst i) in
       In (type_at k) types /\ serves (type_at k) (line_of (number L (fst i))) = true /\
       (Z.of_N (slot_load k) <= capacity (type_at k))%Z) ->
    (forall most, limit = Some most -> forall i, In i selected -> let k := slot (fst i) in
       1 <= station_at k <= most /\
       forall j line, In j selected -> let l := slot (fst j) in k < l ->
         serves (type_at k) line = true -> serves (type_at l) line = true ->
         station_at k < station_at l) ->
    solvable (flat_problem L (own_times L) line_of [] c types limit)
             (Z.of_N (N.min (count slots) (size L))).
  Proof.
    intros Htypes Hstations.
    assert (Hitem : forall i, In i selected -> item_at L (number L (fst i)) = i)
      by (intros; now apply layout_ok, selected_items).
    apply (assignment_solvable (flat_problem _ _ _ _ _ _ _) (map (fun i => number L (fst i)) selected)
             (fun t => slot (fst (item_at L t))) (ancestors L) type_at (fun k => Z.of_N (station_at k))).
    2: { intros _ (i & <- & Hi)%in_map_iff. rewrite Hitem; auto. }
    split; cbn [flat_problem Network.choices task_count arcs Network.types Network.line_of line_limit].
    - now rewrite (tree_eq _ _ layout_ok).
    - intros _ (i & <- & Hi)%in_map_iff. now apply layout_ok, selected_items.
    - intros _ _ (i & <- & Hi)%in_map_iff (j & <- & Hj)%in_map_iff Harc.
      destruct (arcs_rise _ _ layout_ok _ _ Harc) as (Ha & Hb & Hrank).
      rewrite (arcs_eq _ _ layout_ok) in Harc. apply arcs_of_linked in Harc as (k & l & Hk & Hl & Hlinked).
      assert (k = fst i) as ->.
      { rewrite <- (Hitem i Hi), Hk. symmetry. apply (place_at_number p); congruence. }
      assert (l = fst j) as ->.
      { rewrite <- (Hitem j Hj), Hl. symmetry. apply (place_at_number p); congruence. }
      unfold not_after. rewrite !Hitem by assumption. specialize (slots_follow_arcs i j Hi Hj Hlinked). lia.
    - intros _ (i & <- & Hi)%in_map_iff. rewrite Hitem by assumption. now destruct (Htypes i Hi).
    - intros order _ _ (i & <- & Hi)%in_map_iff. rewrite Hitem by assumption.
      etransitivity; [apply flat_sum with (g := own_times L); intros; unfold duration; simpl; lia|].
      etransitivity; [|now apply Htypes]. apply N2Z.inj_le. rewrite sum_if_map. apply sum_if_le.
      intros j Hj. unfold own_times. now rewrite Hitem.
    - destruct limit as [most|]; [intros _ [= <-] | discriminate].
      intros _ (i & <- & Hi)%in_map_iff. rewrite Hitem by assumption.
      destruct (Hstations most eq_refl i Hi) as [Hrange Hrising]. split; [lia|].
      intros _ line (j & <- & Hj)%in_map_iff. rewrite Hitem by assumption. intros.
      apply N2Z.inj_lt. eapply Hrising; eassumption.
  Qed.

  Lemma one_line_solvable c :
    (forall i, In i selected -> slot_load (slot (fst i)) <= c) ->
    solvable (one_line L (own_times L) [] c) (Z.of_N (N.min (count slots) (size L))).
  Proof.
    intros Hloads. apply (slots_solvable _ _ _ _ (fun _ => normal_type c 0) (fun _ => 0)); [|discriminate].
    intros i Hi%Hloads. simpl. repeat split; [auto | lia].
  Qed.
End WithoutIncrements.

(** ** Layouts without subprocesses *)

Lemma plain_process number tasks arcs : tasks <> [] ->
  Network.process (tree_of number (plain tasks arcs)) (map (fun i => number (fst i)) (map own tasks)).
Proof.
  intros Htasks. cbn [plain tree_of map]. rewrite app_nil_r.
  replace (own_items tasks []) with (map own tasks) by now destruct tasks.
  induction tasks as [|t [|u rest] IH]; [easy | constructor |].
  apply (process_both _ _ [_]); [constructor | now apply IH].
Qed.

Lemma linked_plain tasks arcs a b : linked (plain tasks arcs) (Own a) (Own b) -> In (a, b) arcs.
Proof. inversion 1. simpl in *. congruence. Qed.

Lemma plain_ids_distinct tasks arcs L :
  tasks <> [] -> laid_out (plain tasks arcs) L -> NoDup (map task_id tasks).
Proof.
  intros Htasks H%places_distinct. rewrite items_plain, map_map in H by assumption.
  apply (NoDup_map_inv Own). now rewrite map_map.
Qed.

(** * A solution of MPALBP gives flat solutions

    It gives one for all products together, with any gaps that let its neighbouring lines share
    workplaces, and one for each product alone. *)

From Coq Require Import String List ZArith Bool Lia Permutation.
From Albp Require Import Flat.Table Flat.Network Format.Assignment.
From Albp Require Import Definitions Format.Lists Format.Sorting Format.Nesting Format.Layout
  Format.Stations Format.WorkplaceTypes.
Import ListNotations.
Local Open Scope N_scope.

(** ** Numbering *)

Definition sorted_products (products : list product) : list product :=
  sort (fun p q => String.compare (product_id p) (product_id q)) products.

Definition all_products (products : list product) : process :=
  plain (flat_map product_tasks products) (flat_map product_precedences products).

Definition one_product (p : product) : process := plain (product_tasks p) (product_precedences p).

Definition product_items (products : list product) : list item :=
  flat_map (fun p => sort (fun i j => compare_places (fst i) (fst j)) (map own (product_tasks p)))
           (sorted_products products).

Definition line_number (names : list id) (name : id) : N := position (String.eqb name) names.

(** For each task in canonical order, the number of its product. *)
Definition task_lines (names : list id) (products : list product) : list N :=
  flat_map (fun p => let line := line_number names (product_id p) in map (fun _ => line) (product_tasks p))
           (sorted_products products).

(** What the checker asks of the instance. No two products share an id, and no arc joins two. *)
Definition products_ok (products : list product) (changeover_times : list N)
    (names : list id) (line : id -> N) : bool :=
  all_different (map product_id products) &&
  Nat.eqb (length products) (S (length changeover_times)) &&
  forallb (fun p =>
    let own_line := line_number names (product_id p) in
    among names (product_id p) && negb (is_empty (product_tasks p)) &&
    forallb (fun t => line (task_id t) =? own_line) (product_tasks p) &&
    forallb (fun '(a, b) => line a =? line b) (product_precedences p)) products.

Lemma product_items_permute products :
  Permutation (product_items products) (map own (flat_map product_tasks products)).
Proof.
  unfold product_items, sorted_products. rewrite sort_permutes.
  induction products as [|p products IH]; [reflexivity|]. simpl. now rewrite map_app, sort_permutes, IH.
Qed.

Lemma products_have_tasks products times names line :
  products_ok products times names line = true -> flat_map product_tasks products <> [].
Proof.
  intros [[_ Hcount]%andb_prop H]%andb_prop. destruct products as [|p rest]; [discriminate|].
  simpl in *. destruct (product_tasks p); [|discriminate]. now rewrite andb_false_r in H.
Qed.

Lemma finite_choice {A} (default : A) (P : N -> A -> Prop) keys :
  (forall k, In k keys -> exists x, P k x) -> exists f, forall k, In k keys -> P k (f k).
Proof.
  induction keys as [|key keys IH]; intros H; [now exists (fun _ => default)|].
  destruct IH as (f & Hf); [auto using in_cons|]. destruct (H key (or_introl eq_refl)) as (x & Hx).
  exists (fun k => if k =? key then x else f k). intros k Hk.
  destruct (N.eqb_spec k key) as [->|]; [exact Hx | destruct Hk; [congruence | auto]].
Qed.

Lemma flat_map_owner {A B} (f : A -> list B) l x y z :
  NoDup (flat_map f l) -> In x l -> In y l -> In z (f x) -> In z (f y) -> x = y.
Proof.
  induction l as [|first l IH]; [easy|]. simpl. intros Hdistinct.
  assert (NoDup (flat_map f l) /\ forall w, In w l -> In z (f w) -> ~ In z (f first)) as [Hrest Hapart].
  { clear IH. induction (f first) as [|u rest IH]; [now split|].
    apply NoDup_cons_iff in Hdistinct as [Hu [? H']%IH]. split; [assumption|].
    intros w Hw Hz [->|Hin]; [|eapply H'; eassumption]. apply Hu, in_or_app. right. apply in_flat_map. eauto. }
  intros [<-|Hx] [<-|Hy] Hzx Hzy; auto; exfalso; eapply Hapart; eauto.
Qed.

Section Solution.
  Variables (products : list product) (changeover_times : list N) (limit : option N).
  Variables (names : list id) (line : id -> N) (s : solution).
  Hypothesis instance_ok : products_ok products changeover_times names line = true.
  Hypothesis rules : mpalbp_rules products s limit.

  Notation tasks := (flat_map product_tasks products).
  Notation number_of := (line_number names).
  Notation station := workplace_station.
  Notation all_loads := (loads (MPALBP products changeover_times limit) s).

  Lemma product_ok p : In p products ->
    In (product_id p) names /\ product_tasks p <> [] /\
    (forall t, In t (product_tasks p) -> line (task_id t) = number_of (product_id p)) /\
    (forall a b, In (a, b) (product_precedences p) -> line a = line b).
  Proof.
    apply andb_prop in instance_ok as [_ H]. rewrite forallb_forall in H. intros Hp%H.
    rewrite !andb_true_iff, !forallb_forall, among_iff in Hp. destruct Hp as [[[? Hsome] Htasks] Harcs].
    repeat split; [assumption | now destruct (product_tasks p) | ..].
    - now intros t Ht%Htasks%N.eqb_eq.
    - now intros a b Harc%Harcs%N.eqb_eq.
  Qed.

  Lemma lines_ok : NoDup (lines s) /\ length (lines s) = S (length changeover_times) /\ incl (lines s) names.
  Proof.
    destruct rules as [Hlines _].
    pose proof instance_ok as [[?%all_different_sound ?%PeanoNat.Nat.eqb_eq]%andb_prop _]%andb_prop.
    unfold incl. setoid_rewrite Hlines. rewrite map_length. repeat split; try assumption.
    intros _ (p & <- & Hp)%in_map_iff. now apply product_ok.
  Qed.

  Lemma same_line h k a b :
    entry h (lines s) = Some a -> entry k (lines s) = Some b -> number_of a = number_of b -> h = k.
  Proof.
    destruct lines_ok as (Hdistinct & _ & Hnames). intros Ha Hb <-%position_injective.
    - eapply entry_injective; eassumption.
    - eapply Hnames, entry_in, Ha.
  Qed.

  Lemma task_line h x : In x (tasks_of_line products s h) ->
    exists name, entry h (lines s) = Some name /\ line x = number_of name.
  Proof.
    unfold tasks_of_line. destruct (entry h (lines s)) as [name|]; [|easy].
    intros (t & <- & (p & [Hp ->%String.eqb_eq]%filter_In & Ht)%in_flat_map)%in_map_iff.
    eexists. split; [reflexivity | now apply product_ok].
  Qed.

  (** The workplace occupies a station on the line of product number [z]. *)
  Definition works_on (w : workplace) (z : N) : Prop :=
    exists h name, In (h, station w) (occupies products s w) /\ entry h (lines s) = Some name /\
                   z = number_of name.

  Lemma works_on_task w x : In w (workplaces s) -> In x (workplace_tasks w) -> works_on w (line x).
  Proof.
    destruct rules as (_ & _ & Hworkplaces & _). intros (_ & _ & _ & Hlines)%Hworkplaces Hx.
    destruct (Hlines x Hx) as [H|H]; destruct (task_line _ _ H) as (name & Hname & E);
      eexists _, name; (split; [|split; eassumption]); [now left | right].
    replace (is_split products s w) with true; [now left|]. symmetry. apply existsb_exists.
    exists x. now rewrite among_iff.
  Qed.

  Lemma one_per_station v w z : In v (workplaces s) -> In w (workplaces s) ->
    works_on v z -> works_on w z -> station v = station w -> v = w.
  Proof.
    destruct rules as (_ & _ & _ & Hdistinct & _).
    intros Hv Hw (h & a & Hh & Ha & ->) (k & b & Hk & Hb & E) Hstation.
    rewrite (same_line _ _ _ _ Ha Hb E), Hstation in Hh. eapply flat_map_owner; eassumption.
  Qed.

  (** The workplace that holds a task. *)
  Definition home (x : id) : workplace :=
    match find (fun w => among (workplace_tasks w) x) (workplaces s) with
    | Some w => w
    | None => Workplace 0 0 []
    end.

  Lemma home_holds t : In t tasks ->
    In (home (task_id t)) (workplaces s) /\ In (task_id t) (workplace_tasks (home (task_id t))).
  Proof.
    destruct rules as (_ & Honce & _).
    intros (_ & (w & <- & Hw)%in_map_iff & Ht%among_iff)%(assigned _ _ _ Honce)%in_concat.
    unfold home. destruct (find _ _) eqn:E; [now apply find_some in E as [? ?%among_iff]|].
    apply (find_none _ _ E) in Hw. congruence.
  Qed.

  Lemma same_home t u : In t tasks -> In u tasks -> line (task_id t) = line (task_id u) ->
    station (home (task_id t)) = station (home (task_id u)) -> home (task_id t) = home (task_id u).
  Proof.
    intros [Hv Ht]%home_holds [Hw Hu]%home_holds E.
    apply (one_per_station _ _ (line (task_id t))); [| | |rewrite E]; auto using works_on_task.
  Qed.

  Lemma arc_stations t u : In t tasks -> In u tasks ->
    In (task_id t, task_id u) (flat_map product_precedences products) ->
    station (home (task_id t)) <= station (home (task_id u)).
  Proof.
    destruct rules as (_ & _ & _ & _ & Harcs). intros [? ?]%home_holds [? ?]%home_holds ?. eauto.
  Qed.

  Lemma load_within c w : largest all_loads <= c -> In w (workplaces s) ->
    task_times tasks (workplace_tasks w) + changeover products s changeover_times w <= c.
  Proof. intros H Hw. rewrite largest_le in H. apply H, in_map_iff. eauto. Qed.

  (** No workplace is empty. *)
  Lemma few_workplaces : count all_loads <= count tasks.
  Proof.
    destruct rules as (_ & Honce%Permutation_length & Hworkplaces & _).
    unfold count. cbn [loads]. rewrite map_length in *. rewrite <- Honce. clear - Hworkplaces.
    induction (workplaces s) as [|w rest IH]; [reflexivity|]. cbn [map concat length]. rewrite app_length.
    destruct (Hworkplaces w (or_introl eq_refl)) as (_ & _ & (x & Hx & _) & _).
    specialize (IH (fun v H => Hworkplaces v (or_intror H))). destruct (workplace_tasks w); [easy|].
    cbn [length]. lia.
  Qed.

  (** On a single line, each workplace has a station of its own. *)
  Lemma single_line_within_limit most :
    length (lines s) = 1%nat -> limit = Some most -> count all_loads <= most.
  Proof.
    intros Hsingle Hlimit. destruct rules as (_ & _ & Hworkplaces & Hdistinct & _).
    set (places := map (fun k => (1, k + 1)) (range most)).
    assert (Hplaces : incl (flat_map (occupies products s) (workplaces s)) places).
    { intros place (w & (? & Hmost & (x & _ & Hx) & _)%Hworkplaces & Hplace)%in_flat_map.
      specialize (Hmost _ Hlimit). apply task_line in Hx as (? & [_ Hline]%entry_in & _).
      unfold occupies, count in *. destruct (is_split products s w) eqn:E.
      - apply existsb_exists in E as (y & _ & (? & [_ Hnext]%entry_in & _)%among_iff%task_line).
        unfold count in Hnext. lia.
      - destruct Hplace as [<-|[]]. apply in_map_iff. exists (station w - 1).
        rewrite in_range. split; [f_equal|]; lia. }
    apply (NoDup_incl_length Hdistinct) in Hplaces.
    unfold places in Hplaces. rewrite range_seq, !map_length, seq_length in Hplaces.
    cbn [loads]. rewrite count_map. unfold count.
    enough (length (workplaces s) <= length (flat_map (occupies products s) (workplaces s)))%nat by lia.
    clear. induction (workplaces s); [reflexivity|]. cbn [flat_map]. rewrite app_length. simpl. lia.
  Qed.

  Definition slot_by (f : workplace -> N) (k : place) : N := match k with Own x => f (home x) | _ => 0 end.

  (** ** One product alone *)

  Lemma product_solvable p L c slots :
    In p products -> laid_out (one_product p) L -> largest all_loads <= c ->
    (forall w, In w (workplaces s) -> In (station w) slots) ->
    solvable (one_line L (own_times L) [] c) (Z.of_N (N.min (count slots) (size L))).
  Proof.
    intros Hp HL Hloads Hslots. destruct (product_ok p Hp) as (_ & Hsome & Hline & _).
    assert (Htasks : incl (product_tasks p) tasks) by (intros t Ht; apply in_flat_map; eauto).
    apply (one_line_solvable (one_product p) L (map own (product_tasks p)) (slot_by station)).
    - exact HL.
    - unfold one_product. rewrite items_plain by exact Hsome. apply incl_refl.
    - now apply plain_process.
    - intros _ _ (t & <- & Ht)%in_map_iff (u & <- & Hu)%in_map_iff Harc%linked_plain.
      apply arc_stations; auto. apply in_flat_map. eauto.
    - intros _ (t & <- & Ht)%in_map_iff. now apply Hslots, home_holds, Htasks.
    - intros _ (t & <- & Ht)%in_map_iff.
      pose proof (load_within c _ Hloads (proj1 (home_holds t (Htasks t Ht)))) as Hload.
      rewrite task_times_eq, sum_if_flat_map in Hload. rewrite <- Hload, <- N.le_add_r, <- sum_if_true.
      rewrite <- (le_sum_if _ _ _ p Hp eq_refl). unfold slot_load. rewrite sum_if_map. apply sum_if_le.
      intros u Hu. simpl. destruct (N.eqb_spec (station (home (task_id u))) (station (home (task_id t)))) as [E|];
        [|apply N.le_0_l].
      apply same_home in E as <-; [|auto..|now rewrite !Hline].
      now destruct (home_holds u (Htasks u Hu)) as [_ ->%among_iff].
  Qed.

  Theorem product_flattens p L c :
    In p products -> laid_out (one_product p) L -> largest all_loads <= c ->
    let m := match limit with Some most => N.min (count all_loads) most | None => count all_loads end in
    solvable (one_line L (own_times L) [] c) (Z.of_N (N.min m (size L))).
  Proof.
    intros Hp HL Hloads. pose proof (fun slots => product_solvable p L c slots Hp HL Hloads) as Hsolvable.
    assert (Hcount : solvable (one_line L (own_times L) [] c) (Z.of_N (N.min (count all_loads) (size L)))).
    { cbn [loads]. rewrite count_map, <- (count_map station). apply Hsolvable. apply in_map. }
    destruct rules as (_ & _ & Hworkplaces & _). clear Hloads. revert Hcount. generalize (count all_loads).
    intros m Hcount. destruct limit as [most|]; [|exact Hcount]. simpl.
    destruct (N.min_dec m most) as [-> | ->]; [exact Hcount|].
    rewrite <- (count_range most), <- (count_map N.succ). apply Hsolvable.
    intros w (Hfirst & Hlast & _)%Hworkplaces. specialize (Hlast most eq_refl).
    apply in_map_iff. exists (station w - 1). rewrite in_range. lia.
  Qed.

  (** ** All products *)

  Variables (gaps : list gap) (limited : bool) (c : N).
  Hypothesis gaps_suffice : forall x y d,
    neighbours (map number_of (lines s)) changeover_times x y d -> may_share gaps x y d.
  Hypothesis loads_fit : largest all_loads <= c.

  Notation types := (workplace_types c (map number_of names) gaps limited).

  Definition suits (w : workplace) (k : workplace_type) : Prop :=
    In k types /\ (Z.of_N (task_times tasks (workplace_tasks w)) <= capacity k)%Z /\
    (forall z, works_on w z -> serves k z = true) /\
    (limited = true -> forall z, serves k z = true -> works_on w z).

  Lemma own_line w : In w (workplaces s) -> exists a, entry (workplace_line w) (lines s) = Some a.
  Proof.
    destruct rules as (_ & _ & Hworkplaces & _).
    intros (_ & _ & (x & _ & (a & Ha & _)%task_line) & _)%Hworkplaces. eauto.
  Qed.

  Lemma type_exists w : In w (workplaces s) -> exists k, suits w k.
  Proof.
    intros Hw. pose proof (load_within c w loads_fit Hw) as Hload. destruct (own_line w Hw) as (a & Ha).
    destruct lines_ok as (_ & Hlength & Hnames). unfold suits, works_on, occupies, changeover in *.
    destruct (is_split products s w) eqn:Hsplit.
    - apply existsb_exists in Hsplit as (x & _ & (b & Hb & _)%among_iff%task_line).
      destruct (entries_neighbours number_of _ _ _ _ _ Hlength Ha Hb) as (d & Hd & Hshare%gaps_suffice).
      rewrite Hd in Hload.
      destruct (split_type_exists c (map number_of names) _ limited _ _ _ Hshare) as (k & Hk & ? & Hserves); [lia|].
      exists k. setoid_rewrite Hserves. repeat split; [exact Hk | lia | ..].
      + intros z (h & name & [[= <-] | [[= <-] | []]] & ? & ->); [left | right]; congruence.
      + intros _ z [-> | ->]; [exists (workplace_line w), a | exists (workplace_line w + 1), b]; simpl; auto.
    - destruct (normal_type_exists c (map number_of names) gaps limited (number_of a)) as (k & Hk & ? & ? & Honly).
      { eapply in_map, Hnames, entry_in, Ha. }
      exists k. repeat split; [exact Hk | lia | ..].
      + intros z (h & name & [[= <-] | []] & ? & ->). congruence.
      + intros Hlimited z ->%(Honly Hlimited). exists (workplace_line w), a. simpl. auto.
  Qed.

  (** Workplaces in the order of their stations, and then of their lines. *)
  Definition serial (w : workplace) : N := station w * (count (lines s) + 1) + workplace_line w.

  Lemma serial_rises v w : In v (workplaces s) -> station v < station w -> serial v < serial w.
  Proof. intros (a & [_ ?]%entry_in)%own_line ?. unfold serial. nia. Qed.

  Lemma serial_injective v w : In v (workplaces s) -> In w (workplaces s) -> serial v = serial w -> v = w.
  Proof.
    destruct rules as (_ & _ & _ & Hdistinct & _). intros Hv Hw E.
    assert (Hstation : station v = station w).
    { generalize (serial_rises v w Hv), (serial_rises w v Hw). lia. }
    apply (flat_map_owner _ _ _ _ _ Hdistinct Hv Hw (or_introl eq_refl)). left.
    unfold serial in E. rewrite Hstation in *. f_equal. lia.
  Qed.

  Theorem mpalbp_flattens L line_of :
    laid_out (all_products products) L -> (forall x, line x = line_of (number L (Own x))) ->
    solvable (flat_problem L (own_times L) line_of [] c types (if limited then limit else None))
             (Z.of_N (N.min (count all_loads) (size L))).
  Proof.
    intros HL Hline. pose proof (products_have_tasks _ _ _ _ instance_ok) as Hsome.
    destruct (finite_choice (normal_type 0 0, 0)
      (fun n x => forall w, In w (workplaces s) -> serial w = n -> suits w (fst x) /\ snd x = station w)
      (map serial (workplaces s))) as (f & Hf).
    { intros _ (w & <- & Hw)%in_map_iff. destruct (type_exists w Hw) as (k & Hk).
      exists (k, station w). now intros v Hv ->%serial_injective. }
    specialize (fun w Hw => Hf (serial w) (in_map _ _ _ Hw) w Hw eq_refl).
    cbn [loads]. rewrite count_map, <- (count_map serial).
    apply (slots_solvable (all_products products) L (map own tasks) (slot_by serial))
      with (type_at := fun n => fst (f n)) (station_at := fun n => snd (f n)).
    - exact HL.
    - unfold all_products. rewrite items_plain by exact Hsome. apply incl_refl.
    - now apply plain_process.
    - intros _ _ (t & <- & Ht)%in_map_iff (u & <- & Hu)%in_map_iff Harc%linked_plain. simpl.
      destruct (proj1 (N.lt_eq_cases _ _) (arc_stations t u Ht Hu Harc)) as [H|H].
      + now apply N.lt_le_incl, serial_rises; [apply home_holds|].
      + apply in_flat_map in Harc as (p & Hp & Harc). apply (product_ok p Hp) in Harc.
        now rewrite (same_home t u).
    - intros _ (t & <- & Ht)%in_map_iff. now apply (in_map serial), home_holds.
    - intros _ (t & <- & [Hw Hholds]%home_holds)%in_map_iff. simpl.
      destruct (Hf _ Hw) as [(Htype & Hload & Hserves & _) _]. repeat split; [exact Htype | ..].
      + rewrite <- Hline. now apply Hserves, works_on_task.
      + rewrite <- Hload. apply N2Z.inj_le. unfold slot_load. rewrite sum_if_map. apply sum_if_le.
        intros u [Hv Hu%among_iff]%home_holds. simpl.
        destruct (N.eqb_spec (serial (home (task_id u))) (serial (home (task_id t)))) as [E|]; [|apply N.le_0_l].
        apply serial_injective in E as <-; [|assumption..]. now rewrite Hu.
    - intros most Hmost. assert (limited = true /\ limit = Some most) as [Hlimited Hlimit] by now destruct limited.
      intros _ (t & <- & [Hv _]%home_holds)%in_map_iff. simpl.
      destruct (Hf _ Hv) as [(_ & _ & _ & Hon) ->]. split.
      + destruct rules as (_ & _ & Hworkplaces & _). destruct (Hworkplaces _ Hv) as (? & ? & _). auto.
      + intros _ z (u & <- & [Hw _]%home_holds)%in_map_iff. simpl.
        destruct (Hf _ Hw) as [(_ & _ & _ & Hon') ->]. intros Hserial Hz%(Hon Hlimited) Hz'%(Hon' Hlimited).
        destruct (N.lt_trichotomy (station (home (task_id t))) (station (home (task_id u)))) as [H|[H|H]].
        * exact H.
        * rewrite (one_per_station _ _ z Hv Hw Hz Hz' H) in Hserial. lia.
        * apply serial_rises in H; [lia | exact Hw].
  Qed.
End Solution.

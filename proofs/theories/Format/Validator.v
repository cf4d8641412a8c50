(** * A validator that is equivalent to the definitions

    It takes no part in checking certificates. It lets tests hold Definitions.v against
    [albp validate], solution by solution. *)

From Coq Require Import String List NArith Bool Lia Relations Permutation.
From Albp Require Import Definitions Format.Lists Format.Reach.
Import ListNotations.
Local Open Scope N_scope.

(** ** Tests on lists *)

Lemma and_iff (a b : bool) (P Q : Prop) :
  (a = true <-> P) -> (b = true <-> Q) -> (a && b = true <-> P /\ Q).
Proof. rewrite andb_true_iff. tauto. Qed.

Lemma all_iff {A} (test : A -> bool) (P : A -> Prop) l :
  (forall x, test x = true <-> P x) -> (forallb test l = true <-> forall x, In x l -> P x).
Proof. intros H. rewrite forallb_forall. now setoid_rewrite H. Qed.

Lemma all_pairs_iff {A B} (test : A * B -> bool) (P : A -> B -> Prop) l :
  (forall a b, test (a, b) = true <-> P a b) ->
  (forallb test l = true <-> forall a b, In (a, b) l -> P a b).
Proof.
  intros H. rewrite forallb_forall. split; [intros Hall a b | intros Hall [a b]]; intros; apply H; auto.
Qed.

Fixpoint distinct (places : list (N * N)) : bool :=
  match places with
  | [] => true
  | (h, k) :: rest => forallb (fun '(h', k') => negb ((k =? k') && (h =? h'))) rest && distinct rest
  end.

Lemma distinct_iff places : distinct places = true <-> NoDup places.
Proof.
  induction places as [|[h k] rest IH]; simpl; [split; constructor|].
  rewrite NoDup_cons_iff. apply and_iff; [|exact IH].
  rewrite (all_pairs_iff _ (fun h' k' => ~ (k = k' /\ h = h'))).
  - split; [intros H Hin; now apply (H h k) | intros H h' k' Hin [-> ->]; auto].
  - intros. now rewrite negb_true_iff, <- not_true_iff_false, andb_true_iff, !N.eqb_eq.
Qed.

Definition each_once_test (tasks : list task) (groups : list (list id)) : bool :=
  same_ids (concat groups) (map task_id tasks).

(** ** SALBP and SDALBP *)

Definition salbp_test (tasks : list task) (precedences : list arc) (s : solution) : bool :=
  each_once_test tasks (stations s) &&
  forallb (fun '(a, b) => station_of (stations s) a <=? station_of (stations s) b) precedences.

Lemma salbp_test_iff tasks precedences s :
  salbp_test tasks precedences s = true <-> salbp_rules tasks precedences s.
Proof. apply and_iff; [apply same_ids_iff | apply all_pairs_iff; intros; apply N.leb_le]. Qed.

Definition sdalbp_test (tasks : list task) (precedences : list arc) (s : solution) : bool :=
  each_once_test tasks (stations s) && forallb (fun '(a, b) => earlier (stations s) a b) precedences.

Lemma sdalbp_test_iff tasks precedences s :
  sdalbp_test tasks precedences s = true <-> sdalbp_rules tasks precedences s.
Proof. apply and_iff; [apply same_ids_iff | now apply all_pairs_iff]. Qed.

(** ** ASALBP *)

(** It is enough to test the chains whose inner nodes stand for no task. *)
Section Chains.
  Variables (arcs : list arc) (tasks_at : id -> list id) (station : id -> N).

  Let ordered (a b : id) : Prop :=
    forall x y, In x (tasks_at a) -> In y (tasks_at b) -> station x <= station y.

  Definition ordered_test (a b : id) : bool :=
    let latest := largest (map station (tasks_at a)) in
    forallb (fun y => latest <=? station y) (tasks_at b).

  Definition chains_test : bool :=
    let passing := filter (fun a => is_empty (tasks_at (fst a))) arcs in
    forallb (fun '(a, b) => forallb (ordered_test a) (reach passing b)) arcs.

  Lemma ordered_test_iff a b : ordered_test a b = true <-> ordered a b.
  Proof.
    unfold ordered_test, ordered. rewrite forallb_forall.
    setoid_rewrite N.leb_le. setoid_rewrite largest_le. split.
    - eauto using in_map.
    - intros H y Hy _ (x & <- & Hx)%in_map_iff. auto.
  Qed.

  Lemma chains_test_iff : chains_test = true <-> forall a b, precedes arcs a b -> ordered a b.
  Proof.
    unfold chains_test. set (passing := filter (fun a => is_empty (tasks_at (fst a))) arcs).
    rewrite (all_pairs_iff _ (fun a b => forall c, In c (reach passing b) -> ordered a c))
      by (intros; apply all_iff, ordered_test_iff).
    setoid_rewrite reach_iff. setoid_rewrite precedes_iff. split.
    - intros H a c (b & Harc & Hleads).
      assert (Ha : forall d, leads passing b d -> ordered a d) by eauto.
      clear Harc. revert a Ha. induction Hleads as [b | b b' c Harc _ IH]; intros a Ha.
      + apply Ha. constructor.
      + destruct (tasks_at b) as [|z rest] eqn:E.
        * apply IH. intros d Hd. apply Ha. econstructor; [|exact Hd].
          apply filter_In. simpl. now rewrite E.
        * assert (Hz : In z (tasks_at b)) by (rewrite E; now left).
          intros x y Hx Hy. transitivity (station z).
          -- apply (Ha b); [constructor | assumption..].
          -- apply (IH b); eauto.
    - intros H a b Harc c Hleads. apply H. exists b. split; [exact Harc|].
      eapply leads_incl; [apply incl_filter | exact Hleads].
  Qed.
End Chains.

Definition asalbp_test (top : process) (s : solution) : bool :=
  let subprocesses := all_subprocesses top in
  let processes := reached (choices s) top in
  forallb (fun '(sub, name) =>
    existsb (fun '(sub', alternatives) => (sub =? sub')%string && among (map fst alternatives) name)
            subprocesses) (choices s) &&
  (forallb (fun p => forallb (fun sub => Nat.eqb (length (chosen_alternatives (choices s) sub)) 1)
                             (subprocesses_of p)) processes &&
  (each_once_test (performed (choices s) top) (stations s) &&
  forallb (fun p => chains_test (precedences_of p) (stands_for (choices s) p) (station_of (stations s)))
          processes)).

Lemma asalbp_test_iff top s : asalbp_test top s = true <-> asalbp_rules top s.
Proof.
  repeat apply and_iff.
  - apply all_pairs_iff. intros sub name. rewrite existsb_exists. split.
    + intros ([sub' alternatives] & H & [->%String.eqb_eq Hname%among_iff]%andb_prop). eauto.
    + intros (alternatives & H & Hname%among_iff). exists (sub, alternatives).
      now rewrite String.eqb_refl.
  - rewrite forallb_forall. setoid_rewrite forallb_forall. setoid_rewrite PeanoNat.Nat.eqb_eq.
    split; eauto.
  - apply same_ids_iff.
  - erewrite all_iff by (intros; apply chains_test_iff). split; eauto.
Qed.

(** ** MPALBP *)

Definition workplace_test products s (limit : option N) (w : workplace) : bool :=
  let own := tasks_of_line products s (workplace_line w) in
  let next := tasks_of_line products s (workplace_line w + 1) in
  (1 <=? workplace_station w) &&
  (match limit with Some most => workplace_station w <=? most | None => true end &&
  (existsb (among own) (workplace_tasks w) &&
  forallb (fun t => among own t || among next t) (workplace_tasks w))).

Lemma workplace_test_iff products s limit w :
  workplace_test products s limit w = true <-> workplace_rules products s limit w.
Proof.
  apply and_iff; [apply N.leb_le|]. apply and_iff; [|apply and_iff].
  - destruct limit; [|easy]. rewrite N.leb_le. split; [now intros H ? [= <-] | auto].
  - rewrite existsb_exists. now setoid_rewrite among_iff.
  - apply all_iff. intros. now rewrite orb_true_iff, !among_iff.
Qed.

Definition holding (s : solution) (t : id) : list workplace :=
  filter (fun w => among (workplace_tasks w) t) (workplaces s).

Definition mpalbp_test (products : list product) (s : solution) (limit : option N) : bool :=
  same_ids (lines s) (map product_id products) &&
  (each_once_test (flat_map product_tasks products) (map workplace_tasks (workplaces s)) &&
  (forallb (workplace_test products s limit) (workplaces s) &&
  (distinct (flat_map (occupies products s) (workplaces s)) &&
  forallb (fun '(a, b) =>
    forallb (fun v => forallb (fun w => workplace_station v <=? workplace_station w) (holding s b))
            (holding s a))
    (flat_map product_precedences products)))).

Lemma mpalbp_test_iff products s limit :
  mpalbp_test products s limit = true <-> mpalbp_rules products s limit.
Proof.
  apply and_iff; [apply same_ids_iff|]. apply and_iff; [apply same_ids_iff|].
  apply and_iff; [apply all_iff, workplace_test_iff|]. apply and_iff; [apply distinct_iff|].
  erewrite all_pairs_iff by (intros; apply all_iff; intros; apply all_iff; intros; apply N.leb_le).
  cbv beta. unfold holding. setoid_rewrite filter_In. setoid_rewrite among_iff.
  split; [eauto | intros H a b Harc v [] w []; eauto].
Qed.

(** ** All problems and objectives *)

Definition problem_test (p : problem) (s : solution) : bool :=
  match p with
  | SALBP tasks precedences =>
      salbp_test tasks precedences s &&
      (is_empty (choices s) && (is_empty (lines s) && is_empty (workplaces s)))
  | ASALBP top => asalbp_test top s && (is_empty (lines s) && is_empty (workplaces s))
  | SDALBP tasks precedences _ =>
      sdalbp_test tasks precedences s &&
      (is_empty (choices s) && (is_empty (lines s) && is_empty (workplaces s)))
  | MPALBP products _ limit =>
      mpalbp_test products s limit && (is_empty (stations s) && is_empty (choices s))
  end.

Lemma problem_test_iff p s : problem_test p s = true <-> problem_rules p s.
Proof.
  destruct p; cbn [problem_test problem_rules];
    rewrite !andb_true_iff, !is_empty_iff,
      ?salbp_test_iff, ?asalbp_test_iff, ?sdalbp_test_iff, ?mpalbp_test_iff; reflexivity.
Qed.

Definition objective_test (o : objective) (loads : list N) : bool :=
  match o with
  | MinStations c => largest loads <=? c
  | MinCycleTime m => count loads <=? m
  | MinIdleTime fewest most => (fewest <=? count loads) && (count loads <=? most)
  | Feasibility c m => (largest loads <=? c) && (count loads <=? m)
  end.

Lemma objective_test_iff o loads : objective_test o loads = true <-> objective_rules o loads.
Proof. destruct o; simpl; now rewrite ?andb_true_iff, !N.leb_le. Qed.

(** The value of a valid solution, and [None] for any other. *)
Definition validate (i : instance) (s : solution) : option N :=
  if problem_test (instance_problem i) s &&
     objective_test (instance_objective i) (loads (instance_problem i) s)
  then Some (value i s) else None.

Theorem validate_correct i s v : validate i s = Some v <-> valid i s /\ value i s = v.
Proof.
  unfold validate, valid. rewrite <- problem_test_iff, <- objective_test_iff, <- andb_true_iff.
  destruct (_ && _); intuition congruence.
Qed.

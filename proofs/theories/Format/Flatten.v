(** * One form for four problems

    [flatten] numbers an instance as docs/certificates.md does, and tests all that the proofs need
    of it. [flatten_sound] says that every solution gives a flat solution. *)

From Coq Require Import String List ZArith Bool Lia Permutation.
From Albp Require Import Flat.Table Flat.Network Format.Assignment.
From Albp Require Import Definitions Format.Lists Format.Sorting Format.Nesting Format.Layout
  Format.Stations Format.Alternatives Format.Increments Format.WorkplaceTypes Format.Lines.
Import ListNotations.
Local Open Scope N_scope.

(** What a refutation argues about. Outside MPALBP it is [AnyOrder]. *)
Inductive subject := AnyOrder | Alone (name : id) | InOrder (order : list id) (limited : bool).

Record flat_form := {
  task_total : N;
  product_names : list id;  (** in canonical order *)
  problem_for : subject -> N -> option Network.problem;  (** at a cycle time *)
}.

Definition changeover_times_of (pr : problem) : list N :=
  match pr with MPALBP _ changeover_times _ => changeover_times | _ => [] end.

Definition on_one_line (L : layout) (times : N -> N) (pairs : list task_pair) : flat_form :=
  {| task_total := size L; product_names := [];
     problem_for := fun about c =>
       match about with AnyOrder => Some (one_line L times pairs c) | _ => None end |}.

Definition flatten_process (top : process) : option flat_form :=
  if process_ok top
  then option_map (fun L => on_one_line L (own_times L) []) (lay_out top (canonical_items top))
  else None.

Definition flatten_sdalbp tasks precedences (listed : list increment) : option flat_form :=
  let top := plain tasks precedences in
  if is_empty tasks then None
  else option_map (fun L => let timed := with_increments L listed in
                            on_one_line L (table (fst timed) (fun _ => 0)) (snd timed))
                  (lay_out top (canonical_items top)).

Definition problem_of_lines products changeover_times (limit : option N) names L line_of about c :=
  let numbers := map (line_number names) in
  let with_gaps gaps (limited : bool) :=
    flat_problem L (own_times L) line_of [] c (workplace_types c (numbers names) gaps limited)
                 (if limited then limit else None) in
  match about with
  | AnyOrder => Some (with_gaps (gaps_of_any_order (numbers names) changeover_times) false)
  | InOrder order limited =>
      if same_ids order names && match limit with Some _ => true | None => negb limited end
      then Some (with_gaps (gaps_of_order (numbers order) changeover_times) limited)
      else None
  | Alone name =>
      match find (fun p => String.eqb name (product_id p)) products with
      | Some p => option_map (fun L => one_line L (own_times L) [] c)
                             (lay_out (one_product p) (canonical_items (one_product p)))
      | None => None
      end
  end.

Definition flatten_mpalbp products changeover_times limit : option flat_form :=
  let names := map product_id (sorted_products products) in
  let line_of := table (task_lines names products) (fun _ => 0) in
  match lay_out (all_products products) (product_items products) with
  | Some L =>
      if products_ok products changeover_times names (fun x => line_of (number L (Own x)))
      then Some {| task_total := size L; product_names := names;
                   problem_for := problem_of_lines products changeover_times limit names L line_of |}
      else None
  | None => None
  end.

Definition flatten (pr : problem) : option flat_form :=
  match pr with
  | SALBP tasks precedences => flatten_process (plain tasks precedences)
  | ASALBP top => flatten_process top
  | SDALBP tasks precedences listed => flatten_sdalbp tasks precedences listed
  | MPALBP products changeover_times limit => flatten_mpalbp products changeover_times limit
  end.

(** Where the changeover times read the same backwards, an order also covers its mirror image. *)
Definition falls_under (pr : problem) (about : subject) (s : solution) : Prop :=
  match about with
  | InOrder order _ =>
      lines s = order \/ rev (lines s) = order /\ rev (changeover_times_of pr) = changeover_times_of pr
  | _ => True
  end.

(** Of [m] workplaces, one line has no more than the limit. *)
Definition stations_needed (pr : problem) (about : subject) (m : N) : N :=
  match pr, about with
  | MPALBP _ _ (Some most), (Alone _ | InOrder [_] _) => N.min m most
  | _, _ => m
  end.

(** ** Soundness *)

Lemma canonical_layout p L : lay_out p (canonical_items p) = Some L -> laid_out p L.
Proof. apply lay_out_sound, sort_permutes. Qed.

Lemma flatten_process_inv top F : flatten_process top = Some F ->
  exists L, process_ok top = true /\ laid_out top L /\ F = on_one_line L (own_times L) [].
Proof.
  unfold flatten_process. destruct (process_ok top); [|discriminate].
  destruct (lay_out _ _) as [L|] eqn:E; [intros [= <-] | discriminate]. eauto using canonical_layout.
Qed.

Lemma flatten_sdalbp_inv tasks precedences listed F : flatten_sdalbp tasks precedences listed = Some F ->
  exists L, tasks <> [] /\ laid_out (plain tasks precedences) L /\
    F = on_one_line L (table (fst (with_increments L listed)) (fun _ => 0)) (snd (with_increments L listed)).
Proof.
  unfold flatten_sdalbp. destruct (is_empty tasks) eqn:Hempty; [discriminate|].
  destruct (lay_out _ _) as [L|] eqn:E; [intros [= <-] | discriminate].
  exists L. split; [now intros -> | auto using canonical_layout].
Qed.

Lemma flatten_mpalbp_inv products times limit F : flatten_mpalbp products times limit = Some F ->
  let names := map product_id (sorted_products products) in
  exists L line_of, laid_out (all_products products) L /\
    products_ok products times names (fun x => line_of (number L (Own x))) = true /\
    F = {| task_total := size L; product_names := names;
           problem_for := problem_of_lines products times limit names L line_of |}.
Proof.
  unfold flatten_mpalbp. destruct (lay_out _ _) as [L|] eqn:E; [|discriminate].
  destruct (products_ok _ _ _ _) eqn:Hok; [intros [= <-] | discriminate].
  eexists L, _. split; [|split; [exact Hok | reflexivity]]. revert E. apply lay_out_sound.
  unfold all_products. rewrite items_plain by eapply products_have_tasks, Hok. apply product_items_permute.
Qed.

(** The flat problem has no negative time, and a solution of at most [m] loads. *)
Definition flat_solution (p : Network.problem) (m : N) : Prop :=
  (forall i, 0 <= time p i)%Z /\ solvable p (Z.of_N (N.min m (task_count p))).

Lemma flat_solution_intro L times line_of pairs c types limit m m' :
  solvable (flat_problem L times line_of pairs c types limit) (Z.of_N (N.min m (size L))) ->
  N.min m (size L) <= m' -> flat_solution (flat_problem L times line_of pairs c types limit) m'.
Proof. intros H Hm. split; [intros; apply N2Z.is_nonneg|]. eapply solvable_more; [exact H | simpl; lia]. Qed.

Lemma lines_flatten products times limit F about c p s :
  let pr := MPALBP products times limit in
  flatten pr = Some F -> problem_for F about c = Some p ->
  mpalbp_rules products s limit -> largest (loads pr s) <= c -> falls_under pr about s ->
  flat_solution p (stations_needed pr about (N.min (count (loads pr s)) (task_total F))).
Proof.
  intros pr (L & line_of & HL & Hok & ->)%flatten_mpalbp_inv. set (names := map product_id _) in *.
  cbn [problem_for task_total]. intros Hp Hrules Hloads Hunder.
  pose proof (fun gaps limited H =>
    mpalbp_flattens _ _ _ _ _ _ Hok Hrules gaps limited c H Hloads L line_of HL (fun _ => eq_refl)) as Hall.
  destruct about as [|name|order limited]; cbn [problem_of_lines] in Hp.
  - injection Hp as <-. eapply flat_solution_intro; [apply (Hall _ false) | now destruct limit].
    destruct (lines_ok _ _ _ _ _ _ Hok Hrules) as (Hdistinct & _ & Hnames).
    intros x y d (before & after & tb & ta & Horder & -> & _).
    apply map_eq_app in Horder as (l1 & [|a [|b l2]] & E & _ & [= <- <- _]). rewrite E in *.
    assert (Ha : In a names) by apply Hnames, in_elt.
    apply any_order_shares; [now apply in_map | apply in_map, Hnames, in_or_app; simpl; auto | | apply in_elt].
    intros <-%position_injective; [|exact Ha]. apply NoDup_remove_2 in Hdistinct. apply Hdistinct, in_elt.
  - destruct (find _ _) as [product|] eqn:Hfind; [apply find_some in Hfind as [Hproduct _] | discriminate].
    destruct (lay_out _ _) as [L'|] eqn:E; [injection Hp as <-; apply canonical_layout in E | discriminate].
    eapply flat_solution_intro; [exact (product_flattens _ _ _ _ _ _ Hok Hrules _ _ _ Hproduct E Hloads)|].
    assert (count (loads pr s) <= size L).
    { rewrite (size_eq _ _ HL). unfold all_products. rewrite items_plain by eapply products_have_tasks, Hok.
      rewrite count_map. now apply few_workplaces. }
    subst pr. unfold stations_needed. destruct limit; lia.
  - destruct (_ && _); [injection Hp as <- | discriminate].
    eapply flat_solution_intro; [apply Hall|].
    + intros x y d H. destruct Hunder as [<- | [<- Hmirror]]; [now apply order_shares|].
      simpl in Hmirror. rewrite <- Hmirror, map_rev. now apply mirror_shares.
    + assert (Hlength : length (lines s) = length order)
        by (destruct Hunder as [<- | [<- _]]; now rewrite ?rev_length).
      destruct limit as [most|], order as [|? []]; try reflexivity.
      pose proof (single_line_within_limit _ _ _ _ _ _ Hok Hrules most Hlength eq_refl).
      subst pr. cbn [stations_needed]. lia.
Qed.

Theorem flatten_sound pr F about c p s :
  flatten pr = Some F -> problem_for F about c = Some p ->
  problem_rules pr s -> largest (loads pr s) <= c -> falls_under pr about s ->
  flat_solution p (stations_needed pr about (N.min (count (loads pr s)) (task_total F))).
Proof.
  destruct pr as [tasks arcs | top | tasks arcs listed | products times limit].
  - intros (L & Hok & HL & ->)%flatten_process_inv Hp [Hrules ->]%salbp_as_asalbp Hloads _.
    destruct about; [injection Hp as <- | discriminate..].
    eapply flat_solution_intro; [eapply asalbp_flattens; eassumption | reflexivity].
  - intros (L & Hok & HL & ->)%flatten_process_inv Hp [Hrules _] Hloads _.
    destruct about; [injection Hp as <- | discriminate..].
    eapply flat_solution_intro; [eapply asalbp_flattens; eassumption | reflexivity].
  - intros (L & Hsome & HL & ->)%flatten_sdalbp_inv Hp [Hrules _] Hloads _.
    destruct about; [injection Hp as <- | discriminate..].
    eapply flat_solution_intro; [exact (sdalbp_flattens _ _ _ _ _ Hsome HL Hrules _ Hloads) | reflexivity].
  - intros HF Hp [Hrules _]. now apply lines_flatten.
Qed.

Lemma lines_are_products pr F s :
  flatten pr = Some F -> problem_rules pr s -> Permutation (lines s) (product_names F).
Proof.
  destruct pr.
  - now intros (L & _ & _ & ->)%flatten_process_inv (_ & _ & -> & _).
  - now intros (L & _ & _ & ->)%flatten_process_inv (_ & -> & _).
  - now intros (L & _ & _ & ->)%flatten_sdalbp_inv (_ & _ & -> & _).
  - intros (L & line_of & _ & _ & ->)%flatten_mpalbp_inv [[-> _] _].
    apply Permutation_map. symmetry. apply sort_permutes.
Qed.

Lemma salbp_ids_distinct tasks arcs F : flatten (SALBP tasks arcs) = Some F -> NoDup (map task_id tasks).
Proof.
  intros (L & Hok & HL & _)%flatten_process_inv. eapply plain_ids_distinct; [now intros -> | exact HL].
Qed.

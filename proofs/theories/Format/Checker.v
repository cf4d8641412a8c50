(** * Checking a whole certificate

    The checker works out the statements that the claim needs, sees that the refutations cover them,
    and hands each refutation's flat problem to [refutes]. *)

From Coq Require Import String List ZArith Bool Lia Permutation.
From Albp Require Bounds.SubsetSums.
From Albp Require Import Flat.Network Format.Assignment.
From Albp Require Import Definitions Format.Lists Format.Lines Format.Flatten Format.Statements.
Import ListNotations.
Local Open Scope N_scope.

(** ** The format *)

Record price_list := PriceList { rate : N; priced_products : list id; shares : list (list N) }.

Record refutation := Refutation {
  refuted_stations : N;
  refuted_cycle_time : N;
  weights : list (list N);
  closed_weights : list (list N);
  replay : list side;
  lift : list N;
  cycles : list (list N * N);  (** tasks and amount *)
  refuted_lines : option (list id);
  keeps_line_limit : bool;
  line_waste : list id;
  line_prices : option price_list;
}.

Record certificate := Certificate { lower_bound : option N; proof : list refutation }.

Inductive fault := BadLines | BadWeights | BadLift | BadLineWaste | BadLinePrices | NotRefuted.

Inductive verdict :=
| Accepted
| BadInstance
| Uncovered (m c : N)
| Faulty (position : N) (why : fault).

(** In an instance of one product, its name with [line_limit] is a line order. *)
Definition subject_of (r : refutation) : subject :=
  match refuted_lines r, keeps_line_limit r with
  | None, false => AnyOrder
  | None, true => InOrder [] true
  | Some [name], false => Alone name
  | Some order, limited => InOrder order limited
  end.

(** ** Covering a statement *)

Definition after_first (name : id) (orders : list (list id)) : list (list id) :=
  flat_map (fun order => match order with
                         | first :: rest => if String.eqb name first then [rest] else []
                         | [] => []
                         end) orders.

(** Every order of the [size] names is listed. The test ends at the first one that is not. *)
Fixpoint all_orders_in (size : nat) (names : list id) (orders : list (list id)) : bool :=
  match size with
  | O => existsb is_empty orders
  | S size => forallb (fun name => all_orders_in size (others name names) (after_first name orders)) names
  end.

Lemma all_orders_in_sound order : forall names orders,
  Permutation order names -> all_orders_in (length order) names orders = true -> In order orders.
Proof.
  induction order as [|name order IH]; intros names orders Hnames; simpl.
  - now intros (order & H & ->%is_empty_iff)%existsb_exists.
  - rewrite forallb_forall. intros H. assert (Hname : In name names) by (rewrite <- Hnames; now left).
    apply H in Hname as Hrest. apply IH in Hrest.
    + apply in_flat_map in Hrest as ([|first rest] & Hin & Hrest); [easy|].
      destruct (String.eqb_spec name first) as [<-|]; [now destruct Hrest as [<-|[]] | easy].
    + apply (Permutation_cons_inv (a := name)). now rewrite Hnames, <- others_permute.
Qed.

Section Covering.
  Variables (pr : problem) (F : flat_form) (ample : N).

  Definition strong_enough (m c : N) (r : refutation) : bool :=
    (stations_needed pr (subject_of r) (N.min m (task_total F)) <=? refuted_stations r) &&
    (N.min c ample <=? refuted_cycle_time r).

  Definition orders_of (r : refutation) : list (list id) :=
    match subject_of r with
    | InOrder order _ =>
        order :: if same_numbers (rev (changeover_times_of pr)) (changeover_times_of pr) then [rev order] else []
    | _ => []
    end.

  Definition covers (refutations : list refutation) (m c : N) : bool :=
    let strong := filter (strong_enough m c) refutations in
    existsb (fun r => is_empty (orders_of r)) strong ||
    all_orders_in (length (product_names F)) (product_names F) (flat_map orders_of strong).

  Lemma covers_sound refutations m c s :
    covers refutations m c = true -> Permutation (lines s) (product_names F) ->
    exists r, In r refutations /\ strong_enough m c r = true /\ falls_under pr (subject_of r) s.
  Proof.
    intros [(r & [Hr Hstrong]%filter_In & H)%existsb_exists | H]%orb_prop Hlines.
    - exists r. unfold orders_of in H. now destruct (subject_of r).
    - rewrite <- (Permutation_length Hlines) in H.
      apply all_orders_in_sound, in_flat_map in H as (r & [Hr Hstrong]%filter_In & H); [|exact Hlines].
      exists r. repeat split; try assumption. unfold orders_of in H.
      destruct (subject_of r) as [| |order ?]; try easy. simpl. destruct H as [<-|H]; [now left | right].
      destruct (same_numbers _ _) eqn:E; [|easy]. destruct H as [<-|[]].
      split; [apply rev_involutive | now apply same_numbers_sound].
  Qed.
End Covering.

(** ** Line prices *)

(** The cycle time as the format lowers it, to which the shares refer. [refutes] may lower it further. *)
Definition lowered_cycle_time (pr : problem) (p : Network.problem) : Z :=
  let doubled := map (fun d => Z.of_N (2 * d)) (changeover_times_of pr) in
  if (SubsetSums.longest_sum <? Network.cycle_time p)%Z then Network.cycle_time p
  else SubsetSums.largest_sum (Network.cycle_time p) (map (time p) (tasks_in (Network.choices p)) ++ doubled).

Definition prices_of (pr : problem) (p : Network.problem) (names : list id) (given : price_list) : prices :=
  {| price_rate := Z.of_N (rate given);
     price_cycle_time := lowered_cycle_time pr p;
     priced_lines := map (line_number names) (priced_products given);
     price_shares := map (map Z.of_N) (shares given) |}.

Fixpoint rises_to (most least : N) (listed : list N) : bool :=
  match listed with [] => least <=? most | x :: later => (least <=? x) && rises_to most x later end.

Definition prices_in_format (pr : problem) (p : Network.problem) (names : list id) (r : refutation) : bool :=
  match line_prices r with
  | None => true
  | Some given =>
      let whole := rate given * Z.to_N (lowered_cycle_time pr p) in
      (2 <=? count names) && forallb (among names) (priced_products given) &&
      (1 <=? whole) && (whole <=? 65536) && forallb (rises_to whole 0) (shares given)
  end.

(** ** The checker *)

Section Checker.
  Variable refutes : Network.problem -> Z -> hints -> bool.
  Hypothesis refutes_sound :
    forall p m h, (forall item, 0 <= time p item)%Z -> refutes p m h = true -> ~ solvable p m.

  Definition hints_of (pr : problem) (p : Network.problem) (names : list id) (r : refutation) : hints :=
    {| hint_weights := map (map Z.of_N) (weights r);
       hint_closed_weights := map (map Z.of_N) (closed_weights r);
       hint_replay := replay r;
       hint_lift := lift r;
       hint_outside_subprocesses :=
         match pr with
         | ASALBP top => let own := count (tasks_of top) in fun t => t <? own
         | _ => fun _ => true
         end;
       hint_cycles := map (fun '(tasks, amount) => (tasks, Z.of_N amount)) (cycles r);
       hint_line_waste := map (line_number names) (line_waste r);
       hint_line_prices := option_map (prices_of pr p names) (line_prices r) |}.

  (** Soundness does not need the tests on the hints. The format does. *)
  Definition fault_of (pr : problem) (F : flat_form) (ample : N) (r : refutation) : option fault :=
    let about := subject_of r in
    match problem_for F about (N.min (refuted_cycle_time r) ample) with
    | None => Some BadLines
    | Some p =>
        let names := match about with Alone name => [name] | _ => product_names F end in
        let changeover := match about with Alone _ => 0 | _ => largest (changeover_times_of pr) end in
        let items := task_count p + 2 * count (pairs p) in
        if negb (forallb (fun w => count w =? items) (weights r ++ closed_weights r)) then Some BadWeights
        else if negb (forallb (fun t => (t <? task_count p) && (changeover =? 0)) (lift r)) then Some BadLift
        else if negb (forallb (among names) (line_waste r)) then Some BadLineWaste
        else if negb (prices_in_format pr p names r) then Some BadLinePrices
        else if refutes p (Z.of_N (N.min (refuted_stations r) (task_count p))) (hints_of pr p names r) then None
        else Some NotRefuted
    end.

  Fixpoint first_fault (test : refutation -> option fault) (position : N) (rs : list refutation) : verdict :=
    match rs with
    | [] => Accepted
    | r :: rest => match test r with
                   | Some why => Faulty position why
                   | None => first_fault test (position + 1) rest
                   end
    end.

  Definition check_with (i : instance) (cert : certificate) : verdict :=
    let pr := instance_problem i in
    let ample := ample_cycle_time pr in
    match flatten pr with
    | None => BadInstance
    | Some F =>
        match statements i (task_total F) (lower_bound cert) with
        | None => BadInstance
        | Some needed =>
            match find (fun '(m, c) => negb (covers pr F ample (proof cert) m c)) needed with
            | Some (m, c) => Uncovered m c
            | None => first_fault (fault_of pr F ample) 0 (proof cert)
            end
        end
    end.

  Lemma no_fault test rs : forall position r, first_fault test position rs = Accepted -> In r rs -> test r = None.
  Proof.
    induction rs as [|first rs IH]; [easy|]. simpl. intros position r.
    destruct (test first) eqn:E; [discriminate|]. intros H [<-|Hr]; eauto.
  Qed.

  Lemma refutation_sound pr F r m c s :
    flatten pr = Some F -> fault_of pr F (ample_cycle_time pr) r = None ->
    strong_enough pr F (ample_cycle_time pr) m c r = true -> falls_under pr (subject_of r) s ->
    problem_rules pr s -> N.min (count (loads pr s)) (task_total F) <= m -> largest (loads pr s) <= c -> False.
  Proof.
    intros HF Hfault [Hstations%N.leb_le Hcycle%N.leb_le]%andb_prop Hunder Hrules Hm Hc.
    unfold fault_of in Hfault. destruct (problem_for _ _ _) as [p|] eqn:Hp; [|discriminate].
    do 4 (destruct (negb _); [discriminate|]). destruct (refutes _ _ _) eqn:Hrefutes; [|discriminate].
    destruct (flatten_sound _ _ _ _ _ s HF Hp Hrules) as [Htimes Hsolvable]; [|exact Hunder|].
    { pose proof (loads_within_ample pr s). lia. }
    apply (refutes_sound _ _ _ Htimes Hrefutes), (solvable_more _ _ _ Hsolvable).
    revert Hm Hstations. generalize (count (loads pr s)). clear. unfold stations_needed.
    destruct pr as [| | |? ? []], (subject_of r) as [| |[|? []] ?]; lia.
  Qed.

  Theorem check_with_sound i cert : check_with i cert = Accepted -> claim_holds i (lower_bound cert).
  Proof.
    unfold check_with. destruct (flatten _) as [F|] eqn:HF; [|discriminate].
    destruct (statements _ _ _) as [needed|] eqn:Hneeded; [|discriminate].
    destruct (find _ _) as [[]|] eqn:Hcovered; [discriminate|]. intros Hfaults.
    eapply statements_suffice; [|exact Hneeded|].
    - intros tasks arcs E. rewrite E in HF. eapply salbp_ids_distinct, HF.
    - intros m c H%(find_none _ _ Hcovered)%negb_false_iff s Hrules.
      destruct (covers_sound _ _ _ _ _ _ s H) as (r & Hr & Hstrong & Hunder); [eapply lines_are_products; eassumption|].
      eapply refutation_sound; eauto using no_fault.
  Qed.
End Checker.

(** The quickest order of a load's tasks, for SDALBP.

    Partial orders grow by one task at a time, and those with the same tasks are merged. A task
    that loses nothing by going ahead of all others is placed without trying the rest. *)

From Coq Require Import List ZArith Bool Lia Permutation.
From Albp Require Import Search.Exchange.
Import ListNotations.
Local Open Scope Z_scope.

Fixpoint without (t : N) (ts : list N) : list N :=
  match ts with
  | [] => []
  | u :: others => if (u =? t)%N then others else u :: without t others
  end.

Lemma without_permutation t ts : In t ts -> Permutation ts (t :: without t ts).
Proof.
  induction ts as [|u ts IH]; [easy|]. cbn. destruct (N.eqb_spec u t) as [->|]; [easy|].
  intros [|H%IH]; [easy|]. rewrite perm_swap. now constructor.
Qed.

Record partial := { rest : mask; spent : Z; placed : list N (* last first *); to_place : list N }.

Fixpoint merge (a : partial) (others : list partial) : list partial :=
  match others with
  | [] => [a]
  | b :: later =>
      if (rest a =? rest b)%N &&
         if list_eq_dec N.eq_dec (to_place a) (to_place b) then true else false
      then (if spent a <? spent b then a else b) :: later
      else b :: merge a later
  end.

Lemma merged_from all a : In a (fold_right merge [] all) -> In a all.
Proof.
  induction all as [|b all IH]; [easy|]. cbn [fold_right In].
  enough (H : forall l, In a (merge b l) -> b = a \/ In a l) by (intros [|]%H; auto).
  induction l as [|c l IHl]; cbn [merge]; [easy|].
  destruct (_ && _); [destruct (_ <? _)|]; cbn [In]; tauto.
Qed.

Definition no_slower (a b : partial) : Prop :=
  rest a = rest b /\ to_place a = to_place b /\ spent a <= spent b.

Lemma merged_keeps all a : In a all -> exists b, In b (fold_right merge [] all) /\ no_slower b a.
Proof.
  assert (Hmerge : forall c l b, In b (c :: l) -> exists b', In b' (merge c l) /\ no_slower b' b).
  { intros c l. induction l as [|d l IH]; intros b Hb; cbn [merge]; [now exists b|].
    destruct (_ && _) eqn:E.
    - apply andb_prop in E as [?%N.eqb_eq E]. destruct (list_eq_dec _ _ _); [|easy].
      destruct Hb as [<-|[<-|Hb]]; [..|exists b; split; [now right|easy]];
        (eexists; split; [now left|]); destruct (Z.ltb_spec (spent c) (spent d));
        repeat split; easy || lia.
    - destruct Hb as [Hb|[<-|Hb]]; [|exists d; split; [now left|easy]|];
        destruct (IH b) as (b' & ? & ?); cbn; eauto. }
  induction all as [|c all IH]; [easy|].
  intros [->|(b & Hb & ? & ? & ?)%IH]; [apply Hmerge; now left|].
  destruct (Hmerge c _ b (or_intror Hb)) as (b' & ? & ? & ? & ?). exists b'.
  repeat split; easy || congruence || lia.
Qed.

Section Ordering.
  Variables (p : problem) (net : network) (s : side).

  Notation cost := (cost net s (time p)).
  Notation total_cost := (total_cost net s (time p)).

  (** By how much the cost of [t] rises once [u] is placed. *)
  Definition rise (t u : N) : Z :=
    sum (fun '(partner, item) =>
           if (partner =? u)%N
           then match s with Front => time p item | Back => - time p item end else 0)
        (increments_of net t).

  Definition content (ts : list N) (t : N) : bool :=
    forallb (fun '(u, _) =>
      negb (existsb (N.eqb u) ts) || (rise u t <=? rise t u)) (increments_of net t).

  Definition followed_by (a : partial) (t : N) : partial :=
    {| rest := place net (rest a) t; spent := spent a + cost (rest a) t;
       placed := t :: placed a; to_place := without t (to_place a) |}.

  Definition next_tasks (a : partial) : list N :=
    match find (fun t => available net s (rest a) t && content (to_place a) t) (to_place a) with
    | Some t => [t]
    | None => filter (available net s (rest a)) (to_place a)
    end.

  Definition longer (all : list partial) : list partial :=
    fold_right merge [] (flat_map (fun a => map (followed_by a) (next_tasks a)) all).

  (** The least time of the tasks, and an order that takes it. *)
  Definition quickest (R : mask) (ts : list N) : option (Z * list N) :=
    let empty := {| rest := R; spent := 0; placed := []; to_place := ts |} in
    match fold_left (fun all _ => longer all) ts [empty] with
    | [a] => Some (spent a, rev_append (placed a) [])
    | _ => None
    end.

  Hypotheses (Hp : well_formed p) (Hnet : describes p net).

  Lemma cost_rise R u t : mem u R = true -> cost (place net R u) t = cost R t + rise t u.
  Proof.
    intros Hu. unfold States.cost, rise. rewrite <- Z.add_assoc, <- sum_add. f_equal. apply sum_ext.
    intros [partner item] (_ & _ & Hremoves & _)%(partner_spec p net Hp Hnet).
    unfold comes_first. rewrite mem_place, Hremoves. destruct (N.eqb_spec partner u) as [->|].
    - rewrite Hu. destruct s; cbn; lia.
    - rewrite andb_true_r. lia.
  Qed.

  Lemma content_spec ts t u : content ts t = true -> In u ts -> rise u t <= rise t u.
  Proof.
    intros H Hu. destruct (in_dec N.eq_dec u (map fst (increments_of net t))) as [Hin|Hout].
    - apply in_map_iff in Hin as ([u' item] & <- & Hin). eapply forallb_forall in H; [|exact Hin].
      cbn in *. replace (existsb _ _) with true in H; [now apply Z.leb_le|].
      symmetry. apply existsb_exists. eauto using N.eqb_refl.
    - assert (Hnone :
        forall a b, (forall item, ~ In (b, item) (increments_of net a)) -> rise a b = 0).
      { intros a b Hab. unfold rise. rewrite (sum_ext _ (fun _ => 0)).
        - clear. now induction (increments_of net a).
        - intros [c item] Hin. destruct (N.eqb_spec c b) as [->|]; [now apply Hab in Hin|easy]. }
      rewrite !Hnone; [easy|..]; intros item Hin;
        [|apply (partner_spec p net Hp Hnet) in Hin as (_ & _ & _ & ? & Hin)];
        now apply (in_map fst) in Hin.
  Qed.

  Lemma content_first R before t after :
    placeable net s R (before ++ t :: after) -> available net s R t = true ->
    (forall u, In u before -> rise u t <= rise t u) ->
    placeable net s R (t :: before ++ after) /\
    total_cost R (t :: before ++ after) <= total_cost R (before ++ t :: after).
  Proof.
    revert R. induction before as [|u before IH]; [easy|]. intros R [Hu Horder] Ht Hrise.
    pose proof (placeable_in _ _ _ _ _ Horder (in_elt _ _ _)) as Hmem.
    destruct (IH _ Horder) as [[_ Hlater] Hcost];
      [eauto using available_within with placing|auto using in_cons|].
    specialize (Hrise u (or_introl eq_refl)). cbn [app placeable States.total_cost] in *.
    rewrite (place_comm net R t u). rewrite cost_rise in * by eauto using available_mem.
    repeat split; try easy; [|lia].
    eauto using available_within, mem_place_swap, available_mem with placing.
  Qed.

  Lemma next_tasks_sound a t : In t (next_tasks a) ->
    In t (to_place a) /\ available net s (rest a) t = true.
  Proof.
    unfold next_tasks. destruct (find _ _) eqn:E; [|apply filter_In].
    intros [<-|[]]. now apply find_some in E as [? ?%andb_prop].
  Qed.

  Lemma next_tasks_complete a order : Permutation order (to_place a) -> order <> [] ->
    placeable net s (rest a) order ->
    exists t later, In t (next_tasks a) /\ Permutation order (t :: later) /\
      placeable net s (rest a) (t :: later) /\
      total_cost (rest a) (t :: later) <= total_cost (rest a) order.
  Proof.
    intros Hperm Hbusy Horder. unfold next_tasks. destruct (find _ _) as [t|] eqn:E.
    - apply find_some in E as [Hin [Ht Hcontent]%andb_prop]. rewrite <- Hperm in Hin.
      apply in_split in Hin as (before & after & ->). exists t, (before ++ after).
      split; [now left|]. split; [symmetry; apply Permutation_middle|]. apply content_first; auto.
      intros u Hu. eapply content_spec; eauto. rewrite <- Hperm. auto using in_or_app.
    - destruct order as [|t later]; [easy|]. exists t, later. split; [|easy].
      apply filter_In. rewrite <- Hperm. split; [now left|apply Horder].
  Qed.

  Definition begins (R : mask) (ts : list N) (a : partial) : Prop :=
    let order := rev (placed a) in
    Permutation ts (order ++ to_place a) /\ placeable net s R order /\
    rest a = leaves net R order /\ spent a = total_cost R order.

  Lemma longer_sound R ts all : Forall (begins R ts) all -> Forall (begins R ts) (longer all).
  Proof.
    rewrite !Forall_forall.
    intros H ? (a & Ha%H & (t & <- & [Hin Ht]%next_tasks_sound)%in_map_iff)%merged_from%in_flat_map.
    destruct Ha as (Hperm & Horder & Hrest & Hspent). unfold begins.
    cbn [followed_by rest spent placed to_place rev].
    rewrite placeable_app, leaves_app, total_cost_app, <- Hrest, <- app_assoc. cbn.
    repeat split; try easy; [|lia]. now rewrite <- without_permutation.
  Qed.

  Definition can_finish (bound : Z) (count : nat) (all : list partial) : Prop :=
    exists a order, In a all /\ length order = count /\ Permutation order (to_place a) /\
      placeable net s (rest a) order /\ spent a + total_cost (rest a) order <= bound.

  Lemma longer_complete bound count all :
    can_finish bound (S count) all -> can_finish bound count (longer all).
  Proof.
    intros (a & order & Ha & Hcount & Hperm & Horder & Hbound).
    destruct (next_tasks_complete a order) as (t & later & Ht & Hperm' & [_ Hlater] & Hcost);
      [easy|now intros ->|easy|].
    destruct (merged_keeps (flat_map (fun a => map (followed_by a) (next_tasks a)) all)
      (followed_by a t))
      as (b & Hb & Erest & Etasks & Hspent); [apply in_flat_map; eauto using in_map|].
    exists b, later. rewrite Erest, Etasks. cbn in *. repeat split; try easy; [..|lia].
    - apply Permutation_length in Hperm'. cbn in *. lia.
    - apply Permutation_cons_inv with t. rewrite <- Hperm', <- without_permutation; [easy|].
      now apply next_tasks_sound.
  Qed.

  Theorem quickest_spec R ts order least best :
    Permutation order ts -> placeable net s R order -> quickest R ts = Some (least, best) ->
    Permutation order best /\ placeable net s R best /\ total_cost R best = least /\
    least <= total_cost R order.
  Proof.
    intros Hperm Horder. unfold quickest. set (first := [_]).
    assert (Hsteps : forall (steps : list N) all,
      Forall (begins R ts) all -> can_finish (total_cost R order) (length steps) all ->
      let last := fold_left (fun all _ => longer all) steps all in
      Forall (begins R ts) last /\ can_finish (total_cost R order) 0 last).
    { induction steps; cbn [fold_left length]; auto using longer_sound, longer_complete. }
    destruct (Hsteps ts first) as [Hsound Hcomplete].
    - now repeat constructor.
    - eexists _, order. split; [now left|]. now rewrite Hperm at 1.
    - destruct (fold_left _ _ _) as [|a [|]]; try easy. intros [= <- <-]. rewrite <- rev_alt.
      destruct Hcomplete as (? & [|] & [<-|[]] & [=] & Enone%Permutation_nil & _ & Hbound).
      apply Forall_inv in Hsound as (Hall & ? & _ & ?). rewrite Enone, app_nil_r in Hall.
      cbn in Hbound. repeat split; [now rewrite Hperm|easy|easy|lia].
  Qed.
End Ordering.

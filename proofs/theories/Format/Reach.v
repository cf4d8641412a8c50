(** * The ids that can be reached along arcs

    Exact, and meant for few arcs. *)

From Coq Require Import String List Bool Lia Relations.
From Albp Require Import Definitions Format.Lists.
Import ListNotations.

(** There is a chain of any number of arcs from the first id to the second. *)
Definition leads (arcs : list arc) : id -> id -> Prop :=
  clos_refl_trans_1n id (fun a b => In (a, b) arcs).

(** Each round uses up the arcs that start at an id found so far. *)
Fixpoint spread (rounds : nat) (arcs : list arc) (found : list id) : list id :=
  match rounds with
  | O => found
  | S rounds =>
      let (used, rest) := partition (fun a => among found (fst a)) arcs in
      if is_empty used then found else spread rounds rest (map snd used ++ found)
  end.

Definition reach (arcs : list arc) (a : id) : list id := spread (length arcs) arcs [a].

Lemma partition_filter {A} (test : A -> bool) l :
  partition test l = (filter test l, filter (fun x => negb (test x)) l).
Proof. induction l as [|x l IH]; simpl; [|rewrite IH; destruct (test x)]; reflexivity. Qed.

Lemma spread_keeps rounds : forall arcs found x, In x found -> In x (spread rounds arcs found).
Proof.
  induction rounds as [|rounds IH]; simpl; intros arcs found x H; [exact H|].
  destruct (partition _ _) as [used rest], (is_empty used); auto using in_or_app.
Qed.

Lemma spread_least (P : id -> Prop) rounds : forall arcs found,
  (forall a b, In (a, b) arcs -> P a -> P b) -> (forall x, In x found -> P x) ->
  forall x, In x (spread rounds arcs found) -> P x.
Proof.
  induction rounds as [|rounds IH]; simpl; intros arcs found Harcs Hfound; [exact Hfound|].
  rewrite partition_filter. destruct (is_empty _); [exact Hfound|]. apply IH.
  - intros a b [H _]%filter_In. eauto.
  - intros x [([a b] & <- & [H Ha%among_iff]%filter_In)%in_map_iff | H]%in_app_or; eauto.
Qed.

Lemma spread_closed rounds : forall arcs found a b, length arcs <= rounds ->
  In (a, b) arcs -> In a (spread rounds arcs found) -> In b (spread rounds arcs found).
Proof.
  induction rounds as [|rounds IH]; simpl; intros arcs found a b Hlength Harc.
  - destruct arcs; simpl in *; [tauto | lia].
  - pose proof (partition_length (fun a => among found (fst a)) arcs (partition_filter _ _)) as Hsum.
    rewrite partition_filter. set (used := filter _ arcs) in *.
    assert (Hused : In a found -> In (a, b) used) by (intros H%among_iff; now apply filter_In).
    destruct used as [|first others] eqn:E; cbn [is_empty]; [now intros []%Hused|].
    destruct (among found a) eqn:Ha.
    + intros _. apply spread_keeps, in_or_app. left. now apply (in_map snd _ (a, b)), Hused, among_iff.
    + apply IH; [unfold arc in *; simpl in Hsum; lia|]. apply filter_In. simpl. now rewrite Ha.
Qed.

Lemma leads_last arcs a b c : leads arcs a b -> In (b, c) arcs -> leads arcs a c.
Proof. induction 1; intros; econstructor; eauto using rt1n_refl. now apply IHclos_refl_trans_1n. Qed.

Lemma reach_iff arcs a b : In b (reach arcs a) <-> leads arcs a b.
Proof.
  split.
  - apply spread_least; [eauto using leads_last|]. intros x [<-|[]]. constructor.
  - assert (Hclosed : forall x y, leads arcs x y -> In x (reach arcs a) -> In y (reach arcs a)).
    { induction 1; [auto|]. intros Hx. eapply IHclos_refl_trans_1n, spread_closed; eauto. }
    intros H. apply (Hclosed _ _ H), spread_keeps. now left.
Qed.

Lemma precedes_iff arcs a c : precedes arcs a c <-> exists b, In (a, b) arcs /\ leads arcs b c.
Proof.
  split.
  - intros H%clos_trans_t1n. induction H as [a c H | a b c H _ (b' & H' & IH)].
    + exists c. split; [exact H | constructor].
    + exists b. split; [exact H | econstructor; eauto].
  - intros (b & H & Hleads). revert a H. induction Hleads as [b | b b' c H' _ IH]; intros a H.
    + now apply t_step.
    + eapply t_trans; [apply t_step, H | apply IH, H'].
Qed.

Lemma leads_incl arcs more a b : incl arcs more -> leads arcs a b -> leads more a b.
Proof. intros Hincl. induction 1; econstructor; eauto. Qed.

Definition precedes_test (arcs : list arc) (a c : id) : bool :=
  existsb (fun '(a', b) => (a =? a')%string && among (reach arcs b) c) arcs.

Lemma precedes_test_iff arcs a c : precedes_test arcs a c = true <-> precedes arcs a c.
Proof.
  unfold precedes_test. rewrite precedes_iff, existsb_exists. split.
  - intros ([a' b] & H & [->%String.eqb_eq Hb%among_iff%reach_iff]%andb_prop). eauto.
  - intros (b & H & Hb%reach_iff%among_iff). exists (a, b). now rewrite String.eqb_refl.
Qed.

(** * The types of workplace that a line order allows

    Lines are known by the numbers of their products, in canonical order. *)

From Coq Require Import String List ZArith Bool Lia.
From Albp Require Import Flat.Network Definitions Format.Lists Format.Layout.
Import ListNotations.
Local Open Scope N_scope.

(** Two lines that may share a workplace, and their changeover time. *)
Definition gap : Type := N * N * N.

Definition gaps_of_order (order changeover_times : list N) : list gap :=
  combine (combine order (tl order)) changeover_times.

Fixpoint all_pairs (lines : list N) : list (N * N) :=
  match lines with [] => [] | x :: rest => map (pair x) rest ++ all_pairs rest end.

(** Without an order, any two lines share the narrowest gap. *)
Definition gaps_of_any_order (lines changeover_times : list N) : list gap :=
  let shortest := fold_right N.min (hd 0 changeover_times) changeover_times in
  map (fun two => (two, shortest)) (all_pairs lines).

Definition split_type (c : N) '((x, y, d) : gap) : workplace_type :=
  {| first_line := x; second_line := y; capacity := Z.of_N (c - 2 * d) |}.

(** A split workplace that loses no time and no scarce station can stand for a normal one. *)
Definition workplace_types (c : N) (lines : list N) (gaps : list gap) (limited : bool) :=
  let split := map (split_type c) (filter (fun g => 2 * snd g <=? c) gaps) in
  let covered line := negb limited && existsb (fun k => (capacity k =? Z.of_N c)%Z && serves k line) split in
  map (normal_type c) (filter (fun line => negb (covered line)) lines) ++ split.

(** The gaps let lines [x] and [y] share a workplace at a changeover of [d] or less. *)
Definition may_share (gaps : list gap) (x y d : N) : Prop :=
  exists d', d' <= d /\ (In (x, y, d') gaps \/ In (y, x, d') gaps).

Lemma serves_iff k line : serves k line = true <-> line = first_line k \/ line = second_line k.
Proof. unfold serves. now rewrite orb_true_iff, !N.eqb_eq. Qed.

Lemma normal_type_exists c lines gaps limited x : In x lines ->
  exists k, In k (workplace_types c lines gaps limited) /\ capacity k = Z.of_N c /\
    serves k x = true /\ (limited = true -> forall z, serves k z = true -> z = x).
Proof.
  intros Hx. unfold workplace_types. set (split := map (split_type c) _).
  destruct (negb limited && existsb (fun k => (capacity k =? Z.of_N c)%Z && serves k x) split) eqn:E.
  - apply andb_prop in E as [Hfree (k & Hk & [?%Z.eqb_eq ?]%andb_prop)%existsb_exists].
    exists k. rewrite in_app_iff. repeat split; auto. now intros ->.
  - exists (normal_type c x). setoid_rewrite serves_iff. simpl. repeat split; [|tauto..].
    apply in_or_app. left. apply in_map, filter_In. now rewrite E.
Qed.

Lemma split_type_exists c lines gaps limited x y d : may_share gaps x y d -> 2 * d <= c ->
  exists k, In k (workplace_types c lines gaps limited) /\ (Z.of_N (c - 2 * d) <= capacity k)%Z /\
    forall z, serves k z = true <-> z = x \/ z = y.
Proof.
  intros (d' & Hd & [H|H]) Hc; eexists;
    (split; [apply in_or_app; right; apply in_map, filter_In; split; [exact H | apply N.leb_le; simpl; lia]|]);
    setoid_rewrite serves_iff; simpl; (split; [lia | tauto]).
Qed.

(** ** Neighbours *)

(** [y] is the line after [x], and the gap between them has the changeover time [d]. *)
Definition neighbours (order changeover_times : list N) (x y d : N) : Prop :=
  exists before after times_before times_after,
    order = before ++ x :: y :: after /\ changeover_times = times_before ++ d :: times_after /\
    length before = length times_before /\ length after = length times_after.

Lemma order_shares order times x y d :
  neighbours order times x y d -> may_share (gaps_of_order order times) x y d.
Proof.
  intros (before & after & tb & ta & -> & -> & Hlength & _). exists d. split; [reflexivity | left].
  revert tb Hlength. induction before as [|z before IH]; intros [|e tb]; try discriminate; [now left|].
  intros [= H%IH]. destruct before; right; exact H.
Qed.

Lemma mirror_shares order times x y d :
  neighbours order times x y d -> may_share (gaps_of_order (rev order) (rev times)) x y d.
Proof.
  intros (before & after & tb & ta & -> & -> & Hbefore & Hafter).
  destruct (order_shares (rev (before ++ x :: y :: after)) (rev (tb ++ d :: ta)) y x d) as (d' & ? & ?).
  - exists (rev after), (rev before), (rev ta), (rev tb). rewrite !rev_app_distr, !rev_length. simpl.
    now rewrite <- !app_assoc.
  - exists d'. tauto.
Qed.

Lemma any_order_shares lines times x y d :
  In x lines -> In y lines -> x <> y -> In d times -> may_share (gaps_of_any_order lines times) x y d.
Proof.
  intros Hx Hy Hxy Hd. unfold gaps_of_any_order. generalize (hd 0 times). intros first.
  exists (fold_right N.min first times). split.
  - induction times as [|e times IH]; [easy|]. destruct Hd as [->|Hd%IH]; simpl; lia.
  - enough (In (x, y) (all_pairs lines) \/ In (y, x) (all_pairs lines)) as [H|H];
      [left | right |]; try exact (in_map (fun two => (two, _)) _ _ H).
    induction lines as [|z lines IH]; [easy|]. simpl. rewrite !in_app_iff.
    destruct Hx as [->|Hx], Hy as [->|Hy]; [easy | auto using in_map.. | tauto].
Qed.

Lemma entries_neighbours (f : id -> N) (order : list id) : forall times h a b,
  length order = S (length times) -> entry h order = Some a -> entry (h + 1) order = Some b ->
  exists d, entry h times = Some d /\ neighbours (map f order) times (f a) (f b) d.
Proof.
  induction order as [|x order IH]; [discriminate|]. intros times h a b [= Hlength] Ha Hb.
  pose proof (entry_in _ _ _ Ha) as [_ Hh]. cbn [entry] in Ha, Hb.
  destruct (N.eqb_spec (h + 1) 1); [lia|]. destruct order as [|y order], times as [|d times]; try easy.
  change (entry h (d :: times)) with (if h =? 1 then Some d else entry (h - 1) times).
  destruct (N.eqb_spec h 1) as [->|].
  - injection Ha as <-. injection Hb as <-. exists d. split; [reflexivity|].
    exists [], (map f order), [], times. rewrite map_length. simpl in Hlength. repeat split. lia.
  - replace (h + 1 - 1) with (h - 1 + 1) in Hb by lia.
    destruct (IH times _ _ _ Hlength Ha Hb) as (d' & Hd & before & after & tb & ta & E & -> & ? & ?).
    exists d'. split; [exact Hd|]. exists (f x :: before), after, (d :: tb), ta.
    simpl in *. rewrite E. repeat split; congruence.
Qed.

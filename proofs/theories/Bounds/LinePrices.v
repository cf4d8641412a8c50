(** Line prices: each line pays for its pieces, and no load pays more than a workplace costs.

    The tables hold prices, which are never negative. A line's surcharge is its entry less the rate
    times its remaining time, so the bound is that of docs/certificates.md. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Bounds.Memo Bounds.WasteTable Bounds.LineWaste Bounds.FastLeast.
Import ListNotations.
Local Open Scope Z_scope.

(** A split type, the capacity that its shares are made for, and its first line's share by time. *)
Record deal := { parties : workplace_type; room : Z; share : Z -> Z }.

Definition is_split (k : workplace_type) : bool := negb (first_line k =? second_line k)%N.

Definition interpolated (listed : list Z) (room : Z) : Z -> Z :=
  let entry := table listed (fun _ => 0) in
  let steps := sum (fun _ => 1) listed - 1 in
  let span := Z.max room 1 in
  fun x => let at_ := Z.to_N (x * steps / span) in
           entry at_ + (entry (N.succ at_) - entry at_) * ((x * steps) mod span) / span.

(** The test holds from 0 to [last]. *)
Definition up_to (last : Z) (test : Z -> bool) : bool :=
  forallb (fun x => test (Z.of_N x)) (range (Z.to_N (last + 1))).

Lemma up_to_spec last test x : up_to last test = true -> 0 <= x <= last -> test x = true.
Proof.
  unfold up_to. rewrite forallb_forall. intros H Hx. rewrite <- (Z2N.id x) by easy.
  apply H, in_range. lia.
Qed.

Definition rises (d : deal) : bool := up_to (room d - 1) (fun x => share d x <=? share d (x + 1)).

Lemma rises_spec d x y : rises d = true -> 0 <= x <= y -> y <= room d -> share d x <= share d y.
Proof.
  intros H [Hx Hy]. pattern y. apply (Z.le_ind _) with (n := x); [now intros ? ? ->|easy| |easy].
  intros z Hz IH Hroom. apply (up_to_spec _ _ z) in H; unfold Z.succ in *; lia.
Qed.

Section Prices.
  Variables (p : problem) (h : prices).

  Definition whole : Z := price_rate h * price_cycle_time h.

  (** The format keeps shares from 0 to [whole]. Cutting them off there spares the proof a test. *)
  Definition deal_of (k : workplace_type) (listed : list Z) : deal :=
    let room := capacity k + (price_cycle_time h - cycle_time p) in
    let given := interpolated listed room in
    {| parties := k; room := room; share := fun x => Z.min whole (Z.max 0 (given x)) |}.

  Definition deals : list deal :=
    map (fun '(k, listed) => deal_of k listed) (combine (filter is_split (types p)) (price_shares h)).

  Definition offer (line : N) (x : Z) (d : deal) : Z :=
    if room d <? x then whole
    else if (line =? first_line (parties d))%N then share d x else whole - share d (room d - x).

  (** By the time of a piece. *)
  Definition price (line : N) : Z -> Z :=
    let own := filter (fun d => serves (parties d) line) deals in
    fun x => fold_right (fun d => Z.min (offer line x d)) whole own.

  Definition price_by_idle (line : N) : Z -> Z :=
    let of_time := price line in
    let known := tabulate (Z.to_N (cycle_time p + 1)) (fun x => of_time (Z.of_N x)) in
    fun idle => known (Z.to_N (cycle_time p - idle)).

  Definition never_below_rate (line : N) : bool :=
    let of_time := price line in
    up_to (Z.max (cycle_time p) (price_cycle_time h)) (fun x => price_rate h * x <=? of_time x).

  Definition prices_ok : bool :=
    fixed_times p && (0 <=? whole) && (cycle_time p <=? price_cycle_time h)
    && (length (filter is_split (types p)) =? length (price_shares h))%nat && forallb rises deals
    && forallb (fun line => among (priced_lines h) line || never_below_rate line)
               (nodup N.eq_dec (flat_map (fun k => [first_line k; second_line k]) (types p))).

  (** What a task pays at least, unless its line has a table. *)
  Definition at_rate (t : N) : Z :=
    if among (priced_lines h) (line_of p t) then 0 else price_rate h * time p t.

  Definition line_bill (net : network) (s : side) (line : N) : mask -> Z :=
    let entries := waste_table net s (time p) (cycle_time p) (price_by_idle line) whole
                               (tasks_on p line (tasks_in (choices p))) in
    let own := line_tasks p line in
    fun R => waste_in entries (N.land R own).

  (** The least that the remaining tasks pay. Applying it to [s] works out the tables. *)
  Definition bill (net : network) (s : side) : mask -> Z :=
    let others := fast_least p s at_rate in
    let tables := map (line_bill net s) (nodup N.eq_dec (priced_lines h)) in
    fun R => others R + sum (fun of_line => of_line R) tables.

  (** * Soundness *)

  Lemma price_le_whole line x : price line x <= whole.
  Proof. unfold price. induction (filter _ deals); cbn [fold_right]; lia. Qed.

  Lemma price_le_offer line x d : In d deals -> serves (parties d) line = true ->
    price line x <= offer line x d.
  Proof.
    intros Hd Hserves. unfold price. set (own := filter _ deals).
    assert (H : In d own) by now apply filter_In.
    induction own as [|d' own IH]; [easy|]. cbn [fold_right]. destruct H as [->|?%IH]; lia.
  Qed.

  Lemma offer_nonnegative line x d : 0 <= whole -> In d deals -> 0 <= offer line x d.
  Proof.
    intros ? ([k listed] & <- & _)%in_map_iff. unfold offer. cbn [deal_of share].
    destruct (_ <? _); [easy|]. destruct (_ =? _)%N; lia.
  Qed.

  Lemma price_nonnegative line x : 0 <= whole -> 0 <= price line x.
  Proof.
    intros Hwhole. unfold price. pose proof (fun d => offer_nonnegative line x d Hwhole) as H.
    induction deals as [|d ds IH]; [easy|]. cbn [filter].
    destruct (serves _ _); [apply Z.min_glb|]; auto using in_eq, in_cons.
  Qed.

  Lemma price_by_idle_eq line idle : price_by_idle line idle = price line (Z.max 0 (cycle_time p - idle)).
  Proof. unfold price_by_idle. rewrite tabulate_eq. f_equal. lia. Qed.

  Lemma deal_exists k : length (filter is_split (types p)) = length (price_shares h) ->
    In k (types p) -> is_split k = true -> exists listed, In (deal_of k listed) deals.
  Proof.
    intros Hlength Hk Hsplit. assert (H : In k (filter is_split (types p))) by now apply filter_In.
    apply (In_nth _ _ k) in H as (n & Hn & E). exists (nth n (price_shares h) []).
    apply in_map_iff. exists (k, nth n (price_shares h) []). split; [easy|].
    rewrite <- E at 1. rewrite <- combine_nth by easy. apply nth_In. rewrite combine_length. lia.
  Qed.

  Variables (net : network) (s : side).
  Hypotheses (Hp : well_formed p) (Hnet : describes p net) (Hok : prices_ok = true).

  Lemma conditions :
    fixed_times p = true /\ 0 <= whole /\ cycle_time p <= price_cycle_time h /\
    length (filter is_split (types p)) = length (price_shares h) /\
    (forall d, In d deals -> rises d = true) /\
    forall k line, In k (types p) -> serves k line = true ->
      among (priced_lines h) line || never_below_rate line = true.
  Proof.
    pose proof Hok as H. unfold prices_ok in H.
    rewrite !andb_true_iff, !forallb_forall, !Z.leb_le, Nat.eqb_eq in H.
    repeat split; try apply H. intros k line Hk Hserves. apply H, nodup_In, in_flat_map.
    exists k. apply orb_prop in Hserves as [->%N.eqb_eq| ->%N.eqb_eq]; cbn; auto.
  Qed.

  (** Two pieces that share a workplace pay at most its price. *)
  Lemma pieces_pay_whole k x y : In k (types p) -> is_split k = true ->
    0 <= x -> 0 <= y -> x + y <= capacity k ->
    price (first_line k) x + price (second_line k) y <= whole.
  Proof.
    destruct conditions as (_ & _ & Hc & Hlength & Hrises & _). intros Hk Hsplit Hx Hy Hfit.
    destruct (deal_exists k Hlength Hk Hsplit) as (listed & Hd).
    assert (Hroom : capacity k <= room (deal_of k listed)) by (cbn [deal_of room]; lia).
    assert (E : parties (deal_of k listed) = k) by easy. revert Hd Hroom E.
    generalize (deal_of k listed). intros d Hd Hroom <-.
    eapply Z.le_trans.
    { apply Z.add_le_mono; apply (price_le_offer _ _ d Hd); unfold serves;
        now rewrite N.eqb_refl, ?orb_true_r. }
    apply negb_true_iff in Hsplit. unfold offer.
    rewrite N.eqb_refl, N.eqb_sym, Hsplit, !(proj2 (Z.ltb_ge _ _)) by lia.
    pose proof (rises_spec d x (room d - y) (Hrises d Hd)). lia.
  Qed.

  Let time_on (l : load) (line : N) : Z := sum (time p) (tasks_on p line (tasks l)).
  Let paid (l : load) (line : N) : Z := charged p (price_by_idle line) l line.

  (** A sum over the one or two lines of a workplace. *)
  Let over (k : workplace_type) (f : N -> Z) : Z :=
    f (first_line k) + if is_split k then f (second_line k) else 0.

  Lemma sum_by_line k f ts : (forall t, In t ts -> serves k (line_of p t) = true) ->
    sum f ts = over k (fun line => sum f (tasks_on p line ts)).
  Proof.
    unfold over, is_split, serves. induction ts as [|t ts IH]; intros H; [now destruct (negb _)|].
    rewrite sum_cons, IH by auto using in_cons. specialize (H t (in_eq _ _)).
    unfold tasks_on. cbn [filter].
    destruct (N.eqb_spec (line_of p t) (first_line k)), (N.eqb_spec (line_of p t) (second_line k)),
      (N.eqb_spec (first_line k) (second_line k)); cbn [negb]; rewrite ?sum_cons; easy || lia.
  Qed.

  Lemma sum_of_served k f lines : NoDup lines -> (forall line, serves k line = false -> f line = 0) ->
    sum f lines = over k (fun line => if among lines line then f line else 0).
  Proof.
    intros Hlines H. unfold over, is_split, serves in *. rewrite <- !sum_single by easy.
    destruct (N.eqb_spec (first_line k) (second_line k)); cbn [negb];
      rewrite ?Z.add_0_r, <- ?sum_add; apply sum_ext; intros line _; specialize (H line);
      rewrite !(N.eqb_sym _ line);
      destruct (N.eqb_spec line (first_line k)), (N.eqb_spec line (second_line k)); cbn in H; lia.
  Qed.

  Lemma time_on_nonnegative l line : 0 <= time_on l line.
  Proof. apply sum_nonnegative. intros. apply Hp. Qed.

  (** A line pays its piece's price at most, by its table or at the rate. *)
  Lemma line_pays_price R l line : load_fits p net s R l -> serves (type_of l) line = true ->
    sum at_rate (tasks_on p line (tasks l))
    + (if among (nodup N.eq_dec (priced_lines h)) line then paid l line else 0)
    <= price line (time_on l line).
  Proof.
    destruct conditions as (Hfixed & Hwhole & _ & _ & _ & Hrate). intros [Hk _ _ Htime] Hserves.
    rewrite (fixed_cost p net s Hnet Hfixed) in Htime. specialize (Hrate _ _ Hk Hserves).
    pose proof (time_on_nonnegative l line) as Hpiece.
    replace (among (nodup _ _) line) with (among (priced_lines h) line)
      by (apply eq_true_iff_eq; now rewrite <- !(reflect_iff _ _ (among_spec _ _)), nodup_In).
    rewrite (sum_ext _ (fun t => (if among (priced_lines h) line then 0 else price_rate h) * time p t)).
    2: { intros t [_ <-%N.eqb_eq]%filter_In. unfold at_rate. now destruct (among _ _). }
    rewrite sum_scale. destruct (among _ _).
    - unfold paid, charged, time_on in *. destruct (tasks_on _ _ _); [now apply price_nonnegative|].
      rewrite price_by_idle_eq. apply Z.eq_le_incl. cbn [Z.mul Z.add]. f_equal. lia.
    - apply (up_to_spec _ _ (time_on l line)) in Hrate; [unfold time_on in *; lia|].
      pose proof (time_on_line_le p Hp line (tasks l)). apply Hp in Hk. unfold time_on in *. lia.
  Qed.

  Lemma load_pays_whole R l : load_fits p net s R l ->
    sum at_rate (tasks l) + sum (paid l) (nodup N.eq_dec (priced_lines h)) <= whole.
  Proof.
    intros Hfits. pose proof Hfits as [Hk Hserves _ Htime]. set (k := type_of l) in *.
    rewrite (fixed_cost p net s Hnet (proj1 conditions)), (sum_by_line k) in Htime by easy.
    rewrite (sum_by_line k), (sum_of_served k (paid l)); [|apply NoDup_nodup| |easy].
    - pose proof (line_pays_price R l (first_line k) Hfits) as Hfirst.
      pose proof (line_pays_price R l (second_line k) Hfits) as Hsecond.
      fold k in Hfirst, Hsecond. unfold serves in Hfirst, Hsecond.
      rewrite N.eqb_refl in Hfirst, Hsecond.
      specialize (Hfirst eq_refl). specialize (Hsecond (orb_true_r _)).
      unfold over in *. destruct (is_split k) eqn:Hsplit.
      + apply (pieces_pay_whole k (time_on l (first_line k)) (time_on l (second_line k))) in Htime;
          auto using time_on_nonnegative. lia.
      + pose proof (price_le_whole (first_line k) (time_on l (first_line k))). lia.
    - intros line Hother. unfold paid, charged.
      destruct (tasks_on p line (tasks l)) as [|t own] eqn:E; [easy|].
      pose proof (in_eq t own) as H. rewrite <- E in H.
      apply filter_In in H as [?%Hserves <-%N.eqb_eq]. congruence.
  Qed.

  Lemma loads_pay_whole loads : forall R, completes p net s R loads ->
    sum at_rate (work loads) + sum (fun l => sum (paid l) (nodup N.eq_dec (priced_lines h))) loads
    <= Z.of_nat (length loads) * whole.
  Proof.
    induction loads as [|l loads IH]; [easy|]. intros R [?%load_pays_whole ?%IH].
    rewrite work_cons, sum_app, sum_cons. cbn [length]. lia.
  Qed.

  Theorem line_prices_sound R loads : subset R (start p) = true -> completes p net s R loads ->
    bill net s R <= Z.of_nat (length loads) * whole.
  Proof.
    destruct conditions as (Hfixed & Hwhole & _). intros HR H.
    rewrite <- (loads_pay_whole loads R H). unfold bill. apply Z.add_le_mono.
    - rewrite fast_least_eq, <- (fixed_cost p net s Hnet Hfixed at_rate R) by easy.
      eauto using least_sound, completes_finishes.
    - rewrite sum_map, sum_swap. apply sum_le. intros line _.
      apply waste_table_sound; [eauto using fixed_no_rivals|apply Hp| |now apply line_is_cut].
      intros idle _. rewrite price_by_idle_eq. now apply price_nonnegative.
  Qed.
End Prices.

(** * As a hint that may be absent *)

Definition pricing_ok (p : problem) (hint : option prices) : bool :=
  match hint with Some h => prices_ok p h | None => true end.

(** What a state pays at least, and what a load pays at most. *)
Definition bills (p : problem) (net : network) (s : side) (hint : option prices) :=
  match hint with Some h => [(bill p h net s, whole h)] | None => [] end.

Lemma bills_sound p net s hint least_paid most R loads :
  In (least_paid, most) (bills p net s hint) -> well_formed p -> describes p net ->
  pricing_ok p hint = true -> subset R (start p) = true -> completes p net s R loads ->
  least_paid R <= Z.of_nat (length loads) * most.
Proof. destruct hint; [|easy]. intros [[= <- <-]|[]] ? ? ?. now apply line_prices_sound. Qed.

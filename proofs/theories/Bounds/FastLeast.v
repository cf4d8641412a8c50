(** Computes least(v, R) for one vector and many states.

    The tree and the values are first turned into a list of terms. Many tasks of one scope are
    added up by binary digit, with one population count per digit. Most choices of a state are
    untouched or finished, and take one test. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Export Bounds.Least.
From Albp Require Import Bounds.Cardinal.
Import ListNotations.
Local Open Scope Z_scope.

Inductive terms :=
| NoTerm
| OneTask (t : N) (value : Z) (others : terms)
| EachOf (ts : mask) (value : Z) (others : terms)
| Cheaper (all : mask) (untouched : Z) (left_tasks right_tasks : mask) (left right others : terms)
| OnePair (t u : N) (both only_t only_u : Z) (others : terms).

Fixpoint add_terms (e : terms) (R : mask) (total : Z) : Z :=
  match e with
  | NoTerm => total
  | OneTask t value others => add_terms others R (if mem t R then total + value else total)
  | EachOf ts value others => add_terms others R (total + value * cardinal (N.land ts R))
  | Cheaper all untouched A B a b others =>
      let remaining := N.land all R in
      add_terms others R
        (if (remaining =? 0)%N then total
         else if (remaining =? all)%N then total + untouched
         else if disjoint A R then add_terms b R total
         else if disjoint B R then add_terms a R total
         else Z.min (add_terms a R total) (add_terms b R total))
  | OnePair t u both only_t only_u others =>
      add_terms others R
        (if mem t R then total + (if mem u R then both else only_t)
         else if mem u R then total + only_u else total)
  end.

(** [e] adds [x] to any total. *)
Definition adds (e : terms) (R : mask) (x : Z) : Prop :=
  forall total, add_terms e R total = total + x.

(** * Tasks outside choices *)

Definition sum_in (v : N -> Z) (ts : list N) (R : mask) : Z :=
  sum (fun t => if mem t R then v t else 0) ts.

(** The tasks' values times [scale], of which the lowest [digits] binary digits are counted. *)
Fixpoint by_digits (digits : nat) (scale : Z) (v : N -> Z) (ts : list N) (others : terms) : terms :=
  match digits with
  | O => fold_right (fun t e => if v t =? 0 then e else OneTask t (scale * v t) e) others ts
  | S fewer =>
      let higher := by_digits fewer (2 * scale) (fun t => Z.div2 (v t)) ts others in
      match filter (fun t => Z.odd (v t)) ts with
      | [] => higher
      | odd => EachOf (mask_of odd) scale higher
      end
  end.

(** Counting a digit costs about as much as testing three tasks. *)
Definition task_terms (v : N -> Z) (ts : list N) (others : terms) : terms :=
  let digits := S (Z.to_nat (Z.log2 (fold_right (fun t => Z.max (v t)) 0 ts))) in
  by_digits (if (3 * digits <? length ts)%nat then digits else O) 1 v ts others.

Lemma by_digits_adds digits scale v ts others R x : NoDup ts -> adds others R x ->
  adds (by_digits digits scale v ts others) R (scale * sum_in v ts R + x).
Proof.
  intros Hts Hothers. revert scale v. unfold sum_in.
  induction digits as [|digits IH]; intros scale v; cbn [by_digits].
  - clear Hts. induction ts as [|t ts IH]; intros total; cbn [fold_right].
    + rewrite Hothers, sum_nil. lia.
    + rewrite sum_cons. destruct (Z.eqb_spec (v t) 0) as [->|]; cbn [add_terms]; rewrite IH;
        destruct (mem t R); lia.
  - set (odd := filter _ ts). set (higher := by_digits _ _ _ _ _). intros total.
    transitivity (add_terms higher R (total + scale * cardinal (N.land (mask_of odd) R))).
    { destruct odd; [|easy]. f_equal. cbn. lia. }
    unfold higher, odd. rewrite IH, cardinal_land, sum_filter by now apply NoDup_filter.
    rewrite <- !sum_scale, <- Z.add_assoc, (Z.add_assoc (sum _ _)), <- sum_add. do 2 f_equal.
    apply sum_ext. intros t _. rewrite (Z.div2_odd (v t)) at 3.
    destruct (Z.odd (v t)), (mem t R); cbn [Z.b2z]; lia.
Qed.

Lemma task_terms_adds v ts others R x : NoDup ts -> adds others R x ->
  adds (task_terms v ts others) R (sum_in v ts R + x).
Proof. intros. rewrite <- (Z.mul_1_l (sum_in _ _ _)). now apply by_digits_adds. Qed.

Definition fast_sum (v : N -> Z) (ts : list N) : mask -> Z :=
  let e := task_terms v ts NoTerm in fun R => add_terms e R 0.

Lemma no_term_adds R : adds NoTerm R 0.
Proof. intros total. cbn. lia. Qed.

Lemma fast_sum_eq v ts R : NoDup ts -> fast_sum v ts R = sum_in v ts R.
Proof. intros H. unfold fast_sum. rewrite (task_terms_adds _ _ _ _ _ H (no_term_adds R)). lia. Qed.

(** * Choices and pairs *)

(** The tasks that lie in no choice of the tree. *)
Fixpoint loose (s : tree) : list N :=
  match s with
  | Task t => [t]
  | Both a b => loose a ++ loose b
  | Either _ _ => []
  end.

Lemma loose_in s t : In t (loose s) -> In t (tasks_in s).
Proof. induction s; cbn; rewrite ?in_app_iff; tauto. Qed.

Lemma loose_distinct s : NoDup (tasks_in s) -> NoDup (loose s).
Proof.
  revert s. apply distinct_tree_ind; cbn; [now repeat constructor| |constructor].
  intros a b Hab ? ?. apply nodup_app. repeat split; auto. intros t ?%loose_in ?%loose_in.
  now apply (Hab t).
Qed.

Fixpoint choice_terms (v : N -> Z) (s : tree) (others : terms) : terms :=
  match s with
  | Task _ => others
  | Both a b => choice_terms v a (choice_terms v b others)
  | Either a b =>
      Cheaper (members s) (least_tasks v s (members s)) (members a) (members b)
              (task_terms v (loose a) (choice_terms v a NoTerm))
              (task_terms v (loose b) (choice_terms v b NoTerm)) others
  end.

Lemma least_tasks_land v s R : least_tasks v s (N.land (members s) R) = least_tasks v s R.
Proof. apply least_tasks_agree. intros t H%mem_members. now rewrite mem_land, H. Qed.

Lemma choice_terms_adds v R s others x : NoDup (tasks_in s) -> adds others R x ->
  adds (choice_terms v s others) R (least_tasks v s R - sum_in v (loose s) R + x).
Proof.
  revert others x. induction s as [t|a IHa b IHb|a IHa b IHb];
    cbn [choice_terms loose tasks_in]; intros others x Hs H total.
  - rewrite H. cbn [least_tasks]. unfold sum_in. rewrite sum_cons, sum_nil. lia.
  - apply nodup_app in Hs as (Ha & Hb & _). rewrite (IHa _ _ Ha (IHb _ _ Hb H)).
    cbn [least_tasks]. unfold sum_in. rewrite sum_app. lia.
  - apply nodup_app in Hs as (Ha & Hb & _). cbn [add_terms].
    rewrite H, !(task_terms_adds _ _ _ _ _ (loose_distinct a Ha) (IHa _ _ Ha (no_term_adds R))),
      !(task_terms_adds _ _ _ _ _ (loose_distinct b Hb) (IHb _ _ Hb (no_term_adds R))).
    change (sum_in v [] R) with 0. pose proof (least_tasks_land v (Either a b) R) as E.
    destruct (N.eqb_spec (N.land (members (Either a b)) R) 0) as [Hnone|_].
    { rewrite Hnone, least_tasks_none in E by auto using mem_0. lia. }
    destruct (N.eqb_spec (N.land (members (Either a b)) R) (members (Either a b))) as [Hall|_].
    { rewrite Hall in E. lia. }
    cbn [least_tasks]. repeat destruct (disjoint _ _); lia.
Qed.

Definition pair_terms (s : side) (v : N -> Z) (qs : list task_pair) : terms :=
  let due item := match s with Front => v item | Back => 0 end in
  fold_right (fun q => OnePair (low q) (high q) (Z.min (v (low_pays q)) (v (high_pays q)))
                               (due (low_pays q)) (due (high_pays q))) NoTerm qs.

Lemma pair_terms_adds s v qs R : adds (pair_terms s v qs) R (sum (least_pair s v R) qs).
Proof.
  induction qs as [|q qs IH]; [apply no_term_adds|]. intros total.
  cbn [pair_terms fold_right add_terms]. rewrite IH, sum_cons. unfold least_pair at 2.
  destruct (mem (low q) R), (mem (high q) R), s; lia.
Qed.

Definition tree_terms (v : N -> Z) (s : tree) (others : terms) : terms :=
  task_terms v (loose s) (choice_terms v s others).

Lemma tree_terms_adds v s others R x : NoDup (tasks_in s) -> adds others R x ->
  adds (tree_terms v s others) R (least_tasks v s R + x).
Proof.
  intros Hs H total. unfold tree_terms.
  rewrite (task_terms_adds _ _ _ _ _ (loose_distinct _ Hs) (choice_terms_adds _ _ _ _ _ Hs H)). lia.
Qed.

(** Apply these to all arguments but the state once, and the result to each state. *)
Definition fast_least_tasks (v : N -> Z) (s : tree) : mask -> Z :=
  let e := tree_terms v s NoTerm in fun R => add_terms e R 0.

Definition fast_least (p : problem) (s : side) (v : N -> Z) : mask -> Z :=
  let e := tree_terms v (choices p) (pair_terms s v (pairs p)) in fun R => add_terms e R 0.

Lemma fast_least_tasks_eq v s R : NoDup (tasks_in s) -> fast_least_tasks v s R = least_tasks v s R.
Proof.
  intros Hs. unfold fast_least_tasks. rewrite (tree_terms_adds _ _ _ _ _ Hs (no_term_adds R)). lia.
Qed.

Theorem fast_least_eq p s v R : well_formed p -> fast_least p s v R = least p s v R.
Proof. intros [Hs]. exact (tree_terms_adds _ _ _ _ _ Hs (pair_terms_adds _ _ _ _) 0). Qed.

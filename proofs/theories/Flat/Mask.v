(** Sets of task numbers as bit masks. *)

From Coq Require Import List NArith Bool Lia.
Import ListNotations.
Local Open Scope N_scope.

Notation mask := N (only parsing).

Definition mem (t : N) (R : mask) : bool := N.testbit R t.
Definition single (t : N) : mask := N.shiftl 1 t.
Definition disjoint (A B : mask) : bool := N.land A B =? 0.
Definition subset (A B : mask) : bool := N.ldiff A B =? 0.
Definition mask_of (ts : list N) : mask := fold_right (fun t => N.lor (single t)) 0 ts.

(** The [count] bits from position [from] on. *)
Definition slice (A : mask) (from count : N) : mask := N.land (N.shiftr A from) (N.ones count).

Lemma mask_ext A B : (forall t, mem t A = mem t B) -> A = B.
Proof. apply N.bits_inj. Qed.

Lemma mem_0 t : mem t 0 = false.
Proof. apply N.bits_0. Qed.

Lemma mem_single t u : mem t (single u) = (t =? u).
Proof. unfold mem, single. now rewrite N.shiftl_1_l, N.pow2_bits_eqb, N.eqb_sym. Qed.

Lemma mem_lor t A B : mem t (N.lor A B) = mem t A || mem t B.
Proof. apply N.lor_spec. Qed.

Lemma mem_land t A B : mem t (N.land A B) = mem t A && mem t B.
Proof. apply N.land_spec. Qed.

Lemma mem_ldiff t A B : mem t (N.ldiff A B) = mem t A && negb (mem t B).
Proof. apply N.ldiff_spec. Qed.

#[export] Hint Rewrite mem_0 mem_single mem_lor mem_land mem_ldiff : mask.

Lemma mem_mask_of t ts : mem t (mask_of ts) = true <-> In t ts.
Proof.
  induction ts as [|u ts IH]; cbn [mask_of fold_right In]; autorewrite with mask; [easy|].
  fold (mask_of ts). rewrite orb_true_iff, N.eqb_eq, IH. intuition.
Qed.

Lemma empty_spec A : A = 0 <-> forall t, mem t A = false.
Proof.
  split; [intros -> t; apply mem_0|]. intros H. apply mask_ext. intros t. now rewrite mem_0.
Qed.

Lemma nonempty_mem A : A <> 0 -> exists t, mem t A = true.
Proof. intros H. exists (N.log2 A). now apply N.bit_log2. Qed.

Lemma disjoint_spec A B : disjoint A B = true <-> forall t, mem t A = true -> mem t B = false.
Proof.
  unfold disjoint. rewrite N.eqb_eq, empty_spec.
  split; intros H t; specialize (H t); rewrite mem_land in *; destruct (mem t A); now auto.
Qed.

Lemma disjoint_false A B : disjoint A B = false <-> exists t, mem t A = true /\ mem t B = true.
Proof.
  split.
  - intros (t & H)%N.eqb_neq%nonempty_mem. exists t. now rewrite mem_land, andb_true_iff in H.
  - intros (t & HA & HB). apply not_true_is_false. rewrite disjoint_spec. intros H.
    now rewrite H in HB.
Qed.

Lemma subset_spec A B : subset A B = true <-> forall t, mem t A = true -> mem t B = true.
Proof.
  unfold subset. rewrite N.eqb_eq, empty_spec.
  split; intros H t; specialize (H t); rewrite mem_ldiff in *;
    destruct (mem t A), (mem t B); cbn in *; intuition congruence.
Qed.

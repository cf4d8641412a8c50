(** The number of tasks in a mask. Extraction turns it into a population count. *)

From Coq Require Import List ZArith Bool Lia.
From Albp Require Import Bounds.Sums.
Local Open Scope Z_scope.

Fixpoint ones_in (digits : positive) : Z :=
  match digits with
  | xH => 1
  | xO higher => ones_in higher
  | xI higher => 1 + ones_in higher
  end.

Definition cardinal (A : mask) : Z := match A with N0 => 0 | Npos digits => ones_in digits end.

Lemma cardinal_nonnegative A : 0 <= cardinal A.
Proof. destruct A as [|digits]; [easy|]. cbn. induction digits; cbn [ones_in]; lia. Qed.

Lemma cardinal_halve A : cardinal A = Z.b2z (mem 0 A) + cardinal (N.div2 A).
Proof. now destruct A as [|[]]. Qed.

Lemma cardinal_insert t A B : mem t A = false -> (forall u, mem u B = (u =? t)%N || mem u A) ->
  cardinal B = 1 + cardinal A.
Proof.
  assert (Hhalf : forall u A, mem u (N.div2 A) = mem (N.succ u) A).
  { intros. symmetry. apply N.testbit_succ_r_div2, N.le_0_l. }
  revert A B. induction t as [|t IH] using N.peano_ind; intros A B Ht H;
    rewrite (cardinal_halve A), (cardinal_halve B), H.
  - rewrite Ht. replace (N.div2 B) with (N.div2 A); [reflexivity|].
    apply mask_ext. intros u. rewrite !Hhalf, H. destruct (N.eqb_spec (N.succ u) 0); [lia|easy].
  - rewrite (IH (N.div2 A) (N.div2 B)).
    + destruct (N.eqb_spec 0 (N.succ t)); cbn [orb]; lia.
    + now rewrite Hhalf.
    + intros u. rewrite !Hhalf, H. f_equal. apply eq_true_iff_eq. rewrite !N.eqb_eq. lia.
Qed.

Lemma cardinal_land ts R : NoDup ts ->
  cardinal (N.land (mask_of ts) R) = sum (fun t => Z.b2z (mem t R)) ts.
Proof.
  induction 1 as [|t ts Hnew _ IH]; [easy|]. rewrite sum_cons, <- IH.
  change (mask_of (t :: ts)) with (N.lor (single t) (mask_of ts)). destruct (mem t R) eqn:Ht.
  - apply (cardinal_insert t).
    + rewrite mem_land, Ht, andb_true_r. apply not_true_is_false. now rewrite mem_mask_of.
    + intros u. autorewrite with mask. now destruct (N.eqb_spec u t) as [->|].
  - apply (f_equal cardinal), mask_ext. intros u. autorewrite with mask.
    destruct (N.eqb_spec u t) as [->|]; [now rewrite Ht, !andb_false_r|easy].
Qed.

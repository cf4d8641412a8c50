(** Values remembered by mask, in a tree that branches on the binary digits of a hash. *)

From Coq Require Import NArith Bool.
From Albp Require Import Flat.Mask.
Local Open Scope N_scope.

Inductive memo (A : Type) :=
| Blank
| Entry (key : mask) (digits : N) (value : A) (even odd : memo A).
Arguments Blank {A}.
Arguments Entry {A}.

Definition hash (key : mask) : N := (key mod 1000000007 * 718281829) mod 1000000007.

Section Memo.
  Context {A : Type}.

  (** [digits] is what the way from the root has left of the key's hash. It is the quicker test. *)
  Fixpoint recall_at (m : memo A) (key : mask) (digits : N) : option A :=
    match m with
    | Blank => None
    | Entry k h value even odd =>
        if (h =? digits) && (k =? key) then Some value
        else recall_at (if N.land digits 1 =? 0 then even else odd) key (N.shiftr digits 1)
    end.

  Fixpoint remember_at (m : memo A) (key : mask) (value : A) (digits : N) : memo A :=
    match m with
    | Blank => Entry key digits value Blank Blank
    | Entry k h v even odd =>
        let higher := N.shiftr digits 1 in
        if N.land digits 1 =? 0 then Entry k h v (remember_at even key value higher) odd
        else Entry k h v even (remember_at odd key value higher)
    end.

  Definition recall (m : memo A) (key : mask) : option A := recall_at m key (hash key).
  Definition remember (m : memo A) (key : mask) (value : A) := remember_at m key value (hash key).

  Variable P : mask -> A -> Prop.

  Fixpoint all_entries (m : memo A) : Prop :=
    match m with
    | Blank => True
    | Entry key _ value even odd => P key value /\ all_entries even /\ all_entries odd
    end.

  Lemma recall_sound m key value : all_entries m -> recall m key = Some value -> P key value.
  Proof.
    unfold recall. generalize (hash key).
    induction m as [|k h v even IHe odd IHo]; [easy|]. intros digits (? & ? & ?). cbn [recall_at].
    destruct (_ && _) eqn:E; [apply andb_prop in E as [_ ?%N.eqb_eq]; congruence|].
    destruct (N.land digits 1 =? 0); eauto.
  Qed.

  Lemma remember_sound m key value :
    all_entries m -> P key value -> all_entries (remember m key value).
  Proof.
    unfold remember. generalize (hash key).
    induction m as [|k h v even IHe odd IHo]; [easy|]. intros digits (? & ? & ?) ?.
    cbn [remember_at].
    destruct (_ =? 0); cbn [all_entries]; auto.
  Qed.
End Memo.

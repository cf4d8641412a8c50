(** * Merge sort, and a search tree

    Soundness needs only that sorting permutes, and that a search finds nothing that was not put
    in. A wrong order could make the checker reject a certificate, but not accept one. *)

From Coq Require Import List Arith Permutation.
Import ListNotations.

Section Sorting.
  Context {A : Type} (compare : A -> A -> comparison).

  Fixpoint merge (l : list A) : list A -> list A :=
    fix merge_with k :=
      match l, k with
      | [], _ => k
      | _, [] => l
      | x :: l', y :: k' => match compare x y with Gt => y :: merge_with k' | _ => x :: merge l' k end
      end.

  Fixpoint sort_to (depth : nat) (l : list A) : list A :=
    match depth, l with
    | S depth, _ :: _ :: _ =>
        let half := Nat.div2 (length l) in
        merge (sort_to depth (firstn half l)) (sort_to depth (skipn half l))
    | _, _ => l
    end.

  Definition sort (l : list A) : list A := sort_to (length l) l.

  Lemma merge_permutes l : forall k, Permutation (merge l k) (l ++ k).
  Proof.
    induction l as [|x l IHl]; [now intros []|]. induction k as [|y k IHk]; [now rewrite app_nil_r|].
    cbn [merge]. destruct (compare x y); try (apply perm_skip, IHl).
    rewrite <- Permutation_middle. apply perm_skip, IHk.
  Qed.

  Lemma sort_permutes l : Permutation (sort l) l.
  Proof.
    unfold sort. generalize (length l). intros depth. revert l.
    induction depth as [|depth IH]; intros [|x [|y l]]; try reflexivity.
    cbn [sort_to]. now rewrite merge_permutes, !IH, firstn_skipn.
  Qed.
End Sorting.

Definition then_by (first second : comparison) : comparison :=
  match first with Eq => second | _ => first end.

Section Dictionary.
  Context {K V : Type} (compare : K -> K -> comparison).

  Inductive dictionary := Empty | Branch (below : dictionary) (key : K) (value : V) (above : dictionary).

  Fixpoint halve (depth : nat) (entries : list (K * V)) : dictionary :=
    let half := Nat.div2 (length entries) in
    match depth, skipn half entries with
    | S depth, (key, value) :: rest =>
        Branch (halve depth (firstn half entries)) key value (halve depth rest)
    | _, _ => Empty
    end.

  Definition dictionary_of (entries : list (K * V)) : dictionary :=
    halve (length entries) (sort (fun a b => compare (fst a) (fst b)) entries).

  Fixpoint look_up (d : dictionary) (wanted : K) : option V :=
    match d with
    | Empty => None
    | Branch below key value above =>
        match compare wanted key with
        | Eq => Some value
        | Lt => look_up below wanted
        | Gt => look_up above wanted
        end
    end.

  Lemma look_up_sound entries key value :
    (forall a b, compare a b = Eq -> a = b) ->
    look_up (dictionary_of entries) key = Some value -> In (key, value) entries.
  Proof.
    intros Heq H. eapply Permutation_in; [apply sort_permutes|]. revert H. unfold dictionary_of.
    instantiate (1 := fun a b => compare (fst a) (fst b)).
    generalize (length entries), (sort (fun a b : K * V => compare (fst a) (fst b)) entries).
    intros depth. induction depth as [|depth IH]; intros l; cbn [halve]; [discriminate|].
    intros H. rewrite <- (firstn_skipn (Nat.div2 (length l)) l). apply in_or_app.
    destruct (skipn _ l) as [|[k v] rest]; [discriminate|]. simpl in *.
    destruct (compare key k) eqn:E; auto. apply Heq in E. right. left. congruence.
  Qed.
End Dictionary.

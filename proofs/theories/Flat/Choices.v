(** Rivals and processes. A process holds no two rivals, and a rival of each task that it omits. *)

From Coq Require Import List ZArith Bool.
From Albp Require Import Flat.States Flat.Lists.
Import ListNotations.

Lemma mem_members s t : mem t (members s) = true <-> In t (tasks_in s).
Proof.
  induction s as [u|a IHa b IHb|a IHa b IHb]; cbn [members tasks_in]; autorewrite with mask.
  - rewrite N.eqb_eq. cbn. intuition.
  - now rewrite orb_true_iff, in_app_iff, IHa, IHb.
  - now rewrite orb_true_iff, in_app_iff, IHa, IHb.
Qed.

Lemma rival_sym s t u : rival s t u -> rival s u t.
Proof. induction s; cbn; tauto. Qed.

Lemma rival_in s t u : rival s t u -> In t (tasks_in s) /\ In u (tasks_in s).
Proof. induction s; cbn; rewrite ?in_app_iff; tauto. Qed.

Lemma rival_irreflexive s t : NoDup (tasks_in s) -> ~ rival s t t.
Proof. induction s; cbn; [easy|..]; intros (? & ? & H)%nodup_app; specialize (H t); tauto. Qed.

Lemma process_in s ts t : process s ts -> In t ts -> In t (tasks_in s).
Proof. induction 1; cbn; rewrite ?in_app_iff; tauto. Qed.

Lemma process_nonempty s ts : process s ts -> exists t, In t ts.
Proof.
  induction 1 as [t|? ? ? ? _ [t ?]| |]; auto; exists t; [now left|apply in_app_iff; auto].
Qed.

Lemma process_distinct s ts : process s ts -> NoDup (tasks_in s) -> NoDup ts.
Proof.
  induction 1; cbn; [easy|..]; intros (? & ? & Apart)%nodup_app; auto.
  apply nodup_app. repeat split; auto. intros t Ha Hb. apply (Apart t); eauto using process_in.
Qed.

Lemma process_without_rivals s ts t u :
  process s ts -> NoDup (tasks_in s) -> In t ts -> In u ts -> ~ rival s t u.
Proof.
  induction 1 as [|a b ts us Ha IHa Hb IHb|a b ts Ha IH|a b ts Ha IH]; cbn; [easy|..];
    intros (? & ? & Apart)%nodup_app;
    pose proof (Apart t); pose proof (Apart u);
    pose proof (process_in _ _ t Ha); pose proof (process_in _ _ u Ha);
    pose proof (rival_in a t u); pose proof (rival_in b t u); [|tauto..].
  pose proof (process_in _ _ t Hb). pose proof (process_in _ _ u Hb). rewrite !in_app_iff.
  intros [?|?] [?|?] [?|?]; tauto.
Qed.

Lemma process_maximal s ts t :
  process s ts -> In t (tasks_in s) -> In t ts \/ exists u, In u ts /\ rival s u t.
Proof.
  induction 1 as [|a b ts us _ IHa _ IHb|a b ts Ha IH|a b ts Ha IH]; cbn; [auto|..];
    intros [Ht|Ht]%in_app_iff.
  - setoid_rewrite in_app_iff. destruct (IHa Ht) as [?|(u & ? & ?)]; eauto 6.
  - setoid_rewrite in_app_iff. destruct (IHb Ht) as [?|(u & ? & ?)]; eauto 6.
  - destruct (IH Ht) as [?|(u & ? & ?)]; eauto.
  - destruct (process_nonempty _ _ Ha) as [u Hu]. eauto 10 using process_in.
  - destruct (process_nonempty _ _ Ha) as [u Hu]. eauto 10 using process_in.
  - destruct (IH Ht) as [?|(u & ? & ?)]; eauto 6.
Qed.

Lemma in_increments qs t partner item : In (partner, item) (increments qs t) <->
  exists q, In q qs /\ (low q = t /\ high q = partner /\ low_pays q = item \/
                        high q = t /\ low q = partner /\ high_pays q = item).
Proof.
  unfold increments. rewrite in_flat_map.
  split; intros (q & Hq & H); exists q; (split; [easy|]); rewrite in_app_iff in *;
    destruct (N.eqb_spec (low q) t), (N.eqb_spec (high q) t); cbn in *; intuition congruence.
Qed.

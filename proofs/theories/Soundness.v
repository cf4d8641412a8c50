(** * The theorem

    If the checker accepts a certificate, no valid solution has a value below its claim; if the
    claim is null, there is no valid solution. [claim_holds] says so, in the words of
    Definitions.v. *)

From Albp Require Refutation.
From Albp Require Import Definitions Format.Checker.

Definition check : instance -> certificate -> verdict := check_with Refutation.refutes.

Theorem check_sound (i : instance) (cert : certificate) :
  check i cert = Accepted -> claim_holds i (lower_bound cert).
Proof. apply check_with_sound, Refutation.refutes_sound. Qed.

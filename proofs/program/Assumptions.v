(** Prints what the two theorems assume. The Makefile reads the answer. *)

From Albp Require Soundness Format.Validator.

Print Assumptions Soundness.check_sound.
Print Assumptions Validator.validate_correct.

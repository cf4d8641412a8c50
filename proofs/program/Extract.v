(** Writes the checker, the validator and the samples as OCaml, one module for each Coq file. *)

From Albp Require Soundness Format.Validator.
From AlbpProgram Require Import Directives.
From AlbpProgram Require Samples.

Separate Extraction Soundness.check Validator.validate Samples.checksum Samples.expected.

(* Stops the build if a replacement in Directives.v differs from what Coq computes on Samples.v. *)

let () =
  if not (Z.equal (Samples.checksum ()) Samples.expected) then (
    prerr_endline "a replacement in program/Directives.v differs from its definition in Coq";
    exit 1)

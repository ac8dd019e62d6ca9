(* The command `extracted-check CERTIFICATE`: Coq's functions [check] on a JSON file. *)

let stop status cause =
  prerr_endline cause;
  exit status

let () =
  if Array.length Sys.argv <> 2 then stop 2 "Usage: extracted-check CERTIFICATE";
  Verdict.prepare_memory ();
  let refuse status cause = stop status ("NOT VERIFIED: " ^ Sys.argv.(1) ^ ": " ^ cause) in
  match Verdict.of_certificate (Json.read Sys.argv.(1)) with
  | Some statement -> print_endline ("holds " ^ statement)
  | None -> refuse 1 "the proof is wrong"
  | exception (Json.Malformed cause | Sys_error cause) -> refuse 2 cause
  | exception (Out_of_memory | Stack_overflow | Z.Overflow) -> refuse 3 "out of memory or stack"

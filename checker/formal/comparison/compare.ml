(* The command `compare TENET-CHECK FOLDER SEED...`: both checkers on the same forgeries.

   It fails on a disagreement, and if some rule never refused anything. A sample of the forgeries
   is left in FOLDER, each named by its verdict, for Coq itself to evaluate. *)

(* A large certificate takes longer to check, so it has fewer variants. *)
let variants_of seed = min 400 (3_000_000 / String.length (Json.to_string seed))
let refutations = 3000
let sample_every = 100
let largest_sample_bytes = 20_000

(* By tenet-check's status. *)
let verdicts = [ "accepted"; "rejected"; "malformed" ]

(* Part of what tenet-check says when each rule fails. *)
let rules =
  [ "(S1)"; "(S2)"; "(S3)"; "first step"; "(S5)"; "(S6)"; "(S7)"; "(S8)"; "(S9)";
    "out of range"; "too long or too short" ]

let contains text part =
  let rec from i =
    i + String.length part <= String.length text
    && (String.sub text i (String.length part) = part || from (i + 1))
  in
  from 0

let write path text =
  let file = open_out_bin path in
  output_string file text;
  close_out file

let counts = Hashtbl.create 16
let count what = Option.value (Hashtbl.find_opt counts what) ~default:0
let tally what = Hashtbl.replace counts what (count what + 1)

let print_counts names =
  print_endline (String.concat ", " (List.map (fun x -> Printf.sprintf "%s %d" x (count x)) names))

let coq_accepts text =
  match Decode.certificate (Json.parse text) with
  | exception Json.Malformed _ -> false
  | statement, proof -> Checker.check statement proof

let compare_on tenet_check folder forgery =
  tally "forged";
  let text = Json.to_string forgery and place = Filename.concat folder in
  let keep verdict = write (place (Printf.sprintf "%s_%d.json" verdict (count "forged"))) text in
  let file = place "forgery" and log = place "log" in
  write file text;
  match Sys.command (Filename.quote_command tenet_check [ file ] ~stdout:log ~stderr:log) with
  | 3 -> tally "over a limit"
  | rust ->
      let coq = coq_accepts text and said = Json.contents log in
      if rust > 3 || (rust = 0) <> coq then begin
        tally "disagreements";
        keep "disputed";
        Printf.printf "DISAGREEMENT on forgery %d: Coq says %b, tenet-check has status %d: %s%!"
          (count "forged") coq rust said
      end else begin
        let verdict = List.nth verdicts rust in
        tally verdict;
        List.iter tally (List.filter (contains said) rules);
        let exportable = rust < 2 && String.length text <= largest_sample_bytes in
        if exportable && count verdict mod sample_every = 0 then keep verdict
      end

let () =
  match Array.to_list Sys.argv with
  | _ :: tenet_check :: folder :: seeds ->
      Random.init 1;
      let try_many count forge = for _ = 1 to count do compare_on tenet_check folder (forge ()) done in
      let vary seed = try_many (variants_of seed) (fun () -> Forge.variant seed) in
      List.iter vary (List.map Json.read seeds);
      try_many refutations Forge.refutation;
      print_counts ([ "forged" ] @ verdicts @ [ "over a limit"; "disagreements" ]);
      print_string "rejected for: ";
      print_counts rules;
      if List.exists (fun what -> count what = 0) ("accepted" :: rules) then begin
        prerr_endline "the forgeries are too weak: a rule refused none, or none was valid";
        exit 1
      end;
      if count "disagreements" > 0 then exit 1
  | _ ->
      prerr_endline "Usage: compare TENET-CHECK FOLDER SEED...";
      exit 2

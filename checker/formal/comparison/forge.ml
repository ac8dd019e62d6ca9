(* Random near misses. Some are still valid, and nothing here knows which. *)

open Json

let pick items = List.nth items (Random.int (List.length items))
let between low high = low + Random.int (high - low + 1)
let one_in n = Random.int n = 0
let names table = List.map fst table

let other_keyword word =
  let tables = [ names Decode.parities; names Decode.kinds ] in
  pick (Option.value (List.find_opt (List.mem word) tables) ~default:[ word ])

(* Puts a list, perhaps an empty one, in place of one item. *)
let splice replace items =
  let chosen = Random.int (List.length items) in
  List.concat (List.mapi (fun i item -> if i = chosen then replace item else [ item ]) items)

let rec alter = function
  | Int n -> Int (if one_in 6 then 0 else n + pick [ -2; -1; -1; 1; 1; 2 ])
  | String word -> String (other_keyword word)
  | List [] -> List [ Int (between 0 9) ]
  | List items when one_in 4 ->
      let other = pick items in
      List (splice (pick [ (fun _ -> []); (fun _ -> [ other ]); (fun x -> [ x; alter x ]) ]) items)
  | List items -> List (splice (fun item -> [ alter item ]) items)
  | Object [] -> Object []
  | Object fields ->
      (* A changed tag would test no rule. *)
      let tags, rest = List.partition (fun (key, _) -> key = "format" || key = "kind") fields in
      Object (tags @ splice (fun (key, value) -> [ (key, alter value) ]) rest)

let rec variant certificate =
  let altered = alter certificate in
  if altered = certificate || one_in 5 then variant altered else altered

(* A refutation is decided by search alone, so these compare the two searches, in many bases. *)
let refutation () =
  let base = pick [ 2; 2; 2; 3; 3; 4; 5; 6; 7; 10; 16; 37 ] in
  let number = Random.int (pick [ 20; 300; 5000 ]) in
  let some low high item = List (List.init (between low high) (fun _ -> item ())) in
  let parity () = String (pick ("all" :: names Decode.parities)) in
  let kind, own =
    if Random.bool () then
      let except = if one_in 3 then [ Int number ] else [] in
      let tight_at = if one_in 3 then [ ("tight_at", Int number) ] else [] in
      ("sum", [ ("at_most", Int (between 1 4)); ("except", List except) ] @ tight_at)
    else
      let cases = some 0 4 (fun () -> some 0 4 (fun () -> Int (between (-2) 3))) in
      ("lengths", [ ("min_length", Int (between 1 4)); ("lengths", parity ()); ("cases", cases) ])
  in
  let targets = if base mod 2 = 0 then parity () else String "all" in
  let summands = String (pick (names Decode.kinds)) in
  let common = [ ("kind", String kind); ("base", Int base); ("summands", summands) ] in
  let claim = Object (common @ (("targets", targets) :: own)) in
  let statement = [ ("kind", String "refutation"); ("claim", claim); ("counterexample", Int number) ] in
  let proof = Object [ ("search", Object []) ] in
  Object [ ("format", String "tenet-1"); ("statement", Object statement); ("proof", proof) ]

(* From JSON to the types of Statement.v and Certificate.v, with the ranges of the format. *)

open BinNums
open Certificate
open Statement

let fail what = raise (Json.Malformed ("expected " ^ what))

let rec positive n =
  if n = 1 then Coq_xH else if n mod 2 = 0 then Coq_xO (positive (n / 2)) else Coq_xI (positive (n / 2))

let between low high = function
  | Json.Int n when low <= n && n <= high ->
      if n = 0 then Z0 else if n > 0 then Zpos (positive n) else Zneg (positive (-n))
  | _ -> fail (Printf.sprintf "a number from %d to %d" low high)

let unsigned bits = between 0 ((1 lsl bits) - 1)
let signed bits = between (-1 lsl (bits - 1)) ((1 lsl (bits - 1)) - 1)
let index = between 0 max_int
let list item = function Json.List items -> List.map item items | _ -> fail "a list"

let keyword meanings = function
  | Json.String word when List.mem_assoc word meanings -> List.assoc word meanings
  | _ -> fail (String.concat " or " (List.map fst meanings))

let optional key = function Json.Object fields -> List.assoc_opt key fields | _ -> fail "an object"
let field key json = match optional key json with Some value -> value | None -> fail ("the key " ^ key)

(* The fields of an object that has no other keys than these, and none twice. *)
let fields keys json =
  let present = List.filter (fun key -> optional key json <> None) keys in
  match json with
  | Json.Object all when List.length all = List.length present -> fun key -> field key json
  | _ -> fail ("only the keys " ^ String.concat ", " keys)

let parities = [ ("all", All); ("even", Even); ("odd", Odd) ]

let kinds =
  [ ("palindrome", Palindrome); ("generalized-palindrome", GeneralizedPalindrome);
    ("antipalindrome", Antipalindrome); ("generalized-antipalindrome", GeneralizedAntipalindrome) ]

let claim json =
  let fields own = fields ([ "kind"; "base"; "summands"; "targets" ] @ own) json in
  let base = between 2 255 (field "base" json) in
  let kind = keyword kinds (field "summands" json) in
  let targets = keyword parities (field "targets" json) in
  match field "kind" json with
  | Json.String "sum" ->
      let get = fields [ "at_most"; "except"; "tight_at" ] in
      let except = Option.fold ~none:[] ~some:(list (unsigned 32)) (optional "except" json) in
      let tight_at = Option.map (unsigned 32) (optional "tight_at" json) in
      Sum (base, kind, targets, between 1 255 (get "at_most"), except, tight_at)
  | Json.String "lengths" ->
      let get = fields [ "min_length"; "lengths"; "cases" ] in
      let least = between 1 255 (get "min_length") and lengths = keyword parities (get "lengths") in
      Lengths (base, kind, targets, least, lengths, list (list (signed 8)) (get "cases"))
  | _ -> fail "a statement about sums"

let statement json =
  if field "kind" json = Json.String "refutation" then
    let get = fields [ "kind"; "claim"; "counterexample" ] json in
    Refutation (claim (get "claim"), unsigned 32 (get "counterexample"))
  else Claim (claim json)

let case json =
  let get = fields [ "offsets"; "fixed" ] json in
  { offsets = list (signed 8) (get "offsets"); fixed = list (unsigned 16) (get "fixed") }

let state = function
  | Json.List [ case; u; v ] -> { case_index = index case; u = signed 32 u; v = signed 32 v }
  | _ -> fail "a triple"

let node json =
  let get = fields [ "from"; "states"; "next" ] json in
  { from = unsigned 8 (get "from");
    state_indices = list index (get "states");
    next = list index (get "next") }

let lemma json =
  let get = fields [ "lengths"; "cases"; "states"; "first"; "nodes" ] json in
  { lengths = keyword parities (get "lengths");
    cases = list case (get "cases");
    states = list state (get "states");
    first = list index (get "first");
    nodes = list node (get "nodes") }

let proof = function
  | Json.Object [ ("lemmas", lemmas) ] -> Lemmas (list lemma lemmas)
  | Json.Object [ ("search", Json.Object []) ] -> BySearch
  | _ -> fail "lemmas or a search"

let certificate json =
  let get = fields [ "format"; "statement"; "proof" ] json in
  keyword [ ("tenet-1", ()) ] (get "format");
  (statement (get "statement"), proof (get "proof"))

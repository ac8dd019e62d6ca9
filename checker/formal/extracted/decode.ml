(* From JSON to Coq's numbers and lists, and objects whose keys are all known. *)

open BinNums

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
let bool = function Json.Bool b -> b | _ -> fail "true or false"
let text = function Json.String s -> s | _ -> fail "a string"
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

(* A theorem about all numbers, restricted to a residue class at random.

   The prover uses a class only where it must, so its proofs leave most of that rule untried. Here
   each node is paired with each class in which it is reached, which keeps the proof valid. *)

open Json

(* They are wide, and about all numbers. Their bases have divisors of each sort. *)
let claims =
  let claim (base, summands) = [ "--base"; base; "--summands"; summands; "--except"; "auto" ] in
  List.map claim
    [ ("2", "2 palindromes + 1 generalized-antipalindrome");
      ("3", "2 palindromes + 1 antipalindrome");
      ("4", "1 palindrome + 3 generalized-palindromes");
      ("6", "1 palindrome + 3 generalized-palindromes") ]

let rec gcd a b = if b = 0 then a else gcd b (a mod b)
let number = function Int n -> n | _ -> Decode.fail "a number"
let items = Decode.list Fun.id

(* The object with these fields in place of its own of the same names. *)
let with_fields changes = function
  | Object fields ->
      Object (changes @ List.filter (fun (key, _) -> not (List.mem_assoc key changes)) fields)
  | _ -> Decode.fail "an object"

(* The class of the inner word, if a word of this class can have the end digits h and l. *)
let inner b (modulus, u, v) h l =
  let smaller = modulus / gcd b modulus in
  List.find_opt (fun v' -> ((b * v') - v - l) mod modulus = 0) (List.init smaller Fun.id)
  |> Option.map (fun v' -> (smaller, ((b * u) + h) mod smaller, v'))

let restrict_lemma b targets lemma =
  let old_nodes = Array.of_list (items (Decode.field "nodes" lemma)) in
  let indices = Hashtbl.create 16 and waiting = Queue.create () in
  let index pair =
    if not (Hashtbl.mem indices pair) then (
      Hashtbl.add indices pair (Hashtbl.length indices);
      Queue.add pair waiting);
    Int (Hashtbl.find indices pair)
  in
  let successors least_digit outer old =
    let follow place node =
      inner b outer (least_digit + (place / b)) (place mod b)
      |> Option.map (fun its_class -> index (number node, its_class))
    in
    List (List.filter_map Fun.id (List.mapi follow (items old)))
  in
  let first = successors 1 targets (Decode.field "first" lemma) in
  let nodes = ref [] in
  while not (Queue.is_empty waiting) do
    let old, ((modulus, u, v) as its_class) = Queue.take waiting in
    let next = successors 0 its_class (Decode.field "next" old_nodes.(old)) in
    let changes = [ ("class", List [ Int modulus; Int u; Int v ]); ("next", next) ] in
    nodes := with_fields changes old_nodes.(old) :: !nodes
  done;
  with_fields [ ("first", first); ("nodes", List (List.rev !nodes)) ] lemma

let restrict theorem =
  let stated key = Decode.(field key (field "statement" theorem)) in
  let b = number (stated "base") in
  let modulus = Forge.pick [ 1; 2; 3; 4; 5 ] * Forge.pick [ 2; b; b * b ] in
  let residue = Random.int modulus in
  let lemmas = items Decode.(field "wide-lemmas" (field "proof" theorem)) in
  Forge.certificate
    (List.map (fun key -> (key, stated key)) [ "kind"; "base"; "summands"; "exactly" ]
    @ [ ("targets", Object [ ("modulus", Int modulus); ("residue", Int residue) ]);
        ("except", List (List.filter (fun n -> number n mod modulus = residue) (items (stated "except"))))
      ])
    ("wide-lemmas", List (List.map (restrict_lemma b (modulus, 0, -residue)) lemmas))

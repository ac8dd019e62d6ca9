(* Random scripts about small automata. The prover makes valid certificates of them. *)

open Forge

let count = 3
let state () = Printf.sprintf "q%d" (Random.int count)
let set low high item = "{" ^ String.concat " " (List.sort_uniq compare (some low high item)) ^ "}"

(* All three begin with the same moves, or few inclusions would hold. *)
let script () =
  let nested = not (one_in 3) in
  let move letters () = Printf.sprintf "(%s %s %s)" (state ()) (pick letters) (state ()) in
  let return () = move [ state () ^ " r"; state () ^ " s" ] () in
  let moves size item =
    let shared = some 1 size item in
    fun () -> set 1 (3 * size) (fun () -> if one_in 4 then item () else pick shared)
  in
  let internals = moves 5 (move [ "a"; "b" ]) in
  let calls = if nested then moves 4 (move [ "c"; "d" ]) else fun () -> "{}" in
  let returns = if nested then moves 8 return else fun () -> "{}" in
  let automaton name =
    Printf.sprintf
      "NestedWordAutomaton %s = (callAlphabet = {c d}, internalAlphabet = {a b}, \
       returnAlphabet = {r s}, states = {q0 q1 q2}, initialStates = %s, finalStates = %s, \
       callTransitions = %s, internalTransitions = %s, returnTransitions = %s);\n"
      name (set 1 2 state) (set 1 2 state) (calls ()) (internals ()) (returns ())
  in
  let question () =
    pick
      [ "isIncluded(A, B)"; "isIncluded(A, A)"; "isIncluded(intersect(A, B), union(A, C))";
        "isIncluded(intersect(A, B), C)"; "isEmpty(intersect(B, C))"; "isIncluded(A, union(B, C))";
        "isEmpty(complement(A))" ]
  in
  let questions = some 1 3 (fun () -> "print(" ^ question () ^ ");\n") in
  String.concat "" (List.map automaton [ "A"; "B"; "C" ] @ questions)

(* From JSON to the types of AutomataStatement.v and AutomataCertificate.v; and a statement as a Coq
   term. Names carry no meaning, so only the number of letters is kept. *)

open AutomataCertificate
open AutomataStatement
open Decode

let move = function
  | Json.List [ source; letter; target ] -> ((index source, index letter), index target)
  | json -> instead_of json "a source, a letter and a target"

let return = function
  | Json.List [ source; popped; letter; target ] ->
      (((index source, index popped), index letter), index target)
  | json -> instead_of json "a source, a popped state, a letter and a target"

let automaton json =
  let get = fields [ "name"; "states"; "initial"; "accepting"; "internals"; "calls"; "returns" ] json in
  ignore (text (get "name"));
  { states = index (get "states");
    initial = list index (get "initial");
    accepting = list index (get "accepting");
    internals = list move (get "internals");
    calls = list move (get "calls");
    returns = list return (get "returns") }

let symbol = function
  | Json.Object [ ("internal", letter) ] -> Internal (index letter)
  | Json.Object [ ("call", letter) ] -> Call (index letter)
  | Json.Object [ ("return", letter) ] -> Return (index letter)
  | json -> instead_of json "an internal letter, a call or a return"

let fact json =
  let get = fields [ "left"; "right"; "word" ] json in
  let left = list index (get "left") and right = list index (get "right") in
  match optional "word" json with
  | None -> Inclusion (left, right)
  | Some word -> Witness (left, right, list symbol word)

let statement json =
  let get = fields [ "kind"; "letters"; "automata"; "facts" ] json in
  { letters = index (Json.Int (List.length (list text (get "letters"))));
    automata = list automaton (get "automata");
    facts = list fact (get "facts") }

let row = function
  | Json.List [ pushed; current ] -> (index pushed, list index current)
  | json -> instead_of json "a state and a list of states"

let node json =
  let get = fields [ "context"; "left"; "right" ] json in
  { context = index (get "context"); tuple = list index (get "left"); rows = list row (get "right") }

let invariant json =
  let get = fields [ "reversed"; "nodes"; "hints" ] json in
  { reversed = Option.fold ~none:false ~some:bool (optional "reversed" json);
    nodes = list node (get "nodes");
    hints = list index (get "hints") }

let read its_statement its_proof =
  (statement its_statement, list invariant (fields [ "invariants" ] its_proof "invariants"))

let show s =
  let open Show in
  let numbers = list number in
  let move ((q, a), q') = tuple (List.map number [ q; a; q' ]) in
  let return (((q, p), a), q') = tuple (List.map number [ q; p; a; q' ]) in
  let automaton a =
    apply "Automaton"
      [ number a.states; numbers a.initial; numbers a.accepting; list move a.internals;
        list move a.calls; list return a.returns ]
  in
  let symbol = function
    | Internal a -> "Internal " ^ number a
    | Call a -> "Call " ^ number a
    | Return a -> "Return " ^ number a
  in
  let fact = function
    | Inclusion (left, right) -> apply "Inclusion" [ numbers left; numbers right ]
    | Witness (left, right, word) -> apply "Witness" [ numbers left; numbers right; list symbol word ]
  in
  apply "Facts" [ number s.letters; list automaton s.automata; list fact s.facts ]

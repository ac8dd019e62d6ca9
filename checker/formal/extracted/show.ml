(* Coq terms as text. A statement is printed from the value that was checked, so a slip in reading it
   would show. *)

open BinNums

let number = function
  | Z0 -> "0"
  | Zpos p -> Z.to_string (Bits.of_positive p)
  | Zneg p -> "(-" ^ Z.to_string (Bits.of_positive p) ^ ")"

let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let apply name arguments = "(" ^ String.concat " " (name :: arguments) ^ ")"
let option show = function None -> "None" | Some x -> apply "Some" [ show x ]
let tuple parts = "(" ^ String.concat ", " parts ^ ")"

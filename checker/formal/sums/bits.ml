(* The operations of Bitsets.v on Zarith's integers, which take a bit where Coq's take two words. *)

open BinNums

type t = Z.t

let rec of_positive = function
  | Coq_xH -> Z.one
  | Coq_xO p -> Z.shift_left (of_positive p) 1
  | Coq_xI p -> Z.succ (Z.shift_left (of_positive p) 1)

(* As Coq's Z.to_N. A number too large for an int raises an exception. *)
let natural = function Zpos p -> Z.to_int (of_positive p) | Z0 | Zneg _ -> 0

let empty = Z.zero
let is_empty set = Z.equal set Z.zero
let member set n = match n with Zneg _ -> false | Z0 | Zpos _ -> Z.testbit set (natural n)
let all_below bound = Z.pred (Z.shift_left Z.one (natural bound))
let union = Z.logor
let difference x y = Z.logxor x (Z.logand x y)
let raise set by = Z.shift_left set (natural by)
let lower set by = Z.shift_right set (natural by)
let trim bound set = if Z.numbits set <= natural bound then set else Z.logand set (all_below bound)

(* The command `extracted-check CERTIFICATE`: Coq's function [check] on a JSON file. *)

open BinNums
open Statement

(* The statement is printed from the value that was checked, so a slip in reading it would show. *)
let number = function
  | Z0 -> "0"
  | Zpos p -> Z.to_string (Bits.of_positive p)
  | Zneg p -> "(-" ^ Z.to_string (Bits.of_positive p) ^ ")"

let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let parity = function All -> "All" | Even -> "Even" | Odd -> "Odd"

let kind = function
  | Palindrome -> "Palindrome"
  | Antipalindrome -> "Antipalindrome"
  | GeneralizedPalindrome -> "GeneralizedPalindrome"
  | GeneralizedAntipalindrome -> "GeneralizedAntipalindrome"

let apply name arguments = "(" ^ String.concat " " (name :: arguments) ^ ")"

let claim = function
  | Sum (b, k, targets, at_most, except, tight_at) ->
      let tight_at = Option.fold ~none:"None" ~some:(fun n -> apply "Some" [ number n ]) tight_at in
      apply "Sum" [ number b; kind k; parity targets; number at_most; list number except; tight_at ]
  | Lengths (b, k, targets, least, lengths, cases) ->
      let cases = list (list number) cases in
      apply "Lengths" [ number b; kind k; parity targets; number least; parity lengths; cases ]

let show = function
  | Claim c -> apply "Claim" [ claim c ]
  | Refutation (c, n) -> apply "Refutation" [ claim c; number n ]

let stop status cause =
  prerr_endline cause;
  exit status

let () =
  if Array.length Sys.argv <> 2 then stop 2 "Usage: extracted-check CERTIFICATE";
  let refuse status cause = stop status ("NOT VERIFIED: " ^ Sys.argv.(1) ^ ": " ^ cause) in
  match Decode.certificate (Json.read Sys.argv.(1)) with
  | exception (Json.Malformed cause | Sys_error cause) -> refuse 2 cause
  | statement, proof -> (
      match Checker.check statement proof with
      | true -> print_endline ("holds " ^ show statement)
      | false -> refuse 1 "the proof is wrong"
      | exception (Out_of_memory | Stack_overflow | Z.Overflow) -> refuse 3 "out of memory or stack")

(* JSON as text. Strings are spelt in turn in each way that JSON allows, to compare the readers too. *)

open Json

let character c =
  match List.find_opt (fun (_, meaning) -> meaning = c) escapes with
  | Some (letter, _) when Random.bool () -> Printf.sprintf "\\%c" letter
  | None when c >= '\128' || (c >= ' ' && Random.int 200 > 0) -> String.make 1 c
  | _ -> Printf.sprintf "\\u%04x" (Char.code c)

let quoted text = "\"" ^ String.concat "" (List.map character (List.of_seq (String.to_seq text))) ^ "\""

let rec of_json json =
  let join show items = String.concat "," (List.map show items) in
  match json with
  | Null -> "null"
  | Bool b -> string_of_bool b
  | Int n -> string_of_int n
  | Big spelling -> spelling
  | String text -> quoted text
  | List items -> "[" ^ join of_json items ^ "]"
  | Object fields -> "{" ^ join (fun (key, x) -> quoted key ^ ":" ^ of_json x) fields ^ "}"

(* A valid certificate but for the name of its letter, which is well spelt or not. *)
let with_odd_names =
  let certificate name =
    {|{"format":"tenet-1","statement":{"kind":"automata","letters":["|} ^ name
    ^ {|"],"automata":[],"facts":[{"left":[],"right":[],"word":[]}]},"proof":{"invariants":[]}}|}
  in
  List.map certificate
    [ "é€😀"; {|\u00e9\u20AC\ud83d\uDE00|}; {|\"\\\/\b\f\n\r\t\u0000|}; "\127"; "\xf4\x8f\xbf\xbf";
      {|\ud83d|}; {|\ude00|}; {|\ud83d\u0041|}; {|\ude00\ude00|}; {|\u12|}; {|\u1_23|}; {|\x41|}; {|\|};
      "\n"; "\xe9"; "\x80"; "\xc0\xaf"; "\xe2\x82"; "\xed\xa0\x80"; "\xf4\x90\x80\x80" ]

(* As much of JSON as a certificate about sums needs: integers, and strings without escapes. *)

type t = Int of int | String of string | List of t list | Object of (string * t) list

exception Malformed of string

let parse text =
  let at = ref 0 in
  let fail what = raise (Malformed (Printf.sprintf "expected %s at byte %d" what !at)) in
  let span test =
    let start = !at in
    while !at < String.length text && test text.[!at] do incr at done;
    String.sub text start (!at - start)
  in
  let skip_space () = ignore (span (String.contains " \t\r\n")) in
  let take c =
    skip_space ();
    !at < String.length text && text.[!at] = c && (incr at; true)
  in
  let expect c = if not (take c) then fail (Printf.sprintf "%C" c) in
  let rest_of_string () =
    let content = span (fun c -> c <> '"' && c <> '\\') in
    expect '"';
    content
  in
  let items item close =
    let rec more earlier =
      let all = item () :: earlier in
      if take ',' then more all else (expect close; List.rev all)
    in
    if take close then [] else more []
  in
  let rec value () =
    if take '{' then Object (items field '}')
    else if take '[' then List (items value ']')
    else if take '"' then String (rest_of_string ())
    else
      let spelling = span (String.contains "-0123456789") in
      match int_of_string_opt spelling with
      | Some n when string_of_int n = spelling -> Int n
      | _ -> fail "a value"
  and field () =
    expect '"';
    let key = rest_of_string () in
    expect ':';
    (key, value ())
  in
  let whole = value () in
  skip_space ();
  if !at < String.length text then fail "the end of the file";
  whole

let rec to_string json =
  let join show items = String.concat "," (List.map show items) in
  match json with
  | Int n -> string_of_int n
  | String s -> "\"" ^ s ^ "\""
  | List items -> "[" ^ join to_string items ^ "]"
  | Object fields -> "{" ^ join (fun (key, x) -> "\"" ^ key ^ "\":" ^ to_string x) fields ^ "}"

let contents path =
  let file = open_in_bin path in
  Fun.protect ~finally:(fun () -> close_in file) (fun () ->
      really_input_string file (in_channel_length file))

let read path = parse (contents path)

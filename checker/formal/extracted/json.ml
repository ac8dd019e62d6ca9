(* JSON in UTF-8. No certificate holds a fraction or an exponent, so those are errors. *)

type t =
  | Null
  | Bool of bool
  | Int of int
  | Big of string  (* an integer too large for [Int] *)
  | String of string
  | List of t list
  | Object of (string * t) list

exception Malformed of string

let is_digit c = '0' <= c && c <= '9'
let is_hex c = is_digit c || ('a' <= c && c <= 'f') || ('A' <= c && c <= 'F')

let escapes =
  [ ('"', '"'); ('\\', '\\'); ('/', '/'); ('b', '\b'); ('f', '\012'); ('n', '\n'); ('r', '\r');
    ('t', '\t') ]

(* In the shortest form, and with no surrogate. *)
let is_utf_8 text =
  let byte i = if i < String.length text then Char.code text.[i] else 0 in
  let rec from i =
    if i >= String.length text then true
    else if byte i < 0x80 then from (i + 1)
    else if byte i land 0xE0 = 0xC0 then rest (i + 1) 1 (byte i land 0x1F) 0x80
    else if byte i land 0xF0 = 0xE0 then rest (i + 1) 2 (byte i land 0x0F) 0x800
    else byte i land 0xF8 = 0xF0 && rest (i + 1) 3 (byte i land 0x07) 0x10000
  and rest i missing code least =
    if missing = 0 then code >= least && Uchar.is_valid code && from i
    else byte i land 0xC0 = 0x80 && rest (i + 1) (missing - 1) ((64 * code) + (byte i land 0x3F)) least
  in
  from 0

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
  let next () =
    if !at >= String.length text then fail "more text";
    incr at;
    text.[!at - 1]
  in
  let code_unit () =
    let digits = String.init 4 (fun _ -> next ()) in
    if String.for_all is_hex digits then int_of_string ("0x" ^ digits) else fail "four hex digits"
  in
  let code_point () =
    let high = code_unit () in
    if Uchar.is_valid high then Uchar.of_int high
    else
      let low = if high < 0xDC00 && next () = '\\' && next () = 'u' then code_unit () else 0 in
      if low < 0xDC00 || low > 0xDFFF then fail "a pair of surrogates";
      Uchar.of_int (0x10000 + ((high - 0xD800) * 0x400) + (low - 0xDC00))
  in
  let rest_of_string () =
    let content = Buffer.create 16 in
    let rec more () =
      let plain = span (fun c -> c <> '"' && c <> '\\' && c >= ' ') in
      if not (is_utf_8 plain) then fail "UTF-8";
      Buffer.add_string content plain;
      match next () with
      | '"' -> Buffer.contents content
      | '\\' ->
          (match next () with
          | 'u' -> Buffer.add_utf_8_uchar content (code_point ())
          | c when List.mem_assoc c escapes -> Buffer.add_char content (List.assoc c escapes)
          | _ -> fail "an escape");
          more ()
      | _ -> fail "no control character"
    in
    more ()
  in
  let integer sign =
    let digits = span is_digit in
    if digits = "" || (digits.[0] = '0' && sign ^ digits <> "0") then fail "an integer";
    match int_of_string_opt (sign ^ digits) with Some n -> Int n | None -> Big (sign ^ digits)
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
    else if take '-' then integer "-"
    else
      match span (fun c -> 'a' <= c && c <= 'z') with
      | "" when !at < String.length text && is_digit text.[!at] -> integer ""
      | ("true" | "false") as word -> Bool (word = "true")
      | "null" -> Null
      | _ -> fail "a value"
  and field () =
    expect '"';
    let key = rest_of_string () in
    expect ':';
    (key, value ())
  in
  let is_marked = List.exists (fun prefix -> String.starts_with ~prefix text) in
  if is_marked [ "\xef\xbb\xbf"; "\xff\xfe"; "\xfe\xff"; "{\x00"; "\x00{" ] then
    raise (Malformed "a byte-order mark or UTF-16: save it as plain UTF-8");
  let whole = value () in
  skip_space ();
  if !at < String.length text then fail "the end of the file";
  whole

let contents path =
  if Sys.is_directory path then raise (Malformed "a folder, not a file");
  let file = open_in_bin path in
  Fun.protect ~finally:(fun () -> close_in file) (fun () ->
      really_input_string file (in_channel_length file))

let read path = parse (contents path)

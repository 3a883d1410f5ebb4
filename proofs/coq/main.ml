(* The driver of fixbound-formal. It folds Formal.feed over the bytes of each file, as check_file
   does in Soundness.v, and prints what Formal.finish returns. *)

let help = {|Usage: fixbound-formal FILE...

Checks certificates with a checker that is proved sound in Coq, and prints the theorem of each
valid one. The file - is standard input. See docs/formal.md.

Kinds: bounds, general, upper, recurrence

Exit codes:
  0  every file is valid
  1  a file is well formed and wrong
  2  a file is missing, cut, malformed or past a limit; or bad usage, or a failed write
  3  a file is of a kind, or has a feature, that this checker does not cover
Of several files, 2 wins over 1, and 1 over 3.|}

let printable = String.map (fun c -> if c < ' ' || c > '~' then '?' else c)

let string_of_text text =
  let buffer = Buffer.create 80 in
  List.iter (fun code -> Buffer.add_char buffer (Char.chr (Z.to_int code))) text;
  Buffer.contents buffer

let fail code reason =
  prerr_endline ("fixbound-formal: " ^ printable reason);
  code

let rec feed_all channel state =
  match input_byte channel with
  | byte -> feed_all channel (Formal.feed state (Z.of_int byte))
  | exception End_of_file -> state

let verdict path =
  let channel = if path = "-" then stdin else open_in_bin path in
  Fun.protect ~finally:(fun () -> if path <> "-" then close_in_noerr channel)
    (fun () -> Formal.finish (feed_all channel Formal.initial))

let check ~named path =
  let name = if path = "-" then "standard input" else printable path in
  let fail code reason = fail code (name ^ ": " ^ reason) in
  try
    match verdict path with
    | Formal.Ok verdict ->
        let theorem = string_of_text (Formal.show_verdict verdict) in
        print_endline ("VERIFIED " ^ theorem ^ if named then " [" ^ name ^ "]" else "");
        0
    | Formal.Refused (Formal.Wrong, reason) -> fail 1 (string_of_text reason)
    | Formal.Refused (Formal.Malformed, reason) -> fail 2 (string_of_text reason)
    | Formal.Refused (Formal.NotCovered, reason) -> fail 3 (string_of_text reason)
  with
  | Sys_error reason -> fail 2 reason
  | Stack_overflow | Out_of_memory -> fail 2 "a line, a sum or a number is too long for the memory"

let () =
  Sys.set_signal Sys.sigpipe Sys.Signal_ignore;
  let is_flag word = String.length word > 1 && word.[0] = '-' in
  exit
    (match List.tl (Array.to_list Sys.argv) with
    | [ "--help" ] -> print_endline help; 0
    | paths when paths = [] || List.exists is_flag paths ->
        fail 2 "expected files, or --help alone"
    | paths ->
        let named = List.length paths > 1 in
        let codes = List.fold_left (fun codes path -> check ~named path :: codes) [] paths in
        Option.value ~default:0 (List.find_opt (fun code -> List.mem code codes) [ 2; 1; 3 ]))

(* Trusted glue: the command line of the extracted checker. *)
open Model
open Trace

let usage =
  {|Usage: replay TRACE            Say whether the trace is legal in the Coq model. - is stdin.
       replay --states TRACES  For the tests: a line for each header and event of traces that
                               have no end lines. A refused event is passed over.
Exit codes: 0 legal, 1 illegal, 2 unreadable, 3 legal but without an end line.
|}

let line_number = ref 0

(* A last line that breaks off counts as missing. *)
let rec next input =
  let start = pos_in input in
  match input_line input with
  | exception End_of_file -> None
  | line -> (
      incr line_number;
      let unterminated = pos_in input - start = String.length line in
      let marked = !line_number = 1 && String.starts_with ~prefix:"\xef\xbb\xbf" line in
      let skip = if marked then 3 else 0 in
      let text = String.trim (String.sub line skip (String.length line - skip)) in
      let starts prefix = String.starts_with ~prefix text in
      if text = "" || starts "#" || starts "//" then next input
      else
        match parse text with
        | None when unterminated && starts "{" && not (String.ends_with ~suffix:"}" text) -> None
        | None -> bad "each line must be one whole JSON object, in UTF-8"
        | fields -> fields)

let first_header input =
  match next input with
  | Some fields -> header fields
  | None -> bad "it ends before the header of a trace"

type verdict = Legal | Cut_short | Illegal of string

let rec follow input (run : Timed.t) =
  match next input with
  | None -> (run, Cut_short)
  | Some fields when has fields "end" && not (has fields "robot") ->
      let stated = ending fields in
      if next input <> None then bad "this follows the end line; a file holds one trace";
      (run, if Timed.ends_as_stated run stated then Legal else Illegal "wrong_end_line")
  | Some fields -> (
      let e = event run.header (run.count + 1) fields in
      match Timed.refusal run e with
      | Some refusal -> (run, Illegal refusal)
      | None -> follow input (Timed.step run e))

let replay input =
  let run, verdict = follow input (Timed.start (first_header input)) in
  let s = run.state in
  let unless dropped n = if dropped then `Null else `Int (Unary.int n) in
  let robots (name, env) = (name, unless env.dropped (census env Inside)) in
  let swarms = [ ("G", s.coq_G); ("P(n)", s.path); ("P(inf)", s.endless); ("P*(inf)", s.star) ] in
  let legality =
    match verdict with
    | Illegal why ->
        [ ("legal", `Bool false); ("event", `Int (run.count + 1)); ("refusal", `String why) ]
    | Legal | Cut_short -> [ ("legal", `Bool true) ]
  in
  let rest =
    [
      ("cut_short", `Bool (verdict = Cut_short));
      ("robots", `Assoc (List.map robots swarms));
      ("crossed", unless s.coq_B.dropped s.coq_B.crossed);
    ]
  in
  print_endline (Yojson.Safe.to_string (`Assoc (legality @ rest)));
  match verdict with Legal -> 0 | Illegal _ -> 1 | Cut_short -> 3

let states input =
  let out = Buffer.create 4096 in
  let rec begin_run header =
    let run = Timed.start header in
    let owns = if header.queues > 1 then Sources.start_sources header.setting else [] in
    States.state out run.state owns;
    go_on run owns
  and go_on (run : Timed.t) owns =
    Buffer.add_char out '\n';
    Buffer.output_buffer stdout out;
    Buffer.clear out;
    match next input with
    | None -> 0
    | Some fields when has fields "format" -> begin_run (header fields)
    | Some fields -> (
        let e = event run.header (run.count + 1) fields in
        match Timed.refusal run e with
        | Some refusal -> Buffer.add_string out refusal; go_on run owns
        | None ->
            let later = Timed.step run e in
            let owns = Sources.step_sources run.state.coq_G e.event owns in
            States.state out later.state owns;
            States.findings out { before = run.state; event = e.event; after = later.state } owns;
            go_on later owns)
  in
  print_endline (String.concat "|" States.ids);
  begin_run (first_header input)

let on path work =
  let fail cause = prerr_endline ("replay: " ^ cause); 2 in
  match if path = "-" then stdin else open_in_bin path with
  | exception Sys_error cause -> fail cause
  | input -> (
      let here cause = fail (Printf.sprintf "%s:%d: %s" path (max 1 !line_number) cause) in
      try work input with
      | Bad cause | Sys_error cause -> here cause
      | Stack_overflow | Out_of_memory -> here "the run is too large for this checker")

let () =
  (* Unary arithmetic makes much short-lived garbage. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20 };
  exit
    (match Sys.argv with
    | [| _; ("-h" | "--help") |] -> print_string usage; 0
    | [| _; "--states"; path |] -> on path states
    | [| _; path |] when not (String.starts_with ~prefix:"--" path) -> on path replay
    | _ -> prerr_string usage; 2)

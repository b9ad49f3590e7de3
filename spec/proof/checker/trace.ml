(* Trusted glue: reads the lines of docs/traces.md, as UTF-8 and without a title. *)
open Model
open Unary

exception Bad of string

let bad format = Printf.ksprintf (fun cause -> raise (Bad cause)) format

type header = {
  setting : Setting.t;
  queues : int;
  c : float option;
  sync : bool;
  first_come : bool;
}

type timed = { time : float; id : int; event : Event.t }

(* A time of the end line is absent, null or stated. *)
type ending = {
  events : int;
  crashed : int option;
  makespan : float option option;
  slow_makespan : float option option;
}

type fields = (string * Yojson.Safe.t) list

let parse line : fields option =
  match Yojson.Safe.from_string line with
  | `Assoc fields -> Some fields
  | _ | (exception (Yojson.Json_error _ | Stack_overflow)) -> None

let find (fields : fields) key =
  match List.filter (fun (k, _) -> String.equal k key) fields with
  | [] -> None
  | [ (_, value) ] -> Some value
  | _ -> bad "%S is given twice" key

let optional fields key read =
  match find fields key with None | Some `Null -> None | Some value -> Some (read key value)

let has fields key = optional fields key (fun _ _ -> ()) <> None

let required fields key read =
  match optional fields key read with Some value -> value | None -> bad "%S is missing" key

let real key = function
  | `Int k -> float k
  | `Intlit digits when String.length digits <= 20 -> float_of_string digits
  | `Float x when Float.is_finite x -> x
  | _ -> bad "%S must be a number" key

let whole least most key value =
  let x = real key value in
  if Float.is_integer x && float least <= x && x <= float most then int_of_float x
  else bad "%S must be a whole number from %d to %d for this checker, not %.17g" key least most x

let word words key = function
  | `String text when List.mem_assoc text words -> List.assoc text words
  | _ -> bad "%S must be one of %s" key (String.concat ", " (List.map fst words))

let list most read key = function
  | `List items when List.length items <= most -> List.map (read key) items
  | _ -> bad "%S must be a list of at most %d entries for this checker" key most

let all_reached n edges sources =
  let near = Array.make n [] and seen = Array.make n false in
  List.iter (fun (u, v) -> near.(u) <- v :: near.(u); near.(v) <- u :: near.(v)) edges;
  let rec visit v = if not seen.(v) then (seen.(v) <- true; List.iter visit near.(v)) in
  List.iter visit sources;
  Array.for_all Fun.id seen

let header fields =
  if find fields "format" <> Some (`String "dispersal-trace") then
    bad {|a trace starts with a header that has "format":"dispersal-trace"|};
  let version = required fields "version" (whole 1 2) in
  let n = required fields "vertices" (whole 1 most_vertices) in
  let vertex = whole 0 (n - 1) in
  let pair key = function
    | `List [ u; v ] -> (vertex key u, vertex key v)
    | _ -> bad "%S must be a list of pairs" key
  in
  let edges = required fields "edges" (list most_edges pair) in
  let sources = required fields "sources" (list most_vertices vertex) in
  let queues = List.length sources in
  if queues = 0 || List.length (List.sort_uniq compare sources) < queues then
    bad {|"sources" must be one or more different vertices|};
  if not (all_reached n edges sources) then bad "the graph is not connected";
  let c = optional fields "c" real in
  Option.iter (fun c -> if c < 0. || c >= 1. then bad {|"c" must be at least 0 and below 1|}) c;
  let choice key words =
    Option.value (optional fields key (word words)) ~default:(snd (List.hd words))
  in
  let sync = choice "clock" [ ("async", false); ("sync", true) ] in
  let first_come = choice "entry" [ ("ordered", false); ("first-come", true) ] in
  if sync && first_come then bad "a trace has rounds or first-come entry, not both";
  let variant = choice "variant" [ ("standard", Standard); ("idle-crash", Idle_crash) ] in
  let rule =
    if version = 1 then Paper
    else choice "rule" [ ("paper", Paper); ("any", Any); ("empty-first", Empty_first) ]
  in
  let graph = { Graph.size = nat n; edges = List.map (fun (u, v) -> (nat u, nat v)) edges } in
  let setting = { Setting.graph; sources = List.map nat sources; variant; rule } in
  { setting; queues; c; sync; first_come }

let acts = [ ("stay", Stay); ("move", Move); ("settle", Settle); ("crash", Crash) ]

let event header number fields =
  let index = required fields "robot" (whole 1 (most_robots / header.queues)) in
  let queue = Option.value (optional fields "source" (whole 0 (header.queues - 1))) ~default:0 in
  let id = ((index - 1) * header.queues) + queue + 1 in
  (* All numbers that are no vertex are refused alike. *)
  let target key value = nat (min most_vertices (whole 0 0xffff_ffff key value)) in
  let act = required fields "act" (word acts) in
  let event = { Event.robot = nat id; act; coq_to = optional fields "to" target } in
  { time = Option.value (optional fields "t" real) ~default:(float number); id; event }

let ending fields =
  if find fields "end" <> Some (`Bool true) then bad {|"end" must be true|};
  let count = whole 0 (1 lsl 53) in
  let stated key = Option.map (fun _ -> optional fields key real) (find fields key) in
  {
    events = required fields "events" count;
    crashed = optional fields "crashes" count;
    makespan = stated "makespan";
    slow_makespan = stated "slow_makespan";
  }

(* For tests/proof/tie_test.cpp, which writes the same lines from the C++: the whole coupled state,
   and each claim's finding for each robot. A bar ends each part. *)
open Model
open Claims
open Unary

let claims =
  [
    ("capacity", capacity);
    ("tree", tree);
    ("meaningful-times", meaningful_times);
    ("slow-permanent", slow_permanent);
    ("slow-makespan-order", slow_makespan_order);
    ("path-slow-implies-covered", path_slow_implies_covered);
    ("path-slow-permanent", path_slow_permanent);
    ("statement-a", statement_a);
    ("statement-b", statement_b);
    ("blocker-depths", blocker_depths);
    ("settler-depths", settler_depths);
    ("endless-settled-permanent", endless_settled_permanent);
    ("path-count", path_count);
    ("star-depth", star_depth);
    ("star-count", star_count);
    ("tasep-depth", tasep_depth);
    ("tasep-count", tasep_count);
    ("makespan-certificate", makespan_certificate);
    ("cover-certificate", cover_certificate);
    ("path-maximizes-makespan", path_maximizes_makespan);
    ("a-without-slow", a_without_slow);
    ("b-converse", b_converse);
    ("same-entries", same_entries);
    ("path-count-forever", path_count_forever);
    ("tasep-count-entered-only", tasep_count_entered_only);
    ("certificate-without-crashes", certificate_without_crashes);
  ]

let ids = List.map fst claims @ [ "sources-certificate" ]

let rec digits out k =
  if k >= 10 then digits out (k / 10);
  Buffer.add_char out (Char.unsafe_chr (48 + (k mod 10)))

let number out k = digits out k; Buffer.add_char out ' '
let count out n = number out (int n)
let flag out b = number out (Bool.to_int b)
let maybe out = function Some n -> count out n | None -> Buffer.add_string out "- "
let mark = Buffer.add_char

(* Tables of robots have an unused entry 0. *)
let last_of table = max 0 (List.length table - 1)

let environment out env =
  flag out env.dropped;
  List.iter (count out) (Timed.entrants env);
  List.iter
    (fun c -> count out (census env c))
    [ Inside; Entered; Deleted_outside; Settled_robots; Slow_vertices ];
  mark out '|';
  for i = 1 to last_of env.robots do
    let r = robot env (nat i) in
    mark out (match r.phase with Outside -> 'o' | Mobile -> 'm' | Settled -> 's' | Deleted -> 'x');
    count out r.vertex;
    count out r.depth
  done;
  mark out '|';
  for v = 0 to List.length env.sites - 1 do
    let s = site env (nat v) in
    mark out (if s.slow then 'S' else 'v');
    maybe out s.settled;
    maybe out s.mobile;
    maybe out s.mark
  done;
  mark out '|'

(* Most events leave most environments as they are. *)
let remembering write =
  let latest = ref None and text = Buffer.create 256 in
  fun out value ->
    (match !latest with
    | Some known when known == value -> ()
    | _ -> latest := Some value; Buffer.clear text; write text value);
    Buffer.add_buffer out text

let swarms = [ coq_G; path; endless; star ]
let writers = List.map (fun _ -> remembering environment) swarms

let tasep out (b : Tasep.t) =
  flag out b.dropped;
  count out b.crossed;
  for i = 1 to last_of b.moves do
    count out (Tasep.depth b (nat i))
  done

let source out (own : Sources.Source.t) =
  count out own.queue;
  count out own.taken;
  tasep out own.b;
  mark out ':';
  List.iteri (fun i -> Option.iter (fun m -> number out i; count out m)) own.numbers;
  mark out ';'

let state out s owns =
  List.iter2 (fun write swarm -> write out (swarm s)) writers swarms;
  tasep out s.coq_B;
  mark out '|';
  List.iter (source out) owns;
  mark out '|';
  count out s.crashes;
  count out s.meaningful_count;
  flag out s.path_was_slow;
  mark out '|'

let finding out f = mark out (match f with Vacuous -> '.' | Holds -> '+' | Violated -> '!')

(* For the activated robot, all that have done anything, and the next in each queue. *)
let findings out t owns =
  let s = t.after in
  let active = List.map (fun swarm -> last_of (swarm s).robots) swarms in
  let last = List.fold_left max (last_of s.coq_B.moves) active + int (queues s.coq_G) in
  let robots = t.event.robot :: List.init last (fun k -> nat (k + 1)) in
  List.iter
    (fun (_, claim) ->
      if asked claim t then List.iter (fun i -> finding out (claim.test t i)) robots;
      mark out '|')
    claims;
  if owns <> [] then List.iter (fun _ -> finding out (Sources.sources_certificate s owns)) robots;
  mark out '|'

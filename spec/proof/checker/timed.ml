(* Trusted glue: what the model leaves out. Times, the budget, rounds and first-come entry only
   forbid events, so no theorem rests on this file. *)
open Model
open Trace
open Unary

type t = {
  header : header;
  state : coq_Coupling;
  count : int;
  now : float;
  last : int; (* The robot of the latest event, or 0. *)
  covered_at : float option;
  slow_at : float option;
}

let start header =
  let state = Model.start header.setting in
  { header; state; count = 0; now = 0.; last = 0; covered_at = None; slow_at = None }

let step run e =
  let state = Model.step run.state e.event in
  let first time reached = if time = None && reached state.coq_G then Some e.time else time in
  let covered_at = first run.covered_at covered and slow_at = first run.slow_at all_slow in
  { run with state; count = run.count + 1; now = e.time; last = e.id; covered_at; slow_at }

let entrants g = List.mapi (fun queue _ -> entrant g (nat queue)) g.sources
let index run id = ((id - 1) / run.header.queues) + 1

(* Ruling 6. Within a round the higher index leads, and then the lower queue. *)
let precedes run ((t : float), a) (u, b) =
  if t <> u then t < u else if index run a <> index run b then index run a > index run b else a < b

(* Only the rest of this round and the next matter, and only the robots up to the entrants. *)
let skips_a_turn run e =
  let g = run.state.coq_G and k = run.header.queues in
  let rear = k * List.fold_left (fun most i -> max most (index run (int i))) 1 (entrants g) in
  let skipped round id =
    float (index run id) <= round
    && (run.count = 0 || precedes run (run.now, run.last) (round, id))
    && precedes run (round, id) (e.time, e.id)
    && (targets g (nat id) <> [] || turns_slow g (nat id))
  in
  let rec from id =
    id <= rear && (skipped run.now id || skipped (run.now +. 1.) id || from (id + 1))
  in
  from 1

let has_its_turn run e =
  Float.is_integer e.time && e.time < e.time +. 1.
  && float (index run e.id) <= e.time
  && (run.count = 0 || precedes run (run.now, run.last) (e.time, e.id))

(* With one source Rounds.v decides instead, so that the definition in the theorems is the one that
   meets the C++. Its rounds are unary, so the late ones are left to the lines above. *)
let refusal_in_rounds run e =
  let in_turn, skips =
    if run.header.queues = 1 && Float.is_integer e.time && e.time <= 1000. then
      let last = (nat (truncate run.now), nat run.last) in
      let next = (nat (truncate e.time), e.event.robot) in
      (Rounds.in_turn last next, Rounds.skips_a_turn run.state.coq_G last next)
    else (has_its_turn run e, skips_a_turn run e)
  in
  if not in_turn then Some "not_its_turn" else if skips then Some "skipped_turn" else None

(* Ruling 3. *)
let within_budget run e =
  match run.header.c with
  | None -> true
  | Some c -> float (int run.state.crashes + 1) <= c *. e.time /. if run.header.sync then 2. else 4.

(* Ruling 8. *)
let delays_an_entry run e =
  let g = run.state.coq_G in
  List.exists (fun i -> targets g i <> []) (entrants g)
  && (inside g e.event.robot || e.event.coq_to = None || e.time <> run.now)

(* Under the names of spec/legality.hpp. *)
let refusal run e =
  if e.time < run.now then Some "time_runs_backwards"
  else
    match Model.refusal run.header.setting run.state e.event with
    | Some No_such_robot -> Some "no_such_robot"
    | Some Must_move -> Some "must_move"
    | Some Cannot_move -> Some "cannot_move"
    | Some Not_a_target -> Some "not_a_target"
    | Some Wrong_act -> Some "wrong_act"
    | None when Event.crash e.event && not (within_budget run e) -> Some "over_budget"
    | None when run.header.sync -> refusal_in_rounds run e
    | None when run.header.first_come && delays_an_entry run e -> Some "entry_not_immediate"
    | None -> None

let ends_as_stated run ending =
  let agrees stated actual = stated = None || stated = Some actual in
  ending.events = run.count
  && agrees ending.crashed (int run.state.crashes)
  && agrees ending.makespan run.covered_at
  && agrees ending.slow_makespan run.slow_at

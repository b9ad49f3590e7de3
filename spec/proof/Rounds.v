(** Ruling 6: rounds. *)
From Dispersal Require Export Model.

(** * With no turn left out *)

(** With [k] queues, round t activates A_t down to A_1. Of equal indices the lower queue leads. *)
Fixpoint round (k t : nat) : list RobotId :=
  match t with 0 => [] | S below => seq (below * k + 1) k ++ round k below end.

Fixpoint rounds (k t : nat) : list RobotId :=
  match t with 0 => [] | S earlier => rounds k earlier ++ round k t end.

Definition full_rounds (s : Setting.t) (t : nat) (events : list Event.t) : Prop :=
  map Event.robot events = rounds (length (Setting.sources s)) t.

(** * schedules.cpp, for one source: a trace may leave out the turns that change nothing in G *)

(** A round, and a robot. *)
Definition Turn : Type := nat * RobotId.

Definition earlier_turn (a b : Turn) : bool :=
  (fst a <? fst b) || (fst a =? fst b) && (snd b <? snd a).

(** A_i takes part from round i on. *)
Definition in_turn (last next : Turn) : bool := (snd next <=? fst next) && earlier_turn last next.

Definition would_change (g : Environment) (i : RobotId) : bool :=
  match targets g i with [] => turns_slow g i | _ => true end.

(** Like the C++, it looks no further than the next round, nor behind the entrant. *)
Definition skips_a_turn (g : Environment) (last next : Turn) : bool :=
  existsb (fun turn => in_turn last turn && earlier_turn turn next && would_change g (snd turn))
          (list_prod [fst last; S (fst last)] (seq 1 (entrant g 0))).

(** Each event of a trace comes with its round. *)
Definition Trace := list (nat * Event.t).
Definition turn_of (x : nat * Event.t) : Turn := (fst x, Event.robot (snd x)).
Definition last_turn (trace : Trace) : Turn := last (map turn_of trace) (0, 0).

Fixpoint keeps_turns (g : Environment) (last : Turn) (trace : Trace) : bool :=
  match trace with
  | [] => true
  | x :: rest => in_turn last (turn_of x) && negb (skips_a_turn g last (turn_of x)) &&
                 keeps_turns (enact g (snd x)) (turn_of x) rest
  end.

(** All that legality.cpp asks of a trace in rounds, but for the budget. *)
Definition legal_in_rounds (s : Setting.t) (trace : Trace) : Prop :=
  legal s (map snd trace) /\ keeps_turns (G (start s)) (0, 0) trace = true.

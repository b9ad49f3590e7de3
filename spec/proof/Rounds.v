(** Ruling 6: rounds, with no turn left out. *)
From Dispersal Require Export Model.

(** With [k] queues, round t activates A_t down to A_1. Of equal indices the lower queue leads. *)
Fixpoint round (k t : nat) : list RobotId :=
  match t with 0 => [] | S below => seq (below * k + 1) k ++ round k below end.

Fixpoint rounds (k t : nat) : list RobotId :=
  match t with 0 => [] | S earlier => rounds k earlier ++ round k t end.

Definition full_rounds (s : Setting.t) (t : nat) (events : list Event.t) : Prop :=
  map Event.robot events = rounds (length (Setting.sources s)) t.

(** Independent Poisson clocks of rate 1, without measure theory. *)
From Coq Require Export Reals.
From Dispersal Require Export Orders.
Local Open Scope R_scope.

(** The chance that, up to time t, the clocks of A_1 to A_m ring in exactly the order w. *)
Definition chance (m : nat) (t : R) (w : list RobotId) : R :=
  exp (- INR m * t) * t ^ length w / INR (fact (length w)).

(** The chances of the bad orders add up to at most p: those of every finite set of them do. *)
Definition chance_at_most (m : nat) (t : R) (bad : list RobotId -> Prop) (p : R) : Prop :=
  forall ws, NoDup ws -> (forall w, In w ws -> incl w (seq 1 m) /\ bad w) ->
  fold_right Rplus 0 (map (chance m t) ws) <= p.

(** They add up to exactly p. *)
Definition chance_is (m : nat) (t : R) (event : list RobotId -> Prop) (p : R) : Prop :=
  forall q, chance_at_most m t event q <-> p <= q.

(** A legal run with at most ct/4 crashes, after which G has not reached the goal. *)
Definition unfinished (goal : Environment -> bool) (s : Setting.t) (c t : R) events : Prop :=
  legal s events /\ INR (crashes (run s events)) <= c * t / 4 /\ goal (G (run s events)) = false.

(** Some adversary makes such a run of the rings w. It knows them all in advance, breaks the ties,
    and adds any activations, such as those of the robots whose clocks are not watched. *)
Definition late (goal : Environment -> bool) (s : Setting.t) (c t : R) (w : list RobotId) : Prop :=
  exists events, among w (map Event.robot events) /\ unfinished goal s c t events.

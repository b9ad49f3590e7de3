(** A process B for each source, stepped beside the coupling. The paper couples one source only. *)
From Dispersal Require Export Claims.

Module Source.
  (** Robots take the numbers 1, 2, ... as they reach the source, and keep them for good.
      [b] is the process B on these numbers. *)
  Record t := make { queue : nat; b : Tasep.t; taken : nat; numbers : Table nat }.

  Definition start (queue : nat) : t := make queue (Tasep.make [] 0 false) 0 [].

  (** A_i's present number, or 0 for none. The robots in the source's queue hold, in order, the
      numbers that are not yet taken. *)
  Definition number (g : Environment) (own : t) (i : RobotId) : nat :=
    match phase g i with
    | Outside => if queue_of i (queues g) =? queue own
                 then taken own + 1 + (i - entrant g (queue own)) / queues g else 0
    | _ => get (numbers own) i 0
    end.

  (** [g] is G before the event. A robot reaches the source from the queue or from the source's
      parent, and takes a number even if it crashes in that move. *)
  Definition step (g : Environment) (e : Event.t) (missed : bool) (own : t) : t :=
    let m := number g own (Event.robot e) in
    let b' := if missed || (m =? 0) then b own else Tasep.activate (b own) m in
    if Event.to e == Some (nth (queue own) (sources g) 0)
    then make (queue own) b' (S (taken own)) (set (numbers own) (Event.robot e) (S (taken own)))
    else make (queue own) b' (taken own) (numbers own).

  (** [missed] says, event by event, which activations B misses. Beyond its end B misses none. *)
  Fixpoint follow (g : Environment) (events : list Event.t) (missed : list bool) (own : t) : t :=
    match events with
    | [] => own
    | e :: rest => follow (enact g e) rest (tl missed) (step g e (hd false missed) own)
    end.

  Definition run (s : Setting.t) (events : list Event.t) (missed : list bool) (queue : nat) : t :=
    follow (G (Model.start s)) events missed (start queue).
End Source.

(** All the sources, when no activation is missed. *)
Definition start_sources (s : Setting.t) := map Source.start (seq 0 (length (Setting.sources s))).
Definition step_sources (g : Environment) (e : Event.t) := map (Source.step g e false).
Definition run_sources (s : Setting.t) (events : list Event.t) : list Source.t :=
  snd (fold_left (fun '(g, owns) e => (enact g e, step_sources g e owns)) events
                 (G (start s), start_sources s)).

Definition sources_certificate (s : Coupling) (owns : list Source.t) : Finding :=
  forallb (fun own => 2 * size (G s) + crashes s <? Tasep.crossed (Source.b own) + 2) owns ==>
  expect (covered (G s)).

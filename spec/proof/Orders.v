(** Orders in which clocks ring, and what an adversary can make of them. No real number occurs. *)
From Dispersal Require Export Model.

(** [among w l]: l is w with any number of robots put in anywhere. *)
Inductive among : list RobotId -> list RobotId -> Prop :=
| among_nil l : among [] l
| among_both i w l : among w l -> among (i :: w) (i :: l)
| among_added i w l : among w l -> among w (i :: l).

(** B_t, when the robots of B have been activated in the order w. *)
Definition crossings (w : list RobotId) : nat :=
  Tasep.crossed (fold_left Tasep.activate w (Tasep.make [] 0 false)).

(** [play w] is the run so far, once the clocks have rung in the order w. The adversary answers a
    ring with an event of that robot and then any others, and takes nothing back. *)
Definition sees_only_the_past (play : list RobotId -> list Event.t) : Prop :=
  forall w i, exists e added, play (w ++ [i]) = play w ++ e :: added /\ Event.robot e = i.

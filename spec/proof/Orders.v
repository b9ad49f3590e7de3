(** Orders in which clocks ring, and what an adversary can make of them. No real number occurs. *)
From Dispersal Require Export Model.

(** [among w l]: l is w with any number of robots put in anywhere. *)
Inductive among : list RobotId -> list RobotId -> Prop :=
| among_nil l : among [] l
| among_both i w l : among w l -> among (i :: w) (i :: l)
| among_added i w l : among w l -> among w (i :: l).

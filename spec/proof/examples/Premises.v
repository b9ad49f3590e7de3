(** No theorem about a claim is empty. Each claim's premise is met in a setting with one source and
    no idle crashes, which is the most that any of them assumes. *)
From Dispersal Require Import Claims Rounds Witness.

Definition fork := Setting.make (Graph.make 4 [(0, 1); (0, 3); (1, 2)]) [0] Standard Paper.
Definition pair := Setting.make (Graph.path 2) [0] Standard Paper.

(** A_2 crashes at the entrance. *)
Definition early := play fork [2] (rounds 1 7).
Definition late := play pair [2] (rounds 1 12).

Example capacity : occurs Holds Claims.capacity Standard.
Proof. witness fork early. Qed.

Example tree : occurs Holds Claims.tree Standard.
Proof. witness fork early. Qed.

Example meaningful_times : occurs Holds Claims.meaningful_times Standard.
Proof. witness fork (play fork [] [1; 5]). Qed.

Example slow_permanent : occurs Holds Claims.slow_permanent Standard.
Proof. witness pair late. Qed.

Example slow_makespan_order : occurs Holds Claims.slow_makespan_order Standard.
Proof. witness pair late. Qed.

Example path_slow_implies_covered : occurs Holds Claims.path_slow_implies_covered Standard.
Proof. witness pair late. Qed.

Example path_slow_permanent : occurs Holds Claims.path_slow_permanent Standard.
Proof. witness pair late. Qed.

Example statement_a : occurs Holds Claims.statement_a Standard.
Proof. witness fork early. Qed.

Example statement_b : occurs Holds Claims.statement_b Standard.
Proof. witness fork early. Qed.

Example blocker_depths : occurs Holds Claims.blocker_depths Standard.
Proof. witness fork (play fork [] [1; 2; 2; 3; 3; 3; 4; 4; 5; 5; 4; 6; 6; 5; 6]). Qed.

Example settler_depths : occurs Holds Claims.settler_depths Standard.
Proof. witness fork (play fork [] [1; 2; 2; 3; 3; 3]). Qed.

Example endless_settled_permanent : occurs Holds Claims.endless_settled_permanent Standard.
Proof. witness fork early. Qed.

Example path_count : occurs Holds Claims.path_count Standard.
Proof. witness fork early. Qed.

Example star_depth : occurs Holds Claims.star_depth Standard.
Proof. witness fork early. Qed.

Example star_count : occurs Holds Claims.star_count Standard.
Proof. witness fork early. Qed.

Example tasep_depth : occurs Holds Claims.tasep_depth Standard.
Proof. witness fork early. Qed.

Example tasep_count : occurs Holds Claims.tasep_count Standard.
Proof. witness fork early. Qed.

Example makespan_certificate : occurs Holds Claims.makespan_certificate Standard.
Proof. witness pair late. Qed.

Example cover_certificate : occurs Holds Claims.cover_certificate Standard.
Proof. witness pair late. Qed.

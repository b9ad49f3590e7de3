(** What is false, by computation. [Stored] holds the runs of traces/counterexamples/. *)
From Dispersal Require Import Claims Witness.
From Dispersal Require Stored.

(** The claim fails with one source and the paper's rule, and before any environment that it is
    about has dropped out. *)
Definition fails (c : Claim) (variant : Crashes) : Prop :=
  exists s, valid s /\ one_source s /\ Setting.variant s = variant /\ Setting.rule s = Paper /\
            ~ always c s /\ ~ until_drop_out c s.

Lemma violation_refutes c variant : occurs Violated c variant -> fails c variant.
Proof.
  intros (s & events & e & i & [V O] & Variant & Rule & L & I & Asked & Broken). exists s.
  do 4 (split; [assumption|]). split; intro H; now apply (H events e i).
Qed.

Ltac refute s events := apply violation_refutes; witness s events.
Ltac stored run := refute (fst run) (snd run).

(** * The conjectures *)

Theorem path_maximizes_makespan : fails Claims.path_maximizes_makespan Standard.
Proof. stored Stored.path_maximizes_makespan. Qed.

Theorem a_without_slow : fails Claims.a_without_slow Standard.
Proof. stored Stored.a_without_slow. Qed.

Theorem b_converse : fails Claims.b_converse Standard.
Proof. stored Stored.b_converse. Qed.

Theorem same_entries : fails Claims.same_entries Standard.
Proof. stored Stored.same_entries. Qed.

Theorem path_count_forever : fails Claims.path_count_forever Standard.
Proof. stored Stored.path_count_forever. Qed.

Theorem tasep_count_entered_only : fails Claims.tasep_count_entered_only Standard.
Proof. stored Stored.tasep_count_entered_only. Qed.

Theorem certificate_without_crashes : fails Claims.certificate_without_crashes Standard.
Proof. stored Stored.certificate_without_crashes. Qed.

(** * Each theorem that excludes idle crashes has to *)

Theorem idle_slow_permanent : fails Claims.slow_permanent Idle_crash.
Proof. stored Stored.idle_slow_permanent. Qed.

Theorem idle_path_slow_permanent : fails Claims.path_slow_permanent Idle_crash.
Proof. stored Stored.idle_path_slow_permanent. Qed.

Theorem idle_statement_a : fails Claims.statement_a Idle_crash.
Proof. stored Stored.idle_statement_a. Qed.

Definition idle (g : Graph.t) := Setting.make g [0] Idle_crash Paper.
Definition point := idle (Graph.path 1).
Definition line := idle (Graph.path 4).
Definition fork := idle (Graph.make 4 [(0, 1); (0, 2); (1, 3)]).

Theorem idle_blocker_depths : fails Claims.blocker_depths Idle_crash.
Proof.
  refute fork (play_idle fork [1; 2; 2; 3; 3; 4; 4; 3; 4; 4; 4; 5; 5; 5; 5; 6; 6; 6]
                         5 [6; 7; 7; 7]).
Qed.

Theorem idle_endless_settled_permanent : fails Claims.endless_settled_permanent Idle_crash.
Proof. refute point (play_idle point [1; 2; 2] 2 []). Qed.

Theorem idle_path_count : fails Claims.path_count Idle_crash.
Proof.
  refute line (play_idle line [1; 2; 2; 3; 3; 4; 3; 4; 4; 4; 5; 5; 6; 5; 6; 7; 5; 6; 7; 8; 5; 6; 7]
                         6 [8; 9]).
Qed.

Theorem idle_makespan_certificate : fails Claims.makespan_certificate Idle_crash.
Proof. refute point (play_idle point [1; 2; 1; 3; 2; 1; 4; 3; 2; 1; 4; 3] 2 [4; 3; 4]). Qed.

Theorem idle_paths_drop_out : exists s events,
  (valid s /\ one_source s) /\ legal s events /\
  dropped (path (run s events)) = true /\ dropped (endless (run s events)) = true.
Proof.
  pose (s := idle (Graph.make 3 [(0, 1); (0, 2)])).
  exists s, (play_idle s [1; 2; 2; 3; 3; 3] 3 []). split; [now apply looks_valid_sound | easy].
Qed.

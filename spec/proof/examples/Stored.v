(** The runs of traces/counterexamples/. traces/regenerate writes this file. *)
From Dispersal Require Import Model.

Definition a_without_slow :=
  (Setting.make (Graph.make 3 [(0, 1); (0, 2)]) [0] Standard Paper,
   [Event.make 1 Settle (Some 0); Event.make 2 Move (Some 0); Event.make 2 Settle (Some 1);
    Event.make 3 Move (Some 0); Event.make 3 Move (Some 1); Event.make 3 Stay None]).

Definition b_converse :=
  (Setting.make (Graph.make 3 [(0, 1); (0, 2)]) [0] Standard Paper,
   [Event.make 1 Settle (Some 0); Event.make 2 Move (Some 0); Event.make 2 Settle (Some 1);
    Event.make 3 Move (Some 0); Event.make 3 Move (Some 1); Event.make 4 Move (Some 0);
    Event.make 4 Settle (Some 2)]).

Definition certificate_without_crashes :=
  (Setting.make (Graph.make 1 []) [0] Standard Paper,
   [Event.make 1 Settle (Some 0); Event.make 1 Stay None; Event.make 1 Stay None;
    Event.make 2 Crash (Some 0); Event.make 2 Stay None; Event.make 2 Stay None;
    Event.make 3 Crash (Some 0); Event.make 3 Stay None; Event.make 3 Stay None]).

Definition idle_path_slow_permanent :=
  (Setting.make (Graph.make 1 []) [0] Idle_crash Paper,
   [Event.make 1 Settle (Some 0); Event.make 2 Move (Some 0); Event.make 2 Stay None;
    Event.make 2 Crash None]).

Definition idle_slow_permanent :=
  (Setting.make (Graph.make 1 []) [0] Idle_crash Paper,
   [Event.make 1 Settle (Some 0); Event.make 2 Move (Some 0); Event.make 2 Stay None;
    Event.make 2 Crash None]).

Definition idle_statement_a :=
  (Setting.make (Graph.make 4 [(0, 1); (0, 2); (1, 3)]) [0] Idle_crash Paper,
   [Event.make 1 Settle (Some 0); Event.make 2 Move (Some 0); Event.make 2 Settle (Some 1);
    Event.make 3 Move (Some 0); Event.make 3 Move (Some 1); Event.make 4 Move (Some 0);
    Event.make 4 Settle (Some 2); Event.make 3 Settle (Some 3); Event.make 4 Stay None;
    Event.make 4 Stay None; Event.make 4 Stay None; Event.make 5 Move (Some 0);
    Event.make 5 Move (Some 1); Event.make 5 Move (Some 3); Event.make 5 Stay None;
    Event.make 6 Move (Some 0); Event.make 6 Move (Some 1); Event.make 6 Stay None;
    Event.make 5 Crash None]).

Definition path_count_forever :=
  (Setting.make (Graph.make 1 []) [0] Standard Paper,
   [Event.make 1 Settle (Some 0); Event.make 2 Move (Some 0); Event.make 2 Stay None;
    Event.make 3 Stay None]).

Definition path_maximizes_makespan :=
  (Setting.make (Graph.make 3 [(0, 1); (0, 2)]) [0] Standard Paper,
   [Event.make 1 Settle (Some 0); Event.make 2 Move (Some 0); Event.make 2 Settle (Some 1);
    Event.make 3 Move (Some 0); Event.make 3 Move (Some 1); Event.make 3 Stay None]).

Definition same_entries :=
  (Setting.make (Graph.make 3 [(0, 1); (0, 2)]) [0] Standard Paper,
   [Event.make 1 Settle (Some 0); Event.make 2 Move (Some 0); Event.make 2 Settle (Some 1);
    Event.make 3 Move (Some 0); Event.make 3 Move (Some 1); Event.make 4 Move (Some 0);
    Event.make 4 Settle (Some 2); Event.make 5 Move (Some 0)]).

Definition tasep_count_entered_only :=
  (Setting.make (Graph.make 1 []) [0] Standard Paper,
   [Event.make 1 Crash (Some 0)]).

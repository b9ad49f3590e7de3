(** Traces in rounds that meet the premises of [sync_no_conflict] and [sync_bound], and traces that
    show what the two cannot do without. *)
From Dispersal Require Import Claims Rounds Witness.

(** These turns, less those that change nothing. A robot takes its first target, unless [chosen]
    has an event for its turn. *)
Fixpoint thin (g : Environment) (chosen : Trace) (turns : list Turn) : Trace :=
  match turns with
  | [] => []
  | (t, i) :: rest =>
      let own := filter (fun x => (fst x =? t) && (Event.robot (snd x) =? i)) chosen in
      let usual := if would_change g i then map (pair t) (play_from g [] [i]) else [] in
      let now := match own with [] => usual | _ => own end in
      now ++ thin (fold_left enact (map snd now) g) chosen rest
  end.

(** The first t - 1 rounds, and the first event of round t. *)
Definition into_round (s : Setting.t) (chosen : Trace) (t : nat) : Trace * Event.t :=
  let turns t := flat_map (fun u => map (pair u) (round 1 u)) (seq 1 t) in
  let upto t := thin (G (start s)) chosen (turns t) in
  let trace := upto (t - 1) in
  (trace, nth (length trace) (map snd (upto t)) (Event.make 0 Stay None)).

Ltac trace_of s chosen t :=
  let found := eval vm_compute in (into_round s chosen t) in
  exists s, (fst found), (snd found).
Ltac evaluate := split; [now apply looks_valid_sound|]; vm_compute; repeat split; auto; easy.

(** * No conflict *)

(** At the start of round t, two robots have these targets. *)
Definition two_targets (rule : Rule) (t : nat) (v w : Vertex) : Prop :=
  exists s trace e i j, let g := G (run s (map snd trace)) in
    (valid s /\ one_source s) /\ Setting.rule s = rule /\ legal_in_rounds s (trace ++ [(t, e)]) /\
    fst (last_turn trace) <> t /\ i <> j /\ In v (targets g i) /\ In w (targets g j).

Definition square := Setting.make (Graph.make 4 [(0, 1); (1, 2); (2, 3); (3, 0)]) [0] Standard.
Definition hexagon :=
  Setting.make (Graph.make 6 [(0, 1); (1, 2); (2, 3); (3, 4); (4, 5); (5, 0)]) [0] Standard.

(** A_5 on the source has the empty neighbour 3 too, but prefers its free child. *)
Example sync_no_conflict_reached : two_targets Paper 9 3 1.
Proof. trace_of (square Paper) ([] : Trace) 9. exists 4, 5. evaluate. Qed.

Example conflict_with_any : two_targets Any 9 3 3.
Proof. trace_of (square Any) ([] : Trace) 9. exists 4, 5. evaluate. Qed.

Example conflict_with_empty_first : two_targets Empty_first 14 4 4.
Proof.
  trace_of (hexagon Empty_first) [(13, Event.make 7 Move (Some 5))] 14. exists 6, 7. evaluate.
Qed.

(** * The slow makespan *)

(** With c = a/b, an event of round t comes before G has ever been all slow. Each crash has kept to
    the budget of its own round. *)
Definition not_yet_slow (variant : Crashes) (n a b t : nat) : Prop :=
  exists s trace e, let after k := run s (map snd (firstn k trace)) in
    (valid s /\ one_source s) /\ Setting.variant s = variant /\ Setting.rule s = Paper /\
    Graph.size (Setting.graph s) = n /\ legal_in_rounds s (trace ++ [(t, e)]) /\
    forallb (fun k => negb (all_slow (G (after k))) &&
                      (2 * b * crashes (after k) <=? a * fst (last_turn (firstn k trace))))
            (seq 1 (length trace)) = true.

Definition three variant := Setting.make (Graph.path 3) [0] variant Paper.

(** With c = 2/9 the bound is 15.4. A_5 crashes as it leaves the source, which costs two rounds. *)
Example sync_bound_reached : not_yet_slow Standard 3 2 9 13.
Proof. trace_of (three Standard) [(9, Event.make 5 Crash (Some 1))] 13. evaluate. Qed.

(** With c = 3/8 the bound is 19.2. Each crash of the slow robot at the far end costs three
    rounds. *)
Example late_with_idle_crashes : not_yet_slow Idle_crash 3 3 8 20.
Proof.
  trace_of (three Idle_crash) (map (fun k => (7 + 3 * k, Event.make (3 + k) Crash None)) [1; 2; 3])
           20.
  evaluate.
Qed.

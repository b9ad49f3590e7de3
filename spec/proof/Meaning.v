(** The theorems speak of counters and flags. Here is what those say about robots and vertices. *)
From Coq Require Import ZArith Relations.
From Dispersal Require Import Model Claims.
From Dispersal Require Readings.

Definition exactly (n : nat) (P : RobotId -> Prop) : Prop :=
  exists l, NoDup l /\ length l = n /\ forall i, In i l <-> P i.
Definition settled_on env (v : Vertex) := exists i, phase env i = Settled /\ vertex env i = v.
Definition environments state := [G state; path state; endless state; star state].

Theorem covered_and_all_slow : forall s events env, let n := Graph.size (Setting.graph s) in
  valid s -> legal s events -> In env [G (run s events); path (run s events)] ->
  dropped env = false ->
  (covered env = true <-> forall v, v < n -> settled_on env v) /\
  (all_slow env = true <-> forall v, v < n -> Site.slow (site env v) = true).
Proof. exact Readings.covered_and_all_slow. Qed.
Theorem counters_count_robots : forall s events env, valid s -> legal s events ->
  In env (environments (run s events)) -> dropped env = false ->
  exactly (census env Inside) (fun i => phase env i = Mobile \/ phase env i = Settled) /\
  exactly (census env Entered + census env Deleted_outside) (fun i => phase env i <> Outside) /\
  exactly (census env Settled_robots) (fun i => phase env i = Settled).
Proof. exact Readings.counters_count_robots. Qed.
Theorem crashes_counts_events : forall s events,
  crashes (run s events) = length (filter Event.crash events).
Proof. exact Readings.crashes_counts_events. Qed.
Theorem crossed_counts_robots : forall s events, let b := B (run s events) in legal s events ->
  exactly (Tasep.crossed b) (fun i => 1 <= i /\ (1 <= Tasep.position b i)%Z).
Proof. exact Readings.crossed_counts_robots. Qed.

(** Lemma III.2 as a whole. A vertex has at most one mark, so the marks form a forest. *)
Theorem marks_lead_to_a_source : forall s events v, let g := G (run s events) in
  let marks a b := Site.mark (site g a) = Some b /\ In b (Graph.neighbours (Setting.graph s) a) in
  valid s -> legal s events -> settled_on g v ->
  exists root, clos_refl_trans _ (fun a b => marks a b /\ settled_on g b) v root /\
               In root (Setting.sources s) /\ Site.mark (site g root) = None.
Proof. exact Readings.marks_lead_to_a_source. Qed.

(** [legal] excludes no order of activations, no choice of a target and no crash on the way. *)
Theorem legal_never_blocks : forall s events i, let g := G (run s events) in
  let may act to := legal s (events ++ [Event.make i act to]) in legal s events -> 1 <= i ->
  (exists act to, act <> Crash /\ may act to) /\
  forall v, In v (targets g i) ->
            may (if empty g v then Settle else Move) (Some v) /\ may Crash (Some v).
Proof. exact Readings.legal_never_blocks. Qed.

Theorem who_takes_part : forall s events, let state := run s events in valid s -> legal s events ->
  dropped (G state) = false /\
  (one_source s -> dropped (star state) = false /\ Tasep.dropped (B state) = false).
Proof. exact Readings.who_takes_part. Qed.
Theorem until_drop_out_is_always : forall c s, valid s -> one_source s -> no_idle_crashes s ->
  until_drop_out c s -> always c s.
Proof. exact Readings.until_drop_out_is_always. Qed.

Theorem B_sees_only_activations : forall s events, one_source s ->
  B (run s events) = fold_left Tasep.activate (map Event.robot events) (B (start s)).
Proof. exact Readings.B_sees_only_activations. Qed.
Theorem only_meaningful_times_matter : forall s events e, let state := run s events in
  valid s -> one_source s -> legal s (events ++ [e]) -> meaningful state (Event.robot e) = false ->
  environments (step state e) = environments state /\ B (step state e) = B state.
Proof. exact Readings.only_meaningful_times_matter. Qed.

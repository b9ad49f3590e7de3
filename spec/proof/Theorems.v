(** What is proved, in the paper's order. Model.v defines settings and legal runs, and Claims.v the
    claims, [always] and [until_drop_out]. A theorem that does not restrict them holds for any rule
    of preference, any number of sources, and with idle crashes. *)
From Dispersal Require Import Model Claims Sources Rounds Orders.
From Dispersal Require Permanence Meaningful PathClaims PathVersusEndless EndlessVersusStar
  StarVersusB Certificate Numbering Covering OneSource CrossingsInRounds FullRounds
  OneBranch SlowInRounds Late.

(** * Section II to Lemma III.7: G *)

Theorem capacity : forall s, valid s -> always Claims.capacity s.
Proof. exact Permanence.capacity_holds. Qed.

Theorem tree : forall s, valid s -> always Claims.tree s.
Proof. exact Permanence.tree_holds. Qed.

Theorem meaningful_times : forall s, valid s -> one_source s -> always Claims.meaningful_times s.
Proof. exact Meaningful.meaningful_times_holds. Qed.

Theorem slow_permanent : forall s, valid s -> no_idle_crashes s -> always Claims.slow_permanent s.
Proof. exact Permanence.slow_permanent_holds. Qed.

(** * Proposition III.8 to Lemma III.11: G and P(n) *)

(** Only an idle crash makes P(n) drop out. Without those, [until_drop_out] below means [always]. *)
Theorem path_takes_part : forall s, valid s -> one_source s -> no_idle_crashes s ->
  forall events, legal s events -> dropped (path (run s events)) = false.
Proof. exact PathClaims.path_takes_part_holds. Qed.

Theorem slow_makespan_order :
  forall s, valid s -> one_source s -> until_drop_out Claims.slow_makespan_order s.
Proof. exact PathClaims.slow_makespan_order_holds. Qed.

Theorem path_slow_implies_covered :
  forall s, valid s -> one_source s -> until_drop_out Claims.path_slow_implies_covered s.
Proof. exact PathClaims.path_slow_implies_covered_holds. Qed.

Theorem path_slow_permanent :
  forall s, valid s -> one_source s -> no_idle_crashes s -> always Claims.path_slow_permanent s.
Proof. exact PathClaims.path_slow_permanent_holds. Qed.

Theorem statement_a :
  forall s, valid s -> one_source s -> no_idle_crashes s -> always Claims.statement_a s.
Proof. exact PathClaims.statement_a_holds. Qed.

Theorem statement_b : forall s, valid s -> one_source s -> until_drop_out Claims.statement_b s.
Proof. exact PathClaims.statement_b_holds. Qed.

Theorem blocker_depths :
  forall s, valid s -> one_source s -> no_idle_crashes s -> always Claims.blocker_depths s.
Proof. exact PathClaims.blocker_depths_holds. Qed.

Theorem settler_depths :
  forall s, valid s -> one_source s -> until_drop_out Claims.settler_depths s.
Proof. exact PathClaims.settler_depths_holds. Qed.

(** * Lemmas III.12 to III.14, and Theorem III.1: from P(n) to B *)

(** Likewise for P(inf). *)
Theorem endless_takes_part : forall s, valid s -> one_source s -> no_idle_crashes s ->
  forall events, legal s events -> dropped (endless (run s events)) = false.
Proof. exact PathVersusEndless.endless_takes_part_holds. Qed.

Theorem endless_settled_permanent :
  forall s, valid s -> one_source s -> no_idle_crashes s ->
  always Claims.endless_settled_permanent s.
Proof. exact PathVersusEndless.endless_settled_permanent_holds. Qed.

Theorem path_count :
  forall s, valid s -> one_source s -> no_idle_crashes s -> always Claims.path_count s.
Proof. exact PathVersusEndless.path_count_holds. Qed.

Theorem star_depth : forall s, valid s -> one_source s -> until_drop_out Claims.star_depth s.
Proof. intros s V _. exact (EndlessVersusStar.star_depth_holds s V). Qed.

Theorem star_count : forall s, valid s -> one_source s -> until_drop_out Claims.star_count s.
Proof. intros s V _. exact (EndlessVersusStar.star_count_holds s V). Qed.

Theorem tasep_depth : forall s, valid s -> one_source s -> always Claims.tasep_depth s.
Proof. exact StarVersusB.tasep_depth_holds. Qed.

Theorem tasep_count : forall s, valid s -> one_source s -> always Claims.tasep_count s.
Proof. exact StarVersusB.tasep_count_holds. Qed.

Theorem makespan_certificate :
  forall s, valid s -> one_source s -> no_idle_crashes s -> always Claims.makespan_certificate s.
Proof. exact Certificate.makespan_certificate_holds. Qed.

(** * Theorem III.1 repaired: G and B directly. Sources.v defines a B for each source. *)

(** If B_t - crashes > 2n - 2 at every source, G is covered, whichever activations each B misses. *)
Theorem covering_lemma : forall s events (missed : nat -> list bool), let state := run s events in
  valid s -> legal s events ->
  (forall q, q < length (Setting.sources s) ->
     2 * size (G state) + crashes state <
     Tasep.crossed (Source.b (Source.run s events (missed q) q)) + 2) ->
  covered (G state) = true.
Proof. exact Covering.covering. Qed.

(** At all times each number of each source has exactly one robot, and so exactly one clock. *)
Theorem one_robot_for_each_number : forall s events missed q m,
  valid s -> legal s events -> q < length (Setting.sources s) -> 1 <= m ->
  exists! i, 1 <= i /\ Source.number (G (run s events)) (Source.run s events missed q) i = m.
Proof. exact Numbering.one_robot_each. Qed.

Theorem one_source_has_the_papers_B : forall s events, valid s -> one_source s -> legal s events ->
  Source.b (Source.run s events [] 0) = B (run s events).
Proof. exact OneSource.one_source_B. Qed.

Theorem cover_certificate : forall s, valid s -> one_source s -> always Claims.cover_certificate s.
Proof. exact OneSource.cover_certificate_holds. Qed.

Theorem sources_certificate : forall s events, valid s -> legal s events ->
  Sources.sources_certificate (run s events) (run_sources s events) <> Violated.
Proof. exact Covering.sources_certificate_holds. Qed.

(** B is spared the flagged events. For first-come entry, flag those that ruling 8 adds. *)
Theorem first_come_certificate : forall s (flagged : list (Event.t * bool)),
  let state := run s (map fst flagged) in
  let clocked := map (fun x => Event.robot (fst x)) (filter (fun x => negb (snd x)) flagged) in
  valid s -> one_source s -> legal s (map fst flagged) ->
  2 * size (G state) + crashes state <
    Tasep.crossed (fold_left Tasep.activate clocked (B (start s))) + 2 ->
  covered (G state) = true.
Proof. exact OneSource.first_come_holds. Qed.

(** * Section III.B: rounds, as Rounds.v defines them *)

Theorem crossed_in_rounds : forall s t events,
  one_source s -> legal s events -> full_rounds s t events ->
  Tasep.crossed (B (run s events)) = (t + 1) / 2.
Proof. exact CrossingsInRounds.crossed_in_rounds. Qed.

(** G is covered once t > 4n - 4 + 2 crashes. *)
Theorem rounds_certificate : forall s t events, let state := run s events in
  valid s -> legal s events -> full_rounds s t events ->
  4 * size (G state) + 2 * crashes state < t + 4 -> covered (G state) = true.
Proof. exact FullRounds.covered_in_rounds. Qed.

(** With at most ct/2 crashes, where c = a/b, G is covered once t > (4n - 4)/(1 - c). *)
Theorem rounds_bound : forall s t events a b, let state := run s events in
  valid s -> legal s events -> full_rounds s t events -> 2 * b * crashes state <= a * t ->
  (4 * size (G state) - 4) * b < (b - a) * t -> covered (G state) = true.
Proof. exact FullRounds.covered_within_budget. Qed.

(** The two claims about rounds speak of traces, which may leave out turns. In both, [e] is the next
    event and [t] its round. Before the first event of a round, no two robots share a target. *)
Theorem sync_no_conflict : forall s trace t e i j v, let g := G (run s (map snd trace)) in
  valid s -> one_source s -> Setting.rule s = Paper -> legal_in_rounds s (trace ++ [(t, e)]) ->
  fst (last_turn trace) <> t -> In v (targets g i) -> In v (targets g j) -> i = j.
Proof. exact OneBranch.sync_no_conflict_holds. Qed.

(** With at most ct/2 crashes, where c = a/b, the slow makespan is at most 4n/(1 - c): until G is
    all slow no event comes later than that. *)
Theorem sync_bound : forall s trace t e a b, let state := run s (map snd trace) in
  valid s -> one_source s -> no_idle_crashes s -> legal_in_rounds s (trace ++ [(t, e)]) ->
  2 * b * crashes state <= a * t -> all_slow (G state) = false ->
  (b - a) * t <= 4 * size (G state) * b.
Proof. exact SlowInRounds.sync_bound_holds. Qed.

(** * In place of Johansson's theorem: a count, which Probability.v turns into a chance *)

(** Of the m^T orders in which A_1 to A_m can be activated T times, at most
    ((1 + u)/(1 - u))^(2N - 2) (m - u)^T leave fewer than N robots of B crossed. Here u = p/q. *)
Theorem late_orders : forall N m T p q ws, 1 <= N <= m -> 0 < p < q -> NoDup ws ->
  (forall w, In w ws -> length w = T /\ incl w (seq 1 m) /\ crossings w < N) ->
  length ws * (q - p) ^ (2 * N - 2) * q ^ T <= (q + p) ^ (2 * N - 2) * (m * q - p) ^ T.
Proof. exact Late.late_orders. Qed.

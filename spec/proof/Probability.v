(** Theorem III.1 with its probability, in the terms of Chance.v and Orders.v. The makespan exceeds
    t if G is not [covered] at time t, and the slow makespan if G is not [all_slow]. Unlike
    Theorems.v, this file rests on the axioms of Coq's real numbers. *)
From Dispersal Require Import Chance.
From Dispersal Require Tails Watching Independence.
Local Open Scope R_scope.

(** * The bound for every n, on the clocks of A_1 to A_m, for any m that is large enough *)

Theorem makespan_tail : forall s c t m,
  let slack := (1 - c) * t - 8 * INR (Graph.size (Setting.graph s)) in
  valid s -> one_source s -> 0 <= c < 1 -> 0 < slack -> t <= 4 * INR m ->
  chance_at_most m t (late covered s c t) (exp (- (2 / 3) * slack * sqrt (slack / t))).
Proof. exact Tails.makespan_tail. Qed.

Theorem slow_makespan_tail : forall s c t m,
  let slack := (1 - c) * t - 8 * INR (Graph.size (Setting.graph s)) in
  valid s -> one_source s -> no_idle_crashes s -> 0 <= c < 1 -> 0 < slack -> t <= 4 * INR m ->
  chance_at_most m t (late all_slow s c t) (exp (- (2 / 3) * slack * sqrt (slack / t))).
Proof. exact Tails.slow_makespan_tail. Qed.

(** With k sources the adversary is told how many rings there will be, but not whose. *)
Theorem sources_tail : forall s c t m (play : nat -> list RobotId -> list Event.t),
  let slack := (1 - c) * t - 8 * INR (Graph.size (Setting.graph s)) in
  let k := INR (length (Setting.sources s)) in
  valid s -> (forall rings, sees_only_the_past (play rings)) ->
  0 <= c < 1 -> 0 < slack -> k * t <= 4 * INR m ->
  chance_at_most m t (fun w => unfinished covered s c t (play (length w) w))
                 (k * exp (- (2 / 3) * slack * sqrt (slack / t))).
Proof. exact Tails.sources_tail. Qed.

(** The makespan is at most 8((1 - c)^-1 + o(1))n, asymptotically almost surely. *)
Theorem theorem_III_1 : forall c, 0 <= c < 1 -> exists o : nat -> R, Un_cv o 0 /\
  forall p, 0 < p -> exists n0, forall s m,
  let n := Graph.size (Setting.graph s) in let t := 8 * (/ (1 - c) + o n) * INR n in
  valid s -> one_source s -> (n0 <= n)%nat -> t <= 4 * INR m ->
  chance_at_most m t (late covered s c t) p.
Proof. exact Tails.in_the_limit. Qed.

(** Without crashes, 300 vertices are covered by time 2449 with a chance of at least 99%. *)
Theorem on_300_vertices : forall s m,
  valid s -> one_source s -> Graph.size (Setting.graph s) = 300%nat -> 2449 <= 4 * INR m ->
  chance_at_most m 2449 (late covered s 0 2449) (1 / 100).
Proof. exact Tails.on_300_vertices. Qed.

(** * The definitions mean what they say *)

Theorem chances_add_up : forall m t, 0 <= t -> chance_is m t (fun _ => True) 1.
Proof. exact Watching.all_orders. Qed.

Theorem clock_is_poisson : forall m t i rings, 0 <= t -> (1 <= i <= m)%nat ->
  chance_is m t (fun w => count_occ Nat.eq_dec w i = rings)
            (exp (- t) * t ^ rings / INR (fact rings)).
Proof. exact Watching.one_clock. Qed.

Theorem clocks_are_independent : forall m t (rings : RobotId -> nat), 0 <= t ->
  chance_is m t (fun w => forall i, In i (seq 1 m) -> count_occ Nat.eq_dec w i = rings i)
    (fold_right Rmult 1 (map (fun i => exp (- t) * t ^ rings i / INR (fact (rings i))) (seq 1 m))).
Proof. exact Independence.all_clocks. Qed.

Theorem watching_more_changes_nothing : forall m more t bad p, 0 <= t -> (m <= more)%nat ->
  chance_at_most more t (fun w => bad (filter (fun i => i <=? m) w)) p <-> chance_at_most m t bad p.
Proof. exact Watching.more_clocks. Qed.

(** A single vertex waits for the first ring of A_1. *)
Theorem on_one_vertex : forall s m t,
  valid s -> Graph.size (Setting.graph s) = 1%nat -> (1 <= m)%nat -> 0 <= t ->
  chance_is m t (late covered s 0 t) (exp (- t)).
Proof. exact Tails.on_one_vertex. Qed.

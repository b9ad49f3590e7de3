"""What the gate expects the theorems to say that do not have the form `always claim s`.

A change to one of these statements must be made here too, so none can be weakened in passing.
"""

# For each file of spec/proof/, its theorems and their statements.
Statements = dict[str, dict[str, str]]

FIXED: Statements = {
    "Theorems.v": {
        "sources_certificate": """
            forall s events, valid s -> legal s events ->
            Sources.sources_certificate (run s events) (run_sources s events) <> Violated""",
        "sync_no_conflict": """
            forall s trace t e i j v, let g := G (run s (map snd trace)) in
            valid s -> one_source s -> Setting.rule s = Paper ->
            legal_in_rounds s (trace ++ [(t, e)]) -> fst (last_turn trace) <> t ->
            In v (targets g i) -> In v (targets g j) -> i = j""",
        "sync_bound": """
            forall s trace t e a b, let state := run s (map snd trace) in
            valid s -> one_source s -> no_idle_crashes s -> legal_in_rounds s (trace ++ [(t, e)]) ->
            2 * b * crashes state <= a * t -> all_slow (G state) = false ->
            (b - a) * t <= 4 * size (G state) * b""",
        "late_orders": r"""
            forall N m T p q ws, 1 <= N <= m -> 0 < p < q -> NoDup ws ->
            (forall w, In w ws -> length w = T /\ incl w (seq 1 m) /\ crossings w < N) ->
            length ws * (q - p) ^ (2 * N - 2) * q ^ T <= (q + p) ^ (2 * N - 2) * (m * q - p) ^ T""",
    },
    "Probability.v": {
        "makespan_tail": """
            forall s c t m,
            let slack := (1 - c) * t - 8 * INR (Graph.size (Setting.graph s)) in
            valid s -> one_source s -> 0 <= c < 1 -> 0 < slack -> t <= 4 * INR m ->
            chance_at_most m t (late covered s c t) (exp (- (2 / 3) * slack * sqrt (slack / t)))""",
        "slow_makespan_tail": """
            forall s c t m,
            let slack := (1 - c) * t - 8 * INR (Graph.size (Setting.graph s)) in
            valid s -> one_source s -> no_idle_crashes s -> 0 <= c < 1 -> 0 < slack ->
            t <= 4 * INR m ->
            chance_at_most m t (late all_slow s c t)
            (exp (- (2 / 3) * slack * sqrt (slack / t)))""",
        "sources_tail": """
            forall s c t m (play : nat -> list RobotId -> list Event.t),
            let slack := (1 - c) * t - 8 * INR (Graph.size (Setting.graph s)) in
            let k := INR (length (Setting.sources s)) in
            valid s -> (forall rings, sees_only_the_past (play rings)) ->
            0 <= c < 1 -> 0 < slack -> k * t <= 4 * INR m ->
            chance_at_most m t (fun w => unfinished covered s c t (play (length w) w))
            (k * exp (- (2 / 3) * slack * sqrt (slack / t)))""",
        "theorem_III_1": r"""
            forall c, 0 <= c < 1 -> exists o : nat -> R, Un_cv o 0 /\
            forall p, 0 < p -> exists n0, forall s m,
            let n := Graph.size (Setting.graph s) in let t := 8 * (/ (1 - c) + o n) * INR n in
            valid s -> one_source s -> (n0 <= n)%nat -> t <= 4 * INR m ->
            chance_at_most m t (late covered s c t) p""",
        "on_300_vertices": """
            forall s m,
            valid s -> one_source s -> Graph.size (Setting.graph s) = 300%nat ->
            2449 <= 4 * INR m ->
            chance_at_most m 2449 (late covered s 0 2449) (1 / 100)""",
        "chances_add_up": """
            forall m t, 0 <= t -> chance_is m t (fun _ => True) 1""",
        "clock_is_poisson": """
            forall m t i rings, 0 <= t -> (1 <= i <= m)%nat ->
            chance_is m t (fun w => count_occ Nat.eq_dec w i = rings)
            (exp (- t) * t ^ rings / INR (fact rings))""",
        "clocks_are_independent": """
            forall m t (rings : RobotId -> nat), 0 <= t ->
            chance_is m t (fun w => forall i, In i (seq 1 m) ->
            count_occ Nat.eq_dec w i = rings i)
            (fold_right Rmult 1 (map (fun i => exp (- t) * t ^ rings i / INR (fact (rings i)))
            (seq 1 m)))""",
        "watching_more_changes_nothing": """
            forall m more t bad p, 0 <= t -> (m <= more)%nat ->
            chance_at_most more t (fun w => bad (filter (fun i => i <=? m) w)) p <->
            chance_at_most m t bad p""",
        "on_one_vertex": """
            forall s m t,
            valid s -> Graph.size (Setting.graph s) = 1%nat -> (1 <= m)%nat -> 0 <= t ->
            chance_is m t (late covered s 0 t) (exp (- t))""",
    },
}

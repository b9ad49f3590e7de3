(** With one source: the orders after which B is behind, and so those after which G can be. *)
From Dispersal Require Export Crossings Count OneSource Certificate.

Lemma positive_order m w : incl w (seq 1 m) -> ~ In 0 w.
Proof. intros H Z%H%in_seq. lia. Qed.

Lemma few_behind N m T : 1 <= N <= m -> few_orders 1 N m T (fun w => crossings w < N).
Proof.
  intros M. apply (few_if_behind _ _ _ _ (fun _ w => Tasep.depth (activated w at_rest)) _ M).
  - intros w Pos%positive_order Late. exists 0. split; [lia|]. apply Nat.nle_gt.
    rewrite <- crossed_depth by (apply M || apply (exclusion_activated w Pos), exclusion_at_rest).
    now apply Nat.nle_gt.
  - intros past _ _ Pos%positive_order _ _. split.
    + apply exclusion_diagram, (exclusion_activated past Pos), exclusion_at_rest.
    + exists (fun i => i). rewrite map_id. split; [intros j; rewrite !in_seq; lia|].
      intros i j _. unfold activated. rewrite fold_left_app. cbn [fold_left].
      now rewrite depth_activate.
Qed.

Lemma late_orders N m T p q ws : 1 <= N <= m -> 0 < p < q -> NoDup ws ->
  (forall w, In w ws -> length w = T /\ incl w (seq 1 m) /\ crossings w < N) ->
  length ws * (q - p) ^ (2 * N - 2) * q ^ T <= (q + p) ^ (2 * N - 2) * (m * q - p) ^ T.
Proof. intros M. rewrite <- (Nat.mul_1_l ((q + p) ^ _)). now apply few_behind. Qed.

(** A legal run with at most [budget] crashes, after which G has not reached the goal. *)
Definition short_of (goal : Environment -> bool) s (budget : nat) events : Prop :=
  legal s events /\ crashes (run s events) <= budget /\ goal (G (run s events)) = false.

Section OneSource.
  Variables (s : Setting.t) (V : valid s) (One : one_source s).
  Notation n := (Graph.size (Setting.graph s)).

  Lemma crossings_in_run w events : legal s events -> among w (map Event.robot events) ->
    crossings w <= Tasep.crossed (B (run s events)).
  Proof.
    intros L A.
    enough (B (run s events) = activated (map Event.robot events) at_rest /\
            ~ In 0 (map Event.robot events)) as [-> Pos] by now apply among_crossings.
    clear A. induction events as [|e events IH] using rev_ind.
    - cbn [run fold_left B start]. now rewrite One.
    - apply legal_snoc in L as [L A%allowed_positive]. destruct (IH L) as [Same Pos].
      unfold activated. rewrite run_snoc, map_app, fold_left_app, in_app_iff.
      rewrite (B_step s), Same by auto using legal_reachable. split; [easy | cbn; intuition lia].
  Qed.

  Lemma few_uncovered budget m T (N := 2 * n - 1 + budget) : N <= m -> few_orders 1 N m T
    (fun w => exists events, among w (map Event.robot events) /\ short_of covered s budget events).
  Proof.
    intros M. pose proof (valid_size s V). eapply few_weaken; [apply few_behind; lia|].
    intros w _ (events & A & L & Budget & Open). pose proof (crossings_in_run w events L A).
    apply Nat.nle_gt. intros Many. rewrite (covering s events (fun _ => []) V L) in Open; [easy|].
    rewrite One. intros q ->%Nat.lt_1_r.
    rewrite one_source_B, (G_size s) by auto using legal_reachable. lia.
  Qed.

  Lemma few_not_slow budget m T (N := 2 * n + 1 + budget) : no_idle_crashes s -> N <= m ->
    few_orders 1 N m T
    (fun w => exists events, among w (map Event.robot events) /\ short_of all_slow s budget events).
  Proof.
    intros Std M. eapply few_weaken; [apply few_behind; lia|].
    intros w _ (events & A & L & Budget & Open). pose proof (crossings_in_run w events L A).
    apply legal_reachable in L. destruct (path_was_slow (run s events)) eqn:Was.
    - now rewrite (was_slow_G s) in Open.
    - apply (crossed_before_slow s V One Std _ L) in Was. rewrite (G_size s _ L) in Was. lia.
  Qed.
End OneSource.

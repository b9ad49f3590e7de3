(** Lemma III.12, and what it takes for granted: no settled robot of P(inf) is deleted. *)
From Dispersal Require Import PathClaims.
From Dispersal Require Export Twins.

(** Once all of G is slow, no robot can try to move. *)
Lemma all_slow_no_target env i to :
  well_formed env -> all_slow env = true -> ~ In to (targets env i).
Proof.
  intros W All (_ & Free & V & _)%(target_facts env W). unfold is_vertex in V.
  destruct (graph env) as [g|] eqn:E; [|unfold all_slow in All; now rewrite E in All].
  now apply (proj1 (all_slow_iff env W g E) All), (slow_sealed env W) in V as [Full _].
Qed.

Lemma all_slow_enact s g e : no_idle_crashes s -> well_formed g -> allowed s g e ->
  all_slow g = true -> Event.crash e = false /\ all_slow (enact g e) = true.
Proof.
  intros Std W A All. pose proof (allowed_acts s g e A) as Acts.
  destruct A as [i _ _|i to _ T|i to _ T|i _ Idle _]; try (now apply all_slow_no_target in T);
    [|congruence].
  split; [easy|]. destruct (frame_parts _ _ (acts_frame _ _ _ Acts)) as (Same & _).
  destruct (graph g) as [shape|] eqn:E; [|unfold all_slow in All; now rewrite E in All].
  apply (all_slow_iff _ (acts_well_formed _ _ _ W Acts) shape Same). intros v V. cbn.
  now rewrite slow_at_stay_put, (proj1 (all_slow_iff g W shape E) All v V), orb_true_r.
Qed.

Section Run.
  Variables (s : Setting.t) (V : valid s) (One : one_source s) (Std : no_idle_crashes s).

  Lemma path_line state : reachable s state -> line (path state).
  Proof. intros R. now apply (copy_line s state path V R copy_path), (path_takes_part s). Qed.

  (** Proposition III.8, which lasts. *)
  Lemma was_slow_G state :
    reachable s state -> path_was_slow state = true -> all_slow (G state) = true.
  Proof.
    induction 1 as [|state e R IH A]; [easy|]. intros [Was%IH|Now]%orb_prop.
    - now apply (all_slow_enact s _ e Std (G_well_formed s state R V)).
    - apply (reachable_step s state e R) in A. apply (reachable_all_slow s); auto.
      now apply (path_takes_part s).
  Qed.

  Lemma source_open state :
    reachable s state -> path_was_slow state = false -> slow_at (path state) 0 = false.
  Proof.
    intros R Was. apply not_true_is_false. intros Slow. pose proof (path_line state R) as L.
    injection (frame_path s state R) as Shape _ _ _. assert (All : all_slow (path state) = true).
    { apply (all_slow_iff _ L _ Shape). intros v Below. apply (line_slow_ahead L 0); [easy | lia |].
      unfold is_vertex. now rewrite Shape. }
    destruct R as [|state e _ _]; [cbn [start path] in Slow; now rewrite slow_at_empty in Slow|].
    cbn [step path path_was_slow] in *. now rewrite All, orb_true_r in Was.
  Qed.

  (** After the slow makespan of P(n) the twins may differ at will, but then nobody crashes. *)
  Lemma crash_is_early state e :
    reachable s state -> allowed s (G state) e -> Event.crash e = true ->
    path_was_slow state = false /\ slow_or_settled (path state) (Event.robot e) = false.
  Proof.
    intros R A Crash. split; [|apply (crash_not_done s); auto; now apply (path_takes_part s)].
    apply not_true_is_false. intros All%(was_slow_G state R).
    destruct (all_slow_enact s _ e Std (G_well_formed s state R V) A All). congruence.
  Qed.

  Definition twinned state : Prop := forall i, twin (path state) (endless state) i.

  Lemma twinned_step state e :
    reachable s state -> allowed s (G state) e -> dropped (endless state) = false ->
    path_was_slow state = false -> twinned state -> twinned (step state e).
  Proof.
    intros R A D Was Twins i. pose proof (allowed_positive _ _ _ A) as Pos.
    pose proof (path_takes_part s V One Std state R) as Dp.
    pose proof (path_line state R) as P. pose proof (copy_line s state _ V R copy_endless D) as Q.
    injection (frame_path s state R) as _ _ _ Plain_p.
    injection (frame_endless s state R) as Endless _ _ Plain_q.
    apply (twins_step P Q Endless Plain_p Plain_q Twins
                      (line_fate P e Dp Pos) (line_fate Q e D Pos)).
    - now apply crash_is_early.
    - now apply source_open.
    - easy.
  Qed.

  (** Each half needs the other: twins are compared only while P(inf) takes part, and a robot that
      crashes has not settled in P(inf) because its twin is neither slow nor settled. *)
  Lemma endless_invariant state : reachable s state ->
    dropped (endless state) = false /\ (path_was_slow state = false -> twinned state).
  Proof.
    induction 1 as [|state e R [D Twins] A]; split.
    - now apply one_source_start.
    - intros _ i. apply twin_same; cbn [start path endless]; now rewrite ?phase_empty, ?depth_empty.
    - cbn [step endless]. rewrite dropped_simulate_on, D.
      destruct (Event.crash e) eqn:Crash; [|easy].
      destruct (crash_is_early state e R A Crash) as [Was Quick]. apply not_true_is_false.
      intros Done%(twin_settled _ _ _ (Twins Was _)). congruence.
    - intros [Was _]%orb_false_elim. apply twinned_step; auto.
  Qed.

  Lemma endless_takes_part state : reachable s state -> dropped (endless state) = false.
  Proof. apply endless_invariant. Qed.

  Lemma endless_line state : reachable s state -> line (endless state).
  Proof. intros R. now apply (copy_line s state endless V R copy_endless), endless_takes_part. Qed.

  Lemma twinned_count state : reachable s state -> twinned state ->
    census (path state) Inside = census (endless state) Inside.
  Proof.
    intros R Twins.
    apply (counts_unique (inside (endless state)));
      [|apply (count_inside _ (endless_line state R))].
    apply (counts_ext _ _ _ (count_inside _ (path_line state R))). intros i.
    apply twin_inside, Twins.
  Qed.

  Lemma endless_takes_part_holds events :
    legal s events -> dropped (endless (run s events)) = false.
  Proof. intros R%legal_reachable. now apply endless_takes_part. Qed.

  Lemma path_count_holds : always path_count s.
  Proof.
    apply always_intro. intros state e i R A _. apply premise_ok. intros Was%negb_true_iff.
    destruct (endless_invariant state R) as [D Twins].
    apply expect_ok, Nat.eqb_eq, twinned_count; [now constructor | apply twinned_step; auto].
  Qed.

  Lemma endless_settled_permanent_holds : always endless_settled_permanent s.
  Proof.
    apply always_intro. intros state e i R A _. apply premise_ok.
    cbn [transition before after step endless].
    intros Was%settled_true. pose proof (endless_takes_part _ (reachable_step s state e R A)) as D.
    apply simulate_on_acts in D as [_ Acts]; [|apply (allowed_positive _ _ _ A)].
    pose proof (acts_settled _ _ _ i Acts Was) as Same. unfold stays_for_good, deleted, slow.
    rewrite !both_ok, !expect_ok, same_robot_true, Was, (proj1 Same).
    rewrite (endless_never_slow (endless_line state R)), andb_false_r; [easy|].
    now injection (frame_endless s state R).
  Qed.
End Run.

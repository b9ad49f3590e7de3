(** Proposition III.8 and Lemmas III.9 to III.11, for every reachable state and then as claims. *)
From Dispersal Require Export StatementA StatementB.

Definition first_source (s : Setting.t) : Vertex := hd 0 (Setting.sources s).

Section OneSource.
  Variables (s : Setting.t) (V : valid s) (One : one_source s).
  Notation gr := (Setting.graph s).
  Notation source := (first_source s).

  Record compared (g p : Environment) : Prop := {
    compared_pair :> paired gr source g p;
    compared_first : done_first g p;
    compared_lag : lag_bounded source g p;
    compared_room : room_bounded (Graph.size gr) source g p }.

  Lemma step_joint state e : allowed s (G state) e -> dropped (path (step state e)) = false ->
    dropped (path state) = false /\
    joint (G state) (path state) (Event.robot e) (G (step state e)) (path (step state e)).
  Proof.
    cbn [G path step]. rewrite dropped_simulate_on. intros A [D S]%orb_false_elim. split; [easy|].
    destruct (Event.crash e) eqn:C;
      [|constructor; eauto using enact_activated, simulate_on_activated].
    unfold enact, simulate_on. rewrite D, C. constructor.
    - split; eauto using allowed_positive, allowed_crash_phase.
    - rewrite <- settled_true. cbn in S. congruence.
  Qed.

  Lemma start_compared : compared (G (start s)) (path (start s)).
  Proof.
    assert (Src : Setting.sources s = [source]).
    { unfold one_source, first_source in *. now destruct (Setting.sources s) as [|? []]. }
    cbn [G path start]. split; [split|..]; try easy.
    - rewrite Src. apply ordered_empty, V. rewrite Src. now left.
    - now apply ordered_empty, valid_size.
    - apply V.
    - intros k w h _ _. rewrite !depth_empty. auto.
    - intros k l. now rewrite phase_empty.
  Qed.

  Lemma reachable_compared state : reachable s state -> dropped (path state) = false ->
    compared (G state) (path state).
  Proof.
    induction 1 as [|state e _ IH A]; [intros _; apply start_compared|].
    intros [[Pair First Lag Room]%IH J]%step_joint; [|easy].
    split; eauto using paired_joint, done_joint, lag_joint, room_joint.
  Qed.

  (** Statement (b). *)
  Lemma reachable_b state k : reachable s state -> dropped (path state) = false ->
    slow_or_settled (path state) k = true ->
    slow_or_settled (G state) k = true /\ depth (G state) k <= depth (path state) k.
  Proof.
    intros R D Done. destruct (reachable_compared _ R D) as [Pair First _ _].
    split; [auto|]. eapply done_depth; eauto with status.
  Qed.

  (** Proposition III.8: the slow robot on v_1 is slow on the source of G. *)
  Lemma reachable_all_slow state : reachable s state -> dropped (path state) = false ->
    all_slow (path state) = true -> all_slow (G state) = true.
  Proof.
    intros R D. destruct (reachable_compared _ R D) as [[OG OP EG EP C _] First _ _].
    pose proof (fun k => reachable_b state k R D) as B. set (g := G state) in *.
    set (p := path state) in *.
    rewrite (all_slow_iff p OP _ EP), (all_slow_iff g OG _ EG). intros Slow v.
    apply (source_slow_last OG); auto. specialize (Slow 0 (valid_size s V)).
    destruct (slow_sealed p OP 0 Slow) as [Full _]. destruct (visitor p 0) as [k|] eqn:K; [|easy].
    apply (visitor_iff p OP) in K as [K Vk].
    destruct (settler_of OP 0 (slow_on_tree p OP 0 Slow)) as (j & J & Vj).
    destruct (B k) as [Done Depth]; [unfold_status; now rewrite K, Vk|].
    pose proof (done_inside _ _ Done) as Ik.
    pose proof (done_inside _ _ (First j (settled_done _ _ J))) as Ij.
    rewrite (path_depth OP EP), Vk in Depth by auto with status.
    pose proof (inside_depth g OG k Ik).
    assert (At : vertex g k = source) by (apply (depth_at_source OG); [easy | lia]).
    apply inside_true in Ik as [P|P]; [unfold_status; now rewrite P, At in Done|].
    assert (j <= k)
      by (apply (settled_ahead OP); rewrite ?Vj, ?Vk; auto using above_self with status).
    enough (k <= j) by (replace j with k in J by lia; congruence).
    apply (settled_ahead OG); auto. rewrite At. now apply (source_above OG), (inside_on_tree g OG).
  Qed.

  Lemma path_asked c state e : sees_drop_out c = false -> In In_path (about c) ->
    asked c (transition state e) = true -> dropped (path (step state e)) = false.
  Proof.
    unfold asked. intros -> About Asked%negb_true_iff. apply not_true_is_false. intros D.
    rewrite (proj2 (existsb_exists _ _)) in Asked; [easy|]. now exists In_path.
  Qed.

  Ltac until_path_drops state e i R D :=
    apply until_drop_out_intro; intros state e i R ? ? D%path_asked; [|easy|cbn; auto];
    apply (reachable_step s _ e) in R; [|easy]; apply premise_ok; cbn [transition after before].

  Lemma statement_b_holds : until_drop_out statement_b s.
  Proof.
    until_path_drops state e i R D. rewrite both_ok, !expect_ok, Nat.leb_le. now apply reachable_b.
  Qed.

  Lemma slow_makespan_order_holds : until_drop_out slow_makespan_order s.
  Proof.
    until_path_drops state e i R D. intros Slow. generalize Slow, (reachable_all_slow _ R D Slow).
    destruct (reachable_compared _ R D) as [[_ _ EG EP _ _] _ _ _]. unfold all_slow, size.
    rewrite EG, EP, expect_ok, !Nat.eqb_eq. now intros -> ->.
  Qed.

  Lemma path_slow_implies_covered_holds : until_drop_out path_slow_implies_covered s.
  Proof.
    until_path_drops state e i R D. intros Slow%reachable_all_slow; auto.
    destruct (reachable_compared _ R D) as [[OG _ EG _ _ _] _ _ _].
    rewrite (all_slow_iff _ OG _ EG) in Slow.
    apply expect_ok, (covered_iff _ OG _ EG (no_dummies _ _ OG)).
    intros v Lt. now apply (slow_on_tree _ OG), Slow.
  Qed.

  Lemma list_max_map_le (f : nat -> nat) l b :
    list_max (map f l) <= b <-> forall x, In x l -> f x <= b.
  Proof. now rewrite list_max_le, Forall_map, Forall_forall. Qed.

  Lemma settler_depths_holds : until_drop_out settler_depths s.
  Proof.
    until_path_drops state e i R D. intros [_ S%settled_true]%andb_prop.
    destruct (reachable_compared _ R D) as [[OG OP _ EP _ Same] First _ _].
    pose proof (fun k => reachable_b _ k R D) as B.
    set (g := G (step state e)) in *. set (p := path (step state e)) in *.
    fold (survivors g (i - 1)).
    assert (Earlier : forall j, In j (survivors g (i - 1)) -> depth g j <= depth p j < depth p i).
    { intros j [L Dj]%in_survivors. rewrite <- Same in Dj.
      destruct (path_order OP EP j i) as [[J Less]|(_ & ? & _)]; auto with status;
        [lia| |congruence].
      split; [apply B, settled_done|]; auto. }
    pose proof (fun f => proj1 (list_max_map_le f (survivors g (i - 1)) _) (le_n _)) as Max.
    rewrite !both_ok, each_ok, !expect_ok, !Nat.leb_le. repeat split.
    - intros j J%Earlier. now apply expect_ok, Nat.leb_le.
    - pose proof (inside_depth p OP i (settled_inside _ _ S)).
      enough (list_max (map (depth p) (survivors g (i - 1))) <= depth p i - 1) by lia.
      apply list_max_map_le. intros j J%Earlier. lia.
    - apply Nat.add_le_mono_r, list_max_map_le. intros j J. specialize (Earlier j J).
      specialize (Max (depth p) j J). lia.
    - (* The robot that settled on its parent is an earlier one. *)
      pose proof (done_inside _ _ (First i (settled_done _ _ S))) as I.
      pose proof (depth_level _ _ OG i I) as L. inversion L as [|? u d _ M Lu]; [lia|].
      destruct (settler_of OG u) as (j & J & <-); [now apply level_on_tree in Lu|].
      pose proof (settled_inside _ _ J) as Ij. pose proof (depth_of_child OG j i Ij I M).
      assert (j <= i) by (apply (settled_ahead OG); auto using above_mark).
      assert (j <> i) by (intros ->; lia). pose proof (inside_positive g j OG Ij).
      enough (In j (survivors g (i - 1))) as Hj%(Max (depth g)) by lia.
      apply in_survivors. split; [lia | auto with status].
  Qed.

  Section NoIdleCrashes.
    Hypothesis Std : no_idle_crashes s.

    (** The copy of a robot that crashes is neither slow nor settled, by (b) and Lemma III.7. *)
    Lemma crash_not_done state e : reachable s state -> dropped (path state) = false ->
      allowed s (G state) e -> Event.crash e = true ->
      slow_or_settled (path state) (Event.robot e) = false.
    Proof.
      intros R D A C. destruct (allowed_crash_target s _ e A Std C) as [to T].
      apply not_true_is_false. intros [Done _]%reachable_b; auto.
      now rewrite (slow_no_target _ (G_well_formed s _ R V)) in T.
    Qed.

    Lemma path_takes_part state : reachable s state -> dropped (path state) = false.
    Proof.
      induction 1 as [|state e R D A]; cbn [path start step]; [now rewrite One|].
      rewrite dropped_simulate_on, D. destruct (Event.crash e) eqn:C; [|easy].
      now apply (crash_not_done _ _ R D A), orb_false_elim in C.
    Qed.

    Lemma path_takes_part_holds events : legal s events -> dropped (path (run s events)) = false.
    Proof. intros L. now apply path_takes_part, legal_reachable. Qed.

    Lemma path_spares state e : reachable s state -> allowed s (G state) e ->
      spares (path state) (Event.robot e) (path (step state e)).
    Proof.
      intros R A. pose proof (path_takes_part _ R) as D. cbn [path step].
      destruct (Event.crash e) eqn:C; [right | left; now apply simulate_on_activated].
      unfold simulate_on. rewrite D, C. auto using crash_not_done.
    Qed.

    Lemma path_slow_permanent_holds : always path_slow_permanent s.
    Proof.
      apply always_intro. intros state e i R A _. apply premise_ok.
      apply (spares_for_good _ (Event.robot e)); [|now apply path_spares].
      apply (copy_well_formed s _ R path V copy_path), path_takes_part, R.
    Qed.

    (** Statement (a). *)
    Lemma reachable_a state : reachable s state -> keeps_pace (G state) (path state).
    Proof.
      induction 1 as [|state e R IH A];
        [intros k _ _; cbn [G path start]; now rewrite !depth_empty|].
      destruct (step_joint _ _ A (path_takes_part _ (reachable_step s _ e R A))) as [D J].
      destruct (reachable_compared _ R D) as [Pair First _ _].
      apply (pace_joint _ _ _ _ _ _ _ Pair First J); [|easy].
      apply (enact_spares s); eauto using G_well_formed.
    Qed.

    Lemma statement_a_holds : always statement_a s.
    Proof.
      apply always_intro. intros state e i R A I. apply premise_ok.
      intros [D Quick]%negb_true_iff%orb_false_elim.
      apply expect_ok, Nat.leb_le, reachable_a;
        [now constructor | now apply not_done_waiting | easy].
    Qed.

    Lemma in_blockers g i j : In j (blockers g i) <->
      exists u, In u (neighbours g (vertex g i)) /\ visitor g u = Some j /\
                mark g u = Some (vertex g i) /\ slow_at g u = false.
    Proof.
      unfold blockers, child. rewrite in_flat_map.
      split; intros (u & N & H); exists u; (split; [easy|]).
      - destruct (visitor g u); [|easy].
        destruct (same_spec (mark g u) (Some (vertex g i))), (slow_at g u); try easy.
        now destruct H as [->|[]].
      - destruct H as (-> & -> & ->). rewrite same_refl. now left.
    Qed.

    Lemma blocker_exists state e i (g := G (step state e)) :
      reachable s state -> allowed s (G state) e ->
      Event.act e = Stay -> i = Event.robot e -> phase g i = Mobile -> slow g i = false ->
      blockers g i <> [].
    Proof.
      intros R A. subst g. destruct A as [k _ T|k to| |]; try easy; [|now destruct (empty _ to)].
      cbn [Event.robot step G enact Event.crash Event.act Event.to]. intros _ <- P Quick.
      pose proof P as P0. rewrite phase_stay_put in P0. set (g := G state) in *.
      destruct (quick_child (g := g) i P0) as (u & N & M & Q).
      { unfold slow_or_settled, settled. now rewrite P. }
      destruct (proj1 (no_target_mobile g i P0) T u N) as [_ Full]. specialize (Full M).
      destruct (visitor g u) as [j|] eqn:J; [|easy].
      enough (In j (blockers (stay_put g i) i)) as In by (intros E; now rewrite E in In).
      apply in_blockers. exists u. autorewrite with pointwise. repeat split; auto.
      apply neighbour_is_vertex in N as [_ ->%Nat.eqb_neq]. now rewrite andb_false_r.
    Qed.

    Lemma blocker_depths_holds : always blocker_depths s.
    Proof.
      apply always_intro. intros state e i R A _. apply premise_ok.
      cbn [transition before after event].
      rewrite !andb_true_iff, !negb_true_iff, mobile_true, Nat.eqb_neq.
      intros [[[Stays P] Quick] Moved].
      pose proof (reachable_step s _ e R A) as R'. pose proof (path_takes_part _ R') as D.
      apply both_ok. split.
      - apply expect_ok.
        enough (blockers (G (step state e)) i <> []) by now destruct (blockers _ i).
        apply blocker_exists; auto; [now destruct (Event.act e)|].
        destruct (Nat.eq_dec i (Event.robot e)) as [|N]; [easy|].
        destruct (step_joint _ _ A D) as [_ [_ AP]%joint_acts].
        now apply (acts_other _ _ _ i AP) in N.
      - destruct (reachable_compared _ R' D) as [[OG OP _ EP _ Same] First _ _].
        pose proof (reachable_a _ R') as Pace.
        set (g := G (step state e)) in *. apply each_ok.
        intros j (u & _ & [J <-]%(visitor_iff g OG) & M & Q)%in_blockers.
        pose proof (mobile_inside _ _ J) as Ij. pose proof (inside_positive g j OG Ij).
        pose proof (depth_of_child OG i j (mobile_inside _ _ P) Ij M).
        assert (j <= i) by (apply (mobile_behind OG); auto using above_mark).
        assert (j <> i) by (intros ->; lia).
        assert (Qj : slow_or_settled g j = false) by (unfold_status; now rewrite J).
        assert (depth (path (step state e)) i <= pred (depth (path (step state e)) j)).
        { apply (path_behind OP EP); rewrite ?Same; auto with status; [lia|].
          intros S%settled_done%First. congruence. }
        assert (depth (path state) i <= depth (path (step state e)) i).
        { destruct (step_joint _ _ A D) as [_ [_ []]%joint_acts]; autorewrite with pointwise;
            split_eqb; subst; lia. }
        rewrite !both_ok, !expect_ok, Nat.eqb_eq, !Nat.leb_le. split; [lia|]. split; [|lia].
        apply Pace; [split|]; auto.
    Qed.
  End NoIdleCrashes.
End OneSource.

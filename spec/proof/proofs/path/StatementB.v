(** Statement (b) of Lemma III.11, by an argument that does not use (a), and so allows idle
    crashes. *)
From Dispersal Require Export Lag Room.

(** Only the activated robot can become slow or settled. *)
Lemma done_earlier env i env' k : well_formed env -> activated env i env' -> k <> i ->
  slow_or_settled env' k = true -> slow_or_settled env k = true.
Proof.
  intros W [to _|_] N; unfold_status; autorewrite with pointwise; [now split_eqb|].
  destruct (phase env k) eqn:K; auto. destruct (turns_slow env i) eqn:T; auto. split_eqb; auto.
  apply turns_slow_true in T as [I _]. apply (mobile_visitor env W) in K, I. congruence.
Qed.

Section Step.
  Context {gr source g p} (Pair : paired gr source g p) (First : done_first g p).
  Let OG := G_ordered Pair.
  Let OP := path_ordered Pair.
  Notation n := (Graph.size gr).

  (** A crash reopens only later robots in G, and in P(n) none of those is slow afterwards. *)
  Lemma done_crash i :
    waiting g i -> phase p i <> Settled -> done_first (delete_robot g i) (delete_robot p i).
  Proof.
    intros W S k Done'.
    pose proof (paired_joint _ _ _ _ _ _ _ Pair (joint_crash _ _ _ W S)) as Pair'.
    assert (Done : k <> i /\ slow_or_settled p k = true).
    { revert Done'. unfold_status. autorewrite with pointwise. split_eqb; [easy|].
      destruct (phase p k); cbn; eauto using slow_at_delete_robot_le. }
    destruct Done as [N Done]. assert (L : k < i).
    { apply Nat.nle_gt. intros L.
      destruct (path_order OP (path_graph Pair) i k) as [[]|(I & K & Less)];
        auto with status;
          [destruct W; lia | rewrite (same_deleted Pair); now apply waiting_survives |].
      rewrite !(path_depth OP (path_graph Pair)) in Less by auto with status.
      revert Done'. unfold_status. autorewrite with pointwise. split_eqb; [easy|]. rewrite K.
      intros Slow.
      apply (above_slow _ _ (vertex p i) (path_ordered Pair')) in Slow.
      - apply (slow_sealed _ (path_ordered Pair')) in Slow as [[] _].
        rewrite visitor_delete_robot, Nat.eqb_refl. unfold mobile. now rewrite I.
      - apply (path_above (path_ordered Pair') (path_graph Pair')); [lia|].
        rewrite empty_delete_robot. now apply (mobile_on_tree p OP). }
    apply First in Done. revert Done. unfold_status. autorewrite with pointwise. split_eqb; [easy|].
    destruct (phase g k) eqn:K; auto. cbn. intros Slow. apply not_false_is_true.
    intros [I A%(mobile_behind OG)]%crash_reopens; auto. lia.
  Qed.

  Section Activation.
    Variables (i : RobotId) (p' : Environment).
    Hypotheses (Ap : activated p i p') (Done : slow_or_settled p' i = true).

    Lemma same_rank k : rank p' k = rank g k.
    Proof.
      apply rank_ext. intros j. now rewrite (activated_deleted _ _ _ _ Ap), (same_deleted Pair).
    Qed.

    (** All earlier robots are slow or settled in G, so only slow ones can block this one. *)
    Lemma done_stay : waiting g i -> targets g i = [] -> slow_or_settled (stay_put g i) i = true.
    Proof.
      intros W T. apply not_false_is_true. intros Quick.
      destruct (paired_joint _ _ _ _ _ _ _ Pair
                  (joint_activation _ _ _ _ _ (activated_stay _ _ T) Ap)) as [_ O _ E _ _].
      destruct (quick_blocker OG gr i (G_graph Pair) (G_connected Pair) W T Quick)
        as [Full|(j & L & Wj & Qj & _)].
      - pose proof (depth_plus_rank O E i (done_inside _ _ Done)) as Bound.
        rewrite same_rank in Bound.
        pose proof (inside_depth p' O i (done_inside _ _ Done)).
        cbn [Graph.size Graph.path] in Bound. lia.
      - rewrite First in Qj; [easy|]. apply (done_earlier p i p' j OP Ap); [lia|].
        apply (path_done_first O E j i); [destruct Wj; lia | | easy].
        rewrite (activated_deleted _ _ _ _ Ap), (same_deleted Pair). now apply waiting_survives.
    Qed.

    (** If the copy settles, the robot has no lag to make up. If the copy turns slow, it has no
        room. *)
    Lemma done_move to :
      lag_bounded source g p -> room_bounded n source g p -> In to (targets g i) ->
      empty g to = true.
    Proof.
      intros Lag Bound T. apply not_false_is_true. intros Full. pose proof same_rank as Rank.
      destruct (paired_joint _ _ _ _ _ _ _ Pair
                  (joint_activation _ _ _ _ _ (activated_move _ _ _ T) Ap)) as [OG' O _ E _ _].
      destruct (target_feeds OG i to T) as [W _].
      assert (Unsettled : phase p i <> Settled).
      { intros S%settled_done%First. now rewrite (slow_no_target g OG) in T. }
      destruct Ap as [u U|U].
      - assert (S : phase (move_to p i u) i = Settled).
        { revert Done. unfold_status. autorewrite with pointwise. rewrite Nat.eqb_refl.
          destruct (empty p u); [easy|]. intros [[] _]%(slow_sealed p OP).
          now apply (target_facts p OP i). }
        destruct (Lag i to 1 W (target_way OG _ _ _ _ _ T (way_here _ _ _ _)))
          as [Ahead|(j & J & Far)].
        + pose proof (path_settled_rank O E i S) as Low.
          pose proof (depth_le_rank OG' i (moved_inside _ _ _)) as High.
          rewrite (rank_ext g) in High by (intros; now apply deleted_move_to). rewrite Rank in Low.
          revert Low High. unfold mobile. autorewrite with pointwise. rewrite Nat.eqb_refl, Full.
          cbn [Nat.b2n]. lia.
        + destruct (acts_settled _ _ _ j (acts_move _ _ _ U) J) as (J' & _ & Dj).
          pose proof (inside_positive p j OP (settled_inside _ _ J)).
          destruct (lt_eq_lt_dec j i) as [[L| ->]|L]; [|easy|].
          * destruct (path_order O E j i) as [[_ Less]|[]]; auto with status; [|congruence].
            specialize (Less S). rewrite Dj, depth_move_to, Nat.eqb_refl in Less. lia.
          * destruct (path_order OP (path_graph Pair) i j); auto with status;
              [destruct W; lia | | intuition congruence ..].
            rewrite (same_deleted Pair). now apply waiting_survives.
      - assert (M : phase (stay_put p i) i = Mobile /\
        slow_at (stay_put p i) (vertex (stay_put p i) i) = true).
        { revert Done. unfold_status. rewrite phase_stay_put. now destruct (phase p i). }
        destruct M as [M Slow]. pose proof (path_slow_rank O E i M Slow) as Low.
        rewrite Rank, depth_stay_put in Low. rewrite phase_stay_put in M.
        enough (1 + depth p i + rank g i <= 2 * n + 1) by lia.
        apply (Bound i [slot_of (move_to g i to) i] M). split; [repeat constructor; easy|].
        intros x [<-|[]]. now apply (target_room Pair First).
    Qed.
  End Activation.

  Lemma done_joint i g' p' :
    lag_bounded source g p -> room_bounded n source g p -> joint g p i g' p' ->
    done_first g' p'.
  Proof.
    intros Lag Bound J. destruct J as [|g' p' Ag Ap]; [now apply done_crash|]. intros k Done.
    destruct (slow_or_settled g k) eqn:Was;
      [apply (spares_stays_done g i); [apply OG | now left | easy]|].
    destruct (Nat.eq_dec k i) as [->|N];
      [|rewrite First in Was; [easy | now apply (done_earlier p i p' k OP)]].
    destruct Ag as [to T|T].
    - apply settled_done. now rewrite phase_move_to, Nat.eqb_refl, (done_move i p' Ap Done to).
    - apply (done_stay i p'); auto. apply not_done_waiting; auto.
      + apply (inside_positive p'); [|auto with status].
        apply (acts_well_formed p i _ OP), activated_acts, Ap.
      + rewrite <- (same_deleted Pair), <- (activated_deleted _ _ _ _ Ap). auto with status.
  Qed.
End Step.

(** The second half of (b) needs no induction: of all trees, the path puts each rank deepest. *)
Lemma done_depth gr source g p k :
  paired gr source g p -> inside g k = true -> slow_or_settled p k = true ->
  depth g k <= depth p k.
Proof.
  intros [OG OP EG EP _ Same] K Done.
  pose proof (depth_le_rank OG k K). pose proof (depth_plus_rank OG EG k K).
  pose proof (path_settled_rank OP EP k) as Settled. pose proof (path_slow_rank OP EP k) as Slow.
  rewrite (rank_ext _ _ k Same) in *. unfold slow_or_settled, slow, inside, mobile, settled in Done.
  destruct (phase p k); try easy; [specialize (Slow eq_refl Done) | specialize (Settled eq_refl)];
    lia.
Qed.

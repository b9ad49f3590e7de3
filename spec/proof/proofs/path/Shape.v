(** What a swarm on P(n) looks like: the settled robots in order, then the mobile ones in
    reverse. *)
From Dispersal Require Export Rank.

Section Shape.
  Context {p : Environment} {n : nat} (O : ordered p 0) (Path : graph p = Some (Graph.path n)).

  Lemma path_near v u :
    empty p v = false -> In u (neighbours p v) <-> u < n /\ (u = S v \/ v = S u).
  Proof. intros V%(tree_lt O Path). unfold neighbours. rewrite Path. now apply path_neighbours. Qed.

  Lemma path_level v d :
    level p v d -> d = S v /\ mark p v = match v with 0 => None | S u => Some u end.
  Proof.
    induction 1 as [v E M|v u d E M L [-> Mu]].
    - pose proof (root_is_source p O v E M) as In. rewrite (the_source _ _ O) in In.
      now destruct In as [<-|[]].
    - destruct (mark_edge p O v u M) as (_ & Eu & N).
      apply path_near in N as [_ [-> | ->]]; [easy| |easy].
      pose proof (level_child _ _ _ _ Eu Mu (level_child _ _ _ _ E M L)) as Cycle.
      pose proof (level_unique _ _ _ _ L Cycle). lia.
  Qed.

  Lemma path_mark v : empty p (S v) = false -> mark p (S v) = Some v.
  Proof. now intros [d [_ M]%path_level]%(has_level p O). Qed.

  Lemma path_depth i : inside p i = true -> depth p i = S (vertex p i).
  Proof. intros I. now apply path_level, (depth_level _ _ O). Qed.

  Lemma path_above u v : u <= v -> empty p v = false -> above p u v.
  Proof.
    induction 1 as [|v _ IH]; [constructor|]. intros M%path_mark.
    apply (above_child _ _ v); [|easy]. now apply IH, (mark_edge p O (S v)).
  Qed.

  Lemma path_order j k : 1 <= j < k -> deleted p j = false -> inside p k = true ->
    phase p j = Settled /\ (phase p k = Settled -> depth p j < depth p k) \/
    phase p j = Mobile /\ phase p k = Mobile /\ depth p k < depth p j.
  Proof.
    intros L D K. assert (J : inside p j = true) by (apply (lower_inside O j k); auto; lia).
    rewrite !path_depth by easy.
    pose proof (fun H => path_above (vertex p j) _ H (inside_on_tree p O k K)) as JK.
    pose proof (fun H => path_above (vertex p k) _ H (inside_on_tree p O j J)) as KJ.
    assert (A : phase p j = Mobile -> vertex p k < vertex p j).
    { intros P. apply Nat.nle_gt. intros H%JK%(mobile_behind O); auto. lia. }
    assert (B : phase p k = Settled -> vertex p j < vertex p k).
    { intros P. apply Nat.nle_gt. intros H%KJ%(settled_ahead O); auto. lia. }
    apply inside_true in J, K. intuition lia.
  Qed.

  (** Equation (5): a robot is behind each earlier one that has not settled. *)
  Lemma path_behind j k : 1 <= j < k -> deleted p j = false -> deleted p k = false ->
    phase p j <> Settled -> depth p k <= pred (depth p j).
  Proof.
    intros L Dj Dk J. destruct (inside p k) eqn:K; [destruct (path_order j k); intuition lia|].
    rewrite (outside_depth p O k); [lia|]. unfold_status. now destruct (phase p k).
  Qed.

  Lemma path_done_first j k : 1 <= j < k -> deleted p j = false -> slow_or_settled p k = true ->
    slow_or_settled p j = true.
  Proof.
    intros L D Done. destruct (path_order j k L D) as [[J _]|(J & K & Less)]; auto with status.
    - unfold_status. now rewrite J.
    - rewrite !path_depth in Less by auto with status. unfold_status. rewrite J, K in *.
      revert Done. apply (above_slow p _ _ O), path_above; [lia | now apply (mobile_on_tree p O)].
  Qed.

  Lemma path_settled_rank k : phase p k = Settled -> rank p k <= depth p k.
  Proof.
    assert (H : forall j x, j < x -> phase p x = Settled -> rank p j < depth p x).
    { induction j as [|j IH]; intros x L X; [apply (inside_depth p O); auto with status|].
      rewrite rank_S.
      destruct (deleted p (S j)) eqn:D; [rewrite Nat.add_0_r; apply IH; [lia | easy]|].
      destruct (path_order (S j) x) as [[J Less]|(_ & ? & _)]; auto with status; try lia;
        [|congruence].
      specialize (IH (S j) (le_n _) J). specialize (Less X). lia. }
    intros K. destruct k as [|k]; [apply Nat.le_0_l|]. specialize (H k _ (le_n _) K).
    rewrite rank_S. destruct (deleted _ _); lia.
  Qed.

  (** The count 2n - k in the proof of Lemma III.11. *)
  Lemma path_slow_rank k : phase p k = Mobile -> slow_at p (vertex p k) = true ->
    2 * n + 1 <= depth p k + rank p k.
  Proof.
    remember (n - depth p k) as gap eqn:Gap. revert k Gap.
    induction gap as [|gap IH]; intros k Gap K Slow.
    - pose proof (depth_le_rank O k) as L. unfold mobile in L. rewrite K in L. cbn [Nat.b2n] in L.
      specialize (L (mobile_inside _ _ K)). lia.
    - pose proof (path_depth k (mobile_inside _ _ K)) as Dk.
      destruct (slow_sealed p O _ Slow) as [_ Near]. destruct (Near (S (vertex p k))) as [E Next].
      { apply path_near; [now apply (mobile_on_tree p O) | lia]. }
      pose proof (path_mark _ E) as M. specialize (Next M).
      destruct (slow_sealed p O _ Next) as [Full _].
      destruct (visitor p (S (vertex p k))) as [j|] eqn:J; [|easy].
      apply (visitor_iff p O) in J as [J V].
      pose proof (path_depth j (mobile_inside _ _ J)) as Dj. rewrite <- V in Next, M.
      specialize (IH j ltac:(lia) J Next).
      assert (j <= k) by (apply (mobile_behind O); auto using above_mark with status).
      assert (j <> k) by (intros ->; lia).
      enough (rank p j < rank p k) by lia. apply rank_lt; [lia | auto with status].
  Qed.
End Shape.

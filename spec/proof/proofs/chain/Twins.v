(** The proof of Lemma III.12, one event at a time: a robot's copies in P(n) and P(inf) agree until
    the first of them turns slow. *)
From Dispersal Require Export Line.

Inductive twin (p q : Environment) (i : RobotId) : Prop :=
| twin_same : phase q i = phase p i -> depth q i = depth p i -> twin p q i
| twin_parted : phase p i = Mobile -> slow_at p (vertex p i) = true ->
                inside q i = true -> depth p i <= depth q i -> twin p q i.

Lemma twin_inside p q i : twin p q i -> inside q i = inside p i.
Proof. intros [P _|P _ -> _]; unfold_status; now rewrite P. Qed.

Lemma twin_settled p q i : twin p q i -> settled q i = true -> slow_or_settled p i = true.
Proof. unfold_status. intros [<- _ | -> -> _ _]; [now intros -> | easy]. Qed.

Section Twins.
  (** [p] is P(n), and [q] is P(inf). *)
  Context {p q : Environment} (P : line p) (Q : line q) (Endless : graph q = None)
          (Plain_p : dummies p = false) (Plain_q : dummies q = false)
            (Twins : forall i, twin p q i).

  Lemma twins_empty v : is_vertex p v -> empty q v = empty p v.
  Proof.
    intros V. apply eq_true_iff_eq. rewrite <- !not_false_iff_true. apply not_iff_compat.
    assert (Holds :
      forall env j, line env -> phase env j = Settled -> depth env j = S v -> empty env v = false).
    { intros env j L J D. assert (In : inside env j = true) by (apply inside_true; auto).
      rewrite (line_depth _ L j In) in D. injection D as <-. now apply (inside_on_tree env L). }
    split; intros [j J]%empty_false.
    - apply (settler_settled q Q) in J as [J At]; [|easy].
      assert (D : depth q j = S v) by (rewrite <- At; apply (line_depth _ Q), inside_true; auto).
      destruct (Twins j) as [Same Level|Mob Slow _ Behind]; [apply (Holds p j P); congruence|].
      apply (slow_on_tree p P), (line_slow_ahead P _ _ Slow); [|easy].
      rewrite (line_mobile_depth P j Mob) in Behind. lia.
    - apply (settler_settled p P) in J as [J At]; [|easy].
      destruct (Twins j) as [Same Level|Mob _ _ _]; [|congruence].
      apply (Holds q j Q); [congruence|].
      rewrite Level, <- At. apply (line_depth _ P), inside_true; auto.
  Qed.

  Lemma twins_blocked i : depth q i = depth p i -> blocked q i -> blocked p i.
  Proof.
    intros Level (j & Lower & J & Near). exists j. unfold active in *.
    destruct (Twins j) as [<- <-|Mob _ _ Behind]; repeat split; auto; lia.
  Qed.

  (** Whoever blocks in P(n) alone is slow. *)
  Lemma twins_blocked_by_slow i : depth q i = depth p i -> blocked p i -> ~ blocked q i ->
    is_vertex p (depth p i) -> slow_at p (depth p i) = true.
  Proof.
    intros Level (j & Lower & J & Near) Free. destruct (Twins j) as [Same Level_j|Mob Slow _ _].
    - destruct Free. exists j. unfold active. now rewrite Same, Level, Level_j.
    - apply (line_slow_ahead P _ _ Slow). rewrite (line_mobile_depth P j Mob) in Near. lia.
  Qed.

  Section Step.
    Context {i : RobotId} {crash : bool} {p' q' : Environment}
            (Fp : fate p i crash p') (Fq : fate q i crash q')
            (Spared : crash = true -> slow_or_settled p i = false) (Open : slow_at p 0 = false).

    Lemma fate_keeps_slow v : slow_at p v = true -> slow_at p' v = true.
    Proof.
      intros Slow. destruct Fp.
      - rewrite slow_at_delete_robot; [easy|]. now destruct (orb_false_elim _ _ (Spared eq_refl)).
      - now rewrite slow_at_move_to.
      - now rewrite slow_at_stay_put, Slow, orb_true_r.
    Qed.

    Lemma twin_bystander k : k <> i -> twin p' q' k.
    Proof.
      intros N.
      destruct (fate_other _ _ _ _ k Fp N) as (Pp & Vp & Dp),
        (fate_other _ _ _ _ k Fq N) as (Pq & _ & Dq).
      destruct (Twins k); [apply twin_same; congruence|].
      apply twin_parted; unfold_status; rewrite ?Pp, ?Vp, ?Dp, ?Pq, ?Dq; auto using fate_keeps_slow.
    Qed.

    Lemma twin_stays_parted : 1 <= i -> phase p i = Mobile -> slow_at p (vertex p i) = true ->
      inside q i = true -> depth p i <= depth q i -> twin p' q' i.
    Proof.
      intros Pos Mob Slow In Behind. pose proof (fate_keeps_slow _ Slow) as Slow'.
      destruct Fp as [|I Next Free|_].
      - specialize (Spared eq_refl). unfold_status. now rewrite Mob, Slow in Spared.
      - destruct Free. apply (line_no_target P); auto. apply (slow_no_target p P). unfold_status.
        now rewrite Mob.
      - apply twin_parted; rewrite ?phase_stay_put, ?vertex_stay_put, ?depth_stay_put; auto.
        all: inversion Fq; unfold_status; autorewrite with pointwise; rewrite ?Nat.eqb_refl; auto.
        now destruct (empty q _).
    Qed.

    Lemma twin_may_part : phase q i = phase p i -> depth q i = depth p i -> twin p' q' i.
    Proof.
      intros Same Level.
      assert (Active : active q i <-> active p i) by (unfold active; now rewrite Same).
      destruct Fp as [|I Next Free|Blocked]; inversion Fq as [|I' _ Free'|Blocked'].
      - apply twin_same; now rewrite ?phase_delete_robot, ?depth_delete_robot, ?Nat.eqb_refl.
      - apply twin_same;
          now rewrite ?phase_move_to, ?depth_move_to, Nat.eqb_refl, Level, ?twins_empty.
      - destruct Free.
        apply twins_blocked, Blocked'; [easy | now apply Active | now apply endless_is_vertex].
      - (* Only the copy in P(inf) moves. The other is at the end, or behind a slow robot. *)
        apply Active in I'.
        assert (Ahead : is_vertex p (depth p i) -> slow_at p (depth p i) = true)
          by auto using twins_blocked_by_slow.
        destruct I' as [Out|Mob].
        { rewrite (outside_depth p P i Out), Open in Ahead. discriminate Ahead.
          apply (source_is_vertex p P). rewrite (line_source _ P). now left. }
        apply twin_parted.
        + now rewrite phase_stay_put.
        + rewrite vertex_stay_put. now apply line_turns_slow.
        + unfold_status. rewrite phase_move_to, Nat.eqb_refl. now destruct (empty q _).
        + rewrite depth_stay_put, depth_move_to, Nat.eqb_refl. lia.
      - apply twin_same; now rewrite ?phase_stay_put, ?depth_stay_put.
    Qed.

    Lemma twins_step k : 1 <= i -> twin p' q' k.
    Proof.
      intros Pos. destruct (Nat.eq_dec k i) as [->|N]; [|now apply twin_bystander].
      destruct (Twins i); auto using twin_may_part, twin_stays_parted.
    Qed.
  End Step.
End Twins.

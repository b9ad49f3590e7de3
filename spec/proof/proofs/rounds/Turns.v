(** A trace in rounds passes through the same G as a run with no turn left out. *)
From Dispersal Require Export Rounds Effects.

(** The states of full rounds with one source: in round t, A_i down to A_1 are still to come. *)
Inductive in_round_at (s : Setting.t) : nat -> RobotId -> Coupling -> Prop :=
| before_rounds : in_round_at s 0 0 (start s)
| next_round t state : in_round_at s t 0 state -> in_round_at s (S t) (S t) state
| next_turn t i state e : in_round_at s t (S i) state -> allowed s (G state) e ->
    Event.robot e = S i -> in_round_at s t i (step state e).

Lemma in_round_reachable {s t i state} : in_round_at s t i state -> reachable s state.
Proof. induction 1; auto using reachable. Qed.

Lemma in_round_awake {s t i state} : in_round_at s t i state ->
  i <= t /\ forall j, t < j -> phase (G state) j = Outside.
Proof.
  induction 1 as [|t state _ [_ IH]|t i state e _ [I IH] A E]; (split; [lia|]); intros j J.
  - apply phase_empty.
  - apply IH. lia.
  - apply (outside_enact A). split; [auto | lia].
Qed.

Lemma earlier_turn_true t i u j : earlier_turn (t, i) (u, j) = true <-> t < u \/ t = u /\ j < i.
Proof.
  unfold earlier_turn. now rewrite orb_true_iff, andb_true_iff, !Nat.ltb_lt, Nat.eqb_eq.
Qed.

Lemma in_turn_true t i u j : in_turn (t, i) (u, j) = true <-> j <= u /\ (t < u \/ t = u /\ j < i).
Proof. unfold in_turn. now rewrite andb_true_iff, Nat.leb_le, earlier_turn_true. Qed.

Lemma last_turn_snoc trace x : last_turn (trace ++ [x]) = turn_of x.
Proof. unfold last_turn. rewrite map_app. apply last_last. Qed.

Lemma legal_in_rounds_snoc s trace x (g := G (run s (map snd trace))) :
  legal_in_rounds s (trace ++ [x]) <->
  legal_in_rounds s trace /\ allowed s g (snd x) /\
  in_turn (last_turn trace) (turn_of x) = true /\
  skips_a_turn g (last_turn trace) (turn_of x) = false.
Proof.
  assert (Split : forall more state from, let at_end := last (map turn_of more) from in
    keeps_turns (G state) from (more ++ [x]) =
    keeps_turns (G state) from more && (in_turn at_end (turn_of x) &&
    negb (skips_a_turn (G (fold_left step (map snd more) state)) at_end (turn_of x)))).
  { induction more as [|y more IH]; intros state from; [apply andb_true_r|].
    assert (Last : forall l (a b : Turn), last (a :: l) b = last l a).
    { induction l as [|c l Rest]; intros a b; [easy|]. now rewrite (Rest c a), <- (Rest c b). }
    cbn [app keeps_turns map fold_left]. rewrite Last.
    change (enact (G state) (snd y)) with (G (step state (snd y))). rewrite IH. apply andb_assoc. }
  unfold legal_in_rounds. rewrite map_app. cbn [map].
  rewrite legal_snoc, Split, !andb_true_iff, negb_true_iff. tauto.
Qed.

Section OneSource.
  Variables (s : Setting.t) (V : valid s) (One : one_source s).

  Lemma one_queue state : reachable s state -> queues (G state) = 1.
  Proof. intros R. now rewrite (G_queues s state R). Qed.

  Lemma outside_from_entrant state j : reachable s state -> 1 <= j ->
    phase (G state) j = Outside <-> entrant (G state) 0 <= j.
  Proof.
    intros R J. pose proof (G_well_formed s state R V) as W. pose proof (one_queue state R) as K.
    pose proof (waiting_iff _ 0 j W (G_orderly s state V R)) as Waits.
    unfold queue_of in Waits. rewrite K, Nat.mod_1_r in Waits. specialize (Waits (le_n 1)). split.
    - intros P. destruct (proj1 Waits); [easy | lia].
    - intros Behind. apply Waits. exists (j - entrant (G state) 0). lia.
  Qed.

  Lemma no_change_behind_entrant state j : reachable s state -> entrant (G state) 0 < j ->
    would_change (G state) j = false.
  Proof.
    intros R J. assert (P : phase (G state) j = Outside) by (apply outside_from_entrant; auto; lia).
    unfold would_change, turns_slow, mobile. rewrite (proj2 (no_target_outside _ j P)), P; [easy|].
    intros [First _]. unfold queue_of in First. rewrite (one_queue state R), Nat.mod_1_r in First.
    lia.
  Qed.

  (** Full rounds pass through this G with this many crashes, at this point. *)
  Definition passes (g : Environment) (k t : nat) (i : RobotId) : Prop :=
    exists state, in_round_at s t i state /\ G state = g /\ crashes state = k.

  Lemma passes_next_round g k t : passes g k t 0 -> passes g k (S t) (S t).
  Proof. intros (state & At & Same). exists state. auto using next_round. Qed.

  Lemma passes_over_turns g k t i j : passes g k t i -> j <= i ->
    (forall r, j < r <= i -> would_change g r = false) -> passes g k t j.
  Proof.
    intros P Le. induction Le as [|i Le IH]; intros Idle; [easy|].
    apply IH; [|intros r ?; apply Idle; lia]. destruct P as (state & At & <- & <-).
    specialize (Idle (S i) ltac:(lia)). unfold would_change in Idle.
    destruct (targets (G state) (S i)) eqn:T; [|easy].
    exists (step state (Event.make (S i) Stay None)). repeat split.
    - apply next_turn; [easy | constructor; [lia | easy] | easy].
    - cbn. with_strategy transparent [stay_put] unfold stay_put. now rewrite Idle.
  Qed.

  (** The C++ may stop looking after one round, since a round that changes nothing has given a turn
      to the entrant and to every robot inside. *)
  Lemma skipped_change_nothing g k t i u j : passes g k t (pred i) ->
    skips_a_turn g (t, i) (u, j) = false ->
    forall v r, 1 <= r -> in_turn (t, i) (v, r) = true -> earlier_turn (v, r) (u, j) = true ->
    would_change g r = false.
  Proof.
    intros (state & At & <- & _) Skips v r Pos After%in_turn_true Before%earlier_turn_true.
    pose proof (in_round_reachable At) as R.
    destruct (le_lt_dec r (entrant (G state) 0)); [|now apply no_change_behind_entrant].
    assert (entrant (G state) 0 <= S t).
    { apply outside_from_entrant; [easy | lia | apply (in_round_awake At); lia]. }
    apply not_true_is_false. intros Changes. apply not_true_iff_false in Skips. apply Skips.
    apply existsb_exists. exists (min v (S t), r). split.
    - apply in_prod; [cbn [In fst] | apply in_seq]; lia.
    - rewrite !andb_true_iff, in_turn_true, earlier_turn_true. split; [lia | easy].
  Qed.

  (** From the last turn of a trace, through the start of each later round, to its next turn. *)
  Lemma passes_to_turn g k t i u j : passes g k t (pred i) -> 1 <= j ->
    in_turn (t, i) (u, j) = true -> skips_a_turn g (t, i) (u, j) = false ->
    passes g k u j /\ (t <> u -> passes g k u u).
  Proof.
    intros P J Next%in_turn_true Skips.
    pose proof (skipped_change_nothing g k t i u j P Skips) as Idle.
    setoid_rewrite in_turn_true in Idle. setoid_rewrite earlier_turn_true in Idle.
    assert (Awake : pred i <= t) by (destruct P as (? & At & _); apply (in_round_awake At)).
    assert (Starts : forall v, t < v -> v <= u -> passes g k v v).
    { induction 1 as [|v Later IH]; intros Le; apply passes_next_round.
      - apply (passes_over_turns g k t _ 0 P); [lia|]. intros r ?. apply (Idle t); lia.
      - apply (passes_over_turns g k v v); [apply IH; lia | lia |].
        intros r ?. apply (Idle v); lia. }
    split; [|intros; apply Starts; lia]. destruct (Nat.eq_dec t u) as [<-|].
    - apply (passes_over_turns g k t _ j P); [lia|]. intros r ?. apply (Idle t); lia.
    - apply (passes_over_turns g k u u); [apply Starts; lia | lia |].
      intros r ?. apply (Idle u); lia.
  Qed.

  Lemma passes_after_trace trace (state := run s (map snd trace)) : legal_in_rounds s trace ->
    passes (G state) (crashes state) (fst (last_turn trace)) (pred (snd (last_turn trace))).
  Proof.
    subst state. induction trace as [|[u e] trace IH] using rev_ind.
    { intros _. exists (start s). repeat constructor. }
    intros (P%IH & A & Next & Skips)%legal_in_rounds_snoc. pose proof (allowed_positive _ _ _ A).
    destruct (last_turn trace) as [t i].
    destruct (passes_to_turn _ _ t i u (Event.robot e) P) as [(state & At & Same & Count) _]; auto.
    rewrite last_turn_snoc, map_app. cbn [map snd fst turn_of] in *. rewrite run_snoc.
    exists (step state e). cbn [step G crashes]. rewrite Same, Count. split; [|easy].
    apply next_turn; [now rewrite Nat.succ_pred_pos | now rewrite Same | lia].
  Qed.

  Lemma passes_before_event trace t e (state := run s (map snd trace)) :
    legal_in_rounds s (trace ++ [(t, e)]) ->
    passes (G state) (crashes state) t (Event.robot e) /\
    (fst (last_turn trace) <> t -> passes (G state) (crashes state) t t).
  Proof.
    intros (P%passes_after_trace & A%allowed_positive & Next & Skips)%legal_in_rounds_snoc.
    destruct (last_turn trace) as [u i]. now apply (passes_to_turn _ _ u i).
  Qed.
End OneSource.

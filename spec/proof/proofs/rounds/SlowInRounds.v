(** With one source G is all slow after 4n + 2k rounds, if k robots crash. The certificate alone
    takes a round more, for A_(2n+k+1) to cross in B. But that robot is still outside G, so its
    turn changes nothing there. *)
From Coq Require Import ZArith.
From Dispersal Require Export Turns.
From Dispersal Require Import Certificate CrossingsInRounds.

Section Run.
  Variables (s : Setting.t) (V : valid s) (One : one_source s).
  Notation n := (Graph.size (Setting.graph s)).

  Lemma depth_at_turn {t i state} : in_round_at s t i state ->
    forall j, 1 <= j -> Tasep.depth (B state) j = if i <? j then t + 1 - j else t - j.
  Proof.
    induction 1 as [|t state _ IH|t i state e At IH A E]; intros j J.
    - unfold Tasep.depth. cbn [B start Tasep.moves]. rewrite get_nil. destruct (0 <? j); lia.
    - rewrite IH by easy. destruct (Nat.ltb_spec 0 j), (Nat.ltb_spec (S t) j); lia.
    - destruct (in_round_awake At) as [Awake _].
      rewrite (B_step s state e One (in_round_reachable At)), E, depth_after_hop.
      + rewrite !IH, Nat.ltb_irrefl by lia.
        destruct (Nat.ltb_spec (S i) j), (Nat.ltb_spec i j); split_eqb; lia.
      + intros Later. rewrite !IH, Nat.ltb_irrefl by lia.
        destruct (Nat.ltb_spec (S i) (S i - 1)); lia.
  Qed.

  (** All the robots below the entrant are inside or have crashed. *)
  Lemma entrant_bound state : reachable s state -> entrant (G state) 0 <= 2 * n + crashes state + 1.
  Proof.
    intros R. pose proof (G_well_formed s state R V) as W.
    injection (frame_G s state R) as Shape _ _ _. pose proof (two_to_a_vertex _ _ W Shape).
    pose proof (counts_below (entrant (G state) 0 - 1)) as Below.
    apply (counts_split _ (fun j => deleted (G state) (S j))) in Below
      as (a & b & Gone & Alive & Sum).
    enough (a <= crashes state /\ b <= census (G state) Inside) by lia. split.
    - apply (counts_inject S _ _ _ _ Gone (count_crashes s state R)); [|congruence].
      now intros j [_ D]%andb_prop.
    - apply (counts_inject S _ _ _ _ Alive (count_inside _ W)); [|congruence].
      intros j [J%Nat.ltb_lt D]%andb_prop.
      pose proof (outside_from_entrant s V One state (S j) R ltac:(lia)).
      unfold_status. destruct (phase (G state) (S j)); try easy. intuition lia.
  Qed.

  (** A_(2n+k+1) has no room to enter. *)
  Lemma no_room_to_enter state (m := 2 * n + crashes state + 1) : reachable s state ->
    targets (G state) m = [] /\ stay_put (G state) m = G state.
  Proof.
    intros R. assert (M : 1 <= m) by lia.
    assert (P : phase (G state) m = Outside).
    { apply (outside_from_entrant s V One state m R M), entrant_bound, R. }
    split; [|with_strategy transparent [stay_put] unfold stay_put, turns_slow, mobile;
             now rewrite P].
    destruct (targets (G state) m) as [|to] eqn:T; [easy | exfalso].
    assert (A := allowed_move s (G state) m to M ltac:(rewrite T; now left)).
    pose proof (reachable_step s state _ R A) as R'. pose proof (entrant_bound _ R') as Bound.
    replace (crashes (step _ _)) with (crashes state) in Bound by (now destruct (empty _ to)).
    apply (outside_from_entrant s V One _ m R' M), (outside_enact A) in Bound as [_ Stays].
    now discriminate Stays.
  Qed.

  Variable Std : no_idle_crashes s.

  Lemma slow_after_rounds t state : in_round_at s t 0 state -> 4 * n + 2 * crashes state <= t ->
    all_slow (G state) = true.
  Proof.
    intros At Late. pose proof (in_round_reachable At) as R. pose proof (valid_size s V).
    destruct (no_room_to_enter state R) as [T Same]. remember (2 * n + _ + 1) as m eqn:M.
    pose (state' := step state (Event.make m Stay None)).
    assert (R' : reachable s state') by (constructor; [easy | constructor; [lia | easy]]).
    rewrite <- Same. apply (was_slow_G s V One Std state' R').
    destruct (path_was_slow state') eqn:Was; [easy | exfalso].
    apply (crossed_before_slow s V One Std _ R') in Was. rewrite (G_size s _ R') in Was.
    change (crashes state') with (crashes state) in Was.
    enough (m <= Tasep.crossed (B state')) by lia.
    apply crossed_first; [now apply (B_exclusion s) | lia |].
    unfold position, state'. rewrite (B_step s), depth_after_hop by
      (easy || cbn [Event.robot]; intros; rewrite !(depth_at_turn At) by lia;
       destruct (Nat.ltb_spec 0 m), (Nat.ltb_spec 0 (m - 1)); lia).
    cbn [Event.robot]. rewrite Nat.eqb_refl, (depth_at_turn At) by lia.
    destruct (Nat.ltb_spec 0 m); lia.
  Qed.

  Lemma early_unless_slow t i state : in_round_at s t i state -> all_slow (G state) = false ->
    t <= 4 * n + 2 * crashes state.
  Proof.
    induction 1 as [|t state At _|t i state e At IH A _]; intros Quick; [lia | |].
    - apply Nat.nlt_ge. intros Late. rewrite (slow_after_rounds t state At) in Quick; [easy | lia].
    - pose proof (G_well_formed s state (in_round_reachable At) V) as W. cbn [step crashes G] in *.
      destruct (all_slow (G state)) eqn:Slow; [|specialize (IH eq_refl); lia].
      destruct (all_slow_enact s _ e Std W A Slow). congruence.
  Qed.
End Run.

Lemma sync_bound_holds s trace t e a b (state := run s (map snd trace)) :
  valid s -> one_source s -> no_idle_crashes s -> legal_in_rounds s (trace ++ [(t, e)]) ->
  2 * b * crashes state <= a * t -> all_slow (G state) = false ->
  (b - a) * t <= 4 * size (G state) * b.
Proof.
  intros V One Std [(full & At & Same & Count) _]%(passes_before_event s V One).
  fold state in Same, Count. rewrite <- Same, <- Count, (G_size s _ (in_round_reachable At)).
  intros Budget Early%(early_unless_slow s V One Std _ _ _ At)%(Nat.mul_le_mono_l _ _ b).
  rewrite Nat.mul_sub_distr_r. lia.
Qed.

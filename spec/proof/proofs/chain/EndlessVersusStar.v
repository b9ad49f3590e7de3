(** Lemma III.13: P*(inf) is no faster than P(inf), for as long as no settled robot of P(inf) is
    deleted. *)
From Dispersal Require Export StarVersusB.

(** Equation (8), and with it that a robot which may still move in [front] may do so in [rear]. *)
Definition leads (front rear : Environment) : Prop :=
  forall i, active front i -> active rear i /\ depth rear i <= depth front i.

Lemma leads_blocked front rear i : leads front rear -> depth front i <= depth rear i ->
  blocked front i -> blocked rear i.
Proof.
  intros Lead Level (j & Lower & [J Behind]%Lead & Near). exists j. repeat split; auto; lia.
Qed.

Lemma leads_step front rear i crash front' rear' :
  graph front = None -> (forall v, empty rear v = false) ->
  fate front i crash front' -> fate rear i crash rear' -> leads front rear -> leads front' rear'.
Proof.
  intros Endless Full F F' Lead k. pose proof (Lead k) as Old. unfold active in Old |- *.
  destruct (Nat.eq_dec k i) as [->|N].
  2: now destruct (fate_other _ _ _ _ k F N) as (-> & _ & ->),
    (fate_other _ _ _ _ k F' N) as (-> & _ & ->).
  destruct F as [|I _ _|Blocked]; inversion F' as [|_ _ Free|_]; autorewrite with pointwise;
    rewrite ?Nat.eqb_refl, ?Full.
  - now intros [|].
  - destruct (Old I). split; [auto | lia].
  - destruct (Old I). split; [auto | lia].
  - (* Only the rear copy moves, so it was strictly behind. *)
    intros I. split; [auto|]. apply Nat.nle_gt. intros Level.
    apply Free, (leads_blocked front); auto using endless_is_vertex.
  - easy.
Qed.

Lemma active_iff env i : active env i <-> negb (deleted env i || settled env i) = true.
Proof. unfold active, deleted, settled. destruct (phase env i); cbn; intuition congruence. Qed.

(** With several sources the copies are out from the start. *)
Lemma copy_one_source s state part :
  valid s -> reachable s state -> copy part -> dropped (part state) = false -> one_source s.
Proof.
  intros V R C. induction R as [|state e _ IH _].
  - intros D. assert (Few : (1 <? length (Setting.sources s)) = false) by now destruct C.
    apply Nat.ltb_ge in Few. pose proof (valid_some_source s V). unfold one_source.
    destruct (Setting.sources s); [easy | cbn in *; lia].
  - rewrite (copy_step _ _ _ C), dropped_simulate_on. now intros [D%IH _]%orb_false_elim.
Qed.

Section Run.
  Variables (s : Setting.t) (V : valid s).

  Lemma endless_leads_star state : reachable s state -> dropped (endless state) = false ->
    leads (endless state) (star state).
  Proof.
    induction 1 as [|state e R IH A%allowed_positive].
    - intros _ i _. unfold active. cbn [start endless star]. rewrite phase_empty, !depth_empty.
      auto.
    - intros [D _]%simulate_on_acts; [|easy].
      pose proof (copy_one_source s state _ V R copy_endless D) as One.
      pose proof (star_line s V One state R) as L.
      apply (leads_step (endless state) (star state) (Event.robot e) (Event.crash e)); [.. | auto].
      + now injection (frame_endless s state R).
      + intros v. apply (dummies_fill _ L). now injection (frame_star s state R).
      + now apply (line_fate (copy_line s state _ V R copy_endless D)).
      + apply (line_fate L); [now apply (star_takes_part s) | easy].
  Qed.

  Lemma star_inside_endless state i : reachable s state -> dropped (endless state) = false ->
    inside (star state) i = true -> inside (endless state) i = true.
  Proof.
    intros R D In. pose proof (copy_one_source s state _ V R copy_endless D) as One.
    pose proof (inside_depth _ (star_line s V One state R) i In) as Deep.
    pose proof (deleted_copy s state R _ i copy_endless D) as Same.
    rewrite <- (deleted_copy s state R _ i copy_star) in Same by now apply (star_takes_part s).
    apply inside_true. destruct (phase (endless state) i) eqn:P; auto; exfalso.
    - destruct (endless_leads_star state R D i (or_introl P)) as [_ Behind].
      rewrite (outside_depth _ (copy_line s state _ V R copy_endless D) i P) in Behind. lia.
    - unfold deleted in Same. rewrite P in Same.
      apply inside_true in In as [Q|Q]; now rewrite Q in Same.
  Qed.

  Lemma star_le_endless state : reachable s state -> dropped (endless state) = false ->
    census (star state) Inside <= census (endless state) Inside.
  Proof.
    intros R D. pose proof (copy_one_source s state _ V R copy_endless D) as One.
    apply (counts_le _ _ _ _ (count_inside _ (star_line s V One state R))
                     (count_inside _ (copy_line s state _ V R copy_endless D))).
    intros i. now apply star_inside_endless.
  Qed.

  Lemma star_depth_holds : until_drop_out star_depth s.
  Proof.
    apply until_drop_out_intro. intros state e i R A _ [D _]%negb_true_iff%orb_false_elim.
    apply premise_ok. intros I%active_iff.
    apply expect_ok, Nat.leb_le, endless_leads_star; [now constructor | easy ..].
  Qed.

  Lemma star_count_holds : until_drop_out star_count s.
  Proof.
    apply until_drop_out_intro. intros state e i R A _ [D _]%negb_true_iff%orb_false_elim.
    apply expect_ok, Nat.leb_le. etransitivity; [apply Nat.le_sub_l|].
    apply star_le_endless; [now constructor | easy].
  Qed.
End Run.

(** The counts of late orders, with the budget ct/4, as bounds on a chance. *)
From Coq Require Import Lra Lia ZArith.
From Dispersal Require Import LateSources Tail Limit OneVertex.
Local Open Scope R_scope.

Lemma whole_budget c t : 0 <= c * t -> exists budget : nat, INR budget <= c * t / 4 /\
  forall goal s events, unfinished goal s c t events -> short_of goal s budget events.
Proof.
  intros Pos. destruct (archimed (c * t / 4)) as [Above Near].
  assert (0 < up (c * t / 4))%Z by (apply lt_IZR; lra).
  exists (Z.to_nat (up (c * t / 4) - 1)). split.
  - rewrite INR_IZR_INZ, Z2Nat.id, minus_IZR by lia. lra.
  - intros goal s events (L & Few & Open). repeat split; [easy | | easy].
    enough (Z.of_nat (crashes (run s events)) < up (c * t / 4))%Z by lia.
    apply lt_IZR. rewrite <- INR_IZR_INZ. lra.
Qed.

Section Setting.
  Variables (s : Setting.t) (c t : R) (m : nat).
  Notation n := (Graph.size (Setting.graph s)).
  Notation k := (length (Setting.sources s)).
  Notation slack := ((1 - c) * t - 8 * INR n).
  Notation bound := (exp (- (2 / 3) * slack * sqrt (slack / t))).

  Section Room.
    Hypotheses (V : valid s) (C : 0 <= c < 1) (Slack : 0 < slack).

    Lemma some_vertex : 1 <= INR n.
    Proof. apply (le_INR 1). pose proof (valid_size s V). lia. Qed.

    Lemma some_crashes : 0 <= c * t.
    Proof. pose proof some_vertex. assert (0 < t) by nra. nra. Qed.

    Lemma tail_from_few copies N budget bad : INR budget <= c * t / 4 ->
      (1 <= N <= 2 * n + 1 + budget)%nat -> t <= 4 * INR m ->
      ((N <= m)%nat -> forall T, few_orders copies N m T bad) ->
      chance_at_most m t bad (INR copies * bound).
    Proof.
      intros Budget [Pos Small%le_INR] Watched Few. rewrite !plus_INR, mult_INR in Small.
      cbn [INR] in Small. pose proof some_vertex. pose proof some_crashes.
      assert (M : (N < S m)%nat) by (apply INR_lt; rewrite S_INR; lra).
      apply (tail_from_counts copies m N); [lia | lra | lra |]. intros p q T. apply Few. lia.
    Qed.

    Lemma one_source_tail goal (needed : nat -> nat) : t <= 4 * INR m ->
      (forall budget, 1 <= needed budget <= 2 * n + 1 + budget)%nat ->
      (forall budget T, (needed budget <= m)%nat -> few_orders 1 (needed budget) m T (fun w =>
         exists events, among w (map Event.robot events) /\ short_of goal s budget events)) ->
      chance_at_most m t (late goal s c t) bound.
    Proof.
      intros Watched Needed Few.
      destruct (whole_budget c t some_crashes) as (budget & Budget & Whole).
      rewrite <- (Rmult_1_l bound). apply (tail_from_few 1 _ _ _ Budget (Needed budget) Watched).
      intros M T. apply (few_weaken _ _ _ _ _ _ (Few budget T M)).
      intros w _ (events & A & U). eauto.
    Qed.
  End Room.

  Lemma makespan_tail : valid s -> one_source s -> 0 <= c < 1 -> 0 < slack -> t <= 4 * INR m ->
    chance_at_most m t (late covered s c t) bound.
  Proof.
    intros V One C Slack Watched. pose proof (valid_size s V).
    apply (one_source_tail V C Slack _ (fun budget => 2 * n - 1 + budget)%nat Watched); [lia|].
    intros budget T. now apply few_uncovered.
  Qed.

  Lemma slow_makespan_tail :
    valid s -> one_source s -> no_idle_crashes s -> 0 <= c < 1 -> 0 < slack -> t <= 4 * INR m ->
    chance_at_most m t (late all_slow s c t) bound.
  Proof.
    intros V One Std C Slack Watched.
    apply (one_source_tail V C Slack _ (fun budget => 2 * n + 1 + budget)%nat Watched); [lia|].
    intros budget T. now apply few_not_slow.
  Qed.

  Lemma sources_tail play : valid s -> (forall T, sees_only_the_past (play T)) ->
    0 <= c < 1 -> 0 < slack -> INR k * t <= 4 * INR m ->
    chance_at_most m t (fun w => unfinished covered s c t (play (length w) w)) (INR k * bound).
  Proof.
    intros V Past C Slack Watched. pose proof (valid_size s V). pose proof (some_vertex V).
    pose proof (some_crashes V C Slack) as Pos.
    destruct (whole_budget c t Pos) as (budget & Budget & Whole).
    pose proof (le_INR _ _ (some_source s V)) as K. change (INR 1) with 1 in K.
    apply (tail_from_few V C Slack k (2 * n - 1 + budget) _ _ Budget); [lia | nra |]. intros _ T.
    eapply few_weaken; [apply (few_uncovered_against s V (play T) budget m T (Past T))|].
    - apply INR_le. rewrite mult_INR, plus_INR, minus_INR, mult_INR by lia. cbn [INR]. nra.
    - intros w ->. apply Whole.
  Qed.
End Setting.

Lemma tail_if_enough s c t m p : valid s -> one_source s -> 0 <= c < 1 -> t <= 4 * INR m ->
  enough (Graph.size (Setting.graph s)) c t p -> chance_at_most m t (late covered s c t) p.
Proof.
  intros V One C Watched [Slack Small] ws D H. eapply Rle_trans; [|exact Small].
  now apply makespan_tail.
Qed.

Lemma in_the_limit c : 0 <= c < 1 -> exists o : nat -> R, Un_cv o 0 /\
  forall p, 0 < p -> exists n0, forall s m,
  let n := Graph.size (Setting.graph s) in let t := 8 * (/ (1 - c) + o n) * INR n in
  valid s -> one_source s -> (n0 <= n)%nat -> t <= 4 * INR m ->
  chance_at_most m t (late covered s c t) p.
Proof.
  intros C. eexists. split; [exact papers_margin_vanishes|]. intros p P.
  destruct (papers_margin_is_enough c p C P) as [n0 Enough]. exists n0.
  intros s m n t V One Large Watched. apply tail_if_enough; auto. now apply Enough.
Qed.

Lemma on_300_vertices s m :
  valid s -> one_source s -> Graph.size (Setting.graph s) = 300%nat -> 2449 <= 4 * INR m ->
  chance_at_most m 2449 (late covered s 0 2449) (1 / 100).
Proof.
  intros V One Size Watched. apply tail_if_enough; [easy | easy | lra | easy |].
  rewrite Size. exact enough_for_300.
Qed.

Lemma on_one_vertex s m t : valid s -> Graph.size (Setting.graph s) = 1%nat -> (1 <= m)%nat ->
  0 <= t -> chance_is m t (late covered s 0 t) (exp (- t)).
Proof.
  intros V Size M T. eapply chance_is_ext; [|apply (late_on_one_vertex s V Size m 0 t M T); lra].
  intros w _. unfold late, unfinished. split; intros [events H]; exists events; tauto.
Qed.

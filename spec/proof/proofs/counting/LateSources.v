(** With k sources: the first N numbers of each are held by A_1 to A_kN, so each B is counted as
    with one source, provided that the adversary sees only the past. *)
From Dispersal Require Export Late.

Section Setting.
  Variables (s : Setting.t) (V : valid s).
  Notation k := (length (Setting.sources s)).
  Notation n := (Graph.size (Setting.graph s)).
  Notation source events := (Source.run s events []).
  Notation rows events q := (Tasep.depth (Source.b (source events q))).
  Notation number events q := (Source.number (G (run s events)) (source events q)).

  Lemma some_source : 1 <= k.
  Proof. pose proof (valid_some_source s V). destruct (Setting.sources s); cbn; [easy | lia]. Qed.

  Lemma source_step events e q :
    source (events ++ [e]) q = Source.step (G (run s events)) e false (source events q).
  Proof. rewrite source_snoc. now destruct (length events). Qed.

  Lemma legal_prefix events more : legal s (events ++ more) -> legal s events.
  Proof.
    induction more as [|e more IH] using rev_ind; [now rewrite app_nil_r|].
    rewrite app_assoc. now intros [L%IH _]%legal_snoc.
  Qed.

  Lemma taken_rises events more q : taken (source events q) <= taken (source (events ++ more) q).
  Proof.
    induction more as [|e more IH] using rev_ind; [now rewrite app_nil_r|].
    rewrite app_assoc, source_step, taken_step. destruct (reaches _ _ _); lia.
  Qed.

  Lemma rows_grow events e added q :
    within (grow (rows events q) (number events q (Event.robot e))) (rows (events ++ e :: added) q).
  Proof.
    induction added as [|e' added IH] using rev_ind.
    - intros j J. rewrite source_step, b_step. cbn [orb].
      split_eqb; [rewrite grow_other; lia | now rewrite depth_activate].
    - apply (within_trans _ _ _ IH). rewrite app_comm_cons, app_assoc, source_step, b_step.
      destruct (_ || _); [easy | apply within_activate].
  Qed.

  (** Each robot that leaves a queue takes a number at the queue's source. *)
  Lemma still_outside events : legal s events ->
    forall i, k * taken (source events (queue_of i k)) < i -> phase (G (run s events)) i = Outside.
  Proof.
    induction events as [|e events IH] using rev_ind; [intros; apply phase_empty|].
    intros [L A]%legal_snoc i. specialize (IH L). pose proof (legal_reachable s events L) as R.
    pose proof (G_well_formed s _ R V) as W. pose proof (some_queue _ W) as Some_queue.
    rewrite G_snoc, source_step, taken_step, (outside_enact A). intros High.
    assert (Out : phase (G (run s events)) i = Outside)
      by (apply IH; destruct (reaches _ _ _); lia).
    split; [easy|]. intros ->. unfold reaches, home in High. rewrite queue_run in High.
    destruct (Event.to e) as [v|] eqn:To; [exfalso | easy].
    apply (attempt_is_target A), target_cases in To as [(_ & [Front _] & ->)|[]]; [|congruence].
    unfold source_of in High. pose proof (entrant_lowest _ W (Event.robot e - k)) as Lowest.
    rewrite (G_queues s _ R) in *. rewrite same_refl in High.
    assert (Same : queue_of (Event.robot e - k) k = queue_of (Event.robot e) k).
    { rewrite <- queue_of_next by lia. f_equal. lia. }
    rewrite Same, Front in Lowest. specialize (IH (Event.robot e - k)). rewrite Same in IH.
    specialize (Lowest ltac:(lia) (IH ltac:(lia))). lia.
  Qed.

  Lemma holders_are_early events N q : legal s events -> q < k ->
    (forall q, q < k -> taken (source events q) <= N) ->
    forall j, 1 <= j <= N -> exists i, number events q i = j /\ 1 <= i <= k * N.
  Proof.
    intros L Q Few j J. destruct (run_facts s events [] q V L Q) as (W & O & Numbered).
    destruct (one_holder W O Numbered j (proj1 J)) as (i & [I Holds] & _).
    exists i. do 2 (split; [easy|]). set (gone := taken (source events q)).
    destruct (le_lt_dec j gone).
    - apply (holds_taken Numbered) in Holds; [|easy]. apply Nat.nlt_ge. intros High.
      rewrite (ticket_not_outside _ _ Numbered) in Holds; [lia|]. apply (still_outside _ L).
      specialize (Few _ (queue_of_lt i k ltac:(lia))). nia.
    - replace j with (S gone + (j - S gone)) in Holds by lia.
      apply (holds_waiting W O Numbered _ _ I) in Holds.
      assert (Own : queue_of (S q + gone * k) k = q).
      { unfold queue_of. replace (_ - 1) with (q + gone * k) by lia.
        rewrite Nat.mod_add by lia. now apply Nat.mod_small. }
      pose proof (entrant_lowest _ W (S q + gone * k) ltac:(lia)) as Front.
      rewrite (G_queues s), ?queue_run, ?Own in * by now apply legal_reachable.
      specialize (Front (still_outside _ L (S q + gone * k) ltac:(rewrite Own; lia))). nia.
  Qed.

  Lemma play_extends play past rest : sees_only_the_past play ->
    exists more, play (past ++ rest) = play past ++ more.
  Proof.
    intros Past. induction rest as [|i rest [more IH]] using rev_ind.
    - exists []. now rewrite !app_nil_r.
    - destruct (Past (past ++ rest) i) as (e & added & E & _). exists (more ++ e :: added).
      now rewrite app_assoc, E, IH, <- app_assoc.
  Qed.

  Lemma few_uncovered_against play budget m T (N := 2 * n - 1 + budget) :
    sees_only_the_past play -> k * N <= m ->
    few_orders k N m T (fun w => short_of covered s budget (play w)).
  Proof.
    intros Past M. pose proof (valid_size s V). pose proof some_source.
    apply (few_if_behind _ _ _ _ (fun q w => rows (play w) q)); [nia| |].
    - intros w _ (L & Budget & Open).
      destruct (existsb (fun q => rows (play w) q N <? N) (seq 0 k)) eqn:Behind.
      { apply existsb_exists in Behind as (q & Q%in_seq & Late%Nat.ltb_lt). now exists q. }
      rewrite (covering s _ (fun _ => []) V L) in Open; [easy|]. intros q Q.
      rewrite (G_size s) by now apply legal_reachable.
      enough (N <= Tasep.crossed (Source.b (source (play w) q))) by lia.
      apply crossed_depth; [apply source_exclusion | lia |]. apply Nat.ltb_ge.
      apply (existsb_nth _ _ 0 (n := q)) in Behind; [|now rewrite seq_length].
      now rewrite seq_nth in Behind.
    - intros past rest q _ (L & Budget & Open) Q.
      split; [apply exclusion_diagram, source_exclusion|].
      exists (number (play past) q). split.
      + destruct (play_extends play past rest Past) as [more E]. rewrite E in *. intros j J%in_seq.
        destruct (holders_are_early (play past) N q (legal_prefix _ _ L) Q) with (j := j)
          as (i & <- & I); [|lia | apply in_map, in_seq; lia].
        intros q' Q'. rewrite (taken_rises _ more).
        destruct (run_facts s _ [] q' V L Q') as (_ & _ & Numbered).
        pose proof (few_taken s _ _ V (legal_reachable s _ L) Numbered Open). lia.
      + intros i. destruct (Past past i) as (e & added & -> & <-). apply rows_grow.
  Qed.
End Setting.

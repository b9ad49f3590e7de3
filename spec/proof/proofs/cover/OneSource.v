(** With one source every robot's number is its index, so the source's B is the paper's. *)
From Dispersal Require Export Covering.

Definition by_index g own : Prop :=
  forall i, 1 <= i ->
  (phase g i = Outside <-> taken own < i) /\ (i <= taken own -> ticket own i = i).

Section OneQueue.
  Context {g own} (W : well_formed g) (O : orderly g) (N : numbered g own).
  Hypotheses (One : queues g = 1) (Index : by_index g own).

  Lemma only_queue i : queue_of i (queues g) = Source.queue own.
  Proof. pose proof (own_queue g own N). pose proof (queue_of_lt i (queues g)). lia. Qed.

  Lemma entrant_is_next : entrant g (Source.queue own) = S (taken own).
  Proof.
    pose proof (own_queue g own N) as Q. destruct (entrant_queue g W _ Q) as [Pos _].
    apply Nat.le_antisymm.
    - rewrite <- (only_queue (S (taken own))). apply (entrant_lowest g W); [lia|]. apply Index; lia.
    - apply (Index _ Pos), (entrant_outside g W _ Q).
  Qed.

  Lemma number_is_index i : 1 <= i -> Source.number g own i = i.
  Proof.
    intros I. destruct (le_lt_dec i (taken own)); [now apply (holds_taken N), Index|].
    replace i with (S (taken own) + (i - S (taken own))) at 2 by lia.
    apply (holds_waiting W O N _ _ I). rewrite entrant_is_next, One. lia.
  Qed.

  Lemma by_index_step s e missed :
    allowed s g e -> by_index (enact g e) (Source.step g e missed own).
  Proof.
    intros A i I. rewrite (outside_enact A), ticket_step, taken_step.
    destruct (Index i I) as [-> Ticket]. pose proof (allowed_positive _ _ _ A) as Pos.
    destruct (Index _ Pos) as [Waits Has]. pose proof (reaches_once A N) as Once.
    unfold reaches in *.
    destruct (Event.to e) as [u|] eqn:To; [|cbn; tauto].
    assert (Some u <> None) by easy.
    apply (attempt_is_target A), target_cases in To as [(_ & [Front _] & ->)|[P _]].
    - unfold source_of, home in *. rewrite only_queue in *.
      rewrite same_refl, <- Front, entrant_is_next.
      split_eqb; (split; [split|]); lia || tauto.
    - assert (Event.robot e <= taken own) by (apply Nat.nlt_ge; intros Out%Waits; congruence).
      destruct (Some u == _); [lia|]. cbn. repeat split; try tauto. lia.
  Qed.
End OneQueue.

Lemma run_by_index s events missed : valid s -> one_source s -> legal s events ->
  by_index (G (run s events)) (Source.run s events missed 0).
Proof.
  intros V One. induction events as [|e events IH] using rev_ind.
  - intros _ i I. cbn [run fold_left G start]. rewrite phase_empty. cbn. repeat split; lia.
  - intros [L A]%legal_snoc. rewrite G_snoc, source_snoc.
    destruct (run_facts s events missed 0 V L) as (W & O & N); [rewrite One; lia|].
    apply (by_index_step W N) with (s := s); auto.
    now rewrite (G_queues s) by now apply legal_reachable.
Qed.

Lemma one_source_number s events missed i : valid s -> one_source s -> legal s events -> 1 <= i ->
  Source.number (G (run s events)) (Source.run s events missed 0) i = i.
Proof.
  intros V One L. destruct (run_facts s events missed 0 V L) as (W & O & N); [rewrite One; lia|].
  apply (number_is_index W O N); [|now apply run_by_index].
  now rewrite (G_queues s) by now apply legal_reachable.
Qed.

Lemma one_source_step s events e missed (b := Source.b (Source.run s events missed 0)) :
  valid s -> one_source s -> legal s (events ++ [e]) ->
  Source.b (Source.run s (events ++ [e]) missed 0) =
  if nth (length events) missed false then b else Tasep.activate b (Event.robot e).
Proof.
  intros V One [L A%allowed_positive]%legal_snoc.
  rewrite source_snoc, b_step, one_source_number by easy.
  destruct (Nat.eqb_spec (Event.robot e) 0); [lia|]. now rewrite orb_false_r.
Qed.

Lemma one_source_B s events : valid s -> one_source s -> legal s events ->
  Source.b (Source.run s events [] 0) = B (run s events).
Proof.
  intros V One. induction events as [|e events IH] using rev_ind; intros L.
  - cbn [run fold_left B start]. now rewrite One.
  - rewrite one_source_step, run_snoc by easy. apply legal_snoc in L as [L _].
    rewrite (B_step s), IH by auto using legal_reachable. now destruct (length events).
Qed.

Lemma cover_certificate_holds s : valid s -> one_source s -> always cover_certificate s.
Proof.
  intros V One events e i L _. cbn [test cover_certificate after transition].
  rewrite <- run_snoc, premise_ok, expect_ok, Nat.ltb_lt. intros Many.
  apply (covering s _ (fun _ => []) V L). rewrite One. intros q ->%Nat.lt_1_r.
  now rewrite one_source_B.
Qed.

(** Each event comes with a flag, and B is given only the events without it. *)
Lemma one_source_misses s (flagged : list (Event.t * bool)) more :
  valid s -> one_source s -> legal s (map fst flagged) ->
  Source.b (Source.run s (map fst flagged) (map snd flagged ++ more) 0) =
  fold_left Tasep.activate
    (map (fun x => Event.robot (fst x)) (filter (fun x => negb (snd x)) flagged)) (B (start s)).
Proof.
  intros V One. revert more. induction flagged as [|[e flag] flagged IH] using rev_ind; intros more.
  - intros _. cbn [map filter fold_left B start]. now rewrite One.
  - rewrite filter_app, !map_app, fold_left_app, <- app_assoc. cbn [map fst snd app filter].
    intros L.
    rewrite one_source_step, IH by (easy || now apply legal_snoc in L).
    rewrite map_length, <- (map_length snd), nth_middle. now destruct flag.
Qed.

Lemma first_come_holds s (flagged : list (Event.t * bool)) :
  let state := run s (map fst flagged) in
  let clocked := map (fun x => Event.robot (fst x)) (filter (fun x => negb (snd x)) flagged) in
  valid s -> one_source s -> legal s (map fst flagged) ->
  2 * size (G state) + crashes state <
    Tasep.crossed (fold_left Tasep.activate clocked (B (start s))) + 2 ->
  covered (G state) = true.
Proof.
  cbn zeta. intros V One L Many. apply (covering s _ (fun _ => map snd flagged ++ []) V L).
  rewrite One. intros q ->%Nat.lt_1_r. now rewrite one_source_misses.
Qed.

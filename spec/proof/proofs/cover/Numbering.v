(** The numbers of one source: no robot takes two, and each number has exactly one robot. *)
From Dispersal Require Export Sources Effects.

(** The number that a robot has taken, or 0. *)
Definition ticket (own : Source.t) (i : RobotId) : nat := get (Source.numbers own) i 0.
Definition home g (own : Source.t) : Vertex := nth (Source.queue own) (sources g) 0.
Definition reaches g (e : Event.t) (own : Source.t) : bool := Event.to e == Some (home g own).
Notation taken := Source.taken.

Section Fields.
  Variables (g : Environment) (e : Event.t) (missed : bool) (own : Source.t).
  Notation own' := (Source.step g e missed own).
  Ltac by_cases := unfold Source.step, reaches, home; destruct (Event.to e == _).

  Lemma queue_step : Source.queue own' = Source.queue own.
  Proof. now by_cases. Qed.
  Lemma taken_step : taken own' = if reaches g e own then S (taken own) else taken own.
  Proof. now by_cases. Qed.
  Lemma ticket_step j :
    ticket own' j = if reaches g e own && (j =? Event.robot e) then S (taken own) else ticket own j.
  Proof. by_cases; [apply get_set | easy]. Qed.
  Lemma b_step (m := Source.number g own (Event.robot e)) :
    Source.b own' = if missed || (m =? 0) then Source.b own else Tasep.activate (Source.b own) m.
  Proof. now by_cases. Qed.
End Fields.

Lemma home_step s g e missed own :
  allowed s g e -> home (enact g e) (Source.step g e missed own) = home g own.
Proof. intros A. unfold home. rewrite queue_step. now destruct (enact_frame A) as [-> _]. Qed.

Record numbered g own : Prop := {
  own_queue : Source.queue own < queues g;
  ticket_taken : forall i, ticket own i <= taken own;
  ticket_held : forall m, 1 <= m <= taken own -> exists i, ticket own i = m;
  ticket_unique : forall i j, ticket own i <> 0 -> ticket own j = ticket own i -> j = i;
  ticket_count : counts (fun i => negb (ticket own i =? 0)) (taken own);
  ticket_not_outside : forall i, phase g i = Outside -> ticket own i = 0;
  (* Robots only descend, so this one will not come to the source again. *)
  ticket_past : forall i, ticket own i <> 0 -> phase g i = Mobile ->
                exists d d', level g (home g own) d /\ level g (vertex g i) d' /\ d <= d' }.

Lemma numbered_start s q :
  q < length (Setting.sources s) -> numbered (G (start s)) (Source.start q).
Proof.
  intros Q. assert (Z : forall i, ticket (Source.start q) i = 0) by (intros; apply get_nil).
  split; intros *; rewrite ?Z; try easy; [cbn; lia|]. apply counts_none. intros i. now rewrite Z.
Qed.

Lemma target_is_deeper g i u d : phase g i = Mobile -> In u (targets g i) -> empty g u = false ->
  level g (vertex g i) d -> level g u (S d).
Proof.
  intros P [[]|(_ & _ & [[M _]|])]%target_cases E L; try congruence.
  now apply (level_child _ _ _ _ E M).
Qed.

Section Step.
  Context {s g e own} (A : allowed s g e) (W : well_formed g) (N : numbered g own).

  Lemma reaches_once : reaches g e own = true -> ticket own (Event.robot e) = 0.
  Proof.
    intros T%same_true%(attempt_is_target A).
    destruct (target_cases _ _ _ T) as [[P _]|[P _]]; [now apply (ticket_not_outside g own N)|].
    destruct (Nat.eq_dec (ticket own (Event.robot e)) 0) as [|Has]; [easy|].
    destruct (ticket_past g own N _ Has P) as (d & d' & Ld & Ld' & Le).
    apply (target_is_deeper _ _ _ _ P T (proj1 (level_on_tree _ _ _ Ld))) in Ld'.
    pose proof (level_unique _ _ _ _ Ld Ld'). lia.
  Qed.

  Lemma ticket_kept missed j :
    ticket own j <> 0 -> ticket (Source.step g e missed own) j = ticket own j.
  Proof.
    rewrite ticket_step. pose proof reaches_once. destruct (reaches g e own); [|easy].
    destruct (Nat.eqb_spec j (Event.robot e)) as [->|]; [tauto | easy].
  Qed.

  Lemma ticket_past_step missed j (g' := enact g e) :
    ticket (Source.step g e missed own) j <> 0 -> phase g' j = Mobile ->
    exists d d', level g (home g own) d /\ level g (vertex g' j) d' /\ d <= d'.
  Proof.
    rewrite ticket_step. unfold reaches. subst g'.
    intros Has [(P & -> & Stay)|(-> & To & E)]%(mobile_enact A).
    - apply (ticket_past g own N); [|easy].
      destruct (Nat.eqb_spec j (Event.robot e)) as [J|]; [|now rewrite andb_false_r in Has].
      now rewrite (proj1 (Stay J)) in Has.
    - rewrite To, Nat.eqb_refl in Has. cbn [same] in Has. apply (attempt_is_target A) in To.
      destruct (Nat.eqb_spec (vertex (enact g e) (Event.robot e)) (home g own)) as [<-|_].
      + destruct (has_level g W _ E) as [d L]. now exists d, d.
      + destruct (target_cases _ _ _ To) as [[P%(ticket_not_outside g own N) _]|[P _]]; [easy|].
        destruct (ticket_past g own N _ Has P) as (d & d' & Ld & Ld' & Le).
        exists d, (S d'). eauto 6 using target_is_deeper.
  Qed.

  Lemma numbered_step missed : numbered (enact g e) (Source.step g e missed own).
  Proof.
    pose proof (ticket_taken g own N) as Range. split.
    - rewrite queue_step. destruct (enact_frame A) as (_ & -> & _). apply N.
    - intros i. rewrite ticket_step, taken_step. specialize (Range i).
      destruct (reaches g e own); split_eqb; lia.
    - intros m M. destruct (le_lt_dec m (taken own)).
      + destruct (ticket_held g own N m) as [i <-]; [lia|]. exists i. apply ticket_kept. lia.
      + exists (Event.robot e). rewrite taken_step in M. rewrite ticket_step, Nat.eqb_refl.
        destruct (reaches g e own); cbn; lia.
    - intros i j. rewrite !ticket_step. pose proof (ticket_unique g own N i j).
      pose proof (Range i). pose proof (Range j). destruct (reaches g e own); split_eqb; lia.
    - rewrite taken_step. pose proof (ticket_count g own N) as C. destruct (reaches g e own) eqn:R.
      + apply (counts_add _ _ _ (Event.robot e) C); [now rewrite reaches_once|].
        intros j. rewrite ticket_step, R. now destruct (j =? Event.robot e).
      + apply (counts_ext _ _ _ C). intros j. now rewrite ticket_step, R.
    - intros i [P%(ticket_not_outside g own N) Stay]%(outside_enact A). rewrite ticket_step.
      unfold reaches.
      destruct (Nat.eqb_spec i (Event.robot e)); [now rewrite Stay | now rewrite andb_false_r].
    - intros i Has P. rewrite (home_step s) by easy.
      destruct (ticket_past_step missed i Has P) as (d & d' & Ld & Ld' & Le).
      exists d, d'. apply allowed_acts in A as Acts. eauto using acts_level.
  Qed.
End Step.

(** * Who holds a number *)

Section Holder.
  Context {g own} (W : well_formed g) (O : orderly g) (N : numbered g own).

  Lemma holds_taken i m : 1 <= m <= taken own -> Source.number g own i = m <-> ticket own i = m.
  Proof.
    intros M. unfold Source.number. pose proof (ticket_not_outside g own N i) as Z.
    destruct (phase g i); try easy. rewrite Z by easy.
    generalize ((i - entrant g (Source.queue own)) / queues g).
    intros a. split_eqb; lia.
  Qed.

  Lemma holds_waiting i a : 1 <= i ->
    Source.number g own i = S (taken own) + a <-> i = entrant g (Source.queue own) + a * queues g.
  Proof.
    intros I. pose proof (waiting_iff g _ i W O (own_queue g own N)) as Waits.
    assert (Div : forall x c, (x + c * queues g - x) / queues g = c).
    { intros. rewrite Nat.add_comm, Nat.add_sub. apply Nat.div_mul. pose proof (some_queue g W).
      lia. }
    unfold Source.number. split.
    - pose proof (ticket_taken g own N i) as Range. unfold ticket in Range.
      destruct (phase g i); [|clear Waits Div; lia..]. split_eqb; [|easy].
      destruct (proj1 Waits) as [c ->]; [easy|]. rewrite Div. intros. now replace c with a by lia.
    - intros E. destruct (proj2 Waits) as (_ & -> & ->); [eauto|]. rewrite Nat.eqb_refl, E, Div.
      lia.
  Qed.

  Lemma holds_next i :
    1 <= i -> Source.number g own i = S (taken own) <-> i = entrant g (Source.queue own).
  Proof. intros I. generalize (holds_waiting i 0 I). now rewrite !Nat.add_0_r. Qed.

  Lemma one_holder m : 1 <= m -> exists! i, 1 <= i /\ Source.number g own i = m.
  Proof.
    intros M. destruct (le_lt_dec m (taken own)).
    - destruct (ticket_held g own N m) as [i T]; [easy|]. exists i. repeat split.
      + apply (active_positive g W). intros Z%(ticket_not_outside g own N). lia.
      + now apply holds_taken.
      + intros j [_ J%holds_taken]; [|easy]. apply (ticket_unique g own N); lia.
    - replace m with (S (taken own) + (m - S (taken own))) by lia. generalize (m - S (taken own)).
      intros a.
      destruct (entrant_queue g W _ (own_queue g own N)) as [Pos _].
      exists (entrant g (Source.queue own) + a * queues g).
      repeat split; [lia | apply holds_waiting; lia |].
      intros j [J H]. symmetry. now apply holds_waiting.
  Qed.
End Holder.

(** * Along a run *)

Lemma source_snoc s events e missed q :
  Source.run s (events ++ [e]) missed q =
  Source.step (G (run s events)) e (nth (length events) missed false)
              (Source.run s events missed q).
Proof.
  unfold Source.run, run. generalize (start s), (Source.start q). revert missed.
  induction events as [|x events IH]; intros missed state own; [now destruct missed|].
  cbn [app Source.follow fold_left length]. rewrite (IH _ (step state x)). f_equal.
  destruct missed; [now destruct (length events) | easy].
Qed.

Lemma G_snoc s events e : G (run s (events ++ [e])) = enact (G (run s events)) e.
Proof. now rewrite run_snoc. Qed.

Lemma queue_run s events missed q : Source.queue (Source.run s events missed q) = q.
Proof. induction events using rev_ind; [easy|]. now rewrite source_snoc, queue_step. Qed.

Lemma run_facts s events missed q (g := G (run s events)) :
  valid s -> legal s events -> q < length (Setting.sources s) ->
  well_formed g /\ orderly g /\ numbered g (Source.run s events missed q).
Proof.
  subst g. intros V L Q. split; [|split]; eauto using G_well_formed, G_orderly, legal_reachable.
  induction events as [|e events IH] using rev_ind; [now apply numbered_start|].
  apply legal_snoc in L as [L A]. rewrite G_snoc, source_snoc.
  apply (numbered_step A); eauto using G_well_formed, legal_reachable.
Qed.

Lemma one_robot_each s events missed q m :
  valid s -> legal s events -> q < length (Setting.sources s) -> 1 <= m ->
  exists! i, 1 <= i /\ Source.number (G (run s events)) (Source.run s events missed q) i = m.
Proof.
  intros V L Q. destruct (run_facts s events missed q V L Q) as (W & O & N). now apply one_holder.
Qed.

(** Rounds. With several sources a source's B need not keep step with them, since numbers change
    hands within a round. So the bound is drawn from Progress.v directly: after t rounds number m
    is at depth t + 2 - 2m, whatever the order within each round. *)
From Dispersal Require Export Rounds Covering.

Lemma in_round k t i : In i (round k t) <-> 1 <= i <= t * k.
Proof. induction t as [|t IH]; cbn [round]; [cbn; lia|]. rewrite in_app_iff, in_seq, IH. lia. Qed.

Lemma in_rounds k t i : In i (rounds k t) -> i <= t * k.
Proof. induction t as [|t IH]; [easy|]. cbn [rounds]. intros [H%IH|H%in_round]%in_app_or; lia. Qed.

Lemma legal_prefix s events more : legal s (events ++ more) -> legal s events.
Proof.
  induction more as [|e more IH] using rev_ind; [now rewrite app_nil_r|].
  rewrite app_assoc. now intros [L%IH _]%legal_snoc.
Qed.

Lemma never_activated s events i :
  legal s events -> ~ In i (map Event.robot events) -> phase (G (run s events)) i = Outside.
Proof.
  induction events as [|e events IH] using rev_ind; [intros; apply phase_empty|].
  rewrite map_app, in_app_iff, G_snoc. cbn. intros [L A]%legal_snoc Idle. apply (outside_enact A).
  intuition congruence.
Qed.

(** Whoever holds a number up to the next one is awake in the next round. *)
Lemma holder_awake s t events q i (g := G (run s events)) (own := Source.run s events [] q) :
  valid s -> legal s events -> q < length (Setting.sources s) -> full_rounds s t events ->
  1 <= i -> 1 <= Source.number g own i <= S (taken own) -> i <= S t * length (Setting.sources s).
Proof.
  intros V L Q Full I M. destruct (run_facts s events [] q V L Q) as (W & O & N).
  fold g own in W, O, N.
  pose proof (G_queues s _ (legal_reachable s events L)) as K. fold g in K.
  assert (Asleep : forall j, t * queues g < j -> phase g j = Outside).
  { intros j J. apply (never_activated s events j L). rewrite Full, <- K. intros H%in_rounds. lia. }
  rewrite <- K in *. apply Nat.nlt_ge. intros Late.
  destruct (Nat.eq_dec (Source.number g own i) (S (taken own))) as [Next|].
  - apply (holds_next W O N i I) in Next.
    destruct (entrant_queue g W _ (own_queue g own N)) as [_ Own].
    rewrite <- Next in Own. replace i with (i - queues g + queues g) in Own by lia.
    rewrite queue_of_next in Own by lia. pose proof (entrant_lowest g W (i - queues g)) as Low.
    rewrite Own, <- Next, Asleep in Low by lia. specialize (Low ltac:(lia) eq_refl). lia.
  - assert (T : ticket own i = Source.number g own i) by (apply (holds_taken N); lia).
    rewrite (ticket_not_outside g own N) in T by (apply Asleep; lia). lia.
Qed.

(** The events of other robots leave a robot its number, unless one of them takes it. *)
Lemma number_kept {s g e own} i m (own' := Source.step g e false own) :
  allowed s g e -> well_formed g -> orderly g -> numbered g own ->
  1 <= i -> Event.robot e <> i -> 1 <= m <= S (taken own) -> Source.number g own i = m ->
  Source.number (enact g e) own' i = m \/ taken own < m <= taken own'.
Proof.
  intros A W O N I Other M Holds. pose proof (numbered_step A W N false) as N'.
  pose proof (taken_step g e false own) as Taken. fold own' in N', Taken.
  destruct (le_lt_dec m (taken own)).
  - left. apply (holds_taken N) in Holds; [|lia].
    apply (holds_taken N'); [destruct (reaches g e own); lia|].
    rewrite <- Holds. apply (ticket_kept A N). lia.
  - destruct (reaches g e own); [right; lia | left]. replace m with (S (taken own)) in * by lia.
    apply (holds_next W O N i I) in Holds. rewrite <- Taken.
    apply (holds_next (well_formed_enact A W) (orderly_enact A W O) N' i I).
    unfold own'. rewrite queue_step, (entrant_waits A W); [easy | apply N | congruence].
Qed.

Section Route.
  Variables (s : Setting.t) (q : nat) (stop : nat -> Vertex) (len : nat).
  Hypothesis V : valid s.
  Notation own events := (Source.run s events [] q).
  Notation ahead_after events := (ahead stop len (G (run s events)) (own events)).
  Notation number_after events := (Source.number (G (run s events)) (own events)).

  Lemma own_snoc events e :
    own (events ++ [e]) = Source.step (G (run s events)) e false (own events).
  Proof. rewrite source_snoc. now destruct (length events). Qed.

  Lemma route_from_prefix events more :
    legal s (events ++ more) -> route_from s (events ++ more) q stop len ->
    route_from s events q stop len.
  Proof.
    induction more as [|e more IH] using rev_ind; [now rewrite app_nil_r|].
    rewrite app_assoc. intros [L A]%legal_snoc From%(route_from_before A). auto.
  Qed.

  Lemma ahead_later events more m x :
    legal s (events ++ more) -> route_from s (events ++ more) q stop len ->
    ahead_after events m x -> ahead_after (events ++ more) m x.
  Proof.
    induction more as [|e more IH] using rev_ind; [now rewrite app_nil_r|].
    rewrite app_assoc. intros [L A]%legal_snoc From%(route_from_before A) Ahead.
    rewrite G_snoc, own_snoc.
    destruct (route_facts [] V L From) as (W & _ & N & R & Home & Lined).
    apply (ahead_kept _ _ A); auto.
  Qed.

  (** A number with room ahead advances before its present robot has had its turn, or in that
      turn. *)
  Lemma ahead_by_turn events more i m x :
    legal s (events ++ more) -> route_from s (events ++ more) q stop len -> 1 <= i -> 1 <= m ->
    number_after events i = m -> ahead_after events m x ->
    room stop len (G (run s events)) (own events) m x ->
    ahead_after (events ++ more) m (S x) \/
    ~ In i (map Event.robot more) /\ number_after (events ++ more) i = m.
  Proof.
    intros L From I M Holds Ahead Room.
    induction more as [|e more IH] using rev_ind; [rewrite app_nil_r; auto|].
    rewrite app_assoc in *. apply legal_snoc in L as [L A]. apply (route_from_before A) in From.
    destruct (route_facts [] V L From) as (W & O & N & R & Home & Lined). rewrite G_snoc, own_snoc.
    destruct (IH L From) as [Done|[Idle Still]]; [left; now apply (ahead_kept _ _ A)|].
    apply (ahead_later events more m x L From) in Ahead.
    assert (Room' : room stop len (G (run s (events ++ more))) (own (events ++ more)) m x).
    { intros m' Lower. apply ahead_later; auto. }
    destruct (Nat.eq_dec (Event.robot e) i) as [<-|Other]; [left; now apply (ahead_pushed _ _ A)|].
    pose proof (room_is_next _ _ _ _ _ _ Room') as Next.
    destruct (number_kept i m A W O N I Other (conj M Next) Still) as [Kept|[Waited Taken]].
    - right. rewrite map_app, in_app_iff. cbn. tauto.
    - left. rewrite (proj1 Ahead Waited). now apply ahead_one.
  Qed.

  Lemma ahead_in_rounds t events :
    legal s events -> route_from s events q stop len -> full_rounds s t events ->
    forall m, 1 <= m -> ahead_after events m (t + 2 - 2 * m).
  Proof.
    revert events. induction t as [|t IH]; intros all L From Full m M.
    { apply (ahead_le _ _ _ _ _ 0); [apply ahead_zero | lia]. }
    destruct (le_lt_dec (2 * m) (t + 2)); [|apply (ahead_le _ _ _ _ _ 0); [apply ahead_zero | lia]].
    apply map_eq_app in Full as (events & last & -> & Full & Last). fold rounds in Full.
    pose proof (legal_prefix s _ _ L) as L0.
    specialize (IH events L0 (route_from_prefix _ _ L From) Full).
    assert (Room : room stop len (G (run s events)) (own events) m (t + 2 - 2 * m)).
    { intros m' Lower. apply (ahead_le _ _ _ _ _ _ _ (IH m' (proj1 Lower))). lia. }
    destruct (one_robot_each s events [] q m V L0 (proj1 From) M) as (i & [I Holds] & _).
    destruct (ahead_by_turn events last i m _ L From I M Holds (IH m M) Room) as [Done|[[] _]].
    - apply (ahead_le _ _ _ _ _ _ _ Done). lia.
    - rewrite Last. apply in_round. split; [easy|].
      apply (holder_awake s t events q i V L0 (proj1 From) Full I).
      rewrite Holds. exact (conj M (room_is_next _ _ _ _ _ _ Room)).
  Qed.
End Route.

Lemma covered_in_rounds s t events (state := run s events) :
  valid s -> legal s events -> full_rounds s t events ->
  4 * size (G state) + 2 * crashes state < t + 4 -> covered (G state) = true.
Proof.
  subst state. intros V L Full Late. rewrite (G_size s) in Late by now apply legal_reachable.
  pose proof (valid_size s V). apply (covered_if_ahead s events (fun _ => []) V L).
  intros q stop len From.
  eapply ahead_le; [apply (ahead_in_rounds s q stop len V t events L From Full)|]; lia.
Qed.

Lemma covered_within_budget s t events a b (state := run s events) :
  valid s -> legal s events -> full_rounds s t events -> 2 * b * crashes state <= a * t ->
  (4 * size (G state) - 4) * b < (b - a) * t -> covered (G state) = true.
Proof.
  subst state. intros V L Full Budget Late. apply (covered_in_rounds s t events V L Full).
  revert Budget Late. generalize (size (G (run s events))), (crashes (run s events)). clear.
  intros n c Budget Late.
  rewrite Nat.mul_sub_distr_r with (p := t) in Late.
  enough (4 * n - 4 + 2 * c < t) by lia. revert Late. generalize (4 * n - 4). intros x Late.
  apply Nat.nle_gt. intros Early%(Nat.mul_le_mono_l _ _ b). lia.
Qed.

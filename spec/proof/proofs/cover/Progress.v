(** On a route the robots stand in the order of their numbers, and a number that has room ahead
    of it advances when its robot is activated. Every bound follows from these two facts. *)
From Dispersal Require Export Numbering Route.

Section Route.
  Variables (stop : nat -> Vertex) (len : nat).

  (** A_j is mobile on the route, at depth d + 1 when that is counted from the source. *)
  Definition stands g (j : RobotId) (d : nat) : Prop := d <= len /\ visitor g (stop d) = Some j.

  Record lined g own : Prop := {
    lined_ticket : forall j d, stands g j d -> ticket own j <> 0;
    lined_order : forall j d j' d', stands g j d -> stands g j' d' -> d < d' ->
                  ticket own j' < ticket own j }.

  (** Number m is at depth x or more, or else it has left the route. *)
  Definition ahead g own (m x : nat) : Prop :=
    (taken own < m -> x = 0) /\ forall j d, stands g j d -> ticket own j = m -> x <= S d.

  Lemma ahead_zero g own m : ahead g own m 0.
  Proof. split; auto with arith. Qed.

  Lemma ahead_le g own m x y : ahead g own m x -> y <= x -> ahead g own m y.
  Proof. intros [Out On] Le. split; [lia|]. intros j d J T. specialize (On j d J T). lia. Qed.

  Lemma ahead_one g own m : m <= taken own -> ahead g own m 1.
  Proof. split; intros; lia. Qed.

  (** No lower number can block number m at depth x. *)
  Definition room g own (m x : nat) : Prop := forall m', 1 <= m' < m -> ahead g own m' (2 + x).

  Lemma room_is_next g own m x : room g own m x -> m <= S (taken own).
  Proof.
    intros Room. apply Nat.nlt_ge. intros Lt. destruct (Room (S (taken own))) as [Out _]; lia.
  Qed.

  Lemma lined_start s own : lined (G (start s)) own.
  Proof. split; intros * [_ H]; cbn [G start] in H; now rewrite visitor_empty in H. Qed.

  Section Step.
    Context {s g e own} (A : allowed s g e)
            (W : well_formed g) (O : orderly g) (N : numbered g own).
    Hypotheses (R : route g stop len) (Home : stop 0 = home g own).
    Variable missed : bool.
    Notation mover := (Event.robot e).
    Notation g' := (enact g e).
    Notation own' := (Source.step g e missed own).

    (** Nobody joins the route except at its source. *)
    Lemma stands_before j d : stands g' j d ->
      stands g j d /\ (j = mover -> targets g j = []) \/
      j = mover /\ d = 0 /\ reaches g e own = true \/
      j = mover /\ targets g j <> [] /\ exists c, d = S c /\ stands g j c.
    Proof.
      intros [D [Moving At]%(visitor_iff _ (well_formed_enact A W))].
      apply (mobile_enact A) in Moving as [(P & V & Stay)|(-> & To & E)].
      - left. repeat split; [easy | apply (visitor_iff g W); split; congruence | apply Stay].
      - right. rewrite At in To, E. destruct d as [|c].
        + left. unfold reaches. now rewrite To, Home, same_refl.
        + right. apply (attempt_is_target A) in To. repeat split; [intros Z; now rewrite Z in To|].
          exists c. repeat split; [lia|]. apply (visitor_iff g W).
          apply target_cases in To as [(_ & _ & Src)|(P & _ & [[M _]|])]; [| |congruence].
          * destruct (route_no_source _ _ _ R c D). rewrite Src. now apply source_of_in.
          * rewrite (route_mark _ _ _ R c D E) in M. split; congruence.
    Qed.

    Hypothesis Lined : lined g own.

    (** The same with the numbers. *)
    Lemma number_before j d : stands g' j d ->
      ticket own' j = S (taken own) /\ d = 0 \/
      ticket own' j = ticket own j /\ 1 <= ticket own j <= taken own /\
      (stands g j d /\ (j = mover -> targets g j = []) \/
       j = mover /\ targets g j <> [] /\ exists c, d = S c /\ stands g j c).
    Proof.
      pose proof (ticket_taken g own N j).
      intros [[J Stay]|[(-> & -> & Reach)|(E & T & c & -> & J)]]%stands_before.
      2: left; now rewrite ticket_step, Reach, Nat.eqb_refl.
      all: right; pose proof (lined_ticket _ _ Lined _ _ J); split; [now apply (ticket_kept A N)|].
      all: split; [lia | eauto 6].
    Qed.

    Lemma lined_step : lined g' own'.
    Proof.
      split; [intros j d [[-> _]|(-> & Pos & _)]%number_before; lia|].
      intros j d j' d' J [[_ ->]|(-> & Range & Front)]%number_before Lt; [easy|].
      apply number_before in J as [[-> _]|(-> & _ & Back)]; [lia|].
      pose proof (lined_order _ _ Lined j) as Order.
      destruct Back as [[J Stay]|(_ & _ & c & -> & J)], Front as [[J' _]|(E & T & c' & -> & J')];
        apply (Order _ _ _ J J'); try lia.
      (* The mover has left stop c', so the robot that stayed is not there. *)
      destruct (Nat.eq_dec d c') as [->|]; [|lia]. destruct J, J'.
      replace j' with j in * by congruence. tauto.
    Qed.

    Lemma ahead_kept m x : ahead g own m x -> ahead g' own' m x.
    Proof.
      intros [Out On]. split; [rewrite taken_step; destruct (reaches g e own); lia|].
      intros j d [[-> _]|(-> & _ & [[J _]|(_ & _ & c & -> & J)])]%number_before T;
        [lia | eauto | specialize (On j c J T); lia].
    Qed.

    Lemma next_enters x :
      room g own (S (taken own)) x -> mover = entrant g (Source.queue own) ->
      reaches g e own = true.
    Proof.
      intros Room E. pose proof (own_queue g own N) as Q.
      destruct (entrant_queue g W _ Q) as [_ Own].
      rewrite <- E in Own.
      assert (Src : source_of g mover = home g own) by (unfold source_of; now rewrite Own).
      apply same_true. rewrite <- Src.
      apply (entry_is_attempted A); [rewrite E; now apply (entrant_outside g W)|].
      split; [congruence|]. rewrite Src, <- Home.
      destruct (visitor g (stop 0)) as [j|] eqn:V; [exfalso|easy].
      assert (J : stands g j 0) by (split; auto with arith).
      pose proof (lined_ticket _ _ Lined _ _ J). pose proof (ticket_taken g own N j).
      destruct (Room (ticket own j)) as [_ On]; [lia|]. specialize (On j 0 J eq_refl). lia.
    Qed.

    (** The route's end is empty, so whoever stays on it is right behind a lower number. *)
    Lemma stays_behind j d : stands g j d -> targets g j = [] -> exists j', stands g j' (S d).
    Proof.
      intros [D [P At]%(visitor_iff g W)] T. assert (Lt : d < len).
      { destruct (Nat.eq_dec d len) as [->|]; [|lia]. apply (mobile_on_tree g W) in P.
        now rewrite At, (route_end _ _ _ R) in P. }
      rewrite (no_target_mobile g j P), At in T.
      destruct (T _ (route_edge _ _ _ R d Lt)) as [E Full].
      specialize (Full (route_mark _ _ _ R d Lt E)). unfold stands.
      destruct (visitor g (stop (S d))) as [j'|]; [now exists j' | easy].
    Qed.

    Lemma ahead_pushed m x : 1 <= m -> Source.number g own mover = m ->
      ahead g own m x -> room g own m x -> ahead g' own' m (S x).
    Proof.
      intros M Holds [Out On] Room. pose proof (room_is_next _ _ _ _ Room) as Next. split.
      - rewrite taken_step. destruct (le_lt_dec m (taken own)); [destruct (reaches g e own); lia|].
        replace m with (S (taken own)) in * by lia. rewrite (next_enters x Room); [lia|].
        apply (holds_next W O N); [exact (allowed_positive _ _ _ A) | easy].
      - intros j d [[-> _]|(-> & Range & [[J Stay]|(_ & _ & c & -> & J)])]%number_before T;
          [lia | | specialize (On j c J T); lia].
        apply (holds_taken N) in Holds; [|lia].
        destruct (stays_behind j d J) as [j' J']; [apply Stay, (ticket_unique g own N); lia|].
        pose proof (lined_ticket _ _ Lined _ _ J'). pose proof (lined_order _ _ Lined _ _ _ _ J J').
        destruct (Room (ticket own j')) as [_ On']; [lia|]. specialize (On' j' _ J' eq_refl). lia.
    Qed.
  End Step.
End Route.

(** * Along a run *)

(** A route from the source of queue [q], after [events]. *)
Definition route_from s events q stop len : Prop :=
  q < length (Setting.sources s) /\ stop 0 = nth q (Setting.sources s) 0 /\
  route (G (run s events)) stop len.

Lemma route_from_before {s events e q stop len} : allowed s (G (run s events)) e ->
  route_from s (events ++ [e]) q stop len -> route_from s events q stop len.
Proof. unfold route_from. rewrite G_snoc. intros A (Q & H & R%(route_before A)). easy. Qed.

Lemma route_facts {s events q stop len} missed
  (g := G (run s events)) (own := Source.run s events missed q) :
  valid s -> legal s events -> route_from s events q stop len ->
  well_formed g /\ orderly g /\ numbered g own /\ route g stop len /\ stop 0 = home g own /\
  lined stop len g own.
Proof.
  subst g own. intros V.
  assert (Home : forall l, legal s l ->
                 nth q (Setting.sources s) 0 = home (G (run s l)) (Source.run s l missed q)).
  { intros l R%legal_reachable. unfold home. rewrite queue_run.
    now injection (frame_G s _ R) as _ -> _ _. }
  induction events as [|e events IH] using rev_ind; intros L From; pose proof From as (Q & H & R).
  all: destruct (run_facts s _ missed q V L Q) as (W & O & N); rewrite (Home _ L) in H;
    do 5 (split; [easy|]).
  - apply lined_start.
  - apply legal_snoc in L as [L A]. rewrite G_snoc, source_snoc.
    destruct (IH L (route_from_before A From)) as (? & ? & ? & ? & ? & ?).
    now apply (lined_step _ _ A).
Qed.

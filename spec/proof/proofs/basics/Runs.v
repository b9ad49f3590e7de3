(** From legal runs to induction over reachable states, and from findings to propositions. *)
From Dispersal Require Export Claims Preservation.

(** * Legal events *)

Inductive allowed (s : Setting.t) (g : Environment) : Event.t -> Prop :=
| allowed_stay i : 1 <= i -> targets g i = [] -> allowed s g (Event.make i Stay None)
| allowed_move i to : 1 <= i -> In to (targets g i) ->
    allowed s g (Event.make i (if empty g to then Settle else Move) (Some to))
| allowed_crash i to : 1 <= i -> In to (targets g i) -> allowed s g (Event.make i Crash (Some to))
| allowed_idle i : 1 <= i -> Setting.variant s = Idle_crash -> phase g i = Mobile ->
    allowed s g (Event.make i Crash None).

Lemma refusal_allowed s state e : refusal s state e = None <-> allowed s (G state) e.
Proof.
  unfold refusal, may_crash_idle. set (g := G state). split.
  - destruct e as [i act to]. destruct (Nat.eqb_spec i 0); [easy|]. assert (I : 1 <= i) by lia.
    destruct to as [u|]; cbn [same]; rewrite ?andb_false_r; cbn [andb].
    + pose proof (allowed_move s g i u I) as Move. pose proof (allowed_crash s g i u I) as Crash.
      rewrite <- member_true in Move, Crash.
      destruct act, (targets g i); try easy; destruct (member u _), (empty g u); auto; easy.
    + destruct act; cbn.
      4: destruct (Setting.variant s) eqn:V; [|destruct (mobile g i) eqn:M;
           [apply mobile_true in M; now constructor|]].
      all: destruct (targets g i) eqn:T; try easy. now constructor.
  - destruct 1 as [i I T|i u I T|i u I T|i I V P%mobile_true];
      (destruct (Nat.eqb_spec i 0); [lia|]).
    + now rewrite T.
    + apply member_true in T. destruct (targets g i); [easy|]. rewrite T. now destruct (empty g u).
    + apply member_true in T. destruct (targets g i); [easy|]. now rewrite T.
    + now rewrite V, P.
Qed.

Lemma allowed_positive s g e : allowed s g e -> 1 <= Event.robot e.
Proof. now destruct 1. Qed.

Lemma allowed_acts s g e : allowed s g e -> acts g (Event.robot e) (enact g e).
Proof.
  destruct 1 as [i I T|i u I T|i u I T|i I V P]; try destruct (empty g u); constructor; cbn; auto.
  1,2: apply target_cases in T; intuition congruence. congruence.
Qed.

(** A robot that crashes is outside or mobile in G. *)
Lemma allowed_crash_phase s g e : allowed s g e -> Event.crash e = true ->
  phase g (Event.robot e) = Outside \/ phase g (Event.robot e) = Mobile.
Proof.
  destruct 1 as [i I T|i u I T|i u I T|i I V P]; cbn; auto; try easy; apply target_cases in T;
    tauto.
Qed.

Lemma allowed_crash_target s g e : allowed s g e -> no_idle_crashes s -> Event.crash e = true ->
  exists to, In to (targets g (Event.robot e)).
Proof. unfold no_idle_crashes. destruct 1; cbn; eauto; congruence. Qed.

(** * The copies *)

Lemma simulate_on_cases env e (i := Event.robot e) : dropped env = false ->
  Event.crash e = true /\ simulate_on env e = delete_robot env i \/
  Event.crash e = false /\
  (targets env i = [] /\ simulate_on env e = stay_put env i \/
   exists to, In to (targets env i) /\ simulate_on env e = move_to env i to).
Proof.
  unfold simulate_on. fold i. intros ->. destruct (Event.crash e); auto. right. split; [easy|].
  destruct (targets env i) as [|to l]; auto. right. exists to. cbn. auto.
Qed.

Lemma frame_simulate_on env e : frame (simulate_on env e) = frame env.
Proof.
  unfold simulate_on. destruct (dropped env), (Event.crash e), (targets env (Event.robot e));
    auto using frame_move_to, frame_stay_put, frame_delete_robot.
Qed.

Lemma dropped_simulate_on env e :
  dropped (simulate_on env e) = dropped env || Event.crash e && settled env (Event.robot e).
Proof.
  unfold simulate_on. destruct (dropped env) eqn:D; [easy|].
  destruct (Event.crash e), (targets env (Event.robot e)); autorewrite with pointwise;
    now rewrite D, ?orb_false_r.
Qed.

Lemma simulate_on_acts env e : 1 <= Event.robot e -> dropped (simulate_on env e) = false ->
  dropped env = false /\ acts env (Event.robot e) (simulate_on env e).
Proof.
  rewrite dropped_simulate_on. intros I [D S]%orb_false_elim. split; [easy|].
  destruct (simulate_on_cases env e D) as [[C ->]|[_ [[T ->]|(to & T & ->)]]]; constructor; auto.
  rewrite <- settled_true. rewrite C in S. cbn in S. congruence.
Qed.

Lemma deleted_move_to env i to j :
  In to (targets env i) -> deleted (move_to env i to) j = deleted env j.
Proof.
  intros T. unfold deleted. rewrite phase_move_to. split_eqb; [subst|easy].
  apply target_cases in T as [[-> _]|[-> _]]; now destruct (empty env to).
Qed.

Lemma deleted_simulate_on env e j : dropped env = false ->
  deleted (simulate_on env e) j = Event.crash e && (j =? Event.robot e) || deleted env j.
Proof.
  intros D. destruct (simulate_on_cases env e D) as [[-> ->]|[-> [[T ->]|(to & T & ->)]]];
    [| |now apply deleted_move_to]; unfold deleted; autorewrite with pointwise; now split_eqb.
Qed.

Lemma deleted_enact s g e j : allowed s g e ->
  deleted (enact g e) j = Event.crash e && (j =? Event.robot e) || deleted g j.
Proof.
  unfold enact. destruct 1 as [i I T|i u I T|i u I T|i I V P];
    [|destruct (empty g u); now apply deleted_move_to| |];
    cbn [Event.crash Event.act Event.to Event.robot]; unfold deleted; autorewrite with pointwise;
      now split_eqb.
Qed.

(** * Reachable states *)

Inductive reachable (s : Setting.t) : Coupling -> Prop :=
| reachable_start : reachable s (start s)
| reachable_step state e : reachable s state -> allowed s (G state) e -> reachable s (step state e).

Lemma run_snoc s events e : run s (events ++ [e]) = step (run s events) e.
Proof. apply fold_left_app. Qed.

Lemma legal_snoc s events e :
  legal s (events ++ [e]) <-> legal s events /\ allowed s (G (run s events)) e.
Proof.
  rewrite <- refusal_allowed. unfold legal, run. generalize (start s).
  induction events as [|x l IH]; intros state; cbn; destruct (refusal s state _); easy || apply IH.
Qed.

Lemma legal_reachable s events : legal s events -> reachable s (run s events).
Proof.
  induction events as [|e events IH] using rev_ind; [constructor|].
  intros [L A]%legal_snoc. rewrite run_snoc. constructor; auto.
Qed.

Lemma always_intro c s :
  (forall state e i, reachable s state -> allowed s (G state) e -> 1 <= i ->
                     test c (transition state e) i <> Violated) -> always c s.
Proof. intros H events e i [L%legal_reachable A]%legal_snoc. auto. Qed.

Lemma until_drop_out_intro c s :
  (forall state e i, reachable s state -> allowed s (G state) e -> 1 <= i ->
                     asked c (transition state e) = true ->
                     test c (transition state e) i <> Violated) -> until_drop_out c s.
Proof. intros H events e i [L%legal_reachable A]%legal_snoc I. cbn zeta. auto. Qed.

(** [path], [endless] or [star]. *)
Inductive copy : (Coupling -> Environment) -> Prop :=
| copy_path : copy path | copy_endless : copy endless | copy_star : copy star.

Lemma copy_step part state e : copy part -> part (step state e) = simulate_on (part state) e.
Proof. now destruct 1. Qed.

Section Reachable.
  Variable s : Setting.t.

  Lemma frame_G state (R : reachable s state) :
    frame (G state) = (Some (Setting.graph s), Setting.sources s, Setting.rule s, false).
  Proof.
    induction R as [|? e _ IH A]; [easy|]. rewrite <- IH. eapply acts_frame, allowed_acts, A.
  Qed.

  Lemma frame_copy state (R : reachable s state) part :
    copy part -> frame (part state) = frame (part (start s)).
  Proof. intros C. induction R; [easy|]. now rewrite (copy_step _ _ _ C), frame_simulate_on. Qed.

  Lemma frame_path state (R : reachable s state) :
    frame (path state) = (Some (Graph.path (Graph.size (Setting.graph s))), [0], Paper, false).
  Proof. apply (frame_copy _ R _ copy_path). Qed.
  Lemma frame_endless state (R : reachable s state) :
    frame (endless state) = (None, [0], Paper, false).
  Proof. apply (frame_copy _ R _ copy_endless). Qed.
  Lemma frame_star state (R : reachable s state) :
    frame (star state) = (None, [0], Paper, true).
  Proof. apply (frame_copy _ R _ copy_star). Qed.

  Lemma G_takes_part state (R : reachable s state) :
    dropped (G state) = false.
  Proof.
    induction R as [|? e _ IH A]; [easy|]. rewrite <- IH. eapply acts_dropped, allowed_acts, A.
  Qed.

  Lemma B_dropped state (R : reachable s state) :
    Tasep.dropped (B state) = (1 <? length (Setting.sources s)).
  Proof.
    induction R as [|st e _ IH _]; [easy|]. rewrite <- IH. cbn [B step].
    destruct (Tasep.dropped (B st)) eqn:D; [easy|]. unfold Tasep.activate. now destruct (_ && _).
  Qed.

  Lemma G_well_formed state (R : reachable s state) :
    valid s -> well_formed (G state).
  Proof.
    intros V. induction R as [|? e _ IH A].
    - apply empty_well_formed; [apply V | apply V | easy].
    - eapply acts_well_formed, allowed_acts, A. exact IH.
  Qed.

  Lemma valid_size : valid s -> 1 <= Graph.size (Setting.graph s).
  Proof.
    intros [_ Some _ Src]. destruct (Setting.sources s) as [|v l]; [easy|].
    specialize (Src v (or_introl eq_refl)). lia.
  Qed.

  Lemma copy_well_formed state (R : reachable s state) part :
    valid s -> copy part -> dropped (part state) = false -> well_formed (part state).
  Proof.
    intros V%valid_size C. induction R as [|? e _ IH A%allowed_positive].
    - intros _. destruct C; apply empty_well_formed; try easy. now intros v [<-|[]].
    - rewrite (copy_step _ _ _ C). intros [D Acts]%simulate_on_acts; eauto using acts_well_formed.
  Qed.

  Lemma deleted_copy state (R : reachable s state) part i :
    copy part -> dropped (part state) = false -> deleted (part state) i = deleted (G state) i.
  Proof.
    intros C. induction R as [|st e _ IH A].
    - intros _. unfold deleted.
      destruct C; cbn [start G path endless star]; now rewrite !phase_empty.
    - rewrite (copy_step _ _ _ C), dropped_simulate_on. intros [D _]%orb_false_elim. cbn [G step].
      now rewrite deleted_simulate_on, (deleted_enact s), IH.
  Qed.

  Lemma count_crashes state (R : reachable s state) :
    counts (deleted (G state)) (crashes state).
  Proof.
    induction R as [|st e _ IH A]; cbn [G step start crashes].
    - apply counts_none. intros i. unfold deleted. now rewrite phase_empty.
    - apply (counts_update _ _ _ _ (Event.robot e) IH); intros *; rewrite (deleted_enact s) by easy.
      + split_eqb; now rewrite ?andb_false_r.
      + pose proof (allowed_crash_phase _ _ _ A) as P. rewrite Nat.eqb_refl.
        destruct (Event.crash e); cbn; [|lia]. unfold deleted. destruct P as [-> | ->]; cbn; lia.
  Qed.
End Reachable.

(** * Findings: [rewrite ?both_ok, ?expect_ok, ?premise_ok] turns a claim into a proposition *)

Lemma expect_ok b : expect b <> Violated <-> b = true.
Proof. now destruct b. Qed.

Lemma both_ok a b : (a & b) <> Violated <-> a <> Violated /\ b <> Violated.
Proof. destruct a, b; cbn; intuition congruence. Qed.

Lemma premise_ok (p : bool) f : (p ==> f) <> Violated <-> (p = true -> f <> Violated).
Proof. destruct p; intuition congruence. Qed.

Lemma each_ok l f : each l f <> Violated <-> forall x, In x l -> f x <> Violated.
Proof.
  rewrite <- Forall_forall. induction l as [|x l IH]; [split; [constructor | easy]|].
  now rewrite Forall_cons_iff, <- IH, <- both_ok.
Qed.

Lemma same_robot_true env env' i :
  same_robot env env' i = true <->
  phase env' i = phase env i /\ vertex env' i = vertex env i /\ depth env' i = depth env i.
Proof.
  unfold same_robot. destruct (phase env i), (phase env' i);
    rewrite ?andb_true_iff, ?Nat.eqb_eq; intuition congruence.
Qed.

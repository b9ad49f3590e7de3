(** Definition III.3: after m meaningful times, nothing has happened to any robot above A_m. *)
From Coq Require Import ZArith.
From Dispersal Require Import Basics.

Definition untouched env m : Prop := forall j, m < j -> phase env j = Outside.

Lemma untouched_acts env i env' m :
  acts env i env' -> untouched env m -> i <= m + 1 -> untouched env' (S m).
Proof. intros A U I j J. destruct (acts_other _ _ _ j A) as [-> _]; [lia | apply U; lia]. Qed.

(** A_(m+1) is outside, and keeps every higher robot out. *)
Lemma untouched_idle env m i : well_formed env -> queues env = 1 -> untouched env m -> m + 1 < i ->
  phase env i = Outside /\ targets env i = [] /\ stay_put env i = env.
Proof.
  intros W Q U I. assert (P : phase env i = Outside) by (apply U; lia). repeat split; auto.
  - apply no_target_outside; [easy|]. intros [E _].
    pose proof (entrant_lowest env W (S m) ltac:(lia) (U _ (le_n _))) as L.
    unfold queue_of in *. rewrite Q, Nat.mod_1_r in *. lia.
  - with_strategy transparent [stay_put] unfold stay_put, turns_slow, mobile. now rewrite P.
Qed.

Record quiet (state : Coupling) : Prop := {
  quiet_G : untouched (G state) (meaningful_count state);
  quiet_copy : forall part, copy part -> dropped (part state) = false ->
                            untouched (part state) (meaningful_count state);
  quiet_B : forall j, meaningful_count state < j -> Tasep.depth (B state) j = 0 }.

Section OneSource.
  Variables (s : Setting.t) (V : valid s) (One : one_source s).

  Lemma meaningless_event state e : reachable s state -> quiet state -> allowed s (G state) e ->
    meaningful state (Event.robot e) = false ->
    G (step state e) = G state /\ (forall part, copy part -> part (step state e) = part state) /\
    B (step state e) = B state.
  Proof.
    intros R [QG QC QB] A Late%Nat.leb_gt. rewrite Nat.add_comm in Late.
    destruct (untouched_idle (G state) (meaningful_count state) (Event.robot e))
      as (P & T & Same); eauto using G_well_formed.
    { unfold queues. now injection (frame_G s _ R) as _ -> _ _. }
    assert (E : Event.crash e = false /\ Event.to e = None).
    { destruct A as [| ? ? _ In| ? ? _ In|]; cbn in P, T; rewrite ?T in *; try easy. congruence. }
    destruct E as [C To]. repeat split.
    - cbn [G step]. unfold enact. now rewrite C, To.
    - intros part Copy. rewrite (copy_step _ _ _ Copy). unfold simulate_on. rewrite C.
      destruct (dropped (part state)) eqn:D; [easy|].
      destruct (untouched_idle (part state) (meaningful_count state) (Event.robot e))
        as (_ & -> & Stays); eauto using copy_well_formed.
      destruct (frame_parts _ _ (frame_copy s _ R _ Copy)) as (_ & _ & _ & _ & -> & _).
      now destruct Copy.
    - cbn [B step]. destruct (Tasep.dropped _); [easy|]. unfold Tasep.activate, Tasep.position.
      rewrite !QB by lia. rewrite (proj2 (Nat.ltb_lt _ _)), (proj2 (Z.eqb_eq _ _)); [easy | lia ..].
  Qed.

  Lemma reachable_quiet state : reachable s state -> quiet state.
  Proof.
    induction 1 as [|state e R Q A].
    - split; [|intros part [] _|]; intros j _; now destruct j.
    - destruct (meaningful state (Event.robot e)) eqn:M.
      + split; cbn [meaningful_count step]; rewrite M; apply Nat.leb_le in M;
          rewrite Nat.add_comm in M; cbn [Nat.b2n plus].
        * eapply untouched_acts; [eapply allowed_acts, A | apply Q | easy].
        * intros part C. rewrite (copy_step _ _ _ C).
          intros [D Acts]%simulate_on_acts; [|eapply allowed_positive, A].
          eapply untouched_acts; eauto using quiet_copy.
        * intros j J. rewrite <- (quiet_B _ Q j) by lia. cbn [B step]. unfold Tasep.activate.
          destruct (Tasep.dropped _); [easy|]. destruct (_ && _); [easy|].
          unfold Tasep.depth. cbn [Tasep.moves]. rewrite get_set. split_eqb; [lia | easy].
      + destruct (meaningless_event state e R Q A M) as (EG & EC & EB).
        split; [rewrite EG | intros part C; rewrite (EC _ C) | rewrite EB];
          cbn [meaningful_count step]; rewrite M; now apply Q.
  Qed.

  Lemma meaningful_times_holds : always meaningful_times s.
  Proof.
    apply always_intro. intros state e i R A _. apply premise_ok.
    cbn [transition before after event].
    intros M%negb_true_iff.
    destruct (meaningless_event state e R (reachable_quiet _ R) A M) as (-> & EC & ->).
    rewrite (EC path), (EC endless), (EC star) by constructor.
    now rewrite !eqb_reflx, Nat.eqb_refl, !(proj2 (same_robot_true _ _ _)).
  Qed.
End OneSource.

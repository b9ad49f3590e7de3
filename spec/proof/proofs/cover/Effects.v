(** What one legal event does to the queues and to the mobile robots of G. *)
From Dispersal Require Export Basics.

(** Robots leave a queue only from its front. *)
Definition orderly (g : Environment) : Prop :=
  forall i, 1 <= i -> phase g i = Outside -> phase g (i + queues g) = Outside.

Lemma waiting_iff g q i : well_formed g -> orderly g -> q < queues g ->
  1 <= i /\ phase g i = Outside /\ queue_of i (queues g) = q <->
  exists a, i = entrant g q + a * queues g.
Proof.
  intros W O Q. destruct (entrant_queue g W q Q) as [Pos Own]. split.
  - intros (I & P & E). pose proof (entrant_lowest g W i I P) as Low. rewrite E in Low.
    pose proof (Nat.div_mod (i - 1) (queues g)) as Di.
    pose proof (Nat.div_mod (entrant g q - 1) (queues g)) as De.
    unfold queue_of in E, Own. rewrite E in Di. rewrite Own in De.
    exists ((i - 1) / queues g - (entrant g q - 1) / queues g). rewrite Nat.mul_sub_distr_r.
    revert Di De. generalize ((i - 1) / queues g), ((entrant g q - 1) / queues g). clear E Own. lia.
  - intros [a ->]. induction a as [|a (I & P & E)].
    + rewrite Nat.add_0_r. auto using (entrant_outside g W).
    + replace (_ + S a * _) with (entrant g q + a * queues g + queues g) by lia.
      rewrite queue_of_next by lia. repeat split; auto. lia.
Qed.

Section Event.
  Context {s : Setting.t} {g : Environment} {e : Event.t} (A : allowed s g e).
  Notation mover := (Event.robot e).
  Notation g' := (enact g e).

  Ltac by_cases :=
    unfold enact; destruct A as [i I T|i u I T|i u I T|i I V P]; [|destruct (empty g u) eqn:?| |];
    cbn [Event.crash Event.act Event.to Event.robot]; autorewrite with pointwise;
    try match goal with E : empty g _ = _ |- _ => rewrite E end.

  Lemma enact_frame :
    sources g' = sources g /\ queues g' = queues g /\ neighbours g' = neighbours g.
  Proof. pose proof (frame_parts _ _ (acts_frame _ _ _ (allowed_acts _ _ _ A))). tauto. Qed.

  Lemma attempt_is_target u : Event.to e = Some u -> In u (targets g mover).
  Proof. destruct A; cbn; congruence. Qed.

  Lemma entry_is_attempted : phase g mover = Outside -> may_enter g mover ->
    Event.to e = Some (source_of g mover).
  Proof.
    intros O M. destruct (targets_outside g mover O) as [[_ Only]|[]]; [|easy]. revert O Only.
    destruct A as [i I T|i u I T|i u I T|i I V P]; cbn; intros O Only; try congruence.
    all: rewrite Only in T; now destruct T as [<-|[]].
  Qed.

  Lemma outside_enact j :
    phase g' j = Outside <-> phase g j = Outside /\ (j = mover -> Event.to e = None).
  Proof. by_cases; split_eqb; subst; intuition congruence. Qed.

  (** A robot that is mobile after the event has stayed where it was, or has just moved. *)
  Lemma mobile_enact j : phase g' j = Mobile ->
    phase g j = Mobile /\ vertex g' j = vertex g j /\
      (j = mover -> Event.to e = None /\ targets g j = []) \/
    j = mover /\ Event.to e = Some (vertex g' j) /\ empty g (vertex g' j) = false.
  Proof. by_cases; split_eqb; subst; intuition congruence. Qed.

  Hypothesis W : well_formed g.

  Lemma well_formed_enact : well_formed g'.
  Proof. exact (acts_well_formed _ _ _ W (allowed_acts _ _ _ A)). Qed.

  Lemma orderly_enact : orderly g -> orderly g'.
  Proof.
    intros O j J [P _]%outside_enact. destruct enact_frame as (_ & -> & _). apply outside_enact.
    split; [auto|]. intros E. destruct (Event.to e) as [u|] eqn:To; [exfalso|easy].
    apply attempt_is_target, target_cases in To. rewrite <- E, (O j J P) in To.
    destruct To as [(_ & [Front _] & _)|[]]; [|easy]. pose proof (some_queue g W).
    rewrite queue_of_next in Front by easy. pose proof (entrant_lowest g W j J P). lia.
  Qed.

  Lemma entrant_waits q : q < queues g -> entrant g q <> mover -> entrant g' q = entrant g q.
  Proof.
    intros Q N. pose proof well_formed_enact as W'. destruct enact_frame as (_ & K & _).
    destruct (entrant_queue g W q Q) as [Pos Own]. pose proof (entrant_outside g W q Q) as Out.
    rewrite <- K in Q. destruct (entrant_queue g' W' q Q) as [Pos' Own'].
    pose proof (entrant_outside g' W' q Q) as [Out' _]%outside_enact. rewrite K in Own'.
    apply Nat.le_antisymm.
    - rewrite <- Own, <- K at 1. apply (entrant_lowest g' W'); [easy|]. now apply outside_enact.
    - rewrite <- Own' at 1. now apply (entrant_lowest g W).
  Qed.
End Event.

Lemma G_orderly s state : valid s -> reachable s state -> orderly (G state).
Proof.
  intros V. induction 1 as [|state e R IH A].
  - intros i _ _. apply phase_empty.
  - apply (orderly_enact A); eauto using G_well_formed.
Qed.

Lemma G_queues s state : reachable s state -> queues (G state) = length (Setting.sources s).
Proof. intros R. unfold queues. now injection (frame_G s state R) as _ -> _ _. Qed.

Lemma G_size s state : reachable s state -> size (G state) = Graph.size (Setting.graph s).
Proof. intros R. unfold size. now injection (frame_G s state R) as -> _ _ _. Qed.

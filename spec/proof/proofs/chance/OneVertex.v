(** A single vertex is covered just when A_1's clock has rung. *)
From Coq Require Import Lra Lia.
From Dispersal Require Import OneSource Crossings.
From Dispersal Require Export Watching.

Lemma among_itself w : among w w.
Proof. induction w; now constructor. Qed.

Section OneVertex.
  Variable s : Setting.t.
  Hypotheses (V : valid s) (Size : Graph.size (Setting.graph s) = 1).

  Lemma only_source : one_source s.
  Proof.
    destruct V as [_ Some Distinct Within]. unfold one_source. rewrite Size in Within.
    assert (length (Setting.sources s) <= length [0]).
    { apply NoDup_incl_length; [assumption|]. intros v ?%Within. left. lia. }
    destruct (Setting.sources s); simpl in *; [easy|lia].
  Qed.

  Lemma covered_by_first events : legal s events -> crashes (run s events) = 0 ->
    In 1 (map Event.robot events) -> covered (G (run s events)) = true.
  Proof.
    intros L Safe (e & First & (before & after & E)%in_split)%in_map_iff.
    set (spared := map (fun e : Event.t => (e, true))).
    assert (Same : forall l, map fst (spared l) = l) by (induction l; simpl; congruence).
    assert (None : forall l, filter (fun x => negb (snd x)) (spared l) = []) by now induction l.
    pose proof (first_come_holds s (spared before ++ (e, false) :: spared after)) as H.
    rewrite map_app, filter_app in H. cbn [map filter fst snd negb] in H.
    rewrite !Same, !None, <- E in H. apply H; [assumption|apply only_source|assumption|].
    rewrite Safe, (G_size s _ (legal_reachable s _ L)), Size. cbn [app map fst]. rewrite First.
    simpl. lia.
  Qed.

  Definition stays (w : list RobotId) := map (fun i => Event.make i Stay None) w.

  Lemma others_wait w : (forall i, In i w -> 2 <= i) ->
    legal s (stays w) /\ G (run s (stays w)) = G (start s) /\ crashes (run s (stays w)) = 0.
  Proof.
    induction w as [|i w IH] using rev_ind; intros H; [easy|].
    destruct IH as (L & Same & Safe); [auto with datatypes|].
    assert (Hi : 2 <= i) by auto with datatypes.
    assert (Out : phase (G (start s)) i = Outside) by now destruct i.
    unfold stays in *. rewrite map_app. cbn [map]. rewrite legal_snoc, run_snoc.
    cbn [step G crashes]. rewrite Same, Safe. repeat split; [assumption| |].
    - apply allowed_stay; [lia|]. unfold targets, queue_of. rewrite Out.
      change (queues _) with (length (Setting.sources s)).
      rewrite only_source, Nat.mod_1_r. destruct i as [|[|i]]; try lia. reflexivity.
    - change (stay_put (G (start s)) i = G (start s)).
      with_strategy transparent [stay_put] unfold stay_put. unfold turns_slow, mobile.
      now rewrite Out.
  Qed.

  Local Open Scope R_scope.

  Theorem late_on_one_vertex m c t : (1 <= m)%nat -> 0 <= t -> 0 <= c * t < 4 ->
    chance_is m t (fun w => exists events, legal s events /\ among w (map Event.robot events) /\
      INR (crashes (run s events)) <= c * t / 4 /\ covered (G (run s events)) = false) (exp (- t)).
  Proof.
    intros Hm Ht Hc. replace (exp (- t)) with (exp (- t) * t ^ 0 / INR (fact 0)) by (simpl; lra).
    eapply chance_is_ext; [|apply (one_clock m t 1 0); [assumption|lia]].
    intros w Hw. cbn beta. rewrite <- count_occ_not_In. split.
    - intros Silent. destruct (others_wait w) as (L & Same & Safe).
      { intros i Hi. assert (i <> 1%nat) by congruence. apply Hw, in_seq in Hi. lia. }
      exists (stays w). rewrite Same, Safe. repeat split; [assumption| |simpl; lra|].
      + unfold stays. rewrite map_map, map_id. apply among_itself.
      + unfold covered, size. simpl. now rewrite Size.
    - intros (events & L & Among%among_incl & Budget & Open) Rings.
      rewrite covered_by_first in Open; auto; [easy|].
      apply Nat.lt_1_r, INR_lt. simpl. lra.
  Qed.
End OneVertex.

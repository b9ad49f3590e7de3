(** Statement (a) of Lemma III.10, from (b), where no slow robot crashes. *)
From Dispersal Require Export Pair.

Definition keeps_pace g p : Prop :=
  forall k, waiting g k -> slow_or_settled g k = false -> depth p k <= depth g k.

Lemma pace_joint gr source g p i g' p' :
  paired gr source g p -> done_first g p -> joint g p i g' p' ->
  spares g i g' -> keeps_pace g p -> keeps_pace g' p'.
Proof.
  intros Pair First J Spares Pace k W' Quick'. pose proof (G_ordered Pair) as OG.
  destruct (joint_acts _ _ _ _ _ J) as [AG AP]. assert (Quick : slow_or_settled g k = false).
  { apply not_true_is_false. intros Done. now rewrite (spares_stays_done g i g' k OG) in Quick'. }
  destruct (Nat.eq_dec k i) as [->|N].
  2: { destruct (acts_other _ _ _ k AG N) as (P & _ & ->), (acts_other _ _ _ k AP N)
         as (_ & _ & ->).
       apply Pace; [|easy]. unfold waiting. now rewrite <- P. }
  pose proof (waiting_survives _ _ W') as D.
  destruct (paired_joint _ _ _ _ _ _ _ Pair J) as [_ OP _ E _ Same].
  destruct J as [|g' p' Ag Ap];
    [unfold deleted in D; now rewrite phase_delete_robot, Nat.eqb_refl in D|].
  rewrite (activated_deleted _ _ _ _ Ag) in D.
  pose proof (not_done_waiting g i (proj1 W') D Quick) as W.
  destruct Ag as [to T|T]; autorewrite with pointwise.
  - rewrite Nat.eqb_refl. apply activated_depth in Ap. specialize (Pace i W Quick). lia.
  - destruct (quick_blocker OG gr i (G_graph Pair) (G_connected Pair) W T Quick')
      as [Full|(j & L & Wj & Qj & Next)].
    + (* The case that the paper leaves out: G is full, so the copy cannot enter either. *)
      destruct (inside p' i) eqn:I.
      * pose proof (depth_plus_rank OP E i I) as Bound. cbn [Graph.size Graph.path] in Bound.
        rewrite (rank_ext g) in Bound; [lia|]. intros j. rewrite Same. unfold deleted.
        now rewrite phase_stay_put.
      * rewrite (outside_depth p' OP); [lia|]. apply waiting_survives in W'. rewrite <- Same in W'.
        unfold_status. now destruct (phase p' i).
    + specialize (Pace j Wj Qj). enough (depth p' i <= pred (depth p j)) by lia.
      apply (stays_behind Pair); auto. intros S%settled_done%First. congruence.
Qed.

(** How far a robot of G can lag behind its copy. With idle crashes statement (a) is false, and this
    stands in for it when a copy settles: a robot lags only if every way open to it is no longer
    than its copy's way to the last settled robot of P(n). *)
From Dispersal Require Export Pair.

Definition reaches p d : Prop := exists j, phase p j = Settled /\ d <= depth p j.

Definition lag_bounded source g p : Prop :=
  forall k w h, waiting g k -> way source g p (place g k) w h ->
  depth p k <= depth g k \/ reaches p (depth p k + h).

Lemma reaches_acts p i p' d d' : acts p i p' -> reaches p d -> d' <= d -> reaches p' d'.
Proof.
  intros A (j & J & L) L'. exists j. destruct (acts_settled _ _ _ j A J) as (-> & _ & ->).
  split; [easy | lia].
Qed.

Lemma reaches_own_depth gr source g p k : paired gr source g p -> waiting g k ->
  depth p k = 0 \/ reaches p (depth p k).
Proof.
  intros [_ O _ E _ Same] D%waiting_survives. rewrite <- Same in D. destruct (inside p k) eqn:K.
  - right. destruct (settler_of O _ (inside_on_tree p O k K)) as (j & J & V). exists j.
    now rewrite !(path_depth O E), V by auto with status.
  - left. apply (outside_depth p O). unfold_status. now destruct (phase p k).
Qed.

Lemma lag_joint gr source g p i g' p' :
  paired gr source g p -> done_first g p -> joint g p i g' p' ->
  lag_bounded source g p -> lag_bounded source g' p'.
Proof.
  intros Pair First J Lag k w h W' Way'. destruct (joint_acts _ _ _ _ _ J) as [_ AP].
  pose proof (fun d d' => reaches_acts _ _ _ d d' AP) as Grow.
  destruct (way_of_robot Pair First _ _ _ _ _ _ J W' Way') as [W Way].
  destruct (Nat.eq_dec k i) as [->|N].
  2: { destruct Way as [[-> Way]|[]]; [|easy]. destruct (acts_other _ _ _ k AP N) as (_ & _ & ->).
       destruct (Lag _ _ _ W Way); eauto. }
  destruct h as [|h].
  { rewrite Nat.add_0_r.
    destruct (reaches_own_depth _ _ _ _ i (paired_joint _ _ _ _ _ _ _ Pair J) W'); auto with zarith.
    }
  destruct J as [|g' p' Ag Ap].
  { apply waiting_survives, not_true_iff_false in W'.
    now rewrite deleted_true, phase_delete_robot, Nat.eqb_refl in W'. }
  destruct Way as [[Still Way]|(_ & -> & Way)].
  - (* It stays behind a blocker, and its copy stays behind the blocker's. *)
    destruct Ag as [to _|T]; [rewrite depth_move_to, Nat.eqb_refl in Still; lia|]. rewrite Still.
    destruct (way_blocked Pair First _ _ _ W T Way) as (j & L & Wj & Unsettled & H).
    pose proof (stays_behind Pair _ _ j Ap L Wj (waiting_survives _ _ W) Unsettled) as Behind.
    destruct (Nat.eq_dec (depth p j) 0); [lia|].
    destruct H as [[D Wayj]|(_ & D & Wayj)]; (destruct (Lag _ _ _ Wj Wayj) as [|R]; [lia|]);
      right; apply (Grow _ _ R); lia.
  - apply activated_depth in Ap. destruct (Lag _ _ _ W Way) as [|R]; [lia|]. right.
    apply (Grow _ _ R). lia.
Qed.

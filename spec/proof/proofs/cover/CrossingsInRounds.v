(** In rounds nobody is ever blocked in the paper's B, so A_i has made t + 1 - i moves after
    round t. *)
From Coq Require Import ZArith.
From Dispersal Require Export Rounds Covering.

Lemma B_of_run s events : one_source s -> legal s events ->
  B (run s events) = fold_left Tasep.activate (map Event.robot events) (B (start s)).
Proof.
  intros One. induction events as [|e events IH] using rev_ind; [easy|]. intros [L _]%legal_snoc.
  now rewrite run_snoc, (B_step s), map_app, fold_left_app, IH by auto using legal_reachable.
Qed.

Lemma depth_after_hop b i j : (1 < i -> Tasep.depth b (i - 1) <> Tasep.depth b i) ->
  Tasep.depth (Tasep.activate b i) j = if j =? i then S (Tasep.depth b i) else Tasep.depth b j.
Proof.
  intros Free. unfold Tasep.activate. destruct (_ && _) eqn:Blocked; [|apply get_set].
  apply andb_prop in Blocked as [Later%Nat.ltb_lt Next%Z.eqb_eq]. unfold position in Next. lia.
Qed.

(** In round t + 1, when A_j down to A_1 are still to come. *)
Lemma depth_in_round t j b : j <= S t ->
  (forall i, 1 <= i -> Tasep.depth b i = if j <? i then t + 2 - i else t + 1 - i) ->
  forall i, 1 <= i -> Tasep.depth (fold_left Tasep.activate (round 1 j) b) i = t + 2 - i.
Proof.
  revert b. induction j as [|j IH]; intros b J Depth; [intros [|i] I; [easy | now apply Depth]|].
  cbn [round seq app fold_left]. replace (j * 1 + 1) with (S j) by lia. apply IH; [lia|].
  intros i I.
  pose proof (Depth (S j) ltac:(lia)) as Own. rewrite Nat.ltb_irrefl in Own.
  rewrite depth_after_hop.
  - rewrite (Depth i I). destruct (Nat.ltb_spec (S j) i), (Nat.ltb_spec j i); split_eqb; lia.
  - intros Later. rewrite Depth by lia. destruct (Nat.ltb_spec (S j) (S j - 1)); lia.
Qed.

Lemma depth_in_rounds s t i :
  1 <= i -> Tasep.depth (fold_left Tasep.activate (rounds 1 t) (B (start s))) i = t + 1 - i.
Proof.
  revert i. induction t as [|t IH]; cbn [rounds].
  - intros i I. unfold Tasep.depth. cbn [fold_left B start Tasep.moves]. rewrite get_nil. lia.
  - rewrite fold_left_app. replace (S t + 1) with (t + 2) by lia. apply depth_in_round; [easy|].
    intros i I. rewrite IH by easy. destruct (Nat.ltb_spec (S t) i); lia.
Qed.

Lemma crossed_in_rounds s t events :
  one_source s -> legal s events -> full_rounds s t events ->
  Tasep.crossed (B (run s events)) = (t + 1) / 2.
Proof.
  intros One L Full. pose proof (B_exclusion s _ One (legal_reachable s events L)) as X.
  rewrite B_of_run, Full, One in * by easy. set (c := Tasep.crossed _).
  assert (Half : forall i, 1 <= i -> i <= c <-> 2 * i <= t + 1).
  { intros i I. unfold c. rewrite crossed_first by easy. unfold position.
    rewrite depth_in_rounds by easy. lia. }
  pose proof (Half c). pose proof (Half (S c)). apply (Nat.div_unique _ _ _ (t + 1 - 2 * c)); lia.
Qed.

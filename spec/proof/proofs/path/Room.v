(** What stands in for statement (a) when a copy turns slow: the vacant slots that the robots up to
    A_k can still reach in G are no more than the vacant slots ahead of A_k in P(n). Those number
    2n + 1 less its depth and its rank. *)
From Dispersal Require Export Pair.

Definition vacant g x : Prop := forall j, inside g j = true -> slot_of g j <> x.

Definition within_reach source g p k x : Prop :=
  exists j w h, j <= k /\ waiting g j /\ phase p j <> Settled /\
                way source g p (place g j) w (S h) /\ 2 * w <= x <= 2 * w + 1.

Definition room source g p k (l : list nat) : Prop :=
  NoDup l /\ forall x, In x l -> vacant g x /\ within_reach source g p k x.

Definition room_bounded n source g p : Prop :=
  forall k l, phase p k = Mobile -> room source g p k l ->
  length l + depth p k + rank g k <= 2 * n + 1.

Lemma slot_of_acts g i g' j :
  acts g i g' -> j <> i -> inside g' j = inside g j /\ slot_of g' j = slot_of g j.
Proof.
  intros A N. unfold slot_of. unfold_status. now destruct (acts_other _ _ _ j A N) as (-> & -> & _).
Qed.

Lemma moved_inside g i to : inside (move_to g i to) i = true.
Proof. apply inside_true. rewrite phase_move_to, Nat.eqb_refl. destruct (empty g to); auto. Qed.

Section Step.
  Context {gr source g p} (Pair : paired gr source g p) (First : done_first g p).
  Let OG := G_ordered Pair.
  Notation n := (Graph.size gr).

  (** The slot that a move fills. *)
  Lemma target_room i to k (x := slot_of (move_to g i to) i) : In to (targets g i) -> i <= k ->
    vacant g x /\ within_reach source g p k x.
  Proof.
    intros T L. destruct (target_facts g OG i to T) as (_ & Free & _ & Quick).
    assert (X : x = 2 * to + if empty g to then 0 else 1).
    { unfold x, slot_of, mobile. autorewrite with pointwise. rewrite Nat.eqb_refl.
      now destruct (empty g to). }
    split.
    - intros j J E. rewrite X in E. pose proof (inside_on_tree g OG j J) as Tree.
      unfold slot_of in E.
      destruct (mobile g j) eqn:M, (empty g to) eqn:Em; cbn [Nat.b2n] in E; try lia;
        assert (vertex g j = to) by lia; [|congruence].
      apply mobile_true, (mobile_visitor g OG) in M. congruence.
    - exists i, to, 0. split; [easy|]. split; [now apply (target_feeds OG i to)|]. split; [|split].
      + intros S%settled_done%First. congruence.
      + apply (target_way OG _ _ to); [easy | constructor].
      + destruct (empty g to); lia.
  Qed.

  Lemma reach_before i g' p' k x :
    joint g p i g' p' -> within_reach source g' p' k x -> within_reach source g p k x.
  Proof.
    intros J (j & w & h & L & W' & S' & Way' & X). destruct (joint_acts _ _ _ _ _ J) as [_ AP].
    assert (phase p j <> Settled) by (intros S; now apply S', (acts_settled _ _ _ j AP)).
    destruct (way_of_robot Pair First _ _ _ _ _ _ J W' Way') as [W [[_ Way]|(_ & _ & Way)]];
      exists j, w; eauto 6.
  Qed.

  (** The only new vacancy is the slot that robot [i] leaves, and only later robots can reach it. *)
  Lemma room_before i g' p' k l : joint g p i g' p' -> room source g' p' k l ->
    room source g p k l \/
    i < k /\ g' <> stay_put g i /\ exists l0, room source g p k l0 /\ incl l0 l /\
    length l = S (length l0).
  Proof.
    intros J [N Room]. destruct (joint_acts _ _ _ _ _ J) as [AG _].
    assert (Old : forall x, In x l -> (inside g i = true -> slot_of g i <> x) ->
                            vacant g x /\ within_reach source g p k x).
    { intros x [V R]%Room Other. split; [|eapply reach_before; eauto].
      intros j. destruct (Nat.eq_dec j i) as [->|D]; [easy|].
      destruct (slot_of_acts _ _ _ j AG D) as [<- <-]. apply V. }
    destruct (inside g i) eqn:I; [|left; split; [easy|]; intros; now apply Old].
    destruct (in_dec Nat.eq_dec (slot_of g i) l) as [Left|];
      [right|left; split; [easy|]; intros; apply Old; congruence].
    destruct (Room _ Left) as [V (j & w & h & L & W & _ & Way & X)%(reach_before _ _ _ _ _ J)].
    assert (Gone : ~ (phase g' i = phase g i /\ vertex g' i = vertex g i)).
    { intros [P Vx]. apply (V i); unfold slot_of; unfold_status; now rewrite P, ?Vx. }
    split; [|split].
    - apply inside_true in I as [P|P].
      2: destruct Gone; rewrite P; now destruct (acts_settled _ _ _ i AG P) as (? & ? & _).
      replace w with (vertex g i) in Way
        by (unfold slot_of in X; destruct (mobile g i); cbn [Nat.b2n] in X; lia).
      apply (way_to_earlier OG) in Way; auto. lia.
    - intros ->. apply Gone. now autorewrite with pointwise.
    - apply in_split in Left as (a & b & ->). apply NoDup_remove in N as [N Out].
      assert (Sub : incl (a ++ b) (a ++ slot_of g i :: b)) by auto with datatypes.
      exists (a ++ b). split; [split; [easy|]|split; [easy|]].
      + intros x X'. apply Old; [auto | congruence].
      + rewrite !app_length. cbn. lia.
  Qed.

  (** A move fills one slot for each that it frees, and the mover has one fewer within reach. *)
  Lemma room_move i to p' k l :
    In to (targets g i) -> activated p i p' -> room source (move_to g i to) p' k l ->
    exists l', room source g p k l' /\ length l' = length l + if k =? i then 1 else 0.
  Proof.
    intros T Ap Room. set (x := slot_of (move_to g i to) i).
    assert (Add : forall l0, i <= k -> incl l0 l -> room source g p k l0 ->
    room source g p k (x :: l0)).
    { intros l0 L Sub [N R].
      split; [constructor; [|easy]|intros y [<-|Y]; [now apply target_room | auto]].
      intros [V _]%Sub%Room. apply (V i); auto using moved_inside. }
    destruct (room_before i _ _ _ _ (joint_activation _ _ _ _ _ (activated_move _ _ _ T) Ap) Room)
      as [R|(L & _ & l0 & R & Sub & Len)]; split_eqb; try lia.
    - exists (x :: l). split; [apply Add; auto using incl_refl; lia | cbn; lia].
    - exists l. auto.
    - exists (x :: l0). split; [apply Add; auto; lia | cbn; lia].
  Qed.

  (** A robot without a target reaches no vacancy that earlier robots do not. *)
  Lemma room_blocked i l : targets g i = [] -> room source g p i l -> room source g p (i - 1) l.
  Proof.
    intros T [N Room]. split; [easy|]. intros x [V (j & w & h & L & W & S & Way & X)]%Room.
    split; [easy|].
    destruct (Nat.eq_dec j i) as [->|]; [|exists j, w, h; intuition lia].
    destruct (way_blocked Pair First _ _ _ W T Way)
      as (j & Lj & Wj & Sj & [[_ Wayj]|(P & _ & Wayj)]).
    - exists j, w, h. intuition lia.
    - destruct h as [|h]; [exfalso|exists j, w, h; intuition lia].
      unfold place, mobile in Wayj. rewrite P in Wayj. inversion Wayj; subst.
      destruct (settler_of OG _ (mobile_on_tree g OG j P)) as (a & A & Va).
      pose proof (V j (mobile_inside _ _ P)) as Vj. pose proof (V a (settled_inside _ _ A)) as Vs.
      unfold slot_of, mobile in Vj, Vs. rewrite P in Vj. rewrite A in Vs. cbn [Nat.b2n] in Vj, Vs.
      lia.
  Qed.

  (** The copy of such a robot is behind the copy of the last survivor before it, whose bound it
      inherits. *)
  Lemma room_stay i p' l : room_bounded n source g p -> targets g i = [] -> activated p i p' ->
    phase p' i = Mobile -> room source g p i l -> length l + depth p' i + rank g i <= 2 * n + 1.
  Proof.
    intros Bound T Ap P' [N Room]%(room_blocked _ _ T).
    pose proof (paired_joint _ _ _ _ _ _ _ Pair (joint_activation _ _ _ _ _ (activated_stay _ _ T)
      Ap)) as Pair'.
    pose proof (path_ordered Pair') as OP. pose proof (path_graph Pair') as E.
    assert (Same : forall j, deleted p' j = deleted g j).
    { intros j. now rewrite (activated_deleted _ _ _ _ Ap), (same_deleted Pair). }
    pose proof (mobile_inside _ _ P') as I. destruct l as [|x l].
    { rewrite <- (rank_ext _ _ i Same). apply (depth_plus_rank OP E i I). }
    destruct (Room x (or_introl eq_refl)) as (_ & j & _ & _ & L & W & S & _).
    destruct (last_survivor g j (i - 1)) as (m & Lm & Dm & Rm & Max);
      [now destruct W | now apply waiting_survives|].
    assert (J : 1 <= j) by apply W. pose proof (activated_acts _ _ _ Ap) as Act.
    destruct (acts_other _ _ _ m Act) as (Pm & _ & Hm); [lia|].
    destruct (path_order OP E m i) as [[Sm _]|(Mm & _ & Ahead)]; rewrite ?Same; auto; try lia.
    - destruct (Nat.eq_dec j m) as [->|]; [congruence|].
      destruct (acts_other _ _ _ j Act) as [Pj _]; [lia|].
      destruct (path_order OP E j m); rewrite ?Same; auto using waiting_survives with status;
        [lia | intuition congruence ..].
    - assert (R : room source g p m (x :: l)).
      { split; [easy|]. intros y [V (a & w & h & La & Wa & Rest)]%Room. split; [easy|].
        exists a, w, h. auto using waiting_survives. }
      apply Bound in R; [|congruence]. destruct i as [|i]; [lia|]. rewrite rank_S.
      replace (Datatypes.S i - 1) with i in Rm by lia. destruct (deleted g (Datatypes.S i)); lia.
  Qed.
End Step.

(** For a robot inside G, all the vacant slots of G are few enough. *)
Lemma room_inside gr source g p k l :
  paired gr source g p -> inside g k = true -> room source g p k l ->
  length l + rank g k <= 2 * Graph.size gr.
Proof.
  intros [O _ E _ _ _] K [N Room].
  apply (slots_left O E); [intros; now apply (lower_inside O j k) | easy |].
  intros x [V (j & w & h & _ & _ & _ & Way & X)]%Room. split; [|auto].
  destruct (way_ends O _ _ _ _ _ E Way); lia.
Qed.

Lemma room_joint gr source g p i g' p' (n := Graph.size gr) :
  paired gr source g p -> done_first g p -> joint g p i g' p' ->
  room_bounded n source g p -> room_bounded n source g' p'.
Proof.
  intros Pair First J Bound k l P' Room.
  pose proof (room_before Pair First _ _ _ _ _ J Room) as Before.
  pose proof (paired_joint _ _ _ _ _ _ _ Pair J) as Pair'. destruct J as [W _|g' p' Ag Ap].
  - (* A crash frees one slot at most, and lowers the rank of every later robot. *)
    revert P'. autorewrite with pointwise. destruct (k =? i); [easy|]. intros P.
    pose proof (rank_crash g i k (proj1 W) (waiting_survives _ _ W)) as Rank.
    destruct Before as [R|(L & _ & l0 & R & _ & Len)]; apply Bound in R; auto;
      destruct (Nat.leb_spec i k); lia.
  - rewrite (rank_ext g g') by (intros; now apply (activated_deleted _ i)).
    assert (Other : k <> i -> phase p k = Mobile /\ depth p' k = depth p k).
    { intros N. now destruct (acts_other _ _ _ k (activated_acts _ _ _ Ap) N) as (<- & _ & ->). }
    destruct Ag as [to T|T].
    + destruct (room_move Pair First _ _ _ _ _ T Ap Room) as (l' & R & Len).
      destruct (Nat.eqb_spec k i) as [->|N];
        [|destruct (Other N) as [P ->]; apply Bound in R; [lia | easy]].
      pose proof (activated_depth _ _ _ Ap) as Step.
      assert (P : phase p i = Outside \/ phase p i = Mobile).
      { destruct Ap as [u U%target_cases|]; [tauto | rewrite phase_stay_put in P'; auto]. }
      destruct P as [P|P]; [|apply Bound in R; [lia | easy]].
      rewrite (outside_depth p (path_ordered Pair) i P) in Step.
      apply (room_inside _ _ _ _ _ _ Pair' (moved_inside _ _ _)) in Room.
      rewrite (rank_ext g) in Room by (intros; now apply deleted_move_to). lia.
    + destruct Before as [R|(_ & [] & _)]; [|easy].
      destruct (Nat.eq_dec k i) as [->|N]; [now apply (room_stay Pair First)|].
      destruct (Other N) as [P ->]. auto.
Qed.

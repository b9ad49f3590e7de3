(** G and P(n) side by side, and the ways that a robot of G may still go. *)
From Dispersal Require Export Shape.

Record paired (gr : Graph.t) (source : Vertex) (g p : Environment) : Prop := {
  G_ordered : ordered g source;
  path_ordered : ordered p 0;
  G_graph : graph g = Some gr;
  path_graph : graph p = Some (Graph.path (Graph.size gr));
  G_connected : Graph.connected gr;
  same_deleted : forall j, deleted p j = deleted g j }.
Arguments G_ordered {_ _ _ _}. Arguments path_ordered {_ _ _ _}. Arguments G_graph {_ _ _ _}.
Arguments path_graph {_ _ _ _}. Arguments G_connected {_ _ _ _}. Arguments same_deleted {_ _ _ _}.

Definition waiting g k : Prop := 1 <= k /\ (phase g k = Outside \/ phase g k = Mobile).

(** An event of robot [i] at which P(n) does not drop out. *)
Inductive joint (g p : Environment) (i : RobotId) : Environment -> Environment -> Prop :=
| joint_crash : waiting g i -> phase p i <> Settled ->
joint g p i (delete_robot g i) (delete_robot p i)
| joint_activation g' p' : activated g i g' -> activated p i p' -> joint g p i g' p'.

Lemma joint_acts g p i g' p' : joint g p i g' p' -> acts g i g' /\ acts p i p'.
Proof.
  destruct 1 as [[I W] P|]; [|auto using activated_acts]. split; constructor; intuition congruence.
Qed.

Lemma activated_deleted env i env' j : activated env i env' -> deleted env' j = deleted env j.
Proof. destruct 1; [now apply deleted_move_to | unfold deleted; now rewrite phase_stay_put]. Qed.

Lemma activated_depth env i env' : activated env i env' -> depth env' i <= S (depth env i).
Proof. destruct 1; autorewrite with pointwise; rewrite ?Nat.eqb_refl; lia. Qed.

Lemma paired_joint gr source g p i g' p' :
  paired gr source g p -> joint g p i g' p' -> paired gr source g' p'.
Proof.
  intros [OG OP GG GP C D] J. destruct (joint_acts _ _ _ _ _ J) as [AG AP].
  destruct (frame_parts _ _ (acts_frame _ _ _ AG)) as [EG _].
  destruct (frame_parts _ _ (acts_frame _ _ _ AP)) as [EP _].
  split; eauto using ordered_acts; try congruence. intros j. destruct J as [|g' p' Ag Ap].
  - specialize (D j). unfold deleted in *. rewrite !phase_delete_robot. now destruct (j =? i).
  - now rewrite (activated_deleted _ _ _ _ Ag), (activated_deleted _ _ _ _ Ap).
Qed.

Lemma waiting_survives g k : waiting g k -> deleted g k = false.
Proof. unfold deleted. now intros [_ [-> | ->]]. Qed.

Lemma not_done_waiting g k :
  1 <= k -> deleted g k = false -> slow_or_settled g k = false -> waiting g k.
Proof. unfold waiting. unfold_status. destruct (phase g k); auto; easy. Qed.

(** The first half of statement (b). *)
Definition done_first g p :
  Prop := forall k, slow_or_settled p k = true -> slow_or_settled g k = true.

Lemma settled_done env k : phase env k = Settled -> slow_or_settled env k = true.
Proof. unfold_status. now intros ->. Qed.

(** [None] is the queue outside. *)
Definition place g k : option Vertex := if mobile g k then Some (vertex g k) else None.

(** A robot at [from] may one day go to [u]. *)
Definition feeds (source : Vertex) g (from : option Vertex) (u : Vertex) : Prop :=
  match from with
  | None => u = source
  | Some v => In u (neighbours g v) /\ (mark g u = Some v \/ empty g u = true)
  end.

(** The vertex is full for good: if its mobile robot crashes, P(n) drops out. *)
Definition frozen g p u : Prop := exists j, visitor g u = Some j /\ phase p j = Settled.

(** A way of [h] moves, over no frozen vertex. Ways only ever vanish. *)
Inductive way source g p : option Vertex -> Vertex -> nat -> Prop :=
| way_here v : way source g p (Some v) v 0
| way_next from u w h : feeds source g from u -> ~ frozen g p u -> way source g p (Some u) w h ->
                        way source g p from w (S h).

Section InG.
  Context {g : Environment} {source : Vertex} (O : ordered g source).

  Lemma target_feeds i to : In to (targets g i) -> waiting g i /\ feeds source g (place g i) to.
  Proof.
    intros T. destruct (target_facts g O i to T) as [I _]. unfold waiting, place, mobile.
    apply target_cases in T as [(-> & _ & ->)|(-> & N & Open)]; cbn; [|tauto].
    rewrite (only_source O). auto.
  Qed.

  Lemma target_way p i to w h : In to (targets g i) -> way source g p (Some to) w h ->
    way source g p (place g i) w (S h).
  Proof.
    intros T. apply way_next; [now apply target_feeds|]. intros (j & J & _).
    destruct (target_facts g O i to T) as (_ & Free & _). congruence.
  Qed.

  (** A robot without a target waits for an earlier one: outside like itself, or one step ahead. *)
  Lemma blocked k u : waiting g k -> targets g k = [] -> feeds source g (place g k) u ->
    exists j, j < k /\ waiting g j /\
      (phase g j = Outside /\ phase g k = Outside \/
       phase g j = Mobile /\ vertex g j = u /\ depth g j = S (depth g k)).
  Proof.
    unfold place, mobile. intros [K [P|P]] T; rewrite P; cbn [feeds].
    - intros ->. apply no_target_outside in T; [|easy]. unfold may_enter in T.
      rewrite (only_source O) in T.
      pose proof (entrant_lowest g O k K P) as Low. rewrite (only_queue O) in *.
      destruct (Nat.eq_dec (entrant g 0) k) as [E|N].
      + destruct (visitor g source) as [j|] eqn:J; [|tauto]. apply (visitor_iff g O) in J as [J V].
        pose proof (mobile_inside _ _ J) as In. pose proof (inside_positive g j O In).
        exists j. rewrite (outside_depth g O k P), <- (depth_at_source O j In).
        unfold waiting. split; [now apply (inside_before_outside O) | tauto].
      + exists (entrant g 0). pose proof (entrant_outside g O 0 (some_queue g O)).
        destruct (entrant_queue g O 0 (some_queue g O)). unfold waiting. intuition lia.
    - intros [N Open]. destruct (proj1 (no_target_mobile g k P) T u N) as [E Full].
      destruct Open as [M|]; [|congruence]. specialize (Full M).
      destruct (visitor g u) as [j|] eqn:J; [|easy]. apply (visitor_iff g O) in J as [J <-].
      assert (D : depth g j = S (depth g k)) by (apply (depth_of_child O); auto with status).
      assert (j <= k) by (apply (mobile_behind O); auto using above_mark with status).
      assert (j <> k) by (intros ->; lia). pose proof (inside_positive g j O (mobile_inside _ _ J)).
      exists j. unfold waiting. intuition lia.
  Qed.

  (** A mobile robot that stays without turning slow has a child that is not slow. *)
  Lemma quick_child k : phase g k = Mobile -> slow_or_settled (stay_put g k) k = false ->
    exists u, In u (neighbours g (vertex g k)) /\ mark g u = Some (vertex g k) /\
    slow_at g u = false.
  Proof.
    intros P. unfold_status. autorewrite with pointwise. rewrite P, Nat.eqb_refl, andb_true_r.
    cbn [orb andb]. intros [Turn Quick]%orb_false_elim. unfold turns_slow in Turn. unfold_status.
    rewrite P, Quick in Turn.
    cbn [orb andb negb] in Turn. revert Turn. generalize (neighbours g (vertex g k)).
    induction l as [|u l IH]; [easy|]. cbn [forallb]. intros [U|(w & ? & ?)%IH]%andb_false_iff.
    - apply implb_false_iff in U. rewrite child_true in U. exists u. cbn. auto.
    - exists w. cbn. auto.
  Qed.

  (** A robot that stays and is not slow afterwards waits for an earlier one that is not slow,
      unless G is full. *)
  Lemma quick_blocker gr k :
    graph g = Some gr -> Graph.connected gr -> waiting g k -> targets g k = [] ->
    slow_or_settled (stay_put g k) k = false ->
    2 * Graph.size gr < rank g k \/
    exists j, j < k /\ waiting g j /\ slow_or_settled g j = false /\ depth g j <= S (depth g k).
  Proof.
    intros E C W T Quick. pose proof W as [K [P|P]].
    - destruct (slow_at g source) eqn:S; [left; now apply (shut_out O E)|right].
      destruct (blocked k source W T) as (j & L & Wj & H); [unfold place, mobile; now rewrite P|].
      exists j. split; [|split]; auto. unfold_status.
      destruct H as [[J _]|(J & -> & ->)]; rewrite J; auto.
      rewrite (outside_depth g O j J). auto with arith.
    - right. destruct (quick_child k P Quick) as (u & N & M & S).
      destruct (blocked k u W T) as (j & L & Wj & [[_ ?]|(J & V & D)]);
        [unfold place, mobile; rewrite P; cbn; auto | congruence |].
      exists j. unfold_status. rewrite J, V, D. auto.
  Qed.

  (** A way that ends on the tree follows the marks. *)
  Lemma way_down p from w h : way source g p from w h -> empty g w = false ->
    forall v, from = Some v -> above g v w /\ forall d, level g v d -> level g w (d + h).
  Proof.
    induction 1 as [w|from u w h F _ _ IH]; intros E v.
    - intros [= ->]. split; [constructor|]. intros d. now rewrite Nat.add_0_r.
    - intros ->. destruct (IH E u eq_refl) as [A L]. pose proof (above_on_tree g _ _ O A E) as Eu.
      destruct F as [_ [M|]]; [|congruence]. split; [eauto using above_trans, above_mark|].
      intros d Lv. rewrite Nat.add_succ_r. apply (L (S d)). eauto using level_child.
  Qed.

  Lemma way_to_earlier p j i h : waiting g j -> phase g i = Mobile ->
    way source g p (place g j) (vertex g i) (S h) -> i < j.
  Proof.
    intros [J [P|P]] I Way; [apply (inside_before_outside O); auto with status|].
    destruct (way_down _ _ _ _ Way (mobile_on_tree g O i I) (vertex g j)) as [A L].
    { unfold place, mobile. now rewrite P. }
    apply (mobile_behind O) in A; auto with status. enough (i <> j) by lia. intros ->.
    pose proof (depth_level _ _ O j (mobile_inside _ _ P)) as Lj.
    pose proof (level_unique _ _ _ _ Lj (L _ Lj)). lia.
  Qed.

  Lemma way_ends p gr from w h : graph g = Some gr -> way source g p from w h ->
    from = Some w /\ h = 0 \/ w < Graph.size gr.
  Proof.
    intros E. induction 1 as [|from u w h F _ _ [[[= ->] _]|]]; auto. right.
    assert (V : is_vertex g w); [|unfold is_vertex in V; now rewrite E in V]. destruct from as [v|].
    - now apply (neighbour_is_vertex g v), F.
    - apply (source_is_vertex g O). rewrite (the_source _ _ O), F. now left.
  Qed.
End InG.

Section Step.
  Context {gr source g p} (Pair : paired gr source g p) (First : done_first g p).
  Let OG := G_ordered Pair.

  Lemma way_blocked k w h : waiting g k -> targets g k = [] -> way source g p (place g k) w (S h) ->
    exists j, j < k /\ waiting g j /\ phase p j <> Settled /\
      (depth g j = 0 /\ way source g p (place g j) w (S h) \/
       phase g j = Mobile /\ depth g j = S (depth g k) /\ way source g p (place g j) w h).
  Proof.
    intros W T Way. inversion Way as [|? u ? ? F Thawed Rest]; subst.
    destruct (blocked OG k u W T F) as (j & L & Wj & H). exists j. do 2 (split; [easy|]).
    unfold place, mobile in *. destruct H as [[J K]|(J & <- & D)]; rewrite J; split; auto.
    - intros S%settled_done%First. unfold_status. now rewrite J in S.
    - left. rewrite K in Way. now rewrite (outside_depth g OG j J).
    - intros S. apply Thawed. exists j. now rewrite (mobile_visitor g OG).
  Qed.

  Lemma way_before i g' p' from w h :
    joint g p i g' p' -> way source g' p' from w h -> way source g p from w h.
  Proof.
    intros J. destruct (joint_acts _ _ _ _ _ J) as [AG AP].
    destruct (frame_parts _ _ (acts_frame _ _ _ AG)) as (_ & _ & _ & _ & _ & _ & Near).
    induction 1 as [|from u w h F Thawed _ IH]; [constructor|].
    apply (way_next _ _ _ _ u); [| |easy].
    - destruct from as [v|]; [|easy]. cbn in *. rewrite Near in F.
      destruct (empty g u) eqn:E; [tauto|].
      destruct (acts_tree _ _ _ u AG E) as (E' & _ & M). now rewrite E', M in F.
    - intros (j & [Pj V]%(visitor_iff g OG) & S). apply Thawed. exists j.
      split; [|now apply (acts_settled _ _ _ j AP)].
      apply (visitor_iff g' (acts_well_formed _ _ _ OG AG)). rewrite <- Pj, <- V.
      destruct J as [_ N|g' p' A _].
      + assert (Other : j <> i) by congruence.
        now destruct (acts_other _ _ _ j AG Other) as (? & ? & _).
      + now destruct (spares_done g i g' j OG (or_introl A) (First _ (settled_done _ _ S)))
          as (? & ? & _).
  Qed.

  (** The ways open to a robot after an event were open to it before, and one move longer if it
      moved. *)
  Lemma way_of_robot i g' p' k w h :
    joint g p i g' p' -> waiting g' k -> way source g' p' (place g' k) w h ->
    waiting g k /\
    (depth g' k = depth g k /\ way source g p (place g k) w h \/
     k = i /\ depth g' k = S (depth g k) /\ way source g p (place g k) w (S h)).
  Proof.
    intros J W Way%(way_before _ _ _ _ _ _ J). revert W Way.
    destruct (joint_acts _ _ _ _ _ J) as [[to T|_|_ _] _];
      unfold waiting at 1, place at 1, mobile; autorewrite with pointwise; [|auto|].
    all: destruct (Nat.eqb_spec k i) as [->|]; auto. 2: intuition congruence.
    destruct (empty g to); [intuition congruence|]. intros _ Way.
    split; [now apply (target_feeds OG i to)|]. eauto using target_way.
  Qed.

  (** Equation (5) across an activation of robot [i]. *)
  Lemma stays_behind i p' j : activated p i p' -> j < i -> waiting g j -> deleted g i = false ->
    phase p j <> Settled -> depth p' i <= pred (depth p j).
  Proof.
    intros A L W D S. pose proof (activated_acts _ _ _ A) as Act.
    destruct (acts_other _ _ _ j Act) as (P & _ & <-); [lia|].
    destruct (frame_parts _ _ (acts_frame _ _ _ Act)) as [E _]. rewrite (path_graph Pair) in E.
    apply (path_behind (ordered_acts (path_ordered Pair) _ _ Act) E);
      rewrite ?(activated_deleted _ _ _ _ A), ?(same_deleted Pair), ?P; auto using waiting_survives.
    now destruct W.
  Qed.
End Step.

(** The counting behind Lemma III.11. A vertex has two slots, and a robot's rank is its index among
    the robots that are not deleted. *)
From Dispersal Require Export Order.

Definition survivors env k := filter (fun j => negb (deleted env j)) (seq 1 k).
Definition rank env k := length (survivors env k).

Lemma in_survivors env k j : In j (survivors env k) <-> 1 <= j <= k /\ deleted env j = false.
Proof. unfold survivors. rewrite filter_In, in_seq, negb_true_iff. intuition lia. Qed.

Lemma rank_S env k : rank env (S k) = rank env k + if deleted env (S k) then 0 else 1.
Proof.
  unfold rank, survivors. rewrite seq_S, filter_app, app_length. cbn.
  now destruct (deleted env (S k)).
Qed.

Lemma rank_ext env env' k : (forall j, deleted env' j = deleted env j) -> rank env' k = rank env k.
Proof. intros E. induction k as [|k IH]; [easy|]. now rewrite !rank_S, IH, E. Qed.

Lemma rank_le env j k : j <= k -> rank env j <= rank env k.
Proof. induction 1; rewrite ?rank_S; lia. Qed.

Lemma rank_lt env j k : j < k -> deleted env k = false -> rank env j < rank env k.
Proof.
  destruct k as [|k]; [lia|]. intros L D. rewrite rank_S, D. pose proof (rank_le env j k). lia.
Qed.

Lemma rank_crash env i k : 1 <= i -> deleted env i = false ->
  rank env k = rank (delete_robot env i) k + if i <=? k then 1 else 0.
Proof.
  intros I D. induction k as [|k IH]; [now destruct i|]. rewrite !rank_S, IH.
  replace (deleted (delete_robot env i) (S k)) with (if S k =? i then true else deleted env (S k))
    by (unfold deleted; rewrite phase_delete_robot; now destruct (S k =? i)).
  destruct (Nat.leb_spec i k), (Nat.leb_spec i (S k)), (Nat.eqb_spec (S k) i); subst; rewrite ?D;
    lia.
Qed.

Lemma last_survivor env j k : 1 <= j <= k -> deleted env j = false ->
  exists l, j <= l <= k /\ deleted env l = false /\ rank env l = rank env k /\
            forall x, x <= k -> deleted env x = false -> x <= l.
Proof.
  intros J D. induction k as [|k IH]; [lia|].
  destruct (deleted env (S k)) eqn:E; [|exists (S k); repeat split; auto; lia].
  assert (Less : forall x, x <= S k -> deleted env x = false -> x <= k).
  { intros x X Dx. destruct (Nat.eq_dec x (S k)); [congruence | lia]. }
  destruct IH as (l & L & Dl & R & Max); [split; [|apply Less]; easy|].
  exists l. rewrite rank_S, E. repeat split; auto; lia.
Qed.

Lemma inside_survives env i : inside env i = true -> deleted env i = false.
Proof. unfold_status. now destruct (phase env i). Qed.

Lemma mobile_inside env i : phase env i = Mobile -> inside env i = true.
Proof. rewrite inside_true. auto. Qed.

Lemma settled_inside env i : phase env i = Settled -> inside env i = true.
Proof. rewrite inside_true. auto. Qed.

Lemma done_inside env i : slow_or_settled env i = true -> inside env i = true.
Proof. unfold_status. now destruct (phase env i). Qed.

#[export] Hint Resolve inside_survives mobile_inside settled_inside done_inside : status.

Lemma inside_positive env i : well_formed env -> inside env i = true -> 1 <= i.
Proof. intros W I%inside_true. apply (active_positive env W). intuition congruence. Qed.

Definition slot_of env i : nat := 2 * vertex env i + Nat.b2n (mobile env i).

Lemma slot_of_inj env j k : well_formed env -> inside env j = true -> inside env k = true ->
  slot_of env j = slot_of env k -> j = k.
Proof.
  unfold slot_of, mobile. intros W [J|J]%inside_true [K|K]%inside_true; rewrite J, K; cbn [Nat.b2n];
    intros E; try lia; assert (V : vertex env j = vertex env k) by lia.
  - apply (mobile_visitor env W) in J, K. congruence.
  - apply (settled_settler env W) in J, K. congruence.
Qed.

Section Rank.
  Context {env : Environment} {source : Vertex} (O : ordered env source).

  (** The settled robots on the way to a vertex came in that order. *)
  Lemma level_le_rank v d k :
    level env v d -> phase env k = Settled -> vertex env k = v -> d <= rank env k.
  Proof.
    intros L. revert k. induction L as [v|v u d _ M L IH]; intros k K <-.
    - apply (rank_lt env 0); auto with status. apply (inside_positive env k O). auto with status.
    - destruct (settler_of O u) as (j & J & <-); [now apply level_on_tree in L|].
      assert (j <= k) by (apply (settled_ahead O); auto using above_mark with status).
      assert (j <> k). { intros ->. apply (depth_of_child O) in M; auto with status. lia. }
      specialize (IH j J eq_refl). enough (rank env j < rank env k) by lia.
      apply rank_lt; [lia | auto with status].
  Qed.

  Lemma depth_le_rank k : inside env k = true -> depth env k + Nat.b2n (mobile env k) <= rank env k.
  Proof.
    intros K. pose proof (depth_level _ _ O k K) as L. unfold mobile.
    destruct (proj1 (inside_true _ _) K) as [P|P]; rewrite P; cbn [Nat.b2n].
    - destruct (settler_of O (vertex env k)) as (j & J & E); [now apply level_on_tree in L|].
      assert (j <= k) by (apply (settled_ahead O); rewrite ?E; auto using above_self).
      assert (j <> k) by congruence. pose proof (level_le_rank _ _ j L J E).
      enough (rank env j < rank env k) by lia. apply rank_lt; [lia | auto with status].
    - pose proof (level_le_rank _ _ k L P eq_refl). lia.
  Qed.

  Lemma branch v d :
    level env v d -> exists l, NoDup l /\ length l = d /\ forall u, In u l -> above env u v.
  Proof.
    induction 1 as [v|v u d E M L (l & N & Len & A)].
    - exists [v]. repeat split; [repeat constructor; easy|]. intros u [<-|[]]. constructor.
    - exists (v :: l). repeat split; [|cbn; congruence|intros w [<-|W]; eauto using above].
      constructor; [|easy]. intros Cycle%A. destruct (above_level _ _ _ _ Cycle L) as (a & La & ?).
      pose proof (level_unique _ _ _ _ La (level_child _ _ _ _ E M L)). lia.
  Qed.

  Context {g : Graph.t} (Finite : graph env = Some g).
  Notation n := (Graph.size g).

  Lemma tree_lt v : empty env v = false -> v < n.
  Proof. intros V%(tree_is_vertex env O). unfold is_vertex in V. now rewrite Finite in V. Qed.

  (** The robots up to A_k leave only so many slots. *)
  Lemma slots_left k l : (forall j, 1 <= j <= k -> deleted env j = false -> inside env j = true) ->
    NoDup l -> (forall x, In x l -> x < 2 * n /\ forall j, j <= k -> inside env j = true ->
    slot_of env j <> x) ->
    length l + rank env k <= 2 * n.
  Proof.
    revert l. induction k as [|k IH]; intros l Lower N Free.
    - rewrite Nat.add_0_r, <- (seq_length (2 * n) 0). apply NoDup_incl_length; [easy|].
      intros x [X _]%Free. apply in_seq. lia.
    - assert (Lower' : forall j, 1 <= j <= k -> deleted env j = false -> inside env j = true)
        by (intros; apply Lower; [lia | easy]).
      rewrite rank_S. destruct (deleted env (S k)) eqn:D.
      + rewrite Nat.add_0_r. apply IH; auto. intros x [X F]%Free. auto.
      + assert (K : inside env (S k) = true) by (apply Lower; [lia | easy]).
        enough (length (slot_of env (S k) :: l) + rank env k <= 2 * n) by (cbn [length] in *; lia).
        apply IH; auto.
        * constructor; [|easy]. intros [_ F]%Free. now apply (F (S k)).
        * intros x [<-|[X F]%Free]; [split|auto].
          -- pose proof (tree_lt _ (inside_on_tree env O _ K)). unfold slot_of.
             destruct (mobile _ _); cbn; lia.
          -- intros j J I E%(slot_of_inj env _ _ O); auto. lia.
  Qed.

  (** No earlier robot is mobile on the way to A_k. *)
  Lemma depth_plus_rank k : inside env k = true -> depth env k + rank env k <= 2 * n + 1.
  Proof.
    intros K. destruct (branch _ _ (depth_level _ _ O k K)) as (l & N & <- & A).
    pose proof (inside_positive env k O K). destruct k as [|k]; [lia|].
    rewrite rank_S, (inside_survives _ _ K), <- (map_length (fun u => 2 * u + 1)).
    rewrite Nat.add_assoc. apply Nat.add_le_mono_r, slots_left.
    - intros j J. apply (lower_inside O j (S k)); [lia | easy].
    - apply NoDup_map_on; [easy | lia].
    - intros x (u & <- & U%A)%in_map_iff. split.
      + pose proof (tree_lt u (above_on_tree env _ _ O U (inside_on_tree env O _ K))). lia.
      + unfold slot_of. intros j J _ E. destruct (mobile env j) eqn:M; cbn [Nat.b2n] in E; [|lia].
        replace u with (vertex env j) in U by lia.
        apply (mobile_behind O) in U; [lia | now apply mobile_true | easy].
  Qed.

  (** A robot that finds the source slow has 2n robots before it. *)
  Lemma shut_out k :
    Graph.connected g -> slow_at env source = true -> 1 <= k -> phase env k = Outside ->
    2 * n < rank env k.
  Proof.
    intros C S K P. apply Nat.le_lt_trans with (rank env (k - 1)).
    2: apply rank_lt; [lia | unfold deleted; now rewrite P].
    unfold rank. rewrite <- (map_length (slot_of env)), <- (seq_length (2 * n) 0).
    apply NoDup_incl_length; [apply seq_NoDup|]. intros x X%in_seq.
    assert (J : exists j, inside env j = true /\ slot_of env j = x).
    { unfold slot_of, mobile. destruct (Nat.Even_or_Odd x) as [[v ->]|[v ->]];
        assert (V : slow_at env v = true) by (apply (source_slow_last O g); auto; lia).
      - destruct (settler_of O v (slow_on_tree env O v V)) as (j & J & <-). exists j. rewrite J.
        auto with status.
      - destruct (slow_sealed env O v V) as [Full _].
        destruct (visitor env v) as [j|] eqn:J; [|easy].
        apply (visitor_iff env O) in J as [J <-]. exists j. rewrite J. auto with status. }
    destruct J as (j & J & <-). apply in_map, in_survivors.
    pose proof (inside_positive env j O J). pose proof (inside_before_outside O j k J K P).
    split; [lia | auto with status].
  Qed.
End Rank.

(** P(n), P(inf) and P*(inf) are lines. On a line, phases and depths alone decide who moves, so two
    lines can be compared without looking at their vertices. *)
From Dispersal Require Export Basics.

Definition active env i : Prop := phase env i = Outside \/ phase env i = Mobile.

(** An earlier robot is one step ahead or, which the paper overlooks, still outside. *)
Definition blocked env i : Prop :=
  exists j, 1 <= j < i /\ active env j /\ depth env j <= S (depth env i).

Record line env : Prop := {
  line_wf :> well_formed env;
  line_source : sources env = [0];
  line_neighbours : forall v u, is_vertex env v ->
                    In u (neighbours env v) <-> is_vertex env u /\ (u = S v \/ v = S u);
  line_mark : forall v, empty env v = false ->
    mark env v = match v with 0 => None | S u => Some u end;
  line_depth : forall i, inside env i = true -> depth env i = S (vertex env i);
  line_order : forall j i, 1 <= j < i -> active env j -> phase env i = Mobile ->
    depth env i < depth env j }.

(** What an event does to a line. A robot of depth d goes to vertex d next. *)
Inductive fate env (i : RobotId) : bool -> Environment -> Prop :=
| fate_crash : fate env i true (delete_robot env i)
| fate_move : active env i -> is_vertex env (depth env i) -> ~ blocked env i ->
              fate env i false (move_to env i (depth env i))
| fate_stay : (active env i -> is_vertex env (depth env i) -> blocked env i) ->
              fate env i false (stay_put env i).

Section Line.
  Context {env : Environment} (L : line env).

  Lemma line_queue i : queue_of i (queues env) = 0.
  Proof. unfold queues. rewrite (line_source _ L). apply Nat.mod_1_r. Qed.

  Lemma line_source_of i : source_of env i = 0.
  Proof. unfold source_of. now rewrite line_queue, (line_source _ L). Qed.

  Lemma line_mobile_depth i : phase env i = Mobile -> depth env i = S (vertex env i).
  Proof. intros P. apply (line_depth _ L), inside_true. auto. Qed.

  Lemma line_near i u : phase env i = Mobile ->
    In u (neighbours env (vertex env i)) <->
      is_vertex env u /\ (u = S (vertex env i) \/ vertex env i = S u).
  Proof.
    intros P. now apply (line_neighbours _ L), (tree_is_vertex env L), (mobile_on_tree env L).
  Qed.

  Lemma line_child v u : mark env u = Some v -> u = S v.
  Proof.
    intros M. destruct (mark_edge env L u v M) as [E%(line_mark _ L) _]. destruct u; congruence.
  Qed.

  Lemma line_target i to : In to (targets env i) -> active env i /\ to = depth env i.
  Proof.
    intros [(P & _ & ->)|(P & N & Open)]%target_cases; (split; [unfold active; auto|]).
    - now rewrite line_source_of, (outside_depth env L).
    - rewrite (line_mobile_depth i P). destruct Open as [[M _]|E]; [now apply line_child|].
      apply (line_near i to P) in N as [_ [->|Back]]; [easy|].
      pose proof (line_mark _ L _ (mobile_on_tree env L i P)) as M. rewrite Back in M.
      apply (mark_edge env L) in M as (_ & ? & _). congruence.
  Qed.

  Lemma line_target_unblocked i to : In to (targets env i) -> ~ blocked env i.
  Proof.
    intros T (j & Lower & J & Near). destruct (target_facts env L i to T) as (_ & Free & _).
    assert (Taken : phase env j = Mobile -> vertex env j <> depth env i).
    { intros V%(mobile_visitor env L). destruct (line_target i to T). congruence. }
    pose proof (line_mobile_depth j) as Dj.
    apply target_cases in T as [(P & [First _] & _)|(P & _)].
    - rewrite (outside_depth env L i P) in *.
      destruct J as [J|J]; [|specialize (Taken J); specialize (Dj J); lia].
      apply (entrant_lowest env L) in J; [|lia]. rewrite line_queue in *. lia.
    - pose proof (line_order _ L j i Lower J P). destruct J as [J|J].
      + rewrite (outside_depth env L j J) in *. lia.
      + specialize (Taken J). specialize (Dj J). lia.
  Qed.

  Lemma visitor_blocks i j :
    1 <= i -> active env i -> visitor env (depth env i) = Some j -> blocked env i.
  Proof.
    intros Pos I [J V]%(visitor_iff env L). pose proof (line_mobile_depth j J) as D.
    assert (1 <= j) by (apply (active_positive env L); congruence).
    assert (j <> i) by (intros ->; lia).
    assert (~ i < j) by (intros Less; pose proof (line_order _ L i j (conj Pos Less) I J); lia).
    exists j. split; [lia | split; [now right | lia]].
  Qed.

  Lemma line_no_target i :
    1 <= i -> targets env i = [] -> active env i -> is_vertex env (depth env i) ->
    blocked env i.
  Proof.
    intros Pos T I Next.
    destruct (visitor env (depth env i)) as [j|] eqn:V; [now apply (visitor_blocks i j)|].
    destruct I as [P|P].
    - apply (no_target_outside env i P) in T. unfold may_enter in T.
      pose proof (entrant_lowest env L i Pos P) as Lowest.
      rewrite (outside_depth env L i P) in V. rewrite line_source_of, line_queue in *.
      pose proof (entrant_outside env L 0 (some_queue env L)) as Out.
      destruct (entrant_queue env L 0 (some_queue env L)) as [First _].
      assert (entrant env 0 <> i) by tauto. exists (entrant env 0).
      rewrite (outside_depth env L _ Out).
      split; [lia | split; [now left | lia]].
    - rewrite (line_mobile_depth i P) in *.
      destruct (proj1 (no_target_mobile env i P) T (S (vertex env i))) as [E Full];
        [apply line_near; auto|].
      now apply (line_mark _ L), Full in E.
  Qed.

  Lemma line_fate e : dropped env = false -> 1 <= Event.robot e ->
    fate env (Event.robot e) (Event.crash e) (simulate_on env e).
  Proof.
    intros D Pos. destruct (simulate_on_cases env e D) as [[-> ->]|[-> [[T ->]|(to & T & ->)]]].
    - constructor.
    - constructor. now apply line_no_target.
    - destruct (line_target _ _ T) as [I ->].
      constructor; [easy | | eapply line_target_unblocked, T].
      apply (target_facts env L _ _ T).
  Qed.

  (** * Slow vertices fill a line from its far end *)

  Lemma line_slow_ahead u v :
    slow_at env u = true -> u <= v -> is_vertex env v -> slow_at env v = true.
  Proof.
    intros U. induction 1 as [|v _ IH]; [easy|]. intros Next.
    assert (V : is_vertex env v) by (unfold is_vertex in *; destruct (graph env); [lia | easy]).
    destruct (slow_sealed env L v (IH V)) as [_ Near].
    destruct (Near (S v)) as [E Slow]; [apply (line_neighbours _ L); auto|].
    apply Slow, (line_mark _ L _ E).
  Qed.

  Lemma endless_never_slow v : graph env = None -> slow_at env v = false.
  Proof.
    intros Endless. apply not_true_is_false. intros Slow.
    apply (Nat.nle_succ_diag_l (census env Slow_vertices)).
    apply (counts_inject (Nat.add v) _ _ _ _ (counts_below _) (count_slow env L)); [|lia].
    intros x _. apply (line_slow_ahead v); [easy | lia |]. unfold is_vertex. now rewrite Endless.
  Qed.

  Lemma line_turns_slow i : phase env i = Mobile ->
    (is_vertex env (depth env i) -> slow_at env (depth env i) = true) ->
    slow_at (stay_put env i) (vertex env i) = true.
  Proof.
    intros P Ahead. rewrite slow_at_stay_put, Nat.eqb_refl, andb_true_r.
    destruct (slow_at env (vertex env i)) eqn:Was; [apply orb_true_r|]. rewrite orb_false_r.
    apply turns_slow_true. repeat split; auto. intros u [V _]%neighbour_is_vertex ->%line_child.
    rewrite (line_mobile_depth i P) in Ahead. auto.
  Qed.

  (** * A line stays a line *)

  Lemma line_mark_acts i env' v : acts env i env' -> empty env' v = false ->
    mark env' v = match v with 0 => None | S u => Some u end.
  Proof.
    intros A. destruct (empty env v) eqn:E.
    2: { intros _. destruct (acts_tree _ _ _ v A E) as (_ & _ & ->). now apply (line_mark _ L). }
    destruct A as [to T|_|_ _];
      [|rewrite empty_stay_put; congruence | rewrite empty_delete_robot; congruence].
    rewrite empty_move_to, mark_move_to.
    destruct (Nat.eqb_spec v to) as [->|]; [intros _|congruence].
    rewrite E. unfold_status. destruct (line_target i to T) as [[P|P] ->]; rewrite P.
    - now rewrite (outside_depth env L i P).
    - now rewrite (line_mobile_depth i P).
  Qed.

  Lemma line_depth_acts i env' k :
    acts env i env' -> inside env' k = true -> depth env' k = S (vertex env' k).
  Proof.
    pose proof (line_depth _ L k) as Old. unfold_status.
    intros [to [_ ->]%line_target|_|_ _].
    - rewrite phase_move_to, depth_move_to, vertex_move_to. now destruct (k =? i).
    - now rewrite phase_stay_put, depth_stay_put, vertex_stay_put.
    - rewrite phase_delete_robot, depth_delete_robot, vertex_delete_robot. now destruct (k =? i).
  Qed.

  Lemma line_order_acts i env' j k : acts env i env' ->
    1 <= j < k -> active env' j -> phase env' k = Mobile -> depth env' k < depth env' j.
  Proof.
    intros A Lower. pose proof (line_order _ L j k Lower) as Old. unfold active in *.
    destruct A as [to T|_|_ _].
    - rewrite !phase_move_to, !depth_move_to.
      destruct (Nat.eqb_spec j i) as [->|], (Nat.eqb_spec k i) as [->|]; [lia | | | easy].
      + intros _ K. apply Nat.lt_lt_succ_r, Old; [apply (line_target i to T) | easy].
      + intros J _. apply Nat.nle_gt. intros Near. apply (line_target_unblocked i to T).
        now exists j.
    - now rewrite !phase_stay_put, !depth_stay_put.
    - rewrite !phase_delete_robot, !depth_delete_robot. destruct (j =? i); [now intros [|]|].
      now destruct (k =? i).
  Qed.

  Lemma line_acts i env' : acts env i env' -> line env'.
  Proof.
    intros A. pose proof (acts_frame _ _ _ A) as F.
    destruct (frame_parts _ _ F) as (_ & Src & _ & _ & _ & _ & N).
    split; eauto using line_mark_acts, line_depth_acts, line_order_acts.
    - apply (acts_well_formed _ _ _ L A).
    - rewrite Src. apply L.
    - intros v u. rewrite N, !(is_vertex_frame _ _ _ F). apply L.
  Qed.
End Line.

Lemma line_empty g dum out (env := empty_environment g [0] Paper dum out) :
  g = None \/ (exists n, g = Some (Graph.path n) /\ 1 <= n /\ dum = false) -> line env.
Proof.
  intros Shape. subst env. split.
  - apply empty_well_formed; [easy | intros v [<-|[]] |];
      now destruct Shape as [->|(n & -> & N & ->)].
  - easy.
  - intros v u. destruct Shape as [->|(n & -> & _)]; [|apply path_neighbours].
    rewrite endless_neighbours by easy. cbn. tauto.
  - intros v. rewrite empty_empty, mark_empty. now destruct dum.
  - intros i. unfold_status. now rewrite phase_empty.
  - intros j i. now rewrite phase_empty.
Qed.

Lemma copy_line s state part :
  valid s -> reachable s state -> copy part -> dropped (part state) = false -> line (part state).
Proof.
  intros V%valid_size R C. induction R as [|state e _ IH A%allowed_positive].
  - intros _. destruct C; apply line_empty; eauto.
  - rewrite (copy_step _ _ _ C). intros [D Acts]%simulate_on_acts; [|easy].
    apply (line_acts (IH D) _ _ Acts).
Qed.

Lemma fate_other env i crash env' k : fate env i crash env' -> k <> i ->
  phase env' k = phase env k /\ vertex env' k = vertex env k /\ depth env' k = depth env k.
Proof. intros F N%Nat.eqb_neq. destruct F; autorewrite with pointwise; now rewrite ?N. Qed.

Lemma endless_is_vertex env v : graph env = None -> is_vertex env v.
Proof. unfold is_vertex. now intros ->. Qed.

Lemma one_source_start s : one_source s -> (1 <? length (Setting.sources s)) = false.
Proof. now intros ->. Qed.

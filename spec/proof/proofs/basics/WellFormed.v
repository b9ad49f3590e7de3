(** The invariant of one environment, for any rule, any sources and any crash of a robot that is
    not settled. *)
From Dispersal Require Export Targets.

(** What can happen to robot [i] at one event. *)
Inductive acts (env : Environment) (i : RobotId) : Environment -> Prop :=
| acts_move to : In to (targets env i) -> acts env i (move_to env i to)
| acts_stay : targets env i = [] -> acts env i (stay_put env i)
| acts_crash : 1 <= i -> phase env i <> Settled -> acts env i (delete_robot env i).

(** Following the marks from a vertex visits [d] vertices and ends at a root. *)
Inductive level (env : Environment) : Vertex -> nat -> Prop :=
| level_root v : empty env v = false -> mark env v = None -> level env v 1
| level_child v u d : empty env v = false -> mark env v = Some u -> level env u d ->
level env v (S d).

(** Robots and sites agree. *)
Record placed env : Prop := {
  visitor_iff : forall v i, visitor env v = Some i <-> phase env i = Mobile /\ vertex env i = v;
  settled_settler : forall i, phase env i = Settled -> settler env (vertex env i) = Some i;
  settler_settled : forall v i, dummies env = false -> settler env v = Some i ->
                                phase env i = Settled /\ vertex env i = v;
  dummies_fill : forall v, dummies env = true -> empty env v = false;
  mobile_on_tree : forall i, phase env i = Mobile -> empty env (vertex env i) = false;
  outside_depth : forall i, phase env i = Outside -> depth env i = 0;
  inside_depth : forall i, inside env i = true -> 1 <= depth env i;
  no_robot_zero : phase env 0 = Outside }.

Record forest env : Prop := {
  some_queue : 1 <= queues env;
  source_is_vertex : forall v, In v (sources env) -> is_vertex env v;
  tree_is_vertex : forall v, empty env v = false -> is_vertex env v;
  mark_edge : forall v u, mark env v = Some u ->
                          empty env v = false /\ empty env u = false /\ In v (neighbours env u);
  root_is_source : forall v, empty env v = false -> mark env v = None -> In v (sources env);
  has_level : forall v, empty env v = false -> exists d, level env v d }.

(** Each entrant is the lowest robot of its queue that is outside, and none above it has entered. *)
Record queued env : Prop := {
  entrant_queue : forall q, q < queues env ->
                            1 <= entrant env q /\ queue_of (entrant env q) (queues env) = q;
  entrant_outside : forall q, q < queues env -> phase env (entrant env q) = Outside;
  entrant_lowest : forall i, 1 <= i -> phase env i = Outside ->
                             entrant env (queue_of i (queues env)) <= i;
  entered_below : forall i, 1 <= depth env i -> i < entrant env (queue_of i (queues env)) }.

(** A full vertex, with no empty neighbour and only slow children. *)
Definition sealed env v : Prop :=
  visitor env v <> None /\
  forall u, In u (neighbours env v) ->
  empty env u = false /\ (mark env u = Some v -> slow_at env u = true).

Record counted env : Prop := {
  count_inside : counts (inside env) (census env Inside);
  count_entered : counts (fun i => 0 <? depth env i) (census env Entered);
  count_deleted_outside : counts (fun i => deleted env i && (depth env i =? 0)) (census env
    Deleted_outside);
  count_settled : counts (settled env) (census env Settled_robots);
  count_tree : dummies env = false ->
  counts (fun v => negb (empty env v)) (census env Settled_robots) }.

Record slowed env : Prop := {
  slow_sealed : forall v, slow_at env v = true -> sealed env v;
  count_slow : counts (fun v => slow_at env v) (census env Slow_vertices) }.

(** The fields are coercions, so [visitor_iff env W] takes a [W : well_formed env]. *)
Record well_formed env : Prop := {
  wf_placed :> placed env; wf_forest :> forest env; wf_queued :> queued env;
  wf_counted :> counted env; wf_slowed :> slowed env }.

(** * Consequences *)

Lemma queue_of_lt i k : 1 <= k -> queue_of i k < k.
Proof. intros. apply Nat.mod_upper_bound. lia. Qed.

Lemma level_unique env v d d' : level env v d -> level env v d' -> d = d'.
Proof.
  intros L. revert d'. induction L as [v _ M|v u d _ M _ IH]; intros d' L'; inversion L'; subst;
    try congruence. f_equal. apply IH. congruence.
Qed.

Lemma level_on_tree env v d : level env v d -> empty env v = false /\ 1 <= d.
Proof. destruct 1; split; auto; lia. Qed.

Section Consequences.
  Variables (env : Environment) (W : well_formed env).

  Lemma mobile_visitor i : phase env i = Mobile -> visitor env (vertex env i) = Some i.
  Proof. intros. now apply (visitor_iff env W). Qed.

  Lemma inside_on_tree i : inside env i = true -> empty env (vertex env i) = false.
  Proof.
    intros [H|H]%inside_true; [now apply (mobile_on_tree env W)|]. apply empty_false. exists i.
    now apply (settled_settler env W).
  Qed.

  Lemma empty_no_visitor v : empty env v = true -> visitor env v = None.
  Proof.
    destruct (visitor env v) as [j|] eqn:E; [|easy]. apply (visitor_iff env W) in E as [P <-].
    now rewrite (mobile_on_tree env W).
  Qed.

  Lemma empty_no_mark v : empty env v = true -> mark env v = None.
  Proof.
    destruct (mark env v) eqn:E; [|easy]. now apply (mark_edge env W) in E as [-> _].
  Qed.

  Lemma slow_on_tree v : slow_at env v = true -> empty env v = false.
  Proof.
    intros [H _]%(slow_sealed env W). destruct (empty env v) eqn:E; [|easy].
    now apply empty_no_visitor in E.
  Qed.

  Lemma source_of_in i : In (source_of env i) (sources env).
  Proof. apply nth_In, queue_of_lt, W. Qed.

  Lemma active_positive i : phase env i <> Outside -> 1 <= i.
  Proof. destruct i; [|lia]. now rewrite (no_robot_zero env W). Qed.

  (** Lemma III.7 for one moment. *)
  Lemma slow_no_target i : slow_or_settled env i = true -> targets env i = [].
  Proof.
    unfold_status. destruct (phase env i) eqn:P; cbn; try easy; [|auto using no_target_done].
    intros [_ S]%(slow_sealed env W). apply no_target_mobile; [easy|].
    intros u [E C]%S. split; [easy|]. intros M. now apply (slow_sealed env W), C.
  Qed.

  Lemma target_facts i to : In to (targets env i) ->
    1 <= i /\ visitor env to = None /\ is_vertex env to /\ slow_or_settled env i = false.
  Proof.
    intros T. assert (slow_or_settled env i = false).
    { apply not_true_is_false. intros E%slow_no_target. now rewrite E in T. }
    apply target_cases in T as [(P & [E V] & ->)|(P & N & O)]; repeat split; auto.
    - rewrite <- E. apply (entrant_queue env W), queue_of_lt, W.
    - apply (source_is_vertex env W), source_of_in.
    - apply active_positive. congruence.
    - destruct O as [[_ O]|O]; auto using empty_no_visitor.
    - now apply neighbour_is_vertex in N.
  Qed.

  Lemma covered_iff g : graph env = Some g -> dummies env = false ->
    covered env = true <-> forall v, v < Graph.size g -> empty env v = false.
  Proof.
    intros E D. unfold covered, size.
    rewrite E, Nat.eqb_eq, (counts_full _ _ _ (count_tree env W D)).
    - now setoid_rewrite negb_true_iff.
    - intros v H%negb_true_iff%(tree_is_vertex env W). unfold is_vertex in H. now rewrite E in H.
  Qed.

  Lemma all_slow_iff g : graph env = Some g ->
    all_slow env = true <-> forall v, v < Graph.size g -> slow_at env v = true.
  Proof.
    intros E. unfold all_slow, size. rewrite E, Nat.eqb_eq.
    apply (counts_full _ _ _ (count_slow env W)).
    intros v H%slow_on_tree%(tree_is_vertex env W). unfold is_vertex in H. now rewrite E in H.
  Qed.
End Consequences.

(** * What every event keeps *)

Lemma acts_frame env i env' : acts env i env' -> frame env' = frame env.
Proof. destruct 1; auto using frame_move_to, frame_stay_put, frame_delete_robot. Qed.

Lemma acts_dropped env i env' : acts env i env' -> dropped env' = dropped env.
Proof.
  destruct 1; autorewrite with pointwise; auto. unfold settled. now destruct (phase env i).
Qed.

Lemma acts_other env i env' j : acts env i env' -> j <> i ->
  phase env' j = phase env j /\ vertex env' j = vertex env j /\ depth env' j = depth env j.
Proof. destruct 1; intros N; autorewrite with pointwise; now split_eqb. Qed.

Lemma acts_tree env i env' v : acts env i env' -> empty env v = false ->
  empty env' v = false /\ settler env' v = settler env v /\ mark env' v = mark env v.
Proof.
  destruct 1; intros E; autorewrite with pointwise; auto. split_eqb; subst; now rewrite ?E.
Qed.

Lemma acts_level env i env' v d : acts env i env' -> level env v d -> level env' v d.
Proof.
  intros A. induction 1 as [v E M|v u d E M _ IH];
    destruct (acts_tree _ _ _ v A E) as (E' & _ & M').
  - apply level_root; congruence.
  - apply (level_child _ _ u); congruence.
Qed.

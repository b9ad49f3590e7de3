(** Neighbours, and what it means to have a target or none, under any rule of preference. *)
From Dispersal Require Export Pointwise.

Definition is_vertex env v : Prop :=
  match graph env with Some g => v < Graph.size g | None => True end.

Lemma graph_neighbours g v u :
  In u (Graph.neighbours g v) <->
  u < Graph.size g /\ u <> v /\ (In (v, u) (Graph.edges g) \/ In (u, v) (Graph.edges g)).
Proof.
  unfold Graph.neighbours.
  rewrite filter_In, in_seq, andb_true_iff, negb_true_iff, Nat.eqb_neq, member_true, in_flat_map.
  split.
  - intros (L & N & [a b] & E & H). repeat split; [lia | easy |].
    split_eqb; cbn in H; intuition (subst; auto).
  - intros (L & N & [E|E]); (repeat split; try lia); eexists; (split; [exact E|]); cbn;
      split_eqb; cbn; auto; congruence.
Qed.

Lemma path_neighbours n v u :
  v < n -> In u (Graph.neighbours (Graph.path n) v) <-> u < n /\ (u = S v \/ v = S u).
Proof.
  intros Hv. rewrite graph_neighbours. cbn. rewrite !in_map_iff. split.
  - intros (L & _ & [(x & [= <- <-] & _)|(x & [= <- <-] & _)]); auto.
  - intros (L & [-> | ->]); repeat split; try lia; [left|right]; eexists; (split; [easy|]);
      apply in_seq; lia.
Qed.

Lemma endless_neighbours env v u :
  graph env = None -> In u (neighbours env v) <-> u = S v \/ v = S u.
Proof. unfold neighbours. intros ->. destruct v; cbn; lia. Qed.

Lemma neighbour_is_vertex env v u : In u (neighbours env v) -> is_vertex env u /\ u <> v.
Proof.
  unfold is_vertex. destruct (graph env) eqn:E.
  - unfold neighbours. rewrite E, graph_neighbours. tauto.
  - rewrite endless_neighbours by easy. lia.
Qed.

Lemma neighbours_sym env v u :
  is_vertex env v -> In u (neighbours env v) -> In v (neighbours env u).
Proof.
  unfold is_vertex. destruct (graph env) eqn:E.
  - unfold neighbours. rewrite E, !graph_neighbours. intuition.
  - rewrite !endless_neighbours by easy. lia.
Qed.

Lemma is_vertex_frame env env' v : frame env' = frame env -> is_vertex env' v <-> is_vertex env v.
Proof. unfold is_vertex. now intros [-> _]%frame_parts. Qed.

(** * The model's tests as propositions *)

Lemma mobile_true env i : mobile env i = true <-> phase env i = Mobile.
Proof. unfold mobile. now destruct (phase env i). Qed.
Lemma settled_true env i : settled env i = true <-> phase env i = Settled.
Proof. unfold settled. now destruct (phase env i). Qed.
Lemma deleted_true env i : deleted env i = true <-> phase env i = Deleted.
Proof. unfold deleted. now destruct (phase env i). Qed.
Lemma inside_true env i : inside env i = true <-> phase env i = Mobile \/ phase env i = Settled.
Proof. unfold inside. now rewrite orb_true_iff, mobile_true, settled_true. Qed.
Lemma empty_true env v : empty env v = true <-> settler env v = None.
Proof. apply same_true. Qed.
Lemma empty_false env v : empty env v = false <-> exists i, settler env v = Some i.
Proof. unfold empty. destruct (settler env v); cbn; split; eauto; [easy | now intros []]. Qed.
Lemma child_true env v u : child env v u = true <-> mark env u = Some v.
Proof. apply same_true. Qed.

(** Leaves [phase] and [slow_at] as the only questions about a robot's state. *)
Ltac unfold_status := unfold slow_or_settled, slow, inside, mobile, settled, deleted in *.

(** * Targets *)

Definition source_of env i : Vertex := nth (queue_of i (queues env)) (sources env) 0.

Definition may_enter env i : Prop :=
  entrant env (queue_of i (queues env)) = i /\ visitor env (source_of env i) = None.

(** A robot on [v] could go to [u]: a free child, or an empty neighbour. *)
Definition open_from env v u : Prop :=
  In u (neighbours env v) /\ (mark env u = Some v /\ visitor env u = None \/ empty env u = true).

Lemma open_from_filter env v u :
  open_from env v u <-> In u (filter (fun u => free_child env v u || empty env u) (neighbours env
    v)).
Proof.
  unfold open_from, free_child.
  now rewrite filter_In, orb_true_iff, andb_true_iff, child_true, same_true.
Qed.

Lemma targets_outside env i : phase env i = Outside ->
  may_enter env i /\ targets env i = [source_of env i] \/ ~ may_enter env i /\ targets env i = [].
Proof.
  unfold targets, may_enter. fold (source_of env i). intros ->.
  destruct (same_spec (visitor env (source_of env i)) None); split_eqb; tauto.
Qed.

Lemma targets_mobile env i : phase env i = Mobile ->
  (forall u, In u (targets env i) -> open_from env (vertex env i) u) /\
  (targets env i = [] -> forall u, ~ open_from env (vertex env i) u).
Proof.
  unfold targets. intros ->. set (v := vertex env i).
  set (a := filter (free_child env v) _). set (b := filter (empty env) _).
  assert (E : forall u, open_from env v u <-> In u a \/ In u b).
  { intros u. unfold a, b. rewrite open_from_filter, !filter_In, orb_true_iff. tauto. }
  destruct (rule env).
  - split; [intros u|intros H u]; rewrite E; destruct a; cbn in *; try easy; rewrite ?H; cbn; tauto.
  - split; [intros u|intros H u]; rewrite open_from_filter; [easy | now rewrite H].
  - split; [intros u|intros H u]; rewrite E; destruct b; cbn in *; try easy; rewrite ?H; cbn; tauto.
Qed.

Lemma target_cases env i to : In to (targets env i) ->
  phase env i = Outside /\ may_enter env i /\ to = source_of env i \/
  phase env i = Mobile /\ open_from env (vertex env i) to.
Proof.
  intros H. destruct (phase env i) eqn:P.
  - destruct (targets_outside env i P) as [[M E]|[_ E]]; rewrite E in H; cbn in H; intuition.
  - right. split; [easy|]. now apply targets_mobile.
  - unfold targets in H. now rewrite P in H.
  - unfold targets in H. now rewrite P in H.
Qed.

Lemma no_target_outside env i : phase env i = Outside -> targets env i = [] <-> ~ may_enter env i.
Proof. intros P. destruct (targets_outside env i P) as [[M ->]|[M ->]]; easy. Qed.

Lemma no_target_mobile env i : phase env i = Mobile ->
  targets env i = [] <->
  forall u, In u (neighbours env (vertex env i)) ->
            empty env u = false /\ (mark env u = Some (vertex env i) -> visitor env u <> None).
Proof.
  intros P. destruct (targets_mobile env i P) as [Sound Complete]. split.
  - intros E u N. specialize (Complete E u). unfold open_from in Complete.
    destruct (empty env u); tauto.
  - intros H. destruct (targets env i) as [|u l]; [easy|].
    destruct (Sound u (or_introl eq_refl)) as [N O]. destruct (H u N). intuition congruence.
Qed.

Lemma no_target_done env i : phase env i = Settled \/ phase env i = Deleted -> targets env i = [].
Proof. unfold targets. now intros [-> | ->]. Qed.

Lemma turns_slow_true env i :
  turns_slow env i = true <->
  phase env i = Mobile /\ slow_at env (vertex env i) = false /\
  forall u, In u (neighbours env (vertex env i)) -> mark env u = Some (vertex env i) ->
            slow_at env u = true.
Proof.
  unfold turns_slow. rewrite !andb_true_iff, negb_true_iff, mobile_true, forallb_forall.
  setoid_rewrite implb_true_iff. setoid_rewrite child_true. unfold_status.
  destruct (phase env i); cbn; intuition congruence.
Qed.

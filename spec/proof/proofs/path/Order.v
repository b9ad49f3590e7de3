(** With one source no robot overtakes another, and its depth is the level of its vertex. *)
From Dispersal Require Export Permanence.

(** [u] is [v] or an ancestor of it. *)
Inductive above (env : Environment) (u : Vertex) : Vertex -> Prop :=
| above_self : above env u u
| above_child p v : above env u p -> mark env v = Some p -> above env u v.

Lemma above_trans env u v w : above env u v -> above env v w -> above env u w.
Proof. intros A. induction 1; eauto using above. Qed.

Lemma above_mark env u v : mark env v = Some u -> above env u v.
Proof. eauto using above. Qed.

Lemma above_level env u v b : above env u v -> level env v b -> exists a, level env u a /\ a <= b.
Proof.
  intros A. revert b. induction A as [|p v _ IH M]; intros b L; [eauto|].
  destruct L as [|v q d _ M' L]; [congruence|]. replace q with p in L by congruence.
  destruct (IH d L) as (a & La & ?). eauto.
Qed.

Lemma above_on_tree env u v :
  well_formed env -> above env u v -> empty env v = false -> empty env u = false.
Proof.
  intros W. induction 1 as [|p v _ IH M]; auto. intros _. now apply IH, (mark_edge env W v).
Qed.

Lemma above_slow env u v :
  well_formed env -> above env u v -> slow_at env u = true -> slow_at env v = true.
Proof.
  intros W A S. induction A as [|p v _ IH M]; [easy|].
  apply (slow_sealed env W p IH); [|easy]. now apply (mark_edge env W).
Qed.

Lemma above_before env i env' u v :
  well_formed env -> acts env i env' -> above env' u v -> empty env v = false -> above env u v.
Proof.
  intros W Act. induction 1 as [|p v _ IH M]; intros E; [constructor|].
  destruct (acts_tree _ _ _ v Act E) as (_ & _ & Same). rewrite Same in M.
  apply (above_child _ _ p); [|easy]. now apply IH, (mark_edge env W v).
Qed.

(** Ruling 9: a crash reopens only its own vertex and that vertex's ancestors. *)
Lemma reopen_above env fuel from u :
  slow_at env u = true -> slow_at (reopen env fuel from) u = false ->
  exists v, from = Some v /\ above env u v.
Proof.
  revert env from. induction fuel as [|fuel IH]; intros env [v|] U; cbn [reopen]; try congruence.
  destruct (slow_at env v); [|congruence].
  destruct (Nat.eq_dec u v) as [->|N]; [eauto using above|].
  intros (p & M & A)%IH; [|rewrite site_recount, site_edit_site; now split_eqb].
  exists v. split; [easy|]. apply (above_child _ _ p); [|easy]. clear M.
  induction A as [|q w _ A M]; [constructor|]. apply (above_child _ _ q); [easy|].
  rewrite site_recount, site_edit_site in M. split_eqb; now subst.
Qed.

Lemma crash_reopens env i u : slow_at env u = true -> slow_at (delete_robot env i) u = false ->
  inside env i = true /\ above env u (vertex env i).
Proof.
  intros U. destruct (slow env i) eqn:S; [|rewrite slow_at_delete_robot; congruence].
  apply andb_prop in S as [In _]. intros H. split; [easy|]. revert H.
  with_strategy transparent [delete_robot] unfold delete_robot.
  apply inside_true in In as [-> | ->];
    [|rewrite site_drop_out, site_recount, site_set_robot; congruence].
  intros (v & [= <-] & A)%reopen_above; [|rewrite site_edit_site; split_eqb; now subst].
  revert A. generalize (vertex env i) at 3 4. induction 1 as [|q w _ A M]; [constructor|].
  apply (above_child _ _ q); [easy|]. rewrite site_edit_site in M. split_eqb; now subst.
Qed.

Record ordered (env : Environment) (source : Vertex) : Prop := {
  ordered_wf :> well_formed env;
  the_source : sources env = [source];
  no_dummies : dummies env = false;
  depth_level : forall i, inside env i = true -> level env (vertex env i) (depth env i);
  no_overtaking : forall j k, inside env j = true -> inside env k = true ->
                              above env (vertex env j) (vertex env k) ->
                              if mobile env j then k <= j else j <= k }.

Section Ordered.
  Context {env : Environment} {source : Vertex} (O : ordered env source).

  Lemma only_queue i : queue_of i (queues env) = 0.
  Proof. unfold queues. rewrite (the_source _ _ O). apply Nat.mod_1_r. Qed.

  Lemma only_source i : source_of env i = source.
  Proof. unfold source_of. now rewrite only_queue, (the_source _ _ O). Qed.

  Lemma inside_before_outside j k : inside env j = true -> 1 <= k -> phase env k = Outside -> j < k.
  Proof.
    intros J%(inside_depth env O)%(entered_below env O) K L%(entrant_lowest env O _ K).
    rewrite only_queue in *. lia.
  Qed.

  Lemma lower_inside j k :
    1 <= j <= k -> inside env k = true -> deleted env j = false -> inside env j = true.
  Proof.
    intros J K. pose proof (inside_before_outside k j K). unfold_status.
    destruct (phase env j); auto.
    intuition lia.
  Qed.

  Lemma source_above v : empty env v = false -> above env source v /\ level env source 1.
  Proof.
    intros [d L]%(has_level env O). induction L as [v E M|v u d _ M _ [A L]]; [|eauto using above].
    pose proof (root_is_source env O v E M) as In. rewrite (the_source _ _ O) in In.
    destruct In as [->|[]]. split; now constructor.
  Qed.

  Lemma source_no_mark : mark env source = None.
  Proof.
    destruct (empty env source) eqn:E; [now apply (empty_no_mark env O)|].
    apply source_above in E as [_ L]. inversion L as [|? ? ? _ _ [_ ?]%level_on_tree]; [easy | lia].
  Qed.

  Lemma settler_of v : empty env v = false -> exists j, phase env j = Settled /\ vertex env j = v.
  Proof. intros [j J]%empty_false. exists j. apply (settler_settled env O); [apply O | easy]. Qed.

  Lemma mobile_behind j k : phase env j = Mobile -> inside env k = true ->
    above env (vertex env j) (vertex env k) -> k <= j.
  Proof. intros J K A. generalize (no_overtaking _ _ O j k). unfold_status. rewrite J. auto. Qed.

  Lemma settled_ahead j k : phase env j = Settled -> inside env k = true ->
    above env (vertex env j) (vertex env k) -> j <= k.
  Proof. intros J K A. generalize (no_overtaking _ _ O j k). unfold_status. rewrite J. auto. Qed.

  Lemma depth_of_level i d : inside env i = true -> level env (vertex env i) d -> depth env i = d.
  Proof. intros I. now apply level_unique, (depth_level _ _ O). Qed.

  Lemma depth_of_child i j : inside env i = true -> inside env j = true ->
    mark env (vertex env j) = Some (vertex env i) -> depth env j = S (depth env i).
  Proof.
    intros I J M. apply depth_of_level; [easy|].
    eapply level_child; eauto using depth_level. now apply (inside_on_tree env O).
  Qed.

  Lemma depth_at_source i : inside env i = true -> vertex env i = source <-> depth env i = 1.
  Proof.
    intros I. pose proof (depth_level _ _ O i I) as L. split.
    - intros E. apply depth_of_level; [easy|]. rewrite E. eapply source_above, level_on_tree, L.
    - intros E. rewrite E in L. inversion L as [? T M|? ? ? _ _ [_ ?]%level_on_tree]; [|lia].
      pose proof (root_is_source env O _ T M) as In. rewrite (the_source _ _ O) in In.
      now destruct In.
  Qed.

  Lemma mark_target i to : In to (targets env i) ->
    mark (move_to env i to) to = if inside env i then Some (vertex env i) else None.
  Proof.
    intros T. rewrite mark_move_to, Nat.eqb_refl. destruct (empty env to) eqn:E; [easy|].
    unfold_status.
    apply target_cases in T as [(-> & _ & ->)|(-> & _ & [[M _]|M])]; [|easy|congruence].
    rewrite only_source. apply source_no_mark.
  Qed.

  (** Whoever is on the target or below it came before the robot that goes there. *)
  Lemma below_target i to k : In to (targets env i) -> inside env k = true ->
    above env to (vertex env k) -> empty env to = false /\ k <= i.
  Proof.
    intros T K A.
    assert (E : empty env to = false) by eauto using above_on_tree, inside_on_tree, ordered_wf.
    split; [easy|]. destruct (target_facts env O i to T) as [I _].
    apply target_cases in T as [(P & _)|(P & _ & [[M _]|M])]; [| |congruence].
    - now apply Nat.lt_le_incl, inside_before_outside.
    - apply mobile_behind; eauto using above_trans, above_mark.
  Qed.

  Lemma ordered_move i to : In to (targets env i) -> ordered (move_to env i to) source.
  Proof.
    intros T. pose proof (acts_move _ _ _ T) as Act. pose proof (mark_target i to T) as M.
    destruct (frame_parts _ _ (acts_frame _ _ _ Act)) as (_ & Src & _ & Dum & _).
    assert (Other : forall j, j <> i -> inside (move_to env i to) j = inside env j /\
                                        mobile (move_to env i to) j = mobile env j).
    { intros j N. unfold_status. now destruct (acts_other _ _ _ j Act N) as [-> _]. }
    assert (Old : forall u k, inside env k = true -> above (move_to env i to) u (vertex env k) ->
                              above env u (vertex env k)).
    { intros. eapply above_before; eauto using inside_on_tree, ordered_wf. }
    assert (P : phase env i = Outside \/ phase env i = Mobile) by (apply target_cases in T; tauto).
    split; [eapply acts_well_formed; [apply O | apply Act] | rewrite Src; apply O | rewrite Dum;
      apply O | |].
    - intros j. rewrite vertex_move_to, depth_move_to. destruct (Nat.eqb_spec j i) as [_|N].
      + intros _. assert (E : empty (move_to env i to) to = false)
          by now rewrite empty_move_to, Nat.eqb_refl.
        pose proof (depth_level _ _ O i) as L. unfold inside, mobile, settled in M, L.
        destruct P as [P|P]; rewrite P in M, L.
        * rewrite (outside_depth env O i P). now constructor.
        * apply (level_child _ _ _ _ E M). eauto using acts_level.
      + destruct (Other j N) as [-> _]. eauto using acts_level, depth_level.
    - intros j k. rewrite !vertex_move_to.
      destruct (Nat.eqb_spec j i) as [->|J], (Nat.eqb_spec k i) as [->|K];
        try destruct (Other j J) as [-> ->]; try destruct (Other k K) as [-> _]; intros Ij Ik A.
      + now destruct (mobile _ i).
      + destruct (below_target i to k T Ik (Old _ _ Ik A)) as [E L]. unfold mobile.
        now rewrite phase_move_to, Nat.eqb_refl, E.
      + inversion A as [E|p ? Ap Mp].
        * destruct (mobile env j) eqn:Mj;
            [|apply (below_target i to j); rewrite ?E; auto using above_self].
          apply mobile_true, (mobile_visitor env O) in Mj.
          destruct (target_facts env O i to T) as (_ & Free & _). congruence.
        * rewrite M in Mp. destruct (inside env i) eqn:Ii; [|easy]. injection Mp as <-.
          apply (no_overtaking _ _ O); auto.
      + apply (no_overtaking _ _ O); auto.
  Qed.

  Lemma ordered_acts i env' : acts env i env' -> ordered env' source.
  Proof.
    intros Act. assert (Cases : (exists to, In to (targets env i) /\ env' = move_to env i to) \/
      forall j, inside env' j = true -> inside env j = true /\ mobile env' j = mobile env j /\
                                        vertex env' j = vertex env j /\ depth env' j = depth env j).
    { destruct Act; [eauto|right ..]; intros j; unfold_status; autorewrite with pointwise;
        now split_eqb. }
    destruct Cases as [(to & T & ->)|Same]; [now apply ordered_move|].
    destruct (frame_parts _ _ (acts_frame _ _ _ Act)) as (_ & Src & _ & Dum & _).
    split; [eapply acts_well_formed; [apply O | apply Act] | rewrite Src; apply O | rewrite Dum;
      apply O | |].
    - intros j (J & _ & -> & ->)%Same. eauto using acts_level, depth_level.
    - intros j k (J & -> & -> & _)%Same (K & _ & -> & _)%Same A. apply (no_overtaking _ _ O); auto.
      eapply above_before; eauto using inside_on_tree, ordered_wf.
  Qed.

  (** In a connected graph the source is the last vertex to turn slow. *)
  Lemma source_slow_last g v :
    graph env = Some g -> Graph.connected g -> slow_at env source = true ->
    v < Graph.size g -> slow_at env v = true.
  Proof.
    intros E C S V. assert (Src : source < Graph.size g).
    { generalize (tree_is_vertex env O _ (slow_on_tree env O _ S)). unfold is_vertex. now rewrite E.
      }
    specialize (C source v Src V). clear V. induction C as [|v w _ IH N]; [easy|].
    apply (above_slow env source w O); [|easy]. apply source_above, (slow_sealed env O v IH).
    unfold neighbours. now rewrite E.
  Qed.
End Ordered.

Lemma ordered_empty g source r out (env := empty_environment g [source] r false out) :
  is_vertex env source -> ordered env source.
Proof.
  intros V. subst env. split; try easy.
  - apply empty_well_formed; try easy. now intros v [<-|[]].
  - intros i. unfold_status. now rewrite phase_empty.
  - intros j k. unfold_status. now rewrite phase_empty.
Qed.

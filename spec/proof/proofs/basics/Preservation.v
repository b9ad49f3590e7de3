(** An empty environment is well formed, and every event keeps it so. *)
From Dispersal Require Export WellFormed.

(** * Robots and sites *)

Lemma placed_move env i to : well_formed env -> In to (targets env i) -> placed (move_to env i to).
Proof.
  intros W T. destruct (target_facts env W i to T) as (I & Free & _).
  assert (P : phase env i = Outside \/ phase env i = Mobile) by (apply target_cases in T; tauto).
  destruct (frame_parts _ _ (frame_move_to env i to)) as (_ & _ & _ & D & _).
  destruct (wf_placed env W) as [Vis Set1 Set2 Dum Mob Out In Zero].
  split; rewrite ?D; intros *; unfold_status; autorewrite with pointwise.
  - pose proof (Vis v i0). pose proof (Vis v i). pose proof (Vis to i0). unfold_status.
    destruct P as [P|P]; rewrite P in *; destruct (empty env to); split_eqb; subst;
      intuition congruence.
  - pose proof (Set1 i0). destruct (empty env to) eqn:E; [apply empty_true in E|];
      split_eqb; subst; intuition congruence.
  - pose proof (Set2 v i0). destruct (empty env to); split_eqb; subst; intuition congruence.
  - split_eqb; auto.
  - split_eqb; auto; congruence.
  - split_eqb; auto. now destruct (empty env to).
  - split_eqb; auto. lia.
  - split_eqb; auto. lia.
Qed.

Lemma placed_stay env i : placed env -> placed (stay_put env i).
Proof.
  destruct (frame_parts _ _ (frame_stay_put env i)) as (_ & _ & _ & D & _).
  intros []. split; rewrite ?D; intros *; unfold_status; autorewrite with pointwise; auto.
Qed.

Lemma placed_crash env i :
  placed env -> 1 <= i -> phase env i <> Settled -> placed (delete_robot env i).
Proof.
  destruct (frame_parts _ _ (frame_delete_robot env i)) as (_ & _ & _ & D & _).
  intros [Vis Set1 Set2 Dum Mob Out In Zero] I P.
  split; rewrite ?D; intros *; unfold_status; autorewrite with pointwise; auto.
  3: pose proof (Set2 v i0).
  2-7: split_eqb; subst; auto; try easy; intuition congruence.
  pose proof (Vis v i0). pose proof (Vis v i). unfold_status.
  destruct (phase env i) eqn:E; split_eqb; subst; intuition congruence.
Qed.

(** * The forest *)

Lemma forest_acts env i env' : well_formed env -> acts env i env' -> forest env'.
Proof.
  intros W A. pose proof (acts_frame _ _ _ A) as F.
  destruct (frame_parts _ _ F) as (_ & S & _ & _ & Q & _ & N).
  destruct (wf_forest env W) as [Q1 Src Ver Edge Root Lev].
  (* A vertex that joins the forest is a root on a source, or a leaf. *)
  assert (New : forall v, empty env v = true ->
            empty env' v = true /\ mark env' v = None \/
            empty env' v = false /\ is_vertex env v /\
            (mark env' v = None /\ In v (sources env) \/
             exists u, mark env' v = Some u /\ empty env u = false /\ In v (neighbours env u))).
  { intros v E. pose proof (empty_no_mark env W v E).
    destruct A as [to T| |]; autorewrite with pointwise; auto. split_eqb; auto. subst v. right.
    rewrite E. repeat split; [now apply (target_facts env W i)|]. unfold_status.
    apply target_cases in T as [(-> & _ & ->)|(P & O & _)]; [auto using source_of_in|].
    right. rewrite P. exists (vertex env i). repeat split; auto. now apply (mobile_on_tree env W). }
  pose proof (fun v => acts_tree _ _ _ v A) as Old.
  split; rewrite ?S, ?Q, ?N; auto; intros v; rewrite ?(is_vertex_frame _ _ _ F); auto.
  all: destruct (empty env v) eqn:E;
    [destruct (New v E) as [[E' M]|(E' & V & [[M I]|(p & M & Ep & I)])] |
      destruct (Old v E) as (E' & _ & M)];
    rewrite ?E', ?M; auto; try easy.
  - intros u [= <-]. repeat split; auto. now apply Old.
  - intros u (_ & Eu & I)%Edge. repeat split; auto. now apply Old.
  - exists 1. now constructor.
  - destruct (Lev p Ep) as [d L]. exists (Datatypes.S d). eauto using level_child, acts_level.
  - destruct (Lev v E) as [d L]. eauto using acts_level.
Qed.

(** * The queues *)

Lemma queue_of_next i k : 1 <= i -> 1 <= k -> queue_of (i + k) k = queue_of i k.
Proof.
  intros. unfold queue_of. replace (i + k - 1) with (i - 1 + 1 * k) by lia. apply Nat.mod_add. lia.
Qed.

Lemma queue_gap i j k : 1 <= i -> 1 <= k -> i < j -> queue_of j k = queue_of i k -> i + k <= j.
Proof.
  unfold queue_of. intros I K L E.
  pose proof (Nat.div_mod (i - 1) k ltac:(lia)) as Di.
  pose proof (Nat.div_mod (j - 1) k ltac:(lia)) as Dj.
  rewrite E in Dj. revert Di Dj. generalize ((i - 1) mod k), ((i - 1) / k), ((j - 1) / k).
  intros r a b Di Dj. assert (a < b) by nia. nia.
Qed.

Lemma next_outside_spec env fuel i (k := queues env) (j := next_outside env fuel i) :
  1 <= k -> 1 <= i -> length (robots env) <= fuel + i ->
  i <= j /\ queue_of j k = queue_of i k /\ phase env j = Outside /\
  forall x, i <= x -> queue_of x k = queue_of i k -> phase env x = Outside -> j <= x.
Proof.
  intros K. subst j. revert i. induction fuel as [|fuel IH]; intros i I L; cbn [next_outside].
  - repeat split; auto. unfold phase, robot. now rewrite get_beyond.
  - destruct (IH (i + k)) as (A & B & C & D); try lia. rewrite queue_of_next in B, D by easy.
    fold k.
    destruct (phase env i) eqn:P; repeat split; auto; try lia.
    all: intros x X Q O; apply D; auto; apply queue_gap; auto.
    all: destruct (Nat.eq_dec x i); [congruence | lia].
Qed.

Lemma queued_advanced env i env' :
  well_formed env -> advanced env i env' -> phase env' i <> Outside ->
  (forall j, j <> i -> phase env' j = phase env j /\ depth env' j = depth env j) ->
  (1 <= depth env' i -> entrant env (queue_of i (queues env)) = i) -> queued env'.
Proof.
  intros W (mid & -> & En & Qs). pose proof (some_queue env W) as K.
  change (phase (advance_queue mid i)) with (phase mid).
  change (depth (advance_queue mid i)) with (depth mid).
  intros Left Rest Entering. destruct (wf_queued env W) as [Que Out Low Below].
  set (q := queue_of i (queues env)) in *. destruct (Que q (queue_of_lt _ _ K)) as [Pos Qq].
  destruct (next_outside_spec mid (length (robots mid)) (entrant env q)) as (A & B & C & D);
    try lia.
  rewrite Qs, Qq in *. set (next := next_outside _ _ _) in *.
  assert (E : forall p, entrant (advance_queue mid i) p = if p =? q then next else entrant env p).
  { intros p. unfold advance_queue. now rewrite entrant_set_entrant, Qs, En. }
  split; change (queues (advance_queue mid i)) with (queues mid);
    change (phase (advance_queue mid i)) with (phase mid);
    change (depth (advance_queue mid i)) with (depth mid); rewrite Qs; intros x; rewrite E.
  - split_eqb; auto. lia.
  - split_eqb; auto. intros X. destruct (Rest (entrant env x)) as [-> _]; auto.
    intros <-. now destruct (Que x X) as [_ ?%eq_sym].
  - intros X O. assert (N : x <> i) by congruence. pose proof O as O'.
    rewrite (proj1 (Rest x N)) in O'.
    specialize (Low x X O'). split_eqb; auto. apply D; congruence.
  - destruct (Nat.eq_dec x i) as [->|N].
    + fold q. rewrite Nat.eqb_refl. intros H%Entering. assert (next <> i) by congruence. lia.
    + rewrite (proj2 (Rest x N)). intros H%Below.
      destruct (Nat.eqb_spec (queue_of x (queues env)) q) as [X|]; auto.
      rewrite X in H. lia.
Qed.

Lemma queued_unchanged env env' :
  queued env -> frame env' = frame env -> entrant env' = entrant env ->
  (forall j, phase env' j = Outside <-> phase env j = Outside) ->
  (forall j, 1 <= depth env' j -> 1 <= depth env j) -> queued env'.
Proof.
  intros [] (_ & _ & _ & _ & Q & _)%frame_parts E P D.
  split; rewrite Q, E; intros x; rewrite ?P; auto.
Qed.

Lemma queued_acts env i env' : well_formed env -> acts env i env' -> queued env'.
Proof.
  intros W A. pose proof (acts_frame _ _ _ A) as F. destruct A as [to T|_|I P].
  - pose proof (entrant_move_to env i to) as E. pose proof (inside_depth env W i) as D.
    unfold_status.
    apply target_cases in T as [(P & [M _] & _)|(P & _)]; rewrite P in E, D; cbn [orb] in E, D.
    + apply (queued_advanced env i); auto; intros *; autorewrite with pointwise; split_eqb;
        try easy.
      now destruct (empty env to).
    + apply (queued_unchanged env _ W); auto; intros j; autorewrite with pointwise;
        split_eqb; subst; auto; try easy. rewrite P. now destruct (empty env to).
  - apply (queued_unchanged env _ W); auto using entrant_stay_put; intros j;
      now autorewrite with pointwise.
  - pose proof (entrant_delete_robot env i) as E. destruct (phase env i) eqn:Q.
    1: apply (queued_advanced env i); auto; intros *; autorewrite with pointwise; split_eqb;
      try easy;
       now rewrite (outside_depth env W).
    all: apply (queued_unchanged env _ W); auto; intros j; autorewrite with pointwise; auto;
      split_eqb; subst; now rewrite ?Q.
Qed.

(** * The census *)

Lemma counted_acts env i env' : well_formed env -> acts env i env' -> counted env'.
Proof.
  intros W A. destruct (frame_parts _ _ (acts_frame _ _ _ A)) as (_ & _ & _ & D & _).
  destruct (wf_counted env W) as [C1 C2 C3 C4 C5].
  pose proof (outside_depth env W i) as Out. pose proof (inside_depth env W i) as In.
  split; [ eapply (counts_update _ _ _ _ i C1) | eapply (counts_update _ _ _ _ i C2)
         | eapply (counts_update _ _ _ _ i C3) | eapply (counts_update _ _ _ _ i C4) | ].
  1,3,5,7: intros j N; unfold_status; now destruct (acts_other _ _ _ j A N) as (P & _ & E);
    rewrite ?P, ?E.
  1-4: clear C1 C2 C3 C4 C5 D; destruct A as [to [[P _]|[P _]]%target_cases|_|I P];
    unfold_status; autorewrite with pointwise; rewrite ?census_delete_robot, ?Nat.eqb_refl by easy;
    unfold_status; destruct (phase env i); try congruence; try destruct (empty env to);
    try specialize (Out eq_refl); try specialize (In eq_refl); destruct (depth env i); cbn; lia.
  rewrite D. intros C%C5. destruct A as [to T|_|I P].
  - apply (counts_update _ _ _ _ to C); intros *; autorewrite with pointwise; split_eqb; try easy.
    destruct (empty env to); cbn; lia.
  - rewrite census_stay_put. apply (counts_ext _ _ _ C). intros v. now rewrite empty_stay_put.
  - rewrite census_delete_robot by easy. apply (counts_ext _ _ _ C). intros v.
    now rewrite empty_delete_robot.
Qed.

(** * Slow vertices *)

(** Only the vertex that the loop looks at next can be wrongly slow. *)
Lemma slowed_reopen env fuel from :
  fuel = census env Slow_vertices -> counts (fun v => slow_at env v) fuel ->
  (forall v, slow_at env v = true -> from <> Some v -> sealed env v) ->
  slowed (reopen env fuel from).
Proof.
  revert env from. induction fuel as [|fuel IH]; intros env from F C S.
  - split; cbn [reopen]; [|now rewrite <- F]. destruct C as ([|] & _ & L & M); [|easy].
    now intros v H%M.
  - cbn [reopen]. destruct from as [v|]; [destruct (slow_at env v) eqn:V|].
    2,3: split; [intros u H; apply S; congruence | now rewrite <- F].
    apply IH.
    + rewrite census_recount, census_edit_site, <- F. easy.
    + apply (counts_remove _ _ _ v C V). intros u. rewrite site_recount, site_edit_site.
      now split_eqb.
    + intros u. unfold sealed, empty. rewrite site_recount, site_edit_site. split_eqb; [easy|].
      intros U M. destruct (S u U) as [Full Near]; [congruence|]. split; [easy|].
      intros w [E Ch]%Near. rewrite site_recount, site_edit_site. split_eqb; subst; cbn; tauto.
Qed.

Lemma slowed_crash env i : slowed env -> slowed (delete_robot env i).
Proof.
  intros [S C]. with_strategy transparent [delete_robot] unfold delete_robot.
  destruct (phase env i); [| apply slowed_reopen | |].
  1,5,6: split; [exact S|]; rewrite ?census_advance_queue, ?census_drop_out, ?census_recount;
    exact C.
  - now rewrite census_edit_site, census_recount.
  - apply (counts_ext _ _ _ C). intros v. rewrite site_edit_site. split_eqb; now subst.
  - intros v. unfold sealed, empty. rewrite site_edit_site. split_eqb; [congruence|].
    intros [Full Near]%S _. split; [easy|]. intros u H%Near. rewrite site_edit_site.
    split_eqb; now subst.
Qed.

Lemma slowed_move env i to : well_formed env -> In to (targets env i) -> slowed (move_to env i to).
Proof.
  intros W T. destruct (target_facts env W i to T) as (_ & _ & _ & [_ Quick]%orb_false_elim). split.
  - intros v. unfold sealed. autorewrite with pointwise. intros V.
    destruct (slow_sealed env W v V) as [Full Near]. split.
    + unfold slow in Quick. destruct (empty env to), (inside env i); split_eqb; congruence.
    + intros u [E Ch]%Near. autorewrite with pointwise. split_eqb; subst; now rewrite ?E.
  - rewrite census_move_to. apply (counts_ext _ _ _ (count_slow env W)). apply slow_at_move_to.
Qed.

Lemma slowed_stay env i : well_formed env -> targets env i = [] -> slowed (stay_put env i).
Proof.
  intros W T. destruct (turns_slow env i) eqn:Turn.
  2: with_strategy transparent [stay_put] unfold stay_put; rewrite Turn; apply W.
  destruct (proj1 (turns_slow_true env i) Turn) as (P & Quick & Children). split.
  - intros v. rewrite slow_at_stay_put, Turn. intros V. assert (S : sealed env v).
    { split_eqb; [subst|now apply (slow_sealed env W)]. split; [now rewrite mobile_visitor|].
      intros u N. split; [|auto]. now apply (no_target_mobile env i P). }
    destruct S as [Full Near]. unfold sealed. autorewrite with pointwise. split; [easy|].
    intros u [E Ch]%Near. autorewrite with pointwise. split; [easy|]. intros ->%Ch.
    apply orb_true_r.
  - rewrite census_stay_put, Turn. apply (counts_add _ _ _ _ (count_slow env W) Quick).
    intros v. rewrite slow_at_stay_put, Turn. now split_eqb.
Qed.

(** * All together *)

Theorem acts_well_formed env i env' : well_formed env -> acts env i env' -> well_formed env'.
Proof.
  intros W A. split; eauto using forest_acts, queued_acts, counted_acts; destruct A.
  - now apply placed_move.
  - apply placed_stay, W.
  - now apply (placed_crash _ _ W).
  - now apply slowed_move.
  - now apply slowed_stay.
  - apply slowed_crash, W.
Qed.

Section Empty.
  Variables (g : option Graph.t) (ss : list Vertex) (r : Rule) (dum out : bool).
  Notation env := (empty_environment g ss r dum out).

  Lemma phase_empty i : phase env i = Outside.
  Proof. now destruct i. Qed.
  Lemma depth_empty i : depth env i = 0.
  Proof. now destruct i. Qed.
  Lemma entrant_empty q : entrant env q = S q.
  Proof. apply get_nil. Qed.
  Lemma census_empty c : census env c = 0.
  Proof. apply get_nil. Qed.
  Lemma settler_empty v : settler env v = if dum then Some dummy else None.
  Proof. now destruct dum, v. Qed.
  Lemma empty_empty v : empty env v = negb dum.
  Proof. now destruct dum, v. Qed.
  Lemma visitor_empty v : visitor env v = None.
  Proof. now destruct dum, v. Qed.
  Lemma mark_empty v : mark env v = match dum, v with true, S u => Some u | _, _ => None end.
  Proof. now destruct dum, v. Qed.
  Lemma slow_at_empty v : slow_at env v = false.
  Proof. now destruct dum, v. Qed.
End Empty.
#[export] Hint Rewrite phase_empty depth_empty entrant_empty census_empty settler_empty empty_empty
  visitor_empty mark_empty slow_at_empty : pointwise.

Theorem empty_well_formed g ss r dum out (env := empty_environment g ss r dum out) :
  ss <> [] -> (forall v, In v ss -> is_vertex env v) -> (dum = true -> g = None /\ ss = [0]) ->
  well_formed env.
Proof.
  intros Some Src Dum. assert (K : 1 <= length ss) by (destruct ss; cbn; [easy | lia]). subst env.
  split; split; auto; cbn [dummies empty_environment]; intros *; unfold_status;
    autorewrite with pointwise; try easy.
  all: try (intros; apply counts_none; intros; unfold_status; autorewrite with pointwise;
    now subst).
  - now intros ->.
  - now intros ->.
  - destruct dum; [|easy]. now destruct Dum as [-> _].
  - destruct dum, v; try easy. intros [= ->]. destruct Dum as [-> _]; [easy|].
    repeat split. apply endless_neighbours; auto.
  - destruct dum, v; try easy. destruct Dum as [_ ->]; cbn; auto.
  - destruct dum; [intros _|easy]. exists (S v). induction v as [|v IH].
    + now apply level_root.
    + now apply (level_child _ _ v).
  - intros Q. split; [lia|]. unfold queue_of. replace (S q - 1) with q by lia.
    now apply Nat.mod_small.
  - intros I _. pose proof (Nat.mod_le (i - 1) (length ss)). unfold queue_of, queues.
    cbn [sources empty_environment]. lia.
Qed.

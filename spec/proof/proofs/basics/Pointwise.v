(** What each operation on an environment does, one robot, vertex or counter at a time.
    [autorewrite with pointwise] applies all of it. *)
From Dispersal Require Export Finite.

(** The four parts of a site. *)
Notation settler env v := (Site.settled (site env v)).
Notation visitor env v := (Site.mobile (site env v)).
Notation mark env v := (Site.mark (site env v)).
Notation slow_at env v := (Site.slow (site env v)).

(** What no operation changes. *)
Definition frame env := (graph env, sources env, rule env, dummies env).

Lemma frame_parts env env' : frame env' = frame env ->
  graph env' = graph env /\ sources env' = sources env /\ rule env' = rule env /\
  dummies env' = dummies env /\ queues env' = queues env /\ size env' = size env /\
  neighbours env' = neighbours env.
Proof. unfold queues, size, neighbours. now intros [= -> -> -> ->]. Qed.

(** * The edits *)

Lemma robot_set_robot env i r j :
  robot (set_robot env i r) j = if j =? i then r else robot env j.
Proof. apply get_set. Qed.
Lemma site_set_robot env i r u : site (set_robot env i r) u = site env u.
Proof. easy. Qed.
Lemma census_set_robot env i r k : census (set_robot env i r) k = census env k.
Proof. easy. Qed.
Lemma entrant_set_robot env i r p : entrant (set_robot env i r) p = entrant env p.
Proof. easy. Qed.

Lemma robot_edit_site env v f j : robot (edit_site env v f) j = robot env j.
Proof. easy. Qed.
Lemma site_edit_site env v f u :
  site (edit_site env v f) u = if u =? v then f (site env v) else site env u.
Proof. apply get_set. Qed.
Lemma census_edit_site env v f k : census (edit_site env v f) k = census env k.
Proof. easy. Qed.
Lemma entrant_edit_site env v f p : entrant (edit_site env v f) p = entrant env p.
Proof. easy. Qed.

Lemma robot_recount env c f j : robot (recount env c f) j = robot env j.
Proof. easy. Qed.
Lemma site_recount env c f u : site (recount env c f) u = site env u.
Proof. easy. Qed.
Lemma census_recount env c f k :
  census (recount env c f) k = if slot k =? slot c then f (census env c) else census env k.
Proof. apply get_set. Qed.
Lemma entrant_recount env c f p : entrant (recount env c f) p = entrant env p.
Proof. easy. Qed.

Lemma robot_set_entrant env q i j : robot (set_entrant env q i) j = robot env j.
Proof. easy. Qed.
Lemma site_set_entrant env q i u : site (set_entrant env q i) u = site env u.
Proof. easy. Qed.
Lemma census_set_entrant env q i k : census (set_entrant env q i) k = census env k.
Proof. easy. Qed.
Lemma entrant_set_entrant env q i p :
  entrant (set_entrant env q i) p = if p =? q then i else entrant env p.
Proof. apply get_set. Qed.

Lemma robot_drop_out env j : robot (drop_out env) j = robot env j.
Proof. easy. Qed.
Lemma site_drop_out env u : site (drop_out env) u = site env u.
Proof. easy. Qed.
Lemma census_drop_out env k : census (drop_out env) k = census env k.
Proof. easy. Qed.
Lemma entrant_drop_out env p : entrant (drop_out env) p = entrant env p.
Proof. easy. Qed.

#[local] Hint Rewrite robot_set_robot site_set_robot census_set_robot entrant_set_robot
  robot_edit_site site_edit_site census_edit_site entrant_edit_site robot_recount site_recount
  census_recount entrant_recount robot_set_entrant site_set_entrant census_set_entrant
  entrant_set_entrant robot_drop_out site_drop_out census_drop_out entrant_drop_out : edits.

Lemma robot_advance_queue env i j : robot (advance_queue env i) j = robot env j.
Proof. easy. Qed.
Lemma site_advance_queue env i u : site (advance_queue env i) u = site env u.
Proof. easy. Qed.
Lemma census_advance_queue env i k : census (advance_queue env i) k = census env k.
Proof. easy. Qed.
#[local] Hint Rewrite robot_advance_queue site_advance_queue census_advance_queue : edits.

(** * Frames, and dropping out *)

Lemma reopen_keeps env fuel from (env' := reopen env fuel from) :
  frame env' = frame env /\ dropped env' = dropped env /\ robots env' = robots env /\
  entrants env' = entrants env.
Proof.
  subst env'. revert env from. induction fuel as [|fuel IH]; intros env [v|]; cbn [reopen]; auto.
  destruct (slow_at env v); auto. exact (IH _ _).
Qed.

Lemma frame_move_to env i to : frame (move_to env i to) = frame env.
Proof. unfold move_to. destruct (inside env i); now destruct (empty _ to). Qed.
Lemma frame_stay_put env i : frame (stay_put env i) = frame env.
Proof. unfold stay_put. now destruct (turns_slow env i). Qed.
Lemma frame_delete_robot env i : frame (delete_robot env i) = frame env.
Proof.
  unfold delete_robot. destruct (phase env i); try easy. exact (proj1 (reopen_keeps _ _ _)).
Qed.

Lemma dropped_move_to env i to : dropped (move_to env i to) = dropped env.
Proof. unfold move_to. destruct (inside env i); now destruct (empty _ to). Qed.
Lemma dropped_stay_put env i : dropped (stay_put env i) = dropped env.
Proof. unfold stay_put. now destruct (turns_slow env i). Qed.
Lemma dropped_delete_robot env i : dropped (delete_robot env i) = settled env i || dropped env.
Proof.
  unfold delete_robot, settled. destruct (phase env i); try easy.
  exact (proj1 (proj2 (reopen_keeps _ _ _))).
Qed.

(** * The queues: an operation leaves the entrants alone, or ends by advancing one *)

Definition advanced env i env' := exists middle,
  env' = advance_queue middle i /\ entrant middle = entrant env /\ queues middle = queues env.

Lemma entrant_move_to env i to :
  if inside env i then entrant (move_to env i to) = entrant env else advanced env i (move_to env i
    to).
Proof.
  unfold move_to. destruct (inside env i); destruct (empty _ to); try easy; now eexists.
Qed.

Lemma entrant_stay_put env i : entrant (stay_put env i) = entrant env.
Proof. unfold stay_put. now destruct (turns_slow env i). Qed.

Lemma entrant_delete_robot env i :
  match phase env i with
  | Outside => advanced env i (delete_robot env i)
  | _ => entrant (delete_robot env i) = entrant env
  end.
Proof.
  unfold delete_robot. destruct (phase env i); try easy; [now eexists|].
  unfold entrant. now rewrite (proj2 (proj2 (proj2 (reopen_keeps _ _ _)))).
Qed.

Lemma robot_reopen env fuel from j : robot (reopen env fuel from) j = robot env j.
Proof. unfold robot. now rewrite (proj1 (proj2 (proj2 (reopen_keeps _ _ _)))). Qed.

#[local] Opaque set_robot edit_site recount set_entrant drop_out advance_queue robot site census.

(** * move_to *)

Lemma empty_vacate env v u :
  empty (edit_site env v (fun s => Site.with_mobile s nobody)) u = empty env u.
Proof. unfold empty. rewrite site_edit_site. split_eqb; now subst. Qed.

Ltac open_move env i to :=
  unfold move_to; destruct (inside env i); rewrite ?empty_vacate; destruct (empty env to);
  autorewrite with edits.

Lemma robot_move_to env i to j :
  robot (move_to env i to) j =
  if j =? i then Robot.make (if empty env to then Settled else Mobile) to (S (depth env i))
  else robot env j.
Proof.
  open_move env i to; unfold depth; now autorewrite with edits.
Qed.

Lemma site_move_to env i to v :
  site (move_to env i to) v =
  let settles := (v =? to) && empty env to in
  Site.make (if settles then Some i else settler env v)
            (if (v =? to) && negb (empty env to) then Some i
             else if inside env i && (v =? vertex env i) then None else visitor env v)
            (if settles then if inside env i then Some (vertex env i) else None else mark env v)
            (slow_at env v).
Proof.
  open_move env i to; cbn zeta; split_eqb; subst; try congruence; try reflexivity;
    now destruct (site env _).
Qed.

Lemma census_move_to env i to c :
  census (move_to env i to) c =
  match c with
  | Inside | Entered => Nat.b2n (negb (inside env i))
  | Settled_robots => Nat.b2n (empty env to)
  | _ => 0
  end + census env c.
Proof. open_move env i to; now destruct c. Qed.

(** * stay_put *)

Lemma robot_stay_put env i j : robot (stay_put env i) j = robot env j.
Proof. unfold stay_put. destruct (turns_slow env i); now autorewrite with edits. Qed.

Lemma site_stay_put env i v :
  site (stay_put env i) v =
  Site.with_slow (site env v) (turns_slow env i && (v =? vertex env i) || slow_at env v).
Proof.
  unfold stay_put. destruct (turns_slow env i); autorewrite with edits; split_eqb; subst;
    now destruct (site env _).
Qed.

Lemma census_stay_put env i c :
  census (stay_put env i) c =
  match c with Slow_vertices => Nat.b2n (turns_slow env i) | _ => 0 end + census env c.
Proof. unfold stay_put. destruct (turns_slow env i); autorewrite with edits; now destruct c. Qed.

(** * delete_robot *)

Lemma site_reopen env fuel from v :
  site (reopen env fuel from) v =
  Site.with_slow (site env v) (slow_at env v && slow_at (reopen env fuel from) v).
Proof.
  assert (Same : forall s, s = Site.with_slow s (Site.slow s && Site.slow s))
    by now intros [? ? ? []].
  revert env from. induction fuel as [|fuel IH]; intros env [u|]; cbn [reopen]; auto.
  destruct (slow_at env u); auto. rewrite IH. autorewrite with edits. split_eqb; subst; cbn.
  - now rewrite andb_false_r.
  - now destruct (slow_at env v).
Qed.

Lemma census_reopen env fuel from c :
  c <> Slow_vertices -> census (reopen env fuel from) c = census env c.
Proof.
  intros H. revert env from. induction fuel as [|fuel IH]; intros env [u|]; cbn [reopen]; auto.
  destruct (slow_at env u); auto. rewrite IH. autorewrite with edits. now destruct c.
Qed.

Lemma robot_delete_robot env i j :
  robot (delete_robot env i) j =
  if j =? i then Robot.make Deleted (vertex env i) (depth env i) else robot env j.
Proof.
  unfold delete_robot. destruct (phase env i); rewrite ?robot_reopen; now autorewrite with edits.
Qed.

Lemma site_delete_robot env i v :
  site (delete_robot env i) v =
  Site.make (settler env v) (if mobile env i && (v =? vertex env i) then None else visitor env v)
            (mark env v) (slow_at env v && slow_at (delete_robot env i) v).
Proof.
  unfold delete_robot, mobile. destruct (phase env i).
  2: rewrite site_reopen; generalize (slow_at (reopen
       (edit_site (recount (set_robot env i (Robot.make Deleted (vertex env i) (depth env i)))
                           Inside pred) (vertex env i) (fun s => Site.with_mobile s nobody))
       (census env Slow_vertices) (Some (vertex env i))) v); intros b.
  all: autorewrite with edits; split_eqb; subst; now destruct (site env _) as [? ? ? []].
Qed.

(** A deletion makes no vertex slow, and unless the robot is slow it reopens none. *)
Lemma slow_at_delete_robot_le env i v :
  slow_at (delete_robot env i) v = true -> slow_at env v = true.
Proof. rewrite site_delete_robot. cbn. now intros [H _]%andb_prop. Qed.

Lemma delete_robot_not_slow env i : slow env i = false ->
  (forall v, slow_at (delete_robot env i) v = slow_at env v) /\
  census (delete_robot env i) Slow_vertices = census env Slow_vertices.
Proof.
  unfold delete_robot, slow, inside, mobile. destruct (phase env i); cbn [orb andb]; intros H.
  2: destruct (census env Slow_vertices) eqn:E; cbn [reopen];
     [|rewrite site_edit_site, Nat.eqb_refl, site_recount, site_set_robot;
       cbn [Site.with_mobile Site.slow]; rewrite H].
  all: split; [intros v|]; autorewrite with edits; try easy; split_eqb; now subst.
Qed.

Lemma slow_at_delete_robot env i v :
  slow env i = false -> slow_at (delete_robot env i) v = slow_at env v.
Proof. intros H. now apply delete_robot_not_slow. Qed.

Lemma census_delete_robot env i c : c <> Slow_vertices ->
  census (delete_robot env i) c =
  match c, phase env i with
  | Inside, (Mobile | Settled) => pred (census env c)
  | Deleted_outside, Outside => S (census env c)
  | _, _ => census env c
  end.
Proof.
  intros H. unfold delete_robot. destruct (phase env i); rewrite ?census_reopen by easy;
    autorewrite with edits; now destruct c.
Qed.

(** * The same, field by field *)

Section Fields.
  Variables (env : Environment) (i : RobotId).

  Section Move.
    Variable to : Vertex.
    Notation env' := (move_to env i to).
    Lemma phase_move_to j :
      phase env' j = if j =? i then if empty env to then Settled else Mobile else phase env j.
    Proof. unfold phase. rewrite robot_move_to. now destruct (j =? i). Qed.
    Lemma vertex_move_to j : vertex env' j = if j =? i then to else vertex env j.
    Proof. unfold vertex. rewrite robot_move_to. now destruct (j =? i). Qed.
    Lemma depth_move_to j : depth env' j = if j =? i then S (depth env i) else depth env j.
    Proof. unfold depth at 1. rewrite robot_move_to. now destruct (j =? i). Qed.
    Lemma settler_move_to v :
      settler env' v = if (v =? to) && empty env to then Some i else settler env v.
    Proof. now rewrite site_move_to. Qed.
    Lemma visitor_move_to v :
      visitor env' v = if (v =? to) && negb (empty env to) then Some i
                       else if inside env i && (v =? vertex env i) then None else visitor env v.
    Proof. now rewrite site_move_to. Qed.
    Lemma mark_move_to v :
      mark env' v = if (v =? to) && empty env to
                    then if inside env i then Some (vertex env i) else None else mark env v.
    Proof. now rewrite site_move_to. Qed.
    Lemma slow_at_move_to v : slow_at env' v = slow_at env v.
    Proof. now rewrite site_move_to. Qed.
    Lemma empty_move_to v : empty env' v = if v =? to then false else empty env v.
    Proof.
      unfold empty at 1. rewrite settler_move_to. split_eqb; [subst|easy].
      now destruct (empty env to) eqn:E.
    Qed.
    Lemma neighbours_move_to : neighbours env' = neighbours env.
    Proof. apply frame_parts, frame_move_to. Qed.
  End Move.

  Lemma phase_stay_put j : phase (stay_put env i) j = phase env j.
  Proof. unfold phase. now rewrite robot_stay_put. Qed.
  Lemma vertex_stay_put j : vertex (stay_put env i) j = vertex env j.
  Proof. unfold vertex. now rewrite robot_stay_put. Qed.
  Lemma depth_stay_put j : depth (stay_put env i) j = depth env j.
  Proof. unfold depth. now rewrite robot_stay_put. Qed.
  Lemma settler_stay_put v : settler (stay_put env i) v = settler env v.
  Proof. now rewrite site_stay_put. Qed.
  Lemma visitor_stay_put v : visitor (stay_put env i) v = visitor env v.
  Proof. now rewrite site_stay_put. Qed.
  Lemma mark_stay_put v : mark (stay_put env i) v = mark env v.
  Proof. now rewrite site_stay_put. Qed.
  Lemma slow_at_stay_put v :
    slow_at (stay_put env i) v = turns_slow env i && (v =? vertex env i) || slow_at env v.
  Proof. now rewrite site_stay_put. Qed.
  Lemma empty_stay_put v : empty (stay_put env i) v = empty env v.
  Proof. unfold empty. now rewrite settler_stay_put. Qed.
  Lemma neighbours_stay_put : neighbours (stay_put env i) = neighbours env.
  Proof. apply frame_parts, frame_stay_put. Qed.

  Lemma phase_delete_robot j :
    phase (delete_robot env i) j = if j =? i then Deleted else phase env j.
  Proof. unfold phase. rewrite robot_delete_robot. now destruct (j =? i). Qed.
  Lemma vertex_delete_robot j : vertex (delete_robot env i) j = vertex env j.
  Proof. unfold vertex at 1. rewrite robot_delete_robot. split_eqb; now subst. Qed.
  Lemma depth_delete_robot j : depth (delete_robot env i) j = depth env j.
  Proof. unfold depth at 1. rewrite robot_delete_robot. split_eqb; now subst. Qed.
  Lemma settler_delete_robot v : settler (delete_robot env i) v = settler env v.
  Proof. now rewrite site_delete_robot. Qed.
  Lemma visitor_delete_robot v :
    visitor (delete_robot env i) v = if mobile env i && (v =? vertex env i) then None else visitor
      env v.
  Proof. now rewrite site_delete_robot. Qed.
  Lemma mark_delete_robot v : mark (delete_robot env i) v = mark env v.
  Proof. now rewrite site_delete_robot. Qed.
  Lemma empty_delete_robot v : empty (delete_robot env i) v = empty env v.
  Proof. unfold empty. now rewrite settler_delete_robot. Qed.
  Lemma neighbours_delete_robot : neighbours (delete_robot env i) = neighbours env.
  Proof. apply frame_parts, frame_delete_robot. Qed.
End Fields.

#[export] Hint Rewrite phase_move_to vertex_move_to depth_move_to settler_move_to visitor_move_to
  mark_move_to slow_at_move_to empty_move_to neighbours_move_to dropped_move_to census_move_to
  phase_stay_put vertex_stay_put depth_stay_put settler_stay_put visitor_stay_put mark_stay_put
  slow_at_stay_put empty_stay_put neighbours_stay_put dropped_stay_put census_stay_put
  phase_delete_robot vertex_delete_robot depth_delete_robot settler_delete_robot
  visitor_delete_robot mark_delete_robot empty_delete_robot neighbours_delete_robot
  dropped_delete_robot : pointwise.

(** From here on the lemmas above stand for the definitions. *)
#[global] Opaque move_to stay_put delete_robot.
#[global] Arguments robot : simpl never.
#[global] Arguments site : simpl never.
#[global] Arguments census : simpl never.
#[global] Arguments entrant : simpl never.
#[global] Arguments queue_of : simpl never.

(** The invariants, read back in the model's own words for Meaning.v. *)
From Coq Require Import ZArith Relations.
From Dispersal Require Import Basics Exclusion.
From Dispersal Require Meaningful PathClaims PathVersusEndless StarVersusB.

(** Meaning.v repeats these three, so that it can be read alone. [exact] checks that they agree. *)
Definition exactly (n : nat) (P : RobotId -> Prop) : Prop :=
  exists l, NoDup l /\ length l = n /\ forall i, In i l <-> P i.
Definition settled_on env (v : Vertex) := exists i, phase env i = Settled /\ vertex env i = v.
Definition environments state := [G state; path state; endless state; star state].

Lemma counts_exactly p n P : counts p n -> (forall i, p i = true <-> P i) -> exactly n P.
Proof. intros (l & N & L & M) E. exists l. do 2 (split; [easy|]). intros i. now rewrite M. Qed.

Lemma counts_either p q c d : counts p c -> counts q d -> (forall x, p x = true -> q x = false) ->
  counts (fun x => p x || q x) (c + d).
Proof.
  intros (l & N & <- & M) (l' & N' & <- & M') Apart. exists (l ++ l'). split; [|split].
  - assert (Out : forall x, In x l -> ~ In x l') by (intros x H%M%Apart H'%M'; congruence).
    clear M. induction N as [|x l New _ IH]; [easy|]. cbn in *. constructor; [|auto].
    rewrite in_app_iff. specialize (Out x). tauto.
  - apply app_length.
  - intros x. now rewrite in_app_iff, orb_true_iff, M, M'.
Qed.

Lemma settled_on_iff env v : well_formed env -> dummies env = false ->
  settled_on env v <-> empty env v = false.
Proof.
  intros W D. rewrite empty_false. split.
  - intros (i & P & <-). exists i. now apply (settled_settler env W).
  - intros [i H]. exists i. now apply (settler_settled env W).
Qed.

Lemma environments_well_formed s events env : valid s -> legal s events ->
  In env (environments (run s events)) -> dropped env = false -> well_formed env.
Proof.
  intros V R%legal_reachable [<-|[<-|[<-|[<-|[]]]]]; [intros _; now apply (G_well_formed s)|..];
    apply (copy_well_formed s _ R); auto using copy.
Qed.

(** * Counters *)

Lemma covered_and_all_slow s events env (n := Graph.size (Setting.graph s)) :
  valid s -> legal s events -> In env [G (run s events); path (run s events)] ->
  dropped env = false ->
  (covered env = true <-> forall v, v < n -> settled_on env v) /\
  (all_slow env = true <-> forall v, v < n -> slow_at env v = true).
Proof.
  intros V L Which D. pose proof (legal_reachable _ _ L) as R.
  assert (W : well_formed env).
  { apply (environments_well_formed s events); auto. cbn [In environments] in *. tauto. }
  assert (exists g, graph env = Some g /\ Graph.size g = n /\ dummies env = false)
    as (g & E & <- & Real).
  { destruct Which as [<-|[<-|[]]];
      [injection (frame_G s _ R) as -> _ _ -> | injection (frame_path s _ R) as -> _ _ ->];
      now eexists. }
  split; [|now apply all_slow_iff]. rewrite (covered_iff env W g E Real).
  split; intros H v Hv; apply (settled_on_iff env v W Real); auto.
Qed.

Lemma counters_count_robots s events env : valid s -> legal s events ->
  In env (environments (run s events)) -> dropped env = false ->
  exactly (census env Inside) (fun i => phase env i = Mobile \/ phase env i = Settled) /\
  exactly (census env Entered + census env Deleted_outside) (fun i => phase env i <> Outside) /\
  exactly (census env Settled_robots) (fun i => phase env i = Settled).
Proof.
  intros V L Which D. pose proof (environments_well_formed s events env V L Which D) as W.
  split; [|split]; eapply counts_exactly.
  - apply (count_inside env W).
  - apply inside_true.
  - apply (counts_either _ _ _ _ (count_entered env W) (count_deleted_outside env W)).
    intros i. destruct (depth env i); [easy|]. intros _. apply andb_false_r.
  - intros i. generalize (outside_depth env W i), (inside_depth env W i). unfold_status.
    destruct (phase env i), (depth env i); cbn; intuition (congruence || lia).
  - apply (count_settled env W).
  - apply settled_true.
Qed.

Lemma crashes_counts_events s events : crashes (run s events) = length (filter Event.crash events).
Proof.
  induction events as [|e events IH] using rev_ind; [easy|].
  rewrite run_snoc, filter_app, app_length, <- IH. cbn [crashes step filter].
  destruct (Event.crash e); cbn [length Nat.b2n]; lia.
Qed.

Lemma crossed_counts_robots s events (b := B (run s events)) : legal s events ->
  exactly (Tasep.crossed b) (fun i => 1 <= i /\ (1 <= position b i)%Z).
Proof.
  intros R%legal_reachable. apply (counts_exactly (has_crossed b)).
  - apply exclusion_count. subst b. induction R as [|state e _ IH A%allowed_positive].
    + split; [intros i _; rewrite !position_start; lia|]. apply counts_none. intros [|i]; [easy|].
      apply Z.ltb_ge. rewrite position_start. lia.
    + cbn [B step]. destruct (Tasep.dropped _); auto using exclusion_activate.
  - intros i. unfold has_crossed. rewrite andb_true_iff, Nat.ltb_lt, Z.ltb_lt. lia.
Qed.

(** * The tree, and legal runs *)

Lemma marks_lead_to_a_source s events v (g := G (run s events)) :
  let marks a b := mark g a = Some b /\ In b (Graph.neighbours (Setting.graph s) a) in
  valid s -> legal s events -> settled_on g v ->
  exists root, clos_refl_trans _ (fun a b => marks a b /\ settled_on g b) v root /\
               In root (Setting.sources s) /\ mark g root = None.
Proof.
  intros marks V R%legal_reachable On. pose proof (G_well_formed s _ R V) as W.
  injection (frame_G s _ R) as Graph Sources _ Real. fold g in W, Graph, Sources, Real.
  apply (settled_on_iff g v W Real), (has_level g W) in On as [d Level].
  induction Level as [v Full M|v u d _ M _ (root & Way & Root)].
  - exists v. rewrite <- Sources. auto using rt_refl, (root_is_source g W).
  - exists root. split; [|easy]. apply rt_trans with u; [apply rt_step | easy].
    destruct (mark_edge g W v u M) as (_ & Full & Near).
    apply neighbours_sym in Near; [|now apply (tree_is_vertex g W)].
    unfold neighbours in Near. rewrite Graph in Near. split; [easy | now apply settled_on_iff].
Qed.

Lemma legal_never_blocks s events i (g := G (run s events)) :
  let may act to := legal s (events ++ [Event.make i act to]) in legal s events -> 1 <= i ->
  (exists act to, act <> Crash /\ may act to) /\
  forall v, In v (targets g i) ->
            may (if empty g v then Settle else Move) (Some v) /\ may Crash (Some v).
Proof.
  intros may L I.
  assert (May : forall act to, allowed s g (Event.make i act to) -> may act to).
  { intros act to A. now apply legal_snoc. }
  split; [|auto using allowed]. destruct (targets g i) as [|v l] eqn:T.
  - exists Stay, None. split; [easy | auto using allowed].
  - exists (if empty g v then Settle else Move), (Some v). split; [now destruct (empty g v)|].
    apply May, allowed_move; [easy|]. rewrite T. now left.
Qed.

(** * Dropping out *)

Lemma who_takes_part s events (state := run s events) : valid s -> legal s events ->
  dropped (G state) = false /\
  (one_source s -> dropped (star state) = false /\ Tasep.dropped (B state) = false).
Proof.
  intros V R%legal_reachable. split; [now apply (G_takes_part s)|]. intros One. split.
  - now apply (StarVersusB.star_takes_part s V One).
  - now rewrite (B_dropped s state R), One.
Qed.

Lemma until_drop_out_is_always c s : valid s -> one_source s -> no_idle_crashes s ->
  until_drop_out c s -> always c s.
Proof.
  intros V One Standard Until events e i L I. apply Until; [easy ..|].
  assert (All : forall l, legal s l -> existsb (dropped_out (run s l)) (about c) = false).
  { intros l Legal. destruct (who_takes_part s l V Legal) as [InG [InStar InB]]; [easy|].
    pose proof (PathClaims.path_takes_part_holds s V One Standard l Legal).
    pose proof (PathVersusEndless.endless_takes_part_holds s V One Standard l Legal).
    induction (about c) as [|[] parts IH]; [easy | now apply orb_false_intro ..]. }
  apply negb_true_iff. cbn [before after transition]. rewrite <- run_snoc.
  destruct (sees_drop_out c); apply All; [now apply legal_snoc in L | easy].
Qed.

(** * What does not matter *)

Lemma B_sees_only_activations s events : one_source s ->
  B (run s events) = fold_left Tasep.activate (map Event.robot events) (B (start s)).
Proof.
  intros One. assert (D : Tasep.dropped (B (start s)) = false) by (cbn [B start]; now rewrite One).
  unfold run. revert D. generalize (start s).
  induction events as [|e events IH]; intros state D; [easy|]. cbn [map fold_left].
  rewrite IH; cbn [B step]; rewrite D; [easy|]. unfold Tasep.activate. now destruct (_ && _).
Qed.

Lemma only_meaningful_times_matter s events e (state := run s events) :
  valid s -> one_source s -> legal s (events ++ [e]) -> meaningful state (Event.robot e) = false ->
  environments (step state e) = environments state /\ B (step state e) = B state.
Proof.
  intros V One [R%legal_reachable A]%legal_snoc M. unfold environments.
  pose proof (Meaningful.reachable_quiet s V One state R) as Q.
  destruct (Meaningful.meaningless_event s V One state e R Q A M) as (-> & Copies & ->).
  now rewrite (Copies path), (Copies endless), (Copies star) by constructor.
Qed.

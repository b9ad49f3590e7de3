(** In rounds, under the paper's rule, the tree grows one branch at a time. The robots on that
    branch are never next to each other when a round starts, so all but the first have a free child,
    and only the first can want an empty vertex. An idle crash may set robots in finished branches
    moving again, but those have no empty neighbour. *)
From Dispersal Require Export Turns Ancestors.

(** While A_i down to A_1 are still to come. *)
Record one_branch (g : Environment) (i : RobotId) : Prop := {
  branch_single : forall v w, frontier g v -> frontier g w -> above g v w \/ above g w v;
  branch_order : no_overtaking g;
  branch_spaced : forall a b, phase g a = Mobile -> phase g b = Mobile ->
    mark g (vertex g b) = Some (vertex g a) -> unfinished g (vertex g b) -> b <= i < a }.

Section Waiting.
  Context {g : Environment} {i : RobotId} (W : well_formed g) (Branch : one_branch g i).
  Variables (r : RobotId) (P : phase g r = Mobile) (Waits : r <= i).

  Lemma next_is_free w : above g (vertex g r) w -> frontier g w ->
    vertex g r = w \/
    exists u, In u (neighbours g (vertex g r)) /\ mark g u = Some (vertex g r) /\
              visitor g u = None.
  Proof.
    intros [Here|(u & M & Above)]%above_by_child F; [now left | right]. exists u.
    split; [apply (mark_edge g W _ _ M)|]. split; [easy|].
    destruct (visitor g u) as [b|] eqn:Taken; [|easy]. apply (visitor_iff g W) in Taken as [Pb <-].
    enough (b <= i < r) by lia. apply Branch; auto. now exists w.
  Qed.

  Lemma unfinished_has_target : unfinished g (vertex g r) -> targets g r <> [].
  Proof.
    intros (w & Above & F). rewrite (no_target_mobile g r P). intros Blocked.
    destruct (next_is_free w Above F) as [<-|(u & Near%Blocked & M & Free)]; [|tauto].
    destruct F as (_ & u & [Full _]%Blocked & E). congruence.
  Qed.

  (** A robot that may settle is at the end of the branch. *)
  Lemma settles_at_the_end to : rule g = Paper -> In to (targets g r) -> empty g to = true ->
    frontier g (vertex g r) /\ forall w, above g (vertex g r) w -> frontier g w -> vertex g r = w.
  Proof.
    intros Rule T E. split.
    - split; [now apply (mobile_on_tree g W)|]. exists to. split; [|easy].
      now apply (targets_mobile g r P) in T as [Near _].
    - intros w Above F. destruct (next_is_free w Above F) as [|(u & Near & M & Free)]; [easy|].
      unfold targets in T. rewrite P, Rule in T. set (free := filter (free_child _ _) _) in T.
      assert (Some : In u free).
      { apply filter_In. unfold free_child, child. now rewrite M, Free, !same_refl. }
      assert (Child : In to free) by now destruct free.
      apply filter_In in Child as [_ [Marked%child_true _]%andb_prop].
      now rewrite (empty_no_mark g W to E) in Marked.
  Qed.
End Waiting.

Section Turn.
  Context {s : Setting.t} {g : Environment} {e : Event.t} {i : RobotId} (A : allowed s g e).
  Variables (W : well_formed g) (One : queues g = 1) (Rule : rule g = Paper).
  Variables (Turn : Event.robot e = S i) (Branch : one_branch g (S i)).
  Notation g' := (enact g e).

  Lemma new_below_frontier v w :
    empty g v = true -> empty g' v = false -> frontier g w -> above g' w v.
  Proof.
    intros E E' F. destruct (newly_settled A v E E') as [To%(attempt_is_target A) M].
    rewrite Turn in *. destruct (target_cases _ _ _ To) as [(_ & _ & ->)|[P _]].
    { destruct (source_is_root W One (S i) w (proj1 F)). congruence. }
    rewrite (proj2 (inside_true g (S i))) in M by auto.
    apply (above_child _ _ (vertex g (S i))); [apply (above_kept A W) | easy].
    destruct (settles_at_the_end W Branch (S i) P (le_n _) v Rule To E) as [Here Last].
    destruct (branch_single _ _ Branch w _ F Here) as [|Below]; [easy|].
    rewrite (Last w Below F). constructor.
  Qed.

  Lemma single_after_turn v w : frontier g' v -> frontier g' w -> above g' v w \/ above g' w v.
  Proof.
    intros Fv Fw. pose proof (frontier_before A v Fv) as Old_v.
    pose proof (frontier_before A w Fw) as Old_w. destruct Fv as [Tv _], Fw as [Tw _].
    destruct (empty g v) eqn:Ev, (empty g w) eqn:Ew; auto using new_below_frontier.
    - destruct (newly_settled A v Ev Tv), (newly_settled A w Ew Tw).
      replace w with v by congruence. left. constructor.
    - destruct (branch_single _ _ Branch v w); auto using (above_kept A W).
  Qed.

  Lemma spaced_after_turn a b : phase g' a = Mobile -> phase g' b = Mobile ->
    mark g' (vertex g' b) = Some (vertex g' a) -> unfinished g' (vertex g' b) -> b <= i < a.
  Proof.
    intros Pa Pb M Open.
    assert (Less : b < a).
    { apply (no_overtaking_enact A W One (branch_order _ _ Branch) a b _ Pa Pb M). constructor. }
    destruct (mobile_before A W One a Pa) as (_ & _ & [(Qa & Va & _)|[Moves _]]); [|lia].
    destruct (mobile_before A W One b Pb) as (E & Mb & Was). rewrite Mb, Va in M.
    apply (unfinished_before A W) in Open; [|easy].
    destruct Was as [(Qb & Vb & Stays)|(_ & _ & [[_ Root]|[Qb Parent]])]; [|congruence|].
    - rewrite Vb in M, Open. pose proof (branch_spaced _ _ Branch a b Qa Qb M Open) as Between.
      pose proof (unfinished_has_target W Branch b Qb (proj1 Between) Open).
      assert (b <> Event.robot e) by tauto. lia.
    - enough (a = b) by lia. apply (mobile_apart W); congruence.
  Qed.
End Turn.

Section Run.
  Variables (s : Setting.t) (V : valid s) (One : one_source s) (Rule : Setting.rule s = Paper).

  Lemma G_rule state : reachable s state -> rule (G state) = Paper.
  Proof. intros R. now injection (frame_G s state R) as _ _ -> _. Qed.

  Lemma one_branch_in_rounds {t i state} : in_round_at s t i state -> one_branch (G state) i.
  Proof.
    induction 1 as [|t state At [Single Order Spaced]|t i state e At IH A Turn].
    - split; [intros v w [E _] | intros a b u P | intros a b P]; cbn [G start] in *;
        now rewrite ?empty_empty, ?phase_empty in *.
    - split; [easy..|]. intros a b Pa Pb M Open. specialize (Spaced a b Pa Pb M Open).
      pose proof (G_well_formed s state (in_round_reachable At) V) as W.
      assert (1 <= b) by (apply (active_positive _ W); congruence). lia.
    - apply in_round_reachable in At as R. pose proof (G_well_formed s state R V) as W.
      pose proof (one_queue s One state R) as K. split.
      + exact (single_after_turn A W K (G_rule state R) Turn IH).
      + apply (no_overtaking_enact A W K), IH.
      + exact (spaced_after_turn A W K Turn IH).
  Qed.

  Lemma no_conflict_at_start t state i j v : in_round_at s t t state ->
    In v (targets (G state) i) -> In v (targets (G state) j) -> i = j.
  Proof.
    intros At Ti Tj. pose proof (one_branch_in_rounds At) as Branch.
    apply in_round_reachable in At as R. pose proof (G_well_formed s state R V) as W.
    pose proof (one_queue s One state R) as K. set (g := G state) in *.
    destruct (empty g v) eqn:E.
    2: destruct (target_on_tree W K i v Ti E) as [[]|[]], (target_on_tree W K j v Tj E) as [[]|[]];
         congruence || apply (mobile_apart W); congruence.
    assert (Last : forall r, phase g r = Mobile -> In v (targets g r) -> frontier g (vertex g r) /\
                   forall w, above g (vertex g r) w -> frontier g w -> vertex g r = w).
    { intros r P T. apply (settles_at_the_end W Branch r P) with v; [|now apply G_rule|easy..].
      apply Nat.nlt_ge. intros Asleep%(in_round_awake At). fold g in Asleep. congruence. }
    assert (First : forall r k, phase g r = Mobile -> v <> source_of g k).
    { intros r k Full%(mobile_on_tree g W). destruct (source_is_root W K k _ Full). congruence. }
    destruct (target_cases g i v Ti) as [(_ & Ei & Si)|[Pi _]],
             (target_cases g j v Tj) as [(_ & Ej & Sj)|[Pj _]].
    - now rewrite (entrant_only K i Ei), (entrant_only K j Ej).
    - now apply (First j i) in Pj.
    - now apply (First i j) in Pi.
    - apply (mobile_apart W i j Pi Pj).
      destruct (Last i Pi Ti) as [Fi Li], (Last j Pj Tj) as [Fj Lj].
      destruct (branch_single _ _ Branch _ _ Fi Fj); [|symmetry]; auto.
  Qed.
End Run.

Lemma sync_no_conflict_holds s trace t e i j v (g := G (run s (map snd trace))) :
  valid s -> one_source s -> Setting.rule s = Paper -> legal_in_rounds s (trace ++ [(t, e)]) ->
  fst (last_turn trace) <> t -> In v (targets g i) -> In v (targets g j) -> i = j.
Proof.
  intros V One Rule [_ Start]%(passes_before_event s V One) (full & At & Same & _)%Start.
  subst g. rewrite <- Same. now apply (no_conflict_at_start s V One Rule t).
Qed.

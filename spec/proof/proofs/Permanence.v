(** Section II to Lemma III.7: what G keeps. *)
From Dispersal Require Export Basics.

(** An event that is no crash. *)
Inductive activated (env : Environment) (i : RobotId) : Environment -> Prop :=
| activated_move to : In to (targets env i) -> activated env i (move_to env i to)
| activated_stay : targets env i = [] -> activated env i (stay_put env i).

Lemma activated_acts env i env' : activated env i env' -> acts env i env'.
Proof. destruct 1; now constructor. Qed.

Lemma enact_activated s g e :
  allowed s g e -> Event.crash e = false -> activated g (Event.robot e) (enact g e).
Proof. destruct 1; try easy; try destruct (empty g to); now constructor. Qed.

Lemma simulate_on_activated env e :
  dropped env = false -> Event.crash e = false -> activated env (Event.robot e) (simulate_on env e).
Proof.
  intros D C. destruct (simulate_on_cases env e D) as [[? _]|[_ [[T ->]|(to & T & ->)]]];
    [congruence | now constructor ..].
Qed.

(** An event that deletes no slow or settled robot. *)
Definition spares env i env' : Prop :=
  activated env i env' \/ slow_or_settled env i = false /\ env' = delete_robot env i.

Lemma spares_slow_at env i env' v :
  spares env i env' -> slow_at env v = true -> slow_at env' v = true.
Proof.
  intros [[to _|_]|[[_ Quick]%orb_false_elim ->]] V; autorewrite with pointwise; auto.
  - rewrite V. apply orb_true_r.
  - now rewrite slow_at_delete_robot.
Qed.

Lemma spares_done env i env' k :
  well_formed env -> spares env i env' -> slow_or_settled env k = true ->
  phase env' k = phase env k /\ vertex env' k = vertex env k /\ depth env' k = depth env k.
Proof.
  intros W [[to T|_]|[Quick ->]] Done; autorewrite with pointwise; split_eqb; subst; try easy.
  - now rewrite slow_no_target in T.
  - congruence.
Qed.

Lemma spares_stays_done env i env' k :
  well_formed env -> spares env i env' -> slow_or_settled env k = true ->
  slow_or_settled env' k = true.
Proof.
  intros W S Done. destruct (spares_done _ _ _ k W S Done) as (P & V & _). unfold_status.
  rewrite P, V.
  destruct (phase env k); cbn in *; eauto using spares_slow_at.
Qed.

Lemma spares_for_good env i env' k : well_formed env -> spares env i env' ->
  slow_or_settled env k = true -> stays_for_good env env' k <> Violated.
Proof.
  intros W S Done. pose proof (spares_done _ _ _ k W S Done) as Same. unfold stays_for_good.
  rewrite !both_ok, !expect_ok, same_robot_true, implb_true_iff. split; [|split; [easy|]].
  all: unfold_status; destruct Same as (-> & V & _); rewrite ?V.
  all: destruct (phase env k); cbn in *; eauto using spares_slow_at.
Qed.

Lemma enact_spares s g e :
  well_formed g -> no_idle_crashes s -> allowed s g e -> spares g (Event.robot e) (enact g e).
Proof.
  intros W Std A. destruct (Event.crash e) eqn:C; [right | left; eauto using enact_activated].
  destruct (allowed_crash_target s g e A Std C) as [to T]. unfold enact. rewrite C.
  split; [|easy]. now apply (target_facts g W _ to).
Qed.

Lemma acts_settled env i env' k : acts env i env' -> phase env k = Settled ->
  phase env' k = Settled /\ vertex env' k = vertex env k /\ depth env' k = depth env k.
Proof.
  intros [to T%target_cases|_|_ N] P; autorewrite with pointwise; split_eqb; subst;
    intuition congruence.
Qed.

Lemma capacity_holds s : valid s -> always capacity s.
Proof.
  intros V. apply always_intro. intros state e i R A _.
  pose proof (G_well_formed s _ (reachable_step s _ e R A) V) as W.
  cbn [test capacity transition after]. set (g := G (step state e)) in *.
  apply premise_ok. intros In. unfold settled. pose proof (inside_on_tree g W i In) as Tree.
  apply inside_true in In as [P|P]; rewrite P, ?both_ok, !expect_ok, same_true.
  - unfold empty in Tree. now rewrite Tree, mobile_visitor.
  - now apply (settled_settler g W).
Qed.

Lemma tree_holds s : valid s -> always tree s.
Proof.
  intros V. apply always_intro. intros state e i R A%allowed_acts _.
  pose proof (G_well_formed s _ R V) as W. cbn [test tree transition before after step G].
  set (g := G state) in *. revert A. generalize (enact g e), (Event.robot e). intros g' j A.
  pose proof (acts_well_formed _ _ _ W A) as W'. destruct (settled g i) eqn:Was.
  - apply settled_true in Was. rewrite both_ok, !expect_ok, same_robot_true, same_true, Was.
    split; [eauto using acts_settled|].
    apply (acts_tree _ _ _ _ A), inside_on_tree, inside_true; auto.
  - apply premise_ok. intros Is%settled_true. unfold settled in Was.
    destruct (frame_parts _ _ (acts_frame _ _ _ A)) as (_ & -> & _ & _ & _ & _ & ->).
    destruct A as [to T|_|_ _]; revert Is; autorewrite with pointwise.
    2,3: split_eqb; try easy; intros Is; now rewrite Is in Was.
    destruct (Nat.eqb_spec i j) as [->|]; [|intros Is; now rewrite Is in Was].
    destruct (empty g to) eqn:E; [intros _|easy]. rewrite Nat.eqb_refl. apply both_ok.
    split; [easy|].
    unfold_status. apply target_cases in T as [(P & _ & ->)|(P & N & _)]; rewrite P; cbn [orb andb].
    + now apply expect_ok, member_true, source_of_in.
    + rewrite both_ok, !expect_ok, member_true, (mobile_on_tree g W j P). split; [|easy].
      apply neighbours_sym; [|easy]. now apply (tree_is_vertex g W), (mobile_on_tree g W).
Qed.

Lemma slow_permanent_holds s : valid s -> no_idle_crashes s -> always slow_permanent s.
Proof.
  intros V Std. apply always_intro. intros state e i R A _. pose proof (G_well_formed s _ R V) as W.
  apply premise_ok. cbn [transition before after step G]. intros Slow.
  eapply spares_for_good; eauto using enact_spares. unfold slow_or_settled.
  now rewrite Slow, orb_true_r.
Qed.

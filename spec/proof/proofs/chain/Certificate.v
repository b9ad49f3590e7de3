(** The deterministic core of Theorem III.1: the chain from B to G. *)
From Dispersal Require Export EndlessVersusStar PathVersusEndless.

Lemma two_to_a_vertex env g :
  well_formed env -> graph env = Some g -> census env Inside <= 2 * Graph.size g.
Proof.
  intros W Shape.
  apply (counts_inject (fun i => 2 * vertex env i + Nat.b2n (mobile env i)) _ _ _ _
                       (count_inside env W) (counts_below _)).
  - intros i V%(inside_on_tree env W)%(tree_is_vertex env W). unfold is_vertex in V.
    rewrite Shape in V.
    apply Nat.ltb_lt. destruct (mobile env i); cbn [Nat.b2n]; lia.
  - unfold mobile.
    intros i j [I|I]%inside_true [J|J]%inside_true; rewrite I, J; cbn [Nat.b2n]; try lia.
    all: intros E; assert (Same : vertex env i = vertex env j) by lia.
    + apply (mobile_visitor env W) in I, J. congruence.
    + apply (settled_settler env W) in I, J. congruence.
Qed.

Section Run.
  Variables (s : Setting.t) (V : valid s) (One : one_source s).

  (** Lemma III.14, with the crashes in place of the robots that are gone. *)
  Lemma crossed_le_inside state : reachable s state ->
    Tasep.crossed (B state) <= census (star state) Inside + crashes state.
  Proof.
    intros R. pose proof (star_line s V One state R) as L.
    destruct (counts_split _ (deleted (star state)) _
                           (exclusion_count _ (B_exclusion s state One R)))
      as (a & b & Gone & Alive & ->).
    rewrite Nat.add_comm. apply Nat.add_le_mono.
    - apply (counts_le _ _ _ _ Alive (count_inside _ L)).
      intros i [Crossed D%negb_true_iff]%andb_prop.
      pose proof (crossed_left_queue s V One state i R Crossed D) as Deep.
      pose proof (outside_depth _ L i) as Out. unfold_status.
      destruct (phase (star state) i); try easy.
      now rewrite Out in Deep.
    - apply (counts_le _ _ _ _ Gone (count_crashes s state R)). intros i [_ D]%andb_prop.
      rewrite <- (deleted_copy s state R _ i copy_star); [easy | now apply (star_takes_part s)].
  Qed.

  Variable Std : no_idle_crashes s.

  Lemma crossed_before_slow state : reachable s state -> path_was_slow state = false ->
    Tasep.crossed (B state) <= 2 * size (G state) + crashes state.
  Proof.
    intros R Was. destruct (endless_invariant s V One Std state R) as [D Twins].
    pose proof (crossed_le_inside state R) as B_star.
    pose proof (star_le_endless s V state R D) as Star_endless.
    pose proof (twinned_count s V One Std state R (Twins Was)) as Endless_path.
    injection (frame_path s state R) as Shape _ _ _.
    pose proof (two_to_a_vertex _ _ (path_line s V One Std state R) Shape) as Room.
    unfold size. injection (frame_G s state R) as -> _ _ _. cbn [Graph.path Graph.size] in Room.
    lia.
  Qed.

  Lemma makespan_certificate_holds : always makespan_certificate s.
  Proof.
    apply always_intro. intros state e i R A _. pose proof (reachable_step s state e R A) as R'.
    apply premise_ok. cbn [transition after]. intros Many%Nat.ltb_lt. apply expect_ok.
    destruct (path_was_slow (step state e)) eqn:Was; [now apply (was_slow_G s)|].
    apply (crossed_before_slow _ R') in Was. lia.
  Qed.
End Run.

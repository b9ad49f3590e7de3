(** What is proved. Model.v defines settings and legal runs, and Claims.v the claims, [always] and
    [until_drop_out]. A theorem that does not restrict them holds for any rule of preference, any
    number of sources, and with idle crashes. *)
From Dispersal Require Import Model Claims.

(** * Section II to Lemma III.7: G *)
From Dispersal Require Permanence Meaningful.

Theorem capacity : forall s, valid s -> always Claims.capacity s.
Proof. exact Permanence.capacity_holds. Qed.

Theorem tree : forall s, valid s -> always Claims.tree s.
Proof. exact Permanence.tree_holds. Qed.

Theorem meaningful_times : forall s, valid s -> one_source s -> always Claims.meaningful_times s.
Proof. exact Meaningful.meaningful_times_holds. Qed.

Theorem slow_permanent : forall s, valid s -> no_idle_crashes s -> always Claims.slow_permanent s.
Proof. exact Permanence.slow_permanent_holds. Qed.

(** * Proposition III.8 to Lemma III.11: G and P(n) *)
From Dispersal Require PathClaims.

(** Only an idle crash makes P(n) drop out. Without those, [until_drop_out] below means [always]. *)
Theorem path_takes_part : forall s, valid s -> one_source s -> no_idle_crashes s ->
  forall events, legal s events -> dropped (path (run s events)) = false.
Proof. exact PathClaims.path_takes_part_holds. Qed.

Theorem slow_makespan_order :
  forall s, valid s -> one_source s -> until_drop_out Claims.slow_makespan_order s.
Proof. exact PathClaims.slow_makespan_order_holds. Qed.

Theorem path_slow_implies_covered :
  forall s, valid s -> one_source s -> until_drop_out Claims.path_slow_implies_covered s.
Proof. exact PathClaims.path_slow_implies_covered_holds. Qed.

Theorem path_slow_permanent :
  forall s, valid s -> one_source s -> no_idle_crashes s -> always Claims.path_slow_permanent s.
Proof. exact PathClaims.path_slow_permanent_holds. Qed.

Theorem statement_a :
  forall s, valid s -> one_source s -> no_idle_crashes s -> always Claims.statement_a s.
Proof. exact PathClaims.statement_a_holds. Qed.

Theorem statement_b : forall s, valid s -> one_source s -> until_drop_out Claims.statement_b s.
Proof. exact PathClaims.statement_b_holds. Qed.

Theorem blocker_depths :
  forall s, valid s -> one_source s -> no_idle_crashes s -> always Claims.blocker_depths s.
Proof. exact PathClaims.blocker_depths_holds. Qed.

Theorem settler_depths :
  forall s, valid s -> one_source s -> until_drop_out Claims.settler_depths s.
Proof. exact PathClaims.settler_depths_holds. Qed.

(** * Lemmas III.13 and III.14: P(inf), P*(inf) and B *)
From Dispersal Require StarVersusB EndlessVersusStar.

Theorem star_depth : forall s, valid s -> until_drop_out Claims.star_depth s.
Proof. exact EndlessVersusStar.star_depth_holds. Qed.

Theorem star_count : forall s, valid s -> until_drop_out Claims.star_count s.
Proof. exact EndlessVersusStar.star_count_holds. Qed.

Theorem tasep_depth : forall s, valid s -> one_source s -> always Claims.tasep_depth s.
Proof. exact StarVersusB.tasep_depth_holds. Qed.

Theorem tasep_count : forall s, valid s -> one_source s -> always Claims.tasep_count s.
Proof. exact StarVersusB.tasep_count_holds. Qed.

(** * Lemma III.12, and the whole chain from B to G *)
From Dispersal Require PathVersusEndless Certificate.

(** Without idle crashes, [star_depth] and [star_count] therefore hold [always]. *)
Theorem endless_takes_part : forall s, valid s -> one_source s -> no_idle_crashes s ->
  forall events, legal s events -> dropped (endless (run s events)) = false.
Proof. exact PathVersusEndless.endless_takes_part_holds. Qed.

Theorem endless_settled_permanent :
  forall s, valid s -> one_source s -> no_idle_crashes s ->
  always Claims.endless_settled_permanent s.
Proof. exact PathVersusEndless.endless_settled_permanent_holds. Qed.

Theorem path_count :
  forall s, valid s -> one_source s -> no_idle_crashes s -> always Claims.path_count s.
Proof. exact PathVersusEndless.path_count_holds. Qed.

Theorem makespan_certificate :
  forall s, valid s -> one_source s -> no_idle_crashes s -> always Claims.makespan_certificate s.
Proof. exact Certificate.makespan_certificate_holds. Qed.

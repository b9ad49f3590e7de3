(** Lemma III.14: B is no faster than P*(inf). Idle crashes do no harm here. *)
From Coq Require Import ZArith.
From Dispersal Require Export Line Exclusion.

Lemma dummies_never_settle env i env' k :
  well_formed env -> dummies env = true -> acts env i env' ->
  settled env k = false -> settled env' k = false.
Proof.
  intros W Dum A. unfold settled. destruct A as [to _|_|_ _].
  - rewrite phase_move_to, (dummies_fill env W to Dum). now destruct (k =? i).
  - now rewrite phase_stay_put.
  - rewrite phase_delete_robot. now destruct (k =? i).
Qed.

(** Equation (9). *)
Definition trails b env : Prop :=
  forall i, 1 <= i -> deleted env i = false -> (position b i <= Z.of_nat (depth env i))%Z.

Lemma trails_step b env i crash env' :
  exclusion b -> graph env = None -> settled env i = false -> 1 <= i -> fate env i crash env' ->
  trails b env -> trails (Tasep.activate b i) env'.
Proof.
  intros X Endless Unsettled Pos F T k K. unfold trails, deleted in *.
  destruct (Nat.eq_dec k i) as [->|N].
  2: { destruct (fate_other _ _ _ _ k F N) as (-> & _ & ->). rewrite activate_other; auto. }
  destruct F as [|I _ _|Blocked].
  - now rewrite phase_delete_robot, Nat.eqb_refl.
  - intros _. rewrite depth_move_to, Nat.eqb_refl. pose proof (activate_self b i).
    specialize (T i Pos). destruct I as [P|P]; rewrite P in T; lia.
  - rewrite phase_stay_put, depth_stay_put. intros Alive.
    destruct Blocked as (j & Lower & J & Near); [| now apply endless_is_vertex |].
    { unfold active, settled in *. destruct (phase env i); auto; easy. }
    (* The blocker is ahead in B too, even after the activation. *)
    pose proof (exclusion_order _ j i (exclusion_activate b i X Pos) Lower) as Ahead.
    rewrite (activate_other b i j) in Ahead by lia.
    specialize (T j (proj1 Lower)). destruct J as [P|P]; rewrite P in T; lia.
Qed.

Section Run.
  Variables (s : Setting.t) (V : valid s) (One : one_source s).

  Lemma star_takes_part state : reachable s state ->
    dropped (star state) = false /\ forall i, settled (star state) i = false.
  Proof.
    induction 1 as [|state e R [D Unsettled] A%allowed_positive].
    - split; [now apply one_source_start|]. intros i. unfold settled. cbn [start star].
      now rewrite phase_empty.
    - cbn [step star]. assert (D' : dropped (simulate_on (star state) e) = false).
      { now rewrite dropped_simulate_on, D, Unsettled, andb_false_r. }
      split; [easy|]. intros i. apply simulate_on_acts in D' as [_ Acts]; [|easy].
      apply (dummies_never_settle _ _ _ i (copy_line s state star V R copy_star D)) in Acts; auto.
      now injection (frame_star s state R).
  Qed.

  Lemma star_line state : reachable s state -> line (star state).
  Proof. intros R. now apply (copy_line s state star V R copy_star), star_takes_part. Qed.

  Lemma B_trails_star state : reachable s state -> trails (B state) (star state).
  Proof.
    induction 1 as [|state e R IH A%allowed_positive];
      [intros i Pos _; rewrite position_start; lia|].
    destruct (star_takes_part state R) as [D Unsettled]. rewrite (B_step s) by easy.
    apply (trails_step _ (star state) _ (Event.crash e)); eauto using B_exclusion.
    - now injection (frame_star s state R).
    - now apply (line_fate (star_line state R)).
  Qed.

  (** A robot that has crossed in B has entered P*(inf), or was deleted. *)
  Lemma crossed_left_queue state i : reachable s state -> has_crossed (B state) i = true ->
    deleted (star state) i = false -> 0 < depth (star state) i.
  Proof.
    intros R [Pos%Nat.ltb_lt Crossed%Z.ltb_lt]%andb_prop Alive.
    pose proof (B_trails_star state R i Pos Alive). lia.
  Qed.

  Lemma crossed_le_star state : reachable s state ->
    Tasep.crossed (B state) <= census (star state) Entered + census (star state) Deleted_outside.
  Proof.
    intros R. pose proof (star_line state R) as L.
    destruct (counts_split _ (fun i => 0 <? depth (star state) i) _
                           (exclusion_count _ (B_exclusion s state One R)))
      as (a & b & Entered & Other & ->).
    apply Nat.add_le_mono.
    - apply (counts_le _ _ _ _ Entered (count_entered _ L)). now intros i [_ ?]%andb_prop.
    - apply (counts_le _ _ _ _ Other (count_deleted_outside _ L)).
      intros i [Crossed Zero%negb_true_iff%Nat.ltb_ge]%andb_prop.
      pose proof (crossed_left_queue state i R Crossed). rewrite andb_true_iff, Nat.eqb_eq.
      destruct (deleted (star state) i); lia.
  Qed.

  Lemma tasep_depth_holds : always tasep_depth s.
  Proof.
    apply always_intro. intros state e i R A Pos. apply premise_ok. intros Alive%negb_true_iff.
    apply expect_ok, Z.leb_le, B_trails_star; [now constructor | easy ..].
  Qed.

  Lemma tasep_count_holds : always tasep_count s.
  Proof.
    apply always_intro. intros state e i R A _. apply expect_ok, Nat.leb_le, crossed_le_star.
    now constructor.
  Qed.
End Run.

(** The numbers of rings of the clocks are independent. *)
From Coq Require Import Lra Lia.
From Dispersal Require Export Exact.

Definition has_rings (robots : list RobotId) (rings : RobotId -> nat) (w : list RobotId) : bool :=
  forallb (fun i => count_occ Nat.eq_dec w i =? rings i) robots.
Definition one_less (rings : RobotId -> nat) (x i : RobotId) : nat :=
  if Nat.eq_dec x i then pred (rings i) else rings i.
Definition factorials (l : list nat) : nat := fold_right Nat.mul 1 (map fact l).

Lemma has_rings_cons robots rings x w : rings x <> 0 ->
  has_rings robots rings (x :: w) = has_rings robots (one_less rings x) w.
Proof.
  intros H. induction robots as [|i robots IH]; [reflexivity|].
  unfold has_rings in *. cbn [forallb]. rewrite IH. f_equal. unfold one_less. cbn [count_occ].
  destruct (Nat.eq_dec x i) as [<-|]; [now destruct (rings x)|reflexivity].
Qed.

Lemma without_one_ring rings x robots : rings x <> 0 -> NoDup robots -> In x robots ->
  list_sum (map rings robots) = S (list_sum (map (one_less rings x) robots)) /\
  factorials (map rings robots) = rings x * factorials (map (one_less rings x) robots).
Proof.
  intros H. unfold factorials. induction 1 as [|i robots Hi _ IH]; [easy|]. intros Hx.
  simpl. unfold one_less at 1 3. destruct (Nat.eq_dec x i) as [<-|].
  - rewrite (map_ext_in (one_less rings x) rings).
    + destruct (rings x); [easy|]. cbn [pred fact]. split; ring.
    + intros j Hj. unfold one_less. destruct (Nat.eq_dec x j); congruence.
  - destruct IH as [-> ->]; [destruct Hx; congruence|]. split; ring.
Qed.

Lemma multinomial m T : forall rings, let all := map rings (seq 1 m) in
  how_many m T (has_rings (seq 1 m) rings) * factorials all
  = if list_sum all =? T then fact T else 0.
Proof.
  induction T as [|T IH]; intros rings all.
  - unfold how_many, all, has_rings, factorials. simpl.
    induction (seq 1 m) as [|i l IH]; [reflexivity|]. simpl. destruct (rings i); simpl; [|easy].
    destruct (forallb _ l); simpl in *; lia.
  - set (share := if list_sum all =? S T then fact T else 0).
    transitivity (list_sum all * share).
    2: { unfold share. destruct (Nat.eqb_spec (list_sum all) (S T)) as [->|]; [easy|lia]. }
    assert (Each : forall x, In x (seq 1 m) ->
      how_many m T (fun w => has_rings (seq 1 m) rings (x :: w)) * factorials all
      = rings x * share).
    { intros x Hx. destruct (Nat.eq_dec (rings x) 0) as [E|Some].
      - rewrite how_many_none, E; [reflexivity|]. intros w. apply not_true_is_false.
        unfold has_rings. rewrite forallb_forall. intros H. specialize (H x Hx).
        now rewrite count_occ_cons_eq, E in H.
      - rewrite (how_many_ext _ _ _ _ (fun w => has_rings_cons _ _ _ w Some)). unfold share, all.
        destruct (without_one_ring rings x _ Some (seq_NoDup m 1) Hx) as [-> ->].
        cbn [Nat.eqb]. rewrite <- IH. apply Nat.mul_shuffle3. }
    rewrite how_many_by_first. unfold all at 2. revert Each. generalize (has_rings (seq 1 m) rings).
    clearbody share all. clear IH. intros b.
    induction (seq 1 m) as [|i l IH]; intros Each; [reflexivity|].
    simpl in *. rewrite !Nat.mul_add_distr_r, Each, IH; auto.
Qed.

Local Open Scope R_scope.

Lemma factorials_nonzero l : INR (factorials l) <> 0.
Proof.
  apply not_0_INR. unfold factorials. induction l as [|j l IH]; simpl; [easy|].
  pose proof (fact_neq_0 j). nia.
Qed.

Lemma poisson_product t (rings : RobotId -> nat) robots :
  fold_right Rmult 1 (map (fun i => exp (- t) * t ^ rings i / INR (fact (rings i))) robots)
  = exp (- INR (length robots) * t) * t ^ list_sum (map rings robots)
    / INR (factorials (map rings robots)).
Proof.
  induction robots as [|i robots IH]; [simpl; rewrite Ropp_0, Rmult_0_l, exp_0; lra|].
  cbn [map fold_right length]. rewrite IH, S_INR.
  change (factorials (?j :: ?l)) with (fact j * factorials l)%nat.
  change (list_sum (?j :: ?l)) with (j + list_sum l)%nat.
  replace (- (INR (length robots) + 1) * t) with (- t + - INR (length robots) * t) by ring.
  rewrite exp_plus, pow_add, mult_INR. field.
  split; [apply factorials_nonzero|apply INR_fact_neq_0].
Qed.

Theorem all_clocks m t (rings : RobotId -> nat) : 0 <= t ->
  chance_is m t (fun w => forall i, In i (seq 1 m) -> count_occ Nat.eq_dec w i = rings i)
    (fold_right Rmult 1 (map (fun i => exp (- t) * t ^ rings i / INR (fact (rings i))) (seq 1 m))).
Proof.
  intros Ht. apply (chance_from_series m t (has_rings (seq 1 m) rings)); [assumption| |].
  { intros w _. unfold has_rings. rewrite forallb_forall.
    split; intros H i Hi; now apply Nat.eqb_eq, H. }
  rewrite poisson_product, seq_length. set (all := map rings (seq 1 m)).
  set (term T := exp (- INR m * t) * t ^ T / INR (factorials all)).
  apply (series_ext (fun T => if list_sum all =? T then term T else 0)).
  - intros T. pose proof (f_equal INR (multinomial m T rings)) as E. fold all in E.
    rewrite mult_INR in E. pose proof (factorials_nonzero all). pose proof (INR_fact_neq_0 T).
    apply (Rmult_eq_reg_l (INR (factorials all))); [|assumption].
    rewrite <- Rmult_assoc, (Rmult_comm _ (INR (how_many _ _ _))), E. unfold term, each.
    destruct (list_sum all =? T); simpl; now field.
  - intros e He. exists (list_sum all). intros n Hn.
    now rewrite sum_of_one_term, leb_correct, R_dist_eq.
Qed.

(** The bound as n grows, and in one instance. *)
From Coq Require Import Lra Lia.
From Dispersal Require Export Sums.
Local Open Scope R_scope.

(** At time t the bound applies to n vertices, and is at most p. *)
Definition enough (n : nat) (c t p : R) : Prop :=
  let slack := (1 - c) * t - 8 * INR n in
  0 < slack /\ exp (- (2 / 3) * slack * sqrt (slack / t)) <= p.

Lemma exp_at_most x p : 0 < p -> / p <= exp x -> exp (- x) <= p.
Proof.
  intros Hp H. rewrite exp_Ropp, <- (Rinv_inv p).
  apply Rinv_le_contravar; [now apply Rinv_0_lt_compat|assumption].
Qed.

Lemma large_exponent slack t x : 0 < slack -> 0 < t -> 0 <= x ->
  x * x * t <= slack * slack * slack -> x <= slack * sqrt (slack / t).
Proof.
  intros Hs Ht Hx H. assert (0 < slack / t) by now apply Rdiv_lt_0_compat.
  pose proof (sqrt_pos (slack / t)). apply Rsqr_incr_0_var; [|nra].
  rewrite Rsqr_mult, Rsqr_sqrt by lra. unfold Rsqr.
  apply (Rmult_le_reg_r t); [assumption|]. field_simplify; lra.
Qed.

(** The margin e is the theorem's o(1). It may shrink with n, if more slowly than n^(-2/3). *)
Lemma margin_is_enough c p : 0 <= c < 1 -> 0 < p -> exists least, forall n e,
  0 < INR n -> 0 < e -> least <= e * INR n -> least <= e * e * e * INR n * INR n ->
  enough n c (8 * (/ (1 - c) + e) * INR n) p.
Proof.
  intros Hc Hp. set (g := 1 - c). set (x := 3 / 2 * / p).
  assert (Hg : 0 < g <= 1) by (unfold g; lra).
  assert (Hx : 0 < x) by (pose proof (Rinv_0_lt_compat p Hp); unfold x; lra).
  assert (G4 : 0 < g ^ 4) by (apply pow_lt; lra).
  exists (1 + x * x / g ^ 4). intros n e Hn He Linear Cubic. unfold enough. fold g.
  set (t := 8 * (/ g + e) * INR n). set (y := e * INR n) in *.
  assert (Hy : 0 < y) by (unfold y; nra).
  assert (Ht : 0 < t) by (pose proof (Rinv_0_lt_compat g (proj1 Hg)); unfold t; nra).
  replace (g * t - 8 * INR n) with (8 * g * y) by (unfold t, y; field; lra).
  split; [nra|]. rewrite Rmult_assoc, Ropp_mult_distr_l_reverse.
  apply exp_at_most; [assumption|]. eapply Rle_trans; [|apply exp_ineq1_le].
  enough (x <= 8 * g * y * sqrt (8 * g * y / t)) by (unfold x in *; lra).
  apply large_exponent; try nra.
  set (z := x * x / g ^ 4) in *. assert (0 < z) by (apply Rdiv_lt_0_compat; nra).
  assert (z * INR n <= y * y * y) by (unfold y; nra).
  assert (z * (g * y) <= y * y * y) by (assert (z * g <= y * y) by nra; nra).
  replace (x * x * t) with (8 * g ^ 3 * (z * INR n + z * (g * y)))
    by (unfold z, t, y; field; lra).
  replace (8 * g * y * (8 * g * y) * (8 * g * y)) with (8 * g ^ 3 * (64 * (y * y * y))) by ring.
  assert (0 < g ^ 3) by (apply pow_lt; lra). apply Rmult_le_compat_l; nra.
Qed.

Lemma eventually_above x : exists n0, forall n, (n0 <= n)%nat -> 1 <= INR n /\ x <= INR n.
Proof.
  destruct (archimed (Rmax 1 x)) as [H _]. pose proof (Rmax_l 1 x). pose proof (Rmax_r 1 x).
  exists (Z.to_nat (up (Rmax 1 x))). intros n Hn%le_INR.
  rewrite INR_IZR_INZ, Z2Nat.id in Hn by (apply le_IZR; lra). lra.
Qed.

(** The paper's t_n. *)
Theorem papers_margin_is_enough c p : 0 <= c < 1 -> 0 < p ->
  exists n0, forall n, (n0 <= n)%nat ->
  enough n c (8 * (/ (1 - c) + Rpower (INR n) (- (1 / 3))) * INR n) p.
Proof.
  intros Hc Hp. destruct (margin_is_enough c p Hc Hp) as [least H].
  destruct (eventually_above (Rmax least (least ^ 3))) as [n0 Large].
  exists n0. intros n [One Hn]%Large.
  pose proof (Rle_trans _ _ _ (Rmax_l _ _) Hn). pose proof (Rle_trans _ _ _ (Rmax_r _ _) Hn).
  set (e := Rpower _ _). assert (He : 0 < e) by apply exp_pos.
  assert (Cube : e * e * e * INR n = 1).
  { rewrite <- (Rpower_1 (INR n)) at 1 by lra. unfold e. rewrite <- !Rpower_plus.
    replace (_ + 1) with 0 by lra. apply Rpower_O. lra. }
  apply H; try lra; [|rewrite Cube; lra].
  apply Rnot_lt_le. intros Less. set (y := e * INR n) in *. assert (0 < y) by (unfold y; nra).
  assert (y * y * y = INR n * INR n) by (rewrite <- Rmult_1_l, <- Cube; unfold y; ring).
  assert (y * y < least * least) by nra. assert (y * y * y < least ^ 3) by nra. nra.
Qed.

Theorem papers_margin_vanishes : Un_cv (fun n => Rpower (INR n) (- (1 / 3))) 0.
Proof.
  intros e He. destruct (eventually_above (exp (1 - 3 * ln e))) as [n0 Large].
  exists n0. intros n [_ Hn]%Large. unfold R_dist, Rpower.
  rewrite Rminus_0_r, Rabs_pos_eq by (left; apply exp_pos).
  rewrite <- (exp_ln e He). apply exp_increasing.
  enough (- 3 * ln e < ln (INR n)) by lra. rewrite <- (ln_exp (- 3 * ln e)).
  apply ln_increasing; [apply exp_pos|]. eapply Rlt_le_trans; [|exact Hn].
  apply exp_increasing. lra.
Qed.

Theorem enough_for_300 : enough 300 0 2449 (1 / 100).
Proof.
  unfold enough. replace (_ - 8 * INR 300) with 49 by (rewrite INR_IZR_INZ; simpl; lra).
  split; [lra|]. rewrite Rmult_assoc, Ropp_mult_distr_l_reverse. apply exp_at_most; [lra|].
  apply Rle_trans with (1 * exp (461 / 100)).
  - eapply Rle_trans; [|apply (sum_incr _ 12 _ (exp_series _ _))].
    + cbn [sum_f_R0]. rewrite !fact_simpl, !mult_INR, !INR_IZR_INZ. simpl. lra.
    + intros T. cbn beta. rewrite Rmult_1_l. left.
      apply Rdiv_lt_0_compat; [apply pow_lt; lra|apply INR_fact_lt_0].
  - rewrite Rmult_1_l. apply exp_le.
    enough (692 / 100 <= 49 * sqrt (49 / 2449)) by lra. apply large_exponent; lra.
Qed.

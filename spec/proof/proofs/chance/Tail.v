(** From a count of the bad orders of each length to a bound on their chance. *)
From Coq Require Import Lra Lia.
From Dispersal Require Export Sums.
Local Open Scope R_scope.

(** The bound for one value of the parameter u. *)
Definition tail_at (k e : nat) (t u : R) : R := INR k * ((1 + u) / (1 - u)) ^ e * exp (- u * t).

Lemma count_in_reals (count k m e p q T : nat) : (1 <= m)%nat -> (0 < p < q)%nat ->
  (count * (q - p) ^ e * q ^ T <= k * (q + p) ^ e * (m * q - p) ^ T)%nat ->
  let u := INR p / INR q in INR count <= INR k * ((1 + u) / (1 - u)) ^ e * (INR m - u) ^ T.
Proof.
  intros Hm Hpq H%le_INR u.
  rewrite !mult_INR, !pow_INR, plus_INR, !minus_INR, mult_INR in H by nia.
  destruct Hpq as [Hp%lt_0_INR Hq%lt_INR].
  replace (INR q + INR p) with ((1 + u) / (1 - u) * (INR q - INR p)) in H
    by (unfold u; field; lra).
  replace (INR m * INR q - INR p) with ((INR m - u) * INR q) in H by (unfold u; field; lra).
  rewrite !Rpow_mult_distr in H.
  apply Rmult_le_reg_r with ((INR q - INR p) ^ e * INR q ^ T); [|lra].
  apply Rmult_lt_0_compat; apply pow_lt; lra.
Qed.

Lemma tail_series k e m t u :
  Un_cv (sum_f_R0 (fun T => INR k * ((1 + u) / (1 - u)) ^ e * (INR m - u) ^ T * each m t T))
        (tail_at k e t u).
Proof.
  unfold tail_at. replace (- u * t) with (- INR m * t + (INR m - u) * t) by ring.
  rewrite exp_plus, <- Rmult_assoc. eapply series_ext; [|apply exp_series].
  intros T. cbn beta. unfold each. rewrite (Rpow_mult_distr _ t). unfold Rdiv. ring.
Qed.

Lemma fraction_between a b : 0 <= a < b -> exists p q, (0 < q)%nat /\ a < INR p / INR q < b.
Proof.
  intros H. destruct (archimed_cor1 (b - a)) as (q & Hq & Hpos); [lra|].
  pose proof (lt_0_INR q Hpos) as Q. destruct (archimed (a * INR q)) as [Above Near].
  exists (Z.to_nat (up (a * INR q))), q. split; [assumption|].
  rewrite INR_IZR_INZ, Z2Nat.id by (apply le_IZR; nra).
  set (x := IZR (up _)) in *. apply (Rmult_lt_compat_r (INR q)) in Hq; [|assumption].
  rewrite Rinv_l in Hq by lra.
  split; apply (Rmult_lt_reg_r (INR q)); try assumption; field_simplify; lra.
Qed.

(** The counts are known for rational u only, and the best u is a square root. *)
Lemma from_fractions (f : R -> R) x u : 0 < u < 1 -> continuity_pt f u ->
  (forall p q, (0 < p < q)%nat -> x <= f (INR p / INR q)) -> x <= f u.
Proof.
  intros Hu Hf H. apply Rnot_lt_le. intros Less.
  destruct (Hf (x - f u)) as (d & Hd & Near); [lra|].
  destruct (fraction_between u (Rmin 1 (u + d))) as (p & q & Hq%lt_0_INR & Low & High).
  { split; [|apply Rmin_glb_lt]; lra. }
  pose proof (Rmin_l 1 (u + d)). pose proof (Rmin_r 1 (u + d)).
  assert (E : INR p = INR p / INR q * INR q) by (field; lra).
  assert (Hpq : (0 < p < q)%nat) by (split; apply INR_lt; simpl; nra).
  specialize (H p q Hpq). specialize (Near (INR p / INR q)). simpl in Near. unfold R_dist in Near.
  rewrite !Rabs_pos_eq in Near by lra.
  assert (f (INR p / INR q) - f u < x - f u); [|lra]. apply Near. repeat split; lra.
Qed.

(** The logarithm is twice artanh u. The difference is 0 at 0, and its derivative is a square. *)
Lemma artanh_bound u : 0 < u < 1 ->
  (1 - u * u) * ln ((1 + u) / (1 - u)) <= 2 * u - 4 / 3 * (u * u * u).
Proof.
  intros Hu.
  set (top := fun x => 2 * x - 4 / 3 * (x * x * x)). set (bottom := fun x => 1 - x * x).
  set (ratio := fun x => (1 + x) / (1 - x)).
  destruct (MVT_cor2 (top / bottom - comp ln ratio)%F
                     (fun x => 4 / 3 * (x * x / (1 - x * x))²) 0 u) as (x & E & _); [lra| |].
  - intros x Hx.
    assert (D : forall f a b, derivable_pt_lim f x a -> a = b -> derivable_pt_lim f x b)
      by now intros f a b H <-.
    pose proof (derivable_pt_lim_id x) as Id. pose proof (fun a => derivable_pt_lim_const a x) as C.
    pose proof (derivable_pt_lim_mult _ _ x _ _ Id Id) as Square.
    pose proof (derivable_pt_lim_mult _ _ x _ _ Square Id) as Cube.
    eapply D; [apply derivable_pt_lim_minus;
               [apply derivable_pt_lim_div|apply derivable_pt_lim_comp]|].
    + exact (derivable_pt_lim_minus _ _ x _ _ (derivable_pt_lim_scal _ 2 x _ Id)
                                              (derivable_pt_lim_scal _ (4 / 3) x _ Cube)).
    + exact (derivable_pt_lim_minus _ _ x _ _ (C 1) Square).
    + unfold bottom. nra.
    + apply (derivable_pt_lim_div _ _ x _ _ (derivable_pt_lim_plus _ _ x _ _ (C 1) Id)
                                            (derivable_pt_lim_minus _ _ x _ _ (C 1) Id)).
      unfold minus_fct, fct_cte, id. lra.
    + apply derivable_pt_lim_ln, Rdiv_lt_0_compat; lra.
    + unfold top, bottom, ratio, Rsqr, mult_fct, plus_fct, minus_fct, fct_cte, id.
      field. repeat split; nra.
  - unfold minus_fct, div_fct, comp in E.
    replace (ratio 0) with 1 in E by (unfold ratio; field).
    replace (top 0 / bottom 0) with 0 in E by (unfold top, bottom; field). rewrite ln_1 in E.
    pose proof (Rle_0_sqr (x * x / (1 - x * x))).
    change (bottom u * ln (ratio u) <= top u). assert (0 < bottom u) by (unfold bottom; nra).
    replace (top u) with (bottom u * (top u / bottom u)) by (field; lra).
    apply Rmult_le_compat_l; nra.
Qed.

Lemma tail_at_best k e t u : 0 < t -> 0 < u < 1 -> 2 * INR e <= t * (1 - u * u) ->
  tail_at k e t u <= INR k * exp (- (2 / 3) * (t * (u * u)) * u).
Proof.
  intros Ht Hu He. unfold tail_at. rewrite Rmult_assoc. apply Rmult_le_compat_l; [apply pos_INR|].
  assert (Hr : 1 < (1 + u) / (1 - u)).
  { apply Rmult_lt_reg_r with (1 - u); [lra|]. field_simplify; lra. }
  rewrite <- Rpower_pow by lra. unfold Rpower. rewrite <- exp_plus. apply exp_le.
  pose proof (artanh_bound u Hu) as H. apply ln_increasing in Hr; [|lra]. rewrite ln_1 in Hr.
  apply (Rmult_le_compat_l t) in H; [|lra].
  apply (Rmult_le_compat_r (ln ((1 + u) / (1 - u)))) in He; lra.
Qed.

(** At most k ((1 + u)/(1 - u))^e (m - u)^T orders of length T are bad, for each u = p/q. *)
Definition few (k e m : nat) (bad : list RobotId -> Prop) : Prop :=
  (forall p q T ws, 0 < p < q -> NoDup ws ->
     (forall w, In w ws -> length w = T /\ incl w (seq 1 m) /\ bad w) ->
     length ws * (q - p) ^ e * q ^ T <= k * (q + p) ^ e * (m * q - p) ^ T)%nat.

Theorem tail_for_any_u k e m t u bad : (1 <= m)%nat -> 0 <= t -> 0 < u < 1 -> few k e m bad ->
  chance_at_most m t bad (tail_at k e t u).
Proof.
  intros Hm Ht Hu Hcount ws Hdup Hws.
  apply from_fractions; [assumption|unfold tail_at; reg; lra|]. intros p q Hpq.
  refine (at_most_by_length m t bad _ _ Ht _ (tail_series _ _ _ _ _) ws Hdup Hws).
  intros T vs Hd Hvs. apply count_in_reals; auto.
Qed.

Theorem tail_from_counts (k m N : nat) (t slack : R) (bad : list RobotId -> Prop) :
  (1 <= N <= m)%nat -> 0 < slack < t -> 4 * (INR N - 1) <= t - slack ->
  few k (2 * N - 2) m bad ->
  chance_at_most m t bad (INR k * exp (- (2 / 3) * slack * sqrt (slack / t))).
Proof.
  intros HN Hs Hroom Hcount. set (u := sqrt (slack / t)).
  assert (Hpos : 0 < slack / t) by (apply Rdiv_lt_0_compat; lra).
  assert (E : slack = t * (u * u)) by (unfold u; rewrite sqrt_sqrt by lra; field; lra).
  assert (Hu : 0 < u < 1).
  { pose proof (sqrt_lt_R0 _ Hpos : 0 < u). assert (u * u < 1) by nra. nra. }
  apply at_most_weaken with (tail_at k (2 * N - 2) t u).
  - rewrite E. apply tail_at_best; try lra. rewrite minus_INR, mult_INR by lia. simpl. lra.
  - apply tail_for_any_u; [lia|lra|assumption..].
Qed.

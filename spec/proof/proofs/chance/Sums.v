(** Sums of chances, taken one length of order at a time. *)
From Coq Require Import Lra Lia.
From Dispersal Require Export Chance.
Local Open Scope R_scope.

Definition total (m : nat) (t : R) (ws : list (list RobotId)) : R :=
  fold_right Rplus 0 (map (chance m t) ws).

(** The chance of any one order of length T. *)
Definition each (m : nat) (t : R) (T : nat) : R := exp (- INR m * t) * t ^ T / INR (fact T).

Definition of_length (T : nat) (ws : list (list RobotId)) := filter (fun w => length w =? T) ws.

Lemma each_nonneg m t T : 0 <= t -> 0 <= each m t T.
Proof.
  intros Ht. apply Rmult_le_pos; [apply Rmult_le_pos|].
  - left. apply exp_pos.
  - now apply pow_le.
  - left. apply Rinv_0_lt_compat, INR_fact_lt_0.
Qed.

Lemma total_app m t ws vs : total m t (ws ++ vs) = total m t ws + total m t vs.
Proof. unfold total. induction ws as [|w ws IH]; simpl; [|rewrite IH]; lra. Qed.

Lemma total_of_one_length m t T ws :
  (forall w, In w ws -> length w = T) -> total m t ws = INR (length ws) * each m t T.
Proof.
  induction ws as [|w ws IH]; intros H; [unfold total; simpl; lra|].
  change (each m t (length w) + total m t ws = INR (S (length ws)) * each m t T).
  rewrite S_INR, IH, (H w) by (simpl in *; auto). lra.
Qed.

Lemma sum_of_one_term (f : nat -> R) j n :
  sum_f_R0 (fun T => if j =? T then f T else 0) n = if j <=? n then f j else 0.
Proof.
  induction n as [|n IH]; [now destruct j|]. rewrite tech5, IH.
  destruct (Nat.leb_spec j n), (Nat.eqb_spec j (S n)), (Nat.leb_spec j (S n));
    subst; try lia; lra.
Qed.

Lemma total_by_length m t ws n : (forall w, In w ws -> (length w <= n)%nat) ->
  total m t ws = sum_f_R0 (fun T => INR (length (of_length T ws)) * each m t T) n.
Proof.
  induction ws as [|w ws IH]; intros H.
  - symmetry. apply sum_eq_R0. intros. simpl. lra.
  - change (total m t (w :: ws)) with (each m t (length w) + total m t ws).
    pose proof (sum_of_one_term (each m t) (length w) n) as One.
    rewrite leb_correct in One by (simpl in H; auto).
    rewrite IH, <- One, <- sum_plus by (simpl in H; auto). apply sum_eq. intros T _.
    unfold of_length. cbn [filter]. destruct (length w =? T); cbn [length]; rewrite ?S_INR; lra.
Qed.

(** If at most [most T] orders of each length T are bad, a series bounds their chance. *)
Lemma at_most_by_length m t (bad : list RobotId -> Prop) (most : nat -> R) p : 0 <= t ->
  (forall T ws, NoDup ws -> (forall w, In w ws -> length w = T /\ incl w (seq 1 m) /\ bad w) ->
     INR (length ws) <= most T) ->
  Un_cv (sum_f_R0 (fun T => most T * each m t T)) p -> chance_at_most m t bad p.
Proof.
  intros Ht Hmost Hp ws Hdup Hws. fold (total m t ws).
  set (n := list_max (map (@length _) ws)). rewrite (total_by_length m t ws n).
  - eapply Rle_trans; [apply sum_Rle|apply (sum_incr _ n _ Hp)]; cbn beta.
    + intros T _. apply Rmult_le_compat_r; [now apply each_nonneg|].
      apply Hmost; [now apply NoDup_filter|]. intros w [Hin E%Nat.eqb_eq]%filter_In. auto.
    + intros T. apply Rmult_le_pos; [|now apply each_nonneg].
      apply (Hmost T []); [constructor|intros ? []].
  - intros w Hin. pose proof (proj1 (list_max_le _ n) (le_n n)) as All.
    rewrite Forall_forall in All. now apply All, in_map.
Qed.

Lemma series_ext f g p :
  (forall T, f T = g T) -> Un_cv (sum_f_R0 f) p -> Un_cv (sum_f_R0 g) p.
Proof. intros E. apply Un_cv_ext. intros n. now apply sum_eq. Qed.

Lemma constant_cv a : Un_cv (fun _ => a) a.
Proof. intros e He. exists 0%nat. intros. now rewrite R_dist_eq. Qed.

Lemma exp_series a x : Un_cv (sum_f_R0 (fun T => a * (x ^ T / INR (fact T)))) (a * exp x).
Proof.
  apply Un_cv_ext with (fun n => a * E1 x n).
  - intros n. unfold E1. rewrite scal_sum. apply sum_eq. intros. unfold Rdiv. ring.
  - apply CV_mult; [apply constant_cv|apply E1_cvg].
Qed.

Lemma exp_le x y : x <= y -> exp x <= exp y.
Proof. intros [H| ->]; [left; now apply exp_increasing|lra]. Qed.

Lemma at_most_weaken m t (bad : list RobotId -> Prop) p q :
  p <= q -> chance_at_most m t bad p -> chance_at_most m t bad q.
Proof. intros Hpq H ws Hdup Hws. specialize (H ws Hdup Hws). lra. Qed.

Lemma at_most_narrow m t (bad worse : list RobotId -> Prop) p :
  (forall w, incl w (seq 1 m) -> worse w -> bad w) ->
  chance_at_most m t bad p -> chance_at_most m t worse p.
Proof.
  intros Hsub H ws Hdup Hws. apply H; [assumption|]. intros w [Hm Hw]%Hws. auto.
Qed.

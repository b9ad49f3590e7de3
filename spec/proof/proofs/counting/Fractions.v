(** Finite sums and powers of rationals. *)
From Coq Require Export QArith Lqa Lia List.
Export ListNotations.

Definition of_nat (n : nat) : Q := inject_Z (Z.of_nat n).

Lemma of_nat_add n m : of_nat (n + m) == of_nat n + of_nat m.
Proof. unfold of_nat. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma of_nat_mul n m : of_nat (n * m) == of_nat n * of_nat m.
Proof. unfold of_nat. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma of_nat_S n : of_nat (S n) == 1 + of_nat n.
Proof. exact (of_nat_add 1 n). Qed.

Lemma of_nat_le n m : of_nat n <= of_nat m <-> (n <= m)%nat.
Proof. unfold of_nat. rewrite <- Zle_Qle. lia. Qed.

Lemma of_nat_lt n m : of_nat n < of_nat m <-> (n < m)%nat.
Proof. unfold of_nat. rewrite <- Zlt_Qlt. lia. Qed.

Lemma of_nat_sub n m : (m <= n)%nat -> of_nat (n - m) == of_nat n - of_nat m.
Proof. intros H. replace n with (n - m + m)%nat at 2 by lia. rewrite of_nat_add. ring. Qed.

Fixpoint power (x : Q) (n : nat) : Q := match n with O => 1 | S n => x * power x n end.

Lemma power_nonneg x n : 0 <= x -> 0 <= power x n.
Proof. intros X. induction n; cbn [power]; nra. Qed.

Lemma power_add x n m : power x (n + m) == power x n * power x m.
Proof. induction n as [|n IH]; cbn [power Nat.add]; rewrite ?IH; ring. Qed.

Lemma power_falls x n m : 0 <= x <= 1 -> (n <= m)%nat -> power x m <= power x n.
Proof.
  intros X. induction 1 as [|m _ IH]; cbn [power]; [lra|].
  pose proof (power_nonneg x m (proj1 X)). nra.
Qed.

Lemma power_of_fraction x a b n :
  x * of_nat b == of_nat a -> of_nat (a ^ n) == power x n * of_nat (b ^ n).
Proof.
  intros E. induction n as [|n IH]; [easy|]. cbn [power Nat.pow].
  rewrite !of_nat_mul, IH, <- E. ring.
Qed.

Fixpoint sum (l : list nat) (f : nat -> Q) : Q :=
  match l with [] => 0 | i :: l => f i + sum l f end.

Lemma sum_le l f g : (forall i, In i l -> f i <= g i) -> sum l f <= sum l g.
Proof.
  induction l as [|i l IH]; intros H; cbn [sum]; [lra|]. apply Qplus_le_compat; auto with datatypes.
Qed.

Lemma sum_eq l f g : (forall i, In i l -> f i == g i) -> sum l f == sum l g.
Proof. intros H. apply Qle_antisym; apply sum_le; intros i ->%H; lra. Qed.

Lemma sum_const l c : sum l (fun _ => c) == of_nat (length l) * c.
Proof.
  induction l as [|i l IH]; cbn [sum length]; [change (of_nat 0) with 0 | rewrite of_nat_S]; lra.
Qed.

Lemma sum_zero l f : (forall i, In i l -> f i == 0) -> sum l f == 0.
Proof. intros H. rewrite (sum_eq l f _ H), sum_const. ring. Qed.

Lemma sum_add l f g : sum l (fun i => f i + g i) == sum l f + sum l g.
Proof. induction l; cbn [sum]; lra. Qed.

Lemma sum_scale l c f : sum l (fun i => c * f i) == c * sum l f.
Proof. induction l; cbn [sum]; lra. Qed.

Lemma sum_swap l l' (f : nat -> nat -> Q) :
  sum l (fun i => sum l' (f i)) == sum l' (fun j => sum l (fun i => f i j)).
Proof.
  induction l as [|i l IH]; cbn [sum]; [symmetry; now apply sum_zero|]. now rewrite sum_add, IH.
Qed.

Lemma sum_middle l i l' f : sum (l ++ i :: l') f == f i + sum (l ++ l') f.
Proof. induction l; cbn [sum app]; lra. Qed.

Lemma sum_single l f i :
  NoDup l -> In i l -> (forall j, j <> i -> f j == 0) -> sum l f == f i.
Proof.
  intros N (l1 & l2 & ->)%in_split Z. apply NoDup_remove_2 in N.
  rewrite sum_middle, sum_zero; [ring|]. intros j J. apply Z. congruence.
Qed.

Lemma sum_nonneg l f : (forall i, 0 <= f i) -> 0 <= sum l f.
Proof. intros H. induction l as [|i l IH]; cbn [sum]; [|specialize (H i)]; lra. Qed.

Lemma term_le_sum l f i : (forall j, 0 <= f j) -> In i l -> f i <= sum l f.
Proof.
  intros H (l1 & l2 & ->)%in_split. rewrite sum_middle.
  pose proof (sum_nonneg (l1 ++ l2) f H). lra.
Qed.

Lemma sum_onto (h : nat -> nat) f image : NoDup image -> (forall j, f j <= 0) ->
  forall l, incl image (map h l) -> sum l (fun i => f (h i)) <= sum image f.
Proof.
  intros N Neg. induction N as [|j image New _ IH]; intros l Onto; cbn [sum].
  - rewrite <- (sum_zero l (fun _ => 0)) by easy. now apply sum_le.
  - destruct (proj1 (in_map_iff h l j)) as (i & <- & (l1 & l2 & ->)%in_split); [apply Onto, in_eq|].
    rewrite sum_middle. apply Qplus_le_r, IH. intros j J. specialize (Onto j (or_intror J)).
    rewrite map_app, in_app_iff in *. destruct Onto as [|[<-|]]; tauto.
Qed.

(** So that [rewrite] can use an inequality on one side of another. *)
#[export] Instance Qle_transitive : Transitive Qle := Qle_trans.

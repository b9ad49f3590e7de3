(** From the potential to a count of orders, for k diagrams whose rows change hands. *)
From Dispersal Require Import Potential.
From Dispersal Require Export Diagram.
Local Open Scope nat_scope.

(** Of the orders of T rings of A_1 to A_m, at most k ((1 + u)/(1 - u))^(2N - 2) (m - u)^T are bad,
    for each u = p/q between 0 and 1. *)
Definition few_orders (k N m T : nat) (bad : list nat -> Prop) : Prop :=
  forall p q ws, 0 < p < q -> NoDup ws ->
  (forall w, In w ws -> length w = T /\ incl w (seq 1 m) /\ bad w) ->
  length ws * (q - p) ^ (2 * N - 2) * q ^ T <= k * (q + p) ^ (2 * N - 2) * (m * q - p) ^ T.

Lemma few_weaken k N m T (bad bad' : list nat -> Prop) : few_orders k N m T bad ->
  (forall w, length w = T -> bad' w -> bad w) -> few_orders k N m T bad'.
Proof. intros Few Sub p q ws U D H. apply (Few p q ws U D). intros w W%H. intuition. Qed.

(** * Orders by their first ring *)

Fixpoint after (i : nat) (ws : list (list nat)) : list (list nat) :=
  match ws with
  | [] => []
  | [] :: ws => after i ws
  | (j :: w) :: ws => if j =? i then w :: after i ws else after i ws
  end.

Lemma in_after i w ws : In w (after i ws) -> In (i :: w) ws.
Proof.
  induction ws as [|[|j v] ws IH]; cbn; auto.
  destruct (Nat.eqb_spec j i) as [->|]; [intros [->|]|]; auto.
Qed.

Lemma NoDup_after i ws : NoDup ws -> NoDup (after i ws).
Proof.
  induction 1 as [|[|j v] ws New _ IH]; cbn; [constructor | easy |].
  destruct (Nat.eqb_spec j i) as [->|]; [|easy]. constructor; auto using in_after.
Qed.

Local Open Scope Q_scope.

Lemma length_after l ws : NoDup l -> (forall w, In w ws -> exists i v, w = i :: v /\ In i l) ->
  of_nat (length ws) == sum l (fun i => of_nat (length (after i ws))).
Proof.
  intros D. induction ws as [|w ws IH]; intros H; [symmetry; now apply sum_zero|].
  destruct (H w (in_eq _ _)) as (j & v & -> & J). cbn [length after].
  rewrite (sum_eq _ _ (fun i => (if j =? i then 1 else 0) + of_nat (length (after i ws)))).
  2: { intros i _. destruct (j =? i); [apply of_nat_S | ring]. }
  rewrite sum_add, <- IH, (sum_single l _ j D J), Nat.eqb_refl by
    (auto with datatypes; now intros i ->%not_eq_sym%Nat.eqb_neq).
  apply of_nat_S.
Qed.

(** Markov's inequality, for a value that shrinks on the way to each bad order. *)
Lemma count_by_value l (value : list nat -> Q) (bad : list nat -> Prop) least factor :
  NoDup l -> 0 <= factor -> (forall w, 0 <= value w) -> (forall w, bad w -> least <= value w) ->
  (forall past rest, bad (past ++ rest) ->
     sum l (fun i => value (past ++ [i])) <= factor * value past) ->
  forall T past ws, NoDup ws ->
  (forall w, In w ws -> length w = T /\ incl w l /\ bad (past ++ w)) ->
  least * of_nat (length ws) <= power factor T * value past.
Proof.
  intros L Factor Pos Large Shrinks. induction T as [|T IH]; intros past [|w ws] D H.
  1,3: rewrite Qmult_0_r; apply Qmult_le_0_compat; auto using power_nonneg.
  - destruct (H w (in_eq _ _)) as (->%length_zero_iff_nil & _ & Bad%Large).
    rewrite app_nil_r in Bad. destruct ws as [|v ws]; [cbn; change (of_nat 1) with 1; lra|].
    destruct (H v) as [->%length_zero_iff_nil _]; [auto with datatypes|].
    apply NoDup_cons_iff in D as [[] _]. apply in_eq.
  - destruct (H w (in_eq _ _)) as (_ & _ & Step%Shrinks).
    rewrite (length_after l _ L), <- sum_scale.
    2: { intros [|i v] (Len & In & _)%H; [easy|]. exists i, v. auto with datatypes. }
    rewrite (sum_le _ _ (fun i => power factor T * value (past ++ [i]))).
    + rewrite sum_scale. cbn [power]. pose proof (power_nonneg factor T Factor). nra.
    + intros i _. apply IH; [now apply NoDup_after|].
      intros v ([= Len] & [_ In]%incl_cons_inv & Bad)%in_after%H. now rewrite <- app_assoc.
Qed.

Lemma clear_fractions (count k m p q e T : nat) (u := of_nat p / of_nat q) :
  (0 < p < q)%nat -> (1 <= m)%nat ->
  (0 < u < 1 -> power (r u) e * of_nat count <= power (of_nat m - u) T * of_nat k) ->
  (count * (q - p) ^ e * q ^ T <= k * (q + p) ^ e * (m * q - p) ^ T)%nat.
Proof.
  intros [P Less] M H. pose proof (proj2 (of_nat_lt _ _) P) as P'.
  pose proof (proj2 (of_nat_lt _ _) Less). change (of_nat 0) with 0 in P'.
  assert (u * of_nat q == of_nat p) by (unfold u; field; lra). specialize (H ltac:(nra)).
  apply of_nat_le. rewrite !of_nat_mul.
  rewrite (power_of_fraction (r u) (q - p) (q + p)).
  2: { rewrite of_nat_sub, of_nat_add by lia. unfold r, u. field. lra. }
  rewrite (power_of_fraction (of_nat m - u) (m * q - p) q).
  2: { rewrite of_nat_sub, of_nat_mul by nia. lra. }
  apply (Qmult_le_compat_r _ _ (of_nat ((q + p) ^ e * q ^ T))) in H; [|apply (of_nat_le 0); lia].
  rewrite of_nat_mul in H. lra.
Qed.

Local Open Scope nat_scope.

(** [rows d w] is diagram d after the order w. On the way to a bad order, each of its first N rows
    is held by one of A_1 to A_m, and which one is fixed before the next ring. *)
Theorem few_if_behind k N m T (rows : nat -> list nat -> Rows) (bad : list nat -> Prop) :
  1 <= N <= m ->
  (forall w, incl w (seq 1 m) -> bad w -> exists d, d < k /\ rows d w N < N) ->
  (forall past rest d, incl past (seq 1 m) -> bad (past ++ rest) -> d < k ->
     diagram (rows d past) /\ exists number, incl (seq 1 N) (map number (seq 1 m)) /\
     forall i, within (grow (rows d past) (number i)) (rows d (past ++ [i]))) ->
  few_orders k N m T bad.
Proof.
  intros [Pos M] Behind Held p q ws Fraction D H. apply clear_fractions; [easy | lia |].
  generalize (of_nat p / of_nat q)%Q. intros u U.
  assert (Factor : (0 <= of_nat m - u)%Q).
  { assert (1 <= of_nat m)%Q by (apply (of_nat_le 1); lia). lra. }
  pose (value w := sum (seq 0 k) (fun d => potential u N (rows d w))).
  eapply Qle_trans.
  - apply (count_by_value (seq 1 m) value (fun w => incl w (seq 1 m) /\ bad w) _ _
                          (seq_NoDup _ _) Factor) with (T := T) (past := []); [| | |easy|].
    + intros w. apply sum_nonneg. intros d. now apply potential_range.
    + intros w [In Bad]. destruct (Behind w In Bad) as (d & K & Late).
      rewrite (potential_late u U N _ Late).
      apply (term_le_sum _ (fun d => potential u N (rows d w))); [|apply in_seq; lia].
      intros. now apply potential_range.
    + intros past rest [[In _]%incl_app_inv Bad]. unfold value. rewrite sum_swap, <- sum_scale.
      apply sum_le. intros d [_ K]%in_seq.
      destruct (Held past rest d In Bad K) as (Shape & number & Onto & Grows).
      rewrite <- (potential_shrinks u U N m _ number Pos Shape Onto).
      apply sum_le. intros i _. now apply potential_falls.
    + intros w W%H. tauto.
  - assert (Start : (value [] <= sum (seq 0 k) (fun _ => 1))%Q).
    { apply sum_le. intros. now apply potential_range. }
    rewrite sum_const, seq_length in Start. pose proof (power_nonneg _ T Factor). nra.
Qed.

(** B on its own: its robots keep their order, and its counter is right. *)
From Coq Require Import ZArith.
From Dispersal Require Export Basics.

Notation position := Tasep.position.

Definition has_crossed b i : bool := (0 <? i) && (0 <? position b i)%Z.

Record exclusion b : Prop := {
  exclusion_next : forall i, 1 <= i -> (position b (S i) < position b i)%Z;
  exclusion_count : counts (has_crossed b) (Tasep.crossed b) }.

Lemma exclusion_order b j i : exclusion b -> 1 <= j < i -> (position b i < position b j)%Z.
Proof.
  intros X [Pos Lower]. induction Lower as [|i Lower IH]; [now apply X|].
  pose proof (exclusion_next b X i). lia.
Qed.

Record hopped b i b' : Prop := {
  hopped_free : 1 < i -> position b (i - 1) <> (position b i + 1)%Z;
  hopped_self : position b' i = (position b i + 1)%Z;
  hopped_other : forall k, k <> i -> position b' k = position b k;
  hopped_count : Tasep.crossed b' = Nat.b2n (position b i =? 0)%Z + Tasep.crossed b }.

Lemma activate_cases b i : Tasep.activate b i = b \/ hopped b i (Tasep.activate b i).
Proof.
  unfold Tasep.activate. destruct (_ && _) eqn:Blocked; [now left | right]. split.
  - intros Later%Nat.ltb_lt. rewrite Later in Blocked. now apply Z.eqb_neq.
  - unfold position, Tasep.depth. cbn [Tasep.moves]. rewrite get_set, Nat.eqb_refl. lia.
  - intros k N%Nat.eqb_neq. unfold position, Tasep.depth. cbn [Tasep.moves]. now rewrite get_set, N.
  - cbn [Tasep.crossed].
    destruct (Z.eqb_spec (position b i + 1) 1), (Z.eqb_spec (position b i) 0); cbn; lia.
Qed.

Lemma activate_other b i k : k <> i -> position (Tasep.activate b i) k = position b k.
Proof. intros N. destruct (activate_cases b i) as [->|H]; [easy | now apply H]. Qed.

Lemma activate_self b i : (position (Tasep.activate b i) i <= position b i + 1)%Z.
Proof. destruct (activate_cases b i) as [->|[_ -> _ _]]; lia. Qed.

Lemma exclusion_activate b i : exclusion b -> 1 <= i -> exclusion (Tasep.activate b i).
Proof.
  intros X Pos. destruct (activate_cases b i) as [->|[Free Self Other Count]]; [easy|]. split.
  - intros k K. pose proof (exclusion_next b X k K).
    destruct (Nat.eq_dec k i) as [->|]; [rewrite Self, Other; lia|].
    destruct (Nat.eq_dec (S k) i) as [<-|]; [|now rewrite !Other].
    rewrite Self, Other by easy. replace (S k - 1) with k in Free; lia.
  - apply (counts_update _ _ _ _ i (exclusion_count b X)); unfold has_crossed.
    + intros k N. now rewrite Other.
    + rewrite Count, Self, (proj2 (Nat.ltb_lt 0 i) Pos).
      destruct (Z.eqb_spec (position b i) 0), (Z.ltb_spec 0 (position b i + 1)),
        (Z.ltb_spec 0 (position b i)); cbn; lia.
Qed.

Lemma position_start s i : position (B (start s)) i = (1 - Z.of_nat i)%Z.
Proof. unfold position, Tasep.depth. cbn [start B Tasep.moves]. rewrite get_nil. lia. Qed.

Lemma B_step s state e : one_source s -> reachable s state ->
  B (step state e) = Tasep.activate (B state) (Event.robot e).
Proof. intros One R. cbn [step B]. now rewrite (B_dropped s state R), One. Qed.

Lemma B_exclusion s state : one_source s -> reachable s state -> exclusion (B state).
Proof.
  intros One. induction 1 as [|state e R IH A%allowed_positive].
  - split; [intros i _; rewrite !position_start; lia|]. apply counts_none. intros [|i]; [easy|].
    apply Z.ltb_ge. rewrite position_start. lia.
  - rewrite (B_step s) by easy. now apply exclusion_activate.
Qed.

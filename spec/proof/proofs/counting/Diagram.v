(** Young diagrams. Row i, counted from 1, will hold a cell for each move of A_i in B.
    The notations of the model clash with those of Q, so the files up to Count.v do not load it. *)
From Coq Require Export Arith Bool Lia List.

Definition Rows := nat -> nat.
Definition diagram (x : Rows) : Prop := forall i, 1 <= i -> x (S i) <= x i.
Definition within (x y : Rows) : Prop := forall i, 1 <= i -> x i <= y i.

Definition blocked (x : Rows) (i : nat) : bool := (1 <? i) && (x (i - 1) =? x i).
Definition grow (x : Rows) (i : nat) : Rows :=
  fun k => if (k =? i) && negb (blocked x i) then S (x k) else x k.

Lemma within_grow x i : within x (grow x i).
Proof. intros k. unfold grow. destruct (_ && _); lia. Qed.

Lemma grow_other x i k : k <> i -> grow x i k = x k.
Proof. unfold grow. now intros ->%Nat.eqb_neq. Qed.

Lemma grow_within x y i : diagram x -> within x y -> within (grow x i) (grow y i).
Proof.
  intros D W k K. pose proof (W k K). unfold grow, blocked.
  destruct (Nat.eqb_spec k i) as [->|]; [|easy]. destruct (Nat.ltb_spec 1 i); [|cbn; lia].
  specialize (W (i - 1)). specialize (D (i - 1)). replace (S (i - 1)) with i in D by lia.
  destruct (Nat.eqb_spec (x (i - 1)) (x i)), (Nat.eqb_spec (y (i - 1)) (y i)); cbn; lia.
Qed.

Lemma within_trans x y z : within x y -> within y z -> within x z.
Proof. intros A B k K. rewrite (A k K). now apply B. Qed.

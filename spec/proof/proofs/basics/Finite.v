(** Tables, the model's boolean tests, and counting. *)
From Coq Require Export Lia.
From Dispersal Require Export Model.

Lemma get_set {A} (t : Table A) k x j d : get (set t k x) j d = if j =? k then x else get t j d.
Proof.
  unfold get. revert t j. induction k as [|k IH]; intros t [|j]; cbn; rewrite ?IH;
    destruct t; cbn; try reflexivity; now destruct j.
Qed.

Lemma get_nil {A} k (d : A) : get [] k d = d.
Proof. now destruct k. Qed.

Lemma get_beyond {A} (t : Table A) k d : length t <= k -> get t k d = d.
Proof. intros H. unfold get. now rewrite nth_overflow. Qed.

Lemma same_spec a b : reflect (a = b) (a == b).
Proof.
  destruct a as [x|], b as [y|]; cbn; try (constructor; congruence).
  destruct (Nat.eqb_spec x y); constructor; congruence.
Qed.

Lemma same_true a b : (a == b) = true <-> a = b.
Proof. symmetry. apply reflect_iff, same_spec. Qed.

Lemma same_refl a : (a == a) = true.
Proof. now apply same_true. Qed.

Lemma member_true x l : member x l = true <-> In x l.
Proof.
  unfold member. rewrite existsb_exists. split.
  - intros (y & H & ->%Nat.eqb_eq). exact H.
  - intros H. exists x. now rewrite Nat.eqb_refl.
Qed.

(** Splits on each test [_ =? _] in sight. *)
Ltac split_eqb :=
  repeat match goal with
         | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
         | H : context [?a =? ?b] |- _ => destruct (Nat.eqb_spec a b)
         end; cbn [andb orb negb] in *.

(** * Exactly [c] numbers satisfy [p] *)

Definition counts (p : nat -> bool) (c : nat) : Prop :=
  exists l, NoDup l /\ length l = c /\ forall x, In x l <-> p x = true.

Lemma counts_none p : (forall x, p x = false) -> counts p 0.
Proof. intros H. exists []. repeat split; [constructor | easy | now rewrite H]. Qed.

Lemma counts_ext p q c : counts p c -> (forall x, q x = p x) -> counts q c.
Proof. intros (l & N & L & M) E. exists l. repeat split; auto; rewrite E; apply M. Qed.

Lemma counts_add p q c x :
  counts p c -> p x = false -> (forall y, q y = if y =? x then true else p y) -> counts q (S c).
Proof.
  intros (l & N & L & M) Hx E. exists (x :: l). split; [|split].
  - constructor; auto. rewrite M. congruence.
  - cbn. congruence.
  - intros y. cbn. rewrite E, M. split_eqb; intuition congruence.
Qed.

Lemma counts_remove p q c x :
  counts p c -> p x = true -> (forall y, q y = if y =? x then false else p y) ->
  counts q (pred c) /\ 0 < c.
Proof.
  intros (l & N & L & M) Hx E. apply M, in_split in Hx as (a & b & ->).
  apply NoDup_remove in N as [N Hx]. rewrite app_length in L. cbn in L. split; [|lia].
  exists (a ++ b). split; [|split]; [auto | rewrite app_length; lia |].
  intros y. rewrite E. split_eqb; [subst; easy|]. rewrite <- M, !in_app_iff. cbn.
  intuition congruence.
Qed.

(** One number changes sides, or none does. *)
Lemma counts_update p q c d x :
  counts p c -> (forall y, y <> x -> q y = p y) -> d = c + Nat.b2n (q x) - Nat.b2n (p x) ->
  counts q d.
Proof.
  intros C E ->. destruct (p x) eqn:P, (q x) eqn:Q; cbn.
  - replace (c + 1 - 1) with c by lia. apply (counts_ext p); auto.
    intros y. destruct (Nat.eq_dec y x); [congruence | auto].
  - replace (c + 0 - 1) with (pred c) by lia. apply (counts_remove p q c x); auto.
    intros y. split_eqb; [congruence | auto].
  - replace (c + 1 - 0) with (S c) by lia. apply (counts_add p q c x); auto.
    intros y. split_eqb; [congruence | auto].
  - replace (c + 0 - 0) with c by lia. apply (counts_ext p); auto.
    intros y. destruct (Nat.eq_dec y x); [congruence | auto].
Qed.

Lemma NoDup_map_on {X Y} (f : X -> Y) l :
  NoDup l -> (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup (map f l).
Proof.
  induction 1 as [|x l Hx N IH]; intros Inj; cbn; constructor.
  - intros (y & E & Hy)%in_map_iff. rewrite (Inj y x) in Hy; cbn; auto.
  - apply IH. intros; apply Inj; cbn; auto.
Qed.

Lemma counts_inject (f : nat -> nat) p q c d :
  counts p c -> counts q d -> (forall x, p x = true -> q (f x) = true) ->
  (forall x y, p x = true -> p y = true -> f x = f y -> x = y) -> c <= d.
Proof.
  intros (l & N & <- & M) (l' & _ & <- & M') Into Inj. rewrite <- (map_length f l).
  apply NoDup_incl_length.
  - apply NoDup_map_on; auto. intros x y Hx%M Hy%M. auto.
  - intros y (x & <- & Hx%M)%in_map_iff. apply M'. auto.
Qed.

Lemma counts_le p q c d :
  counts p c -> counts q d -> (forall x, p x = true -> q x = true) -> c <= d.
Proof. intros P Q H. apply (counts_inject (fun x => x) p q); auto. Qed.

Lemma counts_unique p c d : counts p c -> counts p d -> c = d.
Proof. intros C D. apply Nat.le_antisymm; eapply counts_le; eauto. Qed.

Lemma counts_below n : counts (fun x => x <? n) n.
Proof.
  exists (seq 0 n). split; [apply seq_NoDup | split; [apply seq_length|]].
  intros x. rewrite in_seq, Nat.ltb_lt. lia.
Qed.

Lemma counts_bounded p c n : counts p c -> (forall x, p x = true -> x < n) -> c <= n.
Proof.
  intros C H. apply (counts_le _ _ _ _ C (counts_below n)). intros. now apply Nat.ltb_lt, H.
Qed.

Lemma counts_full p c n :
  counts p c -> (forall x, p x = true -> x < n) -> c = n <-> forall x, x < n -> p x = true.
Proof.
  intros C H. split.
  - destruct C as (l & N & L & M). intros E x Hx. apply M.
    apply (NoDup_length_incl N (l' := seq 0 n)); [rewrite seq_length; lia | | apply in_seq; lia].
    intros y Hy%M%H. apply in_seq. lia.
  - intros All. apply Nat.le_antisymm; [eapply counts_bounded; eauto|].
    apply (counts_le _ _ _ _ (counts_below n) C). intros x Hx%Nat.ltb_lt. auto.
Qed.

Lemma counts_split p q c :
  counts p c ->
  exists a b, counts (fun x => p x && q x) a /\ counts (fun x => p x && negb (q x)) b /\ c = a + b.
Proof.
  intros (l & N & <- & M).
  assert (F : forall r, counts (fun x => p x && r x) (length (filter r l))).
  { intros r. exists (filter r l). split; [now apply NoDup_filter | split; [easy|]].
    intros x. now rewrite filter_In, andb_true_iff, M. }
  do 2 eexists. split; [apply F | split; [apply (F (fun x => negb (q x)))|]].
  clear. induction l as [|x l IH]; cbn; [easy|]. destruct (q x); cbn; lia.
Qed.

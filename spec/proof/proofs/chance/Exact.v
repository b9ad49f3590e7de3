(** The exact chance of a set of orders is the sum of a series, with a term for each length. *)
From Coq Require Import Lra Lia FinFun.
From Dispersal Require Export Sums.

Fixpoint orders (m T : nat) : list (list RobotId) :=
  match T with 0 => [[]] | S T => flat_map (fun i => map (cons i) (orders m T)) (seq 1 m) end.

Lemma in_orders m T w : In w (orders m T) <-> length w = T /\ incl w (seq 1 m).
Proof.
  revert w. induction T as [|T IH]; intros w; cbn [orders].
  - split; [intros [<-|[]]; split; easy|intros [->%length_zero_iff_nil _]; now left].
  - rewrite in_flat_map. split.
    + intros (i & Hi & (v & <- & [<- Hv]%IH)%in_map_iff). split; [easy|now apply incl_cons].
    + destruct w as [|i v]; [easy|]. intros [[= E] [Hi Hv]%incl_cons_inv].
      exists i. split; [assumption|]. now apply in_map, IH.
Qed.

Lemma NoDup_apart {A} (l r : list A) :
  NoDup l -> NoDup r -> (forall x, In x l -> ~ In x r) -> NoDup (l ++ r).
Proof.
  induction 1 as [|x l Hx _ IH]; intros Hr Apart; [assumption|]. simpl in *. constructor; [|auto].
  intros [H|H]%in_app_iff; [easy|]. apply (Apart x); auto.
Qed.

Lemma NoDup_orders m T : NoDup (orders m T).
Proof.
  induction T as [|T IH]; cbn [orders]; [now repeat constructor|].
  induction (seq_NoDup m 1) as [|i l Hi _ Hl]; [constructor|]. apply NoDup_apart; [|assumption|].
  - apply Injective_map_NoDup; [now intros ? ? [=]|assumption].
  - intros w (v & <- & _)%in_map_iff (j & Hj & (? & [= ->] & _)%in_map_iff)%in_flat_map. easy.
Qed.

Definition how_many (m T : nat) (b : list RobotId -> bool) : nat := length (filter b (orders m T)).

Lemma how_many_by_first m T b :
  how_many m (S T) b = list_sum (map (fun i => how_many m T (fun w => b (i :: w))) (seq 1 m)).
Proof.
  unfold how_many. cbn [orders]. induction (seq 1 m) as [|i l IH]; [reflexivity|].
  simpl. rewrite filter_app, app_length, IH. f_equal. clear IH.
  induction (orders m T) as [|w ws IH]; simpl; [|destruct (b (i :: w))]; simpl; congruence.
Qed.

Lemma how_many_ext m T a b : (forall w, a w = b w) -> how_many m T a = how_many m T b.
Proof. intros H. unfold how_many. f_equal. now apply filter_ext. Qed.

Lemma how_many_none m T b : (forall w, b w = false) -> how_many m T b = 0.
Proof. intros H. unfold how_many. induction (orders m T); simpl; now rewrite ?H. Qed.

Lemma how_many_either m T a b : (forall w, a w = true -> b w = false) ->
  how_many m T (fun w => a w || b w) = how_many m T a + how_many m T b.
Proof.
  intros H. unfold how_many. induction (orders m T) as [|w ws IH]; [reflexivity|].
  specialize (H w). simpl. destruct (a w), (b w); simpl; try lia.
Qed.

Local Open Scope R_scope.

Definition adds_up (m : nat) (t : R) (b : list RobotId -> bool) (p : R) : Prop :=
  Un_cv (sum_f_R0 (fun T => INR (how_many m T b) * each m t T)) p.

Lemma adds_up_none m t : adds_up m t (fun _ => false) 0.
Proof.
  eapply Un_cv_ext; [|apply constant_cv]. intros n. symmetry. apply sum_eq_R0. intros T _.
  rewrite how_many_none by easy. simpl. lra.
Qed.

Lemma adds_up_either m t a b p q : (forall w, a w = true -> b w = false) ->
  adds_up m t a p -> adds_up m t b q -> adds_up m t (fun w => a w || b w) (p + q).
Proof.
  intros H Ha Hb. eapply Un_cv_ext; [|exact (CV_plus _ _ _ _ Ha Hb)].
  intros n. cbn beta. rewrite <- sum_plus. apply sum_eq. intros T _.
  rewrite how_many_either, plus_INR by assumption. ring.
Qed.

Lemma partial_sum m t b n : exists ws, NoDup ws /\
  (forall w, In w ws -> (length w <= n)%nat /\ incl w (seq 1 m) /\ b w = true) /\
  total m t ws = sum_f_R0 (fun T => INR (how_many m T b) * each m t T) n.
Proof.
  set (layer T := filter b (orders m T)).
  assert (Dup : forall T, NoDup (layer T)) by (intros; apply NoDup_filter, NoDup_orders).
  assert (Has : forall T w, In w (layer T) -> length w = T /\ incl w (seq 1 m) /\ b w = true)
    by (intros T w [?%in_orders ?]%filter_In; tauto).
  assert (Sum : forall T, total m t (layer T) = INR (how_many m T b) * each m t T)
    by (intros T; apply total_of_one_length; now intros w ?%Has).
  induction n as [|n (ws & Hdup & Hws & E)].
  - exists (layer 0%nat). split; [apply Dup|split; [|apply Sum]]. now intros w [-> ?]%Has.
  - exists (ws ++ layer (S n)). split; [|split].
    + apply NoDup_apart; auto. intros w [? _]%Hws [? _]%Has. lia.
    + intros w [[? ?]%Hws|[? ?]%Has]%in_app_iff; split; auto; lia.
    + now rewrite total_app, tech5, E, Sum.
Qed.

Theorem chance_from_series m t b (event : list RobotId -> Prop) p : 0 <= t ->
  (forall w, incl w (seq 1 m) -> b w = true <-> event w) ->
  adds_up m t b p -> chance_is m t event p.
Proof.
  intros Ht Same Hp q. split.
  - intros H. refine (Rle_cv_lim _ Hp (constant_cv q)). intros n.
    destruct (partial_sum m t b n) as (ws & Hdup & Hws & <-). apply H; [assumption|].
    intros w (_ & Hm & Hb)%Hws. split; [|apply Same]; assumption.
  - intros Hq. apply (at_most_weaken _ _ _ p _ Hq). refine (at_most_by_length _ _ _ _ _ Ht _ Hp).
    intros T ws Hdup Hws. apply le_INR, NoDup_incl_length; [assumption|].
    intros w (HT & Hm & Hw)%Hws. apply filter_In. split; [now apply in_orders|now apply Same].
Qed.

Lemma chance_is_ext m t (a b : list RobotId -> Prop) p :
  (forall w, incl w (seq 1 m) -> a w <-> b w) -> chance_is m t a p -> chance_is m t b p.
Proof.
  intros Same H q. rewrite <- (H q). split; apply at_most_narrow; intros w Hw; now apply Same.
Qed.

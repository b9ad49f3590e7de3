(** The clocks of some of the robots ring as if there were no others. *)
From Coq Require Import Lra Lia.
From Dispersal Require Export Exact.

(** The orders of length T in which j given rings come in turn, among those of d other robots. *)
Fixpoint ways (d j T : nat) : nat :=
  match T with
  | 0 => match j with 0 => 1 | S _ => 0 end
  | S T => d * ways d j T + match j with 0 => 0 | S j => ways d j T end
  end.

Lemma ways_too_short d T : forall j, T < j -> ways d j T = 0.
Proof. induction T as [|T IH]; intros [|j] H; simpl; rewrite ?IH; lia. Qed.

Lemma ways_formula d T : forall j k, T = k + j -> ways d j T * fact j * fact k = fact T * d ^ k.
Proof.
  induction T as [|T IH]; intros j k E; [now destruct j, k|]. cbn [ways].
  assert (Other : d * ways d j T * fact j * fact k = k * (fact T * d ^ k)).
  { destruct k as [|k]; [rewrite ways_too_short; lia|]. cbn [fact Nat.pow].
    transitivity (S k * d * (ways d j T * fact j * fact k)); [|rewrite IH by lia]; ring. }
  assert (Given : match j with 0 => 0 | S j => ways d j T end * fact j * fact k
                  = j * (fact T * d ^ k)).
  { destruct j as [|j]; [reflexivity|]. rewrite <- (IH j k) by lia. cbn [fact]. ring. }
  rewrite !Nat.mul_add_distr_r, Other, Given. cbn [fact]. rewrite E. ring.
Qed.

Lemma sum_where (f : nat -> bool) a (g : nat -> nat) l :
  list_sum (map (fun i => (if f i then 0 else a) + g i) l)
  = (length l - length (filter f l)) * a + list_sum (map g l).
Proof.
  induction l as [|i l IH]; [reflexivity|]. cbn [map list_sum fold_right filter].
  assert (length (filter f l) <= length l)
    by (clear; induction l as [|i l]; simpl; [|destruct (f i)]; simpl; lia).
  unfold list_sum in IH. rewrite IH. destruct (f i); cbn [length]; nia.
Qed.

Lemma sum_at x a l :
  list_sum (map (fun i => if i =? x then a else 0) l) = count_occ Nat.eq_dec l x * a.
Proof.
  induction l as [|i l IH]; [reflexivity|]. simpl.
  destruct (Nat.eqb_spec i x), (Nat.eq_dec i x); lia.
Qed.

Fixpoint same_order (v w : list RobotId) : bool :=
  match v, w with
  | [], [] => true | i :: v, j :: w => (i =? j) && same_order v w | _, _ => false
  end.

Lemma same_order_eq v : forall w, same_order v w = true <-> v = w.
Proof.
  induction v as [|i v IH]; intros [|j w]; simpl; try easy.
  rewrite andb_true_iff, Nat.eqb_eq, IH. split; [now intros [-> ->]|now intros [=]].
Qed.

Section Watched.
  Variables (m : nat) (watched : RobotId -> bool).
  Let robots := filter watched (seq 1 m).

  Lemma how_many_show T : forall v, incl v robots ->
    how_many m T (fun w => same_order (filter watched w) v) = ways (m - length robots) (length v) T.
  Proof.
    induction T as [|T IH]; intros v Hv; [now destruct v|]. rewrite how_many_by_first.
    set (rest := match length v with 0 => 0 | S j => ways (m - length robots) j T end).
    rewrite (map_ext _ (fun i => (if watched i then 0 else ways (m - length robots) (length v) T)
                                 + if i =? hd 0 v then rest else 0)).
    - rewrite sum_where, sum_at, seq_length. cbn [ways]. f_equal.
      destruct v as [|x v]; [unfold rest; simpl; lia|].
      rewrite (proj1 (NoDup_count_occ' _ _) (seq_NoDup m 1)); [apply Nat.mul_1_l|].
      now apply incl_cons_inv in Hv as [?%filter_In _].
    - intros i. cbn [filter]. destruct v as [|x v].
      + destruct (watched i); [rewrite how_many_none by easy|rewrite IH by easy];
          unfold rest; simpl; destruct (i =? 0); lia.
      + destruct (incl_cons_inv Hv) as [[_ Hx]%filter_In Tail]. cbn [hd].
        destruct (watched i) eqn:Hi; cbn [same_order]; destruct (Nat.eqb_spec i x).
        * now apply IH.
        * now apply how_many_none.
        * congruence.
        * now rewrite IH.
  Qed.

  Local Open Scope R_scope.

  Lemma series_from f j p : (forall T, (T < j)%nat -> f T = 0) ->
    Un_cv (sum_f_R0 (fun k => f (k + j)%nat)) p -> Un_cv (sum_f_R0 f) p.
  Proof.
    intros Zero H. apply (CV_shift _ j). revert H. apply Un_cv_ext. intros n.
    induction n as [|n IH]; simpl; [|now rewrite IH].
    destruct j as [|j]; simpl; [|rewrite sum_eq_R0 by (intros; apply Zero; lia)]; lra.
  Qed.

  Lemma one_order_shown t v : incl v robots ->
    adds_up m t (fun w => same_order (filter watched w) v) (chance (length robots) t v).
  Proof.
    intros Hv. set (d := (m - length robots)%nat). apply (series_from _ (length v)).
    - intros T HT. rewrite how_many_show, ways_too_short by assumption. simpl. lra.
    - assert (length robots <= m)%nat.
      { rewrite <- (seq_length m 1). apply NoDup_incl_length; [|apply incl_filter].
        apply NoDup_filter, seq_NoDup. }
      replace (chance _ t v) with (chance m t v * exp (INR d * t)).
      + eapply series_ext; [|apply exp_series]. intros k. cbn beta.
        rewrite how_many_show by assumption. fold d.
        pose proof (f_equal INR (ways_formula d _ (length v) k eq_refl)) as E.
        rewrite !mult_INR, pow_INR in E. unfold chance, each. rewrite Rpow_mult_distr, pow_add.
        replace (INR d ^ k) with (INR (fact (k + length v)) * INR d ^ k / INR (fact (k + length v)))
          by (field; apply INR_fact_neq_0).
        rewrite <- E. field. repeat split; apply INR_fact_neq_0.
      + unfold chance. replace (- INR (length robots) * t) with (- INR m * t + INR d * t)
          by (unfold d; rewrite minus_INR by assumption; ring).
        rewrite exp_plus. unfold Rdiv. ring.
  Qed.

  Theorem orders_shown t vs : 0 <= t -> NoDup vs -> (forall v, In v vs -> incl v robots) ->
    chance_is m t (fun w => In (filter watched w) vs) (total (length robots) t vs).
  Proof.
    intros Ht Hdup Hvs.
    assert (Member : forall v l, existsb (same_order v) l = true <-> In v l).
    { intros v l. rewrite existsb_exists. split; [now intros (? & ? & <-%same_order_eq)|].
      exists v. now rewrite same_order_eq. }
    apply (chance_from_series m t (fun w => existsb (same_order (filter watched w)) vs)); auto.
    induction Hdup as [|v vs Hv _ IH]; [apply adds_up_none|]. simpl in Hvs.
    apply (adds_up_either m t (fun w => same_order (filter watched w) v)
                              (fun w => existsb (same_order (filter watched w)) vs)); auto.
    - intros w ->%same_order_eq. apply not_true_is_false. now rewrite Member.
    - apply one_order_shown. auto.
  Qed.
End Watched.

Lemma filter_seq (f : nat -> bool) a n m : 1 <= a -> a + n <= S m ->
  (forall i, 1 <= i -> f i = true <-> a <= i < a + n) -> filter f (seq 1 m) = seq a n.
Proof.
  intros Ha Hm Hf. replace m with ((a - 1) + (n + (S m - a - n))) by lia.
  assert (None : forall l, (forall i, In i l -> f i <> true) -> filter f l = []).
  { induction l as [|i l IH]; simpl; intros H; [|rewrite (not_true_is_false (f i))]; auto. }
  assert (All : forall l, (forall i, In i l -> f i = true) -> filter f l = l).
  { induction l as [|i l IH]; simpl; intros H; [|rewrite H, IH]; auto. }
  rewrite !seq_app, !filter_app, (None (seq 1 _)), (All (seq _ n)), None.
  2-4: intros i ?%in_seq; rewrite Hf; lia.
  rewrite app_nil_r. cbn [app]. f_equal. lia.
Qed.

Local Open Scope R_scope.

Theorem all_orders m t : 0 <= t -> chance_is m t (fun _ => True) 1.
Proof.
  intros Ht. assert (None : forall l : list nat, filter (fun _ => false) l = []) by now induction l.
  pose proof (orders_shown m (fun _ => false) t [[]] Ht) as H. rewrite None in H.
  replace (total _ t [[]]) with 1 in H
    by (unfold total, chance; simpl; rewrite Ropp_0, Rmult_0_l, exp_0; lra).
  eapply chance_is_ext; [|apply H; [now repeat constructor|now intros v [<-|[]]]].
  intros w _. cbn beta. rewrite None. simpl. tauto.
Qed.

Theorem one_clock m t i j : 0 <= t -> (1 <= i <= m)%nat ->
  chance_is m t (fun w => count_occ Nat.eq_dec w i = j) (exp (- t) * t ^ j / INR (fact j)).
Proof.
  intros Ht Hi. pose proof (orders_shown m (Nat.eqb i) t [repeat i j] Ht) as H.
  rewrite (filter_seq _ i 1) in H by (intros; rewrite ?Nat.eqb_eq; lia).
  replace (total _ t _) with (exp (- t) * t ^ j / INR (fact j)) in H.
  - eapply chance_is_ext; [|apply H; [now repeat constructor|]].
    + intros w _. cbn beta.
      replace (filter (Nat.eqb i) w) with (repeat i (count_occ Nat.eq_dec w i)).
      * split; [|intros ->; now left]. intros [E%(f_equal (@length _))|[]].
        now rewrite !repeat_length in E.
      * induction w as [|x w IH]; [reflexivity|]. simpl.
        destruct (Nat.eq_dec x i), (Nat.eqb_spec i x); simpl; congruence.
    + intros v [<-|[]] x ->%repeat_spec. now left.
  - unfold total, chance. simpl. rewrite repeat_length. replace (- (1) * t) with (- t); lra.
Qed.

Theorem more_clocks m more t (bad : list RobotId -> Prop) p : 0 <= t -> (m <= more)%nat ->
  chance_at_most more t (fun w => bad (filter (fun i => i <=? m) w)) p <-> chance_at_most m t bad p.
Proof.
  intros Ht Hm. set (watched := fun i => i <=? m).
  assert (First : filter watched (seq 1 more) = seq 1 m)
    by (apply filter_seq; unfold watched; intros; rewrite ?Nat.leb_le; lia).
  pose proof (fun vs => orders_shown more watched t vs Ht) as Shown.
  rewrite First, seq_length in Shown. split; intros H ws Hdup Hws.
  - apply (Shown ws Hdup); [now intros v ?%Hws|]. revert H. apply at_most_narrow.
    now intros w _ ?%Hws.
  - set (vs := nodup (list_eq_dec Nat.eq_dec) (map (filter watched) ws)).
    assert (Hvs : forall v, In v vs -> incl v (seq 1 m) /\ bad v).
    { intros v (w & <- & [Hw ?]%Hws)%nodup_In%in_map_iff. split; [|assumption].
      rewrite <- First. intros i [?%Hw ?]%filter_In. now apply filter_In. }
    assert (Dup : NoDup vs) by apply NoDup_nodup.
    apply (Shown vs Dup (fun v Hv => proj1 (Hvs v Hv)) p); [now apply H|assumption|].
    intros w Hw. split; [now apply Hws|now apply nodup_In, in_map].
Qed.

(** The covering lemma: on a route no number is behind its copy in B, and G has room for few. *)
From Coq Require Import ZArith.
From Dispersal Require Export Exclusion Progress.

(** Those that reached a source have crashed, or are on the n - 1 or fewer settled vertices. *)
Lemma few_taken s state own : valid s -> reachable s state -> numbered (G state) own ->
  covered (G state) = false -> taken own + 2 <= 2 * Graph.size (Setting.graph s) + crashes state.
Proof.
  intros V R N Open. pose proof (G_well_formed s state R V) as W.
  pose proof (count_crashes s state R) as Crashed.
  injection (frame_G s state R) as Gr _ _ Dum. set (g := G state) in *.
  pose proof (count_tree g W Dum) as Tree.
  unfold covered, size in Open. rewrite Gr in Open. apply Nat.eqb_neq in Open.
  assert (census g Settled_robots <= Graph.size (Setting.graph s)).
  { apply (counts_bounded _ _ _ Tree). intros v H%negb_true_iff%(tree_is_vertex g W).
    unfold is_vertex in H. now rewrite Gr in H. }
  destruct (counts_split _ (deleted g) _ (ticket_count g own N))
    as (gone & rest & Gone & Rest & ->).
  destruct (counts_split _ (mobile g) _ Rest) as (moving & fixed & Moving & Fixed & ->).
  assert (gone <= crashes state)
    by (apply (counts_le _ _ _ _ Gone Crashed); now intros i [_ D]%andb_prop).
  assert (moving <= census g Settled_robots).
  { apply (counts_inject (vertex g) _ _ _ _ Moving Tree).
    - intros i [_ P%mobile_true]%andb_prop. now rewrite (mobile_on_tree g W).
    - intros i j [_ P%mobile_true%(mobile_visitor g W)]%andb_prop
                 [_ P'%mobile_true%(mobile_visitor g W)]%andb_prop.
      congruence. }
  assert (fixed <= census g Settled_robots).
  { apply (counts_le _ _ _ _ Fixed (count_settled g W)). intros i.
    pose proof (ticket_not_outside g own N i) as Z.
    unfold_status. destruct (phase g i); cbn [negb]; rewrite ?andb_false_r; try easy.
    now rewrite Z. }
  lia.
Qed.

(** What is left to show for a schedule: on any route, number 2n - 1 + crashes has been taken. *)
Lemma covered_if_ahead s events (missed : nat -> list bool) (state := run s events) :
  valid s -> legal s events ->
  (forall q stop len, route_from s events q stop len ->
     ahead stop len (G state) (Source.run s events (missed q) q)
           (2 * Graph.size (Setting.graph s) - 1 + crashes state) 1) ->
  covered (G state) = true.
Proof.
  subst state. intros V L Ahead. pose proof (legal_reachable s events L) as R.
  pose proof (valid_size s V).
  destruct (covered _) eqn:Open; [easy|]. rewrite <- Open. apply (covered_unless_route s _ V R).
  intros stop len Route. injection (frame_G s _ R) as _ -> _ _.
  intros (q & Q & Home%eq_sym)%(In_nth _ _ 0).
  destruct (Ahead q stop len) as [Out _]; [easy|].
  destruct (run_facts s events (missed q) q V L Q) as (_ & _ & N).
  pose proof (few_taken s _ _ V R N Open). lia.
Qed.

Lemma crossed_first b m : exclusion b -> 1 <= m -> m <= Tasep.crossed b <-> (0 < position b m)%Z.
Proof.
  intros X M. pose proof (exclusion_count b X) as Count.
  assert (Crossed : forall i, has_crossed b i = true <-> 0 < i /\ (0 < position b i)%Z).
  { intros i. unfold has_crossed. now rewrite andb_true_iff, Nat.ltb_lt, Z.ltb_lt. }
  destruct (Z_lt_le_dec 0 (position b m)).
  - enough (m <= Tasep.crossed b) by easy.
    apply (counts_inject S _ _ _ _ (counts_below m) Count); [|congruence].
    intros i I%Nat.ltb_lt. apply Crossed. pose proof (exclusion_order b (S i) m X).
    destruct (Nat.eq_dec (S i) m) as [->|]; lia.
  - enough (Tasep.crossed b <= m - 1) by lia.
    apply (counts_inject pred _ _ _ _ Count (counts_below (m - 1))).
    + intros i I%Crossed. apply Nat.ltb_lt. pose proof (exclusion_order b m i X).
      destruct (Nat.eq_dec i m) as [->|]; lia.
    + intros i j I%Crossed J%Crossed. lia.
Qed.

Lemma source_exclusion s events missed q : exclusion (Source.b (Source.run s events missed q)).
Proof.
  induction events as [|e events IH] using rev_ind.
  { exact (B_exclusion (Setting.make (Graph.path 1) [0] Standard Paper) _
                       eq_refl (reachable_start _)). }
  rewrite source_snoc, b_step. destruct (nth _ missed false); [easy|].
  split_eqb; [easy|]. apply exclusion_activate; [easy | lia].
Qed.

Lemma ahead_of_B s events missed q stop len (own := Source.run s events missed q) :
  valid s -> legal s events -> route_from s events q stop len ->
  forall m, 1 <= m ->
  ahead stop len (G (run s events)) own m (Z.to_nat (position (Source.b own) m)).
Proof.
  subst own. intros V. induction events as [|e events IH] using rev_ind; intros L From m M.
  { apply (ahead_le _ _ _ _ _ 0); [apply ahead_zero|]. unfold position, Tasep.depth.
    cbn [Source.run Source.follow Source.start Source.b Tasep.moves]. rewrite get_nil. lia. }
  apply legal_snoc in L as [L A]. apply (route_from_before A) in From. specialize (IH L From).
  destruct (route_facts missed V L From) as (W & O & N & R & Home & Lined).
  pose proof (source_exclusion s events missed q) as X. rewrite G_snoc, source_snoc, b_step.
  set (own := Source.run s events missed q) in *. set (b := Source.b own) in *.
  generalize (nth (length events) missed false). intros miss.
  pose proof (ahead_kept _ _ A W N R Home miss Lined _ _ (IH m M)) as Kept.
  destruct (miss || _); [easy|].
  destruct (Nat.eq_dec (Source.number (G (run s events)) own (Event.robot e)) m) as [Holds|];
    [rewrite Holds | now rewrite activate_other by auto].
  apply exclusion_activate with (i := m) in X; [|easy].
  destruct (activate_cases b m) as [->|[_ Self Other _]]; [easy|]. rewrite Self.
  (* Only a hop to v_1 or beyond asks anything of G, and then the lower numbers are two ahead. *)
  destruct (Z_lt_le_dec (position b m) 0); [apply (ahead_le _ _ _ _ _ _ _ Kept); lia|].
  apply (ahead_le _ _ _ _ _ (S (Z.to_nat (position b m)))); [|lia].
  apply (ahead_pushed _ _ A); auto. intros m' Lower.
  pose proof (exclusion_order _ m' m X Lower) as Gap.
  rewrite Self, Other in Gap by lia. apply (ahead_le _ _ _ _ _ _ _ (IH m' (proj1 Lower))). lia.
Qed.

Lemma covering s events (missed : nat -> list bool) (state := run s events) :
  valid s -> legal s events ->
  (forall q, q < length (Setting.sources s) ->
     2 * size (G state) + crashes state <
     Tasep.crossed (Source.b (Source.run s events (missed q) q)) + 2) ->
  covered (G state) = true.
Proof.
  subst state. intros V L Many. apply (covered_if_ahead s events missed V L).
  intros q stop len From.
  specialize (Many q (proj1 From)). rewrite (G_size s) in Many by now apply legal_reachable.
  pose proof (valid_size s V). set (m := _ - 1 + _). assert (M : 1 <= m) by lia.
  apply (ahead_le _ _ _ _ _ _ _ (ahead_of_B s events (missed q) q stop len V L From m M)).
  pose proof (crossed_first _ m (source_exclusion s events (missed q) q) M). lia.
Qed.

Lemma run_sources_each s events :
  run_sources s events = map (Source.run s events []) (seq 0 (length (Setting.sources s))).
Proof.
  unfold run_sources, Source.run, start_sources.
  rewrite <- (map_map Source.start (Source.follow _ events [])).
  generalize (G (start s)), (map Source.start (seq 0 (length (Setting.sources s)))).
  induction events as [|e events IH]; intros g owns; cbn [fold_left]; [symmetry; apply map_id|].
  rewrite IH. unfold step_sources. now rewrite map_map.
Qed.

Lemma sources_certificate_holds s events : valid s -> legal s events ->
  sources_certificate (run s events) (run_sources s events) <> Violated.
Proof.
  intros V L. unfold sources_certificate.
  rewrite premise_ok, expect_ok, forallb_forall, run_sources_each.
  intros Many. apply (covering s events (fun _ => []) V L). intros q Q.
  apply Nat.ltb_lt, Many, in_map, in_seq. lia.
Qed.

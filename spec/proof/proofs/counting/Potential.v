(** A potential on the first N rows of B. One activation of each of their robots takes, in all, the
    share u off it, and it is at least r^(2N - 2) until N robots have crossed.

    The potential is the chance that a walk over the cells meets one outside the diagram. The walk
    follows the first column down and row N to the right, and leaves that route at each cell with
    chance 1 - r. From there it goes right with chance a, and else up, until it is above row 1.
    The proofs use only the recursions. Columns are counted from 0. *)
From Dispersal Require Export Diagram Fractions.

(** Passes the places j, j + 1, ..., each with chance p. Worth [f] where it stops, and [last] if it
    passes [len] of them. *)
Fixpoint mean (p : Q) (f : nat -> Q) (last : Q) (j len : nat) : Q :=
  match len with O => last | S len => (1 - p) * f j + p * mean p f last (S j) len end.

Section Mean.
  Variables (p : Q) (P : 0 <= p <= 1).

  Lemma mean_range f last len : (forall j, 0 <= f j <= 1) -> 0 <= last <= 1 ->
    forall j, 0 <= mean p f last j len <= 1.
  Proof.
    intros F L. induction len as [|len IH]; intros j; cbn [mean]; [easy|].
    specialize (F j). specialize (IH (S j)). nra.
  Qed.

  Lemma mean_le f g last last' len : (forall j, f j <= g j) -> last <= last' ->
    forall j, mean p f last j len <= mean p g last' j len.
  Proof.
    intros F L. induction len as [|len IH]; intros j; cbn [mean]; [easy|].
    specialize (F j). specialize (IH (S j)). nra.
  Qed.

  Lemma mean_longer f len : (forall j, 0 <= f j <= 1) ->
    forall len' j, (len <= len')%nat -> mean p f 1 j len' <= mean p f 1 j len.
  Proof.
    intros F. induction len as [|len IH]; intros len' j L; [now apply mean_range|].
    destruct len' as [|len']; [lia|]. cbn [mean]. specialize (IH len' (S j) (le_S_n _ _ L)). nra.
  Qed.

  Lemma mean_at_least f last len : (forall j, 0 <= f j <= 1) ->
    forall j, power p len * last <= mean p f last j len.
  Proof.
    intros F. induction len as [|len IH]; intros j; cbn [mean power]; [lra|].
    specialize (F j). specialize (IH (S j)). nra.
  Qed.
End Mean.

(** What one activation of each of A_1 to A_N does to [f], in all. *)
Definition drift (N : nat) (f : Rows -> Q) (x : Rows) : Q :=
  sum (seq 1 N) (fun i => f (grow x i) - f x).

Lemma drift_linear N f g h c d x : (forall y, within x y -> f y == c * g y + d * h y) ->
  drift N f x == c * drift N g x + d * drift N h x.
Proof.
  intros E. unfold drift. rewrite <- !sum_scale, <- sum_add. apply sum_eq. intros i _.
  rewrite !E by (easy || apply within_grow). ring.
Qed.

Section Potential.
  Variables (u : Q) (U : 0 < u < 1).

  Definition a : Q := (1 - u) * (1 # 2).
  Definition r : Q := (1 - u) / (1 + u).

  Lemma a_range : 0 <= a <= 1.
  Proof. unfold a. lra. Qed.
  Lemma r_times : r * (1 + u) == 1 - u.
  Proof. unfold r. field. lra. Qed.
  Lemma r_range : 0 <= r <= 1.
  Proof. pose proof r_times. nra. Qed.

  (** From row k and column j, once the route is left. *)
  Fixpoint exits (x : Rows) (k j : nat) : Q :=
    match k with O => 0 | S above => mean a (exits x above) 1 j (x k - j) end.

  (** From row k + 1, where the walk goes right with chance p. *)
  Definition along (p : Q) (x : Rows) (k j : nat) : Q := mean p (exits x k) 1 j (x (S k) - j).

  (** From row k + 1 of the first column, where N = k + 1 + below. *)
  Definition down (x : Rows) (k below : nat) : Q :=
    mean r (fun k => exits x (S k) 0) (along r x (k + below) 0) k below.

  Definition potential (N : nat) (x : Rows) : Q := down x 0 (N - 1).

  Lemma along_inside p x k j : (j < x (S k))%nat ->
    along p x k j = (1 - p) * exits x k j + p * along p x k (S j).
  Proof. intros J. unfold along. now replace (x (S k) - j)%nat with (S (x (S k) - S j)) by lia. Qed.

  Lemma along_outside p x k j : (x (S k) <= j)%nat -> along p x k j = 1.
  Proof. intros J. unfold along. now replace (x (S k) - j)%nat with O by lia. Qed.

  Lemma exits_along x k j : exits x (S k) j = along a x k j.
  Proof. easy. Qed.

  (** * Its size *)

  Lemma exits_range x k : forall j, 0 <= exits x k j <= 1.
  Proof. induction k; intros j; [easy|]. now apply (mean_range a a_range). Qed.

  Lemma potential_range N x : 0 <= potential N x <= 1.
  Proof.
    apply (mean_range r r_range); [intros; apply exits_range|].
    apply (mean_range r r_range); [apply exits_range | easy].
  Qed.

  Lemma potential_late N x : (x N < N)%nat -> power r (2 * N - 2) <= potential N x.
  Proof.
    intros Late. pose proof r_range as R. unfold potential, down.
    rewrite <- (mean_at_least r R) by (intros; apply exits_range).
    rewrite (power_falls r (N - 1 + (x (S (0 + (N - 1))) - 0)) _ R), power_add.
    2: { replace (S (0 + (N - 1))) with N; lia. }
    pose proof (mean_at_least r R _ 1 (x (S (0 + (N - 1))) - 0) (exits_range x (0 + (N - 1))) 0).
    pose proof (power_nonneg r (N - 1) (proj1 R)). unfold along. nra.
  Qed.

  Lemma along_falls p x y k j : 0 <= p <= 1 -> (x (S k) <= y (S k))%nat ->
    (forall j, exits y k j <= exits x k j) -> along p y k j <= along p x k j.
  Proof.
    intros P W Above. unfold along.
    rewrite (mean_longer p P _ (x (S k) - j)) by (lia || apply exits_range). now apply mean_le.
  Qed.

  Lemma exits_falls x y k :
    (forall i, 1 <= i <= k -> x i <= y i)%nat -> forall j, exits y k j <= exits x k j.
  Proof.
    induction k as [|k IH]; intros W j; [easy|].
    apply (along_falls a _ _ _ _ a_range); [|apply IH; intros]; apply W; lia.
  Qed.

  Lemma potential_falls N x y : within x y -> potential N y <= potential N x.
  Proof.
    intros W. pose proof (fun k => exits_falls x y k (fun i I => W i (proj1 I))) as Falls.
    apply (mean_le r r_range); [easy|].
    apply (along_falls r _ _ _ _ r_range); [apply W; lia | easy].
  Qed.

  (** * Its drift *)

  Section Drift.
    Variables (N : nat) (x : Rows) (D : diagram x).

    (** Only A_(k+1) can put the first cell beyond its row into the diagram. *)
    Lemma drift_at_end p k (j := x (S k)) : (k < N)%nat ->
      drift N (fun y => along p y k j) x == (1 - p) * (exits x k j - 1).
    Proof.
      intros K. unfold drift. rewrite (sum_single _ _ (S k)).
      2: apply seq_NoDup. 2: apply in_seq; lia.
      2: { intros i I. rewrite !along_outside by now rewrite ?grow_other by auto. ring. }
      rewrite (along_outside p x) by easy.
      assert (Row : grow x (S k) (S k) = if blocked x (S k) then j else S j).
      { unfold grow. rewrite Nat.eqb_refl. now destruct (blocked _ _). }
      destruct (blocked x (S k)) eqn:Blocked.
      - apply andb_prop in Blocked as [Later%Nat.ltb_lt Same%Nat.eqb_eq].
        destruct k as [|k]; [lia|]. cbn [Nat.sub] in Same.
        rewrite exits_along, !along_outside by lia. ring.
      - rewrite along_inside, along_outside by lia.
        assert (E : exits (grow x (S k)) k j == exits x k j).
        { apply Qle_antisym; apply exits_falls; intros i I; rewrite grow_other; lia. }
        rewrite E. ring.
    Qed.

    (** The same induction serves the rows above, with p = a, and row N, with p = r. *)
    Lemma drift_along p rate k : (k < N)%nat -> 0 <= p <= 1 ->
      rate * p == (1 - p) * a -> rate <= 1 - p ->
      (forall j, (j < x (S k))%nat ->
         drift N (fun y => exits y k j) x <= a * (exits x k j - exits x k (S j))) ->
      forall j, (j <= x (S k))%nat ->
      drift N (fun y => along p y k j) x <= rate * (exits x k j - along p x k j).
    Proof.
      intros K P Rate Small Above j J. remember (x (S k) - j)%nat as len eqn:Len. revert j J Len.
      induction len as [|len IH]; intros j J Len.
      - replace j with (x (S k)) by lia. rewrite drift_at_end, along_outside by easy.
        pose proof (exits_range x k (x (S k))). nra.
      - rewrite (drift_linear N _ (fun y => exits y k j) (fun y => along p y k (S j)) (1 - p) p).
        2: { intros y W. specialize (W (S k)). now rewrite along_inside by lia. }
        rewrite (along_inside p x k j) by lia.
        specialize (IH (S j) ltac:(lia) ltac:(lia)). specialize (Above j ltac:(lia)).
        assert (rate * p * (exits x k j - exits x k (S j)) ==
                (1 - p) * a * (exits x k j - exits x k (S j))) by now rewrite Rate.
        nra.
    Qed.

    Lemma drift_exits_up k : (k < N)%nat ->
      (forall j, (j < x (S k))%nat ->
         drift N (fun y => exits y k j) x <= a * (exits x k j - exits x k (S j))) ->
      forall j, (j <= x (S k))%nat ->
      drift N (fun y => exits y (S k) j) x <= (1 - a) * (exits x k j - exits x (S k) j).
    Proof. intros K. apply (drift_along a (1 - a) k K a_range); lra. Qed.

    Lemma drift_exits k : (k < N)%nat -> forall j, (j < x (S k))%nat ->
      drift N (fun y => exits y k j) x <= a * (exits x k j - exits x k (S j)).
    Proof.
      induction k as [|k IH]; intros K j J.
      - unfold drift. cbn [exits]. rewrite sum_zero by easy. lra.
      - specialize (D (S k)). rewrite drift_exits_up by (lia || (apply IH; lia)).
        rewrite !exits_along, (along_inside a x k j) by lia. lra.
    Qed.

    Lemma drift_down below : forall k, (S k + below = N)%nat ->
      drift N (fun y => down y k below) x <= u * (exits x k 0 - down x k below).
    Proof.
      pose proof r_times as Times. pose proof r_range as R.
      induction below as [|below IH]; intros k K.
      - unfold down. cbn [mean]. rewrite Nat.add_0_r.
        apply (drift_along r u k); try (lia || easy); [unfold a; lra | nra |].
        apply drift_exits. lia.
      - assert (Step : forall y, down y k (S below) =
                                 (1 - r) * exits y (S k) 0 + r * down y (S k) below).
        { intros y. unfold down. now rewrite Nat.add_succ_r. }
        rewrite (drift_linear N _ (fun y => exits y (S k) 0) (fun y => down y (S k) below)
                              (1 - r) r), Step by (intros; now rewrite Step).
        specialize (IH (S k) ltac:(lia)). assert (Row : (k < N)%nat) by lia.
        pose proof (drift_exits_up k Row (drift_exits k Row) 0 (Nat.le_0_l _)) as Up.
        assert (Rate : (1 - r) * (1 - a) == u) by (unfold a; lra).
        assert ((1 - r) * (1 - a) * (exits x k 0 - exits x (S k) 0) ==
                u * (exits x k 0 - exits x (S k) 0)) by now rewrite Rate.
        nra.
    Qed.

    Lemma drift_potential : (1 <= N)%nat -> drift N (potential N) x <= - u * potential N x.
    Proof. intros Pos. unfold potential. rewrite drift_down by lia. cbn [exits]. lra. Qed.
  End Drift.

  (** A_1 to A_m hold the rows by [number], and A_i's ring leads at least to that row's growth. *)
  Lemma potential_shrinks N m x (number : nat -> nat) : (1 <= N)%nat -> diagram x ->
    incl (seq 1 N) (map number (seq 1 m)) ->
    sum (seq 1 m) (fun i => potential N (grow x (number i))) <= (of_nat m - u) * potential N x.
  Proof.
    intros Pos D Held. set (change := fun j => potential N (grow x j) - potential N x).
    rewrite (sum_eq _ _ (fun i => change (number i) + potential N x))
      by (intros; unfold change; ring).
    rewrite sum_add, sum_const, seq_length.
    enough (sum (seq 1 m) (fun i => change (number i)) <= - u * potential N x) by lra.
    rewrite <- (drift_potential N x D Pos). apply (sum_onto number change); auto using seq_NoDup.
    intros j. pose proof (potential_falls N _ _ (within_grow x j)). unfold change. lra.
  Qed.
End Potential.

(** If G is not covered, a route leads to an empty vertex from a source, past no other source. *)
From Dispersal Require Export Effects.

(** The vertices [stop 0] to [stop len]. As far as they are settled they follow the tree. *)
Record route (g : Environment) (stop : nat -> Vertex) (len : nat) : Prop := {
  route_end : empty g (stop len) = true;
  route_edge : forall d, d < len -> In (stop (S d)) (neighbours g (stop d));
  route_no_source : forall d, d < len -> ~ In (stop (S d)) (sources g);
  route_mark : forall d, d < len -> empty g (stop (S d)) = false ->
               mark g (stop (S d)) = Some (stop d) }.

(** A route has been one all along, so an induction over the run can keep it fixed. *)
Lemma route_before {s g e stop len} :
  allowed s g e -> route (enact g e) stop len -> route g stop len.
Proof.
  intros A [End Edge Src Mark]. destruct (enact_frame A) as (Ss & _ & Ns). rewrite Ss in Src.
  rewrite Ns in Edge.
  pose proof (fun v => acts_tree _ _ _ v (allowed_acts _ _ _ A)) as Kept. split; auto.
  - apply not_false_is_true. intros [E _]%Kept. congruence.
  - intros d D (E & _ & <-)%Kept. auto.
Qed.

Lemma route_here g v : empty g v = true -> route g (fun _ => v) 0.
Proof. now split. Qed.

Lemma route_extend g v stop len : route g stop len ->
  In (stop 0) (neighbours g v) -> ~ In (stop 0) (sources g) ->
  (empty g (stop 0) = false -> mark g (stop 0) = Some v) ->
  route g (fun d => match d with 0 => v | S d => stop d end) (S len).
Proof. intros [End Edge Src Mark] ? ? ?. split; [easy|..]; intros [|d] D; auto with arith. Qed.

Section NoRoute.
  Variables (g : Environment) (W : well_formed g).
  Hypothesis None_from_source : forall stop len, route g stop len -> ~ In (stop 0) (sources g).

  Lemma no_route_from_tree v d : level g v d -> forall stop len, route g stop len -> stop 0 <> v.
  Proof.
    induction 1 as [v E M|v u d E M _ IH]; intros stop len R <-;
      pose proof (None_from_source _ _ R) as Src.
    - now apply Src, (root_is_source g W).
    - destruct (mark_edge g W _ _ M) as (_ & _ & Edge).
      now apply (IH _ _ (route_extend g u stop len R Edge Src (fun _ => M))).
  Qed.

  Lemma source_settled v : In v (sources g) -> empty g v = false.
  Proof. intros H. apply not_true_is_false. now intros R%route_here%None_from_source. Qed.

  Lemma neighbour_settled v u : empty g v = false -> In u (neighbours g v) -> empty g u = false.
  Proof.
    intros [d L]%(has_level g W) N. apply not_true_is_false. intros E.
    pose proof (route_here g u E) as R.
    eapply (no_route_from_tree v d L);
      [apply (route_extend g v _ _ R N (None_from_source _ _ R)) | easy].
    congruence.
  Qed.
End NoRoute.

Lemma covered_unless_route s state : valid s -> reachable s state ->
  (forall stop len, route (G state) stop len -> ~ In (stop 0) (sources (G state))) ->
  covered (G state) = true.
Proof.
  intros V R No. pose proof (G_well_formed s state R V) as W.
  injection (frame_G s state R) as Gr _ _ Dum. apply (covered_iff _ W _ Gr Dum). intros v Hv.
  pose proof (source_of_in _ W 1) as Src. pose proof (source_is_vertex _ W _ Src) as Hs.
  unfold is_vertex in Hs. rewrite Gr in Hs. pose proof (valid_connected s V _ _ Hs Hv) as J.
  clear Hv.
  induction J as [|v w _ IH N]; [now apply source_settled|].
  apply (neighbour_settled _ W No v w IH). unfold neighbours. now rewrite Gr.
Qed.

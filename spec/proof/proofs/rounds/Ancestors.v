(** The tree of G with one source: which vertices lie on the way to an empty one, and that no robot
    overtakes another. This holds in any order of events. *)
From Dispersal Require Export Effects.

(** [v] is [w] or one of its ancestors. *)
Inductive above (g : Environment) (v : Vertex) : Vertex -> Prop :=
| above_self : above g v v
| above_child u w : above g v u -> mark g w = Some u -> above g v w.

Definition frontier g v : Prop :=
  empty g v = false /\ exists u, In u (neighbours g v) /\ empty g u = true.

(** The tree can still grow at [v] or below it. *)
Definition unfinished g v : Prop := exists w, above g v w /\ frontier g w.

(** Of two mobile robots on one branch, the lower index is further down. *)
Definition no_overtaking g : Prop := forall a b u, phase g a = Mobile -> phase g b = Mobile ->
  mark g (vertex g b) = Some u -> above g (vertex g a) u -> b < a.

Lemma above_by_child g v w : above g v w -> v = w \/ exists u, mark g u = Some v /\ above g u w.
Proof.
  induction 1 as [|u w _ [<-|(x & M & Below)] Mark]; [now left | right..]; eauto using above.
Qed.

Lemma above_from_parent g v u w : mark g u = Some v -> above g u w -> above g v w.
Proof. intros M. induction 1; eauto using above. Qed.

Section OneSource.
  Context {g : Environment} (W : well_formed g) (One : queues g = 1).

  Lemma source_is_root i v : empty g v = false ->
    empty g (source_of g i) = false /\ mark g (source_of g i) = None.
  Proof.
    intros [d L]%(has_level g W). induction L as [v E M|]; [|easy].
    pose proof (root_is_source g W v E M) as Root. pose proof (source_of_in g W i) as Source.
    unfold queues in One. destruct (sources g) as [|x [|]]; try easy.
    destruct Root as [->|[]], Source as [<-|[]]. auto.
  Qed.

  Lemma source_unmarked i : mark g (source_of g i) = None.
  Proof.
    destruct (empty g (source_of g i)) eqn:E; [now apply empty_no_mark | eapply source_is_root, E].
  Qed.

  Lemma mobile_apart a b :
    phase g a = Mobile -> phase g b = Mobile -> vertex g a = vertex g b -> a = b.
  Proof. intros A%(mobile_visitor g W) B%(mobile_visitor g W). congruence. Qed.

  Lemma entrant_only i : may_enter g i -> i = entrant g 0.
  Proof. intros [First _]. unfold queue_of in First. now rewrite One, Nat.mod_1_r in First. Qed.

  Lemma mobile_below_entrant i : phase g i = Mobile -> i < entrant g 0.
  Proof.
    intros P. pose proof (entered_below g W i) as Below. unfold queue_of in Below.
    rewrite One, Nat.mod_1_r in Below. apply Below, (inside_depth g W), inside_true. auto.
  Qed.

  (** A target on the tree is the source, for the entrant, or else a child. *)
  Lemma target_on_tree i to : In to (targets g i) -> empty g to = false ->
    i = entrant g 0 /\ mark g to = None \/ phase g i = Mobile /\ mark g to = Some (vertex g i).
  Proof.
    intros [(_ & May & ->)|(P & _ & [[M _]|E])]%target_cases Full; [left | auto | congruence].
    auto using entrant_only, source_unmarked.
  Qed.
End OneSource.

Section Event.
  Context {s : Setting.t} {g : Environment} {e : Event.t} (A : allowed s g e) (W : well_formed g).
  Notation mover := (Event.robot e).
  Notation g' := (enact g e).

  Lemma tree_kept v : empty g v = false -> empty g' v = false /\ mark g' v = mark g v.
  Proof. intros E. pose proof (acts_tree _ _ _ v (allowed_acts _ _ _ A) E). tauto. Qed.

  Lemma newly_settled v : empty g v = true -> empty g' v = false ->
    Event.to e = Some v /\ mark g' v = if inside g mover then Some (vertex g mover) else None.
  Proof.
    intros E. unfold enact. destruct A as [i I T|i u I T|i u I T|i I V P];
      [|destruct (empty g u)| |]; cbn [Event.crash Event.act Event.to Event.robot];
      autorewrite with pointwise; split_eqb; subst; rewrite ?E; easy.
  Qed.

  Lemma above_kept v w : above g v w -> above g' v w.
  Proof.
    induction 1 as [|u w _ IH M]; [constructor|]. apply (above_child _ _ u w IH).
    now rewrite (proj2 (tree_kept w (proj1 (mark_edge g W w u M)))).
  Qed.

  Lemma above_before v w : above g' v w -> empty g w = false -> above g v w.
  Proof.
    induction 1 as [|u w _ IH M]; [constructor|]. intros E. rewrite (proj2 (tree_kept w E)) in M.
    apply (above_child _ _ u w); [apply IH, (mark_edge g W w u M) | easy].
  Qed.

  Lemma frontier_before v : frontier g' v -> empty g v = false -> frontier g v.
  Proof.
    intros (_ & u & Near & E') E. destruct (enact_frame A) as (_ & _ & N). rewrite N in Near.
    split; [easy|]. exists u. split; [easy|]. apply not_false_is_true. intros []%tree_kept.
    congruence.
  Qed.

  Lemma unfinished_before v : unfinished g' v -> empty g v = false -> unfinished g v.
  Proof.
    intros (w & Above & F) E. destruct (empty g w) eqn:New.
    2: exists w; auto using above_before, frontier_before.
    destruct Above as [|u w Above M]; [congruence|].
    destruct (newly_settled w New (proj1 F)) as [To%(attempt_is_target A) Mark].
    rewrite M in Mark. destruct (inside g mover) eqn:Inside; [injection Mark as -> | easy].
    pose proof (inside_on_tree g W _ Inside) as Old. exists (vertex g mover).
    split; [now apply above_before|]. split; [easy|]. exists w. apply inside_true in Inside.
    apply target_cases in To as [[P _]|(_ & Near & _)]; [intuition congruence | easy].
  Qed.

  Hypothesis One : queues g = 1.

  (** Where a mobile robot was before the event: here, outside, or on the parent. *)
  Lemma mobile_before j (v := vertex g' j) : phase g' j = Mobile ->
    empty g v = false /\ mark g' v = mark g v /\
    (phase g j = Mobile /\ v = vertex g j /\ (j = mover -> targets g j = []) \/
     j = mover /\ visitor g v = None /\
     (j = entrant g 0 /\ mark g v = None \/ phase g j = Mobile /\ mark g v = Some (vertex g j))).
  Proof.
    subst v. intros [(P & -> & Stays)|(Moves & To%(attempt_is_target A) & E)]%(mobile_enact A).
    - pose proof (mobile_on_tree g W j P) as E. pose proof (tree_kept _ E). tauto.
    - rewrite <- Moves in To. pose proof (tree_kept _ E). pose proof (target_facts g W _ _ To).
      pose proof (target_on_tree W One _ _ To E). tauto.
  Qed.

  Lemma no_overtaking_enact : no_overtaking g -> no_overtaking g'.
  Proof.
    intros Order a b u Pa Pb M Above.
    destruct (mobile_before a Pa) as (_ & _ & Was_a), (mobile_before b Pb) as (_ & Mb & Was_b).
    rewrite Mb in M. apply above_before in Above; [|apply (mark_edge g W _ _ M)].
    destruct Was_b as [(Qb & Vb & _)|(Moves & Free & [[_ Root]|[Qb Parent]])]; [| congruence |].
    - rewrite Vb in M. destruct Was_a as [(Qa & Va & _)|(_ & _ & [[-> _]|[Qa Parent]])].
      + rewrite Va in Above. now apply (Order a b u).
      + now apply (mobile_below_entrant W One).
      + apply (Order a b u); eauto using above_from_parent.
    - replace u with (vertex g b) in Above by congruence.
      destruct (Nat.eq_dec a b) as [->|Other].
      + exfalso. inversion Above as [Same|x y Up Mark].
        * rewrite Same, (mobile_visitor g W b Qb) in Free. easy.
        * apply (Nat.lt_irrefl b), (Order b b x); eauto using above_from_parent.
      + destruct Was_a as [(Qa & Va & _)|[? _]]; [rewrite Va in Above | congruence].
        inversion Above as [Same|x y Up Mark]; [|now apply (Order a b x)].
        now apply (mobile_apart W) in Same.
  Qed.
End Event.

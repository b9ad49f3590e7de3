(** B as a Young diagram: it grows at least as much when activations are added. *)
From Coq Require Import ZArith.
From Dispersal Require Export Orders Covering Diagram.

Lemma depth_activate b i k : Tasep.depth (Tasep.activate b i) k = grow (Tasep.depth b) i k.
Proof.
  unfold Tasep.activate, grow. replace (_ && (_ =? _)%Z) with (blocked (Tasep.depth b) i).
  - destruct (blocked _ i); [now rewrite andb_false_r|].
    unfold Tasep.depth. cbn [Tasep.moves]. rewrite get_set. split_eqb; congruence.
  - unfold blocked, position. destruct (Nat.ltb_spec 1 i); [|easy]. apply eq_true_iff_eq.
    cbn [andb]. rewrite Nat.eqb_eq, Z.eqb_eq. lia.
Qed.

Lemma exclusion_diagram b : exclusion b -> diagram (Tasep.depth b).
Proof. intros X i I. pose proof (exclusion_next b X i I). unfold position in *. lia. Qed.

Lemma crossed_depth b N : exclusion b -> 1 <= N -> N <= Tasep.crossed b <-> N <= Tasep.depth b N.
Proof. intros X Pos. rewrite (crossed_first b N X Pos). unfold position. lia. Qed.

(** * B after an order of activations *)

Definition at_rest : Tasep.t := Tasep.make [] 0 false.
Definition activated (w : list RobotId) (b : Tasep.t) : Tasep.t := fold_left Tasep.activate w b.

Lemma exclusion_at_rest : exclusion at_rest.
Proof. exact (source_exclusion (Setting.make (Graph.path 1) [0] Standard Paper) [] [] 0). Qed.

Lemma exclusion_activated w : ~ In 0 w -> forall b, exclusion b -> exclusion (activated w b).
Proof.
  induction w as [|i w IH]; intros Pos b X; [easy|]. apply not_in_cons in Pos as [I Pos].
  apply (IH Pos), exclusion_activate; [easy | lia].
Qed.

Lemma within_activate b i : within (Tasep.depth b) (Tasep.depth (Tasep.activate b i)).
Proof. intros k. rewrite depth_activate. apply within_grow. Qed.

Lemma within_activated w : forall b, within (Tasep.depth b) (Tasep.depth (activated w b)).
Proof.
  induction w as [|i w IH]; intros b; [easy|].
  exact (within_trans _ _ _ (within_activate b i) (IH _)).
Qed.

Lemma among_incl w l : among w l -> incl w l.
Proof. induction 1; [easy | |]; auto with datatypes. Qed.

Lemma among_within w l : among w l -> ~ In 0 w ->
  forall b b', exclusion b -> within (Tasep.depth b) (Tasep.depth b') ->
  within (Tasep.depth (activated w b)) (Tasep.depth (activated l b')).
Proof.
  induction 1 as [l|i w l _ IH|i w l _ IH]; intros Pos b b' X W.
  - exact (within_trans _ _ _ W (within_activated l b')).
  - apply not_in_cons in Pos as [I Pos]. apply (IH Pos); [apply exclusion_activate; [easy | lia]|].
    intros k. rewrite !depth_activate. apply grow_within; auto using exclusion_diagram.
  - exact (IH Pos b _ X (within_trans _ _ _ W (within_activate b' i))).
Qed.

(** Added activations never delay a crossing. *)
Lemma among_crossings w l : among w l -> ~ In 0 l -> crossings w <= crossings l.
Proof.
  intros A Pos. assert (Pos' : ~ In 0 w) by now intros Z%(among_incl w l A).
  destruct (Nat.eq_dec (crossings w) 0); [lia|].
  pose proof exclusion_at_rest as X.
  apply (crossed_depth (activated l at_rest)); [now apply exclusion_activated | lia |].
  rewrite <- (among_within w l A Pos' at_rest at_rest X (fun _ _ => le_n _) _) by lia.
  apply crossed_depth; [now apply exclusion_activated | lia | easy].
Qed.

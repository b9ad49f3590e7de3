(** How one computed run refutes a claim, or shows that its premise can be met. *)
From Dispersal Require Import Claims.

(** The run with these activations. A robot takes its first target, or crashes if it is doomed. *)
Fixpoint play_from (g : Environment) (doomed turns : list RobotId) : list Event.t :=
  match turns with
  | [] => []
  | i :: rest =>
      let e := match targets g i with
               | [] => Event.make i Stay None
               | to :: _ => Event.make i (if member i doomed then Crash
                                          else if empty g to then Settle else Move) (Some to)
               end in
      e :: play_from (enact g e) doomed rest
  end.
Definition play (s : Setting.t) := play_from (G (start s)).

(** The same with one idle crash between two lists of activations. *)
Definition play_idle (s : Setting.t) (first : list RobotId) (i : RobotId) (rest : list RobotId) :=
  let events := play s [] first ++ [Event.make i Crash None] in
  events ++ play_from (G (run s events)) [] rest.

(** * Deciding that a setting is valid *)

Fixpoint ball (g : Graph.t) (u : Vertex) (radius : nat) : list Vertex :=
  match radius with
  | 0 => [u]
  | S r => let inner := ball g u r in
           nodup Nat.eq_dec (inner ++ flat_map (Graph.neighbours g) inner)
  end.

Lemma ball_joined g u radius v : In v (ball g u radius) -> Graph.joined g u v.
Proof.
  revert v. induction radius as [|r IH]; cbn; intros v H.
  - destruct H as [<-|[]]. constructor.
  - apply nodup_In, in_app_or in H as [H|H]; [auto|].
    apply in_flat_map in H as (w & Near & Next). exact (Graph.joined_next g u w v (IH w Near) Next).
Qed.

Definition looks_valid (s : Setting.t) : bool :=
  let g := Setting.graph s in
  let all := seq 0 (Graph.size g) in
  forallb (fun u => forallb (fun v => member v (ball g u (Graph.size g))) all) all &&
  match Setting.sources s with [v] => v <? Graph.size g | _ => false end.

Lemma looks_valid_sound s : looks_valid s = true -> valid s /\ one_source s.
Proof.
  unfold looks_valid, one_source. intros [Joined Source]%andb_prop.
  destruct (Setting.sources s) as [|v [|]] eqn:E; try discriminate.
  repeat split; rewrite ?E; try easy.
  - intros a b A B. rewrite forallb_forall in Joined.
    specialize (Joined a (proj2 (in_seq _ _ _) (conj (Nat.le_0_l a) A))).
    rewrite forallb_forall in Joined.
    specialize (Joined b (proj2 (in_seq _ _ _) (conj (Nat.le_0_l b) B))).
    apply existsb_exists in Joined as (x & H & ->%Nat.eqb_eq). exact (ball_joined _ _ _ _ H).
  - now repeat constructor.
  - intros u [<-|[]]. now apply Nat.ltb_lt.
Qed.

(** * Findings at the last event of a run *)

(** Some legal run on a connected graph, with one source and the paper's rule, ends in an event at
    which the claim is asked and has this finding for some robot. *)
Definition occurs (finding : Finding) (c : Claim) (variant : Crashes) : Prop :=
  exists s events e i, let t := transition (run s events) e in
    (valid s /\ one_source s) /\ Setting.variant s = variant /\ Setting.rule s = Paper /\
    legal s (events ++ [e]) /\ 1 <= i /\ asked c t = true /\ test c t i = finding.

(** Tries the robots A_1 to A_9. *)
Ltac witness s events :=
  let whole := eval vm_compute in events in
  let earlier := eval vm_compute in (removelast whole) in
  let e := eval vm_compute in (last whole (Event.make 0 Stay None)) in
  lazymatch goal with
  | |- occurs ?finding ?c _ =>
      let i := eval vm_compute in
        (hd 0 (filter (fun i => match finding, test c (transition (run s earlier) e) i with
                                | Holds, Holds | Violated, Violated => true
                                | _, _ => false
                                end) (seq 1 9))) in
      exists s, earlier, e, i; split; [now apply looks_valid_sound|];
      vm_compute; repeat split; repeat constructor
  end.

(** What [late_orders] counts, by computation, and an adversary for [sources_tail]. *)
From Coq Require Import NArith.
From Dispersal Require Import Orders Basics.

Fixpoint orders (m T : nat) : list (list RobotId) :=
  match T with
  | 0 => [[]]
  | S T => flat_map (fun w => map (fun i => i :: w) (seq 1 m)) (orders m T)
  end.

Definition late_count (N m T : nat) := length (filter (fun w => crossings w <? N) (orders m T)).

Example two_robots : map (late_count 2 2) (seq 0 7) = [1; 2; 4; 8; 14; 22; 32].
Proof. now vm_compute. Qed.

(** The first is 3^9 - 42, and a 3 by 3 square has 42 standard tableaux. *)
Example three_robots : map (fun T => N.of_nat (late_count 3 3 T)) [9; 10] = [19641; 58419]%N.
Proof. now vm_compute. Qed.

(** * An adversary that lets each robot take its first target *)

Definition first_choice (g : Environment) (i : RobotId) : Event.t :=
  match targets g i with
  | [] => Event.make i Stay None
  | to :: _ => Event.make i (if empty g to then Settle else Move) (Some to)
  end.

Definition plain_play (s : Setting.t) (w : list RobotId) : list Event.t :=
  fold_left (fun events i => events ++ [first_choice (G (run s events)) i]) w [].

Lemma plain_play_snoc s w i :
  plain_play s (w ++ [i]) = plain_play s w ++ [first_choice (G (run s (plain_play s w))) i].
Proof. apply fold_left_app. Qed.

Example plain_play_sees_only_the_past s : sees_only_the_past (plain_play s).
Proof.
  intros w i. do 2 eexists. split; [apply plain_play_snoc|]. unfold first_choice.
  now destruct (targets _ i).
Qed.

(** So in each setting every order has a legal run, within any budget. *)
Example plain_play_is_legal s w :
  ~ In 0 w -> legal s (plain_play s w) /\ crashes (run s (plain_play s w)) = 0.
Proof.
  induction w as [|i w IH] using rev_ind; [easy|]. rewrite in_app_iff. intros Pos.
  destruct IH as [L Safe]; [tauto|]. assert (I : 1 <= i) by (cbn in Pos; lia).
  rewrite plain_play_snoc, legal_snoc, run_snoc. cbn [step crashes]. rewrite Safe.
  unfold first_choice. destruct (targets _ i) as [|to others] eqn:T; repeat split; try easy.
  - now constructor.
  - apply allowed_move; [easy|]. rewrite T. apply in_eq.
  - now destruct (empty _ to).
Qed.

(** Legal runs that reach the premises of the covering lemma and its corollaries, and runs that show
    what they cannot do without. *)
From Coq Require Import Lia.
From Dispersal Require Import Sources Rounds Targets Witness.

Definition on_path n := Setting.make (Graph.path n).

Lemma path_connected n : Graph.connected (Graph.path n).
Proof.
  assert (Next : forall u v w, Graph.joined (Graph.path n) u v -> v < n -> w < n ->
                               w = S v \/ v = S w -> Graph.joined (Graph.path n) u w).
  { intros u v w J V W E. apply (Graph.joined_next _ _ v w J). now apply path_neighbours. }
  intros u v U V. cbn in U, V. destruct (le_lt_dec u v) as [Le|Lt].
  - induction Le as [|v _ IH]; [constructor|]. apply (Next u v); [apply IH|..]; lia.
  - replace v with (u - (u - v)) by lia.
    induction (u - v) as [|d IH]; [rewrite Nat.sub_0_r; constructor|].
    destruct (le_lt_dec u d);
      [now replace (u - S d) with (u - d) by lia | apply (Next _ _ _ IH); lia].
Qed.

(** Every setting below is one of these. *)
Example settings_are_valid n variant rule :
  2 <= n -> valid (on_path n [0] variant rule) /\ valid (on_path n [0; 1] variant rule).
Proof. split; split; cbn; try apply path_connected; try easy; repeat constructor; cbn; lia. Qed.

Ltac evaluate := vm_compute; repeat split.

(** * One source *)

(** A_2 crashes while it stays on the source. *)
Example cover_certificate_reached :
  let s := on_path 3 [0] Idle_crash Empty_first in
  let first := play s [] [1; 2] ++ [Event.make 2 Crash None] in
  let events := first ++ play_from (G (run s first)) [] (rounds 1 11) in
  let e := Event.make 1 Stay None in
  legal s (events ++ [e]) /\ test cover_certificate (transition (run s events) e) 1 = Holds.
Proof. evaluate. Qed.

(** Ruling 8: after each activation the next robot enters if it can, and B misses that. *)
Fixpoint with_entries (g : Environment) (turns : list RobotId) : list (Event.t * bool) :=
  match turns with
  | [] => []
  | i :: rest =>
      let clocked := play_from g [] [i] in
      let g := fold_left enact clocked g in
      let added := if targets g (entrant g 0) then [] else play_from g [] [entrant g 0] in
      map (fun e => (e, false)) clocked ++ map (fun e => (e, true)) added ++
      with_entries (fold_left enact added g) rest
  end.

Example first_come_certificate_reached :
  let s := on_path 3 [0] Standard Paper in
  let flagged := with_entries (G (start s)) (rounds 1 9) in
  let state := run s (map fst flagged) in
  let clocked := map (fun x => Event.robot (fst x)) (filter (fun x => negb (snd x)) flagged) in
  legal s (map fst flagged) /\ existsb snd flagged = true /\
  (2 * size (G state) + crashes state <?
   Tasep.crossed (fold_left Tasep.activate clocked (B (start s))) + 2) = true.
Proof. evaluate. Qed.

(** * Two sources, on vertices 0 and 1. The odd robots queue at vertex 0. *)

(** A_3 settles the second source, A_5 stands on it, and A_4 crashes. *)
Example sources_certificate_reached :
  let s := on_path 4 [0; 1] Standard Any in
  let events := play s [4] ([1; 3; 3; 5; 5] ++ rounds 2 15) in
  legal s events /\ Site.mark (site (G (run s events)) 1) = Some 0 /\ crashes (run s events) = 1 /\
  sources_certificate (run s events) (run_sources s events) = Holds.
Proof. evaluate. Qed.

(** The same, and the two Bs miss different activations. *)
Example covering_lemma_reached :
  let s := on_path 4 [0; 1] Standard Any in
  let events := play s [4] ([1; 3; 3; 5; 5] ++ rounds 2 20) in
  let missed q := repeat true (10 + 10 * q) in
  let state := run s events in
  legal s events /\
  forallb (fun q => 2 * size (G state) + crashes state <?
                    Tasep.crossed (Source.b (Source.run s events (missed q) q)) + 2) [0; 1] = true.
Proof. evaluate. Qed.

(** A B on a source's own queue would certify nothing. Each queue in turn has the activations of 13
    rounds, which take 2n - 1 robots across, while a robot of the other queue stands in its way. *)
Example own_queue_is_not_enough :
  let s := on_path 4 [0; 1] Standard Paper in
  let only q := map (fun index => 2 * index - 1 + q) (rounds 1 13) in
  let turns := [1; 3; 3; 5; 5] ++ only 1 ++ [5; 2] ++ only 0 in
  let own_B q := fold_left Tasep.activate (map (fun i => (i + 1) / 2)
                                (filter (fun i => queue_of i 2 =? q) turns))
                           (Tasep.make [] 0 false) in
  let state := run s (play s [] turns) in
  legal s (play s [] turns) /\ covered (G state) = false /\
  forallb (fun q => 2 * size (G state) + crashes state <?
                    Tasep.crossed (own_B q) + 2) [0; 1] = true.
Proof. evaluate. Qed.

(** * Rounds *)

Example crossed_in_rounds_reached :
  let s := on_path 3 [0] Standard Paper in
  let events := play s [2] (rounds 1 11) in
  legal s events /\ full_rounds s 11 events /\ Tasep.crossed (B (run s events)) = 6.
Proof. evaluate. Qed.

(** The second queue's first robots crash, so the first tree settles its source. Here c = 1/2. *)
Example rounds_certificate_reached :
  let s := on_path 3 [0; 1] Standard Paper in
  let events := play s [2; 4; 6] (rounds 2 17) in
  let state := run s events in
  legal s events /\ full_rounds s 17 events /\ Site.mark (site (G state) 1) = Some 0 /\
  (4 * size (G state) + 2 * crashes state <? 17 + 4) = true /\
  (2 * 2 * crashes state <=? 1 * 17) = true /\
  ((4 * size (G state) - 4) * 2 <? (2 - 1) * 17) = true.
Proof. evaluate. Qed.

(** With several sources B_t need not be t/2 rounded up. After 13 rounds one B has 6 crossings. *)
Example a_source_lags_in_rounds :
  let s := on_path 3 [0; 1] Standard Paper in
  let events := play s [2; 4; 5; 6; 7; 9] (rounds 2 13) in
  legal s events /\ full_rounds s 13 events /\
  map (fun own => Tasep.crossed (Source.b own)) (run_sources s events) = [7; 6].
Proof. evaluate. Qed.

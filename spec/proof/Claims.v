(** The claims of properties/. Each is one function, which the theorems speak of and which the
    extracted checker runs. *)
From Coq Require Import ZArith.
From Dispersal Require Export Model.

(** * claim.hpp *)

Record Transition := { before : Coupling; event : Event.t; after : Coupling }.
Definition transition (state : Coupling) (e : Event.t) := Build_Transition state e (step state e).

Inductive Finding := Vacuous | Holds | Violated.
Definition expect (condition : bool) : Finding := if condition then Holds else Violated.
Definition both (a b : Finding) : Finding :=
  match a, b with Violated, _ | _, Vacuous => a | _, _ => b end.
Definition each (l : list nat) (f : nat -> Finding) : Finding := fold_right both Vacuous (map f l).
Infix "&" := both (at level 80, right associativity).
Notation "premise ==> finding" := (if premise then finding else Vacuous)
  (at level 90, right associativity, only parsing).

Inductive Part := In_G | In_path | In_endless | In_star | In_B.
Record Claim :=
  { about : list Part; sees_drop_out : bool; test : Transition -> RobotId -> Finding }.
Notation claim parts := (Build_Claim parts false).
Notation claim_at_drop_out parts := (Build_Claim parts true).

Definition dropped_out (state : Coupling) (part : Part) : bool :=
  match part with
  | In_G => dropped (G state) | In_path => dropped (path state)
  | In_endless => dropped (endless state) | In_star => dropped (star state)
  | In_B => Tasep.dropped (B state)
  end.

(** Rulings 7 and 9. With several sources all but G are out from the start, so this is also
    the C++'s [applicable]. *)
Definition asked (c : Claim) (t : Transition) : bool :=
  negb (existsb (dropped_out (if sees_drop_out c then before t else after t)) (about c)).

(** No event of any legal run violates the claim, for any robot. *)
Definition always (c : Claim) (s : Setting.t) : Prop :=
  forall events e i, legal s (events ++ [e]) -> 1 <= i ->
  test c (transition (run s events) e) i <> Violated.

(** The same, as long as the environments that it is about take part. *)
Definition until_drop_out (c : Claim) (s : Setting.t) : Prop :=
  forall events e i, legal s (events ++ [e]) -> 1 <= i ->
  let t := transition (run s events) e in asked c t = true -> test c t i <> Violated.

Definition same_robot (env env' : Environment) (i : RobotId) : bool :=
  match phase env i, phase env' i with
  | Outside, Outside | Mobile, Mobile | Settled, Settled | Deleted, Deleted =>
      (vertex env i =? vertex env' i) && (depth env i =? depth env' i)
  | _, _ => false
  end.

Definition stays_for_good (env env' : Environment) (i : RobotId) : Finding :=
  expect (negb (deleted env' i)) & expect (same_robot env env' i) &
  expect (implb (slow env i) (slow env' i)).

(** * model.hpp *)

Definition capacity := claim [In_G] (fun t i =>
  let g := G (after t) in
  let here := site g (vertex g i) in
  inside g i ==>
  if settled g i then expect (Site.settled here == Some i)
  else expect (Site.mobile here == Some i) & expect (negb (Site.settled here == nobody))).

(** The tree keeps what it has, and gains only a root or a leaf. *)
Definition tree := claim [In_G] (fun t i =>
  let g := G (before t) in
  let g' := G (after t) in
  if settled g i
  then expect (same_robot g g' i) &
       expect (Site.mark (site g' (vertex g i)) == Site.mark (site g (vertex g i)))
  else settled g' i ==>
       let v := vertex g' i in
       expect (empty g v) &
       match Site.mark (site g' v) with
       | None => expect (member v (sources g'))
       | Some parent => expect (member parent (neighbours g' v)) & expect (negb (empty g parent))
       end).

Definition meaningful_times := claim [In_G; In_path; In_endless; In_star; In_B] (fun t i =>
  let unchanged env := same_robot (env (before t)) (env (after t)) i &&
                       eqb (slow (env (before t)) i) (slow (env (after t)) i) in
  negb (meaningful (before t) (Event.robot (event t))) ==>
  expect (unchanged G && unchanged path && unchanged endless && unchanged star &&
          (Tasep.depth (B (before t)) i =? Tasep.depth (B (after t)) i))).

Definition slow_permanent := claim [In_G] (fun t i =>
  slow (G (before t)) i ==> stays_for_good (G (before t)) (G (after t)) i).

(** * path.hpp *)

Definition slow_makespan_order := claim [In_G; In_path] (fun t _ => let s := after t in
  all_slow (path s) ==> expect (census (G s) Slow_vertices =? census (path s) Slow_vertices)).

Definition path_slow_implies_covered := claim [In_G; In_path] (fun t _ => let s := after t in
  all_slow (path s) ==> expect (covered (G s))).

Definition path_slow_permanent := claim_at_drop_out [In_path] (fun t i =>
  slow_or_settled (path (before t)) i ==> stays_for_good (path (before t)) (path (after t)) i).

Definition statement_a := claim [In_G; In_path] (fun t i => let s := after t in
  negb (deleted (G s) i || slow_or_settled (G s) i) ==>
  expect (depth (path s) i <=? depth (G s) i)).

Definition statement_b := claim [In_G; In_path] (fun t i => let s := after t in
  slow_or_settled (path s) i ==>
  expect (slow_or_settled (G s) i) & expect (depth (G s) i <=? depth (path s) i)).

(** The mobile robots on those children of A_i's vertex that are not slow. *)
Definition blockers (g : Environment) (i : RobotId) : list RobotId :=
  flat_map (fun u => match Site.mobile (site g u) with
                     | Some j => if child g (vertex g i) u && negb (Site.slow (site g u))
                                 then [j] else []
                     | None => []
                     end) (neighbours g (vertex g i)).

Definition blocker_depths := claim [In_G; In_path] (fun t i => let s := after t in
  let stays := match Event.act (event t) with Stay => true | _ => false end in
  stays && mobile (G s) i && negb (slow (G s) i) &&
  negb (depth (path s) i =? depth (path (before t)) i) ==>
  expect (0 <? length (blockers (G s) i)) &
  each (blockers (G s) i) (fun j =>
    expect (depth (G s) i + 1 =? depth (G s) j) &           (* (3) *)
    expect (depth (path s) j <=? depth (G s) j) &           (* (4) *)
    expect (depth (path s) i + 1 <=? depth (path s) j))).   (* (5) *)

Definition settler_depths := claim [In_G; In_path] (fun t i => let s := after t in
  negb (settled (path (before t)) i) && settled (path s) i ==>
  let earlier := filter (fun j => negb (deleted (G s) j)) (seq 1 (i - 1)) in
  let j_max := list_max (map (depth (G s)) earlier) in
  let path_max := list_max (map (depth (path s)) earlier) in
  each earlier (fun j => expect (depth (G s) j <=? depth (path s) j)) &   (* (6) *)
  expect (path_max + 1 <=? depth (path s) i) &                            (* (7) *)
  expect (j_max + 1 <=? path_max + 1) & expect (depth (G s) i <=? j_max + 1)).

(** * tasep.hpp *)

Definition endless_settled_permanent := claim_at_drop_out [In_endless] (fun t i =>
  settled (endless (before t)) i ==> stays_for_good (endless (before t)) (endless (after t)) i).

Definition path_count := claim [In_path; In_endless] (fun t _ => let s := after t in
  negb (path_was_slow (before t)) ==> expect (census (path s) Inside =? census (endless s) Inside)).

Definition star_depth := claim [In_endless; In_star] (fun t i => let s := after t in
  negb (deleted (endless s) i || settled (endless s) i) ==>
  expect (depth (star s) i <=? depth (endless s) i)).

Definition star_count := claim [In_endless; In_star] (fun t _ => let s := after t in
  expect (census (star s) Inside - census (star s) Settled_robots <=? census (endless s) Inside)).

Definition tasep_depth := claim [In_star; In_B] (fun t i => let s := after t in
  negb (deleted (star s) i) ==> expect (Tasep.position (B s) i <=? Z.of_nat (depth (star s) i))%Z).

Definition tasep_count := claim [In_star; In_B] (fun t _ => let s := after t in
  expect (Tasep.crossed (B s) <=? census (star s) Entered + census (star s) Deleted_outside)).

Definition makespan_certificate := claim [In_G; In_B] (fun t _ => let s := after t in
  2 * size (G s) + crashes s <? Tasep.crossed (B s) ==> expect (all_slow (G s))).

Definition cover_certificate := claim [In_G; In_B] (fun t _ => let s := after t in
  2 * size (G s) + crashes s <? Tasep.crossed (B s) + 2 ==> expect (covered (G s))).

(** * conjectures.hpp: all of these are false *)

Definition path_maximizes_makespan := claim [In_G; In_path] (fun t _ => let s := after t in
  covered (path s) ==> expect (census (G s) Settled_robots =? census (path s) Settled_robots)).

Definition a_without_slow := claim [In_G; In_path] (fun t i => let s := after t in
  negb (deleted (G s) i || settled (G s) i) ==> expect (depth (path s) i <=? depth (G s) i)).

Definition b_converse := claim [In_G; In_path] (fun t i => let s := after t in
  slow_or_settled (G s) i ==> expect (slow_or_settled (path s) i)).

Definition same_entries := claim [In_G; In_path] (fun t _ => let s := after t in
  expect (census (G s) Inside =? census (path s) Inside)).

Definition path_count_forever := claim [In_path; In_endless] (fun t _ => let s := after t in
  expect (census (path s) Inside =? census (endless s) Inside)).

Definition tasep_count_entered_only := claim [In_star; In_B] (fun t _ => let s := after t in
  expect (Tasep.crossed (B s) <=? census (star s) Entered)).

Definition certificate_without_crashes := claim [In_G; In_B] (fun t _ => let s := after t in
  2 * size (G s) <? Tasep.crossed (B s) ==> expect (all_slow (G s))).

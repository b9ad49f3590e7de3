(** The model of spec/, definition for definition. Times and budgets are left out: they only
    forbid runs, so what holds without them holds with them. *)
From Coq Require Export Arith Bool List.
From Coq Require Import ZArith.
Export ListNotations.

(** * Lists and options *)

(** A table stops where nothing has happened yet, and is read with a default. *)
Definition Table (A : Type) := list (option A).
Definition get {A} (t : Table A) (k : nat) (default : A) : A :=
  match nth k t None with Some x => x | None => default end.
Fixpoint set {A} (t : Table A) (k : nat) (x : A) : Table A :=
  match k with 0 => Some x :: tl t | S k => hd None t :: set (tl t) k x end.

Definition same (a b : option nat) : bool :=
  match a, b with Some x, Some y => x =? y | None, None => true | _, _ => false end.
Infix "==" := same (at level 70).
Definition member (x : nat) (l : list nat) : bool := existsb (Nat.eqb x) l.
Definition or_else (first second : list nat) := match first with [] => second | _ => first end.

(** * graph.hpp *)

Notation Vertex := nat (only parsing).

Module Graph.
  (** Undirected, on the vertices 0 to size - 1. Loops and ends that are no vertex are ignored. *)
  Record t := make { size : nat; edges : list (Vertex * Vertex) }.

  (** In ascending order. *)
  Definition neighbours (g : t) (v : Vertex) : list Vertex :=
    let ends := flat_map (fun '(a, b) => if a =? v then [b] else if b =? v then [a] else [])
                         (edges g) in
    filter (fun u => negb (u =? v) && member u ends) (seq 0 (size g)).

  Definition path (n : nat) : t := make n (map (fun v => (v, S v)) (seq 0 (n - 1))).

  Inductive joined (g : t) (u : Vertex) : Vertex -> Prop :=
  | joined_here : joined g u u
  | joined_next v w : joined g u v -> In w (neighbours g v) -> joined g u w.
  Definition connected (g : t) := forall u v, u < size g -> v < size g -> joined g u v.
End Graph.

(** * environment.hpp *)

(** Robots are numbered from 1, and with k sources the numbers are dealt to the queues in turn. *)
Notation RobotId := nat (only parsing).
Notation nobody := None (only parsing).
Definition dummy : RobotId := 0.
Definition queue_of (i : RobotId) (k : nat) : nat := (i - 1) mod k.

Inductive Phase := Outside | Mobile | Settled | Deleted.
Inductive Rule := Paper | Any | Empty_first.
Inductive Counter := Inside | Entered | Deleted_outside | Settled_robots | Slow_vertices.

Module Robot.
  Record t := make { phase : Phase; vertex : Vertex; depth : nat }.
End Robot.

Module Site.
  Record t := make { settled : option RobotId; mobile : option RobotId;
                     mark : option Vertex; slow : bool }.
  Definition with_mobile s i := make (settled s) i (mark s) (slow s).
  Definition with_slow s b := make (settled s) (mobile s) (mark s) b.
End Site.

(** Without a graph it is the endless path 0, 1, 2, ... *)
Record Environment := environment {
  graph : option Graph.t; sources : list Vertex; rule : Rule; dummies : bool; dropped : bool;
  entrants : Table RobotId; counters : Table nat; robots : Table Robot.t; sites : Table Site.t }.

Definition empty_environment graph sources rule dummies dropped : Environment :=
  environment graph sources rule dummies dropped [] [] [] [].

Definition slot (c : Counter) : nat :=
  match c with
  | Inside => 0 | Entered => 1 | Deleted_outside => 2 | Settled_robots => 3 | Slow_vertices => 4
  end.

Section Environment.
  Variable env : Environment.

  Definition queues : nat := length (sources env).
  Definition entrant (queue : nat) : RobotId := get (entrants env) queue (S queue).
  Definition census (c : Counter) : nat := get (counters env) (slot c) 0.
  Definition robot (i : RobotId) : Robot.t := get (robots env) i (Robot.make Outside 0 0).
  Definition site (v : Vertex) : Site.t :=
    get (sites env) v
      (if dummies env
       then Site.make (Some dummy) nobody (match v with 0 => None | S u => Some u end) false
       else Site.make nobody nobody None false).
  Definition neighbours (v : Vertex) : list Vertex :=
    match graph env, v with
    | Some g, _ => Graph.neighbours g v | None, 0 => [1] | None, S u => [u; S v]
    end.

  Definition phase i := Robot.phase (robot i).
  Definition vertex i := Robot.vertex (robot i).
  Definition depth i := Robot.depth (robot i).
  Definition mobile i := match phase i with Mobile => true | _ => false end.
  Definition settled i := match phase i with Settled => true | _ => false end.
  Definition deleted i := match phase i with Deleted => true | _ => false end.
  Definition inside i := mobile i || settled i.
  Definition slow i := inside i && Site.slow (site (vertex i)).
  Definition slow_or_settled i := settled i || slow i.

  Definition size : nat := match graph env with Some g => Graph.size g | None => 0 end.
  Definition covered := if graph env then census Settled_robots =? size else false.
  Definition all_slow := if graph env then census Slow_vertices =? size else false.

  Let edit := environment (graph env) (sources env) (rule env) (dummies env).
  Definition drop_out := edit true (entrants env) (counters env) (robots env) (sites env).
  Definition set_entrant q i :=
    edit (dropped env) (set (entrants env) q i) (counters env) (robots env) (sites env).
  Definition recount c (f : nat -> nat) :=
    edit (dropped env) (entrants env) (set (counters env) (slot c) (f (census c))) (robots env)
         (sites env).
  Definition set_robot i r :=
    edit (dropped env) (entrants env) (counters env) (set (robots env) i r) (sites env).
  Definition edit_site v (f : Site.t -> Site.t) :=
    edit (dropped env) (entrants env) (counters env) (robots env) (set (sites env) v (f (site v))).
End Environment.

(** * rule.cpp *)

(** The loop ends within its fuel, since every robot beyond the table is outside. *)
Fixpoint next_outside (env : Environment) (fuel : nat) (i : RobotId) : RobotId :=
  match fuel, phase env i with
  | 0, _ | _, Outside => i
  | S fuel, _ => next_outside env fuel (i + queues env)
  end.
Definition advance_queue (env : Environment) (i : RobotId) : Environment :=
  let queue := queue_of i (queues env) in
  set_entrant env queue (next_outside env (length (robots env)) (entrant env queue)).

Definition child env (v u : Vertex) := Site.mark (site env u) == Some v.
Definition free_child env (v u : Vertex) := child env v u && (Site.mobile (site env u) == nobody).
Definition empty env (u : Vertex) := Site.settled (site env u) == nobody.

(** Algorithm 1, and the entry rule of Section II. *)
Definition targets (env : Environment) (i : RobotId) : list Vertex :=
  match phase env i with
  | Outside =>
      let queue := queue_of i (queues env) in
      let source := nth queue (sources env) 0 in
      if (entrant env queue =? i) && (Site.mobile (site env source) == nobody) then [source] else []
  | Mobile =>
      let v := vertex env i in
      let near := neighbours env v in
      match rule env with
      | Paper => or_else (filter (free_child env v) near) (filter (empty env) near)
      | Any => filter (fun u => free_child env v u || empty env u) near
      | Empty_first => or_else (filter (empty env) near) (filter (free_child env v) near)
      end
  | Settled | Deleted => []
  end.

Definition move_to (env : Environment) (i : RobotId) (to : Vertex) : Environment :=
  let from := if inside env i then Some (vertex env i) else None in
  let arrive env phase := set_robot env i (Robot.make phase to (S (depth env i))) in
  let env := match from with
             | Some v => edit_site env v (fun s => Site.with_mobile s nobody)
             | None => env
             end in
  let env := if empty env to
             then recount (edit_site (arrive env Settled) to
                             (fun s => Site.make (Some i) (Site.mobile s) from (Site.slow s)))
                          Settled_robots S
             else edit_site (arrive env Mobile) to (fun s => Site.with_mobile s (Some i)) in
  if from then env else advance_queue (recount (recount env Inside S) Entered S) i.

(** Definition III.5, by ruling 2. *)
Definition turns_slow (env : Environment) (i : RobotId) : bool :=
  let v := vertex env i in
  mobile env i && negb (slow env i) &&
  forallb (fun u => implb (child env v u) (Site.slow (site env u))) (neighbours env v).

Definition stay_put (env : Environment) (i : RobotId) : Environment :=
  if turns_slow env i
  then recount (edit_site env (vertex env i) (fun s => Site.with_slow s true)) Slow_vertices S
  else env.

(** Ruling 9. Each turn of the loop reopens one slow vertex, so their number is its fuel. *)
Fixpoint reopen (env : Environment) (fuel : nat) (from : option Vertex) : Environment :=
  match fuel, from with
  | S fuel, Some v =>
      if Site.slow (site env v)
      then reopen (recount (edit_site env v (fun s => Site.with_slow s false)) Slow_vertices pred)
                  fuel (Site.mark (site env v))
      else env
  | _, _ => env
  end.

Definition delete_robot (env : Environment) (i : RobotId) : Environment :=
  let v := vertex env i in
  let gone := set_robot env i (Robot.make Deleted v (depth env i)) in
  match phase env i with
  | Outside => advance_queue (recount gone Deleted_outside S) i
  | Mobile => reopen (edit_site (recount gone Inside pred) v (fun s => Site.with_mobile s nobody))
                     (census env Slow_vertices) (Some v)
  | Settled => drop_out (recount gone Inside pred)
  | Deleted => gone
  end.

(** * tasep.hpp *)

Module Tasep.
  Record t := make { moves : Table nat; crossed : nat; dropped : bool }.

  Definition depth (b : t) (i : RobotId) : nat := get (moves b) i 0.
  Definition position (b : t) (i : RobotId) : Z := Z.of_nat (depth b i) - Z.of_nat i + 1.

  Definition activate (b : t) (i : RobotId) : t :=
    if (1 <? i) && (position b (i - 1) =? position b i + 1)%Z then b
    else make (set (moves b) i (S (depth b i)))
              (if (position b i + 1 =? 1)%Z then S (crossed b) else crossed b) (dropped b).
End Tasep.

(** * coupling.cpp *)

Inductive Crashes := Standard | Idle_crash.
Inductive Act := Stay | Move | Settle | Crash.

Module Setting.
  Record t := make { graph : Graph.t; sources : list Vertex; variant : Crashes; rule : Rule }.
End Setting.

Module Event.
  Record t := make { robot : RobotId; act : Act; to : option Vertex }.
  Definition crash (e : t) : bool := match act e with Crash => true | _ => false end.
End Event.

(** [meaningful_count] is Coupling::meaningful_times. [path_was_slow] says whether
    Coupling::path_slow_makespan is set. *)
Record Coupling := coupling {
  G : Environment; path : Environment; endless : Environment; star : Environment; B : Tasep.t;
  crashes : nat; meaningful_count : nat; path_was_slow : bool }.

(** Definition III.3. *)
Definition meaningful (state : Coupling) (next : RobotId) := next <=? 1 + meaningful_count state.

Definition simulate_on (env : Environment) (e : Event.t) : Environment :=
  if dropped env then env
  else if Event.crash e then delete_robot env (Event.robot e)
  else match targets env (Event.robot e) with
       | to :: _ => move_to env (Event.robot e) to
       | [] => stay_put env (Event.robot e)
       end.

(** In G the event itself says what happens. *)
Definition enact (env : Environment) (e : Event.t) : Environment :=
  if Event.crash e then delete_robot env (Event.robot e)
  else match Event.to e with
       | Some to => move_to env (Event.robot e) to
       | None => stay_put env (Event.robot e)
       end.

Definition start (s : Setting.t) : Coupling :=
  let several := 1 <? length (Setting.sources s) in
  let n := Graph.size (Setting.graph s) in
  {| G := empty_environment (Some (Setting.graph s)) (Setting.sources s) (Setting.rule s)
                            false false;
     path := empty_environment (Some (Graph.path n)) [0] Paper false several;
     endless := empty_environment None [0] Paper false several;
     star := empty_environment None [0] Paper true several;
     B := Tasep.make [] 0 several;
     crashes := 0; meaningful_count := 0; path_was_slow := false |}.

Definition step (state : Coupling) (e : Event.t) : Coupling :=
  let path' := simulate_on (path state) e in
  {| G := enact (G state) e;
     path := path';
     endless := simulate_on (endless state) e;
     star := simulate_on (star state) e;
     B := if Tasep.dropped (B state) then B state else Tasep.activate (B state) (Event.robot e);
     crashes := Nat.b2n (Event.crash e) + crashes state;
     meaningful_count := Nat.b2n (meaningful state (Event.robot e)) + meaningful_count state;
     path_was_slow := path_was_slow state || all_slow path' |}.

Definition run (s : Setting.t) (events : list Event.t) := fold_left step events (start s).

(** * legality.cpp *)

(** The C++ refuses robot 0 already when it reads a trace. *)
Inductive Refusal := No_such_robot | Must_move | Cannot_move | Not_a_target | Wrong_act.

Definition may_crash_idle (s : Setting.t) (g : Environment) (i : RobotId) : bool :=
  match Setting.variant s with Idle_crash => mobile g i | Standard => false end.

Definition refusal (s : Setting.t) (state : Coupling) (e : Event.t) : option Refusal :=
  let g := G state in
  let '(Event.make i act to) := e in
  if i =? 0 then Some No_such_robot
  else if Event.crash e && (to == None) && may_crash_idle s g i then None
  else match act, targets g i, to with
       | Stay, [], None => None
       | Stay, [], Some _ => Some Wrong_act
       | Stay, _, _ => Some Must_move
       | _, [], _ => Some Cannot_move
       | _, _, None => Some Not_a_target
       | _, allowed, Some u =>
           if negb (member u allowed) then Some Not_a_target
           else match act, empty g u with
                | Crash, _ | Settle, true | Move, false => None
                | _, _ => Some Wrong_act
                end
       end.

Fixpoint legal_from (s : Setting.t) (state : Coupling) (events : list Event.t) : bool :=
  match events with
  | [] => true
  | e :: rest => if refusal s state e then false else legal_from s (step state e) rest
  end.

(** An event order that could have happened over G. *)
Definition legal (s : Setting.t) (events : list Event.t) : Prop :=
  legal_from s (start s) events = true.

(** A connected graph, and one or more of its vertices as sources. *)
Record valid (s : Setting.t) : Prop := {
  valid_connected : Graph.connected (Setting.graph s);
  valid_some_source : Setting.sources s <> [];
  valid_distinct : NoDup (Setting.sources s);
  valid_sources : forall v, In v (Setting.sources s) -> v < Graph.size (Setting.graph s) }.

Definition one_source (s : Setting.t) : Prop := length (Setting.sources s) = 1.
Definition no_idle_crashes (s : Setting.t) : Prop := Setting.variant s = Standard.

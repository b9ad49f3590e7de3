(* Trusted glue: between OCaml's integers and the model's unary numbers. *)
open Datatypes

(* Each step of the model takes time and stack in proportion to these. *)
let most_vertices = 1_000
let most_edges = 20_000
let most_robots = 100_000

(* With room for the next robot of each queue. The numbers share their tails. *)
let table =
  let all = Array.make (most_robots + (2 * most_vertices) + 1) O in
  for k = 1 to Array.length all - 1 do
    all.(k) <- S all.(k - 1)
  done;
  all

let nat k = table.(k)

let int n =
  let rec count k = function O -> k | S n -> count (k + 1) n in
  count 0 n

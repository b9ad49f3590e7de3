(** The model as OCaml. Only booleans, options, pairs and lists become native: nat stays unary. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Dispersal Require Model Claims Sources Rounds.

Extraction Blacklist List Bool.
Cd "checker".
Separate Extraction Model Claims Sources Rounds.
Cd "..".

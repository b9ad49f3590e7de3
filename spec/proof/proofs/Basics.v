(** What all the proofs build on. *)
From Dispersal.proofs.basics Require Export Finite Pointwise Targets WellFormed Preservation Runs.

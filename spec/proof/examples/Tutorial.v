(** The last step of docs/tutorial.md: settled(P, i) -> depth(G, i) <= depth(P, i), for all n. *)
From Dispersal Require Import Claims Basics.
From Dispersal Require Theorems Meaning.

Definition no_deeper := claim [In_G; In_path] (fun t i => let s := after t in
  settled (path s) i ==> expect (depth (G s) i <=? depth (path s) i)).

Theorem no_deeper_holds :
  forall s, valid s -> one_source s -> no_idle_crashes s -> always no_deeper s.
Proof.
  intros s Valid One No_idle. apply (Meaning.until_drop_out_is_always _ s Valid One No_idle).
  intros events e i Legal Robot t Asked.
  pose proof (Theorems.statement_b s Valid One events e i Legal Robot Asked) as Known.
  cbn [test no_deeper statement_b] in *.
  rewrite premise_ok, ?both_ok, ?expect_ok in *.
  intros Settled. apply Known, orb_true_iff. left. exact Settled.
Qed.

Print Assumptions no_deeper_holds.

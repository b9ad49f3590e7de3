(** What is proved. Model.v defines settings and legal runs, and Claims.v the claims, [always] and
    [until_drop_out]. A theorem that does not restrict them holds for any rule of preference, any
    number of sources, and with idle crashes. *)
From Dispersal Require Import Model Claims.

(** * Lemmas III.13 and III.14: P(inf), P*(inf) and B *)
From Dispersal Require StarVersusB EndlessVersusStar.

Theorem star_depth : forall s, valid s -> until_drop_out Claims.star_depth s.
Proof. exact EndlessVersusStar.star_depth_holds. Qed.

Theorem star_count : forall s, valid s -> until_drop_out Claims.star_count s.
Proof. exact EndlessVersusStar.star_count_holds. Qed.

Theorem tasep_depth : forall s, valid s -> one_source s -> always Claims.tasep_depth s.
Proof. exact StarVersusB.tasep_depth_holds. Qed.

Theorem tasep_count : forall s, valid s -> one_source s -> always Claims.tasep_count s.
Proof. exact StarVersusB.tasep_count_holds. Qed.

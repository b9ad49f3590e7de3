(** What is proved. Model.v defines settings and legal runs, and Claims.v the claims, [always] and
    [until_drop_out]. A theorem that does not restrict them holds for any rule of preference, any
    number of sources, and with idle crashes. *)
From Dispersal Require Import Model Claims.

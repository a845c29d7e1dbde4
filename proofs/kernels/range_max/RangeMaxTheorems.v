(* What proved/range_max.py guarantees, whatever its scratch held. *)

Require Import Wp Heaviest range_max_py RangeMaxProof.

(** `build` does not fault. If it accepts its tables, no query does, and each answer is exact. *)
Theorem range_maximum_is_exact {W} {order : Ranked W} (values : arr W) maximum table level :
  sized values ->
  returns (build_ values maximum table level) (fun '(done, table, level) =>
    done = true -> forall start stop, 0 <= start < stop -> stop <= len values ->
    returns (heaviest_ start stop values maximum table level)
      (heaviest_of maximum values start stop)).
Proof.
  intros [? _]. eapply returns_weaken; [now apply build_ok|].
  intros [[done ?] ?] Built Done%Built start stop. now apply heaviest_ok.
Qed.

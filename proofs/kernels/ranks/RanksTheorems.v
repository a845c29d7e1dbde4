(* What proved/ranks.py guarantees, for any advice. *)

Require Import Wp ranks_py RanksProof.

Section Theorems.
Context {W : Type} {order : Ranked W}.

(** The kernel does not fault. If it accepts, one rank is less than another exactly when its weight
    is, so equal ranks mean equal weights too. And each rank's example has that rank's weight. *)
Theorem accepted_ranks_order_as_the_weights_do (weights : arr W) (lows ranks examples : arr Z) :
  sized weights -> sized examples -> len lows = len weights -> len ranks = len weights ->
  returns (check_ranks_ weights lows ranks examples) (fun accepted =>
    accepted = true ->
    forall i j, 0 <= i < len weights -> 0 <= j < len weights ->
      (ranks.[i] < ranks.[j] <->
         rank weights.[i] < rank weights.[j]
         \/ rank weights.[i] = rank weights.[j] /\ lows.[i] < lows.[j])
      /\ rank weights.[examples.[ranks.[i]]] = rank weights.[i]
      /\ lows.[examples.[ranks.[i]]] = lows.[i]).
Proof.
  intros. eapply returns_weaken; [now apply check_ranks_ok|].
  intros accepted Sound [Rising Each]%Sound i j I%Each J%Each.
  split; [now apply (ranks_order_alike _ _ _ examples) | now destruct I as (_ & <- & <-)].
Qed.
End Theorems.

(* What proved/king.py guarantees, for any advice and any scratch, for minimum and maximum alike. *)

Require Import Wp Entries king_py KingProof.

(** The kernel does not fault. If it accepts, the graph's edges at the positions `source` are a best
    spanning forest, and the claim stands for them, whichever of its entries state their weights. *)
Theorem kings_check_is_sound {W} {order : Ranked W}
    tails heads (weights : arr W) ones others claimed maximum
    source level hanger parent arc founder side joined depths visits kept beaten ending
    top peak first second done path peaks reach start goal bound :
  columns tails heads weights -> columns ones others claimed ->
  sized parent -> sized joined -> sized visits -> sized top ->
  let G := edges_of tails heads weights in
  let F := map (fun f => edge_at tails heads weights source.[f]) (upto (len ones)) in
  returns (check_forest_ tails heads weights ones others claimed maximum
             source level hanger parent arc founder side joined depths visits kept beaten ending
             top peak first second done path peaks reach start goal bound)
    (fun '(accepted, _, _, _, _, _, _, _) =>
       accepted = true ->
       best_spanning_forest maximum G F /\
       forall stated, stands_for maximum G (claim_of ones others stated claimed) F).
Proof.
  intros. eapply returns_weaken; [now apply check_forest_ok|].
  intros [[[[[[[accepted ?] ?] ?] ?] ?] ?] ?] Sound [Real Best]%Sound.
  split; [assumption | intros; now apply claim_stands_for_forest].
Qed.

(* What proved/same_edges.py guarantees, for any advice and any scratch. SameEdges.v defines the
   words. The status -1 is ACCEPTED. *)

Require Import Wp SameEdges Copies CopiesProof SameEdgesProof same_edges_py.

Theorem matching_lines_is_sound {W} {order : Ranked W}
    maximum vertices parents (weights : arr W) t ones others given claimed seen :
  sized vertices -> sized ones -> prepared maximum vertices parents weights t ->
  returns (match_lines_ ones others given claimed (parent_of t) (weight_of t) seen)
    (fun '(status, _) => status = -1 ->
       same_edges (claim_of ones others given claimed)
                  (entries_of (certificate_of vertices parents weights))).
Proof. intros ? [? _] ?%prepared_tables_hold; [eapply match_lines_ok|]; eassumption. Qed.

(** Each edge of a cycle certificate states its weight. *)
Theorem matching_edges_is_sound {W} {order : Ranked W}
    ones others given (claimed : arr W) tails heads weights partner seen :
  sized ones -> sized tails ->
  returns (match_edges_ ones others given claimed tails heads weights partner seen)
    (fun '(status, _) => status = -1 ->
       same_edges (claim_of ones others given claimed)
                  (claim_of tails heads (Arr (len tails) (fun _ => 1)) weights)).
Proof. intros [? _] [? _]. now apply match_edges_ok. Qed.

(** The cut check's marks must start at zero, and this is how its wrapper makes them so. *)
Theorem clearing_leaves_no_mark seen :
  sized seen ->
  returns (clear_ seen) (fun '(_, a) => len a = len seen /\ forall i, 0 <= i < len seen -> a.[i] = 0).
Proof. intros [? _]. now apply clear_ok. Qed.

(** So the verdict on a certificate carries over to the claim, weightless entries included. *)
Theorem same_edges_share_a_verdict maximum G claim certified :
  same_edges claim certified -> true_claim maximum G certified -> true_claim maximum G claim.
Proof. apply repeated_claim_is_true. Qed.

Theorem accepted_lines_are_a_true_claim maximum G C F :
  names C F -> best_spanning_forest maximum G F -> true_claim maximum G (entries_of C).
Proof. apply named_forest_is_claimed. Qed.

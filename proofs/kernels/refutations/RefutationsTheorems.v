(* What proved/refutations.py guarantees, for any advice, and for minimum and maximum alike.
   Gathered.v says how the graph G reaches the kernels. *)

Require Import Wp Gathered SelectProof RefutationsProof.

Theorem selecting_never_faults tails heads u v scratch :
  sized tails -> len heads = len tails -> len tails <= len scratch ->
  returns (select_between_ tails heads u v scratch) (fun _ => True).
Proof. intros. eapply returns_weaken; [now apply select_between_ok | easy]. Qed.

Section Theorems.
Context {W : Type} {order : Ranked W}.
Variables (maximum : bool) (G : list edge) (ones others stated : arr Z) (claimed : arr W).
Hypotheses (Columns : columns ones others claimed) (Stated : len stated = len ones).

(** The call does not fault, and returns True only if the claim is false. *)
Definition refutes (kernel : outcome Empty_set bool) : Prop :=
  returns kernel (fun accepted =>
    accepted = true -> ~ true_claim maximum G (claim_of ones others stated claimed)).

Theorem unknown_edge_is_sound k u v (there : arr W) :
  gathered u v G (items there) -> refutes (unknown_edge_ ones others k u v there).
Proof. now apply unknown_edge_ok. Qed.

Theorem wrong_weight_is_sound k u v (there : arr W) :
  sized there -> gathered u v G (items there) ->
  refutes (wrong_weight_ ones others stated claimed k u v there).
Proof. now apply wrong_weight_ok. Qed.

Theorem cycle_is_sound k start steps : sized steps -> refutes (cycle_ ones others k start steps).
Proof. now apply cycle_ok. Qed.

Theorem not_spanning_is_sound u v (offered : arr W) side :
  gathered u v G (items offered) -> refutes (not_spanning_ ones others u v offered side).
Proof. now apply not_spanning_ok. Qed.

Theorem lighter_edge_is_sound k x y (there : arr W) u v (offered : arr W) pick from_u from_v :
  sized there -> sized from_u -> sized from_v ->
  gathered x y G (items there) -> gathered u v G (items offered) ->
  refutes (lighter_edge_ ones others stated claimed maximum k x y there u v offered pick from_u from_v).
Proof. now apply lighter_edge_ok. Qed.
End Theorems.

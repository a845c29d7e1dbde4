(* What proved/paths.py guarantees, for lengths of any sign. Routes.v defines the words. The status
   -1 is ACCEPTED. *)

Require Import Wp Entries Routes paths_py PathsProof.

(** The kernel does not fault. If it accepts, exactly the vertices with a place can be reached, each
    at the distance given. And each but the root hangs from a parent that comes earlier, by an arc
    that makes up the difference between their distances. *)
Theorem tree_check_is_sound tails heads lengths directed root place arcs distances :
  columns tails heads lengths ->
  let G := arcs_of tails heads lengths in
  returns (check_tree_ tails heads lengths directed root place arcs distances) (fun status =>
    status = -1 -> forall v, 0 <= v < len place ->
    (place.[v] < 0 -> unreachable directed G root v) /\
    (0 <= place.[v] -> distance directed G root v distances.[v]) /\
    (0 <= place.[v] -> v <> root ->
       let parent := start_of_ arcs.[v] v tails heads in
       0 <= place.[parent] < place.[v] /\
       arc directed G parent v (distances.[v] - distances.[parent]))).
Proof.
  intros Columns G. eapply returns_weaken; [now apply check_tree_ok|].
  intros status Sound Rules%Sound v V. split; [|split].
  - intros Unplaced d Route. eapply no_shorter_route in Route; [|eassumption]. lia.
  - split; [apply (tree_route _ _ _ _ _ _ _ _ Rules (place.[v] + 1)); lia|].
    intros other Route. eapply no_shorter_route in Route; [|eassumption]. lia.
  - intros Placed Other. destruct Rules as (_ & Hangs & _).
    destruct (Hangs v V Other Placed) as (_ & Earlier & Arc & <-). cbv zeta. now rewrite Z.add_simpl_l.
Qed.

Theorem negative_cycle_check_is_sound tails heads lengths directed stops steps sums turn :
  columns tails heads lengths -> sized steps ->
  returns (check_negative_cycle_ tails heads lengths directed stops steps sums turn) (fun accepted =>
    accepted = true -> reaches_negative_cycle directed (arcs_of tails heads lengths) stops.[0]).
Proof. intros. now apply check_negative_cycle_ok. Qed.

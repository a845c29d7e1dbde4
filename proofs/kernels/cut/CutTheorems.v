(* What proved/lines.py and proved/cut.py guarantee, for minimum and maximum alike. Lines.v and
   Copies.v define the words. The status -1 is ACCEPTED. *)

Require Import Wp Copies LinesProof CutProof CopiesProof cut_py.

Section Theorems.
Context {W : Type} {order : Ranked W} (maximum : bool) (vertices parents : arr Z) (weights : arr W).
Hypothesis Size : sized vertices.
Notation prepared := (prepared maximum vertices parents weights).
Notation fed := (fed maximum vertices parents weights).

Theorem prepare_never_faults scratch reach :
  returns (prepare maximum vertices parents weights scratch reach) (fun _ => True).
Proof. eapply returns_weaken; [apply prepare_ok, Size | easy]. Qed.

Theorem feed_never_faults t G found tails heads chunk batch :
  prepared t -> fed G found -> sized tails ->
  returns (feed maximum t tails heads chunk found batch) (fun _ => True).
Proof.
  intros Prepared (_ & Marks & _)%fed_ok ?; [|assumption].
  eapply returns_weaken; [apply (chunk_ok maximum vertices parents weights Size G); eauto | easy].
Qed.

Theorem merge_never_faults other found : sized found -> returns (merge_ other found) (fun _ => True).
Proof. intros [? _]. eapply returns_weaken; [now apply merge_ok | easy]. Qed.

(** Let the chunks hold the edges of G, in any order and any number of times. `finish` does not
    fault, and if it accepts, the certificate's `e` lines are a best spanning forest of G. *)
Theorem cut_check_is_sound t chunks found G :
  prepared t -> fed chunks found -> (forall g, In g G <-> In g chunks) ->
  returns (finish_ (parent_of t) found) (fun status => status = -1 ->
    ends_among (upto (len vertices)) G /\
    exists F, names (certificate_of vertices parents weights) F /\ best_spanning_forest maximum G F).
Proof. now apply finished_ok. Qed.

End Theorems.

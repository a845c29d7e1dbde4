(* How arrays stand for a claim. The theorems' statements use these words. *)

Require Export Arrays.

Section Entries.
Context {W : Type} {order : Ranked W} (ones others stated : arr Z) (claimed : arr W).

(** An entry states no weight where `stated` is 0. *)
Definition entry_at (f : Z) : entry :=
  Entry ones.[f] others.[f] (if stated.[f] =? 0 then None else Some (rank claimed.[f])).

Definition claim_of : list entry := map entry_at (upto (len ones)).
End Entries.

(** The columns of a list of edges are equally long. *)
Definition columns {W} (tails heads : arr Z) (weights : arr W) : Prop :=
  sized tails /\ len heads = len tails /\ len weights = len tails.

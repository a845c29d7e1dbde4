(* How arrays stand for a cut certificate. The theorems' statements use these words. *)

Require Export Arrays.

Section Lines.
Context {W : Type} {order : Ranked W} (vertices parents : arr Z) (weights : arr W).

(** The `e` lines before line i. Only they have weights. *)
Definition joins_before (i : Z) : list Z := filter (fun j => negb (parents.[j] =? -1)) (upto i).

Definition weight_at (i : Z) : W := weights.[Z.of_nat (length (joins_before i))].

Definition line_at (i : Z) : line :=
  if parents.[i] =? -1 then Root vertices.[i]
  else Join vertices.[i] parents.[i] (rank (weight_at i)).

Definition certificate_of : list line := map line_at (upto (len vertices)).
End Lines.

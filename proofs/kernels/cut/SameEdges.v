(* What it is for a claim to list a certificate's edges. The theorems' statements use these words. *)

Require Export Entries.

(** The entry x has the ends of y, and states its weight or none. *)
Definition repeats (x y : entry) : Prop :=
  (one_end x = one_end y /\ other_end x = other_end y \/
   one_end x = other_end y /\ other_end x = one_end y) /\
  (stated x = None \/ stated x = stated y).

Definition same_edges (claim certified : list entry) : Prop :=
  exists arranged, Permutation certified arranged /\ Forall2 repeats claim arranged.

(** The `e` lines of a cut certificate, as a claim. *)
Definition entries_of (C : list line) : list entry :=
  flat_map (fun l => match l with Root _ => [] | Join v p w => [Entry v p (Some w)] end) C.

(* How arrays stand for the things of Spec.v. The theorems' statements use these words. *)

Require Export Spec Py.

Notation "a .[ i ]" := (get a i) (at level 2, left associativity, format "a .[ i ]").

(** 0, 1, ..., n - 1. *)
Definition upto (n : Z) : list Z := map Z.of_nat (seq 0 (Z.to_nat n)).

(** Any array that fits in memory is this short. *)
Definition sized {A} (a : arr A) : Prop := 0 <= len a < 2 ^ 60.

(** A weight's rank, negated for a maximum forest. *)
Definition key {W} {order : Ranked W} (maximum : bool) (w : W) : Z := cost maximum (rank w).

Definition edge_at {W} {order : Ranked W} (tails heads : arr Z) (weights : arr W) (e : Z) : edge :=
  Edge tails.[e] heads.[e] (rank weights.[e]).

Definition edges_of {W} {order : Ranked W} (tails heads : arr Z) (weights : arr W) : list edge :=
  map (edge_at tails heads weights) (upto (len tails)).

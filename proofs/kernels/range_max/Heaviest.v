(* What it is to be the heaviest of a range. The theorem's statement uses this word. *)

Require Import Arrays.

(** x is as heavy as some value at start..stop - 1, and none of them is heavier. *)
Definition heaviest_of {W} {order : Ranked W} maximum (values : arr W) start stop (x : W) : Prop :=
  (exists i, start <= i < stop /\ key maximum values.[i] = key maximum x) /\
  forall i, start <= i < stop -> key maximum values.[i] <= key maximum x.

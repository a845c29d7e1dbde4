(* What a shortest path and a negative cycle are. The theorems' statements use these words. *)

Require Export Arrays.

Section Routes.
Variables (directed : bool) (G : list edge).

(** G has an arc of length w from a to b. In an undirected graph an edge leads both ways. *)
Definition arc (a b : vertex) (w : Z) : Prop :=
  In (Edge a b w) G \/ directed = false /\ In (Edge b a w) G.

(** [route a b d]: arcs lead from a to b, and their lengths add up to d. *)
Inductive route (a : vertex) : vertex -> Z -> Prop :=
| no_arc : route a a 0
| one_more_arc b c d w : route a b d -> arc b c w -> route a c (d + w).

Definition distance (a b : vertex) (d : Z) : Prop :=
  route a b d /\ forall other, route a b other -> d <= other.

Definition unreachable (a b : vertex) : Prop := forall d, ~ route a b d.

Definition reaches_negative_cycle (a : vertex) : Prop :=
  exists b d loop, route a b d /\ route b b loop /\ loop < 0.
End Routes.

Definition arcs_of (tails heads lengths : arr Z) : list edge :=
  map (fun e => Edge tails.[e] heads.[e] lengths.[e]) (upto (len tails)).

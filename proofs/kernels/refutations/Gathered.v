(* What the wrapper does with `select_between`, which the refutations' theorems assume. *)

Require Export Entries refutations_py.

Section Gathered.
Context {W : Type} {order : Ranked W}.

(** [gathered u v G there]: the graph G went through the kernel in chunks, of any sizes and in any
    order, and `there` lists the weights at the positions that it found. *)
Inductive gathered (u v : vertex) : list edge -> list W -> Prop :=
| no_chunk : gathered u v [] []
| one_chunk tails heads (weights : arr W) scratch count found :
    columns tails heads weights -> len tails <= len scratch ->
    select_between_ tails heads u v scratch = Return (count, found) ->
    gathered u v (edges_of tails heads weights) (map (fun k => weights.[found.[k]]) (upto count))
| merged G G' there there' :
    gathered u v G there -> gathered u v G' there' -> gathered u v (G ++ G') (there ++ there').

Definition items (a : arr W) : list W := map (get a) (upto (len a)).
End Gathered.

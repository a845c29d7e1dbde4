(* How the cut check may be driven. The theorems' statements use these words. *)

Require Export Lines.
Require Import lines_py cut_py.

Section Copies.
Context {W : Type} {order : Ranked W} (maximum : bool) (vertices parents : arr Z) (weights : arr W).

Record tables := Tables {
  position : arr Z; root : arr Z; line_weight : arr W; parent_of : arr Z; weight_of : arr W;
  grade : arr Z; ceiling : arr W; table : arr W; level : arr Z;
}.

Definition prepare (t : tables) (reach : arr Z) :=
  prepare_ vertices parents weights maximum (position t) (root t) (line_weight t) (parent_of t)
    (weight_of t) (grade t) (ceiling t) (table t) (level t) reach.

(** `prepare` left these tables when it accepted, from whatever scratch it was given. *)
Definition prepared (t : tables) : Prop :=
  exists scratch reach reach',
    prepare scratch reach =
    Return (-1, position t, root t, line_weight t, parent_of t, weight_of t,
            grade t, ceiling t, table t, level t, reach').

Definition feed (t : tables) (tails heads : arr Z) (chunk : arr W) (found batch : arr Z) :=
  feed_ tails heads chunk maximum (position t) (root t) (line_weight t) (parent_of t)
    (weight_of t) (grade t) (ceiling t) (table t) (level t) found batch.

(** [fed G found]: these marks come from accepted chunks that hold the edges G. Each chunk may have
    gone to a copy with tables of its own, and marks may have been merged in any way. *)
Inductive fed : list edge -> arr Z -> Prop :=
| nothing_fed found :
    len found = len vertices -> (forall v, 0 <= v < len found -> found.[v] = 0) -> fed [] found
| chunk_fed G found t tails heads chunk batch found' batch' :
    fed G found -> prepared t -> sized tails ->
    feed t tails heads chunk found batch = Return (-1, found', batch') ->
    fed (G ++ edges_of tails heads chunk) found'
| marks_merged G found H other found' :
    fed G found -> fed H other -> merge_ other found = Return (-1, found') ->
    fed (G ++ H) found'.
End Copies.

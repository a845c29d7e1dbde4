(* What the theorems are about. This file and the statements in Theorems.v are all that a reader
   has to agree with; Coq checks the rest. *)

From Coq Require Export Bool Lia List Permutation ZArith.
Export ListNotations.
Open Scope Z_scope.

(** * Graphs

    A graph is any list of edges, so loops, parallel edges and ties are ordinary. *)

Definition vertex := Z.
Record edge := Edge { tail : vertex; head : vertex; weight : Z }.

Definition joins (e : edge) (a b : vertex) : Prop :=
  (tail e = a /\ head e = b) \/ (tail e = b /\ head e = a).

Definition ends_among (V : list vertex) (G : list edge) : Prop :=
  forall e, In e G -> In (tail e) V /\ In (head e) V.

(** [walk a P b]: the edges of P, in order, lead from a to b. *)
Inductive walk : vertex -> list edge -> vertex -> Prop :=
| stay a : walk a [] a
| step a e b P c : joins e a b -> walk b P c -> walk a (e :: P) c.

(** [incl P E] says that every member of P is in E. *)
Definition connected (E : list edge) (a b : vertex) : Prop :=
  exists P, walk a P b /\ incl P E.

(** * Minimum spanning forests *)

(** No edge has its ends connected by the others. That rules out loops and repeats too. *)
Definition acyclic (F : list edge) : Prop :=
  forall before e after,
    F = before ++ e :: after -> ~ connected (before ++ after) (tail e) (head e).

Definition spanning_forest (G F : list edge) : Prop :=
  incl F G /\ acyclic F /\ forall a b, connected G a b -> connected F a b.

Fixpoint total (F : list edge) : Z :=
  match F with [] => 0 | e :: rest => weight e + total rest end.

Definition minimum_spanning_forest (G F : list edge) : Prop :=
  spanning_forest G F /\ forall other, spanning_forest G other -> total F <= total other.

Definition maximum_spanning_forest (G F : list edge) : Prop :=
  spanning_forest G F /\ forall other, spanning_forest G other -> total F >= total other.

(** The same, with the direction as a flag. *)
Definition best_spanning_forest (maximum : bool) (G F : list edge) : Prop :=
  if maximum then maximum_spanning_forest G F else minimum_spanning_forest G F.

(** A weight, negated for a maximum forest. *)
Definition cost (maximum : bool) (w : Z) : Z := if maximum then - w else w.

(** * Claims

    A claim is any list of entries `U V W` or `U V`. Its vertices need not be the graph's. *)

Record entry := Entry { one_end : vertex; other_end : vertex; stated : option Z }.

(** An entry means an edge of the graph between its ends: one of the stated weight or, if it
    states none, one that no edge between those ends beats. *)
Definition means (maximum : bool) (G : list edge) (x : entry) (e : edge) : Prop :=
  In e G /\ joins e (one_end x) (other_end x) /\
  match stated x with
  | Some w => weight e = w
  | None => forall g, In g G -> joins g (one_end x) (other_end x) ->
              if maximum then weight e >= weight g else weight e <= weight g
  end.

(** The entries of the claim, in order, mean the edges of F. *)
Definition stands_for (maximum : bool) (G : list edge) (claim : list entry) (F : list edge) : Prop :=
  Forall2 (means maximum G) claim F.

(** The verdicts "minimum" and "maximum" say this of a claim, and "refuted" denies it. *)
Definition true_claim (maximum : bool) (G : list edge) (claim : list entry) : Prop :=
  exists F, stands_for maximum G claim F /\ best_spanning_forest maximum G F.

(** * Cut certificates *)

Inductive line :=
| Root (v : vertex)                      (* r V *)
| Join (v parent : vertex) (w : Z).      (* e V P W *)

(** The `e` lines of C, in order, are the edges of F, each in either direction. *)
Inductive spells : list line -> list edge -> Prop :=
| spells_nil : spells [] []
| spells_root v C F : spells C F -> spells (Root v :: C) F
| spells_join v p e C F : joins e v p -> spells C F -> spells (Join v p (weight e) :: C) (e :: F).

(** The same, in any order. *)
Definition names (C : list line) (F : list edge) : Prop :=
  exists ordered, Permutation ordered F /\ spells C ordered.

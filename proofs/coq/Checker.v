(* The executable model of the cut checker: the three rules of certificates/FORMAT.md, with lists
   and scans where mstcheck has tables and a range maximum. *)

Require Import Spec.

Definition vertex_of (l : line) : vertex := match l with Root v | Join v _ _ => v end.
Definition listed (C : list line) : list vertex := map vertex_of C.
Definition member (v : vertex) (S : list vertex) : bool := existsb (Z.eqb v) S.

Fixpoint position (v : vertex) (C : list line) : nat :=
  match C with [] => O | l :: rest => if v =? vertex_of l then O else S (position v rest) end.

(** Rule 1: every vertex is listed once, and each parent is listed earlier. *)
Definition follows (earlier : list vertex) (l : line) : bool :=
  negb (member (vertex_of l) earlier)
  && match l with Root _ => true | Join _ p _ => member p earlier end.

Fixpoint in_order (earlier : list vertex) (C : list line) : bool :=
  match C with
  | [] => true
  | l :: rest => follows earlier l && in_order (earlier ++ [vertex_of l]) rest
  end.

Definition rule1 (V : list vertex) (C : list line) : bool :=
  let S := listed C in
  forallb (fun v => member v S) V && forallb (fun v => member v V) S && in_order [] C.

(** Rule 2: each `e` line is an edge of the graph. *)
Definition is_edge (v p : vertex) (w : Z) (e : edge) : bool :=
  ((tail e =? v) && (head e =? p) || (tail e =? p) && (head e =? v)) && (weight e =? w).

Definition in_graph (G : list edge) (l : line) : bool :=
  match l with Root _ => true | Join v p w => existsb (is_edge v p w) G end.

Definition rule2 (G : list edge) (C : list line) : bool := forallb (in_graph G) C.

(** Rule 3: for each edge, with ends at positions a <= b, no line in a+1..b is a root or is
    heavier than the edge. For a maximum forest the order of weights is reversed. *)
Definition allows (maximum : bool) (e : edge) (l : line) : bool :=
  match l with Root _ => false | Join _ _ w => cost maximum w <=? cost maximum (weight e) end.

Definition between (e : edge) (C : list line) : list line :=
  let a := position (tail e) C in
  let b := position (head e) C in
  skipn (S (Nat.min a b)) (firstn (S (Nat.max a b)) C).

Definition rule3 (maximum : bool) (G : list edge) (C : list line) : bool :=
  forallb (fun e => forallb (allows maximum e) (between e C)) G.

Definition accepts (maximum : bool) (V : list vertex) (G : list edge) (C : list line) : bool :=
  rule1 V C && rule2 G C && rule3 maximum G C.

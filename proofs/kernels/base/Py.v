(* What the kernels' subset of Python means. Trusted, with the translator.

   Wherever CPython and Numba could differ, the outcome is [Fault]: an index that is negative or
   too large, a result outside int64, a stored value that does not fit, a divisor that is not
   positive, a shift outside 0..63. The theorems show that no input leads there. *)

From Coq Require Export Bool ZArith.
Open Scope Z_scope.

(** Weights are of any type, and a kernel can only ask whether one is less than another. The answer
    must be that of their ranks. Any finite set of weights has ranks, if `<` orders it totally. *)
Class Ranked (W : Type) := rank : W -> Z.

Record arr (A : Type) := Arr { len : Z; get : Z -> A }.
Arguments Arr {A}.
Arguments len {A}.
Arguments get {A}.

Definition store {A} (a : arr A) (i : Z) (x : A) : arr A :=
  Arr (len a) (fun j => if j =? i then x else get a j).

Definition inside {A} (a : arr A) (i : Z) : bool := (0 <=? i) && (i <? len a).
Definition byte (x : Z) : bool := (0 <=? x) && (x <=? 127).
Definition int32 (x : Z) : bool := (-2147483648 <=? x) && (x <=? 2147483647).
Definition int64 (x : Z) : bool := (-9223372036854775808 <=? x) && (x <=? 9223372036854775807).
Definition shift (x : Z) : bool := (0 <=? x) && (x <? 64).

(** How a block ends. S holds the variables that its loop changes, and R its function's results. *)
Inductive outcome (S R : Type) := Next (s : S) | Break (s : S) | Return (r : R) | Fault.
Arguments Next {S R}.
Arguments Break {S R}.
Arguments Return {S R}.
Arguments Fault {S R}.

Definition guard {S R} (safe : bool) (rest : outcome S R) : outcome S R :=
  if safe then rest else Fault.

Fixpoint turns {S R} (count : nat) (i : Z) (s : S) (body : Z -> S -> outcome S R) : outcome S R :=
  match count with
  | O => Next s
  | Datatypes.S fewer =>
      match body i s with Next s => turns fewer (i + 1) s body | other => other end
  end.

Definition for_range {S T R} (start stop : Z) (s : S) (body : Z -> S -> outcome S R)
    (rest : S -> outcome T R) : outcome T R :=
  match turns (Z.to_nat (stop - start)) start s body with
  | Next s | Break s => rest s
  | Return r => Return r
  | Fault => Fault
  end.

Definition call {A T R} (callee : outcome Empty_set A) (rest : A -> outcome T R) : outcome T R :=
  match callee with Return a => rest a | _ => Fault end.

(** The theorems' form: this call does not fault, and its results satisfy Q. *)
Definition returns {R} (o : outcome Empty_set R) (Q : R -> Prop) : Prop :=
  match o with Return r => Q r | _ => False end.

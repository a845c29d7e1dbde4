(* More tactics, for kernels that divide by constants and spell out `lighter`. *)

Require Export Wp.

Ltac Zify.zify_convert_to_euclidean_division_equations_flag ::= constr:(true).

Lemma spelled_out {W} {order : Ranked W} (maximum : bool) (a b : W) :
  (if maximum then rank b <? rank a else rank a <? rank b) = (key maximum a <? key maximum b).
Proof. apply lighter_key. Qed.

Ltac keys := rewrite ?spelled_out, ?lighter_key in *.

(** Consider, for each read of a changed array, whether it is of the changed item. *)
Ltac reads :=
  cbn [store get len];
  repeat match goal with
  | |- context [if ?a =? ?b then _ else _] => destruct (Z.eqb_spec a b)
  end.

Ltac splits := repeat match goal with |- _ /\ _ => split end.

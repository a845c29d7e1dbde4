(* Sets of depths as bits, as proved/king.py builds them. *)

Require Import Wp king_py.

Lemma holds_bit members depth : 0 <= depth -> holds_ members depth = Z.testbit members depth.
Proof.
  intros. unfold holds_. change 1 with (Z.ones 1).
  rewrite Z.land_ones, Z.shiftr_div_pow2, Z.pow_1_r, <- Z.testbit_spec' by lia.
  now destruct (Z.testbit members depth).
Qed.

Lemma holds_only depth y : 0 <= depth -> 0 <= y -> holds_ (Z.shiftl 1 depth) y = (depth =? y).
Proof. intros. rewrite holds_bit, Z.shiftl_1_l by easy. now apply Z.pow2_bits_eqb. Qed.

Lemma power_fits depth : 0 <= depth <= 61 -> 0 < Z.shiftl 1 depth <= 2 ^ 61.
Proof. intros. rewrite Z.shiftl_1_l. split; [lia | apply Z.pow_le_mono_r; lia]. Qed.

(** The depth itself, and those of the members up to `kept`. *)
Definition inherit (depth members kept : Z) : Z :=
  Z.lor (Z.shiftl 1 depth) (Z.land members (Z.shiftl 1 (kept + 1) - 1)).

Lemma holds_inherit depth members kept y :
  0 <= depth -> 0 <= kept -> 0 <= y ->
  holds_ (inherit depth members kept) y = (depth =? y) || holds_ members y && (y <? kept + 1).
Proof.
  intros. rewrite <- holds_only, <- Z.testbit_ones_nonneg, !holds_bit by lia.
  unfold inherit. now rewrite Z.lor_spec, Z.land_spec.
Qed.

Lemma inherit_fits depth members kept :
  0 <= kept < depth -> depth < 61 -> 0 <= inherit depth members kept < 2 ^ 61.
Proof.
  intros. replace (inherit depth members kept) with (inherit depth members kept mod 2 ^ 61);
    [now apply Z.mod_pos_bound|].
  apply Z.bits_inj'. intros y Y. rewrite Z.testbit_mod_pow2, <- holds_bit, holds_inherit by lia.
  lia.
Qed.

(* The tables of proved/range_max.py, and its query. *)

Require Import Tactics Heaviest range_max_py.

Section RangeMax.
Context {W : Type} {order : Ranked W} (maximum : bool) (values : arr W).
Notation key := (key maximum).
Notation top := (heaviest_of maximum values).
Notation blocks := (len values / 16).

Lemma top_of_one i : top i (i + 1) values.[i].
Proof. split; [exists i; lia | intros j J; now replace j with i by lia]. Qed.

Lemma top_of_union a b c d x y z :
  top a b x -> top c d y -> a <= c <= b -> b <= d -> key z = Z.max (key x) (key y) -> top a d z.
Proof.
  intros [(i & ? & ?) Left] [(j & ? & ?) Right] ? ? ?. split.
  - destruct (Z.le_ge_cases (key x) (key y)); [exists j | exists i]; lia.
  - intros k K. specialize (Left k). specialize (Right k). lia.
Qed.

Lemma scan_ok start stop :
  0 <= start < stop -> stop <= len values < 2 ^ 31 ->
  returns (scan_ start stop values maximum) (top start stop).
Proof.
  intros. unfold scan_. run.
  apply (wp_for (fun i best => top start i best)); [lia | apply top_of_one | | now run].
  intros i best ? Best. run; keys.
  all: apply (top_of_union _ _ _ _ _ _ _ Best (top_of_one i)); lia.
Qed.

(** * The tables *)

Definition levels (level : arr Z) count :=
  len level = blocks + 1 /\ forall c, 0 <= c < count -> level.[c] = Z.log2 c.

(** The windows whose entries come before `filled` are right. *)
Definition windows (table : arr W) filled :=
  (Z.log2 blocks + 1) * blocks <= len table /\
  forall row b, 0 <= row -> 0 <= b -> b + 2 ^ row <= blocks -> row * blocks + b < filled ->
    top (b * 16) ((b + 2 ^ row) * 16) table.[row * blocks + b].

Definition built table level :=
  0 <= len values < 2 ^ 31 /\ levels level (blocks + 1) /\
  windows table ((Z.log2 blocks + 1) * blocks).

Lemma log2_small c : c < 2 ^ 31 -> 0 <= Z.log2 c <= 31.
Proof. split; [apply Z.log2_nonneg | apply (Z.log2_le_mono c (2 ^ 31)); lia]. Qed.

Lemma log2_half c : 2 <= c -> Z.log2 c = Z.log2 (c / 2) + 1.
Proof.
  intros. destruct (Z.log2_spec (c / 2)); [lia|]. pose proof (Z.log2_nonneg (c / 2)).
  apply Z.log2_unique; [lia|]. rewrite Z.add_1_r, !Z.pow_succ_r in * by lia. lia.
Qed.

(** Rows do not overlap. *)
Lemma same_entry size row b row' b' :
  0 <= b < size -> 0 <= b' < size -> row * size + b = row' * size + b' -> row = row' /\ b = b'.
Proof. intros. assert (row = row') by nia. lia. Qed.

Lemma one_more_window table row b x :
  0 <= b < blocks -> windows table (row * blocks + b) -> top (b * 16) ((b + 2 ^ row) * 16) x ->
  windows (store table (row * blocks + b) x) (row * blocks + b + 1).
Proof.
  intros ? [Size Old] New. split; [exact Size|]. intros row' b' ? ? ? ?. reads.
  - assert (0 < 2 ^ row') by lia. now destruct (same_entry blocks row' b' row b) as [-> ->]; try lia.
  - apply Old; lia.
Qed.

(** No window starts so late in a row that it would pass the last block. *)
Lemma rest_of_row table row :
  0 <= row -> windows table (row * blocks + (blocks - 2 ^ row + 1)) -> 2 ^ row <= blocks ->
  windows table ((row + 1) * blocks).
Proof.
  intros ? [Size Old] ?. split; [exact Size|]. intros row' b ? ? ? ?. apply Old; try assumption.
  assert (0 < 2 ^ row') by lia. generalize dependent blocks. intros size. intros.
  destruct (Z.eq_dec row' row) as [->|]; [lia|]. assert (row' < row) by nia. nia.
Qed.

Lemma build_ok table level :
  0 <= len values ->
  returns (build_ values maximum table level)
    (fun '(done, table, level) => done = true -> built table level).
Proof.
  intros. unfold build_. run; [easy|].
  assert (Blocks : 0 <= blocks < 2 ^ 27) by lia. pose proof (log2_small blocks ltac:(lia)) as Rows.
  apply (wp_for (fun c level => levels level c)); [lia | split; lia | |].
  { intros c l ? [? Earlier]. pose proof (log2_small c ltac:(lia)).
    assert (New : (if c <? 2 then 0 else l.[c / 2] + 1) = Z.log2 c).
    { destruct (Z.ltb_spec c 2); [symmetry; apply Z.log2_null; lia|].
      rewrite Earlier, <- log2_half; lia. }
    rewrite New. run; [destruct (c <? 2); [easy | lia] ..|].
    split; [easy|]. intros c' ?. reads; [congruence | apply Earlier; lia]. }
  intros l Levels. pose proof Levels as [? Level]. rewrite Level by lia.
  assert (blocks <= (Z.log2 blocks + 1) * blocks < 2 ^ 33) by nia. run; [easy|].
  apply (wp_for (fun b table => windows table b)); [lia | split; [lia | nia] | |].
  { intros b t ? Windows. pose proof (proj1 Windows). run.
    eapply wp_call; [apply scan_ok; lia|]. intros best Best. run.
    now apply (one_more_window t 0 b). }
  intros t First. run.
  apply (wp_for (fun row table => windows table ((row + 1) * blocks)));
    [lia | now rewrite Z.mul_1_l | | intros; run; intros _; split; [lia | easy]].
  clear t First. intros row t Row Windows. rewrite Z.shiftl_1_l.
  assert (Double : 2 ^ (row + 1) = 2 * 2 ^ row) by (apply Z.pow_succ_r; lia).
  assert (Fits : 2 ^ (row + 1) <= blocks).
  { apply Z.log2_le_pow2; [apply Z.lt_trans with 1, Z.log2_lt_cancel; cbn|]; lia. }
  assert (0 < 2 ^ row) by lia.
  assert (0 <= row * blocks /\ row * blocks + 2 * blocks <= (Z.log2 blocks + 1) * blocks) by nia.
  run. apply (wp_for (fun at' table => windows table (at' + blocks))); [lia | | |].
  - now replace (row * blocks + blocks) with ((row + 1) * blocks) by lia.
  - clear t Windows. intros at' t ? Windows. pose proof Windows as [? Old]. run.
    set (b := at' - row * blocks). replace at' with (row * blocks + b) in * by lia. clearbody b.
    replace (row * blocks + b + 1 + blocks) with ((row + 1) * blocks + b + 1) by lia.
    replace (row * blocks + b + blocks) with ((row + 1) * blocks + b) in * by lia.
    apply one_more_window; [lia | assumption |].
    replace (b + 2 ^ (row + 1)) with (b + 2 ^ row + 2 ^ row) by lia. rewrite <- (Z.add_assoc _ b).
    eapply top_of_union; [apply (Old row b) | apply (Old row (b + 2 ^ row)) | ..]; try lia.
    apply heavier_of_key.
  - intros t' Last. run. apply rest_of_row; [lia | | lia].
    match type of Last with windows _ ?filled => now replace (_ + _) with filled at 1 by lia end.
Qed.

(** * A query *)

Lemma heaviest_ok table level start stop :
  built table level -> 0 <= start < stop -> stop <= len values ->
  returns (heaviest_ start stop values maximum table level) (top start stop).
Proof.
  intros (? & [? Level] & Size & Windows) ? ?. unfold heaviest_. run.
  { eapply wp_call; [apply scan_ok; lia|]. intros. now run. }
  eapply wp_call; [apply scan_ok; lia|]. intros before Before. run.
  eapply wp_call; [apply scan_ok; lia|]. intros after After.
  set (left := start / 16 + 1) in *. set (right := (stop - 1) / 16) in *.
  assert (0 <= left < right /\ right <= blocks < 2 ^ 27) by lia.
  assert (start <= left * 16 /\ right * 16 <= stop) by lia. clearbody left right.
  rewrite Level, Z.shiftl_1_l by lia. set (row := Z.log2 (right - left)).
  destruct (Z.log2_spec (right - left)) as [Short Long]; [lia|]. fold row in Short, Long.
  assert (0 <= row <= Z.log2 blocks) by (split; [apply Z.log2_nonneg | apply Z.log2_le_mono; lia]).
  pose proof (log2_small blocks ltac:(lia)). rewrite Z.pow_succ_r in Long by lia. clearbody row.
  assert (0 <= row * blocks /\ row * blocks + blocks <= (Z.log2 blocks + 1) * blocks < 2 ^ 33) by nia.
  run. rewrite <- Z.add_sub_assoc.
  eapply (top_of_union _ (right * 16)); [|exact After | lia | lia | apply heavier_of_key].
  eapply (top_of_union _ _ (left * 16)); [exact Before | | lia | lia | apply heavier_of_key].
  replace (right * 16) with ((right - 2 ^ row + 2 ^ row) * 16) by lia.
  eapply top_of_union; [apply (Windows row left) | apply (Windows row (right - 2 ^ row)) | ..];
    try lia.
  apply heavier_of_key.
Qed.

End RangeMax.

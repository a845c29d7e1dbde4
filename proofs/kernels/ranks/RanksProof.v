(* The proof of proved/ranks.py. *)

Require Import Wp ranks_py.

Section Ranks.
Context {W : Type} {order : Ranked W} (weights : arr W) (lows ranks examples : arr Z).

Definition precedes (i j : Z) : Prop :=
  rank weights.[i] < rank weights.[j] \/ rank weights.[i] = rank weights.[j] /\ lows.[i] < lows.[j].

Definition rising (count : Z) : Prop :=
  forall r, 0 <= r < count ->
    0 <= examples.[r] < len weights /\ forall s, 0 <= s < r -> precedes examples.[s] examples.[r].

Definition exemplified (i : Z) : Prop :=
  0 <= ranks.[i] < len examples /\
  rank weights.[i] = rank weights.[examples.[ranks.[i]]] /\ lows.[i] = lows.[examples.[ranks.[i]]].

Lemma check_ranks_ok :
  sized weights -> sized examples -> len lows = len weights -> len ranks = len weights ->
  returns (check_ranks_ weights lows ranks examples) (fun accepted =>
    accepted = true -> rising (len examples) /\ forall i, 0 <= i < len weights -> exemplified i).
Proof.
  unfold sized. intros. apply wp_returns.
  apply (wp_for (fun r _ => rising r)); [lia | intros r; lia | |].
  - intros r _ R Rising. pose proof (fun Earlier => proj1 (Rising (r - 1) Earlier)).
    cbv zeta. rewrite tied_rank. run; try easy; refine (one_more _ _ _ Rising _); (split; [lia|]).
    + intros s S. destruct (Rising (r - 1)) as [_ Earlier]; [lia|]. specialize (Earlier s).
      unfold precedes in *. destruct (Z.eq_dec s (r - 1)) as [->|]; lia.
    + lia.
  - intros _ Rising.
    apply (wp_for (fun k _ => forall i, 0 <= i < k -> exemplified i)); [lia | lia | | now run].
    intros i _ I Earlier. pose proof (fun Inside => proj1 (Rising ranks.[i] Inside)).
    cbv zeta. rewrite tied_rank. run; try easy.
    apply one_more; [assumption | unfold exemplified; lia].
Qed.

Lemma ranks_order_alike i j :
  rising (len examples) -> exemplified i -> exemplified j -> ranks.[i] < ranks.[j] <-> precedes i j.
Proof.
  intros Rising (I & ? & ?) (J & ? & ?).
  pose proof (proj2 (Rising _ I) ranks.[j]). pose proof (proj2 (Rising _ J) ranks.[i]).
  unfold precedes in *. destruct (Z.eq_dec ranks.[i] ranks.[j]) as [Same|]; [rewrite Same in *|]; lia.
Qed.
End Ranks.

(* Rules and tactics for reasoning about translated code, by weakest preconditions. *)

From Coq Require Export ZifyBool.
Require Export Arrays Checker order_py.

(** The block does not fault. It ends in N, or breaks in B, or returns in Q. *)
Definition wp {S R} (o : outcome S R) (N B : S -> Prop) (Q : R -> Prop) : Prop :=
  match o with Next s => N s | Break s => B s | Return r => Q r | Fault => False end.

Lemma wp_returns {R} (o : outcome Empty_set R) Q :
  wp o (fun _ => False) (fun _ => False) Q -> returns o Q.
Proof. now destruct o. Qed.

Lemma returns_weaken {R} (o : outcome Empty_set R) (P Q : R -> Prop) :
  returns o P -> (forall r, P r -> Q r) -> returns o Q.
Proof. destruct o; cbn; auto. Qed.

Lemma wp_guard {S R} safe (o : outcome S R) N B Q :
  safe = true -> wp o N B Q -> wp (guard safe o) N B Q.
Proof. now intros ->. Qed.

Lemma wp_if {S R} (test : bool) (yes no : outcome S R) N B Q :
  (test = true -> wp yes N B Q) -> (test = false -> wp no N B Q) ->
  wp (if test then yes else no) N B Q.
Proof. destruct test; auto. Qed.

Lemma wp_call {A T R} (callee : outcome Empty_set A) (rest : A -> outcome T R) P N B Q :
  returns callee P -> (forall a, P a -> wp (rest a) N B Q) -> wp (call callee rest) N B Q.
Proof. destruct callee; cbn; intros; auto; easy. Qed.

(** The invariant [I i] holds before turn i, and [After] once the loop has ended or broken. *)
Lemma wp_loop {S T R} (I : Z -> S -> Prop) (After : S -> Prop) start stop s body
    (rest : S -> outcome T R) N B Q :
  I start s ->
  (forall i s, start <= i < stop -> I i s -> wp (body i s) (I (i + 1)) After Q) ->
  (forall s, I (Z.max start stop) s -> After s) ->
  (forall s, After s -> wp (rest s) N B Q) ->
  wp (for_range start stop s body rest) N B Q.
Proof.
  intros First Turn Last Rest.
  assert (Turns : forall count i s, start <= i -> i + Z.of_nat count = Z.max start stop -> I i s ->
            wp (turns count i s body) After After Q).
  { induction count; intros i t Low Count Now; cbn [turns].
    - apply Last. now replace (Z.max start stop) with i by lia.
    - specialize (Turn i t ltac:(lia) Now). destruct (body i t); auto. apply IHcount; auto; lia. }
  specialize (Turns (Z.to_nat (stop - start)) start s ltac:(lia) ltac:(lia) First).
  unfold for_range. destruct (turns _ _ _ _); cbn in *; auto.
Qed.

(** The usual case: the range is not backwards, and a `break` leaves what the last turn would. *)
Lemma wp_for {S T R} (I : Z -> S -> Prop) start stop s body (rest : S -> outcome T R) N B Q :
  start <= stop -> I start s ->
  (forall i s, start <= i < stop -> I i s -> wp (body i s) (I (i + 1)) (I stop) Q) ->
  (forall s, I stop s -> wp (rest s) N B Q) ->
  wp (for_range start stop s body rest) N B Q.
Proof. intros Forward ? ? ?. apply (wp_loop I (I stop)); auto. now rewrite Z.max_r. Qed.

(** * Arrays *)

Lemma get_store {A} (a : arr A) i x j : (store a i x).[j] = if j =? i then x else a.[j].
Proof. reflexivity. Qed.

Lemma in_upto n i : In i (upto n) <-> 0 <= i < n.
Proof.
  unfold upto. rewrite in_map_iff. setoid_rewrite in_seq.
  split; [intros (k & ? & ?) | exists (Z.to_nat i)]; lia.
Qed.

Lemma upto_succ n : 0 <= n -> upto (n + 1) = upto n ++ [n].
Proof.
  intros. unfold upto. rewrite Z.add_1_r, Z2Nat.inj_succ, seq_S, map_app by easy.
  cbn. now rewrite Z2Nat.id.
Qed.

(** Extend a fact about start..i-1 to i. *)
Lemma one_more (P : Z -> Prop) start i :
  (forall j, start <= j < i -> P j) -> P i -> forall j, start <= j < i + 1 -> P j.
Proof. intros Earlier Now j J. destruct (Z.eq_dec j i) as [->|]; [easy | apply Earlier; lia]. Qed.

(** * Weights *)

Section Order.
Context {W : Type} {order : Ranked W}.

Lemma lighter_key a b maximum : lighter_ a b maximum = (key maximum a <? key maximum b).
Proof. unfold lighter_, key, cost. destruct maximum; lia. Qed.

Lemma heavier_of_key a b maximum :
  key maximum (heavier_of_ a b maximum) = Z.max (key maximum a) (key maximum b).
Proof. unfold heavier_of_, key, cost. destruct maximum, (_ <? _) eqn:Less; lia. Qed.

Lemma tied_rank (a b : W) : tied_ a b = (rank a =? rank b).
Proof. unfold tied_. lia. Qed.

Lemma key_rank maximum a b : key maximum a = key maximum b <-> rank a = rank b.
Proof. unfold key, cost. destruct maximum; lia. Qed.
End Order.

(** * Tactics *)

(** Split a guard, and leave only the parts that arithmetic does not settle. *)
Ltac safe :=
  repeat lazymatch goal with
  | |- _ && _ = true => apply andb_true_intro; split
  | |- implb _ _ = true => apply implb_true_iff; intro
  end;
  try reflexivity; unfold inside, byte, int32, int64, shift; cbn [store len]; try lia.

(** Go past one guard, branch or exit. Loops and calls need [wp_for] and [wp_call]. *)
Ltac advance :=
  cbv beta iota zeta;
  lazymatch goal with
  | |- returns _ _ => apply wp_returns
  | |- wp (guard _ _) _ _ _ => apply wp_guard; [safe|]
  | |- wp (if _ then _ else _) _ _ _ => apply wp_if; intro
  | |- wp (Return _) _ _ _ => cbn [wp]
  | |- wp (Next _) _ _ _ => cbn [wp]
  | |- wp (Break _) _ _ _ => cbn [wp]
  end.

Ltac run := repeat advance; cbv beta iota zeta.

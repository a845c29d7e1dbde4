(* What makes a claim true, and what makes it false. Nothing here mentions a kernel. *)

Require Import Spec Checker Forests Optimality Theorems.

Section Claims.
Variables (maximum : bool) (G : list edge).
Notation price := (price (cost maximum)).

Lemma best_optimal F : best_spanning_forest maximum G F <-> optimal (cost maximum) G F.
Proof. destruct maximum; [apply maximum_optimal | apply minimum_optimal]. Qed.

(** An edge of a best forest is a best edge between its ends. So an entry with its ends means it,
    unless the entry states another weight. *)
Lemma forest_edge_is_meant F x e :
  best_spanning_forest maximum G F -> In e F -> joins e (one_end x) (other_end x) ->
  (forall w, stated x = Some w -> weight e = w) -> means maximum G x e.
Proof.
  intros Best%best_optimal InF Joins Stated. split; [now apply Best|]. split; [assumption|].
  destruct (stated x); [now apply Stated|]. intros g InG Parallel.
  destruct (take_out e F InF) as (rest & Taken).
  assert (Cheapest : price e <= price g).
  { apply (no_cheaper_swap _ _ _ _ _ _ Best Taken InG), (closes_joins _ _ _ _ Joins).
    apply (connected_edge _ g); [now left | assumption]. }
  unfold Optimality.price, cost in Cheapest. destruct maximum; lia.
Qed.

(** * Refutations

    Most are about one entry x, with the entries `before` and `after` it. *)

(** [linked claim a b]: entries of the claim lead from a to b. *)
Inductive linked (claim : list entry) (a : vertex) : vertex -> Prop :=
| linked_start : linked claim a a
| linked_forward x : In x claim -> linked claim a (one_end x) -> linked claim a (other_end x)
| linked_backward x : In x claim -> linked claim a (other_end x) -> linked claim a (one_end x).

Lemma linked_trans claim a b c : linked claim a b -> linked claim b c -> linked claim a c.
Proof. induction 2; auto using linked_forward, linked_backward. Qed.

Lemma linked_sym claim a b : linked claim a b -> linked claim b a.
Proof. induction 1; eauto using linked_trans, linked_start, linked_forward, linked_backward. Qed.

Lemma entry_has_edge claim F x :
  stands_for maximum G claim F -> In x claim -> exists e, In e F /\ means maximum G x e.
Proof.
  induction 1 as [|y e ? ? ? ? IH]; [easy|].
  intros [->|(f & ? & ?)%IH]; [exists e | exists f]; simpl; auto.
Qed.

Lemma edge_has_entry claim F e :
  stands_for maximum G claim F -> In e F -> exists x, In x claim /\ means maximum G x e.
Proof.
  induction 1 as [|x f ? ? ? ? IH]; [easy|].
  intros [->|(y & ? & ?)%IH]; [exists x | exists y]; simpl; auto.
Qed.

Lemma linked_connected claim F a b :
  stands_for maximum G claim F -> linked claim a b -> connected F a b.
Proof.
  intros Stands. induction 1 as [|x X _ IH|x X _ IH]; [apply connected_refl|..].
  all: destruct (entry_has_edge _ _ _ Stands X) as (e & InF & _ & Joins & _).
  all: eauto using connected_trans, connected_edge, joins_sym.
Qed.

Lemma single_out before x after :
  true_claim maximum G (before ++ x :: after) ->
  exists F e rest, optimal (cost maximum) G F /\ Permutation F (e :: rest) /\
                   means maximum G x e /\ stands_for maximum G (before ++ after) rest.
Proof.
  intros (F & Stands & Best%best_optimal).
  apply Forall2_app_inv_l in Stands as (A & B & Before & After & ->).
  inversion After as [|? e ? C]; subst. exists (A ++ e :: C), e, (A ++ C).
  split; [assumption|]. split; [symmetry; apply Permutation_middle|].
  split; [assumption | now apply Forall2_app].
Qed.

Lemma meaningless_entry_refutes claim x :
  In x claim -> (forall e, ~ means maximum G x e) -> ~ true_claim maximum G claim.
Proof.
  intros X Meaningless (F & Stands & _).
  now destruct (entry_has_edge _ _ _ Stands X) as (e & _ & []%Meaningless).
Qed.

Lemma cycle_refutes before x after :
  linked (before ++ after) (one_end x) (other_end x) ->
  ~ true_claim maximum G (before ++ x :: after).
Proof.
  intros Linked (F & e & rest & [Spanning _] & Taken & (_ & Joins & _) & Stands)%single_out.
  apply spanning_forest_iff in Spanning as (_ & Forest & _).
  apply (forest_permutation _ _ Taken) in Forest as [_ []].
  apply (closes_joins _ _ _ _ Joins), (linked_connected _ _ _ _ Stands Linked).
Qed.

Lemma unspanned_edge_refutes claim (side : vertex -> Z) g u v :
  In g G -> joins g u v -> side u <> side v ->
  (forall x, In x claim -> side (one_end x) = side (other_end x)) -> ~ true_claim maximum G claim.
Proof.
  intros InG Joins Apart Together (F & Stands & [(_ & _ & Spans) _]%best_optimal).
  apply Apart, (connected_least F (fun a b => side a = side b)); eauto using connected_edge.
  intros e a b c InF Ends <-.
  destruct (edge_has_entry _ _ _ Stands InF) as (x & Same%Together & _ & Ends' & _).
  destruct Ends as [[<- <-]|[<- <-]], Ends' as [[-> ->]|[-> ->]]; congruence.
Qed.

Lemma better_edge_refutes before x after g u v :
  In g G -> joins g u v ->
  linked (before ++ after) u (one_end x) -> linked (before ++ after) v (other_end x) ->
  (forall e, means maximum G x e -> price g < price e) ->
  ~ true_claim maximum G (before ++ x :: after).
Proof.
  intros InG Joins FromU FromV Better (F & e & rest & Best & Taken & Means & Stands)%single_out.
  enough (price e <= price g) by (specialize (Better e Means); lia).
  destruct Means as (_ & Ends & _).
  apply (no_cheaper_swap _ _ _ _ _ _ Best Taken InG), (closes_joins _ _ _ _ Ends).
  assert (Lift : forall a b, linked (before ++ after) a b -> connected (g :: rest) a b).
  { intros a b Linked. apply (connected_incl rest); [eauto using linked_connected | inclusion]. }
  apply (connected_trans _ _ u); [now apply connected_sym, Lift|].
  apply (connected_trans _ _ v); [apply (connected_edge _ g); simpl; auto | now apply Lift].
Qed.

End Claims.

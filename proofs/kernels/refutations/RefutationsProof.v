(* Each refutation kernel establishes the premises of one lemma in Claims.v. *)

Require Import Wp Optimality Claims ends_py Gathered SelectProof.

Lemma upto_without n k :
  0 <= k < n ->
  exists before after, upto n = before ++ k :: after /\
                       forall f, 0 <= f < n -> f <> k -> In f (before ++ after).
Proof.
  intros (before & after & Split)%in_upto%in_split. exists before, after. split; [assumption|].
  intros f F%in_upto Other. rewrite Split in F. apply in_elt_inv in F. tauto.
Qed.

Section Refutations.
Context {W : Type} {order : Ranked W}.
Variables (maximum : bool) (G : list edge) (ones others stated : arr Z) (claimed : arr W).
Hypotheses (Columns : columns ones others claimed) (Stated : len stated = len ones).

Notation entry := (entry_at ones others stated claimed).
Notation claim := (claim_of ones others stated claimed).
Notation refutes := (fun accepted => accepted = true -> ~ true_claim maximum G claim).

Ltac begin :=
  pose proof Columns as (? & ? & ?); pose proof Stated; unfold sized in *; apply wp_returns.

Lemma entry_joins_is_safe k u v : entry_joins_safe ones others k u v = true.
Proof. destruct Columns as (_ & ? & _). unfold entry_joins_safe. safe. Qed.

Lemma entry_joins_iff k u v :
  entry_joins_ ones others k u v = true
  <-> 0 <= k < len ones /\ (ones.[k] = u /\ others.[k] = v \/ ones.[k] = v /\ others.[k] = u).
Proof using. unfold entry_joins_, same_ends_. lia. Qed.

Lemma in_claim k : 0 <= k < len ones -> In (entry k) claim.
Proof using. intros. now apply in_map, in_upto. Qed.

(** Whatever an entry between u and v means has one of the weights that were gathered there. *)
Lemma meant_is_gathered k u v (there : arr W) e :
  gathered u v G (items there) -> entry_joins_ ones others k u v = true ->
  means maximum G (entry k) e -> exists i, rank there.[i] = weight e /\ 0 <= i < len there.
Proof using.
  intros Gathered [_ Ends]%entry_joins_iff (InG & Joins & _).
  apply (gathered_items _ _ _ _ Gathered). exists e. cbn in Joins.
  destruct Ends as [[<- <-]|[<- <-]]; auto using Forests.joins_sym.
Qed.

Lemma meant_is_stated k e :
  means maximum G (entry k) e -> stated.[k] <> 0 -> weight e = rank claimed.[k].
Proof using. intros (_ & _ & Weight). cbn in Weight. now destruct (Z.eqb_spec stated.[k] 0). Qed.

(** The entries other than k lead from a to b. *)
Definition detour (k : Z) (a b : vertex) : Prop :=
  forall rest, (forall f, 0 <= f < len ones -> f <> k -> In f rest) -> linked (map entry rest) a b.

Lemma follow_ok k start steps :
  sized steps -> returns (follow_ ones others k start steps) (detour k start).
Proof.
  intros. begin. apply (wp_for (fun _ => detour k start)); [lia | constructor | | now run].
  intros i here I Detour. run; try assumption; intros rest Rest; specialize (Detour rest Rest).
  - apply (linked_forward _ _ (entry steps.[i])); [apply in_map, Rest; lia|].
    cbn. now replace ones.[steps.[i]] with here by lia.
  - apply (linked_backward _ _ (entry steps.[i])); [apply in_map, Rest; lia|].
    cbn. now replace others.[steps.[i]] with here by lia.
Qed.

Lemma unknown_edge_ok k u v (there : arr W) :
  gathered u v G (items there) -> returns (unknown_edge_ ones others k u v there) refutes.
Proof.
  intros Gathered. begin. unfold unknown_edge_. rewrite entry_joins_is_safe. run; [easy|].
  intros Joins. apply (meaningless_entry_refutes _ _ _ (entry k)).
  - now apply in_claim, (entry_joins_iff k u v).
  - intros e (i & ?)%(meant_is_gathered _ _ _ _ _ Gathered Joins). lia.
Qed.

Lemma wrong_weight_ok k u v (there : arr W) :
  sized there -> gathered u v G (items there) ->
  returns (wrong_weight_ ones others stated claimed k u v there) refutes.
Proof.
  intros ? Gathered. begin. unfold wrong_weight_. rewrite entry_joins_is_safe.
  pose proof (fun Joins => proj1 (proj1 (entry_joins_iff k u v) Joins)). run; [easy|].
  apply (wp_for (fun n _ => forall i, 0 <= i < n -> rank there.[i] <> rank claimed.[k])); try lia.
  - intros i _ I Earlier. rewrite tied_rank. run; [easy|]. apply one_more; [assumption | lia].
  - intros _ Differ _. apply (meaningless_entry_refutes _ _ _ (entry k)); [apply in_claim; lia|].
    intros e Means. destruct (meant_is_gathered k u v there e) as (i & ? & I); auto; [lia|].
    apply meant_is_stated in Means; [|lia]. apply (Differ i I). congruence.
Qed.

Lemma cycle_ok k start steps : sized steps -> returns (cycle_ ones others k start steps) refutes.
Proof.
  intros Steps. apply wp_returns. eapply wp_call; [now apply follow_ok|]. intros goal Detour.
  rewrite entry_joins_is_safe. run. intros [K Ends]%entry_joins_iff.
  destruct (upto_without _ _ K) as (before & after & Split & Rest%Detour).
  unfold claim_of. rewrite Split. rewrite map_app in *. apply cycle_refutes. cbn.
  destruct Ends as [[-> ->]|[-> ->]]; auto using linked_sym.
Qed.

Lemma not_spanning_ok u v (offered : arr W) side :
  gathered u v G (items offered) -> returns (not_spanning_ ones others u v offered side) refutes.
Proof.
  intros Gathered. begin.
  apply (wp_for (fun n _ => forall f, 0 <= f < n -> side.[ones.[f]] = side.[others.[f]])); try lia.
  - intros f _ F Earlier. run; [easy|]. apply one_more; [assumption | lia].
  - intros _ Together. run. intros Apart.
    destruct (proj2 (gathered_items _ _ _ _ Gathered (rank offered.[0]))) as (g & InG & Joins & _).
    { exists 0. lia. }
    apply (unspanned_edge_refutes _ _ _ (get side) g u v InG Joins); [lia|].
    intros x (f & <- & F%in_upto)%in_map_iff. now apply Together.
Qed.

Lemma swap_refutes k u v a b (offered : arr W) pick :
  gathered u v G (items offered) -> 0 <= pick < len offered ->
  detour k u a -> detour k v b -> entry_joins_ ones others k a b = true ->
  (forall e, means maximum G (entry k) e -> key maximum offered.[pick] < cost maximum (weight e)) ->
  ~ true_claim maximum G claim.
Proof using.
  intros Gathered Pick FromU FromV [K Ends]%entry_joins_iff Better.
  destruct (proj2 (gathered_items _ _ _ _ Gathered (rank offered.[pick])))
    as (g & InG & Joins & Weight); [eauto|].
  destruct (upto_without _ _ K) as (before & after & Split & Rest).
  specialize (FromU _ Rest). specialize (FromV _ Rest). unfold key in Better.
  unfold claim_of. rewrite Split. rewrite map_app in *. rewrite <- Weight in Better.
  destruct Ends as [[<- <-]|[<- <-]].
  - now apply (better_edge_refutes _ _ _ _ _ g u v).
  - apply (better_edge_refutes _ _ _ _ _ g v u); auto using Forests.joins_sym.
Qed.

Lemma lighter_edge_ok k x y (there : arr W) u v (offered : arr W) pick from_u from_v :
  sized there -> sized from_u -> sized from_v ->
  gathered x y G (items there) -> gathered u v G (items offered) ->
  returns (lighter_edge_ ones others stated claimed maximum k x y there u v offered pick from_u from_v)
    refutes.
Proof.
  intros ? ? ? There Offered. begin.
  eapply wp_call; [now apply follow_ok|]. intros a FromU.
  eapply wp_call; [now apply follow_ok|]. intros b FromV. rewrite !entry_joins_is_safe.
  pose proof (fun Joins => proj1 (proj1 (entry_joins_iff k x y) Joins)). run; try easy.
  - rewrite lighter_key. intros Lighter. apply (swap_refutes k u v a b offered pick); auto; try lia.
    intros e ->%meant_is_stated; [unfold key in *|]; lia.
  - apply (wp_for (fun n _ => forall i, 0 <= i < n ->
                               key maximum offered.[pick] < key maximum there.[i])); try lia.
    + intros i _ I Earlier. rewrite lighter_key. run; [easy|]. apply one_more; [assumption | lia].
    + intros _ Lighter _. apply (swap_refutes k u v a b offered pick); auto; try lia.
      intros e (i & <- & I)%(meant_is_gathered k x y there); auto; [now apply Lighter | lia].
Qed.
End Refutations.

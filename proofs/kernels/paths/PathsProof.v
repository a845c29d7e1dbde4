(* The proof of proved/paths.py. *)

Require Import Wp Entries Routes paths_py.

Section Paths.
Variables (tails heads lengths : arr Z) (directed : bool).
Hypothesis Columns : columns tails heads lengths.
Notation G := (arcs_of tails heads lengths).
Notation arc := (arc directed G).
Notation route := (route directed G).

Lemma in_arcs a b w :
  In (Edge a b w) G <-> exists e, 0 <= e < len tails /\ tails.[e] = a /\ heads.[e] = b /\ lengths.[e] = w.
Proof using.
  unfold arcs_of. rewrite in_map_iff. setoid_rewrite in_upto. split.
  - intros (e & [= ] & ?). eauto.
  - intros (e & ? & <- & <- & <-). eauto.
Qed.

Lemma entering_arc e v :
  enters_ e v tails heads directed = true ->
  0 <= e < len tails /\ arc (start_of_ e v tails heads) v lengths.[e].
Proof using.
  unfold enters_, start_of_, Routes.arc. intros Enters. split; [lia|]. rewrite !in_arcs.
  destruct (Z.eqb_spec heads.[e] v); [left | right; split; [lia|]]; exists e; lia.
Qed.

Lemma enters_is_safe e v : enters_safe e v tails heads directed = true.
Proof. destruct Columns as (_ & ? & _). unfold enters_safe. safe. Qed.

Ltac formulas :=
  rewrite ?enters_is_safe; unfold start_of_safe, adds_up_safe, respects_safe.

(** * Trees *)

Section Tree.
Variables (root : Z) (place arcs distances : arr Z).
Notation n := (len place).

Definition hangs (v : vertex) : Prop :=
  let parent := start_of_ arcs.[v] v tails heads in
  0 <= parent < n /\ 0 <= place.[parent] < place.[v] /\
  arc parent v lengths.[arcs.[v]] /\ distances.[parent] + lengths.[arcs.[v]] = distances.[v].

Definition no_short_cut (u v w : Z) : Prop :=
  0 <= v < n /\ (0 <= place.[u] -> 0 <= place.[v] /\ distances.[v] <= distances.[u] + w).

Definition respected (e : Z) : Prop :=
  no_short_cut tails.[e] heads.[e] lengths.[e] /\
  (directed = false -> no_short_cut heads.[e] tails.[e] lengths.[e]).

Definition rules : Prop :=
  (0 <= root < n /\ 0 <= place.[root] /\ distances.[root] = 0) /\
  (forall v, 0 <= v < n -> v <> root -> 0 <= place.[v] -> hangs v) /\
  (forall e, 0 <= e < len tails -> respected e).

Lemma check_tree_ok :
  returns (check_tree_ tails heads lengths directed root place arcs distances)
    (fun status => status = -1 -> rules).
Proof.
  pose proof Columns as (? & ? & ?). unfold sized in *. unfold check_tree_. run; try discriminate.
  apply (wp_for (fun count _ => forall v, 0 <= v < count -> v <> root -> 0 <= place.[v] -> hangs v));
    [lia | intros; lia | |].
  - intros v _ V Earlier. cbv zeta. formulas. do 2 advance.
    2: { run. refine (one_more _ _ _ Earlier _). lia. }
    do 3 advance; [now run|]. destruct (entering_arc arcs.[v] v) as [? Arc]; [lia|].
    run; try discriminate. refine (one_more _ _ _ Earlier _). intros _ _.
    unfold hangs, adds_up_ in *. repeat split; try assumption; lia.
  - intros _ Hangs.
    apply (wp_for (fun count _ => forall e, 0 <= e < count -> respected e)); [lia | lia | |].
    + intros e _ E Earlier. cbv zeta. formulas. run; try lia. apply one_more; [assumption|].
      unfold respected, no_short_cut, respects_ in *. lia.
    + intros _ Respected _. split; [lia | easy].
Qed.

Lemma tree_route : rules -> forall k, 0 <= k ->
  forall v, 0 <= v < n -> 0 <= place.[v] < k -> route root v distances.[v].
Proof using.
  intros ((_ & _ & Zero) & Hangs & _). refine (natlike_ind _ _ _); [lia|]. intros k _ IH v V Placed.
  destruct (Z.eq_dec v root) as [->|]; [rewrite Zero; constructor|].
  destruct (Hangs v) as (? & ? & Arc & <-); try lia.
  eapply one_more_arc; [apply IH; lia | assumption].
Qed.

Lemma no_shorter_route v d :
  rules -> route root v d -> 0 <= v < n /\ 0 <= place.[v] /\ distances.[v] <= d.
Proof using.
  intros (Root & _ & Respected). induction 1 as [|u v d w _ IH Arc]; [lia|].
  enough (Fine : no_short_cut u v w) by (unfold no_short_cut in Fine; lia).
  destruct Arc as [Listed|[Both Listed]]; apply in_arcs in Listed as (e & E & <- & <- & <-).
  all: now apply Respected.
Qed.
End Tree.

(** * Negative cycles *)

Section Cycle.
Variables (stops steps sums : arr Z) (turn : Z).

Definition walked (k : Z) : Prop :=
  forall j, 0 <= j <= k -> route stops.[j] stops.[k] (sums.[k] - sums.[j]).

Lemma check_negative_cycle_ok :
  sized steps ->
  returns (check_negative_cycle_ tails heads lengths directed stops steps sums turn)
    (fun accepted => accepted = true -> reaches_negative_cycle directed G stops.[0]).
Proof.
  intros. pose proof Columns as (? & ? & ?). unfold sized in *. unfold check_negative_cycle_.
  run; [discriminate|].
  assert (Stay : forall k, route stops.[k] stops.[k] (sums.[k] - sums.[k])).
  { intros. rewrite Z.sub_diag. constructor. }
  apply (wp_for (fun k _ => forall i, 0 <= i < k + 1 -> walked i)); [lia | | |].
  - intros i I j J. now replace j with i by lia.
  - intros k _ K Earlier. cbv zeta. formulas. do 3 advance; [now run|].
    destruct (entering_arc steps.[k] stops.[k + 1]) as [? Arc]; [lia|]. run; try discriminate.
    apply one_more; [assumption|]. intros j J. destruct (Z.eq_dec j (k + 1)) as [->|]; [easy|].
    unfold adds_up_ in *.
    replace (sums.[k + 1] - sums.[j]) with (sums.[k] - sums.[j] + lengths.[steps.[k]]) by lia.
    apply (one_more_arc _ _ _ stops.[k]); [apply Earlier; lia|].
    now replace stops.[k] with (start_of_ steps.[k] stops.[k + 1] tails heads) by lia.
  - intros _ Walked. run. intros Closed.
    exists stops.[turn], (sums.[turn] - sums.[0]), (sums.[len steps] - sums.[turn]).
    split; [apply Walked; lia|]. split; [|lia].
    replace stops.[turn] with stops.[len steps] at 2 by lia. apply Walked; lia.
Qed.
End Cycle.
End Paths.

(* The three rules, said of arrays, and that they make the certificate's forest a best one. *)

Require Import Spec Checker Forests Cuts Theorems Tactics.
Require Export Lines.

Section Rules.
Context {W : Type} {order : Ranked W} (maximum : bool) (vertices parents : arr Z) (weights : arr W).
Notation n := (len vertices).
Notation weight_at := (weight_at parents weights).
Notation line_at := (line_at vertices parents weights).

(** Rule 1. *)
Definition placed (position : arr Z) :=
  forall i, 0 <= i < n ->
    0 <= vertices.[i] < n /\ position.[vertices.[i]] = i /\
    0 <= position.[i] < n /\ vertices.[position.[i]] = i /\
    (parents.[i] = -1 \/ 0 <= parents.[i] < n /\ 0 <= position.[parents.[i]] < i).

(** Rule 2, for line i. *)
Definition real (G : list edge) i :=
  exists g, In g G /\ joins g vertices.[i] parents.[i] /\ weight g = rank (weight_at i).

(** The lines a+1..b are `e` lines, none with a key above the bound. *)
Definition under bound a b :=
  forall j, a < j <= b -> parents.[j] <> -1 /\ key maximum (weight_at j) <= bound.

(** Rule 3, for the edge g. *)
Definition respects (g : edge) :=
  exists a b, 0 <= a <= b /\ b < n /\ joins g vertices.[a] vertices.[b] /\
              under (cost maximum (weight g)) a b.

Lemma under_weaken bound a b bound' a' b' :
  under bound a b -> bound <= bound' -> a <= a' -> b' <= b -> under bound' a' b'.
Proof. intros Under ? ? ? j J. specialize (Under j). lia. Qed.

Lemma respects_by_position position u v w :
  placed position -> 0 <= u < n -> 0 <= v < n ->
  under (key maximum w) (Z.min position.[u] position.[v]) (Z.max position.[u] position.[v]) ->
  respects (Edge u v (rank w)).
Proof.
  intros Placed (_ & _ & ? & U & _)%Placed (_ & _ & ? & V & _)%Placed Under.
  eexists _, _. splits; [..| exact Under]; try lia. unfold joins. cbn [tail head].
  destruct (Z.le_ge_cases position.[u] position.[v]);
    [rewrite Z.min_l, Z.max_r by easy | rewrite Z.min_r, Z.max_l by easy]; auto.
Qed.

Variable position : arr Z.
Hypothesis Placed : placed position.

Lemma listed_iff k v :
  k <= n -> In v (listed (map line_at (upto k))) <-> 0 <= v < n /\ position.[v] < k.
Proof.
  assert (Vertex : forall i, vertex_of (line_at i) = vertices.[i]).
  { intros. unfold Lines.line_at. now destruct (_ =? _). }
  intros. unfold listed. rewrite map_map, in_map_iff.
  setoid_rewrite in_upto. setoid_rewrite Vertex. split.
  - intros (i & <- & ?). pose proof (Placed i). lia.
  - intros [? ?]. exists position.[v]. pose proof (Placed v). lia.
Qed.

Variable G : list edge.
Hypothesis Real : forall i, 0 <= i < n -> parents.[i] <> -1 -> real G i.
Hypothesis Respected : forall g, In g G -> respects g.

Lemma line_is_good k : 0 <= k < n -> good_line maximum G (map line_at (upto k)) (line_at k).
Proof.
  intros K. destruct (Placed k K) as (? & ? & _ & _ & Parent). split; [|split].
  - assert (New : member vertices.[k] (listed (map line_at (upto k))) = false).
    { apply not_true_iff_false. rewrite member_iff, listed_iff; lia. }
    unfold follows, Lines.line_at at 1 3.
    destruct (Z.eqb_spec parents.[k] (-1)); cbn [vertex_of]; rewrite New; [easy|].
    apply member_iff, listed_iff; lia.
  - unfold Lines.line_at. destruct (Z.eqb_spec parents.[k] (-1)); [easy|].
    destruct (Real k) as (g & ? & ?); try easy.
    apply existsb_exists. exists g. now rewrite is_edge_iff.
  - intros g (a & b & ? & ? & Ends & Under)%Respected (u & v & Ends' & U & V)%crosses_iff.
    rewrite listed_iff in U, V by lia.
    destruct (Placed a) as (? & ? & _), (Placed b) as (? & ? & _); try lia.
    destruct (Under k) as [? Light].
    { destruct Ends as [[A B]|[A B]], Ends' as [[<- <-]|[<- <-]]; rewrite A, B in *; lia. }
    unfold Lines.line_at. destruct (Z.eqb_spec parents.[k] (-1)); [easy | now apply Z.leb_le].
Qed.

Lemma rules_give_best_forest :
  0 <= n ->
  ends_among (upto n) G /\
  exists F, names (certificate_of vertices parents weights) F /\ best_spanning_forest maximum G F.
Proof.
  intros N. assert (Ends : ends_among (upto n) G).
  { intros g (a & b & ? & ? & Ends & _)%Respected. rewrite !in_upto.
    pose proof (Placed a). pose proof (Placed b). destruct Ends as [[-> ->]|[-> ->]]; lia. }
  split; [assumption|].
  enough (accepts maximum (upto n) G (certificate_of vertices parents weights) = true).
  { destruct maximum; cbn; eauto using soundness, soundness_for_maximum. }
  apply accepts_iff; [assumption|]. splits.
  - intros v V%in_upto. apply listed_iff; pose proof (Placed v); lia.
  - intros v V%listed_iff; [apply in_upto|]; lia.
  - apply (natlike_ind (fun k => k <= n -> each_line _ (map line_at (upto k)))); try lia.
    + intros _. apply each_line_nil.
    + intros k ? Earlier ?. rewrite <- Z.add_1_r, upto_succ, map_app by easy.
      apply each_line_last. split; [apply Earlier | apply line_is_good]; lia.
Qed.

End Rules.

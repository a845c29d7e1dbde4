(* What each step of proved/lines.py leaves in its tables. *)

Require Import Tactics Rules RangeMaxProof lines_py.

Lemma one_to_one_is_onto (f : Z -> Z) n :
  (forall i, 0 <= i < n -> 0 <= f i < n) ->
  (forall i j, 0 <= i < n -> 0 <= j < n -> f i = f j -> i = j) ->
  forall v, 0 <= v < n -> exists i, f i = v /\ 0 <= i < n.
Proof.
  intros Into Injective v V%in_upto. setoid_rewrite <- in_upto. apply in_map_iff. revert v V.
  apply NoDup_length_incl; [| now rewrite map_length |].
  - destruct (Z.le_ge_cases 0 n) as [N|]; [|now destruct n; try lia; constructor].
    apply (natlike_ind (fun k => k <= n -> NoDup (map f (upto k)))); try lia; [constructor|].
    intros k ? Earlier ?. rewrite <- Z.add_1_r, upto_succ, map_app by easy.
    apply (Permutation_NoDup (Permutation_cons_append _ _)). constructor; [|apply Earlier; lia].
    intros (j & Same & J%in_upto)%in_map_iff. apply Injective in Same; lia.
  - intros v (i & <- & I%in_upto)%in_map_iff. now apply in_upto, Into.
Qed.

Section Prepare.
Context {W : Type} {order : Ranked W} (maximum : bool) (vertices parents : arr Z) (weights : arr W).
Notation n := (len vertices).
Notation key := (key maximum).
Notation weight_at := (weight_at parents weights).
Notation placed := (placed vertices parents).
Notation under := (under maximum parents weights).

Definition weighed (line : arr W) stop :=
  len line = n /\ forall i, 0 <= i < stop -> parents.[i] <> -1 -> line.[i] = weight_at i.

Definition rooted (root : arr Z) stop :=
  len root = n /\
  forall i, 0 <= i < stop -> 0 <= root.[i] <= i /\ forall j, root.[i] < j <= i -> parents.[j] <> -1.

Definition reaching (reach : arr Z) stop :=
  len reach = n /\
  forall i, 0 <= i < stop -> 0 <= reach.[i] <= i /\ under (key (weight_at i)) reach.[i] i.

Definition filed (position parent_of : arr Z) (weight_of : arr W) stop :=
  len parent_of = n /\ len weight_of = n /\
  forall i, 0 <= i < stop ->
    parents.[i] = -1 /\ parent_of.[vertices.[i]] = -1 \/
    parents.[i] <> -1 /\ parent_of.[vertices.[i]] = -2 \/
    parents.[i] <> -1 /\ parent_of.[vertices.[i]] = parents.[i] /\
    weight_of.[vertices.[i]] = weight_at i /\ under (key (weight_at i)) position.[parents.[i]] i.

Definition graded (position grade : arr Z) (ceiling : arr W) :=
  len grade = n /\ len ceiling = 127 /\ (forall v, 0 <= v < n -> 0 <= grade.[v] <= 127) /\
  forall u v g, 0 <= u < n -> 0 <= v < n -> g = Z.max grade.[u] grade.[v] -> g <> 127 ->
    under (key ceiling.[g]) position.[u] position.[v].

Record tables_hold position root line parent_of weight_of grade ceiling table level : Prop := {
  sizes : 0 <= n < 2 ^ 31 /\ len position = n;
  positions : placed position;
  roots : rooted root n;
  line_weights : weighed line n;
  files : filed position parent_of weight_of n;
  grades : graded position grade ceiling;
  ranges : built maximum line table level;
}.

Section Steps.
Hypotheses (Size : 0 <= n < 2 ^ 31) (Parents : len parents = n).

Lemma place_vertices_ok position :
  len position = n ->
  returns (place_vertices_ vertices parents position)
    (fun '(status, position) => status = -1 -> len position = n /\ placed position).
Proof.
  intros. unfold place_vertices_. run.
  apply (wp_for (fun k p => len p = n /\ forall v, 0 <= v < k -> p.[v] = -1)); [lia | split; lia | |].
  { intros k p ? [? Earlier]. run. split; [easy|]. intros v ?. reads; [easy | apply Earlier; lia]. }
  intros blank [? Blank].
  apply (wp_for (fun k p => len p = n /\ (forall v, 0 <= v < n -> -1 <= p.[v] < k) /\
    forall i, 0 <= i < k -> 0 <= vertices.[i] < n /\ p.[vertices.[i]] = i /\
      (parents.[i] = -1 \/ 0 <= parents.[i] < n /\ 0 <= p.[parents.[i]] < i))); [lia | | |].
  - splits; [easy | intros v V%Blank |]; lia.
  - intros k p ? (? & Below & Earlier). run; try lia. splits; [easy | |].
    + intros v V%Below. reads; lia.
    + apply one_more; [intros i I; specialize (Earlier i I) | specialize (Below parents.[k])].
      all: reads; try replace parents.[i] with vertices.[k] in * by easy;
        try replace vertices.[i] with vertices.[k] in * by easy;
        try replace parents.[k] with vertices.[k] in * by easy; lia.
  - intros p (? & _ & Listed). run. intros _. split; [easy|]. intros v V.
    destruct (one_to_one_is_onto (get vertices) n) with (v := v) as (i & Vertex & I); try easy.
    + now intros i I%Listed.
    + intros i j (_ & ? & _)%Listed (_ & ? & _)%Listed ?. congruence.
    + destruct (Listed i I) as (_ & Position & _). rewrite Vertex in Position. rewrite Position.
      specialize (Listed v V). tauto.
Qed.

Lemma place_weights_ok root line :
  len root = n -> len line = n ->
  returns (place_weights_ parents weights root line)
    (fun '(counted, root, line) => counted = true -> rooted root n /\ weighed line n).
Proof.
  intros. unfold place_weights_. rewrite Parents. run.
  apply (wp_for (fun k '(root, line, used, last) =>
    rooted root k /\ weighed line k /\ used = Z.of_nat (length (joins_before parents k)) /\
    used <= k /\ 0 <= last <= k /\ forall j, last < j < k -> parents.[j] <> -1)); [lia | | |].
  - unfold rooted, weighed. splits; easy || lia.
  - intros k [[[r l] used] last] ? ([? Roots] & [? Weights] & Used & ? & ? & Joins).
    assert (Count : Z.of_nat (length (joins_before parents (k + 1)))
                    = used + if parents.[k] =? -1 then 0 else 1).
    { unfold joins_before in *. rewrite upto_succ, filter_app, app_length by lia.
      cbn [filter]. destruct (_ =? _); cbn [negb length]; lia. }
    run; try easy; destruct (Z.eqb_spec parents.[k] (-1)); try easy.
    all: splits; try lia; try (split; [easy|]).
    + intros i ?. reads; [split; lia | apply Roots; lia].
    + intros i ? ?. destruct (Z.eq_dec i k) as [->|]; [easy | apply Weights; lia].
    + intros i ?. reads; [|apply Roots; lia]. split; [lia|]. intros j ?.
      destruct (Z.eq_dec j k) as [->|]; [easy | apply Joins; lia].
    + intros i ? ?. reads; [now subst | apply Weights; lia].
    + intros j ?. destruct (Z.eq_dec j k) as [->|]; [easy | apply Joins; lia].
  - intros [[[r l] used] last] (? & ? & _). now run.
Qed.

Lemma find_reaches_ok root line reach :
  rooted root n -> weighed line n -> len reach = n ->
  returns (find_reaches_ root line maximum reach) (fun '(_, reach) => reaching reach n).
Proof.
  intros [Length Roots] [? Weights] ?. unfold find_reaches_. rewrite Length. run.
  apply (wp_for (fun k reach => reaching reach k)); [lia | split; lia | | intros; now run].
  intros k r K [? Earlier]. destruct (Roots k K) as [? Joins]. run.
  apply (wp_for (fun _ j => 0 <= j <= k /\ (root.[k] < j -> j < k) /\ under (key (weight_at k)) j k));
    [lia | | |].
  - destruct (Z.ltb_spec root.[k] k); splits; try lia; intros j ?; [|lia].
    replace j with k by lia. split; [apply Joins|]; lia.
  - intros _ j _ (? & ? & Under). run; keys; [easy|].
    destruct (Earlier j) as [? Leap]; [lia|]. splits; try lia.
    rewrite !Weights in * by (try apply Joins; lia).
    intros i ?. specialize (Under i). specialize (Leap i). lia.
  - intros j (? & _ & ?). run. split; [easy|]. intros i ?.
    reads; [now subst | apply Earlier; lia].
Qed.

Lemma copy_lines_ok position line reach parent_of weight_of :
  len position = n -> placed position -> weighed line n -> reaching reach n ->
  len parent_of = n -> len weight_of = n ->
  returns (copy_lines_ vertices parents position line reach parent_of weight_of)
    (fun '(_, parent_of, weight_of) => filed position parent_of weight_of n).
Proof.
  intros ? Placed [? Weights] [? Reaches] ? ?. unfold copy_lines_. run.
  apply (wp_for (fun k '(p, w) => filed position p w k));
    [lia | split; [|split]; lia | | intros [? ?] ?; now run].
  intros k [p w] K (? & ? & Earlier). pose proof (Placed k K). destruct (Reaches k K) as [_ Under].
  run; [destruct (_ || _); lia|]. split; [easy|]. split; [easy|]. apply one_more.
  - intros i I. destruct (Placed i) as (_ & ? & _); [lia|]. cbn [store get].
    destruct (Z.eqb_spec vertices.[i] vertices.[k]) as [Same|]; [|now apply Earlier].
    rewrite Same in *. lia.
  - cbn [store get]. rewrite Z.eqb_refl. destruct (Z.eqb_spec parents.[k] (-1)); [now left|].
    destruct (Z.leb_spec reach.[k] position.[parents.[k]]); cbn [orb]; [|tauto].
    right. right. splits; auto. eapply under_weaken; [exact Under | lia ..].
Qed.

(** The lines first..i-1 have grades below `bound`, and the ceilings below `settled` are final. *)
Definition grading (position : arr Z) first settled bound grade (ceiling : arr W) i best :=
  len grade = n /\ len ceiling = 127 /\ first <= i <= n /\ under (key best) (first - 1) (i - 1) /\
  (forall v, 0 <= v < n -> grade.[v] = 127 \/ 0 <= grade.[v] < bound /\ first <= position.[v] < i) /\
  forall v g, 0 <= v < n -> grade.[v] <= g < settled ->
    under (key ceiling.[g]) (first - 1) position.[v].

Lemma grade_one_more position first g grade ceiling i best best' :
  placed position -> 0 <= first -> 0 <= g -> i < n -> parents.[i] <> -1 ->
  key best' = Z.max (key best) (key (weight_at i)) ->
  grading position first g (g + 1) grade ceiling i best ->
  grading position first g (g + 1) (store grade vertices.[i] g) ceiling (i + 1) best'.
Proof.
  intros Placed ? ? ? ? ? (? & ? & ? & Under & Grades & Ceilings).
  destruct (Placed i) as (_ & ? & _); [lia|]. unfold grading. splits; try easy; try lia.
  - intros j ?. specialize (Under j). destruct (Z.eq_dec j i) as [->|]; lia.
  - intros v V%Grades. reads; [subst v|]; lia.
  - intros v c V. reads; [lia | now apply Ceilings].
Qed.

Lemma settle_ceiling position first g grade ceiling i best :
  g < 127 -> grading position first g (g + 1) grade ceiling i best ->
  grading position first (g + 1) (g + 1) grade (store ceiling g best) i best.
Proof.
  intros ? (? & ? & ? & Under & Grades & Ceilings). unfold grading. splits; try easy.
  intros v c V ?. reads; [|apply Ceilings; lia].
  specialize (Grades v V). eapply under_weaken; [exact Under | lia ..].
Qed.

Lemma grade_vertices_ok position first line grade ceiling :
  placed position -> weighed line n -> 0 <= first < n -> len grade = n -> len ceiling = 127 ->
  returns (grade_vertices_ first vertices parents line maximum grade ceiling)
    (fun '(_, grade, ceiling) => graded position grade ceiling).
Proof.
  intros Placed [? Weights] ? ? ?. unfold grade_vertices_. run.
  apply (wp_for (fun k a => len a = n /\ forall v, 0 <= v < k -> a.[v] = 127)); [lia | split; lia | |].
  { intros k a ? [? Earlier]. run. split; [easy|]. intros v ?. reads; [easy | apply Earlier; lia]. }
  intros blank [? Blank]. run.
  apply (wp_loop (fun g '(a, c, i, best) => grading position first g g a c i best)
    (fun '(a, c, i, best) => exists g, g <= 127 /\ grading position first g g a c i best)).
  - unfold grading. splits; auto; try lia; [intros j | intros v g V%Blank]; lia.
  - intros g [[[a c] i] best] ? Before. pose proof Before as (? & ? & ? & ? & Grades & ?). run.
    apply (wp_for (fun _ '(a, i, best) => grading position first g (g + 1) a c i best)); [lia | | |].
    + unfold grading. splits; try easy. intros v V%Grades. lia.
    + intros _ [[a' j] best'] _ Now. pose proof Now as (? & _ & ? & _). pose proof (Placed j).
      run; [easy | ..]; keys; rewrite Weights in * by lia.
      all: apply (grade_one_more _ _ _ _ _ _ best'); auto; lia.
    + intros [[a' j] best'] Now%settle_ceiling; [|lia]. run; [exists (g + 1); split; [lia|] |]; easy.
  - intros [[[a c] i] best] ?. now exists 127.
  - intros [[[a c] i] best] (g & ? & ? & ? & _ & _ & Grades & Ceilings). run.
    unfold graded. splits; try easy; [intros v V%Grades; lia|].
    intros u v top U%Grades V ? ?. specialize (Grades v V).
    eapply under_weaken; [apply (Ceilings v top) | ..]; lia.
Qed.
End Steps.

Lemma prepare_ok position root line parent_of weight_of grade ceiling table level reach :
  0 <= n ->
  returns (prepare_ vertices parents weights maximum
             position root line parent_of weight_of grade ceiling table level reach)
    (fun '(status, position, root, line, parent_of, weight_of, grade, ceiling, table, level, _) =>
       status = -1 -> tables_hold position root line parent_of weight_of grade ceiling table level).
Proof.
  intros. unfold prepare_. run; try easy.
  assert (Size : 0 <= n < 2 ^ 31) by lia. assert (Parents : len parents = n) by lia.
  eapply wp_call; [apply place_vertices_ok; lia|]. intros [status p] Placed. run; [lia|].
  destruct Placed as [? Placed]; [lia|].
  eapply wp_call; [apply place_weights_ok; lia|]. intros [[counted r] l] Weighed. run; [easy|].
  destruct Weighed as [Rooted Weighed]; [lia|].
  eapply wp_call; [apply build_ok; destruct Weighed; lia|]. intros [[done t] lv] Built. run; [easy|].
  specialize (Built ltac:(lia)).
  eapply wp_call; [apply find_reaches_ok; auto; lia|]. intros [? reach'] Reaching.
  eapply wp_call; [apply copy_lines_ok; auto; lia|]. intros [[? po] wo] Filed.
  pose proof (proj1 Rooted). pose proof (fun R => proj1 (proj2 Rooted (n / 2) R)). run.
  - eapply wp_call; [apply (grade_vertices_ok Size Parents p); auto; lia|].
    intros [[? g] c] Graded. run. now constructor.
  - constructor; try easy. unfold graded. splits; intros; lia.
Qed.

End Prepare.

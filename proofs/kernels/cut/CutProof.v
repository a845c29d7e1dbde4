(* What each kernel of proved/cut.py shows, given the tables. *)

Require Import Tactics Rules RangeMaxProof LinesProof cut_py.

Lemma larger p q : (if p <? q then q else p) = Z.max p q.
Proof. destruct (Z.ltb_spec p q); lia. Qed.

Lemma smaller p q : (if p <? q then p else q) = Z.min p q.
Proof. destruct (Z.ltb_spec p q); lia. Qed.

Section Marks.
Context {W : Type} {order : Ranked W} (vertices parents : arr Z) (weights : arr W).

(** Only lines that are edges of G are marked. *)
Definition marks G (found : arr Z) :=
  forall i, 0 <= i < len vertices -> found.[vertices.[i]] <> 0 -> real vertices parents weights G i.

Lemma marks_incl G G' found : marks G found -> incl G G' -> marks G' found.
Proof. intros Marks ? i I (g & ? & ?)%(Marks i I). exists g. auto. Qed.
End Marks.

Lemma merge_ok other found :
  0 <= len found ->
  returns (merge_ other found) (fun '(status, merged) =>
    len merged = len found /\
    (status = -1 -> forall v, 0 <= v < len found -> merged.[v] <> 0 -> found.[v] <> 0 \/ other.[v] <> 0)).
Proof.
  intros. unfold merge_. run; [easy|].
  apply (wp_for (fun _ a => len a = len found /\ forall v, a.[v] <> 0 -> found.[v] <> 0 \/ other.[v] <> 0));
    [lia | auto | | intros a [? ?]; run; auto].
  intros k a ? [? Earlier]. run. split; [easy|]. intros v. specialize (Earlier v).
  reads; [subst v|]; lia.
Qed.

Lemma finish_ok parent_of found :
  0 <= len parent_of ->
  returns (finish_ parent_of found) (fun status =>
    status = -1 -> forall v, 0 <= v < len parent_of -> found.[v] <> 0 \/ parent_of.[v] = -1).
Proof.
  intros. unfold finish_. run; [easy|].
  apply (wp_for (fun k _ => forall v, 0 <= v < k -> found.[v] <> 0 \/ parent_of.[v] = -1));
    [lia | lia | | intros _ All; run; intros; apply All; lia].
  intros k _ ? Earlier. run; [lia|]. apply one_more; [easy | lia].
Qed.

Section Feed.
Context {W : Type} {order : Ranked W} (maximum : bool) (vertices parents : arr Z) (listed : arr W).
Context position root line parent_of weight_of grade ceiling table level
  (Tables : tables_hold maximum vertices parents listed
              position root line parent_of weight_of grade ceiling table level).
Notation n := (len vertices).
Notation key := (key maximum).
Notation weight_at := (weight_at parents listed).
Notation under := (under maximum parents listed).
Notation marks := (marks vertices parents listed).

(** A vertex's entry in `parent_of` is a vertex only if its line is sound. *)
Lemma filed_line child parent :
  0 <= child < n -> 0 <= parent -> parent_of.[child] = parent ->
  let i := position.[child] in
  0 <= position.[parent] < i /\ i < n /\ vertices.[i] = child /\ parents.[i] = parent /\
  weight_of.[child] = weight_at i /\ under (key (weight_at i)) position.[parent] i.
Proof.
  intros Child ? ? i. destruct Tables as [_ Placed _ _ (_ & _ & Filed) _ _].
  destruct (Placed child Child) as (_ & _ & I & Vertex & _). fold i in I, Vertex.
  specialize (Filed i I). destruct (Placed i I) as (_ & _ & _ & _ & ?). rewrite Vertex in Filed.
  destruct Filed as [?|[?|(? & Parent & ? & ?)]]; try lia.
  replace parent with parents.[i] by lia. splits; easy || lia.
Qed.

(** A bound on the entries of `line` is one on the lines, within a tree. *)
Lemma under_within_tree bound a b :
  0 <= b < n -> root.[b] <= a -> (forall j, a < j <= b -> key line.[j] <= bound) -> under bound a b.
Proof.
  intros B ? Bound j J. destruct Tables as [_ _ [_ Roots] [_ Weights] _ _ _].
  destruct (Roots b B) as [? Joins]. specialize (Joins j). rewrite <- Weights by lia.
  split; [lia | now apply Bound].
Qed.

Section Chunk.
Variables (tails heads : arr Z) (weights : arr W).
Notation m := (len tails).
Hypothesis Edges : 0 <= m < 2 ^ 60.

Definition known e := 0 <= e < m /\ 0 <= tails.[e] < n /\ 0 <= heads.[e] < n.

Definition cleared e := respects maximum vertices parents listed (edge_at tails heads weights e).

Lemma cleared_if e :
  known e ->
  under (key weights.[e]) position.[tails.[e]] position.[heads.[e]] ->
  under (key weights.[e]) position.[heads.[e]] position.[tails.[e]] -> cleared e.
Proof.
  intros (_ & ? & ?) ? ?. apply (respects_by_position _ _ _ _ position); try easy; [apply Tables|].
  destruct (Z.le_ge_cases position.[tails.[e]] position.[heads.[e]]);
    [now rewrite Z.min_l, Z.max_r | now rewrite Z.min_r, Z.max_l].
Qed.

(** Each edge of start..stop-1 is cleared, or is among the first `count` of the batch. *)
Definition pending start stop (batch : arr Z) count :=
  (forall k, 0 <= k < count -> known batch.[k]) /\
  forall e, start <= e < stop -> cleared e \/ exists k, 0 <= k < count /\ batch.[k] = e.

Lemma pending_store start stop batch count x :
  pending start stop batch count -> pending start stop (store batch count x) count.
Proof.
  intros [Known Rest]. split; [intros k K; reads; [lia | auto]|].
  intros e [|(k & ? & ?)]%Rest; [now left | right; exists k; reads; lia].
Qed.

Lemma pending_cleared start e batch count :
  pending start e batch count -> cleared e -> pending start (e + 1) batch count.
Proof. intros [? ?] ?. split; [easy | apply one_more; auto]. Qed.

Lemma pending_listed start e batch count :
  0 <= count -> pending start e batch count -> known e ->
  pending start (e + 1) (store batch count e) (count + 1).
Proof.
  intros ? [Known Rest]%(pending_store _ _ _ _ e) ?.
  split; apply one_more; [easy | now reads | | right; exists count; reads; lia].
  intros e' [|(k & ? & ?)]%Rest; [now left | right; exists k; lia].
Qed.

Section Batch.
Hypotheses (Heads : len heads = m) (Weights : len weights = m).

Lemma sieve_ok start stop try_top top batch :
  0 <= start <= stop -> stop <= m -> stop - start <= len batch ->
  (try_top = true -> under (key top) 0 (n - 1)) ->
  returns (sieve_ start stop tails heads weights maximum try_top top grade ceiling batch)
    (fun '(count, batch') => len batch' = len batch /\
       (count = -4 \/ 0 <= count <= stop - start /\ pending start stop batch' count)).
Proof.
  intros ? ? ? Top. destruct Tables as [_ Placed _ _ _ (Length & ? & Grades & Ceilings) _].
  unfold sieve_. rewrite Length. run.
  apply (wp_for (fun e '(b, count) =>
    len b = len batch /\ 0 <= count <= e - start /\ pending start e b count));
    [lia | unfold pending; splits; lia | | intros [? ?] ?; run; tauto].
  intros e [b count] ? (? & ? & Pending). do 3 advance; [run; auto|].
  assert (Known : known e) by (unfold known; lia). pose proof Known as (_ & U & V).
  pose proof (Grades _ U). pose proof (Grades _ V).
  cbv zeta. keys. set (g := if grade.[tails.[e]] <? _ then _ else _).
  assert (g = Z.max grade.[tails.[e]] grade.[heads.[e]]) by apply larger.
  clearbody g. do 2 advance.
  - run. splits; try lia. apply pending_cleared; [easy|].
    destruct (Placed _ U) as (_ & _ & ? & _), (Placed _ V) as (_ & _ & ? & _).
    apply cleared_if; [easy | ..]; (eapply under_weaken; [apply Top | ..]; lia).
  - destruct (negb (g =? 127) && _) eqn:Clear; run; cbn [store len]; splits; try lia.
    + rewrite Z.add_0_r. apply pending_cleared; [now apply pending_store|].
      apply cleared_if; [easy | ..].
      * eapply under_weaken; [apply (Ceilings _ _ g U V) | ..]; lia.
      * eapply under_weaken; [apply (Ceilings _ _ g V U) | ..]; lia.
    + now apply pending_listed.
Qed.

Lemma line_is_cleared_and_real G found e child :
  known e -> In (edge_at tails heads weights e) G -> marks G found ->
  child = tails.[e] \/ child = heads.[e] -> parent_of.[child] = tails.[e] + heads.[e] - child ->
  rank weights.[e] = rank weight_of.[child] ->
  cleared e /\ marks G (store found child 1).
Proof.
  intros Known InG Marks Child Parent Tied. pose proof Known as (_ & ? & ?).
  apply filed_line in Parent as (? & ? & Vertex & Parent & Weight & Under); try lia.
  rewrite Weight in Tied. split.
  - apply (key_rank maximum) in Tied. rewrite <- Tied in Under.
    destruct Child as [-> | ->]; rewrite ?Z.add_simpl_l, ?Z.add_simpl_r in *.
    all: apply cleared_if; try easy; intros j; lia.
  - intros i I. reads; [intros _ | now apply Marks].
    destruct (positions _ _ _ _ _ _ _ _ _ _ _ _ _ Tables i I) as (_ & Position & _).
    replace i with position.[child] by congruence.
    exists (edge_at tails heads weights e). unfold joins. cbn [edge_at tail head weight].
    splits; easy || lia.
Qed.

Lemma mark_lines_ok G start stop count found batch :
  incl (edges_of tails heads weights) G -> len found = n -> marks G found ->
  0 <= count <= len batch -> count <= m -> pending start stop batch count ->
  returns (mark_lines_ count tails heads weights parent_of weight_of found batch)
    (fun '(kept, found, batch') =>
       len found = n /\ marks G found /\ len batch' = len batch /\ 0 <= kept <= count /\
       pending start stop batch' kept).
Proof.
  intros InG ? ? ? ? [Known Rest]. pose proof Tables as [[? _] _ _ _ (? & ? & _) _ _].
  unfold mark_lines_. run.
  apply (wp_for (fun k '(f, b, kept) =>
    len f = n /\ marks G f /\ len b = len batch /\ 0 <= kept <= k /\
    (forall j, k <= j -> b.[j] = batch.[j]) /\ (forall j, 0 <= j < kept -> known b.[j]) /\
    forall j, 0 <= j < k -> cleared batch.[j] \/ exists i, 0 <= i < kept /\ b.[i] = batch.[j]));
    [lia | splits; easy || lia | |].
  - intros k [[f b] kept] K (? & Marks & ? & ? & Ahead & Kept & Behind).
    cbv zeta. rewrite Ahead by lia. specialize (Known k K). pose proof Known as (? & ? & ?).
    remember batch.[k] as e eqn:Here. set (child := if _ =? heads.[e] then _ else _).
    assert (child = tails.[e] \/ child = heads.[e]).
    { subst child. destruct (parent_of.[tails.[e]] =? heads.[e]); auto. }
    clearbody child. run; cbn [store len].
    + destruct (line_is_cleared_and_real G f e child); auto; try lia.
      { now apply InG, in_map, in_upto. }
      splits; try easy; try (intros; apply Ahead); try lia. apply one_more; subst e; auto.
    + splits; try easy; try lia.
      * intros j ?. reads; [|apply Ahead]; lia.
      * intros j ?. reads; [easy | apply Kept; lia].
      * apply one_more; [|right; exists kept; reads; lia].
        intros j [|(i & ? & ?)]%Behind; [now left | right; exists i; reads; lia].
  - intros [[f b] kept] (? & ? & ? & ? & _ & ? & Behind). run. splits; try easy. split; [easy|].
    intros e [|(k & K%Behind & <-)]%Rest; auto.
Qed.

Lemma check_crossings_ok start stop count batch :
  0 <= count <= len batch -> pending start stop batch count ->
  returns (check_crossings_ count batch tails heads weights maximum position root line table level)
    (fun status => status = -1 -> forall e, start <= e < stop -> cleared e).
Proof.
  intros ? [Known Rest]. pose proof Tables as [[? ?] Placed [? _] [? _] _ _ Built].
  unfold check_crossings_. run.
  apply (wp_for (fun k _ => forall j, 0 <= j < k -> cleared batch.[j])); [lia | lia | |].
  2: { intros _ All. run. intros _ e [|(k & K%All & <-)]%Rest; auto. }
  intros k _ K Earlier. pose proof (Known k K) as (? & U & V).
  destruct (Placed _ U) as (_ & _ & ? & _), (Placed _ V) as (_ & _ & ? & _).
  cbv zeta. set (p := position.[tails.[_]]) in *. set (q := position.[heads.[_]]) in *.
  rewrite smaller, larger.
  assert (Enough : under (key weights.[batch.[k]]) (Z.min p q) (Z.max p q) ->
                   forall j, 0 <= j < k + 1 -> cleared batch.[j]).
  { intros ?. apply one_more; [easy|]. now apply (respects_by_position _ _ _ _ position). }
  clearbody p q. run; [lia | | apply Enough; intros j; lia].
  eapply wp_call; [apply heaviest_ok; [exact Built | lia ..]|]. intros crossed [_ Heaviest].
  run; keys; [lia|]. apply Enough, under_within_tree; [lia | lia |].
  intros j ?. specialize (Heaviest j). lia.
Qed.
End Batch.

Lemma feed_ok G found batch :
  incl (edges_of tails heads weights) G -> marks G found ->
  returns (feed_ tails heads weights maximum
             position root line parent_of weight_of grade ceiling table level found batch)
    (fun '(status, found, _) =>
       status = -1 -> len found = n /\ marks G found /\ forall e, 0 <= e < m -> cleared e).
Proof.
  intros InG Marks. pose proof Tables as [[? Length] _ [? _] [? _] _ _ _].
  unfold feed_. rewrite Length. cbv zeta. set (try_top := (root.[n - 1] =? 0) && _).
  run; [easy | |].
  { destruct (Z.eqb_spec m 0); [|easy]. intros _. splits; easy || lia. }
  eapply wp_call; [apply scan_ok; destruct try_top eqn:Try; subst try_top; lia|]. intros top [_ Heaviest].
  assert (Top : try_top = true -> under (key top) 0 (n - 1)).
  { intros Try. rewrite Try in Heaviest. subst try_top.
    apply under_within_tree; [lia | lia |]. intros. apply Heaviest. lia. }
  clear Heaviest. clearbody try_top. run.
  apply (wp_for (fun part '(f, b) =>
    len f = n /\ marks G f /\ len b = len batch /\
    forall e, 0 <= e < Z.min (part * 4096) m -> cleared e)); [lia | splits; easy || lia | |].
  2: { intros [f b] (? & ? & _ & All). run. intros _. splits; try easy. intros. apply All. lia. }
  intros part [f b] ? (? & ? & ? & Earlier). run.
  eapply wp_call; [apply sieve_ok; easy || lia|]. intros [count b'] [? Sieved]. run; [easy|].
  destruct Sieved as [|[? Pending]]; [lia|].
  eapply wp_call; [apply mark_lines_ok with (G := G) (8 := Pending); easy || lia|].
  intros [[kept f'] b''] (? & ? & ? & ? & Left).
  eapply wp_call; [apply check_crossings_ok with (4 := Left); lia|]. cbv beta.
  intros status Cleared. run; [lia|]. splits; try easy; try lia.
  intros e ?. destruct (Z.lt_ge_cases e (part * 4096)); [apply Earlier | apply Cleared]; lia.
Qed.

End Chunk.
End Feed.

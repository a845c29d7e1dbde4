(* The kernels of proved/same_edges.py pair each entry with an edge of its own. *)

Require Import Spec Checker Forests Optimality Claims Tactics.
Require Import SameEdges Rules LinesProof CutProof ends_py same_edges_py.

(** * The same edges get the same verdict *)

Lemma best_in_any_order maximum G F F' :
  Permutation F F' -> best_spanning_forest maximum G F -> best_spanning_forest maximum G F'.
Proof.
  rewrite !best_optimal. intros Same [(Within & Forest & Spans)%spanning_forest_iff Least].
  destruct (permutation_incl _ _ Same). split; [|now rewrite <- (sum_permutation _ _ _ Same)].
  apply spanning_forest_iff. splits; [eapply incl_tran | eapply forest_permutation |]; eauto.
  intros e Closes%Spans. eapply connected_incl; eauto.
Qed.

Lemma repeated_claim_is_true maximum G claim certified :
  same_edges claim certified -> true_claim maximum G certified -> true_claim maximum G claim.
Proof.
  intros (arranged & Same & Repeats) (F & Stands & Best).
  destruct (Permutation_Forall2 Same Stands) as (F' & Same' & Stands').
  apply (best_in_any_order _ _ _ _ Same') in Best. exists F'. split; [|assumption].
  assert (Meant := fun x e => forest_edge_is_meant maximum G F' x e Best). clear - Repeats Stands' Meant.
  revert F' Stands' Meant. induction Repeats as [|x y ? ? [Ends Weight] _ IH].
  all: intros F' Stands Meant; inversion Stands as [|? e ? ? (_ & Joins & Stated)]; subst; constructor.
  - apply Meant; [now left | unfold joins in *; lia |].
    intros w Some. destruct Weight as [|Weight]; [congruence|]. now rewrite <- Weight, Some in Stated.
  - apply IH; [assumption|]. intros. apply Meant; auto. now right.
Qed.

Lemma named_forest_is_claimed maximum G C F :
  names C F -> best_spanning_forest maximum G F -> true_claim maximum G (entries_of C).
Proof.
  intros (ordered & Same%Permutation_sym & Spells) Best%(best_in_any_order _ _ _ _ Same).
  exists ordered. split; [|assumption].
  assert (Within : incl ordered G) by (apply best_optimal in Best; apply Best). clear - Spells Within.
  induction Spells as [| |v p e C F ? _ IH]; [constructor | auto |].
  apply incl_cons_inv in Within as [? ?]. constructor; [easy | now apply IH].
Qed.

(** * Ticking off *)

Section Ticking.
Variables (certified : Z -> entry) (ids : list Z).

(** The entries so far repeat the seen ones among `ids`, each once. *)
Definition ticked (seen : Z -> Prop) (claim : list entry) :=
  exists done, NoDup done /\ (forall i, In i done <-> In i ids /\ seen i) /\
               Forall2 repeats claim (map certified done).

Lemma none_ticked (seen : Z -> Prop) : (forall i, In i ids -> ~ seen i) -> ticked seen [].
Proof. exists []. splits; [constructor | firstorder | constructor]. Qed.

Lemma tick (seen seen' : Z -> Prop) claim x i :
  ticked seen claim -> In i ids -> ~ seen i -> repeats x (certified i) ->
  (forall j, In j ids -> seen' j <-> seen j \/ j = i) -> ticked seen' (claim ++ [x]).
Proof.
  intros (done & ? & Done & ?) ? ? ? Seen. exists (done ++ [i]). splits.
  - apply (Permutation_NoDup (Permutation_cons_append _ _)). constructor; [|easy]. now rewrite Done.
  - intros j. rewrite in_app_iff, Done. specialize (Seen j). cbn. intuition (subst; tauto).
  - rewrite map_app. apply Forall2_app; [|constructor]; auto.
Qed.

Lemma all_ticked (seen : Z -> Prop) claim :
  ticked seen claim -> NoDup ids -> (forall i, In i ids -> seen i) ->
  same_edges claim (map certified ids).
Proof.
  intros (done & ? & Done & ?) ? All. exists (map certified done). split; [|assumption].
  apply Permutation_map, NoDup_Permutation; try assumption. intros i. rewrite Done. intuition.
Qed.
End Ticking.

Lemma upto_distinct n : NoDup (upto n).
Proof. apply FinFun.Injective_map_NoDup; [exact Nat2Z.inj | apply seq_NoDup]. Qed.

Lemma clear_ok seen :
  0 <= len seen ->
  returns (clear_ seen) (fun '(_, a) => len a = len seen /\ forall i, 0 <= i < len seen -> a.[i] = 0).
Proof.
  intros. unfold clear_. run.
  apply (wp_for (fun k a => len a = len seen /\ forall i, 0 <= i < k -> a.[i] = 0));
    [lia | split; lia | | intros; now run].
  intros k a ? [? Earlier]. run. split; [easy|]. intros i ?. reads; [easy | apply Earlier; lia].
Qed.

(** * The kernels *)

Section Kernels.
Context {W : Type} {order : Ranked W} (ones others given : arr Z) (claimed : arr W).
Notation entry_at := (entry_at ones others given claimed).
Hypothesis Entries : 0 <= len ones.

Lemma entry_repeats f u v (w : W) :
  ones.[f] = u /\ others.[f] = v \/ ones.[f] = v /\ others.[f] = u ->
  given.[f] = 0 \/ rank claimed.[f] = rank w -> repeats (entry_at f) (Entry u v (Some (rank w))).
Proof. split; [easy|]. cbn. destruct (Z.eqb_spec given.[f] 0); [now left | right; f_equal; lia]. Qed.

Lemma match_edges_ok tails heads (weights : arr W) partner seen :
  0 <= len tails ->
  returns (match_edges_ ones others given claimed tails heads weights partner seen)
    (fun '(status, _) => status = -1 ->
       same_edges (claim_of ones others given claimed)
                  (claim_of tails heads (Arr (len tails) (fun _ => 1)) weights)).
Proof.
  intros. unfold match_edges_. run; try easy.
  eapply wp_call; [apply clear_ok; lia|]. intros [? blank] [? Blank].
  set (certified := fun e => Entry tails.[e] heads.[e] (Some (rank weights.[e]))).
  apply (wp_for (fun f a => len a = len tails /\
    ticked certified (upto (len tails)) (fun e => a.[e] <> 0) (map entry_at (upto f)))); [lia | | |].
  - split; [lia|]. apply none_ticked. intros e E%in_upto. rewrite Blank; lia.
  - intros f a ? [? Ticked]. unfold same_ends_. rewrite tied_rank. run; try lia. split; [easy|].
    rewrite upto_succ, map_app by lia. apply (tick _ _ _ _ _ _ partner.[f] Ticked).
    + apply in_upto. lia.
    + lia.
    + apply entry_repeats; lia.
    + intros e _. reads; lia.
  - intros a [? Ticked].
    apply (wp_for (fun k _ => forall e, 0 <= e < k -> a.[e] <> 0)); [lia | lia | |].
    + intros k _ ? Earlier. run; [easy|]. apply one_more; [easy | lia].
    + intros _ All. run. intros _. apply (all_ticked _ _ _ _ Ticked (upto_distinct _)).
      now intros e E%in_upto%All.
Qed.

Context (maximum : bool) (vertices parents : arr Z) (listed : arr W).
Context position root line parent_of weight_of grade ceiling table level
  (Tables : tables_hold maximum vertices parents listed
              position root line parent_of weight_of grade ceiling table level).
Notation n := (len vertices).

Let certified i := Entry vertices.[i] parents.[i] (Some (rank (weight_at parents listed i))).

Lemma entries_by_line :
  entries_of (certificate_of vertices parents listed) = map certified (joins_before parents n).
Proof.
  unfold certificate_of, joins_before. induction (upto n) as [|i rest IH]; [easy|].
  cbn [map filter]. unfold line_at at 1. destruct (_ =? _); cbn; [|f_equal]; exact IH.
Qed.

Lemma in_joins i : In i (joins_before parents n) <-> 0 <= i < n /\ parents.[i] <> -1.
Proof. unfold joins_before. rewrite filter_In, in_upto. lia. Qed.

Lemma match_lines_ok seen :
  returns (match_lines_ ones others given claimed parent_of weight_of seen)
    (fun '(status, _) => status = -1 ->
       same_edges (claim_of ones others given claimed)
                  (entries_of (certificate_of vertices parents listed))).
Proof.
  pose proof Tables as [[? _] Placed _ _ (Length & ? & Filed) _ _].
  unfold match_lines_. rewrite Length, entries_by_line. run; [easy|].
  eapply wp_call; [apply clear_ok; lia|]. intros [? blank] [? Blank].
  apply (wp_for (fun f a => len a = n /\ ticked certified (joins_before parents n)
                   (fun i => a.[vertices.[i]] <> 0) (map entry_at (upto f)))); [lia | | |].
  - split; [lia|]. apply none_ticked. intros i [I%Placed _]%in_joins. rewrite Blank; lia.
  - intros f a ? [? Ticked]. cbv zeta. rewrite tied_rank.
    set (child := if _ =? others.[f] then _ else _).
    assert (child = ones.[f] \/ child = others.[f]).
    { subst child. destruct (parent_of.[ones.[f]] =? others.[f]); auto. }
    clearbody child. run; try lia. split; [easy|].
    destruct (filed_line _ _ _ _ _ _ _ _ _ _ _ _ _ Tables child (ones.[f] + others.[f] - child))
      as (? & ? & Vertex & ? & Weight & _); try lia.
    rewrite upto_succ, map_app by lia. apply (tick _ _ _ _ _ _ position.[child] Ticked).
    + apply in_joins. lia.
    + rewrite Vertex. lia.
    + apply entry_repeats; [|rewrite <- Weight]; lia.
    + intros i [(_ & Position & _)%Placed _]%in_joins.
      reads; intuition congruence.
  - intros a [? Ticked]. eapply wp_call; [apply finish_ok; lia|]. cbv beta. intros status Marked. run.
    destruct (Z.eqb_spec status (-1)) as [->|]; [intros _ | easy]. specialize (Marked eq_refl).
    apply (all_ticked _ _ _ _ Ticked); [apply NoDup_filter, upto_distinct|].
    intros i [I ?]%in_joins. destruct (Placed i I) as [? _].
    destruct (Marked vertices.[i]); [lia | easy |]. destruct (Filed i I) as [?|[?|(? & ? & _)]]; lia.
Qed.
End Kernels.

(* Whatever way the chunks went, each was checked, and each mark is justified. *)

Require Import Tactics Rules LinesProof CutProof Copies lines_py cut_py.

Section Chunks.
Context {W : Type} {order : Ranked W} (maximum : bool) (vertices parents : arr Z) (weights : arr W).
Hypothesis Size : sized vertices.
Notation prepared := (prepared maximum vertices parents weights).

Lemma prepared_tables_hold t :
  prepared t ->
  tables_hold maximum vertices parents weights (position t) (root t) (line_weight t) (parent_of t)
    (weight_of t) (grade t) (ceiling t) (table t) (level t).
Proof.
  intros (s & reach & ? & Run).
  pose proof (prepare_ok maximum vertices parents weights (position s) (root s) (line_weight s)
    (parent_of s) (weight_of s) (grade s) (ceiling s) (table s) (level s) reach (proj1 Size)) as Ok.
  unfold prepare in Run. rewrite Run in Ok. now apply Ok.
Qed.

Lemma chunk_ok G t tails heads chunk found batch :
  prepared t -> sized tails -> marks vertices parents weights G found ->
  returns (feed maximum t tails heads chunk found batch) (fun '(status, found, _) =>
    status = -1 ->
    len found = len vertices /\ marks vertices parents weights (G ++ edges_of tails heads chunk) found /\
    forall e, 0 <= e < len tails -> cleared maximum vertices parents weights tails heads chunk e).
Proof.
  intros Tables%prepared_tables_hold ? Marks. apply feed_ok; auto using incl_appr, incl_refl.
  apply (marks_incl _ _ _ _ _ _ Marks), incl_appl, incl_refl.
Qed.

Lemma fed_ok G found :
  fed maximum vertices parents weights G found ->
  len found = len vertices /\
  (forall t, prepared t -> marks vertices parents weights G found) /\
  forall g, In g G -> respects maximum vertices parents weights g.
Proof.
  induction 1 as [found Length Zero
                 | G found t tails heads chunk batch found' ? _ (? & Marks & Earlier) Prepared Sized Run
                 | G found H other found' _ (Length & Marks & Earlier) _ (? & Marks' & Later) Run].
  - splits; try easy. intros t [_ Placed]%prepared_tables_hold i [? _]%Placed []. apply Zero. lia.
  - pose proof (chunk_ok G t tails heads chunk found batch Prepared Sized (Marks t Prepared)) as Ok.
    rewrite Run in Ok. destruct (Ok eq_refl) as (? & ? & Cleared). splits; try easy.
    intros g [|(e & <- & E%in_upto)%in_map_iff]%in_app_iff; [auto | now apply Cleared].
  - pose proof (merge_ok other found ltac:(destruct Size; lia)) as Ok. rewrite Run in Ok.
    destruct Ok as [? Either]. splits; [lia | | intros g [|]%in_app_iff; auto].
    intros t Prepared i I Marked. destruct (prepared_tables_hold t Prepared) as [_ Placed].
    destruct (Placed i I) as [? _]. destruct (Either eq_refl vertices.[i]); try lia.
    + now apply (marks_incl _ _ _ _ _ _ (Marks t Prepared) (incl_appl _ (incl_refl _))).
    + now apply (marks_incl _ _ _ _ _ _ (Marks' t Prepared) (incl_appr _ (incl_refl _))).
Qed.

Lemma finished_ok t chunks found G :
  prepared t -> fed maximum vertices parents weights chunks found ->
  (forall g, In g G <-> In g chunks) ->
  returns (finish_ (parent_of t) found) (fun status => status = -1 ->
    ends_among (upto (len vertices)) G /\
    exists F, names (certificate_of vertices parents weights) F /\ best_spanning_forest maximum G F).
Proof.
  intros Prepared (_ & Marks & Respected)%fed_ok Same. specialize (Marks t Prepared).
  destruct (prepared_tables_hold t Prepared) as [[? _] Placed _ _ (? & _ & Filed) _ _].
  eapply returns_weaken; [apply finish_ok; lia|]. cbv beta. intros status Marked ->.
  specialize (Marked eq_refl).
  apply (rules_give_best_forest _ _ _ _ _ Placed); [| now intros g ?%Same%Respected | lia].
  intros i I ?. apply (marks_incl _ _ _ _ G _ Marks); [now intros g ?%Same | easy |].
  destruct (Placed i I) as [? _]. destruct (Marked vertices.[i]); [lia | easy |].
  destruct (Filed i I) as [?|[?|(? & ? & _)]]; lia.
Qed.
End Chunks.

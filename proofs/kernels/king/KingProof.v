(* The rest of proved/king.py, and how its parts make up the cycle condition. *)

Require Import Forests Optimality Claims Wp Entries Within ArcsProof DescentProof ends_py king_py.

Section King.
Context {W : Type} {order : Ranked W}.
Variables (maximum : bool) (tails heads ones others source : arr Z) (weights claimed : arr W).
Hypotheses (Graph : columns tails heads weights) (Claim : columns ones others claimed).
Hypothesis Sources : len source = len ones.

Notation G := (edges_of tails heads weights).
Definition edge_of (f : Z) : edge := edge_at tails heads weights source.[f].
Notation F := (map edge_of (upto (len ones))).
Notation within := (within maximum F).

Ltac begin :=
  pose proof Graph as (? & ? & ?); pose proof Claim as (? & ? & ?); pose proof Sources;
  unfold sized in *; apply wp_returns.

Definition real (f : Z) : Prop :=
  0 <= source.[f] < len tails /\
  joins (edge_of f) ones.[f] others.[f] /\ weight (edge_of f) = rank claimed.[f].

Lemma check_entries_ok :
  returns (check_entries_ tails heads weights ones others claimed source)
    (fun accepted => accepted = true -> forall f, 0 <= f < len ones -> real f).
Proof.
  begin. apply (wp_for (fun count _ => forall f, 0 <= f < count -> real f)); [lia | lia | | now run].
  intros f _ ? Earlier. cbv zeta. rewrite tied_rank. run; [easy|]. apply one_more; [assumption|].
  unfold real, joins, same_ends_ in *. cbn. lia.
Qed.

Definition hung (level hanger : arr Z) (f : Z) : Prop :=
  level.[ones.[f]] < level.[others.[f]] /\ hanger.[others.[f]] = f
  \/ level.[others.[f]] < level.[ones.[f]] /\ hanger.[ones.[f]] = f.

Lemma check_acyclic_ok level hanger :
  len hanger = len level ->
  returns (check_acyclic_ ones others level hanger)
    (fun accepted => accepted = true -> forall f, 0 <= f < len ones -> hung level hanger f).
Proof.
  intros. begin.
  apply (wp_for (fun count _ => forall f, 0 <= f < count -> hung level hanger f));
    [lia | lia | | now run].
  intros f _ ? Earlier. cbv zeta. destruct (level.[ones.[f]] <? level.[others.[f]]) eqn:Lower.
  all: run; try easy; apply one_more; [assumption | unfold hung; lia].
Qed.

Definition spanned (e : Z) : Prop := within (key maximum weights.[e]) tails.[e] heads.[e].

Lemma check_edges_ok parent founder halves start goal bound first second :
  len founder = len parent -> len first = len tails -> len second = len tails ->
  written maximum F parent founder halves halves start goal bound ->
  returns (check_edges_ tails heads weights maximum source founder start goal bound first second)
    (fun accepted => accepted = true -> forall e, 0 <= e < len tails -> spanned e).
Proof.
  intros ? ? ? [? Halves]. begin.
  apply (wp_for (fun count _ => forall e, 0 <= e < count -> spanned e)); [lia | lia | | now run].
  intros e _ ? Earlier. cbv zeta. rewrite !lighter_key. do 3 advance.
  - destruct (Halves first.[e]) as [? FromTail], (Halves second.[e]) as [? FromHead]; try lia.
    run; try easy. apply one_more; [assumption|]. unfold spanned.
    replace tails.[e] with founder.[start.[first.[e]]] by lia.
    replace heads.[e] with founder.[start.[second.[e]]] by lia.
    replace goal.[second.[e]] with goal.[first.[e]] in FromHead by lia.
    apply (within_trans _ _ _ _ founder.[goal.[first.[e]]]); [|apply within_sym];
      (eapply within_more; [eassumption | lia]).
  - run; [easy|]. apply one_more; [assumption|]. unfold spanned.
    destruct (Z.eq_dec tails.[e] heads.[e]) as [->|]; [apply within_refl|].
    apply (within_edge _ _ (edge_at tails heads weights e)); [|now left].
    replace e with source.[second.[e]] by lia. apply (in_map edge_of), in_upto. lia.
Qed.

Lemma best_forest level hanger :
  (forall f, 0 <= f < len ones -> real f) -> (forall f, 0 <= f < len ones -> hung level hanger f) ->
  (forall e, 0 <= e < len tails -> spanned e) -> best_spanning_forest maximum G F.
Proof using.
  intros Real Hung Spanned.
  assert (Cycle : cycle_condition (cost maximum) G F).
  { intros g (e & <- & E%in_upto)%in_map_iff. now apply Spanned. }
  apply best_optimal, cycle_condition_optimal; [|assumption]. apply spanning_forest_iff. repeat split.
  - intros g (f & <- & [? _]%in_upto%Real)%in_map_iff. unfold edge_of. now apply in_map, in_upto.
  - apply acyclic_forest, (hanging_acyclic _ _ (get level) (get hanger)). intros f Range.
    destruct (Real f Range) as (_ & Joins & _). unfold hangs.
    destruct (Hung f Range); eauto 6 using joins_sym.
  - intros g InG. apply (connected_incl _ _ _ _ (Cycle g InG)), incl_filter.
Qed.

Lemma claim_stands_for_forest stated :
  (forall f, 0 <= f < len ones -> real f) -> best_spanning_forest maximum G F ->
  stands_for maximum G (claim_of ones others stated claimed) F.
Proof using.
  intros Real Best. unfold stands_for, claim_of.
  enough (Each : forall part, incl part (upto (len ones)) ->
    Forall2 (means maximum G) (map (entry_at ones others stated claimed) part) (map edge_of part))
    by apply Each, incl_refl.
  induction part as [|f part IH]; [constructor|]. intros [Listed Rest]%incl_cons_inv.
  constructor; [|now apply IH]. destruct (Real f) as (_ & Joins & Weight); [now apply in_upto|].
  apply (forest_edge_is_meant _ _ F); auto using in_map.
  rewrite Weight. cbn. destruct (stated.[f] =? 0); congruence.
Qed.
End King.

Lemma check_forest_ok {W} {order : Ranked W} tails heads (weights : arr W) ones others claimed
    maximum source level hanger parent arc founder side joined depths visits kept beaten ending
    top peak first second done path peaks reach start goal bound :
  columns tails heads weights -> columns ones others claimed ->
  sized parent -> sized joined -> sized visits -> sized top ->
  returns (check_forest_ tails heads weights ones others claimed maximum source level hanger parent
             arc founder side joined depths visits kept beaten ending top peak first second
             done path peaks reach start goal bound)
    (fun '(accepted, _, _, _, _, _, _, _) =>
       accepted = true ->
       (forall f, 0 <= f < len ones -> real tails heads ones others source weights claimed f) /\
       best_spanning_forest maximum (edges_of tails heads weights)
         (map (edge_of tails heads source weights) (upto (len ones)))).
Proof.
  intros Graph Claim Nodes Joined Visits Halves. unfold check_forest_. advance. advance; [now run|].
  match goal with Lengths : negb _ = false |- _ =>
    rewrite negb_false_iff, !andb_true_iff, !Z.eqb_eq in Lengths; decompose [and] Lengths;
    clear Lengths end.
  set (F := map (edge_of tails heads source weights) (upto (len ones))).
  eapply wp_call; [now apply check_entries_ok|]. intros is_real Real. cbv beta in Real.
  eapply wp_call; [now apply (check_acyclic_ok tails heads ones others source weights claimed)|].
  intros acyclic Hung. advance; [now run|]. specialize (Real ltac:(lia)). specialize (Hung ltac:(lia)).
  eapply wp_call; [apply (check_arcs_ok maximum F); try congruence; try apply Nodes|].
  { intros f Range. destruct (Real f Range) as (_ & Joins & Weight). unfold key. rewrite <- Weight.
    apply within_edge; [now apply in_map, in_upto | assumption]. }
  intros [arcs ?] Arcs. advance; [now run|]. specialize (Arcs ltac:(lia)).
  eapply wp_call; [apply (descend_ok maximum F claimed parent arc founder); try assumption; congruence|].
  intros [[[[[[descended ?] ?] ?] ?] ?] ?] Written. advance; [now run|].
  specialize (Written ltac:(lia)).
  eapply wp_call.
  { apply (check_edges_ok maximum tails heads ones others source weights claimed)
      with (parent := parent) (halves := len top); try assumption; congruence. }
  intros accepted Spanned. run. intros Accepted. split; [assumption|].
  eapply best_forest; eauto.
Qed.

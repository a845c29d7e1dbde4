(* `descend`: the forest F joins the two ends of each half within the half's bound. *)

Require Import Wp Within Depths ArcsProof king_py.

Section Descent.
Context {W : Type} {order : Ranked W}.
Variables (maximum : bool) (F : list edge) (claimed : arr W) (parent arc founder : arr Z).
Notation within := (within maximum F).
Notation heft := (heft maximum claimed arc).
Notation nodes := (len parent).

Hypotheses (Nodes : sized parent) (Arcs : len arc = nodes).
Hypothesis Checked : forall node, 0 <= node < nodes ->
  in_range claimed parent arc node /\ bridged maximum F claimed parent arc founder node.

(** * The path from a root down to the current node *)

(** None of the arcs at depths a..b is heavier than t. *)
Definition under (path : arr Z) (a b t : Z) : Prop := forall d, a <= d <= b -> heft path.[d] <= t.

Record frame (path peaks reach : arr Z) (d : Z) : Prop := {
  frame_node : 0 <= path.[d] < nodes;
  frame_parent : 0 < d -> parent.[path.[d]] = path.[d - 1];
  frame_reach : 0 <= reach.[d] <= d /\ under path reach.[d] d (heft path.[d]);
  frame_peaks : forall y, 0 <= y <= d -> holds_ peaks.[d] y = true -> under path y d (heft path.[y])
}.

Definition stack (path peaks reach : arr Z) (depth : Z) : Prop :=
  (len path = 61 /\ len peaks = 61 /\ len reach = 61 /\ -1 <= depth < 61) /\
  forall d, 0 <= d <= depth -> frame path peaks reach d.

Lemma on_path path peaks reach depth d :
  stack path peaks reach depth -> 0 <= d <= depth ->
  0 <= path.[d] < nodes /\ 0 <= arc.[path.[d]] < len claimed /\ 0 <= reach.[d] <= d.
Proof.
  intros [_ Frames] [Node _ [? _] _]%Frames. now destruct (Checked _ Node) as [[_ ?] _].
Qed.

(** A peak is the heaviest arc all the way from its reach. *)
Lemma peak_covers path peaks reach depth y :
  stack path peaks reach depth -> 0 <= y <= depth -> holds_ peaks.[depth] y = true ->
  under path reach.[y] depth (heft path.[y]).
Proof using.
  intros [_ Frames] Y Holds d D. destruct (Z_le_gt_dec d y).
  - apply (Frames y Y). lia.
  - apply (Frames depth); auto; lia.
Qed.

Lemma pop path peaks reach depth less :
  stack path peaks reach depth -> -1 <= less <= depth -> stack path peaks reach less.
Proof using. intros [? Frames] ?. split; [lia|]. intros d D. apply Frames. lia. Qed.

Lemma push path peaks reach depth node members highest :
  stack path peaks reach (depth - 1) -> 0 <= depth < 61 -> 0 <= node < nodes ->
  (0 < depth -> parent.[node] = path.[depth - 1]) ->
  0 <= highest <= depth /\ under path highest (depth - 1) (heft node) ->
  (forall y, 0 <= y < depth -> holds_ members y = true ->
     under path y (depth - 1) (heft path.[y]) /\ heft node <= heft path.[y]) ->
  stack (store path depth node) (store peaks depth members) (store reach depth highest) depth.
Proof using.
  intros [? Frames] ? ? ? [? Reach] Peaks. split; [cbn; lia|]. intros d D.
  assert (Old : forall (a : arr Z) x i, i < depth -> (store a depth x).[i] = a.[i]).
  { intros. rewrite get_store. destruct (Z.eqb_spec i depth); lia. }
  assert (New : forall (a : arr Z) x, (store a depth x).[depth] = x).
  { intros. now rewrite get_store, Z.eqb_refl. }
  destruct (Z.eq_dec d depth) as [->|].
  - split; rewrite ?New, ?Old by lia; auto.
    + split; [assumption|]. intros i I.
      destruct (Z.eq_dec i depth) as [->|]; rewrite ?New, ?Old by lia; [|apply Reach]; lia.
    + intros y Y Holds i I. destruct (Z.eq_dec y depth) as [->|]; [now replace i with depth by lia|].
      destruct (Peaks y) as [Under ?]; [lia | assumption |].
      destruct (Z.eq_dec i depth) as [->|]; rewrite ?New, ?Old by lia; [|apply Under]; lia.
  - destruct (Frames d) as [? ? [? Under] Unders]; [lia|]. split; rewrite !Old by lia; auto.
    + split; [assumption|]. intros i I. rewrite Old by lia. now apply Under.
    + intros y Y Holds i I. rewrite !Old by lia. now apply Unders.
Qed.

Lemma enter_ok node depth kept beaten path peaks reach :
  stack path peaks reach (depth - 1) -> 0 <= depth < 61 -> 0 <= node < nodes ->
  (0 < depth -> parent.[node] = path.[depth - 1]) ->
  returns (enter_ node depth kept beaten claimed maximum arc path peaks reach)
    (fun '(entered, path, peaks, reach) =>
       entered = true -> stack path peaks reach depth /\ path.[depth] = node).
Proof.
  intros Stack Depth Node Parent. pose proof (proj1 Stack). pose proof Nodes as Size.
  destruct (Checked _ Node) as [[_ ?] _]. pose proof (power_fits depth ltac:(lia)).
  assert (Alone : forall y, 0 <= y < depth -> holds_ (Z.shiftl 1 depth) y = true ->
                  under path y (depth - 1) (heft path.[y]) /\ heft node <= heft path.[y]).
  { intros y Y. rewrite holds_only; lia. }
  assert (Kept : 0 <= kept < depth -> holds_ peaks.[depth - 1] kept = true ->
                 heft node <= heft path.[kept] ->
                 forall y, 0 <= y < depth -> holds_ (inherit depth peaks.[depth - 1] kept) y = true ->
                 under path y (depth - 1) (heft path.[y]) /\ heft node <= heft path.[y]).
  { intros ? _ ? y Y. rewrite holds_inherit by lia. intros Holds.
    assert (Under : under path y (depth - 1) (heft path.[y])) by (apply Stack; lia).
    split; [assumption | specialize (Under kept); lia]. }
  assert (Itself : 0 <= depth <= depth /\ under path depth (depth - 1) (heft node)).
  { split; [|intros d]; lia. }
  assert (Beaten : 0 <= beaten < depth -> holds_ peaks.[depth - 1] beaten = true ->
                   heft path.[beaten] <= heft node ->
                   0 <= reach.[beaten] <= depth /\ under path reach.[beaten] (depth - 1) (heft node)).
  { intros ? Holds ?. pose proof (on_path _ _ _ _ beaten Stack). split; [lia|]. intros d D.
    pose proof (peak_covers _ _ _ _ beaten Stack ltac:(lia) Holds d D). lia. }
  pose proof (on_path _ _ _ _ kept Stack) as OnKept.
  pose proof (on_path _ _ _ _ beaten Stack) as OnBeaten.
  pose proof (power_fits (kept + 1)) as Power.
  pose proof (inherit_fits depth peaks.[depth - 1] kept) as Fits.
  unfold enter_, holds_safe, sized, inherit in *. cbv zeta. rewrite !lighter_key.
  fold (heft node) (heft path.[kept]) (heft path.[beaten]).
  destruct ((0 <=? kept) && (kept <? depth)) eqn:HasKept;
    [specialize (OnKept ltac:(lia)); specialize (Power ltac:(lia));
     specialize (Fits ltac:(lia) ltac:(lia)) | clear OnKept Power Fits].
  all: destruct ((0 <=? beaten) && (beaten <? depth)) eqn:HasBeaten;
    [specialize (OnBeaten ltac:(lia)) | clear OnBeaten].
  all: run; try discriminate; intros _; (split; [|now rewrite get_store, Z.eqb_refl]).
  all: apply push; try assumption; first [apply Kept | apply Beaten]; lia.
Qed.

(** Arcs under t lead from the current node up the path. *)
Lemma rise path peaks reach depth top t :
  stack path peaks reach depth -> 0 < top <= depth -> under path top depth t ->
  within t founder.[path.[depth]] founder.[path.[top - 1]].
Proof using Checked.
  intros [_ Frames] Top Under.
  enough (Each : forall d, top - 1 <= d -> d <= depth ->
                 within t founder.[path.[d]] founder.[path.[top - 1]]) by (apply Each; lia).
  refine (Z.le_ind _ _ _ _ _); [intros; apply within_refl|]. intros d D IH Deep.
  destruct (Frames (Z.succ d)) as [[_ Bridged]%Checked Parent _ _]; [lia|].
  unfold bridged in Bridged. rewrite Parent, Z.sub_1_r, Z.pred_succ in Bridged by lia.
  apply (within_trans _ _ _ _ founder.[path.[d]]); [|apply IH; lia].
  apply (within_more _ _ _ _ _ _ Bridged), Under. lia.
Qed.

(** * The halves *)

Definition sound_half (start goal : arr Z) (bound : arr W) (half : Z) : Prop :=
  0 <= start.[half] < nodes /\
  within (key maximum bound.[half]) founder.[start.[half]] founder.[goal.[half]].

Definition written (halves count : Z) (start goal : arr Z) (bound : arr W) : Prop :=
  (len start = halves /\ len goal = halves /\ len bound = halves) /\
  forall half, 0 <= half < count -> sound_half start goal bound half.

Lemma write halves half start goal bound from to limit :
  written halves half start goal bound -> 0 <= from < nodes ->
  within (key maximum limit) founder.[from] founder.[to] ->
  written halves (half + 1) (store start half from) (store goal half to) (store bound half limit).
Proof using.
  intros [? Earlier] ? ?. split; [assumption|]. intros other Other. unfold sound_half.
  rewrite !get_store. destruct (Z.eqb_spec other half); [easy | apply Earlier; lia].
Qed.

Lemma descend_ok depths visits kept beaten ending top peak path peaks reach start goal bound :
  sized visits -> sized top -> len depths = nodes ->
  len kept = len visits -> len beaten = len visits -> len ending = len visits ->
  len path = 61 -> len peaks = 61 -> len reach = 61 ->
  len peak = len top -> len start = len top -> len goal = len top -> len bound = len top ->
  returns (descend_ claimed maximum parent arc depths visits kept beaten ending top peak
                    path peaks reach start goal bound)
    (fun '(accepted, _, _, _, start, goal, bound) =>
       accepted = true -> written (len top) (len top) start goal bound).
Proof.
  intros Visits Halves Depths Kept Beaten Ending L1 L2 L3 Peak L4 L5 L6.
  pose proof Nodes. unfold sized in *. apply wp_returns.
  apply (wp_for (fun _ '(path, peaks, reach, start, goal, bound, depth, count) =>
    stack path peaks reach depth /\ 0 <= count <= len top /\ written (len top) count start goal bound)).
  - lia.
  - split; [|split; [lia|]]; (split; [lia | intros; lia]).
  - clear dependent path. clear dependent peaks. clear dependent reach.
    clear dependent start. clear dependent goal. clear dependent bound.
    intros turn [[[[[[[path peaks] reach] start] goal] bound] last] count] Turn (Stack & ? & Written).
    pose proof (proj1 Stack) as Lengths. advance. cbv zeta. generalize visits.[turn] as node.
    intros node. generalize depths.[node] as depth. intros depth. run; try discriminate.
    eapply wp_call; [apply enter_ok; [apply (pop _ _ _ last); [assumption|]|..]; lia|].
    assert (Node : 0 <= node < nodes) by lia. clear dependent path. clear dependent last.
    intros [[[entered path] peaks'] reach'] Entered. run; [discriminate|].
    destruct Entered as [Stack Here]; [lia|]. pose proof (proj1 Stack).
    apply (wp_for (fun half '(start, goal, bound) => written (len top) half start goal bound));
      [lia | assumption | |].
    + clear Written. intros half [[start' goal'] bound'] Half Written. pose proof (proj1 Written).
      unfold holds_safe. do 4 advance; [now run|].
      pose proof (on_path _ _ _ _ peak.[half] Stack ltac:(lia)).
      pose proof (on_path _ _ _ _ (top.[half] - 1) Stack ltac:(lia)).
      run. apply write; try assumption. rewrite <- Here. apply (rise _ _ _ _ _ _ Stack); [lia|].
      intros d D. apply (peak_covers _ _ _ _ _ Stack); lia.
    + intros [[start' goal'] bound'] Written'. run. split; [assumption|]. split; [lia | assumption].
  - intros [[[[[[[? ?] ?] ?] ?] ?] ?] count] (_ & _ & Written). run. now intros ->%Z.eqb_eq.
Qed.
End Descent.

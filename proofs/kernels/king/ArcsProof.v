(* `check_arcs`: the forest F joins each node's founder to its parent's within the node's arc. *)

Require Import Wp Entries Within king_py.

Section Arcs.
Context {W : Type} {order : Ranked W}.
Variables (maximum : bool) (F : list edge) (claimed : arr W) (parent arc founder : arr Z).
Notation within := (within maximum F).
Notation nodes := (len parent).

Definition heft (node : Z) : Z := key maximum claimed.[arc.[node]].
Definition in_range (node : Z) : Prop := 0 <= parent.[node] < nodes /\ 0 <= arc.[node] < len claimed.
Definition bridged (node : Z) : Prop := within (heft node) founder.[node] founder.[parent.[node]].

Definition marks (done : arr Z) (count : Z) : Prop :=
  len done = nodes /\
  forall node, 0 <= node < count -> in_range node /\ (done.[node] <> 0 -> bridged node).

Hypotheses (Nodes : 0 <= nodes) (Arcs : len arc = nodes) (Founders : len founder = nodes).

Lemma climbs_ok vertex goal limit done :
  marks done nodes ->
  returns (climbs_ vertex goal limit claimed maximum parent arc founder done)
    (fun reached => reached = true -> within (key maximum limit) vertex founder.[goal]).
Proof.
  intros [? Marks]. unfold climbs_. run; [easy|].
  apply (wp_for (fun _ node => 0 <= node < nodes /\ within (key maximum limit) vertex founder.[node]));
    [lia | | | now run].
  - replace founder.[vertex] with vertex by lia. split; [lia | apply within_refl].
  - intros _ node _ [Node Walk]. destruct (Marks node Node) as [[? ?] Bridged].
    rewrite lighter_key. run; [now replace goal with node by lia | easy |].
    split; [lia|]. apply (within_trans _ _ _ _ _ _ Walk), (within_more _ _ (heft node)).
    + apply Bridged. lia.
    + unfold heft. lia.
Qed.

Lemma mark done count count' node flag :
  marks done count -> (forall other, 0 <= other < count' -> other = node \/ other < count) ->
  in_range node -> (flag <> 0 -> bridged node) -> marks (store done node flag) count'.
Proof using.
  intros [? Marks] Covered ? ?. split; [assumption|]. intros other Other. rewrite get_store.
  specialize (Covered other Other). destruct (Z.eqb_spec other node) as [->|]; [easy|].
  apply Marks. lia.
Qed.

Lemma check_arcs_ok ones others side joined done :
  columns ones others claimed -> sized joined -> len side = nodes -> len done = nodes ->
  (forall f, 0 <= f < len ones -> within (key maximum claimed.[f]) ones.[f] others.[f]) ->
  returns (check_arcs_ ones others claimed maximum parent arc founder side joined done)
    (fun '(accepted, _) =>
       accepted = true -> forall node, 0 <= node < nodes -> in_range node /\ bridged node).
Proof.
  intros (? & ? & ?) ? ? ? Entry. unfold sized in *. apply wp_returns.
  apply (wp_for (fun count done => marks done count)); [lia | split; lia | |].
  { intros node flags Node Marks. pose proof (proj1 Marks). run; [easy|].
    apply (mark _ node); [assumption | lia | split; lia |]. intros Same. unfold bridged.
    replace founder.[parent.[node]] with founder.[node] by lia. apply within_refl. }
  intros plain Plain. apply (wp_for (fun _ done => marks done nodes)); [lia | assumption | |].
  - intros turn flags Turn Marks. pose proof (proj1 Marks). advance. cbv zeta.
    generalize joined.[turn]. intros node. advance; [now run|].
    destruct (proj2 Marks node) as [[? Arc] _]; [lia|]. run.
    eapply wp_call; [now apply climbs_ok|]. intros below Below. run.
    eapply wp_call; [now apply climbs_ok|]. intros above Above. run; [easy|].
    apply (mark _ nodes); [assumption | lia | now split |]. intros _.
    specialize (Below ltac:(lia)). specialize (Above ltac:(lia)).
    specialize (Entry arc.[node] ltac:(lia)). apply within_sym in Below.
    destruct (side.[node] =? 0); unfold bridged; eauto using within_trans, within_sym.
  - intros flags [? Marks].
    apply (wp_for (fun count _ => forall node, 0 <= node < count -> in_range node /\ bridged node));
      [lia | lia | | now run].
    intros node _ Node Earlier. run; [easy|].
    apply one_more; [assumption|]. split; apply (Marks node Node). lia.
Qed.
End Arcs.

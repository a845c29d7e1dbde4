(* `select_between` finds exactly the edges between two vertices. *)

Require Import Wp ends_py Gathered.

Section Select.
Context {W : Type} {order : Ranked W}.

(** The first `count` items of `found` are the positions below `stop` that join u and v. *)
Definition selects (tails heads : arr Z) (u v stop count : Z) (found : arr Z) : Prop :=
  forall e, (exists k, 0 <= k < count /\ found.[k] = e)
            <-> 0 <= e < stop /\ same_ends_ tails.[e] heads.[e] u v = true.

Lemma select_between_ok tails heads u v scratch :
  sized tails -> len heads = len tails -> len tails <= len scratch ->
  returns (select_between_ tails heads u v scratch)
    (fun '(count, found) => selects tails heads u v (len tails) count found).
Proof.
  unfold sized. intros. apply wp_returns.
  apply (wp_for (fun e '(found, count) =>
    len found = len scratch /\ 0 <= count <= e /\ selects tails heads u v e count found)); [lia|..].
  - split; [easy|]. split; [lia|]. intros e. split; [intros (k & ?)|]; lia.
  - intros e [found count] E (? & ? & Selects). run; (split; [easy|]); (split; [lia|]); intros g.
    + split.
      * intros (k & K & <-). rewrite get_store. destruct (Z.eqb_spec k count); [lia|].
        destruct (proj1 (Selects found.[k])); [exists k|]; lia.
      * intros [G Joins]. destruct (Z.eq_dec g e) as [->|].
        { exists count. rewrite get_store, Z.eqb_refl. lia. }
        destruct (proj2 (Selects g)) as (k & ? & ?); [lia|].
        exists k. rewrite get_store. destruct (Z.eqb_spec k count); lia.
    + rewrite (Selects g). destruct (Z.eq_dec g e) as [->|]; lia.
  - intros [found count] (_ & _ & Selects). now run.
Qed.

(** The graph has an edge of rank r between u and v. *)
Definition between (G : list edge) (u v : vertex) (r : Z) : Prop :=
  exists g, In g G /\ joins g u v /\ weight g = r.

Lemma gathered_between u v G (there : list W) :
  gathered u v G there -> forall r, between G u v r <-> In r (map rank there).
Proof.
  induction 1 as [|tails heads weights scratch count found (? & ? & ?) ? Ran|? ? ? ? _ IH _ IH'];
    intros r.
  - split; [now intros (g & ? & _) | easy].
  - pose proof (select_between_ok tails heads u v scratch) as Selects. rewrite Ran in Selects.
    lapply Selects; [clear Selects; intros Selects | assumption].
    specialize (Selects ltac:(assumption) ltac:(assumption)).
    rewrite map_map, in_map_iff. split.
    + intros (g & (e & <- & E%in_upto)%in_map_iff & Joins & <-).
      destruct (proj2 (Selects e)) as (k & K & <-); [|now exists k; rewrite in_upto].
      unfold joins, same_ends_ in *. cbn in Joins. lia.
    + intros (k & <- & K%in_upto). destruct (proj1 (Selects found.[k])) as [E Joins]; [eauto|].
      exists (edge_at tails heads weights found.[k]). split; [now apply in_map, in_upto|].
      unfold joins, same_ends_ in *. cbn. lia.
  - rewrite map_app, in_app_iff, <- IH, <- IH'. unfold between. setoid_rewrite in_app_iff.
    clear. firstorder.
Qed.

Lemma gathered_items u v G (there : arr W) :
  gathered u v G (items there) ->
  forall r, between G u v r <-> exists k, rank there.[k] = r /\ 0 <= k < len there.
Proof.
  intros Gathered r. rewrite (gathered_between _ _ _ _ Gathered). unfold items.
  rewrite map_map, in_map_iff. now setoid_rewrite in_upto.
Qed.
End Select.

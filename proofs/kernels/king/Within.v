(* Two facts about graphs that King's kernel rests on. *)

Require Import Wp Forests Optimality.

(** * Walks within a weight *)

Section Within.
Variables (maximum : bool) (F : list edge).

(** Edges of F that cost at most t lead from a to b. *)
Definition within (t : Z) (a b : vertex) : Prop := connected (up_to (cost maximum) t F) a b.

Lemma within_refl t a : within t a a.
Proof. apply connected_refl. Qed.

Lemma within_sym t a b : within t a b -> within t b a.
Proof. apply connected_sym. Qed.

Lemma within_trans t a b c : within t a b -> within t b c -> within t a c.
Proof. apply connected_trans. Qed.

Lemma within_more s t a b : within s a b -> s <= t -> within t a b.
Proof. intros Walk ?. apply (connected_incl _ _ _ _ Walk), up_to_incl; auto using incl_refl. Qed.

Lemma within_edge e a b : In e F -> joins e a b -> within (cost maximum (weight e)) a b.
Proof. intros. apply (connected_edge _ e); [now apply in_up_to | assumption]. Qed.
End Within.

(** * Edges that each hang a vertex of their own from a lower level form no cycle *)

Section Hanging.
Variables (edge_of : Z -> edge) (count : Z) (level hanger : vertex -> Z).

Definition hangs (f : Z) (upper lower : vertex) : Prop :=
  joins (edge_of f) upper lower /\ level upper < level lower /\ hanger lower = f.

Inductive below (top : vertex) : vertex -> Prop :=
| below_itself : below top top
| below_hung f upper lower : below top upper -> hangs f upper lower -> below top lower.

Lemma below_level top v : below top v -> level top <= level v.
Proof. induction 1 as [|? ? ? ? ? (_ & ? & _)]; lia. Qed.

(** Only a vertex's own hanger leads out of what hangs below it. *)
Lemma stays_below top f upper lower :
  hangs f upper lower -> f <> hanger top -> below top upper <-> below top lower.
Proof.
  intros Hangs Other. split; [eauto using below_hung|]. destruct Hangs as (Joins & ? & <-).
  intros Below. destruct Below as [|g upper' lower Below (Joins' & ? & <-)]; [easy|].
  replace upper with upper'; [assumption|]. unfold joins, vertex in *. lia.
Qed.

Lemma hanging_acyclic :
  (forall f, 0 <= f < count -> exists upper lower, hangs f upper lower) ->
  acyclic (map edge_of (upto count)).
Proof.
  intros All before e after Split Cycle.
  apply map_eq_app in Split as (A & rest & Split & <- & (f & B & -> & <- & <-)%map_eq_cons).
  assert (Range : forall g, In g (A ++ f :: B) -> 0 <= g < count).
  { intros g. rewrite <- Split. apply in_upto. }
  assert (Once : ~ In f (A ++ B)).
  { apply NoDup_remove_2. rewrite <- Split.
    apply FinFun.Injective_map_NoDup; [exact Nat2Z.inj | apply seq_NoDup]. }
  destruct (All f) as (upper & top & Joins & Lower & Own); [apply Range, in_elt|].
  apply (closes_joins _ _ _ _ Joins) in Cycle. rewrite <- map_app in Cycle.
  enough (Same : below top upper <-> below top top).
  { pose proof (below_level _ _ (proj2 Same (below_itself top))). lia. }
  revert Cycle. apply (connected_least _ (fun a b => below top a <-> below top b)); [easy|].
  intros e a b c (g & <- & InRest)%in_map_iff Ends <-.
  destruct (All g) as (u & l & Hangs); [apply Range; rewrite in_app_iff in *; simpl; tauto|].
  pose proof (stays_below top g u l Hangs ltac:(congruence)). destruct Hangs as (Ends' & _).
  destruct Ends as [[<- <-]|[<- <-]], Ends' as [[-> ->]|[-> ->]]; tauto.
Qed.
End Hanging.
